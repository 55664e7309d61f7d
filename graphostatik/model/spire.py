"""A four- or eight-sided spire under wind."""

from __future__ import annotations

import math
from dataclasses import dataclass

from graphostatik.model.truss import Framework

CASE = "wind"


@dataclass(frozen=True, kw_only=True)
class Spire(Framework):
    """The space truss itself, with the wind blowing along +x square to one face."""

    sides: int
    base: float  # the side of the polygon at the foot
    depths: tuple[float, ...]  # of the rings below the apex; the last is the foot
    pressure: float  # normal to the face that is struck, per square unit of the model's length
    cross: float  # the wind on the cross
    cross_height: float  # above the apex
    weight: float
    opposed: bool  # the diagonals of the two side faces run opposite ways

    @property
    def kind(self) -> str:
        return "spire"

    @property
    def height(self) -> float:
        return self.depths[-1]

    @property
    def width(self) -> float:
        """From face to face at the foot."""
        return self.base / math.tan(math.pi / self.sides)

    @property
    def slope(self) -> float:
        return math.atan2(self.height, self.width / 2)

    @property
    def slant(self) -> float:
        """The height of a face in its own plane."""
        return math.hypot(self.height, self.width / 2)
