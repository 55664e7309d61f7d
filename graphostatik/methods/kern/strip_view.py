"""What is given for Mohr's equal areas: the section or its pressed end, cut into numbered strips, and their table."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from graphostatik.board.construction import GIVEN, Row, Table
from graphostatik.board.marks import Area, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.section_view import draw_section
from graphostatik.methods.kern import pieces
from graphostatik.methods.kern.directions import FREE_SIDE, facing
from graphostatik.methods.kern.setting import Setting
from graphostatik.methods.kern.strips import Depths, PressedStrip
from graphostatik.plane import UP, Line, Point
from graphostatik.wording import Number, Symbol, Working, decimals_for, say

# In sizes of the section.
_ON_THE_LOAD = 0.04
_NUMBER_INSET = 0.1


def draw_material(space: Sketch, setting: Setting, break_line: Line | None, inward: Point) -> None:
    """All of it, or only as far as a line where it is broken off."""
    if break_line is None:
        draw_section(space, setting.section)
        return
    for piece in pieces.beyond(setting, break_line, -inward):
        space.add(Area(piece, Role.MASONRY), GIVEN)
    for edge in pieces.edges_beyond(setting, break_line, -inward):
        space.add(Stroke(edge, Role.MASONRY), GIVEN)
    for chord in pieces.chords(setting, break_line):
        space.add(Stroke(chord, Role.PROJECTOR), GIVEN)


def draw_strips(
    space: Sketch, setting: Setting, load: Point, depths: Depths, edges: Sequence[float], strips: Sequence[PressedStrip]
) -> None:
    """Each with its number, and a ring at its centroid unless the load stands there."""
    if not space.inked:
        return
    along = facing(depths.inward * UP, FREE_SIDE)
    space.add(Spot(load, Symbol("E"), role=Role.LOAD, toward=along), GIVEN)  # the rings stand in a row across
    for number, (strip, (start, end)) in enumerate(zip(strips, pairwise(edges), strict=True), 1):
        for chord in pieces.chords(setting, Line(depths.point(end), along)):
            space.add(Stroke(chord, Role.OUTLINE), GIVEN)
        if abs(strip.centre - load) > _ON_THE_LOAD * setting.size:
            space.add(Spot(strip.centre), GIVEN)
        middle = Line(depths.point((start + end) / 2), along)
        space.add(Spot(_place_of_number(setting, middle), Number(number), bare=True), GIVEN)


def _place_of_number(setting: Setting, middle: Line) -> Point:
    """In the material, toward the end of the strip that its line of action leaves free."""
    stations = sorted(middle.station(end) for chord in pieces.chords(setting, middle) for end in chord) or [0.0, 0.0]
    first, last = stations[-2:]
    return middle.at(max((first + last) / 2, last - _NUMBER_INSET * setting.size))


def strips_table(setting: Setting, depths: Depths, edges: Sequence[float], strips: Sequence[PressedStrip]) -> Table:
    units = setting.units
    decimals = decimals_for(edges[-1])
    area_decimals = decimals_for(sum(strip.size for strip in strips))
    rows = []
    for number, (strip, end) in enumerate(zip(strips, edges[1:], strict=True), 1):
        places = (Working(depth, decimals) for depth in (end, depths.of(strip.centre).real))
        rows.append(Row.of(Number(number), *places, Working(strip.size, area_decimals)))
    heads = (say("table.trial"), say("table.kern_cut"), say("table.kern_strip_centre"), say("table.kern_strip_area"))
    title = say("table.kern_strips", length=units.length, area=units.of("area"))
    return Table("strips", title, heads, "rrrr", tuple(rows), given=True)
