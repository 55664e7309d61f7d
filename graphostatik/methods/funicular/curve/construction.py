"""The steps, from the strips to the measured curve."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count, pairwise

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.marks import Dimension, Role, Spot, Stroke
from graphostatik.board.measures import with_sign
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Diagrams
from graphostatik.draughting.forces.rays import ray_numerals
from graphostatik.draughting.forces.reactions import read_pair, show_reactions
from graphostatik.draughting.forces.starts import mark_start
from graphostatik.draughting.views.body_view import begin, move_loads
from graphostatik.draughting.views.load_band import LoadBand
from graphostatik.methods.funicular import true_pole
from graphostatik.methods.funicular.arch_sections import Sections, Thrust
from graphostatik.methods.funicular.curve import tables
from graphostatik.methods.funicular.curve.inscribed import Bow, fitted, furthest_from_chord
from graphostatik.methods.funicular.curve.polygon import Load, Polygon, find_pole, follow, loads_in_order, rough_polygon
from graphostatik.methods.funicular.curve.settling import Settled, settle, weighed
from graphostatik.methods.funicular.curve.strips import LoadStrip, level_strip, stations, strip_counts
from graphostatik.methods.funicular.through_points import state_task
from graphostatik.model.plane.body import Body
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, RIGHT, UP, Line, Point
from graphostatik.problems.halves import assumed_halves
from graphostatik.wording import Number, Symbol, Working, decimals_for, join, listed, named, say
from graphostatik.wording.provenance import provenance

_CURVE_POINTS = 96  # straight pieces in which a curve over the whole span is inked
_NO_BREAK = 1e-6  # of the span


def construct(body: Body, case: str, board: Board, units: Units) -> Sketch:
    """Returns the sketch of the structure."""
    places = stations(body, case)
    counts = board.choose("strips", lambda: strip_counts(body, case, places), lambda kept: len(kept) == len(places) - 1)
    edges = plane.divided(places, counts)
    spreads = body.spreads[case]
    settled = settle(board, body, case, edges) if spreads.own_weight else None
    if settled:
        strips = [weighed(body, case, *pair, bows) for pair, bows in zip(pairwise(edges), settled.bows, strict=True)]
    else:
        strips = [level_strip(spreads.level, *pair) for pair in pairwise(edges)]

    foreseen = rough_polygon(body, case, strips)
    course = [*foreseen.corners, *(end for bow in foreseen.bows for end in (bow.start, bow.end))]
    band = LoadBand(body, case, course)
    diagrams, forces = begin(body, case, board, units, [*band.ends, *(axis.through for axis in body.sections.values())])
    band.draw(diagrams.space, units)
    outline = (*diagrams.outline, *course)
    diagrams = diagrams._replace(window=plane.box_of(outline), outline=outline)
    curve = _Curve(diagrams, body, case, units, strips, settled)
    curve.state_task()
    names = _names(strips, set(body.points))
    curve.show_strips(band, names)
    curve.draw(loads_in_order(strips, forces, band.level, names))
    mark_start(diagrams.plan)
    return diagrams.space


def _names(strips: Sequence[LoadStrip], taken: set[str]) -> list[Symbol | None]:
    """F1, F2 and so on, but for names that the model's points have."""
    free = (f"F{number}" for number in count(1) if f"F{number}" not in taken)
    return [Symbol(next(free)) if strip.size else None for strip in strips]


def _middle_half(start: Point, end: Point) -> tuple[Point, Point]:
    """Of a side. Nearer to a corner, its numeral could be the next side's."""
    quarter = (end - start) / 4
    return start + quarter, end - quarter


class _Curve:
    def __init__(
        self,
        diagrams: Diagrams,
        body: Body,
        case: str,
        units: Units,
        strips: Sequence[LoadStrip],
        settled: Settled | None,
    ) -> None:
        self._diagrams = diagrams
        self._board = diagrams.board
        self._space = diagrams.space
        self._plan = diagrams.plan
        self._body = body
        self._case = case
        self._units = units
        self._strips = strips
        self._settled = settled
        self._first = body.through[0]
        self._last = body.through[-1]
        self._start = body.points[self._first]
        self._chord = body.points[self._last] - self._start
        self._is_cable = body.hangs and body.is_shaped_by_loads

    def state_task(self) -> None:
        task = "step.task_hanging_curve" if self._is_cable else "step.task_pressed_curve"
        state_task(self._board, self._body, self._units, task, is_cable=self._is_cable)
        if self._settled and not self._is_cable:
            self._board.directions.append(say("step.direct_length"))
        if cuts := [one.end for one, other in pairwise(self._strips) if one.size and other.size]:
            places = listed((Number(abs(cut - self._strips[0].start)) for cut in cuts), "; ")
            self._board.directions.append(
                say("step.direct_strips", places=places, unit=self._units.length, first=named(self._first))
            )
        if self._settled:
            self._board.directions.append(say("step.direct_rounds"))

    def show_strips(self, band: LoadBand, names: Sequence[Symbol | None]) -> None:
        board = self._board
        if self._settled:
            board.step(say("step.repeat_funiculars"))
            has_thrust = bool(self._body.thrust)
            board.tables.append(tables.round_table(self._settled.rounds, has_thrust, self._units, board.now))
        caption = "step.weigh_strips" if self._settled else "step.cut_strips"
        board.step(say(caption))
        for strip, name in zip(self._strips, names, strict=True):
            if name is not None:
                band.draw_strip(self._space, (strip.start, strip.end), strip.x, strip.size, name)
        if any(names):
            board.tables.append(tables.strip_table(self._strips, names, self._units, board.now))

    def draw(self, loads: Sequence[Load]) -> None:
        body = self._body
        load_line, pole = find_pole(self._diagrams, body, self._strips, loads)
        self._plan.spot(pole, Symbol("O"))
        others = listed(map(named, body.through[1:]))
        self._board.step(say("step.strips_funicular", first=named(self._first), others=others))
        polygon = follow(self._diagrams, body, self._strips, loads, load_line, pole)
        is_pulled = (load_line.corners[0] - pole).real * self._chord.real < 0
        self._draw_polygon(polygon, loads)
        bows = self._inscribe(polygon, is_pulled)
        self._read_sag(bows)
        if self._is_cable or self._settled:
            self._read_length(polygon, bows)
        self._read_forces(polygon, is_pulled)
        thrust = Thrust(load_line, pole, (self._start, *polygon.corners))
        Sections(self._diagrams, body, self._case, thrust, self._units).read()
        if assumption := assumed_halves(body, self._case):
            self._board.remarks.append(assumption)

    def _draw_polygon(self, polygon: Polygon, loads: Sequence[Load]) -> None:
        end = polygon.bows[-1].end
        sides = pairwise((self._start, *polygon.corners, end))
        for corner, side, numeral in zip(polygon.load_line.corners, sides, ray_numerals(len(loads) + 1), strict=True):
            primed = numeral and f"{numeral}\N{PRIME}"  # the trial funicular has the plain ones
            self._plan.line(polygon.pole, corner, Role.RAY, primed)
            if primed and abs(side[1] - side[0]) > _NO_BREAK * abs(self._chord):
                self._space.line(*_middle_half(*side), Role.LABEL, primed)
        self._space.add(Stroke((self._start, *polygon.corners, end), Role.FUNICULAR))
        ray = polygon.load_line.corners[-1] - polygon.pole
        self._board.closes_within(ray.real * (end - self._start - self._chord).imag / self._chord.real)
        hung = {load.point: corner for load, corner in zip(loads, polygon.corners, strict=True) if load.point}
        for load, corner in zip(loads, polygon.corners, strict=True):
            if not plane.are_parallel(load.force.vector, UP):
                self._space.line(load.force.at, corner, Role.ACTION)
        if self._body.is_shaped_by_loads:
            move_loads(self._space, hung, pulls=self._body.hangs)

    def _inscribe(self, polygon: Polygon, is_pulled: bool) -> list[list[Bow]]:
        """Returns the bows of each strip."""
        self._board.step(say("step.inscribe_curve"))
        groups = [[bow] for bow in polygon.bows]
        if self._settled:
            pairs = zip(self._settled.bows, polygon.bows, strict=True)
            groups = [fitted(narrow, bow.start, bow.end) for narrow, bow in pairs]
            self._tell_how_near(self._settled, polygon)
        role = Role.THRUST
        if is_pulled:
            role = Role.CABLE if self._is_cable else Role.TENSION
        for run in self._runs([bow for group in groups for bow in group]):
            self._space.add(Stroke(tuple(run), role, subject="curve"))
        for before, bow in pairwise(polygon.bows):
            if before.last_slope == bow.first_slope:
                self._space.add(Spot(bow.start, role=Role.FUNICULAR))
        return groups

    def _runs(self, bows: Sequence[Bow]) -> list[list[Point]]:
        """The curve's points. It breaks where an inclined load acts beside it."""
        runs = [[bows[0].start]]
        for bow in bows:
            if abs(bow.start - runs[-1][-1]) > _NO_BREAK * abs(self._chord):
                runs.append([bow.start])
            pieces = 1 + int(_CURVE_POINTS * abs(bow.width / self._chord.real))
            runs[-1] += [bow.at(number / pieces) for number in range(1, pieces + 1)]
        return runs

    def _tell_how_near(self, settled: Settled, polygon: Polygon) -> None:
        gaps = []
        for strip, bow in zip(self._strips, polygon.bows, strict=True):
            run = strip.x - strip.start
            gaps.append(abs(bow.at(run / (strip.end - strip.start)).imag - bow.start.imag - run * bow.first_slope))
        note = say(
            "note.settled",
            rounds=Number(len(settled.rounds)),
            narrow=Number(sum(map(len, settled.bows))),
            strips=Number(len(self._strips)),
            gap=join(Working(max(gaps), decimals_for(max(gaps), 2)), " ", self._units.length),
        )
        self._board.notices.append(provenance(note))

    def _read_forces(self, polygon: Polygon, is_pulled: bool) -> None:
        """Records the forces in the curve, and the reactions."""
        plan = self._plan
        board = self._board
        pole = polygon.pole
        corners = polygon.load_line.corners
        board.step(say("step.curve_forces"))
        if len(self._body.through) == 3:
            true_pole.draw_pole_distance(plan, polygon.load_line, pole)
        board.record("H", abs(plan.measure(pole, corners[0], RIGHT)))
        sizes = {number: plan.distance(pole, corners[number]) for pair in polygon.rays for number in pair}
        sense = 1 if is_pulled else -1
        board.record(f"{self._first}.end", with_sign(sizes[polygon.rays[0][0]], sense))
        board.record(f"{self._last}.end", with_sign(sizes[polygon.rays[-1][1]], sense))
        board.record("N.max", with_sign(max(sizes.values()), sense))
        reactions = read_pair(plan, corners, pole, self._first, self._last)
        show_reactions(self._diagrams, self._body, reactions, [self._first, self._last] if is_pulled else [])

    def _read_sag(self, groups: Sequence[Sequence[Bow]]) -> None:
        space = self._space
        board = self._board
        end = self._start + self._chord
        board.step(say("step.read_sag", first=named(self._first), last=named(self._last)))
        peak = space.point(furthest_from_chord([bow for group in groups for bow in group], self._start, end))
        on_chord = space.intersect(space.join(self._start, end), Line(peak, UP))
        if len(self._body.through) == 3:
            space.line(self._start, end, Role.CONSTRUCTION)
        space.add(Dimension(on_chord, peak, Symbol("f")))
        name = "sag" if self._body.hangs else "rise"
        board.record(name, space.measure(on_chord, peak, DOWN if self._body.hangs else UP), "length")
        board.record(f"{name}_at", space.measure(self._start, peak, self._chord.real), "length")
        board.remarks.append(say(f"note.{name}_from_chord", first=named(self._first)))

    def _read_length(self, polygon: Polygon, groups: Sequence[Sequence[Bow]]) -> None:
        """The ruler errs once in each strip."""
        self._board.step(say("step.read_length"))
        length = 0.0
        for bow, group in zip(polygon.bows, groups, strict=True):
            beyond_chord = sum(own.length(abs(self._chord)) for own in group) - abs(bow.end - bow.start)
            length += self._space.distance(bow.start, bow.end) + beyond_chord
        self._board.record("length", length, "length")
