"""A girder as a simple beam, by a funicular from any pole: its reactions, and the level force for a given depth."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, GIVEN, LENGTH, Rank, Scale
from graphostatik.board.marks import Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.poles import choose_pole, foreseen_polygon, pole_holds
from graphostatik.draughting.forces.rays import ray_numerals
from graphostatik.draughting.forces.reactions import reaction_symbol, read_pair
from graphostatik.draughting.forces.resolving import funicular, lay_off_forces
from graphostatik.plane import DOWN, RIGHT, UP, Line, Point
from graphostatik.wording import Symbol, Words, named, say

_CLEARANCE = 0.06  # of the span, between the beam and its funicular


class Trial(NamedTuple):
    space: Sketch
    plan: Sketch
    pole: Point
    corners: Sequence[Point]  # of the load line
    polygon: Sequence[Point]  # from the left support's vertical to the right one's


def trial_funicular(board: Board, supports: Mapping[str, float], loads: Sequence[Force]) -> Trial:
    """The supports are given by their x, and the loads from left to right.

    It has the scales of the girder and its plan, since the reactions are no more exact than this figure.
    """
    space = board.sketch("trial", say("shape.trial"), LENGTH)
    plan = board.sketch("trial", say("shape.trial"), FORCE)
    board.step(say("shape.step_trial"))
    line = lay_off_forces(plan, loads)._replace(lines=[Line(load.at, UP) for load in loads])
    left, right = supports.values()
    finish = Line(complex(right), UP)
    pole = board.choose(
        "trial pole",
        make=lambda: choose_pole(line, plane.Box(complex(left), finish.through), complex(left), finish),
        holds=lambda kept: kept.real > 0 and pole_holds(kept, line, finish),
    )
    pole = plan.point(pole)
    highest = max(0.0, *(corner.imag for corner in foreseen_polygon(line, finish, pole, complex(left))))
    start = space.point(left + (highest + _CLEARANCE * (right - left)) * DOWN)  # the funicular stays under the beam
    _, sides, bends = funicular(space, line, pole, start)
    trial = Trial(space, plan, pole, line.corners, [start, *bends, space.intersect(sides[-1], finish)])
    _ink(trial, supports, loads)
    return trial


def _ink(trial: Trial, supports: Mapping[str, float], loads: Sequence[Force]) -> None:
    space = trial.space
    space.add(Stroke(tuple(map(complex, supports.values())), Role.OUTLINE), GIVEN)
    for joint, x in supports.items():
        space.add(Spot(complex(x), named(joint)), GIVEN)
    for load in loads:
        is_underneath = any(other.at.real == load.at.real and other.at.imag > load.at.imag for other in loads)
        pulls = (load.vector.imag > 0) != is_underneath
        space.add(Pointer(complex(load.at.real), load.vector, Role.LOAD, load.label, pulls, short=True), GIVEN)
    for corner in trial.polygon:
        space.line(complex(corner.real), corner, Role.ACTION)
    draw_rays(trial)


def draw_rays(trial: Trial) -> None:
    """Each ray and the side parallel to it bear one numeral."""
    numerals = ray_numerals(len(trial.corners))
    for corner, side, numeral in zip(trial.corners, pairwise(trial.polygon), numerals, strict=True):
        trial.plan.line(trial.pole, corner, Role.RAY, numeral)
        trial.space.line(*side, Role.FUNICULAR, numeral)
    trial.plan.spot(trial.pole, Symbol("O'"))


def reactions(trial: Trial, left: str, right: str) -> dict[str, Point]:
    """The parallel to the closing line parts the load line between the supports."""
    plan = trial.plan
    plan.board.step(say("shape.step_reactions", left=reaction_symbol(left), right=reaction_symbol(right)))
    first = trial.polygon[0]
    last = trial.polygon[-1]
    parting = plan.intersect(plan.parallel(trial.pole, last - first), Line(0j, UP))
    trial.space.line(first, last, Role.CLOSING)
    plan.line(trial.pole, parting, Role.CLOSING)
    return {joint: own.imag * UP for joint, own in read_pair(plan, trial.corners, parting, left, right).items()}


def level_force(trial: Trial, x: float, depth: float, joint: Words) -> float:
    """H·d and H′·y are the same moment, so H : H′ = y : d, which two similar triangles give."""
    space = trial.space
    plan = trial.plan
    plan.board.step(say("shape.step_depth", joint=joint))
    side = sum(corner.real < x for corner in trial.polygon[1:-1])
    vertical = Line(complex(x), UP)
    lower = space.intersect(space.parallel(trial.polygon[side], trial.corners[side] - trial.pole), vertical)
    upper = space.intersect(space.join(trial.polygon[0], trial.polygon[-1]), vertical)
    space.line(upper, lower, Role.TRACE, Symbol("y"))
    ordinate = space.measure(lower, upper, UP)
    return _fourth_proportional(plan.board, depth, ordinate, plan.measure(trial.corners[0], trial.pole, RIGHT))


def _fourth_proportional(board: Board, depth: float, ordinate: float, pole_distance: float) -> float:
    """In a figure of its own, since d and y are too short in the funicular's."""
    title = say("shape.level_force")
    lengths = board.sketch("level", title, Scale("depth", "length"), rank=Rank.SIDE)
    foot = lengths.lay_off(0j, depth * RIGHT)
    top = lengths.lay_off(0j, ordinate * UP)
    _draw_triangle(lengths, foot, top, "d", "y")
    forces = board.sketch("level", title, FORCE)
    end = forces.lay_off(0j, pole_distance * RIGHT)
    apex = forces.intersect(forces.parallel(end, top - foot), Line(0j, UP))
    _draw_triangle(forces, end, apex, "H'", "H")
    return forces.measure(0j, apex, UP)


def _draw_triangle(sketch: Sketch, foot: Point, top: Point, level: str, upright: str) -> None:
    sketch.line(0j, foot, Role.TRACE, Symbol(level))
    sketch.line(0j, top, Role.TRACE, Symbol(upright))
    sketch.line(foot, top, Role.RAY)
