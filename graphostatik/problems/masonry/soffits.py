"""The curves of a soffit. Each is half an arch, from its crown at the origin down to the right.

A place on a curve is told by the angle from the vertical to its outward normal, in radians.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from graphostatik.plane import DOWN, Point, where


def outward(angle: float) -> Point:
    return complex(math.sin(angle), math.cos(angle))


class Circle(NamedTuple):
    centre: Point
    radius: float
    first: float
    last: float

    def at(self, angle: float) -> Point:
        return self.centre + self.radius * outward(angle)

    def length_to(self, angle: float) -> float:
        return self.radius * (angle - self.first)

    def angle_after(self, length: float) -> float:
        return self.first + length / self.radius

    def angle_at_depth(self, depth: float) -> float:
        return math.acos(min((-depth - self.centre.imag) / self.radius, 1.0))


class Parabola(NamedTuple):
    radius: float  # of its curvature at the crown
    first: float
    last: float

    def at(self, angle: float) -> Point:
        slope = math.tan(angle)
        return self.radius * complex(slope, -(slope**2) / 2)

    def length_to(self, angle: float) -> float:
        slope = math.tan(angle)
        return self.radius * (slope * math.hypot(1, slope) + math.asinh(slope)) / 2

    def angle_after(self, length: float) -> float:
        return where(self.length_to, length, self.first, self.last)

    def angle_at_depth(self, depth: float) -> float:
        return math.atan(math.sqrt(2 * depth / self.radius))


Curve = Circle | Parabola
Half = tuple[Curve, ...]


def circular(width: float, rise: float) -> Half:
    radius = (width**2 + rise**2) / (2 * rise)
    return (Circle(radius * DOWN, radius, 0.0, math.atan2(width, radius - rise)),)


def pointed(width: float, rise: float) -> Half:
    """Its centre is level with the springing."""
    radius = (width**2 + rise**2) / (2 * width)
    return (Circle(complex(width - radius, -rise), radius, math.atan2(radius - width, rise), math.pi / 2),)


def parabolic(width: float, rise: float) -> Half:
    radius = width**2 / (2 * rise)
    return (Parabola(radius, 0.0, math.atan(width / radius)),)


def basket(width: float, rise: float) -> Half:
    """Take width less rise off the chord, at the crown. Both centres lie on the line that halves the rest squarely."""
    chord = math.hypot(width, rise)
    crown = chord * (chord + width - rise) / (2 * rise)
    haunch = chord * (chord - width + rise) / (2 * width)
    change = math.atan2(rise, width)
    return Circle(crown * DOWN, crown, 0.0, change), Circle(complex(width - haunch, -rise), haunch, change, math.pi / 2)


HALVES = {"circular": circular, "pointed": pointed, "parabolic": parabolic, "basket": basket}


def cut_short(half: Half, depth: float) -> Half:
    """Down to this depth under the crown."""
    *whole, last = (curve for curve in half if curve is half[0] or -curve.at(curve.first).imag < depth)
    return (*whole, last._replace(last=last.angle_at_depth(depth)))


def length(half: Half) -> float:
    return sum(curve.length_to(curve.last) for curve in half)


def end(half: Half) -> Point:
    return half[-1].at(half[-1].last)


def place(half: Half, distance: float) -> tuple[Curve, float]:
    """The curve and the angle at this distance from the crown."""
    for curve in half[:-1]:
        if distance <= length((curve,)):
            return curve, curve.angle_after(distance)
        distance -= length((curve,))
    return half[-1], half[-1].angle_after(distance)
