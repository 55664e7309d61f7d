"""Which methods there are, what each can do, and which one suits a model."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Mapping
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.errors import MethodError
from graphostatik.model.field import Field
from graphostatik.model.model import Model


class Method(NamedTuple):
    name: str
    modules: Mapping[str, str]  # for each kind of model that it can do; imported on demand, for a quick start

    def construction(self, model: Model) -> Callable[[Model, str, Board], None]:
        module = importlib.import_module(f"graphostatik.methods.{self.modules[model.kind]}")
        construct: Callable[[Model, str, Board], None] = module.construct
        return construct


# The first that can do a kind of model is its default.
METHODS = {
    method.name: method
    for method in (
        Method("cremona", {"plane truss": "cremona"}),
        Method("mayor", {"space truss": "spatial.mayor"}),
        Method("culmann", {"space truss": "spatial.culmann"}),
        Method("landsberg", {"space truss": "spatial.landsberg"}),
    )
}


def method_for(model: Model, name: str | None) -> Method:
    able = [method for method in METHODS.values() if model.kind in method.modules]
    asked = Field(name, "method").otherwise(model.settings.method)
    if not asked.given and able:
        return able[0]
    method = METHODS[asked.choice(METHODS)] if asked.given else None
    if method is None or method not in able:
        cure = f"Use {' or '.join(other.name for other in able)}" if able else "Use `solve`"
        raise MethodError(f"the method {method.name if method else 'asked for'} cannot do a {model.kind}. {cure}.")
    return method
