"""Ways to fold a list of results, so that those which belong together share a row."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from graphostatik.board.construction import Cell, Row, Table
from graphostatik.plates.tables.names import with_axis
from graphostatik.wording import Symbol, Words, join, named, say

_COMPONENTS = (Symbol("u_x"), Symbol("u_y"))
_MOST_PLACES_ACROSS = 10


def in_pairs(table: Table) -> Table:
    """Greatest beside least. Its last two columns must be the names and the forces."""
    rows = []
    for greatest, least in zip(table.rows[::2], table.rows[1::2], strict=True):
        bar = greatest.subject.removesuffix(".max")
        rows.append(Row((*greatest.cells[:-2], Cell(named(bar)), greatest.cells[-1], least.cells[-1]), bar))
    heads = (*table.heads[:-1], say("table.greatest"), say("table.least"))
    return table._replace(heads=heads, aligns=table.aligns + "r", rows=tuple(rows))


def by_joint(table: Table, unit: str) -> Table:
    """Its first column must be the names. Each further one becomes a pair, in this unit."""
    rows = []
    for level, upright in zip(table.rows[::2], table.rows[1::2], strict=True):
        joint = level.subject.removesuffix(".ux")
        pairs = zip(level.cells[1:], upright.cells[1:], strict=True)
        rows.append(Row((Cell(named(joint)), *(cell for pair in pairs for cell in pair)), joint))
    count = len(table.heads) - 1
    bands: tuple[tuple[Words, int], ...] = (("", 1), *((head, 2) for head in table.heads[1:]))
    return table._replace(
        title=say("table.displacements", unit=unit),
        heads=(say("table.joint"), *_COMPONENTS * count),
        aligns="l" + "rr" * count,
        rows=tuple(rows),
        bands=bands if count > 1 else (),
        spare_columns=tuple(column for spare in table.spare_columns for column in (2 * spare - 1, 2 * spare)),
    )


def by_place(table: Table, name_of: Callable[[str], str]) -> Table:
    """A column for each influence line; or a row, where that is lower and so leaves the lines more room.

    It must have one column of values, which only their signs may follow.
    """
    values = table.aligns.index("r")
    cells: dict[str, dict[str, Cell]] = {}
    for row in table.rows:
        line, _, place = row.subject.rpartition("@")
        value, *signs = row.cells[values:]
        cells.setdefault(place, {})[line] = value._replace(words=join(*(own.words for own in signs), value.words))
    lines = list(dict.fromkeys(line for own in cells.values() for line in own))
    places = _with_jumps(list(cells))
    names = {line: with_axis(name_of(line)) for line in lines}
    if len(lines) < len(places) <= _MOST_PLACES_ACROSS and len(lines) > 1:
        heads: list[Words] = [named(at) for at in places]
        rows = [Row.of(names[line], *(cells[at].get(line, "") for at in places)) for line in lines]
    else:
        heads = list(names.values())
        rows = [Row.of(named(at), *(cells[at].get(line, "") for line in lines)) for at in places]
    aligns = "l" + "r" * len(heads)
    return Table(table.id, say("influence.ordinates"), (say("influence.load_at"), *heads), aligns, tuple(rows))


def _with_jumps(places: Sequence[str]) -> list[str]:
    """The places just before and just beyond a joint come beside it.

    >>> _with_jumps(["0", "4", "9", "4+", "9-"])
    ['0', '4', '4+', '9-', '9']
    """
    joints = [place for place in places if place[-1] not in "+-" or place[:-1] not in places]
    beside = (joint + side for joint in joints for side in ("-", "", "+"))
    return list(dict.fromkeys(place for place in beside if place in places))
