"""The true pole where the loads of each half come to one force, from a trial funicular of two sides for each.

Any point of that force's line, joined to the half's two hinges, makes a funicular through both. The poles of all these
lie on one parallel to the half's chord, and the two parallels meet in the true pole. The points are taken within the
arch, where nothing else is drawn; their poles then stand across the load line from the true one.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Role, Spot
from graphostatik.draughting.forces import resolving, three_points
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.rays import roman
from graphostatik.draughting.forces.three_points import Half, Hinge
from graphostatik.methods.funicular.trial_pole import letter_ray
from graphostatik.plane import Line, Point, cross, unit
from graphostatik.wording import Symbol, join, listed, named, say

_STATIONS = [step / 25 for step in range(-30, 31)]  # along a force's line, in sizes of the structure
_ON_HINGE = 1e-9  # of that size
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

    @property
    def resultant(self) -> Line | None:
        """By eye."""
        through = self.forces[0].at if len(self.forces) == 1 else plane.meet(*(own.line for own in self.forces))
        return None if through is None else Line(through, unit(sum(own.vector for own in self.forces)))

    def least_sine(self, corner: Point, line: Line) -> float:
        first, second = unit(corner - self.start[1]), unit(corner - self.end[1])
        chord = unit(self.end[1] - self.start[1])
        pairs = ((first, second), *product((first, second), (chord, line.direction)))
        pairs += ((first, self.forces[0].line.direction), (second, self.forces[-1].line.direction))
        return min(abs(cross(*pair)) for pair in pairs)


def _halves(forces: Sequence[Sequence[Force]], hinges: Sequence[Hinge]) -> tuple[_Half, _Half]:
    first, middle, last = hinges
    return _Half(first, middle, last[1], forces[0]), _Half(middle, last, first[1], forces[1])


def suit(diagrams: Diagrams, forces: Sequence[Sequence[Force]], hinges: Sequence[Hinge]) -> bool:
    """Whether each half has at most one load, or two that meet on it, and room for a triangle that is no sliver."""
    for half in _halves(forces, hinges):
        if not half.forces:
            continue
        if len(half.forces) > 2 or (line := half.resultant) is None:
            return False
        if len(half.forces) == 2:
            is_square = abs(cross(*(own.line.direction for own in half.forces))) > _LEAST_SINE
            if not is_square or not diagrams.is_near(line.through, _MEETING):
                return False
        elif _hinge_on(diagrams, half, line) is not None:
            continue
        if half.least_sine(line.at(_best_station(diagrams, half, line)), line) < _LEAST_SINE:
            return False
    return True


def _hinge_on(diagrams: Diagrams, half: _Half, line: Line) -> int | None:
    """0 or 1, if the force passes through the first or the second hinge."""
    offsets = [abs(line.offset(at)) for _, at in (half.start, half.end)]
    return offsets.index(min(offsets)) if min(offsets) <= _ON_HINGE * diagrams.window.size else None


def _best_station(diagrams: Diagrams, half: _Half, line: Line) -> float:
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

    return min((share * window.size for share in _STATIONS), key=cost)


def find_pole(diagrams: Diagrams, forces: Sequence[Sequence[Force]], hinges: Sequence[Hinge]) -> tuple[LoadLine, Point]:
    """For loads that `suit`. They are those from each hinge to the next."""
    board = diagrams.board
    board.step(say("step.loads_in_a_row"))
    loads = resolving.lay_off_forces(diagrams.plan, [*forces[0], *forces[1]])
    halves = _halves(forces, hinges)
    poles: list[Point] = []
    found = []
    for half, own in zip(halves, loads.parted(len(forces[0])), strict=True):
        with board.about(f"half {half.start[0]}"):
            found.append(Half((half.start[1], half.end[1]), _pole_of_half(diagrams, half, own, poles)))
    names = [join(named(half.start[0]), named(half.end[0])) for half in halves]
    board.step(say("step.pole_on_two_chords", first=names[0], second=names[1]))
    pole = three_points.find_pole(diagrams.space, diagrams.plan, found)
    for half, name in zip(found, names, strict=True):
        if half.division not in poles:  # its chord is a side of the true funicular
            continue
        diagrams.space.line(*half.chord, Role.CLOSING, name)
        diagrams.plan.line(half.division, pole, Role.CLOSING)
        letter_ray(diagrams.plan, half.division, pole, name)
    if poles:
        diagrams.plan.write_under(say("figure.two_trial_poles" if len(poles) > 1 else "figure.trial_pole"))
        board.directions.append(
            say(
                "task.trial_corners" if len(poles) > 1 else "task.trial_corner",
                corners=listed(Symbol(f"T{own + 1}") for own in range(len(poles))),
            )
        )
    return loads, pole


def _pole_of_half(diagrams: Diagrams, half: _Half, loads: LoadLine, poles: list[Point]) -> Point:
    """Of some funicular through both its hinges. A trial's pole is added to those so far."""
    space = diagrams.space
    plan = diagrams.plan
    board = diagrams.board
    if not half.forces:
        return loads.corners[0]
    line = loads.lines[0]
    if len(half.forces) == 1 and (hinge := _hinge_on(diagrams, half, line)) is not None:
        return loads.corners[1 - hinge]
    board.step(say("step.trial_of_half", start=named(half.start[0]), end=named(half.end[0])), half.start[0])
    number = len(poles) + 1
    name = None
    if len(half.forces) == 2:
        board.add_to_step(board.now, say("step.two_loads_meet"))
        line = space.parallel(space.intersect(*loads.lines), loads.total)
        name = Symbol(f"R{number}")
        for own in loads.lines:
            space.line(own.through, line.through, Role.ACTION)
        plan.line(loads.corners[0], loads.corners[-1], Role.CONSTRUCTION, name)
    station = board.choose(
        "corner",
        lambda: _best_station(diagrams, half, line),
        lambda kept: half.least_sine(line.at(kept), line) > _KEPT_SINE,
    )
    corner = space.point(line.at(station))
    sides = [space.join(at, corner) for _, at in (half.start, half.end)]
    pole = plan.apex(loads.corners[0], sides[0].direction, loads.corners[-1], sides[1].direction)
    space.line(line.through, corner, Role.ACTION, name)
    space.give(Spot(corner, Symbol(f"T{number}")))
    for index, (side, end) in enumerate((((half.start[1], corner), 0), ((corner, half.end[1]), -1))):
        numeral = roman(2 * number - 1 + index)
        space.line(*side, Role.FUNICULAR, numeral)
        plan.line(pole, loads.corners[end], Role.RAY, numeral)
    plan.spot(pole, Symbol(f"O_{number}"))
    poles.append(pole)
    return pole
