"""Forces at one point, held by two ropes or rods, or resolved along two lines: one triangle of forces does either."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.board.construction import Layout, Sign
from graphostatik.board.marks import Barb, Role, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.draughting.forces.starts import give_order
from graphostatik.draughting.views.star_view import link_length
from graphostatik.methods.funicular.free_pole import choose_order, in_order
from graphostatik.model.plane.body import TwoLines
from graphostatik.plane import Point, cross
from graphostatik.wording import Symbol, Words, named, say

_ROUNDING = 1e-9  # of the largest force

_Side = tuple[Point, Point]  # of the triangle, from tail to head


def construct(diagrams: Diagrams, lines: TwoLines, forces: Sequence[Force]) -> None:
    board = diagrams.board
    board.means = say("sheet.two_links" if lines.are_links else "sheet.two_components")
    board.set_task(_task(lines, forces))
    board.tabulate(Layout.LIST, Sign(say("note.tension" if lines.are_links else "note.component_signs")))
    noise = max(_ROUNDING * max(abs(force.vector) for force in forces), diagrams.plan.blur)
    if lines.are_links or len(forces) > 1:
        _by_polygon(diagrams, lines, forces, noise)
    else:
        _by_parallelogram(diagrams.space, lines, forces[0].vector, noise)


def _by_parallelogram(space: Sketch, lines: TwoLines, force: Point, noise: float) -> None:
    """One force stands to scale at its point already, and needs no second figure."""
    board = space.board
    board.retitle("forces", say("figure.parallelogram"))
    board.step(say("step.parallelogram"))
    for name, way, other in zip(lines.names, lines.ways, lines.ways[::-1], strict=True):
        corner = space.apex(0j, way, force, other)
        if abs(board.record(name, space.measure(0j, corner, way))) > noise:
            space.add(Stroke((0j, corner), Role.REACTION, named(name), arrow=True, bold=True))
        if min(abs(corner), abs(force - corner)) > noise:
            space.line(force, corner, Role.ACTION)


def _by_polygon(diagrams: Diagrams, lines: TwoLines, forces: Sequence[Force], noise: float) -> None:
    board = diagrams.board
    plan = diagrams.plan
    board.step(say("step.known_force" if len(forces) == 1 else "step.known_forces"))
    forces = in_order(forces, choose_order(diagrams, forces))
    start, *_, end = resolving.lay_off_forces(plan, forces).corners
    give_order(plan)
    if len(forces) == 1:
        board.retitle("plan", say("figure.force_triangle"))
    if lines.are_links:
        start, end = end, start
    elif board.record("R", plan.distance(start, end)) > noise:
        plan.arrow(start, end, Role.RESULTANT, Symbol("R"))

    board.step(say("step.two_links" if lines.are_links else "step.two_components"))
    sides = _sides(plan, lines, forces[0].vector, start, end)
    for name, way, (tail, head) in zip(lines.names, lines.ways, sides, strict=True):
        size = board.record(name, plan.measure(tail, head, way))
        if abs(size) > noise:
            plan.add(Stroke((tail, head), Role.REACTION, named(name), arrow=True, bold=True))
            if lines.are_links:
                diagrams.space.add(Barb(0j, link_length(forces) * way, size > 0, Role.REACTION))


def _sides(plan: Sketch, lines: TwoLines, first_load: Point, start: Point, end: Point) -> list[_Side]:
    """For each line. Their corner stands on the side of the resultant where the loads do not."""
    first, second = lines.ways

    def is_clearer_swapped() -> bool:
        total = end - start
        corner = first * cross(total, second) / cross(first, second)
        return cross(total, corner) * cross(total, first_load) > _ROUNDING * abs(total) ** 4

    if plan.board.choose("swap", is_clearer_swapped):
        corner = plan.apex(start, second, end, first)
        return [(corner, end), (start, corner)]
    corner = plan.apex(start, first, end, second)
    return [(start, corner), (corner, end)]


def _task(lines: TwoLines, forces: Sequence[Force]) -> Words:
    if lines.are_links:
        return say("step.task_two_links")
    if len(forces) > 1:
        return say("step.task_two_resultant")
    return say("step.task_two_components", force=forces[0].label or "")
