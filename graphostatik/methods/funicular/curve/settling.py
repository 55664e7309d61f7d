"""A cable's own weight depends on its shape. So funiculars are repeated, each with the weights of the one before."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.errors import MethodError
from graphostatik.methods.funicular.curve.inscribed import Bow, furthest_from_chord
from graphostatik.methods.funicular.curve.polygon import rough_polygon
from graphostatik.methods.funicular.curve.strips import LoadStrip, gathered, level_strip
from graphostatik.model.plane.body import Body
from graphostatik.plane import cross, divided

_NARROW_STRIPS = 128  # over the span. With so many, the curve is the catenary to six digits.
_HOLDS = 1e-10  # of the length: no point of a shape that holds moves further
_MOST_ROUNDS = 200
_SIMPSON = ((0.0, 1 / 6), (0.5, 2 / 3), (1.0, 1 / 6))  # shares of a strip, with their weights
_ROUNDING = 1e-6


class Round(NamedTuple):
    thrust: float
    sag: float
    length: float


class Settled(NamedTuple):
    rounds: tuple[Round, ...]
    bows: tuple[tuple[Bow, ...], ...]  # of the last funicular: for each strip of the plate, those of its narrow ones
    basis: str  # all that it was found from


def settle(board: Board, body: Body, case: str, edges: Sequence[float]) -> Settled:
    """It is kept like a choice, but only for the very same cable: the pencil's attempts need not find it again."""
    basis = repr((body.places, body.through, body.thrust, body.loads[case], body.spreads[case], edges))
    return board.choose("shape", lambda: _repeat(body, case, edges, basis), lambda kept: kept.basis == basis)


def _repeat(body: Body, case: str, edges: Sequence[float], basis: str) -> Settled:
    span = edges[-1] - edges[0]
    counts = [math.ceil(_NARROW_STRIPS * (end - start) / span * (1 - _ROUNDING)) for start, end in pairwise(edges)]
    narrow = list(pairwise(divided(edges, counts)))
    start = body.points[body.through[0]]
    chord = body.points[body.through[-1]] - start
    slope = chord.imag / chord.real
    on_chord = [[start + (x - start.real) * complex(1, slope) for x in pair] for pair in narrow]
    bows: Sequence[Bow] = [Bow(first, last, slope, slope) for first, last in on_chord]
    rounds = []
    for _ in range(_MOST_ROUNDS):
        strips = [weighed(body, case, *pair, [bow]) for pair, bow in zip(narrow, bows, strict=True)]
        polygon = rough_polygon(body, case, strips)
        moved = max(abs(new.end - old.end) for new, old in zip(polygon.bows, bows, strict=True))
        bows = polygon.bows
        sag = abs(cross(chord, furthest_from_chord(bows, start, start + chord) - start) / chord.real)
        length = sum(piece for bow in bows for piece, _ in _pieces(bow))
        rounds.append(Round(abs(polygon.pole.real), sag, length))
        if moved <= _HOLDS * length:
            groups = pairwise(accumulate(counts, initial=0))
            return Settled(tuple(rounds), tuple(tuple(bows[first:last]) for first, last in groups), basis)
    raise MethodError(f"the cable's shape does not hold after {_MOST_ROUNDS} funiculars. `solve` needs no drawing.")


def weighed(body: Body, case: str, start: float, end: float, bows: Sequence[Bow]) -> LoadStrip:
    """The strip's load per level length, and the weight of the curve in it."""
    spreads = body.spreads[case]
    level = level_strip(spreads.level, start, end)
    weights = [(spreads.own_weight * length, x) for bow in bows for length, x in _pieces(bow)]
    return gathered(start, end, [(level.size, level.x), *weights])


def _pieces(bow: Bow) -> list[tuple[float, float]]:
    """Its length in three parts, each with its place."""
    return [
        (weight * abs(bow.width) * math.hypot(1, bow.slope(share)), bow.start.real + share * bow.width)
        for share, weight in _SIMPSON
    ]
