"""Pole and start of a funicular on a body, chosen for a clear figure: no vanishing side, no crossing, no sliver."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.draughting.forces import poles
from graphostatik.draughting.forces.figure_pair import Diagrams, LoadLine
from graphostatik.plane import Line, Point, cross, dot

ON_THE_SHEET = 1.2  # in sizes of the body: how far from it a point may lie and still be drawn

_RINGS = (0.45, 0.6, 0.8, 1.05)  # on which poles are tried, in sizes of the load line
_HEADINGS = range(7, 360, 20)  # degrees, off the usual slopes of loads
_HELD_HEADINGS = range(7, 360, 10)  # more of them where a support fixes the start
_STARTS = (0.15, 0.3, 0.5, 0.7, 0.9, 1.15, -0.3, -0.55)  # along the first line of action, in sizes of the body

# What counts against a trial, each in about the measure in which it spoils the figure.
_ROOMY = 0.2  # of the figure's size: a side, or a gap between a corner and a load's point, that has room for lettering
_RESULTANTS_ROOM = 2.0  # times that
_VANISHING = 0.14  # of the figure's size: a side that is too short to lay a set square against
_SLIVER = math.radians(25)  # two sides that meet more sharply are hard to tell apart
_GRAZING = 0.06  # of the figure's size: a corner so near to another side seems to lie on it
_FEW_SIDES = 8  # among more, comparing each with each costs more time than it is worth
_ROUNDING = 1e-9  # of the figure's size
_LONG_RAY = 0.4  # of the load line: a shorter ray gives its side no sure direction
_VANISHING_WEIGHT = 6.0
_CROSSING_WEIGHT = 1.5
_SLIVER_WEIGHT = 4.0
_GRAZING_WEIGHT = 3.0
_SHORT_RAY_WEIGHT = 3.0
_SIZE_WEIGHT = 1.0
_OFF_THE_SHEET_WEIGHT = 2.0
_CRAMPED_WEIGHT = 2.5
_FLATNESS_WEIGHT = 0.6
_BEHIND_WEIGHT = 0.6  # a corner behind a load's point, where its arrow and its size stand
_TURNING_BACK_WEIGHT = 0.4
_DISTANCE_WEIGHT = 0.3
_LEFT_WEIGHT = 0.05  # the pole usually stands on the right


class Outset(NamedTuple):
    pole: Point
    start: float  # along the first line of action, in sizes of the body


def trial_poles(loads: LoadLine, finish: Line | None) -> list[Point]:
    """Round the load line, and with no ray too short or too flat if that can be had."""
    around = poles.poles_round(loads, _RINGS, _HEADINGS)
    return [pole for pole in around if poles.pole_holds(pole, loads, finish)] or around


def choose_outset(diagrams: Diagrams, loads: LoadLine, finish: Line | None, given_pole: Point | None) -> Outset:
    """`finish` is where the resultant is expected, and None for a couple."""

    def make() -> Outset:
        if given_pole is None:
            tried = trial_poles(loads, finish)
        else:
            tried = [poles.checked_pole(given_pole, loads, finish)]
        trials = (Outset(pole, start) for pole in tried for start in _STARTS)
        return min(trials, key=lambda trial: _penalty(diagrams, loads, finish, trial))

    def holds(kept: Outset) -> bool:
        return given_pole in (None, kept.pole) and poles.pole_holds(kept.pole, loads, finish)

    return diagrams.board.choose("pole", make, holds)


def held_pole(diagrams: Diagrams, loads: LoadLine, hinge: Point, finish: Line) -> Point:
    """For a funicular that runs from a hinge to the line `finish`, and is closed by its closing line."""

    def penalty(pole: Point) -> float:
        polygon = [hinge, *poles.foreseen_polygon(loads, finish, pole, hinge)]
        return round(_figure_penalty(diagrams, loads, finish, pole, polygon), poles.SCORE_DECIMALS)

    def make() -> Point:
        around = poles.poles_round(loads, _RINGS, _HELD_HEADINGS)
        tried = [pole for pole in around if poles.pole_holds(pole, loads, finish)]
        if not tried or loads.all_along(finish.direction):  # among parallel forces no pole changes the widths
            return poles.choose_pole(loads, diagrams.window, hinge, finish)
        return min(tried, key=penalty)

    return poles.keep_pole(diagrams, loads, finish, make)


def _figure_penalty(
    diagrams: Diagrams, loads: LoadLine, finish: Line | None, pole: Point, polygon: Sequence[Point]
) -> float:
    """What counts against any funicular: its bulk, its flaws, and the place of its pole."""
    figure = plane.box_of([*diagrams.window, *polygon])
    plan = plane.box_of(loads.corners)
    shortest_ray = min(abs(corner - pole) for corner in loads.corners)
    total = _SIZE_WEIGHT * (figure.width + figure.height) / diagrams.window.size
    total += _OFF_THE_SHEET_WEIGHT * sum(not diagrams.is_near(corner, ON_THE_SHEET) for corner in polygon)
    if finish is not None:  # a couple's funicular stays open
        total += _flaws(polygon, figure.size)
    total += _FLATNESS_WEIGHT / poles.flattest_crossing(pole, loads, finish)
    total += _SHORT_RAY_WEIGHT * _lack(shortest_ray, _LONG_RAY * plan.size)
    total += _DISTANCE_WEIGHT * abs(pole - plan.centre) / plan.size
    return total + _LEFT_WEIGHT * (pole.real < plan.centre.real)


def _flaws(polygon: Sequence[Point], size: float) -> float:
    """Vanishing sides, slivers and crossings of a closed polygon."""
    sides = [(start, end) for start, end in plane.sides(polygon) if abs(end - start) > _ROUNDING * size]
    ways = [end - start for start, end in sides]
    angles = [abs(cmath.phase(-after / before)) for before, after in pairwise([*ways, *ways[:1]])]
    total = _VANISHING_WEIGHT * sum(_lack(abs(way), _VANISHING * size) for way in ways)
    total += _VANISHING_WEIGHT * (len(polygon) - len(sides))
    total += _SLIVER_WEIGHT * sum(_lack(angle, _SLIVER) for angle in angles)
    if len(sides) > _FEW_SIDES:
        return total
    gaps = [plane.distance_to_segment(corner, *side) for corner, _ in sides for side in sides if corner not in side]
    total += _GRAZING_WEIGHT * _lack(min(gaps, default=size), _GRAZING * size)
    crossings = sum(_parts(one, other) and _parts(other, one) for one, other in combinations(sides, 2))
    return total + _CROSSING_WEIGHT * crossings


def _parts(side: tuple[Point, Point], other: tuple[Point, Point]) -> bool:
    """Whether the line of a side passes between the ends of another."""
    start, end = side
    return cross(end - start, other[0] - start) * cross(end - start, other[1] - start) < 0 and not {*side} & {*other}


def _lack(value: float, enough: float) -> float:
    return max(0.0, 1 - value / enough)


def _penalty(diagrams: Diagrams, loads: LoadLine, finish: Line | None, trial: Outset) -> float:
    polygon = poles.foreseen_polygon(loads, finish, trial.pole, loads.lines[0].at(trial.start * diagrams.window.size))
    if len(polygon) < len(loads.targets(finish)):
        return math.inf
    size = plane.box_of([*diagrams.window, *polygon]).size
    sides = [end - start for start, end in pairwise(polygon)]
    ways_out = [line.station(corner) for line, corner in zip(loads.lines, polygon, strict=False)]
    gaps = [*map(abs, sides), *map(abs, ways_out)]
    if finish is not None:  # the resultant's arrow and size should stand clear of the loads'
        gaps += [abs(polygon[-1] - line.through) / _RESULTANTS_ROOM for line in loads.lines]

    total = _figure_penalty(diagrams, loads, finish, trial.pole, polygon)
    total += _CRAMPED_WEIGHT * max(_lack(gap, _ROOMY * size) for gap in gaps)
    total += _BEHIND_WEIGHT * sum(way < 0 for way in ways_out)
    between_loads = sides[: len(loads.lines) - 1]
    total += _TURNING_BACK_WEIGHT * sum(dot(before, after) < 0 for before, after in pairwise(between_loads))
    return round(total, poles.SCORE_DECIMALS)
