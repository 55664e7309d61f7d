"""The line in which two planes through a joint meet, from their traces on a cutting plane (El-Schasly, Abb. 2)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from graphostatik import plane, space
from graphostatik.board.marks import Role, Stroke
from graphostatik.draughting.joints.joint_walk import Problem
from graphostatik.methods.culmann.two_views import FACE_ON, TwoViews
from graphostatik.plane import UP, Line, Point
from graphostatik.space import Vector
from graphostatik.wording import Symbol, Words

# How unwillingly a plane square to x, y or z is cut: the traces then lie in the side view, the elevation or the plan.
_RELUCTANCE = (12, 3, 1)
_GRAZING = 1e-3  # a sine: a line or plane as flat as this against the cutting plane does not pierce it
_SLIVER = 0.05  # a sine below which one thin triangle is as bad as another
_PARALLEL = 1e-12  # a sine
_KEPT_DIFFICULTY = 3  # times that of the best cut, up to which a kept one stays
_BOOKS_CASE = 2  # times as welcome is a cut to which the third direction is parallel, and so its plane's trace
_DIAGONAL = 0.7  # of a flat direction, added to a steep one: less than all, so that their sum is steep too
# In lengths of the joint's bars:
_REACH_OF_N = 1.2
_FEET_LEEWAY = 1.5  # times that reach, if the plane of the feet can then be the cutting plane
_FURTHEST = 1.6  # that a line may go to pierce the cutting plane
_OVERSHOOT = 0.08


class Cut(NamedTuple):
    """What is judged by eye at a joint."""

    third: int  # the direction that shares its plane with the known force
    axis: int  # to which the cutting plane is square

    @property
    def pair(self) -> tuple[int, int]:
        first, second = (index for index in range(3) if index != self.third)
        return first, second


def best_cut(problem: Problem, force: Vector) -> Cut:
    """The pairing and the cutting plane that keep the traces together."""
    return min(_cuts(problem), key=lambda cut: _difficulty(cut, problem.ways, force))


def is_fair_cut(cut: Cut, problem: Problem, force: Vector) -> bool:
    if cut not in _cuts(problem):
        return False
    least = _difficulty(best_cut(problem, force), problem.ways, force)
    return _difficulty(cut, problem.ways, force) <= _KEPT_DIFFICULTY * least


def _cuts(problem: Problem) -> list[Cut]:
    thirds = [0] if problem.task.lone else [0, 1, 2]
    return [Cut(third, axis) for third in thirds for axis in range(3)]


def _common(cut: Cut, ways: Sequence[Vector], force: Vector) -> Vector:
    """The direction in which the two planes meet, as it is judged by eye."""
    first, second = (ways[index] for index in cut.pair)
    return space.cross(space.cross(force, ways[cut.third]), space.cross(first, second))


def _steepness(cut: Cut, ways: Sequence[Vector], force: Vector) -> float:
    """Against the cutting plane: the least of that of the two planes, and of their common line."""
    first, second = (ways[index] for index in cut.pair)
    third = ways[cut.third]
    common = _common(cut, ways, force)
    if not any(common):
        return 0.0
    of_known = max(abs(force[cut.axis]), abs(third[cut.axis]))
    of_pair = max(abs(first[cut.axis]), abs(second[cut.axis]))
    return min(abs(space.unit(common)[cut.axis]), of_known, of_pair)


def _difficulty(cut: Cut, ways: Sequence[Vector], force: Vector) -> float:
    steepness = _steepness(cut, ways, force)
    if steepness <= _GRAZING:
        return math.inf
    opening = space.length(space.cross(force, ways[cut.third]))
    # The known force should not nearly cover the common line either.
    opening *= _SLIVER + space.length(space.cross(force, space.unit(_common(cut, ways, force))))
    if abs(ways[cut.third][cut.axis]) < plane.PARALLEL:
        opening *= _BOOKS_CASE
    return round(_RELUCTANCE[cut.axis] / steepness / opening, 6)


@dataclass(frozen=True)
class Traces:
    views: TwoViews
    at: Vector  # the joint
    ends: Sequence[Vector]  # the far ends of the bars sought
    reach: float  # about their length
    problem: Problem
    force: Vector
    cut: Cut

    @cached_property
    def _depth(self) -> float:
        """From the joint to the cutting plane: the plane of the bars' feet, unless n would be far away there."""
        axis = self.cut.axis
        steepness = _steepness(self.cut, self.problem.ways, self.force)
        deepest = _REACH_OF_N * self.reach * steepness
        feet = [end[axis] - self.at[axis] for end in self.ends]
        are_in_one_plane = len(feet) == 3 and max(feet) - min(feet) < plane.PARALLEL * self.reach
        if are_in_one_plane and abs(feet[0]) < _FEET_LEEWAY * deepest:
            return feet[0]
        depth = min(deepest, self.reach * max(abs(way[axis]) for way in self.problem.ways))
        toward_bars = sum(way[axis] for way in self.problem.ways[: len(self.problem.task.sought)])
        return math.copysign(depth, toward_bars or -1)

    def common_line(self, labels: Sequence[Words | None]) -> Vector:
        """The direction from the joint to the point n in which the traces meet. The known force's label is first."""
        views = self.views
        view = FACE_ON[self.cut.axis]
        ways = self.problem.ways
        traces = [self._trace(self.force, ways[self.cut.third]), self._trace(*(ways[index] for index in self.cut.pair))]
        seen = views.face_on(self.cut.axis).intersect(traces[0][0], traces[1][0])
        n = views.point(self._on_cutting_plane(seen))
        for (line, points), label in zip(traces, labels, strict=True):
            start, end = plane.span(line, [seen, *map(view, points)], _OVERSHOOT * self.reach)
            views.line(self._on_cutting_plane(start), self._on_cutting_plane(end), Role.TRACE)
            if label is not None:
                fixing = (seen, *map(view, points))[-2:]
                views.face_on(self.cut.axis).add(Stroke(fixing, Role.LABEL, label))
        views.line(self.at, n, Role.CULMANN)
        views.spot(n, Symbol("n"))
        return space.unit(space.subtract(n, self.at))

    def _on_cutting_plane(self, seen: Point) -> Vector:
        parts = [seen.real, seen.imag]
        parts.insert(self.cut.axis, self.at[self.cut.axis] + self._depth)
        return tuple(parts)

    def _trace(self, *ways: Vector) -> tuple[Line, list[Vector]]:
        """The line in which the plane of two directions meets the cutting plane, and the points that fix it."""
        axis = self.cut.axis
        view = FACE_ON[axis]
        sketch = self.views.face_on(axis)
        steep, flat = sorted(ways, key=lambda way: -round(abs(way[axis]), 9))
        first = self._pierced(steep)
        if abs(flat[axis]) < _PARALLEL:  # it never meets the cutting plane, so the trace is parallel to it
            return sketch.parallel(view(first), view(flat)), [first]
        if abs(self._depth / flat[axis]) > _FURTHEST * self.reach:
            # It would meet it off the sheet. Another line of the same plane serves: a diagonal between the two.
            flat = space.add(steep, space.times(math.copysign(_DIAGONAL, flat[axis] * steep[axis]), flat))
        second = self._pierced(flat)
        return sketch.join(view(first), view(second)), [first, second]

    def _pierced(self, way: Vector) -> Vector:
        """Where a line from the joint meets the cutting plane, which another view shows edge on."""
        axis = self.cut.axis
        seen_along = 1 if axis == 2 else 2
        view = FACE_ON[seen_along]
        sketch = self.views.face_on(seen_along)
        normal = view(space.axes(3)[axis])
        edge = Line(view(self.at) + self._depth * normal, normal * UP)
        seen = sketch.intersect(sketch.parallel(view(self.at), view(way)), edge)
        point = self.views.projected(seen, view, self.at, way)
        self.views.line(self.at, point, Role.ACTION)
        self.views.spot(point)
        return point
