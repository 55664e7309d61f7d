"""The resultant of free forces, carried on to the level edge that their body stands on."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik import plane
from graphostatik.board.marks import Role
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.masonry import bases
from graphostatik.plane import RIGHT, UP, Line, Point
from graphostatik.problems.masonry.wall_beds import base_of
from graphostatik.wording import say

_TICK = 0.04  # of the base: half the mark at a third point


def read_base(space: Sketch, outline: Sequence[Point], forces: Sequence[Force], resultant: Line, unit: str) -> None:
    """Only where the outline is closed, and the forces press it onto a level edge."""
    base = base_of(outline)
    load = sum(force.vector for force in forces)
    if base is None or load.imag >= -bases.ROUNDING * abs(load):
        return
    left, right = base
    space.board.step(say("step.to_the_base"))
    space.board.directions.append(say("task.base"))
    cut = space.intersect(space.parallel(*resultant), Line(left, RIGHT))
    space.line(resultant.through, cut, Role.AXIS)
    space.line(*plane.span(Line(left, RIGHT), (left, right, cut)), Role.OUTLINE)
    tick = _TICK * (right - left) * UP
    for third in ((2 * left + right) / 3, (left + 2 * right) / 3):
        space.line(third - tick, third + tick, Role.TRACE)
    bases.measure_from_toe(space, base, cut, load, unit)
