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
from graphostatik.draughting.forces.three_points import Trial
from graphostatik.methods.thrust_line import weights
from graphostatik.methods.thrust_line.arch_view import FOOT_LETTERS
from graphostatik.methods.thrust_line.limit_lines import ON_THE_LIMIT
from graphostatik.methods.thrust_line.line_styles import DECIDING_LINE, GREATEST_LINE, LineStyle
from graphostatik.model.masonry.arch import LEFT_SIDE
from graphostatik.plane import DOWN, RIGHT, Point
from graphostatik.problems.masonry.arch_ring import ArchRing
from graphostatik.wording import Symbol, join, say

_END_JOINT = {LEFT_SIDE: 0, -LEFT_SIDE: -1}


class Strain(NamedTuple):
    """The worst that one line does in any bed of either abutment."""

    share: float  # its offset, over half the bed
    slant: float  # in degrees from the vertical


class Abutments:
    """Both abutments, with their weights laid off above and below those of the arch."""

    def __init__(self, ring: ArchRing, trial: Trial) -> None:
        self._arch = ring.arch
        self._joints = ring.joints
        self._space, _, loads, _ = trial
        self._board = trial.space.board
        self._plan = self._board.sketch(
            "abutments", say("figure.abutments"), Scale("abutments", "force"), rank=Rank.SIDE
        )
        self._courses = {side: weights.courses(ring, side) for side in FOOT_LETTERS}
        self._board.step(say("step.abutment_weights"))
        self._plan.arrow(loads.corners[0], loads.corners[-1], Role.LOAD)
        self._name(loads.corners[0], loads.corners[-1], "G")
        self._corners = {side: self._lay_off(loads.corners[_END_JOINT[side]], side) for side in FOOT_LETTERS}

    def _lay_off(self, start: Point, side: int) -> list[Point]:
        """The left abutment comes before the arch, so its weights are laid off backward."""
        corners = self._plan.chain(start, [side * course.weight.size * DOWN for course in self._courses[side]])
        downward = sorted(corners, key=lambda corner: -corner.imag)
        for tail, head in pairwise(downward):
            self._plan.arrow(tail, head, Role.RESULTANT)
        self._name(downward[0], downward[-1], "Q")
        return corners

    def _name(self, top: Point, bottom: Point, letter: str) -> None:
        self._plan.add(Spot((top + bottom) / 2, join("Σ", Symbol(letter)), bare=True, toward=RIGHT))

    def carry_down(self, line: Funicular, style: LineStyle) -> Strain:
        """For a limit line, it records how far from the middle of each foot that ends, outward."""
        self._board.step(say("step.abutment", pole=style.pole))
        self._plan.spot(line.pole, style.pole, toward=style.letter_side)
        strains = []
        for side, letter in FOOT_LETTERS.items():
            with self._board.about(f"abutment {letter}"):
                offsets, slants = self._through_courses(line, style, side)
            if style is not DECIDING_LINE:
                self._board.record(f"e{letter}.{style.key}", offsets[-1], "length")
            strains.append(Strain(max(map(abs, offsets)) / (self._arch.abutment.real / 2), max(slants)))
        return Strain(*map(max, *strains))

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
            self._plan.line(line.pole, corner, style.rays)
            points.append(space.intersect(thrust, course.bed))
            offsets.append(space.measure(course.bed.through, points[-1], course.bed.direction))
            slants.append(abs(protractor.angle(side * DOWN, corner - line.pole)))
            is_outside = abs(offsets[-1]) > self._arch.core * self._arch.abutment.real / 2
            slides = slants[-1] > self._arch.bed_friction * (1 + ON_THE_LIMIT)
            fails = is_outside or (slides and style is not GREATEST_LINE)  # which is never the best against sliding
            if self._board.judge("bed fails", partial(bool, fails)):
                space.add(Spot(points[-1], role=Role.FAILURE))
                self._board.remarks.append(
                    say("note.abutment_fails" if self._arch.core == 1 else "note.abutment_opens")
                )
        space.add(Stroke(tuple(points), style.role))
        return offsets, slants
