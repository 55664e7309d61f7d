"""Every number that a construction would put on a plate, a lesson or a worksheet."""

from __future__ import annotations

from collections.abc import Iterator

from graphostatik.board.construction import Construction, Figure, Table
from graphostatik.board.marks import Chain, Mark
from graphostatik.wording import Numeral, Words, numbers_in


def lettered_numbers(construction: Construction) -> Iterator[Numeral]:
    for words in all_words(construction):
        yield from numbers_in(words)


def all_words(construction: Construction) -> Iterator[Words]:
    yield from (step.caption for step in construction.steps)
    yield from (*construction.remarks, *construction.notices, *construction.directions)
    for finding in construction.findings.values():
        yield from filter(None, (finding.label, finding.segment))
        yield from (words for column in finding.working for words in column)
    for figure in construction.figures:
        yield from words_of_figure(figure)
    for table in construction.tables:
        yield from words_of_table(table)


def words_of_figure(figure: Figure) -> Iterator[Words]:
    yield figure.title
    yield from (line.words for line in figure.lines)
    for part in figure.parts:
        yield part.caption or ""
        for entry in part.entries:
            yield from labels_of(entry.mark)


def words_of_table(table: Table) -> Iterator[Words]:
    yield table.title
    yield from table.heads
    yield from (words for words, _ in table.bands)
    yield from (cell.words for row in table.rows for cell in row.cells)


def labels_of(mark: Mark) -> tuple[Words, ...]:
    if isinstance(mark, Chain):
        return mark.labels
    label = getattr(mark, "label", None)
    return () if label is None else (label,)
