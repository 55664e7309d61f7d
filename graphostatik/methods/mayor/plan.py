"""Mayor's method from joint to joint: which figures each joint is worked in (El-Schasly, chapter I.5)."""

from __future__ import annotations

from itertools import pairwise

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Rank, Scale
from graphostatik.board.marks import Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.joints.joint_moves import Task
from graphostatik.draughting.joints.joint_walk import JointWalk, Problem
from graphostatik.draughting.joints.stages import Stage, Stages
from graphostatik.draughting.members import is_one_joint
from graphostatik.draughting.views.space_view import Views
from graphostatik.methods.mayor.conjugates import ConjugateFigure, Scope
from graphostatik.methods.mayor.couples import draw_couples
from graphostatik.methods.mayor.distances import Distances, chosen_a
from graphostatik.methods.mayor.force_plan import ForcePlan
from graphostatik.methods.mayor.joint import MayorJoint, opening_words
from graphostatik.methods.mayor.joint_lines import JointLines
from graphostatik.methods.mayor.overview import Overview, suits_one_figure
from graphostatik.methods.mayor.polygon import Polygon, separate_polygon
from graphostatik.methods.mayor.principle import draw_principle
from graphostatik.methods.mayor.rounds import rounds_of
from graphostatik.methods.mayor.schemes import Sighting
from graphostatik.methods.mayor.true_sizes import TrueSizes
from graphostatik.model.model import Model, truss_of
from graphostatik.wording import Number, Words, Working, decimals_for, join, say

# How far a construction may reach beyond the truss's plan: this part of its size, or this many times a.
_MARGIN = 0.3
_MARGIN_IN_A = 1.5
_MARGIN_FOR_ONE_JOINT = 0.5
_JOINTS = Scale("joints", "length", demand=1.5)  # lever arms are measured in these figures


def construct(model: Model, case: str, board: Board) -> None:
    views = Views(model, board, picture_rank=Rank.SPARE if is_one_joint(truss_of(model)) else Rank.PICTURE)
    walk = JointWalk(model, truss_of(model), case, board)
    a = chosen_a(walk)
    board.set_task(say("task.mayor", a=join(Number(a), " ", model.units.length)))
    mayor = _Mayor(walk, a)
    mayor.find_forces()
    if board.inked:
        mayor.finish(views)


class _Mayor:
    def __init__(self, walk: JointWalk, a: float) -> None:
        self._walk = walk
        self._moves = list(walk.moves())
        self._board = walk.board
        self._picked = walk.model.settings.joints
        self._is_one_joint = is_one_joint(walk.truss)
        self._distances = Distances(walk, a)
        box = plane.box_of(walk.truss.points.values())
        margin = _MARGIN_FOR_ONE_JOINT if self._is_one_joint else _MARGIN
        self._window = box.grown(max(margin * box.size, _MARGIN_IN_A * a))
        self._stages = Stages(walk.truss, self._picked)
        # In a small truss the conjugates, polygon and triangles of a joint are three parts of one figure.
        self._is_in_rows = self._stages.one_by_one and not self._picked and not self._is_one_joint
        self._figures: dict[int, ConjugateFigure] = {}
        self._true_sizes: dict[int, TrueSizes] = {}
        rounds = None if self._picked else rounds_of(walk, self._moves)
        self._plan = ForcePlan(walk, rounds) if rounds else None
        self._overview: Overview | None = None
        if rounds and not self._stages.one_by_one and suits_one_figure(rounds):
            self._overview = Overview(walk, self._distances)
        self._workings: dict[str, tuple[float, float]] = {}  # by bar: its force in plan, and cos φ

    def find_forces(self) -> None:
        for move in self._moves:
            self._walk.make(move, self._balance)
            if self._plan is not None and isinstance(move, Task):
                self._plan.complete(move)
        self._walk.check()
        self._show_divisions()
        if self._overview is not None:
            self._walk.enter_holds()

    def _show_divisions(self) -> None:
        decimals = decimals_for(max((abs(in_plan) for in_plan, _ in self._workings.values()), default=0.0))
        for bar, (in_plan, cosine) in self._workings.items():
            size = (say("figure.part_in_plan"), Working(in_plan, decimals, signed=True))
            self._board.show_working(bar, size, (say("table.over_cosine"), Working(cosine, 3)))

    def _balance(self, problem: Problem) -> list[float]:
        walk = self._walk
        task = problem.task
        stage = self._stages.of(problem)
        conjugates = self._conjugates(stage)
        plan = self._plan if self._plan is not None and task in self._plan.rounds else None

        sighting = Sighting(problem, walk.truss.points[task.joint], self._distances.a, self._window)
        between = plan.between(task) if plan else None
        scheme = self._board.choose("scheme", lambda: sighting.best(between), sighting.allows)

        self._board.step(opening_words(walk, problem, scheme.divisor, shown=stage.shown), task.joint)
        if self._overview is not None:
            self._overview.repeat(problem, scheme, conjugates)
            conjugates = self._overview.figure
        lines = JointLines(walk, problem, scheme, self._distances, conjugates)
        polygon = self._polygon(stage, problem, plan)
        repeats_level = plan is not None or not self._is_in_rows
        triangles = self._triangles(stage)
        joint = MayorJoint(walk, problem, lines, polygon, triangles, shown=stage.shown, repeats_level=repeats_level)
        sizes = joint.solve()
        if problem.trial is None:
            self._workings |= joint.divisions
        if stage.is_picked and scheme.third < problem.wanted:
            draw_couples(walk, problem, lines, sizes[scheme.third])
        if plan is not None:
            plan.enter(task, joint.sides)
        if lines.equation is not None and stage.shown and self._stages.one_by_one:
            self._board.write_under(f"conjugates{stage.suffix}", lines.equation)
        return sizes

    def _conjugates(self, stage: Stage) -> ConjugateFigure:
        if stage.number not in self._figures:
            # A small truss's figures share a scale. The distances b go into them by the table.
            scale = _JOINTS if self._is_in_rows else Scale(f"plan{stage.number}", "length")
            sketch = self._sketch(stage, "conjugates", scale)
            self._figures[stage.number] = ConjugateFigure(self._walk, sketch, self._scope)
        return self._figures[stage.number]

    @property
    def _scope(self) -> Scope:
        if self._is_in_rows:
            return Scope.ONE_OF_MANY
        return Scope.JOINT if self._stages.one_by_one else Scope.STOREY

    def _polygon(self, stage: Stage, problem: Problem, plan: ForcePlan | None) -> Polygon:
        scale = _force_scale(stage)
        if plan is not None:
            return plan.polygon(problem.task, self._board.scrap(scale))
        caption: Words | None = None
        if self._is_in_rows:
            caption = say("figure.part_in_plan")
        elif not self._stages.one_by_one:
            caption = problem.caption
        return separate_polygon(self._sketch(stage, "polygons", scale, caption), problem)

    def _triangles(self, stage: Stage) -> TrueSizes:
        """Those of a trial are left off the plate."""
        if stage.number not in self._true_sizes:
            if stage.trial is not None:
                sketch = self._board.scrap(_force_scale(stage))
            elif self._is_in_rows:
                sketch = self._sketch(stage, "true", _force_scale(stage), say("figure.part_true"))
            else:
                sketch = self._sketch(stage, "true", Scale(f"true{stage.number}", "force"))
                if self._is_one_joint:  # a worksheet keeps its room
                    sketch.add(Spot(0j), GIVEN, until=self._board.now)
            self._true_sizes[stage.number] = TrueSizes(sketch, in_a_row=self._stages.one_by_one)
        return self._true_sizes[stage.number]

    def _sketch(self, stage: Stage, kind: str, scale: Scale, caption: Words | None = None) -> Sketch:
        """Its title comes at the end, when it is known which joints it has."""
        if not stage.shown:
            return self._board.scrap(scale)
        if self._is_in_rows:
            kind = "conjugates"
        is_the_only_joint = self._is_one_joint or (stage.is_picked and len(self._picked) == 1)
        rank = Rank.MAIN if is_the_only_joint and kind != "true" else Rank.SIDE
        if kind == "conjugates" and self._overview is not None:
            rank = Rank.SPARE
        return self._board.sketch(f"{kind}{stage.suffix}", "", scale, caption=caption, rank=rank)

    def finish(self, views: Views) -> None:
        self._distances.draw()
        if self._is_one_joint:
            for figure in self._figures.values():
                figure.sketch.write_under(self._distances.in_words(), GIVEN)
        for stage in self._stages.all:
            if stage.shown:
                self._figures[stage.number].draw(stage.joints, with_loads=stage.trial is None)
                self._entitle(stage)
        if self._plan is not None:
            if self._overview is not None:
                self._plan.show_sense_of_travel()
            self._plan.enlarge_middle(self._steps_of_stages())
        if self._overview is not None:
            self._overview.finish()
        if self._picked:
            draw_principle(self._walk, self._distances.a, self._picked[0])
        views.draw(self._walk.case)
        if self._overview is not None:
            views.draw_spare_elevation(self._walk.case)

    def _entitle(self, stage: Stage) -> None:
        """Beside one force plan, figures of a kind stand together; without it, those of a stage do."""
        if self._is_in_rows:
            title: Words = join(say("figure.conjugates_and_forces"), " ", stage.title)
            self._board.retitle(f"conjugates{stage.suffix}", title)
            return
        for kind in ("conjugates", "polygons", "true"):
            title = say(f"figure.{kind}")
            if not self._is_one_joint:
                title = join(title, " ", stage.title)
            family = kind if self._plan is not None else stage.suffix
            self._board.retitle(f"{kind}{stage.suffix}", title, family)

    def _steps_of_stages(self) -> dict[str, range]:
        spans = pairwise([*(figure.first_step for figure in self._figures.values()), self._board.now + 1])
        return {_force_scale(stage).group: range(*span) for stage, span in zip(self._stages.all, spans, strict=True)}


def _force_scale(stage: Stage) -> Scale:
    return Scale(f"force{stage.number}", "force")
