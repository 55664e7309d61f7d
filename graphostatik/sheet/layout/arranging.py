"""How figures and tables at given scales are arranged in one room."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from graphostatik.plane import Box
from graphostatik.sheet.figures.panel import FigurePanel
from graphostatik.sheet.layout.demands import Panel
from graphostatik.sheet.layout.packing import GAP, Shape, cells, pack, unevenness
from graphostatik.sheet.primitives import Block
from graphostatik.sheet.scales import Measure, Scales
from graphostatik.sheet.tables import TablePanel

Group = Sequence[Panel]  # panels that stay together
_FEW_PANELS = 6  # among which a table may move up, under the first figure
_SPARE_HEIGHT = 45.0  # millimetres
_NEARLY_AS_TALL = 0.6


class Fit(NamedTuple):
    panels: Sequence[Panel]  # in the order of the shape's boxes
    scales: Scales
    shape: Shape
    room: Box
    merit: float  # the mean logarithm of the figures' enlargements, in which the main ones count most, less their lack
    lack: float = 0.0  # the sum of the shares by which the figures of its sheet would have to grow to be workable
    is_overleaf: bool = False  # it is the second page of one sheet

    @property
    def goes_back_up(self) -> bool:
        """Whether a figure begins higher than the one before it."""
        placed = cells(self.shape, self.room)
        tops = [cell.high.imag for box, cell in placed if not isinstance(self.panels[box.box], TablePanel)]
        return any(later > earlier + GAP for earlier, later in pairwise(tops))

    def at_the_top(self) -> Fit:
        """A few things on a last page stay together, and are not spread over all of it."""
        height = min(self.room.height, self.shape.height + _SPARE_HEIGHT)
        return self._replace(room=Box(complex(self.room.low.real, self.room.high.imag - height), self.room.high))

    def blocks(self, advance: Callable[[], None] = lambda: None) -> list[Block]:
        """Lettered, and moved to their places."""
        placed = []
        for box, cell in cells(self.shape, self.room):
            placed.append((self.panels[box.box].block(self.scales, box.size, cell.high - cell.low), cell))
            advance()
        return [_centred(block, cell, placed) for block, cell in placed]


def _centred(block: Block, cell: Box, all_placed: Sequence[tuple[Block, Box]]) -> Block:
    """In the middle of its cell; but figures of like height in one row have their captions in line.

    Tables alone in a row have their titles in line.
    """
    row = [other for other, own in all_placed if (own.low.imag, own.high.imag) == (cell.low.imag, cell.high.imag)]
    tallest = max((other.box.height for other in row if other.frames), default=0.0)
    drop = 0.0
    if block.frames and block.box.height > _NEARLY_AS_TALL * tallest:
        drop = (tallest - block.box.height) / 2
    if not any(other.frames for other in row):
        drop = (block.box.height - max(other.box.height for other in row)) / 2
    return block._replace(shift=cell.centre - block.box.centre - 1j * drop)


class Arranger:
    """How some groups can be arranged in a room."""

    def __init__(
        self, groups: Sequence[Group], room: Box, is_orderly: bool = False, has_tables_under: bool = False
    ) -> None:
        self._room = room
        self._has_tables_under = has_tables_under
        self._is_orderly = is_orderly
        self._orders = _orders(groups)
        self.panels = [panel for group in groups for panel in group]
        self.scale_groups = list(dict.fromkeys(need.scale.group for panel in self.panels for need in panel.needs))
        self._packed: dict[tuple[float, ...], tuple[Sequence[Group], list[Shape]] | None] = {}

    def orderly(self) -> Arranger:
        return Arranger(self._orders[0], self._room, is_orderly=True, has_tables_under=self._has_tables_under)

    def packed(self, scales: Scales) -> tuple[Sequence[Group], list[Shape]] | None:
        """The first order in which they fit, and its shapes."""
        key = tuple(scales[group] for group in self.scale_groups)
        if key not in self._packed:
            ways = ((order, shapes) for order in self._orders if (shapes := self._shapes(order, scales)))
            self._packed[key] = next(ways, None)
        return self._packed[key]

    def fit(self, scales: Scales, merit: float, lack: float) -> Fit:
        packed = self.packed(scales)
        assert packed is not None
        order, shapes = packed
        shape = min(shapes, key=lambda shape: unevenness(shape, self._room))
        own = {group: scales[group] for group in self.scale_groups}
        return Fit(_sharing_bars(order, scales), own, shape, self._room, merit, lack)

    def _shapes(self, groups: Sequence[Group], scales: Scales) -> list[Shape]:
        panels = iter(_sharing_bars(groups, scales))
        sizes = [[next(panels).sizes(scales) for _ in group] for group in groups]
        places = [panel.item.place for group in groups for panel in group]
        shapes = pack(sizes, self._room.high - self._room.low, self._is_orderly, places)
        if self._has_tables_under:
            shapes = [shape for shape in shapes if _has_row_to_itself(shape, self._room)]
        if groups is self._orders[0] or not isinstance(groups[1][0], TablePanel):
            return shapes
        return [shape for shape in shapes if not self._parts_figures(shape, table=len(groups[0]))]

    def _parts_figures(self, shape: Shape, table: int) -> bool:
        """Whether the table stands between the figures before and after it, whose parallels must be carried over."""
        before, own, after = [cell for _, cell in cells(shape, self._room)][table - 1 : table + 2]
        is_under_first = own.high.imag < before.low.imag
        is_over_second = after.high.imag < own.low.imag
        is_right_of_first = own.low.real > before.high.real
        is_left_of_second = after.low.real > own.high.real
        return (is_under_first and is_over_second) or (is_right_of_first and is_left_of_second)


def _has_row_to_itself(shape: Shape, room: Box) -> bool:
    """Of its first box."""
    first, *others = (cell for _, cell in cells(shape, room))
    return all(cell.high.imag < first.low.imag for cell in others)


def _sharing_bars(groups: Sequence[Group], scales: Scales) -> list[Panel]:
    """The first figure at each scale has its bar. One that a worksheet shows cannot leave it to one that is hidden."""
    on_plate: set[Measure] = set()
    on_worksheet: set[Measure] = set()
    panels: list[Panel] = []
    for panel in (panel for group in groups for panel in group):
        if not isinstance(panel, FigurePanel):
            panels.append(panel)
            continue
        own = frozenset(panel.measures(scales))
        panels.append(panel.without_bars(own & (on_worksheet if panel.is_on_worksheet else on_plate)))
        on_plate |= own
        if panel.is_on_worksheet:
            on_worksheet |= own
    return panels


def _orders(groups: Sequence[Group]) -> list[Sequence[Group]]:
    """The order given. Tables have no numbers to keep, so they may also fill the room after the first figures."""
    figures = list(takewhile(lambda group: not isinstance(group[0], TablePanel), groups))
    tables = groups[len(figures) :]
    if not figures or not tables or not isinstance(groups[-1][0], TablePanel) or not 2 < len(groups) <= _FEW_PANELS:
        return [groups]
    after_second = [[*figures[:2], *tables, *figures[2:]]] if len(figures) > 2 else []
    return [groups, *after_second, [groups[0], groups[-1], *groups[1:-1]]]
