"""From a neutral axis to its load and back, by a right angle for each principal axis (Art. 103-106).

On either axis, the load's foot and the neutral axis's cut lie on opposite sides of the centroid. Their distances have
the product i², where i is the radius of gyration about the other axis. So they are seen at a right angle from the end
of i, once that is laid off along its own axis.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, product
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Role, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.methods.kern.axes import Axis
from graphostatik.methods.kern.setting import Setting
from graphostatik.plane import UP, Line, Point

_SQUARE = 0.025  # the side of the sign for a right angle, in sizes of the section
_ON_AXIS = 1e-9  # of the section's size
_LETTERED = ((0.2, 0.65), (0.55, 0.85))  # where on a radius, clear of the arms: in the open, and beside a kern
_APART = 0.08  # of the section's size: enough for two points to be told apart
_BY_ARMS = 3.0  # so many times nearer, an arm may pass a point


class RightAngle(NamedTuple):
    """The two points of a principal axis through which its arms pass."""

    axis: Axis
    foot: Point  # of the load
    cut: Point  # of the neutral axis


class Pair(NamedTuple):
    """A load and its neutral axis."""

    load: Point
    neutral: Line
    right_angles: tuple[RightAngle, ...]  # none for an axis whose cut is off the sheet


def load_of(sketch: Sketch, setting: Setting, neutral: Line) -> Pair:
    """Where a cut is off the sheet, the foot is reckoned."""
    centroid = setting.centroid
    feet = []
    right_angles = []
    for axis in setting.axes:
        cut = plane.meet(neutral, axis.line)
        if cut is not None and setting.is_near(abs(cut - centroid)):
            cut = sketch.intersect(neutral, axis.line)
            feet.append(_across(sketch, setting, axis, cut))
            right_angles.append(RightAngle(axis, feet[-1], cut))
        else:
            reach = 0.0 if cut is None else _opposite(setting, axis, axis.line.station(cut))
            feet.append(sketch.lay_off(centroid, reach * axis.line.direction))
    first, second = (axis.line.direction for axis in setting.axes)
    return Pair(sketch.apex(feet[0], second, feet[1], first), neutral, tuple(right_angles))


def neutral_axis_of(sketch: Sketch, setting: Setting, load: Point) -> Pair:
    """Where a cut is off the sheet, its distance is reckoned, and gives the slope."""
    cuts = []
    right_angles = []
    for axis in setting.axes:
        foot = sketch.drop(load, axis.line)
        lever = axis.line.station(foot)
        if abs(lever) <= _ON_AXIS * setting.size:
            continue
        reach = _opposite(setting, axis, lever)
        if setting.is_near(reach):
            cuts.append(_across(sketch, setting, axis, foot))
            right_angles.append(RightAngle(axis, foot, cuts[-1]))
        else:
            cuts.append(axis.line.at(reach))
    near, *far = sorted(cuts, key=lambda cut: abs(cut - setting.centroid))
    neutral = sketch.join(near, *far) if far else sketch.parallel(near, (near - setting.centroid) * UP)
    return Pair(load, neutral, tuple(right_angles))


def conjugate_of(sketch: Sketch, setting: Setting, way: Point) -> Point:
    """The direction of the neutral axes of all loads on this force line. Any one of them will give it."""
    radius = max(axis.radius for axis in setting.axes)
    return neutral_axis_of(sketch, setting, sketch.lay_off(setting.centroid, radius * way)).neutral.direction


def _opposite(setting: Setting, axis: Axis, distance: float) -> float:
    return -(setting.axes.other(axis).radius ** 2) / distance


def _across(sketch: Sketch, setting: Setting, axis: Axis, given: Point) -> Point:
    """From one point of the axis to the other."""
    other = setting.axes.other(axis)
    apex = sketch.lay_off(setting.centroid, other.radius * other.line.direction)
    return sketch.intersect(sketch.parallel(apex, sketch.join(apex, given).direction * UP), axis.line)


def ink(sketch: Sketch, setting: Setting, pair: Pair, avoided: Sequence[Point] = ()) -> None:
    """With the radii, and the lines from the load to its feet. The apexes keep away from the points given."""
    for (axis, foot, cut), apex in zip(pair.right_angles, _apexes(setting, pair, avoided), strict=True):
        sketch.line(setting.centroid, apex, Role.TRACE)
        middle = (setting.centroid + share * (apex - setting.centroid) for share in _LETTERED[bool(avoided)])
        sketch.add(Stroke(tuple(middle), Role.LABEL, setting.axes.other(axis).radius_symbol))
        sketch.add(Stroke((cut, apex, foot), Role.RAY))
        first, second = (_SQUARE * setting.size * plane.unit(end - apex) for end in (cut, foot))
        sketch.add(Stroke((apex + first, apex + first + second, apex + second), Role.RAY))
        if abs(foot - pair.load) > _ON_AXIS * setting.size:
            sketch.line(foot, pair.load, Role.CONSTRUCTION)


def _apexes(setting: Setting, pair: Pair, avoided: Sequence[Point]) -> tuple[Point, ...]:
    """A radius may be laid off to either side. Away from the load is best, unless a cut is in the way there."""
    ends = [*avoided, *(end for own in pair.right_angles for end in (own.foot, own.cut))]
    strangers = [point for point in avoided if abs(point - pair.load) > _APART * setting.size / _BY_ARMS]

    def merit(apexes: tuple[Point, ...]) -> tuple[float, float]:
        gaps = (abs(one - other) for one, other in (*product(apexes, ends), *combinations(apexes, 2)))
        arms = ((apex, own.foot) for apex, own in zip(apexes, pair.right_angles, strict=True))
        misses = (_BY_ARMS * plane.distance_to_segment(point, *arm) for arm in arms for point in strangers)
        clearance = min((*gaps, *misses), default=0.0) / setting.size
        from_load = sum(abs(apex - pair.load) for apex in apexes) / setting.size
        return round(min(clearance, _APART), 6), round(from_load, 6)

    others = (setting.axes.other(own.axis) for own in pair.right_angles)
    return max(product(*((axis.line.at(axis.radius), axis.line.at(-axis.radius)) for axis in others)), key=merit)
