"""The distributed loads of a plane frame, each as a row of arrows under a line."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.givens import load_words, stated
from graphostatik.draughting.views.truss_view import runs_from
from graphostatik.model.loads import Spread
from graphostatik.model.truss import Framework
from graphostatik.plane import UP, Point, dot, unit
from graphostatik.wording import is_as_typed

_ALONG = 0.35  # the sine below which a load runs along its bar
_LOWEST = 0.6  # of the heaviest load's height, for any other
_LABEL_PLACE = 0.35  # along a load; its middle is where a point load often stands
_SAME = 1e-6
# In sizes of the frame.
_HEIGHT = 0.07  # of the heaviest load
_GAP = 0.015  # between a bar and its load
_ROOM_FOR_LETTERS = 0.05  # between two loads on one bar
_ARROW_PITCH = 0.09


class _Row(NamedTuple):
    """A load as it was written, from left to right. One per length of plan stands on a level base."""

    start: Point
    end: Point
    first: Point
    last: Point
    is_per_plan: bool
    spreads: tuple[Spread, ...]

    @property
    def peak(self) -> Point:
        return max(self.first, self.last, key=abs)

    def overlaps(self, other: _Row) -> bool:
        pairs = ((one, two) for one in self.spreads for two in other.spreads)
        return any(one.bar == two.bar and one.start < two.end and two.start < one.end for one, two in pairs)


def place_on(truss: Framework, bar: str, at: float) -> Point:
    start = truss.points[truss.bar[bar].start]
    return start + at * unit(truss.points[truss.bar[bar].end] - start)


def draw_spreads(sketch: Sketch, truss: Framework, spreads: Sequence[Spread], unit_name: str) -> None:
    """Own weight is stated, and not drawn."""
    size = plane.box_of(truss.points.values()).size
    rows = _joined([_row(truss, spread) for spread in spreads if not spread.is_own_weight], truss, size)
    heaviest = max((abs(row.peak) for row in rows), default=0.0)
    drawn: list[tuple[_Row, Point, float]] = []  # each with its side of the bar, and how far it reaches
    heads: list[Point] = []
    for row in rows:
        is_along = abs(plane.cross(unit(row.peak), unit(row.end - row.start))) < _ALONG
        away = unit(row.end - row.start) * UP if is_along else -unit(row.peak)
        base = max((top for other, side, top in drawn if row.overlaps(other) and dot(side, away) > 0), default=0.0)
        base += (_ROOM_FOR_LETTERS if base or is_along else _GAP) * size
        height = _HEIGHT * size * max(abs(row.peak) / heaviest, _LOWEST)
        drawn.append((row, away, base + height))
        raised = row._replace(start=row.start + base * away, end=row.end + base * away)
        heads += [at + base * away for at in (row.start, row.end) if _has_bar_toward(truss, at, away, size)]
        tails = _draw_arrows(sketch, raised, height, size, heads)
        if not is_along:
            sketch.add(Stroke((raised.start, *tails, raised.end), Role.RESULTANT), GIVEN)
        _letter(sketch, row, tails, away, unit_name)


def _has_bar_toward(truss: Framework, at: Point, way: Point, size: float) -> bool:
    """There an arrow would lie on that bar, and is left out."""
    joints = (joint for joint, own in truss.points.items() if abs(own - at) <= _SAME * size)
    return any(abs(run - way) <= _SAME for joint in joints for run in runs_from(truss, joint))


def _row(truss: Framework, spread: Spread) -> _Row:
    start, end = (place_on(truss, spread.bar, at) for at in (spread.start, spread.end))
    first = spread.first / spread.level_share
    last = spread.last / spread.level_share
    is_per_plan = spread.level_share < 1 and plane.are_parallel(max(first, last, key=abs), UP)
    if (start.real, start.imag) > (end.real, end.imag):
        return _Row(end, start, last, first, is_per_plan, (spread,))
    return _Row(start, end, first, last, is_per_plan, (spread,))


def _joined(rows: Sequence[_Row], truss: Framework, size: float) -> list[_Row]:
    """A uniform load that goes on from bar to bar is one row."""
    joined: list[_Row] = []
    for row in sorted(rows, key=lambda own: (own.start.real, own.start.imag)):
        number = next((number for number, other in enumerate(joined) if _goes_on(other, row, size)), None)
        if number is None:
            joined.append(row)
        else:
            joined[number] = joined[number]._replace(end=row.end, spreads=joined[number].spreads + row.spreads)
    return [_levelled(row, truss) if row.is_per_plan else row for row in joined]


def _goes_on(before: _Row, row: _Row, size: float) -> bool:
    is_uniform = all(abs(own - row.first) <= _SAME * abs(row.first) for own in (before.first, before.last, row.last))
    is_in_line = plane.are_parallel(before.end - before.start, row.end - row.start)
    is_alike = before.is_per_plan == row.is_per_plan and (row.is_per_plan or is_in_line)
    is_alike &= before.spreads[0].name == row.spreads[0].name
    return is_uniform and is_alike and abs(before.end - row.start) <= _SAME * size


def _levelled(row: _Row, truss: Framework) -> _Row:
    heights = [place_on(truss, own.bar, at).imag for own in row.spreads for at in (own.start, own.end)]
    level = max(heights) if row.peak.imag < 0 else min(heights)
    return row._replace(start=complex(row.start.real, level), end=complex(row.end.real, level))


def _draw_arrows(sketch: Sketch, row: _Row, height: float, size: float, heads: list[Point]) -> tuple[Point, Point]:
    """Returns the outer tails. Where two rows meet they share an arrow, so `heads` keeps those that are drawn."""
    count = max(2, round(abs(row.end - row.start) / (_ARROW_PITCH * size)))
    for number in range(count + 1):
        head = row.start + (row.end - row.start) * number / count
        arrow = (row.first + (row.last - row.first) * number / count) / abs(row.peak) * height
        if abs(arrow) > height / 3 and all(abs(head - other) > _SAME * size for other in heads):
            heads.append(head)
            sketch.add(Stroke((head - arrow, head), Role.RESULTANT, arrow=True), GIVEN)
    return row.start - row.first / abs(row.peak) * height, row.end - row.last / abs(row.peak) * height


def _letter(sketch: Sketch, row: _Row, tails: tuple[Point, Point], away: Point, unit_name: str) -> None:
    places = [(row.first, tails[0]), (row.last, tails[1])]
    if row.first == row.last:
        places = [(row.first, tails[0] + _LABEL_PLACE * (tails[1] - tails[0]))]
    for intensity, at in places:
        if intensity:
            is_square = plane.are_parallel(intensity * UP, row.end - row.start) and is_as_typed(abs(intensity))
            size = load_words(None, complex(abs(intensity)) if is_square else intensity, unit_name)
            words = stated(row.spreads[0].name if intensity == row.peak else "", size)
            sketch.add(Spot(at, words, bare=True, toward=away), GIVEN)
