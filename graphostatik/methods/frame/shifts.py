"""A couple among forces: it shifts one of them sideways. Where none will do, it is two opposite forces."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.marks import Dimension, Pointer, Role
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.poles import SCORE_DECIMALS
from graphostatik.methods.frame.loading import Acting, Loading
from graphostatik.plane import UP, Box, Point, unit
from graphostatik.wording import Number, Symbol, Words, decimals_for, join, listed, say, shortest_decimals

# In sizes of the frame.
_LEAST = 0.03  # a shift that can be seen
_HANDY = 0.2
_MOST = 0.6
_AHEAD = 0.08  # room for an arrow
_MARGIN = 0.2  # round the frame, within which the shifted force must stand
_AWKWARD = 1.0  # counts against one outside the frame or close to another, beside the logarithm of its misfit
_DIGITS = 3


class Shift(NamedTuple):
    force: Acting
    couples: Sequence[Acting]
    ahead: Point = 0j  # from the force to the dimension of its shift, which stands beyond the arrows

    @property
    def moment(self) -> float:
        return sum(own.couple for own in self.couples)

    @property
    def offset(self) -> Point:
        return self.moment / abs(self.force.vector) * unit(self.force.vector) / UP

    @property
    def spots(self) -> list[Point]:
        """Where its arrow and its dimension will stand."""
        return [self.force.at + reach * self.ahead + share * self.offset for reach in (1, 2) for share in (0, 1)]

    def applies_to(self, force: Force) -> bool:
        return force == Force(self.force.at, self.force.vector, self.force.label)


def _handiest_force(known: Sequence[Acting], window: Box, supports: Sequence[Point]) -> int | None:
    """The one that the couples shift by a distance that is good to draw."""
    couples = [own for own in known if not own.vector]
    misfits = {}
    for index, force in enumerate(known):
        offset = Shift(force, couples).offset if force.vector else 0j
        share = round(abs(offset) / window.size, SCORE_DECIMALS)
        if _LEAST <= share <= _MOST and window.grown(_MARGIN * window.size).holds(force.at + offset):
            is_outside = not window.grown(_LEAST * window.size).holds(force.at + offset)
            line = plane.Line(force.at + offset, unit(force.vector))
            others = (*supports, *(own.at for own in known if own.vector and own is not force))
            is_crowded = any(abs(line.offset(at)) < _AHEAD * window.size for at in others)
            misfits[index] = round(abs(math.log(share / _HANDY)) + _AWKWARD * (is_outside + is_crowded), SCORE_DECIMALS)
    return min(misfits, key=misfits.__getitem__, default=None)


def shift_among(board: Board, known: Sequence[Acting], loading: Loading) -> Shift | None:
    couples = [own for own in known if not own.vector]
    if not couples:
        return None
    points = loading.truss.points
    window = plane.box_of(points.values())
    supports = [points[joint] for joint in loading.truss.supports]
    index = board.judge("shifted force", lambda: _handiest_force(known, window, supports))
    if index is None or index >= len(known):
        return None
    return Shift(known[index], couples, _AHEAD * window.size * unit(known[index].vector))


def foreseen(forces: Sequence[Force], shifts: Sequence[Shift]) -> list[Force]:
    """Where they will act, to decide between constructions."""
    return [own._replace(at=own.at + sum(one.offset for one in shifts if one.applies_to(own))) for own in forces]


def shifted(space: Sketch, forces: Sequence[Force], shifts: Sequence[Shift], length_unit: str) -> list[Force]:
    """With each shift laid off and lettered."""
    moved = list(forces)
    for number, shift in enumerate(shifts, 1):
        letter = Symbol("e" if len(shifts) == 1 else f"e_{number}")
        for index in (index for index, force in enumerate(forces) if shift.applies_to(force)):
            moved[index] = _lay_off(space, shift, letter, length_unit)
    return moved


def _lay_off(space: Sketch, shift: Shift, letter: Words, length_unit: str) -> Force:
    force = shift.force
    distance = abs(shift.offset)
    at = space.lay_off(force.at, space.reckon(abs(shift.moment), 1, abs(force.vector)) * unit(shift.offset))
    name = join(force.label, Symbol("*"))
    size = join(
        Number(distance, shortest_decimals([distance], decimals_for(distance, _DIGITS)), kind="length"),
        " ",
        length_unit,
    )
    couples = listed(own.label for own in shift.couples)
    moment = couples if len(shift.couples) == 1 else join("Σ", Symbol("M"))
    arm = join(letter, " = ", moment, "/", force.label, " = ", size)
    space.write_under(say("figure.couple_shifts", name=name, force=force.label, couples=couples, arm=arm))
    if space.figure:
        space.board.directions.append(say("task.frame_shift", name=name, force=force.label, couples=couples))
    space.add(Pointer(at, force.vector, Role.RESULTANT, name, pulls=True, short=True))
    for foot in (force.at, at):
        space.line(foot, foot + shift.ahead, Role.ACTION)
    space.add(Dimension(force.at + shift.ahead, at + shift.ahead, letter, beside=unit(force.vector)))
    return Force(at, force.vector, name)
