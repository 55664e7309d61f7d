"""What acts on a frame's bodies and pins: the loads, and the forces of the restraints that are known so far."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Role
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.views.frame_view import LoadNames, beams_of
from graphostatik.draughting.views.spread_view import place_on
from graphostatik.methods.frame.bodies import GROUND, Bodies, Kind, Part, Restraint, RigidBody
from graphostatik.model.loads import PointLoad, Spread
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Bar
from graphostatik.plane import Point, unit
from graphostatik.wording import Symbol, Words, join, listed, named, plain, say

_LETTERS = {Kind.SUPPORT: "R", Kind.CLAMP: "M", Kind.HINGE: "F"}
ON_BAR = 0.015  # of the frame's size
_MOST_LISTED = 6  # forces
_NOISE = 1e-11  # of the largest load


class Acting(NamedTuple):
    """A force or a couple."""

    at: Point
    vector: Point
    label: Words
    role: Role = Role.LOAD
    couple: float = 0.0
    restraint: Restraint | None = None  # whose force it is, unless it is a load


def over_arm(couple: Words) -> Words:
    """The name of the two forces that stand for it."""
    return join(couple, "/", Symbol("e"))


class Loading:
    def __init__(self, model: Model, case: str, bodies: Bodies) -> None:
        self.truss = truss_of(model)
        self.bodies = bodies
        self.case = case
        self.beams = beams_of(self.truss, case)
        self.names = LoadNames(model, case)
        self.own = self.truss.frame_loads_of(case)
        self.sizes: dict[Restraint, float] = {}
        self.extent = plane.box_of(self.truss.points.values()).size
        loads = [load for rigid_body in bodies.rigid for load in self._loads_on(rigid_body)]
        self.largest = max((abs(load.vector) + abs(load.couple) / self.extent for load in loads), default=0.0)
        self.total = sum(abs(load.vector) for load in loads)

    def counts(self, acting: Acting) -> bool:
        return abs(acting.vector) + abs(acting.couple) / self.extent > _NOISE * self.largest

    def place(self, bar: str, at: float) -> Point:
        return place_on(self.truss, bar, at)

    def bar_on(self, line: plane.Line) -> str:
        """The first that lies on it, if any does."""
        offsets = {joint: abs(line.offset(at)) for joint, at in self.truss.points.items()}
        bars = (bar for bar in self.truss.bars if offsets[bar.start] + offsets[bar.end] < ON_BAR * self.extent)
        return next((bar.name for bar in bars), "")

    def stands_for_couple(self, force: Words | None) -> bool:
        """For one that is a load."""
        return any(force == over_arm(couple) for couple in self.names.of_couples.values())

    def at_joint(self, joint: str) -> Iterator[Acting]:
        at = self.truss.points[joint]
        if joint in self.names.of_joints:
            yield Acting(at, complex(*self.truss.loads[self.case][joint]), self.names.of_joints[joint])
        if joint in self.names.of_couples:
            yield Acting(at, 0j, self.names.of_couples[joint], couple=self.own.couple_on(joint))

    def triangles(self, spread: Spread, start: float, end: float) -> list[Acting]:
        """A strip of a distributed load is two triangles, and each acts a third of the way from its heavy end."""
        thirds = ((start, start + (end - start) / 3), (end, end - (end - start) / 3))
        name = self.names.of_spreads[spread]
        strips = [
            Acting(self.place(spread.bar, at), spread.intensity(heavy) * (end - start) / 2, name)
            for heavy, at in thirds
        ]
        return [strip for strip in strips if strip.vector]

    def resultants(self, spread: Spread) -> list[Acting]:
        """One force through its centre of gravity, or two with primes if its direction changes on the way."""
        triangles = self.triangles(spread, spread.start, spread.end)
        first, last = triangles[0], triangles[-1]
        if len(triangles) == 1:
            return triangles
        if abs(unit(first.vector) - unit(last.vector)) > _NOISE:
            return [own._replace(label=join(own.label, Symbol(primes))) for own, primes in ((first, "'"), (last, "''"))]
        total = first.vector + last.vector
        return [first._replace(at=first.at + (last.at - first.at) * abs(last.vector) / abs(total), vector=total)]

    def order_of(self, forces: Sequence[Force | Acting]) -> list[Words]:
        """A worksheet's sentences on a polygon, unless the ring at its start says all."""
        told = forces if len(forces) <= _MOST_LISTED else forces[:1]
        has_order = len(told) > 2 or self.stands_for_couple(told[0].label)
        order: list[Words] = [say("task.frame_order", forces=listed(map(self._with_sense, told)))] if has_order else []
        hinges = {self.name_of(own): own.joints[0] for own in self.bodies.restraints if own.kind == Kind.HINGE}
        cited = (own.label for own in (told if has_order else told[:1]))
        return [*order, *(say("task.force_at", force=own, joint=named(hinges[own])) for own in cited if own in hinges)]

    def meaning_of_resultants(self) -> list[Words]:
        """For a worksheet, which does not show them."""
        bars = {own.label: spread.bar for spread in self.own.spreads for own in self.resultants(spread)}
        names = sorted(bars, key=plain)
        if not 0 < len(names) <= _MOST_LISTED:
            return []
        key = "task.resultant_of" if len(names) == 1 else "task.resultants_of"
        return [say(key, force=listed(names), bar=listed(named(bars[name]) for name in names))]

    def _with_sense(self, force: Force | Acting) -> Words:
        label = force.label or ""
        if self.stands_for_couple(label):
            return say("task.upward" if force.vector.imag > 0 else "task.downward", force=label)
        return label

    def _loads_on(self, rigid_body: RigidBody) -> Iterator[Acting]:
        for joint in rigid_body.joints:
            yield from self.at_joint(joint)
        for bar in rigid_body.bars:
            yield from self.on_bar(bar)

    def on_bar(self, bar: Bar) -> Iterator[Acting]:
        own = self.own.on(bar.name)
        yield from map(self.of_force, own.forces)
        for spread in own.spreads:
            yield from self.resultants(spread)

    def of_force(self, force: PointLoad) -> Acting:
        return Acting(self.place(force.bar, force.at), force.force, self.names.of_forces[force])

    def bears_alone(self, strut: RigidBody, joint: str) -> bool:
        """Whether nothing else acts on a support at its end, so that its force is the reaction."""
        has_other_bars = any(bar not in strut.bars for bar in self.truss.bars_at[joint])
        return joint in self.truss.supports and not has_other_bars and not any(self.at_joint(joint))

    def support_behind(self, restraint: Restraint) -> str | None:
        """Of a body that counts as a bar: the support whose reaction it passes on."""
        strut = self.bodies.struts.get(restraint.name) if restraint.kind == Kind.BAR else None
        return next((joint for joint in restraint.joints if strut and self.bears_alone(strut, joint)), None)

    def name_of(self, restraint: Restraint) -> Words:
        if support := self.support_behind(restraint):
            return reaction_symbol(support)
        if restraint.kind == Kind.BAR:
            return named("-".join(restraint.joints))
        return reaction_symbol(restraint.joints[0], _LETTERS[restraint.kind])

    def of_restraints(self, restraints: Iterable[Restraint], part: Part) -> list[Acting]:
        """The two directions of a pin or a hinge make one force."""
        forces: dict[Restraint, Acting] = {}
        for restraint in restraints:
            role = Role.REACTION if restraint.against == GROUND else Role.RESULTANT
            at = self.truss.points[restraint.joint_on(part)]
            nothing = Acting(at, 0j, self.name_of(restraint), role, restraint=restraint)
            so_far = forces.get(restraint.seat, nothing)
            size = float(self.sizes[restraint]) * restraint.sign_on(part)
            if restraint.kind == Kind.CLAMP:
                forces[restraint.seat] = so_far._replace(couple=size)
            else:
                forces[restraint.seat] = so_far._replace(vector=so_far.vector + size * restraint.direction)
        return list(forces.values())

    def known_on(self, part: Part, boundary: Sequence[Restraint] | None = None) -> list[Acting]:
        """From left to right."""
        restraints = self.bodies.boundary(part) if boundary is None else boundary
        known = self.of_restraints(filter(self.sizes.__contains__, restraints), part)
        known += [load for rigid_body in sorted(part) for load in self._loads_on(self.bodies.rigid[rigid_body])]
        return sorted(filter(self.counts, known), key=lambda own: (round(own.at.real / self.extent, 6), own.at.imag))
