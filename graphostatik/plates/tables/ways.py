"""The signs and words for the ways in which results were found. The commonest way comes first."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.board.lettered import lettered_numbers
from graphostatik.board.measures import Found
from graphostatik.plates.tables.cases import CaseOnPlate
from graphostatik.wording import (
    Result,
    Words,
    join,
    listed,
    say,
)

_SIGNS = {Found.DRAWN: "§", Found.ASIDE: "*", Found.RECKONED: "†", Found.FORMULA: "‡", Found.CALCULATED: "°"}


def way_words(way: Found) -> Words:
    return say(f"found.{way}")


def sign_of(way: Found, ways: Sequence[Found]) -> str:
    """The commonest way goes without."""
    return "" if way == ways[0] else _SIGNS[way]


def on_several_ways(ways: Sequence[Found]) -> list[Words]:
    if not ways:
        return []
    signs = [join(sign_of(way, ways), "\N{NO-BREAK SPACE}", way_words(way)) for way in ways[1:]]
    return [say("note.found_but", way=way_words(ways[0]), others=listed(signs, "; "))]


def lettered_ways(cases: Sequence[CaseOnPlate]) -> set[Found]:
    """How the results were found that stand in the figures, or in the method's own tables."""
    return {
        case.findings[number.name].found
        for case in cases
        for number in lettered_numbers(case.worked.construction)
        if isinstance(number, Result)
    }
