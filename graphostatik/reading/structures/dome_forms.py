"""The table [form] for the forms in space."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Mapping
from itertools import pairwise

from graphostatik import limits
from graphostatik.model.forms.domes import DIAGONALS, SUPPORTS, braced_dome, network_dome, tripod
from graphostatik.model.truss import Framework
from graphostatik.plane import Point
from graphostatik.reading.field import Field

_POWERS = {"cone": 1, "parabola": 2, "cubic-parabola": 3}
_MERIDIAN_KEYS = ("type", "sides", "rings", "shape", "span", "rise", "height", "lantern", "storeys")


def _meridian(fields: Mapping[str, Field]) -> list[Point]:
    """Radius + i·height of each ring, from the top down."""
    if not fields["rings"].given:
        return _shaped_meridian(fields)
    for key in _MERIDIAN_KEYS[3:]:
        if fields[key].given:
            raise fields[key].error("has no use beside a list of rings. Keep one or the other.")
    rings = sorted((item.point() for item in fields["rings"].items()), key=lambda ring: -ring.imag)
    distinct = all(upper.imag > lower.imag and lower.real > 0 for upper, lower in pairwise(rings))
    if not 2 <= len(rings) <= 41 or not distinct or rings[0].real < 0:
        raise fields["rings"].wrong("2 to 41 rings [radius, height], each at a height of its own")
    return rings


def _shaped_meridian(fields: Mapping[str, Field]) -> list[Point]:
    shape = fields["shape"].otherwise("sphere").choice(("sphere", *_POWERS))
    foot, storeys = fields["span"].positive() / 2, fields["storeys"].otherwise(3).whole(1, 40)
    top = fields["lantern"].otherwise(foot / 2).within(0, 1.99 * foot) / 2
    if fields["rise"].given == fields["height"].given:
        raise fields["rise"].error("give either the rise of the crown or the height of the lantern ring.")
    known = complex(0, fields["rise"].positive()) if fields["rise"].given else complex(top, fields["height"].positive())
    if shape == "sphere":
        centre = 1j * (abs(known) ** 2 - foot**2) / (2 * known.imag)
        radius = abs(foot - centre)
        first, last = math.acos(top / radius), cmath.phase(foot - centre)
        rings = [centre + cmath.rect(radius, first + (last - first) * i / storeys) for i in range(storeys + 1)]
        return [complex(top, rings[0].imag), *rings[1:-1], complex(foot)]
    rise = known.imag / (1 - (known.real / foot) ** _POWERS[shape])
    radii = [top + (foot - top) * i / storeys for i in range(storeys + 1)]
    return [complex(radius, rise * (1 - (radius / foot) ** _POWERS[shape])) for radius in radii]


def _schwedler(table: Field) -> Framework:
    fields = table.table(*_MERIDIAN_KEYS, "diagonals", "supports", "bearing")
    sides = fields["sides"].whole(3, limits.DIVISIONS)
    diagonals = fields["diagonals"].otherwise("one-way").choice(DIAGONALS)
    supports = fields["supports"].otherwise("along-ring").choice(SUPPORTS)
    if sides % 2 and (diagonals == "zigzag" or supports == "alternate"):
        raise fields["sides"].wrong("an even number, for zigzag diagonals or alternate supports")
    sides_turned = fields["bearing"].otherwise(0).within(-360, 360) / 360 * sides
    return braced_dome(_meridian(fields), sides, diagonals, supports, sides_turned)


def _network(table: Field) -> Framework:
    fields = table.table(*_MERIDIAN_KEYS)
    sides, meridian = fields["sides"].whole(3, limits.DIVISIONS), _meridian(fields)
    if not meridian[0].real:
        raise table.error("a network dome is open at the top. Give its lantern a size.")
    return network_dome(meridian, sides)


def _tripod(table: Field) -> Framework:
    fields = table.table("type", "span", "rise")
    return tripod(rise=fields["rise"].positive(), span=fields["span"].positive())


FORMS: dict[str, Callable[[Field], Framework]] = {"schwedler": _schwedler, "network-dome": _network, "tripod": _tripod}
