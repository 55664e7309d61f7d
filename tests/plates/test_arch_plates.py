"""Arches and walls as handouts: curved axes, loads that can be read off, and one name for each weight."""

import math
import re

import pytest
from kit import graphic
from student import printed

import graphostatik as gs
from graphostatik.errors import MethodError, ModelError
from graphostatik.sheet.text.typefaces import wrap
from graphostatik.wording import Run

BRIDGE = {
    "arch": {"span": 7, "rise": 1.75, "thickness": 0.55, "voussoirs": 10, "weight": 24},
    "loads": {"main": {"point": [[1.8, 30]]}},
}
BRIDGE["arch"]["fill"] = {"weight": 18, "height": 0.4}


def two_wheels(outline, **points):
    return {
        "points": {"A": [0, 0], "P1": [4, 3], "C": [8, 4], "P2": [10, 3.75], "B": [16, 0]} | points,
        "loads": {"main": {"P1": [0, -50], "P2": [0, -30]}},
        "funicular": {"through": ["A", "C", "B"], "outline": outline},
    }


def words_of(figure):
    return [label.text for label in figure.labels]


def test_a_parabola_and_a_circle_pass_through_the_hinges():
    parabola = gs.load(two_wheels("parabola")).structure.shape
    assert [at.imag for at in parabola] == pytest.approx([at.real * (16 - at.real) / 16 for at in parabola])
    for rise in (4, 8, 12, -4):
        circle = gs.load(two_wheels("circle", C=[8, rise])).structure.shape
        radius = (64 + rise**2) / (2 * rise)
        assert [abs(at - complex(8, rise - radius)) for at in circle] == pytest.approx([abs(radius)] * len(circle))
        assert max(abs(at.imag) for at in circle) == pytest.approx(abs(rise))
        assert min(at.imag * math.copysign(1, rise) for at in circle) == pytest.approx(0)


@pytest.mark.parametrize("points", [{}, {"P1": [4, 0]}, {"P1": [4, 3.03]}])
@pytest.mark.parametrize("curve", ["parabola", "circle"])
def test_a_curved_arch_has_the_reactions_of_its_hinges(curve, points):
    found = graphic(two_wheels(curve, **points))
    assert [found[name] for name in ("A.x", "A.y", "B.y")] == pytest.approx([47.5, 48.75, 31.25])


def test_a_load_on_the_hinge_of_a_curved_arch_is_shared_by_its_feet():
    found = graphic(two_wheels("parabola", P1=[8, 4], P2=[8, 4]))
    assert [found["A.x"], found["A.y"]] == pytest.approx([80, 40])


def test_a_curve_is_refused_where_it_has_no_meaning():
    with pytest.raises(ModelError, match="three hinges"):
        gs.load(two_wheels("parabola", C=[16, 4]))
    with pytest.raises(ModelError, match="in a row"):
        gs.load(two_wheels("circle", C=[8, 0]))
    with pytest.raises(ModelError, match="parabola"):
        gs.load(two_wheels("parabel"))
    with pytest.raises(MethodError, match="straight bars"):
        gs.draw(two_wheels("parabola"), method="frame")


def test_an_archs_loads_have_sizes_and_places_even_beside_a_table_of_corners():
    plate = printed(two_wheels(["A", "P1", "C", "P2", "B"]))
    figure = plate.figures["forces"]
    assert {"P1 = 50 kN", "P2 = 30 kN", "2", "6"} <= set(words_of(figure))
    assert list(plate.rows("given")[0]) == ["Point", "x in m", "y in m"]


def test_a_loads_arrow_stands_over_the_lines_that_meet_on_it():
    figure = printed(two_wheels("parabola")).figures["forces"]
    tips = [arrow.end for arrow in figure.marked_arrows("load")]
    assert len(tips) == 2
    feet = [ring.imag for ring in figure.rings]
    heights = [4 + (tip.imag - max(feet)) * figure.ratios[0] / 1000 for tip in tips]
    assert heights == pytest.approx([48.75 * 4 / 47.5, 31.25 * 6 / 47.5], abs=0.25)  # the line of thrust's corners


def test_each_stones_weight_is_named_under_its_own_line():
    plate = printed(BRIDGE)
    figure = plate.figures["arch"]
    rows = plate.rows("weights")
    named = [figure.lettered(row["Weight"])[0].box.centroid.x for row in rows]
    places = [float(row["From A, m"].replace("−", "-")) * 1000 / figure.ratios[0] for row in rows]
    assert len(named) == 10
    assert [x - named[4] for x in named] == pytest.approx([x - places[4] for x in places], abs=1.5)


def test_the_springings_carry_the_whole_weight():
    total = sum(float(row["kN"]) for row in printed(BRIDGE).rows("weights"))
    found = graphic(BRIDGE)
    for line in ("min", "max"):
        assert found[f"VA.{line}"] + found[f"VB.{line}"] == pytest.approx(total, abs=0.5)
        assert found[f"VA.{line}"] > found[f"VB.{line}"]


def test_a_surcharge_is_drawn_behind_the_wall():
    wall = {"outline": [[0, 0], [2.5, 0], [2.5, 4], [1.5, 4]], "weight": 23}
    loads = {"main": {"earth": {"side": "right", "weight": 18, "surcharge": 10}}}
    assert "10 kN/m²" in words_of(printed({"wall": wall, "loads": loads}).figures["wall"])


@pytest.mark.parametrize("width", range(24, 60, 3))
def test_no_line_parts_a_number_from_its_unit(width):
    text = "from 0,7333 m to 1,467 m): a load of 12 kN/m² and 3.5 kNm, or 20 cm in all"
    lines = [line.text for line in wrap([Run(text, text, False, False)], 3, width)]
    assert len(lines) > 1
    assert not [line for line in lines if re.search(r"\d$", line)]


def with_sections(model, **sections):
    return model | {"funicular": model["funicular"] | {"sections": sections}}


@pytest.mark.parametrize("through", [["A", "C", "B"], ["B", "C", "A"]])
def test_a_section_under_a_load_has_the_textbooks_forces_on_both_sides(through):
    """A bears 48.75 and H = 47.5. At the quarter point the axis is 3 high and slopes 1 in 2."""
    model = with_sections(two_wheels("parabola"), K=4)
    model["funicular"]["through"] = through
    expected = {"M(K)": 48.75 * 4 - 47.5 * 3}
    for side, upright in (("-", 48.75), ("+", -1.25)):
        expected[f"N(K{side})"] = -(2 * 47.5 + upright) / math.sqrt(5)
        expected[f"Q(K{side})"] = (2 * upright - 47.5) / math.sqrt(5)
    solved = gs.solve(model)["main"].flat()
    assert {name: solved[name] for name in expected} == pytest.approx(expected)
    assert gs.compare(model).agrees


@pytest.mark.parametrize(("outline", "moment"), [("parabola", 0), ("circle", -40 * (math.sqrt(84) - 9) * 2)])
def test_a_full_load_bends_a_circle_and_no_parabola(outline, moment):
    model = with_sections(two_wheels(outline), K=4) | {"loads": {"main": {"uniform": [[0, 16, 10]]}}}
    assert gs.solve(model)["main"].flat()["M(K)"] == pytest.approx(moment, abs=1e-9)
    assert gs.compare(model).agrees


@pytest.mark.parametrize("outline", ["parabola", "circle"])
@pytest.mark.parametrize("through", [["A", "C", "B"], ["B", "C", "A"]])
@pytest.mark.parametrize("spread", [{}, {"linear": [[103, 114, 2, 7]]}])
def test_sections_agree_far_from_the_origin_with_unequal_feet_and_a_slanting_load(outline, through, spread):
    points = {"C": [108, 54], "A": [100, 50], "B": [116, 51], "P": [105, 55]}
    model = {"points": points, "loads": {"main": {"P": [0, -20], "C": [6, -9]} | spread}}
    model["funicular"] = {"through": through, "outline": outline, "sections": {"D": 102, "E": 108, "K": 112.5}}
    assert gs.compare(model).agrees
    assert gs.solve(model)["main"].flat()["M(E)"] == pytest.approx(0, abs=1e-7)


def test_a_section_is_marked_asked_for_and_answered():
    model = with_sections(two_wheels("parabola"), K=2)
    solution, task = (gs.draw(model, worksheet=own).svg() for own in (False, True))
    assert 'data-text="K"' in task and "Then find M, N and Q at K" in printed(model, worksheet=True).words
    moment = re.compile(r'data-text="\+14\.3[78]"')  # 48.75 · 2 − 47.5 · 1.75
    assert moment.search(solution) and not moment.search(task) and "passes" not in task


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (with_sections(two_wheels("parabola"), K=16), "between the arch's feet"),
        (with_sections(two_wheels("parabola"), C=5), "has this name already"),
        (with_sections(two_wheels(["A", "P1", "C", "P2", "B"]), K=5), "use the method frame"),
        (with_sections(two_wheels("circle"), K=5) | {"loads": {"main": {"own_weight": 2}}}, "per level length"),
        (with_sections(two_wheels("circle", P1=[4, 9]), K=5) | {"loads": {"main": {"P1": [1, -9]}}}, "beside the axis"),
    ],
)
def test_a_section_that_cannot_be_answered_is_refused(model, cause):
    with pytest.raises(ModelError, match=cause):
        gs.solve(model)
