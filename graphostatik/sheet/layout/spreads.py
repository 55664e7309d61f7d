"""A handout on two pages. The structure and its force plan stay on the first, and both are about as full."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from graphostatik.board.construction import Rank
from graphostatik.plane import Box
from graphostatik.sheet.layout.arranging import Fit, Group
from graphostatik.sheet.layout.demands import Limits, Panel, demands_of
from graphostatik.sheet.layout.fitting import Fitter, Overleaf
from graphostatik.sheet.styles import Look
from graphostatik.sheet.tables import TablePanel

_Parting = tuple[list[Group], list[Group]]

MOST_MAIN = 4  # figures that are held together at any cost; a plate with more is an album
_MOST_GROUPS = 16
_TRIED = 3  # of the most even partings
_UNEVEN = 0.25  # the merit that is lost if one page holds everything
_PARTED = 0.08  # likewise if the tables of results are parted
_STRAYED = 1.0  # or if the first figure's table stands overleaf
_UNDERSIZED = 0.5  # and if a figure cannot have the size that its method asks for
_COST_OF_BLANK = 2.0  # in lack, for the share by which a second page is less than half full


def on_two_pages(groups: Sequence[Group], rooms: tuple[Box, Box], look: Look, squeeze: float) -> list[Fit]:
    """None, if something would be too small to read even so."""
    if len(groups) > _MOST_GROUPS:
        return []
    panels = [panel for group in groups for panel in group]
    legible = {group: demand.legible for group, demand in demands_of(panels, look).items()}

    def area(page: Sequence[Group]) -> float:
        return sum(min(size.real * size.imag for size in panel.sizes(legible)) for group in page for panel in group)

    def unevenness(parting: _Parting) -> float:
        return round(abs(area(parting[0]) - area(parting[1])) / area(groups), 6)

    def loss(parting: _Parting) -> float:
        return _UNEVEN * unevenness(parting) + _PARTED * _parts_results(parting) + _STRAYED * _strays(parting)

    partings = sorted(_partings(groups), key=lambda parting: (_strays(parting), unevenness(parting)))
    may_give = any(need.scale.least_size for panel in panels for need in panel.needs)
    for limits in (Limits.HANDOUT, Limits.BARE, *[Limits.LAST] * may_give):
        overleaves = (
            (first, Overleaf(second, rooms[1], limits != Limits.LAST and _is_of_diagrams(second)))
            for first, second in partings
        )
        fitters = (Fitter(first, rooms[0], look, limits, overleaf) for first, overleaf in overleaves)
        ways = zip((fitter.fit_pages(squeeze) for fitter in fitters), map(loss, partings), strict=True)
        if tried := list(islice((way for way in ways if way[0]), _TRIED)):
            (first, second), _ = max(tried, key=lambda way: way[0][0].merit - way[1])
            if limits == Limits.LAST:  # the paper had better lie the other way
                first = first._replace(merit=first.merit - _UNDERSIZED)
            return [first, second.at_the_top()]
    return []


def cost_of_blank(overleaf: Fit, room: Box) -> float:
    filled = overleaf.shape.width * overleaf.shape.height / (room.width * room.height)
    return _COST_OF_BLANK * max(0.5 - filled, 0.0)


def _partings(groups: Sequence[Group]) -> Iterator[_Parting]:
    """The figures keep their order. The tables go to either page, but never stand between two load cases."""
    tables = [group for group in groups if isinstance(group[0], TablePanel)]
    figures = [group for group in groups if not isinstance(group[0], TablePanel)]
    in_front = max((count for count, group in enumerate(tables, 1) if _is_in_front(group)), default=0)
    for turn in range(1, len(figures) + 1):
        if _may_part(figures[:turn], figures[turn:]):
            counts = {0} if _cases_constructed(figures[turn:]) else {0, min(1, len(tables)), len(tables)}
            for kept in sorted(counts if counts == {0} else counts | {in_front}):
                if figures[turn:] or tables[kept:]:
                    yield [*figures[:turn], *tables[:kept]], [*figures[turn:], *tables[kept:]]


def _is_of_diagrams(page: Sequence[Group]) -> bool:
    """Whether a frame's diagrams are its only figure. Small tables beside them would leave half the page empty."""
    figures = [panel for group in page for panel in group if not isinstance(panel, TablePanel)]
    return len(figures) == 1 and {need.scale.kind for need in figures[0].needs} == {"diagram"}


def _is_in_front(group: Group) -> bool:
    return any(isinstance(own, TablePanel) and own.item.is_in_front for own in group)


def _strays(parting: _Parting) -> bool:
    """Whether the first figure's table is overleaf, or has drawn the later figures' results to the front."""
    tables = [group[0].item for group in parting[0] if isinstance(group[0], TablePanel)]
    has_others = any(own.is_in_front for own in tables) and not all(own.is_in_front or own.given for own in tables)
    return has_others or any(map(_is_in_front, parting[1]))


def _parts_results(parting: _Parting) -> bool:
    """Whether the reactions and the other results stand on different pages."""
    first, second = ([own.item for group in page for own in group if isinstance(own, TablePanel)] for page in parting)
    return any(one.id.startswith(other.id) for one in first for other in second)


def count_main(groups: Sequence[Group]) -> int:
    return sum(panel.rank == Rank.MAIN for group in groups for panel in group)


def _may_part(before: Sequence[Group], after: Sequence[Group]) -> bool:
    """Parallels are carried between the main figures of one load case, but not to its diagrams."""
    if any(count_main(page) > MOST_MAIN for page in (before, after)):
        return False
    return not _cases_constructed(before) & _cases_constructed(after)


def _cases_constructed(groups: Sequence[Group]) -> set[str]:
    return {case for group in groups for panel in group if panel.rank == Rank.MAIN for case in _cases_of(panel)}


def _cases_of(panel: Panel) -> Iterator[str]:
    if not isinstance(panel, TablePanel):
        scales = (part.scale for part in panel.item.figure.parts if part.scale.kind != "diagram")
        yield from (scale.source[0] if scale.source else "" for scale in scales)
