"""Cremona's force plan of a plane truss (Landsberg, Art. 176).

Each joint is in equilibrium, so its forces close a polygon. If all polygons are gone round in the same sense, a bar's
side serves both its joints, and they join into one figure in which each bar stands once. Each of its points belongs to
one space of the truss.

>>> import graphostatik as gs
>>> board = Board()
>>> truss = construct(gs.load("king-post"), "dead", board)
>>> post = board.finish().findings["C-D"]
>>> round(post.value, 9), str(post.found)
(4.0, 'drawn')
"""

from __future__ import annotations

from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.starts import ring_start
from graphostatik.draughting.trusses.plane_graph import External
from graphostatik.draughting.trusses.spaces import Spaces, spaces_of
from graphostatik.draughting.views.truss_view import drawn_loads, ground_side
from graphostatik.methods.cremona.external_forces import ExternalForces
from graphostatik.methods.cremona.inking import ink_plan, ink_truss, show_senses
from graphostatik.methods.cremona.plan import ForcePlan
from graphostatik.methods.cremona.shaped import ShapedPlan
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Framework
from graphostatik.wording import say

_PLAN = FORCE._replace(wanted_size=115.0)  # it is measured, and the truss only lends directions


def construct(model: Model, case: str, board: Board, is_part: bool = False) -> Sketch:
    """Returns the truss's sketch. If it `is_part` of a larger structure, the caller dimensions that."""
    spaces = _choose_spaces(truss_of(model), case, board)
    board.set_task(say("task.cremona"))
    structure = board.sketch("truss", say("figure.truss", unit=model.units.length), LENGTH, is_key=True)
    kind = ShapedPlan if truss_of(model).stands_by_shape else ForcePlan
    plan = kind(model, case, spaces, board.sketch("plan", say("figure.force_plan"), _PLAN))
    ExternalForces(plan, structure).lay_off()
    plan.complete()
    if not board.is_preview:
        show_senses(plan)
    if not is_part:
        _say_where_to_begin(plan)
    if isinstance(plan, ShapedPlan):
        board.remarks.append(plan.note())
    if board.inked:
        ink_plan(plan)
        ink_truss(structure, plan, is_part)
    return structure


def _say_where_to_begin(plan: ForcePlan) -> None:
    first = plan.spaces.externals[0]
    if first.is_load:
        name = drawn_loads(plan.model, plan.case)[first.joint][0].label or ""
    else:
        name = plan.reaction_names[first.joint]
    plan.sketch.board.directions.append(say("task.cremona_start", force=name))
    if not plan.naming.has_letters:
        ring_start(plan.sketch, plan.points[0], name)


def _choose_spaces(truss: Framework, case: str, board: Board) -> Spaces:
    """A load pushes on its joint, and a reaction comes from the ground, unless a bar is in the way."""
    forces = [External(joint, True, -complex(*load)) for joint, load in truss.loads[case].items() if any(load)]
    forces += [External(joint, False, ground_side(truss, joint)) for joint in truss.supports]
    spaces = board.choose(
        "spaces",
        make=lambda: spaces_of(truss.points, truss.bars, forces, longest_first=truss.stands_by_shape),
        holds=lambda kept: kept.still_fit(truss.points, truss.bars, forces),
    )
    return spaces.moved(truss.points)
