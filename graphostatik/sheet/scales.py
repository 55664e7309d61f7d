"""Round scales, and the bars that show them."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from graphostatik.board.construction import ROUND_SCALES, Part, Scale, is_among
from graphostatik.plane import Point
from graphostatik.sheet.primitives import BLACK, PAPER, SYMBOLS, Label, Path, Pen, Primitive
from graphostatik.sheet.styles import HAIR, INK, NUMERAL, SMALL, Look, Medium
from graphostatik.wording import Number, Symbol, Words, join, say, times_ten_to

Scales = Mapping[str, float]  # model units per millimetre, by scale group

_MEASURED_KINDS = ("length", "force", "moment", "line load", "displacement", "slope", "area", "inertia")
_RATIOS = ("length", "displacement")  # the kinds whose scales are stated as 1 : 100 or 10 : 1
_OFF_THE_RULE = (1.25, 1.5, 3.0, 6.0, 7.5)  # ratios that are awkward with a plain ruler
_CLOSE_STEPS = tuple(sorted({*ROUND_SCALES, 1.12, 1.37, 1.65, 1.8, 2.25, 2.75, 3.3, 3.65, 4.5, 5.5, 6.7, 8.7}))
_ENLARGEMENTS = (1.5, 3.0)  # that displacements may take besides the plain ones, being ratios too
_LONGEST_BAR = 27.0  # millimetres
_LEAST_POWER = 6  # of ten, that is written as one
_BAR_HEIGHT = 0.9
_BAR_INDENT = 6.0  # from the statement to the bar, with room for its 0


class Ladder(NamedTuple):
    """The round scales of one kind, numbered from fine to coarse.

    >>> metres = Ladder(1000.0)
    >>> metres.scale(metres.rung(0.08)), metres.scale(metres.rung(0.08) + 1)
    (0.075, 0.1)
    """

    base: float  # a length scale is round as a ratio, 1 : 100, whatever the unit
    enlarges: bool = False  # below 1 : 1 it is the enlargement that is round, as in 25 : 1
    steps: tuple[float, ...] = ROUND_SCALES

    def scale(self, rung: int) -> float:
        if self.enlarges and rung < 0:
            return 1 / Ladder(1.0, steps=self.steps).scale(-rung) / self.base
        power, digit = divmod(rung, len(self.steps))
        return float(f"{self.steps[digit]}e{power}") / self.base

    def rung(self, scale: float) -> int:
        """The coarsest rung that is no coarser than this scale."""
        rung = len(self.steps) * (math.floor(math.log10(scale * self.base)) + 1)
        while self.scale(rung) > scale * (1 + 1e-6):
            rung -= 1
        return rung

    def nearest(self, scale: float) -> int:
        """By their ratio. A wide step must not make a figure twice as large as was asked."""
        rung = self.rung(scale)
        return rung + (self.scale(rung) * self.scale(rung + 1) < scale**2 * (1 - 1e-6))

    def is_off_the_rule(self, rung: int) -> bool:
        return self.steps == ROUND_SCALES and self.steps[rung % len(self.steps)] in _OFF_THE_RULE

    def enlarges_by(self, step: float, rung: int) -> bool:
        """Times any power of ten, as 30 : 1 does by 3."""
        return self.enlarges and rung < 0 and self.steps[-rung % len(self.steps)] == step

    def next_on_the_rule(self, rung: int, way: int) -> int:
        """Coarser if the way is 1, and finer if it is -1."""
        return self.next_on_the_rule(rung + way, way) if self.is_off_the_rule(rung) else rung


def ladder_of(scales: Sequence[Scale], look: Look, readings: Iterable[float] = ()) -> Ladder:
    """For the parts of one group, once the sheet is enlarged.

    Lengths and displacements take the ratios of a scale rule, and all else that is measured takes the look's steps.
    So do forces that are tied to lengths, and what is read from those at some factor, which leaves them fewer ratios.
    """
    first = scales[0]
    millimetres = look.units.millimetres
    plain = look.scale_steps if look.medium == Medium.PRINT else ROUND_SCALES  # nobody lays a ruler on a screen
    if first.kind == "displacement":
        return Ladder(millimetres / look.zoom, True, tuple(sorted({*plain, *_ENLARGEMENTS})))
    if first.kind != "length" and first.kind in _MEASURED_KINDS:
        unit = first.reduction if first.is_tied else 1.0
        factors = {own.reduction / unit for own in scales if own.kind == first.kind}
        return Ladder(unit / look.zoom, steps=_leading_to(plain, plain, factors))
    if first.kind == "diagram":  # it states no scale, and so may fill its row
        return Ladder(millimetres / look.zoom, steps=_CLOSE_STEPS)
    factors = {own.reduction / millimetres for own in scales if own.is_tied}
    factors |= {factor / millimetres for factor in readings if factor}
    return Ladder(millimetres / look.zoom, steps=_leading_to(plain, ROUND_SCALES, factors))


def _leading_to(wanted: Collection[float], steps: tuple[float, ...], factors: Collection[float]) -> tuple[float, ...]:
    """The steps that each factor turns into a wanted one; or all, if there are none such."""
    return tuple(step for step in steps if all(is_among(step * factor, wanted) for factor in factors)) or steps


def scale_of(scale: Scale, scales: Scales) -> float:
    return scales[scale.group] * scale.reduction


class Measure(NamedTuple):
    """What one scale bar shows."""

    kind: str
    per_millimetre: float
    gives_way: bool = False  # to the next plain scale, since its ordinates can be shortened
    letter: str = ""  # of what it measures, or the key of a phrase for that


def plain_scale(per_millimetre: float, look: Look) -> float:
    """The finest that is no finer than this one."""
    ladder = Ladder(1 / look.zoom, steps=look.scale_steps if look.medium == Medium.PRINT else ROUND_SCALES)
    rung = ladder.rung(per_millimetre)
    return ladder.scale(rung + (ladder.scale(rung) < per_millimetre * (1 - 1e-6)))


def measures(parts: Iterable[Part], scales: Scales) -> tuple[Measure, ...]:
    found = []
    for part in parts:
        for scale in (part.scale, part.height_scale):
            if scale and scale.kind in _MEASURED_KINDS:
                found.append(Measure(scale.kind, scale_of(scale, scales), letter=scale.letter))
        if reading := part.reading:
            found.append(Measure(reading.kind, scale_of(part.scale, scales) * reading.factor, bool(reading.feet)))
    found = [own._replace(per_millimetre=float(f"{own.per_millimetre:.12g}")) for own in found]
    return tuple(dict.fromkeys(_without_idle_phrase(own, found) for own in found))


def _without_idle_phrase(measure: Measure, found: Sequence[Measure]) -> Measure:
    """Such as "Chords" and "Others", if both have come to one scale."""
    is_only = all(own.per_millimetre == measure.per_millimetre for own in found if own.kind == measure.kind)
    return measure._replace(letter="") if is_only and "." in measure.letter else measure


class ScaleBar:
    """The scale in words, with a chequered bar beside it."""

    def __init__(self, measure: Measure, look: Look) -> None:
        if measure.gives_way:
            measure = Measure(measure.kind, plain_scale(measure.per_millimetre, look))
        unit = look.units.fine(measure.kind)
        per_millimetre = unit.factor * measure.per_millimetre
        longest = _LONGEST_BAR * per_millimetre * (1 + 1e-6)
        power = 10.0 ** math.floor(math.log10(longest))
        digit = max(digit for digit in (1, 2, 3, 4, 5) if digit * power <= longest)
        self._length = digit * power / per_millimetre
        self._pieces = {1: 5, 2: 4}.get(digit, digit)
        statement = _statement(measure, look)
        name = say(measure.letter) if "." in measure.letter else Symbol(measure.letter)
        self.statement = look.set(join(name, ": ", statement) if measure.letter else statement, SMALL)
        self._zero = look.set("0", NUMERAL)
        self._end = look.set(join(_short(digit * power), " ", unit.name), NUMERAL)
        self.width = self.statement.width + _BAR_INDENT + self._length + 1 + self._end.width
        self.bar_width = self._length + 1 + self._end.width

    def drawn(self, origin: Point) -> list[Primitive]:
        """The origin is on the baseline."""
        return [Label(origin, self.statement, INK), *self.bar(origin + self.statement.width + _BAR_INDENT)]

    def bar(self, left: Point) -> list[Primitive]:
        """Without the statement, which would be false on a screen."""
        drawn: list[Primitive] = [
            Label(left - 1 - self._zero.width, self._zero, INK),
            Label(left + self._length + 1, self._end, INK),
        ]
        step = self._length / self._pieces
        for piece in range(self._pieces):
            start = left + 0.5j + piece * step
            outline = (start, start + step, start + step + 1j * _BAR_HEIGHT, start + 1j * _BAR_HEIGHT)
            drawn.append(Path(outline, Pen(HAIR, layer=SYMBOLS), fill=PAPER if piece % 2 else BLACK))
        return drawn


def _short(size: float) -> Words:
    """Nobody counts six zeros."""
    power = math.floor(math.log10(size) + 1e-6) // 3 * 3
    return Number(size) if power < _LEAST_POWER else join(Number(size / 10**power), times_ten_to(power))


def _statement(measure: Measure, look: Look) -> Words:
    per_millimetre = measure.per_millimetre / look.zoom
    if measure.kind not in _RATIOS or not look.units.has_real_length:
        unit = look.units.fine(measure.kind)
        return say("sheet.force_scale", size=_short(10 * unit.factor * per_millimetre), unit=unit.name)
    ratio = per_millimetre * look.units.millimetres
    if ratio < 1:
        return join(Number(1 / ratio), " : 1")
    return join("1 : ", Number(ratio))
