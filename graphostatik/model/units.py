"""The units of a model. Numbers are never converted; units only letter the plate and fix its scales."""

from __future__ import annotations

from typing import NamedTuple

MILLIMETRES = {"m": 1000.0, "cm": 10.0, "mm": 1.0, "ft": 304.8, "in": 25.4}
FORCES = ("N", "kN", "MN", "kg", "t", "kp", "Mp", "lb", "kip")


class Fine(NamedTuple):
    """A unit in which a plate writes what is very small."""

    name: str
    factor: float  # so many of it make one of the model's


class Units(NamedTuple):
    length: str = "m"
    force: str = "kN"

    @property
    def millimetres(self) -> float:
        return MILLIMETRES[self.length]

    @property
    def customary(self) -> str:
        """Loads on surfaces are given for its square, and weights for its cube."""
        return "ft" if self.length in ("ft", "in") else "m"

    @property
    def pressure_length(self) -> float:
        """The model's length unit in the customary one: in metres, or in feet."""
        return self.millimetres / MILLIMETRES[self.customary]

    def fine(self, kind: str) -> Fine:
        """Displacements are lettered in millimetres or inches, and slopes in thousandths. All else stays as it is."""
        if kind == "displacement":
            name = "in" if self.length in ("ft", "in") else "mm"
            return Fine(name, self.millimetres / MILLIMETRES[name])
        return Fine("mrad", 1000.0) if kind == "slope" else Fine(self.of(kind), 1.0)

    def of(self, kind: str) -> str:
        """The unit of a kind of quantity."""
        return {
            "force": self.force,
            "length": self.length,
            "moment": f"{self.force}·{self.length}",
            "line load": f"{self.force}/{self.length}",
            "stress": f"{self.force}/{self.length}²",
            "area": f"{self.length}²",
            "volume": f"{self.length}³",
            "inertia": f"{self.length}⁴",
            "angle": "°",
            "displacement": self.length,
            "slope": "rad",
        }.get(kind, "")
