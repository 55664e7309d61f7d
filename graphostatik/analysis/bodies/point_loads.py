"""Resultants and reactions of plane forces, from the three equations of equilibrium."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, islice, pairwise
from typing import NamedTuple

import numpy as np

from graphostatik import plane
from graphostatik.analysis.bodies.arch_sections import with_sections
from graphostatik.analysis.bodies.cables import solve_spread
from graphostatik.analysis.masonry.walls import on_base
from graphostatik.analysis.solution import CaseSolution
from graphostatik.errors import MechanismError, ModelError, listing, warn
from graphostatik.model.peaks import Peak
from graphostatik.model.plane.body import Body, Stretches, TwoLines
from graphostatik.plane import Point, cross, dot
from graphostatik.problems.halves import stretches_of
from graphostatik.problems.load_order import Corner, has_choice, orders_that_fit

_ROUNDING = 1e-9  # of the largest force, or of the body's size
_SINGULAR = 1e-8  # supports whose equations come this near to depending on each other hold nothing
_EQUATIONS = 3


class _Resultant(NamedTuple):
    force: Point
    moment: float  # about the model's first point

    def plus(self, other: _Resultant) -> _Resultant:
        return _Resultant(self.force + other.force, self.moment + other.moment)

    def about(self, point: Point) -> float:
        return self.moment - cross(point, self.force)


def _acting(force: Point, at: Point) -> _Resultant:
    return _Resultant(force, cross(at, force))


def _total(loads: Iterable[_Resultant]) -> _Resultant:
    total = _Resultant(0j, 0.0)
    for load in loads:
        total = total.plus(load)
    return total


def solve_body(body: Body, case: str) -> CaseSolution:
    solved = _balance(body, case)
    return with_sections(body, case, solved) if body.sections else solved


def _balance(body: Body, case: str) -> CaseSolution:
    if case in body.spreads:
        return solve_spread(body, case)
    origin = next(iter(body.places.values()))
    points = {name: at - origin for name, at in body.places.items()}
    loads = {name: _acting(complex(*load), points[name]) for name, load in body.loads[case].items()}
    if body.through:
        return _Span(body, case, [points[name] for name in body.through], loads).solve()
    total = _total(loads.values())
    if body.supports:
        return _supported(body, points, total)
    force = total.force
    if body.two_lines:
        return _along_two_lines(body.two_lines, force)
    values = {"R.x": force.real, "R.y": force.imag, "R": abs(force)}
    if abs(force) > _ROUNDING * max((abs(load.force) for load in loads.values()), default=0.0) / 2:
        values["R.slope"] = math.degrees(math.atan2(abs(force.imag), abs(force.real)))
        values["R.angle"] = math.degrees(plane.turn(plane.RIGHT, force))
        values["R.lever"] = abs(total.moment) / abs(force)
    values["moment"] = total.moment
    return CaseSolution(values=values | on_base([points[name] for name in body.outline], *total))


def _along_two_lines(lines: TwoLines, force: Point) -> CaseSolution:
    """A link in tension pulls its point the way that it leaves it."""
    wanted = -force if lines.are_links else force
    matrix = np.array([(way.real, way.imag) for way in lines.ways]).T
    sizes = np.linalg.solve(matrix, [wanted.real, wanted.imag]).tolist()
    return CaseSolution(values={"R": abs(force), **dict(zip(lines.names, sizes, strict=True))})


def _supported(body: Body, points: Mapping[str, Point], total: _Resultant) -> CaseSolution:
    held = [(name, complex(*way)) for name, ways in body.supports.items() for way in ways]
    size = plane.box_of(points.values()).size or 1.0
    matrix = np.array([(way.real, way.imag, cross(points[name], way) / size) for name, way in held]).T
    if np.linalg.matrix_rank(matrix, tol=_SINGULAR) < _EQUATIONS:
        cause = "they are too few" if len(held) < _EQUATIONS else "their lines pass through one point or are parallel"
        advice = " Two ropes, rods or smooth faces hold forces at one point as { link = [150, 45] }."
        raise MechanismError(
            f"supports: {cause}, so the body is a mechanism. Move or add one."
            + (advice if len(held) == len(body.supports) == 2 else "")
        )
    if len(held) > _EQUATIONS:
        raise ModelError(
            f"supports: the body is statically indeterminate to degree {len(held) - _EQUATIONS}. "
            'Hold it in three directions, as by one "pin" and one "roller".'
        )
    sizes = np.linalg.solve(matrix, [-total.force.real, -total.force.imag, -total.moment / size]).tolist()
    reactions = dict.fromkeys(body.supports, 0j)
    for (name, way), force in zip(held, sizes, strict=True):
        reactions[name] += force * way
    return CaseSolution(reactions={name: (force.real, force.imag) for name, force in reactions.items()})


class _Side(NamedTuple):
    """A side of the funicular carries the resultant of all that comes before it."""

    carried: _Resultant
    loads: Mapping[str, _Resultant]

    @property
    def level_force(self) -> float:
        return self.carried.force.real

    def meet(self, load: str) -> Corner | None:
        corner = _corner(self.carried, self.loads[load], plane.PARALLEL * abs(self.carried.force))
        if corner is None:
            return None
        return Corner(corner.real, _Side(self.carried.plus(self.loads[load]), self.loads))


class _Span(NamedTuple):
    """A cable, arch or frame through two or three points, under one load case."""

    body: Body
    case: str
    through: Sequence[Point]
    loads: Mapping[str, _Resultant]

    def solve(self) -> CaseSolution:
        stretches = self._order()
        loads = [self.loads[name] for names in stretches for name in names]
        sides = list(accumulate(loads, _Resultant.plus, initial=self._first_reaction(stretches)))
        noise = _ROUNDING * max(abs(own.force) for own in (*sides, *loads))
        corners = [_corner(side, load, noise) for side, load in zip(sides, loads, strict=False)]
        forces = self._side_forces(sides, corners, noise)
        if self.body.is_shaped_by_loads:
            self._warn_if_misshapen(stretches, corners, forces, noise)
        reactions = {self.body.through[0]: sides[0].force, self.body.through[-1]: -sides[-1].force}
        return CaseSolution(
            reactions={name: (force.real + 0.0, force.imag + 0.0) for name, force in reactions.items()},
            values={f"N{number}": force for number, force in enumerate(forces, 1)} | self._ordinates(corners),
        )

    def _ordinates(self, corners: Sequence[Point | None]) -> dict[str, float]:
        """Of a shape that the loads give it: how far each corner lies under the chord, or over it in an arch."""
        start = self.through[0]
        chord = self.through[-1] - start
        found = [corner - start for corner in corners if corner is not None]
        if not (self.body.is_shaped_by_loads and chord.real and 0 < len(found) == len(corners)):
            return {}
        name, sign = ("sag", -1) if self.body.hangs else ("rise", 1)
        heights = [(abs(corner.real), sign * cross(chord, corner) / chord.real) for corner in found]
        values = {f"f{number}": height for number, (_, height) in enumerate(heights, 1)}
        return values | {name: max(values.values()), f"{name}_at": Peak(name, 0, 0, 1).place_among(heights)}

    def _order(self) -> Stretches:
        by_points = stretches_of(self.body, self.case)
        if not self.body.is_shaped_by_loads or not has_choice(self.body, self.case):
            return by_points
        fitting = orders_that_fit(self.body, self.case, lambda split: _Side(self._first_reaction(split), self.loads))
        orders = list(islice(fitting, 2))
        if len(orders) > 1:
            self._warn_of_second_cable(*orders)
        return orders[0] if orders else by_points

    def _first_reaction(self, stretches: Stretches) -> _Resultant:
        """From no moment at the far end, and either none at the middle point or the given thrust."""
        start = self.through[0]
        rows = []
        moments = []
        passed: list[str] = []
        for point, names in zip(self.through[1:], stretches, strict=True):
            passed += names
            lever = start - point
            rows.append((-lever.imag, lever.real))
            moments.append(-_total(self.loads[name] for name in passed).about(point))
        if len(rows) == 1:
            rows.append((1.0, 0.0))
            moments.append(self.body.thrust * float(np.sign((self.through[-1] - start).real)))
        return _acting(complex(*np.linalg.solve(rows, moments)), start)

    def _side_forces(self, sides: Sequence[_Resultant], corners: Sequence[Point | None], noise: float) -> list[float]:
        """A side is pressed if what it carries pushes along it."""
        chord = self.through[-1] - self.through[0]
        forces = []
        for side, (start, end) in zip(sides, pairwise([self.through[0], *corners, self.through[-1]]), strict=True):
            is_pulled = dot(side.force, plane.unit(_run(start, end, chord))) < -noise
            forces.append(abs(side.force) if is_pulled else 0.0 - abs(side.force))
        return forces

    def _warn_if_misshapen(
        self, stretches: Stretches, corners: Sequence[Point | None], forces: Sequence[float], noise: float
    ) -> None:
        """The result itself is tested, so this holds whichever way the order was found."""
        hangs = self.body.hangs
        wrong = [f"N{i}" for i, force in enumerate(forces, 1) if (-force if hangs else force) > noise]
        if wrong:
            fault = f"{listing(wrong)} would be {'compression' if hangs else 'tension'}"
        elif not self._runs_onward(len(stretches[0]), corners):
            fault = "it would turn back, or miss a point or a load"
        else:
            return
        warn(
            f'load case "{self.case}": no {"cable" if hangs else "arch in pure compression"} through '
            f"{listing(self.body.through)} was found for these loads: {fault}. The results are those of stiff links, "
            "with the loads in the order of their points. Change the loads, the points or the thrust, "
            "or give the outline of a stiff structure."
        )

    def _runs_onward(self, before_middle: int, corners: Sequence[Point | None]) -> bool:
        start, *middle, end = self.through
        path = [start, *corners[:before_middle], *middle, *corners[before_middle:], end]
        shares = [(point - start).real / (end - start).real for point in path if point is not None]
        return len(shares) == len(path) and all(later >= share - _ROUNDING for share, later in pairwise(shares))

    def _warn_of_second_cable(self, taken: Stretches, other: Stretches) -> None:
        first, middle, last = self.body.through
        moved = sorted(set(taken[0]) ^ set(other[0]))
        places = [f"{name} towards {first if name in taken[0] else last}" for name in moved]
        warn(
            f'load case "{self.case}": more than one cable fits, since {listing(moved)} can hang on either side of '
            f"{middle}. Taken: {listing(places)}. For the other, move the load's point along its line to that side."
        )


def _corner(side: _Resultant, load: _Resultant, noise: float) -> Point | None:
    """The point about which neither has a moment; none if they are parallel."""
    determinant = cross(side.force, load.force)
    if abs(determinant) <= noise * abs(load.force):
        return None
    return (load.moment * side.force - side.moment * load.force) / determinant


def _run(start: Point | None, end: Point | None, chord: Point) -> Point:
    """A side without a length of its own counts along the chord."""
    if start is None or end is None or abs(end - start) <= _ROUNDING * abs(chord):
        return chord
    return end - start
