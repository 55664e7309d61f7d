"""Pins, rollers, arrowheads, dimension lines and hatching, as primitives. All sizes are millimetres."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from graphostatik.board.marks import Arc, Pointer
from graphostatik.plane import UP, Point, unit
from graphostatik.sheet.primitives import LINES, NO_MARKS, PAPER, SYMBOLS, Cue, Marks, Path, Pen, Primitive, Ring
from graphostatik.sheet.styles import BOLD, FINE, HAIR, HAIRLINE

JOINT_RADIUS = 0.7
BEARING_DEPTH = 6.4
BEARING_HALF_WIDTH = 3.4
ARC_RADIUS = 7.0
DIMENSION_OFFSET = 9.0
SHORT_DIMENSION = 4.0  # under this, two heads between the witness lines would be a blot
OUTER_ARROW = 3.0
DIMENSION_PEN = Pen(HAIR, kind="dimensions")
BARB_LENGTH = 1.9
WALLS = ("fixed", "guided")  # the supports that are drawn as one

_POINTER_LENGTH = 9.0
_SHORT_POINTER = 5.0
_LONG_POINTER = 14.0
_HEADING_RADIUS = 2.4  # of the arc on an arrow
_LONG_HEADING_RADIUS = 3.2
_HEAD = 2.6
_BOLD_HEAD = 4.2
_HAIRLINE_HEAD = 2.0
_NOTCH = 0.8  # of a head's length: where the shaft enters it
_BARB_OVERHANG = 0.48  # on either side of its line
_TRIANGLE_HEIGHT = 3.4
_TRIANGLE_HALF_WIDTH = 2.1
_TRIANGLE_SHARE = 0.62  # of the opening between steep bars
_CLEAR_OF_BAR = 0.4
_WALL_HALF_WIDTH = 5.0
_WHEEL_RADIUS = 0.6
_WHEELS = 2 * _WHEEL_RADIUS + 0.1
_SLIDE_HALF_WIDTH = 3.2
_COIL = ((0.0, 0.0), (1.2, 0.0), (1.5, 1.4), (2.1, -1.4), (2.7, 1.4), (3.3, -1.4), (3.9, 1.4), (4.5, -1.4), (4.8, 0.0))
_GROUND_DEPTH = {
    "fixed": 0.0,
    "guided": _WHEELS + 0.2,
    "pin": _TRIANGLE_HEIGHT,
    "roller": _TRIANGLE_HEIGHT + _WHEELS,
    "spring": 5.3,
}
_GROUND_PITCH = 0.85  # of the strokes that hatch it
_GROUND_STROKE = 1.1
_OFF_GRID = 0.37  # of the spacing: hatching that is shifted so does not fall on a round edge


def stroke(points: tuple[Point, ...], pen: Pen, cue: Cue, marks: Marks = NO_MARKS) -> list[Primitive]:
    """A line. A double one is its axis in white, which clears what lies under it, and a stroke on either side."""
    if not pen.core:
        return [Path(points, pen, cue, marks=marks)]
    axis = Path(points, pen._replace(width=pen.core, colour=PAPER), cue, marks=marks)
    side_pen = pen._replace(width=(pen.width - pen.core) / 2, core=0.0)
    aside = unit(points[-1] - points[0]) * UP * (pen.width + pen.core) / 4
    sides = [tuple(point + offset for point in points) for offset in (aside, -aside)]
    return [axis, *(Path(side, side_pen, cue, marks={"class": "side"}) for side in sides)]


def arrow(
    points: Sequence[Point], pen: Pen, cue: Cue, short_of: float = 0.0, marks: Marks = NO_MARKS
) -> list[Primitive]:
    """A line with a head at its end. The head stops short where a ring will stand on the point."""
    length = sum(abs(end - start) for start, end in pairwise(points))
    along = unit(points[-1] - points[-2])
    usual = _BOLD_HEAD if pen.width == BOLD else _HEAD if pen.width > HAIR else _HAIRLINE_HEAD
    size = min(usual, 0.6 * length)
    half_width = size * (0.2 if pen.width > FINE else 0.16)
    tip = points[-1] - along * min(short_of, 0.2 * length)
    notch = tip - _NOTCH * size * along
    head = (tip, tip - along * complex(size, half_width), notch, tip - along * complex(size, -half_width))
    # Of a curved shaft, the points that lie under the head go.
    shaft = [point for point in points[:-1] if len(points) == 2 or abs(point - tip) > _NOTCH * size]
    return [Path((*shaft, notch), pen._replace(core=0.0), cue, marks=marks), _solid(head, pen, cue)]


def barb(at: Point, direction: Point, pen: Pen, cue: Cue) -> Primitive:
    """An arrowhead on a line, with its middle at a point."""
    tip = at + unit(direction) * BARB_LENGTH / 2
    back = [tip - unit(direction) * complex(BARB_LENGTH, side * (_BARB_OVERHANG + pen.width / 2)) for side in (1, -1)]
    return _solid((tip, *back), pen, cue)._replace(marks={"class": "sense"})


def _solid(outline: tuple[Point, ...], pen: Pen, cue: Cue) -> Path:
    return Path(outline, Pen(0, pen.colour, layer=SYMBOLS, kind=pen.kind), cue, fill=pen.colour)


def pointer_ends(pointer: Pointer) -> tuple[Point, Point]:
    """The near and the far end of the arrow, from its point."""
    out = unit(pointer.direction) * (1 if pointer.pulls else -1)
    if pointer.clear_of_bearing:
        near = BEARING_DEPTH
    elif pointer.short:
        near = 0.0
    else:
        near = JOINT_RADIUS + 0.2
    length = _SHORT_POINTER if pointer.short else _LONG_POINTER if pointer.long else _POINTER_LENGTH
    return pointer.aside + near * out, pointer.aside + (near + length) * out


def heading_radius(pointer: Pointer) -> float:
    return _LONG_HEADING_RADIUS if pointer.long else _HEADING_RADIUS


def track_legs(mark: Arc) -> tuple[Point, Point, Point]:
    """From a roller's point: the lower end of its ground, the vertex of its slope, and the end of the level leg."""
    track = mark.start * cmath.rect(1, mark.sweep)
    foot = unit(mark.ground) * _GROUND_DEPTH["roller"] - BEARING_HALF_WIDTH * track
    vertex = foot - (ARC_RADIUS + 0.5) * track
    return foot, vertex, vertex + (ARC_RADIUS + 1.5) * mark.start


def arc(centre: Point, start: Point, sweep: float, radius: float) -> tuple[Point, ...]:
    pieces = max(4, int(abs(sweep) * 10))
    return tuple(centre + radius * unit(start) * cmath.rect(1, sweep * i / pieces) for i in range(pieces + 1))


def bearing(at: Point, kind: str, toward: Point, cue: Cue, marks: Marks, opening: float = math.inf) -> list[Primitive]:
    """The marks go on its triangle, coil or slide, or on the wall where it is fixed. It narrows to clear steep bars."""

    def place(depth: float, across: float) -> Point:
        return at + unit(toward) * complex(depth, across)

    def wheels(depth: float, apart: float) -> list[Primitive]:
        return [Ring(place(depth, side * apart), _WHEEL_RADIUS, pen._replace(width=HAIR), cue) for side in (-1, 0, 1)]

    pen = Pen(FINE, layer=LINES, kind="supports")
    ground = _GROUND_DEPTH[kind]
    is_wall = kind in WALLS
    half = _WALL_HALF_WIDTH if is_wall else min(BEARING_HALF_WIDTH, opening * ground - _CLEAR_OF_BAR)
    face = Path((place(ground, -half), place(ground, half)), pen, cue)
    drawn: list[Primitive] = []
    for number in range(1, int(2 * half / _GROUND_PITCH) + 1):
        across = -half + _GROUND_PITCH * number
        ends = (place(ground, across), place(ground + _GROUND_STROKE, across - _GROUND_STROKE))
        drawn.append(Path(ends, HAIRLINE._replace(kind=pen.kind), cue))
    if kind == "fixed":
        return [face._replace(marks=marks), *drawn]
    if kind == "spring":
        coil = (*(place(*corner) for corner in _COIL), place(ground, 0))
        return [*drawn, face, Path(coil, pen, cue, marks=marks)]
    if kind == "guided":
        slide = (place(0, -_SLIDE_HALF_WIDTH), place(0, _SLIDE_HALF_WIDTH))
        drawn += [face, Path(slide, pen._replace(width=2 * FINE), cue, marks=marks)]
        return drawn + wheels(ground - _WHEELS / 2, 2.0)
    base = min(_TRIANGLE_HALF_WIDTH, _TRIANGLE_SHARE * opening * _TRIANGLE_HEIGHT)
    triangle = (at, place(_TRIANGLE_HEIGHT, -base), place(_TRIANGLE_HEIGHT, base))
    drawn += [face, Path(triangle, pen, cue, fill=PAPER, marks=marks)]
    if kind == "roller":
        drawn += wheels(ground - _WHEELS / 2, 1.4)
    return drawn


def hatching(outline: Sequence[Point], direction: Point, spacing: float, pen: Pen, cue: Cue) -> list[Primitive]:
    """The outline is turned until the strokes lie level, and they are turned back."""
    turned = [point / direction for point in outline]
    area = shapely.make_valid(shapely.Polygon([(point.real, point.imag) for point in turned]))
    if area.is_empty:
        return []
    left, bottom, right, top = area.bounds
    numbers = np.arange(math.ceil(bottom / spacing - _OFF_GRID), math.floor(top / spacing - _OFF_GRID) + 1)
    if not len(numbers):
        return []
    rules = np.empty((len(numbers), 2, 2))
    rules[:, :, 0] = left - 1, right + 1
    rules[:, :, 1] = ((numbers + _OFF_GRID) * spacing)[:, None]
    pieces = shapely.get_parts(shapely.intersection(shapely.multilinestrings(rules), area))
    pieces = pieces[shapely.length(pieces) > 0.05]
    starts, ends = (shapely.get_coordinates(shapely.get_point(pieces, end)).tolist() for end in (0, -1))
    pairs = zip(starts, ends, strict=True)
    return [Path((complex(*start) * direction, complex(*end) * direction), pen, cue) for start, end in pairs]


def dimension_line(start: Point, end: Point, offset: Point, cue: Cue) -> list[Primitive]:
    """With a head at each end, and witness lines back to the two points. A short one has its heads outside."""
    is_short = bool(offset) and abs(end - start) < SHORT_DIMENSION
    halfway = (start + end) / 2 + offset
    out = unit(offset) if offset else unit(end - start) * UP
    drawn: list[Primitive] = [Path((start + offset, end + offset), DIMENSION_PEN, cue)] if is_short else []
    for point in (start, end):
        foot = point + 1.5 * out if offset else point - out
        tail = point + offset + OUTER_ARROW * unit(point + offset - halfway) if is_short else halfway
        drawn += arrow((tail, point + offset), DIMENSION_PEN, cue)
        drawn.append(Path((foot, point + offset + out), DIMENSION_PEN, cue))
    return drawn


def dimension_chain(stations: Sequence[Point], inward: Point, cue: Cue) -> list[Primitive]:
    """A builder's chain: at each station a short witness line, and a slanting tick."""
    along = unit(stations[-1] - stations[0])
    tick = 0.65 * along * (1 + 1j)
    drawn: list[Primitive] = [Path((stations[0] - 1.2 * along, stations[-1] + 1.2 * along), DIMENSION_PEN, cue)]
    for at in stations:
        drawn.append(Path((at - 1.2 * inward, at + 2.6 * inward), DIMENSION_PEN, cue))
        drawn.append(Path((at - tick, at + tick), DIMENSION_PEN._replace(width=FINE, layer=LINES), cue))
    return drawn
