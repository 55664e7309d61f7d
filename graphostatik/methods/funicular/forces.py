"""The funicular of any plane forces: their resultant, their reactions, or a line through given points."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.marks import Dimension, Pointer, Role, Stroke
from graphostatik.methods import reactions, resolving
from graphostatik.methods.funicular.body_view import begin, body_of
from graphostatik.methods.reactions import held_lines
from graphostatik.methods.resolving import Diagrams, Force, LoadLine, checked_pole
from graphostatik.model.body import Body
from graphostatik.model.model import Model
from graphostatik.plane import UP, Line, Point, cross, unit
from graphostatik.wording import Number, Symbol, named, say


def construct(model: Model, case: str, board: Board) -> None:
    body = body_of(model)
    diagrams, forces = begin(body, case, board)
    if body.through:
        _through_points(diagrams, body, forces)
    elif body.supports:
        found = reactions.on_three_lines(diagrams, held_lines(body), list(forces.values()), model.settings.pole)
        show_reactions(diagrams, body, found)
    else:
        _resultant(diagrams, body, list(forces.values()), model.settings.pole)


def show_reactions(diagrams: Diagrams, body: Body, found: Mapping[str, Point]) -> None:
    reactions.record_reactions(diagrams.space.board, found)
    for name, force in found.items():
        if abs(force) > 1e-9 * max(map(abs, found.values())):
            pulls = force.imag < 0 or bool(
                body.through and plane.dot(force.real, body.points[name] - diagrams.window.centre) > 0
            )
            diagrams.space.add(
                Pointer(body.points[name], force, Role.REACTION, reactions.reaction_symbol(name), pulls, True)
            )


def _start(diagrams: Diagrams, loads: LoadLine) -> Point:
    return loads.lines[0].at(0.25 * diagrams.window.size)


def _resultant(diagrams: Diagrams, body: Body, forces: Sequence[Force], pole: Point | None) -> None:
    space, plan, board = diagrams.space, diagrams.plan, diagrams.plan.board
    board.step(say("step.loads_in_a_row"))
    loads = resolving.lay_off_forces(plan, forces)
    total, exact = loads.total, sum(force.vector for force in forces)
    is_couple = abs(exact) <= 1e-9 * max(abs(force.vector) for force in forces)
    finish = None if is_couple else resolving.glance_at_resultant(forces) or Line(forces[0].at, unit(exact))
    start = _start(diagrams, loads)
    pole = (
        resolving.choose_pole(loads, diagrams.window, start, finish)
        if pole is None
        else checked_pole(pole, loads, finish)
    )
    board.step(say("step.funicular"))
    corners = resolving.funicular(diagrams, loads, pole, start)
    first, last = (space.parallel(corners[i], loads.corners[i] - pole) for i in (0, -1))
    board.step(say("step.couple" if is_couple else "step.outer_sides"))
    for name, value in (("R.x", total.real), ("R.y", total.imag), ("R", abs(total))):
        board.found(name, value)
    if is_couple:
        foot = space.drop(corners[-1], first)
        resolving.draw_funicular(diagrams, loads, pole, [foot, *corners, last.at(0.2 * diagrams.window.size)])
        space.add(Dimension(foot, corners[-1], Symbol("d")))
        board.found("moment", cross(corners[-1] - foot, loads.corners[-1] - pole), "moment")
        board.remarks.append(say("note.couple"))
    else:
        crossing = space.intersect(first, last)
        board.found("moment", cross(crossing, total), "moment")
        plan.arrow(0j, loads.corners[-1], Role.RESULTANT, Symbol("R"))
        if diagrams.is_near(crossing, 3):
            space.add(Pointer(crossing, total, Role.REACTION, Symbol("R"), pulls=True))
            space.spot(crossing)
        else:
            board.remarks.append(say("note.far_resultant"))
        ends = (
            (crossing, crossing)
            if diagrams.is_near(crossing, 3)
            else (first.at(0.2 * diagrams.window.size), last.at(0.2 * diagrams.window.size))
        )
        resolving.draw_funicular(diagrams, loads, pole, [ends[0], *corners, ends[1]])
    if body.second_pole:
        _change_of_pole(diagrams, loads, pole, corners, finish)


def _change_of_pole(
    diagrams: Diagrams, loads: LoadLine, pole: Point, corners: Sequence[Point], finish: Line | None
) -> None:
    """Like sides of two funiculars meet on one line, parallel to the join of their poles (Landsberg, Art. 20)."""
    space, plan, box = diagrams.space, diagrams.plan, plane.box_of(loads.corners)
    plan.board.step(say("step.second_pole"))
    start = loads.lines[0].at(0.75 * diagrams.window.size)
    other = resolving.choose_pole(loads, diagrams.window, start, finish, side=-unit(pole - box.centre))
    if abs(other - pole) < 0.2 * box.size:
        other = box.centre + 1.6 * (pole - box.centre)
    second = resolving.funicular(diagrams, loads, other, start)
    for corner in loads.corners:
        plan.line(other, corner, Role.CONSTRUCTION)
    plan.spot(other, Symbol("O'"))
    plan.line(pole, other, Role.AXIS)
    space.add(Stroke(tuple(second), Role.TRACE))
    for a, b in zip(corners, second, strict=True):
        space.line(a, b, Role.ACTION)
    meetings = []
    for i, corner in enumerate(loads.corners):
        a, b = corners[max(i - 1, 0)], second[max(i - 1, 0)]
        if diagrams.is_near(plane.meet(Line(a, unit(corner - pole)), Line(b, unit(corner - other))), 0.9):
            meetings.append(space.apex(a, corner - pole, b, corner - other))
            space.add(Stroke((a, meetings[-1], b), Role.PROJECTOR))
            space.spot(meetings[-1])
    if meetings:
        space.line(
            *plane.span(Line(meetings[0], unit(other - pole)), meetings, 0.08 * diagrams.window.size),
            Role.AXIS,
            say("figure.polar_axis"),
        )


def _through_points(diagrams: Diagrams, body: Body, forces: Mapping[str, Force]) -> None:
    space, plan, board = diagrams.space, diagrams.plan, diagrams.plan.board
    first, last = body.through[0], body.through[-1]
    start, end = body.points[first], body.points[last]
    if len(body.through) == 3:
        left = [force for name, force in forces.items() if body.station(name) <= body.station(body.through[1])]
        hinges = [(name, body.points[name]) for name in body.through]
        loads, pole = reactions.pole_through_three_points(diagrams, left, list(forces.values())[len(left) :], hinges)
    else:
        board.step(say("step.loads_in_a_row"))
        loads = resolving.lay_off_forces(plan, list(forces.values()))
        board.step(say("step.closing_line", pin=named(first), roller=named(last)))
        split = resolving.by_closing_line(diagrams._replace(pole_letter=Symbol("O_1")), loads, start, Line(end, UP))
        board.step(say("step.pole_on_chord"))
        pole = plan.apex(split, end - start, complex(-body.thrust * (1 if (end - start).real > 0 else -1)), UP)
        plan.line(split, pole, Role.CLOSING)
    board.step(say("step.true_funicular"))
    corners = resolving.funicular(diagrams, loads, checked_pole(pole, loads), start)
    space.add(Stroke((start, *corners, end), Role.THRUST))
    board.closes_within(abs(loads.corners[-1] - pole) * cross(unit(loads.corners[-1] - pole), unit(end - corners[-1])))
    for force, corner in zip(forces.values(), corners, strict=True):
        space.line(force.at, corner, Role.ACTION)
    for i, corner in enumerate(loads.corners, 1):
        plan.line(pole, corner, Role.THRUST, Number(i))
        board.found(f"N{i}", abs(corner - pole))
    plan.spot(pole, Symbol("O"))
    show_reactions(diagrams, body, {first: -pole, last: pole - loads.corners[-1]})
