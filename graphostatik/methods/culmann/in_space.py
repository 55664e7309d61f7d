"""Culmann's problem in space, as Föppl solved it in plan and elevation (El-Schasly, chapter I.3).

The known force and one bar lie in a plane, the other two bars in a second. The resultant of those two must lie in
both, so along the line from the joint to the point n where the planes' traces meet.
"""

from __future__ import annotations

from graphostatik.board.board import Board
from graphostatik.board.construction import Rank, Scale
from graphostatik.draughting.joints.joint_walk import JointWalk, Problem
from graphostatik.draughting.joints.stages import Stages
from graphostatik.draughting.members import is_one_joint
from graphostatik.draughting.views.space_view import VIEWS, Views
from graphostatik.methods.culmann import two_views
from graphostatik.methods.culmann.space_joint import Figures, SpaceJoint
from graphostatik.methods.culmann.space_plan import draw_force_plan
from graphostatik.methods.culmann.stressed_zone import draw_stressed_zone
from graphostatik.methods.culmann.two_views import TwoViews
from graphostatik.model.model import Model, truss_of
from graphostatik.wording import join, say

_TRACES = Scale("traces", "length")


def construct(model: Model, case: str, board: Board) -> None:
    board.set_task(say("task.culmann_in_space"))
    views = Views(model, board)
    walk = JointWalk(model, truss_of(model), case, board)
    picked = model.settings.joints
    stages = Stages(walk.truss, picked)
    in_the_views = is_one_joint(walk.truss) and not picked

    def balance(problem: Problem) -> list[float]:
        figures = _figures_of_tripod(board, views) if in_the_views else _figures_of_joint(board, problem, stages)
        return SpaceJoint(walk, problem, figures).solve()

    walk.run(balance)
    if not board.inked:
        return
    views.draw(case)
    draw_stressed_zone(views.plan, walk)
    if not in_the_views and not picked:
        draw_force_plan(walk)


def _figures_of_tripod(board: Board, views: Views) -> Figures:
    """With one joint, the traces go into the views, and its polygon is the force plan."""
    traces = TwoViews(views.elevation, views.plan, board.scrap(VIEWS))
    forces = two_views.begin(board, "plan", say("figure.joined_views"), Scale("force1", "force"), Rank.MAIN)
    return Figures(traces, forces, shown=True, has_truss=True)


def _figures_of_joint(board: Board, problem: Problem, stages: Stages) -> Figures:
    stage = stages.of(problem)
    force_scale = Scale(f"force{stage.number}", "force")
    if not stage.shown:
        traces = two_views.on_scrap(board, _TRACES)
        forces = two_views.on_scrap(board, force_scale)
        return Figures(traces, forces, shown=False, has_truss=False)
    figure = f"joint{stage.suffix if stage.is_picked else board.now + 1}"
    rank = Rank.MAIN if stage.is_picked else Rank.SIDE
    title = join(problem.caption, ": ", say("figure.traces_and_forces"))
    traces = two_views.begin(board, figure, title, _TRACES, rank)
    forces = two_views.begin(board, figure, title, force_scale, rank)
    return Figures(traces, forces, shown=True, has_truss=False)
