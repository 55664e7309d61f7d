"""Where a model can come from: a file, a dict, or the collection."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from graphostatik import collection
from graphostatik.errors import ModelError, blaming, suggestion
from graphostatik.model.model import Model
from graphostatik.reading.models import read_tables, tables_in

Source = Model | Mapping[str, Any] | str | os.PathLike[str]


def load(source: Source) -> Model:
    """A model from a TOML or JSON file, from a dict with the same keys, or by the name of a gallery plate."""
    if isinstance(source, Model):
        return source
    if isinstance(source, Mapping):
        return read_tables(source)
    name = os.fspath(source)
    path = Path(name) if os.path.isfile(name) else collection.model_file(name)  # noqa: PTH113 (never raises)
    if path is None and not os.path.lexists(name):
        hint = "Check its name and place." if Path(name).suffix else suggestion(name, collection.names())
        raise ModelError(f"{name}: there is no such file, and no such gallery plate. {hint}")
    path = path or Path(name)
    with blaming(name):
        return read_tables(tables_in(path), path, name)
