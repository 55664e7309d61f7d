"""The order in which a funicular takes its loads, and the two that are composed beforehand. Both are free."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise, permutations
from typing import NamedTuple

from graphostatik import plane
from graphostatik.draughting.forces.figure_pair import Force, LoadLine
from graphostatik.methods.frame.clear_pole import Setting, clear_pole
from graphostatik.methods.frame.tangles import tangle
from graphostatik.plane import Box, Point

Order = tuple[int, ...]

_SAME = 1e-6
_MOST_SHUFFLED = 3  # loads that are tried in every order
_MOST_MOVED = 5  # loads of which one is tried in every place
_SQUARE_ENOUGH = 0.5  # the sine from which two loads are composed
_MARGIN = 0.1  # of the frame's size, within which they must meet
_REORDERING = 0.25  # counts against any other order than the frame's own
_DETOUR = 0.6  # against two that are composed a frame's size away from where they act
_KNOT = 0.7
_IN_THE_WAY = 0.08  # of the frame's size


class Arrangement(NamedTuple):
    penalty: float
    pair: int | None  # the first of two loads that are composed
    pole: Point | None


def orders(count: int) -> list[Order]:
    """Those that are worth a trial, and first the one that is given.

    >>> len(orders(3)), len(orders(4)), orders(6)
    (6, 10, [(0, 1, 2, 3, 4, 5)])
    """
    given = tuple(range(count))
    if count <= _MOST_SHUFFLED:
        return list(permutations(given))
    if count > _MOST_MOVED:
        return [given]
    rests = {one: given[:one] + given[one + 1 :] for one in given}
    return sorted({(*rest[:place], one, *rest[place:]) for one, rest in rests.items() for place in given})


def clearest_order(forces: Sequence[Force], setting: Setting) -> Order:
    given, *others = orders(len(forces))
    if not others:
        return given
    best, least = given, arrange(_by_eye(forces), setting).penalty - _REORDERING
    for order in others:
        penalty = arrange(_by_eye([forces[index] for index in order]), setting, least).penalty
        if penalty < least:
            best, least = order, penalty
    return best


def arrange(loads: LoadLine, setting: Setting, to_beat: float = math.inf) -> Arrangement:
    """The best for loads in this order. It has no pole if none will do."""
    best = Arrangement(to_beat, None, None)
    for pair in (None, *(own for own in pairs(loads, setting.window) if own + 1 != setting.parting)):
        extra = _tangle(loads, setting, pair) + (0.0 if pair is None else _detour(loads, setting, pair))
        own = setting if pair is None else setting._replace(passed=(loads.corners[pair + 1],))
        if trial := clear_pole(_paired(loads, pair), own, best.penalty - extra):
            best = Arrangement(trial.penalty + extra, pair, trial.pole)
    return best


def pairs(loads: LoadLine, window: Box) -> Iterator[int]:
    """Loads that meet the next one squarely, on the frame or close by."""
    for index, (one, other) in enumerate(pairwise(loads.lines)):
        crossing = plane.meet(one, other)
        is_near = crossing is not None and window.grown(_MARGIN * window.size).holds(crossing)
        if is_near and abs(plane.cross(one.direction, other.direction)) > _SQUARE_ENOUGH + _SAME:
            yield index


def with_pair_as(loads: LoadLine, pair: int, resultant: plane.Line) -> LoadLine:
    lines, corners = loads
    return LoadLine([*lines[:pair], resultant, *lines[pair + 2 :]], [*corners[: pair + 1], *corners[pair + 2 :]])


def _paired(loads: LoadLine, pair: int | None) -> LoadLine:
    if pair is None:
        return loads
    crossing = plane.meet(*loads.lines[pair : pair + 2])
    assert crossing is not None
    return with_pair_as(loads, pair, plane.Line(crossing, plane.unit(loads.corners[pair + 2] - loads.corners[pair])))


def _detour(loads: LoadLine, setting: Setting, pair: int) -> float:
    """What it costs to compose two loads. Their point may well be where one acts, but not just beside something."""
    size = setting.window.size
    crossing = _paired(loads, pair).lines[pair].through
    ways = [abs(line.through - crossing) / size for line in loads.lines[pair : pair + 2]]
    is_crowded = min(ways) > _SAME and any(
        abs(spot - crossing) < _IN_THE_WAY * size for spot in setting.obstacles.spots
    )
    is_on_chord = any(
        plane.distance_to_segment(crossing, *own) < _IN_THE_WAY * size for own in setting.obstacles.chords
    )
    return _DETOUR * sum(ways) + _KNOT * (is_crowded + is_on_chord)


def _tangle(loads: LoadLine, setting: Setting, pair: int | None) -> float:
    """Of the polygon of the forces, as the eye foresees it. No pole changes that."""
    lines, corners = loads
    finish = setting.finish
    moments = (
        plane.cross(line.through - setting.start, head - tail)
        for line, (tail, head) in zip(lines, pairwise(corners), strict=True)
    )
    lever = plane.cross(finish.through - setting.start, finish.direction)
    split = corners[-1] - sum(moments) / lever * finish.direction
    composed = [] if pair is None else [(corners[pair], corners[pair + 2])]
    return tangle([*pairwise([*corners, split, corners[0]]), *composed])


def _by_eye(forces: Sequence[Force]) -> LoadLine:
    return LoadLine([force.line for force in forces], list(accumulate((own.vector for own in forces), initial=0j)))
