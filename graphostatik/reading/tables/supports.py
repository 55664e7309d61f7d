"""Supports from a table: a word for each, or a column for each direction that may be held."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

from graphostatik.errors import ModelError
from graphostatik.reading.tables import columns
from graphostatik.reading.tables.choosing import Choice
from graphostatik.reading.tables.layout import text_of
from graphostatik.reading.tables.records import Record, Records

_DIGITS = {
    **dict.fromkeys(("1", "yes", "y", "true", "ja", "j", "wahr"), 1),
    **dict.fromkeys(("0", "no", "n", "false", "nein", "falsch"), 0),
}
_TICKS = ("x", "✓", "✔")
_HELD = ("fix", "fixed", "held", "restrained", "r", "fest", "starr")
_FREE = ("free", "frei", "none", "kein", "keins")
_TYPES = {
    "pin": r"pin|pinned|hinged?|fest|festlager|festes|gelenk|gelenkig|gelenklager|unverschieblich|zweiwertig",
    "roller": r"roller|los|loslager|loses|rolle|rollenlager|gleitlager|verschieblich|einwertig",
    "fixed": r"fix|fixed|clamped|encastre|einspannung|eingespannt|festeeinspannung",
    "guided": r"guided?|slider|slidingclamp|führung|geführt|parallelführung|verschieblicheeinspannung",
    "spring": r"spring|elastic|feder|federlager|federnd|elastisch|senkfeder|wegfeder",
}
_LEVEL_GUIDE = {"type": "guided", "roller": 0}
_LEGEND = re.compile(r"\b([01])\s*[=:]\s*(?:(fix|held|restr|constr|fest|gehalten)|free|frei)", re.IGNORECASE)
_ON_FREEDOM = re.compile("free|frei|releas|mov|beweg|verschieb", re.IGNORECASE)


def read_supports(records: Records, dimension: int, bends: bool) -> dict[str, Any]:
    axes = "xyz"[:dimension]
    if any(f"r{axis}" in records for axis in axes):
        _refuse_incomplete(records.choice, axes, bends)
    held_digit = _held_digit(records, axes, bends)
    supports: dict[str, Any] = {}
    for record in records:
        held = "".join(axis for axis in axes if _is_held(record, f"r{axis}", held_digit))
        if bends and dimension == 2 and _is_held(record, "turn", held_digit):
            support = _clamped(record, held or _type(record, axes, bends))
        elif held:
            support = _directions(held, axes)
        else:
            support = _type(record, axes, bends)
        if record.has("holds") and support not in ("fixed", "guided", _LEVEL_GUIDE):
            support = _type(record, axes, bends, "holds")
        if record.has("track") and record.number("track"):
            support = _on_a_track(record, support)
        if support:
            record.put(supports, record.name("joint"), support, "Give each support one row")
    return supports


def _refuse_incomplete(choice: Choice, axes: str, bends: bool) -> None:
    if lacking := [f"r{axis}" for axis in axes if f"r{axis}" not in choice.places]:
        fault = f"no column says which joints are held along {lacking[0][1]}"
        raise choice.error(f"{fault}. Name it", **{lacking[0]: "HEADING"})
    if bends and len(axes) == 3 and choice.places.get("turn") not in (None, choice.places["rz"]):
        raise ModelError(f'{choice.table.grid.name}: in space, single turns cannot be held. Give the type "fixed".')


def _held_digit(records: Records, axes: str, bends: bool) -> int:
    """Most programs write 1 for held, but some write 0. Only a heading such as `Fix X` tells by itself."""
    choice, table = records.choice, records.choice.table
    if choice.link.held_by is not None:
        return choice.link.held_by
    for row in (*table.above, table.header, *table.notes):
        if legend := _LEGEND.search(text_of(row.cells)):
            return int(legend[1]) if legend[2] else 1 - int(legend[1])
    own = [f"r{axis}" for axis in axes if f"r{axis}" in records]
    heads = [choice.head(column) for column in own]
    if all(map(columns.says_held, heads)):
        return 1
    by_zero, by_one = (_held_by(digit, records, axes, bends) for digit in (0, 1))
    zeros, ones = ([sum(column in held for held in reading) for column in own] for reading in (by_zero, by_one))
    is_on_freedom = any(map(_ON_FREEDOM.search, heads)) and any(ones)
    if not is_on_freedom and _is_absurd(by_zero, by_one, set(own)):
        return 1
    # The offer is the reading with more rollers on level ground, or else with fewer supports.
    is_zero = is_on_freedom or not any(ones) or (zeros[-1], sum(ones)) > (zeros[0], sum(zeros))
    likely, other = (0, 1) if is_zero else (1, 0)
    cure = f"If {other} does, write held_by = {other}. If {likely} does, say so"
    raise choice.error(f"it is open whether 0 or 1 means that a joint is held. {cure}", held_by=likely)


def _held_by(digit: int, records: Records, axes: str, bends: bool) -> list[set[str]]:
    """For each row, the columns that hold its joint if this digit means held."""
    own = [f"r{axis}" for axis in axes] + ["turn"] * (bends and len(axes) == 2)
    marks = {mark for mark in _DIGITS if _DIGITS[mark] == digit}.union(_TICKS if digit else ())
    return [{column for column in own if record.has(column) and record.mark(column) in marks} for record in records]


def _is_absurd(reading: Sequence[set[str]], other: Sequence[set[str]], ways: set[str]) -> bool:
    """It leaves an axis free. Or the other reading holds a rigid body, and this one too little, or nearly all."""
    if not ways.issubset(set().union(*reading)):
        return True
    needed = 3 if len(ways) == 2 else 6
    count, other_count = (sum(map(len, rows)) for rows in (reading, other))
    if other_count < needed or not any(held >= ways for held in other):
        return False
    return count < needed or count > 2 * other_count


def _is_held(record: Record, column: str, held_digit: int) -> bool:
    if not record.has(column):
        return False
    mark = record.mark(column)
    if mark in _DIGITS:
        return _DIGITS[mark] == held_digit
    if mark not in (*_HELD, *_FREE, *(_TICKS if held_digit else ())):
        raise record.error(column, f'holds "{mark[:20]}". Write {held_digit} for held, and {1 - held_digit} for free.')
    return mark not in _FREE


def _directions(held: str, axes: str) -> object:
    if held == axes:
        return "pin"
    if (held, axes) == ("y", "xy"):
        return "roller"
    return [[int(axis == own) for axis in axes] for own in held]


def _type(record: Record, axes: str, bends: bool, column: str = "type") -> object:
    written = record.name(column) if record.has(column) else "0"
    word = re.sub(r"[\W_]|support|\b(auf)?lager", "", written.casefold())
    if word in _FREE or _DIGITS.get(word) == 0:
        return None
    if re.fullmatch(f"([ur]?[{axes}])+", word) and "r" not in word:
        return _directions("".join(axis for axis in axes if axis in word), axes)
    kind = next((kind for kind, pattern in _TYPES.items() if re.fullmatch(pattern, word)), None)
    if kind is None:
        cure = "Write pin, roller, fixed, guided, or the directions held, such as x or xy."
        raise record.error(column, f'holds "{written[:30]}", which leaves open what is held. {cure}')
    if kind == "spring":
        cure = "Give the supports in the model file, and this one as { spring = 500 }."
        raise record.error(column, f"names a spring, whose stiffness is not read from a table. {cure}")
    return "pin" if kind == "fixed" and not bends else kind  # a bar that does not bend has no turn to be held


def _clamped(record: Record, held: object) -> object:
    if held in ("x", "guided"):
        return "guided"
    if held in ("y", "roller"):
        return _LEVEL_GUIDE
    if held not in ("xy", "pin", "fixed"):
        raise record.error("turn", "holds the turn of a joint that can slide. Give this support in the model file.")
    return "fixed"


def _on_a_track(record: Record, support: object) -> Mapping[str, float]:
    if support != "roller":
        raise record.error("track", "gives a track, but only a roller has one. Empty it.")
    return {"roller": record.number("track")}
