"""The reactions of a body by a funicular and its closing line."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.draughting.forces import reactions
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.draughting.forces.hinges import foresee_held, kept_hinge
from graphostatik.draughting.forces.starts import give_outset
from graphostatik.draughting.views.body_scene import scene_of
from graphostatik.draughting.views.body_view import grounds_of
from graphostatik.methods.funicular.free_pole import foreseen_loads, held_outset, in_order
from graphostatik.model.plane.body import Body
from graphostatik.plane import Point
from graphostatik.wording import Symbol, listed, named, say


def construct(diagrams: Diagrams, body: Body, forces: Sequence[Force], pole: Point | None) -> None:
    board = diagrams.board
    held = reactions.held_lines(body)
    names, lines = zip(*held, strict=True)
    at_pin = reactions.pairing_at_pin(names)
    with board.about("reactions"):
        pairing = at_pin or kept_hinge(board, lines, diagrams.window)
        foreseen = foresee_held(forces, [lines[index] for index in pairing])
        slides = foreseen_loads(forces).all_along(foreseen.line.direction)  # clear of the body, with any pole
        if pole is None and not slides:
            order, pole, _ = held_outset(diagrams, scene_of(body, forces, grounds_of(body)), forces, foreseen)
            forces = in_order(forces, order)
    board.set_task(say("step.task_supported", supports=listed(map(named, body.supports))))
    found = reactions.on_three_lines(diagrams._replace(closing_letter=Symbol("s")), held, forces, pole, pairing)
    reactions.show_reactions(diagrams, body, found)
    if at_pin is None:
        diagrams.space.spot(foreseen.hinge)
    give_outset(diagrams)
