"""The room that one part of a figure takes at any scale, known before it is inked."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from graphostatik.board.construction import Entry, Part
from graphostatik.board.lettered import labels_of
from graphostatik.board.marks import Arc, Bearing, Chain, Dimension, Mark, Pointer, Role, Spot, Stroke, points_of
from graphostatik.board.naming import label_name
from graphostatik.plane import RIGHT, UP, Box, Point, box_of, unit
from graphostatik.sheet import symbols
from graphostatik.sheet.figures.arrows import curve_at_wall
from graphostatik.sheet.figures.lanes import side_by_side
from graphostatik.sheet.lettering.requests import half_size, outside
from graphostatik.sheet.primitives import Frame, corners
from graphostatik.sheet.scales import Scales, scale_of
from graphostatik.sheet.styles import NUMERAL, SMALL, SYMBOL, Look
from graphostatik.wording import Words

_MARGIN = 4.2  # millimetres round all points, for the short labels that most marks have
_LEVEL_CHAIN = 4.2  # from the drawing down to a chain of dimensions, with its numbers between
_UPRIGHT_CHAIN = 3.0  # and sideways to an upright one, whose numbers stand beyond it
_GIVING_WAY = 4.0
_OFF_CHAIN = 1.8
_WITNESS = 1.4
_CAPTION_HEIGHT = 5.0
UNIT_END = -1.5 - 5.6j  # from the start of a base line, under its letter
_BESIDE_BASE = 8j  # on either side of a diagram's base line, or a blank one would seem to have no room there
_USUAL_SIZE = 60.0  # of a small force plan, at which it is seen which forces cover each other
_NAMED_OUTSIDE = (Role.LOAD, Role.REACTION, Role.RESULTANT)

_Overhang = tuple[Point, Point]  # a point of the model, and how far something reaches from it in millimetres


class Room(NamedTuple):
    box: Box
    chains_at: Point  # the corner through which the chains of dimensions run


class Extent:
    def __init__(self, part: Part, look: Look) -> None:
        self.part = part
        self.caption = None if part.caption is None else look.set(part.caption, SMALL)
        self.unit = look.set(f"[{part.unit}]", SMALL) if part.unit else None
        self._look = look
        marks = [entry.mark for entry in part.entries]
        self.model = box_of(point for mark in marks for point in points_of(mark))
        overhangs = [(self.model.low, -_MARGIN * (1 + 1j)), (self.model.high, _MARGIN * (1 + 1j))]
        overhangs += [overhang for mark in marks for overhang in self._overhangs(mark)]
        overhangs += [overhang for entry in part.entries if part.offsets for overhang in self._moved(entry)]
        overhangs += self._beside_arrows(marks)
        if self.unit is not None:
            overhangs += [(0j, UNIT_END - self.unit.width), (0j, _BESIDE_BASE), (0j, -_BESIDE_BASE)]
        self._points, self._reaches = np.array(overhangs).T
        chains = [mark for mark in marks if isinstance(mark, Chain)]
        self._has_level_chain = any(chain.way == RIGHT for chain in chains)
        self._is_chain_over = any(chain.over for chain in chains)
        heights = [label for chain in chains if chain.way == UP for label in chain.labels]
        self._heights_width = max((look.set(label, NUMERAL).width + 1 for label in heights), default=0.0)

    def frame(self, scales: Scales) -> Frame:
        heights = self.part.height_scale or self.part.scale
        return Frame(0j, scale_of(self.part.scale, scales), scale_of(heights, scales))

    def room(self, scales: Scales) -> Room:
        return self.room_in(self.frame(scales))

    def room_in(self, frame: Frame) -> Room:
        """Measured from the frame's origin."""
        xs = self._points.real / frame.across + self._reaches.real
        ys = self._points.imag / frame.upward + self._reaches.imag
        low = complex(xs.min(), ys.min())
        high = complex(xs.max(), ys.max())
        chains_at = low - complex(_UPRIGHT_CHAIN, _LEVEL_CHAIN)
        if self._is_chain_over:
            chains_at = complex(chains_at.real, high.imag + _UPRIGHT_CHAIN)
            high = complex(high.real, chains_at.imag + _LEVEL_CHAIN)
        elif self._has_level_chain:
            low = complex(low.real, chains_at.imag - _WITNESS)
        if self._heights_width:
            low = complex(chains_at.real - self._heights_width, low.imag)
        if self.caption is not None:
            wider = max(0.0, self.caption.width + 2 - (high - low).real) / 2
            low -= complex(wider, _CAPTION_HEIGHT)
            high += wider
        return Room(Box(low, high), chains_at)

    def _overhangs(self, mark: Mark) -> Iterator[_Overhang]:
        match mark:
            case Pointer():
                far = symbols.pointer_ends(mark)[1]
                if mark.has_arc:
                    yield mark.at, far + 2 * symbols.heading_radius(mark)
                    far += symbols.heading_radius(mark) * unit(far)
                yield mark.at, far
                yield from self._label(mark.at, far, mark.label, unit(far))
                if mark.clear_of_bearing and far.real < -abs(far.imag):  # its label would touch the heights' chain
                    yield from self._label(mark.at, far - _OFF_CHAIN, mark.label, unit(far))
                if mark.long:  # its label keeps off the dimensions, and may have to give way to a neighbour's
                    for aside in (-_GIVING_WAY, _GIVING_WAY) if abs(far.real) < 1 else (0.0,):
                        yield from self._label(mark.at, far + _OFF_CHAIN * unit(far) + aside, mark.label, unit(far))
            case Spot(label=label, unlettered=False) if mark.toward:
                gap = 4.6 if mark.apart else 1.0
                yield from self._label(mark.at, gap * unit(mark.toward), label, unit(mark.toward))
            case Bearing():
                for side in (1, -1):
                    yield mark.at, mark.toward * complex(symbols.BEARING_DEPTH, side * symbols.BEARING_HALF_WIDTH)
            case Dimension():
                middle = (mark.start + mark.end) / 2
                offset = mark.beside * symbols.DIMENSION_OFFSET
                yield from ((end, offset) for end in (mark.start, mark.end))
                yield from self._label(middle, offset, mark.label, unit(offset or UP))
            case Arc() if mark.ground:
                legs = symbols.track_legs(mark)
                yield from ((mark.at, at) for at in legs)
                yield from self._label(mark.at, legs[-1], mark.label, mark.start - UP)
            case Arc(arrow=True) if curve := curve_at_wall(self.part, mark):
                middle = curve[len(curve) // 2]
                yield from ((mark.at, at) for at in curve)
                yield from self._label(mark.at, middle + unit(middle), mark.label, unit(middle))
            case Arc():
                yield from ((mark.at, at) for at in symbols.arc(0j, mark.start, mark.sweep, symbols.ARC_RADIUS))

    def _moved(self, entry: Entry) -> Iterator[_Overhang]:
        """Their offsets count from an arrow's far end, and from the middle of anything else."""
        mark = entry.mark
        labels = labels_of(mark)
        for index, words in enumerate(labels):
            offset = self.part.offsets.get(label_name(entry.name, index, len(labels)))
            if offset is None:
                continue
            points = mark.points[index : index + 2] if isinstance(mark, Chain) else points_of(mark)
            centre = offset + (symbols.pointer_ends(mark)[1] if isinstance(mark, Pointer) else 0j)
            half = half_size(self._look.set(words, SYMBOL))
            yield from ((box_of(points).centre, corner) for corner in Box(centre - half, centre + half))

    def _beside_arrows(self, marks: Sequence[Mark]) -> Iterator[_Overhang]:
        """A force's name stands on its outer side, and the force itself may move out there to clear others."""
        strokes = dict(enumerate(mark for mark in marks if isinstance(mark, Stroke)))
        arrows = {i: stroke for i, stroke in strokes.items() if stroke.arrow and stroke.role in _NAMED_OUTSIDE}
        if not arrows or not self.model.size:
            return
        zoom = _USUAL_SIZE / self.model.size
        straight = ((i, stroke.points) for i, stroke in strokes.items() if len(stroke.points) == 2)
        segments = {i: (zoom * start, zoom * end) for i, (start, end) in straight if zoom * abs(end - start) > 1e-3}
        shifts = side_by_side(strokes, segments, zoom * self.model.centre, self._look)
        for i, arrow in arrows.items():
            offset = shifts.get(i, 0j)
            start, end = arrow.points[0], arrow.points[-1]
            middle = (start + end) / 2
            outward = unit(end - start) * UP
            if ((offset or middle - self.model.centre) / outward).real < 0:
                outward = -outward
            yield from ((point, offset + outward) for point in (start, end))
            yield from self._label(middle, offset + 0.7 * outward, arrow.label, outward)

    def _label(self, point: Point, start: Point, words: Words | None, toward: Point) -> Iterator[_Overhang]:
        if words is not None:
            half = half_size(self._look.set(words, SYMBOL))
            centre = outside(start, half, toward, 0.5)
            yield from ((point, corner) for corner in corners(Box(centre - half, centre + half)))
