"""The forces under a load on all joints, by Cremona's plan. In one row of triangles, each triangle gives one point."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, GIVEN, Finding, Sequel
from graphostatik.board.marks import Role, Spot, Stroke, Tag, sense
from graphostatik.board.measures import restated
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.trusses.girder_panels import Chord, Web
from graphostatik.draughting.views.truss_view import bar_label
from graphostatik.errors import warn
from graphostatik.methods.girder.apart import ink_forces, ink_side_by_side
from graphostatik.methods.girder.loading import Girder, Weights, live_over_dead
from graphostatik.methods.girder.reaction_curves import Curves, whole_reactions
from graphostatik.model.combinations import ENVELOPE
from graphostatik.plane import DOWN, UP, Point
from graphostatik.wording import Number, Words, Working, join, listed, named, say

_SCALE = FORCE._replace(least_size=70.0)  # rather a second page than a cramped plan under tall curves
_ON_OWN_PAGE = _SCALE._replace(demand=2.2)
_OVERLEAF = Sequel("girder", say("girder.again"), is_overleaf=True)  # the web fills a handout's first page
_MOST_IDLE = 8  # bars that are named under the plan
_NO_FORCE = 1e-9  # of the loads together


class FullLoad(NamedTuple):
    """By bar, each force with the step in which it is found."""

    dead: Mapping[str, Finding]
    live: Mapping[str, Finding]


def construct(girder: Girder, board: Board, curves: Curves) -> FullLoad:
    """One plan serves both loads if they are in proportion. Unlettered, it ends where only mirror images remain."""
    letters = girder.model.settings.letters_of(ENVELOPE, "plan")
    is_half = bool(girder.images) and not letters
    title = say("girder.half_plan" if is_half else "girder.plan", **girder.symbols)
    sequel = None if girder.model.shows_provenance else _OVERLEAF
    sketch = board.sketch("plan", title, _ON_OWN_PAGE if sequel else _SCALE, sequel=sequel)
    plan = _Plan(girder, sketch, is_half)
    reactions = curves.whole_reactions(girder)
    live = plan.draw(girder.live, reactions)
    plan.mark_points(letters)
    if not girder.model.shows_provenance:
        _explain(girder, sketch, reactions, live)
    factor = live_over_dead(girder)
    if not girder.dead:
        dead = {bar: restated(own.value, 0.0) for bar, own in live.items()}
    elif factor is not None:
        board.step(say("girder.step_factor", factor=Number(1 / factor)))
        board.write_under("plan", say("girder.factor", factor=_in_words(girder, factor), **girder.symbols))
        dead = {bar: sketch.reckon(own.value, 1.0, factor) for bar, own in live.items()}
    else:
        board.step(say("girder.step_dead_plan"))
        board.write_under("plan", say("girder.dead_aside", **girder.symbols))
        aside = board.within("dead", inked=False)
        reactions = whole_reactions(girder, aside.scrap(curves.sketch.scale), girder.dead)
        found = _Plan(girder, aside.scrap(FORCE), bool(girder.images)).draw(girder.dead, reactions)
        dead = {bar: own.value for bar, own in found.items()}
    return FullLoad({bar: Finding(force, board.now) for bar, force in dead.items()}, live)


def _explain(girder: Girder, plan: Sketch, reactions: Mapping[str, float], forces: Mapping[str, Finding]) -> None:
    """The order that a worksheet's start assumes, the reactions, and the bars that a reader would seek in vain."""
    plan.write_under(say("girder.clockwise"), GIVEN)
    sizes = listed(
        join(girder.reaction(support), " = ", Working(size, girder.decimals), " ", girder.model.units.force)
        for support, size in reactions.items()
    )
    idle = [bar_label(girder.model, bar) for bar in girder.truss.bar if not forces[girder.stands_for(bar)].value]
    key = "girder.idle" if 0 < len(idle) <= _MOST_IDLE else "girder.full_reactions"
    plan.write_under(say(key, reactions=sizes, bars=listed(idle)))


def _in_words(girder: Girder, factor: float) -> Words:
    """A handout gives the quotient of one joint's two loads, which says where it comes from."""
    if girder.model.shows_provenance:
        return Number(1 / factor)
    joint = next(iter(girder.live))
    return join(Number(girder.dead[joint]), "/", Number(girder.live[joint]))


class _Plan:
    def __init__(self, girder: Girder, sketch: Sketch, is_half: bool) -> None:
        self._is_half = is_half
        self._points: list[tuple[Point, int]] = [(0j, GIVEN)]  # each with its step
        self._start = 0j  # of the first force, where a worksheet has its ring
        self._forces: list[tuple[Stroke, int]] = []
        self._girder = girder
        self._sketch = sketch
        self._strip = strip = girder.triangles
        self._found: dict[str, Finding] = {}
        self._noise = _NO_FORCE * sum(map(abs, [*girder.live.values(), *girder.dead.values()]))
        members: list[Chord | Web] = [*strip.chords, *strip.webs]
        wanted = [member.passed for member in members if not is_half or girder.stands_for(member.bar) == member.bar]
        self._count = max(wanted)  # of the joints that the plan has to pass

    def draw(self, weights: Weights, reactions: Mapping[str, float]) -> dict[str, Finding]:
        board = self._sketch.board
        board.step(say("girder.step_load_line"))
        outer = self._load_line(weights, reactions)
        self._ring_start()
        before = 0j
        for index, web in enumerate(self._strip.webs[: self._count]):
            if index < len(self._strip.chords):
                before = self._triangle(web, self._strip.chords[index], before, outer[index])
            else:
                board.step(say("girder.step_last_bar", bar=self._girder.label(web)), web.start)
                board.closes_within(plane.cross(self._girder.way(web), outer[index] - before))
                self._read_web(web, before, outer[index])
        marks = (entry.mark for entry in self._sketch.entries)
        loads = [mark for mark in marks if isinstance(mark, Stroke) and mark.role == Role.LOAD]
        if self._girder.model.shows_provenance:
            ink_forces(self._sketch, self._forces, loads)
        else:
            ink_side_by_side(self._sketch, self._forces)
        return self._found

    def mark_points(self, letters: Sequence[str]) -> None:
        """The letters go down the load line, and then to the triangles' points in turn."""
        noise = self._noise + self._sketch.blur
        on_line = sorted((own for own in self._points if abs(own[0].real) <= noise), key=lambda own: -own[0].imag)
        distinct: dict[Point, int] = {}
        for point, step in (*on_line, *self._points):
            if all(abs(point - other) > noise for other in distinct):
                distinct[point] = step
        if len(letters) > len(distinct):
            warn(f"plate.letters: the force plan has only {len(distinct)} points, so the last letters are not used.")
        for number, (point, step) in enumerate(distinct.items()):
            letter = named(letters[number]) if number < len(letters) else None
            if abs(point - self._start) > noise or letter:
                self._sketch.add(Spot(point, letter), max(step, GIVEN + 1))

    def _load_line(self, weights: Weights, reactions: Mapping[str, float]) -> Sequence[Point]:
        """For each joint, the point of the outer space after it. Going clockwise, the lower joints come backward."""
        sketch = self._sketch
        ends = {True: 0j, False: 0j}
        outer = []
        for joint in self._strip.joints[: self._count if self._is_half else None]:
            is_upper = joint in self._girder.upper
            reaction = (reactions.get(joint, 0.0) * UP, Role.REACTION, self._girder.reaction(joint))
            load = (weights.get(joint, 0.0) * DOWN, Role.LOAD, self._girder.load_names.get(joint))
            for force, role, name in (reaction, load):
                if not force:
                    continue
                start = ends[is_upper]
                if is_upper:
                    ends[True] = sketch.lay_off(start, force)
                    sketch.arrow(start, ends[True], role, name)
                else:
                    ends[False] = sketch.lay_off(start, -force)
                    sketch.arrow(ends[False], start, role, name)
            outer.append(ends[is_upper])
            self._points.append((ends[is_upper], sketch.board.now))
        return outer

    def _ring_start(self) -> None:
        marks = (entry.mark for entry in self._sketch.entries)
        self._start = next((mark.points[0] for mark in marks if isinstance(mark, Stroke) and mark.arrow), 0j)
        self._sketch.add(Spot(self._start), GIVEN)

    def _triangle(self, web: Web, chord: Chord, before: Point, outer: Point) -> Point:
        board = self._sketch.board
        key = "girder.step_next_triangle" if self._found else "girder.step_triangle"
        board.step(say(key, web=self._girder.label(web), chord=self._girder.label(chord)), chord.start)
        point = self._sketch.apex(before, self._girder.way(web), outer, self._girder.way(chord))
        self._points.append((point, board.now))
        self._read_web(web, before, point)
        self._read(chord, outer, point, 1 if chord.start in self._girder.upper else -1)
        return point

    def _read_web(self, web: Web, before: Point, after: Point) -> None:
        self._read(web, before, after, -1 if web.start in self._girder.upper else 1)

    def _read(self, member: Chord | Web, start: Point, end: Point, sign: int) -> None:
        force = self._sketch.measure(start, end, sign * self._girder.way(member))
        if abs(force) > self._noise:
            stroke = Stroke((start, end), sense(force), self._girder.label(member), member.bar, Tag("force"))
            self._forces.append((stroke, self._sketch.board.now))
        else:
            force = restated(force, 0.0)
        self._found[member.bar] = Finding(force, self._sketch.board.now)
