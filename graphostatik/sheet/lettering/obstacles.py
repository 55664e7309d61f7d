"""The lines and symbols of a figure, against which all the places of all its labels are tested at once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from graphostatik.plane import Box
from graphostatik.sheet.lettering.requests import CLEARANCE, LabelRequest, Segment
from graphostatik.sheet.primitives import FILLS, HAIRLINES, SYMBOLS, Label, Path, Primitive, Ring, reach
from graphostatik.sheet.styles import DOUBLE

Points = NDArray[np.complex128]
Numbers = NDArray[np.float64]
Flags = NDArray[np.bool_]

# What it costs to stand on a line. Hatching is merely cleared away, and anything heavier bars the place.
_COSTS = {FILLS: 0.15, HAIRLINES: 1.3}
_GUIDES = ("projector", "action")  # they run through a whole figure, and the eye bridges a gap in them
_COST_OF_GUIDE = 0.25
_NEAR = 1.1  # millimetres, within which a heavy line crowds a label
_COST_OF_CROWDING = 0.25
_LOOKED_AT = 1.8  # millimetres round a label, in which a line could be taken for its own
_ADRIFT = 1.25  # millimetres from its own line
_LEAD = 0.3  # millimetres by which its own line must be the nearest
_CLEAR_LEAD = 0.7  # by which it is seen to be at a glance
_COST_OF_DOUBT = 0.7
_BEARING = 0.2  # of white, which a label's box can hold beside a narrow digit
_LONGEST_PIECE = 12.0  # millimetres; lines are searched by their boxes, and a long slanting one has a large box
_SHORTEST_RIVAL = 1.0  # millimetres
_AT_ONCE = 1000  # places; in a thicket each lies near hundreds of lines, and all pairs would fill the memory
_SAME_LINE = 0.06


class _Line(NamedTuple):
    start: complex
    end: complex
    half_width: float
    cost: float
    is_rival: bool = False  # a label beside it could be taken to name it


class Places(NamedTuple):
    """Those of many labels, in a row."""

    owners: NDArray[np.intp]
    centres: Points
    halves: Points
    costs: Numbers
    lines: Points  # the two ends of the line that its label names, if any


def places_of(requests: Sequence[LabelRequest]) -> Places:
    owners = np.repeat(np.arange(len(requests)), [len(request.places) for request in requests])
    centres = np.array([centre for request in requests for centre, _ in request.places], dtype=complex)
    costs = np.array([cost for request in requests for _, cost in request.places], dtype=float)
    halves = np.array([request.half for request in requests])
    lines = np.array([request.line or (np.nan, np.nan) for request in requests], dtype=complex)
    return Places(owners, centres, halves[owners], costs, lines[owners])


def lie_within(centres: Points, halves: Points | complex, bounds: Box) -> Flags:
    low = centres - halves - bounds.low
    high = bounds.high - centres - halves
    return np.asarray((low.real >= 0) & (low.imag >= 0) & (high.real >= 0) & (high.imag >= 0))


def _lines_of(primitive: Primitive) -> Iterator[_Line]:
    cost = _COSTS.get(primitive.pen.layer, np.inf)
    if primitive.pen.kind in _GUIDES:
        cost = _COST_OF_GUIDE
    if isinstance(primitive, Ring):
        yield _Line(primitive.centre, primitive.centre + 1e-3, primitive.radius, cost)
    elif isinstance(primitive, Label):
        low, high = reach(primitive)
        level = (low + high).imag / 2
        yield _Line(complex(low.real, level), complex(high.real, level), (high - low).imag / 2, cost)
    elif isinstance(primitive, Path) and not primitive.is_side and (primitive.pen.width or cost == np.inf):
        width = DOUBLE if primitive.pen.core else primitive.pen.width
        is_named = bool(primitive.cue.subject) or primitive.pen.kind in ("load", "reaction")
        is_rival = is_named and HAIRLINES < primitive.pen.layer < SYMBOLS
        closing = primitive.points[:1] if primitive.fill else ()
        for start, end in pairwise(primitive.points + closing):
            yield _Line(start, end, width / 2, cost, is_rival and abs(end - start) > _SHORTEST_RIVAL)


def _is_fleeting(primitive: Primitive) -> bool:
    """What only one step shows must not push the finished plate's labels about."""
    return primitive.cue.step > 0 and primitive.cue.until == primitive.cue.step + 1


def distances(points: Points, starts: Points, ends: Points) -> Numbers:
    """From each point to its segment."""
    runs = ends - starts
    shares = ((points - starts) * runs.conjugate()).real / np.maximum(runs.real**2 + runs.imag**2, 1e-12)
    return np.asarray(np.abs(points - starts - np.clip(shares, 0, 1) * runs))


def gaps_between(centres: Points, halves: Points, starts: Points, ends: Points) -> Numbers:
    """Between boxes and segments: nothing where they cut, else least at an end or at the facing corner."""
    starts = starts - centres
    ends = ends - centres
    middles = (starts + ends) / 2
    runs = (ends - starts) / 2
    offsets = (middles * runs.conjugate()).imag
    towards = 1j * runs * offsets  # from the centre to the segment's line
    corners = np.copysign(halves.real, towards.real) + 1j * np.copysign(halves.imag, towards.imag)
    gaps = distances(corners, starts, ends)
    for end in (starts, ends):
        beside = np.maximum(np.abs(end.real) - halves.real, 0)
        above = np.maximum(np.abs(end.imag) - halves.imag, 0)
        gaps = np.minimum(gaps, np.sqrt(beside**2 + above**2))
    cuts = np.abs(middles.real) <= halves.real + np.abs(runs.real)
    cuts &= np.abs(middles.imag) <= halves.imag + np.abs(runs.imag)
    cuts &= np.abs(offsets) <= halves.real * np.abs(runs.imag) + halves.imag * np.abs(runs.real)
    return np.where(cuts, 0.0, gaps)


def boxes_of(centres: Points, halves: Points) -> NDArray[np.object_]:
    low = centres - halves
    high = centres + halves
    return np.asarray(shapely.box(low.real, low.imag, high.real, high.imag))


def _segments(starts: Points, ends: Points) -> NDArray[np.object_]:
    both = np.column_stack([starts, ends])
    return np.asarray(shapely.linestrings(np.stack([both.real, both.imag], axis=-1)))


class Obstacles:
    def __init__(self, primitives: Sequence[Primitive]) -> None:
        lines = [line for primitive in primitives if not _is_fleeting(primitive) for line in _lines_of(primitive)]
        table = np.array(lines, dtype=complex).reshape(-1, len(_Line._fields))
        runs = table[:, 1] - table[:, 0]
        counts = np.ceil(np.abs(runs) / _LONGEST_PIECE + 1e-9).astype(int)
        of_piece = np.repeat(np.arange(len(table)), counts)
        number = np.arange(len(of_piece)) - np.repeat(np.cumsum(counts) - counts, counts)
        steps = (runs / counts)[of_piece]
        self.starts: Points = table[of_piece, 0] + number * steps
        self.ends: Points = self.starts + steps
        self._wholes: Points = table[of_piece, :2]  # the ends of the line that each is a piece of
        self._half_widths: Numbers = table[of_piece, 2].real
        self._costs: Numbers = table[of_piece, 3].real
        self._is_rival: Flags = table[of_piece, 4].real > 0
        self.is_heavy: Flags = np.isinf(self._costs)
        self.is_guide: Flags = self._costs == _COST_OF_GUIDE
        self._pieces = _segments(self.starts, self.ends)
        self._tree = shapely.STRtree(self._pieces)

    def judge(self, places: Places) -> tuple[Numbers, Flags]:
        """What standing at each costs, and whether a hairline passes under."""
        firsts = range(0, max(len(places.centres), 1), _AT_ONCE)
        batches = (Places._make(column[first : first + _AT_ONCE] for column in places) for first in firsts)
        costs, on_hairlines = zip(*map(self._judge_batch, batches), strict=True)
        return np.concatenate(costs), np.concatenate(on_hairlines)

    def _judge_batch(self, places: Places) -> tuple[Numbers, Flags]:
        _, centres, halves, _, own = places
        place, piece, gaps = self._near(centres, halves)
        is_heavy = self.is_heavy[piece]
        touches = gaps < self._half_widths[piece] - 0.05 * is_heavy
        costs = np.where(touches, self._costs[piece], _COST_OF_CROWDING * (is_heavy & (gaps < _NEAR)))

        is_barred = np.bincount(place, touches & is_heavy, len(centres)) > 0
        contested = self._is_rival[piece] & ~np.isnan(own[place, 0]) & ~is_barred[place]
        leads = self._leads(centres, halves, own, place[contested], piece[contested])
        costs[contested] += np.where(leads < _LEAD, np.inf, _COST_OF_DOUBT * (leads < _CLEAR_LEAD))
        totals = np.bincount(place, costs, len(centres)).astype(float)
        # A wide label can reach the prolongation of a short slanting line, and yet be far from the line.
        totals[gaps_between(centres, halves, own[:, 0], own[:, 1]) > _ADRIFT] = np.inf
        return totals, np.bincount(place, touches, len(centres)) > 0

    def airiness(self, centres: Points, halves: Points, enough: float) -> Numbers:
        """How far each of these boxes is from the nearest line that is no hatching, up to what is enough."""
        place, piece, gaps = self._near(centres, halves)
        counts = self._costs[piece] != _COSTS[FILLS]
        least = np.full(len(centres), enough)
        np.minimum.at(least, place[counts], np.maximum(gaps - self._half_widths[piece], 0)[counts])
        return least

    @staticmethod
    def is_loose(places: Places, margin: float) -> Flags:
        """Whether each is within this margin of losing touch with the line that it names."""
        starts, ends = places.lines.T
        return gaps_between(places.centres, places.halves, starts, ends) > _ADRIFT - margin

    def is_crossed(self, centres: Points, halves: Points) -> Flags:
        """Whether any line passes under each of these boxes."""
        place, piece, gaps = self._near(centres, halves)
        return np.bincount(place, gaps < self._half_widths[piece], len(centres)) > 0

    def clearest_point(self, line: Segment) -> complex:
        """Where a leader's dot leaves the least doubt which line it is on."""
        shares = np.array([0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8])
        points = line[0] + shares * (line[1] - line[0])
        point, piece = self._tree.query(boxes_of(points, np.full(len(points), _LOOKED_AT * (1 + 1j))))
        is_other = self.is_heavy[piece] & ~self._runs_along(piece, np.array([line[0]]), np.array([line[1]]))
        clearances = np.full(len(points), _LOOKED_AT)
        gaps = distances(points[point], self.starts[piece], self.ends[piece])
        np.minimum.at(clearances, point[is_other], gaps[is_other])
        return complex(points[clearances.round(2).argmax()])

    def _near(self, centres: Points, halves: Points) -> tuple[NDArray[np.intp], NDArray[np.intp], Numbers]:
        """Each box and piece that lie near each other, by number, with the gap between them."""
        reaches = halves + _LOOKED_AT * (1 + 1j)
        place, piece = self._tree.query(_segments(centres - reaches, centres + reaches))  # it goes by their boxes
        return place, piece, gaps_between(centres[place], halves[place], self.starts[piece], self.ends[piece])

    def _leads(
        self, centres: Points, halves: Points, own: Points, place: NDArray[np.intp], piece: NDArray[np.intp]
    ) -> Numbers:
        """By how much a label's own line is nearer than another, to its middle and to its ink."""
        middles = centres[place]
        ink = halves[place] - CLEARANCE * (1 + 1j)
        own_line = (own[place, 0], own[place, 1])
        other_line = (self.starts[piece], self.ends[piece])
        to_middle = distances(middles, *other_line) - distances(middles, *own_line)
        to_ink = gaps_between(middles, ink, *other_line) - gaps_between(middles, ink - _BEARING, *own_line)
        return np.where(self._runs_along(piece, *own_line), np.inf, np.minimum(to_middle, to_ink))

    def _runs_along(self, piece: NDArray[np.intp], starts: Points, ends: Points) -> Flags:
        """Whether the line of each piece is one with its segment's, and does not merely cross it at a small angle."""
        backward = np.conjugate(ends - starts) / np.maximum(np.abs(ends - starts), 1e-9)
        offsets = [np.abs(((end - starts) * backward).imag) for end in self._wholes[piece].T]
        return np.asarray(np.maximum(*offsets) < _SAME_LINE)
