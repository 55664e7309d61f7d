"""From a model with [wanted] to a model whose shape has those forces."""

from __future__ import annotations

import math
from dataclasses import fields, replace
from functools import partial

import numpy as np

from graphostatik import limits
from graphostatik.analysis.numerics.matrices import Floats
from graphostatik.analysis.trusses.shaped import MOST_EQUATIONS
from graphostatik.errors import MechanismError, MethodError, ModelError, listing
from graphostatik.model.model import Model, truss_of
from graphostatik.model.wanted import Wanted
from graphostatik.shaping.conflicts import refusal
from graphostatik.shaping.drafts import Draft
from graphostatik.shaping.freedom import Freedom
from graphostatik.shaping.load_path import load_path
from graphostatik.shaping.loads import corrected, fitted_loads, fixed_loads
from graphostatik.shaping.originals import original_of
from graphostatik.shaping.search import Search
from graphostatik.shaping.shaped_model import ShapedModel, report_of_load_paths, report_of_moves
from graphostatik.shaping.verifying import solved_forces, verified_forces
from graphostatik.space import Vector

_MOST_ROUNDS = 40  # in which the loads follow the shape
_SETTLED = 1e-7  # of a typical bar
_DIGITS = (6, 9, 12)  # of a typical bar's length, to which a coordinate is rounded if the wishes then still hold


def shape_model(model: Model, case: str | None) -> ShapedModel:
    wanted = _wanted_of(model)
    case = _case_of(model, case or wanted.case)
    if truss_of(model).is_constrained and truss_of(model).frame_loads_of(case).imposes:
        raise MethodError(
            f'shape goes by equilibrium, but load case "{case}" stresses this indeterminate truss by a settlement, '
            "a temperature or a misfit. Put that in a load case of its own."
        )
    before = _old_load_path(model, case)
    draft = Draft(original_of(model, model.text if isinstance(model, ShapedModel) else ""), case)
    old = truss_of(draft.model)
    freedom = Freedom(old, wanted.free)
    search, moves = _found(draft, freedom, wanted, case)
    manuscript, notes = draft.finished(_rounded(freedom, search, moves))

    new = manuscript.model()
    after = load_path(truss_of(new), verified_forces(new, wanted, case))
    report = [*report_of_moves(old, truss_of(new), model.units), report_of_load_paths(before, after, model.units)]
    if search.turns_over(moves):
        notes.append("Triangles of the truss have turned over, so bars may now cross.")
    if search.is_near_mechanism(moves):
        notes.append("The new shape is nearly a mechanism: other loads can call up very large forces. See `check`.")
    if old.stands_by_shape and len(model.cases) > 1:
        notes.append(f'The shape suits load case "{case}", and need not carry the others; choose with --case.')
    # It keeps the files of the old model, so that no plate is saved over them.
    new = replace(new, title=model.title, files=model.files, tables=manuscript.tables)
    parts = {field.name: getattr(new, field.name) for field in fields(Model)}
    return ShapedModel(**parts, text=manuscript.text, report=(*report, *notes))


def _wanted_of(model: Model) -> Wanted:
    if model.kind not in ("plane truss", "space truss", "spire"):
        raise MethodError(f"shape is for pin-jointed bars, not for this {model.kind}.")
    truss = truss_of(model)
    wanted = model.wanted
    if wanted is None:
        raise ModelError(
            'wanted: is missing. Add a table [wanted], with such keys as forces = { "A-C" = -100 } and '
            'free = { C = "y" }. `graphostatik new wanted` writes an example.'
        )
    if not wanted.free:
        raise ModelError('wanted.free: is missing. Give the joints that may move, such as free = { C = "y" }.')
    if not (wanted.forces or wanted.equal or truss.shaped):
        raise ModelError("wanted: no force is asked for. Give `forces`, `equal` or `unstressed`.")
    if max(truss.dimension * len(truss.joints), len(truss.bars)) > MOST_EQUATIONS:
        raise MethodError(f"the structure is too large for shape, which takes up to {MOST_EQUATIONS:,} equations.")
    free = sum(map(len, wanted.free.values()))
    most = limits.SHAPE_RATES // len(truss.bars)
    if free > most:
        raise MethodError(
            f"wanted.free: {free} free coordinates are over the limit of {most} for {len(truss.bars):,} bars. "
            'Free fewer joints, or each in one direction only, as in C = "y".'
        )
    return wanted


def _case_of(model: Model, case: str | None) -> str:
    cases = model.select(case)
    if len(cases) > 1:
        raise ModelError(
            f"wanted: the forces are for one load case, but there are {listing(cases)}. "
            f'Write case = "{cases[0]}" under [wanted], or choose with --case.'
        )
    return cases[0]


def _old_load_path(model: Model, case: str) -> float | None:
    truss = truss_of(model)
    try:
        return load_path(truss, solved_forces(model, case))
    except MechanismError:
        if not truss.shaped:
            raise
        return None


def _found(draft: Draft, freedom: Freedom, wanted: Wanted, case: str) -> tuple[Search, Floats]:
    """Loads that follow the shape are read anew in each answer, until that stays as it is."""
    reading = partial(draft.loads_in, freedom)
    moves = freedom.at_rest
    loads = fixed_loads(freedom, case)
    if draft.has_following_loads:
        loads = corrected(fitted_loads(freedom, case, reading), freedom, moves, reading)
    for number in range(_MOST_ROUNDS):
        search = Search(freedom, loads, wanted)
        better = search.nearest_from(moves) if number else None
        if better is None:
            better = search.nearest()
        if better is None:
            raise refusal(search, freedom, loads, wanted, case)
        if draft.has_following_loads:
            loads = corrected(loads, freedom, better, reading)
        if loads.is_exact or np.abs(better - moves).max() <= _SETTLED:
            return search, better
        moves = better
    raise ModelError("wanted: the shape and the loads that depend on it do not settle. Give the loads on the joints.")


def _rounded(freedom: Freedom, search: Search, moves: Floats) -> dict[str, Vector]:
    """To as few decimals as keep the wishes, so that a round answer is written as one."""
    exact = freedom.joints(moves)
    for digits in _DIGITS:
        decimals = digits - math.floor(math.log10(freedom.unit))
        rounded = {joint: _rounded_place(at, freedom.truss.joints[joint], decimals) for joint, at in exact.items()}
        if search.is_met(freedom.moves_to(rounded)):
            return rounded
    return exact


def _rounded_place(new: Vector, old: Vector, decimals: int) -> Vector:
    """A coordinate that has not moved keeps all its digits."""
    return tuple(
        was if abs(part - was) < 10.0**-decimals / 2 else round(part, decimals) + 0.0
        for part, was in zip(new, old, strict=True)
    )
