"""Working a model out twice, on the board and by algebra, and holding the two results together."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphostatik.analysis.solver import solve_model
from graphostatik.board.board import Board
from graphostatik.board.construction import Construction
from graphostatik.board.pencil import Pencil
from graphostatik.comparison.catalogue import Method
from graphostatik.errors import DisagreementError, MethodError, ModelError, suggestion
from graphostatik.model.model import Model, find_case

TOLERANCE = 1e-6  # of the largest quantity of the same kind


class Worked(NamedTuple):
    case: str
    construction: Construction
    analytic: Mapping[str, float]
    printed: Mapping[str, float]

    def disagreements(self) -> list[str]:
        findings = self.construction.findings
        largest: dict[str, float] = {}
        for name, found in findings.items():
            largest[found.kind] = max(largest.get(found.kind, 0.0), abs(self.analytic[name]))
        return [
            name
            for name, found in findings.items()
            if not abs(found.value - self.analytic[name]) <= TOLERANCE * largest[found.kind] + 1e-25
        ]


def cases_for(model: Model, case: str | None) -> tuple[str, ...]:
    """The load case asked for, or those that the model's plate names, or all."""
    if case is None and model.settings.cases:
        return tuple(dict.fromkeys(find_case(name, model.cases) for name in model.settings.cases))
    return model.select(case)


def construct(model: Model, method: Method, case: str, pencil: Pencil | None = None, *, inked: bool) -> Construction:
    board = Board(pencil, inked=inked)
    method.construction(model)(model, case, board)
    return board.finish()


def work_out(model: Model, method: Method, cases: Sequence[str], *, inked: bool) -> list[Worked]:
    solution = solve_model(model, cases)
    if solution.indeterminacy:
        raise MethodError(
            f"the structure is statically indeterminate to degree {solution.indeterminacy}, so equilibrium alone "
            "cannot draw its forces. `graphostatik solve` handles it; `graphostatik check` shows the redundant bars."
        )
    printed = {find_case(case, model.cases): values for case, values in model.printed.items()}
    worked = []
    for case in cases:
        analytic = solution[case].flat()
        for name in printed.get(case, ()):
            if name not in analytic:
                raise ModelError(f'printed.{case}: there is no bar or result "{name}". {suggestion(name, analytic)}')
        worked.append(Worked(case, construct(model, method, case, inked=inked), analytic, printed.get(case, {})))
    return worked


def verify(worked: Sequence[Worked]) -> None:
    for one in worked:
        for name in one.disagreements():
            drawn = one.construction.findings[name].value
            raise DisagreementError(
                f'in load case "{one.case}" the drawing gives {drawn:.9g} for {name}, but the calculation '
                f"{one.analytic[name]:.9g}. The structure may be too near a mechanism; `graphostatik check` tells."
            )
