"""Where two bars' diagrams cover each other inside a corner, their hatchings meet in a mitre."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise, takewhile

from graphostatik import plane
from graphostatik.plane import Point, cross

Outline = Sequence[Point]  # from one end of a bar over the tips of its ordinates to the other

_SAME = 1e-9  # of a bar's length


def mitred(one: Outline, other: Outline) -> tuple[Outline, Outline]:
    """Both begin at the corner. Each goes straight from there to where they cross, if they do.

    >>> beam, post = mitred([0j, -1j, 4 - 1j, 4 + 0j], [0j, 2 + 0j, 2 - 3j, 0 - 3j])
    >>> beam, post
    ([0j, (2-1j), (4-1j), (4+0j)], [0j, (2-1j), (2-3j), -3j])
    """
    near = _SAME * abs(one[-1] - one[0])
    for passed, side in enumerate(pairwise(_inside(one, other[-1])), 1):
        for others_passed, others_side in enumerate(pairwise(_inside(other, one[-1])), 1):
            crossing = _crossing(side, others_side, near)
            if crossing is not None and abs(crossing - one[0]) > near:
                return [one[0], crossing, *one[passed:]], [other[0], crossing, *other[others_passed:]]
    return one, other


def _inside(outline: Outline, inner: Point) -> list[Point]:
    """As far as it keeps to the side of its bar on which the point lies, with the side that leaves it."""
    start, run = outline[0], outline[-1] - outline[0]
    way = 1 if cross(run, inner - start) > 0 else -1
    kept = list(takewhile(lambda point: way * cross(run, point - start) >= -_SAME * abs(run) ** 2, outline))
    return list(outline[: len(kept) + 1])


def _crossing(one: tuple[Point, Point], other: tuple[Point, Point], near: float) -> Point | None:
    if min(abs(end - start) for start, end in (one, other)) <= near:
        return None
    point = plane.meet(plane.line_through(*one), plane.line_through(*other))
    if point is None or any(plane.distance_to_segment(point, *side) > near for side in (one, other)):
        return None
    return point
