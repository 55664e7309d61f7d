"""A finished construction, as plain data. The plate, the lesson and the worksheet are three views of it."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from enum import Enum, IntEnum, auto
from types import MappingProxyType
from typing import NamedTuple

from graphostatik.board.choices import Choices
from graphostatik.board.marks import Link, Mark, Role, Stroke
from graphostatik.board.measures import Found
from graphostatik.plane import Point
from graphostatik.wording import Words

GIVEN = 0  # the step of what the task itself shows
ROUND_SCALES = (1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.5)  # the steps of a draughtsman's scale rules
PLAIN_SCALES = (1.0, 2.0, 2.5, 4.0, 5.0)  # those of them that are read with a plain ruler
MOST_ROWS = 160  # in one table, so that it fits a sheet
_NOISE = 1e-9  # of the largest force
_CLAIM_OF_MEASURED = 1.5  # of a structure on which forces or a line of thrust are measured, however few its bars
_SHARE_OF_ARCH = 0.7  # so that a line of thrust can be followed within the ring
_LINES_OF_THRUST = (Role.THRUST, Role.LEAST_THRUST, Role.NEAREST_THRUST)


def is_among(scale: float, steps: Collection[float]) -> bool:
    """Whether it is one of the steps, times a power of ten."""
    return float(f"{scale:.6e}".partition("e")[0]) in steps


class Scale(NamedTuple):
    """Parts in one group get one scale. Which one is for the sheet to choose."""

    group: str
    kind: str  # length or force; any other kind is drawn without a scale bar
    reduction: float = 1.0
    fixed: float = 0.0  # model units per millimetre, where the plate's author has chosen
    source: tuple[str, str] | None = None  # the load case and the method's own name, once a plate has regrouped it
    stacked: int = 0  # of heights: the number of diagrams that share the room under one structure
    demand: float = 1.0  # times the size that the sheet would think legible, as for half an arch, which needs less
    finest: float = 0.0  # a length that must stay long enough to work with, even if that takes more paper
    is_carried: bool = False  # lengths go from figure to figure, so even slides and lessons keep them to one scale
    is_for_print: bool = False  # its figure only illustrates, and would crowd the others on a slide
    is_tied: bool = False  # of forces that are drawn in line with a structure, in the group of its lengths
    claim: float = 1.0  # how much sooner than others of its rank it gets spare room
    least_share: float = 0.0  # of a small sheet's width, that it needs however few its lines are
    least_size: float = 0.0  # millimetres, which a handout gives it even if that takes a second page
    wanted_size: float = 0.0  # millimetres, to which a handout enlarges it before all else, as far as there is room
    letter: str = ""  # of what it measures, where a figure has another scale of its kind


LENGTH = Scale("length", "length")
FORCE = Scale("force", "force")


class Reading(NamedTuple):
    """A second meaning of a part's heights: times the factor, they are quantities of this kind."""

    kind: str
    factor: float
    feet: Mapping[Point, Point] = {}  # of the points on its ordinates, if the sheet may shorten those to a plain scale


class Entry(NamedTuple):
    mark: Mark
    step: int = GIVEN
    until: int | None = None  # the step that replaces it
    name: str = ""  # its own within the figure, and the same in every run with the same choices

    def later_by(self, steps: int) -> Entry:
        """What is given stays given."""
        step = self.step if self.step == GIVEN else self.step + steps
        until = None if self.until is None else self.until + steps
        return self._replace(step=step, until=until)


class Sequel(NamedTuple):
    """The figure that a part begins, with those after it, where the sheet is too low for the whole stack."""

    id: str
    title: Words
    is_overleaf: bool = False  # a handout has no room for the whole stack either


class Part(NamedTuple):
    """A drawing with its own origin and scale."""

    scale: Scale
    entries: tuple[Entry, ...]
    # Or "below" or "beside" the part before, in line with it; "under" the first of these; or on a "row" of its own.
    place: str = "flow"
    caption: Words | None = None
    height_scale: Scale | None = None  # where heights are not on the scale of widths
    reading: Reading | None = None
    sequel: Sequel | None = None
    unit: str = ""  # of a diagram, which has it at the left end of its base line
    offsets: Mapping[str, Point] = {}  # of the labels that the author has moved, by their names, in millimetres

    @property
    def claim(self) -> float:
        """That of its scale, unless it shows a frame, or a girder with forces laid off along it."""
        is_girder = self.scale.is_tied and self.scale.group == LENGTH.group
        is_frame = any(isinstance(mark, Stroke) and mark.role == Role.BEAM and mark.tag for mark, *_ in self.entries)
        return _CLAIM_OF_MEASURED if is_girder or is_frame else self.scale.claim

    @property
    def least_share(self) -> float:
        """That of its scale, or more if it shows a line of thrust when it is finished."""
        roles = (own.mark.role for own in self.entries if isinstance(own.mark, Stroke) and own.until is None)
        is_arch = self.scale.kind == "length" and any(role in _LINES_OF_THRUST for role in roles)
        return max(self.scale.least_share, _SHARE_OF_ARCH if is_arch else 0.0)

    def linked_within(self, parts_before: int) -> Part:
        """Without the projection lines that reach further back, to parts from which it has been cut off."""
        kept = (own for own in self.entries if not isinstance(own.mark, Link) or own.mark.parts_back <= parts_before)
        return self._replace(entries=tuple(kept))

    def linked_up_to(self, parts_before: int) -> Part:
        """With projection lines that reach no further back, since some parts above it have been taken out."""

        def shortened(entry: Entry) -> Entry:
            if not isinstance(entry.mark, Link):
                return entry
            return entry._replace(mark=entry.mark._replace(parts_back=min(entry.mark.parts_back, parts_before)))

        return self._replace(entries=tuple(map(shortened, self.entries)))


class Rank(IntEnum):
    """What a figure is to its plate, and so how much room it gets."""

    MAIN = 0  # the structure and its force plan: they get the room, and stand on one sheet
    SIDE = 1  # a construction beside them, which gives way or moves to the next sheet
    PICTURE = 2  # only to be looked at, such as an axonometric view
    SPARE = 3  # left off the plate, unless it is asked for


class Figure(NamedTuple):
    id: str
    title: Words
    parts: tuple[Part, ...]
    family: str = ""  # figures of one family stand together
    rank: Rank = Rank.MAIN
    lines: tuple[Cell, ...] = ()  # of text under it, such as an equation
    blank_title: Words | None = None  # of the room that a worksheet leaves for it
    is_key: bool = False  # its givens name the results, so a summary of several load cases shows them again
    copy_of: str = ""  # the figure that its first part repeats. A lesson draws there instead, and rubs out after

    @property
    def is_force_plan(self) -> bool:
        return self.rank == Rank.MAIN and self.parts[0].scale.kind == "force"

    def later_by(self, steps: int) -> Figure:
        """The figure as part of a longer construction, in which this many steps come first."""
        if not steps:
            return self
        parts = (part._replace(entries=tuple(entry.later_by(steps) for entry in part.entries)) for part in self.parts)
        lines = (line if line.step == GIVEN else line._replace(step=line.step + steps) for line in self.lines)
        return self._replace(parts=tuple(parts), lines=tuple(lines))


class Cell(NamedTuple):
    words: Words
    step: int = GIVEN


class Row(NamedTuple):
    cells: tuple[Cell, ...]
    subject: str = ""
    clings: bool = False  # to the row before, so a table is not folded between the two

    @staticmethod
    def of(*cells: Words | Cell, subject: str = "") -> Row:
        """Bare words are given."""
        return Row(tuple(own if isinstance(own, Cell) else Cell(own) for own in cells), subject)


class Table(NamedTuple):
    id: str
    title: Words
    heads: tuple[Words, ...]
    aligns: str  # l, c or r for each column
    rows: tuple[Row, ...]
    bands: tuple[tuple[Words, int], ...] = ()  # headings above the heads, each with its number of columns
    given: bool = False  # it belongs to the task, and is printed whole on the worksheet
    spare_columns: tuple[int, ...] = ()  # that the worksheet does without
    working_columns: tuple[int, ...] = ()  # that lead up to the value. A narrow screen does without them
    blank_heads: tuple[Words, ...] = ()  # where the worksheet's differ
    blank_rows: tuple[Row, ...] = ()  # likewise, since a row that is left out would give its value away
    place: str = ""  # where the plate's author has put it, as for a figure
    is_in_front: bool = False  # it belongs to the first figure, so a handout of two pages keeps it there if it can
    follows_results: bool = False  # it is made from them, where most of a method's own tables lead up to them

    def in_parts(self) -> list[Table]:
        """A long one goes on in others, which can move to the next sheet."""
        parts = {first: self.rows[first : first + MOST_ROWS] for first in range(0, len(self.rows), MOST_ROWS)}
        return [self._replace(id=f"{self.id}{first or ''}", rows=rows) for first, rows in parts.items()]


class Layout(Enum):
    """Of the table of results. Only a list leaves out its zeros."""

    LIST = auto()  # a row for each result
    PROPERTIES = auto()  # of a cross-section: likewise, but under a book's own letters and with its digits
    LIMITS = auto()  # X.max and X.min share a row
    DISPLACEMENTS = auto()  # C.ux and C.uy share a row
    ORDINATES = auto()  # X@P stands in the column X and the row P
    LOAD_SHARES = auto()  # a bar's X.dead, X.live and their sums share a row


class Sign(NamedTuple):
    """A sentence on what the names or signs of some results mean."""

    note: Words
    names: str = ""  # a regular expression, which a listed name must contain. Without one it holds for the figures too


class ResultTable(NamedTuple):
    """How a plate lists the findings."""

    layout: Layout = Layout.LIST
    signs: tuple[Sign, ...] = ()
    bars: Collection[str] = ()  # results that are bar forces: a zero among them says that the bar is unstressed
    reactions: Mapping[str, Collection[str]] = {}  # for each support, which of x, y, z and moment it can take
    axes: str = "xy"
    has_diagrams: bool = False  # which hold what the table leaves out
    load_symbols: Mapping[str, Words] = {}  # for LOAD_SHARES: of the dead load g and the live load p
    images: Mapping[str, str] = {}  # for LOAD_SHARES: the mirror image that shares each bar's row


class Step(NamedTuple):
    caption: Words
    joint: str = ""  # that it works on
    focus: str = ""  # the figure that a lesson keeps in view, if that has changed: see `Board.focus_on`


class Finding(NamedTuple):
    """A result, and how it came about."""

    value: float
    step: int
    kind: str = "force"
    label: Words | None = None  # what it is called in the drawing
    segment: Words | None = None  # between which points it was measured
    repeated: bool = False  # another finding stands for it in the plate's table
    found: Found = Found.FORMULA  # the board alone sets this, when it finishes
    figure: str = ""  # in which it was measured, if it is drawn
    working: tuple[tuple[Words, Words], ...] = ()  # what it was reckoned from, each under the head of its column


def force_noise(findings: Mapping[str, Finding]) -> float:
    """Forces below this are rounding noise: their bars are drawn as unstressed, named so, and listed as zero."""
    return _NOISE * max((abs(float(own.value)) for own in findings.values() if own.kind == "force"), default=0.0)


class Construction(NamedTuple):
    figures: tuple[Figure, ...]
    steps: tuple[Step, ...]  # the first is the task, with the number GIVEN
    findings: Mapping[str, Finding]
    tables: tuple[Table, ...] = ()
    remarks: tuple[Words, ...] = ()
    crossing_sines: Mapping[int, float] = {}  # for each step, of the sharpest angle at which two of its lines meet
    closing_error: float = 0.0  # a force
    twins: Mapping[str, str] = {}  # scale groups that are not shown, each with the one in which its lines are
    notices: tuple[Words, ...] = ()  # what `compare` says too, such as which bars the method cannot reach
    choices: Choices = MappingProxyType({})
    directions: tuple[Words, ...] = ()  # that follow the task on a worksheet, and speak of its paper or its table
    result_table: ResultTable = ResultTable()
    means: Words | None = None  # for the subtitle, where the method has taken another way than its name says
