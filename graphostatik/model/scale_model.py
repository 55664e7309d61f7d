"""The laws that carry a test on a scale model over to the structure (El-Schasly, eq. 91-107)."""

from __future__ import annotations

import re
from typing import NamedTuple

_ALONG_A_BAR = re.compile(r"\.M(\.max|\.min)?\(")  # as in A-B.M(2)


class ScaleModel(NamedTuple):
    """Each ratio is the structure's quantity over the model's. Depths of sections follow the lengths."""

    length: float
    area: float
    modulus: float
    load: float

    def laws(self) -> dict[str, float]:
        return {
            "length": self.length,
            "width": self.area / self.length,  # eq. 91
            "inertia": self.area * self.length**2,  # eq. 92
            "displacement": self.load / self.modulus * self.length / self.area,  # eq. 97
            "stress": self.load / self.area,  # eq. 102
            "force": self.load,  # eq. 106
            "moment": self.load * self.length,  # eq. 107
        }


def kind_of(name: str) -> str:
    """What kind of quantity a solver's result for a truss or frame is, by the end of its name."""
    suffix = name.rpartition(".")[2] if "." in name else ""
    if suffix in ("ux", "uy", "uz"):
        return "displacement"
    if suffix == "at":
        return "length"
    if suffix in ("σmax", "σmin"):
        return "stress"
    if suffix in ("M1", "M2", "Mmax", "Mmin", "Mw1", "Mw2", "T", "Mx", "My", "Mz", "moment") or _ALONG_A_BAR.search(
        name
    ):
        return "moment"
    return "force"
