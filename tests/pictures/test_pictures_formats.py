"""The PDF, the PNG, the DXF and the SVG with editable text, each held against the SVG. All in millimetres, y down."""

import io
import re
import xml.etree.ElementTree as ET
from functools import cache
from typing import NamedTuple

import ezdxf
import numpy as np
import pytest
import reader
from kit import king_post
from PIL import Image, ImageDraw
from pypdf import PdfReader
from reader import HREF, kind
from specimens import PLATES, each

import graphostatik as gs

POINT = 25.4 / 72
CLOSE = 0.003
TWO_CASES = king_post(loads={"snow": {"C": [0, -10]}, "wind": {"C": [4, -1]}})
PRINTS = {
    "truss on letter": (TWO_CASES, {"paper": "letter-portrait"}, (215.9, 279.4)),
    "truss on a slide": (king_post(), {"paper": "16:9", "style": "colour", "lang": "de"}, (320, 180)),
    "section on A4": (PLATES["eccentric load"][0], {"paper": "A4-portrait"}, (210, 297)),
    "beam on A3": (PLATES["beam"][0], {"paper": "A3-landscape", "style": "colour"}, (420, 297)),
    "worksheet on A1": (king_post(), {"paper": "A1-landscape", "worksheet": True}, (841, 594)),
}
PAGES_ABREAST = dict.fromkeys(PRINTS, 1) | {"section on A4": 2}  # on one sheet, which only the PDF parts


class Shape(NamedTuple):
    points: list  # of a circle, the corners of the square round it
    width: float
    dashes: list
    ink: str | None
    fill: str | None


class Letter(NamedTuple):
    character: str
    at: complex
    size: float
    ink: str


@cache
def plate_of(name):
    model, options, _ = PRINTS[name]
    return gs.draw(model, **options)


@cache
def svg_of(name, sheet=1):
    return ET.fromstring(plate_of(name).svg(sheet))


def shapes_in(root):
    for element in root.iter():
        if kind(element) in ("line", "polyline", "polygon", "circle"):
            points = [at.conjugate() for at in reader.corners(element)]
            if kind(element) == "circle":
                points = [points[0] + side * float(element.get("r")) * (1 + 1j) for side in (-1, 1)]
            dashes = [float(dash) for dash in element.get("stroke-dasharray", "").split()]
            width = float(element.get("stroke-width", 0))
            yield Shape(points, width, dashes, element.get("stroke"), element.get("fill"))


def labels_in(root):
    return [element for element in root.iter() if element.get("class") == "label"]


def letters_in(root):
    for label in labels_in(root):
        for span in label:
            size, _, _, _, x, y = map(float, span.get("transform")[7:-1].split())
            for use in span:
                character = chr(int(use.get(HREF)[2:], 16))
                yield Letter(character, complex(x + size * float(use.get("x", 0)), y), 1000 * size, label.get("fill"))


def are_same(first, second):
    """Whichever way round a closed outline goes."""
    gaps = np.abs(np.subtract.outer(first, second))
    return max(gaps.min(axis=0).max(), gaps.min(axis=1).max()) < CLOSE


# PDF


class Font:
    def __init__(self, font):
        self.characters = {}
        table = font["/ToUnicode"].get_data().decode("ascii").partition("beginbfrange")[2]
        for first, targets in re.findall(r"<(\w+)> <\w+> \[(.*?)\]", table):
            for code, target in enumerate(re.findall(r"<(\w+)>", targets), int(first, 16)):
                self.characters[code] = bytes.fromhex(target).decode("utf-16-be")
        self.widths = {}
        listed = font["/DescendantFonts"][0].get_object()["/W"]
        for first, widths in zip(listed[::2], listed[1::2], strict=True):
            self.widths |= dict(enumerate(map(float, widths), first))


class Printer:
    """Follows a page's commands. One that it does not know would change the picture unseen, and fails."""

    def __init__(self, page, left):
        self.page = page
        self.shapes = []
        self.letters = []
        self._left = left  # of the page on its sheet
        self._height = float(page.mediabox.height)
        self._fonts = {key: Font(font.get_object()) for key, font in page["/Resources"]["/Font"].items()}
        self._state = {"matrix": np.eye(3), "width": 1.0, "dashes": [], "ink": "#000000", "fill": "#000000"}
        self._saved = []
        self._paths = []
        for operands, operator in page.get_contents().operations:
            self._obey(operator.decode(), operands)

    def _obey(self, operator, operands):
        state = self._state
        match operator, *operands:
            case ("q",):
                self._saved.append(dict(state))
            case ("Q",):
                self._state = self._saved.pop()
            case ("cm", a, b, c, d, x, y):
                state["matrix"] = state["matrix"] @ np.array([[a, c, x], [b, d, y], [0, 0, 1]], dtype=float)
            case ("w", width):
                state["width"] = float(width)
            case ("d", dashes, 0):
                state["dashes"] = list(map(float, dashes))
            case ("G" | "RG" | "g" | "rg", *parts):
                colour = "#" + "".join(f"{round(255 * part):02x}" for part in (3 * parts)[:3])
                state["ink" if operator.isupper() else "fill"] = colour
            case ("m", x, y):
                self._paths.append(([self._place(x, y)], []))
            case ("l", x, y):
                self._paths[-1][0].append(self._place(x, y))
            case ("c", *_, x, y):
                self._paths[-1][1].append(self._place(x, y))
            case ("S" | "f" | "B",):
                self._paint(strokes=operator != "f", fills=operator != "S")
            case ("BT",):
                self._line = self._pen = 0j
            case ("Tf", font, size):
                state["font"] = (self._fonts[font], float(size))
            case ("Td", x, y):
                self._line = self._pen = self._line + complex(x, y)
            case ("TJ", pieces):
                self._write(pieces)
            case _:
                assert operator in ("CS", "cs", "j", "h", "ET")

    @property
    def _scale(self):
        return POINT * abs(np.linalg.det(self._state["matrix"])) ** 0.5

    def _place(self, x, y):
        x, y, _ = self._state["matrix"] @ (float(x), float(y), 1)
        return self._left + POINT * complex(x, self._height - y)

    def _paint(self, strokes, fills):
        state = self._state
        width = strokes * state["width"] * self._scale
        dashes = [dash * self._scale for dash in state["dashes"] if strokes]
        for points, arcs in self._paths:
            if arcs:
                points = [complex(limit(np.real(arcs)), limit(np.imag(arcs))) for limit in (min, max)]
            self.shapes.append(
                Shape(points, width, dashes, state["ink"] if width else None, state["fill"] if fills else None)
            )
        self._paths = []

    def _write(self, pieces):
        font, size = self._state["font"]
        for piece in pieces:
            if not hasattr(piece, "original_bytes"):
                self._pen -= float(piece) * size / 1000
                continue
            for code in np.frombuffer(piece.original_bytes, ">u2"):
                at = self._place(self._pen.real, self._pen.imag)
                if not font.characters[code].isspace():
                    self.letters.append(Letter(font.characters[code], at, size * self._scale, self._state["fill"]))
                self._pen += font.widths[code] * size / 1000


@cache
def pdf_of(name):
    """For each sheet, its pages and its SVG."""
    pages = PdfReader(io.BytesIO(plate_of(name).pdf())).pages
    abreast, (width, _) = PAGES_ABREAST[name], PRINTS[name][2]
    assert len(pages) == abreast * plate_of(name).sheets
    printers = [Printer(page, number % abreast * width) for number, page in enumerate(pages)]
    return [
        (printers[first : first + abreast], svg_of(name, sheet))
        for sheet, first in enumerate(range(0, len(pages), abreast), 1)
    ]


def size_of_sheet(name):
    width, height = PRINTS[name][2]
    return PAGES_ABREAST[name] * width, height


@each(*PRINTS)
def test_the_svg_and_each_page_of_the_pdf_have_the_papers_size(name):
    width, height = PRINTS[name][2]
    whole, _ = size_of_sheet(name)
    for printers, root in pdf_of(name):
        assert (root.get("width"), root.get("height")) == (f"{whole}mm", f"{height}mm")
        assert root.get("viewBox") == f"0 0 {whole} {height}"
        for page in (printer.page for printer in printers):
            for box in (page.mediabox, page.cropbox):
                assert [POINT * float(edge) for edge in box] == pytest.approx([0, 0, width, height], abs=CLOSE)
            assert (page.rotation, page.user_unit) == (0, 1)


@each(*PRINTS)
def test_the_pdf_has_each_shape_of_the_svg_in_its_place_and_turn_and_with_its_pen(name):
    for printers, root in pdf_of(name):
        shapes = []
        for printer in printers:
            paper, *own = printer.shapes
            assert paper.fill == "#ffffff"
            shapes += own
        for printed, written in zip(shapes, shapes_in(root), strict=True):
            assert are_same(printed.points, written.points)
            assert (printed.ink, printed.fill) == (written.ink, written.fill)
            assert np.allclose([printed.width, *printed.dashes], [written.width, *written.dashes], atol=1e-3)


@each(*PRINTS)
def test_the_pdf_has_each_letter_of_the_svg_in_its_place_and_size(name):
    for printers, root in pdf_of(name):
        assert all(len(printer.letters) > 100 for printer in printers)
        letters = [letter for printer in printers for letter in printer.letters]
        for printed, written in zip(letters, letters_in(root), strict=True):
            assert (printed.character, printed.ink) == (written.character, written.ink)
            assert abs(printed.at - written.at) < 0.15
            assert abs(printed.size - written.size) < 0.005


# PNG


def pixels(points, per_millimetre):
    return [(at.real * per_millimetre, at.imag * per_millimetre) for at in points]


def traced(name, size, per_millimetre):
    """The SVG's fills and solid lines in their turn; and where it has ink of any kind, with a margin."""
    picture = Image.new("RGB", size, "white")
    inked = Image.new("1", size)
    pen, margin = ImageDraw.Draw(picture), ImageDraw.Draw(inked)
    for element, shape in zip(drawn_elements(svg_of(name)), shapes_in(svg_of(name)), strict=True):
        points = pixels(shape.points, per_millimetre)
        width = round(shape.width * per_millimetre)
        if kind(element) == "circle":
            margin.rectangle(points, fill=1)
        if shape.fill and kind(element) == "polygon":
            pen.polygon(points, fill=shape.fill)
            margin.polygon(points, fill=1)
            points.append(points[0])
        if shape.ink and kind(element) != "circle":
            pen.line(points, fill=shape.ink, width=width)
        margin.line(points, fill=1, width=width + 5, joint="curve")
    return picture, inked


def drawn_elements(root):
    return [element for element in root.iter() if kind(element) in ("line", "polyline", "polygon", "circle")]


@pytest.mark.parametrize(
    ("name", "dpi"),
    [
        pytest.param(name, dpi, marks=pytest.mark.xdist_group(name))
        for name, dpi in zip(PRINTS, (150, 127, 100), strict=False)
    ],
)
def test_the_png_has_the_papers_size_and_its_ink_where_the_svg_has(name, dpi):
    picture = Image.open(io.BytesIO(plate_of(name).png(dpi=dpi)))
    per_millimetre = dpi / 25.4
    assert picture.size == pytest.approx([side * per_millimetre for side in size_of_sheet(name)], abs=1)
    assert picture.info["dpi"] == pytest.approx((dpi, dpi), abs=0.1)
    seen = np.asarray(picture.convert("RGB"), dtype=int)
    is_dark = seen.min(axis=2) < 160
    expected, inked = traced(name, picture.size, per_millimetre)

    plate = reader.Plate(plate_of(name).svg())
    for group in (*plate.figures.values(), *plate.tables.values(), *plate.borders):
        for label in group.labels:
            left, bottom, right, top = (round(abs(edge) * per_millimetre) for edge in label.box.bounds)
            assert seen[top - 1 : bottom + 2, left - 1 : right + 2].min() < 200, label.text
            ImageDraw.Draw(inked).rectangle((left - 2, top - 2, right + 2, bottom + 2), fill=1)
    assert (is_dark & ~np.asarray(inked)).sum() < 1e-3 * is_dark.sum()

    # The middle of each heavy line has its colour, unless it is covered.
    expected = np.asarray(expected, dtype=int)
    misses = []
    for shape in shapes_in(svg_of(name)):
        if shape.width >= 0.45 and not shape.dashes:
            ((x, y),) = pixels([(shape.points[0] + 2 * shape.points[1]) / 3], per_millimetre)
            near = seen[int(y) - 1 : int(y) + 2, int(x) - 1 : int(x) + 2]
            misses.append(np.abs(near - expected[int(y), int(x)]).max(axis=2).min())
    assert np.quantile(misses, 0.9) < 60


# DXF


@each(*PRINTS)
def test_the_dxf_has_each_line_and_label_of_the_svg_in_its_place(name):
    document = ezdxf.read(io.StringIO(plate_of(name).dxf().decode(), newline=None))
    space = document.modelspace()
    height = PRINTS[name][2][1]

    def place(point):
        return complex(point[0], height - point[1])

    stroked = [shape for shape in shapes_in(svg_of(name)) if shape.width]
    for entity, shape in zip(space.query("LINE LWPOLYLINE CIRCLE"), stroked, strict=True):
        match entity.dxftype():
            case "LINE":
                points = [place(entity.dxf.start), place(entity.dxf.end)]
            case "CIRCLE":
                points = [place(entity.dxf.center) + side * entity.dxf.radius * (1 + 1j) for side in (-1, 1)]
            case _:
                points = list(map(place, entity.vertices()))
        assert are_same(points, shape.points)
        layer = document.layers.get(entity.dxf.layer)
        linetype = document.linetypes.get(entity.dxf.get("linetype", layer.dxf.linetype))
        assert list(linetype.simplified_line_pattern()) == pytest.approx(shape.dashes)
        if shape.ink != "#ffffff":  # CAD has only some widths
            assert entity.dxf.get("lineweight", layer.dxf.lineweight) / 100 == pytest.approx(shape.width, rel=0.2)

    tints = [
        shape for shape in shapes_in(svg_of(name)) if shape.fill not in (None, "#ffffff") and len(shape.points) > 2
    ]
    for hatch, shape in zip(space.query("HATCH"), tints, strict=True):
        assert are_same(list(map(place, hatch.paths[0].vertices)), shape.points)

    letters = list(letters_in(svg_of(name)))
    for text in (own for own in space.query("TEXT") if not own.dxf.text[0].isspace()):
        first = min(letters, key=lambda own: abs(own.at - place(text.dxf.insert)))
        assert abs(first.at - place(text.dxf.insert)) < CLOSE
        assert text.dxf.height == pytest.approx(0.7 * first.size, rel=0.05)  # of the capitals
    written = "".join(text.plain_text() for text in space.query("TEXT"))
    assert "".join(written.split()) == "".join(letter.character for letter in letters)


# Editable text


@each("truss on a slide", "section on A4")
def test_editable_text_stands_where_the_outlines_do(name):
    model, options, _ = PRINTS[name]
    editable = ET.fromstring(gs.draw(model, editable_text=True, **options).svg())
    assert list(shapes_in(editable)) == list(shapes_in(svg_of(name)))
    for label, outlined in zip(labels_in(editable), labels_in(svg_of(name)), strict=True):
        for text, span in zip(label, outlined, strict=True):
            size, _, _, _, x, y = map(float, span.get("transform")[7:-1].split())
            assert (float(text.get("x")), float(text.get("y"))) == (x, y)
            assert abs(float(text.get("font-size")) - 1000 * size) < 0.005
            assert "".join(text.text.split()) == "".join(chr(int(use.get(HREF)[2:], 16)) for use in span)
