"""One diagram on the bars of a plane frame: its ordinates, their scale and their outlines."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, permutations

from graphostatik import plane
from graphostatik.board.marks import Area, Role, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views import truss_view
from graphostatik.draughting.views.frame_signs import outer_side
from graphostatik.draughting.views.frame_stations import NIL, Station, Stations, largest_of, rounded_off
from graphostatik.draughting.views.mitres import Outline, keeps_shape, mitred
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Bar, Framework
from graphostatik.plane import UP, Point, unit
from graphostatik.wording import decimals_for

_LONGEST_ORDINATE = {"normal": 0.1, "shear": 0.13, "moment": 0.16}  # of the frame's size
_LEAST_ORDINATE = 0.075  # to which the longest shrinks, to keep off other bars
_COVERED = 0.4  # of a bar, or of the gap to it, by the diagram of another
_DRIFT = 2.5  # times larger or smaller than that, a diagram keeps the scale that it had
MOST_KEPT_APART = 12  # bars
SLIGHT_KINK = 0.4  # a sine


def _room_along(ray: plane.Line, bar: Sequence[Point], near: float) -> float:
    """How far an ordinate could go until it crosses a bar, or has covered all of one that it runs along."""
    first, last = map(ray.offset, bar)
    reaches = list(map(ray.station, bar))
    if max(abs(first), abs(last)) <= near:
        reach = max(reaches)
    elif min(first, last) <= near and max(first, last) >= -near:
        reach = reaches[0] + (reaches[1] - reaches[0]) * first / (first - last)
    else:
        return math.inf
    return reach if reach > near else math.inf


class Diagram:
    def __init__(self, sketch: Sketch, model: Model, whole: Framework, quantity: str, stations: Stations) -> None:
        """The model is the frame as it is drawn here, and `whole` as it stands."""
        self.whole = whole
        truss = truss_of(model)
        self.model = model
        self._sketch = sketch
        self._board = sketch.board
        self.truss = truss
        self.size = plane.box_of(whole.points.values()).size
        self.quantity = quantity
        self.stations = stations
        self.largest = largest_of(stations, quantity)
        alike = ("moment",) if quantity == "moment" else ("normal", "shear")  # one turns into the other at a corner
        self.decimals = decimals_for(max(largest_of(stations, own) for own in alike))
        self.noise = NIL * self.largest
        self._way = self._freer_way() if quantity == "normal" else 1
        handy = self.largest / self._longest_ordinate()
        self.per_length = self._board.choose(
            f"scale of {quantity}", lambda: handy, lambda kept: 1 / _DRIFT < kept / handy < _DRIFT
        )

    def draw(self) -> list[Outline]:
        outlines = {name: self._outline(self.truss.bar[name]) for name in self.stations if self._shows(name)}
        self._paint(outlines)
        return list(outlines.values())

    def length(self, bar: Bar) -> float:
        return self.whole.length(self.whole.bar[bar.name])

    def _longest_ordinate(self) -> float:
        """Shorter than usual, where a diagram would cover a bracket or reach over to another bar."""
        truss = self.truss
        longest = _LONGEST_ORDINATE[self.quantity] * self.size
        bars = [truss.bar[name] for name in self.stations]
        for bar, other in permutations(bars if len(bars) <= MOST_KEPT_APART else (), 2):
            start, end = truss.points[bar.start], truss.points[bar.end]
            ends = [truss.points[other.start], truss.points[other.end]]
            for station in (own for own in self.stations[bar.name] if self.value(own)):
                share = self.value(station) / self.largest
                ray = plane.Line(start + station.at * unit(end - start), unit(share * self.positive_side(bar)))
                longest = min(longest, _COVERED * _room_along(ray, ends, NIL * self.size) / abs(share))
        return max(longest, _LEAST_ORDINATE * self.size)

    def _freer_way(self) -> int:
        """1 if bars cross less of the normal forces with tension outside than with compression outside, else -1."""
        truss = self.truss
        crossings = 0.0
        for name, stations in self.stations.items():
            bar = truss.bar[name]
            side = max(map(self.value, stations), key=abs) / self.largest * outer_side(truss, bar)
            runs = (run for joint in (bar.start, bar.end) for run in truss_view.runs_from(truss, joint))
            crossings += sum(plane.dot(run, side) for run in runs)
        return 1 if crossings < -SLIGHT_KINK else -1

    def positive_side(self, bar: Bar) -> Point:
        if self.quantity == "moment":
            along = unit(self.truss.points[bar.end] - self.truss.points[bar.start])
            return self.model.notation.moment_way * along / UP
        return self._way * outer_side(self.truss, bar)

    def value(self, station: Station) -> float:
        value = float(getattr(station, self.quantity))
        return value if abs(value) > self.noise else 0.0

    def _shows(self, bar: str) -> bool:
        return any(round(self.value(station), self.decimals) for station in self._cuts(bar))

    def _cuts(self, bar: str) -> Iterable[Station]:
        return rounded_off(self.stations[bar]) if self.quantity == "moment" else self.stations[bar]

    def place(self, bar: Bar, at: float, value: float = 0.0) -> Point:
        start = self.truss.points[bar.start]
        along = unit(self.truss.points[bar.end] - start)
        return start + at * along + value / self.per_length * self.positive_side(bar)

    def _outline(self, bar: Bar) -> Outline:
        tips = (self.place(bar, own.at, self.value(own)) for own in self._cuts(bar.name))
        return (self.truss.points[bar.start], *tips, self.truss.points[bar.end])

    def _paint(self, outlines: Mapping[str, Outline]) -> None:
        """Inside a corner two diagrams meet in a mitre, and neither covers the other."""
        hatched = dict(outlines)
        for joint, bars in self.truss.bars_at.items():
            ways = {bar.name: 1 if bar.start == joint else -1 for bar in bars if bar.name in outlines}
            for one, other in combinations(ways, 2):
                first, second = mitred(hatched[one][:: ways[one]], hatched[other][:: ways[other]])
                hatched |= {one: first[:: ways[one]], other: second[:: ways[other]]}
        for name, outline in hatched.items():
            edge = outline if keeps_shape(outline, outlines[name]) else outlines[name]
            self._sketch.add(Area(tuple(outline), Role.DIAGRAM, name, self.positive_side(self.truss.bar[name])))
            self._sketch.add(Stroke(tuple(edge), Role.TRACE, subject=name))
