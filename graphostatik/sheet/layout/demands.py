"""What the figures of each scale group ask for together."""

from __future__ import annotations

import math
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from graphostatik.board.construction import Rank
from graphostatik.sheet.figures.legibility import Need, for_slenderness, ladder_for
from graphostatik.sheet.figures.panel import FigurePanel
from graphostatik.sheet.layout.settling import Settled
from graphostatik.sheet.scales import Ladder
from graphostatik.sheet.styles import Look
from graphostatik.sheet.tables import TablePanel

Panel = FigurePanel | TablePanel | Settled

_CLAIM = {Rank.MAIN: 1.0, Rank.SIDE: 0.6, Rank.PICTURE: 0.55}
_SMALL_PART = 0.6  # of the largest in its scale group
_SMALL_PARTS_CLAIM = 1.5  # by how much a small part may enlarge the large ones
# How many times smaller than well legible a figure can still be read on a handout.
_READABLE = {Rank.MAIN: 2.4, Rank.SIDE: 1.7, Rank.PICTURE: 2.0}
# In millimetres, on a handout.
_LEAST_STRUCTURE = 70.0
_LEAST_SOLID = 60.0
_AMPLE_STRUCTURE = 90.0  # however slender it is
_LARGEST_FOR_STRUCTURE = 160.0  # of its whole figure, in which lines of action may reach far
_READABLE_ANYHOW = 150.0  # beyond it, the lettering alone decides
_LEAST_PLAN = 30.0
# The sizes at which a student works with ease. Whatever lacks its own comes before all other growth.
_WORKABLE_PLAN = 80.0
_WORKABLE_POLYGON = 45.0  # any but the first main one
_WORKABLE_ORDINATES = 25.0
_WORKABLE_STACKED = 13.0  # of one among several influence lines
_WORKABLE_BEAM = 130.0
_WORKABLE_STRUCTURE = 1.2  # times its least size
_LAST_SHARE = 0.6  # of the size that a method asks for


class Limits(Enum):
    """To how small figures may be squeezed."""

    NONE = auto()
    HANDOUT = auto()
    BARE = auto()  # what a handout cannot do without. It spares larger paper
    LAST = auto()  # as bare, and a figure gives up some of the size that its method asks for


class Demand(NamedTuple):
    ladder: Ladder
    legible: float
    rank: Rank
    kind: str
    extent: float  # of its largest part, in model units
    is_fixed: bool = False
    own_claim: float = 1.0
    coarsest: float = math.inf  # however much it is squeezed
    is_plan: bool = False
    least_size: float = 0.0
    is_ordinates: bool = False
    is_stacked: bool = False
    workable: float = math.inf  # the coarsest scale that a handout should have

    @property
    def claim(self) -> float:
        return _CLAIM[self.rank] * self.own_claim

    def lack(self, scale: float) -> float:
        """By what share of its size it would have to grow to be workable. A side figure's counts less."""
        return round(max(scale / self.workable - 1, 0.0) * _CLAIM[self.rank], 6)

    def first_rung(self, squeeze: float) -> int:
        rung = self.ladder.nearest(self.legible * squeeze * (1 if self.rank == Rank.MAIN else 1.15))
        return min(rung, self.ladder.rung(self.coarsest)) if self.coarsest < math.inf else rung


def demands_of(panels: Sequence[Panel], look: Look, limits: Limits = Limits.NONE) -> dict[str, Demand]:
    """On a bare handout, a second reading of lengths does not narrow their choice of scales."""
    by_group: dict[str, list[tuple[Need, Rank]]] = {}
    for panel in panels:
        for need in panel.needs:
            own = need._replace(reading=0.0) if limits in (Limits.BARE, Limits.LAST) else need
            by_group.setdefault(need.scale.group, []).append((own, panel.rank))
    demands = {
        group: _demand([need for need, _ in own], min(rank for _, rank in own), look) for group, own in by_group.items()
    }
    if limits == Limits.NONE:
        return demands
    structure = structure_among(panels)
    workable = _workable_scales([own for needs in by_group.values() for own in needs], structure)
    return {
        group: _limited(group, demand, structure, limits)._replace(workable=workable.get(group, math.inf))
        for group, demand in demands.items()
    }


def _workable_scales(needs: Sequence[tuple[Need, Rank]], structure: Need | None) -> dict[str, float]:
    """By scale group, whose largest part decides. What the author has fixed lacks nothing."""
    free = [(need, rank) for need, rank in needs if need.extent and not need.scale.fixed and not need.scale.is_tied]
    plans = (need for need, rank in free if need.is_plan and rank == Rank.MAIN and need.claim >= 1)
    first_plan = next((need.scale.group for need in plans), None)
    scales: dict[str, float] = {}
    for need, _ in free:
        group = need.scale.group
        if need.is_plan or need.is_ordinates:
            size = _WORKABLE_PLAN if group == first_plan else _WORKABLE_POLYGON if need.is_plan else _WORKABLE_ORDINATES
            size = _WORKABLE_STACKED if need.scale.stacked else size
            scales[group] = max(scales.get(group, 0.0), need.extent / size)
    if structure and not structure.scale.fixed:
        usual = _coarsest_for(structure, is_bare=False) / _WORKABLE_STRUCTURE
        is_beam = any(need.is_ordinates for need, _ in needs)
        scales[structure.scale.group] = min(usual, structure.extent / _WORKABLE_BEAM) if is_beam else usual
    for need in (need for need, _ in free if need.scale.wanted_size):
        group = need.scale.group
        scales[group] = min(scales.get(group, math.inf), need.extent / need.scale.wanted_size)
    return scales


def _demand(needs: Sequence[Need], rank: Rank, look: Look) -> Demand:
    scale = needs[0].scale
    rungs = ladder_for(needs, look)
    extent = max(need.extent for need in needs)
    if scale.fixed:
        return Demand(rungs, scale.fixed * look.zoom, rank, scale.kind, extent, is_fixed=True)
    if not extent:  # nothing but a point
        return Demand(rungs, rungs.scale(0), rank, scale.kind, extent, is_fixed=True)
    of_all = min(need.legible for need in needs if need.extent)
    of_large = min(need.legible for need in needs if need.extent > _SMALL_PART * extent)
    legible = max(of_all, of_large / _SMALL_PARTS_CLAIM)
    coarsest = min(need.coarsest for need in needs) if look.zoom == 1 else math.inf  # nobody measures a slide
    claim = max(need.claim for need in needs)
    is_plan = all(need.is_plan for need in needs)
    is_ordinates = all(need.is_ordinates and not need.scale.stacked for need in needs)
    demand = Demand(rungs, min(legible, coarsest), rank, scale.kind, extent, own_claim=claim, coarsest=coarsest)
    demand = demand._replace(is_stacked=bool(scale.stacked))
    return demand._replace(is_plan=is_plan, least_size=scale.least_size, is_ordinates=is_ordinates)


def structure_among(panels: Sequence[Panel]) -> Need | None:
    """That of the first figure, if it is a main one and drawn to a scale of lengths."""
    first = panels[0]
    is_structure = first.rank == Rank.MAIN and first.needs and first.needs[0].scale.kind == "length"
    return first.needs[0] if is_structure and first.needs[0].extent else None


def _limited(group: str, demand: Demand, structure: Need | None, limits: Limits) -> Demand:
    is_bare = limits != Limits.HANDOUT
    coarsest = max(demand.legible * _READABLE[demand.rank], demand.extent / _READABLE_ANYHOW)
    if not is_bare:  # on a bare one, the finest lines give way
        coarsest = min(coarsest, demand.coarsest)
    if demand.is_plan and demand.rank == Rank.MAIN and not is_bare:
        coarsest = min(coarsest, demand.extent / _LEAST_PLAN)
    if demand.least_size:
        share = _LAST_SHARE if limits == Limits.LAST else 1.0
        coarsest = min(coarsest, demand.extent / (share * demand.least_size))
    if structure and group == structure.scale.group:
        coarsest = min(coarsest, _coarsest_for(structure, is_bare))
    return demand if demand.is_fixed else demand._replace(coarsest=coarsest)


def _coarsest_for(structure: Need, is_bare: bool) -> float:
    """A cross-section, or one view of several, is only a part of its construction, and may be smaller."""
    body = structure.body
    if body is None or not body.size:
        return structure.extent / (_LEAST_SOLID if is_bare else _LEAST_STRUCTURE)
    least = min(_LEAST_STRUCTURE * (1 if is_bare else for_slenderness(body)), _AMPLE_STRUCTURE)
    return max(body.size / least, structure.extent / _LARGEST_FOR_STRUCTURE)
