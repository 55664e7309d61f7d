"""The solver for any kind of model."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.analysis.solution import Reference, Solution
from graphostatik.analysis.trusses import solve_truss
from graphostatik.errors import MethodError
from graphostatik.model.model import Model


def solve_model(model: Model, cases: Sequence[str]) -> Solution:
    return solve_truss(model.structure, cases, model.units)


def references(model: Model, cases: Sequence[str]) -> dict[str, Reference]:
    solution = determinate(solve_model(model, cases))
    return {case: Reference(solution[case].flat()) for case in cases}


def determinate(solution: Solution) -> Solution:
    if solution.indeterminacy:
        raise MethodError(
            f"the structure is statically indeterminate to degree {solution.indeterminacy}, so equilibrium alone "
            "cannot draw its forces. `graphostatik solve` handles it; `graphostatik check` shows the redundant bars."
        )
    return solution
