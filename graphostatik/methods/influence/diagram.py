"""One influence line under the structure: its base, its straights, and the ordinates read from them.

Positive ordinates hang under the base, so the line is also the shape of the structure once the quantity gives way.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.methods.influence.effects import Effect
from graphostatik.methods.influence.setting import Setting, line_label
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point
from graphostatik.problems.influence.quantities import Quantity

_MOST_VERTICALS = 13  # one through each joint of the deck, on which its ordinates stand

Straight = Line | None  # none is the base itself: no load there has any effect


class LaidOff(NamedTuple):
    foot: Point
    head: Point
    value: float
    step: int
    is_from_base: bool  # or else from a straight


class Diagram:
    def __init__(self, setting: Setting, line: Quantity) -> None:
        self.setting = setting
        self.task = setting.task
        self.line = line
        self.label = line_label(line, setting.model)
        self.board = setting.view.board
        self.sketch = setting.new_part(line)
        self.straights: dict[str, Straight] = {}  # on which each joint's ordinate ends
        self.on_cut_bar: Straight = None  # and that of a load on the cut bar itself
        self.carried: dict[str, float] = {}  # ordinates that come from a force plan
        self.laid_off: list[LaidOff] = []
        self._left = self.task.left_end  # of all its straights
        self._draw_base()

    @property
    def ordinate_kind(self) -> str:
        return "length" if self.line.is_moment else "ordinate"

    def name_at(self, place: str) -> str:
        """Of the finding for a unit load there."""
        return f"{self.line.name}@{place}"

    def _draw_base(self) -> None:
        task = self.task
        feet = tuple(map(complex, sorted({task.x(joint) for joint in task.frame.joints})))
        self.sketch.add(Stroke(feet, Role.TRACE), GIVEN)
        deck = task.deck if len(task.deck) <= _MOST_VERTICALS else (task.deck[0], task.deck[-1])
        for joint in dict.fromkeys((*task.frame.supports, *deck)):
            self.setting.project(task.frame.points[joint], complex(task.x(joint)), GIVEN)

    def write_name(self) -> None:
        """Before the base, and clear of straights that are produced beyond it."""
        start = complex(self._left)
        if self._left < self.task.left_end - self.setting.near:
            self.sketch.add(Stroke((start, complex(self.task.left_end)), Role.TRACE), GIVEN)
        self.sketch.add(Spot(start, self.label, bare=True, toward=LEFT, apart=True), GIVEN)

    def zero_under(self, point: Point) -> Point:
        """The point of the base that lies plumb under one of the structure."""
        foot = self.sketch.point(complex(point.real))
        self.setting.project(point, foot)
        return foot

    def under(self, point: Point, straight: Straight) -> Point:
        """Likewise on a straight. It is ringed, since the next straight starts from it."""
        at = self._plumb(point, straight)
        self.sketch.spot(at)
        return at

    def _plumb(self, point: Point, straight: Straight) -> Point:
        at = self.zero_under(point) if straight is None else self.meet(straight, point.real)
        self.setting.project(point, at)
        return at

    def meet(self, straight: Line, x: float) -> Point:
        return self.sketch.intersect(self.sketch.parallel(complex(x), UP, name=x), straight)

    def lay_off(self, point: Point, effect: Effect, start: Straight = None) -> Point:
        """On the vertical through a point of the structure, from the base or from a straight."""
        foot = self._plumb(point, start)
        head = self.sketch.lay_off(foot, effect.value * DOWN)
        self.laid_off.append(LaidOff(foot, head, effect.value, self.board.now, start is None))
        return head

    def join(self, first: Point, second: Point, joints: Iterable[str]) -> Line:
        return self._draw(self.sketch.join(first, second), (first, second), joints)

    def parallel(self, through: Point, to: Straight, joints: Iterable[str]) -> Line:
        return self._draw(self.sketch.parallel(through, RIGHT if to is None else to.direction), (through,), joints)

    def stay_on_base(self, joints: Iterable[str]) -> None:
        self.assign(None, joints)

    def produce(self, straight: Straight, start: float, end: float) -> None:
        if straight is not None and abs(end - start) > self.setting.near:
            self._left = min(self._left, start, end)
            self.sketch.line(_at(straight, start), _at(straight, end), Role.CONSTRUCTION)

    def _draw(self, straight: Line, through: tuple[Point, ...], joints: Iterable[str]) -> Line:
        """Only as far as it is needed: over its points, and over its joints of the deck."""
        own = set(joints)
        xs = [point.real for point in through] + [self.task.x(joint) for joint in self.task.deck if joint in own]
        self.produce(straight, min(xs), max(xs))
        self.assign(straight, own)
        return straight

    def assign(self, straight: Straight, joints: Iterable[str]) -> None:
        for joint in joints:
            self.straights.setdefault(joint, straight)


def _at(straight: Line, x: float) -> Point:
    """Only for the ink."""
    return straight.at((x - straight.through.real) / plane.dot(straight.direction, RIGHT))
