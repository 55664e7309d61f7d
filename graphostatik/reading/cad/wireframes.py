"""From loose lines to joints and bars: ends that lie together are joined, and lines are cut at the joints on them."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from graphostatik import limits
from graphostatik.errors import ModelError
from graphostatik.reading.cad.drawings import Segment
from graphostatik.reading.geometry_checks import joints_on_bars
from graphostatik.space import Vector

_APART = "{} part(s) do not touch the rest. If they are no bars, choose with --layer, --block or --no-blocks."

_Pair = tuple[int, int]  # two joints, by number


class Wireframe(NamedTuple):
    places: Sequence[Vector]
    bars: Mapping[_Pair, str]  # each with its layer
    report: Sequence[str]


def wireframe(segments: Sequence[Segment], near: float) -> Wireframe:
    places, joint_of = merged_ends(segments, near)
    gaps = [math.dist(end, places[joint]) for end, joint in joint_of.items() if end != places[joint]]
    lines = [((joint_of[segment.start], joint_of[segment.end]), segment.layer) for segment in segments]
    lines = [(pair, layer) for pair, layer in lines if pair[0] != pair[1]]
    if not lines:
        raise ModelError("the tolerance is longer than every line. Choose a smaller one.")
    runs = runs_along([pair for pair, _ in lines], places, near)
    pieces = [(pair, layer) for run, (_, layer) in zip(runs, lines, strict=True) for pair in pairwise(run)]
    bars: dict[_Pair, str] = {}
    for pair, layer in pieces:
        if pair[::-1] not in bars:
            bars.setdefault(pair, layer)
    limits.at_most(len(bars), limits.BARS, "bars")
    widest = max(gaps, default=0)
    counts = {
        f"Joined {{}} line end(s) to a joint within {near:g}; the widest gap was {widest:.3g}.": len(gaps),
        "Cut {} line(s) at joints that lie on them.": sum(len(run) > 2 for run in runs),
        "Left out {} line(s) shorter than the tolerance.": len(segments) - len(lines),
        "Left out {} line(s) that repeat another.": len(pieces) - len(bars),
        _APART: len(joined_sets(list(bars))) - 1,
    }
    return Wireframe(places, bars, [message.format(count) for message, count in counts.items() if count])


def merged_ends(segments: Sequence[Segment], near: float) -> tuple[list[Vector], dict[Vector, int]]:
    """The place that most ends share becomes the joint, and takes in the ends near it."""
    ends = [end for segment in segments for end in (segment.start, segment.end)]
    places: list[Vector] = []
    grid: dict[tuple[int, ...], list[int]] = {}
    joint_of = {}
    for end, _ in Counter(ends).most_common():
        cell = tuple(math.floor(part / near) for part in end)
        around = (joint for other in product(*((i - 1, i, i + 1) for i in cell)) for joint in grid.get(other, ()))
        gap, joint = min(((math.dist(end, places[joint]), joint) for joint in around), default=(math.inf, 0))
        if gap > near:
            joint = len(places)
            places.append(end)
            grid.setdefault(cell, []).append(joint)
        joint_of[end] = joint
    return places, joint_of


def runs_along(lines: Sequence[_Pair], places: Sequence[Vector], near: float) -> list[list[int]]:
    """For each line, all joints along it."""
    passed: dict[int, list[int]] = {}
    for line, joint in joints_on_bars(np.array(places) - places[0], np.array(lines), near):
        passed.setdefault(line, []).append(joint)
    runs = []
    for number, (start, end) in enumerate(lines):
        between = sorted((math.dist(places[start], places[joint]), joint) for joint in passed.get(number, ()))
        runs.append([start, *(joint for _, joint in between), end])
    return runs


def joined_sets(pairs: ArrayLike) -> list[set[int]]:
    """The numbers in these pairs, sorted into the sets that the pairs join. The set with the lowest comes first.

    >>> joined_sets([(4, 1), (2, 2), (4, 7)])
    [{1, 4, 7}, {2}]
    """
    ends = np.asarray(pairs)
    graph = coo_array((np.ones(len(ends)), tuple(ends.T)), (ends.max() + 1,) * 2)
    _, set_of = connected_components(graph, directed=False)
    sets: dict[int, set[int]] = {}
    for number in np.unique(ends).tolist():
        sets.setdefault(set_of[number], set()).add(number)
    return list(sets.values())
