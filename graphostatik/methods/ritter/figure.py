"""Ritter's figure: the part cut off, the moment point, and the levers with their lengths."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence

from graphostatik import plane
from graphostatik.board.marks import Arc, Dimension, Pointer, Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.levers import Lever
from graphostatik.draughting.forces.poles import SCORE_DECIMALS
from graphostatik.draughting.sections.cut import Cut, draw_part, force_pointer, is_square, length_words, whereabouts
from graphostatik.draughting.sections.working import NEAR_THE_PART
from graphostatik.plane import DOWN, LEFT, Line, Point, dot, unit
from graphostatik.wording import Words, Working, join, named, say

# In sizes of the part.
_CROP_MARGIN = 0.35  # round a part whose moment point is far off
_BROKEN_LEVER = 0.33  # the stretch that is drawn of a lever which runs off the figure
_FIRST_BROKEN_ROW = 0.34
_BROKEN_ROW_PITCH = 0.09
_ANGLE_ARM = 0.2
_BESIDE_A_BAR = 0.15
_LONG_LEVER = 0.4
_PAST_THE_PART = 0.3  # and past the arrows on its stubs
_SAME_LENGTH = 1e-6

_ALONG_A_BAR = 0.4  # the sine of the angle between it and a lever

# Rows of dimensions beside the part, in the sheet's usual distance of a dimension.
_FIRST_ROW = 0.8
_ROW_PAST_ARROWS = 2.2
_ROW_PITCH = 0.55
_OFF_A_BAR = 0.4


def draw_free_body(sketch: Sketch, cut: Cut, name: str, sizes: Sequence[Words]) -> None:
    """The known forces with their sizes, and the force in each cut bar as a pull. The one that is sought is named."""
    if not sketch.inked:
        return
    draw_part(sketch, cut, [join(size, " ", cut.model.units.force) for size in sizes], numbered=False)
    for own, line in zip(cut.section.bars, cut.lines, strict=True):
        role = Role.BAR if own == name else Role.RESULTANT
        label = cut.symbol(own) if own == name else None
        sketch.add(Pointer(cut.stub_end(own), line.direction, role, label, pulls=True, short=True))


def draw_pivot(sketch: Sketch, cut: Cut, name: str, pivot: Point, label: Words) -> None:
    """With the other bars produced to meet it. If it is far off, the figure is cropped, and words say where it is."""
    for other, line in zip(cut.section.bars, cut.lines, strict=True):
        if other != name:
            nearer_end = min((line.through, cut.stub_end(other)), key=lambda end: abs(end - pivot))
            sketch.line(nearer_end, pivot, Role.ACTION)
    sketch.add(Spot(pivot, label, role=Role.MOMENT_AXIS))
    if cut.window.grown(NEAR_THE_PART * cut.window.size).holds(pivot):
        return
    sketch.window = cut.window.grown(_CROP_MARGIN * cut.window.size)
    joint = min(sorted(cut.part), key=lambda joint: abs(cut.truss.points[joint] - pivot))
    run = pivot - cut.truss.points[joint]
    place = whereabouts(cut.model, named(joint), run, _SAME_LENGTH * abs(run))
    sketch.write_under(say("figure.far_pivot", point=label, place=place))


def draw_levers(sketch: Sketch, cut: Cut, pivot: Point, own: Lever, levers: Sequence[Lever]) -> None:
    """The bar's own lever stands at the pivot. Those of parallel forces would overlap, and are set in rows."""
    if not sketch.inked:
        return
    _draw_in_place(sketch, cut, pivot, own)
    for group in _parallel_groups(cut, [lever for lever in levers if not _share_a_line(cut, own, lever)]):
        if len(group) > 1 or is_square(group[0].line.direction):
            _draw_in_rows(sketch, cut, pivot, group)
        elif sketch.window is None and _runs_beside_a_bar(cut, pivot, group[0].foot):
            _draw_clear_of_part(sketch, cut, pivot, group[0])
        else:
            _draw_in_place(sketch, cut, pivot, group[0])


def _share_a_line(cut: Cut, first: Lever, second: Lever) -> bool:
    is_on_it = abs(first.line.offset(second.line.through)) <= _SAME_LENGTH * cut.window.size
    return is_on_it and plane.are_parallel(first.line.direction, second.line.direction)


def _parallel_groups(cut: Cut, levers: Sequence[Lever]) -> list[list[Lever]]:
    """Each from its shortest lever to its longest. Forces on one line share theirs."""
    groups: list[list[Lever]] = []
    for lever in sorted(levers, key=lambda lever: abs(lever.length)):
        alike = (group for group in groups if plane.are_parallel(group[0].line.direction, lever.line.direction))
        group = next(alike, None)
        if group is None:
            groups.append([lever])
        elif not any(_share_a_line(cut, other, lever) for other in group):
            group.append(lever)
    return groups


def _draw_in_place(sketch: Sketch, cut: Cut, pivot: Point, lever: Lever) -> None:
    label = length_words(cut.model, lever.length)
    start = lever.line.through
    if sketch.window is None:
        sketch.line(start, lever.foot, Role.ACTION)
        beside = -_OFF_A_BAR * lever.line.direction if _lies_on_a_bar(cut, pivot, lever.foot) else 0j
        sketch.add(Dimension(pivot, lever.foot, label, beside))
        return
    # A lever is the distance from the force to its parallel through the pivot, and may be shown anywhere along it.
    foot = lever.line.foot(_clear_point(cut, lever))
    sketch.line(start, foot, Role.ACTION)
    reach = min(abs(lever.length), _BROKEN_LEVER * cut.window.size)
    sketch.arrow(foot, foot + reach * unit(pivot - lever.foot), Role.RAY, label)


def _bars_near(cut: Cut, point: Point, share: float) -> Iterator[Point]:
    """The directions of those in the figure that pass the point within this share of its size."""
    for bar in cut.truss.bars:
        start = cut.truss.points[bar.start]
        end = cut.truss.points[bar.end]
        is_drawn = bar.start in cut.part or bar.end in cut.part
        if is_drawn and plane.distance_to_segment(point, start, end) < share * cut.window.size:
            yield unit(end - start)


def _lies_on_a_bar(cut: Cut, pivot: Point, foot: Point) -> bool:
    """As the lever of a chord does on a post."""
    return any(plane.are_parallel(way, foot - pivot) for way in _bars_near(cut, (pivot + foot) / 2, _SAME_LENGTH))


def _runs_beside_a_bar(cut: Cut, pivot: Point, foot: Point) -> bool:
    """Its length would then be taken for that bar's, or for its force."""
    sines = (abs(plane.cross(way, unit(foot - pivot))) for way in _bars_near(cut, (pivot + foot) / 2, _BESIDE_A_BAR))
    return abs(foot - pivot) >= _LONG_LEVER * cut.window.size and any(sine < _ALONG_A_BAR for sine in sines)


def _draw_clear_of_part(sketch: Sketch, cut: Cut, pivot: Point, lever: Lever) -> None:
    """Moved along the force's line past the part, whichever way is shorter."""
    points = [pivot, *(cut.truss.points[joint] for joint in cut.part), *map(cut.stub_end, cut.section.bars)]
    ends = plane.span(Line(lever.foot, lever.line.direction), points, _PAST_THE_PART * cut.window.size)
    foot = min(ends, key=lambda end: round(abs(end - lever.foot) / cut.window.size, SCORE_DECIMALS))
    shift = foot - lever.foot
    sketch.line(lever.line.through, foot, Role.ACTION)
    sketch.line(pivot, pivot + shift, Role.PROJECTOR)
    sketch.add(Dimension(pivot + shift, foot, length_words(cut.model, lever.length)))


def _clear_point(cut: Cut, lever: Lever) -> Point:
    """On the force's line, a little beyond the part, toward the true foot of its lever."""
    line = Line(lever.line.through, unit(lever.foot - lever.line.through))
    points = [cut.truss.points[joint] for joint in cut.part]
    _, last = plane.span(line, points, _BROKEN_LEVER * cut.window.size / 2)
    return last


def _draw_in_rows(sketch: Sketch, cut: Cut, pivot: Point, group: Sequence[Lever]) -> None:
    """Under the part for upright forces, and at its left for level ones."""
    away = group[0].line.direction
    if dot(away, DOWN + plane.PARALLEL * LEFT) < 0:
        away = -away
    points = [cut.truss.points[joint] for joint in cut.part]
    points += [cut.stub_end(name) for name in cut.section.bars]
    if sketch.window is None:
        points.append(pivot)
    edge = Line(max(points, key=lambda point: dot(point, away)), away * plane.UP)
    if sketch.window is not None:
        _draw_broken_rows(sketch, cut, pivot, group, edge, away)
        return
    sketch.line(pivot, edge.foot(pivot), Role.PROJECTOR)
    has_arrow_near = any(abs(edge.offset(force.at)) < _BROKEN_LEVER * cut.window.size for force in cut.forces)
    first_row = _ROW_PAST_ARROWS if has_arrow_near else _FIRST_ROW
    for row, lever in enumerate(group):
        end = edge.foot(lever.line.through)
        sketch.line(lever.line.through, end, Role.PROJECTOR)
        beside = (first_row + row * _ROW_PITCH) * away
        sketch.add(Dimension(edge.foot(pivot), end, length_words(cut.model, lever.length), beside))


def _draw_broken_rows(sketch: Sketch, cut: Cut, pivot: Point, group: Sequence[Lever], edge: Line, away: Point) -> None:
    """Arrows that point to a pivot beyond the figure, each with its lever's whole length."""
    size = cut.window.size
    nearest = min((edge.foot(force.at) for force in cut.forces), key=lambda point: abs(point - pivot))
    toward = edge.foot(pivot) - nearest
    tip = nearest + min(abs(toward), _BROKEN_LEVER * size) * unit(toward)
    assert sketch.window is not None
    for row, lever in enumerate(group):
        beside = (_FIRST_BROKEN_ROW + row * _BROKEN_ROW_PITCH) * size * away
        tail = edge.foot(lever.line.through) + beside
        sketch.line(lever.line.through, tail, Role.PROJECTOR)
        sketch.arrow(tail, tip + beside, Role.RAY, length_words(cut.model, lever.length))
        sketch.window = plane.box_of([*sketch.window, tail, tip + beside])


def draw_angles(sketch: Sketch, cut: Cut, chord: Point, bars: Mapping[str, Words | None], with_loads: bool) -> None:
    """Every angle of the equation: a bar's at its joint, by its letter if it has one, and a force's at its arrow."""
    if not sketch.inked:
        return
    lines = [(cut.line(name), letter) for name, letter in bars.items()]
    for joint, vector in cut.acting:
        if with_loads or not cut.is_load(joint, vector):
            arrow = force_pointer(cut, joint, vector, None)
            lines.append((Line(arrow.at, unit(vector if arrow.pulls else -vector)), None))
    for line, letter in lines:
        if not any(plane.are_parallel(line.direction, way) for way in (chord, chord * plane.UP)):
            _draw_angle(sketch, chord, line, cut.window.size, letter)


def _draw_angle(sketch: Sketch, chord: Point, line: Line, length: float, letter: Words | None) -> None:
    """The acute one between a line and the chords."""
    arm = chord if dot(chord, line.direction) > 0 else -chord
    sweep = cmath.phase(line.direction / arm)
    sketch.line(line.through, line.through + _ANGLE_ARM * length * arm, Role.CONSTRUCTION)
    sketch.add(Arc(line.through, arm, sweep, letter or acute(math.degrees(sweep))))


def acute(degrees: float) -> Words:
    """
    >>> from graphostatik.wording import plain
    >>> plain(acute(-143.13))
    '36.87°'
    """
    return join(Working(min(abs(degrees), 180 - abs(degrees))), "°")
