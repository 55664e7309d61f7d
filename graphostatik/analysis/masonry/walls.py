"""The resultant in each bed of a wall, from the sums of forces and moments of all that lies above it.

Weights and pressures are integrated along the faces, and no result is carried from one course to the next.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from graphostatik.analysis.masonry.beds import Bearing, turning_levels
from graphostatik.analysis.masonry.thrusts import Thrust, beside_line
from graphostatik.analysis.numerics.quadrature import integral
from graphostatik.analysis.solution import CaseSolution
from graphostatik.errors import MechanismError
from graphostatik.model.masonry.wall import LEFT_FACE, RIGHT_FACE, Backing, Wall, WallLoads
from graphostatik.plane import RIGHT, Line, Point, cross
from graphostatik.problems.masonry.verdict import Verdict, wall_verdict
from graphostatik.problems.masonry.wall_beds import base_of, levels_to_try, named_beds, smooth_stretches

_ROUNDING = 1e-9  # of the resultant


def solve_wall(wall: Wall, case: str) -> CaseSolution:
    levels, beds = _beds(wall, case)
    base = beds[str(len(wall.beds))]
    values = {f"e{name}": bed.offset for name, bed in beds.items()}
    values |= {f"y{name}": level for name, level in levels.items() if level not in wall.beds}
    values |= {"R": abs(base.force), "V": -base.force.imag, "H": abs(base.force.real)}
    values["φ"] = max(bed.slant for bed in beds.values())
    values["toe"] = _from_toe(Thrust(base.force, base.moment), complex(-base.width / 2), complex(base.width / 2))
    if not base.is_missed:
        values["σ"] = _edge_pressure(values["V"] / wall.depth, base.width, abs(base.offset))
    return CaseSolution(values=values)


def judge_wall(wall: Wall, case: str) -> Verdict:
    _, beds = _beds(wall, case)
    return wall_verdict(
        missed=tuple(name for name, bed in beds.items() if bed.is_missed),
        sliding=tuple(name for name, bed in beds.items() if bed.slides(wall.friction)),
    )


def _beds(wall: Wall, case: str) -> tuple[dict[str, float], dict[str, Bearing]]:
    """Their levels and what they carry, by name."""
    statics = partial(_bearings, wall, wall.loads[case])
    levels = levels_to_try(wall, case, turning_levels(smooth_stretches(wall, case), statics))
    tried = dict(zip(levels, statics(levels), strict=True))
    _refuse_lifting(wall, case, tried)
    missed = {level: own.share for level, own in tried.items() if own.is_missed}
    sliding = {level: own.slant for level, own in tried.items() if own.slides(wall.friction)}
    named = named_beds(wall, missed, sliding)
    return named, {name: tried[level] for name, level in named.items()}


def _refuse_lifting(wall: Wall, case: str, tried: Mapping[float, Bearing]) -> None:
    places = [f"bed {number}" for number, level in enumerate(wall.beds, 1) if tried[level].is_lifted]
    places += [f"a bed {level:.4g} over the base" for level, own in tried.items() if own.is_lifted]
    if places:
        raise MechanismError(
            f"loads.{case}: the masonry above {places[0]} is lifted off, since a bed takes no tension. "
            "Add weight, or check the signs: y counts upward."
        )


def _bearings(wall: Wall, loads: WallLoads, levels: Sequence[float]) -> list[Bearing]:
    heights, forces, moments = map(np.array, zip(*_parts(wall, loads, levels), strict=True))
    bearings = []
    for level in levels:
        above = heights >= level
        force = complex(forces[above].sum())
        left = _edge(wall, LEFT_FACE, level)
        right = _edge(wall, RIGHT_FACE, level)
        moment = float(moments[above].sum()) - cross(complex((left + right) / 2, level), force)
        bearings.append(Bearing(force, moment, right - left))
    return bearings


def on_base(outline: Sequence[Point], force: Point, moment: float) -> dict[str, float]:
    """Where the resultant of free forces cuts the edge that their body stands on, if it presses on one."""
    base = base_of(outline)
    if base is None or force.imag >= -_ROUNDING * abs(force):
        return {}
    return {"toe": _from_toe(Thrust(force, moment), *base)}


def _from_toe(total: Thrust, left: Point, right: Point) -> float:
    """The toe is the edge that the wall is pushed toward; without any push, the nearer one."""
    from_left = total.eccentricity(Line(left, RIGHT))
    from_right = total.eccentricity(Line(right, -RIGHT))
    if abs(total.force.real) <= _ROUNDING * abs(total.force):
        return min(from_left, from_right)
    return from_right if total.force.real > 0 else from_left


def _edge_pressure(load: float, width: float, offset: float) -> float:
    """The pressure falls evenly across the part of the base that bears."""
    bearing = min(width, 3 * (width / 2 - offset))
    lever = offset - (width - bearing) / 2
    return load / bearing + load * lever / (bearing**2 / 6)


def _edge(wall: Wall, face: int, level: float) -> float:
    """The x at which a bed ends. At a ledge it is the inner corner."""
    xs = [corner.real for corner in wall.faces[face] if corner.imag == level]
    for upper, lower in pairwise(wall.faces[face]):
        if lower.imag < level < upper.imag:
            xs.append(float(np.interp(level, (lower.imag, upper.imag), (lower.real, upper.real))))
    return min(xs, key=lambda x: face * x)


def _parts(wall: Wall, loads: WallLoads, levels: Sequence[float]) -> list[tuple[float, Point, float]]:
    """Each force and its moment, after the highest bed that carries it. One on the base, such as uplift, counts."""
    parts = [(max(_under(at.imag), 0.0), force, cross(at, force)) for at, force in loads.thrusts]
    breaks = {*levels, *(backing.level for backing in loads.earth + loads.water)}
    for face, corners in wall.faces.items():
        for upper, lower in _pieces(corners, breaks):
            is_ledge = upper.imag == lower.imag and face * (lower - upper).real > 0
            bed = _under(lower.imag) if is_ledge else lower.imag
            parts += [(bed, *_weight(wall, face, upper, lower)), (bed, *_pressure(wall, loads, face, upper, lower))]
    return parts


def _under(level: float) -> float:
    return math.nextafter(level, -math.inf)


def _pieces(corners: Sequence[Point], breaks: Collection[float]) -> list[tuple[Point, Point]]:
    pieces: list[tuple[Point, Point]] = []
    for upper, lower in pairwise(corners):
        levels = sorted((level for level in breaks if lower.imag < level < upper.imag), reverse=True)
        cuts = [complex(np.interp(y, (lower.imag, upper.imag), (lower.real, upper.real)), y) for y in levels]
        pieces += pairwise((upper, *cuts, lower))
    return pieces


def _weight(wall: Wall, face: int, upper: Point, lower: Point) -> Thrust:
    """Of the level slices from x = 0 to this piece of a face. Those of the left face are taken away."""
    heavy = face * wall.weight * wall.depth
    area, moment = beside_line(upper, lower)
    return Thrust(complex(0, -heavy * area), -heavy * moment)


def _pressure(wall: Wall, loads: WallLoads, face: int, upper: Point, lower: Point) -> Thrust:
    run = lower - upper
    water = next((own for own in loads.water if own.face == face), Backing(face, 0.0, 0.0))
    earth = next((own for own in loads.earth if own.face == face), Backing(face, 0.0, 0.0))

    def traction(share: Any) -> Any:
        y = upper.imag + share * run.imag
        pore = water.weight * np.maximum(water.level - y, 0)
        buoyancy = water.weight * np.maximum(min(water.level, earth.level) - y, 0)
        grains = np.where(y <= earth.level, earth.surcharge + earth.weight * (earth.level - y) - buoyancy, 0)
        return face * wall.depth * ((earth.ratio * grains + pore) * run.imag - 1j * (grains + pore) * run.real)

    moment = integral(lambda share: (np.conj(upper + share * run) * traction(share)).imag, 0, 1)
    return Thrust(complex(integral(traction, 0, 1)), float(moment))
