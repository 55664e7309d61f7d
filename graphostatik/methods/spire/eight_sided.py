"""The eight-sided spire (Landsberg, Art. 259-263).

The rafters resist the wind's moment as the fibres of a beam do. The moments are drawn, by a funicular; the rafters'
forces follow from them by the book's formula. An oblique face is a cantilever truss, and gets Cremona's plan.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Rank, Reading, Scale
from graphostatik.board.marks import Pointer, Role, Stroke
from graphostatik.board.measures import by_formula
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Force, LoadLine
from graphostatik.draughting.forces.rays import roman
from graphostatik.draughting.forces.resolving import funicular
from graphostatik.draughting.views.space_view import VIEWS
from graphostatik.methods.spire import plane_trusses, spire_views
from graphostatik.methods.spire.force_plans import cremona_plan, dimensions
from graphostatik.model.model import Model
from graphostatik.model.spire import Spire
from graphostatik.plane import DOWN, RIGHT, UP, Line, Point
from graphostatik.problems.spires import plane_bars
from graphostatik.wording import Symbol, join, say
from graphostatik.wording.provenance import provenance

# In lengths of the load line. The moment diagram is then about half as wide as the spire is high.
_POLE_DISTANCE = 0.7
_FURTHEST_POLE = 2.0
_NEAREST_POLE = 0.25
_TO_THE_BASE = 0.65  # of the spire's width: from its axis to the base of the moment diagram
_ROOM_FOR_A_NAME = 0.06  # of the load line: a shorter force is not lettered there, nor is the ray at its end


def construct(model: Model, spire: Spire, board: Board) -> None:
    board.set_task(say("task.eight_sided"))
    spire_views.draw_views(spire, model.units, board)
    _rafters(model, spire, board)
    _oblique_face(model, spire, board)
    board.remarks.append(join(provenance(say("note.rafters_by_formula"), " "), say("note.eight_sided")))


def _rafters(model: Model, spire: Spire, board: Board) -> None:
    """The book takes each rafter at half its panel's height, and the anchors at the foot."""
    halfway = [(upper + lower) / 2 for upper, lower in pairwise(spire.depths)]
    depths = [*halfway, spire.height]
    strips = _wind_in_strips(spire, depths)
    sizes = {f"W{number}": abs(strip.vector) for number, strip in enumerate(strips, 1)}
    board.tables.append(spire_views.wind_table(spire, sizes, model.units))
    *in_panels, at_foot = _moments(spire, strips, depths, board)
    for panel, (depth, moment) in enumerate(zip(halfway, in_panels, strict=True), 1):
        board.step(say("step.octagon_rafter", moment=Symbol(f"M{panel}"), rafter=Symbol(f"S{panel}")))
        upright = _outermost_fibre(spire, depth, moment)
        board.record(f"S{panel}", upright / math.sin(spire.slope))
    board.step(say("step.octagon_uplift", moment=Symbol(f"M{len(depths)}")))
    board.record("uplift", _outermost_fibre(spire, spire.height, at_foot) - spire.weight / spire.sides)


def _wind_in_strips(spire: Spire, depths: Sequence[float]) -> list[Force]:
    """The wind grows like a triangle from the apex down (eq. 373). Each strip's part acts at its centroid."""
    strips = []
    for number, (top, bottom) in enumerate(pairwise((0.0, *depths)), 1):
        centroid = 2 / 3 * (bottom**3 - top**3) / (bottom**2 - top**2)
        size = spire.pressure * spire.base / spire.height * (bottom**2 - top**2)
        on_the_face = complex(-spire.width / 2 * centroid / spire.height, -centroid)
        strips.append(Force(on_the_face, size * RIGHT, Symbol(f"W{number}")))
    return strips


def common_lever(side: float, width: float) -> float:
    """Eq. 376: the eight rafters resist a moment as one pair would at this lever."""
    return 2 * (side**2 + width**2) / width


def _outermost_fibre(spire: Spire, depth: float, moment: float) -> float:
    """The upright force in the rafter that is furthest from the axis."""
    share = depth / spire.height
    lever = common_lever(share * spire.base, share * spire.width)
    return by_formula(moment / lever)


def _choose_pole_distance(board: Board, total: float) -> float:
    """A round number, since the ordinates are multiplied by it."""
    return board.choose(
        "pole distance",
        lambda: plane.round_number(_POLE_DISTANCE * total),
        lambda kept: _NEAREST_POLE * total <= kept <= _FURTHEST_POLE * total,
    )


def _moments(spire: Spire, strips: Sequence[Force], depths: Sequence[float], board: Board) -> list[float]:
    """At the lower edge of each strip: the pole distance times the funicular's ordinate."""
    forces = [*plane_trusses.wind_on_cross(spire), *strips]
    pole_distance = _choose_pole_distance(board, sum(abs(force.vector) for force in forces))
    title = say("figure.wind_moments")
    space = board.sketch("moments", title, VIEWS, reading=Reading("moment", pole_distance))
    plan = board.sketch("moments", title, Scale("wind", "force"))
    space.add(Stroke((0j, *spire_views.feet(spire), 0j), Role.TRACE), GIVEN)
    spire_views.draw_cross(space, spire)
    for strip in strips:
        space.add(Pointer(strip.at, RIGHT, Role.LOAD, strip.label, short=True), GIVEN)

    board.step(say("step.wind_strips"))
    base = Line(_TO_THE_BASE * spire.width * RIGHT, DOWN)
    sides = _funicular(space, plan, forces, plan.point(pole_distance * UP), base, spire.height)
    board.step(say("step.wind_ordinates"))
    moments = []
    for number, (depth, side) in enumerate(zip(depths, sides[-len(strips) :], strict=True), 1):
        end = space.intersect(side, Line(depth * DOWN, RIGHT))
        space.line(base.at(depth), end, Role.TRACE, Symbol(f"M{number}"))
        moments.append(pole_distance * space.distance(base.at(depth), end))
    return moments


def _funicular(
    space: Sketch, plan: Sketch, forces: Sequence[Force], pole: Point, base: Line, height: float
) -> Sequence[Line]:
    """The side under each force. The pole stands over the start of the load line, so the first side is the base."""
    corners = plan.chain(0j, [force.vector for force in forces])
    plan.spot(pole, Symbol("O"), toward=UP)
    plan.line(pole, 0j, Role.CLOSING)
    _, sides, bends = funicular(space, LoadLine([force.line for force in forces], corners), pole, base)
    polygon = [*bends, space.intersect(sides[-1], Line(height * DOWN, RIGHT))]
    for number, (force, (tail, head)) in enumerate(zip(forces, pairwise(corners), strict=True)):
        is_roomy = abs(head - tail) > _ROOM_FOR_A_NAME * abs(corners[-1])
        label = roman(number + 1) if is_roomy else None
        plan.arrow(tail, head, Role.LOAD, force.label if is_roomy else None)
        plan.line(pole, head, Role.RAY, label)
        space.line(force.at, polygon[number], Role.ACTION)
        space.line(polygon[number], polygon[number + 1], Role.FUNICULAR, label)
    space.line(bends[0], base.at(height), Role.CLOSING)
    return sides[1:]


def _oblique_face(model: Model, spire: Spire, board: Board) -> None:
    """Its diagonals D and rings R. The book numbers the panels from the first ring down."""
    storeys = len(spire.depths)
    bars = plane_bars(storeys)
    face = plane_trusses.oblique_face(spire)
    wanted = {f"D{panel}": bars[f"Y{panel + 1}"] for panel in range(1, storeys)}
    wanted |= {f"R{panel}": bars[f"H{panel + 1}"] for panel in range(1, storeys - 1)}
    labels = dict.fromkeys([*face.bar, *face.joints], "") | {name: key for key, name in wanted.items()}
    title = say("figure.oblique_face", unit=model.units.force)
    forces = cremona_plan(model, face, labels, board, "face", title, Rank.MAIN, dimensions(face.points))
    for key, name in wanted.items():
        board.record(key, forces[name])
