"""Bars from a table, each with its E and A: from its own row, or from a table of sections or materials."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from graphostatik.errors import ModelError, suggestion
from graphostatik.reading.tables.links import Link
from graphostatik.reading.tables.records import Record, Records

Stiffness = Mapping[str, float]  # with the keys of [sections]
_KEYS = ("section", "material", "group", "bar")  # by which a bar may refer to a row of another table


class Catalogue(NamedTuple):
    """A table of sections or materials."""

    column: str  # of the bars' table, whose names it lists
    rows: Mapping[str, Stiffness]
    place: str


def key_shared(bars: Mapping[str, object], sections: Mapping[str, object], title: str) -> tuple[str, str] | None:
    """The column of each table by which the two are joined. A plain `name` or `ID` is told by the table's title."""
    if own := [key for key in _KEYS if key in sections]:
        shared = next((key for key in own if key in bars), None)
        return (shared, shared) if shared else None
    keys = ("material", "section") if "mat" in title.casefold() or "werkstoff" in title.casefold() else _KEYS
    return next(((key, "name") for key in keys if key in bars), None)


def read_catalogue(records: Records, key: str, is_stiff: bool) -> dict[str, Any]:
    rows: dict[str, Any] = {}
    for record in records:
        record.put(rows, record.name(key), _stiffness(record, is_stiff))
    return rows


def _stiffness(record: Record, is_stiff: bool) -> dict[str, float]:
    """An I would make the bar bend, so it counts only where the model says that bars do."""
    keys = ("E", "A", "I") if is_stiff else ("E", "A")
    found = {key: record.number(key) for key in keys if record.has(key)}
    if not found.keys() >= {"E", "A"} and record.has("EA"):
        found["EA"] = record.number("EA")
    for key, number in found.items():
        if number < 0 or (number == 0 and key != "I"):
            raise record.error(key, f"holds {number:g}. Give a number above zero.")
    if rigidity := found.pop("EA", None):  # only the product counts
        found.setdefault("A", rigidity / found["E"] if "E" in found else 1.0)
        found["E"] = rigidity / found["A"]
    return found


def read_bars(
    records: Records, joints: object, stiffnesses: Sequence[Stiffness]
) -> dict[str, list[tuple[str, Stiffness]]]:
    """Each group with its bars."""
    has_ends = "from" in records and "to" in records
    if has_ends:
        _refuse_bar_as_header(records, joints)
    groups: dict[str, list[tuple[str, Stiffness]]] = {}
    for record, stiffness in zip(records, stiffnesses, strict=True):
        bar = f"{record.name('from')}-{record.name('to')}" if has_ends else record.name("bar")
        groups.setdefault("bars" if record.is_blank("group") else record.name("group"), []).append((bar, stiffness))
    return groups


def read_stiffness(record: Record, catalogues: Sequence[Catalogue], is_stiff: bool) -> Stiffness:
    """A bar's own values come before those that the catalogues list for it."""
    listed: dict[str, float] = {}
    for column, rows, place in catalogues:
        if not record.has(column):
            continue
        name = record.name(column)
        if name not in rows and column in ("section", "material"):
            raise ModelError(f'{record.place}: {place} has no {column} "{name}". {suggestion(name, rows)}')
        listed |= rows.get(name, {})
    return listed | _stiffness(record, is_stiff)


def refuse_mixed_units(all_records: Sequence[Records]) -> None:
    """Who gives E in kN/cm² hardly gives a bare A in m²."""
    taken = [
        (own, key, *own.measuring.taken[key]) for own in all_records for key in "EAI" if key in own.measuring.taken
    ]
    foreign = next((name for _, _, name, factor in taken if factor != 1), "")
    for records, key, name, _ in taken:
        if foreign and not name:
            area = foreign.partition("/")[2] if key == "A" else ""
            fault = f'"{records.choice.head(key)}" has no unit, beside a column in {foreign}'
            raise records.measuring.open(fault, area or "UNIT")


def _refuse_bar_as_header(records: Records, joints: object) -> None:
    """Joints may be called N1 and N2, as the columns for a bar's ends often are."""
    heads = {end: records.choice.head(end) for end in ("from", "to") if end not in records.choice.link.columns}
    if isinstance(joints, Mapping) and len(heads) == 2 and all(head in joints for head in heads.values()):
        fault = f"it is open whether {' and '.join(heads.values())} are headings, or the joints of a bar"
        raise records.choice.error(f"{fault}. Put a header with from and to above them, or name them", **heads)


def parted_by_section(
    groups: Mapping[str, Sequence[tuple[str, Stiffness]]],
) -> Iterator[tuple[str, str, list[str], Stiffness]]:
    """A group has one section, so one of unlike bars is parted into `chords 1`, `chords 2`. The bars keep their order.

    Each part comes with its name, the whole group's name, its bars and their section.
    """
    for group, bars in groups.items():
        runs = [([bar for bar, _ in run], stiffness) for stiffness, run in groupby(bars, lambda own: own[1])]
        for number, (names, stiffness) in enumerate(runs, 1):
            name = f"{group[:50]} {number}" if len(runs) > 1 else group
            while name != group and name in groups:
                name += "'"
            yield name, group, names, stiffness


def refuse_rivals(catalogues: Sequence[Catalogue], link: Link) -> None:
    given = [key for own in catalogues for key in {key for row in own.rows.values() for key in row}]
    if twice := sorted(key for key in given if given.count(key) > 1):
        cure = f"Name the one that counts, as in {link.written(sheet='SHEET', table='TITLE')}."
        raise ModelError(f"{link.file}: more than one table gives the bars their {twice[0]}. {cure}")
