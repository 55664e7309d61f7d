"""Whether a load stands on a section's axis of symmetry, which spares the trials, or on that of a rectangle."""

from __future__ import annotations

from bisect import bisect
from operator import attrgetter

from graphostatik import plane
from graphostatik.methods.kern.setting import Setting
from graphostatik.plane import Line, Point

_SAME_PLACE = 1e-11  # of the section's size
_SIDES = 4
_ALONG = attrgetter("real")


def axis_through(setting: Setting, load: Point) -> Point | None:
    """Its direction, if there is one. It would pass through the mean of the hull's corners too."""
    near = _SAME_PLACE * max(setting.size, abs(load))
    others = (plane.middle(setting.hull), setting.centroid)
    axis = plane.line_through(load, next((own for own in others if abs(own - load) > near), setting.centroid))
    sides = [side for ring in setting.section.boundaries for side in plane.sides(ring)]
    corners_and_middles = (point for start, end in sides for point in (start, (start + end) / 2))
    places = sorted(((point - load) / axis.direction for point in corners_and_middles), key=_ALONG)

    def has_image(place: Point) -> bool:
        first, last = (bisect(places, place.real + way * near, key=_ALONG) for way in (-1, 1))
        return any(abs(place.conjugate() - other) <= near for other in places[first:last])

    return axis.direction if all(map(has_image, places)) else None


def is_rectangle_along(setting: Setting, axis: Point) -> bool:
    """For a section that is symmetric about this axis."""
    section = setting.section
    if section.holes or len(setting.hull) != _SIDES:
        return False
    is_convex = plane.signed_area(setting.hull) - plane.signed_area(section.outline) <= _SAME_PLACE * setting.size**2
    along = [side for side in plane.sides(setting.hull) if plane.are_parallel(side[1] - side[0], axis)]
    return is_convex and len(along) == 2


def pressed_edge(setting: Setting, inward: Point) -> tuple[Line, float]:
    """A rectangle's side, from one of its ends, and its length."""
    start, end = min(plane.sides(setting.hull), key=lambda side: plane.dot(side[0] + side[1], inward))
    return plane.line_through(start, end), abs(end - start)
