"""Funiculars, beams, sections and envelopes."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from kit import assert_forces_measure, book_example, graphic, king_post, marked, random_truss, sheets, texts

import graphostatik as gs
from graphostatik.reading.decoding import parse

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")
seeds = st.integers(0, 10**6)


def random_forces(seed, **more):
    chance = random.Random(seed)
    points = {f"P{i}": [chance.uniform(0, 10), chance.uniform(0, 5)] for i in range(chance.randint(1, 6))}
    loads = {name: [chance.uniform(-4, 4), chance.uniform(-9, 2)] for name in points}
    return {"points": points | {"A": [-1, 0], "B": [11, 1], "C": [4, 7]}, "loads": {"main": loads}, **more}


def beam(length, supports, hinges=(), **loads):
    held = {name: {"at": at, "type": kind} for name, (at, kind) in zip("ABCD", supports, strict=False)}
    return {"beam": {"length": length, "hinges": list(hinges)}, "supports": held, "loads": {"main": loads}}


@given(seeds, st.sampled_from([{}, {"supports": {"A": "pin", "B": {"roller": 25}}}]))
def test_the_pole_changes_no_result(seed, supports):
    model = random_forces(seed, **supports)
    assert graphic(model, pole=(13.7, -4.1)) == pytest.approx(graphic(model), abs=1e-7)


@given(
    seeds,
    st.sampled_from(
        [{"through": ["A", "C", "B"]}, {"through": ["B", "C", "A"]}, {"through": ["A", "B"], "thrust": -20}]
    ),
)
@pytest.mark.filterwarnings("ignore:.*no cable through")
def test_funiculars_through_points_balance_their_loads(seed, funicular):
    model = random_forces(seed, funicular=funicular)
    found = graphic(model)
    assert found["A.y"] + found["B.y"] == pytest.approx(-sum(y for _, y in model["loads"]["main"].values()))


@given(seeds)
def test_culmann_and_the_funicular_agree_on_three_lines(seed):
    model = random_forces(seed, supports={"A": [[1, 2]], "B": [[0, 1]], "C": [[1, 0.1]]})
    assert graphic(model, method="culmann") == pytest.approx(graphic(model, method="funicular"), abs=1e-7)


def test_a_closed_force_polygon_leaves_a_couple():
    model = {"points": {"P": [0, 0], "Q": [3, 1]}, "loads": {"main": {"P": [0, -2], "Q": [0, 2]}}}
    assert graphic(model) == pytest.approx({"R.x": 0, "R.y": 0, "R": 0, "moment": 6})
    assert any("couple" in text for text in texts(sheets(gs.draw(model))[0]))


def test_art_153():
    rows = [row for row in gs.compare("handbuch-art-153").rows if row.printed]
    assert len(rows) == 15
    assert [row.graphic for row in rows] == pytest.approx([row.printed for row in rows])


def test_art_161():
    dead = graphic(beam(225, [(0, "fixed")], point=[[205, 800]], uniform=[[25, 225, 5]]))
    live = graphic(beam(225, [(0, "fixed")], uniform=[[25, 195, 8]]))
    assert (dead["M(0)"], dead["A.moment"], live["M.min"]) == pytest.approx((-289_000, 289_000, -149_600))


def test_the_greatest_moment_under_a_part_load_lies_between_the_stations():
    assert graphic(beam(8, [(0, "pin"), (8, "roller")], uniform=[[0, 4, 3]]))["M.max"] == pytest.approx(
        9 * 3 * 64 / 128
    )


@given(seeds)
def test_random_beams_agree_with_statics(seed):
    chance = random.Random(seed)
    supports, hinges = chance.choice(
        [
            ([(1, "pin"), (8, "roller")], []),
            ([(10, "fixed")], []),
            ([(4, "fixed")], []),
            ([(0, "fixed"), (9, "roller")], [3]),
            ([(0, "pin"), (3, "roller"), (7, "roller"), (10, "roller")], chance.choice([[4, 6], [2, 8], [3, 8]])),
        ]
    )
    point, couple = ([[chance.choice([0, 1, 5, 7.5, 10]), chance.uniform(-3, 9)] for _ in range(n)] for n in (3, 1))
    uniform = [[*sorted(chance.sample(range(11), 2)), chance.uniform(-1, 3)] for _ in range(2)]
    model = beam(10, supports, hinges, point=point, uniform=uniform, couple=couple)
    found = graphic(model)
    assert set(found) == set(gs.solve(model)["main"].flat())
    assert graphic(model, pole=(-7, 2)) == pytest.approx(found, abs=1e-8)


@pytest.mark.parametrize("method", ["culmann", "ritter"])
@pytest.mark.parametrize(("article", "middle_post"), [(188, "T4-B4"), (194, "T6-B6"), (223, "T4-U4")])
def test_sections_reach_every_bar_but_the_middle_post(method, article, middle_post):
    model = book_example(article)["model"]
    for case in model["loads"]:
        assert set(model["bars"]["all"]) - set(graphic(model, method=method, case=case)) == {middle_post}


@pytest.mark.parametrize("method", ["culmann", "ritter", "funicular"])
@settings(max_examples=20)
@given(seed=seeds)
def test_random_trusses_by_sections(method, seed):
    try:
        assert graphic(random_truss(seed), method=method)
    except gs.MethodError as error:
        assert "no section" in str(error)


def test_a_named_section_is_drawn_and_can_be_measured():
    (sheet,) = sheets(gs.draw("culmann-section", bars=["U3-U2", "T2-U3", "T2-T3"]))
    assert sorted(assert_forces_measure(sheet, gs.solve("culmann-section")["main"].bars)) == ["T2-T3", "T2-U3", "U2-U3"]


@pytest.mark.parametrize("article", [188, 194])
def test_a_travelling_load_gives_the_books_limits(article):
    example = book_example(article)
    found = graphic(example["model"] | {"envelope": {"travelling": "live"}}, method="envelope")
    for key in ("max", "min"):
        expected = example["forces"][f"live_{key}"]
        assert {bar: found[f"{bar}.{key}"] for bar in expected} == pytest.approx(expected, abs=0.01)


def test_snow_and_the_worse_wind_are_added_to_the_dead_load():
    found, forces = graphic("handbuch-art-223", method="envelope"), book_example(223)["forces"]
    for bar, force in forces["snow_plus_worst_wind"].items():
        assert found[f"{bar}.{'max' if force > 0 else 'min'}"] == pytest.approx(forces["dead"][bar] + force, abs=0.01)


@pytest.mark.parametrize(
    ("model", "options", "cause"),
    [
        (random_forces(1, supports={"A": [[5, 7]], "B": [[-7, 6]], "C": [[1, 0]]}), {"method": "culmann"}, "one point"),
        (parse(gs.new("beam")), {"pole": (0, -5)}, "pole lies on the load line"),
        (king_post(), {"method": "funicular", "pole": (0, 3)}, "pole lies on the load line"),
        (
            random_forces(1, funicular={"through": ["A", "C", "B"]})
            | {"loads": {"main": {"C": [0, -1]}}, "points": {"A": [0, 0], "C": [2, 1], "B": [4, 2]}},
            {},
            "in a row",
        ),
        ("culmann-section", {"method": "ritter", "bars": ["T3-U3"]}, "no section"),
        (beam(9, [(0, "pin"), (9, "roller")], [4], point=[[2, 1]]), {}, "mechanism"),
        (beam(9, [(0, "fixed"), (9, "roller")], point=[[2, 1]]), {"method": "funicular"}, "degree 1"),
    ],
)
def test_what_has_no_answer_says_why(model, options, cause):
    with pytest.raises(gs.GraphostatikError, match=cause):
        gs.draw(model, **options)


def test_a_figure_and_a_table_of_one_name_both_stand_on_an_arranged_plate():
    figures = {"1": {"shows": ["forces"]}, "2": {"shows": ["plan"]}}
    (root,) = sheets(gs.draw({"extends": "funicular", "plate": {"figures": figures}}))
    assert {"1", "2"} <= {group.get("data-figure") for group in marked(root, "data-figure")}
    assert "Results" in texts(root)
