"""Inking the polygons and funiculars of the strips."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Dimension, Mark, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.cross_sections.strip_funiculars import Antipole, AreaPolygon, First, MomentPolygon, Second
from graphostatik.draughting.forces.rays import ray_numerals
from graphostatik.draughting.forces.starts import ring_start
from graphostatik.plane import RIGHT, UP, Line, Point
from graphostatik.problems.cross_sections.strips import LEVEL, Way
from graphostatik.wording import Number, Symbol, Words

_LEAST_NUMBERED = 0.12  # of its funicular's size: a shorter side is told by its neighbours
_PAST_PRODUCT = 0.1  # of its funicular's size: how far the lines of action reach beyond it


def _numerals(numbers: Collection[int]) -> list[str | None]:
    """Of the rays and sides for these strips. Those of the upright strips go on from those of the level ones."""
    first = min(numbers)
    return ray_numerals(len(numbers) + 1, first + (first > 1))


def area_polygon(plan: Sketch, polygon: AreaPolygon, numbers: Collection[int], pole: Words, distance: Words) -> None:
    start, *_, end = polygon.corners
    base_line = Stroke((start, start + 0.8 * (end - start)), Role.PROJECTOR)  # too short to give the area away
    plan.add(base_line, GIVEN, until=plan.board.now)
    for number, (tail, head) in zip(numbers, pairwise(polygon.corners), strict=True):
        plan.arrow(tail, head, Role.LOAD, Symbol(f"A{number}"))
    for corner, numeral in zip(polygon.corners, _numerals(numbers), strict=True):
        plan.line(polygon.pole, corner, Role.RAY, numeral)
    ring_start(plan, start, Symbol(f"A{min(numbers)}"))
    load_line = plane.line_through(start, end)
    across = polygon.pole - load_line.foot(polygon.pole)
    plan.spot(polygon.pole, pole, toward=across)
    plan.line(polygon.pole, end + across, Role.PROJECTOR)
    plan.add(Dimension(end, end + across, distance, load_line.direction / 2))


def first_funicular(space: Sketch, first: First, numbers: Collection[int], way: Way, meeting: Words) -> None:
    polygon = (first.meeting, *first.corners, first.meeting)
    space.add(Stroke(polygon, Role.FUNICULAR))
    for side, numeral in zip(pairwise(polygon), _numerals(numbers), strict=True):
        if abs(side[1] - side[0]) > _LEAST_NUMBERED * plane.box_of(polygon).size:
            space.line(*side, Role.LABEL, numeral)
    space.spot(first.meeting, meeting, toward=way.along)


def antipole(section: Sketch, centroid: Point, found: Antipole, stretch: float) -> None:
    """Its right angle is too small for the plate. A lesson shows it for one step, with i on the scale across."""
    tip = centroid + stretch * (found.tip - centroid)
    right_angle: list[Mark] = [
        Stroke((found.foot, tip, found.beyond, found.at), Role.TRACE),
        Stroke((tip, centroid, found.at), Role.RAY),
    ]
    for mark in right_angle:
        section.add(mark, until=section.board.now + 1)
    section.add(Spot(found.at, role=Role.THRUST), until=section.board.now + 3)


def moment_polygon(space: Sketch, first: First, polygon: MomentPolygon, pole: Words, distance: Words) -> None:
    for side, cut in zip(pairwise(first.corners), polygon.corners[1:-1], strict=True):
        space.line(min(side, key=lambda corner: abs(corner - cut)), cut, Role.RAY)
    space.line(polygon.pole, first.meeting, Role.RAY, distance)
    for cut in polygon.corners[1:-1]:
        space.line(polygon.pole, cut, Role.RAY)
    space.spot(polygon.pole, pole, toward=polygon.pole - first.meeting)


def second_funicular(space: Sketch, second: Second, numbers: Iterable[int], intercept: Words) -> None:
    start, end = second.ends
    space.add(Stroke((start, *second.corners, end), Role.FUNICULAR))
    for number, corner in zip(numbers, second.corners, strict=True):
        space.add(Spot(corner, Number(number), bare=True, toward=plane.unit(corner - (start + end) / 2)))
    space.add(Stroke((start, end), Role.BAR, intercept))
    for point in second.ends:
        space.spot(point)


def product_funicular(space: Sketch, third: Second, numbers: Iterable[int], way: Way) -> None:
    """With the axis and the lines of action, since it stands apart from the section."""
    points = (*third.corners, *third.ends)
    past = _PAST_PRODUCT * plane.box_of(points).size
    for corner in third.corners:
        space.line(*plane.span(Line(corner, way.across), points, past), Role.ANTIPOLE_LINE)
    name, direction = ("y", UP) if way == LEVEL else ("x", RIGHT)
    start, end = plane.span(Line(third.ends[0], direction), points, 2 * past)
    space.add(Stroke((start, end), Role.AXIS), GIVEN)
    space.add(Spot(end, Symbol(name), bare=True, toward=direction), GIVEN)
    second_funicular(space, third, numbers, Symbol("n_{xy}"))
