"""The normal forces, shears and moments of a plane frame, drawn on its bars. Moments lie on the stretched side."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Scale
from graphostatik.board.marks import Role, Spot, Stroke, points_of
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.ordinates import paint_diagram
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Bar
from graphostatik.plane import UP, Point, unit
from graphostatik.wording import Number, Words, decimals_for, join, listed, named, say, shortest_decimals

_LONGEST_ORDINATE = 0.17  # of the frame's size
_DRIFT = 2.5  # times larger or smaller than that, a diagram keeps the scale that it had
_NIL = 1e-7  # of the largest force
_DIGITS = 3
_LEAST_PEAK = 0.01  # of the largest moment: a lower one could not be seen
_LEAN = 0.5  # of a number, along its bar
_FEW_BARS = 5
_SLIGHT_KINK = 0.4  # a sine
_LETTERS = {"normal": "N", "shear": "Q", "moment": "M"}
_FLAT = 0.48  # of its width: the diagrams of a lower frame would be too small in a row
_MOST_PEAKS = 2  # whose places are stated
_SCALE = Scale("diagrams", "diagram", demand=0.8)


class Station(NamedTuple):
    """The inner forces at one cut through a bar."""

    at: float  # from its first joint
    normal: float  # tension is positive
    shear: float  # positive where it turns a piece of the bar clockwise
    moment: float  # positive where it stretches the right side, seen from the first joint
    is_peak: bool = False


Stations = Mapping[str, Sequence[Station]]  # by bar, from its first joint


def draw_diagrams(board: Board, model: Model, case: str, stations: Stations) -> None:
    """A step for each. The stations give their shape, and the findings their numbers. One that is nil is left out."""
    truss = truss_of(model)
    box = plane.box_of(truss.points.values())
    drawn = []
    for quantity in board.judge("diagrams", lambda: _not_nil(stations, box.size)):
        board.step(
            say(f"step.frame_{quantity}", side=_side(model)) if quantity == "moment" else say(f"step.frame_{quantity}")
        )
        if not board.inked:
            continue
        largest = _largest(stations, quantity)
        per_length = _choose_scale(board, quantity, largest / (_LONGEST_ORDINATE * box.size))
        caption = say(f"figure.{quantity}_diagram", unit=model.units.of("moment" if quantity == "moment" else "force"))
        place = "flow" if box.height < _FLAT * box.width else "beside"
        sketch = board.sketch("diagrams", say("figure.inner_forces"), _SCALE, place=place, caption=caption)
        diagram = _Diagram(sketch, model, case, quantity, per_length, largest)
        diagram.draw(stations)
        if quantity == "moment":
            diagram.state_peaks(stations)
            signs = say("note.frame_signs", side=_side(model))
            board.remarks.append(signs)
            board.directions.append(signs)
        drawn.append(sketch)
    _give_like_room(drawn)


def _side(model: Model) -> Words:
    return say(f"figure.{model.notation.moment_side}_side")


def _largest(stations: Stations, quantity: str) -> float:
    return max(abs(float(getattr(station, quantity))) for own in stations.values() for station in own)


def _not_nil(stations: Stations, size: float) -> tuple[str, ...]:
    forces = {own: _largest(stations, own) / (size if own == "moment" else 1) for own in _LETTERS}
    return tuple(quantity for quantity, force in forces.items() if force > _NIL * sum(forces.values()))


def _give_like_room(sketches: Sequence[Sketch]) -> None:
    """So their captions stand in line, and on a worksheet no gap tells on which side a diagram lies."""
    points = [point for sketch in sketches for entry in sketch.entries for point in points_of(entry.mark)]
    for sketch in sketches:
        box = plane.box_of(points)
        sketch.give(*(Spot(complex(box.centre.real, corner.imag), bare=True) for corner in box))


def _choose_scale(board: Board, quantity: str, handy: float) -> float:
    return board.choose(f"scale of {quantity}", lambda: handy, lambda kept: 1 / _DRIFT < kept / handy < _DRIFT)


class _Value(NamedTuple):
    """One that is to be lettered."""

    name: str
    foot: Point
    ordinate: Point
    lean: Point  # along its bar, away from a joint


class _Diagram:
    def __init__(
        self, sketch: Sketch, model: Model, case: str, quantity: str, per_length: float, largest: float
    ) -> None:
        truss = truss_of(model)
        self._model = model
        self._sketch = sketch
        self._board = sketch.board
        self._loads = truss.frame_loads_of(case)
        self._truss = truss
        self._quantity = quantity
        self._per_length = per_length
        self._decimals = decimals_for(largest, _DIGITS + 1)
        self._largest = largest
        self._noise = _NIL * largest
        self._values: dict[tuple[Point, float], list[_Value]] = {}  # by their feet and sizes

    def draw(self, stations: Stations) -> None:
        points = self._truss.points
        for bar in self._truss.bars:
            ends = (points[bar.start], points[bar.end])
            self._sketch.add(Stroke(ends, Role.BAR if bar.name in stations else Role.OUTLINE, subject=bar.name), GIVEN)
            if bar.name in stations:
                self._draw_on(bar, stations[bar.name])
            elif self._quantity == "normal":
                self._sketch.add(Stroke(ends, Role.LABEL, self._words(bar.name)))
        for values in self._values.values():
            self._letter(values)

    def state_peaks(self, stations: Stations) -> None:
        """The greatest moment with its place, and that of a peak within a bar, which no dimension gives."""
        truss = self._truss
        bars = [bar for bar in truss.bars if bar.name in stations]
        peaks = [(bar, *own) for bar in bars for own in self._peaks(bar, stations[bar.name])]
        others = [(bar, *own) for bar in bars for own in self._marked(bar)]

        def size(moment: tuple[Bar, float, str]) -> float:
            return abs(self._rounded(moment[2]))

        greatest = max([*peaks, *others], key=size)
        lesser = sorted((own for own in peaks if own is not greatest), key=size, reverse=True)[:_MOST_PEAKS]
        as_great = [own for own in others if size(own) == size(greatest)]
        words = [say("figure.greatest_frame_moment", moment=self._with_place(*greatest, as_great))]
        words += [say("figure.frame_peak", moment=self._with_place(*own)) for own in lesser]
        self._sketch.write_under(listed(words, ";  "))

    def _with_place(self, bar: Bar, at: float, name: str, as_great: Sequence[tuple[Bar, float, str]] = ()) -> Words:
        units = self._model.units
        size = join(self._words(name), " ", units.of("moment"))
        length = self._truss.length(bar)
        if at in (0, length):
            ends = [(own, x) for own, x, _ in ((bar, at, name), *as_great) if x in (0, self._truss.length(own))]
            joints = dict.fromkeys(own.end if x else own.start for own, x in ends)
            return say("figure.moment_at_joint", size=size, joint=listed(map(named, joints)))
        decimals = shortest_decimals([at], decimals_for(length, _DIGITS))
        is_found = f"{name}.at" in self._board.findings  # otherwise it is that of a load
        distance = self._board.result(f"{name}.at", decimals) if is_found else Number(at, decimals, kind="length")
        place = join(distance, " ", units.length)
        return say("figure.moment_in_bar", size=size, bar=named(bar.name), at=place, joint=named(bar.start))

    def _value(self, station: Station) -> float:
        value = float(getattr(station, self._quantity))
        return value if abs(value) > self._noise else 0.0

    def _draw_on(self, bar: Bar, stations: Sequence[Station]) -> None:
        start = self._truss.points[bar.start]
        along = unit(self._truss.points[bar.end] - start)
        outward = (
            self._model.notation.moment_way * along / UP if self._quantity == "moment" else self._outward(bar, along)
        )
        if self._quantity == "normal":  # most are compression, and inside a frame they would cover each other
            outward = -outward
        profile = [(station.at, self._value(station)) for station in stations]

        def place(at: float, value: float) -> Point:
            return start + at * along + value / self._per_length * outward

        if not any(round(value, self._decimals) for _, value in profile):
            return
        base = (place(stations[0].at, 0), place(stations[-1].at, 0))
        paint_diagram(self._sketch, base, (place(*own) for own in profile), Role.TRACE, bar.name, outward)
        for at, name in self._telling(bar, stations):
            value = self._height(bar, name)
            if self._is_passed_over(bar, at, value):
                continue
            foot = start + at * along
            self._note(_Value(name, foot, place(at, value) - foot, self._lean(bar, at) * along))

    def _lean(self, bar: Bar, at: float) -> int:
        """A value at a joint leans toward its own bar, or it could be taken for the next one's."""
        for joint, end, lean in ((bar.start, 0.0, 1), (bar.end, self._truss.length(bar), -1)):
            if at == end and len(self._truss.bars_at[joint]) > 1:
                return lean
        return 0

    def _rounded(self, name: str) -> float:
        return round(float(self._board.findings[name].value), self._decimals)

    def _height(self, bar: Bar, name: str) -> float:
        """A finding as a station has it."""
        return self._rounded(name) * (self._truss.upper_side(bar) if self._quantity == "moment" else 1)

    def _is_passed_over(self, bar: Bar, at: float, value: float) -> bool:
        """In an arch of many bars, the slight kinks get no numbers but for the largest."""
        truss = self._truss
        if len(truss.bending) <= _FEW_BARS or abs(value) == round(self._largest, self._decimals):
            return False
        joint = bar.start if at < truss.length(bar) / 2 else bar.end
        if len(truss.bars_at[joint]) != 2 or len(truss.rigid_ends[joint]) != 2 or joint in truss.supports:
            return False
        first, second = (truss.points[own.other(joint)] - truss.points[joint] for own in truss.bars_at[joint])
        is_kink = 0 < abs(plane.cross(unit(first), unit(second))) < _SLIGHT_KINK
        return is_kink and (self._quantity != "moment" or 0 < at < truss.length(bar))

    def _outward(self, bar: Bar, along: Point) -> Point:
        """The side for what is positive: the upper one, and on a post the outer one."""
        upper = self._truss.upper_side(bar) * along / UP
        is_left = self._truss.points[bar.start].real < plane.box_of(self._truss.points.values()).centre.real
        return -upper if plane.are_parallel(along, UP) and is_left else upper

    def _marked(self, bar: Bar) -> list[tuple[float, str]]:
        inner_forces = self._loads.on(bar.name).inner_forces(self._truss.length(bar))
        return [(own.at, bar.name + own.name) for own in inner_forces if own.letter == _LETTERS[self._quantity]]

    def _telling(self, bar: Bar, stations: Sequence[Station]) -> Iterator[tuple[float, str]]:
        """The ends, the peaks, and the places of point loads. A value that holds for a stretch is given once."""
        marked = self._marked(bar)
        if self._quantity == "moment":
            marked = sorted([*marked, *self._peaks(bar, stations)], key=lambda own: own[0])
        while marked:
            at, name = marked.pop(0)
            last = at
            while marked and self._rounded(marked[0][1]) == self._rounded(name):
                between = (self._value(own) for own in stations if last < own.at < marked[0][0])
                if len({round(value, self._decimals) for value in between}) > 1:
                    break
                last, _ = marked.pop(0)
            if self._rounded(name):
                yield (at + last) / 2, name

    def _peaks(self, bar: Bar, stations: Sequence[Station]) -> Iterator[tuple[float, str]]:
        """Those that lie between the ends of their stretch, and can be seen."""
        turns = [own for own in stations if own.is_peak and abs(own.moment) > _LEAST_PEAK * self._largest]
        upper = self._truss.upper_side(bar)
        for peak in self._loads.on(bar.name).moment_peaks(self._truss.length(bar), self._truss.upward(bar)):
            moment = upper * self._board.findings[bar.name + peak.name].value
            for turn in turns:
                if peak.start < turn.at < peak.end and abs(turn.moment - moment) <= self._noise:
                    yield turn.at, bar.name + peak.name

    def _note(self, value: _Value) -> None:
        """A moment goes round a corner with one number."""
        number = self._rounded(value.name)
        foot = value.foot / plane.box_of(self._truss.points.values()).size
        key = (complex(round(foot.real, 6), round(foot.imag, 6)), abs(number) if self._quantity == "moment" else number)
        self._values.setdefault(key, []).append(value)

    def _letter(self, values: Sequence[_Value]) -> None:
        """Inside a corner two diagrams cover each other's tips, so their number stands outside, at their feet."""
        first, last = values[0], values[-1]
        tip = first.foot + first.ordinate
        toward = unit(first.ordinate) + _LEAN * first.lean
        if len(values) == 2 and plane.dot(unit(first.ordinate), last.lean) > _SLIGHT_KINK:
            tip = first.foot
            toward = -unit(first.ordinate) - unit(last.ordinate)
        elif len(values) == 2:
            toward = unit(first.ordinate) + _LEAN * unit(last.ordinate)
        self._sketch.add(Spot(tip, self._words(first.name), bare=True, toward=toward))

    def _words(self, name: str) -> Words:
        """A moment needs no sign."""
        value = self._rounded(name)
        decimals = shortest_decimals([value], min(self._decimals, decimals_for(abs(value))))
        if self._quantity == "moment":
            return self._board.size_of(name, decimals)
        return self._board.result(name, decimals, signed=True)
