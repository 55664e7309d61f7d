"""The funicular of the strips and the point loads: its pole, its corners, and where the curve touches it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH
from graphostatik.board.marks import Role
from graphostatik.draughting.forces import resolving, three_points
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.poles import clear_start, kept_pole
from graphostatik.draughting.forces.rays import draw_before
from graphostatik.draughting.forces.three_points import Through, Trial
from graphostatik.methods.funicular import true_pole
from graphostatik.methods.funicular.curve.inscribed import Bow
from graphostatik.methods.funicular.curve.strips import LoadStrip
from graphostatik.model.plane.body import Body
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point
from graphostatik.wording import Symbol, named, say


class Load(NamedTuple):
    force: Force
    strip: int  # the one that it stands for, or at whose first edge it acts
    point: str = ""  # of a point load


class Polygon(NamedTuple):
    load_line: LoadLine
    pole: Point
    corners: Sequence[Point]  # one on each load
    bows: Sequence[Bow]  # one in each strip
    rays: Sequence[tuple[int, int]]  # for each strip, the numbers of the rays at its two edges


def loads_in_order(
    strips: Sequence[LoadStrip], forces: Mapping[str, Force], level: float, names: Sequence[Symbol | None]
) -> list[Load]:
    """The strips' lines of action begin at this level."""
    edges = [*(strip.start for strip in strips), strips[-1].end]
    loads = []
    for name, force in forces.items():
        gaps = [abs(edge - force.at.real) for edge in edges]
        loads.append(Load(force, gaps.index(min(gaps)), name))
    for number, (strip, symbol) in enumerate(zip(strips, names, strict=True)):
        if strip.size:
            loads.append(Load(Force(complex(strip.x, level), strip.size * DOWN, symbol), number))
    return sorted(loads, key=lambda load: (load.strip, not load.point))


def rough_polygon(body: Body, case: str, strips: Sequence[LoadStrip]) -> Polygon:
    """On a board of its own, without ink and without the pencil's error."""
    board = Board(inked=False)
    window = plane.box_of(body.points[name] for name in body.through)
    diagrams = Diagrams(board.scrap(LENGTH), board.scrap(FORCE), window, ray_by_ray=False)
    forces = {name: Force(body.points[name], force) for name, force in body.forces(case).items()}
    loads = loads_in_order(strips, forces, window.high.imag, [None] * len(strips))
    load_line, pole = find_pole(diagrams, body, strips, loads)
    return follow(diagrams, body, strips, loads, load_line, pole)


def find_pole(
    diagrams: Diagrams, body: Body, strips: Sequence[LoadStrip], loads: Sequence[Load]
) -> tuple[LoadLine, Point]:
    forces = [load.force for load in loads]
    if len(body.through) == 2:
        return true_pole.find_pole(diagrams, body, [forces])
    middle = [strip.start for strip in strips].index(body.points[body.through[1]].real)
    before = sum(load.strip < middle for load in loads)
    if all(plane.are_parallel(force.vector, UP) for force in forces):
        return _by_two_closing_lines(diagrams, body, forces, before)
    return true_pole.find_pole(diagrams, body, [forces[:before], forces[before:]])


def _by_two_closing_lines(
    diagrams: Diagrams, body: Body, forces: Sequence[Force], before: int
) -> tuple[LoadLine, Point]:
    """One trial funicular divides the loads of each stretch as a beam would. The true closing lines are the chords."""
    space = diagrams.space
    plan = diagrams.plan
    board = diagrams.board
    first, middle, last = (named(name) for name in body.through)
    points = [
        Through(side, body.points[name]) for side, name in zip((0, before, len(forces)), body.through, strict=True)
    ]
    left, _, right = (Line(point.at, UP) for point in points)
    board.step(say("step.loads_in_a_row"))
    loads = resolving.lay_off_forces(plan, forces)

    board.step(say("step.trial_funicular", first=first, last=last))
    runs_right = right.through.real > left.through.real
    away_from_true_pole = LEFT if body.hangs == runs_right else RIGHT
    pole = kept_pole(diagrams, loads, left.through, right, side=away_from_true_pole)
    funicular = resolving.funicular(space, loads, pole, clear_start(diagrams, loads, pole, left, right))
    trial = Trial(space, plan, loads, funicular)
    for point in points:
        space.line(point.at, trial.under(point), Role.ACTION)
    polygon = [trial.under(points[0]), *funicular.corners, trial.under(points[-1])]
    closing = say("step.two_closing_lines", first=first, middle=middle, last=last)
    draw_before(diagrams._replace(pole_letter=Symbol("O_1")), loads, pole, polygon, closing)
    halves = []
    for outer in (points[0], points[-1]):
        halves.append(trial.half(outer, points[1]))
        space.line(trial.under(outer), trial.under(points[1]), Role.CLOSING)
        plan.line(pole, halves[-1].division, Role.CLOSING)

    board.step(say("step.pole_on_two_chords", first=first, middle=middle, last=last))
    true = three_points.find_pole(space, plan, halves)
    for half in halves:
        space.line(*half.chord, Role.CLOSING)
        plan.line(half.division, true, Role.CLOSING)
    return loads, true


def follow(
    diagrams: Diagrams, body: Body, strips: Sequence[LoadStrip], loads: Sequence[Load], load_line: LoadLine, pole: Point
) -> Polygon:
    """The curve touches each side under the edges that it passes."""
    space = diagrams.space
    start = body.points[body.through[0]]
    _, sides, corners = resolving.funicular(space, load_line, pole, start)

    def under(x: float, side: int) -> Point:
        return space.intersect(sides[side], Line(complex(x, start.imag), UP))

    bows = []
    numbers = []
    passed = 0
    for number, strip in enumerate(strips):
        while passed < len(loads) and loads[passed].strip == number and loads[passed].point:
            passed += 1
        entering = passed
        passed += bool(strip.size)
        slopes = [ray.imag / ray.real for ray in (load_line.corners[entering] - pole, load_line.corners[passed] - pole)]
        bows.append(Bow(under(strip.start, entering), under(strip.end, passed), *slopes))
        numbers.append((entering, passed))
    return Polygon(load_line, pole, corners, bows, numbers)
