"""A joint's level force H, resolved in plan along its two ring bars (Landsberg, Art. 244).

The triangle has H for its base and the ring force for both sides. With many meridians it is very tall, and is then
drawn apart at a smaller scale, as in the book. One that would be lost among the points of the plan may be enlarged.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from graphostatik import plane
from graphostatik.board.marks import Dimension, Role, sense
from graphostatik.board.sketch import Sketch
from graphostatik.model.dome import Dome
from graphostatik.plane import DOWN, UP, Point
from graphostatik.wording import Number, Symbol, say

# The reductions that a triangle may have; the first at which it fits is taken.
_IN_PLACE = 1
APART = (5, 10, 20, 50, 100)
ANYWHERE = (_IN_PLACE, *APART)
APART_BUT_LARGE = (2, *APART)
_ENLARGED = 0.2
ANY_SIZE = (_ENLARGED, *ANYWHERE)
# The tallest triangle, in sizes of the plan that it belongs to: standing on the level line, and drawn apart.
_TALLEST_IN_PLACE = 1.25
_TALLEST_APART = 0.875
_OUTGROWN = 2  # a kept scale gives way once the triangle is so many times too tall
_NARROWEST_IN_PLACE = 0.035  # of the plan's size: a base that leaves room for the letters at its ends
_NO_TRIANGLE = 1e-9  # of the plan's size


class RingTriangles:
    """The triangles of one force plan, which has these points. Those drawn apart may stay in a row beside it."""

    def __init__(self, dome: Dome, plan: Sketch, points: Sequence[Point], in_a_row: bool = False) -> None:
        self.board = plan.board
        self._dome = dome
        self._plan = plan
        self._size = plane.box_of(points).size
        self._lowest = plane.box_of(points).low.imag
        self._place = "beside" if in_a_row else "flow"
        self._highest = 0.0  # of the triangles that stand in the plan

    def resolve(
        self,
        ring: int,
        start: Point,
        end: Point,
        letter: Symbol | None,
        reductions: Sequence[float],
        is_final: bool = False,
    ) -> float:
        """From start to end is what the ring bars must give; outward is to the right.

        A final force is the bar's own under this load case, and is marked for other programs to read.
        """
        board = self.board
        label = Symbol(f"R{ring + 1}")
        level_force = Symbol(f"H{ring + 1}")
        half_angle = math.pi / self._dome.sides
        height = abs(end - start) / 2 / math.tan(half_angle)
        with board.about(f"{self._plan.figure} ring {ring + 1}"):
            reduction = self._choose_reduction(abs(end - start), height, reductions)
        change = "enlarged" if reduction == _ENLARGED else "reduced"
        times = Number(max(reduction, 1 / reduction))
        key = "step.ring" if reduction == _IN_PLACE else f"step.ring_{change}"
        board.step(say(key, h=level_force, ring=label, times=times), self._dome.joint(ring, 0))

        sketch = self._plan
        if reduction != _IN_PLACE:
            caption = say("figure.h_enlarged" if change == "enlarged" else "figure.reduced", h=level_force, times=times)
            scale = sketch.scale._replace(reduction=reduction)
            sketch = board.sketch(self._plan.figure, "", scale, caption=caption, place=self._place)
            base = reduction * self._lowest * UP  # on paper, level with the foot of the plan
            end = sketch.lay_off(base, end - start)
            start = base
            sketch.line(start, end, Role.TRACE)

        # The triangles stand above the level line. The foot ring's would cover the outermost, so it hangs below.
        hangs = reduction == _IN_PLACE and ring == len(self._dome.rings) - 1
        first = complex(-math.sin(half_angle), math.cos(half_angle))
        if ((end - start).real > 0) != hangs:
            first = first.conjugate()
        apex = sketch.apex(start, first, end, first.conjugate())
        force = sketch.measure(start, apex, first)
        if height > _NO_TRIANGLE * self._size:
            name = self._dome.ring_bar(ring, 0) or ""
            if is_final:
                sketch.force(start, apex, name, force, label, "true")
            else:
                sketch.line(start, apex, sense(force), label, name)
            sketch.line(apex, end, sense(force), subject=name)
            sketch.spot(apex, letter, toward=DOWN if hangs else UP)
            if hangs and is_final:
                self._name_whole_line(start, end, level_force)
            elif reduction == _IN_PLACE:
                self._highest = max(self._highest, apex.imag)
        return force

    def _name_whole_line(self, start: Point, end: Point, level_force: Symbol) -> None:
        """The foot's level force covers all the others, so its name stands on a dimension above their triangles."""
        rise = self._highest * UP
        for point in (start, end):
            self._plan.line(point, point + rise, Role.PROJECTOR)
        self._plan.add(Dimension(start + rise, end + rise, level_force, UP))

    def _choose_reduction(self, base: float, height: float, reductions: Sequence[float]) -> float:
        is_speck = _NO_TRIANGLE * self._size < base < _NARROWEST_IN_PLACE * self._size

        def room(reduction: float) -> float:
            tallest = _TALLEST_IN_PLACE if reduction == _IN_PLACE else _TALLEST_APART
            return tallest * self._size * reduction

        def least_that_fits() -> float:
            wanted = (reduction for reduction in reductions if is_speck or reduction != _ENLARGED)
            return next((reduction for reduction in wanted if height <= room(reduction)), reductions[-1])

        def holds(kept: float) -> bool:
            return kept in reductions and height <= _OUTGROWN * room(kept)

        return self.board.choose("reduction", least_that_fits, holds)
