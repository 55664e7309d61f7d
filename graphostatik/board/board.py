"""The board: it holds the sketches of one construction, and keeps the record of its steps, choices and findings."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from graphostatik.board.choices import Choice, Choices, Chooser, Names
from graphostatik.board.construction import (
    GIVEN,
    Cell,
    Construction,
    Entry,
    Figure,
    Finding,
    Layout,
    Part,
    Rank,
    Reading,
    ResultTable,
    Scale,
    Sequel,
    Sign,
    Step,
    Table,
)
from graphostatik.board.cropping import cropped
from graphostatik.board.measures import Found, Measured, Reckoned
from graphostatik.board.pencil import Pencil
from graphostatik.board.sketch import Sketch
from graphostatik.wording import Numeral, Phrase, Result, Words, Working, join, say

if TYPE_CHECKING:
    from graphostatik.model.moving import CalculatedLine


@dataclass
class _Draft:
    """A figure that is still being drawn."""

    head: Figure  # all of it but the parts
    parts: list[tuple[Part, Sketch]] = field(default_factory=list)

    def figure(self) -> Figure:
        names = Names()
        parts = []
        for part, sketch in self.parts:
            entries = tuple([Entry(mark, step, until, names.unique(own)) for mark, step, until, own in _shown(sketch)])
            if entries:
                reading = part.reading and part.reading._replace(feet=dict(sketch.feet))
                parts.append(part._replace(entries=entries, reading=reading))
        return self.head._replace(parts=tuple(parts))


def _shown(sketch: Sketch) -> list[Entry]:
    if sketch.window is None:
        return sketch.entries
    return [entry._replace(mark=mark) for entry in sketch.entries for mark in cropped(entry.mark, sketch.window)]


class Board:
    """Collects one construction. Without ink it keeps the steps, the choices and the findings, but no marks.

    For a drag, where time is short, it inks only the figures that are `watched`.
    """

    def __init__(
        self,
        pencil: Pencil | None = None,
        *,
        inked: bool = True,
        choices: Choices | None = None,
        watched: Collection[str] | None = None,
    ) -> None:
        self._watched = watched
        self.pencil = pencil
        self.inked = inked
        self.findings: dict[str, Finding] = {}
        self.calculated: Mapping[str, CalculatedLine] = {}  # by the solver, where no construction gives them
        self.twins: dict[str, str] = {}
        self.tables: list[Table] = []
        self.result_table = ResultTable()
        self.remarks: list[Words] = []
        self.notices: list[Words] = []
        self.directions: list[Words] = []
        self.means: Words | None = None
        self._steps = [Step(say("step.given"))]
        self._drafts: dict[str, _Draft] = {}
        self._crossing_sines: dict[int, float] = {}
        self._closing_error = 0.0
        self._chooser = Chooser(choices or {})
        self._topics: tuple[str, ...] = ()
        self._is_within = False
        self._focus = ""
        self._is_told = True

    # Steps

    @property
    def now(self) -> int:
        """The number of the step in hand."""
        return len(self._steps) - 1

    def set_task(self, task: Words) -> None:
        """What is given and what is sought, as a worksheet states it."""
        self._steps[GIVEN] = Step(task)

    def step(self, caption: Words, joint: str = "") -> None:
        """Begin the next one. The joint is that which it works on, if any."""
        if self._is_told:
            self._steps.append(Step(caption, joint, self._focus))

    @contextmanager
    def untold(self) -> Iterator[None]:
        """What is drawn inside gets no steps, since a lesson does not show its spare figure."""
        outer = self._is_told, self._focus
        self._is_told = False
        try:
            yield
        finally:
            self._is_told, self._focus = outer

    def focus_on(self, figure: str) -> None:
        """From the next step on, a lesson keeps this figure in view, and beside it only those that are drawn in."""
        self._focus = figure

    def add_to_step(self, number: int, sentence: Words) -> None:
        """For what is known only once the step has been drawn."""
        if self._is_told:
            step = self._steps[number]
            self._steps[number] = step._replace(caption=join(step.caption, " ", sentence))

    @contextmanager
    def about(self, topic: str) -> Iterator[None]:
        """What is chosen or drawn inside is named after the topic, such as "joint C", and not after its turn."""
        outer = self._topics
        self._topics = (*outer, topic)
        try:
            yield
        finally:
            self._topics = outer

    def occasion(self) -> str:
        """The topics and the step in hand, in words that do not depend on what came before."""
        caption, joint, _ = self._steps[-1]
        step = caption.key.removeprefix("step.") if isinstance(caption, Phrase) else "step"
        return "/".join((*self._topics, f"{step} {joint}".strip()))

    # Choices

    def choose(self, name: str, make: Callable[[], Choice], holds: Callable[[Choice], bool] | None = None) -> Choice:
        """The choice that was kept under this name, if it still holds; or else a new one.

        >>> first = Board()
        >>> first.choose("pole", lambda: 5 - 2j)
        (5-2j)
        >>> Board(choices=first.finish().choices).choose("pole", lambda: 6 - 2j)
        (5-2j)
        """
        return self._chooser.choose("/".join((*self._topics, name)), make, holds)

    def judge(self, name: str, look: Callable[[], Choice]) -> Choice:
        """What the eye sees at once, such as symmetry: anew for every model, but not for an unsteady hand."""
        return self.choose(name, look, lambda _: self.pencil is not None)

    # Findings

    def record(
        self, name: str, value: float, kind: str = "force", label: Words | None = None, segment: Words | None = None
    ) -> float:
        """Enter a result. How it was found, the board tells from the value itself: see `measures`.

        The `kind` gives its unit. The drawing calls it by its `label`, and its `segment` names the points at its ends.
        """
        self.findings[name] = Finding(value, self.now, kind, label, segment)
        return value

    def tabulate(self, layout: Layout, *signs: Sign) -> None:
        """Choose the form of the table of results, and add to the notes on signs that the structure brings."""
        self.result_table = self.result_table._replace(layout=layout, signs=(*self.result_table.signs, *signs))

    @contextmanager
    def calculating(self) -> Iterator[None]:
        """What is entered inside was handed to the method by the solver, so the check says nothing of it."""
        before = set(self.findings)
        yield
        for name in self.findings.keys() - before:
            self.findings[name] = self.findings[name]._replace(found=Found.CALCULATED)

    def show_working(self, name: str, *columns: tuple[Words, Words]) -> None:
        """What a result was reckoned from, for the plate's table."""
        self.findings[name] = self.findings[name]._replace(working=columns)

    def repeat(self, name: str, value: float, kind: str = "force", label: Words | None = None) -> None:
        """Enter a result that the table can do without: symmetry gives it, or a diagram shows it.

        One that stands in a table of the method's own has a label, under which the editor lists it.
        """
        self.findings[name] = Finding(value, self.now, kind, label, repeated=True)

    def result(self, name: str, decimals: int | None = None, *, signed: bool = False, factor: float = 1.0) -> Numeral:
        """A finding, times the factor, as words for the plate. There is no other way to letter one.

        >>> from graphostatik.wording import plain
        >>> board = Board()
        >>> _ = board.record("A-C", -25 / 3)
        >>> plain(board.result("A-C")), plain(board.size_of("A-C", 1))
        ('-8.333', '8.3')
        """
        value = factor * float(self.findings[name].value)
        if self._is_within:  # its findings only lead to those of the board round it
            return Working(value, decimals, signed)
        return Result(value, decimals, signed, name, factor, self.findings[name].kind if abs(factor) == 1 else "")

    def size_of(self, name: str, decimals: int | None = None, *, factor: float = 1.0) -> Numeral:
        """Without its sign, where an arrow or the side of a diagram shows that."""
        size = self.result(name, decimals, factor=math.copysign(factor, self.findings[name].value))
        return size._replace(is_size=True) if isinstance(size, Result) else size

    def closes_within(self, gap: float) -> None:
        """Note by how much a polygon that ought to close stays open."""
        self._closing_error = max(self._closing_error, abs(float(gap)))

    def note_crossing(self, sine: float) -> None:
        """Keep the sharpest intersection of each step: there a slip moves the point furthest."""
        self._crossing_sines[self.now] = min(sine, self._crossing_sines.get(self.now, sine))

    # Figures

    @property
    def is_preview(self) -> bool:
        """Whether a drag waits for it, so that dimensions and arrowheads of sense may be left out."""
        return self._watched is not None

    def inks(self, figure: str) -> bool:
        return self.inked and (self._watched is None or figure in self._watched)

    def sketch(
        self,
        figure: str,
        title: Words,
        scale: Scale,
        *,
        place: str = "flow",
        caption: Words | None = None,
        height_scale: Scale | None = None,
        reading: Reading | None = None,
        rank: Rank = Rank.MAIN,
        sequel: Sequel | None = None,
        unit: str = "",
        is_key: bool = False,
        copy_of: str = "",
    ) -> Sketch:
        """Begin a new part of a figure, and the figure too if this is its first. What is measured there is drawn.

        `figure` is its ID. The others are fields of `Part`, or of `Figure`: those count only with the first part.
        """
        sketch = Sketch(self, scale, self.inks(figure), figure, height_scale)
        part = Part(scale, (), place, caption, height_scale, reading, sequel, unit)
        head = Figure(figure, title, (), rank=rank, is_key=is_key, copy_of=copy_of)
        self._drafts.setdefault(figure, _Draft(head)).parts.append((part, sketch))
        return sketch

    def scrap(self, scale: Scale) -> Sketch:
        """Scrap paper, which has the pencil's error but is not printed. What is measured there is found aside."""
        return Sketch(self, scale, inked=False)

    def retitle(self, figure: str, title: Words, family: str = "") -> None:
        if draft := self._drafts.get(figure):
            draft.head = draft.head._replace(title=title, family=family)

    def letter_heights(self, figure: str, scale: Scale, letter: str) -> None:
        """The bar of that scale of heights says what it measures."""
        parts = self._drafts[figure].parts
        for number, (part, sketch) in enumerate(parts):
            if part.height_scale and part.height_scale.group == scale.group:
                parts[number] = (part._replace(height_scale=part.height_scale._replace(letter=letter)), sketch)

    def want_height(self, sketch: Sketch, millimetres: float) -> None:
        """For a part with a scale of heights, once it is known what must be measured in it."""
        parts = self._drafts[sketch.figure].parts
        for number, (part, own) in enumerate(parts):
            if own is sketch and part.height_scale:
                parts[number] = (part._replace(height_scale=part.height_scale._replace(wanted_size=millimetres)), own)

    def rescale(self, figure: str, scale: Scale) -> None:
        """Its parts ask for another size than they were begun with."""
        if draft := self._drafts.get(figure):
            draft.parts = [(part._replace(scale=scale), sketch) for part, sketch in draft.parts]

    def title_blank(self, figure: str, title: Words) -> None:
        """A worksheet shows this where the figure is to be drawn."""
        self._drafts[figure].head = self._drafts[figure].head._replace(blank_title=title)

    def write_under(self, figure: str, line: Words, step: int | None = None) -> None:
        """A line of text under a figure, from this step on or from another one."""
        if draft := self._drafts.get(figure):
            draft.head = draft.head._replace(lines=(*draft.head.lines, Cell(line, self.now if step is None else step)))

    # Constructions within this one

    def within(self, topic: str, *, inked: bool = True) -> Board:
        """A board with the same pencil and choices. Unless it is adopted, all that is measured on it is found aside."""
        inner = Board(self.pencil, inked=self.inked and inked)
        inner._chooser = self._chooser
        inner._is_within = True
        inner._topics = (*self._topics, topic)
        return inner

    def adopt(self, inner: Board, family: str, retitled: Callable[[str, Words], Words], rank: Rank = Rank.SIDE) -> None:
        """Take over its steps, and its figures as one family. Each gets a title from its own ID and title."""
        for name, draft in inner._drafts.items():
            for _, sketch in draft.parts:
                sketch.entries = [entry.later_by(self.now) for entry in sketch.entries]
            own = Rank.SPARE if draft.head.rank == Rank.SPARE else rank
            head = Figure(f"{family}-{name}", retitled(name, draft.head.title), (), family, own, draft.head.lines)
            self._drafts[head.id] = _Draft(head.later_by(self.now), draft.parts)
        for step, sine in inner._crossing_sines.items():
            self._crossing_sines[step + self.now] = sine
        self.closes_within(inner._closing_error)
        self._steps += inner._steps[1:]

    def part_force_scale(self, name: str) -> None:
        """Its forces get a scale of their own, and not that of the board that adopts it."""
        for draft in self._drafts.values():
            for number, (part, sketch) in enumerate(draft.parts):
                if part.scale.kind == "force":
                    scale = part.scale._replace(group=f"{part.scale.group}/{name}")
                    draft.parts[number] = (part._replace(scale=scale), sketch)

    def finish(self) -> Construction:
        figures = (draft.figure() for draft in self._drafts.values())
        homes: dict[object, str] = {sketch: name for name, draft in self._drafts.items() for _, sketch in draft.parts}
        return Construction(
            figures=tuple(figure for figure in figures if figure.parts),
            steps=tuple(self._steps),
            findings={name: _settled(finding, homes) for name, finding in self.findings.items()},
            tables=tuple(self.tables),
            remarks=tuple(self.remarks),
            crossing_sines=self._crossing_sines,
            closing_error=self._closing_error,
            twins=self.twins,
            notices=tuple(self.notices),
            choices=dict(self._chooser.made),
            directions=tuple(self.directions),
            result_table=self.result_table,
            means=self.means,
        )


def _settled(finding: Finding, homes: Mapping[object, str]) -> Finding:
    """With a plain number, and with how that was found. `homes` has the figure of each sketch that is in one."""
    value = finding.value
    figure = ""
    if finding.found == Found.CALCULATED:
        found = Found.CALCULATED
    elif isinstance(value, Measured):
        figure = homes.get(value.sketch, "")
        found = Found.DRAWN if figure else Found.ASIDE
    else:
        found = Found.RECKONED if isinstance(value, Reckoned) else Found.FORMULA
    return finding._replace(value=float(value) + 0.0, found=found, figure=figure)
