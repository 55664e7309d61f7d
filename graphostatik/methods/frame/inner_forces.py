"""Body after body: which figure each is walked in, and what is kept of the walk."""

from __future__ import annotations

from graphostatik.board.construction import FORCE, Rank, Scale
from graphostatik.board.marks import Role
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.frame_stations import Station
from graphostatik.methods.frame.balancing import Balancing
from graphostatik.methods.frame.bodies import joints_of
from graphostatik.methods.frame.free_bodies import FreeBody, free_bodies
from graphostatik.methods.frame.inking import Inking, cut_free_marks
from graphostatik.methods.frame.loading import Acting, Loading
from graphostatik.methods.frame.results import Results
from graphostatik.methods.frame.walking import Cut, Walk
from graphostatik.model.units import Units
from graphostatik.wording import listed, named, say

_MOST_SHOWN = 6  # bodies that have their polygon and their figure cut free
_CUT_FREE = Scale("bodies", "outline")


class InnerForces:
    def __init__(self, loading: Loading, results: Results, thrust: Sketch, units: Units, balanced: Balancing) -> None:
        """`thrust` gets the line of thrust."""
        self._loading = loading
        self._results = results
        self._thrust = thrust
        self._board = thrust.board
        self._units = units
        self._pushes = balanced.pushes
        self._has_plan = bool(balanced.places.polygons)
        self._inking = Inking(loading, thrust, units.force)
        self.cuts: list[Cut] = []
        self._plan: Sketch | None = None
        self._closing: Acting | None = None  # the force that closed the polygon before

    def find(self) -> dict[str, list[Station]]:
        bodies = free_bodies(self._loading)
        stations: dict[str, list[Station]] = {}
        cut_free: list[tuple[FreeBody, int]] = []
        for number, body in enumerate(bodies):
            is_shown = number < _MOST_SHOWN
            with self._board.about("body " + body.rigid_body.bars[0].name):
                walk = self._with_polygon(body) if is_shown and body.has_polygon else self._aside(body)
                if is_shown and len(bodies) > 1 and body.acting:
                    cut_free.append((body, self._board.now))
            for bar in body.rigid_body.bars:
                self._results.enter_bar(bar, walk, self._pushes)
            stations |= walk.stations
            self.cuts += walk.cuts
        for body, step in cut_free:  # a hinge's force is recorded with the later of its two bodies
            self._show_cut_free(body, step)
        if self._inking.has_gaps:
            self._thrust.write_under(say("figure.thrust_gaps"))
        return stations

    def _aside(self, body: FreeBody) -> Walk:
        """A bent body between two hinges has the line between them as its line of thrust."""
        self._closing = None
        if body.is_strut and len(body.rigid_body.bars) > 1 and body.acting:
            self._inking.draw_thrust([self._loading.truss.points[joint] for joint in body.rigid_body.joints])
        self._inking.has_gaps |= not body.is_strut and not body.has_polygon
        return Walk(self._loading, body, self._board.scrap(FORCE)).go()

    def _with_polygon(self, body: FreeBody) -> Walk:
        """It stands beside the line of thrust. But where no part has had a force plan, it is that."""
        board = self._board
        goes_on = self._goes_on(body)
        is_first = self._plan is None
        if self._plan is None or not goes_on:
            self._plan = board.sketch("thrust" if self._has_plan else "plan", say("figure.force_plan"), FORCE)
        if not self._has_plan:
            joints = listed(map(named, joints_of(body.rigid_body)), " ")
            first, last = (named(vertex.joint) for vertex in (body.first, body.last))
            board.step(say("step.frame_body", joints=joints, first=first, last=last))
        walk = Walk(self._loading, body, board.scrap(FORCE) if self._has_plan else self._plan).go()
        if is_first and not self._has_plan:
            board.directions += self._loading.order_of([walk.sides[0].acting])
        self._inking.ink(walk, self._plan, skips_first=goes_on, has_rays=self._has_plan)
        closing = walk.sides[-1]
        self._closing = closing.acting if body.last in body.acting else None
        if not self._has_plan and self._closing is not None and self._closing.role == Role.REACTION:
            self._results.enter_closing_side(body.last.joint, self._plan.vector(closing.tail, closing.head))
        return walk

    def _goes_on(self, body: FreeBody) -> bool:
        """Whether it begins with the hinge's force that closed the body before, so that both share one pole."""
        if self._closing is None or body.has_branches or body.first not in body.acting:
            return False
        opening = body.acting[body.first][0]
        left_over = opening._replace(vector=opening.vector + self._closing.vector)
        return opening.at == self._closing.at and not self._loading.counts(left_over)

    def _show_cut_free(self, body: FreeBody, step: int) -> None:
        title = say("figure.bodies", unit=self._units.force)
        sketch = self._board.sketch("bodies", title, _CUT_FREE, rank=Rank.SPARE)
        sizes = {own.restraint: self._results.size_of(own.restraint) for own in body.forces if own.restraint}
        with self._board.about("body " + body.rigid_body.bars[0].name):
            for mark in cut_free_marks(self._board, self._loading, body, sizes):
                sketch.add(mark, step)
