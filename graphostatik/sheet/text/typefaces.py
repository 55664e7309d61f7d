"""Setting words in type, and breaking them into lines."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from graphostatik.model.units import FORCES, MILLIMETRES
from graphostatik.plane import Box, box_of
from graphostatik.sheet.text.faces import EM, Face, Glyph
from graphostatik.sheet.text.letters import box, glyph_for, is_invisible, is_own
from graphostatik.wording import Run

SMALLEST = 2.1  # millimetres; not even a subscript is set smaller
# Of the size of the type:
_LEAST_HEIGHT = 0.45  # that of an x, so that a dash takes up room too
_SUBSCRIPT = 0.7
_SUBSCRIPT_DROP = 0.2
_LONG_WORD = 5  # by which a line may exceed an even share
_FILLED = 0.93  # of the width: what a line holds on average, as it ends with a whole word
_NO_TEXT = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")  # control codes, and what XML cannot hold
_LENGTHS = "|".join(MILLIMETRES)
_UNIT = re.compile(rf"(({'|'.join(FORCES)})({_LENGTHS})?|{_LENGTHS}|mrad|%)(?![^\W²³⁴])")


class GlyphRun(NamedTuple):
    """Glyphs of one face and size, at an offset from the start of the baseline."""

    offset: complex
    size: float
    glyphs: tuple[Glyph, ...]
    original: str | None = None  # in a run with boxes: the first span has all its letters, and the others none

    @property
    def face(self) -> Face:
        return self.glyphs[0].face

    @property
    def text(self) -> str:
        return "".join(glyph.character for glyph in self.glyphs)

    @property
    def editable_text(self) -> str:
        """For a program that sets type itself. It needs the whole run to join letters, or to order them leftward."""
        return self.text if self.original is None else self.original


class Setting(NamedTuple):
    spans: tuple[GlyphRun, ...]
    text: str
    width: float
    ink: Box
    lacking: str = ""  # the letters for which boxes stand


def typeset(runs: Sequence[Run], size: float) -> Setting:
    """A caption's words are set for every width that the layout tries. Borrowed letters may change meanwhile."""
    if all(is_own(run.shown, run.italic) for run in runs):
        return _remembered(tuple(runs), size)
    return _set_anew(runs, size)


def _set_anew(runs: Sequence[Run], size: float) -> Setting:
    spans = []
    x = 0.0
    lacking = ""
    corners = [0j, complex(0, _LEAST_HEIGHT * size)]
    for run in runs:
        em = size
        rise = 0.0
        if run.low:
            em = max(_SUBSCRIPT * size, SMALLEST)
            rise = -_SUBSCRIPT_DROP * size
        unit = em / EM
        found = [(character, glyph_for(character, run.italic)) for character in _visible(run.shown)]
        boxed = "".join(character for character, glyph in found if glyph is None)
        lacking += boxed
        original = _NO_TEXT.sub("□", run.shown) if boxed else None
        for _, group in groupby((glyph or box() for _, glyph in found), lambda glyph: glyph.face):
            glyphs = tuple(group)
            spans.append(GlyphRun(complex(x, rise), em, glyphs, original))
            original = original and ""
            for glyph in glyphs:
                ink = glyph.ink
                corners.append(complex(x + ink.left * unit, rise + ink.bottom * unit))
                corners.append(complex(x + ink.right * unit, rise + ink.top * unit))
                x += glyph.advance * unit
    text = "".join(run.plain for run in runs)
    return Setting(tuple(spans), text, x, box_of(corners), lacking)


_remembered = lru_cache(maxsize=4096)(_set_anew)


def one_under_another(lines: Sequence[Setting]) -> Setting:
    """Several lines as one piece of lettering."""
    if len(lines) == 1:
        return lines[0]
    pitch = -1j * max(span.size for line in lines for span in line.spans)
    spans = [span._replace(offset=span.offset + i * pitch) for i, line in enumerate(lines) for span in line.spans]
    return Setting(
        spans=tuple(spans),
        text="".join(line.text for line in lines),
        width=max(line.width for line in lines),
        ink=box_of(corner + i * pitch for i, line in enumerate(lines) for corner in line.ink),
        lacking="".join(line.lacking for line in lines),
    )


def _visible(text: str) -> str:
    """Each letter as one character with its accents, as fonts have them."""
    if text.isascii():
        return text
    return "".join(character for character in unicodedata.normalize("NFC", text) if not is_invisible(character))


def wrap(runs: Sequence[Run], size: float, width: float) -> list[Setting]:
    """Lines no wider than the width and about equally long, broken at spaces where there are any.

    A run that is a line feed ends a line in any case.
    """
    paragraphs = (list(own) for is_break, own in groupby(runs, lambda run: run.shown == "\n") if not is_break)
    return [line for paragraph in paragraphs for line in _wrapped(paragraph, size, width)] or [typeset([], size)]


def _wrapped(runs: Sequence[Run], size: float, width: float) -> list[Setting]:
    whole = typeset(runs, size)
    if whole.width <= width:
        return [whole]
    letters_in_a_line = max(1, int(width / size))
    line_count = whole.width // (_FILLED * width) + 1
    even = min(width, whole.width / line_count + _LONG_WORD * size)
    lines: list[list[Run]] = [[]]
    used = 0.0
    for word in _statements(_words(runs, letters_in_a_line), size, width):
        length = typeset(word, size).width
        if lines[-1] and used + length > even:
            lines.append([])
            used = 0.0
        lines[-1] += word
        used += length
    return [typeset(_joined(line), size) for line in lines]


def _statements(words: Sequence[list[Run]], size: float, width: float) -> Sequence[list[Run]]:
    """Two spaces part the statements of a list. Each is kept whole, if all of them fit a line."""
    statements: list[list[Run]] = [[]]
    for word in words:
        statements[-1] += word
        if word[-1].shown.endswith("  "):
            statements.append([])
    statements = [statement for statement in statements if statement]
    if len(statements) > 1 and all(typeset(statement, size).width <= width for statement in statements):
        return statements
    return words


def _words(runs: Sequence[Run], longest: int) -> list[list[Run]]:
    words: list[list[Run]] = [[]]
    for run in runs:
        for piece in _pieces(run, longest):
            words[-1].append(piece)
            if piece.shown.endswith(" ") or len(piece.shown) >= longest:
                words.append([])
    return _with_values_whole([word for word in words if word])


def _pieces(run: Run, longest: int) -> list[Run]:
    """Cut after its spaces, and within a word that is too long. One whose plain text differs stays whole."""
    if run.shown != run.plain:
        return [run]
    texts = re.findall(rf"[^ ]{{1,{longest}}} *| +", run.shown)
    return [run._replace(shown=text, plain=text) for text in texts]


def _with_values_whole(words: Sequence[list[Run]]) -> list[list[Run]]:
    """No line ends or begins with an equals sign, and none parts a number from its unit."""
    glued: list[list[Run]] = []
    for word in words:
        if glued and ("= " in (word[0].shown, glued[-1][-1].shown) or _is_unit_of(glued[-1], word)):
            glued[-1] = glued[-1] + word
        else:
            glued.append(word)
    return glued


def _is_unit_of(number: Sequence[Run], word: Sequence[Run]) -> bool:
    return bool(re.search(r"\d $", "".join(run.shown for run in number)) and _UNIT.match(word[0].shown))


def _joined(line: Sequence[Run]) -> list[Run]:
    merged = []
    for (italic, low), group in groupby(line, lambda run: (run.italic, run.low)):
        same = list(group)
        merged.append(Run("".join(run.shown for run in same), "".join(run.plain for run in same), italic, low))
    last = merged.pop()
    return [*merged, last._replace(shown=last.shown.rstrip(), plain=last.plain.rstrip())]
