"""From the bytes of a file, as people really save and type it, to plain tables."""

from __future__ import annotations

import codecs
import json
import re
import tomllib
import unicodedata
from functools import partial
from pathlib import Path
from typing import Any

from graphostatik import limits
from graphostatik.errors import ModelError, warn
from graphostatik.model.names import TYPOGRAPHY
from graphostatik.reading.decimal_commas import remember_typing

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
ZIP_MARK = b"PK\x03\x04"  # how a workbook begins
_OLD_OFFICE_MARK = b"\xd0\xcf\x11\xe0"
# Strings and comments, which mending must leave alone. Every branch is linear, also on an unclosed string.
_QUOTED = re.compile(
    r"""("{3}(?:[^"\\]|\\.|"(?!""))*+(?:"{3,5})?|"(?:[^"\\\n]|\\.)*+"?|[“„][^“”"\n]*+[“”"]?|#[^\n]*+"""
    r"""|(?<![\w'′″])'{3}(?:[^']|'(?!''))*+(?:'{3,5})?|(?<![\w'′″])'[^'\n]*+'?)""",
    re.DOTALL,
)
_BARE_KEY = re.compile(r"(?:(?<=[\n{,.\[])|\A)([ \t]*+)(\w[\w'-]*+)(?=[ \t]*+(?:=|\][ \t]*+$))", re.MULTILINE)


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise ModelError(f"{path} is a folder or a device. Name a file.")
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except (OSError, ValueError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise ModelError(f"{path} cannot be read: {cause}. Check its name and place.") from error
    if len(content) > limit:
        raise ModelError(f"{path} is over the limit of {limit // 1_000_000} MB. Use a smaller file.")
    return content


def read_text(path: Path, limit: int = limits.FILE_BYTES) -> str:
    content = read_bytes(path, limit)
    if content.startswith(ZIP_MARK):
        cure = f'A model file can take its tables from an .xlsx workbook, as in joints = "{path.name}".'
        raise ModelError(f"{path} is a workbook or another packed file, not text. {cure}")
    if content.startswith(_OLD_OFFICE_MARK):
        raise ModelError(f"{path} is an old or locked Office file. Save it as .xlsx without a password, or as CSV.")
    try:
        text = content.decode(_encoding(content, path))
    except UnicodeError as error:
        raise ModelError(f"{path} is not text in any encoding that we know. Save it as UTF-8.") from error
    text = text.rstrip("\x1a\0")
    if "\0" in text:
        raise ModelError(f"{path} is not a text file. Save it as UTF-8 text.")
    return unicodedata.normalize("NFC", text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n"))


def _encoding(content: bytes, path: Path) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:400]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        content.decode("cp1252")
        warn(f"{path} is not UTF-8 and was read as Windows-1252. If letters look wrong, save it as UTF-8.")
        return "cp1252"
    return "utf-8"


def parse(text: str) -> dict[str, Any]:
    """TOML, or JSON where the text opens with a brace."""
    is_json = text.lstrip().startswith("{")
    if re.match(r"\s*(//|/\*)", text):
        raise ModelError("it opens with a comment, which JSON does not have. Remove that; in TOML, # starts one.")
    _refuse_deep_nesting(text)
    load = partial(json.loads, object_pairs_hook=_without_repeats) if is_json else tomllib.loads
    try:
        try:
            tables: dict[str, Any] = load(text)
        except ValueError:
            tables = load(mended(text))
    except ValueError as error:
        raise ModelError(_syntax_message(error, text, "JSON" if is_json else "TOML")) from error
    remember_typing(tables, text)
    return tables


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise ModelError(f'the key "{key}" is given twice. Keep one.')
        table[key] = value
    return table


def _refuse_deep_nesting(text: str) -> None:
    code = _QUOTED.sub("_", text)
    depth = 0
    for bracket in re.findall(r"[\[\]{}]", code):
        depth += 1 if bracket in "[{" else -1
        if depth > limits.NESTING:
            raise ModelError(f"brackets nest deeper than the limit of {limits.NESTING}. Check that each one is closed.")
    if re.search(rf"(?:\.[\w \t-]*+){{{limits.NESTING}}}", code):
        raise ModelError(f"a dotted key nests deeper than the limit of {limits.NESTING}. Shorten it.")


def mended(text: str) -> str:
    """Undo what a word processor does to signs and quotes, and quote bare keys such as α or 1'."""
    pieces = _QUOTED.split(text)
    for i, piece in enumerate(pieces):
        if i % 2 == 0:
            pieces[i] = _BARE_KEY.sub(_quote_key, piece.translate(TYPOGRAPHY))
        elif piece[0] in "“„":
            pieces[i] = '"' + piece.strip('“„”"') + '"'
    return "".join(pieces)


def _quote_key(match: re.Match[str]) -> str:
    indent, key = match.groups()
    return match[0] if key.isascii() and "'" not in key else f'{indent}"{key}"'


def _syntax_message(error: ValueError, text: str, language: str) -> str:
    place = re.search(r"line (\d+)", str(error))
    lines = text.split("\n")
    line = lines[int(place[1]) - 1].strip()[:80] if place and int(place[1]) <= len(lines) else ""
    shown = f": {line}" if line else ""
    return f"not valid {language}. {str(error)[:200]}{shown}. {_cure(str(error), line)}."


def _cure(fault: str, line: str) -> str:
    if re.search("overwrite|twice|Duplicate", fault):
        return "It is given twice; keep one"
    commas = (r"[=:]\s*([+-]?\d+),(\d+)", r"(\d+),(0\d+)", r"(\d+),(\d+)(?=\s*;)", r";\s*([+-]?\d+),(\d+)")
    if comma := next(filter(None, (re.search(pattern, line) for pattern in commas)), None):
        return f"Write {comma[1]}.{comma[2]}, with a decimal point and no decimal comma"
    if unit := re.search(r"[=:\[,]\s*([+-]?[\d.]+) ?(?![eE][+-]?\d)[A-Za-z°]", line):
        return f"Write {unit[1]} without its unit; `units` gives that for the whole model"
    if word := re.fullmatch(r"[^=]+=\s*([^\W\d][\w -]*)", line):
        return f'Put text in quotes: "{word[1]}"'
    return "Correct that line"
