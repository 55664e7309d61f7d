"""Finding by trial whether one line of thrust fits an arch and both its abutments.

The abutments' beds are taken as further joints of the arch, and their courses as further stones.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik.methods.thrust_line import weights
from graphostatik.methods.thrust_line.limit_lines import LEAST, Fit, Slip, Touch, Trials, least_that_fits
from graphostatik.methods.thrust_line.weights import Weight
from graphostatik.model.masonry.arch import LEFT_SIDE, RIGHT_SIDE, ROUGH, WIDEST_BEDS, Joint
from graphostatik.problems.masonry.arch_ring import ArchRing

_SAME_PLACE = 1e-6  # of half a joint


class Decision(NamedTuple):
    """Which line is best for the abutments."""

    result: str  # what is measured on it: abutment_needed or, if every line slides, abutment_friction
    fit: Fit | None  # three of its points in the ring; None for the line of least thrust


def decide(ring: ArchRing, stones: Sequence[Weight], least: Fit) -> Decision | None:
    """None if the ring's line of least thrust fits the abutments too."""
    arch = ring.arch
    left, right = weights.courses(ring, LEFT_SIDE)[::-1], weights.courses(ring, RIGHT_SIDE)
    loads = [*(course.weight for course in left), *stones, *(course.weight for course in right)]
    joints = [Joint(joint.at(-arch.core), joint.at(arch.core)) for joint in ring.joints]
    first = len(left)  # the number that the left springing now has
    in_ring = dict.fromkeys(range(first, first + len(joints)), arch.friction)

    def trials(width: float) -> Trials:
        beds = [Joint.about(course.bed, width * arch.abutment.real) for course in (*left, *right)]
        return Trials([*beds[:first], *joints, *beds[first:]], loads, frictions=in_ring)

    def line(width: float, friction: float) -> list[float] | None:
        """Where it cuts each joint of the ring."""
        whole = trials(width)
        fit = whole.limit(LEAST, 1.0, friction)
        return None if fit is None else whole.shares(fit)[first : first + len(joints)]

    touches = tuple(Touch(joint + first, edge) for joint, edge in least.touches)
    renumbered = Fit(1.0, arch.bed_friction, touches, tuple(Slip(joint + first, sense) for joint, sense in least.slips))
    if trials(1.0).admits(renumbered):
        return None
    widest = WIDEST_BEDS * (arch.span + arch.abutment.imag) / arch.abutment.real
    result = "abutment_needed"
    shares = least_that_fits(lambda width: line(width, arch.bed_friction), 0.0, widest)
    if shares is None:
        result = "abutment_friction"
        shares = least_that_fits(lambda friction: line(widest, friction), arch.bed_friction, ROUGH)
    of_least = trials(1.0).shares(renumbered)[first:]
    if shares is None or all(abs(own - other) < _SAME_PLACE for own, other in zip(shares, of_least, strict=False)):
        return Decision(result, None)
    points = tuple(Touch(joint, shares[joint]) for joint in (0, arch.voussoirs // 2, arch.voussoirs))
    return Decision(result, Fit(arch.core, arch.friction, points, ()))
