"""The Handbuch's formulas for spires under wind (Art. 256-262), beside the exact space truss."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from graphostatik.analysis.solution import CaseSolution, Reference
from graphostatik.analysis.trusses import solve_truss
from graphostatik.model import spire as spires
from graphostatik.model.model import Model
from graphostatik.model.spire import CASE, Spire


def references(model: Model, cases: Sequence[str]) -> dict[str, Reference]:
    spire = model.structure
    assert isinstance(spire, Spire)
    exact = solve_truss(spire, [CASE], model.units)[CASE]
    return {CASE: _four_sided(model, spire, exact) if spire.sides == 4 else _eight_sided(spire, exact)}


def _ideal(spire: Spire, cross: float) -> dict[str, float]:
    """Ritter's equations of Art. 256."""
    sine, cosine, e0 = math.sin(spire.slope), math.cos(spire.slope), spire.cross_height
    z = (0.0, *spire.depths)
    c = [spire.width * depth / spire.height for depth in z]
    n = [abs(force) for force in spire.normal_forces()]
    forces = {}
    for m in range(1, len(z)):
        k = max(m - 1, 1)  # the ring of the moment point
        moment = cross * (e0 + z[k]) + sum(n[i] * ((z[k] - z[i]) / sine - c[k] * cosine) for i in range(m))
        forces[f"S{m}"] = moment / (c[k] * sine)
        forces[f"T{m}"] = -(cross * (e0 + z[m]) + sum(n[i] * (z[m] - z[i]) / sine for i in range(m))) / (c[m] * sine)
        if m < len(z) - 1:
            forces[f"H{m}"] = (cross * e0 - sum(n[i] * z[i] for i in range(m + 1)) / sine) / z[m]
        if m > 1:
            lever = c[m - 1] * z[m] / math.hypot((c[m] + c[m - 1]) / 2, z[m] - z[m - 1])
            forces[f"Y{m}"] = (sum(n[i] * z[i] for i in range(m)) / sine - cross * e0) / lever
    return {key: forces[key] for key in spires.plane_bars(len(spire.depths))}


def _real(spire: Spire, ideal: Mapping[str, float], side: int) -> dict[str, float]:
    """Eq. 365-368, and in the face whose diagonals are opposed, the exchange of Art. 258."""
    dome, names, plane_truss = spire.dome, spires.real_bars(spire, side), spires.ideal_truss(spire)
    twins = spires.plane_bars(len(spire.depths))
    stretch = {
        key: spire.length(spire.bar[name]) / plane_truss.length(plane_truss.bar[twins[key]])
        for key, name in names.items()
    }
    real = {key: force / 2 * stretch[key] for key, force in ideal.items()}
    for m in dome.storeys[1:] if spire.opposed and side else ():
        a, b, c, d = dome.panel_in_true_size(m)
        per_length = real[f"Y{m + 1}"] / abs(c - a)
        real[f"Y{m + 1}"] *= -1
        for key, length in ((f"S{m + 1}", d - a), (f"T{m + 1}", d - a), (f"H{m}", c - d), (f"H{m + 1}", b - a)):
            if key in real:
                real[key] += per_length * abs(length)
    return {names[key]: force for key, force in real.items()}


def _four_sided(model: Model, spire: Spire, exact: CaseSolution) -> Reference:
    ideal, storeys = _ideal(spire, spire.cross), len(spire.depths)
    values = ideal | {f"{key}.face": force for key, force in _ideal(spire, 0.0).items()}
    truths = {}
    if spire.cross:
        bars = solve_truss(spires.substitute_truss(spire), [CASE], model.units)[CASE].bars
        values |= {f"{key}.apex": bars[name] for key, name in spires.substitute_bars(storeys).items()}
        truths = {f"{key}.apex": force for key, force in ideal.items()}
    real = _real(spire, ideal, 0) | _real(spire, ideal, 2)
    truths |= {name: exact.bars[name] for name in real}
    moment = spire.cross * (spire.cross_height + spire.height)
    for depth, force in zip((0.0, *spire.depths[:-1]), spire.normal_forces(), strict=False):
        moment += force.real * (spire.height - depth) + force.imag * spire.width * (1 + depth / spire.height) / 2
    moment += spire.normal_forces()[-1].imag * spire.width
    truths["uplift"] = _uplift(spire, exact)
    return Reference(values | real | {"uplift": moment / spire.width / 2 - spire.weight / 4}, truths)


def _uplift(spire: Spire, exact: CaseSolution) -> float:
    return max(-reaction[2] for reaction in exact.reactions.values()) - spire.weight / spire.sides


def _eight_sided(spire: Spire, exact: CaseSolution) -> Reference:
    """Eq. 375-378, 386 and 387. The book numbers the panels from the first ring down."""
    dome, sine, p = spire.dome, math.sin(spire.slope), spire.pressure
    z = [(upper + lower) / 2 for upper, lower in pairwise(spire.depths)]
    b = [spire.base * depth / spire.height for depth in spire.depths]

    def rafter(depth: float) -> float:
        moment = p * spire.base * depth**3 / (3 * spire.height) + spire.cross * (spire.cross_height + depth)
        x, y = (size * depth / spire.height for size in (spire.base, spire.width))
        return moment * y / (2 * (x**2 + y**2) * sine)

    values = {f"S{m}": rafter(depth) for m, depth in enumerate(z, 1)}
    for m, depth in enumerate(z, 1):
        corners = dome.panel_in_true_size(m)
        values[f"D{m}"] = p * depth * abs(corners[2] - corners[0]) / (3 * math.sqrt(2))
    values |= {f"R{m}": -p * (3 * b[m + 1] * z[m] - b[m - 1] * z[m - 1]) / (3 * math.sqrt(8)) for m in range(1, len(z))}
    values["uplift"] = rafter(spire.height) * sine - spire.weight / 8
    sides, truths = range(8), {"uplift": _uplift(spire, exact)}
    for m in range(1, len(z) + 1):
        truths[f"S{m}"] = max(abs(exact.bars[dome.rafter(m, i)]) for i in sides)
        truths[f"D{m}"] = max(
            abs(exact.bars[(panel := dome.panel(m, i)).onward or panel.backward or ""]) for i in sides
        )
        if m < len(z):
            truths[f"R{m}"] = min(exact.bars[dome.ring_bar(m + 1, i) or ""] for i in sides)
    return Reference(values, truths)
