"""A model as far as it can be read. A truss may be unfinished; any other kind must be whole."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from graphostatik.errors import ModelError
from graphostatik.model.model import Model
from graphostatik.model.traits import framework_of
from graphostatik.reading.field import Field
from graphostatik.reading.manuscripts import Manuscript
from graphostatik.reading.models import read_units, title_from
from graphostatik.reading.rewriting import Change, changed_tables, value_at
from graphostatik.reading.settings import read_words
from graphostatik.reading.structures.trusses import read_unfinished
from graphostatik.reading.writing_out import LOAD_RULES

_OTHER_KINDS = ("points", "beam", "arch", "wall", "masonry_dome", "cross_section", "cross_vault", "wind")


class Draft(NamedTuple):
    model: Model
    fault: str = ""  # why the other commands would refuse it


def draft_of(manuscript: Manuscript, changes: Sequence[Change] = ()) -> Draft:
    try:
        return Draft(manuscript.model(changes))
    except ModelError as error:
        top = Field(changed_tables(manuscript.tables, changes))
        if any(top.peek(key).given for key in _OTHER_KINDS):
            raise
        fault = str(error)
    units = read_units(top.peek("units"))
    title = read_words(top.peek("title")) or title_from(manuscript.path)
    return Draft(Model(title, units, read_unfinished(top, units)), fault)


def with_joints_moved(manuscript: Manuscript, model: Model, changes: Sequence[Change]) -> Model | None:
    """A short cut for a drag, which spares reading all again. None if loads depend on the shape, or more changes."""
    truss = framework_of(model.structure)
    if truss is None or any(len(key) != 2 or key[0] != "joints" for key, _ in changes):
        return None
    cases = value_at(manuscript.tables, "loads") or {}
    has_rules = any(value_at(manuscript.tables, key) is not None for key in LOAD_RULES)
    if has_rules or any(name not in truss.joints for loads in cases.values() for name in loads):
        return None
    moved = {str(joint): tuple(map(float, place)) for (_, joint), place in changes}
    return replace(model, structure=replace(truss, joints={**truss.joints, **moved}))
