"""From the constructions of one or more load cases to the composition of their plate."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, count
from typing import TypeVar

from graphostatik.board.construction import GIVEN, Entry, Figure, Rank, Table
from graphostatik.board.marks import Chain, Pointer, Role, Spot, Stroke, points_of
from graphostatik.board.measures import Found
from graphostatik.comparison.as_shown import as_shown, shown_figures
from graphostatik.comparison.working import Worked
from graphostatik.model.model import Model, Settings
from graphostatik.plane import RIGHT, Point
from graphostatik.plates.arrangement import arranged
from graphostatik.plates.composition import (
    Composition,
    captioned,
    chapter_of,
    figures_in,
    in_a_row,
    notes_for,
    reads_alike,
    subtitle_of,
)
from graphostatik.plates.low_sheets import for_paper
from graphostatik.plates.scale_groups import Renames, regrouped, shared_by_cases
from graphostatik.plates.tables.cases import CaseOnPlate
from graphostatik.plates.tables.results import Results
from graphostatik.sheet.figures.panel import Captioned
from graphostatik.sheet.layout.sheets import Chapter, Groups, Item
from graphostatik.wording import Term, Words, join, listed, plain, say

_TOGETHER = 5  # figures at most that are kept side by side

_Titled = TypeVar("_Titled", Figure, Table)


def compose(
    model: Model, method: str, worked: Sequence[Worked], paper: str | None, is_arranged: bool, language: str
) -> Composition:
    """On a given paper each load case has a page of its own, and a summary comes last.

    `method` is the name for the subtitle. If it `is_arranged`, the model's [plate.figures] choose the figures.
    """
    if is_arranged:
        worked = [as_shown(one, shown_figures(model, one.case, one is worked[0])) for one in worked]
    else:
        worked = for_paper(worked, paper)
    counts = [len(one.construction.steps) - 1 for one in worked]
    cases = [CaseOnPlate(one, first) for one, first in zip(worked, accumulate(counts, initial=0), strict=False)]
    together = Results(model, cases) if is_arranged or paper is None else None
    cases = [(together or Results(model, [case])).lettered_alike(case) for case in cases]
    worked = [case.worked for case in cases]
    if not is_arranged and not model.settings.figure_word:  # details and notes refer to figures by their numbers
        model = replace(model, settings=model.settings._replace(figure_word=Settings().figure_word))
    composer = _Composer(model, method, cases, language)
    if is_arranged:
        chapters = [composer.by_hand()]
    elif paper is not None and len(cases) > 1:
        chapters = composer.case_by_case()
    else:
        chapters = [composer.all_together()]
    steps = (worked[0].construction.steps[GIVEN], *(step for one in worked for step in one.construction.steps[1:]))
    return Composition(tuple(chapters), paper, steps, tuple(composer.spares))


class _Composer:
    def __init__(self, model: Model, method: str, cases: Sequence[CaseOnPlate], language: str) -> None:
        self._model = model
        self._method = method
        self._cases = cases
        self._language = language
        self._numbers = count(1)
        self.spares: list[Captioned] = []

    def by_hand(self) -> Chapter:
        renames = shared_by_cases([case.worked for case in self._cases])
        by_case = {
            case.name: [_placed(figure._replace(rank=Rank.MAIN), case, renames[case.name]) for figure in case.figures]
            for case in self._cases
        }
        results = Results(self._model, self._cases)
        tables = _in_reading_order([*_own_tables(self._cases[0]), *results.tables("forces")])
        groups, spares = arranged(self._model, by_case, tables)
        self.spares += spares
        is_listed = any(isinstance(item, Table) and item.id.startswith("forces") for group in groups for item in group)
        return self._chapter(groups, self._cases, results, is_listed, as_designed=True)

    def all_together(self) -> Chapter:
        renames = shared_by_cases([case.worked for case in self._cases])
        groups: list[Sequence[Item]] = []
        for case in self._cases:
            figures = [_placed(figure, case, renames[case.name]) for figure in case.figures]
            if len(self._cases) == 1:
                groups += self._grouped(figures)
                continue
            if case is not self._cases[0]:  # the dimensions stand once
                figures = [_without_dimensions(figure) for figure in figures]
            own = self._grouped([_of_case(figure, case) for figure in figures])
            groups += [[item for group in own for item in group]] if len(figures) <= _TOGETHER else own
        later_givens = [_of_case(table, case) for case in self._cases[1:] for table in case.tables if table.given]
        results = Results(self._model, self._cases)
        firsts = list(_own_tables(self._cases[0]))
        if len(self._cases) > 1:
            firsts = [table._replace(title=_of_case(table, self._cases[0]).title) for table in firsts]
        tables = _in_reading_order([*firsts, *later_givens, *results.tables("forces")])
        return self._chapter([*groups, *([table] for table in tables)], self._cases, results)

    def case_by_case(self) -> list[Chapter]:
        chapters = []
        for case in self._cases:
            figures = [_placed(figure, case, {}, f"{case.name}/") for figure in case.figures]
            groups = self._grouped([figure._replace(id=f"{figure.id}-{case.name}") for figure in figures])
            results = Results(self._model, [case])
            tables = [table._replace(id=f"{table.id}-{case.name}") for table in _own_tables(case)]
            tables += results.tables(f"results-{case.name}")
            chapters.append(self._chapter([*groups, *([table] for table in tables)], [case], results))
        return [*chapters, self._summary()]

    def _summary(self) -> Chapter:
        first = self._cases[0]
        key = [_key_figure(regrouped(figure, first.name, {}, "key/")) for figure in first.figures if figure.is_key]
        results = Results(self._model, self._cases)
        groups = [*self._grouped(key), *([table] for table in results.tables("forces"))]
        subtitle = subtitle_of(self._model, say("sheet.summary"), as_designed=False)
        chapter = chapter_of(self._model, groups, subtitle)
        return chapter._replace(heading=chapter.heading._replace(findings=notes_for(self._model, results.notes())))

    def _grouped(self, figures: Sequence[Figure]) -> list[Sequence[Item]]:
        """The main figures first, and each family together."""
        families: dict[tuple[Rank, str], list[Figure]] = {}
        for figure in sorted(figures, key=lambda figure: figure.rank):
            if figure.rank == Rank.SPARE:
                self.spares.append(captioned(self._model, figure._replace(rank=Rank.MAIN), number=""))
                continue
            families.setdefault((figure.rank, figure.family or figure.id), []).append(figure)
        return [
            [captioned(self._model, figure, str(next(self._numbers))) for figure in family[first : first + _TOGETHER]]
            for family in families.values()
            for first in range(0, len(family), _TOGETHER)
        ]

    def _chapter(
        self,
        groups: Groups,
        cases: Sequence[CaseOnPlate],
        results: Results,
        is_listed: bool = True,
        as_designed: bool = False,
    ) -> Chapter:
        model = self._model
        means, *others = (case.worked.construction.means for case in cases)
        subtitle = means if means and all(own == means for own in others) else say(f"method.{self._method}")
        if all(own.found == Found.CALCULATED for case in cases for own in case.findings.values()) and cases[0].findings:
            subtitle = say("sheet.calculated", title=subtitle)
        elif reads_alike(subtitle, model.title, self._language):
            subtitle = ""
        if len(cases) == 1 and cases[0].name in model.cases and model.cases != ("main",):
            subtitle = in_a_row(subtitle, say("sheet.case", case=Term("case", cases[0].name)))
        constructions = [case.worked.construction for case in cases]
        notices = [notice for own in constructions for notice in own.notices if is_listed]  # they speak of the table
        said = (*_remarks(model, cases, names_cases=not as_designed), *notes_for(model, notices))
        remarks = {repr(words): words for words in said}
        chapter = chapter_of(model, _without_gaps(model, groups), subtitle_of(model, subtitle, as_designed))
        directions = constructions[0].directions
        if any(own.directions != directions for own in constructions):
            directions = tuple(
                _for_cases(words, [case]) for case in cases for words in case.worked.construction.directions
            )
        heading = chapter.heading._replace(
            findings=(*remarks.values(), *notes_for(model, results.notes(is_listed))),
            task=listed([constructions[0].steps[GIVEN].caption, *directions], " "),
            conventions=listed(results.conventions() if is_listed else [], " "),
        )
        return chapter._replace(heading=heading)


def _without_gaps(model: Model, groups: Groups) -> Groups:
    """A worksheet captions the room of a figure that it leaves out, where its numbers would otherwise jump."""
    figures = figures_in(groups)
    are_blank = [own.first_step != GIVEN and own.blank_caption is None for own in figures]
    gaps = {own.number for place, own in enumerate(figures) if are_blank[place] and not all(are_blank[place:])}

    def filled(item: Item) -> Item:
        if isinstance(item, Table) or item.number not in gaps:
            return item
        return captioned(model, item.figure._replace(blank_title=say("figure.room_to_work")), item.number)

    return [list(map(filled, group)) for group in groups]


def _remarks(model: Model, cases: Sequence[CaseOnPlate], names_cases: bool) -> Iterator[Words]:
    """Those that do not hold for all load cases name theirs."""
    printed = {case.name: notes_for(model, case.worked.construction.remarks) for case in cases}
    remarks = {repr(words): words for own in printed.values() for words in own}
    for words in remarks.values():
        own = [case for case in cases if words in printed[case.name]]
        yield _for_cases(words, own) if names_cases and len(own) < len(cases) else words


def _for_cases(words: Words, cases: Sequence[CaseOnPlate]) -> Words:
    return join(say("sheet.case", case=listed(Term("case", case.name) for case in cases)), ". ", words)


def _placed(figure: Figure, case: CaseOnPlate, renames: Renames, prefix: str = "") -> Figure:
    """With the plate's numbers for its steps, and the plate's names for its scale groups."""
    return regrouped(_with_start(figure).later_by(case.steps_before), case.name, renames, prefix)


def _of_case(item: _Titled, case: CaseOnPlate) -> _Titled:
    title = say("figure.of_case", title=item.title, case=Term("case", case.name))
    return item._replace(id=f"{item.id}-{case.name}", title=title)


def _without_dimensions(figure: Figure) -> Figure:
    parts = (
        part._replace(entries=tuple(entry for entry in part.entries if not isinstance(entry.mark, Chain)))
        for part in figure.parts
    )
    return figure._replace(parts=tuple(parts))


def _key_figure(figure: Figure) -> Figure:
    """The bare structure with its names, by which the summary's rows can be found."""
    part = figure.parts[0]
    given = (entry for entry in part.entries if entry.step == GIVEN and not isinstance(entry.mark, Chain | Pointer))
    entries = tuple(entry._replace(until=None) for entry in given)
    return Figure(figure.id, say("figure.key"), (part._replace(entries=entries),))


def _in_reading_order(tables: Sequence[Table]) -> list[Table]:
    return sorted(tables, key=lambda table: table.follows_results)


def _own_tables(case: CaseOnPlate) -> Iterator[Table]:
    """A method's table is empty on the worksheet but for its first column, unless it belongs to the task."""
    for table in case.tables:
        rows = []
        for row in table.rows:
            solved = (cell._replace(step=cell.step or GIVEN + 1) for cell in row.cells[1:])
            rows.append(row._replace(cells=(row.cells[0], *solved)))
        yield table if table.given else table._replace(rows=tuple(rows))


def _with_start(figure: Figure) -> Figure:
    """A force plan that the task leaves blank gets a ring where it is to begin, and says what begins there."""
    part = figure.parts[0]
    given = [entry.mark for entry in part.entries if entry.step == GIVEN]
    given = [mark for mark in given if not isinstance(mark, Stroke) or mark.role != Role.PROJECTOR]
    rings = [mark for mark in given if isinstance(mark, Spot) and mark.label is None]
    drawn = sorted((entry for entry in part.entries if entry.step != GIVEN), key=lambda entry: entry.step)
    if part.scale.kind != "force" or rings != given or not drawn or not (rings or figure.rank == Rank.MAIN):
        return figure
    added = [] if rings else [Entry(Spot(points_of(drawn[0].mark)[0]), GIVEN, drawn[0].step, "start")]
    start = rings[0].at if rings else points_of(drawn[0].mark)[0]
    words = _what_starts(start, [entry.mark for entry in drawn if isinstance(entry.mark, Stroke)])
    # Before the words the ring cannot be taken for a degree sign.
    added.append(Entry(Spot(start, words, bare=True, toward=RIGHT), GIVEN, GIVEN + 1, "start-label"))
    return figure._replace(parts=(part._replace(entries=(*part.entries, *added)), *figure.parts[1:]))


def _what_starts(at: Point, strokes: Sequence[Stroke]) -> Words:
    """A label with a value would give that away."""
    starting = [own for own in strokes if own.points[0] == at]
    names = (own.label for own in starting if own.arrow and own.label is not None and "=" not in plain(own.label))
    if name := next(names, None):
        return say("figure.start_of", force=name)
    return say("figure.start_of_loads" if any(own.role == Role.LOAD for own in starting) else "figure.start")
