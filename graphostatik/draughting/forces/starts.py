"""Where a student is to begin a force polygon, so that it fits into its room."""

from __future__ import annotations

from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.plane import UP
from graphostatik.wording import say


def mark_start(plan: Sketch, names_force: bool = True) -> None:
    """Once it is drawn. The worksheet gets a ring at the tail of its first force, and says what that is."""
    first = next((entry.mark for entry in plan.entries if isinstance(entry.mark, Stroke)), None)
    if first is not None:
        name = first.label if names_force else None
        words = say("figure.start_of", force=name) if name else say("figure.start_of_loads")
        plan.add(Spot(first.points[0], words, toward=UP), GIVEN, GIVEN + 1)
