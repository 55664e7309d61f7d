"""The loads of a plane structure, however it was written.

Forces are vectors with y up, and couples count counter-clockwise. A place is measured along a bar from its first joint.
A load that names no bar lies along a span, as on a beam or over an arch, and its place is its x.
"""

from __future__ import annotations

import cmath
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from types import MappingProxyType
from typing import NamedTuple

from graphostatik.model.peaks import Peak, peaks_between
from graphostatik.plane import Point, dot


class PointLoad(NamedTuple):
    at: float
    force: Point
    bar: str = ""
    name: str = ""  # the user's


class Couple(NamedTuple):
    at: float
    size: float
    on: str = ""  # its bar, or its joint, at which its place is 0
    name: str = ""  # the user's


class Spread(NamedTuple):
    """A distributed load, which changes evenly from one end of its stretch to the other."""

    start: float
    end: float
    first: Point  # per length of the bar or the span
    last: Point
    bar: str = ""
    level_share: float = 1.0  # of the bar's length, where the load was written per length of plan
    is_own_weight: bool = False
    name: str = ""  # the user's

    @property
    def is_uniform(self) -> bool:
        return self.first == self.last

    @property
    def downward(self) -> tuple[float, float]:
        """How it presses down at its start and at its end."""
        return 0.0 - self.first.imag, 0.0 - self.last.imag

    def intensity(self, at: float) -> Point:
        return self.first + (self.last - self.first) * (at - self.start) / (self.end - self.start)

    def between(self, start: float, end: float) -> Spread | None:
        """The part of it on a stretch, with its places counted from the start of that."""
        low = max(self.start, start)
        high = min(self.end, end)
        if low >= high:
            return None
        return self._replace(start=low - start, end=high - start, first=self.intensity(low), last=self.intensity(high))

    def laid(self, start: float, end: float, bar: str = "", factor: float = 1.0) -> Spread:
        """With its start and its end at other places, which may run the other way, and its size times a factor."""
        (low, first), (high, last) = sorted(((start, self.first), (end, self.last)), key=lambda own: own[0])
        return Spread(low, high, factor * first, factor * last, bar, name=self.name)


def joined(spreads: Iterable[Spread]) -> tuple[Spread, ...]:
    """Along a span. A uniform load that was written bar by bar is one again.

    >>> [own[:2] for own in joined([Spread(2, 5, -3j, -3j), Spread(0, 2, -3j, -3j), Spread(5, 6, -1j, -1j)])]
    [(0, 5), (5, 6)]
    """
    whole: list[Spread] = []
    for spread in sorted(spreads, key=lambda own: own.start):
        for number, own in enumerate(whole):
            is_alike = own.is_uniform and spread.is_uniform and cmath.isclose(own.first, spread.first)
            if is_alike and own.end == spread.start and own.name == spread.name:
                whole[number] = own._replace(end=spread.end)
                break
        else:
            whole.append(spread)
    return tuple(whole)


def name_of_sum(names: Sequence[str]) -> str:
    """Of loads that are drawn as one. It has none unless all of them have."""
    return " + ".join(names) if all(names) else ""


class Strain(NamedTuple):
    """What makes a bar longer without a force. On a beam it names no bar, and is of the whole length."""

    temperature: float = 0.0  # its rise
    misfit: float = 0.0  # by which the bar was made too long
    bar: str = ""


class InnerForce(NamedTuple):
    """A normal force N, a shear Q or a moment M, just before (-1) or beyond (+1) a place on a bar."""

    name: str  # as a result of that bar, after its own
    letter: str
    at: float
    side: int


class Loads(NamedTuple):
    """One load case. A truss or a frame keeps the forces on its joints apart, since those may be in space."""

    forces: tuple[PointLoad, ...] = ()
    spreads: tuple[Spread, ...] = ()
    couples: tuple[Couple, ...] = ()
    settlements: Mapping[str, Point] = MappingProxyType({})  # how far each support moves
    strains: tuple[Strain, ...] = ()  # one at most for each bar

    @property
    def imposes(self) -> bool:
        """Whether it moves a support or strains a bar, which calls up forces only in an indeterminate structure."""
        return bool(self.settlements or self.strains)

    @property
    def only_imposes(self) -> bool:
        """Of a beam, which keeps all its forces here."""
        sizes = [*(own.force for own in self.forces), *(own.size for own in self.couples)]
        return self.imposes and not any(sizes) and not any(own.first or own.last for own in self.spreads)

    def on(self, bar: str) -> Loads:
        forces = tuple(force for force in self.forces if force.bar == bar)
        spreads = tuple(spread for spread in self.spreads if spread.bar == bar)
        return Loads(forces, spreads, tuple(couple for couple in self.couples if couple.on == bar))

    def couple_on(self, joint: str) -> float:
        return sum(couple.size for couple in self.couples if couple.on == joint)

    # The rest is of the loads along one bar or span.

    def stations(self, length: float) -> list[float]:
        """Its ends, and every place where a load begins, ends or acts."""
        places = {0.0, length, *(force.at for force in self.forces), *(couple.at for couple in self.couples)}
        places.update(place for spread in self.spreads for place in (spread.start, spread.end))
        return sorted(places)

    def over(self, x: float) -> list[Spread]:
        return [spread for spread in self.spreads if spread.start < x < spread.end]

    def intensity(self, x: float) -> float:
        """Downward, of all distributed loads together."""
        return 0.0 - sum(spread.intensity(x).imag for spread in self.over(x))

    def is_spread_over(self, x: float) -> bool:
        return bool(self.intensity(x)) or not all(spread.is_uniform for spread in self.over(x))

    def inner_forces(self, length: float) -> list[InnerForce]:
        """Of one bar: at both ends of each stretch between two stations, from its first joint.

        >>> loads = Loads(forces=(PointLoad(2, -5j),))
        >>> [own.name for own in loads.inner_forces(6) if own.letter == "Q"]
        ['.Q1', '.Q(2-)', '.Q(2+)', '.Q2']
        """

        def name(letter: str, at: float, side: int) -> str:
            if 0 < at < length:
                return f".M({at:.10g})" if letter == "M" else f".{letter}({at:.10g}{'+' if side > 0 else '-'})"
            if letter == "N" and not (self.forces or self.spreads):
                return ""  # the bar's own force
            return f".{letter}{1 if side > 0 else 2}"

        cuts = [cut for start, end in pairwise(self.stations(length)) for cut in ((start, 1), (end, -1))]
        return [InnerForce(name(letter, *cut), letter, *cut) for letter in "NQM" for cut in cuts]

    def moment_peaks(self, length: float, upward: Point) -> list[Peak]:
        """Of a bar whose positive moments stretch the side that lies this way. The whole has Mmax and Mmin."""
        return self.peaks(self.stations(length), upward, ".M", (".Mmax", ".Mmin"))

    def peaks(self, stations: Sequence[float], way: Point, letter: str, of_whole: tuple[str, str]) -> list[Peak]:
        """Of the moments that stretch the side which lies this way, under each distributed load between two stations.

        Their names begin with the `letter`. If there is only one stretch, its greatest and least are named `of_whole`.
        """
        peaks = [peak for ends in pairwise(stations) for peak in peaks_between(letter, *ends, self.bulges(*ends, way))]
        if len(stations) == 2:
            return [peak._replace(name=of_whole[peak.sign < 0]) for peak in peaks]
        return peaks

    def bulges(self, start: float, end: float, way: Point) -> list[float]:
        """How the distributed loads push this way, just within two stations that follow each other."""
        over = self.over((start + end) / 2)
        return [dot(sum(spread.intensity(at) for spread in over), way) for at in (start, end)]
