"""A force on its line, as the algebra of arches and domes carries it from joint to joint."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from graphostatik.analysis.numerics.quadrature import integral
from graphostatik.plane import Line, Point, cross

_ACCURACY = 5e-10  # of a width or an angle that is needed
TIGHT = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}


class Burden(NamedTuple):
    """A weight, and that weight times the x of its centroid."""

    size: float = 0.0
    moment: float = 0.0

    def plus(self, other: Burden) -> Burden:
        return Burden(self.size + other.size, self.moment + other.moment)


class Thrust(NamedTuple):
    force: Point
    moment: float  # about the origin

    def under(self, burden: Burden) -> Thrust:
        return Thrust(self.force - 1j * burden.size, self.moment - burden.moment)

    def eccentricity(self, joint: Line) -> float:
        """How far along the joint it passes."""
        return (self.moment - cross(joint.through, self.force)) / cross(joint.direction, self.force)


class Bed(NamedTuple):
    """A joint. In an abutment, the soffit is the end toward the arch."""

    soffit: Point
    back: Point

    @classmethod
    def about(cls, middle: Line, length: float) -> Bed:
        return cls(middle.at(-length / 2), middle.at(length / 2))

    def bound(self, share: float) -> Point:
        """From -1 at the soffit to 1 at the back."""
        return self.soffit + (1 + share) / 2 * (self.back - self.soffit)

    def grip(self, sense: int, friction: float) -> Point:
        """A force does not slide in this sense while its scalar product with this is negative."""
        along = (self.back - self.soffit) / abs(self.back - self.soffit)
        return along * complex(sense * math.cos(math.radians(friction)), math.sin(math.radians(friction)))


def beside_line(upper: Point, lower: Point) -> tuple[float, float]:
    """The area between an edge and x = 0, and its moment."""
    drop = (upper - lower).imag
    area = integral(lambda t: (upper + t * (lower - upper)).real, 0, 1)
    moment = integral(lambda t: (upper + t * (lower - upper)).real ** 2 / 2, 0, 1)
    return float(drop * area), float(drop * moment)


def least_that_fits(line: Callable[[float], object], low: float, high: float) -> float:
    """The least width or angle of friction for which there is a line, and not None."""
    while high - low > _ACCURACY * high:
        middle = math.sqrt(low * high)
        if line(middle) is None:
            low = middle
        else:
            high = middle
    return high
