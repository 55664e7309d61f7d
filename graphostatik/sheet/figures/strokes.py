"""Inking the lines of a part, and asking for their labels."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from graphostatik.board.construction import Entry
from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.plane import UP, Point, cross, signed_area, unit
from graphostatik.sheet import symbols
from graphostatik.sheet.figures import collinear, fans
from graphostatik.sheet.figures.collinear import same_point
from graphostatik.sheet.figures.ink import Ink, cue_of
from graphostatik.sheet.figures.lanes import side_by_side
from graphostatik.sheet.lettering import requests
from graphostatik.sheet.lettering.obstacles import distances
from graphostatik.sheet.lettering.requests import LabelRequest, Place, Segment, Turn
from graphostatik.sheet.primitives import HAIRLINES, Marks, Path
from graphostatik.sheet.styles import BOLD, HAIRLINE

_NO_LENGTH = 1e-3
_WITNESS = HAIRLINE._replace(kind=Role.PROJECTOR.value)  # from a force that is set aside to its true ends
_FROM_POLE = (Role.RAY, Role.CLOSING)
_COST_OF_INSIDE = 1.5  # for the names of forces and of a funicular's sides, which keep to the outside
_OVER_HEAVY = 0.6  # millimetres by which a hairline's label moves out, if a heavy line lies on that
_OPEN = 5.5  # millimetres from a name's middle to other forces
_COST_OF_NEARNESS = 0.55  # for each millimetre less
_BETWEEN_LANES = 3.0  # millimetres from a number's middle to a parallel bar's force that it could be taken to name
_COST_OF_DOUBT = 4.0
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
        offsets = side_by_side(self._strokes, self._straight, self._ink.centre, self._ink.look)
        for i, stroke in self._strokes.items():
            has_length = len(stroke.points) > 2 or i in self._straight
            if stroke.role != Role.LABEL and (has_length or stroke.tag):
                self._draw(i, offsets.get(i, 0j))
        lines = self._forces_of_plan()
        self._forces = np.array([[end + offsets.get(i, 0j) for end in self._straight[i]] for i in lines]).reshape(-1, 2)
        self._are_bars = np.array([self._strokes[i].steps_aside for i in lines], dtype=bool)
        self._ask_for_labels(offsets)

    def _forces_of_plan(self) -> list[int]:
        """Only if this is a plan of numbered forces or of fine stretches."""
        is_fine = self._ink.part.scale.kind == "displacement"
        if not is_fine and not any(stroke.steps_aside for stroke in self._strokes.values()):
            return []
        return [i for i in self._straight if is_fine or self._strokes[i].steps_aside or self._strokes[i].arrow]

    def _in_the_open(self, places: Sequence[Place], segment: Segment, is_bar: bool) -> list[Place]:
        """A name keeps away from where other forces cross its own, or end on it, and out of narrow lanes."""
        start, end = segment
        across = ((self._forces - start) / unit(end - start)).imag
        is_parallel = np.ptp(across, axis=1) <= _NO_LENGTH
        is_beside = is_parallel & (np.abs(across[:, 0]) > _NO_LENGTH) & self._are_bars & is_bar
        centres = np.array([centre for centre, _ in places])
        gaps = distances(centres[:, None], self._forces[:, 0], self._forces[:, 1])
        nearness = _OPEN - gaps[:, ~is_parallel].min(axis=1, initial=_OPEN)
        is_between = (gaps[:, is_beside] < _BETWEEN_LANES).any(axis=1)
        extras = (_COST_OF_NEARNESS * nearness + _COST_OF_DOUBT * is_between).tolist()
        return [(centre, cost + extra) for (centre, cost), extra in zip(places, extras, strict=True)]

    def _draw(self, index: int, offset: Point) -> None:
        stroke = self._strokes[index]
        points = self._paths[index]
        pen = self._ink.look.style.pens[stroke.role]
        pen = pen._replace(width=BOLD) if stroke.bold else pen
        cue = cue_of(self._entries[index])
        drawn = self._ink.primitives
        if offset:
            drawn += [Path((point, point + offset + 0.8 * unit(offset)), _WITNESS, cue) for point in points]
        marks = stroke_marks(stroke, self._ink.frame.across / self._ink.look.zoom)
        if stroke.arrow and stroke.tag:  # its head tells the sense, so its line need not
            pen = self._ink.look.style.pens[Role.BAR]
            drawn.append(Path(points, HAIRLINE, cue, marks=marks))
        if stroke.arrow:
            ends_at_ring = not offset and same_point(points[-1]) in self._ringed
            short_of = symbols.JOINT_RADIUS if ends_at_ring else 0
            drawn += symbols.arrow([point + offset for point in points], pen, cue, short_of)
            if offset and stroke.role == Role.LOAD:  # the load line stays, to construct from
                drawn.append(Path(points, HAIRLINE, cue))
            return
        if offset:
            drawn.append(Path(points, HAIRLINE, cue, marks=marks))
            marks = {"data-aside": stroke.subject}
        drawn += symbols.stroke(tuple(point + offset for point in points), pen, cue, marks)

    def _ask_for_labels(self, offsets: Mapping[int, Point]) -> None:
        waiting = {i: _middle_piece(self._paths[i]) for i, stroke in self._strokes.items() if stroke.label is not None}
        self._ask_in_lanes({i: waiting.pop(i) for i in tuple(waiting) if self._is_in_lanes(i, offsets)}, offsets)
        for i in sorted(offsets.keys() & waiting.keys()):
            start, end = waiting.pop(i)
            self._ask([i], (start + offsets[i], end + offsets[i]), offsets[i])
        rays = {i: ray for i, ray in self._straight.items() if self._strokes[i].role in _FROM_POLE}
        for fan in fans.fans({i: ray for i, ray in rays.items() if not self._strokes[i].arrow}):
            for i in self._ask_in_row(fan):
                del waiting[i]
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

    def _is_in_lanes(self, index: int, offsets: Mapping[int, Point]) -> bool:
        """Whether it is a bar's force that has stepped aside, or has one beside it."""
        if not self._strokes[index].steps_aside or index not in self._straight:
            return False
        aside = (self._straight[i] for i in offsets if self._strokes[i].steps_aside)
        return any(collinear.on_common_lines({0: self._straight[index], 1: other}) for other in aside)

    def _ask_in_lanes(self, segments: Mapping[int, Segment], offsets: Mapping[int, Point]) -> None:
        """Each number stands where no further lane lies beside its force. That of the innermost stands inside."""
        left = dict(segments)
        for line, stretches in collinear.on_common_lines(segments):
            aside = next((offsets[i] for i in stretches if i in offsets), 0j)
            lanes = {i: cross(line.direction, offsets.get(i, 0j)) for i in stretches}
            for lane in sorted(set(lanes.values()), key=abs):
                own = {i: stretches[i] for i in stretches if lanes[i] == lane}
                further = [stretches[i] for i in stretches if lanes[i] * lane > lane * lane]
                for same in collinear.twins(own):
                    offset = offsets.get(same[0], 0j)
                    low, high = collinear.uncovered(own[same[0]], further)
                    self._ask(same, (line.at(low) + offset, line.at(high) + offset), offset or -aside)
                    for i in same:
                        del left[i]
        for i, (start, end) in left.items():
            self._ask([i], (start + offsets.get(i, 0j), end + offsets.get(i, 0j)), offsets.get(i, 0j))

    def _ask_in_row(self, fan: Mapping[int, Segment]) -> list[int]:
        """Returns the rays that it has dealt with. Those that coincide share a label."""
        by_end: dict[tuple[int, int], list[int]] = {}
        for i, (_, end) in fan.items():
            if self._strokes[i].role == Role.RAY and self._strokes[i].label is not None:
                by_end.setdefault(same_point(end), []).append(i)
        if len(by_end) < 2:
            return []
        rays = [fan[same[0]] for same in by_end.values()]
        entries = [[self._entries[i] for i in same] for same in by_end.values()]
        labels = [self._ink.shared_label(same, ", ") for same in entries]
        halves = [requests.half_size(versions[-1].setting) for versions in labels]
        rows = fans.places_in_row(rays, halves, list(fan.values()))
        for (pole, end), same, versions, places in zip(rays, entries, labels, rows, strict=True):
            names = tuple(entry.name for entry in same)
            self._ink.requests.append(LabelRequest(versions, (pole + end) / 2, places, Turn.ROWS, names, row=pole))
        return [i for same in by_end.values() for i in same]

    @cached_property
    def _outside_of_funicular(self) -> Point:
        """The quarter turn from each side to its numeral. It is the same for all, so that they stand in a row."""
        sides = [path for i, path in self._paths.items() if _is_side(self._strokes[i])]
        is_one = all(same_point(one[-1]) == same_point(other[0]) for one, other in pairwise(sides))
        if is_one and len({side[-1].real > side[0].real for side in sides}) > 1:  # it turns back, and has an inside
            return -UP if signed_area([sides[0][0], *(side[-1] for side in sides)]) > 0 else UP
        bends = sum(cross(unit(one[-1] - one[0]), unit(other[-1] - other[0])) for one, other in pairwise(sides))
        return -UP if bends > -1e-6 else UP

    def _is_hairline(self, index: int) -> bool:
        role = self._strokes[index].role
        return role != Role.LABEL and self._ink.look.style.pens[role].layer <= HAIRLINES

    def _ask(self, indices: Sequence[int], segment: Segment, toward: Point = 0j) -> None:
        entries: list[Entry] = [self._entries[i] for i in indices]
        stroke = self._strokes[indices[0]]
        versions = self._ink.shared_label(entries, ", ")
        halfway = (segment[0] + segment[1]) / 2
        widest = max(self._ink.look.style.pens[self._strokes[i].role].width for i in indices)
        gap = (BOLD if stroke.bold else widest) / 2 + (0.45 if stroke.arrow or stroke.role == Role.CLOSING else 0.1)
        half = requests.half_size(versions[-1].setting)
        if _is_side(stroke):
            toward = (stroke.points[-1] - stroke.points[0]) * self._outside_of_funicular
        toward = toward or halfway - self._ink.centre
        if stroke.arrow or _is_side(stroke):
            places = requests.along(segment, half, toward, gap, _COST_OF_INSIDE)
        else:
            places = requests.along(segment, half, toward, gap)
        if len(self._forces) and indices[0] in self._straight:
            places = self._in_the_open(places, segment, stroke.steps_aside)
        if self._is_hairline(indices[0]):
            places += [(at, cost + 1) for at, cost in requests.along(segment, half, toward, gap + _OVER_HEAVY)]
        turn = Turn.ARROWS if stroke.arrow else Turn.LINES
        own_line = None if self._is_hairline(indices[0]) else segment
        names = tuple(entry.name for entry in entries)
        self._ink.requests.append(LabelRequest(versions, halfway, places, turn, names, own_line))


def _is_side(stroke: Stroke) -> bool:
    """Whether it is a numbered side of a funicular."""
    return stroke.role in (Role.LABEL, Role.FUNICULAR) and isinstance(stroke.label, str)


def _middle_piece(path: Sequence[Point]) -> Segment:
    half = len(path) // 2
    return path[half - 1], path[half]
