"""The steps, from the strips to the measured curve."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count, pairwise

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Layout, Sign
from graphostatik.board.marks import Dimension, Role, Spot, Stroke
from graphostatik.board.measures import with_sign
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Diagrams
from graphostatik.draughting.forces.rays import ray_numerals
from graphostatik.draughting.forces.reactions import reaction_symbol, read_pair, show_reactions
from graphostatik.draughting.forces.starts import mark_start
from graphostatik.draughting.views.body_view import begin, give_lines_of_action, move_loads
from graphostatik.draughting.views.load_band import LoadBand
from graphostatik.methods.funicular.arch_sections import Sections, Thrust
from graphostatik.methods.funicular.curve import tables
from graphostatik.methods.funicular.curve.inscribed import Bow, fitted, furthest_from_chord
from graphostatik.methods.funicular.curve.polygon import Load, Polygon, find_pole, follow, loads_in_order, rough_polygon
from graphostatik.methods.funicular.curve.settling import Settled, settle, weighed
from graphostatik.methods.funicular.curve.strips import LoadStrip, level_strip, stations, strip_counts
from graphostatik.methods.funicular.through_view import (
    draw_chord,
    is_drawn,
    lift_loads,
    pale_outline,
    size_figures,
    state_task,
)
from graphostatik.methods.funicular.trial_pole import Setting, draw_pole_distances, working
from graphostatik.model.plane.body import Body
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, RIGHT, UP, Line, Point
from graphostatik.problems.halves import assumed_halves
from graphostatik.wording import Number, Symbol, Working, decimals_for, join, listed, named, say
from graphostatik.wording.provenance import provenance

_CURVE_POINTS = 96  # straight pieces in which a curve over the whole span is inked
_MOST_IN_A_LINE = 5  # strips, whose sizes stand under the figure
_MOST_PRIMED = 3  # loads. Of more, the true sides are too short and too near the curve to be lettered
_ROUNDING = 1e-9  # of the span
_NO_BREAK = 1e-6  # of the span
_ROOM_FOR_SIZE = 0.19  # of the span, between two strips' arrows
_CLOSE = 0.045  # of the span: two dimensions that are no further apart would merge


def construct(body: Body, case: str, board: Board, units: Units, shows_rounds: bool = False) -> Sketch:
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
    curve = _Curve(diagrams, body, case, units, strips, settled, foreseen)
    names = _names(strips, set(body.points))
    curve.state_task([name for name in names if name is not None])
    curve.show_strips(band, names, shows_rounds)
    loads = loads_in_order(strips, forces, band.level, names)
    curve.draw(loads)
    give_lines_of_action(diagrams.space, [load.force for load in loads if load.point or settled])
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


def _is_on_a_line(space: Sketch, corner: Point) -> bool:
    """Of action. Drawn twice, its dashes would run together."""
    marks = (entry.mark for entry in space.entries if entry.until is None)
    lines = (mark.points for mark in marks if isinstance(mark, Stroke) and mark.role == Role.ACTION)
    return any(plane.distance_to_segment(corner, *ends) < _NO_BREAK * abs(ends[1] - ends[0]) for ends in lines)


class _Curve:
    def __init__(
        self,
        diagrams: Diagrams,
        body: Body,
        case: str,
        units: Units,
        strips: Sequence[LoadStrip],
        settled: Settled | None,
        foreseen: Polygon,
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
        peak = furthest_from_chord(foreseen.bows, self._start, self._start + self._chord)
        self._peak_from_middle = abs((peak - body.points[body.through[1]]).real / self._chord.real)
        self._is_height_given = self._peak_from_middle <= _NO_BREAK and not self._chord.imag

    def _free_hinge(self) -> str:
        """The middle hinge of a stiff arch, if it hands on one force: no point load acts on its vertical."""
        body = self._body
        if len(body.through) < 3 or body.is_shaped_by_loads:
            return ""
        gaps = ((body.points[name] - body.points[body.through[1]]).real for name in body.forces(self._case))
        return body.through[1] if all(abs(gap) > _ROUNDING * abs(self._chord.real) for gap in gaps) else ""

    def state_task(self, names: Sequence[Symbol]) -> None:
        task = "task.thrust_and_hinge" if self._free_hinge() else "task.thrust_curve"
        if self._body.is_shaped_by_loads:
            task = "task.cable_curve" if self._is_cable else "task.arch_curve"
            task += "_of_height" * self._is_height_given
        state_task(self._board, self._body, self._case, self._units, task, is_cable=self._is_cable)
        blocks = say("task.strips" if len(names) > 1 else "task.strip", names=listed(names))
        if self._settled and not self._is_cable:
            self._board.directions.append(say("step.direct_length"))
        self._board.directions.append(say("task.given_weights", names=listed(names)) if self._settled else blocks)

    def show_strips(self, band: LoadBand, names: Sequence[Symbol | None], shows_rounds: bool) -> None:
        """Weights that take several rounds to find are given."""
        board = self._board
        if self._settled:
            board.step(say("step.repeat_funiculars"))
            if shows_rounds:
                has_thrust = bool(self._body.thrust)
                board.tables.append(tables.round_table(self._settled.rounds, has_thrust, self._units, board.now))
        board.step(say("step.weigh_strips" if self._settled else "step.cut_strips"))
        loaded = [(strip, name) for strip, name in zip(self._strips, names, strict=True) if name is not None]
        step = GIVEN if self._settled else board.now
        sizes_fit = self._sizes_fit([strip.x for strip, _ in loaded])
        digits = 3 if self._settled else 4
        sized = [join(name, " = ", tables.strip_size(strip, self._units, digits)) for strip, name in loaded]
        for (strip, name), words in zip(loaded, sized, strict=True):
            band.draw_strip(
                self._space, (strip.start, strip.end), strip.x, strip.size, words if sizes_fit else name, step
            )
        if not sizes_fit and len(loaded) > _MOST_IN_A_LINE:
            board.tables.append(tables.strip_table(self._strips, names, self._units, step))
            return
        if not sizes_fit:
            self._space.write_under(listed(sized, ";  "), step)
        if not self._settled and any(
            abs(2 * own.x - own.start - own.end) > _NO_BREAK * abs(self._chord) for own, _ in loaded
        ):
            places = (join(name, ": ", working(own.x - self._start.real, self._units.length)) for own, name in loaded)
            self._space.write_under(say("figure.strips_at", first=named(self._first), places=listed(places, "; ")))

    def _sizes_fit(self, places: Sequence[float]) -> bool:
        return all(abs(one - other) > _ROOM_FOR_SIZE * abs(self._chord.real) for one, other in pairwise(places))

    def _setting(self) -> Setting:
        """Where the curve is furthest from its chord at the middle point, or nearly, one dimension serves for both."""
        body = self._body
        setting = Setting(self._units, has_arrows_below=not self._is_cable or bool(body.forces(self._case)))
        if len(body.through) == 2 or not body.is_shaped_by_loads:
            return setting
        if self._peak_from_middle <= _NO_BREAK:
            return setting
        also = join(" ≈ ", Symbol("f")) if self._peak_from_middle < _CLOSE else ""
        return setting._replace(height=reaction_symbol(body.through[1], "f"), also=also)

    def draw(self, loads: Sequence[Load]) -> None:
        body = self._body
        setting = self._setting()
        load_line, pole = find_pole(self._diagrams, body, self._strips, loads, setting)
        self._plan.spot(pole, Symbol("O"))
        others = listed(map(named, body.through[1:]))
        self._board.step(say("step.strips_funicular", first=named(self._first), others=others))
        pale_outline(self._space)
        polygon = follow(self._diagrams, body, self._strips, loads, load_line, pole)
        is_pulled = (load_line.corners[0] - pole).real * self._chord.real < 0
        rays = self._draw_polygon(polygon, loads)
        bows = self._inscribe(polygon, is_pulled)
        self._read_sag(bows, setting)
        if self._is_cable or self._settled:
            self._read_length(polygon, bows)
        self._read_forces(polygon, is_pulled, rays)
        thrust = Thrust(load_line, pole, (self._start, *polygon.corners), rays)
        Sections(self._diagrams, body, self._case, thrust, self._units).read()
        if assumption := assumed_halves(body, self._case):
            self._board.remarks.append(assumption)
        size_figures(self._diagrams, body, pole)

    def _draw_polygon(self, polygon: Polygon, loads: Sequence[Load]) -> list[str | None]:
        """Returns the names of the rays."""
        end = polygon.bows[-1].end
        sides = pairwise((self._start, *polygon.corners, end))
        prime = "\N{PRIME}" if is_drawn(self._plan, Role.RAY) else ""  # a trial funicular has the plain numerals
        is_crowded = prime and len(loads) > _MOST_PRIMED and not self._settled
        numerals = [None] * (len(loads) + 1) if is_crowded else ray_numerals(len(loads) + 1)
        names = [numeral and numeral + prime for numeral in numerals]
        for corner, side, primed in zip(polygon.load_line.corners, sides, names, strict=True):
            self._plan.line(polygon.pole, corner, Role.RAY, primed)
            if primed and abs(side[1] - side[0]) > _NO_BREAK * abs(self._chord):
                self._space.line(*_middle_half(*side), Role.LABEL, primed)
        self._space.add(Stroke((self._start, *polygon.corners, end), Role.FUNICULAR))
        ray = polygon.load_line.corners[-1] - polygon.pole
        self._board.closes_within(ray.real * (end - self._start - self._chord).imag / self._chord.real)
        hung = {load.point: corner for load, corner in zip(loads, polygon.corners, strict=True) if load.point}
        for load, corner in zip(loads, polygon.corners, strict=True):
            if not _is_on_a_line(self._space, corner):
                self._space.line(load.force.at, corner, Role.ACTION)
        if self._body.is_shaped_by_loads:
            move_loads(self._space, hung, pulls=self._body.hangs)
        else:
            lift_loads(self._space, hung)
        return names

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
            if before.last_slope == bow.first_slope and self._body.is_shaped_by_loads:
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

    def _read_forces(self, polygon: Polygon, is_pulled: bool, rays: Sequence[str | None]) -> None:
        """Records the forces in the curve, and the reactions. The `rays` are their names."""
        plan = self._plan
        board = self._board
        pole = polygon.pole
        corners = polygon.load_line.corners
        board.step(say("step.curve_forces"))
        if not is_drawn(plan, Role.PROJECTOR):
            draw_pole_distances(self._diagrams, polygon.load_line, pole)
        (board.repeat if self._body.thrust else board.record)("H", abs(plan.measure(pole, corners[0], RIGHT)))
        sizes = {number: plan.distance(pole, corners[number]) for pair in polygon.rays for number in pair}
        sense = 1 if is_pulled else -1
        board.repeat(f"{self._first}.end", with_sign(sizes[polygon.rays[0][0]], sense))
        board.repeat(f"{self._last}.end", with_sign(sizes[polygon.rays[-1][1]], sense))
        (board.record if self._body.is_shaped_by_loads else board.repeat)(
            "N.max", with_sign(max(sizes.values()), sense)
        )
        if hinge := self._free_hinge():
            edge = [strip.start for strip in self._strips].index(self._body.points[hinge].real)
            ray = polygon.rays[edge][0]
            board.record(f"{hinge}.end", with_sign(sizes[ray], sense), label=say("figure.in_hinge", hinge=named(hinge)))
            if name := rays[ray]:
                plan.write_under(say("figure.ray_in_hinge", hinge=named(hinge), ray=name))
        reactions = read_pair(plan, corners, pole, self._first, self._last)
        show_reactions(self._diagrams, self._body, reactions, [self._first, self._last] if is_pulled else [])

    def _read_sag(self, groups: Sequence[Sequence[Bow]], setting: Setting) -> None:
        """Nobody asks for the height of a stiff arch's line of thrust, so that is read without ink."""
        space = self._space
        board = self._board
        end = self._start + self._chord
        is_sought = self._body.is_shaped_by_loads
        if is_sought:
            board.step(say("step.read_sag", first=named(self._first), last=named(self._last)))
        peak = space.point(furthest_from_chord([bow for group in groups for bow in group], self._start, end))
        on_chord = space.intersect(space.join(self._start, end), Line(peak, UP))
        if is_sought:
            draw_chord(space, self._start, self._body.points[self._last])
            is_at_middle = setting.height == Symbol("f") or setting.also
            if not (is_at_middle and any(isinstance(entry.mark, Dimension) for entry in space.entries)):
                space.add(Dimension(on_chord, peak, Symbol("f")))
        name = "sag" if self._body.hangs else "rise"
        is_listed = is_sought and not self._is_height_given
        enter = board.record if is_listed else board.repeat
        enter(name, space.measure(on_chord, peak, DOWN if self._body.hangs else UP), "length")
        enter(f"{name}_at", space.measure(self._start, peak, self._chord.real), "length")
        if is_listed:
            board.tabulate(Layout.LIST, Sign(say("note.from_chord", first=named(self._first))))

    def _read_length(self, polygon: Polygon, groups: Sequence[Sequence[Bow]]) -> None:
        """The ruler errs once in each strip."""
        self._board.step(say("step.read_length"))
        length = 0.0
        for bow, group in zip(polygon.bows, groups, strict=True):
            beyond_chord = sum(own.length(abs(self._chord)) for own in group) - abs(bow.end - bow.start)
            length += self._space.distance(bow.start, bow.end) + beyond_chord
        self._board.record("length", length, "length")
