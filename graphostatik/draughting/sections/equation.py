"""An equation of equilibrium with one unknown force, and how it is written under its figure."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.board.measures import Reckoned
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.errors import DisagreementError
from graphostatik.wording import Words, Working, join, plain, say

MOST_TERMS = 5  # of known forces that fit in a line; beyond that the loads are written as one sum
MOST_TERMS_IN_WIDTH = 10  # likewise, under a figure that has the width of the sheet

_ROUNDING = 1e-10  # of the largest term
_AGREEMENT = 1e-6  # likewise


class Factor(NamedTuple):
    """A force's lever, or the sine of its angle with the chords."""

    value: float  # with its sign
    written: Words | None  # without its sign; None where it is one

    @classmethod
    def of_lever(cls, length: float) -> Factor:
        return cls(length, Working(abs(length)))

    @classmethod
    def of_sign(cls, force: float) -> Factor:
        return cls(math.copysign(1, force), None)


class Term(NamedTuple):
    """A known force in the equation."""

    size: float
    written: Words
    factor: Factor
    is_load: bool


class Equation(NamedTuple):
    """S · factor + the terms = 0, with S taken as a pull.

    >>> from graphostatik.wording import Symbol, plain
    >>> load = Term(30, "30", Factor.of_lever(-4), is_load=True)
    >>> equation = Equation("ΣM", Symbol("S_7"), Factor.of_lever(2), [load])
    >>> plain(equation.words()), equation.force
    ('ΣM = S7·2 − 30·4 = 0', 60.0)
    """

    name: Words
    unknown: Words
    factor: Factor
    terms: Sequence[Term]
    most_terms: int = MOST_TERMS

    @property
    def force(self) -> float:
        total = total_of(self.terms)
        return -total / self.factor.value if total else total

    def holds_for(self, force: float, *further: float) -> bool:
        """With this force put in. Any `further` unknown ones stand as its first terms, each of size one."""
        sizes = [*further, *(term.size for term in self.terms[len(further) :])]
        products = [size * term.factor.value for size, term in zip(sizes, self.terms, strict=True)]
        if not products:  # it is not written
            return True
        return abs(force * self.factor.value + sum(products)) <= _AGREEMENT * max(map(abs, products))

    def words(self) -> Words:
        unknown = Term(1, self.unknown, self.factor, is_load=False)
        return join(self.name, " = ", sum_words([unknown, *self._short_terms()]), " = 0")

    def result(self, value: Words, unit: str) -> Words:
        if not self.force:
            return say("figure.is_unstressed", force=self.unknown)
        key = "figure.is_tension" if self.force > 0 else "figure.is_compression"
        return say(key, force=self.unknown, value=value, unit=unit)

    @property
    def sums_loads(self) -> bool:
        return len(self.terms) > self.most_terms

    def _short_terms(self) -> Sequence[Term]:
        if not self.sums_loads:
            return self.terms
        loads = sum(term.size * term.factor.value for term in self.terms if term.is_load)
        return [
            *(term for term in self.terms if not term.is_load),
            Term(abs(loads), Working(abs(loads)), Factor.of_sign(loads), is_load=True),
        ]


def total_of(terms: Sequence[Term]) -> float:
    products = [term.size * term.factor.value for term in terms]
    total = sum(products, Reckoned(0.0))
    return Reckoned(0.0) if abs(total) <= _ROUNDING * max(map(abs, products), default=0.0) else total


def sum_words(terms: Sequence[Term], times: str = "·") -> Words:
    pieces: list[Words] = []
    for term in terms:
        plus, minus = (" + ", " − ") if pieces else ("", "−")
        pieces += [plus if term.factor.value > 0 else minus, _product(term.written, times, term.factor.written)]
    return join(*pieces)


def check_sum(board: Board, terms: Sequence[Term], result: float, noise: float = 0.0) -> None:
    """A sum that is written out for a result must give it. `noise` is the most that terms which are left out add."""
    largest = max(abs(term.size * term.factor.value) for term in terms)
    if board.pencil is None and abs(total_of(terms) - result) > noise + _AGREEMENT * largest:
        raise DisagreementError(f"the sum {plain(sum_words(terms))} does not give the result that was constructed.")


def moments_about(point: str) -> Words:
    return join("Σ", reaction_symbol(point, "M"))


def _product(first: Words, times: str, second: Words | None) -> Words:
    return first if second is None else join(first, times, second)
