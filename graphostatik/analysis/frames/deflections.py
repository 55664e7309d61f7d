"""A determinate beam's deflections, by integrating EI·w″ = −M twice. Shear and stretching are left out."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from graphostatik.analysis.numerics.noise import or_zero
from graphostatik.model.plane.beam import Beam
from graphostatik.problems.deflection_places import (
    GREATEST,
    PLACE_OF_GREATEST,
    TIE,
    deflection_peaks,
    deflection_places,
    deflection_readings,
    slope_readings,
)

Moment = Callable[[float, int], float]  # just left (-1) or right (+1) of a place

_SAMPLES = np.array([0.125, 0.375, 0.625, 0.875])  # of a stretch; a moment is a cubic at most
_ROUNDING = 1e-12  # of a polynomial's largest coefficient, or of the greatest deflection
_AT_AN_END = 1e-9  # of a stretch


class _Stretch(NamedTuple):
    start: float
    end: float
    deflection: Polynomial  # of the share of its length

    def at(self, x: float) -> float:
        return float(self.deflection((x - self.start) / (self.end - self.start)))

    def slope(self, x: float) -> float:
        length = self.end - self.start
        return float(self.deflection.deriv()((x - self.start) / length)) / length

    def level_places(self) -> Iterator[float]:
        slope = self.deflection.deriv()
        for root in map(complex, slope.trim(_ROUNDING * np.abs(slope.coef).max()).roots()):
            if not root.imag and -_AT_AN_END <= root.real <= 1 + _AT_AN_END:
                yield min(max(self.start + root.real * (self.end - self.start), self.start), self.end)


def deflections(beam: Beam, case: str, moment: Moment, reactions: Mapping[str, complex]) -> dict[str, float]:
    stretches = _on_supports(beam, case, _from_level_start(beam, case, moment), reactions)
    values = {name: _beside(stretches, x, side).at(x) for name, x, side in deflection_readings(beam, case)}
    candidates = list(zip(deflection_places(beam, case), values.values(), strict=True))
    candidates += [(x, stretch.at(x)) for stretch in stretches for x in stretch.level_places()]
    most = max(abs(deflection) for _, deflection in candidates)
    values = {name: or_zero(value, most, _ROUNDING) for name, value in values.items()}
    place, greatest = min(own for own in candidates if abs(own[1]) >= (1 - TIE) * most)
    values |= {GREATEST: greatest, PLACE_OF_GREATEST: place}
    for peak in deflection_peaks(beam):
        extreme = peak.among(w for x, w in candidates if peak.start <= x <= peak.end)
        values[peak.name] = or_zero(extreme, most, _ROUNDING)
    for name, x, side in slope_readings(beam):
        values[name] = or_zero(_beside(stretches, x, side).slope(x), most / beam.length, _ROUNDING)
    return values


def _beside(stretches: Sequence[_Stretch], x: float, side: int) -> _Stretch:
    if side > 0 and x < stretches[-1].end:
        return next(stretch for stretch in stretches if x < stretch.end)
    return next(stretch for stretch in stretches if x <= stretch.end)


def _from_level_start(beam: Beam, case: str, moment: Moment) -> list[_Stretch]:
    """As if the left end were clamped and the hinges locked."""
    assert beam.section is not None
    stretches = []
    deflection = 0.0
    slope = 0.0
    for start, end in pairwise(sorted({*beam.stations(case), *beam.steps})):
        length = end - start
        moments = [moment(start + share * length, 1) for share in _SAMPLES]
        cubic = Polynomial(np.linalg.solve(np.vander(_SAMPLES, increasing=True), moments))
        curvature = -cubic * length**2 / beam.section.modulus / beam.inertia_at((start + end) / 2)
        stretches.append(_Stretch(start, end, curvature.integ(2) + Polynomial([deflection, slope * length])))
        deflection = stretches[-1].at(end)
        slope = stretches[-1].slope(end)
    return stretches


def _on_supports(beam: Beam, case: str, bent: Sequence[_Stretch], reactions: Mapping[str, complex]) -> list[_Stretch]:
    """With the drop of the left end, and the turns there and at each hinge, that the supports call for."""
    pivots = (0.0, *beam.hinges)
    rows = []
    wanted = []
    for name, support in beam.restraints.items():
        stretch = _beside(bent, support.at, 1)
        if name in beam.bearers:
            travel = reactions[name].imag * support.flexibilities[-1]
            rows.append([1.0, *(max(support.at - pivot, 0.0) for pivot in pivots)])
            wanted.append(beam.settlements.get(case, {}).get(name, 0.0) + travel - stretch.at(support.at))
        if support.holds_turn:
            rows.append([0.0, *(float(support.at >= pivot) for pivot in pivots)])
            wanted.append(-stretch.slope(support.at))
    drop, *turns = np.linalg.solve(np.array(rows), np.array(wanted)).tolist()
    stretches = []
    for start, end, deflection in bent:
        passed = [(pivot, turn) for pivot, turn in zip(pivots, turns, strict=True) if pivot <= start]
        depth = drop + sum(turn * (start - pivot) for pivot, turn in passed)
        straight = Polynomial([depth, sum(turn for _, turn in passed) * (end - start)])
        stretches.append(_Stretch(start, end, deflection + straight))
    return stretches
