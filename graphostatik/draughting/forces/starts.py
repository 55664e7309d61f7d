"""Where a student is to begin a force polygon, so that it fits into its room."""

from __future__ import annotations

from graphostatik import plane
from graphostatik.board.marks import Role, Spot, Stroke, points_of
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Diagrams
from graphostatik.draughting.forces.rays import MOST_LOADS_IN_STEPS
from graphostatik.plane import LEFT, RIGHT, Point
from graphostatik.wording import Words, listed, say


def ring_start(plan: Sketch, at: Point, force: Words | None) -> None:
    """Only the worksheet has this ring. It says which force starts there, or else that the loads do."""
    words = say("figure.start_of_loads") if force is None else say("figure.start_of", force=force)
    give_ring(plan, at, words)


def give_ring(sketch: Sketch, at: Point, words: Words | None) -> None:
    """Its words stand beside it, toward the middle of the room that is still empty."""
    room = plane.box_of([at, *(point for entry in sketch.entries for point in points_of(entry.mark))])
    sketch.prompt(Spot(at, words, toward=LEFT if at.real > room.centre.real else RIGHT))


def mark_start(plan: Sketch, names_force: bool = True) -> None:
    """Once it is drawn. The worksheet gets a ring at the tail of its first force, and says what that is."""
    first = next((entry.mark for entry in plan.entries if isinstance(entry.mark, Stroke)), None)
    if first is not None:
        ring_start(plan, first.points[0], first.label if names_force and first.label else None)


def give_order(plan: Sketch) -> None:
    """Once the loads are drawn. In another order than the solution's they might leave their room."""
    strokes = (entry.mark for entry in plan.entries if isinstance(entry.mark, Stroke))
    loads = [stroke.label for stroke in strokes if stroke.role == Role.LOAD and stroke.label]
    if 2 < len(loads) <= MOST_LOADS_IN_STEPS:
        plan.board.directions.append(say("step.task_order", loads=listed(loads)))


def give_pole(diagrams: Diagrams) -> None:
    """Once a funicular is drawn. Another might lead off the sheet."""
    rays = (entry.mark for entry in diagrams.plan.entries if isinstance(entry.mark, Stroke))
    pole = next((ray.points[0] for ray in rays if ray.role == Role.RAY), None)
    if pole is not None:
        give_ring(diagrams.plan, pole, say("figure.pole", pole=diagrams.pole_letter or ""))


def give_outset(diagrams: Diagrams, corner: Point | None = None) -> None:
    """Once a funicular is drawn: its pole, its first corner if that is free, and the order of its loads."""
    give_pole(diagrams)
    if corner is not None:
        give_ring(diagrams.space, corner, say("figure.first_corner"))
    give_order(diagrams.plan)
