"""Forces balanced along the three lines in which a body is held, by Culmann's auxiliary line (Landsberg, Art. 175)."""

from __future__ import annotations

from graphostatik.board.board import Board
from graphostatik.draughting import held_bodies
from graphostatik.draughting.forces.starts import mark_start
from graphostatik.draughting.views.body_supports import slanting_lines
from graphostatik.draughting.views.body_view import begin, give_lines_of_action
from graphostatik.errors import MethodError
from graphostatik.model.model import Model
from graphostatik.model.plane.body import Body


def construct(model: Model, case: str, board: Board) -> None:
    body = model.structure_as(Body)
    if not body.supports:
        raise MethodError("Culmann's method needs three lines: give them as [supports], or use funicular.")
    diagrams, forces = begin(body, case, board, model.units)
    held_bodies.balance(diagrams, body, list(forces.values()))
    give_lines_of_action(diagrams.space, [*forces.values(), *slanting_lines(body)])
    mark_start(diagrams.plan)
