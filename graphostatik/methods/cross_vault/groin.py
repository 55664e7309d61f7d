"""The groin from the crown S to the pier A, in true shape: its loads, their polygon, and its line of thrust."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, GIVEN, LENGTH
from graphostatik.board.marks import Chain, Dimension, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.resolving import funicular, lay_off_forces, next_side
from graphostatik.draughting.views.givens import draw_dimensions
from graphostatik.methods.cross_vault import groin_end, rib, weights
from graphostatik.methods.cross_vault.half_arch import HalfArch, springing_force
from graphostatik.methods.cross_vault.rib import LineOfThrust
from graphostatik.methods.cross_vault.weights import WebStrip
from graphostatik.model.masonry.cross_vault import Courses, CrossVault
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point
from graphostatik.wording import Number, Symbol, decimals_for, join, say

_LENGTH = LENGTH._replace(demand=0.75)  # it is half an arch
# The stair of parallel courses has room for its names, where a plain load line has little.
_FORCES = {Courses.PARALLEL: FORCE._replace(demand=0.7), Courses.DIAGONAL: FORCE}
_FINEST = 0.14  # of its chord: about a side of its line of thrust
_OVER_THE_RIB = 0.6  # of its depth, from the centre line
_MOST_DIMENSIONED = 7  # strips whose places a chain of dimensions can give one by one


class Groin(NamedTuple):
    space: Sketch
    plan: Sketch
    crown: Point
    pier: Point
    top: float  # the level of the loads' arrowheads


def begin(board: Board, vault: CrossVault, strips: Sequence[WebStrip], units: Units) -> Groin:
    """Its two figures, with what is given."""
    title = join(say("figure.vault_groin"), *rib.in_words(vault.rib, units))
    space = board.sketch("groin", title, _LENGTH._replace(finest=_FINEST * abs(complex(abs(vault.corner), vault.rise))))
    plan = board.sketch("plan", say("figure.force_polygon"), _FORCES[vault.courses])
    crown = vault.rise * UP
    pier = complex(abs(vault.corner))
    top = vault.rise + (_OVER_THE_RIB * vault.rib.depth if vault.rib else 0.0)
    if vault.rib:
        rib.draw(space, vault.rib)
    space.add(Stroke((crown, 0j, pier), Role.AXIS), GIVEN)
    space.add(Spot(crown, Symbol("S"), toward=LEFT), GIVEN)
    space.add(Spot(pier, Symbol("A"), toward=RIGHT + DOWN), GIVEN)
    for strip in strips:
        space.add(Pointer(complex(strip.at, top), DOWN, Role.LOAD, strip.label, joint=strip.name, short=True), GIVEN)
    draw_dimensions(space, [0j, crown], (UP,))
    _state_loads(space, plan, vault, strips, units)
    return Groin(space, plan, crown, pier, top)


def _state_loads(space: Sketch, plan: Sketch, vault: CrossVault, strips: Sequence[WebStrip], units: Units) -> None:
    """Many places are given at once if they are evenly spaced, and else in a table."""
    pier = complex(abs(vault.corner))
    places = (0j, *(complex(strip.at) for strip in strips), pier)
    if len(strips) <= _MOST_DIMENSIONED:
        space.add(_chain(places), GIVEN)
    elif vault.courses == Courses.PARALLEL:
        draw_dimensions(space, places, (RIGHT,))
    else:
        draw_dimensions(space, [0j, pier], (RIGHT,))
        space.board.tables.append(weights.table(vault, strips, units))
        return
    plan.write_under(weights.in_words(strips, units), GIVEN)


def _chain(points: tuple[Point, ...]) -> Chain:
    """Each place is rounded and not each link, so that the links add up."""
    decimals = decimals_for(points[-1].real, digits=3)
    if any(abs(round(point.real, decimals) - point.real) > 0.1 ** (decimals + 2) for point in points):
        decimals += 1  # or equal links would read unequal
    rounded = [round(point.real, decimals) for point in points]
    return Chain(points, RIGHT, tuple(Number(far - near, decimals) for near, far in pairwise(rounded)))


def under_slanting_forces(figure: Groin, vault: CrossVault, strips: Sequence[WebStrip], thrust: float) -> LineOfThrust:
    """Art. 285. Each strip brings its weight and the thrust h, so the groin needs no thrust at its crown."""
    space = figure.space
    board = space.board
    springings = _springings(figure, strips)
    corner = 0j
    sides: list[Line] = []
    for strip, springing in zip(strips, springings, strict=True):
        with board.about(strip.name):
            board.step(say("step.vault_next" if sides else "step.vault_first", weight=Symbol(strip.name)))
            tail = corner
            corner = _add_strip(figure, tail, strip, springing, thrust, is_last=strip is strips[-1])
            if sides:
                sides.append(next_side(space, sides[-1], space.parallel(springing, corner - tail), corner))
                space.line(sides[-2].through, sides[-1].through, Role.THRUST)
            else:
                sides.append(space.parallel(springing, corner))
    corners = [side.through for side in sides]

    board.step(say("step.vault_last"))
    end = _end_at_pier(figure, sides[-1], corners[-1])
    board.record("Δc", space.measure(figure.pier, end, DOWN), "length")
    groin_end.show(space, vault, end, sides[-1].direction)
    force = _whole_quarter(figure, corner)
    return LineOfThrust(space, (*corners, end), tuple(sides), force)


def _springings(figure: Groin, strips: Sequence[WebStrip]) -> list[Point]:
    """The strips are arcs of one parabola under level ridges, so they spring from a parabola through S and A."""
    springings = []
    for strip in strips:
        springing = complex(strip.at, figure.crown.imag * (1 - (strip.at / figure.pier.real) ** 2))
        figure.space.add(Stroke((complex(strip.at, figure.top), springing), Role.PROJECTOR), GIVEN)
        figure.space.add(Spot(springing), GIVEN)
        springings.append(springing)
    return springings


def _add_strip(figure: Groin, tail: Point, strip: WebStrip, springing: Point, thrust: float, is_last: bool) -> Point:
    """Its thrust and its weight, to the force polygon. Gives the new end."""
    plan = figure.plan
    name = Symbol("h") if is_last else None
    _, knee, head = plan.chain(tail, [thrust * RIGHT, strip.weight * DOWN])
    plan.arrow(tail, knee, Role.RESULTANT, name)
    plan.arrow(knee, head, Role.LOAD, strip.label)
    figure.space.add(Pointer(springing, RIGHT, Role.RESULTANT, name, short=True))
    if not is_last:
        plan.line(0j, head, Role.RAY)
    return head


def _end_at_pier(figure: Groin, side: Line, corner: Point) -> Point:
    end = figure.space.intersect(side, figure.space.parallel(figure.pier, DOWN))
    figure.space.line(corner, end, Role.THRUST)
    return end


def _whole_quarter(figure: Groin, end: Point) -> Point:
    """H, V and R, and as a check the book's one triangle (Fig. 399). Gives R as a vector."""
    space = figure.space
    plan = figure.plan
    board = plan.board
    top = plan.drop(end, Line(0j, RIGHT))
    plan.arrow(0j, end, Role.REACTION, Symbol("R"))
    plan.add(Dimension(0j, top, Symbol("H"), UP / 2))
    plan.add(Dimension(top, end, join(Symbol("G"), " = ", Symbol("V")), RIGHT))
    plan.line(0j, top, Role.PROJECTOR)
    plan.line(top, end, Role.PROJECTOR)
    for point, letter, side in ((0j, "ϰ", LEFT), (top, "η", RIGHT + UP), (end, "ϑ", RIGHT + DOWN)):
        plan.spot(point, Symbol(letter), toward=side)
    thrust = board.record("H", plan.distance(0j, top))
    weight = board.record("V", plan.distance(top, end))
    board.record("R", plan.distance(0j, end))

    board.step(say("step.vault_quarter"))
    arch = HalfArch(figure.crown, figure.pier, load_share=0.5)
    slope = springing_force(space, arch)
    space.add(Spot(arch.load_point, Symbol("O"), bare=True, toward=RIGHT))
    board.closes_within(abs(plan.apex(top, RIGHT, end, slope)))
    return complex(thrust, -weight)


def under_weights(figure: Groin, strips: Sequence[WebStrip]) -> LineOfThrust:
    """Art. 286. The loads grow as the ordinates of a triangle, so their resultant is at a third (Fig. 402)."""
    space = figure.space
    plan = figure.plan
    board = space.board
    board.step(say("step.vault_load_line"))
    loads = lay_off_forces(plan, [Force(complex(own.at, figure.top), own.weight * DOWN, own.label) for own in strips])
    load_line = loads.corners
    plan.add(Spot(load_line[-1], join("Σ", Symbol("v"), " = ", Symbol("R_v")), bare=True, toward=LEFT))
    weight = board.record("Rv", plan.distance(0j, load_line[-1]))

    board.step(say("step.vault_pole"))
    arch = HalfArch(figure.crown, figure.pier, load_share=2 / 3)
    pole = plan.apex(0j, RIGHT, load_line[-1], springing_force(space, arch))
    space.add(Spot(arch.load_point, Symbol("O"), bare=True, toward=RIGHT))
    plan.spot(pole, Symbol("P"), toward=LEFT)
    plan.line(pole, 0j, Role.RESULTANT, Symbol("R_h"))
    plan.line(pole, load_line[-1], Role.RESULTANT)
    thrust = board.record("Rh", plan.distance(pole, 0j))

    board.step(say("step.vault_funicular"))
    _, sides, corners = funicular(space, loads, pole, space.parallel(figure.crown, RIGHT))
    for line, (before, corner) in zip(loads.lines, pairwise((figure.crown, *corners)), strict=True):
        space.line(line.through, corner, Role.PROJECTOR)
        space.line(before, corner, Role.THRUST)
    for head in load_line[1:-1]:
        plan.line(pole, head, Role.RAY)
    end = _end_at_pier(figure, sides[-1], corners[-1])
    return LineOfThrust(space, (figure.crown, *corners, end), sides, complex(thrust, -weight))
