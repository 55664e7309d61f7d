"""Where the tables stand on a sheet: under and beside each other, with their titles and notes."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from graphostatik import limits
from graphostatik.model.names import TYPOGRAPHY, clean_name
from graphostatik.reading.tables import columns
from graphostatik.reading.tables.cells import Cell, Grid, Row
from graphostatik.reading.tables.units import is_unit, units_named

_MOST_COLUMNS = 200
_MOST_TABLES = 2 * limits.CASES
_SUBHEADINGS = ("x", "y", "z", "i", "j", "start", "end")  # that may stand under a heading of several columns


@dataclass(frozen=True, eq=False)
class Table:
    grid: Grid
    header: Row
    span: range  # of its columns
    above: Sequence[Row]  # titles and the like
    body: Sequence[Row]
    notes: Sequence[Row]  # under it

    @property
    def heads(self) -> dict[int, str]:
        return _heads(self.header, self.span)

    @property
    def titles(self) -> list[str]:
        """The nearest comes first."""
        cells = (row.filled(self.span) for row in reversed(self.above))
        return [clean_name(own[0]) for own in cells if isinstance(own[0], str) and _is_title(own)]

    @property
    def captions(self) -> list[str]:
        """What may tell what it holds: its nearest titles, and its sheet's name."""
        return [*self.titles[:2], self.grid.sheet]

    @property
    def kind_titled(self) -> str:
        return next(filter(None, map(columns.kind_titled, self.captions)), "")

    @property
    def corner(self) -> str:
        """The cell of its first heading, such as F3."""
        wide, narrow = divmod(self.span.start, 26)
        return f"{chr(64 + wide) if wide else ''}{chr(65 + narrow)}{self.header.number}"

    @property
    def rows(self) -> range:
        """The numbers of all rows that it takes up."""
        own = [*self.above[:1], self.header, *self.body[-1:], *self.notes[-1:]]
        return range(own[0].number, own[-1].number + 1)


class _Header(NamedTuple):
    turn: int  # of its row among the grid's
    row: Row
    span: range
    height: int  # 2 where headings of several columns stand above it


def find_tables(grid: Grid, named: Collection[str]) -> list[Table]:
    """A table reaches down to the next one's title. `named` are the words of the headings that the model names."""
    headers = _headers(grid, named)
    tops = {id(header): _top(grid, header, headers) for header in headers}
    tables = []
    for header in headers:
        below = [tops[id(other)] for other in headers if other.turn > header.turn and _overlap(other.span, header.span)]
        own = slice(header.span.start, header.span.stop)
        typed = grid.rows[header.turn].cells[own]
        rows = _within(grid.rows[header.turn + 1 : min(below, default=None)], header.span)
        rows = [row for row in rows if row.cells[own] != typed]  # a header may be repeated on each page
        end = len(rows)
        while end and _is_note(rows[end - 1].filled(header.span)):
            end -= 1
        above = _within(grid.rows[tops[id(header)] : header.turn + 1 - header.height], header.span)
        tables.append(Table(grid, header.row, header.span, above, rows[:end], rows[end:]))
    return tables


def _within(rows: Sequence[Row], span: range) -> list[Row]:
    return [row for row in rows if row.filled(span)]


def _overlap(one: range, other: range) -> bool:
    return one.start < other.stop and other.start < one.stop


def _heads(row: Row, span: range) -> dict[int, str]:
    return {place: head for place in span if isinstance(head := row.at(place), str) and head}


def _headers(grid: Grid, named: Collection[str]) -> list[_Header]:
    found: list[_Header] = []
    running: list[_Header] = []
    for turn, typed in enumerate(grid.rows):
        if not any(columns.is_heading(cell, named) for cell in typed.cells[:_MOST_COLUMNS]):
            continue
        above = grid.rows[turn - 1] if turn else Row(0, ())
        row = _with_upper_headings(typed, above)
        for span in _spans(row, running, named):
            ended = [header for header in running if _overlap(header.span, span)]
            header = _Header(turn, row, span, 1 if _heads(row, span) == _heads(typed, span) else 2)
            if not _is_header(row, span, named) or (ended and _goes_on(ended[0], header, grid)):
                continue
            if header.height == 2:  # the upper row alone may have passed for a header
                found = [other for other in found if other not in ended or other.turn < turn - 1]
            running = [*(other for other in running if other not in ended), header]
            found.append(header)
            limits.at_most(len(found), _MOST_TABLES, f"tables in {grid.name}")
    return found


def _with_upper_headings(row: Row, above: Row) -> Row:
    """`Load` over `x` and `y` makes `Load x` and `Load y`. Beside them, a heading may stand in the upper row alone."""
    words = [columns.heading(cell).word for cell in row.cells[:_MOST_COLUMNS]]
    if above.number < row.number - 1 or len(set(words).intersection(_SUBHEADINGS)) < 2:
        return row
    cells = [row.at(place) for place in range(min(max(len(row.cells), len(above.cells)), _MOST_COLUMNS))]
    upper: Cell = ""
    for place, word in enumerate(words):
        upper = (above.at(place) or upper) if word in _SUBHEADINGS else ""
        is_word = isinstance(upper, str) and (len(upper) > 1 or upper in ("F", "P", "R"))
        if is_word and columns.is_heading(both := f"{upper} {cells[place]}"):
            cells[place] = both
    if all(cell == row.at(place) for place, cell in enumerate(cells)):
        return row
    return Row(row.number, [cell or above.at(place) for place, cell in enumerate(cells)])


def _runs(row: Row) -> Iterator[range]:
    """Of cells that are filled. A second column of joints begins a run of its own."""
    for is_filled, group in groupby(range(min(len(row.cells), _MOST_COLUMNS)), lambda place: row.at(place) != ""):
        start, *others = group
        for place in others:
            if columns.is_key(row.at(place)) and place > start + 1 and row.at(place) in row.cells[start:place]:
                yield range(start, place)
                start = place
        if is_filled:
            yield range(start, max(others, default=start) + 1)


def _spans(row: Row, running: Sequence[_Header], named: Collection[str]) -> list[range]:
    """An empty column may part two tables, or only make room within one."""

    def owner(span: range) -> _Header | None:
        return next((header for header in running if _overlap(header.span, span)), None)

    def belongs_to(last: range, run: range) -> bool:
        if len(last) > 1 and _is_header(row, last, named):
            return owner(run) in (None, owner(last)) and not (len(run) > 1 and _is_header(row, run, named))
        return owner(run) is owner(last)

    spans: list[range] = []
    for run in _runs(row):
        if spans and belongs_to(spans[-1], run):
            spans[-1] = range(spans[-1].start, run.stop)
        else:
            spans.append(run)
    return spans


def _is_header(row: Row, span: range, named: Collection[str]) -> bool:
    """Also of a table that is of no known kind: it ends the one above it, and the model may name its columns."""
    heads = _heads(row, span)
    if len(heads) == 1:
        return row.filled(span) == [*heads.values()] and "bar" in columns.columns_as(heads, "bars")
    if len(span) > 2 * len(heads) - 1 and all(map(columns.kind_titled, heads.values())):
        return False  # the titles of tables that stand side by side
    if _says_no([*heads.values()], named):
        return False
    if any(columns.columns_as(heads, kind) for kind in columns.SPELLINGS if kind != "bars"):
        return True
    if "from" in columns.columns_as(heads, "bars") or _are_axes(heads):
        return True
    words = [head for head in heads.values() if not is_unit(head)]
    if len(heads) < len(row.filled(span)) or len(words) < 2 or any(map(_is_number, words)):
        return False
    known = [head for head in words if columns.heading(head).word in named]
    return any(map(columns.is_key, words)) or len(known) > 1 or "bar" in columns.columns_as(heads, "bars")


def _says_no(cells: Sequence[str], named: Collection[str]) -> bool:
    """The row of a joint that is not held, though "No" may also head numbers."""
    others = [cell for cell in cells[1:] if cell.casefold() != "no"]
    return len(others) < len(cells) - 1 and not any(columns.is_heading(cell, named) for cell in others)


def _are_axes(heads: Mapping[int, str]) -> bool:
    """The header of joints that have no names."""
    found = columns.find_columns(heads, "joints")
    return found.keys() >= {"x", "y"} and found["x"] == [min(heads)]


def _goes_on(last: _Header, new: _Header, grid: Grid) -> bool:
    """Whether this is only the same header again, or a bar between joints with names such as I and J."""
    if len(new.span) == 1 and not _is_bar(grid.rows[min(new.turn + 1, len(grid.rows) - 1)].at(new.span.start)):
        return True
    if new.height == 2 or _is_title(grid.rows[new.turn - 1].filled(new.span)):
        return False
    old_heads, new_heads = _heads(last.row, last.span), _heads(new.row, new.span)
    ends = [[columns.columns_as(heads, "bars").get(end) for end in ("from", "to")] for heads in (old_heads, new_heads)]
    return old_heads == new_heads or _are_axes(new_heads) or (all(ends[0]) and ends[0] == ends[1])


def _top(grid: Grid, header: _Header, headers: Sequence[_Header]) -> int:
    """The turn of the first row above a header that belongs to it."""
    earlier = [other.turn for other in headers if other.turn < header.turn and _overlap(other.span, header.span)]
    if not earlier:
        return 0
    top = header.turn + 1 - header.height
    for turn in range(top - 1, max(earlier), -1):
        cells = grid.rows[turn].filled(header.span)
        if cells and (not _is_title(cells) or _is_footnote(grid, turn, header.span)):
            break
        top = turn if cells else top
    return top


def _is_footnote(grid: Grid, turn: int, span: range) -> bool:
    """A remark on units belongs to the table that it touches."""
    before, row, after = grid.rows[turn - 1 : turn + 2]
    is_attached = before.number == row.number - 1 and len(before.filled(span)) > 1
    is_parted = after.number > row.number + 1 or not after.filled(span)
    return is_attached and is_parted and bool(units_named(text_of(row.filled(span))))


def _is_title(cells: Sequence[Cell]) -> bool:
    if cells and re.match(r"(number of|no\. of|anzahl) ", str(cells[0]), re.IGNORECASE):
        return True
    if not cells or not all(isinstance(cell, str) and not _is_number(cell) and not _is_bar(cell) for cell in cells):
        return False
    first = str(cells[0])
    if len(cells) == 1:
        return len(first) > 2 or bool(columns.kind_titled(first))
    return bool(re.match("units?|einheit", first, re.IGNORECASE)) or (
        bool(columns.kind_titled(first)) and all(units_named(str(cell)) for cell in cells[1:])
    )


def _is_note(cells: Sequence[Cell]) -> bool:
    """One word might be the name in a row that was left unfinished."""
    if str(cells[0]).casefold().rstrip(":") in ("total", "sum", "summe", "gesamt"):
        return True
    return _is_title(cells) and len(text_of(cells).split()) > 1


def _is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[+−-]?[\d.,]+([eE][+-]?\d+)?", cell))


def _is_bar(cell: Cell) -> bool:
    return (
        isinstance(cell, str)
        and bool(re.fullmatch(r"[^\s-]+ ?- ?[^\s-]+", cell[:200].translate(TYPOGRAPHY)))
        and not columns.kind_titled(cell)
    )


def text_of(cells: Sequence[Cell]) -> str:
    return ", ".join(cell for cell in cells if isinstance(cell, str) and cell)
