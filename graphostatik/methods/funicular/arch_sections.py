"""The inner forces of a curved arch at a section, from its line of thrust.

The ray of the side that passes the section is split along the axis and across it. Its lever gives the moment.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import Layout, Rank, Scale, Sign
from graphostatik.board.marks import Dimension, Role, Spot, Stroke
from graphostatik.board.measures import Reckoned
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Diagrams, LoadLine
from graphostatik.draughting.forces.starts import ring_start
from graphostatik.errors import MethodError
from graphostatik.model.plane.body import Body
from graphostatik.model.units import Units
from graphostatik.plane import UP, Line, Point, unit
from graphostatik.wording import Symbol, Words, Working, decimals_for, join, listed, named, say

_TRIANGLES = Scale("sections", "force", least_size=40.0)
_CAPTIONS = {"": "figure.arch_section", "-": "figure.arch_section_left", "+": "figure.arch_section_right"}
_ROUNDING = 1e-9  # of the load line, or of the arch's size
_BESIDE_TICK = 0.6  # in the sheet's own measure for dimensions
# In sizes of the arch.
_TICK = 0.018
_TANGENT = 0.25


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
            board.tabulate(Layout.LIST, Sign(say("note.arch_section_signs")), Sign(say("note.arch_normal")))
            self._space.write_under(say("figure.arch_tangents"))
        for name, axis in self._body.sections.items():
            board.step(say("step.arch_section", name=named(name)))
            self._mark(name, axis)
            for number, (side, reach) in enumerate(self._body.cuts_at(name, self._case).items()):
                passed = sum(self._way * (line.through.real - reach) < 0 for line in self._thrust.loads.lines)
                triangle = self._split(name, side, axis, passed)
                if not number:
                    self._read_moment(triangle, name, axis.through, passed)

    def _mark(self, name: str, axis: Line) -> None:
        across = _TICK * self._size * axis.direction * UP
        tick = (axis.through - across, axis.through + across)
        self._space.give(Stroke(tick, Role.BAR), Spot(tick[0], named(name), bare=True, toward=-across))
        reach = _TANGENT * self._size * axis.direction
        low, high = sorted((axis.through - reach, axis.through + reach), key=lambda end: end.imag)
        self._space.line(low, high, Role.OUTLINE)
        self._space.add(Spot(high, Symbol("t"), bare=True, toward=high - low))

    def _ray(self, passed: int) -> Point:
        """The resultant of all that acts left of the section."""
        return self._way * (self._thrust.loads.corners[passed] - self._thrust.pole)

    def _split(self, name: str, side: str, axis: Line, passed: int) -> Sketch:
        board = self._board
        caption = say(_CAPTIONS[side], name=named(name), cut=named(name + side))
        triangle = board.sketch("sections", say("figure.arch_sections"), _TRIANGLES, caption=caption, rank=Rank.SIDE)
        ring_start(triangle, 0j, Symbol("R"))
        tangent = triangle.parallel(0j, axis.direction).direction
        head = triangle.lay_off(0j, self._ray(passed))
        corner = triangle.apex(0j, tangent, head, tangent * UP)
        normal, shear = triangle.measure(corner, 0j, tangent), triangle.measure(corner, head, tangent * UP)
        is_bent = abs(shear) > _ROUNDING * abs(head)
        triangle.arrow(0j, head, Role.RESULTANT, Symbol("R") if is_bent else join(Symbol("R"), " = −", Symbol("N")))
        if is_bent:
            triangle.arrow(0j, corner, Role.CONSTRUCTION, Symbol("N"))
            triangle.arrow(corner, head, Role.CONSTRUCTION, Symbol("Q"))
        board.record(f"N({name}{side})", normal)
        board.record(f"Q({name}{side})", shear)
        return triangle

    def _read_moment(self, triangle: Sketch, name: str, at: Point, passed: int) -> None:
        ray = self._ray(passed)
        through = next((own for own in self._thrust.corners[passed : passed + 2] if own is not None), None)
        if through is None:
            raise MethodError(f"the line of thrust has no side at the section {name}. Use `solve` for its forces.")
        size = self._plan.distance(self._thrust.pole, self._thrust.loads.corners[passed])
        lever = 0.0
        if size > _ROUNDING * plane.box_of(self._thrust.loads.corners).size:
            foot = self._space.drop(at, Line(through, unit(ray)))
            lever = self._space.measure(at, foot, ray * UP)
            if abs(lever) > _ROUNDING * self._size:
                self._space.add(Dimension(at, foot, Symbol("e"), -_BESIDE_TICK * unit(ray)))
        lever = lever if abs(lever) > _ROUNDING * self._size else 0.0
        self._board.record(f"M({name})", Reckoned(size * lever), "moment")
        force, length = _working(size, self._units.force), _working(lever, self._units.length)
        triangle.write_under(say("figure.arch_moment", name=named(name), force=force, lever=length))


def _working(value: float, unit_name: str) -> Words:
    return join(Working(abs(value), decimals_for(abs(value)) if value else 0), " ", unit_name)
