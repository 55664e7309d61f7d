"""The one pole whose funicular passes through the given points, and the order in which it meets the loads."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH
from graphostatik.board.marks import Role
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving, three_points
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.poles import clear_start, foreseen_polygon, kept_pole
from graphostatik.draughting.forces.rays import dimension_pole, draw_before
from graphostatik.draughting.forces.three_points import Through, Trial
from graphostatik.model.plane.body import Body, Stretches
from graphostatik.plane import LEFT, RIGHT, UP, Line, Point, unit
from graphostatik.problems.halves import stretches_of
from graphostatik.problems.load_order import Corner, has_choice, orders_that_fit
from graphostatik.wording import Symbol, named, say

_APART = 0.05  # the product of the two stretches, as shares of the span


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


def find_pole(diagrams: Diagrams, body: Body, forces: Sequence[Sequence[Force]]) -> tuple[LoadLine, Point]:
    """The forces are those from each given point to the next."""
    if len(body.through) == 2:
        return _pole_at_thrust(diagrams, body, forces[0])
    if _suits_one_trial(body, [*forces[0], *forces[1]]):
        return by_two_closing_lines(diagrams, body, [*forces[0], *forces[1]], len(forces[0]))
    hinges = [(name, body.points[name]) for name in body.through]
    return three_points.by_halves(diagrams, forces[0], forces[1], hinges)


def _suits_one_trial(body: Body, forces: Sequence[Force]) -> bool:
    """Whether several upright loads can share one trial funicular, under three verticals that stand well apart."""
    first, middle, last = (body.points[name].real for name in body.through)
    is_apart = (middle - first) * (last - middle) > _APART * (last - first) ** 2
    return len(forces) > 2 and is_apart and all(plane.are_parallel(force.vector, UP) for force in forces)


def by_two_closing_lines(
    diagrams: Diagrams, body: Body, forces: Sequence[Force], before: int
) -> tuple[LoadLine, Point]:
    """One trial funicular divides the loads of each stretch as a beam would. The true closing lines are the chords."""
    space = diagrams.space
    plan = diagrams.plan
    board = diagrams.board
    first, middle, last = (named(name) for name in body.through)
    points = [
        Through(side, body.points[name]) for side, name in zip((0, before, len(forces)), body.through, strict=True)
    ]
    left, _, right = (Line(point.at, UP) for point in points)
    board.step(say("step.loads_in_a_row"))
    loads = resolving.lay_off_forces(plan, forces)

    board.step(say("step.trial_funicular", first=first, last=last))
    runs_right = right.through.real > left.through.real
    away_from_true_pole = LEFT if body.hangs == runs_right else RIGHT
    pole = kept_pole(diagrams, loads, left.through, right, side=away_from_true_pole)
    funicular = resolving.funicular(space, loads, pole, clear_start(diagrams, loads, pole, left, right))
    trial = Trial(space, plan, loads, funicular)
    for point in points:
        space.line(point.at, trial.under(point), Role.ACTION)
    polygon = [trial.under(points[0]), *funicular.corners, trial.under(points[-1])]
    closing = say("step.two_closing_lines", first=first, middle=middle, last=last)
    draw_before(diagrams._replace(pole_letter=Symbol("O_1")), loads, pole, polygon, closing)
    plan.write_under(say("figure.trial_pole"))
    halves = []
    for number, outer in enumerate((points[0], points[-1]), 1):
        halves.append(trial.half(outer, points[1]))
        space.line(trial.under(outer), trial.under(points[1]), Role.CLOSING, Symbol(f"s{number}"))
        plan.line(pole, halves[-1].division, Role.CLOSING, Symbol(f"s{number}"))

    board.step(say("step.pole_on_two_chords", first=first, middle=middle, last=last))
    true = three_points.find_pole(space, plan, halves)
    for number, half in enumerate(halves, 1):
        space.line(*half.chord, Role.CLOSING, Symbol(f"c{number}"))
        plan.line(half.division, true, Role.CLOSING, Symbol(f"c{number}"))
    plan.write_under(say("figure.closing_lines_and_chords"))
    return loads, true


def _pole_at_thrust(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> tuple[LoadLine, Point]:
    """A trial funicular gives the line of the poles of all funiculars through both ends. The thrust picks one."""
    plan = diagrams.plan
    board = diagrams.board
    first, last = body.through
    start = body.points[first]
    chord = body.points[last] - start
    reach = complex(-body.thrust * math.copysign(1, chord.real))  # from the load line's start to the pole, level
    board.step(say("step.loads_in_a_row"))
    loads = resolving.lay_off_forces(plan, forces)
    board.step(say("step.trial_funicular", first=named(first), last=named(last)))
    finish = Line(start + chord, UP)
    trial_pole = kept_pole(diagrams, loads, start, finish, side=-unit(reach))
    trial = diagrams._replace(pole_letter=Symbol("O_1"))
    split = resolving.by_closing_line(trial, loads, start, finish, trial_pole)
    plan.write_under(say("figure.trial_pole"))
    board.step(say("step.pole_on_chord", first=named(first), last=named(last)))
    poles = three_points.line_of_poles(diagrams.space, plan, three_points.Half((start, finish.through), split))
    pole = plan.intersect(poles, Line(reach, UP))
    diagrams.space.line(start, start + chord, Role.CLOSING, Symbol("c"))
    plan.line(split, pole, Role.CLOSING, Symbol("c"))
    plan.write_under(say("figure.chord_parallel"))
    draw_pole_distance(plan, loads, pole)
    return loads, pole


def draw_pole_distance(plan: Sketch, loads: LoadLine, pole: Point) -> None:
    """From the load line's start."""
    foot = dimension_pole(plan, loads.corners, pole, Symbol("H"))
    plan.line(loads.corners[0], foot, Role.PROJECTOR)
