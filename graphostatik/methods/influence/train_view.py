"""The train as it is given: its axles with their loads, and their spacings."""

from __future__ import annotations

from itertools import accumulate

from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Rank, Scale
from graphostatik.board.marks import Pointer, Role, Stroke
from graphostatik.draughting.views.givens import draw_dimensions
from graphostatik.model.moving import TO_THE_RIGHT, Moving
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, RIGHT
from graphostatik.problems.influence.quantities import GREATEST
from graphostatik.problems.influence.tasks import Task
from graphostatik.wording import Number, Symbol, Words, join, say

_MOST_AXLES = 4  # more would be crowded, and are stated in words
_MOST_LINES = 3  # of a truss, whose words under the figure grow with them
_CLOSEST = 0.15  # of the train's length: likewise
_RAIL = 0.15  # of the train's length, beyond its outer axles
_ROOM_FOR_AXLE = 0.09  # of a small sheet's width


def axle_name(axle: int) -> Words:
    return Symbol(f"P{axle + 1}")


def is_pictured(moving: Moving) -> bool:
    """Only where it can stand beside the table, which a uniform load makes too wide."""
    if moving.uniform:
        return False
    return 1 < len(moving.train) <= _MOST_AXLES and min(moving.spacings) >= _CLOSEST * sum(moving.spacings)


def lacks_room(task: Task) -> bool:
    """The totals, Culmann's figure or a truss with many lines take its room, so it is drawn only on request."""
    is_tall = not task.frame.is_frame and len(task.lines) > _MOST_LINES
    return is_tall or bool(task.permanent) or (GREATEST in task.lines and task.is_simple_span)


def draw_train(board: Board, task: Task, units: Units) -> None:
    """The first axle leads, to the right unless the train runs only to the left."""
    moving = task.moving
    backward = -1 if TO_THE_RIGHT in moving.headings else 1
    places = [complex(backward * behind) for behind in accumulate(moving.spacings, initial=0.0)]
    scale = Scale("train", "length", least_share=_ROOM_FOR_AXLE * len(places))
    title = say("influence.train_figure", force=units.force, length=units.length)
    sketch = board.sketch("train", title, scale, rank=Rank.SPARE if lacks_room(task) else Rank.PICTURE)
    beyond = _RAIL * (places[-1] - places[0])
    sketch.add(Stroke((places[0] - beyond, places[-1] + beyond), Role.TRACE), GIVEN)
    for axle, (at, load) in enumerate(zip(places, moving.train, strict=True)):
        sketch.add(Pointer(at, DOWN, Role.LOAD, join(axle_name(axle), " = ", Number(load))), GIVEN)
    draw_dimensions(sketch, places, (RIGHT,))
