"""The limits with the permanent load cases added, in a table of their own."""

from __future__ import annotations

from contextlib import nullcontext

from graphostatik.board.board import Board
from graphostatik.board.construction import Cell, Row, Table
from graphostatik.draughting.views.truss_view import joint_label
from graphostatik.methods.influence.setting import line_label
from graphostatik.methods.influence.unit_loads import effect_on, solve_aside
from graphostatik.model.model import Model
from graphostatik.model.moving import EXTREMES
from graphostatik.model.plane.beam import Beam
from graphostatik.model.units import Units
from graphostatik.plane import Point
from graphostatik.problems.influence.quantities import GREATEST, Quantity
from graphostatik.problems.influence.tasks import Task
from graphostatik.wording import Number, Term, Words, decimals_for, join, listed, named, say
from graphostatik.wording.provenance import provenance

_MOST_STATED = 5  # loads of different sizes
_MOST_JOINTS = 13


def add_permanent(task: Task, board: Board, model: Model) -> None:
    """Each case gets force plans of its own, since an influence line knows only upright loads on the deck."""
    units = model.units
    cases = listed(Term("case", case) for case in task.permanent)
    board.step(say("influence.add_permanent", cases=cases))
    constructed = () if task.is_indeterminate else task.permanent
    plans = [solve_aside(task.frame, units, case, board.within(f"case {case}", inked=False)) for case in constructed]
    rows = []
    givens = []
    lines = [line for line in task.lines if line != GREATEST]
    has_one_unit = len({line.effect_kind for line in lines}) == 1
    for line in lines:
        effects = [effect_on(plan, line, task.frame) for plan in plans] or [board.calculated[line.name].permanent]
        with nullcontext() if plans else board.calculating():
            names = _enter(model, board, line, sum(effects[1:], effects[0]))
        decimals = decimals_for(max(abs(board.findings[name].value) for name in names))
        numbers = [board.result(name, decimals, signed=True) for name in names]
        unit = units.of(line.effect_kind)
        label = line_label(line, model)
        name = label if has_one_unit else say("influence.in_unit", what=label, unit=unit)
        rows.append(Row((Cell(name), *(Cell(own, board.now) for own in numbers))))
        givens.append(join(label, " = ", numbers[0], " ", unit))
    heads = [say(f"table.{key}") for key in ("name", "greatest", "least")]
    heads.insert(1, say("influence.permanent"))
    title = say("influence.totals")
    if has_one_unit:
        title = say("influence.in_unit", what=title, unit=units.of(lines[0].effect_kind))
    board.tables.append(Table("totals", title, tuple(heads), "lrrr", tuple(rows), follows_results=True))
    if permanent_in_words(model, task):
        board.directions.append(say("influence.task_permanent"))
    else:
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
    """Nothing unless all of it is a few downward loads, whose effects the lines give as well."""
    beam = model.structure
    by_case = [
        _on_beam(beam, case, model.units) if isinstance(beam, Beam) else _on_deck(model, task, case)
        for case in task.permanent
    ]
    statements = [own for case in by_case for own in case]
    if not by_case or not all(by_case) or len(statements) > _MOST_STATED:
        return []
    return [say("influence.permanent_load", loads=listed(statements, "; "))]


def _is_downward(force: Point) -> bool:
    return not force.real and force.imag < 0


def _on_beam(beam: Beam, case: str, units: Units) -> list[Words]:
    loads = beam.loads[case]
    if loads.couples or loads.settlements or loads.strains or not all(own.is_uniform for own in loads.spreads):
        return []
    if not all(map(_is_downward, [*(own.first for own in loads.spreads), *(own.force for own in loads.forces)])):
        return []
    statements: list[Words] = []
    for spread in loads.spreads:
        size = _sized(spread.first, units.of("line load"))
        if spread.end - spread.start < beam.length:
            end = join(Number(spread.end), " ", units.length)
            statements.append(say("influence.on_stretch", size=size, start=Number(spread.start), end=end))
        else:
            statements.append(say("influence.throughout", size=size))
    for load in loads.forces:
        place = join(Number(load.at), " ", units.length)
        statements.append(say("influence.at_place", size=_sized(load.force, units.force), place=place))
    return statements


def _on_deck(model: Model, task: Task, case: str) -> list[Words]:
    truss = task.frame
    if truss.is_frame or (case in truss.frame_loads and any(truss.frame_loads[case])):
        return []
    equal: dict[Point, list[Words]] = {}
    for joint, load in truss.loads.get(case, {}).items():
        if joint not in task.deck or not _is_downward(complex(*load)):
            return []
        equal.setdefault(complex(*load), []).append(joint_label(model, joint) or named(joint))
    if sum(map(len, equal.values())) > _MOST_JOINTS:
        return []
    return [
        say("girder.at_joints", size=_sized(force, model.units.force), joints=listed(joints))
        for force, joints in equal.items()
    ]


def _sized(force: Point, unit: str) -> Words:
    return join(Number(abs(force)), " ", unit)
