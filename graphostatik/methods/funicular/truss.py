"""The reactions of a plane truss, by a funicular."""

from __future__ import annotations

from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH
from graphostatik.draughting.forces import reactions
from graphostatik.draughting.views import truss_view
from graphostatik.errors import MethodError
from graphostatik.model.model import Model, truss_of
from graphostatik.wording import listed, named, say


def construct(model: Model, case: str, board: Board) -> None:
    truss = truss_of(model)
    pole = model.settings.pole
    forces = truss_view.named_loads(model, case)
    if not forces or not reactions.can_construct(truss):
        raise MethodError("a funicular needs loads, and three support directions or three hinges. Use cremona.")
    board.set_task(say("step.task_supported", supports=listed(map(named, truss.supports))))
    structure = board.sketch("truss", say("figure.truss", unit=model.units.length), LENGTH, is_key=True)
    plan = board.sketch("plan", say("figure.force_polygon"), FORCE)
    diagrams = reactions.diagrams_of(truss, structure, plan)
    if pole is not None and reactions.crown_hinge(truss):
        raise MethodError("three hinges fix the pole, so none can be given. Leave it out.")
    reactions.record_reactions(board, reactions.construct_reactions(diagrams, truss, forces, pole))
    if board.inked:
        truss_view.draw_truss(structure, model, lettered=False)
        truss_view.draw_loads(structure, model, case)
        truss_view.draw_reactions(structure, truss)
