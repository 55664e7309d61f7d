"""Forces at one point, drawn to scale with their angles."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.views.angles import words_beside_arc
from graphostatik.draughting.views.givens import (
    degree_words,
    has_arc,
)
from graphostatik.model.units import Units
from graphostatik.plane import RIGHT, UP, Point
from graphostatik.wording import Symbol, Words

_AXES = 0.8  # of the largest force: how far the axes reach through forces at one point
_AXES_BEHIND = 0.55
_ARCS = (0.26, 0.68)  # of the largest force: the radii of the innermost and the outermost angle there
_ARC_STEP = 4  # degrees
_ANGLE_LABEL = 28  # degrees before the end of its gap
_ANGLE_GAP = 24  # degrees between two lines that leave room for a number on the innermost arc


def draw_star(space: Sketch, forces: Mapping[str, Force], units: Units) -> None:
    """Forces at one point have no lengths between them, so their figure has the scale of the force polygon."""
    largest = max(abs(force.vector) for force in forces.values())
    for way, letter in ((RIGHT, "x"), (UP, "y")):
        reach = _AXES * largest * way
        space.give(Stroke((-_AXES_BEHIND * largest * way, reach), Role.AXIS))
        if not any(plane.are_parallel(own.vector, way) and plane.dot(own.vector, way) > 0 for own in forces.values()):
            space.give(Spot(reach, Symbol(letter), bare=True, toward=way))
    space.add(Spot(0j), GIVEN)
    for name, force in forces.items():
        draw_to_scale(space, force.vector, Role.LOAD, words_beside_arc(force.label, force.vector, units.force), name)
    by_angle = sorted(filter(has_arc, (own.vector for own in forces.values())), key=lambda own: plane.turn(RIGHT, own))
    inner, outer = _ARCS
    vectors = [own.vector for own in forces.values()]
    lines = [*vectors, sum(vectors), UP, -RIGHT, -UP]
    for number, vector in enumerate(reversed(by_angle)):  # so each arc ends with none outside it
        share = inner + (outer - inner) * number / max(len(by_angle), 3)
        _draw_heading(space, vector, largest * share, lines, _ANGLE_GAP * math.sqrt(inner / share))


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
