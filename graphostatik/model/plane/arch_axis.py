"""The curved axis of a three-hinged arch: the upright parabola, or the circle, through its hinges."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

from graphostatik import plane
from graphostatik.plane import UP, Line, Point

_PIECES = 48  # of each half


def _parabola(first: Point, crown: Point, last: Point) -> list[Point]:
    slope = (crown - first).imag / (crown - first).real
    bend = ((last - crown).imag / (last - crown).real - slope) / (last - first).real
    places = [x for ends in ((first, crown), (crown, last)) for x in _steps(ends[0].real, ends[1].real)]
    return [complex(x, first.imag + (x - first.real) * (slope + bend * (x - crown.real))) for x in places]


def _circle(first: Point, crown: Point, last: Point) -> list[Point]:
    centre = plane.meet(*(Line((foot + crown) / 2, plane.unit(crown - foot) * UP) for foot in (first, last)))
    assert centre is not None
    sense = math.copysign(1, plane.cross(crown - first, last - crown))
    points = []
    for start, end in ((first, crown), (crown, last)):
        sweep = sense * cmath.phase((end - centre) / (start - centre)) % math.tau
        points += [centre + cmath.rect(1, sense * angle) * (start - centre) for angle in _steps(0, sweep)]
    return points


def _steps(start: float, end: float) -> list[float]:
    return [start + (end - start) * number / _PIECES for number in range(_PIECES)]


CURVES = {"parabola": _parabola, "circle": _circle}


def axis_through(curve: str, hinges: Sequence[Point]) -> tuple[Point, ...]:
    """
    >>> axis_through("parabola", [0j, 8 + 4j, 16 + 0j])[24]
    (4+3j)
    """
    return (*CURVES[curve](*hinges), hinges[-1])
