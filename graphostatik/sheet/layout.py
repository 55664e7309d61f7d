"""Choosing the paper and the scales, and setting the figures on one sheet or several.

Each scale group starts at the coarsest round scale at which its figures can be read. The smallest paper that holds
them is taken, and then the groups are enlarged in turn for as long as everything fits.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from graphostatik import limits
from graphostatik.errors import ModelError
from graphostatik.plane import Box, Point
from graphostatik.sheet.border import Border, Heading, paper_choices
from graphostatik.sheet.figures import FigurePanel
from graphostatik.sheet.packing import Shape, cells, pack
from graphostatik.sheet.primitives import Block, Page
from graphostatik.sheet.scales import Ladder, Scales, ladder
from graphostatik.sheet.styles import Look
from graphostatik.sheet.tables import TablePanel
from graphostatik.wording import plain

Panel = FigurePanel | TablePanel
Group = Sequence[Panel]  # panels that stay together
Rungs = Mapping[str, int]

_GROUPS_ON_A_SHEET = 14


class Demand(NamedTuple):
    """What the figures of one scale group ask for together."""

    ladder: Ladder
    legible: float
    extent: float
    lead: float = 2.1  # how much more it may be enlarged than the other groups, or reduced at all


class Draft(NamedTuple):
    """Paper and scales, before any lettering."""

    border: Border
    history: tuple[Rungs, ...]  # each fits; the last is the largest
    sheets: tuple[tuple[Group, ...], ...]


class Layout:
    def __init__(self, groups: Sequence[Group], heading: Heading, look: Look, paper: str | None) -> None:
        self._groups, self._heading, self._look = tuple(groups), heading, look
        self._demands = _demands([panel for group in groups for panel in group], look)
        self._papers = paper_choices(paper)
        self._sizes: dict[tuple[int, tuple[int, ...]], list[Point]] = {}
        self._draft = self._on_one_sheet() or self._on_several_sheets()

    @property
    def scales(self) -> Scales:
        return self._scales(self._draft.history[-1])

    @property
    def strip(self) -> Box:
        return self._draft.border.strip

    def _scales(self, rungs: Rungs) -> Scales:
        return {group: self._demands[group].ladder.scale(rung) for group, rung in rungs.items()}

    def _start(self, shrink: float, room: Box) -> Rungs:
        """Legible scales, reduced by a factor at most; but no figure may be larger than the sheet."""
        return {
            group: max(
                ladder.rung(legible * min(shrink, lead + 0.3) if lead else legible),
                ladder.rung(extent / (room.size - 30)) + 1,
            )
            for group, (ladder, legible, extent, lead) in self._demands.items()
        }

    def _panel_sizes(self, panel: Panel, rungs: Rungs) -> list[Point]:
        key = (id(panel), tuple(rungs[group] for group in panel.groups))
        if key not in self._sizes:
            self._sizes[key] = panel.sizes(self._scales(rungs))
        return self._sizes[key]

    def _pack(self, groups: Sequence[Group], rungs: Rungs, room: Box) -> Shape | None:
        if len(groups) > _GROUPS_ON_A_SHEET:
            return None
        return pack([[self._panel_sizes(panel, rungs) for panel in group] for group in groups], room.high - room.low)

    def _on_one_sheet(self) -> Draft | None:
        tries = [(size, shrink) for size in self._papers for shrink in (1.05, 1.3)]
        tries += [(self._papers[-1], shrink) for shrink in (1.6, 2.0, 2.4)]
        for size, shrink in tries:
            if draft := self._best_on(size, shrink):
                # Round scales lie far apart. Where they leave a small sheet half empty, the next size may suit them.
                following = self._papers.index(size) + 1
                if self._merit(draft) < 0.45 and following < min(3, len(self._papers)):
                    larger = self._best_on(self._papers[following], shrink) or draft
                    return larger if self._merit(larger) > self._merit(draft) + 0.15 else draft
                return draft
        return None

    def _best_on(self, size: Sequence[Point], shrink: float) -> Draft | None:
        drafts = []
        for paper in size:
            border = Border(paper, self._heading, self._look)
            start = self._start(shrink, border.room)
            squeezed = any(self._enlargement(group, start) < 0.99 / shrink for group in start)
            if not (squeezed and size is not self._papers[-1]) and self._pack(self._groups, start, border.room):
                drafts.append(Draft(border, self._grown([self._groups], start, border.room), (self._groups,)))
        return max(drafts, key=self._merit, default=None)

    def _enlargement(self, group: str, rungs: Rungs) -> float:
        demand = self._demands[group]
        return round(demand.legible / demand.ladder.scale(rungs[group]), 6)

    def _grown(self, sheets: Sequence[Sequence[Group]], start: Rungs, room: Box) -> tuple[Rungs, ...]:
        history, growing = [start], list(start)
        while growing:
            rungs = history[-1]
            group = min(growing, key=lambda name: self._enlargement(name, rungs))
            larger = {**rungs, group: rungs[group] - 1}
            others = [self._enlargement(name, larger) for name in rungs if name != group] or [8.0]
            in_proportion = self._enlargement(group, larger) <= min(
                self._demands[group].lead * max(median(others), 0.9), 8
            )
            if in_proportion and all(self._pack(sheet, larger, room) for sheet in sheets):
                history.append(larger)
            else:
                growing.remove(group)
        return tuple(history)

    def _merit(self, draft: Draft) -> float:
        """The share of the sheet that is covered. A tie goes to landscape, which suits a screen."""
        room = draft.border.room
        shape = self._pack(self._groups, draft.history[-1], room)
        assert shape is not None
        covered = sum(leaf.width * leaf.height for leaf, _ in cells(shape, room)) / (room.width * room.height)
        return round(covered + 0.04 * (room.width > room.height), 6)

    def _on_several_sheets(self) -> Draft:
        border = Border(self._papers[-1][0], self._heading, self._look)
        rungs = dict(self._start(1.3, border.room))
        groups = [
            piece
            for group in self._groups
            for piece in ([group] if self._pack([group], rungs, border.room) else [[panel] for panel in group])
        ]
        for group in groups:
            self._shrink_to_fit(group, rungs, border.room)
        sheets: list[list[Group]] = [[]]
        for group in groups:
            if not self._pack([*sheets[-1], group], rungs, border.room):
                sheets.append([])
                limits.at_most(len(sheets), limits.SHEETS, "sheets")
            sheets[-1].append(group)
        sheets = self._levelled(sheets, rungs, border.room)
        return Draft(border, self._grown(sheets, rungs, border.room), tuple(map(tuple, sheets)))

    def _shrink_to_fit(self, group: Group, rungs: dict[str, int], room: Box) -> None:
        for _ in range(30):
            if self._pack([group], rungs, room):
                return
            names = [name for panel in group for name in panel.groups]
            if names:
                rungs[max(names, key=lambda name: self._demands[name].extent / self._scales(rungs)[name])] += 1
        raise ModelError("a table or its notes do not fit on this paper. Choose a larger one, or one load case.")

    def _levelled(self, sheets: list[list[Group]], rungs: Rungs, room: Box) -> list[list[Group]]:
        """Move groups on to later sheets, so that the last is not nearly empty."""

        def area(groups: Sequence[Group]) -> float:
            return sum(min(s.real * s.imag for s in self._panel_sizes(p, rungs)) for group in groups for p in group)

        for earlier, later in reversed(list(pairwise(sheets))):
            while area(earlier[:-1]) > area(later) and self._pack([earlier[-1], *later], rungs, room):
                later.insert(0, earlier.pop())
        return sheets

    def pages(self) -> list[Page]:
        """Letter the figures. Should their labels need more room than was foreseen, take smaller scales."""
        border, history, sheets = self._draft
        for rungs in self._retreat(history):
            placed = [self._lettered(sheet, rungs, border.room) for sheet in sheets]
            if all(placed):
                self._draft = self._draft._replace(history=(rungs,))
                title = plain(self._heading.title, self._look.language)
                return [
                    Page(border.paper.real, border.paper.imag, (border.block(n, len(sheets)), *blocks), title)
                    for n, blocks in enumerate(placed, 1)
                ]
        raise ModelError("the lettering does not fit on this paper. Choose a larger one, or shorter names.")

    def _retreat(self, history: Sequence[Rungs]) -> Iterator[Rungs]:
        yield from reversed(history)
        yield from ({group: rung + step for group, rung in history[0].items()} for step in range(1, 6))

    def _lettered(self, groups: Sequence[Group], rungs: Rungs, room: Box) -> list[Block]:
        shape = self._pack(groups, rungs, room)
        if shape is None:
            return []
        panels, scales = [panel for group in groups for panel in group], self._scales(rungs)
        planned = list(cells(shape, room))
        blocks = [panels[leaf.box].block(scales, leaf.option) for leaf, _ in planned]
        spaces = [cell for _, cell in planned]
        if any(b.box.width > c.width + 4 or b.box.height > c.height + 4 for b, c in zip(blocks, spaces, strict=True)):
            sizes = iter(block.box.high - block.box.low for block in blocks)
            shape = pack([[[next(sizes)] for _ in group] for group in groups], room.high - room.low)
            if shape is None:
                return []
            spaces = [cell for _, cell in cells(shape, room)]
        return _centred(blocks, spaces)


def _centred(blocks: Sequence[Block], spaces: Sequence[Box]) -> list[Block]:
    """Each block in the middle of its space; but figures of like height in one row have their captions in line."""
    placed = []
    for block, space in zip(blocks, spaces, strict=True):
        row = [
            b
            for b, s in zip(blocks, spaces, strict=True)
            if (s.low.imag, s.high.imag) == (space.low.imag, space.high.imag)
        ]
        tallest = max((b.box.height for b in row if b.frames), default=0.0)
        drop = (tallest - block.box.height) / 2 if block.frames and block.box.height > 0.72 * tallest else 0.0
        placed.append(block._replace(shift=space.centre - block.box.centre - 1j * drop))
    return placed


def _demands(panels: Sequence[Panel], look: Look) -> dict[str, Demand]:
    needs = [need for panel in panels for need in panel.needs()]
    kinds = {group: kind for panel in panels for group, kind in panel.groups.items()}
    demands = {}
    for group, kind in kinds.items():
        own = [need for need in needs if need.group == group]
        extent = max((need.extent for need in own), default=0.0)
        if any(need.fixed for need in own):
            demands[group] = Demand(ladder(kind, look.units), own[0].legible, extent, lead=0)
        elif not extent:  # nothing but a point
            demands[group] = Demand(ladder(kind, look.units), 0.1, 1.0)
        else:  # a small part may ask for a larger scale, but must not blow up the large ones without bound
            large = min(need.legible for need in own if need.extent > 0.6 * extent)
            demands[group] = Demand(
                ladder(kind, look.units),
                max(min(n.legible for n in own), large / 1.5),
                extent,
                1.3 if kind == "picture" else 2.1,
            )
    return demands


def cropped(block: Block, title: str) -> Page:
    """A page just large enough for one figure."""
    box = block.box.grown(3)
    return Page(round(box.width, 1), round(box.height, 1), (block._replace(shift=-box.low),), title)
