"""A plate composed by hand: the model's [plate.figures] choose, join and number the method's figures."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphostatik.board.construction import Figure, Part, Table
from graphostatik.errors import ModelError, suggestion
from graphostatik.model.model import Arrangement, Model
from graphostatik.plates.composition import captioned
from graphostatik.plates.scale_groups import fixed_at
from graphostatik.sheet.figures.panel import Captioned
from graphostatik.sheet.layout.sheets import Groups, Item


class Arranged(NamedTuple):
    groups: Groups
    spares: Sequence[Captioned]


def arranged(model: Model, by_case: Mapping[str, Sequence[Figure]], tables: Sequence[Table]) -> Arranged:
    sources = {f"{case}/{figure.id}": figure for case, figures in by_case.items() for figure in figures}
    sources |= {figure.id: figure for figure in next(iter(by_case.values()))}
    unplaced = {table.id: table for table in tables}
    groups: dict[str, list[Item]] = {}
    spares = []
    for arrangement in model.settings.figures:
        if arrangement.spare:
            spares.append(captioned(model, _joined(model, arrangement, sources), arrangement.id))
            continue
        group = groups.setdefault(arrangement.partner, [])
        first = arrangement.sources[0]
        if first in unplaced and first not in sources:
            group.append(unplaced.pop(first))
        else:
            group.append(captioned(model, _joined(model, arrangement, sources), arrangement.id))
    others = [[table] for table in unplaced.values() if model.settings.table]
    return Arranged([*groups.values(), *others], spares)


def _joined(model: Model, arrangement: Arrangement, sources: Mapping[str, Figure]) -> Figure:
    for name in arrangement.sources:
        if name not in sources:
            raise ModelError(
                f'plate.figures.{arrangement.id}: there is no figure "{name}". {suggestion(name, sources)}'
            )
    figures = [sources[name] for name in arrangement.sources]
    parts = tuple(_to_scale(part, arrangement, model) for figure in figures for part in figure.parts)
    lines = tuple(line for figure in figures for line in figure.lines)
    return Figure(arrangement.id, arrangement.title or figures[0].title, parts, lines=lines, copy_of=figures[0].copy_of)


def _to_scale(part: Part, arrangement: Arrangement, model: Model) -> Part:
    """The part at the author's scale. That goes with the author's paper, and gives way with it."""
    per_millimetre = {
        "length": model.units.per_millimetre(arrangement.length_scale),
        "force": arrangement.force_scale / 10,
    }.get(part.scale.kind)
    if not per_millimetre or model.settings.paper is None:
        return part
    return part._replace(scale=fixed_at(part.scale, per_millimetre))
