"""What is given of a masonry dome: the section of one sector, its sizes, and the table of its weights."""

from __future__ import annotations

import math
from collections.abc import Sequence

from graphostatik.board.construction import GIVEN, Row, Table
from graphostatik.board.marks import Area, Mark, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.methods.thrust_line import weights
from graphostatik.methods.thrust_line.weights import Weight
from graphostatik.model.masonry.dome import MasonryDome
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, UP, Point
from graphostatik.wording import Number, Symbol, Words, Working, decimals_for, join, say

_CURVE_PIECES = 60  # a quarter circle of so many chords looks round at any size of sheet
_MOST_NAMES = 12  # courses that can all be lettered on A4
AXIS_OVERSHOOT = 1.05  # of the radius, so that an axis shows beyond the masonry


def is_lettered(number: int, dome: MasonryDome) -> bool:
    """Of many courses, only every second or third."""
    return number % math.ceil((len(dome.angles) - 1) / _MOST_NAMES) == 0


def meridian(dome: MasonryDome, offset: float = 0.0) -> tuple[Point, ...]:
    """From the eye to the springing, this far outside the middle surface."""
    top = dome.angles[0]
    step = (dome.angles[-1] - top) / _CURVE_PIECES
    return tuple(dome.joint(top + piece * step).at(offset) for piece in range(_CURVE_PIECES + 1))


def draw_sector(sketch: Sketch, dome: MasonryDome, stones: Sequence[Weight], units: Units) -> None:
    half = dome.thickness / 2
    back = meridian(dome, half)
    soffit = meridian(dome, -half)
    outline = back + soffit[::-1]
    marks: list[Mark] = [Area(outline, Role.MASONRY), Stroke((*outline, outline[0]), Role.MASONRY)]
    marks += [Stroke(meridian(dome, side * half / 3), Role.PROJECTOR) for side in (1, -1)]
    marks.append(Stroke((soffit[-1].imag * UP, AXIS_OVERSHOOT * (dome.radius + half) * UP), Role.AXIS))
    for number, stone in enumerate(stones, 1):
        marks += _course(dome, number, stone)
    sketch.give(*marks)
    for line in _sizes(dome, units):
        sketch.write_under(line, GIVEN)


def _course(dome: MasonryDome, number: int, stone: Weight) -> list[Mark]:
    """Its bed joint from a to b, and its weight."""
    half = dome.thickness / 2
    bed = dome.joint(dome.angles[number])
    marks: list[Mark] = [Stroke((bed.at(-half), bed.at(half)), Role.MASONRY)]
    on_back = complex(stone.x, math.sqrt((dome.radius + half) ** 2 - stone.x**2))
    if not is_lettered(number, dome):
        return [*marks, Pointer(on_back, DOWN, Role.LOAD, short=True)]
    marks.append(Spot(bed.at(-half), Symbol(f"a{number}"), bare=True, toward=-bed.direction))
    marks.append(Spot(bed.at(half), Symbol(f"b{number}"), bare=True, toward=bed.direction))
    return [*marks, Pointer(on_back, DOWN, Role.LOAD, Symbol(f"g{number}"), short=True)]


def _sizes(dome: MasonryDome, units: Units) -> list[Words]:
    """Two lines that give all of the dome."""
    shape = say(
        "figure.dome_sizes",
        radius=Number(dome.radius),
        thickness=Number(dome.thickness),
        unit=units.length,
        top=Number(math.degrees(dome.angles[0])),
        bottom=Number(math.degrees(dome.angles[-1])),
        sector=Number(math.degrees(dome.sector)),
    )
    pieces: list[Words] = [
        say("figure.shell_weight", weight=Number(weights.surface_weight(dome)), unit=units.of("stress"))
    ]
    if dome.lantern:
        pieces += [", ", say("figure.lantern", weight=Number(dome.lantern), unit=units.force)]
    return [shape, join(*pieces, "; ", say("figure.friction", angle=Number(dome.friction)))]


def weights_table(dome: MasonryDome, stones: Sequence[Weight], units: Units) -> Table:
    """For each course its stone g in the sector, and the whole cap G down to its bed."""
    caps = [weights.cap(dome, angle) for angle in dome.angles[1:]]
    stone_decimals = decimals_for(max(stone.size for stone in stones))
    rows = []
    for number, (stone, cap) in enumerate(zip(stones, caps, strict=True), 1):
        cells = (
            Number(number),
            Working(stone.size, stone_decimals),
            Working(stone.x, decimals_for(dome.radius)),
            Working(cap, decimals_for(caps[-1], 5)),
        )
        rows.append(Row.of(*cells))
    heads = (
        say("table.course"),
        say("table.in_unit", name=Symbol("g"), unit=units.force),
        say("table.at_x", unit=units.length),
        say("table.in_unit", name=Symbol("G"), unit=units.force),
    )
    return Table("weights", say("table.weights"), heads, "crrr", tuple(rows), given=True)
