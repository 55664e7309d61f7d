"""What a student needs of the kern's plates, worksheets and slides to follow and to redo them."""

import math

import pytest
from reader import Plate
from specimens import exhibit, exhibits

import graphostatik as gs
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.methods import kern
from graphostatik.plane import box_of
from graphostatik.wording import plain

FOOTING = {"shape": "rectangle", "width": 30, "height": 20, "tension": False}
CHIMNEY = {"shape": "ring", "diameter": 300, "thickness": 50, "tension": False}
PIER = {"shape": "L", "width": 140, "height": 120, "thickness": 60, "tension": False}
TEE = {"shape": "T", "width": 103, "height": 77, "web": 38, "flange": 38, "tension": False}
ZED = {"shape": "Z", "width": 7, "height": 16, "web": 0.85, "flange": 1.1}


def model(table, **load):
    return {"units": {"length": "cm", "force": "kN"}, "cross_section": table, "loads": {"main": load}}


def constructed(table, **load):
    board = Board()
    kern.construct(gs.load(model(table, **load)), "main", board)
    return board.finish()


def entries(construction, name):
    (figure,) = (own for own in construction.figures if own.id == name)
    return [entry for part in figure.parts for entry in part.entries]


def letters(found):
    return {plain(mark.label) for mark, *_ in found if isinstance(mark, Spot) and mark.label is not None}


def words(phrases):
    return " ".join(map(plain, phrases)).replace("\xa0", " ").replace("′", "'")


def strip_rows(construction):
    (table,) = (own for own in construction.tables if own.id == "strips" and own.given)
    return [[float(plain(cell.words)) for cell in row.cells] for row in table.rows]


@pytest.mark.parametrize("at", [[18, 10], [20, 10], [23, 10], [24, 16]])
def test_every_load_has_both_edge_stresses_in_its_table(at):
    findings = constructed(FOOTING, force=-9, at=at).findings
    assert not findings["stress_max"].repeated
    assert not findings["stress_min"].repeated


def test_the_last_cut_is_round_and_so_does_not_tell_the_pressed_depth():
    tee = {"shape": "T", "width": 100, "height": 90, "web": 38, "flange": 38, "tension": False}
    assert {strip_rows(constructed(tee, force=-400, at=[50, y]))[-1][1] for y in (21.5, 22)} == {70}


@pytest.mark.parametrize(("table", "at"), [(CHIMNEY, [85, 0]), (TEE, [51.5, 15]), (PIER, [95, 25])])
def test_the_task_gives_a_few_strips_and_each_has_its_number_in_both_figures(table, at):
    construction = constructed(table, force=-900, at=at)
    numbers = {f"{row[0]:g}" for row in strip_rows(construction)}
    assert 4 <= len(numbers) <= 7
    assert [figure.id for figure in construction.figures] == ["section", "areas", "strips"]
    assert letters(own for own in entries(construction, "strips") if own.step == GIVEN) == numbers | {"E", "W"}
    assert letters(own for own in entries(construction, "areas") if own.step == GIVEN) == {"O", "U"}
    assert numbers < letters(entries(construction, "areas"))


def test_the_table_of_a_rings_strips_holds_the_areas_between_its_segments():
    def segment(radius, depth):
        if depth <= 0:
            return 0
        return radius**2 * math.acos(1 - depth / radius) - (radius - depth) * math.sqrt(depth * (2 * radius - depth))

    total = 0
    for _, depth, _, area in strip_rows(constructed(CHIMNEY, force=-900, at=[85, 0])):
        total += area
        assert total == pytest.approx(segment(150, depth) - segment(100, depth - 50), rel=1e-3)


def test_a_thin_ring_gets_as_many_strips_as_its_check_needs():
    assert gs.compare(model(CHIMNEY | {"thickness": 2}, force=-9, at=[105, 0])).agrees


def test_a_small_pressed_part_is_drawn_without_the_rest_of_the_section():
    found = entries(constructed(PIER, force=-90, at=[135, 4]), "strips")
    edges = [mark for mark, *_ in found if isinstance(mark, Stroke) and mark.role == Role.MASONRY]
    assert box_of(point for edge in edges for point in edge.points).size < 35


def test_a_trials_resultant_is_not_lettered_on_top_of_the_load():
    found = letters(entries(constructed(PIER, force=-900, at=[95, 25]), "section"))
    assert {"E", "n1"} <= found
    assert "V1" not in found


@pytest.mark.parametrize("load", [{"moment": [800, 0]}, {"force": -9, "at": [5, 12]}, {"force": -9}])
def test_the_notes_and_the_task_name_only_what_is_drawn(load):
    construction = constructed(ZED, **load)
    drawn = letters(entries(construction, "stresses"))
    lines = words(own.words for own in construction.figures[-1].lines)
    assert ("lead" in lines) == ("E" in drawn) == ("at" in load)
    task = words([construction.steps[GIVEN].caption])
    assert ("U2" in task) == ("U2" in drawn) == ("k2" in lines) == ("moment" in load)


def test_solve_gives_the_corners_of_the_kern():
    solved = gs.solve(model(FOOTING, force=-9, at=[23, 10]))["main"].values
    assert (solved["K2.x"], solved["K2.y"]) == pytest.approx((-5, 0))


def test_slides_keep_the_figure_to_which_the_kern_is_copied_at_its_scale():
    slides = gs.draw(model(ZED, moment=[800, 0]), steps=True)
    figures = Plate(slides.svg(6)).figures
    assert figures["kern"].ratios[0] == figures["stresses"].ratios[0]


def test_slides_give_the_stresses_the_whole_room_and_end_with_the_tables():
    slides = gs.draw(model(FOOTING | {"tension": True}, force=-9, at=[22, 15]), steps=True)
    stresses, corners, results = (Plate(slides.svg(number)) for number in (6, 7, 8))
    assert stresses.figures.keys() == {"stresses"}
    assert (corners.tables.keys(), results.tables.keys()) == ({"corners"}, {"forces"})
    assert not results.figures


@exhibits("kern")
def test_the_plate_rings_each_corner_where_its_table_has_it(name):
    figure = Plate(exhibit(name).svg()).figures["kern"]
    solved = gs.solve(name)["main"].values
    first = figure.point("I")
    for number, letter in enumerate(("II", "III", "IV", "V"), 2):
        wanted = math.hypot(*(solved[f"K{number}.{axis}"] - solved[f"K1.{axis}"] for axis in "xy"))
        assert abs(figure.point(letter) - first) * figure.ratios[0] / 10 == pytest.approx(wanted, abs=0.01)


@pytest.mark.parametrize(
    ("table", "at", "line"), [(FOOTING, [18, 10], "σ0 = P/A = −1.5"), (TEE, [51.5, 10], "σ0 = P/A' = −0.7895")]
)
def test_the_mean_stress_is_explained_under_its_figure(table, at, line):
    assert line in words(own.words for own in constructed(table, force=-900, at=at).figures[-1].lines).replace("-", "−")


@pytest.mark.parametrize(
    ("at", "cuts"),
    [([15, 14], {"y": -100 / 12}), ([20, 14], {"x": -15, "y": -100 / 12}), ([16, 14], {"x": -75, "y": -100 / 12})],
)
def test_a_rectangles_neutral_axis_cuts_each_axis_at_the_radius_squared_over_the_lever(at, cuts):
    construction = constructed(FOOTING | {"tension": True}, force=-9, at=at)
    listed = {name: own.value for name, own in construction.findings.items() if "neutral" in name and not own.repeated}
    assert listed == pytest.approx({f"neutral_{axis}": cut for axis, cut in cuts.items()})
    is_far = cuts.get("x", 0) < -30
    assert ("xn" in letters(entries(construction, "stresses"))) == ("x" in cuts and not is_far)
    assert ("xn lies off the sheet" in words(own.words for own in construction.figures[-1].lines)) == is_far


PILASTER = {"outline": [[0, 0], [100, 0], [100, 36], [74, 36], [74, 62], [26, 62], [26, 36], [0, 36]]}


def test_a_load_named_n_leaves_the_neutral_axis_its_name_and_both_figures_their_size():
    figures = Plate(gs.draw(model(PILASTER, force=-420, at=[62, 40], name="N")).svg()).figures
    assert len(figures["stresses"].lettered("n")) == 2
    assert figures["kern"].ratios[0] <= 7.5
    assert figures["stresses"].ratios[0] <= 10


@pytest.mark.parametrize(("ratio", "stated"), [(10, 0.1), (12.5, 0.2), (15, 0.2)])
def test_stresses_have_a_plain_scale_whatever_the_sections_is(ratio, stated):
    fixed = {"plate": {"figures": {"stresses": {"scale": ratio}}}}
    plate = Plate(gs.draw(model(PILASTER, force=-420, at=[62, 40]) | fixed, figure="stresses").svg())
    figure = plate.figures["stresses"]
    assert figure.ratios[0] == ratio
    assert figure.scales("kN/cm²") == pytest.approx([stated / 10])
    assert pytest.approx(0.08663, abs=2e-4) in [abs(line.run) * stated / 10 for line in figure.strokes]


def test_a_worksheet_has_one_centroid_to_a_figure_and_explains_its_letters():
    construction = constructed(PILASTER, force=-420, at=[62, 40])
    given = [mark for mark, step, *_ in entries(construction, "kern") if step == GIVEN and isinstance(mark, Spot)]
    assert [plain(mark.label) for mark in given] == ["S", "x", "y", "t1", "t2", "t3", "t4", "t5", "t6"]
    assert "The tangent t1 gives the kern’s corner I" in words(construction.directions)
    stated = words(own.words for own in construction.figures[0].lines if own.step == GIVEN)
    assert "Radii of gyration ix = 16.69 cm, iy = 25.85 cm" in stated


def test_the_table_of_corners_stays_on_the_kerns_page_and_the_results_on_that_of_the_stresses():
    plate = Plate(gs.draw(model({"shape": "rectangle", "width": 30, "height": 50}, force=-420, at=[22, 38])).svg())
    fold = 210  # between two upright pages
    is_overleaf = {key: own.labels[0].box.centroid.x > fold for key, own in (plate.figures | plate.tables).items()}
    assert is_overleaf == {"kern": False, "corners": False, "stresses": True, "forces": True}


def test_a_cracked_rectangle_shows_how_its_edge_stress_is_reckoned():
    (figure,) = constructed(FOOTING, force=-900, at=[25, 10]).figures
    assert "A' = 3 c × 20 cm = 300 cm²; σmin = 2 P/A' = -6 kN/cm²" in words(own.words for own in figure.lines)


def test_a_load_named_f_displaces_no_letter_of_the_construction():
    named, usual = (
        Plate(gs.draw(model(PILASTER, force=-420, at=[62, 40], **name)).svg()).figures["kern"]
        for name in ({"name": "F"}, {})
    )
    assert [label.text for label in named.labels] == [label.text for label in usual.labels]


def test_a_cut_off_the_sheet_has_its_measured_lever_only_on_the_solution():
    model = {
        "units": {"length": "cm", "force": "kN"},
        "cross_section": {"shape": "rectangle", "width": 30, "height": 50},
        "loads": {"main": {"force": -400, "at": [15.5, 40]}},
    }

    def states_lever(**options):
        figures = Plate(gs.draw(model, **options).svg()).figures.values()
        return any("xE = 0.5" in label.text for figure in figures for label in figure.labels)

    assert states_lever()
    assert not states_lever(worksheet=True)
