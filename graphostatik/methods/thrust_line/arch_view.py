"""What is given of an arch: its stones and fill, its dimensions and loads, and the table of its weights."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from graphostatik import plane
from graphostatik.board.construction import GIVEN, Row, Table
from graphostatik.board.marks import Area, Mark, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.givens import draw_dimensions
from graphostatik.draughting.views.span_loads import span_load_marks
from graphostatik.methods.thrust_line.wall_view import unit_weight
from graphostatik.methods.thrust_line.weights import Weight
from graphostatik.model.masonry.arch import LEFT_SIDE, RIGHT_SIDE, Arch
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.problems.masonry.arch_ring import ArchRing
from graphostatik.wording import Number, Symbol, Words, Working, decimals_for, join, say

_MOST_NUMBERS = 17  # that can be read along an arch, or along its load line, on A4
_NAME = 0.046  # of the whole width: the room for a weight's name
_LONG_NAME = 0.06  # with two digits

# In shares of the span.
_LEADER = 0.015  # from a weight's line to its name
_NUMBER = 0.04  # the room for a joint's number over the back
_FILL_BAND = 0.016  # the hatching under the fill's surface

END_LETTERS = {LEFT_SIDE: "A", RIGHT_SIDE: "B"}


def is_numbered(number: int, arch: Arch, most: int = _MOST_NUMBERS) -> bool:
    """Of many joints, rays or weights, only every second or third is lettered."""
    return number % math.ceil((arch.voussoirs + 1) / most) == 0


def draw_arch(sketch: Sketch, ring: ArchRing, case: str, units: Units) -> None:
    sketch.give(*_fill(ring), *_ring(ring), *_springings(ring))
    sketch.give(*_loads(ring, case, units))


def describe_arch(sketch: Sketch, ring: ArchRing, case: str, units: Units, shows_friction: bool) -> None:
    """Its dimensions, shape and materials, which a second drawing of it does without."""
    arch = ring.arch
    draw_dimensions(sketch, _widths(ring, case), (RIGHT,))
    levels = [0.0, arch.step, ring.crown.soffit.imag]
    if arch.shape != "pointed" or arch.fill_weight:  # the height of a tip is not the thickness
        levels += [ring.crown.back.imag, ring.top]
    draw_dimensions(sketch, [level * UP for level in levels], (UP,))
    third = say("figure.dotted_third") if arch.core < 1 else None
    for line in filter(None, (_shape(ring, units), third, _materials(arch, units, shows_friction))):
        sketch.write_under(line, GIVEN)


def _ring(ring: ArchRing) -> list[Mark]:
    """The joints' numbers stand on its back, where no chord and no weight's line runs."""
    outline = ring.curve(1) + ring.curve(-1)[::-1]
    marks: list[Mark] = [Area(outline, Role.MASONRY), Stroke((*outline, outline[0]), Role.MASONRY)]
    marks += [Stroke(tuple(joint), Role.OUTLINE) for joint in ring.joints[1:-1]]
    for number in range(len(ring.joints)):
        if is_numbered(number, ring.arch):
            marks.append(_joint_number(ring, number))
    if ring.arch.core < 1:
        marks += [Stroke(ring.curve(side * ring.arch.core), Role.PROJECTOR) for side in (1, -1)]
    return marks


def _joint_number(ring: ArchRing, number: int) -> Spot:
    """Where the fill leaves no room beside a steep back, it stands outside the fill."""
    joint = ring.joints[number]
    for side, end in ((LEFT, ring.joints[0]), (RIGHT, ring.joints[-1])):
        if ring.arch.fill_weight and 0 < plane.dot(end.back - joint.back, side) < _NUMBER * ring.arch.span:
            return Spot(complex(end.back.real, joint.back.imag), Number(number), bare=True, toward=side)
    return Spot(joint.back, Number(number), bare=True, toward=joint.line.direction)


def _fill(ring: ArchRing) -> list[Mark]:
    """Only its surface is hatched, and only where that leaves room for the joints' numbers."""
    arch = ring.arch
    if not arch.fill_weight:
        return []
    back = ring.curve(1)
    top = (complex(back[-1].real, ring.top), complex(back[0].real, ring.top))
    band = _FILL_BAND * arch.span * DOWN
    shallow = [complex(at.real, ring.top) for at in back if (top[0] + band - at).imag < _NUMBER * arch.span]
    stretches = [(top[1], shallow[0]), (shallow[-1], top[0])] if shallow else [top]
    hatching = [Area((start, end, end + band, start + band), Role.FILL) for start, end in stretches if start != end]
    return [*hatching, Stroke((back[-1], *top, back[0]), Role.OUTLINE)]


def _loads(ring: ArchRing, case: str, units: Units) -> list[Mark]:
    """Without fill, point loads stand on the back, and a distributed one over the joints' numbers."""
    arch = ring.arch
    loads = arch.loads[case]
    if arch.fill_weight or loads.spreads:
        level = ring.top if arch.fill_height else ring.top + _NUMBER * arch.span
        return span_load_marks(loads, level, arch.span, units)
    singly = ((loads._replace(forces=(load,)), on_back(ring, load.at).imag) for load in loads.forces)
    return [mark for own, level in singly for mark in span_load_marks(own, level, arch.span, units)]


def on_back(ring: ArchRing, x: float) -> Point:
    back = np.array(ring.curve(1))
    return complex(x, np.interp(x, back.real, back.imag))


def _springings(ring: ArchRing) -> list[Mark]:
    ends = {LEFT_SIDE: ring.joints[0], RIGHT_SIDE: ring.joints[-1]}
    return [Spot(ends[side].soffit, Symbol(own), bare=True, toward=DOWN - side) for side, own in END_LETTERS.items()]


def lines_of_action(ring: ArchRing, stones: Sequence[Weight], level: float) -> list[Mark]:
    """From the back down to a row of names at this level. Where they crowd, a leader bends outward."""
    arch = ring.arch
    crown = ring.crown.back.real
    places = {number: stone.x for number, stone in enumerate(stones, 1) if is_numbered(number, arch)}
    latest: dict[Point, Point] = {}  # of the names on each side of the crown
    marks: list[Mark] = []
    for number, x in sorted(places.items(), key=lambda place: abs(place[1] - crown)):
        outward = LEFT if x < crown else RIGHT
        foot = complex(x, level)
        end = foot + _LEADER * arch.span * DOWN
        if outward in latest:
            room = (_NAME if number < 10 else _LONG_NAME) * (arch.span + 2 * arch.thickness)
            end += max(0.0, room - plane.dot(end - latest[outward], outward)) * outward
        latest[outward] = end
        marks += [Stroke((on_back(ring, x), foot), Role.PROJECTOR), Stroke((foot, end), Role.OUTLINE)]
        marks.append(Spot(end, Symbol(f"G{number}"), bare=True, toward=DOWN))
    return marks


def _widths(ring: ArchRing, case: str) -> list[Point]:
    arch = ring.arch
    loads = arch.loads[case]
    places = [0.0, arch.span]
    places += [load.at for load in loads.forces]
    places += [x for spread in loads.spreads for x in (spread.start, spread.end)]
    if arch.step:
        places.append(ring.crown.soffit.real)
    return list(map(complex, places))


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


def _materials(arch: Arch, units: Units, shows_friction: bool) -> Words:
    masonry, fill = (unit_weight(weight / arch.depth, units) for weight in (arch.weight, arch.fill_weight))
    depth = join(Number(arch.depth), " ", units.length)
    line: Words = say("figure.masonry", weight=masonry, depth=depth)
    if shows_friction:
        line = say("figure.wall_masonry", weight=masonry, depth=depth, angle=Number(arch.friction))
    return join(line, "; ", say("figure.arch_fill", weight=fill)) if arch.fill_weight else line


def weights_table(ring: ArchRing, case: str, stones: Sequence[Weight], units: Units) -> Table:
    named = {f"G{number}": stone for number, stone in enumerate(stones, 1)}
    force_decimals = decimals_for(max(stone.size for stone in stones), 3)
    length_decimals = decimals_for(ring.arch.span / 5, 3)
    rows = []
    for name, weight in named.items():
        rows.append(Row.of(Symbol(name), Working(weight.size, force_decimals), Working(weight.x, length_decimals)))
    heads = (say("table.weight"), units.force, say("table.from_springing", unit=units.length))
    loads = ring.arch.loads[case]
    title = say("table.loaded_stones" if loads.forces or loads.spreads or ring.arch.fill_weight else "table.weights")
    return Table("weights", title, heads, "lrr", tuple(rows), given=True, is_in_front=True)
