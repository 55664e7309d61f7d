"""Balancing loads by a force along a line and one through a hinge, by the simplest means that serve.

Halves do for a symmetric load, and three forces through one point where the resultant is plain to see. Only the rest
needs a funicular.
"""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik import plane
from graphostatik.board.marks import Pointer, Role
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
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
from graphostatik.methods.frame.sights import RESULTANT, Held, Sight, look_at
from graphostatik.methods.frame.wedges import number_outside
from graphostatik.plane import Line, Point, cross, dot, unit
from graphostatik.wording import Symbol, Words, listed, named, say

_SLANT = 0.25  # the sine from which a strut is clear of the loads' direction
_FLAT = 0.3  # of its width: a lower frame has no room for a funicular within it
_ARROW = 0.1  # of the frame's size
_FURTHER = 0.18  # of the frame's size: three lines that meet so much further off are still plainer than a funicular
_SAMPLES = 12  # of a line that a funicular is to clear
CHORD = Symbol("c")


class Splitter:
    """The funiculars of one plate go on counting their poles and rays."""

    def __init__(self, obstacles: Obstacles) -> None:
        self._obstacles = obstacles
        self._resultants = 0
        self._poles = 0
        self._rays = 0

    def keep_clear_of(self, obstacles: Obstacles) -> None:
        self._obstacles = self._obstacles.plus(obstacles)

    def order(self, diagrams: Diagrams, forces: Sequence[Force], held: Held) -> Order:
        """One in which they need no funicular, or else the one with the clearest."""

        def look() -> Order:
            for order in orders(len(forces)):
                in_order = [forces[index] for index in order]
                sight = look_at(diagrams.window, in_order, held)
                if sight and (
                    sight.is_midway or resolving.concurs_nearby(_roomy(diagrams), in_order, held.hinge, held.line)
                ):
                    return order
            lines = [force.line for force in forces]
            if (
                _hangs_below(diagrams, lines, held)
                or _is_strutted(diagrams, lines, held)
                or _is_crane(diagrams, forces, held)
            ):
                return tuple(range(len(forces)))
            return clearest_order(forces, self.setting(diagrams, held))

        return diagrams.board.choose("order of loads", look, lambda kept: len(kept) == len(forces))

    def split(self, diagrams: Diagrams, forces: Sequence[Force], loads: LoadLine, held: Held) -> Point:
        """The corner of the polygon between the two unknown forces. The `forces` are laid off as `loads`."""
        board = diagrams.board
        names = {"hinge": named(held.hinge_name), "line": held.line_name}
        sight = board.choose(
            "resultant",
            lambda: look_at(diagrams.window, forces, held),
            lambda kept: kept is None or board.pencil is not None or kept == look_at(diagrams.window, forces, held),
        )
        if sight and sight.is_midway:
            board.step(say("step.frame_halves", **names))
            return diagrams.plan.halve(loads.corners[0], loads.corners[-1])
        if sight and resolving.takes_concurrence(_roomy(diagrams), forces, held.hinge, held.line):
            name = self._name_of_resultant(held) if len(forces) > 1 else None
            whole = LoadLine([_resultant(diagrams, forces, loads, sight, name)], [loads.corners[0], loads.corners[-1]])
            if name and any(sight.turns):
                _letter(diagrams, whole.lines[0], name, forces, held)
            if held.hinge_name and held.resultant == RESULTANT:
                known = name or forces[0].label or ""
                diagrams.plan.write_under(say("figure.three_forces", known=known, **names))
            caption = say("step.frame_three_forces", **names)
            return resolving.by_concurrence(diagrams, whole, held.hinge, held.line, caption)
        if board.judge("strutted", lambda: _is_strutted(diagrams, loads.lines, held)):
            return self._as_beam(diagrams, loads, held)
        if board.judge("crane", lambda: not self._rays and _is_crane(diagrams, forces, held)):
            return self._by_resultant(diagrams, forces, loads, held)
        if _hangs_below(diagrams, loads.lines, held):
            board.step(say("step.frame_closing_line", **names))
            return self.hanging(diagrams, loads, held.hinge, held.line).split
        return self.by_funicular(diagrams, forces, loads, held, self.setting(diagrams, held)).split

    def _by_resultant(self, diagrams: Diagrams, forces: Sequence[Force], loads: LoadLine, held: Held) -> Point:
        """A funicular under the frame finds the loads' resultant, and that meets the two reactions in one point."""
        diagrams.board.step(say("step.find_resultant"))
        diagrams = self._numbering(diagrams, loads)
        foreseen = resolving.judge_resultant(forces)
        meeting = foreseen and plane.meet(foreseen, held.line)
        assert meeting is not None
        sloping = [held.hinge + (meeting - held.hinge) * step / _SAMPLES for step in range(_SAMPLES + 1)]
        free_side = (held.hinge - meeting) * dot(meeting - held.hinge, loads.total)  # which the reactions leave free
        clear = diagrams._replace(outline=[*diagrams.outline, *sloping])
        resultant = resolving.resultant_line(clear, loads, unit(free_side))
        give_pole(diagrams)
        name = self._name_of_resultant(held)
        diagrams.space.add(Pointer(*resultant, Role.RESULTANT, name, pulls=True, short=True))
        forces_named = listed(own.label or "" for own in forces)
        diagrams.plan.write_under(say("figure.frame_resultant", name=name, forces=forces_named))
        whole = LoadLine([resultant], [loads.corners[0], loads.corners[-1]])
        caption = say("step.frame_three_forces", hinge=named(held.hinge_name), line=held.line_name)
        return resolving.by_concurrence(diagrams, whole, held.hinge, held.line, caption)

    def _as_beam(self, diagrams: Diagrams, loads: LoadLine, held: Held) -> Point:
        """The loads are shared between the hinge and the strut's joint. The rest acts on the line between the two."""
        space, plan = diagrams.space, diagrams.plan
        joint = held.line.through
        upright = space.parallel(joint, loads.lines[0].direction)
        chord = named(f"{held.hinge_name}-{held.strut_at}")
        diagrams.board.step(say("step.frame_as_beam", chord=chord, line=held.line_name))
        span = upright.foot(held.hinge) - held.hinge
        pushes = dot(held.line.direction, span) * dot(held.line.direction, loads.total) < 0
        side = unit(-span if pushes else span)  # of the load line, which the strut's force leaves free
        share = self.hanging(diagrams, loads, held.hinge, upright, side).split
        corner = plan.apex(share, space.join(held.hinge, joint).direction, loads.corners[-1], held.line.direction)
        plan.line(share, corner, Role.CONSTRUCTION, CHORD)
        plan.write_under(say("figure.tie_chord_along", bar=chord))
        return corner

    def hanging(
        self, diagrams: Diagrams, loads: LoadLine, hinge: Point, line: Line, side: Point = plane.RIGHT
    ) -> resolving.Closed:
        """A funicular of parallel forces, under the frame. Its pole stands on that `side` of the load line."""
        diagrams = self._numbering(diagrams, loads)
        closed = resolving.close_funicular(diagrams, loads, hinge, line, kept_pole(diagrams, loads, hinge, line, side))
        give_pole(diagrams)
        number_outside(diagrams.space, closed)
        return closed

    def _numbering(self, diagrams: Diagrams, loads: LoadLine) -> Diagrams:
        """For the next funicular."""
        self._poles += 1
        if self._rays:
            diagrams = diagrams._replace(pole_letter=Symbol(f"O_{{{self._poles}}}"), first_ray=self._rays + 1)
        self._rays += len(loads.corners)
        return diagrams

    def _name_of_resultant(self, held: Held) -> Words:
        """A second one on the plate has a number."""
        if held.resultant != RESULTANT:
            return held.resultant
        self._resultants += 1
        return RESULTANT if self._resultants == 1 else Symbol(f"R_{{{self._resultants}}}")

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
            resultant = _resultant(diagrams, forces[pair : pair + 2], two, Sight(turns=(True,)), name)
            setting = setting._replace(passed=(loads.corners[pair + 1],))
            loads = with_pair_as(loads, pair, resultant)

        def handiest_pole() -> Point:
            trial = clear_pole(loads, setting)
            return trial.pole if trial else choose_pole(loads, diagrams.window, hinge, line)

        board.step(caption)
        pole = keep_pole(diagrams, loads, line, handiest_pole)
        diagrams = self._numbering(diagrams, loads)
        closed = resolving.close_funicular(diagrams, loads, hinge, line, pole, slides=False)
        give_pole(diagrams)
        number_outside(diagrams.space, closed)
        if pair is not None:
            corner = closed.funicular.corners[pair]
            is_behind = resultant.station(corner) < 0
            diagrams.space.add(Pointer(corner, resultant.direction, Role.RESULTANT, name, is_behind, short=True))
        return closed


def _letter(diagrams: Diagrams, resultant: Line, name: Words, forces: Sequence[Force], held: Held) -> None:
    """At an arrow of its own, unless that would stand close to one of theirs."""
    if min(abs(force.at - resultant.through) for force in forces) > _ARROW * diagrams.window.size:
        diagrams.space.add(Pointer(*resultant, Role.RESULTANT, name, pulls=True, short=True))
    elif (meeting := plane.meet(resultant, held.line)) is not None:
        diagrams.space.line(resultant.through, meeting, Role.LABEL, name)


def _roomy(diagrams: Diagrams) -> Diagrams:
    return diagrams._replace(window=diagrams.window.grown(_FURTHER * diagrams.window.size))


def _is_strutted(diagrams: Diagrams, lines: Sequence[Line], held: Held) -> bool:
    """Whether it is a beam under parallel loads, which a slanting bar holds."""
    way = lines[0].direction
    is_across = abs(cross(way, held.line.through - held.hinge)) > _SLANT * diagrams.window.size
    slants = abs(cross(way, held.line.direction)) > _SLANT
    return bool(held.strut_at) and is_across and slants and all(plane.are_parallel(own.direction, way) for own in lines)


def _is_crane(diagrams: Diagrams, forces: Sequence[Force], held: Held) -> bool:
    """Whether its loads are parallel, and a support holds it square to them."""
    is_square = all(plane.are_parallel(own.vector * plane.UP, held.line.direction) for own in forces)
    is_whole = held.resultant == RESULTANT and not held.strut_at
    return is_whole and is_square and resolving.concurs_nearby(diagrams, forces, held.hinge, held.line)


def _hangs_below(diagrams: Diagrams, lines: Sequence[Line], held: Held) -> bool:
    """As a beam's funicular does."""
    is_flat = diagrams.window.height < _FLAT * diagrams.window.width
    return is_flat and all(plane.are_parallel(line.direction, held.line.direction) for line in lines)


def _resultant(diagrams: Diagrams, forces: Sequence[Force], loads: LoadLine, sight: Sight, name: Words | None) -> Line:
    space = diagrams.space
    line = loads.lines[0]
    if sight.is_symmetric:
        diagrams.board.step(say("step.frame_symmetric"))
        outer = sorted((own.through for own in loads.lines), key=line.offset)
        middle = space.halve(outer[0], outer[-1])
        space.add(Pointer(middle, loads.total, Role.RESULTANT, name or RESULTANT, pulls=True, short=True))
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
