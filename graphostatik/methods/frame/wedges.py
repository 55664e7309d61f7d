"""At an overhang a funicular runs back on itself. A numeral within that wedge would fit either side."""

from __future__ import annotations

from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.resolving import Closed
from graphostatik.plane import UP, Point, cross, dot, unit

_NARROW = 0.9  # the cosine of a wedge's angle


def number_outside(space: Sketch, closed: Closed) -> None:
    """Moves the numerals of sides that form one, with each other or with the closing line."""
    polygon = (closed.end, closed.start, *closed.funicular.corners, closed.end, closed.start)
    outward: dict[tuple[Point, ...], tuple[Point, Point]] = {}  # for a side: a point on it, and the way out
    for before, tip, after in zip(polygon, polygon[1:], polygon[2:], strict=False):
        one, other = before - tip, after - tip
        if dot(unit(one), unit(other)) > _NARROW:
            reach = min(abs(one), abs(other)) / 2
            way = UP if cross(other, one) > 0 else -UP
            outward[before, tip] = (tip + reach * unit(one), way * unit(one))
            outward[tip, after] = (tip + reach * unit(other), -way * unit(other))
    for index, entry in enumerate(space.entries):
        mark = entry.mark
        if isinstance(mark, Stroke) and mark.role == Role.LABEL and mark.points in outward:
            at, toward = outward[mark.points]
            space.entries[index] = entry._replace(mark=Spot(at, mark.label, bare=True, toward=toward))
