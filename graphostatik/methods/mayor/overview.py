"""All conjugates in one plan of the truss, as in El-Schasly's Plan I. The first joint and a support stand apart too."""

from __future__ import annotations

from collections.abc import Iterable

from graphostatik.board.construction import GIVEN, Cell, Rank, Row, Scale, Table
from graphostatik.draughting.joints.joint_moves import Task
from graphostatik.draughting.joints.joint_walk import JointWalk, Problem
from graphostatik.draughting.members import Hold, is_level, is_vertical
from graphostatik.methods.mayor.conjugates import ConjugateFigure, Scope
from graphostatik.methods.mayor.distances import Distances
from graphostatik.methods.mayor.joint_lines import JointLines
from graphostatik.methods.mayor.principle import draw_principle
from graphostatik.methods.mayor.schemes import Scheme
from graphostatik.wording import Words, decimals_for, listed, named, say

_MOST_JOINTS = 28  # whose lines can be told apart in one figure
_DIGITS = 5
_SLIDE_RULE = Scale("force1", "force")


def suits_one_figure(tasks: Iterable[Task]) -> bool:
    return len({task.joint for task in tasks}) <= _MOST_JOINTS


class Overview:
    """The joints are worked in its figure. Other figures only repeat their lines."""

    def __init__(self, walk: JointWalk, distances: Distances) -> None:
        self._walk = walk
        self._distances = distances
        sketch = walk.board.sketch("conjugates", say("figure.conjugates"), Scale("conjugates", "length"))
        self.figure = ConjugateFigure(walk, sketch, Scope.WHOLE)
        self._joints: list[str] = []
        self._examples: dict[str, tuple[ConjugateFigure, str]] = {}  # by the figure's ID, with its joint

    def repeat(self, problem: Problem, scheme: Scheme, of_storey: ConjugateFigure) -> None:
        """In the figure of the joint's storey, and in one of its own if it serves as an example."""
        if not self._walk.board.inked:
            return
        joint = problem.task.joint
        if of_storey.sketch.inked:
            self._lines(problem, scheme, of_storey)
        if not self._joints:
            self._show("first-joint", say("figure.first_joint", joint=named(joint)), problem, scheme)
        elif "support" not in self._examples and _shows_vertical_reaction(problem):
            self._show("support", say("figure.vertical_reaction", joint=named(joint)), problem, scheme)
        if joint not in self._joints:
            self._joints.append(joint)

    def _lines(self, problem: Problem, scheme: Scheme, figure: ConjugateFigure) -> JointLines:
        lines = JointLines(self._walk, problem, scheme, self._distances, figure)
        lines.repeat(_SLIDE_RULE)
        return lines

    def _show(self, name: str, title: Words, problem: Problem, scheme: Scheme) -> None:
        sketch = self._walk.board.sketch(name, title, Scale(name, "length"), rank=Rank.SIDE)
        figure = ConjugateFigure(self._walk, sketch, Scope.JOINT)
        self._examples[name] = (figure, problem.task.joint)
        equation = self._lines(problem, scheme, figure).equation
        if equation is not None:
            sketch.write_under(equation)

    def finish(self) -> None:
        if not self._joints:
            return
        self.figure.draw(self._joints, with_loads=True)
        for figure, joint in self._examples.values():
            figure.draw([joint], with_loads=True)
        self.figure.sketch.write_under(say("figure.whole_conjugates"), GIVEN + 1)
        order = listed(map(named, self._joints))
        self.figure.sketch.write_under(say("figure.order_of_joints", joints=order), GIVEN + 1)
        draw_principle(self._walk, self._distances.a, self._joints[0])
        self._list_reactions()

    def _list_reactions(self) -> None:
        """As the figures name them."""
        walk = self._walk
        holds = [member for member, force in walk.forces.items() if isinstance(member, Hold) and force]
        holds.sort(key=lambda hold: (list(walk.truss.supports).index(hold.joint), hold.number))
        decimals = decimals_for(max((abs(walk.forces[hold]) for hold in holds), default=0.0), _DIGITS)
        forces = {hold: walk.board.result(walk.result_name(hold), decimals, signed=True) for hold in holds}
        rows = tuple(Row((Cell(walk.label(hold)), Cell(force))) for hold, force in forces.items())
        title = say("table.held", unit=walk.model.units.force)
        if rows:
            walk.board.tables.append(Table("reactions", title, (say("table.name"), say("table.force")), "lr", rows))


def _shows_vertical_reaction(problem: Problem) -> bool:
    """Well enough: more than one sloping bar must bear on the support."""
    ways = (problem.ways[index] for index, member in enumerate(problem.task.sought) if isinstance(member, Hold))
    return any(map(is_vertical, ways)) and sum(not is_level(pull.way) for pull in problem.pulls) > 1
