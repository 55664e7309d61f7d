"""Where each letter comes from, and the warning about those that cannot be set."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from functools import cache

from graphostatik.errors import listing, warn
from graphostatik.sheet.text.accents import accented
from graphostatik.sheet.text.faces import ITALIC, ROMAN, SIGNS, Glyph, glyph_in

# Scripts whose letters stand side by side from left to right, each in one shape; by their ISO 15924 codes.
# Zyyy and Zinh are the signs and accents that scripts share, and Zzzz is what has none.
_PLAIN_SCRIPTS = (
    "Latn Grek Cyrl Armn Geor Copt Ethi Cher Cans Runr Tfng Brai Hani Hira Kana Bopo Hang Yiii Zyyy Zinh Zzzz"
)
_RIGHT_TO_LEFT = ("R", "AL", "AN")
_NAMED = 24  # letters in the warning


def glyph_for(character: str, italic: bool) -> Glyph | None:
    return _own_glyph(character, italic) or _borrowed_glyph(character)


def is_own(text: str, italic: bool) -> bool:
    """Whether our own fonts have all its letters, so that it looks the same whatever fonts are installed."""
    return text.isascii() or all(_own_glyph(character, italic) for character in text)


def box() -> Glyph:
    """What stands in for a letter that cannot be set."""
    glyph = _own_glyph("□", False)
    assert glyph is not None
    return glyph


def is_invisible(character: str) -> bool:
    """Such as a joiner or a soft hyphen, which only steer the setting of other letters."""
    return unicodedata.category(character) == "Cf" or "VARIATION SELECTOR" in unicodedata.name(character, "")


@cache
def _own_glyph(character: str, italic: bool) -> Glyph | None:
    if character == "−":  # Old Standard's minus is as long as a dash
        return glyph_in(SIGNS, character)
    face = ITALIC if italic else ROMAN
    return glyph_in(face, character) or accented(face, character) or glyph_in(SIGNS, character)


def _borrowed_glyph(character: str) -> Glyph | None:
    from graphostatik.sheet.text.system_fonts import borrowed

    # Control codes have no shape, and a code for private use has another in every font.
    if unicodedata.category(character) in ("Cc", "Co", "Cs") or _needs_shaping(character):
        return None
    return borrowed(character)


def _needs_shaping(character: str) -> bool:
    """Set one by one, such letters would look like writing to us and be wrong to their readers."""
    from fontTools.unicodedata import script

    return script(character) not in _PLAIN_SCRIPTS.split() or unicodedata.bidirectional(character) in _RIGHT_TO_LEFT


def warn_of_boxes(characters: Iterable[str]) -> None:
    """One warning for all the letters of a plate that could not be set."""
    lacking = sorted(set(characters))
    unshaped = [character for character in lacking if _needs_shaping(character)]
    unfound = [character for character in lacking if character not in unshaped]
    causes = []
    if unfound:
        causes.append(f"No font here has {_named(unfound)}; install one that does.")
    if unshaped:
        causes.append(
            f"Scripts that join or reorder their letters cannot be set: {_named(unshaped)}; write those in another."
        )
    if causes:
        warn(f"boxes stand in for some letters. {' '.join(causes)}")


def _named(characters: list[str]) -> str:
    return listing([_name(character) for character in characters], _NAMED)


def _name(character: str) -> str:
    code = f"U+{ord(character):04X}"
    return f"{character} ({code})" if character.isprintable() else code
