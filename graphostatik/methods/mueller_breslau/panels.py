"""A dome's panel in true size, and the factors that resolve its diagonal along its sides (Landsberg, Art. 246)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.board.construction import Cell, Rank, Row, Scale, Table
from graphostatik.board.marks import Role, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.model.dome import Dome
from graphostatik.plane import Point
from graphostatik.problems.domes import panel_in_true_size
from graphostatik.wording import Number, Symbol, Working, join, say

_TRIAL_FORCE = 0.6  # of the diagonal's length, so that the parallels through its end stay within the panel
_DECIMALS = 3  # of a factor: as many as a drawing can give


class Factors(NamedTuple):
    """The parts of a force 1 in the diagonal."""

    upper: float  # ω₀, along the ring at its upper end
    lower: float  # ωᵤ, along the ring at its lower end
    rafter: float  # λ, along the rafter at either end


def find_factors(dome: Dome, board: Board) -> list[Factors]:
    """For each storey. They are entered in a table too."""
    factors = []
    rows = []
    for storey in dome.storeys:
        number = Number(storey + 1)
        with board.about(f"storey {storey + 1}"):
            board.step(say("step.panel", storey=number))
            caption = say("figure.storey", storey=number)
            sketch = board.sketch(
                "panels", say("figure.panels"), Scale("panels", "length"), caption=caption, rank=Rank.SIDE
            )
            factors.append(resolve_diagonal(sketch, panel_in_true_size(dome, storey)))
        rows.append(Row((Cell(number), *(Cell(Working(factor, _DECIMALS), board.now) for factor in factors[-1]))))
    heads = (say("table.storey"), Symbol("ω_0"), Symbol("ω_u"), Symbol("λ"))
    board.tables.append(Table("factors", say("table.factors"), heads, "crrr", tuple(rows)))
    return factors


def resolve_diagonal(sketch: Sketch, corners: Sequence[Point]) -> Factors:
    """Lay off Y along the diagonal, and draw the parallels to the sides through its end.

    >>> rectangle = (0j, 4 + 0j, 4 - 3j, -3j)
    >>> [round(factor, 9) for factor in resolve_diagonal(Board().scrap(Scale("panels", "length")), rectangle)]
    [0.8, 0.8, 0.6]
    """
    top, next_top, next_bottom, bottom = (sketch.point(corner) for corner in corners)
    ring = next_top - top
    end = sketch.lay_off(top, _TRIAL_FORCE * (next_bottom - top))
    upper = sketch.apex(top, ring, end, bottom - top)
    lower = sketch.apex(top, ring, end, next_bottom - next_top)
    on_rafter = sketch.apex(top, bottom - top, end, next_bottom - bottom)

    sketch.add(Stroke((top, next_top, next_bottom, bottom, top), Role.TRACE))
    sketch.line(end, next_bottom, Role.TRACE)
    sketch.arrow(top, end, Role.LOAD, Symbol("Y"))
    sketch.line(top, upper, Role.CONSTRUCTION)
    sketch.line(upper, end, Role.CONSTRUCTION, join(Symbol("λ"), Symbol("Y")))
    sketch.line(on_rafter, end, Role.CONSTRUCTION, join(Symbol("ω_0"), Symbol("Y")))
    sketch.line(lower, end, Role.CONSTRUCTION)
    sketch.line(top, lower, Role.BAR, join(Symbol("ω_u"), Symbol("Y")))
    size = sketch.distance(top, end)
    return Factors(*(sketch.distance(top, point) / size for point in (upper, lower, on_rafter)))
