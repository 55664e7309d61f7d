"""The order in which a cable meets its loads.

A cable takes its shape from its loads, so a load on it is only a line of action: it hangs where that line meets the
cable. An inclined line can do so beyond its neighbour's, or beyond the middle point. Orders are therefore tried until
one gives a cable that runs from end to end without turning back. The same holds for an arch of a given thrust whose
shape is still sought.

Only the trying is here. Where a side meets a line, the drawing and the calculation each find in their own way.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, islice
from typing import NamedTuple, Protocol

from graphostatik import plane
from graphostatik.model.plane.body import Body, Stretches
from graphostatik.plane import UP, Line
from graphostatik.problems.halves import stretches_of

_ROUNDING = 1e-9  # of the span, or of the largest load
# The search can grow with the factorial of the loads. Beyond these bounds, no cable counts as found.
_MOST_SPLITS = 64
_MOST_MEETINGS = 200_000


class Side(Protocol):
    """A side of a funicular, as a line with a force in it."""

    @property
    def level_force(self) -> float:
        """The x of the force that it hands on to the next side."""

    def meet(self, load: str) -> Corner | None:
        """None if it is parallel to that load."""


class Corner(NamedTuple):
    x: float
    next_side: Side


def orders_that_fit(body: Body, case: str, first_side: Callable[[Stretches], Side]) -> Iterator[Stretches]:
    """One order for each way of sharing the loads among the stretches. That of the loads' points comes first."""
    search = _Search(body, case)
    for split in islice(_splits(body, case), _MOST_SPLITS):
        order = search.through(split, first_side(split))
        if order is not None:
            yield order


def has_choice(body: Body, case: str) -> bool:
    """Vertical loads can only come in the order of their points."""
    return not all(plane.are_parallel(force, UP) for force in body.forces(case).values())


def _splits(body: Body, case: str) -> Iterator[Stretches]:
    """As the points lie, and then as the lines of action do: a line that parts two given points is met between them."""
    by_points = stretches_of(body, case)
    yield by_points
    if len(by_points) == 1:
        return
    names = [*by_points[0], *by_points[1]]
    before = set(by_points[0])
    doubtful = []
    for name, force in body.forces(case).items():
        action = Line(body.points[name], plane.unit(force))
        first, middle, last = (action.offset(body.points[point]) for point in body.through)
        if abs(middle) <= _ROUNDING * (abs(first) + abs(last)):
            continue  # it has no moment about the middle point, so either stretch gives the same reactions
        if (first * middle <= 0) == (middle * last <= 0):
            doubtful.append(name)
        elif first * middle <= 0:
            before.add(name)
        else:
            before.discard(name)
    for count in range(len(doubtful) + 1):
        for moved in combinations(doubtful, count):
            chosen = before.symmetric_difference(moved)
            if chosen != set(by_points[0]):
                yield tuple(n for n in names if n in chosen), tuple(n for n in names if n not in chosen)


class _Reached(NamedTuple):
    """How far a trial has come."""

    order: tuple[str, ...]
    station: float  # of its last corner, along the span
    side: Side


class _Search:
    def __init__(self, body: Body, case: str) -> None:
        xs = [body.points[name].real for name in body.through]
        self._way = math.copysign(1, xs[-1] - xs[0])
        self._stations = [self._way * x for x in xs]
        self._near = _ROUNDING * abs(xs[-1] - xs[0])
        self._push = -self._way if body.hangs else self._way
        self._no_force = _ROUNDING * max(abs(force) for force in body.forces(case).values())
        self._meetings = 0

    def through(self, split: Stretches, side: Side) -> Stretches | None:
        if not self._is_taut(side):
            return None
        orders = []
        for loads, start, end in zip(split, self._stations, self._stations[1:], strict=False):
            setting_out = _Reached((), start, side)
            reached = self._as_listed(setting_out, loads, end) or self._in_any_order(setting_out, loads, end)
            if reached is None:
                return None
            orders.append(reached.order)
            side = reached.side
        return tuple(orders)

    def _as_listed(self, reached: _Reached, loads: Sequence[str], end: float) -> _Reached | None:
        for load in loads:
            further = self._on_to(reached, load, end)
            if further is None:
                return None
            reached = further
        return reached

    def _in_any_order(self, start: _Reached, loads: Sequence[str], end: float) -> _Reached | None:
        """The nearest line is tried first. But a cable can also cross a line, and take its load at a later crossing."""
        waiting = [start]
        seen = set()
        while waiting and self._meetings < _MOST_MEETINGS:
            reached = waiting.pop()
            if len(reached.order) == len(loads):
                return reached
            passed = frozenset(reached.order)
            if (passed, reached.order[-1:]) in seen:
                continue
            seen.add((passed, reached.order[-1:]))
            ahead = (self._on_to(reached, load, end) for load in loads if load not in passed)
            nearest_first = sorted(filter(None, ahead), key=self._rounded_station)
            waiting += reversed(nearest_first)
        return None

    def _is_taut(self, side: Side) -> bool:
        """Whether, running onward, it is pulled in a cable or pressed in an arch."""
        return side.level_force * self._push > self._no_force

    def _rounded_station(self, reached: _Reached) -> int:
        """So that rounding does not decide between two loads that hang at one point."""
        return round(reached.station / self._near)

    def _on_to(self, reached: _Reached, load: str, end: float) -> _Reached | None:
        self._meetings += 1
        corner = reached.side.meet(load)
        if corner is None or not self._is_taut(corner.next_side):
            return None
        station = self._way * corner.x
        if not reached.station - self._near <= station <= end + self._near:
            return None
        return _Reached((*reached.order, load), station, corner.next_side)
