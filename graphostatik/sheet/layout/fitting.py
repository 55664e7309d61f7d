"""The scales at which some figures and tables fill one room.

Each scale group starts as small as can be read. Then the one that is furthest behind is enlarged by a step, again and
again, for as long as all still fits. A side figure counts as behind only when the main ones are well ahead.
On a handout nothing starts too small to be read, and what is measured gets a workable size first. Beyond that, nothing
outgrows the structure.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import copy
from statistics import fmean, median
from typing import NamedTuple

from graphostatik.board.construction import Rank
from graphostatik.plane import Box
from graphostatik.sheet.layout.arranging import Arranger, Fit, Group
from graphostatik.sheet.layout.demands import Limits, demands_of, structure_among
from graphostatik.sheet.scales import Scales
from graphostatik.sheet.styles import Look

_Rungs = Mapping[str, int]  # by scale group

# Enlargements are counted from the size at which a figure is well legible.
_LARGEST = {Rank.MAIN: 8.0, Rank.SIDE: 2.0, Rank.PICTURE: 1.8}
_MORE_ON_HANDOUT = 1.6  # for side figures, which the structure's size holds in bounds there
_LEAD = 2.2  # how far a main figure may get ahead of the others
_LAG = 1.6  # how far a diagram may fall behind before it tries to grow once more
_AMPLE = 1.3  # the enlargement that every figure may have
_CONTENT = 1.8  # and that from which a main figure takes no room back from others
_BESIDE_STRUCTURE = {Rank.MAIN: 1.25, Rank.SIDE: 0.7, Rank.PICTURE: 0.7}  # the share of its size that others grow to
# Likewise, for the height of a diagram under it. Side figures have a page to themselves.
_ORDINATES_BESIDE_BEAM = {Rank.MAIN: 0.38, Rank.SIDE: 0.52, Rank.PICTURE: 0.38}
_WEIGHT_OF_STRUCTURE = 1.5
_WORTH_OF_ORDER = 0.16  # in merit
# In merit, of a ratio that a plain ruler measures. It must outweigh the widest step to one, from 1 : 60 to 1 : 100.
_WORTH_OF_RULE = 0.55
COST_OF_LACK = 2.0  # in merit
_SLIGHT_LACK = 0.07  # that is not worth a step
_GIVEN_BACK = 3  # rungs, at most, that a main figure yields to one that has fallen behind
_STEPPED_SINGLY = 6  # scale groups; where there are more, those of one rank and kind step together
_SQUEEZE_FOR_FINEST = 2.3  # of the other figures, so that one keeps the scale that its finest lines need


class Overleaf(NamedTuple):
    """A second page, whose figures share their scales with those of the first."""

    groups: Sequence[Group]
    room: Box
    has_tables_under: bool = False  # its only figure, which then stands in the middle


class Fitter:
    def __init__(
        self,
        groups: Sequence[Group],
        room: Box,
        look: Look,
        limits: Limits = Limits.NONE,
        overleaf: Overleaf | None = None,
    ) -> None:
        self._pages = [Arranger(groups, room)]
        if overleaf:
            self._pages.append(Arranger(overleaf.groups, overleaf.room, has_tables_under=overleaf.has_tables_under))
        panels = [panel for page in self._pages for panel in page.panels]
        self._demands = demands_of(panels, look, limits)
        structure = structure_among(panels) if limits != Limits.NONE else None
        self._structure = structure.scale.group if structure else None

    def fits(self, squeeze: float) -> bool:
        """Whether all fits when it is this many times smaller than is well legible."""
        return self._packs(self._start(squeeze))

    def fit(self, squeeze: float) -> Fit | None:
        return next(iter(self.fit_pages(squeeze)), None)

    def fit_pages(self, squeeze: float) -> list[Fit]:
        """A handout gives up a little size for figures that run in rows."""
        fits = self._filled(squeeze)
        if self._structure is None or not any(fit.goes_back_up for fit in fits):
            return fits
        in_rows = copy(self)
        in_rows._pages = [page.orderly() for page in self._pages]
        orderly = in_rows._filled(squeeze)
        return orderly if orderly and orderly[0].merit > fits[0].merit - _WORTH_OF_ORDER else fits

    def _filled(self, squeeze: float) -> list[Fit]:
        start = self._start(squeeze)
        if not self._packs(start):
            return []
        lifted = self._lifted(start)
        rungs = self._evened(self._grown(lifted), lifted)
        rungs = max([rungs, *self._on_the_rule(rungs, start)], key=self._merit)
        scales = self._scales(self._without_thirds(rungs))
        return [page.fit(scales, self._merit(rungs), self._lack(rungs)) for page in self._pages]

    def _without_thirds(self, rungs: _Rungs) -> _Rungs:
        """Nobody divides by 30 at the ruler if 25 is nearly as large."""
        plain = {group: rung + self._demands[group].ladder.enlarges_by(3, rung) for group, rung in rungs.items()}
        return plain if self._packs(plain) else rungs

    def _merit(self, rungs: _Rungs) -> float:
        logs = [math.log(self._enlargement(group, rungs)) for group in rungs]
        weights = [self._demands[group].claim ** 3 for group in rungs]
        size = fmean(logs, weights) if logs else 0.0
        awkward = self._is_off_the_rule(rungs) + any(
            self._demands[own].ladder.enlarges_by(1.5, rungs[own]) for own in rungs
        )
        return round(size - COST_OF_LACK * self._lack(rungs) - _WORTH_OF_RULE * awkward, 6)

    def _lack(self, rungs: _Rungs) -> float:
        return sum(self._lack_of([group], rungs) for group in rungs)

    def _lack_of(self, bundle: Sequence[str], rungs: _Rungs) -> float:
        return median(self._demands[group].lack(self._scale(group, rungs)) for group in bundle)

    def fit_anyhow(self) -> Fit | None:
        """However small the figures get, even those of a fixed scale. None if tables and captions have no room."""
        if any(demand.coarsest < math.inf for demand in self._demands.values()):
            if fit := self.fit(_SQUEEZE_FOR_FINEST):
                return fit
            self.give_up_finest()
        squeezes = (1.5 * 1.25**step for step in range(24))
        fit = next((fit for squeeze in squeezes if (fit := self.fit(squeeze))), None)
        if fit is None and any(demand.is_fixed for demand in self._demands.values()):
            self._demands = {group: demand._replace(is_fixed=False) for group, demand in self._demands.items()}
            return self.fit_anyhow()
        return fit

    def give_up_finest(self) -> None:
        self._demands = {group: demand._replace(coarsest=math.inf) for group, demand in self._demands.items()}

    def fit_as_fine_as(self, other: Fit, squeeze: float) -> Fit | None:
        """Where the paper is too small for a figure's finest lines, it need be no larger than it is in the other."""
        if all(demand.coarsest == math.inf for demand in self._demands.values()):
            return None
        for group, scale in other.scales.items():
            demand = self._demands[group]
            self._demands[group] = demand._replace(coarsest=max(demand.coarsest, scale))
        return self.fit(squeeze)

    def _start(self, squeeze: float) -> _Rungs:
        return self._under_structure({group: demand.first_rung(squeeze) for group, demand in self._demands.items()})

    def _under_structure(self, rungs: dict[str, int]) -> _Rungs:
        """With no diagram on a larger scale than the structure."""
        for group in rungs:
            while not self._demands[group].is_fixed and self._is_finer_diagram(group, rungs):
                rungs[group] += 1
        return rungs

    def _scales(self, rungs: _Rungs) -> Scales:
        return {group: self._scale(group, rungs) for group in rungs}

    def _scale(self, group: str, rungs: _Rungs) -> float:
        demand = self._demands[group]
        return demand.legible if demand.is_fixed else demand.ladder.scale(rungs[group])

    def _enlargement(self, group: str, rungs: _Rungs) -> float:
        return round(self._demands[group].legible / self._scale(group, rungs), 6)

    def _packs(self, rungs: _Rungs) -> bool:
        scales = self._scales(rungs)
        return all(page.packed(scales) for page in self._pages)

    def _bundles(self) -> list[list[str]]:
        free = [group for group, demand in self._demands.items() if not demand.is_fixed]
        if len(free) <= _STEPPED_SINGLY:
            return [[group] for group in free]
        alike: dict[tuple[Rank, str], list[str]] = {}
        for group in free:
            alike.setdefault((self._demands[group].rank, self._demands[group].kind), []).append(group)
        return list(alike.values())

    def _lifted(self, rungs: _Rungs, held: Collection[str] = ()) -> _Rungs:
        """Whatever lacks most goes first, and pays no heed to proportions."""
        bundles = [bundle for bundle in self._bundles() if not any(group in held for group in bundle)]
        while lacking := [bundle for bundle in bundles if self._lack_of(bundle, rungs) > _SLIGHT_LACK]:
            lacking.sort(key=lambda own: -self._lack_of(own, rungs))
            larger = next(filter(self._packs, (_larger(bundle, rungs) for bundle in lacking)), None)
            if larger is None:
                break
            rungs = larger
        return rungs

    def _grown(self, rungs: _Rungs, held: Collection[str] = ()) -> _Rungs:
        growing = [bundle for bundle in self._bundles() if not any(group in held for group in bundle)]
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
            if self._outgrows_structure(bundle, _larger(bundle, rungs)):  # which goes first, if it still can
                bundle = next((own for own in growing if self._structure in own), bundle)
            larger = _larger(bundle, rungs)
            if self._is_in_proportion(bundle, larger) and self._packs(larger):
                rungs = larger
            else:
                growing.remove(bundle)
                stalled.append(bundle)
        return rungs

    def _evened(self, rungs: _Rungs, start: _Rungs) -> _Rungs:
        """While a main figure waited to take a wide step, others may have used up its room in small ones."""
        bundles = self._bundles()
        if len(bundles) < 2 or len(rungs) > 2 * _STEPPED_SINGLY:
            return rungs
        mains = [bundle for bundle in bundles if self._demands[bundle[0]].rank == Rank.MAIN]
        for bundle in sorted(mains, key=lambda own: self._progress(own, rungs))[:2]:
            if self._progress(bundle, rungs) >= _CONTENT:
                break
            yielded = {**start} | {
                group: min(rungs[group] + _GIVEN_BACK, start[group]) for own in mains for group in own
            }
            trial = _larger(bundle, yielded | {group: rungs[group] for group in bundle})
            if self._packs(trial):
                trial = self._grown(trial)
                if not any(self._outgrows_structure(own, trial) for own in bundles if trial[own[0]] < start[own[0]]):
                    rungs = min(rungs, trial, key=self._smallness)
        return rungs

    def _smallness(self, rungs: _Rungs) -> float:
        """To which the smallest figures add most."""
        total = 0.0
        for group, demand in self._demands.items():
            weight = demand.claim**3 * (_WEIGHT_OF_STRUCTURE if group == self._structure else 1)
            total += weight / self._enlargement(group, rungs)
        return round(total, 6)

    def _is_off_the_rule(self, rungs: _Rungs) -> bool:
        group = self._structure
        if group is None or self._demands[group].is_fixed:
            return False
        return self._demands[group].ladder.is_off_the_rule(rungs[group])

    def _on_the_rule(self, rungs: _Rungs, start: _Rungs) -> Iterator[_Rungs]:
        """Instead of an awkward ratio, the structure at the plain one on either side, and the others round it."""
        group = self._structure
        if group is None or not self._is_off_the_rule(rungs):
            return
        demand = self._demands[group]
        for way in (1, -1):
            trial = self._under_structure({**start, group: demand.ladder.next_on_the_rule(rungs[group], way)})
            if self._scale(group, trial) <= demand.coarsest * (1 + 1e-6) and self._packs(trial):
                yield self._grown(self._lifted(trial, held=[group]), held=[group])

    def _outgrows_structure(self, bundle: Sequence[str], rungs: _Rungs) -> bool:
        """Any figure but a diagram may be as large as it needs to be well legible."""
        if self._structure is None or self._structure in bundle:
            return False
        demand = self._demands[bundle[0]]
        has_own_page = demand.least_size and demand.own_claim > 1  # it ranks lower only so that it may go overleaf
        rank = Rank.MAIN if demand.kind == "diagram" or has_own_page else demand.rank
        share = _ORDINATES_BESIDE_BEAM[rank] if demand.is_ordinates else _BESIDE_STRUCTURE[rank]
        limit = self._size(self._structure, rungs) * share
        if demand.is_plan and demand.rank != Rank.MAIN:  # nor does a side polygon outgrow the force plan
            plans = (group for group, own in self._demands.items() if own.is_plan and own.rank == Rank.MAIN)
            limit = min(limit, max((self._size(group, rungs) for group in plans), default=limit))
        return any(
            self._is_finer_diagram(group, rungs)
            or (self._size(group, rungs) > limit and self._enlargement(group, rungs) > _AMPLE)
            for group in bundle
        )

    def _is_finer_diagram(self, group: str, rungs: _Rungs) -> bool:
        if self._structure is None or self._demands[group].kind != "diagram":
            return False
        return self._scale(group, rungs) < self._scale(self._structure, rungs) * (1 - 1e-6)

    def _size(self, group: str, rungs: _Rungs) -> float:
        return round(self._demands[group].extent / self._scale(group, rungs), 3)

    def _progress(self, bundle: Sequence[str], rungs: _Rungs) -> float:
        return median(self._enlargement(group, rungs) for group in bundle) / self._demands[bundle[0]].claim

    def _is_in_proportion(self, bundle: Sequence[str], rungs: _Rungs) -> bool:
        if self._outgrows_structure(bundle, rungs):
            return False
        rank = self._demands[bundle[0]].rank
        enlargement = median(self._enlargement(group, rungs) for group in bundle)
        mains = [group for group in rungs if self._demands[group].rank == Rank.MAIN and group not in bundle]
        if self._structure is not None and (rank != Rank.MAIN or self._structure in bundle):
            return enlargement <= _LARGEST[rank] * (1 if rank == Rank.MAIN else _MORE_ON_HANDOUT)
        if not mains or self._demands[bundle[0]].is_stacked:  # the flattest of its lines must be measured too
            return enlargement <= _LARGEST[rank]
        others = max(median(self._enlargement(group, rungs) for group in mains), 1.0)
        return enlargement <= min(_LARGEST[rank], others * (_LEAD if rank == Rank.MAIN else 1.2))


def _larger(bundle: Sequence[str], rungs: _Rungs) -> _Rungs:
    return {**rungs, **{group: rungs[group] - 1 for group in bundle}}
