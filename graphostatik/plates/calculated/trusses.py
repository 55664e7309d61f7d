"""The plate of a truss's calculated forces: the sense of each bar in every load case, and one table for them all."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphostatik.board.board import Board
from graphostatik.board.construction import Cell, Row, Table
from graphostatik.comparison import working
from graphostatik.draughting.views.stiffness import bar_stiffnesses
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import reaction_names
from graphostatik.plates.calculated.loaded_truss import (
    decimals_in_print,
    decimals_of,
    draw_loaded,
    figure_cell,
    stressed,
)
from graphostatik.plates.composition import Composition, calculated_subtitle, captioned, chapter_of
from graphostatik.plates.tables.names import result_name
from graphostatik.sheet.layout.sheets import Item
from graphostatik.wording import Term, Words, join, named, say
from graphostatik.wording.provenance import provenance


def compose_forces(model: Model, cases: Sequence[str]) -> Composition:
    worked = working.calculate_only(model, cases)
    board = Board()
    for one in worked:
        title = say("sheet.case", case=Term("case", one.case))
        if _is_plain(model, worked):
            title = say("figure.truss", unit=model.units.length)
        draw_loaded(board, f"forces-{one.case}", title, model, one.case, _bar_forces(model, one))
    figures = board.finish().figures
    groups: list[Sequence[Item]] = [[captioned(model, figure, str(number)) for number, figure in enumerate(figures, 1)]]
    groups.append([_table(model, worked)])
    subtitle = calculated_subtitle(model, say("forces.subtitle"))
    notes: list[Words] = [join(provenance(say("note.calculated"), " "), say("forces.note"))]
    truss = truss_of(model)
    if _is_plane_handout(model):
        notes = [join(*notes, " ", say("note.reaction_signs"))]
    if truss.is_constrained or (_is_plane_handout(model) and truss.surplus > 0):
        notes.append(bar_stiffnesses(truss, model.units) if truss.sections else say("influence.equal_stretching"))
    return Composition((chapter_of(model, groups, subtitle, notes),), None)


def _is_plane_handout(model: Model) -> bool:
    return truss_of(model).dimension == 2 and not model.shows_provenance


def _is_plain(model: Model, worked: Sequence[working.Worked]) -> bool:
    """A handout's only load case needs no name."""
    return _is_plane_handout(model) and len(worked) == len(model.cases) == 1


def _bar_forces(model: Model, one: working.Worked) -> dict[str, float]:
    return {bar: one.analytic[bar] for bar in truss_of(model).bar}


def _table(model: Model, worked: Sequence[working.Worked]) -> Table:
    """With the reactions on a handout, and where a settlement or a strain calls them up."""
    truss = truss_of(model)
    has_reactions = truss.is_constrained or _is_plane_handout(model)
    reactions = [name for joint in truss.supports for name in reaction_names(joint, 2) if has_reactions]
    heads: list[Words] = [say("table.name" if reactions else "work.bar")]
    bands: list[tuple[Words, int]] = [("", 1)]
    columns: list[tuple[Mapping[str, float], int]] = []
    for one in worked:
        forces = _bar_forces(model, one) | {name: one.analytic[name] for name in reactions}
        decimals = decimals_of(forces.values())
        in_print = decimals_in_print(one.printed.values())
        heads.append(say("table.calculated"))
        columns.append(({bar: forces[bar] for bar in stressed(forces)}, max(decimals, in_print)))
        if one.printed:
            heads.append(say("table.printed"))
            columns.append((one.printed, in_print))
        bands.append((Term("case", one.case), 2 if one.printed else 1))
    names = {bar: named(bar) for bar in truss.bar} | {name: result_name(name) for name in reactions}
    shown = [name for name in names if any(name in values for values, _ in columns)] or list(truss.bar)
    rows = tuple(
        Row((Cell(names[name]), *(figure_cell(values.get(name), decimals) for values, decimals in columns)), name)
        for name in shown
    )
    title = say("table.forces", unit=model.units.force)
    if _is_plain(model, worked):
        return Table("forces", title, (heads[0], say("table.force")), "lr", rows)
    return Table("forces", title, tuple(heads), "l" + "r" * len(columns), rows, tuple(bands))
