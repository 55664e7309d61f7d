"""One joint's part of the figure of conjugates: their lines, the points m and n, and the levers about m."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

from graphostatik import plane, space
from graphostatik.board.construction import Scale
from graphostatik.board.marks import Arc, Area, Dimension, Role, Spot
from graphostatik.board.measures import Reckoned
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.joints.joint_walk import JointWalk, Problem, Pull
from graphostatik.draughting.members import Member, is_vertical
from graphostatik.methods.mayor.conjugates import Conjugate, ConjugateFigure, Scope, combined, conjugate_name
from graphostatik.methods.mayor.distances import Distances
from graphostatik.methods.mayor.schemes import Pair, Scheme, handy_ways, upward_force
from graphostatik.plane import UP, Line, Point, unit
from graphostatik.space import Vector
from graphostatik.wording import Symbol, Words, Working, join, say

_NOISE = 1e-9  # of the largest known force, or of a
_COUPLE_SWEEP = 3.8  # radians, of the arrow that stands for a couple
# Degrees at which it starts, so that it arches over the joint either way round.
_CLOCKWISE_FROM = 200
_COUNTER_CLOCKWISE_FROM = -20


def couple_arrow(at: Point, turn: float, label: Words, role: Role) -> Arc:
    """A positive turn is counter-clockwise."""
    start = plane.heading(_CLOCKWISE_FROM if turn < 0 else _COUNTER_CLOCKWISE_FROM)
    return Arc(at, start, math.copysign(_COUPLE_SWEEP, turn), label, role, arrow=True)


class JointLines:
    """Making one draws the conjugates of the joint's known and unknown forces."""

    def __init__(
        self, walk: JointWalk, problem: Problem, scheme: Scheme, distances: Distances, figure: ConjugateFigure
    ) -> None:
        self.scheme = scheme
        self.ways = handy_ways(problem)
        self.lettered = figure.scope != Scope.STOREY
        self.equation: Words | None = None  # of moments, once they were taken
        self._walk = walk
        self._problem = problem
        self._distances = distances
        self._figure = figure
        self._sketch = figure.sketch
        self._at = walk.truss.points[problem.task.joint]
        self._reach = partial(figure.reach, problem.task.joint, scheme.divisor)
        self._a = distances.a / scheme.divisor
        self._upward = upward_force(problem)
        self._known = [self._of_pull(pull) for pull in problem.pulls if not is_vertical(pull.way)]
        self.unknown = {index: self._of_unknown(index) for index in range(3) if not is_vertical(self.ways[index])}
        if self._upward and self.lettered:
            self._sketch.add(self.couple)

    def _line(self, way: Vector, member: Member | None, label: Words | None) -> Line:
        along = unit(space.plan(way))
        b = self._distances.of(way, member, label) / self.scheme.divisor
        name = (member, self.scheme.divisor) if isinstance(member, str) else None  # a bar's serves both its joints
        return self._sketch.parallel(self._at + b * along * UP, along, name)

    def _of_pull(self, pull: Pull) -> Conjugate:
        conjugate = Conjugate(self._line(pull.way, pull.member, pull.label), -space.plan(pull.vector), pull)
        self._extend_known(conjugate)
        return conjugate

    def _of_unknown(self, index: int) -> Line:
        member = self._problem.member(index)
        if member is None:
            return self._line(self.ways[index], None, None)
        label = self._walk.label(member)
        line = self._line(self.ways[index], member, label)
        self._reach(member, label, line)
        return line

    @property
    def _couple_name(self) -> Words:
        vertical = [pull.label for pull in self._problem.pulls if is_vertical(pull.way)]
        return join(vertical[0] if len(vertical) == 1 else Symbol("V"), "·", Symbol("a"))

    @property
    def couple(self) -> Arc:
        """Of the known vertical forces."""
        return couple_arrow(self._at, self._upward, self._couple_name, Role.LOAD)

    def _extend_known(self, force: Conjugate, *points: Point) -> None:
        if force.pull is None:
            self._sketch.line(*plane.span(force.line, [force.line.through, *points]), Role.COMBINED)
        else:
            self._reach(force.pull.member, force.pull.label, force.line, *points)

    def _extend_unknown(self, index: int, point: Point) -> None:
        member = self._problem.member(index)
        line = self.unknown[index]
        if member is None:
            is_named = self._figure.scope.is_one_joint and self.ways[index] == self._problem.ways[index]
            label = self._walk.direction_label(self._problem, index) if is_named else None
            self._sketch.line(line.through, point, Role.CONSTRUCTION, label)
        else:
            self._reach(member, self._walk.label(member), line, point)

    def _letter(self, letter: str) -> Words | None:
        if self._figure.scope == Scope.WHOLE:
            return reaction_symbol(self._problem.task.joint, letter)
        return Symbol(letter) if self.lettered else None

    def _point_m(self) -> Point:
        first, second = self.scheme.pair
        m = self._sketch.intersect(self.unknown[first], self.unknown[second])
        self._extend_unknown(first, m)
        self._extend_unknown(second, m)
        if self._figure.scope.is_one_joint or abs(m - self._at) > _NOISE * self._a:
            self._sketch.add(Spot(m, self._letter("m"), role=Role.CULMANN))
        return m

    # By Culmann's line

    def remarks_on_resultant(self) -> list[Words]:
        remarks: list[Words] = []
        if len(self._known) > 1:
            remarks.append(say("step.mayor_combined"))
        if self._upward:
            remarks.append(say("step.mayor_shifted"))
        return remarks

    def culmanns_line(self) -> Line:
        """The line of the resultant of the pair. It must pass through m, and balance the other forces in n."""
        m = self._point_m()
        resultant = self._resultant(self.scheme.order or ())
        n = self._sketch.intersect(resultant.line, self.unknown[self.scheme.third])
        self._extend_known(resultant, n)
        self._extend_unknown(self.scheme.third, n)
        self._sketch.add(Spot(n, self._letter("n"), role=Role.CULMANN))
        self._sketch.line(m, n, Role.CULMANN)
        if self._figure.scope == Scope.WHOLE:
            self._sketch.add(Area((self._at, m, n), Role.CULMANN))
        return self._sketch.join(m, n)

    def _resultant(self, order: Sequence[Pair]) -> Conjugate:
        forces = self._known
        for pair in order:
            first, second = (forces[index] for index in pair)
            point = self._sketch.intersect(first.line, second.line)
            self._extend_known(first, point)
            self._extend_known(second, point)
            forces = combined(forces, pair, self._sketch.parallel(point, first.vector + second.vector))
        (resultant,) = forces
        if not self._upward:
            return resultant
        moved = resultant.with_couple(self._sketch.reckon(self._a, self._upward, abs(resultant.vector)))
        self._sketch.line(resultant.line.through, moved.line.through, Role.PROJECTOR)
        return moved._replace(line=self._sketch.parallel(*moved.line))

    def repeat(self, scale: Scale) -> None:
        """All the joint's lines, in a figure that only shows them again."""
        if self.scheme.third not in self.unknown:
            if self.scheme.third < self._problem.wanted:
                self.vertical_by_moments(scale)
        elif self.scheme.order is None:
            self.third_by_moments(scale)
        else:
            self.culmanns_line()

    # By moments

    def third_by_moments(self, scale: Scale) -> float:
        """The third force in plan: the known moment about m over its lever r, as in the book's R = P·a / r."""
        m = self._point_m()
        line = self.unknown[self.scheme.third]
        foot = self._sketch.drop(m, line)
        self._extend_unknown(self.scheme.third, foot)
        if self._figure.scope.is_one_joint:
            self._sketch.add(Dimension(m, foot, Symbol("r")))
        else:
            self._sketch.line(m, foot, Role.CONSTRUCTION, self._letter("r"))
        return self._moments_over(m, self._sketch.measure(foot, m, line.direction * UP), "r", scale)

    def vertical_by_moments(self, scale: Scale) -> float:
        """A vertical bar's conjugate is a couple with the lever a."""
        rising = self.ways[self.scheme.third][2]
        return self._moments_over(self._point_m(), -self._a * rising, "a", scale)

    def _moments_over(self, m: Point, lever: float, letter: str, scale: Scale) -> float:
        """The force at this lever that has the same moment about m as all the known conjugates."""
        slide_rule = self._walk.board.scrap(scale)
        size = slide_rule.reckon(self._upward, self._a, lever)
        terms = [(self._upward, self._a)]
        for force in self._known:
            foot = self._sketch.drop(m, force.line)
            arm = self._sketch.measure(foot, m, force.vector * UP)
            size += slide_rule.reckon(abs(force.vector), arm, lever)
            terms.append((math.copysign(abs(force.vector), arm), abs(arm)))
            if self._figure.scope.is_one_joint:
                self._extend_known(force, foot)
                if not self._has_levers_as_distances(m):
                    self._sketch.line(m, foot, Role.CONSTRUCTION)
        self.equation = self._equation(terms, size, lever, letter)
        return Reckoned(size)

    def _has_levers_as_distances(self, m: Point) -> bool:
        """About the joint itself each lever is a distance b, which such a figure shows already."""
        return self._figure.scope == Scope.JOINT and abs(m - self._at) <= _NOISE * self._a

    def _equation(self, terms: Sequence[tuple[float, float]], size: float, lever: float, letter: str) -> Words:
        """In sizes only, such as: R' = P·a / r = 1·4 / 1.016 = 3.937 t. Each term is a force and its arm."""
        noise = _NOISE * self._problem.largest
        telling = [(force, arm) for force, arm in terms if abs(force * arm) > noise * self._a]
        sense = math.copysign(1, size * lever)
        products = [join(_sign(sense * force), Working(abs(force)), "·", Working(arm)) for force, arm in telling]
        moment: Words = join("(", *products, ")")
        if len(telling) == 1:
            moment = join(*products[0].pieces[1:])
        elif telling and sense * telling[0][0] > 0:
            moment = join("(", *products[0].pieces[1:], *products[1:], ")")
        third = self.scheme.third
        name = self._walk.direction_label(self._problem, third)
        if third in self.unknown and self._problem.member(third) is not None:
            name = conjugate_name(self._walk, self._problem.member(third), name)
        else:
            name = join("|", name, "|")
        if abs(size) <= noise:
            return say("figure.no_moment", force=name)
        return say(
            "figure.moments_about_m",
            force=name,
            moment=say("figure.sum_of_moments") if self._known else self._couple_name,
            letter=Symbol(letter),
            numbers=join(moment, " / ", Working(abs(lever))),
            size=join(Working(abs(size)), " ", self._walk.model.units.force),
        )


def _sign(term: float) -> str:
    return " + " if term > 0 else " − "
