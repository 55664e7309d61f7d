"""All of a model's changes, made to a composition before it is laid out."""

from __future__ import annotations

from graphostatik.board.construction import GIVEN, Table
from graphostatik.model.amendments import FigureChange
from graphostatik.model.model import Model
from graphostatik.plates.amending import figures
from graphostatik.plates.amending.figures import Complaints, Finder
from graphostatik.plates.amending.labels import relabelled, tidied
from graphostatik.plates.amending.outlines import outlined
from graphostatik.plates.amending.typed_numbers import Reader, doubt_of_title
from graphostatik.plates.composition import Composition
from graphostatik.sheet.layout.sheets import Item
from graphostatik.sheet.styles import Look
from graphostatik.wording import Words


def amended(composition: Composition, model: Model, case: str | None, look: Look) -> Composition:
    """`case` is the one that is asked for, if any. What cannot be done is left among its `complaints`."""
    settings = model.settings
    complaints: Complaints = {}
    finder = Finder(model, case, complaints)
    reader = Reader.of(model, look)
    if settings.task is not None:
        composition = _with_task(composition, settings.task)
    if settings.outline is not None:
        composition = outlined(composition, settings.outline, finder)
    changes = [change for change in settings.changes if finder.named(composition, change.id)]
    for change in changes:
        composition = _reworded(composition, change, finder, reader)
    composition = figures.rearranged(composition, changes, finder)
    return figures.to_scale(composition, changes, finder)._replace(complaints=complaints)


def _with_task(composition: Composition, task: Words) -> Composition:
    """It opens a lesson too."""
    chapters = (
        own if own.heading.task is None else own._replace(heading=own.heading._replace(task=task))
        for own in composition.chapters
    )
    steps = (step._replace(caption=task) if number == GIVEN else step for number, step in enumerate(composition.steps))
    return composition._replace(chapters=tuple(chapters), steps=tuple(steps))


def _reworded(composition: Composition, change: FigureChange, finder: Finder, reader: Reader) -> Composition:
    key = f"plate.figures.{change.id}"
    old = finder.named(composition, change.id)
    new: list[Item] = list(old)
    for label in change.labels:
        new, complaint = relabelled(new, old, label, reader)
        if complaint:
            finder.complain(f'{key}.labels."{label.name}"', complaint)
    composition = figures.replaced(composition, old, list(map(tidied, new)) if change.labels else new)
    return composition if change.title is None else _retitled(composition, change.id, change.title, finder, reader)


def _retitled(composition: Composition, name: str, title: Words, finder: Finder, reader: Reader) -> Composition:
    """A further table of results, such as that of the reactions, keeps its title unless it is called by itself."""
    named = finder.named(composition, name)
    old = [item for item in named if not finder.name_of(item).number] or named
    for item in old:
        if doubt := doubt_of_title(title, item.title if isinstance(item, Table) else item.figure.title, reader):
            finder.complain(f"plate.figures.{name}.title", doubt)
    return figures.replaced(composition, old, [figures.retitled(item, title, len(old) > 1) for item in old])
