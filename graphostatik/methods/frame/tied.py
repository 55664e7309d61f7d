"""Two halves with a hinge and a tie, on a pin and a roller, where one half's loads are parallel to its reaction.

That half's loads are shared between its support's line and the hinge: by halves if they act midway, or else by one more
closing line in the funicular of the reactions. What is left of the reaction meets the tie and the hinge's line
in one point. The half has a polygon of its own, in which the point m parts the two shares.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import NEAR, Diagrams, Force, LoadLine
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.methods.frame.bodies import GROUND, Kind
from graphostatik.methods.frame.loading import Loading
from graphostatik.methods.frame.moves import Move, Way
from graphostatik.methods.frame.sights import Held, is_midway
from graphostatik.methods.frame.splitting import CHORD, Splitter
from graphostatik.plane import Line, Point, cross, dot
from graphostatik.wording import Symbol, Words, join, listed, named, say

_SQUARE_ENOUGH = 0.1  # a sine
_HALF_CLOSING = Symbol("s")
_SHARE = Symbol("m")
_LETTERED = 0.4  # of the line to the hinge: further up it runs among the loads
_APART = 0.05  # of the frame's size


class Tied(NamedTuple):
    half: Move  # which finds the tie's force and the hinge's
    forces: Sequence[Force]  # the loads on the pin's half, and then the others
    before_hinge: int  # of those
    has_pin: bool  # otherwise the half stands on the roller
    support: str
    upright: Line  # of that support's reaction
    tie: Line
    meeting: Point  # of those two
    along: str  # the bar that hides the line from there to the hinge, if one does
    is_halved: bool  # its loads act midway, so it needs no funicular

    @property
    def own_forces(self) -> Sequence[Force]:
        return self.forces[: self.before_hinge] if self.has_pin else self.forces[self.before_hinge :]


def as_tied(loading: Loading, moves: Sequence[Move]) -> Tied | None:
    """None unless the first two moves are those of such a frame, with loads on both halves."""
    if [move.way for move in moves[:2]] != [Way.HINGE_AND_LINE] * 2:
        return None
    whole, half = moves[:2]
    both = (_with_half(loading, whole, own) for own in (half, half._replace(part=whole.part - half.part)))
    return max(filter(None, both), key=lambda tied: tied.is_halved, default=None)


def _with_half(loading: Loading, whole: Move, half: Move) -> Tied | None:
    bodies = loading.bodies
    (roller,), (pin,), (bar,), (crown,) = whole.lines, whole.hinges, half.lines, half.hinges
    held = [own for own in bodies.boundary(half.part) if own not in (bar, *crown.restraints)]
    supports = {own.name for own in held if own.against == GROUND}
    is_supported = all(own.kind == Kind.SUPPORT for own in (*held, *whole.found)) and len(supports) == 1
    if not is_supported or bar.kind != Kind.BAR or bar.name in loading.beams or not half.part < whole.part:
        return None
    (support,) = supports
    upright = Line(loading.truss.points[support], bodies.line(roller, whole.part).direction)
    has_pin = support == pin.joint
    parts = (half.part, whole.part - half.part)
    near, far = (loading.known_on(part) for part in (parts if has_pin else parts[::-1]))
    upright_loads = near + far if has_pin else far  # any slanting load tilts the pin's reaction
    if not near or not far or any(own.couple for own in near + far):
        return None
    if not all(plane.are_parallel(own.vector, upright.direction) for own in upright_loads):
        return None
    onward = 1 if loading.truss.points[roller.name].real > pin.at.real else -1
    forces = [Force(own.at, own.vector, own.label) for own in (*near[::onward], *far[::onward])]
    tie = bodies.line(bar, half.part)
    meeting = plane.meet(upright, tie)
    window = plane.box_of(loading.truss.points.values()).grown(NEAR * loading.extent)
    if meeting is None or not window.holds(meeting) or abs(upright.offset(crown.at)) < _APART * loading.extent:
        return None
    if abs(cross(plane.unit(crown.at - meeting), tie.direction)) < _SQUARE_ENOUGH:
        return None
    own = forces[: len(near)] if has_pin else forces[len(near) :]
    is_halved = is_midway(window, own, Held(crown.at, "", upright, ""))
    along = loading.bar_on(plane.line_through(meeting, crown.at))
    return Tied(half, forces, len(near), has_pin, support, upright, tie, meeting, along, is_halved)


class Reactions(NamedTuple):
    """As they were constructed."""

    tied: Tied
    diagrams: Diagrams
    loads: LoadLine
    closed: resolving.Closed


def find_reactions(splitter: Splitter, diagrams: Diagrams, tied: Tied, loads: LoadLine, held: Held) -> Reactions:
    """By a funicular that keeps the loads of the two halves apart."""
    if not loads.all_along(held.line.direction):
        setting = splitter.setting(diagrams, held)._replace(parting=tied.before_hinge)
        closed = splitter.by_funicular(diagrams, tied.forces, loads, held, setting)
        return Reactions(tied, diagrams, loads, closed)
    diagrams.board.step(say("step.frame_parallel_loads", hinge=named(held.hinge_name), line=held.line_name))
    closed = splitter.hanging(diagrams, loads, held.hinge, held.line)
    return Reactions(tied, diagrams, loads, closed)


class Polygon(NamedTuple):
    """Of a half."""

    start: Point
    end: Point  # of the known forces
    corner: Point  # between the hinge's force and the tie's


def find_tie(diagrams: Diagrams, tied: Tied, forces: Sequence[Force], share: Point | None, tie: Words) -> Polygon:
    """The `forces` are the half's reaction, unless that is nil, and then its loads.

    The support takes that `share` of the loads, or else half of them.
    """
    space, plan = diagrams.space, diagrams.plan
    (crown,) = tied.half.hinges
    start, parting, end = _lay_off(plan, tied, forces, share)

    plan.board.step(say("step.frame_tie", tie=tie, **_names(tied)))
    chord = space.join(space.intersect(tied.upright, tied.tie), crown.at)
    space.line(tied.meeting, crown.at, Role.ACTION)
    for point in (tied.tie.through, tied.upright.through):
        space.line(tied.meeting, point, Role.ACTION)
    corner = plan.apex(start, tied.tie.direction, parting, chord.direction)
    plan.line(parting, corner, Role.CONSTRUCTION, CHORD)
    plan.add(Spot(parting, _SHARE, toward=start - corner))
    if not tied.along:
        space.line(tied.meeting, tied.meeting + _LETTERED * (crown.at - tied.meeting), Role.LABEL, CHORD)
    key = "figure.tie_chord_on_bar" if tied.along else "figure.tie_chord"
    plan.write_under(say(key, reaction=reaction_symbol(tied.support), tie=tie, bar=named(tied.along), **_names(tied)))
    return Polygon(start, end, corner)


def _lay_off(plan: Sketch, tied: Tied, forces: Sequence[Force], share: Point | None) -> tuple[Point, Point, Point]:
    """The start of the forces, the point that parts the loads, and the end. A single load is drawn as its halves."""
    if share is None:
        plan.board.add_to_step(plan.board.now, say("step.frame_half_halved", **_names(tied)))
        plan.board.directions.append(say("task.half_halved", **_names(tied)))
        plan.write_under(say("figure.half_halved", **_names(tied)))
    if share is None and len(tied.own_forces) == 1:
        *reaction, load = forces
        half = load._replace(vector=load.vector / 2, label=join(load.label or "", "/2"))
        corners = resolving.lay_off_forces(plan, [*reaction, half, half]).corners
        return corners[0], corners[-2], corners[-1]
    corners = resolving.lay_off_forces(plan, forces).corners
    first, last = corners[-1 - len(tied.own_forces)], corners[-1]
    return corners[0], plan.halve(first, last) if share is None else plan.lay_off(first, share), last


def share_of_support(found: Reactions) -> Point:
    """Of the half's loads, by a closing line of its own."""
    tied, closed = found.tied, found.closed
    space, plan = found.diagrams.space, found.diagrams.plan
    plan.board.add_to_step(plan.board.now, say("step.frame_half_closed", **_names(tied)))
    plan.board.directions.append(say("task.half_closing", **_names(tied)))
    plan.write_under(say("figure.half_closing", **_names(tied)))
    crown, direction = tied.half.hinges[0].at, tied.upright.direction
    at_hinge = found.loads.corners[tied.before_hinge]
    pole, sides, corners = closed.funicular
    end = closed.start if tied.has_pin else closed.end
    passing = len(corners) - (len(tied.forces) - tied.before_hinge)  # two loads before it may have been composed
    under_hinge = space.intersect(sides[passing], Line(crown, direction))
    parting = plan.apex(pole, space.join(end, under_hinge).direction, at_hinge, direction)
    space.line(crown, under_hinge, Role.ACTION)
    side = corners[passing - 1 : passing + 1]
    if dot(side[0] - under_hinge, side[1] - under_hinge) > 0:  # a load overhangs the hinge
        space.line(side[0], under_hinge, Role.CONSTRUCTION)
    space.line(end, under_hinge, Role.CLOSING, _HALF_CLOSING)
    plan.line(pole, parting, Role.CLOSING, _HALF_CLOSING)
    plan.add(Spot(parting, _SHARE, toward=parting - pole))
    ends = (found.loads.corners[0], parting) if tied.has_pin else (parting, found.loads.corners[-1])
    return plan.vector(*ends)


def _names(tied: Tied) -> dict[str, Words]:
    loads = listed((force.label or "" for force in tied.own_forces), " + ")
    return {"support": named(tied.support), "hinge": named(tied.half.hinges[0].joint), "loads": loads}
