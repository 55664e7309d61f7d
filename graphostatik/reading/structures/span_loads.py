"""Loads that are written along a span by their x: on a beam, a cable or an arch."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Collection, Mapping

from graphostatik import limits
from graphostatik.model.loads import Couple, Loads, PointLoad, Spread
from graphostatik.plane import DOWN
from graphostatik.reading.field import Field, components
from graphostatik.reading.structures.bar_loads import load_name, read_point_load, without_name

# The numbers in a row of each key.
FORMS = {
    "point": ("x", "P"),
    "uniform": ("from", "to", "q"),
    "couple": ("x", "M"),
    "linear": ("from", "to", "q1", "q2"),
    "inclined": ("x", "P", "angle"),
}
KEYS = (*FORMS, "forces")
A_FORCE = "{ at = 3, size = 10, angle = 270 }"
_PLACES = ("x", "from", "to")
# For a row with one number too many: the key that takes it, and how.
_LONGER_FORMS = {
    "point": ("forces", f"A load at an angle is written forces = [{A_FORCE}], where 270 is downward"),
    "uniform": ("linear", "A triangular or trapezoidal load is written linear = [[from, to, q1, q2]]"),
}
_SAME_PLACE = 1e-9  # of the length: the ten digits in a result's name could not tell nearer places apart


class Places:
    """Those along a span so far. A computed place, such as 0.1 * 3, is taken for the one that it just misses."""

    def __init__(self, left: float, right: float) -> None:
        self.left = left
        self.right = right
        self._known = [left, right]

    def entered(self, x: float) -> float:
        after = bisect_left(self._known, x)
        for known in self._known[max(after - 1, 0) : after + 1]:
            if abs(known - x) <= _SAME_PLACE * (self.right - self.left):
                return known
        self._known.insert(after, x)
        return x

    def read(self, field: Field) -> float:
        x = self.entered(field.number())
        return x if self.left <= x <= self.right else field.within(self.left, self.right)


def read_span_loads(fields: Mapping[str, Field], places: Places) -> Loads:
    """`fields` has those of the `KEYS` that the structure takes. Sizes without an angle count downward."""
    rows = {
        key: [(_read_row(row, parts, places, _hint(key, fields)), name) for row, name in named_rows(fields[key], parts)]
        for key, parts in FORMS.items()
        if key in fields
    }
    forces = [PointLoad(x, size * DOWN, name=name) for (x, size), name in rows.get("point", ())]
    for (x, size, angle), name in rows.get("inclined", ()):  # this angle is that of the arrow's tail
        forces.append(PointLoad(x, complex(*components(-size, angle)), name=name))
    for item, name in map(without_name, force_tables(fields["forces"]) if "forces" in fields else ()):
        place, force = read_point_load(item, 2)
        forces.append(PointLoad(places.read(place), complex(*force), name=name))
    stretches = (*rows.get("uniform", ()), *rows.get("linear", ()))
    spreads = (
        Spread(start, end, sizes[0] * DOWN, sizes[-1] * DOWN, name=name) for (start, end, *sizes), name in stretches
    )
    couples = (Couple(x, size, name=name) for (x, size), name in rows.get("couple", ()))
    return Loads(tuple(forces), tuple(spreads), tuple(couples))


def named_rows(field: Field, parts: tuple[str, ...]) -> list[tuple[Field, str]]:
    """A row may end in the load's name, as in [2, 10, "G"]. Returns the numbers of each, and that."""
    rows = []
    for item in _row_fields(field, parts):
        *numbers, last = item.items("a list of numbers") or [item]
        is_named = len(numbers) == len(parts) and isinstance(last.value, str) and last.value[:1].isalpha()
        rows.append((Field(item.value[:-1], item.key), load_name(last)) if is_named else (item, ""))
    return rows


def _hint(key: str, known: Collection[str]) -> str:
    other, hint = _LONGER_FORMS.get(key, ("", ""))
    return hint if other in known else ""


def force_tables(field: Field) -> list[Field]:
    """Those under `forces`. One may stand for a list of it."""
    wanted = f"a list of forces such as {A_FORCE}"
    items = [field] if isinstance(field.value, Mapping) else field.items(wanted)
    limits.at_most(len(items), limits.DIVISIONS, "loads")
    if not all(isinstance(item.value, Mapping) for item in items):
        raise field.wrong(wanted)
    return items


def read_rows(field: Field, parts: tuple[str, ...], places: Places) -> list[tuple[float, ...]]:
    """Lists of the numbers that `parts` names, with places first."""
    return [_read_row(item, parts, places) for item in _row_fields(field, parts)]


def _row_fields(field: Field, parts: tuple[str, ...]) -> list[Field]:
    items = field.items(f"a list of [{', '.join(parts)}]")
    if items and not isinstance(items[0].value, list | tuple):  # a single load, without the outer brackets
        items = [field]
    limits.at_most(len(items), limits.DIVISIONS, "loads")
    return items


def _read_row(item: Field, parts: tuple[str, ...], places: Places, hint: str = "") -> tuple[float, ...]:
    """The `hint` is for a row with one number too many."""
    form = f"[{', '.join(parts)}]"
    numbers = item.numbers()
    if len(numbers) != len(parts):
        raise item.wrong(f"{form}. {hint}" if hint and len(numbers) == len(parts) + 1 else form, len(parts))
    own = [places.entered(number) for number, part in zip(numbers, parts, strict=True) if part in _PLACES]
    if not all(places.left <= x <= places.right for x in own) or own != sorted(set(own)):
        raise item.wrong(f"places from left to right between {places.left:.10g} and {places.right:.10g}")
    return (*own, *numbers[len(own) :])
