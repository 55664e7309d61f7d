"""The inner forces of a curved arch at a section, from its line of thrust.

The ray of the side that passes the section is split along the axis and across it. Its lever gives the moment.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import GIVEN, Layout, Rank, Scale, Sign
from graphostatik.board.marks import Dimension, Role, Spot, Stroke
from graphostatik.board.measures import Reckoned
from graphostatik.draughting.forces.figure_pair import Diagrams, LoadLine
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.errors import MethodError
from graphostatik.methods.funicular.trial_pole import working
from graphostatik.model.plane.body import Body
from graphostatik.model.units import Units
from graphostatik.plane import RIGHT, UP, Line, Point, unit
from graphostatik.wording import Number, Symbol, Working, decimals_for, join, listed, named, say

_SPLITS = Scale("sections", "force", least_size=40.0)
_CAPTIONS = {"": "figure.arch_section", "-": "figure.arch_section_left", "+": "figure.arch_section_right"}
_ROUNDING = 1e-9  # of the load line, or of the arch's size
_STEEP = 0.2  # the cosine of a ray
_TANGENT = 0.8  # of the ray
# In sizes of the arch.
_TICK = 0.018
_SHORTEST_LEVER = 0.04  # that has room for a dimension


class Thrust(NamedTuple):
    """The line of thrust as it was constructed."""

    loads: LoadLine
    pole: Point
    corners: Sequence[Point | None]  # with its two ends. None where a side never meets its load


class Sections:
    def __init__(self, diagrams: Diagrams, body: Body, case: str, thrust: Thrust, units: Units) -> None:
        self._space = diagrams.space
        self._plan = diagrams.plan
        self._board = diagrams.board
        self._size = diagrams.window.size
        self._body = body
        self._case = case
        self._thrust = thrust
        self._units = units
        self._way = 1 if body.points[body.through[0]].real < body.points[body.through[-1]].real else -1

    def read(self) -> None:
        board = self._board
        if self._body.sections:
            board.directions.append(say("task.arch_sections", names=listed(map(named, self._body.sections))))
            board.tabulate(Layout.LIST, Sign(say("note.section_of_arch")))
        for name, axis in self._body.sections.items():
            board.step(say("step.split_at_section", name=named(name)))
            for number, (side, reach) in enumerate(self._body.cuts_at(name, self._case).items()):
                passed = sum(self._way * (line.through.real - reach) < 0 for line in self._thrust.loads.lines)
                self._split(name, side, axis, passed)
                if not number:
                    self._read_moment(name, axis.through, passed)
            self._mark(name, axis)

    def _mark(self, name: str, axis: Line) -> None:
        """Its name stands across the axis from the line of thrust."""
        across = _TICK * self._size * axis.direction * UP
        if self._board.findings[f"M({name})"].value < 0:
            across = -across
        tick = (axis.through - across, axis.through + across)
        self._space.give(Stroke(tick, Role.BAR), Spot(tick[0], named(name), bare=True, toward=-across))

    def _ray(self, passed: int) -> Point:
        """The resultant of all that acts left of the section."""
        return self._way * (self._thrust.loads.corners[passed] - self._thrust.pole)

    def _split(self, name: str, side: str, axis: Line, passed: int) -> None:
        """The ray is laid off by its level and upright parts: itself, it would all but cover the normal force."""
        board = self._board
        caption = say(_CAPTIONS[side], name=named(name), cut=named(name + side))
        has_others = side or len(self._body.sections) > 1
        title = say("figure.thrust_at_sections") if has_others else say("figure.thrust_at_section", name=named(name))
        figure = board.sketch("sections", title, _SPLITS, caption=caption if has_others else None, rank=Rank.SIDE)
        tangent = figure.parallel(0j, axis.direction).direction
        ray = self._ray(passed)
        decimals = decimals_for(max(abs(own - self._thrust.pole) for own in self._thrust.loads.corners))
        level = (complex(ray.real), join(Symbol("H"), " = ", Working(abs(ray.real), decimals)))
        upright = (ray.imag * UP, join(Symbol("V"), " = ", Working(abs(ray.imag), decimals)))
        would_cross = plane.cross(ray, level[0]) * plane.cross(ray, axis.direction) * plane.dot(ray, axis.direction) > 0
        first, second = (
            (upright, level) if board.judge(f"upright first {name}{side}", lambda: would_cross) else (level, upright)
        )
        knee = figure.lay_off(0j, first[0])
        head = figure.lay_off(knee, second[0])
        corner = figure.apex(0j, tangent, head, tangent * UP)
        board.record(f"N({name}{side})", figure.measure(corner, 0j, tangent))
        board.record(f"Q({name}{side})", figure.measure(corner, head, tangent * UP))
        normal, shear = (join(Symbol(own), " = ", board.result(f"{own}({name}{side})", signed=True)) for own in "NQ")
        if abs(head - corner) <= _ROUNDING * abs(head):
            figure.add(Spot(head, join(Symbol("Q"), " = 0"), bare=True, toward=head))
        parts = ((0j, knee, first[1], Role.RESULTANT), (knee, head, second[1], Role.RESULTANT))
        for tail, tip, label, role in (*parts, (0j, corner, normal, Role.LOAD), (corner, head, shear, Role.LOAD)):
            if abs(tip - tail) > _ROUNDING * abs(head):
                figure.arrow(tail, tip, role, label)
        figure.add(Spot(0j, say("figure.start_here"), toward=-axis.direction), GIVEN, until=GIVEN + 1)
        given = Stroke((0j, _TANGENT * abs(ray) * axis.direction), Role.AXIS, say("figure.tangent"))
        figure.add(given, GIVEN, until=GIVEN + 1)
        if side != "+":
            slope = Number(abs(math.degrees(cmath.phase(axis.direction))), 1)
            figure.write_under(say("figure.slope_at", name=named(name), slope=slope), GIVEN)

    def _read_moment(self, name: str, at: Point, passed: int) -> None:
        """The ray's level part times the height of its side over the section; or, of a steep one, the other way."""
        ray = self._ray(passed)
        through = next((own for own in self._thrust.corners[passed : passed + 2] if own is not None), None)
        if through is None:
            raise MethodError(f"the line of thrust has no side at the section {name}. Use `solve` for its forces.")
        is_steep = self._board.judge(f"steep at {name}", lambda: abs(ray.real) < _STEEP * abs(ray))
        along = UP if is_steep else RIGHT
        size = self._plan.measure(self._thrust.pole, self._thrust.loads.corners[passed], self._way * along)
        lever = 0.0
        if abs(ray) > _ROUNDING * plane.box_of(self._thrust.loads.corners).size:
            foot = self._space.intersect(Line(at, along * UP), Line(through, unit(ray)))
            lever = self._space.measure(at, foot, along * UP)
        lever = lever if abs(lever) > _ROUNDING * self._size else 0.0
        self._board.record(f"M({name})", Reckoned(size * lever), "moment")
        way = "beside" if is_steep else "over" if lever > 0 else "under"
        words = say("figure.thrust_through", name=named(name))
        if lever:
            stated = factor = working(lever, self._units.length)
            if abs(lever) > _SHORTEST_LEVER * self._size:
                factor = reaction_symbol(name, "e")
                stated = join(factor, " = ", stated)
                self._space.add(Dimension(at, at + lever * along * UP, factor))
            words = say(
                f"figure.thrust_{way}", name=named(name), lever=stated, sign="−" * (size * lever < 0), factor=factor
            )
        self._space.write_under(words)
