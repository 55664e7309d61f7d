"""The dissertation's own route for a dome with stiff rafters: the force method with load groups (chapter II.3).

The pin-jointed dome is the primary system, and the rafters' moments X at the inner rings are the unknowns. A load is
split into four groups, each the same or opposite in the four quarters of the dome, so that few equations remain.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from graphostatik import plane, space
from graphostatik.analysis.equilibrium import equations, load_vector
from graphostatik.analysis.frames import solve_frame
from graphostatik.analysis.matrices import Floats
from graphostatik.errors import DisagreementError, MethodError
from graphostatik.model.dome import Dome, regular_dome
from graphostatik.model.model import Model
from graphostatik.model.truss import JointLoads, Truss

_GROUPS = {"I": (1, 1, 1, 1), "II": (1, -1, 1, -1), "III": (1, -1, -1, 1), "IV": (1, 1, -1, -1)}
_BOOK = 1000  # the factor with which the book prints its equations

Symmetry = tuple[int, int, int]  # side i goes to shift + direction·i, and the load to sign times itself


class LoadGroup(NamedTuple):
    """Σ coefficients[i][k]·X[k] + constants[i] = 0, with E = 1 and times 1000."""

    name: str
    unknowns: tuple[str, ...]  # the joints
    coefficients: Floats
    constants: Floats
    moments: Floats


@dataclass(frozen=True)
class ElasticityEquations:
    case: str
    groups: tuple[LoadGroup, ...]  # with the book's mirror symmetry, which one-way diagonals keep only nearly
    moments: Mapping[str, float]  # by joint, from the groups without that assumption
    book_moments: Mapping[str, float]  # the sum of `groups`
    stiffness_moments: Mapping[str, float]

    def __str__(self) -> str:
        lines = [f"Elasticity equations for load case {self.case}, with E = 1 and times {_BOOK}."]
        for group in self.groups:
            lines += ["", f"Load group {group.name}"]
            for row, constant in zip(group.coefficients, group.constants, strict=True):
                terms = " ".join(f"{value:+11.6g} X{joint}" for value, joint in zip(row, group.unknowns, strict=True))
                lines.append(f"  {terms} {constant:+12.7g} = 0")
            lines.append(
                "  " + ", ".join(f"X{j} = {x:+.6g}" for j, x in zip(group.unknowns, group.moments, strict=True))
            )
        lines += ["", f"{'joint':8}{'these groups':>16}{'no mirror assumed':>20}{'by stiffness':>16}"]
        for joint, moment in self.moments.items():
            lines.append(
                f"{joint:8}{self.book_moments[joint]:16.6g}{moment:20.6g}{self.stiffness_moments[joint]:16.6g}"
            )
        return "\n".join(lines)


def _stiff_rafters(model: Model) -> Dome:
    truss = model.structure
    if isinstance(truss, Truss) and truss.kind == "frame":
        dome = regular_dome(truss, "of forces")
        rafters = {dome.rafter(m, i) for m in dome.storeys for i in range(dome.sides)}
        bending = {bar.name for bar in truss.bars if truss.sections[bar.group].inertia}
        plain = not (truss.hinges or truss.clamped or dome.has_apex)
        plain &= not any(s.weak_inertia or s.torsion or any(s.web) for s in truss.sections.values())
        if plain and bending == rafters and dome.sides % 4 == 0 and len(dome.rings) > 2 and equations(truss).factors:
            return dome
    raise MethodError(
        "the book's force method is for a dome of 4, 8, 12, … sides and two or more storeys that is determinate but "
        "for its rafters, which alone have an I. Plain `solve` handles any frame."
    )


class _Primary:
    def __init__(self, dome: Dome) -> None:
        self.dome, truss = dome, dome.truss
        self.places = list(product(range(dome.sides), range(1, len(dome.rings) - 1)))
        system = equations(truss)
        assert system.factors is not None
        self._solve, sections = system.factors.solve, [truss.sections[bar.group] for bar in truss.bars]
        modulus = sections[0].modulus
        self._flexibility = system.lengths / [section.area * section.modulus / modulus for section in sections]
        self._unit_forces = np.column_stack([self._forces(self._unit_moment(*place)) for place in self.places])
        self.matrix = self._unit_forces.T @ (self._flexibility[:, None] * self._unit_forces)
        for (i, (side, ring)), (k, (other_side, other_ring)) in product(enumerate(self.places), repeat=2):
            for storey in {ring - 1, ring} & {other_ring - 1, other_ring} if side == other_side else ():
                bar = truss.bar[dome.rafter(storey, side)]
                section = truss.sections[bar.group]
                self.matrix[i, k] += (
                    truss.length(bar) * modulus / section.modulus / section.inertia / (3 if i == k else 6)
                )

    def _forces(self, loads: JointLoads) -> Floats:
        return self._solve(-load_vector(self.dome.truss, loads))[: len(self._flexibility)]

    def _unit_moment(self, side: int, ring: int) -> JointLoads:
        """What the two rafters press on their joints with, when X = 1 stretches their outer side (Abb. 25)."""
        dome, truss = self.dome, self.dome.truss
        pushes = {ring - 1: 0j, ring: 0j, ring + 1: 0j}
        for storey, far in ((ring - 1, ring - 1), (ring, ring + 1)):
            run = dome.meridian[storey + 1] - dome.meridian[storey]
            pushes[far] += run * plane.UP / abs(run) ** 2
            pushes[ring] -= run * plane.UP / abs(run) ** 2
        return {
            dome.joint(m, side): truss.as_written(space.raised(p.real * dome.outward(side), p.imag))
            for m, p in pushes.items()
        }

    def constants(self, loads: Floats) -> Floats:
        """Loads by ring and side, each as its radial, tangential and vertical part."""
        dome = self.dome
        vectors = {
            dome.joint(m, i): dome.truss.as_written(
                space.raised(complex(*loads[m, i, :2]) * dome.outward(i), loads[m, i, 2])
            )
            for m, i in np.ndindex(loads.shape[:2])
        }
        return np.asarray(self._unit_forces.T @ (self._flexibility * self._forces(vectors)))

    def solve(self, name: str, loads: Floats, symmetries: Sequence[Symmetry]) -> tuple[LoadGroup, Floats]:
        """Moments that the symmetries make equal or opposite are one unknown. Also returns all the moments."""
        patterns, joints, seen = [], [], set()
        for side, ring in self.places:
            pattern = np.zeros(len(self.places))
            for shift, direction, sign in symmetries:
                pattern[self.places.index(((shift + direction * side) % self.dome.sides, ring))] += sign
            if (side, ring) not in seen and pattern.any():
                patterns.append(np.sign(pattern))
                joints.append(self.dome.joint(ring, side))
                seen |= {self.places[i] for i in np.flatnonzero(pattern)}
        basis = np.column_stack(patterns)
        matrix, constants = basis.T @ self.matrix @ basis * _BOOK, basis.T @ self.constants(loads) * _BOOK
        moments = np.linalg.solve(matrix, -constants).astype(np.float64)
        return LoadGroup(name, tuple(joints), matrix, constants, moments), basis @ moments


def _symmetries(loads: Floats) -> list[Symmetry]:
    sides, found = loads.shape[1], []
    for shift, direction, sign in product(range(sides), (1, -1), (1, -1)):
        moved = loads[:, (shift + direction * np.arange(sides)) % sides] * (1, direction, 1)
        if np.abs(moved - sign * loads).max() <= 1e-12 * np.abs(loads).max():
            found.append((shift, direction, sign))
    return found


def elasticity_equations(model: Model, case: str) -> ElasticityEquations:
    dome = _stiff_rafters(model)
    primary, truss = _Primary(dome), dome.truss
    loads = np.zeros((len(dome.rings), dome.sides, 3))
    for m, i in np.ndindex(loads.shape[:2]):
        load = truss.upright(truss.loads[case].get(dome.joint(m, i), (0.0, 0.0, 0.0)))
        level = space.plan(load) / dome.outward(i)
        loads[m, i] = level.real, level.imag, load[2]
    groups, exact, by_book = [], np.zeros(len(primary.places)), np.zeros(len(primary.places))
    for name, signs in _GROUPS.items():
        part = np.sum([sign * np.roll(loads, k * dome.sides // 4, axis=1) for k, sign in enumerate(signs)], axis=0) / 4
        if np.abs(part).max() > 1e-12 * np.abs(loads).max():
            group, moments = primary.solve(name, part, symmetries := _symmetries(part))
            groups.append(group)
            by_book += moments
            exact += primary.solve(name, part, [symmetry for symmetry in symmetries if symmetry[1] == 1])[1]
    values, joints = solve_frame(truss, [case], model.units)[case].values, [dome.joint(m, i) for i, m in primary.places]
    above = [truss.bar[dome.rafter(m - 1, i)] for i, m in primary.places]
    by_stiffness = [
        values[f"{bar.name}.M{1 if bar.start == joint else 2}"] for bar, joint in zip(above, joints, strict=True)
    ]
    if np.abs(exact - by_stiffness).max() > 1e-6 * np.abs(exact).max() + 1e-9 * np.abs(loads).max():
        raise DisagreementError("the force method and the stiffness method give different moments.")
    columns = (dict(zip(joints, map(float, column), strict=True)) for column in (exact, by_book, by_stiffness))
    return ElasticityEquations(case, tuple(groups), *columns)
