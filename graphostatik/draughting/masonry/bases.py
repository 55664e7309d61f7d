"""Where a resultant cuts the base that a body stands on, held against the middle third."""

from __future__ import annotations

from graphostatik import plane
from graphostatik.board.marks import Dimension, Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.plane import DOWN, LEFT, RIGHT, Point
from graphostatik.wording import Number, Symbol, decimals_for, join, say

ROUNDING = 1e-9  # of the resultant, or of a bed's width


def share_of_half(ends: tuple[Point, Point], cut: Point) -> float:
    """How far from a bed's middle it is cut: 1/3 at a third point, and 1 at an edge.

    >>> share_of_half((0j, 6 + 0j), 1.5 + 0j)
    0.5
    """
    left, right = ends
    return abs((cut - plane.middle(ends)).real) / ((right - left).real / 2)


def is_in_third(share: float) -> bool:
    return share <= 1 / 3 + ROUNDING


def overturns(share: float) -> bool:
    return share >= 1 - ROUNDING


def measure_from_toe(space: Sketch, base: tuple[Point, Point], cut: Point, load: Point, unit: str) -> None:
    """Records `toe`, from the edge that the load pushes toward; without any push, from the nearer one."""
    left, right = base
    lean = load.real
    if abs(lean) <= ROUNDING * abs(load):
        lean = (cut - plane.middle(base)).real
    toe, inward = (right, LEFT) if lean > 0 else (left, RIGHT)
    distance = space.board.record("toe", space.measure(toe, cut, inward), "length")
    share = share_of_half(base, cut)
    space.add(Spot(cut, role=Role.THRUST if is_in_third(share) else Role.FAILURE))
    if abs(distance) > ROUNDING * abs(right - left):
        space.add(Dimension(toe, complex(cut.real, toe.imag), Symbol("c"), 0.6 * DOWN))
    verdict = "note.base_in_third" if is_in_third(share) else "note.base_opens"
    if overturns(share):
        verdict = "note.base_missed"
    if space.board.pencil:  # a hand's error decides nothing
        verdict = "note.base_by_hand"

    def third(count: int) -> Number:
        length = count * abs(right - left) / 3
        return Number(round(length, decimals_for(length, 3)))

    lengths = {"distance": space.board.result("toe"), "near": third(1), "far": third(2)}
    space.board.remarks.append(say(verdict, **{key: join(length, " ", unit) for key, length in lengths.items()}))
