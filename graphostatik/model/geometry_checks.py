"""Slips in a truss's geometry that would otherwise give plausible but unintended forces."""

from __future__ import annotations

import numpy as np
import shapely

from graphostatik import limits
from graphostatik.errors import ModelError, listing
from graphostatik.model.truss import Truss

_SAME_PLACE = 1e-7  # of the structure's size
_SKEW_VIEW = np.array([[0.8, 0.6, 0.0], [-0.168, 0.224, 0.96]]).T  # no regular structure lines up in it


def check_geometry(truss: Truss) -> None:
    loose = [joint for joint, bars in truss.bars_at.items() if not bars]
    if loose:
        raise ModelError(f"joints: no bar reaches {listing(loose)}. Add bars, or remove what is not needed.")
    places = np.array(list(truss.places.values()))
    near = _SAME_PLACE * float(np.ptp(places, axis=0).max())
    seen = places if truss.dimension == 2 else places @ _SKEW_VIEW
    _refuse_twins(truss, places, seen, near)
    _refuse_bypassed(truss, places, seen, near)


def _refuse_twins(truss: Truss, places: np.ndarray, seen: np.ndarray, near: float) -> None:
    names = list(truss.joints)
    points = np.asarray(shapely.points(seen))
    tree = shapely.STRtree(points)
    for begin in range(0, len(names), 256):  # in batches, so that a heap of joints in one place is refused early
        first, second = tree.query(points[begin : begin + 256], "dwithin", near)
        first += begin
        same = (first < second) & (np.linalg.norm(places[first] - places[second], axis=1) <= near)
        if same.any():
            a, b = names[first[same][0]], names[second[same][0]]
            raise ModelError(f"joints: {a} and {b} are in the same place. Make them one joint, or move one.")


def _refuse_bypassed(truss: Truss, places: np.ndarray, seen: np.ndarray, near: float) -> None:
    names = list(truss.joints)
    index = {name: i for i, name in enumerate(names)}
    ends = np.array([(index[bar.start], index[bar.end]) for bar in truss.bars])
    tree, lines = shapely.STRtree(np.asarray(shapely.points(seen))), np.asarray(shapely.linestrings(seen[ends]))
    work = 0
    for begin in range(0, len(lines), 256):
        bars, joints = tree.query(np.asarray(shapely.envelope(lines[begin : begin + 256])), "dwithin", near)
        work += len(bars)
        limits.at_most(work, 200 * limits.BARS, "near passes of bars and joints")
        bars += begin
        start, run = places[ends[bars, 0]], places[ends[bars, 1]] - places[ends[bars, 0]]
        share = np.einsum("ij,ij->i", places[joints] - start, run) / np.einsum("ij,ij->i", run, run)
        off = np.linalg.norm(places[joints] - start - share[:, None] * run, axis=1)
        passed = (off <= near) & (share > 0) & (share < 1) & (joints != ends[bars, 0]) & (joints != ends[bars, 1])
        if passed.any():
            bar, joint = truss.bars[bars[passed][0]], names[joints[passed][0]]
            raise ModelError(
                f"bars: joint {joint} lies on bar {bar.name}, which passes it by. "
                f'Write "{bar.start}-{joint}" and "{joint}-{bar.end}" in its place, or move the joint.'
            )
