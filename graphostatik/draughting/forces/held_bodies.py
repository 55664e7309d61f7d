"""The reactions of a rigid body without a funicular: by three forces through a point, or by Culmann's line."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.draughting.forces.hinges import PAIRINGS
from graphostatik.draughting.forces.reactions import held_lines, pairing_at_pin, read_reactions, show_reactions
from graphostatik.draughting.forces.three_lines import Side, along_line_and_hinge, along_three_lines, pairing_holds
from graphostatik.model.plane.body import Body
from graphostatik.wording import listed, named, say

_LEEWAY = 2.5  # a body is a small figure, and can give way to points further off than a truss can


def needs_no_funicular(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> bool:
    return len(forces) == 1 and _is_within_reach(diagrams, body, forces)


def _is_within_reach(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> bool:
    """Whether both ends of Culmann's line can be on the sheet."""
    names, lines = zip(*held_lines(body), strict=True)
    at_pin = pairing_at_pin(names)

    def holds() -> bool:
        pairings = [at_pin] if at_pin else PAIRINGS
        return any(pairing_holds(diagrams, forces, lines, own, _LEEWAY) for own in pairings)

    return diagrams.board.judge("within reach", holds)


def balance(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> None:
    board = diagrams.board
    board.retitle("forces", say("figure.three_lines"))
    supports = listed(map(named, body.supports))
    if len(body.supports) == 2 and needs_no_funicular(diagrams, body, forces):
        board.means = say("sheet.three_forces")
        board.set_task(say("step.task_three_forces", supports=supports))
        sides = _through_one_point(diagrams, body, forces[0])
    else:
        has_line = _is_within_reach(diagrams, body, forces)
        board.means = say("method.culmann" if has_line else "method.funicular")
        board.set_task(say("step.task_three_lines" if has_line else "step.task_supported", supports=supports))
        sides = _by_culmanns_line(diagrams, body, forces)
    show_reactions(diagrams, body, read_reactions(diagrams.plan, sides))


def _through_one_point(diagrams: Diagrams, body: Body, load: Force) -> dict[str, Side]:
    roller, pin = sorted(body.supports, key=lambda name: len(body.supports[name]))
    line = dict(held_lines(body))[roller]
    diagrams.board.step(say("step.known_force"))
    loads = resolving.lay_off_forces(diagrams.plan, [load])
    diagrams.board.step(say("step.body_concurrence", roller=named(roller), pin=named(pin)))
    split = resolving.by_concurrence(diagrams, loads, body.points[pin], line)
    diagrams.board.step(say("step.body_triangle"))
    start, end = loads.corners
    return {pin: (split, start), roller: (end, split)}


def _by_culmanns_line(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> dict[str, Side]:
    """Each reaction's side of the force polygon. At a pin two of the lines meet, and it is itself the point m."""
    held = held_lines(body)
    names = [name for name, _ in held]
    lines = [line for _, line in held]
    at_pin = pairing_at_pin(names)
    if at_pin is None:
        sides = along_three_lines(diagrams, forces, lines, [named(name) for name in names], _LEEWAY)
        return dict(zip(names, sides, strict=True))
    first, second, third = at_pin
    meeting = say("step.culmann_pin", pin=named(names[first]))
    pair = (lines[first], lines[second])
    triangle = along_line_and_hinge(diagrams, forces, pair, lines[third], named(names[third]), meeting, _LEEWAY)
    return {names[first]: (triangle.split, triangle.start), names[third]: (triangle.end, triangle.split)}
