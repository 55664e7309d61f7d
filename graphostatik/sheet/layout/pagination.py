"""Which figures and tables go on which sheet. The main figures never part, and the others give way."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from enum import Enum, auto

from graphostatik import limits
from graphostatik.board.construction import ROUND_SCALES, Rank
from graphostatik.errors import ModelError
from graphostatik.plane import Box
from graphostatik.sheet.border import Border
from graphostatik.sheet.layout.arranging import Fit, Group
from graphostatik.sheet.layout.demands import Limits, demands_of
from graphostatik.sheet.layout.fitting import COST_OF_LACK, Fitter
from graphostatik.sheet.layout.settling import Settled
from graphostatik.sheet.layout.spreads import MOST_MAIN, cost_of_blank, count_main, on_two_pages
from graphostatik.sheet.papers import SLIDE, Paper
from graphostatik.sheet.styles import Look
from graphostatik.sheet.tables import TablePanel

# How many times smaller than well legible a figure may get, before anything moves to another sheet.
_SQUEEZE = 1.25
_SQUEEZE_OF_HANDOUT = 2.3  # one page is worth much, and the lettering still has to find room
_SQUEEZE_OF_LAST_SHEET = 2.0  # on the largest paper, before a plate takes several
_SQUEEZE_OF_ANY_HELD = 4.0  # beyond it, more than two main figures are no longer held together
_SQUEEZE_OF_ALBUM = 0.85  # where paper is plenty
_WORTH_OF_PAGE = 0.3  # the merit that a second page must gain
_LENIENCE = 1.4  # in judging whether a chapter is one sheet's worth
_NARROWEST_GIRDER = 0.62  # of the room's width


class Way(Enum):
    """In which a chapter is dealt out to sheets."""

    ONE_SHEET = auto()
    BARE = auto()  # one page with no more than a handout must have, if two would gain little
    TWO_PAGES = auto()  # that make one sheet
    TIGHT = auto()  # one sheet, with smaller figures
    SHEETS = auto()  # as many as it takes
    ALBUM = auto()  # in their order, and none smaller than is well legible

    @property
    def may_flow(self) -> bool:
        return self in (Way.SHEETS, Way.ALBUM)


def dealt_out(groups: Sequence[Group], border: Border, look: Look, way: Way, paper: Paper) -> list[Fit]:
    """A fit for each page. There is none if the way allows only one sheet, and that is too small."""
    room = border.room
    if way == Way.ALBUM:
        return _flowing(groups, room, look, _SQUEEZE_OF_ALBUM)
    if way == Way.BARE:
        return _on_bare_page(groups, border, look)
    if way == Way.TWO_PAGES:
        return _on_one_sheet_of_two_pages(groups, border, look)
    if way == Way.TIGHT:
        fit = Fitter(groups, room, look).fit(_SQUEEZE_OF_LAST_SHEET)
        return [fit] if fit else []
    is_printed = paper.name != SLIDE
    squeeze = _SQUEEZE_OF_HANDOUT if paper.is_handout and has_few_main(groups) else _SQUEEZE
    fit = Fitter(groups, room, look, Limits.HANDOUT if is_printed else Limits.NONE).fit(squeeze)
    if fit and not _cramps_girder(fit):
        return [fit]
    if not way.may_flow:
        return []
    may_turn = is_printed and paper.is_handout
    if not _is_one_sheets_worth(groups, room, look, squeeze, heeds_finest=not may_turn):
        pages = on_two_pages(groups, (room, room), look, _SQUEEZE_OF_HANDOUT) if may_turn else []
        if not pages and may_turn and has_few_main(groups):
            return _with_its_lack(_on_several(groups, room, look), look)
        return pages or _on_several(groups, room, look)
    if not may_turn:
        return [Fitter(groups, room, look).fit(squeeze) or _anyhow(groups, room, look)]
    pages = _on_bare_page(groups, border, look) or _on_one_sheet_of_two_pages(groups, border, look)
    if not pages and (fit := Fitter(groups, room, look).fit(squeeze)):  # its structure has no room even on two pages
        return _with_its_lack([fit], look)
    return pages or _with_its_lack(_as_one_sheet(_on_several(groups, room, look)), look)


def _with_its_lack(pages: Sequence[Fit], look: Look) -> list[Fit]:
    """Set without a handout's limits, they would seem to lack nothing, and beat the paper that lies the other way."""
    first, *others = pages
    demands = demands_of(first.panels, look, Limits.HANDOUT)
    lack = sum(demand.lack(first.scales[group]) for group, demand in demands.items())
    return [first._replace(merit=first.merit - COST_OF_LACK * lack, lack=lack), *others]


def _on_bare_page(groups: Sequence[Group], border: Border, look: Look) -> list[Fit]:
    fit = Fitter(groups, border.room, look, Limits.BARE).fit(_SQUEEZE_OF_HANDOUT) if has_few_main(groups) else None
    if fit is None or _cramps_girder(fit):
        return []
    pages = _on_one_sheet_of_two_pages(groups, border, look)
    gain = pages[0].merit - fit.merit - COST_OF_LACK * cost_of_blank(pages[1], border.room) if pages else 0.0
    return [] if gain > _WORTH_OF_PAGE else [fit]


def _on_one_sheet_of_two_pages(groups: Sequence[Group], border: Border, look: Look) -> list[Fit]:
    return _as_one_sheet(on_two_pages(groups, (border.room, border.overleaf.room), look, _SQUEEZE_OF_HANDOUT))


def _as_one_sheet(pages: Sequence[Fit]) -> list[Fit]:
    return [fit._replace(is_overleaf=number > 0) for number, fit in enumerate(pages)]


def _is_one_sheets_worth(groups: Sequence[Group], room: Box, look: Look, squeeze: float, heeds_finest: bool) -> bool:
    """Whether all could be squeezed onto one page, or is meant for its two sides. It is one file in every format."""
    figures = (panel.item.figure for group in groups for panel in group if not isinstance(panel, TablePanel))
    if not heeds_finest and any(own.parts[0].sequel and own.parts[0].sequel.is_overleaf for own in figures):
        return True
    fitter = Fitter(groups, room, look._replace(scale_steps=ROUND_SCALES))
    if not heeds_finest:
        fitter.give_up_finest()
    fit = fitter.fit(squeeze) or fitter.fit(squeeze * _LENIENCE)
    return fit is not None and not _cramps_girder(fit)


def _cramps_girder(fit: Fit) -> bool:
    """Forces that are tied to a girder shrink with it, so its tables had better move."""
    needs = [need for panel in fit.panels for need in panel.needs if need.scale.is_tied and need.extent]
    if not needs or not any(isinstance(panel, TablePanel) for panel in fit.panels):
        return False
    widest = max(need.extent / fit.scales[need.scale.group] for need in needs)
    is_squeezed = any(fit.scales[need.scale.group] > _SQUEEZE * need.legible for need in needs)
    return is_squeezed and widest < _NARROWEST_GIRDER * fit.room.width


def has_few_main(groups: Sequence[Group]) -> bool:
    return count_main(groups) <= MOST_MAIN


def _on_several(groups: Sequence[Group], room: Box, look: Look) -> list[Fit]:
    main = [group for group in groups if group[0].rank == Rank.MAIN]
    if not 0 < count_main(groups) <= MOST_MAIN:
        return _flowing(groups, room, look)
    others = [group for group in groups if group[0].rank != Rank.MAIN]
    tables = [group for group in others if isinstance(group[0], TablePanel)]
    figures = [group for group in others if group not in tables]
    # The results stay with the main figures if they can; else as many side figures as can.
    for staying in (tables, figures, figures[:2], figures[:1]):
        if staying and (fit := Fitter([*main, *staying], room, look).fit(_SQUEEZE)):
            return [fit, *_flowing([group for group in others if group not in staying], room, look)]
    if len(main) > 2 and not Fitter(main, room, look).fits(_SQUEEZE_OF_ANY_HELD):  # as on a slide
        return _flowing(groups, room, look, _SQUEEZE_OF_HANDOUT)
    alone = _anyhow(main, room, look)
    if fit := Fitter(groups, room, look).fit_as_fine_as(alone, _SQUEEZE_OF_LAST_SHEET):
        return [fit]
    return [alone, *_flowing(others, room, look)]


def _anyhow(groups: Sequence[Group], room: Box, look: Look) -> Fit:
    fit = Fitter(groups, room, look).fit_anyhow()
    if fit is None:
        raise ModelError("a table, a caption or the notes do not fit on this paper. Choose a larger one.")
    return fit


def _flowing(groups: Sequence[Group], room: Box, look: Look, squeeze: float = _SQUEEZE) -> list[Fit]:
    """Each sheet takes as many as it can; but the last two share, so that the last is not nearly empty."""
    waiting = [piece for group in groups for piece in _pieces(group, room, look)]
    sheets: list[list[Group]] = []
    while waiting:
        count = _count_fitting(waiting, room, look, squeeze)
        half = (len(waiting) + 1) // 2
        if half < count < len(waiting) and Fitter(waiting[half:], room, look).fits(squeeze):
            count = half
        sheets.append(waiting[:count])
        waiting = waiting[count:]
        limits.at_most(len(sheets), limits.SHEETS, "sheets")
    return [Fitter(sheet, room, look).fit(squeeze) or _anyhow(sheet, room, look) for sheet in sheets]


def _pieces(group: Group, room: Box, look: Look) -> list[Group]:
    """A group is broken up only if it cannot be read on a sheet of its own."""
    can_shrink = not any(isinstance(panel, Settled) for panel in group)
    if (len(group) <= 2 and can_shrink) or Fitter([group], room, look).fits(_SQUEEZE_OF_HANDOUT):
        return [group]
    return [[panel] for panel in group]


def _count_fitting(groups: Sequence[Group], room: Box, look: Look, squeeze: float) -> int:
    """At least one."""

    def overflows(count: int) -> bool:
        return not Fitter(groups[:count], room, look).fits(squeeze)

    enough = 2
    while enough < len(groups) and not overflows(enough):
        enough *= 2
    counts = range(enough // 2 + 1, min(enough, len(groups)) + 1)
    return enough // 2 + bisect_left(counts, True, key=overflows)
