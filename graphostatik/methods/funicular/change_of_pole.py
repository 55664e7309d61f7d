"""Like sides of two funiculars meet on one line, parallel to the join of their poles (Landsberg, Art. 20)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Role
from graphostatik.draughting.forces import poles, resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, LoadLine
from graphostatik.draughting.forces.rays import ray_numerals
from graphostatik.draughting.forces.resolving import Funicular
from graphostatik.methods.funicular.trial_plans import trial_poles
from graphostatik.plane import Line, Point, dot, unit
from graphostatik.wording import Symbol, say

# In shares of the body's size.
_FURTHER_ON = (0.2, 0.35, 0.5, 0.7)  # along the first line of action, from the first funicular to the second
_MARGIN = 0.25  # round all else, within which a meeting of two sides is drawn
_OVERSHOOT = 0.08
_ROOMY = 0.2  # between like corners of the two funiculars

_TOO_NEAR = 0.2  # of the load line's size, between the two poles

# What counts against a second funicular besides the figure's size.
_LOST_MEETING_WEIGHT = 0.5
_CRAMPED_WEIGHT = 1.5
_SAME_SIDE_WEIGHT = 0.5  # the two fans of rays should stay apart


class _Second(NamedTuple):
    pole: Point
    start: float  # along the first line of action, from the first funicular and in sizes of the body


def change_pole(diagrams: Diagrams, loads: LoadLine, first: Funicular) -> None:
    pole, sides, corners = first
    space = diagrams.space
    plan = diagrams.plan
    diagrams.board.step(say("step.second_pole"))
    other, further = _choose_second(diagrams, loads, pole, corners)
    start = corners[0] + further * diagrams.window.size * loads.lines[0].direction
    _, other_sides, second = resolving.funicular(space, loads, other, start)
    numerals = [numeral and f"{numeral}′" for numeral in ray_numerals(len(loads.corners))]
    plan.spot(other, Symbol("O'"))
    for corner, numeral in zip(loads.corners, numerals, strict=True):
        plan.line(other, corner, Role.CONSTRUCTION, numeral)
    for corner, own in zip(corners, second, strict=True):
        space.line(corner, own, Role.ACTION)
    for side, numeral in zip(pairwise(second), numerals[1:], strict=False):
        space.line(*side, Role.TRACE, numeral)

    diagrams.board.step(say("step.polar_axis"))
    plan.line(pole, other, Role.AXIS)
    meetings = []
    for index in _sides_that_meet(diagrams, loads, (pole, other), (corners, second)):
        meeting = space.intersect(sides[index], other_sides[index])
        is_outer = index in (0, len(corners))
        space.line(sides[index].through, meeting, Role.PROJECTOR)
        space.line(other_sides[index].through, meeting, Role.PROJECTOR, numerals[index] if is_outer else None)
        space.spot(meeting)
        meetings.append(meeting)
    if meetings:
        axis = Line(meetings[0], unit(other - pole))
        space.line(*plane.span(axis, meetings, _OVERSHOOT * diagrams.window.size), Role.AXIS, say("figure.polar_axis"))


def _sides_that_meet(
    diagrams: Diagrams, loads: LoadLine, both_poles: Sequence[Point], polygons: Sequence[Sequence[Point]]
) -> list[int]:
    """Those whose meeting would not make the figure much larger."""
    figure = plane.box_of([*diagrams.window, *polygons[0], *polygons[1]]).grown(_MARGIN * diagrams.window.size)
    indices = []
    for index, corner in enumerate(loads.corners):
        first, second = (
            Line(polygon[max(index - 1, 0)], unit(corner - pole))
            for pole, polygon in zip(both_poles, polygons, strict=True)
        )
        meeting = plane.meet(first, second)
        if meeting is not None and figure.holds(meeting):
            indices.append(index)
    return indices


def _choose_second(diagrams: Diagrams, loads: LoadLine, pole: Point, corners: Sequence[Point]) -> _Second:
    box = plane.box_of(loads.corners)
    size = diagrams.window.size

    def is_apart(other: Point) -> bool:
        return abs(other - pole) >= _TOO_NEAR * box.size

    def penalty(trial: _Second) -> float:
        start = corners[0] + trial.start * size * loads.lines[0].direction
        second = poles.foreseen_polygon(loads, None, trial.pole, start)
        if len(second) < len(corners) or not is_apart(trial.pole):
            return math.inf
        figure = plane.box_of([*diagrams.window, *corners, *second])
        meetings = _sides_that_meet(diagrams, loads, (pole, trial.pole), (corners, second))
        nearest = min(abs(own - corner) for own, corner in zip(second, corners, strict=True))
        total = (figure.width + figure.height) / size
        total += _LOST_MEETING_WEIGHT * (len(loads.corners) - len(meetings))
        total += _CRAMPED_WEIGHT * max(0.0, 1 - nearest / (_ROOMY * size))
        total += _SAME_SIDE_WEIGHT * dot(unit(trial.pole - box.centre), unit(pole - box.centre))
        return round(total, poles.SCORE_DECIMALS)

    def make() -> _Second:
        return min((_Second(other, start) for other in trial_poles(loads) for start in _FURTHER_ON), key=penalty)

    def holds(kept: _Second) -> bool:
        return is_apart(kept.pole) and poles.pole_holds(kept.pole, loads)

    return diagrams.board.choose("second pole", make, holds)
