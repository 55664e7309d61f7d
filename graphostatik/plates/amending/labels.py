"""Labels that are found by their names or by what they read, and then reworded, moved or hidden."""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from graphostatik.board.construction import Entry, Figure, Part
from graphostatik.board.lettered import labels_of
from graphostatik.board.marks import Arc, Chain, Dimension, Mark, Pointer, Region, Spot, Stroke
from graphostatik.board.naming import label_name
from graphostatik.errors import listing
from graphostatik.model.amendments import LabelChange
from graphostatik.model.names import TYPOGRAPHY
from graphostatik.plates.amending.typed_numbers import Reader, doubt_of_label, with_value
from graphostatik.sheet.figures.panel import Captioned
from graphostatik.sheet.layout.sheets import Item
from graphostatik.wording import Words, plain

_NEAREST = 3  # names that are offered for a wrong one
_LIST_THEM = "`graphostatik draw MODEL --list-names` lists all."

_Own = TypeVar("_Own")


class Seat(NamedTuple):
    """Where a label's words are held. A line under the figure is in no part, and a part's caption in no entry."""

    part: int | None
    entry: int | None
    place: int = 0  # among the lines, or among its mark's labels


class Named(NamedTuple):
    """One label as a reader sees it. Its mark may be drawn anew in a later step, under another name."""

    names: tuple[str, ...]  # the last is that on the finished plate
    words: Words
    texts: tuple[str, ...]  # as it reads in each language
    seats: tuple[Seat, ...]


def labels_in(figure: Figure, languages: Sequence[str]) -> list[Named]:
    found = [own for number, part in enumerate(figure.parts) for own in _of_entries(number, part.entries)]
    captions = [(number, part.caption) for number, part in enumerate(figure.parts) if part.caption]
    found += [Named((f"caption {n}",), words, (), (Seat(part, None),)) for n, (part, words) in enumerate(captions, 1)]
    found += [Named((f"line {n + 1}",), line.words, (), (Seat(None, None, n),)) for n, line in enumerate(figure.lines)]
    read = (own._replace(texts=tuple(plain(own.words, language) for language in languages)) for own in found)
    return [own for own in read if any(own.texts)]


def _of_entries(part: int, entries: Sequence[Entry]) -> list[Named]:
    found: list[Named] = []
    ending: dict[tuple[int | None, str], list[int]] = {}  # labels by the step that replaces them, and their text
    for number, entry in sorted(enumerate(entries), key=lambda pair: pair[1].step):
        labels = () if isinstance(entry.mark, Spot) and entry.mark.unlettered else labels_of(entry.mark)
        for index, words in enumerate(labels):
            own = Named((label_name(entry.name, index, len(labels)),), words, (), (Seat(part, number, index),))
            if earlier := ending.get((entry.step, plain(words))):
                place = earlier.pop(0)
                found[place] = Named(found[place].names + own.names, words, (), found[place].seats + own.seats)
            else:
                place = len(found)
                found.append(own)
            ending.setdefault((entry.until, plain(words)), []).append(place)
    return found


def _bare(text: str) -> str:
    """Without what only sets it: `R_{A}`, `R_A` and `RA` are one."""
    return re.sub(r"[\s_{}$]", "", text.translate(TYPOGRAPHY))


# The ways to call a label, the surest first.
_CALLS: tuple[Callable[[Named], Sequence[str]], ...] = (
    lambda label: label.names,
    lambda label: label.texts,
    lambda label: [text.partition("=")[0] for text in label.texts],  # P1 for P1 = 4 kN
    lambda label: [name.partition(" ")[2] for name in label.names if "/" not in name],  # A-C for force A-C
)


def _called(name: str, labels: Sequence[Named]) -> tuple[list[Named], bool]:
    """The labels that it can mean, and whether it means them all."""
    if exact := [own for own in labels if any(name in (its, its.partition(" #")[0]) for its in own.names)]:
        return exact, True
    for calls in _CALLS:
        if found := [own for own in labels if _bare(name) and _bare(name) in map(_bare, calls(own))]:
            return found, len(found) == 1
    pieces = re.split(" = |, ", name)  # marks in one place share a label, such as a = c
    sharing = [[own for own in labels if _bare(piece) in map(_bare, own.texts)] for piece in pieces]
    return ([own for (own,) in sharing], True) if all(len(own) == 1 for own in sharing) else ([], False)


def relabelled(
    items: Sequence[Item], originals: Sequence[Item], change: LabelChange, reader: Reader
) -> tuple[list[Item], str]:
    """With a complaint, or none. Labels are looked up in the `originals`, so that no change affects another."""
    changed = list(items)
    known: list[Named] = []
    complaints: list[str] = []
    is_found = False
    for number, (item, original) in enumerate(zip(items, originals, strict=True)):
        if not (isinstance(item, Captioned) and isinstance(original, Captioned)):
            return changed, "a table has no labels, so that changes nothing."
        labels = labels_in(original.figure, reader.languages)
        known += labels
        meant, is_sure = _called(change.name, labels)
        is_found |= bool(meant)
        if is_sure:
            changed[number] = item._replace(figure=_changed(item.figure, meant, change))
            complaints += _doubts(meant, change, reader)
        elif meant:
            complaints.append(f"several labels read so, and none is changed. Call one of them: {_listed(meant)}.")
    return changed, next(iter(complaints), "") if is_found else _why_not(change.name, known)


def _doubts(labels: Sequence[Named], change: LabelChange, reader: Reader) -> Iterator[str]:
    for label in labels:
        if change.offset is not None and label.seats[0].entry is None:
            yield "text under a drawing can be reworded or hidden, but not moved."
        if change.text is not None and not change.hide and (doubt := doubt_of_label(change.text, label.words, reader)):
            yield doubt


def _listed(labels: Sequence[Named]) -> str:
    return listing(list(dict.fromkeys(f'"{own.names[-1]}" ({own.texts[0][:30]})' for own in labels)))


def _why_not(name: str, labels: Sequence[Named]) -> str:
    def likeness(label: Named) -> float:
        calls = (_bare(call).casefold() for calls in _CALLS for call in calls(label))
        return max(difflib.SequenceMatcher(None, _bare(name).casefold(), call).ratio() for call in calls)

    nearest = sorted({own.names[-1]: own for own in labels}.values(), key=likeness, reverse=True)[:_NEAREST]
    offer = f" The nearest are {_listed(nearest)}." if nearest else ""
    return f"the figure has no such label, so that changes nothing.{offer} {_LIST_THEM}"


def _changed(figure: Figure, labels: Sequence[Named], change: LabelChange) -> Figure:
    for label in labels:
        words = "" if change.hide else None if change.text is None else with_value(change.text, label.words)
        for name, seat in zip(label.names, label.seats, strict=True):
            if words is not None:
                figure = _worded(figure, seat, words)
            if change.offset is not None and seat.part is not None:
                part = figure.parts[seat.part]
                figure = _with_part(figure, seat.part, part._replace(offsets={**part.offsets, name: change.offset}))
    return figure


def _with_part(figure: Figure, number: int, part: Part) -> Figure:
    return figure._replace(parts=_swapped(figure.parts, number, part))


def _swapped(old: tuple[_Own, ...], number: int, new: _Own) -> tuple[_Own, ...]:
    return (*old[:number], new, *old[number + 1 :])


def _worded(figure: Figure, seat: Seat, words: Words) -> Figure:
    """Empty words hide it. All seats stay where they are, until `tidied` clears the empty ones away."""
    if seat.part is None:
        return figure._replace(lines=_swapped(figure.lines, seat.place, figure.lines[seat.place]._replace(words=words)))
    part = figure.parts[seat.part]
    if seat.entry is None:
        return _with_part(figure, seat.part, part._replace(caption=words or None))
    entry = part.entries[seat.entry]
    entry = entry._replace(mark=_lettered(entry.mark, seat.place, words))
    return _with_part(figure, seat.part, part._replace(entries=_swapped(part.entries, seat.entry, entry)))


def _lettered(mark: Mark, index: int, words: Words) -> Mark:
    match mark:
        case Chain():
            return mark._replace(labels=_swapped(mark.labels, index, words))
        case Spot(apart=False) if not words:  # other programs still find the point
            return mark._replace(unlettered=True)
        case Dimension() | Region():
            return mark._replace(label=words)
        case Stroke() | Spot() | Pointer() | Arc():
            return mark._replace(label=words or None)
    return mark


def tidied(item: Item) -> Item:
    """Without the lines of text that are hidden, and the dimension lines that have no number left."""

    def is_void(mark: Mark) -> bool:
        return isinstance(mark, Chain | Dimension | Region) and not any(labels_of(mark))

    if not isinstance(item, Captioned):
        return item
    figure = item.figure
    parts = (own._replace(entries=tuple(e for e in own.entries if not is_void(e.mark))) for own in figure.parts)
    lines = tuple(line for line in figure.lines if line.words)
    return item._replace(figure=figure._replace(parts=tuple(parts), lines=lines))
