"""An arch's ring, worked out from its sizes: the curves of its soffit, its crown and its joints."""

from __future__ import annotations

import math
from functools import cached_property

from graphostatik.model.masonry.arch import AT_THE_CROWN, LEFT_SIDE, RIGHT_SIDE, Arch, Joint
from graphostatik.plane import UP, Point, where
from graphostatik.problems.masonry import soffits
from graphostatik.problems.masonry.soffits import Half

_ABUTMENT_COURSES = 4  # enough to show how the line bends in one
_CURVE_PIECES = 96  # a curve of so many chords looks round at any size of sheet
_LEVEL = 1e-6  # the slope of a springing that is itself the abutment's top bed


class ArchRing:
    """The drawing and the editor go by it. The check finds the joints afresh."""

    def __init__(self, arch: Arch) -> None:
        self.arch = arch
        self.halves = {} if arch.shape == "flat" else _halves(arch)
        self.crown = self._crown() if self.halves else self.across(0.5)
        self.top = self.crown.back.imag + arch.fill_height  # of the fill, on which the loads stand
        self.joints = tuple(self.across(joint / arch.voussoirs) for joint in range(arch.voussoirs + 1))

    def _crown(self) -> Joint:
        """The upright section there. In a pointed arch it is longer than the ring is thick."""
        arch = self.arch
        soffit = complex(soffits.end(self.halves[LEFT_SIDE]).real, arch.rise + min(arch.step, 0))
        curve = self.halves[LEFT_SIDE][0]
        aside = curve.radius * math.sin(curve.first)  # from the centre
        height = math.sqrt((curve.radius + arch.thickness) ** 2 - aside**2) - curve.radius * math.cos(curve.first)
        return Joint(soffit, soffit + height * UP)

    def from_crown(self, share: float) -> float:
        """Along a curved soffit and to the right, for a share of the way from the left springing."""
        left, right = map(soffits.length, self.halves.values())
        distance = share * (left + right) - left
        return distance if abs(distance) > AT_THE_CROWN * self.arch.span else 0.0

    def across(self, share: float) -> Joint:
        """Where a joint would be, at a share of the way along the soffit from left to right."""
        arch = self.arch
        if arch.shape == "flat":
            lean = (2 * share - 1) * math.tan(math.radians(arch.skew))
            return Joint(complex(share * arch.span), share * arch.span + arch.thickness * complex(lean, 1))
        distance = self.from_crown(share)
        if not distance:
            return self.crown
        side = LEFT_SIDE if distance < 0 else RIGHT_SIDE
        curve, angle = soffits.place(self.halves[side], abs(distance))
        soffit = self.crown.soffit + complex(side * curve.at(angle).real, curve.at(angle).imag)
        return Joint(soffit, soffit + arch.thickness * soffits.outward(side * angle))

    def curve(self, share: float) -> tuple[Point, ...]:
        """Along the ring from left to right, at a share from -1 for the soffit to 1 for the back."""
        return tuple(section.at(share) for section in self._sections)

    @cached_property
    def _sections(self) -> list[Joint]:
        if self.arch.shape == "flat":
            return [self.joints[0], self.joints[-1]]
        sections = [self.across(piece / _CURVE_PIECES) for piece in range(_CURVE_PIECES + 1)]
        return sorted({*sections, self.crown}, key=lambda section: (section.soffit.real, section.back.real))


def abutment_beds(arch: Arch, soffit: Point, back: Point) -> list[float]:
    """Their levels under this springing, from the top down. The first is under the skewback, if the ring needs one.

    The force leans most there, and its moment about either face changes evenly from there to the foot. So no bed
    between them could change the verdict.
    """
    skewback = int((back - soffit).imag > _LEVEL * arch.thickness)
    under = _ABUTMENT_COURSES - skewback
    shares = (number / under for number in range(1 - skewback, under + 1))
    return [soffit.imag + share * (arch.foot - soffit.imag) for share in shares]


def _halves(arch: Arch) -> dict[int, Half]:
    """Of a curved arch, by their sides. They are mirror images, but the one at a higher springing ends early."""
    if not arch.step:
        return dict.fromkeys((LEFT_SIDE, RIGHT_SIDE), soffits.HALVES[arch.shape](arch.span / 2, arch.rise))

    def whole_and_short(width: float) -> tuple[Half, Half]:
        """For this width from the crown to the lower springing."""
        whole = soffits.HALVES[arch.shape](width, arch.rise)
        return whole, soffits.cut_short(whole, arch.rise - abs(arch.step))

    least = max(arch.span / 2, arch.rise if arch.shape in ("circular", "basket") else 0.0)
    most = arch.rise if arch.shape == "pointed" else arch.span
    width = where(lambda width: width + soffits.end(whole_and_short(width)[1]).real, arch.span, least, most)
    whole, short = whole_and_short(width)
    return {LEFT_SIDE: whole, RIGHT_SIDE: short} if arch.step > 0 else {LEFT_SIDE: short, RIGHT_SIDE: whole}
