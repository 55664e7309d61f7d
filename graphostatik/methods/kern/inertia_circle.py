"""Land's circle, which gives the conjugate of an axis, and the moment of inertia about it (Art. 67-68, 106).

It is drawn to the scale of the section: a length l in it stands for the moment of inertia A·a·l, with a round length a.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting import curves
from graphostatik.draughting.cross_sections.inertia import NOISE
from graphostatik.draughting.cross_sections.inertia_circle import conjugate, inertia_circle
from graphostatik.draughting.cross_sections.strip_funiculars import round_distance
from graphostatik.methods.kern.directions import facing
from graphostatik.methods.kern.setting import Setting
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point
from graphostatik.wording import Symbol

_BASE = 0.5  # of the polar radius of gyration: the circle is then about as large as the section
_OVERSHOOT = 0.12  # of its diameter
_BESIDE = 0.01  # of its diameter: from here on, the letter L leans away from H
_RING = 0.04  # of its diameter: any nearer, a ring at L would cut that of H


class Pair(NamedTuple):
    """Two conjugate axes: the direction of a neutral axis, and its force line."""

    neutral: Point
    force_line: Point
    inertia: float  # about the neutral axis's parallel through the centroid, as the length LT
    on_neutral: Point  # H
    on_force_line: Point  # G
    foot: Point  # L, on the tangent at H


def is_skew(setting: Setting, way: Point) -> bool:
    """Whether it takes the circle to find this direction's conjugate. That of a principal axis is square to it."""
    inertia = setting.inertia
    if inertia.xy:
        return True
    if abs(inertia.x - inertia.y) <= NOISE * inertia.x:  # every axis is a principal one
        return False
    return not plane.are_parallel(way, RIGHT) and not plane.are_parallel(way, UP)


class InertiaCircle:
    def __init__(self, sketch: Sketch, setting: Setting, *, is_shown: bool = True) -> None:
        self.sketch = sketch
        self.is_shown = is_shown
        inertia = setting.inertia
        self.base = round_distance(sketch.board, "base", _BASE * math.sqrt((inertia.x + inertia.y) / inertia.area))
        self._circle = inertia_circle(sketch, 0j, inertia, inertia.area * self.base)
        self._pole, self._level, self._top, self._centre, self._main_point = self._circle
        self._diameter = abs(self._top - self._pole)

    def draw(self) -> None:
        sketch = self.sketch
        away_from_t = RIGHT if (self._main_point - self._pole).real < -sketch.blur else LEFT  # L may fall under T
        sketch.add(Spot(self._pole, Symbol("S"), toward=DOWN + away_from_t))
        sketch.add(Stroke(curves.circle(self._centre, self._pole), Role.TRACE))
        sketch.add(Stroke((self._pole, self._top), Role.AXIS))
        sketch.line(self._level, self._main_point, Role.RAY)
        sketch.spot(self._main_point, Symbol("T"))

    def words(self, key: str) -> str:
        """The key of a step or note, which reads otherwise on a plate without the circle."""
        return key if self.is_shown else f"{key}_plain"

    def for_neutral_axis(self, direction: Point) -> Pair:
        on_neutral, on_force_line = conjugate(self.sketch, self._circle, direction)
        return self._pair(plane.unit(direction), self._direction_to(on_force_line), on_neutral, on_force_line)

    def for_force_line(self, direction: Point) -> Pair:
        on_force_line, on_neutral = conjugate(self.sketch, self._circle, direction)
        return self._pair(self._direction_to(on_neutral), plane.unit(direction), on_neutral, on_force_line)

    def _direction_to(self, on_circle: Point) -> Point:
        """From S. Where that chord is the shorter, the one from the diameter's other end is surer, and square to it."""
        if abs(on_circle - self._pole) >= abs(on_circle - self._top):
            return self.sketch.join(self._pole, on_circle).direction
        return self.sketch.join(self._top, on_circle).direction * UP

    def _pair(self, neutral: Point, force_line: Point, on_neutral: Point, on_force_line: Point) -> Pair:
        sketch = self.sketch
        foot = sketch.drop(self._main_point, sketch.parallel(on_neutral, (on_neutral - self._centre) * UP))
        return Pair(neutral, force_line, sketch.distance(foot, self._main_point), on_neutral, on_force_line, foot)

    def ink_axes(self, pair: Pair) -> None:
        sketch = self.sketch
        ends = (("H", pair.on_neutral, pair.neutral, Role.AXIS), ("G", pair.on_force_line, pair.force_line, Role.RAY))
        for letter, end, direction, role in ends:
            way = facing(direction, end - self._pole)
            sketch.line(self._pole, end + _OVERSHOOT * self._diameter * way, role)
            sketch.spot(end, Symbol(letter), toward=end - self._centre)
        sketch.line(pair.on_neutral, pair.on_force_line, Role.CONSTRUCTION)

    def ink_inertia(self, pair: Pair) -> None:
        sketch = self.sketch
        outward = plane.unit(pair.on_neutral - self._centre)
        tangent = Line(pair.on_neutral, outward * UP)
        sketch.line(*plane.span(tangent, (pair.on_neutral, pair.foot), _OVERSHOOT * self._diameter), Role.RAY)
        sketch.line(pair.foot, self._main_point, Role.RESULTANT)
        gap = abs(pair.foot - pair.on_neutral) / self._diameter
        if gap > _BESIDE:
            outward += plane.unit(pair.foot - pair.on_neutral)
        sketch.add(Spot(pair.foot, Symbol("L"), bare=gap < _RING, toward=outward))
