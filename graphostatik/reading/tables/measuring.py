"""The numbers of a table in the model's units, wherever the spreadsheet states its own."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from functools import cached_property

from graphostatik.errors import ModelError, listing, warn
from graphostatik.model.names import clean_name
from graphostatik.model.units import Units
from graphostatik.reading.tables import columns, remarks, units
from graphostatik.reading.tables.cells import NOTHING, Measure, Row
from graphostatik.reading.tables.choosing import Book, Choice
from graphostatik.reading.tables.numerals import Numbers, is_nonzero, parted
from graphostatik.reading.tables.units import is_unit, quantity_of


class Measuring:
    """A unit may stand in the cell, over the column, in the link, over a like column, or in a title or a note."""

    def __init__(self, choice: Choice, book: Book, wanted: Units) -> None:
        self._choice = choice
        self._book = book
        self._wanted = wanted
        self._table = table = choice.table
        self._places = {column: own[0] for column, own in choice.places.items() if column in columns.QUANTITIES}
        self._unit_rows = [row for row in (*table.above[-1:], *table.body[:1]) if self._is_row_of_units(row)]
        self.rows = [row for row in table.body if row not in self._unit_rows]
        self.unit_places = [place for place, head in table.heads.items() if self._lists_units(place, head)][:1]
        self._headed = {column: self._headed_unit(column) for column in self._places}
        self._stated: dict[str, str] = {}
        self.taken: dict[str, tuple[str, float]] = {}  # the unit and factor of each column that was read
        self._warned: set[str] = set()
        self._refuse_parted_headings()
        texts = (parted(row.at(place))[0] for row in self.rows for place in self._places.values())
        self._numbers = Numbers(texts, table.grid.decimal_mark)

    def number(self, row: Row, column: str, cell: str | float | Measure) -> float:
        key = f"{self._table.grid.place(row)}, {self._choice.head(column)}"
        number = self._numbers.read(parted(cell)[0], key)
        if not number:
            return number
        own, headed = self._own_unit(row, column), self._headed[column]
        if own and headed and units.unit_called(own) != units.unit_called(headed):
            raise ModelError(f"{key}: the cell is in {own}, but its column in {headed}. Change one.")
        if not own and column not in self._stated:
            self._stated[column] = headed or self._unit_around(column)
        name = own or self._stated[column]
        factor = self._factor(name, column, key)
        self.taken[column] = name, factor
        if factor != 1 and isinstance(cell, Measure):
            self._say(own, "a number's format")
        return number if factor == 1 else float(f"{number * factor:.15g}")

    def _lists_units(self, place: int, head: str) -> bool:
        """A unit may also be a part of a building, such as "Hall 2"."""
        if not remarks.ON_UNITS.fullmatch(head) or head in self._choice.link.unread:
            return False
        return not all(re.fullmatch(r"\w{3,} \d+", str(row.at(place))) for row in self.rows)

    def _is_row_of_units(self, row: Row) -> bool:
        ends = [self._choice.places[end][0] for end in ("from", "to") if end in self._choice.places]
        if any(row.at(place) not in NOTHING for place in ends):
            return False
        if not self._places:
            return bool(ends) and any(map(is_unit, row.cells))
        filled = {column: str(row.at(place)) for column, place in self._places.items() if row.at(place) not in NOTHING}
        if row.number > self._table.header.number:
            return any(map(is_unit, filled.values())) and not any(map(is_nonzero, filled.values()))
        return bool(filled) and all(quantity_of(name) == columns.QUANTITIES[column] for column, name in filled.items())

    def _refuse_parted_headings(self) -> None:
        table = self._table
        is_parted = any(is_unit(table.header.at(place + 1)) for place in self._places.values())
        if table.grid.delimiter == "," and is_parted and all(len(row.cells) < table.span.stop for row in self.rows):
            place = table.grid.place(table.header)
            raise ModelError(f'{place}: a comma parts a heading from its unit. Write "fy [N]".')

    def _factor(self, name: str, column: str, key: str) -> float:
        if not name:
            return 1.0
        quantity = columns.QUANTITIES[column]
        named = self._choice.link.unit
        unit = units.multiple_called(name) if name == named else units.unit_called(name)
        if unit is None or unit.quantity != quantity:
            raise ModelError(f'{key}: "{name}" is no unit that tells the size of {column}. Change or remove it.')
        if math.isnan(unit.size):
            if named in ("", name):
                raise self._unsized(name, column)
            return self._factor(named, column, key)
        factor = unit.size / units.size_in(self._wanted, quantity)
        return 1.0 if math.isclose(factor, 1) else factor

    def _own_unit(self, row: Row, column: str) -> str:
        """In the cell, or in its row's cell of a column `unit`."""
        beside = [str(row.at(place)) for place in self.unit_places if row.at(place) not in NOTHING]
        fitting = [name for name in beside if quantity_of(name) in (None, columns.QUANTITIES[column])]
        return parted(row.at(self._places[column]))[1] or next(iter(fitting), "")

    def _headed_unit(self, column: str) -> str:
        """In the column's heading, or in a row of units."""
        place = self._places[column]
        beside = [str(row.at(place)).strip("()[] ") for row in self._unit_rows if row.at(place) not in NOTHING]
        names = [name for name in (columns.heading(self._table.header.at(place)).unit, *beside) if name]
        if len({units.unit_called(name) for name in names}) > 1:
            raise ModelError(f'{self._table.grid.name}: "{self._choice.head(column)}" has two units. Keep one.')
        return next(iter(names), "")

    def _unit_around(self, column: str) -> str:
        """Of a column that states none."""
        quantity = columns.QUANTITIES[column]
        if (named := units.multiple_called(self._choice.link.unit)) and named.quantity == quantity:
            return self._choice.link.unit
        alike = [other for other in self._places if columns.QUANTITIES[other] == quantity]
        if headed := [self._headed[other] for other in alike if self._headed[other]]:
            return self._only_one(headed, column)
        own = remarks.own_remarks(self._table)
        if name := self._remarked_unit(column, own, is_own=True) or self._remarked_unit(column, self._general_remarks):
            return name
        for name in dict.fromkeys(self._own_unit(row, other) for row in self.rows for other in alike):
            if self._factor(name, column, self._table.grid.name) != 1:
                raise self.open(f'it is open whether all of "{self._choice.head(column)}" is in {name}', name)
        return ""

    @cached_property
    def _general_remarks(self) -> list[str]:
        """What stands at the top of the sheet, and what is said of units anywhere in the file."""
        rows = (row for grid in self._book.grids for row in grid.rows)
        return [*remarks.top_remarks(self._table, self._book.tables), *remarks.on_units(rows)]

    def _remarked_unit(self, column: str, texts: Sequence[str], is_own: bool = False) -> str:
        quantity, head, kind = columns.QUANTITIES[column], self._choice.head(column), self._choice.link.kind
        if strange := next(filter(None, (remarks.strange_unit(text, quantity, kind) for text in texts)), ""):
            raise self._unsized(strange, column)
        named = {text: names for text in texts if (names := units.names_for(quantity, text))}
        for text in [text for text in named if remarks.is_on_other_matter(text, kind)]:
            self._warn(f'"{clean_name(text)[:60]}" is not taken for the unit of the numbers.')
            del named[text]
        if not named:
            return ""
        name = self._only_one([name for names in named.values() for name in names], column)
        if self._factor(name, column, self._table.grid.name) != 1:
            if not any(remarks.states_plainly(text, name, kind, is_own) for text in named):
                raise self.open(f'it is open whether "{clean_name(next(iter(named)))[:60]}" holds for "{head}"', name)
            self._say(name, "a title or note")
        return name

    def _only_one(self, names: Sequence[str], column: str) -> str:
        if len({units.unit_called(name) for name in names}) > 1:
            raise self.open(f'"{self._choice.head(column)}" could be in {listing(sorted(set(names)))}', names[0])
        return names[0]

    def open(self, fault: str, unit: str) -> ModelError:
        return self._choice.error(f"{fault}. Put its true unit into its heading, or name it", unit=unit)

    def _unsized(self, name: str, column: str) -> ModelError:
        head = self._choice.head(column)
        if name.startswith("1000 ") and (unit := units.multiple_called(name)) and not math.isnan(unit.size):
            return self.open(f'"{head}" may be in {name}', name)
        cure = 'Name its unit, or a multiple of one such as "50 kg"'
        return self._choice.error(f'"{name}" is no unit that tells the size of "{head}". {cure}', unit="UNIT")

    def _say(self, name: str, where: str) -> None:
        self._warn(f"{where} names the unit {name}, so the numbers are converted from it.")

    def _warn(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            warn(f"{self._table.grid.name}: {message}")
