"""Trusses and moving loads as a teacher hands them out: the simplest construction, and all that is given."""

import re
from itertools import combinations

import pytest
from kit import king_post, marked, sheets, texts, truss
from reader import Plate

import graphostatik as gs
from graphostatik.draughting.sections import equilibrium
from graphostatik.errors import DisagreementError, GraphostatikWarning
from graphostatik.sheet.primitives import Path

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
    assert "By·12" not in words(SYMMETRIC, method=method)
    assert figures(SYMMETRIC, method=method, figure="reactions") == ["reactions"]
    assert "+36.00" in words(SYMMETRIC, method=method)


@pytest.mark.parametrize("method", ["cremona", "culmann"])
def test_equations_stand_in_for_a_funicular_that_would_cross_the_truss(method):
    assert "reactions" not in figures(LOPSIDED, method=method)
    assert "By·12 − 40·3 − 12·9 − 8·3 = 0" in words(LOPSIDED, method=method)
    assert "ΣM" not in words(LOPSIDED, method=method, worksheet=True)
    assert "I II III" in words(LOPSIDED, method=method, figure="reactions")


def test_truss_plan_and_table_share_one_page():
    model = PRATT | {"loads": {"main": {"U1": [0, -40], "U2": [0, -10]}}}
    (sheet,) = sheets(gs.draw(model))
    assert figures(model) == ["truss", "plan"]
    assert marked(sheet, "data-table")
    assert "reactions" in figures(model, provenance=True)


@pytest.mark.parametrize("method", ["cremona", "culmann"])
def test_an_equation_with_a_wrong_term_is_not_printed(method, monkeypatch):
    right = equilibrium.measure_lever
    monkeypatch.setattr(equilibrium, "measure_lever", lambda own, pivot, line: right(own, pivot + 0.01j, line))
    with pytest.raises(DisagreementError, match="do not satisfy the equation"):
        gs.draw(LOPSIDED, method=method)


def test_the_components_that_the_equations_use_are_stated():
    model = PRATT | {"loads": {"main": {"T1": {"size": 20, "angle": 240}}}}
    assert re.search(r"Px = 10 kN; +Py = 17.32 kN", words(model))
    assert "17.32" not in words(model, worksheet=True)


def test_the_note_on_forces_side_by_side_stands_just_where_some_are():
    assert "side by side" in words(king_post(loads={"main": {"C": [0, -10]}}))
    assert "side by side" not in words(king_post(loads={"main": {"C": [6, -10]}}))


def test_a_force_too_short_to_be_seen_is_pointed_out():
    assert "bar 5 is so small" in words(king_post(loads={"main": {"C": [0, -30], "D": [0, -0.2]}}))
    assert "so small" not in words(king_post(loads={"main": {"C": [0, -30], "D": [0, -8]}}))


def test_sizes_stand_at_their_arrows_if_a_truss_of_a_handouts_size_has_room():
    loads = {"main": {"U1": [0, -30], "U2": [0, -20], "U3": [0, -50], "U4": [0, -25]}}
    figure = Plate(gs.draw({"form": PRATT["form"] | {"span": 20, "panels": 5}, "loads": loads}).svg()).figures["truss"]
    sizes = [own.box.centroid for own in figure.labels if re.fullmatch(r"P\d = \d+ kN", own.text)]
    places = sorted(own.start.real for own in figure.marked_arrows("load"))
    assert sorted(own.x for own in sizes) == pytest.approx(places, abs=1)


def test_the_equations_of_a_slanting_roller_and_of_three_hinges():
    joints = {"A": [0, 0], "B": [8, 0], "C": [4, 3]}
    loads = {"C": [6, -10]}
    slanting = words(truss(joints, "A-B A-C B-C", {"A": "pin", "B": {"roller": 60}}, loads))
    assert re.search(r"RB·4 − 10·4 − 6·3 = 0; +RB = 14.5 kN", slanting)
    joints = {"A": [0, 0], "B": [10, 0], "C": [0, 3], "D": [2, 3], "G": [5, 5], "E": [8, 3], "F": [10, 3]}
    bars = "A-C A-D C-D C-G D-G G-E G-F E-F E-B F-B"
    arch = words(truss(joints, bars, {"A": "pin", "B": "pin"}, {"C": [6, 0], "G": [0, -20], "F": [0, -10]}))
    assert "By·10 − 20·5 − 10·10 − 6·3 = 0" in arch
    assert re.search(r"By·5 \+ Bx·5 − 10·5 = 0; +By = \+21.8 kN; +Bx = [−-]11.8 kN", arch)


def plan_of(model):
    return Plate(gs.draw(model).svg()).figures["plan"]


def test_no_force_of_a_chord_covers_another():
    plan = plan_of(
        {"form": {"type": "english", "span": 12, "rise": 3, "panels": 6}, "loads": {"main": {"T2": [0, -9]}}}
    )
    seen = {line.get(mark): line for mark in ("force", "aside") for line in plan.marked(mark)}
    assert plan.marked("aside")
    for one, other in combinations(seen.values(), 2):
        if abs(abs(one.run) - abs(other.run)) > 0.1:
            assert one.shape.intersection(other.shape.buffer(0.05)).length < 2


def test_arrows_that_are_set_aside_keep_near_their_line_and_merge_with_no_load():
    joints = {"A": [0, 0], "C": [4, 0], "B": [8, 0], "D": [11, 0], "E": [2, 2.5], "F": [6, 2.5], "G": [9.5, 2.5]}
    loads = {"E": [15, -26], "C": [0, -40], "D": [0, -15]}
    plan = plan_of(truss(joints, "A-C C-B B-D E-F F-G A-E E-C C-F F-B B-G G-D", {"A": "pin", "B": "roller"}, loads))
    upright = [own for own in plan.arrows if abs(own.run.real) < 0.01]
    assert all(min(abs(own.start.real - ring.real) for ring in plan.rings) < 10 for own in upright)
    assert max(own.start.real for own in upright) - min(own.start.real for own in upright) < 15
    load, reaction = (own for own in plan.arrows if abs(own.run.real) > 0.01)
    assert load.shape.distance(reaction.shape) > 3


def test_loads_on_one_joint_stand_outside_the_truss():
    figure = Plate(gs.draw(king_post(loads={"main": {"C": [[0, -7], [-5, 0]]}})).svg()).figures["truss"]
    top = max(end.imag for bar in figure.marked("bar") for end in (bar.start, bar.end))
    assert min(end.imag for arrow in figure.marked("load") for end in (arrow.start, arrow.end)) > top - 0.1


def test_culmanns_resultant_has_its_size_and_the_worksheet_says_where_to_begin():
    model = PRATT | {"loads": {"main": {"U1": [0, -20], "U2": [0, -60]}}}
    assert "R = 25 kN" in words(model, method="culmann", bars=SECTION)
    assert "so R passes 60 / 25 = 2.4 m left of A" in words(model, method="culmann", bars=SECTION)
    assert "at the small circle, with R." in words(model, method="culmann", bars=SECTION, worksheet=True)
    assert "I II III" in words(model, method="culmann", bars=SECTION, figure="section1-resultant")


def test_culmanns_unstressed_diagonal_is_explained():
    model = {"form": PRATT["form"] | {"type": "english"}, "loads": {"main": {"T2": [0, -20]}}}
    assert re.search(r"so bar \d+ is a zero-force bar", words(model, method="culmann", bars=SECTION))


@pytest.mark.parametrize("method", ["ritter", "culmann"])
def test_a_cantilever_can_be_cut_at_its_wall(method):
    """About A, B-D has the lever 2; about D, A-C has it too."""
    joints = {"A": [0, 0], "B": [0, 2], "C": [2, 0], "D": [2, 2], "E": [4, 2]}
    model = truss(joints, "A-C B-D A-D C-D C-E D-E", {"A": "pin", "B": "pin"}, {"E": [0, -10]})
    plate = words(model, method=method, bars=["B-D", "A-D", "A-C"]).replace("−", "-")
    assert re.search(r"A-C -10.00 .*B-D \+20.00 .*A-D -14.14", plate)


def test_the_arrow_of_several_loads_on_a_part_names_them_all():
    loads = [{"size": 10, "angle": 300, "name": "W"}, {"size": 5, "angle": 270, "name": "G"}]
    plate = words(
        PRATT | {"loads": {"main": {"T1": loads, "U2": [0, -9], "U3": [0, -9]}}}, method="ritter", bars=SECTION
    )
    assert "Wy + G = 13.66 kN" in plate


def test_a_lever_that_two_forces_share_is_dimensioned_once():
    model = LOPSIDED | {"form": PRATT["form"] | {"rise": 2}}
    plate = Plate(gs.draw(model, method="ritter", bars=["U1-U2"], figure="section1-3").svg())
    assert [label.text.replace("\xa0", " ") for label in plate.figures["section1-3"].labels].count("2 m") == 1


def test_one_slanting_load_needs_no_funicular():
    crane = king_post(loads={"main": {"C": [10, -5]}})
    assert "I II" not in words(crane, figure="reactions")
    assert "I II" in words(king_post(loads={"main": {"C": [1, -10]}}), figure="reactions")  # they would meet far off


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


def test_williots_stretches_have_the_decimals_of_his_displacements():
    """Δl = 36·3 / 262500 m in the lower chord."""
    assert words(SYMMETRIC | STEEL, method="williot").split().count("+0.411") > 4  # its four bars, and joint U1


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


def test_williots_short_stretches_are_enlarged_in_place_of_the_displaced_truss():
    joints = {"A": [0, 0], "C": [4, 0], "D": [8, 0], "B": [12, 0], "E": [4, 2], "F": [8, 2]}
    bars = "A-C C-D D-B A-E E-F F-B E-C F-D E-D"
    model = truss(joints, bars, {"A": "pin", "B": "roller"}, {"C": [0, -15], "D": [0, -30]}) | STEEL
    (detail,) = (own for name, own in Plate(gs.draw(model, method="williot").svg()).figures.items() if "detail" in name)
    assert {"7", "8", "9"} <= {label.text for label in detail.labels}
    assert "displaced" not in words(model, method="williot", worksheet=True)
    assert figures(model, method="williot", figure="displaced") == ["displaced"]


def test_a_post_steps_aside_for_the_loads_on_its_line():
    joints = {"A": [0, 0], "C": [0, 4], "D": [2, 3], "G": [5, 5], "E": [8, 3], "F": [10, 4], "B": [10, 0]}
    bars = "A-C A-D C-D C-G D-G G-E G-F E-F E-B F-B"
    plan = plan_of(truss(joints, bars, {"A": "pin", "B": "pin"}, {"C": [12, 0], "G": [0, -30], "F": [0, -15]}))
    (post,) = (own for own in plan.marked("force") if own.get("force") == "F-B")
    places = [own.start.real for own in plan.arrows if abs(own.run.real) < 0.01]
    assert places == pytest.approx([post.start.real] * 2, abs=0.05)
    assert [own.get("aside") for own in plan.marked("aside")] == ["F-B"]


def test_the_loads_of_a_joint_are_added_at_the_scale_of_the_plan():
    plate = Plate(gs.draw(king_post(loads={"main": {"C": [[0, -8], [-6, 0]], "D": [0, -30]}}), provenance=True).svg())
    whole = max(abs(own.run) for own in plate.figures["loads-C"].arrows)
    (load,) = (own for own in plate.figures["plan"].arrows if abs(own.run.real / own.run.imag - 0.75) < 0.01)
    assert whole == pytest.approx(abs(load.run), abs=1)


def test_culmanns_task_names_the_bars_of_its_table_and_his_part_is_large():
    model = {"form": PRATT["form"] | {"span": 18}, "loads": {"main": {"U1": [0, -60], "U2": [0, -90], "U3": [0, -40]}}}
    assert re.search(r"these bars: \d+, \d+, \d+\.", words(model, method="culmann", bars=["T1-U2"], worksheet=True))
    (sheet,) = sheets(gs.draw(model, method="culmann", bars=["T1-U2"]))
    scales = {own.get("data-figure"): own.get("data-length-scale") for own in marked(sheet, "data-figure")}
    assert float(scales["section1"]) <= 0.15


def test_the_reactions_on_a_wall_have_the_signs_of_the_table_and_no_levers():
    joints = {"A": [0, 0], "B": [0, 3], "C": [4, 3]}
    model = truss(joints, "A-B B-C A-C", {"B": "pin", "A": {"roller": 90}}, {"C": [0, -18]})
    plate = words(model, figure="reactions")
    assert re.search(r"Bx = [−-]24", plate)
    assert not {"x0", "h"} & set(plate.split())


@pytest.mark.parametrize("more", [{}, {"uniform": 5}])
def test_a_worksheet_does_not_tell_which_limits_are_zero(more):
    (sheet,) = sheets(gs.draw(TRAIN | {"moving": TRAIN["moving"] | more}, worksheet=True))
    (table,) = marked(sheet, "data-table")
    rules = marked(table, "x1")
    assert rules
    assert all(own.get("x1") == own.get("x2") or own.get("y1") == own.get("y2") for own in rules)


def test_a_moments_ordinates_have_their_signs_in_the_table():
    supports = {"A": {"at": 0, "type": "pin"}, "B": {"at": 8, "type": "roller"}}
    (sheet,) = sheets(gs.draw({"beam": {"length": 10}, "supports": supports, "moving": {"lines": ["M(2)"]}}))
    (table,) = marked(sheet, "data-table")
    assert "+1.500" in texts(table)


def test_ritters_parts_are_not_dwarfed_by_a_long_truss():
    model = {"form": PRATT["form"] | {"span": 20, "panels": 5}, "loads": {"main": {"U1": [0, -25], "T4": [-15, -26]}}}
    (sheet,) = sheets(gs.draw(model, method="ritter", bars=SECTION))
    assert all(float(own.get("data-length-scale")) <= 0.2 for own in marked(sheet, "data-length-scale"))


def test_a_worksheet_says_where_culmanns_line_is_out_of_reach():
    loads = {"main": {"U1": [0, -30], "U2": [0, -20], "U4": [0, -50]}}
    model = {"form": PRATT["form"] | {"span": 24, "panels": 6}, "loads": loads}
    assert "off the sheet" in words(model, method="culmann", bars=["T2-U3"], worksheet=True)
    assert "off the sheet" not in words(model, method="culmann", bars=["T1-U2"], worksheet=True)
    assert "off the sheet, 80 m left of B" in words(model, method="culmann", bars=["T2-U3"])


def test_no_bar_hides_culmanns_line():
    model = PRATT | {"loads": {"main": {"U2": [0, -48]}}}
    part = Plate(gs.draw(model, method="culmann", bars=["T1-U2"]).svg()).figures["section1"]
    m, n = (next(own.box.centroid for own in part.labels if own.text == letter) for letter in "mn")
    assert (m.x - n.x) * (m.y - n.y) < 0  # it falls to the right, and the end post rises


def test_a_joints_loads_follow_each_other_in_the_plan_and_two_reactions_keep_apart():
    model = king_post(loads={"main": {"C": [[0, -20], [2, 0]], "D": [0, -30]}})
    assert "resultant" not in words(model)
    alone = king_post(loads={"main": {"C": [[0, -20], [2, 0]]}})
    assert "start of P2" in words(alone, worksheet=True)  # it comes from the left, so it is the first clockwise
    arrows = plan_of(alone).arrows
    (level,) = (own for own in arrows if abs(own.run.imag) < 0.01)
    (upright,) = (own for own in arrows if own.run.imag < 0 and abs(own.run) > abs(level.run))
    assert abs(upright.start - level.end) < 1
    assert abs(upright.run) / abs(level.run) == pytest.approx(10, rel=0.05)
    assert all(re.search(rf"P\d{own} kN", words(model)) for own in ("a = 20", "b = 2"))
    first, second = (own for own in plan_of(model).arrows if own.run.imag > 0)
    assert first.shape.distance(second.shape) > 2.5


def test_several_sections_are_named_on_the_truss_and_in_their_captions():
    options = {"method": "ritter", "bars": ["U2-U3", "T1-T2"]}
    solution = words(LOPSIDED, **options).split()
    assert (solution.count("I-I"), solution.count("II-II")) == (2, 2)
    assert "I-I" not in words(LOPSIDED, worksheet=True, **options)
    assert "I-I" not in words(LOPSIDED, method="ritter", bars=SECTION)


def test_a_cropped_culmanns_line_has_its_slope_stated():
    loads = {"main": {"U1": [0, -30], "U2": [0, -20], "U4": [0, -50]}}
    model = {"form": PRATT["form"] | {"span": 24, "panels": 6}, "loads": loads}
    assert re.search(r"Its slope is 3 / (64 = 0.0468|68 = 0.0441)", words(model, method="culmann", bars=["T2-U3"]))


def test_a_worksheet_has_williots_starting_point_but_no_empty_detail():
    joints = {"A": [0, 0], "C": [3, 0], "D": [6, 0], "B": [9, 0], "E": [2.25, 1.5], "F": [4.5, 3], "G": [6.75, 1.5]}
    roof = STEEL | {
        "joints": joints,
        "bars": ["A-C", "C-D", "D-B", "A-E", "E-F", "F-G", "G-B", "E-C", "C-F", "F-D", "D-G"],
        "supports": {"A": "pin", "B": "roller"},
        "loads": {"main": {"E": [0, -20], "F": [0, -15], "G": [0, -4]}},
    }
    assert "Detail" in words(roof, method="williot")
    worksheet = words(roof, method="williot", worksheet=True)
    assert "Fig. 2a" not in worksheet
    assert re.search("F['′]", worksheet)


def test_a_plan_that_starts_from_the_supports_asks_for_no_correction():
    bracket = STEEL | {
        "joints": {"A": [0, 0], "B": [0, 2], "C": [3, 2]},
        "bars": ["A-C", "B-C"],
        "supports": {"A": "pin", "B": "pin"},
        "loads": {"main": {"C": [0, -30]}},
    }
    assert "Mohr" not in words(bracket, method="williot", worksheet=True)
    assert "Mohr" in words(LOPSIDED | STEEL, method="williot", worksheet=True)


def test_a_force_steps_aside_to_where_no_other_runs():
    joints = {"A": [0, 0], "B": [2, 0], "C": [0, 3], "D": [2, 3], "E": [1, 5], "F": [4.5, 5], "G": [7, 6.5]}
    bars = "A-B A-C B-D C-D A-D C-E D-E D-F E-F E-G F-G"
    crane = truss(joints, bars, {"A": "pin", "B": "roller"}, {"G": [0, -25], "C": [4, 0]})
    (page,) = gs.draw(crane)._pages
    plan = next(block for block in page.blocks if block.marks.get("data-figure") == "plan")
    lines = [own.points for own in plan.primitives if isinstance(own, Path) and len(own.points) == 2]
    upright = sorted({round(a.real, 1) for a, b in lines if abs(a.real - b.real) < 0.01 and abs(a - b) > 40})
    assert upright[1] - upright[0] > 3  # the tie A-C, 4 kN left of the load line, has no strut beside it


def test_culmanns_sum_adds_up_as_printed():
    model = PRATT | {"loads": {"main": {"U1": [0, -10], "U3": [0, -33.5]}}}
    assert "15.875 − 10 = +5.875" in words(model, method="culmann", bars=SECTION)
