"""The cells of a sheet, and how a CSV file is parted into them."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from graphostatik import limits

_ROWS = 4 * limits.BARS  # joints, bars, supports and loads may stand under each other
NOTHING = ("", "-", "--", "−", "–", "—", "[-]")


class Unusable(NamedTuple):
    """A workbook's cell that holds neither a name nor a number. It is refused only if it is needed."""

    complaint: str


class Measure(NamedTuple):
    """A number whose format shows a unit beside it."""

    number: float
    unit: str


class Merged(str):
    """What is merged over several cells. A name holds for them all; whether a number does, nobody can tell."""


Cell = str | float | Measure | Unusable


class Row(NamedTuple):
    number: int
    cells: Sequence[Cell]

    def at(self, place: int) -> Cell:
        return self.cells[place] if place < len(self.cells) else ""

    def filled(self, span: range) -> list[Cell]:
        return [cell for cell in self.cells[span.start : span.stop] if cell != ""]


class Grid(NamedTuple):
    """A sheet of a workbook, or one way to part a CSV file into cells."""

    file: str
    sheet: str
    rows: Sequence[Row]  # but for the empty ones
    delimiter: str = ""
    open_quotes: Sequence[int] = ()  # the lines where a quote is not closed, so that the file cannot be parted so
    struck: Sequence[tuple[int, int]] = ()  # the cells that are struck through, by row number and place

    @property
    def name(self) -> str:
        return f'{self.file}, sheet "{self.sheet}"' if self.sheet else self.file

    @property
    def decimal_mark(self) -> str:
        """The one that goes with the delimiter."""
        return {"": "", ";": ","}.get(self.delimiter, ".")

    def place(self, row: Row) -> str:
        return f"{self.name}, {'row' if self.sheet else 'line'} {row.number}"


def filled_rows(rows: Iterable[Row], file: str) -> list[Row]:
    found = list(islice((row for row in rows if any(cell != "" for cell in row.cells)), _ROWS + 1))
    limits.at_most(len(found), _ROWS, f"rows in {file}")
    return found


def csv_grids(text: str, file: str) -> list[Grid]:
    """The text parted by each of the usual delimiters that it has."""
    return [_csv_grid(text, delimiter, file) for delimiter in [mark for mark in ";,\t|" if mark in text] or ";"]


def _csv_grid(text: str, delimiter: str, file: str) -> Grid:
    open_quotes: list[int] = []
    rows = filled_rows(_csv_rows(text, delimiter, open_quotes), file)
    return Grid(file, "", rows, delimiter, open_quotes)


def _csv_rows(text: str, delimiter: str, open_quotes: list[int]) -> Iterator[Row]:
    lines = io.StringIO(text.rstrip("\n")).readlines()
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    done = 0
    try:
        for cells in reader:
            if reader.line_num > done + 1 and _swallows_rows(lines[done : reader.line_num], cells, delimiter):
                open_quotes.append(done + 1)
            done = reader.line_num
            yield Row(done, [cell.strip() for cell in cells])
    except csv.Error:  # a cell has grown past all bounds
        open_quotes.append(done + 1)


def _swallows_rows(lines: Sequence[str], cells: Sequence[str], delimiter: str) -> bool:
    """A cell may have several lines. But its quote may also be left open, or be closed by a stray one in its column."""
    trimmed = (line.strip(" \n") + "\n" for line in lines)
    try:
        list(csv.reader(trimmed, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return True
    return any(
        cell.rpartition("\n")[2].count(delimiter) == place and cell.count(delimiter) >= len(cells) - 1 > 0
        for place, cell in enumerate(cells)
        if "\n" in cell
    )
