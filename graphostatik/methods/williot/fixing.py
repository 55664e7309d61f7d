"""Where the plan begins: at the supports, or at the bar that keeps it smallest and its points furthest apart."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.methods.williot.order import Order, order_from
from graphostatik.methods.williot.plan import DISPLACEMENT, Plan, offsets_by_trial
from graphostatik.methods.williot.stretches import Stretches
from graphostatik.methods.williot.turning import Body, Points, bodies_of, similar_figure, turned_ends, unmoved
from graphostatik.model.truss import Bar, Framework
from graphostatik.plane import UP, Point

_MOST_JUDGED = 40  # fixed bars: those that turn least
_ROUNDING = 1e-6  # of the plan's size
_ROOM_FOR_A_LETTER = 0.07  # of the plan's size; points that are further apart gain nothing
_PRICE_OF_SIZE = 0.6  # a larger plan has a smaller scale, on which the stretches shrink
_SCORE_DECIMALS = 6


class Beginning(NamedTuple):
    order: Order
    bodies: tuple[Body, ...]  # that Mohr's figures turn back; none where the plan starts from the supports


class _Fixing(NamedTuple):
    start: str
    bars: tuple[Bar, ...]  # one for each body


def choose_beginning(board: Board, truss: Framework, stretches: Stretches) -> Beginning:
    def holds(kept: Beginning) -> bool:
        return kept.bodies in ((), bodies_of(truss)) and kept.order.still_fits(truss)

    return board.choose("beginning", lambda: _best(truss, stretches), holds)


def _best(truss: Framework, stretches: Stretches) -> Beginning:
    """A trial aside is the last resort."""
    direct = order_from(truss)
    bodies = bodies_of(truss)
    if not bodies or not direct.trials:
        return Beginning(direct, ())
    orders = []
    for fixing in _by_merit(truss, stretches, bodies):
        orders.append(order_from(truss, *fixing))
        if not orders[-1].trials:
            break
    return Beginning(min(orders, key=lambda order: len(order.trials)), bodies)


def _fixings(truss: Framework, bodies: Sequence[Body]) -> Iterator[_Fixing]:
    if len(bodies) == 1:
        yield from (_Fixing(bar.start, (bar,)) for bar in truss.bars)
        return
    hinge = bodies[0].guide
    by_half = ([bar for bar in truss.bars_at[hinge] if bar.other(hinge) in body.joints] for body in bodies)
    yield from (_Fixing(hinge, bars) for bars in product(*by_half))


def _by_merit(truss: Framework, stretches: Stretches, bodies: Sequence[Body]) -> list[_Fixing]:
    """One rough plan shows what all others would look like, since they differ from it only by a turn."""
    fixings = list(_fixings(truss, bodies))
    moves = _rough_displacements(truss, stretches, bodies, order_from(truss, *fixings[0]))
    turns = {bar: _turn(truss, bar, moves) for bar in truss.bars}
    largest = max(map(abs, moves.values())) / plane.box_of(truss.points.values()).size

    def turning(fixing: _Fixing) -> float:
        return round(sum(abs(turns[bar]) for bar in fixing.bars) / largest, _SCORE_DECIMALS)

    def flaws(fixing: _Fixing) -> tuple[bool, float]:
        turned = _foreseen(truss, bodies, fixing, turns)
        points = {joint: point + moves[joint] for joint, point in turned}
        named = [*(point for _, point in turned), *points.values(), *_numbers(truss, stretches, fixing, points)]
        return turning(fixing) > 0, _crowding(named, moves)

    fixings.sort(key=turning)
    # A K-truss can be walked from one end only, where its bars turn most.
    return sorted(fixings[:_MOST_JUDGED], key=flaws) + fixings[_MOST_JUDGED:][-_MOST_JUDGED:]


def _rough_displacements(truss: Framework, stretches: Stretches, bodies: Sequence[Body], order: Order) -> Points:
    scrap = Board().scrap(DISPLACEMENT)
    points = Plan(scrap, truss, stretches, order, offsets_by_trial(scrap, truss, stretches, order)).complete().points
    turned = turned_ends(scrap, truss, bodies, unmoved(scrap, points, stretches.supports))
    for body in bodies:
        turned |= similar_figure(scrap, truss, body, turned)
    return {joint: points[joint] - turned[joint] for joint in truss.joints}


def _turn(truss: Framework, bar: Bar, moves: Points) -> float:
    return ((moves[bar.end] - moves[bar.start]) / (truss.points[bar.end] - truss.points[bar.start])).imag


def _foreseen(
    truss: Framework, bodies: Sequence[Body], fixing: _Fixing, turns: Mapping[Bar, float]
) -> list[tuple[str, Point]]:
    """The points of Mohr's figures."""
    start = truss.points[fixing.start]
    by_body = zip(bodies, fixing.bars, strict=True)
    return [(own, -UP * turns[bar] * (truss.points[own] - start)) for body, bar in by_body for own in body.joints]


def _numbers(truss: Framework, stretches: Stretches, fixing: _Fixing, points: Points) -> list[Point]:
    """Where the bars' numbers would stand: at the middles of their stretches."""
    if len(truss.bars) > _MOST_JUDGED:
        return []
    holds = (hold for move in order_from(truss, *fixing).moves for hold in move.holds)
    return [points[own.anchor(truss)] + stretches.bars.get(own.bar, 0.0) / 2 * own.direction(truss) for own in holds]


def _crowding(points: Sequence[Point], moves: Points) -> float:
    size = plane.box_of(points).size
    shares = np.array(points) / size
    gaps = np.abs(shares[:, None] - shares)
    nearest = np.where(gaps > _ROUNDING, gaps, _ROOM_FOR_A_LETTER).min(axis=1, initial=_ROOM_FOR_A_LETTER)
    growth = size / max(map(abs, moves.values()))
    pressure = np.square(1 - nearest / _ROOM_FOR_A_LETTER).sum() / len(moves)
    return round(float(_PRICE_OF_SIZE * np.log(growth) + pressure), _SCORE_DECIMALS)
