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
from graphostatik.methods.inertia import axes, steiner, strip_view
from graphostatik.methods.inertia import centroid as by_parts
from graphostatik.methods.inertia.circle import find_principal
from graphostatik.methods.inertia.lettering import Letters
from graphostatik.methods.inertia.one_way import OneWay, Sketches
from graphostatik.methods.inertia.stretch import Enlargement, stretch_for
from graphostatik.methods.inertia.symmetry import is_mirrored, is_taught_by_parts, shown_ways
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.model import Model
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point, span
from graphostatik.problems.cross_sections.strips import LEVEL, UPRIGHT, parts_of
from graphostatik.wording import Number, Symbol, Words, join, say

_FIGURE = "funiculars"
_UPRIGHT = "upright"
_PAST_SECTION = 0.04  # of its height: how far the axis of symmetry reaches beyond it
_TALL = 1.2  # height by width
_LEAST_SECTION = 65.0  # millimetres
_HANDOUTS_CIRCLE = circles.INERTIA._replace(least_size=88.0, claim=1.6)  # it has the second page
_AREAS = AREA._replace(least_size=40.0)


def construct(model: Model, case: str, board: Board) -> None:
    section = model.structure_as(CrossSection)
    stretch = stretch_for(board, section.box)
    if model.shows_provenance or not board.judge("by parts", lambda: is_taught_by_parts(section)):
        inertia = _by_strips(board, model, stretch)
        _explain_way(board, model)
    else:
        inertia = _by_parts(board, model, stretch)
    _find_principal(board, section, inertia, is_handout=not model.shows_provenance)


def _explain_way(board: Board, model: Model) -> None:
    shows_culmann, shows_mohr = shown_ways(model)
    if not shows_culmann:
        board.means = say("figure.by_mohr")
        board.remarks.append(say("note.mohrs_area"))
        return
    board.remarks += [say("note.second_pole"), say("note.strip_funiculars")]
    if not shows_mohr:
        board.means = say("figure.by_culmann")


def _by_parts(board: Board, model: Model, stretch: Enlargement) -> Inertia:
    """Five funiculars are too many for a handout. It finds the centroid by two, and sums the moments in a table.

    The moments are still constructed, in spare figures.
    """
    section = model.structure_as(CrossSection)
    parts = parts_of(section)
    space, centroid = by_parts.construct(board, model, parts, stretch)
    area = board.findings["area"].value
    axes.draw_origin(space, section, model.units, stretch)
    _record_centroid(space, section, centroid)
    board.step(say("step.steiner"))
    inertia = _in_spare_figures(board, model, stretch, area)
    board.tables.append(steiner.table(board, section, model.units, parts, centroid, bool(inertia.xy)))
    board.set_task(say("task.parts" if inertia.xy else "task.parts_without_product"))
    key = say("note.parts_table_with_product" if inertia.xy and steiner.has_own_products(parts) else "note.parts_table")
    board.directions += [say("task.parts_order_with_holes" if parts.deducts_holes else "task.parts_order"), key]
    remark = join(say("note.negative_holes"), " ", key) if parts.deducts_holes else key
    board.remarks += [remark, say("note.steiner_with_product" if inertia.xy else "note.steiner")]
    board.means = say("figure.by_parts" if inertia.xy else "figure.by_parts_without_product")
    return inertia


def _in_spare_figures(board: Board, model: Model, stretch: Enlargement, area: float) -> Inertia:
    section = model.structure_as(CrossSection)
    level, upright = _both_ways(model, _sketches(board, section, stretch, False, Rank.SPARE), stretch, (False, False))
    _draw_givens(level.section, model, (level, upright))
    level.section.write_under(section_view.origin_words(section, model.units), GIVEN)
    level.find_axis()
    upright.find_axis()
    return _without_symmetry(section, level, upright, area)


def _by_strips(board: Board, model: Model, stretch: Enlargement) -> Inertia:
    section = model.structure_as(CrossSection)
    # Where the widths are enlarged, that is for the sake of the upright strips.
    is_symmetric = (stretch.across == 1 or not model.shows_provenance) and board.judge(
        "upright axis of symmetry", lambda: is_mirrored(section)
    )
    sketches = _sketches(board, section, stretch, is_symmetric, Rank.MAIN)
    level, upright = _both_ways(model, sketches, stretch, (True, not is_symmetric))
    ways = (level,) if is_symmetric else (level, upright)
    space = level.section
    _draw_givens(space, model, ways)
    if model.shows_provenance:
        space.write_under(section_view.origin_words(section, model.units), GIVEN)
        draw_sizes(space, section, model.units, over=True)
    else:
        axes.draw_origin(space, section, model.units, stretch)
        draw_sizes(space, section, model.units, over=True, axes=axes.PRIMED)
    has_radii, _ = shown_ways(model)
    strips = [(own.way, own.numbered) for own in ways]
    board.tables.append(strip_view.strips_table(strips, section, model.units, has_radii))
    for line in stretch.lines():
        space.write_under(line, GIVEN)
    area = board.record("area", level.find_axis(), "area")
    if is_symmetric:
        return _with_symmetry(model, level, upright, area)
    upright.find_axis()
    board.step(say("step.section_centroid"))
    inertia = _without_symmetry(section, level, upright, area)
    distances = level.pole_distances() | upright.pole_distances()
    board.directions.append(say("task.strip_poles", last=Number(len(level.strips)), **distances))
    board.set_task(say("task.inertia" if inertia.xy else "task.inertia_without_product"))
    return inertia


def _both_ways(
    model: Model, sketches: tuple[Sketches, Sketches], stretch: Enlargement, are_taught: tuple[bool, bool]
) -> tuple[OneWay, OneWay]:
    level = OneWay(model, LEVEL, 1, sketches[0], stretch.up / stretch.across, is_taught=are_taught[0])
    first = len(level.strips) + 1
    return level, OneWay(model, UPRIGHT, first, sketches[1], stretch.across / stretch.up, is_taught=are_taught[1])


def _section_sketch(board: Board, figure: str, title: Words, stretch: Enlargement, rank: Rank) -> Sketch:
    widths, heights = stretch.scales
    scale = widths._replace(least_size=_LEAST_SECTION)
    return board.sketch(figure, title, scale, height_scale=None if heights == widths else heights, rank=rank)


def _sketches(
    board: Board, section: CrossSection, stretch: Enlargement, is_symmetric: bool, rank: Rank
) -> tuple[Sketches, Sketches]:
    """For the level and for the upright strips. With symmetry, those have a figure that must be asked for.

    Beside a tall section, or one that shares its page with the tables, both polygons of areas stand in one row.
    """
    title = say("figure.strip_funiculars")
    widths, heights = stretch.scales
    space = _section_sketch(board, _FIGURE, title, stretch, rank)
    beside = board.sketch(_FIGURE, title, heights, place="beside")
    if not is_symmetric:
        under = board.sketch(_FIGURE, title, widths, place="under")
        is_short_of_height = is_mirrored(section, LEVEL) or section.box.height > _TALL * section.box.width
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
    for own in ways:
        strip_view.draw_strips(space, section, own.way, own.numbered)


def _with_symmetry(model: Model, level: OneWay, upright: OneWay, area: float) -> Inertia:
    section = model.structure_as(CrossSection)
    space = level.section
    board = space.board
    shows_culmann, _ = shown_ways(model)
    board.set_task(say("task.inertia_of_symmetric" if shows_culmann else "task.inertia_by_mohr"))
    board.step(say("step.centroid_by_symmetry"))
    axis = Line(section.box.centre, UP)
    bottom, top = span(axis, section.box, _PAST_SECTION * section.box.height)
    space.line(bottom, top, Role.AXIS)
    space.add(Spot(top, Symbol("y"), bare=True, toward=UP))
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
    board.directions.append(say("task.level_poles" if shows_culmann else "task.level_pole", **level.pole_distances()))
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
    centroid = _centroid(level.section, section, level, upright.first.axis)
    upright.draw_axis(centroid)
    about_x = level.find_inertia()
    about_y = upright.find_inertia()
    by_level = board.choose("product by level strips", lambda: level.clarity(centroid) >= upright.clarity(centroid))
    product = (level if by_level else upright).find_product(centroid, about_x + about_y)
    return Inertia(area, centroid, about_x, about_y, product)


def _centroid(space: Sketch, section: CrossSection, level: OneWay, upright_axis: Line) -> Point:
    centroid = space.intersect(level.first.axis, upright_axis)
    for mark in section_view.beside_web(section, Spot(centroid, Symbol("S"), toward=UP + RIGHT)):
        space.add(mark)
    if "centroid.x" not in space.board.findings:  # else the parts have given it
        _record_centroid(space, section, centroid)
    level.draw_axis(centroid)
    return centroid


def _record_centroid(space: Sketch, section: CrossSection, centroid: Point) -> None:
    for axis, coordinate in zip("xy", coordinates(space, section.box, centroid), strict=True):
        space.board.record(f"centroid.{axis}", coordinate, "length")


def _find_principal(board: Board, section: CrossSection, inertia: Inertia, is_handout: bool) -> None:
    """Without a product they are I_x and I_y again, and so need no circle and stay out of the table."""
    scrap = board.scrap(LENGTH)
    divisor = circles.reduction(scrap, inertia, section.box.size)
    if inertia.xy:
        board.focus_on("circle")
        scale = _HANDOUTS_CIRCLE if is_handout else circles.INERTIA
        plan = board.sketch("circle", say("figure.inertia_circle"), scale, rank=Rank.SIDE)
        principal = find_principal(plan, inertia, Letters(), is_small=is_handout)
        plan.write_under(say("figure.principal_angle"), GIVEN)
        if is_handout:
            plan.write_under(say("figure.circle_layout", **Letters().slots), GIVEN)
            axes.draw_principal_axes(board, section, inertia.centroid, principal.axis)
    else:
        principal = circles.principal_axes(scrap, circles.inertia_circle(scrap, inertia.centroid, inertia, divisor))
        board.repeat("angle", principal.angle, "angle")
        board.repeat("I.max", principal.greatest * divisor, "inertia")
        board.repeat("I.min", principal.least * divisor, "inertia")
    for name in ("max", "min"):
        reduced = board.findings[f"I.{name}"].value / divisor
        gyration = circles.gyration(scrap, inertia.centroid, LEFT, DOWN, reduced, divisor / inertia.area)
        board.repeat(f"i.{name}", gyration.radius, "length")
