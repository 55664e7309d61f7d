"""The handle of a cross vault: the corner of its bay."""

from __future__ import annotations

from collections.abc import Iterator

from graphostatik.editor.handling import Changes, Handle, Move, Moved, number_text, number_value, vector_values
from graphostatik.model.masonry.cross_vault import CrossVault
from graphostatik.model.units import Units
from graphostatik.reading.rewriting import Change
from graphostatik.reading.writing_out import written
from graphostatik.space import Vector

_TABLE = "cross_vault"


def vault_handles(vault: CrossVault, units: Units) -> Iterator[Handle]:
    """The bay grows about its middle, so its sides by twice the corner's move."""
    spans = 2 * vault.corner

    def moved(move: Move) -> Moved:
        to = move._replace(shift=2 * move.shift).to(spans)
        return Moved(_spans((to.real, to.imag)), f"{number_text(to.real)} × {number_text(to.imag)}")

    sides = vector_values((spans.real, spans.imag), units.length, _spans, names=("AB", "AD"))
    rise = number_value(f"Rise in {units.length}", vault.rise, _TABLE, "rise")
    yield Handle("corner:A", "Bay", vault.corner, moved, lambda: [*sides, rise])


def _spans(sides: Vector) -> Changes:
    return [Change((_TABLE, "spans"), written(sides))]
