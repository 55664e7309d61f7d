"""Mayor's constant a, and the distances b = a·tan φ at which the conjugates lie (El-Schasly, I.5, equation 20)."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass, field

from graphostatik import plane, space
from graphostatik.board.construction import GIVEN, Rank, Row, Scale, Table
from graphostatik.board.marks import Arc, Dimension, Role, Spot, Stroke
from graphostatik.draughting.joints.joint_walk import JointWalk
from graphostatik.draughting.members import Member, is_level, is_one_joint
from graphostatik.methods.mayor.conjugates import DIMENSION_OFFSET
from graphostatik.methods.mayor.true_sizes import slope_of
from graphostatik.plane import DOWN, RIGHT, UP, Point
from graphostatik.space import Vector
from graphostatik.wording import Number, Symbol, Words, Working, decimals_for, join, listed, say

_STEEPEST = 4.0  # the tangent beyond which a force is not allowed to dictate a, and its triangle is not inked
_FLATTEST = 0.7  # the tangent below which flat bars do not make a any longer
_REACH = 0.4  # of the plan's size: no conjugate should lie further from its bar
_LOAD_REACH = 1.7  # times as far may the conjugate of a tripod's load lie
_LEEWAY = 2.6  # the ratio by which a kept a may differ from the suitable one: a little over one round step
_MOST_ROWS = 150  # so that the table fits one sheet
_ANGLE_DECIMALS = 11  # slopes that differ only by rounding share a triangle
_VISIBLE_DECIMALS = 4


def chosen_a(walk: JointWalk) -> float:
    """The user's a, or a round length that puts the steepest bar's conjugate about one bar's length from it."""
    if walk.model.settings.a:
        return walk.model.settings.a
    suitable = _suitable_a(walk)
    return walk.board.choose("a", lambda: suitable, lambda kept: 1 / _LEEWAY < kept / suitable < _LEEWAY)


def _suitable_a(walk: JointWalk) -> float:
    truss = walk.truss
    tangents = _tangents(walk.fans[bar.start][bar.name] for bar in truss.bars)
    if is_one_joint(truss):
        tangents += [tangent / _LOAD_REACH for tangent in _tangents(walk.loads.values())]
    steepest = max(_FLATTEST, max(tangents, default=_STEEPEST))
    lengths = sorted(truss.length(bar) for bar in truss.bars)
    reach = lengths[len(lengths) // 2]
    if plan_size := plane.box_of(truss.points.values()).size:
        reach = min(reach, _REACH * plan_size)
    return plane.round_number(reach / steepest)


def _tangents(ways: Iterable[Vector]) -> list[float]:
    slopes = [slope_of(way) for way in ways]
    return [slope.imag / slope.real for slope in slopes if slope.imag < _STEEPEST * slope.real]


@dataclass
class _Triangle:
    slope: Point
    b: float
    step: int | None = None  # in which it is inked
    bars: list[str] = field(default_factory=list)
    labels: list[Words] = field(default_factory=list)  # of all the forces that have this slope


def _told_apart(triangles: Iterable[_Triangle]) -> list[_Triangle]:
    """Those that no eye could tell apart, as from rounded coordinates, are drawn and listed as one."""
    merged: dict[float, _Triangle] = {}
    for triangle in triangles:
        empty = _Triangle(triangle.slope, triangle.b, triangle.step)
        first = merged.setdefault(round(cmath.phase(triangle.slope), _VISIBLE_DECIMALS), empty)
        first.bars += triangle.bars
        first.labels += triangle.labels
    return list(merged.values())


class Distances:
    """The distances b, each read once from a right triangle on the base a."""

    def __init__(self, walk: JointWalk, a: float) -> None:
        self.a = a
        self._walk = walk
        self._triangles: dict[float, _Triangle] = {}
        self._is_short = is_one_joint(walk.truss)  # then the figure says all, and needs no table
        rank = Rank.SPARE if self._is_short else Rank.SIDE  # a tripod's few stand at their conjugates
        scale = Scale("plan1", "length", demand=1.5)  # it has few lines, but each b is measured in it
        self._sketch = walk.board.sketch("distances", say("figure.distances"), scale, rank=rank)

    def of(self, way: Vector, member: Member | None, label: Words | None) -> float:
        """Positive to the left of the direction's plan, which is the side for a rising one."""
        if is_level(way):
            return self.a * way[2] / abs(space.plan(way))
        slope = slope_of(way)
        angle = round(cmath.phase(slope), _ANGLE_DECIMALS)
        if angle not in self._triangles:
            top = self._sketch.apex(0j, slope, self.a * RIGHT, UP)
            b = self._sketch.measure(self.a * RIGHT, top, UP)
            self._triangles[angle] = _Triangle(slope, float(b))
        triangle = self._triangles[angle]
        is_listed = isinstance(member, str) or self._is_short
        if is_listed and label is not None and label not in triangle.labels:
            triangle.labels.append(label)
            triangle.step = triangle.step or self._walk.board.now
            if isinstance(member, str):
                triangle.bars.append(member)
        return math.copysign(triangle.b, way[2])

    def in_words(self) -> Words:
        """For a plate without their figure."""
        a = join(Number(self.a), " ", self._walk.model.units.length)
        return join(say("figure.distances"), "; ", Symbol("a"), " = ", a)

    def draw(self) -> None:
        sketch = self._sketch
        triangles = _told_apart(triangle for triangle in self._triangles.values() if triangle.labels)
        if not triangles:
            return
        foot = complex(self.a)
        a = join(Symbol("a"), " = ", Number(self.a), " ", self._walk.model.units.length)
        sketch.add(Dimension(0j, foot, a, DOWN * DIMENSION_OFFSET), GIVEN)
        sketch.add(Stroke((0j, foot), Role.RAY), GIVEN)
        inked = [triangle for triangle in triangles if triangle.b <= _STEEPEST * self.a]
        for triangle in inked:
            top = complex(self.a, triangle.b)
            bar = next(iter(triangle.bars), "")
            sketch.add(Stroke((0j, top), Role.TRACE, subject=bar), triangle.step)
            sketch.add(Stroke((foot, top), Role.RAY), triangle.step)
            sketch.add(Spot(top, self._label(triangle), bar, toward=RIGHT), triangle.step)
        if inked:
            flattest = min(inked, key=lambda triangle: triangle.b)
            sketch.add(Arc(0j, RIGHT, cmath.phase(flattest.slope), Symbol("φ")), flattest.step)
        if not self._is_short:
            self._list(triangles, a)

    def _label(self, triangle: _Triangle) -> Words:
        if not self._is_short:
            return triangle.labels[0]
        return join(listed(triangle.labels), ": ", Working(triangle.b, decimals_for(self.a, 3)))

    def _list(self, triangles: list[_Triangle], a: Words) -> None:
        """The book's table, with the first bar of each slope."""
        number_of = self._walk.truss.bar_number.__getitem__
        by_bar = {min(triangle.bars, key=number_of): triangle for triangle in triangles}
        rows = []
        for bar in sorted(by_bar, key=number_of)[:_MOST_ROWS]:
            slope = by_bar[bar].slope
            ratios = [Working(ratio, 3) for ratio in (slope.imag, slope.real, slope.imag / slope.real)]
            cells = (self._walk.label(bar), *ratios, Working(by_bar[bar].b, decimals_for(self.a)))
            rows.append(Row.of(*cells, subject=bar))
        functions = [join(f"{name} ", Symbol("φ")) for name in ("sin", "cos", "tan")]
        heads: tuple[Words, ...] = (say("table.bar"), *functions, Symbol("b"))
        self._walk.board.tables.append(Table("slopes", say("table.slopes", a=a), heads, "lrrrr", tuple(rows)))
