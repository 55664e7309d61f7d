"""The check of a spire's construction (Art. 256-262), beside the exact space truss.

The Handbuch's methods are approximations, so the check must make the same assumptions. But it measures the spire at
its joints, integrates the wind over its faces, and solves its plane trusses by the equilibrium of their joints.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from graphostatik import plane, space
from graphostatik.analysis.numerics.quadrature import integral
from graphostatik.analysis.solution import FAR_ABOVE, CaseSolution, Reference
from graphostatik.analysis.trusses.forces import solve_truss
from graphostatik.model.model import Model
from graphostatik.model.spire import CASE, Spire
from graphostatik.model.supports import PIN
from graphostatik.model.truss import Framework, bar_between
from graphostatik.model.units import Units
from graphostatik.plane import Point, cross, unit
from graphostatik.problems.spires import as_dome, plane_bars, real_bars
from graphostatik.wording import Number, Symbol, Words, say


class _Survey(NamedTuple):
    """What is measured at the apex and at each ring. The wind blows along +x."""

    depths: Sequence[float]  # below the apex
    halves: Sequence[float]  # from the axis to the face that is struck
    sides: Sequence[float]  # the length of a ring bar
    feet: Sequence[Point]  # in plan

    @property
    def down_the_face(self) -> Point:
        return unit(complex(-self.halves[-1], -self.depths[-1]))

    def side_at(self, depth: float) -> float:
        return np.interp(depth, self.depths, self.sides)


def references(model: Model, cases: Sequence[str]) -> dict[str, Reference]:
    spire = model.structure_as(Spire)
    exact = solve_truss(spire, [CASE], model.units)[CASE]
    if spire.sides == 4:
        return {CASE: _four_sided(spire, _survey(spire), exact)}
    reference = _eight_sided(spire, _survey(spire), exact)
    return {CASE: reference._replace(notices=_why_rafters_differ(spire, reference, model.units))}


def _survey(spire: Spire) -> _Survey:
    rings = [[spire.joints[joint] for joint in ring] for ring in as_dome(spire).rings]
    return _Survey(
        depths=[rings[0][0][2] - ring[0][2] for ring in rings],
        halves=[max(at[0] for at in ring) for ring in rings],
        sides=[math.dist(ring[0], ring[1]) for ring in rings],
        feet=[space.plan(at) for at in rings[-1]],
    )


def _areas(survey: _Survey) -> list[float]:
    """Of a face as seen from the front, what falls to the apex and to each ring: each strip by the lever rule."""
    areas = [0.0] * len(survey.depths)
    for i, (top, bottom) in enumerate(pairwise(survey.depths)):
        whole = float(integral(survey.side_at, top, bottom))
        moment = float(integral(lambda depth: depth * survey.side_at(depth), top, bottom))
        lower = (moment - top * whole) / (bottom - top)
        areas[i] += whole - lower
        areas[i + 1] += lower
    return areas


def _joint(chord: str, ring: int) -> str:
    """The chords are S to windward and T in the lee."""
    return f"{chord}{ring}" if ring else "apex"


def _plane_truss(
    halves: Sequence[float], depths: Sequence[float]
) -> tuple[dict[str, Point], dict[str, tuple[str, str]]]:
    """Its joints, and its bars under the book's letters."""
    points = {
        _joint(chord, ring): complex(way * half, -depth)
        for chord, way in (("S", -1), ("T", 1))
        for ring, (half, depth) in enumerate(zip(halves, depths, strict=True))
    }
    rings = range(1, len(depths))
    bars = {f"{chord}{m}": (_joint(chord, m - 1), _joint(chord, m)) for chord in "ST" for m in rings}
    bars |= {f"H{m}": (_joint("S", m), _joint("T", m)) for m in rings[:-1]}
    bars |= {f"Y{m}": (_joint("S", m), _joint("T", m - 1)) for m in rings[1:]}
    return points, bars


def _solved(
    points: Mapping[str, Point], bars: Mapping[str, tuple[str, str]], loads: Mapping[str, Point]
) -> dict[str, float]:
    """The forces in a plane truss that is pinned at its two lowest joints."""
    feet = sorted(points, key=lambda joint: points[joint].imag)[:2]
    truss = Framework(
        {joint: (at.real, at.imag) for joint, at in points.items()},
        tuple(bar_between(*ends, key) for key, ends in bars.items()),
        dict.fromkeys(feet, PIN),
        {CASE: {joint: (load.real, load.imag) for joint, load in loads.items()}},
    )
    forces = solve_truss(truss, [CASE], Units())[CASE].bars
    return {bar.group: forces[bar.name] for bar in truss.bars}


def _wind_on_face(spire: Spire, survey: _Survey) -> dict[str, Point]:
    """Square to the face that is struck, on the windward joints of the ideal truss."""
    down = survey.down_the_face
    return {
        _joint("S", ring): spire.pressure * area / -down.imag * down * 1j for ring, area in enumerate(_areas(survey))
    }


def _with_cross(spire: Spire, survey: _Survey) -> dict[str, float]:
    """Art. 256 takes the cross as stiff on the apex, so that its moment enters every section."""
    points, bars = _plane_truss(survey.halves, survey.depths)
    wind = _wind_on_face(spire, survey)
    # The same force and moment, put on the apex and on the first ring's leeward joint.
    held = spire.cross * spire.cross_height / survey.depths[1]
    forces = _solved(points, bars, wind | {"apex": wind["apex"] + spire.cross + held, "T1": complex(-held)})
    # A section through H1 cuts T1, and leaves that joint on the other side.
    forces["H1"] += held
    return forces


def _with_substitute_apex(spire: Spire, survey: _Survey) -> dict[str, float]:
    """Art. 257: two rafters from the cross, which meet the line of the apex's wind in O and P."""
    points, bars = _plane_truss(survey.halves, survey.depths)
    wind = _wind_on_face(spire, survey)
    top = 1j * spire.cross_height
    del points["apex"]
    for name, foot in (("O", points["S1"]), ("P", points["T1"])):
        points[name] = top + (foot - top) * cross(top, wind["apex"]) / cross(top - foot, wind["apex"])
    bars |= {"S1": ("O", "S1"), "T1": ("P", "T1")}
    tip = {"to O": ("top", "O"), "to P": ("top", "P"), "across": ("O", "P"), "brace": ("S1", "P")}
    wind["O"] = wind.pop("apex")
    forces = _solved(points | {"top": top}, bars | tip, wind | {"top": complex(spire.cross)})
    return {key: forces[key] for key in bars}


def _real(spire: Spire, ideal: Mapping[str, float], side: int) -> dict[str, float]:
    """Each of two real bars has half the ideal force in elevation (eq. 365-368)."""
    names = real_bars(spire, side)
    real = {}
    for key, force in ideal.items():
        bar = spire.bar[names[key]]
        x, y, z = space.subtract(spire.joints[bar.end], spire.joints[bar.start])
        real[names[key]] = force / 2 * math.hypot(x, y, z) / math.hypot(x, z)
    if spire.opposed and side:
        for storey in as_dome(spire).storeys[1:]:
            _exchange_diagonal(spire, real, names[f"Y{storey + 1}"], storey, side)
    return real


def _exchange_diagonal(spire: Spire, real: dict[str, float], diagonal: str, storey: int, side: int) -> None:
    """Art. 258: the diagonal takes the opposite force, and the panel's sides keep its four corners at rest."""
    dome = as_dome(spire)
    corners = [dome.joint(storey + down, side + over) for down, over in ((0, 0), (0, 1), (1, 1), (1, 0))]
    at = np.array([spire.joints[corner] for corner in corners])
    change = -real[diagonal]  # in each of the two diagonals
    real[diagonal] *= -1
    for i, corner in enumerate(corners):
        ways = [space.unit(tuple(at[(i + step) % 4] - at[i])) for step in (1, 3, 2)]
        ahead, _ = np.linalg.lstsq(np.array(ways[:2]).T, -change * np.array(ways[2]))[0]
        name = spire.find_bar(f"{corner}-{corners[(i + 1) % 4]}")
        if name in real:
            real[name] += float(ahead)


def _four_sided(spire: Spire, survey: _Survey, exact: CaseSolution) -> Reference:
    keys = plane_bars(len(spire.depths))
    points, bars = _plane_truss(survey.halves, survey.depths)
    wind = _wind_on_face(spire, survey)
    ideal = _with_cross(spire, survey)
    on_face = _solved(points, bars, wind)
    values = {key: ideal[key] for key in keys} | {f"{key}.face": on_face[key] for key in keys}
    truths = {}
    if spire.cross:
        substitute = _with_substitute_apex(spire, survey)
        values |= {f"{key}.apex": substitute[key] for key in keys}
        truths = {f"{key}.apex": ideal[key] for key in keys}
    real = _real(spire, ideal, 0) | _real(spire, ideal, 2)
    truths |= {name: exact.bars[name] for name in real}
    truths["uplift"] = _exact_uplift(spire, exact)
    lee_foot = points[_joint("T", len(spire.depths))]
    overturning = -sum(cross(points[joint] - lee_foot, force) for joint, force in wind.items())
    overturning += spire.cross * (spire.cross_height - lee_foot.imag)
    uplift = overturning / (2 * lee_foot.real) / 2 - spire.weight / 4
    return Reference(values | real | {"uplift": uplift}, truths)


def _exact_uplift(spire: Spire, exact: CaseSolution) -> float:
    return max(-reaction[2] for reaction in exact.reactions.values()) - spire.weight / spire.sides


def _wind_ways(survey: _Survey) -> list[Point]:
    """In plan, the wind on a unit of area of each face, in shares of the pressure. The book takes them as upright."""
    inward = [-unit(first + second) for first, second in plane.sides(survey.feet)]
    return [max(way.real, 0.0) * way for way in inward]


def _outermost_fibre(spire: Spire, survey: _Survey, depth: float) -> float:
    """The upright force in the outermost rafter, if all eight resist the wind's moment as the fibres of a beam."""
    along_wind = spire.pressure * sum(way.real for way in _wind_ways(survey))
    moment = along_wind * float(integral(lambda above: survey.side_at(above) * (depth - above), 0, depth))
    moment += spire.cross * (spire.cross_height + depth)
    levers = [foot.real * depth / survey.depths[-1] for foot in survey.feet]
    return moment * max(levers) / sum(lever**2 for lever in levers)


def _oblique_face(spire: Spire, survey: _Survey) -> dict[str, float]:
    """The face beside the one that is struck, as a cantilever in its own plane (Art. 262).

    The wind on each of its edges is resolved along the two ring bars there; it takes the part along its own.
    """
    winds = _wind_ways(survey)
    feet = survey.feet
    face = max(range(spire.sides), key=lambda side: winds[side].real) + 1
    along = unit(feet[face + 1] - feet[face])
    loads: dict[str, Point] = {}
    for chord, edge, neighbour in (("S", face, face - 1), ("T", face + 1, face + 2)):
        other = feet[neighbour] - feet[edge]
        share = cross((winds[edge - 1] + winds[edge]) / 2, other) / cross(along, other)
        for ring, area in enumerate(_areas(survey)):
            joint = _joint(chord, ring)
            loads[joint] = loads.get(joint, 0j) + spire.pressure * area * share
    slant_depths = [depth / -survey.down_the_face.imag for depth in survey.depths]
    return _solved(*_plane_truss([side / 2 for side in survey.sides], slant_depths), loads)


def _eight_sided(spire: Spire, survey: _Survey, exact: CaseSolution) -> Reference:
    """The book numbers the panels from the first ring down, and takes each rafter at half its panel's height."""
    dome = as_dome(spire)
    panels = range(1, len(spire.depths))
    face = _oblique_face(spire, survey)
    values = {}
    for m in panels:
        halfway = (survey.depths[m] + survey.depths[m + 1]) / 2
        values[f"S{m}"] = _outermost_fibre(spire, survey, halfway) / -survey.down_the_face.imag
    values |= {f"D{m}": face[f"Y{m + 1}"] for m in panels}
    values |= {f"R{m}": face[f"H{m + 1}"] for m in panels[:-1]}
    values["uplift"] = _outermost_fibre(spire, survey, survey.depths[-1]) - spire.weight / spire.sides
    truths = {"uplift": _exact_uplift(spire, exact)}
    for m in panels:
        truths[f"S{m}"] = _greatest_in_rafters(spire, exact, m)
        truths[f"D{m}"] = max(abs(exact.bars[dome.panel(m, side).diagonal]) for side in range(spire.sides))
        if m in panels[:-1]:
            truths[f"R{m}"] = min(exact.bars[name] for name in dome.ring_bars(m + 1))
    return Reference(values, truths)


def _greatest_in_rafters(spire: Spire, solved: CaseSolution, panel: int) -> float:
    return max(abs(solved.bars[name]) for name in as_dome(spire).rafters(panel))


def _why_rafters_differ(spire: Spire, reference: Reference, units: Units) -> tuple[Words, ...]:
    """The book takes the spire as a beam, whose sections keep their shape. Floors would make that true."""
    panels = [m for m in range(1, len(spire.depths)) if reference.values[f"S{m}"]]
    ratios = {m: reference.exact[f"S{m}"] / abs(reference.values[f"S{m}"]) for m in panels}
    worst = max(ratios, key=ratios.__getitem__, default=None)
    if worst is None or ratios[worst] <= FAR_ABOVE:
        return ()
    braced = solve_truss(_with_floors(spire), [CASE], units)[CASE]
    reason = say(
        "note.no_floors",
        name=Symbol(f"S{worst}"),
        times=Number(ratios[worst], 1),
        braced=Number(_greatest_in_rafters(spire, braced, worst)),
        unit=units.force,
    )
    return (reason,)


def _with_floors(spire: Spire) -> Framework:
    """Each joint of a ring is tied to all the others. All bars are equal."""
    sides = {frozenset((bar.start, bar.end)) for bar in spire.bars}
    pairs = (pair for ring in as_dome(spire).rings[1:-1] for pair in combinations(ring, 2))
    floors = [bar_between(*pair, "floors") for pair in pairs if frozenset(pair) not in sides]
    return Framework(spire.joints, (*spire.bars, *floors), spire.bearings, spire.loads)
