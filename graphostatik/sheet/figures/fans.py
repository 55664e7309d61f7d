"""The rays of one pole bear their numerals in a row, which runs parallel to the load line."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from graphostatik.plane import UP, Point, unit
from graphostatik.sheet.figures.collinear import same_point
from graphostatik.sheet.lettering.obstacles import gaps_between
from graphostatik.sheet.lettering.requests import Place, Segment, depth

_FEWEST_RAYS = 2
_SHARES = (0.6, 0.52, 0.68, 0.44, 0.75, 0.36, 0.82, 0.88)  # of the way from the pole to the load line
_COST_OF_SHARE = 0.1  # for each further one
_BESIDE = 0.25  # millimetres from the ray
# Over the ray, in a gap of it, and under it, each with its cost. The gap gets back most of what a hairline costs.
_SIDES = ((1, 0.0), (0, -0.8), (-1, 0.3))
_UPRIGHT = 0.01  # millimetres by which such a load line may lean
_STEEPEST = 0.3  # the cosine of a ray whose numeral can keep to the row
_CLEAR_LEAD = 1.1  # millimetres by which a numeral beside its ray must be further from the next
_ROOM_FOR_NAME = 1.5  # and still further from a closing line, whose name may stand in the same wedge
_COST_OF_DOUBT = 5.0
_COST_OF_JOSTLING = 1.5  # with the next numeral of the row


def fans(rays: Mapping[int, Segment]) -> Iterator[dict[int, Segment]]:
    """The rays that share an end, each from that pole outward."""
    counts = Counter(same_point(end) for ray in rays.values() for end in ray)
    found: dict[tuple[int, int], dict[int, Segment]] = {}
    for index, ray in rays.items():
        pole, end = sorted(ray, key=lambda point: -counts[same_point(point)])
        found.setdefault(same_point(pole), {})[index] = (pole, end)
    return (fan for fan in found.values() if len(fan) >= _FEWEST_RAYS)


def places_in_row(rays: Sequence[Segment], halves: Sequence[Point], lines: Sequence[Segment]) -> list[list[Place]]:
    """For each ray's label, in one order for all. `lines` are all from that pole, for which it could be taken."""
    ends = np.array(rays)
    over = _upper_side([end - pole for pole, end in rays])
    normals = np.array([unit(end - pole) * over for pole, end in rays])
    asides = np.array([(_BESIDE + depth(half, normal)) * normal for half, normal in zip(halves, normals, strict=True)])
    if np.ptp(ends[:, 1].real) < _UPRIGHT:  # beside a steep ray a numeral would leave the row, so it slides back
        runs = ends[:, 1] - ends[:, 0]
        is_crossing = np.abs(runs.real) > _STEEPEST * np.abs(runs)
        asides -= runs * np.divide(asides.real, runs.real, out=np.zeros(len(rays)), where=is_crossing)
    shares = np.repeat(_SHARES, len(_SIDES))
    sides, side_costs = np.tile(np.array(_SIDES).T, len(_SHARES))
    centres = ends[:, :1] + np.outer(ends[:, 1] - ends[:, 0], shares) + np.outer(asides, sides)
    sizes = np.array(halves)[:, None]

    others = np.array(lines)
    gaps = gaps_between(centres[..., None], sizes[..., None], others[:, 0], others[:, 1])
    turns = np.angle((others[:, 1] - others[:, 0]) / (ends[:, 1:] - ends[:, :1]))
    has_own_name = ~np.isin(others[:, 1], ends[:, 1])
    gaps = gaps - _ROOM_FOR_NAME * has_own_name * np.abs(sides)[:, None]
    nearest = np.where(np.abs(turns)[:, None, :] < 1e-3, np.inf, gaps).min(axis=-1)
    is_doubtful = nearest < np.where(sides, _BESIDE + _CLEAR_LEAD, 1e-9)

    apart = centres[:, None] - centres[None, :]
    needed = sizes[:, None] + sizes[None, :]
    jostles = ((np.abs(apart.real) < needed.real) & (np.abs(apart.imag) < needed.imag)).sum(axis=1) > 1

    costs = _COST_OF_SHARE * np.repeat(np.arange(len(_SHARES)), len(_SIDES)) + side_costs
    costs = costs + np.where(sides, _COST_OF_DOUBT, _COST_OF_DOUBT / 4) * is_doubtful + _COST_OF_JOSTLING * jostles
    return [list(zip(*own, strict=True)) for own in zip(centres.tolist(), costs.tolist(), strict=True)]


def _upper_side(runs: Sequence[Point]) -> Point:
    """The quarter turn from a ray to its upper side: the same for the whole fan."""
    return UP if sum(map(unit, runs)).real > -1e-6 else -UP
