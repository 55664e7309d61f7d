"""The two polygons of one joint, which give its sums (Landsberg, Fig. 341).

The polygon in the meridian gives the sum 𝔖 along the rafter below, and leaves a level force. The polygon in plan
resolves that into the two sums ℜ along the ring. Both are drawn in one figure, with outward to the right.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from graphostatik import plane, space
from graphostatik.board.construction import Rank, Scale
from graphostatik.board.marks import Role, sense
from graphostatik.board.measures import by_inspection
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.members import load_label
from graphostatik.draughting.views.truss_view import joint_label
from graphostatik.methods.mueller_breslau.forces import Forces
from graphostatik.model.dome import Dome
from graphostatik.plane import RIGHT, UP, Point
from graphostatik.wording import Number, Symbol, Words, named, say

_JOINTS_IN_A_FIGURE = 12  # more would not go on one sheet


class Known(NamedTuple):
    """The forces that are known at a joint."""

    from_above: Point  # the sum along the rafter above, in the meridian
    load: Point  # its part in the meridian
    across: float  # the load's part square to the meridian, counter-clockwise


class Sums(NamedTuple):
    rafter: float  # 𝔖
    ahead: float  # ℜ along the ring bar that runs counter-clockwise from the joint
    behind: float


def known_at(forces: Forces, ring: int, side: int, sum_above: float) -> Known:
    dome = forces.dome
    load = dome.load(forces.case, ring, side)
    level = space.plan(load) / dome.outward(side)
    from_above = 0j
    if ring:
        from_above = sum_above * plane.unit(dome.meridian[ring - 1] - dome.meridian[ring])
    return Known(from_above, complex(level.real, load[2]), level.imag)


def find_sums(forces: Forces, ring: int, side: int, sum_above: float, rank: Rank) -> Sums:
    """The rank counts if this joint begins a figure."""
    dome = forces.dome
    board = forces.board
    known = known_at(forces, ring, side, sum_above)
    if not any(known):
        return Sums(by_inspection(), by_inspection(), by_inspection())
    joint = dome.joint(ring, side)
    name = joint_label(forces.model, joint) or named(joint)
    load = load_label(forces.model, forces.case, joint, forces.loads)
    with board.about(f"joint {joint}"):
        if known.across:
            board.step(say("step.load_across", load=load), joint)
        board.step(say("step.meridian_and_plan", joint=name), joint)
        sketch = board.sketch(
            f"ring{ring + 1}-{side // _JOINTS_IN_A_FIGURE + 1}",
            say("figure.ring_polygons", ring=Number(ring + 1)),
            Scale(f"ring{ring}", "force"),
            caption=say("figure.dome_joint", joint=name),
            rank=rank,
        )
        rafter, level_end = _in_meridian(sketch, dome, ring, side, known, load)
        return Sums(rafter, *_in_plan(sketch, dome, ring, side, level_end, known.across))


def _sum_symbol(letter: str, side: int, ring: int) -> Symbol:
    """Numbered round the dome, with a prime for each ring further down."""
    return Symbol(f"{letter}_{side + 1}" + "'" * ring)


def _in_meridian(sketch: Sketch, dome: Dome, ring: int, side: int, known: Known, load: Words) -> tuple[float, Point]:
    """The sum 𝔖, and the point from which a level force would close the polygon."""
    slope = dome.meridian[ring + 1] - dome.meridian[ring]
    start, load_start, load_end = sketch.chain(0j, [known.from_above, known.load])
    level_end = sketch.apex(load_end, slope, start, RIGHT)
    rafter = sketch.measure(load_end, level_end, slope)
    if known.from_above:
        sketch.arrow(start, load_start, Role.RESULTANT, _sum_symbol("𝔖", side, ring - 1))
    if known.load:
        sketch.arrow(load_start, load_end, Role.LOAD, Symbol("P'") if known.across else load)
    sketch.line(load_end, level_end, sense(rafter), _sum_symbol("𝔖", side, ring))
    sketch.line(level_end, start, Role.CONSTRUCTION)
    return rafter, level_end


def _in_plan(sketch: Sketch, dome: Dome, ring: int, side: int, level_end: Point, across: float) -> tuple[float, float]:
    """The sums ℜ ahead and behind. Either may come first; that order is chosen which clears the other polygon."""
    half_angle = math.pi / dome.sides
    ahead = complex(-math.sin(half_angle), math.cos(half_angle))
    behind = ahead.conjugate()
    start = sketch.lay_off(level_end, across * UP)
    if across:
        sketch.arrow(level_end, start, Role.LOAD, Symbol("P''"))
    is_behind_first = sketch.board.choose("ring bar behind first", lambda: level_end.real < 0)
    first, second = (behind, ahead) if is_behind_first else (ahead, behind)
    corner = sketch.apex(start, first, 0j, second)
    stretches = {first: (start, corner), second: (corner, 0j)}
    sums = {}
    for way, bar_side in ((ahead, side), (behind, (side - 1) % dome.sides)):
        sums[way] = sketch.measure(*stretches[way], way)
        sketch.line(*stretches[way], sense(sums[way]), _sum_symbol("ℜ", bar_side, ring))
    return sums[ahead], sums[behind]
