"""The table [plate], and the options that override it."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from graphostatik.errors import ModelError
from graphostatik.model.amendments import FigureChange
from graphostatik.model.model import Arrangement, Model, Settings, Structure
from graphostatik.model.names import fold
from graphostatik.model.plane.beam import Beam
from graphostatik.model.truss import Framework
from graphostatik.reading.amendments import read_figure_change, read_label_changes, read_outline, read_task
from graphostatik.reading.field import Field
from graphostatik.reading.results import own_name, read_steps
from graphostatik.wording import LANGUAGES, Translated, Words

_LARGEST_ZOOM = 3
_LETTERED = ("plan", "greatest", "least")  # the figures whose points take a model's own letters


def read_words(field: Field) -> Words | None:
    """Plain text, or a table with the text in each language."""
    if not isinstance(field.value, Mapping):
        return field.text() if field.given else None
    texts = {language: text.text() for language, text in field.table(*LANGUAGES).items() if text.given}
    return Translated(texts) if texts else None


def _variant(table: Field, structure: Structure) -> tuple[Words, tuple[str, ...]]:
    fields = table.table("title", "stiff")
    groups = structure.sections if isinstance(structure, Framework) else {}
    title = read_words(fields["title"]) or ""
    return title, tuple(item.among(groups, "bar group with a section") for item in fields["stiff"].items())


def read_settings(table: Field, structure: Structure, outline: Field) -> Settings:
    """The `outline` may stand at the top of the file, or in the table."""
    fields = table.table(*(key for key in Settings._fields if key != "changes"))
    figures = dict(fields["figures"].entries())
    own = {name: field for name, field in figures.items() if field.peek("shows").given}
    settings = Settings(
        method=fields["method"].text() if fields["method"].given else None,
        view=fields["view"].text() if fields["view"].given else None,
        beside=tuple(_variant(item, structure) for item in fields["beside"].items()),
        displacements=_displacements(fields["displacements"], structure),
        printed=tuple((case, read_steps(table)) for case, table in fields["printed"].entries()),
        cases=tuple(item.name() for item in fields["cases"].items()),
        style=fields["style"].otherwise("engraved").text(),
        paper=fields["paper"].text() if fields["paper"].given else None,
        zoom=fields["zoom"].otherwise(1).within(1, _LARGEST_ZOOM),
        subtitle=read_words(fields["subtitle"]),
        note=read_words(fields["note"]),
        figure_word=fields["figure_word"].otherwise("Fig.").text(),
        table=fields["table"].otherwise(True).flag(),
        provenance=fields["provenance"].otherwise(False).flag(),
        true_sizes=fields["true_sizes"].otherwise("drawn").choice(("drawn", "divided")),
        letters=_letters(fields["letters"], structure),
        task=read_task(fields["task"]),
        outline=read_outline(fields["outline"] if fields["outline"].given else outline, structure),
        figures=tuple(_arrangement(name, field) for name, field in own.items()),
        changes=tuple(_changes(figures, own)),
    )
    return _chosen(settings, fields, structure)


def _changes(figures: Mapping[str, Field], own: Collection[str]) -> Iterator[FigureChange]:
    """A figure of the author's `own` is as its other keys make it, but its labels are changed like any."""
    for name, field in figures.items():
        if name not in own:
            yield read_figure_change(name, field)
        elif labels := read_label_changes(field.peek("labels")):
            yield FigureChange(name, labels=labels)


def _letters(field: Field, structure: Structure) -> tuple[tuple[str, tuple[str, ...]], ...]:
    """Plain text is for the figure `plan`. A table has such a text for each FIGURE or CASE/FIGURE."""
    if not field.given:
        return ()
    if not isinstance(field.value, Mapping):
        return (("plan", tuple(field.text().split())),)
    known = [*_LETTERED, *(f"{case}/{figure}" for case in structure.loads for figure in _LETTERED)]
    return tuple((name, tuple(own.text().split())) for name, own in field.table(*known).items() if own.given)


def with_choices(model: Model, **choices: object) -> Model:
    """The model with some of its settings for a construction overridden. None leaves one as it is."""
    fields = {key: Field(_listed(key, value), key) for key, value in choices.items()}
    if not any(field.given for field in fields.values()):
        return model
    settings = model.settings
    if settings.figures and any(field.given for key, field in fields.items() if key != "names"):
        settings = settings._replace(figures=(), paper=None)  # they were chosen for another construction
    return replace(model, settings=_chosen(settings, fields, model.structure))


def _listed(key: str, value: object) -> object:
    """One bar or joint may stand for a list of it."""
    return [value] if key in ("bars", "joints", "displacements") and isinstance(value, str) else value


def _chosen(settings: Settings, fields: Mapping[str, Field], structure: Structure) -> Settings:
    joints = structure.joints if isinstance(structure, Framework) else {}
    return settings._replace(
        bars=tuple(dict.fromkeys(_bar(item, structure) for item in fields["bars"].items())) or settings.bars,
        joints=tuple(item.among(joints, "joint") for item in fields["joints"].items()) or settings.joints,
        names=fields["names"].choice(("numbers", "bow", "both")) if fields["names"].given else settings.names,
        a=fields["a"].positive() if fields["a"].given else settings.a,
        pole=fields["pole"].point() if fields["pole"].given else settings.pole,
    )


def _bar(item: Field, structure: Structure) -> str:
    """Bars also choose influence lines, and so may the greatest moment of stiff ones."""
    bends = isinstance(structure, Beam) or (isinstance(structure, Framework) and structure.is_frame)
    if bends and item.name() == "M.max":
        return item.name()
    bars = structure.bar if isinstance(structure, Framework) else {}
    return Field(own_name(item.name(), structure), item.key).among(bars, "bar")


def with_displacements(model: Model, wanted: object, view: str | None, method: str | None) -> Model:
    """The model whose plate is the table of virtual work for these. Its author's plate may be for others."""
    displacements = _displacements(Field(_listed("displacements", wanted), "displacements"), model.structure)
    if not displacements:
        return model
    if view is not None and fold(view) != "work":
        raise ModelError("displacements are for the view work. Leave one of the two options out.")
    if method is not None:
        raise ModelError(
            "displacements are calculated by virtual work, which takes no method. Leave one of the two out."
        )
    kept = Settings(style=model.settings.style, provenance=model.settings.provenance)
    return replace(model, settings=kept._replace(view="work", displacements=displacements))


def _displacements(field: Field, structure: Structure) -> tuple[tuple[str, str], ...]:
    joints = structure.joints if isinstance(structure, Framework) else {}
    is_in_space = isinstance(structure, Framework) and structure.dimension == 3
    ways = ("down", "inward", "x", "y", "z") if is_in_space else ("down", "x", "y")
    wanted = []
    for item in field.items():
        joint, dot, way = item.name().rpartition(".")
        if not dot:
            raise item.wrong(f'a joint and a way, such as "C.down". The ways are {", ".join(ways)}')
        wanted.append((Field(joint, item.key).among(joints, "joint"), Field(way, item.key).choice(ways)))
    return tuple(dict.fromkeys(wanted))


def _arrangement(name: str, table: Field) -> Arrangement:
    fields = table.table("shows", "title", "with", "length_scale", "force_scale", "spare", "hide", "labels")
    sources = tuple(item.name() for item in fields["shows"].items())
    if not sources:
        raise fields["shows"].wrong('the figures that it is made of, such as ["truss", "plan"]')
    return Arrangement(
        id=name,
        sources=sources,
        title=read_words(fields["title"]),
        partner=fields["with"].otherwise(name).name(),
        length_scale=fields["length_scale"].positive() if fields["length_scale"].given else 0.0,
        force_scale=fields["force_scale"].positive() if fields["force_scale"].given else 0.0,
        spare=any(fields[key].otherwise(False).flag() for key in ("spare", "hide")),
    )
