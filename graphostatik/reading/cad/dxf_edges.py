"""The straight edges that CAD shows for one DXF entity, in the coordinates of the block that holds it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from ezdxf.math import Vec3

from graphostatik.reading.cad.drawings import is_straight

Edge = tuple[Any, Any]  # two of ezdxf's vectors


class Fill(NamedTuple):
    """A filled triangle."""

    corners: Sequence[Any]


Piece = Edge | Fill | str  # a string names a part that is no edge

_CURVE_FIT = 2  # flags of a POLYLINE: its vertices then lie on a curve, or steer one
_SPLINE_FIT = 4
_UNSEEN = "invisible edge"
_NO_BULGE = 1e-6  # an arc that rises by half of this, as a share of its chord, is a line with a rounding error
_SLIMMEST_HEAD = 0.1  # an arrowhead's width over its length


def pieces_of(entity: Any) -> list[Piece]:
    reader = _READERS.get(entity.dxftype())
    return list(reader(entity)) if reader else [entity.dxftype()]


def _line(line: Any) -> Iterator[Piece]:
    yield line.dxf.start, line.dxf.end


def _steps(points: Sequence[Any], closed: bool) -> Iterator[Edge]:
    return pairwise([*points, *points[:1]] if closed else points)


def _run(points: Sequence[Any], closed: bool) -> list[Edge]:
    return [(start, end) for start, end in _steps(points, closed) if start != end]


def _drawn_run(points: Sequence[Any], looks: Sequence[Sequence[float]], closed: bool, normal: Any) -> Iterator[Piece]:
    """Each vertex gives the bulge and the two widths of the stretch that it starts."""
    for (start, end), (bulge, *widths) in zip(_steps(points, closed), looks, strict=False):
        if not abs(bulge) <= _NO_BULGE:
            yield "ARC"
        elif start == end:
            continue
        elif min(widths) == 0 and max(widths) >= _SLIMMEST_HEAD * start.distance(end):
            tip, base = (end, start) if widths[0] else (start, end)
            aside = normal.cross(tip - base).normalize(max(widths) / 2)
            yield from ("arrowhead", Fill([tip, base + aside, base - aside]))
        else:
            yield start, end


def _light_polyline(polyline: Any) -> Iterator[Piece]:
    points = list(polyline.vertices_in_wcs())
    yield from _drawn_run(points, polyline.get_points("bse"), polyline.closed, polyline.dxf.extrusion)


def _polyline(polyline: Any) -> Iterator[Piece]:
    if polyline.is_poly_face_mesh:
        yield from _polyface(polyline)
    elif polyline.dxf.flags & (_CURVE_FIT | _SPLINE_FIT):
        yield "smoothed POLYLINE"
    elif polyline.is_polygon_mesh:
        yield from _grid(polyline)
    elif polyline.is_2d_polyline:
        looks = [(vertex.dxf.bulge, vertex.dxf.start_width, vertex.dxf.end_width) for vertex in polyline.vertices]
        height = polyline.dxf.elevation.z
        points = [polyline.ocs().to_wcs(point.replace(z=height or point.z)) for point in polyline.points()]
        yield from _drawn_run(points, looks, polyline.is_closed, polyline.dxf.extrusion)
    else:
        yield from _run(list(polyline.points()), polyline.is_closed)


def _polyface(mesh: Any) -> Iterator[Piece]:
    """A face counts its corners from 1, and a negative number hides the edge that starts there."""
    places = [vertex.dxf.location for vertex in mesh.vertices if not vertex.is_face_record]
    for face in (vertex for vertex in mesh.vertices if vertex.is_face_record):
        numbers = [number for corner in range(4) if (number := face.dxf.get(f"vtx{corner}", 0))]
        for start, end in _steps(numbers, closed=True):
            if abs(start) != abs(end):
                yield (places[start - 1], places[abs(end) - 1]) if start > 0 else _UNSEEN


def _grid(mesh: Any) -> Iterator[Piece]:
    places = [vertex.dxf.location for vertex in mesh.vertices]
    width = mesh.dxf.n_count
    for start in range(0, len(places), width):
        yield from _run(places[start : start + width], mesh.is_n_closed)
    for start in range(min(width, len(places))):
        yield from _run(places[start::width], mesh.is_m_closed)


def _face(face: Any) -> Iterator[Piece]:
    """A triangle has its third corner twice."""
    corners = [face.dxf.vtx0, face.dxf.vtx1, face.dxf.vtx2, face.dxf.get("vtx3", face.dxf.vtx2), face.dxf.vtx0]
    for number, (start, end) in enumerate(pairwise(corners)):
        if start != end:
            yield _UNSEEN if face.is_invisible_edge(number) else (start, end)


def _mesh(mesh: Any) -> Iterator[Piece]:
    if mesh.dxf.subdivision_levels:
        yield "smoothed MESH"
        return
    places = list(mesh.vertices)
    pairs = [pair for face in mesh.faces for pair in _steps(face, closed=True)]
    pairs += [tuple(edge) for edge in mesh.edges]
    for start, end in dict.fromkeys(tuple(sorted(pair)) for pair in pairs):
        yield places[start], places[end]


def _spline(spline: Any) -> Iterator[Piece]:
    points = [tuple(point) for point in spline.control_points] or [tuple(point) for point in spline.fit_points]
    if spline.dxf.degree == 1:
        yield from _run(points, spline.closed)
    elif is_straight(points) and not spline.closed and not _is_bent_by_tangents(spline):
        yield points[0], points[-1]
    else:
        yield "SPLINE"


def _is_bent_by_tangents(spline: Any) -> bool:
    """They count where the spline is given by fit points alone."""
    if len(spline.control_points):
        return False
    way = (Vec3(spline.fit_points[-1]) - Vec3(spline.fit_points[0])).normalize()
    tangents = (spline.dxf.get(name) for name in ("start_tangent", "end_tangent"))
    return any(tangent.normalize().distance(way) > _NO_BULGE for tangent in tangents if tangent)


def _solid(solid: Any) -> Iterator[Piece]:
    yield "SOLID"
    yield from _fill(solid.wcs_vertices())


def _hatch(hatch: Any) -> Iterator[Piece]:
    yield "HATCH"
    for path in hatch.paths:
        edges = getattr(path, "edges", ())
        flat = getattr(path, "vertices", None) or [edge.start for edge in edges if hasattr(edge, "start")]
        yield from _fill([hatch.ocs().to_wcs(hatch.dxf.elevation.replace(x=at[0], y=at[1])) for at in flat])


def _fill(corners: Sequence[Any]) -> Iterator[Piece]:
    distinct = list(dict.fromkeys(corners))
    if len(distinct) == 3:
        yield Fill(distinct)


_READERS: Mapping[str, Callable[[Any], Iterator[Piece]]] = {
    "LINE": _line,
    "LWPOLYLINE": _light_polyline,
    "POLYLINE": _polyline,
    "3DFACE": _face,
    "MESH": _mesh,
    "SPLINE": _spline,
    "SOLID": _solid,
    "HATCH": _hatch,
}
