"""Reading a finished line at the joints, and inking it with its hatching, signs and ordinates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Region, Role, Spot, Stroke
from graphostatik.board.measures import Measured, restated
from graphostatik.draughting.views.ordinates import paint_diagram
from graphostatik.methods.influence.diagram import Diagram, LaidOff, Straight
from graphostatik.methods.influence.effects import size_in_words
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.problems.influence.quantities import GREATEST
from graphostatik.wording import Words, Working, decimals_for, say

_NARROWEST_PANEL = 0.065  # of the deck: room for a number at every joint
_SMALLEST_SIGNED = 0.5  # of the diagram's height, and
_NARROWEST_SIGNED = 0.1  # of the deck: a field that has room for its sign
_SHORTEST_BESIDE_NAME = 0.45  # of the diagram's height: a shorter ordinate has its number at its head
_MEASURABLE = 9.0  # millimetres, for a line's greatest ordinate
_TALLEST_WANTED = 27.0  # likewise, with all that is laid off
_STRAIGHT_ON = 1e-6  # of the greatest ordinate


@dataclass(frozen=True)
class Ordinate:
    value: float
    head: Point
    name: str = field(default="", compare=False)  # of its finding, if it stands at a joint


class Station(NamedTuple):
    """A joint of the deck. Only where the line jumps do its three ordinates differ."""

    x: float
    before: Ordinate
    on: Ordinate
    after: Ordinate


def read_line(diagram: Diagram) -> list[Station]:
    task = diagram.task
    diagram.board.step(say("influence.read" if task.frame.is_frame else "influence.read_panels", line=diagram.label))
    ordinates = {joint: _read(diagram, joint, joint, diagram.straights[joint]) for joint in task.places}
    stations = {joint: Station(task.x(joint), *[ordinates[joint]] * 3) for joint in task.deck}
    if jump := task.jump(diagram.line):
        inside = _read(diagram, jump.place, jump.joint, diagram.on_cut_bar)
        station = stations[jump.joint]
        stations[jump.joint] = station._replace(after=inside) if jump.side > 0 else station._replace(before=inside)
    return list(stations.values())


def _read(diagram: Diagram, place: str, joint: str, straight: Straight) -> Ordinate:
    task = diagram.task
    foot = complex(task.x(joint))
    if place in diagram.carried:
        value = diagram.carried[place]
        head = foot + float(value) * DOWN
    else:
        head = foot if straight is None else diagram.meet(straight, foot.real)
        value = diagram.sketch.measure(foot, head, DOWN)
    if abs(value) <= task.nil(diagram.line):
        value = restated(value, 0.0)
    if joint not in task.deck and isinstance(value, Measured):  # the figure does not show this ordinate
        value = Measured(value)
    return Ordinate(value, head, enter_ordinate(diagram, place, value, joint in task.deck))


def enter_ordinate(diagram: Diagram, place: str, value: float, is_on_deck: bool) -> str:
    """The name of its finding. The table lists those of the deck, unless it has limits to give."""
    enter = diagram.board.record if is_on_deck and not diagram.task.moving.has_loads else diagram.board.repeat
    enter(diagram.name_at(place), value, diagram.ordinate_kind)
    return diagram.name_at(place)


def ink_line(diagram: Diagram, stations: Sequence[Station]) -> None:
    sketch = diagram.sketch
    if not sketch.inked:
        return
    diagram.write_name()
    course = course_of(stations)
    base = (complex(stations[0].x), complex(stations[-1].x))
    largest = max(abs(own.value) for own in course)
    paint_diagram(sketch, base, (own.head for own in course), Role.BAR, diagram.line.name)
    is_calculated = diagram.task.is_calculated(diagram.line)
    for ordinate in _spread_out(diagram, course) if is_calculated else _at_corners(diagram, stations, largest):
        _letter(diagram, ordinate, course, decimals_for(largest, 3 if largest < 1 else 4))
    if largest:
        diagram.board.want_height(sketch, min(_MEASURABLE * _height_of(diagram, course) / largest, _TALLEST_WANTED))
    _ink_laid_off(diagram, course)
    if len(diagram.task.lines) == 1 and diagram.line != GREATEST:
        _leave_room_on_both_sides(diagram, course)
    if not diagram.task.moving.train:  # a field's sign would be read with an axle's name
        _ink_signs(diagram, course)
    if not largest:
        sketch.add(Spot(sum(base) / 2, say("influence.nil"), bare=True, toward=UP))


def course_of(stations: Sequence[Station]) -> list[Ordinate]:
    """The ordinates from left to right, with both where the line jumps."""
    return list(dict.fromkeys(own for station in stations for own in (station.before, station.after)))


def _height_of(diagram: Diagram, course: Sequence[Ordinate]) -> float:
    """Of the whole diagram, with what was laid off."""
    return plane.box_of([0j, *(own.head for own in course), *(own.head for own in diagram.laid_off)]).height


def _leave_room_on_both_sides(diagram: Diagram, course: Sequence[Ordinate]) -> None:
    """A lone base at the edge of a worksheet's blank would tell the line's sign."""
    reach = max(abs(head.imag) for head in (*(own.head for own in course), *(own.head for own in diagram.laid_off)))
    start = complex(course[0].head.real)
    if reach:
        diagram.sketch.add(Stroke((start + reach * UP, start + reach * DOWN), Role.LABEL), GIVEN)


def _spread_out(diagram: Diagram, course: Sequence[Ordinate]) -> list[Ordinate]:
    """The ordinates to letter on a line that bends everywhere: the largest first, as far as there is room."""
    room = _NARROWEST_PANEL * (course[-1].head - course[0].head).real
    room *= 2 if diagram.task.moving.has_loads else 1  # the loads have names too
    by_size = sorted(course, key=lambda own: -abs(own.value))
    chosen: list[Ordinate] = []
    for own in [own for own in by_size if own.name] or by_size[:1]:
        rivals = (other for other in chosen if other.value * own.value > 0)
        if own.value and all(abs((other.head - own.head).real) >= room for other in rivals):
            chosen.append(own)
    return chosen


def _at_corners(diagram: Diagram, stations: Sequence[Station], largest: float) -> list[Ordinate]:
    """Project the corners. To letter: every joint of a truss if there is room; else those, and what was laid off."""
    task = diagram.task
    course = course_of(stations)
    bends = [trio[1] for trio in zip(course, course[1:], course[2:], strict=False) if _bends(diagram, trio, largest)]
    points = {task.x(joint): task.frame.points[joint] for joint in task.deck}
    for station in stations:
        if station.before in bends and station.x in points:
            diagram.setting.project(points[station.x], station.before.head)
    xs = [task.x(joint) for joint in task.deck]
    has_room = min(end - start for start, end in pairwise(xs)) >= _NARROWEST_PANEL * (xs[-1] - xs[0])
    if has_room and not (task.frame.is_frame and task.is_direct):
        return [own for own in course if own.value]
    laid_off = [own for own in course if any(_ends_at(diagram, other, own) for other in diagram.laid_off)]
    return [own for own in course if own.value and own in (course[0], *bends, *laid_off, course[-1])]


def _bends(diagram: Diagram, trio: Sequence[Ordinate], largest: float) -> bool:
    before, corner, after = (own.head for own in trio)
    leeway = _STRAIGHT_ON * largest + diagram.sketch.height_blur
    return abs(plane.cross(corner - before, after - before)) > leeway * (after - before).real


def _letter(diagram: Diagram, ordinate: Ordinate, course: Sequence[Ordinate], decimals: int) -> None:
    head = ordinate.head
    outward = DOWN if ordinate.value > 0 else UP
    aside = {course[0]: RIGHT, course[-1]: LEFT}.get(ordinate, 0j)
    for before, after in pairwise(course):
        if before.head.real == after.head.real:  # at a jump, each keeps to its own field
            aside = {before: 2 * LEFT, after: 2 * RIGHT}.get(ordinate, aside)
    diagram.sketch.line(complex(head.real), head, Role.TRACE)
    value: Words = Working(ordinate.value, decimals, signed=True)
    if ordinate.name:
        value = diagram.board.result(ordinate.name, decimals, signed=True)
    diagram.sketch.add(Spot(head, value, bare=True, toward=outward + aside / 2))


def _ends_at(diagram: Diagram, laid_off: LaidOff, ordinate: Ordinate) -> bool:
    gap = ordinate.head - laid_off.head
    is_plumb = abs(gap.real) <= diagram.setting.near + diagram.sketch.blur
    return is_plumb and abs(gap.imag) <= diagram.task.nil(diagram.line) + diagram.sketch.height_blur


def _ink_laid_off(diagram: Diagram, course: Sequence[Ordinate]) -> None:
    """One that is an ordinate of the finished line gives way to that."""
    for own in diagram.laid_off:
        if abs(own.value) > diagram.task.nil(diagram.line):
            same = next((ordinate for ordinate in course if _ends_at(diagram, own, ordinate)), None)
            is_on_base = abs(own.foot.imag) <= diagram.task.nil(diagram.line) + diagram.sketch.height_blur
            until = diagram.board.now if same and is_on_base else None
            name = same.name if same and own.is_from_base else ""
            size = diagram.board.size_of(name) if name else size_in_words(own.value)
            is_cramped = abs(own.foot.real - diagram.task.left_end) <= diagram.setting.near and own.is_from_base
            is_cramped &= abs(own.value) < _SHORTEST_BESIDE_NAME * _height_of(diagram, course)
            diagram.sketch.add(Stroke((own.foot, own.head), Role.TRACE, None if is_cramped else size), own.step, until)
            if is_cramped:
                diagram.sketch.add(Spot(own.head, size, bare=True, toward=own.value * DOWN), own.step, until)


def _ink_signs(diagram: Diagram, course: Sequence[Ordinate]) -> None:
    height = _height_of(diagram, course)
    width = (course[-1].head - course[0].head).real
    for sign, outline in _fields(course):
        box = plane.box_of(outline)
        if box.height >= _SMALLEST_SIGNED * height and box.width >= _NARROWEST_SIGNED * width:
            diagram.sketch.add(Region(outline, "+" if sign > 0 else "−"))


def _fields(course: Sequence[Ordinate]) -> Iterator[tuple[int, tuple[Point, ...]]]:
    """The outlines of the areas of one sign."""
    points = [own.head if own.value else complex(own.head.real) for own in course]
    pieces = []
    for start, end in pairwise(points):
        if start.imag * end.imag < 0:
            zero = complex((start + (end - start) * start.imag / (start - end).imag).real)
            pieces += [(start, zero), (zero, end)]
        else:
            pieces.append((start, end))
    for sign, run in groupby(pieces, key=lambda own: (sum(own).imag < 0) - (sum(own).imag > 0)):
        corners = [point for piece in run for point in piece]
        if sign:
            yield sign, tuple(dict.fromkeys((complex(corners[0].real), *corners, complex(corners[-1].real))))
