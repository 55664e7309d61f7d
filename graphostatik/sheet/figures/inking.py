"""From the marks of one part to primitives on paper, and to the requests of their labels."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.construction import Entry, Part
from graphostatik.board.marks import Area, Bearing, Chain, Dimension, Link, Mark, Region, Role, Spot, Stroke
from graphostatik.plane import LEFT, RIGHT, UP, Point
from graphostatik.sheet import symbols
from graphostatik.sheet.figures.arrows import ink_arrows
from graphostatik.sheet.figures.extents import UNIT_END
from graphostatik.sheet.figures.ink import Ink, cue_of
from graphostatik.sheet.figures.spots import ink_spots
from graphostatik.sheet.figures.strokes import ink_strokes
from graphostatik.sheet.lettering import requests
from graphostatik.sheet.lettering.pinned import named_and_pinned
from graphostatik.sheet.lettering.requests import Segment, Turn
from graphostatik.sheet.primitives import FILLS, Cue, Frame, Label, Path, Pen
from graphostatik.sheet.scales import plain_scale
from graphostatik.sheet.styles import INK, NUMERAL, SMALL, Look
from graphostatik.wording import Words

_HATCH_WIDTH = 0.09
_ORDINATE_SPACING = 1.4
_MOST_ORDINATES = 200  # so that a poster's diagrams are hatched more openly, and are quick to write
_HATCH_SPACING = 1.8
_STRIP = 1.6


def ink_part(part: Part, frames: Sequence[Frame], chains_at: Point, look: Look, type_size: float) -> Ink:
    """The last frame is its own. Its chains of dimensions run through the corner given."""
    part = _to_plain_scale(part, frames[-1], look)
    ink = Ink(part, frames[-1], look, type_size)
    ink_strokes(ink)
    ink_spots(ink)
    for entry in part.entries:
        match mark := entry.mark:
            case Bearing():
                marks = {"data-support": mark.joint, "data-kind": mark.kind}
                at = ink.frame.place(mark.at)
                ink.primitives += symbols.bearing(at, mark.kind, mark.toward, cue_of(entry), marks, mark.opening)
            case Area():
                _area(ink, entry, mark)
            case Region():
                _region(ink, entry, mark)
            case Dimension():
                _dimension(ink, entry, mark)
            case Chain():
                _chain(ink, entry, mark, chains_at)
            case Link():
                ends = (ink.frame.place(mark.start), frames[-1 - mark.parts_back].place(mark.end))
                ink.primitives.append(Path(ends, look.style.pens[mark.role], cue_of(entry)))
    ink_arrows(ink)
    _unit(ink)
    ink.requests = list(named_and_pinned(ink.requests, part))
    return ink


def _unit(ink: Ink) -> None:
    """Of a diagram: at the left end of its base line, outside the room to draw in."""
    if ink.part.unit and ink.part.entries:
        setting = ink.look.set(f"[{ink.part.unit}]", SMALL)
        cue = Cue(min(entry.step for entry in ink.part.entries))
        ink.primitives.append(Label(ink.frame.origin + UNIT_END - setting.width, setting, INK, cue))


def _to_plain_scale(part: Part, frame: Frame, look: Look) -> Part:
    """With its ordinates shortened to the scale that its footer states. They keep within the room that they had."""
    if not part.reading or not part.reading.feet:
        return part
    feet = part.reading.feet
    drawn = frame.across * part.reading.factor
    share = drawn / plain_scale(drawn, look)

    def moved(point: Point) -> Point:
        return feet[point] + share * (point - feet[point]) if point in feet else point

    def shortened(mark: Mark) -> Mark:
        match mark:
            case Stroke():
                return mark._replace(points=tuple(map(moved, mark.points)))
            case Area():
                return mark._replace(outline=tuple(map(moved, mark.outline)))
            case Spot():
                return mark._replace(at=moved(mark.at))
        return mark

    return part._replace(entries=tuple(entry._replace(mark=shortened(entry.mark)) for entry in part.entries))


def _area(ink: Ink, entry: Entry, area: Area) -> None:
    outline = tuple(map(ink.frame.place, area.outline))
    style = ink.look.style
    if area.role == Role.BAND and len(outline) == 2:  # a strip on the left of that line, alike at every scale
        start, end = outline
        across = _STRIP * UP * plane.unit(end - start)
        outline = (start, start + across, end + across, end)
        ink.primitives.append(Path(outline, style.pens[Role.TRACE], cue_of(entry)))
    if area.role in style.tints:
        tint = Pen(0, layer=FILLS, kind="tints")
        ink.primitives.append(Path(outline, tint, cue_of(entry), fill=style.tints[area.role]))
    pen = Pen(_HATCH_WIDTH, style.pens[area.role].colour, layer=FILLS, kind="hatching")
    if area.role == Role.DIAGRAM:
        spacing = max(_ORDINATE_SPACING, plane.box_of(outline).size / _MOST_ORDINATES)
        ink.primitives += symbols.hatching(outline, area.hatching, spacing, pen, cue_of(entry))
    elif area.role not in style.tints:
        ink.primitives += symbols.hatching(outline, plane.heading(45), _HATCH_SPACING, pen, cue_of(entry))


def _region(ink: Ink, entry: Entry, region: Region) -> None:
    centre, places = requests.inside([ink.frame.place(point) for point in region.outline])
    ink.ask(entry, ink.set(region.label), centre, places, Turn.REGIONS)


def _dimension(ink: Ink, entry: Entry, dimension: Dimension) -> None:
    start = ink.frame.place(dimension.start)
    end = ink.frame.place(dimension.end)
    offset = dimension.beside * symbols.DIMENSION_OFFSET
    if abs(end - start) > 1e-3:
        ink.primitives += symbols.dimension_line(start, end, offset, cue_of(entry))
        if offset and abs(end - start) < symbols.SHORT_DIMENSION:  # its name stands by an outer arrow
            start, end = end + plane.unit(end - start), end + 2 * symbols.OUTER_ARROW * plane.unit(end - start)
        _figure_on(ink, entry, dimension.label, (start + offset, end + offset), offset or UP - 0.1)


def _chain(ink: Ink, entry: Entry, chain: Chain, corner: Point) -> None:
    line = plane.Line(corner, chain.way)
    stations = [line.foot(ink.frame.place(point)) for point in chain.points]
    is_level = chain.way == RIGHT
    inward = UP if is_level else RIGHT
    ink.primitives += symbols.dimension_chain(stations, -inward if chain.over else inward, cue_of(entry))
    for segment, label in zip(pairwise(stations), chain.labels, strict=True):
        _figure_on(ink, entry, label, segment, UP if is_level else LEFT)


def _figure_on(ink: Ink, entry: Entry, words: Words, segment: Segment, toward: Point) -> None:
    """The number on a dimension line. It keeps to the middle, or it could be taken for its neighbour's."""
    setting = ink.set(words, NUMERAL)
    halfway = (segment[0] + segment[1]) / 2
    middle = (halfway + (segment[0] - halfway) / 2, halfway + (segment[1] - halfway) / 2)
    places = requests.along(middle, requests.half_size(setting), toward, 0.4)
    ink.ask(entry, setting, halfway, places, Turn.ARROWS)
