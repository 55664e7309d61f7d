"""A determinate plane frame from end to end: first the restraints between its bodies, then each body."""

from __future__ import annotations

from graphostatik import limits
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH, Rank
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.reactions import enter_size
from graphostatik.draughting.views.frame_diagrams import draw_diagrams
from graphostatik.draughting.views.frame_view import draw_frame
from graphostatik.draughting.views.givens import load_words
from graphostatik.methods.frame.balancing import Balancing
from graphostatik.methods.frame.bodies import Bodies
from graphostatik.methods.frame.cuts import teach_cuts
from graphostatik.methods.frame.fixing import state_fixing_moment
from graphostatik.methods.frame.inking import window_round
from graphostatik.methods.frame.inner_forces import InnerForces
from graphostatik.methods.frame.loading import Loading
from graphostatik.methods.frame.moves import moves
from graphostatik.methods.frame.results import Results
from graphostatik.methods.frame.tied import as_tied
from graphostatik.model.model import Model, truss_of
from graphostatik.wording import Words, decimals_for, join, listed, named, plain, say

_MOST_STATED = 8
_BEYOND_THRUST = 0.3  # of the frame's size: lines of action are followed further, to where they meet


def construct(model: Model, case: str, board: Board) -> None:
    truss = truss_of(model)
    limits.at_most(len(truss.bars), limits.FRAME_BARS, "bars in a frame that is constructed")
    board.set_task(say("task.frame"))
    loading = Loading(model, case, Bodies(truss, case))
    structure = board.sketch("frame", say("figure.frame", unit=model.units.length), LENGTH)
    thrust = board.sketch("thrust", say("figure.frame_thrust"), LENGTH, rank=Rank.SPARE)
    thrust.window = window_round(loading)
    structure.window = thrust.window.grown(_BEYOND_THRUST * loading.extent)

    _state_resultants(loading, structure, model.units.force)
    board.directions += loading.meaning_of_resultants()
    results = Results(loading, board)
    in_order = list(moves(loading.bodies))
    balancing = Balancing(loading, structure, model.units, as_tied(loading, in_order))
    for move in in_order:
        balancing.make(move)
        results.enter_restraints(move.found, balancing.reactions)
    balancing.places.finish_polygons()
    for joint, known in balancing.on_walls.items():
        state_fixing_moment(structure, loading, joint, known, model.units)
    inner_forces = InnerForces(loading, results, thrust, model.units, balancing)
    stations = inner_forces.find()
    for joint in truss.supports:
        enter_size(board, joint)
    for name, (hinge, plan) in balancing.drawn_hinges.items():
        _state_hinge(plan, name, hinge.joints[0], results.size_of(hinge), model.units.force)

    teach_cuts(board, model, loading, inner_forces.cuts)
    draw_diagrams(board, model, case, stations)
    for sketch in (structure, thrust):
        if sketch.inked:
            draw_frame(sketch, model, case)


def _state_resultants(loading: Loading, structure: Sketch, unit: str) -> None:
    """The sizes of those that stand for the distributed loads."""
    forces = [force for spread in loading.own.spreads for force in loading.resultants(spread)]
    forces.sort(key=lambda force: plain(force.label))
    if 0 < len(forces) <= _MOST_STATED:
        sizes = listed((load_words(own.label, own.vector, unit) for own in forces), ";  ")
        key = "figure.spread_resultant" if len(forces) == 1 else "figure.spread_resultants"
        structure.write_under(say(key, forces=sizes), GIVEN + 1)


def _state_hinge(plan: Sketch, force: Words, joint: str, result: str | None, unit: str) -> None:
    """The table has only the components of what the polygon shows whole."""
    assert result is not None
    size = plan.board.size_of(result, decimals_for(plan.board.findings[result].value))
    plan.write_under(say("figure.force_at_hinge", joint=named(joint), force=join(force, " = ", size, " ", unit)))
