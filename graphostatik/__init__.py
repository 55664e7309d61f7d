"""Graphic statics, constructed line by line, checked by a solver and printed as vector plates.

The names exported here are the public API; docs/python.md describes them. Everything else may change.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from graphostatik.analysis.solution import Solution
from graphostatik.api import check, compare, draw, elasticity_equations, gallery, import_drawing, load, new, solve
from graphostatik.comparison.diagnosis import Diagnosis
from graphostatik.comparison.rows import Comparison
from graphostatik.errors import (
    DisagreementError,
    GraphostatikError,
    GraphostatikWarning,
    MechanismError,
    MethodError,
    ModelError,
)
from graphostatik.model.model import Model
from graphostatik.watching import watch

if TYPE_CHECKING:
    from graphostatik.plates.plate import Plate

__version__ = "0.1.0"
__all__ = [
    "Comparison",
    "Diagnosis",
    "DisagreementError",
    "GraphostatikError",
    "GraphostatikWarning",
    "MechanismError",
    "MethodError",
    "Model",
    "ModelError",
    "Plate",
    "Solution",
    "check",
    "compare",
    "draw",
    "elasticity_equations",
    "gallery",
    "import_drawing",
    "load",
    "new",
    "solve",
    "watch",
]


def __getattr__(name: str) -> Any:
    """`Plate` brings the whole sheet with it, which `solve` and `compare` should not wait for."""
    if name != "Plate":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from graphostatik.plates.plate import Plate

    return Plate
