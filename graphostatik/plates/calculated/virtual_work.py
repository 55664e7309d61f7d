"""The plate of a truss's displacements: the loads and each unit load on the truss, and the sums of virtual work."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from graphostatik import plane, space
from graphostatik.analysis.virtual_work import Displacement, VirtualWork, virtual_work
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Cell, Row, Scale, Table
from graphostatik.board.marks import Pointer, Role
from graphostatik.draughting.views.space_view import axonometric
from graphostatik.draughting.views.stiffness import bar_sections
from graphostatik.draughting.views.truss_view import open_side
from graphostatik.model.model import Model, truss_of
from graphostatik.model.units import Fine
from graphostatik.plates.calculated.loaded_truss import (
    BLANK,
    decimals_in_print,
    decimals_of,
    draw_loaded,
    draw_senses,
    figure_cell,
    printed_on_plate,
    stressed,
)
from graphostatik.plates.composition import Composition, calculated_subtitle, captioned, chapter_of
from graphostatik.sheet.layout.sheets import Chapter, Item
from graphostatik.wording import Number, Term, Words, join, named, say
from graphostatik.wording.provenance import provenance

_PICTURES = Scale("states", "picture")
_FLEXIBILITY_DIGITS = 3
_PRODUCT_DIGITS = 5


def compose_work(model: Model, cases: Sequence[str]) -> Composition:
    return Composition(tuple(_chapter(model, case) for case in cases), None)


def _chapter(model: Model, case: str) -> Chapter:
    work = virtual_work(model, case, model.settings.displacements)
    printed = printed_on_plate(model, case, [one.name for one in work.displacements])
    board = Board()
    in_bars = {bar: work.forces[bar] for bar in truss_of(model).bar}
    named_joints = [*truss_of(model).springs, *(own.joint for own in work.displacements)]
    draw_loaded(board, f"loaded-{case}", say("work.loaded"), model, case, in_bars, named_joints)
    if truss_of(model).dimension == 2:
        board.write_under(f"loaded-{case}", bar_sections(truss_of(model), model.units), GIVEN)
    for one in work.displacements:
        _draw_unit_load(board, model, case, one)
    figures = board.finish().figures
    groups: list[Sequence[Item]] = [[captioned(model, figure, str(number))] for number, figure in enumerate(figures, 1)]
    groups.append([_table(model, case, work, printed)])
    usual = say("work.subtitle")
    if model.cases != ("main",):
        usual = say("figure.of_case", title=usual, case=Term("case", case))
    notes: list[Words] = [join(provenance(say("note.calculated"), " "), say("work.note"))]
    if truss_of(model).frame_loads_of(case).imposes:
        notes.append(say("work.imposed"))
    return chapter_of(model, groups, calculated_subtitle(model, usual), notes)


def _draw_unit_load(board: Board, model: Model, case: str, one: Displacement) -> None:
    truss = truss_of(model)
    fine = _fine(model)
    caption = say("work.result", where=_where(one), size=Number(fine.factor * one.total, signed=True), unit=fine.name)
    sketch = board.sketch(f"unit-loads-{case}", say("work.unit_loads"), _PICTURES, caption=caption)
    view = space.plan if truss.dimension == 2 else axonometric
    draw_senses(sketch, model, view, one.unit_forces)
    seen = view(truss.upright(one.unit_load))
    pulls = truss.dimension == 2 and plane.dot(open_side(truss, one.joint, seen), seen) > 0
    sketch.add(Pointer(view(truss.places[one.joint]), seen, Role.LOAD, Number(1), pulls))


def _fine(model: Model) -> Fine:
    """The unit of the displacements: millimetres, unless they stand beside a book's values or those of `solve`."""
    is_compared = model.shows_provenance or model.settings.printed
    return model.units.fine("length" if is_compared else "displacement")


def _where(one: Displacement) -> Words:
    return say(f"work.{one.way}", joint=named(one.joint))


def _table(model: Model, case: str, work: VirtualWork, printed: Mapping[str, float]) -> Table:
    units = model.units
    fine = _fine(model)
    heads: list[Words] = [say("work.bar"), say("work.flexibility"), say("work.force")]
    bands: list[tuple[Words, int]] = [("", 1), (f"{fine.name}/{units.force}", 1), (units.force, 1)]
    if work.free_stretches:
        heads.append(say("work.free_stretch"))
        bands.append((fine.name, 1))
    blanks = len(heads) - 1
    for one in work.displacements:
        heads += [say("work.unit_force"), say("work.free_product" if work.free_stretches else "work.product")]
        bands.append((_where(one), 2))
    products = [fine.factor * value for one in work.displacements for value in (one.total, *one.products.values())]
    decimals = decimals_of(products, _PRODUCT_DIGITS)
    sums = {"work.sum": [fine.factor * one.total for one in work.displacements]}
    if model.shows_provenance or printed:
        sums["work.by_stiffness"] = [one.by_stiffness for one in work.displacements]
    rows = _bar_rows(work, decimals, truss_of(model).springs, fine.factor)
    for support in work.displacements[0].of_supports:
        shares = [fine.factor * one.of_supports[support] for one in work.displacements]
        rows.append(_sum_row(say("work.of_support", joint=named(support)), shares, decimals, blanks))
    rows += [_sum_row(say(key), totals, decimals, blanks) for key, totals in sums.items()]
    if printed:
        in_book = [printed.get(one.name) for one in work.displacements]
        rows.append(_sum_row(say("table.printed"), in_book, decimals_in_print(printed.values()), blanks))
    is_imposed = truss_of(model).frame_loads_of(case).imposes
    title = say("work.imposed_table" if is_imposed else "work.table", unit=fine.name)
    return Table(f"work-{case}", title, tuple(heads), "l" + "r" * (len(heads) - 1), tuple(rows), tuple(bands))


def _bar_rows(work: VirtualWork, decimals: int, springs: Collection[str], factor: float) -> list[Row]:
    """A bar that keeps its length does no work, and has no row."""
    lengthened = {*stressed(work.forces), *work.free_stretches}
    bars = [bar for bar in work.forces if bar in lengthened]
    of_flexibility = decimals_of([factor * min(work.flexibilities.values())], _FLEXIBILITY_DIGITS)
    of_force = decimals_of(work.forces.values())
    of_unit_force = decimals_of(one.unit_forces[bar] for one in work.displacements for bar in bars)
    carrying = [set(stressed(one.unit_forces)) for one in work.displacements]
    rows = []
    for bar in bars:
        cells = [
            Cell(say("work.spring", joint=named(bar)) if bar in springs else named(bar)),
            figure_cell(factor * work.flexibilities[bar], of_flexibility, signed=False),
            figure_cell(work.forces[bar], of_force),
        ]
        if work.free_stretches:
            free = work.free_stretches.get(bar)
            cells.append(figure_cell(free and factor * free, decimals))
        for one, own in zip(work.displacements, carrying, strict=True):
            if bar in own:
                cells.append(figure_cell(one.unit_forces[bar], of_unit_force))
                cells.append(figure_cell(factor * one.products[bar], decimals))
            else:
                cells += [BLANK, BLANK]
        rows.append(Row(tuple(cells), bar))
    return rows


def _sum_row(name: Words, totals: Sequence[float | None], decimals: int, blanks: int) -> Row:
    cells = (cell for total in totals for cell in (BLANK, figure_cell(total, decimals)))
    return Row((Cell(name), *[BLANK] * blanks, *cells))
