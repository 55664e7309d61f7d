"""From a file, or from tables with the same keys, to a checked model."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import Any

from graphostatik import collection, limits
from graphostatik.errors import ModelError
from graphostatik.model.model import Model, Structure
from graphostatik.model.names import fold
from graphostatik.model.plane.body import Body
from graphostatik.model.units import FORCE_SYMBOLS, FORCES, LENGTH_SYMBOLS, MILLIMETRES, Units
from graphostatik.reading.combinations import read_combinations
from graphostatik.reading.decoding import parse, read_text
from graphostatik.reading.field import Field
from graphostatik.reading.moving import read_moving
from graphostatik.reading.notation import read_notation, with_notation
from graphostatik.reading.results import own_name, read_measured, read_printed, read_scale_model
from graphostatik.reading.settings import read_settings, read_words
from graphostatik.reading.structures import (
    arches,
    beams,
    bodies,
    cross_sections,
    cross_vaults,
    masonry_domes,
    trusses,
    walls,
)
from graphostatik.reading.tables.links import linked_fields
from graphostatik.reading.wanted import read_wanted

FORMAT = 1
_KEYS = ("format", "title", "units", "loads", "labels", "printed", "measured", "scale_model", "plate", "wanted")

# By their keys, of which the first tells that kind of model from the others.
_READERS: Mapping[tuple[str, ...], Callable[[Mapping[str, Field], Units], Structure]] = {
    bodies.KEYS: bodies.read,
    beams.KEYS: beams.read,
    arches.KEYS: arches.read,
    cross_vaults.KEYS: cross_vaults.read,
    cross_sections.KEYS: cross_sections.read,
    walls.KEYS: walls.read,
    masonry_domes.KEYS: masonry_domes.read,
}
# A model of no other kind is a truss. It knows the others' keys too, to suggest them for a misspelt one.
_TRUSS_KEYS = (*trusses.KEYS, *(keys[0] for keys in _READERS))


def tables_in(path: Path) -> dict[str, Any]:
    text = read_text(path)
    if not text.strip():
        raise ModelError(f"{path.name} is empty. `graphostatik new king-post` writes a model to start from.")
    return parse(text)


def gathered(tables: Mapping[str, Any], folder: Path, files: list[Path], depth: int = 0) -> dict[str, Any]:
    """The tables with all that they refer to: another model that they extend, a notation, and spreadsheets.

    A model has all top-level keys of the one that it extends, unless it gives them itself, and but for [plate].
    """
    own = {name: field.value for name, field in Field(tables).entries() if fold(name) != "extends"}
    own = with_notation(own, folder, files)
    parent = Field(tables).peek("extends")
    if parent.given:
        if depth == 4:
            raise parent.error("models extend each other in a circle, or more than four deep. Break the chain.")
        path = folder / parent.text()
        files.append(path := path if path.suffix else collection.model_file(parent.text()) or path)
        base = gathered(tables_in(path), path.parent, files, depth + 1)
        own = {key: value for key, value in base.items() if fold(key) not in {"plate", *map(fold, own)}} | own
    if not any(linked_fields(Field(own))):
        return own
    from graphostatik.reading.tables.spreadsheets import with_spreadsheets  # most models need none of it

    own, linked = with_spreadsheets(own, folder, read_units(Field(own).peek("units")))
    files += linked
    return own


def title_from(path: Path | None) -> str:
    """A file's name may hold control characters, and bytes that are not UTF-8."""
    name = os.fsencode(path.stem) if path else b""
    try:
        text = name.decode()
    except UnicodeDecodeError:
        text = name.decode("cp1252", errors="replace")
    return Field(unicodedata.normalize("NFC", text)).text()


def read_tables(tables: Mapping[str, Any], path: Path | None = None, source: str = "") -> Model:
    files = [path] if path else []
    whole = gathered(tables, path.parent if path else Path(), files)
    model = read_gathered(whole, path, files, source)
    return replace(model, tables=_copied(whole)) if model.wanted else model


def _copied(value: Any) -> Any:
    """In the types that TOML has. The caller may go on to change a dict, and it may hold tuples, arrays or None."""
    if hasattr(value, "tolist"):
        return _copied(value.tolist())
    if isinstance(value, Mapping):
        return {str(key): _copied(own) for key, own in value.items() if own is not None}
    if isinstance(value, list | tuple):
        return [_copied(own) for own in value]
    return float(value) if isinstance(value, Real) and not isinstance(value, int) else value


def read_gathered(tables: Mapping[str, Any], path: Path | None, files: Sequence[Path], source: str = "") -> Model:
    top = Field(tables)
    if top.peek("format").otherwise(FORMAT).number() != FORMAT:
        raise top.peek("format").error(f"this graphostatik reads format {FORMAT}. Install a newer one.")
    keys = next((keys for keys in _READERS if top.peek(keys[0]).given), _TRUSS_KEYS)
    fields = top.table(*_KEYS, *keys, "outline", "moving", "notation")
    units = read_units(fields["units"])
    limits.at_most(len(list(fields["loads"].entries())), limits.CASES, "load cases")
    structure = _READERS.get(keys, trusses.read)(fields, units)
    combinations = read_combinations(top.peek("envelope"), structure.loads)
    settings = read_settings(fields["plate"], structure, fields["outline"])
    if isinstance(structure, Body) and settings.outline:
        origin = next(iter(structure.places.values()))
        structure = replace(structure, backdrop=tuple(corner - origin for corner in settings.outline.rings[0]))
    notation = read_notation(fields["notation"])
    if isinstance(structure, Body):
        structure = replace(structure, load_letter=notation.letters.get("load", ""))
    return Model(
        title=read_words(fields["title"]) or title_from(path),
        units=units,
        structure=structure,
        labels={own_name(name, structure): field.name() for name, field in fields["labels"].entries()},
        printed={case: read_printed(table, structure) for case, table in fields["printed"].entries()},
        measured=read_measured(fields, structure),
        scale_model=read_scale_model(fields["scale_model"]),
        settings=settings,
        combinations=combinations,
        source=source,
        files=tuple(files),
        wanted=read_wanted(fields["wanted"], structure),
        moving=read_moving(fields["moving"], fields["plate"], structure, combinations.always),
        notation=notation,
    )


def read_units(table: Field) -> Units:
    fields = table.table("length", "force")
    length = _unit(fields["length"].otherwise("m"), MILLIMETRES, LENGTH_SYMBOLS)
    per_length = [f"q{length}"] if length in LENGTH_SYMBOLS else []
    return Units(length, _unit(fields["force"].otherwise("kN"), FORCES, (*FORCE_SYMBOLS, *per_length)))


def _unit(field: Field, real: Collection[str], symbols: Sequence[str]) -> str:
    if field.value in symbols:
        return str(field.value)
    try:
        return field.unit(real)
    except ModelError as error:
        raise ModelError(f"{error} Or give all as multiples of one of {', '.join(symbols)}.") from None
