"""The result of `compare`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphostatik.comparison.working import Worked
from graphostatik.model.units import Units


class Row(NamedTuple):
    case: str
    name: str
    graphic: float | None
    analytic: float
    printed: float | None = None
    exact: float | None = None  # from the space truss, where the method is an approximation


_ALWAYS = ("case", "name", "graphic", "analytic", "printed")


@dataclass(frozen=True)
class Comparison:
    method: str
    units: Units
    rows: tuple[Row, ...]
    agrees: bool
    notes: tuple[str, ...] = ()

    def records(self) -> list[dict[str, Any]]:
        """One plain dict for each row. Columns beyond the first five appear only if some row has them."""
        keys = [key for i, key in enumerate(Row._fields) if key in _ALWAYS or any(r[i] is not None for r in self.rows)]
        return [{key: getattr(row, key) for key in keys} for row in self.rows]

    def array(self) -> NDArray[np.float64]:
        """The columns graphic, analytic and printed, with nan where there is no value."""
        return np.array([(row.graphic, row.analytic, row.printed) for row in self.rows], dtype=np.float64)

    def as_json(self) -> dict[str, Any]:
        head = {"method": self.method, "units": self.units._asdict(), "agrees": self.agrees, "rows": self.records()}
        return head | ({"notes": list(self.notes)} if self.notes else {})


def rows_of(worked: Sequence[Worked]) -> list[Row]:
    rows = []
    for case, construction, analytic, printed, exact, *_ in worked:
        for name, value in analytic.items():
            found = construction.findings.get(name)
            if found or name in printed:
                rows.append(Row(case, name, found.value if found else None, value, printed.get(name), exact.get(name)))
    return rows
