"""What every part of the method starts from: the section, its hull, and its centroid and moments of inertia."""

from __future__ import annotations

from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH
from graphostatik.draughting.cross_sections.inertia import Inertia, coordinates, found_aside
from graphostatik.methods.kern.axes import Axes, principal_axes
from graphostatik.model.cross_section import Corners, CrossSection, SectionLoad
from graphostatik.model.model import Model
from graphostatik.model.units import Units
from graphostatik.plane import Line, Point, dot, unit
from graphostatik.problems.cross_sections.hull import MOST_NUMBERED, crossings, hull_of

# The kern may be copied from figure to figure. The size is that of a whole construction.
CARRIED = LENGTH._replace(is_carried=True, least_size=135.0)

_NEAR = 1.0  # times the section's size: what lies further from the centroid is off the sheet


class Setting(NamedTuple):
    section: CrossSection
    load: SectionLoad
    units: Units
    hull: Corners
    size: float
    inertia: Inertia
    axes: Axes
    shows_provenance: bool

    @property
    def centroid(self) -> Point:
        return self.inertia.centroid

    @property
    def is_numbered(self) -> bool:
        """Whether the hull has so few sides that each gets a number."""
        return len(self.hull) <= MOST_NUMBERED

    def furthest(self, way: Point) -> Point:
        return max(self.hull, key=lambda corner: dot(corner - self.centroid, way))

    def reach(self, way: Point) -> float:
        """How far the section extends from its centroid."""
        return dot(self.furthest(way) - self.centroid, unit(way))

    def up_to(self, line: Line) -> Setting:
        """With only the part of the hull to the right of the line, so that figures beside it can come nearer."""
        corners = (*(corner for corner in self.hull if line.offset(corner) <= 0), *crossings(self.hull, line))
        return self._replace(hull=corners or self.hull)

    def is_near(self, distance: float) -> bool:
        return abs(distance) <= _NEAR * self.size


def set_up(board: Board, model: Model, case: str) -> Setting:
    """The section's own values are constructed aside. They are results, but the plate states them as given."""
    section = model.structure_as(CrossSection)
    size = section.box.size
    inertia = found_aside(board, section)
    board.repeat("area", inertia.area, "area")
    for axis, place in zip("xy", coordinates(board.scrap(LENGTH), section.box, inertia.centroid), strict=True):
        board.repeat(f"centroid.{axis}", place, "length")
    for name, moment in (("x", inertia.x), ("y", inertia.y), ("xy", inertia.xy)):
        board.repeat(f"I.{name}", moment, "inertia")
    axes = principal_axes(board, inertia, size)
    load = section.loads[case]
    return Setting(section, load, model.units, hull_of(section), size, inertia, axes, model.shows_provenance)
