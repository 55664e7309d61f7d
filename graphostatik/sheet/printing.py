"""Pages as PDF and PNG, through matplotlib's renderers. Only this module imports it."""

from __future__ import annotations

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from io import BytesIO
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Outline
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from graphostatik.plane import Point
from graphostatik.sheet.primitives import Label, Page, Path, Pen, Picture, Primitive, Ring
from graphostatik.sheet.typefaces import EM, Glyph, Span, font_file, trace

_INCH, _POINTS = 25.4, 72 / 25.4


def pdf_file(pages: Iterable[Page], title: str) -> bytes:
    buffer = BytesIO()
    metadata = {"Title": title, "Creator": "graphostatik", "Producer": "graphostatik", "CreationDate": None}
    with _own_settings(), PdfPages(buffer, metadata=metadata) as document:
        for page in pages:
            document.savefig(_figure(page, as_text=True))
    return buffer.getvalue()


def png_file(page: Page, dpi: float) -> bytes:
    buffer = BytesIO()
    with _own_settings():
        _figure(page, as_text=False).savefig(buffer, format="png", dpi=dpi, metadata={"Software": "graphostatik"})
    return buffer.getvalue()


@contextmanager
def _own_settings() -> Iterator[None]:
    """A user's matplotlibrc must not crop or tint the sheet, and the font subsetter's chatter is no message of ours."""
    subsetter = logging.getLogger("fontTools.subset")
    level = subsetter.level
    subsetter.setLevel(logging.ERROR)
    try:
        with matplotlib.rc_context():
            matplotlib.rcdefaults()
            matplotlib.rcParams.update({"pdf.fonttype": 42, "path.snap": False, "path.simplify": False})
            yield
    finally:
        subsetter.setLevel(level)


def _figure(page: Page, as_text: bool) -> Figure:
    figure = Figure(figsize=(page.width / _INCH, page.height / _INCH))
    figure.add_artist(_PageArtist(page, as_text))
    return figure


@cache
def _glyph_outline(glyph: Glyph) -> Outline:
    from fontTools.pens.basePen import BasePen

    vertices: list[tuple[float, float]] = []
    codes: list[Any] = []

    def record(code: Any, *points: tuple[float, float]) -> None:
        vertices.extend(points)
        codes.extend([code] * len(points))

    pen = BasePen()
    pen._moveTo = lambda point: record(Outline.MOVETO, point)
    pen._lineTo = lambda point: record(Outline.LINETO, point)
    pen._curveToOne = lambda *points: record(Outline.CURVE4, *points)
    pen._closePath = lambda: record(Outline.CLOSEPOLY, (0, 0))
    trace(glyph, pen)
    return Outline(vertices, codes)


class _PageArtist(Artist):
    """Hands the primitives straight to the renderer: an artist for each would take ten times as long."""

    def __init__(self, page: Page, as_text: bool) -> None:
        super().__init__()
        self._page, self._as_text = page, as_text
        self._fonts: dict[tuple[str, float], FontProperties] = {}
        self._unkerned = Text(fontfeatures=["-kern", "-liga"])  # as wide as the layout took it to be

    def draw(self, renderer: Any) -> None:
        per_millimetre = renderer.points_to_pixels(_POINTS)
        for block in self._page.blocks:
            onto = Affine2D().translate(block.shift.real, block.shift.imag).scale(per_millimetre)
            for primitive in block.shown(self._page.step):
                self._draw(renderer, primitive, onto)

    def _draw(self, renderer: Any, primitive: Primitive, onto: Affine2D) -> None:
        match primitive:
            case Path(pen=pen):
                points = primitive.points + (primitive.points[:1] if primitive.fill else ())
                outline = Outline([(p.real, p.imag) for p in points], closed=bool(primitive.fill))
                _paint(renderer, outline, onto, pen, primitive.fill)
            case Ring(centre=centre):
                circle = Outline.circle((centre.real, centre.imag), primitive.radius)
                _paint(renderer, circle, onto, primitive.pen, primitive.fill)
            case Label():
                for span in primitive.setting.spans:
                    self._letter(renderer, span, primitive.origin + span.offset, onto, primitive.pen)
            case Picture():
                _paste(renderer, primitive, onto)

    def _letter(self, renderer: Any, span: Span, origin: Point, onto: Affine2D, pen: Pen) -> None:
        if self._as_text:
            key = (span.face, span.size)
            if key not in self._fonts:
                self._fonts[key] = FontProperties(fname=font_file(span.face), size=span.size * _POINTS)
            context = renderer.new_gc()
            context.set_foreground(pen.colour)
            x, y = onto.transform((origin.real, origin.imag))
            renderer.draw_text(context, x, y, span.text, self._fonts[key], 0, mtext=self._unkerned)
            return
        for glyph in span.glyphs:
            if any(glyph.ink):
                at = Affine2D().scale(span.size / EM).translate(origin.real, origin.imag)
                _paint(renderer, _glyph_outline(glyph), at + onto, pen, pen.colour)
            origin += glyph.advance * span.size / EM


def _paint(renderer: Any, outline: Outline, onto: Any, pen: Pen, fill: str | None) -> None:
    context = renderer.new_gc()
    context.set_foreground(pen.colour)
    context.set_linewidth(pen.width * _POINTS)
    context.set_snap(False)
    if pen.dashes:
        context.set_dashes(0, [dash * _POINTS for dash in pen.dashes])
    renderer.draw_path(context, outline, onto, to_rgb(fill) if fill else None)


def _paste(renderer: Any, picture: Picture, onto: Affine2D) -> None:
    from PIL import Image

    (left, bottom), (right, top) = onto.transform([(corner.real, corner.imag) for corner in picture.box])
    image = Image.open(BytesIO(picture.png)).convert("RGBA")
    if renderer.option_scale_image():
        stretch = Affine2D().scale(right - left, top - bottom)
        renderer.draw_image(renderer.new_gc(), left, bottom, np.asarray(image)[::-1], stretch)
    else:
        image = image.resize((round(right - left), round(top - bottom)), Image.Resampling.LANCZOS)
        renderer.draw_image(renderer.new_gc(), round(left), round(bottom), np.asarray(image)[::-1].copy())
