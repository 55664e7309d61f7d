"""The order of the loads, the pole and the start of a funicular on a body, chosen for two clear figures.

None of them changes a force. So many are tried by eye: first for the force polygon, and the best for their funiculars.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate, permutations
from typing import NamedTuple

import numpy as np

from graphostatik import plane
from graphostatik.draughting.forces import knots, poles
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.hinges import Held
from graphostatik.draughting.forces.knots import Points, Scores
from graphostatik.draughting.views.body_scene import Scene, crowding, marked
from graphostatik.plane import Line, Point

ON_THE_SHEET = 1.2  # in sizes of the body: how far from it a point may lie and still be drawn

_RINGS = (0.4, 0.55, 0.7, 0.9, 1.15)  # on which poles are tried, in sizes of the load line
_HEADINGS = range(7, 360, 12)  # degrees, off the usual slopes of loads
_HELD_RINGS = (0.35, 0.45, 0.55, 0.65, 0.8, 0.95, 1.15, 1.4)  # more of them where a support fixes the start
_HELD_HEADINGS = range(2, 360, 5)
_STARTS = np.arange(-0.95, 1.5, 0.15)  # along the first line of action, in sizes of the body
_MOST_PERMUTED = 5  # loads, of which every order is tried
_ORDERS_KEPT = 24
_PLANS_KEPT = 400  # each is tried with every start
_HELD_PLANS_KEPT = 3000
_FUNICULARS_KEPT = 600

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
_SIZE_WEIGHT = 1.6
_ROOMY = 1.25  # of the body's size: in a larger figure the body shrinks, and its labels crowd
_SHRINKING_WEIGHT = 3.0
_BESIDE_LOAD_WEIGHT = 5.0  # of the resultant's arrow
_AT_ORIGIN_WEIGHT = 3.0
_ENCLOSED_WEIGHT = 1.5  # likewise, by the funicular
_OFF_THE_SHEET_WEIGHT = 3.0
_STRAY_LINE = 0.05  # of the figure's size: a corner so near to another line of action seems to lie on that too
_FROM_POINT = 0.14  # likewise, between a load's point and its corner
_AT_POINT_WEIGHT = 1.5
_STRAY_LINE_WEIGHT = 2.5
_ALONG_LINE_WEIGHT = 2.0
_THROUGH_ARROW_WEIGHT = 1.2  # of a line of action that must be drawn back through its own arrow and label
_STANDING_WEIGHT = 1.2  # a funicular usually hangs

Order = tuple[int, ...]


class Outset(NamedTuple):
    order: Order
    pole: Point
    start: float = 0.0  # along the first line of action, in sizes of the body


class _Plans(NamedTuple):
    """Trials, a row for each."""

    orders: np.ndarray
    poles: Points
    rays: Points
    penalties: Scores

    def only(self, rows: np.ndarray) -> _Plans:
        return _Plans(*(column[rows] for column in self))


def in_order(forces: Sequence[Force], order: Order) -> list[Force]:
    return [forces[index] for index in order]


def foreseen_loads(forces: Sequence[Force]) -> LoadLine:
    return LoadLine([own.line for own in forces], list(accumulate((own.vector for own in forces), initial=0j)))


def trial_poles(loads: LoadLine) -> list[Point]:
    """Round the load line, and with no ray too short or too flat if that can be had."""
    around = poles.poles_round(loads, _RINGS[1:], _HEADINGS[::2])
    return [pole for pole in around if poles.pole_holds(pole, loads)] or around


def choose_order(diagrams: Diagrams, forces: Sequence[Force]) -> Order:
    """For a force polygon that needs no funicular."""

    def make() -> Order:
        orders, penalties = _orders(forces, ())
        return tuple(orders[knots.best(penalties)[0]].tolist())

    return diagrams.board.choose("order", make, lambda kept: len(kept) == len(forces))


def choose_outset(
    diagrams: Diagrams, scene: Scene, forces: Sequence[Force], finish: Line | None, given_pole: Point | None
) -> Outset:
    """`finish` is where the resultant is expected, and None for a couple. A given pole is for the order as typed."""

    def make() -> Outset:
        if given_pole is not None:
            poles.checked_pole(given_pole, foreseen_loads(forces), finish)
        plans = _plans(forces, finish, (), given_pole)
        starts = np.tile(_STARTS, len(plans.poles))
        plans = plans.only(np.repeat(np.arange(len(plans.poles)), len(_STARTS)))
        points, ways = _lines(forces, plans, finish)
        polygons = _polygons(points[:, 0] + starts * diagrams.window.size * ways[:, 0], plans.rays, points, ways)
        row = _clearest(diagrams, scene, plans, polygons, points, finish)
        return Outset(tuple(plans.orders[row].tolist()), complex(plans.poles[row]), float(starts[row]))

    def holds(kept: Outset) -> bool:
        is_as_given = given_pole is None or (kept.pole, kept.order) == (given_pole, tuple(range(len(forces))))
        return is_as_given and _holds(kept, forces, finish)

    return diagrams.board.choose("pole", make, holds)


def held_outset(diagrams: Diagrams, scene: Scene, forces: Sequence[Force], held: Held) -> Outset:
    """For a funicular that runs from a hinge to a line, and is closed by its closing line."""

    def make() -> Outset:
        plans = _plans(forces, held.line, held.reactions, None)
        hinges = np.full(len(plans.poles), held.hinge)
        points, ways = _lines(forces, plans, held.line)
        polygons = np.column_stack([_polygons(hinges, plans.rays, points, ways), hinges])
        row = _clearest(diagrams, scene, plans, polygons, points, held.line, has_resultant=False)
        return Outset(tuple(plans.orders[row].tolist()), complex(plans.poles[row]))

    return diagrams.board.choose("pole", make, lambda kept: _holds(kept, forces, held.line))


def _holds(kept: Outset, forces: Sequence[Force], finish: Line | None) -> bool:
    is_complete = len(kept.order) == len(forces)
    return is_complete and poles.pole_holds(kept.pole, foreseen_loads(in_order(forces, kept.order)), finish)


# The force polygon


def _orders(forces: Sequence[Force], reactions: Sequence[Point]) -> tuple[np.ndarray, Scores]:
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


def _plans(
    forces: Sequence[Force], finish: Line | None, reactions: Sequence[Point], given_pole: Point | None
) -> _Plans:
    """The orders and poles that give the clearest rays."""
    rings, headings, count = (
        (_HELD_RINGS, _HELD_HEADINGS, _HELD_PLANS_KEPT) if reactions else (_RINGS, _HEADINGS, _PLANS_KEPT)
    )
    orders, penalties = _orders(forces, reactions)
    kept = knots.best(penalties, _ORDERS_KEPT) if given_pole is None else np.zeros(1, dtype=int)
    polygons = _force_polygons(forces, orders[kept], reactions)
    size = knots.sizes(polygons)
    centres = np.array([plane.box_of(polygon).centre for polygon in polygons])
    around = np.array([ring * plane.heading(degrees) for ring in rings for degrees in headings])
    tried = centres[:, None] + size[:, None] * around if given_pole is None else np.array([[given_pole]])
    rows = np.repeat(np.arange(len(kept)), tried.shape[1])
    pole = tried.ravel()
    rays = polygons[rows][:, np.arange(len(forces) + 1) % polygons.shape[1]] - pole[:, None]
    plans = _Plans(orders[kept][rows], pole, rays, penalties[kept][rows])

    aside = (pole - centres[rows]) / size[rows]
    total = plans.penalties + _DISTANCE_WEIGHT * np.abs(aside) + _LEFT_WEIGHT * (aside.real < 0)
    total += _fan_flaws(polygons[rows], pole, size[rows])
    _, ways = _lines(forces, plans, finish)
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
    return total + _RAY_OVER_FORCE_WEIGHT * crossed[:, :, :-1].sum(axis=(1, 2))


# The funicular


def _lines(forces: Sequence[Force], plans: _Plans, finish: Line | None) -> tuple[Points, Points]:
    """A point and the direction of each line that the sides run to, in turn."""
    lines = np.array([*(own.line for own in forces), *([finish] if finish else [])])
    last = np.full((len(plans.orders), len(lines) - len(forces)), len(forces))
    turns = np.column_stack([plans.orders, last])
    return lines[turns, 0], lines[turns, 1]


def _polygons(starts: Points, rays: Points, points: Points, ways: Points) -> Points:
    """The corners by eye. A side that misses its line runs far off."""
    corners = [starts]
    for ray, point, way in zip(rays.T, points.T, ways.T, strict=False):
        along = np.exp(1j * np.angle(ray))
        sine = knots.cross(along, way)
        run = knots.cross(point - corners[-1], way) / np.where(np.abs(sine) > plane.PARALLEL, sine, plane.PARALLEL)
        corners.append(corners[-1] + run * along)
    return np.column_stack(corners[1:])


def _clearest(
    diagrams: Diagrams,
    scene: Scene,
    plans: _Plans,
    polygons: Points,
    points: Points,
    finish: Line | None,
    has_resultant: bool = True,
) -> int:
    """The row of the best funicular. Only those that are clear in themselves are held against the body.

    From each of the `points` a line of action is drawn to the like corner.
    """
    window = diagrams.window
    if finish is None:  # a couple's outer sides are parallel, and their distance is drawn
        outer = np.exp(1j * np.angle(plans.rays[:, 0]))
        foot = polygons[:, 0] + outer * ((polygons[:, -1] - polygons[:, 0]) / outer).real
        polygons = np.column_stack([polygons, foot])
    figures = np.column_stack([polygons, np.tile([*window, *scene.edges.ravel()], (len(polygons), 1))])
    size = knots.sizes(figures)
    paths = np.column_stack([polygons, polygons[:, 0]])
    sheet = window.grown(ON_THE_SHEET * window.size)
    aside = polygons - sheet.centre
    is_off = (np.abs(aside.real) > sheet.width / 2) | (np.abs(aside.imag) > sheet.height / 2)
    total = plans.penalties + _OFF_THE_SHEET_WEIGHT * is_off.sum(axis=1) + knots.short_sides(paths, size)
    total += _SIZE_WEIGHT * (np.ptp(figures.real, axis=1) + np.ptp(figures.imag, axis=1)) / window.size
    total += _SHRINKING_WEIGHT * np.maximum(size / plane.box_of([*window, *scene.edges.ravel()]).size - _ROOMY, 0)
    total += knots.tangles(polygons, size)
    if polygons.shape[1] > knots.FEW_SIDES:
        return int(knots.best(total)[0])

    total += _near_points(scene, polygons, points, size)
    rows = knots.best(total, _FUNICULARS_KEPT)
    total, paths, size = total[rows], paths[rows], size[rows]
    total += scene.hidden_by(paths, size) + _stray_lines(paths, points[rows], size)
    if finish is not None and has_resultant:
        total += _resultants_lack(scene, paths, size, finish.direction)
    return int(rows[knots.best(total)[0]])


def _near_points(scene: Scene, polygons: Points, points: Points, size: Scores) -> Scores:
    """Corners at the points of their own loads, or beyond the arrows there."""
    runs = polygons[:, : points.shape[1]] - points
    is_own = points[:, :, None] == scene.points
    is_behind = is_own & ((runs[:, :, None] / scene.arrows).real > 0)
    total: Scores = _AT_POINT_WEIGHT * knots.lack(np.abs(runs), _FROM_POINT * size[:, None]).sum(axis=1)
    return total + _THROUGH_ARROW_WEIGHT * is_behind.sum(axis=(1, 2))


def _stray_lines(paths: Points, points: Points, size: Scores) -> Scores:
    """Lines of action that pass another's corner, or run along a side."""
    count = points.shape[1]
    ends = paths[:, :count]
    clear = _STRAY_LINE * size[:, None, None]
    first, last = points[:, None, :], ends[:, None, :]
    passing = knots.lack(knots.gaps(ends[:, :, None], first, last), clear) * (1 - np.eye(count))
    starts, runs = paths[:, :-1, None], np.diff(paths)[:, :, None]
    along = np.maximum(*(knots.gaps(starts + share * runs, first, last) for share in (0.3, 0.7)))
    total: Scores = _STRAY_LINE_WEIGHT * passing.max(axis=2).sum(axis=1)
    return total + _ALONG_LINE_WEIGHT * knots.lack(along, 1.5 * clear).sum(axis=(1, 2))


def _resultants_lack(scene: Scene, paths: Points, size: Scores, way: Point) -> Scores:
    """Of room for its arrow, which leaves the crossing of the outer sides on the side where the funicular is not."""
    crossing = paths[:, -2]
    outward = way * np.sign(((crossing - paths[:, :-2].mean(axis=1)) / way).real)
    arrow = marked(crossing[:, None], outward[:, None], size)
    total = crowding(arrow[:, :, 1:3], paths, size) + scene.hidden_by(arrow[:, 0, [0, 3]], size)
    beside = np.abs(arrow[:, 0, :4, None] - scene.taken(size)[:, None, :, :4].reshape(len(size), 1, -1)).min(
        axis=(1, 2)
    )
    total += _BESIDE_LOAD_WEIGHT * knots.lack(beside, _FROM_POINT * size)
    from_origin = knots.gaps(np.array(0j), paths[:, :-1], paths[:, 1:]).min(axis=1)  # where its lever begins
    total += _AT_ORIGIN_WEIGHT * knots.lack(from_origin, 1.5 * _STRAY_LINE * size)
    is_enclosed = (((paths - crossing[:, None]) / outward[:, None]).real > 0).any(axis=1)
    return total + _ENCLOSED_WEIGHT * is_enclosed + _STANDING_WEIGHT * ((outward / way).real < 0)
