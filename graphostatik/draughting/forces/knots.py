"""What makes a figure hard to read, judged for many trials at once. A row of an array is one trial's corners."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from graphostatik.draughting.forces.poles import SCORE_DECIMALS

Points = NDArray[np.complex128]
Scores = NDArray[np.float64]

FEW_SIDES = 9  # among more, comparing each with each costs more time than it is worth
_ROUNDING = 1e-9

_VANISHING = 0.19  # of the figure's size: a side that is too short for its numeral and a set square
_SLIVER = math.radians(27)  # two sides that meet more sharply are hard to tell apart
_GRAZING = 0.08  # of the figure's size: a corner so near to another side seems to lie on it
_VANISHING_WEIGHT = 7.0
_SLIVER_WEIGHT = 6.0
_GRAZING_WEIGHT = 3.0
_CROSSING_WEIGHT = 9.0


def lack(values: Scores, enough: Scores | float) -> Scores:
    """From 1 for nothing down to 0 for enough."""
    return np.maximum(0.0, 1 - values / enough)


def cross(a: Points, b: Points) -> Scores:
    return (a.conj() * b).imag


def gaps(points: Points, starts: Points, ends: Points) -> Scores:
    """From points to segments.

    >>> gaps(np.array([1 + 2j, 7 + 4j]), np.array(0j), np.array(4 + 0j)).tolist()
    [2.0, 5.0]
    """
    runs = ends - starts
    squares = np.abs(runs) ** 2
    shares = (runs.conj() * (points - starts)).real / np.where(squares > 0, squares, 1)
    return np.abs(points - starts - np.clip(shares, 0, 1) * runs)


def cut(starts: Points, ends: Points, others: Points, other_ends: Points) -> NDArray[np.bool_]:
    """Whether segments cross. To touch is not to cross."""
    runs = ends - starts
    other_runs = other_ends - others
    noise = _ROUNDING * np.abs(runs * other_runs) ** 2
    parts: NDArray[np.bool_] = cross(runs, others - starts) * cross(runs, other_ends - starts) < -noise
    is_parted: NDArray[np.bool_] = cross(other_runs, starts - others) * cross(other_runs, ends - others) < -noise
    return parts & is_parted


def slivers(ways: Points, others: Points, sharpest: float = _SLIVER) -> Scores:
    """How far two lines that leave one point fall short of an open angle."""
    return lack(np.abs(np.angle(ways * others.conj())), sharpest)


def sizes(figures: Points) -> Scores:
    return np.asarray(np.maximum(np.ptp(figures.real, axis=1), np.ptp(figures.imag, axis=1)))


def short_sides(paths: Points, size: Scores) -> Scores:
    lacks: Scores = lack(np.abs(np.diff(paths)), _VANISHING * size[:, None]).sum(axis=1)
    return _VANISHING_WEIGHT * lacks


def tangles(polygons: Points, size: Scores) -> Scores:
    """Slivers, crossings, and corners that graze a side.

    >>> square, bow = [0, 1, 1 + 1j, 1j], [0, 1, 1j, 1 + 1j]
    >>> tangles(np.array([square, bow]), np.ones(2)).tolist()
    [0.0, 9.0]
    """
    count = polygons.shape[1]
    starts = polygons
    ends = np.roll(polygons, -1, axis=1)
    total: Scores = _SLIVER_WEIGHT * slivers(starts - ends, np.roll(ends - starts, -1, axis=1)).sum(axis=1)
    if count > FEW_SIDES:
        return total
    one, other = np.triu_indices(count, 2)
    total += _CROSSING_WEIGHT * cut(starts[:, one], ends[:, one], starts[:, other], ends[:, other]).sum(axis=1)
    side, corner = np.nonzero((np.arange(count) - np.arange(count)[:, None]) % count > 1)
    apart = gaps(polygons[:, corner], starts[:, side], ends[:, side]).min(axis=1, initial=math.inf)
    return total + _GRAZING_WEIGHT * lack(apart, _GRAZING * size)


def best(scores: Scores, count: int = 1) -> NDArray[np.intp]:
    """Where the lowest are. Of equal ones the first counts, whatever the rounding."""
    return np.argsort(np.round(np.nan_to_num(scores, nan=math.inf), SCORE_DECIMALS), kind="stable")[:count]
