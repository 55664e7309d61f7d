"""The part of a dome that a single load stresses, and its boundary (El-Schasly, Abb. 3a and 4)."""

from __future__ import annotations

import shapely

from graphostatik.board.construction import force_noise
from graphostatik.board.marks import Area, Role, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.joints.joint_walk import JointWalk
from graphostatik.model.dome import Dome
from graphostatik.plane import Point
from graphostatik.problems.domes import dome_of
from graphostatik.wording import say

_MARGIN = 0.045  # of the foot ring's radius: the boundary runs this far outside the last stressed bars
_PIECES_OF_CORNER = 4


def draw_stressed_zone(plan: Sketch, walk: JointWalk) -> None:
    """Tinted, within its boundary. A zone that goes all round the dome has none."""
    dome = dome_of(walk.truss)
    if dome is None or len(walk.loads) != 1:
        return
    noise = force_noise(walk.board.findings)
    points = walk.truss.points
    stressed = [(points[bar.start], points[bar.end]) for bar in walk.truss.bars if abs(walk.forces[bar.name]) > noise]
    outline = _outline(dome, stressed)
    if outline:
        plan.add(Area(outline, Role.BAND, "zone"))
        plan.add(Stroke(outline, Role.CONSTRUCTION, subject="boundary"))
        plan.write_under(say("figure.stressed_zone"))


def _outline(dome: Dome, bars: list[tuple[Point, Point]]) -> tuple[Point, ...]:
    lines = shapely.MultiLineString([[(end.real, end.imag) for end in bar] for bar in bars])
    margin = _MARGIN * dome.meridian[-1].real
    panels = shapely.polygonize(list(lines.geoms))
    band = shapely.union_all([*panels.geoms, lines]).buffer(margin, quad_segs=_PIECES_OF_CORNER)
    if band.is_empty or not isinstance(band, shapely.Polygon):
        return ()
    zone = shapely.Polygon(band.exterior)
    if zone.contains(shapely.Point(dome.centre.real, dome.centre.imag)):
        return ()
    return tuple(complex(*corner) for corner in zone.exterior.coords)
