"""Forces that are laid off on a drawing of the structure itself, or in line with it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from graphostatik.board.construction import LENGTH, PLAIN_SCALES, ROUND_SCALES, Scale, is_among
from graphostatik.model.units import Units

# Times each of these, at least three of the round scales are plain ones.
_FACTORS = (1, 1.25, 2, 2.5, 4, 5, 8)
_USUAL_WIDTH = 166.0  # millimetres, which a girder has at most on an upright A4 sheet
_TRIED_SCALES = 3
_WEIGHTS = {1.0: 2.0, 0.85: 0.8, 1.25: 0.1, 1.5: 0.1, 2.2: 0.1}  # of that width, and of its multiples on other sheets


def tied_scale(ratio: float) -> Scale:
    """A scale of forces on which one unit of the structure's length stands for this force.

    A point of the structure is drawn on it at `ratio` times its place, and so in line with the structure's own figure.
    """
    return Scale(LENGTH.group, "force", reduction=ratio, is_tied=True)


def tied_ratio(wanted: float, least: float, width: float, units: Units) -> float:
    """Near the wanted one. The sheet takes a scale at which both are round, so it must leave a good choice of those.

    At 1 : 125, which suits 20 m, 5 kN to the metre would give 1 cm = 6.25 kN:

    >>> tied_ratio(5, 3.5, 20, Units()), tied_ratio(5, 3.5, 33, Units())
    (4.0, 5.0)
    """
    metre = 1000 / units.millimetres
    power = math.floor(math.log10(least * metre))
    factors = [factor * 10.0**own for own in (power, power + 1) for factor in _FACTORS]
    usual = width * units.millimetres / _USUAL_WIDTH

    def cost(factor: float) -> float:
        losses = sum(weight * _loss(factor, usual / share) for share, weight in _WEIGHTS.items())
        misfit = abs(math.log(factor / metre / wanted))
        return round(misfit + losses, 6)

    return min((factor for factor in factors if factor >= least * metre * (1 - 1e-9)), key=cost) / metre


def filling_ratio(least: float, width_at: Callable[[float], float], units: Units) -> float:
    """For a figure that has a page to itself, and whose width depends on the ratio. Its forces are as long as can be.

    At 1 : 150 and 1 cm = 20 kN, 23 m fit the page:

    >>> round(filling_ratio(12, lambda ratio: 23, Units()), 2)
    13.33
    """

    def plain_ones(steps: Sequence[float], finest: float) -> list[float]:
        power = math.floor(math.log10(finest))
        scales = [step * 10.0**own for own in (power, power + 1) for step in steps]
        return [scale for scale in scales if scale >= finest * (1 - 1e-9)][:_TRIED_SCALES]

    sizes = {}
    for length in plain_ones(ROUND_SCALES, width_at(1e6 * least) * units.millimetres / _USUAL_WIDTH):
        per_millimetre = length / units.millimetres
        for force in plain_ones(PLAIN_SCALES, least * per_millimetre):
            ratio = force / per_millimetre
            if width_at(ratio) <= _USUAL_WIDTH * per_millimetre * (1 + 1e-9):
                sizes[force * length**2, length] = ratio
    return sizes[min(sizes)] if sizes else tied_ratio(2 * least, least, width_at(2 * least), units)


def _loss(factor: float, finest: float) -> float:
    """The logarithm of how much smaller the drawing must get, if the forces' scale is to be round too."""
    power = math.floor(math.log10(finest))
    scales = (step * 10.0**own for own in (power, power + 1) for step in ROUND_SCALES)
    plain = (scale for scale in scales if is_among(scale * factor, PLAIN_SCALES))
    return math.log(next(scale for scale in plain if scale >= finest) / finest)
