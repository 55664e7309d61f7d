"""What stands in a body's figure before the construction begins, and what that should keep clear of."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik import plane
from graphostatik.draughting.forces import knots
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.knots import Points, Scores
from graphostatik.draughting.views.body_supports import foot_of, grounds_of
from graphostatik.model.plane.body import Body
from graphostatik.plane import Line, Point

_ROUNDING = 1e-6
_HUGGING = 0.35  # the sine between an arrow and an edge that leaves no room for its label
_ARROW = 0.06  # of the body's size: where the middle of a load's arrow is

# In shares of the whole figure's size, which is about 130 mm.
_ALONG_ARROW = (0.0, 0.05, 0.1, 0.145)  # from its point to its label
_ALONG_LABEL = (-0.1, 0.1)
_CLEAR = 0.05
_CLEAR_OF_EDGE = 0.035

_ARROW_WEIGHT = 3.5
_CORNER_ON_EDGE_WEIGHT = 1.0
_ALONG_EDGE_WEIGHT = 2.5
_OVER_BAR_WEIGHT = 1.0
_OVER_EDGE_WEIGHT = 0.2


class Scene(NamedTuple):
    points: Points  # at which a load or a support acts
    arrows: Points  # the direction in which its arrow or its symbol leaves each
    edges: Points  # of the body, a row of two ends for each
    is_of_bars: bool  # a line that crosses one of those disturbs more than one that crosses a pale edge

    def taken(self, size: Scores) -> Points:
        """For each size of the figure, points all over the arrows and their labels."""
        return marked(self.points[None, :], self.arrows[None, :], size)

    def hidden_by(self, paths: Points, size: Scores) -> Scores:
        """What counts against each of these lines, for running through arrows and labels or along the body."""
        total = crowding(self.taken(size), paths, size)
        if not 0 < len(self.edges) <= 2 * knots.FEW_SIDES:
            return total
        first, last = self.edges.T
        starts, ends = paths[:, :-1, None], paths[:, 1:, None]
        clear = _CLEAR_OF_EDGE * size[:, None, None]
        total += _CORNER_ON_EDGE_WEIGHT * knots.lack(knots.gaps(starts, first, last), clear).max(axis=2).sum(axis=1)
        thirds = (knots.gaps(starts + share * (ends - starts), first, last) for share in (0.3, 0.7))
        total += _ALONG_EDGE_WEIGHT * knots.lack(np.maximum(*thirds), (4 if self.is_of_bars else 2) * clear).sum(
            axis=(1, 2)
        )
        weight = _OVER_BAR_WEIGHT if self.is_of_bars else _OVER_EDGE_WEIGHT
        total += weight * knots.cut(starts, ends, first, last).sum(axis=(1, 2))
        return total


def marked(points: Points, arrows: Points, size: Scores) -> Points:
    """For each trial and each of its arrows, points along that and its label."""
    shafts = arrows[..., None] * np.array(_ALONG_ARROW)
    reaches = np.concatenate([shafts, shafts[..., -1:] + np.array(_ALONG_LABEL)], axis=-1)
    return np.asarray(points[..., None] + size[:, None, None] * reaches)


def crowding(taken: Points, paths: Points, size: Scores) -> Scores:
    """How near each path comes to the arrows that `marked` gives."""
    apart = knots.gaps(taken[..., None], paths[:, None, None, :-1], paths[:, None, None, 1:]).min(axis=3)
    lacks = knots.lack(apart, _CLEAR * size[:, None, None])
    total: Scores = _ARROW_WEIGHT * (lacks.max(axis=2) + 2 * lacks.mean(axis=2)).sum(axis=1)
    return total


def scene_of(body: Body, forces: Sequence[Force]) -> Scene:
    loads = [(own.at, own.line.direction * (1 if pulls(body, own, forces) else -1)) for own in forces]
    points, arrows = np.array([*loads, *grounds_of(body)]).T
    edges = [*pairwise(body.shape), *_links(body), *(plane.sides(body.backdrop) if body.backdrop else ())]
    return Scene(points, arrows, np.array(edges, dtype=complex).reshape(-1, 2), bool(body.shape) and not _solid(body))


def pulls(body: Body, force: Force, forces: Sequence[Force]) -> bool:
    """Whether a load's arrow has its tail at its point: where that takes it off the body, or off the others."""
    if sum(own.at == force.at for own in forces) > 1:
        return True
    if body.through:
        return False
    step = _ARROW * plane.box_of([*body.points.values(), *body.backdrop]).size * force.line.direction
    if _meets_link(body, force.at, -step) and not _meets_link(body, force.at, step):
        return True
    if corners := _solid(body):
        material = shapely.Polygon([(corner.real, corner.imag) for corner in corners])
        behind, ahead = (
            material.distance(shapely.Point(at.real, at.imag)) for at in (force.at - step, force.at + step)
        )
        if not behind and not ahead:
            return _room(force, -step, forces) < min(abs(step), _room(force, step, forces)) * (1 - _ROUNDING)
        is_crowded = any(abs(own.at - force.at + step) < 2 * abs(step) for own in forces if own.at != force.at)
        return bool(ahead - behind > _ROUNDING * abs(step) and (behind < _HUGGING * abs(step) or is_crowded))
    if len(forces) == 1 and _is_met_from_above(body, force):
        return not _meets_link(body, force.at, step)
    total = sum(own.vector for own in forces)
    is_bare = not body.outline and not body.supports
    return is_bare and plane.are_parallel(total, force.vector) and plane.dot(total, force.vector) < 0


def _is_met_from_above(body: Body, force: Force) -> bool:
    """Whether it is a weight over which the lines of two reactions meet, as on a ladder. It has more room hanging."""
    if len(body.supports) != 2 or not plane.are_parallel(force.vector, plane.DOWN) or force.vector.imag > 0:
        return False
    lines = (Line(body.points[name], complex(*ways[0])) for name, ways in body.supports.items() if len(ways) == 1)
    meetings = (plane.meet(force.line, line) for line in lines)
    return any(at is not None and (at - force.at).imag > _ROUNDING * abs(at) for at in meetings)


def _links(body: Body) -> list[tuple[Point, Point]]:
    return [(body.points[name], foot_of(body, name)) for name, own in body.bearings.items() if own.is_link]


def _meets_link(body: Body, at: Point, step: Point) -> bool:
    """Whether an arrow that leaves its point this way would, or its label."""
    along = [at + count * step for count in (2, 3)]
    return any(plane.distance_to_segment(own, *link) < 1.5 * abs(step) for own in along for link in _links(body))


def _room(force: Force, step: Point, forces: Sequence[Force]) -> float:
    """Between the other loads' lines and an arrow that leaves its point this way, with its label."""
    others = [own.line for own in forces if not plane.are_parallel(own.vector, step)]
    return min((abs(line.offset(force.at + count * step)) for line in others for count in (1, 2, 3)), default=math.inf)


def _solid(body: Body) -> Sequence[Point]:
    is_closed = len(body.outline) > 3 and body.outline[0] == body.outline[-1]
    return body.shape if is_closed else body.backdrop
