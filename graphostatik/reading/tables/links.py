"""How a model names a spreadsheet: by its file, and where need be by sheet, table and columns."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from graphostatik import limits
from graphostatik.model.names import fold
from graphostatik.reading.field import Field
from graphostatik.reading.tables.units import multiple_called

_KINDS = ("joints", "bars", "sections", "supports", "loads", "printed", "measured")
_OWN_KEYS = {"joints": ("numbered_from",), "supports": ("held_by",)}


class Link(NamedTuple):
    key: str  # of the model, such as loads.snow
    kind: str
    file: str
    sheet: str
    table: str  # its title, or the cell of its first heading
    unit: str  # of the columns that state none
    columns: Mapping[str, str | int]  # each with its heading or its number
    unread: tuple[str, ...]
    numbered_from: int | None  # for joints without a column of names
    held_by: int | None  # the digit that means held, for supports

    def written(self, **more: object) -> str:
        """The model's line with these additions, as a refusal offers it."""
        parts: dict[str, object] = {"file": self.file, "sheet": self.sheet, "table": self.table, "unit": self.unit}
        parts |= {**self.columns, "unread": self.unread, "numbered_from": self.numbered_from}
        parts |= {"held_by": self.held_by, **more}
        given = {key: value for key, value in parts.items() if value not in ("", (), None)}
        pairs = (f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in given.items())
        return f"{self.key} = {{ {', '.join(pairs)} }}"


def is_link(value: object) -> bool:
    """A file's name, or a table with `file`. A joint or a group may be called so too, but has no suffix for a value."""
    if not isinstance(value, Mapping):
        return isinstance(value, str)
    return any(fold(str(key)) == "file" and isinstance(own, str) and "." in own for key, own in value.items())


def _is_case_called_file(kind: str, value: object) -> bool:
    """A link with no other key has no need of a table, and format 1 reads this as a load case."""
    return kind == "loads" and isinstance(value, Mapping) and len(value) == 1


def linked_fields(top: Field) -> Iterator[tuple[str, Field]]:
    """The keys of a model that name spreadsheets, each with the kind of table that it wants."""
    for kind in _KINDS:
        field = top.peek(kind)
        if is_link(field.value) and not _is_case_called_file(kind, field.value):
            yield kind, field
        elif kind == "loads" and isinstance(field.value, Mapping):  # each case may have a table of its own
            yield from ((kind, case) for _, case in field.entries() if is_link(case.value))


def read_link(field: Field, kind: str, columns: Collection[str]) -> Link:
    """FILE is short for { file = FILE }, and FILE#SHEET names the sheet as well."""
    whole = Field({"file": field.text()}, field.key) if isinstance(field.value, str) else field
    fields = whole.table("file", "sheet", "table", "unit", "unread", *columns, *_OWN_KEYS.get(kind, ()))
    first, digit = whole.peek("numbered_from"), whole.peek("held_by")
    named = re.fullmatch(r"(.+?\.xls[xm])#(.+)", fields["file"].text(), re.IGNORECASE)
    file, sheet = named.groups() if named else (fields["file"].text(), "")
    if fields["unit"].given and not multiple_called(fields["unit"].text()):
        raise fields["unit"].wrong('a unit such as "N", "mm" or "50 kg"')
    return Link(
        key=field.key,
        kind=kind,
        file=file,
        sheet=fields["sheet"].otherwise(sheet).name(),
        table=fields["table"].otherwise("").name(),
        unit=fields["unit"].otherwise("").text(),
        columns={column: _column(fields[column]) for column in columns if fields[column].given},
        unread=tuple(item.name() for item in fields["unread"].items(single=str)),
        numbered_from=first.whole(0, limits.BARS) if first.given else None,
        held_by=digit.whole(0, 1) if digit.given else None,
    )


def _column(field: Field) -> str | int:
    return field.name() if isinstance(field.value, str) else field.whole(1, 200)
