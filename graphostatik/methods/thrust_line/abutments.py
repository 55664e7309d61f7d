"""A line of thrust carried down through an abutment (Landsberg, Art. 283).

The springing force is combined with the weight of one course after another. The weights lengthen the load line at its
ends, so they get a force polygon of their own, at a smaller scale.
"""

from __future__ import annotations

from functools import partial
from itertools import pairwise
from typing import NamedTuple

from graphostatik.board.construction import FORCE, Rank, Scale
from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.draughting.forces.figure_pair import LoadLine
from graphostatik.draughting.forces.resolving import Funicular, funicular
from graphostatik.methods.thrust_line import weights
from graphostatik.methods.thrust_line.arch_lines import Drawing, give_base_line
from graphostatik.methods.thrust_line.arch_view import FOOT_LETTERS, first_course
from graphostatik.methods.thrust_line.limit_lines import ON_THE_LIMIT
from graphostatik.methods.thrust_line.line_styles import DECIDING_LINE, GREATEST_LINE, LineStyle
from graphostatik.model.masonry.arch import LEFT_SIDE
from graphostatik.plane import DOWN, RIGHT, Point
from graphostatik.wording import Symbol, Words, join, say

_LOAD_LINE = 8.0  # centimetres, at the least
_END_JOINT = {LEFT_SIDE: 0, -LEFT_SIDE: -1}


class Strain(NamedTuple):
    """The worst that one line does in any bed of either abutment."""

    share: float  # its offset, over half the bed
    slant: float  # in degrees from the vertical


class Abutments:
    """Both abutments, with their weights laid off above and below those of the arch."""

    def __init__(self, first: Drawing) -> None:
        self._ring = first.ring
        self._arch = first.ring.arch
        self._joints = first.ring.joints
        self._loads = first.trial.loads
        self._board = first.trial.space.board
        self._courses = {side: weights.courses(first.ring, side) for side in FOOT_LETTERS}
        self._space = first.trial.space
        self._first_plan = first.plan
        self._board.step(say("step.abutment_weights"))
        self._begin_polygon("flow")

    def _begin_polygon(self, place: str) -> None:
        """Each of the arch's polygons has its own, so that no rays lie over others."""
        ends = self._loads.corners
        total = abs(ends[-1]) + sum(course.weight.size for own in self._courses.values() for course in own)
        scale = Scale("abutments", "force", finest=total / _LOAD_LINE)
        self._plan = self._board.sketch("abutments", say("figure.abutments"), scale, place=place, rank=Rank.SIDE)
        self._plan.arrow(ends[0], ends[-1], Role.LOAD)
        self._name(ends[0], ends[-1], join("Σ", Symbol("G")))
        self._corners = {side: self._lay_off(ends[_END_JOINT[side]], side) for side in FOOT_LETTERS}
        give_base_line(self._plan, self._corners[LEFT_SIDE][-1], self._corners[-LEFT_SIDE][-1])

    def _lay_off(self, start: Point, side: int) -> list[Point]:
        """The left abutment comes before the arch, so its weights are laid off backward."""
        courses = self._courses[side]
        corners = self._plan.chain(start, [side * course.weight.size * DOWN for course in courses])
        for number, ends in enumerate(pairwise(corners), first_course(self._ring, side)):
            tail, head = ends[::side]
            self._plan.arrow(tail, head, Role.LOAD)
            self._name(tail, head, Symbol(f"Q{number}"))
        return corners

    def _name(self, top: Point, bottom: Point, name: Words) -> None:
        self._plan.add(Spot((top + bottom) / 2, name, bare=True, toward=RIGHT))

    def carry_down(self, drawing: Drawing, line: Funicular, style: LineStyle) -> Strain:
        """For a limit line, it records how far from the middle of each foot that ends, outward."""
        board = self._board
        board.step(say("step.abutment", pole=style.pole))
        if drawing.plan is not self._first_plan:
            self._begin_polygon("beside")
        self._plan.spot(line.pole, style.pole, toward=style.letter_side)
        strains = []
        ends = {}
        for side in drawing.sides:
            with board.about(f"abutment {FOOT_LETTERS[side]}"):
                offsets, slants = self._through_courses(line, style, side)
            ends[side] = offsets[-1]
            strains.append(Strain(max(map(abs, offsets)) / (self._arch.abutment.real / 2), max(slants)))
        for side, letter in FOOT_LETTERS.items() if style is not DECIDING_LINE else ():
            enter = board.record if side in ends else board.repeat
            enter(f"e{letter}.{style.key}", ends[side if side in ends else -side], "length")
        return Strain(max(own.share for own in strains), max(own.slant for own in strains))

    def _through_courses(self, line: Funicular, style: LineStyle, side: int) -> tuple[list[float], list[float]]:
        """The offset and the slant in each bed."""
        space = self._space
        protractor = self._board.scrap(FORCE)
        springing, *corners = self._corners[side]
        loads = LoadLine([course.weight.line for course in self._courses[side]], self._corners[side])
        first, *thrusts = funicular(space, loads, line.pole, line.sides[_END_JOINT[side]]).sides
        points = [space.intersect(first, self._joints[_END_JOINT[side]].line)]
        offsets = []
        slants = []
        self._plan.line(line.pole, springing, style.role)
        for course, corner, thrust in zip(self._courses[side], corners, thrusts, strict=True):
            self._plan.line(line.pole, corner, Role.RAY)
            points.append(space.intersect(thrust, course.bed))
            offsets.append(space.measure(course.bed.through, points[-1], course.bed.direction))
            slants.append(abs(protractor.angle(side * DOWN, corner - line.pole)))
            is_outside = abs(offsets[-1]) > self._arch.core * self._arch.abutment.real / 2
            slides = slants[-1] > self._arch.bed_friction * (1 + ON_THE_LIMIT)
            fails = is_outside or (slides and style is not GREATEST_LINE)  # which is never the best against sliding
            if self._board.judge("bed fails", partial(bool, fails)):
                space.add(Spot(points[-1], role=Role.FAILURE))
                note = say("note.abutment_fails" if self._arch.core == 1 else "note.abutment_opens")
                if note not in self._board.remarks:
                    self._board.remarks.append(note)
        space.add(Stroke(tuple(points), style.role))
        return offsets, slants
