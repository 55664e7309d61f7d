"""A plate of influence lines must hold all that a student needs to redo it."""

import math
import random
import re

import pytest
import reader
from kit import graphic, king_post
from moving_models import beam, k_truss
from reader import number

import graphostatik as gs
from graphostatik.cli import main
from graphostatik.methods.influence import cuts

SIMPLE = beam(12, [0, 12], lines=["M(4.5)", "Q(4.5)"], train=[120, 80, 50], spacings=[1.5, 3], uniform=10)


def printed(model, **options):
    return reader.Plate(gs.draw(model, **options).svg())


def texts(figure):
    return [label.text for label in figure.labels]


@pytest.fixture(scope="module")
def simple():
    return printed(SIMPLE | {"loads": {"snow": {"uniform": [[0, 12, 20]]}}})


def test_load_cases_that_are_left_out_are_named(simple, capsys):
    assert re.search("moving load alone.*not added: snow", simple.words)
    assert main(["compare", "influence-truss"]) == 0
    assert "not added" not in capsys.readouterr().out
    assert any("not added: main" in note for note in gs.compare(king_post(moving={"train": 5})).notes)


def test_each_limit_follows_from_its_row(simple):
    rows = simple.rows()
    assert len(rows) == 3
    for row in rows:
        axles = sum(load * number(row[f"η{axle}"]).value for axle, load in enumerate((120, 80, 50), 1))
        assert axles + 10 * number(row["Area"]).value == pytest.approx(number(row["Value"]).value, abs=0.2)


def test_a_long_train_sums_the_ordinates_of_equal_axles():
    (row,) = printed(beam(20, [0, 20], lines="A.y", train=[9, 9, 9, 4, 4, 4], spacings=2)).rows()
    assert [number(row[f"Ση of {load}"]).value for load in (9, 4)] == pytest.approx([2.7, 1.8])


def test_trains_and_bands_are_named_and_an_axle_at_a_jump_has_a_side(simple):
    lettering = texts(simple.figures["influence"])
    assert [lettering.count(text) for text in ("P1", "P2", "P3", "q", "+", "-")] == [3, 3, 3, 0, 0, 0]
    assert "over a base give the max, those under it the min; q is grey" in " ".join(lettering)
    assert [row["P1 at"] for row in simple.rows()] == ["4.50", "4.50+", "4.50−"]


def test_the_levers_of_a_point_off_the_sheet_are_stated():
    """The top chord rises from 3 to 3.5 over 4, so it meets the bottom chord 20 left of A."""
    joints = {"A": [0, 0], "C": [4, 0], "D": [8, 0], "B": [12, 0], "E": [4, 3], "F": [8, 3.5]}
    bars = ["A-C", "C-D", "D-B", "A-E", "E-F", "F-B", "C-E", "D-F", "E-D"]
    model = {"joints": joints, "bars": {"all": bars}, "supports": {"A": "pin", "B": "roller"}}
    lettering = texts(printed(model | {"moving": {"lines": ["E-D", "C-E"]}}).figures["influence"])
    statement = "E-D: about the point 20 m left of A, lever 16.8 m; "
    statement += "20/16.8 = 1.19 under A; (4/12)·32/16.8 = 0.635 under C."
    assert statement in " ".join(lettering)
    assert {"C-E: balance of joint C.", "I", "1.19", "-0.635"} <= set(lettering)


def test_a_k_has_its_triangle_and_its_post_a_force_plan():
    plate = printed(k_truss() | {"moving": {"lines": ["M1-T2", "M1-T1"]}})
    assert {"V = 1", f"{math.hypot(3, 2) / 4:.4f}"} <= set(texts(plate.figures["triangles"]))
    plan = plate.figures["unit-load"]
    (scale,) = plan.scales("kN")
    (force,) = (number(text.partition(" = ")[2]).value for text in texts(plan) if text.startswith("M1-T1 = "))
    assert force == pytest.approx(graphic(k_truss(), method="influence", bars=["M1-T1"])["M1-T1@U1"], abs=1e-3)
    assert any(abs(line.run) * scale == pytest.approx(abs(force), abs=1e-3) for line in plan.strokes)


@pytest.mark.parametrize("seed", range(6))
def test_the_diagonals_of_any_k_are_drawn(seed):
    """With kinked chords, mirrored, and on an overhang."""
    chance = random.Random(seed)
    model = k_truss()
    side = (-1) ** seed
    joints = {name: [side * x, y + chance.uniform(-0.6, 0.6)] for name, (x, y) in model["joints"].items()}
    supports = {"U0": "pin", f"U{2 + seed % 3}": "roller"}
    names = [f"M{panel}-{row}{panel + 1}" for panel in range(4) for row in "UT"]
    moving = {"lines": names, "deck": [f"U{i}" for i in range(5)]}
    comparison = gs.compare(model | {"joints": joints, "supports": supports, "moving": moving})
    assert comparison.agrees
    assert {row.found for row in comparison.rows if "@U" in row.name} == {"drawn"}


def test_the_check_fails_if_a_ks_diagonals_are_confused(monkeypatch):
    monkeypatch.setattr(cuts, "Fork", lambda joint, own, other, bars, fork=cuts.Fork: fork(joint, other, own, bars))
    assert not gs.compare(k_truss(), method="influence", bars=["M1-T2"]).agrees


def test_a_name_stands_before_straights_that_are_produced():
    figure = printed("influence-truss").figures["influence2"]
    (name,) = figure.lettered("T1-U2")
    assert reader.x_of(name) < min(figure.point("R1").real, reader.x_of(figure.lettered("0.472")[0]))


@pytest.mark.parametrize("lang", ["en", "de"])
def test_five_lines_keep_the_width_of_the_sheet(lang):
    lines = ["B.y", "M(6)", "M(12)", "Q(12+)", "M(20)"]
    model = beam(40, [0, 12, 28, 40], [15, 25], lines=lines, train=[100, 100], spacings=1.2, uniform=9)
    assert list(printed(model, lang=lang, paper="A4").figures["influence"].ratios) == [250]


def test_a_fixing_moment_has_its_support_as_an_index():
    plate = printed(beam(4, [{"at": 4, "type": "fixed"}], lines="A.moment", train=20))
    assert plate.figures["influence"].lettered("MA")
    assert ".moment" not in plate.words


def test_a_deck_truss_stands_on_its_supports():
    joints = {"a": [0, 3], "b": [5, 3], "c": [2.5, 0]}
    model = {"joints": joints, "bars": {"all": ["a-b", "a-c", "c-b"]}, "supports": {"a": "roller", "b": "pin"}}
    triangles = printed(model | {"loads": {"main": {"c": [0, -1]}}}).figures["truss"].elements("polygon")
    bearings = [reader.corners(own) for own in triangles if own.get("data-support")]
    assert len(bearings) == 2
    for apex, *base in bearings:
        assert all(apex.imag - corner.imag > abs(apex.real - corner.real) * 3 / 2.5 for corner in base[:2])


STEPPED = {
    "stiff": True,
    "joints": {"A": [0, 0], "B": [8, 0], "C": [16, 0]},
    "bars": {"left": ["A-B"], "right": ["B-C"]},
    "supports": {"A": "fixed", "B": "roller", "C": "roller"},
    "sections": {"E": 2e8, "I": 1e-4, "left": {"I": 3e-4}},
    "moving": {"lines": "A.moment"},
}
CANTILEVER = beam(4, [{"at": 0, "type": "fixed"}], lines="A.moment", train=10)


@pytest.mark.parametrize("model", [CANTILEVER, STEPPED])
def test_a_supports_moment_has_its_sign_stated_once(model):
    assert printed(model).words.count("moment is positive counter-clockwise") == 1


def test_the_hogging_moment_is_not_said_to_be_zero():
    alone = printed(beam(10, [0, 7], lines="M.max", train=100)).words
    assert "hogging moment anywhere is not sought" in alone
    assert "are zero" not in alone
    both = printed(beam(10, [0, 7], lines=["M.max", "B.y"], train=100)).words
    assert "hogging moment anywhere is not sought" in both
    assert re.search(r"min By\s=\s0", both)


@pytest.mark.parametrize(
    ("model", "given"),
    [
        (beam(16, [0, 8, 16], lines="B.y") | {"sections": {"E": 2e8, "I": 1e-4}}, "EI = 20000"),
        (beam(16, [0, 8, 16], lines="B.y"), "one EI"),
        (STEPPED, "A.B: EI = 60000.*B.C: EI = 20000"),
        (king_post(supports={"A": "pin", "B": "pin"}, sections={"E": 2e8, "A": 1e-4}, moving={}), "EA = 20000"),
    ],
)
def test_a_worksheet_gives_the_stiffness_on_which_calculated_lines_depend(model, given):
    assert re.search(given, " ".join(texts(printed(model, worksheet=True).figures["influence"])))


def test_bands_have_one_thickness_whatever_the_scale_of_their_line():
    bands = re.findall(r'<polygon fill="#e2e2e2" points="([^"]*)"', gs.draw(SIMPLE).svg())
    heights = [[float(corner.split(",")[1]) for corner in band.split()] for band in bands]
    assert [max(own) - min(own) for own in heights] == pytest.approx([1.6] * 3, abs=0.01)


def test_two_sections_through_the_same_chords_share_their_point():
    joints = {"A": [0, 0], "C": [4, 0], "D": [8, 0], "G": [12, 0], "B": [16, 0], "E": [4, 3], "F": [8, 4], "H": [12, 3]}
    bars = ["A-C", "C-D", "D-G", "G-B", "A-E", "E-F", "F-H", "H-B", "C-E", "D-F", "G-H", "E-D", "F-G"]
    model = {"joints": joints, "bars": bars, "supports": {"A": "pin", "B": "roller"}}
    plate = printed(model | {"moving": {"lines": ["E-D", "D-F"]}})
    words = " ".join(texts(plate.figures["influence"]))
    assert words.count("about the point 8 m left of A") == 2
    assert "(8/16)·24/16 = 0.75 under D" in words
    assert "+0.750" in texts(plate.figures["influence"])


@pytest.mark.parametrize("loads", [{}, {"uniform": 2}])
def test_a_labelled_diagonal_has_its_label_in_the_table_and_a_quotient_for_a_triangle(loads):
    form = {"type": "pratt", "span": 16, "rise": 3, "panels": 4}
    plate = printed({"form": form, "labels": {"T1-U2": "D2"}, "moving": {"lines": ["T1-U2"], **loads}})
    assert "D2" in str(plate.rows())
    assert "T1-U2" not in str(plate.rows()) + plate.words
    assert "1/sin 36.87° = 1.667 under A" in " ".join(texts(plate.figures["influence"]))
    assert list(plate.figures) == ["influence"]


def test_only_lines_of_axial_forces_speak_of_tension():
    assert "Tension" not in printed("influence-arch").words
    assert "Tension" in printed("influence-truss").words


WARREN = {"form": {"type": "warren", "span": 24, "rise": 4, "panels": 4}}
OF_ONE_PANEL = WARREN | {"moving": {"lines": ["U1-U2", "U1-T2", "T1-T2"], "train": [100, 60], "spacings": 4}}


def test_the_bars_of_one_panel_share_a_section_and_each_lever_has_its_own_name():
    lettering = texts(printed(OF_ONE_PANEL).figures["influence"])
    assert [lettering.count(text) for text in ("I", "II", "r", "r1", "r2")] == [1, 0, 0, 1, 1]
    assert "T1-T2: about U1, lever r2 = 4 m; 6/4 = 1.5 under A." in " ".join(lettering)


def test_a_scale_is_stated_once():
    scales = re.findall(r"1 cm = \S+ kN", " ".join(texts(printed(OF_ONE_PANEL).figures["influence"])))
    assert len(scales) == len(set(scales)) > 0


def test_a_worksheets_bases_are_evenly_spaced():
    figure = printed(OF_ONE_PANEL, worksheet=True).figures["influence"]
    first, second, third = (figure.lettered(line)[0].box.centroid.y for line in OF_ONE_PANEL["moving"]["lines"])
    assert first - second == pytest.approx(second - third, abs=0.5)


def test_a_worksheet_marks_a_given_section_but_not_that_of_the_greatest_moment():
    def strokes_across(line):
        model = beam(10, [0, 10], lines=line, train=[90, 60], spacings=3)
        figure = printed(model, worksheet=True).figures["influence"]
        reach = 0.06 * 10_000 / figure.ratios[0]
        return [own for own in figure.strokes if not own.run.real and abs(abs(own.run) - reach) < 0.05]

    assert (len(strokes_across("M(4)")), len(strokes_across("M.max"))) == (1, 0)


def pratt(lines, **tables):
    moving = {"deck": "tie", "lines": lines, "train": [120, 80], "spacings": [3]}
    form = {"type": "pratt", "span": 24, "rise": 3, "panels": 6}
    return {"form": form, "moving": moving, "plate": {"paper": "A4"}} | tables


FOUR_BARS = ["T1-T2", "T1-U2", "U1-U2", "T2-U2"]
ON_JOINTS = {"dead": {f"U{number}": [0, -20] for number in range(1, 6)}}


@pytest.mark.parametrize("tables", [{}, {"loads": ON_JOINTS}])
def test_four_lines_never_shrink_their_truss_to_lie_across_the_page(tables):
    assert printed(pratt(FOUR_BARS, **tables)).figures["influence"].ratios[0] <= 250


def test_a_worksheet_states_simple_permanent_loads_and_asks_for_their_effects():
    loads = {"dead": {"uniform": [[0, 8, 4]], "point": [[11, 10]]}}
    plate = printed(beam(11, [0, 8], lines=["A.y", "M(3)"], uniform=6) | {"loads": loads}, worksheet=True)
    words = " ".join(texts(plate.figures["influence"]))
    assert "Permanent load: 4 kN/m from x = 0 to 8 m; 10 kN at x = 11 m." in words
    assert "12.25" not in plate.words
    truss = printed(pratt(["T1-T2"], loads=ON_JOINTS), worksheet=True)
    assert "Permanent load: 20 kN at U1, U2, U3, U4, U5." in " ".join(texts(truss.figures["influence"]))


def test_a_worksheet_gives_the_effects_of_permanent_loads_that_no_line_gives():
    loads = {"dead": {"point": [[4, 10]], "couple": [[2, 8]]}}
    plate = printed(beam(8, [0, 8], lines=["A.y"], uniform=6) | {"loads": loads}, worksheet=True)
    assert "Permanent load:" not in " ".join(texts(plate.figures["influence"]))
    assert "+6.00 kN" in plate.words


def test_the_totals_follow_the_limits():
    svg = gs.draw(pratt(["T1-T2"], loads=ON_JOINTS)).svg()
    assert re.findall('data-table="([^"]*)"', svg) == ["forces", "totals"]


def test_the_worksheet_of_the_greatest_moment_has_the_train_in_culmanns_figure():
    model = beam(12, [0, 12], lines=["M.max"], train=[90, 140, 60], spacings=[2.4, 3])
    plate = printed(model, worksheet=True)
    assert list(plate.figures) == ["influence", "culmann"]
    lettering = set(texts(plate.figures["culmann"]))
    assert {"P1", "P2", "P3"} <= lettering
    assert not {"R", "x", "middle"} & lettering


def test_a_lone_base_does_not_tell_the_sign_of_its_line():
    def height_of_name(line):
        figure = printed(pratt([line]), worksheet=True).figures["influence"]
        name, words = (
            next(label for label in figure.labels if label.text.startswith(own)) for own in (line, "The load travels")
        )
        support = next(label for label in figure.labels if label.text == "A")
        return (name.start.imag - words.start.imag) / (support.start.imag - words.start.imag)

    assert height_of_name("T2-T3") == pytest.approx(height_of_name("U2-U3"), abs=0.05)


def test_four_lines_of_a_truss_under_a_train_take_two_pages_and_share_no_numeral():
    moving = {"lines": ["T1-T2", "U1-T2", "T2-U2", "U2-U3"], "train": [60, 100], "spacings": [3]}
    plate = printed({"form": {"type": "howe", "span": 24, "rise": 4, "panels": 6}, "moving": moving})
    first, second = plate.figures["influence"], plate.figures["influence2"]
    numerals = {"I", "II", "III"}
    assert [numerals & set(texts(own)) for own in (first, second)] == [{"I"}, {"II", "III"}]
    for figure in (first, second):
        (scale,) = figure.scales("kN")
        assert 1 / scale >= 19.9
        assert list(figure.ratios) == [150]
