"""One rigid body cut free, once its restraints are known: what acts on it, and from which end to which it is read."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Role
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.methods.frame.bodies import Kind, Restraint, RigidBody, joints_of
from graphostatik.methods.frame.loading import Acting, Loading
from graphostatik.model.truss import Bar, Framework


class Vertex(NamedTuple):
    """Where a body's bars meet or end. A hinged end is one of its own, apart from the joint that it is pinned to."""

    joint: str
    hinged_bar: str = ""


def vertex_of(truss: Framework, bar: Bar, joint: str) -> Vertex:
    return Vertex(joint, bar.name if (bar.name, joint) in truss.hinges else "")


class FreeBody(NamedTuple):
    rigid_body: RigidBody
    bars_at: Mapping[Vertex, Sequence[Bar]]
    acting: Mapping[Vertex, Sequence[Acting]]  # in the order in which they are laid off
    on_bars: Sequence[Acting]  # with a distributed load as its resultant
    first: Vertex
    last: Vertex
    is_strut: bool

    @property
    def forces(self) -> list[Acting]:
        return [*(force for forces in self.acting.values() for force in forces), *self.on_bars]

    @property
    def has_branches(self) -> bool:
        return any(len(bars) > 2 for bars in self.bars_at.values())

    @property
    def has_polygon(self) -> bool:
        """That of parallel forces is a mere line, and their line of thrust has nothing to show."""
        vectors = [force.vector for force in self.forces if force.vector]
        return not all(plane.are_parallel(vector, vectors[0]) for vector in vectors)


def free_bodies(loading: Loading) -> list[FreeBody]:
    """From left to right."""
    bodies = loading.bodies
    rigid_bodies = [rigid_body for rigid_body in bodies.rigid if rigid_body.bars] + list(bodies.struts.values())
    rigid_bodies.sort(key=lambda rigid_body: min(_place(loading, joint) for joint in joints_of(rigid_body)))
    return [_cut_free(loading, rigid_body) for rigid_body in rigid_bodies]


def _place(loading: Loading, joint: str) -> tuple[float, float]:
    """So rounded that noise does not decide an order."""
    at = loading.truss.points[joint] / loading.extent
    return round(at.real, 6), round(at.imag, 6)


def _cut_free(loading: Loading, rigid_body: RigidBody) -> FreeBody:
    bars_at: dict[Vertex, list[Bar]] = {}
    for bar in rigid_body.bars:
        for joint in (bar.start, bar.end):
            bars_at.setdefault(vertex_of(loading.truss, bar, joint), []).append(bar)
    first, last = _ends(loading, [vertex for vertex, bars in bars_at.items() if len(bars) == 1])
    is_strut = rigid_body in loading.bodies.struts.values()
    acting = {}
    for vertex, forces in (_on_strut(loading, rigid_body) if is_strut else _on_body(loading, rigid_body)).items():
        if kept := list(filter(loading.counts, forces)):
            acting[vertex] = kept[::-1] if vertex == first else kept  # restraints open and close the polygon
    on_bars = [load for bar in rigid_body.bars for load in loading.on_bar(bar)]
    return FreeBody(rigid_body, bars_at, acting, on_bars, first, last, is_strut)


def _ends(loading: Loading, tips: Sequence[Vertex]) -> tuple[Vertex, Vertex]:
    """It is read from the left, and toward a fixed end if it has one."""

    def lateness(tip: Vertex) -> tuple[bool, float, float]:
        x, y = _place(loading, tip.joint)
        return tip.joint in loading.truss.clamped, x, -y

    last = max(tips, key=lateness)
    return min((tip for tip in tips if tip != last), key=lambda tip: _place(loading, tip.joint)), last


def _on_body(loading: Loading, rigid_body: RigidBody) -> dict[Vertex, list[Acting]]:
    """At each vertex the loads first, then a clamp's couple, and then the other restraints."""
    part = frozenset([loading.bodies.rigid.index(rigid_body)])
    restraints_at: dict[Vertex, list[Restraint]] = {}
    for restraint in sorted(loading.bodies.boundary(part), key=lambda restraint: restraint.kind != Kind.CLAMP):
        is_own_end = restraint.kind == Kind.HINGE and restraint.on in part
        vertex = Vertex(restraint.joint_on(part), restraint.name if is_own_end else "")
        restraints_at.setdefault(vertex, []).append(restraint)
    acting = {Vertex(joint): list(loading.at_joint(joint)) for joint in rigid_body.joints}
    for vertex, restraints in restraints_at.items():
        acting.setdefault(vertex, []).extend(loading.of_restraints(restraints, part))
    return acting


def _on_strut(loading: Loading, strut: RigidBody) -> dict[Vertex, list[Acting]]:
    """The pins at its two ends pull it apart, if it is in tension."""
    (restraint,) = loading.bodies.named(Kind.BAR, strut.bars[0].name)
    acting = {}
    for joint, sign in zip(restraint.joints, (-1, 1), strict=True):
        bar = next(bar for bar in strut.bars if joint in (bar.start, bar.end))
        force = sign * float(loading.sizes[restraint]) * restraint.direction
        letter, role = ("R", Role.REACTION) if loading.bears_alone(strut, joint) else ("F", Role.RESULTANT)
        pull = Acting(loading.truss.points[joint], force, reaction_symbol(joint, letter), role, restraint=restraint)
        acting[vertex_of(loading.truss, bar, joint)] = [pull]
    return acting
