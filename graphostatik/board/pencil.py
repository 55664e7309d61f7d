"""A hand's uncertainty. docs/drawing-error.md states the model."""

from __future__ import annotations

import cmath
import random
from collections.abc import Mapping
from typing import NamedTuple

from graphostatik.board.construction import Scale
from graphostatik.plane import Point

SET_SQUARE = 100.0  # millimetres of edge, over which a parallel strays by the pencil's uncertainty


class Pencil(NamedTuple):
    uncertainty: float  # a standard deviation, in millimetres of paper
    scales: Mapping[str, float]  # model units per millimetre, by scale group, or "any force" for what is not shown
    chance: random.Random

    def blur(self, scale: Scale) -> float:
        """The uncertainty in the model's units."""
        on_plate = self.scales.get(scale.group) or self.scales.get(f"any {scale.kind}", 0.0)
        return self.uncertainty * on_plate * scale.reduction

    def slip(self, scale: Scale) -> Point:
        blur = self.blur(scale)
        return complex(self.chance.gauss(0, blur), self.chance.gauss(0, blur))

    def tilt(self) -> Point:
        return cmath.rect(1, self.chance.gauss(0, self.uncertainty / SET_SQUARE))
