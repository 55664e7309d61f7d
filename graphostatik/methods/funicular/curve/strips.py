"""Cutting a distributed load into strips, each of which acts like one force through its centroid."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik.model.loads import Spread
from graphostatik.model.plane.body import Body

_STRIPS_OF_OWN_WEIGHT = 4  # over the span. Under other loads the inscribed curve is exact, however wide a strip is.
_ROUNDING = 1e-9  # of the span, or of the heaviest load
_NEARLY_WHOLE = 0.3  # of a strip: so much more is not worth another


class LoadStrip(NamedTuple):
    """From edge to edge, in the order from the first end to the last. Downward is positive."""

    start: float
    end: float
    size: float = 0.0
    x: float = 0.0  # of its centroid, if it has a load


def gathered(start: float, end: float, parts: Iterable[tuple[float, float]]) -> LoadStrip:
    """The strip that holds these loads, each given by its size and its place.

    >>> gathered(0, 4, [(3, 1), (1, 3)])
    LoadStrip(start=0, end=4, size=4, x=1.5)
    """
    loads = list(parts)
    size = sum(own for own, _ in loads)
    if not size:
        return LoadStrip(start, end)
    return LoadStrip(start, end, size, start + sum(own * (x - start) for own, x in loads) / size)


def level_strip(loads: Sequence[Spread], start: float, end: float) -> LoadStrip:
    """A trapezoid is two triangles, each with its centroid a third of the width from its high side."""
    first, last = _ordinates(loads, start, end)
    width = end - start
    triangles = [(first * abs(width) / 2, start + width / 3), (last * abs(width) / 2, end - width / 3)]
    return gathered(start, end, triangles)


def _ordinates(loads: Sequence[Spread], start: float, end: float) -> tuple[float, float]:
    """At the two edges of a strip, inside which no load begins or ends."""
    acting = [load for load in loads if load.start < (start + end) / 2 < load.end]
    noise = _ROUNDING * max((max(abs(load.first), abs(load.last)) for load in acting), default=0.0)

    def ordinate(x: float) -> float:
        total = -sum(own.intensity(x).imag for own in acting)
        return total if abs(total) > noise else 0.0

    return ordinate(start), ordinate(end)


def stations(body: Body, case: str) -> list[float]:
    """Where a strip must end: at points, sections and point loads, and where a load begins, ends or changes sign."""
    loads = body.spreads[case].level
    places = [body.points[name].real for name in body.through]
    span = places[-1] - places[0]

    def add(x: float) -> None:
        if all(abs(x - place) > _ROUNDING * abs(span) for place in places):
            places.append(x)

    for name in body.forces(case):
        add(body.points[name].real)
    for x in (axis.through.real for axis in body.sections.values()):
        if any(load.start < x < load.end for load in loads):
            add(x)
    for load in loads:
        add(load.start)
        add(load.end)
    for start, end in pairwise(sorted(places)):
        first, last = _ordinates(loads, start, end)
        if first * last < 0:
            add(start + (end - start) * first / (first - last))
    return sorted(places, reverse=span < 0)


def strip_counts(body: Body, case: str, places: Sequence[float]) -> tuple[int, ...]:
    """From each station to the next."""
    in_all = _STRIPS_OF_OWN_WEIGHT if body.spreads[case].own_weight else 1
    shares = ((end - start) / (places[-1] - places[0]) for start, end in pairwise(places))
    return tuple(max(1, math.ceil(in_all * share - _NEARLY_WHOLE)) for share in shares)
