"""Deflections from the second funicular and slopes from its rays, and the elastic line on a level base."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Area, Link, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.forces.resolving import next_side
from graphostatik.draughting.views.beam_view import hinge_names
from graphostatik.methods.elastic_line.drawing import CURVE_POINTS, closing_name
from graphostatik.methods.elastic_line.polygon import Bend, Piece, Polygon, piece_beside
from graphostatik.methods.funicular.beam.polygon import vertical
from graphostatik.model.plane.beam import Beam
from graphostatik.model.units import Fine
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.problems import deflection_places as places
from graphostatik.wording import Number, Symbol, Words, decimals_for, join, say

_ROUNDING = 1e-9
_NEAR = 0.09  # of the beam's length: two values so close would crowd each other
_APART = 0.012  # likewise: two ordinates so close would be one thick line
_PARTS_ABOVE = 4  # from the level base up to the beam


class _Ordinate(NamedTuple):
    x: float
    on_curve: Point
    on_closing_line: Point
    deflection: float


class Reader:
    def __init__(
        self, space: Sketch, plan: Sketch, beam: Beam, case: str, polygon: Polygon, pieces: Sequence[Piece]
    ) -> None:
        self._space = space
        self._plan = plan
        self._board = space.board
        self._beam = beam
        self._case = case
        self._polygon = polygon
        self._pieces = sorted(pieces, key=lambda piece: piece.start)
        self._levels: dict[Piece, Point] = {}  # where the ray parallel to its closing line meets the load line

    def read_slopes(self) -> None:
        """On the load line, a slope reaches from the closing line's ray to that of the side which touches there."""
        self._board.step(say("step.elastic_slopes"))
        pole = self._polygon.pole
        for piece in self._pieces:
            ray = self._plan.parallel(pole, piece.closing_line.direction)
            self._levels[piece] = self._plan.intersect(ray, vertical(0)).imag * UP
            name = closing_name(piece, self._beam)
            self._plan.line(pole, self._levels[piece], Role.CLOSING, name, f"closing line {name.spelling}")
        for result, x, side in places.slope_readings(self._beam):
            level = self._levels[piece_beside(self._pieces, x, side)]
            slope = self._plan.measure(level, self._polygon.level_at(x), UP)
            is_held = any(own.at == x and own.holds_turn for own in self._beam.supports.values())
            (self._board.repeat if is_held else self._board.record)(result, slope, "slope", self._label("φ", x))

    def _label(self, letter: str, x: float) -> Words | None:
        """At a support or a hinge. A slope on either side of a hinge is told by its place."""
        names = {own.at: name for name, own in self._beam.supports.items()}
        if letter == "w":
            names |= hinge_names(self._beam)
        elif x in self._beam.hinges:
            return None
        return reaction_symbol(names[x], letter) if x in names else None

    def read_deflections(self, diagram: Sketch, fine: Fine) -> None:
        self._board.step(say("step.elastic_deflections", times=Number(1 / self._polygon.pole.real)))
        ordinates = {}
        tips = {}
        notable = self._notable_places()
        for number, (name, x, side) in enumerate(places.deflection_readings(self._beam, self._case)):
            ordinate = self._ordinate(x, self._polygon.point_at(x), piece_beside(self._pieces, x, side))
            ordinates[f"station {number}"] = ordinate
            if x in notable and not self._is_at_rest(x):
                self._board.record(name, ordinate.deflection, "displacement", self._label("w", x))
                tips[name] = ordinate
            else:
                self._board.repeat(name, ordinate.deflection, "displacement")
        self._draw_on_level_base(diagram)

        self._board.step(say("step.elastic_greatest"))
        peaks = dict(self._peaks())
        greatest = self._greatest(ordinates | peaks)
        self._board.record(places.GREATEST, greatest.deflection, "displacement")
        start = self._polygon.bends[0].start
        place = self._space.measure(start, greatest.on_curve, RIGHT)
        self._board.record(places.PLACE_OF_GREATEST, place, "length")
        summits = dict(self._enter_peaks([*ordinates.values(), *peaks.values()]))
        self._letter(diagram, {places.GREATEST: greatest} | tips | summits, fine)
        self._letter_at_base(diagram, tips, greatest, fine)

    def _notable_places(self) -> set[float]:
        """Those whose deflection a task asks for: the ends, the hinges, the supports and the point loads."""
        beam = self._beam
        held = (own.at for own in beam.supports.values())
        return {0.0, beam.length, *beam.hinges, *held, *(load.at for load in beam.loads[self._case].forces)}

    def _enter_peaks(self, ordinates: Sequence[_Ordinate]) -> Iterator[tuple[str, _Ordinate]]:
        """The deepest and the highest point of each span."""
        for peak in places.deflection_peaks(self._beam):
            within = [own for own in ordinates if peak.start <= own.x <= peak.end]
            extreme = max(within, key=lambda own: peak.sign * own.deflection)
            self._board.repeat(peak.name, extreme.deflection, "displacement")
            if peak.start < extreme.x < peak.end:
                yield peak.name, extreme

    def _ordinate(self, x: float, point: Point, piece: Piece) -> _Ordinate:
        base = self._space.intersect(piece.closing_line, vertical(x))
        return _Ordinate(x, point, base, self._polygon.pole.real * self._space.measure(point, base, UP))

    def _peaks(self) -> Iterator[tuple[str, _Ordinate]]:
        """The closing line's ray cuts a weight in two. At the like cut of its strip, the beam is level."""
        for number, bend in enumerate(self._polygon.bends):
            if not bend.strip.weight:
                continue
            piece = piece_beside(self._pieces, bend.strip.start, 1)
            level = self._levels[piece]
            part = (bend.upper - level).imag / bend.strip.weight
            if -_ROUNDING <= part <= 1 + _ROUNDING:
                yield f"strip {number}", self._peak(bend, part, piece)

    def _peak(self, bend: Bend, part: float, piece: Piece) -> _Ordinate:
        is_at_edge = abs(part - round(part)) <= _ROUNDING
        share = round(part) if is_at_edge else bend.strip.share_weighing(part * bend.strip.weight)
        self._plan.add(Spot(self._levels[piece]), until=self._board.now + 1)  # a lesson shows where the weight is cut
        strip = bend.strip.up_to(share)
        tangent = next_side(self._space, bend.side, vertical(strip.x), self._levels[piece] - self._polygon.pole)
        return self._ordinate(strip.end, self._space.intersect(tangent, vertical(strip.end)), piece)

    def _greatest(self, ordinates: dict[str, _Ordinate]) -> _Ordinate:
        """In size, and among equals the leftmost."""
        sizes = {key: abs(own.deflection) for key, own in ordinates.items()}
        least = (1 - places.TIE) * max(sizes.values())
        leftmost = min((key for key in sizes if sizes[key] >= least), key=lambda key: ordinates[key].x)
        blur = self._space.blur * self._polygon.pole.real

        def holds(kept: str) -> bool:
            return kept in sizes and sizes[kept] >= least - blur

        return ordinates[self._board.choose("greatest", lambda: leftmost, holds)]

    def _draw_on_level_base(self, diagram: Sketch) -> None:
        if not diagram.inked:
            return
        curve = {}
        points = []
        bases = []
        for bend in self._polygon.bends:
            line = piece_beside(self._pieces, bend.strip.start, 1).closing_line
            for step in range(CURVE_POINTS + 1):
                point = self._polygon.inscribed(bend, step / CURVE_POINTS)
                x = bend.strip.end if step == CURVE_POINTS else point.real
                curve[x] = complex(x, self._polygon.pole.real * line.offset(point) / line.direction.real)
                points.append(point)
                bases.append(point - line.offset(point) / line.direction.real * UP)
        self._space.add(Area((*points, *reversed(bases)), Role.BAND))
        self._plan.write_under(say("figure.elastic_heights", times=Number(1 / self._polygon.pole.real)))
        diagram.give(Stroke((0j, complex(self._beam.length)), Role.OUTLINE))
        diagram.give(Spot(0j, Symbol("w"), bare=True, toward=LEFT, apart=True))
        diagram.add(Stroke(tuple(curve.values()), Role.DEFLECTED))
        ringed = [*self._beam.hinges, *(support.at for support in self._beam.bearers.values())]
        for x in ringed:
            diagram.spot(curve[x])
        for x in sorted({*self._beam.stations(self._case), *self._beam.steps}):
            diagram.add(Link(complex(x), _PARTS_ABOVE, complex(x)), GIVEN)
        for x in sorted({0.0, self._beam.length, *ringed}):
            diagram.line(complex(x), curve[x], Role.PROJECTOR)

    def _letter(self, diagram: Sketch, ordinates: Mapping[str, _Ordinate], fine: Fine) -> None:
        decimals = decimals_for(fine.factor * abs(ordinates[places.GREATEST].deflection))
        shown: list[float] = []
        for name, ordinate in ordinates.items():
            is_shown = any(abs(ordinate.x - x) <= _NEAR * self._beam.length for x in shown)
            size = fine.factor * ordinate.deflection
            if is_shown or not round(size, decimals) or (shown and self._is_at_rest(ordinate.x)):
                continue
            words: Words = self._board.result(name, decimals, signed=True, factor=fine.factor)
            if not shown:
                words = join(Symbol("w_{max}"), " = ", words)
                self._space.line(ordinate.on_curve, ordinate.on_closing_line, Role.RAY)
            shown.append(ordinate.x)
            at = complex(ordinate.x, -ordinate.deflection)
            diagram.line(complex(ordinate.x), at, Role.RAY)
            diagram.add(Spot(at, words, bare=True, toward=DOWN if size > 0 else UP))

    def _letter_at_base(self, diagram: Sketch, tips: Mapping[str, _Ordinate], greatest: _Ordinate, fine: Fine) -> None:
        """Beside the greatest deflection, the nearest that is asked for has room only across the base line."""
        gaps = {name: abs(own.x - greatest.x) / self._beam.length for name, own in tips.items()}
        beside = [name for name, gap in gaps.items() if _APART < gap <= _NEAR]
        if not beside:
            return
        name = min(beside, key=gaps.__getitem__)
        x, *_, deflection = tips[name]
        decimals = decimals_for(fine.factor * abs(greatest.deflection))
        words = self._board.result(name, decimals, signed=True, factor=fine.factor)
        diagram.line(complex(x), complex(x, -deflection), Role.RAY)
        diagram.add(Spot(complex(x), words, bare=True, toward=UP if deflection > 0 else DOWN))

    def _is_at_rest(self, x: float) -> bool:
        """There a hand's drawing has only its error to show."""
        depths = self._beam.settlements.get(self._case, {})
        return any(own.at == x and not depths.get(name) for name, own in self._beam.bearers.items())
