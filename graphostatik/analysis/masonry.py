"""Arches by linear programming, and domes by the membrane formulas and by moments (Landsberg, Art. 280, 288-291)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphostatik.analysis.solution import CaseSolution
from graphostatik.errors import ModelError
from graphostatik.model.arch import Arch, Weight
from graphostatik.model.masonry_dome import MasonryDome
from graphostatik.plane import Line, Point, cross, dot

Thrust = tuple[Point, float]  # a force, and its moment about the origin


def _limit(arch: Arch, weights: Sequence[Weight], width: float, sign: int) -> Thrust | None:
    """The force at the left springing with the least (+1) or greatest (-1) thrust whose line stays within the width."""
    from scipy.optimize import linprog

    total = sum(weight.size for weight in weights)
    loads = np.cumsum([(0, 0), *((w.size / total, w.size * w.x / total / arch.span) for w in weights)], axis=0)
    rows, bounds = [], []
    for joint, (load, moment) in zip(arch.joints, loads, strict=True):
        for edge in (1, -1):  # the moment about the back must be positive, and that about the soffit negative
            point = joint.at(edge * width * arch.thickness / 2) / arch.span
            rows.append((-edge * point.imag, edge * point.real, -edge))
            bounds.append(edge * (load * point.real - moment))
    tight = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}
    result = linprog([sign, 0, 0], rows, bounds, bounds=[(0, None), (None, None), (None, None)], options=tight)  # type: ignore[call-overload]
    return (total * complex(*result.x[:2]), total * arch.span * result.x[2]) if result.status == 0 else None


def _eccentricity(thrust: Thrust, joint: Line) -> float:
    return (thrust[1] - cross(joint.through, thrust[0])) / cross(joint.direction, thrust[0])


def _with(thrust: Thrust, weights: Sequence[Weight]) -> Thrust:
    return thrust[0] - 1j * sum(w.size for w in weights), thrust[1] - sum(w.size * w.x for w in weights)


def _needed_width(arch: Arch, weights: Sequence[Weight]) -> float:
    narrow, wide = next((step for step in arch.widenings() if _limit(arch, weights, step[1], 1)), (0.0, 0.0))
    if not wide:
        raise ModelError("no line of thrust comes near this arch: its shape does not suit its loads. Change one.")
    while wide - narrow > 1e-8 * wide:
        middle = (narrow + wide) / 2
        narrow, wide = (narrow, middle) if _limit(arch, weights, middle, 1) else (middle, wide)
    return wide


def solve_arch(arch: Arch, case: str) -> CaseSolution:
    weights, values = arch.weights(case), {}
    if _limit(arch, weights, arch.core, 1) is None:
        return CaseSolution(values={"needed": _needed_width(arch, weights)})
    for key, sign in (("min", 1), ("max", -1)):
        thrust = _limit(arch, weights, arch.core, sign)
        if thrust is None:  # a straight line fits, so the thrust has no upper bound
            continue
        forces = [_with(thrust, weights[:i])[0] for i in range(len(arch.joints))]
        values[f"H.{key}"] = thrust[0].real
        values[f"φ.{key}"] = max(
            math.degrees(math.asin(abs(dot(f, j.direction)) / abs(f))) for f, j in zip(forces, arch.joints, strict=True)
        )
        for name, side, push in (("eA", -1, (-thrust[0], -thrust[1])), ("eB", 1, _with(thrust, weights))):
            if courses := arch.pier(side):
                values[f"{name}.{key}"] = _eccentricity(
                    _with(push, [weight for _, weight, _ in courses]), courses[-1][2]
                )
    return CaseSolution(values=values)


def solve_dome(dome: MasonryDome, case: str) -> CaseSolution:
    values = {}
    for i, angle in enumerate(dome.angles[1:], 1):
        values[f"T{i}"] = -dome.weight_above(angle) / (math.tau * dome.radius * math.sin(angle) ** 2)
    for i, angle in enumerate(dome.angles[1:], 1):
        values[f"R{i}"] = -dome.surface_weight * dome.radius * math.cos(angle) - values[f"T{i}"]
    if dome.is_closed:
        values["neutral"] = math.degrees(math.acos((math.sqrt(5) - 1) / 2))
    return CaseSolution(values=values | _sector(dome))


def _sector(dome: MasonryDome) -> dict[str, float]:
    """For each ring the least hoop resultant h that keeps the thrust in the middle third and within friction."""
    thrust: Thrust = (0j, 0.0)
    third, hoops, places = dome.thickness / 6, {}, {}
    for i, (stone, (top, bottom)) in enumerate(zip(dome.stones(), pairwise(dome.angles), strict=True), 1):
        force, moment = _with(thrust, [stone])
        high, low = (dome.joint((top + bottom) / 2).at(side * third).imag for side in (1, -1))
        inner = dome.joint(bottom).at(-third)
        overturning = moment - cross(inner, force)
        steepest = min(bottom + math.radians(dome.friction), math.pi / 2)
        hoop = max(0.0, overturning / (high - inner.imag), -force.imag / math.tan(steepest) - force.real)
        level = min(high, max(low, inner.imag + overturning / hoop)) if hoop else 0.0
        thrust = (force + hoop, moment - hoop * level)
        hoops[f"h{i}"], places[f"e{i}"] = hoop, _eccentricity(thrust, dome.joint(bottom))
    return hoops | places
