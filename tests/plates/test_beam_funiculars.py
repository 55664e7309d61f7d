"""What a reader sees of a beam's loads, poles and funicular."""

from itertools import combinations

import pytest
import reader
from kit import graphic
from specimens import cross, way

import graphostatik as gs

PIN, ROLLER = ({"type": kind} for kind in ("pin", "roller"))


def beam(length, supports, hinges=(), **loads):
    held = {name: own | {"at": at} for name, (at, own) in zip("ABCD", supports.items(), strict=False)}
    return {"beam": {"length": length, "hinges": list(hinges)}, "supports": held, "loads": {"main": loads}}


def read(model, **options):
    return reader.Plate(gs.draw(model, **options).svg())


def words(figure):
    return [own.text.replace("\xa0", " ") for own in figure.labels]


SPANS = {0: PIN, 6: ROLLER, 13: ROLLER}
GERBER = beam(13, SPANS, [7.5], uniform=[[0, 7.5, 4]], point=[[9.5, 22], [11.5, 12]])


def test_a_gerber_beam_has_a_pole_for_each_span_and_a_flat_funicular():
    plate = read(GERBER)
    plan, figure = plate.figures["plan"], plate.figures["beam"]
    assert plan.point("O1").real == pytest.approx(plan.point("O2").real)
    sides = [own for own in figure.strokes if own.pen == plate.legend["Funicular polygon"]]
    heights = [end.imag for numeral in ("I", "III", "V") for own in figure.beside(numeral, sides) for end in own[:2]]
    assert max(heights) - min(heights) < 0.3 * 13_000 / figure.ratios[0]
    for numeral, pole in (("I", "O1"), ("II", "O1"), ("V", "O2"), ("VI", "O2")):
        rays = [own for own in plan.strokes if own.start == plan.point(pole)]
        pairs = ((ray, side) for ray in plan.beside(numeral, rays) for side in figure.beside(numeral, sides))
        assert any(abs(cross(way(ray), way(side))) < 0.005 for ray, side in pairs), numeral


@pytest.mark.parametrize(
    "loads",
    [
        {"point": [[3, 10], [6, 8], [10, 12]]},  # one stands where the pole changes
        {"point": [[3, 10], [10, 12]], "couple": [[6, 9]]},
        {"point": [[6, 8], [10, 12]]},  # the first span needs no pole
        {"point": [[3, 10], [10, -12]], "inclined": [[6, 8, 60]]},
    ],
)
def test_a_change_of_pole_changes_no_result(loads):
    model = beam(13, SPANS, [7.5], **loads)
    exact = gs.solve(model)["main"].flat()
    found = graphic(model)
    assert found == pytest.approx({name: exact[name] for name in found}, abs=1e-9)


def test_a_pole_of_the_authors_serves_all_spans():
    names = words(read(GERBER | {"plate": {"pole": [30, -30]}}).figures["plan"])
    assert "O" in names
    assert "O1" not in names


def test_a_worksheet_has_the_poles_and_the_start_of_the_funicular():
    sheet = read(GERBER, worksheet=True)
    assert {"pole O1", "pole O2"} <= set(words(sheet.figures["plan"]))
    assert "start of the funicular" in words(sheet.figures["beam"])
    assert "y" not in words(sheet.figures["beam"])


def test_loads_that_stand_close_have_their_sizes_at_their_arrows_in_two_rows():
    figure = read(beam(8, {0: PIN, 8: ROLLER}, point=[[2, 12], [2.8, 20], [3.6, 15]])).figures["beam"]
    labels = [figure.lettered(f"P{number}")[0] for number in (1, 2, 3)]
    assert [own.text.split()[2] for own in labels] == ["12", "20", "15"]
    assert all(first.box.distance(second.box) > 0 for first, second in combinations(labels, 2))
    for label, arrow in zip(labels, figure.marked_arrows("load"), strict=True):
        assert label.box.distance(arrow.shape) < 2


@pytest.mark.parametrize(("wall", "numeral"), [(0, "III"), (4, "I")])
def test_a_cantilevers_closing_line_is_level(wall, numeral):
    model = beam(4, {wall: {"type": "fixed"}}, point=[[abs(wall - 1), 9], [abs(wall - 4), 4]])
    plan = read(model).figures["plan"]
    rays = [own for own in plan.strokes if own.start == plan.point("O")]
    assert any(abs(ray.run.imag) < 0.01 for ray in plan.beside(numeral, rays))


@pytest.mark.parametrize("supports", [{0: PIN, 8: ROLLER}, {0: ROLLER, 8: PIN}])
def test_a_single_inclined_load_is_resolved_once_and_on_the_scale_of_the_load_line(supports):
    plate = read(beam(8, supports, inclined=[[3, 20, 60]], point=[[6, 10]]))
    along = plate.figures["along"]
    assert words(along).count("P1x") == 1
    level = [own.run.real for own in along.arrows if abs(own.run.imag) < 0.01]
    (scale,) = plate.figures["plan"].scales("kN")
    assert sorted(level) == pytest.approx([-10 / scale, 10 / scale], abs=0.1)


def test_loads_that_lean_toward_each_other_have_their_angles_outside():
    figure = read(beam(10, {0: PIN, 10: ROLLER}, inclined=[[4, 14, 75], [5, 9, 110]])).figures["beam"]
    first, second = (own.end.real for own in figure.marked_arrows("load"))
    places = {own.text: own.start.real for own in figure.labels}
    assert places["105°"] < first < second < places["110°"]


def test_a_clamps_moment_is_listed_once():
    plate = read(beam(4, {0: {"type": "fixed"}}, point=[[4, 9]]))
    assert [row["Name"] for row in plate.rows()] == ["RA", "MA"]


def test_a_stepped_beam_is_dimensioned_at_its_steps():
    model = beam(6, {0: PIN, 6: ROLLER}, point=[[2.5, 25]])
    model["sections"] = {"length": "cm", "E": 21000, "I": 2000, "stepped": [[1.3, 4.2, 4000]]}
    assert {"1.3", "1.2", "1.7", "1.8"} <= set(words(read(model, method="elastic-line").figures["beam"]))
