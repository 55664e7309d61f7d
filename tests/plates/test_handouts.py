"""What a teacher hands out: one A4 sheet, large figures, few names, and all that is given."""

import re
import statistics

import pytest
from kit import ends, figure, king_post, marked, sheets, texts
from section_models import k_truss, parker
from specimens import starter, structure_of
from student import bar_forces, by_number, loads_in, printed

import graphostatik as gs

ROOFS = "king-post queen-post german english polonceau compound-polonceau sickle cantilever three-hinged"
GIRDERS = "pratt howe warren"
OTHERS = "forces three-lines cable three-hinged-arch beam gerber-beam tripod"


def unpapered(form):
    model = starter(form)
    del model["plate"]["paper"]
    return model


def paper(sheet):
    return sorted(float(sheet.get(side).removesuffix("mm")) for side in ("width", "height"))


def extent(sheet, mark):
    points = [end for line in marked(sheet, mark) for end in ends(line)]
    xs = [point.real for point in points]
    ys = [point.imag for point in points]
    return max(max(xs) - min(xs), max(ys) - min(ys))


def test_a_small_truss_and_its_plan_fill_one_a4_sheet():
    lengths = []
    plans = []
    second_pages = 0  # for side figures
    for model in [*map(unpapered, f"{ROOFS} {GIRDERS}".split()), parker(), k_truss()]:
        plate = gs.draw(model, case=gs.load(model).cases[-1])
        (sheet,) = sheets(plate)
        first, *overleaf = plate._pages
        assert all(sorted((page.width, page.height)) == [210, 297] for page in plate._pages)
        assert {"truss", "plan"} <= {block.marks.get("data-figure") for block in first.blocks}
        second_pages += len(overleaf)
        lengths.append(extent(sheet, "data-bar"))
        plans.append(extent(sheet, "data-force"))
    assert second_pages <= 2
    assert statistics.median(lengths) >= 120
    assert statistics.median(plans) >= 90


@pytest.mark.parametrize("form", OTHERS.split())
def test_other_first_exercises_go_on_one_a4_sheet(form):
    (sheet,) = sheets(gs.draw(unpapered(form)))
    assert paper(sheet) == ([297, 420] if form in ("beam", "gerber-beam") else [210, 297])  # with diagrams overleaf


def test_an_arch_with_abutments_takes_two_a4_pages_and_keeps_a_long_load_line():
    (sheet,) = sheets(gs.draw(unpapered("arch")))
    assert paper(sheet) == [297, 420]
    plate = printed(unpapered("arch"))
    assert sum(abs(arrow.run.imag) for arrow in plate.figures["plan"].arrows) >= 65


@pytest.mark.parametrize("form", ["beam", "gerber-beam"])
def test_a_beam_is_as_wide_as_the_page(form):
    model = starter(form)
    (sheet,) = sheets(gs.draw(model))
    assert (
        model["beam"]["length"] / float(figure(sheet, "beam").get("data-length-scale")) >= 130
    )  # of 186, by round scales


def test_on_given_paper_each_case_has_a_page_and_the_summary_comes_last():
    model = starter("king-post")
    *pages, summary = sheets(gs.draw(model))
    assert len(pages) == len(gs.load(model).cases) == 4
    for page in pages:
        assert paper(page) == [210, 297]
        assert len(marked(page, "data-bar")) == 5
        assert marked(page, "data-force")
    assert {"dead load", "snow", "wind from the left"} <= set(texts(summary))
    assert not marked(summary, "data-force")


def test_without_a_paper_all_cases_stay_on_one_sheet():
    assert gs.draw(unpapered("king-post")).sheets == 1


@pytest.mark.parametrize(("name", "size"), [("letter", [215.9, 279.4]), ("16:9", [180, 320])])
def test_other_papers(name, size):
    assert [paper(sheet) for sheet in sheets(gs.draw(king_post(), paper=name))] == [size]


def test_a_slides_lettering_gives_way_before_its_figures_do():
    section = printed(starter("cross-section"), paper="16:9").figures["centroid"]
    assert section.ratios[0] <= 15


@pytest.mark.parametrize(
    ("names", "has_numbers", "has_letters"), [(None, True, False), ("bow", False, True), ("both", True, True)]
)
def test_a_plan_has_only_the_names_asked_for(names, has_numbers, has_letters):
    plate = printed(parker(), names=names)
    for own in (plate.figures["truss"], plate.figures["plan"]):
        assert any(label.bars and label.text[0].isdigit() for label in own.labels) == has_numbers
        assert any(re.fullmatch(r"[a-z]( = [a-z])*", label.text) for label in own.labels) == has_letters


def test_a_load_has_one_name_in_both_figures():
    plate = printed(parker())
    names = [
        {name for label in plate.figures[own].labels for name in re.findall(r"P\d", label.text)}
        for own in ("truss", "plan")
    ]
    assert names[0] == names[1] != set()


def test_cremonas_worksheet_can_be_solved_from_its_print():
    model = starter("compound-polonceau")
    plate = printed(model, case="snow", worksheet=True)
    truss = structure_of(plate)
    expected = by_number(model, gs.solve(model)["snow"].bars)
    assert bar_forces(truss, loads_in(truss)) == pytest.approx(expected, abs=0.1)
    assert not plate.figures["plan"].marked("force")
    assert "Name:" in plate.words


def test_where_dimensions_would_crowd_the_joints_coordinates_are_stated():
    model = starter("three-hinged")
    labels = structure_of(printed(model, case="snow")).labels
    stated = re.findall(r"(\w+)\s\(([\d.]+),\s([\d.]+)\)", " ".join(label.text for label in labels))
    places = {joint: complex(float(x), float(y)) for joint, x, y in stated}
    assert places == pytest.approx(dict(gs.load(model).structure.points), abs=0.008)


def words_of(plate):
    return " ".join(text for sheet in sheets(plate) for text in texts(sheet))


def test_a_note_that_holds_for_one_load_case_names_it():
    footing = {"shape": "rectangle", "width": 3, "height": 2, "tension": False}
    loads = {"calm": {"force": -900, "at": [1.8, 1]}, "storm": {"force": -900, "at": [2.4, 1]}}
    words = words_of(gs.draw({"cross_section": footing, "loads": loads}))
    assert re.search(r"Load case: calm\. [^.]*keeps to the kern", words)
    assert re.search(r"Load case: storm\. (?:(?!Load case).)*outside", words)


@pytest.mark.parametrize(("shape", "is_asked"), [("L", True), ("T", False)])
def test_a_sections_worksheet_asks_for_the_product_unless_symmetry_gives_it(shape, is_asked):
    task = gs.draw({"cross_section": {"shape": shape, "width": 6, "height": 8, "thickness": 2}}, worksheet=True)
    assert ("Ixy" in texts(sheets(task)[0])) == is_asked
