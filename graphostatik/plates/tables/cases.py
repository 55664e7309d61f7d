"""A load case as a plate has it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphostatik.board.construction import (
    Figure,
    Finding,
    Table,
)
from graphostatik.comparison.working import Worked


class CaseOnPlate(NamedTuple):
    """A load case on a plate, whose steps follow those of the cases before it."""

    worked: Worked
    steps_before: int

    @property
    def name(self) -> str:
        return self.worked.case

    @property
    def figures(self) -> Sequence[Figure]:
        return self.worked.construction.figures

    @property
    def tables(self) -> Sequence[Table]:
        return self.worked.construction.tables

    @property
    def findings(self) -> Mapping[str, Finding]:
        return self.worked.construction.findings

    @property
    def findings_on_plate(self) -> Mapping[str, Finding]:
        """With the plate's numbers for their steps."""
        return {name: own._replace(step=self.steps_before + max(own.step, 1)) for name, own in self.findings.items()}
