"""The two diagrams of every plane construction: lines of action in the one, and the load line in the other."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.sketch import Sketch
from graphostatik.plane import Box, Line, Point, unit
from graphostatik.wording import Symbol, Words

# How far from the structure, in its own size, a point may lie before the figure has to shrink for it.
NEAR = 0.45


class Force(NamedTuple):
    at: Point
    vector: Point
    label: Words | None = None

    @property
    def line(self) -> Line:
        return Line(self.at, unit(self.vector))


class LoadLine(NamedTuple):
    """Forces laid off head to tail, with their lines of action."""

    lines: Sequence[Line]  # in the space diagram
    corners: Sequence[Point]  # in the force plan: force i leads from corner i to the next

    @property
    def total(self) -> Point:
        return self.corners[-1] - self.corners[0]

    @property
    def backward(self) -> LoadLine:
        return LoadLine(self.lines[::-1], self.corners[::-1])

    def parted(self, count: int) -> tuple[LoadLine, LoadLine]:
        """The first so many forces, and the rest."""
        before = LoadLine(self.lines[:count], self.corners[: count + 1])
        return before, LoadLine(self.lines[count:], self.corners[count:])

    def all_along(self, direction: Point) -> bool:
        return all(plane.are_parallel(line.direction, direction) for line in self.lines)

    def targets(self, finish: Line | None) -> list[tuple[Point, Line]]:
        """Each corner with the line that its side of a funicular runs up to. The last side runs to the finish."""
        lines = list(self.lines)
        if finish is not None:
            lines.append(finish)
        return list(zip(self.corners, lines, strict=False))


class Diagrams(NamedTuple):
    space: Sketch
    plan: Sketch
    window: Box  # of the structure: a construction should stay near it
    outline: Sequence[Point] = ()  # points that a funicular should keep clear of; else the whole window
    pole_letter: Words | None = Symbol("O")
    closing_letter: Words | None = None
    numbered: bool = True  # whether rays and sides get Roman numerals
    first_ray: int = 1  # its number, where a figure has several funiculars
    ray_by_ray: bool = True  # whether a short, numbered funicular gets a step for each ray
    joins_pairs: bool = False  # whether two forces whose lines meet nearby are composed there, with no funicular

    @property
    def board(self) -> Board:
        return self.plan.board

    def is_near(self, point: Point | None, margin: float = NEAR) -> bool:
        return point is not None and self.window.grown(margin * self.window.size).holds(point)
