"""The classical problems of shape, recognised in a truss and its [wanted] table.

This only tells which bar is which, and which wishes fix the shape. Whether the other wishes hold is for the check.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.errors import MethodError
from graphostatik.model.dome import Dome
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Framework
from graphostatik.model.wanted import Wanted
from graphostatik.problems.domes import dome_of, zone_loads


class Wish(NamedTuple):
    bar: str
    force: float


class Chord(NamedTuple):
    joints: tuple[str, ...]  # from the left support to the right one
    bars: tuple[str, ...]


class Girder(NamedTuple):
    """Two chords that meet at the supports, with a strut between each pair of their joints."""

    given: Chord
    sought: Chord
    struts: tuple[str, ...]
    diagonals: tuple[str, ...]  # all unstressed
    # One of these three fixes the size of the force plan. With the last two, the struts are upright.
    chord_force: float | None = None  # in every bar of the sought chord
    held: int | None = None  # the joint of the sought chord that stays where it is
    wish: Wish | None = None  # for one bar of either chord


class Meridian(NamedTuple):
    """A dome whose middle rings are unstressed. A held ring or a wish fixes its height."""

    dome: Dome
    loads: tuple[float, ...]  # downward, on one joint of each ring
    held: int | None = None
    wish: Wish | None = None  # for a rafter, or a bar of the first or the last ring


def cannot_construct(reason: str) -> MethodError:
    return MethodError(
        f"the method shape cannot construct this: {reason}. It does a girder with unstressed diagonals, a truss with "
        "one force in its whole chord, and a dome with unstressed middle rings. For other wishes use "
        "`graphostatik shape`, which calculates the shape."
    )


def shape_problem(model: Model, case: str) -> Girder | Meridian:
    wanted = model.wanted
    if wanted is None:
        raise cannot_construct("the model has no [wanted] table")
    if wanted.case not in (None, case):
        raise MethodError(
            f'the forces are wanted under load case "{wanted.case}", not "{case}". Write the shape with '
            "`graphostatik shape`, and draw that under the other loads."
        )
    truss = truss_of(model)
    if not any(map(any, truss.loads[case].values())):
        raise cannot_construct(f'load case "{case}" has no loads')
    if truss.dimension == 2:
        return _girder(truss, wanted, case)
    return _meridian(truss, wanted, case)


def is_classical(model: Model) -> bool:
    if model.wanted is None or model.kind not in ("plane truss", "space truss") or not model.cases:
        return False
    try:
        for case in model.select(model.wanted.case):
            shape_problem(model, case)
    except MethodError:
        return False
    return True


def has_following_loads(model: Model, case: str) -> bool:
    """Whether some are given by a rule, as on a roof or a bar, which the command applies anew to each shape."""
    loaded = model.tables.get("loads", {}).get(case, {})
    return "roof" in model.tables or any(name not in truss_of(model).joints for name in loaded)


def _forces(wanted: Wanted) -> dict[str, float]:
    """With those that follow from being equal to a given one."""
    forces = dict(wanted.forces)
    for _ in wanted.equal:  # lists may be chained in any order
        for bars in wanted.equal:
            known = [forces[bar] for bar in bars if bar in forces]
            if known:
                forces = dict.fromkeys(bars, known[0]) | forces
    return forces


def _first_wish(forces: Mapping[str, float], bars: Collection[str]) -> Wish | None:
    return next((Wish(bar, force) for bar, force in forces.items() if force and bar in bars), None)


# The girder


def _girder(truss: Framework, wanted: Wanted, case: str) -> Girder:
    forces = _forces(wanted)
    idle = tuple(bar.name for bar in truss.bars if forces.get(bar.name) == 0)
    given, sought = sorted(_chords(truss, idle), key=lambda chord: len(wanted.free.keys() & chord.joints))
    if not wanted.free or wanted.free.keys() & given.joints:
        raise cannot_construct("the free joints must all be in one chord, between the supports")
    if any(truss.points[left].real >= truss.points[right].real for left, right in pairwise(given.joints)):
        raise cannot_construct("the given chord must run from left to right")
    if not all(plane.are_parallel(complex(*load), plane.UP) for load in truss.loads[case].values()):
        raise cannot_construct("the loads must be vertical")
    pairs = zip(given.joints[1:-1], sought.joints[1:-1], strict=True)
    girder = Girder(given, sought, tuple(truss.find_bar("-".join(pair)) or "" for pair in pairs), idle)
    if set(wanted.free.values()) == {"y"}:
        return _with_posts(girder, truss, wanted, forces)
    return _with_one_force(girder, wanted, forces, [joint for joint, load in truss.loads[case].items() if any(load)])


def _with_posts(girder: Girder, truss: Framework, wanted: Wanted, forces: Mapping[str, float]) -> Girder:
    for upper, lower in zip(girder.given.joints, girder.sought.joints, strict=True):
        if not plane.are_parallel(truss.points[upper] - truss.points[lower], plane.UP):
            raise cannot_construct(f"joint {lower} moves only up and down, but is not in one vertical with {upper}")
    held = [place for place, joint in enumerate(girder.sought.joints[1:-1], 1) if joint not in wanted.free]
    wish = _first_wish(forces, girder.given.bars + girder.sought.bars)
    if len(held) == 1:
        return girder._replace(held=held[0])
    if held or wish is None:
        raise cannot_construct("its depth must be fixed by just one joint that is not free, or by a chord's force")
    return girder._replace(wish=wish)


def _with_one_force(girder: Girder, wanted: Wanted, forces: Mapping[str, float], loaded: Sequence[str]) -> Girder:
    inner = girder.sought.joints[1:-1]
    if any(wanted.free.get(joint) != "xy" for joint in inner):
        raise cannot_construct('the joints of the sought chord must be free in "y", or all in "xy"')
    force = forces.get(girder.sought.bars[0])
    if not force or any(forces.get(bar) != force for bar in girder.sought.bars):
        raise cannot_construct('a chord that is free in "xy" needs one given force in all its bars')
    if set(inner) & set(loaded):
        raise cannot_construct("a load would move sideways with its joint")
    return girder._replace(chord_force=force)


def _chords(truss: Framework, idle: Collection[str]) -> list[Chord]:
    """Without its diagonals the girder is a ladder, which is climbed from the left support."""
    no_ladder = cannot_construct("without its unstressed diagonals, the truss must be two chords with struts between")
    left, right = _supports(truss)
    neighbours = {
        joint: [bar.other(joint) for bar in bars if bar.name not in idle] for joint, bars in truss.bars_at.items()
    }
    rungs = [[left, left]]
    rung = neighbours[left]
    while rung != [right, right]:
        if len(rung) != 2 or rung[1] not in neighbours[rung[0]] or any(len(neighbours[own]) != 3 for own in rung):
            raise no_ladder
        passed = (*rungs[-1], *rung)
        rungs.append(rung)
        rung = [other for joint in rung for other in neighbours[joint] if other not in passed]
    if 2 * len(rungs) != len(truss.joints) or len(neighbours[right]) != 2:
        raise no_ladder
    return [_chord(truss, joints) for joints in zip(*rungs, rung, strict=True)]


def _chord(truss: Framework, joints: Sequence[str]) -> Chord:
    return Chord(tuple(joints), tuple(truss.find_bar("-".join(pair)) or "" for pair in pairwise(joints)))


def _supports(truss: Framework) -> list[str]:
    holds = sorted(truss.supports.values(), key=len)
    if [len(ways) for ways in holds] != [1, 2] or not plane.are_parallel(complex(*holds[0][0]), plane.UP):
        raise cannot_construct("the girder must rest on a pin and a level roller")
    return sorted(truss.supports, key=lambda joint: truss.points[joint].real)


# The dome


def _meridian(truss: Framework, wanted: Wanted, case: str) -> Meridian:
    dome = dome_of(truss)
    if dome is None or any(upper.real >= lower.real for upper, lower in pairwise(dome.meridian)):
        raise cannot_construct("a truss in space must be a regular dome that widens toward its foot")
    loads = zone_loads(dome, case)
    if loads is None or loads[0] <= 0 or min(loads) < 0:
        raise cannot_construct("all joints of a ring must carry the same downward load, and the top ring must have one")
    forces = _forces(wanted)
    middle = [dome.ring_bar(ring, side) or "" for ring in dome.storeys[1:] for side in range(dome.sides)]
    if not middle or any(forces.get(bar) != 0 for bar in middle):
        raise cannot_construct("all rings between the top one and the foot must be unstressed")
    held = [ring for ring in dome.storeys if not wanted.free.keys() & dome.rings[ring]]
    free = {joint: truss.up for ring in dome.storeys if ring not in held for joint in dome.rings[ring]}
    if wanted.free != free:
        raise cannot_construct(f'whole rings above the foot must be free, and in "{truss.up}" alone')
    wish = _first_wish(forces, truss.bar.keys() - set(dome.diagonals))
    if len(held) == 1:
        return Meridian(dome, tuple(loads), held=held[0])
    if held or wish is None:
        raise cannot_construct("its height must be fixed by just one ring that is not free, or by one force")
    return Meridian(dome, tuple(loads), wish=wish)
