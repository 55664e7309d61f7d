"""Diagrams under one structure stand at equal distances, or a worksheet's gaps would tell on which side each lies."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from graphostatik.plane import Box

_SHARED = 3.0  # millimetres of the margins round two neighbours
_FOR_LOADS = 26.0  # so that the name of a load under one base is not taken for one over the next
_FOR_ALL = 104.0  # of many, which get less
_BEYOND = 0.35  # of the distance: the least room over the first and under the last


def evenly_spaced(boxes: Sequence[Box]) -> list[Box]:
    """Each lies about its own base line."""
    pitch = max((lower.high.imag - upper.low.imag for upper, lower in pairwise(boxes)), default=0.0) - _SHARED
    pitch = max(pitch, min(_FOR_LOADS, _FOR_ALL / len(boxes)))
    lows = [*(box.low.imag for box in boxes[:-1]), min(boxes[-1].low.imag, -_BEYOND * pitch)]
    highs = [max(boxes[0].high.imag, _BEYOND * pitch), *(pitch + low for low in lows[:-1])]
    return [
        Box(complex(box.low.real, low), complex(box.high.real, high))
        for box, low, high in zip(boxes, lows, highs, strict=True)
    ]
