"""Mayor's conjugates, and the figures that show them.

A force that slopes at φ becomes its horizontal part, reversed, on a line b = a·tan φ from its plan: to the right of
a falling force and to the left of a rising one. A vertical force V becomes the couple V·a (El-Schasly, I.5).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from graphostatik import plane, space
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Dimension, Mark, Pointer, Role, Stroke, Tag
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.joints.joint_walk import JointWalk, Pull
from graphostatik.draughting.members import Member, is_level, is_vertical
from graphostatik.draughting.views.space_view import draw_bars, draw_joints
from graphostatik.plane import UP, Line, Point, unit
from graphostatik.space import Vector
from graphostatik.wording import Symbol, Words, join, plain

_LETTERS = {"ring": "R", "diagonal": "D"}  # by a word in the name of a bar's group
_OVERSHOOT = 0.025  # of the figure's size, by which a conjugate runs past the last point on it
_LONGER_OVERSHOOT = 4  # times that, where no bar gives the conjugate a length
_ON_THE_LINE = 1e-9  # of the overshoot
DIMENSION_OFFSET = 0.6  # of the usual: the dimensions of a small triangle stay close to it


class Conjugate(NamedTuple):
    """Of a known force; or the resultant of several, which has no pull."""

    line: Line
    vector: Point
    pull: Pull | None = None

    def with_couple(self, shift: float) -> Conjugate:
        """After a counter-clockwise couple of its size times this distance is added, which moves it sideways."""
        through = self.line.through - shift * unit(self.vector) * UP
        return Conjugate(Line(through, self.line.direction), self.vector)


def conjugate_line(at: Point, way: Vector, a: float) -> Line:
    """Exactly, as it is judged by eye. A bar that falls at 45° toward the east has it a to the south:

    >>> conjugate_line(0j, (0.5, 0.0, -0.5), 2.0).through.imag
    -2.0
    """
    along = unit(space.plan(way))
    b = a * way[2] / abs(space.plan(way))
    return Line(at + b * along * UP, along)


def combined(forces: Sequence[Conjugate], pair: tuple[int, int], line: Line) -> list[Conjugate]:
    """With two of the forces replaced by their resultant on this line, which comes last."""
    others = [force for index, force in enumerate(forces) if index not in pair]
    return [*others, Conjugate(line, forces[pair[0]].vector + forces[pair[1]].vector)]


@dataclass
class _Stretch:
    line: Line
    label: Words
    step: int
    points: list[Point]


class Scope(Enum):
    """What a figure of conjugates holds, and so how much of it can be lettered."""

    JOINT = auto()  # one joint, with every lever and distance
    ONE_OF_MANY = auto()  # one joint, without the distances b and the bars known to be unstressed
    STOREY = auto()  # several joints, whose points have no letters
    WHOLE = auto()  # the whole truss. Its points have their joint as an index

    @property
    def is_one_joint(self) -> bool:
        return self in (Scope.JOINT, Scope.ONE_OF_MANY)


def conjugate_name(walk: JointWalk, member: Member | None, label: Words) -> Words:
    """With a prime, so that it is not taken for its force. A dome's bars have the book's letters: R, D and S."""
    if not isinstance(member, str):
        return join(label, Symbol("'"))
    group = walk.truss.bar[member].group
    letter = next((letter for word, letter in _LETTERS.items() if word in group), "S")
    return reaction_symbol(plain(label), letter + "'")


class ConjugateFigure:
    """The plan round some joints. Each conjugate is drawn at the end, just long enough for the points on it."""

    def __init__(self, walk: JointWalk, sketch: Sketch, scope: Scope) -> None:
        self.sketch = sketch
        self.scope = scope
        self.first_step = walk.board.now + 1
        self._walk = walk
        self._stretches: dict[tuple[Member | None, str, int], _Stretch] = {}

    def reach(self, joint: str, divisor: int, member: Member | None, label: Words, line: Line, *points: Point) -> None:
        """A conjugate must reach these points. Without a member it is that of the joint's load."""
        if not self.sketch.inked:
            return
        is_shared = isinstance(member, str) and divisor == 1  # by the bar's two joints
        key = (member, "" if is_shared else joint, divisor)
        name = conjugate_name(self._walk, member, label)
        stretch = self._stretches.setdefault(key, _Stretch(line, name, self.sketch.board.now, []))
        stretch.points += [self._walk.truss.points[joint], *points]

    def draw(self, joints: Sequence[str], *, with_loads: bool) -> None:
        if not self.sketch.inked:
            return
        walk = self._walk
        truss = walk.truss
        bars = list(dict.fromkeys(bar for joint in joints for bar in truss.bars_at[joint]))
        if self.scope == Scope.WHOLE:
            bars = list(truss.bars)
        elif self.scope == Scope.ONE_OF_MANY:
            bars = [bar for bar in bars if not self._was_idle(bar.name)] or bars
        ends = list(dict.fromkeys(end for bar in bars for end in (bar.start, bar.end)))
        draw_bars(self.sketch, walk.model, bars, space.plan, "plan")
        draw_joints(self.sketch, walk.model, ends, space.plan)
        if self.scope != Scope.STOREY and with_loads:
            for joint in joints:
                self._draw_load(joint)
        overshoot = _OVERSHOOT * plane.box_of(truss.points[end] for end in ends).size
        if self.scope == Scope.WHOLE:
            overshoot /= 2
        for (member, joint, divisor), stretch in self._stretches.items():
            if isinstance(member, str) and not joint:
                marks = self._of_bar(member, stretch, overshoot)
            else:
                marks = self._of_joint(truss.points[joint], divisor, stretch, overshoot)
            for mark in marks:
                self.sketch.add(mark, stretch.step)

    @property
    def _letters_level_bars(self) -> bool:
        return self.scope in (Scope.JOINT, Scope.WHOLE)

    def _was_idle(self, bar: str) -> bool:
        finding = self._walk.board.findings[bar]
        return finding.value == 0 and finding.step < self.first_step

    def _draw_load(self, joint: str) -> None:
        load = self._walk.loads.get(joint)
        if load is not None and not is_vertical(space.unit(load)):
            at = self._walk.truss.points[joint]
            self.sketch.add(Pointer(at, space.plan(load), Role.LOAD, self._walk.load_label(joint)), GIVEN)

    def _of_bar(self, name: str, stretch: _Stretch, overshoot: float) -> list[Mark]:
        truss = self._walk.truss
        bar = truss.bar[name]
        ends = [truss.points[bar.start], truss.points[bar.end]]
        span = plane.span(stretch.line, stretch.points + ends, overshoot)
        conjugate = Stroke(span, Role.CONJUGATE, None, name, Tag("conjugate"))
        if is_level(self._walk.fans[bar.start][name]):  # it lies on the bar
            on_the_bar = Stroke(tuple(ends), Role.LABEL, stretch.label, name)
            return [conjugate, on_the_bar] if self._letters_level_bars else [conjugate]
        middle = plane.middle(ends)
        return [conjugate._replace(label=stretch.label), self._distance(middle, stretch.line, name)]

    def _of_joint(self, at: Point, divisor: int, stretch: _Stretch, overshoot: float) -> list[Mark]:
        """The conjugate of a load or a support, or any for a smaller a."""
        span = plane.span(stretch.line, stretch.points, _LONGER_OVERSHOOT * overshoot)
        label = stretch.label
        if abs(stretch.line.offset(at)) <= _ON_THE_LINE * overshoot:  # level, so it lies on the force's own plan
            return [Stroke(span, Role.ACTION)]
        if divisor > 1:
            label = join(label, " (", Symbol("a"), f"/{divisor})")
        return [Stroke(span, Role.CONJUGATE, label), self._distance(at, stretch.line, "")]

    def _distance(self, start: Point, conjugate: Line, bar: str) -> Mark:
        if self.scope == Scope.JOINT:
            return Dimension(start, conjugate.foot(start), reaction_symbol(bar, "b") if bar else Symbol("b"))
        return Stroke((start, conjugate.foot(start)), Role.PROJECTOR, None, bar)
