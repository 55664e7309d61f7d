"""The inner forces of a curved arch at its sections, from the equilibrium of the piece on their left."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from graphostatik.analysis.numerics.noise import or_zero
from graphostatik.analysis.solution import CaseSolution
from graphostatik.model.plane.body import Body
from graphostatik.plane import Point, cross, dot


def with_sections(body: Body, case: str, solved: CaseSolution) -> CaseSolution:
    left = min(body.through, key=lambda name: body.points[name].real)
    reaction = (body.points[left], complex(*solved.reactions[left]))
    largest = max(abs(complex(*own)) for own in solved.reactions.values())
    values = {}
    for name, (at, tangent) in body.sections.items():
        for side, reach in body.cuts_at(name, case).items():
            acting = [reaction, *_spread_left_of(body, case, at.real)]
            acting += [
                (body.points[own], load) for own, load in body.forces(case).items() if body.points[own].real < reach
            ]
            total = sum(force for _, force in acting)
            moment = sum(cross(at - point, force) for point, force in acting)
            values[f"M({name})"] = or_zero(moment, largest * abs(at - reaction[0]))
            values[f"N({name}{side})"] = or_zero(-dot(tangent, total), largest)
            values[f"Q({name}{side})"] = or_zero(cross(tangent, total), largest)
    return replace(solved, values={**solved.values, **values})


def _spread_left_of(body: Body, case: str, x: float) -> Iterator[tuple[Point, Point]]:
    """As the three forces of Simpson's rule, each with its place."""
    for load in body.spreads[case].level if case in body.spreads else ():
        width = max(min(load.end, x) - load.start, 0.0)
        for share, weight in ((0, 1 / 6), (0.5, 2 / 3), (1, 1 / 6)):
            at = load.start + share * width
            yield complex(at), weight * width * load.intensity(at)
