"""`compare` from end to end."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import count
from typing import TYPE_CHECKING, NamedTuple

from graphostatik import limits
from graphostatik.analysis.solver import assumptions
from graphostatik.comparison import spread, working
from graphostatik.comparison.as_shown import as_on_plate
from graphostatik.comparison.catalogue import Method, is_calculated_beam, is_only_calculated, method_for
from graphostatik.comparison.distribution import verdict
from graphostatik.comparison.routes import Loading
from graphostatik.comparison.rows import Comparison, Row, rows_of
from graphostatik.errors import MethodError
from graphostatik.model.model import Model
from graphostatik.reading.field import Field
from graphostatik.wording import plain, say

if TYPE_CHECKING:
    from graphostatik.comparison.recasting import Recast

Progress = Callable[[int, int], None]
PlateScales = Callable[[Model, Method, Sequence[str]], Mapping[str, Mapping[str, float]]]

RUNS = 200  # attempts with the pencil, unless others are asked for
SEED = 0

_BLUNTEST = 5  # millimetres of uncertainty
_FEWEST_RUNS = 2  # that have a standard deviation


class Hand(NamedTuple):
    """The options for a pencil."""

    uncertainty: float
    runs: int
    seed: int

    @classmethod
    def checked(cls, uncertainty: float, runs: int, seed: int) -> Hand:
        return cls(
            uncertainty=Field(uncertainty, "pencil").within(0, _BLUNTEST),
            runs=Field(runs, "runs").whole(_FEWEST_RUNS, limits.PENCIL_RUNS),
            seed=seed,
        )


def compare_model(
    model: Model,
    name: str | None,
    case: str | None,
    hand: Hand | None,
    scales: PlateScales,
    progress: Progress | None = None,
    recast: Recast | None = None,
) -> Comparison:
    """If the model is a `recast` one, the rows are named as for the one that was written."""
    if is_only_calculated(model, name) and name is None and hand is None:
        return _without_drawing(model, model.select(case))
    method = method_for(model, name)
    cases = working.cases_for(model, method, case, for_plate=False)
    worked = working.work_out(model, method, cases, inked=False)
    notes: list[str] = []
    if method.loading not in (Loading.WANTED, Loading.MOVING):  # there its own shape need not carry its own loads
        notes += assumptions(model, [one.case for one in worked])
    notes += [plain(one.judgement.with_case) for one in worked if one.judgement]
    notes += dict.fromkeys(plain(notice) for one in worked for notice in one.construction.notices)
    spreads: dict[str, Mapping[str, float]] = {}
    if hand is not None:
        on_plate = scales(model, method, [one.case for one in worked])
        advance = _counting(progress, hand.runs * len(worked))
        for one in worked:
            pencil = spread.pencil_for(hand.uncertainty, on_plate[one.case], hand.seed, one.case)
            spreads[one.case] = spread.spreads(model, method, one, pencil, hand.runs, advance)
            notes += spread.glancing(one.case, one.construction)
    shown = as_on_plate(model, method, worked)
    if recast is not None:
        shown, spreads = recast.as_written(shown, spreads)
        worked += shown
    rows = rows_of(shown, spreads)
    agrees = not any(one.disagreements() or one.verdicts_differ for one in worked)
    return Comparison(method.name, model.units, tuple(rows), agrees, (*notes, *verdict(rows)))


def _counting(progress: Progress | None, total: int) -> Callable[[], None]:
    """What reports one more attempt as done."""
    done = count(1)

    def advance() -> None:
        if progress:
            progress(next(done), total)

    return advance


def _without_drawing(model: Model, cases: Sequence[str]) -> Comparison:
    """No drawing finds a frame's forces, but its calculated values can stand beside printed and measured ones."""
    worked = working.calculate_only(model, cases)
    rows = rows_of(worked, {})
    if not rows and is_calculated_beam(model):  # the key to its variants needs them
        rows = [Row(one.case, name, None, value) for one in worked for name, value in one.analytic.items()]
    if not rows:
        raise MethodError("this frame can only be calculated, and has no printed or measured values. Use `solve`.")
    notes = [plain(say("note.beam_calculated"))] if is_calculated_beam(model) else []
    if model.scale_model:
        laws = ", ".join(f"{kind} × {factor:.4g}" for kind, factor in model.scale_model.laws().items())
        notes.append(f"From the scale model to the structure: {laws}.")
    return Comparison(None, model.units, tuple(rows), True, (*notes, *verdict(rows)))
