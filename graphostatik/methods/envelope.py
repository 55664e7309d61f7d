"""Greatest and least bar forces: a force plan for each load, and then the sums (Landsberg, Art. 188, 194 and 223).

Forces add up. So a bar's greatest force is its permanent one with every load that pulls it, and its least is that with
every load that presses it. The parts are measured in force plans, and the sums are reckoned.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH, Cell, Layout, Rank, Row, Scale, Table
from graphostatik.board.marks import Role, Spot, sense
from graphostatik.board.measures import Reckoned
from graphostatik.draughting.views.truss_view import bar_label, draw_truss
from graphostatik.methods import cremona
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import JointLoads
from graphostatik.plane import DOWN, UP
from graphostatik.wording import Number, Term, Words, decimals_for, join, listed, named, say

Forces = Mapping[str, float]  # by bar

_CHART_WIDTH = 2.2  # times its height
_LEAST_PITCH = 0.05  # of its height, from one bar to the next: room for a number
_MOST_COLUMNS = 8  # of parts, in one table


class Column(NamedTuple):
    """What one load case, or the worse half of a travelling load, adds to each bar."""

    head: Words
    forces: Forces
    step: int
    ending: str  # of its results' names, after the bar's


class Limits(NamedTuple):
    greatest: float
    least: float


def construct(model: Model, case: str, board: Board) -> None:
    truss = truss_of(model)
    combinations = model.combinations
    board.set_task(_task(model))
    board.tabulate(Layout.LIMITS)
    structure = board.sketch("truss", say("figure.truss", unit=model.units.length), LENGTH, rank=_of_extras(model))
    draw_truss(structure, model)
    permanent = [_whole_case(model, name, board) for name in combinations.always]
    groups = [[_whole_case(model, name, board) for name in group] for group in combinations.either]
    groups += [_travelling(model, name, board) for name in combinations.travelling]

    board.step(say("step.envelope"))
    ranges = {}
    for bar in truss.bar:
        ranges[bar] = Limits(_limit(bar, permanent, groups, max), _limit(bar, permanent, groups, min))
        board.record(f"{bar}.max", ranges[bar].greatest, label=bar_label(model, bar))
        board.record(f"{bar}.min", ranges[bar].least, label=bar_label(model, bar))
    _draw_chart(model, board, ranges)
    board.tables += _tables_of_parts(model, board, [*permanent, *(column for group in groups for column in group)])


def _of_extras(model: Model) -> Rank:
    """The bare truss and the chart only repeat what a handout's other figures and its table say."""
    return Rank.MAIN if model.shows_provenance else Rank.SPARE


def _first_case(model: Model) -> str:
    combinations = model.combinations
    return next(chain(combinations.always, *combinations.either, combinations.travelling))


def _limit(
    bar: str, permanent: Sequence[Column], groups: Sequence[Sequence[Column]], worst: Callable[[list[float]], float]
) -> float:
    """Of each group only the worst acts, and none if all of them would relieve the bar."""
    total: float = Reckoned(0.0)
    for column in permanent:
        total += column.forces[bar]
    for group in groups:
        total += worst([0.0, *(column.forces[bar] for column in group)])
    return total


# The force plans


def _whole_case(model: Model, case: str, board: Board) -> Column:
    title = Term("case", case)
    forces = _by_force_plan(model, case, truss_of(model).loads[case], board, title)
    return _entered(board, Column(title, forces, board.now, f".part({case})"))


def _travelling(model: Model, case: str, board: Board) -> list[Column]:
    """The loads that pull each bar taken together, and those that press it. One plan stands for all single loads."""
    truss = truss_of(model)
    loads = truss.loads[case]
    title = Term("case", case)
    joints = list(loads)
    singles = []
    for index, joint in enumerate(joints):
        shown = None
        if index == min(
            len(joints) // 3, max(len(joints) - 2, 0) // 2
        ):  # off the middle, so that the diagonals on its two sides differ
            shown = join(title, " ", say("figure.at_joint", joints=named(joint)))
        with board.about(f"at {joint}"):
            singles.append(_by_force_plan(model, case, {joint: loads[joint]}, board, shown))
    if len(joints) > 1:
        board.step(say("step.other_places", case=title))
        board.remarks.append(say("note.plans_aside", case=title))
        board.directions.append(say("girder.envelope_others"))
        _state_loads(model, case, board)
    pulls = {bar: sum((max(forces[bar], 0.0) for forces in singles), Reckoned(0.0)) for bar in truss.bar}
    thrusts = {bar: sum((min(forces[bar], 0.0) for forces in singles), Reckoned(0.0)) for bar in truss.bar}
    pulling = Column(join(title, " +"), pulls, board.now, f".max({case})")
    pressing = Column(join(title, " −"), thrusts, board.now, f".min({case})")
    return [_entered(board, pulling), _entered(board, pressing)]


def _entered(board: Board, column: Column) -> Column:
    for bar, force in column.forces.items():
        board.repeat(bar + column.ending, force)
    return column


def _by_force_plan(model: Model, case: str, loads: JointLoads, board: Board, title: Words | None) -> Forces:
    """A plan without a title is drawn aside."""
    truss = truss_of(model)
    inner = board.within(case, inked=title is not None)
    cremona.construct(replace(model, structure=replace(truss, loads={case: loads}, passed_on={})), case, inner)
    if title is not None:
        board.step(say("step.plan_for", case=title))
        is_first = not model.shows_provenance and case == _first_case(model)
        rank = Rank.MAIN if is_first else Rank.SIDE
        if not model.shows_provenance:  # the wind's plan may be a fraction of the snow's
            inner.part_force_scale(case)
        board.adopt(inner, case, lambda name, own: _title_for(title, name, own), rank)
    return {bar: inner.findings[bar].value for bar in truss.bar}


# What is printed


def _title_for(case: Words, figure: str, title: Words) -> Words:
    return say("figure.of_case", title=say("girder.truss") if figure == "truss" else title, case=case)


def _task(model: Model) -> Words:
    combinations = model.combinations
    sentences: list[Words] = [say("step.task_envelope")]
    if combinations.always:
        sentences.append(say("step.task_always", cases=_titles(combinations.always)))
    for group in filter(None, combinations.either):
        sentences.append(say("step.task_either" if len(group) > 1 else "step.task_maybe", cases=_titles(group)))
    if combinations.travelling:
        sentences.append(say("step.task_travelling", cases=_titles(combinations.travelling)))
    return listed(sentences, " ")


def _titles(cases: Sequence[str]) -> Words:
    return listed(Term("case", case) for case in cases)


def _state_loads(model: Model, case: str, board: Board) -> None:
    """The one plan that is shown has only one of them. Equal weights need no table."""
    loads = truss_of(model).loads[case]
    (right, up), *others = set(loads.values())
    if others or right or up >= 0 or model.shows_provenance:
        board.tables.append(_table_of_loads(model, case))
        return
    size = join(Number(-up), " ", model.units.force)
    words = say("girder.each_of", case=Term("case", case), size=size, joints=listed(map(named, loads)))
    board.write_under(f"{case}-truss", words, GIVEN)


def _table_of_loads(model: Model, case: str) -> Table:
    loads = truss_of(model).loads[case]
    rows = [Row.of(named(joint), Number(x, signed=True), Number(y, signed=True)) for joint, (x, y) in loads.items()]
    title = say("figure.travelling_loads", case=Term("case", case), unit=model.units.force)
    heads = (say("figure.head_joint"), say("figure.head_right"), say("figure.head_up"))
    return Table(f"loads-{case}", title, heads, "lrr", tuple(rows), given=True)


def _tables_of_parts(model: Model, board: Board, columns: Sequence[Column]) -> list[Table]:
    bars = truss_of(model).bar
    decimals = decimals_for(max((abs(force) for column in columns for force in column.forces.values()), default=0.0))
    title = say("figure.parts", unit=model.units.force)
    tables: list[Table] = []
    for start in range(0, len(columns), _MOST_COLUMNS):
        batch = columns[start : start + _MOST_COLUMNS]
        rows = []
        for bar in bars:
            cells = [Cell(board.result(bar + column.ending, decimals, signed=True), column.step) for column in batch]
            rows.append(Row((Cell(bar_label(model, bar)), *cells), bar))
        heads = (say("table.label"), *(column.head for column in batch))
        tables.append(Table(f"parts{len(tables) or ''}", title, heads, "r" * len(heads), tuple(rows)))
    return tables


def _draw_chart(model: Model, board: Board, ranges: Mapping[str, Limits]) -> None:
    """Each bar's range of force, with tension upward."""
    top = max(0.0, *(limits.greatest for limits in ranges.values()))
    bottom = min(0.0, *(limits.least for limits in ranges.values()))
    if top == bottom:
        return
    pitch = max(_CHART_WIDTH / len(ranges), _LEAST_PITCH) * (top - bottom)
    sketch = board.sketch("envelope", say("figure.envelope"), Scale("envelope", "force"), rank=_of_extras(model))
    sketch.line(complex(-pitch), complex(pitch * len(ranges)), Role.RAY)
    for index, (bar, (greatest, least)) in enumerate(ranges.items()):
        x = index * pitch
        in_tension = (max(least, 0), max(greatest, 0))
        in_compression = (min(greatest, 0), min(least, 0))
        for start, end in (in_tension, in_compression):
            sketch.line(complex(x), complex(x, start), Role.PROJECTOR, subject=bar)
            sketch.line(complex(x, start), complex(x, end), sense(end), subject=bar)
        inner, outer = sorted((greatest, least), key=abs)
        sketch.add(Spot(complex(x, outer), bar_label(model, bar), bar, toward=UP if outer >= 0 else DOWN))
        sketch.add(Spot(complex(x, inner), None, bar))
