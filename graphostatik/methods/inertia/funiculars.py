"""The centroid by two funiculars, and the moments and product of inertia by three more (Art. 47-48, 58-60).

The level strips' funiculars stand at the right of the section, those of the upright strips under it. The one for
the product of inertia is often far smaller, and so is a figure with a scale of its own.
"""

from __future__ import annotations

from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH
from graphostatik.board.marks import Role
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.cross_sections import inertia_circle as circles
from graphostatik.draughting.cross_sections.inertia import Inertia, coordinates
from graphostatik.draughting.cross_sections.strip_funiculars import AREA
from graphostatik.draughting.views import section_view
from graphostatik.draughting.views.section_sizes import draw_sizes
from graphostatik.methods.inertia import strip_view
from graphostatik.methods.inertia.one_way import OneWay, Sketches
from graphostatik.methods.inertia.stretch import stretch_for
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.model import Model
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.problems.cross_sections.strips import LEVEL, UPRIGHT
from graphostatik.wording import Symbol, say

_FIGURE = "funiculars"
_AREAS = AREA._replace(demand=0.75)  # their polygons only fill the corner that the funiculars leave


def construct(model: Model, case: str, board: Board) -> None:
    section = model.structure_as(CrossSection)
    title = say("figure.strip_funiculars")
    stretch = stretch_for(board, section.box)
    widths, heights = stretch.scales
    space = board.sketch(_FIGURE, title, widths, height_scale=None if heights == widths else heights)
    beside = board.sketch(_FIGURE, title, heights, place="beside")
    under = board.sketch(_FIGURE, title, widths, place="under")
    plans = [board.sketch(_FIGURE, title, _AREAS, place="beside") for _ in range(2)]
    level = OneWay(model, LEVEL, 1, Sketches(space, beside, plans[1], 1), stretch.up / stretch.across)
    upright = OneWay(
        model, UPRIGHT, len(level.strips) + 1, Sketches(space, under, plans[0], 2), stretch.across / stretch.up
    )
    _draw_givens(space, model, section, (level, upright))
    for line in stretch.lines():
        space.write_under(line, GIVEN)

    area = board.record("area", level.find_axis(), "area")
    upright.find_axis()
    centroid = _centroid(space, section, level, upright)
    about_x = level.find_inertia()
    about_y = upright.find_inertia()
    by_level = board.choose("product by level strips", lambda: level.clarity(centroid) >= upright.clarity(centroid))
    product = (level if by_level else upright).find_product(centroid, about_x + about_y)
    _principal_aside(board, Inertia(area, centroid, about_x, about_y, product), section.box.size)
    board.directions.append(say("task.strip_poles", **level.pole_distances(), **upright.pole_distances()))
    board.remarks.append(say("note.strip_funiculars"))


def _draw_givens(space: Sketch, model: Model, section: CrossSection, ways: tuple[OneWay, OneWay]) -> None:
    space.board.set_task(say("task.inertia"))
    section_view.draw_section(space, section, Role.BAR)
    draw_sizes(space, section, model.units, over=True)
    space.write_under(section_view.origin_words(section, model.units), GIVEN)
    for own in ways:
        strip_view.draw_strips(space, section, own.way, own.numbered)
    space.board.tables.append(strip_view.strips_table([(own.way, own.numbered) for own in ways], section, model.units))


def _centroid(space: Sketch, section: CrossSection, level: OneWay, upright: OneWay) -> Point:
    space.board.step(say("step.section_centroid"))
    centroid = space.intersect(level.first.axis, upright.first.axis)
    space.spot(centroid, Symbol("S"), toward=UP + RIGHT)
    for axis, coordinate in zip("xy", coordinates(space, section.box, centroid), strict=True):
        space.board.record(f"centroid.{axis}", coordinate, "length")
    for own in (level, upright):
        own.draw_axis(centroid)
    return centroid


def _principal_aside(board: Board, inertia: Inertia, size: float) -> None:
    board.step(say("step.principal_aside"))
    scrap = board.scrap(LENGTH)
    divisor = circles.reduction(scrap, inertia, size)
    principal = circles.principal_axes(scrap, circles.inertia_circle(scrap, inertia.centroid, inertia, divisor))
    board.record("angle", principal.angle, "angle")
    for name, moment in (("max", principal.greatest), ("min", principal.least)):
        board.record(f"I.{name}", moment * divisor, "inertia")
        gyration = circles.gyration(scrap, inertia.centroid, LEFT, DOWN, moment, divisor / inertia.area)
        board.repeat(f"i.{name}", gyration.radius, "length")
