import base64
import csv
import re
from xml.etree import ElementTree

import pytest
from kit import ends, king_post, marked, sheets, texts
from pypdf import PdfReader
from specimens import exhibit, exhibits, lesson_of, with_exhibit

import graphostatik as gs
from graphostatik.plane import Box
from graphostatik.plates.teaching.worksheets import variants
from graphostatik.reading.decoding import parse


def places(sheet, attribute):
    return {line.get(attribute): ends(line) for line in marked(sheet, attribute)}


def test_slides_add_to_figures_that_stay_in_place(tmp_path):
    slides = gs.draw("king-post", steps=True)
    *pages, results = sheets(slides)
    assert marked(results, "data-table")
    assert {(page.get("width"), page.get("height")) for page in pages} == {("320mm", "180mm")}
    with_plan = [page for page in pages if "plan" in [own.get("data-figure") for own in marked(page, "data-figure")]]
    counts = [len(marked(page, "data-force")) for page in with_plan]
    assert (counts[0], counts[-1], counts) == (0, 5, sorted(counts))
    assert all(places(page, "data-bar") == places(pages[0], "data-bar") for page in pages)
    assert any(text.startswith(f"{len(pages) - 3}. Joint A") for text in texts(pages[-3]))
    assert len(PdfReader(slides.save(tmp_path / "slides.pdf")[0]).pages) == slides.sheets
    assert [path.name for path in slides.save(tmp_path / "s.svg")][:2] == ["s-1.svg", "s-2.svg"]


@pytest.mark.parametrize("name", ["ritter-section", "gerber-beam", "abb-7-12", "arch-thrust-lines"])
def test_every_slide_shows_the_structure_and_keeps_to_the_page(name):
    slides = gs.draw(name, steps=True)
    structures = {next(block.marks["data-figure"] for block in page.blocks if block.frames) for page in slides._pages}
    assert len(structures) == 1
    for page in slides._pages:
        for block in (block for block in page.blocks if block.frames):
            assert all(Box(0j, complex(page.width, page.height)).holds(block.shift + corner) for corner in block.box)


def test_the_slides_of_a_long_girder_letter_the_bars_of_each_step():
    model = {"form": {"type": "pratt", "span": 60, "rise": 2, "panels": 30}, "loads": {"main": {"U5": [0, -10]}}}
    reports = []
    slides = gs.draw(model, steps=True, progress=lambda done, count: reports.append(done / count))
    assert (reports[-1], reports) == (1, sorted(reports))
    for number in (10, 30, 50):
        page = ElementTree.fromstring(slides.svg(number))
        named = re.search(r"only bars (\d+) and (\d+)", " ".join(texts(page))).groups()
        truss = marked(page, "data-figure")[0]
        assert set(named) <= set(texts(truss))
        assert len(marked(truss, "data-for")) < 12


@exhibits("polonceau", "three-hinged", "abb-7-12", "handbuch-art-248", "gerber-beam", "arch-thrust-lines")
def test_the_worksheet_lies_under_its_plate_and_gives_nothing_away(name):
    tasks = sheets(gs.draw(name, worksheet=True))
    assert tasks
    for task, plate in zip(tasks, sheets(exhibit(name)), strict=False):  # a summary has no worksheet
        assert_is_task_of(task, plate)


def assert_is_task_of(task, plate):
    assert task.attrib == plate.attrib
    assert places(task, "data-bar") == places(plate, "data-bar")
    assert not marked(task, "data-force") + marked(task, "data-conjugate")
    results = [table for table in marked(task, "data-table") if table.get("data-table") not in ("weights", "loads")]
    cells = [text for table in results for text in texts(table)]
    assert not [text for text in cells if re.fullmatch(r"[+-]\d.*|\d+\.\d+", text)]
    assert all(len(list(group)) > 3 for group in marked(task, "data-figure"))


def test_variants_differ_are_round_and_have_a_key(tmp_path):
    files = gs.draw(king_post(), variants=12, seed=3).save(tmp_path / "task.pdf")
    assert [path.name for path in files] == ["task.pdf", "task-key.pdf", "task-key.csv"]
    assert [len(PdfReader(path).pages) for path in files[:2]] == [12, 12]
    with files[2].open() as file:
        loads = [2 * float(row["value"]) for row in csv.DictReader(file) if row["name"] == "A.y"]
    assert len({round(load, 6) for load in loads}) == 12
    assert loads == pytest.approx([round(load) for load in loads])
    second = gs.draw(king_post(), variants=2, seed=3).svg(2)
    assert second == gs.draw(king_post(), variants=2, seed=3).svg(2)
    assert second != gs.draw(king_post(), variants=2, seed=4).svg(2)


@pytest.mark.parametrize(
    "model", [*map(parse, map(gs.new, ["beam", "arch", "masonry-dome", "spire", "cable"])), "handbuch-early-326-327"]
)
def test_every_kind_of_model_has_variants(model):
    key = gs.draw(model, variants=2).key
    cells = [[text for table in marked(sheet, "data-table") for text in texts(table)] for sheet in sheets(key)]
    half = len(cells) // 2
    assert half
    assert cells[:half] != cells[half:]


def test_in_variants_each_load_keeps_its_place_and_its_sense():
    """The sizes lie so far apart that no load can pass for a variant of another."""
    moving = {"train": [100, 10, 1000, 10], "spacings": [1, 3, 2], "uniform": 0.1}
    model = gs.load(king_post(loads={"main": {"C": [0, -200], "D": [0, 2], "B": [-20, 0]}}, moving=moving))

    def sizes(own):
        loads = own.structure.loads["main"]
        return [*own.moving.train, own.moving.uniform, *(part for joint in "BCD" for part in loads[joint])]

    varied = variants(model, 8, seed=1)
    assert len({variant.moving.train for variant in varied}) > 4
    for variant in varied:
        assert sizes(variant) == pytest.approx(sizes(model), rel=0.61)
        assert variant.moving.train[1] == variant.moving.train[3]
        assert variant.moving._replace(train=model.moving.train, uniform=0.1) == model.moving


def test_watching_keeps_the_last_good_plate(tmp_path):
    model, output = tmp_path / "roof.toml", tmp_path / "roof.svg"
    model.write_text(gs.new("king-post"))
    watching = gs.watch(model, output, case="dead")
    assert next(watching) == [output]
    good = output.read_bytes()
    model.write_text(gs.new("king-post").replace("span", "spann"))
    assert 'Did you mean "span"' in str(next(watching))
    assert output.read_bytes() == good
    model.write_text(gs.new("king-post").replace("span = 12", "span = 9"))
    assert next(watching) == [output]
    assert output.read_bytes() != good


def test_german_has_the_books_terms_and_the_decimal_comma():
    words = texts(sheets(gs.draw("king-post", lang="de"))[0])
    assert {"Fig. 2. Kräfteplan", "Zug", "Druck", "-11,67"} <= set(words)
    assert not [text for text in words if re.search(r"\d\.\d|\b(the|and|of)\b", text)]


def test_results_turn_into_records_and_arrays_and_a_plate_shows_itself():
    solution, comparison = gs.solve(king_post()), gs.compare(king_post())
    assert solution.records()[0] == {"case": "main", "name": "A-C", "value": pytest.approx(-25 / 3)}
    assert (solution.array().shape, comparison.array().shape) == ((1, 9), (9, 3))
    assert gs.draw(king_post())._repr_svg_().startswith("<svg")


def cells_of(html):
    return [[cell.text or "" for cell in row] for row in ElementTree.fromstring(html).iter("tr")]


def test_a_notebook_shows_results_as_tables_and_names_as_text():
    model = king_post() | {"loads": {"<b>&": {"C": [0, -10]}, "name": {"C": [0, -20]}}}
    head, first, *_ = cells_of(gs.solve(model)._repr_html_())
    assert ([text.strip() for text in head], first) == (["name", "<b>&", "name"], ["A-C", "-8.33333", "-16.6667"])
    compared = gs.compare(model)._repr_html_()
    assert cells_of(compared)[:2] == [
        ["case", "name", "graphic", "analytic", "found"],
        ["<b>&", "A-C", "-8.33333", "-8.33333", "drawn"],
    ]
    assert "Forces in kN, tension positive" in compared


def test_a_notebook_fits_a_plate_to_its_width():
    (image,) = re.findall(r'<img [^>]*max-width: 100%[^>]*base64,([^"]*)"', gs.draw(king_post())._repr_html_())
    assert base64.b64decode(image).decode() == gs.draw(king_post()).svg()


@pytest.mark.xdist_group("browser")  # which opens the same lesson
def test_the_lesson_of_plan_1_is_small():
    assert len(lesson_of("plan-1").encode()) < 2_000_000


def test_the_gallery_has_an_index_lessons_models_and_an_atlas(tmp_path):
    gs.gallery(tmp_path, ["king-post"])
    gs.gallery(tmp_path, ["funicular"])
    links = set(re.findall(r'(?:href|src)="([^":]+)"', (tmp_path / "index.html").read_text(encoding="utf-8")))
    assert len(links) == 9
    assert all((tmp_path / link).is_file() for link in links)
    assert [item.title for item in PdfReader(tmp_path / "atlas.pdf").outline][1] == "King-post roof (king-post)"
    assert gs.draw(tmp_path / "models/king-post.toml").svg() in (tmp_path / "king-post.svg").read_text(encoding="utf-8")


def test_the_gallery_does_not_replace_a_users_readme(tmp_path):
    (tmp_path / "README.md").write_text("mine")
    with pytest.raises(gs.ModelError, match="would be lost"):
        gs.gallery(tmp_path, ["king-post"])
    assert [path.name for path in tmp_path.iterdir()] == ["README.md"]


def test_the_gallery_does_not_replace_a_model_that_was_edited(tmp_path):
    gs.gallery(tmp_path, ["king-post"])
    model = tmp_path / "models/king-post.toml"
    model.write_text(model.read_text() + "[loads.mine]\nC = [0, -1]\n")
    with pytest.raises(gs.ModelError, match="would be lost"):
        gs.gallery(tmp_path, ["king-post"])


@with_exhibit("abb-16-18")
def test_the_lesson_of_a_plate_of_views_has_no_other_figures():
    assert set(re.findall(r'data-figure="([^"]*?)(?:-detail\d+)?"', lesson_of("abb-16-18"))) == {"16", "17", "18"}
