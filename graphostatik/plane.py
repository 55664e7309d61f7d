"""Exact geometry in the plane. A point or vector is a complex number: x + iy, with y up."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

Point = complex

RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, 0 - 1j

# Directions closer than this sine are parallel. It is wide enough for the rounding of survey coordinates.
PARALLEL = 1e-8
_HALVINGS = 60  # after which a float no longer changes


class Line(NamedTuple):
    through: Point
    direction: Point  # of unit length

    def at(self, distance: float) -> Point:
        return self.through + distance * self.direction

    def station(self, point: Point) -> float:
        """How far along the line the point's foot lies."""
        return dot(point - self.through, self.direction)

    def foot(self, point: Point) -> Point:
        return self.at(self.station(point))

    def offset(self, point: Point) -> float:
        """The point's distance from the line, positive on its left."""
        return cross(self.direction, point - self.through)


class Box(NamedTuple):
    low: Point
    high: Point

    @property
    def width(self) -> float:
        return self.high.real - self.low.real

    @property
    def height(self) -> float:
        return self.high.imag - self.low.imag

    @property
    def size(self) -> float:
        return max(self.width, self.height)

    @property
    def centre(self) -> Point:
        return (self.low + self.high) / 2

    def grown(self, margin: float) -> Box:
        return Box(self.low - margin * (1 + 1j), self.high + margin * (1 + 1j))

    def holds(self, point: Point) -> bool:
        return self.low.real <= point.real <= self.high.real and self.low.imag <= point.imag <= self.high.imag

    def overlaps(self, other: Box) -> bool:
        """Whether the two have some area in common."""
        across = min(self.high.real, other.high.real) - max(self.low.real, other.low.real)
        upward = min(self.high.imag, other.high.imag) - max(self.low.imag, other.low.imag)
        return min(across, upward) > 0

    def cut(self, share: float, is_upright: bool, gap: float = 0.0) -> tuple[Box, Box]:
        """The left and the right part, or the upper and the lower. The first gets the share, less half the gap."""
        if is_upright:
            x = self.low.real + share * self.width
            left = Box(self.low, complex(x - gap / 2, self.high.imag))
            return left, Box(complex(x + gap / 2, self.low.imag), self.high)
        y = self.high.imag - share * self.height
        upper = Box(complex(self.low.real, y + gap / 2), self.high)
        return upper, Box(self.low, complex(self.high.real, y - gap / 2))


def cross(a: Point, b: Point) -> float:
    return a.real * b.imag - a.imag * b.real


def dot(a: Point, b: Point) -> float:
    return a.real * b.real + a.imag * b.imag


def unit(vector: Point) -> Point:
    """The vector at unit length. A null vector has no direction of its own, so any will do."""
    return vector / abs(vector) if vector else RIGHT


def heading(degrees: float) -> Point:
    return cmath.rect(1, math.radians(degrees))


def turn(start: Point, end: Point) -> float:
    """The counter-clockwise angle from one direction to another, in [0, 2π)."""
    angle = cmath.phase(end / start)
    return angle + math.tau if angle < -PARALLEL else max(angle, 0.0)


def are_parallel(a: Point, b: Point) -> bool:
    return abs(cross(a, b)) <= PARALLEL * abs(a) * abs(b)


def line_through(start: Point, end: Point) -> Line:
    return Line(start, unit(end - start))


def meet(a: Line, b: Line) -> Point | None:
    sine = cross(a.direction, b.direction)
    return None if abs(sine) <= PARALLEL else a.at(cross(b.through - a.through, b.direction) / sine)


def span(line: Line, points: Iterable[Point], overshoot: float = 0.0) -> tuple[Point, Point]:
    """The stretch of a line that reaches past the feet of all the points."""
    stations = [line.station(point) for point in points]
    return line.at(min(stations) - overshoot), line.at(max(stations) + overshoot)


def distance_to_segment(point: Point, start: Point, end: Point) -> float:
    line = line_through(start, end)
    return abs(point - line.at(min(max(line.station(point), 0.0), abs(end - start))))


def box_of(points: Iterable[Point]) -> Box:
    listed = list(points)
    xs, ys = [p.real for p in listed], [p.imag for p in listed]
    return Box(complex(min(xs), min(ys)), complex(max(xs), max(ys)))


def middle(points: Sequence[Point]) -> Point:
    return sum(points) / len(points)


def sides(corners: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(zip(corners, [*corners[1:], corners[0]], strict=True))


def signed_area(corners: Sequence[Point]) -> float:
    return sum(cross(a - corners[0], b - corners[0]) for a, b in sides(corners)) / 2


def centroid(corners: Sequence[Point]) -> Point:
    first, area = corners[0], signed_area(corners)
    if not area:
        return middle(corners)
    return first + sum((a + b - 2 * first) * cross(a - first, b - first) for a, b in sides(corners)) / (6 * area)


def divided(places: Sequence[float], counts: Sequence[int]) -> list[float]:
    """The places, with each stretch between two of them cut into so many equal parts.

    >>> divided([0, 4, 6], [2, 1])
    [0.0, 2.0, 4.0, 6]
    """
    edges = []
    for (start, end), count in zip(pairwise(places), counts, strict=True):
        edges += [start + (end - start) * number / count for number in range(count)]
    return [*edges, places[-1]]


def where(function: Callable[[float], float], value: float, low: float, high: float) -> float:
    """Where a function has this value, by halving. At `low` it must have less, and at `high` more.

    >>> round(where(math.sqrt, 3, 0, 100), 9)
    9.0
    """
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        if function(middle) < value:
            low = middle
        else:
            high = middle
    return (low + high) / 2


def round_number(size: float, digits: Sequence[float] = (1, 2, 2.5, 4, 5, 10)) -> float:
    """Of these digits times a power of ten, the number that is nearest in ratio.

    >>> round_number(141.0), round_number(141.0, (1, 1.5, 2, 10))
    (100.0, 150.0)
    """
    power = 10.0 ** math.floor(math.log10(size))
    return min((digit * power for digit in digits), key=lambda near: abs(math.log(near / size)))
