"""A cross-section's area, centroid and moments of inertia, found on scrap paper for constructions that need them."""

from __future__ import annotations

from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH
from graphostatik.board.measures import by_inspection
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.cross_sections import strip_funiculars as funiculars
from graphostatik.draughting.cross_sections.strip_funiculars import AreaPolygon, MomentPolygon, Second
from graphostatik.model.cross_section import CrossSection
from graphostatik.plane import UP, Box, Line, Point, dot
from graphostatik.problems.cross_sections.strips import LEVEL, UPRIGHT, Way, strips_of

NOISE = 1e-7  # of the mean moment of inertia: a smaller product or difference is none


class Inertia(NamedTuple):
    """The moments are about the centroid: x is ∫y² dA, y is ∫x² dA, and xy is ∫xy dA."""

    area: float
    centroid: Point
    x: float
    y: float
    xy: float


class _Found(NamedTuple):
    """What the strips of one way give."""

    area: float
    axis: Line
    inertia: float
    areas: AreaPolygon
    moments: MomentPolygon


def found_aside(board: Board, section: CrossSection) -> Inertia:
    """By the funiculars of the method `inertia`. It begins no step and records nothing.

    >>> triangle = CrossSection((0j, 6 + 0j, 6j), (), {})
    >>> found = found_aside(Board(), triangle)
    >>> [round(value, 9) for value in (found.area, found.centroid.real, found.x, found.y, found.xy)]
    [18.0, 2.0, 36.0, 36.0, -18.0]
    """
    space = board.scrap(LENGTH)
    level, upright = (_by_strips(space, section, way) for way in (LEVEL, UPRIGHT))
    centroid = space.intersect(level.axis, upright.axis)
    third = product_funicular(space, LEVEL, level.moments, centroid)
    product = funiculars.moment_of(space, level.areas, level.moments, third.intercept)
    if is_nil(board, product, level.inertia + upright.inertia):
        product = by_inspection()
    return Inertia(level.area, centroid, level.inertia, upright.inertia, product)


def _by_strips(space: Sketch, section: CrossSection, way: Way) -> _Found:
    strips = strips_of(section, way)
    size = section.box.size
    as_long_as_the_section = sum(strip.area for strip in strips) / size
    plan = space.board.scrap(LENGTH._replace(reduction=as_long_as_the_section))
    with space.board.about(f"strips along {way.axis}"):
        areas = funiculars.area_polygon(plan, strips, way, size)
        first = funiculars.first_funicular(space, strips, way, areas, dot(section.box.centre, way.along))
        antipoles = [funiculars.antipole(space, strip, way, first.axis).at for strip in strips]
        moments = funiculars.moment_polygon(space, first, way, antipoles, size)
        second = funiculars.second_funicular(space, moments, first.axis, antipoles[0])
    area = plan.distance(areas.corners[0], areas.corners[-1])
    return _Found(area, first.axis, funiculars.moment_of(space, areas, moments, second.intercept), areas, moments)


def product_funicular(space: Sketch, way: Way, moments: MomentPolygon, centroid: Point) -> Second:
    """The strips' static moments act across them. Its intercept has the sign of the product."""
    axis = space.parallel(centroid, way.along * UP)
    third = funiculars.second_funicular(space, moments, axis, moments.antipoles[0], turn=UP)
    return third._replace(intercept=-third.intercept) if way == LEVEL else third  # level strips count against y


def is_nil(board: Board, product: float, polar: float) -> bool:
    """As in every section with a level or an upright axis of symmetry."""
    return board.judge("no product", lambda: abs(product) <= NOISE * polar / 2)


def coordinates(space: Sketch, box: Box, centroid: Point) -> tuple[float, float]:
    """Measured from the section's left and lower edges, to which their own coordinates are added if they have any."""
    corner = box.low
    x = space.measure(complex(corner.real, centroid.imag), centroid, 1)
    y = space.measure(complex(centroid.real, corner.imag), centroid, UP)
    return (x + corner.real if corner.real else x), (y + corner.imag if corner.imag else y)
