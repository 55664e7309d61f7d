"""Diagrams under one structure stand at equal distances, or a worksheet's gaps would tell on which side each lies."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from graphostatik.board.marks import Spot
from graphostatik.plane import Box
from graphostatik.sheet.figures.extents import Extent

# In millimetres.
_SHARED = 3.0  # of the margins round two neighbours, if one of them ends in a bare line
_BETWEEN_NUMBERS = 2.5  # if both end in a number
_FOR_LOADS = 26.0  # so that the name of a load under one base is not taken for one over the next
_FOR_ALL = 104.0  # of many, which get less

_BEYOND = 0.35  # of the distance: the least room over the first and under the last
_NEARLY = 0.1  # of a diagram's height


def gaps_between(extents: Sequence[Extent]) -> list[float]:
    """The least that each needs to the next."""
    pairs = pairwise(map(_lettered_ends, extents))
    return [_BETWEEN_NUMBERS if under and over else -_SHARED for (under, _), (_, over) in pairs]


def _lettered_ends(extent: Extent) -> tuple[bool, bool]:
    """Whether its lowest point has a label, and whether its highest has."""
    heights = [mark.at.imag for mark, *_ in extent.part.entries if isinstance(mark, Spot) and mark.label]
    near = _NEARLY * extent.model.height
    low, high = (any(abs(own - end.imag) <= near for own in heights if own) for end in extent.model)
    return low, high


def evenly_spaced(boxes: Sequence[Box], gaps: Sequence[float]) -> list[Box]:
    """Each lies about its own base line."""
    needed = (lower.high.imag - upper.low.imag + gap for (upper, lower), gap in zip(pairwise(boxes), gaps, strict=True))
    pitch = max(*needed, min(_FOR_LOADS, _FOR_ALL / len(boxes)))
    lows = [*(box.low.imag for box in boxes[:-1]), min(boxes[-1].low.imag, -_BEYOND * pitch)]
    highs = [max(boxes[0].high.imag, _BEYOND * pitch), *(pitch + low for low in lows[:-1])]
    return [
        Box(complex(box.low.real, low), complex(box.high.real, high))
        for box, low, high in zip(boxes, lows, highs, strict=True)
    ]
