"""The limits with the permanent load cases added, in a table of their own."""

from __future__ import annotations

from contextlib import nullcontext

from graphostatik.board.board import Board
from graphostatik.board.construction import Cell, Row, Table
from graphostatik.methods.influence.setting import line_label
from graphostatik.methods.influence.unit_loads import effect_on, solve_aside
from graphostatik.model.model import Model
from graphostatik.model.moving import EXTREMES
from graphostatik.model.plane.beam import Beam
from graphostatik.problems.influence.quantities import GREATEST, Quantity
from graphostatik.problems.influence.tasks import Task
from graphostatik.wording import Number, Term, Words, decimals_for, join, listed, say
from graphostatik.wording.provenance import provenance


def add_permanent(task: Task, board: Board, model: Model) -> None:
    """Each case gets force plans of its own, since an influence line knows only upright loads on the deck."""
    units = model.units
    cases = listed(Term("case", case) for case in task.permanent)
    board.step(say("influence.add_permanent", cases=cases))
    constructed = () if task.is_indeterminate else task.permanent
    plans = [solve_aside(task.frame, units, case, board.within(f"case {case}", inked=False)) for case in constructed]
    rows = []
    givens = []
    for line in (line for line in task.lines if line != GREATEST):
        effects = [effect_on(plan, line, task.frame) for plan in plans] or [board.calculated[line.name].permanent]
        with nullcontext() if plans else board.calculating():
            names = _enter(model, board, line, sum(effects[1:], effects[0]))
        decimals = decimals_for(max(abs(board.findings[name].value) for name in names))
        numbers = [board.result(name, decimals, signed=True) for name in names]
        unit = units.of(line.effect_kind)
        rows.append(Row((Cell(line_label(line, model)), Cell(unit), *(Cell(own, board.now) for own in numbers))))
        givens.append(join(line_label(line, model), " = ", numbers[0], " ", unit))
    heads = [say(f"table.{key}") for key in ("name", "unit", "greatest", "least")]
    heads.insert(2, say("influence.permanent"))
    board.tables.append(Table("totals", say("influence.totals"), tuple(heads), "llrrr", tuple(rows)))
    board.directions.append(say("influence.task_totals", values=listed(givens, "; ")))


def _enter(model: Model, board: Board, line: Quantity, effect: float) -> list[str]:
    values = {f"{line.name}.permanent": (effect, say("influence.permanent_short"))}
    for ending in EXTREMES:
        result = f"{line.name}.{ending}"
        values[f"{result}.total"] = (effect + board.findings[result].value, say(f"influence.total_{ending}"))
    for name, (value, words) in values.items():
        board.repeat(name, value, line.effect_kind, join(line_label(line, model), " ", words))
    return list(values)


def cases_in_words(task: Task, cases: tuple[str, ...]) -> Words:
    """Which of the model's load cases count with the moving load, and which do not."""
    sentences = [say("influence.alone")]
    if task.permanent:
        sentences.append(say("influence.added", cases=listed(Term("case", case) for case in task.permanent)))
        sentences += [] if task.is_indeterminate else [say("influence.permanent_aside")]
    if others := [Term("case", case) for case in cases if case not in task.permanent]:
        sentences.append(say("influence.not_added", cases=listed(others)))
    return listed(sentences, " ") if others else provenance(listed(sentences, " "))  # the totals' title says as much


def permanent_in_words(model: Model, task: Task) -> list[Words]:
    """A beam's own weight, if that is all of it."""
    beam = model.structure
    if not isinstance(beam, Beam) or len(task.permanent) != 1:
        return []
    loads = beam.loads[task.permanent[0]]
    if len(loads.spreads) != 1 or loads.forces or loads.couples:
        return []
    (spread,) = loads.spreads
    if not spread.is_uniform or spread.first.real or spread.first.imag >= 0 or spread.end - spread.start < beam.length:
        return []
    return [say("influence.own_weight", size=Number(-spread.first.imag), unit=model.units.of("line load"))]
