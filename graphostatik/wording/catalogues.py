"""The phrases of one language. Parsing all of them takes a twentieth of a small plate's time, and it needs few."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

_HEADING = re.compile(r"^\[(\w+)\]$", re.MULTILINE)


@cache
def catalogue(language: str) -> Mapping[str, str]:
    """By keys such as "figure.track".

    >>> catalogue("de")["sheet.decimal_mark"], "no.such" in catalogue("de")
    (',', False)
    """
    return _Catalogue(Path(__file__).parent / str(language))


class _Catalogue(Mapping[str, str]):
    def __init__(self, folder: Path) -> None:
        self._sources: dict[str, str] = {}  # what all files have under each heading
        self._tables: dict[str, dict[str, str]] = {}
        for path in sorted(folder.glob("*.toml")):
            _, *pieces = _HEADING.split(path.read_text(encoding="utf-8"))
            for heading, source in zip(pieces[::2], pieces[1::2], strict=True):
                self._sources[heading] = self._sources.get(heading, "") + source

    def _under(self, heading: str) -> dict[str, str]:
        if heading not in self._tables:
            self._tables[heading] = tomllib.loads(self._sources[heading])
        return self._tables[heading]

    def __getitem__(self, key: str) -> str:
        heading, _, name = key.partition(".")
        return self._under(heading)[name]

    def __iter__(self) -> Iterator[str]:
        return (f"{heading}.{name}" for heading in self._sources for name in self._under(heading))

    def __len__(self) -> int:
        return sum(len(self._under(heading)) for heading in self._sources)
