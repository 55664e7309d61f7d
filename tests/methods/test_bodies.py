"""Cables, three-hinged arches and frames given by their points."""

import random

import pytest
from constructing import constructed, entries
from hypothesis import example, given
from hypothesis import strategies as st
from kit import graphic, king_post, marked, sheets, texts

import graphostatik as gs
from graphostatik.board.marks import Pointer, Role

BRACKET = {"A": [0, 0], "K": [0, 3], "F": [1.5, 3], "D": [0, 5], "G": [1, 5], "E": [8, 5], "B": [8, 0]}
PORTAL = {"A": [0, 0], "W": [0, 2], "G": [0, 4], "F": [3, 4], "E": [6, 4], "B": [6, 0]}
GABLE = {"A": [0, 0], "G": [4, 2], "B": [10, 0]}


def hinged(points, loads, outline="", through="A G B"):
    funicular = {"through": through.split()} | ({"outline": outline.split()} if outline else {})
    return {"points": points, "loads": {"main": loads}, "funicular": funicular}


def reactions(model):
    found = graphic(model)
    return [found[name] for name in ("A.x", "A.y", "B.x", "B.y")]


def side_forces(model):
    return [force for name, force in graphic(model).items() if name.startswith("N")]


@pytest.mark.parametrize("through", ["A G B", "B G A"])
@pytest.mark.parametrize(
    "outline", ["A K F K D G E B", "B E G D K F K A", "F K A K D G E B", "A K F K D E B", "A K F K D G E B A"]
)
def test_a_bracket_that_reaches_past_the_hinge_loads_its_own_post(outline, through):
    assert reactions(hinged(BRACKET, {"F": [0, -20]}, outline, through)) == pytest.approx([5.25, 16.25, -5.25, 3.75])


@pytest.mark.parametrize("outline", ["A W G F E B", "A G E B", ""])
def test_the_hinge_may_stand_at_a_corner(outline):
    model = hinged(PORTAL, {"F": [0, -20], "W": [10, 0]}, outline)
    assert reactions(model) == pytest.approx([-5, 20 / 3, -5, 40 / 3])
    assert side_forces(model) == pytest.approx([-25 / 3, -25 / 3, -abs(5 + 40j / 3)])


@given(st.integers(0, 10**6))
def test_a_frame_with_brackets_has_the_reactions_of_the_same_frame_solved_by_stiffness(seed):
    chance = random.Random(seed)
    points = {"A": [0, 0], "K": [chance.uniform(-1, 1), 2], "D": [chance.uniform(-2, 1), 5]}
    points |= {"G": [chance.uniform(-3, 9), 7], "E": [8, 5.5], "L": [8.5, 3], "B": [8, chance.uniform(-1, 1)]}
    points |= {name: [chance.uniform(-3, 11), chance.uniform(1, 4)] for name in "FH"}
    loads = {name: [chance.uniform(-5, 5), chance.uniform(-9, 3)] for name in "FHDE"}
    frame = {
        "joints": points,
        "bars": ["A-K", "K-F", "K-D", "D-G", "G-E", "E-L", "L-H", "L-B"],
        "supports": {"A": "pin", "B": "pin"},
        "sections": {"E": 1, "A": 1, "I": 1},
        "hinges": {"D-G": "G"},
        "loads": {"main": loads},
    }
    held = gs.solve(frame)["main"].reactions
    found = reactions(hinged(points, loads, "A K F K D G E L H L B"))
    assert found == pytest.approx([*held["A"], *held["B"]], abs=1e-5)


@pytest.mark.parametrize(
    "model",
    [
        hinged(BRACKET, {"F": [0, -20]}, "A D G E B"),
        hinged(GABLE | {"F": [4, 1]}, {"F": [5, 0]}),
        hinged(GABLE | {"F": [4, 4]}, {"F": [5, 0]}, "A G F G B"),
        hinged(GABLE | {"F": [2, 5]}, {"F": [5, 0]}, "A G B"),
    ],
)
def test_a_load_that_could_act_on_either_half_is_refused(model):
    for work in (gs.solve, gs.draw):
        with pytest.raises(gs.ModelError, match=r"loads\.main\.F: it is open whether.*outline"):
            work(model)


@pytest.mark.parametrize("outline", ["", "A G B"])
def test_a_load_beside_the_outline_goes_by_its_place_and_that_is_said(outline):
    model = hinged(GABLE | {"F": [2, 5]}, {"F": [0, -10]}, outline)
    said = "Taken to act between A and G: F."
    assert reactions(model) == pytest.approx([6, 8, -6, 2])
    assert said in gs.solve(model).notes[0]
    assert said in gs.compare(model).notes[0]
    assert said in texts(sheets(gs.draw(model))[0])


def test_an_arch_is_pressed_and_a_cable_pulled_and_each_is_called_so():
    arch = hinged(GABLE, {"G": [0, -10]})
    cable = hinged(GABLE | {"G": [4, -2]}, {"G": [0, -10]}, through="B G A")
    assert side_forces(arch) == pytest.approx([-abs(12 + 6j), -abs(12 + 4j)])
    assert side_forces(cable) == pytest.approx([abs(12 + 4j), abs(12 + 6j)])
    for model, legend in ((arch, "Line of thrust"), (cable, "Cable")):
        assert {"Line of thrust", "Cable"} & set(texts(sheets(gs.draw(model))[0])) == {legend}


@pytest.mark.parametrize(
    ("points", "loads", "expected"),
    [
        ({"F": [9, 2]}, {"F": [5, -10]}, [0, 0, -5, 10]),  # aimed at B
        ({}, {"A": [1, -3]}, [-1, 3, 0, 0]),
        ({"F": [2, 1], "H": [7, 1]}, {"F": [0, -10], "H": [0, 10]}, [0, 5, 0, -5]),  # no thrust
    ],
)
def test_reactions_are_found_where_a_ray_lies_along_its_load(points, loads, expected):
    model = hinged(GABLE | points, loads)
    assert reactions(model) == pytest.approx(expected, abs=1e-9)
    arrows = {line.get("data-reaction") for line in marked(sheets(gs.draw(model))[0], "data-reaction")}
    assert arrows == {foot for foot, force in zip("AB", (expected[:2], expected[2:]), strict=True) if any(force)}


@given(st.integers(0, 10**6))
@example(224175)  # each load stands on a hinge
def test_round_loads_at_round_places_never_break_the_funicular(seed):
    """On a grid, lines often coincide, forces cancel and loads stand over supports."""
    chance = random.Random(seed)
    points = GABLE | {f"P{i}": [chance.choice([0, 2, 6, 8, 10]), chance.randint(0, 2)] for i in range(3)}
    loads = {name: chance.choice([[0, -2], [0, 2], [2, 0], [2, -1]]) for name in chance.sample(sorted(points), 2)}
    assert gs.compare(hinged(points, loads)).agrees


@pytest.mark.parametrize(
    ("model", "advice"),
    [
        (king_post(supports={"A": "pin", "B": "pin"}), 'B = "roller", makes it determinate'),
        (king_post(supports={"C": "pin", "D": "pin"}), r"D = \{ roller = 90 \}, makes it determinate"),
        (hinged(GABLE, {"G": [0, -1]}) | {"funicular": {}, "supports": {"A": "pin", "B": "pin"}}, '"roller"'),
    ],
)
def test_two_pins_are_told_of_the_roller(model, advice):
    with pytest.raises(gs.GraphostatikError, match=f"indeterminate.*{advice}"):
        gs.draw(model)


def test_no_roller_is_advised_where_it_would_not_help():
    with pytest.raises(gs.MethodError, match=r"forces\. `graphostatik solve`"):
        gs.draw({"extends": "polonceau", "bars": ["T1-E"]})


def test_the_arrow_of_a_reaction_stands_under_its_support_even_if_it_holds_the_body_down():
    overhang = {
        "points": {"A": [0, 0], "B": [4, 0], "P": [6, 1]},
        "supports": {"A": "pin", "B": "roller"},
        "loads": {"main": {"P": [0, -10]}},
    }
    marks = [entry.mark for figure in constructed(overhang, {}).figures for entry in entries(figure)]
    arrows = {mark.joint: mark for mark in marks if isinstance(mark, Pointer) and mark.role == Role.REACTION}
    assert (arrows["A"].direction, arrows["B"].direction) == pytest.approx((-5j, 15j))
    assert (arrows["A"].pulls, arrows["B"].pulls) == (True, False)
