"""A truss as a map: its bars, cut where they cross, and the faces between them."""

from __future__ import annotations

import cmath
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik import limits, plane
from graphostatik.errors import MethodError
from graphostatik.plane import Point

Node = Hashable  # a joint's name, or what stands for a crossing
Places = Mapping[Node, Point]

_SAME_CROSSING = 1e-7  # of the truss's size
_BATCH = 512  # links at a time, so that a tangle is refused before it fills the memory


@dataclass(frozen=True)
class External:
    joint: str
    is_load: bool  # or else a reaction
    leg: Point = field(compare=False)  # from the joint along its arrow, on the side that is preferred


class Link(NamedTuple):
    member: str | External
    start: Node
    end: Node


class PlaneGraph:
    """Half-edge 2i runs along link i and 2i + 1 back. Each has its face on the left."""

    def __init__(self, places: Places, links: Sequence[Link]) -> None:
        self.at, self.links = _cut_at_crossings(places, links)
        self.tails = [node for link in self.links for node in (link.start, link.end)]
        self.ways = [self.at[self.head(half)] - self.at[tail] for half, tail in enumerate(self.tails)]
        fans: dict[Node, list[int]] = {}
        for half in sorted(range(len(self.tails)), key=lambda half: cmath.phase(self.ways[half])):
            fans.setdefault(self.tails[half], []).append(half)
        self.faces = list(_faces(fans, len(self.tails)))
        if len(fans) - len(self.links) + len(self.faces) != 2:  # Euler's formula
            raise MethodError("the truss is in separate pieces. Give each piece a model of its own, or use `solve`.")
        leftmost = min(fans, key=lambda node: (self.at[node].real, self.at[node].imag))
        self.rim = next(face for face in self.faces if fans[leftmost][-1] in face)
        self.on_rim = {self.tails[half] for half in self.rim}

    def head(self, half: int) -> Node:
        return self.tails[half ^ 1]


def _faces(fans: Mapping[Node, Sequence[int]], count: int) -> Iterator[list[int]]:
    """On arriving at a node, a face goes on along the next half-edge clockwise."""
    following = {half ^ 1: fan[i - 1] for fan in fans.values() for i, half in enumerate(fan)}
    for half in range(count):
        face = []
        while half in following:
            face.append(half)
            half = following.pop(half)
        if face:
            yield face


def lines_of(at: Places, links: Sequence[Link]) -> np.ndarray:
    ends = np.array([(at[link.start], at[link.end]) for link in links])
    return np.asarray(shapely.linestrings(np.stack([ends.real, ends.imag], axis=-1)))


def _crossing_pairs(at: Places, links: Sequence[Link]) -> Iterator[tuple[int, int]]:
    lines = lines_of(at, links)
    tree = shapely.STRtree(lines)
    number = {node: i for i, node in enumerate(at)}
    ends = np.array([(number[link.start], number[link.end]) for link in links])
    count = 0
    for begin in range(0, len(links), _BATCH):
        first, second = tree.query(lines[begin : begin + _BATCH])
        first += begin
        share_no_end = (ends[first, :, None] != ends[second, None, :]).all(axis=(1, 2))
        pairs = np.column_stack([first, second])[(first < second) & share_no_end]
        pairs = pairs[shapely.crosses(lines[pairs[:, 0]], lines[pairs[:, 1]])]
        count += len(pairs)
        limits.at_most(count, limits.CROSSINGS, "crossings of bars")
        yield from pairs.tolist()


def _cut_at_crossings(at: Places, links: Sequence[Link]) -> tuple[Places, list[Link]]:
    nodes = dict(at)
    grain = _SAME_CROSSING * plane.box_of(at.values()).size
    stations: dict[int, dict[Node, float]] = {}
    for pair in _crossing_pairs(at, links):
        first, second = (plane.line_through(at[links[i].start], at[links[i].end]) for i in pair)
        sine = plane.cross(first.direction, second.direction)
        point = first.at(plane.cross(second.through - first.through, second.direction) / sine)
        # Three bars may cross in one point. The odd offset keeps round places away from the edge of a grain.
        node = (round(point.real / grain + 0.123), round(point.imag / grain + 0.123))
        nodes[node] = point
        for i, line in zip(pair, (first, second), strict=True):
            stations.setdefault(i, {})[node] = line.station(point)
    pieces = []
    for i, link in enumerate(links):
        if i in stations:
            crossings = sorted(stations[i], key=stations[i].__getitem__)
            pieces += [Link(link.member, *ends) for ends in pairwise([link.start, *crossings, link.end])]
        else:
            pieces.append(link)
    return nodes, pieces
