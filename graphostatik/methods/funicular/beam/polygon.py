"""The load line, its rays, and the funicular under the beam."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik.board.marks import Link, Role, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.rays import dimension_pole, ray_numerals, roman
from graphostatik.draughting.forces.resolving import next_side
from graphostatik.draughting.forces.starts import give_ring, mark_start
from graphostatik.methods.funicular.beam.loading import Load
from graphostatik.methods.funicular.beam.poles import Poles
from graphostatik.model.plane.beam import Beam
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, RIGHT, UP, Line, Point
from graphostatik.wording import Number, Symbol, Words, Working, join, named, say

_CURVE_POINTS = 24  # straight pieces in which a strip's curve is drawn
_STUB = 0.04  # of the beam's length: what is shown of an outer side that nothing else gives a length
_MOST_LETTERED = 14  # loads; beyond that their names and numerals would hide the rays


class Field(NamedTuple):
    """The funicular between two neighbouring places. A strip's load acts at the corner."""

    start: Point
    corner: Point
    end: Point
    upper: Point  # on the load line, before that load
    lower: Point  # and after it
    taper: float = 0.0  # as that of its strip

    @property
    def is_curved(self) -> bool:
        return self.upper != self.lower

    def at(self, share: float) -> Point:
        """The true funicular touches the polygon at the strip's ends: a parabola or, under a taper, a cubic.

        >>> Field(0j, 1 - 2j, 2 + 0j, 0j, -1j).at(0.5)
        (1-1j)
        """
        # The two sides at a third of the strip's width from its ends. Dividing again and again leads to the curve.
        after_start = self.start + (self.corner - self.start) * 4 / (6 + 2 * self.taper)
        before_end = self.end + (self.corner - self.end) * 4 / (6 - 2 * self.taper)
        points = [self.start, after_start, before_end, self.end]
        while len(points) > 1:
            points = [first + share * (second - first) for first, second in pairwise(points)]
        return points[0]

    def share_under(self, part: float) -> float:
        """How much of the strip's width bears this part of its load.

        >>> Field(0j, 2 - 2j, 3 + 0j, 0j, -1j, taper=1.0).share_under(0.25)
        0.5
        """
        if part <= 0:
            return 0.0
        first = 1 - self.taper
        return 2 * part / (first + math.sqrt(max(first**2 + 4 * self.taper * part, 0.0)))

    def levels(self) -> list[tuple[float, Point]]:
        """For shares of its width, where the ray parallel to the curve meets the load line."""
        count = _CURVE_POINTS if self.taper else 1
        shares = [i / count for i in range(count + 1)]
        return [(own, self.upper + (self.lower - self.upper) * own * (1 + self.taper * (own - 1))) for own in shares]

    def curve(self) -> list[Point]:
        if not self.is_curved:
            return [self.start, self.end]
        return [self.at(i / _CURVE_POINTS) for i in range(_CURVE_POINTS + 1)]


class Ray(NamedTuple):
    pole: Point
    level: Point  # on the load line
    x: float  # where its side of the funicular begins
    after: Words | None = None  # the load that stands there; under a support, only the pole changes


class Funicular(NamedTuple):
    rays: Sequence[Ray]
    places: Sequence[float]
    fields: Sequence[Field]  # from each place to the next
    first_side: Line
    last_side: Line

    @property
    def pole_distance(self) -> float:
        """Negative if the pole lies left of the load line."""
        return self.rays[0].pole.real

    def is_loaded_at(self, x: float) -> bool:
        return any(ray.after and ray.x == x for ray in self.rays)

    def pole_after(self, x: float) -> Point:
        return next(ray.pole for ray in reversed(self.rays) if ray.x <= x)

    def field_beside(self, x: float, side: int) -> Field:
        """Just left (-1) or right (+1) of a place."""
        index = self.places.index(x)
        return self.fields[index if side > 0 else index - 1]

    def point_beside(self, x: float, side: int) -> Point:
        field = self.field_beside(x, side)
        return field.start if side > 0 else field.end

    def level_beside(self, x: float, side: int) -> Point:
        """The end of the ray to which the funicular is parallel there."""
        field = self.field_beside(x, side)
        return field.upper if side > 0 else field.lower


def vertical(x: float) -> Line:
    return Line(complex(x), UP)


def draw_load_line(plan: Sketch, loads: Sequence[Load], poles: Poles, pole_distance: Words) -> list[Ray]:
    """With the poles and their rays."""
    board = plan.board
    board.step(say("step.beam_load_line"))
    is_lettered = len(loads) <= _MOST_LETTERED
    levels = [0j]
    for load in loads:
        levels.append(plan.lay_off(levels[-1], load.size * DOWN).imag * UP)
        plan.arrow(levels[-2], levels[-1], Role.LOAD, load.name if is_lettered else None)
    mark_start(plan, names_force=False)  # the task has no name for a strip
    board.step(say("step.beam_poles" if len(poles) > 1 else "step.beam_pole"))
    for number, pole in enumerate(poles.values(), 1):
        draw_pole(plan, pole, Symbol(f"O{number}" if len(poles) > 1 else "O"))
    rays = list(_rays(loads, levels, poles))
    numerals = ray_numerals(len(rays), most_loads=_MOST_LETTERED)
    for number, (ray, numeral) in enumerate(zip(rays, numerals, strict=True), 1):
        plan.line(ray.pole, ray.level, Role.RAY, numeral, f"ray {number}")
    dimension_pole(plan, levels, rays[-1].pole, join(Symbol("H"), " = ", pole_distance))
    return rays


def draw_pole(plan: Sketch, pole: Point, name: Symbol) -> None:
    """The worksheet has it too, since from another one the funicular might leave its room."""
    give_ring(plan, pole, say("figure.pole", pole=name))
    plan.spot(pole, name, toward=math.copysign(1, pole.real) * RIGHT)


def give_start(space: Sketch) -> None:
    give_ring(space, 0j, say("figure.start_of_funicular"))


def _rays(loads: Sequence[Load], levels: Sequence[Point], poles: Poles) -> Iterator[Ray]:
    """Where the pole changes, one point of the load line has a ray from either."""
    (_, pole), *changes = poles.items()
    yield Ray(pole, levels[0], 0.0)
    for load, (upper, lower) in zip(loads, pairwise(levels), strict=True):
        while changes and changes[0][0] <= load.x:
            x, pole = changes.pop(0)
            if x < load.x:
                yield Ray(pole, upper, x)
        yield Ray(pole, lower, load.x, load.name)


class _Pen:
    """Follows the funicular from left to right, and inks each side in a step of its own."""

    def __init__(self, space: Sketch, beam: Beam, rays: Sequence[Ray], couples: Sequence[float]) -> None:
        self._couples = list(couples)  # the places of those that are still ahead
        self._space = space
        self._supports = {support.at: named(name) for name, support in beam.supports.items()}
        self._rays = rays
        self._numerals = ray_numerals(len(rays), most_loads=_MOST_LETTERED)
        self._has_steps = 1 < len(rays) <= _MOST_LETTERED + 1
        self._index = 0  # of the ray in use
        self._start = 0j  # of what is not yet inked
        self._is_named = False
        self.at = 0j
        self.side = space.parallel(self.at, self._direction)
        self._begin_side()

    @property
    def level(self) -> Point:
        return self._rays[self._index].level

    @property
    def _direction(self) -> Point:
        return self.level - self._rays[self._index].pole

    @property
    def _next(self) -> Ray | None:
        return self._rays[self._index + 1] if self._index + 1 < len(self._rays) else None

    def run_to(self, x: float) -> Point:
        self.at = self._space.intersect(self.side, vertical(x))
        return self.at

    def turn_if_loaded(self, x: float) -> None:
        while self._next and self._next.x == x:
            self._space.add(Link(self.at, 1, complex(x)))
            self.ink()
            self._index += 1
            self.side = next_side(self._space, self.side, vertical(x), self._direction)
            self._begin_side()

    def jump(self, couple: float, units: Units) -> None:
        """A couple changes the moment but not the shear, so the side goes on parallel to itself."""
        self.ink()
        self._couples.pop(0)
        caption: Words = say("step.beam_couple")
        if self._has_steps and self._next and not self._meets_couple():
            caption = join(caption, " ", say("step.beam_on_to_load", load=self._name_at(self._next)))
        self._space.board.step(caption)
        height = couple / self._rays[0].pole.real
        self.at = self._space.lay_off(self.at, height * UP)
        self.side = self._space.parallel(self.at, self._direction)
        self._space.line(self._start, self.at, Role.FUNICULAR)
        size = join(Number(abs(couple)), " ", units.of("moment"))
        self._space.write_under(say("figure.beam_jump", couple=size, height=Working(abs(height)), unit=units.length))
        self._start = self.at
        self._is_named = False

    def _name_at(self, ray: Ray) -> Words:
        """Of the load or the support under which its side begins."""
        return ray.after or self._supports[ray.x]

    def _meets_couple(self) -> bool:
        """Before the next turn."""
        return bool(self._couples) and (self._next is None or self._couples[0] < self._next.x)

    def ink(self) -> None:
        if self.at != self._start:
            self._ink_side(self._start, self.at)
        self._start = self.at

    def ink_outer_side(self, x: float) -> None:
        """Where a load stands on the beam's very end, its outer side has no length of its own."""
        ends = (self.at, self._space.intersect(self.side, vertical(x)))
        self._ink_side(*sorted(ends, key=lambda end: end.real))  # as all sides run, so that its numeral is outside

    def _ink_side(self, start: Point, end: Point) -> None:
        label = None if self._is_named else self._numerals[self._index]
        self._space.line(start, end, Role.FUNICULAR, label, f"ray {self._index + 1}")
        self._is_named = True

    def _begin_side(self) -> None:
        self._is_named = False
        if self._has_steps:
            self._space.board.step(self._caption())
        elif self._index == 0:
            self._space.board.step(say("step.beam_all_sides"))

    def _caption(self) -> Words:
        own, following = self._rays[self._index], self._next
        ray = roman(self._index + 1)
        if self._meets_couple():
            return say("step.beam_side_to_couple", ray=ray)
        if following is None:
            return say("step.beam_last_side", ray=ray, load=self._name_at(own))
        if self._index == 0:
            return say("step.beam_first_side", ray=ray, load=self._name_at(following))
        phrase = "step.beam_next_side" if own.after and following.after else "step.beam_side_at_support"
        return say(phrase, ray=ray, before=self._name_at(own), after=self._name_at(following))


def draw_funicular(
    space: Sketch,
    beam: Beam,
    case: str,
    places: Sequence[float],
    loads: Sequence[Load],
    rays: Sequence[Ray],
    units: Units,
) -> Funicular:
    """Each side is parallel to the ray that ends between the two loads which it joins."""
    sums = {x: sum(size for at, size, *_ in beam.loads[case].couples if at == x) for x in places}
    couples = {x: size for x, size in sums.items() if size}
    supports = [support.at for support in beam.restraints.values()]
    stub = _STUB * beam.length
    pen = _Pen(space, beam, rays, list(couples))
    first_side = pen.side
    if loads and loads[0].x == 0:
        pen.ink_outer_side(supports[0] or -stub)

    def pass_place(x: float) -> None:
        pen.turn_if_loaded(x)
        if x in couples:
            pen.jump(couples[x], units)

    strips = {load.start: load for load in loads if load.is_strip}
    fields = []
    for left, right in pairwise(places):
        pass_place(left)
        start = pen.at
        upper = pen.level
        strip = strips.get(left, Load(Symbol("F"), left, right, 0.0))
        corner = pen.run_to(strip.x)
        pen.turn_if_loaded(strip.x)
        fields.append(Field(start, corner, pen.run_to(right), upper, pen.level, strip.taper))
    pass_place(beam.length)
    pen.ink()
    if loads and loads[-1].x == beam.length:
        pen.ink_outer_side(supports[-1] if supports[-1] < beam.length else beam.length + stub)
    _inscribe_curve(space, fields)
    give_start(space)
    return Funicular(rays, places, fields, first_side, pen.side)


def _inscribe_curve(space: Sketch, fields: Sequence[Field]) -> None:
    curved = [field for field in fields if field.is_curved]
    if curved:
        space.board.step(say("step.beam_curve"))
    for field in curved:
        space.add(Stroke(tuple(field.curve()), Role.FUNICULAR))
