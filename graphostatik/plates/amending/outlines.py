"""An outline behind the structure, such as the concrete round a strut-and-tie model."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.board.construction import Entry, Part
from graphostatik.board.marks import Area, Mark, Role, Spot, Stroke
from graphostatik.model.amendments import Outline
from graphostatik.plane import Point
from graphostatik.plates.amending.figures import Finder, replaced
from graphostatik.plates.composition import Composition
from graphostatik.sheet.figures.panel import Captioned


def outlined(composition: Composition, outline: Outline, finder: Finder) -> Composition:
    """The structure is the first figure on a scale of lengths, in each load case."""
    of_lengths = [item for item in composition.figures if item.figure.parts[0].scale.kind == "length"]
    structures = [item for item in of_lengths if finder.name_of(item).stem == finder.name_of(of_lengths[0]).stem]
    return replaced(composition, structures, [_behind(item, outline) for item in structures])


def _behind(item: Captioned, outline: Outline) -> Captioned:
    part, *others = item.figure.parts
    shift = _shift(part, outline)
    rings = [[corner + shift for corner in ring] for ring in outline.rings]
    edges = (Stroke((*ring, ring[0]), Role.BACKDROP) for ring in rings)
    areas = (Area(piece, Role.BACKDROP) for piece in _pieces(rings))
    marks: list[Mark] = [*areas, *edges]
    entries = (Entry(mark, name=f"outline {number}") for number, mark in enumerate(marks, 1))
    parts = (part._replace(entries=(*entries, *part.entries)), *others)
    return item._replace(figure=item.figure._replace(parts=parts))


def _shift(part: Part, outline: Outline) -> Point:
    """From the file's coordinates to the figure's. A figure that names no point is measured from the first."""
    spots = (entry.mark for entry in part.entries if isinstance(entry.mark, Spot))
    shifts = (spot.at - outline.landmarks[spot.subject] for spot in spots if spot.subject in outline.landmarks)
    return next(shifts, -next(iter(outline.landmarks.values()), 0j))


def _pieces(rings: Sequence[Sequence[Point]]) -> Iterator[tuple[Point, ...]]:
    """Each in one run of corners, which goes to each hole, round it the other way, and back."""
    polygons = (shapely.Polygon([(corner.real, corner.imag) for corner in ring]) for ring in rings)
    material: BaseGeometry = shapely.Polygon()
    for polygon in sorted(polygons, key=lambda own: -own.area):
        material = material.difference(polygon) if material.covers(polygon) else material.union(polygon)
    for piece in shapely.get_parts(shapely.normalize(material)):
        shell, *holes = ([complex(*at) for at in ring.coords] for ring in (piece.exterior, *piece.interiors))
        yield (*shell, *(corner for hole in holes for corner in (*hole, shell[0])))
