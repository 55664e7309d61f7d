"""From figures and tables to lettered pages.

A label that finds no room is not the end. Its figure tries smaller type. Then dimensions move under the figure, a side
figure is drawn larger, and a crowded place gets an enlarged detail. Where the paper is for the program to choose, it
takes a second page of A4, then the next size, and after the largest another sheet.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from graphostatik.board.construction import Rank, Table
from graphostatik.board.marks import Stroke
from graphostatik.errors import ModelError
from graphostatik.plane import Box, Point
from graphostatik.sheet.border import Border, Folio, Heading, legend_of
from graphostatik.sheet.figures.panel import Captioned, FigurePanel
from graphostatik.sheet.layout.arranging import Fit
from graphostatik.sheet.layout.chains import written_out
from graphostatik.sheet.layout.demands import Panel
from graphostatik.sheet.layout.details import with_details
from graphostatik.sheet.layout.girders import in_lengths
from graphostatik.sheet.layout.pagination import Way, dealt_out, has_few_main
from graphostatik.sheet.layout.settling import Settled, with_all_labels
from graphostatik.sheet.layout.spreads import cost_of_blank
from graphostatik.sheet.layout.stacks import for_low_sheets, is_stack
from graphostatik.sheet.pages import enlarged, sets_task
from graphostatik.sheet.papers import SLIDE, SMALLER_SLIDE_ZOOMS, Paper, paper_named, papers_by_size
from graphostatik.sheet.primitives import Block, Page, Path
from graphostatik.sheet.scales import Scales
from graphostatik.sheet.styles import Look
from graphostatik.sheet.tables import TablePanel
from graphostatik.wording import plain

Item = Captioned | Table
Groups = Sequence[Sequence[Item]]  # what stands in one group stays together
Progress = Callable[[int, int], None]
_Settlement = Mapping[int, Settled]  # by the id of the item

_ROUNDS = 6  # of remedies
_MOST_LOST = 600  # labels; with more, no number of details would give a plate that anyone reads
_MOST_LOST_ON_SMALL_PAPER = 24  # with more, the next size is better than details
_HOPELESS = 3 * _MOST_LOST  # on one sheet; further sheets would not save them
_MOST_ON_TIGHT_SHEET = 16  # groups
_MOST_BARS_ON_TWO_PAGES = 40  # with more, it is the structure itself that needs larger paper
_ALBUM = 20  # figures; among more, one that has all its labels is not lettered again
_LARGE_ALBUM = 60  # it never goes on one sheet, and its sheets lie the usual way
_LOWEST_FOR_STACK = 110.0  # millimetres of room, for a structure with all its influence lines
_CRAMPED = -0.5  # the merit below which larger figures are worth more sheets
_UNREADABLE = -0.6  # the merit below which a slide takes smaller lettering
_WORTH_TURNING = 0.3  # the lack that a second page must make good
_THICKET = 12  # leaders, which are worth a second page too
_USUAL_WAY = 0.04  # the merit of a sheet that lies as its kind usually does
_WORTH_OF_DETAIL = 0.25  # the merit that may be given up, to spare long leaders
_WORTH_ON_HANDOUT = 0.8  # likewise, where every figure stays about as workable as it was
_LACK_FOR_DETAIL = 0.02


class Chapter(NamedTuple):
    """What begins on a sheet of its own."""

    groups: Groups
    heading: Heading


class Sheets(NamedTuple):
    pages: list[Page]
    scales: Scales  # on the finished pages

    @property
    def lost(self) -> dict[str, list[str]]:
        """The labels that found no room, by figure."""
        blocks = (block for page in self.pages for block in page.blocks if block.lost)
        return {block.marks["data-figure"]: [trouble.text for trouble in block.lost] for block in blocks}


class _Draft(NamedTuple):
    """One chapter, laid out but not yet lettered."""

    groups: Groups
    border: Border
    fits: Sequence[Fit]


class _Lettered(NamedTuple):
    draft: _Draft
    blocks: Sequence[Sequence[Block]]  # for each of its sheets

    @property
    def by_figure(self) -> dict[str, Block]:
        return {block.marks["data-figure"]: block for own in self.blocks for block in own if block.frames}

    @property
    def leaders(self) -> int:
        drawn = (own for block in self.by_figure.values() for own in block.primitives)
        return sum(isinstance(own, Path) and "data-leader" in own.marks for own in drawn)

    @property
    def lost(self) -> int:
        return sum(len(block.lost) for block in self.by_figure.values())


def set_sheets(chapters: Sequence[Chapter], look: Look, paper: str | None, progress: Progress | None = None) -> Sheets:
    """Without a paper, on the smallest that holds the first chapter on one sheet with all its labels."""
    if paper is not None:
        return _setter_for(chapters[0], look, paper_named(paper), progress).on_sheets(chapters, Way.SHEETS)
    panels = _Panels(look)
    *smaller, largest = (_Setter(panels, size, progress) for size in papers_by_size())
    if _count_figures(chapters[0].groups) > _LARGE_ALBUM:
        return smaller[-1].on_sheets(chapters, Way.ALBUM)
    tries = [(setter, Way.ONE_SHEET) for setter in smaller]
    if _count_bars(chapters[0].groups) <= _MOST_BARS_ON_TWO_PAGES:
        tries[1:1] = [(smaller[0], Way.BARE), (smaller[0], Way.TWO_PAGES)]
    for setter, way in tries:
        lettered = setter.on_one_sheet(chapters[0], way)
        if lettered is not None and not lettered.lost:
            return setter.finished([lettered])
    if lettered := largest.on_one_sheet(chapters[0], Way.SHEETS):
        return largest.finished([lettered])
    tight = largest.on_one_sheet(chapters[0], Way.TIGHT) if len(chapters[0].groups) <= _MOST_ON_TIGHT_SHEET else None
    if tight is not None and (not tight.lost or tight.lost > _HOPELESS):
        return largest.finished([tight])
    if _count_figures(chapters[0].groups) > _ALBUM:
        return smaller[-1].on_sheets(chapters, Way.ALBUM)
    return largest.on_sheets(chapters, Way.SHEETS)


def _setter_for(chapter: Chapter, look: Look, paper: Paper, progress: Progress | None) -> _Setter:
    """A slide's lettering gives way before its figures become unreadable."""
    zooms = (paper.zoom, *SMALLER_SLIDE_ZOOMS) if paper.name == SLIDE else (paper.zoom,)
    *larger, smallest = (_Setter(_Panels(look._replace(zoom=zoom * look.zoom)), paper, progress) for zoom in zooms)
    return next((setter for setter in larger if setter.has_room(chapter)), smallest)


def _count_figures(groups: Groups) -> int:
    return sum(isinstance(item, Captioned) for group in groups for item in group)


def _count_bars(groups: Groups) -> int:
    """Of the first figure."""
    first = groups[0][0]
    parts = () if isinstance(first, Table) else first.figure.parts
    marks = (entry.mark for part in parts for entry in part.entries if entry.until is None)
    return sum(isinstance(mark, Stroke) and mark.tag is not None and mark.tag[0] == "bar" for mark in marks)


class _Panels:
    """The panel of each item, which is measured once for all sizes of paper."""

    def __init__(self, look: Look) -> None:
        self.look = look
        self._by_id: dict[int, Panel] = {}  # a panel keeps its item, so that the id is not given to another

    def of(self, item: Item) -> Panel:
        if id(item) not in self._by_id:
            panel = TablePanel(item, self.look) if isinstance(item, Table) else FigurePanel(item, self.look)
            self._by_id[id(item)] = panel
        return self._by_id[id(item)]


class _Setter:
    """Sets chapters on one size of paper."""

    def __init__(self, panels: _Panels, paper: Paper, progress: Progress | None) -> None:
        self._panels = panels
        self._look = panels.look
        self._paper = paper
        self._report: Progress = progress or (lambda done, total: None)

    def on_one_sheet(self, chapter: Chapter, way: Way) -> _Lettered | None:
        """If the way allows it, further sheets follow rather than that a label is lost."""
        first_way = Way.ONE_SHEET if way.may_flow else way
        drafts = [self._draft(chapter, sheet, first_way) for sheet in self._paper.sheets]
        best = self._best([[draft] if draft else [] for draft in drafts])
        if not best:
            return None
        if way in (Way.ONE_SHEET, Way.BARE) and (roomier := self._on_two_pages(chapter, best[0])):
            return roomier
        lettered = self._lettered(best[0])
        if lettered.lost > _MOST_LOST_ON_SMALL_PAPER and not way.may_flow:
            return lettered
        mended = self._mended(lettered, way)
        return mended if way.may_flow or mended.lost else self._untangled(chapter, mended)

    def _untangled(self, chapter: Chapter, lettered: _Lettered) -> _Lettered:
        """On two pages, if one page of a handout has a thicket of leaders and no room for a detail."""
        if not self._paper.is_handout or len(lettered.draft.fits) > 1 or lettered.leaders < _THICKET:
            return lettered
        drafts = filter(None, (self._draft(chapter, sheet, Way.TWO_PAGES) for sheet in self._paper.sheets))
        best = self._best([[own] for own in drafts])
        roomier = self._mended(self._lettered(best[0]), Way.TWO_PAGES) if best else lettered
        return roomier if not roomier.lost and roomier.leaders < lettered.leaders else lettered

    def _on_two_pages(self, chapter: Chapter, draft: _Draft) -> _Lettered | None:
        """If one page of a handout leaves figures too small to work with, and two do much better."""
        lack = draft.fits[0].lack
        if not self._paper.is_handout or len(draft.fits) > 1 or lack <= _WORTH_TURNING:
            return None
        drafts = filter(None, (self._draft(chapter, sheet, Way.TWO_PAGES) for sheet in self._paper.sheets))
        gains = ((own, lack - own.fits[0].lack - cost_of_blank(own.fits[1], own.border.room)) for own in drafts)
        best = self._best([[own] for own, gain in gains if gain > _WORTH_TURNING])
        lettered = self._mended(self._lettered(best[0]), Way.TWO_PAGES) if best else None
        return None if lettered is None or lettered.lost else lettered

    def has_room(self, chapter: Chapter) -> bool:
        try:
            draft = self._draft(chapter, self._paper.sheets[0], Way.SHEETS)
        except ModelError:  # even its words do not fit
            return False
        return draft is not None and all(fit.merit > _UNREADABLE for fit in draft.fits)

    def on_sheets(self, chapters: Sequence[Chapter], way: Way) -> Sheets:
        """All pages lie the same way."""
        sheets = self._paper.sheets
        if _count_figures(chapters[0].groups) > _LARGE_ALBUM:
            sheets = sheets[:1]
        best = self._best(self._drafts_on(sheets, chapters, way))
        if len(chapters) == 1 and (roomier := self._on_two_pages(chapters[0], best[0])):
            return self.finished([roomier])
        mended = [self._mended(self._lettered(draft), way) for draft in best]
        return self.finished(mended if len(chapters) > 1 else [self._untangled(chapters[0], mended[0])])

    def _drafts_on(self, sheets: Sequence[Point], chapters: Sequence[Chapter], way: Way) -> list[list[_Draft]]:
        """For each way in which the paper can lie. The plate is refused only if it fits neither."""
        choices: list[list[_Draft]] = []
        refusals = []
        for sheet in sheets:
            try:
                choices.append([draft for chapter in chapters if (draft := self._draft(chapter, sheet, way))])
            except ModelError as refusal:
                choices.append([])
                refusals.append(refusal)
        if refusals and not any(choices):
            raise refusals[0]
        return choices

    def finished(self, chapters: Sequence[_Lettered]) -> Sheets:
        zoom = self._look.zoom
        sheets = [
            (_border_of(chapter.draft, fit), blocks, fit.is_overleaf)
            for chapter in chapters
            for blocks, fit in zip(chapter.blocks, chapter.draft.fits, strict=True)
        ]
        on_worksheet = list(accumulate(not is_overleaf or sets_task(blocks) for _, blocks, is_overleaf in sheets))
        pages = []
        for number, (border, blocks, is_overleaf) in enumerate(sheets, 1):
            frame = border.block(Folio(number, len(sheets)), Folio(on_worksheet[number - 1], on_worksheet[-1]))
            large = tuple(enlarged(block, zoom) for block in (frame, *blocks))
            width, height = round(border.sheet.real * zoom, 6), round(border.sheet.imag * zoom, 6)
            pages.append(Page(width, height, large, plain(border.title, self._look.language), is_overleaf=is_overleaf))
        fits = [fit for chapter in chapters for fit in chapter.draft.fits]
        scales = [own for fit in fits for own in (fit.scales, *(panel.scales for panel in _settled_in(fit)))]
        return Sheets(pages, {group: scale / zoom for own in reversed(scales) for group, scale in own.items()})

    def _best(self, ways: Sequence[list[_Draft]]) -> list[_Draft]:
        """Of the ways in which the paper can lie: one that can be read, the fewest sheets, the largest figures.

        Pages that make one sheet never give way to several files.
        """

        has_overleaf = any(fit.is_overleaf for drafts in ways for draft in drafts for fit in draft.fits)

        def merit(number: int) -> tuple[bool, float, int, float]:
            # A summary has no say, so that a worksheet, which does without it, lies as its plate does.
            drafts = [draft for draft in ways[number] if draft.border.has_task] or ways[number]
            sizes = sum(draft.fits[0].merit for draft in drafts) / len(drafts)
            sheets = sum(len(draft.fits) for draft in drafts)
            is_one_sheet_each = all(fit.is_overleaf for draft in drafts for fit in draft.fits[1:])
            return (
                is_one_sheet_each and has_overleaf,
                min(sizes, _CRAMPED),
                -sheets,
                sizes + (0 if number else _USUAL_WAY),
            )

        possible = [number for number, drafts in enumerate(ways) if drafts]
        return ways[max(possible, key=merit)] if possible else []

    def _draft(self, chapter: Chapter, sheet: Point, way: Way) -> _Draft | None:
        border = Border(sheet / self._look.zoom, chapter.heading, self._look)
        groups = [[_cut_to(item, border.room) for item in group] for group in chapter.groups]
        if border.room.height < _LOWEST_FOR_STACK:
            groups = [piece for group in groups for piece in _unstacked(group)]
        return self._laid_out(groups, border, way, {})

    def _laid_out(self, groups: Groups, border: Border, way: Way, settled: _Settlement) -> _Draft | None:
        panels = [[settled.get(id(item)) or self._panels.of(item) for item in group] for group in groups]
        fits = dealt_out(panels, border, self._look, way, self._paper)
        return _Draft(groups, border, fits) if fits else None

    def _lettered(self, draft: _Draft) -> _Lettered:
        total = sum(len(fit.panels) for fit in draft.fits)
        done = iter(range(1, total + 1))
        return _Lettered(draft, [fit.blocks(lambda: self._report(next(done), total)) for fit in draft.fits])

    def _mended(self, first: _Lettered, way: Way) -> _Lettered:
        best = latest = first
        draft = first.draft
        counts: Counter[str] = Counter()
        for _ in range(_ROUNDS):
            settled, has_grown = self._settled(latest, way)
            groups = _remedied(latest, settled, counts)
            if groups is None and not has_grown:
                break
            try:
                another = self._laid_out(groups or latest.draft.groups, draft.border, way, settled)
            except ModelError:  # a remedy must not get a plate refused, as for too many sheets
                break
            # Long leaders alone are no reason for another sheet.
            if not another or (not latest.lost and len(another.fits) > len(draft.fits)):
                break
            latest = self._lettered(another)
            is_workable = self._paper.is_handout and another.fits[0].lack < draft.fits[0].lack + _LACK_FOR_DETAIL
            worth = _WORTH_ON_HANDOUT if is_workable else _WORTH_OF_DETAIL
            is_as_large = another.fits[0].merit > draft.fits[0].merit - worth
            if latest.lost < best.lost or (latest.lost == best.lost == 0 and is_as_large):
                best = latest
            if not best.lost:
                break
        return best

    def _settled(self, lettered: _Lettered, way: Way) -> tuple[_Settlement, bool]:
        """The figures that need no more lettering, and whether any has grown for the sake of its labels."""
        blocks = lettered.by_figure
        is_album = len(blocks) > _ALBUM
        room = lettered.draft.border.room.high - lettered.draft.border.room.low
        fits = lettered.draft.fits
        settled = {id(panel.item): panel for fit in fits for panel in _settled_in(fit)}
        figures = [(panel, fit.scales) for fit in fits for panel in fit.panels if isinstance(panel, FigurePanel)]
        # A few main figures have taken all the room there is.
        main_may_grow = way == Way.ALBUM or not has_few_main([fit.panels for fit in fits])
        has_grown = False
        for number, (panel, scales) in enumerate(figures, 1):
            as_it_is = own = Settled(panel, scales, blocks[panel.item.figure.id])
            if own.lettered.lost and (panel.rank != Rank.MAIN or main_may_grow):
                own = with_all_labels(panel, as_it_is, room, self._look)
                has_grown |= own is not as_it_is
                self._report(number, len(figures))
            if (is_album or own is not as_it_is) and own.fits(room):
                settled[id(panel.item)] = own
        return settled, has_grown


def _border_of(draft: _Draft, fit: Fit) -> Border:
    """Each of two pages has only its own lines in its legend."""
    if not draft.fits[-1].is_overleaf:
        return draft.border
    legend = legend_of(panel.item.figure for panel in fit.panels if not isinstance(panel, TablePanel))
    return (draft.border.overleaf if fit.is_overleaf else draft.border).keyed_to(legend)


def _settled_in(fit: Fit) -> list[Settled]:
    return [panel for panel in fit.panels if isinstance(panel, Settled)]


def _cut_to(item: Item, room: Box) -> Item:
    if isinstance(item, Table):
        return item
    figure = in_lengths(item.figure, room.width, room.height)
    return item if figure is item.figure else item._replace(figure=figure)


def _unstacked(group: list[Item]) -> list[list[Item]]:
    """The diagrams may move to further sheets."""
    item = group[0]
    if len(group) > 1 or isinstance(item, Table) or not is_stack(item.figure):
        return [group]
    return [[item._replace(figure=figure)] for figure in for_low_sheets(item.figure)]


def _remedied(lettered: _Lettered, settled: _Settlement, counts: Counter[str]) -> Groups | None:
    """With details for all troubles, which stand after the main figures. `counts` keeps how many each figure has."""
    blocks = lettered.by_figure | {panel.item.figure.id: panel.lettered for panel in settled.values()}
    if sum(len(block.lost) for block in blocks.values()) > _MOST_LOST:
        return None
    if len(blocks) > _ALBUM:  # it is not laid out again for long leaders
        blocks = {name: block for name, block in blocks.items() if block.lost}
    groups: list[Sequence[Item]] = []
    waiting: list[Sequence[Item]] = []
    has_changed = False
    for group in lettered.draft.groups:
        if not any(isinstance(item, Captioned) and item.figure.rank == Rank.MAIN for item in group):
            groups += waiting
            waiting = []
        pieces = [_pieces(item, blocks, counts) for item in group]
        has_changed |= any(own[0] is not item for own, item in zip(pieces, group, strict=True))
        groups.append([own[0] for own in pieces])
        waiting += [[detail] for own in pieces for detail in own[1:]]
    return [*groups, *waiting] if has_changed else None


def _pieces(item: Item, blocks: Mapping[str, Block], counts: Counter[str]) -> list[Item]:
    """The item itself if there is nothing to mend."""
    if isinstance(item, Table) or item.figure.id not in blocks:
        return [item]
    block = blocks[item.figure.id]
    ringed, *details = with_details(item, block, counts[item.figure.id])
    counts[item.figure.id] += len(details)
    figure = written_out(ringed.figure, {name for trouble in block.lost for name in trouble.entries})
    return [item if figure is item.figure else item._replace(figure=figure), *details]
