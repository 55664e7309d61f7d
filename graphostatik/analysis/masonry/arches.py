"""An arch's limit lines by linear programming (Landsberg, Art. 280).

The unknowns are the force at the left springing and its moment. Each joint bounds them twice by its edges, and twice by
friction. So does each bed of an abutment, when it is asked whether the whole stands.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from graphostatik.analysis.masonry.thrusts import TIGHT, Bed, Burden, Thrust, least_that_fits
from graphostatik.analysis.masonry.voussoirs import ring_of
from graphostatik.analysis.numerics.quadrature import integral
from graphostatik.analysis.solution import CaseSolution
from graphostatik.errors import ModelError
from graphostatik.model.loads import Loads
from graphostatik.model.masonry.arch import ENDLESS_THRUST, ROUGH, WIDEST_BEDS, WIDEST_BOUNDS, Arch
from graphostatik.plane import Line, Point, cross, dot
from graphostatik.problems.masonry.arch_ring import abutment_beds

_LEAST, _GREATEST = 1, -1
_NOISE = 1e-8  # of the arch's weight, or of a bed's width


class _Ring(NamedTuple):
    arch: Arch
    joints: Sequence[Bed]
    burdens: Sequence[Burden]  # of all that lies left of each joint


class _Condition(NamedTuple):
    """What a line must keep to in one joint."""

    joint: Bed
    burden: Burden  # from the left springing to there; in the left abutment it is negative
    width: float
    friction: float


def solve_arch(arch: Arch, case: str) -> CaseSolution:
    ring = _ring(arch, arch.loads[case])
    conditions = _in_ring(ring, arch.core, arch.friction)
    least = _limit(ring, conditions, _LEAST)
    if least is None:
        return CaseSolution(values=_what_is_needed(ring))
    values = {}
    for key, thrust in (("min", least), ("max", _limit(ring, conditions, _GREATEST))):
        if thrust is None:  # a straight line fits, so the thrust has no upper bound
            continue
        values[f"H.{key}"] = thrust.force.real
        values[f"VA.{key}"] = thrust.force.imag
        values[f"VB.{key}"] = ring.burdens[-1].size - thrust.force.imag
        values[f"φ.{key}"] = _greatest_slant(ring, thrust)
        if arch.abutment:
            values[f"eA.{key}"] = _offset_at_foot(ring, thrust, side=-1)
            values[f"eB.{key}"] = _offset_at_foot(ring, thrust, side=1)
    if arch.abutment and not all(_keeps_to(least, own) for own in _in_abutments(ring, 1.0, arch.bed_friction)):
        values |= _what_abutments_need(ring, conditions)
    return CaseSolution(values=values)


def _ring(arch: Arch, loads: Loads) -> _Ring:
    ring = ring_of(arch)
    top = ring.top + arch.fill_height
    burdens = []
    for left, right in pairwise(ring.sections):
        stone = Burden(arch.weight * (right.area - left.area), arch.weight * (right.moment - left.moment))
        fill = _strip(arch.fill_weight, left.back, right.back, top)
        burdens.append(stone.plus(fill).plus(_loads(arch, loads, left.back, right.back)))
    joints = [Bed(section.soffit, section.back) for section in ring.sections]
    return _Ring(arch, joints, list(accumulate(burdens, Burden.plus, initial=Burden())))


def _strip(weight: float, first: Point, last: Point, level: float) -> Burden:
    """The upright strip between a straight edge and a level over or under it."""
    xs = (first.real, last.real)
    heights = (abs(first.imag - level), abs(last.imag - level))
    width = abs(xs[1] - xs[0])
    area = integral(lambda t: np.interp(t, (0, 1), heights), 0, 1)
    moment = integral(lambda t: np.interp(t, (0, 1), heights) * np.interp(t, (0, 1), xs), 0, 1)
    return Burden(float(weight * width * area), float(weight * width * moment))


def _loads(arch: Arch, loads: Loads, left: Point, right: Point) -> Burden:
    """A load right over a joint goes to the voussoir on its right."""
    burden = Burden()
    for load in loads.forces:
        if left.real <= load.at + 1e-9 * arch.span < right.real:
            size = -load.force.imag
            burden = burden.plus(Burden(size, size * load.at))
    for spread in loads.spreads:
        covered = (max(spread.start, left.real), min(spread.end, right.real))
        if covered[0] < covered[1]:
            burden = burden.plus(_strip(-spread.first.imag, *covered, level=1.0))  # of unit height
    return burden


def _in_ring(ring: _Ring, width: float, friction: float) -> list[_Condition]:
    return [_Condition(*own, width, friction) for own in zip(ring.joints, ring.burdens, strict=True)]


def _in_abutments(ring: _Ring, width: float, friction: float) -> list[_Condition]:
    levels = {side: abutment_beds(ring.arch, *ring.joints[end]) for side, end in ((-1, 0), (1, -1))}
    beds = (_abutment_bed(ring, side, level) for side in levels for level in levels[side])
    return [_Condition(*bed, width, friction) for bed in beds]


def _limit(ring: _Ring, conditions: Sequence[_Condition], aim: int) -> Thrust | None:
    """The force at the left springing with the least or greatest thrust. Its line lies as high as it can."""
    from scipy.optimize import linprog

    span = ring.arch.span
    total = ring.burdens[-1].size
    rows = []
    bounds = []
    for joint, burden, width, friction in conditions:
        for edge in (1, -1):  # the moment about the back must be positive, and that about the soffit negative
            point = joint.bound(edge * width) / span
            rows.append((-edge * point.imag, edge * point.real, -edge))
            bounds.append(edge * (burden.size * point.real - burden.moment / span) / total)
            way = joint.grip(edge, friction)
            rows.append((way.real, way.imag, 0))
            bounds.append(way.imag * burden.size / total)
    ranges = [(0, 2 * ENDLESS_THRUST), (None, None), (None, None)]
    result = linprog([aim, 0, 0], rows, bounds, bounds=ranges, options=TIGHT)  # type: ignore[call-overload]
    if result.status != 0 or result.x[0] > ENDLESS_THRUST:
        return None
    force = total * complex(*result.x[:2])
    moments = (
        cross(own.joint.bound(own.width), force - 1j * own.burden.size) + own.burden.moment for own in conditions
    )
    return Thrust(force, max(moments))


def _keeps_to(thrust: Thrust, condition: _Condition) -> bool:
    joint, burden, width, friction = condition
    there = thrust.under(burden)
    if any(dot(joint.grip(sense, friction), there.force) > 0 for sense in (1, -1)):
        return False
    return abs(there.eccentricity(Line(joint.bound(0), joint.back - joint.bound(0)))) <= width


def _what_is_needed(ring: _Ring) -> dict[str, float]:
    """A wider ring, if no line fits at all; and else more friction."""
    arch = ring.arch

    def line(width: float, friction: float) -> Thrust | None:
        return _limit(ring, _in_ring(ring, width, friction), _LEAST)

    if line(arch.core, ROUGH):
        return {"friction": least_that_fits(lambda friction: line(arch.core, friction), arch.friction, ROUGH)}
    widest = WIDEST_BOUNDS * arch.span / arch.thickness
    if not line(widest, ROUGH):
        raise ModelError("no line of thrust comes near this arch: its shape does not suit its loads. Change one.")
    return {"needed": least_that_fits(lambda width: line(width, ROUGH), arch.core, widest)}


def _what_abutments_need(ring: _Ring, in_ring: Sequence[_Condition]) -> dict[str, float]:
    """The share of their width that the best line needs; or, if every line slides in them, the angle of friction."""
    arch = ring.arch

    def line(width: float, friction: float) -> Thrust | None:
        return _limit(ring, [*in_ring, *_in_abutments(ring, width, friction)], _LEAST)

    widest = WIDEST_BEDS * (arch.span + arch.abutment.imag) / arch.abutment.real
    if line(widest, arch.bed_friction):
        return {"abutment_needed": least_that_fits(lambda width: line(width, arch.bed_friction), _NOISE, widest)}
    return {"abutment_friction": least_that_fits(lambda friction: line(widest, friction), arch.bed_friction, ROUGH)}


def _greatest_slant(ring: _Ring, thrust: Thrust) -> float:
    """Between the thrust and a joint's normal, in degrees."""
    forces = (thrust.under(burden).force for burden in ring.burdens)
    ways = (joint.back - joint.soffit for joint in ring.joints)
    noise = _NOISE * ring.burdens[-1].size  # where the halves stand alone, a joint has no force
    pairs = zip(forces, ways, strict=True)
    sines = (abs(dot(force, way)) / abs(force * way) for force, way in pairs if abs(force) > noise)
    return math.degrees(math.asin(max(sines)))


def _offset_at_foot(ring: _Ring, thrust: Thrust, side: int) -> float:
    """From the middle of the left (-1) or right (+1) abutment's lowest bed, outward."""
    bed, burden = _abutment_bed(ring, side, ring.arch.foot)
    return thrust.under(burden).eccentricity(Line(bed.bound(0), complex(side)))


def _abutment_bed(ring: _Ring, side: int, level: float) -> tuple[Bed, Burden]:
    arch = ring.arch
    soffit, back = ring.joints[0 if side < 0 else -1]
    outside = soffit.real + side * arch.abutment.real
    own = _strip(arch.weight, soffit, back, level).plus(_strip(arch.weight, back, complex(outside, back.imag), level))
    burden = Burden(-own.size, -own.moment) if side < 0 else ring.burdens[-1].plus(own)
    return Bed(complex(soffit.real, level), complex(outside, level)), burden
