"""Where on its line each weight of a wall has its arrow and its name.

The centroids lie close to the beds and to the line of thrust. Only a weight's line matters, so it slides to free room.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from graphostatik import plane
from graphostatik.board.marks import Mark, Role, Spot, Stroke
from graphostatik.methods.thrust_line.wall_loads import Course
from graphostatik.model.masonry.wall import Wall
from graphostatik.plane import DOWN, UP, Line, Point, cross

_TRIED_LEVELS = 80
_PER_SLIDE = 0.05  # the room that must be gained, for each length that an arrow slides

# In shares of the wall's size.
_ARROW = 0.055
_NAME = 0.055  # its width
_CLEAR = 0.014  # more room than this is no gain


def in_free_room(wall: Wall, courses: Sequence[Course]) -> list[Course]:
    """Each weight acts at the tail of its arrow, which is as near as may be to where its line is first crossed."""
    size = plane.box_of(wall.outline).size
    push = courses[-1].push
    lines = [_path(own) for course in courses for own in _lines(course)]
    lines.append(_path((*wall.outline, wall.outline[0])))
    thrust = _path([_cut(course) for course in (courses[0], *courses)])
    masonry = shapely.Polygon([(at.real, at.imag) for at in wall.outline])
    placed = []
    highest = wall.height  # so that the names stand in order
    for course in courses:
        weight, *others = course.loads
        x = weight.at.real
        tails = np.linspace(course.bed[0].imag + _ARROW * size, highest, _TRIED_LEVELS)
        axis = np.full_like(tails, x)
        rooms = shapely.box(axis, tails - _ARROW * size, axis - push * _NAME * size, tails)
        gaps = shapely.distance(rooms, shapely.GeometryCollection(lines)) / size
        is_free = (gaps > 0) & shapely.contains_xy(masonry, x, tails) & (tails <= highest)
        wanted = next(iter(_crossings(course)), weight.at).imag
        scores = gaps.clip(max=_CLEAR) + (shapely.distance(rooms, thrust) / size).clip(max=_CLEAR)
        scores -= _PER_SLIDE * np.abs(tails - wanted) / size
        if is_free.any():
            best = np.where(is_free, scores, -np.inf).argmax()
            highest = float(tails[best])
            weight = weight._replace(at=complex(x, highest))
            lines.append(rooms[best])
        placed.append(course._replace(loads=(weight, *others)))
    return placed


def arrow(wall: Wall, course: Course, push: float, is_lettered: bool) -> list[Mark]:
    """The line of thrust is pushed away from the weights, so their names stand on the other side."""
    weight = course.loads[0]
    ends = (weight.at, weight.at + _ARROW * plane.box_of(wall.outline).size * DOWN)
    name = Spot(plane.middle(ends), weight.symbol, bare=True, toward=-push)
    return [Stroke(ends, Role.LOAD, arrow=True), *[name] * is_lettered]


def _path(points: Sequence[Point]) -> shapely.Geometry:
    return shapely.LineString([(at.real, at.imag) for at in points])


def _lines(course: Course) -> list[tuple[Point, Point]]:
    """Its bed, and the other forces' lines as far as the weight's."""
    weight, *others = course.loads
    ends = ((load.at, plane.meet(Line(weight.at, UP), Line(load.at, plane.unit(load.force)))) for load in others)
    return [course.bed, *((start, end) for start, end in ends if end is not None)]


def _crossings(course: Course) -> list[Point]:
    return [end for _, end in _lines(course)[1:]]


def _cut(course: Course) -> Point:
    """By eye, the point of the line of thrust in its bed."""
    left = course.bed[0]
    return left + sum(cross(load.at - left, load.force) for load in course.loads) / course.force.imag
