"""How the ideal truss of a four-sided spire stands between the two real ones, and the angles that follow (Art. 258).

A picture shows all three trusses. Each angle is then shown in its true size, in a plane of its own.
"""

from __future__ import annotations

import cmath
import math

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import Rank, Scale
from graphostatik.board.marks import Arc, Mark, Role, Spot, Stroke
from graphostatik.methods.spire.plane_trusses import symbol
from graphostatik.model.spire import Spire
from graphostatik.model.truss import Framework
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.problems.spires import plane_bars
from graphostatik.wording import Symbol, Words, join, say

_WITH_THE_WIND = 0.5 * plane.heading(32)  # how a unit length in that direction is seen in the picture
_LETTERED_STOREY = 3
_ANGLES = Scale("angles", "length")


def complement(letter: str) -> Words:
    return join("90° − ", Symbol(letter))


def draw_between(spire: Spire, truss: Framework, board: Board) -> None:
    if not board.inked:
        return
    storey = min(_LETTERED_STOREY, len(spire.depths))
    edge_on = _triangle(spire, spire.height, "α", None, None)
    face = _triangle(spire, spire.slant, "δ", symbol("S"), symbol("S", primes=1))
    parts = [
        (Scale("between", "picture"), None, _picture(spire, truss, storey)),
        (_ANGLES, say("figure.along_the_wind"), edge_on),
        (_ANGLES, say("figure.windward_face"), [*face, Spot(spire.slant * DOWN, Symbol("A"), toward=DOWN)]),
    ]
    if storey > 1:
        parts.append((_ANGLES, say("figure.plane_of_diagonals"), _plane_of_diagonals(spire, truss, storey)))
    for scale, caption, marks in parts:
        sketch = board.sketch("between", say("figure.between"), scale, caption=caption, rank=Rank.SIDE)
        sketch.give(*marks)


def _half_width(spire: Spire, at: Point) -> float:
    """How far the real joints stand to either side of this ideal one."""
    return -at.imag / spire.height * spire.base / 2


def _picture(spire: Spire, truss: Framework, storey: int) -> list[Mark]:
    """Seen from the windward side. The ideal truss is heavy, and one bar of each kind is lettered."""

    def seen(joint: str, side: int) -> Point:
        at = truss.points[joint]
        return at.real * _WITH_THE_WIND + complex(side * _half_width(spire, at), at.imag)

    marks: list[Mark] = []
    for key, name in plane_bars(len(spire.depths)).items():
        bar = truss.bar[name]
        is_lettered = key in (f"S{len(spire.depths)}", f"T{len(spire.depths)}", f"H{storey}", f"Y{storey}")
        for side in (-1, 0, 1):
            label = symbol(key[0], primes=side) if is_lettered and side >= 0 else None
            ends = (seen(bar.start, side), seen(bar.end, side))
            marks.append(Stroke(ends, Role.TRACE if side else Role.BAR, label))
    foot = (seen("A", -1), seen("A", 1), seen("B", 1), seen("B", -1), seen("A", -1))
    marks += [Stroke(foot, Role.OUTLINE), Stroke((seen("A", 0), seen("B", 0)), Role.OUTLINE)]
    for joint, toward in (("A", DOWN), ("B", RIGHT + UP), ("C", UP)):
        marks.append(Spot(seen(joint, 0), Symbol(joint), toward=toward))
    return marks


def _triangle(spire: Spire, height: float, angle: str, ideal: Words | None, real: Words | None) -> list[Mark]:
    """The ideal truss down its middle, and a real one at each side.

    The angle is that at the foot. Its complement is marked against an upright at the other foot, where it has room.
    """
    left = complex(-spire.base / 2, -height)
    right = complex(spire.base / 2, -height)
    slope = math.atan2(height, spire.base / 2)
    return [
        Stroke((0j, height * DOWN), Role.BAR, ideal),
        Stroke((0j, left), Role.TRACE, real),
        Stroke((0j, right), Role.TRACE, real),
        Stroke((left, right), Role.OUTLINE),
        Spot(0j, Symbol("C"), toward=UP),
        Arc(left, RIGHT, slope, Symbol(angle)),
        Stroke((right, right + height / 2 * UP), Role.OUTLINE),
        Arc(right, UP, math.pi / 2 - slope, complement(angle)),
    ]


def _plane_of_diagonals(spire: Spire, truss: Framework, storey: int) -> list[Mark]:
    """The ideal diagonal and its two real ones lie in one plane, with the ring bars that join their ends."""
    bar = truss.bar[plane_bars(len(spire.depths))[f"Y{storey}"]]
    top = truss.length(bar) * UP
    lower = _half_width(spire, truss.points[bar.start])
    upper = _half_width(spire, truss.points[bar.end])
    return [
        Stroke((0j, top), Role.BAR, symbol("Y")),
        Stroke((lower * LEFT, top + upper * LEFT), Role.TRACE, symbol("Y", primes=1)),
        Stroke((lower * RIGHT, top + upper * RIGHT), Role.TRACE),
        Stroke((lower * LEFT, lower * RIGHT, top + lower * RIGHT), Role.OUTLINE),
        Stroke((top + upper * LEFT, top + upper * RIGHT), Role.OUTLINE),
        Arc(complex(lower), UP, cmath.phase((top + upper - lower) / UP), Symbol("ε")),
        Spot(0j, Symbol(bar.start), toward=DOWN),
        Spot(top, Symbol(bar.end), toward=UP),
    ]
