"""A line of thrust carried down through an abutment (Landsberg, Art. 283).

The springing force meets the abutment's weight in a point, and their resultant goes from there to the foot. The
abutment is drawn apart, large enough to measure that offset. The force comes over as its parts H and V.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.board.construction import Rank, Scale
from graphostatik.board.marks import Area, Dimension, Mark, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.givens import draw_dimensions
from graphostatik.methods.thrust_line import weights
from graphostatik.methods.thrust_line.arch_lines import ThrustLine
from graphostatik.methods.thrust_line.arch_view import END_LETTERS
from graphostatik.methods.thrust_line.limit_lines import ON_THE_LIMIT
from graphostatik.methods.thrust_line.line_styles import LineStyle
from graphostatik.methods.thrust_line.weights import Course
from graphostatik.model.masonry.arch import LEFT_SIDE
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, RIGHT, UP, Point
from graphostatik.problems.masonry.arch_ring import ArchRing
from graphostatik.wording import Symbol, Working, decimals_for, join, say

# In millimetres, at the least.
_LENGTHS = Scale("abutment lengths", "length", least_size=60.0, claim=2.0, wanted_size=110.0)
_FORCES = Scale("abutments", "force", least_size=55.0, claim=1.5, wanted_size=100.0)

_TICK = 0.03  # of its width: half the mark in the middle of its foot
_SHORTEST_RESULTANT = 0.22  # of its height: beside a shorter one, the name would stand on the weight's line
_PRODUCED_RESULTANT = 0.6  # where the lines of the two forces have left room for a name between them
_END_JOINT = {LEFT_SIDE: 0, -LEFT_SIDE: -1}


class Strain(NamedTuple):
    """What one line does in an abutment."""

    offset: float  # in the foot, outward from its middle
    share: float  # the worst offset in any bed, over half the bed
    slant: float  # the worst, in degrees from the vertical


class _Passage(NamedTuple):
    """Of a line through the masonry above one bed."""

    crossing: Point  # of the springing force and the weight
    cut: Point  # in the bed
    corners: tuple[Point, Point, Point]  # of the triangle of forces
    offset: float
    slant: float


class Abutment:
    """One abutment under one line of thrust."""

    def __init__(self, board: Board, ring: ArchRing, side: int, line: ThrustLine, style: LineStyle) -> None:
        self._board = board
        self._ring = ring
        self._side = side
        self._style = style
        self._courses = weights.courses(ring, side)
        self._entry = line.points[_END_JOINT[side]]
        self._force = side * (line.corners[_END_JOINT[side]] - line.funicular.pole)
        self._letter = END_LETTERS[side]

    def try_aside(self) -> Strain:
        return self._strain(self._pass(self._courses, self._board.scrap(_LENGTHS), self._board.scrap(_FORCES)))

    def draw(self, units: Units) -> Strain:
        board = self._board
        title = say("figure.abutments")
        caption = say("figure.abutment_under", side=Symbol(self._letter), thrust=self._style.thrust)
        space = board.sketch("abutments", title, _LENGTHS, caption=caption, rank=Rank.SIDE)
        plan = board.sketch("abutments", title, _FORCES, place="beside")
        self._give(space, plan, units)
        board.step(say("step.abutment", side=Symbol(self._letter), thrust=self._style.thrust))
        passage = self._pass(self._courses, space, plan)
        self._ink_triangle(plan, passage.corners)
        self._ink_passage(space, passage)
        strain = self._strain(passage)
        if board.judge("fails", partial(self._fails, strain)):
            self._ring_failure(space, passage)
        return strain

    def _pass(self, courses: Sequence[Course], space: Sketch, plan: Sketch) -> _Passage:
        weight = weights.resultant([course.weight for course in courses])
        start, middle, end = plan.chain(0j, [self._force, weight.size * DOWN])
        crossing = space.intersect(space.parallel(self._entry, middle - start), weight.line)
        bed = courses[-1].bed
        cut = space.intersect(space.parallel(crossing, end - start), bed)
        offset = space.measure(bed.through, cut, bed.direction)
        slant = abs(self._board.scrap(_FORCES).angle(DOWN, end - start))
        return _Passage(crossing, cut, (start, middle, end), offset, slant)

    def _in_highest_bed(self) -> _Passage:
        """No bed between that and the foot can be worse than both."""
        return self._pass(self._courses[:1], self._board.scrap(_LENGTHS), self._board.scrap(_FORCES))

    def _strain(self, in_foot: _Passage) -> Strain:
        passages = (in_foot, self._in_highest_bed())
        share = max(abs(own.offset) for own in passages) / (self._ring.arch.abutment.real / 2)
        return Strain(in_foot.offset, share, max(own.slant for own in passages))

    def _fails(self, strain: Strain) -> bool:
        arch = self._ring.arch
        return strain.share > arch.core or strain.slant > arch.bed_friction * (1 + ON_THE_LIMIT)

    def _ring_failure(self, space: Sketch, in_foot: _Passage) -> None:
        half = self._ring.arch.abutment.real / 2
        for passage in (in_foot, self._in_highest_bed()):
            if self._fails(Strain(passage.offset, abs(passage.offset) / half, passage.slant)):
                space.add(Spot(passage.cut, role=Role.FAILURE))
                break
        note = say("note.abutment_fails" if self._ring.arch.core == 1 else "note.abutment_opens")
        if note not in self._board.remarks:
            self._board.remarks.append(note)

    def _give(self, space: Sketch, plan: Sketch, units: Units) -> None:
        soffit, back, outside = self._courses[0].outline[:3]
        outline = (soffit, back, outside, *self._courses[-1].outline[-2:])
        middle = self._courses[-1].bed.through
        width = self._ring.arch.abutment.real
        tick = _TICK * width * UP
        third = [complex(middle.real + way * width / 6, middle.imag) for way in (-1, 1)]
        rise = (soffit.imag - middle.imag) * UP
        weight = weights.resultant([course.weight for course in self._courses])
        size = join(Symbol("Q"), " = ", Working(weight.size, decimals_for(weight.size, 3)), " ", units.force)
        marks: list[Mark] = [
            Area(outline, Role.MASONRY),
            Area((*third, third[1] + rise, third[0] + rise), Role.BAND),
            Stroke((*outline, outline[0]), Role.MASONRY),
            Stroke((middle + tick, middle - tick), Role.TRACE),
            Stroke((complex(weight.x, outside.imag), complex(weight.x, middle.imag)), Role.PROJECTOR),
            Pointer(complex(weight.x, outside.imag), DOWN, Role.LOAD, size),
            Spot(self._entry, role=self._style.role),
        ]
        space.give(*marks)
        draw_dimensions(space, [soffit, outside], (RIGHT,))
        left = min(soffit.real, outside.real)
        draw_dimensions(space, [complex(left, own.imag) for own in (back, soffit, middle)], (UP,))
        plan.prompt(Spot(0j, say("figure.start_of", force=Symbol(self._letter)), toward=UP))

    def _ink_triangle(self, plan: Sketch, corners: tuple[Point, Point, Point]) -> None:
        start, middle, end = corners
        level = complex(middle.real, start.imag)
        plan.add(Dimension(start, level, self._style.thrust, UP / 2))
        plan.add(Dimension(level, middle, Symbol(f"V_{self._letter}"), self._side * RIGHT / 2))
        plan.arrow(start, middle, Role.LOAD)
        plan.add(Spot((start + 2 * middle) / 3, Symbol(self._letter), bare=True, toward=self._side * RIGHT + UP))
        plan.arrow(middle, end, Role.LOAD, Symbol("Q"))
        plan.arrow(start, end, Role.RESULTANT, Symbol("R"))

    def _ink_passage(self, space: Sketch, passage: _Passage) -> None:
        """Where the lines meet under the foot, the offset stands under them. A short resultant is drawn back up."""
        crossing, cut, (start, _, end), *_ = passage
        middle = self._courses[-1].bed.through
        is_under = crossing.imag < middle.imag
        space.add(Pointer(self._entry, self._force, Role.LOAD, Symbol(self._letter)))
        space.line(self._entry, crossing, Role.ACTION)
        height = (self._entry - middle).imag
        is_short = (crossing - middle).imag < _SHORTEST_RESULTANT * height
        tail = cut + (end - start) * _PRODUCED_RESULTANT * height / (end - start).imag if is_short else crossing
        space.arrow(tail, cut, Role.RESULTANT)
        if is_short:
            space.add(Spot(tail, Symbol("R"), bare=True, toward=start - end))
        else:
            space.add(Spot((tail + 2 * cut) / 3, Symbol("R"), bare=True, toward=self._side * RIGHT))
        space.add(Spot(cut, role=self._style.role))
        ends = [complex(own.real, min(crossing.imag, middle.imag)) for own in (middle, cut)]
        if is_under:
            space.line(crossing, cut, Role.ACTION)
            space.line(complex(crossing.real, middle.imag), crossing, Role.PROJECTOR)
            space.line(cut, ends[1], Role.PROJECTOR)
        space.add(Dimension(ends[0], ends[1], Symbol(f"e_{self._letter}"), 0.6 * DOWN))
