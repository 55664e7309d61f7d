"""Forces that are laid off on a drawing of the structure itself, or in line with it."""

from __future__ import annotations

import math

from graphostatik.board.construction import LENGTH, PLAIN_SCALES, ROUND_SCALES, Scale, is_among
from graphostatik.model.units import Units

# Times each of these, at least three of the round scales are plain ones.
_FACTORS = (1, 1.25, 2, 2.5, 4, 5, 8)
_USUAL_WIDTH = 166.0  # millimetres, which a girder has at most on an upright A4 sheet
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


def _loss(factor: float, finest: float) -> float:
    """The logarithm of how much smaller the drawing must get, if the forces' scale is to be round too."""
    power = math.floor(math.log10(finest))
    scales = (step * 10.0**own for own in (power, power + 1) for step in ROUND_SCALES)
    plain = (scale for scale in scales if is_among(scale * factor, PLAIN_SCALES))
    return math.log(next(scale for scale in plain if scale >= finest) / finest)
