"""Every number that a construction would put on a plate, a lesson or a worksheet."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from graphostatik.board.construction import Cell, Construction, Entry, Figure, Table
from graphostatik.board.marks import Area, Barb, Bearing, Chain, Link, Mark
from graphostatik.wording import Joined, Numeral, Phrase, Words, numbers_in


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


def renumbered(construction: Construction, changed: Callable[[Numeral], Numeral]) -> Construction:
    """With other numbers in its figures, steps, remarks and tables."""

    def of_words(words: Words) -> Words:
        if isinstance(words, Joined):
            return words._replace(pieces=tuple(map(of_words, words.pieces)))
        if isinstance(words, Phrase):
            return words._replace(slots={slot: of_words(own) for slot, own in words.slots.items()})
        return changed(words) if isinstance(words, Numeral) else words

    def of_cells(cells: tuple[Cell, ...]) -> tuple[Cell, ...]:
        return tuple(cell._replace(words=of_words(cell.words)) for cell in cells)

    def of_entry(entry: Entry) -> Entry:
        mark = entry.mark
        if isinstance(mark, Chain):
            return entry._replace(mark=mark._replace(labels=tuple(map(of_words, mark.labels))))
        if isinstance(mark, Barb | Bearing | Area | Link) or mark.label is None:
            return entry
        return entry._replace(mark=mark._replace(label=of_words(mark.label)))

    def of_figure(figure: Figure) -> Figure:
        parts = (part._replace(entries=tuple(map(of_entry, part.entries))) for part in figure.parts)
        return figure._replace(parts=tuple(parts), lines=of_cells(figure.lines))

    def of_table(table: Table) -> Table:
        return table._replace(rows=tuple(row._replace(cells=of_cells(row.cells)) for row in table.rows))

    return construction._replace(
        figures=tuple(map(of_figure, construction.figures)),
        steps=tuple(step._replace(caption=of_words(step.caption)) for step in construction.steps),
        remarks=tuple(map(of_words, construction.remarks)),
        tables=tuple(map(of_table, construction.tables)),
    )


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
