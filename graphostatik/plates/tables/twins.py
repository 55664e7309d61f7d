"""Results that are equal to an extreme."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from graphostatik.plates.tables.cases import CaseOnPlate

_REACHED_BY = {
    "sag": r"f\d+",
    "rise": r"f\d+",
    "I.max": r"I\.[xy]",
    "I.min": r"I\.[xy]",
    "N.max": r".*\.end",
    "w.max": r"w\(.*\)",
}


def twins_among(cases: Sequence[CaseOnPlate], names: Sequence[str]) -> dict[str, str]:
    """Results that are themselves an extreme, each with that. On a handout the two share a row."""

    def are_equal(name: str, extreme: str) -> bool:
        values = ((case.worked.analytic.get(name), case.worked.analytic.get(extreme)) for case in cases)
        return all(one and other and math.isclose(one, other) for one, other in values)

    twins: dict[str, str] = {}
    for extreme in filter(_REACHED_BY.__contains__, names):
        others = (name for name in names if re.fullmatch(_REACHED_BY[extreme], name) and name not in twins)
        if twin := next((name for name in others if are_equal(name, extreme)), None):
            twins[twin] = extreme
    return twins
