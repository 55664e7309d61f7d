"""A figure's lines as SVG, fast enough for a drag: no lettering, no dimensions, and no mark inked twice."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from html import escape
from typing import Any, NamedTuple

from graphostatik.board.construction import Entry, Figure, Part
from graphostatik.board.marks import (
    Arc,
    Area,
    Barb,
    Chain,
    Dimension,
    Link,
    Mark,
    Pointer,
    Region,
    Role,
    Spot,
    Stroke,
    Tag,
)
from graphostatik.plane import Point, box_of, unit
from graphostatik.sheet import symbols
from graphostatik.sheet.figures.inking import ink_part
from graphostatik.sheet.figures.strokes import stroke_marks
from graphostatik.sheet.primitives import FILLS, PAPER, SYMBOLS, Frame, Page, stacked
from graphostatik.sheet.styles import Look
from graphostatik.sheet.writers.svg import SvgWriter, pen_attributes

_LEFT_OUT = (Barb, Chain, Dimension, Region)
_SHADE = "#0001"  # in the place of hatching
_FAR = 1e6  # millimetres: near a mechanism forces grow without bound, and a browser's numbers do not

_Key = tuple[type, object, Frame]


class _Shape(NamedTuple):
    """One element."""

    layer: int
    name: str
    place: Mapping[str, str]  # the attributes that change as it moves
    looks: str = ""  # the others, written out
    content: str = ""

    def text(self) -> str:
        place = "".join([f' {key}="{value}"' for key, value in self.place.items()])
        return f"<{self.name}{place}{self.looks}>{self.content}</{self.name}>"

    def since(self, before: _Shape) -> str | Mapping[str, str]:
        """A browser moves an element much faster than it makes one."""
        is_alike = (self.name, self.looks, self.content) == (before.name, before.looks, before.content)
        return self.place if is_alike else self.text()


def _key_of(mark: Mark, frame: Frame) -> _Key | None:
    """All that its ink depends on. None for a mark that is left out, or is inked with others."""
    if isinstance(mark, Stroke):
        is_inked = not mark.arrow and mark.role != Role.LABEL
        return (Stroke, (mark.points, mark.role, mark.subject, mark.tag), frame) if is_inked else None
    if isinstance(mark, Spot):
        return None if mark.bare or mark.apart else (Spot, (mark.at, mark.role), frame)
    if isinstance(mark, Pointer | Arc):
        return type(mark), mark._replace(label=None), frame
    return None if isinstance(mark, _LEFT_OUT) else (type(mark), mark, frame)


def _arrows_in_their_setting(marks: Sequence[Mark]) -> tuple[Mark, ...]:
    """Arrows make way for each other, toward the outside. A point stands for the inside."""
    strokes = [mark for mark in marks if isinstance(mark, Stroke)]
    arrows = [stroke._replace(label=None) for stroke in strokes if stroke.arrow]
    if not arrows:
        return ()
    inside = box_of(point for stroke in strokes for point in stroke.points).centre
    own = box_of(point for arrow in arrows for point in arrow.points)
    side = unit(inside - own.centre) if abs(inside - own.centre) > 1e-6 * own.size else 0
    rounded = complex(round(side.real), round(side.imag))  # so that it is the same from picture to picture
    return *arrows, Spot(own.centre + own.size * rounded, bare=True)


class QuickInk:
    """For one pane during one drag. It remembers the picture before, since most marks have not moved."""

    def __init__(self, height: float, look: Look) -> None:
        self._height = height
        self._look = look
        self._writer = SvgWriter(Page(0, height, (), "", None))
        self._inked: dict[_Key, _Shape] = {}
        self._sent: list[_Shape] | None = None
        self._looks: dict[tuple[Role, str, Tag | None, float], str] = {}

    def changes(self, figure: Figure | None, frames: Sequence[Frame], step: float) -> dict[str, Any]:
        """All `lines`; or, if the page has as many already, the `moves` of those that differ, each with its number."""
        self._inked = dict(self._shapes(figure.parts if figure else (), frames, step))
        shapes = sorted(self._inked.values(), key=lambda shape: shape.layer)
        sent = self._sent
        self._sent = shapes
        if sent is None or len(sent) != len(shapes):
            return {"lines": "".join([shape.text() for shape in shapes])}
        pairs = enumerate(zip(shapes, sent, strict=True))
        return {"moves": [(number, new.since(old)) for number, (new, old) in pairs if new is not old and new != old]}

    def _shapes(self, parts: Sequence[Part], frames: Sequence[Frame], step: float) -> Iterator[tuple[_Key, _Shape]]:
        for number, (part, frame) in enumerate(zip(parts, frames, strict=False)):
            marks = [
                mark for mark, first, until, _ in part.entries if first <= step and (until is None or step < until)
            ]
            for mark in marks:
                if key := _key_of(mark, frame):
                    yield key, self._inked.get(key) or self._shape(mark, part, frames[: number + 1])
            if arrows := _arrows_in_their_setting(marks):
                key = (tuple, arrows, frame)
                yield key, self._inked.get(key) or self._as_on_a_plate(arrows, part, frame)

    def _shape(self, mark: Mark, part: Part, frames: Sequence[Frame]) -> _Shape:
        frame = frames[-1]
        style = self._look.style
        match mark:
            case Stroke():
                return self._stroke(mark, frame)
            case Spot():
                x, y = self._xy(frame.place(mark.at))
                colour = style.pens[mark.role].colour
                fill = PAPER if mark.role == Role.BAR else colour
                looks = f' r="{symbols.JOINT_RADIUS}" stroke="{colour}" stroke-width="0.2" fill="{fill}"'
                return _Shape(SYMBOLS + 1, "circle", {"cx": x, "cy": y}, looks)
            case Area() if len(mark.outline) > 2:
                corners = " ".join(",".join(self._xy(frame.place(point))) for point in mark.outline)
                return _Shape(FILLS, "polygon", {"points": corners}, f' fill="{style.tints.get(mark.role, _SHADE)}"')
            case Link():
                ends = (frame.place(mark.start), frames[-1 - mark.parts_back].place(mark.end))
                return self._stroke(Stroke(ends, mark.role), Frame(0j, 1, 1))
            case Pointer() | Arc():
                return self._as_on_a_plate([mark._replace(label=None)], part, frame)
        return self._as_on_a_plate([mark], part, frame)

    def _as_on_a_plate(self, marks: Sequence[Mark], part: Part, frame: Frame) -> _Shape:
        ink = ink_part(part._replace(entries=tuple(map(Entry, marks))), [frame], 0j, self._look, 1.0)
        return _Shape(SYMBOLS, "g", {}, content=self._writer.shapes(stacked(ink.primitives)))

    def _stroke(self, stroke: Stroke, frame: Frame) -> _Shape:
        pen = self._look.style.pens[stroke.role]
        key = (stroke.role, stroke.subject, stroke.tag, frame.across)
        if key not in self._looks:
            marks = {**pen_attributes(pen), **stroke_marks(stroke, frame.across), "data-subject": stroke.subject}
            self._looks[key] = "".join([f' {name}="{escape(text)}"' for name, text in marks.items() if text])
        points = [self._xy(frame.place(point)) for point in stroke.points]
        if len(points) == 2:
            (x1, y1), (x2, y2) = points
            return _Shape(pen.layer, "line", {"x1": x1, "y1": y1, "x2": x2, "y2": y2}, self._looks[key])
        return _Shape(pen.layer, "polyline", {"points": " ".join(map(",".join, points))}, self._looks[key])

    def _xy(self, point: Point) -> tuple[str, str]:
        if abs(point) > _FAR:
            point *= _FAR / abs(point)
        return f"{point.real:.3f}", f"{self._height - point.imag:.3f}"
