"""The cross-section of a beam or a pier: one polygon, which may have holes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from graphostatik import plane
from graphostatik.plane import Box, Point

Corners = tuple[Point, ...]


class SectionLoad(NamedTuple):
    """What acts on the section. It is seen from the side to which a pull would point."""

    force: float = 0.0  # square to the section; tension is positive
    at: Point | None = None  # None is the centroid
    moment: Point = 0j  # a vector, by the right-hand rule: one along +x stretches the top
    name: str = ""  # the user's


class Round(NamedTuple):
    """A circle or a ring about the origin."""

    diameter: float
    bore: float = 0.0


class Bore(NamedTuple):
    """A round hole."""

    centre: Point
    diameter: float


@dataclass(frozen=True)
class CrossSection:
    outline: Corners  # counter-clockwise
    holes: tuple[Corners, ...]  # clockwise, so that the material lies to the left of every side
    loads: Mapping[str, SectionLoad]
    takes_tension: bool = True
    round: Round | None = None  # what the many-sided polygon stands for
    bores: tuple[Bore, ...] = ()  # what the last of the holes stand for

    kind = "cross-section"

    @property
    def boundaries(self) -> tuple[Corners, ...]:
        return (self.outline, *self.holes)

    @property
    def without_bores(self) -> tuple[Corners, ...]:
        """The other boundaries."""
        return self.boundaries[: len(self.boundaries) - len(self.bores)]

    @property
    def box(self) -> Box:
        return plane.box_of(self.outline)

    @property
    def is_loaded(self) -> bool:
        return any(load.force or load.moment for load in self.loads.values())
