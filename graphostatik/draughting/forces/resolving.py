"""Composing and resolving plane forces: the funicular, its closing line, and three concurrent forces.

Two sketches take part: the space diagram with the lines of action, and the force plan with the load line.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Role
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import NEAR, Diagrams, Force, LoadLine
from graphostatik.draughting.forces.poles import clear_start, keep_pole, kept_pole, pole_for_resultant
from graphostatik.draughting.forces.rays import draw_ray_by_ray, goes_ray_by_ray
from graphostatik.plane import RIGHT, UP, Line, Point, cross, unit
from graphostatik.wording import Words, named, say

_ALL_BUT_CANCEL = 0.05  # a resultant below this share of the largest force lies too far off to be drawn
_SQUARE_ENOUGH = 0.15  # the sine below which three concurrent forces give a poor intersection
_LEVEL = 0.1  # the sine below which a line counts as level
_START_ABOVE = 0.16  # of the structure's size: where a funicular of slanting loads begins, back along the first
_KEPT_LEEWAY = 2.0  # a construction that was chosen is kept until it is this much worse than a new one may be


class Funicular(NamedTuple):
    pole: Point
    sides: tuple[Line, ...]  # with the two outer ones. Side i is parallel to the ray to corner i of the load line
    corners: tuple[Point, ...]  # one on each line of action


class Closed(NamedTuple):
    """A funicular with its closing line."""

    funicular: Funicular
    start: Point
    end: Point
    split: Point  # where the closing line's parallel parts the two forces that were sought


class Steps(NamedTuple):
    """The caption for each of the two means of balancing forces."""

    closing_line: Words
    concurrence: Words


def lay_off_forces(plan: Sketch, forces: Sequence[Force]) -> LoadLine:
    """Head to tail from the force plan's origin, each as an arrow with its label."""
    corners = plan.chain(0j, [force.vector for force in forces])
    for force, (tail, head) in zip(forces, pairwise(corners), strict=True):
        plan.arrow(tail, head, Role.LOAD, force.label)
    return LoadLine([force.line for force in forces], corners)


def next_side(space: Sketch, side: Line, load: Line, ray: Point) -> Line:
    """A side turns where it cuts a load's line of action, and goes on from that corner parallel to the next ray."""
    return space.parallel(space.intersect(side, load), ray)


def funicular(space: Sketch, loads: LoadLine, pole: Point, start: Point | Line) -> Funicular:
    """The funicular of the loads, in the space diagram. Each side is drawn once, and nothing is inked.

    `pole` is a point of the force plan. `start` is a point of the first side, or that side if it is drawn already.
    A load of 8 at x = 3 turns a level side, which is pulled by 4, to a slope of 2:

    >>> from graphostatik.board.board import Board
    >>> from graphostatik.board.construction import LENGTH
    >>> loads = LoadLine(lines=[Line(3 + 0j, UP)], corners=[0j, -8j])
    >>> _, (_, last), corners = funicular(Board().scrap(LENGTH), loads, pole=4 + 0j, start=1j)
    >>> corners, last.direction.imag / last.direction.real
    (((3+1j),), 2.0)
    """
    first, *rays = (corner - pole for corner in loads.corners)
    sides = [start if isinstance(start, Line) else space.parallel(start, first)]
    for load, ray in zip(loads.lines, rays, strict=True):
        sides.append(next_side(space, sides[-1], load, ray))
    return Funicular(pole, tuple(sides), tuple(side.through for side in sides[1:]))


def by_closing_line(
    diagrams: Diagrams, loads: LoadLine, hinge: Point, line: Line, pole: Point | None = None, pin: str = ""
) -> Point:
    """Balance loads by a force along a line and then one through a hinge; returns the corner between the two.

    The funicular starts at the hinge, the one point of that force which is known. It needs no resultant, so it
    serves for a couple too (Landsberg, Art. 19). Without a `pole`, one is chosen. `pin` names the support that is the
    hinge, for the captions. Among parallel forces the funicular slides clear of the structure. A load of 12 at a
    third of the span leaves 4 for the far support:

    >>> from graphostatik.board.board import Board
    >>> from graphostatik.board.construction import FORCE, LENGTH
    >>> board = Board()
    >>> diagrams = Diagrams(board.scrap(LENGTH), board.scrap(FORCE), plane.box_of([0j, 6 + 0j]))
    >>> loads = lay_off_forces(diagrams.plan, [Force(2 + 0j, -12j)])
    >>> split = by_closing_line(diagrams, loads, 0j, Line(6 + 0j, UP))
    >>> round(diagrams.plan.measure(loads.corners[-1], split, UP), 9)
    4.0
    """
    return close_funicular(diagrams, loads, hinge, line, pole, pin).split


def close_funicular(
    diagrams: Diagrams,
    loads: LoadLine,
    hinge: Point,
    line: Line,
    pole: Point | None,
    pin: str = "",
    slides: bool = True,
) -> Closed:
    """`by_closing_line`, for a construction that goes on from its funicular. That stays put unless it `slides`."""
    space = diagrams.space
    plan = diagrams.plan
    if pole is None:
        pole = kept_pole(diagrams, loads, hinge, line)
    start = hinge
    are_parallel = slides and loads.all_along(line.direction)
    if pin:
        reason = say("step.start_on_line" if are_parallel else "step.start_at_pin", pin=named(pin))
        diagrams.board.add_to_step(diagrams.board.now, reason)
    if are_parallel:
        start = clear_start(diagrams, loads, pole, Line(hinge, line.direction), line)
    polygon = funicular(space, loads, pole, start)
    _, sides, corners = polygon
    end = space.intersect(sides[-1], line)
    closing_line = space.join(start, end)
    split = plan.apex(pole, closing_line.direction, loads.corners[-1], line.direction)

    space.line(hinge, start, Role.ACTION)
    space.line(line.through, end, Role.ACTION)
    draw_ray_by_ray(
        diagrams, loads, pole, [start, *corners, end], then=say("step.ray_closing"), pin="" if are_parallel else pin
    )
    space.line(start, end, Role.CLOSING, diagrams.closing_letter)
    plan.line(pole, split, Role.CLOSING, diagrams.closing_letter)
    return Closed(polygon, start, end, split)


def meet_nearby(diagrams: Diagrams, loads: LoadLine) -> bool:
    """Whether the loads are two, and are to be composed where their lines meet."""
    if not diagrams.joins_pairs or len(loads.lines) != 2:
        return False
    first, second = loads.lines
    is_square = abs(cross(first.direction, second.direction)) > _SQUARE_ENOUGH
    return diagrams.board.judge("two loads meet", lambda: is_square and diagrams.is_near(plane.meet(first, second), 1))


def resultant_line(diagrams: Diagrams, loads: LoadLine, free_side: Point = RIGHT) -> Line:
    """The outer sides of a funicular meet on the resultant (Landsberg, Art. 17)."""
    first = loads.lines[0]
    if len(loads.lines) == 1:
        return first
    space = diagrams.space
    if meet_nearby(diagrams, loads):
        diagrams.board.add_to_step(diagrams.board.now, say("step.two_loads_meet"))
        point = space.intersect(*loads.lines)
        for line in loads.lines:
            space.line(line.through, point, Role.ACTION)
        return space.parallel(point, loads.total)
    along_resultant = Line(first.through, unit(loads.total))
    pole = keep_pole(diagrams, loads, along_resultant, lambda: pole_for_resultant(diagrams, loads, free_side))
    start = first.at(-_START_ABOVE * diagrams.window.size)
    if loads.all_along(first.direction):
        start = clear_start(diagrams, loads, pole, first, None)
    _, sides, corners = funicular(space, loads, pole, start)
    crossing = space.intersect(sides[0], sides[-1])
    draw_ray_by_ray(diagrams, loads, pole, [crossing, *corners, crossing], then=say("step.ray_outer_sides"))
    return space.parallel(crossing, loads.total)


def judge_resultant(forces: Sequence[Force]) -> Line | None:
    """Where the resultant will fall, to decide between constructions. None if the forces all but cancel."""
    total = sum(force.vector for force in forces)
    if abs(total) < _ALL_BUT_CANCEL * max(abs(force.vector) for force in forces):
        return None
    origin = forces[0].at
    moment = sum(cross(force.at - origin, force.vector) for force in forces)
    return Line(origin - moment / abs(total) * unit(total) * UP, unit(total))


def concurs_nearby(diagrams: Diagrams, forces: Sequence[Force], hinge: Point, line: Line, leeway: float = 1.0) -> bool:
    """Whether the resultant meets the line on the sheet, and squarely enough for three concurrent forces."""
    resultant = judge_resultant(forces)
    if resultant is None:
        return False
    point = plane.meet(resultant, line)
    if point is None or not diagrams.is_near(point, leeway * NEAR):
        return False
    with_resultant = abs(cross(resultant.direction, line.direction))
    with_hinge = abs(cross(unit(point - hinge), line.direction))
    return min(with_resultant, with_hinge) > _SQUARE_ENOUGH / leeway


def takes_concurrence(diagrams: Diagrams, forces: Sequence[Force], hinge: Point, line: Line) -> bool:
    """The kept choice between `by_concurrence` and `by_closing_line`. A closing line serves in every case."""

    def holds(concurrence: bool) -> bool:
        return not concurrence or concurs_nearby(diagrams, forces, hinge, line, _KEPT_LEEWAY)

    return diagrams.board.choose("concurrence", lambda: concurs_nearby(diagrams, forces, hinge, line), holds)


def by_concurrence(
    diagrams: Diagrams, loads: LoadLine, hinge: Point, line: Line, caption: Words | None = None, joint: str = ""
) -> Point:
    """As `by_closing_line`, but by three forces through one point (Landsberg, Art. 208).

    The resultant is found first. The caption, if there is one, opens the step that follows it.
    """
    space = diagrams.space
    resultant = resultant_line(diagrams, loads, _free_side(diagrams, hinge, line))
    if caption is not None:
        diagrams.board.step(caption, joint)
    elif len(loads.lines) > 1 and goes_ray_by_ray(diagrams, loads):
        diagrams.board.step(say("step.concurrence"))
    point = space.intersect(resultant, line)
    toward_hinge = space.join(point, hinge)
    space.line(resultant.through, point, Role.ACTION)
    space.line(line.through, point, Role.ACTION)
    space.line(point, hinge, Role.ACTION)
    space.spot(point)
    if not loads.all_along(loads.lines[0].direction):
        diagrams.plan.line(loads.corners[0], loads.corners[-1], Role.CONSTRUCTION)
    return diagrams.plan.apex(loads.corners[-1], line.direction, loads.corners[0], toward_hinge.direction)


def by_handier_means(
    diagrams: Diagrams, forces: Sequence[Force], loads: LoadLine, hinge: Point, line: Line, steps: Steps, pin: str = ""
) -> Point:
    """`by_concurrence` where its point is at hand, and else `by_closing_line`. The forces are laid off as `loads`."""
    if not takes_concurrence(diagrams, forces, hinge, line):
        diagrams.board.step(steps.closing_line, pin)
        return by_closing_line(diagrams, loads, hinge, line, pin=pin)
    if len(forces) > 1:
        diagrams.board.step(say("step.find_resultant"))
    return by_concurrence(diagrams, loads, hinge, line, steps.concurrence, pin)


def _free_side(diagrams: Diagrams, hinge: Point, line: Line) -> Point:
    """Where the line is level the reactions spread to one side of the loads, and the pole takes the other."""
    if abs(line.direction.imag) >= _LEVEL or line.through.imag <= hinge.imag:
        return RIGHT
    return unit(hinge.real - diagrams.window.centre.real)
