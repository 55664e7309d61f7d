"""Slips in a truss's geometry that would otherwise give plausible but unintended forces."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from graphostatik import limits
from graphostatik.errors import ModelError, listing
from graphostatik.model.truss import Framework

_SAME_PLACE = 1e-7  # of the structure's size
_BATCH = 128  # so that a heap of joints in one place is refused before it fills the memory
_SKEW_VIEW = np.array([[0.8, 0.6, 0.0], [-0.168, 0.224, 0.96]]).T  # no regular structure lines up in it


def check_geometry(truss: Framework) -> None:
    loose = [joint for joint, bars in truss.bars_at.items() if not bars]
    if loose:
        raise ModelError(f"joints: no bar reaches {listing(loose)}. Add bars, or remove what is not needed.")
    names, places = list(truss.joints), np.array(list(truss.joints.values()))
    places -= places[0]
    near = _SAME_PLACE * float(np.ptp(places, axis=0).max())
    for first, second in _twins(places, near):
        raise ModelError(
            f"joints: {names[first]} and {names[second]} are in the same place. Make them one joint, or move one."
        )
    index = {name: i for i, name in enumerate(names)}
    ends = np.array([(index[bar.start], index[bar.end]) for bar in truss.bars])
    for number, passed in joints_on_bars(places, ends, near):
        bar, joint = truss.bars[number], names[passed]
        raise ModelError(
            f"bars: joint {joint} lies on bar {bar.name}, which passes it by. "
            f'Write "{bar.start}-{joint}" and "{joint}-{bar.end}" in its place, or move the joint.'
        )


def _seen(places: np.ndarray) -> np.ndarray:
    return places if places.shape[1] == 2 else places @ _SKEW_VIEW


def _twins(places: np.ndarray, near: float) -> Iterator[tuple[int, int]]:
    points = np.asarray(shapely.points(_seen(places)))
    tree = shapely.STRtree(points)
    for begin in range(0, len(places), _BATCH):
        first, second = tree.query(points[begin : begin + _BATCH], "dwithin", near or 1.0)
        first += begin
        same = (first < second) & (np.linalg.norm(places[first] - places[second], axis=1) <= near)
        yield from zip(first[same][:1].tolist(), second[same][:1].tolist(), strict=True)


def joints_on_bars(places: np.ndarray, ends: np.ndarray, near: float) -> Iterator[tuple[int, int]]:
    """Each bar and joint, by number, where the joint lies on the bar between its ends."""
    seen, work = _seen(places), 0
    tree = shapely.STRtree(np.asarray(shapely.points(seen)))
    low, high = seen[ends].min(axis=1) - near, seen[ends].max(axis=1) + near
    boxes = np.asarray(shapely.box(low[:, 0], low[:, 1], high[:, 0], high[:, 1]))
    for begin in range(0, len(ends), _BATCH):
        bars, joints = tree.query(boxes[begin : begin + _BATCH])
        work += len(bars)
        limits.at_most(work, 200 * limits.BARS, "near passes of bars and joints")
        bars += begin
        start, run = places[ends[bars, 0]], places[ends[bars, 1]] - places[ends[bars, 0]]
        share = np.einsum("ij,ij->i", places[joints] - start, run) / np.einsum("ij,ij->i", run, run)
        off = np.linalg.norm(places[joints] - start - share[:, None] * run, axis=1)
        passed = (off <= near) & (share > 0) & (share < 1) & (joints != ends[bars, 0]) & (joints != ends[bars, 1])
        yield from zip(bars[passed].tolist(), joints[passed].tolist(), strict=True)
