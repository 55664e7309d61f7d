"""Like sides of two funiculars meet on one line, parallel to the join of their poles (Landsberg, Art. 20)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphostatik import plane
from graphostatik.board.marks import Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import knots, poles, resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, LoadLine
from graphostatik.draughting.forces.knots import Points, Scores
from graphostatik.draughting.forces.rays import ray_numerals
from graphostatik.draughting.forces.resolving import Funicular
from graphostatik.draughting.forces.starts import give_ring
from graphostatik.draughting.views.body_scene import Scene, crowding, marked
from graphostatik.methods.funicular.free_pole import ON_THE_SHEET
from graphostatik.methods.funicular.trial_plans import trial_poles
from graphostatik.plane import Line, Point, dot, unit
from graphostatik.wording import Symbol, say

# In shares of the body's size.
_FURTHER_ON = (0.2, 0.35, 0.5, 0.65, 0.8, 1.0, -0.2, -0.35)  # along the first line of action, from the first funicular
_FAR = 1.4  # from its middle: a meeting of two sides beyond that is not drawn
_OVERSHOOT = 0.15

_ROOMY = 0.13  # of the figure's size, between any two of its points
_TOO_NEAR = 0.2  # of the load line's size, between the two poles
_ENOUGH_MEETINGS = 3  # to show that they lie on one line
_NARROW = math.radians(12)  # between two lines from a pole

# What counts against a second funicular.
_SIZE_WEIGHT = 2.5
_LOST_MEETING_WEIGHT = 1.0
_TOO_FEW_WEIGHT = 10.0
_CRAMPED_WEIGHT = 3.0
_CROSSING_WEIGHT = 2.0
_SLIVER_WEIGHT = 3.0
_SAME_SIDE_WEIGHT = 3.0


class _Second(NamedTuple):
    pole: Point
    start: float  # along the first line of action, from the first funicular and in sizes of the body


def change_pole(diagrams: Diagrams, scene: Scene, loads: LoadLine, first: Funicular) -> None:
    pole, sides, corners = first
    space = diagrams.space
    plan = diagrams.plan
    diagrams.board.step(say("step.second_pole"))
    other, further = _choose_second(diagrams, scene, loads, first)
    start = corners[0] + further * diagrams.window.size * loads.lines[0].direction
    _, other_sides, second = resolving.funicular(space, loads, other, start)
    numerals = [numeral and f"{numeral}′" for numeral in ray_numerals(len(loads.corners))]
    plan.spot(other, Symbol("O'"))
    for corner, numeral in zip(loads.corners, numerals, strict=True):
        plan.line(other, corner, Role.CONSTRUCTION, numeral)
    for line, corner, own in zip(loads.lines, corners, second, strict=True):
        if dot(own - corner, own - line.through) > 0:  # or its line of action is drawn that far already
            space.line(min(corner, line.through, key=lambda end: abs(own - end)), own, Role.ACTION)
    for side, numeral in zip(pairwise(second), numerals[1:], strict=False):
        space.line(*side, Role.TRACE, numeral)

    diagrams.board.step(say("step.polar_axis"))
    plan.line(pole, other, Role.AXIS)
    meetings = []
    for index in _sides_that_meet(diagrams, sides, other_sides):
        meeting = space.intersect(sides[index], other_sides[index])
        is_outer = index in (0, len(corners))
        _extend(space, corners[max(index - 1, 0) : index + 1], meeting)
        if is_outer:
            space.line(second[max(index - 1, 0)], meeting, Role.TRACE, numerals[index])
        else:
            _extend(space, second[index - 1 : index + 1], meeting)
        space.spot(meeting)
        meetings.append(meeting)
    if meetings:
        axis = Line(meetings[0], unit(other - pole))
        ends = plane.span(axis, [*meetings, *corners], _OVERSHOOT * diagrams.window.size)
        near, far = sorted(ends, key=lambda end: (round(end.real / diagrams.window.size, 6), end.imag))
        space.line(near, far, Role.AXIS)
        space.add(Spot(far, say("figure.polar_axis"), bare=True, toward=far - near))
    give_ring(plan, other, say("figure.pole", pole=Symbol("O'")))
    give_ring(space, start, say("figure.second_corner"))


def _extend(space: Sketch, ends: Sequence[Point], meeting: Point) -> None:
    """A side, unless the point lies on it."""
    if dot(meeting - ends[0], meeting - ends[-1]) > 0:
        space.line(min(ends, key=lambda end: abs(meeting - end)), meeting, Role.PROJECTOR)


def _sides_that_meet(diagrams: Diagrams, sides: Sequence[Line], others: Sequence[Line]) -> list[int]:
    """On the sheet."""
    window = diagrams.window
    meetings = enumerate(map(plane.meet, sides, others))
    return [index for index, at in meetings if at is not None and abs(at - window.centre) <= _FAR * window.size]


def _choose_second(diagrams: Diagrams, scene: Scene, loads: LoadLine, first: Funicular) -> _Second:
    pole, _, corners = first
    box = plane.box_of(loads.corners)

    def is_apart(other: Point) -> bool:
        return abs(other - pole) >= _TOO_NEAR * box.size

    def make() -> _Second:
        trials = [_Second(other, start) for other in trial_poles(loads) if is_apart(other) for start in _FURTHER_ON]
        step = diagrams.window.size * loads.lines[0].direction
        drawn = {own: poles.foreseen_polygon(loads, None, own.pole, corners[0] + own.start * step) for own in trials}
        whole = [own for own in trials if len(drawn[own]) == len(corners)]
        if not whole:
            return trials[0]
        others = np.array([own.pole for own in whole])
        total = _plan_flaws(loads, pole, others)
        total += _space_flaws(diagrams, scene, loads, first, others, np.array([drawn[own] for own in whole]))
        return whole[int(knots.best(total)[0])]

    def holds(kept: _Second) -> bool:
        return is_apart(kept.pole) and poles.pole_holds(kept.pole, loads)

    return diagrams.board.choose("second pole", make, holds)


def _plan_flaws(loads: LoadLine, pole: Point, others: Points) -> Scores:
    """The two fans of rays should stay apart, and no ray should run along the join of the poles."""
    box = plane.box_of(loads.corners)
    join = (pole - others)[:, None]
    rays = np.array(loads.corners) - others[:, None]
    total: Scores = _SLIVER_WEIGHT * knots.slivers(rays, join, _NARROW).max(axis=1)
    total += _SLIVER_WEIGHT * knots.slivers(rays[:, 1:], rays[:, :-1], _NARROW).max(axis=1)
    total += _SLIVER_WEIGHT * knots.slivers(np.array(loads.corners) - pole, -join, _NARROW).max(axis=1)
    total += _SAME_SIDE_WEIGHT * np.cos(np.angle((others - box.centre) * (pole - box.centre).conjugate()))
    return total


def _space_flaws(
    diagrams: Diagrams, scene: Scene, loads: LoadLine, first: Funicular, others: Points, seconds: Points
) -> Scores:
    """For each trial: its size, the meetings that are lost or crowded, and what its sides cross."""
    pole, sides, corners = first
    crossing = plane.meet(sides[0], sides[-1])
    own = np.array(
        [*corners, *([crossing] if crossing is not None and diagrams.is_near(crossing, ON_THE_SHEET) else [])]
    )
    before = np.maximum(np.arange(len(loads.corners)) - 1, 0)
    ways = np.array(loads.corners) - pole
    other_ways = np.array(loads.corners) - others[:, None]
    sines = knots.cross(ways, other_ways)
    runs = knots.cross(seconds[:, before] - own[before], other_ways) / np.where(sines != 0, sines, plane.PARALLEL)
    meetings = own[before] + runs * ways
    is_lost = np.abs(meetings - diagrams.window.centre) > _FAR * diagrams.window.size
    meetings = np.where(is_lost, seconds[:, before], meetings)

    given = [*diagrams.window, *own]
    figures = np.column_stack([seconds, meetings, np.tile(given, (len(others), 1))])
    size = knots.sizes(figures)
    total: Scores = _SIZE_WEIGHT * (np.ptp(figures.real, axis=1) + np.ptp(figures.imag, axis=1)) / diagrams.window.size
    total += _LOST_MEETING_WEIGHT * is_lost.sum(axis=1)
    total += _TOO_FEW_WEIGHT * np.maximum(_ENOUGH_MEETINGS - (~is_lost).sum(axis=1), 0)
    if len(corners) > knots.FEW_SIDES:
        return total
    total += _TOO_FEW_WEIGHT * is_lost[:, [0, -1]].sum(axis=1)  # an outer side is drawn only up to its meeting
    paths = np.column_stack([meetings[:, 0], seconds, meetings[:, -1]])
    total += scene.hidden_by(paths, size) + knots.short_sides(paths, size)
    total += crowding(scene.taken(size), meetings, size)
    if len(own) > len(corners):  # the resultant's arrow stands at the last of them
        outward = unit(loads.total) * math.copysign(1, dot(own[-1] - plane.middle(corners), loads.total))
        total += crowding(marked(own[None, -1:], np.array([[outward]]), size), paths, size)
    total += _CROSSING_WEIGHT * knots.cut(paths[:, :-1, None], paths[:, 1:, None], own, np.roll(own, -1)).sum(
        axis=(1, 2)
    )
    points = np.column_stack([meetings, seconds, np.tile(own, (len(others), 1))])
    one, other = np.triu_indices(points.shape[1], 1)
    is_drawn = np.pad(~is_lost, ((0, 0), (0, points.shape[1] - is_lost.shape[1])), constant_values=True)
    lacks = knots.lack(np.abs(points[:, one] - points[:, other]), _ROOMY * size[:, None])
    total += _CRAMPED_WEIGHT * (lacks * is_drawn[:, one]).sum(axis=1)
    return total
