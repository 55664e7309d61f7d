"""What is judged by eye at one joint, so that its construction stays on the sheet and its lines meet squarely."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from graphostatik import plane, space
from graphostatik.draughting.joints.joint_walk import Problem
from graphostatik.draughting.members import is_level, is_vertical
from graphostatik.methods.mayor.conjugates import Conjugate, combined, conjugate_line
from graphostatik.plane import Box, Line, Point, cross, unit
from graphostatik.space import Vector

_SQUARELY = 0.17  # the sine of 10°: lines that meet more sharply give no clear point
_NEARLY_CANCELLED = 0.1  # of the largest known force: a smaller resultant has no clear line
_KEPT_MARGIN = 0.25  # of the window's size, by which the points of a kept scheme may have left it
_KEPT_DIVISOR = 4  # times the one that is needed, up to which a kept divisor stays

# What makes a scheme difficult. Each term is about 1 where it spoils the figure; as judged from plates.
_GLANCING = 0.1  # over the sine at m
_SHORT_LEVER = 0.03  # over the third conjugate's lever about m, as a part of the window
_HALVING = 0.5  # for each time that a is halved
_RECKONING = 0.6  # where it could be drawn
_PARALLELOGRAM = 0.3  # that moves the third force between the other two
_NO_LEVER = 1e-12  # keeps the quotient finite

Pair = tuple[int, int]


class Scheme(NamedTuple):
    pair: Pair  # the two directions whose conjugates meet in m
    divisor: int  # of a, at this joint alone
    order: tuple[Pair, ...] | None  # in which the known conjugates are combined; None where moments are taken

    @property
    def third(self) -> int:
        return _third_to(self.pair)


def _third_to(pair: Pair) -> int:
    (third,) = {0, 1, 2}.difference(pair)
    return third


def handy_ways(problem: Problem) -> tuple[Vector, ...]:
    """Where the bars left for later lie in a vertical plane, a level and a vertical direction stand for them."""
    if not problem.task.lone:
        return problem.ways
    normal = space.unit(space.cross(*problem.ways[1:]))
    if abs(normal[2]) > plane.PARALLEL:
        return problem.ways
    return problem.ways[0], space.unit(space.cross(normal, space.ZENITH)), space.ZENITH


def upward_force(problem: Problem) -> float:
    """The sum of the known vertical forces, whose conjugates are couples."""
    return sum(pull.vector[2] for pull in problem.pulls if is_vertical(pull.way))


class Sighting:
    """One joint's conjugates, seen exactly and without drawing. No force comes from here."""

    def __init__(self, problem: Problem, at: Point, a: float, window: Box) -> None:
        self._problem = problem
        self._at = at
        self._a = a
        self._window = window
        self._ways = handy_ways(problem)
        self._sloping = [index for index, way in enumerate(self._ways) if not is_vertical(way)]
        self._pulls = [pull for pull in problem.pulls if not is_vertical(pull.way)]

    def best(self, between: int | None) -> Scheme:
        """`between` is the direction whose side lies between the other two in the force plan, if there is one."""
        pairs = self._pairs()
        level = [index for index in self._sloping if is_level(self._ways[index])]
        for pair in pairs:
            # As in the book, a level bar is found first where there is one: its conjugate is already drawn.
            if level == [_third_to(pair)] and (m := self._meeting(pair)) is not None and self._window.holds(m):
                return self._scheme(pair)
        if len(pairs) == 1:
            return self._scheme(pairs[0])
        return min(map(self._scheme, pairs), key=lambda scheme: self._difficulty(scheme, between))

    def allows(self, scheme: Scheme) -> bool:
        if scheme.pair not in self._pairs():
            return False
        window = self._window.grown(_KEPT_MARGIN * self._window.size)
        if scheme.divisor < self._divisor(scheme.pair, window):
            return False
        if scheme.divisor > _KEPT_DIVISOR * self._divisor(scheme.pair, self._window):
            return False
        return scheme.order is None or self._reaches_third(scheme, window, _SQUARELY / 2)

    def _pairs(self) -> list[Pair]:
        if len(self._sloping) == 2:
            return [(self._sloping[0], self._sloping[1])]
        if self._problem.task.lone:
            return [(1, 2)]
        return [pair for pair in combinations(range(3), 2) if self._meeting(pair) is not None]

    def _scheme(self, pair: Pair) -> Scheme:
        divisor = self._divisor(pair, self._window)
        scheme = Scheme(pair, divisor, self._nearest_first(divisor))
        return scheme if self._reaches_third(scheme, self._window, _SQUARELY) else scheme._replace(order=None)

    def _difficulty(self, scheme: Scheme, between: int | None) -> float:
        first, second = (self._line(self._ways[index]) for index in scheme.pair)
        m = self._meeting(scheme.pair) or self._at
        size = self._window.size
        lever = abs(self._line(self._ways[scheme.third]).offset(m)) / size
        difficulty = abs(m - self._at) / size
        difficulty += _GLANCING / abs(cross(first.direction, second.direction))
        difficulty += _SHORT_LEVER / (lever + _NO_LEVER)
        difficulty += _HALVING * math.log2(scheme.divisor)
        if scheme.order is None:
            difficulty += _RECKONING
        if scheme.third == between:
            difficulty += _PARALLELOGRAM
        return round(difficulty, 6)

    def _line(self, way: Vector, divisor: int = 1) -> Line:
        return conjugate_line(self._at, way, self._a / divisor)

    def _meeting(self, pair: Pair) -> Point | None:
        return plane.meet(*(self._line(self._ways[index]) for index in pair))

    def _divisor(self, pair: Pair, window: Box) -> int:
        """The power of two that brings all conjugates, and m, onto the sheet. They shrink toward the joint with a."""
        ways = [*(self._ways[index] for index in self._sloping), *(pull.way for pull in self._pulls)]
        points = [self._line(way).through for way in ways]
        if len(self._sloping) == 3 or _third_to(pair) < self._problem.wanted:
            points.append(self._meeting(pair) or self._at)
        divisor = 1
        while not all(window.holds(self._at + (point - self._at) / divisor) for point in points):
            divisor *= 2
        return divisor

    def _known(self, divisor: int) -> list[Conjugate]:
        return [Conjugate(self._line(pull.way, divisor), -space.plan(pull.vector)) for pull in self._pulls]

    def _nearest_first(self, divisor: int) -> tuple[Pair, ...] | None:
        """An order of combining the known conjugates in which every two meet on the sheet, if there is one."""
        forces = self._known(divisor)
        order = []
        while len(forces) > 1:
            lines = {}
            for pair in combinations(range(len(forces)), 2):
                if line := _resultant_line(forces, pair, self._window, _SQUARELY):
                    lines[pair] = line
            if not lines:
                return None
            distances = {pair: abs(line.through - self._at) / self._window.size for pair, line in lines.items()}
            _, nearest = min((round(distance, 6), pair) for pair, distance in distances.items())
            forces = combined(forces, nearest, lines[nearest])
            order.append(nearest)
        return tuple(order)

    def _reaches_third(self, scheme: Scheme, window: Box, least_sine: float) -> bool:
        """Whether the known conjugates, combined in the scheme's order, meet the third in a clear point n."""
        forces = self._known(scheme.divisor)
        if scheme.order is None or len(scheme.order) != len(forces) - 1 or scheme.third not in self._sloping:
            return False
        largest = max(abs(force.vector) for force in forces)
        for pair in scheme.order:
            line = _resultant_line(forces, pair, window, least_sine)
            if line is None:
                return False
            forces = combined(forces, pair, line)
        (resultant,) = forces
        if abs(resultant.vector) < _NEARLY_CANCELLED * largest:
            return False
        couple = upward_force(self._problem) * self._a / scheme.divisor
        line = resultant.with_couple(couple / abs(resultant.vector)).line
        third = self._line(self._ways[scheme.third], scheme.divisor)
        return window.holds(line.through) and _clear_meeting(line, third, window, least_sine) is not None


def _resultant_line(forces: Sequence[Conjugate], pair: Pair, window: Box, least_sine: float) -> Line | None:
    first, second = (forces[index] for index in pair)
    point = _clear_meeting(first.line, second.line, window, least_sine)
    return None if point is None else Line(point, unit(first.vector + second.vector))


def _clear_meeting(first: Line, second: Line, window: Box, least_sine: float) -> Point | None:
    if abs(cross(first.direction, second.direction)) <= least_sine:
        return None
    point = plane.meet(first, second)
    return point if point is not None and window.holds(point) else None
