"""Schwedler's closed formulas for loads on whole zones (Landsberg, eq. 334-344 and 353-362)."""

from __future__ import annotations

import math
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from graphostatik import space
from graphostatik.analysis.solution import FAR_ABOVE, Reference
from graphostatik.analysis.trusses.forces import solve_truss
from graphostatik.errors import DisagreementError, GraphostatikWarning, MechanismError, MethodError
from graphostatik.model.dome import Dome
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import reaction_names
from graphostatik.problems.domes import regular_dome, zone_loads
from graphostatik.wording import Number, say


def references(model: Model, cases: Sequence[str]) -> dict[str, Reference]:
    dome = regular_dome(truss_of(model), "schwedler")
    found = {}
    for case in cases:
        loads = zone_loads(dome, case)
        if loads is None:
            raise MethodError(
                f'load case "{case}" is one-sided or slanting, but Schwedler\'s plan needs the same vertical load on '
                "all joints of a ring. Use mueller-breslau or mayor."
            )
        limits = {} if case == "dead" else _limits(dome, loads)
        found[case] = Reference(_forces(dome, loads) | limits, {}, dome.tolerance)
    with warnings.catch_warnings():
        # A dome of many sides is soft under single loads. Loads on whole zones do not stir that.
        warnings.simplefilter("ignore", GraphostatikWarning)
        _hold_against_solver(model, dome, found)
        return {case: _beside_exact(model, dome, case, own) if case != "dead" else own for case, own in found.items()}


def _beside_exact(model: Model, dome: Dome, case: str, reference: Reference) -> Reference:
    exact = _half_loaded(model, dome, case)
    estimates = reference.values
    times = max((force / abs(estimates[name]) for name, force in exact.items() if estimates[name]), default=0.0)
    if times <= FAR_ABOVE:
        return reference._replace(exact=exact)
    growth = max((lower / upper for upper, lower in pairwise(exact.values()) if upper), default=times)
    reason = say(
        "note.soft_dome",
        times=Number(float(f"{times:.2g}")),
        sides=Number(dome.sides),
        turn=Number(360 / dome.sides),
        growth=Number(float(f"{growth:.2g}")),
    )
    return reference._replace(exact=exact, notices=(reason,))


def _cotangents(dome: Dome) -> list[float]:
    return [(lower - upper).real / (upper - lower).imag for upper, lower in pairwise(dome.meridian)]


def _rafters(dome: Dome, loads: Sequence[float]) -> list[float]:
    return [-total * math.hypot(1, cot) for total, cot in zip(accumulate(loads), _cotangents(dome), strict=False)]


def _forces(dome: Dome, loads: Sequence[float]) -> dict[str, float]:
    thrusts = [0.0, *(total * cot for total, cot in zip(accumulate(loads), _cotangents(dome), strict=False)), 0.0]
    rings = [(above - below) / (2 * math.sin(math.pi / dome.sides)) for above, below in pairwise(thrusts)]
    forces = {name: force for m, force in enumerate(_rafters(dome, loads)) for name in dome.rafters(m)}
    forces |= {name: force for m, force in enumerate(rings) for name in dome.ring_bars(m)}
    forces |= dict.fromkeys(dome.diagonals, 0.0)
    for i, joint in enumerate(dome.rings[-1]):
        inward = 0j if dome.ring_bar(-1, 0) else -thrusts[-2] * dome.outward(i)
        reaction = dome.truss.as_written(space.raised(inward, sum(loads)))
        forces.update(zip(reaction_names(joint, 3), reaction, strict=True))
    return forces


def _limits(dome: Dome, loads: Sequence[float]) -> dict[str, float]:
    """Eq. 341 for the rings, with each zone loaded or free, and eq. 344 for the diagonals."""
    cotangents, factor = [*_cotangents(dome), 0.0], 1 / (2 * math.sin(math.pi / dome.sides))
    found = {}
    for m in range(len(dome.rings)):
        if dome.ring_bar(m, 0):
            parts = (sum(loads[:m]) * (cotangents[m - 1] - cotangents[m]) * factor, -loads[m] * cotangents[m] * factor)
            found[f"R{m + 1}.max"] = sum(max(part, 0.0) for part in parts)
            found[f"R{m + 1}.min"] = sum(min(part, 0.0) for part in parts)
    for m, rafter in list(enumerate(_rafters(dome, loads)))[dome.has_apex :]:
        top, below, across = (dome.truss.joints[dome.joint(*place)] for place in ((m, 0), (m + 1, 0), (m + 1, 1)))
        found[f"Y{m + 1}.estimate"] = -rafter * math.dist(top, across) / math.dist(top, below)
    return found


def _hold_against_solver(model: Model, dome: Dome, found: Mapping[str, Reference]) -> None:
    """The formulas read the dome as the construction does; the solver goes by its joints and loads alone.

    This also refuses a mechanism. Under these loads only redundant supports could make the two differ.
    """
    solution = solve_truss(dome.single_braced(), list(found), model.units)
    if solution.indeterminacy > (dome.sides - 3) * dome.has_apex:
        raise MethodError(
            "the supports hold the foot ring more than is needed, so its force does not follow from equilibrium. "
            "Free them or leave the ring out; `graphostatik solve` handles the dome as it is."
        )
    for case, reference in found.items():
        largest = max(map(abs, reference.values.values()))
        solved = replace(solution[case], displacements={})
        for name, force in solved.flat().items():
            if abs(force - reference.values[name]) > max(1e-4, dome.tolerance) * largest:
                raise DisagreementError(
                    f"for {name} the formula gives {reference.values[name]:g}, the solver {force:g}."
                )


def _half_loaded(model: Model, dome: Dome, case: str) -> dict[str, float]:
    """The greatest force in each storey's diagonals when half of the pin-jointed dome is loaded."""
    half = {joint for ring in dome.rings for joint in ring[: dome.sides // 2]}
    loads = {joint: load for joint, load in dome.truss.loads[case].items() if joint in half}
    try:
        bars = solve_truss(replace(dome.single_braced(), loads={case: loads}), [case], model.units)[case].bars
    except MechanismError:
        return {}
    return {
        f"Y{m + 1}.estimate": max(abs(bars[p.diagonal]) for p in dome.panels() if p.storey == m)
        for m in dome.storeys[dome.has_apex :]
    }
