"""Enlarged details, for the places in a force plan where lettered points huddle together."""

from __future__ import annotations

import math
from collections.abc import Sequence

from graphostatik import plane
from graphostatik.board.construction import Entry, Figure, Part
from graphostatik.board.marks import Role, Spot, Stroke, points_of
from graphostatik.plane import Point
from graphostatik.wording import named, say

_HUDDLE = 1 / 28  # of the figure's size: about the room that a label needs
_FEWEST, _MOST = 5, 400  # points


def with_details(figure: Figure) -> list[Figure]:
    """The figure, and after it up to two details, each ringed in it and named by a Roman numeral."""
    if len(figure.parts) != 1 or figure.parts[0].scale.kind != "force":
        return [figure]
    part = figure.parts[0]
    details: list[Figure] = []
    size = plane.box_of(point for entry in part.entries for point in points_of(entry.mark)).size
    if size == 0:  # no load, no force
        return [figure]
    for numeral, (centre, radius) in zip(("I", "II"), _huddles(part, size), strict=False):
        inside = tuple(e._replace(mark=m) for e in part.entries if (m := _clipped(e, centre, radius)) is not None)
        step = min(entry.step for entry in inside if isinstance(entry.mark, Spot))
        ring = Entry(
            Stroke(tuple(centre + radius * plane.heading(a) for a in range(0, 361, 6)), Role.CONSTRUCTION), step
        )
        scale = part.scale._replace(group=f"{part.scale.group}/{figure.id}/{numeral}", source=None)
        title = say("figure.detail", numeral=numeral, title=figure.title)
        details.append(Figure(f"{figure.id}-detail{len(details) + 1}", title, (Part(scale, (*inside, ring)),)))
        away = plane.unit(centre - plane.box_of(p for e in part.entries for p in points_of(e.mark)).centre)
        name = Entry(Spot(centre + radius * away, named(numeral), bare=True, toward=away), step)
        part = part._replace(entries=(*(_unlettered(entry, centre, radius) for entry in part.entries), ring, name))
    return [figure._replace(parts=(part,)), *details]


def _huddles(part: Part, size: float) -> list[tuple[Point, float]]:
    spots = [e.mark.at for e in part.entries if isinstance(e.mark, Spot) and e.mark.label is not None]
    left = list({(round(at.real / size + 1e-7, 4), round(at.imag / size + 1e-7, 4)): at for at in spots}.values())
    found: list[tuple[Point, float]] = []
    while _FEWEST <= len(left) <= _MOST:
        huddle = max(([b for b in left if abs(b - a) < 1.001 * _HUDDLE * size] for a in left), key=len)
        if len(huddle) < _FEWEST:
            break
        huddle = [b for b in left if any(abs(b - a) < 1.001 * _HUDDLE * size for a in huddle)]
        centre = plane.box_of(huddle).centre
        radius = 1.3 * max(abs(point - centre) for point in huddle)
        found.append((centre, radius))
        left = [point for point in left if abs(point - centre) > 2 * radius]
    return found


def _all_inside(points: Sequence[Point], centre: Point, radius: float) -> bool:
    return all(abs(point - centre) <= radius for point in points)


def _unlettered(entry: Entry, centre: Point, radius: float) -> Entry:
    if isinstance(entry.mark, Spot | Stroke) and _all_inside(points_of(entry.mark), centre, radius):
        return entry._replace(mark=entry.mark._replace(label=None))
    return entry


def _clipped(entry: Entry, centre: Point, radius: float) -> Spot | Stroke | None:
    """What the ring shows of a mark. It carries no tag: the figure itself is the one to be measured."""
    mark = entry.mark
    if isinstance(mark, Spot):
        return mark if _all_inside([mark.at], centre, radius) else None
    if not isinstance(mark, Stroke) or len(mark.points) != 2:
        return None
    if _all_inside(mark.points, centre, radius):
        return mark._replace(tag=None)
    line, length = plane.line_through(*mark.points), abs(mark.points[1] - mark.points[0])
    half = math.sqrt(max(radius**2 - line.offset(centre) ** 2, 0.0))
    low, high = max(0.0, line.station(centre) - half), min(length, line.station(centre) + half)
    if high <= low:
        return None
    return Stroke((line.at(low), line.at(high)), mark.role, None, mark.subject, arrow=mark.arrow and high == length)
