"""The solver for pin-jointed trusses."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from graphostatik.analysis.numerics.matrices import Floats, factorise, saddle
from graphostatik.analysis.numerics.noise import Respond, in_rows, noise_of_statics, resolved
from graphostatik.analysis.solution import CaseSolution, Solution
from graphostatik.analysis.trusses.equilibrium import (
    Equations,
    equations,
    flexibilities,
    load_vector,
    mechanism_error,
    stability,
)
from graphostatik.analysis.trusses.shaped import MOST_EQUATIONS, Balance, Shape, shape_of
from graphostatik.errors import MechanismError, listing, warn
from graphostatik.model.truss import Framework
from graphostatik.model.units import Units
from graphostatik.plane import dot
from graphostatik.problems.rounding import LOAD_ROUNDING

# Coordinates typed to six or seven places leave a mechanism just off its singular form.
# Forces this many times the whole load come from that rounding and not from the structure.
_ABSURD = 1e6
# A drawing leaves its misfit at other joints than least squares do. Its forces may differ by so many times that share.
_DRAWN_MISFIT = 10


def solve_truss(truss: Framework, cases: Sequence[str], units: Units) -> Solution:
    system = equations(truss)
    if truss.shaped and (shape := shape_of(truss, system)):
        return _solve_shaped(truss, shape, cases, units)
    state = stability(truss, system)
    if state.is_mechanism:
        raise mechanism_error(truss, state, _of_loads(truss, system, cases))
    loads = np.column_stack([load_vector(truss, truss.loads[case]) for case in cases])
    respond = _response(truss, system)
    strains = np.column_stack([_imposed(truss, case, system.matrix.shape[1]) for case in cases])
    forces, moves = respond(loads, np.zeros_like(strains))
    if (np.abs(forces).max(axis=0) > _ABSURD * np.abs(loads).sum(axis=0)).any():
        raise mechanism_error(truss, state, _of_loads(truss, system, cases))
    if strains.any():
        forces, moves = respond(loads, strains)
    if state.is_near_mechanism:
        warn(
            f"the structure is nearly a mechanism: a load can call up forces {state.magnification:,.0f} times its "
            f"size. These joints give way: {listing(state.moving)}. `graphostatik check` draws the motion."
        )
    in_forces, in_moves = noise_of_statics(system.matrix, system.blur, respond, forces, moves)
    solved = {case: _case(truss, forces[:, i], in_forces[:, i]) for i, case in enumerate(cases)}
    if truss.sections:
        for i, case in enumerate(cases):
            shifts = in_rows(resolved(moves[:, i], in_moves[:, i]), truss.dimension)
            solved[case] = replace(solved[case], displacements=dict(zip(truss.joints, shifts, strict=True)))
    return Solution(units, solved, state.degree, _of_degree(truss, state.degree))


def _imposed(truss: Framework, case: str, unknowns: int) -> Floats:
    """The strain without a force that goes with each unknown: a bar's free stretch, or how far a support gives way."""
    loads = truss.frame_loads_of(case)
    if not loads.imposes:
        return np.zeros(unknowns)
    stretches = truss.free_stretches(case)
    held = ((loads.settlements.get(joint, 0j), way) for joint, ways in truss.supports.items() for way in ways)
    return np.array(
        [*(stretches.get(bar, 0.0) for bar in truss.bar), *(-dot(move, complex(*way)) for move, way in held)]
    )


def _of_degree(truss: Framework, degree: int) -> tuple[str, ...]:
    if not degree:
        return ()
    basis = "by stiffness" if truss.sections else "with equal EA in all bars, as no sections are given"
    return (f"Statically indeterminate to degree {degree}; solved {basis}.",)


def _solve_shaped(truss: Framework, shape: Shape, cases: Sequence[str], units: Units) -> Solution:
    balances = {case: shape.balance(case) for case in cases}
    if not all(balance.is_carried for balance in balances.values()):
        raise MechanismError(f"the structure is a mechanism, and {_misfit(shape, balances, units)}")
    notes = ["The structure is a mechanism. It carries these loads because its shape suits them."]
    for case, balance in balances.items():
        if balance.left_over:
            notes.append(
                f'Load case "{case}": {balance.left_over:.2g} {units.force} is left over at joint {balance.joints[0]}, '
                f"and no more at any other. That comes from rounding: {_tolerance(shape, units)}."
            )
    if truss.sections:
        notes.append("The bars' strains do not fix the displacements of a mechanism, so none are given.")
    degree = len(shape.self_stresses)
    solved = {case: _case(truss, balance.forces, np.zeros_like(balance.forces)) for case, balance in balances.items()}
    return Solution(units, solved, degree, (*notes, *_of_degree(truss, degree)))


def drawing_slack(truss: Framework, cases: Sequence[str]) -> dict[str, float]:
    """By what share of the largest force a drawing of a rounded shape may differ from the solution."""
    shape = shape_of(truss, equations(truss)) if truss.shaped else None
    return {case: _DRAWN_MISFIT * shape.balance(case).share for case in cases} if shape else {}


def _tolerance(shape: Shape, units: Units) -> str:
    places = f"right to ±{shape.rounding:g} {units.length}" if shape.rounding else "exact"
    return f"the coordinates are taken as {places}, and the loads as right to {100 * LOAD_ROUNDING:g} %"


def _misfit(shape: Shape, balances: Mapping[str, Balance], units: Units) -> str:
    case, balance = next((case, balance) for case, balance in balances.items() if not balance.is_carried)
    message = (
        f'its shape does not suit load case "{case}", so that has no forces. These joints stay out of balance, '
        f"the worst first: {listing(balance.joints, 40)}. Change the shape or the loads, or add bars."
    )
    if balance.is_near:
        message += f" It is not far off, and may only need more decimals: {_tolerance(shape, units)}."
    if carried := [f'"{case}"' for case, balance in balances.items() if balance.is_carried]:
        message += f" It does carry {listing(carried)}; choose with --case."
    return message


def _of_loads(truss: Framework, system: Equations, cases: Sequence[str]) -> str:
    """Whether a mechanism would carry its loads all the same."""
    shape = shape_of(truss, system)
    if shape is None and max(system.matrix.shape) > MOST_EQUATIONS:
        return f"It is too large for shaped = true, which takes up to {MOST_EQUATIONS:,} equations."
    balances = {case: shape.balance(case) for case in cases} if shape else {}
    carried = [f'"{case}"' for case, balance in balances.items() if balance.is_carried]
    if not carried:
        return "Its shape does not suit its loads either, so it would not carry them with shaped = true."
    return (
        f"Its shape suits load case {listing(carried)}, though, and it would carry that alone: "
        "write shaped = true above the first table to have it solved."
    )


def _response(truss: Framework, system: Equations) -> Respond:
    """Equilibrium, A·s = -loads, and compatibility, F·s + Aᵀ·u = -strains, with the bars' flexibilities F."""
    flexibility = flexibilities(truss, system)
    if factors := system.factors:

        def in_turn(loads: Floats, strains: Floats) -> tuple[Floats, Floats]:
            forces = factors.solve(-loads)
            return forces, factors.solve_transposed(-flexibility[:, None] * forces - strains)

        return in_turn
    typical = float(np.median(flexibility[: len(truss.bars)]))
    both = factorise(saddle(system.matrix, flexibility / typical))
    assert both is not None  # regular for every structure that is no mechanism

    def at_once(loads: Floats, strains: Floats) -> tuple[Floats, Floats]:
        solved = both.solve(-np.vstack([strains / typical, loads]))
        return solved[: len(strains)], solved[len(strains) :] * typical

    return at_once


def _case(truss: Framework, forces: Floats, noise: Floats) -> CaseSolution:
    count = len(truss.bars)
    directions = np.array([way for ways in truss.supports.values() for way in ways])
    firsts = np.cumsum([0, *map(len, truss.supports.values())])[:-1]
    reactions = np.add.reduceat(forces[count:, None] * directions, firsts)
    in_reactions = np.add.reduceat(noise[count:, None] * np.abs(directions), firsts)
    numbers = resolved(np.append(forces[:count], reactions), np.append(noise[:count], in_reactions))
    return CaseSolution(
        bars=dict(zip(truss.bar, numbers, strict=False)),
        reactions=dict(zip(truss.supports, in_rows(numbers[count:], truss.dimension), strict=True)),
    )
