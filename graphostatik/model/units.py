"""The units of a model. Numbers are never converted; units only letter the plate and fix its scales."""

from __future__ import annotations

from typing import NamedTuple

from graphostatik.errors import ModelError

MILLIMETRES = {"m": 1000.0, "cm": 10.0, "mm": 1.0, "ft": 304.8, "in": 25.4}
FORCES = ("N", "kN", "MN", "kg", "t", "kp", "Mp", "lb", "kip")
# An exercise may give all as multiples of these. A force may also be q times its length, as in "qa".
LENGTH_SYMBOLS = ("a", "b", "h", "l", "L", "r")
FORCE_SYMBOLS = ("F", "G", "P", "Q", "W")


class Fine(NamedTuple):
    """A unit in which a plate writes what is very small."""

    name: str
    factor: float  # so many of it make one of the model's


class Units(NamedTuple):
    length: str = "m"
    force: str = "kN"

    @property
    def has_real_length(self) -> bool:
        return self.length in MILLIMETRES

    @property
    def multiples(self) -> dict[str, str]:
        """The units that hold a symbol, by their kind.

        >>> [Units("a", "qa").multiples[kind] for kind in ("force", "moment", "line load")]
        ['qa', 'qa²', 'q']
        """
        of_length = () if self.has_real_length else ("length", "displacement", "area", "volume", "inertia")
        of_force = () if self.force in FORCES else ("force",)
        of_both = ("moment", "line load", "stress") if of_length and of_force else ()
        return {kind: self.of(kind) for kind in (*of_length, *of_force, *of_both)}

    def refuse_symbols(self, what: str) -> None:
        if not self.has_real_length:
            raise ModelError(
                f"units: {what} needs a real length, and {self.length} is only a symbol. Give the lengths in m or ft."
            )

    @property
    def millimetres(self) -> float:
        """A symbol is laid out as a metre would be."""
        return MILLIMETRES.get(self.length, MILLIMETRES["m"])

    def per_millimetre(self, scale: float) -> float:
        """Of a scale of lengths as a model gives it: 50 for 1 : 50, or so many of a symbol to a centimetre."""
        return scale / (self.millimetres if self.has_real_length else 10)

    @property
    def customary(self) -> str:
        """Loads on surfaces are given for its square, and weights for its cube."""
        return "ft" if self.length in ("ft", "in") else "m"

    @property
    def pressure_length(self) -> float:
        """The model's length unit in the customary one: in metres, or in feet."""
        self.refuse_symbols("masonry, or a load on an area,")
        return self.millimetres / MILLIMETRES[self.customary]

    def fine(self, kind: str) -> Fine:
        """Displacements are lettered in millimetres or inches, and slopes in thousandths.

        Pressures on masonry are per square metre or foot, as they are typed. All else stays as it is.

        >>> Units("cm", "kN").fine("pressure").name
        'kN/m²'
        """
        if kind == "pressure":
            return Fine(f"{self.force}/{self.customary}²", self.pressure_length**-2)
        if kind == "displacement" and self.has_real_length:
            name = "in" if self.length in ("ft", "in") else "mm"
            return Fine(name, self.millimetres / MILLIMETRES[name])
        return Fine("mrad", 1000.0) if kind == "slope" else Fine(self.of(kind), 1.0)

    def of(self, kind: str) -> str:
        """The unit of a kind of quantity."""
        if self.force == f"q{self.length}" and kind in ("moment", "line load"):
            return f"{self.force}²" if kind == "moment" else "q"
        are_symbols = not self.has_real_length and self.force not in FORCES
        return {
            "force": self.force,
            "length": self.length,
            "moment": self.force + self.length if are_symbols else f"{self.force}·{self.length}",
            "line load": f"{self.force}/{self.length}",
            "stress": f"{self.force}/{self.length}²",
            "pressure": f"{self.force}/{self.length}²",
            "area": f"{self.length}²",
            "volume": f"{self.length}³",
            "inertia": f"{self.length}⁴",
            "angle": "°",
            "displacement": self.length,
            "slope": "rad",
        }.get(kind, "")
