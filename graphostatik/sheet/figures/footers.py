"""What stands under a figure: its lines of text, its caption and its scale bars."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from graphostatik.board.construction import GIVEN, Cell
from graphostatik.plane import Point
from graphostatik.sheet.primitives import Cue, Label, Primitive
from graphostatik.sheet.scales import Measure, ScaleBar
from graphostatik.sheet.styles import CAPTION, INK, SMALL, Look, Medium
from graphostatik.sheet.text.typefaces import Setting
from graphostatik.wording import Words

_PITCH = 4.5  # millimetres from one baseline to the next
_DESCENT = 1.2
_SPACE = 7.0  # between two things in one row
_NARROWEST = 56.0  # to which a caption is broken
_ACROSS_PAGE = 172.0  # of upright A4: a longer line need not be broken as narrowly as its drawing
_WIDTH_STEP = 4  # text is broken anew only for widths this far apart


class Stated(NamedTuple):
    """A scale under a figure. Where an earlier figure has its bar, it is only named."""

    measure: Measure
    has_bar: bool = True


class _Text(NamedTuple):
    setting: Setting
    step: int = 0

    @property
    def width(self) -> float:
        return self.setting.width

    def drawn(self, origin: Point) -> list[Primitive]:
        return [Label(origin, self.setting, INK, Cue(self.step))]


_Row = list[_Text | ScaleBar]


def _width(row: _Row) -> float:
    return sum(item.width for item in row) + _SPACE * (len(row) - 1)


class Footer:
    def __init__(self, caption: Words, lines: Sequence[Cell], look: Look) -> None:
        self._look = look
        lines = sorted(lines, key=lambda line: line.step != GIVEN)  # what is given comes before the working
        self._texts = [(line.words, SMALL, line.step) for line in lines] if look.medium == Medium.PRINT else []
        if look.medium != Medium.PHONE:
            self._texts.append((caption, CAPTION if look.medium == Medium.PRINT else SMALL, 0))
        self._whole = [_Text(look.set(words, size), step) for words, size, step in self._texts]
        self._broken: dict[int, list[_Text]] = {}
        self._bar = cache(lambda measure: ScaleBar(measure, look))

    def widths(self, drawing: float, scales: Sequence[Stated]) -> list[float]:
        """The least that will do under a drawing of this width, and wider ones that save a row."""
        bars = self._scale_bars(scales)
        longest = max((text.width for text in self._whole), default=0.0)
        least = max(drawing, min(longest, _NARROWEST), *(bar.width for bar in bars))
        in_one_row = max(longest, _width([*self._whole[-1:], *bars]))
        choices = (min(longest, _ACROSS_PAGE), longest, _width([*bars]), in_one_row)
        wider = {width + 0.01 for width in choices if width > least}
        return [least, *sorted(wider)]

    def height(self, width: float, scales: Sequence[Stated]) -> float:
        rows = self._rows(width, scales)
        return len(rows) * _PITCH + _DESCENT if rows else 0.0

    def drawn(self, top: Point, width: float, scales: Sequence[Stated]) -> list[Primitive]:
        """Centred under a point."""
        drawn = []
        for number, row in enumerate(self._rows(width, scales), 1):
            at = top - complex(_width(row) / 2, number * _PITCH)
            for item in row:
                drawn += item.drawn(at)
                at += item.width + _SPACE
        return drawn

    def _scale_bars(self, scales: Sequence[Stated]) -> _Row:
        if self._look.medium != Medium.PRINT:
            return []
        return [self._bar(measure) if has_bar else _Text(self._bar(measure).statement) for measure, has_bar in scales]

    def _rows(self, width: float, scales: Sequence[Stated]) -> list[_Row]:
        """The scale bars follow the caption in its row if they all fit there."""
        lines = self._lines(width)
        rows: list[_Row] = [[line] for line in lines]
        bars = self._scale_bars(scales)
        if bars and lines[-1] is self._whole[-1] and _width([*rows[-1], *bars]) <= width:
            return [*rows[:-1], [*rows[-1], *bars]]
        for number, bar in enumerate(bars):
            if number and _width([*rows[-1], bar]) <= width:
                rows[-1].append(bar)
            else:
                rows.append([bar])
        return rows

    def _lines(self, width: float) -> list[_Text]:
        if all(text.width <= width for text in self._whole):
            return self._whole
        stepped = max(int(width) // _WIDTH_STEP, 1) * _WIDTH_STEP
        if stepped not in self._broken:
            self._broken[stepped] = []
            for whole, (words, size, step) in zip(self._whole, self._texts, strict=True):
                broken = [_Text(line, step) for line in self._look.wrap(words, size, stepped)]
                self._broken[stepped] += broken if len(broken) > 1 else [whole]
        return self._broken[stepped]
