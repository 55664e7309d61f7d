"""Room at the end of a leader, for a label that has none beside its mark.

The figure is laid on a fine grid, so that a search costs the same however many lines there are.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphostatik.plane import Box, Point
from graphostatik.sheet.lettering.obstacles import Flags, Numbers, Obstacles, Points, lie_within
from graphostatik.sheet.lettering.requests import ROSE, outside

_CELL = 0.4  # millimetres
_USUAL_LENGTHS = (2.6, 3.6, 4.8, 6.4, 8, 10, 12.4, 15, 18, 22, 27, 33)
_FURTHER_LENGTHS = (40, 48, 56, 65, 75, 85, 95, 110)  # out of a thicket of lines
_LONGEST = 0.11  # of a figure's width or height, where that is more than the usual lengths
_WAYS = np.array(ROSE)
_HALF_WIDTH = 0.5  # of the widest line
_COST_OF_LENGTH = 0.3  # for each millimetre
_COST_OF_CROSSING = 0.6  # for each cell of a heavy line
_COST_OF_HAIRLINES = 0.15  # for each cell of them, or of hatching, under the label
_COST_OF_LEADER = 2.5  # for each cell of another leader
_COST_OF_RIGHT_ANGLES = 0.5  # a level or upright leader looks like a line of the construction
_PROBES = np.array([complex(x, y) for x in (-1, -0.5, 0, 0.5, 1) for y in (-1, 1)]) * 0.99  # of a label's half size

_Cells = NDArray[np.intp]
_Sums = NDArray[np.int32]


class Leader(NamedTuple):
    anchor: Point
    end: Point
    centre: Point  # of its label

    @property
    def length(self) -> float:
        return abs(self.end - self.anchor)


def _stretched(points: Points, half: Point) -> Points:
    return np.asarray(points.real * half.real + 1j * half.imag * points.imag)


def _summed(cells: Flags) -> _Sums:
    return np.pad(cells.cumsum(0, dtype=np.int32).cumsum(1, dtype=np.int32), ((1, 0), (1, 0)))


class _Fan:
    """All leaders of some lengths, in every direction, from the origin."""

    def __init__(self, lengths: Sequence[float]) -> None:
        steps = np.arange(1.0, lengths[-1], _CELL)  # along a leader, once it has left its own line
        is_square = np.abs(_WAYS.real * _WAYS.imag) < 1e-6
        self.trails = np.outer(_WAYS, steps)
        self.last_steps = np.searchsorted(steps, lengths) - 1
        self.ends = np.outer(_WAYS, lengths).ravel()
        self.to_centres = np.repeat([outside(0j, 1 + 1j, way, 0) for way in ROSE], len(lengths))  # of a square label
        self.costs = _COST_OF_LENGTH * np.array(lengths) + _COST_OF_RIGHT_ANGLES * is_square[:, None]


_USUAL_FAN = _Fan(_USUAL_LENGTHS)


class LeaderGrid:
    def __init__(self, obstacles: Obstacles, bounds: Box) -> None:
        self._bounds = bounds
        self._shape = (int(bounds.width / _CELL) + 2, int(bounds.height / _CELL) + 2)
        self._labels = np.zeros(self._shape, dtype=bool)
        self._leaders = np.zeros(self._shape, dtype=bool)
        further = [length for length in _FURTHER_LENGTHS if length <= _LONGEST * bounds.size]
        self._further_fan = _Fan(further) if further else None
        self._open: dict[tuple[Point, Point, _Fan], tuple[Points, Points, _Cells, Numbers]] = {}
        self._heavy = self._covered(obstacles, obstacles.is_heavy)
        self._heavy_sums = _summed(self._heavy)
        self._light_sums = _summed(self._covered(obstacles, ~obstacles.is_heavy & ~obstacles.is_guide))

    def _covered(self, obstacles: Obstacles, chosen: Flags) -> Flags:
        """The cells through which those lines pass."""
        starts = obstacles.starts[chosen]
        ends = obstacles.ends[chosen]
        count = int(np.abs(ends - starts).max(initial=0) / _CELL * 1.5) + 2
        cells = np.zeros(self._shape, dtype=bool)
        cells[self._cells(np.linspace(starts, ends, count))] = True
        return cells

    def clear(self) -> None:
        self._labels[:] = False
        self._leaders[:] = False

    def take(self, centre: Point, half: Point) -> None:
        self._labels[self._slices(centre, half)] = True

    def take_leader(self, leader: Leader, half: Point) -> None:
        self.take(leader.centre, half)
        count = int(2 * leader.length / _CELL)
        step = (leader.end - leader.anchor) / (count - 1)
        self._leaders[self._cells(leader.anchor + np.arange(count) * step)] = True

    def cheapest(self, anchor: Point, half: Point) -> Leader | None:
        """Of the leaders whose label is free."""
        return self._cheapest(anchor, half, _USUAL_FAN)

    def further(self, anchor: Point, half: Point) -> Leader | None:
        """A longer one than usual, which only a large figure can have."""
        return self._cheapest(anchor, half, self._further_fan) if self._further_fan else None

    def _cheapest(self, anchor: Point, half: Point, fan: _Fan) -> Leader | None:
        ends, centres, choices, on_hairlines = self._open_places(anchor, half, fan)
        if not len(choices):
            return None
        costs = (self._trail_costs(anchor, fan).ravel()[choices] + on_hairlines).round(4)
        # A few points of each box tell of most that they are taken.
        probes = self._cells(centres[:, None] + _stretched(_PROBES, half))
        costs[(self._labels[probes] | self._leaders[probes]).any(axis=1)] = np.inf
        for index in np.argsort(costs, kind="stable")[: np.isfinite(costs).sum()]:
            leader = Leader(anchor, complex(ends[index]), complex(centres[index]))
            room = self._slices(leader.centre, half)
            if not self._labels[room].any() and not self._leaders[room].any():
                return leader
        return None

    def _open_places(self, anchor: Point, half: Point, fan: _Fan) -> tuple[Points, Points, _Cells, Numbers]:
        """The leaders whose label nothing fixed bars: ends, labels' centres, numbers, and what hairlines cost there."""
        if (anchor, half, fan) not in self._open:
            centres = anchor + fan.ends + _stretched(fan.to_centres, half)
            choices = np.flatnonzero(self._is_open(centres, half))
            on_hairlines = np.asarray(_COST_OF_HAIRLINES * self._count(self._light_sums, centres[choices], half))
            self._open[anchor, half, fan] = (anchor + fan.ends[choices], centres[choices], choices, on_hairlines)
        return self._open[anchor, half, fan]

    def _trail_costs(self, anchor: Point, fan: _Fan) -> Numbers:
        """For each way and length. A leader may cross a line, but never a label."""
        trails = self._cells(anchor + fan.trails)
        by_step = _COST_OF_CROSSING * self._heavy[trails] + _COST_OF_LEADER * self._leaders[trails]
        by_step[self._labels[trails]] = np.inf
        return np.asarray(by_step.cumsum(axis=1)[:, fan.last_steps] + fan.costs)

    def _is_open(self, centres: Points, half: Point) -> NDArray[np.bool_]:
        """Whether a box there lies within the bounds, and on no heavy line."""
        heavy = self._count(self._heavy_sums, centres, half + _HALF_WIDTH * (1 + 1j))
        return np.asarray(lie_within(centres, half, self._bounds) & (heavy == 0))

    def _count(self, sums: _Sums, centres: Points, half: Point) -> _Sums:
        """The marked cells under each box."""
        left, bottom = self._cells(centres - half)
        right, top = self._cells(centres + half)
        return sums[right + 1, top + 1] - sums[left, top + 1] - sums[right + 1, bottom] + sums[left, bottom]

    def _cells(self, points: NDArray[np.complexfloating[Any, Any]]) -> tuple[_Cells, _Cells]:
        on_grid = (points - self._bounds.low) / _CELL + 1e-6 * (1 + 1j)
        columns = np.minimum(np.maximum(on_grid.real, 0), self._shape[0] - 1).astype(np.intp)
        rows = np.minimum(np.maximum(on_grid.imag, 0), self._shape[1] - 1).astype(np.intp)
        return columns, rows

    def _slices(self, centre: Point, half: Point) -> tuple[slice, slice]:
        low = (centre - half - self._bounds.low) / _CELL + 1e-6 * (1 + 1j)
        high = (centre + half - self._bounds.low) / _CELL + 1e-6 * (1 + 1j)
        return slice(max(int(low.real), 0), int(high.real) + 1), slice(max(int(low.imag), 0), int(high.imag) + 1)
