"""Strokes that lie on one line: forces that overlap go side by side, and equal ones share a label."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Collection, Mapping, Sequence

from graphostatik.plane import Line, Point, cross, unit

Segment = tuple[Point, Point]
Stretch = tuple[float, float]

_TOUCH = 0.05  # millimetres


def on_common_lines(segments: Mapping[int, Segment]) -> list[tuple[Line, dict[int, Stretch]]]:
    """The segments grouped by the line that they lie on, each as a stretch along it."""
    groups: dict[tuple[int, int, int], tuple[Line, dict[int, Stretch]]] = {}
    for index, (start, end) in segments.items():
        direction = unit(end - start)
        if (round(direction.real, 6), direction.imag) < (0, 0):
            direction = -direction
        # The odd offsets keep the round coordinates of real drawings away from the edges of a bin.
        key = (int(direction.real * 2e3 + 0.37), int(direction.imag * 2e3 + 4000.37))
        line, stretches = groups.setdefault(
            (*key, round(cross(direction, start) / 0.2 + 0.123)), (Line(start, direction), {})
        )
        low, high = sorted((line.station(start), line.station(end)))
        stretches[index] = (low, high)
    return [group for group in groups.values() if len(group[1]) > 1]


def lanes(stretches: Mapping[int, Stretch], fixed: Collection[int]) -> dict[int, int]:
    """For each stretch in turn, the first lane in which it overlaps no earlier one. Fixed ones stay in lane 0."""
    taken: list[list[Stretch]] = []
    chosen = {}
    for index, (low, high) in stretches.items():
        lane = next((i for i, row in enumerate(taken) if _is_free(row, low, high)), len(taken))
        if lane and index in fixed:
            continue
        if lane == len(taken):
            taken.append([])
        insort(taken[lane], (low, high))
        chosen[index] = lane
    return chosen


def _is_free(row: Sequence[Stretch], low: float, high: float) -> bool:
    before = bisect_left(row, (high - _TOUCH,))
    return before == 0 or row[before - 1][1] <= low + _TOUCH


def twins(stretches: Mapping[int, Stretch]) -> list[list[int]]:
    """The stretches in sets of equal ones, the shortest set first."""
    sets: dict[tuple[float, float], list[int]] = {}
    for index, (low, high) in stretches.items():
        sets.setdefault((round(high - low + 0.013, 1), round(low + 0.013, 1)), []).append(index)
    return [sets[key] for key in sorted(sets)]


def uncovered(stretch: Stretch, shorter: Sequence[Stretch]) -> Stretch:
    """The longest piece of a stretch that no shorter one covers: a label there cannot be mistaken."""
    pieces = [stretch]
    for low, high in shorter:
        cut = [piece for a, b in pieces for piece in ((a, min(b, low)), (max(a, high), b))]
        pieces = [(a, b) for a, b in cut if b - a > 1] or pieces
    return max(pieces, key=lambda piece: round(piece[1] - piece[0], 3))
