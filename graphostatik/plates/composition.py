"""From the constructions of one or more load cases to the figures, tables and heading of a plate."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import GIVEN, Figure, Part, Step, Table
from graphostatik.board.marks import Stroke, points_of
from graphostatik.comparison.working import Worked
from graphostatik.errors import ModelError, suggestion
from graphostatik.model.model import Model
from graphostatik.plates.force_table import force_tables
from graphostatik.sheet.border import LEGEND, Heading
from graphostatik.wording import Term, Words, join, say


class Numbered(NamedTuple):
    figure: Figure
    number: str
    caption: Words


class Composition(NamedTuple):
    groups: tuple[tuple[Numbered | Table, ...], ...]  # what stands in one group stays together
    heading: Heading
    steps: tuple[Step, ...]
    scale_groups: Mapping[str, Mapping[str, str]] = {}  # for each case, the sheet's name for each of its groups

    @property
    def figures(self) -> list[Numbered]:
        return [item for group in self.groups for item in group if isinstance(item, Numbered)]


def compose(model: Model, method: str, worked: Sequence[Worked], arranged: bool) -> Composition:
    """With `arranged`, the model's own [plate.figures] decide which figures stand on the plate, and under what numbers."""
    steps, first_steps = [worked[0].construction.steps[GIVEN]], []
    for one in worked:
        first_steps.append(len(steps) - 1)
        steps += one.construction.steps[1:]
    renames = _scale_groups(worked)
    by_case = {
        one.case: [_restamped(figure, first, renames[one.case]) for figure in one.construction.figures]
        for one, first in zip(worked, first_steps, strict=True)
    }
    groups: list[tuple[Numbered | Table, ...]]
    groups = [(item,) for item in _arranged(model, by_case)] if arranged else _in_order(model, by_case)
    groups += [(table,) for table in worked[0].construction.tables]
    groups += [(table,) for table in force_tables(model, worked, first_steps)]
    figures = [item.figure for group in groups for item in group if isinstance(item, Numbered)]
    subtitle: Words = say(f"method.{method}")
    if len(worked) == 1 and worked[0].case != "":
        subtitle = join(subtitle, " · ", say("sheet.case", case=Term("case", worked[0].case)))
    if arranged and model.settings.subtitle is not None:
        subtitle = model.settings.subtitle
    remarks = {repr(remark): remark for one in worked for remark in one.construction.remarks}
    notes = (*remarks.values(), say("note.checked"))
    return Composition(tuple(groups), heading(model, subtitle, notes, figures), tuple(steps), renames)


def heading(model: Model, subtitle: Words, notes: Sequence[Words], figures: Sequence[Figure]) -> Heading:
    roles = {e.mark.role for f in figures for part in f.parts for e in part.entries if isinstance(e.mark, Stroke)}
    own = () if model.settings.note is None else (model.settings.note,)
    return Heading(model.title, subtitle, (*notes, *own), tuple(role for role in LEGEND if role in roles))


def numbered(model: Model, figure: Figure, number: str) -> Numbered:
    return Numbered(figure, number, join(f"{model.settings.figure_word} {number}. ", figure.title))


def _in_order(model: Model, by_case: Mapping[str, Sequence[Figure]]) -> list[tuple[Numbered | Table, ...]]:
    groups: list[tuple[Numbered | Table, ...]] = []
    count = 0
    for case, figures in by_case.items():
        if len(by_case) > 1:
            figures = [f._replace(id=f"{f.id}-{case}", title=join(f.title, ", ", Term("case", case))) for f in figures]
        items = [numbered(model, figure, str(count + i)) for i, figure in enumerate(figures, 1)]
        count += len(items)
        groups += [tuple(items)] if len(by_case) > 1 and len(items) <= 4 else [(item,) for item in items]
    return groups


def _arranged(model: Model, by_case: Mapping[str, Sequence[Figure]]) -> list[Numbered]:
    sources = {f"{case}/{figure.id}": figure for case, figures in by_case.items() for figure in figures}
    sources |= {figure.id: figure for figure in next(iter(by_case.values()))}
    items = []
    for name, shown, title in model.settings.figures:
        for source in shown:
            if source not in sources:
                raise ModelError(f'plate.figures.{name}: there is no figure "{source}". {suggestion(source, sources)}')
        parts = tuple(part for source in shown for part in sources[source].parts)
        items.append(numbered(model, Figure(name, title or sources[shown[0]].title, parts), name))
    return items


def _restamped(figure: Figure, first_step: int, renames: Mapping[str, str]) -> Figure:
    """The figure with the plate's numbers for its steps and the plate's names for its scale groups."""

    def restamp(part: Part) -> Part:
        entries = part.entries
        if first_step:
            entries = tuple(
                e._replace(step=e.step and e.step + first_step, until=e.until and e.until + first_step) for e in entries
            )
        scale, heights = (
            s and s._replace(group=renames.get(s.group, s.group)) for s in (part.scale, part.height_scale)
        )
        return part._replace(entries=entries, scale=scale or part.scale, height_scale=heights)

    return figure._replace(parts=tuple(map(restamp, figure.parts)))


def _scale_groups(worked: Sequence[Worked]) -> dict[str, dict[str, str]]:
    """Load cases share their force scales, so that they can be compared, unless one would be dwarfed."""
    extents: dict[str, dict[str, float]] = {}
    for one in worked:
        for part in (
            part for figure in one.construction.figures for part in figure.parts if part.scale.kind != "length"
        ):
            size = plane.box_of(point for entry in part.entries for point in points_of(entry.mark)).size
            sizes = extents.setdefault(part.scale.group, {})
            sizes[one.case] = max(sizes.get(one.case, 0.0), size / part.scale.reduction)
    renames: dict[str, dict[str, str]] = {one.case: {} for one in worked}
    for group, sizes in extents.items():
        leader = ""
        for case in sorted(sizes, key=lambda case: -float(f"{sizes[case]:.6g}")):
            if not leader or sizes[case] < sizes[leader] / 1.7:
                leader = case
            renames[case][group] = f"{group}/{leader}"
    return renames
