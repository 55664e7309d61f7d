"""The author's own words and changes: a task, an outline, and the keys for a single figure or label."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from graphostatik import limits
from graphostatik.model.amendments import PLACES, VALUE, FigureChange, LabelChange, Outline
from graphostatik.model.masonry.wall import Wall
from graphostatik.model.model import Structure
from graphostatik.model.plane.body import Body
from graphostatik.model.truss import Framework
from graphostatik.plane import Point
from graphostatik.reading.field import Field
from graphostatik.reading.structures.cross_sections import read_corners
from graphostatik.wording import LANGUAGES, Symbol, Translated, Words, join, listed

_SCALES = ("scale", "length_scale", "force_scale", "moment_scale")
_FURTHEST = 100  # millimetres from a label to its mark
_MOST_RINGS = 40
_MARKED_SYMBOL = re.compile(rf"\$([^\s$]+)\$|({re.escape(VALUE)})")
_LEADING_SYMBOL = re.compile(r"^([^\W\d_](?:\d+|_\{[^}\s]*\}|_[^\W_]+)?'*)(?=$| ?=)")


def read_task(field: Field) -> Words | None:
    """Its lines break where they do in the file."""
    return _by_language(field, _lines)


def _by_language(field: Field, read: Callable[[Field], Words]) -> Words | None:
    if not isinstance(field.value, Mapping):
        return read(field) if field.given else None
    texts = {language: read(text) for language, text in field.table(*LANGUAGES).items() if text.given}
    return Translated(texts) if texts else None


def _lines(field: Field) -> Words:
    field.text()  # refuses what is no text, or too long
    lines = (Field(line).text() for line in field.value.splitlines())
    return listed((_with_symbols(line) for line in lines if line), "\n")


def _title(field: Field) -> Words:
    return _with_symbols(field.text())


def _label(field: Field) -> Words:
    """A symbol that stands alone, or before an equals sign, needs no dollar signs."""
    if len(field.text()) > limits.LABEL_LENGTH:
        raise field.error(f"is longer than the limit of {limits.LABEL_LENGTH} characters. Shorten it.")
    return _with_symbols(_LEADING_SYMBOL.sub(r"$\1$", field.text()))


def _with_symbols(text: str) -> Words:
    """`$F_1$` is a symbol. All else stays as it is typed."""
    pieces = _MARKED_SYMBOL.split(text)
    return join(*(_symbol(piece) if number % 3 == 1 else piece for number, piece in enumerate(pieces) if piece))


def _symbol(typed: str) -> Symbol:
    """A whole word after an underscore is its index, as in M_max."""
    return Symbol(re.sub(r"_([^\W_]+)", r"_{\1}", typed), is_typed=True)


def read_figure_change(name: str, table: Field) -> FigureChange:
    """For a table under [plate.figures] that `shows` nothing, and so speaks of a figure that is there."""
    fields = table.table("title", "hide", *PLACES, *_SCALES, "labels", "shows")
    place, *more = [key for key in PLACES if fields[key].given] or [""]
    if more:
        raise table.error(f"has both {place} and {more[0]}. Keep one.")
    return FigureChange(
        id=name,
        title=_by_language(fields["title"], _title),
        hide=fields["hide"].flag() if fields["hide"].given else None,
        place=place,
        neighbour=fields[place].name() if place else "",
        scales={key: fields[key].within(1e-9) for key in _SCALES if fields[key].given},
        labels=read_label_changes(fields["labels"]),
    )


def read_label_changes(table: Field) -> tuple[LabelChange, ...]:
    return tuple(_label_change(name, field) for name, field in table.entries())


def _label_change(name: str, field: Field) -> LabelChange:
    if not isinstance(field.value, Mapping):
        raise field.wrong('a table, such as { text = "F" }, { offset = [4, 2] } or { hide = true }')
    fields = field.table("text", "offset", "hide")
    offset = fields["offset"].point() if fields["offset"].given else None
    if offset is not None and abs(offset) > _FURTHEST:
        raise fields["offset"].wrong(f"millimetres of paper from the label's mark, {_FURTHEST} at most")
    return LabelChange(name, _by_language(fields["text"], _label), offset, fields["hide"].otherwise(False).flag())


def read_outline(field: Field, structure: Structure) -> Outline | None:
    """One ring of corners, or a list of such rings."""
    if not field.given:
        return None
    if isinstance(structure, Framework) and structure.dimension == 3:
        raise field.error("is for a plane structure. Leave it out.")
    items = field.items("corners in their order, as in [[0, 0], [6, 0], [6, 3], [0, 3]]")
    are_rings = bool(items) and all(isinstance(own.value, list | tuple) for own in items[0].items("a corner, [x, y]"))
    limits.at_most(len(items) if are_rings else 1, _MOST_RINGS, "outlines")
    origin = structure.origin if isinstance(structure, Wall) else 0j
    rings = (read_corners(own) for own in (items if are_rings else [field]))
    return Outline(tuple(tuple(corner - origin for corner in ring) for ring in rings), _landmarks(structure))


def _landmarks(structure: Structure) -> Mapping[str, Point]:
    if isinstance(structure, Framework):
        return {name: complex(*at) for name, at in structure.joints.items()}
    return structure.places if isinstance(structure, Body) else {}
