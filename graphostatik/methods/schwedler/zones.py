"""The loads on one meridian, and the load line with which each of Schwedler's plans begins."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.model.dome import Dome
from graphostatik.model.model import Model
from graphostatik.plane import DOWN, RIGHT, UP, Point
from graphostatik.problems.domes import zone_loads
from graphostatik.wording import Symbol, Words, join, named


class Zones(NamedTuple):
    dome: Dome
    loads: Sequence[float]  # on one joint of each ring, from the top down; the last stands on the wall
    names: Sequence[Words]  # of these loads

    def slope(self, storey: int) -> Point:
        """Down along the rafter."""
        return self.dome.meridian[storey + 1] - self.dome.meridian[storey]


def zones_of(model: Model, dome: Dome, case: str, letter: str) -> Zones:
    """A joint has the nth part of its zone's load, and is called so unless the author has a name for it."""
    names: list[Words] = []
    for ring in range(len(dome.rings)):
        own = model.labels.get(f"{case}.{dome.joint(ring, 0)}")
        names.append(named(own) if own else join(Symbol(f"{letter}{ring + 1}"), "/", Symbol("n")))
    return Zones(dome, zone_loads(dome, case) or [], names)


def letters(first: Sequence[str], alphabet: str) -> Iterator[Symbol]:
    """Those that are asked for, then the rest of the alphabet, and then the alphabet again with numbers.

    >>> [letter.spelling for letter in itertools.islice(letters("b", "ab"), 4)]
    ['b', 'a', 'a1', 'b1']
    """
    yield from map(Symbol, first)
    for number in itertools.count():
        for letter in alphabet:
            spelling = f"{letter}{number or ''}"
            if spelling not in first:
                yield Symbol(spelling)


def segment(start: Symbol, end: Symbol, force: Symbol) -> Words:
    """Such as ηω = H2, for a force that has no room for its name."""
    return join(start, end, " = ", force)


def load_line(sketch: Sketch, loaded: Zones, names: Iterator[Symbol], with_wall: bool = False) -> list[Point]:
    """Its corners, which take the next letters. The load on the wall stresses no bar, and counts for the wall alone."""
    loads = loaded.loads
    if not (with_wall and loads[-1]):
        loads = loads[:-1]
    corners = sketch.chain(0j, [load * DOWN for load in loads])
    sketch.add(Spot(0j, next(names), toward=UP + RIGHT), GIVEN)
    for ring, (tail, head) in enumerate(itertools.pairwise(corners)):
        sketch.arrow(tail, head, Role.LOAD, loaded.names[ring])
        sketch.spot(head, next(names), toward=RIGHT)
    return corners
