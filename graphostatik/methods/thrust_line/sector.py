"""The line of thrust in one sector of a masonry dome, from the top down (Landsberg, Art. 291).

Each ring presses on the sector's two faces, which gives a level force h. It is as small as will keep the thrust within
the middle third and within the angle of friction. A ring cannot pull, so further down h is nil. Each h moves the pole.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH
from graphostatik.board.marks import Pointer, Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.resolving import next_side
from graphostatik.methods.thrust_line import dome_view, weights
from graphostatik.methods.thrust_line.limit_lines import ON_THE_LIMIT
from graphostatik.methods.thrust_line.weights import Weight
from graphostatik.model.masonry.dome import MasonryDome
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, RIGHT, UP, Line, Point
from graphostatik.wording import Number, Symbol, listed, say

_SAME_POLE = 1e-12  # of the load line's length


class _Thrust(NamedTuple):
    """The force in a bed joint."""

    pole: Point
    corner: Point  # of the load line; the ray from the pole to here is its size
    line: Line
    cut: Point  # where it cuts the joint


class _Push(NamedTuple):
    """What a ring does."""

    pole: Point  # the new one
    start: Point  # where its force meets the others on the stone, and the new thrust begins
    step: str  # the words for why it is so large


def construct(dome: MasonryDome, stones: Sequence[Weight], units: Units, board: Board) -> tuple[Sketch, bool]:
    """The sector's figure, and whether the line keeps to the middle third and to friction."""
    space = board.sketch("sector", say("figure.sector"), LENGTH)
    plan = board.sketch("plan", say("figure.sector_plan"), FORCE)
    dome_view.draw_sector(space, dome, stones, units)
    thrust = None
    failing = []
    for number in range(1, len(stones) + 1):
        with board.about(f"course {number}"):
            course = _Course(dome, number, space, plan)
            thrust = course.carry(thrust, stones[:number])
            holds = board.judge("holds", partial(course.holds, thrust))
            space.add(Spot(thrust.cut, role=Role.THRUST if holds else Role.FAILURE))
        if not holds:
            failing.append(number)
    if failing:
        failure = say("note.sector_fails", joints=listed(map(Number, failing)))
        board.remarks.append(failure)
        board.notices.append(failure)  # for `compare`; a plate prints it once
    else:
        board.remarks.append(say("note.sector_holds"))
    return space, not failing


class _Course:
    """One stone of the sector, with the bed joint under it."""

    def __init__(self, dome: MasonryDome, number: int, space: Sketch, plan: Sketch) -> None:
        self._dome = dome
        self._number = number
        self._space = space
        self._plan = plan
        self._bed = dome.joint(dome.angles[number])
        self._middle = dome.joint((dome.angles[number - 1] + dome.angles[number]) / 2)
        self._third = dome.thickness / 6  # from the middle to a third point

    def carry(self, above: _Thrust | None, stones: Sequence[Weight]) -> _Thrust:
        """From the force on the top of the last of these stones to that in its bed. Records h and e."""
        stone = stones[-1]
        space = self._space
        plan = self._plan
        board = plan.board
        pole = above.pole if above else 0j
        last_corner = above.corner if above else 0j
        corner = plan.lay_off(last_corner, stone.size * DOWN)
        combined = weights.resultant(stones).line  # until a ring has pushed, the weights are alone
        if above and pole:
            combined = next_side(space, above.line, stone.line, corner - pole)
        push = self._push(combined, pole, corner)
        line = space.parallel(push.start, corner - push.pole)
        thrust = _Thrust(push.pole, corner, line, space.intersect(line, self._bed))

        board.step(say(push.step, stone=Number(self._number), weight=self._symbol("g"), push=self._symbol("h")))
        plan.arrow(last_corner, corner, Role.LOAD, self._label("g"))
        plan.line(push.pole, corner, Role.RAY)
        if push.pole != pole:
            plan.line(push.pole, pole, Role.BAR, self._label("h"))
            plan.spot(push.pole, self._label("O"), toward=UP)
            space.add(Pointer(push.start, RIGHT, Role.RESULTANT, self._label("h"), short=True))
        space.line(push.start, thrust.cut, Role.RAY)
        space.line(above.cut if above else push.start, thrust.cut, Role.THRUST)
        board.record(f"h{self._number}", plan.measure(push.pole, pole, RIGHT))
        board.record(f"e{self._number}", space.measure(self._bed.through, thrust.cut, self._bed.direction), "length")
        return thrust

    def _symbol(self, letter: str) -> Symbol:
        return Symbol(f"{letter}{self._number}")

    def _label(self, letter: str) -> Symbol | None:
        return self._symbol(letter) if dome_view.is_lettered(self._number, self._dome) else None

    def _push(self, combined: Line, pole: Point, corner: Point) -> _Push:
        """Of three poles the furthest counts: the last one, that for the middle third, and that for friction."""
        space = self._space
        inner = self._bed.at(-self._third)
        high = space.intersect(combined, Line(self._middle.at(self._third), RIGHT))
        low = space.intersect(combined, Line(self._middle.at(-self._third), RIGHT))
        slope = min(self._dome.angles[self._number] + math.radians(self._dome.friction), math.pi / 2)
        steepest = cmath.rect(1, -slope)
        for_third = self._plan.apex(corner, inner - high, 0j, RIGHT)
        for_friction = self._plan.apex(corner, steepest, 0j, RIGHT)
        near = _SAME_POLE * abs(corner)
        if for_friction.real < min(pole.real, for_third.real) - near:
            crossing = space.intersect(space.parallel(inner, steepest), combined)
            _, within_third, _ = sorted((low, crossing, high), key=lambda point: point.imag)
            return _Push(for_friction, within_third, "step.stone_by_friction")
        if for_third.real < pole.real - near:
            return _Push(for_third, high, "step.stone_by_third")
        return _Push(pole, high, "step.stone_alone")

    def holds(self, thrust: _Thrust) -> bool:
        """Whether the thrust keeps to the middle third and to the angle of friction."""
        offset = abs(self._bed.station(thrust.cut))
        slant = abs(self._space.angle(self._bed.direction / UP, thrust.line.direction))
        is_within = offset <= self._third * (1 + ON_THE_LIMIT)
        return is_within and slant <= self._dome.friction * (1 + ON_THE_LIMIT)
