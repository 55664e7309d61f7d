"""A finished plate, and the files that it can be saved as."""

from __future__ import annotations

import base64
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path

from graphostatik.comparison.comparing import Progress
from graphostatik.errors import ModelError, warn_of_idle
from graphostatik.files import write_whole
from graphostatik.plates.series import SHEET_A_FILE, key_of, numbered, warn_of_leftovers
from graphostatik.sheet.pages import as_sheets, lacking_letters
from graphostatik.sheet.primitives import Page
from graphostatik.sheet.text.letters import warn_of_boxes

DPI = 150
_LEAST_DPI = 10
_MOST_PIXELS = 12_000
FORMATS = ("svg", "pdf", "png", "html", "dxf")


def format_of(path: Path) -> str:
    suffix = path.suffix.lower().removeprefix(".")
    if suffix not in FORMATS:
        raise ModelError(f"{path}: the suffix picks the format. End the name with .{', .'.join(FORMATS)}.")
    return suffix


@dataclass(frozen=True)
class Plate:
    """One sheet or several. A sheet of two pages has them apart only in the PDF. In Jupyter it shows itself."""

    _pages: tuple[Page, ...]
    notes: tuple[str, ...] = ()  # such as how well an underlay fits
    key: Plate | None = None  # the solutions, where the sheets are variants of a worksheet
    _key_table: str = ""
    _editable_text: bool = False
    _is_series: bool = False  # of slides or variants: every file gets a number, the first too
    _lesson: Callable[[], str] | None = None  # made only when it is asked for
    _names: Callable[[], str] = str
    _inputs: tuple[Path, ...] = ()  # the files that it was made from, which saving must not replace

    def __repr__(self) -> str:
        first = self._page(1)
        return f"<Plate {first.title!r}, {self.sheets} sheet(s) of {first.width:g} × {first.height:g} mm>"

    @property
    def sheets(self) -> int:
        return sum(not page.is_overleaf for page in self._pages)

    def svg(self, sheet: int = 1) -> str:
        from graphostatik.sheet.writers.svg import svg_text

        return svg_text(self._page(sheet), editable=self._editable_text)

    def pdf(self, progress: Progress | None = None) -> bytes:
        from graphostatik.sheet.writers.printing import pdf_file

        self._warn_of_boxes(self._pages)
        return pdf_file(self._pages, progress)

    def dxf(self, sheet: int = 1) -> bytes:
        from graphostatik.sheet.writers.dxf import dxf_file

        return dxf_file(self._page(sheet))

    def png(self, sheet: int = 1, dpi: float = DPI) -> bytes:
        from graphostatik.sheet.writers.printing import png_file

        page = self._page(sheet)
        if not _LEAST_DPI <= dpi <= _MOST_PIXELS * 25.4 / max(page.width, page.height):
            raise ModelError(
                f"{dpi:g} dpi is out of range: at least {_LEAST_DPI}, and at most {_MOST_PIXELS:,} pixels a side."
            )
        self._warn_of_boxes([page])
        return png_file(page, dpi)

    def html(self) -> str:
        """The step-by-step lesson."""
        if self._lesson is None:
            raise ModelError(
                "slides, worksheets and calculated plates have no lesson. Save this one as SVG, PDF or PNG."
            )
        self._warn_of_boxes(self._pages)
        return self._lesson()

    def names(self) -> str:
        """Those of its figures, tables and labels, as the keys of a model file that change them."""
        return self._names()

    def _warn_of_boxes(self, pages: Sequence[Page]) -> None:
        """Editable text has none, so such a plate has not warned of them yet."""
        if self._editable_text:
            warn_of_boxes(lacking_letters(pages))

    def _page(self, sheet: int) -> Page:
        if not 1 <= sheet <= self.sheets:
            raise ModelError(f"there is no sheet {sheet}. The plate has {self.sheets}, counted from 1.")
        return as_sheets(self._pages)[sheet - 1]

    def save(self, path: str | os.PathLike[str], *, dpi: float = DPI, progress: Progress | None = None) -> list[Path]:
        """The suffix picks the format. Further sheets go into one PDF, or into numbered files."""
        self._warn_of_idle(format_of(Path(path)), dpi)
        written = write_whole(files_of(self, Path(path), dpi, progress), self._inputs)
        warn_of_leftovers(Path(path), [*written, *self._inputs])
        return written

    def _warn_of_idle(self, kind: str, dpi: float) -> None:
        if dpi != DPI and kind != "png":
            warn_of_idle(f"the format {kind.upper()}", "dpi", "It is for PNG.")
        if self._editable_text and kind != "svg":
            warn_of_idle(f"the format {kind.upper()}", "editable_text", "It is for SVG.")

    def _repr_svg_(self) -> str:
        return self.svg()

    def _repr_html_(self) -> str:
        """For Jupyter, which would clip a wide SVG."""
        looks = f'alt="{escape(self._pages[0].title)}" style="max-width: 100%; height: auto"'
        images = (base64.b64encode(self.svg(n).encode()).decode() for n in range(1, self.sheets + 1))
        return "".join(f'<img {looks} src="data:image/svg+xml;base64,{image}">' for image in images)


def files_of(plate: Plate, path: Path, dpi: float = DPI, progress: Progress | None = None) -> dict[Path, bytes]:
    kind = format_of(path)
    names = _sheet_names(plate, path)
    files = {}
    for sheet, name in enumerate(names, 1):
        files[name] = plate.pdf(progress) if kind == "pdf" else _content(plate, kind, sheet, dpi)
        if progress:
            progress(sheet, len(names))
    if plate.key is not None:
        files |= files_of(plate.key, key_of(path), dpi, progress)
        files[key_of(path).with_suffix(".csv")] = plate._key_table.encode()
    return files


def _sheet_names(plate: Plate, path: Path) -> list[Path]:
    if path.suffix.lower() not in SHEET_A_FILE:
        return [path]
    names = [numbered(path, sheet, plate.sheets) for sheet in range(1, plate.sheets + 1)]
    if plate._is_series:
        return names
    return [path, *names[1:]]


def _content(plate: Plate, kind: str, sheet: int, dpi: float) -> bytes:
    match kind:
        case "dxf":
            return plate.dxf(sheet)
        case "html":
            return plate.html().encode()
        case "png":
            return plate.png(sheet, dpi)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{plate.svg(sheet)}\n'.encode()
