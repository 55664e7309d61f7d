"""Influence lines: closed forms, random structures against the solver, the worst places, refusals and plates."""

import math
import tomllib
from xml.etree import ElementTree

import pytest
import reader
from kit import graphic, king_post, random_truss
from moving_models import (
    TRAIN,
    as_frame,
    beam,
    form,
    k_truss,
    parabola,
    random_arch,
    random_beam,
    random_girder,
    warren_chain,
    with_every_line,
)
from random_frames import random_frame
from reader import RULER, number
from specimens import starter

import graphostatik as gs
from graphostatik.board.board import Board
from graphostatik.cli import main
from graphostatik.methods.influence import trials, uniform
from graphostatik.methods.influence.construction import construct
from graphostatik.methods.influence.effects import Section
from graphostatik.wording import Result, numbers_in

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")


def lines(model, **options):
    return graphic(model, method="influence", **options)


def along(values, line, places):
    return [values[f"{line}@{place}"] for place in places.split()]


def printed(model, **options):
    plate = gs.draw(model, **options)
    return reader.Plate(*(plate.svg(n) for n in range(1, plate.sheets + 1)))


# Closed forms


def test_an_ordinary_truss_gives_a_row_for_every_joint():
    values = lines(king_post(), bars=["C-A", "C-D"])
    assert along(values, "A-C", "A D C B") == pytest.approx([0, -5 / 6, -5 / 6, 0])
    assert along(values, "C-D", "A D C B") == pytest.approx([0, 1, 0, 0])
    found = {row.name: row.found for row in gs.compare(king_post(), method="influence", bars=["A-C"]).rows}
    assert (found["A-C@D"], found["A-C@C"]) == ("drawn", "aside")


def test_a_parallel_girder_has_the_moment_over_its_depth_and_the_shear_over_a_sine():
    values = lines(form("pratt"))
    deck = "A U1 U2 U3 U4 U5 B"
    assert along(values, "A.y", deck) == pytest.approx([1 - i / 6 for i in range(7)])
    assert along(values, "T2-T3", deck) == pytest.approx([-min(i, 6 - i) / 2 for i in range(7)])
    assert along(values, "U2-U3", deck) == pytest.approx([min(4 * i, 2 * (6 - i)) / 6 for i in range(7)])
    assert along(values, "T2-U3", deck) == pytest.approx([math.sqrt(2) * ((i > 2) - i / 6) for i in range(7)])


def test_a_k_truss_shares_the_shear_between_two_diagonals():
    values = lines(k_truss(), bars=["M1-T2", "M1-U2"])
    halves = [math.hypot(3, 2) / 4 * shear for shear in (0, -0.25, 0.5, 0.25, 0)]
    assert along(values, "M1-U2", "U0 U1 U2 U3 U4") == pytest.approx(halves)
    assert along(values, "M1-T2", "U0 U1 U2 U3 U4") == pytest.approx([-force for force in halves])


def test_a_gerber_truss_has_the_reactions_of_its_beam():
    truss = lines(warren_chain(6, {0: "pin", 3: "roller", 6: "roller"}, [4]) | {"moving": {"lines": "U3.y"}})
    solid = lines(beam(18, [0, 9, 18], [12], lines="B.y"))
    assert along(truss, "U3.y", "U0 U3 U4 U6") == pytest.approx([0, 1, 4 / 3, 0])
    assert along(solid, "B.y", "0 9 12 18") == pytest.approx([0, 1, 4 / 3, 0])


def test_a_shear_line_jumps_by_one_and_a_uniform_load_stops_there():
    values = lines(beam(10, [0, 10], lines=["Q(4)", "M(4)"], uniform=3))
    assert along(values, "Q(4)", "0 4 4+ 10") == pytest.approx([0, -0.4, 0.6, 0])
    assert [values[f"Q(4).max{own}"] for own in ("", ".from1", ".to1")] == pytest.approx([3 * 6**2 / 20, 4, 10])
    assert [values[f"Q(4).min{own}"] for own in ("", ".from1", ".to1")] == pytest.approx([-3 * 4**2 / 20, 0, 4])
    assert (values["M(4).max"], values["M(4).min"]) == pytest.approx((3 * 4 * 6 / 2, 0))


def test_cross_girders_cut_off_the_peak_and_the_jump():
    values = lines(beam(12, [0, 12], lines=["M(6)", "Q(5)"], deck=[0, 4, 8, 12], train=10, uniform=3))
    assert values["M(6).max"] == pytest.approx(10 * 2 + 3 * 16)
    assert (values["Q(5).max"], values["Q(5).max.from1"]) == pytest.approx((10 / 3 + 3 * 1, 6))


def test_a_three_hinged_arch_has_its_load_divide_at_two_fifths():
    """Under a full uniform load a parabola does not bend, so the two limits are equal: 3 q l² / 160."""
    values = lines(parabola(lines=["A.x", "M(K)"], uniform=10))
    assert (values["A.x@C"], values["A.x.max"]) == pytest.approx((24 / 4 / 4.8, 10 * 24**2 / 8 / 4.8))
    assert (values["M(K).max"], values["M(K).min"]) == pytest.approx((108, -108))
    assert values["M(K).max.to1"] == pytest.approx(0.4 * 24)


def test_an_arch_gives_the_reactions_that_the_funicular_finds():
    model = starter("three-hinged-arch")
    values = lines(model | {"moving": {"lines": ["A.x", "B.y"]}})
    solved = gs.solve(model)["main"].flat()
    for line in ("A.x", "B.y"):
        total = sum(-load[1] * values[f"{line}@{point}"] for point, load in model["loads"]["main"].items())
        assert total == pytest.approx(solved[line])


def test_a_frames_lines_have_the_names_and_signs_of_solve():
    model = starter("frame", loads={"main": {"G": [0, -1]}})
    values = lines(with_every_line(model))
    solved = gs.solve(model)["main"].flat()
    shared = {name: value for name, value in solved.items() if f"{name}@G" in values}
    assert len(shared) == 24
    assert {name: values[f"{name}@G"] for name in shared} == pytest.approx(shared)


# Trains


@pytest.mark.parametrize(("heading", "expected"), [("both", [78, 3, 5]), ("left", [78, 3, 5]), ("right", [70, 3, 1])])
def test_the_heavy_axle_stands_over_the_peak_and_the_train_turns_round_if_it_may(heading, expected):
    values = lines(beam(10, [0, 10], lines="M(3)", train=[30, 10], spacings=2, heading=heading))
    assert [values[f"M(3).max{own}"] for own in ("", ".first", ".last")] == pytest.approx(expected)


def test_an_axle_beyond_the_deck_carries_nothing():
    values = lines(beam(8, [0, 6], lines="M(6)", train=[10, 50], spacings=5, heading="right"))
    assert [values[f"M(6).min{own}"] for own in ("", ".first", ".last")] == pytest.approx([-100, 13, 8])
    assert values["M(6).max"] == 0
    assert "M(6).max.first" not in values


def test_two_axles_may_stand_on_both_ends_at_once():
    values = lines(beam(10, [2, 8], lines="M(5)", train=[10, 10], spacings=10))
    assert values["M(5).min"] == pytest.approx(-20)


@pytest.mark.parametrize("seed", [1, 2, 4, 7])
def test_no_place_of_the_train_is_worse_by_the_beams_own_solver(seed):
    model = random_beam(seed)
    moving = {key: model["moving"][key] for key in ("train", "spacings")}
    length = model["beam"]["length"]
    values = lines(model | {"moving": moving | {"lines": "A.y"}})
    behind = [sum(moving["spacings"][:axle]) for axle in range(len(moving["train"]))]
    cases = {}
    for way in (1, -1):
        for half in range(int(2 * (length + behind[-1])) + 1):
            front = half / 2 if way > 0 else length - half / 2
            axles = [[front - way * lag, load] for lag, load in zip(behind, moving["train"], strict=True)]
            cases[f"{way} {half}"] = {"point": [axle for axle in axles if 0 <= axle[0] <= length]}
    fixed = {"beam": model["beam"], "supports": model["supports"], "loads": cases}
    reactions = [0, *(case.reactions["A"][1] for case in gs.solve(fixed).cases.values())]
    assert (values["A.y.max"], values["A.y.min"]) == pytest.approx((max(reactions), min(reactions)))


# Against the solver


def assert_agrees(model):
    """And each result of the check has been constructed."""
    assert lines(model).keys() == gs.solve(model, case="moving")["moving"].values.keys()


@pytest.mark.parametrize("name", ["compound-polonceau", "cantilever", "three-hinged", "sickle", "trussed-beam"])
def test_every_line_of_a_starter(name):
    assert_agrees(with_every_line(starter(name, moving={"uniform": 2})))


@pytest.mark.parametrize("seed", range(6))
def test_random_girders(seed):
    assert_agrees(with_every_line(random_girder(seed)))


@pytest.mark.parametrize("seed", range(6))
def test_random_trusses_and_frames(seed):
    assert_agrees(with_every_line(random_truss(seed) | {"moving": TRAIN}))
    assert_agrees(with_every_line(random_frame(seed) | {"moving": {"uniform": 2}}))


@pytest.mark.parametrize("seed", range(20))
def test_random_beams(seed):
    assert_agrees(random_beam(seed))


@pytest.mark.parametrize("seed", range(4))
def test_random_arches_in_both_forms(seed):
    assert_agrees(with_every_line(random_arch(seed)))
    assert_agrees(with_every_line(as_frame(random_arch(seed))))


@pytest.mark.parametrize(("factor", "shift"), [(1e-3, 0), (1e3, 0), (-1, 0), (1, 2.6e6)])
def test_size_side_and_origin_change_no_bar_force(factor, shift):
    model = random_girder(3) | {"moving": {"lines": ["T3-U4", "T1-T2"]}}
    joints = {name: [factor * x + shift, abs(factor) * y] for name, (x, y) in model["joints"].items()}
    assert lines(model | {"joints": joints}) == pytest.approx(lines(model), abs=1e-8)


def test_the_check_fails_for_a_wrong_ordinate_a_wrong_stand_or_a_forgotten_field(monkeypatch):
    model = beam(20, [0, 10, 20], [13], lines="Q(4)", **TRAIN)
    effect = Section.effect
    worst = trials.Trials.worst
    panels = uniform._loaded_panels
    slips = [
        (Section, "effect", lambda *given: effect(*given)._replace(value=1.01)),
        (trials.Trials, "worst", lambda *given: worst(*given)._replace(nudge=0)),
        (uniform, "_loaded_panels", lambda *given: panels(*given)[:1]),
    ]
    assert gs.compare(model).agrees
    for slip in slips:
        with monkeypatch.context() as patch:
            patch.setattr(*slip)
            assert not gs.compare(model).agrees


def test_a_pencil_errs_on_the_scale_of_the_ordinates():
    model = beam(12000, [0, 12000], lines="A.y", train=[5, 5], spacings=1500) | {"units": {"length": "mm"}}
    (per_millimetre,) = printed(model).figures["influence"].scales("kN")
    spreads = {row.name: row.spread for row in gs.compare(model, pencil=0.1, runs=40).rows}
    assert 0.1 < spreads["A.y@0"] / per_millimetre < 0.4
    assert 0 < spreads["A.y.max"] < 0.2


# Refusals


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (king_post(moving={"lines": "M.max", "train": 5}), "only along a"),
        (beam(10, [0, 10], lines="M.max"), "needs a load"),
        (beam(5, [{"at": 0, "type": "fixed"}], lines="M.max", train=4), "no load makes this beam sag"),
        (beam(10, [0, 8], lines="M.max", uniform=2), "only on a simple span"),
        (beam(10, [0, 10], [5]), "mechanism"),
        (king_post(bars={"all": ["A-C", "C-B", "A-D", "D-B"]}, moving={}), "mechanism.*moving load"),
        (starter("tied-arch", moving={}), "cannot carry a moving load"),
        (starter("tripod", moving={}), "not for a space truss"),
        (starter("cable", moving={}), "only a three-hinged arch"),
        (parabola() | {"funicular": {"through": list("ACB"), "outline": list("ADK")}}, "must be the axis"),
        (king_post(moving={"lines": ["A-B"]}), 'no influence line "A-B"'),
        (king_post(moving={"deck": ["A", "C", "D"]}), "C and D stand on one vertical"),
        (king_post(moving={"deck": ["A", "E"]}), 'no joint "E"'),
        (king_post(moving={"deck": ["A"]}), "two places or more"),
        (king_post(moving={"train": [5, 5, 5], "spacings": [1]}), "2 distance"),
        (king_post(moving={"spacings": [1]}), "Give the axle loads"),
        (king_post(moving={"train": [-5]}), "above zero"),
        (king_post(moving={"lines": "A.y"}, plate={"bars": ["A-C"]}), "Keep one of the two"),
        (beam(10, [0, 5], lines="Q(5)"), r"Q\(5-\) or Q\(5\+\)"),
        (beam(10, [0, 5], lines="M(11)"), "beyond the beam"),
        (beam(10, [0, 5], lines="N(1)"), "no influence line"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(model, cause):
    with pytest.raises(gs.GraphostatikError, match=cause):
        gs.draw(model)


def test_a_load_case_is_not_ignored_without_a_word(capsys):
    assert main(["compare", "king-post", "--method", "influence", "--case", "dead"]) == 0
    assert 'the load case "dead" changes nothing' in capsys.readouterr().err


def test_solve_gives_the_moving_load_beside_the_load_cases():
    solution = gs.solve(king_post(moving={"lines": "A.y", "train": 8}))
    assert solution["main"].reactions["A"] == pytest.approx((0, 5))
    assert solution["moving"].values["A.y.max"] == pytest.approx(8)


# Plates


def test_the_ordinates_on_the_plate_stand_under_their_joints_and_measure_as_lettered():
    plate = printed(form("pratt") | {"plate": {"paper": "A4"}}, method="influence", bars=["T2-U3"])
    figure = plate.figures["influence"]
    (scale,) = figure.scales("kN")
    assert "The load travels over A, U1, U2, U3, U4, U5, B." in [label.text for label in figure.labels]
    (line,) = (corners for own in figure.elements("polyline") if len(corners := reader.corners(own)) == 9)
    joints = {name: at for at, names in figure.lettered_rings for name in names}
    rows = plate.tables["forces"].rows()
    for row, head in zip(map(dict, rows), line[1:-1], strict=True):
        value = number(row["T2-U3"]).value
        assert head.real == pytest.approx(joints[row["Load at"]].real, abs=RULER)
        assert (line[0] - head).imag * scale == pytest.approx(value, abs=1e-3)
        assert not value or min(reader.gap(own.box, head) for own in figure.lettered(row["T2-U3"])) < 5


def test_the_train_is_drawn_where_the_table_puts_it():
    plate = printed(form("pratt") | {"moving": {"lines": "U2-U3", "train": [30, 20], "spacings": 1.5}})
    figure = plate.figures["influence"]
    (row,) = plate.rows()
    (ratio,) = figure.ratios
    left = figure.point("A")
    places = sorted(
        (arrow.end - left).real * ratio / 1000 for arrow in figure.arrows if arrow.end.imag < left.imag - 12
    )
    assert places == pytest.approx([number(row["P1 at"]).value, number(row["P2 at"]).value], abs=0.01)
    assert number(row["Force"]).value == pytest.approx(30 * 4 / 3 + 20 * 13 / 12, abs=0.01)


def test_a_worksheet_states_the_loads_and_gives_no_ordinate_away():
    plate = printed(starter("moving-load-beam"), worksheet=True)
    assert {"P1 = 60", "P2 = 40", "2.5"} <= {label.text for label in plate.figures["train"].labels}
    lettering = {label.text for label in plate.figures["influence"].labels}
    assert {"By", "M(4)", "Q(10-)"} <= lettering
    assert not any(text.startswith(("+", "-")) for text in lettering)


def test_variants_have_other_axle_loads_and_need_some():
    model = tomllib.loads(gs.new("moving-load-beam"))
    key = gs.draw(model, variants=2).key
    first, second = (reader.Plate(key.svg(n)).rows() for n in (1, 2))
    assert [row["Value"] for row in first] != [row["Value"] for row in second]
    with pytest.raises(gs.ModelError, match="a train or a uniform"):
        gs.draw("king-post", method="influence", variants=2)


def test_a_screen_shows_one_line_at_a_time():
    model = beam(10, [0, 8], lines=["A.y", "M(4)"])
    figures = printed(model, paper="16:9").figures
    assert [name for name, own in figures.items() if own.lettered("Ay")] == ["influence-1"]
    assert [name for name, own in figures.items() if own.lettered("M(4)")] == ["influence-2"]
    lesson = gs.draw(model).html()
    assert "<option>Ay</option>" in lesson
    assert "<option>M(4)</option>" in lesson


def test_the_parts_of_an_extreme_are_rows_too():
    """M(4) of a span of 10 is a triangle 2.4 high."""
    values = lines(beam(10, [0, 10], lines="M(4)", train=[30, 10], spacings=2, uniform=5))
    parts = {ending: values[f"M(4).max.{ending}"] for ending in ("eta1", "eta2", "train", "area", "uniform")}
    assert parts == pytest.approx({"eta1": 2.4, "eta2": 1.6, "train": 88, "area": 12, "uniform": 60})
    values = lines(beam(10, [0, 10], lines="A.y", train=[20, 20, 10, 10, 10, 10], spacings=1))
    assert [values["A.y.max.sum1"], values["A.y.max.sum2"]] == pytest.approx([1.9, 2.6])


@pytest.mark.parametrize("train", [[30, 10], [20, 20, 10, 10, 10, 10], [1, 2, 3, 4, 5, 6]])
def test_the_table_of_extremes_letters_only_results(train):
    board = Board()
    construct(gs.load(beam(10, [0, 10], lines="M(4)", train=train, spacings=1, uniform=5)), "moving", board)
    columns = board.findings["M(4).max"].working
    assert len(columns) >= 5
    assert {type(own) for _, words in columns for own in numbers_in(words)} == {Result}


def test_sixty_axles_on_a_long_girder_stand_where_the_rule_for_a_triangle_puts_them():
    """The line of a chord peaks under U20, a sixth along the span. So a sixth of the load stands left of there."""
    model = {
        "form": {"type": "pratt", "span": 360, "rise": 4, "panels": 120},
        "moving": {"lines": "T19-T20", "train": [10] * 60, "spacings": 1.25},
    }
    places = [60 + 1.25 * (axle - 10) for axle in range(60)]
    moment = sum(10 * min(x * 300, 60 * (360 - x)) / 360 for x in places)
    values = lines(model)
    assert values["T19-T20.min"] == pytest.approx(-moment / 4)
    assert values["T19-T20.min.last"] == pytest.approx(places[0])

    plate = gs.draw(model)
    texts = {element.get("data-text") for element in ElementTree.fromstring(plate.svg()).iter()}
    assert plate.sheets == 1
    assert {"A", "B", "T19", "T20", "U20", "U70"} <= texts
    assert not {"U71", "T70"} & texts


def test_more_lines_than_a_plate_can_take_are_refused_but_compared():
    model = {
        "form": {"type": "pratt", "span": 300, "rise": 4, "panels": 100},
        "moving": {"lines": [f"{chord}{n}-{chord}{n + 1}" for chord in "TU" for n in range(1, 52)]},
    }
    with pytest.raises(gs.ModelError, match=r"102 influence lines are over the limit of 100 .* 200 joints"):
        gs.draw(model)
    assert gs.compare(model).agrees
