"""The pole whose funicular passes through three points (Landsberg, Art. 210-211 and 272-273).

The loads between two of the points are divided between these, as if they were a beam's supports. A pull along the chord
changes no moment at its ends, so the pole lies on the parallel to the chord through the load line's point of division.
Two chords give two such parallels. Upright loads are divided by one `Trial` funicular, and any loads `by_halves`.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik.board.marks import Role
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.resolving import Funicular
from graphostatik.plane import DOWN, Line, Point
from graphostatik.wording import Symbol, named, say

Hinge = tuple[str, Point]  # its name and its place


class Through(NamedTuple):
    """A point through which a side of the funicular is to pass."""

    side: int  # its number, which is that of the loads before it
    at: Point


class Half(NamedTuple):
    """The loads between two of the three points."""

    chord: tuple[Point, Point]
    division: Point  # of the load line


class Trial(NamedTuple):
    """A funicular of upright loads, from any pole."""

    space: Sketch
    plan: Sketch
    loads: LoadLine
    funicular: Funicular

    def under(self, point: Through) -> Point:
        """Where the vertical through the point cuts its side."""
        return self.space.intersect(self.funicular.sides[point.side], Line(point.at, DOWN))

    def half(self, first: Through, second: Through) -> Half:
        """The ray parallel to the closing line under the two points divides the load line, wherever the pole is."""
        closing_line = self.space.join(self.under(first), self.under(second))
        if first.side == second.side:  # no load lies between them
            return Half((first.at, second.at), self.loads.corners[first.side])
        ray = self.plan.parallel(self.funicular.pole, closing_line.direction)
        return Half((first.at, second.at), self.plan.intersect(ray, Line(self.loads.corners[0], DOWN)))


def funicular_through(space: Sketch, loads: LoadLine, pole: Point, point: Through) -> Funicular:
    """From the side through the point, drawn outward both ways."""
    before, after = loads.parted(point.side)
    onward = resolving.funicular(space, after, pole, point.at)
    back = resolving.funicular(space, before.backward, pole, onward.sides[0])
    return Funicular(pole, back.sides[:0:-1] + onward.sides, back.corners[::-1] + onward.corners)


def line_of_poles(space: Sketch, plan: Sketch, half: Half) -> Line:
    """Of all funiculars through both ends of the chord."""
    return plan.parallel(half.division, space.join(*half.chord).direction)


def find_pole(space: Sketch, plan: Sketch, halves: Sequence[Half]) -> Point:
    """The pole for the two halves that meet in the middle point. Nothing is inked.

    Here a load of 8 stands midway on a span of 8 with a rise of 2, so H = 8:

    >>> from graphostatik.board.board import Board
    >>> from graphostatik.board.construction import FORCE, LENGTH
    >>> space, plan = Board().scrap(LENGTH), Board().scrap(FORCE)
    >>> loads = resolving.lay_off_forces(plan, [Force(4 + 0j, -8j)])
    >>> trial = Trial(space, plan, loads, resolving.funicular(space, loads, pole=5 - 1j, start=0j))
    >>> left, crown, right = Through(0, 0j), Through(1, 4 + 2j), Through(1, 8 + 0j)
    >>> pole = find_pole(space, plan, [trial.half(left, crown), trial.half(crown, right)])
    >>> round(pole.real, 9), round(pole.imag, 9)
    (-8.0, -4.0)
    """
    return plan.intersect(*(line_of_poles(space, plan, half) for half in halves))


def by_halves(
    diagrams: Diagrams, left: Sequence[Force], right: Sequence[Force], hinges: Sequence[Hinge]
) -> tuple[LoadLine, Point]:
    """The load line and the pole, inked step by step. With one half loaded alone, the other reacts along its chord.

    `left` and `right` are the loads before and after the middle one of the three `hinges`.
    """
    board = diagrams.board
    board.step(say("step.loads_in_a_row"))
    loads = resolving.lay_off_forces(diagrams.plan, [*left, *right])
    left_loads, right_loads = loads.parted(len(left))
    with board.about("left half"):
        lettered = diagrams._replace(pole_letter=Symbol("O_1"))
        left_split, has_rays = _half_alone(lettered, left, left_loads, hinges)
    with board.about("right half"):
        lettered = diagrams._replace(pole_letter=Symbol("O_2"))
        if has_rays:
            lettered = lettered._replace(first_ray=diagrams.first_ray + len(left_loads.corners))
        right_split, _ = _half_alone(lettered, right, right_loads.backward, hinges[::-1])

    board.step(say("step.add_halves"))
    left_foot, crown, right_foot = (point for _, point in hinges)
    halves = [Half((left_foot, crown), left_split), Half((right_foot, crown), right_split)]
    pole = find_pole(diagrams.space, diagrams.plan, halves)
    for half in halves:
        diagrams.plan.line(half.division, pole, Role.CONSTRUCTION)
    return loads, pole


def _half_alone(
    diagrams: Diagrams, forces: Sequence[Force], loads: LoadLine, hinges: Sequence[Hinge]
) -> tuple[Point, bool]:
    """The corner between the reactions when only the half at the first hinge is loaded, and whether it took rays."""
    if not forces:
        return loads.corners[-1], False
    (near, near_foot), (crown, top), (far, far_foot) = hinges
    diagrams.board.step(say("step.half_alone", near=named(near), far=named(far), crown=named(crown)), near)
    chord = diagrams.space.join(far_foot, top)
    diagrams.space.line(far_foot, top, Role.ACTION)
    concurs = resolving.takes_concurrence(diagrams, forces, near_foot, chord)
    if concurs:
        split = resolving.by_concurrence(diagrams, loads, near_foot, chord)
    else:
        split = resolving.by_closing_line(diagrams, loads, near_foot, chord, pin=near)
    diagrams.plan.line(loads.corners[0], split, Role.CONSTRUCTION)
    diagrams.plan.line(loads.corners[-1], split, Role.CONSTRUCTION)
    return split, len(forces) > 1 or not concurs
