"""From a model's own coordinates to those of its drawing, which are measured from its first joint, and back."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik import space
from graphostatik.board.construction import Part
from graphostatik.board.marks import Stroke
from graphostatik.model.model import Structure
from graphostatik.model.traits import framework_of, free_joints, is_in_space
from graphostatik.model.truss import Framework
from graphostatik.plane import Point
from graphostatik.space import Vector

PLANE = ""
ELEVATION = "elevation"
PLAN = "plan"


def views_of(structure: Structure) -> tuple[str, ...]:
    """In the order of the parts of the structure's figure."""
    return (ELEVATION, PLAN) if is_in_space(structure) else (PLANE,)


def seen(truss: Framework, view: str, vector: Sequence[float]) -> Point:
    """A place or a force, written as in the model, in one of `views_of` the truss."""
    upright = truss.upright(tuple(vector))
    return space.elevation(upright) if view == ELEVATION else space.plan(upright)


def unseen(truss: Framework, view: str, point: Point, rest: Sequence[float]) -> Vector:
    """The vector that is seen as this point, and is otherwise like the one given."""
    if view == PLANE:
        return point.real, point.imag
    _, depth, height = truss.upright(tuple(rest))
    upright = (point.real, depth, point.imag) if view == ELEVATION else (point.real, point.imag, height)
    return truss.as_written(upright)


def origin_of(structure: Structure, view: str) -> Point:
    """Where the drawing's zero lies, in the model's own coordinates as this view shows them."""
    truss = framework_of(structure) or free_joints(structure)
    return seen(truss, view, next(iter(truss.joints.values()))) if truss and truss.joints else 0j


def origin_in(structure: Structure, part: Part) -> Point:
    """Of any part. Without it, all else would seem to move when the first joint is dragged."""
    if part.scale.kind not in ("length", "diagram", "outline"):
        return 0j
    if views_of(structure) == (PLANE,):
        return origin_of(structure, PLANE)
    tags = (entry.mark.tag for entry in part.entries if isinstance(entry.mark, Stroke))
    view = next((tag.view for tag in tags if tag and tag.view), PLAN)
    return origin_of(structure, view)
