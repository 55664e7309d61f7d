"""The solver for any kind of model."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.analysis.solution import Solution
from graphostatik.analysis.trusses import solve_truss
from graphostatik.model.model import Model


def solve_model(model: Model, cases: Sequence[str]) -> Solution:
    return solve_truss(model.structure, cases, model.units)
