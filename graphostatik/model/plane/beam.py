"""A straight, level frame seen as a beam: all that it has goes by the distance from its left end."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

from graphostatik.model.loads import Loads
from graphostatik.model.peaks import Peak
from graphostatik.model.plane.spans import under
from graphostatik.model.supports import Support
from graphostatik.model.truss import Framework, Section
from graphostatik.plane import DOWN

CALCULATED_BEAM = "calculated beam"  # the kind of a beam whose closing lines cannot be drawn


class Reading(NamedTuple):
    """A place where an inner force is reported: just left of a station (-1) or just right (+1)."""

    name: str
    x: float
    side: int


@dataclass(frozen=True)
class Beam:
    skeleton: Framework  # without loads, from 0 along the x axis; its joints, supports and bars run from left to right
    loads: Mapping[str, Loads]  # by x and whole, as a plate shows them
    section: Section | None = None  # its usual one, from which a stepped beam departs

    @cached_property
    def frame(self) -> Framework:
        """With the loads on its joints and bars."""
        return under(self.skeleton, self.loads)

    @cached_property
    def x(self) -> Mapping[str, float]:
        """Of each joint."""
        return {joint: x for joint, (x, _) in self.skeleton.joints.items()}

    @cached_property
    def length(self) -> float:
        return max(self.x.values())

    @cached_property
    def supports(self) -> Mapping[str, Support]:
        return {joint: support._replace(at=self.x[joint]) for joint, support in self.skeleton.bearings.items()}

    @cached_property
    def hinges(self) -> tuple[float, ...]:
        return tuple(sorted({self.x[joint] for _, joint in self.skeleton.hinges} - {0.0, self.length}))

    def freed_side(self, hinge: float) -> int:
        """Where the moment is nil: just left of it (-1) or just right (+1). A couple there acts on the other side."""
        after = next(bar for bar in self.skeleton.bars if self.x[bar.start] == hinge)
        return 1 if (after.name, after.start) in self.skeleton.hinges else -1

    def couples_at_hinges(self, case: str) -> list[float]:
        return sorted({couple.at for couple in self.loads[case].couples}.intersection(self.hinges))

    @cached_property
    def inertias(self) -> tuple[tuple[float, float, float], ...]:
        """From x, to x, and an I that with the usual section's E gives the stiffness there."""
        if self.section is None:
            return ()
        stretches = []
        for group, run in groupby(self.skeleton.bars, key=lambda bar: bar.group):
            own = self.skeleton.sections[group]
            places = [x for bar in run for x in self.skeleton.xs(bar)]
            stretches.append((places[0], places[-1], own.inertia * (own.modulus / self.section.modulus)))
        return tuple(own for own in stretches if own[2] != self.section.inertia)

    @cached_property
    def settlements(self) -> Mapping[str, Mapping[str, float]]:
        """How far the supports sink, in each load case in which any does."""
        moves = {case: loads.settlements for case, loads in self.loads.items() if loads.settlements}
        return {case: {name: 0.0 - move.imag for name, move in own.items()} for case, own in moves.items()}

    @property
    def steps(self) -> list[float]:
        """The places where the section changes."""
        return [x for start, end, _ in self.inertias for x in (start, end)]

    def inertia_at(self, x: float) -> float:
        assert self.section is not None
        inertias = (inertia for start, end, inertia in self.inertias if start < x < end)
        return next(inertias, self.section.inertia)

    @property
    def kind(self) -> str:
        is_over_held = self._spare_bearers > 0 or self.degree > 0
        return CALCULATED_BEAM if is_over_held else "beam"

    @cached_property
    def bearers(self) -> Mapping[str, Support]:
        """The supports that hold it up: all but rollers and guides on an upright track."""
        return {name: support for name, support in self.supports.items() if support.track != 90}

    @cached_property
    def restraints(self) -> Mapping[str, Support]:
        """The supports that bend it: the bearers, and the guides that hold only its turn."""
        return {name: own for name, own in self.supports.items() if name in self.bearers or own.holds_turn}

    @property
    def has_spring(self) -> bool:
        return any(support.spring for support in self.supports.values())

    @property
    def _spare_bearers(self) -> int:
        """The frame's degree of indeterminacy, if just one support held it along its axis."""
        return self.skeleton.surplus + 1 - len(self.holders)

    @property
    def holders(self) -> list[str]:
        """The supports that hold it along its axis."""
        return [name for name, support in self.supports.items() if support.holds_along]

    @property
    def has_slanting_roller(self) -> bool:
        return any(support.is_slanting for support in self.supports.values())

    @cached_property
    def degree(self) -> int:
        """Of indeterminacy. The hold along the axis counts only if something acts along it."""
        if self.has_slanting_roller or (self.holders and any(map(self.has_normal_force, self.loads))):
            return self.skeleton.surplus
        return self._spare_bearers

    def has_normal_force(self, case: str) -> bool:
        is_pushed = any(load.force.real for load in self.loads[case].forces)
        return self.has_slanting_roller or is_pushed or self.is_constrained(case)

    def is_constrained(self, case: str) -> bool:
        """Whether it would change its length, or a support moves along it, while several hold it that way."""
        loads = self.loads[case]
        return len(self.holders) > 1 and bool(loads.strains or any(move.real for move in loads.settlements.values()))

    def stations(self, case: str) -> list[float]:
        """Every place where something begins, ends or acts."""
        supports = (support.at for support in self.supports.values())
        return sorted({*self.loads[case].stations(self.length), *self.hinges, *supports})

    def readings(self, case: str) -> list[Reading]:
        """The moments, the shears and any normal forces, each from left to right."""
        readings = [*self._moment_readings(case), *self._shear_readings(case)]
        if self.has_normal_force(case):
            readings += [Reading(f"N({x:.10g}+)", x, 1) for x in self.stations(case)[:-1]]
        return readings

    @property
    def extremes(self) -> tuple[Peak, Peak]:
        """Of the whole beam's moments."""
        return Peak("M.max", 0, self.length, 1), Peak("M.min", 0, self.length, -1)

    def moment_peaks(self, case: str) -> list[Peak]:
        """Under each distributed load, from station to station. The whole beam has M.max and M.min."""
        return self.loads[case].peaks(self.stations(case), DOWN, "M", ("M.max", "M.min"))

    def _moment_readings(self, case: str) -> Iterator[Reading]:
        """The moment has two values only where it jumps: at a couple or a fixed support within the beam."""
        jumps = {couple.at for couple in self.loads[case].couples}
        jumps.update(support.at for support in self.supports.values() if support.holds_turn)
        for x in self.stations(case):
            if x == 0:
                yield Reading("M(0)", x, 1)
            elif x in jumps and x < self.length:
                yield Reading(f"M({x:.10g}-)", x, -1)
                yield Reading(f"M({x:.10g}+)", x, 1)
            else:
                yield Reading(f"M({x:.10g})", x, -1)

    def _shear_readings(self, case: str) -> Iterator[Reading]:
        """Between two stations the shear changes only under a distributed load."""
        for start, end in pairwise(self.stations(case)):
            yield Reading(f"Q({start:.10g}+)", start, 1)
            if self.loads[case].is_spread_over((start + end) / 2):
                yield Reading(f"Q({end:.10g}-)", end, -1)
