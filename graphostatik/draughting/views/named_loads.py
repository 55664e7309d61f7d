"""The names of the point loads along a span, and their sizes in words."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from graphostatik.board.construction import Cell, Row, Table
from graphostatik.draughting.load_letters import free_numbers
from graphostatik.draughting.views.angles import words_beside_arc
from graphostatik.draughting.views.givens import (
    load_words,
)
from graphostatik.model.loads import Loads, PointLoad, name_of_sum
from graphostatik.model.units import Units
from graphostatik.plane import Point
from graphostatik.wording import Number, Symbol, Words, indexed, join, listed, say

_DECIMALS = 10  # of a degree


class NamedLoad(NamedTuple):
    """The upright loads at one place, or one inclined load."""

    number: int
    x: float
    parts: tuple[Point, ...]
    own: str = ""  # the user's name for it

    @property
    def name(self) -> Words:
        return indexed(self.own) if self.own else Symbol(f"P{self.number}")

    @property
    def force(self) -> Point:
        return sum(self.parts)

    @property
    def angle(self) -> float | None:
        """Of an inclined load: the degrees at which its line rises to the right, from 0 to under 180."""
        return round(math.degrees(cmath.phase(self.force)), _DECIMALS) % 180 if self.force.real else None

    def part_name(self, axis: str) -> Words:
        return join(self.name, Symbol(f"_{axis}")) if self.own else Symbol(f"P_{{{self.number}{axis}}}")

    def statement(self, name: Words, unit: str) -> Words:
        """Without the angle, which an arc shows."""
        return join(name, " = ", self.words(unit)) if self.angle is None else words_beside_arc(name, self.force, unit)

    def words(self, *unit: str) -> Words:
        """As it was typed. The arrow shows the sense of an upright one."""
        if self.angle is not None:
            return load_words(None, self.force, "".join(unit))
        return listed([_sum_of([-part.imag for part in self.parts]), *unit], " ")


def named_loads(loads: Loads) -> list[NamedLoad]:
    """From left to right."""
    upright: dict[float, list[PointLoad]] = {}
    for load in (load for load in loads.forces if load.force.imag and not load.force.real):
        upright.setdefault(load.at, []).append(load)
    groups = sorted([*upright.values(), *([own] for own in loads.forces if own.force.real)], key=lambda own: own[0].at)
    names = [name_of_sum([load.name for load in group]) for group in groups]
    numbers = free_numbers(names)
    return [
        NamedLoad(0 if name else next(numbers), group[0].at, tuple(load.force for load in group), name)
        for group, name in zip(groups, names, strict=True)
    ]


def _sum_of(sizes: Sequence[float]) -> Words:
    """Loads at one place are one arrow. Its size is written as their sum, counted the way that it points.

    >>> from graphostatik.wording import plain
    >>> plain(_sum_of([5, -12]))
    '12 − 5 = 7'
    """
    way = math.copysign(1, sum(sizes))
    first, *others = sorted((way * size for size in sizes), reverse=True)
    pieces: list[Words] = [Number(first)]
    for size in others:
        pieces += [" + " if size > 0 else " − ", Number(abs(size))]
    if others:
        pieces += [" = ", Number(abs(sum(sizes)))]
    return join(*pieces)


def load_list(loads: Loads, units: Units) -> Words:
    """Equal loads in a row are given at once.

    >>> from graphostatik.wording import plain
    >>> forces = (PointLoad(1, -5j), PointLoad(2, -5j), PointLoad(3, -5j), PointLoad(4, -8j))
    >>> plain(load_list(Loads(forces), Units()))
    'P1 … P3 = 5 kN; P4 = 8 kN'
    """
    statements = []
    for _, group in groupby(named_loads(loads), key=lambda load: (load.parts, load.own)):
        equal = list(group)
        outer = dict.fromkeys((equal[0], equal[-1]))
        names = listed((load.name for load in outer), " … " if len(equal) > 2 else " = ")
        statements.append(equal[0].statement(names, units.force))
    return listed(statements, "; ")


def load_table(loads: Loads, units: Units) -> Table:
    rows = []
    for load in named_loads(loads):
        rows.append(Row((Cell(load.name), Cell(Number(load.x)), Cell(load.words()))))
    heads = (
        say("table.given_load"),
        say("table.given_x", unit=units.length),
        say("table.given_size", unit=units.force),
    )
    return Table("given", say("table.given_title"), heads, "lrr", tuple(rows), given=True)
