"""A finished plate, and the files that it can be saved as."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from graphostatik.board.construction import Table
from graphostatik.errors import ModelError, suggestion, warn
from graphostatik.files import numbered, write_whole
from graphostatik.plates.composition import Composition, Numbered
from graphostatik.sheet.figures import FigurePanel
from graphostatik.sheet.layout import Layout, Panel, cropped
from graphostatik.sheet.primitives import Page
from graphostatik.sheet.styles import Look
from graphostatik.sheet.tables import TablePanel

FORMATS = ("svg", "pdf", "png")


def format_of(path: Path) -> str:
    suffix = path.suffix.lower().removeprefix(".")
    if suffix not in FORMATS:
        raise ModelError(f"{path}: the suffix picks the format. End the name with .{', .'.join(FORMATS)}.")
    return suffix


def lay_out(composition: Composition, look: Look, paper: str | None) -> Layout:
    def panel(item: Numbered | Table) -> Panel:
        return TablePanel(item, look) if isinstance(item, Table) else FigurePanel(item.figure, item.caption, look)

    return Layout([[panel(item) for item in group] for group in composition.groups], composition.heading, look, paper)


def lettered_pages(layout: Layout) -> list[Page]:
    pages = layout.pages()
    if omitted := sum(block.omitted for page in pages for block in page.blocks):
        warn(f"{omitted} labels found no room and are left out. Try larger paper, or one load case at a time.")
    return pages


def one_figure(pages: Sequence[Page], composition: Composition, wanted: str) -> Page:
    ids = {item.number: item.figure.id for item in composition.figures}
    ids |= {item.figure.id: item.figure.id for item in composition.figures}
    if wanted not in ids:
        raise ModelError(f'the plate has no figure "{wanted}". {suggestion("", ids)}')
    block = next(block for page in pages for block in page.blocks if block.marks.get("data-figure") == ids[wanted])
    return cropped(block, pages[0].title)


@dataclass(frozen=True)
class Plate:
    """One sheet or several. In Jupyter it shows itself."""

    _pages: tuple[Page, ...]
    notes: tuple[str, ...] = ()  # such as how well an underlay fits
    _editable_text: bool = False

    def __repr__(self) -> str:
        first = self._pages[0]
        return f"<Plate {first.title!r}, {self.sheets} sheet(s) of {first.width:g} × {first.height:g} mm>"

    @property
    def sheets(self) -> int:
        return len(self._pages)

    def svg(self, sheet: int = 1) -> str:
        from graphostatik.sheet.svg import svg_text

        return svg_text(self._page(sheet), editable=self._editable_text)

    def pdf(self) -> bytes:
        from graphostatik.sheet.printing import pdf_file

        return pdf_file(self._pages, self._pages[0].title)

    def png(self, sheet: int = 1, dpi: float = 150) -> bytes:
        from graphostatik.sheet.printing import png_file

        page = self._page(sheet)
        if not 10 <= dpi <= 12_000 * 25.4 / max(page.width, page.height):
            raise ModelError(f"{dpi:g} dpi is out of range: at least 10, and at most 12,000 pixels a side.")
        return png_file(page, dpi)

    def _page(self, sheet: int) -> Page:
        if not 1 <= sheet <= self.sheets:
            raise ModelError(f"there is no sheet {sheet}. The plate has {self.sheets}, counted from 1.")
        return self._pages[sheet - 1]

    def save(self, path: str | os.PathLike[str], *, dpi: float = 150) -> list[Path]:
        """The suffix picks the format. Further sheets go into one PDF, or into numbered SVG or PNG files."""
        return write_whole(self._files(Path(path), dpi))

    def _files(self, path: Path, dpi: float = 150) -> dict[Path, bytes]:
        kind = format_of(path)
        if kind == "pdf":
            return {path: self.pdf()}
        names = {n: numbered(path, n, self.sheets) if n > 1 else path for n in range(1, self.sheets + 1)}
        if kind == "png":
            return {name: self.png(n, dpi) for n, name in names.items()}
        return {name: f'<?xml version="1.0" encoding="utf-8"?>\n{self.svg(n)}\n'.encode() for n, name in names.items()}

    def _repr_svg_(self) -> str:
        return self.svg()
