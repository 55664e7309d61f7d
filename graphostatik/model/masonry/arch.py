"""A masonry arch with its joints, its fill and its abutments. The left springing is at the origin."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from graphostatik import plane
from graphostatik.model.loads import Loads
from graphostatik.model.masonry import soffits
from graphostatik.model.masonry.soffits import Half
from graphostatik.plane import UP, Line, Point, where

SHAPES = (*soffits.HALVES, "flat")
LEFT_SIDE = -1
RIGHT_SIDE = 1

ROUGH = 90.0  # the angle of friction at which no joint slides
ABUTMENT_COURSES = 4  # enough to show how the line bends in one
AT_THE_CROWN = 1e-9  # of the span: a joint that is no further from the crown stands right in it
ENDLESS_THRUST = 1e4  # times the arch's weight: a greatest thrust beyond this counts as unbounded
WIDEST_BOUNDS = 2.0  # of the span: where no line fits between these, none comes near the arch
WIDEST_BEDS = 200.0  # of an abutment's height and the span: no line that does not slide passes further out
_LEVEL = 1e-6  # the slope of a springing that is itself the abutment's top bed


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

    kind = "masonry arch"

    @cached_property
    def halves(self) -> Mapping[int, Half]:
        """Of a curved arch, by their sides. They are mirror images, but the one at a higher springing ends early."""
        whole = self._half(self._lower_width())
        short = soffits.cut_short(whole, self.rise - abs(self.step)) if self.step else whole
        if self.step > 0:
            return {LEFT_SIDE: whole, RIGHT_SIDE: short}
        return {LEFT_SIDE: short, RIGHT_SIDE: whole}

    def _half(self, width: float) -> Half:
        return soffits.HALVES[self.shape](width, self.rise)

    def _lower_width(self) -> float:
        """From the crown to the lower springing."""
        if not self.step:
            return self.span / 2

        def span(width: float) -> float:
            return width + soffits.end(soffits.cut_short(self._half(width), self.rise - abs(self.step))).real

        least = self.rise if self.shape in ("circular", "basket") else 0.0
        most = self.rise if self.shape == "pointed" else self.span
        return where(span, self.span, max(least, self.span / 2), most)

    @cached_property
    def crown(self) -> Joint:
        """The upright section there. In a pointed arch it is longer than the ring is thick."""
        if self.shape == "flat":
            return self.across(0.5)
        soffit = complex(soffits.end(self.halves[LEFT_SIDE]).real, self.rise + min(self.step, 0))
        curve = self.halves[LEFT_SIDE][0]
        aside = curve.radius * math.sin(curve.first)  # from the centre
        height = math.sqrt((curve.radius + self.thickness) ** 2 - aside**2) - curve.radius * math.cos(curve.first)
        return Joint(soffit, soffit + height * UP)

    @property
    def top(self) -> float:
        """The level of the fill's surface, on which the loads stand."""
        return self.crown.back.imag + self.fill_height

    @property
    def foot(self) -> float:
        """The level on which both abutments stand."""
        return min(self.step, 0) - self.abutment.imag

    def abutment_beds(self, side: int) -> list[float]:
        """Their levels from the top down. The first is under the skewback, if the ring needs one.

        The force leans most there, and its moment about either face changes evenly from there to the foot. So no bed
        between them could change the verdict.
        """
        soffit, back = self.joints[0 if side == LEFT_SIDE else -1]
        skewback = int((back - soffit).imag > _LEVEL * self.thickness)
        under = ABUTMENT_COURSES - skewback
        shares = (number / under for number in range(1 - skewback, under + 1))
        return [soffit.imag + share * (self.foot - soffit.imag) for share in shares]

    def from_crown(self, share: float) -> float:
        """Along a curved soffit and to the right, for a share of the way from the left springing."""
        left, right = map(soffits.length, self.halves.values())
        distance = share * (left + right) - left
        return distance if abs(distance) > AT_THE_CROWN * self.span else 0.0

    def across(self, share: float) -> Joint:
        """Where a joint would be, at a share of the way along the soffit."""
        if self.shape == "flat":
            lean = (2 * share - 1) * math.tan(math.radians(self.skew))
            return Joint(complex(share * self.span), share * self.span + self.thickness * complex(lean, 1))
        distance = self.from_crown(share)
        if not distance:
            return self.crown
        side = LEFT_SIDE if distance < 0 else RIGHT_SIDE
        curve, angle = soffits.place(self.halves[side], abs(distance))
        soffit = self.crown.soffit + complex(side * curve.at(angle).real, curve.at(angle).imag)
        return Joint(soffit, soffit + self.thickness * soffits.outward(side * angle))

    @cached_property
    def joints(self) -> tuple[Joint, ...]:
        """From left to right."""
        return tuple(self.across(joint / self.voussoirs) for joint in range(self.voussoirs + 1))
