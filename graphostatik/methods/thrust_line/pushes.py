"""Finding by trial a line of thrust that fits a dome's lune or a vault's groin, if there is any.

Both run from the crown down, and are pushed outward by level forces that cannot pull. All that the pushes so far do to
the stones below lies in their sum and their moment, which are a point of a plane. The points that are possible form a
field. A further push widens it, and each bed rules some of it off. If any is left at the springing, a line fits.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphostatik import plane
from graphostatik.methods.thrust_line.limit_lines import least_that_fits
from graphostatik.model.masonry.arch import Joint
from graphostatik.model.masonry.dome import ENDLESS_PUSH, ROUGHEST
from graphostatik.plane import Point, cross

_NO_PUSH = 1e-10  # of the load down to that stone


class Stone(NamedTuple):
    force: Point  # its load
    at: Point  # a point of that load's line
    bed: Joint
    pushed: tuple[Joint, Joint] | None = None  # between the back of the first and the soffit of the second


class Push(NamedTuple):
    """What fixes its size: it acts at this level, and aims the force in a bed further down at a point."""

    stone: int
    level: float
    last: int  # the stone over that bed, which is the last before the next push
    aim: Point  # well beyond that bed, since a short line would give a poor direction


class Course(NamedTuple):
    """The way that a line takes."""

    result: str  # H.min if it fits; else what it lacks: friction, or the share of the thickness that is needed
    pushes: tuple[Push, ...]


class _Corner(NamedTuple):
    """Of the field, with the pushes that lead there."""

    thrust: float
    moment: float  # each push times its level
    sizes: NDArray[np.float64]  # for each stone, of the push at its lowest and at its highest level

    def toward(self, other: _Corner, share: float) -> _Corner:
        return _Corner(
            self.thrust + share * (other.thrust - self.thrust),
            self.moment + share * (other.moment - self.moment),
            self.sizes + share * (other.sizes - self.sizes),
        )


def deciding_course(stones: Sequence[Stone], friction: float, widest: float, is_shown: bool) -> Course | None:
    """Of the line of least thrust; or else of that which needs least friction; or else of the nearest one.

    None if a line fits, and that `is_shown` by one which is drawn already. `widest` is a share of the thickness.
    """
    pushes = _least(stones, 1.0, friction)
    if pushes is not None:
        return None if is_shown else Course("H.min", pushes)
    rough = max(friction, ROUGHEST)
    pushes = least_that_fits(lambda angle: _least(stones, 1.0, angle), friction, rough)
    if pushes is not None:
        return Course("friction", pushes)
    pushes = least_that_fits(lambda width: _least(stones, width, rough), 1.0, widest)
    assert pushes is not None
    return Course("needed", pushes)


def _least(stones: Sequence[Stone], width: float, friction: float) -> tuple[Push, ...] | None:
    loads = _loads_above(stones)
    endless = ENDLESS_PUSH * abs(loads[-1][0])
    field = [_Corner(0.0, 0.0, np.zeros((len(stones), 2)))]
    for number, (stone, (force, moment)) in enumerate(zip(stones, loads, strict=True)):
        if stone.pushed:
            field = _widened(field, number, _levels(stone, width), endless)
        for edge in (1, -1):
            field = _ruled_off(field, _within(stone.bed.at(edge * width), edge, force, moment))
            field = _ruled_off(field, _gripping(stone.bed.normal * plane.heading(edge * friction), edge, force))
        if not field:
            return None
    best = min(field, key=lambda corner: corner.thrust)
    return _pushes(stones, width, best) if best.thrust <= endless else None


def _loads_above(stones: Sequence[Stone]) -> list[tuple[Point, float]]:
    """For each bed their sum, and their moment about the origin."""
    forces = accumulate(stone.force for stone in stones)
    return list(zip(forces, accumulate(cross(stone.at, stone.force) for stone in stones), strict=True))


def _levels(stone: Stone, width: float) -> tuple[float, float]:
    assert stone.pushed
    upper, lower = stone.pushed
    return lower.at(-width).imag, upper.at(width).imag


def _within(point: Point, edge: int, force: Point, moment: float) -> Callable[[_Corner], float]:
    """Positive if the line passes under this point of the back (1), or over this one of the soffit (-1)."""
    of_loads = moment - cross(point, force)
    return lambda corner: edge * (of_loads + corner.thrust * point.imag - corner.moment)


def _gripping(leaning: Point, sense: int, force: Point) -> Callable[[_Corner], float]:
    """Positive if the force leans less than this from the bed's normal."""
    return lambda corner: sense * cross(force + corner.thrust, leaning)


def _widened(field: Sequence[_Corner], stone: int, levels: tuple[float, float], endless: float) -> list[_Corner]:
    """The field runs counter-clockwise. Its side toward less thrust stays, and two tangents lead off from that."""
    low, high = levels
    first = max(range(len(field)), key=lambda own: field[own].moment - high * field[own].thrust)
    turned = [*field[first:], *field[:first]]
    last = min(range(len(turned)), key=lambda own: turned[own].moment - low * turned[own].thrust)
    far = []
    for place, corner in enumerate((turned[last], turned[0])):
        sizes = corner.sizes.copy()
        sizes[stone, place] = endless
        far.append(_Corner(corner.thrust + endless, corner.moment + endless * levels[place], sizes))
    return [*turned[: last + 1], *far]


def _ruled_off(field: Sequence[_Corner], margin: Callable[[_Corner], float]) -> list[_Corner]:
    margins = [(margin(corner), corner) for corner in field]
    left = []
    for ends in pairwise(margins + margins[:1]):
        (own, corner), (following, _) = ends
        if own >= 0:
            left.append(corner)
        if own * following < 0:  # measured from the nearer end, since the other may be endless
            (near, start), (far, end) = sorted(ends, key=lambda end: abs(end[0]))
            left.append(start.toward(end, near / (near - far)))
    return left


def _pushes(stones: Sequence[Stone], width: float, corner: _Corner) -> tuple[Push, ...]:
    loads = _loads_above(stones)
    sizes = corner.sizes.tolist()
    pushed = [number for number, own in enumerate(sizes) if sum(own) > _NO_PUSH * abs(loads[number][0])]
    reach = abs(stones[-1].bed.back - stones[0].bed.back) / 2
    thrust = lift = 0.0
    pushes = []
    for number, following in pairwise((*pushed, len(stones))):
        size = sum(sizes[number])
        level = sum(part * own for part, own in zip(sizes[number], _levels(stones[number], width), strict=True)) / size
        thrust += size
        lift += size * level
        force, moment = loads[following - 1]
        bed = stones[following - 1].bed.line
        offset = (moment - lift - cross(bed.through, force + thrust)) / cross(bed.direction, force + thrust)
        pushes.append(Push(number, level, following - 1, bed.at(offset) + reach * plane.unit(force + thrust)))
    return tuple(pushes)
