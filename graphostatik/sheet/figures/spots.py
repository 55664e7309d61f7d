"""Inking the points of a part. Those that coincide get one ring and one label."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.board.construction import Entry
from graphostatik.board.marks import Role, Spot
from graphostatik.plane import Point, unit
from graphostatik.sheet import symbols
from graphostatik.sheet.figures.collinear import same_point
from graphostatik.sheet.figures.ink import Ink, cue_of
from graphostatik.sheet.figures.ordinates import Diagrams
from graphostatik.sheet.lettering import requests
from graphostatik.sheet.lettering.requests import LabelRequest, Turn
from graphostatik.sheet.primitives import SYMBOLS, Path, Pen, Ring
from graphostatik.sheet.styles import HEAVY
from graphostatik.wording import Symbol, plain

_RING_WIDTH = 0.2
_ORDINATE_WIDTH = 0.2  # of one that bears a value, among those that hatch
_FAILURE_RADIUS = 2.2
_ROOM_TO_DRAW = 1.1  # round a ring that only says where to begin

_Spotted = tuple[Entry, Spot]


def ink_spots(ink: Ink) -> None:
    together: dict[tuple[tuple[int, int], int | None], list[_Spotted]] = {}
    for entry in ink.part.entries:
        if not isinstance(entry.mark, Spot):
            continue
        if entry.mark.apart:
            _name_space(ink, entry, entry.mark)
        else:
            key = (same_point(ink.frame.place(entry.mark.at)), entry.until)
            together.setdefault(key, []).append((entry, entry.mark))
    diagrams = Diagrams(ink)
    for spotted in together.values():
        spotted.sort(key=lambda pair: pair[0].step)
        at = ink.frame.place(spotted[0][1].at)
        _ring(ink, spotted, at)
        _letter(ink, spotted, at, diagrams)


def _name_space(ink: Ink, entry: Entry, spot: Spot) -> None:
    if spot.label is not None:
        setting = ink.set(spot.label)
        at = ink.frame.place(spot.at)
        places = requests.beyond(at, requests.half_size(setting), spot.toward)
        ink.ask(entry, setting, at + 2 * unit(spot.toward), places, Turn.REGIONS)


def _has_failed(spotted: Sequence[_Spotted]) -> bool:
    return any(spot.role == Role.FAILURE for _, spot in spotted)


def _ring(ink: Ink, spotted: Sequence[_Spotted], at: Point) -> None:
    entry, first = min(spotted, key=lambda pair: pair[1].bare)
    pen = Pen(_RING_WIDTH, ink.look.style.pens[first.role].colour, layer=SYMBOLS, kind="points")
    if not first.bare:
        names = " ".join(plain(spot.label) for _, spot in spotted if isinstance(spot.label, Symbol))
        ring = Ring(at, symbols.JOINT_RADIUS, pen, cue_of(entry), marks={"data-point": names})
        ink.primitives.append(ring if first.role == Role.BAR else ring._replace(fill=pen.colour))
    if _has_failed(spotted):
        ink.primitives.append(Ring(at, _FAILURE_RADIUS, pen._replace(width=HEAVY), cue_of(spotted[-1][0]), fill=None))


def _letter(ink: Ink, spotted: Sequence[_Spotted], at: Point, diagrams: Diagrams) -> None:
    entries = [entry for entry, _ in spotted]
    versions = ink.shared_label(entries, " = ")
    if not versions:
        return
    asked = next((spot.toward for _, spot in spotted if spot.toward), 0j)
    radius = _FAILURE_RADIUS + 0.2 if _has_failed(spotted) else symbols.JOINT_RADIUS + 0.1
    if asked and all(entry.until is not None and not spot.bare for entry, spot in spotted):
        radius += _ROOM_TO_DRAW
    half = requests.half_size(versions[-1].setting)
    if all(diagrams.has_value(spot) for _, spot in spotted):
        places = diagrams.places(at, half, asked)
        if ordinate := diagrams.ordinate(at):
            pen = ink.look.style.pens[Role.DIAGRAM]._replace(width=_ORDINATE_WIDTH)
            ink.primitives.append(Path(ordinate, pen, cue_of(entries[0]), marks={"class": "ordinate"}))
    else:
        places = requests.around(at, half, asked or at - ink.centre, radius)
    if not asked and all(spot.bare for _, spot in spotted):
        places.insert(0, (at, -1.0))  # mere lettering, which stands on its point
    ink.requests.append(LabelRequest(versions, at, places, Turn.POINTS, tuple(entry.name for entry in entries)))
