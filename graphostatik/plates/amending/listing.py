"""The names of a plate's figures and labels, written as the keys that change them."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping

from graphostatik.board.construction import Figure, Table
from graphostatik.model.model import Model
from graphostatik.plates.amending.figures import Finder, id_of, items_of
from graphostatik.plates.amending.labels import labels_in
from graphostatik.plates.composition import Composition
from graphostatik.sheet.primitives import Label
from graphostatik.sheet.styles import Look
from graphostatik.wording import plain


def names_in(composition: Composition, model: Model, look: Look) -> str:
    """Each label has the offset at which it stands now, from which an author can go on."""
    offsets = _offsets(composition, look)
    finder = Finder(model, None, {})
    lines = []
    for item in items_of(composition.chapters):
        if isinstance(item, Table):
            name = "".join(finder.name_of(item))
            lines += [f"{_heading(name)}  # table: {plain(item.title, look.language)}", ""]
            continue
        lines.append(f"{_heading(id_of(item))}  # {plain(item.caption, look.language)}")
        lines += [*_labels(item.figure, offsets.get(item.figure.id, {}), look.language), ""]
    for item in composition.spares:
        lines += [f"{_heading(id_of(item))}  # left off: {plain(item.caption, look.language)}", ""]
    return "\n".join(lines)


def _offsets(composition: Composition, look: Look) -> dict[str, dict[str, str]]:
    """By figure and label."""
    found: dict[str, dict[str, str]] = {}
    for block in (block for page in composition.sheets(look).pages for block in page.blocks if block.frames):
        for marks in (shape.marks for shape in block.primitives if isinstance(shape, Label)):
            for name in marks["data-name"].split("|") if "data-name" in marks else ():
                found.setdefault(block.marks["data-figure"], {})[name] = marks["data-offset"]
    return found


def _labels(figure: Figure, offsets: Mapping[str, str], language: str) -> Iterator[str]:
    rows = {}
    for label in labels_in(figure, [language]):
        name = label.names[-1]
        keys = f"{{ offset = [{offsets[name].replace(' ', ', ')}] }}" if name in offsets else "{}"
        rows[f"labels.{_quoted(name)} = {keys}"] = label.texts[0]
    width = max(map(len, rows), default=0)
    return (f"{row:{width}}  # {text}" for row, text in rows.items())


def _heading(name: str) -> str:
    return f"[plate.figures.{name if re.fullmatch(r'[A-Za-z0-9_-]+', name) else _quoted(name)}]"


def _quoted(name: str) -> str:
    return json.dumps(name, ensure_ascii=False)
