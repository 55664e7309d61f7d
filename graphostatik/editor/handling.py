"""A handle, the move that is made with it, and the values that can be typed for it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from graphostatik.plane import Point, dot
from graphostatik.reading.field import Field
from graphostatik.reading.rewriting import Change, tidy
from graphostatik.space import Vector

Changes = Sequence[Change]

_MAGNET = 1.0  # millimetres of screen, within which a grid line catches a point
_FINEST = 0.2  # and to which a point is rounded elsewhere
_GRID_SPACING = 5.0  # at least, where the grid is not chosen


def round_step(least: float) -> float:
    """The next 1, 2 or 5 times a power of ten.

    >>> round_step(0.37), round_step(10)
    (0.5, 10.0)
    """
    power = 10.0 ** math.floor(math.log10(least))
    return next(float(tidy(digit * power)) or least for digit in (1, 2, 5, 10) if digit * power >= least * (1 - 1e-9))


def usual_grid(scale: float) -> float:
    """Its spacing, at a scale of so many of the model's units to a millimetre."""
    return round_step(_GRID_SPACING * scale)


def to_step(value: float, step: float) -> float:
    return float(tidy(round(value / step) * step))


class Move(NamedTuple):
    shift: Point  # millimetres of screen, since the handle was taken
    scale: float  # of its part: the model's units to a millimetre
    grid: float = 0.0  # none for no grid

    def along(self, start: float, millimetres: float) -> float:
        """A coordinate that has hardly moved keeps its value, however odd."""
        reach = _MAGNET * self.scale
        value = start + millimetres * self.scale
        if abs(value - start) < reach / 2:
            return start
        if self.grid and abs(to_step(value, self.grid) - value) <= min(reach, self.grid / 4):
            return to_step(value, self.grid)
        return to_step(value, round_step(_FINEST * self.scale))

    def to(self, start: Point) -> Point:
        return complex(self.along(start.real, self.shift.real), self.along(start.imag, self.shift.imag))


class Moved(NamedTuple):
    changes: Changes
    words: str  # shown at the pointer


class Value(NamedTuple):
    label: str
    shown: float | str | bool | None
    changes: Callable[[Field], Changes]
    choices: Sequence[str] = ()


class Handle(NamedTuple):
    name: str  # such as joint:C
    title: str
    at: Point | None  # in its part; none for what can be chosen, but not dragged
    moved: Callable[[Move], Moved] | None = None
    values: Callable[[], Sequence[Value]] = tuple
    removal: Callable[[], Changes] | None = None
    offset: Point = 0j  # from that point, in millimetres
    figure: str = ""  # none for the structure's
    part: int = 0
    view: str = ""
    subject: str = ""  # the joint or bar that it belongs to

    @property
    def kind(self) -> str:
        return self.name.partition(":")[0]


def number_text(value: float) -> str:
    return f"{value:.6g}".replace("-", "−")


def typed_number(label: str, shown: float, write: Callable[[float], Changes]) -> Value:
    """`write` gives the changes for the number that is typed."""
    return Value(label, shown, lambda typed: write(typed.number()))


def number_value(label: str, shown: float, *key: str | int) -> Value:
    """A number that is written as it is typed, under this path of keys in the model's tables."""
    return typed_number(label, shown, lambda number: [Change(key, tidy(number))])


def vector_values(
    vector: Vector, unit: str, write: Callable[[Vector], Changes], names: Sequence[str] = "xyz"
) -> list[Value]:
    """One for each of its components. `write` gives the changes for the whole new vector."""

    def typed_along(axis: int, typed: Field) -> Changes:
        return write((*vector[:axis], typed.number(), *vector[axis + 1 :]))

    return [Value(f"{names[axis]} in {unit}", own, partial(typed_along, axis)) for axis, own in enumerate(vector)]


def size_moved(key: tuple[str, str], size: float, least: float, way: Point, move: Move) -> Moved:
    """The size under this table and key grows by the move along `way`, times the length of that."""
    new = max(move.along(size, dot(move.shift, way)), least)
    return Moved([Change(key, tidy(new))], f"{key[1]} {number_text(new)}")
