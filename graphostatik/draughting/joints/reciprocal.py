"""The reciprocal figure of a space truss, in which each bar stands once: which force runs between which points.

Each point stands for a space of the truss's plan, as in Bow's notation. So the figure exists if the stressed bars'
plan is a plane graph, with all external forces at its rim.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import shapely

from graphostatik import plane, space
from graphostatik.draughting.joints.joint_walk import JointWalk
from graphostatik.draughting.trusses.plane_graph import External, Link, Places, PlaneGraph, lines_of
from graphostatik.draughting.trusses.spaces import spaces_of
from graphostatik.errors import GraphostatikError
from graphostatik.model.truss import Bar
from graphostatik.plane import RIGHT

_TOUCHING = 1e-6  # of the plan's size: a joint nearer than this to a bar lies on it


class Side(NamedTuple):
    """A force on a joint, from the point of one space to that of the next."""

    force: str | External  # a bar, a load or a whole reaction
    joint: str
    tail: int
    head: int


def sides_of(walk: JointWalk, bars: Sequence[Bar], loaded: Sequence[str], held: Sequence[str]) -> list[Side] | None:
    """For these bars, and the loads and reactions at these joints. A bar has a side for each of its ends."""
    points = {joint: walk.truss.points[joint] for bar in bars for joint in (bar.start, bar.end)}
    at: Places = dict(points.items())
    links = [Link(bar.name, bar.start, bar.end) for bar in bars]
    if len(bars) < 2 or not _is_plane_graph(at, links):
        return None
    centre = plane.middle(list(points.values()))
    externals = []
    for joint in filter(points.__contains__, loaded):
        externals.append(External(joint, True, -space.plan(walk.loads[joint]) or points[joint] - centre or RIGHT))
    for joint in filter(points.__contains__, held):
        externals.append(External(joint, False, points[joint] - centre or RIGHT))
    try:
        graph = PlaneGraph(at, links)
    except GraphostatikError:  # in separate pieces
        return None
    if not graph.on_rim.issuperset(external.joint for external in externals):
        return None
    spaces = spaces_of(points, bars, externals)
    sides = []
    for bar, edge in zip(bars, spaces.edges, strict=True):
        sides.append(Side(bar.name, bar.start, edge.left, edge.right))
        sides.append(Side(bar.name, bar.end, edge.right, edge.left))
    for number, external in enumerate(spaces.externals):
        sides.append(Side(external, external.joint, number, (number + 1) % len(spaces.externals)))
    return sides


def _is_plane_graph(at: Places, links: Sequence[Link]) -> bool:
    """Whether no two bars cross, and each touches only its own two joints."""
    near = _TOUCHING * plane.box_of(at.values()).size
    lines = lines_of(at, links)
    joints = shapely.points([(point.real, point.imag) for point in at.values()])
    touching = shapely.STRtree(lines).query(joints, "dwithin", near)
    return near > 0 and touching.shape[1] == 2 * len(links) and bool(shapely.MultiLineString(list(lines)).is_simple)
