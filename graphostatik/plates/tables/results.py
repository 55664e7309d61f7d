"""The table of results, and the note that says how they were found and checked."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

from graphostatik.board.construction import (
    MOST_ROWS,
    Cell,
    Construction,
    Layout,
    Rank,
    Row,
    Table,
    force_noise,
)
from graphostatik.board.lettered import words_of_figure
from graphostatik.board.measures import Found
from graphostatik.comparison.working import Worked
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.result_tables import usual_table
from graphostatik.model.model import Model, Settings
from graphostatik.model.traits import is_beam_without_normal_force
from graphostatik.plates.tables.cases import CaseOnPlate
from graphostatik.plates.tables.digits import Digits
from graphostatik.plates.tables.girders import GirderTables
from graphostatik.plates.tables.layouts import by_joint, by_place, in_pairs
from graphostatik.plates.tables.listing import MOST_NAMED_ZEROS, Listing
from graphostatik.plates.tables.names import is_in_beam, name_in, result_name
from graphostatik.plates.tables.reactions import Reactions
from graphostatik.plates.tables.senses import with_sizes_at_arrows
from graphostatik.plates.tables.twins import twins_among
from graphostatik.plates.tables.ways import lettered_ways, on_several_ways, sign_of, way_words
from graphostatik.wording import (
    Numeral,
    Symbol,
    Term,
    Words,
    join,
    listed,
    plain,
    say,
    telling_decimals,
)
from graphostatik.wording.idiom import key_of
from graphostatik.wording.provenance import provenance

_MOST_CASES = 5
_EXTREMES = (".max", ".min")
_IS_NIL = "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}0"


class _Column(NamedTuple):
    head: Words
    align: str
    cells: Sequence[Cell]

    def repeats(self, texts: Sequence[str]) -> bool:
        return all(plain(cell.words) in ("", text) for cell, text in zip(self.cells, texts, strict=True))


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
        self._noise = {case.name: force_noise(case.findings) for case in cases}
        self._digits = Digits(model, [case.worked for case in cases], self._form.layout == Layout.PROPERTIES)
        self._is_handout = not model.shows_provenance
        supports = self._form.reactions if self._form.layout == Layout.LIST else {}
        has_senses = self._is_handout and self._form.axes == "xy" and not any(case.worked.printed for case in cases)
        by_case = {case.name: case.findings_on_plate for case in cases}
        self._reactions = Reactions(supports, self._form.axes, by_case, self._digits, has_senses)
        self._listing = Listing(model, cases, self._findings, self._reactions, self._digits)
        found = [(case, name) for case in cases for name in self._listing.names if name in case.findings]
        counts = Counter(case.findings[name].found for case, name in found)
        self._ways = [way for way, _ in counts.most_common()]
        self._agrees = self._is_handout or all(self._reads_alike(case, name) for case, name in found)

    def lettered_alike(self, case: CaseOnPlate) -> CaseOnPlate:
        """Its figures, steps and remarks with the digits that the table has."""
        drawn = self._digits.alike(case.worked.construction, [*self._listing.names, *self._listing.places.values()])
        turning = filter(self._reactions.is_turning, case.findings)
        if moments := {name.removesuffix(".moment"): self._found(case, name) for name in turning}:
            drawn = with_sizes_at_arrows(drawn, moments)
        return case._replace(worked=case.worked._replace(construction=drawn))

    def _found(self, case: CaseOnPlate, name: str) -> Numeral:
        """A bar that is drawn as stressed, however slightly, does not read as zero."""
        finding = case.findings[name]
        number = self._digits.number(name, finding.value)
        if name in self._form.bars and abs(finding.value) > self._noise[case.name]:
            return number._replace(decimals=telling_decimals(number.value, number.decimals or 0))
        return number

    def _reads_alike(self, case: CaseOnPlate, name: str) -> bool:
        drawn = self._digits.number(name, case.findings[name].value)
        return plain(drawn) == plain(self._digits.number(name, case.worked.analytic[name]))

    def conventions(self) -> list[Words]:
        """What the names and signs mean. Whoever fills the table in needs that as much as whoever reads it."""
        asked = self._listing.asked
        signs = self._signs_of(asked if self._is_handout else self._listing.names)
        return [*signs, say("note.fixing_sense")] if any(map(self._reactions.is_turning, asked)) else signs

    def _signs_of(self, names: Sequence[str]) -> list[Words]:
        signed = [name for name in names if not self._reactions.is_turning(name)]
        return [note for note, own in self._form.signs if not own or any(re.search(own, name) for name in signed)]

    def notes(self, is_listed: bool = True) -> list[Words]:
        """One paragraph. Without the table on the plate, it claims nothing of values that nobody sees."""
        if not is_listed:
            return [listed([*self._signs_of([]), provenance(say("note.checked"))], " ")]
        sentences = [*self._signs_of(self._listing.names), *self._on_zeros()]
        return [listed([*sentences, *map(provenance, self._how_found())], " ")]

    def _on_zeros(self) -> list[Words]:
        listed_names = set(self._listing.names)
        zeros = [name for name in self._listing.asked if name not in listed_names]
        if self._is_handout and 0 < len(zeros) <= MOST_NAMED_ZEROS:
            return [join(listed(join(self._name(name), _IS_NIL) for name in zeros), ".")]
        return [say("note.others_zero")] if zeros and not self._form.has_diagrams else []

    def _how_found(self) -> list[Words]:
        if self._form.layout == Layout.LOAD_SHARES:
            sentences = [self._girder().note()]
        elif len(self._ways) != 1:
            sentences = on_several_ways(self._ways)
        elif self._form.has_diagrams:
            sentences = [say("note.found_in_table", way=way_words(self._ways[0]))]
        elif lettered_ways(self._cases) - set(self._ways):
            sentences = [say("note.found_under", table=self.tables("")[0].title, way=way_words(self._ways[0]))]
        else:
            sentences = [say("note.found", way=way_words(self._ways[0]))]
        if self._agrees and Found.CALCULATED not in self._ways:
            sentences.append(say("note.agrees"))
        return sentences

    def _girder(self) -> GirderTables:
        return GirderTables(self._model, self._form, self._findings, self._cases[0].worked.printed, self._digits.number)

    def tables(self, name: str) -> list[Table]:
        """Results that show their working have a table to themselves, which spares the others its columns."""
        layout = self._form.layout
        if layout == Layout.LOAD_SHARES:
            return self._girder().tables(name, self._listing.names)
        batches = [self._cases[first : first + _MOST_CASES] for first in range(0, len(self._cases), _MOST_CASES)]
        tables = []
        for cases, has_working in product(batches, (True, False)):
            asked = [own for own in self._listing.asked if bool(self._findings[own].working) == has_working]
            tables += self._listed(cases, [own for own in asked if own not in self._listing.apart])
        if self._listing.apart:
            reactions = self._reactions.table(self._listing.apart, self._model.units)
            is_of_beam = self._form.has_diagrams and not self._form.bars  # its other results go with its diagrams
            tables += reactions._replace(is_in_front=is_of_beam).in_parts()
        tables = [table._replace(id=f"{name}{number or ''}") for number, table in enumerate(tables)]
        return [tables[-1], *tables[:-1]] if self._listing.apart else tables  # the reactions are found first

    def _listed(self, cases: Sequence[CaseOnPlate], asked: Sequence[str]) -> list[Table]:
        worth = set(self._listing.names)
        names = [name for name in asked if name in worth]
        if not names:
            return []
        twins = twins_among(self._cases, names) if self._is_handout else {}
        shown = [name for name in names if name not in twins]
        has_own_form = self._is_handout and len(shown) < len(asked) <= MOST_ROWS
        whole = self._table(cases, asked if has_own_form else shown)
        if has_own_form:
            rows = {row.subject: row for row in whole.rows}
            for twin, extreme in twins.items():
                rows[extreme] = self._also_named(rows[extreme], twin)
            in_order = (twins.get(name, name) for name in names if name not in twins.values())
            whole = whole._replace(
                rows=tuple(rows[name] for name in in_order), blank_rows=tuple(self._with_places(whole.rows))
            )
        layout = self._form.layout
        if layout == Layout.LIMITS and whole.heads[-2] == say("table.name"):
            whole = in_pairs(whole)
        if layout == Layout.DISPLACEMENTS and not whole.bands:
            whole = by_joint(whole, self._digits.units["displacement"].name)
        if layout == Layout.ORDINATES and self._agrees and not cases[0].worked.printed:
            whole = by_place(whole, self._as_labelled)
        return whole.in_parts()

    def _with_places(self, rows: Sequence[Row]) -> Iterator[Row]:
        """A nil extreme has no place. A worksheet asks for it as for the other's, or it would tell which is nil."""
        places = {row.subject: row for row in rows if row.subject in ("M.max.at", "M.min.at")}
        for row in rows:
            yield row
            at = f"{row.subject}.at"
            if places and row.subject in ("M.max", "M.min") and at not in places:
                (other,) = places.values()
                name = self._name(other.subject)
                cells = tuple(Cell(result_name(at)) if cell.words == name else cell for cell in other.cells)
                yield other._replace(cells=cells, subject=at)

    def _also_named(self, row: Row, twin: str) -> Row:
        own = self._name(row.subject)
        both = Cell(join(self._name(twin), " = ", own))
        return row._replace(cells=tuple(both if cell.words == own else cell for cell in row.cells))

    def _table(self, cases: Sequence[CaseOnPlate], names: Sequence[str]) -> Table:
        columns = self._letterings(names)
        spare = [len(columns)] if columns else []
        columns.append(_Column(say("table.name"), "l", [Cell(self._name(name)) for name in names]))
        units = [self._digits.units[self._findings[name].kind].name for name in names]
        if len(set(units)) > 1:
            columns.append(_Column(say("table.unit"), "l", list(map(Cell, units))))
        bands: list[tuple[Words, int]] = [("", len(columns))]
        working: list[int] = []
        for case in cases:
            own = self._values(case, names)
            workings = {
                plain(head) for name in names if name in case.findings for head, _ in case.findings[name].working
            }
            working += range(len(columns), len(columns) + len(workings))
            spare += range(len(columns) + len(workings) + 1, len(columns) + len(own))
            own += self._column_of_places(case, names)
            columns += own
            bands.append((Term("case", case.name), len(own)))
        needs_bands = len(self._cases) > 1 and any(count > 1 for _, count in bands[1:])
        heads = [column.head for column in columns]
        if len(self._cases) > 1 and not needs_bands:
            heads[-len(cases) :] = [words for words, _ in bands[1:]]
        title = say("table.results")
        if len(set(units)) == 1 and units[0]:
            title = say("table.forces" if self._are_forces(names) else "table.results_in", unit=units[0])
        cells = zip(*(column.cells for column in columns), strict=True)
        return Table(
            id="",
            title=title,
            heads=tuple(heads),
            aligns="".join(column.align for column in columns),
            rows=tuple(Row(own, name, name.endswith(".at")) for name, own in zip(names, cells, strict=True)),
            bands=tuple(bands) if needs_bands else (),
            spare_columns=tuple(spare),
            working_columns=tuple(working),
        )

    def _are_forces(self, names: Sequence[str]) -> bool:
        return all(self._findings[name].kind == "force" for name in names)

    def _column_of_places(self, case: CaseOnPlate, names: Sequence[str]) -> list[_Column]:
        places = [self._listing.places.get(name, "") for name in names]
        found = case.findings_on_plate
        has_extremes = any(".max" in name or ".min" in name for name in self._listing.places)

        def cell(name: str, at: str) -> Cell:
            """A worksheet asks for the place of any extreme, or it would tell which is nil."""
            if at in found:
                return Cell(self._found(case, at), found[at].step)
            return (
                Cell("", found[name].step) if name in found and has_extremes and name.endswith(_EXTREMES) else Cell("")
            )

        cells = list(map(cell, names, places))
        return [_Column(say("table.at", unit=self._model.units.length), "r", cells)] if any(places) else []

    def _name(self, name: str) -> Words:
        finding = self._findings[name]
        if finding.label is None and (of_bar := re.fullmatch(r"(.*?)(\.max|\.min|@.*)", name)):
            name = self._as_labelled(of_bar[1]) + of_bar[2]
        words = name_in(self._form.layout, name, finding.label, finding.kind)
        whole = reaction_symbol(name.rpartition(".")[0])
        is_wanted = self._model.notation.components or key_of(name) in map(key_of, self._model.labels)
        if self._is_whole_reaction(name) and not is_wanted:
            return whole
        return join(whole, " = ", words) if self._is_whole_reaction(name) or name in self._sole_parts else words

    @cached_property
    def _sole_parts(self) -> set[str]:
        """Each is all of its reaction, which the figures letter as a whole."""
        if not self._is_handout or self._form.axes != "xy":
            return set()
        figures = (own for case in self._cases for own in case.figures if own.rank != Rank.SPARE)
        lettered = {words for figure in figures for words in words_of_figure(figure) if isinstance(words, Symbol)}
        parts = [name for name in self._reactions.among(self._listing.asked) if name[-2:] in (".x", ".y")]
        acting = [name for name in parts if not self._listing.is_nil(name)]
        joints = Counter(name[:-2] for name in acting)
        return {name for name in acting if joints[name[:-2]] == 1 and reaction_symbol(name[:-2]) in lettered}

    def _is_whole_reaction(self, name: str) -> bool:
        """Whether it is the upright part of a beam's reaction, which the figures letter as the whole."""
        return self._is_handout and name.endswith(".y") and is_beam_without_normal_force(self._model.structure)

    def _as_labelled(self, line: str) -> str:
        """A bar's influence line goes by the author's name for that bar."""
        return (line in self._form.bars and self._model.labels.get(line)) or line

    def _letterings(self, names: Sequence[str]) -> list[_Column]:
        """What the figures call each result, where that is not its name."""
        if self._form.layout == Layout.PROPERTIES:
            return []
        findings = [self._findings[name] for name in names]
        labels = [
            own.label if own.label is not None and plain(own.label) != name and not is_in_beam(name) else ""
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
            number = self._digits.printed if key == "printed" else self._digits.number
            return column(say(f"table.{key}"), {name: number(name, values[name]) for name in names if name in values})

        worked = case.worked
        if not self._agrees:
            head = "drawn" if self._ways == [Found.DRAWN] else "graphic"
        else:
            head = "force" if self._are_forces(names) else "value"
        workings: dict[str, tuple[Words, dict[str, Words]]] = {}
        for name in filter(case.findings.__contains__, names):
            for own_head, words in case.findings[name].working:
                workings.setdefault(plain(own_head), (own_head, {}))[1][name] = words
        columns = [column(own_head, cells) for own_head, cells in workings.values()]
        found = {name: self._reactions.words(name, self._found(case, name)) for name in names if name in case.findings}
        columns.append(column(say(f"table.{head}"), found))
        signs = {name: sign_of(case.findings[name].found, self._ways) for name in names if name in case.findings}
        if any(signs.values()) and not self._is_handout:
            columns.append(column("", signs, "l"))
        others = {
            "calculated": {} if self._agrees else worked.analytic,
            "printed": worked.printed,
            "exact": worked.exact,
        }
        further = [numbers(key, values) for key, values in others.items() if values.keys() & set(names)]
        if self._is_handout:  # where a method happens to be exact, that column would only repeat it
            values = [plain(found.get(name, "")) for name in names]
            further = [own for own in further if not own.repeats(values)]
        return columns + further


def calculated_results(model: Model, case: str, drawn: Construction) -> tuple[Construction, list[Table]]:
    """For a plate without a method, whose board has only inked the solver's values."""
    drawn = drawn._replace(result_table=usual_table(model.structure))
    values = {name: finding.value for name, finding in drawn.findings.items()}
    own = CaseOnPlate(Worked(case, drawn, values, printed={}, measured={}, exact={}, tolerance=0, noise=0), 0)
    results = Results(replace(model, printed={}, settings=Settings()), [own])
    return results.lettered_alike(own).worked.construction, results.tables("forces")
