"""The principal axes on the section, the radii of gyration and the central ellipse (Art. 71-72)."""

from __future__ import annotations

import math

from graphostatik import plane
from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting import curves
from graphostatik.draughting.cross_sections import inertia_circle as circles
from graphostatik.draughting.cross_sections.inertia import Inertia
from graphostatik.draughting.cross_sections.inertia_circle import Gyration, Principal
from graphostatik.draughting.cross_sections.strip_funiculars import round_distance
from graphostatik.methods.inertia.lettering import Letters
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, LEFT, UP, Line, Point
from graphostatik.wording import Number, Symbol, Words, join, say

_PAST_SECTION = 0.08  # of its size: how far an axis reaches beyond it
_REDUCED = 1.5  # the greatest moment as a length, in radii of gyration


def draw_axis(space: Sketch, section: CrossSection, axis: Line, role: Role, name: Words, reach: float = 0.0) -> None:
    """Past the section, and past this reach from the centroid."""
    start, end = plane.span(axis, (*section.outline, axis.at(reach)), _PAST_SECTION * section.box.size)
    space.line(start, end, role)
    space.add(Spot(end, name, bare=True, toward=axis.direction))


def draw_ellipse(
    space: Sketch,
    section: CrossSection,
    units: Units,
    inertia: Inertia,
    principal: Principal,
    letters: Letters,
    in_full: bool,
) -> None:
    """The radius of gyration about each principal axis is laid along the other. `in_full` shows its semicircle."""
    board = space.board
    centroid = inertia.centroid
    divisor = round_distance(board, "reduction", math.sqrt(principal.greatest * inertia.area) / _REDUCED)
    volume = join(Number(divisor), "\N{NO-BREAK SPACE}", units.of("volume"))
    board.directions.append(say("task.reduction", volume=volume) if in_full else say("task.radii", **letters.slots))
    ruler = space if in_full else board.scrap(space.scale)

    board.step(say("step.carry_axes"))
    first = space.parallel(centroid, principal.axis)
    second = space.parallel(centroid, principal.axis * UP)
    for number, axis, moment in ((1, first, principal.greatest), (2, second, principal.least)):
        if inertia.xy:
            draw_axis(space, section, axis, Role.PRINCIPAL_AXIS, Number(number), in_full * moment / divisor)
        else:
            _number_given_axis(space, section, axis, number)

    def roomier(side: Point) -> Point:
        """A handout's letters stand where an angle is open. A book's semicircles keep their sides."""
        is_turned = not in_full and round(plane.dot(side, section.box.centre - centroid) / section.box.size, 2) < 0
        return -side if is_turned else side

    def half_axis(number: int, index: str, moment: float, axis: Point, side: Point) -> Point:
        radius = Symbol(f"i_{{{index}}}")
        own: dict[str, Words] = {"axis": Number(number), "moment": letters.of(index), "radius": radius}
        board.step(say("step.gyration" if in_full else "step.gyration_aside", volume=volume, **own, **letters.slots))
        found = circles.gyration(ruler, centroid, axis, side, moment / divisor, divisor / inertia.area)
        _ink_semicircle(ruler, found, side)
        space.line(centroid, found.tip, Role.BAR, radius)
        space.spot(found.tip)
        board.record(f"i.{index}", found.radius, "length")
        return found.tip - centroid

    longer = half_axis(1, "max", principal.greatest, first.direction, roomier(second.direction))
    shorter = half_axis(2, "min", principal.least, second.direction, roomier(-first.direction))
    board.step(say("step.central_ellipse"))
    space.add(Stroke(curves.ellipse(centroid, longer, shorter), Role.ELLIPSE))
    space.write_under(say("figure.semicircles" if in_full else "figure.half_axes", volume=volume, **letters.slots))


def _number_given_axis(space: Sketch, section: CrossSection, axis: Line, number: int) -> None:
    """It is drawn already, and has its letter at the other end."""
    back = Line(axis.through, LEFT if abs(axis.direction.real) > abs(axis.direction.imag) else DOWN)
    _, end = plane.span(back, section.outline, _PAST_SECTION * section.box.size)
    space.add(Spot(end, Number(number), bare=True, toward=back.direction))


def _ink_semicircle(space: Sketch, found: Gyration, side: Point) -> None:
    reach = found.ends[0] - found.centre
    space.add(Stroke(curves.ellipse(found.centre, reach, abs(reach) * side, 0.5), Role.CONSTRUCTION))
    space.add(Stroke(found.ends, Role.OUTLINE))
