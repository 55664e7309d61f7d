"""Round scales, and the bars that show them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from graphostatik.board.construction import Part, Scale
from graphostatik.model.units import Units
from graphostatik.plane import Point
from graphostatik.sheet.primitives import PAPER, SYMBOLS, Label, Path, Pen, Primitive
from graphostatik.sheet.styles import HAIR, INK, NUMERAL, SMALL, Look
from graphostatik.wording import Number, Words, join, say

Scales = Mapping[str, float]  # model units per millimetre, by scale group

_ROUND = (1.0, 2.0, 2.5, 4.0, 5.0)


class Ladder(NamedTuple):
    """The round scales of one kind, numbered from fine to coarse."""

    base: float  # a length scale is round as a ratio, 1 : 100, whatever the unit

    def scale(self, rung: int) -> float:
        power, digit = divmod(rung, len(_ROUND))
        return float(f"{_ROUND[digit]}e{power}") / self.base

    def rung(self, scale: float) -> int:
        """The coarsest rung that is no coarser than this scale."""
        rung = len(_ROUND) * (math.floor(math.log10(scale * self.base)) + 1)
        while self.scale(rung) > scale * (1 + 1e-6):
            rung -= 1
        return rung


def ladder(kind: str, units: Units) -> Ladder:
    return Ladder(units.millimetres if kind == "length" else 1.0)


def scale_of(scale: Scale, scales: Scales) -> float:
    return scales[scale.group] * scale.reduction


class Measure(NamedTuple):
    """What one scale bar shows."""

    kind: str
    per_millimetre: float


def measures(parts: tuple[Part, ...], scales: Scales) -> list[Measure]:
    found = []
    for part in parts:
        for scale in (part.scale, part.height_scale):
            if scale and scale.kind in ("length", "force", "moment", "line load"):
                found.append(Measure(scale.kind, scale_of(scale, scales)))
        if part.reading:
            found.append(Measure(part.reading.kind, scale_of(part.scale, scales) * part.reading.factor))
    return list(dict.fromkeys(found))


def _statement(measure: Measure, units: Units) -> Words:
    if measure.kind != "length":
        return say("sheet.force_scale", size=Number(10 * measure.per_millimetre), unit=units.of(measure.kind))
    ratio = measure.per_millimetre * units.millimetres
    return join("1 : ", Number(ratio)) if ratio >= 1 else join(Number(1 / ratio), " : 1")


def scale_bar(measure: Measure, look: Look, origin: Point = 0j) -> tuple[list[Primitive], float]:
    """The scale in words with a chequered bar beside it, and their width. The origin is on the baseline."""
    power = 10.0 ** math.floor(math.log10(42 * measure.per_millimetre))
    digit = max(digit for digit in (1, 2, 4, 5) if digit * power <= 42.001 * measure.per_millimetre)
    length, pieces = digit * power / measure.per_millimetre, 4 if digit in (2, 4) else 5
    words = look.set(_statement(measure, look.units), SMALL)
    zero, end = look.set("0", NUMERAL), look.set(join(Number(digit * power), " ", look.units.of(measure.kind)), NUMERAL)
    left = origin + words.width + 7
    drawn: list[Primitive] = [Label(origin, words, INK), Label(left - 1 - zero.width, zero, INK)]
    for i in range(pieces):
        a, b = (left + 0.5j + length * j / pieces for j in (i, i + 1))
        drawn.append(Path((a, b, b + 0.9j, a + 0.9j), Pen(HAIR, layer=SYMBOLS), fill=PAPER if i % 2 else "#000000"))
    drawn.append(Label(left + length + 1, end, INK))
    return drawn, words.width + 8 + length + end.width
