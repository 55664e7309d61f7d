"""Loads are numbered, but for those that the user has named."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from graphostatik.wording import Symbol, Words, indexed


def load_letters(letter: str, names: Sequence[str]) -> list[Words]:
    """For loads in their order. Those without a name of their own are numbered, and no number is used twice.

    >>> from graphostatik.wording import plain
    >>> [plain(words) for words in load_letters("P", ["", "G", "P1", ""])]
    ['P2', 'G', 'P1', 'P3']
    """
    if list(names) == [""]:
        return [Symbol(letter)]
    numbers = free_numbers(names)
    return [indexed(name) if name else Symbol(f"{letter}{next(numbers)}") for name in names]


def free_numbers(names: Iterable[str]) -> Iterator[int]:
    """Whatever letter the loads will have, a name such as F1 takes its number."""
    taken = {name[1:].strip("_{}") for name in names}
    return (number for number in count(1) if str(number) not in taken)
