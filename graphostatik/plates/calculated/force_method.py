"""The plate of the force method: the unit moments on the pin-jointed dome, the equations and their solution."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from graphostatik.analysis.domes.force_method import ElasticityEquations, LoadGroup, elasticity_equations, symbol_of
from graphostatik.analysis.domes.transfer_numbers import Transfer
from graphostatik.board.board import Board
from graphostatik.board.construction import Cell, Row, Table
from graphostatik.errors import MethodError
from graphostatik.model.model import Model, truss_of
from graphostatik.plates.calculated.loaded_truss import decimals_in_print, decimals_of, figure_cell, printed_on_plate
from graphostatik.plates.calculated.unit_moments import draw_unit_moment
from graphostatik.plates.composition import Composition, calculated_subtitle, captioned, chapter_of
from graphostatik.problems.domes import regular_dome
from graphostatik.sheet.layout.sheets import Chapter, Item
from graphostatik.wording import Symbol, Term, Words, join, named, say
from graphostatik.wording.provenance import provenance

_MOST_UNKNOWNS = 12  # in one group; more do not go across a sheet
_EQUATION_DIGITS = 7
_MOMENT_DIGITS = 5
_SHARE_DECIMALS = 4

_Printed = Mapping[str, float]


def compose_elasticity(model: Model, cases: Sequence[str]) -> Composition:
    return Composition(tuple(_chapter(model, case) for case in cases), None)


def _chapter(model: Model, case: str) -> Chapter:
    found = elasticity_equations(model, case)
    if any(len(group.unknowns) > _MOST_UNKNOWNS for group in found.groups):
        raise MethodError(
            f"a load group has more than {_MOST_UNKNOWNS} equations, too many for a plate. "
            "`graphostatik solve --equations` lists them."
        )
    printed = printed_on_plate(model, case, list(_names(found)))
    groups: list[Sequence[Item]] = [_unit_moments(model, found)]
    groups += [[_equations(case, group, printed)] for group in found.groups]
    notes: list[Words] = [join(provenance(say("note.calculated"), " "), say("elasticity.note"))]
    if found.groups:
        groups.append([_moments(model, found, printed)])
    if found.transfers:
        groups.append([_transfers(found.transfers, printed)])
        notes.append(say("elasticity.middle_rings"))
    usual = say("figure.of_case", title=say("elasticity.subtitle"), case=Term("case", case))
    return chapter_of(model, groups, calculated_subtitle(model, usual), notes)


def _names(found: ElasticityEquations) -> Iterator[str]:
    """Under which a book's values can be given."""
    yield from map(symbol_of, found.moments)
    for group in found.groups:
        for unknown in group.unknowns:
            yield from _coefficient_names(group, unknown)
    for transfer in found.transfers:
        yield from _share_names(transfer)


def _coefficient_names(group: LoadGroup, unknown: str) -> list[str]:
    columns = [*map(symbol_of, group.unknowns), "load"]
    return [f"{group.name}.{symbol_of(unknown)}.{column}" for column in columns]


def _share_names(transfer: Transfer) -> list[str]:
    return [f"{transfer.joint}.μs", f"{transfer.joint}.μr"]


def _lettered(unknown: str) -> Words:
    return named(symbol_of(unknown))


def _unit_moments(model: Model, found: ElasticityEquations) -> list[Item]:
    board = Board()
    dome = regular_dome(truss_of(model), "of forces")
    for unknown, state in found.unit_states.items():
        title = say("elasticity.unit_moment", moment=_lettered(unknown))
        draw_unit_moment(board, f"unit-{found.case}-{symbol_of(unknown)}", title, dome, state.moments)
    return [captioned(model, figure, str(number)) for number, figure in enumerate(board.finish().figures, 1)]


def _equations(case: str, group: LoadGroup, printed: _Printed) -> Table:
    """Under each equation, the book's."""
    decimals = decimals_of(group.coefficients.ravel(), _EQUATION_DIGITS)
    rows = []
    for unknown, coefficients, constant in zip(group.unknowns, group.coefficients, group.constants, strict=True):
        terms = [figure_cell(float(value), decimals) for value in (*coefficients, constant)]
        rows.append(Row((Cell(_lettered(unknown)), *terms)))
        in_book = [printed.get(name) for name in _coefficient_names(group, unknown)]
        if any(value is not None for value in in_book):
            rows.append(Row((Cell(say("table.printed")), *(figure_cell(value, decimals) for value in in_book))))
    heads = (say("elasticity.equation"), *map(_lettered, group.unknowns), say("elasticity.load"))
    title = say("elasticity.group", group=group.name)
    return Table(f"equations-{case}-{group.name}", title, heads, "l" + "r" * (len(heads) - 1), tuple(rows))


def _moments(model: Model, found: ElasticityEquations, printed: _Printed) -> Table:
    """On the meridians that the equations name."""
    in_equations = {unknown for group in found.groups for unknown in group.unknowns}
    unknowns = list(found.moments)
    in_each = len(found.unit_states)
    meridians = [unknowns[first : first + in_each] for first in range(0, len(unknowns), in_each)]
    shown = [own for own in meridians if any(name in in_equations or symbol_of(name) in printed for name in own)]
    columns: dict[str, Mapping[str, float]] = {
        "elasticity.by_groups": found.book_moments,
        "elasticity.no_mirror": found.moments,
        "work.by_stiffness": found.stiffness_moments,
    }
    if in_book := {name: printed[symbol_of(name)] for name in found.moments if symbol_of(name) in printed}:
        columns["table.printed"] = in_book
    decimals = decimals_of(found.moments.values(), _MOMENT_DIGITS)
    rows = tuple(
        Row((Cell(_lettered(name)), *(figure_cell(values.get(name), decimals) for values in columns.values())))
        for own in shown
        for name in own
    )
    title = say("elasticity.moments", unit=model.units.of("moment"))
    heads = (say("table.name"), *map(say, columns))
    return Table(f"moments-{found.case}", title, heads, "l" + "r" * len(columns), rows)


def _transfers(transfers: Sequence[Transfer], printed: _Printed) -> Table:
    heads: list[Words] = [say("elasticity.ring"), say("table.name"), say("elasticity.hinged"), say("elasticity.fixed")]
    has_printed = any(name in printed for transfer in transfers for name in _share_names(transfer))
    rows = []
    for transfer in transfers:
        shares = zip(("μ_s", "μ_r"), transfer.hinged, transfer.fixed, _share_names(transfer), strict=True)
        for symbol, hinged, fixed, name in shares:
            numbers = [figure_cell(value, _SHARE_DECIMALS, signed=False) for value in (hinged, fixed)]
            if has_printed:
                in_book = printed.get(name)
                numbers.append(figure_cell(in_book, decimals_in_print([in_book or 0.0]), signed=False))
            rows.append(Row((Cell(named(transfer.joint)), Cell(Symbol(symbol)), *numbers)))
    if has_printed:
        heads.append(say("table.printed"))
    return Table("transfers", say("elasticity.transfers"), tuple(heads), "ll" + "r" * (len(heads) - 2), tuple(rows))
