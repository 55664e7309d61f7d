"""Checked access to a model file's values. Each complaint names the key that it is about."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from numbers import Real
from typing import Any, NamedTuple

from graphostatik import limits
from graphostatik.errors import ModelError, suggestion, warn
from graphostatik.model.names import TYPOGRAPHY, UNPRINTABLE, clean_name, fold
from graphostatik.reading.decimal_commas import doubt_in
from graphostatik.space import Vector

_LEAST, _MOST = limits.MAGNITUDE**-2, limits.MAGNITUDE
_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
# What other programs call our keys. The nearest spelling would suggest a wrong one.
_OTHER_WORDS = {
    "joints": ("nodes", "node", "vertices", "coordinates", "knoten"),
    "bars": ("members", "elements", "edges", "lines", "rods", "stäbe"),
    "supports": ("restraints", "constraints", "bearings", "fixities", "auflager", "lager"),
    "loads": ("forces", "load_cases", "cases", "lasten"),
    "sections": ("material", "materials", "profiles"),
    "title": ("name",),
    "rise": ("height", "depth"),
    "span": ("length", "width"),
    "panels": ("bays", "fields"),
}
DECIMAL_COMMA = "A decimal comma splits a number in two: write 6.5, not 6,5"
_QUARTER_TURNS = ((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0))


def components(size: float, angle: float) -> Vector:
    """A plane force at an angle in degrees. Along an axis, the other component is exactly zero."""
    quarters, rest = divmod(angle, 90)
    if rest:
        way = (math.cos(math.radians(angle % 360)), math.sin(math.radians(angle % 360)))
    else:
        way = _QUARTER_TURNS[int(quarters) % 4]
    return tuple(size * share + 0.0 for share in way)  # adding zero turns -0 into 0


def _key_for(name: str, keys: Collection[str]) -> str:
    ours = [key for key, others in _OTHER_WORDS.items() if fold(name) in others and key in keys]
    return f'Did you mean "{ours[0]}"?' if ours else suggestion(name, keys)


def warn_of_idle(fields: Mapping[str, Field], **needs: str) -> None:
    """Each key named here only changes another, and does nothing without it."""
    for key, needed in needs.items():
        if fields[key].given and not fields[needed].given:
            warn(f"{fields[key].key}: it has no effect without `{needed}`.")


class Field(NamedTuple):
    """A value and the dotted key that it stands under. A missing one has the value None."""

    value: Any
    key: str = ""

    @property
    def given(self) -> bool:
        return self.value is not None

    def error(self, complaint: str) -> ModelError:
        return ModelError(f"{self.key}: {complaint}" if self.key else complaint)

    def wrong(self, wanted: str, most: float = math.inf) -> ModelError:
        """`most` is the length of the list that is wanted."""
        if self.value is None:
            return self.error(f"is missing. Give {wanted}.")
        huge = isinstance(self.value, int) and abs(self.value) > 10**60
        hint = f" {DECIMAL_COMMA}." if isinstance(self.value, list | tuple) and len(self.value) > most else ""
        return self.error(f"found {'a huge number' if huge else repr(self.value)[:60]}. Give {wanted}.{hint}")

    def otherwise(self, default: object) -> Field:
        return self if self.given else Field(default, self.key)

    def _under(self, name: str, value: object) -> Field:
        return Field(value, f"{self.key}.{name}" if self.key else name)

    def entries(self) -> Iterator[tuple[str, Field]]:
        """A table whose keys are the user's own names."""
        if not self.given:
            return
        if not isinstance(self.value, Mapping):
            raise self.wrong("a table of names and values")
        seen = set()
        for written, value in self.value.items():
            name = clean_name(str(written))
            if not name or len(name) > limits.NAME_LENGTH:
                raise self.error(f'the name "{name[:20]}" must have 1 to {limits.NAME_LENGTH} characters.')
            if name in seen:
                raise self.error(f'"{name}" is given twice. Keep one.')
            seen.add(name)
            yield name, self._under(name, value)

    def table(self, *keys: str) -> dict[str, Field]:
        """A table with these keys and no others, in any letter case."""
        spelling = {fold(key): key for key in keys}
        fields = {key: self._under(key, None) for key in keys}
        for name, field in self.entries():
            key = spelling.get(fold(name))
            if key is None:
                raise self.error(f'unknown key "{name}". {_key_for(name, keys)}')
            if fields[key].given:
                raise self.error(f'"{key}" is given twice. Keep one.')
            fields[key] = field
        return fields

    def peek(self, key: str) -> Field:
        """One key of a table whose other keys depend on it."""
        return next((field for name, field in self.entries() if fold(name) == fold(key)), self._under(key, None))

    def items(self, wanted: str = "a list", single: type | tuple[type, ...] = ()) -> list[Field]:
        """`wanted` words the refusal. One value of the type `single` may stand for a list of it."""
        if not self.given:
            return []
        if isinstance(self.value, single):
            return [self]
        values = self.value.tolist() if hasattr(self.value, "tolist") else self.value
        if not isinstance(values, list | tuple):
            raise self.wrong(wanted)
        return [Field(value, f"{self.key}[{i}]") for i, value in enumerate(values, 1)]

    def series(
        self, wanted: str = "a list of numbers", *, is_ordered: bool = False, is_counted: bool = False
    ) -> list[Field]:
        """Numbers that may hide a decimal comma. Places on a line are ordered. A count that fits speaks against one."""
        if doubt := doubt_in(self.value, is_ordered):
            complaint = f"[{' '.join(self.value.typed.split())[:60]}] reads as {len(self.value)} numbers. {doubt.cure}"
            if doubt.is_certain and not is_counted:
                raise self.error(complaint)
            warn(f"{self.key}: {complaint}")
        return self.items(wanted)

    def text(self) -> str:
        if not isinstance(self.value, str):
            raise self.wrong("text in quotes")
        if len(self.value) > limits.TEXT_LENGTH:
            raise self.error(f"is longer than the limit of {limits.TEXT_LENGTH} characters. Shorten it.")
        return " ".join(UNPRINTABLE.sub("", self.value).split())

    def name(self) -> str:
        whole = type(self.value) is int and abs(self.value) < limits.MAGNITUDE
        return str(self.value) if whole else clean_name(self.text())

    def among(self, known: Collection[str], what: str) -> str:
        """The name of something that the model has."""
        name = self.name()
        if name not in known:
            raise self.error(f'there is no {what} "{name}". {suggestion(name, known)}')
        return name

    def choice(self, choices: Iterable[str]) -> str:
        spelling = {fold(choice): choice for choice in choices}
        if not isinstance(self.value, str):
            raise self.wrong("one of " + ", ".join(spelling.values()))
        if fold(self.value) not in spelling:
            cure = suggestion(self.value, spelling.values(), most=len(spelling))
            raise self.error(f'"{self.value[:60]}" is not known. {cure}')
        return spelling[fold(self.value)]

    def unit(self, units: Collection[str]) -> str:
        """No guess is offered: a unit that is spelt nearly alike may be hundreds of times as large."""
        if isinstance(self.value, str) and fold(self.value) not in map(fold, units):
            raise self.error(f'"{self.value[:60]}" is not known. Choose from: {", ".join(units)}.')
        return self.choice(units)

    def flag(self) -> bool:
        if isinstance(self.value, bool):
            return self.value
        return self.choice(("true", "false", "yes", "no")) in ("true", "yes")

    def number(self) -> float:
        value = self._written_number() if isinstance(self.value, str) else self.value
        if type(value) not in (float, int) and (isinstance(value, bool) or not isinstance(value, Real)):
            raise self.wrong("a number")
        if not abs(value) <= _MOST:  # also true of nan
            raise self.wrong(f"a finite number no larger than {limits.MAGNITUDE:g}")
        return float(value) if abs(value) > _LEAST else 0.0

    def _written_number(self) -> float:
        written = self.value.translate(TYPOGRAPHY).strip()
        if _THOUSANDS_OR_DECIMALS.fullmatch(written):
            both = f"{written.replace(',', '')} or {written.replace(',', '.')}"
            raise self.error(f'"{written}" could mean {both}. Write the one that you mean.')
        if len(written) > 60 or not _NUMBER.fullmatch(written):
            raise self.wrong("a number")
        return float(written.replace(",", "."))

    def positive(self) -> float:
        number = self.number()
        if number <= 0:
            raise self.wrong("a number above zero")
        return number

    def within(self, low: float, high: float = math.inf) -> float:
        number = self.number()
        if not low <= number <= high:
            raise self.wrong(f"a number from {low:g} " + (f"to {high:g}" if high < math.inf else "up"))
        return number

    def whole(self, low: int, high: int) -> int:
        number = self.number()
        if number != int(number) or not low <= number <= high:
            raise self.wrong(f"a whole number from {low} to {high} (the limit)")
        return int(number)

    def numbers(self) -> Vector:
        if isinstance(self.value, list) and all(type(v) is float and _LEAST < abs(v or 1) <= _MOST for v in self.value):
            return tuple([v or 0.0 for v in self.value])  # the usual case, which a large model has by the thousand
        return tuple([item.number() for item in self.items("a list of numbers")])

    def vector(self, dimension: int) -> Vector:
        vector = self.numbers()
        if len(vector) != dimension:
            hint = f" {DECIMAL_COMMA}." if len(vector) > dimension else ""
            found = f"has {len(vector)} components" if self.given else "is missing"
            raise self.error(f"{found}. Give {dimension} numbers, as in [{', '.join('xyz'[:dimension])}].{hint}")
        return vector

    def point(self) -> complex:
        return complex(*self.vector(2))

    def force(self, dimension: int) -> Vector:
        """`[0, -10]`, `{ y = -10 }`, or in the plane `{ size = 10, angle = 270 }`, counter-clockwise from +x."""
        if not isinstance(self.value, Mapping):
            return self.vector(dimension)
        if any(self.peek(axis).given for axis in "xyz"):
            return self._by_axes(dimension)
        return self._by_size_and_angle(dimension)

    def _by_axes(self, dimension: int) -> Vector:
        if self.peek("size").given or self.peek("angle").given:
            raise self.error("has both components and a size or angle. Keep one or the other.")
        parts = [field.otherwise(0).number() for field in self.table(*"xyz").values()]
        if any(parts[dimension:]):
            raise self.error("has a force along z, but the structure is plane, with y up. Give it along x or y.")
        return tuple(parts[:dimension])

    def _by_size_and_angle(self, dimension: int) -> Vector:
        if dimension != 2:
            raise self.error("size and angle fix a force only in the plane. Give its components, as in [x, y, z].")
        size_key = "magnitude" if self.peek("magnitude").given and not self.peek("size").given else "size"
        if not self.peek(size_key).given and not self.peek("angle").given:
            raise self.wrong("a force as [x, y], or as { size = 10, angle = 270 }")
        fields = self.table(size_key, "angle")
        if not fields["angle"].given:
            raise fields["angle"].wrong("the degrees counter-clockwise from +x; 270 is downward")
        size = fields[size_key].number()
        if size < 0:
            raise fields[size_key].wrong("a size without a sign, since the angle gives the sense; 270 is downward")
        return components(size, fields["angle"].number())
