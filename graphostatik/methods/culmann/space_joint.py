"""One joint in plan and elevation: its known force resolved along three directions, and their true sizes."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane, space
from graphostatik.board.marks import Role
from graphostatik.board.measures import by_inspection, with_sign
from graphostatik.draughting.joints.joint_polygon import role_of
from graphostatik.draughting.joints.joint_walk import JointWalk, Problem
from graphostatik.draughting.joints.stages import aside_words
from graphostatik.draughting.views.truss_view import joint_label
from graphostatik.methods.culmann.traces import Cut, Traces, best_cut, is_fair_cut
from graphostatik.methods.culmann.two_views import ORIGIN, TwoViews
from graphostatik.plane import DOWN, UP, Point, unit
from graphostatik.space import Vector
from graphostatik.wording import Symbol, Words, join, listed, named, say

# Of the largest known force:
_CANCELLED = 1e-12  # a smaller resultant is rounding
_NOISE = 1e-9  # a shorter side is a point
_IN_PLANE = 1e-10  # the volume between three unit vectors that lie in one plane
_STUB = 0.4  # of the bars' length: the line that stands for a load or a support


class Figures(NamedTuple):
    """Where a joint is worked."""

    traces: TwoViews
    forces: TwoViews
    shown: bool
    has_truss: bool  # the traces go into the views of the whole truss, so the joint is drawn already


class SpaceJoint:
    def __init__(self, walk: JointWalk, problem: Problem, figures: Figures) -> None:
        self._walk = walk
        self._problem = problem
        self._figures = figures
        self._forces = figures.forces
        self._joint = problem.task.joint
        self._is_picked = self._joint in walk.model.settings.joints
        self._at = walk.truss.places[self._joint]
        lengths = [walk.truss.length(bar) for bar in walk.truss.bars_at[self._joint]]
        self._reach = sum(lengths) / len(lengths)

    def solve(self) -> list[float]:
        """The true forces along the problem's directions."""
        problem = self._problem
        bars = self._walk.wanted_names(problem)
        if not self._figures.shown:
            self._walk.board.step(aside_words(self._walk, problem), self._joint)
        self._step("step.space_known", bars=bars)
        total = self._lay_off_known()
        if space.length(total) < _CANCELLED * problem.largest:
            return [by_inspection()] * 3
        cut, split = self._split(total)
        first, second = cut.pair
        corner = self._forces.apex(split, problem.ways[first], ORIGIN, problem.ways[second])
        for point in (ORIGIN, total, split, corner):
            self._forces.spot(point)
        sides = dict(zip((cut.third, first, second), pairwise((total, split, corner, ORIGIN)), strict=True))
        for index in range(3):
            self._draw_side(index, *sides[index])
        self._step("step.space_fold" if problem.trial is None else "step.space_fold_trial", bars=bars)
        turns_left = plane.signed_area([space.plan(point) for point in (ORIGIN, total, split, corner)]) > 0
        outward = DOWN if turns_left else UP
        sizes = [0.0] * 3
        for index in range(problem.wanted):
            sizes[index] = self._folded_down(index, *sides[index], outward)
        return sizes

    def _step(self, key: str, **slots: Words) -> None:
        """A joint that the plate does not show has only its opening step."""
        if self._figures.shown:
            self._walk.board.step(say(key, joint=named(self._joint), **slots), self._joint)

    def _if_picked(self, label: Words) -> Words | None:
        """A joint that was asked for has a large figure, with room for a name on every line."""
        return label if self._is_picked else None

    def _name(self, index: int) -> Words:
        return self._walk.direction_label(self._problem, index)

    def _lay_off_known(self) -> Vector:
        end = ORIGIN
        for pull in self._problem.pulls:
            start = end
            end = self._forces.point(space.add(start, pull.vector))
            self._forces.line(start, end, Role.LOAD if pull.member is None else Role.RESULTANT, pull.label)
        return end

    def _split(self, total: Vector) -> tuple[Cut, Vector]:
        """The corner of the polygon between the third force and the other two."""
        problem = self._problem
        ways = problem.ways
        force = space.unit(total)
        volumes = [abs(space.dot(force, space.cross(ways[third - 2], ways[third - 1]))) for third in range(3)]
        idle = volumes.index(min(volumes))
        blur = self._forces.plan.blur / space.length(total)
        if self._is_flat(volumes[idle], blur):
            self._step("step.space_in_plane")
            return Cut(idle, 2), total
        cut = self._walk.board.choose(
            "cutting plane", lambda: best_cut(problem, force), lambda kept: is_fair_cut(kept, problem, force)
        )
        slots = {"bar": self._name(cut.third), "force": self._resultant_name()}
        self._step("step.space_traces", **slots)
        toward_n = self._common_line(force, cut)
        self._step("step.space_resolve", **slots)
        split = self._forces.apex(total, ways[cut.third], ORIGIN, toward_n)
        self._forces.line(split, ORIGIN, Role.CULMANN, self._if_picked(join(named(self._joint), "-", Symbol("n"))))
        return cut, split

    def _is_flat(self, volume: float, blur: float) -> bool:
        """Whether the known force lies in the plane of two directions. A pencil's blur does not undo that."""
        return self._walk.board.choose(
            "in one plane",
            lambda: volume < _IN_PLANE,
            lambda was_flat: volume < _IN_PLANE + blur if was_flat else volume >= _IN_PLANE,
        )

    def _resultant_name(self) -> Words:
        pulls = self._problem.pulls
        return pulls[0].label if len(pulls) == 1 else Symbol("R")

    def _common_line(self, force: Vector, cut: Cut) -> Vector:
        truss = self._walk.truss
        bars = [truss.bar[member] for member in self._problem.task.sought if isinstance(member, str)]
        ends = [truss.places[bar.other(self._joint)] for bar in bars]
        if not self._figures.has_truss:
            self._draw_joint(force)
        traces = Traces(self._figures.traces, self._at, ends, self._reach, self._problem, force, cut)
        planes = ((self._resultant_name(), self._name(cut.third)), tuple(map(self._name, cut.pair)))
        return traces.common_line([self._if_picked(say("figure.trace", lines=listed(own))) for own in planes])

    def _draw_joint(self, force: Vector) -> None:
        walk = self._walk
        views = self._figures.traces
        for index, way in enumerate(self._problem.ways):
            member = self._problem.member(index)
            if isinstance(member, str):
                other = walk.truss.bar[member].other(self._joint)
                letter = walk.label(member) if member in walk.model.labels else None
                views.line(self._at, walk.truss.places[other], Role.BAR, letter, member)
                views.spot(walk.truss.places[other], joint_label(walk.model, other), other)
            else:
                role = Role.CONSTRUCTION if member is None else Role.REACTION
                views.line(self._at, self._along(way), role, self._name(index))
        if self._is_picked:
            self._draw_idle_bars()
        views.line(self._along(space.times(-1, force)), self._at, Role.LOAD, self._resultant_name())
        views.spot(self._at, joint_label(walk.model, self._joint), self._joint)

    def _draw_idle_bars(self) -> None:
        """In the plan, as stubs: they are thought of as cut through."""
        walk = self._walk
        for bar in walk.truss.bars_at[self._joint]:
            if walk.forces.get(bar.name) == 0:
                end = space.plan(self._along(walk.fans[self._joint][bar.name]))
                self._figures.traces.plan.line(space.plan(self._at), end, Role.UNSTRESSED, walk.label(bar.name))

    def _along(self, way: Vector) -> Vector:
        return space.add(self._at, space.times(_STUB * self._reach, way))

    def _draw_side(self, index: int, tail: Vector, head: Vector) -> None:
        problem = self._problem
        member = problem.member(index)
        size = space.dot(space.subtract(head, tail), problem.ways[index])
        if abs(size) < _NOISE * problem.largest:
            return
        label = self._name(index) if index < problem.wanted else None
        if not isinstance(member, str) or problem.trial is not None:
            self._forces.line(tail, head, role_of(problem, index, size), label)
            return
        for sketch, view, name in self._forces.printed:
            if abs(view(head) - view(tail)) > _NOISE * abs(size):
                has_folded_twin = name == "plan" and _rises(tail, head)
                is_lettered = self._is_picked or not has_folded_twin
                sketch.force(view(tail), view(head), member, size, label if is_lettered else None, name)

    def _folded_down(self, index: int, tail: Vector, head: Vector, outward: Point) -> float:
        """Fold the force's vertical plane down about its plan: its rise then stands square to that.

        `outward` is the quarter turn that leads from a side out of the polygon.
        """
        problem = self._problem
        sketch = self._forces.plan
        if problem.trial is not None:
            sketch = self._walk.board.scrap(sketch.scale)
        start = space.plan(tail)
        end = space.plan(head)
        top = sketch.lay_off(end, abs(head[2] - tail[2]) * unit(end - start) * outward)
        size = with_sign(sketch.distance(start, top), space.dot(space.subtract(head, tail), problem.ways[index]))
        if abs(size) < _NOISE * problem.largest:
            return size
        member = problem.member(index)
        label = None
        if _rises(tail, head):
            label = join("(", self._name(index), ")")
            sketch.line(end, top, Role.CONSTRUCTION)
        if isinstance(member, str):
            sketch.force(start, top, member, size, label, "true")
        elif label is not None:
            sketch.line(start, top, Role.REACTION, label)
        return size


def _rises(tail: Vector, head: Vector) -> bool:
    return abs(head[2] - tail[2]) > _NOISE * space.length(space.subtract(head, tail))
