"""The choice of the poles. A beam over several spans has one for each, all at one distance.

From a single pole its funicular would hang as deep as that of one long span, and the moments would be slivers along it.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.draughting.forces.figure_pair import LoadLine
from graphostatik.draughting.forces.poles import SCORE_DECIMALS, checked_pole
from graphostatik.errors import MethodError
from graphostatik.methods.funicular.beam.loading import Load
from graphostatik.model.plane.beam import Beam
from graphostatik.plane import DOWN, Line, Point, round_number

Poles = Mapping[float, Point]  # from left to right, each by the place from which it serves

_SAG = 0.2  # of the beam's length: about as high as the funicular should be
_NEAREST_POLE = 0.5  # of the length of its loads; nearer, the outer rays get too steep
_FURTHEST_POLE = 1.3  # further, the rays crowd
_FURTHEST_FOR_CANTILEVER = 1.6
_ORDINATE = 0.14  # of the beam's length: the greatest moment's, for which the pole comes nearer all the same
_ORDINATE_OF_SPANS = 0.19  # where several poles keep the funicular flat
_NEAR_ENOUGH = 0.85  # of that ordinate
_DEEPEST_SAG = 0.45  # which the funicular may then reach
_STEEPEST_POLE = 0.25  # and how near it may come
_NARROWEST_FANS = 0.21  # of the whole load line: nearer, the rays of several poles are too short to work with
_ROOMY_FANS = 0.31  # likewise, where that leaves the greatest moment its least ordinate
_LEAST_ORDINATE = 0.13
_ROUND_DIGITS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)  # that are easy to multiply by
_POLE_HEIGHTS = 8  # a pole stands at a round share of its loads
_POLE_DRIFT = 0.7  # of its distance: how far a kept pole may lie from a new one


class _Fan(NamedTuple):
    """What one pole serves."""

    start: float
    end: float
    loads: Sequence[Load]
    couples: Sequence[tuple[float, float]]  # place and size
    outer: tuple[float, float]  # the places up to which its outer sides are drawn

    @property
    def weight(self) -> float:
        turning = sum(abs(size) for _, size in self.couples) / (_SAG * (self.end - self.start))
        return sum(abs(load.size) for load in self.loads) + turning

    @property
    def total(self) -> float:
        return sum(load.size for load in self.loads)

    def height(self, depth: float) -> float:
        """Of its funicular, for a pole this far under its first load and at the distance 1."""
        turns = [(load.x, load.size, 0.0) for load in self.loads] + [(x, 0.0, size) for x, size in self.couples]
        heights = [0.0, -depth * (self.outer[0] - self.start)]
        slope = -depth
        height = 0.0
        reached = self.start
        for x, force, jump in sorted([*turns, (self.end, 0.0, 0.0)]):
            height += slope * (x - reached)
            heights += [height, height + jump]
            height += jump
            slope += force
            reached = x
        heights.append(height - slope * (self.end - self.outer[1]))
        return max(heights) - min(heights)

    def flattest_depth(self) -> float:
        weight = self.weight or 1.0

        def score(depth: float) -> tuple[float, ...]:
            shares = (self.height(depth) / (self.end - self.start), abs(depth - self.total / 2))
            return tuple(round(share / weight, SCORE_DECIMALS) for share in shares)

        notches = range(-_POLE_HEIGHTS, _POLE_HEIGHTS + 1)
        return min((self.weight * notch / _POLE_HEIGHTS for notch in notches), key=score)


def choose_poles(
    board: Board,
    beam: Beam,
    case: str,
    loads: Sequence[Load],
    given: Point | None,
    greatest_moment: Callable[[Poles], float],
) -> Poles:
    """At the heights that make the funicular flattest, and at a round distance that gives ordinates fit to measure.

    `greatest_moment` judges that from a trial pole.
    """
    fans = list(_fans(beam, case, loads))
    along = sum(abs(load.force.real) for load in beam.loads[case].forces)  # it counts if nothing else acts
    weight = max(own.weight for own in fans) or along
    whole = sum(own.weight for own in fans) or along
    if not weight:
        raise MethodError(f'load case "{case}" holds no load, so there is no funicular. Give it a force.')
    if given is not None:
        return {0.0: checked_pole(given, LoadLine([Line(0j, DOWN)], [0j, weight * DOWN]))}

    def as_share(moment: float) -> float:
        return round(moment / weight / beam.length, SCORE_DECIMALS)

    moment = as_share(greatest_moment({0.0: complex(weight)}))
    depths = [own.flattest_depth() for own in fans]
    is_cantilever = len(beam.restraints) == 1
    if is_cantilever:  # the outer side from the free end is its closing line, and lies level
        depths = [fans[0].total if fans[0].outer[0] < beam.length / 2 else 0.0]
    height = as_share(max(own.height(depth) for own, depth in zip(fans, depths, strict=True)))
    legible = moment / (_ORDINATE_OF_SPANS if len(fans) > 1 else _ORDINATE)
    distance = _distance(weight, height, legible, _FURTHEST_FOR_CANTILEVER if is_cantilever else _FURTHEST_POLE)
    distance = max(distance, round_number(_NARROWEST_FANS * whole, _ROUND_DIGITS))
    roomy = round_number(_ROOMY_FANS * whole, _ROUND_DIGITS)
    if len(fans) > 1 and moment * weight > _LEAST_ORDINATE * roomy:
        distance = max(distance, roomy)
    tops = accumulate((own.total for own in fans), initial=0.0)
    handy = tuple(complex(distance, -top - depth) for depth, top in zip(depths, tops, strict=False))

    def holds(kept: Sequence[Point]) -> bool:
        drifts = (abs(old - new) for old, new in zip(kept, handy, strict=False))
        return len(kept) == len(handy) and max(drifts) < _POLE_DRIFT * distance

    return dict(zip((own.start for own in fans), board.choose("poles", lambda: handy, holds), strict=True))


def _distance(weight: float, height: float, legible: float, furthest: float) -> float:
    """The two last are distances in shares of the weight. At that of the weight, the funicular has this `height`."""
    distance = round_number(weight * min(max(height / _SAG, _NEAREST_POLE), furthest), _ROUND_DIGITS)
    if 0 < legible * weight < _NEAR_ENOUGH * distance:
        nearer = max(legible, height / _DEEPEST_SAG, _STEEPEST_POLE)
        return min(distance, round_number(weight * nearer, _ROUND_DIGITS))
    return distance


def _fans(beam: Beam, case: str, loads: Sequence[Load]) -> Iterator[_Fan]:
    """They part over the inner supports, where there are loads on both sides."""
    supports = [support.at for support in beam.restraints.values()]
    cuts = [0.0]
    for x in supports[1:-1]:
        if any(cuts[-1] < load.x < x for load in loads) and any(x < load.x for load in loads):
            cuts.append(x)
    for start, end in pairwise([*cuts, beam.length]):
        after = start or -math.inf
        own = [load for load in loads if after < load.x <= end]
        couples = [(couple.at, couple.size) for couple in beam.loads[case].couples if after < couple.at <= end]
        yield _Fan(start, end, own, couples, (max(start, supports[0]), min(end, supports[-1])))
