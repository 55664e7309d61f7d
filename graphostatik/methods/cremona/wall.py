"""The reactions of a truss on a wall: a pin, and a level roller plumb above or below it (Landsberg, Art. 238).

The loads' resultant meets the roller's level in a point, and the pin's reaction must pass through that too.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import FORCE, Rank
from graphostatik.board.marks import Dimension, Pointer, Role
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import reactions, resolving
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.reactions import PinAndRoller
from graphostatik.draughting.views.truss_view import reaction_label
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Framework
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point, dot, unit
from graphostatik.wording import Symbol, Words, join, listed, named, plain, say

_NO_PART = 1e-9  # of the loads' sum
_UNDER_THE_CHORD = 0.3  # of a dimension's usual offset


class _Part(NamedTuple):
    """Of a reaction, level or upright, as a side of the force polygon."""

    joint: str
    axis: str
    tail: Point
    head: Point


def supports_on_wall(truss: Framework) -> PinAndRoller | None:
    supports = reactions.pin_and_roller(truss)
    if supports is None or not plane.are_parallel(supports.line.direction, RIGHT):
        return None
    is_plumb = plane.are_parallel(supports.line.through - truss.points[supports.pin], UP)
    return supports if is_plumb else None


class Wall:
    def __init__(self, model: Model, case: str, supports: PinAndRoller, space: Sketch, forces: Sequence[Force]) -> None:
        self._model = model
        self._case = case
        self._is_as_in_book = model.shows_provenance or bool(model.settings.figures)
        self._supports = supports
        self._board = space.board
        self._space = space
        self._forces = forces
        self._diagrams = reactions.diagrams_of(truss_of(model), space, space.board.scrap(FORCE))
        self._pin = truss_of(model).points[supports.pin]
        self._outward = RIGHT if self._diagrams.window.centre.real > self._pin.real else LEFT

    def suits(self) -> bool:
        with self._board.about("wall"):
            return resolving.takes_concurrence(self._diagrams, self._forces, self._pin, self._supports.line)

    def construct(self) -> dict[str, Point]:
        """On a load line of their own. They are recorded too."""
        board = self._board
        pin, roller, level = self._supports
        polygon = board.sketch("reactions", say("figure.reactions"), FORCE, rank=Rank.SIDE)
        with board.about("reactions"):
            board.step(say("step.loads_in_a_row"))
            loads = resolving.lay_off_forces(polygon, self._forces)
            if len(self._forces) > 1:
                board.step(say("step.find_resultant"))
            resultant = resolving.resultant_line(self._diagrams._replace(plan=polygon), loads, self._outward)
            board.step(say("step.three_forces", pin=named(pin), roller=named(roller)), pin)
            toward_pin = self._meet(resultant)
            start = loads.corners[0]
            end = loads.corners[-1]
            split = polygon.apex(end, level.direction, start, toward_pin.direction)
            polygon.arrow(split, start, Role.RESULTANT, self._label(pin, "R"))
            board.step(say("step.split_reaction", pin=named(pin)), pin)
            corner = polygon.apex(split, UP, start, RIGHT)
            parts = (_Part(roller, "x", end, split), _Part(pin, "y", split, corner), _Part(pin, "x", corner, start))
            found = {roller: polygon.vector(end, split), pin: polygon.vector(split, start)}
            reactions.record_reactions(board, found)
            self._ink([part for part in parts if abs(part.head - part.tail) > _NO_PART * abs(loads.total)], polygon)
            letters = self._model.labels.get(f"{self._case}.corners", "").split()
            for point, letter in zip((start, end, split, corner), letters, strict=False):
                polygon.spot(point, named(letter))
        return found

    def _label(self, joint: str, part: str) -> Words:
        return reaction_label(self._model, self._case, joint, part)

    def _meet(self, resultant: Line) -> Line:
        """The line of the pin's reaction."""
        space = self._space
        level = self._supports.line
        point = space.intersect(resultant, level)
        for through in (resultant.through, level.through, self._pin):
            space.line(through, point, Role.ACTION)
        letter = self._model.labels.get(f"{self._case}.meeting")
        space.spot(point, named(letter) if letter else None, toward=self._outward + UP)
        if len(self._forces) > 1:
            space.add(Pointer(point, resultant.direction, Role.RESULTANT, _sum_of(self._forces)))
        if self._is_as_in_book:  # a handout has no use for the book's levers
            self._dimension(resultant, point)
        return space.join(point, self._pin)

    def _dimension(self, resultant: Line, meeting: Point) -> None:
        """The two levers about the pin: h of the roller's reaction, and x₀ or r of upright or slanting loads."""
        space = self._space
        window = self._diagrams.window
        free_end = max(window.low.real, window.high.real, key=lambda x: x * self._outward.real)
        at_roller = complex(free_end, meeting.imag)
        space.line(meeting, at_roller, Role.PROJECTOR)
        space.add(Dimension(complex(free_end, self._pin.imag), at_roller, Symbol("h"), self._outward))
        foot = resultant.foot(self._pin)
        if plane.are_parallel(resultant.direction, UP):
            space.add(Dimension(self._pin, foot, Symbol("x_0"), _UNDER_THE_CHORD * DOWN))
        else:
            space.line(resultant.through, foot, Role.ACTION)
            space.add(Dimension(self._pin, foot, Symbol("r")))

    def _ink(self, parts: Sequence[_Part], polygon: Sketch) -> None:
        """In the polygon, on the truss from the wall's side or from below, and as sizes under the figure."""
        points = truss_of(self._model).points
        sizes: dict[str, Words] = {}
        for joint, axis, tail, head in parts:
            label = self._label(joint, axis)
            polygon.arrow(tail, head, Role.REACTION, label)
            pulls = dot(unit(head - tail), DOWN - self._outward) > 0
            self._space.add(Pointer(points[joint], head - tail, Role.REACTION, label, pulls))
            name = f"{joint}.{axis}"
            is_as_in_table = not (self._is_as_in_book or self._model.labels.get(f"{self._case}.{name}"))
            value = self._board.result(name, signed=True) if is_as_in_table else self._board.size_of(name)
            size = join(label, " = ", value, " ", self._model.units.force)
            sizes[plain(size)] = size
        polygon.write_under(listed(sizes.values(), ";  "))


def _sum_of(forces: Sequence[Force]) -> Words:
    """Such as Σ(N), where all the loads' names begin with N."""
    initials = {plain(force.label or "")[:1] for force in forces}
    letter = initials.pop() if len(initials) == 1 else "P"
    return join("Σ(", Symbol(letter) if letter == "P" else named(letter), ")")
