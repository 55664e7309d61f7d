"""A beam with its supports, hinges, loads and dimensions."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import GIVEN, Cell, Row, Table
from graphostatik.board.marks import Area, Bearing, Mark, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.load_letters import free_numbers
from graphostatik.draughting.views.couples import couple_mark, draw_fixing_moment
from graphostatik.draughting.views.givens import (
    draw_dimensions,
    has_arc,
    load_words,
    spring_label,
    stated,
    track_mark,
    track_phrase,
)
from graphostatik.draughting.views.imposed import draw_settlements, expansion_words, strain_words
from graphostatik.model.loads import Loads, PointLoad, name_of_sum
from graphostatik.model.plane.beam import Beam
from graphostatik.model.supports import Support
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.wording import Number, Symbol, Words, indexed, join, listed, named, plain, say

# The block of a distributed load, in shares of the span: its least height, and what the heaviest load adds to that.
_BLOCK_BASE = 0.012
_BLOCK_GROWTH = 0.02
_WEDGE_HEIGHT = 1.6  # times that of a block, so that its slope shows
_ARROW_LENGTH = 0.07  # of the span
_ANGLE_WIDTH = 0.14  # of the span: what an inclined arrow takes, with its arc and its angle
_ARROW_WIDTH = 0.045  # and an upright one, on either side
_FLATTEST = 0.35  # the sine of an inclined load that can stand on top of a block
_LETTER_WIDTH = 0.014  # of the span, where the beam is as wide as an A4 page
_MOST_BARE_SIZES = 6  # from this many point loads on, their unit is not repeated
_HINGE_LETTERS = "GJZ"
_ROUNDING = 1e-9
_DECIMALS = 10  # of a degree


class _Block(NamedTuple):
    start: float
    end: float
    low: float
    heights: tuple[float, float]  # over `low`, at its start and its end
    intensities: tuple[float, float]
    name: str

    def top(self, x: float) -> float:
        first, last = self.heights
        share = (min(max(x, self.start), self.end) - self.start) / (self.end - self.start)
        return self.low + first + share * (last - first)


class NamedLoad(NamedTuple):
    """The upright loads at one place, or one inclined load."""

    number: int
    x: float
    parts: tuple[Point, ...]
    own: str = ""  # the user's name for it

    @property
    def name(self) -> Words:
        return indexed(self.own) if self.own else Symbol(f"P{self.number}")

    @property
    def force(self) -> Point:
        return sum(self.parts)

    @property
    def angle(self) -> float | None:
        """Of an inclined load: the degrees at which its line rises to the right, from 0 to under 180."""
        return round(math.degrees(cmath.phase(self.force)), _DECIMALS) % 180 if self.force.real else None

    def part_name(self, axis: str) -> Words:
        return join(self.name, Symbol(f"_{axis}")) if self.own else Symbol(f"P_{{{self.number}{axis}}}")

    def statement(self, name: Words, unit: str) -> Words:
        return join(name, " = ", self.words(unit))

    def words(self, *unit: str) -> Words:
        """As it was typed. The arrow shows the sense of an upright one."""
        if self.angle is not None:
            return load_words(None, self.force, "".join(unit))
        return listed([_sum_of([-part.imag for part in self.parts]), *unit], " ")


def named_loads(loads: Loads) -> list[NamedLoad]:
    """From left to right."""
    upright: dict[float, list[PointLoad]] = {}
    for load in (load for load in loads.forces if load.force.imag and not load.force.real):
        upright.setdefault(load.at, []).append(load)
    groups = sorted([*upright.values(), *([own] for own in loads.forces if own.force.real)], key=lambda own: own[0].at)
    names = [name_of_sum([load.name for load in group]) for group in groups]
    numbers = free_numbers(names)
    return [
        NamedLoad(0 if name else next(numbers), group[0].at, tuple(load.force for load in group), name)
        for group, name in zip(groups, names, strict=True)
    ]


def _degrees(angle: float) -> Words:
    return join(Number(angle), "°")


def span_load_marks(loads: Loads, level: float, span: float, units: Units) -> list[Mark]:
    """Distributed loads are stacked on the level, and point loads stand on top of them, lettered with their sizes."""
    unit = () if len(loads.forces) >= _MOST_BARE_SIZES else (units.force,)
    return _load_marks(
        loads, level, span, units, {own: stated(own.own, own.words(*unit)) for own in named_loads(loads)}
    )


def _load_marks(
    loads: Loads,
    level: float,
    span: float,
    units: Units,
    labels: Mapping[NamedLoad, Words],
    strips: Sequence[float] = (),
) -> list[Mark]:
    blocks = _blocks(loads, level, span)
    taken = [*_taken(loads, span), *((x, x) for x in strips)]
    marks = [mark for block in blocks for mark in _block_marks(block, blocks, taken, units)]
    for load, label in labels.items():
        if load.force:
            pointer = _pointer(load, label, _top(blocks, load.x, level), level, span)
            marks.append(pointer)
            if pointer.at.real != load.x:
                marks.append(Stroke((pointer.at, complex(load.x, level)), Role.LOAD))
    for couple in loads.couples:
        words = stated(couple.name, join(Number(abs(couple.size)), " ", units.of("moment")))
        marks.append(couple_mark(complex(couple.at, level), couple.size, words, Role.LOAD))
    return marks


def _taken(loads: Loads, span: float) -> list[tuple[float, float]]:
    """The stretches over the beam that arrows and their angles take."""
    stretches = [(own.at - _ARROW_WIDTH * span, own.at + _ARROW_WIDTH * span) for own in loads.couples]
    for load in named_loads(loads):
        lean = math.cos(math.radians(90 if load.angle is None else load.angle))
        left = _ANGLE_WIDTH if lean < -_ROUNDING else _ARROW_WIDTH
        right = _ANGLE_WIDTH if lean > _ROUNDING else _ARROW_WIDTH
        stretches.append((load.x - left * span, load.x + right * span))
    return stretches


def _pointer(load: NamedLoad, label: Words, top: float, level: float, span: float) -> Pointer:
    """A load that slants must aim at its point on the axis, or it would seem to have a lever."""
    force = load.force
    at = complex(load.x, level)
    if abs(force.imag) > _FLATTEST * abs(force):
        at += (top - level) * force / force.imag
    pulls = force.imag > 0
    if plane.are_parallel(force, RIGHT):  # the arrow keeps to the side of the nearer end
        pulls = (force.real > 0) == (load.x > span / 2)
    return Pointer(at, force, Role.LOAD, label, pulls, joint=f"{load.x:.10g}")


def _block_marks(
    block: _Block, blocks: Sequence[_Block], taken: Sequence[tuple[float, float]], units: Units
) -> list[Mark]:
    start, end, low, _, (first, last), name = block
    outline = (complex(start, low), complex(start, block.top(start)), complex(end, block.top(end)), complex(end, low))
    marks: list[Mark] = [Area(outline, Role.DIAGRAM), Stroke((*outline, outline[0]), Role.RESULTANT)]
    sizes = {start: first, end: last}
    if first == last:
        sizes = {_free_place(block, blocks, taken): first}
    for x, size in sizes.items():
        if size or first == last:
            words: Words = join(Number(size), " ", units.of("line load"))
            words = stated(name, words) if abs(size) == max(abs(first), abs(last)) else words
            marks.append(Spot(complex(x, block.top(x)), words, bare=True, toward=UP))
    return marks


def _free_place(block: _Block, blocks: Sequence[_Block], taken: Sequence[tuple[float, float]]) -> float:
    """For its label: the middle of the widest gap between the arrows and the other blocks that stand on it."""
    above = [(other.start, other.end) for other in blocks if other.low > block.low]
    gaps = []
    reached = block.start
    for start, end in sorted([*taken, *above, (block.end, block.end)]):
        gaps.append((reached, min(start, block.end)))
        reached = max(reached, end)
    start, end = max(gaps, key=lambda gap: round((gap[1] - gap[0]) / (block.end - block.start), _DECIMALS))
    return (start + end) / 2 if start < end else (block.start + block.end) / 2


def _blocks(loads: Loads, level: float, span: float) -> list[_Block]:
    heaviest = max((abs(size) for spread in loads.spreads for size in spread.downward), default=0.0) or 1.0
    blocks: list[_Block] = []
    for spread in loads.spreads:
        start, end = spread.start, spread.end
        first, last = spread.downward
        under = [block for block in blocks if block.start < end and start < block.end]
        low = max((block.top(x) for block in under for x in (start, end)), default=level)
        largest = max(abs(first), abs(last))
        height = span * (_BLOCK_BASE + _BLOCK_GROWTH * largest / heaviest)
        heights = (height, height)
        if first != last:
            per_load = _WEDGE_HEIGHT * height / largest
            if max(first, last) <= 0:
                per_load = -per_load
            heights = (first * per_load, last * per_load)
            low -= min(*heights, 0.0)  # a load that changes its sign has a wedge under its base
        blocks.append(_Block(start, end, low, heights, (first, last), spread.name))
    return blocks


def _top(blocks: Sequence[_Block], x: float, level: float) -> float:
    over = (block for block in blocks if block.start - _ROUNDING < x < block.end + _ROUNDING)
    return max((max(block.top(x), block.low) for block in over), default=level)


def _sum_of(sizes: Sequence[float]) -> Words:
    """Loads at one place are one arrow. Its size is written as their sum, counted the way that it points.

    >>> plain(_sum_of([5, -12]))
    '12 − 5 = 7'
    """
    way = math.copysign(1, sum(sizes))
    first, *others = sorted((way * size for size in sizes), reverse=True)
    pieces: list[Words] = [Number(first)]
    for size in others:
        pieces += [" + " if size > 0 else " − ", Number(abs(size))]
    if others:
        pieces += [" = ", Number(abs(sum(sizes)))]
    return join(*pieces)


def draw_beam(sketch: Sketch, figure: str, beam: Beam, case: str, units: Units, strips: Sequence[float] = ()) -> None:
    """All that is given. Where the point loads stand too close for their sizes, a line or a table has those.

    `strips` are the places of arrows that are still to come, and of which the lettering keeps clear.
    """
    loads = beam.loads[case]
    marks: list[Mark] = [Stroke((0j, complex(beam.length)), Role.BEAM)]
    hinges = {x: Symbol(name) for x, name in hinge_names(beam).items()}
    marks += [Spot(complex(x), hinges.get(x), toward=DOWN + RIGHT) for x in beam.hinges]
    for name, support in beam.supports.items():
        marks += _support_marks(name, support, beam.length, units)
    singles = named_loads(loads)
    names: dict[NamedLoad, Words] = {load: load.name for load in singles}
    in_full = {load: load.statement(load.name, units.force) for load in singles}
    has_room = _has_room(in_full, beam.length)
    marks += _load_marks(loads, 0.0, beam.length, units, in_full if has_room else names, strips)
    has_arcs = _has_room(names, beam.length)
    sketch.give(*(map(_with_angle, marks) if has_arcs else marks))
    _draw_imposed(sketch, beam, loads, units)
    draw_dimensions(sketch, map(complex, beam.stations(case)), (RIGHT,))
    for name, support in beam.supports.items():
        if support.is_slanting and support.kind != "roller":
            sketch.write_under(say(track_phrase(support), joint=named(name), angle=_degrees(abs(support.track))), GIVEN)
    for x in beam.couples_at_hinges(case):
        phrase = "figure.couple_left_of_hinge" if beam.freed_side(x) > 0 else "figure.couple_right_of_hinge"
        sketch.write_under(say(phrase, x=Number(x), unit=units.length), GIVEN)
    if has_room:
        return
    if has_arcs:
        sketch.board.write_under(figure, _load_list(loads, units), GIVEN)
    else:
        sketch.board.tables.append(_load_table(loads, units))


def hinge_names(beam: Beam) -> dict[float, str]:
    """By place, with a letter that no support or load has. A hinge over a support goes by that one's name."""
    names = list(beam.supports)
    for loads in beam.loads.values():
        names += [force.name for force in loads.forces] + [spread.name for spread in loads.spreads]
    taken = {name[:1] for name in names}
    letter = next((own for own in _HINGE_LETTERS if own not in taken), _HINGE_LETTERS[0])
    places = [x for x in beam.hinges if all(x != support.at for support in beam.supports.values())]
    return {x: f"{letter}{number}" if len(places) > 1 else letter for number, x in enumerate(places, 1)}


def _with_angle(mark: Mark) -> Mark:
    return mark._replace(has_arc=has_arc(mark.direction)) if isinstance(mark, Pointer) else mark


def _draw_imposed(sketch: Sketch, beam: Beam, loads: Loads, units: Units) -> None:
    places = {name: complex(support.at) for name, support in beam.supports.items()}
    draw_settlements(sketch, loads.settlements, places, units)
    for strain in loads.strains:
        words = strain_words(strain, units)
        if strain.bar:  # of the frame that this beam was written as
            sketch.write_under(join(named(strain.bar), ": ", words), GIVEN)
            continue
        sketch.give(Stroke((0j, complex(beam.length)), Role.LABEL, words))
        if strain.temperature and beam.section:
            sketch.write_under(expansion_words(beam.section.expansion), GIVEN)
    if any(strain.misfit for strain in loads.strains):
        sketch.write_under(say("figure.misfit"), GIVEN)


def _has_room(labels: Mapping[NamedLoad, Words], span: float) -> bool:
    """A load that slants has its label at its tail."""
    stretches = []
    for load, label in labels.items():
        middle = load.x
        half = _LETTER_WIDTH * span * (len(plain(label)) + 1) / 2
        if load.angle is not None:
            middle += (_ARROW_LENGTH * span + half) * plane.heading(load.angle).real
        stretches.append((middle - half, middle + half))
    return all(left[1] <= right[0] for left, right in pairwise(sorted(stretches)))


def _load_list(loads: Loads, units: Units) -> Words:
    """Equal loads in a row are given at once.

    >>> from graphostatik.model.loads import PointLoad
    >>> forces = (PointLoad(1, -5j), PointLoad(2, -5j), PointLoad(3, -5j), PointLoad(4, -8j))
    >>> plain(_load_list(Loads(forces), Units()))
    'P1 … P3 = 5 kN; P4 = 8 kN'
    """
    statements = []
    for _, group in groupby(named_loads(loads), key=lambda load: (load.parts, load.own)):
        equal = list(group)
        outer = dict.fromkeys((equal[0], equal[-1]))
        names = listed((load.name for load in outer), " … " if len(equal) > 2 else " = ")
        statements.append(equal[0].statement(names, units.force))
    return listed(statements, "; ")


def _support_marks(name: str, support: Support, length: float, units: Units) -> list[Mark]:
    at = complex(support.at)
    ground = DOWN * plane.heading(support.track)
    end = LEFT if support.at < length / 2 else RIGHT
    if support.kind == "fixed" or support.track == 90:
        ground = end
    beside = LEFT if support.at < length else RIGHT
    if support.is_slanting:
        beside = LEFT if support.track > 0 else RIGHT
    letter = Spot(at, named(name), name, bare=True, toward=DOWN + 2 * beside, apart=True)
    marks: list[Mark] = [Bearing(at, support.kind, ground, name), letter]
    if support.is_slanting and support.kind == "roller":
        marks.append(track_mark(at, support, ground))
    if support.spring:
        marks.append(spring_label(at, support, ground, units))
        marks += [Bearing(at, "roller", end, name)] if support.holds_along else []
    return marks


def _load_table(loads: Loads, units: Units) -> Table:
    rows = []
    for load in named_loads(loads):
        rows.append(Row((Cell(load.name), Cell(Number(load.x)), Cell(load.words()))))
    heads = (
        say("table.given_load"),
        say("table.given_x", unit=units.length),
        say("table.given_size", unit=units.force),
    )
    return Table("given", say("table.given_title"), heads, "lrr", tuple(rows), given=True)


def draw_strip(sketch: Sketch, beam: Beam, case: str, ends: tuple[float, float], x: float, name: Words) -> None:
    """A strip of distributed load, and at x the one force for it: under the beam, where a load is in the way."""
    loads = beam.loads[case]
    blocks = [block for block in _blocks(loads, 0.0, beam.length) if block.start < x < block.end]
    intensity = loads.intensity(x)
    for end in ends:
        sketch.line(complex(end), complex(end, _top(blocks, end, 0.0)), Role.RESULTANT)
    is_taken = any(start < x < end for start, end in _taken(loads, beam.length))
    is_under = is_taken and all(abs(x - own.at) > _ARROW_WIDTH * beam.length for own in beam.supports.values())
    at = complex(x, 0.0 if is_under else _top(blocks, x, 0.0))
    sketch.add(Pointer(at, intensity * DOWN, Role.RESULTANT, name, pulls=(intensity < 0) != is_under, short=True))


def part_name(support: str, axis: str) -> Words:
    """Of a reaction's component, as in the table of results."""
    return join(named(support), Symbol(f"_{axis}"))


def draw_reactions(sketch: Sketch, beam: Beam) -> None:
    """Call it when the reactions are known; the marks are dated back to their steps."""
    findings = sketch.board.findings
    largest = max(abs(found.value) / (beam.length if found.kind == "moment" else 1) for found in findings.values())
    noise = _ROUNDING * largest
    for name, support in beam.supports.items():
        at = complex(support.at)
        level = findings[f"{name}.x"]
        upright = findings[f"{name}.y"]
        force = complex(level.value, upright.value)
        if abs(force) > noise:
            pulls = force.imag < 0
            is_at_end = support.at in (0, beam.length)
            if abs(force.imag) <= (
                _FLATTEST * abs(force) if is_at_end else noise
            ):  # the arrow keeps to the side of the nearer end
                pulls = (force.real > 0) == (support.at > beam.length / 2)
            arrow = Pointer(at, force, Role.REACTION, reaction_symbol(name), pulls, clear_of_bearing=True, joint=name)
            sketch.add(arrow, max(level.step, upright.step))
        draw_fixing_moment(sketch, name, at, noise * beam.length)
