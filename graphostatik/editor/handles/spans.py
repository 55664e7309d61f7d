"""The handles of loads that are written along a span, as on a beam, an arch or a cable."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from graphostatik.editor.handling import Changes, Handle, Move, Moved, Value, number_text, typed_number
from graphostatik.editor.load_arrows import ARROW, angle_of, force_handle, resized, with_name
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, UP, Point
from graphostatik.reading.field import Field, components
from graphostatik.reading.rewriting import Change, Tables, tidy, value_at
from graphostatik.reading.structures.bar_loads import read_point_load, without_name
from graphostatik.reading.structures.span_loads import FORMS, force_tables, named_rows

# The numbers of each kind of load, each with the kind of quantity that it is.
_COLUMNS = {
    "point": {"x": "length", "P": "force"},
    "forces": {"x": "length", "P": "force", "angle": "angle"},
    "inclined": {"x": "length", "P": "force", "angle": "angle"},
    "uniform": {"from": "length", "to": "length", "q": "line load"},
    "linear": {"from": "length", "to": "length", "q1": "line load", "q2": "line load"},
    "couple": {"x": "length", "M": "moment"},
}
_TITLES = {"uniform": "Uniform load", "linear": "Linear load", "couple": "Couple"}
_SHARES = (0.2, 0.8, 0.35, 0.65)
_OVER_SPAN = 3.0  # millimetres up to the handle that slides a load along

_Row = Sequence[float]


def _force_row(table: Field) -> tuple[float, ...]:
    place, force = read_point_load(without_name(table)[0], 2)
    return place.number(), abs(complex(*force)), angle_of(complex(*force))


class LoadedLength(NamedTuple):
    tables: Tables
    case: str
    units: Units
    ends: tuple[float, float]
    zero: Point  # where x = 0 lies in the drawing, at the height on which the loads stand
    can_slant: bool = False

    def rows(self, kind: str) -> list[_Row]:
        if kind == "forces":
            return list(map(_force_row, self._forces()))
        return [row.numbers() for row, _ in self._named_rows(kind)]

    def _named_rows(self, kind: str) -> list[tuple[Field, str]]:
        if kind == "forces":
            return list(map(without_name, self._forces()))
        return named_rows(Field(value_at(self.tables, "loads", self.case, kind)), FORMS[kind])

    def _names(self, kind: str, rows: Sequence[_Row]) -> list[str]:
        """For the new rows. A load keeps its name when it is changed, or another is added or removed."""
        names = [name for _, name in self._named_rows(kind)]
        by_row = dict(zip(map(tuple, self.rows(kind)), names, strict=True))
        return names if len(rows) == len(names) else [by_row.get(tuple(row), "") for row in rows]

    def _forces(self) -> list[Field]:
        return force_tables(Field(value_at(self.tables, "loads", self.case, "forces")))

    def written(self, kind: str, rows: Sequence[_Row]) -> Change:
        named = list(zip(rows, self._names(kind, rows), strict=True))
        if kind == "forces":  # those that stay keep their spelling
            kept = {_force_row(table): table.value for table in self._forces()}
            tables = [
                kept.get(tuple(row)) or with_name(dict(zip(("at", "size", "angle"), map(tidy, row), strict=True)), name)
                for row, name in named
            ]
            return Change(("loads", self.case, kind), tables or None)
        return Change(
            ("loads", self.case, kind), [[*map(tidy, row), *filter(None, [name])] for row, name in named] or None
        )

    def with_row(self, kind: str, row: _Row) -> Changes:
        return [self.written(kind, [*self.rows(kind), row])]

    def with_place_moved(self, old: float, new: float) -> Iterator[Change]:
        for kind, columns in _COLUMNS.items():
            rows = self.rows(kind)
            are_places = [own == "length" for own in columns.values()]
            moved = [
                tuple(new if is_x and x == old else x for x, is_x in zip(row, are_places, strict=True)) for row in rows
            ]
            if moved != rows:
                yield self.written(kind, moved)

    def within(self, x: float) -> float:
        return min(max(x, self.ends[0]), self.ends[1])

    def slid(self, start: float, write: Callable[[float], Changes], words: str, move: Move) -> Moved:
        """From this x, but not off the span. The `words` stand before the new x."""
        x = self.within(move.along(start, move.shift.real))
        return Moved(write(x), f"{words} {number_text(x)}")

    def handles(self, kinds: Sequence[str] = tuple(_COLUMNS)) -> Iterator[Handle]:
        for kind in kinds:
            for number in range(len(self.rows(kind))):
                yield from _Load(self, kind, number).handles()


class _Load:
    def __init__(self, span: LoadedLength, kind: str, number: int) -> None:
        self._span = span
        self._kind = kind
        self._number = number
        self._rows = span.rows(kind)
        self._row = self._rows[number]
        self._columns = _COLUMNS[kind]
        self._name = f"{kind}{number + 1}"

    def _instead(self, *rows: _Row) -> Changes:
        return [self._span.written(self._kind, [*self._rows[: self._number], *rows, *self._rows[self._number + 1 :]])]

    def _with(self, column: int, value: float) -> Changes:
        return self._instead([*self._row[:column], value, *self._row[column + 1 :]])

    def _values(self) -> list[Value]:
        units = self._span.units
        return [
            typed_number(f"{name} in {units.of(kind)}", self._row[column], partial(self._with, column))
            for column, (name, kind) in enumerate(self._columns.items())
        ]

    def _handle(self, name: str, x: float) -> Handle:
        return Handle(
            name, _TITLES.get(self._kind, "Load"), self._span.zero + x, values=self._values, removal=self._instead
        )

    def handles(self) -> Iterator[Handle]:
        for column, (name, kind) in enumerate(self._columns.items()):
            suffix = "" if name in ("x", "P", "q") else f"/{name}"
            if kind == "length":
                handle = self._handle(f"place:{self._name}{suffix}", self._row[column])
                moved = partial(self._span.slid, self._row[column], partial(self._with, column), "x =")
                yield handle._replace(offset=_OVER_SPAN * UP, moved=moved)
            elif kind == "force" and self._span.can_slant and self._row[column]:
                yield self._slanting()
            elif kind in ("force", "line load") and self._row[column]:
                yield self._sized(f"load:{self._name}{suffix}", column, name)

    def _sized(self, name: str, column: int, symbol: str) -> Handle:
        size = self._row[column]
        x = self._clear_place() if symbol == "q" else self._row[symbol == "q2"]
        unit = self._span.units.of(self._columns[symbol])

        def moved(move: Move) -> Moved:
            new = resized(size, 1 + move.shift.imag / ARROW)
            return Moved(self._with(column, new), f"{number_text(new)} {unit}")

        return self._handle(name, x)._replace(offset=ARROW * UP, moved=moved)

    def _clear_place(self) -> float:
        """Along a uniform load, away from its label in the middle and from the single loads."""
        start, end, _ = self._row
        taken = [
            (start + end) / 2,
            *(row[0] for kind in ("point", "forces", "inclined") for row in self._span.rows(kind)),
        ]
        places = (start + share * (end - start) for share in _SHARES)
        return max(places, key=lambda x: min(abs(x - other) for other in taken))

    def _slanting(self) -> Handle:
        """An upright load becomes an inclined one when it is turned."""
        x, size, *angle = self._row
        sense = -1 if self._kind == "inclined" else 1  # its angle is that of the arrow's tail
        force = sense * complex(*components(size, angle[0])) if angle else size * DOWN

        def write(new: Point) -> Changes:
            if self._kind == "point" and not new.real:
                return self._instead([x, -new.imag])
            row = [x, abs(new), angle_of(sense * new)]
            if angle:
                return self._instead(row)
            return [*self._instead(), *self._span.with_row("forces", row)]

        handle = force_handle(self._handle(f"load:{self._name}", x), force, self._span.units.force, write)
        return handle._replace(values=self._values)
