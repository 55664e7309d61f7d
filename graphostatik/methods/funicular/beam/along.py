"""What acts along the beam: the level parts of inclined loads and slanting reactions, and the normal forces.

All these lie in the beam's axis and have no lever, so the funicular needs only the upright parts.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, Scale
from graphostatik.board.marks import Role, Spot
from graphostatik.board.measures import by_inspection
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.forces.starts import mark_start
from graphostatik.draughting.views.beam_view import part_name
from graphostatik.draughting.views.givens import slants
from graphostatik.draughting.views.named_loads import NamedLoad, named_loads
from graphostatik.methods.funicular.beam.loading import Load
from graphostatik.model.plane.beam import Beam
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.wording import Words, Working, decimals_for, join, listed, named, say

PLAN = "plan"  # the figure of the load line
_FIGURE = "along"
_SCALE = Scale("along", "force", least_size=55.0)  # beside all the loads of a beam, one triangle would be a speck
_SLIGHT = 0.27  # of all loads: from this share on, a force is resolved on the scale of the load line
_MOST_SHOWN = 5  # forces; more are resolved aside
_GAP = 0.5  # between two triangles, and after the last, as a share of the larger force
_ROW = 0.22  # between two level forces, as a share of the largest force
_BESIDE = 0.2  # likewise from a triangle
_SPECK = 0.08  # likewise: an arrow so short has no room for its name
_ROUNDING = 1e-9


class _Push(NamedTuple):
    x: float
    name: Words
    size: float  # to the right
    role: Role
    drawn: tuple[Point, Point] | None = None  # tail and head, as the level side of a triangle


class Along:
    def __init__(self, board: Board, beam: Beam, case: str, unit: str, weight: float) -> None:
        """The `weight` is that of the upright loads, beside which its own forces may be too small for one scale."""
        self._unit = unit
        self._weight = weight
        self._board = board
        self._beam = beam
        self._loads = [load for load in named_loads(beam.loads[case]) if load.angle is not None]
        self._rollers = {name: support for name, support in beam.supports.items() if support.is_slanting}
        self._pushes: list[_Push] = []
        self._corners: list[tuple[float, Point]] = []  # of the level forces, each with the place of the one before it
        self._reach = 0.0  # of the triangles so far, to the right
        self._largest = 0.0
        self._axis = 0j  # the top of the vertical on which the level forces begin and end
        self._sketch = board.scrap(FORCE)
        if beam.has_normal_force(case) and len(self._loads) + len(self._rollers) <= _MOST_SHOWN:
            sizes = [abs(load.force) for load in self._loads]
            largest = max((min(abs(load.force), 2 * abs(load.force.real)) for load in self._loads), default=0.0)
            share = _SLIGHT if len(beam.restraints) > 1 else 2 * _SLIGHT  # a cantilever has a far pole
            is_slight = board.judge(
                "slight along", lambda: not self._rollers and largest < share * (weight + sum(sizes))
            )
            has_triangles = self._rollers or any(slants(load.force) for load in self._loads)
            title = say("figure.beam_parts" if has_triangles else "figure.beam_along")
            self._sketch = board.sketch(_FIGURE, title, _SCALE if is_slight else FORCE)

    def resolve_loads(self) -> list[Load]:
        """Returns their upright parts."""
        if any((load.angle or 0) % 90 for load in self._loads):
            self._board.step(say("step.beam_resolve"))
        return [self._resolved(load) for load in self._loads]

    def _resolved(self, load: NamedLoad) -> Load:
        force = load.force
        if plane.are_parallel(force, UP):
            return Load(load.name, load.x, load.x, -force.imag)
        if plane.are_parallel(force, RIGHT):
            self._pushes.append(_Push(load.x, load.name, force.real, Role.LOAD))
            return Load(load.name, load.x, load.x, 0.0)
        sketch = self._sketch
        tail = self._room_for(force)
        head = sketch.lay_off(tail, force)
        corner = sketch.apex(tail, UP, head, RIGHT)
        self._ink((tail, corner, head), Role.LOAD, (load.name, load.part_name("y"), load.part_name("x")))
        self._pushes.append(
            _Push(load.x, load.part_name("x"), sketch.measure(corner, head, RIGHT), Role.LOAD, (corner, head))
        )
        parts = {"x": sketch.distance(corner, head), "y": sketch.distance(tail, corner)}
        decimals = decimals_for(max(self._weight, abs(force)))  # as the reactions will have them
        sizes = (
            join(load.part_name(axis), " = ", Working(round(size, decimals)), " ", self._unit)
            for axis, size in parts.items()
        )
        sketch.write_under(listed(sizes, "; "))
        return Load(load.part_name("y"), load.x, load.x, float(sketch.measure(tail, corner, DOWN)))

    def _room_for(self, force: Point) -> Point:
        """The tail of the next triangle. They stand in a row on one base."""
        self._largest = max(self._largest, abs(force))
        left = self._reach + _GAP * self._largest if self._reach else 0.0
        self._reach = left + abs(force.real)
        return complex(left + max(-force.real, 0.0), max(-force.imag, 0.0))

    def _ink(self, corners: Sequence[Point], role: Role, names: Sequence[Words]) -> None:
        tail, corner, head = corners
        whole, upright, level = names
        self._sketch.arrow(tail, head, role, whole)
        self._sketch.arrow(tail, corner, Role.RESULTANT, upright)
        self._sketch.arrow(corner, head, Role.RESULTANT, level)

    def resolve_rollers(self) -> None:
        """Each reaction is square to its track, and the load line has given its upright part."""
        sketch = self._sketch
        uprights = {name: float(self._board.findings[f"{name}.y"].value) for name in self._beam.bearers}
        noise = _ROUNDING * max(map(abs, uprights.values()))
        for name, support in self._rollers.items():
            if abs(uprights[name]) <= noise:
                continue
            self._board.step(say("step.beam_slanting", support=named(name), part=part_name(name, "y")), name)
            normal = UP * plane.heading(support.track)
            tail = self._room_for(normal * uprights[name] / normal.imag)
            corner = sketch.lay_off(tail, uprights[name] * UP)
            head = sketch.apex(tail, normal, corner, RIGHT)
            names = (reaction_symbol(name), part_name(name, "y"), part_name(name, "x"))
            self._ink((tail, corner, head), Role.REACTION, names)
            size = self._board.record(f"{name}.x", sketch.measure(corner, head, RIGHT))
            self._pushes.append(_Push(support.at, part_name(name, "x"), size, Role.REACTION, (corner, head)))

    def close(self) -> None:
        """The level forces head to tail, each in a row of its own. The holder's leaves no gap between the ends."""
        (holder,) = self._beam.holders
        pushes = sorted(self._pushes, key=lambda push: push.x)
        is_single = len(pushes) == 1
        names = {"support": named(holder), "part": part_name(holder, "x")}
        self._board.step(say("step.beam_balance" if is_single else "step.beam_along", **names), holder)
        if is_single and pushes[0].drawn:
            self._balance(pushes[0].x, pushes[0].drawn, holder)
        else:
            self._close_rows(pushes, holder)
        mark_start(self._sketch)

    def _balance(self, x: float, level_side: tuple[Point, Point], holder: str) -> None:
        """A single level force is not drawn again. The holder's runs back along it, just outside its triangle."""
        sketch = self._sketch
        place = self._beam.supports[holder].at
        is_on_top = level_side[0].imag > _BESIDE * self._largest
        head, tail = (sketch.lay_off(end, _BESIDE * self._largest * (UP if is_on_top else DOWN)) for end in level_side)
        for end, carried in zip(level_side, (head, tail), strict=True):
            sketch.line(end, carried, Role.PROJECTOR)
        sketch.arrow(tail, head, Role.REACTION, part_name(holder, "x"))
        self._board.record(f"{holder}.x", sketch.measure(tail, head, RIGHT))
        self._corners = [(x, tail), (place, head)] if x <= place else [(place, head), (x, tail)]
        self._axis = self._corners[-1][1]

    def _close_rows(self, pushes: Sequence[_Push], holder: str) -> None:
        place = self._beam.supports[holder].at
        before = [push for push in pushes if push.x <= place]
        after = pushes[len(before) :]
        largest = max([self._largest, *(abs(push.size) for push in pushes)])
        row = _ROW * largest * DOWN
        top = self._room_for_rows(before, after, len(pushes) * abs(row))
        self._axis = top - row / 2
        ends = list(self._laid_off(before, top, row, 1))
        starts = list(self._laid_off(after[::-1], top + len(pushes) * row, -row, -1))
        tail = ends[-1]
        head = starts[-1]
        size = self._board.record(f"{holder}.x", self._sketch.measure(tail, head, RIGHT))
        if abs(size) > _SPECK * largest:
            self._sketch.arrow(tail, head, Role.REACTION, part_name(holder, "x"))
        elif abs(size) > _ROUNDING * abs(row):
            self._draw_speck(tail, head, part_name(holder, "x"))
        places = [push.x for push in before] + [place] + [push.x for push in after]
        self._corners = list(zip(places, [*ends[1:], *starts[::-1]], strict=True))
        if pushes:
            self._sketch.line(self._axis, top + (len(pushes) + 0.5) * row, Role.PROJECTOR)

    def _draw_speck(self, tail: Point, head: Point, name: Words) -> None:
        """Where the loads all but balance, the holder's force is stated, with its sense in its sign."""
        self._sketch.arrow(tail, head, Role.REACTION)
        words = join(name, " = ", self._board.result(f"{self._beam.holders[0]}.x", signed=True), " ", self._unit)
        self._sketch.add(Spot(min(tail, head, key=lambda end: end.real), words, bare=True, toward=LEFT))

    def _room_for_rows(self, before: Sequence[_Push], after: Sequence[_Push], height: float) -> Point:
        """Where the first level force begins, so that all stand right of one triangle, or under several."""
        onward = accumulate(float(push.size) for push in before)
        backward = accumulate(-float(push.size) for push in after[::-1])
        ends = [0.0, *onward, *backward]
        if len(self._pushes) > 1 and self._reach:
            return complex(-min(ends), -(_BESIDE + _ROW) * self._largest)
        return complex(self._reach + _GAP * self._largest - min(ends), height)

    def _laid_off(self, pushes: Sequence[_Push], start: Point, row: Point, sense: int) -> Iterator[Point]:
        """Onward from the first force (1), or back from the last (-1). Yields where each row begins."""
        sketch = self._sketch
        yield start
        for push in pushes:
            end = sketch.lay_off(start, sense * float(push.size) * RIGHT)
            tail, head = (start, end)[::sense]
            sketch.arrow(tail, head, push.role, push.name)
            start = sketch.lay_off(end, row)
            sketch.line(end, start, Role.PROJECTOR)
            yield start

    def normal_force(self, x: float) -> float:
        """Just right of x, it leads from the last force on the left back to the line on which the first begins."""
        passed = [corner for place, corner in self._corners if place <= x]
        if not 0 < len(passed) < len(self._corners):
            return by_inspection()
        corner = passed[-1]
        self._sketch.add(Spot(corner), until=self._board.now + 1)  # so that a lesson shows where it is read
        return self._sketch.measure(corner, complex(self._axis.real, corner.imag), RIGHT)
