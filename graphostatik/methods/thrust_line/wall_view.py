"""What is given of a wall: its courses and their middle third, what presses on it, and the table of its loads."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.construction import GIVEN, Row, Table
from graphostatik.board.marks import Area, Mark, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.givens import draw_dimensions, load_words, slants
from graphostatik.methods.thrust_line import wall_loads, weight_arrows
from graphostatik.methods.thrust_line.wall_loads import Course
from graphostatik.model.masonry.wall import LEFT_FACE, RIGHT_FACE, Backing, Wall, WallLoads
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point
from graphostatik.wording import Number, Symbol, Words, Working, decimals_for, join, listed, say

_MOST_LETTERED = 10  # courses whose names can be read on A4
_SLENDER = 3.0  # height by width
_SAME_LINE = 1e-6  # of the width

# In shares of the wall's height.
_TO_DIAGRAM = 0.19  # from the wall to a diagram of pressure: room for an arrow and its name
_GREATEST_ORDINATE = 0.06
_BEYOND = 0.04
_FREE_TOP = 0.1  # round the arrow of the weights
_TICK = 0.008  # half the mark in the middle of a bed
_EARTH_BAND = 0.025  # the hatching under the earth's surface
_SURCHARGE = 0.035  # the height of its band

# In shares of its size.
_TO_PRESSURE = 0.11  # from the base to the diagram of its pressure: room for the dimension c
_TO_PRESSURE_OF_PIER = 0.1  # which is slender, and so is drawn taller
_PRESSURE = 0.06


def is_lettered(course: Course, wall: Wall) -> bool:
    """Of many courses only every second or third, counted from the base."""
    return course.is_added or (len(wall.beds) - int(course.name)) % math.ceil(len(wall.beds) / _MOST_LETTERED) == 0


def draw_wall(sketch: Sketch, wall: Wall, case: str, courses: Sequence[Course], units: Units) -> None:
    loads = wall.loads[case]
    marks: list[Mark] = [Area(wall.outline, Role.MASONRY), *_middle_third(wall)]
    marks.append(Stroke((*wall.outline, wall.outline[0]), Role.MASONRY))
    for face in wall.faces:
        marks += _backing(wall, loads, face, units)
    has_axis = shares_axis(wall, courses)
    for course in courses:
        marks += _course(wall, loads, course)
        marks += [] if has_axis else weight_arrows.arrow(wall, course, courses[-1].push, is_lettered(course, wall))
    marks += _axis(wall, courses) if has_axis else []
    for load in courses[-1].loads:
        if load.is_thrust:
            words = load_words(load.symbol, load.force, units.force)
            marks.append(Pointer(load.at, load.force, Role.LOAD, words, joint=load.name))
    sketch.give(*marks)
    for action in _lines_of_action(wall, courses, has_axis):
        sketch.prompt(action)
    draw_dimensions(sketch, wall.outline, (RIGHT,))
    levels = [*wall.beds, *(corner.imag for corner in wall.outline), *(own.level for own in loads.earth + loads.water)]
    levels += [load.at.imag for load in courses[-1].loads if load.is_thrust]
    leftmost = plane.box_of(wall.outline).low.real
    draw_dimensions(sketch, [complex(leftmost, level) for level in levels], (UP,))
    for line in (*_materials(wall, loads, units), *_batters(courses[-1]), say("figure.wall_origin")):
        sketch.write_under(line, GIVEN)


def _middle_third(wall: Wall) -> list[Mark]:
    levels = sorted({corner.imag for corner in wall.outline}, reverse=True)
    left, right = (
        [corner for piece in pairwise(corners) if piece[0].imag != piece[1].imag for corner in piece]
        for corners in (wall_loads.with_corners_at(wall.faces[face], levels) for face in (LEFT_FACE, RIGHT_FACE))
    )
    near = [(2 * one + other) / 3 for one, other in zip(left, right, strict=True)]
    far = [(one + 2 * other) / 3 for one, other in zip(left, right, strict=True)]
    return [Area((*near, *far[::-1]), Role.BAND)]


def shares_axis(wall: Wall, courses: Sequence[Course]) -> bool:
    """Whether all weights act in one line, as in a plain pier, and no thrust stands where its arrow would."""
    box = plane.box_of(wall.outline)
    places = [course.loads[0].at.real for course in courses]
    top = complex(places[0], wall.height)
    is_free = all(abs(load.at - top) > _FREE_TOP * wall.height for load in courses[-1].loads if load.is_thrust)
    return len(places) > 1 and is_free and max(places) - min(places) < _SAME_LINE * box.width


def _axis(wall: Wall, courses: Sequence[Course]) -> list[Mark]:
    """One arrow for all weights. Their centroids would fall on the beds and on the line of thrust."""
    first, *others, last = (course.loads[0] for course in courses)
    top = complex(first.at.real, wall.height)
    names = join(first.symbol, " … " if others else ", ", last.symbol)
    return [Pointer(top, DOWN, Role.LOAD, names), Stroke((top, complex(top.real)), Role.PROJECTOR)]


def _course(wall: Wall, loads: WallLoads, course: Course) -> list[Mark]:
    middle = plane.middle(course.bed)
    tick = _TICK * wall.height * UP
    marks: list[Mark] = [Stroke(course.bed, Role.OUTLINE), Stroke((middle - tick, middle + tick), Role.TRACE)]
    if is_lettered(course, wall):
        is_left_free = not wall_loads.surfaces(loads, LEFT_FACE)
        end, side = (course.bed[0], LEFT) if is_left_free else (course.bed[1], RIGHT)
        marks.append(Spot(end, course.name if course.is_added else Number(int(course.name)), bare=True, toward=side))
    for load in course.loads:
        label = load.symbol if is_lettered(course, wall) else None
        if not (load.is_weight or load.is_thrust):
            marks.append(Pointer(load.at, load.force, Role.LOAD, label, joint=load.name))
    return marks


def _lines_of_action(wall: Wall, courses: Sequence[Course], has_axis: bool) -> list[Stroke]:
    """For a worksheet. They reach a little beyond where a bed's weight meets the other forces."""
    box = plane.box_of(wall.outline)
    stations = {load: [0.0] for load in wall_loads.each_once(courses)}
    for weight, *others in (course.loads for course in courses):
        for pair in ((weight, other) for other in others):
            lines = [Line(load.at, plane.unit(load.force)) for load in pair]
            crossing = plane.meet(*lines)
            if crossing is not None and box.holds(crossing):
                for load, line in zip(pair, lines, strict=True):
                    stations[load].append(line.station(crossing))
    beyond = _BEYOND * wall.height
    ends = (
        (load, (min(own), max(own) + beyond)) for load, own in stations.items() if not (has_axis and load.is_weight)
    )
    return [Stroke(tuple(load.at + end * plane.unit(load.force) for end in own), Role.PROJECTOR) for load, own in ends]


def _backing(wall: Wall, loads: WallLoads, face: int, units: Units) -> list[Mark]:
    """The surfaces, and beside the wall a diagram of the level pressure."""
    levels = wall_loads.surfaces(loads, face)
    if not levels:
        return []
    axis = face * (max(face * corner.real for corner in wall.outline) + _TO_DIAGRAM * wall.height)
    marks: list[Mark] = []
    for earth in (own for own in loads.earth if own.face == face):
        band = min(_EARTH_BAND * wall.height, earth.level)
        corners = wall_loads.face_between(wall, face, earth.level, earth.level - band)
        marks.append(Area((*corners, complex(axis, earth.level - band), complex(axis, earth.level)), Role.FILL))
        if earth.surcharge:
            marks += _surcharge(earth, corners[0], complex(axis, earth.level), wall.height, units)
    for level in levels:
        start = wall_loads.face_between(wall, face, level, 0.0)[0]
        marks.append(Stroke((start, complex(axis, level)), Role.TRACE))
    greatest = max(_at_base(loads, side) for side in wall.faces)
    ordinates = []
    for ends in pairwise(sorted({*levels, 0.0}, reverse=True)):
        for level, stress in zip(ends, wall_loads.stresses(loads, face, *ends), strict=True):
            ordinates.append(complex(axis + face * _GREATEST_ORDINATE * wall.height * stress.real / greatest, level))
    unit = units.fine("pressure")
    outline = (complex(axis, max(levels)), *ordinates, complex(axis))
    size = join(Working(unit.factor * _at_base(loads, face)), " ", unit.name)
    marks += [Area(outline, Role.DIAGRAM, hatching=RIGHT), Stroke((*outline, outline[0]), Role.RESULTANT)]
    return [*marks, Spot(plane.middle(outline[-2:]), size, bare=True, toward=DOWN)]


def _surcharge(earth: Backing, start: Point, end: Point, height: float, units: Units) -> list[Mark]:
    """A band on the earth's surface."""
    rise = _SURCHARGE * height * UP
    outline = (start, start + rise, end + rise, end)
    label = Spot(plane.middle(outline[1:3]), _surcharge_size(earth, units), bare=True, toward=UP)
    return [Area(outline, Role.DIAGRAM), Stroke(outline, Role.RESULTANT), label]


def _surcharge_size(earth: Backing, units: Units) -> Words:
    unit = units.fine("pressure")
    return join(Number(unit.factor * earth.surcharge), " ", unit.name)


def draw_pressure(sketch: Sketch, wall: Wall, bearing: tuple[Point, Point], share: float, units: Units) -> None:
    """Under the part of the base that bears: σ at its first end, and a share of that at the other."""
    box = plane.box_of(wall.outline)
    gap = _TO_PRESSURE_OF_PIER if box.height > _SLENDER * box.width else _TO_PRESSURE
    first, last = (end + gap * box.size * DOWN for end in bearing)
    ordinate = _PRESSURE * box.size * DOWN
    outline = (first, first + ordinate, last + share * ordinate, last)
    sketch.add(Area(outline, Role.DIAGRAM))
    sketch.add(Stroke((*outline, first), Role.RESULTANT))
    board = sketch.board
    unit = units.fine("pressure")
    decimals = decimals_for(unit.factor * board.findings["σ"].value)
    greatest = join(Symbol("σ"), " = ", board.result("σ", decimals, factor=unit.factor), " ", unit.name)
    least = board.result("σ", decimals, factor=unit.factor * share) if share else Number(0)
    sketch.add(Spot(first + ordinate, greatest, bare=True, toward=DOWN))
    sketch.add(Spot(last + share * ordinate / 2, least, bare=True, toward=last - first))
    for end, below in zip(bearing, (first, last), strict=True):
        sketch.line(end, below, Role.PROJECTOR)


def _at_base(loads: WallLoads, face: int) -> float:
    return wall_loads.stresses(loads, face, 0.0, 0.0)[0].real


def unit_weight(weight: float, units: Units) -> Words:
    """Per cubic metre or foot, as it is typed."""
    return join(Number(weight / units.pressure_length**3), f" {units.force}/{units.customary}³")


def _materials(wall: Wall, loads: WallLoads, units: Units) -> list[Words]:
    def weight(of: Wall | Backing) -> Words:
        return unit_weight(of.weight, units)

    depth = join(Number(wall.depth), " ", units.length)
    lines: list[Words] = [say("figure.wall_masonry", weight=weight(wall), depth=depth, angle=Number(wall.friction))]
    for earth in loads.earth:
        lines += _earth(earth, units)
    waters = {water.weight: water for water in loads.water}
    return lines + [say("figure.water", weight=weight(water)) for water in waters.values()]


def _batters(base: Course) -> list[Words]:
    """Why a pressure slants, though its diagram is level."""
    pressures = (load for load in base.loads if not (load.is_weight or load.is_thrust))
    return [say("figure.on_batter", push=load.family) for load in pressures if slants(load.force)]


def _earth(earth: Backing, units: Units) -> list[Words]:
    """What is given of it, and its coefficient with the formula, unless that is given too."""
    givens = [say("figure.earth", weight=unit_weight(earth.weight, units))]
    ratio: Words = Number(earth.ratio)
    if earth.friction is not None:
        givens.append(say("figure.earth_friction", angle=Number(earth.friction)))
        ratio = say("figure.rankine", angle=Number(earth.friction), ratio=Number(earth.ratio, 3))
    if earth.surcharge:
        givens.append(say("figure.surcharge", load=_surcharge_size(earth, units)))
    return [listed(givens), say("figure.coefficient", ratio=ratio)]


def loads_table(wall: Wall, courses: Sequence[Course], units: Units) -> Table:
    """Each force, and what fixes its line: x if it is upright, y if it is level, and else both and its angle."""
    loads = wall_loads.each_once(courses)
    force_decimals = decimals_for(max(abs(load.force) for load in loads))
    length_decimals = decimals_for(plane.box_of(wall.outline).size)
    has_angles = any(slants(load.force) for load in loads)
    rows = []
    degrees = [round(math.degrees(plane.turn(RIGHT, load.force)), 1) % 360 for load in loads]
    angle_decimals = 1 if any(own % 1 for own in degrees) else 0
    for load, own in zip(loads, degrees, strict=True):
        angle = join(Working(own, angle_decimals), "°")
        x = "" if plane.are_parallel(load.force, RIGHT) else Working(load.at.real, length_decimals)
        y = "" if plane.are_parallel(load.force, UP) else Working(load.at.imag, length_decimals)
        rows.append(Row.of(load.symbol, Working(abs(load.force), force_decimals), *[angle] * has_angles, x, y))
    places = (say("table.at_x", unit=units.length), say("table.at_y", unit=units.length))
    angles = [say("table.wall_angle")] if has_angles else []
    heads: tuple[Words, ...] = (say("table.wall_load"), units.force, *angles, *places)
    return Table("loads", say("table.wall_loads"), heads, "l".ljust(len(heads), "r"), tuple(rows), given=True)
