"""What is given of a cross-section: its material, and the origin of its coordinates."""

from __future__ import annotations

from collections.abc import Iterator

from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Area, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, Line, Point, dot
from graphostatik.problems.cross_sections.hull import crossings
from graphostatik.problems.cross_sections.strips import LEVEL, Way
from graphostatik.wording import Number, Symbol, Words, decimals_for, join, say, shortest_decimals

_THIN_WEB = 0.075  # of the section's size


def draw_section(sketch: Sketch, section: CrossSection, edge: Role = Role.MASONRY) -> None:
    """The filled outline goes to each hole and back by the same way, so that it leaves the holes open."""
    start = section.outline[0]
    by_holes = (corner for hole in section.holes for corner in (*hole, hole[0], start))
    sketch.add(Area((*section.outline, start, *by_holes), Role.MASONRY), GIVEN)
    for corners in section.boundaries:
        sketch.add(Stroke((*corners, corners[0]), edge), GIVEN)


def beside_web(section: CrossSection, spot: Spot) -> list[Spot]:
    """A name that would cover a thin web stands beside that."""
    point = spot.at
    for start, end in chords(section, LEVEL, dot(point, LEVEL.across)):
        if start.real < point.real < end.real < start.real + _THIN_WEB * section.box.size:
            edge = end if spot.toward.real > 0 else start
            return [spot._replace(unlettered=True), spot._replace(at=edge, bare=True)]
    return [spot]


def chords(section: CrossSection, way: Way, level: float) -> Iterator[tuple[Point, Point]]:
    """The pieces of a cut that lie in the material."""
    cut = Line(level * way.across, way.across * DOWN)  # the later strips lie to its left
    ends = [end for corners in section.boundaries for end in crossings(corners, cut)]
    ends.sort(key=lambda end: dot(end, way.along))
    return zip(ends[::2], ends[1::2], strict=True)


def origin_words(section: CrossSection, units: Units, axes: tuple[str, str] = ("x", "y")) -> Words:
    """From where the coordinates count."""
    x, y = map(Symbol, axes)
    corner = section.box.low
    if section.round:
        return say("figure.section_centre")
    if not corner:
        return say("figure.section_edges", x=x, y=y)
    sizes = (Number(part, decimals_of(section, part)) for part in (corner.real, corner.imag))
    left, lower = (join(size, " ", units.length) for size in sizes)
    return say("figure.section_origin", x=x, y=y, left=left, lower=lower)


def decimals_of(section: CrossSection, length: float) -> int:
    """To four digits of the section's size, without trailing zeros."""
    return shortest_decimals([length], decimals_for(section.box.size))
