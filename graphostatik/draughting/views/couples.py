"""The curved arrow of a couple."""

from __future__ import annotations

import cmath
import math

from graphostatik import plane
from graphostatik.board.marks import Arc, Role
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.plane import Point
from graphostatik.wording import Words

_COUPLE_SWEEP = 4.2  # radians: two thirds of a turn, open below
_SIDE_SWEEP = 2.3
_COUPLE_START = 30  # degrees under the level


def couple_mark(at: Point, size: float, label: Words, role: Role) -> Arc:
    start = plane.heading(-_COUPLE_START if size > 0 else 180 + _COUPLE_START)
    return Arc(at, start, math.copysign(_COUPLE_SWEEP, size), label, role, arrow=True)


def draw_fixing_moment(sketch: Sketch, support: str, at: Point, noise: float = 0.0, side: Point = 0j) -> None:
    """If it has one above the `noise`; only on one `side`, if the other is taken. It is dated back to its step."""
    moment = sketch.board.findings.get(f"{support}.moment")
    if moment and abs(moment.value) > noise:
        mark = couple_mark(at, moment.value, reaction_symbol(support, "M"), Role.REACTION)
        if side:
            sweep = math.copysign(_SIDE_SWEEP, moment.value)
            mark = mark._replace(start=side * cmath.rect(1, -sweep / 2), sweep=sweep)
        sketch.add(mark, moment.step)
