"""[labels] that match nothing on the plate of a model without joints and bars."""

from __future__ import annotations

from collections.abc import Iterator

from graphostatik.board.lettered import words_of_figure, words_of_table
from graphostatik.errors import suggestion, warn
from graphostatik.model.model import Model
from graphostatik.model.traits import framework_of
from graphostatik.plates.composition import Composition
from graphostatik.wording import Words
from graphostatik.wording.idiom import key_of, keys_in


def warn_of_idle_labels(model: Model, composition: Composition) -> None:
    """Beside a book's values, labels also say what the book calls a result."""
    if framework_of(model.structure) or model.printed or model.measured:
        return
    known = {key for words in _words(composition) for key in keys_in(words) if key[:1].isalnum()}
    for name in model.labels:
        if key_of(name) not in known:
            warn(f'labels: nothing on this plate is lettered "{name}". {suggestion(name, sorted(known))}')


def _words(composition: Composition) -> Iterator[Words]:
    for item in (*composition.figures, *composition.spares):
        yield from words_of_figure(item.figure)
    for table in composition.tables:
        yield from words_of_table(table)
    yield from (step.caption for step in composition.steps)
