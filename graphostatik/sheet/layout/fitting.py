"""The scales at which some figures and tables fill one room.

Each scale group starts as small as can be read. Then the one that is furthest behind is enlarged by a step, again and
again, for as long as all still fits. A side figure counts as behind only when the main ones are well ahead.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from statistics import fmean, median
from typing import NamedTuple

from graphostatik.board.construction import Rank
from graphostatik.plane import Box
from graphostatik.sheet.figures.legibility import Need
from graphostatik.sheet.figures.panel import FigurePanel
from graphostatik.sheet.layout.packing import Shape, cells, pack, unevenness
from graphostatik.sheet.layout.settling import Settled
from graphostatik.sheet.primitives import Block
from graphostatik.sheet.scales import Ladder, Measure, Scales, ladder_of
from graphostatik.sheet.styles import Look
from graphostatik.sheet.tables import TablePanel

Panel = FigurePanel | TablePanel | Settled
Group = Sequence[Panel]  # panels that stay together
_Rungs = Mapping[str, int]  # by scale group

# Enlargements are counted from the size at which a figure is well legible.
_CLAIM = {Rank.MAIN: 1.0, Rank.SIDE: 0.6, Rank.PICTURE: 0.55}
_LARGEST = {Rank.MAIN: 8.0, Rank.SIDE: 2.0, Rank.PICTURE: 1.8}
_LEAD = 2.2  # how far a main figure may get ahead of the others
_LAG = 1.6  # how far a diagram may fall behind before it tries to grow once more
_SMALL_PART = 0.6  # of the largest in its scale group
_SMALL_PARTS_CLAIM = 1.5  # by how much a small part may enlarge the large ones
_STEPPED_SINGLY = 6  # scale groups; where there are more, those of one rank and kind step together
_FEW_PANELS = 5  # among which a table may move up, under the first figure
_NEARLY_AS_TALL = 0.6
_SQUEEZE_FOR_FINEST = 2.3  # of the other figures, so that one keeps the scale that its finest lines need


class _Demand(NamedTuple):
    """What the figures of one scale group ask for together."""

    ladder: Ladder
    legible: float
    rank: Rank
    kind: str
    is_fixed: bool = False
    own_claim: float = 1.0
    coarsest: float = math.inf  # however much it is squeezed

    @property
    def claim(self) -> float:
        return _CLAIM[self.rank] * self.own_claim

    def first_rung(self, squeeze: float) -> int:
        squeezed = self.legible * squeeze * (1 if self.rank == Rank.MAIN else 1.15)
        rung = self.ladder.nearest(squeezed)
        return min(rung, self.ladder.rung(self.coarsest)) if self.coarsest < math.inf else rung


class Fit(NamedTuple):
    panels: Sequence[Panel]  # in the order of the shape's boxes
    scales: Scales
    shape: Shape
    room: Box
    merit: float  # the mean logarithm of the figures' enlargements, in which the main ones count most

    def blocks(self, advance: Callable[[], None] = lambda: None) -> list[Block]:
        """Lettered, and moved to their places."""
        placed = []
        for box, cell in cells(self.shape, self.room):
            placed.append((self.panels[box.box].block(self.scales, box.size, cell.high - cell.low), cell))
            advance()
        return [_centred(block, cell, placed) for block, cell in placed]


def _centred(block: Block, cell: Box, all_placed: Sequence[tuple[Block, Box]]) -> Block:
    """In the middle of its cell; but figures of like height in one row have their captions in line."""
    row = [other for other, own in all_placed if (own.low.imag, own.high.imag) == (cell.low.imag, cell.high.imag)]
    tallest = max((other.box.height for other in row if other.frames), default=0.0)
    drop = 0.0
    if block.frames and block.box.height > _NEARLY_AS_TALL * tallest:
        drop = (tallest - block.box.height) / 2
    return block._replace(shift=cell.centre - block.box.centre - 1j * drop)


class Fitter:
    def __init__(self, groups: Sequence[Group], room: Box, look: Look) -> None:
        self._room = room
        self._orders = _orders(groups)
        self._demands = _demands([panel for group in groups for panel in group], look)

    def fits(self, squeeze: float) -> bool:
        """Whether all fits when it is this many times smaller than is well legible."""
        return self._packs(self._start(squeeze))

    def fit(self, squeeze: float) -> Fit | None:
        start = self._start(squeeze)
        return self._finished(self._grown(start)) if self._packs(start) else None

    def fit_anyhow(self) -> Fit | None:
        """However small the figures get, even those of a fixed scale. None if tables and captions have no room."""
        if any(demand.coarsest < math.inf for demand in self._demands.values()):
            if fit := self.fit(_SQUEEZE_FOR_FINEST):
                return fit
            self._demands = {group: demand._replace(coarsest=math.inf) for group, demand in self._demands.items()}
        squeezes = (1.5 * 1.25**step for step in range(24))
        fit = next((fit for squeeze in squeezes if (fit := self.fit(squeeze))), None)
        if fit is None and any(demand.is_fixed for demand in self._demands.values()):
            self._demands = {group: demand._replace(is_fixed=False) for group, demand in self._demands.items()}
            return self.fit_anyhow()
        return fit

    def fit_as_fine_as(self, other: Fit, squeeze: float) -> Fit | None:
        """Where the paper is too small for a figure's finest lines, it need be no larger than it is in the other."""
        if all(demand.coarsest == math.inf for demand in self._demands.values()):
            return None
        for group, scale in other.scales.items():
            demand = self._demands[group]
            self._demands[group] = demand._replace(coarsest=max(demand.coarsest, scale))
        return self.fit(squeeze)

    def _start(self, squeeze: float) -> _Rungs:
        return {group: demand.first_rung(squeeze) for group, demand in self._demands.items()}

    def _scales(self, rungs: _Rungs) -> Scales:
        return {group: self._scale(group, rungs) for group in rungs}

    def _scale(self, group: str, rungs: _Rungs) -> float:
        demand = self._demands[group]
        return demand.legible if demand.is_fixed else demand.ladder.scale(rungs[group])

    def _enlargement(self, group: str, rungs: _Rungs) -> float:
        return round(self._demands[group].legible / self._scale(group, rungs), 6)

    def _shapes(self, groups: Sequence[Group], scales: Scales) -> list[Shape]:
        panels = iter(_sharing_bars(groups, scales))
        sizes = [[next(panels).sizes(scales) for _ in group] for group in groups]
        shapes = pack(sizes, self._room.high - self._room.low)
        if groups is self._orders[0]:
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

    def _packs(self, rungs: _Rungs) -> bool:
        scales = self._scales(rungs)
        return any(self._shapes(order, scales) for order in self._orders)

    def _bundles(self) -> list[list[str]]:
        free = [group for group, demand in self._demands.items() if not demand.is_fixed]
        if len(free) <= _STEPPED_SINGLY:
            return [[group] for group in free]
        alike: dict[tuple[Rank, str], list[str]] = {}
        for group in free:
            alike.setdefault((self._demands[group].rank, self._demands[group].kind), []).append(group)
        return list(alike.values())

    def _grown(self, rungs: _Rungs) -> _Rungs:
        growing = self._bundles()
        stalled: list[list[str]] = []
        second_chances = [bundle for bundle in growing if self._demands[bundle[0]].own_claim < 1]
        while growing:
            bundle = min(growing, key=lambda own: self._progress(own, rungs))
            # A diagram under a beam may have stalled on a long scale bar that has since become shorter.
            lagging = (own for own in stalled if _LAG * self._progress(own, rungs) < self._progress(bundle, rungs))
            if behind := next((own for own in lagging if own in second_chances), None):
                second_chances.remove(behind)
                growing.append(behind)
                continue
            larger = {**rungs, **{group: rungs[group] - 1 for group in bundle}}
            if self._is_in_proportion(bundle, larger) and self._packs(larger):
                rungs = larger
            else:
                growing.remove(bundle)
                stalled.append(bundle)
        return rungs

    def _progress(self, bundle: Sequence[str], rungs: _Rungs) -> float:
        return median(self._enlargement(group, rungs) for group in bundle) / self._demands[bundle[0]].claim

    def _is_in_proportion(self, bundle: Sequence[str], rungs: _Rungs) -> bool:
        rank = self._demands[bundle[0]].rank
        enlargement = median(self._enlargement(group, rungs) for group in bundle)
        mains = [group for group in rungs if self._demands[group].rank == Rank.MAIN and group not in bundle]
        if not mains:
            return enlargement <= _LARGEST[rank]
        others = max(median(self._enlargement(group, rungs) for group in mains), 1.0)
        return enlargement <= min(_LARGEST[rank], others * (_LEAD if rank == Rank.MAIN else 1.2))

    def _finished(self, rungs: _Rungs) -> Fit:
        scales = self._scales(rungs)
        order, shapes = next((order, shapes) for order in self._orders if (shapes := self._shapes(order, scales)))
        shape = min(shapes, key=lambda shape: unevenness(shape, self._room))
        logs = [math.log(self._enlargement(group, rungs)) for group in rungs]
        weights = [self._demands[group].claim ** 3 for group in rungs]
        merit = round(fmean(logs, weights), 6) if logs else 0.0
        return Fit(_sharing_bars(order, scales), scales, shape, self._room, merit)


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
    """The order given. A table has no number to keep, so it may also fill the room under the first figure."""
    if 2 < len(groups) <= _FEW_PANELS and isinstance(groups[-1][0], TablePanel):
        return [groups, [groups[0], groups[-1], *groups[1:-1]]]
    return [groups]


def _demands(panels: Sequence[Panel], look: Look) -> dict[str, _Demand]:
    by_group: dict[str, list[tuple[Need, Rank]]] = {}
    for panel in panels:
        for need in panel.needs:
            by_group.setdefault(need.scale.group, []).append((need, panel.rank))
    return {
        group: _demand([need for need, _ in own], min(rank for _, rank in own), look) for group, own in by_group.items()
    }


def _demand(needs: Sequence[Need], rank: Rank, look: Look) -> _Demand:
    scale = needs[0].scale
    rungs = ladder_of([need.scale for need in needs], look)
    extent = max(need.extent for need in needs)
    if scale.fixed:
        return _Demand(rungs, scale.fixed * look.zoom, rank, scale.kind, is_fixed=True)
    if not extent:  # nothing but a point
        return _Demand(rungs, rungs.scale(0), rank, scale.kind, is_fixed=True)
    of_all = min(need.legible for need in needs if need.extent)
    of_large = min(need.legible for need in needs if need.extent > _SMALL_PART * extent)
    legible = max(of_all, of_large / _SMALL_PARTS_CLAIM)
    coarsest = min(need.coarsest for need in needs) if look.zoom == 1 else math.inf  # nobody measures a slide
    claim = max(need.claim for need in needs)
    return _Demand(rungs, min(legible, coarsest), rank, scale.kind, own_claim=claim, coarsest=coarsest)
