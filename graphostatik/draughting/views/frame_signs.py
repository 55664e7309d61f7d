"""The outer side of a frame's bar, and the sign that the notation gives its moments."""

from __future__ import annotations

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Bar, Framework
from graphostatik.plane import UP, Point
from graphostatik.wording import Words


def moment_words(board: Board, model: Model, bar: Bar, name: str, decimals: int) -> Words:
    """It has a sign only where the notation asks for one."""
    if not model.notation.moment_sign:
        return board.size_of(name, decimals)
    return board.result(name, decimals, signed=True, factor=_moment_factor(model, bar))


def _moment_factor(model: Model, bar: Bar) -> int:
    """From a finding, which is positive where it stretches the upper side, to the notation's sign."""
    truss = truss_of(model)
    hogging = 1 if plane.dot(outer_side(truss, bar), truss.upward(bar)) > 0 else -1
    return hogging if model.notation.moment_sign == "hogging" else -hogging


def outer_side(truss: Framework, bar: Bar) -> Point:
    """The upper side, and on a post the outer one."""
    start = truss.points[bar.start]
    is_left = start.real < plane.box_of(truss.points.values()).centre.real
    is_post = plane.are_parallel(truss.points[bar.end] - start, UP)
    return -truss.upward(bar) if is_post and is_left else truss.upward(bar)
