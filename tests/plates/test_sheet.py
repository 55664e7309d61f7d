"""What every plate must be: legible, to scale, and the same in all formats."""

import io
import math
import subprocess
import sys
import tomllib

import pytest
import shapely
from kit import ends, king_post, marked, ruler, sheets, texts
from PIL import Image
from pypdf import PdfReader
from specimens import exhibit, exhibits

import graphostatik as gs
from graphostatik import collection
from graphostatik.sheet.papers import PAPERS
from graphostatik.sheet.primitives import FINISHED, LINES, SYMBOLS, Label, Path, reach

ROUND = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)


def shape(points, shift):
    return shapely.MultiPoint([((p + shift).real, (p + shift).imag) for p in points]).envelope


@exhibits(*(name for name in collection.names() if name != "tafel-1a"))  # that one takes long
def test_no_label_touches_another_or_a_heavy_line_and_no_figure_its_neighbour(name):
    plate = gs.draw(name, lang="de") if len(name) % 2 else exhibit(name)
    for page in plate._pages:
        assert_clean(page)
        assert gs.load(name).shows_provenance or sorted((page.width, page.height)) == [210, 297]


def test_the_gallerys_teaching_plates_have_one_style():
    models = {name: tomllib.loads(collection.model_file(name).read_text("utf-8")) for name in collection.names()}
    teaching = {name: model for name, model in models.items() if not model.get("plate", {}).get("provenance")}
    assert {"king-post", "catenary", "wall-crane"} <= teaching.keys()
    for name, model in teaching.items():
        assert model["plate"]["style"] == "colour", name
        assert not model["plate"].keys() & {"note", "subtitle", "figures"}, name
        assert model["title"]["en"].split()[0] not in ("A", "An", "The"), name
        assert model["title"]["de"].split()[0] not in ("Ein", "Eine", "Der", "Die", "Das"), name


def assert_clean(page):
    assert (max(page.width, page.height), min(page.width, page.height)) in PAPERS.values()
    shown = [(primitive, block.shift) for block in page.blocks for primitive in block.shown(FINISHED)]
    labels = [(label, shape(reach(label), shift)) for label, shift in shown if isinstance(label, Label)]
    boxes = [box for _, box in labels]
    assert min(span.size for label, _ in labels for span in label.setting.spans) >= 2
    assert shapely.box(5, 5, page.width - 5, page.height - 3).contains(shapely.union_all(boxes))
    assert shapely.STRtree(boxes).query(boxes, "intersects").shape[1] == len(boxes)
    heavy = [
        shapely.LineString([((p + shift).real, (p + shift).imag) for p in path.points])
        for path, shift in shown
        if isinstance(path, Path) and LINES <= path.pen.layer <= SYMBOLS and path.pen.width > 0.2
    ]
    assert shapely.STRtree(heavy).query(boxes, "intersects").size == 0
    figures = [shape(block.box, block.shift) for block in page.blocks[1:]]
    assert shapely.STRtree(figures).query(figures, "intersects").shape[1] == len(figures)


def test_the_structure_is_drawn_to_its_round_scale():
    (sheet,) = sheets(gs.draw(king_post(units={"length": "ft", "force": "kip"})))
    (group,) = marked(sheet, "data-length-scale")
    scale = float(group.get("data-length-scale"))
    assert [
        ruler(line) * scale for line in marked(group, "data-bar") if line.get("data-bar") == "A-C"
    ] == pytest.approx([5], abs=1e-3)
    assert round(scale * 304.8 / 10 ** math.floor(math.log10(scale * 304.8 + 1e-6)), 6) in ROUND
    assert sheet.get("viewBox").split()[2] + "mm" == sheet.get("width")


@pytest.mark.parametrize("name", ["polonceau", "three-hinged", "abb-7-12"])
def test_units_and_origin_do_not_move_a_line(name):
    source = gs.load(name)
    truss, case = source.structure, source.cases[0]

    def lines(length, force, origin, units):
        model = {
            "units": units,
            "joints": {
                joint: [length * x + o for x, o in zip(at, origin, strict=False)] for joint, at in truss.joints.items()
            },
            "bars": list(truss.bar),
            "supports": dict(truss.supports),
            "loads": {case: {joint: [force * part for part in load] for joint, load in truss.loads[case].items()}},
        }
        on_paper = []
        measured = []
        for group in (group for sheet in sheets(gs.draw(model)) for group in marked(sheet, "data-figure")):
            for line in marked(group, "data-force") + marked(group, "data-bar"):
                start, end = ends(line)
                on_paper.append(end - start)
                if "detail" not in group.get("data-figure") and line.get("data-force"):
                    measured.append((end - start) * float(line.get("data-force-scale")) / force)
        return on_paper, measured

    metres = {"length": "m", "force": "kN"}
    on_paper, measured = lines(1, 1, (0, 0, 0), metres)
    assert lines(1, 1, (2_683_000.25, 1_247_000.5, 408), metres)[0] == pytest.approx(on_paper, abs=0.01)
    # Numbers in other units have other widths, and so may lead to other scales.
    assert lines(1000, 1000, (0, 0, 0), {"length": "mm", "force": "N"})[1] == pytest.approx(measured, abs=0.01)


def test_the_pdf_is_true_size_with_embedded_fonts_and_text_that_stays_text():
    title = "$x$ a & b </script> 100%"
    plate = gs.draw(king_post(title=title), paper="a3-portrait")
    (page,) = PdfReader(io.BytesIO(plate.pdf())).pages
    assert [float(side) / 72 * 25.4 for side in page.mediabox[2:]] == pytest.approx([297, 420])
    assert title in page.extract_text()
    fonts = [font.get_object()["/DescendantFonts"][0].get_object() for font in page["/Resources"]["/Font"].values()]
    assert all("/FontFile2" in font["/FontDescriptor"] for font in fonts)
    assert not page.images
    assert title in texts(sheets(plate)[0])
    assert Image.open(io.BytesIO(plate.png(dpi=25.4))).size == (297, 420)


def test_lettering_can_be_editable_text():
    assert "<text" not in gs.draw(king_post()).svg()
    assert ">Fig. 2. </text>" in gs.draw(king_post(), editable_text=True).svg()


def test_a_letter_that_the_fonts_lack_gets_a_warning(monkeypatch):
    monkeypatch.setenv("GRAPHOSTATIK_FONTS", "")
    with pytest.warns(gs.GraphostatikWarning, match=r"U\+6841"):
        assert "桁" in texts(sheets(gs.draw(king_post(title="桁")))[0])


def test_the_same_input_gives_the_same_bytes_in_another_process(tmp_path, monkeypatch):
    code = "import sys, graphostatik as gs; plate = gs.draw('polonceau'); [plate.save(path) for path in sys.argv[1:]]"
    for seed in "12":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        subprocess.run([sys.executable, "-c", code, tmp_path / f"{seed}.svg", tmp_path / f"{seed}.pdf"], check=True)
    for suffix in ("svg", "pdf"):
        assert (tmp_path / f"1.{suffix}").read_bytes() == (tmp_path / f"2.{suffix}").read_bytes()


def test_an_svg_needs_neither_scipy_nor_matplotlib():
    code = (
        "import sys, graphostatik as gs; gs.draw('polonceau').svg(); print({'scipy', 'matplotlib'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "set()\n"
