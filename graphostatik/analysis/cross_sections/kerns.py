"""The kern, the neutral axis and the edge stresses of a cross-section, all from its planes of stress."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

from graphostatik import plane
from graphostatik.analysis.cross_sections import stresses as section_stresses
from graphostatik.analysis.cross_sections.integrals import centroid_of, integrals, properties
from graphostatik.analysis.cross_sections.stresses import StressPlane, balancing
from graphostatik.analysis.numerics.noise import or_zero
from graphostatik.analysis.solution import CaseSolution, Reference
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.model import Model
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.problems.cross_sections.hull import CENTRAL, MOST_NUMBERED, ON_THE_KERN, hull_of, is_curved, slope_of

_WAYS = {"kern_right": RIGHT, "kern_left": LEFT, "kern_up": UP, "kern_down": DOWN}
_OF_CURVED_STRIPS = 5e-3  # how far the funicular of a curved outline's strips may be off
_NOISE = 1e-9  # of the greatest stress


class _Elastic:
    """The whole section at work."""

    def __init__(self, section: CrossSection) -> None:
        self.section = section
        self.centroid = centroid_of(section)
        self.own = integrals(section.boundaries, self.centroid)

    def under(self, force: float, first_moment: Point) -> StressPlane:
        return balancing(self.own, self.centroid, force, first_moment)

    def kern_width(self, way: Point) -> float:
        """How far a force can move this way until its bending cancels its mean stress at some corner."""
        bending = self.under(0.0, way)
        return -1 / (self.own.area * min(map(bending.at, self.section.outline)))

    def load_point(self, start: Point, end: Point) -> Point:
        """From the centroid, of the resultant of stresses that vanish on this side of the hull."""
        inward = plane.unit(end - start) * UP
        own = self.own
        first_moment = inward.real * complex(own.xx, own.xy) + inward.imag * complex(own.xy, own.yy)
        return first_moment / (own.area * plane.dot(self.centroid - start, inward))

    def least_kern_width(self) -> float:
        """A corner's stress grows fastest along the gradient of the bending that a force at this corner gives."""
        gradients = (self.under(0.0, corner - self.centroid).gradient for corner in self.section.outline)
        return 1 / (self.own.area * max(map(abs, gradients)))


def solve_loaded_section(section: CrossSection, case: str) -> CaseSolution:
    """Without a load, only the section's own values."""
    if not section.is_loaded:
        return CaseSolution(values=properties(section))
    elastic = _Elastic(section)
    return CaseSolution(values=_unloaded(elastic) | _under_load(elastic, case))


def references(model: Model, cases: Sequence[str]) -> dict[str, Reference]:
    section = model.structure_as(CrossSection)
    elastic = _Elastic(section)
    unloaded = _unloaded(elastic)
    found = {}
    for case in cases:
        values = unloaded | (_under_load(elastic, case) if section.is_loaded else {})
        values |= {f"{name}_by_kern": values[name] for name in ("stress_max", "stress_min") if "kern_1" in values}
        if section.is_loaded:
            values["stress_mean"] = section.loads[case].force / values.get("pressed_area", values["area"])
        if "kern_1" in values and "eccentricity" in values:
            values |= _neutral_cuts(elastic, case, values)
        is_by_curved_strips = "pressed_area" in values and is_curved(section)
        found[case] = Reference(values, tolerance=_OF_CURVED_STRIPS) if is_by_curved_strips else Reference(values)
    return found


def _neutral_cuts(elastic: _Elastic, case: str, values: dict[str, float]) -> dict[str, float]:
    """From the centroid along each principal axis, to where the stress is nil."""
    load = elastic.section.loads[case]
    stresses = elastic.under(load.force, section_stresses.first_moment_of(load, elastic.centroid))
    letters, way = ("uv", plane.heading(values["angle"])) if values["I.xy"] else ("xy", RIGHT)
    slopes = {letter: plane.dot(stresses.gradient, axis) for letter, axis in zip(letters, (way, way * UP), strict=True)}
    return {f"neutral_{letter}": -stresses.at(elastic.centroid) / slope for letter, slope in slopes.items() if slope}


def _unloaded(elastic: _Elastic) -> dict[str, float]:
    widths = {name: elastic.kern_width(way) for name, way in _WAYS.items()}
    return properties(elastic.section) | widths | {"kern_least": elastic.least_kern_width()} | _kern_corners(elastic)


def _kern_corners(elastic: _Elastic) -> dict[str, float]:
    sides = plane.sides(hull_of(elastic.section))
    values: dict[str, float] = {}
    for number, side in enumerate(sides if len(sides) <= MOST_NUMBERED else (), 1):
        corner = elastic.load_point(*side)
        values |= {f"K{number}.x": corner.real, f"K{number}.y": corner.imag}
    return values


def _under_load(elastic: _Elastic, case: str) -> dict[str, float]:
    section = elastic.section
    load = section.loads[case]
    if not section.takes_tension:
        section_stresses.refuse_unbearable(section, case)
    first_moment = section_stresses.first_moment_of(load, elastic.centroid)
    if abs(first_moment) <= CENTRAL * section.box.size * abs(load.force):
        return _edge_stresses(section, elastic.under(load.force, 0j))
    stresses = elastic.under(load.force, first_moment)
    lever = first_moment / (load.force or 1.0)
    values = {"force_angle": _slope(lever)}
    if load.force:
        values["eccentricity"] = abs(lever)
    toward_load = elastic.kern_width(plane.unit(lever))
    if not section.takes_tension and abs(lever) > toward_load * (1 + ON_THE_KERN):
        return values | _cracked(elastic, stresses, load.force, elastic.centroid + lever)
    values |= {"kern_1": elastic.kern_width(-plane.unit(lever)), "kern_2": toward_load}
    return values | _neutral_axis(stresses, elastic.centroid) | _edge_stresses(section, stresses)


def _cracked(elastic: _Elastic, uncracked: StressPlane, force: float, at: Point) -> dict[str, float]:
    section = elastic.section
    stresses = section_stresses.without_tension(section, uncracked, force, at)
    edge = min(map(stresses.at, section.outline))
    return _neutral_axis(stresses, elastic.centroid) | {
        "edge_distance": (stresses.stress - edge) / abs(stresses.gradient),
        "pressed_depth": -edge / abs(stresses.gradient),
        "pressed_area": integrals(section_stresses.pressed_part(section, stresses), at).area,
        "stress_max": 0.0,
        "stress_min": edge,
    }


def _neutral_axis(stresses: StressPlane, centroid: Point) -> dict[str, float]:
    return {
        "neutral_distance": abs(stresses.at(centroid)) / abs(stresses.gradient),
        "neutral_angle": _slope(stresses.gradient * UP),
    }


def _edge_stresses(section: CrossSection, stresses: StressPlane) -> dict[str, float]:
    at_corners = [stresses.at(corner) for corner in section.outline]
    edges = {"stress_max": max(at_corners), "stress_min": min(at_corners)}
    return {name: or_zero(stress, max(map(abs, at_corners)), _NOISE) for name, stress in edges.items()}


def _slope(direction: Point) -> float:
    return slope_of(math.degrees(cmath.phase(direction)))
