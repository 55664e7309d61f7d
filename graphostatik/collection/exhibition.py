"""Drawing the gallery."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

from graphostatik import api, collection
from graphostatik.errors import ModelError, suggestion
from graphostatik.files import write_whole


def draw_gallery(
    folder: Path, names: Sequence[str], style: str | None, lang: str, progress: Callable[[int, int], None] | None
) -> list[Path]:
    files: dict[Path, bytes] = {}
    for name in names:
        if collection.model_file(name) is None:
            raise ModelError(f'there is no gallery plate "{name}". {suggestion(name, collection.names())}')
    names = names or collection.names()
    for done, name in enumerate(names, 1):
        plate = api.draw(collection.model_file(name) or name, style=style, lang=lang)
        files |= plate._files(folder / f"{name}.svg") | plate._files(folder / f"{name}.pdf")
        if progress:
            progress(done, len(names))
    return write_whole(files)
