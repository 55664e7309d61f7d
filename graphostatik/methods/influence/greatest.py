"""The section of a simple span at which a moving load does most, by Culmann's criterion.

The moment under an axle is greatest when that axle and the resultant of all on the span stand equally far from the
middle. A uniform load over the whole span counts as half its weight at that axle.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations_with_replacement
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import GIVEN, Rank, Scale
from graphostatik.board.marks import Bearing, Dimension, Pointer, Role, Spot, Stroke
from graphostatik.draughting.forces import rays, resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.methods.influence.diagram import Diagram
from graphostatik.methods.influence.effects import Effect
from graphostatik.methods.influence.loading import enter_place
from graphostatik.methods.influence.ordinates import Ordinate, Station
from graphostatik.methods.influence.train_view import axle_name
from graphostatik.model.moving import MOST_SUMS, Moving
from graphostatik.plane import DOWN, RIGHT, UP, Point
from graphostatik.wording import Symbol, Words, Working, join, say

_FIGURE = "culmann"
_FORCES = Scale("axles", "force", demand=0.6)
_AS_GREAT = 1e-9  # of the greatest moment
_AXIS = 0.12  # of the span: how far the middle line reaches over the beam
_SHORTEST_E = 0.04  # of the span: a shorter distance has no room for its letter or the middle line, and is only stated
_DROP = 0.17  # of the span: how far under the beam the funicular begins


class _Stand(NamedTuple):
    heading: int
    axles: tuple[int, ...]  # that are on the span
    critical: int  # under which the moment is greatest


def by_culmann(diagram: Diagram) -> tuple[float, list[Station]]:
    """The section's place, and the line of its moment."""
    task = diagram.task
    board = diagram.board
    left, right = (task.frame.points[joint] for joint in (task.deck[0], task.deck[-1]))
    span = (right - left).real
    best = _best_stand(task.moving, span) if task.moving.train else None
    stand = board.choose("axles", lambda: best, lambda kept: kept == best)
    if stand and len(stand.axles) > 1:
        x = _by_resultant(diagram, stand, span)
    else:
        board.step(say("influence.in_the_middle"))
        x = diagram.sketch.measure(left, diagram.sketch.halve(left, right), RIGHT)
    names = [diagram.setting.name_of(joint) for joint in (task.deck[0], task.deck[-1])]
    board.step(say("influence.line_of_section", support=names[0], other=names[1]))
    section = left + float(x)
    mark_section(diagram, section)
    straight = diagram.join(diagram.lay_off(left, Effect(float(x))), diagram.zero_under(right), ())
    peak = diagram.under(section, straight)
    corners = {
        left.real: Ordinate(0.0, left),
        section.real: Ordinate(diagram.sketch.measure(section, peak, DOWN), peak),
        right.real: Ordinate(0.0, right),
    }
    return x, [Station(at, own, own, own) for at, own in corners.items()]


def mark_section(diagram: Diagram, at: Point, along: Point = RIGHT) -> None:
    diagram.setting.draw_section(diagram.line, diagram.setting.across(at, along), ())
    diagram.zero_under(at)


def enter_section(diagram: Diagram, x: float) -> None:
    place = join(enter_place(diagram, "M.max.at", x), " ", diagram.setting.model.units.length)
    diagram.setting.state(diagram.line, say("influence.greatest_at", place=place))


def _best_stand(moving: Moving, span: float) -> _Stand:
    """Of equal ones the leftmost section, and for it the train as on any line: heading right, and furthest left."""

    def order(x: float, stand: _Stand) -> tuple[float, ...]:
        return round(x / span, 9), -stand.heading, stand.heading * stand.critical

    trials = list(_trials(moving, span))
    enough = (1 - _AS_GREAT) * max(moment for moment, _, _ in trials)
    return min((order(x, stand), stand) for moment, x, stand in trials if moment >= enough)[1]


def _trials(moving: Moving, span: float) -> Iterator[tuple[float, float, _Stand]]:
    """Each run of axles, set by the criterion for each of them, if it then fits the span: the moment and its place."""
    behind = moving.behind
    half = moving.uniform * span / 2
    for first, last in combinations_with_replacement(range(len(behind)), 2):
        axles = tuple(range(first, last + 1))
        total = sum(moving.train[axle] for axle in axles)
        centre = sum(moving.train[axle] * behind[axle] for axle in axles) / total
        for critical in axles:
            at = (span + (behind[critical] - centre) * total / (total + half)) / 2  # from the end at the train's front
            if at + behind[first] >= behind[critical] >= at + behind[last] - span:
                ahead = sum(moving.train[axle] * (behind[critical] - behind[axle]) for axle in range(first, critical))
                moment = (total + half) * at**2 / span - ahead
                for heading in moving.headings:
                    yield moment, span - at if heading > 0 else at, _Stand(heading, axles, critical)


def _forces(moving: Moving, stand: _Stand, span: float) -> list[Force]:
    """From the left, with the critical axle at the origin. Of many only that one is named."""
    forces = []
    for axle in stand.axles[:: -stand.heading]:
        at = complex(stand.heading * (moving.behind[stand.critical] - moving.behind[axle]))
        name: Words | None = axle_name(axle) if len(stand.axles) <= MOST_SUMS or not at else None
        size = moving.train[axle]
        if moving.uniform and not at:
            name = join(axle_name(axle), " + ", Symbol("q"), "·", Symbol("l"), "/2")
            size += moving.uniform * span / 2
        forces.append(Force(at, size * DOWN, name))
    return forces


def _by_resultant(diagram: Diagram, stand: _Stand, span: float) -> float:
    """The train stands still, and the span is set under it."""
    board = diagram.board
    moving = diagram.task.moving
    critical = axle_name(stand.critical)
    lengths = Scale("criterion", "length", finest=span / 10)
    space = board.sketch(_FIGURE, say("influence.culmann"), lengths, rank=Rank.SIDE)
    plan = board.sketch(_FIGURE, say("influence.culmann"), _FORCES, rank=Rank.SIDE)
    board.title_blank(_FIGURE, say("influence.culmann"))
    board.directions.append(say("influence.task_culmann"))
    board.step(say("influence.resultant", axle=critical))
    if moving.uniform:
        board.add_to_step(board.now, say("influence.with_half", axle=critical))
        space.write_under(say("influence.half_at_critical"), GIVEN)
    forces = _forces(moving, stand, span)
    is_given = len(stand.axles) == len(moving.train) <= MOST_SUMS  # else the choice of axles is part of the task
    step = GIVEN if is_given else None
    for force in forces:
        space.add(Pointer(force.at, DOWN, Role.LOAD, force.label if force.at else critical, short=True), step)
    if is_given:
        space.add(Stroke((forces[0].at, forces[-1].at), Role.TRACE), GIVEN)
        space.write_under(say("influence.span_under_train"), GIVEN)
    resultant = _resultant(
        Diagrams(space, plan, plane.box_of([0j, complex(span)]), numbered=len(forces) <= MOST_SUMS), forces, span
    )

    board.step(say("influence.criterion", axle=critical))
    distance = join(Working(space.distance(0j, resultant)), " ", diagram.setting.model.units.length)
    space.write_under(say("influence.halves", axle=critical, distance=distance))
    middle = space.halve(0j, resultant)
    left, right = (space.lay_off(middle, way * span / 2) for way in (-1, 1))
    space.line(left, right, Role.BEAM)
    for end, kind in ((left, "pin"), (right, "roller")):
        space.add(Bearing(end, kind, DOWN, ""))
    space.add(Dimension(left, 0j, Symbol("x"), DOWN))
    if abs(resultant) > _SHORTEST_E * span:
        space.line(middle + _AXIS * span * UP, middle + _AXIS * span * DOWN / 4, Role.AXIS)
        space.add(Spot(middle + _AXIS * span * UP, say("influence.middle"), bare=True, toward=UP))
        space.add(Dimension(0j, resultant, Symbol("e"), DOWN))
    return space.measure(left, 0j, RIGHT)


def _resultant(diagrams: Diagrams, forces: list[Force], span: float) -> Point:
    """Where it cuts the beam: plumb over the point in which the funicular's outer sides meet."""
    space = diagrams.space
    loads = resolving.lay_off_forces(diagrams.plan, forces)
    pole = loads.total / 2 + abs(loads.total) * RIGHT
    _, sides, corners = resolving.funicular(space, loads, pole, forces[0].at + _DROP * span * DOWN)
    crossing = space.intersect(sides[0], sides[-1])
    rays.draw_funicular(diagrams, loads, pole, [crossing, *corners, crossing])
    foot = space.drop(crossing, plane.Line(0j, RIGHT))
    space.line(crossing, foot, Role.ACTION)
    space.add(Pointer(crossing, DOWN, Role.RESULTANT, Symbol("R"), pulls=True, short=True))
    return foot
