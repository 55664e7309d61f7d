"""Inking what has a fixed size on paper: the arrows of forces and couples, and the arcs of angles."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from graphostatik import plane
from graphostatik.board.construction import Entry, Part
from graphostatik.board.marks import Arc, Area, Barb, Bearing, Pointer, Role
from graphostatik.plane import RIGHT, UP, Point, unit
from graphostatik.sheet import symbols
from graphostatik.sheet.figures.collinear import same_point
from graphostatik.sheet.figures.ink import Ink, cue_of
from graphostatik.sheet.lettering import requests
from graphostatik.sheet.lettering.obstacles import Points, distances
from graphostatik.sheet.lettering.requests import Place, Segment, Turn
from graphostatik.sheet.primitives import LINES, Path, Primitive
from graphostatik.sheet.styles import BOLD, HEAVY

_MEMBERS = (Role.BAR, Role.BEAM, Role.TENSION, Role.COMPRESSION)

# Lengths are millimetres.
_ASIDE = 1.9  # from a line that would hide an arrow
_HIDDEN = 0.9  # from a line, within which a shaft merges with it
_SHAFT_SHARES = np.array([0.15, 0.5, 0.85])
_PAST_WALL = 1.6  # a fixed end's hatching is much shallower than a pin
_INTO_GROUND = 0.6  # a cosine
_SIDEWAYS = (0.0, -0.25, 0.25, -0.5, 0.5, -0.75, 0.75)  # in half widths of a label, which is then still over its arrow
_STEEP = 0.75  # a sine
_ALONG_WALL = 0.4  # likewise
_LABEL_GAP = 0.4
_LEVEL_LEG = 1.8  # radii of the arc on an arrow
_CLEAR_OF_JOINT = 1.8  # likewise
_COST_OF_TURNING = 2.0  # from straight behind an arrow's tail
_COST_OF_TURNING_LONG = 0.45  # such an arrow stands alone, so its label may dodge a mere line of action
_COST_OF_LEVEL = 0.2  # beside the arc on such an arrow
_COST_OF_BESIDE = 1.6  # of a name beside the shaft

_BARB_FROM_JOINT = 4.2
_SHORTEST_BARBED = 14.0  # a shorter bar has no room for its number between two arrowheads
_BETWEEN_BARBS = 2.1  # from axis to axis
_FURTHEST_BARB = 0.33  # of its bar

_COUPLE_RADIUS = 0.7 * symbols.ARC_RADIUS
_WALL_COUPLE_RADIUS = 0.9 * symbols.ARC_RADIUS
_WALL_COUPLE_SWEEP = 2.3  # radians: before the wall, and clear of it
_COUPLE_TURNS = (0, 30, -30, 60, -60, 90, -90, 135, -135, 180)  # degrees
_HEAD_POINTS = 7  # of a couple's curve, that lie under its head or near it
_NARROW_ANGLE = 0.6  # radians; a narrower one is marked further out, where its arms are apart


def ink_arrows(ink: Ink) -> None:
    """Call it when the lines and the supports are inked, since arrows keep clear of them."""
    entries = ink.part.entries
    pointers = [(entry, entry.mark) for entry in entries if isinstance(entry.mark, Pointer)]
    if pointers:
        _pointers(ink, pointers)
    for entry in entries:
        if isinstance(entry.mark, Arc):
            (_couple if entry.mark.arrow else _angle)(ink, entry, entry.mark)
    _barbs(ink, [(entry, entry.mark) for entry in entries if isinstance(entry.mark, Barb)])


def _lasting_lines(primitives: Sequence[Primitive], thinnest: float) -> Points:
    """The two ends of each."""
    paths = (own for own in primitives if isinstance(own, Path) and own.cue.until is None)
    heavy = (path for path in paths if path.pen.width >= thinnest and path.pen.layer >= LINES and not path.pen.dashes)
    return np.array([piece for path in heavy for piece in pairwise(path.points)], dtype=complex).reshape(-1, 2)


def _pointers(ink: Ink, pointers: Sequence[tuple[Entry, Pointer]]) -> None:
    lines = _lasting_lines([own for own in ink.primitives if own.pen.kind in _MEMBERS], HEAVY)
    bearings = {entry.mark.at: entry.mark for entry in ink.part.entries if isinstance(entry.mark, Bearing)}
    for entry, pointer in sorted(pointers, key=lambda own: own[0].step):
        ends = symbols.pointer_ends(_past_bearing(pointer, bearings))
        near, far = (ink.frame.place(pointer.at) + end for end in ends)
        # On a diagram its place is read off, and in a view of space bars only seem to lie on it.
        stays = ink.part.height_scale or pointer.view or entry.until is not None
        shift = 0j if stays else _way_out((near, far), lines, ink)
        near, far = near + shift, far + shift
        if entry.until is None and pointer.label is not None:
            lines = np.vstack([lines, [near, far]])
        shaft = (near, far) if pointer.pulls else (far, near)
        marks = {f"data-{pointer.role.value}": pointer.joint, "data-view": pointer.view} if pointer.joint else {}
        pen = ink.look.style.pens[pointer.role]
        pen = pen._replace(width=BOLD) if pointer.bold else pen
        ink.primitives += symbols.arrow(shaft, pen, cue_of(entry), marks=marks)
        if pointer.has_arc:
            _heading(ink, entry, shaft, pointer)
            far += 0 if pointer.pulls else _past_arc(unit(far - near), symbols.heading_radius(pointer))
        if pointer.label is not None:
            setting = ink.set(pointer.label)
            turning = _COST_OF_TURNING_LONG if pointer.long else _COST_OF_TURNING
            places = _at_arrow((near, far), requests.half_size(setting), shift, turning)
            if pointer.long and not pointer.pulls:
                radius = symbols.heading_radius(pointer) if pointer.has_arc else 0.0
                places += _at_tail(shaft, requests.half_size(setting), radius)
            ink.ask(entry, setting, far, places, Turn.ARROWS)


def _heading(ink: Ink, entry: Entry, shaft: Segment, pointer: Pointer) -> None:
    """At its tail; or, where that is at the structure, clear of it."""
    tail, head = shaft
    radius = symbols.heading_radius(pointer)
    centre = tail + (_CLEAR_OF_JOINT * radius * unit(head - tail) if pointer.pulls else 0)
    curve = symbols.arc(centre, RIGHT, plane.turn(RIGHT, head - tail), radius)
    for points in ((centre, centre + _LEVEL_LEG * radius), curve):
        ink.primitives.append(Path(points, symbols.DIMENSION_PEN, cue_of(entry)))


def _past_arc(way: Point, radius: float) -> Point:
    """From its centre to the square round it, which a label's straight edge must clear."""
    return way * radius / max(abs(way.real), abs(way.imag))


def _at_tail(shaft: Segment, half: Point, radius: float) -> list[Place]:
    """Best squarely behind a steep arrow, where it reaches toward no neighbour; or level with an arc of this radius."""
    tail, head = shaft
    reaches = (_LEVEL_LEG * radius + half.real, -radius - half.real) if radius else ()
    places = [(tail + reach + math.copysign(3 * _LABEL_GAP, reach), _COST_OF_LEVEL) for reach in reaches]
    back = unit(tail - head).imag
    if abs(back) > _STEEP:
        behind = tail + math.copysign(radius + half.imag + 2 * _LABEL_GAP, back) * UP
        places += [(behind + share * half.real, _COST_OF_LEVEL * (2 * abs(share) - 0.1)) for share in _SIDEWAYS]
    return places


def _past_bearing(pointer: Pointer, bearings: Mapping[Point, Bearing]) -> Pointer:
    """An arrow that would run through a support's symbol begins beyond it."""
    bearing = bearings.get(pointer.at)
    if bearing is None or pointer.aside or pointer.short:
        return pointer
    out = unit(pointer.direction) * (1 if pointer.pulls else -1)
    is_along_wall = abs(plane.dot(out, bearing.toward)) < _ALONG_WALL  # close by, it would merge with its edge
    if (
        bearing.kind == "fixed"
        and not is_along_wall
        and (pointer.clear_of_bearing or plane.dot(out, bearing.toward) > _INTO_GROUND)
    ):
        return pointer._replace(clear_of_bearing=False, aside=_PAST_WALL * out)
    return pointer._replace(clear_of_bearing=True) if plane.dot(out, bearing.toward) > _INTO_GROUND else pointer


def _way_out(shaft: Segment, lines: Points, ink: Ink) -> Point:
    """Nothing, or if it would hide along one of the lines a step to the freer side; else upward, or else inward."""
    near, far = shaft
    probes = near + _SHAFT_SHARES[:, None] * (far - near)

    def is_hidden(shift: Point, along: Points) -> bool:
        is_on = distances(probes + shift, along[:, 0], along[:, 1]) < _HIDDEN
        return bool((is_on[:-1] & is_on[1:]).any())

    if not is_hidden(0j, lines):
        return 0j
    drawn = _lasting_lines(ink.primitives, 0.0)

    def misfit(shift: Point) -> tuple[bool, int, float, float]:
        crowd = (distances(probes + 2 * shift, drawn[:, 0], drawn[:, 1]) < 1.5 * _ASIDE).any(axis=1).sum()
        return is_hidden(shift, lines), int(crowd), -round(shift.imag, 6), round(abs(near + shift - ink.centre), 6)

    step = _ASIDE * unit(far - near) * UP
    return min(step, -step, key=misfit)


def _at_arrow(shaft: Segment, half: Point, shift: Point, cost_of_turning: float) -> list[Place]:
    """Behind its free end, or else beside it."""
    near, far = shaft
    behind = requests.around(far, half, unit(far - near) + shift / _ASIDE, _LABEL_GAP, cost_of_turning)
    beside = requests.along(((near + far) / 2, far), half, shift, HEAVY)
    return behind + [(centre, cost + _COST_OF_BESIDE) for centre, cost in beside[:2]]


def _barbs(ink: Ink, barbs: Sequence[tuple[Entry, Barb]]) -> None:
    """Where bars part at a narrow angle, their arrowheads stand further out."""
    placed = [(ink.frame.place(barb.start), ink.frame.place(barb.end)) for _, barb in barbs]
    ways: dict[tuple[int, int], list[Point]] = {}
    for start, end in placed:
        ways.setdefault(same_point(start), []).append(unit(end - start))
    for (entry, barb), (start, end) in zip(barbs, placed, strict=True):
        run = end - start
        if abs(run) < (2 * symbols.BARB_LENGTH if barb.midway else _SHORTEST_BARBED):
            continue
        way = unit(run)
        opening = min((abs(way - other) for other in ways[same_point(start)] if abs(way - other) > 1e-6), default=2)
        clear = min(_BETWEEN_BARBS / opening + symbols.BARB_LENGTH / 2, _FURTHEST_BARB * abs(run))
        at = start + (run / 2 if barb.midway else max(_BARB_FROM_JOINT, clear) * way)
        direction = run if barb.onward else -run
        ink.primitives.append(symbols.barb(at, direction, ink.look.style.pens[barb.role], cue_of(entry)))


def _couple(ink: Ink, entry: Entry, arc: Arc) -> None:
    centre = ink.frame.place(arc.at)
    at_wall = tuple(centre + point for point in curve_at_wall(ink.part, arc) or ())
    curve = at_wall or _clearest_curve(arc, centre, _lasting_lines(ink.primitives, 0.0))
    ink.primitives += symbols.arrow(curve, ink.look.style.pens[arc.role], cue_of(entry))
    if arc.label is None:
        return
    setting = ink.set(arc.label)
    half = requests.half_size(setting)
    middle = len(curve) // 2
    places = [
        (requests.outside(point, half, unit(point - centre), gap), abs(number - middle) / len(curve) + gap)
        for number, point in enumerate(curve)
        for gap in (_LABEL_GAP, 3 * _LABEL_GAP)
    ]
    ink.ask(entry, setting, curve[middle], places, Turn.ARROWS)


def curve_at_wall(part: Part, arc: Arc) -> tuple[Point, ...] | None:
    """That of a couple at a built-in end, about the origin, if it is at one."""
    for entry in part.entries:
        wall = entry.mark
        if isinstance(wall, Bearing) and wall.kind in symbols.WALLS and cmath.isclose(wall.at, arc.at):
            sweep = math.copysign(_WALL_COUPLE_SWEEP, arc.sweep)
            radius = _WALL_COUPLE_RADIUS if arc.role == Role.REACTION else 0.6 * _WALL_COUPLE_RADIUS
            if abs(arc.sweep) < math.pi:  # it is to keep to one side
                return symbols.arc(0j, arc.start, arc.sweep, radius)
            side = wall.toward if arc.role == Role.REACTION and _is_under_load(part, wall) else -wall.toward
            return symbols.arc(0j, side * cmath.rect(1, -sweep / 2), sweep, radius)
    return None


def _is_under_load(part: Part, wall: Bearing) -> bool:
    """Whether the hatching of a distributed load reaches an upright wall, and would hide an arrow before it."""
    blocks = (entry.mark for entry in part.entries if isinstance(entry.mark, Area))
    corners = (corner for block in blocks if block.role == Role.DIAGRAM for corner in block.outline)
    return plane.are_parallel(wall.toward, RIGHT) and any(at.real == wall.at.real and at != wall.at for at in corners)


def _clearest_curve(arc: Arc, centre: Point, lines: Points) -> tuple[Point, ...]:
    """Turned so that it meets few lines, and above all that its head meets none."""

    def meetings(curve: tuple[Point, ...]) -> int:
        is_on = distances(np.array(curve)[:, None], lines[:, 0], lines[:, 1]) < _HIDDEN
        is_met = np.asarray(is_on.any(axis=1))
        return int(is_met.sum() + 10 * is_met[-_HEAD_POINTS:].sum())

    starts = (arc.start * plane.heading(turn) for turn in _COUPLE_TURNS)
    return min((symbols.arc(centre, start, arc.sweep, _COUPLE_RADIUS) for start in starts), key=meetings)


def _angle(ink: Ink, entry: Entry, arc: Arc) -> None:
    """Its number stands between its arms, further out if they are close, or else beyond an end of the arc."""
    centre = ink.frame.place(arc.at)
    further = min(2.0, max(1.0, _NARROW_ANGLE / abs(arc.sweep or 1)))
    pen = ink.look.style.pens[arc.role]
    if arc.ground:
        legs = tuple(centre + point for point in symbols.track_legs(arc))
        centre, further, pen = legs[1], 1.0, symbols.DIMENSION_PEN
        ink.primitives.append(Path(legs, pen, cue_of(entry)))
    curve = symbols.arc(centre, arc.start, arc.sweep, further * symbols.ARC_RADIUS)
    ink.primitives.append(Path(curve, pen, cue_of(entry)))
    if arc.label is None:
        return
    setting = ink.set(arc.label)
    half = requests.half_size(setting)
    middle = curve[len(curve) // 2]
    places = requests.around(middle, half, middle - centre, _LABEL_GAP, _COST_OF_TURNING)
    for end, before in ((curve[0], curve[1]), (curve[-1], curve[-2])):
        places.append((requests.outside(end, half, unit(end - before), 2 * _LABEL_GAP), _COST_OF_BESIDE))
    if arc.ground:  # the roller fills its opening, so it stands under the level leg
        under = requests.outside(
            (centre + curve[0]) / 2, half, -math.copysign(1, arc.sweep) * UP * arc.start, _LABEL_GAP
        )
        places = [(under, 0.0), *((at, cost + _COST_OF_BESIDE) for at, cost in places)]
    ink.ask(entry, setting, middle, places, Turn.ARROWS)
