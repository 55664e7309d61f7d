"""Three lines that hold a body. Two of them act like a hinge at the point where they meet: which two is a choice."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.poles import SCORE_DECIMALS
from graphostatik.plane import Box, Line, Point, cross

Pairing = tuple[int, int, int]  # the two lines that meet in the hinge, and then the third

PAIRINGS: tuple[Pairing, ...] = ((0, 1, 2), (0, 2, 1), (1, 2, 0))

# What counts against a hinge besides its distance: a flat crossing, and a short lever of the third line.
_FLATNESS_WEIGHT = 0.1
_SHORT_LEVER_WEIGHT = 0.03
_KEPT_UP_TO = 2.0  # times the penalty of the best hinge


class Held(NamedTuple):
    """A body on a hinge and a line."""

    hinge: Point
    line: Line
    reactions: Sequence[Point]  # as the eye expects them, in their order after the loads


def foresee_held(forces: Sequence[Force], lines: Sequence[Line]) -> Held:
    """Of three lines the first two are the hinge. This shows where the force polygon will lie, and is no result."""
    first, second, third = lines
    hinge = plane.meet(first, second)
    assert hinge is not None
    moment = sum(cross(force.at - hinge, force.vector) for force in forces)
    along_line = -third.direction * moment / cross(third.through - hinge, third.direction)
    rest = -along_line - sum(force.vector for force in forces)
    if first.through == second.through:
        return Held(hinge, third, [along_line, rest])
    along_first = first.direction * cross(rest, second.direction) / cross(first.direction, second.direction)
    return Held(hinge, third, [along_line, along_first, rest - along_first])


def kept_hinge(board: Board, lines: Sequence[Line], window: Box) -> Pairing:
    """The two lines that meet most handily, and then the third. The choice is kept until another is clearly better."""
    penalties = {pairing: _penalty(lines, pairing, window) for pairing in PAIRINGS}
    best = min(PAIRINGS, key=penalties.__getitem__)
    return board.choose("hinge", lambda: best, lambda kept: penalties[kept] <= _KEPT_UP_TO * penalties[best])


def _penalty(lines: Sequence[Line], pairing: Pairing, window: Box) -> float:
    first, second, third = (lines[index] for index in pairing)
    hinge = plane.meet(first, second)
    if hinge is None:
        return math.inf
    distance = abs(hinge - window.centre) / window.size
    sine = abs(cross(first.direction, second.direction))
    lever = max(abs(third.offset(hinge)) / window.size, plane.PARALLEL)
    return round(distance + _FLATNESS_WEIGHT / sine + _SHORT_LEVER_WEIGHT / lever, SCORE_DECIMALS)


def are_concurrent(lines: Sequence[Line], size: float, within: float = plane.PARALLEL) -> bool:
    """Whether three lines pass through one point, which may be at infinity. `within` is a share of the size."""
    a, b, c = lines
    crossed = cross(a.direction, b.direction) * cross(c.through - a.through, c.direction)
    crossed -= cross(a.direction, c.direction) * cross(b.through - a.through, b.direction)
    return abs(crossed) <= within * size
