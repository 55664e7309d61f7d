"""What a task must state so that it can be redrawn: the dimensions, and each load's name, size and angle."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Arc, Chain, Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.model.supports import Support
from graphostatik.model.units import Units
from graphostatik.plane import RIGHT, UP, Point
from graphostatik.wording import Number, Symbol, Words, decimals_for, indexed, is_as_typed, join, say

_SAME_PLACE = 1e-6  # of the structure's size
_SAME_LENGTH = 5  # digits to which two lengths must agree to count as equal
_FEWEST_IN_A_RUN = 11  # equal lengths in a row, from which they are given at once, as 12 × 1.5
_FEWEST_IN_A_TIGHT_RUN = 3  # of links so short that their numbers would run together
_TIGHT_LINK = {RIGHT: 0.075, UP: 0.03}  # of the structure's size
_SHORTEST_LINK = {RIGHT: 0.045, UP: 0.02}  # of the structure's size: the width and the height of a number


def load_words(name: Words | None, force: Point, unit: str) -> Words:
    """As it was typed: by its components, or by its size and, if it slants, its angle counter-clockwise from +x.

    >>> from graphostatik.wording import Symbol, plain
    >>> [plain(load_words(Symbol("P1"), force, "kN")) for force in (8 * plane.heading(290), 3 - 4j, -10j)]
    ['P1 = 8 kN, 290°', 'P1 = (3,\\xa0-4) kN', 'P1 = 10 kN']
    """
    pieces: list[Words] = [] if name is None else [name, " = "]
    if is_by_components(force):
        return join(*pieces, say("figure.by_components", x=Number(force.real), y=Number(force.imag)), " ", unit)
    pieces += [Number(abs(force)), " ", unit]
    if slants(force):
        pieces += [", ", degree_words(_heading(force))]
    return join(*pieces)


def slants(force: Point) -> bool:
    return not plane.are_parallel(force, RIGHT) and not plane.are_parallel(force, UP)


def is_by_components(force: Point) -> bool:
    """Whether it slants and those are round numbers, but not both its size and its angle.

    >>> is_by_components(3 - 4j), is_by_components(5 - 5j), is_by_components(8 * plane.heading(290))
    (True, True, False)
    """
    has_round_parts = is_as_typed(force.real) and is_as_typed(force.imag)
    return slants(force) and has_round_parts and not (is_as_typed(abs(force)) and is_as_typed(_heading(force)))


def has_arc(force: Point) -> bool:
    return slants(force) and not is_by_components(force)


def _heading(force: Point) -> float:
    return math.degrees(plane.turn(RIGHT, force))


def degree_words(angle: float) -> Words:
    return join(Number(angle if is_as_typed(angle) else round(angle, 1)), "°")


def stated(name: str, size: Words) -> Words:
    """The size of a load that has no letter unless the user has named it."""
    return join(indexed(name), " = ", size) if name else size


def slope_words(direction: Point) -> Words:
    slope = math.degrees(cmath.phase(complex(abs(direction.real), abs(direction.imag))))
    return degree_words(slope)


def track_mark(at: Point, support: Support, ground: Point) -> Arc:
    """The slope of a slanting roller's track."""
    level = RIGHT if support.track > 0 else -RIGHT
    return Arc(at, level, math.radians(support.track), degree_words(abs(support.track)), Role.OUTLINE, ground=ground)


def spring_label(at: Point, support: Support, ground: Point, units: Units) -> Spot:
    words = join(Symbol("k"), " = ", Number(support.spring), " ", units.of("line load"))
    return Spot(at, words, bare=True, toward=ground * (1 + 1j), apart=True)


def track_phrase(support: Support) -> str:
    return "figure.track" if support.kind == "roller" else "figure.free_way"


def draw_dimensions(
    sketch: Sketch, points: Iterable[Point], ways: Sequence[Point] = (RIGHT, UP), over: bool = False, step: int = GIVEN
) -> None:
    """Chains of dimensions that fix these points: widths under the figure or over it, and heights beside it."""
    fixed = list(points)
    size = plane.box_of(fixed).size
    for way in ways:
        stations = _stations(fixed, way, _SAME_PLACE * size)
        if len(stations) > 1:
            sketch.add(_chain(stations, way, size)._replace(over=over and way == RIGHT), step)


def are_crowded(points: Sequence[Point]) -> bool:
    """Whether their chains of dimensions would have several links too short for a number.

    >>> are_crowded([0j, 4 + 3j, 8 + 0j]), are_crowded([0j, 0.2 + 1j, 0.4 + 2j, 8 + 0j])
    (False, True)
    """
    size = plane.box_of(points).size
    short_links = 0
    for way, shortest in _SHORTEST_LINK.items():
        chain = _chain(_stations(points, way, _SAME_PLACE * size), way, size)
        short_links += sum(plane.dot(end - start, way) < shortest * size for start, end in pairwise(chain.points))
    return short_links > 1


def _stations(points: Sequence[Point], way: Point, near: float) -> list[Point]:
    """One point for each place along the chain."""
    stations: list[Point] = []
    for point in sorted(points, key=lambda point: plane.dot(point, way)):
        if not stations or plane.dot(point - stations[-1], way) > near:
            stations.append(point)
    return stations


def _chain(stations: Sequence[Point], way: Point, size: float) -> Chain:
    def length(pair: tuple[Point, Point]) -> float:
        return float(f"{plane.dot(pair[1] - pair[0], way):.{_SAME_LENGTH}g}")

    decimals = decimals_for(max(map(length, pairwise(stations)), default=0.0))
    tight = _TIGHT_LINK[way] * size
    points = [stations[0]]
    labels: list[Words] = []
    for link, equal in groupby(pairwise(stations), key=length):
        pairs = list(equal)
        ends = [end for _, end in pairs]
        words = _length_words(plane.dot(pairs[0][1] - pairs[0][0], way), decimals)
        if len(ends) >= (_FEWEST_IN_A_TIGHT_RUN if link < tight else _FEWEST_IN_A_RUN):
            points.append(ends[-1])
            labels.append(join(Number(len(ends)), " × ", words))
        else:
            points += ends
            labels += [words] * len(ends)
    return Chain(tuple(points), way, tuple(labels))


def _length_words(length: float, decimals: int) -> Number:
    """As it was typed, or else with so many decimals.

    >>> from graphostatik.wording import plain
    >>> [plain(_length_words(length, 3)) for length in (90, 2.5, 4.3 - 1.175, 10 / 3, 0.749956, 2.6667)]
    ['90', '2.5', '3.125', '3.333', '0.750', '2.667']
    """
    is_short = math.isclose(round(length, decimals + 2), length)  # a form's 0.749956 only happens to end
    is_short &= math.isclose(round(length, max(3, decimals_for(length))), length)  # and 2.6667 is a third
    return Number(length, None if is_short and is_as_typed(length) else decimals, kind="length")
