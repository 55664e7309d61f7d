"""The sections of a curved three-hinged arch, at which its inner forces are asked for."""

from __future__ import annotations

from dataclasses import replace

from graphostatik import limits, plane
from graphostatik.model.plane.arch_axis import tangent_at
from graphostatik.model.plane.body import Body
from graphostatik.reading.field import Field

_MOST_SECTIONS = 4


def with_sections(body: Body, field: Field) -> Body:
    if not field.given:
        return body
    if not body.curve:
        raise field.error('they need outline = "parabola" or "circle". For straight bars, use the method frame.')
    _refuse_open_loads(body, field)
    hinges = [body.points[name] for name in body.through]
    left, right = sorted(body.places[name].real for name in body.through[::2])
    origin = next(iter(body.places.values())).real
    sections = {}
    for name, place in field.entries():
        if not left < place.number() < right:
            raise place.wrong(f"an x between the arch's feet, which stand at {left:g} and {right:g}")
        if name in body.places:
            raise place.error("a point has this name already. Give the section another.")
        sections[name] = tangent_at(body.curve, hinges, place.number() - origin)
    limits.at_most(len(sections), _MOST_SECTIONS, "sections of an arch")
    return replace(body, sections=sections)


def _refuse_open_loads(body: Body, field: Field) -> None:
    """Those of which it is not known how much acts on either side of a section."""
    if any(spreads.own_weight for spreads in body.spreads.values()):
        raise field.error("own weight is taken along the line of thrust, not the axis. Give it per level length.")
    for case in body.loads:
        for name, force in body.forces(case).items():
            if name not in body.outline and not plane.are_parallel(force, plane.UP):
                raise field.error(f"the slanting load at {name} acts beside the axis. Give its point on the axis.")
