"""On a handout a support's moment has a size and a sense. A minus sign would seem to reverse its arrow."""

from __future__ import annotations

from collections.abc import Mapping

from graphostatik.board.construction import Construction, Entry, Figure
from graphostatik.board.marks import Arc, Role
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.wording import Numeral, Result, Words, join, say


def _size(moment: Numeral) -> Numeral:
    if isinstance(moment, Result) and moment.value < 0:
        moment = moment._replace(factor=-moment.factor, is_size=True)
    return moment._replace(value=abs(moment.value), signed=False)


def with_sense(moment: Numeral) -> Words:
    """
    >>> from graphostatik.wording import Number, plain
    >>> plain(with_sense(Number(-15.6, 2, True)))
    '15.60 clockwise'
    """
    if not round(moment.value, moment.decimals or 0):
        return moment
    return say("table.clockwise" if moment.value < 0 else "table.counter_clockwise", size=_size(moment))


def with_sizes_at_arrows(drawn: Construction, moments: Mapping[str, Numeral]) -> Construction:
    """The moments are given by their supports."""

    def sized(entry: Entry) -> Entry:
        arc = entry.mark
        if isinstance(arc, Arc) and arc.role == Role.REACTION:
            for joint, moment in moments.items():
                if arc.label == reaction_symbol(joint, "M"):
                    return entry._replace(mark=arc._replace(label=join(arc.label, " = ", _size(moment))))
        return entry

    def of_figure(figure: Figure) -> Figure:
        parts = (part._replace(entries=tuple(map(sized, part.entries))) for part in figure.parts)
        return figure._replace(parts=tuple(parts))

    return drawn._replace(figures=tuple(map(of_figure, drawn.figures)))
