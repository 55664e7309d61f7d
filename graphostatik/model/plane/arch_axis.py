"""The curved axis of a three-hinged arch: the upright parabola, or the circle, through its hinges."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

from graphostatik import plane
from graphostatik.plane import UP, Line, Point

_PIECES = 48  # of each half


def _on_parabola(first: Point, crown: Point, last: Point, x: float) -> Line:
    slope = (crown - first).imag / (crown - first).real
    bend = ((last - crown).imag / (last - crown).real - slope) / (last - first).real
    height = first.imag + (x - first.real) * (slope + bend * (x - crown.real))
    return Line(complex(x, height), plane.unit(complex(1, slope + bend * (2 * x - first.real - crown.real))))


def _parabola(first: Point, crown: Point, last: Point) -> list[Point]:
    places = [x for ends in ((first, crown), (crown, last)) for x in _steps(ends[0].real, ends[1].real)]
    return [_on_parabola(first, crown, last, x).through for x in places]


def _centre(first: Point, crown: Point, last: Point) -> Point:
    centre = plane.meet(*(Line((foot + crown) / 2, plane.unit(crown - foot) * UP) for foot in (first, last)))
    assert centre is not None
    return centre


def _on_circle(first: Point, crown: Point, last: Point, x: float) -> Line:
    centre = _centre(first, crown, last)
    side = math.copysign(1, (last - first).real * plane.cross(last - first, crown - first))
    run = x - centre.real
    rise = math.sqrt(max(abs(first - centre) ** 2 - run**2, 0.0))
    return Line(complex(x, centre.imag + side * rise), plane.unit(complex(rise, -side * run)))


def _circle(first: Point, crown: Point, last: Point) -> list[Point]:
    centre = _centre(first, crown, last)
    sense = math.copysign(1, plane.cross(crown - first, last - crown))
    points = []
    for start, end in ((first, crown), (crown, last)):
        sweep = sense * cmath.phase((end - centre) / (start - centre)) % math.tau
        points += [centre + cmath.rect(1, sense * angle) * (start - centre) for angle in _steps(0, sweep)]
    return points


def _steps(start: float, end: float) -> list[float]:
    return [start + (end - start) * number / _PIECES for number in range(_PIECES)]


CURVES = {"parabola": _parabola, "circle": _circle}


def tangent_at(curve: str, hinges: Sequence[Point], x: float) -> Line:
    """It points to the right, from the axis's point at an x between the feet.

    >>> tangent_at("parabola", [0j, 8 + 4j, 16 + 0j], 2)
    Line(through=(2+1.75j), direction=(0.8+0.6j))
    """
    first, crown, last = hinges
    return (_on_parabola if curve == "parabola" else _on_circle)(first, crown, last, x)


def axis_through(curve: str, hinges: Sequence[Point]) -> tuple[Point, ...]:
    """
    >>> axis_through("parabola", [0j, 8 + 4j, 16 + 0j])[24]
    (4+3j)
    """
    return (*CURVES[curve](*hinges), hinges[-1])
