"""Changing a model's tables, and its text with the comments and the order that its author gave it."""

from __future__ import annotations

import json
import re
import tomllib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from tomlkit.exceptions import TOMLKitError

from graphostatik.errors import ModelError
from graphostatik.model.names import clean_name, fold
from graphostatik.reading.decoding import mended, parse
from graphostatik.reading.toml_text.revising import OF_CASES, revised
from graphostatik.reading.toml_text.statements import Key as Key

Tables = Mapping[str, Any]

# Under these the keys are the user's own names, whose letter case counts.
_NAMING = ("joints", "points", "bars", "supports", "hinges", "labels", "loads", "printed", "measured")
_LOAD_WORDS = ("point", "uniform", "linear", "couple", "inclined", "thrusts", "own_weight")
_DIGITS = 12
_SHORT_LIST = re.compile(r'("(?:[^"\\]|\\.)*")|\[\s+([-+\d.eE,\s]+?)\s+\]')


class Change(NamedTuple):
    key: Key
    value: Any  # None deletes it. A place just past the end of a list appends


def tidy(number: float) -> int | float:
    """As a person would write it.

    >>> tidy(0.1 + 0.2), tidy(4.0), tidy(-1e-16)
    (0.3, 4, 0)
    """
    rounded = round(float(f"{number:.{_DIGITS}g}"), _DIGITS)
    return int(rounded) if rounded.is_integer() and abs(rounded) < 10**_DIGITS else rounded


def value_at(tables: Tables, *key: str | int) -> Any:
    """However its keys are spelt; None if it is not there."""
    found: Any = tables
    for depth in range(len(key)):
        found = _child(found, _as_written(found, key[: depth + 1]))
    return found


def key_as_written(tables: Tables, key: Key) -> Key:
    return tuple(_as_written(value_at(tables, *key[:depth]), key[: depth + 1]) for depth in range(len(key)))


def _child(parent: Any, step: str | int) -> Any:
    if isinstance(step, int):
        return parent[step] if isinstance(parent, list) and step < len(parent) else None
    return parent.get(step) if isinstance(parent, Mapping) else None


def _as_written(parent: Any, key: Key) -> str | int:
    """The table's own spelling of the key's last step."""
    step = key[-1]
    if isinstance(step, int) or not isinstance(parent, Mapping) or step in parent:
        return step
    is_name = len(key) == 2 and key[0] in _NAMING
    is_name |= len(key) == 3 and key[0] in OF_CASES and step not in _LOAD_WORDS
    spell = clean_name if is_name else fold
    return next((own for own in parent if spell(own) == spell(step)), step)


def changed_tables(tables: Tables, changes: Iterable[Change]) -> Tables:
    """A copy, which shares all that is not changed.

    >>> changed_tables({"Joints": {"A": [0, 0]}}, [Change(("joints", "A", 1), 2), Change(("supports", "A"), "pin")])
    {'Joints': {'A': [0, 2]}, 'supports': {'A': 'pin'}}
    """
    for change in changes:
        if change.value is not None or value_at(tables, *change.key) is not None:
            tables = _with_change(tables, change, 0)
    return tables


def _with_change(parent: Any, change: Change, depth: int) -> Any:
    step = _as_written(parent, change.key[: depth + 1])
    copy: Any = list(parent or ()) if isinstance(step, int) else dict(parent or {})
    value = _with_change(_child(parent, step), change, depth + 1) if depth + 1 < len(change.key) else change.value
    if value is None:
        del copy[step]
    elif isinstance(step, int) and step == len(copy):
        copy.append(value)
    else:
        copy[step] = value
    return copy


def changed_text(text: str, changes: Iterable[Change], retired: Iterable[Key] = ()) -> str:
    r"""TOML or JSON. What stood under a `retired` key stays as a comment. The new text is read back, so no slip passes.

    >>> changed_text("[joints]\nC = [4, 3]   # the ridge\n", [Change(("joints", "C"), [4, 3.5])])
    '[joints]\nC = [4, 3.5]   # the ridge\n'
    """
    present = parse(text)
    wanted = changed_tables(present, changes)
    if text.lstrip().startswith("{"):
        return _as_json(wanted)
    with suppress(TOMLKitError, tomllib.TOMLDecodeError):
        rewritten = revised(_valid(text), present, wanted, [key_as_written(present, key) for key in retired])
        if tomllib.loads(rewritten) == wanted:
            return rewritten
    raise ModelError("the text is laid out in a way that cannot be rewritten. Change it by hand.")


def _valid(text: str) -> str:
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return mended(text)
    return text


def _as_json(tables: Tables) -> str:
    """With each point on one line."""
    text = json.dumps(tables, indent=2, ensure_ascii=False)
    return _SHORT_LIST.sub(lambda found: found[1] or f"[{' '.join(found[2].split())}]", text) + "\n"
