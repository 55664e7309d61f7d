"""The form spire, and the wind on its joints."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from graphostatik import space
from graphostatik.errors import warn
from graphostatik.model.forms import domes as dome_forms
from graphostatik.model.spire import CASE, Spire
from graphostatik.model.truss import Framework, JointLoads
from graphostatik.model.units import Units
from graphostatik.problems.domes import regular_dome
from graphostatik.problems.spires import as_dome, face_shares
from graphostatik.reading.field import Field, warn_of_idle
from graphostatik.reading.structures.roof_loads import WIND_RULES


def read_spire(fields: Mapping[str, Field], units: Units) -> Spire:
    for key in ("joints", "bars", "supports", "loads", "roof", "zones", "surface", "sections", "hinges"):
        if fields[key].given:
            raise fields[key].error("has no use with the form spire, which is loaded by [wind]. Remove it.")
    form = fields["form"].table("type", "sides", "base", "height", "rings", "storeys", "weight", "opposed")
    wind = fields["wind"].table("pressure", "rule", "cross", "cross_height")
    warn_of_idle(wind, cross_height="cross")
    if form["rings"].given and form["storeys"].given:
        warn("form.storeys: it has no effect beside `rings`.")
    if fields["up"].given and fields["up"].value != "z":
        warn("up: it has no effect on the form spire, whose axis is z.")
    sides, base, height = form["sides"].otherwise(4).whole(4, 8), form["base"].positive(), form["height"].positive()
    if sides not in (4, 8):
        raise form["sides"].wrong("4 or 8; other pyramids are the form schwedler with the shape cone")
    storeys = form["storeys"].otherwise(4).whole(2, 40)
    depths = [height * (i + 1) / storeys for i in range(storeys)]
    if form["rings"].given:
        depths = [*sorted(ring.number() for ring in form["rings"].series(is_ordered=True)), height]
    if not 2 <= len(depths) <= 40 or any(lower - upper < 1e-3 * height for upper, lower in pairwise((0, *depths))):
        raise form["rings"].wrong(f"1 to 39 different depths below the apex, between 0 and the height {height:g}")
    slope = math.atan2(height, base / math.tan(math.pi / sides) / 2)
    if slope < math.radians(50):
        raise form["height"].error(
            "is too low for a spire. A flat tent roof is the form schwedler with the shape cone."
        )
    rule = WIND_RULES[wind["rule"].otherwise("sine" if sides == 4 else "normal").choice(WIND_RULES)]
    opposed, cross = form["opposed"].otherwise(False).flag(), wind["cross"].otherwise(0).within(0)
    truss = _space_truss(sides, base, depths, opposed)
    spire = Spire(
        truss.joints,
        truss.bars,
        truss.bearings,
        sides=sides,
        base=base,
        depths=tuple(depths),
        pressure=wind["pressure"].positive() * rule(slope) * units.pressure_length**2,
        cross=cross,
        cross_height=wind["cross_height"].positive() if cross else 0.0,
        weight=form["weight"].otherwise(0).within(0),
        opposed=opposed,
    )
    return replace(spire, loads={CASE: _wind_on_joints(spire)})


def _space_truss(sides: int, base: float, depths: Sequence[float], opposed: bool) -> Framework:
    radius = base / 2 / math.sin(math.pi / sides)
    meridian = [complex(radius * depth / depths[-1], depths[-1] - depth) for depth in (0.0, *depths)]
    crossed = dome_forms.braced_dome(meridian, sides, "crossed", "pinned", turned=0.5)
    dome = regular_dome(crossed, "spire")
    # In each face the diagonal that the wind pulls is kept; with `opposed`, the other one in the faces toward -y.
    return dome.without({p.backward if p.side < sides // 2 or opposed else p.onward for p in dome.panels()})


def _wind_on_joints(spire: Spire) -> JointLoads:
    """The cross is a mast, held at the apex and by the windward joints of the first ring."""
    dome = as_dome(spire)
    struck = spire.sides // 2 - 1  # the side that faces the wind
    faces = [(struck, (1.0, 0.0, -1 / math.tan(spire.slope)))]
    if spire.sides == 8:  # the book takes the faces as upright
        faces = [(struck, (1.0, 0.0, 0.0)), (struck - 1, (0.5, -0.5, 0.0)), (struck + 1, (0.5, 0.5, 0.0))]
    pushes = [
        (dome.joint(ring, side + k), space.times(spire.pressure * share / 2, way))
        for side, way in faces
        for ring, share in enumerate(face_shares(spire))
        for k in (0, 1)
    ]
    lever = spire.cross_height / spire.depths[0]
    pushes += [(dome.joint(1, struck + k), (-spire.cross * lever / 2, 0.0, 0.0)) for k in (0, 1)]
    totals: dict[str, space.Vector] = dict.fromkeys(spire.joints, (0.0, 0.0, 0.0))
    for joint, push in [*pushes, (dome.joint(0, 0), (spire.cross * (1 + lever), 0.0, 0.0))]:
        totals[joint] = space.add(totals[joint], push)
    return {joint: load for joint, load in totals.items() if any(load)}
