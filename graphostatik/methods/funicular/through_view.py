"""How the plate of a cable or an arch is set: its task, the sizes of its figures, and givens that make way."""

from __future__ import annotations

from collections.abc import Mapping

from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, GIVEN, LENGTH
from graphostatik.board.marks import Chain, Pointer, Role, Stroke, points_of
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Diagrams
from graphostatik.draughting.views.body_view import given_points, move_loads
from graphostatik.model.plane.body import Body
from graphostatik.model.units import Units
from graphostatik.plane import RIGHT, Point, box_of, dot
from graphostatik.wording import Number, join, named, say

_CLAIM = 2.0  # of the structure, on which heights are measured
_LEAST_STRUCTURE = 88.0  # millimetres of width
_LEAST_BESIDE_SECTIONS = 80.0
_LEAST_TO_MEASURE = 100.0  # the sags of a taut cable
_WANTED_CABLE = 128.0  # whose sags are small, and whose loads are lettered in a row
_YIELDING = 0.95  # the claim of a plan that shares its row with the sections
_YIELDED = 0.85  # and what remains of its least size
_TAUT = 1.5  # its force plan's width, in heights
_TALLEST = 1.3  # beyond which a figure gets no more height for the sake of its width
# In millimetres.
_LEAST_LOAD_LINE = 50.0
_LEAST_POLE_DISTANCE = 28.0
_PLAN_BESIDE_SECTIONS = 70.0  # which is enough where a second page would be the price of more
_MOST_ASKED = 80.0  # for a plan. Beyond it, the next scale might not fit the page


def pale_outline(space: Sketch) -> None:
    """From this step on a stiff outline is grey, so that its line of thrust shows on it."""
    for number, entry in enumerate(tuple(space.entries)):
        if isinstance(entry.mark, Stroke) and entry.mark.role == Role.BEAM:
            space.entries[number] = entry._replace(until=space.board.now)
            space.add(entry.mark._replace(role=Role.RIB))


def size_figures(diagrams: Diagrams, body: Body, pole: Point) -> None:
    """Once they are drawn. A force plan must be large if its loads or its true rays would be too short to letter."""
    if not diagrams.space.entries or not diagrams.plan.entries:
        return
    board = diagrams.board
    space, plan = (box_of(at for entry in own.entries for at in points_of(entry.mark)) for own in diagrams[:2])
    for_loads = _LEAST_LOAD_LINE * plan.size / (plan.height or 1)
    for_rays = _LEAST_POLE_DISTANCE * plan.size / (abs(pole.real) or 1)
    least_plan = min(max(for_loads, for_rays), _MOST_ASKED)
    forces = FORCE._replace(least_size=least_plan)
    if body.sections:
        forces = forces._replace(claim=_YIELDING, least_size=_YIELDED * least_plan, wanted_size=_PLAN_BESIDE_SECTIONS)
    board.rescale(diagrams.plan.figure, forces)
    is_taut = body.is_shaped_by_loads and not body.spreads and plan.width > _TAUT * plan.height
    least = _LEAST_TO_MEASURE if is_taut else _LEAST_BESIDE_SECTIONS if body.sections else _LEAST_STRUCTURE
    least *= min(space.size / (space.width or 1), _TALLEST)
    wanted = _WANTED_CABLE if body.hangs else 0.0
    board.rescale(diagrams.space.figure, LENGTH._replace(claim=_CLAIM, least_size=least, wanted_size=wanted))


def lift_loads(space: Sketch, corners: Mapping[str, Point]) -> None:
    """From this step on, an arrow stands back at its corner of the line of thrust, which would else cut it."""
    loads = [own.mark for own in space.entries if isinstance(own.mark, Pointer) and own.mark.joint in corners]
    behind = (own.joint for own in loads if dot(corners[own.joint] - own.at, own.direction) < 0)
    move_loads(space, {name: corners[name] for name in behind}, pulls=False)


def draw_chord(space: Sketch, start: Point, end: Point) -> None:
    """Unless the construction of the pole has it."""
    if not any(isinstance(own.mark, Stroke) and own.mark.points == (start, end) for own in space.entries):
        space.line(start, end, Role.OUTLINE, say("figure.main_chord"))


def is_drawn(space: Sketch, role: Role) -> bool:
    return any(isinstance(entry.mark, Stroke) and entry.mark.role == role for entry in space.entries)


def state_task(board: Board, body: Body, case: str, units: Units, task: str, *, is_cable: bool) -> None:
    """`task` is the key of its phrase."""
    thrust = "" if body.thrust else say("task.also_pull" if is_cable else "task.also_thrust")
    board.set_task(say(task, points=given_points(body, case), thrust=thrust))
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
        elif isinstance(entry.mark, Chain) and entry.mark.way == RIGHT:  # or it would stay under the typed points
            level = tuple(complex(at.real, min(own.imag for own in points.values())) for at in entry.mark.points)
            space.entries[number] = entry._replace(mark=entry.mark._replace(points=level))


def start_lines_at(space: Sketch, starts: Mapping[Point, Point]) -> None:
    """From this step on the lines of action have new starts for their old ones, and leave the arrows there free."""
    for number, entry in enumerate(tuple(space.entries)):
        line = entry.mark
        if isinstance(line, Stroke) and line.role == Role.ACTION and entry.until is None and line.points[0] in starts:
            space.entries[number] = entry._replace(until=space.board.now)
            space.line(starts[line.points[0]], line.points[1], Role.ACTION)
