"""What every sheet has besides its figures: the frame, the title, the legend and the notes.

On the worksheet, the task stands in the legend's place. In that of the findings are the table's signs, and a line for
the student's name.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from graphostatik.board.construction import Figure, Part
from graphostatik.board.marks import Link, Role, Stroke
from graphostatik.plane import Box, Point, box_of
from graphostatik.sheet.papers import PAPERS
from graphostatik.sheet.primitives import (
    ON_SOLUTION,
    ON_WORKSHEET,
    SYMBOLS,
    Block,
    Cue,
    Label,
    Path,
    Pen,
    Primitive,
    corners,
    stacked,
)
from graphostatik.sheet.styles import HAIRLINE, INK, SMALL, Look
from graphostatik.sheet.symbols import stroke
from graphostatik.sheet.text.typefaces import Setting
from graphostatik.wording import Number, Words, plain, say

LEGEND = (
    *(Role.TENSION, Role.COMPRESSION, Role.ALTERNATING),
    *(Role.UNSTRESSED, Role.FUNICULAR, Role.CLOSING, Role.CONJUGATE, Role.CULMANN),
    *(Role.COMBINED, Role.UNSOLVED, Role.COUNTER, Role.FRAME_THRUST, Role.NEUTRAL_AXIS, Role.TURNED),
    *(Role.CENTROID_LINE, Role.ANTIPOLE_LINE, Role.PRINCIPAL_AXIS, Role.ELLIPSE),
    *(Role.SECTION, Role.MOMENT_AXIS, Role.THRUST, Role.LEAST_THRUST, Role.MOVED, Role.GREATEST_THRUST, Role.CABLE),
    *(Role.NEAREST_THRUST, Role.RIB),
)

# In millimetres on A4. The first four grow with the sheet.
_MARGIN = 7.0  # outside the frame, which printers cannot reach
_INSET = 3.6
_TITLE = 5.2
_SUBTITLE = 3.3
_LINE = 3.9  # of small type
_SAMPLE = 10.0  # the length of a line in the legend
_BETWEEN_SAMPLES = 6.0
_WIDEST_NOTE = 420.0
_NAME_LINE = 80.0
_OVER_NAME = 1.5  # more room to write in
_FOLIO = 3.0 + 4.2j  # from the frame's corner to where it ends: within the frame, and over the longest title
_CLEAR = 2.5  # above and below the figures

_UNSEEN = 1e-6  # of a part's size

_FRAME_PEN = Pen(0.6, layer=SYMBOLS, kind="border")
_FINE_PEN = HAIRLINE._replace(kind="border")


class Heading(NamedTuple):
    title: Words
    subtitle: Words
    notes: tuple[Words, ...] = ()
    legend: tuple[Role, ...] = ()
    findings: tuple[Words, ...] = ()  # notes that give the solution away
    task: Words | None = None  # of the worksheet
    conventions: Words = ""  # of its table


class Folio(NamedTuple):
    number: int
    of: int


def legend_of(figures: Iterable[Figure]) -> tuple[Role, ...]:
    roles = {role for figure in figures for part in figure.parts for role in _roles_seen(part)}
    return tuple(role for role in LEGEND if role in roles)


def _roles_seen(part: Part) -> Iterator[Role]:
    """On the finished plate. A cantilever's closing line is hidden, since it is a side of its funicular."""
    marks = [entry.mark for entry in part.entries if entry.until is None]
    yield from (mark.role for mark in marks if isinstance(mark, Link))
    strokes = [mark for mark in marks if isinstance(mark, Stroke)]
    if not strokes:
        return
    unseen = _UNSEEN * box_of(point for own in strokes for point in own.points).size
    sides = {frozenset(own.points) for own in strokes if own.role == Role.FUNICULAR}
    for own in (own for own in strokes if own.role in LEGEND and not (own.arrow and own.tag)):
        is_hidden = own.role == Role.CLOSING and frozenset(own.points) in sides
        if not is_hidden and box_of(own.points).size > unseen:
            yield own.role


def legend_rows(roles: Sequence[Role], look: Look, top: Point, width: float, cue: Cue) -> tuple[list[Primitive], int]:
    """Centred under a point, and in how many rows."""
    items = [(role, look.set(say(f"legend.{role.value}"), SMALL)) for role in roles]

    def length(row: Sequence[tuple[Role, Setting]]) -> float:
        return sum(_SAMPLE + 2 + words.width + _BETWEEN_SAMPLES for _, words in row) - _BETWEEN_SAMPLES

    if not items:
        return [], 0
    per_row = math.ceil(len(items) / math.ceil(length(items) / width))
    rows = [items[first : first + per_row] for first in range(0, len(items), per_row)]
    drawn: list[Primitive] = []
    for number, row in enumerate(rows, 1):
        at = top - complex(length(row) / 2, number * _LINE)
        for role, words in row:
            drawn += stroke((at + 0.9j, at + _SAMPLE + 0.9j), look.style.pens[role], cue)
            drawn.append(Label(at + _SAMPLE + 2, words, INK, cue))
            at += _SAMPLE + 2 + words.width + _BETWEEN_SAMPLES
    return drawn, len(rows)


def flush_left(lines: Sequence[Setting], top: Point, pitch: float, cue: Cue) -> list[Primitive]:
    """As a block, which is centred under a point."""
    corner = top - max(line.width for line in lines) / 2
    return [Label(corner - 1j * number * pitch, line, INK, cue) for number, line in enumerate(lines, 1)]


class Border:
    def __init__(self, sheet: Point, heading: Heading, look: Look) -> None:
        self.sheet = sheet
        self.title = heading.title
        self.has_task = heading.task is not None
        self._heading = heading
        self._look = look
        self._growth = (abs(sheet) / abs(complex(*PAPERS["A4"]))) ** 0.55
        self._frame = Box(0j, sheet).grown(-_MARGIN * self._growth)
        self._inner = self._frame.grown(-_INSET * self._growth)
        self._drawn: list[Primitive] = []
        top = self._head(heading) - _CLEAR
        bottom = self._foot(heading) + _CLEAR
        self.room = Box(complex(self._inner.low.real, bottom), complex(self._inner.high.real, top))

    @cached_property
    def overleaf(self) -> Border:
        """Of a sheet's second page. The task and the notes stand on the first."""
        heading = self._heading
        return Border(self.sheet, Heading(heading.title, heading.subtitle, legend=heading.legend), self._look)

    def keyed_to(self, roles: Collection[Role]) -> Border:
        """With a legend of only these lines."""
        legend = tuple(role for role in self._heading.legend if role in roles)
        return Border(self.sheet, self._heading._replace(legend=legend), self._look)

    def _write(self, lines: Sequence[Setting], top: float, pitch: float, cue: Cue) -> float:
        """Centred lines under a level. Returns the last one's baseline."""
        for line in (line for line in lines if line.text):
            top -= pitch
            self._drawn.append(Label(complex(self._inner.centre.real - line.width / 2, top), line, INK, cue))
        return top

    def _small(self, words: Words) -> list[Setting]:
        return self._look.wrap(words, SMALL, min(self._inner.width, _WIDEST_NOTE))

    def _head(self, heading: Heading) -> float:
        level = self._inner.high.imag + 2 * self._growth
        for words, usual in ((heading.title, _TITLE), (heading.subtitle, _SUBTITLE)):
            size = usual * self._growth
            lines = self._look.wrap(words, size, self._inner.width)
            if len(lines) > 3:
                size = SMALL
                lines = self._small(words)
            level = self._write(lines, level, size + 1.6 * self._growth, Cue())
        top = complex(self._inner.centre.real, level - 0.8 * self._growth)
        legend, rows = legend_rows(heading.legend, self._look, top, self._inner.width, ON_SOLUTION)
        self._drawn += legend
        return min(top.imag - rows * _LINE, self._task(heading.task or "", top))

    def _task(self, task: Words, top: Point) -> float:
        """One that has its own line breaks, as a list of questions has, is set flush left."""
        lines = self._small(task)
        if "\n" not in plain(task, self._look.language):
            return self._write(lines, top.imag, _LINE, ON_WORKSHEET)
        self._drawn += flush_left(lines, top - 1j, _LINE, ON_WORKSHEET)
        return top.imag - 1 - len(lines) * _LINE

    def _foot(self, heading: Heading) -> float:
        notes = [line for note in heading.notes for line in self._small(note)]
        findings = [line for note in heading.findings for line in self._small(note)]
        above_notes = self._inner.low.imag - 1.0 + len(notes) * _LINE
        self._write(notes, above_notes, _LINE, Cue())
        top = above_notes + len(findings) * _LINE
        self._write(findings, top, _LINE, ON_SOLUTION)
        if heading.task is None:
            return top - 1
        name = self._look.set(say("sheet.name"), SMALL)
        start = complex(self._inner.centre.real - (name.width + 2 + _NAME_LINE) / 2, above_notes + 0.5)
        self._drawn.append(Label(start, name, INK, ON_WORKSHEET))
        line_start = start + name.width + 2 - 0.5j
        self._drawn.append(Path((line_start, line_start + _NAME_LINE), _FINE_PEN, ON_WORKSHEET))
        conventions = [line for line in self._small(heading.conventions) if line.text]
        above_conventions = above_notes + (1 + len(conventions)) * _LINE
        self._write(conventions, above_conventions + _OVER_NAME, _LINE, ON_WORKSHEET)
        return max(top, above_conventions) - 1

    def block(self, folio: Folio, on_worksheet: Folio) -> Block:
        """A worksheet may have fewer pages."""
        drawn = list(self._drawn)
        for box, pen in ((self._frame, _FRAME_PEN), (self._frame.grown(-1.2), _FINE_PEN)):
            outline = corners(box)
            drawn += [Path((*outline, *outline[:2]), pen)] if self._look.has_border else []
        folios = [(folio, Cue())] if folio == on_worksheet else [(folio, ON_SOLUTION), (on_worksheet, ON_WORKSHEET)]
        for (number, count), cue in folios:
            if count > 1:
                words = self._look.set(say("sheet.folio", number=Number(number), count=Number(count)), SMALL)
                drawn.append(Label(self._frame.high - _FOLIO - words.width, words, INK, cue))
        return Block(stacked(drawn), Box(0j, self.sheet))
