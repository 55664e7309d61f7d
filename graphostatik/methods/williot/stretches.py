"""By how much each bar lengthens: its force from a Cremona plan aside, and then Δl = S·l / EA + α·ΔT·l + misfit."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, Cell, Row, Table, force_noise
from graphostatik.board.measures import by_inspection
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.views.imposed import settlement_symbol
from graphostatik.draughting.views.truss_view import bar_label
from graphostatik.errors import MethodError
from graphostatik.methods import cremona
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Bar, Framework, reaction_names
from graphostatik.plane import Point, dot
from graphostatik.wording import Number, Symbol, Words, Working, decimals_for, join, listed, named, say

_LOAD_LINE = 100.0  # millimetres: how long a hand would draw all loads together in the plan aside
_ROUNDING = 1e-9


class Stretches(NamedTuple):
    bars: Mapping[str, float]  # a shortening is negative
    supports: Mapping[str, Point]  # how far those move that do
    spring_sums: Sequence[Words] = ()  # how the moves of the springs come about

    @property
    def sizes(self) -> list[float]:
        """Of all that are not nil."""
        return [abs(own) for own in (*self.bars.values(), *self.supports.values()) if own]


def refuse_without_stiffness(truss: Framework) -> None:
    if truss.stands_by_shape:
        raise MethodError(
            "the structure is a mechanism that stands by its shape, so the bars' stretches do not fix its "
            "displacements. Add bars until it is determinate, or use the method cremona for its forces."
        )
    if not truss.sections or any(math.isinf(section.area) for section in truss.sections.values()):
        raise MethodError(
            "Williot's plan starts from the bars' stretches, and the model does not say how stiff the bars are. "
            'Add [sections] with E and A, such as sections = { length = "cm", E = 21000, A = 12 } above the first '
            "table. A bar group may have its own, as in [sections.tie]."
        )


def find_stretches(model: Model, case: str, board: Board) -> Stretches:
    truss = truss_of(model)
    forces = _forces(model, case, board)
    noise = force_noise(board.findings)
    free = truss.free_stretches(case)
    moves = _support_moves(truss, case, board)
    is_stressed = max(map(abs, forces.values())) > _ROUNDING * _all_loads(truss, case)
    if not (is_stressed or moves or any(free.values())):
        raise MethodError(f'load case "{case}" stresses no bar, so nothing moves. Load a joint that is free to move.')
    board.step(say("step.williot_free_stretches" if free else "step.williot_stretches"))
    arithmetic = board.scrap(FORCE)
    stretches = {}
    for bar in truss.bars:
        force = forces[bar.name] if abs(forces[bar.name]) > noise else 0.0
        stretch = arithmetic.reckon(force, truss.length(bar), _stiffness(truss, bar))
        stretch += free.get(bar.name, 0.0)
        board.repeat(f"{bar.name}.stretch", stretch, "displacement")
        stretches[bar.name] = float(stretch)
    sums = [_spring_sum(model, case, board, joint) for joint in truss.springs if f"{joint}.travel" in board.findings]
    return Stretches(stretches, moves, sums)


def stretch_terms(truss: Framework, case: str) -> Words:
    """The sum that gives a stretch in this load case."""
    return listed(map(say, ("table.by_force", *_free_parts(truss, case))), " + ")


def move_symbol(truss: Framework, joint: str) -> Words:
    """On a spring a support moves by more than the settlement that is given."""
    return reaction_symbol(joint, "u") if joint in truss.springs else settlement_symbol(joint)


def _support_moves(truss: Framework, case: str, board: Board) -> dict[str, Point]:
    """Of a roller's, only the part across its track counts. A spring adds its travel, once the forces are drawn."""
    moves = {}
    for joint, move in truss.frame_loads_of(case).settlements.items():
        way, *others = (complex(*own) for own in truss.supports[joint])
        moves[joint] = move if others else dot(move, way) * way
    for joint, support in truss.springs.items() if _all_loads(truss, case) else ():
        board.step(say("step.spring_travel", joint=named(joint)), joint)
        way = complex(*support.ways[-1])
        x, y = (board.findings[name].value for name in reaction_names(joint, 2))
        pressure = x * way.real + y * way.imag
        if abs(pressure) > force_noise(board.findings):
            settled = moves.get(joint, 0j)
            board.repeat(f"{joint}.travel", pressure / support.spring - dot(settled, way), "displacement")
            moves[joint] = settled - float(pressure) / support.spring * way
    return {joint: move for joint, move in moves.items() if move}


def _spring_sum(model: Model, case: str, board: Board, joint: str) -> Words:
    """Its terms count in the sense in which the support moves."""
    truss = truss_of(model)
    fine = model.units.fine("displacement")
    travel = board.findings[f"{joint}.travel"].value
    factor = math.copysign(fine.factor, travel)
    way = complex(*truss.springs[joint].ways[-1])
    settled = -factor * dot(truss.frame_loads_of(case).settlements.get(joint, 0j), way)
    given_way = factor * float(travel) - settled
    decimals = decimals_for(max(abs(settled), abs(given_way)), digits=3)
    terms = join(reaction_symbol(joint), " / ", Symbol("k"))
    if settled:
        numbers = join(Number(settled, decimals), " + " if given_way > 0 else " − ", Working(abs(given_way), decimals))
        terms = join(settlement_symbol(joint), " + ", terms, " = ", numbers)
    size = join(board.size_of(f"{joint}.travel", decimals, factor=fine.factor), " ", fine.name)
    return say("figure.spring_move", arrow=move_symbol(truss, joint), terms=terms, size=size)


def _all_loads(truss: Framework, case: str) -> float:
    return sum(math.hypot(*load) for load in truss.loads[case].values())


def _stiffness(truss: Framework, bar: Bar) -> float:
    section = truss.sections[bar.group]
    return section.modulus * section.area


def _forces(model: Model, case: str, board: Board) -> dict[str, float]:
    truss = truss_of(model)
    if not _all_loads(truss, case):
        for name in truss.bar:
            board.repeat(name, by_inspection())
        return dict.fromkeys(truss.bar, 0.0)
    board.step(say("step.williot_forces"))
    aside = board.within("forces", inked=False)
    if aside.pencil is not None:  # no figure of the plate has a scale of forces that it could take
        per_millimetre = _all_loads(truss, case) / _LOAD_LINE
        aside.pencil = aside.pencil._replace(scales={**aside.pencil.scales, "any force": per_millimetre})
    cremona.construct(model, case, aside)
    forces = {name: aside.findings[name].value for name in truss.bar}
    for name, force in forces.items():
        board.repeat(name, force)
    for name in (name for joint in truss.springs for name in reaction_names(joint, 2)):
        board.repeat(name, aside.findings[name].value)
    return forces


def _parts(truss: Framework, case: str, stretches: Mapping[str, float]) -> dict[str, Mapping[str, float]]:
    """Of the stretches, by the heads of their columns. None where all comes from the forces."""
    free = truss.free_stretches(case)
    by_force = {bar: stretch - free.get(bar, 0.0) for bar, stretch in stretches.items()}
    parts = _free_parts(truss, case)
    return {"table.by_force": by_force, **parts} if parts and any(by_force.values()) else parts


def _free_parts(truss: Framework, case: str) -> dict[str, Mapping[str, float]]:
    strains = truss.frame_loads_of(case).strains
    parts = {
        "table.by_temperature": {own.bar: truss.warming(own) for own in strains},
        "table.by_misfit": {own.bar: own.misfit for own in strains},
    }
    return {head: part for head, part in parts.items() if any(part.values())}


def stretch_tables(model: Model, case: str, board: Board, stretches: Mapping[str, float]) -> list[Table]:
    """With the decimals of the displacements. The worksheet gives the forces, since it has no room for their plan."""
    if not any(stretches.values()):
        return []
    truss = truss_of(model)
    units = model.units
    fine = units.fine("displacement")
    of_force = decimals_for(max(abs(board.findings[name].value) for name in truss.bar))
    of_length = decimals_for(max(map(truss.length, truss.bars)))
    furthest = max(abs(own.value) for own in board.findings.values() if own.kind == "displacement")
    longest = max(map(abs, stretches.values()))
    of_stretch = max(decimals_for(fine.factor * furthest), decimals_for(fine.factor * longest, digits=3))
    stiffnesses = [Number(_stiffness(truss, bar)) for bar in truss.bars]
    columns: dict[str, Sequence[Words]] = {
        "S": [board.result(name, of_force, signed=True) for name in truss.bar],
        "l": [Number(truss.length(bar), of_length) for bar in truss.bars],
        "EA": stiffnesses,
    }
    title = say("table.stretches", force=units.force, length=units.length, fine=fine.name)
    if len(set(stiffnesses)) == 1:
        del columns["EA"]
        title = say("table.stretches_alike", **title.slots, stiffness=stiffnesses[0])
    parts = _parts(truss, case, stretches)
    rows = []
    for name, *given in zip(truss.bar, *columns.values(), strict=True):
        step = board.findings[f"{name}.stretch"].step
        stretch = Cell(board.result(f"{name}.stretch", of_stretch, signed=True, factor=fine.factor), step)
        sizes = (fine.factor * part.get(name, 0.0) for part in parts.values())
        shares = (Cell(Working(size, of_stretch, signed=True), step) for size in sizes)
        rows.append(Row.of(bar_label(model, name), *given, *shares, stretch, subject=name))
    heads: tuple[Words, ...] = (say("table.williot_bar"), *map(Symbol, columns), *map(say, parts), Symbol("Δl"))
    return Table("stretches", title, heads, "r" * len(heads), tuple(rows), given=True).in_parts()
