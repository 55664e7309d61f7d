"""Forces in the plane on one rigid body: free, on supports, or carried by a cable or arch through given points."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from graphostatik import plane
from graphostatik.model.loads import Spread
from graphostatik.model.plane.arch_axis import axis_through
from graphostatik.model.supports import Support, directions_held
from graphostatik.model.truss import Framework, JointLoads
from graphostatik.plane import Line, Point
from graphostatik.space import Vector

Stretches = tuple[tuple[str, ...], ...]  # loaded points in their order, from each given point to the next

_ROUNDING = 1e-9  # of the span


class SpanSpreads(NamedTuple):
    """What is spread over a cable or an arch."""

    level: tuple[Spread, ...] = ()  # upright and per level length, with x counted from the model's first point
    own_weight: float = 0.0  # per length of the curve


class TwoLines(NamedTuple):
    """Through the one point at which all forces act."""

    ways: tuple[Point, Point]  # each of unit length
    are_links: bool  # that hold the point. Else the forces are only resolved along them

    @property
    def names(self) -> tuple[str, str]:
        """Of the results."""
        return ("S1", "S2") if self.are_links else ("A", "B")


@dataclass(frozen=True)
class Body:
    places: Mapping[str, Point]
    loads: Mapping[str, JointLoads]
    bearings: Mapping[str, Support]
    through: tuple[str, ...] = ()  # two or three points that the funicular must pass, in order
    thrust: float = 0.0  # with two points: the level push of an arch, or if negative the pull of a cable
    outline: tuple[str, ...] = ()
    second_pole: bool = False
    is_shaped_by_loads: bool = False  # a cable, or an arch of a given thrust that has no outline yet
    spreads: Mapping[str, SpanSpreads] = field(default_factory=dict)  # of the load cases that have any
    frame: Framework | None = None  # that it was written as, with the same first point
    resultants: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # by case: where spread loads are gathered
    load_names: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # the user's, by case and point
    load_letter: str = ""  # that the user's notation gives to all loads without a name
    curve: str = ""  # of an arch's axis through its hinges; the outline then lists the points that lie on it
    backdrop: tuple[Point, ...] = ()  # the corners of the shape behind it, measured as `points` are
    sections: Mapping[str, Line] = field(default_factory=dict)  # of that axis, each by its tangent
    two_lines: TwoLines | None = None

    kind = "system of forces"

    @cached_property
    def supports(self) -> Mapping[str, tuple[Vector, ...]]:
        """The directions held at each supported point."""
        return directions_held(self.bearings)

    @cached_property
    def points(self) -> Mapping[str, Point]:
        """Measured from the first point, so that a far origin costs no digits."""
        origin = next(iter(self.places.values()))
        return {name: at - origin for name, at in self.places.items()}

    @cached_property
    def shape(self) -> tuple[Point, ...]:
        """The outline as it is drawn."""
        if self.curve:
            return axis_through(self.curve, [self.points[name] for name in self.through])
        return tuple(self.points[name] for name in self.outline)

    @property
    def hangs(self) -> bool:
        """Whether it is a cable: it pulls at its two points, or its middle point lies under their chord."""
        if len(self.through) < 3:
            return self.thrust < 0
        start, middle, end = (self.points[name] for name in self.through)
        return (end - start).real * plane.cross(end - start, middle - start) < 0

    def cuts_at(self, section: str, case: str) -> dict[str, float]:
        """The x up to which point loads act left of it. Under one there are two cuts, with the signs - and +."""
        x = self.sections[section].through.real
        near = _ROUNDING * plane.box_of(self.points[name] for name in self.through).width
        if any(abs(self.points[name].real - x) < near for name in self.forces(case)):
            return {"-": x - near, "+": x + near}
        return {"": x}

    def forces(self, case: str) -> dict[str, Point]:
        """Those that are not zero, in the order written."""
        return {name: complex(*load) for name, load in self.loads[case].items() if any(load)}
