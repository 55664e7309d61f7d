"""Drawing in space: an elevation with its plan below it, and each point in both."""

from __future__ import annotations

from typing import NamedTuple

from graphostatik import plane, space
from graphostatik.board.board import Board
from graphostatik.board.construction import Rank, Scale
from graphostatik.board.marks import Link, Role, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.space_view import View
from graphostatik.plane import Point, cross
from graphostatik.space import Vector
from graphostatik.wording import Words

ORIGIN: Vector = (0.0, 0.0, 0.0)
# The view in which a plane square to each axis is seen in true shape.
FACE_ON: tuple[View, ...] = (space.side_view, space.elevation, space.plan)
# How gladly lines are made to meet in each of these. The side view is on no plate, so it is the last resort.
_PREFERENCE = (0.2, 0.9, 1.0)


class TwoViews(NamedTuple):
    elevation: Sketch
    plan: Sketch
    side: Sketch  # scrap paper

    def face_on(self, axis: int) -> Sketch:
        return (self.side, self.elevation, self.plan)[axis]

    @property
    def printed(self) -> tuple[tuple[Sketch, View, str], ...]:
        """The two views, each with its projection and its name."""
        return (self.elevation, space.elevation, "elevation"), (self.plan, space.plan, "plan")

    def line(self, start: Vector, end: Vector, role: Role, label: Words | None = None, subject: str = "") -> None:
        """Known forces are arrows. A view that shows the line end on does not letter it."""
        is_arrow = role in (Role.LOAD, Role.RESULTANT)
        size = space.length(space.subtract(end, start))
        for sketch, view, _ in self.printed:
            if abs(view(end) - view(start)) > plane.PARALLEL * size:
                sketch.add(Stroke((view(start), view(end)), role, label, subject, arrow=is_arrow))

    def spot(self, point: Vector, label: Words | None = None, subject: str = "") -> None:
        self.elevation.spot(space.elevation(point), label, subject)
        self.plan.spot(space.plan(point), label, subject)
        self.plan.add(Link(space.plan(point), 1, space.elevation(point)))

    def point(self, point: Vector) -> Vector:
        """Pricked in the plan, and carried up to its height in the elevation."""
        in_plan = self.plan.point(space.plan(point))
        pricked = space.raised(in_plan, self.elevation.point(space.elevation(point)).imag)
        for axis, view in enumerate(FACE_ON):  # it stays where it is, in whichever view it is used next
            self.face_on(axis).keep(view(pricked))
        return pricked

    def apex(self, start: Vector, first: Vector, end: Vector, second: Vector) -> Vector:
        """Where two parallels in one plane meet: in the view that shows them best, and projected into the other."""

        def clearness(axis: int) -> float:
            return abs(cross(FACE_ON[axis](first), FACE_ON[axis](second))) * _PREFERENCE[axis]

        axis = max(range(3), key=clearness)
        view = FACE_ON[axis]
        seen = self.face_on(axis).apex(view(start), view(first), view(end), view(second))
        return self.projected(seen, view, start, first)

    def projected(self, seen: Point, view: View, start: Vector, way: Vector) -> Vector:
        """The point of a line that one view shows here."""
        distance = plane.dot(seen - view(start), view(way)) / abs(view(way)) ** 2
        point = space.add(start, space.times(distance, way))
        self.face_on(FACE_ON.index(view)).keep(view(point))  # there it was pricked already
        return self.point(point)


def begin(board: Board, figure: str, title: Words, scale: Scale, rank: Rank) -> TwoViews:
    elevation = board.sketch(figure, title, scale, rank=rank)
    plan = board.sketch(figure, title, scale, place="below")
    return TwoViews(elevation, plan, board.scrap(scale))


def on_scrap(board: Board, scale: Scale) -> TwoViews:
    return TwoViews(board.scrap(scale), board.scrap(scale), board.scrap(scale))
