"""Where the diagonals' lines find room among the steps of the shear, and how tall that lets the steps be."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.draughting.forces.overlays import filling_ratio
from graphostatik.draughting.trusses.girder_panels import Web, is_upright
from graphostatik.methods.girder.loading import Girder
from graphostatik.methods.girder.webs import lone_joint
from graphostatik.plane import are_parallel

# All are shares of the span.
_TALLEST = 0.31  # of the greatest shear
_TALLEST_BESIDE_POLYGONS = 0.2
_LOWEST = 0.12  # to which it shrinks so that the lines keep within their panels
_BESIDE = 0.03  # by which a line may pass a support
_CLEAR = 0.02  # between two lines

_KEPT = (0.2, 1.3)  # of the tallest steps, during a drag


class _Slant(NamedTuple):
    """A diagonal's line, as the eye places it."""

    middle: float  # its x, halfway between the two shears
    run: float  # for each unit of height
    low: float
    high: float

    def x_at(self, height: float) -> float:
        return self.middle + self.run * (height - (self.low + self.high) / 2)


def ratio_for(girder: Girder, board: Board) -> float:
    """The force for which a unit of the girder's length stands."""
    greatest = max(max(-low, high) for low, high in _rough_shears(girder))
    least = greatest / (_TALLEST * girder.span)
    inner = _inner(girder)
    fitting = max((_fitting_ratio(girder, web) for web in inner), default=least)
    if fitting <= greatest / (_LOWEST * girder.span):
        least = max(least, fitting)

    def width_at(ratio: float) -> float:
        return girder.span + 2 * _overhang(girder, _slants(girder, inner, ratio).values(), ratio)

    return board.choose(
        "ratio",
        make=lambda: filling_ratio(least, width_at, girder.model.units),
        holds=lambda kept: _KEPT[0] <= least / kept <= _KEPT[1],
    )


def ratio_beside_polygons(girder: Girder, board: Board) -> float:
    """Likewise, where the steps leave room on the page for Culmann's polygons."""
    least = max(max(-low, high) for low, high in _rough_shears(girder)) / (_TALLEST_BESIDE_POLYGONS * girder.span)
    return board.choose(
        "ratio",
        make=lambda: filling_ratio(least, lambda ratio: girder.span, girder.model.units),
        holds=lambda kept: _KEPT[0] <= least / kept <= _KEPT[1],
    )


def crossings(girder: Girder, ratio: float) -> dict[Web, float]:
    """The x at which each line cuts the base. Those of the end panels are left out if they would stick out."""
    twins = twins_of(girder)
    inner = _inner(girder)
    single = (web for web in diagonals_of(girder) if web not in twins)
    drawn = [web for web in single if web in inner or _fitting_ratio(girder, web) <= ratio * (1 + 1e-9)]
    return {web: slant.x_at(0.0) for web, slant in _slants(girder, drawn, ratio).items()}


def _fitting_ratio(girder: Girder, web: Web) -> float:
    """At which its line is just as wide as the bar and its twin."""
    low, high = _rough_shears(girder)[girder.loads_passed(web.passed)]
    depth = abs((girder.truss.points[web.end] - girder.truss.points[web.start]).imag)
    return (high - low) / depth / (2 if web in twins_of(girder).values() else 1)


def _inner(girder: Girder) -> list[Web]:
    """An end panel's diagonal is stressed most by the full load, so the force plan has it too."""
    left, right = girder.supports
    first = sum(girder.stands_over(joint, left) for joint in girder.live)
    last = sum(not girder.stands_over(joint, right) for joint in girder.live)
    twins = twins_of(girder)
    return [web for web in diagonals_of(girder) if web not in twins and first < girder.loads_passed(web.passed) < last]


def _overhang(girder: Girder, slants: Iterable[_Slant], ratio: float) -> float:
    """Beyond the room that there is beside the supports."""
    left, right = map(girder.x, girder.supports)
    ends = [own.x_at(height) / ratio for own in slants for height in (own.low, own.high)]
    return max([0.0, *(max(left - x, x - right) - _BESIDE * girder.span for x in ends)])


def _rough_shears(girder: Girder) -> list[tuple[float, float]]:
    """The least and the greatest, by the number of loads on the left. They only tell how much room is needed."""
    left = girder.x(girder.supports[0])
    on_right = [weight * (girder.x(joint) - left) / girder.span for joint, weight in girder.live.items()]
    on_left = [weight - share for weight, share in zip(girder.live.values(), on_right, strict=True)]
    return [(-sum(on_right[:passed]), sum(on_left[passed:])) for passed in range(len(on_left) + 1)]


def _slants(girder: Girder, webs: Sequence[Web], ratio: float) -> dict[Web, _Slant]:
    """Each stands under its own bar, but moves aside where it would cross its neighbour."""
    shears = _rough_shears(girder)
    partners = {drawn: twin for twin, drawn in twins_of(girder).items()}
    slants = []
    for web in webs:
        way = girder.way(web)
        middle = ratio * (_middle(girder, web) + _middle(girder, partners.get(web, web))) / 2
        slants.append(_Slant(middle, way.real / way.imag, *shears[girder.loads_passed(web.passed)]))
    lacks = [_CLEAR * ratio * girder.span - _gap(*pair) for pair in pairwise(slants)]
    rightward = _pushed(lacks)
    leftward = _pushed(lacks[::-1])[::-1]
    return {
        web: slant._replace(middle=slant.middle + (right - left) / 2)
        for web, slant, right, left in zip(webs, slants, rightward, leftward, strict=False)
    }


def diagonals_of(girder: Girder) -> list[Web]:
    return [web for web in girder.strip.webs if not is_upright(girder.truss, web) and not lone_joint(girder, web)]


def _middle(girder: Girder, web: Web) -> float:
    return (girder.x(web.start) + girder.x(web.end)) / 2


def twins_of(girder: Girder) -> dict[Web, Web]:
    """Two diagonals of one panel and one slope have opposite forces. That nearer to its support is drawn."""
    twins: dict[Web, Web] = {}
    centre = sum(map(girder.x, girder.supports)) / 2
    for first, second in pairwise(diagonals_of(girder)):
        is_one_panel = girder.loads_passed(first.passed) == girder.loads_passed(second.passed)
        is_mirrored = are_parallel(girder.way(first), girder.way(second).conjugate())
        if is_one_panel and is_mirrored and first not in {*twins, *twins.values()}:
            twin, drawn = (second, first) if _middle(girder, first) < centre else (first, second)
            twins[twin] = drawn
    return twins


def _gap(left: _Slant, right: _Slant) -> float:
    heights = (max(left.low, right.low), min(left.high, right.high))
    return min(right.x_at(height) - left.x_at(height) for height in heights)


def _pushed(lacks: Sequence[float]) -> list[float]:
    """How far each in a row must move on, if each lacks so much room behind it."""
    return list(accumulate(lacks, lambda moved, lack: max(moved + lack, 0.0), initial=0.0))
