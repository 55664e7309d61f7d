"""The inner forces of a curved arch at a section, from its line of thrust.

The ray of the side that passes the section is split along the axis and across it. Its lever gives the moment.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import GIVEN, Layout, Rank, Scale, Sign
from graphostatik.board.marks import Dimension, Role, Spot, Stroke
from graphostatik.board.measures import Reckoned
from graphostatik.draughting.forces.figure_pair import Diagrams, LoadLine
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.sections.equation import Factor, Term, check_sum, sum_words
from graphostatik.errors import MethodError
from graphostatik.methods.funicular.trial_pole import letter_ray, working
from graphostatik.model.plane.body import Body
from graphostatik.model.units import Units
from graphostatik.plane import RIGHT, UP, Line, Point, unit
from graphostatik.wording import (
    Number,
    Symbol,
    Words,
    Working,
    decimals_for,
    join,
    listed,
    named,
    say,
    shortest_decimals,
)

_SPLITS = Scale("sections", "force", least_size=25.0)
_CAPTIONS = {"": "figure.arch_section", "-": "figure.arch_section_left", "+": "figure.arch_section_right"}
_ROUNDING = 1e-9  # of the load line, or of the arch's size
_STEEP = 0.2  # the cosine of a ray
_MOST_MOMENTS = 5  # in one line
# In lengths of the ray.
_TANGENT = 0.8
_SHORTEST_SHEAR = 0.1  # that can be measured
# In sizes of the arch.
_TICK = 0.018
_SHORTEST_LEVER = 0.055  # that has room for a dimension


class Thrust(NamedTuple):
    """The line of thrust as it was constructed."""

    loads: LoadLine
    pole: Point
    corners: Sequence[Point | None]  # with its two ends. None where a side never meets its load
    names: Sequence[Words | None]  # of the rays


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
        cuts = []
        for name, axis in self._body.sections.items():
            board.step(say("step.split_at_section", name=named(name)))
            for number, (side, reach) in enumerate(self._body.cuts_at(name, self._case).items()):
                passed = sum(self._way * (line.through.real - reach) < 0 for line in self._thrust.loads.lines)
                self._split(name, side, axis, passed)
                cuts.append((name + side, axis, passed))
                if not number:
                    self._read_moment(name, axis.through, passed)
            self._mark(name, axis)
        if rays := [self._name_ray(cut, passed) for cut, _, passed in cuts]:
            phrase = "figure.parts_of_ray" if len(rays) == 1 else "figure.parts_of_rays"
            board.write_under("sections", say(phrase, rays=listed(rays)), board.now)
        for cut in cuts:
            self._write_short_shear(*cut)

    def _name_ray(self, cut: str, passed: int) -> Words:
        """One that has no name yet is lettered with that of its section."""
        if name := self._thrust.names[passed]:
            return name
        letter_ray(self._plan, self._thrust.pole, self._thrust.loads.corners[passed], named(cut))
        return named(cut)

    def _write_short_shear(self, cut: str, axis: Line, passed: int) -> None:
        """No ruler measures it, so it is worked out from the ray's parts."""
        ray, tangent = self._ray(passed), axis.direction
        if _ROUNDING * abs(ray) < abs(plane.cross(tangent, ray)) < _SHORTEST_SHEAR * abs(ray):
            signs = {"first": "−" * (ray.imag < 0), "second": "−" if ray.real * tangent.imag > 0 else "+"}
            words = say("figure.short_shear", cut=named(cut), slope=_slope(axis), **signs)
            self._board.write_under("sections", words, self._board.now)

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
        figure.prompt(Spot(0j, say("figure.start_here"), toward=-axis.direction))
        given = Stroke((0j, _TANGENT * abs(ray) * axis.direction), Role.AXIS, say("figure.tangent"))
        figure.prompt(given)
        if side != "+":
            figure.write_under(say("figure.slope_at", name=named(name), slope=_slope(axis)), GIVEN)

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
        is_short = 0 < abs(lever) <= _SHORTEST_LEVER * self._size
        if is_short and self._take_moments(name, at, passed):
            return
        way = "beside" if is_steep else "over" if lever > 0 else "under"
        words = say("figure.thrust_through", name=named(name))
        if lever:
            stated = factor = working(lever, self._units.length)
            if not is_short:
                factor = reaction_symbol(name, "e")
                stated = join(factor, " = ", stated)
                self._space.add(Dimension(at, at + lever * along * UP, factor))
            words = say(
                f"figure.thrust_{way}", name=named(name), lever=stated, sign="−" * (size * lever < 0), factor=factor
            )
        self._space.write_under(words)

    def _take_moments(self, name: str, at: Point, passed: int) -> bool:
        """No ruler measures a short lever, so the moments on the side with fewer loads are written out, if few."""
        loads, pole = self._thrust.loads, self._thrust.pole
        forces = [(line.through, b - a) for line, (a, b) in zip(loads.lines, pairwise(loads.corners), strict=True)]
        if 2 * passed <= len(forces):
            foot, reaction, forces, turn = self._body.through[0], loads.corners[0] - pole, forces[:passed], -self._way
        else:
            foot, reaction, forces, turn = self._body.through[-1], pole - loads.corners[-1], forces[passed:], self._way
        support = self._body.points[foot]
        terms = [
            Term(abs(size), _factor(size), Factor(math.copysign(lever, turn * size * lever), _factor(lever)), True)
            for point, force in ((support, reaction), *forces)
            for size, lever in ((force.imag, (point - at).real), (-force.real, (point - at).imag))
            if abs(size) > _ROUNDING * abs(force) and abs(lever) > _ROUNDING * self._size
        ]
        if not 0 < len(terms) <= _MOST_MOMENTS:
            return False
        noise = _ROUNDING * self._size * plane.box_of([pole, *loads.corners]).size * len(loads.corners)
        check_sum(self._board, terms, self._board.findings[f"M({name})"].value, noise)
        height = (at - support).imag
        place = {"name": named(name), "foot": named(foot)}
        phrase = "figure.section_over" if height >= 0 else "figure.section_under"
        self._space.write_under(say(phrase, height=join(_factor(height), " ", self._units.length), **place), GIVEN)
        self._board.directions.append(say("task.take_moments", name=named(name)))
        moment = join(self._board.result(f"M({name})", signed=True), " ", self._units.of("moment"))
        self._space.write_under(say("figure.moments_about", name=named(name), sum=_sum_of(terms), moment=moment))
        return True


def _slope(axis: Line) -> Number:
    degrees = abs(math.degrees(cmath.phase(axis.direction)))
    return Number(degrees, shortest_decimals([degrees], 2))


def _factor(value: float) -> Working:
    """Its size, with four digits unless fewer say all."""
    return Working(abs(value), shortest_decimals([abs(value)], decimals_for(abs(value))) if value else 0)


def _sum_of(terms: Sequence[Term]) -> Words:
    """With its sign of equality. The terms nearly cancel, so their rounding shows in the sum."""
    factors = (_factor(own) for term in terms for own in (term.size, term.factor.value))
    is_exact = all(math.isclose(round(own.value, own.decimals), own.value) for own in factors)
    return join(sum_words(terms, " · "), " = " if is_exact else " ≈ ")
