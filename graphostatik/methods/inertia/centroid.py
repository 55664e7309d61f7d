"""The centroid of a section's few parts, by a funicular of their areas for each of two directions (Art. 47-48)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Scale
from graphostatik.board.marks import Link, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.cross_sections.strip_funiculars import AREA
from graphostatik.draughting.forces.figure_pair import LoadLine
from graphostatik.draughting.forces.rays import roman
from graphostatik.draughting.forces.resolving import funicular
from graphostatik.draughting.forces.starts import ring_start
from graphostatik.draughting.views import section_view
from graphostatik.draughting.views.section_sizes import draw_sizes
from graphostatik.methods.inertia import strip_view
from graphostatik.methods.inertia.axes import PRIMED, axis_letter
from graphostatik.methods.inertia.stretch import Enlargement
from graphostatik.methods.inertia.symmetry import is_mirrored
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.model import Model
from graphostatik.plane import RIGHT, UP, Line, Point
from graphostatik.problems.cross_sections.strips import LEVEL, UPRIGHT, Parts, Way
from graphostatik.wording import Symbol, Words, listed, say

FIGURE = "centroid"

_AREAS = AREA._replace(group="parts", least_size=38.0)
_AREAS_WITH_HOLES = _AREAS._replace(least_size=46.0)  # a hole is a small share of its row
_LEAST_SECTION = 80.0  # millimetres
_WANTED_SECTION = 115.0  # likewise: its funiculars grow with it
_ROOM_OF_AN_AREA = 11.0  # likewise
_LONGEST_ROW = 60.0  # likewise, that is asked for
_WIDE = 1.15  # width by height: both polygons then need a row of their own
_NEAREST_POLE = 0.3  # of the whole area
_FURTHEST_POLE = 0.6
_TIER = 0.05  # likewise: from the parts' areas to the holes'
_POINTER = 0.4  # likewise: a worksheet shows which way the areas run
_NO_AREA = 1e-6  # likewise
_DEPTH = 0.3  # of a funicular, in sizes of the section
_SAME_LINE = 6  # decimals of a share of the section's size
_LEAST_NUMBERED = 0.05  # of the section's size: a shorter side is told by its neighbours
_OVERSHOOT = 0.06  # likewise


class _Force(NamedTuple):
    """The areas on one line of action."""

    at: Point  # the first of their centroids
    area: float
    name: Words


class _Sketches(NamedTuple):
    funicular: Sketch
    plan: Sketch
    parts_back: int  # from the funicular to the section


def construct(board: Board, model: Model, parts: Parts, stretch: Enlargement) -> tuple[Sketch, Point]:
    """Returns the section's sketch and its centroid."""
    section = model.structure_as(CrossSection)
    ways = board.judge("ways", lambda: tuple(way for way in (LEVEL, UPRIGHT) if _needs_funicular(section, parts, way)))
    areas = _AREAS_WITH_HOLES if parts.deducts_holes else _AREAS
    areas = areas._replace(least_size=max(areas.least_size, min(_ROOM_OF_AN_AREA * len(parts.strips), _LONGEST_ROW)))
    space, sketches = _sketches(board, stretch, ways, areas, section.box.width > _WIDE * section.box.height)
    section_view.draw_section(space, section, Role.BAR)
    draw_sizes(space, section, model.units, over=True, axes=PRIMED)
    strip_view.draw_strips(space, section, parts.way, dict(enumerate(parts.strips, 1)))
    for line in stretch.lines():
        space.write_under(line, GIVEN)
    axes = {way: _plain_axis(section, parts, way) for way in (LEVEL, UPRIGHT)}
    first_ray = 1
    for number, way in enumerate(ways, 1):
        forces = _forces(section, parts, way)
        with board.about(f"parts along {way.axis}"):
            axes[way] = _find_axis(sketches[way], section, way, forces, Symbol(f"O{number}"), first_ray)
        first_ray += len(forces) + 1
    if not ways:
        board.record("area", math.fsum(strip.area for strip in parts.strips), "area")
    board.step(say("step.parts_centroid"))
    centroid = space.intersect(*axes.values())
    for way, axis in axes.items():
        far, near = plane.span(Line(centroid, way.along), section.box, _OVERSHOOT * section.box.size)
        space.line(far, near, Role.AXIS)
        space.add(axis_letter(way, far, near))
        _mark_edge(space, section, way, centroid)
        if way in sketches:
            sketches[way].funicular.add(Link(axis.through, sketches[way].parts_back, near, Role.AXIS))
    for mark in section_view.beside_web(section, Spot(centroid, Symbol("S"), toward=UP + RIGHT)):
        space.add(mark)
    return space, centroid


def _mark_edge(space: Sketch, section: CrossSection, way: Way, centroid: Point) -> None:
    """The left or lower edge, from which the centroid is measured, is produced to the axis."""
    edge = Line(section.box.low, way.across)
    foot = edge.foot(centroid)
    on_edge = (corner for corner in section.outline if round(edge.offset(corner) / section.box.size, _SAME_LINE) == 0)
    space.add(Stroke((min(on_edge, key=lambda corner: abs(corner - foot)), foot), Role.CONSTRUCTION))


def _needs_funicular(section: CrossSection, parts: Parts, way: Way) -> bool:
    """Not for an axis of symmetry, nor for one through all parts."""
    return not is_mirrored(section, way) and len(_forces(section, parts, way)) > 1


def _plain_axis(section: CrossSection, parts: Parts, way: Way) -> Line:
    return Line(section.box.centre if is_mirrored(section, way) else _forces(section, parts, way)[0].at, way.along)


def _sketches(
    board: Board, stretch: Enlargement, ways: Sequence[Way], areas: Scale, is_wide: bool
) -> tuple[Sketch, dict[Way, _Sketches]]:
    """The level forces' funicular stands beside the section and the upright ones' under it, with the polygons after."""
    title = say("figure.parts_centroid")
    widths, heights = stretch.scales
    scale = widths._replace(least_size=_LEAST_SECTION, wanted_size=_WANTED_SECTION)
    space = board.sketch(FIGURE, title, scale, height_scale=None if heights == widths else heights)
    places = {LEVEL: (heights, "beside"), UPRIGHT: (widths, "under")}
    funiculars = [board.sketch(FIGURE, title, places[way][0], place=places[way][1]) for way in ways]
    first = "beside" if UPRIGHT in ways and not (is_wide and LEVEL in ways) else "row"
    rows = zip(reversed(ways), (first, "beside"), strict=False)
    plans = {way: board.sketch(FIGURE, title, areas, place=place) for way, place in rows}
    return space, {way: _Sketches(funiculars[at], plans[way], at + 1) for at, way in enumerate(ways)}


def _forces(section: CrossSection, parts: Parts, way: Way) -> list[_Force]:
    """In the order of their lines, so that the funicular does not cross itself. Holes come last."""

    def line_of(number: int) -> float:
        across = plane.dot(parts.strips[number].centroid - section.box.low, way.across)
        return round(across / section.box.size, _SAME_LINE)

    forces = []
    for _, group in groupby(sorted(range(len(parts.strips)), key=line_of), line_of):
        strips = {number + 1: parts.strips[number] for number in group}
        first = min((strip.centroid for strip in strips.values()), key=lambda at: plane.dot(at, way.along))
        name = listed([Symbol(f"A{number}") for number in strips], " + ")
        forces.append(_Force(first, sum(strip.area for strip in strips.values()), name))
    total = sum(force.area for force in forces)
    acting = (force for force in forces if abs(force.area) > _NO_AREA * total)  # a hole may cancel a part
    return sorted(acting, key=lambda force: force.area < 0)


def _find_axis(
    sketches: _Sketches, section: CrossSection, way: Way, forces: Sequence[_Force], letter: Words, first_ray: int
) -> Line:
    """Through the point in which the outer sides meet."""
    space, plan, parts_back = sketches
    board = space.board
    numerals = [roman(first_ray + number) for number in range(len(forces) + 1)]
    board.step(say("step.parts_polygon", way=say(f"parts.{way.axis}"), pole=letter))
    corners = plan.chain(0j, [force.area * way.along for force in forces])
    total = board.record("area", plan.distance(corners[0], corners[-1]), "area")
    pole = plan.lay_off(0j, board.choose("pole", lambda: _pole(forces, way, section.box.size)) * float(total))
    _draw_areas(plan, forces, corners, -_TIER * float(total) * way.across)
    for corner, numeral in zip(corners, numerals, strict=True):
        plan.line(pole, corner, Role.RAY, numeral)
    plan.add(Spot(pole, letter, toward=way.across), GIVEN)
    ring_start(plan, corners[0], forces[0].name)
    plan.add(Stroke((corners[0], _POINTER * corners[-1]), Role.PROJECTOR), GIVEN, until=board.now)

    board.step(say("step.parts_funicular", pole=letter))
    lines = [Line(force.at, way.along) for force in forces]
    _, sides, knees = funicular(space, LoadLine(lines, corners), pole, lines[0].foot(0j))
    meeting = space.intersect(sides[0], sides[-1])
    outline = (meeting, *knees, meeting)
    space.add(Stroke(outline, Role.FUNICULAR))
    _number_sides(space, outline, numerals, way, section.box.size)
    space.spot(meeting)
    for line, knee in zip(lines, knees, strict=True):
        space.add(Link(knee, parts_back, line.through, Role.CENTROID_LINE))
        beyond = Link(line.foot(meeting), parts_back, line.through, Role.CENTROID_LINE)  # a worksheet's end in a row
        space.add(beyond, GIVEN, until=board.now)
    return space.parallel(meeting, way.along)


def _draw_areas(plan: Sketch, forces: Sequence[_Force], corners: Sequence[Point], aside: Point) -> None:
    """The holes' areas run back, and so stand beside the others."""
    for force, (tail, head) in zip(forces, pairwise(corners), strict=True):
        if force.area > 0:
            plan.arrow(tail, head, Role.LOAD, force.name)
            continue
        plan.arrow(tail + aside, head + aside, Role.LOAD)
        plan.add(Spot(plane.middle((tail, head)) + aside, force.name, bare=True, toward=aside))
        for corner in (tail, head):
            plan.add(Stroke((corner, corner + aside), Role.PROJECTOR))


def _number_sides(space: Sketch, outline: Sequence[Point], numerals: Sequence[Words], way: Way, size: float) -> None:
    """A triangle has its numerals outside, where a small one too has room for them."""
    axis = Line(outline[0], way.along)
    is_triangle = len(numerals) == 3
    inside = sum(outline[1:]) / len(numerals)
    for (start, end), numeral in zip(pairwise(outline), numerals, strict=True):
        if abs(end - start) <= _LEAST_NUMBERED * size:
            continue
        piece = _clear_of(axis, (start, end))
        if is_triangle:
            outward = plane.unit(end - start) * UP * math.copysign(1, plane.cross(inside - start, end - start))
            space.add(Spot(plane.middle(piece), numeral, bare=True, toward=outward))
        else:
            space.line(*piece, Role.LABEL, numeral)


def _clear_of(axis: Line, side: tuple[Point, Point]) -> tuple[Point, Point]:
    """The longer piece of a side that the axis crosses."""
    near, far = sorted(side, key=lambda end: abs(axis.offset(end)))
    if axis.offset(near) * axis.offset(far) >= 0:
        return side
    return far, far + (near - far) * axis.offset(far) / (axis.offset(far) - axis.offset(near))


def _pole(forces: Sequence[_Force], way: Way, size: float) -> Point:
    """In shares of the whole area. It stands where the funicular will hang evenly."""
    places = [plane.dot(force.at, way.across) for force in forces]
    total = math.fsum(force.area for force in forces)
    if forces[1].area < 0:  # close before the holes, whose rays would else be as one
        return way.along + _NEAREST_POLE * way.across
    if forces[-1].area < 0:
        return (way.along + way.across) / 2
    mean = sum(force.area * place for force, place in zip(forces, places, strict=True)) / total
    before = (places[-1] - mean) / (places[-1] - places[0])
    distance = before * (1 - before) * (places[-1] - places[0]) / (_DEPTH * size)
    return before * way.along + min(max(distance, _NEAREST_POLE), _FURTHEST_POLE) * way.across
