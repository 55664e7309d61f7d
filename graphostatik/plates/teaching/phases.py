"""The figures as slides and lessons take them. Where one layout cannot hold all steps, they are parted into phases."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import groupby, pairwise
from typing import NamedTuple

from graphostatik.board.construction import GIVEN, Cell, Part, Scale, Step, Table
from graphostatik.board.marks import Chain, Mark, Pointer, Role
from graphostatik.plates.composition import Composition
from graphostatik.plates.low_sheets import has_overlay, overlay_apart
from graphostatik.plates.scale_groups import rescaled
from graphostatik.plates.teaching.close_ups import before, is_growing, leaps
from graphostatik.sheet.figures.panel import Captioned
from graphostatik.sheet.layout.stacks import is_stack, unstacked
from graphostatik.sheet.styles import Medium
from graphostatik.wording import plain

_STRUCTURE_PARTS = 2  # a beam and its funicular; diagrams follow
_LONGEST_GIVEN = 100  # letters


class Phase(NamedTuple):
    """Steps that share one layout."""

    structure: Captioned  # stays in its place
    others: Sequence[Captioned]  # take turns beside it
    tables: Sequence[Table]
    steps: range
    names_scenes: bool = False  # as one of several: it is called after the others, and not after its newest diagram


def as_one_phase(composition: Composition) -> Phase:
    """The structure is the first figure that is drawn to a scale of lengths."""
    free = composition.with_parts(partial(rescaled, _freed))
    shown = {item.figure.id for item in free.figures}
    taught = [item for item in free.spares if item.figure.copy_of in shown]
    figures = [_without_long_givens(item) for item in (*free.figures, *taught)]
    structure = next((item for item in figures if item.figure.parts[0].scale.kind == "length"), figures[0])
    others = [item for item in figures if item is not structure]
    return _without_copy(Phase(structure, others, free.tables, range(len(composition.steps))))


def _with_parts(item: Captioned, parts: Sequence[Part]) -> Captioned:
    return item._replace(figure=item.figure._replace(parts=tuple(parts)))


def _without_copy(phase: Phase) -> Phase:
    """A plate keeps a side construction on a small copy of the structure. Here it can be rubbed out after use."""
    side = next((item for item in phase.others if item.figure.copy_of == phase.structure.figure.id), None)
    if side is None or len(side.figure.parts) < 2:
        return phase
    copy, *polygons = side.figure.parts
    done = 1 + max(entry.step for part in side.figure.parts for entry in part.entries)
    lines = (
        entry._replace(until=entry.until or done, name=f"{side.figure.id}: {entry.name}")
        for entry in copy.entries
        if entry.step != GIVEN
    )
    first, *rest = phase.structure.figure.parts
    return phase._replace(
        structure=_with_parts(phase.structure, [first._replace(entries=(*first.entries, *lines)), *rest]),
        others=[
            _with_parts(side, polygons)._replace(first_step=GIVEN + 1) if item is side else item
            for item in phase.others
        ],
    )


def suits_a_screen(line: Cell) -> bool:
    """A long list of givens, such as the joints' coordinates, serves the handout and would crowd the figures out."""
    return line.step != GIVEN or len(plain(line.words)) <= _LONGEST_GIVEN


def _without_long_givens(item: Captioned) -> Captioned:
    return item._replace(figure=item.figure._replace(lines=tuple(filter(suits_a_screen, item.figure.lines))))


def _freed(scale: Scale) -> Scale:
    """A scale that was fixed for the plate's paper does not hold on a wall or a screen."""
    return scale._replace(fixed=0.0, finest=0.0)


def phases_of(composition: Composition, medium: Medium) -> list[Phase]:
    """Most constructions need only one."""
    phase = as_one_phase(composition)
    structure = phase.structure
    if focused := _by_focus(phase, composition.steps):
        return focused
    if any(map(is_growing, phase.others)):
        return _from_near_to_far(phase)
    if is_stack(structure.figure):
        return _diagram_by_diagram(phase)
    if has_overlay(structure.figure):
        return _with_overlay_apart(phase)
    return _two_diagrams_at_a_time(phase, medium)


def _two_diagrams_at_a_time(phase: Phase, medium: Medium) -> list[Phase]:
    """A beam has no room for its funicular and both diagrams under it. So each pushes out the one before the last.

    A phone has less room still, and shows the diagrams as a scene.
    """
    structure = phase.structure
    parts = structure.figure.parts
    diagrams = parts[_STRUCTURE_PARTS:]
    if not diagrams or not diagrams[0].height_scale or any(part.place != "below" for part in diagrams):
        return [phase]
    opening = phase._replace(structure=_with_parts(structure, parts[:_STRUCTURE_PARTS]))
    if medium == Medium.PHONE:
        apart = structure.figure._replace(id=f"{structure.figure.id}-diagrams", parts=diagrams, lines=())
        return [opening._replace(others=[*phase.others, structure._replace(figure=apart, caption="")])]
    starts = [_first_step(part) for part in diagrams]
    phases = [opening._replace(steps=range(starts[0]))]
    for last, steps in enumerate(pairwise([*starts, phase.steps.stop]), _STRUCTURE_PARTS):
        phases.append(phase._replace(structure=_with_diagram(structure, last), steps=range(*steps)))
    return phases


def _with_overlay_apart(phase: Phase) -> list[Phase]:
    """Its forces stand beside it, if a funicular is under it already. Else it is alone until its plan begins."""
    structure = phase.structure
    if len(structure.figure.parts) > _STRUCTURE_PARTS:
        girder, forces = overlay_apart(structure.figure)
        beside = structure._replace(figure=forces, caption=forces.title)
        structure = structure._replace(figure=girder, caption=girder.title)
        return [phase._replace(structure=structure, others=[*phase.others, beside])]
    start = min((step for item in phase.others for step in _steps_in(item)), default=None)
    if start is None:
        return [phase]
    return [phase._replace(others=[], steps=range(start)), phase._replace(steps=range(start, phase.steps.stop))]


def _by_focus(phase: Phase, steps: Sequence[Step]) -> list[Phase]:
    """One for each figure that the method has focused on. None if an author has left out or renamed one."""
    figures = {item.figure.id: item for item in (phase.structure, *phase.others)} | {"": phase.structure}
    foci = {step.focus for step in steps}
    if len(foci) == 1 or not phase.others or not foci <= figures.keys():
        return []
    phases = []
    for focus, run in groupby(phase.steps, key=lambda number: steps[number].focus):
        numbers = list(run)
        lead = figures[focus]
        beside = [item for item in phase.others if item is not lead and (_steps_in(item) or {GIVEN}) & set(numbers)]
        has_taken_over = lead is not phase.structure and focus == steps[-1].focus  # and so gives the phase its name
        phases.append(Phase(lead, beside, phase.tables, range(numbers[0], numbers[-1] + 1), not has_taken_over))
    return phases


def _from_near_to_far(phase: Phase) -> list[Phase]:
    """Each phase shows the plan only as far as it gets, and so as large as it can be."""
    plan = next(filter(is_growing, phase.others))
    starts = [GIVEN, *leaps(plan)]
    phases = [
        phase._replace(others=[before(plan, stop)], steps=range(start, stop), names_scenes=True)
        for start, stop in pairwise(starts)
    ]
    return [*phases, phase._replace(steps=range(starts[-1], phase.steps.stop), names_scenes=True)]


def _steps_in(item: Captioned) -> set[int]:
    return {entry.step for part in item.figure.parts for entry in part.entries} - {GIVEN}


def _diagram_by_diagram(phase: Phase) -> list[Phase]:
    """Each phase has the structure over one influence line, and beside it only what that line needs."""
    stacks = [item for item in (phase.structure, *phase.others) if is_stack(item.figure)]
    others = [item for item in phase.others if not is_stack(item.figure)]
    singles = [item._replace(figure=figure) for item in stacks for figure in unstacked(item.figure)]
    stops = [1 + max(entry.step for entry in item.figure.parts[-1].entries) for item in singles[:-1]]
    phases = []
    for single, (start, stop) in zip(singles, pairwise([GIVEN, *stops, phase.steps.stop]), strict=True):
        steps = range(start, stop)
        needed = (_with_parts(item, [own for own in item.figure.parts if _serves(own, steps)]) for item in others)
        phases.append(Phase(single, [item for item in needed if item.figure.parts], phase.tables, steps))
    return phases


def _serves(part: Part, steps: range) -> bool:
    return _first_step(part) in steps


def _first_step(part: Part) -> int:
    """In which it is drawn in. Its base line may be given before."""
    return min((entry.step for entry in part.entries if entry.step != GIVEN), default=GIVEN)


def _with_diagram(structure: Captioned, last: int) -> Captioned:
    """The beam without its dimensions, and under it this part and the one before. The middle one of three is alone."""
    beam, *_ = parts = structure.figure.parts
    shown = [beam._replace(entries=tuple(entry for entry in beam.entries if _is_on_bare_beam(entry.mark)))]
    is_between_diagrams = all(part.height_scale for part in parts[last - 1 :]) and last + 1 < len(parts)
    under = parts[last if is_between_diagrams else last - 1 : last + 1]
    shown += [part.linked_up_to(depth) for depth, part in enumerate(under, 1)]
    return structure._replace(figure=structure.figure._replace(parts=tuple(shown), lines=()))


def _is_on_bare_beam(mark: Mark) -> bool:
    return not isinstance(mark, Chain) and not (isinstance(mark, Pointer) and mark.role == Role.REACTION)
