"""A model's keys that name CSV files and workbooks, turned into the tables that its own file would have."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from graphostatik.errors import ModelError, warn
from graphostatik.model.units import MILLIMETRES, Units
from graphostatik.reading.decoding import ZIP_MARK, read_bytes, read_text
from graphostatik.reading.field import Field
from graphostatik.reading.structures.trusses import read_unfinished
from graphostatik.reading.tables import bars, columns
from graphostatik.reading.tables.cells import csv_grids
from graphostatik.reading.tables.choosing import Book, Choice, choose, columns_in, refuse_twins
from graphostatik.reading.tables.layout import Table, find_tables
from graphostatik.reading.tables.leftovers import refuse_overflow, warn_of_leftovers
from graphostatik.reading.tables.links import Link, is_link, linked_fields, read_link
from graphostatik.reading.tables.loads import read_loads
from graphostatik.reading.tables.open_columns import refuse_open_columns
from graphostatik.reading.tables.records import Records
from graphostatik.reading.tables.senses import refuse_downward
from graphostatik.reading.tables.supports import read_supports


def with_spreadsheets(tables: Mapping[str, Any], folder: Path, units: Units) -> tuple[dict[str, Any], list[Path]]:
    """The tables with every link replaced by what it names, and the files that were read."""
    reading = _Reading(tables, folder, units)
    reading.read_joints()
    reading.read_bars()
    reading.read_supports()
    reading.read_loads()
    reading.read_results()
    refuse_open_columns(reading.read)
    reading.judge_sections_fault()
    reading.drop_idle_sections()
    for book in reading.books.values():
        warn_of_leftovers(book, reading.read, [link.kind for link in reading.links.values()])
    return reading.tables, list(reading.books)


class _Reading:
    """The keys may share a file, and the later ones need to know the earlier."""

    def __init__(self, tables: Mapping[str, Any], folder: Path, units: Units) -> None:
        self.tables = dict(tables)
        self.links = {
            field.key: read_link(field, kind, columns.SPELLINGS[kind]) for kind, field in linked_fields(Field(tables))
        }
        self.books: dict[Path, Book] = {}
        self.read: list[Records] = []
        self._folder = folder
        self._units = units
        self._sections_before = self._field("sections").value
        self._sections_fault: ModelError | None = None

    def _field(self, key: str) -> Field:
        return Field(self.tables).peek(key)

    def _link(self, kind: str) -> Link | None:
        return self.links.get(self._field(kind).key)

    def _book(self, link: Link) -> Book:
        path = self._folder / link.file
        if path not in self.books:
            names = (name for own in self.links.values() for name in own.columns.values())
            self.books[path] = _read_book(path, {columns.heading(name).word for name in names} - {""})
        return self.books[path]

    def _records(self, link: Link, case: str = "", choice: Choice | None = None) -> Records:
        book, units = self._book(link), self._units
        choice = choice or choose(book, link, case)
        refuse_overflow(choice.table, book)
        if link.kind in ("bars", "sections") and not self._link("sections"):
            length = self._field("sections").peek("length")
            units = units._replace(length=length.unit(MILLIMETRES)) if length.given else units
        self.read.append(Records(choice, book, units))
        return self.read[-1]

    @property
    def _is_stiff(self) -> bool:
        return bool(self._field("stiff").value)

    @property
    def _bends(self) -> bool:
        sections = self._field("sections")
        if self._is_stiff or not isinstance(sections.value, Mapping):
            return self._is_stiff
        tables = [sections, *(own for _, own in sections.entries() if isinstance(own.value, Mapping))]
        return any(table.peek(key).value for table in tables for key in ("I", "I_weak", "J"))

    @property
    def _has_spare_bars(self) -> bool:
        """Or spare supports, so that the forces depend on the bars' stiffness."""
        truss = read_unfinished(Field(self.tables), self._units)
        return len(truss.bars) + sum(map(len, truss.supports.values())) > truss.dimension * len(truss.joints)

    @property
    def _up(self) -> str:
        """In space."""
        return self._field("up").otherwise("z").choice("yz")

    def _dimension(self, records: Records) -> int:
        first = next((field.value for _, field in self._field("joints").entries()), None)
        return len(first) if isinstance(first, list | tuple) else 3 if "rz" in records or "fz" in records else 2

    def read_joints(self) -> None:
        if not (link := self._link("joints")):
            return
        records = self._records(link)
        axes = ["x", "y" if "y" in records else "down"]
        axes += [axis for axis in ("z", "down") if axis not in axes and any(record.has(axis) for record in records)][:1]
        joints: dict[str, Any] = {}
        for number, record in enumerate(records, link.numbered_from or 0):
            name = record.name("joint") if link.numbered_from is None else str(number)
            at = [0 - record.number(axis) if axis == "down" else record.number(axis) for axis in axes]  # 0 stays 0
            record.put(joints, name, at)
        is_plane = all(at[2:] == [0] for at in joints.values()) and not self._needs_space()
        if "down" not in axes:
            refuse_downward(records, "y" if is_plane or len(axes) == 2 else self._up)
        self.tables[link.key] = {joint: at[:2] for joint, at in joints.items()} if is_plane else joints

    def _needs_space(self) -> bool:
        """Else a column z of zeros would only let the joints move out of their plane."""
        supports = self._field("supports")
        written = [] if is_link(supports.value) else [field.value for _, field in supports.entries()]
        has_directions = any(isinstance(own, list | tuple) for own in written)
        is_grillage = self._bends and not self._is_stiff
        return has_directions or is_grillage or any(self._field(key).given for key in ("up", "form", "shaped"))

    def read_bars(self) -> None:
        link, of_sections = self._link("bars"), self._link("sections")
        if link:
            records = self._records(link)
            self._put_bars(link, bars.read_bars(records, self._field("joints").value, self._stiffnesses(records)))
        elif of_sections:
            records = self._records(of_sections)
            key = next(key for key in ("group", "name", "section", "material", "bar") if key in records)
            self.tables[of_sections.key] = bars.read_catalogue(records, key, self._is_stiff)
            bars.refuse_mixed_units([records])

    def _stiffnesses(self, of_bars: Records) -> Sequence[bars.Stiffness]:
        """A fault in them is kept until it is known whether the forces depend on them."""
        try:
            catalogues, is_stiff = self._catalogues(of_bars), self._is_stiff
            found = [bars.read_stiffness(record, catalogues, is_stiff) for record in of_bars]
            if self._link("sections") or not self._field("sections").peek("length").given:
                bars.refuse_mixed_units(self.read)
        except ModelError as fault:
            if self._link("sections"):
                raise
            self._sections_fault = fault
            return [{} for _ in of_bars]
        return found

    def judge_sections_fault(self) -> None:
        if self._sections_fault is None:
            return
        if self._bends or self._has_spare_bars:
            raise self._sections_fault
        warn(f"{self._sections_fault} Till then the spreadsheet's E and A are not read; the forces do not need them.")

    def _catalogues(self, of_bars: Records) -> list[bars.Catalogue]:
        """The tables that give E and A: in the file that `sections` names, or else beside the bars."""
        named = self._link("sections")
        link = named or of_bars.choice.link._replace(
            key="sections", kind="sections", sheet="", table="", unit="", columns={}
        )
        book = self._book(link)
        if link.sheet or link.table or link.columns:
            choices = [choose(book, link)]
        else:
            tries = (columns_in(table, link) for table in book.tables if _may_list_sections(table, of_bars))
            choices = [choice for choice in tries if columns.are_enough(choice.places, "sections")]
        catalogues = []
        for choice in choices:
            title = " ".join([*choice.table.titles[:1], choice.table.grid.sheet])
            if keys := bars.key_shared(of_bars.choice.places, choice.places, title):
                refuse_twins(choice)
                rows = bars.read_catalogue(self._records(link, choice=choice), keys[1], self._is_stiff)
                catalogues.append(bars.Catalogue(keys[0], rows, choice.table.grid.name))
        if named and not catalogues:
            cure = "Give both tables a column section, material, group or bar, and this one E or A."
            raise ModelError(f"{named.key}: {named.file} has no table that the bars refer to. {cure}")
        bars.refuse_rivals(catalogues, link)
        return catalogues

    def _put_bars(self, link: Link, groups: Mapping[str, Sequence[tuple[str, bars.Stiffness]]]) -> None:
        """A bar's own values come before those that [sections] has for its group, or for all."""
        field = self._field("sections")
        written = {} if self._link("sections") else {name: own.value for name, own in field.entries()}
        sections = {name: own for name, own in written.items() if name not in groups or not isinstance(own, Mapping)}
        self.tables[link.key] = {}
        for name, group, names, stiffness in bars.parted_by_section(groups):
            self.tables[link.key][name] = names
            own = written[group] if isinstance(written.get(group), Mapping) else {}
            kept = {key: value for key, value in own.items() if key.upper() not in stiffness}
            if kept or stiffness:
                sections[name] = kept | dict(stiffness)
        if any(stiffness for own in groups.values() for _, stiffness in own):
            self.tables[field.key] = sections
            _warn_of_overruled(field, written, groups)

    def drop_idle_sections(self) -> None:
        """E without A makes no section, nor do both without I in a frame. A determinate truss needs none."""
        field = self._field("sections")
        if self._sections_before is not None or not field.given:
            return
        sections = [field.value.get(group, {}) for group in self._field("bars").value]
        needed = ("I",) if self._is_stiff else ("E", "A")
        lacking = [key for key in needed if not all(key in own for own in sections)]
        if not lacking or any("I" in own for own in sections):
            return
        del self.tables[field.key]
        fault = f"{self.links[self._field('bars').key].file}: not every bar has its {lacking[0]}"
        cure = f"Fill it in, or give one for all, as in sections = {{ {lacking[0]} = … }}."
        if not self._is_stiff and self._has_spare_bars:
            raise ModelError(f"{fault}, and the forces depend on it. {cure}")
        warn(f"{fault}, so E and A have no part in the results. {cure}")

    def read_supports(self) -> None:
        if link := self._link("supports"):
            records = self._records(link)
            self.tables[link.key] = read_supports(records, self._dimension(records), self._bends)

    def read_loads(self) -> None:
        loads = self._field("loads")
        if link := self._link("loads"):
            self.tables[link.key] = self._cases(link, "")
        elif isinstance(loads.value, Mapping):
            self.tables[loads.key] = {case: self._case(case, field) for case, field in loads.entries()}

    def _cases(self, link: Link, case: str) -> dict[str, Any]:
        records = self._records(link, case)
        joints, up = self._field("joints").value, self._up if self._dimension(records) == 3 else "y"
        kinds = {other.choice.link.kind for other in self.read if other.choice.table is records.choice.table}
        return read_loads(records, case or "main", joints, up=up, bends=self._bends, is_shared=kinds != {"loads"})

    def _case(self, case: str, field: Field) -> object:
        if field.key not in self.links:
            return field.value
        link = self.links[field.key]
        found = self._cases(link, case)
        if list(found) != [case]:
            raise field.error(f'its spreadsheet has other load cases. Write loads = "{link.file}" instead.')
        return found[case]

    def read_results(self) -> None:
        """A book's values, or a test's."""
        for link in filter(None, map(self._link, ("printed", "measured"))):
            known = [case for case, _ in self._field("loads").entries()]
            cases: dict[str, Any] = {}
            for record in self._records(link):
                if record.has("value"):
                    values = cases.setdefault(record.case(known[0] if len(known) == 1 else "main"), {})
                    record.put(values, record.name("name"), record.number("value"))
            self.tables[link.key] = cases


def _may_list_sections(table: Table, of_bars: Records) -> bool:
    has_ends = "from" in columns.find_columns(table.heads, "bars")
    is_other = table.kind_titled not in ("", "sections", "bars")
    return table is not of_bars.choice.table and bool(table.body) and not has_ends and not is_other


def _warn_of_overruled(
    field: Field, written: Mapping[str, Any], groups: Mapping[str, Sequence[tuple[str, bars.Stiffness]]]
) -> None:
    scopes = [(field.key, written, [bar for own in groups.values() for bar in own])]
    named = [name for name in groups if isinstance(written.get(name), Mapping)]
    scopes += [(f"{field.key}.{name}", written[name], list(groups[name])) for name in named]
    for place, values, own in scopes:
        for key, value in values.items():
            listed = {stiffness.get(key.upper()) for _, stiffness in own}
            if None not in listed and list(listed) != [value]:
                warn(f"{place}.{key}: it has no effect, since the spreadsheet gives each of these bars its own.")


def _read_book(path: Path, named: set[str]) -> Book:
    content = read_bytes(path)
    if content.startswith(ZIP_MARK):
        from graphostatik.reading.tables.workbooks import read_workbook  # openpyxl is slow to load

        grids = read_workbook(content, path.name)
        return Book(path.name, grids, [table for grid in grids for table in find_tables(grid, named)])
    tries = [Book(path.name, [grid], find_tables(grid, named)) for grid in csv_grids(read_text(path), path.name)]
    book = max(tries, key=lambda own: _legibility(own, named))
    for line in book.grids[0].open_quotes:
        fault = "a quote is not closed, and swallows the next rows"
        raise ModelError(f"{path.name}, line {line}: {fault}. Close or remove it.")
    return book


def _legibility(book: Book, named: set[str]) -> tuple[int, int]:
    """The right delimiter brings out the most headings."""
    heads = [head for table in book.tables for head in table.heads.values()]
    return sum(columns.is_heading(head, named) for head in heads), len(heads)
