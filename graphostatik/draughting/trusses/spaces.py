"""Bow's notation: the spaces into which bars and external forces divide the plane.

Going clockwise round a joint from one space to the next, the force crossed runs between the points of those
spaces in the force plan. Where bars cross without a joint, each is cut there into pieces of equal force. A force on
an inner joint is led to the outside like one more bar.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence
from itertools import takewhile
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik import plane
from graphostatik.draughting.trusses.plane_graph import External, Link, Node, Places, PlaneGraph, lines_of
from graphostatik.model.truss import Bar
from graphostatik.plane import UP, Line, Point, unit

Legs = Mapping[External, Point]  # from each force's joint along its arrow, on the side where that is drawn

_CLEAR_OF_BAR = 0.05  # radians between an arrow and a bar
_LEAD_OVERSHOOT = 0.04  # of the truss's size
_STILL_ALIKE = 0.9  # the cosine by which a load may turn before its side of the joint is chosen anew


class Edge(NamedTuple):
    """A piece of a member between two spaces. The force on its start runs from the left space to the right."""

    member: str | External
    left: int
    right: int
    direction: Point
    ends: tuple[Node, Node]

    def beyond(self, space: int) -> int:
        return self.right if space == self.left else self.left


class Spaces(NamedTuple):
    externals: tuple[External, ...]  # clockwise; the i-th leads from outer space i to the next
    legs: Legs
    edges: tuple[Edge, ...]
    outer: tuple[tuple[tuple[Node, Node], ...], ...]  # for each outer space, the sides of the truss along it
    inner: tuple[tuple[Node, ...], ...]  # the corners of each inner space; they are numbered after the outer ones
    at: Places  # a force on an inner joint is a node too: there it comes out

    @property
    def total(self) -> int:
        return len(self.outer) + len(self.inner)

    @property
    def leads(self) -> dict[External, Point]:
        return {force: self.at[force] for force in self.externals if force in self.at}

    def outline(self, face: Sequence[Node]) -> tuple[Point, ...]:
        return tuple(self.at[node] for node in face)

    def outlook(self, space: int) -> tuple[Point, Point]:
        """For an outer space, a point at its rim and the way out from there."""
        sides = [(self.at[tail], self.at[head]) for tail, head in self.outer[space]]
        if not sides:  # between two forces on one joint
            before = self.legs[self.externals[space - 1]]
            after = self.legs[self.externals[space]]
            return self.at[self.externals[space].joint], after * cmath.rect(1, plane.turn(after, before) / 2)
        centre = plane.middle([plane.middle(side) for side in sides])
        size = abs(sides[0][1] - sides[0][0])
        tail, head = min(sides, key=lambda side: round(abs(plane.middle(side) - centre) / size, 6))
        return (tail + head) / 2, unit(head - tail) * UP

    def moved(self, points: Mapping[str, Point]) -> Spaces:
        """The same spaces, on a truss whose joints have moved."""
        if all(self.at[joint] == point for joint, point in points.items()):
            return self
        at = {node: points.get(node, at) if isinstance(node, str) else at for node, at in self.at.items()}
        edges = tuple(edge._replace(direction=unit(at[edge.ends[1]] - at[edge.ends[0]])) for edge in self.edges)
        return self._replace(edges=edges, at=at)

    def still_fit(self, points: Mapping[str, Point], bars: Sequence[Bar], externals: Sequence[External]) -> bool:
        """Whether they can be kept: the same members, no face turned over, and no crossing that would have moved."""
        members = {edge.member for edge in self.edges if isinstance(edge.member, str)}
        if members != {bar.name for bar in bars} or set(externals) != set(self.externals):
            return False
        if any(abs(plane.dot(unit(force.leg), self.legs[force])) < _STILL_ALIKE for force in externals):
            return False
        moved = self.moved(points)
        if moved is self:
            return True
        return len(self.at) == len(points) and all(plane.signed_area(moved.outline(face)) > 0 for face in self.inner)


def spaces_of(
    points: Mapping[str, Point], bars: Sequence[Bar], externals: Sequence[External], longest_first: bool = False
) -> Spaces:
    """With `longest_first`, the lettering begins at the longest row of loads that no reaction breaks."""
    legs = {force: force.leg for force in externals}
    at: dict[Node, Point] = dict(points.items())
    links = [Link(bar.name, bar.start, bar.end) for bar in bars]
    while True:
        graph = PlaneGraph(at, links)
        enclosed = [force for force in legs if force not in at and force.joint not in graph.on_rim]
        if not enclosed:
            return _numbered(graph, legs, longest_first)
        for force in enclosed:
            at[force] = _way_out(at, links, force.joint, legs[force])
            links.append(Link(force, force.joint, force))


def _way_out(at: Places, links: Sequence[Link], joint: str, leg: Point) -> Point:
    """Along the line of action if that passes no joint, and else as near to it as will do."""
    start = at[joint]
    size = plane.box_of(at.values()).size
    others = np.array([point for node, point in at.items() if node != joint]) - start
    tree = shapely.STRtree(lines_of(at, links))

    def ray(way: Point) -> shapely.LineString:
        far = start + 2 * size * way
        return shapely.LineString([(start.real, start.imag), (far.real, far.imag)])

    def clutter(turned: int) -> float:
        """Each bar that it crosses adds a space. Leaving the line of action, or grazing a joint, misleads the eye."""
        way = unit(leg) * plane.heading(turned)
        crossed = len(tree.query(ray(way), "crosses"))
        off_its_line = 4 * abs(math.sin(math.radians(turned)))
        grazing = 0.05 / (float(np.abs(np.angle(others / way)).min()) + 1e-9)
        return round(crossed + off_its_line + grazing, 6)

    turns = [0, 180, *range(7, 360, 13)]  # odd angles, which no regular truss has
    line = Line(start, unit(leg) * plane.heading(min(turns, key=clutter)))
    hits = shapely.get_coordinates(shapely.union_all(tree.geometries).intersection(ray(line.direction)))
    return line.at(max(line.station(complex(*hit)) for hit in hits) + _LEAD_OVERSHOOT * size)


class _Entrance(NamedTuple):
    """Where a force meets the rim."""

    corner: int
    angle: float  # how far clockwise into that corner
    leg: Point


def _entrance(graph: PlaneGraph, corners: Sequence[int], leg: Point) -> _Entrance:
    for way in (leg, -leg):
        for corner in corners:
            back = -graph.ways[graph.rim[corner - 1]]
            opening = plane.turn(graph.ways[graph.rim[corner]], back) or math.tau
            angle = plane.turn(way, back)
            if _CLEAR_OF_BAR < angle < opening - _CLEAR_OF_BAR:
                return _Entrance(corner, angle, way)
    return _Entrance(corner, opening / 2, leg)


def _entrances(graph: PlaneGraph, legs: Legs) -> dict[External, _Entrance]:
    """Clockwise round the truss."""
    corners: dict[Node, list[int]] = {}
    for corner, half in enumerate(graph.rim):
        corners.setdefault(graph.tails[half], []).append(corner)
    found = {force: _entrance(graph, corners.get(force) or corners[force.joint], leg) for force, leg in legs.items()}
    order = sorted(found, key=lambda force: (found[force].corner, found[force].angle, force.is_load))
    return {force: found[force] for force in order}


def leading_loads(order: Sequence[External]) -> list[External]:
    """Those before the first reaction."""
    return list(takewhile(lambda force: force.is_load, order))


def _first_load(graph: PlaneGraph, order: Sequence[External], longest_first: bool) -> int:
    """The leftmost load that follows a reaction, so that the load line reads from the top down."""
    starts = [i for i, force in enumerate(order) if force.is_load and not order[i - 1].is_load]
    if longest_first:
        lengths = {start: len(leading_loads([*order[start:], *order[:start]])) for start in starts}
        starts = [start for start in starts if lengths[start] == max(lengths.values())]
    return min(starts, key=lambda i: (graph.at[order[i].joint].real, -graph.at[order[i].joint].imag), default=0)


def _numbered(graph: PlaneGraph, legs: Legs, longest_first: bool) -> Spaces:
    entrances = _entrances(graph, legs)
    order = list(entrances)
    first = _first_load(graph, order, longest_first)
    rims: list[list[tuple[Node, Node]]] = [[] for _ in range(max(len(order), 1))]
    space_of = {}  # on the left of each half-edge
    passed = 0
    for corner, half in enumerate(graph.rim):
        while passed < len(order) and entrances[order[passed]].corner <= corner:
            passed += 1
        space_of[half] = (passed - first) % len(rims)
        rims[space_of[half]].append((graph.tails[half], graph.head(half)))

    def from_the_left(face: Sequence[int]) -> float:
        return round(plane.middle([graph.at[graph.tails[half]] for half in face]).real, 6)

    inner = sorted((face for face in graph.faces if face is not graph.rim), key=from_the_left)
    space_of |= {half: space for space, face in enumerate(inner, len(rims)) for half in face}
    edges = tuple(
        Edge(link.member, space_of[2 * i], space_of[2 * i + 1], unit(graph.ways[2 * i]), (link.start, link.end))
        for i, link in enumerate(graph.links)
    )
    return Spaces(
        externals=(*order[first:], *order[:first]),
        legs={force: unit(entrances[force].leg) for force in legs},
        edges=edges,
        outer=tuple(map(tuple, rims)),
        inner=tuple(tuple(graph.tails[half] for half in face) for face in inner),
        at=graph.at,
    )


def letter(space: int) -> str:
    """
    >>> letter(0), letter(25), letter(26)
    ('a', 'z', 'a1')
    """
    alphabet, place = divmod(space, 26)
    return chr(ord("a") + place) + (str(alphabet) if alphabet else "")
