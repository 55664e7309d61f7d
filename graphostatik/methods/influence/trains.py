"""A train set down in its worst place, and the ordinates under its axles."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise

from graphostatik.board.marks import Pointer, Role
from graphostatik.board.measures import Measured, Reckoned
from graphostatik.methods.influence.diagram import Diagram
from graphostatik.methods.influence.ordinates import Ordinate, Station
from graphostatik.methods.influence.train_view import axle_name
from graphostatik.methods.influence.trials import JUST_AFTER, JUST_BEFORE, Stand, Trials
from graphostatik.model.moving import SAME_PLACE, Placed
from graphostatik.plane import DOWN, RIGHT, Point
from graphostatik.wording import say

_BESIDE_JUMP = 1.6  # millimetres
_ROOM_FOR_NAME = 0.04  # of the structure's size


class Train:
    def __init__(self, diagram: Diagram, stations: Sequence[Station]) -> None:
        self._diagram = diagram
        self._moving = diagram.task.moving
        self._behind = self._moving.behind
        self._stations = stations
        self._xs = [station.x for station in stations]
        self._jumps = [station for station in stations if station.before is not station.after]
        self._near = SAME_PLACE * (self._xs[-1] - self._xs[0])

    def place(self, sign: int) -> Placed | None:
        """None if it can only relieve. A hand tries the places once, and keeps to the one that it found."""
        board = self._diagram.board
        stand = board.judge("train", lambda: self._trials.worst(sign))
        return None if stand is None else self._set_down(stand, sign)

    @cached_property
    def _trials(self) -> Trials:
        return Trials(self._stations, self._moving, self._diagram.task.nil(self._diagram.line))

    def _under(self, x: float, nudge: int) -> tuple[Ordinate, Ordinate] | None:
        """The ends of the panel that an axle stands on, or twice the ordinate of its joint. None off the deck."""
        number = bisect_left(self._xs, x - self._near)
        if number == len(self._xs):
            return None
        station = self._stations[number]
        if station.x - x > self._near:
            return (self._stations[number - 1].after, station.before) if number else None
        if not 0 <= number + nudge < len(self._xs):
            return None
        ordinate = {JUST_BEFORE: station.before, 0: station.on, JUST_AFTER: station.after}[nudge]
        return ordinate, ordinate

    def _set_down(self, stand: Stand, sign: int) -> Placed:
        diagram = self._diagram
        sketch = diagram.sketch
        board = diagram.board
        anchor = self._xs[stand.station]
        xs = [anchor + stand.heading * (self._behind[stand.axle] - behind) for behind in self._behind]
        panels = {axle: ends for axle, x in enumerate(xs) if (ends := self._under(x, stand.nudge))}
        sides = {
            axle: JUST_AFTER if start == station.after else JUST_BEFORE
            for axle, (start, _) in panels.items()
            for station in self._jumps
            if abs(station.x - xs[axle]) <= self._near
        }
        place = diagram.setting.name_at(anchor)
        if stand.axle in sides:
            place = say("influence.just_right" if sides[stand.axle] > 0 else "influence.just_left", place=place)
        else:
            place = say("influence.right_at", place=place)
        way = say("influence.to_right" if stand.heading > 0 else "influence.to_left")
        key = "influence.train_max" if sign > 0 else "influence.train_min"
        board.step(say(key, line=diagram.label, axle=axle_name(stand.axle), place=place, way=way))
        feet = [sketch.lay_off(complex(anchor), x - anchor) for x in xs]
        ordinates = {axle: self._read(feet[axle], *ends) for axle, ends in panels.items()}
        ink_axles(diagram, {axle: (feet[axle], own.head) for axle, own in ordinates.items()}, sign, sides)
        loads = self._moving.train
        effect = sum((sketch.reckon(own.value, loads[axle], 1.0) for axle, own in ordinates.items()), Reckoned(0.0))
        places = {axle: self._place(feet[axle], axle in ordinates) for axle in (0, len(feet) - 1)}
        return Placed(effect, places, {axle: own.value for axle, own in ordinates.items()}, sides)

    def _read(self, foot: Point, start: Ordinate, end: Ordinate) -> Ordinate:
        if start is end:
            return start
        sketch = self._diagram.sketch
        head = self._diagram.meet(sketch.join(start.head, end.head), foot.real)
        return Ordinate(sketch.measure(foot, head, DOWN), head)

    def _place(self, foot: Point, is_shown: bool) -> float:
        """An axle off the deck is not drawn."""
        place = self._diagram.sketch.measure(complex(self._diagram.task.left_end), foot, RIGHT)
        return place if is_shown else Measured(place)


def ink_axles(
    diagram: Diagram, ordinates: Mapping[int, tuple[Point, Point]], sign: int, sides: Mapping[int, int]
) -> None:
    """Each with the foot and the head of its ordinate. Where they are close, only the outer ones are named.

    An axle at a jump is drawn on its side of it.
    """
    feet = sorted(foot.real for foot, _ in ordinates.values())
    has_room = all(right - left >= _ROOM_FOR_NAME * diagram.setting.size for left, right in pairwise(feet))
    names = {axle: axle_name(axle) for axle in (ordinates if has_room else (min(ordinates), max(ordinates)))}
    for axle, (foot, head) in ordinates.items():
        aside = _BESIDE_JUMP * sides.get(axle, 0) * RIGHT
        diagram.sketch.add(Pointer(foot, DOWN, Role.LOAD, names.get(axle), pulls=sign < 0, short=True, aside=aside))
        diagram.sketch.line(foot, head, Role.RESULTANT)
