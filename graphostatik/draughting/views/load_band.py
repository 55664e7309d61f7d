"""The distributed loads of a cable or an arch, as a band above it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Area, Pointer, Region, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.givens import stated
from graphostatik.model.loads import Spread
from graphostatik.model.plane.body import Body
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.wording import Number, Symbol, Words, indexed, join, named, say

# In shares of the structure's size.
_CLEARANCE = 0.07  # under the band: room for the bearings
_CLEARANCE_OF_LOADS = 0.13  # and for the arrows of point loads
_LEAST_HEIGHT = 0.03  # of a load at its heavier end
_GROWTH = 0.02  # what the heaviest load has more, and one that changes
_HEIGHT_FOR_A_NAME = 0.02  # more again


class _Block(NamedTuple):
    load: Spread
    low: float
    height: float  # at its heavier end

    def top(self, x: float) -> Point:
        """An upward load stands on the same line, and is told by its sign."""
        load = self.load
        return complex(x, self.low + self.height * abs(load.intensity(x)) / max(abs(load.first), abs(load.last)))

    def outline(self) -> tuple[Point, ...]:
        start, end = self.load.start, self.load.end
        first, last = self.load.downward
        places = [start, end]
        if first * last < 0:
            places.insert(1, start + (end - start) * first / (first - last))
        return (complex(start, self.low), *map(self.top, places), complex(end, self.low))


def _sizes(first: float, last: float, unit: str) -> Words:
    if first == last:
        return join(Number(first), " ", unit)
    return join(Number(first), " … ", Number(last), " ", unit)


def _letter_ends(space: Sketch, block: _Block, unit: str) -> None:
    """Of a load that changes. Its heavier end bears its name."""
    load = block.load
    heaviest = max(load.downward, key=abs)
    for x, size, side in zip((load.start, load.end), load.downward, (LEFT, RIGHT), strict=True):
        if size:
            words = stated(load.name if size == heaviest else "", _sizes(size, size, unit))
            space.give(Spot(block.top(x), words, bare=True, toward=side + UP / 2))


class LoadBand:
    """It stands clear of the structure, and of the course that its funicular will take."""

    def __init__(self, body: Body, case: str, course: Sequence[Point]) -> None:
        self._spreads = body.spreads[case]
        box = plane.box_of([*body.points.values(), *course])
        self.level = box.high.imag + _CLEARANCE * box.size
        for name in body.forces(case):
            self.level = max(self.level, body.points[name].imag + _CLEARANCE_OF_LOADS * box.size)
        if body.forces(case) and not body.hangs:  # their arrows may move up to the funicular
            self.level = box.high.imag + _CLEARANCE_OF_LOADS * box.size
        self._first = body.through[0]
        self._origin = body.points[self._first].real
        self._left, right = sorted((self._origin, body.points[body.through[-1]].real))
        # A size can stand only beside the band, and several load cases may share one chain of dimensions.
        are_outer = all(load.start == self._left or load.end == right for load in self._spreads.level)
        self._is_listed = (not are_outer and len(self._spreads.level) > 1) or len(body.loads) > 1
        dimensioned = () if self._is_listed else self._spreads.level
        self.ends = [complex(x, box.low.imag) for load in dimensioned for x in (load.start, load.end)]
        least = _LEAST_HEIGHT + _HEIGHT_FOR_A_NAME * self._is_listed
        self._blocks: list[_Block] = []
        sizes = [max(abs(load.first), abs(load.last)) for load in self._spreads.level]
        for load, size in zip(self._spreads.level, sizes, strict=True):
            under = [own for own in self._blocks if own.load.start < load.end and load.start < own.load.end]
            low = max((own.low + own.height for own in under), default=self.level)
            height = least + _GROWTH * (size / max(sizes) + (load.first != load.last))
            self._blocks.append(_Block(load, low, box.size * height))

    def draw(self, space: Sketch, units: Units) -> None:
        unit = units.of("line load")
        for number, block in enumerate(self._blocks, 1):
            outline = block.outline()
            space.add(Area(outline, Role.BAND), GIVEN)
            space.add(Stroke((*outline, outline[0]), Role.RESULTANT), GIVEN)
            if self._is_listed:
                name = indexed(block.load.name) if block.load.name else Symbol(f"q{number}")
                space.add(Region(outline, name), GIVEN)
                space.write_under(self._statement(name, block.load, units), GIVEN)
                continue
            load = block.load
            if load.first != load.last:
                _letter_ends(space, block, unit)
                continue
            x, side = (load.start, LEFT) if load.start == self._left else (load.end, RIGHT)
            at = complex(x, block.low + block.height / 2)
            space.add(Spot(at, stated(load.name, _sizes(*load.downward, unit)), bare=True, toward=side), GIVEN)
        if self._spreads.own_weight:
            size = join(Number(self._spreads.own_weight), " ", unit)
            space.write_under(say("figure.weight_of_curve", size=size), GIVEN)

    def _statement(self, name: Words, load: Spread, units: Units) -> Words:
        ends = zip((abs(load.start - self._origin), abs(load.end - self._origin)), load.downward, strict=True)
        (near, first), (far, last) = sorted(ends)
        size = _sizes(first, last, units.of("line load"))
        places = {"near": Number(near), "far": Number(far)}
        return say("figure.level_load", name=name, size=size, unit=units.length, first=named(self._first), **places)

    def draw_strip(
        self, space: Sketch, edges: tuple[float, float], x: float, size: float, name: Words, step: int
    ) -> None:
        """Its edges, which are given, and from that step on the one force that stands for it."""
        over = [block for block in self._blocks if block.load.start < x < block.load.end]
        for block in over:
            for edge in edges:
                space.give(Stroke((complex(edge, block.low), block.top(edge)), Role.RESULTANT))
        top = over[-1].top(x) if over else complex(x, self.level)
        space.add(Pointer(top, DOWN if size > 0 else UP, Role.RESULTANT, name, pulls=size < 0, short=True), step)
