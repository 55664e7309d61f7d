"""The plate of a frame: its calculated moments drawn on the bars, beside the same structure with pinned joints."""

from __future__ import annotations

import math
import warnings
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from graphostatik import plane, space
from graphostatik.analysis.solution import CaseSolution
from graphostatik.analysis.solver import solve_model
from graphostatik.board.board import Board
from graphostatik.board.construction import MOST_ROWS, Cell, Reading, Row, Scale, Table
from graphostatik.board.marks import Pointer, Role, Spot, sense
from graphostatik.board.sketch import Sketch
from graphostatik.comparison import working
from graphostatik.draughting.views.ordinates import paint_diagram
from graphostatik.draughting.views.space_frame_view import draw_joints, draw_supports
from graphostatik.draughting.views.space_givens import FEW_JOINTS, loads_of
from graphostatik.draughting.views.space_view import View, axonometric, draw_loads
from graphostatik.errors import MechanismError
from graphostatik.model.dome import Dome
from graphostatik.model.model import Model, truss_of
from graphostatik.model.scale_model import kind_of
from graphostatik.model.truss import Bar
from graphostatik.plane import Point
from graphostatik.plates.calculated import space_frames
from graphostatik.plates.calculated.loaded_truss import decimals_of, figure_cell
from graphostatik.plates.composition import Composition, calculated_subtitle, captioned, chapter_of
from graphostatik.plates.tables.names import result_name
from graphostatik.problems.domes import dome_of
from graphostatik.sheet.layout.sheets import Item
from graphostatik.wording import Number, Term, Words, decimals_for, join, listed, named, say
from graphostatik.wording.provenance import provenance

_LISTED = 60  # rows, where the model names none by printed or measured values
_LONGEST_ORDINATE = 0.4  # of a typical bar's length, so that the diagrams of neighbours keep apart
_UNSTRESSED = 1e-6  # of the largest force
_RAFTERS_SHOWN = 3
_RAFTER_PITCH = 0.6  # of the distance from a rafter's top to its foot
# Of the largest moment: smaller ones get no number.
_LETTERED_ON_FRAME = 0.3
_LETTERED_ON_RAFTER = 0.004  # a rafter stands alone, and has room for nearly all
_LOWER_LEFT = -1 - 1j

_Column = tuple[Words, Mapping[str, float]]


class _Variant(NamedTuple):
    """The structure with all, some or none of its joints stiff."""

    name: Words
    model: Model
    solved: CaseSolution


def compose_moments(model: Model, cases: Sequence[str]) -> Composition:
    truss = truss_of(model)
    if truss.dimension == 3 and (len(truss.joints) <= FEW_JOINTS or dome_of(truss) is None):
        groups, note = _in_one_picture(model, cases), say("space_frame.note")
    else:
        groups, note = _by_variants(model, cases), say("note.moments")
    if model.scale_model:
        groups.append([_laws(model.scale_model.laws())])
    notes = [join(provenance(say("note.calculated"), " "), note)]
    return Composition((chapter_of(model, groups, calculated_subtitle(model, say("sheet.moments")), notes),), None)


def _by_variants(model: Model, cases: Sequence[str]) -> list[Sequence[Item]]:
    """A dome or a plane frame: the figures of each variant stand together."""
    board = Board()
    tables = []
    for one in working.calculate_only(model, cases):
        variants = _variants(model, one.case)
        for number, (title, own, solved) in enumerate(variants, 1):
            if len(cases) > 1:
                title = say("figure.of_case", title=title, case=Term("case", one.case))
            _Diagrams(own, solved, f"{one.case}-{number}", title, states_loads=number == 1).draw(board, one.case)
        tables.append(_tables(model, one, variants))
    families: dict[str, list[Item]] = {}
    for number, figure in enumerate(board.finish().figures, 1):
        families.setdefault(figure.family, []).append(captioned(model, figure, str(number)))
    return [*map(tuple, families.values()), *tables]


def _in_one_picture(model: Model, cases: Sequence[str]) -> list[Sequence[Item]]:
    """Any frame but a dome, whose rafters can stand for it."""
    board = Board()
    tables = space_frames.joint_table(model)
    for one in working.calculate_only(model, cases):
        variants = _variants(model, one.case)
        of_case = [say("sheet.case", case=Term("case", one.case))] if len(cases) > 1 else []
        stated = len(board.tables)
        title = listed([say("space_frame.given", unit=model.units.length), *of_case], ". ")
        space_frames.SpaceFrame(model, one.case, board).draw_given(title)
        for number, (name, own, solved) in enumerate(variants, 1):
            titles = [name, *of_case] if len(variants) > 1 else of_case
            space_frames.SpaceFrame(own, one.case, board).draw_results(solved, f"{one.case}-{number}", titles)
        for loads in board.tables[stated:]:
            tables.append(loads._replace(id=f"{loads.id}-{one.case}", title=listed([loads.title, *of_case], ". ")))
        tables += space_frames.result_tables(model, one.case, variants[-1].solved)
        if len(variants) > 1 or one.printed or one.measured:
            tables += _tables(model, one, variants)
    figures = [captioned(model, figure, str(number)) for number, figure in enumerate(board.finish().figures, 1)]
    return [*([figure] for figure in figures), *([table] for table in tables)]


def _variants(model: Model, case: str) -> list[_Variant]:
    """Pinned, then as the model's plate asks, then as built."""
    variants = []
    for name, stiff_groups in ((say("figure.pinned"), ()), *model.settings.beside):
        with suppress(MechanismError), warnings.catch_warnings():  # without its stiff joints it may not stand
            warnings.simplefilter("ignore")
            changed = _stiff_in(model, stiff_groups)
            variants.append(_Variant(name, changed, solve_model(changed, [case])[case]))
    as_built = solve_model(model, [case])
    return [*variants, _Variant(say("figure.as_built"), model, as_built[case])]


def _stiff_in(model: Model, groups: Collection[str]) -> Model:
    """The model in which only these groups of bars resist bending."""
    truss = truss_of(model)
    sections = dict(truss.sections)
    for name, section in truss.sections.items():
        if name not in groups:
            sections[name] = section._replace(inertia=0, weak_inertia=0, torsion=0)
    return replace(model, structure=replace(truss, sections=sections))


class _Diagrams:
    """The moments of one variant: on the whole structure, and on a dome's first rafters in true shape."""

    def __init__(self, model: Model, solved: CaseSolution, family: str, title: Words, states_loads: bool) -> None:
        self._states_loads = states_loads  # once is enough, and their sizes would hide the moments
        self._model = model
        self._truss = truss_of(model)
        self._solved = solved
        self._family = family
        self._title = title
        self._bent = space_frames.end_moments(self._truss, solved, "web", noise=0.0)
        self._largest = max((abs(moment) for ends in self._bent.values() for moment in ends), default=0.0)
        self._moment_per_length = 1.0
        if self._largest:
            typical = float(np.median([self._truss.length(bar) for bar in self._truss.bars]))
            self._moment_per_length = plane.round_number(self._largest / (_LONGEST_ORDINATE * typical))

    def draw(self, board: Board, case: str) -> None:
        if self._truss.dimension == 2:
            self._draw_plane_frame(board)
        else:
            self._draw_space_frame(board, case)
        dome = dome_of(self._truss)
        if dome and self._bent:
            self._draw_rafters(board, dome)

    def _begin(self, board: Board, title: Words, scale: Scale, *, can_be_read: bool) -> Sketch:
        figure = f"{scale.group}-{self._family}"
        reading = Reading("moment", self._moment_per_length) if can_be_read else None
        sketch = board.sketch(figure, title, scale, reading=reading)
        board.retitle(figure, title, self._family)
        return sketch

    def _draw_plane_frame(self, board: Board) -> None:
        sketch = self._begin(board, self._title, Scale("frame", "length"), can_be_read=self._largest > 0)
        self._draw_bars(sketch, space.plan, _LETTERED_ON_FRAME)

    def _draw_space_frame(self, board: Board, case: str) -> None:
        """A dome is only a picture: its ordinates are foreshortened, so they get no scale and no numbers."""
        sketch = self._begin(board, self._title, Scale("frame", "chart"), can_be_read=False)
        self._draw_bars(sketch, axonometric, lettered_from=math.inf)
        feet = self._feet_in_front()
        draw_supports(sketch, self._truss, axonometric, feet, with_holds=False)
        if self._bent:
            draw_joints(sketch, self._model, axonometric, feet)
        if self._states_loads:
            draw_loads(sketch, self._model, case, axonometric, "")
            return
        for joint, load in loads_of(self._truss, case).items():
            if seen := axonometric(load):
                sketch.add(Pointer(axonometric(self._truss.places[joint]), seen, Role.LOAD, short=True))

    def _feet_in_front(self) -> list[str]:
        """The bearings of the others would be seen through the dome, and hide its moments."""
        heights = {joint: axonometric(self._truss.places[joint]).imag for joint in self._truss.supports}
        middle = (min(heights.values()) + max(heights.values())) / 2
        return [joint for joint, height in heights.items() if height <= middle]

    def _draw_bars(self, sketch: Sketch, view: View, lettered_from: float) -> None:
        """With their moments. Where nothing is bent, the bars show the sense of their forces instead."""
        places = self._truss.places
        noise = _UNSTRESSED * max(map(abs, self._solved.bars.values()))
        for bar in self._truss.bars:
            force = self._solved.bars[bar.name]
            if bar in self._bent:
                role = Role.TRACE
            elif self._bent or abs(force) <= noise:
                role = Role.OUTLINE
            else:
                role = sense(force)
            sketch.line(view(places[bar.start]), view(places[bar.end]), role, subject=bar.name)
        for bar in self._bent:
            self._draw_ordinates(sketch, bar, view, lettered_from)

    def _draw_rafters(self, board: Board, dome: Dome) -> None:
        """Side by side, each in the hollow of the next."""
        title = join(self._title, ": ", say("figure.rafter_moments", unit=self._model.units.of("moment")))
        sketch = self._begin(board, title, Scale("rafters", "length"), can_be_read=True)
        pitch = _RAFTER_PITCH * abs(dome.meridian[-1] - dome.meridian[0])
        for side in range(_RAFTERS_SHOWN):
            view = partial(space.upright_view, dome.outward(side))
            shift = side * pitch - plane.dot(dome.centre, dome.outward(side))
            for storey in dome.storeys:
                self._draw_rafter(sketch, self._truss.bar[dome.rafter(storey, side)], view, shift)

    def _draw_rafter(self, sketch: Sketch, bar: Bar, view: View, shift: float) -> None:
        ends = {joint: view(self._truss.places[joint]) + shift for joint in (bar.start, bar.end)}
        sketch.line(ends[bar.start], ends[bar.end], Role.BAR, subject=bar.name)
        self._draw_ordinates(sketch, bar, view, _LETTERED_ON_RAFTER, shift)
        for joint, at in ends.items():
            sketch.spot(at, named(joint), joint, toward=_LOWER_LEFT)

    def _draw_ordinates(self, sketch: Sketch, bar: Bar, view: View, lettered_from: float, shift: float = 0.0) -> None:
        """The moments stand on the side that they stretch."""
        joints = (bar.start, bar.end)
        moments = self._bent.get(bar, (0.0, 0.0))
        up = view(space_frames.web_direction(self._truss, bar))
        feet = [view(self._truss.places[joint]) + shift for joint in joints]
        tips = [foot + moment / self._moment_per_length * up for foot, moment in zip(feet, moments, strict=True)]
        paint_diagram(sketch, feet, tips, Role.RAY, bar.name)
        for joint, tip, moment in zip(joints, tips, moments, strict=True):
            if abs(moment) > lettered_from * self._largest:
                _letter_moment(sketch, joint, moment, tip, up)


def _letter_moment(sketch: Sketch, joint: str, moment: float, tip: Point, up: Point) -> None:
    """Once, where it goes on unchanged through a joint."""
    subject = f"{joint} {moment:.3g}"
    if any(isinstance(entry.mark, Spot) and entry.mark.subject == subject for entry in sketch.entries):
        return
    number = Number(moment, decimals_for(abs(moment), digits=3), signed=True)
    sketch.add(Spot(tip, number, subject, bare=True, toward=moment * up))


def _listed_names(model: Model, one: working.Worked) -> list[str]:
    """What is printed or was measured; or else the bars with the largest forces, in the model's order."""
    names = [name for name in one.analytic if name in one.printed or name in one.measured]
    if names:
        return names
    bars = truss_of(model).bar
    by_force = sorted(bars, key=lambda name: -round(abs(one.analytic[name]), 9))
    largest = set(by_force[:_LISTED])
    return [name for name in bars if name in largest]


def _tables(model: Model, one: working.Worked, variants: Sequence[_Variant]) -> list[Table]:
    """The bars' forces stand apart, as their names are short and they share one unit."""
    columns: list[_Column] = [(name, solved.flat()) for name, _, solved in variants]
    if one.printed:
        columns.append((say("table.printed"), one.printed))
    if one.measured:
        columns.append((say("table.measured"), one.measured))
    names = _listed_names(model, one)[:MOST_ROWS]
    bars = [name for name in names if name in truss_of(model).bar]
    others = [name for name in names if name not in bars]
    tables = []
    if bars:
        tables.append(_bar_table(model, one, bars, columns))
    if others:
        table = _other_table(model, one.case, others, columns)
        tables.append(table if bars else table._replace(id=f"results-{one.case}"))
    return tables


def _bar_table(model: Model, one: working.Worked, bars: Sequence[str], columns: Sequence[_Column]) -> Table:
    decimals = decimals_of(one.analytic[bar] for bar in bars)
    rows = tuple(
        Row((Cell(named(bar)), *(figure_cell(values.get(bar), decimals) for _, values in columns)), bar) for bar in bars
    )
    title = say("forces.of_case", unit=model.units.force, case=Term("case", one.case))
    heads = (say("work.bar"), *(head for head, _ in columns))
    return Table(f"results-{one.case}", title, heads, "l" + "r" * len(columns), rows)


def _other_table(model: Model, case: str, names: Sequence[str], columns: Sequence[_Column]) -> Table:
    """Each number has its own decimals: a pinned structure may sag a thousand times as far as a stiff one."""
    rows = []
    for name in names:
        unit = model.units.of(kind_of(name).replace("displacement", "length"))
        numbers = (Number(values[name], signed=True) if name in values else "" for _, values in columns)
        rows.append(Row.of(result_name(name), unit, *numbers, subject=name))
    heads = (say("table.name"), say("table.unit"), *(head for head, _ in columns))
    title = say("figure.of_case", title=say("table.results"), case=Term("case", case))
    return Table(f"other-results-{case}", title, heads, "ll" + "r" * len(columns), tuple(rows))


def _laws(laws: Mapping[str, float]) -> Table:
    rows = tuple(Row.of(say(f"law.{kind}"), Number(factor)) for kind, factor in laws.items())
    return Table("laws", say("table.laws"), (say("table.quantity"), say("table.factor")), "lr", rows)
