"""A handout's one figure for a section: the part with all its forces, every moment point, and the equations."""

from __future__ import annotations

from graphostatik import plane
from graphostatik.board.marks import Dimension, Pointer, Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.levers import Lever
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.sections.cut import Cut, draw_part, is_square, length_words
from graphostatik.draughting.views.givens import draw_dimensions
from graphostatik.draughting.views.truss_view import bar_label
from graphostatik.plane import Line, Point
from graphostatik.wording import Words, join, plain

# In sizes of the part.
_SAME_POINT = 1e-6
_AMONG_LOADS = 0.15
_PAST_LOADS = 0.17

_MIDDLE = (0.1, 0.8)  # of a lever


class FreeBody:
    """Level and upright levers are read off its chains of dimensions. Only slanting ones are drawn."""

    def __init__(self, sketch: Sketch, cut: Cut, labels: list[Words]) -> None:
        self.sketch = sketch
        self._cut = cut
        self._pivots: list[Point] = []
        draw_part(sketch, cut, labels, numbered=False)
        for name, line in zip(cut.section.bars, cut.lines, strict=True):
            sketch.add(Pointer(cut.stub_end(name), line.direction, Role.BAR, cut.symbol(name), pulls=True))

    def show_pivot(self, name: str, pivot: Point, label: Words) -> None:
        """With the other bars produced to meet it."""
        cut = self._cut
        self._pivots.append(pivot)
        for other in cut.section.bars:
            if other != name:
                self._produce(other, pivot)
        is_lettered = any(self._coincide(cut.truss.points[joint], pivot) for joint in cut.part)
        self.sketch.add(Spot(pivot, None if is_lettered else label, role=Role.MOMENT_AXIS))

    def show_lever(self, name: str, pivot: Point, lever: Lever) -> None:
        if is_square(lever.line.direction):
            return
        shift = self._past_loads(pivot, lever)
        self._produce(name, lever.foot + shift)
        if shift:
            self.sketch.line(pivot, pivot + shift, Role.PROJECTOR)
        symbol = reaction_symbol(plain(bar_label(self._cut.model, name)), "r")
        label = join(symbol, " = ", length_words(self._cut.model, lever.length))
        self.sketch.add(Dimension(pivot + shift, lever.foot + shift, label))

    def _past_loads(self, pivot: Point, lever: Lever) -> Point:
        """How far a lever moves along its bar's line, if it would run through the loads on a rafter."""
        size = self._cut.window.size
        between = Line(pivot, plane.unit(lever.foot - pivot))
        low, high = (share * abs(lever.foot - pivot) for share in _MIDDLE)
        inner = (own.at for own in self._cut.forces if low < between.station(own.at) < high)
        is_behind = lever.line.station(lever.foot) < 0
        is_in_the_way = any(abs(between.offset(at)) < _AMONG_LOADS * size for at in inner)
        return -_PAST_LOADS * size * lever.line.direction if is_behind and is_in_the_way else 0j

    def dimension(self) -> None:
        """Call it last. The chains fix the moment points, and the lines of the level and upright forces."""
        cut = self._cut
        lines = [*(force.line for force in cut.forces), *cut.lines]
        for way in (plane.RIGHT, plane.UP) if self._pivots else ():
            across = [line.through for line in lines if plane.are_parallel(line.direction, way * plane.UP)]
            if across:
                draw_dimensions(self.sketch, [*self._pivots, *across], [way], step=self.sketch.board.now)

    def _produce(self, name: str, point: Point) -> None:
        """A bar's line, beyond its stub or back from its joint."""
        line = self._cut.line(name)
        stub_end = self._cut.stub_end(name)
        station = line.station(point)
        if station > line.station(stub_end):
            self.sketch.line(stub_end, point, Role.CONSTRUCTION)
        elif station < 0 and not self._coincide(line.through, point):
            self.sketch.line(line.through, point, Role.CONSTRUCTION)

    def _coincide(self, first: Point, second: Point) -> bool:
        return abs(first - second) <= _SAME_POINT * self._cut.window.size
