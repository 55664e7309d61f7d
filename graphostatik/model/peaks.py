"""The names of extremes between two places. Unlike an extreme's own place, they are known before it is found."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

_EQUAL = 1e-9  # of the largest value


class Peak(NamedTuple):
    """The greatest (1) or least (-1) value from one place to another, these two included."""

    name: str
    start: float
    end: float
    sign: int

    def among(self, values: Iterable[float]) -> float:
        return max(values, key=lambda value: self.sign * value)

    @property
    def place_name(self) -> str:
        return f"{self.name}.at"

    def place_among(self, heights: Sequence[tuple[float, float]]) -> float:
        """Each is a place with its value. Of equal ones the first counts, so that rounding does not decide.

        >>> Peak("M.max", 0, 9, 1).place_among([(0, 0), (3, 12), (6, 12 + 1e-14), (9, -20)])
        3
        """
        extreme = self.among(value for _, value in heights)
        noise = _EQUAL * max(abs(value) for _, value in heights)
        return next(at for at, value in heights if abs(value - extreme) <= noise)


def peaks_between(letter: str, start: float, end: float, bulges: Iterable[float] = (1, -1)) -> list[Peak]:
    """A curve can have a summit only where it bulges upward, as a moment does under a downward load.

    >>> [peak.name for peak in peaks_between("M", 0, 2.5, bulges=(3, 0))]
    ['M.max(0..2.5)']
    """
    signs = {1 if bulge > 0 else -1 for bulge in bulges if bulge}
    keys = [(key, sign) for key, sign in (("max", 1), ("min", -1)) if sign in signs]
    return [Peak(f"{letter}.{key}({start:.10g}..{end:.10g})", start, end, sign) for key, sign in keys]
