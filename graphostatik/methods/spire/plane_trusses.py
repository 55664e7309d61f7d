"""The plane trusses that the Handbuch reduces a spire to, with the wind on their joints. The apex is the origin."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from graphostatik import plane, space
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.model.spire import CASE, Spire
from graphostatik.model.supports import PIN
from graphostatik.model.truss import Framework, bar_between
from graphostatik.plane import RIGHT, UP, Line, Point
from graphostatik.problems.spires import chord_names, face_shares, plane_bars
from graphostatik.wording import Symbol, named

_FEET = ("A", "B")
# Art. 262: the wind on an oblique face's two edges, resolved along its rings, in shares of the wind on the front face.
_ON_WINDWARD_EDGE = 3 / math.sqrt(8)
_ON_LEEWARD_EDGE = -1 / math.sqrt(8)


def letters(key: str) -> str:
    """The book sets the leeward rafters in Fraktur.

    >>> letters("T2"), letters("S2")
    ('𝔖2', 'S2')
    """
    return key.replace("T", "𝔖")


def symbol(key: str, primes: int = 0) -> Symbol:
    """A bar of the ideal truss, or with primes its real twin in the first or the second side face."""
    return named(letters(key) + "'" * primes)


def into_the_face(spire: Spire) -> Point:
    """Square to the face that the wind strikes."""
    return complex(math.sin(spire.slope), -math.cos(spire.slope))


def wind_on_cross(spire: Spire) -> list[Force]:
    """W, if there is a cross."""
    return [Force(spire.cross_height * UP, spire.cross * RIGHT, Symbol("W"))] if spire.cross else []


def normal_forces(spire: Spire) -> list[Point]:
    """N₀, N₁, … on the ideal truss of a four-sided spire, from the apex down to the foot."""
    areas = (share / math.sin(spire.slope) for share in face_shares(spire))
    return [spire.pressure * area * into_the_face(spire) for area in areas]


def _pair(point: Point) -> space.Vector:
    return point.real, point.imag


def _plane_truss(width: float, depths: Sequence[float], loads: Mapping[str, Point]) -> Framework:
    """The loads on the feet stress no bar, and are left out."""
    joints: dict[str, space.Vector] = {}
    for side, names in zip((-1, 1), chord_names(len(depths)), strict=True):
        for name, depth in zip(names, (0.0, *depths), strict=True):
            joints[name] = (side * width / 2 * depth / depths[-1], -depth)
    ends = {key: name.split("-") for key, name in plane_bars(len(depths)).items()}
    bars = [bar_between(start, end, key[0]) for key, (start, end) in ends.items()]
    forces = {joint: _pair(load) for joint, load in loads.items() if joint not in _FEET}
    return Framework(joints, tuple(bars), dict.fromkeys(_FEET, PIN), {CASE: forces})


def ideal_truss(spire: Spire) -> Framework:
    """In the plane of symmetry of a four-sided spire, under the wind on the face alone (Art. 255)."""
    windward, _ = chord_names(len(spire.depths))
    return _plane_truss(spire.width, spire.depths, dict(zip(windward, normal_forces(spire), strict=True)))


def substitute_truss(spire: Spire) -> Framework:
    """With the apex moved up to C', where the wind meets the cross (Art. 257).

    The book names O and P but does not say where they are. Here they lie on the line of N₀, which must keep its
    moment, and a diagonal from P braces the panel below them.
    """
    truss = ideal_truss(spire)
    windward, leeward = (names[1] for names in chord_names(len(spire.depths)))
    apex = spire.cross_height * UP
    action = Line(0j, into_the_face(spire))
    joints = {"C'": _pair(apex)}
    for name, below in (("O", windward), ("P", leeward)):
        joints[name] = _pair(plane.meet(action, plane.line_through(apex, truss.points[below])) or 0j)
    joints |= {name: at for name, at in truss.joints.items() if name != "C"}

    tip = (("C'", "O"), ("C'", "P"), ("O", "P"), ("O", windward), ("P", leeward), (windward, "P"))
    bars = [bar_between(start, end, "tip") for start, end in tip]
    bars += [bar for bar in truss.bars if bar.start != "C"]

    wind = dict(truss.loads[CASE])
    loads = {"C'": (spire.cross, 0.0), "O": wind.pop("C"), **wind}
    return Framework(joints, tuple(bars), truss.bearings, {CASE: loads})


def substitute_bars(storeys: int) -> dict[str, str]:
    """As `plane_bars`; the two topmost rafters are taken to carry what EO and PJ do."""
    bars = plane_bars(storeys)
    return bars | {"S1": bars["S1"].replace("C", "O"), "T1": bars["T1"].replace("C", "P")}


def oblique_face(spire: Spire) -> Framework:
    """The face of an eight-sided spire next to the one struck, in true size, as a cantilever (Art. 262)."""
    windward, leeward = chord_names(len(spire.depths))
    loads: dict[str, Point] = {}
    for chord, factor in ((windward, _ON_WINDWARD_EDGE), (leeward, _ON_LEEWARD_EDGE)):
        for joint, area in zip(chord, face_shares(spire), strict=True):
            loads[joint] = loads.get(joint, 0j) + factor * spire.pressure * area
    return _plane_truss(spire.base, [depth / math.sin(spire.slope) for depth in spire.depths], loads)
