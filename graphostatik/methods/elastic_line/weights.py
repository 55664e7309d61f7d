"""The weights that a plate shows. A slight strip goes with its neighbour, or their rays could not be told apart."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.draughting.forces.poles import SCORE_DECIMALS
from graphostatik.methods.elastic_line.strips import MomentStrip
from graphostatik.model.plane.beam import Beam

_SLIGHT = 0.05  # of the load line's length
_SLIGHT_AGAINST = 0.04  # likewise, beside a weight of the other sign
_OUTWEIGHED = 0.2  # of that weight; any more would push their centroid far off


class Weight(NamedTuple):
    """Of the strips from one edge to a later one. The edges count from the left end."""

    first: int
    last: int
    size: float
    x: float


def gather(board: Board, beam: Beam, strips: Sequence[MomentStrip]) -> list[Weight]:
    """None reaches over a support or a hinge, since slopes are read from the rays there."""
    held = {*beam.hinges, *(support.at for support in beam.supports.values())}
    edges = board.choose(
        "edges of the weights",
        lambda: _edges(strips, held),
        lambda kept: board.pencil is not None and kept[-1] == len(strips),
    )
    weights = []
    for first, last in pairwise(edges):
        own = strips[first:last]
        if size := sum(strip.weight for strip in own):
            weights.append(Weight(first, last, size, sum(strip.weight * strip.x for strip in own) / size))
    return weights


def _edges(strips: Sequence[MomentStrip], held: Collection[float]) -> tuple[int, ...]:
    levels = list(accumulate((strip.weight for strip in strips), initial=0.0))
    reach = max(levels) - min(levels)
    edges = list(range(len(levels)))

    def needless() -> Iterator[tuple[bool, float, int]]:
        """Those within one sign go first, and among them that between the lightest pair."""
        for before, edge, after in zip(edges, edges[1:], edges[2:], strict=False):
            pair = ((levels[edge] - levels[before]) / reach, (levels[after] - levels[edge]) / reach)
            less, more = sorted(round(abs(share), SCORE_DECIMALS) for share in pair)
            is_against = pair[0] * pair[1] < 0
            limit = min(_SLIGHT_AGAINST, _OUTWEIGHED * more) if is_against else _SLIGHT
            if all(pair) and less < limit and strips[edge].start not in held:
                yield is_against, less + more, edge

    while found := min(needless(), default=None):
        edges.remove(found[-1])
    return tuple(edges)
