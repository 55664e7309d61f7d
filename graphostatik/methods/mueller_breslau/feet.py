"""The feet of a dome. The supports take what is vertical; what is level is a plane problem for the foot ring."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphostatik import plane, space
from graphostatik.board.construction import FORCE
from graphostatik.board.measures import Reckoned
from graphostatik.draughting.joints.joint_polygon import close_polygon
from graphostatik.draughting.joints.joint_walk import JointWalk
from graphostatik.draughting.members import is_level
from graphostatik.errors import MethodError
from graphostatik.methods.mueller_breslau import joints
from graphostatik.methods.mueller_breslau.forces import Forces
from graphostatik.model.dome import Dome
from graphostatik.model.supports import Support
from graphostatik.model.truss import Framework
from graphostatik.plane import UP, Point
from graphostatik.wording import say

_UPRIGHT = 1 - 1e-12  # the rise, in a unit of length, above which a support's direction is vertical


class HandedDown(NamedTuple):
    """What a storey's rafters and diagonals put on the ring under it."""

    along_rafter: Sequence[float]  # for each meridian: its rafter, and λ·Y of the diagonals that end there
    along_ring: defaultdict[tuple[int, int], float]  # ωᵤ·Y, by the diagonal's lower meridian and its panel's side


def construct(forces: Forces, above: HandedDown) -> None:
    dome = forces.dome
    board = forces.board
    board.step(say("step.feet"))
    scrap = board.scrap(FORCE)
    upward = {}
    level = {}
    for side, joint in enumerate(dome.rings[-1]):
        known = joints.known_at(forces, len(dome.rings) - 1, side, above.along_rafter[side])
        end = scrap.chain(0j, [known.from_above, known.load])[-1]
        upward[joint] = scrap.measure(end, 0j, UP)
        level[joint] = complex(end.real, known.across) * dome.outward(side) + _along_ring(dome, side, above)
    walk = JointWalk(forces.model, _foot_ring(dome, forces.case, level), forces.case, board)
    walk.run(lambda problem: close_polygon(walk, problem, "feet", say("figure.foot_ring")))
    for joint in level:
        # The level parts are worked out from measured forces, whichever way the walk came by them.
        in_plan = map(Reckoned, walk.reaction(joint) or ())
        forces.record_reaction(joint, (*in_plan, upward[joint]))


def _along_ring(dome: Dome, meridian: int, above: HandedDown) -> Point:
    """In plan, what the diagonals that end at a foot pull along the two sides there."""
    at = dome.truss.points
    foot = at[dome.joint(-1, meridian)]
    before = (meridian - 1) % dome.sides
    ahead = above.along_ring[meridian, meridian] * plane.unit(at[dome.joint(-1, meridian + 1)] - foot)
    behind = above.along_ring[meridian, before] * plane.unit(at[dome.joint(-1, before)] - foot)
    return ahead + behind


def _foot_ring(dome: Dome, case: str, loads: Mapping[str, Point]) -> Framework:
    truss = dome.truss
    feet = dome.rings[-1]
    return Framework(
        {joint: (truss.points[joint].real, truss.points[joint].imag) for joint in feet},
        tuple(bar for bar in truss.bars if bar.start in feet and bar.end in feet),
        {joint: Support(_level_holds(truss, joint)) for joint in feet},
        {case: {joint: (load.real, load.imag) for joint, load in loads.items()}},
    )


def _level_holds(truss: Framework, joint: str) -> tuple[space.Vector, ...]:
    """The directions in which a foot is held in plan."""
    ways = [truss.upright(way) for way in truss.supports[joint]]
    if len(ways) == 3:
        return space.axes(2)
    level = tuple(way[:2] for way in ways if is_level(way))
    is_held_upright = any(abs(way[2]) > _UPRIGHT for way in ways)
    if not is_held_upright or len(level) != len(ways) - 1:
        raise MethodError(
            f"Müller-Breslau's method needs the support {joint} held vertically, and else level. Use mayor."
        )
    return level
