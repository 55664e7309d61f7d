"""The line of thrust in a pier, a buttress or a retaining wall.

The resultant of all that lies above is combined with one force after another: the new one passes where their lines
meet, parallel to its ray. Where it cuts a bed is a point of the line of thrust.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from enum import StrEnum, auto
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, GIVEN, LENGTH
from graphostatik.board.marks import Dimension, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.masonry import bases, verdicts
from graphostatik.methods.thrust_line import wall_loads, wall_trials, wall_view
from graphostatik.methods.thrust_line.wall_loads import Course, Load, indexed
from graphostatik.model.masonry.wall import Wall
from graphostatik.model.model import Model
from graphostatik.plane import DOWN, RIGHT, UP, Line, Point
from graphostatik.problems.masonry.verdict import wall_verdict
from graphostatik.wording import Number, Symbol, listed, say

_MARGIN = 0.12  # of the wall's size: how far outside it two lines may still meet
_FLATTEST = 0.04  # the sine under which a crossing is too uncertain to be used

# In shares of the resultant.
_POLE_DISTANCE = 0.25
_NEAR_R = 0.1  # a ray that ends nearer to it has no room for its number
_LEADER = 0.08  # how far a leader reaches beyond it, so that the number stands clear of the letter R


class _Way(StrEnum):
    """How a point of the resultant of two forces is found."""

    THROUGH = auto()  # the old resultant passes through the new force's own point
    CROSSING = auto()
    FUNICULAR = auto()  # the lines are parallel, or meet off the sheet


class _Resultant(NamedTuple):
    line: Line
    corner: Point  # its end in the force polygon, which begins at the origin
    shown_from: Point  # the point of its line up to which it has been inked


def construct(model: Model, case: str, board: Board) -> None:
    wall = model.structure_as(Wall)
    beds = dict(board.judge("beds", lambda: tuple(wall_trials.judged_beds(wall, case).items())))
    courses = wall_loads.courses(wall, case, beds)
    space = board.sketch("wall", say("figure.wall"), LENGTH)
    plan = board.sketch("plan", say("figure.force_polygon"), FORCE)
    board.set_task(say("task.wall"))
    wall_view.draw_wall(space, wall, case, courses, model.units)
    load = sum(load.force for course in courses for load in course.loads)
    for mark in (Spot(0j), Stroke((0j, 0.8 * load.imag * UP), Role.PROJECTOR)):  # a base line, too short to give V away
        plan.add(mark, GIVEN, until=GIVEN + 1)
    board.tables.append(wall_view.loads_table(wall, courses, model.units))

    descent = _Descent(wall, space, plan, load)
    for course in courses:
        with board.about(f"course {course.name}"):
            descent.through(course)
    board.step(say("step.wall_base"))
    bases.measure_from_toe(space, courses[-1].bed, descent.cuts[-1], load, model.units.length)
    pressing = _resolve(plan, descent.rays[-1], load)
    cuts = zip(courses, descent.cuts, strict=True)
    shares = {course.name: bases.share_of_half(course.bed, cut) for course, cut in cuts}
    _remark_on_upper_beds(board, {course.name: shares[course.name] for course in courses[:-1]})
    sliding = _friction(wall, board, dict(zip(beds, descent.rays, strict=True)))
    missed = tuple(bed for bed, share in shares.items() if bases.overturns(share))
    verdicts.pronounce(board, wall_verdict(missed, sliding))
    _edge_pressure(wall, space, courses[-1], descent.cuts[-1], pressing)
    verdicts.run_notes_together(board)
    board.remarks.append(say("note.wall_results"))


class _Descent:
    """The resultant on its way down, with its ray and its point for each bed that it has passed."""

    def __init__(self, wall: Wall, space: Sketch, plan: Sketch, load: Point) -> None:
        self._wall = wall
        self._load = load
        self._space = space
        self._plan = plan
        self._board = space.board
        box = plane.box_of(wall.outline)
        self._window = box.grown(_MARGIN * box.size)
        self._resultant: _Resultant | None = None
        self.rays: list[Point] = []
        self.cuts: list[Point] = []

    def through(self, course: Course) -> None:
        """Records how far right of its bed's middle the resultant passes."""
        space = self._space
        is_lettered = wall_view.is_lettered(course, self._wall)
        resultant = self._resultant
        for load in course.loads:
            with self._board.about(load.name):
                resultant = self._add(resultant, load, is_lettered, is_last=load is course.loads[-1])
        assert resultant is not None
        bed = course.name
        self._board.step(say("step.wall_bed", bed=bed, offset=indexed("e", bed)))
        middle = plane.middle(course.bed)
        cut = space.intersect(resultant.line, Line(middle, RIGHT))
        self._board.record(f"e{bed}", space.measure(middle, cut, RIGHT), "length")
        if course.is_added:
            self._board.add_to_step(self._board.now, say("step.wall_added_bed"))
            self._board.repeat(f"y{bed}", middle.imag, "length")
        space.line(resultant.shown_from, cut, Role.RAY)
        if self.cuts:
            space.line(self.cuts[-1], cut, Role.THRUST)
        is_safe = not course.is_added and bases.is_in_third(bases.share_of_half(course.bed, cut))
        if middle.imag:
            space.add(Spot(cut, role=Role.THRUST if is_safe else Role.FAILURE))
            self._plan.line(0j, resultant.corner, Role.RAY)
            if is_lettered:
                self._number_ray(resultant.corner, bed)
        else:
            self._plan.arrow(0j, resultant.corner, Role.RESULTANT, Symbol("R"))
        self._resultant = resultant._replace(shown_from=cut)
        self.rays.append(resultant.corner)
        self.cuts.append(cut)

    def _number_ray(self, corner: Point, bed: str) -> None:
        """At its end, since rays all but coincide. Where R passes outside that corner, a leader crosses R."""
        load = self._load
        outward = math.copysign(1, corner.real or 1)
        beyond = outward * (load.real * corner.imag / load.imag - corner.real) if load.imag else 0.0
        place = corner
        if bases.ROUNDING * abs(load) < beyond < _NEAR_R * abs(load):
            place += outward * (beyond + _LEADER * abs(load))
            self._plan.line(corner, place, Role.PROJECTOR)
        self._plan.add(Spot(place, bed, bare=True, toward=outward))

    def _add(self, old: _Resultant | None, load: Load, is_lettered: bool, is_last: bool) -> _Resultant:
        name = load.symbol
        action = self._space.parallel(load.at, load.force)
        way = self._choose_way(old.line, action) if old else None
        self._board.step(say(f"step.wall_{way or 'first'}", load=name))
        tail = old.corner if old else 0j
        corner = self._plan.lay_off(tail, load.force)
        self._plan.arrow(tail, corner, Role.LOAD, name if is_lettered else None)
        if old is None:
            return _Resultant(action, corner, load.at)
        point = load.at
        if way == _Way.CROSSING:
            point = self._space.intersect(old.line, action)
            self._space.line(old.shown_from, point, Role.RAY)
            self._space.line(load.at, point, Role.ACTION)
        elif way == _Way.FUNICULAR:
            point = self._by_funicular(old, load, corner)
        if not is_last:
            self._plan.line(0j, corner, Role.CONSTRUCTION)
        return _Resultant(self._space.parallel(point, corner), corner, point)

    def _choose_way(self, old: Line, action: Line) -> _Way:
        is_through = abs(old.offset(action.through)) <= bases.ROUNDING * self._window.size + self._space.blur
        sine = abs(plane.cross(old.direction, action.direction))

        def make() -> _Way:
            if is_through:
                return _Way.THROUGH
            crossing = plane.meet(old, action)
            if crossing is not None and sine > _FLATTEST and self._window.holds(crossing):
                return _Way.CROSSING
            return _Way.FUNICULAR

        possible = {_Way.THROUGH: is_through, _Way.CROSSING: sine > _FLATTEST / 2, _Way.FUNICULAR: True}
        return self._board.choose("way", make, possible.__getitem__)

    def _by_funicular(self, old: _Resultant, load: Load, corner: Point) -> Point:
        """Its middle side runs square to the old resultant, and its outer sides meet on the new one."""
        space = self._space
        across = old.line.direction * UP
        foot = space.drop(load.at, old.line)
        pole = self._plan.lay_off(old.corner, _POLE_DISTANCE * abs(corner) * across)
        point = space.apex(foot, pole, load.at, corner - pole)
        space.line(old.shown_from, foot, Role.RAY)
        for start, end in plane.sides((foot, load.at, point)):
            space.line(start, end, Role.FUNICULAR)
        self._plan.spot(pole)
        for end in (0j, old.corner, corner):
            self._plan.line(pole, end, Role.PROJECTOR)
        return point


def _resolve(plan: Sketch, end: Point, load: Point) -> float:
    """The resultant's level part H, and its upright part V, which is returned."""
    foot = plan.drop(0j, Line(end, RIGHT))
    plan.board.record("H", plan.distance(foot, end))
    if abs(load.real) > bases.ROUNDING * abs(load):
        plan.line(0j, foot, Role.PROJECTOR)
        plan.add(Dimension(foot, end, Symbol("H"), DOWN / 2))
        plan.add(Dimension(0j, foot, Symbol("V"), math.copysign(1.5, -load.real)))
    return plan.board.record("V", plan.measure(0j, foot, DOWN))


def _remark_on_upper_beds(board: Board, shares: Mapping[str, float]) -> None:
    outside = [bed for bed, share in shares.items() if not bases.is_in_third(share)]
    if outside:
        board.remarks.append(say("note.beds_open", beds=listed(outside)))
    elif shares:
        board.remarks.append(say("note.beds_hold"))


def _friction(wall: Wall, board: Board, rays: Mapping[str, Point]) -> tuple[str, ...]:
    """Records φ, and gives the beds that slide."""
    board.step(say("step.wall_friction", angle=Number(wall.friction)))
    protractor = board.scrap(FORCE)
    angles = {bed: abs(protractor.angle(DOWN, ray)) for bed, ray in rays.items()}
    board.record("φ", max(angles.values()), "angle")
    return tuple(bed for bed, angle in angles.items() if angle > wall.friction + bases.ROUNDING)


def _edge_pressure(wall: Wall, space: Sketch, course: Course, cut: Point, pressing: float) -> None:
    """The mean pressure times 1 + 6e/b. Outside the middle third, only thrice the distance to the edge bears."""
    board = space.board
    left, right = course.bed
    share = bases.share_of_half(course.bed, cut)
    if board.judge("base missed", lambda: bases.overturns(share)) or bases.overturns(share):
        return
    is_closed = bases.is_in_third(share)
    board.step(say("step.edge_pressure" if is_closed else "step.edge_pressure_open"))
    times_mean = 1 + 3 * share if is_closed else 4 / (3 * (1 - share))
    board.record("σ", pressing * times_mean / (abs(right - left) * wall.depth), "stress")
    pressed, other = sorted(course.bed, key=lambda edge: abs(edge - cut))
    if is_closed:
        wall_view.draw_pressure(space, wall, (pressed, other), (1 - 3 * share) / times_mean)
    else:
        wall_view.draw_pressure(space, wall, (pressed, pressed + 3 * (cut.real - pressed.real)), 0.0)
