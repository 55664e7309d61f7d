"""The forces within one straight bar of a plane frame, as polynomials of the distance from its first joint."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphostatik.model.loads import Loads
from graphostatik.plane import Point

# Gauss's three points on the unit interval, with their weights. They integrate up to the fifth power exactly.
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18))


class Inner(NamedTuple):
    normal: float  # tension is positive
    shear: float  # positive where it turns a piece of the bar clockwise
    moment: float  # positive where it stretches the right side, seen from the first joint: a beam sags

    def by_letter(self, letter: str) -> float:
        return self["NQM".index(letter)]


class LoadedBar(NamedTuple):
    length: float
    direction: Point
    loads: Loads

    def inner(self, start: Inner, at: float, beyond: bool = False) -> Inner:
        """From those at its first joint. A load that stands at the place counts only beyond it."""
        total = 0j  # of the loads so far, along the bar and to its left
        moment = start.moment + start.shear * at
        for load in self.loads.forces:
            if load.at < at or (beyond and load.at == at):
                total += load.force / self.direction
                moment += (load.force / self.direction).imag * (at - load.at)
        moment -= sum(own.size for own in self.loads.couples if own.at < at or (beyond and own.at == at))
        for spread in self.loads.spreads:
            run = min(at, spread.end) - spread.start
            if run > 0:
                first = spread.first / self.direction
                slope = (spread.last - spread.first) / self.direction / (spread.end - spread.start)
                load_so_far = first * run + slope * run**2 / 2
                total += load_so_far
                moment += (first * run**2 / 2 + slope * run**3 / 6 + load_so_far * (at - spread.start - run)).imag
        return Inner(start.normal - total.real, start.shear + total.imag, moment)

    @property
    def simply_supported(self) -> Inner:
        """At its first joint, where both ends are free to turn and the other takes all that is along it."""
        return Inner(0.0, -self.inner(Inner(0.0, 0.0, 0.0), self.length).moment / self.length, 0.0)

    def integrals(self) -> tuple[float, float, float]:
        """Simply supported: of the normal force, and of the moment times a unit moment at either end."""
        start = self.simply_supported
        sums = np.zeros(3)
        for low, high in pairwise(self.loads.stations(self.length)):
            for share, weight in _GAUSS:
                at = low + share * (high - low)
                normal, _, moment = self.inner(start, at)
                far = at / self.length
                sums += weight * (high - low) * np.array([normal, moment * (1 - far), moment * far])
        return float(sums[0]), float(sums[1]), float(sums[2])

    def turning_places(self, start: Inner) -> Iterator[float]:
        """Where the shear under a distributed load is nil."""
        for low, high in pairwise(self.loads.stations(self.length)):  # it is a parabola at most
            if self.loads.over((low + high) / 2):
                first = self.inner(start, low, beyond=True).shear
                shares = _zeros(first, self.inner(start, (low + high) / 2).shear, self.inner(start, high).shear)
                yield from (low + share * (high - low) for share in shares if 0 < share < 1)


def _zeros(first: float, middle: float, last: float) -> list[float]:
    """Of the parabola with these values at 0, 1/2 and 1, in the form that stays exact where it is nearly straight.

    >>> _zeros(3, 1, -1), _zeros(3, -1, 3)
    ([0.75], [0.25, 0.75])
    """
    bend = 2 * (first + last) - 4 * middle
    slope = last - first - bend
    discriminant = slope**2 - 4 * bend * first
    if discriminant <= 0:
        return []
    pivot = -(slope + math.copysign(math.sqrt(discriminant), slope)) / 2
    return [first / pivot, pivot / bend] if bend else [first / pivot]
