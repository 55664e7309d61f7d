"""Loads on a dome from loads per square metre."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane, space
from graphostatik.model.dome import Dome
from graphostatik.model.truss import Framework, JointLoads
from graphostatik.model.units import Units
from graphostatik.plane import Point
from graphostatik.problems.domes import dome_of, panel_in_true_size
from graphostatik.reading.field import Field, warn_of_idle
from graphostatik.space import Vector

_EDGE_ON = 1e-9  # the cosine below which a face looks neither toward the weather nor away from it


def _dome(table: Field, truss: Framework) -> Dome:
    dome = dome_of(truss)
    if dome is None:
        raise table.error("is for a regular dome, such as the form schwedler. Load other trusses under [loads].")
    return dome


def zone_loads(table: Field, truss: Framework, units: Units) -> dict[str, JointLoads]:
    """Each ring carries the circular zone of the plan halfway to its neighbours (Landsberg, Art. 245)."""
    fields, dome = table.table("dead", "live", "lantern", "wall"), _dome(table, truss)
    radii = [ring.real * units.pressure_length for ring in dome.meridian]
    bounds = [0.0, *((inner + outer) / 2 for inner, outer in pairwise(radii)), radii[-1]]
    areas = [math.pi * (outer**2 - inner**2) for inner, outer in pairwise(bounds)]
    if not fields["wall"].otherwise(False).flag():  # the outermost zone rests on the wall, and stresses no bar
        areas.pop()
    lantern, cases = fields["lantern"].otherwise(0).within(0), {}
    for case, extra in (("dead", lantern), ("live", 0.0)):
        if fields[case].given or extra:
            totals = [fields[case].otherwise(0).within(0) * area + extra * (not i) for i, area in enumerate(areas)]
            rings = zip(dome.rings, totals, strict=False)
            cases[case] = {
                j: truss.as_written((0.0, 0.0, -total / len(set(ring)))) for ring, total in rings for j in ring
            }
    return dict(cases)


class _Panel(NamedTuple):
    """A face of the dome, with the quarters of its area that fall to its joints."""

    shares: list[tuple[str, float]]
    outward: Point  # in plan
    slope: float


def _faces(dome: Dome, units: Units) -> Iterator[_Panel]:
    """Each panel is parted at half its height and down its middle."""
    for storey, side, *_ in dome.panels():
        a, b, c, d = (corner * units.pressure_length for corner in panel_in_true_size(dome, storey))
        top, bottom, depth = abs(b - a), abs(c - d), (a - d).imag
        quarters = ((storey, (3 * top + bottom) * depth / 16), (storey + 1, (top + 3 * bottom) * depth / 16))
        run = dome.meridian[storey + 1] - dome.meridian[storey]
        yield _Panel(
            [(dome.joint(ring, side + k), area) for ring, area in quarters for k in (0, 1)],
            plane.unit(dome.outward(side) + dome.outward(side + 1)),
            math.atan2(-run.imag, run.real * math.cos(math.pi / dome.sides)),
        )


def surface_loads(table: Field, truss: Framework, units: Units) -> dict[str, JointLoads]:
    """Own weight, skin, snow and wind from the dome's faces (El-Schasly, I.7 d; Landsberg, Art. 251)."""
    fields = table.table("weight", "skin", "lantern", "snow", "snow_rule", "other_half", "wind", "wind_rule", "bearing")
    warn_of_idle(fields, snow_rule="snow", other_half="snow", wind_rule="wind")
    dome = _dome(table, truss)
    faces = list(_faces(dome, units))
    size = {key: fields[key].otherwise(0).within(0) for key in ("weight", "skin", "lantern", "snow", "wind")}
    slides = fields["snow_rule"].otherwise("plan").choice(("plan", "sliding")) == "sliding"
    other_half = fields["other_half"].otherwise(0).within(0, 1)
    sucks = fields["wind_rule"].otherwise("suction").choice(("suction", "pressure")) == "suction"
    weather_side = plane.heading(fields["bearing"].otherwise(0).within(-360, 360))

    def snow(face: _Panel) -> float:
        share = 1.0 if not slides else math.cos(face.slope) if face.slope <= math.pi / 4 else 0.0
        return size["snow"] * math.cos(face.slope) * share

    def half_snow(face: _Panel) -> Vector:
        facing = plane.dot(face.outward, weather_side)
        share = 1.0 if facing > 0 else other_half
        if abs(facing) <= _EDGE_ON:
            share = (1 + other_half) / 2
        return (0, 0, -share * snow(face))

    def wind(face: _Panel) -> Vector:
        sine = math.sin(face.slope)
        facing = plane.dot(face.outward, weather_side)
        share = sine * max(facing, 0.0)
        if sucks:
            share = (1.2 * sine - 0.4) * max(facing, 0.0) if facing > -_EDGE_ON else -0.4
        return space.times(-share * size["wind"], space.raised(sine * face.outward, math.cos(face.slope)))

    def gathered(per_area: Callable[[_Panel], Vector], lantern: float = 0.0) -> JointLoads:
        loads: dict[str, Vector] = dict.fromkeys(truss.joints, (0.0, 0.0, 0.0))
        pushes = [(joint, space.times(area, per_area(face))) for face in faces for joint, area in face.shares]
        for joint, push in (*pushes, *((joint, (0, 0, -lantern / dome.sides)) for joint in dome.rings[0])):
            loads[joint] = space.add(loads[joint], push)
        return {joint: truss.as_written(load) for joint, load in loads.items() if any(load)}

    cases = {
        "own_weight": gathered(lambda _: (0, 0, -size["weight"])),
        "skin": gathered(lambda _: (0, 0, -size["skin"]), size["lantern"]),
        "dead": gathered(lambda _: (0, 0, -size["weight"] - size["skin"]), size["lantern"]),
        "snow": gathered(lambda face: (0, 0, -snow(face))),
        "snow_half": gathered(half_snow),
        "wind": gathered(wind),
    }
    if not (cases["own_weight"] and cases["skin"]):  # then the dead load says it all
        del cases["own_weight"], cases["skin"]
    return {case: loads for case, loads in cases.items() if loads}
