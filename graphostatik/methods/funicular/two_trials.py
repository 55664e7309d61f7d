"""The true pole from a trial funicular for each half, drawn within the arch, where nothing else is.

The poles of all funiculars through a half's two hinges lie on one parallel to its chord, and the two parallels meet in
the true pole. Where the half's loads come to one force, any point of its line, joined to the hinges, makes such a
funicular. Else a closing line gives a point of that parallel. The trial poles stand across the load line from the true.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate, dropwhile, pairwise, product
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Role, Spot
from graphostatik.draughting.forces import resolving, three_points
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.poles import flattest_crossing, foreseen_polygon, keep_pole, pole_for_resultant
from graphostatik.draughting.forces.rays import draw_funicular, roman
from graphostatik.draughting.forces.three_points import Half, Hinge
from graphostatik.methods.funicular.trial_pole import letter_ray
from graphostatik.plane import RIGHT, Line, Point, cross, dot, unit
from graphostatik.wording import Symbol, Words, join, named, say

_STATIONS = [step / 25 for step in range(-30, 31)]  # along a force's line, in sizes of the structure
_ON_HINGE = 1e-9  # of that size
_SLIDE = 0.14  # of that size
_APART = 0.1  # of that size, for two corners
_TRIED = 12  # of the best stations
_MEETING = 0.1  # of that size: how far outside the structure two loads may meet
_LEAST_SINE = 0.14  # between any two of a trial's sides, its chord and its force
_KEPT_SINE = 0.07
_GOOD_SINE = 0.4
_COST_OF_LEAVING = 4.0  # the structure by its own size
_COST_OF_OUTER_SIDE = 5.0  # of the chord, where the line of thrust runs
_COST_OF_CROSSING = 2.0  # over to the other half, likewise


class _Half(NamedTuple):
    """From one hinge to the next, in the order of the loads."""

    start: Hinge
    end: Hinge
    other: Point  # the third hinge
    forces: Sequence[Force]
    is_first: bool

    def one_line(self, diagrams: Diagrams) -> Line | None:
        """By eye, of its one load, or of the resultant of two that meet on the structure."""
        lines = [own.line for own in self.forces]
        if len(lines) == 1:
            return lines[0]
        if len(lines) != 2 or abs(cross(lines[0].direction, lines[1].direction)) <= _LEAST_SINE:
            return None
        point = plane.meet(*lines)
        if point is None or not diagrams.is_near(point, _MEETING):
            return None
        return Line(point, unit(sum(own.vector for own in self.forces)))

    def slid(self, diagrams: Diagrams, resultant: Line) -> _Half:
        """With its middle hinge moved inward along the resultant, to where a trial of several loads is to end."""
        chord = self.end[1] - self.start[1]
        step = _SLIDE * diagrams.window.size * resultant.direction
        step *= math.copysign(1, cross(chord, step) * cross(chord, self.other - self.start[1]))
        if self.is_first:
            return self._replace(end=(self.end[0], self.end[1] + step))
        return self._replace(start=(self.start[0], self.start[1] + step))

    def least_sine(self, corner: Point, line: Line) -> float:
        first, second = unit(corner - self.start[1]), unit(corner - self.end[1])
        chord = unit(self.end[1] - self.start[1])
        pairs = ((first, second), *product((first, second), (chord, line.direction)))
        pairs += ((first, self.forces[0].line.direction), (second, self.forces[-1].line.direction))
        return min(abs(cross(*pair)) for pair in pairs)


class _Trials(NamedTuple):
    """Those so far."""

    givens: tuple[Words, ...] = ()  # what a worksheet gives of each
    rays: int = 0


def _halves(forces: Sequence[Sequence[Force]], hinges: Sequence[Hinge]) -> tuple[_Half, _Half]:
    """A load at the middle hinge has no moment about it, so neither trial needs it."""
    first, middle, last = hinges
    before = list(dropwhile(lambda own: own.at == middle[1], reversed(forces[0])))[::-1]
    after = list(dropwhile(lambda own: own.at == middle[1], forces[1]))
    return _Half(first, middle, last[1], before, True), _Half(middle, last, first[1], after, False)


def suit(diagrams: Diagrams, forces: Sequence[Sequence[Force]], hinges: Sequence[Hinge]) -> bool:
    """Whether each loaded half has room for a trial that is no sliver."""
    return all(_has_room(diagrams, half) for half in _halves(forces, hinges) if half.forces)


def _has_room(diagrams: Diagrams, half: _Half) -> bool:
    line = half.one_line(diagrams)
    if line is not None:
        if len(half.forces) == 1 and _hinge_on(diagrams, half, line) is not None:
            return True
        return half.least_sine(line.at(_best_station(diagrams, half, line)), line) >= _LEAST_SINE
    corners = list(accumulate((own.vector for own in half.forces), initial=0j))
    return _pole_by_eye(diagrams, half, LoadLine([own.line for own in half.forces], corners)) is not None


def _pole_by_eye(diagrams: Diagrams, half: _Half, loads: LoadLine) -> Point | None:
    """For several loads. Its outer sides are to meet on their resultant, where one force's trial has its corner."""
    resultant = resolving.judge_resultant(half.forces)
    if resultant is None or abs(cross(resultant.direction, unit(half.end[1] - half.start[1]))) < _LEAST_SINE:
        return None
    slid = half.slid(diagrams, resultant)
    start, end = slid.start[1], slid.end[1]
    shortest_sides = {}
    for corner in map(resultant.at, _stations(diagrams, slid, resultant)[:_TRIED]):
        pole = plane.meet(Line(loads.corners[0], unit(corner - start)), Line(loads.corners[-1], unit(corner - end)))
        if (
            pole is None
            or min(slid.least_sine(corner, resultant), flattest_crossing(pole, loads, resultant)) < _LEAST_SINE
        ):
            continue
        corners = foreseen_polygon(loads, None, pole, start)
        if all(map(diagrams.is_near, corners)):
            shortest = min(dot(other - one, unit(end - start)) for one, other in pairwise((start, *corners, end)))
            shortest_sides[pole] = round(min(shortest / diagrams.window.size, _APART), 6)
    return max(shortest_sides, key=shortest_sides.__getitem__, default=None)


def _hinge_on(diagrams: Diagrams, half: _Half, line: Line) -> int | None:
    """0 or 1, if the force passes through the first or the second hinge."""
    offsets = [abs(line.offset(at)) for _, at in (half.start, half.end)]
    return offsets.index(min(offsets)) if min(offsets) <= _ON_HINGE * diagrams.window.size else None


def _best_station(diagrams: Diagrams, half: _Half, line: Line) -> float:
    return _stations(diagrams, half, line)[0]


def _stations(diagrams: Diagrams, half: _Half, line: Line) -> list[float]:
    """For a trial's corner on the line, the best first. Where two loads meet is good, but just beside it is not."""
    window = diagrams.window
    start, end = half.start[1], half.end[1]
    inward = math.copysign(1, cross(end - start, half.other - start))
    left, right = sorted((start.real, end.real))

    def cost(station: float) -> float:
        corner = line.at(station)
        if min(abs(corner - start), abs(corner - end)) <= _ON_HINGE * window.size:
            return math.inf
        total = _GOOD_SINE / max(min(half.least_sine(corner, line), _GOOD_SINE), _ON_HINGE)
        outside = max(window.low.imag - corner.imag, corner.imag - window.high.imag, 0)
        total += _COST_OF_LEAVING * outside / window.size
        total += _COST_OF_CROSSING * max(left - corner.real, corner.real - right, 0) / window.size
        total += _COST_OF_OUTER_SIDE * (inward * cross(end - start, corner - start) < 0)
        return round(total + _MEETING * abs(station) / window.size, 6)

    nearest = _APART if len(half.forces) == 2 else 0
    return sorted((share * window.size for share in _STATIONS if not 0 < abs(share) < nearest), key=cost)


def find_pole(diagrams: Diagrams, forces: Sequence[Sequence[Force]], hinges: Sequence[Hinge]) -> tuple[LoadLine, Point]:
    """For loads that `suit`. They are those from each hinge to the next."""
    board = diagrams.board
    board.step(say("step.loads_in_a_row"))
    loads = resolving.lay_off_forces(diagrams.plan, [*forces[0], *forces[1]])
    halves = _halves(forces, hinges)
    divisions = []
    trials = _Trials()
    before, _ = loads.parted(len(halves[0].forces))
    _, after = loads.parted(len(loads.lines) - len(halves[1].forces))
    for half, own in zip(halves, (before, after), strict=True):
        with board.about(f"half {half.start[0]}"):
            division, trials = _divide(diagrams, half, own, trials)
        divisions.append(Half((half.start[1], half.end[1]), division))
    names = [join(named(half.start[0]), named(half.end[0])) for half in halves]
    board.step(say("step.pole_on_two_chords", first=names[0], second=names[1]))
    pole = three_points.find_pole(diagrams.space, diagrams.plan, divisions)
    for (chord, division), name in zip(divisions, names, strict=True):
        if division not in loads.corners:  # or its chord is a side of the true funicular
            diagrams.space.line(*chord, Role.CLOSING, name)
            diagrams.plan.line(division, pole, Role.CLOSING)
            letter_ray(diagrams.plan, division, pole, name)
    if trials.givens:
        diagrams.plan.write_under(say("figure.two_trial_poles" if len(trials.givens) > 1 else "figure.trial_pole"))
        first, *others = trials.givens
        givens = say("task.both_givens", first=first, second=others[0]) if others else first
        board.directions.append(say("task.trials_of_halves", givens=givens))
    return loads, pole


def _divide(diagrams: Diagrams, half: _Half, loads: LoadLine, before: _Trials) -> tuple[Point, _Trials]:
    """The pole of some funicular through both its hinges, and the trials with its own."""
    board = diagrams.board
    if not half.forces:
        return loads.corners[0], before
    if len(half.forces) == 1 and (hinge := _hinge_on(diagrams, half, loads.lines[0])) is not None:
        return loads.corners[1 - hinge], before
    number = len(before.givens) + 1
    lettered = diagrams._replace(pole_letter=Symbol(f"O_{number}"), first_ray=before.rays + 1)
    if board.judge("one force", lambda: half.one_line(diagrams) is not None):
        division, given, rays = (
            _through_corner(lettered, half, loads, number),
            say("task.given_corner", name=Symbol(f"T{number}")),
            2,
        )
    else:
        division, given, rays = (
            _by_closing_line(lettered, half, loads, number),
            say("task.given_pole", name=Symbol(f"O_{number}")),
            len(loads.corners),
        )
    return division, _Trials((*before.givens, given), before.rays + rays)


def _by_closing_line(diagrams: Diagrams, half: _Half, loads: LoadLine, number: int) -> Point:
    """The trial runs from the foot to the resultant's parallel through the middle hinge."""
    space = diagrams.space
    plan = diagrams.plan
    (foot, start), (middle, top) = (half.start, half.end) if half.is_first else (half.end, half.start)
    diagrams.board.step(say("step.trial_to_hinge", foot=named(foot), middle=named(middle)), foot)
    finish = space.parallel(top, loads.total)
    pole = keep_pole(
        diagrams,
        loads,
        finish,
        lambda: _pole_by_eye(diagrams, half, loads) or pole_for_resultant(diagrams, loads, RIGHT),
    )
    _, sides, corners = resolving.funicular(space, loads if half.is_first else loads.backward, pole, start)
    end = space.intersect(sides[-1], finish)
    division = plan.apex(pole, space.join(start, end).direction, loads.corners[0], loads.total)
    polygon = [start, *corners, end]
    draw_funicular(diagrams, loads, pole, polygon if half.is_first else polygon[::-1])
    resultant = None if loads.all_along(loads.total) else Symbol(f"R{number}")
    space.line(top, end, Role.ACTION, resultant)
    if resultant:
        plan.line(loads.corners[0], loads.corners[-1], Role.CONSTRUCTION, resultant)
    space.line(start, end, Role.CLOSING, Symbol(f"s{number}"))
    plan.line(pole, division, Role.CLOSING, Symbol(f"s{number}"))
    plan.prompt(Spot(pole, diagrams.pole_letter))
    return division


def _through_corner(diagrams: Diagrams, half: _Half, loads: LoadLine, number: int) -> Point:
    """The trial has two sides, from the hinges to a point of the one force's line."""
    space = diagrams.space
    plan = diagrams.plan
    board = diagrams.board
    board.step(say("step.trial_of_half", start=named(half.start[0]), end=named(half.end[0])), half.start[0])
    line = loads.lines[0]
    if len(half.forces) == 2:
        board.add_to_step(board.now, say("step.two_loads_meet"))
        line = space.parallel(space.intersect(*loads.lines), loads.total)
        for own in loads.lines:
            space.line(own.through, line.through, Role.ACTION)

    def holds(kept: float) -> bool:
        return half.least_sine(line.at(kept), line) > _KEPT_SINE

    station = board.choose("corner", lambda: _best_station(diagrams, half, line), holds)
    corner = space.point(line.at(station))
    name = Symbol(f"R{number}") if station and len(half.forces) == 2 else None
    if name:
        plan.line(loads.corners[0], loads.corners[-1], Role.CONSTRUCTION, name)
    sides = [space.join(at, corner) for _, at in (half.start, half.end)]
    pole = plan.apex(loads.corners[0], sides[0].direction, loads.corners[-1], sides[1].direction)
    space.line(line.through, corner, Role.ACTION, name)
    space.give(Spot(corner, Symbol(f"T{number}")))
    for index, (side, end) in enumerate((((half.start[1], corner), 0), ((corner, half.end[1]), -1))):
        numeral = roman(diagrams.first_ray + index)
        space.line(*side, Role.FUNICULAR, numeral)
        plan.line(pole, loads.corners[end], Role.RAY, numeral)
    plan.spot(pole, diagrams.pole_letter)
    return pole
