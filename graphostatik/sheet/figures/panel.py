"""A figure as the layout handles it: the sizes that it can have at given scales, and its finished block."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from copy import copy
from typing import NamedTuple

from graphostatik.board.construction import GIVEN, Figure, Rank
from graphostatik.plane import Box, Point, box_of
from graphostatik.sheet.figures.extents import Extent, Room
from graphostatik.sheet.figures.footers import Footer, Stated
from graphostatik.sheet.figures.ink import Ink
from graphostatik.sheet.figures.inking import ink_part
from graphostatik.sheet.figures.legibility import Need, needs
from graphostatik.sheet.figures.stacking import evenly_spaced, gaps_between
from graphostatik.sheet.lettering.placing import Lettering, place_labels
from graphostatik.sheet.primitives import (
    CLEARINGS,
    ON_SOLUTION,
    ON_WORKSHEET,
    PAPER,
    Block,
    Cue,
    Frame,
    Label,
    Path,
    Pen,
    Primitive,
    Trouble,
    box_around,
    corners,
    stacked,
)
from graphostatik.sheet.scales import Measure, Scales, measures
from graphostatik.sheet.styles import INK, Look, Medium
from graphostatik.wording import Words

_BETWEEN_PARTS = 3.0  # millimetres
_FURTHEST_LABEL = 40.0  # from the drawing
_INTO_GAP = 1.5  # between two cells, which a label may reach into
_OVER_FOOTER = 1.0
_SMALL_TYPE = 0.82  # which a crowded figure tries before it gives up a label
_WORTH_SMALL_TYPE = 60  # labels in trouble; for more it is no cure
_MOST_COLUMNS = 8
_WORTH_KEEPING = 20  # shapes to a label, as in a hatched diagram; the places of many labels would fill the memory
_ROUND_CAPTION = 0.5
_OVER_CAPTION = 0.6j  # no label stands so near above a part's caption that the two read as one

_Placed = list[tuple[Point, Box]]  # parts, each with its origin and its box about that


class Captioned(NamedTuple):
    figure: Figure
    number: str
    caption: Words
    word: str = "Fig."  # that stands before its number
    first_step: int = GIVEN  # before which not even its caption is shown
    blank_caption: Words | None = None  # which the worksheet has in its place
    place: str = ""  # where its author has put it: "beside" or "below" the item before, or just "before" or "after" one


class FigurePanel:
    def __init__(self, item: Captioned, look: Look) -> None:
        self.item = item
        self.rank: Rank = item.figure.rank
        self._look = look
        self._extents = [Extent(part, look) for part in item.figure.parts]
        self._gaps = gaps_between(self._extents[1:]) if self._is_even_stack else []
        self._footer = Footer(item.caption, item.figure.lines, look)
        self.needs: list[Need] = [need for extent in self._extents for need in needs(extent.part, extent.model)]
        self._groups = tuple(dict.fromkeys(need.scale.group for need in self.needs))
        self._served: frozenset[Measure] = frozenset()
        self._sizes: dict[object, dict[Point, int]] = {}
        self._inks: dict[float, tuple[Sequence[Frame], list[Ink]]] = {}  # the last, by the size of type

    @property
    def is_on_worksheet(self) -> bool:
        return self.item.first_step == GIVEN or self.item.blank_caption is not None

    @property
    def _is_even_stack(self) -> bool:
        heights = [part.height_scale for part in self.item.figure.parts[1:]]
        return bool(heights) and all(own and own.stacked for own in heights)

    def measures(self, scales: Scales) -> tuple[Measure, ...]:
        return measures(self.item.figure.parts, scales)

    def without_bars(self, served: frozenset[Measure]) -> FigurePanel:
        """For these scales, which have their bars under other figures. It shares what has been worked out."""
        if served == self._served:
            return self
        twin = copy(self)
        twin._served = served
        return twin

    def _stated(self, scales: Scales) -> list[Stated]:
        """Those for which it needs room. What a student is to draw keeps its bars on the worksheet."""
        is_to_draw = self.item.figure.is_force_plan or self.item.blank_caption is not None
        return [Stated(measure, is_to_draw or measure not in self._served) for measure in self.measures(scales)]

    def sizes(self, scales: Scales) -> list[Point]:
        """Width + i·height, for each way to set its parts in rows and to break its caption."""
        return list(self._columns_by_size(scales))

    def _columns_by_size(self, scales: Scales) -> dict[Point, int]:
        key = (self._served, *(scales[group] for group in self._groups))
        if key not in self._sizes:
            boxes = [extent.room(scales).box for extent in self._extents]
            shown = self._stated(scales)
            self._sizes[key] = {}
            for columns in self._column_counts():
                drawing = _union(self._arranged(boxes, columns))
                for width in self._footer.widths(drawing.width, shown):
                    self._sizes[key][complex(width, drawing.height + self._footer.height(width, shown))] = columns
        return self._sizes[key]

    def _column_counts(self) -> list[int]:
        places = [part.place for part in self.item.figure.parts[1:]]
        if "row" in places:
            return [1]
        flowing = places.count("flow") + 1
        return sorted({min(math.ceil(flowing / rows), _MOST_COLUMNS) for rows in range(1, flowing + 1)})

    def _tied(self, boxes: Sequence[Box]) -> list[_Placed]:
        """Parts that stand below or beside each other move as one."""
        if self._is_even_stack and len(boxes) > 2:
            boxes = [boxes[0], *evenly_spaced(boxes[1:], self._gaps)]
        bundles: list[_Placed] = []
        for part, box in zip(self.item.figure.parts, boxes, strict=True):
            if part.place in ("flow", "row") or not bundles:
                bundles.append([(0j, box)])
                continue
            before, its_box = bundles[-1][-1]
            if part.place in ("below", "under"):
                over, _ = bundles[-1][-1 if part.place == "below" else 0]
                origin = complex(over.real, _union(bundles[-1]).low.imag - box.high.imag)
            else:
                origin = complex(before.real + its_box.high.real - box.low.real + _BETWEEN_PARTS, before.imag)
            bundles[-1].append((origin, box))
        return bundles

    def _arranged(self, boxes: Sequence[Box], columns: int) -> _Placed:
        bundles = self._tied(boxes)
        placed: _Placed = []
        top = 0.0
        for first in range(0, len(bundles), columns):
            row = [(bundle, _union(bundle)) for bundle in bundles[first : first + columns]]
            height = max(box.height for _, box in row)
            left = -sum(box.width + _BETWEEN_PARTS for _, box in row) / 2
            for bundle, box in row:
                shift = complex(left - box.low.real, top - height / 2 - box.centre.imag)
                if self.item.figure.parts[0].scale.kind == "diagram":  # their axes stand in line
                    shift = complex(0 if columns == 1 else shift.real, top - max(own.high.imag for _, own in row))
                placed += [(origin + shift, own) for origin, own in bundle]
                left += box.width + _BETWEEN_PARTS
            top -= height + _BETWEEN_PARTS
        return placed

    def frames(self, scales: Scales, size: Point, centre: Point) -> tuple[Frame, ...]:
        """Where its parts lie, in one of its sizes, when the middle of its drawing is at a point."""
        boxes = [extent.room(scales).box for extent in self._extents]
        placed = self._arranged(boxes, self._columns_by_size(scales)[size])
        shift = centre - _union(placed).centre
        return self._frames_at([origin + shift for origin, _ in placed], scales)

    def _frames_at(self, origins: Sequence[Point], scales: Scales) -> tuple[Frame, ...]:
        return tuple(own.frame(scales)._replace(origin=at) for own, at in zip(self._extents, origins, strict=True))

    def block(self, scales: Scales, size: Point, cell: Point) -> Block:
        """In one of its sizes. Its labels may spread over the whole of its cell."""
        rooms = [extent.room(scales) for extent in self._extents]
        placed = self._arranged([room.box for room in rooms], self._columns_by_size(scales)[size])
        drawing = _union(placed)
        shown = self._stated(scales)
        width = min(size.real, cell.real, key=lambda width: self._footer.height(width, shown))
        spare = cell - complex(drawing.width, drawing.height + self._footer.height(width, shown))
        margin = complex(min(spare.real / 2, _FURTHEST_LABEL), min(spare.imag / 2, _FURTHEST_LABEL))
        bounds = Box(drawing.low - margin, drawing.high + margin).grown(_INTO_GAP)

        frames = self._frames_at([origin for origin, _ in placed], scales)
        block = self._lettered(frames, rooms, bounds, 1.0)
        if 0 < len(block.troubles) <= _WORTH_SMALL_TYPE and self._look.medium == Medium.PRINT:
            small = self._lettered(frames, rooms, bounds, _SMALL_TYPE)
            block = small if _is_much_better(small, block) else block
        lowest = min(block.box.low.imag - _OVER_FOOTER, drawing.low.imag if self._is_even_stack else math.inf)
        under = complex(drawing.centre.real, max(lowest, bounds.low.imag))
        drawn = self._with_footer(block, under, width, shown, self._served)
        if self._served:
            with_bars = [Stated(own.measure) for own in shown]
            wide = max(width, self._footer.widths(drawing.width, with_bars)[0])
            block = block._replace(alone=self._with_footer(block, under, wide, with_bars, ()))
        return block._replace(primitives=drawn, box=box_around(drawn))

    def _with_footer(
        self, block: Block, top: Point, width: float, shown: Sequence[Stated], served: Collection[Measure]
    ) -> tuple[Primitive, ...]:
        solved = [Stated(own.measure, own.measure not in served) for own in shown]
        footer = [_not_before(piece, self.item.first_step) for piece in self._footer.drawn(top, width, solved)]
        if solved != shown and self.item.first_step == GIVEN:
            given = (piece for piece in self._footer.drawn(top, width, shown) if piece.cue.shows_at(GIVEN))
            footer = [_not_before(piece, ON_SOLUTION.step) for piece in footer]
            footer += [piece._replace(cue=ON_WORKSHEET) for piece in given]
        return stacked([*block.primitives, *footer, *self._blank_footer(top, width, shown)])

    def _blank_footer(self, top: Point, width: float, shown: Sequence[Stated]) -> list[Primitive]:
        """It ends where the figure's own footer does."""
        if self.item.blank_caption is None:
            return []
        footer = Footer(self.item.blank_caption, (), self._look)
        spared = self._footer.height(width, shown) - footer.height(width, shown)
        return [piece._replace(cue=ON_WORKSHEET) for piece in footer.drawn(top - 1j * spared, width, shown)]

    def _inked(self, frames: Sequence[Frame], rooms: Sequence[Room], type_size: float) -> list[Ink]:
        """When another figure gets a detail, this one is lettered again, but mostly at the scales that it had."""
        if type_size in self._inks and self._inks[type_size][0] == frames:
            return self._inks[type_size][1]
        inks = [
            ink_part(extent.part, frames[: i + 1], frames[i].origin + rooms[i].chains_at, self._look, type_size)
            for i, extent in enumerate(self._extents)
        ]
        if sum(len(ink.primitives) for ink in inks) > _WORTH_KEEPING * sum(len(ink.requests) for ink in inks):
            self._inks[type_size] = (frames, inks)
        return inks

    def _lettered(self, frames: tuple[Frame, ...], rooms: Sequence[Room], bounds: Box, type_size: float) -> Block:
        inks = self._inked(frames, rooms, type_size)
        drawn = [primitive for ink in inks for primitive in ink.primitives]
        kept_free: list[Primitive] = []
        for extent, room, frame in zip(self._extents, rooms, frames, strict=True):
            drawn += part_caption(extent, room.box, frame.origin)
            kept_free += part_caption(extent, room.box, frame.origin + _OVER_CAPTION)
        lettering = place_labels([request for ink in inks for request in ink.requests], drawn + kept_free, bounds)
        drawn += lettering.primitives
        marks = {"data-figure": self.item.figure.id}
        lengths = [ink.frame.across for ink in inks if ink.part.scale.kind == "length"]
        if lengths:
            marks["data-length-scale"] = f"{lengths[0] / self._look.zoom:.12g}"
        box = box_around(drawn) if drawn else Box(bounds.centre, bounds.centre)
        return Block(tuple(drawn), box, marks, troubles=tuple(_troubles(inks, lettering)), frames=frames)


def _is_much_better(new: Block, old: Block) -> bool:
    return len(new.lost) < len(old.lost) or (not new.lost and len(new.troubles) < len(old.troubles) - 1)


def _troubles(inks: Sequence[Ink], lettering: Lettering) -> Iterator[Trouble]:
    asked = [(number, ink, request) for number, ink in enumerate(inks) for request in ink.requests]
    for numbers, is_lost in ((lettering.lost, True), (lettering.far, False)):
        for part, ink, request in (asked[number] for number in numbers):
            setting, cue, _ = request.versions[-1]
            yield Trouble(part, ink.frame.in_model(request.anchor), request.entries, setting.text, cue, is_lost)


def part_caption(extent: Extent, box: Box, origin: Point) -> list[Primitive]:
    if extent.caption is None:
        return []
    at = origin + complex(box.centre.real - extent.caption.width / 2, box.low.imag + 1.5)
    label = Label(at, extent.caption, INK, Cue(min(entry.step for entry in extent.part.entries)))
    clearing = corners(box_around([label]).grown(_ROUND_CAPTION))  # projection lines pass behind it
    return [Path(clearing, Pen(0, layer=CLEARINGS), label.cue, fill=PAPER), label]


def _not_before(primitive: Primitive, step: int) -> Primitive:
    return primitive if primitive.cue.step >= step else primitive._replace(cue=primitive.cue._replace(step=step))


def _union(placed: _Placed) -> Box:
    return box_of(origin + corner for origin, box in placed for corner in box)
