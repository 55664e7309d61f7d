"""Forces in the plane on one rigid body: free, on supports, or carried by a cable or arch through given points."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from graphostatik import limits, plane
from graphostatik.model.field import Field
from graphostatik.model.truss import JointLoads
from graphostatik.model.truss_reading import held_directions
from graphostatik.model.units import Units
from graphostatik.plane import Point
from graphostatik.space import Vector

KEYS = ("points", "supports", "funicular")


@dataclass(frozen=True)
class Body:
    places: Mapping[str, Point]
    loads: Mapping[str, JointLoads]
    supports: Mapping[str, tuple[Vector, ...]]
    through: tuple[str, ...] = ()  # two or three points that the funicular must pass, in order
    thrust: float = 0.0  # with two points: the level push of an arch, or if negative the pull of a cable
    outline: tuple[str, ...] = ()
    second_pole: bool = False

    kind = "system of forces"

    @cached_property
    def points(self) -> Mapping[str, Point]:
        """Measured from the first point, so that a far origin costs no digits."""
        origin = next(iter(self.places.values()))
        return {name: at - origin for name, at in self.places.items()}

    def forces(self, case: str) -> dict[str, Point]:
        """In the order written; or for a cable or arch, in order along its chord."""
        forces = {name: complex(*load) for name, load in self.loads[case].items() if any(load)}
        return dict(sorted(forces.items(), key=lambda item: self.station(item[0]))) if self.through else forces

    def station(self, name: str) -> float:
        """A load belongs to the part of the span that its line of action crosses: under gravity, by its x."""
        run = self.points[self.through[-1]] - self.points[self.through[0]]
        return (self.points[name] - self.points[self.through[0]]).real / run.real


def read(fields: Mapping[str, Field], units: Units) -> Body:
    places = {name: field.point() for name, field in fields["points"].entries()}
    if not places:
        raise fields["points"].wrong("the points where the forces act, such as P1 = [2, 3]")
    limits.at_most(len(places), limits.DIVISIONS, "points")

    def known(name: str, table: Field) -> str:
        return Field(name, table.key).among(places, "point")

    loads = {
        case: {known(name, table): load.vector(2) for name, load in table.entries()}
        for case, table in fields["loads"].entries()
    }
    for case, table in fields["loads"].entries():
        if not any(map(any, loads[case].values())):
            raise table.error("holds no force. Give one, such as P1 = [0, -10].")
    supports = {
        known(name, fields["supports"]): held_directions(field, 2) for name, field in fields["supports"].entries()
    }
    options = fields["funicular"].table("through", "thrust", "outline", "second_pole")
    through, outline = (
        tuple(item.among(places, "point") for item in options[key].items()) for key in ("through", "outline")
    )
    body = Body(places, loads, supports, through, 0.0, outline, options["second_pole"].otherwise(False).flag())
    if options["thrust"].given and len(through) != 2:
        raise options["thrust"].error("goes with `through` and two points; three points fix the thrust themselves.")
    return _spanning(body, options) if options["through"].given else body


def _spanning(body: Body, options: Mapping[str, Field]) -> Body:
    field, at = options["through"], [body.points[name] for name in body.through]
    if len(at) not in (2, 3) or body.supports:
        raise field.wrong("two or three points, and no [supports]: the first and last point carry the load")
    if plane.are_parallel(at[-1] - at[0], plane.UP):
        raise field.error("the two ends stand above each other, so there is no span. Move one aside.")
    if len(at) == 3:
        if not 0 < body.station(body.through[1]) < 1:
            raise field.error("the middle point must lie between the other two. List them from one end to the other.")
        if plane.are_parallel(at[1] - at[0], at[2] - at[0]):
            raise field.error(
                "the three points lie in a row, so the thrust would be infinite. Raise or lower the middle one."
            )
        return body
    thrust = options["thrust"].number()
    if not thrust:
        raise options["thrust"].wrong("the level thrust: positive for an arch, negative for a cable")
    return replace(body, thrust=thrust)
