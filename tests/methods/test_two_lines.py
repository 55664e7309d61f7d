"""Forces at one point, held by two links or resolved along two lines."""

import math
import random

import pytest
from funicular_models import all_text, constructed, marks, worksheet
from kit import graphic

import graphostatik as gs
from graphostatik.board.marks import Barb, Role

WEIGHT = {"size": 10, "angle": 270, "name": "G"}


def held(angles, loads=WEIGHT):
    return {"points": {"C": [2, 1]}, "supports": {"C": {"link": angles}}, "loads": {"main": {"C": loads}}}


def resolved(angles, loads=WEIGHT):
    return {"points": {"C": [2, 1]}, "funicular": {"along": angles}, "loads": {"main": {"C": loads}}}


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (held([150, 60]), {"S1": 5, "S2": 5 * math.sqrt(3)}),
        (held([180, 225]), {"S1": 10, "S2": -10 * math.sqrt(2)}),
        (held([90, 0]), {"S1": 10, "S2": 0}),
        (held([90, 0], [[0, -10], [4, 0]]), {"S1": 10, "S2": -4}),
        (resolved([330, 60]), {"A": 5, "B": -5 * math.sqrt(3)}),
        (resolved([0, 90], [[3, 0], [0, 4]]), {"R": 5, "A": 3, "B": 4}),
        (resolved([0, 60], [[3, 1], [-3, -1]]), {"R": 0, "A": 0, "B": 0}),
    ],
)
def test_the_triangle_gives_both_forces(model, expected):
    assert graphic(model) == pytest.approx(expected, abs=1e-9)
    assert gs.draw(model).svg()


@pytest.mark.parametrize("make", [held, resolved])
def test_any_two_lines_agree_with_the_calculation(make):
    chance = random.Random(1)
    for _ in range(25):
        first = chance.randrange(0, 360, 15)
        loads = [{"size": chance.randint(1, 9), "angle": chance.randrange(0, 360, 15)} for _ in range(3)]
        assert gs.compare(make([first, first + chance.randrange(15, 180, 15)], loads[: chance.randint(1, 3)])).agrees


def test_each_force_is_drawn_once_and_each_link_shows_its_sense():
    drawn = marks(constructed(held([180, 225])))
    assert sum(getattr(mark, "arrow", False) and mark.role == Role.REACTION for mark in drawn) == 2
    assert [mark.onward for mark in drawn if isinstance(mark, Barb)] == [True, False]


def test_the_worksheet_gives_the_angles_and_no_answer():
    text = all_text(worksheet(held([150, 50])))
    assert all(given in text for given in ("30°", "50°", "G = 10 kN", "Tension is positive"))
    assert "6.527" not in text


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (held([30, 210]), "parallel"),
        (resolved([30, 60, 90]), "two angles"),
        (held([30, 150]) | {"points": {"C": [0, 0], "D": [1, 0]}}, "at one point"),
        (held([30, 150]) | {"funicular": {"along": [0, 90]}}, "Leave out"),
        (resolved([30, 150]) | {"supports": {"C": "pin"}}, "Leave out"),
    ],
)
def test_lines_that_cannot_share_the_load_are_refused(model, cause):
    with pytest.raises(gs.ModelError, match=cause):
        gs.draw(model)
