"""The dome meridian whose middle rings carry nothing (Landsberg, Art. 250).

A ring takes the difference between the level parts of two rafters. If it is to be idle, all rafters have one level part
H, so in Schwedler's plan they all end in one point: the meridian is the funicular of its loads.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH, Rank, Scale
from graphostatik.board.marks import Role, sense
from graphostatik.board.measures import by_inspection
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.resolving import next_side
from graphostatik.draughting.meridians import record_all_round, record_feet
from graphostatik.methods.schwedler.zones import Zones, zones_of
from graphostatik.methods.shape import meridian_pole, meridian_view, results
from graphostatik.model.dome import Dome
from graphostatik.model.model import Model
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point, unit
from graphostatik.problems.shapes import Meridian
from graphostatik.wording import Number, Symbol, Words, join, named, say

_RING_FORCE = Scale("ring force", "force")


def construct(model: Model, problem: Meridian, case: str, board: Board) -> None:
    dome = problem.dome
    loaded = zones_of(model, dome, case, "G" if case == "dead" else "P")
    board.set_task(_task(model, problem))
    board.directions.append(say("shape.task_dome_numbers"))
    board.remarks.append(say("shape.note_dome"))
    section = board.sketch("meridian", say("shape.meridian", unit=model.units.length), LENGTH)
    plan = board.sketch("plan", say("figure.force_plan"), FORCE)
    corners = _load_line(plan, loaded)
    pole = meridian_pole.find(plan, model, problem, loaded, corners)
    _rafters(plan, dome, pole, corners)
    record_feet(dome, plan, corners[-1], pole)
    _rings(plan, dome, pole)
    first_step = board.now + 1
    points = _meridian(section, plan, dome, pole, corners)
    if board.inked:
        meridian_view.draw_meridian(section, model, problem, loaded, points, first_step)
    board.step(say("shape.step_ordinates"))
    _measure_shape(section, model, problem, points)
    meridian_view.draw_heights(section, problem, points)
    meridian_view.compare_with_parabolas(section, model, dome, points)


def _task(model: Model, problem: Meridian) -> Words:
    if problem.wish is None:
        size = say("shape.task_held", joint=named(problem.dome.joint(problem.held or 0, 0)))
    else:
        force = join(Number(problem.wish.force, signed=True), " ", model.units.force)
        size = say("shape.task_wish", bar=named(problem.wish.bar), force=force)
    return say("shape.task_dome", size=size)


def _load_line(plan: Sketch, loaded: Zones) -> list[Point]:
    plan.board.step(say("step.zone_loads"))
    corners = [0j]
    for load, name in zip(loaded.loads, loaded.names, strict=True):
        tail = corners[-1]
        corners.append(plan.lay_off(tail, load * DOWN) if load else tail)
        if load:
            plan.arrow(tail, corners[-1], Role.LOAD, name)
    return corners


def _rafters(plan: Sketch, dome: Dome, pole: Point, corners: Sequence[Point]) -> None:
    plan.board.step(say("shape.step_rafters"))
    for storey, corner in zip(dome.storeys, corners[1:], strict=False):
        label = Symbol(f"S{storey + 1}")
        force = -plan.distance(corner, pole)
        plan.force(corner, pole, dome.rafter(storey, 0), force, label, "true")
        record_all_round(plan.board, [dome.rafter(storey, side) for side in range(dome.sides)], force, label)
    for bar in (*dome.diagonals, *(bar for ring in dome.storeys[1:] for bar in _ring_bars(dome, ring))):
        plan.board.repeat(bar, by_inspection())


def _rings(plan: Sketch, dome: Dome, pole: Point) -> None:
    """H pushes the top ring inward and the foot ring outward."""
    board = plan.board
    thrust = plan.measure(pole, 0j, RIGHT)
    slant = complex(math.sin(math.pi / dome.sides), math.cos(math.pi / dome.sides))
    for ring, sign, key in ((0, -1, "shape.step_top_ring"), (len(dome.storeys), 1, "shape.step_foot_ring")):
        bars = _ring_bars(dome, ring)
        if not bars:
            continue
        label = Symbol(f"R{ring + 1}")
        board.step(say(key, ring=label), dome.joint(ring, 0))
        sketch = board.sketch("rings", say("shape.rings"), _RING_FORCE, rank=Rank.SIDE)
        end = sketch.lay_off(0j, thrust * LEFT)
        apex = sketch.apex(0j, slant.conjugate(), end, slant)
        force = sketch.measure(end, apex, sign * slant)
        sketch.line(0j, end, Role.TRACE, Symbol("H"))
        sketch.force(end, apex, bars[0], force, label, "true")
        sketch.line(apex, 0j, sense(force), subject=bars[0])
        record_all_round(board, bars, force, label)


def _ring_bars(dome: Dome, ring: int) -> list[str]:
    return [bar for side in range(dome.sides) if (bar := dome.ring_bar(ring, side))]


def _meridian(section: Sketch, plan: Sketch, dome: Dome, pole: Point, corners: Sequence[Point]) -> list[Point]:
    """Drawn from the foot up, a step for each rafter; returned from the top down."""
    points = [dome.meridian[-1]]
    side = Line(points[0], unit(pole - corners[-2]))
    for storey in reversed(dome.storeys):
        joint = dome.joint(storey, 0)
        last = named(dome.joint(storey + 1, 0))
        caption = say("shape.step_rafter", last=last, rafter=Symbol(f"S{storey + 1}"), joint=named(joint))
        section.board.step(caption, joint)
        results.point_out(plan, corners[storey + 1], pole)
        side = next_side(section, side, Line(complex(dome.meridian[storey].real), UP), pole - corners[storey])
        points.append(side.through)
    return points[::-1]


def _measure_shape(section: Sketch, model: Model, problem: Meridian, points: Sequence[Point]) -> None:
    board = section.board
    dome = problem.dome
    up = dome.truss.up
    of_foot = dome.truss.joints[dome.joint(-1, 0)]["xyz".index(up)]
    for ring in dome.storeys:
        board.repeat(f"{dome.joint(ring, 0)}.height", section.measure(points[-1], points[ring], UP), "length")
        if ring != problem.held:
            height = results.coordinate(section, points[-1], points[ring], UP, of_foot)
            for joint in dome.rings[ring]:
                board.repeat(f"{joint}.{up}", height, "length")
    lengths = {bar: dome.truss.length(dome.truss.bar[bar]) for ring in (0, -1) for bar in _ring_bars(dome, ring)}
    for storey, ends in enumerate(pairwise(points)):
        lengths |= dict.fromkeys((dome.rafter(storey, side) for side in range(dome.sides)), section.distance(*ends))
    results.state_load_path(section, model, ((board.findings[bar].value, lengths[bar]) for bar in lengths))
