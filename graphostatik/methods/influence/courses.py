"""Where the dashed line of a section runs on the drawing of the structure."""

from __future__ import annotations

from itertools import pairwise

from graphostatik import plane
from graphostatik.draughting.sections.cut import through_middles
from graphostatik.methods.influence.cuts import Cut
from graphostatik.model.truss import Framework
from graphostatik.plane import UP, Point
from graphostatik.problems.influence.quantities import Quantity

_OVERSHOOT = 0.03  # of the structure's size: how far a section reaches past the bars
_CIRCLE = 24  # pieces of a section round one joint


def course_of(cut: Cut, line: Quantity, frame: Framework, size: float) -> tuple[Point, ...]:
    reach = _OVERSHOOT * size
    if not cut.bars:
        assert line.bar is not None
        return across_bar(frame.points[line.joint], frame.points[line.bar.end] - frame.points[line.bar.start], size)
    if not cut.others:
        (joint,) = cut.part
        return tuple(frame.points[joint] + reach * plane.heading(360 * n / _CIRCLE) for n in range(_CIRCLE + 1))
    corners = through_middles(frame, [frame.bar[name] for name in cut.bars], reach)
    runs = [plane.unit(end - start) for start, end in pairwise(corners)]
    return (corners[0] - reach * runs[0], *corners, corners[-1] + reach * runs[-1])


def across_bar(at: Point, along: Point, size: float) -> tuple[Point, Point]:
    across = _OVERSHOOT * size * UP * plane.unit(along)
    return at - across, at + across
