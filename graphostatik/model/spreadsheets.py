"""Joints, bars, loads and printed values from CSV, as a spreadsheet writes it."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from graphostatik import limits
from graphostatik.errors import ModelError
from graphostatik.model.decoding import TYPOGRAPHY, read_text
from graphostatik.model.field import Field, clean_name, fold
from graphostatik.model.units import FORCES, MILLIMETRES, Units

_JOINT, _BAR, _CASE = (
    ("joint", "node", "name", "id", "knoten"),
    ("bar", "member", "name", "stab"),
    ("case", "load_case", "lastfall"),
)
_VALUES = {
    "case": _CASE,
    "name": (*_BAR, "result"),
    "value": ("printed", "measured", "value", "force", "gedruckt", "kraft"),
}
# For each kind of table, its columns with the headings that they may have.
_COLUMNS: Mapping[str, Mapping[str, tuple[str, ...]]] = {
    "joints": {"joint": _JOINT, "x": ("x",), "y": ("y",), "z": ("z",)},
    "bars": {
        "from": ("from", "start", "von"),
        "to": ("to", "end", "nach", "bis"),
        "bar": _BAR,
        "group": ("group", "layer", "gruppe"),
    },
    "loads": {"case": _CASE, "joint": _JOINT} | {axis: (f"f{axis}", f"p{axis}", f"f_{axis}", axis) for axis in "xyz"},
    "printed": _VALUES,
    "measured": _VALUES,
}
_NEEDED = {
    "joints": ["joint x y"],
    "bars": ["from to", "bar"],
    "loads": ["joint x y"],
    "printed": ["name value"],
    "measured": ["name value"],
}
_UNITS = {unit.casefold() for unit in (*MILLIMETRES, *FORCES)}
_NUMBER_COLUMNS = ("x", "y", "z", "value")
KEYS = tuple(_COLUMNS)


class _Record(NamedTuple):
    place: str  # file and line
    cells: Mapping[str, str]

    def name(self, column: str) -> str:
        text = re.sub(r"^'(?=[=+@-])", "", clean_name(self.cells.get(column, "")))
        if not text:
            raise ModelError(f"{self.place}: the cell for {column} is empty. Fill it in.")
        return text


def _rows(text: str, delimiter: str, path: Path) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            if any(cell.strip() for cell in row):
                yield reader.line_num, [cell.strip() for cell in row]
    except csv.Error as error:
        raise ModelError(
            f"{path.name}, line {reader.line_num}: {error}. Look for a quote that is not closed."
        ) from error


def _heading(cell: str) -> tuple[str, str]:
    """`x [m]`, `x (m)` and `x_m` as the word and its unit."""
    words = [word for word in re.split(r"[_()\[\]/]+", fold(cell[:80])) if word]
    return ("_".join(words[:-1]), words[-1]) if len(words) > 1 and words[-1] in _UNITS else ("_".join(words), "")


def _header(row: Sequence[str], kind: str) -> dict[str, int] | None:
    words = [_heading(cell)[0] for cell in row[:100]]
    found = {
        column: words.index(word)
        for column, spellings in _COLUMNS[kind].items()
        if (word := next((word for word in spellings if word in words), None))
    }
    return found if any(found.keys() >= set(needed.split()) for needed in _NEEDED[kind]) else None


def _records(path: Path, kind: str, unit: str) -> tuple[list[_Record], str]:
    """The rows under the first line that reads as this kind's header, whatever stands above that; and the delimiter."""
    text = read_text(path)
    tries = [(_header(row, kind), line, row, d) for d in ";,\t|" for line, row in islice(_rows(text, d, path), 30)]
    columns, first, heads, delimiter = max(
        tries, key=lambda t: (len(t[0] or ()), len(t[2]) if t[0] else 0), default=(None, 0, [], "")
    )
    if columns is None:
        wanted = " or ".join(", ".join(_COLUMNS[kind][c][0] for c in needed.split()) for needed in _NEEDED[kind])
        raise ModelError(f"{path.name}: no header row was found. Give it the columns {wanted}.")
    words = [_heading(head) for head in heads]
    for column, i in columns.items():
        if [word for word, _ in words].count(words[i][0]) > 1:
            raise ModelError(f'{path.name}, line {first}: the column "{heads[i]}" is given twice. Keep one.')
        if column in _NUMBER_COLUMNS and words[i][1] not in ("", unit.casefold()):
            raise ModelError(
                f'{path.name}, line {first}: the column "{heads[i]}" is not in {unit}, as the model is. Change one.'
            )
    records = []
    for line, row in _rows(text, delimiter, path):
        if line > first and row != heads:
            if any(row[max(i for i, head in enumerate(heads) if head) + 1 :]):
                raise ModelError(
                    f"{path.name}, line {line}: more cells than headings. Decimal commas need semicolons between cells."
                )
            records.append(
                _Record(f"{path.name}, line {line}", {c: row[i] for c, i in columns.items() if i < len(row)})
            )
            limits.at_most(len(records), 2 * limits.BARS, f"rows in {path.name}")
    if not records:
        raise ModelError(f"{path.name}: there is no row under the header. Add some.")
    return [record._replace(cells=dict.fromkeys(columns, "") | dict(record.cells)) for record in records], delimiter


class _Numbers:
    """A file has one decimal mark. A cell such as 1.234 does not say which, so the other cells must."""

    def __init__(self, records: Sequence[_Record], delimiter: str) -> None:
        cells = (self._bare(r.cells.get(column, "")) for r in records for column in _NUMBER_COLUMNS)
        marks = {
            re.findall("[.,]", cell)[-1]
            for cell in cells
            if re.search("[.,]", cell) and not self._is_grouped(cell, "[.,]")
        }
        self._known, self._usual = marks.pop() if len(marks) == 1 else "", {";": ",", ",": "."}.get(delimiter, ".")

    @staticmethod
    def _bare(cell: str) -> str:
        return re.sub(r"(?<=\d)[ '](?=\d{3}(?!\d))", "", cell[:80].translate(TYPOGRAPHY).strip().lstrip("'"))

    @staticmethod
    def _is_grouped(cell: str, mark: str) -> bool:
        return bool(re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}({mark})\d{{3}}(\1\d{{3}})*", cell))

    def read(self, record: _Record, column: str, empty: float | None = None) -> float:
        cell, key = self._bare(record.cells[column]), f"{record.place}, {column}"
        marks = re.findall("[.,]", cell)
        if self._is_grouped(cell, "[.,]") and len(marks) == 1 and not self._known and marks[0] != self._usual:
            both = f"{cell.replace(marks[0], '')} or {cell.replace(marks[0], self._usual)}"
            raise ModelError(f'{key}: "{cell}" could mean {both}. Write the one that you mean.')
        if marks:
            grouped = self._is_grouped(cell, "[.,]") and (len(marks) > 1 or marks[0] != (self._known or self._usual))
            whole, _, decimals = (cell, "", "") if grouped else cell.rpartition(marks[-1])
            if not re.search("[.,]", whole) or self._is_grouped(whole, "[.,]"):
                cell = f"{re.sub('[.,]', '', whole)}.{decimals}"
        return Field(cell or empty, key).number()


def _put(table: dict[str, Any], name: str, value: object, record: _Record) -> None:
    if name in table:
        raise ModelError(f'{record.place}: "{name}" is given twice. Keep one.')
    table[name] = value


def read_spreadsheet(path: Path, kind: str, units: Units, only_case: str = "main") -> dict[str, Any]:
    """The tables that the model file would have under this key."""
    records, delimiter = _records(path, kind, units.length if kind == "joints" else units.force)
    numbers, tables = _Numbers(records, delimiter), dict[str, Any]()
    axes = "xyz" if any(record.cells.get("z") for record in records) else "xy"
    for record in records:
        case = record.name("case") if "case" in record.cells else only_case
        if kind == "joints":
            _put(tables, record.name("joint"), [numbers.read(record, axis) for axis in axes], record)
        elif kind == "bars":
            bar = (
                f"{record.name('from')}-{record.name('to')}"
                if record.cells.keys() >= {"from", "to"}
                else record.name("bar")
            )
            tables.setdefault(record.name("group") if record.cells.get("group") else "bars", []).append(bar)
        elif kind == "loads":
            load = [numbers.read(record, axis, 0.0) for axis in "xyz" if axis in record.cells]
            _put(tables.setdefault(case, {}), record.name("joint"), load, record)
        elif record.cells["value"]:
            _put(tables.setdefault(case, {}), record.name("name"), numbers.read(record, "value"), record)
    return tables
