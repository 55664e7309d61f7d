"""The chosen pole and start give a funicular that can be read: no vanishing side, and seldom a crossing or a sliver."""

import cmath
import math
import random
from itertools import combinations, pairwise

import pytest
from constructing import constructed, entries

import graphostatik as gs
from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Bearing, Chain, Dimension, Pointer, Role, Spot, Stroke
from graphostatik.wording import Symbol, plain

DISC = {
    "points": {"P1": [0, 3], "P2": [2, 3], "P3": [5, 2], "P4": [3.5, 0]},
    "outline": [[0, 0], [5, 0], [5, 2], [2, 3], [0, 3]],
    "loads": {
        "main": {
            "P1": {"size": 12, "angle": 330},
            "P2": {"size": 20, "angle": 270},
            "P3": {"size": 15, "angle": 235},
            "P4": {"size": 8, "angle": 0},
        }
    },
}
CRANE = {
    "points": {"A": [0, 0], "B": [0, 2.8], "K": [3.6, 3.2], "S": [1.2, 2.2]},
    "supports": {"A": "pin", "B": {"roller": 90}},
    "loads": {"main": {"K": [0, -15], "S": [0, -6]}},
}


def strokes(model, role):
    marks = (entry.mark for figure in constructed(model, {}).figures for entry in entries(figure))
    return [mark for mark in marks if isinstance(mark, Stroke) and mark.role == role]


def sides_of(model):
    polygon = max((stroke.points for stroke in strokes(model, Role.FUNICULAR)), key=len)
    return plane.sides(polygon if "supports" in model else polygon[1:])


def shortest(model, sides):
    size = plane.box_of(complex(*point) for point in model["points"].values()).size
    return min(abs(end - start) for start, end in sides) / size


def sharpest(sides):
    ways = [end - start for start, end in [*sides, sides[0]]]
    return min(math.degrees(abs(cmath.phase(-after / before))) for before, after in pairwise(ways))


def crosses_itself(sides):
    def parts(side, other):
        line = plane.line_through(*side)
        return line.offset(other[0]) * line.offset(other[1]) < -1e-9

    return any(parts(one, other) and parts(other, one) for one, other in combinations(sides, 2))


def exercise(seed, is_held):
    dice = random.Random(seed)
    points = {f"P{n}": [1 + 1.5 * n + dice.uniform(-0.4, 0.4), dice.uniform(1, 3)] for n in range(3)}
    loads = {name: {"size": dice.randint(8, 20), "angle": dice.randrange(220, 325, 5)} for name in points}
    model = {"points": points, "loads": {"main": loads}}
    if is_held:
        points |= {"A": [0, 0], "B": dice.choice([[5, 0], [0, 3]])}
        model["supports"] = {"A": "pin", "B": {"roller": 90} if points["B"][1] else "roller"}
    return model


@pytest.mark.parametrize(("model", "angle"), [(DISC, 12), (CRANE, 30)], ids=["disc", "crane"])
def test_lines_that_crowd_together_still_get_an_open_funicular(model, angle):
    sides = sides_of(model)
    assert shortest(model, sides) > 0.14
    assert sharpest(sides) > angle
    assert not crosses_itself(sides)


@pytest.mark.parametrize(("is_held", "least"), [(False, 0.13), (True, 0.06)])
def test_ordinary_exercises_have_no_vanishing_side_crossing_or_sliver(is_held, least):
    models = [exercise(seed, is_held) for seed in range(20)]
    funiculars = [sides_of(model) for model in models]
    assert min(map(shortest, models, funiculars)) > least
    assert not any(map(crosses_itself, funiculars))
    assert min(map(sharpest, funiculars)) > 15


def test_a_bodys_closing_line_is_lettered_in_both_figures():
    assert [stroke.label for stroke in strokes(CRANE, Role.CLOSING)] == [Symbol("s")] * 2


def marks_of(model, figure, kind, on_worksheet=False):
    own = entries(constructed(model, {}).figures[figure])
    shown = (entry for entry in own if (entry.step == GIVEN if on_worksheet else entry.until is None))
    return [entry.mark for entry in shown if isinstance(entry.mark, kind)]


def load_order(model):
    return [plain(mark.label) for mark in marks_of(model, 1, Stroke) if mark.role == Role.LOAD]


def at_one_point(*angles):
    loads = [{"size": size, "angle": angle} for size, angle in zip((450, 700, 320, 260), angles, strict=False)]
    return {"points": {"O": [0, 0]}, "loads": {"main": {"O": loads}}}


def test_loads_keep_their_order_unless_the_force_polygon_would_double_back():
    assert load_order(at_one_point(20, 75, 140)) == ["P1", "P2", "P3"]
    ropes = at_one_point(20, 75, 140, 325)
    assert load_order(ropes) == ["P4", "P1", "P2", "P3"]
    assert plain(constructed(ropes, {}).directions[-1]) == "Lay off the forces in the order P4, P1, P2, P3."


def test_a_given_pole_is_for_the_order_as_typed():
    assert load_order(DISC) != ["P1", "P2", "P3", "P4"]
    assert load_order(DISC | {"plate": {"pole": [30, -20]}}) == ["P1", "P2", "P3", "P4"]


def test_parallel_forces_are_laid_off_in_a_row_and_their_arrows_stand_on_one_side():
    model = {"points": {"F1": [0, 0], "F2": [1.5, 0], "F3": [4, 0], "F4": [6.5, 0]}}
    model["loads"] = {"main": {"F1": [0, -20], "F2": [0, -35], "F3": [0, 15], "F4": [0, -25]}}
    assert load_order(model) == ["F1", "F2", "F3", "F4"]
    assert [mark.pulls for mark in marks_of(model, 0, Pointer, on_worksheet=True)] == [False, False, True, False]


def test_a_worksheet_has_the_solutions_pole_and_first_corner():
    rings = {plain(own.label or ""): own.at for figure in (0, 1) for own in marks_of(DISC, figure, Spot, True)}
    assert rings["pole O"] == strokes(DISC, Role.RAY)[0].points[0]
    assert rings["first corner"] == pytest.approx(sides_of(DISC)[0][0])


def test_a_worksheets_lines_of_action_run_past_the_corners():
    lines = [mark.points for mark in marks_of(DISC, 0, Stroke, True) if mark.role == Role.ACTION]
    for corner, _ in sides_of(DISC)[:-1]:
        assert any(plane.distance_to_segment(corner, *line) < 1e-9 < abs(corner - line[1]) - 0.1 for line in lines)


def test_arrows_stand_off_the_body_and_every_point_is_dimensioned():
    model = DISC | {"loads": {"main": {"P1": [6, -4], "P2": [0, 20], "P3": [5, 0], "P4": [0, 8]}}}
    assert [mark.pulls for mark in marks_of(model, 0, Pointer, True)] == [False, True, True, False]
    assert [[plain(own) for own in chain.labels] for chain in marks_of(model, 0, Chain)] == [
        ["2", "1.5", "1.5"],
        ["2", "1"],
    ]


def test_the_resultant_is_the_only_bold_arrow_and_its_lever_is_true():
    arrows = [*marks_of(DISC, 0, Pointer), *marks_of(DISC, 1, Stroke)]
    assert [mark.label for mark in arrows if mark.bold] == [Symbol("R")] * 2
    (lever,) = marks_of(DISC, 0, Dimension)
    assert abs(lever.end - lever.start) == pytest.approx(gs.solve(DISC)["main"].values["R.lever"])
    loads = marks_of(DISC, 0, Pointer, True)
    assert min(abs(lever.end - load.at) for load in loads) > 0.25  # its foot would lie at the arrow of P2


def test_a_resultant_does_not_cover_a_force_at_its_point():
    assert len([mark for mark in marks_of(at_one_point(20, 70, 140), 0, Stroke) if mark.bold]) == 0
    assert len([mark for mark in marks_of(at_one_point(20, 75), 0, Stroke) if mark.bold]) == 1


def test_a_link_holds_as_a_roller_and_leads_to_a_pin_that_bears_the_reaction():
    model = {"points": {"A": [0, 0], "B": [3, 0], "P": [4.5, 0]}, "loads": {"main": {"P": [0, -5]}}}
    model["supports"] = {"A": "pin", "B": {"link": 150}}
    rows = {row.name: row for row in gs.compare(model).rows}
    assert (rows["B.x"].graphic, rows["B.y"].graphic) == pytest.approx((-7.5 * 3**0.5, 7.5))
    _, pin = marks_of(model, 0, Bearing)
    assert (pin.kind, plane.unit(pin.at - 3)) == ("pin", pytest.approx(plane.heading(150)))
    (reaction,) = (mark for mark in marks_of(model, 0, Pointer) if mark.joint == "B")
    assert (reaction.at, reaction.pulls) == (pin.at, True)
    with pytest.raises(gs.ModelError, match="roller"):
        gs.load(model | {"supports": {"A": "pin", "B": {"link": 150, "roller": 30}}})


@pytest.mark.parametrize("second", [[0, -20], [-9, -20], [-1, -20]], ids=["parallel", "meeting", "far"])
def test_on_three_links_no_reaction_crosses_or_covers_a_load(second):
    model = {"points": {"A": [0, 0], "B": [2, 0], "C": [5, 0], "F1": [1, 1.5], "F2": [4, 1.5]}}
    model["supports"] = {"A": {"link": 225}, "B": {"link": 270}, "C": {"link": 300}}
    model["loads"] = {"main": {"F1": [0, -12], "F2": second}}
    sides = [mark.points for mark in marks_of(model, 1, Stroke) if mark.role in (Role.LOAD, Role.REACTION)]
    sides = sides[:2] + sorted(sides[2:], key=lambda side: (abs(side[0] - sides[1][1]) > 1e-9, abs(side[1]) < 1e-9))
    assert not crosses_itself(sides)
    assert sharpest(sides) > 15


def test_two_loads_that_meet_are_made_one_and_need_no_funicular():
    model = {"points": {"A": [0, 0], "B": [0, 3], "G": [3, 2], "W": [4, 1]}, "supports": CRANE["supports"]}
    model["loads"] = {"main": {"G": [0, -20], "W": [-8, 0]}}
    assert not strokes(model, Role.RAY)
    (arrow,) = (mark for mark in marks_of(model, 0, Pointer) if mark.role == Role.RESULTANT)
    assert (arrow.at, arrow.direction) == pytest.approx((3 + 1j, -8 - 20j))
    rows = {row.name: row.graphic for row in gs.compare(model).rows}
    assert (rows["B.x"], rows["A.x"], rows["A.y"]) == pytest.approx((-52 / 3, 76 / 3, 20))


def test_a_pin_on_an_upright_edge_stands_beside_the_body():
    gate = {"points": {"A": [0, 0.3], "B": [0, 1.5], "S": [1.5, 0.9]}, "supports": CRANE["supports"]}
    gate |= {"outline": [[0, 0], [3, 0], [3, 1.8], [0, 1.8]], "loads": {"main": {"S": [0, -6]}}}
    assert [mark.toward for mark in marks_of(gate, 0, Bearing)] == pytest.approx([-1, -1])


def test_a_worksheet_says_where_the_solution_begins():
    assert [plain(own) for own in constructed(CRANE, {}).directions] == ["Begin the funicular at A."]
    model = {"points": {"A": [0, 0], "B": [1.5, 0], "C": [5, 0], "F": [3, 1.2]}, "loads": {"main": {"F": [-8, -22]}}}
    model["supports"] = {"A": {"link": 225}, "B": {"link": 270}, "C": {"link": 300}}
    (direction,) = constructed(model, {}).directions
    assert plain(direction) == "Draw it from where the lines of A and B meet."
    assert strokes(model, Role.CULMANN)[0].points[0] == pytest.approx(1.5 + 1.5j)


def test_a_single_force_with_a_pole_is_its_own_resultant():
    model = {"points": {"A": [0, 0], "P": [2, 1]}, "loads": {"main": {"P": [0, -5]}}, "plate": {"pole": [4, -2]}}
    assert constructed(model, {}).findings["moment"].value == pytest.approx(-10)


@pytest.mark.parametrize(("link", "wind", "hangs"), [(140, 0.2, True), (270, 2, True), (270, 0.2, False)])
def test_a_weight_hangs_where_its_arrow_would_meet_a_link_or_another_line(link, wind, hangs):
    model = {"points": {"A": [0, 0], "B": [2.5, 1.3] if link == 140 else [4, 0], "G": [2, 1.3], "W": [4, wind]}}
    model |= {"outline": [[0, 0], [4, 0], [4, 2.5], [0, 2.5]], "loads": {"main": {"G": [0, -40], "W": [-12, 0]}}}
    model["supports"] = {"A": "pin", "B": {"link": link}}
    assert marks_of(model, 0, Pointer, True)[0].pulls == hangs
