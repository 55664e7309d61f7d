"""A girder's tables, in which all parts of one bar's force share a row: one for the chords, and one for the web."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from graphostatik.board.construction import Cell, Finding, ResultTable, Row, Table
from graphostatik.board.measures import Found
from graphostatik.draughting.views.truss_view import bar_label
from graphostatik.model.model import Model
from graphostatik.wording import Joined, Symbol, Words, join, listed, plain, say

_PARTS = {"web": ("dead", "live_max", "live_min", "max", "min"), "chords": ("dead", "live", "full")}
_LIMITS = ("max", "min")  # they give way to a book's columns, unless it prints them too
_LIVE = (".live", ".live_max", ".live_min")
_FEWEST_MERGED = 4
_MOST_ROWS = 48


class GirderTables(NamedTuple):
    model: Model
    form: ResultTable
    findings: Mapping[str, Finding]
    printed: Mapping[str, float]
    number: Callable[[str, float], Words]  # a result's value, as the plate writes it

    def note(self) -> Words:
        """How the values were found. That goes by columns, so no sign is needed in the tables."""
        symbols = self.form.load_symbols
        live = self._ways(_LIVE)
        sentences = ["found_some" if Found.ASIDE in live else "found_all"]
        if Found.RECKONED in live:
            sentences.append("found_sums")
        if Found.ASIDE in self._ways((".dead",)):
            sentences.append("found_dead")
        return listed([say(f"girder.{key}", **symbols) for key in (*sentences, "found_rest")], " ")

    def _ways(self, endings: tuple[str, ...]) -> set[Found]:
        return {own.found for name, own in self.findings.items() if name.endswith(endings) and own.value}

    def tables(self, name: str, results: Sequence[str]) -> list[Table]:
        """Their IDs begin with the `name`."""
        images = self.form.images if self.printed else {}
        tables: list[Table] = []
        for kind, parts in _PARTS.items():
            ending = f".{parts[1]}"
            drawn = [own.removesuffix(ending) for own in results if own.endswith(ending)]
            bars = [row for bar in drawn for row in self._rows_of(bar, images.get(bar, bar), parts)]
            title = say(f"girder.table_{kind}", unit=self.model.units.force)
            for first in range(0, len(bars), _MOST_ROWS):
                table = self._table(bars[first : first + _MOST_ROWS], parts, title)
                tables.append(table._replace(id=f"{name}{len(tables) or ''}", is_in_front=kind == "web"))
        return tables

    def _rows_of(self, bar: str, image: str, parts: Sequence[str]) -> list[tuple[str, Words]]:
        """A bar shares its row with its mirror image, unless the book gives the two different values."""
        label = self.findings[f"{bar}.dead"].label or ""
        if all(self.printed.get(f"{bar}.{part}") == self.printed.get(f"{image}.{part}") for part in parts):
            return [(bar, label)]
        return [(own, bar_label(self.model, own)) for own in (bar, image)]

    def _table(self, named: Sequence[tuple[str, Words]], parts: Sequence[str], title: Words) -> Table:
        bars = [bar for bar, _ in named]
        printed = [part for part in parts if any(f"{bar}.{part}" in self.printed for bar in bars)]
        parts = [part for part in parts if not printed or part in printed or part not in _LIMITS]
        labels = [Cell(label) for _, label in named]
        columns: list[tuple[Words, list[Cell]]] = [(say("table.label"), labels)]
        drawn = {name: finding.value for name, finding in self.findings.items()}
        columns += [self._column(bars, part, drawn) for part in parts]
        own = len(columns)
        columns += [self._column(bars, part, self.printed) for part in printed]
        bands = (("", 1), (say("table.graphic"), own - 1), (say("table.printed"), len(printed)))
        rows = [Row(tuple(cells[row] for _, cells in columns), bar) for row, bar in enumerate(bars)]
        return Table(
            id="",
            title=title,
            heads=tuple(head for head, _ in columns),
            aligns="l" + "r" * (len(columns) - 1),
            rows=tuple(_merged(rows) if printed else rows),
            bands=bands if printed else (),
            blank_heads=(say("table.label"), *(self._head(part) for part in (*parts, *printed))),
            spare_columns=tuple(range(own, len(columns))),
        )

    def _head(self, part: str) -> Words:
        limit = Symbol(f"_{{{part.removeprefix('live_')}}}")
        return say(f"girder.head_{part}", limit=limit, **self.form.load_symbols)

    def _column(self, bars: Sequence[str], part: str, values: Mapping[str, float]) -> tuple[Words, list[Cell]]:
        names = [f"{bar}.{part}" for bar in bars]
        numbers = [self.number(name, values[name]) if name in values else "" for name in names]
        return self._head(part), list(map(Cell, numbers, (self.findings[name].step for name in names)))


def _merged(rows: Sequence[Row]) -> Iterator[Row]:
    """Many bars in a row with the same numbers, such as a parabolic girder's straight chord, need only one."""
    for _, alike in groupby(rows, key=lambda row: [plain(cell.words) for cell in row.cells[1:]]):
        run = list(alike)
        if len(run) < _FEWEST_MERGED:
            yield from run
            continue
        label = join(_first_name(run[0].cells[0].words), " … ", _first_name(run[-1].cells[0].words))
        yield run[0]._replace(cells=(Cell(label), *run[0].cells[1:]))


def _first_name(label: Words) -> Words:
    """Without that of its mirror image."""
    return label.pieces[0] if isinstance(label, Joined) else label
