"""What is settled before anything is drawn: the strips of a distributed load, and the pole."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise, starmap
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.draughting.forces.figure_pair import LoadLine
from graphostatik.draughting.forces.poles import SCORE_DECIMALS, checked_pole
from graphostatik.draughting.views.beam_view import named_loads
from graphostatik.errors import MethodError
from graphostatik.model.loads import Loads
from graphostatik.model.plane.beam import Beam
from graphostatik.plane import DOWN, Line, Point, divided, round_number
from graphostatik.wording import Symbol, Words

_STRIPS = 3  # for a load over the whole beam. The inscribed curve is exact, so more would only crowd the rays.
_ROUNDING = 1e-6
_SAG = 0.2  # of the beam's length: about as high as the funicular should be
_NEAREST_POLE = 0.5  # of the load line's length; nearer, the outer rays get too steep
_FURTHEST_POLE = 1.3  # further, the rays crowd
_LEAST_ORDINATE = 0.12  # of the beam's length: if the greatest moment's is less, the pole comes nearer all the same
_ORDINATE = 0.138  # to make it this
_DEEPEST_SAG = 0.55  # which the funicular may then reach
_STEEPEST_POLE = 0.22  # and how near it may come
_ROUND_DIGITS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)  # that are easy to multiply by
_POLE_HEIGHTS = 8  # the pole stands at a round share of the load line
_POLE_DRIFT = 0.7  # of its distance: how far a kept pole may lie from a new one


class Load(NamedTuple):
    """A point load, or a strip of distributed load as one force through its centroid. Downward is positive."""

    name: Words
    start: float
    end: float
    size: float
    taper: float = 0.0  # of a strip: from -1 for a triangle that falls to 1 for one that rises

    @property
    def x(self) -> float:
        return (self.start + self.end) / 2 + self.taper * (self.end - self.start) / 6

    @property
    def is_strip(self) -> bool:
        return self.end > self.start


def choose_places(board: Board, beam: Beam, case: str) -> list[float]:
    """The stations, and the cuts between the strips."""
    places = list(_of_one_sense(beam.loads[case], beam.stations(case)))

    def strips_in(start: float, end: float) -> int:
        if not beam.loads[case].intensity((start + end) / 2):
            return 1
        return max(1, math.floor(_STRIPS * (end - start) / beam.length + _ROUNDING))

    counts = tuple(starmap(strips_in, pairwise(places)))
    return divided(places, board.choose("strips", lambda: counts, lambda kept: len(kept) == len(counts)))


def _growth(loads: Loads, start: float, end: float) -> float:
    """Of the intensity from one end of a stretch to the other. It is read inside, since it may jump at the ends."""
    quarter = (end - start) / 4
    return 2 * (loads.intensity(end - quarter) - loads.intensity(start + quarter))


def _of_one_sense(loads: Loads, stations: Sequence[float]) -> Iterator[float]:
    """With the places where the load changes its sign: a strip across one might be a couple, and no force."""
    for start, end in pairwise(stations):
        yield start
        growth = _growth(loads, start, end)
        if growth:
            share = 0.5 - loads.intensity((start + end) / 2) / growth
            if _ROUNDING < share < 1 - _ROUNDING:
                yield start + share * (end - start)
    yield stations[-1]


def single_loads(loads: Loads, places: Sequence[float], upright_parts: Sequence[Load] = ()) -> list[Load]:
    """From left to right, with what the inclined loads press down.

    >>> from graphostatik.model.loads import PointLoad, Spread
    >>> loads = Loads((PointLoad(2.0, -20j),), (Spread(3.0, 6.0, 0j, -8j),))
    >>> [(load.name.spelling, load.x, load.size) for load in single_loads(loads, [0.0, 2.0, 3.0, 6.0])]
    [('P1', 2.0, 20.0), ('F1', 5.0, 12.0)]
    """
    singles = [Load(load.name, load.x, load.x, -load.force.imag) for load in named_loads(loads) if load.angle is None]
    singles += upright_parts
    loaded = [(start, end) for start, end in pairwise(places) if loads.intensity((start + end) / 2)]
    for number, (start, end) in enumerate(loaded, 1):
        mean = loads.intensity((start + end) / 2)
        taper = _growth(loads, start, end) / mean / 2
        singles.append(Load(Symbol(f"F{number}"), start, end, mean * (end - start), min(max(taper, -1.0), 1.0)))
    return sorted((load for load in singles if load.size), key=lambda load: load.x)


def choose_pole(
    board: Board,
    beam: Beam,
    case: str,
    loads: Sequence[Load],
    given: Point | None,
    greatest_moment: Callable[[Point], float],
) -> Point:
    """At the height that makes the funicular flattest, and at a round distance that gives ordinates fit to measure.

    `greatest_moment` judges that from a trial pole.
    """
    couples = sum(abs(couple.size) for couple in beam.loads[case].couples)
    weight = sum(abs(load.size) for load in loads) + couples / (_SAG * beam.length)
    weight = weight or sum(abs(load.force.real) for load in beam.loads[case].forces)  # all act along the beam
    if not weight:
        raise MethodError(f'load case "{case}" holds no load, so there is no funicular. Give it a force.')
    if given is not None:
        return checked_pole(given, LoadLine([Line(0j, DOWN)], [0j, weight * DOWN]))
    depths = [weight * notch / _POLE_HEIGHTS for notch in range(-_POLE_HEIGHTS, _POLE_HEIGHTS + 1)]
    middle = sum(load.size for load in loads) / 2
    depths.sort(key=lambda depth: round(abs(depth - middle) / weight, SCORE_DECIMALS))
    heights = {depth: _foreseen_height(beam, case, loads, depth) / weight / beam.length for depth in depths}
    depth = min(depths, key=lambda depth: round(heights[depth], SCORE_DECIMALS))
    shallow = min(max(heights[depth] / _SAG, _NEAREST_POLE), _FURTHEST_POLE)
    moment = round(greatest_moment(complex(weight, -depth)) / weight / beam.length, SCORE_DECIMALS)
    distance = round_number(weight * shallow, _ROUND_DIGITS)
    if 0 < moment * weight / distance < _LEAST_ORDINATE:
        legible = max(moment / _ORDINATE, heights[depth] / _DEEPEST_SAG, _STEEPEST_POLE)
        distance = min(distance, round_number(weight * legible, _ROUND_DIGITS))
    handy = complex(distance, -depth)
    return board.choose("pole", lambda: handy, lambda kept: abs(kept - handy) < _POLE_DRIFT * distance)


def _foreseen_height(beam: Beam, case: str, loads: Sequence[Load], depth: float) -> float:
    """Of the funicular and its outer sides up to the supports, for a pole this deep and at the distance 1."""
    first = min(support.at for support in beam.restraints.values())
    last = max(support.at for support in beam.restraints.values())
    turns = [(load.x, load.size, 0.0) for load in loads] + [(x, 0.0, size) for x, size, *_ in beam.loads[case].couples]
    heights = [0.0, -depth * first]
    slope = -depth
    height = 0.0
    reached = 0.0
    for x, force, jump in sorted([*turns, (beam.length, 0.0, 0.0)]):
        height += slope * (x - reached)
        heights += [height, height + jump]
        height += jump
        slope += force
        reached = x
    heights.append(height - slope * (beam.length - last))
    return max(heights) - min(heights)
