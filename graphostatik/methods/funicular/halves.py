"""The true pole of slanting loads: each half is loaded alone, in a pair of figures of their own."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.board.construction import FORCE, LENGTH
from graphostatik.board.marks import Pointer, Role, Spot, Stroke
from graphostatik.draughting.forces import resolving, three_points
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.starts import mark_start
from graphostatik.draughting.views.body_view import give_lines_of_action
from graphostatik.model.plane.body import Body
from graphostatik.plane import Point
from graphostatik.wording import Symbol, named, say

_MORE_ROOM = 0.15  # of the structure's size, for three forces to meet in


def pole_by_halves(diagrams: Diagrams, body: Body, forces: Sequence[Sequence[Force]]) -> tuple[LoadLine, Point]:
    """A single load's three forces are its funicular too, so they need no second figure."""
    hinges = [(name, body.points[name]) for name in body.through]
    left, right = forces
    roomy = diagrams._replace(window=diagrams.window.grown(_MORE_ROOM * diagrams.window.size))
    if len(left) + len(right) < 2 or not diagrams.space.figure:
        return three_points.by_halves(roomy, left, right, hinges)
    board = diagrams.board
    space = board.sketch("halves", say("figure.halves"), LENGTH)
    plan = board.sketch("halves-plan", say("figure.halves_plan"), FORCE)
    if len(body.shape) > 1:
        space.give(Stroke(body.shape, Role.RIB))
    space.give(*(Spot(at, named(name)) for name, at in hinges))
    space.give(*(Pointer(force.at, force.vector, Role.LOAD, force.label) for force in (*left, *right)))
    _, found = three_points.by_halves(roomy._replace(space=space, plan=plan), left, right, hinges, names_parts=True)
    plan.spot(found, Symbol("O"))
    give_lines_of_action(space, (*left, *right))
    mark_start(plan)
    first, middle, last = map(named, body.through)
    if left and right:
        space.write_under(say("figure.parts_of_reactions", first=first, middle=middle, last=last))
    board.directions.append(say("task.halves_first"))
    board.step(say("step.carry_pole"))
    return resolving.lay_off_forces(diagrams.plan, [*left, *right]), diagrams.plan.lay_off(0j, found)
