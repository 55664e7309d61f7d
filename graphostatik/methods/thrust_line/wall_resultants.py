"""The resultant in each bed of a wall, from the few forces above that bed.

In the force polygon the weights begin at one corner, and what pushes the wall ends there. So the beds' triangles lie
one inside the other, and their rays side by side. From one point they would all but coincide.
"""

from __future__ import annotations

from collections.abc import Sequence
from enum import StrEnum, auto
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Mark, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.masonry import bases
from graphostatik.methods.thrust_line import wall_view
from graphostatik.methods.thrust_line.wall_loads import Course, Load, each_once, indexed
from graphostatik.model.masonry.wall import Wall
from graphostatik.plane import DOWN, RIGHT, UP, Line, Point
from graphostatik.wording import Symbol, say

_MARGIN = 0.25  # of the wall's size: how far outside it two lines may still meet
_FLATTEST = 0.04  # the sine under which a crossing is too uncertain to be used
_POLE_DISTANCE = 0.25  # of the resultant
_MOST_SIDE_BY_SIDE = 5  # arrows on one line
_BASE_LINE = 0.8  # of the weight: too short to give V away


class _Way(StrEnum):
    """How a point of the resultant of two forces is found."""

    THROUGH = auto()  # the old resultant passes through the new force's own point
    CROSSING = auto()
    FUNICULAR = auto()  # the lines are parallel, or meet off the sheet


class Resultant(NamedTuple):
    line: Line
    tail: Point  # in the force polygon
    head: Point
    at: Point  # the point of its line up to which it has been inked
    role: Role = Role.RAY  # of that line. A single force has only its line of action

    @property
    def force(self) -> Point:
        return self.head - self.tail


class Resultants:
    """It keeps that of each bed so far, at its point there."""

    def __init__(self, wall: Wall, courses: Sequence[Course], space: Sketch, plan: Sketch) -> None:
        base = courses[-1]
        self._wall = wall
        self._has_axis = wall_view.shares_axis(wall, courses)  # which is given, and is not inked again
        self._space = space
        self._plan = plan
        self._board = space.board
        box = plane.box_of(wall.outline)
        self._window = box.grown(_MARGIN * box.size)
        self._push = base.push
        self._on_base = base.loads
        self._loads = each_once(courses)
        self._inked: set[Mark] = set()
        pushes_back = any(self._push * load.force.real < 0 for load in base.loads if load.is_thrust)
        self._has_lanes = len(wall.beds) <= _MOST_SIDE_BY_SIDE and not pushes_back  # which would lie among the rays
        self._give_start(base.loads)
        self.in_beds: list[Resultant] = []

    def _goes_before(self, load: Load) -> bool:
        """A pressure from the other side, or an uplift, would lie over the others there."""
        if load.is_thrust:
            return load.force.imag <= 0 or not plane.are_parallel(load.force, UP)
        return not load.is_weight and self._push * load.force.real >= 0

    def _before(self, loads: Sequence[Load]) -> list[Load]:
        """From the corner backward. Of thrusts on one level, that which pushes back is first, or they would loop."""
        before = list(filter(self._goes_before, loads))
        thrusts = [load for load in before if load.is_thrust]
        thrusts.sort(key=lambda load: (-load.at.imag, self._push * load.force.real))
        return [*thrusts, *(load for load in before if not load.is_thrust)]

    def _give_start(self, loads: Sequence[Load]) -> None:
        weight = loads[0]
        words = say("figure.start_of_weights")
        if push := next(iter(self._before(loads)), None):
            words = say("figure.start_and_end", push=push.symbol if push.is_thrust else push.family)
        for mark in (Spot(0j, words, toward=UP), Stroke((0j, _BASE_LINE * weight.force), Role.PROJECTOR)):
            self._plan.prompt(mark)

    def find(self, course: Course) -> None:
        """Records how far right of its bed's middle the resultant passes."""
        space = self._space
        bed = course.name
        is_lettered = wall_view.is_lettered(course, self._wall)
        first, *others = self._in_order(course)
        self._board.step(say("step.wall_first", bed=bed, load=first.symbol))
        ends = self._lay_off(0j, 0j, first, is_lettered)
        resultant = Resultant(space.parallel(first.at, first.force), *ends, first.at, Role.PROJECTOR)
        for load in others:
            with self._board.about(load.name):
                resultant = self._add(resultant, load, is_lettered)
        self._board.step(say("step.wall_bed", bed=bed, offset=indexed("e", bed)))
        middle = plane.middle(course.bed)
        cut = space.intersect(resultant.line, Line(middle, RIGHT))
        self._board.record(f"e{bed}", space.measure(middle, cut, RIGHT), "length")
        if course.is_added:
            self._board.add_to_step(self._board.now, say("step.wall_added_bed"))
            self._board.repeat(f"y{bed}", middle.imag, "length")
        space.line(resultant.at, cut, resultant.role)
        if self.in_beds:
            space.line(self.in_beds[-1].at, cut, Role.THRUST)
        is_safe = not course.is_added and bases.is_in_third(bases.share_of_half(course.bed, cut))
        if middle.imag:
            space.add(Spot(cut, role=Role.THRUST if is_safe else Role.FAILURE))
            self._plan.line(resultant.tail, resultant.head, Role.RAY)
        else:
            self._plan.arrow(resultant.tail, resultant.head, Role.RESULTANT, Symbol("R"))
        self.in_beds.append(resultant._replace(at=cut))

    def _in_order(self, course: Course) -> Sequence[Load]:
        """The weight takes the turn that needs the fewest funiculars. The polygon is the same for all."""
        weight, *others = course.loads
        before = self._before(others)
        after = [load for load in others if load not in before]
        thrusts = sum(load.is_thrust for load in before)

        def order(turn: int) -> list[Load]:
            return [*before[:turn], weight, *before[turn:], *after]

        def best_turn() -> int:
            return min((thrusts, *range(len(before) + 1)), key=lambda turn: self._count_funiculars(order(turn)))

        return order(self._board.choose("turn", best_turn))

    def _count_funiculars(self, loads: Sequence[Load]) -> int:
        """By eye. From the first on, all turns are counted."""
        at, force = loads[0].at, loads[0].force
        for turn, load in enumerate(loads[1:], 1):
            crossing = self._clear_crossing(Line(at, plane.unit(force)), Line(load.at, plane.unit(load.force)))
            force += load.force
            if abs(force) < bases.ROUNDING * abs(load.force):  # a couple, which has no line
                return len(loads)
            if crossing is None:
                return len(loads) - turn
            at = crossing
        return 0

    def _clear_crossing(self, old: Line, action: Line) -> Point | None:
        crossing = plane.meet(old, action)
        is_clear = abs(plane.cross(old.direction, action.direction)) > _FLATTEST
        return crossing if crossing is not None and is_clear and self._window.holds(crossing) else None

    def _add(self, old: Resultant, load: Load, is_lettered: bool) -> Resultant:
        space = self._space
        action = space.parallel(load.at, load.force)
        way = self._choose_way(old.line, action)
        self._board.step(say(f"step.wall_{way}", load=load.symbol))
        if old.role == Role.RAY:
            self._ink(self._plan, Stroke((old.tail, old.head), Role.CONSTRUCTION))
        tail, head = self._lay_off(old.tail, old.head, load, is_lettered)
        if way == _Way.FUNICULAR:
            corners = (old.head, old.tail, tail) if self._goes_before(load) else (old.tail, old.head, head)
            point = self._by_funicular(old, load, corners)
        else:
            point = load.at if way == _Way.THROUGH else space.intersect(old.line, action)
            self._produce(old.at, point, Role.CONSTRUCTION if old.role == Role.RAY else old.role)
            self._produce(load.at, point, Role.PROJECTOR)
        return Resultant(space.parallel(point, head - tail), tail, head, point)

    def _produce(self, start: Point, end: Point, role: Role) -> None:
        """Dots upon the dots of a given axis would make a solid line."""
        axis = Line(self._on_base[0].at, DOWN)
        is_along = all(abs(axis.offset(at)) <= bases.ROUNDING * self._window.size for at in (start, end))
        if not (self._has_axis and is_along and 0 <= end.imag <= self._wall.height):
            self._ink(self._space, Stroke((start, end), role))

    def _ink(self, sketch: Sketch, mark: Mark) -> None:
        """A thrust acts on several beds, and is drawn once."""
        if mark not in self._inked:
            self._inked.add(mark)
            sketch.add(mark)

    def _lay_off(self, tail: Point, head: Point, load: Load, is_lettered: bool) -> tuple[Point, Point]:
        """The polygon's new ends. Without lanes, only the base's forces have arrows, and names stand at the ends."""
        plan = self._plan
        if self._goes_before(load):
            ends = (plan.lay_off(tail, -load.force), tail)
            tail = free_end = ends[0]
        else:
            ends = (head, plan.lay_off(head, load.force))
            head = free_end = ends[1]
        if self._has_lanes and self._fans_out(load):
            plan.arrow(*ends, Role.LOAD)
            plan.add(Spot(free_end, load.symbol, bare=True, toward=-load.force.real))
            return tail, head
        if self._has_lanes or load.is_thrust:
            self._ink(plan, Stroke(ends, Role.LOAD, load.symbol, arrow=True))
            return tail, head
        plan.add(Stroke(ends, Role.LOAD, arrow=True) if load in self._on_base else Stroke(ends, Role.RAY))
        if is_lettered:
            plan.spot(free_end, load.symbol, toward=self._push * plane.unit(load.force) * UP)
        return tail, head

    def _fans_out(self, load: Load) -> bool:
        """Pressures of different slants have no lanes, and lie too close for a name between them."""
        family = [own.force for own in self._loads if own.family == load.family]
        return not load.is_thrust and not all(plane.are_parallel(own, load.force) for own in family)

    def _choose_way(self, old: Line, action: Line) -> _Way:
        is_through = abs(old.offset(action.through)) <= bases.ROUNDING * self._window.size + self._space.blur
        sine = abs(plane.cross(old.direction, action.direction))

        def make() -> _Way:
            if is_through:
                return _Way.THROUGH
            return _Way.FUNICULAR if self._clear_crossing(old, action) is None else _Way.CROSSING

        possible = {_Way.THROUGH: is_through, _Way.CROSSING: sine > _FLATTEST / 2, _Way.FUNICULAR: True}
        return self._board.choose("way", make, possible.__getitem__)

    def _by_funicular(self, old: Resultant, load: Load, corners: tuple[Point, Point, Point]) -> Point:
        """Its middle side runs square to the old resultant, and its outer sides meet on the new one.

        The corners are the old resultant's free end, the one that it shares with the load, and the load's free end.
        """
        space = self._space
        first, shared, last = corners
        foot = space.drop(load.at, old.line)
        pole = self._plan.lay_off(shared, self._push * _POLE_DISTANCE * abs(last - first) * old.line.direction * DOWN)
        point = space.apex(foot, first - pole, load.at, last - pole)
        space.line(old.at, foot, old.role)
        for start, end in plane.sides((foot, load.at, point)):
            space.line(start, end, Role.FUNICULAR)
        self._plan.spot(pole)
        for corner in corners:
            self._plan.line(pole, corner, Role.PROJECTOR)
        return point
