"""The solver for plane frames: the equilibrium of every joint and, where that is not enough, the fit of all bars.

The unknowns are each bar's normal force, the moment at each rigid end, and the reactions. Equilibrium is A·s + p = 0,
and the bars fit if F·s + e + Aᵀ·u = 0, with the flexibilities F and the strains e that each load case causes.
Moments are taken over a typical length, so that all unknowns are forces.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphostatik.analysis.frames.loaded_bars import Inner, LoadedBar
from graphostatik.analysis.numerics.matrices import Entries, Floats, factorise, least_left_mode
from graphostatik.analysis.numerics.noise import Blur, Respond, in_rows, noise_of_statics, resolved
from graphostatik.analysis.solution import CaseSolution, Solution
from graphostatik.analysis.trusses.equilibrium import refuse_springs_without_sections
from graphostatik.errors import MechanismError, ModelError, listing, warn
from graphostatik.model.peaks import Peak
from graphostatik.model.truss import Bar, Framework
from graphostatik.model.units import Units
from graphostatik.plane import UP, Point, unit

_NO_STRAIN = 1e-9  # a motion of size one that strains the frame less than this is a mechanism's
_LITTLE_STRAIN = 2e-3  # over the square of the number of joints: the frame is nearly one
_NO_STRETCH = 1e-11  # without sections: a bar's flexibility along it, against that across it
_FORCED = 1e-6  # of the largest strain or motion: a bar that is meant to keep its length has stretched
_NOISE = 1e-12  # of the largest unknown

_Key = tuple[str, str]  # a joint or a bar, and which of its equations or unknowns


class BarState(NamedTuple):
    bar: LoadedBar
    start: Inner
    noise: Inner  # what rounding can do to its inner forces

    def inner(self, at: float, side: int) -> Inner:
        """Just before (-1) or beyond (+1) a place."""
        return self.bar.inner(self.start, at, beyond=side > 0)


class FrameSolver:
    def __init__(self, truss: Framework, size: float = 0.0) -> None:
        """`size` is the typical length, if that is not the middle one among the bars'."""
        self._truss = truss
        self._size = size or sorted(map(truss.length, truss.bars))[len(truss.bars) // 2]
        self._shifts = [(joint, axis) for joint in truss.joints for axis in "xy"]
        turning = [(joint, "turn") for joint in truss.joints if truss.rigid_ends[joint] or joint in truss.clamped]
        self._row = {key: number for number, key in enumerate([*self._shifts, *turning])}
        self._column: dict[_Key, int] = {}
        self._entries: list[tuple[int, int, float]] = []
        self._turns: list[tuple[int, int, float]] = []  # of the bars, as the joints shift
        self._reach = np.abs(list(truss.joints.values())).max(axis=0).tolist()
        for bar in truss.bars:
            self._enter_bar(bar)
        for joint, ways in truss.supports.items():
            for number, way in enumerate(ways):
                self._enter((joint, str(number)), {joint: complex(*way)})
            if joint in truss.clamped:
                self._enter((joint, "moment"), {}, turn=(joint, 1.0))
        self.degree = len(self._column) - len(self._row)
        self._matrix = _sparse(self._entries, (len(self._row), len(self._column)))
        turns = _sparse(self._turns, self._matrix.shape)
        self._blur = Blur(turns, 2 * turns.columns + turns.rows % 2)
        self._refuse_mechanism()
        self._solve = self._factorised()

    def _direction(self, bar: Bar) -> Point:
        return unit(complex(*self._truss.joints[bar.end]) - complex(*self._truss.joints[bar.start]))

    def _enter(self, key: _Key, forces: Mapping[str, Point], turn: tuple[str, float] | None = None) -> None:
        """An unknown, with what it does to the joints when it is one."""
        column = self._column.setdefault(key, len(self._column))
        for joint, force in forces.items():
            self._entries += [(self._row[joint, "x"], column, force.real), (self._row[joint, "y"], column, force.imag)]
        if turn is not None:
            self._entries.append((self._row[turn[0], "turn"], column, turn[1]))

    def _enter_bar(self, bar: Bar) -> None:
        along = self._direction(bar)
        self._enter((bar.name, "N"), {bar.start: along, bar.end: -along})
        for axis, reach in zip("xy", self._reach, strict=True):
            for joint, sign in ((bar.start, 1.0), (bar.end, -1.0)):
                turn = sign * reach / self._truss.length(bar)
                self._turns.append((self._row[joint, axis], self._column[bar.name, "N"], turn))
        for joint, sign in ((bar.start, 1.0), (bar.end, -1.0)):
            if bar in self._truss.rigid_ends[joint]:
                across = sign * along * UP * self._size / self._truss.length(bar)
                self._enter((bar.name, joint + " end"), {bar.start: across, bar.end: -across}, turn=(joint, sign))

    def _refuse_mechanism(self) -> None:
        mode = least_left_mode(self._matrix, 1e-12)
        strain = float(np.linalg.norm(self._matrix.transposed.times(mode)))
        shifts = np.abs(mode[: len(self._shifts)]).reshape(-1, 2).max(axis=1)
        joints = listing([own for own, shift in zip(self._truss.joints, shifts, strict=True) if shift > 1e-4], 40)
        if self.degree < 0 or strain < _NO_STRAIN:
            cause = "The count is enough, but supports or hinges are badly placed, such as three hinges in a row"
            if self.degree < 0:
                cause = f"It lacks at least {-self.degree} bar(s), support direction(s) or rigid end(s)"
            raise MechanismError(
                f"the frame is a mechanism, so it has no forces. These joints can move: {joints}. {cause}. "
                "Add a bar or a support, or make a joint stiff."
            )
        if strain < _LITTLE_STRAIN / len(self._truss.joints) ** 2:
            warn(f"the frame is nearly a mechanism, so its forces are very large. These joints give way: {joints}.")

    def _compliances(self, bar: Bar) -> tuple[float, float]:
        """1 / EA and 1 / EI. Without sections all bars bend alike, and do not stretch."""
        if not self._truss.has_all_sections:
            return _NO_STRETCH * self._size**2, 1.0
        section = self._truss.sections[bar.group]
        bending = 1 / (section.modulus * section.inertia or 1.0)
        return 1 / (section.modulus * section.area) or _NO_STRETCH * self._size**2 * bending, bending

    def _flexibilities(self) -> list[tuple[int, int, float]]:
        entries = []
        for bar in self._truss.bars:
            length = self._truss.length(bar)
            stretching, bending = self._compliances(bar)
            entries.append((self._column[bar.name, "N"],) * 2 + (length * stretching,))
            ends = [self._column[key] for key in self._end_keys(bar) if key in self._column]
            per_moment = length * bending * self._size**2 / 6
            entries += [(one, other, per_moment * (2 if one == other else 1)) for one in ends for other in ends]
        for joint, support in self._truss.bearings.items():
            for number, flexibility in enumerate(support.flexibilities):
                entries.append((self._column[joint, str(number)],) * 2 + (flexibility,))
        return entries

    @staticmethod
    def _end_keys(bar: Bar) -> tuple[_Key, _Key]:
        return (bar.name, bar.start + " end"), (bar.name, bar.end + " end")

    def _factorised(self) -> Respond:
        """What gives the unknowns and the joints' motions, from the loads p and the strains e."""
        count = len(self._column)
        flexibilities = self._flexibilities()
        if not self.degree:
            factors = factorise(self._matrix)
            flexibility = _sparse(flexibilities, (count, count))
            assert factors is not None  # it is no mechanism

            def in_turn(loads: Floats, strains: Floats) -> tuple[Floats, Floats]:
                unknowns = factors.solve(-loads)
                return unknowns, factors.solve_transposed(-flexibility.times(unknowns) - strains)

            return in_turn
        self._refuse_unknown_stiffness()
        typical = max(value for _, _, value in flexibilities)
        entries = [(row, column, value / typical) for row, column, value in flexibilities]
        entries += [(count + row, column, value) for row, column, value in self._entries]
        entries += [(column, count + row, value) for row, column, value in self._entries]
        both = factorise(_sparse(entries, (count + len(self._row),) * 2))
        assert both is not None

        def at_once(loads: Floats, strains: Floats) -> tuple[Floats, Floats]:
            solved = both.solve(-np.concatenate([strains / typical, loads]))
            return solved[:count], solved[count:] * typical

        return at_once

    def _refuse_unknown_stiffness(self) -> None:
        """Equal stiffness is a fair guess for bars that all bend, but not for a beam beside a tie."""
        truss = self._truss
        refuse_springs_without_sections(truss)
        if not truss.has_all_sections and (truss.sections or len(truss.bending) < len(truss.bars)):
            raise ModelError(
                f"the frame is statically indeterminate to degree {self.degree}, so its forces depend on how stiff its "
                "bars are. Give [sections] with E and A, and I for the stiff bars; or free ends with [hinges]."
            )

    def _loaded(self, bar: Bar, case: str) -> LoadedBar:
        return LoadedBar(self._truss.length(bar), self._direction(bar), self._truss.frame_loads_of(case).on(bar.name))

    def _loads_and_strains(self, case: str) -> tuple[Floats, Floats]:
        truss = self._truss
        own = truss.frame_loads_of(case)
        on_joints = {joint: complex(*truss.loads[case].get(joint, (0, 0))) for joint in truss.joints}
        strains = np.zeros(len(self._column))
        carriers = [*(force.bar for force in own.forces), *(spread.bar for spread in own.spreads)]
        carriers += [couple.on for couple in own.couples]
        for name in dict.fromkeys(name for name in carriers if name in truss.bar):
            bar = truss.bar[name]
            loaded = self._loaded(bar, case)
            start = loaded.simply_supported
            on_joints[bar.start] -= _pushing(start, loaded.direction)
            on_joints[bar.end] += _pushing(loaded.inner(start, loaded.length), loaded.direction)
            stretching, bending = self._compliances(bar)
            along, *at_ends = loaded.integrals()
            strains[self._column[name, "N"]] = along * stretching
            for key, integral in zip(self._end_keys(bar), at_ends, strict=True):
                if key in self._column:
                    strains[self._column[key]] = integral * bending * self._size
        for name, stretch in truss.free_stretches(case).items() if truss.sections else ():
            strains[self._column[name, "N"]] += stretch
        for joint, move in own.settlements.items():
            for number, way in enumerate(truss.supports.get(joint, ())):
                strains[self._column[joint, str(number)]] = -(move.real * way[0] + move.imag * way[1])
        loads = np.zeros(len(self._row))
        loads[: len(self._shifts)] = np.array(list(on_joints.values())).view(float)
        for couple in (couple for couple in own.couples if couple.on in truss.joints):
            loads[self._row[couple.on, "turn"]] += couple.size / self._size
        return loads, strains

    def solved(self, case: str) -> tuple[CaseSolution, dict[str, BarState]]:
        """With the results of each stiff bar under their names."""
        truss = self._truss
        solved, states = self.balanced(case)
        values: dict[str, float] = {}
        for bar in (bar for bar in truss.bars if bar.name in truss.bending):
            values |= _results(truss, bar, states[bar.name])
        return replace(solved, values={**values, **solved.values}), states

    def balanced(self, case: str) -> tuple[CaseSolution, dict[str, BarState]]:
        """What holds at the joints, and the state of each bar."""
        truss = self._truss
        loads, strains = self._loads_and_strains(case)
        unknowns, motion = self._solve(loads, strains)
        self._refuse_forced_stretch(case, unknowns, max(np.abs(strains).max(), np.abs(motion).max()))
        in_unknowns, in_motion = self._noise(unknowns, motion, strains)
        finest = _NOISE * max(np.abs(unknowns).max(), np.abs(loads).max())
        in_unknowns = np.maximum(in_unknowns, finest)
        noise = dict(zip(self._column, in_unknowns.tolist(), strict=True))
        sizes = dict(zip(self._column, resolved(unknowns, in_unknowns), strict=True))
        states = {bar.name: self._state(bar, case, sizes, noise, finest) for bar in truss.bars}
        reactions = {}
        values: dict[str, float] = {}
        for joint, ways in truss.supports.items():
            held = [(joint, str(number)) for number in range(len(ways))]
            reaction = np.array([sizes[key] for key in held]) @ np.array(ways)
            in_reaction = np.array([noise[key] for key in held]) @ np.abs(ways)
            reactions[joint] = tuple(resolved(reaction, in_reaction))
            if all(reactions[joint]):
                values[f"{joint}.size"] = math.hypot(*reactions[joint])
            if joint in truss.clamped:
                values[f"{joint}.moment"] = sizes[joint, "moment"] * self._size
        bars = {name: state.start.normal for name, state in states.items()}
        return CaseSolution(bars, reactions, self._displacements(motion, in_motion), values), states

    def _refuse_forced_stretch(self, case: str, unknowns: Floats, largest: float) -> None:
        """A bar without an area cannot give way, so its force would have no bound."""
        truss = self._truss
        if not (self.degree and truss.sections and truss.frame_loads_of(case).imposes):
            return
        for bar in (bar for bar in truss.bars if math.isinf(truss.sections[bar.group].area)):
            stretch = unknowns[self._column[bar.name, "N"]] * truss.length(bar) * self._compliances(bar)[0]
            if abs(stretch) > _FORCED * largest:
                raise ModelError(
                    f'load case "{case}" forces {bar.name} to change its length, so its force depends on its area. '
                    "Give [sections] an A."
                )

    def _noise(self, unknowns: Floats, motion: Floats, strains: Floats) -> tuple[Floats, Floats]:
        """What rounding can do to them, and the slight stretch of bars that are meant to have none."""
        in_unknowns, in_motion = noise_of_statics(self._matrix, self._blur, self._solve, unknowns, motion)
        stretches = np.zeros_like(unknowns)
        for bar in self._truss.bars:
            if not (self._truss.has_all_sections and self._truss.sections[bar.group].area):
                own = self._column[bar.name, "N"]
                stretches[own] = unknowns[own] * self._truss.length(bar) * self._compliances(bar)[0] + strains[own]
        by_stretch = self._solve(np.zeros_like(motion), stretches)
        return in_unknowns + 2 * np.abs(by_stretch[0]), in_motion + 2 * np.abs(by_stretch[1])

    def _state(
        self, bar: Bar, case: str, sizes: Mapping[_Key, float], noise: Mapping[_Key, float], finest: float
    ) -> BarState:
        loaded = self._loaded(bar, case)
        first, last = (sizes.get(key, 0.0) * self._size for key in self._end_keys(bar))
        shear = loaded.simply_supported.shear + (last - first) / loaded.length
        in_moment = max(noise.get(key, finest) for key in self._end_keys(bar)) * self._size
        in_bar = Inner(noise[bar.name, "N"], in_moment / loaded.length, in_moment)
        return BarState(loaded, Inner(sizes[bar.name, "N"], shear, first), in_bar)

    def _displacements(self, motion: Floats, noise: Floats) -> dict[str, tuple[float, ...]]:
        if not self._truss.has_all_sections:
            return {}
        shifts = resolved(motion, np.maximum(noise, _NOISE * np.abs(motion).max()))[: len(self._shifts)]
        return dict(zip(self._truss.joints, in_rows(shifts, 2), strict=True))


def _sparse(entries: Sequence[tuple[int, int, float]], shape: tuple[int, int]) -> Entries:
    rows, columns, values = zip(*(entry for entry in entries if entry[2]), strict=True)
    return Entries(np.array(rows), np.array(columns), np.array(values), shape)


def _pushing(inner: Inner, direction: Point) -> Point:
    """The force that what lies before a cut puts on what lies beyond it."""
    return complex(-inner.normal, inner.shear) * direction


def _results(truss: Framework, bar: Bar, state: BarState) -> dict[str, float]:
    loaded, start, noise = state
    end = loaded.inner(start, loaded.length)
    upper = truss.upper_side(bar)
    forces = {"Q1": start.shear, "Q2": end.shear}
    moments = {"M1": upper * start.moment, "M2": upper * end.moment}
    places = [*loaded.loads.stations(loaded.length), *loaded.turning_places(start)]
    along = [state.inner(at, side) for at in places for side in (-1, 1)]
    if loaded.loads.forces or loaded.loads.spreads:
        forces |= {"N1": start.normal, "N2": end.normal}
        moments["Mmax"] = max(upper * inner.moment for inner in along)
        moments["Mmin"] = min(upper * inner.moment for inner in along)
    for name, letter, at, side in loaded.loads.inner_forces(loaded.length):
        if 0 < at < loaded.length:
            size = state.inner(at, side).by_letter(letter)
            table, sign = (moments, upper) if letter == "M" else (forces, 1)
            table[name[1:]] = sign * size
    for peak in loaded.loads.moment_peaks(loaded.length, truss.upward(bar)):
        within = (at for at in places if peak.start <= at <= peak.end)
        moments[peak.name[1:]] = peak.among(upper * loaded.inner(start, at).moment for at in within)
    for number, joint, push in (
        (1, bar.start, _pushing(start, loaded.direction)),
        (2, bar.end, -_pushing(end, loaded.direction)),
    ):
        if (bar.name, joint) in truss.hinges:
            forces |= {f"x{number}": push.real, f"y{number}": push.imag, f"F{number}": abs(push)}
    in_forces = [noise.shear if key.startswith("Q") else noise.shear + noise.normal for key in forces]
    sizes = resolved(
        np.array([*moments.values(), *forces.values()]), np.array([noise.moment] * len(moments) + in_forces)
    )
    results = dict(zip([*moments, *forces], sizes, strict=True))
    results |= _places_of_peaks(truss, bar, state, results)
    section = truss.sections.get(bar.group)
    if section is not None and section.resistance:
        results["σmax"] = max(own.normal / section.area + abs(own.moment) / section.resistance for own in along)
        results["σmin"] = min(own.normal / section.area - abs(own.moment) / section.resistance for own in along)
    return {f"{bar.name}.{key}": size for key, size in results.items()}


def _places_of_peaks(truss: Framework, bar: Bar, state: BarState, results: Mapping[str, float]) -> dict[str, float]:
    """From the first joint, of each extreme moment that is not nil and lies at neither end of its stretch."""
    loaded, start, _ = state
    if not (loaded.loads.forces or loaded.loads.spreads):
        return {}
    upper = truss.upper_side(bar)
    places = [*loaded.loads.stations(loaded.length), *loaded.turning_places(start)]
    heights = [(at, upper * loaded.inner(start, at).moment) for at in places]
    whole = [Peak(".Mmax", 0, loaded.length, 1), Peak(".Mmin", 0, loaded.length, -1)]
    found = {}
    for peak in (*whole, *loaded.loads.moment_peaks(loaded.length, truss.upward(bar))):
        at = peak.place_among([own for own in heights if peak.start <= own[0] <= peak.end])
        if results[peak.name[1:]] and peak.start < at < peak.end:
            found[peak.place_name[1:]] = at
    return found


def solve_plane_frame(truss: Framework, cases: Sequence[str], units: Units) -> Solution:
    solver = FrameSolver(truss)
    notes = ["Solved as a frame. A moment M is positive where it stretches the upper side, or the right of a post."]
    if solver.degree and not truss.has_all_sections:
        notes.append(
            f"Statically indeterminate to degree {solver.degree}; solved with equal EI in all bars and without their "
            "stretching, as no sections are given."
        )
    return Solution(units, {case: solver.solved(case)[0] for case in cases}, solver.degree, tuple(notes))
