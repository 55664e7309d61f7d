"""The values that are lettered at a frame's diagram, and the peaks that are stated under it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views import truss_view
from graphostatik.draughting.views.frame_ordinates import MOST_KEPT_APART, SLIGHT_KINK, Diagram
from graphostatik.draughting.views.frame_signs import moment_words
from graphostatik.draughting.views.frame_stations import LETTERS, NIL, Station, Stations
from graphostatik.draughting.views.mitres import Outline, open_side
from graphostatik.model.truss import Bar
from graphostatik.plane import Point, unit
from graphostatik.wording import Number, Words, decimals_for, join, listed, named, plain, say, shortest_decimals

_DIGITS = 3  # of a distance
_LEAST_PEAK = 0.01  # of the largest moment: a lower one could not be seen
_BESIDE = 0.05  # of the frame's size: the edge of a load so near to a peak gets no value
_LEAN = 0.5  # of a number, along its bar
_FEW_BARS = 5
_ACUTE = 0.1  # a cosine
_SQUARE = 0.95  # a sine
_PAST_FIBRE = 0.02  # of the frame's size
_MOST_PEAKS = 2  # whose places are stated


class _Value(NamedTuple):
    """One that is to be lettered."""

    bar: Bar
    name: str
    ends: tuple[Point, Point]  # of the stretch for which it holds
    ordinate: Point
    lean: Point  # along its bar, away from a joint

    @property
    def foot(self) -> Point:
        return sum(self.ends) / 2

    @property
    def reach(self) -> float:
        return abs(self.ends[1] - self.ends[0])


class Values:
    def __init__(self, sketch: Sketch, diagram: Diagram, case: str) -> None:
        self._sketch = sketch
        self._board = sketch.board
        self._diagram = diagram
        self._model = diagram.model
        self._whole = diagram.whole
        self._truss = diagram.truss
        self._size = diagram.size
        self._quantity = diagram.quantity
        self._stations = diagram.stations
        self._loads = diagram.truss.frame_loads_of(case)

    def letter(self, outlines: Iterable[Outline]) -> None:
        """The outlines are those that the diagram has drawn."""
        points = self._truss.points
        values: list[_Value] = []
        for bar in self._truss.bars:
            if bar.name in self._stations:
                values += self._values_on(bar)
            elif self._quantity == "normal":
                self._sketch.add(Stroke((points[bar.start], points[bar.end]), Role.LABEL, self._words(bar, bar.name)))
        spots = [self._spot(alike) for alike in self._at_one_place(self._once_in_line(values))]
        for spot in self._with_joints(spots, outlines) if len(self._stations) <= MOST_KEPT_APART else spots:
            self._sketch.add(spot)
        if self._quantity == "moment":
            self._state_peaks(self._stations)

    def _state_peaks(self, stations: Stations) -> None:
        """The greatest moment with its place, and that of a peak within a bar, which no dimension gives."""
        bars = [bar for bar in self._whole.bars if bar.name in stations]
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
        size = join(self._words(bar, name), " ", units.of("moment"))
        length = self._diagram.length(bar)
        if at in (0, length):
            ends = [(own, x) for own, x, _ in ((bar, at, name), *as_great) if x in (0, self._diagram.length(own))]
            joints = dict.fromkeys(own.end if x else own.start for own, x in ends)
            return say("figure.moment_at_joint", size=size, joint=listed(map(named, joints)))
        decimals = shortest_decimals([at], decimals_for(length, _DIGITS))
        is_found = f"{name}.at" in self._board.findings  # otherwise it is that of a load
        distance = self._board.result(f"{name}.at", decimals) if is_found else Number(at, decimals, kind="length")
        place = join(distance, " ", units.length)
        return say("figure.moment_in_bar", size=size, bar=named(bar.name), at=place, joint=named(bar.start))

    def _values_on(self, bar: Bar) -> Iterator[_Value]:
        along = unit(self._truss.points[bar.end] - self._truss.points[bar.start])
        for first, last, name in self._telling(bar, self._stations[bar.name]):
            at = (first + last) / 2
            height = self._height(bar, name)
            if not self._is_passed_over(bar, at, height):
                ends = (self._diagram.place(bar, first), self._diagram.place(bar, last))
                ordinate = height / self._diagram.per_length * self._diagram.positive_side(bar)
                yield _Value(bar, name, ends, ordinate, self._lean(bar, at) * along)

    def _lean(self, bar: Bar, at: float) -> int:
        """A value at a joint leans toward its own bar, or it could be taken for the next one's."""
        for joint, end, lean in ((bar.start, 0.0, 1), (bar.end, self._diagram.length(bar), -1)):
            if at == end and len(self._truss.bars_at[joint]) > 1:
                return lean
        return 0

    def _rounded(self, name: str) -> float:
        return round(float(self._board.findings[name].value), self._diagram.decimals)

    def _height(self, bar: Bar, name: str) -> float:
        """A finding as a station has it."""
        return self._rounded(name) * (self._truss.upper_side(bar) if self._quantity == "moment" else 1)

    def _is_passed_over(self, bar: Bar, at: float, value: float) -> bool:
        """In an arch of many bars, the slight kinks get no numbers but for the largest."""
        truss = self._truss
        if len(truss.bending) <= _FEW_BARS or abs(value) == round(self._diagram.largest, self._diagram.decimals):
            return False
        joint = bar.start if at < self._diagram.length(bar) / 2 else bar.end
        if len(truss.bars_at[joint]) != 2 or len(truss.rigid_ends[joint]) != 2 or joint in truss.supports:
            return False
        first, second = (truss.points[own.other(joint)] - truss.points[joint] for own in truss.bars_at[joint])
        is_kink = 0 < abs(plane.cross(unit(first), unit(second))) < SLIGHT_KINK
        return is_kink and (self._quantity != "moment" or 0 < at < self._diagram.length(bar))

    def _marked(self, bar: Bar) -> list[tuple[float, str]]:
        inner_forces = self._loads.on(bar.name).inner_forces(self._diagram.length(bar))
        return [(own.at, bar.name + own.name) for own in inner_forces if own.letter == LETTERS[self._quantity]]

    def _telling(self, bar: Bar, stations: Sequence[Station]) -> Iterator[tuple[float, float, str]]:
        """The ends, the peaks, and the places of point loads. A value that holds for a stretch is given once."""
        marked = self._marked(bar)
        if self._quantity == "moment":
            peaks = list(self._peaks(bar, stations))
            beside = [own for own in marked[1:-1] if any(abs(own[0] - at) < _BESIDE * self._size for at, _ in peaks)]
            loaded = {force.at for force in self._loads.on(bar.name).forces}
            marked = [own for own in marked if own not in beside or own[0] in loaded]
            marked = sorted([*marked, *peaks], key=lambda own: own[0])
        while marked:
            at, name = marked.pop(0)
            last = at
            while marked and self._rounded(marked[0][1]) == self._rounded(name):
                between = (self._diagram.value(own) for own in stations if last < own.at < marked[0][0])
                if len({round(value, self._diagram.decimals) for value in between}) > 1:
                    break
                last, _ = marked.pop(0)
            if self._rounded(name):
                yield at, last, name

    def _peaks(self, bar: Bar, stations: Sequence[Station]) -> Iterator[tuple[float, str]]:
        """Those that lie between the ends of their stretch, and can be seen."""
        turns = [own for own in stations if own.is_peak and abs(own.moment) > _LEAST_PEAK * self._diagram.largest]
        upper = self._truss.upper_side(bar)
        for peak in self._loads.on(bar.name).moment_peaks(self._diagram.length(bar), self._truss.upward(bar)):
            moment = upper * self._board.findings[bar.name + peak.name].value
            for turn in turns:
                if peak.start < turn.at < peak.end and abs(turn.moment - moment) <= self._diagram.noise:
                    yield turn.at, bar.name + peak.name

    def _once_in_line(self, values: Sequence[_Value]) -> list[_Value]:
        """A value that runs on from one bar to the next in the same line stands on the longer stretch."""
        near = NIL * self._size

        def goes_on(value: _Value, other: _Value) -> bool:
            meets = any(abs(end - own) <= near for end in value.ends for own in other.ends)
            return meets and abs(value.ordinate - other.ordinate) <= near

        by_reach = sorted(values, key=lambda value: -round(value.reach / self._size, 6))
        repeated = [own for count, own in enumerate(by_reach) if any(goes_on(own, other) for other in by_reach[:count])]
        return [value for value in values if value not in repeated]

    def _at_one_place(self, values: Sequence[_Value]) -> Iterable[list[_Value]]:
        """A moment goes round a corner with one number. One that holds from corner to corner needs no third."""

        def key(value: _Value, foot: Point) -> tuple[float, float, str]:
            number = plain(self._words(value.bar, value.name))
            return round(foot.real / self._size, 6), round(foot.imag / self._size, 6), number

        alike: dict[tuple[float, float, str], list[_Value]] = {}
        for value in values:
            alike.setdefault(key(value, value.foot), []).append(value)
        for value in (own for own in values if own.reach and self._quantity == "moment"):
            corners = [end for end in value.ends if key(value, end) in alike]
            for end in corners:
                alike[key(value, end)].append(value._replace(ends=(end, end), lean=unit(value.foot - end)))
            if corners:
                alike.pop(key(value, value.foot), None)
            if len(corners) == 1:  # at its far end it is clear of the other bar's diagram
                far = value.ends[value.ends[0] == corners[0]]
                alike[key(value, far)] = [value._replace(ends=(far, far))]
        return alike.values()

    def _spot(self, values: Sequence[_Value]) -> Spot:
        """Inside a corner two diagrams cover each other's tips, so their number stands outside, at their feet."""
        first, last = values[0], values[-1]
        tip = first.foot + first.ordinate
        toward = unit(first.ordinate) + _LEAN * first.lean
        if len(values) == 2 and plane.dot(unit(first.ordinate), last.lean) > SLIGHT_KINK:
            tip = first.foot
            toward = -unit(first.ordinate) - unit(last.ordinate)
        elif len(values) == 2:
            toward = unit(first.ordinate) + _LEAN * unit(last.ordinate)
        elif not first.reach and self._joint_near(first) not in self._whole.joints and abs(toward.imag) > _SQUARE:
            middle = self._diagram.place(first.bar, self._diagram.length(first.bar) / 2)
            toward = unit(first.foot - middle)  # over a bracket that is drawn apart may hang the beam's diagram
        elif len(values) == 1 and self._is_cornered(first):
            tip = first.foot + _BESIDE * self._size * first.lean
            toward = -unit(first.ordinate)
            tip += _PAST_FIBRE * self._size * toward if self._model.notation.moment_sign else 0
        words = self._words(first.bar, first.name)
        if any(map(self._is_at_fork, values)):
            words = join(listed([named(value.bar.name) for value in values]), ": ", words)
        return Spot(tip, words, bare=True, toward=toward)

    def _with_joints(self, spots: Sequence[Spot], outlines: Iterable[Outline]) -> list[Spot]:
        """The notes cite their letters. A number at a corner follows that corner's letter."""
        truss = self._truss
        lettered = list(spots)
        bars = [bar for bar in truss.bars if self._quantity == "normal" or bar.name in self._stations]
        shapes = [*outlines, *((truss.points[bar.start], truss.points[bar.end]) for bar in bars)]
        for joint in dict.fromkeys(joint for bar in bars for joint in (bar.start, bar.end)):
            at = truss.points[joint]
            letter = truss_view.joint_label(self._model, joint)
            there = next((spot for spot in spots if abs(spot.at - at) <= NIL * self._size), None)
            if there is None:
                lettered.append(Spot(at, letter, bare=True, toward=open_side(at, shapes, self._size)))
            elif letter and there.label and not self._is_fork(joint):
                lettered[spots.index(there)] = there._replace(label=join(letter, ": ", there.label))
        return lettered

    def _is_fork(self, joint: str) -> bool:
        """Whether three bars or more have a value there."""
        bars = (bar for bar in self._truss.bars_at[joint] if bar.name in self._stations)
        return sum(bool(self._at_joint(bar, joint)) for bar in bars) > 2

    def _at_joint(self, bar: Bar, joint: str) -> float:
        return self._diagram.value(self._stations[bar.name][0 if bar.start == joint else -1])

    def _is_at_fork(self, value: _Value) -> bool:
        """Where three stiff bars meet, a tip may lie beside another bar than its own."""
        return bool(value.lean) and self._is_fork(self._joint_near(value))

    def _joint_near(self, value: _Value) -> str:
        return min(value.bar.start, value.bar.end, key=lambda own: abs(self._truss.points[own] - value.foot))

    def _is_cornered(self, value: _Value) -> bool:
        """Whether its tip lies in the diagram of the next bar round a corner, or is a post's and lies on that bar."""
        truss = self._truss
        bar = value.bar
        joint = self._joint_near(value)
        others = [own for own in truss.bars_at[joint] if own != bar and own.name in self._stations]
        if self._is_at_fork(value):
            return any(plane.dot(unit(value.ordinate), run) > _SQUARE for run in truss_view.runs_from(truss, joint))
        if not value.lean or len(others) != 1:
            return False
        (other,) = others
        run = unit(truss.points[other.other(joint)] - truss.points[joint])
        sine = plane.dot(unit(value.ordinate), run)
        theirs = self._at_joint(other, joint) * self._diagram.positive_side(other)
        is_under_beam = sine > _SQUARE and abs(value.lean.imag) > _SQUARE  # and would be read as that beam's
        is_acute = plane.dot(value.lean, run) > _ACUTE  # so that it reaches through the other bar
        return is_under_beam or (sine > SLIGHT_KINK and (is_acute or plane.dot(theirs, value.lean) > 0))

    def _words(self, bar: Bar, name: str) -> Words:
        value = self._rounded(name)
        decimals = shortest_decimals([value], min(self._diagram.decimals, decimals_for(abs(value))))
        if self._quantity == "moment":
            return moment_words(self._board, self._model, bar, name, decimals)
        return self._board.result(name, decimals, signed=True)
