"""The convex hull of a cross-section, and the limits by which drawing and calculation tell its cases apart."""

from __future__ import annotations

import shapely

from graphostatik import plane
from graphostatik.model.cross_section import Corners, CrossSection
from graphostatik.plane import Line, Point

MOST_NUMBERED = 12  # sides of a hull; with more, the kern counts as a curve
# Of the section's size: a load that is nearer to the centroid acts there. The construction and its check each decide
# with their own rounding, so this is no share that anyone would type.
CENTRAL = 2.0**-23
ON_THE_KERN = 1e-7  # of the kern's width: a load that is no further outside opens no crack

_MOST_STRAIGHT = 48  # corners; an outline with more stands for a curved one
_LEVEL = 1e-6  # degrees


def hull_of(section: CrossSection) -> Corners:
    """Counter-clockwise from the lowest corner on the left. Side 1 joins the first two."""
    hull = shapely.MultiPoint([(corner.real, corner.imag) for corner in section.outline]).convex_hull
    ring = [complex(x, y) for x, y in shapely.get_coordinates(shapely.orient_polygons(hull))[:-1].tolist()]
    first = ring.index(min(ring, key=lambda corner: (corner.imag, corner.real)))
    corners = ring[first:] + ring[:first]
    turning = [
        corner
        for before, (corner, after) in zip([corners[-1], *corners], plane.sides(corners), strict=False)
        if not plane.are_parallel(corner - before, after - corner)
    ]
    return tuple(turning)


def crossed_sides(corners: Corners, line: Line) -> list[tuple[Point, Point]]:
    """A corner on the line counts as lying to its right."""
    return [(start, end) for start, end in plane.sides(corners) if (line.offset(start) > 0) != (line.offset(end) > 0)]


def crossings(corners: Corners, line: Line) -> list[Point]:
    """The points in which a line cuts a closed boundary."""
    met = ((plane.meet(line, plane.line_through(*side)), side) for side in crossed_sides(corners, line))
    return [side[0] if point is None else point for point, side in met]


def is_curved(section: CrossSection) -> bool:
    return sum(map(len, section.boundaries)) > _MOST_STRAIGHT


def slope_of(degrees: float) -> float:
    """A line's angle with +x, from 0 to under 180.

    >>> slope_of(-45), slope_of(-1e-12)
    (135, 0.0)
    """
    slope = degrees % 180
    return slope if _LEVEL < slope < 180 - _LEVEL else 0.0
