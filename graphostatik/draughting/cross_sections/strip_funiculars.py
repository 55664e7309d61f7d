"""The funiculars of a cross-section's strips (Handbuch, Art. 47-48 and 58-60). Nothing is inked here.

The strips' areas, as forces, give the first funicular. Its sides cut the static moments off the axis, and these, as
forces again, give the second. Each acts in its strip's antipole, so the result is exact however wide the strips are.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.board.construction import Scale
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import LoadLine
from graphostatik.draughting.forces.resolving import funicular
from graphostatik.plane import UP, Line, Point, dot
from graphostatik.problems.cross_sections.strips import Strip, Way

AREA = Scale("area", "area", claim=0.5)  # a polygon of areas has few lines

_ROUND = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
_STILL_SERVES = 1.6  # the factor by which a kept pole distance may differ from the best
_STEEPEST = 2.0  # the slope of a ray
_FURTHEST_POLE = 0.65  # of the width that the antipoles span, so that the second pole stays by its funicular

# In shares of the section's size.
_FIRST_DEPTH = 0.42
_SECOND_DEPTH = 0.28


class AreaPolygon(NamedTuple):
    corners: tuple[Point, ...]
    pole: Point
    distance: float  # of the pole: an area


class First(NamedTuple):
    """The funicular of the areas."""

    corners: tuple[Point, ...]  # one for each strip
    sides: tuple[Line, ...]  # with the two outer ones
    meeting: Point  # of the outer sides
    axis: Line  # through it, and so through the centroid


class MomentPolygon(NamedTuple):
    """The intercepts on the axis. It closes, since the static moment about the centroid is nil."""

    corners: tuple[Point, ...]
    pole: Point
    distance: float  # of the pole: a length, negative toward the first strip
    depth: float  # of its funicular as judged by eye, with the same sign
    antipoles: Sequence[Point]  # in which the moments act


class Second(NamedTuple):
    """The funicular of the static moments."""

    corners: tuple[Point, ...]
    ends: tuple[Point, Point]  # in which its outer sides cut the axis
    intercept: float  # between them


def area_polygon(plan: Sketch, strips: Sequence[Strip], way: Way, size: float) -> AreaPolygon:
    """The pole stands where the funicular will hang evenly."""
    total = sum(strip.area for strip in strips)
    width = strips[-1].end - strips[0].start
    before = sum(strip.area * (strips[-1].end - dot(strip.centroid, way.across)) for strip in strips) / width
    after = total - before
    best = max(before * after / total * width / (_FIRST_DEPTH * size), max(before, after) / _STEEPEST)
    distance = round_distance(plan.board, "pole distance", best)
    corners = plan.chain(0j, [strip.area * way.along for strip in strips])
    return AreaPolygon(tuple(corners), plan.lay_off(0j, before * way.along + distance * way.across), distance)


def round_distance(board: Board, name: str, best: float) -> float:
    """A round number, since results are multiplied by it."""

    def make() -> float:
        power = math.floor(math.log10(best))
        return min((float(f"{digits}e{power}") for digits in _ROUND), key=lambda own: round(_off(own, best), 6))

    return board.choose(name, make, lambda kept: _off(kept, best) < math.log(_STILL_SERVES))


def _off(distance: float, best: float) -> float:
    return abs(math.log(distance / best))


def first_funicular(space: Sketch, strips: Sequence[Strip], way: Way, polygon: AreaPolygon, level: float) -> First:
    """It hangs from this level, which is measured along the strips."""
    loads = LoadLine([Line(strip.centroid, way.along) for strip in strips], polygon.corners)
    start = level * way.along + strips[0].start * way.across
    _, sides, corners = funicular(space, loads, polygon.pole, start)
    meeting = space.intersect(sides[0], sides[-1])
    return First(corners, sides, meeting, space.parallel(meeting, way.along))


class Antipole(NamedTuple):
    """The point in which a strip's static moment acts, with the right angle that finds it."""

    at: Point
    foot: Point  # of the strip's centroid on the axis
    tip: Point  # of the strip's own radius, where the right angle is
    beyond: Point  # the centroid, and as far from the axis as the antipole


def antipole(space: Sketch, strip: Strip, way: Way, axis: Line) -> Antipole:
    """It lies on the median, further from the axis than the centroid by i² / d."""
    square = space.parallel(strip.centroid, way.across)
    foot = space.intersect(square, axis)
    tip = space.lay_off(strip.centroid, strip.radius * way.along)
    beyond = space.intersect(space.parallel(tip, (tip - foot) * UP), square)
    return Antipole(space.apex(beyond, way.along, strip.centroid, strip.median), foot, tip, beyond)


def moment_polygon(space: Sketch, first: First, way: Way, antipoles: Sequence[Point], size: float) -> MomentPolygon:
    """The pole stands square to the axis over the first corner, on the side where the section reaches further."""
    inner = [space.intersect(side, first.axis) for side in first.sides[1:-1]]
    corners = (first.meeting, *inner, first.meeting)
    levers = [dot(point - first.meeting, way.across) for point in antipoles]
    moments = [dot(end - start, way.along) for start, end in pairwise(corners)]
    second_moment = sum(abs(moment * lever) for moment, lever in zip(moments, levers, strict=True))
    wanted = min(second_moment / (_SECOND_DEPTH * size), _FURTHEST_POLE * (max(levers) - min(levers)))
    best = max(wanted, sum(map(abs, moments)) / 2 / _STEEPEST)
    distance = round_distance(space.board, "second pole distance", best)
    if space.board.choose("second pole's side", lambda: round((min(levers) + max(levers)) / size, 6) <= 0):
        distance = -distance
    pole = space.lay_off(first.meeting, distance * way.across)
    return MomentPolygon(corners, pole, distance, second_moment / distance, antipoles)


def second_funicular(space: Sketch, polygon: MomentPolygon, axis: Line, start: Point, turn: Point = 1) -> Second:
    """The moments act along the axis. If that is turned from the strips, the rays are turned with it."""
    lines = [Line(point, axis.direction) for point in polygon.antipoles]
    loads = LoadLine(lines, [own * turn for own in polygon.corners])
    _, sides, corners = funicular(space, loads, polygon.pole * turn, start)
    ends = (space.intersect(sides[0], axis), space.intersect(sides[-1], axis))
    sense = math.copysign(1, polygon.distance)
    return Second(corners, ends, space.measure(*ends, sense * axis.direction))


def moment_of(space: Sketch, areas: AreaPolygon, moments: MomentPolygon, intercept: float) -> float:
    """Culmann's product of both pole distances and the intercept (Art. 59)."""
    return space.by_slide_rule(intercept * areas.distance * abs(moments.distance))
