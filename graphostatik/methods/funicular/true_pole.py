"""The one pole whose funicular passes through the given points, and the order in which it meets the loads."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH
from graphostatik.board.marks import Role, Stroke
from graphostatik.draughting.forces import resolving, three_points
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.poles import foreseen_polygon
from graphostatik.draughting.forces.three_points import Hinge
from graphostatik.methods.funicular import trial_pole, two_trials
from graphostatik.methods.funicular.trial_pole import Setting
from graphostatik.model.plane.body import Body, Stretches
from graphostatik.plane import UP, Line, Point, unit
from graphostatik.problems.halves import stretches_of
from graphostatik.problems.load_order import Corner, has_choice, orders_that_fit
from graphostatik.wording import named, say

_APART = 0.1  # of the structure's size, or of a half
_FLAT = 0.24  # a rise, in spans
_MORE_ROOM = 0.15  # of the structure's size, for three forces to meet in
_PLAIN = Setting()


class _RoughSide(NamedTuple):
    """A side as the eye follows it, before anything is drawn."""

    start: Point
    ray: Point
    forces: Mapping[str, Force]

    @property
    def level_force(self) -> float:
        return self.ray.real

    def meet(self, load: str) -> Corner | None:
        force = self.forces[load]
        corner = plane.meet(Line(self.start, unit(self.ray)), force.line)
        if corner is None:
            return None
        return Corner(corner.real, _RoughSide(corner, self.ray + force.vector, self.forces))


def _rough_pole(diagrams: Diagrams, body: Body, forces: Sequence[Sequence[Force]]) -> tuple[LoadLine, Point]:
    board = Board(inked=False)
    return find_pole(diagrams._replace(space=board.scrap(LENGTH), plan=board.scrap(FORCE)), body, forces)


def choose_order(diagrams: Diagrams, body: Body, case: str, forces: Mapping[str, Force]) -> Stretches:
    """Rough trials show in which order a cable meets the lines of action. A stiff arch has its loads where they act.

    No other order would give the same forces, so a kept one holds only while it is the same.
    """

    def first_side(split: Stretches) -> _RoughSide:
        loads, pole = _rough_pole(diagrams, body, in_order(split, forces))
        return _RoughSide(body.points[body.through[0]], loads.corners[0] - pole, forces)

    order = stretches_of(body, case)
    if body.is_shaped_by_loads and has_choice(body, case):
        order = next(orders_that_fit(body, case, first_side), order)
    return diagrams.board.choose("order of loads", lambda: order, lambda kept: kept == order)


def rough_corners(diagrams: Diagrams, body: Body, forces: Sequence[Sequence[Force]]) -> list[Point]:
    """Where the funicular will run, so that trial ones can keep out of its way."""
    loads, pole = _rough_pole(diagrams, body, forces)
    return foreseen_polygon(loads, None, pole, body.points[body.through[0]])


def in_order(stretches: Stretches, forces: Mapping[str, Force]) -> list[list[Force]]:
    return [[forces[name] for name in names] for names in stretches]


def find_pole(
    diagrams: Diagrams, body: Body, forces: Sequence[Sequence[Force]], setting: Setting = _PLAIN
) -> tuple[LoadLine, Point]:
    """The forces are those from each given point to the next."""
    if len(body.through) == 2:
        return trial_pole.at_thrust(diagrams, body, forces[0], setting)
    left, right = forces
    board = diagrams.board
    hinges = [(name, body.points[name]) for name in body.through]
    is_upright = suits_a_trial(body, [*left, *right])
    if is_upright and board.judge("mirrored pair", lambda: _is_mirrored_pair(body, left, right)):
        return _by_symmetry(diagrams, body, (*left, *right))
    is_full_within = bool(body.sections) or _is_flat(body) or max(len(left), len(right)) > 1
    is_better_below = is_upright and (body.is_shaped_by_loads or is_full_within)
    has_room_within = len(left) + len(right) > 1 and not is_better_below and not _concur(diagrams, forces, hinges)
    if has_room_within and board.judge("two trials", lambda: two_trials.suit(diagrams, forces, hinges)):
        return two_trials.find_pole(diagrams, forces, hinges)
    if is_upright:
        return trial_pole.through_middle(diagrams, body, [*left, *right], len(left), setting)
    roomy = diagrams._replace(window=diagrams.window.grown(_MORE_ROOM * diagrams.window.size))
    return three_points.by_halves(roomy, left, right, hinges)


def suits_a_trial(body: Body, forces: Collection[Force]) -> bool:
    """Whether the loads are upright, and the ends' verticals stand well apart. A single load needs only its chords."""
    if not all(plane.are_parallel(force.vector, UP) for force in forces):
        return False
    if len(body.through) == 2:
        return True
    points = [body.points[name] for name in body.through]
    return len(forces) > 1 and abs((points[-1] - points[0]).real) > _APART * plane.box_of(points).size


def _concur(diagrams: Diagrams, forces: Sequence[Sequence[Force]], hinges: Sequence[Hinge]) -> bool:
    """Whether two loads on one half, and none on the other, leave three forces that meet near the structure."""
    left, right = forces
    if left and right:
        return False
    near, crown, far = (at for _, at in (hinges if left else hinges[::-1]))
    loads = left or right
    if not resolving.meet_nearby(diagrams, LoadLine([own.line for own in loads], ())):
        return False
    return resolving.takes_concurrence(diagrams, loads, near, plane.line_through(far, crown))


def _is_flat(body: Body) -> bool:
    """The chords of its halves then run close to its axis and its line of thrust."""
    start, middle, end = (body.points[name] for name in body.through)
    return plane.distance_to_segment(middle, start, end) < _FLAT * abs(end - start)


def _is_mirrored_pair(body: Body, left: Sequence[Force], right: Sequence[Force]) -> bool:
    if len(left) != 1 or len(right) != 1:
        return False
    start, middle, end = (body.points[name].real for name in body.through)
    is_within = _APART < (left[0].at.real - start) / (middle - start or 1) < 1 - _APART
    return is_within and math.isclose(middle - start, end - middle) and trial_pole.are_mirrored(body, (*left, *right))


def _by_symmetry(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> tuple[LoadLine, Point]:
    """The side between the two loads is parallel to the chord, which leaves three forces on the first half."""
    space = diagrams.space
    board = diagrams.board
    start, middle, end = (body.points[name] for name in body.through)
    first, crown, last = map(named, body.through)
    board.step(say("step.loads_in_a_row"))
    loads = resolving.lay_off_forces(diagrams.plan, forces)
    board.step(say("step.pole_by_symmetry", first=first, middle=crown, last=last))
    side = space.parallel(middle, space.join(start, end).direction)
    corner = space.intersect(side, loads.lines[0])
    space.add(Stroke((start, corner, middle), Role.CONSTRUCTION), until=board.now + 1)
    pole = diagrams.plan.apex(loads.corners[0], space.join(start, corner).direction, loads.corners[1], side.direction)
    space.write_under(say("figure.side_by_symmetry" if start.imag != end.imag else "figure.level_side", middle=crown))
    trial_pole.draw_pole_distances(diagrams, loads, pole)
    return loads, pole
