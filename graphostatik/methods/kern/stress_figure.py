"""The stress figure: beside the section, over a base line that is square to the neutral axis (Art. 126-127)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.marks import Role, Spot
from graphostatik.board.measures import restated
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.ordinates import paint_diagram
from graphostatik.methods.kern.setting import Setting
from graphostatik.plane import UP, Line, Point
from graphostatik.wording import Symbol, decimals_for, say

_ORDINATES = 0.38  # from the least to the greatest, in sizes of the section
_CLEARANCE = 0.07
_NOISE = 1e-9  # of the greatest stress
_ROUND = (1, 2, 4, 5, 10)

Limits = tuple[float, float]  # the stresses at the two edges


def stress_scale(board: Board, setting: Setting, limits: Limits) -> float:
    """The stress that a unit of length stands for. It is round, so that the sheet seldom has to shorten the figure."""
    best = (max(*limits, 0.0) - min(*limits, 0.0)) / (_ORDINATES * setting.size)

    def make() -> float:
        millimetres = setting.units.millimetres  # the sheet's scales are round as ratios, also in feet
        power = millimetres * 10.0 ** math.floor(math.log10(best / millimetres))
        return min((digit * power for digit in _ROUND), key=lambda own: round(abs(math.log(own / best)), 6))

    return board.choose("stress scale", make, lambda kept: board.pencil is not None or best / 2 < kept < 2 * best)


class Edge(NamedTuple):
    """A fibre furthest from the neutral axis."""

    corner: Point
    foot: Point  # on the base line
    tip: Point  # of its ordinate


class StressFigure:
    """The greater stresses point away from the section. The limits are a guess, for its place and scale alone."""

    def __init__(self, sketch: Sketch, setting: Setting, outward: Point, limits: Limits, scale: float) -> None:
        self.sketch = sketch
        self._setting = setting
        self._outward = outward
        low = min(*limits, 0.0)
        high = max(*limits, 0.0)
        self._noise = _NOISE * (high - low)
        sign = 1 if high > -low + self._noise else -1
        self._per_length = sign * scale
        room = min(high, -low) / scale + _CLEARANCE * setting.size
        foot = setting.centroid + (setting.reach(outward) + room) * outward
        self.base = sketch.parallel(sketch.point(foot), outward * UP)

    def foot(self, point: Point) -> Point:
        return self.sketch.intersect(self.sketch.parallel(point, self._outward), self.base)

    def tip(self, foot: Point, stress: float) -> Point:
        return self.sketch.lay_off(foot, stress / self._per_length * self._outward)

    def edge_under(self, line: Line, corner: Point) -> Edge:
        """Where the line of the stresses is known."""
        projector = self.sketch.parallel(corner, self._outward)
        return Edge(corner, self.sketch.intersect(projector, self.base), self.sketch.intersect(projector, line))

    def edge_with(self, stress: float, corner: Point) -> Edge:
        foot = self.foot(corner)
        return Edge(corner, foot, self.tip(foot, stress))

    def read(self, edge: Edge) -> float:
        stress = self.sketch.measure(edge.foot, edge.tip, self._outward) * self._per_length
        return stress if abs(stress) > self._noise else restated(stress, 0.0)

    def ink_mean(self, start: Point, foot: Point, tip: Point, area: Symbol) -> None:
        """The ordinate at the centroid of this area, with its projector from the point given."""
        self.sketch.feet[tip] = foot
        self.sketch.line(start, foot, Role.PROJECTOR)
        self.sketch.line(foot, tip, Role.RESULTANT)
        self.sketch.spot(tip, Symbol("σ_0"), toward=tip - foot)
        self.sketch.board.repeat("stress_mean", self.read(Edge(start, foot, tip)), "stress")
        mean = self.sketch.board.result("stress_mean", signed=True)
        self.sketch.write_under(say("figure.kern_mean", area=area, stress=mean, unit=self._setting.units.of("stress")))

    def enter(self, names: Sequence[str], edges: Sequence[Edge], found: Sequence[float]) -> None:
        """Records the stresses that were found at the two edges, and inks the figure."""
        sketch = self.sketch
        for name, stress in zip(names, found, strict=True):
            sketch.board.record(name, stress, "stress")
        first, second = edges
        stresses = [self.read(first), self.read(second)]
        decimals = decimals_for(max(map(abs, stresses)))
        for name, edge, stress in zip(names, edges, stresses, strict=True):
            sketch.feet |= dict.fromkeys((edge.tip, plane.middle(edge[1:])), edge.foot)
            sketch.line(edge.corner, min(edge.foot, edge.tip, key=lambda at: abs(at - edge.corner)), Role.PROJECTOR)
            if stress:
                away = plane.unit(edge.foot - plane.middle((first.foot, second.foot)))
                value = sketch.board.result(name, decimals, signed=True)
                sketch.add(Spot(plane.middle(edge[1:]), value, bare=True, toward=away))
        paint_diagram(sketch, (first.foot, second.foot), (first.tip, second.tip), Role.TRACE, hatching=self._outward)
        sketch.line(second.foot, first.foot, Role.TRACE)
