"""Resultants and reactions of plane forces, from the three equations of equilibrium."""

from __future__ import annotations

from itertools import accumulate

import numpy as np

from graphostatik import plane
from graphostatik.analysis.solution import CaseSolution
from graphostatik.errors import MechanismError, ModelError
from graphostatik.model.body import Body
from graphostatik.plane import Point, cross


def solve_body(body: Body, case: str) -> CaseSolution:
    forces = body.forces(case)
    total, moment = sum(forces.values(), 0j), sum(cross(body.points[name], force) for name, force in forces.items())
    if body.through:
        return _spanning(body, forces, total)
    if body.supports:
        return _supported(body, total, moment)
    return CaseSolution(values={"R.x": total.real, "R.y": total.imag, "R": abs(total), "moment": moment})


def _supported(body: Body, total: Point, moment: float) -> CaseSolution:
    held = [(name, complex(*way)) for name, ways in body.supports.items() for way in ways]
    size = plane.box_of(body.points.values()).size or 1.0
    matrix = np.array([(way.real, way.imag, cross(body.points[name], way) / size) for name, way in held]).T
    if np.linalg.matrix_rank(matrix, tol=1e-8) < 3:
        cause = "they are too few" if len(held) < 3 else "their lines pass through one point or are parallel"
        raise MechanismError(f"supports: {cause}, so the body is a mechanism. Move or add one.")
    if len(held) > 3:
        raise ModelError(
            f"supports: the body is statically indeterminate to degree {len(held) - 3}. Hold it in three directions."
        )
    sizes = np.linalg.solve(matrix, [-total.real, -total.imag, -moment / size]).tolist()
    reactions = dict.fromkeys(body.supports, 0j)
    for (name, way), force in zip(held, sizes, strict=True):
        reactions[name] += force * way
    return CaseSolution(reactions={name: (force.real, force.imag) for name, force in reactions.items()})


def _spanning(body: Body, forces: dict[str, Point], total: Point) -> CaseSolution:
    """The first reaction, from no moment at the far end and either none at the middle point or the thrust."""
    start, *others = (body.points[name] for name in body.through)
    rows, right = [], []
    for name, point in zip(body.through[1:], others, strict=True):
        before = [other for other in forces if name == body.through[-1] or body.station(other) <= body.station(name)]
        rows.append((-(start - point).imag, (start - point).real))
        right.append(-sum(cross(body.points[other] - point, forces[other]) for other in before))
    if len(rows) == 1:
        rows.append((1.0, 0.0))
        right.append(body.thrust * float(np.sign((others[0] - start).real)))
    first = complex(*np.linalg.solve(rows, right))
    reactions = {body.through[0]: first, body.through[-1]: -total - first}
    sides = {f"N{i}": abs(force) for i, force in enumerate(accumulate(forces.values(), initial=first), 1)}
    return CaseSolution(reactions={name: (force.real, force.imag) for name, force in reactions.items()}, values=sides)
