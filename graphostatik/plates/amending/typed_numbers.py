"""A number that the author types is not checked. So it must be one that stood there before, or be warned of."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from graphostatik.model.amendments import VALUE
from graphostatik.model.model import Model
from graphostatik.model.names import TYPOGRAPHY
from graphostatik.model.units import FORCES, MILLIMETRES, Units
from graphostatik.plates.request import look_of
from graphostatik.sheet.styles import Look
from graphostatik.wording import LANGUAGES, Joined, Numeral, Translated, Words, atoms, join, numbers_in, plain, runs

_NUMBER = r"[+-]?(?:\d+(?:[.,]\d+)?|[.,]\d+)"
_LOADS = (*FORCES, *(f"{force}{by}{length}" for force, by, length in product(FORCES, ("", "·", "/"), MILLIMETRES)))
_STATED_UNIT = re.compile(r"\bin ([A-Za-z]+(?:[·/][a-z]+)?)(?!\w)")  # in both languages
_UNITS = frozenset((*_LOADS, *MILLIMETRES))


class Reader(NamedTuple):
    """Knows how a model's labels read on its plates."""

    languages: tuple[str, ...]  # the plate's own first, and each in the author's notation
    units: Units

    @staticmethod
    def of(model: Model, look: Look) -> Reader:
        others = (look_of(model, None, language).language for language in LANGUAGES if language != look.language)
        return Reader((look.language, *others), model.units)


def with_value(new: Words, old: Words) -> Words:
    """With the old label's number, which is checked, in the place kept for it. At the end, it keeps its unit."""
    match new:
        case Translated():
            return Translated({language: with_value(text, old) for language, text in new.texts.items()})
        case Joined() if VALUE in new.pieces:
            if not any(numbers_in(old)):
                return old
            *before, last = new.pieces
            number = next(numbers_in(old))
            pieces = (number if piece == VALUE else piece for piece in before)
            return join(*pieces, _first_quantity(old) if last == VALUE else last)
    return new


def _first_quantity(words: Words) -> Words:
    """Its first number, and the unit if one follows."""
    pieces = atoms(words, "en")
    first = next(place for place, piece in enumerate(pieces) if isinstance(piece, Numeral))
    match pieces[first + 1 : first + 3]:
        case [str() as space, str() as unit] if space.isspace():
            return join(pieces[first], space, unit)
        case ["°", *_]:
            return join(pieces[first], "°")
    return pieces[first]


def doubt_of_label(new: Words, old: Words, reader: Reader) -> str:
    """Empty if the new text states nothing that the old did not."""
    language = reader.languages[0]
    was = f'the label "{plain(old, language)}"'
    if VALUE in plain(new, language) and not any(numbers_in(old)):
        return f"{was} has no number to put in the place of {VALUE}, so it stays as it is."
    for typed in re.findall(_NUMBER, _on_the_line(new, language)):
        if not _is_in(typed, old, language):
            cure = f" Write {VALUE} for the label's own number." if any(numbers_in(old)) else ""
            return f"{typed} is not checked, and is no number of {was} that it replaces.{cure}"
    own = {*_units_in(old, language)} or {unit for unit in _UNITS if _is_made_of(unit, reader.units)}
    for unit in _units_in(with_value(new, old), language):
        if unit not in own:
            return f"{was} is not in {unit}, and its number is not converted."
    return _doubt_of_stated_unit(new, old, reader)


def doubt_of_title(new: Words, old: Words, reader: Reader) -> str:
    """A title may count and date. Only a number after an equals sign, or before a load's unit, is a value."""
    language = reader.languages[0]
    text = _on_the_line(new, language)
    for typed in (*re.findall(rf"[=≈] ?({_NUMBER})", text), *loads_in(new, language)):
        if not _is_in(typed, old, language):
            return f"{typed} is printed as you typed it, and is not checked."
    return _doubt_of_stated_unit(new, old, reader)


def _doubt_of_stated_unit(new: Words, old: Words, reader: Reader) -> str:
    """As in "lengths in cm". Where the old words had no unit, millimetres may be those of displacements."""

    def stated(words: Words) -> list[str]:
        units = _STATED_UNIT.findall(_on_the_line(words, reader.languages[0]))
        return [unit.replace("·", "") for unit in units if unit in _UNITS]

    for unit in stated(new):
        if unit not in (stated(old) or ["mm"]) and not _is_made_of(unit, reader.units):
            return f'it says "in {unit}", but the numbers are not converted to that.'
    return ""


def loads_in(words: Words, language: str) -> list[str]:
    """The numbers that have the unit of a load."""
    return [number for number, unit in _quantities(words, language) if unit in _LOADS]


def _on_the_line(words: Words, language: str) -> str:
    """Without subscripts, and without the digits of a name such as S1, which are no values."""
    text = "".join(" " if run.low else run.plain for run in runs(words, language)).translate(TYPOGRAPHY)
    return re.sub(r"(?<=[^\W\d])\d+(?![.,]?\d)", " ", text)


def _quantities(words: Words, language: str) -> Iterator[tuple[str, str]]:
    yield from re.findall(rf"({_NUMBER}) ?([A-Za-z]+(?:[·/][a-z]+)?)", _on_the_line(words, language))


def _units_in(words: Words, language: str) -> list[str]:
    return [unit.replace("·", "") for _, unit in _quantities(words, language) if unit in _UNITS]


def _is_made_of(unit: str, units: Units) -> bool:
    return unit in (units.force, units.length, units.force + units.length, f"{units.force}/{units.length}")


def _is_in(typed: str, old: Words, language: str) -> bool:
    """Whether it is one of the old numbers, rounded to its own digits.

    >>> [_is_in(typed, "S = 8.333", "en") for typed in ("8,3", "8.4", "-8.3")]
    [True, False, False]
    """
    written = typed.replace(",", ".")
    half_a_digit = 0.5 * 10.0 ** -len(written.partition(".")[2])
    values = (float(own.replace(",", ".")) for own in re.findall(_NUMBER, _on_the_line(old, language)))
    return any(abs(float(written) - value) <= half_a_digit * (1 + 1e-9) for value in values)
