"""The course of the construction: loads, pole, funicular, closing lines, and then what is read from them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, GIVEN, LENGTH, Layout, Sequel, Sign
from graphostatik.board.marks import Link, points_of
from graphostatik.board.measures import by_inspection
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views import beam_diagrams, beam_view, span_loads
from graphostatik.draughting.views.beam_diagrams import BEAM, FIGURE, FORCES, MOMENTS, begin_diagram
from graphostatik.draughting.views.imposed import enter_no_forces
from graphostatik.methods.funicular.beam import closing, loading, poles, polygon, readings
from graphostatik.methods.funicular.beam.along import PLAN, Along
from graphostatik.methods.funicular.beam.loading import Load
from graphostatik.model.model import Model
from graphostatik.model.plane.beam import Beam
from graphostatik.model.units import Units
from graphostatik.wording import Number, Symbol, Words, Working, join, listed, named, say

FUNICULAR = Sequel("funicular", say("figure.closed_funicular"))
_DIAGRAMS = Sequel("diagrams", say("figure.inner_forces"))
_LEAST_BY_SPANS = (BEAM.least_size, BEAM.least_size, 130.0, 165.0)  # millimetres of beam; the last for any more
_LOAD_LINE = FORCE._replace(least_size=36.0)
_FAR_POLE = FORCE._replace(least_size=60.0)  # of a cantilever, whose polygon is wider than high
_MOST_ON_ONE_PAGE = 4  # loads and strips
_MOST_WITH_SLOPES = 2  # where the shears slope through zero, and a low diagram would not show the place
_DEEP = 0.26  # of the beam's length: such a funicular leaves its diagrams no room on the page
_MOST_SIZES = 12  # of strips that are listed under the force polygon


class Closed(NamedTuple):
    funicular: polygon.Funicular
    spans: list[closing.Span]
    along: Along


def construct(model: Model, case: str, board: Board) -> None:
    beam = model.structure_as(Beam)
    units = model.units
    title = beam_diagrams.title_of(beam, case)
    if beam.loads[case].only_imposes:
        draw_unloaded(model, case, board)
        return
    is_cantilever = len(beam.restraints) == 1
    least_size = _LEAST_BY_SPANS[: len(beam.restraints)][-1]
    structure = board.sketch(FIGURE, title, BEAM._replace(least_size=least_size))
    space = board.sketch(FIGURE, title, LENGTH, place="below", sequel=FUNICULAR)
    plan = board.sketch(PLAN, say("figure.force_polygon"), _FAR_POLE if is_cantilever else _LOAD_LINE)
    funicular, spans, along = close_funicular(model, case, structure, space, plan)
    is_tall = beam.has_normal_force(case) or bool(beam.hinges) or _overhangs(beam) or _is_deep(funicular)
    sequel = _DIAGRAMS._replace(is_overleaf=is_tall or _is_crowded(beam, case))
    moments = begin_diagram(board, title, MOMENTS, units.of("moment"), sequel)
    shears = begin_diagram(board, title, FORCES, units.force)
    if sequel.is_overleaf:
        give_verticals(space, beam, case)
    reader = readings.Reader(beam, case, funicular, spans, space, plan, model.printed)
    reader.read_moments(moments, model.notation.moment_way)
    beam_diagrams.letter_places(moments, beam, case, model.notation.moment_way, units.length)
    reader.read_shears(shears)
    board.tabulate(Layout.LIST, Sign(say("note.beam_shear_sign")), Sign(say("note.beam_places"), r"^[MQ][.(]"))
    if beam.has_normal_force(case):
        board.tabulate(Layout.LIST, Sign(say("note.tension")))
        normals = beam_diagrams.begin_normal_forces(board, title, beam, case, units.force)
        reader.read_normal_forces(normals, along)
    beam_diagrams.enter_hinge_forces(board, beam, case)
    beam_diagrams.list_extremes(board, beam, case)
    beam_view.draw_reactions(structure, beam)


def _overhangs(beam: Beam) -> bool:
    """Then both diagrams reach to either side of their bases, and on one page the lesser parts would be slivers."""
    return any(0 < support.at < beam.length for support in beam.restraints.values())


def _is_deep(funicular: polygon.Funicular) -> bool:
    heights = [point.imag for field in funicular.fields for point in (field.start, field.corner, field.end)]
    return max(heights) - min(heights) > _DEEP * funicular.places[-1]


def _is_crowded(beam: Beam, case: str) -> bool:
    """Whether its funicular and its force polygon need a page to themselves."""
    loads = loading.single_loads(beam.loads[case], beam.stations(case))
    has_slopes = len(beam.restraints) > 1 and any(load.is_strip for load in loads)
    return len(loads) + len(beam.hinges) > (_MOST_WITH_SLOPES if has_slopes else _MOST_ON_ONE_PAGE)


def give_verticals(space: Sketch, beam: Beam, case: str) -> None:
    """For a worksheet on which no diagram stands under the funicular."""
    lowest = min((point.imag for entry in space.entries for point in points_of(entry.mark)), default=0.0)
    for x in beam.stations(case):
        space.add(Link(complex(x, lowest), 1, complex(x)), GIVEN, GIVEN + 1)


def draw_unloaded(model: Model, case: str, board: Board) -> None:
    """Under settlements and strains alone, which give no funicular."""
    beam = model.structure_as(Beam)
    structure = board.sketch(FIGURE, say("figure.unloaded_beam"), LENGTH)
    beam_view.draw_beam(structure, FIGURE, beam, case, model.units)
    enter_no_forces(board, beam.supports)
    for name, *_ in beam.readings(case):
        board.repeat(name, by_inspection(), "moment" if name.startswith("M") else "force")


def close_funicular(model: Model, case: str, structure: Sketch, space: Sketch, plan: Sketch) -> Closed:
    """From the beam and its loads as far as the reactions."""
    beam = model.structure_as(Beam)
    units = model.units
    board = structure.board
    board.retitle(PLAN, say("figure.force_polygon"), family=FUNICULAR.id)
    places = list(loading.strip_edges(beam.loads[case], beam.stations(case)))
    upright = loading.single_loads(beam.loads[case], places)
    strips = [load for load in upright if load.is_strip]
    beam_view.draw_beam(structure, FIGURE, beam, case, units, [strip.x for strip in strips])

    along = Along(board, beam, case, units.force, sum(abs(load.size) for load in upright))
    loads = loading.single_loads(beam.loads[case], places, along.resolve_loads())
    rough = partial(_greatest_moment, beam, case, places, loads)
    chosen = poles.choose_poles(board, beam, case, loads, model.settings.pole, rough)
    pole_distance = join(Number(abs(chosen[0.0].real)), " ", units.force)
    task = "step.task_beam_along" if beam.has_normal_force(case) else "step.task_beam"
    board.set_task(say(task, distance=pole_distance))

    _draw_strips(structure, beam, case, strips, units.force)
    rays = polygon.draw_load_line(plan, loads, chosen, pole_distance)
    if len(chosen) > 1:
        structure.write_under(_on_poles(beam, chosen), GIVEN)
    funicular = polygon.draw_funicular(space, beam, case, places, loads, rays, units)
    spans = closing.close(space, plan, beam, case, funicular)
    for name in (name for name in beam.supports if name not in beam.bearers):
        board.repeat(f"{name}.x", by_inspection())
        board.repeat(f"{name}.y", by_inspection())
    if beam.has_normal_force(case):
        along.resolve_rollers()
        along.close()
    return Closed(funicular, spans, along)


def _on_poles(beam: Beam, chosen: poles.Poles) -> Words:
    supports = {own.at: named(name) for name, own in beam.restraints.items()}
    later = list(enumerate(chosen, 1))[1:]
    changes = (say("figure.beam_next_pole", pole=Symbol(f"O{number}"), support=supports[x]) for number, x in later)
    return say("figure.beam_poles", changes=listed(changes))


def _greatest_moment(
    beam: Beam, case: str, places: Sequence[float], loads: Sequence[Load], trial: poles.Poles
) -> float:
    """In size, as a rough funicular from this pole shows it."""
    board = Board(inked=False)
    space = board.scrap(LENGTH)
    plan = board.scrap(FORCE)
    rays = polygon.draw_load_line(plan, loads, trial, "")
    funicular = polygon.draw_funicular(space, beam, case, places, loads, rays, Units())
    spans = closing.close(space, plan, beam, case, funicular)
    return max(abs(tip.imag) for tip in readings.Reader(beam, case, funicular, spans, space, plan, {}).moment_curve())


def _draw_strips(structure: Sketch, beam: Beam, case: str, strips: Sequence[Load], unit: str) -> None:
    if not strips:
        return
    board = structure.board
    board.step(say("step.beam_tapering_strips" if any(strip.taper for strip in strips) else "step.beam_strips"))
    for strip in strips:
        span_loads.draw_strip(structure, beam, case, (strip.start, strip.end), strip.x, strip.name)
    _list_sizes(board, strips, unit)


def _list_sizes(board: Board, strips: Sequence[Load], unit: str) -> None:
    if len(strips) <= _MOST_SIZES:
        sizes = listed((join(strip.name, " = ", Working(strip.size), " ", unit) for strip in strips), "; ")
        board.write_under(PLAN, say("figure.beam_strips" if len(strips) > 1 else "figure.beam_strip", sizes=sizes))
