"""A dome whose crossed diagonals take only tension: in each panel the one that would be pressed goes slack."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.analysis.solution import Reference
from graphostatik.analysis.solver import determinate
from graphostatik.analysis.trusses.forces import solve_truss
from graphostatik.model.model import Model, truss_of
from graphostatik.problems.domes import regular_dome


def references(model: Model, cases: Sequence[str]) -> dict[str, Reference]:
    dome = regular_dome(truss_of(model), "mueller-breslau")
    crossed = [panel for panel in dome.panels() if panel.onward and panel.backward]
    first, found = determinate(solve_truss(dome.single_braced(), cases, model.units), model), {}
    for case in cases:
        solved = first[case]
        slack = {p.onward if solved.bars[p.onward or ""] < 0 else p.backward for p in crossed}
        if crossed:  # a panel is plane, so the choice in one changes no other panel's diagonal
            solved = solve_truss(dome.without(slack), [case], model.units)[case]
        found[case] = Reference(dict.fromkeys(dome.truss.bar, 0.0) | solved.flat(), {}, dome.tolerance)
    return found
