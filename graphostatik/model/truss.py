"""A structure of joints and bars, in the plane or in space."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from graphostatik import space
from graphostatik.model.loads import Loads, PointLoad, Strain
from graphostatik.model.supports import Support, directions_held
from graphostatik.plane import Point
from graphostatik.space import Vector

JointLoads = Mapping[str, Vector]

_SQUARE = 1e-9  # a cosine
_UPRIGHT = 1 - 1e-12  # the sine from which a bar is a post


class Bar(NamedTuple):
    name: str
    start: str
    end: str
    group: str

    def other(self, joint: str) -> str:
        return self.end if joint == self.start else self.start


def bar_between(start: str, end: str, group: str) -> Bar:
    return Bar(f"{start}-{end}", start, end, group)


class Section(NamedTuple):
    """A bar's material and cross-section. A bar bends or twists only where it has that stiffness."""

    modulus: float
    area: float
    inertia: float = 0.0  # for bending in the plane of the web
    weak_inertia: float = 0.0
    torsion: float = 0.0
    shear_modulus: float = 0.0
    resistance: float = 0.0  # the section modulus W
    weak_resistance: float = 0.0
    web: Vector = (0.0, 0.0, 0.0)  # a direction in the web's plane; none means the vertical
    expansion: float = 0.0  # per degree
    typed_in: str = ""  # the unit of length in which it was written, if not the model's. It is held in the model's

    @property
    def is_stiff(self) -> bool:
        return bool(self.inertia or self.weak_inertia or self.torsion)

    @property
    def gives_stresses(self) -> bool:
        """Whether there is a W for every way in which it bends."""
        return bool(self.resistance or not self.inertia) and bool(self.weak_resistance or not self.weak_inertia)


@dataclass(frozen=True)
class Framework:
    joints: Mapping[str, Vector]
    bars: tuple[Bar, ...]
    bearings: Mapping[str, Support]  # by joint
    loads: Mapping[str, JointLoads] = field(default_factory=dict)
    up: str = "z"
    sections: Mapping[str, Section] = field(default_factory=dict)  # by bar group
    hinges: frozenset[tuple[str, str]] = frozenset()  # ends of stiff bars, each as bar and joint
    has_lantern: bool = False
    stiff: frozenset[str] | None = None  # the bars that are joined rigidly; none leaves that to their sections
    passed_on: Mapping[str, Loads] = field(default_factory=dict)  # from plane bars, and now among the `loads`
    frame_loads: Mapping[str, Loads] = field(default_factory=dict)  # a truss has only settlements and strains here
    shaped: bool = False  # it may be a mechanism, if its shape suits its loads
    load_names: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # the user's, by case and joint
    load_parts: Mapping[str, Mapping[str, tuple[PointLoad, ...]]] = field(default_factory=dict)  # of lists on joints

    @cached_property
    def supports(self) -> Mapping[str, tuple[Vector, ...]]:
        """The directions held at each supported joint."""
        return directions_held(self.bearings)

    @cached_property
    def clamped(self) -> frozenset[str]:
        """The joints that a support holds from turning."""
        return frozenset(joint for joint, support in self.bearings.items() if support.holds_turn)

    @cached_property
    def springs(self) -> Mapping[str, Support]:
        return {joint: support for joint, support in self.bearings.items() if support.spring}

    @property
    def kind(self) -> str:
        if self.is_frame:
            return "plane frame" if self.dimension == 2 and self.surplus == 0 else "frame"
        return "plane truss" if self.dimension == 2 else "space truss"

    @property
    def stands_by_shape(self) -> bool:
        """Whether it is shaped, and has too few bars and supports to carry every load."""
        return self.shaped and len(self.bars) + sum(map(len, self.supports.values())) < self.dimension * len(
            self.joints
        )

    @property
    def is_frame(self) -> bool:
        return bool(self.bending)

    @cached_property
    def bending(self) -> frozenset[str]:
        """The names of the bars that can bend."""
        if self.stiff is not None:
            return self.stiff
        groups = {group for group, section in self.sections.items() if section.is_stiff}
        return frozenset(bar.name for bar in self.bars if bar.group in groups)

    @cached_property
    def rigid_ends(self) -> Mapping[str, list[Bar]]:
        """For each joint, the bars that turn with it."""
        return {
            joint: [bar for bar in bars if bar.name in self.bending and (bar.name, joint) not in self.hinges]
            for joint, bars in self.bars_at.items()
        }

    @cached_property
    def surplus(self) -> int:
        """Of a plane frame's unknown forces and moments over its equations. If there is one, it cannot be drawn."""
        forces = len(self.bars) + sum(map(len, self.supports.values())) - 2 * len(self.joints)
        moments = (len(ends) + (joint in self.clamped) for joint, ends in self.rigid_ends.items())
        return forces + sum(count - 1 for count in moments if count)

    @property
    def is_constrained(self) -> bool:
        """Whether it is indeterminate by the count, and some load case imposes a settlement or a strain on it."""
        return any(own.imposes for own in self.frame_loads.values()) and self.surplus > 0

    @cached_property
    def has_all_sections(self) -> bool:
        return bool(self.sections) and all(self.sections[self.bar[name].group].is_stiff for name in self.bending)

    def only_rigid_bar(self, joint: str) -> Bar | None:
        """At what looks like a full hinge between several bars: the one that turns with the joint."""
        is_hinge = len(self.bars_at[joint]) > 1 and len(self.rigid_ends[joint]) == 1 and joint not in self.clamped
        return self.rigid_ends[joint][0] if is_hinge else None

    def frame_loads_of(self, case: str) -> Loads:
        return self.frame_loads.get(case, Loads())

    def warming(self, strain: Strain) -> float:
        """By how much its temperature lengthens a bar that is free."""
        bar = self.bar[strain.bar]
        return self.sections[bar.group].expansion * strain.temperature * self.length(bar)

    def free_stretches(self, case: str) -> dict[str, float]:
        """Of the bars that lengthen without a force."""
        return {own.bar: self.warming(own) + own.misfit for own in self.frame_loads_of(case).strains}

    def upper_side(self, bar: Bar) -> int:
        """In the plane: 1 if that is its right side, seen from its first joint, else -1. A post's is toward +x."""
        run = complex(*space.subtract(self.joints[bar.end], self.joints[bar.start]))
        if abs(run.imag) > _UPRIGHT * abs(run):
            return 1 if run.imag > 0 else -1
        return 1 if run.real < 0 else -1

    def upward(self, bar: Bar) -> complex:
        """In the plane: the direction from a bar to its upper side."""
        run = complex(*space.subtract(self.joints[bar.end], self.joints[bar.start]))
        return self.upper_side(bar) * run / abs(run) * -1j

    @cached_property
    def dimension(self) -> int:
        return len(next(iter(self.joints.values())))

    @cached_property
    def bar(self) -> Mapping[str, Bar]:
        return {bar.name: bar for bar in self.bars}

    @cached_property
    def bar_number(self) -> Mapping[str, int]:
        return {bar.name: number for number, bar in enumerate(self.bars, 1)}

    @cached_property
    def bars_at(self) -> Mapping[str, list[Bar]]:
        meeting: dict[str, list[Bar]] = {joint: [] for joint in self.joints}
        for bar in self.bars:
            meeting[bar.start].append(bar)
            meeting[bar.end].append(bar)
        return meeting

    @cached_property
    def places(self) -> Mapping[str, Vector]:
        """The joints as they are drawn: z up, and measured from the first, so that a far origin costs no digits."""
        origin = next(iter(self.joints.values()))
        return {name: self.upright(space.subtract(at, origin)) for name, at in self.joints.items()}

    @cached_property
    def points(self) -> Mapping[str, Point]:
        """The joints of a plane truss, or the plan of one in space."""
        return {name: complex(at[0], at[1]) for name, at in self.places.items()}

    def upright(self, vector: Vector) -> Vector:
        return (vector[0], -vector[2], vector[1]) if self.up == "y" and len(vector) == 3 else vector

    def as_written(self, vector: Vector) -> Vector:
        """The inverse of `upright`."""
        return (vector[0], vector[2], -vector[1]) if self.up == "y" and len(vector) == 3 else vector

    def length(self, bar: Bar) -> float:
        return math.dist(self.joints[bar.start], self.joints[bar.end])

    def xs(self, bar: Bar) -> tuple[float, float]:
        """Of its first joint and its second."""
        return self.joints[bar.start][0], self.joints[bar.end][0]

    def find_bar(self, written: str) -> str | None:
        """The bar's own name, given its ends in either order."""
        ends = [end.strip() for end in written.split("-")]
        return next((name for name in ("-".join(ends), "-".join(ends[::-1])) if name in self.bar), None)


def reaction_names(joint: str, dimension: int) -> list[str]:
    return [f"{joint}.{axis}" for axis in "xyz"[:dimension]]


def hold_name(truss: Framework, joint: str, number: int) -> str:
    """The result for one direction that a support holds.

    If it alone has a part along an axis, and points along that, it is this component. Another is h if it is the only
    level one, or numbered.
    """
    ways = truss.supports[joint]
    way = ways[number]
    along = [axis for axis, part in enumerate(way) if abs(part) > _SQUARE]
    if len(along) == 1 and way[along[0]] > 0 and sum(abs(own[along[0]]) > _SQUARE for own in ways) == 1:
        return f"{joint}.{'xyz'[along[0]]}"
    if [own for own in ways if abs(truss.upright(own)[-1]) < _SQUARE] == [way]:
        return f"{joint}.h"
    return f"{joint}.{number + 1}"
