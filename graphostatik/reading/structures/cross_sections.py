"""The tables of a model file that describe a cross-section and its loads."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations, groupby

import shapely

from graphostatik import limits, plane
from graphostatik.errors import warn
from graphostatik.model.cross_section import Bore, Corners, CrossSection, SectionLoad
from graphostatik.model.forms.profiles import round_hole
from graphostatik.model.units import Units
from graphostatik.plane import Point
from graphostatik.reading.field import Field
from graphostatik.reading.structures.bar_loads import load_name
from graphostatik.reading.structures.profiles import SIZES, read_profile

KEYS = ("cross_section",)

_MOST_HOLES = 40
_THINNEST = 1e-6  # its area, in shares of the square round it
_FINEST_BORE = 1e-4  # of the section's size
_ROUND_A_BORE = 1.0004  # times its diameter: that polygon holds the whole circle


def read(fields: Mapping[str, Field], units: Units) -> CrossSection:
    table = fields["cross_section"]
    if table.peek("shape").given and table.peek("outline").given:
        raise table.error("has both a shape and an outline. Keep one.")
    if table.peek("shape").given:
        shape = table.peek("shape").choice(SIZES)
        own = table.table("shape", *SIZES[shape], "holes", "tension")
        section = read_profile(shape, own)
    elif table.peek("outline").given:
        own = table.table("outline", "holes", "tension")
        section = CrossSection(read_corners(own["outline"]), (), {})
    else:
        raise table.error(f"needs an outline = [[x, y], ...], or a shape: {', '.join(SIZES)}.")
    section = _with_holes(section, own["holes"])
    if sum(map(plane.signed_area, section.boundaries)) < _THINNEST * section.box.size**2:
        raise table.error("is too thin to be drawn. Check its sizes and their unit.")
    loads = {case: _load(field) for case, field in fields["loads"].entries()}
    if len({load.name for load in loads.values() if load.name}) > 1:
        warn("loads: the force on a cross-section has one `name` in all load cases. The first is taken.")
    takes_tension = own["tension"].otherwise(True).flag()
    return replace(section, loads=loads or {"main": SectionLoad()}, takes_tension=takes_tension)


def read_corners(field: Field) -> Corners:
    """Counter-clockwise, and each once."""
    wanted = "three or more corners in their order, as in [[0, 0], [8, 0], [8, 1], [0, 12]]"
    items = field.items(wanted)
    limits.at_most(len(items), limits.DIVISIONS, "corners")
    corners = [corner for corner, _ in groupby(item.point() for item in items)]
    if corners[:1] == corners[-1:]:
        corners = corners[:-1]
    if len(corners) < 3:
        raise field.wrong(wanted)
    if all(plane.are_parallel(corner - corners[0], corners[1] - corners[0]) for corner in corners):
        raise field.error("has all its corners in one line, and so no area. Check their coordinates.")
    if not polygon(corners).is_valid:
        raise field.error(f"crosses or touches itself{_where(corners)}. List the corners in their order round it.")
    if plane.signed_area(corners) < 0:
        corners.reverse()
    return tuple(corners)


def polygon(corners: Sequence[Point], holes: Sequence[Corners] = ()) -> shapely.Polygon:
    shell, *bores = ([(corner.real, corner.imag) for corner in ring] for ring in (corners, *holes))
    return shapely.Polygon(shell, bores)


def _where(corners: Sequence[Point]) -> str:
    """Shapely's reason ends in the place, as in Self-intersection[1 2]."""
    place = str(shapely.is_valid_reason(polygon(corners))).partition("[")[2].rstrip("]").split()
    return f" at [{float(place[0]):g}, {float(place[1]):g}]" if place else ""


def _with_holes(section: CrossSection, field: Field) -> CrossSection:
    items = field.items("a list of outlines or round holes")
    if not items:
        return section
    limits.at_most(len(items), _MOST_HOLES, "holes")
    holes = [_hole(item, section) for item in items]
    polygons = [hole for hole in holes if not isinstance(hole, Bore)]
    bores = tuple(hole for hole in holes if isinstance(hole, Bore))
    limits.at_most(sum(map(len, polygons)), limits.DIVISIONS, "corners of holes")
    material = polygon(section.outline, section.holes)
    rooms = list(zip(items, map(_room_for, holes), strict=True))
    for item, room in rooms:
        if not material.contains_properly(room):
            raise item.error("does not lie wholly inside the material. A notch in the edge belongs to the outline.")
    for (item, room), (other, next_room) in combinations(rooms, 2):
        if room.intersects(next_room):
            raise other.error(f"meets {item.key}. Give the two as one hole, or move them apart.")
    return replace(section, holes=(*section.holes, *polygons, *map(round_hole, bores)), bores=bores)


def _hole(field: Field, section: CrossSection) -> Corners | Bore:
    if isinstance(field.value, Mapping):
        own = field.table("centre", "diameter")
        bore = Bore(own["centre"].point(), own["diameter"].positive())
        if bore.diameter < _FINEST_BORE * section.box.size:
            raise own["diameter"].error("is too small to be drawn. Check it and its unit.")
        return bore
    corners = field.items("a list of corners, or { centre = [x, y], diameter = d }")
    if any(isinstance(corner.value, int | float) for corner in corners):
        raise field.error(
            "is no outline. Put even one hole in brackets of its own: holes = [[[1, 1], [2, 1], [2, 2]]]."
        )
    return read_corners(field)[::-1]


def _room_for(hole: Corners | Bore) -> shapely.Polygon:
    """A round hole that only touches an edge must be found to meet it, though its polygon's side stops short."""
    if isinstance(hole, Bore):
        return polygon(round_hole(hole._replace(diameter=_ROUND_A_BORE * hole.diameter)))
    return polygon(hole)


def _load(table: Field) -> SectionLoad:
    own = table.table("force", "at", "moment", "name")
    force = own["force"].otherwise(0).number()
    moment = complex(*own["moment"].force(2)) if own["moment"].given else 0j
    if own["at"].given and not force:
        raise own["at"].error("is where a force acts, but there is none. Give one, such as force = -100 for a push.")
    if not force and not moment:
        raise table.error("has no load. Give a force, such as force = -100 with at = [x, y], or a moment = [Mx, My].")
    name = load_name(own["name"]) if own["name"].given else ""
    return SectionLoad(force, own["at"].point() if own["at"].given else None, moment, name)
