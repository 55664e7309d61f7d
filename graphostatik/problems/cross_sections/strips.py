"""A cross-section cut into a few parallel strips: where the cuts go, and what each strip holds.

A strip may be of any shape, and even in several pieces. Few will do, since each keeps its own radius of gyration.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.model.cross_section import CrossSection
from graphostatik.plane import DOWN, RIGHT, Point, dot

_MOST_BY_CORNERS = 5  # strips that are made by cutting at corners
_ENOUGH_RECTANGLES = 3  # so many strips between corners need no further cuts
_MOST_DEDUCTED = 3  # holes that count as negative parts
_LEAST_SOLID = 0.58  # of the outline's area: a hollower section is cut into its walls
_EVEN_STRIPS = 4  # that are made where the corners give no cuts
_NEAREST_TO_AXIS = 0.5  # of a strip's own radius; nearer, its antipole would lie far outside it
_SIMPSON = ((0.0, 1 / 6), (0.5, 4 / 6), (1.0, 1 / 6))  # exact for a trapezoid's moments, which are cubic at most
_FLATTEST = 2.5  # a section that is flatter is drawn with its depth enlarged, so its strips may be narrower

# In shares of the section's size.
_NARROWEST = 0.03
_CRAMPED = 0.13  # between the outermost centroids: their funicular would be too small to draw
_LONG_SHOULDER = 0.3
_WIDEST_BETWEEN_CORNERS = 0.48
_SAME_PLACE = 1e-7


class Way(NamedTuple):
    """In which the strips run."""

    along: Point
    across: Point  # from the first strip to the last
    axis: str  # to which they are parallel


LEVEL = Way(RIGHT, DOWN, "x")
UPRIGHT = Way(DOWN, RIGHT, "y")


class Strip(NamedTuple):
    start: float  # measured across, from the origin
    end: float
    area: float
    centroid: Point
    radius: float  # of gyration, about its own axis along it
    median: Point  # the direction conjugate to that axis. In a trapezoid it joins the middles of the parallel sides


class Parts(NamedTuple):
    """As few strips as the corners allow, but each in one piece. Holes may follow, with negative areas."""

    way: Way
    strips: tuple[Strip, ...]
    moments: tuple[tuple[float, float, float], ...]  # each one's own I.x, I.y and I.xy

    @property
    def deducts_holes(self) -> bool:
        return self.strips[-1].area < 0


class _Border(NamedTuple):
    """The section's sides from an origin near it, with x along the strips and y across them."""

    way: Way
    origin: Point
    sides: tuple[tuple[Point, Point], ...]


def strips_of(section: CrossSection, way: Way) -> tuple[Strip, ...]:
    """Cut at the corners where they are few, and then evenly.

    >>> tee = CrossSection((2 + 0j, 3 + 0j, 3 + 4j, 5 + 4j, 5 + 5j, 5j, 4j, 2 + 4j), (), {})
    >>> [round(strip.area, 3) for strip in strips_of(tee, LEVEL)]
    [5.0, 2.0, 2.0]
    """
    at_corners = _at_corners(section, way)
    size = _size_across(section, way)
    widest = _WIDEST_BETWEEN_CORNERS * size
    if len(at_corners) == 2:
        widest = max((at_corners[1] - at_corners[0]) / _EVEN_STRIPS, 2 * _NARROWEST * size)
    are_enough = len(at_corners) > _ENOUGH_RECTANGLES and is_of_rectangles(section)
    cuts = at_corners if are_enough else _evenly(at_corners, widest)
    border = _border(section, way)
    strips = [_strip(border, start, end) for start, end in pairwise(cuts)]
    axis = sum(own.area * dot(own.centroid, way.across) for own in strips) / sum(own.area for own in strips)
    return tuple(piece for strip in strips for piece in _clear_of(axis, strip, border))


def parts_of(section: CrossSection) -> Parts:
    """Cut in the way that keeps their centroids apart, and leaves the fewest parts that are no rectangles.

    >>> angle = CrossSection((0j, 4 + 0j, 4 + 1j, 1 + 1j, 1 + 3j, 3j), (), {})
    >>> [round(strip.area, 3) for strip in parts_of(angle).strips]
    [2.0, 4.0]
    >>> plate = CrossSection((0j, 9 + 0j, 9 + 6j, 6j), ((1 + 1j, 1 + 2j, 3 + 2j, 3 + 1j),), {})
    >>> [round(strip.area, 3) for strip in parts_of(plate).strips]
    [54.0, -2.0]
    """

    def cost(parts: Parts) -> tuple[bool, int, int]:
        spread = plane.box_of(strip.centroid for strip in parts.strips)
        is_cramped = any(_SAME_PLACE < own / section.box.size < _CRAMPED for own in (spread.width, spread.height))
        pairs = zip(parts.strips, parts.moments, strict=True)
        others = (not math.isclose(144 * x * y, strip.area**4, rel_tol=1e-6) for strip, (x, y, _) in pairs)
        return is_cramped, sum(others), len(parts.strips)

    if 0 < len(section.holes) <= _MOST_DEDUCTED:
        deducted = min((_less_holes(section, way) for way in (LEVEL, UPRIGHT)), key=cost)
        areas = [strip.area for strip in deducted.strips]
        if section.bores or sum(areas) > _LEAST_SOLID * sum(area for area in areas if area > 0):
            return deducted
    return min((_parts(section, way) for way in (LEVEL, UPRIGHT)), key=cost)


def _less_holes(section: CrossSection, way: Way) -> Parts:
    _, strips, moments = _parts(CrossSection(section.outline, (), {}), way, may_be_one=True)
    for corners in section.holes:
        border = _border(CrossSection(corners[::-1], (), {}), way)
        across = [dot(corner, way.across) for corner in corners]
        hole = _strip(border, min(across), max(across))
        x, y, product = _own_moments(border, hole)
        strips += (hole._replace(area=-hole.area),)
        moments += ((-x, -y, -product),)
    return Parts(way, strips, moments)


def _parts(section: CrossSection, way: Way, *, may_be_one: bool = False) -> Parts:
    cuts = _at_corners(section, way)
    is_cut_evenly = len(cuts) == 2 and not may_be_one
    if is_cut_evenly:
        cuts = _evenly(cuts, (cuts[1] - cuts[0]) / _ENOUGH_RECTANGLES)
    pieces = [(own, *ends) for ends in pairwise(cuts) for own in _pieces(section, way, *ends)]
    if not is_cut_evenly:
        pieces = _joined(pieces)
    strips = tuple(_strip(*piece) for piece in pieces)
    moments = (_own_moments(border, strip) for (border, _, _), strip in zip(pieces, strips, strict=True))
    return Parts(way, strips, tuple(moments))


def _joined(pieces: Sequence[tuple[_Border, float, float]]) -> list[tuple[_Border, float, float]]:
    """A web stays whole where only a lip beside it ends: its pieces lie between the same two sides."""
    joined: list[tuple[_Border, float, float]] = []
    for border, start, end in pieces:
        before = [at for at, (own, _, last) in enumerate(joined) if own == border and last == start]
        if before and len(border.sides) == 2:
            joined[before[0]] = (border, joined[before[0]][1], end)
        else:
            joined.append((border, start, end))
    return joined


def _pieces(section: CrossSection, way: Way, start: float, end: float) -> list[_Border]:
    """Of a strip that a hole or a notch parts, each with the sides that bound it between the cuts."""
    border = _border(section, way)
    low, high = (cut - dot(border.origin, way.across) for cut in (start, end))
    near = _SAME_PLACE * section.box.size
    spans = [(side, sorted(at.imag for at in side)) for side in border.sides]
    crossing = [(side, span) for side, span in spans if span[1] > low + near and span[0] < high - near]
    if any(span[0] > low + near or span[1] < high - near for _, span in crossing):  # a corner lies between the cuts
        return [border]

    def middle(side: tuple[Point, Point]) -> float:
        first, last = side
        return (first + (last - first) * ((low + high) / 2 - first.imag) / (last - first).imag).real

    sides = sorted((side for side, _ in crossing), key=middle)
    return [border._replace(sides=pair) for pair in zip(sides[::2], sides[1::2], strict=True)]


def _own_moments(border: _Border, strip: Strip) -> tuple[float, float, float]:
    way = border.way
    cut = dot(border.origin, way.across)
    middle = dot(strip.centroid - border.origin, way.along)
    stations = _stations(border, strip.start - cut, strip.end - cut)
    lengthwise = sum(weight * (at.real - middle) ** 3 / 3 for at, weight in stations)
    crosswise = strip.area * strip.radius**2
    product = -crosswise * dot(strip.median, way.along) / dot(strip.median, way.across)  # one of the ways runs down
    return (crosswise, lengthwise, product) if way == LEVEL else (lengthwise, crosswise, product)


def cuts_of(section: CrossSection, way: Way) -> tuple[float, ...]:
    """With both edges. A check may know these, but nothing of what the strips hold."""
    strips = strips_of(section, way)
    return (strips[0].start, *(strip.end for strip in strips))


def is_of_rectangles(section: CrossSection) -> bool:
    sides = (side for corners in section.boundaries for side in plane.sides(corners))
    return all(start.real == end.real or start.imag == end.imag for start, end in sides)


def _size_across(section: CrossSection, way: Way) -> float:
    depth = abs(dot(section.box.high - section.box.low, way.across))
    return min(section.box.size, _FLATTEST * depth)


def _border(section: CrossSection, way: Way) -> _Border:
    origin = section.box.centre
    turned = (
        [complex(dot(corner - origin, way.along), dot(corner - origin, way.across)) for corner in corners]
        for corners in section.boundaries
    )
    return _Border(way, origin, tuple(side for corners in turned for side in plane.sides(corners)))


def _at_corners(section: CrossSection, way: Way) -> list[float]:
    """At all of them, or else at the shoulders, which are the sides along the strips; or at the long shoulders."""
    size = section.box.size
    sides = [side for corners in section.without_bores for side in plane.sides(corners)]
    corners = [dot(start, way.across) for start, _ in sides]
    ends = [min(corners), max(corners)]
    along = [(start, end) for start, end in sides if abs(dot(end - start, way.across)) < _SAME_PLACE * size]
    shoulders = [(start, end) for start, end in along if abs(end - start) > _NARROWEST * size]
    long_shoulders = [(start, end) for start, end in along if abs(end - start) > _LONG_SHOULDER * size]
    for chosen in (sides, shoulders, long_shoulders):
        cuts = _distinct([*ends, *(dot(start, way.across) for start, _ in chosen)], _SAME_PLACE * size)
        widths = [end - start for start, end in pairwise(cuts)]
        if len(widths) <= _MOST_BY_CORNERS and min(widths) >= (_NARROWEST - _SAME_PLACE) * _size_across(section, way):
            return [*cuts[:-1], ends[1]]
    return ends


def _distinct(places: Sequence[float], near: float) -> list[float]:
    ordered = sorted(places)
    return [ordered[0], *(after for before, after in pairwise(ordered) if after - before > near)]


def _evenly(cuts: Sequence[float], widest: float) -> list[float]:
    finer = [cuts[0]]
    for start, end in pairwise(cuts):
        count = max(math.ceil((end - start) / widest - _SAME_PLACE), 1)
        finer += [*(start + (end - start) * number / count for number in range(1, count)), end]
    return finer


def _clear_of(axis: float, strip: Strip, border: _Border) -> Iterator[Strip]:
    """A strip that sits on the section's axis has no static moment, and so no antipole. It is halved."""
    if abs(dot(strip.centroid, border.way.across) - axis) >= _NEAREST_TO_AXIS * strip.radius:
        yield strip
        return
    for start, end in pairwise((strip.start, (strip.start + strip.end) / 2, strip.end)):
        yield from _clear_of(axis, _strip(border, start, end), border)


def _strip(border: _Border, start: float, end: float) -> Strip:
    """Each side bounds a trapezoid that reaches to a line across the strip. They count with their signs."""
    way = border.way
    cut = dot(border.origin, way.across)
    slices = [(weight * at.real, at.real / 2, at.imag) for at, weight in _stations(border, start - cut, end - cut)]
    area = sum(size for size, _, _ in slices)
    along = sum(size * middle for size, middle, _ in slices) / area
    across = sum(size * level for size, _, level in slices) / area
    inertia = sum(size * (level - across) ** 2 for size, _, level in slices)
    product = sum(size * (level - across) * middle for size, middle, level in slices)
    centroid = border.origin + along * way.along + across * way.across
    median = plane.unit(way.across + product / inertia * way.along)
    return Strip(start, end, area, centroid, math.sqrt(inertia / area), median)


def _stations(border: _Border, low: float, high: float) -> Iterator[tuple[Point, float]]:
    """Simpson's three points on each side between two cuts, with the width that each stands for."""
    handedness = plane.cross(border.way.along, border.way.across)
    for first, last in border.sides:
        if first.imag == last.imag or max(first.imag, last.imag) <= low or min(first.imag, last.imag) >= high:
            continue
        entry = min(max(first.imag, low), high)
        leave = min(max(last.imag, low), high)
        slope = (last - first) / (last - first).imag
        for share, weight in _SIMPSON:
            yield first + slope * (entry + share * (leave - entry) - first.imag), handedness * weight * (leave - entry)
