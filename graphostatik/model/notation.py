"""The [notation] table: a user's own symbols and habits. They concern plates only."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

# The program's own letters, by their keys in the table.
LETTERS = {"load": "P", "line_load": "q", "bar": "S", "normal": "N", "shear": "Q", "moment": "M"}
COLOURS = ("tension", "compression", "loads", "reactions", "funicular", "closing", "diagrams", "construction")


class Notation(NamedTuple):
    letters: Mapping[str, str] = MappingProxyType({})  # by the keys of LETTERS, spelt as in F or F_{Q}
    reaction: str | None = None  # as it would be written at a support A
    components: tuple[str, ...] = ()  # likewise, along x, y and z
    digits: int | None = None
    scales: tuple[float, ...] = ()  # from 1 to under 10
    moment_side: str = "tension"
    moment_sign: str | None = None  # which is positive. Without it a beam's sag, and a frame's have no sign
    border: bool = True
    colours: Mapping[str, str] = MappingProxyType({})  # by the keys of COLOURS, as #rrggbb

    @property
    def moment_way(self) -> int:
        """1 where moments are drawn on the side that they stretch, and -1 on the other."""
        return 1 if self.moment_side == "tension" else -1
