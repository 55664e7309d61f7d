"""What stands beside the structure at each step: the drawings in which that step works, as many as have room."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from graphostatik.board.construction import GIVEN, Part
from graphostatik.board.marks import Barb, Stroke
from graphostatik.plates.teaching.phases import Phase
from graphostatik.sheet.figures.panel import Captioned

_TOGETHER = 3  # drawings in one scene

Scene = Sequence[Captioned]


class Schedule(NamedTuple):
    scenes: Sequence[Scene]
    scene_of_step: Sequence[int]  # its number among the scenes
    further: Mapping[int, Sequence[int]]  # by step: scenes with what it finishes, and no later step shows


class _Drawing(NamedTuple):
    """Parts of a figure that cannot be parted, such as an elevation and its plan."""

    figure: int
    first: int
    end: int


_Drawings = frozenset[_Drawing]


def schedule_of(phase: Phase, has_room: Callable[[Scene], bool]) -> Schedule:
    """Every drawing is in some scene, even if no step works in it. `has_room` says whether some fit side by side."""
    drawings = [drawing for number, item in enumerate(phase.others) for drawing in _drawings(number, item)]
    needed = _needed_by_step(phase, drawings)
    # A frame's diagrams take turns, since each needs all the room.
    together = [own for own in drawings if phase.others[own.figure].figure.parts[own.first].scale.kind != "diagram"]
    chosen: dict[tuple[_Drawing, ...], _Drawings] = {(): frozenset()}
    for wanted in (*needed, *((drawing,) for drawing in drawings)):
        if wanted not in chosen:
            chosen[wanted] = _with_room(_with_siblings(wanted, together), lambda own: has_room(_scene(phase, own)))
    distinct = set(chosen.values()) - {frozenset()}
    scenes = sorted((own for own in distinct if not any(own < other for other in distinct)), key=sorted)
    shown = list(_scene_of_each_step([chosen[wanted] for wanted in needed], scenes))
    pictures = (number for number, own in enumerate(scenes) if _is_picture(phase.others[min(own).figure]))
    shown[GIVEN] = next(pictures, shown[GIVEN])
    return Schedule([_scene(phase, own) for own in scenes], shown, _further(phase, drawings, scenes, shown))


def _further(
    phase: Phase, drawings: Sequence[_Drawing], scenes: Sequence[_Drawings], shown: Sequence[int]
) -> dict[int, list[int]]:
    """So that each drawing is seen when it is finished, even where its step works in more than have room."""
    further: dict[int, list[int]] = {}
    for drawing in drawings:
        parts = phase.others[drawing.figure].figure.parts[drawing.first : drawing.end]
        step = max((entry.step for part in parts for entry in part.entries), default=GIVEN)
        if (
            step != GIVEN
            and step in phase.steps
            and not any(drawing in scenes[number] for number in (*shown[step:], *further.get(step, ())))
        ):
            further.setdefault(step, []).append(next(number for number, own in enumerate(scenes) if drawing in own))
    return further


def _is_picture(item: Captioned) -> bool:
    return item.figure.parts[0].scale.kind == "picture"


def _drawings(number: int, item: Captioned) -> Iterator[_Drawing]:
    parts = item.figure.parts
    starts = [i for i, part in enumerate(parts) if i == 0 or part.place in ("flow", "row") or part.height_scale]
    for first, end in zip(starts, [*starts[1:], len(parts)], strict=True):
        yield _Drawing(number, first, end)


def _needed_by_step(phase: Phase, drawings: Sequence[_Drawing]) -> list[tuple[_Drawing, ...]]:
    """For each step the drawings in which it works, that with the most work first."""
    work: list[Counter[_Drawing]] = [Counter() for _ in range(phase.steps.stop)]
    for drawing in drawings:
        item = phase.others[drawing.figure]
        if not _is_picture(item):
            for part in item.figure.parts[drawing.first : drawing.end]:
                for step in filter(phase.steps.__contains__, _working_steps(part)):
                    work[step][drawing] += 1
    return [tuple(drawing for drawing, _ in own.most_common(_TOGETHER)) for own in work]


def _working_steps(part: Part) -> Iterator[int]:
    """The step of each mark, except of those that only enter a result on a line that is there."""
    replaced = {(entry.until, entry.mark.points) for entry in part.entries if isinstance(entry.mark, Stroke)}
    for entry in part.entries:
        is_result = isinstance(entry.mark, Stroke) and (entry.step, entry.mark.points) in replaced
        if entry.step != GIVEN and not is_result and not isinstance(entry.mark, Barb):
            yield entry.step


def _with_siblings(wanted: Sequence[_Drawing], drawings: Sequence[_Drawing]) -> list[_Drawing]:
    """A figure of few drawings is shown whole if it can be."""
    found = list(wanted)
    for figure in dict.fromkeys(drawing.figure for drawing in wanted):
        siblings = [drawing for drawing in drawings if drawing.figure == figure]
        if len(siblings) <= _TOGETHER:
            found += [drawing for drawing in siblings if drawing not in found]
    return found[:_TOGETHER]


def _with_room(wanted: Sequence[_Drawing], has_room: Callable[[_Drawings], bool]) -> _Drawings:
    tries = (frozenset(wanted[:count]) for count in range(len(wanted), 1, -1))
    return next(filter(has_room, tries), frozenset(wanted[:1]))


def _scene_of_each_step(needed: Sequence[_Drawings], scenes: Sequence[_Drawings]) -> Iterator[int]:
    """A scene stays for as long as it will do."""
    first = next(filter(None, needed), frozenset())
    shown = next((number for number, scene in enumerate(scenes) if first <= scene), 0)
    for wanted in needed:
        if wanted and not wanted <= scenes[shown]:
            shown = next(number for number, scene in enumerate(scenes) if wanted <= scene)
        yield shown


def _scene(phase: Phase, drawings: _Drawings) -> Scene:
    parts: dict[int, list[Part]] = {}
    for drawing in sorted(drawings):
        own = phase.others[drawing.figure].figure.parts[drawing.first : drawing.end]
        parts.setdefault(drawing.figure, []).extend(part.linked_within(i) for i, part in enumerate(own))
    items = ((phase.others[figure], tuple(own)) for figure, own in parts.items())
    return [item._replace(figure=item.figure._replace(parts=own)) for item, own in items]
