"""A masonry arch with its joints, its fill and its abutments. The left springing is at the origin."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from graphostatik import plane
from graphostatik.model.loads import Loads
from graphostatik.plane import UP, Line, Point

SHAPES = ("circular", "pointed", "parabolic", "basket", "flat")
LEFT_SIDE = -1
RIGHT_SIDE = 1

ROUGH = 90.0  # the angle of friction at which no joint slides
AT_THE_CROWN = 1e-9  # of the span: a joint that is no further from the crown stands right in it
ENDLESS_THRUST = 1e4  # times the arch's weight: a greatest thrust beyond this counts as unbounded
WIDEST_BOUNDS = 2.0  # of the span: where no line fits between these, none comes near the arch
WIDEST_BEDS = 200.0  # of an abutment's height and the span: no line that does not slide passes further out


class Joint(NamedTuple):
    soffit: Point
    back: Point

    @classmethod
    def about(cls, middle: Line, length: float) -> Joint:
        """On a line through its middle, which points to the back."""
        return cls(middle.at(-length / 2), middle.at(length / 2))

    @property
    def line(self) -> Line:
        """Through its middle, pointing outward."""
        return Line(self.at(0), plane.unit(self.back - self.soffit))

    @property
    def normal(self) -> Point:
        """Along the ring, from left to right."""
        return self.line.direction / UP

    def at(self, share: float) -> Point:
        """From -1 at the soffit to 1 at the back."""
        return ((1 - share) * self.soffit + (1 + share) * self.back) / 2


@dataclass(frozen=True)
class Arch:
    span: float
    rise: float  # of the soffit, above the lower springing
    thickness: float
    voussoirs: int
    weight: float  # of the masonry, for a unit of the elevation's area
    fill_weight: float
    fill_height: float  # above the crown's back
    friction: float  # degrees
    core: float  # the share of a joint within which the line must stay: 1, or 1/3
    abutment: Point  # width + i·height under the lower springing, or 0
    loads: Mapping[str, Loads]  # downward forces and uniform loads
    shape: str = "circular"
    step: float = 0.0  # how much higher the right springing lies than the left
    skew: float = 0.0  # of a flat arch's outermost joints, in degrees from the vertical
    bed_friction: float = ROUGH  # in the abutments, in degrees
    depth: float = 1.0  # square to the drawing; the weights have it in them

    kind = "masonry arch"

    @property
    def foot(self) -> float:
        """The level on which both abutments stand."""
        return min(self.step, 0) - self.abutment.imag
