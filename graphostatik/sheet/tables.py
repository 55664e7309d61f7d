"""A table on paper, in one column of rows or several. On the worksheet, a form to fill in takes its place."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from itertools import accumulate

from graphostatik.board.construction import GIVEN, Rank, Table
from graphostatik.plane import Box, Point
from graphostatik.sheet.figures.legibility import Need
from graphostatik.sheet.primitives import ON_SOLUTION, ON_WORKSHEET, Block, Cue, Label, Path, Primitive, stacked
from graphostatik.sheet.scales import Scales
from graphostatik.sheet.styles import CAPTION, HAIRLINE, INK, RULE, SMALL, Look
from graphostatik.sheet.text.typefaces import Setting
from graphostatik.wording import Numeral, Words, say

# All in millimetres.
_ROW = 3.9
_ROOMY_ROW = 5.0  # where there is room to spare
_ROW_TO_WRITE_IN = 7.5
_LEAST_TO_WRITE_IN = 5.5
_MOST_TO_WRITE_IN = 40  # rows. A longer table is not filled in by hand, and claims no room for that
_COLUMN_TO_WRITE_IN = 13.0
_HEAD_ROW = 4.6
_PAD = 1.4
_GUTTER = 5.0
_TITLE_LINE = 4.5
_NARROWEST_TITLE = 40.0
_FEWEST_ROWS = 3  # in a column, where there are several
_MOST_COLUMNS = 24
_SHARES = {"l": 0.0, "c": 0.5, "r": 1.0}  # of a cell's slack that lies left of its text
_PLAIN_NUMBER = re.compile(r"[-+−]?\d+([.,](?P<decimals>\d+))?")

_RULE = RULE._replace(kind="tables")
_HAIRLINE = HAIRLINE._replace(kind="tables")


class TablePanel:
    rank = Rank.SIDE
    needs: Sequence[Need] = ()  # a table has no scale

    def __init__(self, table: Table, look: Look) -> None:
        self.item = table
        self._look = look
        self._grid = _Grid(table, look)
        is_given = all(own.step == GIVEN for row in table.rows for own in row.cells)
        self._form = None if is_given else _Grid(table._replace(rows=table.blank_rows or table.rows), look, True)
        self._depths = {self._size(depth): depth for depth in self._grid.depths()}

    def sizes(self, scales: Scales) -> list[Point]:
        """Width + i·height, for each number of columns."""
        return list(self._depths)

    def _title(self, depth: int) -> list[Setting]:
        return self._look.wrap(self.item.title, CAPTION, max(self._grid.width(depth), _NARROWEST_TITLE))

    def _size(self, depth: int) -> Point:
        title = self._title(depth)
        width = max(self._grid.width(depth), *(line.width for line in title))
        for_rows = depth * _ROW
        if self._form:
            form_depth = self._form.depth_in(self._grid.count(depth), width)
            is_filled_in = len(self.item.blank_rows or self.item.rows) <= _MOST_TO_WRITE_IN
            for_rows = max(for_rows, form_depth * (_LEAST_TO_WRITE_IN if is_filled_in else _ROW))
            width = max(width, self._form.width(form_depth)) if is_filled_in else width
        return complex(width, self._frame_height(depth) + for_rows)

    def _frame_height(self, depth: int) -> float:
        """Of all but the rows."""
        return len(self._title(depth)) * _TITLE_LINE + self._grid.head_height + 2

    def block(self, scales: Scales, size: Point, cell: Point) -> Block:
        depth = self._depths[size]
        title = self._title(depth)
        drawn: list[Primitive] = [
            Label(complex(-line.width / 2, 1.2 - number * _TITLE_LINE), line, INK)
            for number, line in enumerate(title, 1)
        ]
        top = -len(title) * _TITLE_LINE - 1
        for_rows = cell.imag - self._frame_height(depth)
        pitch = min(for_rows / depth, _ROOMY_ROW)
        drawn += self._grid.drawn(top, depth, pitch, ON_SOLUTION if self._form else Cue())
        width = size.real
        height = depth * pitch
        if form := self._form:
            form_depth = form.depth_for(complex(cell.real, for_rows), form.depth_in(self._grid.count(depth), size.real))
            form_pitch = min(for_rows / form_depth, _ROW_TO_WRITE_IN)
            drawn += form.drawn(top, form_depth, form_pitch, ON_WORKSHEET)
            width = max(width, form.width(form_depth))
            height = max(height, form_depth * form_pitch)
        box = Box(complex(-width / 2, top - self._grid.head_height - height - 1), complex(width / 2, 0))
        return Block(stacked(drawn), box, {"data-table": self.item.id})


class _Grid:
    """A table set in type. A form spares the columns that only name the rows again, to make room for taller ones."""

    def __init__(self, table: Table, look: Look, is_form: bool = False) -> None:
        columns = [column for column in range(len(table.heads)) if not (is_form and column in table.spare_columns)]
        self._table = table
        self._columns = columns
        self._is_form = is_form
        self._heads = [look.set(self._head_words(column), SMALL) for column in columns]
        self._cells = [
            [look.set(self._words(row, column), SMALL) for column in columns] for row in range(len(table.rows))
        ]
        self._indents = list(zip(*(self._indents_in(column, look) for column in columns), strict=True))
        self._text_widths = [
            max(row[place].width + indents[place] for row, indents in zip(self._cells, self._indents, strict=True))
            for place in range(len(columns))
        ]
        band_of = [number for number, (_, count) in enumerate(table.bands) for _ in range(count)]
        self._bands = [
            (look.set(words, SMALL), sum(band_of[column] == number for column in columns))
            for number, (words, _) in enumerate(table.bands)
        ]
        self._edges = [0.0, *accumulate(self._column_widths())]
        self.head_height = _HEAD_ROW * (2 if self._bands else 1)

    def _words(self, row: int, column: int) -> Words:
        cells = self._table.rows[row].cells
        if self._is_form and cells[column].step != GIVEN:
            return ""
        return cells[self._source(row, column)].words

    def _indents_in(self, column: int, look: Look) -> list[float]:
        """From the right, so that all numbers have their units' digits in line, whatever decimals they have.

        Where the rows have units of their own, no digit is compared with another, and a straight edge reads better.
        """
        cells = [self._words(row, column) for row in range(len(self._table.rows))]
        if self._table.aligns[column] != "r" or say("table.unit") in self._table.heads:
            return [0.0] * len(cells)
        place = self._columns.index(column)
        numbers = [
            _PLAIN_NUMBER.fullmatch(row[place].text) if isinstance(own, Numeral) else None
            for own, row in zip(cells, self._cells, strict=True)
        ]
        counts = [len(number["decimals"] or "") if number else None for number in numbers]
        tails = {count: look.set("." * bool(count) + "0" * count, SMALL).width for count in set(counts) if count}
        widest = max(tails.values(), default=0.0)
        return [0.0 if count is None else widest - tails.get(count, 0.0) for count in counts]

    def _source(self, row: int, column: int) -> int:
        """In a form, a row without a number, such as a reaction's, takes its name from a spared column."""
        cells = self._table.rows[row].cells
        if not self._is_form or column != self._columns[0] or cells[column].words:
            return column
        return next((spare for spare in self._table.spare_columns if cells[spare].step == GIVEN), column)

    def _head_words(self, column: int) -> Words:
        """A column that takes names from another takes its head too."""
        sources = (self._source(row, column) for row in range(len(self._table.rows)))
        heads = self._table.blank_heads if self._is_form and self._table.blank_heads else self._table.heads
        return heads[next((source for source in sources if source != column), column)]

    def _is_to_fill(self, column: int) -> bool:
        return any(row.cells[column].step != GIVEN for row in self._table.rows)

    def _column_widths(self) -> list[float]:
        widths = [max(head.width, text) + 2 * _PAD for head, text in zip(self._heads, self._text_widths, strict=True)]
        if self._is_form:
            widths = [
                max(width, _COLUMN_TO_WRITE_IN) if self._is_to_fill(column) else width
                for width, column in zip(widths, self._columns, strict=True)
            ]
        first = 0
        for band, count in self._bands:
            lack = max(0.0, band.width + 2 * _PAD - sum(widths[first : first + count]))
            for column in range(first, first + count):
                widths[column] += lack / count
            first += count
        return widths

    def depths(self) -> list[int]:
        """The numbers of rows in a column that share them out evenly."""
        rows = len(self._cells)
        counts = [count for count in range(1, _MOST_COLUMNS + 1) if count == 1 or rows / count >= _FEWEST_ROWS]
        return sorted(set(map(self._least_depth, counts)), reverse=True)

    def _least_depth(self, count: int) -> int:
        """For so many columns, of which none but the first may begin with a row that clings."""
        rows = self._table.rows
        depths = range(math.ceil(len(rows) / count), len(rows) + 1)
        return next(depth for depth in depths if not any(row.clings for row in rows[depth::depth]))

    def depth_for(self, room: Point, usual: int) -> int:
        """As few columns as give rows to write in, or else as many as there is room for."""
        fitting = [depth for depth in self.depths() if self.width(depth) <= room.real] or [usual]
        return next((depth for depth in fitting if depth * _ROW_TO_WRITE_IN * 0.85 <= room.imag), fitting[-1])

    def depth_in(self, count: int, width: float) -> int:
        """In so many columns, or in more if they fit this width."""
        usual = self._least_depth(count)
        return min([usual, *(depth for depth in self.depths() if self.width(depth) <= width)])

    def count(self, depth: int) -> int:
        """Of its columns of rows."""
        return math.ceil(len(self._cells) / depth)

    def width(self, depth: int) -> float:
        return self.count(depth) * (self._edges[-1] + _GUTTER) - _GUTTER

    def drawn(self, top: float, depth: int, pitch: float, cue: Cue) -> list[Primitive]:
        drawn: list[Primitive] = []
        corner = complex(-self.width(depth) / 2, top)
        for first in range(0, len(self._cells), depth):
            rows = range(first, min(first + depth, len(self._cells)))
            drawn += self._rules(corner, depth, pitch, cue)
            drawn += self._head(corner, cue)
            drawn += self._body(corner - 1j * (self.head_height + 0.5), rows, pitch, cue)
            corner += self._edges[-1] + _GUTTER
        return drawn

    def _rules(self, corner: Point, depth: int, pitch: float, cue: Cue) -> Iterator[Primitive]:
        width = self._edges[-1]
        neck = corner - 1j * self.head_height
        foot = neck - 1j * (depth * pitch + 1)
        for left, pen in ((corner, _RULE), (neck, _HAIRLINE), (foot, _RULE)):
            yield Path((left, left + width), pen, cue)
        for row in range(1, depth if self._is_form else 0):
            left = neck - 1j * (0.5 + row * pitch)
            yield Path((left, left + width), _HAIRLINE, cue)
        between_bands = set(accumulate(count for _, count in self._bands))
        for column, edge in enumerate(self._edges[1:-1], 1):
            is_under_band = self._bands and column not in between_bands
            top = corner - 1j * _HEAD_ROW if is_under_band else corner
            if self._heads[column].text or self._is_form:  # a column without a head only adds a sign to the one before
                yield Path((top + edge, foot + edge), _HAIRLINE, cue)

    def _head(self, corner: Point, cue: Cue) -> Iterator[Primitive]:
        first = 0
        for band, count in self._bands:
            left = corner + self._edges[first] - 1j * _HEAD_ROW
            right = corner + self._edges[first + count] - 1j * _HEAD_ROW
            if band.text and count:
                yield Label((left + right - band.width) / 2 + 1.3j, band, INK, cue)
                yield Path((left, right), _HAIRLINE, cue)
            first += count
        baseline = corner - 1j * (self.head_height - 1.3)
        for column, head in enumerate(self._heads):
            if head.text:
                yield Label(baseline + (self._edges[column] + self._edges[column + 1] - head.width) / 2, head, INK, cue)

    def _body(self, corner: Point, rows: range, pitch: float, cue: Cue) -> Iterator[Primitive]:
        for line, index in enumerate(rows):
            row = self._table.rows[index]
            baseline = corner - 1j * ((line + 0.5) * pitch + 1.0)
            for place, (column, setting) in enumerate(zip(self._columns, self._cells[index], strict=True)):
                left = (self._edges[place] + self._edges[place + 1] - self._text_widths[place]) / 2
                slack = (self._text_widths[place] - setting.width) * _SHARES[self._table.aligns[column]]
                slack -= self._indents[index][place]
                step = cue.step if self._is_form else max(cue.step, row.cells[column].step)
                if setting.text:
                    yield Label(baseline + left + slack, setting, INK, Cue(step, cue.until, row.subject))
                elif self._is_form and row.cells[column].step == GIVEN and self._is_to_fill(column):
                    top = corner - 1j * line * pitch  # nothing is asked here, so the cell is struck out
                    yield Path((top + self._edges[place] - 1j * pitch, top + self._edges[place + 1]), _HAIRLINE, cue)
