"""The course of the construction: the moments by a first funicular, and the deflections by a second."""

from __future__ import annotations

from dataclasses import replace

from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, GIVEN, LENGTH, Scale, Sequel
from graphostatik.board.sketch import Sketch
from graphostatik.draughting import plausibility
from graphostatik.draughting.views import beam_view
from graphostatik.draughting.views.beam_diagrams import FIGURE, MOMENTS, begin_diagram
from graphostatik.draughting.views.stiffness import bending_stiffness, stepped_stiffnesses
from graphostatik.errors import MethodError
from graphostatik.methods.elastic_line import drawing, polygon, straight
from graphostatik.methods.elastic_line.readings import Reader
from graphostatik.methods.elastic_line.strips import MomentArea, MomentStrip
from graphostatik.methods.elastic_line.weights import Weight, gather
from graphostatik.methods.funicular.beam import readings
from graphostatik.methods.funicular.beam.along import PLAN
from graphostatik.methods.funicular.beam.construction import (
    FUNICULAR,
    close_funicular,
    draw_unloaded,
    give_verticals,
)
from graphostatik.methods.funicular.beam.polygon import give_start
from graphostatik.model.model import Model
from graphostatik.model.plane.beam import Beam
from graphostatik.model.units import Units
from graphostatik.plane import DOWN
from graphostatik.problems.deflection_places import GREATEST
from graphostatik.wording import Number, join, listed, named, say

_BEAM = LENGTH._replace(least_size=105.0)
_DEFLECTIONS = Scale("deflections", "displacement", letter="w")
_WEIGHTS = "weights"  # the figure
_MOMENT_AREA = Sequel("moment-area", say("figure.elastic_area"), is_overleaf=True)
_LEVEL_BASE = Sequel("deflections", say("figure.elastic_line"))


def construct(model: Model, case: str, board: Board) -> None:
    """
    >>> import graphostatik as gs
    >>> board = Board()
    >>> construct(gs.load("elastic-line"), "main", board)
    >>> str(board.finish().findings["φ(0)"].found)
    'drawn'
    """
    beam = model.structure_as(Beam)
    _refuse_without_stiffness(beam)
    units = model.units
    if beam.loads[case].only_imposes:
        draw_unloaded(model, case, board)
        straight.construct(beam, case, board, units.fine("displacement"))
        return
    strips, weights, first_pole = _moment_area(model, beam, case, board)
    beam = _sunk_on_springs(beam, case, board)
    if not weights:
        if not beam.loads[case].imposes:
            raise MethodError(
                f'load case "{case}" bends the beam nowhere, and nothing moves. Load it off its supports.'
            )
        straight.construct(beam, case, board, units.fine("displacement"))
        return
    pole = polygon.choose_pole(board, beam, case, strips)
    of_slopes = units.fine("slope")
    of_deflections = units.fine("displacement")
    first = join(Number(first_pole), " ", units.force)
    second = join(Number(of_slopes.factor * pole.real), " ", of_slopes.name)
    board.set_task(say("task.elastic_line", first=first, second=second))

    title = say("figure.elastic_weights")
    plan = board.sketch(_WEIGHTS, title, polygon.scale_for(strips, pole))
    board.retitle(_WEIGHTS, title, family=_MOMENT_AREA.id)
    levels = polygon.lay_off_weights(plan, strips)
    drawing.draw_weights(plan, weights, levels, pole, of_slopes)
    space = board.sketch(FIGURE, "", LENGTH, place="below")
    board.step(say("step.elastic_sides"))
    funicular = polygon.funicular(space, strips, levels, pole)
    drawing.draw_sides(space, funicular, weights)
    drawing.draw_curve(space, funicular)
    pieces = polygon.close(space, beam, case, funicular)
    drawing.draw_closing(space, beam, case, funicular, pieces)
    give_start(space)

    reader = Reader(space, plan, beam, case, funicular, pieces)
    reader.read_slopes()
    diagram = begin_diagram(board, "", _DEFLECTIONS, of_deflections.name, _LEVEL_BASE)
    reader.read_deflections(diagram, of_deflections)
    board.remarks.append(say("note.bending_only"))
    _doubt(board, beam, units)


def _sunk_on_springs(beam: Beam, case: str, board: Board) -> Beam:
    """Once its reaction is drawn, a spring's travel is one more settlement."""
    loads = beam.loads[case]
    moves = dict(loads.settlements)
    for name, support in beam.supports.items():
        if support.spring:
            board.step(say("step.spring_travel", joint=named(name)), name)
            moves[name] = moves.get(name, 0j) + float(board.findings[f"{name}.y"].value) / support.spring * DOWN
    return replace(beam, loads={case: loads._replace(settlements=moves)})


def _doubt(board: Board, beam: Beam, units: Units) -> None:
    assert beam.section is not None
    stoutest = max([beam.section.inertia, *(inertia for _, _, inertia in beam.inertias)])
    plausibility.doubt_inertia(board, stoutest, beam.length, units)
    plausibility.doubt_displacement(board, abs(board.findings[GREATEST].value), beam.length)


def _refuse_without_stiffness(beam: Beam) -> None:
    if beam.section is None:
        raise MethodError(
            "the elastic line depends on how stiff the beam is, and the model does not say. Add [sections] with E "
            'and I, such as sections = { length = "cm", E = 21000, I = 8360 } above the first table.'
        )


def _moment_area(model: Model, beam: Beam, case: str, board: Board) -> tuple[list[MomentStrip], list[Weight], float]:
    """Its strips, their weights, and the pole distance of the loads' funicular."""
    units = model.units
    title = say("figure.elastic_beam")
    structure = board.sketch(FIGURE, title, _BEAM)
    space = board.sketch(FIGURE, title, LENGTH, place="below", sequel=FUNICULAR)
    moments = begin_diagram(board, title, MOMENTS, units.of("moment"), _MOMENT_AREA)
    plan = board.sketch(PLAN, say("figure.force_polygon"), FORCE)
    funicular, spans, _ = close_funicular(model, case, structure, space, plan)
    give_verticals(space, beam, case)
    way = model.notation.moment_way
    readings.Reader(beam, case, funicular, spans, space, plan, model.printed).read_moments(moments, way)
    beam_view.draw_reactions(structure, beam)
    _state_stiffness(structure, beam, units)
    in_a_book = {name for values in model.printed.values() for name in values}
    reactions = {f"{name}.{part}" for name in beam.supports for part in ("x", "y", "moment")}
    for name in board.findings.keys() - in_a_book - reactions:  # the moments stand on their diagram
        board.findings[name] = board.findings[name]._replace(repeated=True)

    strips = MomentArea(space, beam, funicular, spans).strips(case)
    weights = gather(board, beam, strips) if any(strip.weight for strip in strips) else []
    if weights:
        drawing.draw_strips(moments, strips, weights, way)
    else:
        moments.entries.clear()  # it would be a bare base line, under a caption and with a scale
        board.add_to_step(board.now, say("note.straight_pieces"))
    return strips, weights, abs(funicular.pole_distance)


def _state_stiffness(structure: Sketch, beam: Beam, units: Units) -> None:
    section = beam.section
    assert section is not None
    statements = [bending_stiffness(section.modulus * section.inertia, units), *stepped_stiffnesses(beam, units)]
    structure.write_under(listed(statements, "; "), GIVEN)
