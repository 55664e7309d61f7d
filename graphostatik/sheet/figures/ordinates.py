"""A diagram's values stand at the tips of their own ordinates, outside the hatching."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from graphostatik.board.marks import Area, Role, Spot
from graphostatik.plane import Line, Point, are_parallel, distance_to_segment, dot, line_through, meet, unit
from graphostatik.sheet.figures.ink import Ink
from graphostatik.sheet.lettering import requests
from graphostatik.sheet.lettering.obstacles import boxes_of, gaps_between
from graphostatik.sheet.lettering.requests import CLEARANCE, Place, Segment

_ON_EDGE = 0.3  # millimetres, by which the chords of a curve may miss a tip
_LEVEL = 1e-6  # a cosine
_GAP = 0.5  # from the tip
_FURTHEST = 1.5
_LEAD = 0.4  # by which its own tip must be the nearest
_COST_OF_TURNING = 5.0  # more than a projection line costs, which gives way to a value


def _is_on(tip: Point, start: Point, end: Point) -> bool:
    return abs(end - start) > 1e-6 and distance_to_segment(tip, start, end) < _ON_EDGE


class Diagrams:
    """The hatched diagrams of a part. Mere lettering on the edge of one is the value of the ordinate there."""

    def __init__(self, ink: Ink) -> None:
        self._place = ink.frame.place
        self._marks = [entry.mark for entry in ink.part.entries if entry.until is None]
        self._areas = [mark for mark in self._marks if isinstance(mark, Area) and mark.role == Role.DIAGRAM]
        self._outlines = [[(at.real, at.imag) for at in map(self._place, area.outline)] for area in self._areas]

    @cached_property
    def _edges(self) -> shapely.Geometry:
        return shapely.MultiLineString(self._outlines)

    @cached_property
    def _hatched(self) -> shapely.STRtree:
        return shapely.STRtree([shapely.make_valid(shapely.Polygon(own)) for own in self._outlines if len(own) > 2])

    @cached_property
    def _tips(self) -> Sequence[Point]:
        return [self._place(mark.at) for mark in self._marks if isinstance(mark, Spot) and self.has_value(mark)]

    def has_value(self, spot: Spot) -> bool:
        if not (self._outlines and spot.bare and spot.toward) or spot.apart or spot not in self._marks:
            return False
        at = self._place(spot.at)
        return bool(shapely.distance(self._edges, shapely.Point(at.real, at.imag)) < _ON_EDGE)

    def ordinate(self, tip: Point) -> Segment | None:
        """From the base to a tip, where the edge does not show the place by itself, as it does at an end or a jump."""
        for area in self._areas:
            outline = [self._place(point) for point in area.outline]
            runs = [end - start for start, end in pairwise(outline) if _is_on(tip, start, end)]
            is_level = all(abs(dot(unit(run), unit(area.hatching))) < _LEVEL for run in runs)
            if is_level or any(are_parallel(run, area.hatching) for run in runs) or outline[0] == outline[-1]:
                continue
            foot = meet(Line(tip, unit(area.hatching)), line_through(outline[0], outline[-1]))
            return None if foot is None or abs(tip - foot) < _ON_EDGE else (foot, tip)
        return None

    def places(self, tip: Point, half: Point, toward: Point) -> list[Place]:
        """On the side that is asked for, and nearer to this tip than to another value's."""
        near = requests.around(tip, half, toward, _GAP, _COST_OF_TURNING)
        near = [(centre, cost) for centre, cost in near if dot(unit(centre - tip), unit(toward)) > -0.3]
        centres = np.array([centre for centre, _ in near])
        tips = np.array([tip, *(other for other in self._tips if abs(other - tip) > 2 * _LEAD)])
        gaps = gaps_between(centres[:, None], np.array(half), tips, tips)
        is_own = (gaps[:, 0] < _FURTHEST) & (gaps[:, :1] + _LEAD < gaps[:, 1:]).all(axis=1)
        near = [place for place, keep in zip(near, is_own, strict=True) if keep]
        near += self._along_level_edge(tip, half, toward)
        centres = np.array([centre for centre, _ in near], dtype=complex)
        inks = boxes_of(centres, np.array(half - CLEARANCE * (1 + 1j)))
        hatched = set(self._hatched.query(inks, "intersects")[0].tolist())
        return [place for number, place in enumerate(near) if number not in hatched]

    def _along_level_edge(self, tip: Point, half: Point, toward: Point) -> list[Place]:
        """A value that is given in the midst of a stretch for which it holds may stand anywhere along that."""
        for area in self._areas:
            for start, end in pairwise(map(self._place, area.outline)):
                way = unit(end - start)
                inset = requests.depth(half, way)
                is_midst = min(dot(tip - start, way), dot(end - tip, way)) > inset
                is_level = abs(dot(way, unit(area.hatching))) < _LEVEL
                if is_level and is_midst and _is_on(tip, start, end):
                    places = requests.along((start + inset * way, end - inset * way), half, toward, _GAP)
                    return [(centre, cost / 3) for centre, cost in places if dot(centre - tip, toward) > 0]
        return []
