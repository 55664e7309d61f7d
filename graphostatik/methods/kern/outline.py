"""The kern: the load points of all neutral axes that touch the section (Art. 108-113)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import Cell, Row, Table
from graphostatik.board.marks import Area, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.rays import roman
from graphostatik.methods.kern import compasses
from graphostatik.methods.kern.compasses import Semicircle
from graphostatik.methods.kern.directions import FREE_SIDE, facing
from graphostatik.methods.kern.inertia_circle import InertiaCircle, Pair
from graphostatik.methods.kern.setting import Setting
from graphostatik.model.cross_section import Corners
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point
from graphostatik.problems.cross_sections.hull import crossed_sides
from graphostatik.wording import Symbol, decimals_for, say

_WAYS = {"kern_right": RIGHT, "kern_left": LEFT, "kern_up": UP, "kern_down": DOWN}
_NAMED_AT = (0.35, 0.65)  # along a tangent; in its middle the name would often stand on an axis
_FACING = 0.95  # a cosine
_OVERSHOOT = 0.07  # of the section's size


class _Found(NamedTuple):
    """The load point of one tangent, with the points by which it was found."""

    tangent: Line
    pair: Pair
    semicircle: Semicircle
    tangent_foot: Point
    load_foot: Point
    at: Point


def _load_point(sketch: Sketch, setting: Setting, circle: InertiaCircle, tangent: Line, pair: Pair) -> _Found:
    outward = facing(tangent.direction, FREE_SIDE)
    semicircle = compasses.strike_semicircle(sketch, setting, outward, pair.inertia, circle.base)
    tangent_foot = sketch.intersect(tangent, semicircle.base)
    load_foot = compasses.by_right_angle(sketch, semicircle, tangent_foot)
    at = sketch.apex(load_foot, outward, setting.centroid, pair.force_line)
    return _Found(tangent, pair, semicircle, tangent_foot, load_foot, at)


def _of_side(sketch: Sketch, setting: Setting, circle: InertiaCircle, side: tuple[Point, Point]) -> _Found:
    tangent = sketch.join(*side) if setting.is_numbered else sketch.parallel(side[0], side[1] - side[0])
    return _load_point(sketch, setting, circle, tangent, circle.for_neutral_axis(tangent.direction))


def edge_toward(sketch: Sketch, setting: Setting, circle: InertiaCircle, way: Point) -> Point:
    """One point of the kern's edge, without the rest: its neutral axis touches the section on the far side."""
    pair = circle.for_force_line(way)
    touching = setting.furthest(facing(pair.neutral * UP, -way))
    return _load_point(sketch, setting, circle, sketch.parallel(touching, pair.neutral), pair).at


class Kern(NamedTuple):
    setting: Setting
    circle: InertiaCircle
    corners: Corners  # a curved one has them only where it is inked

    def edge(self, sketch: Sketch, way: Point) -> Point:
        """Where a ray from the centroid leaves it."""
        ray = sketch.parallel(self.setting.centroid, way)
        crossed = crossed_sides(self.corners, ray) if self.setting.is_numbered else []
        if not crossed:
            return edge_toward(sketch, self.setting, self.circle, way)
        return max((sketch.intersect(ray, sketch.join(*side)) for side in crossed), key=ray.station)

    def ink(self, sketch: Sketch) -> None:
        if self.corners:
            sketch.add(Area(self.corners, Role.KERN))
            sketch.add(Stroke((*self.corners, self.corners[0]), Role.KERN))


def construct(sketch: Sketch, setting: Setting, circle: InertiaCircle) -> Kern:
    """In a figure, with steps and one tangent in full; on scrap paper, without."""
    board = sketch.board
    sides = plane.sides(setting.hull)
    needed = sides if setting.is_numbered or board.inked else []
    found = [_of_side(sketch, setting, circle, side) for side in needed]
    kern = Kern(setting, circle, tuple(own.at for own in found))
    if sketch.figure:
        _show(sketch, kern)
    _measure(sketch, kern)
    return kern


def _show(sketch: Sketch, kern: Kern) -> None:
    setting = kern.setting
    board = sketch.board
    sides = plane.sides(setting.hull)
    shown = board.choose("tangent", lambda: _clearest(setting), lambda kept: kept < len(sides))
    numbers = {index: index + 1 for index in range(len(sides))} if setting.is_numbered else {shown: 1}
    board.step(say("step.kern_tangents" if setting.is_numbered else "step.kern_one_tangent"))
    found = _of_side(sketch, setting, kern.circle, sides[shown])
    crossing = (Line(setting.centroid, found.pair.force_line), found.semicircle.axis)
    for index, number in numbers.items():
        start, end = sides[index]
        sketch.line(*plane.span(plane.line_through(start, end), (start, end), _OVERSHOOT * setting.size), Role.RAY)
        places = [start + share * (end - start) for share in _NAMED_AT]
        place = max(places, key=lambda at: round(min(abs(line.offset(at)) for line in crossing) / setting.size, 6))
        toward = plane.unit(start - end) * UP
        if plane.dot(toward, found.semicircle.axis.direction) > _FACING:  # outside it stand B, C and D
            toward = -toward
        sketch.add(Spot(place, _tangent_name(number), bare=True, toward=toward))
    if setting.is_numbered:
        board.directions.append(say("task.kern_order"))
    _show_in_full(sketch, kern, found, numbers[shown])
    board.step(say("step.kern_corners" if setting.is_numbered else "step.kern_curve"))
    kern.ink(sketch)
    if not setting.section.is_loaded:
        board.remarks.append(say("note.kern_meaning"))
    letters = kern.circle.words("note.kern_letters")
    board.remarks.append(say(letters, tangent=_tangent_name(numbers[shown]), corner=roman(numbers[shown])))
    for index, corner in enumerate(kern.corners if setting.is_numbered else ()):
        if index != shown:
            sketch.spot(corner, roman(index + 1), toward=corner - setting.centroid)


def _tangent_name(number: int) -> Symbol:
    """A bare number would pass for a dimension."""
    return Symbol(f"t{number}")


def _clearest(setting: Setting) -> int:
    """The tangent whose load point stands well clear of the centroid, and which suits the plate.

    A slanting one shows the general construction. Where none is needed, a level one saves room.
    """

    def merit(index: int) -> float:
        tangent = plane.line_through(*plane.sides(setting.hull)[index])
        is_level = plane.are_parallel(tangent.direction, RIGHT)
        is_slanting = not is_level and not plane.are_parallel(tangent.direction, UP)
        suits = is_level if setting.section.is_loaded or not setting.is_numbered else is_slanting
        is_needed = is_slanting and setting.is_numbered  # else the circle would show nothing
        return round(tangent.offset(setting.centroid) / setting.size + suits + 2 * is_needed, 6)

    return max(range(len(setting.hull)), key=merit)


def _show_in_full(sketch: Sketch, kern: Kern, found: _Found, number: int) -> None:
    setting = kern.setting
    board = sketch.board
    centroid = setting.centroid
    semicircle = found.semicircle
    board.step(say(kern.circle.words("step.kern_conjugate"), tangent=_tangent_name(number)))
    kern.circle.ink_axes(found.pair)
    force_line = Line(centroid, found.pair.force_line)
    met = plane.meet(force_line, found.tangent)
    touching = centroid if met is None else met
    sketch.line(found.at, touching if setting.is_near(abs(touching - centroid)) else centroid, Role.RAY)
    board.step(say(kern.circle.words("step.kern_semicircle")))
    kern.circle.ink_inertia(found.pair)
    sketch.line(centroid, semicircle.apex, Role.AXIS)
    compasses.ink_semicircle(sketch, semicircle)
    board.step(say("step.kern_right_angle", tangent=_tangent_name(number), corner=roman(number)))
    sketch.line(found.tangent.through, found.tangent_foot, Role.RAY)
    compasses.ink_right_angle(sketch, setting, semicircle, (found.tangent_foot, found.load_foot))
    sketch.line(found.load_foot, found.at, Role.CONSTRUCTION)
    sketch.spot(found.at, roman(number), toward=found.at - centroid)


def _measure(sketch: Sketch, kern: Kern) -> None:
    """Off the plate, these results stay out of its table. Beside a load's results, the corners stand for the widths."""
    board = sketch.board
    centroid = kern.setting.centroid
    enter = board.record if sketch.figure else board.repeat
    enter_width = board.repeat if kern.setting.is_numbered and kern.setting.section.is_loaded else enter
    if sketch.figure:
        board.step(say("step.kern_places" if kern.setting.is_numbered else "step.kern_widths"))
    for name, way in _WAYS.items():
        edge = kern.edge(sketch, way)
        enter_width(name, sketch.measure(centroid, edge, way), "length")
        sketch.line(centroid, edge, Role.PROJECTOR)
    if not kern.setting.is_numbered:
        return
    nearest = _nearest(sketch, centroid, kern.corners)
    enter("kern_least", sketch.distance(centroid, nearest), "length")
    sketch.line(centroid, nearest, Role.PROJECTOR)
    sketch.spot(nearest, Symbol("U0"), toward=nearest - centroid)
    for number, corner in enumerate(kern.corners, 1):
        board.repeat(f"K{number}.x", sketch.measure(centroid, corner, RIGHT), "length")
        board.repeat(f"K{number}.y", sketch.measure(centroid, corner, UP), "length")


def _nearest(sketch: Sketch, centroid: Point, corners: Sequence[Point]) -> Point:
    side = min(plane.sides(corners), key=lambda side: float(f"{plane.distance_to_segment(centroid, *side):.9g}"))
    return sketch.drop(centroid, sketch.join(*side))


def corner_tables(board: Board, setting: Setting) -> list[Table]:
    """One table, or none for a curved kern. It has the digits of the other lengths, and so is made last."""
    if not setting.is_numbered:
        return []
    corners = {number: (f"K{number}.x", f"K{number}.y") for number in range(1, len(setting.hull) + 1)}
    decimals = decimals_for(max(abs(own.value) for own in board.findings.values() if own.kind == "length"))
    step = board.findings["kern_least"].step
    rows = [
        Row((Cell(roman(number)), *(Cell(board.result(name, decimals, signed=True), step) for name in names)))
        for number, names in corners.items()
    ]
    heads = (say("table.kern_corner"), Symbol("x"), Symbol("y"))
    return [Table("corners", say("table.kern_corners", unit=setting.units.length), heads, "lrr", tuple(rows))]
