"""The table of results, and the note that says how they were found and checked."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

from graphostatik.board.construction import Cell, Figure, Finding, Layout, Row, Table, force_noise
from graphostatik.board.lettered import lettered_numbers
from graphostatik.board.measures import Found
from graphostatik.comparison.working import Worked
from graphostatik.model.model import Model
from graphostatik.plates.tables.girders import GirderTables
from graphostatik.plates.tables.layouts import by_joint, by_place, in_pairs
from graphostatik.plates.tables.names import name_in
from graphostatik.wording import Number, Result, Term, Words, decimals_for, join, listed, plain, say, telling_decimals
from graphostatik.wording.provenance import provenance

_MOST_CASES = 5
_MOST_PRINTED = 6  # decimals
_MOST_IDLE_BARS = 40  # beyond which a list of zeros would only hide the rest
_NOTHING = 1e-9  # of the largest value of its kind
_SIGNS = {Found.DRAWN: "§", Found.ASIDE: "*", Found.RECKONED: "†", Found.FORMULA: "‡", Found.CALCULATED: "°"}


class CaseOnPlate(NamedTuple):
    """A load case on a plate, whose steps follow those of the cases before it."""

    worked: Worked
    steps_before: int

    @property
    def name(self) -> str:
        return self.worked.case

    @property
    def figures(self) -> Sequence[Figure]:
        return self.worked.construction.figures

    @property
    def tables(self) -> Sequence[Table]:
        return self.worked.construction.tables

    @property
    def findings(self) -> Mapping[str, Finding]:
        return self.worked.construction.findings


class _Column(NamedTuple):
    head: Words
    align: str
    cells: Sequence[Cell]


class Results:
    """The results of these load cases side by side, in the form that their method has declared."""

    def __init__(self, model: Model, cases: Sequence[CaseOnPlate]) -> None:
        self._model = model
        self._cases = cases
        self._form = cases[0].worked.construction.result_table
        # In the solver's order, which is the model's.
        self._findings = {
            name: case.findings[name] for case in cases for name in case.worked.analytic if name in case.findings
        }
        self._sizes: dict[str, list[float]] = {}
        for case in cases:
            for name, finding in case.findings.items():
                self._sizes.setdefault(finding.kind, []).append(abs(case.worked.analytic[name]))
        self._noise = {case.name: force_noise(case.findings) for case in cases}
        self._units = {kind: model.units.fine(kind) for kind in self._sizes}
        self._decimals = {kind: self._decimals_of(kind) for kind in self._sizes}
        self._printed_decimals = _printed_decimals(cases) if self._form.layout == Layout.PROPERTIES else {}
        for name, decimals in self._printed_decimals.items():
            kind = self._findings[name].kind
            self._decimals[kind] = max(self._decimals[kind], decimals)
        own = {name for case in cases for name, finding in case.findings.items() if not finding.repeated}
        self._all = [name for name in self._findings if name in own]
        self._names = self._worth_listing()
        found = [(case, name) for case in cases for name in self._names if name in case.findings]
        counts = Counter(case.findings[name].found for case, name in found)
        self._ways = [way for way, _ in counts.most_common()]
        self._agrees = not model.shows_provenance or all(self._reads_alike(case, name) for case, name in found)

    def _decimals_of(self, kind: str) -> int:
        """Four digits for the largest value, and up to two more so that the smaller ones in the table get three."""
        factor = self._units[kind].factor
        largest = factor * max(self._sizes[kind])
        sizes = (
            factor * abs(case.worked.analytic[name])
            for case in self._cases
            for name, finding in case.findings.items()
            if finding.kind == kind and not finding.repeated
        )
        telling = sorted(size for size in sizes if size > 1e-6 * largest) or [largest]
        for_small = decimals_for(telling[len(telling) // 4], 3)
        return min(max(decimals_for(largest), for_small), decimals_for(largest) + 2)

    def _worth_listing(self) -> list[str]:
        """A row of zeros goes, unless it says that a bar is unstressed or a book has printed it."""
        misses_bars = not self._form.has_diagrams and not self._findings.keys() >= set(self._form.bars)
        if self._form.layout != Layout.LIST or misses_bars:  # an unsolved bar could not be told from an unstressed one
            return self._all
        noise = {kind: _NOTHING * max(sizes) for kind, sizes in self._sizes.items()}
        printed = {name for case in self._cases for name in case.worked.printed}
        zeros = {
            name
            for name in self._all
            if all(abs(case.worked.analytic.get(name, 0)) <= noise[self._findings[name].kind] for case in self._cases)
        }
        idle_bars = zeros.intersection(self._form.bars)
        kept = printed | (idle_bars if len(idle_bars) <= _MOST_IDLE_BARS else set())
        return [name for name in self._all if name not in zeros or name in kept] or self._all

    def _number(self, name: str, value: float) -> Number:
        kind = self._findings[name].kind
        return Number(self._units[kind].factor * value, self._decimals[kind], signed=True)

    def _found(self, case: CaseOnPlate, name: str) -> Number:
        """A bar that is drawn as stressed, however slightly, does not read as zero."""
        finding = case.findings[name]
        number = self._number(name, finding.value)
        if name in self._form.bars and abs(finding.value) > self._noise[case.name]:
            return number._replace(decimals=telling_decimals(number.value, self._decimals[finding.kind]))
        return number

    def _reads_alike(self, case: CaseOnPlate, name: str) -> bool:
        drawn = self._number(name, case.findings[name].value)
        return plain(drawn) == plain(self._number(name, case.worked.analytic[name]))

    def conventions(self) -> list[Words]:
        """What the names and signs mean. Whoever fills the table in needs that as much as whoever reads it."""
        return self._signs_of(self._names)

    def _signs_of(self, names: Sequence[str]) -> list[Words]:
        return [note for note, own in self._form.signs if not own or any(re.search(own, name) for name in names)]

    def notes(self, is_listed: bool = True) -> list[Words]:
        """One paragraph. Without the table on the plate, it claims nothing of values that nobody sees."""
        if not is_listed:
            return [listed([*self._signs_of([]), provenance(say("note.checked"))], " ")]
        sentences = self.conventions()
        if len(self._names) < len(self._all) and not self._form.has_diagrams:
            sentences.append(say("note.others_zero"))
        return [listed([*sentences, *map(provenance, self._how_found())], " ")]

    def _how_found(self) -> list[Words]:
        sentences: list[Words] = []
        ways = self._ways
        if self._form.layout == Layout.LOAD_SHARES:
            sentences.append(self._girder().note())
        elif self._form.has_diagrams and len(ways) == 1:
            sentences.append(say("note.found_in_table", way=say(f"found.{ways[0]}")))
        elif len(ways) == 1 and self._lettered_ways() - set(ways):
            title = self.tables("")[0].title
            sentences.append(say("note.found_under", table=title, way=say(f"found.{ways[0]}")))
        elif len(ways) == 1:
            sentences.append(say("note.found", way=say(f"found.{ways[0]}")))
        elif ways:
            signs = [join(self._sign(way), "\N{NO-BREAK SPACE}", say(f"found.{way}")) for way in ways[1:]]
            sentences.append(say("note.found_but", way=say(f"found.{ways[0]}"), others=listed(signs, "; ")))
        if self._agrees and Found.CALCULATED not in ways:
            sentences.append(say("note.agrees"))
        return sentences

    def _lettered_ways(self) -> set[Found]:
        """How the results were found that stand in the figures, or in the method's own tables."""
        return {
            case.findings[number.name].found
            for case in self._cases
            for number in lettered_numbers(case.worked.construction)
            if isinstance(number, Result)
        }

    def _sign(self, way: Found) -> str:
        """The commonest way goes without."""
        return "" if way == self._ways[0] else _SIGNS[way]

    def _girder(self) -> GirderTables:
        return GirderTables(self._model, self._form, self._findings, self._cases[0].worked.printed, self._number)

    def tables(self, name: str) -> list[Table]:
        """Results that show their working have a table to themselves, which spares the others its columns."""
        layout = self._form.layout
        if layout == Layout.LOAD_SHARES:
            return self._girder().tables(name, self._names)
        worked = [own for own in self._names if self._findings[own].working]
        others = [own for own in self._names if not self._findings[own].working]
        batches = [self._cases[first : first + _MOST_CASES] for first in range(0, len(self._cases), _MOST_CASES)]
        tables = []
        for cases, names in product(batches, filter(None, (worked, others))):
            whole = self._table(cases, names)
            if layout == Layout.LIMITS and whole.heads[-2] == say("table.name"):
                whole = in_pairs(whole)
            if layout == Layout.DISPLACEMENTS and not whole.bands:
                whole = by_joint(whole, self._units["displacement"].name)
            if layout == Layout.ORDINATES and self._agrees and not cases[0].worked.printed:
                whole = by_place(whole)
            tables += whole.in_parts()
        return [table._replace(id=f"{name}{number or ''}") for number, table in enumerate(tables)]

    def _table(self, cases: Sequence[CaseOnPlate], names: Sequence[str]) -> Table:
        columns = self._letterings(names)
        spare = [len(columns)] if columns else []
        columns.append(_Column(say("table.name"), "l", [Cell(self._name(name)) for name in names]))
        if len(self._sizes) > 1:
            units = [Cell(self._units[self._findings[name].kind].name) for name in names]
            columns.append(_Column(say("table.unit"), "l", units))
        bands: list[tuple[Words, int]] = [("", len(columns))]
        working: list[int] = []
        for case in cases:
            own = self._values(case, names)
            workings = {
                plain(head) for name in names if name in case.findings for head, _ in case.findings[name].working
            }
            working += range(len(columns), len(columns) + len(workings))
            spare += range(len(columns) + len(workings) + 1, len(columns) + len(own))
            columns += own
            bands.append((Term("case", case.name), len(own)))
        are_forces = set(self._sizes) == {"force"}
        needs_bands = len(self._cases) > 1 and any(count > 1 for _, count in bands[1:])
        heads = [column.head for column in columns]
        if len(self._cases) > 1 and not needs_bands:
            heads[-len(cases) :] = [words for words, _ in bands[1:]]
        return Table(
            id="",
            title=say("table.forces", unit=self._model.units.force) if are_forces else say("table.results"),
            heads=tuple(heads),
            aligns="".join(column.align for column in columns),
            rows=tuple(Row(tuple(column.cells[i] for column in columns), name) for i, name in enumerate(names)),
            bands=tuple(bands) if needs_bands else (),
            spare_columns=tuple(spare),
            working_columns=tuple(working),
        )

    def _name(self, name: str) -> Words:
        return name_in(self._form.layout, name, self._findings[name].label)

    def _letterings(self, names: Sequence[str]) -> list[_Column]:
        """What the figures call each result, where that is not its name."""
        if self._form.layout == Layout.PROPERTIES:
            return []
        findings = [self._findings[name] for name in names]
        labels = [
            own.label if own.label is not None and plain(own.label) != name else ""
            for name, own in zip(names, findings, strict=True)
        ]
        columns = []
        if any(label != "" for label in labels):
            columns.append(_Column(say("table.label"), "r", [Cell(label) for label in labels]))
        if len(self._cases) == 1 and any(own.segment for own in findings):
            columns.append(_Column(say("table.segment"), "c", [Cell(own.segment or "") for own in findings]))
        return columns

    def _values(self, case: CaseOnPlate, names: Sequence[str]) -> list[_Column]:
        def column(head: Words, words: Mapping[str, Words], align: str = "r") -> _Column:
            steps = {name: case.steps_before + max(finding.step, 1) for name, finding in case.findings.items()}
            shown = words.keys() & steps.keys()
            return _Column(
                head, align, [Cell(words[name], steps[name]) if name in shown else Cell("") for name in names]
            )

        def numbers(key: str, values: Mapping[str, float]) -> _Column:
            listed_values = {name: self._number(name, values[name]) for name in names if name in values}
            if key == "printed":
                for name in listed_values.keys() & self._printed_decimals.keys():
                    listed_values[name] = listed_values[name]._replace(decimals=self._printed_decimals[name])
            return column(say(f"table.{key}"), listed_values)

        worked = case.worked
        if not self._agrees:
            head = "drawn" if self._ways == [Found.DRAWN] else "graphic"
        else:
            head = "force" if set(self._sizes) == {"force"} else "value"
        workings: dict[str, tuple[Words, dict[str, Words]]] = {}
        for name in filter(case.findings.__contains__, names):
            for own_head, words in case.findings[name].working:
                workings.setdefault(plain(own_head), (own_head, {}))[1][name] = words
        columns = [column(own_head, cells) for own_head, cells in workings.values()]
        found = {name: self._found(case, name) for name in names if name in case.findings}
        columns.append(column(say(f"table.{head}"), found))
        signs = {name: self._sign(case.findings[name].found) for name in names if name in case.findings}
        if any(signs.values()) and self._model.shows_provenance:
            columns.append(column("", signs, "l"))
        others = {
            "calculated": {} if self._agrees else worked.analytic,
            "printed": worked.printed,
            "exact": worked.exact,
        }
        return columns + [numbers(key, values) for key, values in others.items() if values.keys() & set(names)]


def _printed_decimals(cases: Sequence[CaseOnPlate]) -> dict[str, int]:
    """A section's printed values keep the book's own digits, and the others get as many."""
    printed = {name: value for case in cases for name, value in case.worked.printed.items() if name in case.findings}
    return {
        name: next((count for count in range(_MOST_PRINTED) if round(value, count) == value), _MOST_PRINTED)
        for name, value in printed.items()
    }
