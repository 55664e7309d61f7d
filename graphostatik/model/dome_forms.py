"""The named forms in space: Schwedler dome, network dome and tripod."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

from graphostatik import limits, plane, space
from graphostatik.model.field import Field
from graphostatik.model.truss import Bar, Truss, bar_between
from graphostatik.plane import Point
from graphostatik.space import ZENITH, Vector

_POWERS = {"cone": 1, "parabola": 2, "cubic-parabola": 3}
_MERIDIAN_KEYS = ("type", "sides", "rings", "shape", "span", "rise", "height", "lantern", "storeys")
DIAGONALS = ("one-way", "zigzag", "crossed")
SUPPORTS = ("along-ring", "radial", "alternate", "pinned")


def foot_name(side: int) -> str:
    return chr(ord("A") + side % 26) + (str(side // 26) if side >= 26 else "")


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


def ring_joints(
    meridian: Sequence[Point], sides: int, twist: float = 0.0, turned: float = 0.0
) -> tuple[list[list[str]], dict[str, Vector]]:
    """1, 2, … on top, then 1', 2', …, and A, B, … at the foot. An apex is called S and stands for a whole ring."""
    apex = not meridian[0].real
    rings = [[f"{i + 1}" + "'" * ring for i in range(sides)] for ring in range(len(meridian) - 1 - apex)]
    rings = [["S" if sides < 19 else "apex"] * sides] * apex + rings + [[foot_name(i) for i in range(sides)]]
    joints = {
        name: space.raised(cmath.rect(at.real, math.tau * (i + twist * ring + turned) / sides), at.imag)
        for ring, (names, at) in enumerate(zip(rings, meridian, strict=True))
        for i, name in enumerate(names)
    }
    return rings, joints


def _ring(names: Sequence[str], group: str) -> list[Bar]:
    return [bar_between(a, b, group) for a, b in zip([names[-1], *names], names, strict=False) if a != b]


def braced_dome(meridian: Sequence[Point], sides: int, diagonals: str, supports: str, turned: float = 0.0) -> Truss:
    limits.at_most(4 * sides * len(meridian), limits.BARS, "bars")
    rings, joints = ring_joints(meridian, sides, turned=turned)
    bars = []
    for storey, (upper, lower) in enumerate(pairwise(rings), 1):
        bars += _ring(upper, f"ring{storey}")
        bars += [bar_between(top, bottom, f"rafters{storey}") for top, bottom in zip(upper, lower, strict=True)]
        for i in range(sides) if upper[0] != upper[1] else ():
            onward, backward = (upper[i], lower[(i + 1) % sides]), (upper[(i + 1) % sides], lower[i])
            zigzag = backward if (i + storey) % 2 else onward
            pairs = {"one-way": [onward], "zigzag": [zigzag], "crossed": [onward, backward]}[diagonals]
            bars += [bar_between(*pair, f"diagonals{storey}") for pair in pairs]
    if supports != "pinned":
        bars += _ring(rings[-1], "foot_ring")
    return Truss(joints, tuple(bars), _supports([(name, space.plan(joints[name])) for name in rings[-1]], supports))


def _supports(feet: Sequence[tuple[str, Point]], kind: str) -> dict[str, tuple[Vector, ...]]:
    held: dict[str, tuple[Vector, ...]] = {}
    for i, (name, at) in enumerate(feet):
        level = {"along-ring": at - feet[i - 1][1], "radial": at * plane.UP}.get(kind)
        if level is not None:
            held[name] = (ZENITH, space.raised(plane.unit(level), 0.0))
        else:
            held[name] = (ZENITH,) if kind == "alternate" and i % 2 else space.axes(3)
    return held


def _schwedler(table: Field) -> Truss:
    fields = table.table(*_MERIDIAN_KEYS, "diagonals", "supports")
    sides = fields["sides"].whole(3, limits.DIVISIONS)
    diagonals, supports = (
        fields["diagonals"].otherwise("one-way").choice(DIAGONALS),
        fields["supports"].otherwise("along-ring").choice(SUPPORTS),
    )
    if sides % 2 and (diagonals == "zigzag" or supports == "alternate"):
        raise fields["sides"].wrong("an even number, for zigzag diagonals or alternate supports")
    return braced_dome(_meridian(fields), sides, diagonals, supports)


def _network(table: Field) -> Truss:
    """Each ring is turned by half a side against the one above, so that all panels are triangles."""
    fields = table.table(*_MERIDIAN_KEYS)
    sides, meridian = fields["sides"].whole(3, limits.DIVISIONS), _meridian(fields)
    if not meridian[0].real:
        raise table.error("a network dome is open at the top. Give its lantern a size.")
    limits.at_most(3 * sides * len(meridian), limits.BARS, "bars")
    rings, joints = ring_joints(meridian, sides, twist=0.5)
    bars = []
    for storey, (upper, lower) in enumerate(pairwise(rings), 1):
        bars += _ring(upper, f"ring{storey}")
        bars += [bar_between(top, lower[i - back], f"struts{storey}") for i, top in enumerate(upper) for back in (1, 0)]
    return Truss(joints, tuple(bars), dict.fromkeys(rings[-1], space.axes(3)))


def _tripod(table: Field) -> Truss:
    fields = table.table("type", "span", "rise")
    meridian = [1j * fields["rise"].positive(), complex(fields["span"].positive() / 2)]
    (_, feet), joints = ring_joints(meridian, 3, turned=0.15)  # turned, so that no leg hides another in elevation
    return Truss(joints, tuple(bar_between("S", foot, "legs") for foot in feet), dict.fromkeys(feet, space.axes(3)))


FORMS: dict[str, Callable[[Field], Truss]] = {"schwedler": _schwedler, "network-dome": _network, "tripod": _tripod}
