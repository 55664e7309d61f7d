"""Mohr's and Land's inertia circle, and the radii of gyration (Handbuch, Art. 65-72). Nothing is inked here."""

from __future__ import annotations

from typing import NamedTuple

from graphostatik.board.construction import Scale
from graphostatik.board.measures import by_inspection
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.cross_sections.inertia import NOISE, Inertia
from graphostatik.draughting.cross_sections.strip_funiculars import round_distance
from graphostatik.plane import DOWN, RIGHT, UP, Line, Point, dot, unit

INERTIA = Scale("inertia", "inertia", claim=0.7)  # the circle has few lines

_REDUCED = 0.6  # the polar moment as a length, in shares of the section's size


class Circle(NamedTuple):
    pole: Point  # in which it touches the level axis
    division: Point  # of its upright diameter, into I.x and I.y
    top: Point
    centre: Point
    point: Point  # the principal point T, beside the division by I.xy

    @property
    def radius(self) -> float:
        return abs(self.centre - self.pole)


class Principal(NamedTuple):
    far: Point  # the end of the diameter through T that is further from it
    near: Point
    greatest: float  # as measured, in the sketch's own units
    least: float
    axis: Point  # the direction of the axis of the greatest moment
    angle: float  # of that axis, from over -90° to 90°


class Gyration(NamedTuple):
    """A semicircle on a principal axis, which cuts the radius of gyration off the other."""

    ends: tuple[Point, Point]
    centre: Point
    tip: Point
    radius: float


def reduction(sketch: Sketch, inertia: Inertia, size: float) -> float:
    """A round volume. Divided by it, the moments of inertia are lengths that suit a section of this size."""
    return round_distance(sketch.board, "reduction", (inertia.x + inertia.y) / (_REDUCED * size))


def inertia_circle(sketch: Sketch, pole: Point, inertia: Inertia, divisor: float = 1.0) -> Circle:
    """On a sketch of lengths, the divisor is the `reduction`."""
    division = sketch.lay_off(pole, inertia.x / divisor * UP)
    top = sketch.lay_off(division, inertia.y / divisor * UP)
    point = sketch.lay_off(division, inertia.xy / divisor * RIGHT)
    return Circle(pole, division, top, sketch.halve(pole, top), point)


def principal_axes(sketch: Sketch, circle: Circle) -> Principal:
    """T divides its diameter into the principal moments, and the chords from the pole to its ends are their axes.

    >>> from graphostatik.board.board import Board
    >>> scrap = Board().scrap(INERTIA)
    >>> found = principal_axes(scrap, inertia_circle(scrap, 0j, Inertia(18, 0j, x=36, y=36, xy=-18)))
    >>> round(found.greatest, 9), round(found.least, 9), round(found.angle, 9)
    (54.0, 18.0, 45.0)
    """
    board = sketch.board
    offset = circle.point - circle.centre
    if board.judge("principal already", lambda: circle.point == circle.division):
        return _level_and_upright(sketch, circle)
    if abs(offset.imag) <= NOISE * circle.radius:
        offset = complex(offset.real)
    diameter = sketch.parallel(circle.centre, offset)
    near = sketch.strike(circle.centre, circle.radius, diameter)
    far = sketch.strike(circle.centre, circle.radius, Line(diameter.through, -diameter.direction))
    axis = max(far - circle.pole, (near - circle.pole) * UP, key=abs)  # the longer chord is the surer
    quadrant = RIGHT + UP if board.judge("axis rises", lambda: offset.real < 0) else RIGHT + DOWN
    axis = unit(axis if dot(axis, quadrant) > 0 else -axis)
    greatest = sketch.distance(circle.point, far)
    return Principal(far, near, greatest, sketch.distance(circle.point, near), axis, sketch.angle(RIGHT, axis))


def _level_and_upright(sketch: Sketch, circle: Circle) -> Principal:
    """Where T is the centre, every axis is a principal one, and the level one is named."""
    height = (circle.point - circle.centre).imag
    is_level = sketch.board.judge("axis level", lambda: height >= -NOISE * circle.radius)
    far, near = (circle.pole, circle.top) if is_level else (circle.top, circle.pole)
    greatest = sketch.distance(circle.point, far)
    least = sketch.distance(circle.point, near)
    axis, angle = (RIGHT, by_inspection()) if is_level else (UP, sketch.angle(RIGHT, UP))
    return Principal(far, near, greatest, least, axis, angle)


def gyration(space: Sketch, centroid: Point, axis: Point, side: Point, moment: float, base: float) -> Gyration:
    """The mean proportional of the reduced moment, I / k, and the base, k / A. It is struck toward the side."""
    ends = (space.lay_off(centroid, moment * axis), space.lay_off(centroid, -base * axis))
    centre = space.halve(*ends)
    square = space.parallel(centroid, side)
    radius = abs(ends[1] - centre)
    if space.blur and radius <= abs(square.offset(centre)):  # a hand has lost so small a moment altogether
        return Gyration(ends, centre, centroid, by_inspection())
    tip = space.strike(centre, radius, square)
    return Gyration(ends, centre, tip, space.distance(centroid, tip))
