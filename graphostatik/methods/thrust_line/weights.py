"""What the stones weigh, and where. These are reckoned from their sizes before the drawing begins, and are given."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.model.loads import Loads
from graphostatik.model.masonry.arch import LEFT_SIDE, Joint
from graphostatik.model.masonry.dome import MasonryDome
from graphostatik.plane import DOWN, UP, Line, Point
from graphostatik.problems.masonry import soffits
from graphostatik.problems.masonry.arch_ring import ArchRing, abutment_beds
from graphostatik.problems.masonry.soffits import Circle, Curve, Half, Parabola

_ON_A_JOINT = 1e-9  # of the span; a load right over a joint goes to the voussoir on its right


class Weight(NamedTuple):
    x: float
    size: float

    @property
    def line(self) -> Line:
        return Line(complex(self.x), DOWN)


class Course(NamedTuple):
    """A layer of an abutment."""

    outline: tuple[Point, ...]
    weight: Weight
    bed: Line  # the joint under it, through its middle and pointing away from the arch


def resultant(parts: Sequence[Weight]) -> Weight:
    """
    >>> resultant([Weight(0, 3), Weight(4, 1)])
    Weight(x=1.0, size=4)
    """
    size = sum(part.size for part in parts)
    moment = sum(part.x * part.size for part in parts)
    return Weight(moment / size, size)


def _of_area(outline: Sequence[Point], weight: float) -> Weight:
    return Weight(plane.centroid(outline).real, weight * abs(plane.signed_area(outline)))


# An arch


def voussoirs(ring: ArchRing, case: str) -> list[Weight]:
    """Each voussoir with the fill and the loads that stand over its back (Landsberg, Art. 271 and 274)."""
    arch = ring.arch
    weights = []
    for number, (first, second) in enumerate(pairwise(ring.joints)):
        fill = fill_over(ring, first, second)
        loads = _loads_between(arch.loads[case], fill[0].real, fill[1].real, _ON_A_JOINT * arch.span)
        weights.append(resultant([_stone(ring, number), _of_area(fill, arch.fill_weight), *loads]))
    return weights


def _stone(ring: ArchRing, number: int) -> Weight:
    """A keystone has a part in each half."""
    arch = ring.arch
    if arch.shape == "flat":
        first, second = ring.joints[number : number + 2]
        return _of_area((*first, *second[::-1]), arch.weight)
    ends = [ring.from_crown(joint / arch.voussoirs) for joint in (number, number + 1)]
    parts = []
    for side, half in ring.halves.items():
        near, far = sorted(max(side * end, 0.0) for end in ends)
        areas = _between(half, near, far, arch.thickness)
        if arch.shape == "pointed" and near == 0 < far:
            areas += _tip(ring, half[0])
        parts += [Weight(ring.crown.soffit.real + side * x, arch.weight * area) for x, area in areas]
    return resultant(parts)


def _between(half: Half, near: float, far: float, thickness: float) -> list[Weight]:
    """The areas of the ring between two distances from the crown."""
    if near == far:
        return []
    _, top = soffits.place(half, near)
    _, bottom = soffits.place(half, far)
    areas = []
    for curve in half:
        first = max(top, curve.first)
        last = min(bottom, curve.last)
        if first < last and isinstance(curve, Circle):
            areas.append(_sector(curve._replace(first=first, last=last), curve.radius, curve.radius + thickness))
        elif first < last and isinstance(curve, Parabola):
            areas.append(_on_parabola(curve._replace(first=first, last=last), thickness))
    return areas


def _sector(arc: Circle, inner: float, outer: float) -> Weight:
    half_angle = (arc.last - arc.first) / 2
    area = half_angle * (outer**2 - inner**2)
    to_centroid = 2 / 3 * (outer**3 - inner**3) * math.sin(half_angle) / area
    return Weight(arc.centre.real + to_centroid * math.sin(arc.first + half_angle), area)


def _on_parabola(curve: Parabola, thickness: float) -> Weight:
    """The band of even thickness on a parabola."""

    def area(angle: float) -> float:
        return thickness * curve.length_to(angle) + thickness**2 * angle / 2

    def moment(angle: float) -> float:
        cosine = math.cos(angle)
        on_soffit = thickness * curve.radius**2 / (3 * cosine**3)
        outside = thickness**2 * curve.radius * (1 / (4 * cosine**2) - math.log(cosine) / 2)
        return on_soffit + outside - thickness**3 * cosine / 3

    size = area(curve.last) - area(curve.first)
    return Weight((moment(curve.last) - moment(curve.first)) / size, size)


def _tip(ring: ArchRing, arc: Curve) -> list[Weight]:
    """A pointed arch's back runs on to the vertical through the crown. That adds a sector, less a triangle."""
    assert isinstance(arc, Circle)
    tip = ring.crown.back - ring.crown.soffit
    angle = math.atan2(-arc.centre.real, (tip - arc.centre).imag)
    if math.isclose(angle, arc.first, abs_tol=plane.PARALLEL):
        return []
    sector = _sector(arc._replace(first=angle, last=arc.first), 0.0, arc.radius + ring.arch.thickness)
    return [sector, _of_area((arc.centre, 0j, tip), -1.0)]


def fill_over(ring: ArchRing, first: Joint, second: Joint) -> tuple[Point, ...]:
    """The upright strip on the back between two joints, from its lower left corner."""
    left = first.back
    right = second.back
    return left, right, complex(right.real, ring.top), complex(left.real, ring.top)


def _loads_between(loads: Loads, left: float, right: float, near: float) -> list[Weight]:
    parts = [Weight(load.at, -load.force.imag) for load in loads.forces if left <= load.at + near < right]
    for spread in loads.spreads:
        first = max(spread.start, left)
        last = min(spread.end, right)
        if first < last:
            parts.append(Weight((first + last) / 2, -spread.first.imag * (last - first)))
    return parts


def courses(ring: ArchRing, side: int) -> list[Course]:
    """Of the left or the right abutment, from the top down."""
    arch = ring.arch
    if not arch.abutment:
        return []
    soffit, back = ring.joints[0 if side == LEFT_SIDE else -1]
    outside = soffit.real + side * arch.abutment.real
    top = [soffit, back, complex(outside, back.imag)]
    found = []
    for level in abutment_beds(arch, soffit, back):
        bed = [complex(outside, level), complex(soffit.real, level)]
        outline = (*top, *bed)
        found.append(Course(outline, _of_area(outline, arch.weight), Line(plane.middle(bed), complex(side))))
        top = bed[::-1]
    return found


# A dome


def surface_weight(dome: MasonryDome) -> float:
    """Of a unit of the middle surface."""
    return dome.weight * dome.thickness


def cap(dome: MasonryDome, angle: float) -> float:
    """The whole dome above a bed joint, as a thin shell, with the lantern."""
    height = plane.dot(dome.joint(dome.angles[0]).through - dome.joint(angle).through, UP)
    return dome.lantern + math.tau * dome.radius * height * surface_weight(dome)


def sector_stones(dome: MasonryDome) -> list[Weight]:
    """From the top down. The sector's share of the lantern stands on the first."""
    to_centroid = math.sin(dome.sector / 2) / (dome.sector / 2)  # of the sector's arc in plan, in shares of its radius
    return [stone._replace(x=stone.x * to_centroid) for stone in lune_stones(dome, dome.angles)]


def lune_stones(dome: MasonryDome, angles: Sequence[float]) -> list[Weight]:
    """The sector between these joints, as so many narrow lunes: each weight is as far from the axis as its masonry."""
    stones = [_lune_stone(dome, top, bottom) for top, bottom in pairwise(angles)]
    lantern = Weight(dome.radius * math.sin(angles[0]), dome.lantern * dome.sector / math.tau)
    return [resultant([stones[0], lantern]), *stones[1:]]


def _lune_stone(dome: MasonryDome, top: float, bottom: float) -> Weight:
    """A piece of a hollow sphere between two cones and two meridian planes."""
    inner = dome.radius - dome.thickness / 2
    outer = dome.radius + dome.thickness / 2
    volume = dome.sector * (outer**3 - inner**3) / 3 * (math.cos(top) - math.cos(bottom))
    sine_squared = (bottom - top) / 2 - (math.sin(2 * bottom) - math.sin(2 * top)) / 4  # its integral
    moment = dome.sector * (outer**4 - inner**4) / 4 * sine_squared
    return Weight(moment / volume, dome.weight * volume)
