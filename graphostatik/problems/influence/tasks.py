"""What is asked of the influence lines, with all that the model leaves open filled in."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from graphostatik import limits
from graphostatik.errors import MethodError, ModelError, suggestion
from graphostatik.model.model import Model, Structure
from graphostatik.model.moving import EXTREMES, MOVING, NIL, SAME_PLACE, Moving
from graphostatik.model.plane.beam import CALCULATED_BEAM, Beam
from graphostatik.model.plane.body import Body
from graphostatik.model.truss import Bar, Framework, bar_between
from graphostatik.problems.influence import quantities, usual_lines
from graphostatik.problems.influence.decks import usual_deck, width_of
from graphostatik.problems.influence.quantities import GREATEST, Quantity
from graphostatik.problems.skeletons import arch_skeleton, beam_frame, beam_skeleton, held_by, station_name
from graphostatik.problems.straight_frames import is_straight

_QUARTERS = {"1/4": 0.25, "1/2": 0.5, "3/4": 0.75}


class Jump(NamedTuple):
    """Where a load that travels on the cut bar itself steps over the cut."""

    joint: str
    side: int  # on which the bar lies: 1 to the right
    neighbour: str  # the bar's other end

    @property
    def place(self) -> str:
        return self.joint + ("+" if self.side > 0 else "-")


class Task(NamedTuple):
    frame: Framework  # the structure, or its skeleton
    deck: tuple[str, ...]  # from left to right
    places: tuple[str, ...]  # all joints at which the load can stand
    lines: tuple[Quantity, ...]
    moving: Moving
    is_direct: bool = True  # a stiff bar between two neighbours of the deck carries the load itself
    is_indeterminate: bool = False
    quarters: Mapping[str, float] = {}  # further places that get a row where the lines are curved, each with its x

    def x(self, joint: str) -> float:
        return self.frame.points[joint].real

    @property
    def left_end(self) -> float:
        """From which places are counted."""
        return min(at.real for at in self.frame.points.values())

    def with_section(self, bar: Bar, place: float) -> Task:
        """For the sagging moment within a bar of a beam, which gets a joint there."""
        frame = self.frame
        left, height = frame.joints[self.deck[0]]
        joint = max(frame.joints, key=len) + "'"  # longer than any name that is taken
        halves = {end: bar_between(end, joint, bar.group) for end in (bar.start, bar.end)}
        parted = Framework(
            {**frame.joints, joint: (left + place, height)},
            (*(own for own in frame.bars if own != bar), *halves.values()),
            frame.bearings,
            up=frame.up,
            sections=frame.sections,
            hinges=frozenset((halves[end].name if own == bar.name else own, end) for own, end in frame.hinges),
            stiff=frozenset({*frame.bending, *(half.name for half in halves.values())} - {bar.name}),
        )
        deck = usual_deck(parted)
        line = quantities.sagging(parted, halves[bar.start], joint)
        return self._replace(frame=parted, deck=deck, places=deck, lines=(line,), quarters={})

    def nil(self, line: Quantity) -> float:
        return NIL * (width_of(self.frame) if line.is_moment else 1.0)

    @property
    def permanent(self) -> tuple[str, ...]:
        """The load cases that are added to the limits. None are, unless `frame` carries them and can be solved."""
        frame = self.frame
        is_too_long = frame.is_frame and len(frame.bars) > limits.FRAME_BARS and not self.is_indeterminate
        has_limits = self.moving.has_loads and self.lines != (GREATEST,)
        are_carried = frame.loads.keys() >= set(self.moving.permanent)
        return self.moving.permanent if has_limits and are_carried and not is_too_long else ()

    def extremes(self, line: Quantity) -> Mapping[str, int]:
        """The endings of its limits, each with the sign that it seeks."""
        if not self.moving.has_loads:
            return {}
        return {"max": 1} if line == GREATEST else EXTREMES

    @property
    def is_simple_span(self) -> bool:
        """Whether it rests on its two ends alone, and carries the load itself."""
        ends = {self.deck[0], self.deck[-1]}
        return self.is_direct and self.frame.supports.keys() == ends and not self.frame.clamped

    def is_calculated(self, line: Quantity) -> bool:
        """Whether no construction gives it."""
        return self.is_indeterminate or (line == GREATEST and not self.is_simple_span)

    def carriers(self) -> dict[int, Bar]:
        """The stiff bars on which the load travels, by the number of their panel."""
        return {
            panel: bar
            for panel, (left, right) in enumerate(pairwise(self.deck))
            for bar in self.frame.bars_at[left]
            if self.is_direct and bar.other(left) == right and bar.name in self.frame.bending
        }

    def jump(self, line: Quantity) -> Jump | None:
        bar = line.bar
        if bar is None or line.is_moment or bar.name not in self.frame.bending or bar not in self.carriers().values():
            return None
        neighbour = bar.other(line.joint)
        return Jump(line.joint, 1 if self.x(neighbour) > self.x(line.joint) else -1, neighbour)


def task_of(model: Model) -> Task:
    """Bars that are asked for stand in place of the model's own lines."""
    moving = model.moving or Moving()
    return task_for(model.structure, moving._replace(lines=model.settings.bars or moving.lines))


def task_for(structure: Structure, moving: Moving) -> Task:
    if isinstance(structure, Beam):
        return _on_beam(structure, moving)
    usual: Callable[[Framework], list[str]]
    if isinstance(structure, Body):
        frame = _loaded_arch(structure)
        known = quantities.of_arch(frame)
        usual = usual_lines.for_arch
    elif isinstance(structure, Framework) and structure.dimension == 2:
        frame = structure
        known = quantities.of_truss(frame)
        usual = usual_lines.for_frame if frame.is_frame else usual_lines.for_truss
    else:
        kind = "frame in space" if structure.kind == "frame" else structure.kind
        raise MethodError(
            f"influence lines are for plane trusses, beams, three-hinged arches and plane frames, not for a {kind}. "
            "Choose another method, and leave [moving] out."
        )
    limits.at_most(len(frame.joints), limits.DIVISIONS, "joints under a moving load")
    deck = _in_order(frame, moving.deck) if moving.deck else usual_deck(frame)
    lines = tuple(quantities.pick(name, known) for name in moving.lines or usual(frame))
    holds = len(frame.bars) + sum(map(len, frame.supports.values()))
    is_indeterminate = frame.kind == "frame" if frame.is_frame else holds > 2 * len(frame.joints)
    task = Task(frame, deck, tuple(frame.joints), lines, moving, is_indeterminate=is_indeterminate)
    if GREATEST in lines:
        _refuse_unless_beam(task)
        _refuse_greatest(task)
    if not task.is_indeterminate:
        return task
    quarters = {
        f"{bar.name}({name})": task.x(bar.start) + share * (task.x(bar.end) - task.x(bar.start))
        for bar in task.carriers().values()
        for name, share in _QUARTERS.items()
    }
    return task._replace(quarters=quarters)


def _on_beam(beam: Beam, moving: Moving) -> Task:
    if not beam.bearers:
        raise MethodError("no support holds the beam up. Add one.")
    names = moving.lines or usual_lines.for_beam(beam)
    sections = [x for name in names if (x := quantities.place_on_beam(name, beam)) is not None]
    frame = _loaded_beam(beam, (*sections, *moving.cross_girders), moving.permanent)
    lines = {quantities.of_beam(name, beam, frame, moving.cross_girders): None for name in names}
    deck = tuple(dict.fromkeys(map(station_name, sorted(moving.cross_girders)))) or tuple(frame.joints)
    is_indeterminate = beam.kind == CALCULATED_BEAM or frame.kind == "frame"  # two guides both hold it along its axis
    task = Task(frame, _in_order(frame, deck), deck, tuple(lines), moving, not moving.cross_girders, is_indeterminate)
    if GREATEST in lines:
        _refuse_greatest(task)
    if GREATEST in lines and MOVING in beam.loads:
        raise ModelError(f'moving.lines: the load case "{MOVING}" has an M.max of its own. Give it another name.')
    spans = pairwise(sorted({0.0, beam.length, *map(task.x, frame.supports)}))
    xs = (start + share * (end - start) for start, end in spans for share in _QUARTERS.values())
    quarters = {name: x for x in xs if (name := station_name(x)) not in deck}
    return task._replace(quarters=quarters) if is_indeterminate and task.is_direct else task


def _loaded_beam(beam: Beam, places: Sequence[float], cases: Sequence[str]) -> Framework:
    """Its skeleton with these load cases. Only a determinate beam is solved as that, which only forces stress."""
    loads = {case: beam.loads[case]._replace(settlements={}, strains=()) for case in cases}
    steps = beam.steps if beam.degree else []  # its lines are cubics only between them
    couples = (couple.at for own in loads.values() for couple in own.couples)
    skeleton = beam_skeleton(beam, (*places, *steps, *couples))
    stations = [x for x, _ in skeleton.joints.values()]
    section = beam.section if beam.has_spring else None  # on rigid supports it cancels
    return beam_frame(held_by(replace(beam, loads=loads, section=section)), stations, station_name)


def _loaded_arch(arch: Body) -> Framework:
    """Its skeleton, with the load cases that stand wholly on its points."""
    skeleton = arch_skeleton(arch)
    on_axis = (case for case, own in arch.loads.items() if own.keys() <= skeleton.joints.keys())
    return replace(skeleton, loads={case: arch.loads[case] for case in on_axis if case not in arch.spreads})


def _refuse_unless_beam(task: Task) -> None:
    if not is_straight(task.frame) or len(task.carriers()) < len(task.frame.bars):
        raise ModelError(
            'moving.lines: "M.max" is sought only along a [beam], or a level chain of stiff bars with all its joints '
            "in the deck. Name the sections that you want."
        )


def _refuse_greatest(task: Task) -> None:
    if not task.moving.has_loads:
        raise ModelError('moving.lines: "M.max" needs a load. Give [moving] a train or a uniform.')
    if task.moving.uniform and task.is_direct and not task.is_simple_span:
        raise ModelError(
            'moving.lines: under a uniform load "M.max" is found only on a simple span, since elsewhere each section '
            "has its own stretches to cover. Name the sections, as in M(2.5), or leave moving.uniform out."
        )


def _in_order(frame: Framework, joints: Sequence[str]) -> tuple[str, ...]:
    for joint in joints:
        if joint not in frame.joints:
            raise ModelError(f'moving.deck: the structure has no joint "{joint}". {suggestion(joint, frame.joints)}')
    deck = sorted(joints, key=lambda joint: frame.points[joint].real)
    if len(deck) < 2:
        raise ModelError("moving.deck: a load needs two places or more to travel between. Add one.")
    for left, right in pairwise(deck):
        if (frame.points[right] - frame.points[left]).real <= SAME_PLACE * width_of(frame):
            raise ModelError(f"moving.deck: {left} and {right} stand on one vertical. Keep one of them.")
    return tuple(deck)
