"""How the plate of a cable or an arch is set: its task, the sizes of its figures, and givens that make way."""

from __future__ import annotations

from collections.abc import Mapping

from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, GIVEN, LENGTH
from graphostatik.board.marks import Pointer, Role, Stroke, points_of
from graphostatik.board.sketch import Sketch
from graphostatik.model.plane.body import Body
from graphostatik.model.units import Units
from graphostatik.plane import Point, box_of
from graphostatik.wording import Number, join, listed, named, say

_STRUCTURE = LENGTH._replace(claim=1.5, least_size=90.0)  # heights are measured on it
_WITH_SECTIONS = _STRUCTURE._replace(least_size=115.0)  # and so are short levers
_LEAST_PLAN = 50.0  # millimetres, of one that is as high as it is wide
_FLATTEST = 1.7  # beyond which the next scale might not fit the page


def pale_outline(space: Sketch) -> None:
    """From this step on a stiff outline is grey, so that its line of thrust shows on it."""
    for number, entry in enumerate(tuple(space.entries)):
        if isinstance(entry.mark, Stroke) and entry.mark.role == Role.BEAM:
            space.entries[number] = entry._replace(until=space.board.now)
            space.add(entry.mark._replace(role=Role.RIB))


def size_plan(plan: Sketch) -> None:
    """A flat one must be wide, or its loads would be too short to letter."""
    if plan.entries:
        box = box_of(point for entry in plan.entries for point in points_of(entry.mark))
        least = _LEAST_PLAN * min(max(box.width / (box.height or 1), 1), _FLATTEST)
        plan.board.rescale(plan.figure, FORCE._replace(least_size=least))


def draw_chord(space: Sketch, start: Point, end: Point) -> None:
    """Unless the construction of the pole has it."""
    if not any(isinstance(own.mark, Stroke) and own.mark.points == (start, end) for own in space.entries):
        space.line(start, end, Role.OUTLINE, say("figure.main_chord"))


def is_drawn(space: Sketch, role: Role) -> bool:
    return any(isinstance(entry.mark, Stroke) and entry.mark.role == role for entry in space.entries)


def state_task(board: Board, body: Body, units: Units, task: str, *, is_cable: bool) -> None:
    """`task` is the key of its phrase."""
    thrust = "" if body.thrust else say("task.also_pull" if is_cable else "task.also_thrust")
    board.set_task(say(task, points=listed(map(named, body.through)), thrust=thrust))
    board.rescale("forces", _WITH_SECTIONS if body.sections else _STRUCTURE)
    board.retitle("forces", say("figure.cable" if is_cable else "figure.line_of_thrust"))
    if body.thrust:
        size = join(Number(abs(body.thrust)), " ", units.force)
        phrase = "figure.level_pull" if body.hangs else "figure.level_thrust"
        board.write_under("forces", say(phrase, point=named(body.through[0]), size=size), GIVEN)


def hang_loads(space: Sketch, points: Mapping[str, Point]) -> None:
    """The given arrows pull at these points, which leaves the room over a cable to the construction."""
    for number, entry in enumerate(space.entries):
        if isinstance(entry.mark, Pointer) and entry.mark.joint in points:
            space.entries[number] = entry._replace(mark=entry.mark._replace(at=points[entry.mark.joint], pulls=True))


def start_lines_at(space: Sketch, starts: Mapping[Point, Point]) -> None:
    """From this step on the lines of action have new starts for their old ones, and leave the arrows there free."""
    for number, entry in enumerate(tuple(space.entries)):
        line = entry.mark
        if isinstance(line, Stroke) and line.role == Role.ACTION and entry.until is None and line.points[0] in starts:
            space.entries[number] = entry._replace(until=space.board.now)
            space.line(starts[line.points[0]], line.points[1], Role.ACTION)
