"""A three-hinged frame's reactions: each half is loaded alone in a polygon of its own, and a third adds them up."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise, product
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Role
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.methods.frame.moves import Hinge
from graphostatik.methods.frame.sights import Held
from graphostatik.methods.frame.splitting import Splitter
from graphostatik.methods.frame.tangles import tangle
from graphostatik.plane import Point
from graphostatik.wording import Symbol, Words, join, named, say


class Foot(NamedTuple):
    hinge: Hinge
    reaction: Words


class Partial(NamedTuple):
    """A reaction to the loads on one half."""

    vector: Point
    name: Words


class _Ways(NamedTuple):
    """Each is 1 or -1."""

    left: int  # in which the loads on that half are laid off
    right: int
    foot: int  # 1 for the last, whose partial reactions go on from the loads; those of the first lead up to them
    partials: int


class Added(NamedTuple):
    loads: LoadLine
    pole: Point  # the corner between the two reactions


def by_symmetry(
    splitter: Splitter, diagrams: Diagrams, halves: Sequence[Sequence[Force]], foot: Hinge, crown: Hinge
) -> Added:
    """The force at the crown is level, so the first half can be balanced by itself."""
    left, right = halves
    loads = resolving.lay_off_forces(diagrams.plan, [*left, *right])
    reason = say("figure.level_at_crown", joint=named(crown.joint))
    diagrams.board.step(reason)
    diagrams.plan.write_under(reason)
    held = Held(foot.at, foot.joint, plane.Line(crown.at, plane.RIGHT), reaction_symbol(crown.joint, "F"))
    return Added(loads, splitter.split(diagrams, left, loads.parted(len(left))[0], held))


def half_alone(
    splitter: Splitter, diagrams: Diagrams, forces: Sequence[Force], feet: Sequence[Foot], crown: Hinge, primes: str
) -> tuple[Partial, Partial]:
    """The reactions at both feet, with only the half at the first loaded. The other reacts along its chord."""
    space, plan = diagrams.space, diagrams.plan
    near, far = (foot.hinge for foot in feet)
    at_near, at_far = (join(foot.reaction, Symbol(primes)) for foot in feet)
    if not forces:
        return Partial(0j, at_near), Partial(0j, at_far)
    caption = say("step.half_alone", near=named(near.joint), far=named(far.joint), crown=named(crown.joint))
    diagrams.board.step(caption, near.joint)
    loads = resolving.lay_off_forces(plan, forces)
    space.line(far.at, crown.at, Role.ACTION)
    held = Held(near.at, near.joint, space.join(far.at, crown.at), at_far, resultant=join(Symbol("R"), Symbol(primes)))
    corner = splitter.split(diagrams, forces, loads, held)

    def partial(tail: Point, head: Point, name: Words) -> Partial:
        plan.arrow(tail, head, Role.REACTION, name)
        return Partial(plan.vector(tail, head), name)

    return partial(corner, loads.corners[0], at_near), partial(loads.corners[-1], corner, at_far)


def add_up(plan: Sketch, halves: Sequence[Sequence[Force]], first: Sequence[Partial], last: Sequence[Partial]) -> Added:
    """The two partial reactions at one foot give its reaction, and the other foot's closes the polygon."""
    plan.board.step(say("step.frame_add_partials"))

    def knots(ways: _Ways) -> float:
        forces = [*halves[0][:: ways.left], *halves[1][:: ways.right]]
        corners = list(accumulate((own.vector for own in forces), initial=0j))
        pole = corners[-1] + sum(own.vector for own in last)
        partials = (last if ways.foot > 0 else first)[:: ways.partials]
        detour = accumulate((own.vector for own in partials), initial=corners[-1] if ways.foot > 0 else pole)
        wholes = [(corners[index], pole) for index in (0, len(halves[0]), -1)]
        return tangle([*pairwise(corners), *pairwise(detour), *wholes])

    ways = plan.board.choose("ways of adding", lambda: min(map(_Ways._make, product((1, -1), repeat=4)), key=knots))
    loads = resolving.lay_off_forces(plan, [*halves[0][:: ways.left], *halves[1][:: ways.right]])
    partials = (last if ways.foot > 0 else first)[:: ways.partials * ways.foot]
    corners = plan.chain(loads.corners[-1 if ways.foot > 0 else 0], [ways.foot * own.vector for own in partials])
    if all(own.vector for own in partials):  # otherwise one is the reaction itself
        for partial, (tail, head) in zip(partials, pairwise(corners), strict=True):
            plan.line(tail, head, Role.CONSTRUCTION, partial.name)
    return Added(loads, corners[-1])
