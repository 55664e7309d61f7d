"""Inking the lines of a part, and asking for their labels."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphostatik.board.construction import Entry
from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.plane import UP, Point, unit
from graphostatik.sheet import symbols
from graphostatik.sheet.figures import collinear
from graphostatik.sheet.figures.collinear import same_point
from graphostatik.sheet.figures.ink import Ink, cue_of
from graphostatik.sheet.lettering import requests
from graphostatik.sheet.lettering.requests import LabelRequest, Segment, Turn
from graphostatik.sheet.primitives import HAIRLINES, Marks, Path
from graphostatik.sheet.styles import HAIRLINE

LANE = 6.6  # millimetres between forces that are drawn side by side, with room for a name
_NO_LENGTH = 1e-3
_COVERING = 8  # shorter strokes that are looked at, when a label seeks a piece of its line that is its alone


def ink_strokes(ink: Ink) -> None:
    _Strokes(ink).draw()


def stroke_marks(stroke: Stroke, scale: float) -> Marks:
    """What other programs find it by."""
    if stroke.tag is None:
        return {}
    marks = {f"data-{stroke.tag.kind}": stroke.subject, "data-view": stroke.tag.view}
    if stroke.tag.kind == "force":
        marks["data-force-scale"] = f"{scale:.12g}"
        marks["class"] = stroke.role.value
    return marks


class _Strokes:
    def __init__(self, ink: Ink) -> None:
        self._ink = ink
        self._entries = ink.part.entries
        self._strokes = {i: entry.mark for i, entry in enumerate(self._entries) if isinstance(entry.mark, Stroke)}
        self._paths = {i: tuple(map(ink.frame.place, stroke.points)) for i, stroke in self._strokes.items()}
        self._straight = {
            i: (path[0], path[1])
            for i, path in self._paths.items()
            if len(path) == 2 and abs(path[1] - path[0]) > _NO_LENGTH
        }
        spots = (entry.mark for entry in self._entries if isinstance(entry.mark, Spot) and entry.until is None)
        self._ringed = {same_point(ink.frame.place(spot.at)) for spot in spots if not spot.bare}

    def draw(self) -> None:
        offsets = self._side_by_side()
        for i, stroke in self._strokes.items():
            has_length = len(stroke.points) > 2 or i in self._straight
            if stroke.role != Role.LABEL and (has_length or stroke.tag):
                self._draw(i, offsets.get(i, 0j))
        self._ask_for_labels(offsets)

    def _side_by_side(self) -> dict[int, Point]:
        """Loads keep their place, and other arrows make way for them and for the bars' forces."""
        strokes = self._strokes
        forces = [i for i in self._straight if strokes[i].arrow or strokes[i].tag]
        forces.sort(key=lambda i: (strokes[i].role != Role.LOAD, strokes[i].arrow))
        offsets: dict[int, Point] = {}
        for line, stretches in collinear.on_common_lines({i: self._straight[i] for i in forces}):
            fixed = {i for i in stretches if not strokes[i].arrow}
            left = line.direction * UP
            outward = left if line.offset(self._ink.centre) < -1e-6 else -left
            offsets |= {i: lane * LANE * outward for i, lane in collinear.lanes(stretches, fixed).items() if lane}
        return offsets

    def _draw(self, index: int, offset: Point) -> None:
        stroke = self._strokes[index]
        points = self._paths[index]
        pen = self._ink.look.style.pens[stroke.role]
        cue = cue_of(self._entries[index])
        drawn = self._ink.primitives
        if offset:
            drawn += [Path((point, point + offset + 0.8 * unit(offset)), HAIRLINE, cue) for point in points]
        if stroke.arrow:
            ends_at_ring = not offset and same_point(points[-1]) in self._ringed
            short_of = symbols.JOINT_RADIUS if ends_at_ring else 0
            drawn += symbols.arrow([point + offset for point in points], pen, cue, short_of)
        else:
            marks = stroke_marks(stroke, self._ink.frame.across / self._ink.look.zoom)
            drawn += symbols.stroke(points, pen, cue, marks)

    def _ask_for_labels(self, offsets: Mapping[int, Point]) -> None:
        waiting = {i: _middle_piece(self._paths[i]) for i, stroke in self._strokes.items() if stroke.label is not None}
        for i in offsets.keys() & waiting.keys():
            start, end = waiting.pop(i)
            self._ask([i], (start + offsets[i], end + offsets[i]), offsets[i])
        for are_hairlines in (False, True):  # a ray's number never joins that of a bar that lies on it
            alike = {i: waiting[i] for i in waiting if i in self._straight and self._is_hairline(i) == are_hairlines}
            for line, stretches in collinear.on_common_lines(alike):
                sets = collinear.twins(stretches)
                for number, same in enumerate(sets):
                    shorter = [stretches[other[0]] for other in sets[max(0, number - _COVERING) : number]]
                    low, high = collinear.uncovered(stretches[same[0]], shorter)
                    self._ask(same, (line.at(low), line.at(high)))
                    for i in same:
                        del waiting[i]
        for i, segment in waiting.items():
            if self._strokes[i].tag or abs(segment[1] - segment[0]) > _NO_LENGTH:
                self._ask([i], segment)

    def _is_hairline(self, index: int) -> bool:
        role = self._strokes[index].role
        return role != Role.LABEL and self._ink.look.style.pens[role].layer <= HAIRLINES

    def _ask(self, indices: Sequence[int], segment: Segment, toward: Point = 0j) -> None:
        entries: list[Entry] = [self._entries[i] for i in indices]
        stroke = self._strokes[indices[0]]
        versions = self._ink.shared_label(entries, ", ")
        halfway = (segment[0] + segment[1]) / 2
        widest = max(self._ink.look.style.pens[self._strokes[i].role].width for i in indices)
        gap = widest / 2 + (0.45 if stroke.arrow else 0.1)
        half = requests.half_size(versions[-1].setting)
        places = requests.along(segment, half, toward or halfway - self._ink.centre, gap)
        turn = Turn.ARROWS if stroke.arrow else Turn.LINES
        own_line = None if self._is_hairline(indices[0]) else segment
        names = tuple(entry.name for entry in entries)
        self._ink.requests.append(LabelRequest(versions, halfway, places, turn, names, own_line))


def _middle_piece(path: Sequence[Point]) -> Segment:
    middle = len(path) // 2
    return path[middle - 1], path[middle]
