"""A plane frame as rigid bodies and pins, and the restraints between them: bars, hinges and supports."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from graphostatik.model.truss import Bar, Framework
from graphostatik.plane import RIGHT, UP, Line, Point, unit

Part = frozenset[int]  # of rigid bodies

GROUND = -1


class Kind(Enum):
    BAR = auto()
    HINGE = auto()
    SUPPORT = auto()
    CLAMP = auto()


class RigidBody(NamedTuple):
    """A rigid body, or a pin, which has no bars."""

    bars: tuple[Bar, ...]
    joints: tuple[str, ...]  # that move with it, and whose loads it carries


class Restraint(NamedTuple):
    """One unknown: a force along a line, which acts on one body and against another; or a clamp's couple."""

    kind: Kind
    name: str  # of the bar, or of the support; for a hinge, of the bar whose end it is
    on: int
    against: int
    joints: tuple[str, str]  # at which it acts on each of the two
    direction: Point

    @property
    def seat(self) -> Restraint:
        """What the two directions of one pin or hinge have in common."""
        return self._replace(direction=0j)

    def joint_on(self, part: Part) -> str:
        return self.joints[0] if self.on in part else self.joints[1]

    def sign_on(self, part: Part) -> int:
        return 1 if self.on in part else -1


class Bodies:
    """An unloaded body that is held at just two points counts as a bar between them: two forces share their line."""

    def __init__(self, truss: Framework, case: str) -> None:
        self.truss = truss
        self._case = case
        self.struts: dict[str, RigidBody] = {}  # the bodies that count as bars, by name, each with its two joints
        self.rigid: list[RigidBody] = []
        for body in self._rigid_bodies():
            ends = self._held_at(body)
            if len(ends) == 2 and self._is_bare(body, ends):
                self.struts[body.bars[0].name] = RigidBody(body.bars, ends)
            else:
                self.rigid.append(body)
        taken = {joint for rigid_body in self.rigid for joint in rigid_body.joints}
        taken |= {joint for strut in self.struts.values() for joint in set(joints_of(strut)).difference(strut.joints)}
        self.rigid += [RigidBody((), (joint,)) for joint in truss.joints if joint not in taken]
        self.body_at = {joint: number for number, rigid_body in enumerate(self.rigid) for joint in rigid_body.joints}
        self.restraints = [*self._supports(), *self._hinges(), *self._bars()]

    def _rigid_bodies(self) -> Iterator[RigidBody]:
        truss = self.truss
        seen: set[Bar] = set()
        for first in truss.bars:
            if first.name not in truss.bending or first in seen:
                continue
            bars = [first]
            joints: list[str] = []
            for bar in bars:
                for joint in (bar.start, bar.end):
                    if bar in truss.rigid_ends[joint] and joint not in joints:
                        joints.append(joint)
                        bars += [other for other in truss.rigid_ends[joint] if other not in bars]
            seen.update(bars)
            yield RigidBody(tuple(bars), tuple(joints))

    def _held_at(self, body: RigidBody) -> tuple[str, ...]:
        truss = self.truss

        def is_held(joint: str) -> bool:
            has_others = any(bar not in body.bars for bar in truss.bars_at[joint])
            return has_others or joint in truss.supports or joint not in body.joints

        return tuple(filter(is_held, joints_of(body)))

    def _is_bare(self, body: RigidBody, ends: Sequence[str]) -> bool:
        truss = self.truss
        own = truss.frame_loads_of(self._case)
        names = {bar.name for bar in body.bars}
        if any(load.bar in names for loads in (own.forces, own.spreads) for load in loads):
            return False
        if any(joint in truss.clamped or own.couple_on(joint) for joint in body.joints):
            return False
        return not any(any(truss.loads[self._case].get(joint, ())) for joint in body.joints if joint not in ends)

    def _supports(self) -> Iterator[Restraint]:
        for joint, ways in self.truss.supports.items():
            for way in ways:
                yield Restraint(Kind.SUPPORT, joint, self.body_at[joint], GROUND, (joint, joint), complex(*way))
            if joint in self.truss.clamped:
                yield Restraint(Kind.CLAMP, joint, self.body_at[joint], GROUND, (joint, joint), 0j)

    def _hinges(self) -> Iterator[Restraint]:
        for number, rigid_body in enumerate(self.rigid):
            for bar in rigid_body.bars:
                for joint in (joint for joint in (bar.start, bar.end) if (bar.name, joint) in self.truss.hinges):
                    for way in (RIGHT, UP):
                        yield Restraint(Kind.HINGE, bar.name, number, self.body_at[joint], (joint, joint), way)

    def _bars(self) -> Iterator[Restraint]:
        """Tension is positive."""
        points = self.truss.points
        links = [(bar.name, bar.start, bar.end) for bar in self.truss.bars if bar.name not in self.truss.bending]
        links += [(name, strut.joints[0], strut.joints[1]) for name, strut in self.struts.items()]
        for name, start, end in links:
            way = unit(points[end] - points[start])
            yield Restraint(Kind.BAR, name, self.body_at[start], self.body_at[end], (start, end), way)

    @cached_property
    def restraints_at(self) -> list[list[Restraint]]:
        """For each body."""
        meeting: list[list[Restraint]] = [[] for _ in self.rigid]
        for restraint in self.restraints:
            for rigid_body in {restraint.on, restraint.against} - {GROUND}:
                meeting[rigid_body].append(restraint)
        return meeting

    def named(self, kind: Kind, name: str) -> list[Restraint]:
        """The one restraint of a bar, or those of a support."""
        return [restraint for restraint in self.restraints if restraint.kind == kind and restraint.name == name]

    def count_loads(self, part: Part) -> int:
        """With its supports, whose reactions load it too."""
        own = self.truss.frame_loads_of(self._case)
        bars = {bar.name for number in part for bar in self.rigid[number].bars}
        joints = [joint for number in part for joint in self.rigid[number].joints]
        on_bars = sum(load.bar in bars for loads in (own.forces, own.spreads) for load in loads)
        loaded = (joint for joint in joints if any(self.truss.loads[self._case].get(joint, ())))
        return on_bars + len(list(loaded)) + sum(joint in self.truss.supports for joint in joints)

    def is_pin(self, part: Part) -> bool:
        return len(part) == 1 and not self.rigid[min(part)].bars

    def joints_in(self, part: Part) -> list[str]:
        return list(dict.fromkeys(joint for number in sorted(part) for joint in joints_of(self.rigid[number])))

    def boundary(self, part: Part) -> list[Restraint]:
        """The restraints that a section round these bodies cuts."""
        restraints = (restraint for rigid_body in sorted(part) for restraint in self.restraints_at[rigid_body])
        return [restraint for restraint in restraints if (restraint.on in part) != (restraint.against in part)]

    def line(self, restraint: Restraint, part: Part) -> Line:
        """Pointing the way in which it acts on the part, if it is positive."""
        return Line(self.truss.points[restraint.joint_on(part)], restraint.sign_on(part) * restraint.direction)


def joints_of(rigid_body: RigidBody) -> list[str]:
    """All that its bars reach, hinged ends too."""
    ends = (joint for bar in rigid_body.bars for joint in (bar.start, bar.end))
    return list(dict.fromkeys([*ends, *rigid_body.joints]))
