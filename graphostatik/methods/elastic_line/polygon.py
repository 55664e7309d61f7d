"""The second funicular, of the strips' weights, and the closing lines that the supports give it.

A funicular's slope changes by load over pole distance, and the elastic line's by moment area over EI. So with those
areas as loads and the pole distance 1/n, the funicular is the elastic line with its heights n times too large.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Scale
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.poles import SCORE_DECIMALS
from graphostatik.draughting.forces.resolving import next_side
from graphostatik.methods.elastic_line.strips import MomentStrip
from graphostatik.methods.elastic_line.weights import Weight
from graphostatik.methods.funicular.beam.polygon import vertical
from graphostatik.model.plane.beam import Beam
from graphostatik.plane import DOWN, UP, Line, Point, round_number

_WEIGHTS = Scale("weights", "slope", demand=2.0)  # slopes are measured in it, between rays that lie close

_LEAST_LOAD_LINE = 45.0  # millimetres
_WIDEST = 130.0  # to which its polygon is widened for that
_SAG = 0.18  # of the beam's length: about as high as the funicular should be
_NEAREST_POLE = 0.7  # of the load line's length; nearer, the outer rays get too steep
_FURTHEST_POLE = 1.6  # further, the rays crowd
_DEEPEST_SAG = 0.3  # for which the pole goes further all the same, as on a cantilever
_ORDINATE = 0.19  # of the beam's length: the greatest deflection's, for which the pole comes nearer all the same
_TALLEST = 0.4  # that the funicular may then become
_STEEPEST_POLE = 0.35  # and how near it may come
_ROUND_DIGITS = (1, 1.25, 2, 2.5, 4, 5, 8, 10)  # whose reciprocals, the enlargements, are round too
_POLE_HEIGHTS = 4  # the pole stands at a round share of the load line
_POLE_DRIFT = 0.7  # of its distance: how far a kept pole may lie from a new one


class Bend(NamedTuple):
    """The funicular across one strip. The elastic line touches it at the start and at the end."""

    strip: MomentStrip
    side: Line  # on which it enters
    start: Point
    corner: Point
    end: Point
    upper: Point  # on the load line, before the strip's weight
    lower: Point  # and after it


class Piece(NamedTuple):
    """From an end or a hinge to the next."""

    start: float
    end: float
    closing_line: Line
    reasons: tuple[tuple[str, float], ...]  # what fixes that: support, fixed or hinge, each with its place


def piece_beside(pieces: Sequence[Piece], x: float, side: int) -> Piece:
    """Just left (-1) or right (1) of a place."""
    return next(own for own in pieces if own.start <= x <= own.end and x != (own.end if side > 0 else own.start))


class Polygon(NamedTuple):
    pole: Point
    bends: Sequence[Bend]

    def point_at(self, x: float) -> Point:
        """At an edge of a strip."""
        return next((bend.start for bend in self.bends if bend.strip.start == x), self.bends[-1].end)

    def level_at(self, x: float) -> Point:
        """The end of the ray to which the elastic line is parallel there."""
        return next((bend.upper for bend in self.bends if bend.strip.start == x), self.bends[-1].lower)

    def corner_under(self, weight: Weight) -> Point:
        """The sides before and after its strips meet under their common centroid."""
        bend = self.bends[weight.first]
        way = bend.side.direction
        return bend.corner + way * (weight.x - bend.strip.x) / way.real

    def inscribed(self, bend: Bend, share: float) -> Point:
        """The elastic line leaves the side by the moment of the weight passed, over the pole distance."""
        part = bend.strip.up_to(share)
        ray = self.pole - bend.upper
        rise = (part.end - part.start) * ray.imag + part.weight * (part.end - part.x)
        return complex(part.end, bend.start.imag + rise / ray.real)


def scale_for(strips: Sequence[MomentStrip], pole: Point) -> Scale:
    """A far pole must not leave the load line too short to measure."""
    levels = list(accumulate((strip.weight for strip in strips), initial=0.0))
    width = max(pole.real / (max(levels) - min(levels)), 1.0)
    return _WEIGHTS._replace(least_size=min(round(_LEAST_LOAD_LINE * width), _WIDEST))


def lay_off_weights(plan: Sketch, strips: Sequence[MomentStrip]) -> list[Point]:
    """A corner of the load line for each edge of a strip."""
    plan.keep(0j)
    levels = [0j]
    for strip in strips:
        levels.append(plan.lay_off(levels[-1], strip.weight * DOWN).imag * UP if strip.weight else levels[-1])
    return levels


def funicular(space: Sketch, strips: Sequence[MomentStrip], levels: Sequence[Point], pole: Point) -> Polygon:
    """A side runs on through the strips that have no weight."""
    side = space.parallel(0j, -pole)
    bends = []
    for strip, (upper, lower) in zip(strips, pairwise(levels), strict=True):
        start, corner = (space.intersect(side, vertical(x)) for x in (strip.start, strip.x))
        leaving = next_side(space, side, vertical(strip.x), lower - pole) if strip.weight else side
        bends.append(Bend(strip, side, start, corner, space.intersect(leaving, vertical(strip.end)), upper, lower))
        side = leaving
    return Polygon(pole, bends)


def support_points(space: Sketch, beam: Beam, case: str, polygon: Polygon) -> dict[float, Point]:
    """By place: on the elastic line or, where a support sinks, that far above it."""
    depths = beam.settlements.get(case, {})
    return {
        support.at: space.lay_off(polygon.point_at(support.at), depths.get(name, 0.0) / polygon.pole.real * UP)
        for name, support in beam.bearers.items()
    }


def close(space: Sketch, beam: Beam, case: str, polygon: Polygon) -> list[Piece]:
    points = support_points(space, beam, case, polygon)
    return pieces_through(space, beam, points, lambda x: polygon.pole - polygon.level_at(x))


def pieces_through(
    space: Sketch, beam: Beam, points: Mapping[float, Point], held_way: Callable[[float], Point]
) -> list[Piece]:
    """In the order of their finding. A piece that hangs from a hinge waits for its neighbour."""
    known = {x: (point, "support") for x, point in points.items()}
    walls = [support.at for support in beam.supports.values() if support.holds_turn]
    waiting = list(pairwise((0.0, *beam.hinges, beam.length)))
    pieces = []

    def fixes(start: float, end: float) -> list[float]:
        """The places of its known points, and then that of a support which holds its turn."""
        return [x for x in (*sorted(known), *walls) if start <= x <= end]

    while waiting:
        start, end = next(own for own in waiting if len(fixes(*own)) > 1)
        waiting.remove((start, end))
        first, second = fixes(start, end)
        if second in walls:
            line = space.parallel(known[first][0], held_way(second))
        else:
            line = space.join(known[first][0], known[second][0])
        pieces.append(
            Piece(start, end, line, tuple((known[x][1], x) for x in dict.fromkeys((first, second)) if x in known))
        )
        for x in {start, end}.intersection(beam.hinges):
            known.setdefault(x, (space.intersect(line, vertical(x)), "hinge"))
    return pieces


def _greatest_ordinate(polygon: Polygon, pieces: Sequence[Piece]) -> float:
    """By eye, at the edges and the middles of the strips."""
    heights = []
    for bend in polygon.bends:
        line = piece_beside(pieces, bend.strip.start, 1).closing_line
        points = (bend.start, polygon.inscribed(bend, 0.5), bend.end)
        heights += [abs(line.offset(point) / line.direction.real) for point in points]
    return max(heights)


def choose_pole(board: Board, beam: Beam, case: str, strips: Sequence[MomentStrip]) -> Point:
    """A rough funicular shows which height makes it flattest, and which round distance gives it fair heights."""
    rough = Board().scrap(LENGTH)
    levels = lay_off_weights(rough, strips)
    load_line = plane.box_of(levels)
    reach = load_line.height
    polygon = funicular(rough, strips, levels, complex(reach))
    points = [0j, *(point for bend in polygon.bends for point in (bend.corner, bend.end))]
    pieces = close(rough, beam, case, polygon)
    for piece in pieces:
        points += [rough.intersect(piece.closing_line, vertical(x)) for x in (piece.start, piece.end)]

    def sag(level: float) -> float:
        heights = [point.imag + point.real * level / reach for point in points]
        return round((max(heights) - min(heights)) / beam.length, SCORE_DECIMALS)

    notches = sorted(range(_POLE_HEIGHTS + 1), key=lambda notch: abs(notch - _POLE_HEIGHTS / 2))
    level = min((load_line.low.imag + reach * notch / _POLE_HEIGHTS for notch in notches), key=sag)
    distance = min(max(sag(level) / _SAG, _NEAREST_POLE), max(sag(level) / _DEEPEST_SAG, _FURTHEST_POLE))
    ordinate = round(_greatest_ordinate(polygon, pieces) / beam.length, SCORE_DECIMALS)
    legible = max(ordinate / _ORDINATE, sag(level) / _TALLEST, _STEEPEST_POLE)
    handy = complex(round_number(reach * min(distance, legible), _ROUND_DIGITS), level)
    return board.choose("second pole", lambda: handy, lambda kept: abs(kept - handy) < _POLE_DRIFT * handy.real)
