"""Where the loads of a span stand: blocks on its level, arrows on top of those, and their labels in two rows."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Arc, Area, Mark, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.angles import arc_from_level
from graphostatik.draughting.views.couples import couple_mark
from graphostatik.draughting.views.givens import (
    degree_words,
    has_arc,
    slants,
    stated,
)
from graphostatik.draughting.views.named_loads import NamedLoad, load_list, load_table, named_loads
from graphostatik.model.loads import Loads
from graphostatik.model.plane.beam import Beam
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, RIGHT, UP
from graphostatik.wording import Number, Words, join, plain

# The block of a distributed load, in shares of the span: its least height, and what the heaviest load adds to that.
_BLOCK_BASE = 0.012
_BLOCK_GROWTH = 0.02
_WEDGE_HEIGHT = 1.6  # times that of a block, so that its slope shows
# What arrows and letters take, in shares of a span that is as wide as an A4 page.
_ARROW_LENGTH = 0.1  # of one that slants
_ANGLE_WIDTH = 0.14  # an inclined arrow, with its arc and its angle
_ARROW_WIDTH = 0.045  # an upright one, on either side
_LEVEL_LEG = 0.065  # of an angle
_LETTER_WIDTH = 0.0135
_LEAST_OVERLAP = 0.08  # the share of a label that stays on either side of its arrow
_FLATTEST = 0.35  # the sine of an inclined load that can stand on top of a block
_MOST_LISTED = 16  # point loads in a line of text
_MOST_BARE_SIZES = 6  # from this many point loads on, their unit is not repeated
_ROUNDING = 1e-9
_DECIMALS = 10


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


class _Label(NamedTuple):
    """Over the tail of a load's arrow."""

    words: Words
    is_raised: bool = False  # over those of its neighbours, on a longer arrow
    has_arc: bool = False


def span_load_marks(loads: Loads, level: float, span: float, units: Units) -> list[Mark]:
    """Distributed loads are stacked on the level, and point loads stand on top of them, lettered with their sizes."""
    unit = () if len(loads.forces) >= _MOST_BARE_SIZES else (units.force,)
    labels = {own: _Label(stated(own.own, own.words(*unit))) for own in named_loads(loads)}
    return _load_marks(loads, level, span, units, labels)


def draw_loads(sketch: Sketch, figure: str, loads: Loads, span: float, units: Units, strips: Sequence[float]) -> None:
    """On a beam. Where the point loads stand too close for their sizes, a line or a table has those."""
    singles = named_loads(loads)
    labels = _in_two_rows({own: own.statement(own.name, units.force) for own in singles}, span)
    if labels is None:
        labels = _in_two_rows({own: own.name for own in singles}, span) if len(singles) <= _MOST_LISTED else None
        if labels is None:
            labels = {own: _Label(own.name) for own in singles}
            sketch.board.tables.append(load_table(loads, units))
        else:
            sketch.board.write_under(figure, load_list(loads, units), GIVEN)
    sketch.give(*_load_marks(loads, 0.0, span, units, labels, strips))


def _in_two_rows(words: Mapping[NamedLoad, Words], span: float) -> dict[NamedLoad, _Label] | None:
    """With as few raised as may be; or None, if they find no room even so. An inclined arrow is always a long one."""
    loads = sorted(words, key=lambda load: _tail(load, span))
    widths = [_LETTER_WIDTH * span * (len(plain(words[load])) + 1) for load in loads]
    tails = [_tail(load, span) for load in loads]
    crowded = [
        (first + second) / 2 > right - left
        for (first, second), (left, right) in zip(pairwise(widths), pairwise(tails), strict=True)
    ]
    in_a_crowd = [before or after for before, after in pairwise([False, *crowded, False])] if loads else []
    for parity in (1, 0):
        raised = [
            slants(load.force) or (is_crowded and number % 2 == parity)
            for number, (load, is_crowded) in enumerate(zip(loads, in_a_crowd, strict=True))
        ]
        if _find_room(tails, widths, raised):
            return {load: _Label(words[load], up, has_arc(load.force)) for load, up in zip(loads, raised, strict=True)}
    return None


def _tail(load: NamedLoad, span: float) -> float:
    return load.x + (0 if load.angle is None else _ARROW_LENGTH * span * plane.heading(load.angle).real)


def _find_room(tails: Sequence[float], widths: Sequence[float], raised: Sequence[bool]) -> bool:
    """A label may shift aside. A long arrow runs through the lower row.

    >>> _find_room([0, 1, 2], [1.5] * 3, [False, True, False]), _find_room([0, 1, 2], [4] * 3, [True, False, True])
    (True, False)
    """
    reached = {False: -math.inf, True: -math.inf}
    for tail, width, is_raised in zip(tails, widths, raised, strict=True):
        if reached[False] > tail or reached[is_raised] > tail - width * _LEAST_OVERLAP:
            return False
        reached[is_raised] = max(reached[is_raised], tail - width * (1 - _LEAST_OVERLAP)) + width
        reached[False] = max(reached[False], tail)
    return True


def _load_marks(
    loads: Loads,
    level: float,
    span: float,
    units: Units,
    labels: Mapping[NamedLoad, _Label],
    strips: Sequence[float] = (),
) -> list[Mark]:
    blocks = _blocks(loads, level, span)
    taken = [*_taken(loads, span), *((x, x) for x in strips)]
    marks = [mark for block in blocks for mark in _block_marks(block, blocks, taken, units)]
    for load, label in sorted(labels.items(), key=lambda pair: pair[0].x):
        if load.force:
            pointer = _pointer(load, label, _top(blocks, load.x, level), level, span)
            marks.append(pointer)
            if pointer.at.real != load.x:
                marks.append(Stroke((pointer.at, complex(load.x, level)), Role.LOAD))
            if label.has_arc:
                marks += _angle_marks(pointer, [own.x - load.x for own in labels], span)
    for couple in loads.couples:
        words = stated(couple.name, join(Number(abs(couple.size)), " ", units.of("moment")))
        marks.append(couple_mark(complex(couple.at, level), couple.size, words, Role.LOAD))
    return marks


def _angle_marks(pointer: Pointer, neighbours: Sequence[float], span: float) -> list[Mark]:
    """The acute angle; or the obtuse one, if another arrow stands in the way, at one of these distances."""
    shaft = pointer.direction if pointer.pulls else -pointer.direction
    way = math.copysign(1, shaft.real)

    def is_taken(side: float) -> bool:
        return any(0 < side * distance < _ANGLE_WIDTH * span for distance in neighbours)

    if is_taken(way) and not is_taken(-way):
        level = -way * RIGHT
        sweep = cmath.phase(shaft / level)
        arc = Arc(pointer.at, level, sweep, degree_words(abs(math.degrees(sweep))), Role.OUTLINE)
        return [Stroke((pointer.at, pointer.at + _LEVEL_LEG * span * level), Role.OUTLINE), arc]
    return arc_from_level(pointer.at, shaft, _LEVEL_LEG * span)


def _taken(loads: Loads, span: float) -> list[tuple[float, float]]:
    """The stretches over the beam that arrows and their angles take."""
    stretches = [(own.at - _ARROW_WIDTH * span, own.at + _ARROW_WIDTH * span) for own in loads.couples]
    for load in named_loads(loads):
        lean = math.cos(math.radians(90 if load.angle is None else load.angle))
        left = _ANGLE_WIDTH if lean < -_ROUNDING else _ARROW_WIDTH
        right = _ANGLE_WIDTH if lean > _ROUNDING else _ARROW_WIDTH
        stretches.append((load.x - left * span, load.x + right * span))
    return stretches


def _pointer(load: NamedLoad, label: _Label, top: float, level: float, span: float) -> Pointer:
    """A load that slants must aim at its point on the axis, or it would seem to have a lever."""
    force = load.force
    at = complex(load.x, level)
    if abs(force.imag) > _FLATTEST * abs(force):
        at += (top - level) * force / force.imag
    pulls = force.imag > 0
    if plane.are_parallel(force, RIGHT):  # the arrow keeps to the side of the nearer end
        pulls = (force.real > 0) == (load.x > span / 2)
    return Pointer(at, force, Role.LOAD, label.words, pulls, joint=f"{load.x:.10g}", long=label.is_raised)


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
