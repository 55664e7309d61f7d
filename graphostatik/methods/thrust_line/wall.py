"""The line of thrust in a pier, a buttress or a retaining wall.

For each bed, the weight above it is combined with what pushes that part: the resultant passes where their lines meet,
parallel to its ray. Where it cuts the bed is a point of the line of thrust.
"""

from __future__ import annotations

import math
from collections.abc import Mapping

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH
from graphostatik.board.marks import Dimension
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.masonry import bases, verdicts
from graphostatik.methods.thrust_line import wall_loads, wall_trials, wall_view, weight_arrows
from graphostatik.methods.thrust_line.wall_loads import Course
from graphostatik.methods.thrust_line.wall_resultants import Resultant, Resultants
from graphostatik.model.masonry.wall import Wall
from graphostatik.model.model import Model
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, RIGHT, Line, Point
from graphostatik.problems.masonry.verdict import wall_verdict
from graphostatik.wording import Number, Symbol, Words, join, listed, say

_SLENDER = 2.5  # height by width

# In millimetres, at the least.
_WALL = 100.0
_PIER = 135.0  # which is slender

_CLAIM = 1.5  # of the wall, in which small offsets are measured
_CLAIM_OF_POLYGON = 0.9  # under 1, so that it takes no step of scale from the wall


def construct(model: Model, case: str, board: Board) -> None:
    wall = model.structure_as(Wall)
    beds = dict(board.judge("beds", lambda: tuple(wall_trials.judged_beds(wall, case).items())))
    courses = wall_loads.courses(wall, case, beds)
    if not wall_view.shares_axis(wall, courses):
        courses = weight_arrows.in_free_room(wall, courses)
    box = plane.box_of(wall.outline)
    size = _PIER if box.height > _SLENDER * box.width else _WALL
    space = board.sketch("wall", say("figure.wall"), LENGTH._replace(claim=_CLAIM, least_size=size))
    plan = board.sketch("plan", say("figure.force_polygon"), FORCE._replace(claim=_CLAIM_OF_POLYGON))
    has_parts = model.shows_provenance or not _are_parts_given(courses[-1])
    board.set_task(say("task.wall_with_parts" if has_parts else "task.wall"))
    wall_view.draw_wall(space, wall, case, courses, model.units)
    board.tables.append(wall_view.loads_table(wall, courses, model.units))

    resultants = Resultants(wall, courses, space, plan)
    for course in courses:
        with board.about(f"course {course.name}"):
            resultants.find(course)
    if len(courses[-1].loads) > 2:
        board.write_under(plan.figure, say("figure.partial_resultants"))
    at_base = resultants.in_beds[-1]
    board.step(say("step.wall_base"))
    bases.measure_from_toe(space, courses[-1].bed, at_base.at, courses[-1].force, model.units.length)
    pressing = _resolve(plan, at_base, courses[-1].force, has_parts)
    in_beds = list(zip(courses, resultants.in_beds, strict=True))
    shares = {course.name: bases.share_of_half(course.bed, own.at) for course, own in in_beds}
    _remark_on_upper_beds(board, {course.name: shares[course.name] for course in courses[:-1]})
    sliding = _friction(wall, board, {course.name: own.force for course, own in in_beds})
    missed = tuple(bed for bed, share in shares.items() if bases.overturns(share))
    verdicts.pronounce(board, wall_verdict(missed, sliding))
    _edge_pressure(wall, space, courses[-1], at_base.at, pressing, model.units)
    board.remarks.append(say("note.wall_results"))
    verdicts.run_notes_together(board)


def _are_parts_given(base: Course) -> bool:
    """Whether V is the weight, and H the only other load."""
    _, *others = base.loads
    return len(others) <= 1 and all(plane.are_parallel(load.force, RIGHT) for load in others)


def _resolve(plan: Sketch, resultant: Resultant, load: Point, are_asked: bool) -> float:
    """Its size R, its level part H, and its upright part V, which is returned."""
    board = plan.board
    tail, head = resultant.tail, resultant.head
    foot = plan.drop(tail, Line(head, RIGHT))
    if are_asked and abs(load.real) > bases.ROUNDING * abs(load):
        plan.add(Dimension(foot, head, Symbol("H"), DOWN / 2))
        plan.add(Dimension(tail, foot, Symbol("V"), math.copysign(0.5, -load.real)))
    enter = board.record if are_asked else board.repeat
    pressing = plan.measure(tail, foot, DOWN)
    board.record("R", plan.distance(tail, head))
    enter("H", plan.distance(foot, head))
    enter("V", pressing)
    return pressing


def _remark_on_upper_beds(board: Board, shares: Mapping[str, float]) -> None:
    outside = [bed for bed, share in shares.items() if not bases.is_in_third(share)]
    if outside:
        board.remarks.append(say("note.beds_open", beds=listed(outside)))


def _friction(wall: Wall, board: Board, rays: Mapping[str, Point]) -> tuple[str, ...]:
    """Records φ, and gives the beds that slide."""
    board.step(say("step.wall_friction", angle=Number(wall.friction)))
    protractor = board.scrap(FORCE)
    angles = {bed: abs(protractor.angle(DOWN, ray)) for bed, ray in rays.items()}
    board.record("φ", max(angles.values()), "angle")
    return tuple(bed for bed, angle in angles.items() if angle > wall.friction + bases.ROUNDING)


def _edge_pressure(wall: Wall, space: Sketch, course: Course, cut: Point, pressing: float, units: Units) -> None:
    """The mean pressure times 1 + 6e/b. Outside the middle third, only thrice the distance to the edge bears."""
    board = space.board
    left, right = course.bed
    share = bases.share_of_half(course.bed, cut)
    if board.judge("base missed", lambda: bases.overturns(share)) or bases.overturns(share):
        return
    is_closed = bases.is_in_third(share)
    board.step(say("step.edge_pressure" if is_closed else "step.edge_pressure_open"))
    times_mean = 1 + 3 * share if is_closed else 4 / (3 * (1 - share))
    board.record("σ", pressing * times_mean / (abs(right - left) * wall.depth), "pressure")
    board.write_under(space.figure, _pressure_sum(board, wall, course, is_closed, units))
    pressed, other = sorted(course.bed, key=lambda edge: abs(edge - cut))
    if is_closed:
        wall_view.draw_pressure(space, wall, (pressed, other), (1 - 3 * share) / times_mean, units)
    else:
        wall_view.draw_pressure(space, wall, (pressed, pressed + 3 * (cut.real - pressed.real)), 0.0, units)


def _pressure_sum(board: Board, wall: Wall, base: Course, is_closed: bool, units: Units) -> Words:
    """With its numbers, since this result is not drawn."""
    offset = f"e{base.name}"
    width = abs(base.bed[1] - base.bed[0])
    return say(
        "figure.pressure_sum" if is_closed else "figure.pressure_sum_open",
        load=join(board.result("V"), " ", units.force),
        offset=board.result(offset, factor=math.copysign(1, board.findings[offset].value)),
        width=Number(width if is_closed else width / 2),
        depth=Number(wall.depth),
        unit=units.length,
    )
