"""The axes on a handout's section: those from which the coordinates count, and the principal ones."""

from __future__ import annotations

import cmath
import math

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Rank, Scale
from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting import curves
from graphostatik.draughting.views import section_view
from graphostatik.methods.inertia.stretch import Enlargement
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point
from graphostatik.problems.cross_sections.hull import crossings
from graphostatik.problems.cross_sections.strips import LEVEL, Way
from graphostatik.wording import Number, Symbol, Words, say

PRIMED = ("x'", "y'")  # the axes through the origin, since x and y pass through the centroid

_ORIGIN = Spot(0j, Symbol("O"), toward=DOWN + LEFT)
_SMALL_SECTION = Scale("axes", "length", least_size=60.0, is_for_print=True)

# In shares of the section's size.
_PAST_SECTION = 0.12
_ARROW = 0.09
_HAIR = 1e-6
_NEAR = 0.25  # an origin that lies further out would make the figure small
_ANGLE_MARK = 0.3


def draw_origin(space: Sketch, section: CrossSection, units: Units, stretch: Enlargement) -> None:
    """Only words fix one that lies far out, or in the centre of a round section."""
    box = section.box
    in_words = section_view.origin_words(section, units, PRIMED)
    if section.round:
        space.write_under(in_words, GIVEN)
        return
    if not _is_near_origin(section):
        space.write_under(in_words, GIVEN)
        space.write_under(say("figure.along_primed_axes"), GIVEN)
        return
    arrow = _ARROW * max(box.width * stretch.across, box.height * stretch.up)
    for way, name, length in zip((RIGHT, UP), PRIMED, (arrow / stretch.across, arrow / stretch.up), strict=True):
        tail = way * _first_gap(section, way, length)
        tip = tail + length * way
        space.give(Stroke((tail, tip), Role.RAY, arrow=True))
        space.give(Spot(tip, Symbol(name), bare=True, toward=RIGHT if way == RIGHT else LEFT))
    space.give(_ORIGIN)
    space.write_under(say("figure.from_origin"), GIVEN)
    if not _is_fixed_by_sizes(section):
        space.write_under(in_words, GIVEN)


def _is_near_origin(section: CrossSection) -> bool:
    box = section.box
    taken_in = plane.box_of((box.low, box.high, 0j))
    return taken_in.width <= (1 + _NEAR) * box.width and taken_in.height <= (1 + _NEAR) * box.height


def _first_gap(section: CrossSection, way: Point, length: float) -> float:
    """How far from the origin an arrow begins. On an edge it would be hidden, and in the material look like a cut."""
    pieces: list[tuple[float, float]] = []
    for side in (way * UP, way * DOWN):
        line = Line(_HAIR * section.box.size * side, way)
        ends = sorted(plane.dot(end, way) for end in crossings(section.outline, line))
        pieces += zip(ends[::2], ends[1::2], strict=True)
    start = 0.0
    for enters, leaves in sorted(pieces):
        if enters < start + 2 * length:
            start = max(start, leaves)
    return start


def _is_fixed_by_sizes(section: CrossSection) -> bool:
    """The dimensions lead to an origin that is in line with corners, both ways."""
    corners = section.outline
    return any(not corner.real for corner in corners) and any(not corner.imag for corner in corners)


def axis_letter(way: Way, far: Point, near: Point) -> Spot:
    """At the positive end of an axis through the centroid. That of x runs on to its funicular, and so is under it."""
    if way == LEVEL:
        return Spot(near, Symbol(way.axis), bare=True, toward=UP + RIGHT)
    return Spot(far, Symbol(way.axis), bare=True, toward=UP)


def draw_principal_axes(board: Board, section: CrossSection, centroid: Point, first: Point) -> None:
    """On a plain copy of the section, since they would be lost among the lines of action."""
    board.step(say("step.carry_axes"))
    space = board.sketch("axes", say("figure.principal_axes"), _SMALL_SECTION, rank=Rank.SIDE)
    section_view.draw_section(space, section, Role.BAR)
    if _is_near_origin(section) and not section.round:
        space.give(_ORIGIN)
    axes: list[tuple[Point, Role, Words]] = [
        (RIGHT, Role.AXIS, Symbol("x")),
        (UP, Role.AXIS, Symbol("y")),
        (first, Role.PRINCIPAL_AXIS, Number(1)),
        (first * UP, Role.PRINCIPAL_AXIS, Number(2)),
    ]
    size = section.box.size
    for way, role, name in axes:
        passed = (*section.outline, centroid + _ANGLE_MARK * size * way)
        start, end = plane.span(Line(centroid, way), passed, _PAST_SECTION * size)
        space.line(start, end, role)
        space.add(Spot(end, name, bare=True, toward=way))
    space.spot(centroid, Symbol("S"), toward=_widest_gap(first))
    _mark_angle(space, centroid, first, _ANGLE_MARK * size)


def _widest_gap(first: Point) -> Point:
    """Between the four axes, opposite the angle's mark."""
    angle = cmath.phase(first) % (math.pi / 2)
    return -cmath.rect(1, angle / 2 + (math.pi / 4 if angle < math.pi / 4 else 0))


def _mark_angle(space: Sketch, centroid: Point, first: Point, radius: float) -> None:
    angle = cmath.phase(first)
    arc = curves.ellipse(centroid, radius * RIGHT, radius * (UP if angle > 0 else DOWN), abs(angle) / math.tau)
    space.add(Stroke(arc, Role.RAY))
    space.add(Spot(arc[len(arc) // 2], Symbol("α"), bare=True, toward=RIGHT + first))
