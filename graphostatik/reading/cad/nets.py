"""How the lines of a drawing meet. Lines and points go by their numbers."""

from __future__ import annotations

import copy
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import depth_first_order

from graphostatik.reading.cad.drawings import Segment
from graphostatik.reading.cad.wireframes import joined_sets, merged_ends, runs_along

ALIKE = 0.05  # by which two lengths, or two directions, may differ
SLIP = 0.01  # of a line's length: a gap that a careless hand leaves at its end
_MOST_POINTS = 200  # of a pendant
_SIDE_VIEW = np.array([[0.8, 0.6, 0.0], [-0.36, 0.48, 0.8]]).T  # no usual plane of drawing is seen edge on in it

Floats = NDArray[np.float64]


class Net:
    def __init__(self, segments: Sequence[Segment], near: float) -> None:
        places, point_of = merged_ends(segments, near)
        pairs = {line: (point_of[segment.start], point_of[segment.end]) for line, segment in enumerate(segments)}
        self.segments = segments
        self.near = near
        self.places: Floats = np.array(places)
        self.tips: Floats = self.places[list(pairs.values())]  # the places of each line's two ends
        self.lengths: list[float] = np.linalg.norm(self.tips[:, 1] - self.tips[:, 0], axis=1).tolist()
        self.up: Floats = np.eye(3)[1 if np.ptp(self.places[:, 2]) <= near else 2]
        self._tree = shapely.STRtree(np.asarray(shapely.linestrings(self.tips @ _SIDE_VIEW)))
        ends = {line: pair for line, pair in pairs.items() if pair[0] != pair[1]}
        runs = runs_along(list(ends.values()), places, near) if ends else []
        self._join(dict(zip(ends, runs, strict=True)))

    def only(self, lines: Iterable[int]) -> Net:
        """As if no others had been drawn. The numbers stay."""
        runs = {line: self.runs[line] for line in sorted(lines)}
        points = {point for line in runs for point in self.ends[line]}
        net = copy.copy(self)
        net._join({line: [point for point in run if point in points] for line, run in runs.items()})
        return net

    def _join(self, runs: dict[int, list[int]]) -> None:
        self.runs = runs  # all points along each line
        self.ends = {line: (run[0], run[-1]) for line, run in runs.items()}
        self.through: dict[int, list[int]] = defaultdict(list)  # the lines that end at a point or pass it
        self.beside: dict[int, set[int]] = defaultdict(set)  # the next points along those
        for line, run in self.runs.items():
            for point in run:
                self.through[point].append(line)
            for first, second in pairwise(run):
                self.beside[first].add(second)
                self.beside[second].add(first)
        self._ending = Counter(point for pair in set(map(frozenset, self.ends.values())) for point in pair)

    def is_free(self, point: int) -> bool:
        """Whether a line ends there in the air, and has not just missed its joint."""
        if len(self.beside[point]) != 1:
            return False
        own = self.through[point]
        return set(self.passing(self.places[point], SLIP * self.lengths[own[0]])).issubset(own)

    def is_stroke(self, line: int) -> bool:
        """Whether no other line ends where it does. At a truss's joints several do."""
        return not any(map(self.is_shared, self.ends[line]))

    def is_shared(self, point: int) -> bool:
        return self._ending[point] > 1

    def ends_freely(self, line: int) -> bool:
        return any(map(self.is_free, self.ends[line]))

    def ends_at_a_joint(self, line: int) -> bool:
        return any(self.across(line, end) for end in self.ends[line])

    def across(self, line: int, point: int) -> list[int]:
        """The lines that meet it there at an angle."""
        return [other for other in self.through[point] if not self.are_parallel(line, other)]

    def is_drawn_like(self, line: int, others: Iterable[int]) -> bool:
        """Whether one of them lies on its layer and in its block."""
        own = self.segments[line]
        return any((self.segments[at].layer, self.segments[at].blocks) == (own.layer, own.blocks) for at in others)

    def other_end(self, line: int, point: int) -> int:
        return sum(self.ends[line]) - point

    def distance(self, first: int, second: int) -> float:
        return float(np.linalg.norm(self.places[first] - self.places[second]))

    def encloses(self, outer: Iterable[int], inner: Iterable[int]) -> bool:
        own = list(outer)
        return bool((self.extents([*own, *inner]) <= self.extents(own) + self.near).all())

    def way(self, line: int) -> Floats:
        return np.asarray((self.tips[line, 1] - self.tips[line, 0]) / self.lengths[line])

    def cosine(self, first: int, second: int) -> float:
        """Of the acute angle between two lines."""
        return abs(float(self.way(first) @ self.way(second)))

    def are_parallel(self, first: int, second: int) -> bool:
        return 1 - self.cosine(first, second) ** 2 <= ALIKE**2

    def is_slanting(self, first: int, second: int) -> bool:
        return self.cosine(first, second) > ALIKE and not self.are_parallel(first, second)

    def is_level(self, line: int) -> bool:
        return abs(float(self.way(line) @ self.up)) <= SLIP

    def is_plumb(self, line: int) -> bool:
        return 1 - float(self.way(line) @ self.up) ** 2 <= ALIKE**2

    def extents(self, lines: Iterable[int]) -> Floats:
        return np.asarray(np.ptp(self.tips[list(lines)].reshape(-1, 3), axis=0))

    def size(self, lines: Iterable[int]) -> float:
        return float(self.extents(lines).max())

    def length(self, lines: Iterable[int]) -> float:
        return sum(self.lengths[line] for line in lines)

    def usual_length(self, lines: Iterable[int]) -> float:
        """Half of all the ink is in longer lines."""
        lengths = np.sort([self.lengths[line] for line in lines])
        return float(lengths[np.searchsorted(lengths.cumsum(), lengths.sum() / 2)])

    def passing(self, place: Floats, reach: float) -> list[int]:
        """The lines within reach of a place."""
        found = self._tree.query(shapely.Point(place @ _SIDE_VIEW), "dwithin", reach)
        return [line for line in sorted(found.tolist()) if line in self.ends]

    def is_braced(self, line: int, lines: Collection[int]) -> bool:
        """Whether it forms a triangle with two others of these lines."""
        own = set(self.runs[line])
        leaves_at = {other: point for point in own for other in self.through[point] if other in lines}
        reached_from: dict[int, int] = {}
        # The longest is only looked up, or each post of a girder would be followed along both its chords.
        *others, longest = sorted(leaves_at, key=lambda other: (other != line, len(self.runs[other])))
        for other in others[1:]:
            for apex in (point for point in self.runs[other] if point not in own):
                if reached_from.setdefault(apex, leaves_at[other]) != leaves_at[other]:
                    return True
                if longest in self.through[apex] and leaves_at[longest] != leaves_at[other]:
                    return True
        return False

    def pendants(self, part: Collection[int]) -> Iterator[list[int]]:
        """Each set of points that one point cuts off from the longest line, with that point first. By Tarjan's rule."""
        steps = np.array([step for line in part for step in pairwise(self.runs[line])])
        graph = coo_array((np.ones(len(steps)), tuple(steps.T)), (len(self.places),) * 2)
        both_ways = (graph + graph.T).tocsr()
        root = self.ends[max(sorted(part), key=self.lengths.__getitem__)][0]
        found, parents = depth_first_order(both_ways, root)
        order: list[int] = found.tolist()
        turn = {point: number for number, point in enumerate(order)}
        earliest = dict(turn)  # that the point or one found from it is joined to
        counts = dict.fromkeys(order, 1)
        for point in reversed(order[1:]):
            parent = int(parents[point])
            joined = both_ways.indices[both_ways.indptr[point] : both_ways.indptr[point + 1]].tolist()
            earliest[point] = min(earliest[point], *(turn[other] for other in joined))
            earliest[parent] = min(earliest[parent], earliest[point])
            counts[parent] += counts[point]
            if earliest[point] >= turn[parent] and counts[point] <= _MOST_POINTS:
                yield [parent, *order[turn[point] : turn[point] + counts[point]]]

    def parts(self, lines: Collection[int]) -> list[set[int]]:
        """The lines, sorted into those that hang together or nearly do."""
        own = np.array(sorted(lines))
        ends = np.asarray(shapely.points(self.tips[own].reshape(-1, 3) @ _SIDE_VIEW))
        reaches = np.maximum(self.near, SLIP * np.array(self.lengths)[own].repeat(2))
        end, touched = self._tree.query(ends, "dwithin", reaches)
        return joined_sets(np.column_stack([own[end // 2], touched])[np.isin(touched, own)])
