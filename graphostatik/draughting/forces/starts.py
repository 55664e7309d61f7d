"""Where a student is to begin a force polygon, so that it fits into its room."""

from __future__ import annotations

from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.plane import UP, Point
from graphostatik.wording import Words, say


def ring_start(plan: Sketch, at: Point, force: Words | None) -> None:
    """Only the worksheet has this ring. It says which force starts there, or else that the loads do."""
    words = say("figure.start_of_loads") if force is None else say("figure.start_of", force=force)
    plan.add(Spot(at, words, toward=UP), GIVEN, until=GIVEN + 1)


def mark_start(plan: Sketch, names_force: bool = True) -> None:
    """Once it is drawn. The worksheet gets a ring at the tail of its first force, and says what that is."""
    first = next((entry.mark for entry in plan.entries if isinstance(entry.mark, Stroke)), None)
    if first is not None:
        ring_start(plan, first.points[0], first.label if names_force and first.label else None)
