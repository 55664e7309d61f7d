"""A pole whose funicular can be read on the frame itself: within it, clear of its bars, and with no short side."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean

from graphostatik import plane
from graphostatik.draughting.forces.figure_pair import Diagrams, LoadLine
from graphostatik.draughting.forces.poles import (
    SCORE_DECIMALS,
    choose_pole,
    flattest_crossing,
    foreseen_polygon,
    pole_holds,
    poles_round,
)
from graphostatik.methods.frame.loading import Loading
from graphostatik.plane import Box, Line, Point

Ends = tuple[Point, Point]

_RINGS = (0.3, 0.45, 0.65, 0.9, 1.3)
_HEADINGS = range(7, 360, 15)
_SAMPLES = (0.25, 0.5, 0.75)  # along a side
_LONG_RAY = 0.45  # of the load line
# In sizes of the frame.
_CLEAR = 0.07  # between a side and a bar
_LONG_ENOUGH = 0.2  # for a side with its numeral
# What counts against a pole, beside a short ray, which counts up to 1.
_CROWDING_WEIGHT = 1.6
_OUTSIDE_WEIGHT = 8.0
_DOUBLING_WEIGHT = 0.2  # of a side that runs back along the one before
_FLATNESS_WEIGHT = 0.3
_DISTANCE_WEIGHT = 0.5


def lines_in_the_way(loading: Loading) -> list[Ends]:
    """The bars, and the rows of arrows of their distributed loads."""
    points = loading.truss.points
    lines = [(points[bar.start], points[bar.end]) for bar in loading.truss.bars]
    for spread in (own for own in loading.own.spreads if not own.is_own_weight):
        rise = -_CLEAR * loading.extent * plane.unit(max(spread.first, spread.last, key=abs))
        lines.append((loading.place(spread.bar, spread.start) + rise, loading.place(spread.bar, spread.end) + rise))
    return lines


def clear_pole(diagrams: Diagrams, loads: LoadLine, start: Point, finish: Line, bars: Sequence[Ends]) -> Point:
    """Its funicular will run from `start` to the line `finish`."""
    window = diagrams.window
    plan = plane.box_of(loads.corners)

    def penalty(pole: Point) -> float:
        polygon = [start, *foreseen_polygon(loads, finish, pole, start)]
        total = _OUTSIDE_WEIGHT * max(_beyond(window, corner) for corner in polygon) / window.size
        total += _CROWDING_WEIGHT * sum(_crowding(side, bars, window.size) for side in pairwise([*polygon, start]))
        ways = [plane.unit(end - start) for start, end in pairwise(polygon)]
        total += _DOUBLING_WEIGHT * sum(max(-plane.dot(*pair), 0) for pair in pairwise(ways))
        total += max(1 - min(abs(corner - pole) for corner in loads.corners) / (_LONG_RAY * plan.size), 0)
        total += _FLATNESS_WEIGHT / flattest_crossing(pole, loads, finish)
        total += _DISTANCE_WEIGHT * abs(pole - plan.centre) / plan.size
        return round(total, SCORE_DECIMALS)

    poles = [pole for pole in poles_round(loads, _RINGS, _HEADINGS) if pole_holds(pole, loads, finish)]
    return min(poles, key=penalty) if poles else choose_pole(loads, window, start, finish)


def _beyond(box: Box, point: Point) -> float:
    """
    >>> _beyond(Box(0j, 4 + 3j), 7 + 7j), _beyond(Box(0j, 4 + 3j), 1 + 1j)
    (5.0, 0.0)
    """
    offset = point - box.centre
    return math.hypot(max(abs(offset.real) - box.width / 2, 0), max(abs(offset.imag) - box.height / 2, 0))


def _crowding(side: Ends, bars: Sequence[Ends], size: float) -> float:
    start, end = side
    if not bars:
        return 0.0
    gaps = [min(plane.distance_to_segment(start + share * (end - start), *bar) for bar in bars) for share in _SAMPLES]
    return max(1 - fmean(min(gap / (_CLEAR * size), 1) for gap in gaps), 1 - abs(end - start) / (_LONG_ENOUGH * size))
