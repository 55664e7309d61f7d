"""One part of a figure while it is being inked: what has been drawn, and which labels are still to be placed."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.board.construction import Entry, Part
from graphostatik.board.marks import Spot, Stroke, points_of
from graphostatik.plane import Point, box_of
from graphostatik.sheet.lettering.requests import LabelRequest, Place, Turn, Version
from graphostatik.sheet.primitives import Cue, Frame, Primitive
from graphostatik.sheet.styles import NUMERAL, SMALL, SYMBOL, Look, Medium
from graphostatik.sheet.text.typefaces import Setting, one_under_another
from graphostatik.wording import Numeral, Words, join, listed, plain

_NAMES_A_LINE = 6
_MOST_VERSIONS = 8  # of a label that grows step by step; a longer one appears in one go


def cue_of(entry: Entry) -> Cue:
    return Cue(entry.step, entry.until, getattr(entry.mark, "subject", ""))


class Ink:
    """Marks are first moved onto the paper, so that all symbols are sized in millimetres."""

    def __init__(self, part: Part, frame: Frame, look: Look, type_size: float) -> None:
        self.part = part
        self.frame = frame
        self.look = look
        self.primitives: list[Primitive] = []
        self.requests: list[LabelRequest] = []
        self.centre = frame.place(box_of(point for entry in part.entries for point in points_of(entry.mark)).centre)
        self._type_size = type_size
        self._letters = SYMBOL if look.medium == Medium.PRINT else SMALL
        self._lines = {entry.mark.subject for entry in part.entries if isinstance(entry.mark, Stroke)} - {""}

    def set(self, words: Words, size: float | None = None) -> Setting:
        usual = NUMERAL if isinstance(words, Numeral) else self._letters
        return self.look.set(words, (size or usual) * self._type_size)

    def ask(self, entry: Entry, setting: Setting, anchor: Point, places: Sequence[Place], turn: Turn) -> None:
        """For a label of one mark, which stays the same for as long as that is shown."""
        self.requests.append(LabelRequest((Version(setting, cue_of(entry)),), anchor, places, turn, (entry.name,)))

    def shared_label(self, entries: Sequence[Entry], between: str) -> tuple[Version, ...]:
        """One label for several marks, in a version for each step that adds one."""
        lettered = sorted((entry for entry in entries if _label_of(entry) is not None), key=lambda entry: entry.step)
        versions = []
        for count in range(1 if len(lettered) <= _MOST_VERSIONS else len(lettered), len(lettered) + 1):
            cue = cue_of(lettered[count - 1])
            until = lettered[count].step if count < len(lettered) else cue.until
            if until != cue.step:
                versions.append(self._version(lettered[:count], between, cue._replace(until=until)))
        return tuple(versions)

    def _version(self, entries: Sequence[Entry], between: str, cue: Cue) -> Version:
        labels = [label for entry in entries if (label := _label_of(entry)) is not None]
        if len(labels) > 1:
            labels = list({plain(label): label for label in labels}.values())
        numbers = [label for label in labels if isinstance(label, Numeral)]
        are_numbers = len(numbers) == len(labels)
        if are_numbers:
            labels = [*sorted(numbers, key=lambda number: number.value)]
        size = NUMERAL if are_numbers else self._letters
        if all(isinstance(entry.mark, Stroke) and isinstance(entry.mark.label, str) for entry in entries):
            size = SMALL  # upright capitals, such as a ray's numeral, look larger than symbols
        lines = []
        for first in range(0, len(labels), _NAMES_A_LINE):
            goes_on = first + _NAMES_A_LINE < len(labels)
            words = join(listed(labels[first : first + _NAMES_A_LINE], between), between if goes_on else "")
            lines.append(self.set(words, size))
        bars = dict.fromkeys(subject for entry in entries if (subject := cue_of(entry).subject) in self._lines)
        return Version(one_under_another(lines), cue, "|".join(bars))


def _label_of(entry: Entry) -> Words | None:
    if isinstance(entry.mark, Spot):
        return None if entry.mark.unlettered else entry.mark.label
    return entry.mark.label if isinstance(entry.mark, Stroke) else None
