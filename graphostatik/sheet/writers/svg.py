"""A page as SVG, through svgwrite. One user unit is one millimetre, and no element with a mark is moved or scaled."""

from __future__ import annotations

import base64
from collections.abc import Iterable, Mapping
from functools import cache
from html import escape
from typing import Any

import svgwrite
from fontTools.pens.svgPathPen import SVGPathPen
from svgwrite import container, image, shapes, text
from svgwrite.path import Path as Outline

from graphostatik.plane import Point
from graphostatik.sheet.primitives import PAPER, Cue, Label, Page, Path, Pen, Picture, Primitive, Ring
from graphostatik.sheet.text.faces import EM, ITALIC, Glyph, trace
from graphostatik.sheet.text.typefaces import GlyphRun

Element = Any  # one of svgwrite's, which has no type annotations. It escapes all text, and drops empty attributes.


def svg_text(page: Page, *, editable: bool = False, prefix: str = "") -> str:
    """The SVG element. A page that holds all steps at once gets the attributes that a lesson goes by."""
    return SvgWriter(page, editable, prefix).text()


def _mm(value: float) -> str:
    return f"{value + 1e-7:z.3f}"


class SvgWriter:
    def __init__(self, page: Page, editable: bool = False, prefix: str = "") -> None:
        self._page = page
        self._editable = editable
        self._prefix = prefix
        self._glyphs: dict[Glyph, str] = {}
        self._uses: dict[tuple[Glyph, int], Element] = {}
        self._shift = 0j
        width = f"{page.width:g}"
        height = f"{page.height:g}"
        # Its validator knows no data attributes.
        self._drawing = svgwrite.Drawing(
            size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False
        )
        self._drawing.add(shapes.Rect(size=(width, height), fill=PAPER, factory=self._drawing))

    def text(self) -> str:
        self._drawing.set_desc(title=self._page.title or None)
        for block in self._page.blocks:
            self._shift = block.shift
            elements = [self._element(primitive) for primitive in block.shown(self._page.step)]
            if elements:  # a detail of the solution has none on a worksheet
                self._drawing.add(self._group({**block.marks, "fill": "none", "stroke-linejoin": "round"}, elements))
        self._define_letters()
        return str(self._drawing.tostring())

    def letters(self) -> str:
        """The outlines of all letters that have been written so far."""
        self._define_letters()
        return str(self._drawing.defs.tostring())

    def _group(self, marks: Mapping[str, str], members: Iterable[Element]) -> Element:
        group = container.Group(factory=self._drawing)
        group.attribs.update(marks)
        group.elements.extend(members)
        return group

    def shapes(self, primitives: Iterable[Primitive]) -> str:
        """Side by side, for a page that is there already."""
        elements = [self._element(primitive) for primitive in primitives]
        return self._group({}, elements).tostring().removeprefix("<g>").removesuffix("</g>") if elements else ""

    def _define_letters(self) -> None:
        outlines = [Outline(_outline_of(glyph), id=name, factory=self._drawing) for glyph, name in self._glyphs.items()]
        self._drawing.defs.elements = outlines

    def _xy(self, point: Point) -> tuple[str, str]:
        return _mm(point.real + self._shift.real), _mm(self._page.height - point.imag - self._shift.imag)

    def _cue(self, cue: Cue) -> dict[str, str]:
        if self._page.step is not None:
            return {}
        return {"data-step": str(cue.step or ""), "data-until": str(cue.until or ""), "data-subject": cue.subject}

    def _element(self, primitive: Primitive) -> Element:
        match primitive:
            case Picture(box=box):
                data = "data:image/png;base64," + base64.b64encode(primitive.png).decode()
                corner = self._xy(complex(box.low.real, box.high.imag))
                size = (_mm(box.width), _mm(box.height))
                return image.Image(data, corner, size, preserveAspectRatio="none", factory=self._drawing)
            case Label(setting=setting):
                marks = {"class": "label", "data-text": setting.text, "fill": primitive.pen.colour}
                element = self._group(marks, self._spans(primitive))
            case _:
                element = self._shape(primitive)
                element.attribs.update(pen_attributes(primitive.pen), fill=primitive.fill)
        element.attribs.update(self._cue(primitive.cue))
        element.attribs.update(primitive.marks)
        return element

    def _shape(self, shape: Path | Ring) -> Element:
        if isinstance(shape, Ring):
            return shapes.Circle(self._xy(shape.centre), f"{shape.radius:g}", factory=self._drawing)
        points = [self._xy(point) for point in shape.points]
        if len(points) == 2:
            return shapes.Line(*points, factory=self._drawing)
        kind = shapes.Polygon if shape.fill else shapes.Polyline
        return kind(points, factory=self._drawing)

    def _spans(self, label: Label) -> list[Element]:
        spans = label.setting.spans
        if self._editable:
            return [self._as_text(span, label.origin + span.offset) for span in spans if span.editable_text]
        return [self._as_outlines(span, label.origin + span.offset) for span in spans]

    def _as_text(self, span: GlyphRun, origin: Point) -> Element:
        element = text.Text(span.editable_text, self._xy(origin), factory=self._drawing)
        element["font-family"] = f"{_quoted(span.face.family)}, serif"
        element["font-size"] = f"{span.size:.3f}"
        element["font-style"] = "italic" if span.face == ITALIC else ""
        element["xml:space"] = "preserve"
        return element

    def _as_outlines(self, span: GlyphRun, origin: Point) -> Element:
        uses = []
        advance = 0
        for glyph in span.glyphs:
            if any(glyph.ink):
                uses.append(self._use(glyph, advance))
            advance += glyph.advance
        x, y = self._xy(origin)
        size = f"{span.size / EM:.4g}"
        return self._group({"transform": f"matrix({size} 0 0 -{size} {x} {y})"}, uses)

    def _use(self, glyph: Glyph, advance: int) -> Element:
        if (glyph, advance) not in self._uses:
            name = self._glyphs.setdefault(glyph, f"{self._prefix}{glyph.face.key}{ord(glyph.character):x}")
            self._uses[glyph, advance] = container.Use(f"#{name}", x=advance or None, factory=self._drawing)
        return self._uses[glyph, advance]


@cache
def _outline_of(glyph: Glyph) -> str:
    pen = SVGPathPen(None, ntos="{:g}".format)
    trace(glyph, pen)
    return str(pen.getCommands())


def _quoted(family: str) -> str:
    """As a CSS string."""
    escaped = family.replace("\\", "\\\\").replace("'", "\\'")
    return f"'{escaped}'"


def pen_attributes(pen: Pen) -> dict[str, str]:
    if not pen.width:
        return {}
    dashes = " ".join(f"{dash:g}" for dash in pen.dashes)
    return {"stroke": pen.colour, "stroke-width": f"{pen.width:g}", "stroke-dasharray": dashes}


def element(name: str, attributes: Mapping[str, str], *children: str) -> str:
    """Round shapes that are written already, for the editor's page."""
    written = "".join([f' {key}="{escape(value)}"' for key, value in sorted(attributes.items()) if value])
    return f"<{name}{written}>{''.join(children)}</{name}>"
