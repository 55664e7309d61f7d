"""The funicular of the strips and the point loads: its pole, its corners, and where the curve touches it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.methods.funicular import true_pole
from graphostatik.methods.funicular.curve.inscribed import Bow
from graphostatik.methods.funicular.curve.strips import LoadStrip
from graphostatik.methods.funicular.trial_pole import Setting
from graphostatik.model.plane.body import Body
from graphostatik.plane import DOWN, UP, Line, Point
from graphostatik.wording import Symbol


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
    load_line, pole = find_pole(diagrams, body, strips, loads, Setting())
    return follow(diagrams, body, strips, loads, load_line, pole)


def find_pole(
    diagrams: Diagrams, body: Body, strips: Sequence[LoadStrip], loads: Sequence[Load], setting: Setting
) -> tuple[LoadLine, Point]:
    forces = [load.force for load in loads]
    if len(body.through) == 2:
        return true_pole.find_pole(diagrams, body, [forces], setting)
    middle = [strip.start for strip in strips].index(body.points[body.through[1]].real)
    before = sum(load.strip < middle for load in loads)
    return true_pole.find_pole(diagrams, body, [forces[:before], forces[before:]], setting)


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
