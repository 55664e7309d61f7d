"""A model's text together with its tables, to be changed and read again."""

from __future__ import annotations

import hashlib
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from graphostatik.errors import GraphostatikWarning, ModelError
from graphostatik.model.model import Model
from graphostatik.model.names import clean_name
from graphostatik.reading.decoding import parse, read_bytes
from graphostatik.reading.models import gathered, read_gathered
from graphostatik.reading.rewriting import Change, Key, Tables, changed_tables, changed_text, key_as_written, value_at

_EXTENDS = ("extends",)


class Copy(NamedTuple):
    """A table that was read from another file, and now stands in the text."""

    key: Key
    value: Any  # as it was copied
    source: Manuscript  # the last one that had the link

    @property
    def name(self) -> str:
        return ".".join(map(str, self.key))

    @property
    def file_names(self) -> list[str]:
        """Those that its link names. Through `extends` it may come from any."""
        link = str(value_at(self.source.own, *self.key))
        names = list(dict.fromkeys(file.name for file in self.source.files))
        return [name for name in names if name in link] or names

    def in_its_file(self) -> Any:
        """What the link would give now. A file that is gone or unreadable has nothing new to offer."""
        try:
            with warnings.catch_warnings(action="ignore", category=GraphostatikWarning):
                return value_at(self.source.read_again().tables, *self.key)
        except ModelError:
            return self.value


class Manuscript(NamedTuple):
    text: str
    own: Tables  # what the text says by itself
    tables: Tables  # with all that the text refers to: a model that it extends, and spreadsheets
    path: Path | None  # beside which those are sought
    files: tuple[Path, ...]  # that it refers to
    digests: tuple[bytes | None, ...]  # of those files, when they were read
    copies: tuple[Copy, ...]

    @classmethod
    def of(cls, text: str, path: Path | None, copies: Iterable[Copy] = ()) -> Manuscript:
        files: list[Path] = []
        own = parse(text)
        tables = gathered(own, path.parent if path else Path(), files)
        unlinked = (copy for copy in copies if value_at(own, *copy.key) == value_at(tables, *copy.key))
        return cls(text, own, tables, path, tuple(files), tuple(map(_digest, files)), tuple(unlinked))

    def model(self, changes: Iterable[Change] = ()) -> Model:
        """With these changes, which are only tried."""
        files = (self.path, *self.files) if self.path else self.files
        return read_gathered(changed_tables(self.tables, changes), self.path, files)

    def changed_files(self) -> list[Path]:
        """Since they were read."""
        return [file for file, digest in zip(self.files, self.digests, strict=True) if _digest(file) != digest]

    def read_again(self) -> Manuscript:
        return Manuscript.of(self.text, self.path, self.copies)

    def changed(self, changes: Iterable[Change]) -> Manuscript:
        """No other file is touched: a table that stands elsewhere is first copied, and its link becomes a comment."""
        changes = list(changes)
        changed = self._with_copies(self._links_touched(changes) if self.files else [], changes)
        deleted = [change.key for change in changes if change.value is None and len(change.key) == 1]
        is_inherited = any(value_at(changed.tables, *key) is not None for key in deleted)
        if is_inherited and value_at(self.own, *_EXTENDS) is not None:
            inherited: list[Key] = [(key,) for key in self.tables if value_at(self.own, key) is None]
            return self._with_copies([*inherited, _EXTENDS]).changed(changes)
        return changed

    def on_its_own(self) -> Manuscript:
        """With no link to any other file."""
        return self._with_copies([*_differences(self.own, self.tables, ()), _EXTENDS])

    def _links_touched(self, changes: Sequence[Change]) -> list[Key]:
        """The keys of the tables that come from other files and must be copied for these changes.

        A single inherited value is simply overridden. One link may bring a second table, as a sheet of bars does
        their sections. That must be copied too.
        """
        foreign = _differences(self.own, self.tables, ())
        every = [key for key in foreign if len(key) > 1 or isinstance(value_at(self.tables, *key), Mapping | list)]
        keys = [key_as_written(self.tables, change.key) for change in changes]
        links = [link for link in every if any(link[: len(key)] == key[: len(link)] for key in keys)]
        others = [link for link in every if link not in links]
        if not links or not others:
            return links
        tries = (links, *([*links, other] for other in others))
        return next(filter(self._reads_alike_without, tries), [*links, *others])

    def _reads_alike_without(self, links: list[Key]) -> bool:
        try:
            with warnings.catch_warnings(action="ignore", category=GraphostatikWarning):
                return self._with_copies(links).tables == self.tables
        except ModelError:
            return False

    def _with_copies(self, links: Sequence[Key], changes: Sequence[Change] = ()) -> Manuscript:
        copied = [Change(key, value_at(self.tables, *key)) for key in links]
        copies = [Copy(key, value, self) for key, value in copied if value is not None]
        text = changed_text(self.text, [*copied, *changes], retired=links)
        return Manuscript.of(text, self.path, [*self.copies, *copies])


def _differences(written: Tables, read: Tables, key: Key) -> Iterator[Key]:
    """Where the text has a link, of whatever form, or inherits. A table may have a link for each of its entries."""
    own = {clean_name(name): value for name, value in written.items()}
    for name, value in read.items():
        part = own.get(name)
        if part == value:
            continue
        if isinstance(part, Mapping) and isinstance(value, Mapping) and set(map(clean_name, part)) == set(value):
            yield from _differences(part, value, (*key, name))
        else:
            yield (*key, name)


def _digest(file: Path) -> bytes | None:
    try:
        return hashlib.sha256(read_bytes(file)).digest()
    except ModelError:
        return None
