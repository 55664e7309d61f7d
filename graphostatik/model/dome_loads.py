"""Loads on a dome from loads per square metre."""

from __future__ import annotations

import math
from itertools import pairwise

from graphostatik.model.dome import Dome, dome_of
from graphostatik.model.field import Field
from graphostatik.model.truss import JointLoads, Truss
from graphostatik.model.units import Units


def _dome(table: Field, truss: Truss) -> Dome:
    dome = dome_of(truss)
    if dome is None:
        raise table.error("is for a regular dome, such as the form schwedler. Load other trusses under [loads].")
    return dome


def zone_loads(table: Field, truss: Truss, units: Units) -> dict[str, JointLoads]:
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
