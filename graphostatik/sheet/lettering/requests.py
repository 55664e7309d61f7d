"""What a label asks for: the places where it could stand, each with a cost. Lengths are millimetres."""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum, auto
from typing import NamedTuple

import shapely

from graphostatik.plane import UP, Point, dot, heading, unit
from graphostatik.sheet.primitives import Cue
from graphostatik.sheet.text.typefaces import Setting

CLEARANCE = 0.3  # between a label and anything else
ROSE = tuple(heading(angle) for angle in range(0, 360, 15))

_SHIFTS = (0, -0.07, 0.07, -0.14, 0.14, -0.21, 0.21, -0.28, 0.28, -0.35, 0.35, -0.42, 0.42)  # from a line's middle
_FROM_ENDS = (14.0, 10.0, 6.5, 3.5)  # of a long line, which may stand clear of a bundle only there
_IN_THE_OPEN = 4.6  # from a rim: past the row of labels that belong to the lines there
_CORNER_PULL = 1.6  # how soon a box that goes round a point turns its corner to it

Place = tuple[Point, float]  # a label's centre, and the cost of standing there
Segment = tuple[Point, Point]


class Turn(IntEnum):
    """The order in which labels choose. Those with the least freedom come first."""

    POINTS = auto()
    ROWS = auto()
    ARROWS = auto()
    REGIONS = auto()
    LINES = auto()


class Version(NamedTuple):
    """A label as it stands during some steps."""

    setting: Setting
    cue: Cue
    bars: str = ""  # that it names, parted by |


class LabelRequest(NamedTuple):
    versions: tuple[Version, ...]  # the last is the largest; earlier ones stand until it appears
    anchor: Point  # where a leader would end
    places: Sequence[Place]
    turn: Turn
    entries: tuple[str, ...]  # the names of the marks that it letters
    line: Segment | None = None  # the heavy line that it names, to which it must stand nearer than to any other
    row: Point | None = None  # the pole of its row, whose labels list their places alike and choose together
    name: str = ""  # by which a model file calls it; those of several marks are parted by |
    pin: Point | None = None  # its centre, where the author has chosen that

    @property
    def half(self) -> Point:
        return half_size(self.versions[-1].setting)


def half_size(setting: Setting) -> Point:
    return (setting.ink.high - setting.ink.low) / 2 + CLEARANCE * (1 + 1j)


def depth(half: Point, direction: Point) -> float:
    """How far a box's centre must lie from a line, in this direction, to clear it."""
    return abs(direction.real) * half.real + abs(direction.imag) * half.imag


def outside(point: Point, half: Point, direction: Point, gap: float) -> Point:
    """The centre of a box whose nearest edge is the gap away from a point."""
    stretched = direction * _CORNER_PULL / max(abs(direction.real), abs(direction.imag))
    x = max(-1.0, min(1.0, stretched.real))
    y = max(-1.0, min(1.0, stretched.imag))
    return point + gap * direction + complex(x * half.real, y * half.imag)


_ROUND_A_POINT = tuple(
    (further, direction, outside(0j, 1 + 1j, direction, 0))
    for further, directions in ((0.0, ROSE[::2]), (0.9, ROSE), (1.9, ROSE[1::2]))
    for direction in directions
)


def around(point: Point, half: Point, toward: Point, gap: float, cost_of_turning: float = 1.0) -> list[Place]:
    backward = unit(toward).conjugate()
    places = []
    for further, direction, corner in _ROUND_A_POINT:
        centre = point + (gap + further) * direction + complex(corner.real * half.real, corner.imag * half.imag)
        turned_away = (1 - (direction * backward).real) / 2
        places.append((centre, cost_of_turning * turned_away + 0.9 * further))
    return places


def beyond(point: Point, half: Point, toward: Point) -> list[Place]:
    """For the name of an outer space."""
    places = []
    for gap in (_IN_THE_OPEN, 6, 8, 3, 1):
        for angle in (0, 15, -15, 30, -30, 50, -50):
            way = unit(toward) * heading(angle)
            places.append((point + (gap + depth(half, way)) * way, abs(angle) / 30 + abs(gap - _IN_THE_OPEN) / 2))
    return places


def along(segment: Segment, half: Point, toward: Point, gap: float, cost_of_other_side: float = 0.3) -> list[Place]:
    """Beside a line, best at its middle and on the side that is asked for."""
    start, end = segment
    normal = unit(end - start) * UP
    if dot(normal, toward) < -1e-6:
        normal = -normal
    aside = (gap + depth(half, normal)) * normal
    places = []
    for shift in (*_SHIFTS, *_shifts_to_ends(abs(end - start))):
        foot = start + (0.5 + shift) * (end - start)
        places += [(foot + aside, 3 * abs(shift)), (foot - aside, 3 * abs(shift) + cost_of_other_side)]
    return places


def _shifts_to_ends(length: float) -> list[float]:
    shifts = (0.5 - distance / length for distance in _FROM_ENDS if length > distance)
    return [sign * shift for shift in shifts if shift > _SHIFTS[-1] for sign in (-1, 1)]


def inside(outline: Sequence[Point]) -> tuple[Point, list[Place]]:
    """The roomiest point of an area, and places near it."""
    area = shapely.make_valid(shapely.Polygon([(point.real, point.imag) for point in outline]))
    if area.area < 1e-6:
        return outline[0], []
    radius = shapely.maximum_inscribed_circle(shapely.buffer(area, 0), 0.05)
    centre = complex(*radius.coords[0])
    near = [(centre + step * way, 0.4 * step) for step in (0.7, 1.5, 3.0) for way in ROSE[::3]]
    return centre, [(at, cost) for at, cost in [(centre, 0.0), *near] if shapely.contains_xy(area, at.real, at.imag)]
