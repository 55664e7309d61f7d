"""An equation of equilibrium with one unknown force, and how it is written under its figure."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from graphostatik.board.measures import Reckoned
from graphostatik.wording import Words, Working, join, say

MOST_TERMS = 5  # of known forces that fit in a line; beyond that the loads are written as one sum

_ROUNDING = 1e-10  # of the largest term


class Factor(NamedTuple):
    """A force's lever, or the sine of its angle with the chords."""

    value: float  # with its sign
    written: Words | None  # without its sign; None where it is one

    @classmethod
    def of_lever(cls, length: float) -> Factor:
        return cls(length, Working(abs(length)))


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
        products = [term.size * term.factor.value for term in self.terms]
        total = sum(products, Reckoned(0.0))
        if abs(total) <= _ROUNDING * max(map(abs, products), default=0.0):
            return Reckoned(0.0)
        return -total / self.factor.value

    def words(self) -> Words:
        pieces: list[Words] = [self.name, " = "]
        if self.factor.value < 0:
            pieces.append("−")
        pieces.append(_product(self.unknown, self.factor.written))
        for term in self._short_terms():
            pieces.append(" + " if term.factor.value > 0 else " − ")
            pieces.append(_product(term.written, term.factor.written))
        return join(*pieces, " = 0")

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
            Term(abs(loads), Working(abs(loads)), Factor(math.copysign(1, loads), None), is_load=True),
        ]


def _product(first: Words, second: Words | None) -> Words:
    return first if second is None else join(first, "·", second)
