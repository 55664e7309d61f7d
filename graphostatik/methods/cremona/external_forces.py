"""The polygon of loads and reactions, which gives the points of all outer spaces."""

from __future__ import annotations

from collections.abc import Mapping

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH, Rank
from graphostatik.board.marks import Role, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import reactions, resolving
from graphostatik.draughting.forces.figure_pair import LoadLine
from graphostatik.draughting.forces.reactions import PinAndRoller
from graphostatik.draughting.sections.equilibrium import state_equilibrium
from graphostatik.draughting.trusses.spaces import leading_loads
from graphostatik.draughting.views import truss_view
from graphostatik.methods.cremona.plan import ForcePlan
from graphostatik.methods.cremona.shaped import ShapedPlan
from graphostatik.methods.cremona.wall import Wall, supports_on_wall
from graphostatik.plane import Point
from graphostatik.wording import named, say

_OUTLINE = LENGTH._replace(least_share=truss_view.SHARE_OF_OUTLINE)


class ExternalForces:
    def __init__(self, plan: ForcePlan, structure: Sketch) -> None:
        self._plan = plan
        self._truss = plan.truss
        self._board = plan.sketch.board
        self._structure = structure
        self._order = plan.spaces.externals
        self._loads = truss_view.named_loads(plan.model, plan.case)
        self._loads_in_order = [self._loads[force.joint] for force in self._order if force.is_load]
        # A plate that is composed by hand may consist of the truss and its plan alone.
        figures = plan.model.settings.figures
        shown = {source for figure in figures for source in figure.sources}
        self._has_figure_of_reactions = not figures or bool(shown & {"reactions", f"{plan.case}/reactions"})

    def lay_off(self) -> None:
        """In the shortest way that this truss allows."""
        plan = self._plan
        plan.known.update((force, self._loads[force.joint].vector) for force in self._order if force.is_load)
        supports = reactions.pin_and_roller(self._truss)
        reactions_come_last = bool(self._loads) and all(force.is_load for force in self._order[:-2])
        has_crossings = len(plan.spaces.edges) > len(self._truss.bars)
        if isinstance(plan, ShapedPlan) and self._needs_no_reaction():
            self._by_shape(plan)
        elif reactions_come_last and supports and not self._has_figure_of_reactions:
            self._with_reactions_in_place(supports)
        elif reactions_come_last and reactions.is_symmetric(self._truss, self._loads_in_order):
            self._by_halving()
        elif reactions_come_last and not has_crossings and reactions.is_cantilever(self._truss):
            self._from_the_free_end()
        elif halves := plan.detours.halves(self._loads):
            self._lay_off_all(halves)
            self._read_reactions()
        else:
            self._lay_off_all(self._reactions_beside())
        plan.detours.externals = [(force.joint, plan.known[force]) for force in self._order]

    def _load_line(self) -> LoadLine:
        self._board.step(say("step.loads_clockwise"))
        line = resolving.lay_off_forces(self._plan.sketch, self._loads_in_order[: len(leading_loads(self._order))])
        for space, corner in enumerate(line.corners):
            self._plan.fix(space, corner)
        return line

    def _with_reactions_in_place(self, supports: PinAndRoller) -> None:
        """Their construction stands on the truss and on its load line, as in the books."""
        line = self._load_line()
        if self._order[-2].joint == supports.pin:
            line = line.backward
        diagrams = reactions.diagrams_of(self._truss, self._structure, self._plan.sketch)
        pin, roller, held = supports
        names = {"pin": named(pin), "roller": named(roller)}
        steps = resolving.Steps(say("step.closing_line", **names), say("step.three_forces", **names))
        with self._board.about("reactions"):
            hinge = self._truss.points[pin]
            corner = resolving.by_handier_means(diagrams, self._loads_in_order, line, hinge, held, steps, pin)
        self._plan.fix(len(self._loads) + 1, corner)
        self._read_rest()

    def _by_halving(self) -> None:
        line = self._load_line()
        first, second = (named(force.joint) for force in self._order[-2:])
        self._board.step(say("step.halve_load_line", first=first, second=second))
        self._plan.fix(len(self._loads) + 1, self._plan.sketch.halve(line.corners[0], line.corners[-1]))
        self._read_rest()

    def _from_the_free_end(self) -> None:
        self._load_line()
        self._plan.complete()
        self._board.step(say("step.reactions_close"))
        self._read_rest()

    def _needs_no_reaction(self) -> bool:
        """Whether the plan can be drawn from one row of loads alone. It is tried on scrap paper."""
        plan = self._plan
        if not self._loads or not all(force.is_load for force in plan.spaces.leads):
            return False
        trial = ShapedPlan(plan.model, plan.case, plan.spaces, Board(inked=False).scrap(FORCE))
        trial.known.update(plan.known)
        loads = [plan.known[force] for force in leading_loads(self._order)]
        for space, corner in enumerate(trial.sketch.chain(0j, loads)):
            trial.fix(space, corner)
        trial.cross_externals()
        trial.advance()
        return len(trial.points) == plan.spaces.total

    def _by_shape(self, plan: ShapedPlan) -> None:
        """The bars of a chain give the directions of the rays, and so its pole. The reactions come out last."""
        self._load_line()
        plan.cross_externals()
        plan.advance()
        self._board.step(say("shaped.reactions"))
        self._read_rest()

    def _read_rest(self) -> None:
        """The sides of the polygon that follow the load line: the reactions, and any loads between them."""
        plan = self._plan
        for space, force in list(enumerate(self._order))[len(leading_loads(self._order)) :]:
            following = (space + 1) % len(self._order)
            tail = plan.points[space]
            head = plan.points[following]
            if force.is_load:
                plan.misses_by(abs(head - tail - plan.known[force]))
                arrow = Stroke((tail, head), Role.LOAD, self._loads[force.joint].label, arrow=True)
                plan.sketch.add(arrow, max(plan.dates[space], plan.dates[following]))
            else:
                plan.known[force] = plan.sketch.vector(tail, head)
                plan.sketch.arrow(tail, head, Role.REACTION, plan.reaction_names[force.joint])
        found = {force.joint: plan.known[force] for force in self._order if not force.is_load}
        reactions.record_reactions(self._board, found)

    def _read_reactions(self) -> None:
        """From the closed polygon, where no other figure shows them."""
        corners = [self._plan.points[space] for space in range(len(self._order))]
        sides = zip(self._order, plane.sides(corners), strict=True)
        found = {force.joint: self._plan.sketch.vector(*side) for force, side in sides if not force.is_load}
        reactions.record_reactions(self._board, found)

    def _reactions_beside(self) -> dict[str, Point]:
        """In a figure of their own, so that no funicular crosses the truss and no ray its plan."""
        plan = self._plan
        if not (self._loads and reactions.can_construct(self._truss) and self._has_figure_of_reactions):
            return self._reactions_on(self._structure)
        rank = Rank.SPARE if plan.detours.can_spare_reactions() else Rank.SIDE
        title = say("figure.reactions")
        space = self._board.sketch("reactions", title, _OUTLINE, rank=rank, copy_of=self._structure.figure)
        truss_view.draw_outline(space, plan.model, plan.case)
        supports = supports_on_wall(self._truss)
        wall = Wall(plan.model, plan.case, supports, space, list(self._loads.values())) if supports else None
        found = wall.construct() if wall and wall.suits() else self._reactions_on(space)
        if rank == Rank.SPARE and self._board.inked:
            state_equilibrium(plan.model, plan.case, self._board)
        return found

    def _reactions_on(self, space: Sketch) -> dict[str, Point]:
        return self._plan.detours.reactions(reactions.diagrams_of(self._truss, space, self._plan.sketch), self._loads)

    def _lay_off_all(self, found: Mapping[str, Point]) -> None:
        plan = self._plan
        self._board.step(say("step.externals_clockwise"))
        plan.known.update((force, found[force.joint]) for force in self._order if not force.is_load)
        corners = plan.sketch.chain(0j, [plan.known[force] for force in self._order[:-1]])
        for space, (force, (tail, head)) in enumerate(zip(self._order, plane.sides(corners), strict=True)):
            plan.fix(space, tail)
            if force.is_load:
                plan.sketch.arrow(tail, head, Role.LOAD, self._loads[force.joint].label)
            else:
                plan.sketch.arrow(tail, head, Role.REACTION, plan.reaction_names[force.joint])
