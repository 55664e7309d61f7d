"""The reactions of a rigid body without a funicular: by three forces through a point, or by Culmann's line."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from graphostatik import plane
from graphostatik.board.marks import Pointer, Role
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
from graphostatik.draughting.views.body_scene import crowding, scene_of
from graphostatik.draughting.views.body_supports import reach_of, support_names
from graphostatik.model.plane.body import Body
from graphostatik.plane import Line
from graphostatik.wording import Symbol, named, say

_LEEWAY = 2.5  # a body is a small figure, and can give way to points further off than a truss can
_SLIVER_WEIGHT = 3.0
_HIDING_WEIGHT = 0.3
_MEETING_WEIGHT = 0.5  # of two loads, at an arrow
_SIZE_WEIGHT = 2.0
_CLEAR_ENOUGH = 3.8  # of these flaws together. With more, a funicular is the clearer way


def needs_no_closing_line(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> bool:
    """With one load, or with loads that are soon made one: two that meet nearby, or on three lines parallel ones."""
    loads = LoadLine([force.line for force in forces], ())
    is_pair = resolving.meet_nearby(diagrams, loads)
    are_parallel = len(body.supports) == 3 and loads.all_along(forces[0].vector)
    if not (len(forces) == 1 or is_pair or are_parallel) or not _is_within_reach(diagrams, body, forces):
        return False
    at_pin = pairing_at_pin([name for name, _ in held_lines(body)])
    if at_pin is None or not is_pair:
        return True
    return diagrams.board.judge("clear concurrence", lambda: _flaws(diagrams, body, forces, at_pin) < _CLEAR_ENOUGH)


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
    supports = support_names(body)
    if len(body.supports) == 2 and needs_no_closing_line(diagrams, body, forces):
        board.means = say("sheet.three_forces")
        board.set_task(say("step.task_three_forces" if len(forces) == 1 else "step.task_two_loads", supports=supports))
        sides = _through_one_point(diagrams, body, forces)
    else:
        has_line = _is_within_reach(diagrams, body, forces)
        board.means = say("method.culmann" if has_line else "sheet.reactions")
        board.set_task(say("step.task_three_lines" if has_line else "step.task_supported", supports=supports))
        sides = _by_culmanns_line(diagrams, body, forces)
        if has_line:
            _give_pairing(diagrams, body, forces)
    show_reactions(diagrams, body, read_reactions(diagrams.plan, sides))
    give_outset(diagrams)


def _give_pairing(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> None:
    """With another, a student's points might lie off the worksheet."""
    directions = diagrams.board.directions
    pairing = _pairing(diagrams, body, forces)
    if pairing and len(body.supports) == 3:
        first, second, _ = (named(held_lines(body)[index][0]) for index in pairing)
        directions.append(say("step.task_pairing", first=first, second=second))
    if len(forces) > 1:
        directions.append(say("step.task_resultant_first"))


def _pairing(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> Pairing | None:
    names, lines = zip(*held_lines(body), strict=True)
    flaws = partial(_flaws, diagrams, body, forces)
    return pairing_at_pin(names) or best_pairing(diagrams, forces, lines, _LEEWAY, flaws)


def _through_one_point(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> dict[str, Side]:
    board = diagrams.board
    roller, pin = sorted(body.supports, key=lambda name: len(body.supports[name]))
    line = dict(held_lines(body))[roller]
    names = {"roller": named(roller), "pin": named(pin)}
    board.step(say("step.known_force" if len(forces) == 1 else "step.known_forces"))
    loads = resolving.lay_off_forces(diagrams.plan, _in_clear_order(diagrams, body, forces))
    start, *_, end = loads.corners
    if len(forces) == 1:
        caption = say("step.body_concurrence", **names)
    else:
        caption = say("step.three_forces", **names)
        board.step(say("step.pair_resultant"))
        diagrams.plan.arrow(start, end, Role.RESULTANT, Symbol("R"))
        _point_at_resultant(diagrams, forces, line)
    split = resolving.by_concurrence(diagrams, loads, body.points[pin], line, caption)
    board.step(say("step.body_triangle"))
    return {pin: (split, start), roller: (end, split)}


def _point_at_resultant(diagrams: Diagrams, forces: Sequence[Force], line: Line) -> None:
    """Where two loads meet, and on the side from which it is not drawn on to the line."""
    meeting = plane.meet(forces[0].line, forces[1].line)
    assert meeting is not None
    total = forces[0].vector + forces[1].vector
    pulls = line.offset(meeting) * plane.cross(line.direction, total) > 0
    diagrams.space.add(Pointer(meeting, total, Role.RESULTANT, Symbol("R"), pulls))
    diagrams.space.spot(meeting)


def _by_culmanns_line(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> dict[str, Side]:
    """Each reaction's side of the force polygon. At a pin two of the lines meet, and it is itself the point m."""
    held = held_lines(body)
    names = [name for name, _ in held]
    lines = [line for _, line in held]
    at_pin = pairing_at_pin(names)
    flaws = partial(_flaws, diagrams, body, forces)
    forces = _in_clear_order(diagrams, body, forces)
    if at_pin is None:
        sides = along_three_lines(diagrams, forces, lines, [named(name) for name in names], _LEEWAY, flaws)
        return dict(zip(names, sides, strict=True))
    first, second, third = at_pin
    meeting = say("step.culmann_pin", pin=named(names[first]))
    pair = (lines[first], lines[second])
    triangle = along_line_and_hinge(diagrams, forces, pair, lines[third], named(names[third]), meeting, _LEEWAY)
    return {names[first]: (triangle.split, triangle.start), names[third]: (triangle.end, triangle.split)}


def _in_clear_order(diagrams: Diagrams, body: Body, forces: Sequence[Force]) -> Sequence[Force]:
    """Two loads should lie on the one side of their resultant, and the reactions on the other."""

    def is_clearer_backward() -> bool:
        pairing = _pairing(diagrams, body, forces)
        if pairing is None:
            return False
        along_line = foresee_held(forces, [held_lines(body)[index][1] for index in pairing]).reactions[0]
        first, second = (force.vector for force in forces)
        noise = plane.PARALLEL * abs(first * second * along_line * (first + second))
        return plane.cross(first + second, first) * plane.cross(first + second, along_line) > noise

    return forces[::-1] if len(forces) == 2 and diagrams.board.choose("backward", is_clearer_backward) else forces


def _flaws(diagrams: Diagrams, body: Body, forces: Sequence[Force], pairing: Pairing) -> float:
    """Of Culmann's line: it runs nearly along one of the four forces, or through an arrow, or is too short to draw."""
    first, second, third = (held_lines(body)[index][1] for index in pairing)
    resultant = resolving.judge_resultant(forces)
    assert resultant is not None
    path = np.array([[plane.meet(first, second), plane.meet(resultant, third)]])
    meeting = plane.meet(forces[0].line, forces[-1].line)  # of two loads, from where R's line leads to n
    drawn = path if meeting is None else np.column_stack([path, [meeting]])
    size = np.array([plane.box_of([*diagrams.window, *drawn[0]]).size])
    at_hinge = () if first.through == second.through else (first, second)
    ways = np.array([line.direction for line in (*at_hinge, third, resultant)])
    slivers = knots.slivers(np.concatenate([ways, -ways]), np.diff(path[0])).sum()
    scene = scene_of(body, forces)
    total = _SLIVER_WEIGHT * slivers + _HIDING_WEIGHT * scene.hidden_by(drawn, size)[0]
    if meeting is not None:
        total += _MEETING_WEIGHT * crowding(scene.taken(size), np.array([[meeting, meeting]]), size)[0]
    return float(total + knots.short_sides(drawn, size)[0] + _SIZE_WEIGHT * (size[0] / diagrams.window.size - 1))
