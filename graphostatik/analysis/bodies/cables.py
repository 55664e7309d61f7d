"""A cable or a line of thrust under distributed load, from its differential equation. It knows no strips.

With the force (X, Y) that is handed on at a place, y' = Y / X and Y' = −q − g √(1 + y'²). Under q alone that gives a
cubic, and under g alone the catenary. Both together are integrated by Runge and Kutta's rule.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphostatik.analysis.numerics.quadrature import integral
from graphostatik.analysis.solution import CaseSolution
from graphostatik.errors import ModelError, listing
from graphostatik.model.plane.body import Body
from graphostatik.plane import Point, cross, where

_ROUNDING = 1e-9  # of the span, of the loads, or of a slope
_STEPS = 256  # over the span
_DEEPEST = 3  # spans: the greatest sag under own weight
_SLACKEST = 12  # g l / H, at which the sag is far beyond that


class _State(NamedTuple):
    at: Point
    force: Point  # the resultant of the first reaction and the loads so far
    length: float = 0.0

    @property
    def slope(self) -> float:
        return self.force.imag / self.force.real


class _Stretch(NamedTuple):
    """Between two places where the load changes. Its level load is q = base + growth · x."""

    start: float
    end: float
    base: float
    growth: float
    own_weight: float

    def load(self, x: float) -> float:
        return self.base + self.growth * x

    @property
    def has_both(self) -> bool:
        return bool(self.own_weight and (self.base or self.growth))

    def advance(self, state: _State, x: float) -> _State:
        if self.has_both:
            return self._runge_kutta(state, x)
        if self.own_weight:
            return self._catenary(state, x)
        return self._cubic(state, x)

    def _cubic(self, state: _State, x: float) -> _State:
        run = x - state.at.real
        load = self.load(state.at.real)
        level = state.force.real

        def upright(way: float) -> float:
            return state.force.imag - load * way - self.growth * way**2 / 2

        rise = (state.force.imag * run - load * run**2 / 2 - self.growth * run**3 / 6) / level
        length = float(integral(lambda way: np.hypot(1, upright(way) / level), 0, run))
        return _State(complex(x, state.at.imag + rise), complex(level, upright(run)), state.length + length)

    def _catenary(self, state: _State, x: float) -> _State:
        """y = a cosh(x / a). The differences are written as products, which keep their digits in a taut cable."""
        level = state.force.real
        parameter = -level / self.own_weight
        half = (x - state.at.real) / parameter / 2
        middle = math.asinh(state.slope) + half
        rise = 2 * parameter * math.sinh(half) * math.sinh(middle)
        length = 2 * parameter * math.sinh(half) * math.cosh(middle)
        force = complex(level, level * math.sinh(middle + half))
        return _State(complex(x, state.at.imag + rise), force, state.length + length)

    def _runge_kutta(self, state: _State, x: float) -> _State:
        run = x - state.at.real
        level = state.force.real
        rise = length = turn = bend = 0.0
        for share, weight in ((0, 1 / 6), (0.5, 1 / 3), (0.5, 1 / 3), (1, 1 / 6)):
            slope = state.slope + share * run * bend
            secant = math.hypot(1, slope)
            bend = -(self.load(state.at.real + share * run) + self.own_weight * secant) / level
            rise += weight * run * slope
            length += weight * run * secant
            turn += weight * run * bend
        return _State(complex(x, state.at.imag + rise), state.force + 1j * level * turn, state.length + length)

    def with_slope(self, slope: float, start: _State, end: _State) -> _State:
        """Between two states whose slopes lie on either side of it."""
        less, more = sorted((start, end), key=lambda state: state.slope)
        return self.advance(start, where(lambda x: self.advance(start, x).slope, slope, less.at.real, more.at.real))

    def places(self, span: float) -> list[float]:
        """Short steps. One ends where the load changes its sign, since the force has a peak there."""
        count = math.ceil(_STEPS * (self.end - self.start) / span)
        places = [self.start + (self.end - self.start) * step / count for step in range(1, count)]
        if self.load(self.start) * self.load(self.end) < 0:
            places.append(-self.base / self.growth)
        return [*sorted(places), self.end]


class _Step(NamedTuple):
    stretch: _Stretch
    start: _State
    end: _State


def solve_spread(body: Body, case: str) -> CaseSolution:
    return _Curve(body, case).solve()


class _Curve:
    """All is measured from the first end, and mirrored if need be, so that the span runs to the right."""

    def __init__(self, body: Body, case: str) -> None:
        self._body = body
        self._case = case
        self._origin = body.places[body.through[0]]
        self._way = math.copysign(1, (body.places[body.through[-1]] - self._origin).real)
        self._through = [self._seen(body.places[name] - self._origin) for name in body.through]
        self._span = self._through[-1].real
        self._near = _ROUNDING * self._span
        self._own_weight = body.spreads[case].own_weight
        self._forces = [
            (self._seen(body.places[name] - self._origin), self._seen(complex(*load)))
            for name, load in body.loads[case].items()
            if any(load)
        ]
        self._stretches = list(self._cut())
        spread = sum(abs(own.load(own.start)) + abs(own.load(own.end)) for own in self._stretches)
        self._weight = sum(abs(force) for _, force in self._forces) + (spread + self._own_weight) * self._span

    def _seen(self, vector: Point) -> Point:
        return complex(self._way * vector.real, vector.imag)

    def _cut(self) -> Iterator[_Stretch]:
        shift = (next(iter(self._body.places.values())) - self._origin).real
        loads = []
        for load in self._body.spreads[self._case].level:
            start = self._way * (load.start + shift)
            end = self._way * (load.end + shift)
            growth = (load.first - load.last).imag / (end - start)
            loads.append(_Stretch(min(start, end), max(start, end), -load.first.imag - growth * start, growth, 0.0))
        places = [point.real for point in self._through]
        others = [*(at.real for at, _ in self._forces), *(x for load in loads for x in (load.start, load.end))]
        for x in others:
            if all(abs(x - place) > self._near for place in places):
                places.append(x)
        for start, end in pairwise(sorted(places)):
            acting = [load for load in loads if load.start < (start + end) / 2 < load.end]
            base = sum(load.base for load in acting)
            yield _Stretch(start, end, base, sum(load.growth for load in acting), self._own_weight)

    def _refusal(self, cause: str) -> ModelError:
        return ModelError(f'load case "{self._case}": {cause}')

    def solve(self) -> CaseSolution:
        if not self._weight:
            raise self._refusal("its distributed loads cancel each other. Change one.")
        reaction = self._by_shooting() if self._own_weight else self._by_moments()
        self._check_thrust(reaction.real)
        steps = list(self._follow(reaction, is_surveyed=True))
        at_the_end = sum(force for at, force in self._forces if abs(at.real - self._span) <= self._near)
        first = self._body.through[0]
        last = self._body.through[-1]
        reactions = {first: self._seen(reaction), last: -self._seen(steps[-1].end.force + at_the_end)}
        sense = -math.copysign(1, reaction.real)
        values = {
            "H": abs(reaction.real),
            f"{first}.end": sense * abs(steps[0].start.force),
            f"{last}.end": sense * abs(steps[-1].end.force),
            "N.max": sense * max(abs(state.force) for step in steps for state in (step.start, step.end)),
        }
        hinge = self._through[1].real
        is_hinged = len(self._through) == 3 and not self._body.is_shaped_by_loads
        if is_hinged and all(abs(at.real - hinge) > self._near for at, _ in self._forces):
            before = min(steps, key=lambda step: abs(step.end.at.real - hinge))
            values[f"{self._body.through[1]}.end"] = sense * abs(before.end.force)
        return CaseSolution(
            reactions={name: (force.real + 0.0, force.imag + 0.0) for name, force in reactions.items()},
            values=values | self._lengths(steps),
        )

    def _lengths(self, steps: Sequence[_Step]) -> dict[str, float]:
        peaks = list(self._peaks(steps))
        greatest = max(abs(self._height(peak)) for peak in peaks)
        peak = next(peak for peak in peaks if abs(self._height(peak)) >= greatest - self._near)
        if self._own_weight and greatest > _DEEPEST * self._span:
            raise self._too_deep()
        if self._body.hangs:
            lengths = {"sag": -self._height(peak), "sag_at": peak.real}
        else:
            lengths = {"rise": self._height(peak), "rise_at": peak.real}
        if self._own_weight or (self._body.hangs and self._body.is_shaped_by_loads):
            lengths["length"] = steps[-1].end.length
        return lengths

    # The first reaction

    def _by_moments(self) -> Point:
        """No moment at the far end, and either none at the middle point or the given thrust."""
        rows = [(point.imag, -point.real) for point in self._through[1:]]
        moments = [-self._moment_before(point) for point in self._through[1:]]
        if len(rows) == 1:
            rows.append((1.0, 0.0))
            moments.append(self._body.thrust)
        return complex(*np.linalg.solve(rows, moments))

    def _moment_before(self, point: Point) -> float:
        def of_stretch(stretch: _Stretch) -> float:
            return float(integral(lambda x: stretch.load(x) * (point.real - x), stretch.start, stretch.end))

        spread = sum(of_stretch(stretch) for stretch in self._stretches if stretch.end <= point.real)
        return spread + sum(cross(at - point, force) for at, force in self._forces if at.real <= point.real)

    def _by_shooting(self) -> Point:
        """The weight depends on the shape. So the curve is aimed until it hits its points."""
        if len(self._through) == 2:
            return self._aimed(self._body.thrust)
        middle = self._through[1]
        side = math.copysign(1, self._height(middle))

        def overshoot(slackness: float) -> float:
            steps = self._follow(self._aimed(side * self._weight / math.exp(slackness)))
            reached = next(step.end.at for step in steps if step.end.at.real == middle.real)
            return side * (reached - middle).imag

        return self._aimed(side * self._weight / math.exp(_root(overshoot, -1.0, reach=0.25, widening=1.0)))

    def _aimed(self, thrust: float) -> Point:
        if self._own_weight * self._span > _SLACKEST * abs(thrust):
            raise self._too_deep()
        far = self._through[-1]

        def overshoot(slope: float) -> float:
            *_, last = self._follow(thrust * complex(1, slope))
            return (last.end.at - far).imag

        return thrust * complex(1, _root(overshoot, far.imag / far.real, reach=1.0, widening=2.0))

    def _too_deep(self) -> ModelError:
        cure = "Give a greater thrust" if len(self._through) == 2 else "Move the middle point nearer to the chord"
        return self._refusal(
            f"under its own weight the curve would lie more than {_DEEPEST} spans from its chord, "
            f"which is the limit. {cure}."
        )

    def _check_thrust(self, thrust: float) -> None:
        points = listing(self._body.through)
        if len(self._through) == 3 and abs(thrust) <= _ROUNDING * self._weight:
            raise self._refusal(
                f"these loads cause no thrust, so no funicular curve passes through {points}. Change the loads."
            )
        if self._body.is_shaped_by_loads and self._body.hangs and thrust > 0:
            raise self._refusal(
                f"no cable hangs through {points}: these loads lift it, and it would be in compression. "
                "Distributed loads count downward; for a stiff structure, give its outline."
            )

    # The curve

    def _follow(self, reaction: Point, is_surveyed: bool = False) -> Iterator[_Step]:
        state = _State(0j, reaction)
        for stretch in self._stretches:
            state = self._past_point_loads(state)
            for x in stretch.places(self._span) if is_surveyed or stretch.has_both else [stretch.end]:
                step = _Step(stretch, state, stretch.advance(state, x))
                state = step.end
                yield step

    def _past_point_loads(self, state: _State) -> _State:
        """An inclined load beside the curve has a moment about it, so the curve goes on at another height."""
        loads = [(at, force) for at, force in self._forces if abs(at.real - state.at.real) <= self._near]
        force = state.force + sum(force for _, force in loads)
        if force.real / state.force.real <= _ROUNDING:
            raise self._refusal(
                "an inclined load reverses the thrust, so the line of thrust would turn back. "
                "Write the arch as a frame, with [joints], [bars] and stiff = true."
            )
        jump = sum(own.real * (at - state.at).imag for at, own in loads) / force.real
        return _State(state.at + 1j * jump, force, state.length)

    def _height(self, point: Point) -> float:
        """Above the chord."""
        return cross(self._through[-1], point) / self._span

    def _peaks(self, steps: Sequence[_Step]) -> Iterator[Point]:
        """In order: where the curve passes the chord's direction, smoothly or at a kink, and where it jumps."""
        chord = self._through[-1].imag / self._span
        before = steps[0].start
        for stretch, start, end in steps:
            is_jump = abs(start.at - before.at) > self._near
            if is_jump or (before.slope - chord) * (start.slope - chord) <= _ROUNDING**2:
                yield before.at
                yield start.at
            if (start.slope - chord) * (end.slope - chord) < 0:
                yield stretch.with_slope(chord, start, end).at
            before = end


def _root(rising: Callable[[float], float], guess: float, reach: float, widening: float) -> float:
    """Of a rising function. Steps from the guess enclose it first."""
    from scipy.optimize import brentq  # only here, since it is slow to load

    way = -1 if rising(guess) > 0 else 1
    while way * rising(guess + way * reach) < 0:
        guess += way * reach
        reach *= widening
    return float(brentq(rising, guess, guess + way * reach, xtol=1e-14))
