"""Pole and start of a funicular of free forces. No support ties it down, so both can be chosen for a clear figure."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.draughting.forces import poles
from graphostatik.draughting.forces.figure_pair import Diagrams, LoadLine
from graphostatik.plane import Line, Point, dot

ON_THE_SHEET = 1.2  # in sizes of the body: how far from it a point may lie and still be drawn

_RINGS = (0.45, 0.7, 1.0)  # on which poles are tried, in sizes of the load line
_HEADINGS = range(7, 360, 20)  # degrees, off the usual slopes of loads
_STARTS = (0.15, 0.3, 0.5, 0.7, -0.3)  # along the first line of action, in sizes of the body

# What counts against a trial, each in about the measure in which it spoils the figure.
_ROOMY = 0.2  # of the figure's size: a side, or a gap between a corner and a load's point, that has room for lettering
_RESULTANTS_ROOM = 2.0  # times that
_SIZE_WEIGHT = 1.0
_OFF_THE_SHEET_WEIGHT = 2.0
_CRAMPED_WEIGHT = 2.5
_FLATNESS_WEIGHT = 0.2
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


def _penalty(diagrams: Diagrams, loads: LoadLine, finish: Line | None, trial: Outset) -> float:
    polygon = poles.foreseen_polygon(loads, finish, trial.pole, loads.lines[0].at(trial.start * diagrams.window.size))
    if len(polygon) < len(loads.targets(finish)):
        return math.inf
    figure = plane.box_of([*diagrams.window, *polygon])
    size = figure.size
    sides = [end - start for start, end in pairwise(polygon)]
    ways_out = [line.station(corner) for line, corner in zip(loads.lines, polygon, strict=False)]
    gaps = [*map(abs, sides), *map(abs, ways_out)]
    if finish is not None:  # the resultant's arrow and size should stand clear of the loads'
        gaps += [abs(polygon[-1] - line.through) / _RESULTANTS_ROOM for line in loads.lines]
    box = plane.box_of(loads.corners)

    total = _SIZE_WEIGHT * (figure.width + figure.height) / diagrams.window.size
    total += _OFF_THE_SHEET_WEIGHT * sum(not diagrams.is_near(corner, ON_THE_SHEET) for corner in polygon)
    total += _CRAMPED_WEIGHT * max(max(0.0, 1 - gap / (_ROOMY * size)) for gap in gaps)
    total += _FLATNESS_WEIGHT / poles.flattest_crossing(trial.pole, loads, finish)
    total += _BEHIND_WEIGHT * sum(way < 0 for way in ways_out)
    between_loads = sides[: len(loads.lines) - 1]
    total += _TURNING_BACK_WEIGHT * sum(dot(before, after) < 0 for before, after in pairwise(between_loads))
    total += _DISTANCE_WEIGHT * abs(trial.pole - box.centre) / box.size
    total += _LEFT_WEIGHT * (trial.pole.real < box.centre.real)
    return round(total, poles.SCORE_DECIMALS)
