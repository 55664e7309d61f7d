"""Lettering for a figure that is too small to bear all its names at once: each is shown when a step needs it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from graphostatik.board.construction import GIVEN, Entry, Part, Step
from graphostatik.board.marks import Barb, Mark, Pointer, Region, Role, Spot, Stroke
from graphostatik.plane import Box, Point
from graphostatik.sheet.figures.inking import ink_part
from graphostatik.sheet.figures.panel import Captioned, FigurePanel
from graphostatik.sheet.lettering.obstacles import Obstacles, places_of
from graphostatik.sheet.lettering.requests import CLEARANCE, LabelRequest, around
from graphostatik.sheet.primitives import LEADERS, PAPER, Block, Label, Path, Pen, Primitive, Ring, corners
from graphostatik.sheet.scales import Scales
from graphostatik.sheet.styles import HAIR, INK, Look, Medium
from graphostatik.wording import plain

_ON_DEMAND = "data-prompted"  # marks a label that is shown on demand, and lists the steps that need it

_LEADERS = 2  # that any figure may have
_SHARE_ON_LEADERS = {Medium.PRINT: 0.25, Medium.SCREEN: 0.25, Medium.PHONE: 0.12}  # of the labels of a figure of many
_HOPELESS = 0.45  # of the legible size: so small a figure is not even tried with all its names
_FINEST = 0.35  # of its usual width, that a line of such a figure keeps
_ON_A_LINE = 100.0  # the cost of a place that hides a heavy line, or could be taken to name another
_REACH = 5.0  # millimetres beyond the figure
_LEADER_LENGTHS = (4.0, 8.0)  # each millimetre adds one to the cost
_DOT = 0.2
_DIRECTIONS = 12  # the innermost ring of places round a point
_LEADER = Pen(HAIR, layer=LEADERS, kind="leaders")
_PATCH = Pen(0, layer=LEADERS)

_Choice = Callable[[Mark], bool]


class _Seat(NamedTuple):
    cost: float
    centre: Point
    is_crossed: bool
    is_led: bool


def _is_joint(mark: Mark) -> bool:
    return isinstance(mark, Spot) and bool(mark.subject)


def _is_inner(mark: Mark) -> bool:
    """All but loads, reactions and poles, which give the eye its bearings."""
    if isinstance(mark, Stroke):
        return mark.role not in (Role.LOAD, Role.REACTION, Role.RESULTANT)
    return _is_joint(mark) or isinstance(mark, Region)


def _is_any(mark: Mark) -> bool:
    return isinstance(mark, Stroke | Spot | Region | Pointer)


class Mentions:
    """Knows which steps speak of a name, or work on a bar or a joint."""

    def __init__(self, steps: Sequence[Step], figures: Sequence[Captioned], language: str) -> None:
        self._by_word: dict[str, set[int]] = {}
        self._by_subject: dict[str, set[int]] = {}
        for number, step in enumerate(steps):
            self._by_subject.setdefault(step.joint, set()).add(number)
            for word in _words(plain(step.caption, language)):
                self._by_word.setdefault(word, set()).add(number)
        for entry in (entry for item in figures for part in item.figure.parts for entry in part.entries):
            if isinstance(entry.mark, Barb) or (isinstance(entry.mark, Stroke) and entry.mark.tag):
                self._by_subject.setdefault(entry.mark.subject, set()).add(entry.step)
        self._by_subject.pop("", None)

    def steps_of(self, request: LabelRequest) -> list[int]:
        steps = set()
        for setting, cue, _ in request.versions:
            name = _words(setting.text)[:1] if "=" in setting.text else _words(setting.text)
            named = (step for word in name for step in self._by_word.get(word, ()))
            steps |= {step for step in (cue.step, *named, *self._by_subject.get(cue.subject, ())) if cue.shows_at(step)}
        return sorted(steps - {GIVEN})


def _words(text: str) -> list[str]:
    return re.findall(r"[^\s,;:.()]+", text)


class StepLabelledPanel(FigurePanel):
    """A figure whose names stand all the time if they have room, and else only in the steps that mention them."""

    def __init__(self, item: Captioned, look: Look, mentions: Mentions) -> None:
        super().__init__(item, look)
        self._own_look = look
        self._mentions = mentions

    def block(self, scales: Scales, size: Point, cell: Point) -> Block:
        smallness = min((need.legible / scales[need.scale.group] for need in self.needs if need.extent), default=1.0)
        block = self._cleared(scales, size, cell, smallness)
        if smallness > _HOPELESS:
            return block
        share = max(smallness / _HOPELESS, _FINEST)
        return block._replace(primitives=tuple(_finer(shape, share) for shape in block.primitives))

    def _cleared(self, scales: Scales, size: Point, cell: Point, smallness: float) -> Block:
        """Gives up one kind of name after another, until the rest stand at their marks."""
        marks = [entry.mark for part in self.item.figure.parts for entry in part.entries]
        if smallness > _HOPELESS:
            block = super().block(scales, size, cell)
            if _is_clear(block, self._own_look.medium):
                return block
        choices = [_is_joint] if smallness > _HOPELESS and any(map(_is_joint, marks)) else []
        for is_on_demand in (*choices, _is_inner):
            block = self._without(is_on_demand, scales, size, cell)
            if _is_clear(block, self._own_look.medium):
                return self._with_labels_on_demand(block, is_on_demand, cell)
        barest = self._without(_is_any, scales, size, cell)
        if block.lost or _leaders(block) - _leaders(barest) > _LEADERS:
            return self._with_labels_on_demand(barest, _is_any, cell)
        return self._with_labels_on_demand(block, _is_inner, cell)

    def _with_labels_on_demand(self, block: Block, is_on_demand: _Choice, cell: Point) -> Block:
        spare = complex(cell.real - block.box.width, cell.imag - block.box.height) / 2
        reach = complex(min(max(spare.real, 0), _REACH), min(max(spare.imag, 0), _REACH))
        bounds = Box(block.box.low - reach, block.box.high + reach)
        return block._replace(primitives=(*block.primitives, *self._labels_on_demand(block, is_on_demand, bounds)))

    def _without(self, is_on_demand: _Choice, scales: Scales, size: Point, cell: Point) -> Block:
        parts = tuple(_unlettered(part, is_on_demand) for part in self.item.figure.parts)
        panel = FigurePanel(self.item._replace(figure=self.item.figure._replace(parts=parts)), self._own_look)
        return panel.block(scales, min(panel.sizes(scales), key=lambda own: abs(own - size)), cell)

    def _labels_on_demand(self, block: Block, is_on_demand: _Choice, bounds: Box) -> Iterator[Primitive]:
        """Labels that no step shows together may take the same place."""
        requests = list(self._requests(block, is_on_demand))
        standing = [_ink_of(shape) for shape in block.primitives if isinstance(shape, Label)]
        taken: dict[int, list[Box]] = {}  # by step
        for request, seats in zip(requests, _seats(requests, block), strict=True):
            steps = self._mentions.steps_of(request)
            others = [*standing, *(box for step in steps for box in taken.get(step, ()))]
            within = [own for own in seats if all(map(bounds.holds, _box(request, own)))] or seats
            seat = next((own for own in within if not any(map(_box(request, own).overlaps, others))), within[0])
            for step in steps:
                taken.setdefault(step, []).append(_box(request, seat))
            yield from _lettered(request, seat, {_ON_DEMAND: " ".join(map(str, steps)) or "none"})

    def _requests(self, block: Block, is_on_demand: _Choice) -> Iterator[LabelRequest]:
        for number, part in enumerate(self.item.figure.parts):
            names = {entry.name for entry in part.entries if is_on_demand(entry.mark)}
            ink = ink_part(part, block.frames[: number + 1], 0j, self._own_look, 1.0)
            yield from (request for request in ink.requests if names.intersection(request.entries))


def _finer(shape: Primitive, share: float) -> Primitive:
    """Or the lines of a very small figure would run together into a blot."""
    if isinstance(shape, Ring) and shape.pen.kind == "points":
        return shape._replace(radius=round(shape.radius * share, 3))
    if isinstance(shape, Path) and shape.pen.width > HAIR and shape.pen.colour != PAPER:
        return shape._replace(pen=shape.pen._replace(width=round(max(shape.pen.width * share, HAIR), 3)))
    return shape


def _leaders(block: Block) -> int:
    return sum(isinstance(shape, Path) and shape.pen.kind == _LEADER.kind for shape in block.primitives)


def _is_clear(block: Block, medium: Medium) -> bool:
    labels = sum(isinstance(shape, Label) for shape in block.primitives)
    return not block.lost and _leaders(block) <= max(_LEADERS, _SHARE_ON_LEADERS[medium] * labels)


def _unlettered(part: Part, is_on_demand: _Choice) -> Part:
    def bare(entry: Entry) -> Entry:
        if isinstance(entry.mark, Spot) and not entry.mark.apart:
            return entry._replace(mark=entry.mark._replace(unlettered=True))
        if isinstance(entry.mark, Stroke | Spot | Pointer):
            return entry._replace(mark=entry.mark._replace(label=None))
        return entry

    kept = (entry for entry in part.entries if not (isinstance(entry.mark, Region) and is_on_demand(entry.mark)))
    return part._replace(entries=tuple(bare(entry) if is_on_demand(entry.mark) else entry for entry in kept))


def _seats(requests: Sequence[LabelRequest], block: Block) -> Iterator[list[_Seat]]:
    """For each label its places, the best first: at its mark, on a short leader, or at worst over other lines."""
    if not requests:
        return
    obstacles = Obstacles(block.primitives)
    near = _judged(requests, obstacles, is_led=False)
    led = _judged([_on_leader(request, block.box.centre) for request in requests], obstacles, is_led=True)
    for first, second in zip(near, led, strict=True):
        yield sorted(first + second, key=lambda seat: seat.cost)


def _on_leader(request: LabelRequest, centre: Point) -> LabelRequest:
    places = [
        (place, cost + length)
        for length in _LEADER_LENGTHS
        for place, cost in around(request.anchor, request.half, request.anchor - centre, length)[:_DIRECTIONS]
    ]
    return request._replace(places=places, line=None)


def _judged(requests: Sequence[LabelRequest], obstacles: Obstacles, is_led: bool) -> Iterator[list[_Seat]]:
    costs, on_hairlines = obstacles.judge(places_of(requests))
    verdicts = zip(costs.tolist(), on_hairlines.tolist(), strict=True)
    for request in requests:
        seats = []
        for (centre, own_cost), (cost, on_hairline) in zip(request.places, verdicts, strict=False):
            is_crossed = on_hairline or cost > _ON_A_LINE
            seats.append(_Seat(round(own_cost + min(cost, _ON_A_LINE), 4), centre, is_crossed, is_led))
        yield seats


def _box(request: LabelRequest, seat: _Seat) -> Box:
    return Box(seat.centre - request.half, seat.centre + request.half)


def _ink_of(label: Label) -> Box:
    return Box(label.origin + label.setting.ink.low, label.origin + label.setting.ink.high)


def _lettered(request: LabelRequest, seat: _Seat, marks: Mapping[str, str]) -> Iterator[Primitive]:
    for setting, cue, bars in request.versions:
        label = Label(seat.centre - setting.ink.centre, setting, INK, cue, {**marks, "data-for": bars})
        if seat.is_led:
            yield Path((request.anchor, _nearest(_box(request, seat), request.anchor)), _LEADER, cue, marks=marks)
            yield Ring(request.anchor, _DOT, _LEADER, cue, _LEADER.colour, marks)
        if seat.is_crossed:
            yield Path(corners(_ink_of(label).grown(CLEARANCE)), _PATCH, cue, PAPER, marks)
        yield label


def _nearest(box: Box, point: Point) -> Point:
    x = min(max(point.real, box.low.real), box.high.real)
    y = min(max(point.imag, box.low.imag), box.high.imag)
    return complex(x, y)


def at_step(block: Block, step: int) -> Block:
    """With only those labels on demand that this step needs."""

    def is_shown(shape: Primitive) -> bool:
        steps = shape.marks.get(_ON_DEMAND) if isinstance(shape, Path | Ring | Label) else None
        return steps is None or str(step) in steps.split()

    return block._replace(primitives=tuple(filter(is_shown, block.primitives)))
