"""What is drawn on a frame before any construction, and what a funicular should therefore keep clear of."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from graphostatik import plane
from graphostatik.draughting.views.truss_view import ground_side
from graphostatik.methods.frame.loading import Loading
from graphostatik.plane import Point

Ends = tuple[Point, Point]

# In sizes of the frame.
_BAND = 0.07  # the height of a distributed load
_BEARING = (0.06, 0.13, 0.2)  # from its joint to a bearing, and to its reaction's arrow
_LOAD = (-0.06, -0.13)  # along a load, to its arrow and its size
_RESULTANT = 0.06  # likewise


class Obstacles(NamedTuple):
    lines: tuple[Ends, ...] = ()
    spots: tuple[Point, ...] = ()
    chords: tuple[Ends, ...] = ()  # dashed lines that are still to come: a side may cross them, but not turn on them

    def plus(self, other: Obstacles) -> Obstacles:
        return Obstacles(self.lines + other.lines, self.spots + other.spots, self.chords + other.chords)

    def between(self, joints: Collection[Point]) -> Obstacles:
        """A part's own figure has only its own bars."""
        return Obstacles(tuple(ends for ends in self.lines if all(end in joints for end in ends)))


def obstacles_of(loading: Loading) -> Obstacles:
    truss, size = loading.truss, loading.extent
    points = truss.points
    lines = [(points[bar.start], points[bar.end]) for bar in truss.bars]
    spots = [points[joint] + gap * size * ground_side(truss, joint) for joint in truss.supports for gap in _BEARING]
    for spread in (own for own in loading.own.spreads if not own.is_own_weight):
        rise = -_BAND * size * plane.unit(max(spread.first, spread.last, key=abs))
        lines.append((loading.place(spread.bar, spread.start) + rise, loading.place(spread.bar, spread.end) + rise))
        spots += [own.at + _RESULTANT * size * plane.unit(own.vector) for own in loading.resultants(spread)]
    loads = [*map(loading.of_force, loading.own.forces), *(own for joint in points for own in loading.at_joint(joint))]
    spots += [own.at + gap * size * plane.unit(own.vector) for own in loads for gap in _LOAD]
    return Obstacles(tuple(lines), (*spots, *points.values()))
