"""A regular dome, tent roof or spire: the joints and bars of a truss, by ring and side."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from graphostatik import plane, space
from graphostatik.model.truss import Framework
from graphostatik.plane import Point


class Panel(NamedTuple):
    """A trapezoid of the roof, between meridian i and the next counter-clockwise."""

    storey: int
    side: int
    onward: str | None  # the diagonal that comes down from meridian i to the next
    backward: str | None

    @property
    def diagonal(self) -> str:
        """Its only one, or of two crossed ones the onward one."""
        return self.onward or self.backward or ""


class Dome(NamedTuple):
    truss: Framework
    rings: tuple[tuple[str, ...], ...]  # the joints, from the top down and counter-clockwise; an apex fills its ring
    meridian: tuple[Point, ...]  # radius + i·height of each ring
    centre: Point
    tolerance: float  # a method that takes it to be regular can agree with the solver only as far as it is

    @property
    def sides(self) -> int:
        return len(self.rings[0])

    @property
    def storeys(self) -> range:
        return range(len(self.rings) - 1)

    @property
    def has_apex(self) -> bool:
        return self.rings[0][0] == self.rings[0][1]

    def joint(self, ring: int, side: int) -> str:
        return self.rings[ring][side % self.sides]

    def between(self, first: tuple[int, int], second: tuple[int, int]) -> str | None:
        return self.truss.find_bar(f"{self.joint(*first)}-{self.joint(*second)}")

    def rafter(self, storey: int, side: int) -> str:
        return self.between((storey, side), (storey + 1, side)) or ""

    def ring_bar(self, ring: int, side: int) -> str | None:
        return self.between((ring, side), (ring, side + 1))

    def rafters(self, storey: int) -> list[str]:
        return [self.rafter(storey, side) for side in range(self.sides)]

    def ring_bars(self, ring: int) -> list[str]:
        """An apex has none, and the feet need have none."""
        return [name for side in range(self.sides) if (name := self.ring_bar(ring, side))]

    def panel(self, storey: int, side: int) -> Panel:
        if storey == 0 and self.has_apex:
            return Panel(storey, side, None, None)
        onward = self.between((storey, side), (storey + 1, side + 1))
        backward = self.between((storey, side + 1), (storey + 1, side))
        return Panel(storey, side, onward, backward)

    def panels(self) -> Iterator[Panel]:
        return (self.panel(storey, side) for storey in self.storeys for side in range(self.sides))

    @property
    def diagonals(self) -> list[str]:
        return [name for panel in self.panels() for name in (panel.onward, panel.backward) if name]

    def outward(self, side: int) -> Point:
        return plane.unit(self.truss.points[self.joint(-1, side)] - self.centre)

    def load(self, case: str, ring: int, side: int) -> space.Vector:
        """On one joint, with z up."""
        return self.truss.upright(self.truss.loads[case].get(self.joint(ring, side), (0.0, 0.0, 0.0)))

    def without(self, names: set[str | None]) -> Framework:
        return replace(self.truss, bars=tuple(bar for bar in self.truss.bars if bar.name not in names))

    def single_braced(self) -> Framework:
        """The truss with one diagonal of each crossed pair."""
        return self.without({panel.backward for panel in self.panels() if panel.onward})
