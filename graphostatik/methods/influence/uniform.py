"""A uniform load in its worst place: on all fields of one sign. Its effect is the load times their area."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik.board.marks import Area, Role
from graphostatik.board.measures import Reckoned
from graphostatik.methods.influence.diagram import Diagram
from graphostatik.methods.influence.ordinates import Station
from graphostatik.model.moving import Covered
from graphostatik.plane import RIGHT, Point
from graphostatik.wording import say


class Panel(NamedTuple):
    """One on which the load stands, wholly or up to the place where the line crosses its base."""

    number: int
    has_start: bool
    has_end: bool


def cover(diagram: Diagram, stations: Sequence[Station], sign: int) -> Covered | None:
    """None if the line has no field of this sign."""
    board = diagram.board
    sketch = diagram.sketch
    loaded = _loaded_panels(stations, sign)
    panels = board.judge("fields", lambda: loaded)
    if not panels:
        return None
    board.step(say("influence.uniform_max" if sign > 0 else "influence.uniform_min", line=diagram.label))
    area: float = Reckoned(0.0)
    fields: list[tuple[Point, Point]] = []
    for before, panel in zip((None, *panels), panels, strict=False):
        start, end, mean = _trapezium(diagram, stations, panel)
        area += sketch.reckon(sketch.measure(start, end, RIGHT), mean, 1.0)
        if before and before.number + 1 == panel.number and before.has_end and panel.has_start:
            start = fields.pop()[0]
        fields.append((start, end))
    effect = sketch.reckon(area, diagram.task.moving.uniform, 1.0)
    ink_bands(diagram, fields, sign)
    origin = complex(diagram.task.left_end)
    stretches = [(sketch.measure(origin, start, RIGHT), sketch.measure(origin, end, RIGHT)) for start, end in fields]
    return Covered(effect, area, stretches)


def _loaded_panels(stations: Sequence[Station], sign: int) -> tuple[Panel, ...]:
    panels = []
    for number, (left, right) in enumerate(pairwise(stations)):
        first = sign * left.after.value
        last = sign * right.before.value
        if first > 0 or last > 0:
            panels.append(Panel(number, first >= 0, last >= 0))
    return tuple(panels)


def _trapezium(diagram: Diagram, stations: Sequence[Station], panel: Panel) -> tuple[Point, Point, float]:
    """Its two ends on the base, and its mean ordinate."""
    sketch = diagram.sketch
    left = stations[panel.number]
    right = stations[panel.number + 1]
    start = complex(left.x)
    end = complex(right.x)
    if panel.has_start and panel.has_end:
        return start, end, (left.after.value + right.before.value) / 2
    divide = sketch.intersect(sketch.join(start, end), sketch.join(left.after.head, right.before.head))
    if panel.has_start:
        return start, divide, left.after.value / 2
    return divide, end, right.before.value / 2


def ink_bands(diagram: Diagram, fields: Sequence[tuple[Point, Point]], sign: int) -> None:
    """On the side of the base that their fields leave free. A name beside one would seem to be a straight's."""
    for field in fields:
        diagram.sketch.add(Area(field[::sign], Role.BAND))
