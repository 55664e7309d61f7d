"""The dissertation's own route for a stiff dome: the force method with load groups (chapters II.3 and IV.2).

The pin-jointed dome is the primary system, and the rafters' moments X at the middle rings are the unknowns. A load is
split into four groups, each the same or opposite in the four quarters of the dome, so that few equations remain.
With a stiff lantern ring, the dome with stiff rafters is the primary system in turn, for that ring's X and Y.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np

from graphostatik import space
from graphostatik.analysis.domes import unit_moments
from graphostatik.analysis.domes.transfer_numbers import Transfer, transfer_numbers
from graphostatik.analysis.domes.unit_moments import EndMoments, Redundant, section_of
from graphostatik.analysis.frames.space_frames import solve_frame
from graphostatik.analysis.numerics.matrices import Floats
from graphostatik.analysis.numerics.noise import resolved
from graphostatik.analysis.trusses.equilibrium import equations, load_vector
from graphostatik.errors import DisagreementError, MethodError
from graphostatik.model.dome import Dome
from graphostatik.model.model import Model
from graphostatik.model.truss import Framework, JointLoads
from graphostatik.problems.domes import regular_dome
from graphostatik.tabular import text_table

_GROUPS = {"I": (1, 1, 1, 1), "II": (1, -1, 1, -1), "III": (1, -1, -1, 1), "IV": (1, 1, -1, -1)}
_QUARTERS = 4
_BOOK = 1000  # the factor with which the book prints its equations
_ALIKE = 1e-12  # of the largest load
_ROUNDING = 1e-9  # of the largest load times the dome's radius


class Symmetry(NamedTuple):
    """Side i goes to shift + direction·i, and the load to sign times itself."""

    shift: int
    direction: int
    sign: int


class LoadGroup(NamedTuple):
    """Σ coefficients[i][k]·X[k] + constants[i] = 0, with E = 1 and times 1000."""

    name: str
    unknowns: tuple[str, ...]  # see `symbol_of`
    coefficients: Floats
    constants: Floats
    moments: Floats


class UnitState(NamedTuple):
    """The pin-jointed dome under one redundant moment of size one."""

    moments: EndMoments
    loads: JointLoads
    bars: Mapping[str, float]


def symbol_of(unknown: str) -> str:
    """An X goes by its joint's name, and a Y by that after "Y-": no joint's name has a hyphen.

    >>> symbol_of("2'"), symbol_of("Y-2")
    ("X2'", 'Y2')
    """
    letter, _, joint = unknown.rpartition("-")
    return (letter or "X") + joint


@dataclass(frozen=True)
class ElasticityEquations:
    case: str
    groups: tuple[LoadGroup, ...]  # with the book's mirror symmetry, which one-way diagonals keep only nearly
    moments: Mapping[str, float]  # by unknown, from the groups without that assumption
    book_moments: Mapping[str, float]  # the sum of `groups`
    stiffness_moments: Mapping[str, float]
    unit_states: Mapping[str, UnitState]  # of the first meridian's unknowns
    transfers: tuple[Transfer, ...]  # of stiff middle rings, which all of the above takes as hinged

    def __str__(self) -> str:
        lines = [f"Elasticity equations for load case {self.case}, with E = 1 and times {_BOOK}."]
        if self.transfers:
            lines.append("The middle rings are taken as hinged, as in the book, also in the check by stiffness.")
        lines += ["", "Bar forces of the pin-jointed dome under each unit moment", *self._unit_lines()]
        for group in self.groups:
            lines += ["", f"Load group {group.name}", *_equation_lines(group)]
        lines += ["", *self._moment_lines()]
        if self.transfers:
            lines += ["", "Transfer numbers, with the ring bars' far ends hinged and fixed", *self._transfer_lines()]
        return "\n".join(lines)

    def _unit_lines(self) -> list[str]:
        columns = {f"{symbol_of(unknown)} = 1": state.bars for unknown, state in self.unit_states.items()}
        bars = next(iter(columns.values()))
        stressed = [bar for bar in bars if any(forces[bar] for forces in columns.values())]
        return text_table([{"bar": bar} | {head: own[bar] for head, own in columns.items()} for bar in stressed])

    def _moment_lines(self) -> list[str]:
        columns = {
            "these groups": self.book_moments,
            "no mirror assumed": self.moments,
            "by stiffness": self.stiffness_moments,
        }
        return text_table(
            [{"moment": symbol_of(name)} | {head: own[name] for head, own in columns.items()} for name in self.moments]
        )

    def _transfer_lines(self) -> list[str]:
        heads = ("ring at", "ν", "μs hinged", "μr hinged", "μs fixed", "μr fixed")
        rows = [(one.joint, one.stiffness_ratio, *one.hinged, *one.fixed) for one in self.transfers]
        return text_table([dict(zip(heads, row, strict=True)) for row in rows])


def _equation_lines(group: LoadGroup) -> list[str]:
    symbols = [symbol_of(unknown) for unknown in group.unknowns]
    lines = []
    for row, constant in zip(group.coefficients, group.constants, strict=True):
        terms = " ".join(f"{value:+11.6g} {symbol}" for value, symbol in zip(row, symbols, strict=True))
        lines.append(f"  {terms} {constant:+12.7g} = 0")
    solution = (f"{symbol} = {moment:+.6g}" for symbol, moment in zip(symbols, group.moments, strict=True))
    return [*lines, "  " + ", ".join(solution)]


def _stiff_dome(model: Model) -> Dome:
    truss = model.structure
    if isinstance(truss, Framework) and truss.is_frame:
        dome = regular_dome(truss, "of forces")
        has_the_form = dome.sides % _QUARTERS == 0 and len(dome.storeys) > 1 and not dome.has_apex
        if has_the_form and _bends_as_in_the_book(dome) and equations(truss).factors:
            return dome
    raise MethodError(
        "the book's force method is for a dome of 4, 8, 12, … sides and two or more storeys that is determinate but "
        "for its stiff joints. Its rafters have an I, the rings above its foot may have one, and the lantern ring an "
        "I_weak too; each ring and storey has one section. Plain `solve` handles any frame."
    )


def _bends_as_in_the_book(dome: Dome) -> bool:
    truss = dome.truss
    if truss.hinges or truss.clamped or any(own.torsion or any(own.web) for own in truss.sections.values()):
        return False
    storeys = [dome.rafters(storey) for storey in dome.storeys]
    rings = [dome.ring_bars(ring) for ring in dome.storeys]
    rafters = set().union(*storeys)
    bending = {bar for bar in truss.bar if section_of(truss, bar).inertia}
    bending_in_plan = {bar for bar in truss.bar if section_of(truss, bar).weak_inertia}
    are_alike = all(len({section_of(truss, bar) for bar in bars}) == 1 for bars in (*storeys, *rings))
    return are_alike and rafters <= bending <= rafters.union(*rings) and bending_in_plan <= set(rings[0])


def _with_hinged_middle_rings(dome: Dome) -> Framework:
    truss = dome.truss
    bars = [truss.bar[name] for ring in dome.storeys[1:] for name in dome.ring_bars(ring)]
    return replace(truss, hinges=frozenset((bar.name, joint) for bar in bars for joint in (bar.start, bar.end)))


class _Primary:
    """The pin-jointed dome. Its loads go by ring and side, each as its radial, tangential and vertical part."""

    def __init__(self, dome: Dome) -> None:
        truss = dome.truss
        system = equations(truss)
        assert system.factors is not None
        sections = [truss.sections[bar.group] for bar in truss.bars]
        modulus = sections[0].modulus
        self._dome = dome
        self._solve = system.factors.solve
        self._flexibility = system.lengths / [section.area * section.modulus / modulus for section in sections]
        self.redundants = unit_moments.redundants(dome)
        self._number = {redundant: number for number, redundant in enumerate(self.redundants)}
        bent = [unit_moments.end_moments(dome, redundant) for redundant in self.redundants]
        self._unit_loads = [unit_moments.joint_loads(truss, moments) for moments in bent]
        self._unit_forces = np.column_stack([self._forces(loads) for loads in self._unit_loads])
        stretching = self._unit_forces.T @ (self._flexibility[:, None] * self._unit_forces)
        bending = np.array([[unit_moments.bending_work(truss, one, other) for other in bent] for one in bent])
        self._matrix = stretching + modulus * bending

    def name(self, redundant: Redundant) -> str:
        joint = self._dome.joint(redundant.ring, redundant.side)
        return joint if redundant.letter == "X" else f"Y-{joint}"

    def by_name(self, moments: Sequence[float]) -> dict[str, float]:
        return dict(zip(map(self.name, self.redundants), moments, strict=True))

    def unit_states(self) -> dict[str, UnitState]:
        states = {}
        for number, redundant in enumerate(self.redundants):
            if redundant.side == 0:
                moments = unit_moments.end_moments(self._dome, redundant)
                forces = resolved(self._unit_forces[:, number])
                bars = dict(zip(self._dome.truss.bar, forces, strict=True))
                states[self.name(redundant)] = UnitState(moments, self._unit_loads[number], bars)
        return states

    def _forces(self, loads: JointLoads) -> Floats:
        return self._solve(-load_vector(self._dome.truss, loads))[: len(self._flexibility)]

    def _constants(self, loads: Floats) -> Floats:
        dome = self._dome
        vectors = {}
        for ring, side in np.ndindex(loads.shape[:2]):
            radial, tangential, vertical = loads[ring, side]
            level = complex(radial, tangential) * dome.outward(side)
            vectors[dome.joint(ring, side)] = dome.truss.as_written(space.raised(level, vertical))
        return np.asarray(self._unit_forces.T @ (self._flexibility * self._forces(vectors)))

    def _patterns(self, symmetries: Sequence[Symmetry]) -> dict[Redundant, Floats]:
        """Moments that the symmetries make equal or opposite are one unknown, named after the first of them."""
        patterns = {}
        is_taken = np.zeros(len(self.redundants), dtype=bool)
        for number, redundant in enumerate(self.redundants):
            pattern = np.zeros(len(self.redundants))
            for shift, direction, sign in symmetries:
                side = (shift + direction * redundant.side) % self._dome.sides
                pattern[self._number[redundant._replace(side=side)]] += sign
            if pattern.any() and not is_taken[number]:
                patterns[redundant] = np.sign(pattern)
                is_taken |= pattern != 0
        return patterns

    def solve(self, name: str, loads: Floats, symmetries: Sequence[Symmetry]) -> tuple[LoadGroup, Floats]:
        """The group's equations, and all the moments."""
        patterns = self._patterns(symmetries)
        basis = np.column_stack(list(patterns.values()))
        matrix = basis.T @ self._matrix @ basis * _BOOK
        constants = basis.T @ self._constants(loads) * _BOOK
        moments = np.linalg.solve(matrix, -constants).astype(np.float64)
        group = LoadGroup(name, tuple(map(self.name, patterns)), matrix, constants, moments)
        in_lantern = sorted(redundant for redundant in patterns if redundant.ring == 0)
        if in_lantern:
            group = _reduced(group, [list(patterns).index(redundant) for redundant in in_lantern])
        return group, basis @ moments


def _reduced(group: LoadGroup, kept: Sequence[int]) -> LoadGroup:
    """The equations of some unknowns alone. The others then belong to the primary system, as in eq. 80-84."""
    others = [number for number in range(len(group.unknowns)) if number not in kept]
    whole = np.column_stack([group.coefficients, group.constants])
    others_follow = np.linalg.solve(whole[np.ix_(others, others)], whole[others])
    rows = whole[list(kept)] - whole[np.ix_(kept, others)] @ others_follow
    unknowns = tuple(group.unknowns[number] for number in kept)
    return LoadGroup(group.name, unknowns, rows[:, list(kept)], rows[:, -1], group.moments[list(kept)])


def _symmetries(loads: Floats) -> list[Symmetry]:
    sides = loads.shape[1]
    found = []
    for shift, direction, sign in product(range(sides), (1, -1), (1, -1)):
        moved = loads[:, (shift + direction * np.arange(sides)) % sides] * (1, direction, 1)
        if np.abs(moved - sign * loads).max() <= _ALIKE * np.abs(loads).max():
            found.append(Symmetry(shift, direction, sign))
    return found


def _in_meridians(dome: Dome, case: str) -> Floats:
    loads = np.zeros((len(dome.rings), dome.sides, 3))
    for ring, side in np.ndindex(loads.shape[:2]):
        load = dome.load(case, ring, side)
        level = space.plan(load) / dome.outward(side)
        loads[ring, side] = (level.real, level.imag, load[2])
    return loads


def _load_groups(loads: Floats) -> dict[str, Floats]:
    """Those that carry any load. They add up to the whole."""
    quarter = loads.shape[1] // _QUARTERS
    groups = {}
    for name, signs in _GROUPS.items():
        part = np.mean([sign * np.roll(loads, turns * quarter, axis=1) for turns, sign in enumerate(signs)], axis=0)
        if np.abs(part).max() > _ALIKE * np.abs(loads).max():
            groups[name] = part
    return groups


def _by_stiffness(model: Model, dome: Dome, case: str, redundants: Sequence[Redundant]) -> list[float]:
    values = solve_frame(_with_hinged_middle_rings(dome), [case], model.units)[case].values
    names = (unit_moments.in_frame(dome, redundant) for redundant in redundants)
    return [sign * values[name] for name, sign in names]


def elasticity_equations(model: Model, case: str) -> ElasticityEquations:
    dome = _stiff_dome(model)
    primary = _Primary(dome)
    loads = _in_meridians(dome, case)
    groups = []
    by_book = np.zeros(len(primary.redundants))
    exact = np.zeros(len(primary.redundants))
    for name, part in _load_groups(loads).items():
        symmetries = _symmetries(part)
        group, moments = primary.solve(name, part, symmetries)
        groups.append(group)
        by_book += moments
        turns = [symmetry for symmetry in symmetries if symmetry.direction == 1]
        exact += primary.solve(name, part, turns)[1]
    by_stiffness = _by_stiffness(model, dome, case, primary.redundants)
    noise = _ROUNDING * np.abs(loads).max() * dome.meridian[-1].real
    if np.abs(exact - by_stiffness).max() > dome.tolerance * np.abs(exact).max() + noise:
        raise DisagreementError("the force method and the stiffness method give different moments.")
    return ElasticityEquations(
        case=case,
        groups=tuple(groups),
        moments=primary.by_name(exact.tolist()),
        book_moments=primary.by_name(by_book.tolist()),
        stiffness_moments=primary.by_name(by_stiffness),
        unit_states=primary.unit_states(),
        transfers=transfer_numbers(dome),
    )
