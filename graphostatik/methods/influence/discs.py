"""A structure as rigid discs, and what carries each: the parts over which an influence line runs straight."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.model.truss import Bar, Framework
from graphostatik.plane import UP


class Disc(NamedTuple):
    bars: frozenset[str]
    joints: frozenset[str]


class Seat(NamedTuple):
    """A disc, with the joints that carry it: supports, or hinges on discs that stand already."""

    disc: Disc
    bearers: tuple[str, ...]  # two from left to right, or one that is fixed


class Arch(NamedTuple):
    halves: tuple[Disc, Disc]
    feet: tuple[str, str]
    crown: str

    def reversed(self) -> Arch:
        return Arch((self.halves[1], self.halves[0]), (self.feet[1], self.feet[0]), self.crown)


def discs_of(frame: Framework) -> list[Disc]:
    """The parts between its hinges. They are rigid if the supports are just enough for rigid ones."""
    joined = {bar: frozenset({bar}) for bar in frame.bars}  # with each bar, all that are known to move with it
    for bars in (*_rings(frame), *frame.rigid_ends.values()):
        groups = {joined[bar] for bar in bars}
        if len(groups) > 1:
            whole = frozenset().union(*groups)
            joined |= dict.fromkeys(whole, whole)
    return [_disc(bars) for bars in dict.fromkeys(joined.values())]


def _disc(bars: Collection[Bar]) -> Disc:
    joints = frozenset(joint for bar in bars for joint in (bar.start, bar.end))
    return Disc(frozenset(bar.name for bar in bars), joints)


def _rings(frame: Framework) -> Iterator[frozenset[Bar]]:
    """Closed rings of bars, of which all others can be put together."""
    ways: dict[str, frozenset[Bar]] = {}  # to each joint from the first of its piece
    for first in frame.joints:
        reached = [] if first in ways else [first]
        ways.setdefault(first, frozenset())
        for joint in reached:
            for bar in frame.bars_at[joint]:
                if bar.other(joint) not in ways:
                    ways[bar.other(joint)] = ways[joint] | {bar}
                    reached.append(bar.other(joint))
    for bar in frame.bars:
        yield ways[bar.start] ^ ways[bar.end] | {bar}


def as_gerber_beam(frame: Framework, discs: Sequence[Disc]) -> list[Seat] | None:
    """Each disc after those that carry it, if upright loads call up only upright forces at supports and hinges."""
    ways = [[complex(*way) for way in own] for own in frame.supports.values()]
    rollers = [own[0] for own in ways if len(own) == 1]
    if len(rollers) != len(ways) - 1 or not all(plane.are_parallel(way, UP) for way in rollers):
        return None
    standing = set(frame.supports)
    waiting = list(discs)
    seats = []
    while waiting:
        seat = next(filter(None, (_seat(frame, disc, standing) for disc in waiting)), None)
        if seat is None:
            return None
        seats.append(seat)
        waiting.remove(seat.disc)
        standing |= seat.disc.joints
    return seats


def _seat(frame: Framework, disc: Disc, standing: set[str]) -> Seat | None:
    bearers = tuple(sorted(disc.joints & standing, key=lambda joint: frame.points[joint].real))
    clamps = [own for own in disc.joints & frame.clamped if any(b.name in disc.bars for b in frame.rigid_ends[own])]
    if len(bearers) + len(clamps) != 2:
        return None
    if not clamps and plane.are_parallel(frame.points[bearers[1]] - frame.points[bearers[0]], UP):
        return None
    return Seat(disc, bearers)


def as_arch(frame: Framework, discs: Sequence[Disc]) -> Arch | None:
    """Two halves on two pins, with a crown hinge that stands over neither."""
    if len(discs) != 2 or frame.clamped or [len(ways) for ways in frame.supports.values()] != [2, 2]:
        return None
    first, second = discs
    shared = first.joints & second.joints
    feet = [own for disc in discs for own in frame.supports if own in disc.joints - shared]
    if len(shared) != 1 or len(feet) != 2 or feet[0] not in first.joints or feet[1] not in second.joints:
        return None
    (crown,) = shared
    if any(plane.are_parallel(frame.points[crown] - frame.points[foot], UP) for foot in feet):
        return None
    return Arch((first, second), (feet[0], feet[1]), crown)


def stiff_parts(truss: Framework, without: Bar | None) -> list[frozenset[str]]:
    """What stays rigid in a truss that has lost this bar, as far as it is built joint by joint. The largest first."""
    parts: list[frozenset[str]] = []
    for bar in truss.bars:
        if bar != without and not any({bar.start, bar.end} <= part for part in parts):
            parts.append(_grown(truss, bar, without))
    return sorted(parts, key=len, reverse=True)


def _grown(truss: Framework, seed: Bar, without: Bar | None) -> frozenset[str]:
    part = [seed.start, seed.end]
    ties: dict[str, plane.Point] = {}  # to each joint outside, the first bar from the part
    for joint in part:
        for bar in truss.bars_at[joint]:
            other = bar.other(joint)
            run = truss.points[other] - truss.points[joint]
            if bar != without and other not in part and not plane.are_parallel(ties.setdefault(other, run), run):
                part.append(other)
    return frozenset(part)
