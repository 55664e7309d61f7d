"""All that a spreadsheet holds and nothing has read. None of it is dropped without a word."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from graphostatik.errors import ModelError, listing, warn
from graphostatik.model.names import clean_name
from graphostatik.reading.tables import columns
from graphostatik.reading.tables.cells import Cell, Row
from graphostatik.reading.tables.choosing import Book
from graphostatik.reading.tables.layout import Table, text_of
from graphostatik.reading.tables.records import Records
from graphostatik.reading.tables.units import units_named


def refuse_overflow(table: Table, book: Book) -> None:
    """A comma within a cell pushes the rest of its row to the right."""
    if not table.grid.delimiter:
        return
    for row, place in _strays(table, book):
        if place == table.span.stop:
            cure = "Decimal commas need semicolons between cells."
            raise ModelError(f"{table.grid.place(row)}: more cells than headings. {cure}")


def _strays(table: Table, book: Book) -> Iterator[tuple[Row, int]]:
    """The cells beside its rows that no table has."""
    others = [(other.rows, other.span) for other in book.tables if other.grid is table.grid and other is not table]
    for row in table.body:
        for place in (*range(table.span.start), *range(table.span.stop, len(row.cells))):
            if row.at(place) != "" and not any(row.number in rows and place in span for rows, span in others):
                yield row, place


def warn_of_leftovers(book: Book, all_records: Sequence[Records], linked: Collection[str]) -> None:
    read = {records.choice.table for records in all_records if records.book is book}
    titles = {table.grid.sheet for table in read}
    if unread := [f'"{grid.sheet}"' for grid in book.grids if grid.rows and grid.sheet not in titles]:
        warn(f"{book.file}: sheets that are not read: {listing(unread)}.")
    for table in book.tables:
        if table in read:
            _warn_of_cells(table, book, [records for records in all_records if records.choice.table is table], linked)
        elif table.grid.sheet in titles:
            warn(f"{table.grid.place(table.header)}: this table is not read.{_advice(table, linked)}")


def _warn_of_cells(table: Table, book: Book, all_records: Sequence[Records], linked: Collection[str]) -> None:
    used = {place for records in all_records for place in records.used}
    used.update(place for records in all_records for place in _counters(records))
    filled = {place for place in table.span if place not in used and any(row.at(place) != "" for row in table.body)}
    filled.update(place for _, place in _strays(table, book))
    if filled:
        names = [_named(table.header.at(place), place) for place in sorted(filled)]
        fault = f"columns that are not read, and have no part in the results: {listing(names)}."
        warn(f"{table.grid.name}: {fault}{_advice(table, linked)}")
    for row in table.above:
        texts = [str(row.at(place)) for place in used if row.at(place) != ""]
        if sum(not units_named(text) for text in texts) > 1:  # a title is one cell
            warn(f"{table.grid.place(row)}: this is not read, since it stands above the header.")
    for row in table.notes:
        if not units_named(text_of(row.filled(table.span))):
            warn(f"{table.grid.place(row)}: this is taken for a note, and is not read.")


def _counters(records: Records) -> Sequence[int]:
    """A column that only numbers the bars from 1 says no more than their order does."""
    places = records.choice.places.get("bar", ())[:1]
    is_count = all(
        record.row.at(place) in (number, str(number)) for place in places for number, record in enumerate(records, 1)
    )
    return places if is_count else ()


def _named(head: Cell, place: int) -> str:
    return f'"{clean_name(head)[:40]}"' if isinstance(head, str) and head else f"number {place + 1}"


def _advice(table: Table, linked: Collection[str]) -> str:
    kinds = [kind for kind in ("supports", "loads") if kind not in linked and table.kind_titled != "results"]
    fitting = [kind for kind in kinds if columns.columns_as(table.heads, kind)]
    return "".join(f' For its {kind}, write {kind} = "{table.grid.file}".' for kind in fitting)
