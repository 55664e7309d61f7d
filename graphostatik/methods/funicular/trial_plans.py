"""Orders of a body's loads and places of the pole, tried by eye for a clear force polygon."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate, permutations
from typing import NamedTuple

import numpy as np

from graphostatik import plane
from graphostatik.draughting.forces import knots, poles
from graphostatik.draughting.forces.figure_pair import Force, LoadLine
from graphostatik.draughting.forces.knots import Points, Scores
from graphostatik.plane import Line, Point

_RINGS = (0.4, 0.55, 0.7, 0.9, 1.15)  # on which poles are tried, in sizes of the load line
_HEADINGS = range(7, 360, 12)  # degrees, off the usual slopes of loads
_HELD_RINGS = (0.35, 0.45, 0.55, 0.65, 0.8, 0.95, 1.15, 1.4)  # more of them where a support fixes the start
_HELD_HEADINGS = range(2, 360, 5)
_MOST_PERMUTED = 5  # loads, of which every order is tried
_ORDERS_KEPT = 24
_PLANS_KEPT = 400  # each is tried with every start
_HELD_PLANS_KEPT = 3000

# What counts against a trial, each in about the measure in which it spoils the figure.
_LONG_RAY = 0.4  # of the load line: a shorter ray gives its side no sure direction
_OFF_THE_FORCES = 0.2  # likewise, from the pole
_NARROW_FAN = math.radians(11)  # between two rays, or a ray and a force, that leaves no room for a numeral
_FLAT = 0.45  # the sine below which a side cuts a line of action at no sure point
_REORDER_WEIGHT = 1.0
_PARALLEL_REORDER_WEIGHT = 4.0  # such forces are expected from left to right
_SWAP_WEIGHT = 0.1
_POLYGON_WEIGHT = 0.7  # of its tangles, against the funicular's
_SHORT_RAY_WEIGHT = 4.0
_ON_A_FORCE_WEIGHT = 6.0
_NARROW_FAN_WEIGHT = 4.5
_FLATNESS_WEIGHT = 4.0
_RAY_OVER_FORCE_WEIGHT = 0.2
_DISTANCE_WEIGHT = 0.8
_LEFT_WEIGHT = 0.05  # the pole usually stands on the right


class Plans(NamedTuple):
    """Trials, a row for each."""

    orders: np.ndarray
    poles: Points
    rays: Points
    penalties: Scores

    def only(self, rows: np.ndarray) -> Plans:
        return Plans(*(column[rows] for column in self))


def foreseen_loads(forces: Sequence[Force]) -> LoadLine:
    return LoadLine([own.line for own in forces], list(accumulate((own.vector for own in forces), initial=0j)))


def trial_poles(loads: LoadLine) -> list[Point]:
    """Round the load line, and with no ray too short or too flat if that can be had."""
    around = poles.poles_round(loads, _RINGS[1:], _HEADINGS[::2])
    return [pole for pole in around if poles.pole_holds(pole, loads)] or around


def trial_orders(forces: Sequence[Force], reactions: Sequence[Point]) -> tuple[np.ndarray, Scores]:
    """Those worth trying, the typed one first, and what counts against the force polygon of each."""
    typed = tuple(range(len(forces)))
    across = tuple(sorted(typed, key=lambda index: forces[0].line.offset(forces[index].at)))
    if len(forces) <= _MOST_PERMUTED:
        orders = np.array(list(permutations(typed)))
    else:
        orders = np.array(list(dict.fromkeys([typed, across, across[::-1]])))
    swaps = (np.diff(orders) != 1).sum(axis=1)
    penalties = _REORDER_WEIGHT * (swaps > 0) + _SWAP_WEIGHT * swaps
    if foreseen_loads(forces).all_along(forces[0].vector):  # the sheet sets those side by side that cover each other
        is_in_a_row = (orders == across).all(axis=1) | (orders == across[::-1]).all(axis=1) | (swaps == 0)
        if not reactions:
            return orders, penalties + _PARALLEL_REORDER_WEIGHT * ~is_in_a_row
        penalties += _REORDER_WEIGHT * ~is_in_a_row
    polygons = _force_polygons(forces, orders, reactions)
    return orders, penalties + _POLYGON_WEIGHT * knots.tangles(polygons, knots.sizes(polygons))


def _force_polygons(forces: Sequence[Force], orders: np.ndarray, reactions: Sequence[Point]) -> Points:
    """The corners, each once."""
    loads = np.array([own.vector for own in forces])[orders]
    sides = np.column_stack([np.zeros(len(orders)), loads, np.tile(reactions, (len(orders), 1))])
    corners: Points = np.cumsum(sides, axis=1)
    closes = abs(corners[0, -1]) <= plane.PARALLEL * np.abs(loads).max()
    return corners[:, :-1] if closes else corners


def clearest_plans(
    forces: Sequence[Force], finish: Line | None, reactions: Sequence[Point], given_pole: Point | None
) -> Plans:
    """The orders and poles that give the clearest rays."""
    rings, headings, count = (
        (_HELD_RINGS, _HELD_HEADINGS, _HELD_PLANS_KEPT) if reactions else (_RINGS, _HEADINGS, _PLANS_KEPT)
    )
    orders, penalties = trial_orders(forces, reactions)
    kept = knots.best(penalties, _ORDERS_KEPT) if given_pole is None else np.zeros(1, dtype=int)
    polygons = _force_polygons(forces, orders[kept], reactions)
    size = knots.sizes(polygons)
    centres = np.array([plane.box_of(polygon).centre for polygon in polygons])
    around = np.array([ring * plane.heading(degrees) for ring in rings for degrees in headings])
    tried = centres[:, None] + size[:, None] * around if given_pole is None else np.array([[given_pole]])
    rows = np.repeat(np.arange(len(kept)), tried.shape[1])
    pole = tried.ravel()
    rays = polygons[rows][:, np.arange(len(forces) + 1) % polygons.shape[1]] - pole[:, None]
    plans = Plans(orders[kept][rows], pole, rays, penalties[kept][rows])

    aside = (pole - centres[rows]) / size[rows]
    total = plans.penalties + _DISTANCE_WEIGHT * np.abs(aside) + _LEFT_WEIGHT * (aside.real < 0)
    total += _fan_flaws(polygons[rows], pole, size[rows])
    _, ways = lines_in_turn(forces, plans, finish)
    ways_in = np.exp(1j * np.angle(rays))
    for cutting, lines in ((ways_in[:, : ways.shape[1]], ways), (ways_in[:, 1:], ways[:, : len(forces)])):
        total += _FLATNESS_WEIGHT * knots.lack(np.abs(knots.cross(cutting, lines)), _FLAT).max(axis=1)
    return plans._replace(penalties=total).only(knots.best(total, count))


def _fan_flaws(polygons: Points, pole: Points, size: Scores) -> Scores:
    rays = polygons - pole[:, None]
    total: Scores = _SHORT_RAY_WEIGHT * knots.lack(np.abs(rays).min(axis=1), _LONG_RAY * size)
    if polygons.shape[1] > knots.FEW_SIDES:
        return total
    one, other = np.triu_indices(polygons.shape[1], 1)
    total += _NARROW_FAN_WEIGHT * knots.slivers(rays[:, one], rays[:, other], _NARROW_FAN).max(axis=1)
    apart = knots.gaps(pole[:, None], polygons, np.roll(polygons, -1, axis=1)).min(axis=1)
    total += _ON_A_FORCE_WEIGHT * knots.lack(apart, _OFF_THE_FORCES * size)
    starts = polygons[:, None, :]
    crossed = knots.cut(pole[:, None, None], polygons[:, :, None], starts, np.roll(starts, -1, axis=2))
    total += _RAY_OVER_FORCE_WEIGHT * crossed[:, :, :-1].sum(axis=(1, 2))
    return total


def lines_in_turn(forces: Sequence[Force], plans: Plans, finish: Line | None) -> tuple[Points, Points]:
    """A point and the direction of each line that the sides run to, in turn."""
    lines = np.array([*(own.line for own in forces), *([finish] if finish else [])])
    last = np.full((len(plans.orders), len(lines) - len(forces)), len(forces))
    turns = np.column_stack([plans.orders, last])
    return lines[turns, 0], lines[turns, 1]
