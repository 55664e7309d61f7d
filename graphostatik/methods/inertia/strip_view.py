"""What is given of the strips: their cuts and centroids, and the table of what each holds."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence

from graphostatik import plane
from graphostatik.board.construction import GIVEN, Row, Table
from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.section_view import beside_web, chords
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.units import Units
from graphostatik.problems.cross_sections.strips import LEVEL, Strip, Way
from graphostatik.wording import Number, Symbol, Words, Working, decimals_for, join, say

Numbered = Mapping[int, Strip]

_MOST_TERMS = 4  # in one line


def draw_strips(space: Sketch, section: CrossSection, way: Way, strips: Numbered) -> None:
    solid = [strip for strip in strips.values() if strip.area > 0]
    for cut in sorted({strip.start for strip in solid})[1:]:
        uncut = [strip.centroid for strip in solid if strip.start < cut < strip.end]
        across = list(chords(section, way, cut))
        spared = [min(across, key=lambda chord: abs(plane.dot(plane.middle(chord) - at, way.along))) for at in uncut]
        for chord in across:
            if chord not in spared:
                space.add(Stroke(chord, Role.OUTLINE), GIVEN)
    for number, strip in strips.items():
        spot = Spot(strip.centroid, Number(number), toward=-way.along - way.across)
        for mark in beside_web(section, spot) if way == LEVEL else [spot]:  # upright ones may share a level
            space.add(mark, GIVEN)


def rectangle_terms(section: CrossSection) -> list[Words]:
    """Height times width cubed, with signs, for a section with an upright axis of symmetry. None if a side slants."""
    sides = [side for corners in section.boundaries for side in plane.sides(corners)]
    if any(start.real != end.real and start.imag != end.imag for start, end in sides):
        return []
    axis = section.box.centre.real
    heights: dict[float, float] = {}  # by width. A side that falls at the right of the axis bounds a gap
    for start, end in sides:
        if start.real > axis:
            width = float(f"{2 * (start.real - axis):.9g}")
            heights[width] = heights.get(width, 0.0) + end.imag - start.imag
    terms: list[Words] = []
    for width, height in sorted(heights.items(), reverse=True):
        sign = (" + " if height > 0 else " − ") if terms else ""
        terms += [join(sign, Number(abs(height)), " × ", Number(width), "³")] if height else []
    return terms if len(terms) <= _MOST_TERMS else []


def strips_table(ways: Sequence[tuple[Way, Numbered]], section: CrossSection, units: Units, has_radii: bool) -> Table:
    """The medians have a column only if one of them leans."""
    strips = [(number, strip, _heading(strip)) for way, own in ways for number, strip in own.items()]
    area_decimals = decimals_for(max(strip.area for _, strip, _ in strips))
    decimals = decimals_for(section.box.size)
    heads: list[Words] = [say("table.label"), say("table.strip_area", unit=units.of("area"))]
    heads += [join(Symbol(letter), ", ", units.length) for letter in ("x_i", "y_i", "i")[: 2 + has_radii]]
    if has_radii and any(not _is_square(strip, way) for way, own in ways for strip in own.values()):
        heads.append(say("table.strip_median"))
    rows = []
    for number, strip, heading in strips:
        lengths = (Working(length, decimals) for length in (strip.centroid.real, strip.centroid.imag, strip.radius))
        cells: list[Words] = [Number(number), Working(strip.area, area_decimals), *lengths, join(Number(heading), "°")]
        rows.append(Row.of(*cells[: len(heads)]))
    return Table("strips", say("table.strips"), tuple(heads), "r" * len(heads), tuple(rows), given=True)


def _heading(strip: Strip) -> float:
    """Of its median, in degrees counter-clockwise from x."""
    return round(math.degrees(cmath.phase(strip.median)), 1) % 180


def _is_square(strip: Strip, way: Way) -> bool:
    return _heading(strip) == _heading(strip._replace(median=way.across))
