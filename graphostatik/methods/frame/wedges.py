"""Labels at a narrow wedge, which would fit either side. A funicular has one where it runs back at an overhang."""

from __future__ import annotations

from itertools import islice

from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.resolving import Closed
from graphostatik.plane import UP, Point, cross, dot, unit

_NARROW = 0.9  # the cosine of a wedge's angle
_SLIVER = (0.985, 1 - 1e-6)  # likewise, between a reaction and a resultant
_LETTERED = 0.45  # of the reaction, from the wedge's tip


def name_outside(plan: Sketch) -> None:
    """A reaction that hugs a dashed line has its name on its other side."""
    strokes = [(index, own.mark) for index, own in enumerate(plan.entries) if isinstance(own.mark, Stroke)]
    dashed = [mark.points[::way] for _, mark in strokes if mark.role == Role.CONSTRUCTION for way in (1, -1)]
    for index, arrow in (own for own in strokes if own[1].role == Role.REACTION and own[1].label):
        wedges = (
            (tip, far - tip, line[1] - tip)
            for tip, far in (arrow.points, arrow.points[::-1])
            for line in dashed
            if line[0] == tip and _SLIVER[0] < dot(unit(far - tip), unit(line[1] - tip)) < _SLIVER[1]
        )
        for tip, run, other in islice(wedges, 1):
            entry = plan.entries[index]
            away = unit(run) * (UP if cross(other, run) > 0 else -UP)
            plan.entries[index] = entry._replace(mark=arrow._replace(label=None))
            plan.add(Spot(tip + _LETTERED * run, arrow.label, bare=True, toward=away), entry.step)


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
