"""The inertia circle of Mohr and Land, the principal axes and the central ellipse (Art. 65-73)."""

from __future__ import annotations

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH
from graphostatik.board.marks import Dimension, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting import curves
from graphostatik.draughting.cross_sections import inertia_circle as circles
from graphostatik.draughting.cross_sections.inertia import NOISE, Inertia, coordinates, found_aside
from graphostatik.draughting.cross_sections.inertia_circle import INERTIA, Circle, Principal
from graphostatik.draughting.views import section_view
from graphostatik.draughting.views.section_sizes import draw_sizes
from graphostatik.methods.inertia.ellipse import draw_axis, draw_ellipse
from graphostatik.methods.inertia.lettering import Letters, letters_of
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.model import Model
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line
from graphostatik.wording import Number, Symbol, join, listed, say

_TIE = "\N{NO-BREAK SPACE}"
_WIDE_ANGLE = 25.0  # degrees: it is clear on a smaller arc

# In shares of the circle's radius.
_PAST_CIRCLE = 0.22
_ANGLE_MARK = 0.8
_SHORT_PART = 0.35


def construct(model: Model, case: str, board: Board) -> None:
    section = model.structure_as(CrossSection)
    letters = letters_of(model, case)
    space = board.sketch("section", say("figure.central_ellipse"), LENGTH)
    plan = board.sketch("circle", say("figure.inertia_circle"), INERTIA)
    inertia = found_aside(board, section)
    _draw_givens(space, model, section, inertia, letters)
    if inertia.xy and not model.shows_provenance:
        plan.write_under(say("figure.circle_layout", **letters.slots), GIVEN)
    principal = find_principal(plan, inertia, letters, is_small=not model.shows_provenance)
    draw_ellipse(space, section, model.units, inertia, principal, letters, model.shows_provenance)
    board.remarks.append(say("note.inertia_circle" if model.shows_provenance else "note.axis_angle", **letters.slots))


def find_principal(plan: Sketch, inertia: Inertia, letters: Letters, is_small: bool = False) -> Principal:
    """Draws the circle in steps, and records the principal moments and their angle."""
    circle = _draw_circle(plan, inertia, letters)
    principal = _draw_diameter(plan, circle, letters, is_small)
    _draw_principal_axes(plan, inertia, circle, principal, letters)
    plan.write_under(say("figure.principal_working", **letters.slots))
    return principal


def _draw_givens(space: Sketch, model: Model, section: CrossSection, inertia: Inertia, letters: Letters) -> None:
    board = space.board
    units = model.units
    moments = {"x": inertia.x, "y": inertia.y, "xy": inertia.xy}
    section_view.draw_section(space, section)
    draw_sizes(space, section, units)
    _show_origin(space, model, section, letters)
    for way, name in ((RIGHT, letters.level), (UP, letters.upright)):
        draw_axis(space, section, Line(inertia.centroid, way), Role.AXIS, Symbol(name))
    space.add(Spot(inertia.centroid, Symbol("S")), GIVEN)
    enter = board.record if model.shows_provenance else board.repeat  # a handout states them, and does not ask
    enter("area", inertia.area, "area", letters.in_table(Symbol(letters.area)))
    x, y = coordinates(board.scrap(LENGTH), section.box, inertia.centroid)
    enter("centroid.x", x, "length", letters.in_table(Symbol(f"{letters.level}_S")))
    enter("centroid.y", y, "length", letters.in_table(Symbol(f"{letters.upright}_S")))
    sizes = [join(Symbol(letters.area), " = ", board.result("area"), _TIE, units.of("area"))]
    for index, moment in moments.items():
        enter(f"I.{index}", moment, "inertia", letters.in_table(letters.of(index)))
        sizes.append(join(letters.of(index), " = ", board.result(f"I.{index}"), _TIE, units.of("inertia")))
    board.set_task(say("task.inertia_circle", sizes=listed(sizes, "; "), **letters.slots))
    if not model.shows_provenance:
        x_s, y_s = (board.result(f"centroid.{axis}") for axis in "xy")
        place = say("figure.kern_centroid", place=say("figure.kern_place", x=x_s, y=y_s, unit=units.length))
        space.write_under(listed([place, *sizes], "; "), board.now + 1)


def _show_origin(space: Sketch, model: Model, section: CrossSection, letters: Letters) -> None:
    """It has a letter if it is a corner or the centre. Any other point needs words to fix it."""
    if section.round or 0j in section.outline:
        space.add(Spot(0j, Symbol("O"), toward=0j if section.round else -section.box.centre), GIVEN)
        space.write_under(say("figure.marked_origin", **letters.slots), GIVEN)
    else:
        space.write_under(section_view.origin_words(section, model.units, (letters.level, letters.upright)), GIVEN)


def _draw_circle(plan: Sketch, inertia: Inertia, letters: Letters) -> Circle:
    board = plan.board
    circle = circles.inertia_circle(plan, 0j, inertia)
    reach = (1 + _PAST_CIRCLE) * circle.radius
    level = (letters.level, reach * LEFT, (reach + _PAST_CIRCLE * circle.radius) * RIGHT)
    for name, start, end in (level, (letters.upright, 0j, (circle.radius + reach) * UP)):
        plan.add(Stroke((start, end), Role.AXIS), GIVEN)
        plan.add(Spot(end, Symbol(name), bare=True, toward=end), GIVEN)
    plan.add(Spot(circle.pole, Symbol("S"), toward=DOWN), GIVEN)

    board.step(say("step.circle_diameter", **letters.slots))
    side = reach * (LEFT if inertia.xy > 0 else RIGHT)  # away from T and its letters
    plan.add(Dimension(side, side + circle.division, letters.of("x"), plane.unit(side) / 4))
    plan.add(Dimension(side + circle.division, side + circle.top, letters.of("y"), plane.unit(side) / 4))
    for point in (circle.division, circle.top):
        plan.line(point, side + point.imag * UP, Role.PROJECTOR)
    plan.add(Stroke(curves.circle(circle.centre, circle.pole), Role.TRACE))
    plan.spot(circle.centre, Symbol("M"))

    board.step(say("step.circle_point" if inertia.xy else "step.circle_point_on_axis", **letters.slots))
    if inertia.xy:
        plan.line(circle.division, circle.point, Role.TRACE, letters.of("xy"))
    plan.spot(circle.point, Symbol(letters.point), toward=DOWN - plane.unit(side))
    return circle


def _draw_diameter(plan: Sketch, circle: Circle, letters: Letters, is_small: bool) -> Principal:
    """On a small circle, a short part is named only under the figure."""
    board = plan.board
    board.step(say("step.principal_moments", **letters.slots))
    principal = circles.principal_axes(plan, circle)
    ends = (("max", principal.greatest, principal.far, "H"), ("min", principal.least, principal.near, "G"))
    for index, moment, end, name in ends:
        plan.line(circle.point, end, Role.BAR)
        if not is_small or moment > _SHORT_PART * circle.radius:
            plan.line(
                circle.centre if index == "max" else circle.point, end, Role.LABEL, letters.of(index)
            )  # clear of M
        plan.spot(end, Symbol(name), toward=end - circle.centre)
        board.record(f"I.{index}", moment, "inertia", letters.in_table(letters.of(index)))

    if principal.greatest - principal.least <= 2 * NOISE * circle.radius:
        board.remarks.append(say("note.all_axes_principal", **letters.slots))
    return principal


def _draw_principal_axes(
    plan: Sketch, inertia: Inertia, circle: Circle, principal: Principal, letters: Letters
) -> None:
    plan.board.step(say("step.principal_axes", **letters.slots))
    angle = plan.board.record("angle", principal.angle, "angle")
    if not inertia.xy:  # they are drawn already
        return
    reach = (_ANGLE_MARK if abs(angle) < _WIDE_ANGLE else _ANGLE_MARK / 2) * circle.radius
    for number, direction, end in ((1, principal.axis, principal.far), (2, principal.axis * UP, principal.near)):
        axis = Line(circle.pole, direction)
        passed = (end, axis.at(-reach), axis.at(reach)) if number == 1 else (end, circle.pole)
        start, stop = plane.span(axis, passed, _PAST_CIRCLE * circle.radius)
        plan.line(start, stop, Role.PRINCIPAL_AXIS)
        plan.add(Spot(stop, Number(number), bare=True, toward=direction))
    start = reach * (LEFT if angle > 0 else RIGHT)  # under the tangent, where the circle is not in the way
    arc = curves.ellipse(circle.pole, start, reach * DOWN, abs(angle) / 360)
    plan.add(Stroke(arc, Role.RAY))
    plan.add(Spot(arc[len(arc) // 2], Symbol("α"), bare=True, toward=arc[0] + arc[-1]))
