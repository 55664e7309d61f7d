"""The order of the loads, the pole and the start of a funicular on a body, chosen for two clear figures.

None of them changes a force. So many are tried by eye: first for the force polygon, and the best for their funiculars.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphostatik import plane
from graphostatik.draughting.forces import knots, poles
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.draughting.forces.hinges import Held
from graphostatik.draughting.forces.knots import Points, Scores
from graphostatik.draughting.views.body_scene import Scene, crowding, marked
from graphostatik.methods.funicular.trial_plans import (
    Plans,
    clearest_plans,
    foreseen_loads,
    lines_in_turn,
    trial_orders,
)
from graphostatik.plane import Line, Point

ON_THE_SHEET = 1.2  # in sizes of the body: how far from it a point may lie and still be drawn

_STARTS = np.arange(-0.95, 1.5, 0.15)  # along the first line of action, in sizes of the body
_FUNICULARS_KEPT = 600

# What counts against a trial, each in about the measure in which it spoils the figure.
_SIZE_WEIGHT = 1.6
_ROOMY = 1.25  # of the body's size: in a larger figure the body shrinks, and its labels crowd
_SHRINKING_WEIGHT = 3.0
_BESIDE_LOAD_WEIGHT = 5.0  # of the resultant's arrow
_ENCLOSED_WEIGHT = 1.5  # likewise, by the funicular
_AT_ORIGIN_WEIGHT = 3.0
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


def in_order(forces: Sequence[Force], order: Order) -> list[Force]:
    return [forces[index] for index in order]


def choose_order(diagrams: Diagrams, forces: Sequence[Force]) -> Order:
    """For a force polygon that needs no funicular."""

    def make() -> Order:
        orders, penalties = trial_orders(forces, ())
        return tuple(orders[knots.best(penalties)[0]].tolist())

    return diagrams.board.choose("order", make, lambda kept: len(kept) == len(forces))


def choose_outset(
    diagrams: Diagrams, scene: Scene, forces: Sequence[Force], finish: Line | None, given_pole: Point | None
) -> Outset:
    """`finish` is where the resultant is expected, and None for a couple. A given pole is for the order as typed."""

    def make() -> Outset:
        if given_pole is not None:
            poles.checked_pole(given_pole, foreseen_loads(forces), finish)
        plans = clearest_plans(forces, finish, (), given_pole)
        starts = np.tile(_STARTS, len(plans.poles))
        plans = plans.only(np.repeat(np.arange(len(plans.poles)), len(_STARTS)))
        points, ways = lines_in_turn(forces, plans, finish)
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
        plans = clearest_plans(forces, held.line, held.reactions, None)
        hinges = np.full(len(plans.poles), held.hinge)
        points, ways = lines_in_turn(forces, plans, held.line)
        polygons = np.column_stack([_polygons(hinges, plans.rays, points, ways), hinges])
        row = _clearest(diagrams, scene, plans, polygons, points, held.line, has_resultant=False)
        return Outset(tuple(plans.orders[row].tolist()), complex(plans.poles[row]))

    return diagrams.board.choose("pole", make, lambda kept: _holds(kept, forces, held.line))


def _holds(kept: Outset, forces: Sequence[Force], finish: Line | None) -> bool:
    is_complete = len(kept.order) == len(forces)
    return is_complete and poles.pole_holds(kept.pole, foreseen_loads(in_order(forces, kept.order)), finish)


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
    plans: Plans,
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
    total += _THROUGH_ARROW_WEIGHT * is_behind.sum(axis=(1, 2))
    return total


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
    total += _ALONG_LINE_WEIGHT * knots.lack(along, 1.5 * clear).sum(axis=(1, 2))
    return total


def _resultants_lack(scene: Scene, paths: Points, size: Scores, way: Point) -> Scores:
    """Of room for its arrow, which leaves the crossing of the outer sides on the side where the funicular is not."""
    crossing = paths[:, -2]
    outward = np.where(((crossing - paths[:, :-2].mean(axis=1)) / way).real < 0, -way, way)
    arrow = marked(crossing[:, None], outward[:, None], size)
    total: Scores = crowding(arrow[:, :, 1:3], paths, size) + scene.hidden_by(arrow[:, 0, [0, 3]], size)
    beside = np.abs(arrow[:, 0, :4, None] - scene.taken(size)[:, None, :, :4].reshape(len(size), 1, -1)).min(
        axis=(1, 2)
    )
    total += _BESIDE_LOAD_WEIGHT * knots.lack(beside, _FROM_POINT * size)
    from_origin = knots.gaps(np.array(0j), paths[:, :-1], paths[:, 1:]).min(axis=1)  # where its lever begins
    total += _AT_ORIGIN_WEIGHT * knots.lack(from_origin, 1.5 * _STRAY_LINE * size)
    is_enclosed = (((paths - crossing[:, None]) / outward[:, None]).real > 0).any(axis=1)
    total += _ENCLOSED_WEIGHT * is_enclosed + _STANDING_WEIGHT * ((outward / way).real < 0)
    return total
