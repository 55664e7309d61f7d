"""What a task must state so that it can be redrawn: the dimensions, and each load's name, size and angle."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Chain, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.load_letters import free_numbers as free_numbers
from graphostatik.draughting.load_letters import load_letters as load_letters
from graphostatik.model.supports import Support
from graphostatik.model.units import Units
from graphostatik.plane import RIGHT, UP, Point
from graphostatik.wording import Number, Symbol, Words, decimals_for, indexed, join

_SAME_PLACE = 1e-6  # of the structure's size
_SAME_LENGTH = 5  # digits to which two lengths must agree to count as equal
_FEWEST_IN_A_RUN = 7  # equal lengths in a row, from which they are given at once, as 8 × 1.5
_SHORTEST_LINK = {RIGHT: 0.045, UP: 0.02}  # of the structure's size: the width and the height of a number


def load_words(name: Words | None, force: Point, unit: str) -> Words:
    """Its size and, if it slants, its angle with the level. The arrow shows the rest.

    >>> from graphostatik.wording import Symbol, plain
    >>> plain(load_words(Symbol("P1"), 3 - 4j, "kN")), plain(load_words(None, -10j, "kN"))
    ('P1 = 5 kN, 53.1°', '10 kN')
    """
    pieces: list[Words] = [] if name is None else [name, " = "]
    pieces += [Number(abs(force)), " ", unit]
    if not plane.are_parallel(force, RIGHT) and not plane.are_parallel(force, UP):
        pieces += [", ", slope_words(force)]
    return join(*pieces)


def stated(name: str, size: Words) -> Words:
    """The size of a load that has no letter unless the user has named it."""
    return join(indexed(name), " = ", size) if name else size


def slope_words(direction: Point) -> Words:
    slope = math.degrees(cmath.phase(complex(abs(direction.real), abs(direction.imag))))
    return join(Number(round(slope, 1)), "°")


def spring_label(at: Point, support: Support, ground: Point, units: Units) -> Spot:
    words = join(Symbol("k"), " = ", Number(support.spring), " ", units.of("line load"))
    return Spot(at, words, bare=True, toward=ground * (1 + 1j), apart=True)


def track_phrase(support: Support) -> str:
    return "figure.track" if support.kind == "roller" else "figure.free_way"


def draw_dimensions(
    sketch: Sketch, points: Iterable[Point], ways: Sequence[Point] = (RIGHT, UP), over: bool = False
) -> None:
    """Chains of dimensions that fix these points: widths under the figure or over it, and heights beside it."""
    fixed = list(points)
    near = _SAME_PLACE * plane.box_of(fixed).size
    for way in ways:
        stations = _stations(fixed, way, near)
        if len(stations) > 1:
            sketch.add(_chain(stations, way)._replace(over=over and way == RIGHT), GIVEN)


def are_crowded(points: Sequence[Point]) -> bool:
    """Whether their chains of dimensions would have several links too short for a number.

    >>> are_crowded([0j, 4 + 3j, 8 + 0j]), are_crowded([0j, 0.2 + 1j, 0.4 + 2j, 8 + 0j])
    (False, True)
    """
    size = plane.box_of(points).size
    short_links = 0
    for way, shortest in _SHORTEST_LINK.items():
        chain = _chain(_stations(points, way, _SAME_PLACE * size), way)
        short_links += sum(plane.dot(end - start, way) < shortest * size for start, end in pairwise(chain.points))
    return short_links > 1


def _stations(points: Sequence[Point], way: Point, near: float) -> list[Point]:
    """One point for each place along the chain."""
    stations: list[Point] = []
    for point in sorted(points, key=lambda point: plane.dot(point, way)):
        if not stations or plane.dot(point - stations[-1], way) > near:
            stations.append(point)
    return stations


def _chain(stations: Sequence[Point], way: Point) -> Chain:
    def length(pair: tuple[Point, Point]) -> float:
        return float(f"{plane.dot(pair[1] - pair[0], way):.{_SAME_LENGTH}g}")

    decimals = _decimals([length(pair) for pair in pairwise(stations)])
    points = [stations[0]]
    labels: list[Words] = []
    for size, equal in groupby(pairwise(stations), key=length):
        ends = [end for _, end in equal]
        if len(ends) >= _FEWEST_IN_A_RUN:
            points.append(ends[-1])
            labels.append(join(Number(len(ends)), " × ", Number(size, decimals, kind="length")))
        else:
            points += ends
            labels += [Number(size, decimals, kind="length")] * len(ends)
    return Chain(tuple(points), way, tuple(labels))


def _decimals(lengths: Sequence[float]) -> int:
    """As many as the chain needs, up to four digits. Short lengths have two, so that none looks like a bar's number.

    >>> _decimals([2, 4]), _decimals([1.875, 2]), _decimals([2500, 4000])
    (2, 3, 0)
    """
    longest = max(lengths, default=0.0)
    fewest = 2 if longest < 100 else 0
    most = max(decimals_for(longest), fewest)
    return next((few for few in range(fewest, most) if all(round(own, few) == own for own in lengths)), most)
