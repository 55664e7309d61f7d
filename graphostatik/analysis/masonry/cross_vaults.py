"""A cross vault by the equilibrium of one quarter, with its loads integrated over the plan (Landsberg, Art. 285-286).

The construction takes weights from areas, and thrusts from triangles of forces. Here they come from moments.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from graphostatik.analysis.masonry.half_arches import Block, deciding_value
from graphostatik.analysis.masonry.thrusts import Bed, Burden, Thrust
from graphostatik.analysis.numerics.quadrature import integral
from graphostatik.analysis.solution import CaseSolution
from graphostatik.model.masonry.arch import ROUGH
from graphostatik.model.masonry.cross_vault import WIDEST_RIB, Courses, CrossVault, Rib
from graphostatik.plane import Line

_ROUNDING = 1e-9


class _Stretch(NamedTuple):
    """Between two loads on the groin."""

    start: float
    end: float
    force: Thrust  # a thrust at the crown's level, under the weights so far


def solve_vault(vault: CrossVault, case: str) -> CaseSolution:
    load = vault.loads[case]
    values, stretches = _parallel(vault, load) if vault.courses == Courses.PARALLEL else _diagonal(vault, load)
    if rib := vault.rib:
        values["δ"] = max(map(abs, _offsets(rib.joints, stretches)), default=0.0)
        blocks = _blocks(vault, rib, values)
        deciding = deciding_value(blocks, ROUGH, widest=WIDEST_RIB * abs(vault.corner) / rib.depth)
        if "needed" in deciding or values["δ"] > (1 + _ROUNDING) * rib.depth / 2:
            values |= deciding
    return CaseSolution(values=values)


def _at_crown(vault: CrossVault, thrust: float) -> Thrust:
    return Thrust(complex(thrust), -thrust * vault.rise)


def _blocks(vault: CrossVault, rib: Rib, values: dict[str, float]) -> list[Block]:
    """Above a joint lies a part of the plan that is similar to the whole, with its share of the ridges' thrust."""
    if vault.courses == Courses.PARALLEL:
        weight, thrust, lever = values["V"], values["H"], 1 / 2
    else:
        weight, thrust, lever = values["Rv"], 0.0, 2 / 3
    crown = Bed(*rib.crown)
    blocks: list[Block] = []
    for joint in (*rib.joints, rib.normals[-1]):
        x = joint.through.real
        share = x / abs(vault.corner)
        above = _at_crown(vault, thrust * share).under(Burden(weight * share**2, weight * share**2 * lever * x))
        blocks.append(Block(above, Bed.about(joint, rib.depth), None if blocks else (crown, crown)))
    return blocks


def _parallel(vault: CrossVault, load: float) -> tuple[dict[str, float], list[_Stretch]]:
    """All thrusts act in the ridges, at the crown's level. So moments about the pier give their sum on each ridge."""
    b, a = vault.corner.real, vault.corner.imag
    count = vault.strips
    weight = float(integral(lambda x: load * a + 0 * x, 0, b))
    along_ab = float(integral(lambda x: load * a * (b - x), 0, b)) / vault.rise
    along_ad = float(integral(lambda y: load * b * (a - y), 0, a)) / vault.rise
    thrust = math.hypot(along_ab, along_ad)
    stretches = list(_stretches_of_strips(vault, thrust, weight))
    at_pier = stretches[-1].force.eccentricity(Line(complex(abs(vault.corner)), 1j))
    values = {"h1": along_ab / count, "h2": along_ad / count, "h": thrust / count}
    return values | _on_pier(along_ab, along_ad, thrust, weight) | {"Δc": -at_pier}, stretches


def _stretches_of_strips(vault: CrossVault, thrust: float, weight: float) -> Iterator[_Stretch]:
    """Each strip's weight lies on its middle line.

    Seen square to the groin, a strip of one web and its fellow of the other together weigh three quarters of the way
    from the crown to where they meet.
    """
    count = vault.strips
    meetings = [abs(vault.corner) * (number + 0.5) / count for number in range(count)]
    moment = 0.0
    for number, (start, end) in enumerate(pairwise([*meetings, math.inf]), 1):
        inside = weight * (number / count) ** 2
        moment += (inside - weight * ((number - 1) / count) ** 2) * 0.75 * start
        yield _Stretch(start, end, _at_crown(vault, thrust * number / count).under(Burden(inside, moment)))


def _diagonal(vault: CrossVault, load: float) -> tuple[dict[str, float], list[_Stretch]]:
    """The groin carries each strip from ridge to ridge. What of it lies outside the bay, the edge arches give back."""
    b, a = vault.corner.real, vault.corner.imag
    reach = math.hypot(a, b)

    def on_groin(w: Any) -> Any:
        return load * (w * b / a + w * a / b)

    groin_weight = float(integral(on_groin, 0, reach))
    groin_thrust = float(integral(lambda w: on_groin(w) * (reach - w), 0, reach)) / vault.rise
    lift_ab, pull_ab = _edge_arch(load, b, a, vault.edge_rises[0])
    lift_ad, pull_ad = _edge_arch(load, a, b, vault.edge_rises[1])
    along_ab = groin_thrust * b / reach - pull_ab
    along_ad = groin_thrust * a / reach - pull_ad
    along_groin = (along_ab * b + along_ad * a) / reach
    values = _strips_thrust(vault, load) | {"Rh": groin_thrust, "Rv": groin_weight, "ΔH1": -pull_ab, "ΔH2": -pull_ad}
    values |= _on_pier(along_ab, along_ad, along_groin, groin_weight - lift_ab - lift_ad)
    values["Q"] = abs(along_ad * b - along_ab * a) / reach

    edges = [reach * number / vault.strips for number in range(vault.strips + 1)]
    centroids = [float(integral(lambda w: w * on_groin(w), *own) / integral(on_groin, *own)) for own in pairwise(edges)]
    stretches = []
    for edge, (start, end) in zip(edges, pairwise([-math.inf, *centroids, math.inf]), strict=True):
        burden = Burden(float(integral(on_groin, 0, edge)), float(integral(lambda w: w * on_groin(w), 0, edge)))
        stretches.append(_Stretch(start, end, _at_crown(vault, groin_thrust).under(burden)))
    return values, stretches


def _edge_arch(load: float, half_span: float, to_ridge: float, rise: float) -> tuple[float, float]:
    """The lift on one half, and how hard that pulls the pier inward."""

    def outside(x: Any) -> Any:
        return load * x * half_span / to_ridge

    moment = integral(lambda x: outside(x) * (half_span - x), 0, half_span)
    return float(integral(outside, 0, half_span)), float(moment) / rise


def _strips_thrust(vault: CrossVault, load: float) -> dict[str, float]:
    """That of the strip from the middle of a side, which all share; and their sums square to each edge arch."""
    b, a = vault.corner.real, vault.corner.imag
    reach = math.hypot(a, b)
    span = a * b / reach
    for_unit_width = float(integral(lambda z: load * (span - z), 0, span)) / vault.strip_rise

    def square_to(half_side: float, to_ridge: float) -> float:
        """From two groins, whose strips reach the edge arch either along the ridge or straight."""
        cosine = half_side / reach
        width_at_ridge = to_ridge**2 / reach
        width_at_edge = half_side * cosine
        return 2 * for_unit_width * cosine * (width_at_ridge + width_at_edge)

    return {"h": for_unit_width * reach / vault.strips, "W1": square_to(b, a), "W2": square_to(a, b)}


def _on_pier(along_ab: float, along_ad: float, along_groin: float, weight: float) -> dict[str, float]:
    return {"H1": along_ab, "H2": along_ad, "H": along_groin, "V": weight, "R": math.hypot(along_ab, along_ad, weight)}


def _offsets(joints: Sequence[Line], stretches: Sequence[_Stretch]) -> Iterator[float]:
    """A joint counts in the stretch that cuts it. Above the first strip there may be no force to cut one."""
    for joint in joints:
        for stretch in stretches:
            offset = stretch.force.eccentricity(joint)
            x = joint.at(offset).real
            near = _ROUNDING * abs(x)
            if stretch.start - near <= x <= stretch.end + near:
                yield offset
