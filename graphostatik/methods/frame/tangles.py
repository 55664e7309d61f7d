"""How hard a few lines of a force plan are to tell apart."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, permutations

from graphostatik import plane
from graphostatik.draughting.forces.poles import SCORE_DECIMALS
from graphostatik.methods.frame.obstacles import Ends

_SAME = 1e-6  # of the plan's size
_APART = 0.07  # likewise: room for a label
_CROSSING = 0.5
_ON_ONE_LINE = 0.3  # the sheet sets such forces side by side


def tangle(lines: Sequence[Ends]) -> float:
    """Nil if none crosses another, and each has room at its middle. A line that hugs another counts up to 1.

    >>> square = [(0j, 1 + 0j), (1 + 0j, 1 + 1j), (1 + 1j, 1j), (1j, 0j)]
    >>> tangle(square), tangle([*square, (0j, 1 + 0.02j)]) > 1
    (0.0, True)
    """
    size = plane.box_of(end for line in lines for end in line).size
    near = _SAME * size
    lines = [(start, end) for start, end in lines if abs(end - start) > near]
    total = _CROSSING * sum(
        _parts(one, other, near) and _parts(other, one, near) for one, other in combinations(lines, 2)
    )
    for one, other in permutations(lines, 2):
        gap = plane.distance_to_segment(sum(one) / 2, *other)
        if any(abs(plane.line_through(*other).offset(end)) > near for end in one):
            total += max(1 - gap / (_APART * size), 0)
        elif gap <= near:
            total += _ON_ONE_LINE
    return round(total, SCORE_DECIMALS)


def _parts(line: Ends, ends: Ends, near: float) -> bool:
    low, high = sorted(map(plane.line_through(*line).offset, ends))
    return low < -near and high > near
