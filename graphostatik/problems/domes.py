"""A regular dome, recognised in a truss whichever way that was written down; its zones' loads and its panels."""

from __future__ import annotations

import cmath
import math

from graphostatik import plane, space
from graphostatik.errors import MethodError
from graphostatik.model.dome import Dome
from graphostatik.model.truss import Framework
from graphostatik.plane import Point

_REGULAR = 2e-5  # of the foot ring's radius: coordinates typed to four places still pass
_ALIKE = 1e-9  # of the largest load: loads that differ by less are the same
_SQUARE = 1e-4  # the cosine below which a support's direction is square to the radius, as typed to four places
_EXACT_TOLERANCE = 1e-6  # what a check allows where the dome is exactly regular
_MAGNIFICATION = 300  # how many times larger than a slip in its shape the slip in a flat dome's forces can be


def dome_of(truss: Framework) -> Dome | None:
    """Level rings that are regular polygons about one axis, with rafters in the meridians and no stray bar."""
    if truss.dimension != 3:
        return None
    levels = _levels(truss)
    if not _are_rings(levels):
        return None
    sides = len(levels[-1])
    centre = plane.middle([truss.points[joint] for joint in levels[-1]])
    first = truss.points[levels[-1][0]] - centre
    if not first:
        return None
    before_first = first * cmath.rect(1, -math.pi / sides)  # half a side back, so that rounding cannot put it last

    def bearing(joint: str) -> float:
        return plane.turn(before_first, (truss.points[joint] - centre) or first)

    rings = tuple(tuple(sorted(level, key=bearing)) * (sides // len(level)) for level in levels)
    meridian = tuple(complex(abs(truss.points[ring[0]] - centre), truss.places[ring[0]][2]) for ring in rings)
    dome = Dome(truss, rings, meridian, centre, _EXACT_TOLERANCE)
    irregularity = _furthest_off(dome, first) / abs(first)
    if irregularity < _REGULAR and _has_the_bars(dome):
        return dome._replace(tolerance=max(_EXACT_TOLERANCE, _MAGNIFICATION * irregularity))
    return None


def _are_rings(levels: list[list[str]]) -> bool:
    """Whether all levels have as many joints as the lowest, but for an apex."""
    sides = len(levels[-1])
    if len(levels) < 2 or sides < 3:
        return False
    return len(levels[0]) in (1, sides) and all(len(level) == sides for level in levels[1:])


def _furthest_off(dome: Dome, first: Point) -> float:
    """The greatest distance of a joint from its place in a regular dome, whose first meridian points this way."""
    distances = []
    for ring, at in zip(dome.rings, dome.meridian, strict=True):
        for side, joint in enumerate(ring):
            in_plan = dome.centre + cmath.rect(at.real, cmath.phase(first) + math.tau * side / dome.sides)
            distances.append(math.dist(dome.truss.places[joint], space.raised(in_plan, at.imag)))
    return max(distances)


def regular_dome(truss: Framework, method: str) -> Dome:
    dome = dome_of(truss)
    if dome is None:
        raise MethodError(
            f"the method {method} needs a regular dome: level rings that are regular polygons about one axis, rafters "
            "in the meridians, diagonals in the panels, and a support under each foot. Use mayor, which does any truss."
        )
    return dome


def _levels(truss: Framework) -> list[list[str]]:
    near = _REGULAR * plane.box_of(truss.points.values()).size
    levels: list[list[str]] = []
    for joint in sorted(truss.joints, key=lambda joint: -truss.places[joint][2]):
        if not levels or truss.places[levels[-1][0]][2] - truss.places[joint][2] > near:
            levels.append([])
        levels[-1].append(joint)
    written = {joint: i for i, joint in enumerate(truss.joints)}
    return [sorted(level, key=written.__getitem__) for level in levels]


def _has_the_bars(dome: Dome) -> bool:
    rings = [dome.ring_bars(ring) for ring in dome.storeys[dome.has_apex :]]
    needed = {name for bars in (*map(dome.rafters, dome.storeys), *rings) for name in bars}
    is_whole = "" not in needed and all(len(ring) == dome.sides for ring in rings)
    on_its_feet = set(dome.truss.supports) == set(dome.rings[-1])
    return is_whole and on_its_feet and set(dome.truss.bar) <= {*needed, *dome.diagonals, *dome.ring_bars(-1)}


def slides_radially(dome: Dome, truss: Framework) -> bool:
    """Whether each foot is held in two directions, and free along its radius."""
    for side, joint in enumerate(dome.rings[-1]):
        in_plan = [space.plan(truss.upright(way)) for way in truss.supports[joint]]
        if len(in_plan) != 2 or any(abs(plane.dot(way, dome.outward(side))) >= _SQUARE for way in in_plan):
            return False
    return True


def zone_loads(dome: Dome, case: str) -> list[float] | None:
    """The downward load on one joint of each ring, if all joints of a ring carry the same and nothing else.

    The load on an apex is shared among the meridians.
    """
    rings = [[dome.load(case, ring, side) for side in range(dome.sides)] for ring in range(len(dome.rings))]
    noise = _ALIKE * max(space.length(load) for loads in rings for load in loads)
    downward = []
    for loads in rings:
        upward = loads[0][2]
        if any(math.dist(load, (0, 0, upward)) > noise for load in loads):
            return None
        downward.append(-upward)
    if dome.has_apex:
        downward[0] /= dome.sides
    return downward


def panel_in_true_size(dome: Dome, storey: int) -> tuple[Point, Point, Point, Point]:
    """Its corners: upper left, upper right, lower right, lower left."""
    half_angle = math.pi / dome.sides
    upper = dome.meridian[storey]
    lower = dome.meridian[storey + 1]
    half_top = upper.real * math.sin(half_angle)
    half_bottom = lower.real * math.sin(half_angle)
    depth = 1j * math.hypot((lower.real - upper.real) * math.cos(half_angle), upper.imag - lower.imag)
    return complex(-half_top), complex(half_top), half_bottom - depth, -half_bottom - depth
