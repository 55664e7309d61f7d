"""What the eye sees of some loads before anything is drawn: symmetry, and where their resultant lies."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import NEAR, Diagrams, Force
from graphostatik.plane import Box, Line, Point, cross, unit
from graphostatik.wording import Symbol, Words

_SAME = 1e-9  # of a force, or of the frame's size
_SQUARE_ENOUGH = 0.25  # the sine from which two loads meet in a clear point
RESULTANT = Symbol("R")
_MOST_COMPOSED = 2  # lines of action; for more a funicular is plainer


class Held(NamedTuple):
    """By a hinge, and along a line."""

    hinge: Point
    hinge_name: str
    line: Line
    line_name: Words
    strut_at: str = ""  # the joint at which the line leaves the body, if it is a bar's
    resultant: Words = RESULTANT  # the name of the loads' resultant


class Sight(NamedTuple):
    """What the eye sees of some loads' resultant."""

    is_symmetric: bool = False
    turns: tuple[bool, ...] = ()  # otherwise: for each load but the first, whether it turns the resultant's line
    is_midway: bool = False  # between the hinge and the line, and parallel to that


def is_midway(window: Box, forces: Sequence[Force], held: Held) -> bool:
    sight = look_at(window, forces, held)
    return sight is not None and sight.is_midway


def are_mirrored(diagrams: Diagrams, left: Sequence[Force], right: Sequence[Force], hinges: Sequence[Point]) -> bool:
    """Whether the feet, and the forces on the halves, mirror each other about the crown's vertical."""
    first, crown, last = hinges

    def is_image(one: Point, other: Point, size: float) -> bool:
        return abs(one + other.conjugate()) <= _SAME * size

    def are_images(one: Force, other: Force) -> bool:
        is_in_place = is_image(one.at - crown, other.at - crown, diagrams.window.size)
        return is_in_place and is_image(one.vector, other.vector, abs(one.vector))

    def look() -> bool:
        unmatched = list(right)
        for force in left:
            image = next((own for own in unmatched if are_images(force, own)), None)
            if image is None:
                return False
            unmatched.remove(image)
        return bool(left) and not unmatched and is_image(first - crown, last - crown, diagrams.window.size)

    return diagrams.board.judge("mirrored halves", look)


def look_at(window: Box, forces: Sequence[Force], held: Held) -> Sight | None:
    """None if it takes a funicular to find the resultant."""
    resultant = resolving.judge_resultant(forces)
    if resultant is None:
        return None
    near = _SAME * window.size
    turns = _turns(window, forces)
    if turns is None and not _is_symmetric(forces, resultant, near):
        return None
    is_parallel = plane.are_parallel(resultant.direction, held.line.direction)
    is_midway = is_parallel and abs(resultant.offset(held.hinge) + resultant.offset(held.line.through)) <= near
    return Sight(turns is None, turns or (), is_midway)


def _is_symmetric(forces: Sequence[Force], axis: Line, near: float) -> bool:
    """Whether they are parallel, and each has its like on the other side."""

    def are_images(one: Force, other: Force) -> bool:
        is_as_large = abs(one.vector - other.vector) <= _SAME * abs(one.vector)
        return is_as_large and abs(axis.offset(one.at) + axis.offset(other.at)) <= near

    in_order = sorted(forces, key=lambda force: axis.offset(force.at))
    are_parallel = all(plane.are_parallel(force.vector, axis.direction) for force in forces)
    return are_parallel and all(map(are_images, in_order, reversed(in_order)))


def _turns(window: Box, forces: Sequence[Force]) -> tuple[bool, ...] | None:
    """None unless each load lies on the resultant of those before it, or meets that nearby."""
    turns = []
    for count, force in enumerate(forces[1:], 1):
        before = resolving.judge_resultant(forces[:count])
        if before is None:
            return None
        sine = abs(cross(before.direction, unit(force.vector)))
        is_in_line = sine <= _SAME and abs(before.offset(force.at)) <= _SAME * window.size
        crossing = plane.meet(before, force.line)
        is_near = crossing is not None and window.grown(NEAR * window.size).holds(crossing)
        if not is_in_line and (sine < _SQUARE_ENOUGH or not is_near):
            return None
        turns.append(not is_in_line)
    return tuple(turns) if sum(turns) < _MOST_COMPOSED else None
