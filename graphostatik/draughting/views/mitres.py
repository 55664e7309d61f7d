"""The diagrams at a joint. Where two would cover each other they meet in a mitre, and its letter takes what is left."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise, takewhile

from graphostatik import plane
from graphostatik.plane import Point, cross

Outline = Sequence[Point]  # from one end of a bar over the tips of its ordinates to the other

_SAME = 1e-9  # of a bar's length
_KEPT = 0.6  # of a diagram's longest ordinate
_THIN = 0.012  # of the frame's size: an ordinate that is no obstacle to a letter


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


def keeps_shape(cut: Outline, whole: Outline) -> bool:
    """Not so on a short bracket, whose peak would seem to lie where the mitre ends."""
    axis = plane.line_through(whole[0], whole[-1])
    left, longest = (max(abs(axis.offset(point)) for point in outline) for outline in (cut, whole))
    return left >= _KEPT * longest


def open_side(joint: Point, outlines: Iterable[Outline], size: float) -> Point:
    """The middle of the widest angle that the bars and their diagrams leave free at a joint.

    >>> round(open_side(0j, [[0j, 1j, 4 + 1j, 4 + 0j], [0j, -4 + 0j]], 8).imag)
    -1
    """
    taken = []  # from an angle, counter-clockwise by another
    for outline in outlines:
        for own in (own for own in (outline, outline[::-1]) if own[0] == joint):
            along, ordinate = own[-1] - joint, own[1] - joint
            sweep = cmath.phase(ordinate / along) if abs(ordinate) > _THIN * size else 0.0
            taken.append(((cmath.phase(along) + min(sweep, 0)) % math.tau, abs(sweep)))
    gaps = []
    for end in (start + sweep for start, sweep in taken):
        if not any(_SAME < (end - start) % math.tau < sweep - _SAME for start, sweep in taken):
            turns = ((start - end - _SAME) % math.tau for start, sweep in taken)
            is_shut = any(sweep and (start - end + _SAME) % math.tau < 2 * _SAME for start, sweep in taken)
            opening = 0.0 if is_shut else min(turns)
            gaps.append((cmath.rect(1, end + opening / 2), opening))
    return max(gaps, key=lambda gap: (round(gap[1], 4), round(gap[0].imag, 4)))[0]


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
