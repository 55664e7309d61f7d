"""Arches, walls and cross-sections, where lines and names come close to each other."""

from itertools import pairwise

import numpy as np
import pytest
from kit import sheets, texts
from specimens import exhibit
from student import as_printed, printed

import graphostatik as gs
from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Entry, Figure, Part, Reading
from graphostatik.board.marks import Pointer, Role, Spot, Stroke, points_of
from graphostatik.methods.thrust_line import arch, wall
from graphostatik.plane import DOWN, Box, Line
from graphostatik.problems.cross_sections.hull import crossings
from graphostatik.problems.cross_sections.strips import LEVEL, strips_of
from graphostatik.sheet.figures.panel import Captioned
from graphostatik.sheet.layout.details import with_details
from graphostatik.sheet.primitives import Block, Cue, Frame, Trouble
from graphostatik.sheet.symbols import dimension_line
from graphostatik.wording import plain

RING = {"span": 5, "rise": 1, "thickness": 0.38, "voussoirs": 8, "weight": 18}
TEE = {"shape": "T", "width": 20, "height": 28, "web": 1.2, "flange": 2}


def trial_funicular(model):
    board = Board()
    arch.construct(gs.load(model), "main", board)
    entries = board.finish().figures[0].parts[0].entries
    marks = [entry.mark for entry in entries if entry.until is None]
    return [at for mark in marks if isinstance(mark, Stroke) and mark.role == Role.FUNICULAR for at in mark.points]


def test_a_symmetric_arch_on_abutments_has_its_least_line_and_one_abutment():
    vault = {"arch": RING | {"abutment": {"width": 1.4, "height": 1.2}}}
    plate = printed(vault)
    assert list(plate.figures) == ["arch", "plan", "abutments"]
    assert [row["Name"] for row in plate.rows()] == ["Hmin", "VA at Hmin", "eA at Hmin"]
    assert 1000 / plate.figures["abutments"].ratios[0] >= 25  # millimetres to a metre
    assert "greatest-plan" in printed(vault | {"plate": {"provenance": True}}).figures


@pytest.mark.parametrize(("voussoirs", "shown"), [(12, 6), (9, 5)])
def test_a_symmetric_arch_on_abutments_is_constructed_in_one_half(voussoirs, shown):
    pointed = {"shape": "pointed", "span": 5, "rise": 3.8, "thickness": 0.5, "voussoirs": voussoirs, "weight": 23}
    plate = printed({"arch": pointed | {"abutment": {"width": 1.3, "height": 3}}})
    for figure in ("arch", "plan"):
        names = {label.text for label in plate.figures[figure].labels if label.text.startswith("G")}
        assert names == {f"G{number}" for number in range(1, shown + 1)}
    assert plate.value("Hmin") / plate.figures["plan"].scales("kN")[0] > 15  # millimetres


def test_a_steep_arch_has_a_figure_for_each_line_and_a_thrust_that_can_be_measured():
    gateway = {"arch": {"span": 4, "rise": 2, "thickness": 0.45, "voussoirs": 12, "weight": 22}}
    plate = printed(gateway)
    assert list(plate.figures) == ["arch", "plan", "greatest-plan"]
    assert [row["Name"] for row in plate.rows()] == ["Hmin", "Hmax"]
    assert plate.value("Hmin") / plate.figures["plan"].scales("kN")[0] > 20  # millimetres
    for model in ({"arch": RING}, gateway | {"plate": {"provenance": True}}):
        assert list(printed(model).figures) == ["arch", "plan"]


def test_no_step_tells_of_a_line_that_the_plate_leaves_off():
    model = gs.load({"arch": RING | {"abutment": {"width": 1.4, "height": 1.2}}})
    board = Board()
    arch.construct(model, "dead", board)
    captions = " ".join(plain(step.caption) for step in board.finish().steps)
    assert ("Omin" in captions, "Omax" in captions) == (True, False)


def test_a_worksheet_gives_the_three_points_and_the_trial_pole():
    solution, task = (printed(CULVERT, worksheet=own).figures for own in (False, True))
    assert len(task["arch"].rings) == 3
    given, found = (np.sort(figures["arch"].rings) for figures in (task, solution))
    assert len(found) == 11
    assert all(np.abs(found - found[0] - at).min() < 0.01 for at in given - given[0])
    assert task["plan"].lettered("O'")
    assert not task["plan"].lettered("Omin")


def test_friction_is_asked_for_only_where_it_is_given_or_limits_a_line():
    def asks(**changes):
        return "greatest angle φ" in printed({"arch": RING | changes}, worksheet=True).words

    assert [asks(), asks(friction=35), asks(rise=2.5, thickness=1.2)] == [False, True, True]


def test_a_trial_funicular_ends_level_under_a_lopsided_load():
    start, *_, end = trial_funicular({"arch": RING, "loads": {"main": {"point": [[1, 15]]}}})
    assert end.imag == pytest.approx(start.imag, abs=0.05)


def test_both_lines_of_a_lopsided_arch_have_the_same_scales():
    figures = printed({"arch": RING, "loads": {"main": {"point": [[1, 5]]}}}).figures
    assert figures["greatest-plan"].ratios == figures["arch"].ratios != []


def test_nothing_that_is_rubbed_out_takes_room_under_a_semicircle():
    model = {"arch": RING | {"span": 4, "rise": 2, "thickness": 0.5, "fill": {"weight": 19, "height": 0.6}}}
    board = Board()
    arch.construct(gs.load(model), "dead", board)
    marks = (entry.mark for entry in board.finish().figures[0].parts[0].entries)
    assert min(at.imag for mark in marks for at in points_of(mark)) > -1.3  # the row of the weights' names


def test_a_cut_may_cross_a_side_in_the_origin():
    assert set(crossings((-6 + 0j, 1 + 0j, 1 + 2j, -6 + 2j), Line(0j, DOWN))) == {0j, 2j}


def test_names_stand_beside_a_thin_web():
    figure = printed({"cross_section": TEE}).figures["funiculars"]
    (centroid,) = (ring for ring in figure.elements("circle") if ring.get("data-point") == "S")
    (name,) = figure.lettered("S")
    assert name.box.bounds[0] > float(centroid.get("cx")) + 0.6 * 1000 / figure.ratios[0]


def test_the_folio_stands_within_the_frame():
    plate = printed({"arch": RING | {"abutment": {"width": 1.4, "height": 1.2}}})
    (folio,) = (label for border in plate.borders for label in border.labels if label.text == "Sheet 1 of 2")
    assert folio.box.bounds[3] < -8.2  # millimetres under the paper's edge, where the frame's inner line runs


@pytest.mark.parametrize(("at", "details"), [(1 + 0j, 0), (20 + 20j, 1)])
def test_no_detail_shows_ordinates_that_the_sheet_may_shorten(at, details):
    reading = Reading("stress", 1.0, {2 + 0j: 0j, 1 + 3j: 3j})
    part = Part(LENGTH, (Entry(Spot(at, "a"), 1, name="a"),), reading=reading)
    lost = Trouble(0, at, ("a",), "a", Cue(), is_lost=True)
    block = Block((), Box(0j, 0j), troubles=(lost,), frames=(Frame(0j, 1.0, 1.0),))
    assert len(with_details(Captioned(Figure("stresses", "", (part,)), "1", ""), block)) == 1 + details


def test_a_books_sums_keep_their_whole_units():
    tables = as_printed(exhibit("handbuch-art-180")).tables.values()
    words = " ".join(label.text for table in tables for label in table.labels)
    assert "10875" in words
    assert "10880" not in words


CULVERT = {
    "arch": {"shape": "circular", "span": 6, "rise": 1.8, "thickness": 0.5, "voussoirs": 10, "weight": 22}
    | {"fill": {"weight": 18, "height": 0.4}},
    "loads": {"main": {"point": [[1.7, 30]]}},
}
STEPPED_WALL = {
    "wall": {"outline": [[0, 0], [2.4, 0], [2.4, 4.2], [1.5, 4.2], [0.4, 0.8], [0, 0.8]], "weight": 24, "courses": 3},
    "loads": {"main": {"earth": {"side": "right", "weight": 18, "friction": 30, "surcharge": 10}}},
}
IN_CENTIMETRES = {"units": {"length": "cm", "force": "kN"}}
CHANNEL = IN_CENTIMETRES | {
    "cross_section": {"outline": [[0, 0], [18, 0], [18, 3], [2, 3], [2, 22], [10, 22], [10, 24], [0, 24]]}
}
COLUMN = IN_CENTIMETRES | {
    "cross_section": {"shape": "T", "width": 60, "height": 50, "web": 24, "flange": 18},
    "loads": {"main": {"force": -450, "at": [40, 42]}},
}


def test_a_lopsided_arch_has_a_long_load_line_and_says_what_its_weights_hold():
    plate = printed(CULVERT)
    total = plate.value("VA at Hmin") + plate.value("VB at Hmin")
    assert total / plate.figures["plan"].scales("kN")[0] >= 80
    assert plate.tables["weights"].lettered("Stones with their loads")


@pytest.mark.parametrize("changes", [{}, {"span": 5, "rise": 2.3, "thickness": 0.6}], ids=["segment", "steep"])
def test_each_side_of_an_archs_line_is_parallel_to_a_ray(changes):
    board = Board()
    arch.construct(gs.load(CULVERT | {"arch": CULVERT["arch"] | changes}), "main", board)
    space, plan = (
        [own.mark for own in figure.parts[0].entries if own.until is None and isinstance(own.mark, Stroke)]
        for figure in board.finish().figures[:2]
    )
    (line,) = (own.points for own in space if own.role == Role.LEAST_THRUST)
    rays = [own.points[1] - own.points[0] for own in plan if own.role in (Role.RAY, Role.LEAST_THRUST)]
    assert len(line) >= 10
    for start, end in pairwise(line):
        assert min(abs(plane.cross(plane.unit(ray), plane.unit(end - start))) for ray in rays) < 1e-9


@pytest.mark.parametrize("worksheet", [False, True])
@pytest.mark.parametrize(
    ("given", "lines"),
    [
        ({"friction": 32.5}, ("angle of internal friction 32.5°", "K = tan²(45° − 32.5°/2) = 0.301")),
        ({"coefficient": 0.3125}, ("Earth 18 kN/m³ Earth pressure coefficient K = 0.3125",)),
    ],
)
def test_a_wall_states_what_its_earth_pressure_follows_from(given, lines, worksheet):
    model = STEPPED_WALL | {"loads": {"main": {"earth": {"side": "right", "weight": 18} | given}}}
    (page,) = map(texts, sheets(gs.draw(model, worksheet=worksheet)))
    for line in (*lines, "angle of friction in the joints 30°"):
        assert line in " ".join(page)
    assert any(text.startswith("σ = 164.4 kN / (2.4 m · 1 m) · (1 + 6 · 0.") for text in page) != worksheet


def test_a_walls_weights_stand_in_order_and_clear_of_its_beds_and_pressures():
    marks = wall_marks(STEPPED_WALL, 0)
    arrows = [own.points for own in marks if isinstance(own, Stroke) and own.arrow and own.role == Role.LOAD]
    levels = [0.8, 1.4, 2.8, *(own.at.imag for own in marks if isinstance(own, Pointer))]
    assert len(arrows) == 4
    assert all(upper[0].imag > lower[0].imag for upper, lower in pairwise(arrows))
    assert not any(head.imag <= level <= tail.imag for tail, head in arrows for level in levels)


def test_each_start_of_a_load_line_is_named_on_both_pages():
    (both,) = map(texts, sheets(gs.draw(CULVERT, worksheet=True)))
    assert "Sheet 2 of 2" in both
    assert both.count("start of G1") == 2
    assert both.count("start of G1, for the trial pole") == 2


def test_the_pressure_under_a_wall_has_the_values_at_both_edges():
    (page,) = map(texts, sheets(gs.draw(STEPPED_WALL)))
    assert {"σ = 122.0 kN/m²", "15.0"} <= set(page)  # 164.4 / 2.4 × (1 ± 6 × 0.3127 / 2.4)


def test_pressures_are_per_square_metre_on_a_wall_in_centimetres():
    block = {"outline": [[0, 0], [110, 0], [110, 240], [0, 240]], "weight": 22, "depth": 100}
    earth = {"side": "left", "weight": 18, "surcharge": 5}
    (page,) = map(texts, sheets(gs.draw(IN_CENTIMETRES | {"wall": block, "loads": {"main": {"earth": earth}}})))
    assert {"5 kN/m²", "16.07 kN/m²", "σ = 168.8 kN/m²", "168.8"} <= set(page)  # (5 + 18 × 2.4) / 3 at the foot
    assert not any("cm²" in text for text in page)


@pytest.mark.parametrize(("at", "names"), [([0, 5], ["G1 … G3"]), ([0.7, 6], ["G1", "G2", "G3"])])
def test_a_plain_pier_has_one_arrow_for_its_weights_if_its_top_is_free(at, names):
    pier = {"outline": [[0, 0], [1.4, 0], [1.4, 6], [0, 6]], "weight": 22, "courses": 3}
    figure = printed({"wall": pier, "loads": {"main": {"thrusts": {"at": at, "force": [12, -70]}}}}).figures["wall"]
    assert sorted(label.text for label in figure.labels if label.text.startswith("G")) == names


@pytest.mark.parametrize(("length", "reach"), [(2.0, 3.0), (12.0, 0.0)])
def test_a_short_dimension_has_its_arrows_outside(length, reach):
    drawn = dimension_line(0j, complex(length), 5 * DOWN, Cue())
    places = [at.real for path in drawn for at in path.points]
    assert (min(places), max(places)) == pytest.approx((-reach, length + reach))


def wall_marks(model, figure):
    board = Board()
    wall.construct(gs.load(model), "main", board)
    return [entry.mark for entry in board.finish().figures[figure].parts[0].entries if entry.until is None]


def test_a_walls_rays_lie_side_by_side():
    strokes = (mark for mark in wall_marks(STEPPED_WALL, 1) if isinstance(mark, Stroke))
    rays = [stroke.points for stroke in strokes if stroke.role in (Role.RAY, Role.RESULTANT)]
    assert len(rays) == 4
    for (tail, head), (next_tail, next_head) in pairwise(rays):
        assert next_tail.real > tail.real + 4
        assert next_head.imag < head.imag - 4


@pytest.mark.parametrize(
    "loads",
    [
        {"earth": {"side": "right", "weight": 19}},
        {"water": {"side": "left", "weight": 10}, "thrusts": {"at": [0.6, 0], "force": [0, 20]}},
        {"water": {"side": "left", "weight": 10}, "thrusts": {"at": [0.3, 3], "force": [0, -20]}},
        {"thrusts": [{"at": [0, y], "force": [9, -9]} for y in (2.5, 1.5)] + [{"at": [0.3, 3], "force": [0, -9]}]},
    ],
    ids=["battered back", "uplift", "upright load", "parallel thrusts"],
)
def test_an_ordinary_wall_needs_no_funicular(loads):
    battered = {"outline": [[0, 0], [2, 0], [0.6, 3], [0, 3]], "weight": 22, "courses": 3}
    marks = wall_marks({"wall": battered, "loads": {"main": loads}}, 0)
    assert Role.FUNICULAR not in {mark.role for mark in marks if isinstance(mark, Stroke)}


def test_a_slender_pier_takes_the_height_of_its_page():
    plate = gs.draw("buttress")
    assert plate.sheets == 1
    assert 9500 / as_printed(plate).figures["wall"].ratios[0] > 120  # millimetres


def test_a_short_load_line_names_every_second_of_many_weights():
    plate = printed({"arch": RING | {"voussoirs": 16}})
    names = {label.text for label in plate.figures["plan"].labels if label.text.startswith("G")}
    assert names == {f"G{number}" for number in range(2, 17, 2)}


def test_a_walls_worksheet_does_not_ask_for_what_its_table_gives():
    names = [row["Name"] for row in printed(STEPPED_WALL, worksheet=True).rows()]
    assert {"R", "V", "H"} & set(names) == {"R"}


def test_a_channel_is_cut_at_its_corners_and_its_third_funicular_is_explained():
    strips = strips_of(gs.load(CHANNEL).structure, LEVEL)
    assert [strip.area for strip in strips] == pytest.approx([20, 38, 54])
    for worksheet in (False, True):
        pages = sheets(gs.draw(CHANNEL, worksheet=worksheet, provenance=True))
        assert any("square to the rays of O2" in text for page in pages for text in texts(page))


def test_the_kern_of_a_column_is_large_and_has_the_end_of_its_least_width():
    plate = printed(COLUMN, provenance=True)
    kern = plate.figures["kern"]
    assert abs(kern.point("I") - kern.point("IV")) > 20
    centimetre = abs(kern.point("III") - kern.point("V")) / (2 * 6.51)  # I_y / (A × 30 cm) to either side
    least = abs(kern.point("U0") - plane.middle((kern.point("III"), kern.point("V"))))
    assert least / centimetre == pytest.approx(plate.value("smallest width kmin = SU0"), abs=0.05)
