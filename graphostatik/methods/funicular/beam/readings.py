"""Inner forces, read from the funicular and the polygons of forces, and set out on a level base."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from graphostatik.board.marks import Area, Role
from graphostatik.board.measures import Reckoned
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views import beam_diagrams
from graphostatik.draughting.views.beam_diagrams import Ordinate
from graphostatik.methods.funicular.beam.along import Along
from graphostatik.methods.funicular.beam.closing import Span
from graphostatik.methods.funicular.beam.polygon import Field, Funicular, vertical
from graphostatik.model.peaks import Peak
from graphostatik.model.plane.beam import Beam
from graphostatik.plane import RIGHT, UP, Point
from graphostatik.wording import Symbol, say

_ROUNDING = 1e-9  # of the load line's reach, or of that times the beam's length
_PARTS_ABOVE = 3  # from the shears up to the beam


class _Ordinate(NamedTuple):
    x: float
    on_funicular: Point
    on_closing_line: Point
    moment: float


class Reader:
    def __init__(
        self,
        beam: Beam,
        case: str,
        funicular: Funicular,
        spans: Sequence[Span],
        space: Sketch,
        plan: Sketch,
        printed: Mapping[str, Mapping[str, float]],
    ) -> None:
        self._beam = beam
        self._case = case
        self._funicular = funicular
        self._spans = spans
        self._space = space
        self._plan = plan
        self._board = space.board
        self._in_a_book = {name for values in printed.values() for name in values}
        self._has_room = beam_diagrams.has_room(beam, case)
        self._noise = _ROUNDING * max(abs(ray.level - ray.pole) for ray in funicular.rays)

    def read_moments(self, diagram: Sketch, way: int = 1) -> None:
        """M = H · y, where y is the height between the funicular and the closing line (Landsberg, Art. 153)."""
        self._board.step(say("step.beam_moments"))
        noise = self._noise * self._beam.length
        shown = {}
        for name, x, side in self._beam.readings(self._case):
            if name.startswith("M"):
                ordinate = self._ordinate(x, self._funicular.point_beside(x, side), self._span_beside(x, side))
                self._record(name, ordinate.moment, "moment", abs(ordinate.moment) <= noise)
                shown[Ordinate(x, name)] = ordinate
        turns = list(self._turns())
        at_stations = list(shown.values())
        for extreme in dict.fromkeys((*self._beam.extremes, *self._beam.moment_peaks(self._case))):
            self._enter_peak(extreme, at_stations, turns)
        for turn in turns:
            if peak := beam_diagrams.peak_at(self._board, self._beam, self._case, turn.x, turn.moment, noise):
                shown[peak] = turn
        curve = self.moment_curve()
        ordinates = list(shown.values())
        lettered = beam_diagrams.draw_moments(diagram, self._beam, self._case, curve, list(shown), noise, way)
        self._show_heights([ordinates[number] for number in lettered], noise)

    def _show_heights(self, ordinates: Sequence[_Ordinate], noise: float) -> None:
        """The area between the funicular and its closing lines is shaded, and its greatest ordinate is named."""
        if not ordinates or not self._space.inked:
            return
        points = [(point, span.closing_line) for _, _, span, field in self._fields() for point in field.curve()]
        bases = [point - line.offset(point) / line.direction.real * UP for point, line in points]
        self._space.add(Area((*(point for point, _ in points), *reversed(bases)), Role.BAND))
        greatest = beam_diagrams.first_extreme([abs(own.moment) for own in ordinates], 1, noise)
        for number, own in enumerate(ordinates):
            self._space.line(
                own.on_funicular, own.on_closing_line, Role.RAY, Symbol("y") if number == greatest else None
            )
        self._space.write_under(say("figure.beam_heights"))

    def _enter_peak(self, peak: Peak, at_stations: Sequence[_Ordinate], turns: Sequence[_Ordinate]) -> None:
        """With its place, if it is the whole beam's or lies between two stations."""
        places = [own.x for own in at_stations]
        first = bisect_right(places, peak.start) - 1  # where the moment jumps, the side toward the stretch counts
        last = bisect_left(places, peak.end)
        within = [*at_stations[first : last + 1]]
        within += [turn for turn in turns if peak.start < turn.x < peak.end]
        moment = peak.among(own.moment for own in within)
        is_of_whole = peak in self._beam.extremes
        noise = self._noise * self._beam.length
        is_listed = is_of_whole and (peak.sign * moment > noise or peak.name in self._in_a_book)
        (self._board.record if is_listed else self._board.repeat)(peak.name, moment, "moment")
        # Of two equal ones, an unsteady hand takes the same each time.
        heights = [(number, own.moment) for number, own in enumerate(within)]
        judged = self._board.judge(
            f"place of extreme {peak.sign} from {first} to {last}", lambda: int(peak.place_among(heights))
        )
        x = within[min(judged, len(within) - 1)].x
        is_at_station = x in places  # the place of a turn is a share of its field, which the shears give
        place = self._space.measure(0j, complex(x), RIGHT) if is_at_station else Reckoned(x)
        if is_of_whole and peak.sign * moment > noise:
            self._board.record(peak.place_name, place, "length")
        elif abs(moment) > noise and peak.start < x < peak.end:
            self._board.repeat(peak.place_name, place, "length")

    def read_shears(self, diagram: Sketch) -> None:
        """On the load line, the shear reaches from the closing line's ray to the ray of the side above the place."""
        self._board.step(say("step.beam_shears"))
        before = None
        for name, x, side in self._beam.readings(self._case):
            if name.startswith("Q"):
                shear = self._shear(x, side)
                repeats = before is not None and abs(shear - before) <= self._noise
                self._record(name, shear, "force", repeats or abs(shear) <= self._noise)
                before = shear
        outline = []
        for left, right, span, field in self._fields():
            for share, level in field.levels():
                outline.append(complex(left + share * (right - left), (level - span.level).imag))
        beam_diagrams.draw_forces(diagram, self._beam, self._case, "Q", outline, self._noise, _PARTS_ABOVE)

    def read_normal_forces(self, diagram: Sketch, along: Along) -> None:
        self._board.step(say("step.beam_normal_forces"))
        normals = {}
        for name, x, _ in self._beam.readings(self._case):
            if name.startswith("N"):
                normals[x] = along.normal_force(x)
                self._record(name, normals[x], "force", abs(normals[x]) <= self._noise)
        beam_diagrams.draw_normal_forces(diagram, self._beam, self._case, normals.__getitem__, self._noise)

    def _record(self, name: str, value: float, kind: str, says_nothing: bool) -> None:
        """The table leaves out what stands on a diagram, unless there is a book's value to set beside it."""
        is_spare = name not in self._in_a_book and (self._has_room or says_nothing)
        enter = self._board.repeat if is_spare else self._board.record
        enter(name, value, kind)

    def _span_beside(self, x: float, side: int) -> Span:
        if side > 0:
            return next(span for span in self._spans if span.start <= x < span.end)
        return next(span for span in self._spans if span.start < x <= span.end)

    def _fields(self) -> Iterator[tuple[float, float, Span, Field]]:
        places = self._funicular.places
        for left, right, field in zip(places, places[1:], self._funicular.fields, strict=False):
            yield left, right, self._span_beside(left, 1), field

    def _ordinate(self, x: float, point: Point, span: Span) -> _Ordinate:
        base = self._space.intersect(span.closing_line, vertical(x))
        return _Ordinate(x, point, base, self._funicular.pole_distance * self._space.measure(point, base, UP))

    def _turns(self) -> Iterator[_Ordinate]:
        """The moment turns where the curve is parallel to the closing line: where that line's ray cuts a strip."""
        stations = self._beam.stations(self._case)
        for left, right, span, field in self._fields():
            if not field.is_curved:
                continue
            part = (field.upper - span.level).imag / (field.upper - field.lower).imag
            share = field.share_under(part)
            x = left + share * (right - left)
            is_at_station = any(abs(x - station) <= _ROUNDING * self._beam.length for station in stations)
            if -_ROUNDING <= part <= 1 + _ROUNDING and not is_at_station:
                yield self._ordinate(x, self._space.point(field.at(share)), span)

    def moment_curve(self) -> list[Point]:
        """Each moment stands on the side of the beam that it stretches."""
        curve = []
        for _, _, span, field in self._fields():
            line = span.closing_line
            for point in field.curve():
                height = line.offset(point) / line.direction.real
                curve.append(complex(point.real, self._funicular.pole_distance * height))
        return curve

    def _shear(self, x: float, side: int) -> float:
        return self._plan.measure(self._span_beside(x, side).level, self._funicular.level_beside(x, side), UP)
