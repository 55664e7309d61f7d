"""The solver for any kind of model. Its parts are imported when needed: most of a small plate's time is imports."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from graphostatik import space
from graphostatik.analysis.masonry.verdicts import judge
from graphostatik.analysis.masonry.walls import solve_wall
from graphostatik.analysis.solution import CaseSolution, Reference, Solution, without_residues
from graphostatik.analysis.trusses.equilibrium import equations, stability
from graphostatik.analysis.trusses.forces import drawing_slack, solve_truss
from graphostatik.analysis.trusses.shaped import shape_of
from graphostatik.errors import MethodError, warn
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.masonry.arch import Arch
from graphostatik.model.masonry.cross_vault import CrossVault
from graphostatik.model.masonry.dome import MasonryDome
from graphostatik.model.masonry.wall import Wall
from graphostatik.model.model import Model, truss_of
from graphostatik.model.plane.beam import Beam
from graphostatik.model.plane.body import Body
from graphostatik.model.supports import Support
from graphostatik.model.truss import Framework
from graphostatik.problems.halves import assumed_halves
from graphostatik.wording import plain

_PINS_TRIED = 3  # each trial costs as much as solving the truss


def solve_model(model: Model, cases: Sequence[str]) -> Solution:
    structure = model.structure
    if isinstance(structure, Framework) and structure.is_frame and structure.dimension == 2:
        from graphostatik.analysis.frames.plane_frames import solve_plane_frame

        return solve_plane_frame(structure, cases, model.units)
    if isinstance(structure, Framework) and structure.is_frame:
        from graphostatik.analysis.frames.space_frames import solve_frame  # it needs scipy at any size

        return solve_frame(structure, cases, model.units)
    if isinstance(structure, Framework):
        return solve_truss(structure, cases, model.units)
    if isinstance(structure, Beam):
        from graphostatik.analysis.frames.beams import solve_beam

        return solve_beam(structure, cases, model.units)
    solved = {case: _solve_case(structure, case) for case in cases}
    if not isinstance(structure, CrossSection):  # its moments of inertia dwarf its true lengths
        solved = {case: without_residues(own) for case, own in solved.items()}
    return Solution(model.units, solved, notes=(*assumptions(model, cases), *_verdicts(model, solved)))


def _verdicts(model: Model, solved: Mapping[str, CaseSolution]) -> list[str]:
    """On masonry. Where it fails, that is a warning too, since a CSV file has no notes."""
    judged = [own for case in solved if (own := judge(model.structure, case, solved[case].values))]
    for own in judged:
        if own.verdict.fails:
            warn(plain(own.with_case))
    return [plain(own.with_case) for own in judged]


def assumptions(model: Model, cases: Sequence[str]) -> tuple[str, ...]:
    """What the model leaves unsaid, and how it was taken."""
    body = model.structure
    if isinstance(body, Framework) and body.stands_by_shape:
        return solve_truss(body, [case for case in cases if case in body.loads], model.units).notes
    if not isinstance(body, Body):
        return ()
    return tuple(f'Load case "{case}": {plain(words)}' for case in cases if (words := assumed_halves(body, case)))


def _solve_case(structure: Body | Arch | MasonryDome | Wall | CrossVault | CrossSection, case: str) -> CaseSolution:
    match structure:
        case Body():
            from graphostatik.analysis.bodies.point_loads import solve_body

            return solve_body(structure, case)
        case CrossSection():
            from graphostatik.analysis.cross_sections.kerns import solve_loaded_section

            return solve_loaded_section(structure, case)
        case CrossVault():
            from graphostatik.analysis.masonry.cross_vaults import solve_vault

            return solve_vault(structure, case)
        case Arch():
            from graphostatik.analysis.masonry.arches import solve_arch

            return solve_arch(structure, case)
        case Wall():
            return solve_wall(structure, case)
    from graphostatik.analysis.masonry.domes import solve_dome

    return solve_dome(structure, case)


def references(model: Model, cases: Sequence[str]) -> dict[str, Reference]:
    solution = determinate(solve_model(model, cases), model)
    found = {case: Reference(solution[case].flat()) for case in cases}
    if isinstance(model.structure, Framework):
        for case, slack in drawing_slack(model.structure, cases).items():
            found[case] = found[case]._replace(tolerance=found[case].tolerance + slack)
    return found


def determinate(solution: Solution, model: Model) -> Solution:
    if solution.indeterminacy:
        raise MethodError(
            f"the structure is statically indeterminate to degree {solution.indeterminacy}, so equilibrium alone "
            f"cannot draw its forces. {_roller_advice(truss_of(model))}"
            "`graphostatik solve` handles it as it is; `graphostatik check` shows the redundant bars."
        )
    return solution


def _roller_advice(truss: Framework) -> str:
    """The usual slip is a second pin. The advice is tried first, since a roller may leave a mechanism."""
    pins = [joint for joint, ways in truss.supports.items() if len(ways) == truss.dimension]
    rollers = {'"roller"': space.axes(truss.dimension)["xyz".index(truss.up)]}
    if truss.dimension == 2:
        rollers["{ roller = 90 }"] = (1.0, 0.0)
    for spelling, way in rollers.items():
        for joint in pins[::-1][:_PINS_TRIED]:
            freed = replace(truss, bearings={**truss.bearings, joint: Support((way,))})
            degree = _degree_if_it_stands(freed)
            if degree is not None:
                gain = "lowers that degree" if degree else "makes it determinate"
                return f"A roller in place of the pin, {joint} = {spelling}, {gain}. "
    return ""


def _degree_if_it_stands(truss: Framework) -> int | None:
    system = equations(truss)
    if truss.shaped and (shape := shape_of(truss, system)):
        carries = all(shape.balance(case).is_carried for case in truss.loads)
        return len(shape.self_stresses) if carries else None
    state = stability(truss, system)
    return None if state.is_mechanism or state.is_near_mechanism else state.degree
