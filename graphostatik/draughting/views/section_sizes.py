"""What fixes a cross-section's whole shape: chains of dimensions, or else a table of its corners."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise

from graphostatik.board.construction import Row, Table
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.givens import draw_dimensions
from graphostatik.model.cross_section import Corners, CrossSection
from graphostatik.model.units import Units
from graphostatik.plane import RIGHT, UP, Point, dot
from graphostatik.wording import Number, Symbol, Words, decimals_for, say, shortest_decimals

_MOST_PLACES = 8  # along one chain of dimensions
_SAME_PLACE = 6  # decimals of a share of the section's size
_SHORT_LINK = 0.045  # of the section's size: too short for its number


def draw_sizes(
    sketch: Sketch, section: CrossSection, units: Units, over: bool = False, axes: Sequence[str] = "xy"
) -> None:
    """Chains go to all corners, or only to the edges where a table has the rest. Widths may stand `over` it."""
    if _needs_table(section):
        draw_dimensions(sketch, _round_edges(section) or section.box, over=over)
        sketch.board.tables += _corner_tables(section, units, axes)
    else:
        draw_dimensions(sketch, _all_places(section), over=over)
    if section.bores:
        sketch.board.tables.append(_bore_table(section, units, axes))


def _round_edges(section: CrossSection) -> list[Point]:
    return [sign * size / 2 * (RIGHT + UP) for size in section.round or () if size for sign in (-1, 1)]


def _polygons(section: CrossSection) -> Sequence[Corners]:
    """The boundaries that stand for no circle."""
    circles = sum(map(bool, section.round or ()))
    return section.without_bores[circles:]


def _all_places(section: CrossSection) -> list[Point]:
    return [*_round_edges(section), *(corner for corners in _polygons(section) for corner in corners)]


def _needs_table(section: CrossSection) -> bool:
    return bool(_polygons(section)) and any(_is_crowded(section, way) for way in (RIGHT, UP))


def _is_crowded(section: CrossSection, way: Point) -> bool:
    """One short link can have its number beside it, but of two in a row nobody can tell which corner is meant."""
    box = section.box
    places = {round(dot(point - box.low, way) / box.size, _SAME_PLACE) for point in _all_places(section)}
    links = [end - start for start, end in pairwise(sorted(places))]
    return len(places) > _MOST_PLACES or any(max(pair) < _SHORT_LINK for pair in pairwise(links))


def _decimals(section: CrossSection, lengths: Iterable[float]) -> int:
    """The fewest that lose nothing, up to four digits of the section's shorter side."""
    return shortest_decimals(list(lengths), decimals_for(min(section.box.width, section.box.height)))


def _corner_tables(section: CrossSection, units: Units, axes: Sequence[str]) -> list[Table]:
    polygons = _polygons(section)
    decimals = _decimals(section, (part for own in polygons for at in own for part in (at.real, at.imag)))
    rows = []
    for number, corners in enumerate(polygons, 1 if section.round else 0):
        name = say("table.section_hole", number=Number(number)) if number else say("table.section_outline")
        for index, corner in enumerate(corners):
            cells: list[Words] = [Number(corner.real, decimals), Number(corner.imag, decimals)]
            if section.holes:
                cells.insert(0, "" if index else name)
            rows.append(Row.of(*cells))
    all_heads: tuple[Words, ...] = ("", *(Symbol(axis) for axis in axes))
    heads = all_heads[-len(rows[0].cells) :]
    title = say("table.corners_in_order", unit=units.length)
    return Table("outline", title, heads, "lrr"[-len(heads) :], tuple(rows), given=True).in_parts()


def _bore_table(section: CrossSection, units: Units, axes: Sequence[str]) -> Table:
    sizes = [(bore.centre.real, bore.centre.imag, bore.diameter) for bore in section.bores]
    decimals = _decimals(section, (size for own in sizes for size in own))
    rows = tuple(Row.of(*(Number(size, decimals) for size in own)) for own in sizes)
    heads: tuple[Words, ...] = (*(Symbol(axis) for axis in axes), say("table.bore_diameter"))
    return Table("bores", say("table.bores", unit=units.length), heads, "rrr", rows, given=True)
