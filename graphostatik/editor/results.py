"""The table beside the drawing, and the sum by which two shapes are compared."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphostatik.board.construction import ResultTable
from graphostatik.board.measures import Found
from graphostatik.draughting.result_tables import usual_table
from graphostatik.editor.outcomes import Outcome
from graphostatik.model.model import truss_of
from graphostatik.model.scale_model import kind_of
from graphostatik.model.traits import pin_jointed
from graphostatik.plates.idioms import counts_hogging
from graphostatik.plates.tables.names import name_in
from graphostatik.plates.teaching.lesson import as_html
from graphostatik.shaping.load_path import load_path
from graphostatik.wording import Number, Symbol, Words, decimals_for, join, named, plain
from graphostatik.wording.idiom import is_bending

_USUAL_DECIMALS = 2
_NOISE = 1e-10  # of the largest of a kind


class Result(NamedTuple):
    name: str
    label: str  # as HTML
    unit: str
    factor: float  # from the model's unit to that one
    decimals: int
    step: int
    drawn: str
    calculated: str


def figure(value: float | None, decimals: int, factor: float = 1.0) -> str:
    if value is None:
        return ""
    text = f"{round(factor * value, decimals) + 0.0:+.{decimals}f}"
    return text.lstrip("+") if not text.strip("+0.") else text.replace("-", "−")


def results(outcome: Outcome, language: str) -> list[Result]:
    """In the solver's order, which is the model's."""
    findings = outcome.construction.findings if outcome.construction else {}
    listed = {name for name, finding in findings.items() if not finding.repeated or finding.label is not None}
    names = [name for name in outcome.analytic if not findings or name in listed]
    if not names:  # as of a structure that is not yet begun
        return []
    kinds = {name: findings[name].kind if findings else _kind_of(name) for name in names}
    units = {kind: outcome.model.units.fine(kind) for kind in kinds.values()}
    sizes: dict[str, list[float]] = {}
    for name, kind in kinds.items():
        sizes.setdefault(kind, []).append(units[kind].factor * abs(outcome.analytic[name]))
    usual = {kind: _decimals(own) for kind, own in sizes.items()}
    form = outcome.construction.result_table if outcome.construction else usual_table(outcome.model.structure)
    rows = []
    for name, kind in kinds.items():
        finding = findings.get(name)
        drawn = finding.value if finding and finding.found != Found.CALCULATED else None
        decimals = usual[kind]
        unit, factor = units[kind]
        if is_bending(name) and counts_hogging(outcome.model) and not outcome.has_moving_load:
            factor = -factor
        rows.append(
            Result(
                name=name,
                label=as_html(_label(form, name, finding.label if finding else None), language),
                unit=unit,
                factor=factor,
                decimals=decimals,
                step=finding.step if finding else 0,
                drawn=figure(drawn, decimals, factor),
                calculated=figure(outcome.analytic[name], decimals, factor),
            )
        )
    return rows


def _kind_of(name: str) -> str:
    """Of a result that was only calculated."""
    if is_bending(name):
        return "moment"
    return "length" if kind_of(name) == "displacement" else kind_of(name)


def _decimals(sizes: Sequence[float]) -> int:
    """Four digits of the largest, and one more if small ones would lose too many."""
    decimals = decimals_for(max(sizes))
    noise = _NOISE * max(sizes)
    least = min((size for size in sizes if size > noise), default=0.0)
    return decimals + (decimals < min(decimals_for(least, digits=3), _USUAL_DECIMALS))


def _label(form: ResultTable, name: str, own: Words | None) -> Words:
    """A bar has what the drawing calls it before its name."""
    bar, _, limit = name.rpartition(".")
    if bar in form.bars and limit in ("min", "max"):
        return join(_label(form, bar, own), " ", limit)
    if form.bars and limit in ("ux", "uy"):
        return join(Symbol(f"u_{limit[1]}"), "\u2002", named(bar))
    if name not in form.bars:
        return name_in(form.layout, name, None) if own is None else own
    if own is None or plain(own) == name:
        return named(name)
    return join(own, "\u2002", named(name))


def drawn_values(outcome: Outcome) -> Mapping[str, float]:
    if outcome.construction is None:
        return outcome.analytic
    return {name: finding.value for name, finding in outcome.construction.findings.items()}


def has_unmet_wishes(outcome: Outcome) -> bool:
    wanted = outcome.model.wanted
    if wanted is None or not wanted.free or outcome.shows_other_shape or wanted.case not in (None, outcome.case):
        return False
    forces = outcome.analytic
    named_bars = [*wanted.forces, *(bar for bars in wanted.equal for bar in bars)]
    if not forces or not forces.keys() >= set(named_bars):
        return bool(named_bars) or truss_of(outcome.model).shaped
    return not wanted.is_met_by(forces)


def load_path_of(outcome: Outcome, language: str) -> str:
    """Σ|force|·length, if the method has found every bar's force and nothing bends."""
    truss = pin_jointed(outcome.model.structure)
    forces = drawn_values(outcome)
    if truss is None or not truss.bars or not truss.bar.keys() <= forces.keys() or outcome.shows_other_shape:
        return ""
    total = load_path(truss, forces)
    return f"{plain(Number(total, decimals_for(total)), language)} {outcome.model.units.of('moment')}"
