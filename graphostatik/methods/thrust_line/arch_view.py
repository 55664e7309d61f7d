"""What is given of an arch: its stones, fill and abutments, its dimensions and loads, and the table of its weights."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np

from graphostatik import plane
from graphostatik.board.construction import GIVEN, Row, Table
from graphostatik.board.marks import Area, Mark, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.beam_view import span_load_marks
from graphostatik.draughting.views.givens import draw_dimensions
from graphostatik.methods.thrust_line import weights
from graphostatik.methods.thrust_line.wall_view import unit_weight
from graphostatik.methods.thrust_line.weights import Weight
from graphostatik.model.masonry.arch import LEFT_SIDE, RIGHT_SIDE, Arch
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.problems.masonry.arch_ring import ArchRing
from graphostatik.wording import Number, Symbol, Words, Working, decimals_for, join, say

_MOST_NUMBERS = 17  # that can be read along an arch, or along its load line, on A4
_TICK = 0.015  # of the span: half the mark in the middle of an abutment's foot
_NAME = 0.048  # of the whole width: the room for a weight's name

# In shares of the span.
_LEADER = 0.025  # from the arch or its fill to a weight's name
_JOINT_TICK = 0.015  # by which a joint is drawn on to its number
_NUMBER = 0.06  # the room for that under the soffit

FOOT_LETTERS = {LEFT_SIDE: "A", RIGHT_SIDE: "B"}


def is_numbered(number: int, arch: Arch, most: int = _MOST_NUMBERS) -> bool:
    """Of many joints, rays or weights, only every second or third is lettered."""
    return number % math.ceil((arch.voussoirs + 1) / most) == 0


def draw_arch(sketch: Sketch, ring: ArchRing, case: str, units: Units, stones: Sequence[Weight]) -> None:
    arch = ring.arch
    sketch.give(*_ring(ring), *_fill(ring), *_abutments(ring), *_lines_of_action(ring, stones))
    over_names = ring.top + _name_room(arch) + _LEADER * arch.span
    sketch.give(*span_load_marks(arch.loads[case], over_names, arch.span, units))
    draw_dimensions(sketch, _widths(ring, case), (RIGHT,))
    levels = [arch.foot, 0.0, arch.step, ring.crown.soffit.imag, ring.crown.back.imag, ring.top]
    draw_dimensions(sketch, [complex(-arch.abutment.real, level) for level in levels], (UP,))
    for line in filter(None, (_shape(ring, units), _materials(arch, units))):
        sketch.write_under(line, GIVEN)


def _ring(ring: ArchRing) -> list[Mark]:
    outline = ring.curve(1) + ring.curve(-1)[::-1]
    marks: list[Mark] = [Area(outline, Role.MASONRY), Stroke((*outline, outline[0]), Role.MASONRY)]
    marks += [Stroke(tuple(joint), Role.OUTLINE) for joint in ring.joints[1:-1]]
    for number, joint in enumerate(ring.joints):
        if is_numbered(number, ring.arch):
            inward = -joint.line.direction
            end = joint.soffit + _JOINT_TICK * ring.arch.span * inward
            marks += [Stroke((joint.soffit, end), Role.OUTLINE), Spot(end, Number(number), bare=True, toward=inward)]
    if ring.arch.core < 1:
        marks += [Stroke(ring.curve(side * ring.arch.core), Role.PROJECTOR) for side in (1, -1)]
    return marks


def _fill(ring: ArchRing) -> list[Mark]:
    if not ring.arch.fill_weight:
        return []
    back = ring.curve(1)
    top = (complex(back[-1].real, ring.top), complex(back[0].real, ring.top))
    return [Area(back + top, Role.FILL), Stroke((back[-1], *top, back[0]), Role.OUTLINE)]


def _abutments(ring: ArchRing) -> list[Mark]:
    if not ring.arch.abutment:
        return []
    marks: list[Mark] = []
    tick = _TICK * ring.arch.span * UP
    for side, letter in FOOT_LETTERS.items():
        courses = weights.courses(ring, side)
        for number, course in enumerate(courses, first_course(ring, side)):
            marks.append(Area(course.outline, Role.MASONRY))
            marks.append(Stroke((*course.outline, course.outline[0]), Role.MASONRY))
            levels = [corner.imag for corner in course.outline]
            ends = tuple(complex(course.weight.x, level) for level in (max(levels), min(levels)))
            marks.append(Stroke(ends, Role.PROJECTOR))
            outside = max((corner.real for corner in course.outline), key=lambda x: side * x)
            name = Symbol(f"Q{number}")
            marks.append(Spot(complex(outside, plane.middle(ends).imag), name, bare=True, toward=side * RIGHT))
        middle = courses[-1].bed.through
        marks.append(Stroke((middle + tick, middle - tick), Role.TRACE))
        marks.append(Spot(middle - tick, Symbol(letter), bare=True, toward=DOWN))
    return marks


def first_course(ring: ArchRing, side: int) -> int:
    """Its number. Abutments that differ are numbered on, from the left one to the right."""
    return 1 + len(weights.courses(ring, LEFT_SIDE)) if ring.arch.step and side != LEFT_SIDE else 1


def under_ring(ring: ArchRing, places: Iterable[float]) -> list[Point]:
    """Where verticals go on downward: under the joints' numbers, or beside the opening at the springing's level."""
    span = ring.arch.span
    return [at + _NUMBER * span * DOWN if 0 < at.real < span else at for at in _on_curve(ring.curve(-1), places)]


def _on_curve(curve: Sequence[Point], places: Iterable[float]) -> list[Point]:
    points = np.array(curve)
    return [complex(x, np.interp(x, points.real, points.imag)) for x in places]


def shown_places(arch: Arch, stones: Sequence[Weight]) -> dict[int, float]:
    """The x of each weight whose line of action is inked, by its number. Many such lines would hide the arch."""
    return {number: stone.x for number, stone in enumerate(stones, 1) if is_numbered(number, arch)}


def _lines_of_action(ring: ArchRing, stones: Sequence[Weight]) -> list[Mark]:
    """Through the ring and any fill, each under its name. Where they crowd, a leader bends outward to that."""
    arch = ring.arch
    room = _name_room(arch)
    crown = ring.crown.back.real
    latest: dict[Point, Point] = {}  # of the names on each side of the crown
    marks: list[Mark] = []
    for number, x in sorted(shown_places(arch, stones).items(), key=lambda place: abs(place[1] - crown)):
        outward = LEFT if x < crown else RIGHT
        (soffit,), (back,) = (_on_curve(ring.curve(edge), [x]) for edge in (-1, 1))
        top = complex(x, ring.top) if arch.fill_weight else back
        end = top + _LEADER * arch.span * UP
        if outward in latest and abs(end.imag - latest[outward].imag) < room:
            end += max(0.0, room - plane.dot(end - latest[outward], outward)) * outward
        latest[outward] = end
        marks += [Stroke((top, soffit), Role.PROJECTOR), Stroke((top, end), Role.OUTLINE)]
        marks.append(Spot(end, Symbol(f"G{number}"), bare=True, toward=UP))
    return marks


def _name_room(arch: Arch) -> float:
    return _NAME * (arch.span + 2 * max(arch.thickness, arch.abutment.real))


def _widths(ring: ArchRing, case: str) -> list[Point]:
    arch = ring.arch
    loads = arch.loads[case]
    places = [0.0, arch.span, -arch.abutment.real, arch.span + arch.abutment.real]
    places += [load.at for load in loads.forces]
    places += [x for spread in loads.spreads for x in (spread.start, spread.end)]
    if arch.step:
        places.append(ring.crown.soffit.real)
    return [complex(x, arch.foot) for x in places]


def _shape(ring: ArchRing, units: Units) -> Words | None:
    """What the dimensions leave open. Three points fix a circle."""
    arch = ring.arch
    if arch.shape == "flat":
        return say("figure.flat", angle=Number(arch.skew))
    radii = [join(Number(curve.radius), " ", units.length) for curve in max(ring.halves.values(), key=len)]
    thickness = join(Number(arch.thickness), " ", units.length)
    return {
        "pointed": say("figure.pointed", radius=radii[0], thickness=thickness),
        "basket": say("figure.basket", crown=radii[0], haunch=radii[-1]),
        "parabolic": say("figure.parabolic"),
    }.get(arch.shape)


def _materials(arch: Arch, units: Units) -> Words:
    masonry, fill = (unit_weight(weight / arch.depth, units) for weight in (arch.weight, arch.fill_weight))
    depth = join(Number(arch.depth), " ", units.length)
    line = say("figure.wall_masonry", weight=masonry, depth=depth, angle=Number(arch.friction))
    return join(line, "; ", say("figure.arch_fill", weight=fill)) if arch.fill_weight else line


def weights_table(ring: ArchRing, stones: Sequence[Weight], units: Units) -> Table:
    """The voussoirs G, and the courses Q of the left abutment; also those of the right one, if they differ."""
    sides = (LEFT_SIDE, RIGHT_SIDE) if ring.arch.step else (LEFT_SIDE,)
    courses = [course for side in sides for course in weights.courses(ring, side)]
    named = {f"G{number}": stone for number, stone in enumerate(stones, 1)}
    named |= {f"Q{number}": course.weight for number, course in enumerate(courses, 1)}
    force_decimals = decimals_for(max(stone.size for stone in stones), 3)
    length_decimals = decimals_for(ring.arch.span / 5, 3)
    rows = []
    for name, weight in named.items():
        rows.append(Row.of(Symbol(name), Working(weight.size, force_decimals), Working(weight.x, length_decimals)))
    heads = (say("table.weight"), units.force, say("table.at_x", unit=units.length))
    return Table("weights", say("table.weights"), heads, "lrr", tuple(rows), given=True)
