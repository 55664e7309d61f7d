"""The funicular of any plane forces: their resultant, their reactions, or a line through given points."""

from __future__ import annotations

from dataclasses import replace

from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH
from graphostatik.board.sketch import Sketch
from graphostatik.draughting import held_bodies
from graphostatik.draughting.forces.starts import mark_start
from graphostatik.draughting.views.body_supports import slanting_lines
from graphostatik.draughting.views.body_view import begin, give_lines_of_action
from graphostatik.draughting.views.frame_view import draw_bare_frame
from graphostatik.draughting.views.imposed import draw_imposed, enter_no_forces
from graphostatik.errors import warn
from graphostatik.methods.funicular import resultant, supported, through_points, two_lines
from graphostatik.methods.funicular.curve import construction as curve
from graphostatik.model.model import Model
from graphostatik.model.plane.body import Body
from graphostatik.wording import listed, named, say


def construct(model: Model, case: str, board: Board) -> None:
    body = model.structure_as(Body)
    if body.frame and body.frame.frame_loads_of(case).imposes and not body.forces(case) and case not in body.spreads:
        enter_no_forces(board, body.frame.supports)
        space = board.sketch("forces", say("figure.frame", unit=model.units.length), LENGTH)
        draw_bare_frame(space, replace(model, structure=body.frame))
    else:
        space = _construct(model, body, case, board)
    if body.frame:
        draw_imposed(space, body.frame, case, model.units)


def _construct(model: Model, body: Body, case: str, board: Board) -> Sketch:
    """Returns the sketch of the structure."""
    pole = model.settings.pole
    if body.through and pole is not None:
        warn("the funicular's points fix its pole, so the pole that is given is not used.")
    if body.two_lines and pole is not None:
        warn("forces at one point need no funicular, so no pole is used.")
    if case in body.spreads:
        return curve.construct(body, case, board, model.units, model.shows_provenance)
    diagrams, forces = begin(body, case, board, model.units, [axis.through for axis in body.sections.values()])
    if gathered := sorted(forces.keys() & body.resultants.get(case, ())):
        names = listed(forces[name].label or named(name) for name in gathered)
        diagrams.space.write_under(say("figure.as_resultants", loads=names), GIVEN)
        board.remarks.append(say("note.as_resultants"))
    if body.through:
        through_points.construct(diagrams, body, case, forces, model.units)
    elif body.two_lines:
        two_lines.construct(diagrams, body.two_lines, list(forces.values()))
    elif body.supports and pole is None and held_bodies.needs_no_closing_line(diagrams, body, list(forces.values())):
        held_bodies.balance(diagrams, body, list(forces.values()))
    elif body.supports:
        supported.construct(diagrams, body, list(forces.values()), pole)
    else:
        resultant.construct(diagrams, body, list(forces.values()), pole, model.units)
    if not body.through:
        give_lines_of_action(diagrams.space, [*forces.values(), *slanting_lines(body)])
    mark_start(diagrams.plan)
    return diagrams.space
