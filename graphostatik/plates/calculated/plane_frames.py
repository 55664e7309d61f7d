"""The plate of a plane frame that is calculated: the frame with its loads and reactions, and its three diagrams."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, pairwise

from graphostatik.analysis.frames.plane_frames import BarState, FrameSolver
from graphostatik.analysis.solution import CaseSolution
from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Construction
from graphostatik.draughting.views.frame_diagrams import draw_diagrams
from graphostatik.draughting.views.frame_stations import Station
from graphostatik.draughting.views.frame_view import draw_frame
from graphostatik.draughting.views.stiffness import bar_stiffnesses
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import reaction_names
from graphostatik.plates.composition import Composition, captioned, chapter_of, subtitle_of
from graphostatik.plates.tables.results import calculated_results
from graphostatik.sheet.layout.sheets import Item
from graphostatik.wording import Number, Term, Words, join, listed, say

_CUTS = 12  # between two stations, under a distributed load


def compose_frame_forces(model: Model, cases: Sequence[str], paper: str | None) -> Composition:
    """On a given paper each load case has a page of its own."""
    solver = FrameSolver(truss_of(model))
    numbers = count(1)
    chapters = []
    for batch in [[case] for case in cases] if paper else [cases]:
        groups: list[list[Item]] = []
        basis = _basis(model, solver.degree)
        signs: list[Words] = [say("note.tension"), say("note.reaction_signs")]
        senses = [say("note.fixing_sense")] if truss_of(model).clamped else []
        for case in batch:
            drawn, tables = calculated_results(model, case, _drawn(model, case, *solver.solved(case)))
            for figure in drawn.figures:
                if len(cases) > 1:
                    title = say("figure.of_case", title=figure.title, case=Term("case", case))
                    figure = figure._replace(id=f"{figure.id}-{case}", title=title)
                groups.append([captioned(model, figure, str(next(numbers)))])
            for table in tables:
                if len(cases) > 1:
                    table = table._replace(id=f"{table.id}-{case}", title=join(table.title, ": ", Term("case", case)))
                groups.append([table])
            signs += [remark for remark in drawn.remarks if remark not in signs]
        subtitle = subtitle_of(model, say("sheet.frame_calculated"), as_designed=False)
        chapter = chapter_of(model, groups, subtitle)
        heading = chapter.heading._replace(
            findings=(listed([*_degree(solver.degree), *basis], " "), listed(signs, " ")),
            task=listed([say("task.frame"), *basis], " "),
            conventions=listed([*signs, *senses], " "),
        )
        chapters.append(chapter._replace(heading=heading))
    return Composition(tuple(chapters), paper)


def _degree(degree: int) -> list[Words]:
    return [say("note.frame_calculated", degree=Number(degree))] if degree else []


def _basis(model: Model, degree: int) -> list[Words]:
    """What the forces of an indeterminate frame depend on."""
    if not degree:
        return []
    truss = truss_of(model)
    return [bar_stiffnesses(truss, model.units) if truss.has_all_sections else say("note.frame_equal_stiffness")]


def _drawn(model: Model, case: str, solved: CaseSolution, states: dict[str, BarState]) -> Construction:
    truss = truss_of(model)
    board = Board()
    board.step(say("sheet.frame_calculated"))  # so that a worksheet leaves its results out
    values = solved.flat()
    for name in (*(bar for bar in truss.bar if bar not in truss.bending), *_reactions(model)):
        board.record(name, values[name], _kind_of(name))
    for name in values.keys() - board.findings.keys():  # for the diagrams
        board.repeat(name, values[name], _kind_of(name))
    draw_frame(board.sketch("frame", say("figure.frame", unit=model.units.length), LENGTH), model, case)
    stations = {name: list(_stations(own)) for name, own in states.items() if name in truss.bending}
    draw_diagrams(board, model, case, stations)
    return board.finish()


def _kind_of(result: str) -> str:
    if result.endswith(".at"):
        return "length"
    return "moment" if result.endswith(".moment") or ".M" in result else "force"


def _reactions(model: Model) -> Iterator[str]:
    truss = truss_of(model)
    for joint in truss.supports:
        yield from reaction_names(joint, 2)
        if joint in truss.clamped:
            yield f"{joint}.moment"


def _stations(state: BarState) -> Iterator[Station]:
    bar, start, _ = state
    peaks = list(bar.turning_places(start))
    for low, high in pairwise(bar.loads.stations(bar.length)):
        cuts = _CUTS if bar.loads.spreads else 1
        between = [low + (high - low) * number / cuts for number in range(1, cuts)]
        for at in sorted([low, *between, *(peak for peak in peaks if low < peak < high), high]):
            inner = bar.inner(start, at, beyond=at == low)
            yield Station(at, inner.normal, inner.shear, inner.moment, is_peak=at in peaks)
