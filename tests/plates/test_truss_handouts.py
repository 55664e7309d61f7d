"""Trusses and moving loads as a teacher hands them out: the simplest construction, and all that is given."""

import re

import pytest
from kit import king_post, marked, sheets, texts

import graphostatik as gs
from graphostatik.errors import GraphostatikWarning

PRATT = {"form": {"type": "pratt", "span": 12, "rise": 3, "panels": 4}}
SYMMETRIC = PRATT | {"loads": {"main": {"U1": [0, -30], "T2": [0, -12], "U3": [0, -30]}}}
LOPSIDED = PRATT | {"loads": {"main": {"U1": [0, -40], "T3": [8, -12]}}}
SECTION = ["T1-T2", "T1-U2", "U1-U2"]
STEEL = {"sections": {"length": "cm", "E": 21000, "A": 12.5}}
TRAIN = PRATT | {"moving": {"lines": ["A.y", "T1-T2"], "train": [100, 60], "spacings": [2.5]}}


def words(model, **options):
    return " ".join(text for sheet in sheets(gs.draw(model, **options)) for text in texts(sheet)).replace("\xa0", " ")


def figures(model, **options):
    return [own.get("data-figure") for own in marked(sheets(gs.draw(model, **options))[0], "data-figure")]


@pytest.mark.parametrize("method", ["cremona", "culmann"])
def test_symmetric_loads_are_halved_wherever_they_stand(method):
    assert "reactions" not in figures(SYMMETRIC, method=method)
    assert "reactions" in figures(LOPSIDED, method=method)
    assert figures(SYMMETRIC, method=method, figure="reactions") == ["reactions"]
    assert "+36.00" in words(SYMMETRIC, method=method)


def test_one_slanting_load_needs_no_funicular():
    crane = king_post(loads={"main": {"C": [10, -5]}})
    assert "reactions" in figures(crane)
    assert "Funicular" not in words(crane)


def test_ritters_reactions_and_slanting_forces_are_worked_in_components():
    plate = words(LOPSIDED, method="ritter", bars=SECTION).replace("−", "-")
    assert "By·12 - 40·3 - 12·9 - 8·3 = 0" in plate
    assert "Ay + 21 - 40 - 12 = 0" in plate
    assert "·3 - 31·3 - 8·3 = 0" in plate  # the lower chord, about T1
    assert "Funicular" not in plate


@pytest.mark.parametrize("method", ["ritter", "culmann"])
def test_a_section_for_named_bars_answers_for_those_alone(method):
    plate = words(LOPSIDED, method=method, bars=SECTION)
    assert set(re.findall(r"\b[ABTU]\d?-[ABTU]\d?\b", plate)) == set(SECTION)
    assert "No section" not in plate
    assert "Further" not in words(LOPSIDED, method=method, bars=SECTION, worksheet=True)


def test_a_bar_lettered_like_a_joint_is_warned_of(recwarn):
    with pytest.warns(GraphostatikWarning, match="the bar U1-U2 and the joint U2 are both lettered U2"):
        gs.draw(SYMMETRIC | {"labels": {"U1-U2": "U2"}})
    gs.draw(SYMMETRIC | {"labels": {"U1-U2": "U2", "U2": "c"}})
    assert not recwarn


@pytest.mark.parametrize("options", [{"method": "williot", "worksheet": True}, {"displacements": ["U2.down"]}])
def test_sections_stand_on_the_plate_as_typed(options):
    assert re.search(r"E = 21000 kN/cm[²2]; +A = 12.5 cm[²2]", words(SYMMETRIC | STEEL, **options))


def test_virtual_work_is_in_millimetres():
    """δ = Σ S·S′·l / EA = (2·(5/6)²·5 + 2·(2/3)²·4 + 3)·10 / 1000 m."""
    model = king_post(loads={"main": {"D": [0, -10]}}, sections={"E": 1000, "A": 1})
    assert "δ = +135 mm" in words(model, displacements=["D.down"])


def test_a_worksheet_shows_the_train_and_asks_for_both_limits_of_every_line():
    task = words(TRAIN, worksheet=True)
    assert all(own in task for own in ("P1 = 100", "P2 = 60", "2.5", "min Ay", "max Ay", "min T1-T2", "max T1-T2"))
    assert "train" in figures(TRAIN)


def test_an_influence_line_and_its_bar_have_the_authors_letter():
    (sheet,) = sheets(gs.draw(TRAIN | {"labels": {"T1-T2": "O2"}}, worksheet=True))
    assert texts(sheet).count("O2") == 2


def test_williots_plan_of_nineteen_bars_prints_on_a4():
    warren = {"form": {"type": "warren", "span": 20, "rise": 3, "panels": 5}, "loads": {"main": {"U2": [10, -100]}}}
    (sheet,) = sheets(gs.draw(warren | STEEL, method="williot"))
    assert {sheet.get("width"), sheet.get("height")} == {"210mm", "297mm"}
