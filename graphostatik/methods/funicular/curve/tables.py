"""The tables of the strips, and of the repeated funiculars."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.board.construction import GIVEN, Cell, Row, Table
from graphostatik.methods.funicular.curve.settling import Round
from graphostatik.methods.funicular.curve.strips import LoadStrip
from graphostatik.model.units import Units
from graphostatik.wording import Number, Symbol, Words, Working, decimals_for, join, say, shortest_decimals

_FIRST_ROUNDS = 3  # that are listed before the last


def strip_size(strip: LoadStrip, units: Units, digits: int) -> Words:
    """With so many digits, or with fewer if they say all."""
    size = abs(strip.size)
    return join(Working(size, shortest_decimals([size], decimals_for(size, digits))), " ", units.force)


def strip_table(strips: Sequence[LoadStrip], names: Sequence[Symbol | None], units: Units, step: int) -> Table:
    """Places are measured from the first end."""
    origin = strips[0].start
    of_places = decimals_for(abs(strips[-1].end - origin))
    of_sizes = decimals_for(max(abs(strip.size) for strip in strips))
    rows = []
    for strip, name in zip(strips, names, strict=True):
        if name is not None:
            numbers = (Working(abs(strip.x - origin), of_places), Working(strip.size, of_sizes))
            rows.append(Row((Cell(name), *(Cell(number, step) for number in numbers))))
    heads = (say("table.strip"), say("table.strip_at", unit=units.length), units.force)
    return Table("strips", say("table.strips"), heads, "lrr", tuple(rows), given=step == GIVEN)


def round_table(rounds: Sequence[Round], has_thrust: bool, units: Units, step: int) -> Table:
    """A thrust that is given stays, so the sag is listed in its place."""
    last = rounds[-1]
    numbers = sorted({*range(min(_FIRST_ROUNDS, len(rounds))), len(rounds) - 1})
    rows = []
    for number in numbers:
        own = rounds[number]
        sought = (
            Working(own.sag, decimals_for(last.sag)) if has_thrust else Working(own.thrust, decimals_for(last.thrust))
        )
        length = Working(own.length, decimals_for(last.length))
        name: Words = say("table.last_round") if number == numbers[-1] else Number(number + 1)
        rows.append(Row((Cell(name), Cell(sought, step), Cell(length, step))))
    head = say("table.round_sag", unit=units.length) if has_thrust else say("table.round_thrust", unit=units.force)
    heads = (say("table.round"), head, say("table.round_length", unit=units.length))
    return Table("rounds", say("table.rounds"), heads, "lrr", tuple(rows))
