"""Landsberg's moment axes (El-Schasly, chapter I.4).

A section round a joint cuts its members. About an axis that meets all the unknown ones but one, that one is alone in
the equation of moments. Seen along the axis, this is a plane problem of lever arms about a point. The levers are
measured there, and the force is reckoned from them.
"""

from __future__ import annotations

from typing import NamedTuple

from graphostatik import plane, space
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Cell, Rank, Row, Scale, Table
from graphostatik.board.marks import Dimension, Pointer, Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.joints.joint_walk import JointWalk, Problem
from graphostatik.draughting.members import Member, is_one_joint
from graphostatik.draughting.views.space_view import Views
from graphostatik.draughting.views.truss_view import joint_label
from graphostatik.methods.landsberg.equations import list_equations
from graphostatik.methods.landsberg.hinge_axes import draw_hinge_axes
from graphostatik.methods.landsberg.pictures import Axis, AxisPoint, draw_in_views, draw_section
from graphostatik.model.model import Model, truss_of
from graphostatik.plane import UP, Point
from graphostatik.wording import Symbol, Words, Working, join, listed, named, say

# Sections on the plate where none is asked for:
_BARS_SHOWN = 3
_REACTIONS_SHOWN = 1
_STUB = 0.7  # of a bar's length: how far along a direction without a bar the axis meets it
_END_ON = 1e-12  # of its size: a force that shows less than this is parallel to the axis
_NO_LEVER = 1e-6  # of the joint's distance from the axis
_SHARE_DECIMALS = 4  # a share that would be printed as 1 is left out of the equation
_LEVERS = Scale("levers", "length", least_size=25.0)  # they are measured, unlike the picture over them
_FORCES = Scale("levers-force", "force")


def construct(model: Model, case: str, board: Board) -> None:
    board.set_task(say("task.landsberg"))
    views = Views(model, board)
    walk = JointWalk(model, truss_of(model), case, board)
    sections = _Sections(walk, views)
    walk.run(sections.balance)
    walk.enter_holds()
    if board.inked:
        sections.write_equations()
        views.draw(case)
        draw_hinge_axes(walk)
        list_equations(walk)
        sections.list_axes()


class _Term(NamedTuple):
    """A known force in the equation of moments."""

    seen: float  # its size in the view along the axis
    lever: float  # positive if it turns counter-clockwise there


class _Sections:
    def __init__(self, walk: JointWalk, views: Views) -> None:
        self._walk = walk
        self._board = walk.board
        self._views = views
        self._is_one_joint = is_one_joint(walk.truss)
        self._shown: dict[Member, Cell] = {}  # each with its equation, as far as its result
        self._rows: list[Row] = []

    def balance(self, problem: Problem) -> list[float]:
        return [self._about_axis(problem, index) if index < problem.wanted else 0.0 for index in range(3)]

    def write_equations(self) -> None:
        """Once their results are recorded."""
        for number, (member, (equation, step)) in enumerate(self._shown.items(), 1):
            force = self._board.result(self._walk.result_name(member), signed=True)
            self._board.write_under(f"axis{number}", join(equation, force, " ", self._walk.model.units.force), step)

    def list_axes(self) -> None:
        """A table, unless every section has its figure."""
        if len(self._rows) == len(self._shown):
            return
        heads = tuple(say(f"table.{key}") for key in ("name", "section", "axis", "lever"))
        title = say("table.axes", unit=self._walk.model.units.length)
        self._board.tables += Table("axes", title, heads, "lclr", tuple(self._rows)).in_parts()

    def _about_axis(self, problem: Problem, index: int) -> float:
        """The force in one direction, from moments about an axis that meets the other two."""
        walk = self._walk
        joint = problem.task.joint
        member = problem.member(index)
        label = walk.direction_label(problem, index)
        axis = Axis(self._point_on(problem, (index + 1) % 3), self._point_on(problem, (index + 2) % 3))
        is_shown = self._is_shown(problem, member)
        key = "step.moment_axis" if is_shown else "step.moment_axis_aside"
        self._board.step(say(key, joint=named(joint), axis=axis.name, bar=label), joint)

        sketch = self._board.scrap(_LEVERS)
        if is_shown and member is not None:
            sketch = self._begin_figure(joint, member, axis)
        pivot = sketch.point(axis.view(axis.first.offset))
        seen_way = axis.view(problem.ways[index])
        lever = self._lever(sketch, pivot, seen_way, Symbol("r"))
        terms = self._known_terms(sketch, pivot, problem, axis)

        slide_rule = self._board.scrap(_FORCES)
        seen = -sum(slide_rule.reckon(term.seen, term.lever, lever) for term in terms)
        force = slide_rule.reckon(seen, 1, abs(seen_way))  # from its size in this view to its true size

        if is_shown and member is not None:
            self._draw_cut_members(sketch, pivot, problem, index, axis)
            self._shown[member] = Cell(_equation(label, abs(seen_way), lever, terms), self._board.now)
        if member is not None and problem.trial is None:
            cells = [Cell(words, self._board.now) for words in (named(joint), axis.name, Working(abs(lever), 3))]
            bar = member if isinstance(member, str) else ""
            self._rows.append(Row((Cell(label), *cells), bar))
        return force

    def _is_shown(self, problem: Problem, member: Member | None) -> bool:
        settings = self._walk.model.settings
        if member is None or problem.trial is not None:
            return False
        if settings.bars or settings.joints:
            return member in settings.bars or problem.task.joint in settings.joints
        bars = sum(isinstance(other, str) for other in self._shown)
        if isinstance(member, str):
            return bars < _BARS_SHOWN
        return len(self._shown) - bars < _REACTIONS_SHOWN

    def _point_on(self, problem: Problem, index: int) -> AxisPoint:
        """Of one of the joint's directions: a bar's far end, or else any point."""
        truss = self._walk.truss
        joint = problem.task.joint
        way = problem.ways[index]
        for bar in truss.bars_at[joint]:
            if self._walk.fans[joint][bar.name] == way:
                return AxisPoint(space.times(truss.length(bar), way), named(bar.other(joint)), is_joint=True)
        reach = _STUB * truss.length(truss.bars_at[joint][0])
        return AxisPoint(space.times(reach, way), self._walk.direction_label(problem, index), is_joint=False)

    def _begin_figure(self, joint: str, member: Member, axis: Axis) -> Sketch:
        """A tripod's axes are plain to see in its plan. Any other section gets a picture of its own."""
        figure = f"axis{len(self._shown) + 1}"
        label = self._walk.label(member)
        if self._is_one_joint:
            draw_in_views(self._views, self._walk.truss.places[joint], axis)
            return self._board.sketch(figure, say("figure.seen_along", bar=label, axis=axis.name), _LEVERS)
        title = say("figure.moment_axis", bar=label, axis=axis.name)
        rank = Rank.SIDE if self._shown else Rank.MAIN
        picture = self._board.sketch(figure, title, Scale("sections", "picture"), rank=rank)
        draw_section(picture, self._walk, joint, member, axis)
        return self._board.sketch(figure, title, _LEVERS, caption=say("figure.along_axis"))

    def _known_terms(self, sketch: Sketch, pivot: Point, problem: Problem, axis: Axis) -> list[_Term]:
        terms: list[_Term] = []
        for pull in problem.pulls:
            seen = axis.view(pull.vector)
            if abs(seen) <= _END_ON * abs(pull.size):
                continue
            lever = self._lever(sketch, pivot, seen, Symbol(f"r_{len(terms) + 1}"))
            terms.append(_Term(abs(seen), lever))
            role = Role.LOAD if pull.member is None else Role.RESULTANT
            label = join(pull.label, ": ", Working(abs(seen)), " ", self._walk.model.units.force)
            sketch.add(Pointer(0j, seen, role, label, pulls=plane.dot(seen, pivot) < 0))
        return terms

    @staticmethod
    def _lever(sketch: Sketch, pivot: Point, direction: Point, symbol: Symbol) -> float:
        """Of a force through the joint, which is at the sketch's origin."""
        foot = sketch.drop(pivot, sketch.parallel(0j, direction))
        lever = sketch.measure(foot, pivot, direction * UP)
        sketch.line(0j, foot, Role.ACTION)
        if abs(lever) > _NO_LEVER * abs(pivot):
            sketch.add(Dimension(pivot, foot, join(symbol, " = ", Working(abs(lever)))))
        return lever

    def _draw_cut_members(self, sketch: Sketch, pivot: Point, problem: Problem, index: int, axis: Axis) -> None:
        """Along the axis, the two directions that it meets cover each other, and it is itself a point."""
        walk = self._walk
        joint = problem.task.joint
        member = problem.member(index)
        label = walk.direction_label(problem, index)
        sketch.line(0j, pivot, Role.OUTLINE)
        if isinstance(member, str):
            other = walk.truss.bar[member].other(joint)
            end = axis.view(space.subtract(walk.truss.places[other], walk.truss.places[joint]))
            sketch.line(0j, end, Role.BAR, label, member)
            sketch.spot(end, joint_label(walk.model, other), other)
        else:
            sketch.add(Pointer(0j, axis.view(problem.ways[index]), Role.REACTION, label, pulls=True))
        sketch.add(Spot(0j, joint_label(walk.model, joint), joint), GIVEN)
        sketch.add(Spot(pivot, axis.label_end_on, role=Role.AXIS))


def _equation(label: Words, share: float, lever: float, terms: list[_Term]) -> Words:
    """Solved for the force, which is to follow. `share` is the part of it that shows along the axis.

    >>> from graphostatik.wording import plain
    >>> plain(_equation("S-A", 0.8, 2.0, [_Term(10.0, 1.6)]))
    'S-A = −10 · 1.6 / (0.8 · 2) = '
    """
    moments: list[Words] = []
    for term in terms:
        if abs(term.lever) > _NO_LEVER * abs(lever):
            sign = "−" if term.lever * lever > 0 else "+"
            moments.append(join(sign, " " if moments else "", Working(term.seen), " · ", Working(abs(term.lever))))
    if not moments:
        return join(label, " = ")
    above: Words = moments[0] if len(moments) == 1 else join("(", listed(moments, " "), ")")
    below: Words = Working(abs(lever))
    if round(share, _SHARE_DECIMALS) != 1:
        below = join("(", Working(share), " · ", below, ")")
    return join(label, " = ", above, " / ", below, " = ")
