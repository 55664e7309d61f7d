"""Enlarged details, for the places in a figure where the labels found no room, or a force is too short to be seen."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import shapely

from graphostatik import plane
from graphostatik.board.construction import GIVEN, Entry, Figure, Part, Rank
from graphostatik.board.marks import Bearing, Mark, Pointer, Region, Role, Spot, Stroke, points_of
from graphostatik.plane import Point
from graphostatik.sheet.figures.collinear import same_point
from graphostatik.sheet.figures.panel import Captioned
from graphostatik.sheet.primitives import Block, Trouble
from graphostatik.wording import Words, join, say

_LARGEST_RADIUS = 14.0  # millimetres in the figure itself
_ROUND_ONE_POINT = 2.0
_ONE_POINT = 1e-4
_IN_THE_OPEN = 6.0  # millimetres beyond all lines
_DEEP = 12.0  # from a ring to the open
_THICKET = 200  # marks in a figure
_MOST_PASSING = 8  # lines that only pass through a detail; more are drawn fine, or they would black it out
_MOST_LABELS = 20  # in one detail
_MARGIN = 1.35  # of the circle round its points
_FEWEST_FAR = 3  # labels on long leaders that are worth a detail; a single lost one is
_HUDDLED = 3.0  # millimetres: the rings at the ends of a shorter force hide most of it
_CROWDED = 6.0  # millimetres: two shorter ones that meet leave no room for their numbers
_BY_A_HUDDLE = 13.0  # millimetres
_SHORT_STRETCH = 7.0  # millimetres: no room for its number between the names of its ends
_ROUND_STRETCHES = 9.0  # millimetres: the least radius of their ring
_DEMAND_OF_HUDDLE = 0.65
_DEMAND_OF_STRETCHES = 1.0  # whose points have names too
_NEGLIGIBLE = 0.05  # millimetres: no pencil finds a shorter force, which mostly comes from a rounded coordinate
_MOST_HUDDLED = 4  # forces; with more, it is the whole plan that is too small
_NAMED_ELSEWHERE = ""  # such a line still keeps the label of a longer one off the stretch that they share


class _Knot(NamedTuple):
    part: int
    centre: Point
    radius: float
    entries: frozenset[str]  # whose labels move to the detail
    is_huddle: bool = False  # it has room to name the lines that end in it too

    def holds(self, points: Sequence[Point]) -> bool:
        return all(abs(point - self.centre) <= self.radius for point in points)


def with_details(item: Captioned, block: Block, earlier: int = 0) -> list[Captioned]:
    """The figure with a ring round each knot of troubles, and then their details. It may have had some before."""
    knots = [] if earlier else list(_thick_of_stretches(item.figure, block))
    knots = knots or (_knots(item.figure, block) if block.troubles else []) or list(_huddles(item.figure, block))
    parts = list(item.figure.parts)
    details = []
    for count, knot in enumerate(knots, earlier + 1):
        number = f"{item.number}{_letters(count)}"
        name = f"{item.figure.id}-detail{count}"
        whole = item.figure.parts[knot.part]
        step = _first_step(whole, knot)
        ring = Entry(_circle(knot), step, name=f"{name}/ring")
        entries = (entry._replace(step=max(entry.step, step)) for entry in _within(whole, knot))
        scale = whole.scale._replace(group=name, fixed=0.0, source=None, finest=0.0, least_share=0.0, wanted_size=0.0)
        if knot.is_huddle:  # a few lines, which need less than a figure of their own would
            scale = scale._replace(demand=_DEMAND_OF_STRETCHES if scale.kind == "displacement" else _DEMAND_OF_HUDDLE)
        inside = Part(scale, (*entries, ring))
        reference: Words = f"{item.word} {number}"
        caption: Words = join(reference, ". ", say("figure.detail", figure=f"{item.word} {item.number}"))
        if not item.word:  # the figures have no numbers
            reference = say("figure.circle", letter=_letters(count))
            caption = say("figure.circle_enlarged", letter=_letters(count))
        details.append(Captioned(Figure(name, caption, (inside,), rank=Rank.SIDE), number, caption, item.word, step))
        sign = _sign(whole, knot, reference, block.frames[knot.part].across)
        signs = [Entry(mark, step, name=f"{name}/{index}/name") for index, mark in enumerate(sign)]
        parts[knot.part] = _with_names_moved(parts[knot.part], knot, (ring, *signs))
    if not details:
        return [item]
    return [item._replace(figure=item.figure._replace(parts=tuple(parts))), *details]


def _first_step(part: Part, knot: _Knot) -> int:
    """A given starting point alone is no reason for a detail, which would stand empty on the worksheet."""
    moved = [entry for entry in part.entries if entry.name in knot.entries]
    drawn = [entry for entry in moved if not _is_given_point(entry)]
    return min(entry.step for entry in drawn or moved)


def _is_given_point(entry: Entry) -> bool:
    return entry.step == GIVEN and entry.until is None and isinstance(entry.mark, Spot)


def _letters(count: int) -> str:
    """
    >>> _letters(1), _letters(27)
    ('a', 'aa')
    """
    before, last = divmod(count - 1, 26)
    return (_letters(before) if before else "") + chr(ord("a") + last)


def _knots(figure: Figure, block: Block) -> list[_Knot]:
    knots = []
    for number, (part, frame) in enumerate(zip(figure.parts, block.frames, strict=True)):
        if part.height_scale:
            continue
        movable = {entry.name: entry.mark for entry in part.entries if _can_move(entry)}
        waiting = [own for own in block.troubles if own.part == number and movable.keys() >= set(own.entries)]
        waiting = _at_ends(waiting, movable, frame.across)
        waiting.sort(key=lambda own: (round(own.at.real / frame.across), round(own.at.imag / frame.across, 3)))
        anchors = list({plane.middle(points_of(mark)) for mark in movable.values()})
        while waiting:
            members = _gathered(waiting, anchors, _LARGEST_RADIUS * frame.across)
            if len(members) >= _FEWEST_FAR or any(trouble.is_lost for trouble in members):
                knot = _knot(number, members, movable, frame.across)
                if not _shows_ordinates(part, knot):
                    knots.append(knot)
                    movable = {name: mark for name, mark in movable.items() if name not in knot.entries}
            waiting = [own for own in waiting if own not in members and movable.keys() >= set(own.entries)]
    return knots


def _huddles(figure: Figure, block: Block) -> Iterator[_Knot]:
    """Round the forces of a numbered main plan that are too short to be seen."""
    if figure.rank != Rank.MAIN:
        return
    for number, (part, frame) in enumerate(zip(figure.parts, block.frames, strict=True)):
        near = _CROWDED * frame.across
        forces = {own.name: own.mark for own in part.entries if isinstance(own.mark, Stroke) and own.mark.steps_aside}
        nil = _NEGLIGIBLE * frame.across
        short = {name: own.points for name, own in forces.items() if own.label and nil < _length(own) < near}
        while 0 < len(short) <= _MOST_HUDDLED:
            first = plane.middle(next(iter(short.values())))
            names = [name for name, ends in short.items() if abs(plane.middle(ends) - first) < 2 * near]
            box = plane.box_of(end for name in names for end in short.pop(name))
            if len(names) == 1 and _length(forces[names[0]]) > _HUDDLED * frame.across:
                continue
            knot = _Knot(number, box.centre, _MARGIN * abs(box.high - box.low), frozenset(names), is_huddle=True)
            yield _with_neighbours(knot, forces, frame.across)


def _thick_of_stretches(figure: Figure, block: Block) -> Iterator[_Knot]:
    """Round the short stretches with which a displacement plan begins, if several lie together."""
    for number, (part, frame) in enumerate(zip(figure.parts, block.frames, strict=True)):
        if figure.rank != Rank.MAIN or part.scale.kind != "displacement":
            continue
        named = {own.name: own.mark for own in part.entries if _can_move(own)}
        lines = {name: mark for name, mark in named.items() if isinstance(mark, Stroke)}
        short = [own.points for own in lines.values() if _length(own) < _SHORT_STRETCH * frame.across]
        reach = _ROUND_STRETCHES * frame.across
        together = ([own for own in short if abs(plane.middle(own) - plane.middle(seed)) < reach] for seed in short)
        thickest = max(together, key=len, default=[])
        if len(thickest) < 2 or len(lines) > _MOST_LABELS:
            continue
        box = plane.box_of(end for own in thickest for end in own)
        radius = max(_MARGIN * abs(box.high - box.centre), _ROUND_STRETCHES * frame.across)
        knot = _Knot(number, box.centre, radius, frozenset(), is_huddle=True)
        within = (name for name, mark in named.items() if knot.holds([plane.middle(points_of(mark))]))
        yield knot._replace(entries=frozenset(within))


def _with_neighbours(knot: _Knot, forces: Mapping[str, Stroke], per_millimetre: float) -> _Knot:
    """Short forces that end in it are shown whole, since their names would crowd round its ring."""
    short = {name: own for name, own in forces.items() if _length(own) < _BY_A_HUDDLE * per_millimetre}
    names = knot.entries.union(name for name, own in short.items() if _ends_within(own, knot))
    ends = [end for name in names for end in forces[name].points]
    centre = plane.box_of(ends).centre
    radius = max(knot.radius, _MARGIN * max(abs(end - centre) for end in ends))
    return knot._replace(centre=centre, radius=radius, entries=names)


def _length(mark: Mark) -> float:
    ends = points_of(mark)
    return abs(ends[-1] - ends[0])


def _shows_ordinates(part: Part, knot: _Knot) -> bool:
    """Of those that the sheet shortens to a plain scale. A detail would show them longer than its figure does."""
    feet = part.reading.feet if part.reading else {}
    diagram = shapely.MultiPoint([(at.real, at.imag) for ends in feet.items() for at in ends]).convex_hull
    return bool(diagram.dwithin(shapely.Point(knot.centre.real, knot.centre.imag), knot.radius))


def _at_ends(troubles: Sequence[Trouble], marks: Mapping[str, Mark], per_millimetre: float) -> list[Trouble]:
    """A long line is shown at the end where fewer meet, since a piece from its middle could be any line's."""

    def key(point: Point) -> tuple[int, int]:
        return same_point(point / per_millimetre)

    meeting = Counter(key(point) for mark in marks.values() if isinstance(mark, Stroke) for point in mark.points)
    moved = []
    for trouble in troubles:
        mark = marks[trouble.entries[0]]
        if isinstance(mark, Stroke) and not _is_short(mark, per_millimetre):
            trouble = trouble._replace(at=min(mark.points, key=lambda end: meeting[key(end)]))
        moved.append(trouble)
    return moved


def _is_short(mark: Mark, per_millimetre: float) -> bool:
    """Whether a detail can show all of it."""
    return _length(mark) < _LARGEST_RADIUS / 2 * per_millimetre


def _can_move(entry: Entry) -> bool:
    mark = entry.mark
    if isinstance(mark, Spot):
        return mark.label is not None and not mark.unlettered and not mark.apart and not entry.name.endswith("/name")
    if isinstance(mark, Stroke):
        return len(mark.points) == 2 and bool(mark.label)
    return isinstance(mark, Region) and bool(mark.label)


def _gathered(troubles: Sequence[Trouble], anchors: Sequence[Point], largest: float) -> list[Trouble]:
    """The troubles round the first one, as far as a detail can hold the labels there."""
    seed = troubles[0].at
    distances = sorted(abs(anchor - seed) for anchor in anchors)
    reach = min([2 * largest, *distances[_MOST_LABELS:][:1]])
    return [trouble for trouble in troubles if abs(trouble.at - seed) <= reach][:_MOST_LABELS]


def _knot(part: int, troubles: Sequence[Trouble], marks: dict[str, Mark], per_millimetre: float) -> _Knot:
    points = [trouble.at for trouble in troubles]
    for trouble in troubles:
        mark = marks[trouble.entries[0]]
        if _is_short(mark, per_millimetre):
            points += points_of(mark)
    centre = plane.box_of(points).centre
    reach = max(abs(point - centre) for point in points)
    radius = _MARGIN * reach if reach > _ONE_POINT * per_millimetre else _ROUND_ONE_POINT * per_millimetre
    knot = _Knot(part, centre, radius, frozenset())
    within = {name for name, mark in marks.items() if knot.holds(points_of(mark))}
    return knot._replace(entries=frozenset(within.union(*(trouble.entries for trouble in troubles))))


def _circle(knot: _Knot) -> Stroke:
    return Stroke(tuple(knot.centre + knot.radius * plane.heading(angle) for angle in range(0, 361, 6)), Role.AXIS)


def _within(part: Part, knot: _Knot) -> Iterator[Entry]:
    own = (entry for entry in part.entries if not entry.name.endswith(("/ring", "/name")))
    shown = [(entry, mark) for entry in own if (mark := _clipped(entry.mark, knot)) is not None]
    passing = {entry.name for entry, mark in shown if isinstance(mark, Stroke) and not _ends_within(entry.mark, knot)}
    for entry, mark in shown:
        if entry.name in knot.entries or (knot.is_huddle and entry.name not in passing):
            yield entry._replace(mark=mark)
        elif isinstance(mark, Stroke) and entry.name in passing and len(passing) > _MOST_PASSING:
            yield entry._replace(mark=Stroke(mark.points, Role.OUTLINE))
        elif isinstance(mark, Stroke) and mark.label is not None and entry.name not in passing:
            yield entry._replace(mark=mark._replace(label=_NAMED_ELSEWHERE))
        elif not isinstance(mark, Region):
            yield entry._replace(mark=_unlettered(mark))


def _ends_within(mark: Mark, knot: _Knot) -> bool:
    return any(knot.holds([point]) for point in points_of(mark))


def _sign(part: Part, knot: _Knot, words: Words, per_millimetre: float) -> list[Mark]:
    """The detail's name, on the side of its ring that is nearest to the open. From deep in a thicket it is led out."""
    corners = [(point.real, point.imag) for entry in part.entries for point in points_of(entry.mark)]
    rim = shapely.convex_hull(shapely.multipoints(corners)).buffer(_IN_THE_OPEN * per_millimetre).boundary
    outside = complex(*shapely.shortest_line(rim, shapely.Point(knot.centre.real, knot.centre.imag)).coords[0])
    away = plane.unit(outside - knot.centre)
    on_ring = knot.centre + knot.radius * away
    is_deep = abs(outside - knot.centre) > knot.radius + _DEEP * per_millimetre
    if is_deep and len(part.entries) > _THICKET:
        return [Stroke((on_ring, outside), Role.AXIS), Spot(outside, words, bare=True, toward=away)]
    return [Spot(on_ring, words, bare=True, toward=away)]


def _with_names_moved(part: Part, knot: _Knot, added: Sequence[Entry]) -> Part:
    """A given point keeps its name until the detail appears."""
    step = added[0].step
    meanwhile = [
        Entry(entry.mark._replace(subject=""), GIVEN, step, f"{entry.name}/name")
        for entry in part.entries
        if step != GIVEN and entry.name in knot.entries and isinstance(entry.mark, Spot) and _is_given_point(entry)
    ]
    entries = [
        entry._replace(mark=_named_elsewhere(entry.mark)) if entry.name in knot.entries else entry
        for entry in part.entries
        if not (isinstance(entry.mark, Region) and entry.name in knot.entries)
    ]
    return part._replace(entries=(*entries, *meanwhile, *added))


def _named_elsewhere(mark: Mark) -> Mark:
    return mark._replace(label=_NAMED_ELSEWHERE) if isinstance(mark, Stroke) else _unlettered(mark)


def _unlettered(mark: Mark) -> Mark:
    if isinstance(mark, Spot):
        return mark._replace(unlettered=True)
    return mark._replace(label=None) if isinstance(mark, Stroke | Pointer) else mark


def _clipped(mark: Mark, knot: _Knot) -> Mark | None:
    """What the ring shows of a mark. It has none of the marks for other programs, which measure the figure itself."""
    match mark:
        case Stroke() if len(mark.points) == 2:
            return _chord(mark, knot)
        case Stroke() | Spot() if knot.holds(points_of(mark)):
            return mark
        case Pointer() | Bearing() if knot.holds([mark.at]):
            return mark._replace(joint="")
        case Region():
            return _region_within(mark, knot)
    return None


def _chord(stroke: Stroke, knot: _Knot) -> Stroke | None:
    start, end = stroke.points
    if knot.holds(stroke.points):
        return stroke._replace(tag=None)
    line = plane.line_through(start, end)
    half = math.sqrt(max(knot.radius**2 - line.offset(knot.centre) ** 2, 0.0))
    low = max(0.0, line.station(knot.centre) - half)
    high = min(abs(end - start), line.station(knot.centre) + half)
    if high <= low:
        return None
    keeps_head = stroke.arrow and high == abs(end - start)
    return stroke._replace(points=(line.at(low), line.at(high)), tag=None, arrow=keeps_head)


def _region_within(region: Region, knot: _Knot) -> Region | None:
    area = shapely.make_valid(shapely.Polygon([(point.real, point.imag) for point in region.outline]))
    piece = area.intersection(shapely.Point(knot.centre.real, knot.centre.imag).buffer(knot.radius))
    if not isinstance(piece, shapely.Polygon) or piece.is_empty:
        return None
    return region._replace(outline=tuple(complex(*corner) for corner in piece.exterior.coords))
