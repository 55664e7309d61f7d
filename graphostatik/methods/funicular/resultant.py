"""The resultant of free forces in a plane (Landsberg, Art. 11-20).

The force polygon gives its size and direction. Its place is the point that all forces pass, if there is one. Otherwise
a funicular finds it, or shows that a couple is all that is left.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import Layout, Sign
from graphostatik.board.marks import Dimension, Pointer, Role, Stroke
from graphostatik.board.measures import Measured, by_inspection
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.poles import SCORE_DECIMALS
from graphostatik.draughting.forces.rays import draw_before
from graphostatik.draughting.forces.starts import give_order, give_outset
from graphostatik.draughting.views.body_scene import Scene, scene_of
from graphostatik.draughting.views.body_view import origin_name
from graphostatik.draughting.views.star_view import draw_to_scale
from graphostatik.errors import warn
from graphostatik.methods.funicular.base import read_base
from graphostatik.methods.funicular.change_of_pole import change_pole
from graphostatik.methods.funicular.free_pole import ON_THE_SHEET, Outset, choose_order, choose_outset, in_order
from graphostatik.methods.funicular.lever import slide_of_lever
from graphostatik.model.plane.body import Body
from graphostatik.model.units import Units
from graphostatik.plane import RIGHT, UP, Line, Point, cross, dot, unit
from graphostatik.wording import Symbol, Words, Working, join, say

_ROUNDING = 1e-9  # of the largest force, or of the body's size
_COVERING = math.radians(4)
_SHORT = 0.7  # of the largest force: such a resultant ends among the arcs, where its size has no room

# In shares of the body's size.
_OUTER_SIDE = 0.2  # what is shown of one that meets nothing on the sheet
_SHORTEST_LEVER = 0.03  # that has room for its dimension
_OVERSHOOT = 0.03


class _Task(NamedTuple):
    diagrams: Diagrams
    forces: Sequence[Force]
    origin: Words  # the name of the first point, about which moments are taken
    units: Units
    is_at_one_point: bool
    outline: Sequence[Point]
    scene: Scene

    @property
    def size(self) -> float:
        return self.diagrams.window.size

    @property
    def polygon_closes(self) -> bool:
        largest = max(abs(force.vector) for force in self.forces)
        return abs(sum(force.vector for force in self.forces)) <= _ROUNDING * largest


def construct(diagrams: Diagrams, body: Body, forces: Sequence[Force], pole: Point | None, units: Units) -> None:
    board = diagrams.board
    outline = [body.points[name] for name in body.outline]
    is_at_one_point = not any(body.points.values())
    task = _Task(diagrams, forces, origin_name(body, forces), units, is_at_one_point, outline, scene_of(body, forces))
    wants_funicular = pole is not None or body.second_pole
    if wants_funicular and task.is_at_one_point:
        warn("forces at one point need no funicular, so no pole is used.")
        wants_funicular = False
    partner = None if wants_funicular else _judge_concurrence(task)
    partner = board.choose("concurrent with", lambda: partner, lambda kept: kept == partner)
    with_funicular = "step.task_couple" if task.polygon_closes else "step.task_resultant"
    board.set_task(say(with_funicular if partner is None else "step.task_concurrent"))
    board.means = say("sheet.couple" if task.polygon_closes else "sheet.resultant")
    board.step(say("step.loads_in_a_row"))
    if partner is None:
        outset = choose_outset(diagrams, task.scene, forces, _foreseen_resultant(task), pole)
        loads = resolving.lay_off_forces(diagrams.plan, in_order(forces, outset.order))
        corner = _by_funicular(task, loads, _read_resultant(task, loads), outset, body.second_pole)
    else:
        loads = resolving.lay_off_forces(diagrams.plan, in_order(forces, choose_order(diagrams, forces)))
        _through_one_point(task, _read_resultant(task, loads), partner)
    board.tabulate(Layout.LIST, Sign(say("note.resultant_angle"), r"^R\.angle$"))
    if "R.lever" in board.findings:
        board.directions.append(say("step.task_moment", point=task.origin))
    if partner is None:
        give_outset(diagrams, corner)
        if body.second_pole:
            board.directions.append(say("step.task_second_pole"))
    else:
        give_order(diagrams.plan)


def _foreseen_resultant(task: _Task) -> Line | None:
    if task.polygon_closes:
        return None
    total = sum(force.vector for force in task.forces)
    return resolving.judge_resultant(task.forces) or Line(task.forces[0].at, unit(total))


def _judge_concurrence(task: _Task) -> int | None:
    """If all lines pass through one point of the sheet, the force whose line cuts the first one most squarely."""
    lines = [force.line for force in task.forces]
    sines = [round(abs(cross(lines[0].direction, line.direction)), SCORE_DECIMALS) for line in lines]
    partner = sines.index(max(sines))
    point = plane.meet(lines[0], lines[partner])
    if point is None:
        point = lines[0].through
    if task.diagrams.is_near(point, ON_THE_SHEET) and all(
        abs(line.offset(point)) <= _ROUNDING * task.size for line in lines
    ):
        return partner
    return None


def _read_resultant(task: _Task, loads: LoadLine) -> Point:
    plan = task.diagrams.plan
    total = plan.vector(loads.corners[0], loads.corners[-1])
    is_plain = loads.all_along(UP) or loads.all_along(RIGHT)  # its one component is then only its size again
    enter = plan.board.repeat if is_plain and not task.polygon_closes else plan.board.record
    enter("R.x", total.real)
    enter("R.y", total.imag)
    plan.board.record("R", abs(total))
    if not task.polygon_closes:
        plan.add(Stroke((loads.corners[0], loads.corners[-1]), Role.RESULTANT, Symbol("R"), arrow=True, bold=True))
        plan.board.repeat("R.slope", abs(plan.angle(math.copysign(1, total.real), total)), "angle")
        # Read from the nearest axis, so that no slip of the hand makes 359° of 1°.
        near = plan.board.judge("heading of R", lambda: 90 * round(plane.turn(RIGHT, total) / (math.pi / 2)))
        plan.board.record("R.angle", Measured(near + plan.angle(plane.heading(near), total), plan), "angle")
    return total


def _resultant_words(task: _Task) -> Words:
    return join(Symbol("R"), " = ", task.diagrams.board.result("R"), " ", task.units.force)


def _through_one_point(task: _Task, total: Point, partner: int) -> None:
    """Forces through one point have their resultant through it too, so the force polygon is all that is needed."""
    space = task.diagrams.space
    board = space.board
    board.step(say("step.concurrent_closed" if task.polygon_closes else "step.concurrent"))
    board.means = say("sheet.concurrent_closed" if task.polygon_closes else "sheet.concurrent")
    lines = [force.line for force in task.forces]
    point = lines[0].through
    if not task.is_at_one_point:
        board.retitle("forces", say("figure.lines_of_action"))
        if partner:
            point = space.intersect(lines[0], lines[partner])
        for line in lines:
            space.line(line.through, point, Role.ACTION)
    if task.polygon_closes:
        board.repeat("moment", by_inspection(), "moment")
        board.remarks.append(say("note.equilibrium"))
    elif task.is_at_one_point:
        board.repeat("moment", by_inspection(), "moment")
        _draw_in_star(task, total)
    else:
        _place_resultant(task, point, total)
        read_base(space, task.outline, task.forces, Line(point, unit(total)), task.units.length)


def _draw_in_star(task: _Task, total: Point) -> None:
    """Among forces at one point, unless it would cover one of them. The force polygon shows it in any case."""
    if all(dot(unit(total), force.line.direction) < math.cos(_COVERING) for force in task.forces):
        is_short = abs(total) < _SHORT * max(abs(force.vector) for force in task.forces)
        draw_to_scale(task.diagrams.space, total, Role.REACTION, Symbol("R") if is_short else _resultant_words(task))


def _by_funicular(task: _Task, loads: LoadLine, total: Point, outset: Outset, second_pole: bool) -> Point:
    """The outer rays stand for all the forces, and act along the outer sides (Art. 17). Returns the first corner."""
    diagrams = task.diagrams
    space = diagrams.space
    pole = outset.pole
    start = loads.lines[0].at(outset.start * task.size)
    diagrams.board.step(say("step.funicular"))
    funicular = resolving.funicular(space, loads, pole, start)
    if task.polygon_closes:
        _couple(task, loads, funicular)
    else:
        first, *_, last = funicular.sides
        crossing = space.intersect(first, last)
        ends = [_toward(task, side, crossing) for side in (first, last)]
        draw_before(diagrams, loads, pole, [ends[0], *funicular.corners, ends[1]], say("step.outer_sides"))
        _place_resultant(
            task,
            crossing,
            total,
            [(line.through, own) for line, own in zip(loads.lines, funicular.corners, strict=True)],
        )
        read_base(space, task.outline, task.forces, Line(crossing, unit(total)), task.units.length)
    if second_pole:
        change_pole(diagrams, task.scene, loads, funicular)
    return start


def _toward(task: _Task, side: Line, crossing: Point) -> Point:
    """The end of an outer side: where it meets the other, or a short way toward that."""
    if task.diagrams.is_near(crossing, ON_THE_SHEET):
        return crossing
    return side.through + _OUTER_SIDE * task.size * unit(crossing - side.through)


def _place_resultant(task: _Task, point: Point, total: Point, actions: Sequence[tuple[Point, Point]] = ()) -> None:
    """Through this point. Its moment is its size times its lever from the model's first point.

    `actions` lead from the loads to the corners of a funicular.
    """
    corners = [corner for _, corner in actions]
    diagrams = task.diagrams
    space = diagrams.space
    board = diagrams.board
    foot = space.drop(0j, space.parallel(point, total))
    lever = space.measure(foot, 0j, total * UP)
    moment = board.record("moment", abs(total) * lever, "moment")
    if abs(lever) > _ROUNDING * task.size:
        board.record("R.lever", abs(lever), "length")
    shown = [own for own in (point, foot) if diagrams.is_near(own, ON_THE_SHEET)]
    if not shown:
        board.remarks.append(say("note.far_resultant", point=task.origin, lever=_lever_words(task)))
        return
    if point not in shown:
        board.remarks.append(say("note.far_crossing"))
    others = corners or [force.at for force in task.forces]
    pulls = dot(shown[0] - plane.middle(others), total) >= -_ROUNDING * task.size * abs(total)
    space.add(Pointer(shown[0], total, Role.REACTION, Symbol("R"), pulls, long=True, bold=True))
    space.spot(shown[0])
    if abs(lever) <= max(_ROUNDING * task.size, space.blur):
        board.repeat("moment", moment, "moment")
        return
    if foot in shown and abs(lever) > _SHORTEST_LEVER * task.size:
        resultant = Line(shown[0], unit(total))
        arrow = resultant.direction * (1 if pulls else -1)
        funicular = [*corners, point] if corners and point in shown else []
        slide = slide_of_lever(task.scene, diagrams.window, resultant, arrow, funicular, actions)
        beyond = _OVERSHOOT * task.size * unit(foot + slide - shown[0])
        space.line(shown[0], foot + slide + beyond, Role.AXIS)
        space.line(0j, slide, Role.OUTLINE)
        space.add(Dimension(slide, foot + slide, Symbol("r")))
    board.remarks.append(say("note.moment_about", point=task.origin))


def _lever_words(task: _Task) -> Words:
    return join(task.diagrams.board.result("R.lever"), " ", task.units.length)


def _couple(task: _Task, loads: LoadLine, funicular: resolving.Funicular) -> None:
    """The outer rays are one, so the outer sides are parallel: two equal and opposite forces, a distance apart."""
    diagrams = task.diagrams
    space = diagrams.space
    board = diagrams.board
    pole, (first, *_, last), corners = funicular
    for name in ("R.x", "R.y", "R"):  # the task says that they are nil
        board.repeat(name, board.findings[name].value)
    foot = space.drop(corners[-1], first)
    polygon = [foot, *corners, last.at(_OUTER_SIDE * task.size)]
    draw_before(diagrams, loads, pole, polygon, say("step.couple"))
    distance = space.measure(corners[-1], foot, (loads.corners[-1] - pole) * UP)
    force = diagrams.plan.distance(pole, loads.corners[-1])
    board.record("moment", force * distance, "moment")
    if abs(distance) <= max(_ROUNDING * task.size, space.blur):
        board.remarks.append(say("note.equilibrium"))
        return
    distance_words = join(Working(abs(distance)), " ", task.units.length)
    space.add(Dimension(foot, corners[-1], Symbol("d")))
    board.remarks.append(say("note.couple", force=join(Working(force), " ", task.units.force), distance=distance_words))
