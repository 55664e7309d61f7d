"""How the lines of thrust in one arch are told apart, in the arch and in its force polygons."""

from __future__ import annotations

from typing import NamedTuple

from graphostatik.board.marks import Role
from graphostatik.plane import DOWN, LEFT, UP, Point
from graphostatik.wording import Symbol

DASHED_THRUST = Role.FRAME_THRUST  # a line of thrust that must differ from a solid one beside it


class LineStyle(NamedTuple):
    key: str  # the ending of its results' names
    role: Role
    pole: Symbol
    thrust: Symbol
    letter_side: Point  # of its pole
    is_third: bool = False  # its rays would lie over those of another line, so they do not stay


LEAST_LINE = LineStyle("min", Role.LEAST_THRUST, Symbol("O_{min}"), Symbol("H_{min}"), LEFT + UP)
GREATEST_LINE = LineStyle("max", Role.GREATEST_THRUST, Symbol("O_{max}"), Symbol("H_{max}"), LEFT + DOWN)
NEAREST_LINE = LineStyle("nearest", Role.THRUST, Symbol("O"), Symbol("H"), LEFT)
DECIDING_LINE = LineStyle("deciding", DASHED_THRUST, Symbol("O"), Symbol("H"), LEFT + DOWN, is_third=True)
