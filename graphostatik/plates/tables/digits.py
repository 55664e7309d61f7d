"""How many digits a result has, and whether a plus sign: in the table, and so wherever else the plate letters it."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Sequence

from graphostatik.board.construction import Construction
from graphostatik.board.lettered import lettered_numbers, renumbered
from graphostatik.comparison.working import Worked
from graphostatik.model.model import Model
from graphostatik.model.traits import section_names
from graphostatik.wording import LARGE_RESULT, LONG_RESULT, Number, Numeral, Result, decimals_for

_DIGITS = 4  # of the largest value of a kind
_OF_VERDICTS = re.compile(r"(abutment_)?(needed|friction)")  # a verdict reads the same on a plate as in `check`
_MOST_PRINTED = 6  # decimals
_OF_EITHER_SENSE = ("force", "moment", "line load", "stress", "displacement", "slope", "ordinate")  # kinds
_SIZES = re.compile(r"R|R[hv]|[HVWhQ]\d*|(H|V[AB])\.m(in|ax)|uplift")  # forces whose sense their name gives
_OFFSETS = re.compile(r"e(\d+[ab]?|[AB]\.m(in|ax))|.+@.+")  # lengths to either side of a joint's middle, or of a base
_IN_MASONRY = re.compile(r"toe|e(\d+[ab]?|[AB]\.m(in|ax))")  # lengths in a joint, where no tenth of a millimetre tells


class Digits:
    """For these load cases together. With `as_printed`, a book's values keep their digits, and the others match."""

    def __init__(self, model: Model, cases: Sequence[Worked], as_printed: bool) -> None:
        self._cases = cases
        self._kinds = {name: own.kind for case in cases for name, own in case.construction.findings.items()}
        self.units = {kind: model.units.fine(kind) for kind in self._kinds.values()}
        self.largest = dict.fromkeys(self.units, 0.0)
        for case in cases:
            for kind, size in case.largest_found().items():
                self.largest[kind] = max(self.largest[kind], size)
        self._has_book = any(case.printed for case in cases)
        self._keeps_units = model.shows_provenance
        self._of_millimetres = max(0, math.ceil(math.log10(model.units.millimetres)))  # decimals
        self._decimals = {kind: self._decimals_of(kind) for kind in self.units}
        if section_names(model.structure) and {"force", "moment"} <= set(self.units) and not self._has_book:
            self._decimals["moment"] = self._of_arch_moments()
        self._printed = self._printed_decimals() if as_printed else {}
        for name, decimals in self._printed.items():
            kind = self._kinds[name]
            self._decimals[kind] = max(self._decimals[kind], decimals)

    def _decimals_of(self, kind: str) -> int:
        """Four digits for the largest value, and up to two more so that the smaller ones in the table get three."""
        factor = self.units[kind].factor
        largest = factor * self.largest[kind]
        sizes = (
            factor * abs(case.analytic[name])
            for case in self._cases
            for name, finding in case.construction.findings.items()
            if finding.kind == kind and not finding.repeated
        )
        telling = sorted(size for size in sizes if size > 1e-6 * largest) or [largest]
        for_small = decimals_for(telling[len(telling) // 4], _DIGITS - 1)
        usual = decimals_for(largest, _DIGITS)
        if kind == "angle" and (largest >= 10 or "φ" in self._kinds) and not self._has_book:
            return 1  # no protractor reads finer
        return min(max(usual, for_small), usual + 2)

    def _of_arch_moments(self) -> int:
        """They are small differences of the forces' moments, and so are no finer than those, if two digits are left."""
        largest = self.units["moment"].factor * self.largest["moment"]
        return min(self._decimals["moment"], max(self._decimals["force"], decimals_for(largest, 2)))

    def _printed_decimals(self) -> dict[str, int]:
        printed = {name: value for case in self._cases for name, value in case.printed.items() if name in self._kinds}
        return {
            name: next((count for count in range(_MOST_PRINTED) if round(value, count) == value), _MOST_PRINTED)
            for name, value in printed.items()
        }

    def number(self, name: str, value: float) -> Numeral:
        """No more than four digits, unless it is to be held against a book's, or the plate shows its provenance."""
        kind = self._kinds[name]
        factor = self.units[kind].factor
        decimals = self._decimals[kind]
        is_signed = bool(_OFFSETS.fullmatch(name)) or (kind in _OF_EITHER_SENSE and not _SIZES.fullmatch(name))
        if self._has_book:
            return Number(factor * value, decimals, is_signed)
        if power := self._power_of(kind):
            decimals = decimals_for(abs(value or self.largest[kind]) / 10**power, _DIGITS - 1)
            usual = decimals_for(self.largest[kind] / 10**power, _DIGITS)
            return Result(value, max(decimals, usual), is_signed, name, factor, power=power)
        decimals = min(decimals, decimals_for(abs(factor * value), _DIGITS)) if value else decimals
        if _IN_MASONRY.fullmatch(name) and kind == "length" and not self._keeps_units:
            decimals = min(decimals, self._of_millimetres)
        result = Result(factor * value, decimals, is_signed, name, factor)
        return self._in_full(result) if self._keeps_units else result

    def _power_of(self, kind: str) -> int:
        """Large moments of inertia all have the same power of ten, so that they can be compared at a glance."""
        if kind != "inertia" or self.largest[kind] < LARGE_RESULT:
            return 0
        return int(f"{self.largest[kind]:.3e}".partition("e")[2]) // 3 * 3

    def printed(self, name: str, value: float) -> Numeral:
        number = self.number(name, value)
        return number._replace(decimals=self._printed.get(name, number.decimals))

    def alike(self, drawn: Construction, listed: Collection[str]) -> Construction:
        """With the digits of the table, wherever it letters a value that is as large as one of those listed."""

        def size_of(name: str) -> tuple[str, str]:
            return self._kinds[name], f"{abs(drawn.findings[name].value):.6g}"

        def as_in_table(number: Numeral) -> Numeral:
            if isinstance(number, Result) and self._power_of(self._kinds[number.name]) and number.factor == 1:
                return self.number(number.name, number.value)
            if not isinstance(number, Result) or size_of(number.name) not in sizes:
                return number
            if abs(number.factor) != self.units[self._kinds[number.name]].factor:
                return number
            decimals = self.number(number.name, number.value / number.factor).decimals
            own = decimals_for(abs(number.value)) if number.decimals is None else number.decimals
            if _OF_VERDICTS.fullmatch(number.name):
                return number
            there = round(number.value, decimals)
            return number._replace(decimals=decimals) if there and there != round(number.value, own) else number

        if self._keeps_units and any(abs(number.value) >= LONG_RESULT for number in lettered_numbers(drawn)):
            drawn = renumbered(drawn, self._in_full)
        if self._has_book or not any(isinstance(number, Result) for number in lettered_numbers(drawn)):
            return drawn
        sizes = {size_of(name) for name in listed if name in drawn.findings}
        alike = renumbered(drawn, as_in_table)
        pairs = zip(drawn.tables, alike.tables, strict=True)  # a column beside given values keeps its decimals
        return alike._replace(tables=tuple(own if own.given else other for own, other in pairs))

    def _in_full(self, number: Numeral) -> Numeral:
        """A book rounds no units away, so that its sums add up. Unless it has printed them, powers of ten may stay."""
        if isinstance(number, Number) or abs(number.value) < LONG_RESULT:
            return number
        if isinstance(number, Result) and not self._has_book and self._power_of(self._kinds[number.name]):
            return number
        return Number(float(number.value), number.decimals or 0, number.signed)
