"""A compression that falls on a tension or a load in the force plan is drawn apart from it (Art. 180)."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from graphostatik import plane
from graphostatik.board.marks import Role, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.plane import UP, Point
from graphostatik.wording import say

_ASIDE = 0.045  # of the plan's size
_TOUCH = 1e-6  # likewise


def ink_side_by_side(sketch: Sketch, forces: Sequence[tuple[Stroke, int]]) -> None:
    """For a handout, on which every force that another would cover gets a line of its own."""
    if not sketch.inked or not forces:
        return
    for force, step in forces:
        sketch.add(force._replace(steps_aside=True), step)
    slack = _TOUCH * plane.box_of(point for force, _ in forces for point in force.points).size + sketch.blur
    pairs = combinations((force for force, _ in forces), 2)
    if any(_overlap(*pair, slack) and not _are_alike(*pair, slack) for pair in pairs):
        sketch.write_under(say("girder.side_by_side"))


def _are_alike(first: Stroke, second: Stroke, slack: float) -> bool:
    misses = (min(abs(end - other) for other in second.points) for end in first.points)
    return first.role == second.role and max(misses) <= slack


def ink_forces(sketch: Sketch, forces: Sequence[tuple[Stroke, int]], loads: Sequence[Stroke]) -> None:
    """Each comes with its step. Hairlines lead from a force that is set apart to its true ends."""
    if not sketch.inked or not forces:
        return
    box = plane.box_of(point for force, _ in forces for point in force.points)
    ties = [force for force, _ in forces if force.role == Role.TENSION]
    slack = _TOUCH * box.size + sketch.blur
    for force, step in forces:
        shift = 0j
        covered = [other for other in (*loads, *ties) if _overlap(force, other, slack)]
        if force.role == Role.COMPRESSION and covered:
            side = -1 if covered[0].role == Role.LOAD else 1  # the reactions stand outside the load line
            shift = side * _ASIDE * box.size * _outward(force, box.centre, slack)
            for point in force.points:
                sketch.add(Stroke((point, point + shift), Role.RAY), step)
        sketch.add(force._replace(points=tuple(point + shift for point in force.points)), step)


def _overlap(first: Stroke, second: Stroke, slack: float) -> bool:
    start, end = first.points
    line = plane.line_through(start, end)
    if any(abs(line.offset(point)) > slack for point in second.points):
        return False
    low, high = sorted(map(line.station, second.points))
    return min(high, abs(end - start)) - max(low, 0.0) > slack


def _outward(force: Stroke, centre: Point, slack: float) -> Point:
    start, end = sorted(force.points, key=lambda point: point.real)
    line = plane.line_through(start, end)
    return line.direction * (UP if line.offset(centre) < -slack else -UP)
