"""[labels] that match nothing on a plate, or that letter one thing as another is."""

from __future__ import annotations

from collections.abc import Iterator

from graphostatik.board.lettered import words_of_figure, words_of_table
from graphostatik.errors import suggestion, warn
from graphostatik.model.model import Model
from graphostatik.model.traits import framework_of, is_in_space, point_names
from graphostatik.plates.composition import Composition
from graphostatik.wording import Words
from graphostatik.wording.idiom import key_of, keys_in


def warn_of_idle_labels(model: Model, composition: Composition) -> None:
    """Beside a book's values, labels also say what the book calls a result."""
    for complaint in _clashes(model):
        warn(complaint)
    if framework_of(model.structure) or model.printed or model.measured:
        return
    known = {key for words in _words(composition) for key in keys_in(words) if key[:1].isalnum()}
    for name in model.labels:
        if key_of(name) not in known:
            warn(f'labels: nothing on this plate is lettered "{name}". {suggestion(name, sorted(known))}')


def _clashes(model: Model) -> Iterator[str]:
    """With what keeps its usual lettering. Equal labels are the author's wish, as for the bars of two like halves."""
    if is_in_space(model.structure):  # its figures letter only some of the joints
        return
    groups = [{name: name for name in point_names(model.structure)}]
    truss = framework_of(model.structure)
    if truss and model.settings.names != "bow":
        groups.append({bar: str(number) for bar, number in truss.bar_number.items()})
    for group in groups:
        kept = {text: name for name, text in group.items() if name not in model.labels}
        for name, text in model.labels.items():
            if name in group and text in kept:
                yield f'labels: "{name}" and "{kept[text]}" are both lettered {text}. Give one of them another label.'


def _words(composition: Composition) -> Iterator[Words]:
    for item in (*composition.figures, *composition.spares):
        yield from words_of_figure(item.figure)
    for table in composition.tables:
        yield from words_of_table(table)
    yield from (step.caption for step in composition.steps)
