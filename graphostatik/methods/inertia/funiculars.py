"""The centroid by two funiculars, and the moments and product of inertia by three more (Art. 47-48, 58-60).

The level strips' funiculars stand at the right of the section, those of the upright strips under it. The one for
the product of inertia is often far smaller, and so is a figure with a scale of its own.
"""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH, Rank
from graphostatik.board.marks import Role, Spot
from graphostatik.board.measures import by_inspection
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.cross_sections import inertia_circle as circles
from graphostatik.draughting.cross_sections.inertia import Inertia, coordinates
from graphostatik.draughting.cross_sections.strip_funiculars import AREA
from graphostatik.draughting.views import section_view
from graphostatik.draughting.views.section_sizes import draw_sizes
from graphostatik.methods.inertia import strip_view
from graphostatik.methods.inertia.circle import find_principal
from graphostatik.methods.inertia.lettering import Letters
from graphostatik.methods.inertia.one_way import OneWay, Sketches
from graphostatik.methods.inertia.stretch import Enlargement, stretch_for
from graphostatik.methods.inertia.symmetry import is_mirrored, shows_mohrs_way
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.model import Model
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point, span
from graphostatik.problems.cross_sections.strips import LEVEL, UPRIGHT
from graphostatik.wording import Number, Symbol, Words, join, say

_FIGURE = "funiculars"
_UPRIGHT = "upright"
_PAST_SECTION = 0.04  # of its height: how far the axis of symmetry reaches beyond it
_TALL = 1.2  # height by width
_LEAST_SECTION = 65.0  # millimetres
_AREAS = AREA._replace(least_size=40.0)


def construct(model: Model, case: str, board: Board) -> None:
    section = model.structure_as(CrossSection)
    stretch = stretch_for(board, section.box)
    # Where the widths are enlarged, that is for the sake of the upright strips.
    is_symmetric = stretch.across == 1 and board.judge("upright axis of symmetry", lambda: is_mirrored(section))
    is_short_of_height = is_mirrored(section, LEVEL) or section.box.height > _TALL * section.box.width
    for_level, for_upright = _sketches(board, stretch, is_symmetric, is_short_of_height)
    space = for_level.section
    level = OneWay(model, LEVEL, 1, for_level, stretch.up / stretch.across)
    first_number = len(level.strips) + 1
    upright = OneWay(model, UPRIGHT, first_number, for_upright, stretch.across / stretch.up, is_taught=not is_symmetric)
    _draw_givens(space, model, (level,) if is_symmetric else (level, upright))
    for line in stretch.lines():
        space.write_under(line, GIVEN)

    area = board.record("area", level.find_axis(), "area")
    if is_symmetric:
        inertia = _with_symmetry(model, level, upright, area)
    else:
        inertia = _without_symmetry(section, level, upright, area)
    _find_principal(board, inertia, section.box.size)
    if not shows_mohrs_way(model):
        board.means = say("figure.by_culmann")
    board.remarks.append(say("note.strip_funiculars"))
    if inertia.xy:
        board.remarks.append(say("note.principal_angle"))


def _section_sketch(board: Board, figure: str, title: Words, stretch: Enlargement, rank: Rank = Rank.MAIN) -> Sketch:
    widths, heights = stretch.scales
    scale = widths._replace(least_size=_LEAST_SECTION)
    return board.sketch(figure, title, scale, height_scale=None if heights == widths else heights, rank=rank)


def _sketches(
    board: Board, stretch: Enlargement, is_symmetric: bool, is_short_of_height: bool
) -> tuple[Sketches, Sketches]:
    """For the level and for the upright strips. With symmetry, those have a figure that must be asked for.

    Beside a tall section, or one that shares its page with the tables, both polygons of areas stand in one row.
    """
    title = say("figure.strip_funiculars")
    widths, heights = stretch.scales
    space = _section_sketch(board, _FIGURE, title, stretch)
    beside = board.sketch(_FIGURE, title, heights, place="beside")
    if not is_symmetric:
        under = board.sketch(_FIGURE, title, widths, place="under")
        places = ("beside", "beside" if is_short_of_height else "flow")
        plans = [board.sketch(_FIGURE, title, _AREAS, place=place) for place in places]
        return Sketches(space, beside, plans[1], 1), Sketches(space, under, plans[0], 2)
    plan = board.sketch(_FIGURE, title, _AREAS, place="row")
    title = say("figure.upright_funiculars")
    copy = _section_sketch(board, _UPRIGHT, title, stretch, Rank.SPARE)
    under = board.sketch(_UPRIGHT, title, widths, place="under")
    return Sketches(space, beside, plan, 1), Sketches(copy, under, board.sketch(_UPRIGHT, title, AREA), 1)


def _draw_givens(space: Sketch, model: Model, ways: Sequence[OneWay]) -> None:
    section = model.structure_as(CrossSection)
    section_view.draw_section(space, section, Role.BAR)
    draw_sizes(space, section, model.units, over=True)
    space.write_under(section_view.origin_words(section, model.units), GIVEN)
    for own in ways:
        strip_view.draw_strips(space, section, own.way, own.numbered)
    space.board.tables.append(strip_view.strips_table([(own.way, own.numbered) for own in ways], section, model.units))


def _with_symmetry(model: Model, level: OneWay, upright: OneWay, area: float) -> Inertia:
    section = model.structure_as(CrossSection)
    space = level.section
    board = space.board
    board.set_task(say("task.inertia_of_symmetric"))
    board.step(say("step.centroid_by_symmetry"))
    axis = Line(section.box.centre, UP)
    bottom, top = span(axis, section.box, _PAST_SECTION * section.box.height)
    space.line(bottom, top, Role.AXIS)
    space.add(Spot(bottom, Symbol("y"), bare=True, toward=DOWN))
    centroid = _centroid(space, section, level, axis)
    about_x = level.find_inertia()

    board.step(say("step.upright_aside"))
    section_view.draw_section(upright.section, section, Role.BAR)
    strip_view.draw_strips(upright.section, section, UPRIGHT, upright.numbered)
    upright.find_axis()
    upright.draw_axis(centroid)
    about_y = upright.find_inertia()
    space.write_under(_upright_working(board, model))
    board.repeat("I.xy", by_inspection(), "inertia")
    board.directions.append(say("task.level_poles", **level.pole_distances()))
    return Inertia(area, centroid, about_x, about_y, 0.0)


def _upright_working(board: Board, model: Model) -> Words:
    """The plate does not show its funiculars. So it has the sum that a student can check, where that is short."""
    result = join(board.result("I.y"), "\N{NO-BREAK SPACE}", model.units.of("inertia"))
    terms = strip_view.rectangle_terms(model.structure_as(CrossSection))
    if not terms:
        return say("figure.upright_aside", result=result)
    return say("figure.by_rectangles", terms=join(*terms), result=result)


def _without_symmetry(section: CrossSection, level: OneWay, upright: OneWay, area: float) -> Inertia:
    board = level.section.board
    upright.find_axis()
    board.step(say("step.section_centroid"))
    centroid = _centroid(level.section, section, level, upright.first.axis)
    upright.draw_axis(centroid)
    about_x = level.find_inertia()
    about_y = upright.find_inertia()
    by_level = board.choose("product by level strips", lambda: level.clarity(centroid) >= upright.clarity(centroid))
    product = (level if by_level else upright).find_product(centroid, about_x + about_y)
    distances = level.pole_distances() | upright.pole_distances()
    board.directions.append(say("task.strip_poles", last=Number(len(level.strips)), **distances))
    board.set_task(say("task.inertia" if product else "task.inertia_without_product"))
    return Inertia(area, centroid, about_x, about_y, product)


def _centroid(space: Sketch, section: CrossSection, level: OneWay, upright_axis: Line) -> Point:
    centroid = space.intersect(level.first.axis, upright_axis)
    for mark in strip_view.beside_web(section, Spot(centroid, Symbol("S"), toward=UP + RIGHT)):
        space.add(mark)
    for axis, coordinate in zip("xy", coordinates(space, section.box, centroid), strict=True):
        space.board.record(f"centroid.{axis}", coordinate, "length")
    level.draw_axis(centroid)
    return centroid


def _find_principal(board: Board, inertia: Inertia, size: float) -> None:
    """Without a product they are I_x and I_y again, and so need no circle and stay out of the table."""
    scrap = board.scrap(LENGTH)
    divisor = circles.reduction(scrap, inertia, size)
    if inertia.xy:
        board.focus_on("circle")
        plan = board.sketch("circle", say("figure.inertia_circle"), circles.INERTIA, rank=Rank.SIDE)
        find_principal(plan, inertia, Letters())
    else:
        principal = circles.principal_axes(scrap, circles.inertia_circle(scrap, inertia.centroid, inertia, divisor))
        board.repeat("angle", principal.angle, "angle")
        board.repeat("I.max", principal.greatest * divisor, "inertia")
        board.repeat("I.min", principal.least * divisor, "inertia")
    for name in ("max", "min"):
        reduced = board.findings[f"I.{name}"].value / divisor
        gyration = circles.gyration(scrap, inertia.centroid, LEFT, DOWN, reduced, divisor / inertia.area)
        board.repeat(f"i.{name}", gyration.radius, "length")
