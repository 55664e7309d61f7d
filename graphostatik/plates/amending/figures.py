"""Figures and tables that are found by their IDs, and then retitled, moved, rescaled or left off."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import count
from typing import NamedTuple

from graphostatik.board.construction import Figure, Rank, Scale, Table
from graphostatik.board.lettered import words_of_figure
from graphostatik.errors import ModelError, listing, suggestion
from graphostatik.model.amendments import FigureChange
from graphostatik.model.model import Model
from graphostatik.plates.composition import Composition, numbered
from graphostatik.plates.scale_groups import rescaled
from graphostatik.sheet.figures.panel import Captioned
from graphostatik.sheet.layout.sheets import Chapter, Item
from graphostatik.wording import Joined, Phrase, Words, listed, numbers_in, plain

Complaints = dict[str, str]  # by the key of the model file that they are about

RESULTS = "results"  # the tables of results, whatever their IDs
_RATIOS = ("length", "diagram", "picture", "displacement")  # the kinds whose scale is given as 100 for 1 : 100
_KINDS_OF_KEY = {"length_scale": _RATIOS[:3], "force_scale": ("force",), "moment_scale": ("moment",)}


def id_of(item: Item) -> str:
    return item.id if isinstance(item, Table) else item.figure.id


def items_of(chapters: Iterable[Chapter]) -> list[Item]:
    return [item for chapter in chapters for group in chapter.groups for item in group]


class Name(NamedTuple):
    """An ID in its pieces."""

    stem: str
    ending: str = ""  # that names a load case, such as -snow
    number: str = ""  # of a further table of results


class Finder:
    """An ID means its figure in all load cases, and ID-CASE in that one."""

    def __init__(self, model: Model, case: str | None, complaints: Complaints) -> None:
        self.model = model
        self._complaints = complaints
        self._endings = sorted((f"-{own}" for own in model.cases), key=len, reverse=True)
        endings = "|".join(map(re.escape, self._endings))
        self._results = re.compile(rf"(forces|results)(?P<ending>{endings})?(?P<number>\d*)")
        self._shown = (model.plate_cases or model.cases) if case is None else (case,)

    def complain(self, key: str, complaint: str) -> None:
        self._complaints.setdefault(key, f"{key}: {complaint}")

    def name_of(self, item: Item) -> Name:
        if isinstance(item, Table) and (match := self._results.fullmatch(item.id)):
            return Name(RESULTS, match["ending"] or "", match["number"])
        ending = self._ending(id_of(item))
        return Name(id_of(item).removesuffix(ending), ending)

    def _ending(self, name: str) -> str:
        return next((own for own in self._endings if name.endswith(own)), "")

    def _names(self, item: Item) -> set[str]:
        stem, ending, number = self.name_of(item)
        ending = ending or (f"-{self._shown[0]}" if len(self._shown) == 1 else "")
        return {id_of(item), stem, stem + number, stem + ending, stem + ending + number}

    def named(self, composition: Composition, name: str, key: str = "") -> list[Item]:
        """A figure comes before a table of the same name. It complains if there is neither."""
        items = [*items_of(composition.chapters), *composition.spares]
        found = [item for item in items if name in self._names(item)]
        ending = self._ending(name)
        if not found and (not ending or ending[1:] in self._shown):
            self.complain(key or f"plate.figures.{name}", self._why_not(name, items))
        return [item for item in found if isinstance(item, Captioned)] or found

    def _why_not(self, name: str, items: Sequence[Item]) -> str:
        stems = list(dict.fromkeys(self.name_of(item).stem for item in items))
        of_number = [id_of(item) for item in items if isinstance(item, Captioned) and item.number == name]
        if of_number:
            return f'numbers change, so this changes nothing. Call that figure "{of_number[0]}".'
        hint = suggestion(name, stems)
        choices = "" if hint.startswith("Choose") else f" It has: {listing(stems)}."
        return f'this plate has no figure or table "{name}", so that changes nothing. {hint}{choices}'


def replaced(composition: Composition, old: Sequence[Item], new: Sequence[Item]) -> Composition:
    by_identity = {id(before): after for before, after in zip(old, new, strict=True)}
    return composition.with_items(lambda item: by_identity.get(id(item), item))


def retitled(item: Item, title: Words, is_of_one_case: bool) -> Item:
    """One of several load cases goes on saying which."""

    def in_place_of(old: Words) -> Words:
        if is_of_one_case and isinstance(old, Phrase) and old.key == "figure.of_case":
            return old._replace(slots={**old.slots, "title": title})
        return title

    if isinstance(item, Table):
        return item._replace(title=in_place_of(item.title))
    new = in_place_of(item.figure.title)
    figure = item.figure._replace(title=new, blank_title=None if item.figure.blank_title is None else new)
    return _captioned_anew(item._replace(figure=figure), item.number)


def _captioned_anew(item: Captioned, number: str) -> Captioned:
    figure = item.figure
    blank = None if item.blank_caption is None else numbered(figure.blank_title or "", item.word, number)
    return item._replace(number=number, caption=numbered(figure.title, item.word, number), blank_caption=blank)


def rearranged(composition: Composition, changes: Sequence[FigureChange], finder: Finder) -> Composition:
    """Figures come, move and go, in this order. Then their numbers close up."""
    before = composition
    for change in (own for own in changes if own.hide is False):
        composition = _with_spares(composition, finder.named(composition, change.id), finder)
    for change in (own for own in changes if own.place):
        composition = _moved(composition, change, finder)
    hidden = [item for own in changes if own.hide for item in finder.named(composition, own.id)]
    composition = _without(composition, hidden) if hidden else composition
    return composition if composition is before else _renumbered(composition)


def _is_among(item: Item, items: Iterable[Item]) -> bool:
    return any(item is own for own in items)


def _with_spares(composition: Composition, wanted: Sequence[Item], finder: Finder) -> Composition:
    """Each comes after the last figure of its load case."""
    for spare in (own for own in composition.spares if _is_among(own, wanted)):
        ending = finder.name_of(spare).ending
        figures = [own for own in composition.figures if finder.name_of(own).ending == ending] or composition.figures
        item = spare._replace(figure=spare.figure._replace(rank=Rank.SIDE))
        composition = _inserted(composition, item, figures[-1])
    return composition._replace(spares=tuple(own for own in composition.spares if not _is_among(own, wanted)))


def _moved(composition: Composition, change: FigureChange, finder: Finder) -> Composition:
    """To the neighbour of its own load case, if there is one."""
    key = f"plate.figures.{change.id}.{change.place}"
    is_after = change.place != "before"
    moving = finder.named(composition, change.id)
    for item in moving[::-1] if is_after else moving:
        on_plate = items_of(composition.chapters)
        named = finder.named(composition, change.neighbour, key)
        others = [own for own in named if own is not item and _is_among(own, on_plate)]
        others = [own for own in others if finder.name_of(own).ending == finder.name_of(item).ending] or others
        if others and _is_among(item, on_plate):
            neighbour = others[-1] if is_after else others[0]
            rest = _taken_out(composition, [item])
            composition = _inserted(rest, item._replace(place=change.place), neighbour)
        elif named:
            finder.complain(key, "it takes two figures that are on the plate, so that changes nothing.")
    return composition


def _inserted(composition: Composition, item: Item, neighbour: Item) -> Composition:
    """After it, unless its place is before. Only one group holds it beside or below, or a table among figures."""
    is_held = item.place in ("beside", "below") or isinstance(item, Table) != isinstance(neighbour, Table)
    is_after = item.place != "before"

    def groups_of(chapter: Chapter) -> Iterator[Sequence[Item]]:
        for group in chapter.groups:
            cut = next((number + is_after for number, own in enumerate(group) if own is neighbour), None)
            if cut is None:
                yield group
            elif is_held:
                yield [*group[:cut], item, *group[cut:]]
            else:
                yield from filter(None, (group[:cut], [item], group[cut:]))

    return composition._replace(chapters=tuple(own._replace(groups=[*groups_of(own)]) for own in composition.chapters))


def _taken_out(composition: Composition, items: Sequence[Item]) -> Composition:
    def rest_of(chapter: Chapter) -> Chapter:
        groups = ([own for own in group if not _is_among(own, items)] for group in chapter.groups)
        return chapter._replace(groups=[group for group in groups if group])

    return composition._replace(chapters=tuple(rest for own in composition.chapters if (rest := rest_of(own)).groups))


def _without(composition: Composition, hidden: Sequence[Item]) -> Composition:
    """A hidden figure is a spare one, which can still be drawn alone."""
    spares = (_captioned_anew(own, "") for own in composition.figures if _is_among(own, hidden))
    rest = _taken_out(composition, hidden)
    if not rest.chapters:
        raise ModelError("plate.figures: all figures and tables are hidden. Keep one.")
    return rest._replace(chapters=tuple(map(_tidied, rest.chapters)), spares=(*composition.spares, *spares))


def _tidied(chapter: Chapter) -> Chapter:
    """It no longer explains lines or a table that it has lost."""
    items = items_of([chapter])
    parts = (part for item in items if isinstance(item, Captioned) for part in item.figure.parts)
    roles = {getattr(entry.mark, "role", None) for part in parts for entry in part.entries}
    heading = chapter.heading._replace(legend=tuple(role for role in chapter.heading.legend if role in roles))
    if not any(isinstance(item, Table) for item in items):
        idle = _idle_conventions(heading.conventions, items)
        findings = (_leaving_out(idle, words) for words in heading.findings)
        heading = heading._replace(conventions="", findings=tuple(filter(plain, findings)))
    return chapter._replace(heading=heading)


def _idle_conventions(conventions: Words, items: Sequence[Item]) -> list[Words]:
    """Those of a table that is gone. They stay if a figure has a value with a sign."""
    words = (own for item in items if isinstance(item, Captioned) for own in words_of_figure(item.figure))
    has_signs = any(number.signed for own in words for number in numbers_in(own))
    return [] if has_signs or not isinstance(conventions, Joined) else list(conventions.pieces[::2])


def _leaving_out(idle: Sequence[Words], paragraph: Words) -> Words:
    if not isinstance(paragraph, Joined) or not any(piece in idle for piece in paragraph.pieces):
        return paragraph
    return listed((piece for piece in paragraph.pieces if piece != " " and piece not in idle), " ")


def _renumbered(composition: Composition) -> Composition:
    """Numbers that the author has given stay. What stands before a main figure is one, or it would be set later."""
    numbers = count(1)
    new: list[Item] = []
    for chapter in composition.chapters:
        figures = [item for item in items_of([chapter]) if isinstance(item, Captioned)]
        last_main = max((place for place, own in enumerate(figures) if own.figure.rank == Rank.MAIN), default=0)
        for place, item in enumerate(figures):
            if place <= last_main:
                item = item._replace(figure=item.figure._replace(rank=Rank.MAIN))
            new.append(item if item.number == item.figure.id else _captioned_anew(item, str(next(numbers))))
    return replaced(composition, composition.figures, new)


def to_scale(composition: Composition, changes: Sequence[FigureChange], finder: Finder) -> Composition:
    """Figures between which lengths are carried follow the first of them that is given a scale."""
    own: dict[str, dict[str, float]] = {}
    for change in (change for change in changes if change.scales):
        for item in finder.named(composition, change.id):
            own.setdefault(id_of(item), {}).update(_fixed(item, change, finder))
    if not own:
        return composition
    shared = {group: fixed for scales in reversed(own.values()) for group, fixed in scales.items()}

    def fixed_in(item: Item) -> Item:
        if isinstance(item, Table):
            return item
        changed = partial(_at, shared | own.get(item.figure.id, {}))
        return item._replace(figure=item.figure._replace(parts=tuple(rescaled(changed, p) for p in item.figure.parts)))

    return composition.with_items(fixed_in)


def _at(fixed: Mapping[str, float], scale: Scale) -> Scale:
    if scale.group not in fixed:
        return scale
    return scale._replace(group=f"{scale.group}={fixed[scale.group]}", fixed=fixed[scale.group], finest=0.0)


def _fixed(item: Item, change: FigureChange, finder: Finder) -> dict[str, float]:
    """The model's units to a millimetre, by scale group."""
    units = finder.model.units
    fixed: dict[str, float] = {}
    for key, size in change.scales.items():
        scales = [] if isinstance(item, Table) else _scales_meant(item.figure, key)
        if not scales:
            finder.complain(f"plate.figures.{change.id}.{key}", "it has no such scale, so that changes nothing.")
        for scale in scales:
            per_millimetre = (
                units.per_millimetre(size) if scale.kind in _RATIOS else size / 10 / units.fine(scale.kind).factor
            )
            fixed.setdefault(scale.group, per_millimetre / scale.reduction)
    return fixed


def _scales_meant(figure: Figure, key: str) -> list[Scale]:
    if key == "scale":
        return [figure.parts[0].scale]
    scales = (scale for part in figure.parts for scale in (part.scale, part.height_scale) if scale)
    return [scale for scale in scales if scale.kind in _KINDS_OF_KEY[key]]
