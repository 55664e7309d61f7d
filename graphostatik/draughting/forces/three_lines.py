"""Culmann's problem in the plane: balancing forces along three given lines (Landsberg, Art. 175).

Two of the unknown forces have a resultant through the point m where their lines meet. That, the third and the known
resultant R are three forces in equilibrium, so it also passes through the point n where R meets the third line.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Pointer, Role
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.hinges import PAIRINGS, Pairing, kept_hinge
from graphostatik.draughting.forces.poles import SCORE_DECIMALS
from graphostatik.plane import Line, Point, cross, dot, unit
from graphostatik.wording import Symbol, Words, say

Side = tuple[Point, Point]  # of a force polygon, from tail to head

_NEAR = 0.7  # how far from the structure m and n may lie, in its own size
_FLATTEST = 0.05  # the least sine between Culmann's line and the third line
_FLATNESS_WEIGHT = 0.15  # against the distances of m and n
_COST_OF_HIDING = 1.5  # likewise, for a line from joint to joint, which a bar may cover
_SAME_POINT = 0.01  # of the structure's size
_KEPT_LEEWAY = 2.0  # a choice is kept until it is this much worse than a new one may be


class Triangle(NamedTuple):
    """The known forces from the start to the end; then one along a line, and one through a hinge back to the start."""

    start: Point
    end: Point
    split: Point


def along_three_lines(
    diagrams: Diagrams,
    forces: Sequence[Force],
    lines: Sequence[Line],
    labels: Sequence[Words],
    leeway: float = 1.0,
    flaws: Callable[[Pairing], float] = lambda _: 0.0,
) -> list[Side]:
    """For each line, the side of the force polygon that is its force. Drawing those is left to the caller.

    With more `leeway`, m and n may lie so many times further off before a funicular has to stand in. `flaws` is what
    else counts against a pairing that has them there.

    A load of 10 in the middle of a beam that stands on a post and two struts:

    >>> from graphostatik.board.board import Board
    >>> from graphostatik.board.construction import FORCE, LENGTH
    >>> board = Board()
    >>> diagrams = Diagrams(board.scrap(LENGTH), board.scrap(FORCE), plane.box_of([0j, 4 + 0j]))
    >>> lines = [Line(0j, 0.6 + 0.8j), Line(0j, -0.6 + 0.8j), Line(4 + 0j, 1j)]
    >>> sides = along_three_lines(diagrams, [Force(2 + 0j, -10j)], lines, "ABC")
    >>> [round(abs(head - tail), 6) for tail, head in sides]
    [3.125, 3.125, 5.0]
    """
    board = diagrams.board
    pairing = board.choose(
        "pairing",
        lambda: best_pairing(diagrams, forces, lines, leeway, flaws),
        lambda kept: kept is None or pairing_holds(diagrams, forces, lines, kept, leeway * _KEPT_LEEWAY),
    )
    first, second, third = pairing or kept_hinge(board, lines, diagrams.window)
    names = {"first": labels[first], "second": labels[second]}
    meeting = say("step.culmann_meet", **names)
    pair = (lines[first], lines[second])
    triangle = _balance(diagrams, forces, pair, lines[third], labels[third], meeting, by_line=pairing is not None)

    board.step(say("step.culmann_rest", **names))
    if board.choose("swap", lambda: _would_cross(triangle, lines[first], lines[second])):
        first, second = second, first
    corner = diagrams.plan.apex(triangle.split, lines[first].direction, triangle.start, lines[second].direction)
    diagrams.plan.spot(corner)
    sides = {
        third: (triangle.end, triangle.split),
        first: (triangle.split, corner),
        second: (corner, triangle.start),
    }
    return [sides[index] for index in range(3)]


def _would_cross(triangle: Triangle, first: Line, second: Line) -> bool:
    """Whether the last corner would fall on the same side of the force through m as the triangle does."""
    corner = plane.meet(Line(triangle.split, first.direction), Line(triangle.start, second.direction))
    through_m = plane.line_through(triangle.split, triangle.start)
    return corner is not None and through_m.offset(corner) * through_m.offset(triangle.end) > 0


def along_line_and_hinge(
    diagrams: Diagrams,
    forces: Sequence[Force],
    pair: tuple[Line, Line],
    line: Line,
    label: Words,
    meeting: Words,
    leeway: float = 1.0,
) -> Triangle:
    """The first half of Culmann's construction, for a hinge that is given as two lines. `meeting` says what it is."""
    lines = [*pair, line]
    pairing = (0, 1, 2)

    def is_near(more: float) -> bool:
        return pairing_holds(diagrams, forces, lines, pairing, leeway * more)

    by_line = diagrams.board.choose(
        "Culmann's line", lambda: is_near(1), lambda kept: not kept or is_near(_KEPT_LEEWAY)
    )
    return _balance(diagrams, forces, pair, line, label, meeting, by_line)


def _balance(
    diagrams: Diagrams,
    forces: Sequence[Force],
    pair: tuple[Line, Line],
    line: Line,
    label: Words,
    meeting: Words,
    by_line: bool,
) -> Triangle:
    """By Culmann's line, or where n would be too far off, by a funicular from m and its closing line."""
    space = diagrams.space
    plan = diagrams.plan
    board = diagrams.board
    board.step(say("step.known_force" if len(forces) == 1 else "step.known_forces"))
    loads = resolving.lay_off_forces(plan, forces)
    start = loads.corners[0]
    end = loads.corners[-1]
    resultant = _resultant(diagrams, loads, _free_side(forces, pair, line)) if by_line else None

    board.step(meeting)
    m = space.intersect(*pair)
    for own in pair:
        space.line(own.through, m, Role.ACTION)
    space.spot(m, Symbol("m"))
    if resultant is None:
        board.step(say("step.culmann_far", third=label))
        split = resolving.by_closing_line(diagrams, loads, m, line)
        plan.line(split, start, Role.CONSTRUCTION)
    else:
        board.step(say("step.culmann_line", third=label))
        n = space.intersect(resultant, line)
        space.line(resultant.through, n, Role.ACTION)
        if len(forces) > 1:
            space.add(Pointer(n, loads.total, Role.RESULTANT, Symbol("R"), dot(resultant.through - n, loads.total) < 0))
        space.line(line.through, n, Role.ACTION)
        space.line(m, n, Role.CULMANN)
        space.spot(n, Symbol("n"))
        split = plan.apex(end, line.direction, start, space.join(m, n).direction)
        plan.line(split, start, Role.CULMANN)
    for corner in (start, end, split):
        plan.spot(corner)
    return Triangle(start, end, split)


def _free_side(forces: Sequence[Force], pair: tuple[Line, Line], line: Line) -> Point:
    """The side of the load line for the pole: away from the force along the line, judged by its moment about m."""
    m = plane.meet(*pair)
    assert m is not None
    moment = sum(cross(force.at - m, force.vector) for force in forces)
    return line.direction * math.copysign(1, moment * line.offset(m))


def _resultant(diagrams: Diagrams, loads: LoadLine, free_side: Point) -> Line:
    if len(loads.lines) == 1:
        return loads.lines[0]
    diagrams.board.step(
        say("step.pair_resultant" if resolving.meet_nearby(diagrams, loads) else "step.culmann_resultant")
    )
    if not (diagrams.joins_pairs and loads.all_along(loads.total)):  # beside the load line it would cross the reactions
        diagrams.plan.arrow(loads.corners[0], loads.corners[-1], Role.RESULTANT, Symbol("R"))
    return resolving.resultant_line(diagrams, loads, free_side)


def best_pairing(
    diagrams: Diagrams, forces: Sequence[Force], lines: Sequence[Line], leeway: float, flaws: Callable[[Pairing], float]
) -> Pairing | None:
    """The two lines that meet in m, and the one that the resultant meets in n, if these can be on the sheet."""
    penalties = {pairing: _pairing_penalty(diagrams, forces, lines, pairing, leeway) for pairing in PAIRINGS}
    possible = (pairing for pairing in PAIRINGS if penalties[pairing] < math.inf)
    return min(possible, key=lambda own: round(penalties[own] + flaws(own), SCORE_DECIMALS), default=None)


def pairing_holds(
    diagrams: Diagrams, forces: Sequence[Force], lines: Sequence[Line], pairing: Pairing, leeway: float
) -> bool:
    return _pairing_penalty(diagrams, forces, lines, pairing, leeway) < math.inf


def _pairing_penalty(
    diagrams: Diagrams, forces: Sequence[Force], lines: Sequence[Line], pairing: Pairing, leeway: float = 1.0
) -> float:
    """Far points count against it, a flat crossing in the force polygon, and a line that the structure hides."""
    first, second, third = (lines[index] for index in pairing)
    resultant = resolving.judge_resultant(forces)
    if resultant is None:
        return math.inf
    m = plane.meet(first, second)
    n = plane.meet(resultant, third)
    if m is None or n is None or not all(diagrams.is_near(point, leeway * _NEAR) for point in (m, n)):
        return math.inf
    sine = abs(cross(unit(n - m), third.direction))
    if sine < _FLATTEST / leeway:
        return math.inf
    window = diagrams.window
    distances = (abs(m - window.centre) + abs(n - window.centre)) / window.size
    is_hidden = all(any(abs(end - joint) < _SAME_POINT * window.size for joint in diagrams.outline) for end in (m, n))
    return round(distances + _FLATNESS_WEIGHT / sine + _COST_OF_HIDING * is_hidden, SCORE_DECIMALS)
