"""The chosen pole and start give a funicular that can be read: no vanishing side, and seldom a crossing or a sliver."""

import cmath
import math
import random
from itertools import combinations, pairwise

import pytest
from constructing import constructed, entries

from graphostatik import plane
from graphostatik.board.marks import Role, Stroke
from graphostatik.wording import Symbol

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


@pytest.mark.parametrize(("model", "angle"), [(DISC, 10), (CRANE, 30)], ids=["disc", "crane"])
def test_lines_that_crowd_together_still_get_an_open_funicular(model, angle):
    sides = sides_of(model)
    assert shortest(model, sides) > 0.14
    assert sharpest(sides) > angle


@pytest.mark.parametrize(("is_held", "least"), [(False, 0.13), (True, 0.06)])
def test_ordinary_exercises_have_no_vanishing_side_crossing_or_sliver(is_held, least):
    models = [exercise(seed, is_held) for seed in range(20)]
    funiculars = [sides_of(model) for model in models]
    assert min(map(shortest, models, funiculars)) > least
    assert not any(map(crosses_itself, funiculars))
    assert min(map(sharpest, funiculars)) > 15


def test_a_bodys_closing_line_is_lettered_in_both_figures():
    assert [stroke.label for stroke in strokes(CRANE, Role.CLOSING)] == [Symbol("s")] * 2
