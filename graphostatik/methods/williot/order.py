"""The order in which the joints get their points, each from two things that hold it."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import NamedTuple

from graphostatik.model.truss import Bar, Framework
from graphostatik.plane import Point, cross, unit

_LEAST_SINE = 0.01  # two bars that are more nearly in line do not fix a point on paper
_MOST_TRIED = 12  # joints at which a walk that sticks might go on


class Hold(NamedTuple):
    """What confines a joint's point to one line: a bar from a joint that has its point, or a support's direction."""

    joint: str
    bar: str = ""
    number: int = 0  # of the support's direction, where there is no bar

    def direction(self, truss: Framework) -> Point:
        """In which the joint moves as the bar lengthens, or in which the support holds it."""
        if not self.bar:
            return complex(*truss.supports[self.joint][self.number])
        return unit(truss.points[self.joint] - truss.points[self.anchor(truss)])

    def anchor(self, truss: Framework) -> str:
        return truss.bar[self.bar].other(self.joint)


class Move(NamedTuple):
    """With one hold only, its bar is a fixed one, or else the place on its line must be found by trial."""

    joint: str
    holds: tuple[Hold, ...]


class Order(NamedTuple):
    start: str  # the joint that is taken to stand still; none where the plan starts from the supports
    fixed: tuple[str, ...]  # bars at that joint which are taken not to turn: one in each rigid body
    moves: tuple[Move, ...]
    checks: tuple[Hold, ...]  # that no move has used: one for each trial

    @property
    def trials(self) -> list[str]:
        return [move.joint for move in self.moves if len(move.holds) == 1 and move.holds[0].bar not in self.fixed]

    def still_fits(self, truss: Framework) -> bool:
        used = [*(hold for move in self.moves for hold in move.holds), *self.checks]
        if {hold.bar for hold in used if hold.bar} != truss.bar.keys():
            return False
        if not self.start and {hold for hold in used if not hold.bar} != set(_supports(truss, truss.supports)):
            return False
        return all(_sine(truss, move.holds) > _LEAST_SINE for move in self.moves if len(move.holds) == 2)


def order_from(truss: Framework, start: str = "", fixed: Sequence[Bar] = ()) -> Order:
    """From a joint and its fixed bars, heedless of the supports; or, without a joint, from the supports."""
    walk = _Walk(truss, {start} if start else set(), heeds_supports=not start)
    for bar in fixed:
        joint = bar.other(start)
        walk.place(joint, (Hold(joint, bar.name),))
    walk.advance(truss.joints)
    while len(walk.known) < len(truss.joints):
        walk = walk.after_best_trial()
    order = Order(start, tuple(bar.name for bar in fixed), walk.moves, walk.checks)
    return _outward(truss, order) if start and not order.trials else order


def _outward(truss: Framework, order: Order) -> Order:
    """Near joints first, so that the plan's fine middle is done before its long lines begin."""
    reach = {order.start: 0.0}
    for joint, holds in order.moves:
        own = 0.0 if len(holds) == 1 else abs(truss.points[joint] - truss.points[order.start])
        reach[joint] = max(float(f"{own:.6g}"), *(reach[hold.anchor(truss)] for hold in holds))
    return order._replace(moves=tuple(sorted(order.moves, key=lambda move: reach[move.joint])))


def _supports(truss: Framework, joints: Collection[str]) -> list[Hold]:
    return [Hold(joint, "", number) for joint in joints for number in range(len(truss.supports.get(joint, ())))]


def _sine(truss: Framework, pair: Sequence[Hold]) -> float:
    return round(abs(cross(pair[0].direction(truss), pair[1].direction(truss))), 9)


@dataclass
class _Walk:
    truss: Framework
    known: set[str]
    heeds_supports: bool
    moves: tuple[Move, ...] = ()
    checks: tuple[Hold, ...] = ()

    def _holds(self, joint: str) -> list[Hold]:
        bars = [Hold(joint, bar.name) for bar in self.truss.bars_at[joint] if bar.other(joint) in self.known]
        return _supports(self.truss, [joint]) + bars if self.heeds_supports else bars

    def _neighbours(self, joint: str) -> list[str]:
        return [bar.other(joint) for bar in self.truss.bars_at[joint]]

    def place(self, joint: str, holds: tuple[Hold, ...]) -> None:
        self.checks += tuple(hold for hold in self._holds(joint) if hold not in holds)
        self.moves += (Move(joint, holds),)
        self.known.add(joint)

    def advance(self, joints: Collection[str]) -> None:
        """From these joints on, as far as two holds fix each."""
        waiting = deque(joints)
        while waiting:
            joint = waiting.popleft()
            if joint in self.known:
                continue
            pair = max(combinations(self._holds(joint), 2), key=lambda own: _sine(self.truss, own), default=None)
            if pair and _sine(self.truss, pair) > _LEAST_SINE:
                self.place(joint, pair)
                waiting += self._neighbours(joint)

    def after_best_trial(self) -> _Walk:
        """The one that carries furthest."""
        reached = [joint for joint in self.truss.joints if joint not in self.known and self._holds(joint)]
        return max(map(self._after_trial, reached[:_MOST_TRIED]), key=lambda walk: len(walk.known))

    def _after_trial(self, joint: str) -> _Walk:
        walk = replace(self, known=set(self.known))
        walk.place(joint, (self._holds(joint)[0],))
        walk.advance(self._neighbours(joint))
        return walk
