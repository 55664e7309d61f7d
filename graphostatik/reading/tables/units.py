"""The units that spreadsheets name, and their sizes."""

from __future__ import annotations

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from graphostatik.errors import ModelError
from graphostatik.model.units import MILLIMETRES, Units

_KILOPOND, _POUND = 9.80665, 4.4482216152605
_NEWTONS = {
    **dict.fromkeys(("n", "newton", "newtons"), 1.0),
    "dan": 10.0,
    **dict.fromkeys(("kn", "kilonewton", "kilonewtons"), 1e3),
    "mn": 1e6,
    **dict.fromkeys(("kg", "kgf", "kp", "kilogram", "kilograms", "kilogramm", "kilopond"), _KILOPOND),
    **dict.fromkeys(("t", "tf", "mp", "tonne", "tonnes", "tonnen"), 1e3 * _KILOPOND),
    **dict.fromkeys(("lb", "lbs", "lbf", "pounds"), _POUND),
    **dict.fromkeys(("kip", "kips"), 1e3 * _POUND),
    **dict.fromkeys(("ton", "tons", "cwt", "pfund", "pfd", "ztr", "zentner", "centner"), math.nan),  # these vary
}
_MILLIMETRES = {
    **MILLIMETRES,
    "dm": 100.0,
    "km": 1e6,
    **dict.fromkeys(("metre", "metres", "meter", "meters", "metern"), 1e3),
    **dict.fromkeys(("millimetres", "millimeters", "millimeter"), 1.0),
    **dict.fromkeys(("inch", "inches"), MILLIMETRES["in"]),
    "feet": MILLIMETRES["ft"],
    **dict.fromkeys(("fuss", "zoll"), math.nan),
}
_STRESSES = {"pa": 1e-6, "kpa": 1e-3, "mpa": 1.0, "gpa": 1e3, "psi": _POUND / 25.4**2, "ksi": 1e3 * _POUND / 25.4**2}
_DEGREES = {**dict.fromkeys(("°", "deg", "degree", "degrees", "grad"), 1.0), "rad": math.degrees(1), "gon": 0.9}
_NAMED = re.compile(
    r"(?:^(?=\S+$)|\b(?:in|en|em|and|und) |[(\[:=,]|\b(?:loads?|forces?|lasten|kräfte|coordinates|koordinaten)[ /]+)"
    r"\s*([^\W\d][\w/^]*)(?=\s*(?:$|[)\]](?!\w)|[(,;:]|\.\s*$|\. \w+ "
    r"|(?:and|und|for|für|at|on|(?:per|je|pro)(?! sq| [mq])|[-–]) ))",
    re.IGNORECASE,
)


class Quantity(NamedTuple):
    """By the powers of force and length in its unit."""

    force: int
    length: int


FORCE, LENGTH, ANGLE, MOMENT = Quantity(1, 0), Quantity(0, 1), Quantity(0, 0), Quantity(1, 1)
AREA, INERTIA, STRESS = Quantity(0, 2), Quantity(0, 4), Quantity(1, -2)


class Unit(NamedTuple):
    quantity: Quantity
    size: float  # in newtons, millimetres and degrees


def _all_units() -> dict[str, Unit]:
    units = {name: Unit(STRESS, size) for name, size in _STRESSES.items()}
    units |= {name: Unit(ANGLE, size) for name, size in _DEGREES.items()}
    for length, millimetres in _MILLIMETRES.items():
        units[f"{length}2"] = units[f"sq{length}"] = Unit(AREA, millimetres**2)
        units[f"{length}4"] = Unit(INERTIA, millimetres**4)
        for force, newtons in _NEWTONS.items():
            units[f"{force}/{length}2"] = Unit(STRESS, newtons / millimetres**2)
            units[f"{force}{length}"] = Unit(MOMENT, newtons * millimetres)
    units |= {name: Unit(FORCE, size) for name, size in _NEWTONS.items()}
    return units | {name: Unit(LENGTH, size) for name, size in _MILLIMETRES.items()}


_UNITS = _all_units()


@lru_cache(maxsize=256)
def unit_called(name: str) -> Unit | None:
    """
    >>> unit_called("[kN]").size, unit_called("N/mm²") == unit_called("MPa"), unit_called("kN/m")
    (1000.0, True, None)
    """
    plain = re.sub(r"^\W*in\s+(?=\w)", "", unicodedata.normalize("NFKC", name[:40]).casefold())
    return _UNITS.get(re.sub(r"[\s()\[\]^*·.-]", "", plain))


def multiple_called(name: str) -> Unit | None:
    """A model may name a unit by a multiple of another, such as "50 kg"."""
    found = re.fullmatch(r"(\d{1,9}(?:\.\d{1,9})?) *(\D.*)", name)
    if not found:
        return unit_called(name)
    unit = unit_called(found[2])
    return unit._replace(size=unit.size * float(found[1])) if unit and float(found[1]) else None


def quantity_of(name: str) -> Quantity | None:
    unit = unit_called(name)
    return unit.quantity if unit else None


def is_unit(cell: object) -> bool:
    return isinstance(cell, str) and unit_called(cell) is not None


def size_in(units: Units, quantity: Quantity) -> float:
    """Of the unit that follows for it from a model's units of force and length."""
    if quantity.length:
        units.refuse_symbols("a column with a unit")
    if quantity.force and "force" in units.multiples:
        raise ModelError(f"units: a column with a unit needs a real force, and {units.force} is only a symbol.")
    return _NEWTONS.get(units.force.casefold(), 1.0) ** quantity.force * units.millimetres**quantity.length


def units_named(text: str) -> list[str]:
    """In a title or a note. A unit after a number belongs to that number.

    >>> units_named("Lasten in Mp"), units_named("Units: N, mm"), units_named("Hall in Bern, part N, span 8 m")
    (['Mp'], ['N', 'mm'], [])
    """
    text = unicodedata.normalize("NFKC", text[:300])
    if re.search(r"\b(units?|einheit(en)?)\b", text, re.IGNORECASE):
        text = re.sub(r"\bin\s+(?!and\b|und\b)(?=[A-Za-z])|\d\s+[A-Za-z/]+\d?", " ", text)
        words = re.findall(r"[^\W\d][\w^]*(?:/[A-Za-z]+\^?\d)?", text)
    else:
        words = _NAMED.findall(text)
    return [word for word in words if is_unit(word) and word not in ("M", "T")]  # these are initials


def names_for(quantity: Quantity, text: str) -> list[str]:
    """The units of that quantity that a text names.

    >>> names_for(FORCE, "Units: N, mm"), names_for(STRESS, "Units: N, mm")
    (['N'], ['N/mm2'])
    """
    names = units_named(text)
    if direct := [name for name in names if quantity_of(name) == quantity]:
        return direct
    forces = [name for name in names if quantity_of(name) == FORCE] if quantity.force else [""]
    lengths = [name for name in names if quantity_of(name) == LENGTH]
    form = {AREA: "{1}2", INERTIA: "{1}4", STRESS: "{0}/{1}2", MOMENT: "{0}{1}"}.get(quantity)
    return [form.format(force, length) for force in forces for length in lengths] if form else []
