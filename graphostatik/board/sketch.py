"""One drawing on the board. Every geometric act of a method goes through a sketch, so that a pencil can blur it."""

from __future__ import annotations

import cmath
import math
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING

from graphostatik import plane
from graphostatik.board.construction import GIVEN, Entry, Scale
from graphostatik.board.marks import Mark, Role, Spot, Stroke, Tag, sense
from graphostatik.board.measures import Measured, MeasuredVector, Reckoned
from graphostatik.board.naming import mark_name
from graphostatik.board.pencil import Paper
from graphostatik.errors import MethodError
from graphostatik.plane import Box, Line, Point
from graphostatik.wording import Words

if TYPE_CHECKING:
    from graphostatik.board.board import Board

# Below this sine, rounding alone decides where two lines meet.
_NEVER_MEET = 1e-13
# Standard deviations of one point by which the slips of a few steps can add up.
_SLIPS = 6


class Sketch:
    """Points are complex numbers in the model's units. Without ink, a sketch constructs but keeps no marks.

    Here a load of 10 is resolved along two rafters:

    >>> from graphostatik.board.board import Board
    >>> from graphostatik.board.construction import FORCE
    >>> plan = Board().sketch("plan", "Triangle of forces", FORCE)
    >>> end = plan.lay_off(0j, -10j)
    >>> corner = plan.apex(end, 4 - 3j, 0j, 4 + 3j)
    >>> round(plan.measure(end, corner, 4 - 3j), 3)
    -8.333
    """

    def __init__(self, board: Board, scale: Scale, inked: bool, figure: str = "", heights: Scale | None = None) -> None:
        self.board = board
        self.figure = figure
        self.scale = scale
        self.inked = inked
        self.entries: list[Entry] = []
        self.feet: dict[Point, Point] = {}  # for its `Reading`
        self.window: Box | None = None  # if set, the figure is cropped to it
        self._paper = None if board.pencil is None else Paper(board.pencil, scale, heights)

    @property
    def blur(self) -> float:
        """The length below which a hand could not tell two points apart."""
        if self._paper is None:
            return 0.0
        return _SLIPS * self._paper.blur

    @property
    def height_blur(self) -> float:
        """The same for heights, which may have a scale of their own."""
        return 0.0 if self._paper is None else _SLIPS * self._paper.height_blur

    # Geometric acts

    def point(self, at: Point) -> Point:
        """Prick a point, unless it is on the paper already."""
        if self._paper is None:
            return at
        return self._paper.point(at)

    def keep(self, at: Point) -> None:
        """Take a point as pricked: it was carried over from another view, and has had its error on the way."""
        if self._paper is not None:
            self._paper.keep(at)

    def lay_off(self, start: Point, vector: Point) -> Point:
        return self.point(self.point(start) + vector)

    def chain(self, start: Point, vectors: Sequence[Point]) -> list[Point]:
        """The corners of vectors laid off head to tail."""
        corners = [start]
        for vector in vectors:
            corners.append(self.lay_off(corners[-1], vector))
        return corners

    def parallel(self, through: Point, direction: Point, name: Hashable = None) -> Line:
        """Parallels of one name are one line, which is drawn once."""
        line = Line(through, plane.unit(direction))
        if self._paper is None:
            return line
        if name is None:
            return self._paper.line(line)
        return self._paper.named_line(line, name)

    def join(self, start: Point, end: Point) -> Line:
        line = plane.line_through(self.point(start), self.point(end))
        if self._paper is not None:
            self._paper.keep(line)
        return line

    def intersect(self, first: Line, second: Line) -> Point:
        if self._paper is not None:  # a given line, such as a load's, must be drawn too
            first = self._paper.line(first)
            second = self._paper.line(second)
        sine = plane.cross(first.direction, second.direction)
        if abs(sine) < _NEVER_MEET:
            raise MethodError("two lines of the construction are parallel and do not meet. `solve` needs no drawing.")
        self.board.note_crossing(abs(sine))
        distance = plane.cross(second.through - first.through, second.direction) / sine
        return self.point(first.at(distance))

    def apex(self, first: Point, first_direction: Point, second: Point, second_direction: Point) -> Point:
        """Where the parallels through two points meet."""
        return self.intersect(self.parallel(first, first_direction), self.parallel(second, second_direction))

    def strike(self, centre: Point, radius: float, line: Line) -> Point:
        """With the compasses: of the two points in which a circle cuts the line, the one further along it."""
        if self._paper is not None:
            line = self._paper.line(line)
        centre = self.point(centre)
        half_chord_squared = radius**2 - line.offset(centre) ** 2
        if half_chord_squared <= 0:
            raise MethodError("a circle of the construction does not reach its line. Its force is too small.")
        half_chord = math.sqrt(half_chord_squared)
        self.board.note_crossing(half_chord / radius)
        return self.point(line.at(line.station(centre) + half_chord))

    def halve(self, start: Point, end: Point) -> Point:
        """With the dividers."""
        return self.point((self.point(start) + self.point(end)) / 2)

    def drop(self, point: Point, line: Line) -> Point:
        """The foot of the perpendicular."""
        return self.intersect(self.parallel(point, line.direction * plane.UP), line)

    # Reading. These alone give numbers that count as drawn.

    def measure(self, start: Point, end: Point, along: Point) -> float:
        """The distance in a direction, with its sign."""
        return Measured(plane.dot(self._read(start, end), plane.unit(along)), self, (start, end))

    def distance(self, start: Point, end: Point) -> float:
        return Measured(abs(self._read(start, end)), self, (start, end))

    def vector(self, start: Point, end: Point) -> Point:
        """A force in size and direction, such as a reaction."""
        return MeasuredVector(self._read(start, end), self, (start, end))

    def angle(self, first: Point, second: Point) -> float:
        """From one direction to the other, in degrees counter-clockwise, within half a turn."""
        turn = second / first
        if self._paper is not None:
            turn *= self._paper.pencil.tilt()
        return Measured(math.degrees(cmath.phase(turn)), self)

    def _read(self, start: Point, end: Point) -> Point:
        """From one point to the other, as the ruler gives it. A point has no length to misread."""
        if self._paper is None or start == end:
            return end - start
        return self.point(end) - self.point(start) + self._paper.slip()

    # Arithmetic

    def reckon(self, quantity: float, times: float, over: float) -> float:
        """The rule of three. Nothing is drawn."""
        if not quantity or not times:
            return Reckoned(0.0)
        return self.by_slide_rule(Reckoned(quantity * times / over))

    def by_slide_rule(self, result: float) -> float:
        """A product or a quotient as a hand gets it. What holds no measured length is a formula's, and stays exact."""
        if self._paper is None or not isinstance(result, Reckoned):
            return result
        return Reckoned(result * self._paper.pencil.slide())

    # Marks

    def add(self, mark: Mark, step: int | None = None, until: int | None = None) -> None:
        """From this step on, or from another one; and for good, or until a step replaces it."""
        if not self.inked:
            return
        name = mark_name(mark, self.board.occasion)
        self.entries.append(Entry(mark, self.board.now if step is None else step, until, name))

    def give(self, *marks: Mark) -> None:
        """As part of the task, which a worksheet shows too."""
        for mark in marks:
            self.add(mark, GIVEN)

    def prompt(self, mark: Mark) -> None:
        """On the worksheet alone, such as the ring at which to start. The first step takes it away."""
        self.add(mark, GIVEN, until=GIVEN + 1)

    def write_under(self, line: Words, step: int | None = None) -> None:
        """A line of text under the figure that this is a part of, if it is in one."""
        if self.inked and self.figure:
            self.board.write_under(self.figure, line, step)

    def line(self, start: Point, end: Point, role: Role, label: Words | None = None, subject: str = "") -> None:
        self.add(Stroke((start, end), role, label, subject))

    def arrow(self, start: Point, end: Point, role: Role, label: Words | None = None, subject: str = "") -> None:
        self.add(Stroke((start, end), role, label, subject, arrow=True))

    def force(
        self, start: Point, end: Point, name: str, value: float, label: Words | None = None, view: str = ""
    ) -> None:
        """A bar's force, to scale: the line that a ruler or another program reads, by the bar's name and view."""
        self.add(Stroke((start, end), sense(value), label, name, Tag("force", view)))

    def spot(self, at: Point, label: Words | None = None, subject: str = "", toward: Point = 0j) -> None:
        """A ringed point. The subject is the joint that it stands for, and its label tries to stand `toward` a side."""
        self.add(Spot(at, label, subject, toward=toward))
