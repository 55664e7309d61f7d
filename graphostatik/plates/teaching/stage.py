"""A construction as slides and lessons show it: the structure stays in its place, and beside it the scenes change."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from statistics import fmean
from typing import NamedTuple, TypeVar

from graphostatik.board.construction import Step, Table
from graphostatik.errors import ModelError
from graphostatik.plane import Box
from graphostatik.plates.teaching.phases import Phase
from graphostatik.plates.teaching.scenes import Scene, schedule_of
from graphostatik.plates.teaching.step_labels import Mentions, StepLabelledPanel
from graphostatik.sheet.figures.panel import Captioned
from graphostatik.sheet.layout.arranging import Fit
from graphostatik.sheet.layout.demands import Panel
from graphostatik.sheet.layout.fitting import Fitter
from graphostatik.sheet.layout.girders import in_lengths
from graphostatik.sheet.layout.packing import GAP, pack, unevenness
from graphostatik.sheet.primitives import FINISHED, Block, box_around
from graphostatik.sheet.scales import Scales
from graphostatik.sheet.styles import Look, Medium
from graphostatik.sheet.tables import TablePanel

_SHARES = (0.5, 0.42, 0.58, 0.34, 0.66)  # of the room, that the structure may get
_JUDGED = 3  # scenes, by which the room is shared out: those that are shown longest
_WEIGHT_OF_BOTH = 0.3  # beside the merit of the smaller
_LEAST_TOGETHER = 0.5  # of its legible size, that each must have of the drawings that share a scene
_CRAMPED = -0.5  # the merit below which a figure that holds the whole construction takes smaller lettering
_MOST_FOR_CRAMPED = 1.5  # times the usual room
_FINE_STEP = 1.05
_FINE_STEPS = 6  # they span the widest gap between two round scales

_Laid = TypeVar("_Laid")
Panels = Sequence[Panel]


class _Share(NamedTuple):
    merit: float
    structure: Fit
    beside: Box  # the room of the scenes


class NoRoomError(Exception):
    """Captions and symbols alone take more than the room."""


def in_least_room(lay_out: Callable[[float], _Laid]) -> _Laid:
    """Tries ever larger rooms, each so many times the usual one. What is laid out in them will be shown smaller."""
    for growth in (1.0, 1.1, 1.25, 1.5, 2.0, 3.0, 5.0):
        try:
            return lay_out(growth)
        except NoRoomError:
            continue
    raise ModelError("a caption or a name is too long for a slide or a screen. Shorten it.")


class Stage:
    def __init__(self, phase: Phase, steps: Sequence[Step], room: Box, look: Look, growth: float) -> None:
        """`steps` are those of all phases. The `room` is in millimetres, and `growth` times the usual one."""
        self._look = look
        self._room = room
        self._mentions = Mentions(steps, [phase.structure, *phase.others], look.language)
        self._beside = next(_halves(room))[1]
        self.schedule = schedule_of(phase, self._has_room)
        scenes = [self._panels(scene) for scene in self.schedule.scenes]
        structures = [self._panels([item]) for item in _whole_and_in_lengths(phase.structure, room.width)]
        if not scenes:
            alone = self._try(structures[-1], room)
            can_grow = growth < _MOST_FOR_CRAMPED and look.medium != Medium.PHONE
            if alone is None or (alone.merit < _CRAMPED and can_grow):
                raise NoRoomError
            self._fits = [alone]
            return
        longest = [scenes[number] for number, _ in Counter(self.schedule.scene_of_step).most_common(_JUDGED)]
        for share in sorted(self._shares(structures, longest, room), key=lambda share: -share.merit):
            fits = [fit for scene in scenes if (fit := self._try(scene, share.beside))]
            if len(fits) == len(scenes):
                self._fits = [share.structure, *fits]
                self._beside = share.beside
                return
        raise NoRoomError

    def _panels(self, scene: Scene) -> list[Panel]:
        return [StepLabelledPanel(item, self._look, self._mentions) for item in scene]

    def _try(self, panels: Panels, room: Box) -> Fit | None:
        return Fitter([[panel] for panel in panels], room, self._look).fit_anyhow()

    def _has_room(self, scene: Scene) -> bool:
        panels = self._panels(scene)
        return Fitter([[panel] for panel in panels], self._beside, self._look).fits(1 / _LEAST_TOGETHER)

    def _shares(self, structures: Sequence[Panels], scenes: Sequence[Panels], room: Box) -> Iterator[_Share]:
        """The ways to share the room. The best leaves the smaller of the two sides the largest."""
        for own, beside in _halves(room):
            fits = [fit for structure in structures if (fit := self._try(structure, own))]
            merits = [fit.merit for scene in scenes if fits and (fit := self._try(scene, beside))]
            if len(merits) == len(scenes):
                first = max(fits, key=lambda fit: fit.merit)
                both = (first.merit, fmean(merits))
                yield _Share(round(min(both) + _WEIGHT_OF_BOTH * sum(both), 6), first, beside)

    def blocks(self) -> Iterator[list[Block]]:
        """Those of the structure, and then those of each scene."""
        fits = [fit if self._look.medium == Medium.PRINT else _filling(fit) for fit in self._fits]
        for fit in _to_one_scale(fits):
            yield fit.blocks()

    def table(self, table: Table) -> Block | None:
        """In the place of the scenes, if it fits there. Without scenes it takes the whole room."""
        room = self._beside if self.schedule.scenes else self._room
        fit = self._try([TablePanel(table, self._look)], room)
        if fit is None:
            return None
        (block,) = fit.blocks()
        return block._replace(shift=room.centre - box_around(block.shown(FINISHED)).centre)


def _whole_and_in_lengths(structure: Captioned, width: float) -> list[Captioned]:
    cut = in_lengths(structure.figure, width)
    return [structure] if cut is structure.figure else [structure, structure._replace(figure=cut)]


def _halves(room: Box) -> Iterator[tuple[Box, Box]]:
    """The first cuts the longer side in the middle."""
    for share in _SHARES:
        ways = [room.cut(share, is_upright=True, gap=GAP), room.cut(share, is_upright=False, gap=GAP / 2)]
        yield from ways if room.width > room.height else reversed(ways)


def _to_one_scale(fits: Sequence[Fit]) -> Iterator[Fit]:
    """Where lengths are carried between the structure and a scene, the larger gives way."""
    carried = {
        need.scale.group for fit in fits for panel in fit.panels for need in panel.needs if need.scale.is_carried
    }
    shared = {group: max(fit.scales.get(group, 0.0) for fit in fits) for group in carried}
    for fit in fits:
        scales = {group: shared.get(group, own) for group, own in fit.scales.items()}
        yield fit if scales == fit.scales else _at_scales(fit, scales) or fit


def _at_scales(fit: Fit, scales: Scales) -> Fit | None:
    shapes = pack([[panel.sizes(scales)] for panel in fit.panels], fit.room.high - fit.room.low)
    if not shapes:
        return None
    return fit._replace(scales=scales, shape=min(shapes, key=lambda shape: unevenness(shape, fit.room)))


def _filling(fit: Fit) -> Fit:
    """Nobody lays a rule on a screen, so its scales need not be round."""
    for group in [*fit.scales] * _FINE_STEPS:
        fit = _at_scales(fit, {**fit.scales, group: fit.scales[group] / _FINE_STEP}) or fit
    return fit
