"""The kern: the load points of all neutral axes that touch the section (Art. 108-113)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH, Cell, Row, Table
from graphostatik.board.marks import Area, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.rays import roman
from graphostatik.methods.kern import givens, right_angles
from graphostatik.methods.kern.directions import facing
from graphostatik.methods.kern.right_angles import Pair, RightAngle
from graphostatik.methods.kern.setting import Setting
from graphostatik.model.cross_section import Corners
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.problems.cross_sections.hull import crossed_sides
from graphostatik.wording import Symbol, Words, decimals_for, say

_WAYS = {"kern_right": RIGHT, "kern_left": LEFT, "kern_up": UP, "kern_down": DOWN}
_NAMED_AT = (0.5, 0.3, 0.7)  # along a tangent

# In shares of the section's size.
_OVERSHOOT = 0.04
_CLEAR_OF_AXES = 0.08  # for a tangent's name
_CLEAR_OF_KERN = 0.05  # for the apex of a right angle
_ROOMY = 0.15  # a cut that lies further outside the section makes the figure smaller


def _of_side(sketch: Sketch, setting: Setting, side: tuple[Point, Point]) -> Pair:
    tangent = sketch.join(*side) if setting.is_numbered else sketch.parallel(side[0], side[1] - side[0])
    return right_angles.load_of(sketch, setting, tangent)


def edge_toward(sketch: Sketch, setting: Setting, way: Point) -> Point:
    """One point of the kern's edge, without the rest: its neutral axis touches the section on the far side."""
    neutral = right_angles.conjugate_of(sketch, setting, way)
    touching = setting.furthest(facing(neutral * UP, -way))
    return right_angles.load_of(sketch, setting, sketch.parallel(touching, neutral)).load


class Kern(NamedTuple):
    setting: Setting
    corners: Corners  # a curved one has them only where it is inked

    def edge(self, sketch: Sketch, way: Point) -> Point:
        """Where a ray from the centroid leaves it."""
        ray = sketch.parallel(self.setting.centroid, way)
        crossed = crossed_sides(self.corners, ray) if self.setting.is_numbered else []
        if not crossed:
            return edge_toward(sketch, self.setting, way)
        return max((sketch.intersect(ray, sketch.join(*side)) for side in crossed), key=ray.station)

    def ink(self, sketch: Sketch) -> None:
        if self.corners:
            sketch.add(Area(self.corners, Role.KERN))
            sketch.add(Stroke((*self.corners, self.corners[0]), Role.KERN))


def construct(sketch: Sketch, setting: Setting) -> Kern:
    """In a figure, with steps and one corner in full; on scrap paper, without."""
    needed = plane.sides(setting.hull) if setting.is_numbered or sketch.board.inked else []
    kern = Kern(setting, tuple(_of_side(sketch, setting, side).load for side in needed))
    if sketch.figure:
        _show(sketch, kern)
    _measure(sketch, kern)
    return kern


def _show(sketch: Sketch, kern: Kern) -> None:
    setting = kern.setting
    board = sketch.board
    sides = plane.sides(setting.hull)
    shown = board.choose("tangent", lambda: _clearest(board.scrap(LENGTH), kern), lambda kept: kept < len(sides))
    numbers = {index: index + 1 for index in range(len(sides))} if setting.is_numbered else {shown: 1}
    pair = _of_side(sketch, setting, sides[shown])
    givens.draw_axes(sketch, setting, [own.cut for own in pair.right_angles])
    for index, number in numbers.items():
        _draw_tangent(sketch, setting, sides[index], number)
    names: dict[str, Words] = {"tangent": _tangent_name(numbers[shown]), "corner": roman(numbers[shown])}
    board.step(say("step.kern_right_angle", **names))
    for own in pair.right_angles:
        end = min(sides[shown], key=lambda end: abs(end - own.cut))
        if plane.distance_to_segment(own.cut, *sides[shown]) > _OVERSHOOT * setting.size:
            sketch.line(end, own.cut, Role.RAY)
    right_angles.ink(sketch, setting, pair, kern.corners if setting.is_numbered else ())
    toward = _outward(kern, shown) if setting.is_numbered else 0j
    givens.ring(sketch, setting, Spot(pair.load, names["corner"], toward=toward))
    key = "right_angles" if pair.right_angles[1:] else "right_angle" if _is_whole(setting, pair) else "one_right_angle"
    sketch.write_under(say(f"figure.kern_{key}", **names))
    board.step(say("step.kern_corners" if setting.is_numbered else "step.kern_curve"))
    kern.ink(sketch)
    for index, corner in enumerate(kern.corners if setting.is_numbered else ()):
        if index != shown:
            givens.ring(sketch, setting, Spot(corner, roman(index + 1), toward=_outward(kern, index)))
    board.directions.append(say("task.kern_order" if setting.is_numbered else "task.kern_curve"))
    if setting.is_numbered and not all(
        _is_whole(setting, _of_side(board.scrap(LENGTH), setting, own)) for own in sides
    ):
        board.directions.append(say("task.kern_far_cut"))


def _outward(kern: Kern, index: int) -> Point:
    """For a corner's numeral, which keeps off the axes."""
    before, corner, after = (kern.corners[(index + step) % len(kern.corners)] for step in (-1, 0, 1))
    way = plane.unit(plane.unit(corner - before) + plane.unit(after - corner)) * DOWN
    is_on_axis = any(abs(axis.line.offset(corner)) < _OVERSHOOT * kern.setting.size / 4 for axis in kern.setting.axes)
    return way * (1 + UP) if is_on_axis else way


def _draw_tangent(sketch: Sketch, setting: Setting, side: tuple[Point, Point], number: int) -> None:
    start, end = side
    reach = _OVERSHOOT if setting.is_numbered else 6 * _OVERSHOOT
    start, end = plane.span(plane.line_through(start, end), side, reach * setting.size)
    sketch.add(Stroke((start, end), Role.RAY), GIVEN)

    def clearance(at: Point) -> float:
        return round(min(_CLEAR_OF_AXES, *(abs(axis.line.offset(at)) / setting.size for axis in setting.axes)), 6)

    place = max((start + share * (end - start) for share in _NAMED_AT), key=clearance)
    sketch.add(Spot(place, _tangent_name(number), bare=True, toward=plane.unit(start - end) * UP), GIVEN)


def _tangent_name(number: int) -> Symbol:
    """A bare number would pass for a dimension."""
    return Symbol(f"t{number}")


def _clearest(scrap: Sketch, kern: Kern) -> int:
    """The tangent whose right angles stand clear of the kern and near the section. Two show more than one."""
    setting = kern.setting
    if not setting.is_numbered:
        return 0
    room = plane.box_of(setting.hull).grown(_ROOMY * setting.size)

    def clearance(own: RightAngle) -> float:
        other = setting.axes.other(own.axis)
        widths = (abs(kern.edge(scrap, way * other.line.direction) - setting.centroid) for way in (1, -1))
        return (other.radius - min(widths)) / setting.size

    def merit(index: int) -> tuple[float, ...]:
        pair = _of_side(scrap, setting, plane.sides(setting.hull)[index])
        clear = round(min(map(clearance, pair.right_angles), default=-1.0), 6)
        is_near = all(room.holds(own.cut) for own in pair.right_angles)
        reach = round(abs(pair.load - setting.centroid) / setting.size, 6)
        return clear > 0, _is_whole(setting, pair), is_near, min(clear, _CLEAR_OF_KERN), len(pair.right_angles), reach

    return max(range(len(setting.hull)), key=merit)


def _is_whole(setting: Setting, pair: Pair) -> bool:
    """Whether nothing had to be reckoned."""
    parallel = sum(plane.are_parallel(axis.line.direction, pair.neutral.direction) for axis in setting.axes)
    return len(pair.right_angles) + parallel == len(setting.axes)


def _measure(sketch: Sketch, kern: Kern) -> None:
    """Off the plate, these results stay out of its table. On a handout, the corners stand for the widths."""
    board = sketch.board
    setting = kern.setting
    centroid = setting.centroid
    is_listed = bool(sketch.figure) and (setting.shows_provenance or not (setting.is_numbered or _is_round(setting)))
    enter, ruler = (board.record, sketch) if is_listed else (board.repeat, board.scrap(LENGTH))
    if sketch.figure:
        board.step(say("step.kern_places" if setting.is_numbered else "step.kern_widths"))
    for name, way in _WAYS.items():
        edge = kern.edge(ruler, way)
        enter(name, ruler.measure(centroid, edge, way), "length")
        ruler.line(centroid, edge, Role.PROJECTOR)
    if _is_round(setting):
        sketch.write_under(say("figure.kern_radius", radius=board.result("kern_right"), unit=setting.units.length))
    if is_listed:
        board.remarks.append(say("note.kern_widths"))
        board.directions.append(say("note.kern_widths"))
    if not setting.is_numbered:
        return
    nearest = _nearest(ruler, centroid, kern.corners)
    enter("kern_least", ruler.distance(centroid, nearest), "length")
    ruler.line(centroid, nearest, Role.PROJECTOR)
    ruler.spot(nearest, Symbol("U0"), toward=nearest - centroid)
    for number, corner in enumerate(kern.corners, 1):
        board.repeat(f"K{number}.x", sketch.measure(centroid, corner, RIGHT), "length")
        board.repeat(f"K{number}.y", sketch.measure(centroid, corner, UP), "length")


def _is_round(setting: Setting) -> bool:
    section = setting.section
    return section.round is not None and len(section.holes) <= bool(section.round.bore)


def _nearest(sketch: Sketch, centroid: Point, corners: Sequence[Point]) -> Point:
    side = min(plane.sides(corners), key=lambda side: float(f"{plane.distance_to_segment(centroid, *side):.9g}"))
    return sketch.drop(centroid, sketch.join(*side))


def corner_tables(board: Board, setting: Setting) -> list[Table]:
    """One table, or none for a curved kern."""
    if not setting.is_numbered:
        return []
    corners = {number: (f"K{number}.x", f"K{number}.y") for number in range(1, len(setting.hull) + 1)}
    decimals = decimals_for(setting.size / 2)
    step = board.findings["kern_least"].step
    rows = [
        Row((Cell(roman(number)), *(Cell(board.result(name, decimals, signed=True), step) for name in names)))
        for number, names in corners.items()
    ]
    ways = (say("table.kern_level"), say("table.kern_upright")) if setting.inertia.xy else (Symbol("x"), Symbol("y"))
    heads = (say("table.kern_corner"), *ways)
    title = say("table.kern_corners", unit=setting.units.length)
    return [Table("corners", title, heads, "lrr", tuple(rows), is_in_front=True)]
