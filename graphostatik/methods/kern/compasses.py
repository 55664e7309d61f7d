"""The semicircle and the right angle that turn a neutral axis's distance into its load's, and back (Art. 106).

The two distances from the centroid have the product i² = I/A. The semicircle over a and LT gives i, and a right angle
at its point O gives either distance from the other.
"""

from __future__ import annotations

from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Role, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting import curves
from graphostatik.methods.kern.setting import Setting
from graphostatik.plane import UP, Line, Point
from graphostatik.wording import Symbol

_CLEARANCE = 0.1  # from the section to the base line, in sizes of the section
_SQUARE = 0.035  # the side of the sign for a right angle


class Semicircle(NamedTuple):
    axis: Line  # through the centroid, parallel to the neutral axis, and out toward the semicircle
    base: Line  # square to it, through C
    inertia_end: Point  # B, since a load named F would take K
    base_end: Point  # D
    apex: Point  # O


def strike_semicircle(sketch: Sketch, setting: Setting, outward: Point, inertia: float, base: float) -> Semicircle:
    """Beside the section, where its lines hide nothing."""
    axis = sketch.parallel(setting.centroid, outward)
    foot = sketch.point(axis.at(setting.reach(outward) + _CLEARANCE * setting.size))
    base_line = sketch.parallel(foot, axis.direction * UP)
    inertia_end = sketch.lay_off(foot, max(inertia, sketch.blur) * base_line.direction)
    base_end = sketch.lay_off(foot, -max(base, sketch.blur) * base_line.direction)
    centre = sketch.halve(inertia_end, base_end)
    radius = abs(inertia_end - base_end) / 2
    return Semicircle(axis, base_line, inertia_end, base_end, sketch.strike(centre, radius, Line(foot, axis.direction)))


def by_right_angle(sketch: Sketch, semicircle: Semicircle, given: Point) -> Point:
    """From one point of the base line to the other."""
    arm = sketch.join(semicircle.apex, given)
    return sketch.intersect(sketch.parallel(semicircle.apex, arm.direction * UP), semicircle.base)


def ink_semicircle(sketch: Sketch, semicircle: Semicircle) -> None:
    axis, base, inertia_end, base_end, apex = semicircle
    centre = (inertia_end + base_end) / 2
    sketch.add(Stroke(curves.ellipse(centre, base_end - centre, (base_end - centre) * UP, turns=0.5), Role.RAY))
    sketch.line(base_end, inertia_end, Role.RAY)
    sketch.line(base.through, inertia_end, Role.RESULTANT)
    for letter, point in (("C", base.through), ("B", inertia_end), ("D", base_end)):
        sketch.spot(point, Symbol(letter), toward=-axis.direction)
    sketch.spot(apex, Symbol("O"), toward=axis.direction)


def ink_right_angle(sketch: Sketch, setting: Setting, semicircle: Semicircle, ends: tuple[Point, Point]) -> None:
    """Of an arm that ends off the sheet, only the beginning."""
    apex = semicircle.apex
    arms = [plane.unit(end - apex) for end in ends]
    feet = [semicircle.inertia_end, semicircle.base_end]
    for end, arm in zip(ends, arms, strict=True):
        if setting.is_near(semicircle.base.station(end)):
            sketch.line(apex, end, Role.TRACE)
            feet.append(end)
        else:
            sketch.line(apex, apex + arm * setting.size / 2, Role.TRACE)
    sketch.line(*plane.span(semicircle.base, feet), Role.RAY)
    first, second = (_SQUARE * setting.size * arm for arm in arms)
    sketch.add(Stroke((apex + first, apex + first + second, apex + second), Role.RAY))
