"""Strokes that lie on one line: forces that overlap go side by side, and equal ones share a label."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Collection, Mapping, Sequence

from graphostatik.plane import Line, Point, cross, unit
from graphostatik.sheet.lettering.requests import Segment

Stretch = tuple[float, float]  # from and to, along a line

LANE = 6.6  # millimetres between forces that are drawn side by side, with room for a name
NARROW_LANE = 2.6  # between two whose names stand on their outer sides

_TOUCH = 0.05
_SAME_OFFSET = 0.2
_SAME_DIRECTION = 5e-4
_SHORTEST_PIECE = 1.0
_ODD = 0.123  # added before rounding, it keeps the round numbers of real drawings away from the edge of a bin


def _bin(value: float, width: float) -> int:
    return round(value / width + _ODD)


def same_point(point: Point) -> tuple[int, int]:
    """A key that is equal for points that coincide on paper."""
    return _bin(point.real, 0.01), _bin(point.imag, 0.01)


def rightward(line: Line) -> Line:
    """The line, running to the right or else upward."""
    is_reversed = (round(line.direction.real, 6), line.direction.imag) < (0, 0)
    return Line(line.through, -line.direction) if is_reversed else line


def on_common_lines(segments: Mapping[int, Segment]) -> list[tuple[Line, dict[int, Stretch]]]:
    """The segments grouped by the line that they lie on, each as a stretch along it."""
    groups: dict[tuple[int, int, int], tuple[Line, dict[int, Stretch]]] = {}
    for index, (start, end) in segments.items():
        direction = rightward(Line(start, unit(end - start))).direction
        offset = _bin(cross(direction, start), _SAME_OFFSET)
        key = (_bin(direction.real, _SAME_DIRECTION), _bin(direction.imag, _SAME_DIRECTION), offset)
        line, stretches = groups.setdefault(key, (Line(start, direction), {}))
        low, high = sorted((line.station(start), line.station(end)))
        stretches[index] = (low, high)
    return [(line, stretches) for line, stretches in groups.values() if len(stretches) > 1]


def lanes(stretches: Mapping[int, Stretch], fixed: Collection[int] = ()) -> dict[int, int]:
    """For each stretch in turn, the first lane in which it overlaps no earlier one. Fixed ones stay in lane 0."""
    taken: list[list[Stretch]] = []
    chosen = {}
    for index, stretch in stretches.items():
        lane = next((number for number, row in enumerate(taken) if _is_free(row, stretch)), len(taken))
        if lane and index in fixed:
            continue
        if lane == len(taken):
            taken.append([])
        insort(taken[lane], stretch)
        chosen[index] = lane
    return chosen


def _is_free(row: Sequence[Stretch], stretch: Stretch) -> bool:
    low, high = stretch
    before = bisect_left(row, (high - _TOUCH,))
    return before == 0 or row[before - 1][1] <= low + _TOUCH


def overlap(first: Stretch, second: Stretch) -> bool:
    return not _is_free([first], second)


def twins(stretches: Mapping[int, Stretch]) -> list[list[int]]:
    """The stretches in sets of equal ones, the shortest set first."""
    sets: dict[tuple[int, int], list[int]] = {}
    for index, (low, high) in stretches.items():
        sets.setdefault((_bin(high - low, _TOUCH), _bin(low, _TOUCH)), []).append(index)
    return [sets[key] for key in sorted(sets)]


def uncovered(stretch: Stretch, shorter: Sequence[Stretch]) -> Stretch:
    """The longest piece of a stretch that no shorter one covers: a label there cannot be mistaken.

    >>> uncovered((0, 30), [(0, 10), (0, 22)])
    (22, 30)
    """
    pieces = [stretch]
    for low, high in shorter:
        left = [(start, min(end, low)) for start, end in pieces]
        right = [(max(start, high), end) for start, end in pieces]
        rest = [(start, end) for start, end in left + right if end - start > _TOUCH]
        pieces = [(start, end) for start, end in rest if end - start > _SHORTEST_PIECE] or rest or pieces
    return max(pieces, key=lambda piece: round(piece[1] - piece[0], 3))
