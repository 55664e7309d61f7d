"""What a force plan needs from elsewhere: the reactions, and a bar's force wherever the plan sticks."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, GIVEN, LENGTH, Rank
from graphostatik.board.marks import Role, Stroke, sense
from graphostatik.board.measures import MeasuredVector, by_inspection
from graphostatik.draughting.forces import reactions, resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.draughting.forces.hinges import PAIRINGS, Pairing, kept_hinge
from graphostatik.draughting.forces.poles import SCORE_DECIMALS
from graphostatik.draughting.joints.joint_polygon import close_polygon
from graphostatik.draughting.joints.joint_walk import JointWalk
from graphostatik.draughting.members import Hold
from graphostatik.draughting.sections import sections
from graphostatik.draughting.sections.cut import Cut, draw_part
from graphostatik.draughting.sections.sections import Externals, Section
from graphostatik.draughting.trusses.spaces import Edge
from graphostatik.model.model import Model, truss_of
from graphostatik.plane import Point, unit
from graphostatik.wording import Symbol, named, say

_ACTION_REACH = 0.3  # of the truss's size


class Detours:
    """Each detour is a side figure on the board of the force plan."""

    def __init__(self, model: Model, case: str, board: Board) -> None:
        self.case = case
        self.externals: Externals = ()  # loads and reactions, once these are known
        self._model = model
        self._truss = truss_of(model)
        self._board = board
        self._sections_made = 0

    def halves(self, loads: Mapping[str, Force]) -> dict[str, Point] | None:
        """The reactions to symmetric loads, recorded. None for others, or if the author's figures may need more."""
        board = self._board
        if self._model.settings.figures or not reactions.is_symmetric(self._truss, list(loads.values())):
            return None
        first, second = self._truss.supports
        board.step(say("step.half_each", first=named(first), second=named(second)))
        polygon = board.sketch("reactions", say("figure.reactions"), FORCE, rank=Rank.SPARE)
        corners = resolving.lay_off_forces(polygon, list(loads.values())).corners
        found = reactions.read_pair(polygon, corners, polygon.halve(corners[0], corners[-1]), first, second)
        reactions.record_reactions(board, found)
        return found

    def can_spare_reactions(self) -> bool:
        """Whether a handout may leave their figure off, and show equations under the truss in its place."""
        if self._model.shows_provenance or self._model.settings.figures or self._truss.stands_by_shape:
            return False
        truss = self._truss
        is_held = reactions.pin_and_roller(truss) or reactions.crown_hinge(truss)
        return bool(is_held and reactions.loads_on(truss, self.case))

    def reactions(self, diagrams: Diagrams, loads: Mapping[str, Force]) -> dict[str, Point]:
        """By a funicular with a force polygon of its own, or else joint by joint. They are recorded too."""
        truss = self._truss
        if loads and not reactions.can_construct(truss):
            return self._reactions_by_joints()
        found: dict[str, Point] = dict.fromkeys(truss.supports, MeasuredVector(0j))  # by inspection
        if loads:
            polygon = self._board.sketch("reactions", say("figure.reactions"), FORCE, rank=Rank.SIDE)
            found = reactions.construct_reactions(diagrams._replace(plan=polygon), truss, loads)
            self._give_lines_of_action(diagrams, loads)
        reactions.record_reactions(self._board, found)
        return found

    def _give_lines_of_action(self, diagrams: Diagrams, loads: Mapping[str, Force]) -> None:
        """For the worksheet. The construction has drawn them as far as it needs them, and replaces these."""
        if not diagrams.space.inked:
            return
        supports = reactions.pin_and_roller(self._truss)
        reach = _ACTION_REACH * diagrams.window.size
        ends = [(at, at + reach * unit(vector)) for at, vector, _ in loads.values()]
        if supports:
            ends.append((supports.line.at(-reach), supports.line.at(reach / 2)))
        for own in ends:
            diagrams.space.add(Stroke(own, Role.ACTION), GIVEN, self._board.now)

    def bars(self, known: Mapping[str, float], open_edges: Sequence[Edge], outer: int) -> dict[str, float]:
        """At least one more bar's force: by a section if there is one, else from the joints, by exchange if need be."""
        findings = self._board.findings
        found = [name for name in findings if name in self._truss.bar and name not in known]
        if found:  # on the way to the reactions
            return {name: findings[name].value for name in found}
        for names in sections.triples(open_edges, outer):
            if section := sections.section_through(self._truss, names):
                with self._board.about(section.topic):
                    return self._by_section(section)
        return self._bars_by_joints(known)

    def _by_section(self, section: Section) -> dict[str, float]:
        """The tie of a compound Polonceau truss: the other two bars cut meet at the ridge (Landsberg, Art. 227)."""
        board = self._board
        self._sections_made += 1
        part = sections.lighter_side(self._truss, section, self.externals)
        cut = Cut(self._model, self.case, section, part, self.externals)
        first, second, third = self._pairing(cut)
        name = section.bars[third]
        label = cut.labels[third]
        line = cut.lines[third]
        board.step(say("step.stuck_section", first=cut.labels[first], second=cut.labels[second], bar=label))
        if not cut.forces:
            return {name: by_inspection()}

        figure = f"section{self._sections_made}"
        title = say("figure.bar_by_section", bar=label)
        space = board.sketch(figure, title, LENGTH, rank=Rank.SIDE)
        plan = board.sketch(figure, title, FORCE, rank=Rank.SIDE)
        draw_part(space, cut, [force.label for force in cut.forces])
        hinge = space.intersect(cut.lines[first], cut.lines[second])
        for index in (first, second):
            space.line(cut.stub_end(section.bars[index]), hinge, Role.ACTION)
        space.spot(hinge)

        def from_the_hinge() -> tuple[int, ...]:
            return tuple(sorted(range(len(cut.forces)), key=lambda index: abs(cut.forces[index].at - hinge)))

        order = board.choose("order", from_the_hinge, lambda kept: len(kept) == len(cut.forces))
        loads = resolving.lay_off_forces(plan, [cut.forces[index] for index in order])
        diagrams = Diagrams(space, plan, cut.window, pole_letter=Symbol("O'"), ray_by_ray=False)
        split = resolving.by_closing_line(diagrams, loads, hinge, line)
        force = plan.measure(loads.corners[-1], split, line.direction)
        plan.line(loads.corners[-1], split, sense(force), label, name)
        plan.line(split, loads.corners[0], Role.CONSTRUCTION)
        return {name: force}

    def _pairing(self, cut: Cut) -> Pairing:
        """Best is a hinge at a joint, about which the third bar has the longest lever. Any such may be kept."""
        bars = cut.bars
        levers = {}
        for first, second, third in PAIRINGS:
            for joint in {bars[first].start, bars[first].end} & {bars[second].start, bars[second].end}:
                lever = abs(cut.lines[third].offset(self._truss.points[joint]))
                levers[first, second, third] = round(lever / self._truss.length(bars[0]), SCORE_DECIMALS)
        best = max(levers, key=levers.__getitem__, default=None)
        at_joint = self._board.choose("joint", lambda: best, lambda kept: kept is None or kept in levers)
        return at_joint or kept_hinge(self._board, cut.lines, cut.window)

    def _reactions_by_joints(self) -> dict[str, Point]:
        supports = self._truss.supports
        walk = JointWalk(self._model, self._truss, self.case, self._board)
        _run(walk, wanted=lambda: any(walk.reaction(joint) is None for joint in supports))
        return {joint: complex(*walk.reaction(joint) or ()) for joint in supports}

    def _bars_by_joints(self, known: Mapping[str, float]) -> dict[str, float]:
        """As far as the joints are concerned, the reactions are now loads like any other."""
        walk = JointWalk(self._model, self._truss, self.case, self._board)
        walk.forces.update(known.items())
        for joint, ways in self._truss.supports.items():
            for number in range(len(ways)):
                walk.forces[Hold(joint, number)] = 0.0
        totals: dict[str, Point] = {}
        for joint, vector in self.externals:
            totals[joint] = totals.get(joint, 0j) + vector
        walk.loads = {joint: (total.real, total.imag) for joint, total in totals.items() if total}
        _run(walk, wanted=lambda: False)
        return {name: force for name, force in walk.forces.items() if isinstance(name, str) and name not in known}


def _run(walk: JointWalk, wanted: Callable[[], bool]) -> None:
    walk.run(lambda problem: close_polygon(walk, problem, "joints", say("figure.joint_polygons")), wanted)
