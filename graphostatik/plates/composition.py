"""What a plate holds, before it is laid out: numbered figures and tables, in chapters with their headings."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from graphostatik.board.construction import GIVEN, Figure, Part, Step, Table
from graphostatik.model.model import Model
from graphostatik.sheet.border import Heading, legend_of
from graphostatik.sheet.figures.panel import Captioned
from graphostatik.sheet.layout.sheets import Chapter, Groups, Item, Progress, Sheets, set_sheets
from graphostatik.sheet.styles import Look
from graphostatik.wording import Words, join, listed, plain
from graphostatik.wording.provenance import without_provenance


class Composition(NamedTuple):
    """`steps` are those of all its load cases in turn, and its marks and cells count by them."""

    chapters: tuple[Chapter, ...]
    paper: str | None  # none leaves it to the program
    steps: tuple[Step, ...] = ()
    spares: tuple[Captioned, ...] = ()  # figures that are left off the plate, but can be drawn alone
    zoom: float = 1.0  # of lines and lettering
    complaints: Mapping[str, str] = {}  # of the author's changes, by their keys in the model file

    @property
    def figures(self) -> list[Captioned]:
        return [item for chapter in self.chapters for item in figures_in(chapter.groups)]

    @property
    def tables(self) -> list[Table]:
        items = (item for chapter in self.chapters for group in chapter.groups for item in group)
        return [item for item in items if isinstance(item, Table)]

    def sheets(self, look: Look, progress: Progress | None = None) -> Sheets:
        return set_sheets(self.chapters, look._replace(zoom=self.zoom), self.paper, progress)

    def bringing_out(self, wanted: str) -> Composition:
        """With that figure alone, if it is a spare one."""
        for item in self.spares:
            if wanted == item.figure.id:
                return self._replace(chapters=(self.chapters[0]._replace(groups=[[item]]),), spares=(), zoom=1.0)
        return self

    def with_parts(self, changed: Callable[[Part], Part]) -> Composition:
        def of_item(item: Item) -> Item:
            if not isinstance(item, Captioned):
                return item
            return item._replace(figure=item.figure._replace(parts=tuple(map(changed, item.figure.parts))))

        return self.with_items(of_item)

    def with_items(self, changed: Callable[[Item], Item]) -> Composition:
        def of_chapter(chapter: Chapter) -> Chapter:
            return chapter._replace(groups=[list(map(changed, group)) for group in chapter.groups])

        spares = tuple(figures_in([list(map(changed, self.spares))]))
        return self._replace(chapters=tuple(map(of_chapter, self.chapters)), spares=spares)


def figures_in(groups: Groups) -> list[Captioned]:
    return [item for group in groups for item in group if isinstance(item, Captioned)]


def captioned(model: Model, figure: Figure, number: str) -> Captioned:
    """`number` is as printed, or empty. A blank figure gets its caption with its first line, not to give that away."""
    word = model.settings.figure_word
    first_step = min((entry.step for part in figure.parts for entry in part.entries), default=GIVEN)
    blank = None if figure.blank_title is None or first_step == GIVEN else numbered(figure.blank_title, word, number)
    return Captioned(figure, number, numbered(figure.title, word, number), word, first_step, blank)


def numbered(title: Words, word: str, number: str) -> Words:
    return join(f"{word} {number}. ", title) if word and number else title


def chapter_of(model: Model, groups: Groups, subtitle: Words, notes: Sequence[Words] = ()) -> Chapter:
    """Under the model's title, with its own note, and a legend of the lines that occur."""
    notes = notes_for(model, notes)
    own = () if model.settings.note is None else (model.settings.note,)
    legend = legend_of(item.figure for item in figures_in(groups))
    return Chapter(groups, Heading(model.title, subtitle, (*notes, *own), legend))


def notes_for(model: Model, notes: Iterable[Words]) -> tuple[Words, ...]:
    """As this model's plate prints them."""
    return tuple(notes if model.shows_provenance else filter(None, map(without_provenance, notes)))


def calculated_subtitle(model: Model, usual: Words) -> Words:
    """The `usual` one says that nothing is constructed, so the author's replaces it only where a note says so too."""
    return subtitle_of(model, usual, as_designed=model.shows_provenance)


def subtitle_of(model: Model, usual: Words, as_designed: bool) -> Words:
    """The author's subtitle stands before the usual one. That of a plate composed by hand is for that plate alone."""
    settings = model.settings
    if settings.subtitle is not None and as_designed:
        return settings.subtitle
    if settings.subtitle is None or settings.figures or settings.view == "comparison":
        return usual
    return in_a_row(settings.subtitle, usual)


def reads_alike(first: Words, second: Words, language: str) -> bool:
    """Whatever the capitals and apostrophes."""

    def bare(words: Words) -> str:
        return "".join(filter(str.isalnum, plain(words, language).casefold()))

    return bare(first) == bare(second)


def in_a_row(*headings: Words) -> Words:
    """With dots between them. A model that comes from no file may have no title."""
    return listed(filter(None, headings), " · ")
