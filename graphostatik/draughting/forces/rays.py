"""Inking a funicular. Each ray and the side parallel to it bear one Roman numeral, which no bar or space does."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from graphostatik.board.marks import Dimension, Role, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Diagrams, LoadLine
from graphostatik.plane import DOWN, UP, Point
from graphostatik.wording import Words, named, say

MOST_LOADS_IN_STEPS = 8  # beyond this, a step for each ray teaches nothing new, and the numerals crowd
_NUMERALS_AMONG_MANY = 4
_DIMENSION_GAP = 0.6  # in the sheet's own measure for dimensions
_NO_LENGTH = 1e-6  # of the structure's size

_NUMERALS = (
    *((1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC")),
    *((50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I")),
)


def roman(number: int) -> str:
    """
    >>> roman(4), roman(19)
    ('IV', 'XIX')
    """
    numeral = ""
    for value, letters in _NUMERALS:
        times, number = divmod(number, value)
        numeral += times * letters
    return numeral


def ray_numerals(count: int, first: int = 1, most_loads: int = MOST_LOADS_IN_STEPS) -> list[str | None]:
    """A numeral for each of a few rays. Of more loads than that, only the outer rays and some between have one.

    >>> [numeral for numeral in ray_numerals(13) if numeral]
    ['I', 'IV', 'VII', 'X', 'XIII']
    """
    last = count - 1
    stride = 1
    if last > most_loads:
        stride = math.ceil(last / _NUMERALS_AMONG_MANY)
    numerals: list[str | None] = [None] * count
    for index in (*range(0, last - stride // 2, stride), last):
        numerals[index] = roman(first + index)
    return numerals


def goes_ray_by_ray(diagrams: Diagrams, loads: LoadLine) -> bool:
    return diagrams.ray_by_ray and diagrams.numbered and len(loads.lines) <= MOST_LOADS_IN_STEPS


def draw_funicular(diagrams: Diagrams, loads: LoadLine, pole: Point, polygon: Sequence[Point]) -> None:
    """In the step in hand: the rays, the polygon, and the lines of action that lead to its corners.

    The polygon has a point on each outer side besides its corners, and so a side for each ray.
    """
    if not diagrams.plan.inked and not diagrams.space.inked:
        return
    numerals = _numerals(diagrams, loads)
    for corner, numeral in zip(loads.corners, numerals, strict=True):
        diagrams.plan.line(pole, corner, Role.RAY, numeral)
    diagrams.plan.spot(pole, diagrams.pole_letter)
    for line, corner in zip(loads.lines, polygon[1:], strict=False):
        diagrams.space.line(line.through, corner, Role.ACTION)
    diagrams.space.add(Stroke(tuple(polygon), Role.FUNICULAR))
    for side, numeral in zip(pairwise(polygon), numerals, strict=False):
        _number_side(diagrams, side, numeral)


def draw_ray_by_ray(
    diagrams: Diagrams, loads: LoadLine, pole: Point, polygon: Sequence[Point], then: Words, pin: str = ""
) -> None:
    """As `draw_funicular`, but with a step for each ray and its side, and then one with this caption for what follows.

    Where the funicular is long or has no numerals, all is drawn in the step in hand, and no step is added.
    `pin` names the support at which the first side starts.
    """
    if not goes_ray_by_ray(diagrams, loads):
        draw_funicular(diagrams, loads, pole, polygon)
        return
    board = diagrams.board
    space = diagrams.space
    diagrams.plan.spot(pole, diagrams.pole_letter)
    complete = board.now + len(loads.corners) + 1
    for index, (corner, side) in enumerate(zip(loads.corners, pairwise(polygon), strict=True)):
        numeral = roman(diagrams.first_ray + index)
        if not _has_length(diagrams, side):
            board.step(say("step.ray_without_side", ray=numeral))
        elif index == 0 and pin:
            board.step(say("step.ray_first_from_pin", ray=numeral, pin=named(pin)))
        elif index == 0:
            board.step(say("step.ray_first", ray=numeral))
        else:
            board.step(say("step.ray_next", ray=numeral, before=roman(diagrams.first_ray + index - 1)))
        diagrams.plan.line(pole, corner, Role.RAY, numeral)
        if index < len(loads.lines):
            space.line(loads.lines[index].through, side[1], Role.ACTION)
        space.add(Stroke(side, Role.FUNICULAR), until=complete)
        _number_side(diagrams, side, numeral)
    board.step(then)
    space.add(Stroke(tuple(polygon), Role.FUNICULAR))


def draw_before(diagrams: Diagrams, loads: LoadLine, pole: Point, polygon: Sequence[Point], then: Words) -> None:
    """As `draw_ray_by_ray`, but what follows gets its step even where the funicular is drawn all at once."""
    draw_ray_by_ray(diagrams, loads, pole, polygon, then)
    if not goes_ray_by_ray(diagrams, loads):
        diagrams.board.step(then)


def dimension_pole(plan: Sketch, corners: Sequence[Point], pole: Point, label: Words) -> Point:
    """Its level distance from the origin, under a load line with these corners. Returns where the dimension begins."""
    foot = min(point.imag for point in (pole, *corners)) * UP
    plan.line(pole, foot + pole.real, Role.PROJECTOR)
    plan.add(Dimension(foot, foot + pole.real, label, _DIMENSION_GAP * DOWN))
    return foot


def _numerals(diagrams: Diagrams, loads: LoadLine) -> list[str | None]:
    if not diagrams.numbered:
        return [None] * len(loads.corners)
    return ray_numerals(len(loads.corners), diagrams.first_ray)


def _number_side(diagrams: Diagrams, side: tuple[Point, Point], numeral: str | None) -> None:
    if numeral is not None and _has_length(diagrams, side):
        diagrams.space.line(*side, Role.LABEL, numeral)


def _has_length(diagrams: Diagrams, side: tuple[Point, Point]) -> bool:
    start, end = side
    return abs(end - start) > max(_NO_LENGTH * diagrams.window.size, diagrams.space.blur)
