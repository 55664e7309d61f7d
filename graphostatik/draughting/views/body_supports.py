"""The supports of a rigid body: pins, rollers, and links that lead to a pin of their own."""

from __future__ import annotations

import math

import shapely

from graphostatik import plane
from graphostatik.board.marks import Bearing, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.views.angles import arc_from_level
from graphostatik.draughting.views.givens import track_mark
from graphostatik.model.plane.body import Body
from graphostatik.plane import RIGHT, UP, Line, Point
from graphostatik.wording import Words, listed, named, say

# In shares of the body's size.
_SAME_PLACE = 1e-6
_JUST_BESIDE = 0.02
_LINKS = (0.24, 0.3, 0.36, 0.42, 0.48, 0.54)  # the first whose pin is clear
_SYMBOL = 0.05  # from a pin to its ground
_CLEAR = 0.04
_LEG = 0.12  # the level one of a link's angle
_DEPTH = 0.1  # of a symbol with its reaction's arrow, beyond what any funicular keeps clear of


def draw_supports(space: Sketch, body: Body) -> None:
    for name, support in body.bearings.items():
        at, ground = foot_of(body, name), ground_side(body, name)
        is_pin = support.is_link or len(support.ways) > 1
        space.give(Bearing(at, "pin" if is_pin else "roller", ground, name))
        if support.is_link:
            space.give(Stroke((body.points[name], at), Role.BAR), Spot(at))
        if support.is_link and support.is_slanting:
            space.give(*arc_from_level(at, -ground, _LEG * _size_of(body)))
        elif support.is_slanting:
            space.give(track_mark(at, support, ground))


def support_names(body: Body) -> Words:
    *others, last = map(named, body.supports)
    return say("step.and_last", others=listed(others), last=last) if others else last


def foot_of(body: Body, name: str) -> Point:
    """Where a support's symbol stands: at its point, or at the far end of its link."""
    at = body.points[name]
    if not body.bearings[name].is_link:
        return at
    size = _size_of(body)
    way = ground_side(body, name)
    loads = (Line(body.points[own], plane.unit(load)) for case in body.loads for own, load in body.forces(case).items())
    lines = [line for line in loads if not plane.are_parallel(line.direction, way)]
    leg = math.copysign(_LEG, -way.real) * body.bearings[name].is_slanting

    def room(foot: Point) -> float:
        """Between the loads' lines of action and the pin, with its symbol and the level leg of its angle."""
        marks = (foot, foot + _SYMBOL * size * way, foot + leg * size / 2, foot + leg * size)
        return round(min([_CLEAR, *(abs(line.offset(own)) / size for line in lines for own in marks)]), 6)

    return max((at + length * size * way for length in _LINKS), key=room)


def grounds_of(body: Body) -> list[tuple[Point, Point]]:
    """Where each support's symbol stands, and the side of its ground."""
    return [(foot_of(body, name), ground_side(body, name)) for name in body.supports]


def reach_of(body: Body) -> list[Point]:
    """How far the body and its supports reach."""
    ends = (foot_of(body, name) + _DEPTH * _size_of(body) * ground_side(body, name) for name in body.supports)
    return [*body.points.values(), *body.backdrop, *ends]


def slanting_lines(body: Body) -> list[Force]:
    """Into the body, along which its rollers and links hold."""
    names = (name for name, ways in body.supports.items() if len(ways) == 1)
    return [Force(body.points[name], -ground_side(body, name)) for name in names]


def ground_side(body: Body, name: str) -> Point:
    """Of a support: away from the body, along a roller's line. Where both sides are as free, the lower one."""
    ways = body.supports[name]
    way = plane.unit(complex(*ways[0])) if len(ways) == 1 else UP
    if body.bearings[name].is_link:
        return way
    lower = -way if way.imag > 0 else way
    at = body.points[name]
    if body.backdrop:
        step = _JUST_BESIDE * _size_of(body)
        material = shapely.Polygon([(corner.real, corner.imag) for corner in body.backdrop])
        sides = [lower, -lower] if len(ways) == 1 else [lower, -lower, -RIGHT, RIGHT]
        probes = (at + step * side for side in sides)
        is_free = [material.distance(shapely.Point(own.real, own.imag)) > _SAME_PLACE * step for own in probes]
        if is_free[0] != is_free[1] or (not is_free[0] and sum(is_free) == 1):
            return sides[is_free.index(True)]
    corners = [body.points[own] for own in body.outline or body.points]
    size = plane.box_of(corners).size
    reaches = [max(plane.dot(corner - at, side) for corner in corners) for side in (lower, -lower)]
    is_barred = reaches[0] > _SAME_PLACE * size >= reaches[1]
    return -lower if is_barred and (body.outline or plane.are_parallel(way, RIGHT)) else lower


def _size_of(body: Body) -> float:
    return plane.box_of([*body.points.values(), *body.backdrop]).size
