"""Forces at one point, drawn to scale with their angles."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Bearing, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.views.angles import arc_from_level, words_beside_arc
from graphostatik.draughting.views.givens import (
    degree_words,
    has_arc,
    slants,
)
from graphostatik.model.plane.body import TwoLines
from graphostatik.model.units import Units
from graphostatik.plane import RIGHT, UP, Point
from graphostatik.wording import Symbol, Words

_AXES = 0.8  # of the largest force: how far the axes reach through forces at one point
_AXES_BEHIND = 0.55
_LINK = 1.1  # of the largest force
_ON_SHAFT = 0.3  # of a load among links: where its angle is marked
_LEG = 0.25  # of a link: the level one of its angle
_LINE_STEP = 0.3  # of the largest force
_PAST_FORCES = 5  # such steps, where several forces are resolved in their polygon
_BEYOND = 0.4  # of such a step: the least that a line reaches past its component
_ARCS = (0.26, 0.68)  # of the largest force: the radii of the innermost and the outermost angle there
_ARC_STEP = 4  # degrees
_ANGLE_LABEL = 28  # degrees before the end of its gap
_ANGLE_GAP = 24  # degrees between two lines that leave room for a number on the innermost arc


def draw_star(space: Sketch, forces: Mapping[str, Force], units: Units, two_lines: TwoLines | None = None) -> None:
    """Forces at one point have no lengths between them, so their figure has the scale of the force polygon."""
    largest = max(abs(force.vector) for force in forces.values())
    vectors = [own.vector for own in forces.values()]
    angled = list(filter(has_arc, vectors))
    lines = [*vectors, sum(vectors), *(two_lines.ways if two_lines else (UP, -RIGHT, -UP))]
    if two_lines is None:
        _draw_axes(space, {RIGHT: "x", UP: "y"}, largest, vectors)
    elif two_lines.are_links:
        _draw_links(space, two_lines.ways, link_length(forces.values()))
    else:
        _draw_lines(space, two_lines.ways, vectors)
        if len(forces) == 1:
            angled += filter(slants, (largest * way for way in two_lines.ways))
        if angled and not any(plane.are_parallel(way, RIGHT) for way in two_lines.ways):
            _draw_axes(space, {RIGHT: "x"}, largest, vectors)
    space.add(Spot(0j), GIVEN)
    for name, force in forces.items():
        draw_to_scale(space, force.vector, Role.LOAD, words_beside_arc(force.label, force.vector, units.force), name)
    if two_lines and two_lines.are_links:
        for vector in angled:  # along its own shaft, where it crosses no link
            space.give(*arc_from_level(_ON_SHAFT * vector, vector, _LEG * link_length(forces.values())))
        return
    by_angle = sorted(angled, key=lambda own: plane.turn(RIGHT, own))
    inner, outer = _ARCS
    for number, vector in enumerate(reversed(by_angle)):  # so each arc ends with none outside it
        share = inner + (outer - inner) * number / max(len(by_angle), 3)
        _draw_heading(space, vector, largest * share, lines, _ANGLE_GAP * math.sqrt(inner / share))


def _draw_axes(space: Sketch, letters: Mapping[Point, str], largest: float, forces: Sequence[Point]) -> None:
    for way, letter in letters.items():
        reach = _AXES * largest * way
        space.give(Stroke((-_AXES_BEHIND * largest * way, reach), Role.AXIS))
        if not any(plane.are_parallel(own, way) and plane.dot(own, way) > 0 for own in forces):
            space.give(Spot(reach, Symbol(letter), bare=True, toward=way))


def link_length(forces: Iterable[Force]) -> float:
    return _LINK * max(abs(force.vector) for force in forces)


def _draw_links(space: Sketch, ways: Sequence[Point], length: float) -> None:
    for number, way in enumerate(ways, 1):
        foot = length * way
        space.give(Stroke((0j, foot), Role.BAR, str(number)), Spot(foot), Bearing(foot, "pin", way, ""))
        if slants(way):
            space.give(*arc_from_level(foot, -way, _LEG * length))


def _draw_lines(space: Sketch, ways: Sequence[Point], forces: Sequence[Point]) -> None:
    """Each reaches past a single force's component, by whole steps so that its end does not give that away."""
    step = _LINE_STEP * max(map(abs, forces))
    for way, other, letter in zip(ways, ways[::-1], "ab", strict=True):
        part = plane.cross(forces[0], other) / plane.cross(way, other)
        steps = round(part / step, 6) if len(forces) == 1 else _PAST_FORCES
        back = min(math.floor(steps - _BEYOND), 0) or -_BEYOND
        onward = max(math.ceil(steps + _BEYOND), 2)
        space.give(Stroke((back * step * way, onward * step * way), Role.AXIS))
        space.give(Spot(onward * step * way, Symbol(letter), bare=True, toward=way))
        if len(forces) > 1 and slants(way):  # among their arcs it would find no room
            space.give(*arc_from_level(onward * step * way, -way, step))


def draw_to_scale(space: Sketch, force: Point, role: Role, label: Words, point: str = "") -> None:
    """A force that pulls at the origin."""
    is_answer = role != Role.LOAD
    space.add(Stroke((0j, force), role, arrow=is_answer, bold=is_answer))
    if not is_answer:
        space.add(Pointer(force, force, role, short=True, joint=point))
    space.add(Spot(force, label, bare=True, toward=force))


def _draw_heading(space: Sketch, force: Point, radius: float, lines: Sequence[Point], room: float) -> None:
    """Its angle from the x axis, counter-clockwise as it was typed."""
    degrees = math.degrees(plane.turn(RIGHT, force))
    pieces = math.ceil(degrees / _ARC_STEP)
    arc = tuple(radius * plane.heading(degrees * number / pieces) for number in range(pieces + 1))
    outward = plane.heading(_place_on_arc(degrees, lines, room))
    space.give(
        Stroke(arc, Role.OUTLINE, arrow=True), Spot(radius * outward, degree_words(degrees), bare=True, toward=outward)
    )
    if abs(force) < radius:
        space.give(Stroke((force, arc[-1]), Role.ACTION))


def _place_on_arc(degrees: float, lines: Sequence[Point], room: float) -> float:
    """Where an angle's number stands: near the end of its arc, in a gap between the lines that leave the centre.

    `room` is the degrees that it needs.

    >>> round(_place_on_arc(75, [plane.heading(20), plane.heading(58)], room=24))
    39
    """
    headings = (math.degrees(plane.turn(RIGHT, line)) for line in lines if line)
    bounds = sorted({0.0, degrees, *(heading for heading in headings if heading < degrees)}, reverse=True)
    end, start = max(pairwise(bounds), key=lambda gap: round(min(gap[0] - gap[1], room), 6))
    return end - min(_ANGLE_LABEL, (end - start) / 2)
