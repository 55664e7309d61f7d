"""Which half of a three-hinged structure a load acts on.

A load belongs to the body that carries it, and a bracket can reach past the hinge. So the outline decides wherever it
can. Beside the outline, or without one, the load's place decides, but only where that is beyond doubt.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.errors import ModelError
from graphostatik.model.plane.body import Body, Stretches
from graphostatik.plane import Line, Point
from graphostatik.wording import Words, listed, named, say

# Of the structure's size. A point typed to four digits still lies on its piece of the outline.
ON_THE_LINE = 2e-4
_ROUNDING = 1e-9  # of that

Piece = tuple[str, str]  # of the outline, between two points


class Half(IntEnum):
    FIRST = 0  # from the first point to the hinge
    LAST = 1


class Seat(NamedTuple):
    """Where a load acts."""

    half: Half
    along: float | None = None  # its way along the outline from the first point, if it is on the outline
    is_assumed: bool = False  # the outline does not say so


def stretches_of(body: Body, case: str) -> Stretches:
    """By the loads' points. Where the loads give the shape, this is only the first order to try."""
    names = sorted(body.forces(case), key=lambda name: _station(body, name))
    if len(body.through) == 2:
        return (tuple(names),)
    seats = _seats(body, case)
    if all(seat.along is not None for seat in seats.values()):
        names.sort(key=lambda name: seats[name].along or 0.0)
    return tuple(tuple(name for name in names if seats[name].half == half) for half in Half)


def assumed_halves(body: Body, case: str) -> Words | None:
    """Which half the loads were given to that the outline does not carry."""
    if len(body.through) < 3 or body.is_shaped_by_loads:
        return None
    seats = _seats(body, case)
    sentences = []
    for (start, end), names in zip(pairwise(body.through), stretches_of(body, case), strict=True):
        assumed = [named(name) for name in names if seats[name].is_assumed and not _is_plain(body, case, name)]
        if assumed:
            sentences.append(say("note.assumed_half", loads=listed(assumed), start=named(start), end=named(end)))
    return listed(sentences, " ") if sentences else None


def _is_plain(body: Body, case: str, name: str) -> bool:
    """An upright load meets a curved axis at one place, whatever the height of its point."""
    return bool(body.curve) and plane.are_parallel(body.forces(case)[name], plane.UP)


def _station(body: Body, name: str) -> float:
    """How far along the span a point lies: by its x, unless the two ends stand above each other."""
    start = body.points[body.through[0]]
    chord = body.points[body.through[-1]] - start
    way = chord if plane.are_parallel(chord, plane.UP) else complex(chord.real)
    return plane.dot(body.points[name] - start, way)


def _seats(body: Body, case: str) -> dict[str, Seat]:
    first, hinge, last = body.through
    halves = Halves(body)
    seats = {}
    for name, force in body.forces(case).items():
        seat = halves.seat(name, force)
        if seat is None and body.is_shaped_by_loads:
            seat = Seat(Half.FIRST if _station(body, name) <= _station(body, hinge) else Half.LAST)
        if seat is None:
            raise ModelError(
                f"loads.{case}.{name}: it is open whether this load acts on the half at {first} or on that at "
                f"{last}. Lead funicular.outline from {first} over the hinge {hinge} to {last}, and on its way "
                f"through {name}; to a bracket, it goes out and back again."
            )
        seats[name] = seat
    return seats


def passed(points: Mapping[str, Point], start: Point, end: Point, near: float) -> list[str]:
    """Those of the points that lie so near to a piece of the outline, in their order from its start."""
    names = [name for name, at in points.items() if plane.distance_to_segment(at, start, end) <= near]
    return sorted(names, key=lambda name: abs(points[name] - start))


class Halves:
    def __init__(self, body: Body) -> None:
        self._points = body.points
        self._first, self._hinge, self._last = body.through
        self._near = ON_THE_LINE * plane.box_of(body.points[name] for name in (*body.through, *body.outline)).size
        pieces = self._pieces(body.outline)
        self.is_outlined = self._parts_at_hinge(pieces)
        if not self.is_outlined:
            pieces = [(self._first, self._hinge), (self._hinge, self._last)]
        self._ways = [self._ways_from(foot, pieces) for foot in (self._first, self._last)]
        self._halves = [[piece for piece in pieces if self._is_of(half, piece)] for half in Half]
        self._loose = [piece for piece in pieces if not any(self._is_of(half, piece) for half in Half)]

    def seat(self, name: str, force: Point) -> Seat | None:
        """None where the model leaves it open."""
        at = self._points[name]
        if abs(at - self._points[self._hinge]) <= _ROUNDING * self._near:
            return Seat(Half.FIRST, self._ways[Half.FIRST][self._hinge])
        touched = [half for half in Half if name in self._ways[half]]
        if not touched:
            touched = [half for half in Half if self._distance(at, self._halves[half]) <= self._near]
        if len(touched) == 1 and self.is_outlined:
            return Seat(touched[0], self._along(touched[0], at))
        if len(touched) == 1:
            return Seat(touched[0])
        action = Line(at, plane.unit(force))
        if abs(action.offset(self._points[self._hinge])) <= _ROUNDING * self._near:
            return Seat(Half.FIRST)  # it has no moment about the hinge, so either half gives the same reactions
        if self._distance(at, self._loose) <= self._near:
            return None
        half = self._by_side(at)
        if half is None or (self.is_outlined and not self._leads_to(half, action)):
            return None
        return Seat(half, is_assumed=True)

    def _pieces(self, outline: Sequence[str]) -> list[Piece]:
        """Cut at the three hinges where it passes them, and without a line straight from foot to foot."""
        pieces: list[Piece] = []
        for start, end in pairwise(outline):
            hinges = {
                own: self._points[own] for own in (self._first, self._hinge, self._last) if own not in (start, end)
            }
            pieces += pairwise([start, *passed(hinges, self._points[start], self._points[end], self._near), end])
        return [piece for piece in pieces if piece[0] != piece[1] and set(piece) != {self._first, self._last}]

    def _parts_at_hinge(self, pieces: Sequence[Piece]) -> bool:
        from_first = self._ways_from(self._first, pieces)
        from_last = self._ways_from(self._last, pieces)
        return from_first.keys() & from_last.keys() == {self._hinge}

    def _ways_from(self, foot: str, pieces: Sequence[Piece]) -> dict[str, float]:
        """The shortest way to each point that can be reached without passing the hinge."""
        ways = {foot: 0.0}
        waiting = [foot]
        while waiting:
            here = waiting.pop(0)
            neighbours = [end for start, end in pieces if start == here]
            neighbours += [start for start, end in pieces if end == here]
            for there in neighbours:
                way = ways[here] + abs(self._points[there] - self._points[here])
                if there not in ways or way < ways[there]:
                    ways[there] = way
                    if there != self._hinge:
                        waiting.append(there)
        return ways

    def _is_of(self, half: Half, piece: Piece) -> bool:
        return all(end in self._ways[half] for end in piece)

    def _distance(self, at: Point, pieces: Sequence[Piece]) -> float:
        gaps = (plane.distance_to_segment(at, self._points[start], self._points[end]) for start, end in pieces)
        return min(gaps, default=float("inf"))

    def _along(self, half: Half, at: Point) -> float:
        ways = self._ways[half]
        piece = min(self._halves[half], key=lambda own: self._distance(at, [own]))
        from_foot = min(ways[end] + abs(at - self._points[end]) for end in piece)
        if half == Half.FIRST:
            return from_foot
        return self._ways[Half.FIRST][self._hinge] + ways[self._hinge] - from_foot

    def _by_side(self, at: Point) -> Half | None:
        """The half that alone lies on this side of the vertical through the hinge."""
        hinge = self._points[self._hinge].real
        if abs(at.real - hinge) <= _ROUNDING * self._near:
            return None
        side = 1 if at.real > hinge else -1
        feet = [self._points[foot].real for foot in (self._first, self._last)]
        beyond = [half for half in Half if side * (feet[half] - hinge) > self._near]
        if len(beyond) == 2:  # both lean the same way, and only the longer reaches past the other's foot
            beyond = [half for half in beyond if side * (at.real - feet[1 - half]) > self._near]
        return beyond[0] if len(beyond) == 1 else None

    def _leads_to(self, half: Half, action: Line) -> bool:
        """Whether this half is the nearer to the load's point, and its line of action meets it."""
        own = self._halves[half]
        if self._distance(action.through, own) >= self._distance(action.through, self._halves[1 - half]):
            return False
        offsets = [action.offset(self._points[end]) for piece in own for end in piece]
        return min(offsets) <= self._near and max(offsets) >= -self._near
