"""A page as DXF, in millimetres at the size of the paper. Each kind of line has its layer, and lettering stays text."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path as File
from typing import Any, cast

import ezdxf
from ezdxf import filemanagement, units
from ezdxf.lldxf.const import BYLAYER, VALID_DXF_LINEWEIGHTS

from graphostatik.errors import ModelError
from graphostatik.plane import Point
from graphostatik.sheet.primitives import BLACK, CLEARINGS, PAPER, Label, Page, Path, Pen, Picture, Primitive, Ring
from graphostatik.sheet.text.faces import ITALIC
from graphostatik.sheet.text.typefaces import GlyphRun

_CAP_HEIGHT = 0.71  # of the type's size: CAD measures lettering by its capitals
_INK = 7  # CAD's colour that is black on paper and white on a dark screen
_AXIS_WIDTH = 0.05
_AXIS_COLOUR = "#c8c8c8"
_CLEARING = Pen(0, kind="clearings")
_IN_A_CODE = re.compile(r"\^|\\(?=[UuMm]\+)|(?<=%%)[A-Za-z0-9]")


def dxf_file(page: Page) -> bytes:
    with _without_dates():
        writer = _Writer(page)
        for block in page.blocks:
            for primitive in block.shown(page.step):
                writer.add(primitive, block.shift)
        text = io.StringIO()
        writer.document.classes.add_required_classes(writer.document.dxfversion)
        _sort_classes(writer.document)
        writer.document.write(text)
    return text.getvalue().encode()


def _sort_classes(document: Any) -> None:
    """ezdxf lists them in the order of a set, which changes from run to run."""
    classes = document.classes.classes
    for key in sorted(classes):
        classes.move_to_end(key)


@contextmanager
def _without_dates() -> Iterator[None]:
    """The same plate must give the same bytes."""
    options = cast("Any", ezdxf).options
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _xy(point: Point) -> tuple[float, float]:
    return round(point.real, 4) + 0.0, round(point.imag, 4) + 0.0


def _true_colour(colour: str) -> int | None:
    """None for black, which CAD must be free to show as white on a dark screen."""
    return None if colour in (BLACK, PAPER) else int(colour.removeprefix("#"), 16)


def _pen_of(path: Path) -> Pen:
    """A double line is its axis, which can be measured and snapped to, and two sides on a layer of their own."""
    if path.is_side:
        return path.pen._replace(kind=f"{path.pen.kind}_sides")
    if path.pen.core:
        return path.pen._replace(width=_AXIS_WIDTH, colour=_AXIS_COLOUR)
    return path.pen


def _lineweight(pen: Pen) -> int:
    """In hundredths of a millimetre. CAD has only some."""
    return min(VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * pen.width))


def _literal(text: str) -> str:
    """CAD reads %%, ^, \\U+ and \\M+ as codes.

    LibreOffice does not know the usual escape of a caret, and finds %%c even in %%%%%%c. All read a letter's number.
    """
    text = _IN_A_CODE.sub(lambda letter: f"\\U+{ord(letter[0]):04X}", text)
    return re.sub("%%+", lambda signs: 3 * signs[0], text)


class _Writer:
    def __init__(self, page: Page) -> None:
        self.document: Any = filemanagement.new("R2010", units=units.MM)
        self.document.header["$LWDISPLAY"] = 1
        self._space: Any = self.document.modelspace()
        self._space.dxf.limmax = (page.width, page.height)
        self.document.header["$EXTMIN"] = self._space.dxf.extmin = (0, 0, 0)
        self.document.header["$EXTMAX"] = self._space.dxf.extmax = (page.width, page.height, 0)
        self.document.set_modelspace_vport(page.height, center=(page.width / 2, page.height / 2))

    def add(self, primitive: Primitive, shift: Point) -> None:
        match primitive:
            case Path():
                self._path(primitive, [_xy(point + shift) for point in primitive.points])
            case Ring():
                self._space.add_circle(_xy(primitive.centre + shift), primitive.radius, self._attributes(primitive.pen))
            case Label():
                self._label(primitive, shift)
            case Picture():
                raise ModelError("a DXF file cannot hold a scan. Save this plate as SVG, PDF or PNG.")

    def _path(self, path: Path, points: list[tuple[float, float]]) -> None:
        if path.pen.layer == CLEARINGS:
            self._space.add_wipeout(points).update_dxf_attribs(self._attributes(_CLEARING))  # it resets given ones
            return
        attributes = self._attributes(_pen_of(path))
        if path.fill not in (None, PAPER):
            hatch = self._space.add_hatch(color=BYLAYER, dxfattribs={"layer": attributes["layer"]})
            hatch.paths.add_polyline_path(points)
            hatch.update_dxf_attribs(self._colour(path.fill or BLACK, attributes["layer"]))
        if len(points) == 2:
            self._space.add_line(*points, attributes)
        elif path.pen.width:
            self._space.add_lwpolyline(points, close=path.fill is not None, dxfattribs=attributes)

    def _label(self, label: Label, shift: Point) -> None:
        """One text for each stretch on one baseline and in one size, so that a word stays a word."""
        for _, group in groupby(label.setting.spans, key=lambda span: (span.offset.imag, span.size)):
            spans = list(group)
            style = self._style(max(spans, key=lambda span: len(span.glyphs)))
            place = _xy(label.origin + spans[0].offset + shift)
            attributes = self._attributes(label.pen) | {"style": style, "insert": place}
            text = _literal("".join(span.editable_text for span in spans))
            self._space.add_text(text, height=round(_CAP_HEIGHT * spans[0].size, 3), dxfattribs=attributes)

    def _style(self, span: GlyphRun) -> str:
        font = File(span.face.file)
        name = re.sub(r"[^\w-]", "_", font.stem)
        if name not in self.document.styles:
            style = self.document.styles.add(name, font=font.name)
            style.set_extended_font_data(span.face.family, italic=span.face == ITALIC)
        return name

    def _attributes(self, pen: Pen) -> dict[str, Any]:
        """The first pen on a layer gives it its look, and another states what differs."""
        look = {"lineweight": _lineweight(pen), "linetype": self._linetype(pen)}
        if pen.kind not in self.document.layers:
            self.document.layers.add(pen.kind, true_color=_true_colour(pen.colour), **look)
        layer = self.document.layers.get(pen.kind)
        own = {key: value for key, value in look.items() if layer.dxf.get(key) != value}
        return {"layer": pen.kind} | own | self._colour(pen.colour, pen.kind)

    def _colour(self, colour: str, layer: str) -> dict[str, int]:
        wanted = _true_colour(colour)
        if wanted == self.document.layers.get(layer).dxf.get("true_color"):
            return {}
        return {"color": _INK} if wanted is None else {"true_color": wanted}

    def _linetype(self, pen: Pen) -> str:
        if not pen.dashes:
            return "Continuous"
        name = "DASHES_" + "_".join(f"{100 * dash:.0f}" for dash in pen.dashes)
        if name not in self.document.linetypes:
            pattern = [-dash if number % 2 else dash for number, dash in enumerate(pen.dashes)]
            self.document.linetypes.add(name, [sum(pen.dashes), *pattern])
        return name
