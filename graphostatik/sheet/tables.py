"""A table on paper, in one column of rows or several side by side."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate

from graphostatik.board.construction import Table
from graphostatik.plane import Box, Point
from graphostatik.sheet.figures import Need
from graphostatik.sheet.primitives import Block, Cue, Label, Path, Primitive
from graphostatik.sheet.scales import Scales
from graphostatik.sheet.styles import CAPTION, HAIRLINE, INK, RULE, SMALL, Look

_ROW, _PAD, _GUTTER, _TITLE_LINE = 4.1, 1.6, 5.0, 4.8


class TablePanel:
    def __init__(self, table: Table, look: Look) -> None:
        self.table = table
        self.groups: dict[str, str] = {}  # a table has no scale
        self._heads = [look.set(head, SMALL) for head in table.heads]
        self._bands = [(look.set(words, SMALL), count) for words, count in table.bands]
        self._cells = [[look.set(cell.words, SMALL) for cell in row.cells] for row in table.rows]
        self._body_widths = [max(cell.width for cell in column) for column in zip(*self._cells, strict=True)]
        widths = [max(head.width, body) + 2 * _PAD for head, body in zip(self._heads, self._body_widths, strict=True)]
        first = 0
        for band, count in self._bands:
            lack = max(0.0, band.width + 2 * _PAD - sum(widths[first : first + count])) / count
            widths[first : first + count] = [width + lack for width in widths[first : first + count]]
            first += count
        self._edges: list[float] = [0.0, *accumulate(widths)]
        self._head_height = _ROW * (2 if self._bands else 1) + 1.2
        rows = len(table.rows)
        self._depths = sorted(
            {math.ceil(rows / n) for n in range(1, 15) if n == 1 or rows / n >= max(7, 1.5 * math.sqrt(rows))},
            reverse=True,
        )
        self._titles = [look.wrap(table.title, CAPTION, max(self._width(depth), 75)) for depth in self._depths]

    def needs(self) -> list[Need]:
        return []

    def _width(self, depth: int) -> float:
        return math.ceil(len(self._cells) / depth) * (self._edges[-1] + _GUTTER) - _GUTTER

    def sizes(self, scales: Scales) -> list[Point]:
        return [
            complex(
                max(self._width(depth), *(line.width for line in title)),
                len(title) * _TITLE_LINE + 1.5 + self._head_height + depth * _ROW + 1,
            )
            for depth, title in zip(self._depths, self._titles, strict=True)
        ]

    def block(self, scales: Scales, option: int) -> Block:
        depth, title, size = self._depths[option], self._titles[option], self.sizes(scales)[option]
        drawn: list[Primitive] = [
            Label(complex(-line.width / 2, 1.5 - (i + 1) * _TITLE_LINE), line, INK) for i, line in enumerate(title)
        ]
        corner = complex(-self._width(depth) / 2, -len(title) * _TITLE_LINE - 1.5)
        for first in range(0, len(self._cells), depth):
            drawn += self._head(corner, depth) + self._body(corner, range(first, min(first + depth, len(self._cells))))
            corner += self._edges[-1] + _GUTTER
        box = Box(complex(-size.real / 2, -size.imag), complex(size.real / 2, 0))
        return Block(tuple(drawn), box, {"data-table": self.table.id})

    def _head(self, corner: Point, depth: int) -> list[Primitive]:
        edges, head, foot = self._edges, -1j * self._head_height, -1j * (self._head_height + depth * _ROW + 1)
        drawn: list[Primitive] = [
            Path((corner + y, corner + y + edges[-1]), pen) for y, pen in ((0j, RULE), (head, HAIRLINE), (foot, RULE))
        ]
        band_edges = list(accumulate((count for _, count in self._bands), initial=0))
        for i, edge in enumerate(edges[1:-1], 1):
            top = -1j * (_ROW + 0.6) if self._bands and i not in band_edges else 0j
            drawn.append(Path((corner + edge + top, corner + edge + foot), HAIRLINE))
        for (band, count), first in zip(self._bands, band_edges, strict=False):
            if band.text:
                left, right = corner + edges[first], corner + edges[first + count]
                drawn.append(Label((left + right - band.width) / 2 - 3.3j, band, INK))
                drawn.append(Path((left - 1j * (_ROW + 0.6), right - 1j * (_ROW + 0.6)), HAIRLINE))
        for i, setting in enumerate(self._heads):
            if setting.text:
                drawn.append(Label(corner + head + 1.5j + (edges[i] + edges[i + 1] - setting.width) / 2, setting, INK))
        return drawn

    def _body(self, corner: Point, rows: Sequence[int]) -> list[Primitive]:
        drawn: list[Primitive] = []
        for line, index in enumerate(rows, 1):
            row, baseline = self.table.rows[index], corner - 1j * (self._head_height + line * _ROW - 0.6)
            for i, (cell, setting) in enumerate(zip(row.cells, self._cells[index], strict=True)):
                slack = self._body_widths[i] - setting.width
                left = (self._edges[i] + self._edges[i + 1] - self._body_widths[i]) / 2
                at = baseline + left + slack * {"l": 0, "c": 0.5, "r": 1}[self.table.aligns[i]]
                if setting.text:
                    drawn.append(Label(at, setting, INK, Cue(cell.step, None, row.subject)))
        return drawn
