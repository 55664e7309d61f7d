"""One joint by Mayor's method: its conjugates are a plane system, with one known force and three given lines.

Two of the lines meet in m. The force along the third follows from Culmann's line, which joins m to the point n where
the known force meets the third; or, where there is no such point, from moments about m (El-Schasly, I.5, Abb. 9-12).
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from graphostatik import space
from graphostatik.board.marks import Barb, Role, sense
from graphostatik.board.measures import Reckoned
from graphostatik.draughting.joints.joint_polygon import role_of
from graphostatik.draughting.joints.joint_walk import JointWalk, Problem
from graphostatik.draughting.joints.stages import aside_words
from graphostatik.draughting.members import Hold, Member, is_level, is_vertical
from graphostatik.methods.mayor.joint_lines import JointLines
from graphostatik.methods.mayor.polygon import Polygon, Sides
from graphostatik.methods.mayor.true_sizes import TrueSizes, slope_of
from graphostatik.plane import Point
from graphostatik.space import Vector
from graphostatik.wording import Words, listed, named, say

_NOISE = 1e-9  # of the largest known force: a shorter side is a point


@dataclass
class MayorJoint:
    walk: JointWalk
    problem: Problem
    lines: JointLines
    polygon: Polygon
    true_sizes: TrueSizes
    shown: bool
    repeats_level: bool  # a level bar, whose plan is its true size, stands among the true sizes again

    def __post_init__(self) -> None:
        self.sides: Sides = {}
        self.divisions: dict[str, tuple[float, float]] = {}  # by bar: its force in plan, and cos φ
        self._divides = self.walk.model.settings.true_sizes == "divided"
        self._scheme = self.lines.scheme
        self._ways = self.lines.ways
        self._in_plan: dict[int, float] = {}
        self._reckoned: float | None = None  # the third force, where moments gave it: in plan, or vertical

    def solve(self) -> list[float]:
        """The true forces along the problem's directions."""
        third = self._scheme.third
        if not is_vertical(self._ways[third]):
            self._with_three_lines()
        else:
            if third < self.problem.wanted:
                self._step_at_m("mayor_vertical")
                self._reckoned = self.lines.vertical_by_moments(self.polygon.tools.scale)
            self._close(self.polygon.in_order(None, self._scheme.pair), self.polygon.end, self.polygon.start)
            self._ink(self._scheme.pair)
        return self._true_sizes()

    def _step(self, key: str, *more: Words, **slots: Words) -> None:
        """A joint that the plate does not show has only its opening step."""
        joint = self.problem.task.joint
        if self.shown:
            self.walk.board.step(listed([say(f"step.{key}", joint=named(joint), **slots), *more], " "), joint)

    def _names(self, indices: Iterable[int]) -> Words:
        labels = [self.walk.direction_label(self.problem, index) for index in indices]
        return listed(label for place, label in enumerate(labels) if label not in labels[:place])

    def _step_at_m(self, key: str, *more: Words) -> None:
        pair = self._names(self._scheme.pair)
        if self.problem.task.lone:
            pair = say("step.other_bars")
        if not self.lines.lettered:
            key += "_unlettered"
        self._step(key, *more, pair=pair, bar=self._names([self._scheme.third]))

    def _with_three_lines(self) -> None:
        polygon = self.polygon
        third = self._scheme.third
        order = polygon.in_order(third, self._scheme.pair)
        pair = [index for index in order if index != third]
        if order[0] == third:
            split = self._split(polygon.end, polygon.start, sign=1)
            self.sides[third] = (polygon.end, split)
            self._ink([third])
            self._close(pair, split, polygon.start)
        else:
            split = self._split(polygon.start, polygon.end, sign=-1)
            self.sides[third] = (split, polygon.start)
            if order[-1] == third:
                self._ink([third])
                self._close(pair, polygon.end, split)
            else:
                polygon.sketch.line(split, polygon.start, Role.CONSTRUCTION)
                self._close(pair, polygon.end, split)
                self._move_between(third, pair[1])
                self._ink([third])
        self._ink(pair)

    def _split(self, near: Point, far: Point, sign: int) -> Point:
        """The far end of the third force, which leaves the near corner or, with the sign -1, ends there."""
        polygon = self.polygon
        along = self.lines.unknown[self._scheme.third].direction
        if self._scheme.order is None:
            self._step_at_m("mayor_moments")
            self._reckoned = self.lines.third_by_moments(polygon.tools.scale)
            return polygon.tools.lay_off(near, sign * self._reckoned * along)
        self._step_at_m("mayor_culmann", *self.lines.remarks_on_resultant())
        split = polygon.tools.apex(near, along, far, self.lines.culmanns_line().direction)
        polygon.sketch.line(split, far, Role.CULMANN)
        return split

    def _close(self, pair: Iterable[int], tail: Point, head: Point) -> None:
        """From the tail to the head along two directions, if a force in either is wanted."""
        first, second = pair
        wanted = [index for index in (first, second) if index < self.problem.wanted]
        if not wanted:
            return
        self._step("mayor_close", bars=self._names(wanted))
        lines = self.lines.unknown
        corner = self.polygon.tools.apex(tail, lines[first].direction, head, lines[second].direction)
        self.sides[first] = (tail, corner)
        self.sides[second] = (corner, head)

    def _move_between(self, third: int, last: int) -> None:
        """In the one force plan the third force belongs between the other two. A parallelogram takes it there."""
        polygon = self.polygon
        lines = self.lines.unknown
        corner, split = self.sides[last]
        moved = polygon.tools.apex(corner, lines[third].direction, polygon.start, lines[last].direction)
        polygon.sketch.line(corner, split, Role.CONSTRUCTION)
        self.sides[third] = (corner, moved)
        self.sides[last] = (moved, polygon.start)

    def _ink(self, indices: Iterable[int]) -> None:
        """Measure these sides, and draw each as what it is."""
        problem = self.problem
        sketch = self.polygon.sketch
        for index in filter(self.sides.__contains__, indices):
            tail, head = self.sides[index]
            size = sketch.measure(tail, head, space.plan(self._ways[index]))
            self._in_plan[index] = size
            member = problem.member(index)
            label = self.walk.direction_label(problem, index) if index < problem.wanted else None
            if abs(size) <= _NOISE * problem.largest:
                continue
            if isinstance(member, str) and problem.trial is None:
                if self.polygon.shows_sense:
                    sketch.add(Barb(tail, head, True, sense(size), member, midway=True))
                sketch.force(tail, head, member, size, label, "plan")
                if self._is_true_in_plan(index):
                    sketch.force(tail, head, member, size, view="true")
            elif isinstance(member, Hold):
                sketch.arrow(tail, head, Role.REACTION, label)
            else:
                sketch.line(tail, head, role_of(problem, index, size), label)

    def _is_true_in_plan(self, index: int) -> bool:
        is_repeated = self.repeats_level and isinstance(self.problem.member(index), str)
        return is_level(self._ways[index]) and not is_repeated

    def _true_sizes(self) -> list[float]:
        problem = self.problem
        sloping = [index for index in self._in_plan if index < problem.wanted and not is_level(self._ways[index])]
        if sloping and problem.trial is None:
            self._step("mayor_divided" if self._divides else "mayor_true", bars=self._names(sorted(sloping)))
        return [self._true_size(index) if index < problem.wanted else 0.0 for index in range(3)]

    def _true_size(self, index: int) -> float:
        problem = self.problem
        way = self._ways[index]
        member = problem.member(index)
        label = self.walk.direction_label(problem, index)
        reckoned = self._reckoned if index == self._scheme.third else None
        in_plan = self._in_plan[index] if reckoned is None else reckoned
        is_inked = problem.trial is None and abs(in_plan) > _NOISE * problem.largest
        if is_vertical(way):
            if is_inked and isinstance(member, str):
                self.true_sizes.plot_upright(in_plan, member, label)
            return in_plan
        if self._is_true_in_plan(index):
            return in_plan
        size = self.true_sizes.of(way, in_plan, member if is_inked else None, label)
        if self._divides:
            return self._divided(in_plan, way, member)
        # A triangle does not turn a reckoned force into a drawn one.
        return size if reckoned is None else Reckoned(size)

    def _divided(self, in_plan: float, way: Vector, member: Member | None) -> float:
        cosine = slope_of(way).real
        if isinstance(member, str):
            self.divisions[member] = (in_plan, cosine)
        if is_level(way):
            return in_plan
        return self.polygon.tools.by_slide_rule(Reckoned(in_plan / cosine))


def opening_words(walk: JointWalk, problem: Problem, divisor: int, *, shown: bool) -> Words:
    if not shown:
        return aside_words(walk, problem)
    sentences = [say("step.mayor_conjugates", joint=named(problem.task.joint), bars=walk.wanted_names(problem))]
    if divisor > 1:
        sentences.append(say("step.mayor_reduced", times=str(divisor)))
    return listed(sentences, " ")
