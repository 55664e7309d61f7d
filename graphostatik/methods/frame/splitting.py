"""Balancing loads by a force along a line and one through a hinge, by the simplest means that serve.

Halves do for a symmetric load, and three forces through one point where the resultant is plain to see. Only the rest
needs a funicular.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Pointer, Role
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import NEAR, Diagrams, Force, LoadLine
from graphostatik.draughting.forces.poles import choose_pole, keep_pole, kept_pole
from graphostatik.draughting.forces.starts import give_pole
from graphostatik.methods.frame.arranging import (
    Order,
    arrange,
    clearest_order,
    orders,
    pairs,
    with_pair_as,
)
from graphostatik.methods.frame.clear_pole import Setting, clear_pole
from graphostatik.methods.frame.obstacles import Obstacles
from graphostatik.plane import Box, Line, Point, cross, dot, unit
from graphostatik.wording import Symbol, Words, listed, named, say

_SAME = 1e-9  # of a force, or of the frame's size
_SQUARE_ENOUGH = 0.25  # the sine from which two loads meet in a clear point
_FLAT = 0.3  # of its width: a lower frame has no room for a funicular within it
_LOW = 0.6  # likewise, where a strut is in the way
_FURTHER = 0.18  # of the frame's size: three lines that meet so much further off are still plainer than a funicular
_RESULTANT = Symbol("R")
CHORD = Symbol("c")
_MOST_COMPOSED = 2  # lines of action; for more a funicular is plainer


class Held(NamedTuple):
    """By a hinge, and along a line."""

    hinge: Point
    hinge_name: str
    line: Line
    line_name: Words
    strut_at: str = ""  # the joint at which the line leaves the body, if it is a bar's
    resultant: Words = _RESULTANT  # the name of the loads' resultant


class _Sight(NamedTuple):
    """What the eye sees of some loads' resultant."""

    is_symmetric: bool = False
    turns: tuple[bool, ...] = ()  # otherwise: for each load but the first, whether it turns the resultant's line
    is_midway: bool = False  # between the hinge and the line, and parallel to that


class Splitter:
    """The funiculars of one plate go on counting their poles and rays."""

    def __init__(self, obstacles: Obstacles) -> None:
        self._obstacles = obstacles
        self._resultants = 0
        self._poles = 0
        self._rays = 0

    def keep_clear_of(self, spots: Sequence[Point]) -> None:
        self._obstacles = self._obstacles.with_spots(spots)

    def order(self, diagrams: Diagrams, forces: Sequence[Force], held: Held) -> Order:
        """One in which they need no funicular, or else the one with the clearest."""

        def look() -> Order:
            for order in orders(len(forces)):
                in_order = [forces[index] for index in order]
                sight = _look(diagrams.window, in_order, held)
                if sight and (
                    sight.is_midway or resolving.concurs_nearby(_roomy(diagrams), in_order, held.hinge, held.line)
                ):
                    return order
            lines = [force.line for force in forces]
            if _hangs_below(diagrams, lines, held) or _is_strutted(diagrams, lines, held):
                return tuple(range(len(forces)))
            return clearest_order(forces, self.setting(diagrams, held))

        return diagrams.board.choose("order of loads", look, lambda kept: len(kept) == len(forces))

    def split(self, diagrams: Diagrams, forces: Sequence[Force], loads: LoadLine, held: Held) -> Point:
        """The corner of the polygon between the two unknown forces. The `forces` are laid off as `loads`."""
        board = diagrams.board
        names = {"hinge": named(held.hinge_name), "line": held.line_name}
        sight = board.choose(
            "resultant",
            lambda: _look(diagrams.window, forces, held),
            lambda kept: kept is None or board.pencil is not None or kept == _look(diagrams.window, forces, held),
        )
        if sight and sight.is_midway:
            board.step(say("step.frame_halves", **names))
            return diagrams.plan.halve(loads.corners[0], loads.corners[-1])
        if sight and resolving.takes_concurrence(_roomy(diagrams), forces, held.hinge, held.line):
            name = self._name_of_resultant(held) if len(forces) > 1 else None
            whole = LoadLine([_resultant(diagrams, forces, loads, sight, name)], [loads.corners[0], loads.corners[-1]])
            caption = say("step.frame_three_forces", **names)
            return resolving.by_concurrence(diagrams, whole, held.hinge, held.line, caption)
        if board.judge("strutted", lambda: _is_strutted(diagrams, loads.lines, held)):
            return self._as_beam(diagrams, forces, loads, held)
        if _hangs_below(diagrams, loads.lines, held):
            board.step(say("step.frame_closing_line", **names))
            return resolving.by_closing_line(self.numbering(diagrams, loads), loads, held.hinge, held.line)
        return self.by_funicular(diagrams, forces, loads, held, self.setting(diagrams, held)).split

    def _as_beam(self, diagrams: Diagrams, forces: Sequence[Force], loads: LoadLine, held: Held) -> Point:
        """The loads are shared between the hinge and the strut's joint. The rest acts on the line between the two."""
        space, plan = diagrams.space, diagrams.plan
        joint = held.line.through
        upright = space.parallel(joint, loads.lines[0].direction)
        chord = named(f"{held.hinge_name}-{held.strut_at}")
        diagrams.board.step(say("step.frame_as_beam", chord=chord, line=held.line_name))
        span = upright.foot(held.hinge) - held.hinge
        pushes = dot(held.line.direction, span) * dot(held.line.direction, loads.total) < 0
        side = unit(-span if pushes else span)  # of the load line, which the strut's force leaves free
        if diagrams.window.height < _LOW * diagrams.window.width:
            pole = kept_pole(diagrams, loads, held.hinge, upright, side)
            share = resolving.by_closing_line(self.numbering(diagrams, loads), loads, held.hinge, upright, pole)
        else:
            beam = held._replace(line=upright, line_name=named(held.strut_at))
            share = self.by_funicular(
                diagrams, forces, loads, beam, self.setting(diagrams, beam)._replace(side=side)
            ).split
        corner = plan.apex(share, space.join(held.hinge, joint).direction, loads.corners[-1], held.line.direction)
        plan.line(share, corner, Role.CONSTRUCTION, CHORD)
        plan.write_under(say("figure.tie_chord_along", bar=chord))
        return corner

    def numbering(self, diagrams: Diagrams, loads: LoadLine) -> Diagrams:
        """For the next funicular."""
        self._poles += 1
        if self._rays:
            diagrams = diagrams._replace(pole_letter=Symbol(f"O_{{{self._poles}}}"), first_ray=self._rays + 1)
        self._rays += len(loads.corners)
        return diagrams

    def _name_of_resultant(self, held: Held) -> Words:
        """A second one on the plate has a number."""
        if held.resultant != _RESULTANT:
            return held.resultant
        self._resultants += 1
        return _RESULTANT if self._resultants == 1 else Symbol(f"R_{{{self._resultants}}}")

    def setting(self, diagrams: Diagrams, held: Held) -> Setting:
        is_on_frame = diagrams.space.figure == "frame"
        obstacles = self._obstacles if is_on_frame else self._obstacles.between(diagrams.outline)
        return Setting(held.hinge, held.line, diagrams.window, obstacles)

    def by_funicular(
        self, diagrams: Diagrams, forces: Sequence[Force], loads: LoadLine, held: Held, setting: Setting
    ) -> resolving.Closed:
        """From the hinge itself. Two loads that meet may be composed first, which saves a side."""
        board = diagrams.board
        hinge, line = held.hinge, held.line
        caption = say("step.frame_closing_line", hinge=named(held.hinge_name), line=held.line_name)
        pair = board.choose(
            "composed loads",
            lambda: arrange(loads, setting).pair,
            lambda kept: kept is None or kept in pairs(loads, _roomy(diagrams).window),
        )
        if pair is not None:
            two = LoadLine(loads.lines[pair : pair + 2], loads.corners[pair : pair + 3])
            name = self._name_of_resultant(held)
            one, other = (force.label or "" for force in forces[pair : pair + 2])
            if diagrams.space.figure:
                board.directions.append(say("task.frame_compose", one=one, other=other))
            resultant = _resultant(diagrams, forces[pair : pair + 2], two, _Sight(turns=(True,)), name)
            loads = with_pair_as(loads, pair, resultant)

        def handiest_pole() -> Point:
            trial = clear_pole(loads, setting)
            return trial.pole if trial else choose_pole(loads, diagrams.window, hinge, line)

        board.step(caption)
        pole = keep_pole(diagrams, loads, line, handiest_pole)
        diagrams = self.numbering(diagrams, loads)
        closed = resolving.close_funicular(diagrams, loads, hinge, line, pole, slides=False)
        give_pole(diagrams)
        if pair is not None:
            corner = closed.funicular.corners[pair]
            is_behind = resultant.station(corner) < 0
            diagrams.space.add(Pointer(corner, resultant.direction, Role.RESULTANT, name, is_behind, short=True))
        return closed


def _roomy(diagrams: Diagrams) -> Diagrams:
    return diagrams._replace(window=diagrams.window.grown(_FURTHER * diagrams.window.size))


def _is_strutted(diagrams: Diagrams, lines: Sequence[Line], held: Held) -> bool:
    """Whether it is a beam under parallel loads, which a slanting bar holds."""
    way = lines[0].direction
    is_across = abs(cross(way, held.line.through - held.hinge)) > _SQUARE_ENOUGH * diagrams.window.size
    slants = abs(cross(way, held.line.direction)) > _SQUARE_ENOUGH
    return bool(held.strut_at) and is_across and slants and all(plane.are_parallel(own.direction, way) for own in lines)


def _hangs_below(diagrams: Diagrams, lines: Sequence[Line], held: Held) -> bool:
    """As a beam's funicular does."""
    is_flat = diagrams.window.height < _FLAT * diagrams.window.width
    return is_flat and all(plane.are_parallel(line.direction, held.line.direction) for line in lines)


def is_midway(window: Box, forces: Sequence[Force], held: Held) -> bool:
    sight = _look(window, forces, held)
    return sight is not None and sight.is_midway


def are_mirrored(diagrams: Diagrams, left: Sequence[Force], right: Sequence[Force], hinges: Sequence[Point]) -> bool:
    """Whether the feet, and the forces on the halves, mirror each other about the crown's vertical."""
    first, crown, last = hinges

    def is_image(one: Point, other: Point, size: float) -> bool:
        return abs(one + other.conjugate()) <= _SAME * size

    def are_images(one: Force, other: Force) -> bool:
        is_in_place = is_image(one.at - crown, other.at - crown, diagrams.window.size)
        return is_in_place and is_image(one.vector, other.vector, abs(one.vector))

    def look() -> bool:
        unmatched = list(right)
        for force in left:
            image = next((own for own in unmatched if are_images(force, own)), None)
            if image is None:
                return False
            unmatched.remove(image)
        return bool(left) and not unmatched and is_image(first - crown, last - crown, diagrams.window.size)

    return diagrams.board.judge("mirrored halves", look)


def _look(window: Box, forces: Sequence[Force], held: Held) -> _Sight | None:
    """None if it takes a funicular to find the resultant."""
    resultant = resolving.judge_resultant(forces)
    if resultant is None:
        return None
    near = _SAME * window.size
    turns = _turns(window, forces)
    if turns is None and not _is_symmetric(forces, resultant, near):
        return None
    is_parallel = plane.are_parallel(resultant.direction, held.line.direction)
    is_midway = is_parallel and abs(resultant.offset(held.hinge) + resultant.offset(held.line.through)) <= near
    return _Sight(turns is None, turns or (), is_midway)


def _is_symmetric(forces: Sequence[Force], axis: Line, near: float) -> bool:
    """Whether they are parallel, and each has its like on the other side."""

    def are_images(one: Force, other: Force) -> bool:
        is_as_large = abs(one.vector - other.vector) <= _SAME * abs(one.vector)
        return is_as_large and abs(axis.offset(one.at) + axis.offset(other.at)) <= near

    in_order = sorted(forces, key=lambda force: axis.offset(force.at))
    are_parallel = all(plane.are_parallel(force.vector, axis.direction) for force in forces)
    return are_parallel and all(map(are_images, in_order, reversed(in_order)))


def _turns(window: Box, forces: Sequence[Force]) -> tuple[bool, ...] | None:
    """None unless each load lies on the resultant of those before it, or meets that nearby."""
    turns = []
    for count, force in enumerate(forces[1:], 1):
        before = resolving.judge_resultant(forces[:count])
        if before is None:
            return None
        sine = abs(cross(before.direction, unit(force.vector)))
        is_in_line = sine <= _SAME and abs(before.offset(force.at)) <= _SAME * window.size
        crossing = plane.meet(before, force.line)
        is_near = crossing is not None and window.grown(NEAR * window.size).holds(crossing)
        if not is_in_line and (sine < _SQUARE_ENOUGH or not is_near):
            return None
        turns.append(not is_in_line)
    return tuple(turns) if sum(turns) < _MOST_COMPOSED else None


def _resultant(diagrams: Diagrams, forces: Sequence[Force], loads: LoadLine, sight: _Sight, name: Words | None) -> Line:
    space = diagrams.space
    line = loads.lines[0]
    if sight.is_symmetric:
        diagrams.board.step(say("step.frame_symmetric"))
        outer = sorted((own.through for own in loads.lines), key=line.offset)
        middle = space.halve(outer[0], outer[-1])
        space.add(Pointer(middle, loads.total, Role.RESULTANT, name or _RESULTANT, pulls=True, short=True))
        return space.parallel(middle, loads.total)
    if any(sight.turns):
        diagrams.board.step(say("step.frame_compose"))
    for count, turns in enumerate(sight.turns, 2):
        if turns:
            load, corner = loads.lines[count - 1], loads.corners[count]
            crossing = space.intersect(line, load)
            space.line(line.through, crossing, Role.ACTION)
            space.line(load.through, crossing, Role.ACTION)
            space.spot(crossing)
            diagrams.plan.line(loads.corners[0], corner, Role.CONSTRUCTION, name if count == len(forces) else None)
            line = space.parallel(crossing, corner - loads.corners[0])
    if name and sight.turns and sight.turns[-1]:
        diagrams.plan.write_under(
            say("figure.frame_resultant", name=name, forces=listed(own.label or "" for own in forces))
        )
    return line
