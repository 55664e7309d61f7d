"""The room that labels have taken, in bins for quick search."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from graphostatik.plane import Point
from graphostatik.sheet.lettering.leaders import Leader

_BIN = 8.0  # millimetres


class Taken:
    def __init__(self) -> None:
        self._bins: dict[tuple[int, int], list[tuple[Point, Point]]] = {}

    @staticmethod
    def _bins_under(centre: Point, half: Point) -> Iterator[tuple[int, int]]:
        low = (centre - half) / _BIN
        high = (centre + half) / _BIN
        for x in range(int(low.real // 1), int(high.real // 1) + 1):
            for y in range(int(low.imag // 1), int(high.imag // 1) + 1):
                yield x, y

    def take(self, centre: Point, half: Point) -> None:
        for key in self._bins_under(centre, half):
            self._bins.setdefault(key, []).append((centre, half))

    def give_back(self, centre: Point, half: Point) -> None:
        for key in self._bins_under(centre, half):
            self._bins[key].remove((centre, half))

    def take_leader(self, leader: Leader, half: Point) -> None:
        self.take(leader.centre, half)
        for point in np.linspace(leader.anchor, leader.end, int(2 * leader.length)).tolist():
            self.take(point, 0j)

    def is_free(self, centre: Point, half: Point) -> bool:
        for key in self._bins_under(centre, half):
            for other, other_half in self._bins.get(key, ()):
                apart = centre - other
                needed = half + other_half
                if abs(apart.real) < needed.real and abs(apart.imag) < needed.imag:
                    return False
        return True
