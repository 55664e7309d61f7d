"""Working a model out twice, on the board and by algebra, and holding the two results together."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from graphostatik.analysis.masonry.verdicts import Judgement, judge
from graphostatik.analysis.solution import Reference
from graphostatik.analysis.solver import solve_model
from graphostatik.board.board import Board
from graphostatik.board.choices import Choices
from graphostatik.board.construction import Construction
from graphostatik.board.lettered import lettered_numbers
from graphostatik.board.measures import Reckoned
from graphostatik.board.pencil import Pencil
from graphostatik.comparison.catalogue import Method
from graphostatik.comparison.routes import Loading
from graphostatik.comparison.unresolved import without_noise
from graphostatik.draughting.masonry.verdicts import pronounced
from graphostatik.draughting.result_tables import usual_table
from graphostatik.errors import DisagreementError, MethodError, ModelError, suggestion, warn
from graphostatik.model.combinations import ENVELOPE
from graphostatik.model.model import Model, find_case
from graphostatik.model.moving import MOVING, CalculatedLine
from graphostatik.tabular import noise_of
from graphostatik.wording import Number, Result, Symbol, plain

_ROUNDING = 1e-11  # of the largest load
_NO_ANGLE = 1e-7  # degrees


class Worked(NamedTuple):
    case: str
    construction: Construction
    analytic: Mapping[str, float]
    printed: Mapping[str, float]
    measured: Mapping[str, float]
    exact: Mapping[str, float]
    tolerance: float
    noise: float  # where all results vanish, what rounding alone can leave of the loads
    judgement: Judgement | None = None  # the calculation's, of masonry

    @property
    def verdicts_differ(self) -> bool:
        return self.judgement is not None and pronounced(self.construction) != self.judgement.verdict

    def largest_found(self) -> dict[str, float]:
        """The largest calculated value of each kind that the drawing finds."""
        largest: dict[str, float] = {}
        for name, found in self.construction.findings.items():
            largest[found.kind] = max(largest.get(found.kind, 0.0), abs(self.analytic.get(name, 0.0)))
        return largest

    def disagreements(self) -> dict[str, float]:
        """The drawing's values that the calculation does not confirm: as they were found, or as they are lettered."""
        findings = self.construction.findings
        largest = self.largest_found()

        def is_confirmed(name: str, value: float) -> bool:
            if name not in findings or name not in self.analytic:
                return False
            kind = findings[name].kind
            noise = _NO_ANGLE if kind == "angle" else self.noise
            allowed = self.tolerance * largest[kind] + noise + noise_of(self.analytic[name])
            return abs(value - self.analytic[name]) <= allowed

        values = [(name, found.value) for name, found in findings.items()]
        for own in lettered_numbers(self.construction):
            if isinstance(own, Result):
                values.append((own.name, own.value / own.factor))
        return {name: value for name, value in values if not is_confirmed(name, value)}


def cases_for(model: Model, method: Method, case: str | None, *, for_plate: bool) -> tuple[str, ...]:
    """The load case asked for, or those that the model's plate names, or all."""
    if method.loading == Loading.COMBINED and case is not None:
        raise MethodError(
            f"the method {method.name} combines all load cases. Leave the case out, or choose under [envelope]."
        )
    if method.loading == Loading.MOVING:
        if case is not None and find_case(case, (MOVING, *(own for own in model.cases if own != MOVING))) != MOVING:
            warn(f'influence lines are for a moving load, so the load case "{case}" changes nothing.')
        return (MOVING,)
    if case is None and method.loading == Loading.NONE:
        return model.cases[:1]
    if case is None and method.loading == Loading.WANTED and model.wanted and model.wanted.case:
        return (model.wanted.case,)
    if case is None and for_plate and model.settings.cases:
        return model.plate_cases
    return model.select(case)


def construct(
    model: Model,
    method: Method,
    case: str,
    *,
    inked: bool,
    choices: Choices | None = None,
    pencil: Pencil | None = None,
    watched: Collection[str] | None = None,
    calculated: Mapping[str, CalculatedLine] = {},
) -> Construction:
    """With the choices that are given, as far as they hold for this model; the others are made on the way."""
    board = Board(pencil, inked=inked, choices=choices, watched=watched)
    board.result_table = usual_table(model.structure)
    board.calculated = calculated
    method.construct(model, case, board)
    return board.finish()


def work_out(
    model: Model, method: Method, cases: Sequence[str], *, inked: bool, choices: Choices | None = None
) -> list[Worked]:
    """The check comes first, since it is what refuses a mechanism. The method sees only what it cannot find."""
    strict = model.settings.method in (None, method.name)
    worked = []
    for case, reference in method.check(model, cases).items():
        drawn = construct(model, method, case, inked=inked, choices=choices, calculated=reference.calculated)
        worked.append(_worked(model, case, drawn, reference, strict))
    return worked


def calculate_only(model: Model, cases: Sequence[str], strict: bool = True) -> list[Worked]:
    solution = solve_model(model, cases)
    return [_worked(model, case, Board().finish(), Reference(solution[case].flat()), strict) for case in cases]


def _worked(model: Model, case: str, drawn: Construction, reference: Reference, strict: bool) -> Worked:
    return Worked(
        case=case,
        construction=without_noise(drawn, reference.values)._replace(notices=(*drawn.notices, *reference.notices)),
        analytic=reference.values,
        printed=_by_own_name(model, "printed", case, drawn, reference.values, strict),
        measured=_by_own_name(model, "measured", case, drawn, reference.values, strict),
        exact=reference.exact,
        tolerance=reference.tolerance,
        judgement=judge(model.structure, case, reference.values),
        noise=_ROUNDING * _largest_number(model.structure.loads.get(case)),
    )


def _largest_number(loads: object) -> float:
    """Each kind of structure nests its loads in its own way."""
    if isinstance(loads, float | complex):
        return abs(loads)
    if isinstance(loads, Mapping):
        loads = tuple(loads.values())
    if isinstance(loads, tuple):
        return max(map(_largest_number, loads), default=0.0)
    return 0.0


def _by_own_name(
    model: Model, key: str, case: str, drawn: Construction, analytic: Mapping[str, float], strict: bool
) -> dict[str, float]:
    """A book's value may go by a result's name, or by the letters that the plate gives it.

    Only the model's own method, `strict`, must give everything that the book prints. Another may lack a result of a
    bar, such as A-B.dead, but a bar that the model lacks is a slip.
    """
    tables: Mapping[str, Mapping[str, float]] = getattr(model, key)
    moving = () if MOVING in model.cases else (MOVING,)
    by_case = {find_case(name, (*model.cases, ENVELOPE, *moving)): table for name, table in tables.items()}
    values = by_case.get(case)
    if not values:
        return {}
    names = {plain(found.label): name for name, found in drawn.findings.items() if isinstance(found.label, Symbol)}
    names |= {label: name for name, label in model.labels.items() if name in analytic}
    names |= {name: name for name in analytic}
    bars = usual_table(model.structure).bars
    for name in values:
        is_of_no_bar = "-" in name and name.rpartition(".")[0] not in bars
        if name not in names and (strict or is_of_no_bar):
            raise ModelError(f'{key}.{case}: there is no bar or result "{name}". {suggestion(name, names)}')
    return {names[name]: value for name, value in values.items() if name in names}


def verify(worked: Sequence[Worked]) -> None:
    for one in worked:
        _refuse_unchecked(one.construction)
        for name, drawn in one.disagreements().items():
            raise DisagreementError(
                f'in load case "{one.case}" the drawing gives {drawn:.9g} for {name}, but the calculation '
                f"{one.analytic.get(name, math.nan):.9g}. Either it is too near a mechanism, which "
                "`graphostatik check` tells, or the construction has a fault. `graphostatik solve` needs no drawing."
            )
        if one.judgement and one.verdicts_differ:
            raise DisagreementError(
                f'in load case "{one.case}" the drawing comes to another verdict than the calculation, which says: '
                f"{plain(one.judgement.words)} Either it is just at its limit, or the construction has a fault."
            )


def _refuse_unchecked(construction: Construction) -> None:
    """A method must not pass off what it has measured as given."""
    for number in lettered_numbers(construction):
        if isinstance(number, Number) and isinstance(number.value, Reckoned):
            raise DisagreementError(
                f"the plate would show the value {plain(number)}, which no calculation has checked. "
                "That is a fault of the method. `graphostatik solve` needs no drawing."
            )
