"""Two halves with a hinge and a tie, on a pin and a roller, under loads parallel to the reactions.

The funicular that gives the reactions serves for the tie too. A closing line for one half shares its loads between the
support's line and the hinge. What is left of the reaction then meets the tie and the hinge's line in one point.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Role
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import NEAR, Diagrams, Force, LoadLine
from graphostatik.draughting.forces.poles import kept_pole
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.methods.frame.bodies import GROUND, Kind
from graphostatik.methods.frame.loading import Loading
from graphostatik.methods.frame.moves import Move, Way
from graphostatik.methods.frame.splitting import Held, Splitter, is_midway
from graphostatik.plane import Line, Point, cross, dot
from graphostatik.wording import Symbol, Words, named, say

_SQUARE_ENOUGH = 0.1  # a sine
_HALF_CLOSING = Symbol("s")
_CHORD = Symbol("c")
_APART = 0.05  # of the frame's size
_PAST_HINGE = 0.22  # likewise


class Tied(NamedTuple):
    half: Move  # which finds the tie's force and the hinge's
    forces: Sequence[Force]  # the loads on the pin's half, and then the others
    before_hinge: int  # of those
    has_pin: bool  # otherwise the half stands on the roller
    support: str
    upright: Line  # of that support's reaction
    tie: Line
    meeting: Point  # of those two
    is_chord_hidden: bool  # by a bar, between the meeting and the hinge

    @property
    def own_forces(self) -> Sequence[Force]:
        return self.forces[: self.before_hinge] if self.has_pin else self.forces[self.before_hinge :]


def as_tied(loading: Loading, moves: Sequence[Move]) -> Tied | None:
    """None unless the first two moves are those of such a frame, with loads on both halves."""
    if [move.way for move in moves[:2]] != [Way.HINGE_AND_LINE] * 2:
        return None
    whole, half = moves[:2]
    bodies = loading.bodies
    (roller,), (pin,), (bar,), (crown,) = whole.lines, whole.hinges, half.lines, half.hinges
    held = [own for own in bodies.boundary(half.part) if own not in (bar, *crown.restraints)]
    supports = {own.name for own in held if own.against == GROUND}
    is_supported = all(own.kind == Kind.SUPPORT for own in (*held, *whole.found)) and len(supports) == 1
    if not is_supported or bar.kind != Kind.BAR or bar.name in bodies.struts or not half.part < whole.part:
        return None
    (support,) = supports
    upright = Line(loading.truss.points[support], bodies.line(roller, whole.part).direction)
    has_pin = support == pin.joint
    parts = (half.part, whole.part - half.part)
    near, far = (loading.known_on(part) for part in (parts if has_pin else parts[::-1]))
    if (
        not near
        or not far
        or any(own.couple or not plane.are_parallel(own.vector, upright.direction) for own in near + far)
    ):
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
    is_hidden = loading.has_bar_on(plane.line_through(meeting, crown.at))
    return Tied(half, forces, len(near), has_pin, support, upright, tie, meeting, is_hidden)


class Reactions(NamedTuple):
    """As they were constructed."""

    tied: Tied
    diagrams: Diagrams
    loads: LoadLine
    split: Point  # the corner between the two
    closed: resolving.Closed | None  # unless all goes by halving

    @property
    def at_hinge(self) -> Point:
        """The corner of the load line between the two halves."""
        return self.loads.corners[self.tied.before_hinge]


def find_reactions(splitter: Splitter, diagrams: Diagrams, tied: Tied, loads: LoadLine, held: Held) -> Reactions:
    """The pole stands on that side of the load line which the tie will leave free."""
    crown = tied.half.hinges[0].at
    half = held._replace(hinge=crown, line=tied.upright)
    if is_midway(diagrams, tied.forces, held) and is_midway(diagrams, tied.own_forces, half):
        return Reactions(tied, diagrams, loads, splitter.split(diagrams, tied.forces, loads, held), None)
    diagrams.board.step(say("step.frame_parallel_loads", hinge=named(held.hinge_name), line=held.line_name))
    under_hinge = plane.meet(tied.tie, Line(crown, tied.upright.direction))
    assert under_hinge is not None
    span = held.line.foot(held.hinge) - held.hinge
    side = plane.unit(span if dot(under_hinge - crown, loads.total) > 0 else -span)
    pole = kept_pole(diagrams, loads, held.hinge, held.line, side)
    closed = resolving.close_funicular(splitter.numbering(diagrams, loads), loads, held.hinge, held.line, pole)
    return Reactions(tied, diagrams, loads, closed.split, closed)


def find_tie(found: Reactions, tie_name: Words) -> Point:
    """The far end of the tie's force, from the corner between the reactions."""
    tied = found.tied
    space, plan = found.diagrams.space, found.diagrams.plan
    (crown,) = tied.half.hinges
    names = {"support": named(tied.support), "hinge": named(crown.joint)}
    if found.closed is None:
        plan.board.add_to_step(plan.board.now, say("step.frame_half_halved", **names))
        share = plan.halve(found.loads.corners[0 if tied.has_pin else -1], found.at_hinge)
    else:
        plan.board.add_to_step(plan.board.now, say("step.frame_half_closed", **names))
        share = _close_half(found, found.closed)
    plan.board.step(say("step.frame_tie", tie=tie_name, **names))
    chord = space.join(space.intersect(tied.upright, tied.tie), crown.at)
    space.line(tied.meeting, crown.at, Role.ACTION, None if tied.is_chord_hidden else _CHORD)
    if tied.is_chord_hidden:  # its letter would be taken for the bar's
        beyond = _PAST_HINGE * found.diagrams.window.size * plane.unit(crown.at - tied.meeting)
        space.line(crown.at, crown.at + beyond, Role.ACTION, _CHORD)
    for point in (tied.tie.through, tied.upright.through):
        space.line(tied.meeting, point, Role.ACTION)
    corner = plan.apex(found.split, tied.tie.direction, share, chord.direction)
    plan.line(share, corner, Role.CONSTRUCTION, _CHORD)
    plan.write_under(
        say("figure.tie_chord", hinge=names["hinge"], reaction=reaction_symbol(tied.support), tie=tie_name)
    )
    plan.write_under(say("figure.half_halved") if found.closed is None else say("figure.half_closing", **names))
    return corner


def _close_half(found: Reactions, closed: resolving.Closed) -> Point:
    """The point of the load line that parts the support's share of the half's loads from the hinge's."""
    tied = found.tied
    space, plan = found.diagrams.space, found.diagrams.plan
    crown, direction = tied.half.hinges[0].at, tied.upright.direction
    pole, sides, corners = closed.funicular
    end = closed.start if tied.has_pin else closed.end
    under_hinge = space.intersect(sides[tied.before_hinge], Line(crown, direction))
    share = plan.apex(pole, space.join(end, under_hinge).direction, found.at_hinge, direction)
    space.line(crown, under_hinge, Role.ACTION)
    side = corners[tied.before_hinge - 1 : tied.before_hinge + 1]
    if dot(side[0] - under_hinge, side[1] - under_hinge) > 0:  # a load overhangs the hinge
        space.line(side[0], under_hinge, Role.CONSTRUCTION)
    space.line(end, under_hinge, Role.CLOSING, _HALF_CLOSING)
    plan.line(pole, share, Role.CLOSING, _HALF_CLOSING)
    return share
