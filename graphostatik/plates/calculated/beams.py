"""The plate of a beam that is calculated: the beam with its loads and reactions, and its diagrams under it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, pairwise

from graphostatik.analysis.frames import beams
from graphostatik.analysis.frames.beams import BalancedBeam
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Construction
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views import beam_diagrams, beam_view
from graphostatik.draughting.views.beam_diagrams import BEAM, FIGURE, FORCES, MOMENTS, Ordinate, begin_diagram
from graphostatik.draughting.views.stiffness import stepped_stiffnesses, stiffnesses
from graphostatik.model.model import Model
from graphostatik.model.plane.beam import Beam
from graphostatik.model.units import Units
from graphostatik.plates.composition import Composition, captioned, chapter_of, notes_for, subtitle_of
from graphostatik.plates.tables.results import calculated_results
from graphostatik.sheet.layout.sheets import Chapter, Item
from graphostatik.wording import Term, Words, join, listed, say
from graphostatik.wording.provenance import provenance

_CUTS = 24  # between two stations, under a distributed load
_LEAST_HEIGHT = 28.0  # millimetres, of a diagram: a long beam would else take the width and leave it flat
_ROUNDING = 1e-9  # of the largest force


def compose_beam_forces(model: Model, beam: Beam, cases: Sequence[str], paper: str | None) -> Composition:
    """Each load case has a page of its own."""
    beams.refuse_mechanism(beam)
    numbers = count(1)
    return Composition(tuple(_chapter(model, beam, case, numbers, len(cases) > 1) for case in cases), paper)


def _chapter(model: Model, beam: Beam, case: str, numbers: Iterator[int], is_one_of_many: bool) -> Chapter:
    drawn, results = calculated_results(model, case, _drawn(beam, case, model.units, model.notation.moment_way))
    ending = f"-{case}" if is_one_of_many else ""
    (figure,) = drawn.figures
    groups: list[list[Item]] = [[captioned(model, figure._replace(id=figure.id + ending), str(next(numbers)))]]
    tables = (*drawn.tables, *results)
    groups += [[table._replace(id=table.id + ending)] for table in tables]
    subtitle: Words = say("sheet.beam_calculated")
    if model.cases != ("main",):
        subtitle = join(subtitle, " · ", say("sheet.case", case=Term("case", case)))
    chapter = chapter_of(model, groups, subtitle_of(model, subtitle, as_designed=False))
    signs = [say("note.reaction_signs"), say("note.sagging"), say("note.beam_shear_sign"), say("note.beam_places")]
    senses = [say("note.fixing_sense")] if any(support.holds_turn for support in beam.supports.values()) else []
    if beam.has_normal_force(case):
        signs.append(say("note.tension"))
    basis = beams.basis(beam)
    heading = chapter.heading._replace(
        findings=notes_for(model, [listed([*basis, provenance(say("note.beam_calculated")), *signs], " ")]),
        task=listed([say("step.task_beam_calculated"), *basis], " "),
        conventions=listed([*signs, *senses], " "),
    )
    return chapter._replace(heading=heading)


def _drawn(beam: Beam, case: str, units: Units, way: int) -> Construction:
    board = Board()
    title = beam_diagrams.title_of(beam, case)
    structure = board.sketch(FIGURE, title, BEAM)
    beam_view.draw_beam(structure, FIGURE, beam, case, units)
    _state_stiffness(structure, beam, case, units)
    board.step(say("note.beam_calculated"))
    state = beams.balanced(beam, case)
    values = beams.results(beam, case, state).flat()
    places = {name: values.pop(name) for name in list(values) if name.endswith(".at")}
    kinds = {name: "moment" if name.endswith(".moment") or _is_moment(name) else "force" for name in values}
    noise = _ROUNDING * max(abs(values[name]) / (beam.length if kinds[name] == "moment" else 1) for name in values)
    on_diagrams = {reading.name for reading in beam.readings(case)} if beam_diagrams.has_room(beam, case) else set()
    on_diagrams |= {peak.name for peak in beam.moment_peaks(case)} - {"M.max", "M.min"}
    for name, value in values.items():
        is_nil = abs(value) <= noise * (beam.length if kinds[name] == "moment" else 1)
        enter = board.repeat if name in on_diagrams or (is_nil and not name.endswith(".y")) else board.record
        enter(name, value, kinds[name])
        if f"{name}.at" in places:
            enter(f"{name}.at", places[f"{name}.at"], "length")
    beam_diagrams.enter_hinge_forces(board, beam, case)
    beam_diagrams.list_extremes(board, beam, case)
    beam_view.draw_reactions(structure, beam)
    moments = begin_diagram(board, title, MOMENTS._replace(least_size=_LEAST_HEIGHT), units.of("moment"))
    _draw_moments(moments, beam, case, state, noise * beam.length, way, units)
    shears = begin_diagram(board, title, FORCES._replace(least_size=_LEAST_HEIGHT), units.force)
    curve = [complex(x, state.shear(x, side)) for x, side in _cuts(beam, case)]
    beam_diagrams.draw_forces(shears, beam, case, "Q", curve, noise, parts_above=2)
    if beam.has_normal_force(case):
        normals = beam_diagrams.begin_normal_forces(board, title, beam, case, units.force)
        beam_diagrams.draw_normal_forces(normals, beam, case, lambda x: state.inner(x, 1).normal, noise)
    return board.finish()


def _is_moment(name: str) -> bool:
    return name.startswith(("M(", "M.max(", "M.min(")) or name in ("M.max", "M.min")


def _state_stiffness(sketch: Sketch, beam: Beam, case: str, units: Units) -> None:
    """Where the forces could not be found without it."""
    steps = list(stepped_stiffnesses(beam, units)) if beam.degree else []
    bends = bool(steps or beam.loads[case].settlements) or beam.has_slanting_roller or beam.has_spring
    stretches = beam.has_slanting_roller or beam.is_constrained(case)
    usual = stiffnesses(beam.section, units, bends=bends, stretches=stretches) if beam.section else ()
    for words in (*usual, *steps):
        sketch.write_under(words, GIVEN)


def _cuts(beam: Beam, case: str) -> Iterator[tuple[float, int]]:
    """Each as a place, and the side of it."""
    for start, end in pairwise(beam.stations(case)):
        pieces = _CUTS if beam.loads[case].is_spread_over((start + end) / 2) else 1
        yield from ((start + (end - start) * number / pieces, 1) for number in range(pieces))
        yield end, -1


def _draw_moments(
    diagram: Sketch, beam: Beam, case: str, state: BalancedBeam, noise: float, way: int, units: Units
) -> None:
    curve = [complex(x, -state.moment(x, side)) for x, side in _cuts(beam, case)]
    stations = beam.stations(case)
    moments = [Ordinate(x, name) for name, x, _ in beam.readings(case) if _is_moment(name)]
    for x in state.turning_places():
        is_between = min(abs(x - station) for station in stations) > _ROUNDING * beam.length
        if is_between and (peak := beam_diagrams.peak_at(diagram.board, beam, case, x, state.moment(x, 1), noise)):
            moments.append(peak)
    beam_diagrams.draw_moments(diagram, beam, case, curve, moments, noise, way)
    beam_diagrams.letter_places(diagram, beam, case, way, units.length)
