"""The reactions of a rigid body without a funicular: by three forces through a point, or by Culmann's line."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from graphostatik import plane
from graphostatik.draughting.forces import knots, resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.hinges import PAIRINGS, Pairing, foresee_held
from graphostatik.draughting.forces.reactions import held_lines, pairing_at_pin, read_reactions, show_reactions
from graphostatik.draughting.forces.starts import give_outset
from graphostatik.draughting.forces.three_lines import (
    Side,
    along_line_and_hinge,
    along_three_lines,
    best_pairing,
    pairing_holds,
)
from graphostatik.draughting.views.body_scene import scene_of
from graphostatik.draughting.views.body_supports import reach_of
from graphostatik.model.plane.body import Body
from graphostatik.plane import Line
from graphostatik.wording import listed, named, say

_LEEWAY = 2.5  # a body is a small figure, and can give way to points further off than a truss can
_SLIVER_WEIGHT = 3.0
_HIDING_WEIGHT = 0.3


def needs_no_funicular(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> bool:
    """With one load; or on three rollers with two that meet nearby, and so are soon made one."""
    loads = LoadLine([force.line for force in forces], ())
    is_as_one = len(forces) == 1 or (len(body.supports) == 3 and resolving.meet_nearby(diagrams, loads))
    return is_as_one and _is_within_reach(diagrams, body, forces)


def _is_within_reach(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> bool:
    """Whether both ends of Culmann's line can be on the sheet."""
    names, lines = zip(*held_lines(body), strict=True)
    at_pin = pairing_at_pin(names)

    def holds() -> bool:
        pairings = [at_pin] if at_pin else PAIRINGS
        return any(pairing_holds(diagrams, forces, lines, own, _LEEWAY) for own in pairings)

    return diagrams.board.judge("within reach", holds)


def balance(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> None:
    diagrams = diagrams._replace(outline=reach_of(body))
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
    give_outset(diagrams)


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
    flaws = partial(_flaws, diagrams, body, forces)

    def is_clearer_backward() -> bool:
        pairing = at_pin or best_pairing(diagrams, forces, lines, _LEEWAY, flaws)
        return pairing is not None and _is_clearer_backward(forces, [lines[index] for index in pairing])

    if len(forces) == 2 and diagrams.board.choose("backward", is_clearer_backward):
        forces = forces[::-1]
    if at_pin is None:
        sides = along_three_lines(diagrams, forces, lines, [named(name) for name in names], _LEEWAY, flaws)
        return dict(zip(names, sides, strict=True))
    first, second, third = at_pin
    meeting = say("step.culmann_pin", pin=named(names[first]))
    pair = (lines[first], lines[second])
    triangle = along_line_and_hinge(diagrams, forces, pair, lines[third], named(names[third]), meeting, _LEEWAY)
    return {names[first]: (triangle.split, triangle.start), names[third]: (triangle.end, triangle.split)}


def _is_clearer_backward(forces: Sequence[Force], lines: Sequence[Line]) -> bool:
    """Two loads should lie on the one side of their resultant, and the reactions on the other."""
    along_line = foresee_held(forces, lines).reactions[0]
    first, second = (force.vector for force in forces)
    noise = plane.PARALLEL * abs(first * second * along_line * (first + second))
    return plane.cross(first + second, first) * plane.cross(first + second, along_line) > noise


def _flaws(diagrams: Diagrams, body: Body, forces: Sequence[Force], pairing: Pairing) -> float:
    """Of Culmann's line: it runs nearly along one of the four forces, or through an arrow, or is too short to draw."""
    first, second, third = (held_lines(body)[index][1] for index in pairing)
    resultant = resolving.judge_resultant(forces)
    assert resultant is not None
    path = np.array([[plane.meet(first, second), plane.meet(resultant, third)]])
    size = np.array([plane.box_of([*diagrams.window, *path[0]]).size])
    ways = np.array([line.direction for line in (first, second, third, resultant)])
    slivers = knots.slivers(np.concatenate([ways, -ways]), np.diff(path[0])).sum()
    hiding = scene_of(body, forces).hidden_by(path, size)[0]
    meeting = plane.meet(forces[0].line, forces[-1].line)  # of two loads, from where R's line leads to n
    drawn = path if meeting is None else np.column_stack([path, [meeting]])
    return float(_SLIVER_WEIGHT * slivers + _HIDING_WEIGHT * hiding + knots.short_sides(drawn, size)[0])
