"""Figures that are lettered once and for all, so that a new layout can only move them."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.plane import Point
from graphostatik.sheet.figures.legibility import Need, ladder_for
from graphostatik.sheet.figures.panel import FigurePanel
from graphostatik.sheet.primitives import Block
from graphostatik.sheet.scales import Scales
from graphostatik.sheet.styles import Look

_ENLARGEMENTS = (1.0, 1.6, 2.5, 4.0, 6.3)  # that a figure tries in turn
_FEW_LOST = 2  # labels, for which more room round the figure may be enough
_MANY_LOST = 20  # for which one step is not enough
_MARGINS = 70 + 40j  # millimetres round a figure, both sides together, into which its labels may spread


class Settled:
    needs: Sequence[Need] = ()

    def __init__(self, panel: FigurePanel, scales: Scales, block: Block) -> None:
        self.item = panel.item
        self.rank = panel.rank
        self.scales = {need.scale.group: scales[need.scale.group] for need in panel.needs}
        self.lettered = block

    def sizes(self, scales: Scales) -> list[Point]:
        return [self.lettered.box.high - self.lettered.box.low]

    def block(self, scales: Scales, size: Point, cell: Point) -> Block:
        return self.lettered

    def fits(self, room: Point) -> bool:
        return _fits(self.lettered.box.high - self.lettered.box.low, room)


def with_all_labels(panel: FigurePanel, crowded: Settled, room: Point, look: Look) -> Settled:
    """The figure enlarged until no label is lost, or for as long as that helps and the room allows it."""
    best = crowded
    lost = len(crowded.lettered.lost)
    for times in _ENLARGEMENTS[(lost > _FEW_LOST) + (lost > _MANY_LOST) :]:
        scales = {need.scale.group: _larger(need, panel.needs, crowded.scales, times, look) for need in panel.needs}
        sizes = [size for size in panel.sizes(scales) if _fits(size, room)]
        if not sizes:
            break
        size = min(sizes, key=lambda size: size.real * size.imag)
        roomy = size + _MARGINS
        cell = complex(min(roomy.real, room.real), min(roomy.imag, room.imag))
        larger = Settled(panel, scales, panel.block(scales, size, cell))
        if larger.fits(room) and len(larger.lettered.lost) < len(best.lettered.lost):
            best = larger
        elif best is not crowded:
            break
        if not best.lettered.lost:
            break
    return best


def _larger(need: Need, needs: Sequence[Need], scales: Scales, times: float, look: Look) -> float:
    scale = scales[need.scale.group]
    if need.scale.fixed:
        return scale
    steps = ladder_for([own for own in needs if own.scale.group == need.scale.group], look)
    return steps.scale(steps.nearest(scale / times))


def _fits(size: Point, room: Point) -> bool:
    return size.real <= room.real and size.imag <= room.imag
