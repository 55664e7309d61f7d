"""A truss's displacements by virtual work: δ = Σ S'·Δl − Σ R'·s, where S' and R' come from a unit load along δ."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from graphostatik import plane, space
from graphostatik.analysis.frames.space_frames import solve_frame
from graphostatik.analysis.solution import CaseSolution
from graphostatik.analysis.trusses.forces import solve_truss
from graphostatik.errors import DisagreementError, MethodError
from graphostatik.model.model import Model
from graphostatik.model.supports import PIN, Support
from graphostatik.model.truss import Framework, Section, bar_between
from graphostatik.space import Vector

_ON_THE_AXIS = 1e-6  # of the plan's size
_AGREEMENT = 1e-5  # of the largest displacement; a soft truss costs the stiffness method digits


class Displacement(NamedTuple):
    joint: str
    way: str  # down, inward, or an axis
    unit_load: Vector
    unit_forces: Mapping[str, float]
    products: Mapping[str, float]  # S'·Δl
    of_supports: Mapping[str, float]  # −R'·s, of those that move
    by_stiffness: float

    @property
    def name(self) -> str:
        return f"{self.joint}.{self.way}"

    @property
    def total(self) -> float:
        return math.fsum([*self.products.values(), *self.of_supports.values()])


class VirtualWork(NamedTuple):
    forces: Mapping[str, float]  # of the bars, and of the springs by their joints
    flexibilities: Mapping[str, float]  # l/EA, or 1/k
    free_stretches: Mapping[str, float]  # the part of Δl that no force causes
    displacements: tuple[Displacement, ...]


def virtual_work(model: Model, case: str, wanted: Sequence[tuple[str, str]]) -> VirtualWork:
    """Each wanted displacement is a joint and a way. Without any, the greatest sag or lift."""
    truss = _elastic_truss(model)
    solved = solve_truss(truss, [case], model.units)[case]
    forces = _forces(truss, solved)
    given = truss.frame_loads_of(case)
    if not given.imposes:  # which the frames' solver does not take
        solved = solve_frame(_on_bars_for_springs(truss), [case], model.units)[case]
    moves = solved.displacements
    free = truss.free_stretches(case)
    flexibilities = _flexibilities(truss)
    displacements = []
    for joint, way in wanted or [(_sagging_most(truss, moves), "down")]:
        load = _direction(truss, joint, way)
        under_unit_load = replace(truss, loads={case: {joint: load}}, frame_loads={})
        unit = solve_truss(under_unit_load, [case], model.units)[case]
        unit_forces = _forces(truss, unit)
        products = {bar: unit_forces[bar] * (forces[bar] * flexibilities[bar] + free.get(bar, 0.0)) for bar in forces}
        of_supports = {at: -plane.dot(complex(*unit.reactions[at]), move) for at, move in given.settlements.items()}
        by_stiffness = space.dot(load, moves[joint])
        displacements.append(Displacement(joint, way, load, unit_forces, products, of_supports, by_stiffness))
    _verify(displacements, max(math.hypot(*move) for move in moves.values()))
    return VirtualWork(forces, flexibilities, free, tuple(displacements))


def _elastic_truss(model: Model) -> Framework:
    truss = model.structure
    if not isinstance(truss, Framework) or truss.is_frame:
        raise MethodError(
            "the table of virtual work is for a pin-jointed truss. `solve` gives a frame's displacements."
        )
    if truss.stands_by_shape:
        raise MethodError(
            "a structure that stands by its shape alone gives way to a unit load, so it has no such table."
        )
    if not truss.sections:
        raise MethodError("displacements need the bars' stiffness. Give [sections] with E and A.")
    return truss


def _forces(truss: Framework, solved: CaseSolution) -> dict[str, float]:
    """A spring is pressed by its reaction."""
    springs = {joint: -space.dot(own.ways[-1], solved.reactions[joint]) for joint, own in truss.springs.items()}
    return {**solved.bars, **springs}


def _on_bars_for_springs(truss: Framework) -> Framework:
    """The stiffness method knows only rigid supports. So each spring becomes a bar that is as stiff, on a pin."""
    length = truss.length(truss.bars[0])
    for joint, support in truss.springs.items():
        foot = f"{joint}-foot"
        bearings = {name: own for name, own in truss.bearings.items() if name != joint} | {foot: PIN}
        if len(support.ways) > 1:
            bearings[joint] = Support(support.ways[:-1])
        truss = replace(
            truss,
            joints={**truss.joints, foot: space.subtract(truss.joints[joint], space.times(length, support.ways[-1]))},
            bars=(*truss.bars, bar_between(joint, foot, foot)),
            bearings=bearings,
            sections={**truss.sections, foot: Section(support.spring, length)},
        )
    return truss


def _flexibilities(truss: Framework) -> dict[str, float]:
    rigidities = {group: section.modulus * section.area for group, section in truss.sections.items()}
    springs = {joint: 1 / support.spring for joint, support in truss.springs.items()}
    return {bar.name: truss.length(bar) / rigidities[bar.group] for bar in truss.bars} | springs


def _sagging_most(truss: Framework, moves: Mapping[str, Vector]) -> str:
    """Of equal ones, the first."""
    up = "xyz".index(truss.up)
    return max(truss.joints, key=lambda joint: float(f"{abs(moves[joint][up]):.6g}"))


def _direction(truss: Framework, joint: str, way: str) -> Vector:
    axes = space.axes(truss.dimension)
    if way == "down":
        return tuple(0.0 - part for part in axes["xyz".index(truss.up)])
    if way == "inward":
        return _inward(truss, joint)
    return axes["xyz".index(way)]


def _inward(truss: Framework, joint: str) -> Vector:
    """Level, toward the upright through the middle of the supports."""
    run = plane.middle([truss.points[support] for support in truss.supports]) - truss.points[joint]
    if abs(run) <= _ON_THE_AXIS * plane.box_of(truss.points.values()).size:
        raise MethodError(f'joint "{joint}" is over the middle of the supports, so no way is inward. Name an axis.')
    return truss.as_written(space.raised(plane.unit(run), 0.0))


def _verify(displacements: Sequence[Displacement], largest: float) -> None:
    for one in displacements:
        if not abs(one.total - one.by_stiffness) <= _AGREEMENT * largest:
            raise DisagreementError(
                f"virtual work gives {one.total:.9g} for {one.name}, but the stiffness method {one.by_stiffness:.9g}. "
                "The truss may be too near a mechanism; try `graphostatik check`."
            )
