"""The inner forces at the cuts through a plane frame, from which its diagrams are drawn."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

NIL = 1e-7  # of the largest force
LETTERS = {"normal": "N", "shear": "Q", "moment": "M"}


class Station(NamedTuple):
    """The inner forces at one cut through a bar."""

    at: float  # from its first joint
    normal: float  # tension is positive
    shear: float  # positive where it turns a piece of the bar clockwise
    moment: float  # positive where it stretches the right side, seen from the first joint
    is_peak: bool = False


Stations = Mapping[str, Sequence[Station]]  # by bar, from its first joint


def largest_of(stations: Stations, quantity: str) -> float:
    return max(abs(float(getattr(station, quantity))) for own in stations.values() for station in own)


def is_nil(stations: Stations, quantity: str, size: float) -> bool:
    forces = {own: largest_of(stations, own) / (size if own == "moment" else 1) for own in LETTERS}
    return forces[quantity] <= NIL * sum(forces.values())


def rounded_off(stations: Sequence[Station]) -> Iterator[Station]:
    """With the moment midway between two, where it is curved. Its slopes are their shears."""
    yield stations[0]
    for first, last in pairwise(stations):
        if sag := (last.at - first.at) * (first.shear - last.shear) / 8:
            yield first._replace(at=(first.at + last.at) / 2, moment=(first.moment + last.moment) / 2 + sag)
        yield last
