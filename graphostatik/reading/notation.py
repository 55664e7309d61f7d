"""The table [notation], which may stand in a file of its own."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from graphostatik.errors import blaming
from graphostatik.model.names import fold
from graphostatik.model.notation import COLOURS, LETTERS, Notation
from graphostatik.reading.decoding import parse, read_text
from graphostatik.reading.field import Field
from graphostatik.wording.idiom import SUPPORT

_KEYS = (*LETTERS, *Notation._fields[1:])
_SYMBOL = re.compile(r"([^\W\d_]{1,3})(?:_\{?([^\W_]{1,4}(?:,[^\W_]{1,3})?)\}?)?")
_COLOUR = re.compile(r"#([0-9a-f]{3}){1,2}")
_NAMED_COLOURS = {
    "black": "#000000",
    "grey": "#666666",
    "gray": "#666666",
    "red": "#cc1f1a",
    "orange": "#d55e00",
    "brown": "#a06c00",
    "green": "#00795a",
    "blue": "#0050b4",
    "purple": "#a8487f",
}
_DIGITS = (2, 6)


def with_notation(tables: Mapping[str, Any], folder: Path, files: list[Path]) -> dict[str, Any]:
    """With the table in the place of a file's name."""
    link = Field(tables).peek("notation")
    if not isinstance(link.value, str):
        return dict(tables)
    path = folder / link.text()
    files.append(path)
    with blaming("notation"):
        text = read_text(path)
    with blaming(f"notation: {link.text()}"):
        table = _table_in(Field(parse(text)))
        read_notation(table)  # so that a complaint names this file
    return {key: table.value if fold(key) == "notation" else value for key, value in tables.items()}


def _table_in(whole: Field) -> Field:
    """Its keys stand bare, or under the heading that they have in a model."""
    if not whole.value:
        raise whole.error('it holds no keys. Give some, such as load = "F".')
    if not whole.peek("notation").given:
        return whole
    for field in (whole.peek(key) for key in _KEYS if whole.peek(key).given):
        raise field.error("stands outside [notation]. Move it under that heading.")
    return whole.peek("notation")


def read_notation(table: Field) -> Notation:
    if table.given and not isinstance(table.value, Mapping):
        raise table.wrong('a table such as { load = "F" }, or in a model the name of a file that holds one')
    fields = table.table(*_KEYS)
    return Notation(
        letters=_letters(fields),
        reaction=_pattern(fields["reaction"]) if fields["reaction"].given else None,
        components=_components(fields["components"], fields["reaction"]),
        digits=fields["digits"].whole(*_DIGITS) if fields["digits"].given else None,
        scales=_scales(fields["scales"]),
        moment_side=fields["moment_side"].otherwise("tension").choice(("tension", "compression")),
        moment_sign=fields["moment_sign"].choice(("sagging", "hogging")) if fields["moment_sign"].given else None,
        border=fields["border"].otherwise(True).flag(),
        colours={key: _colour(own) for key, own in fields["colours"].table(*COLOURS).items() if own.given},
    )


def _parted(field: Field, wanted: str) -> tuple[str, str]:
    """The letter and its index."""
    match = _SYMBOL.fullmatch(field.value) if isinstance(field.value, str) else None
    if match is None:
        raise field.wrong(wanted)
    return match[1], match[2] or ""


def _letters(fields: Mapping[str, Field]) -> dict[str, str]:
    letters = {}
    for key in (key for key in LETTERS if fields[key].given):
        letter, index = _parted(fields[key], 'a letter such as "F", or one with an index such as "F_Q"')
        letters[key] = f"{letter}_{{{index}}}" if index else letter
    kept = {key: LETTERS[key] for key in ("normal", "moment")} | letters  # no other letter would serve for these two
    for key, letter in letters.items():
        for other in (other for other in kept if other != key and kept[other] == letter):
            if {key, other} != {"bar", "normal"}:  # a bar's force is a normal force
                raise fields[key].error(f'"{fields[key].value}" is also the letter for `{other}`. Change one of them.')
    return letters


def _pattern(field: Field) -> str:
    wanted = f'the symbol as it is at a support {SUPPORT}, such as "A", "R_A", "A_H" or "F_Ax"'
    letter, index = _parted(field, wanted)
    if (letter + index).count(SUPPORT) != 1:
        raise field.wrong(wanted)
    return f"{letter}_{index}" if index else letter


def _components(field: Field, reaction: Field) -> tuple[str, ...]:
    wanted = 'different symbols for x and y, and at will for z, such as ["A_H", "A_V"]'
    patterns = tuple(map(_pattern, field.items(wanted)))
    if field.given and (len(patterns) not in (2, 3) or len(set(patterns)) < len(patterns)):
        raise field.wrong(wanted)
    whole = _pattern(reaction.otherwise("R_A"))
    if whole in (patterns or ("A_x", "A_y", "A_z")):
        raise reaction.error(f'"{whole}" would stand for the whole reaction and for one of its `components`.')
    return patterns


def _scales(field: Field) -> tuple[float, ...]:
    """1, 10 and 100 are one step."""
    wanted = "the numbers that a scale may have before its power of ten, such as [1, 2, 5]"
    steps = {float(f"{item.positive():.3e}".partition("e")[0]) for item in field.series(wanted, is_ordered=True)}
    if field.given and not steps:
        raise field.wrong(wanted)
    return tuple(sorted(steps))


def _colour(field: Field) -> str:
    text = field.value.casefold() if isinstance(field.value, str) else ""
    colour = _NAMED_COLOURS.get(text, text)
    if not _COLOUR.fullmatch(colour):
        raise field.wrong(f'a colour such as "#0072b2", or one of {", ".join(_NAMED_COLOURS)}')
    return colour if len(colour) == 7 else "#" + "".join(2 * digit for digit in colour[1:])
