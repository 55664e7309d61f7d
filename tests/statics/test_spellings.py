"""What is taken in one writing is taken in the others, and a refusal names a cure that works."""

import html
import re

import ezdxf
import pytest
from kit import king_post
from random_beams import random_beam
from test_writings import BARS, ON_TWO_SUPPORTS, SEEDS, as_bars, graphic, quietly, three_hinged

import graphostatik as gs
from graphostatik.board.board import Board
from graphostatik.board.marks import Pointer, Role
from graphostatik.comparison.catalogue import METHODS

RODS = {"E": 2e8, "A": 0.01, "alpha": 1.2e-5}
STEEL = RODS | {"I": 1e-4}
GERBER = {
    "stiff": True,
    "joints": {"A": [0, 0], "B": [6, 0], "G": [8, 0], "C": [12, 0]},
    "bars": ["C-G", "G-B", "B-A"],
    "supports": {"A": "pin", "B": "roller", "C": "roller"},
    "sections": STEEL,
    "hinges": {"C-G": "G"},
}
SINKS = {"B": {"settlement": 0.012}}
PROPPED = {"A": {"at": 0, "type": "fixed"}, "B": {"at": 6}}


def beam(loads, supports=ON_TWO_SUPPORTS, **sections):
    return {"beam": {"length": 6}, "supports": supports, "sections": STEEL | sections, "loads": {"main": loads}}


def words(model, **options):
    plate = quietly(gs.draw, model, editable_text=True, **options)
    return html.unescape(re.sub("<[^>]*>", "", plate.svg())).replace("\xa0", " ")


def test_bars_that_only_settle_get_their_elastic_line():
    model = GERBER | {"loads": {"main": SINKS}}
    comparison = gs.compare(model)
    assert comparison.method == "elastic-line"
    assert {row.name: row.graphic for row in comparison.rows}["G.uy"] == pytest.approx(-0.016)
    assert "elastic line" in words(model)
    assert gs.compare(GERBER | {"loads": {"main": SINKS | {"G": [0, -1]}}}).method == "frame"


@pytest.mark.parametrize(
    ("model", "name"),
    [
        (GERBER | {"loads": {"main": {"G": [0, -1]}, "sunk": SINKS}}, "elastic line"),
        (king_post(sections=RODS, loads={"main": {"C": [0, -1]}, "heat": {"A-C": {"temperature": 30}}}), "Williot"),
    ],
)
def test_a_lesson_of_all_cases_gives_each_its_method(model, name):
    assert name in quietly(quietly(gs.draw, model).html)


@pytest.mark.parametrize("method", ["funicular", "frame", "elastic-line"])
def test_bars_on_rollers_alone_are_a_beam_until_they_are_pushed_along(method):
    model = BARS | {"supports": {"A": "roller", "B": "roller"}, "sections": STEEL}
    found = {row.name: row.graphic for row in quietly(gs.compare, model, method=method).rows}
    assert (found["A.y"], found["B.y"]) == pytest.approx((6, 3))
    with pytest.raises(gs.MechanismError):
        gs.compare(model | {"loads": {"main": {"C": [1, -9]}}}, method=method)


def test_solve_is_not_recommended_for_a_mechanism():
    with pytest.raises(gs.MechanismError):
        gs.compare(three_hinged(0)[1] | {"supports": {"A": "pin", "B": "roller"}}, method="frame")


@pytest.mark.parametrize("method", ["funicular", "elastic-line"])
@pytest.mark.parametrize(("freed", "at_c", "side"), [("C-G", 0, "left"), ("G-B", -3, "right")])
def test_a_couple_at_a_hinge_acts_on_the_bar_that_is_not_freed(method, freed, at_c, side):
    model = GERBER | {"hinges": {freed: "G"}, "loads": {"main": {"G": {"couple": 12}}}}
    model |= {"bars": {"plain": ["C-G", "G-B"], "stout": ["B-A"]}, "sections": STEEL | {"stout": {"I": 2e-4}}}
    assert graphic(model, method)["C.y"] == pytest.approx(at_c)
    assert f"just {side} of the hinge" in words(model, method=method)


def test_a_beams_support_may_shift_sideways():
    pins = {"A": {"at": 0, "type": "pin"}, "B": {"at": 6, "type": "pin"}}
    solved = gs.solve(beam({"A": {"settlement": [0.003, 0]}}, pins))["main"].flat()
    assert solved["N(0+)"] == pytest.approx(-2e8 * 0.01 * 0.003 / 6)
    assert graphic(beam({"A": {"settlement": [0.003, -0.01]}}), None)["w(3)"] == pytest.approx(0.005)


def test_a_stepped_indeterminate_beam_is_solved():
    """By the force method, with twice the stiffness on the half at the wall."""
    model = beam({"uniform": [[0, 6, 10]]}, PROPPED, stepped=[[0, 3, 2e-4]])
    at_prop = 10 * (3**4 + (6**4 - 3**4) / 2) / 8 / ((3**3 + (6**3 - 3**3) / 2) / 3)
    assert gs.solve(model)["main"].flat()["B.y"] == pytest.approx(at_prop)
    model |= {"moving": {"uniform": 10, "lines": ["B.y"]}}
    assert {row.name: row.analytic for row in gs.compare(model).rows}["B.y.max"] == pytest.approx(at_prop)


@pytest.mark.parametrize("options", [{"view": "moments"}, {"method": "influence"}])
def test_the_plates_of_a_stepped_indeterminate_beam_state_its_steps(options):
    model = beam({"uniform": [[0, 6, 10]]}, PROPPED, stepped=[[0, 3, 2e-4]])
    assert re.search("EI = 20000.*from 0 to 3 m, EI = 40000", words(model, **options), re.DOTALL)


def test_the_greatest_moment_of_a_beam_is_asked_for_as_a_bar():
    model = {"beam": {"length": 6}, "supports": ON_TWO_SUPPORTS, "moving": {"train": [100], "lines": ["Q(2)"]}}
    found = {row.name: row.graphic for row in gs.compare(model, bars=["M.max"]).rows}
    assert found["M.max"] == pytest.approx(150)
    assert "Q(2).max" not in found


@pytest.mark.parametrize("seed", SEEDS)
def test_extreme_moments_keep_their_places_in_another_writing(seed):
    written = random_beam(seed)
    for model, method in ((written, "frame"), (as_bars(written, seed)[0], "funicular")):
        found = graphic(model, method)
        places = {f"{name}.at" for name in found} & quietly(gs.solve, model)["main"].flat().keys()
        assert places <= found.keys()


@pytest.mark.parametrize("model", three_hinged(0)[:2])
def test_a_refusal_names_the_methods_that_work(model):
    with pytest.raises(gs.MethodError, match=r"Use funicular or frame or influence\.$"):
        gs.compare(model, method="elastic-line")


@pytest.mark.parametrize(
    ("model", "cure"),
    [
        (beam({"A": {"settlement": 0.01}}, {"A": {"at": 0, "type": "guided"}, "B": {"at": 6}}), "the guide at A"),
        (BARS | {"supports": {"A": "fixed", "B": "roller"}, "hinges": {"C-A": "A"}}, 'Make that a "pin"'),
        (beam({"B": {"couple": 12}}), "couple = [[6, 12]]"),
        (beam({"B": [0, -12]}), "point = [[6, P]]"),
        (beam({"A": {"settlement": [0.01, 0]}}, ON_TWO_SUPPORTS | {"B": {"at": 6, "roller": 45}}), "as a frame"),
    ],
)
def test_a_refusal_gives_its_cure(model, cure):
    with pytest.raises(gs.GraphostatikError, match=re.escape(cure)):
        quietly(gs.compare, model, method="funicular")


def pushed(force):
    board = Board()
    METHODS["funicular"].construct(gs.load(beam({"forces": [{"at": 2, "force": force}]})), "main", board)
    return board.finish().figures[0].parts


@pytest.mark.parametrize(("force", "scales"), [([10, -10], 1), ([1000, -3], 2), ([1, -300], 2)])
def test_shears_and_normal_forces_share_a_scale_unless_one_would_vanish(force, scales):
    assert len({part.height_scale.group for part in pushed(force)[-2:]}) == scales


@pytest.mark.parametrize("force", [[1000, -3], [1000, 3], [-1000, -3], [-1000, 3]])
def test_a_nearly_level_reaction_stands_beyond_the_beams_end(force):
    arrows = (entry.mark for entry in pushed(force)[0].entries if isinstance(entry.mark, Pointer))
    arrow = next(own for own in arrows if own.role == Role.REACTION and own.joint == "A")
    assert arrow.pulls == (arrow.direction.real < 0)


def test_a_dxf_keeps_the_non_joiner_among_letters_that_no_font_has(tmp_path):
    title = "\U00010ac0\u200c\U00010ac1"
    quietly(quietly(gs.draw, king_post(title=title)).save, tmp_path / "plate.dxf")
    assert title in [text.dxf.text for text in ezdxf.readfile(tmp_path / "plate.dxf").query("TEXT")]
