"""Forces balanced along the three lines in which a body is held, by Culmann's auxiliary line (Landsberg, Art. 175)."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.board.board import Board
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.draughting.forces.reactions import held_lines, pairing_at_pin, read_reactions, show_reactions
from graphostatik.draughting.forces.three_lines import Side, along_line_and_hinge, along_three_lines
from graphostatik.draughting.views.body_view import begin
from graphostatik.errors import MethodError
from graphostatik.model.model import Model
from graphostatik.model.plane.body import Body
from graphostatik.wording import listed, named, say


def construct(model: Model, case: str, board: Board) -> None:
    body = model.structure_as(Body)
    if not body.supports:
        raise MethodError("Culmann's method needs three lines: give them as [supports], or use funicular.")
    diagrams, forces = begin(body, case, board, model.units)
    board.retitle("forces", say("figure.three_lines"))
    board.set_task(say("step.task_three_lines", supports=listed(map(named, body.supports))))
    found = read_reactions(diagrams.plan, _sides(diagrams, body, list(forces.values())))
    show_reactions(diagrams, body, found)


def _sides(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> dict[str, Side]:
    """Each reaction's side of the force polygon. At a pin two of the lines meet, and it is itself the point m."""
    held = held_lines(body)
    names = [name for name, _ in held]
    lines = [line for _, line in held]
    at_pin = pairing_at_pin(names)
    if at_pin is None:
        sides = along_three_lines(diagrams, forces, lines, [named(name) for name in names])
        return dict(zip(names, sides, strict=True))
    first, second, third = at_pin
    meeting = say("step.culmann_pin", pin=named(names[first]))
    pair = (lines[first], lines[second])
    triangle = along_line_and_hinge(diagrams, forces, pair, lines[third], named(names[third]), meeting)
    return {names[first]: (triangle.split, triangle.start), names[third]: (triangle.end, triangle.split)}
