"""The solver for any kind of model."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.analysis.beams import solve_beam
from graphostatik.analysis.bodies import solve_body
from graphostatik.analysis.masonry import solve_arch, solve_dome
from graphostatik.analysis.solution import CaseSolution, Reference, Solution
from graphostatik.analysis.trusses import solve_truss
from graphostatik.errors import MethodError
from graphostatik.model.arch import Arch
from graphostatik.model.beam import Beam
from graphostatik.model.body import Body
from graphostatik.model.masonry_dome import MasonryDome
from graphostatik.model.model import Model
from graphostatik.model.truss import Truss


def solve_model(model: Model, cases: Sequence[str]) -> Solution:
    structure = model.structure
    if isinstance(structure, Truss) and structure.kind == "frame":
        from graphostatik.analysis.frames import solve_frame  # it needs scipy at any size

        return solve_frame(structure, cases, model.units)
    if isinstance(structure, Truss):
        return solve_truss(structure, cases, model.units)
    return Solution(model.units, {case: _solve_case(structure, case) for case in cases})


def _solve_case(structure: Body | Beam | Arch | MasonryDome, case: str) -> CaseSolution:
    match structure:
        case Body():
            return solve_body(structure, case)
        case Beam():
            return solve_beam(structure, case)
        case Arch():
            return solve_arch(structure, case)
    return solve_dome(structure, case)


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
