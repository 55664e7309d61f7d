"""The principal axes and the radii of gyration, which the task gives. They are found in the inertia circle."""

from __future__ import annotations

from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Rank
from graphostatik.board.marks import Role, Stroke
from graphostatik.draughting import curves
from graphostatik.draughting.cross_sections import inertia_circle as circles
from graphostatik.draughting.cross_sections.inertia import Inertia
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line
from graphostatik.wording import Symbol, say


class Axis(NamedTuple):
    """A principal one, from the centroid."""

    letter: str
    line: Line
    radius: float  # of gyration about it
    radius_name: str  # among the results

    @property
    def radius_symbol(self) -> Symbol:
        return Symbol(f"i_{self.letter}")


class Axes(NamedTuple):
    first: Axis
    second: Axis

    def other(self, axis: Axis) -> Axis:
        return self.second if axis == self.first else self.first


def principal_axes(board: Board, inertia: Inertia, size: float) -> Axes:
    """They are x and y where those will do. Else u is the axis of the greatest moment, and v that of the least."""
    scrap = board.scrap(LENGTH)
    divisor = circles.reduction(scrap, inertia, size)
    principal = circles.principal_axes(scrap, circles.inertia_circle(scrap, 0j, inertia, divisor))
    board.repeat("angle", principal.angle, "angle")
    for index, moment in (("max", principal.greatest), ("min", principal.least)):
        board.repeat(f"I.{index}", moment * divisor, "inertia")
        gyration = circles.gyration(scrap, 0j, LEFT, DOWN, moment, divisor / inertia.area)
        board.repeat(f"i.{index}", gyration.radius, "length")
    letters, way = ("uv", principal.axis) if inertia.xy else ("xy", RIGHT)
    names = ("i.min", "i.max") if not inertia.xy and principal.axis == UP else ("i.max", "i.min")
    axes = (
        Axis(letter, Line(inertia.centroid, direction), max(board.findings[name].value, scrap.blur), name)
        for letter, direction, name in zip(letters, (way, way * UP), names, strict=True)
    )
    return Axes(*axes)


def draw_spare_circle(board: Board, inertia: Inertia) -> None:
    """For whoever asks where the axes come from."""
    plan = board.sketch("circle", say("figure.inertia_circle"), circles.INERTIA, rank=Rank.SPARE)
    circle = circles.inertia_circle(plan, 0j, inertia)
    plan.add(Stroke(curves.circle(circle.centre, circle.pole), Role.TRACE))
    plan.line(circle.pole, circle.division, Role.TRACE, Symbol("I_x"))
    plan.line(circle.division, circle.top, Role.TRACE, Symbol("I_y"))
    if inertia.xy:
        plan.line(circle.division, circle.point, Role.TRACE, Symbol("I_{xy}"))
        principal = circles.principal_axes(plan, circle)
        plan.line(principal.near, principal.far, Role.RAY)
        for letter, end in zip("uv", (principal.far, principal.near), strict=True):
            plan.line(circle.pole, end, Role.PRINCIPAL_AXIS, Symbol(letter))
    plan.spot(circle.pole, Symbol("S"), toward=DOWN)
    plan.spot(circle.point, Symbol("T"))
