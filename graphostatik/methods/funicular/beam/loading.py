"""What is settled before anything is drawn: the strips of a distributed load, and the loads in their order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik.draughting.views.named_loads import named_loads
from graphostatik.model.loads import Loads
from graphostatik.wording import Symbol, Words

_ROUNDING = 1e-6


class Load(NamedTuple):
    """A point load, or a strip of distributed load as one force through its centroid. Downward is positive."""

    name: Words
    start: float
    end: float
    size: float
    taper: float = 0.0  # of a strip: from -1 for a triangle that falls to 1 for one that rises

    @property
    def x(self) -> float:
        return (self.start + self.end) / 2 + self.taper * (self.end - self.start) / 6

    @property
    def is_strip(self) -> bool:
        return self.end > self.start


def _growth(loads: Loads, start: float, end: float) -> float:
    """Of the intensity from one end of a stretch to the other. It is read inside, since it may jump at the ends."""
    quarter = (end - start) / 4
    return 2 * (loads.intensity(end - quarter) - loads.intensity(start + quarter))


def strip_edges(loads: Loads, stations: Sequence[float]) -> Iterator[float]:
    """The stations, and the places where the load changes its sign: a strip across one might be a couple.

    The inscribed curve is exact, so more strips would only crowd the rays.
    """
    for start, end in pairwise(stations):
        yield start
        growth = _growth(loads, start, end)
        if growth:
            share = 0.5 - loads.intensity((start + end) / 2) / growth
            if _ROUNDING < share < 1 - _ROUNDING:
                yield start + share * (end - start)
    yield stations[-1]


def single_loads(loads: Loads, places: Sequence[float], upright_parts: Sequence[Load] = ()) -> list[Load]:
    """From left to right, with what the inclined loads press down.

    >>> from graphostatik.model.loads import PointLoad, Spread
    >>> loads = Loads((PointLoad(2.0, -20j),), (Spread(3.0, 6.0, 0j, -8j),))
    >>> [(load.name.spelling, load.x, load.size) for load in single_loads(loads, [0.0, 2.0, 3.0, 6.0])]
    [('P1', 2.0, 20.0), ('F1', 5.0, 12.0)]
    """
    singles = [Load(load.name, load.x, load.x, -load.force.imag) for load in named_loads(loads) if load.angle is None]
    singles += upright_parts
    loaded = [(start, end) for start, end in pairwise(places) if loads.intensity((start + end) / 2)]
    for number, (start, end) in enumerate(loaded, 1):
        mean = loads.intensity((start + end) / 2)
        taper = _growth(loads, start, end) / mean / 2
        singles.append(Load(Symbol(f"F{number}"), start, end, mean * (end - start), min(max(taper, -1.0), 1.0)))
    return sorted((load for load in singles if load.size), key=lambda load: load.x)
