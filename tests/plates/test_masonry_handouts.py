"""Arches, walls and cross-sections, where lines and names come close to each other."""

import pytest
from specimens import exhibit
from student import as_printed, printed

import graphostatik as gs
from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Entry, Figure, Part, Reading
from graphostatik.board.marks import Role, Spot, Stroke, points_of
from graphostatik.methods.thrust_line import arch
from graphostatik.plane import DOWN, Box, Line
from graphostatik.problems.cross_sections.hull import crossings
from graphostatik.sheet.figures.panel import Captioned
from graphostatik.sheet.layout.details import with_details
from graphostatik.sheet.primitives import Block, Cue, Frame, Trouble

RING = {"span": 5, "rise": 1, "thickness": 0.38, "voussoirs": 8, "weight": 18}
TEE = {"shape": "T", "width": 20, "height": 28, "web": 1.2, "flange": 2}


def trial_funicular(model):
    board = Board()
    arch.construct(gs.load(model), "main", board)
    entries = board.finish().figures[0].parts[0].entries
    marks = [entry.mark for entry in entries if entry.until is None]
    return [at for mark in marks if isinstance(mark, Stroke) and mark.role == Role.FUNICULAR for at in mark.points]


def test_a_trial_funicular_hangs_under_low_abutments():
    vault = {"arch": RING | {"abutment": {"width": 1.4, "height": 1.2}}, "loads": {"main": {"point": [[1, 5]]}}}
    assert max(at.imag for at in trial_funicular(vault)) < -1.2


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
    assert min(at.imag for mark in marks for at in points_of(mark)) > -1.2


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
