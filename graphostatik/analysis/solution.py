"""What the solver returns."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from graphostatik.analysis.numerics.matrices import Floats
from graphostatik.analysis.numerics.noise import or_zero
from graphostatik.model.moving import CalculatedLine
from graphostatik.model.truss import reaction_names
from graphostatik.model.units import Units
from graphostatik.space import Vector
from graphostatik.tabular import html_table, units_note
from graphostatik.wording import Words

FAR_ABOVE = 2  # times an approximation: an exact value that is larger needs its reason


class Reference(NamedTuple):
    """What a construction is checked against."""

    values: Mapping[str, float]
    exact: Mapping[str, float] = {}  # where the method and its formula are only an approximation
    tolerance: float = 1e-6  # of the largest quantity of the same kind
    notices: tuple[Words, ...] = ()  # such as why an exact value lies far from the approximation
    calculated: Mapping[str, CalculatedLine] = {}  # influence lines that the method cannot construct, and only inks


@dataclass(frozen=True)
class CaseSolution:
    """One load case. Tension is positive, and everything is in the model's units and axes."""

    bars: Mapping[str, float] = field(default_factory=dict)
    reactions: Mapping[str, Vector] = field(default_factory=dict)
    displacements: Mapping[str, Vector] = field(default_factory=dict)
    values: Mapping[str, float] = field(default_factory=dict)  # whatever else this kind of structure has

    def flat(self) -> dict[str, float]:
        """Every number under the name that `compare` and printed values use for it."""
        numbers = dict(self.bars)
        for joint, reaction in self.reactions.items():
            numbers.update(zip(reaction_names(joint, len(reaction)), reaction, strict=True))
        for joint, move in self.displacements.items():
            numbers.update((f"{joint}.u{axis}", part) for axis, part in zip("xyz", move, strict=False))
        return numbers | dict(self.values)


def without_residues(solved: CaseSolution) -> CaseSolution:
    """For closed formulas: where their terms cancel, the result is zero and not what rounding leaves of them."""
    largest = max(filter(math.isfinite, map(abs, solved.flat().values())), default=0.0)
    return replace(
        solved,
        reactions={name: tuple(or_zero(part, largest) for part in own) for name, own in solved.reactions.items()},
        values={name: or_zero(value, largest) for name, value in solved.values.items()},
    )


@dataclass(frozen=True)
class Solution:
    units: Units
    cases: Mapping[str, CaseSolution]
    indeterminacy: int = 0
    notes: tuple[str, ...] = ()

    def __getitem__(self, case: str) -> CaseSolution:
        return self.cases[case]

    def records(self) -> list[dict[str, Any]]:
        """One plain dict for each number: case, name, value."""
        return [
            {"case": case, "name": name, "value": value}
            for case, solved in self.cases.items()
            for name, value in solved.flat().items()
        ]

    def array(self) -> Floats:
        """A row for each load case, and in it the values in the order of `records`."""
        return np.array([list(solved.flat().values()) for solved in self.cases.values()])

    def _repr_html_(self) -> str:
        """For a notebook: a row for each name, and a column for each load case."""
        by_case = {f"{case} ": solved.flat() for case, solved in self.cases.items()}  # a case may be called "name"
        names = dict.fromkeys(name for numbers in by_case.values() for name in numbers)
        rows = [{"name": name} | {case: numbers.get(name) for case, numbers in by_case.items()} for name in names]
        return html_table(rows, [units_note(self.units.force, self.units.length), *self.notes])

    def as_json(self) -> dict[str, Any]:
        cases = {
            case: {key: dict(table) for key, table in vars(solved).items() if table or key in ("bars", "reactions")}
            for case, solved in self.cases.items()
        }
        return {"units": self.units._asdict(), "cases": cases} | ({"notes": list(self.notes)} if self.notes else {})
