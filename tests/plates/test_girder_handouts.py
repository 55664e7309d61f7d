"""A handout of a girder between level chords: the web on one page, and the force plan on the other."""

from itertools import combinations

import pytest
import reader
from kit import graphic

import graphostatik as gs


def girder(kind, panels, span=15, rise=2):
    joints = [f"U{number}" for number in range(1, panels)]
    loads = {case: {joint: [0, -size] for joint in joints} for case, size in (("dead", 8), ("live", 24))}
    form = {"type": kind, "span": span, "rise": rise, "panels": panels}
    return {"form": form, "loads": loads, "plate": {"method": "girder"}}


def words_of(figure):
    return " ".join(label.text for label in figure.labels)


@pytest.mark.parametrize(("kind", "panels", "span"), [("pratt", 5, 17.5), ("howe", 6, 15), ("warren", 5, 20)])
def test_the_girder_is_large_and_its_diagonals_forces_keep_apart(kind, panels, span):
    model = girder(kind, panels, span)
    figure = reader.Plate(gs.draw(model).svg()).figures["truss"]
    assert 1000 * span / figure.ratios[0] >= 115
    found = graphic(model)
    (scale,) = figure.scales("kN")
    forces = figure.marked("force")
    is_in_plan = "see the force plan" in words_of(figure)
    assert len({own.get("force") for own in forces}) == panels - 2 * is_in_plan
    for own in forces:
        limits = [abs(found[f"{own.get('force')}.live_{limit}"]) for limit in ("max", "min")]
        assert abs(own.run) * scale in [pytest.approx(limit, abs=0.05) for limit in limits]
    pairs = (pair for pair in combinations(forces, 2) if pair[0].get("force") != pair[1].get("force"))
    assert min(first.shape.distance(second.shape) for first, second in pairs) > 2


def test_each_post_is_told_where_its_force_is():
    words = words_of(reader.Plate(gs.draw(girder("howe", 6)).svg()).figures["truss"])
    assert "Posts 17, 18 take the shears of panels A–U1, U1–U2." in words
    assert "Bar 19 carries only its own joint’s load." in words


def test_the_worksheet_has_the_girder_beside_the_plan_and_one_start():
    plate = reader.Plate(gs.draw(girder("howe", 6), worksheet=True).svg())
    assert list(plate.figures) == ["truss", "girder", "plan"]
    assert "start of RA" in words_of(plate.figures["plan"])
    assert "circle" not in plate.words


def test_the_plan_names_the_bars_that_it_lacks():
    plan = reader.Plate(gs.draw(girder("pratt", 5)).svg()).figures["plan"]
    assert "The full load gives RA = 48.0 kN, RB = 48.0 kN, and no force in 12, 15, 16." in words_of(plan)


@pytest.mark.parametrize(("kind", "panels", "span", "rise"), [("pratt", 7, 17.5, 2.5), ("howe", 6, 24, 3)])
def test_each_diagonals_line_keeps_within_its_panel(kind, panels, span, rise):
    figure = reader.Plate(gs.draw(girder(kind, panels, span, rise)).svg()).figures["truss"]
    bars = {own.get("bar"): own for own in figure.marked("bar")}
    forces = figure.marked("force")
    assert len(forces) >= 2 * (panels - 2)
    for force in forces:
        left, _, right, _ = bars[force.get("force")].shape.bounds
        assert all(left - 0.05 <= end.real <= right + 0.05 for end in (force.start, force.end))


def test_the_girder_overleaf_has_the_senses_of_the_plan_also_in_its_right_half():
    figures = reader.Plate(gs.draw(girder("pratt", 6)).svg()).figures
    first, again = ({own.get("bar"): own.pen for own in figures[key].marked("bar")} for key in ("truss", "girder"))
    assert again["T1-T2"] == again["T4-T5"] == first["T1-T2"] != again["U1-U2"] == first["U1-U2"]
