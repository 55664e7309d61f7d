"""Handouts on beams and systems of forces: what stands on which page, and what a worksheet must say."""

import pytest
from kit import marked, sheets, texts

import graphostatik as gs
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Bearing, Stroke
from graphostatik.draughting.views.body_view import begin
from graphostatik.methods.funicular import forces

SUPPORTS = {"A": {"at": 0, "type": "pin"}, "B": {"at": 6.5, "type": "roller"}}
SLANTING = {"forces": [{"at": 5, "size": 20, "angle": 240}], "uniform": [[0, 4, 6]]}
MANY = {"point": [[1.5, 12], [3, 20], [5, 8], [8, 6]], "uniform": [[0, 6.5, 3]]}
BOARD = {
    "points": {"A": [1, 1], "B": [5, 2.5], "C": [2.5, 2.5]},
    "outline": [[1, 1], [6, 1], [6, 2.5], [1, 2.5]],
    "loads": {"main": {"A": {"size": 4, "angle": 300}, "B": [0, -5], "C": {"size": 10, "angle": 250}}},
}


def beam(loads, method=None):
    sections = {"sections": {"length": "cm", "E": 21000, "I": 5790}} if method else {}
    return {"beam": {"length": 8}, "supports": SUPPORTS, "loads": {"main": loads}} | sections


def lettering(plate):
    return {text.replace("\xa0", " ") for root in sheets(plate) for text in texts(root)}


def figures_by_page(plate):
    return [[own.marks["data-figure"] for own in page.blocks if own.frames] for page in plate._pages]


@pytest.mark.parametrize(
    ("loads", "method", "pages"),
    [
        ({"point": [[3, 20]]}, None, [["beam", "plan"]]),
        (SLANTING, None, [["beam", "plan", "along"], ["diagrams"]]),
        (MANY, None, [["beam", "plan"], ["diagrams"]]),
        (MANY, "elastic-line", [["beam", "plan"], ["moment-area", "weights"]]),
    ],
)
def test_a_crowded_beam_takes_a_second_page_and_stays_long(loads, method, pages):
    plate = gs.draw(beam(loads, method), method=method)
    assert figures_by_page(plate) == pages
    assert all({page.width, page.height} == {210, 297} for page in plate._pages)
    scales = [float(own.get("data-length-scale")) for own in marked(sheets(plate)[0], "data-length-scale")]
    assert 8 / max(scales) >= 100


def test_a_beam_that_is_picked_keeps_its_diagrams():
    assert "Shears Q in kN" in lettering(gs.draw(beam(SLANTING), figure="beam"))


def test_a_beams_worksheet_explains_its_rings_and_signs():
    given = lettering(gs.draw(beam(SLANTING), worksheet=True))
    assert {"start of the load line", "start of P1"} <= given
    assert any("Q is positive" in text or "left of the cut" in text for text in given)
    assert not any(text.startswith("start of") for text in lettering(gs.draw(beam(SLANTING))))


def test_an_upright_reaction_has_one_name_in_figure_and_table():
    names = lettering(gs.draw(beam(MANY), worksheet=True))
    assert "RA" in names
    assert "Ay" not in names


def test_two_scales_of_forces_say_which_is_which():
    slight = {"forces": [{"at": 3, "size": 20, "angle": 269}]}
    assert {text[:7] for text in lettering(gs.draw(beam(slight)))} >= {"Q: 1 cm", "N: 1 cm"}


def test_an_upward_force_has_its_line_of_action_on_the_worksheet():
    points = {"F1": [0, 0], "F2": [2, 0], "F3": [5, 0]}
    model = gs.load({"points": points, "loads": {"main": {"F1": [0, -12], "F2": [0, 8], "F3": [0, -15]}}})
    board = Board()
    forces.construct(model, "main", board)
    lines = [own.mark for own in board.finish().figures[0].parts[0].entries if own.until == GIVEN + 1]
    assert [own.points[0] for own in lines if isinstance(own, Stroke)] == [0, 2, 5]


def test_a_resultants_worksheet_tells_a_point_from_its_load():
    given = lettering(gs.draw(BOARD, worksheet=True))
    assert {"A", "PA = 4 kN, 300°", "start of PA"} <= given
    assert any("lever r" in text for text in given)


def test_a_support_stands_outside_the_outline():
    held = BOARD | {"supports": {"A": "pin", "B": "roller"}}
    diagrams, _ = begin(gs.load(held).structure, "main", Board())
    marks = (entry.mark for entry in diagrams.space.entries)
    assert {own.joint: own.toward for own in marks if isinstance(own, Bearing)} == {"A": -1j, "B": 1j}
