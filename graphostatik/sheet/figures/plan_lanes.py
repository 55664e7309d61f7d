"""In a plan of numbered forces, each that must leave its line takes the lane that disturbs least what is there.

Points are taken along and across the common line, as the real and the imaginary part, in millimetres.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import combinations
from typing import NamedTuple

from graphostatik.board.marks import Role, Stroke
from graphostatik.plane import UP, Line, Point, distance_to_segment, line_through
from graphostatik.sheet.figures import collinear
from graphostatik.sheet.figures.collinear import LANE, NARROW_LANE, Stretch
from graphostatik.sheet.lettering.requests import Segment

_DISTANCES = (NARROW_LANE, 4.0, 5.2, LANE, 8.0, 9.2, 10.6, 2 * LANE, 16.0, 3 * LANE, 4 * LANE)
_ONE_LINE = 1.3  # parallel forces that are nearer than this cannot be told apart
_PARALLEL = 5e-4  # a sine
_TOUCH = 0.7
_CLEAR = 2.5  # from a ring, an arrowhead or another force
_BETWEEN_STRUTS = 4.0  # nearer, their double lines are one band of four
_LEAP = 20.0  # the most that counts of a parallel force which is leapt over
_HEAD = 3.0  # an arrowhead's length
_SHORT = 9.0  # a force that needs all its length for its own name
_NAME = 5.5 + 6j  # the room for an arrow's name
_NUMBER = 3.5 + 4j
_PLACES_OF_NAME = (0.5, 0.35, 0.65, 0.2, 0.8)
_TRIED = 40  # arrangements that are weighed in full as each row is added
_KEPT = 12

# What a reader minds, counted in crossings
_COST_OF_DISTANCE = 0.1  # for each millimetre
_COST_OF_DISTANCE_AMONG_BARS = 0.03  # more, for each force that is met
_COST_OF_MOVING_BAR = 0.012  # for each millimetre of its length: reactions and shorter bars give way first
_COST_OF_STRAYING = 0.05  # for a bar's distance squared, where it meets other forces
_COST_OF_DISORDER = 1.2
_COST_OF_INSIDE = 0.05
_COST_OF_ENDING_ON_FORCE = 0.22  # for each millimetre of the thin line to the true end, which that force hides
_COST_OF_SHORT_FORCE = 5.0
_COST_OF_RUNNING_ALONG = 0.15  # for each millimetre
_COST_OF_RING = 6.0  # if it is hit full, and so for a head
_COST_OF_HEAD = 2.5
_COST_OF_NO_NAME = 4.0
_COST_OF_COVERING = 1000.0
_COST_OF_BAND = 2.0
_COST_OF_TIGHTNESS = 0.2  # for each millimetre by which an arrow has less than a lane


class _Row(NamedTuple):
    """Forces that move together."""

    stretches: Mapping[int, Stretch]
    across: float  # where they lie before that
    stroke: Stroke  # the first of them
    stays: bool = False


def shifts_in_plan(strokes: Mapping[int, Stroke], forces: Mapping[int, Segment], centre: Point) -> dict[int, Point]:
    """How far those forces move that must. Each line finds the forces of earlier ones where they are drawn."""
    shifts: dict[int, Point] = {}
    rings = list({collinear.same_point(end): end for ends in forces.values() for end in ends}.values())
    for line, members in _shared_lines(forces):
        rows = _rows(strokes, {i: _along(line, forces[i]) for i in members})
        if not any(_overlap(*pair) for pair in combinations(rows, 2)):
            continue
        drawn = {i: _along(line, forces[i], shifts.get(i, 0j)) for i in forces if i not in members}
        heads = [_head(*drawn[i]) for i in drawn if strokes[i].arrow]
        nearby = [_local(line, ring) for ring in rings if abs(line.offset(ring)) > _ONE_LINE]
        inside = 1 if line.offset(centre) > -1e-6 else -1
        offsets = _Choice(rows, list(drawn.values()), nearby, heads, inside).best()
        for row, offset in zip(rows, offsets, strict=True):
            shifts |= dict.fromkeys(row.stretches if offset else (), offset * line.direction * UP)
    return shifts


def _local(line: Line, point: Point) -> Point:
    return (point - line.through) / line.direction


def _along(line: Line, segment: Segment, shift: Point = 0j) -> Segment:
    return _local(line, segment[0] + shift), _local(line, segment[1] + shift)


def _head(tail: Point, tip: Point) -> Point:
    return tip + (tail - tip) * min(_HEAD / abs(tail - tip), 1.0) * 0.7


def _shared_lines(forces: Mapping[int, Segment]) -> Iterator[tuple[Line, list[int]]]:
    waiting = dict(forces)
    while waiting:
        line = collinear.rightward(line_through(*next(iter(waiting.values()))))
        members = [i for i, ends in waiting.items() if _lies_on_line(*_along(line, ends))]
        for i in members:
            del waiting[i]
        if len(members) > 1:
            yield line, members


def _lies_on_line(start: Point, end: Point) -> bool:
    return abs(start.imag) < _ONE_LINE and abs((end - start).imag) < _PARALLEL * abs(end - start)


def _rows(strokes: Mapping[int, Stroke], forces: Mapping[int, Segment]) -> list[_Row]:
    """Loads that follow each other, whose longest row keeps the line; bars of equal force; and reactions."""
    stretches = {i: (min(start.real, end.real), max(start.real, end.real)) for i, (start, end) in forces.items()}

    def row(members: Sequence[int], stays: bool = False) -> _Row:
        return _Row({i: stretches[i] for i in members}, forces[members[0]][0].imag, strokes[members[0]], stays)

    def in_lanes(members: Sequence[int]) -> list[list[int]]:
        lanes = collinear.lanes({i: stretches[i] for i in members})
        rows = ([i for i in members if lanes[i] == lane] for lane in sorted(set(lanes.values())))
        return sorted(rows, key=lambda own: -_length({i: stretches[i] for i in own}))

    loads = [i for i in forces if strokes[i].arrow and strokes[i].role == Role.LOAD]
    rows = [row(members, stays=not lane) for lane, members in enumerate(in_lanes(loads))]
    in_detail = [i for i in forces if strokes[i].label == "" and stretches[i][1] - stretches[i][0] < LANE]
    seen = (i for i in forces if i not in in_detail and stretches[i][1] - stretches[i][0] > _CLEAR)
    bars = {i: stretches[i] for i in seen if not strokes[i].arrow}
    for same in reversed(collinear.twins(bars)):
        alike: dict[object, list[int]] = {}
        for i in same:
            alike.setdefault((strokes[i].role, collinear.same_point(forces[i][0].imag * UP)), []).append(i)
        rows += map(row, alike.values())
    return rows + [row(members) for members in in_lanes([i for i in forces if strokes[i].arrow and i not in loads])]


def _length(stretches: Mapping[int, Stretch]) -> float:
    return round(sum(high - low for low, high in set(stretches.values())), 3)


def _overlap(first: _Row, second: _Row) -> bool:
    return any(collinear.overlap(one, other) for one in first.stretches.values() for other in second.stretches.values())


def _pieces(forces: Sequence[Segment], low: float, high: float) -> Iterator[tuple[float, float, float]]:
    """Of each force between two stations: from where to where it lies across the line, and how far it runs along."""
    for start, end in forces:
        if max(start.real, end.real) < low or min(start.real, end.real) > high:
            continue
        run = end - start
        ends = [start, end]
        if abs(run.real) > _TOUCH:
            ends = [start + (min(max(own.real, low), high) - start.real) / run.real * run for own in ends]
        yield min(ends[0].imag, ends[1].imag), max(ends[0].imag, ends[1].imag), abs((ends[1] - ends[0]).real)


def _nearness(points: Sequence[Point], start: Point, end: Point) -> float:
    """1 for each point on the segment, and less for one that is near it."""
    near = (point for point in points if abs(point.imag - start.imag) < _CLEAR)
    return sum(max(0.0, 1 - (distance_to_segment(point, start, end) / _CLEAR) ** 2) for point in near)


def _is_out_of_order(stroke: Stroke, offset: float, earlier: Stroke, its_offset: float) -> bool:
    """Bars stand in steps to one side of the longest. Arrows stand on the other, the reactions beyond the loads."""
    if not (offset and its_offset):
        return bool(its_offset) and not stroke.arrow and not earlier.arrow
    on_one_side = offset * its_offset > 0
    if stroke.arrow != earlier.arrow:
        return on_one_side
    is_within = on_one_side and abs(offset) < abs(its_offset)
    if not stroke.arrow:
        return is_within or not on_one_side
    return is_within and stroke.role != earlier.role


class _Choice:
    """The lanes of the rows on one line, among the other forces and their rings and heads."""

    def __init__(
        self, rows: Sequence[_Row], others: Sequence[Segment], rings: list[Point], heads: list[Point], inside: int
    ) -> None:
        self._rows = rows
        self._rings = rings
        self._heads = heads
        self._inside = inside
        self._short = [own for own in others if abs(own[1] - own[0]) < _SHORT]
        self._rivals = [[k for k in range(n) if _overlap(rows[k], row)] for n, row in enumerate(rows)]
        self._between = cache(lambda low, high: list(_pieces(others, low, high)))
        self._places = cache(self._places_of_name)

    def best(self) -> tuple[float, ...]:
        """Row by row, a few of the best arrangements so far are carried on."""
        kept: list[tuple[float, tuple[float, ...]]] = [(0.0, ())]
        for number, row in enumerate(self._rows):
            costs = {0.0: 0.0} | {offset: self._clutter(row, offset) for offset in self._offsets(number)}
            longer = (
                (round(cost + own + self._tightness(offsets, offset), 3), (*offsets, offset))
                for cost, offsets in kept
                for offset, own in costs.items()
            )
            tried = sorted(longer)[:_TRIED]
            kept = sorted(tried, key=lambda own: own[0] + _COST_OF_NO_NAME * self._nameless(own[1]))[:_KEPT]
        return kept[0][1]

    def _offsets(self, number: int) -> list[float]:
        has_rivals = self._rivals[number] or any(number in own for own in self._rivals)
        if self._rows[number].stays or not has_rivals:
            return []
        return [side * distance for distance in _DISTANCES[: 3 + 2 * len(self._rows)] for side in (1, -1)]

    def _clutter(self, row: _Row, offset: float) -> float:
        """What the row would disturb there."""
        across = row.across + offset
        cost = _COST_OF_DISTANCE * abs(offset) + _COST_OF_INSIDE * (offset * self._inside > 0)
        if not row.stroke.arrow:
            cost += _COST_OF_MOVING_BAR * _length(row.stretches)
        for low, high in set(row.stretches.values()):
            start, end = complex(low, across), complex(high, across)
            cost += _COST_OF_RING * _nearness(self._rings, start, end)
            cost += _COST_OF_HEAD * _nearness(self._heads, start, end)
            met = sum(near < across < far for near, far, _ in self._between(low - _TOUCH, high + _TOUCH))
            crossed = sum(near < across < far for near, far, _ in self._between(low + _TOUCH, high - _TOUCH))
            cost += crossed + _COST_OF_ENDING_ON_FORCE * (met - crossed) * abs(offset)
            cost += _COST_OF_DISTANCE_AMONG_BARS * met * abs(offset)
            cost += _COST_OF_STRAYING * offset**2 * bool(met and not row.stroke.arrow)
            short = _pieces(self._short, low - _TOUCH, high + _TOUCH)
            cost += _COST_OF_SHORT_FORCE * sum(near < across < far for near, far, _ in short)
            cost += self._cost_of_running_along(low, high, row.across, across)
        return cost

    def _cost_of_running_along(self, low: float, high: float, origin: float, across: float) -> float:
        """Beside other forces. To leap over a parallel one counts too, since it would seem to belong to that."""
        length = 0.0
        for near, far, run in self._between(low, high):
            if far - near > _TOUCH:
                length += run * max(min(far, across + _CLEAR) - max(near, across - _CLEAR), 0.0) / (far - near)
            elif abs(near - across) < _NUMBER.imag:
                length += 2 * run
            elif min(origin, across) < near < max(origin, across):
                length += min(run, _LEAP)
        return _COST_OF_RUNNING_ALONG * length

    def _tightness(self, earlier: Sequence[float], offset: float) -> float:
        """Between the next row, at that offset, and those before it."""
        row = self._rows[len(earlier)]
        cost = 0.0
        for k in self._rivals[len(earlier)]:
            rival = self._rows[k]
            gap = abs(row.across + offset - rival.across - earlier[k]) + 0.01
            if gap < NARROW_LANE:
                cost += _COST_OF_COVERING
            elif row.stroke.arrow or rival.stroke.arrow:
                cost += _COST_OF_TIGHTNESS * max(LANE - gap, 0.0)
            elif row.stroke.role == rival.stroke.role == Role.COMPRESSION and gap < _BETWEEN_STRUTS:
                cost += _COST_OF_BAND
            cost += _COST_OF_DISORDER * _is_out_of_order(row.stroke, offset, rival.stroke, earlier[k])
        return cost

    def _nameless(self, offsets: Sequence[float]) -> int:
        """How many forces would have no room for a name. A load or a bar leaves a hairline where it was."""
        lanes = [
            (stretch, row.across + offset, _NAME if row.stroke.arrow else _NUMBER)
            for row, offset in zip(self._rows, offsets, strict=False)
            for stretch in set(row.stretches.values())
        ]
        lines = [(stretch, across) for stretch, across, _ in lanes]
        lines += [
            (own, row.across)
            for row in self._rows
            if row.stroke.role != Role.REACTION
            for own in row.stretches.values()
        ]

        def is_free(along: Stretch, near: float, far: float) -> bool:
            return not any(near < across < far and collinear.overlap(along, own) for own, across in lines)

        return sum(not any(is_free(*place) for place in self._places(*lane)) for lane in lanes)

    def _places_of_name(self, stretch: Stretch, across: float, size: Point) -> list[tuple[Stretch, float, float]]:
        """The boxes beside a force through which no force of another line runs."""
        places = []
        for share in _PLACES_OF_NAME:
            middle = stretch[0] + share * (stretch[1] - stretch[0])
            along = (middle - size.real / 2, middle + size.real / 2)
            for low, high in ((across + _TOUCH, across + size.imag), (across - size.imag, across - _TOUCH)):
                if not any(near < high and far > low for near, far, _ in self._between(*along)):
                    places.append((along, low, high))
        return places
