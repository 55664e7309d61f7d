"""Setting words in type: Old Standard, with STIX General for the signs that it lacks."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from graphostatik.errors import warn
from graphostatik.plane import Box
from graphostatik.wording import Run

FILES = {"roman": "OldStandard-Regular.ttf", "italic": "OldStandard-Italic.ttf", "signs": "STIXGeneral.ttf"}
FAMILIES = {"roman": "Old Standard TT", "italic": "Old Standard TT", "signs": "STIXGeneral"}
EM = 1000  # font units, in all three faces
SMALLEST = 2.1  # millimetres; not even a subscript is set smaller
_MISSING = "□"


class Glyph(NamedTuple):
    face: str
    character: str
    advance: int
    ink: tuple[int, int, int, int]


class Span(NamedTuple):
    """Glyphs of one face and size, at an offset from the start of the baseline."""

    offset: complex
    size: float
    glyphs: tuple[Glyph, ...]

    @property
    def face(self) -> str:
        return self.glyphs[0].face

    @property
    def text(self) -> str:
        return "".join(glyph.character for glyph in self.glyphs)


class Setting(NamedTuple):
    spans: tuple[Span, ...]
    text: str
    width: float
    ink: Box


def font_file(face: str) -> Path:
    return Path(__file__).with_name("fonts") / FILES[face]


@cache
def _font(face: str) -> Any:
    from io import BytesIO

    from fontTools.ttLib import TTFont

    font = TTFont(BytesIO(font_file(face).read_bytes()), lazy=True)
    font.setGlyphOrder([f"g{i}" for i in range(font["maxp"].numGlyphs)])  # quicker than reading their names
    return font


@cache
def _character_map(face: str) -> dict[int, str]:
    return dict(_font(face).getBestCmap())


@cache
def _glyph(character: str, italic: bool) -> Glyph | None:
    # Old Standard's minus is as long as a dash.
    for face in ("signs",) if character == "−" else ("italic" if italic else "roman", "signs"):
        name = _character_map(face).get(ord(character))
        if name is not None:
            drawn = _font(face)["glyf"][name]
            ink = (drawn.xMin, drawn.yMin, drawn.xMax, drawn.yMax) if drawn.numberOfContours else (0, 0, 0, 0)
            return Glyph(face, character, _font(face)["hmtx"][name][0], ink)
    return None


def _glyph_or_box(character: str, italic: bool) -> Glyph:
    glyph = _glyph(character, italic)
    if glyph is None:
        warn(f"the plate's fonts have no letter U+{ord(character):04X}; a box stands in for it.")
    return glyph or _glyph_or_box(_MISSING, False)


def trace(glyph: Glyph, pen: Any) -> None:
    """Draw the glyph's outline, in font units, with a fontTools pen."""
    from fontTools.ttLib.tables._g_l_y_f import Glyph as Outline

    table = _font(glyph.face)["glyf"]
    drawn = table[_character_map(glyph.face)[ord(glyph.character)]]
    flat = Outline()  # accented letters are made of other glyphs, which a pen could not look up
    flat.coordinates, flat.endPtsOfContours, flat.flags = drawn.getCoordinates(table)
    flat.numberOfContours = len(flat.endPtsOfContours)
    flat.draw(pen, table)


def typeset(runs: Sequence[Run], size: float) -> Setting:
    spans, x = [], 0.0
    left, bottom, right, top = 0.0, 0.0, 0.0, 0.45 * size
    for run in runs:
        em, drop = (max(0.7 * size, SMALLEST), -0.2 * size) if run.low else (size, 0.0)
        unit = em / EM
        for _, group in groupby((_glyph_or_box(c, run.italic) for c in run.shown), lambda glyph: glyph.face):
            glyphs = tuple(group)
            spans.append(Span(complex(x, drop), em, glyphs))
            for _, _, advance, ink in glyphs:
                left, right = min(left, x + ink[0] * unit), max(right, x + ink[2] * unit)
                bottom, top = min(bottom, drop + ink[1] * unit), max(top, drop + ink[3] * unit)
                x += advance * unit
    ink_box = Box(complex(left, bottom), complex(right, top))
    return Setting(tuple(spans), "".join(run.plain for run in runs), x, ink_box)


def wrap(runs: Sequence[Run], size: float, width: float) -> list[Setting]:
    """Lines no wider than the width and about equally long, broken at spaces where there are any."""
    whole = typeset(runs, size)
    if whole.width <= width:
        return [whole]
    words = [(word, typeset(word, size).width) for word in _words(runs, max(1, int(width / size)))]
    even = min(width, whole.width / (whole.width // (0.93 * width) + 1) + 5 * size)
    lines: list[list[Run]] = [[]]
    used = 0.0
    for word, length in words:
        if lines[-1] and used + length > even:
            lines.append([])
            used = 0.0
        lines[-1] += word
        used += length
    return [typeset(_joined(line), size) for line in lines]


def _words(runs: Sequence[Run], longest: int) -> list[list[Run]]:
    words: list[list[Run]] = [[]]
    for run in runs:
        pieces = re.findall(rf"[^ ]{{1,{longest}}} *| +", run.shown) if run.shown == run.plain else [run.shown]
        for piece in pieces:
            words[-1].append(run if len(pieces) == 1 else run._replace(shown=piece, plain=piece))
            if piece.endswith(" ") or len(piece) >= longest:
                words.append([])
    return [word for word in words if word]


def _joined(line: Sequence[Run]) -> list[Run]:
    merged = []
    for (italic, low), group in groupby(line, lambda run: (run.italic, run.low)):
        same = list(group)
        merged.append(Run("".join(run.shown for run in same), "".join(run.plain for run in same), italic, low))
    return [*merged[:-1], merged[-1]._replace(shown=merged[-1].shown.rstrip(), plain=merged[-1].plain.rstrip())]
