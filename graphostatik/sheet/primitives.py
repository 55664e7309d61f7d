"""The few shapes between symbols and writers. Lengths are millimetres of paper, with y up."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import NamedTuple

from graphostatik.board.construction import GIVEN
from graphostatik.plane import Box, Point, box_of
from graphostatik.sheet.text.typefaces import Setting

PAPER = "#ffffff"
BLACK = "#000000"

# From the bottom to the top. A clearing is the blank patch that takes hairlines out from under a label.
FILLS, HAIRLINES, CLEARINGS, LINES, STRUTS, TIES, SYMBOLS, LEADERS, LETTERS = range(9)

Marks = Mapping[str, str]  # attributes for other programs
NO_MARKS: Marks = MappingProxyType({})


class Pen(NamedTuple):
    width: float
    colour: str = BLACK
    dashes: tuple[float, ...] = ()
    layer: int = HAIRLINES
    core: float = 0.0  # the gap down the middle of a double line
    kind: str = "symbols"  # what it draws, which is a layer's name in CAD


class Cue(NamedTuple):
    """When a shape appears and goes, and which bar or joint it belongs to."""

    step: int = GIVEN
    until: int | None = None
    subject: str = ""

    def shows_at(self, step: float) -> bool:
        return self.step <= step and (self.until is None or step < self.until)


ON_WORKSHEET = Cue(GIVEN, GIVEN + 1)  # a worksheet is the plate before its first step
ON_SOLUTION = Cue(GIVEN + 1)
FINISHED = float("inf")


class Path(NamedTuple):
    points: tuple[Point, ...]
    pen: Pen
    cue: Cue = Cue()
    fill: str | None = None  # a filled path is closed
    marks: Marks = NO_MARKS

    @property
    def is_side(self) -> bool:
        """Whether it is one of the two strokes of a double line."""
        return self.marks.get("class") == "side"


class Ring(NamedTuple):
    centre: Point
    radius: float
    pen: Pen
    cue: Cue = Cue()
    fill: str | None = PAPER
    marks: Marks = NO_MARKS


class Label(NamedTuple):
    origin: Point  # the left end of the baseline
    setting: Setting
    pen: Pen
    cue: Cue = Cue()
    marks: Marks = NO_MARKS


class Picture(NamedTuple):
    box: Box
    png: bytes
    pen: Pen = Pen(0, layer=FILLS - 1)
    cue: Cue = Cue()


Primitive = Path | Ring | Label | Picture


class Frame(NamedTuple):
    """Where a part's origin lies on the paper, and its model units per millimetre."""

    origin: Point
    across: float
    upward: float

    def place(self, point: Point) -> Point:
        return self.origin + complex(point.real / self.across, point.imag / self.upward)

    def in_model(self, at: Point) -> Point:
        """The inverse of `place`."""
        offset = at - self.origin
        return complex(offset.real * self.across, offset.imag * self.upward)


class Trouble(NamedTuple):
    """A label that found no room, or only at the end of a long leader."""

    part: int
    at: Point  # in the model's units
    entries: tuple[str, ...]  # the names of the marks that it letters
    text: str
    cue: Cue
    is_lost: bool


class Block(NamedTuple):
    """A figure or table, lettered and ready to be moved to its place."""

    primitives: tuple[Primitive, ...]  # in the order of `stacked`
    box: Box
    marks: Marks = NO_MARKS
    shift: Point = 0j
    troubles: tuple[Trouble, ...] = ()
    frames: tuple[Frame, ...] = ()
    alone: tuple[Primitive, ...] = ()  # its primitives with all scale bars, if it leaves some to other figures

    def shown(self, step: float | None) -> Iterator[Primitive]:
        """What is visible at a step; with no step, whatever is visible at any."""
        return (primitive for primitive in self.primitives if step is None or primitive.cue.shows_at(step))

    @property
    def lost(self) -> list[Trouble]:
        return [trouble for trouble in self.troubles if trouble.is_lost]


class Page(NamedTuple):
    width: float
    height: float
    blocks: tuple[Block, ...]
    title: str
    step: float | None = FINISHED
    is_overleaf: bool = False  # it makes one sheet with the page before, in formats that have no pages


def stacked(primitives: Iterable[Primitive]) -> tuple[Primitive, ...]:
    """From the bottom layer up. Within a layer all that one pen draws follows each other, to be printed at once."""
    by_pen: dict[Pen, list[Primitive]] = {}
    for primitive in primitives:
        by_pen.setdefault(primitive.pen, []).append(primitive)
    pens = sorted(by_pen, key=lambda pen: (pen.layer, pen.colour != PAPER))
    return tuple(primitive for pen in pens for primitive in by_pen[pen])


def corners(box: Box) -> tuple[Point, ...]:
    return box.low, complex(box.high.real, box.low.imag), box.high, complex(box.low.real, box.high.imag)


def reach(primitive: Primitive) -> tuple[Point, ...]:
    """Points whose box holds the shape."""
    match primitive:
        case Path():
            return primitive.points
        case Ring():
            return Box(primitive.centre, primitive.centre).grown(primitive.radius)
        case Label():
            return primitive.origin + primitive.setting.ink.low, primitive.origin + primitive.setting.ink.high
    return primitive.box


def box_around(primitives: Iterable[Primitive]) -> Box:
    return box_of(point for primitive in primitives for point in reach(primitive))
