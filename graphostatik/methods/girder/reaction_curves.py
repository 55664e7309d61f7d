"""The reaction at each support while the travelling load covers the girder from the other one up to a section.

The part cut off then bears that reaction alone. Between parallel chords it is the greatest shear.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Area, Link, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.overlays import tied_ratio, tied_scale
from graphostatik.methods.girder.loading import Girder, Weights
from graphostatik.plane import LEFT, UP, Line, Point
from graphostatik.wording import Number, Words, named, say

_TALLEST = 0.22  # of the span, for the larger reaction: if a second curve or Culmann's polygons need room
_TALLEST_ALONE = 0.29
_TALLER = 1.12  # than that, a curve may be for the sake of a round scale
_WITH_TWO_CURVES = 1.1  # spans; polygons then reach beyond both supports
_FOR_NUMBERS = 1.6  # times the usual size, for a handout's parts, which have captions and values
_MOST_NAMED_RAYS = 3
_KEPT = (0.4, 1.3)  # of those heights


class Curve(NamedTuple):
    support: str
    side: int  # 1 for the left support, whose curve stands above the axis; -1 for the right one, under it
    feet: Sequence[Point]  # of the ordinates, by the number of loads on the left of the section
    tips: Sequence[Point]
    shares: Mapping[str, float]  # of each joint's load

    @property
    def tall_end(self) -> int:
        return 0 if self.side > 0 else -1

    def height(self, loads_passed: int) -> float:
        """As a share of the tallest ordinate."""
        return abs(self.tips[loads_passed].imag / self.tips[self.tall_end].imag)

    def without(self, joint: str) -> Curve:
        """For the ordinates to which this joint's load has added."""
        return self._replace(tips=[tip - self.shares[joint] * UP for tip in self.tips])

    def is_nil(self, loads_passed: int) -> bool:
        return self.feet[loads_passed] == self.tips[loads_passed]


class Curves(NamedTuple):
    sketch: Sketch
    ratio: float  # the force for which a unit of the girder's length stands
    drawn: Sequence[Curve]  # a symmetric girder needs only that of its left support

    def whole_reactions(self, girder: Girder) -> dict[str, float]:
        """Under the full load: each curve's ordinate at its own support."""
        sizes = [self.sketch.distance(curve.feet[curve.tall_end], curve.tips[curve.tall_end]) for curve in self.drawn]
        return dict(zip(girder.supports, (sizes[0], sizes[-1]), strict=True))


def whole_reactions(girder: Girder, sketch: Sketch, weights: Weights) -> dict[str, float]:
    """Of another load, from its shares alone."""
    pairs = (girder.supports, girder.supports[::-1])
    return {supports[0]: sum(shares_of(girder, sketch, weights, supports, 1).values()) for supports in pairs}


def construct(girder: Girder, board: Board) -> Curves:
    ratio = _ratio(girder, board)
    sketch = base_under(girder, board, ratio)
    left, right = girder.supports
    feet = feet_on(girder, sketch)
    curves = []
    ways = [(left, right, 1)] if girder.images else [(left, right, 1), (right, left, -1)]
    for support, other, side in ways:
        with board.about(support):
            curves.append(_curve(girder, sketch, feet, (support, other), side))
            _ink(girder, sketch, curves[-1], stations_of(girder, ratio))
    return Curves(sketch, ratio, curves)


def base_under(
    girder: Girder, board: Board, ratio: float, caption: Words | None = None, is_first: bool = True
) -> Sketch:
    """A further part of the girder's figure, with the verticals of the supports and of the loads."""
    scale = tied_scale(ratio)._replace(demand=1.0 if caption is None else _FOR_NUMBERS)
    sketch = board.sketch("truss", "", scale, place="below", caption=caption)
    left, right = girder.supports
    ends = [complex(ratio * girder.x(support)) for support in girder.supports]
    sketch.add(Stroke(tuple(ends), Role.TRACE), GIVEN)
    for support, end, outward in zip(girder.supports, ends, (LEFT, -LEFT), strict=True):
        if is_first:
            sketch.add(Spot(end, named(support), toward=outward), GIVEN)
    for joint in dict.fromkeys((left, *girder.live, right)):
        foot = complex(ratio * girder.x(joint))
        sketch.add(Link(foot, 1, girder.truss.points[joint] if is_first else foot), GIVEN)
    return sketch


def stations_of(girder: Girder, ratio: float) -> list[float]:
    return [ratio * girder.x(joint) for joint in (girder.supports[0], *girder.live, girder.supports[1])]


def feet_on(girder: Girder, sketch: Sketch) -> list[Point]:
    stations = stations_of(girder, sketch.scale.reduction)
    return [sketch.point(complex((before + after) / 2)) for before, after in pairwise(stations)]


def _ratio(girder: Girder, board: Board) -> float:
    """Judged by the side on which the loads are heavier."""
    heaviest = max(
        sum(weight * abs(girder.x(joint) - girder.x(support)) for joint, weight in girder.live.items())
        for support in girder.supports
    )
    needed = heaviest / girder.span**2 / (_TALLEST_ALONE if girder.images and girder.is_parallel else _TALLEST)
    width = girder.span if girder.images else _WITH_TWO_CURVES * girder.span
    return board.choose(
        "ratio",
        make=lambda: tied_ratio(needed, needed / _TALLER, width, girder.model.units),
        holds=lambda kept: _KEPT[0] <= needed / kept <= _KEPT[1],
    )


def _curve(girder: Girder, sketch: Sketch, feet: Sequence[Point], supports: tuple[str, str], side: int) -> Curve:
    support, other = supports
    words = {"support": named(support), "other": named(other), "reaction": girder.reaction(support)}
    sketch.board.step(say("girder.step_shares" if side > 0 else "girder.step_other_shares", **words), support)
    shares = shares_of(girder, sketch, girder.live, supports, side)
    sketch.board.step(say("girder.step_curve" if side > 0 else "girder.step_other_curve", **words), support)
    return summed(girder, sketch, feet, support, side, shares)


def summed(girder: Girder, sketch: Sketch, feet: Sequence[Point], support: str, side: int, shares: Weights) -> Curve:
    """The loads' shares are added up with the dividers, beginning at the other support."""
    heights = list(accumulate((shares[joint] for joint in list(girder.live)[::-side]), initial=0.0))[::-side]
    tips = [sketch.lay_off(foot, height * UP) if height else foot for foot, height in zip(feet, heights, strict=True)]
    return Curve(support, side, feet, tips, shares)


def shares_of(
    girder: Girder, sketch: Sketch, weights: Weights, supports: tuple[str, str], side: int
) -> dict[str, float]:
    """A load, laid off at one support and joined to the other, cuts its share off its own line of action."""
    support, other = supports
    ratio = sketch.scale.reduction
    near, far = (complex(ratio * girder.x(joint)) for joint in supports)
    rays: dict[float, Line] = {}  # equal loads have one
    shares = {}
    for joint, weight in weights.items():
        if girder.stands_over(joint, other) or girder.stands_over(joint, support):
            shares[joint] = side * weight if girder.stands_over(joint, support) else 0.0
            continue
        if weight not in rays:
            top = sketch.lay_off(near, side * weight * UP)
            rays[weight] = sketch.join(top, far)
            sketch.add(Stroke((near, top, far), Role.RAY))
            if sketch.inked and len(set(weights.values())) <= _MOST_NAMED_RAYS:
                name = girder.load_names[joint] if girder.model.shows_provenance else Number(weight)
                sketch.add(Spot(top, name, bare=True, toward=near - far))
        foot = sketch.point(complex(ratio * girder.x(joint)))
        cut = sketch.intersect(rays[weight], Line(foot, UP))
        sketch.line(foot, cut, Role.RESULTANT)
        shares[joint] = sketch.measure(foot, cut, UP)
    return shares


def _ink(girder: Girder, sketch: Sketch, curve: Curve, stations: Sequence[float]) -> None:
    """The reaction is the same wherever the section lies between two loads, so the true figure has steps."""
    steps = [complex(x, tip.imag) for tip, panel in zip(curve.tips, pairwise(stations), strict=True) for x in panel]
    sketch.add(Area((complex(stations[0]), *steps, complex(stations[-1])), Role.BAND))
    sketch.add(Stroke(tuple(curve.tips), Role.RESULTANT))
    sketch.add(Spot(steps[curve.tall_end], girder.reaction(curve.support), bare=True, toward=curve.side * UP))
    for foot, tip in zip(curve.feet, curve.tips, strict=True):
        sketch.line(foot, tip, Role.RAY)
