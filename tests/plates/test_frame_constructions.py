"""A frame's construction can be followed: its funicular is open, and its links, couples and brackets are plain."""

from itertools import pairwise

import pytest
from reader import RULER
from shapely import LineString, Polygon
from student import printed
from tracing import text_of

import graphostatik as gs
from graphostatik.board.board import Board
from graphostatik.board.marks import Role, Stroke
from graphostatik.draughting.views.mitres import keeps_shape, mitred
from graphostatik.methods.frame.construction import construct


def frame(joints, bars, loads, supports=None, **keys):
    supports = supports or {"A": "pin", "B": "roller"}
    return {"stiff": True, "joints": joints, "bars": bars, "supports": supports, "loads": {"main": loads}} | keys


def funicular_of(model):
    board = Board()
    construct(gs.load(model), "main", board)
    marks = (entry.mark for entry in board.finish().figures[0].parts[0].entries if entry.until is None)
    sides = [mark for mark in marks if isinstance(mark, Stroke) and mark.role == Role.FUNICULAR]
    return [piece for side in sides for piece in pairwise(side.points)]


KNEE = {"A": [0, 0], "C": [0, 4], "B": [6, 4]}
GABLE = {"A": [0, 0], "C": [0, 3], "G": [4, 5], "D": [10, 3], "B": [10, 0]}
TIED = ["A-C", "C-G", "G-D", "D-B", "C-D"]
HINGES = {"C-G": "G", "C-D": ["C", "D"]}
SNOW = {"uniform": [0, -5], "per": "plan"}


@pytest.mark.parametrize("last", [{"size": 12, "angle": 240}, [0, -10]])
def test_a_bent_beams_funicular_keeps_off_the_beam_and_does_not_loop(last):
    joints = {"A": [0, 0], "C": [3, 4], "B": [8, 4], "D": [10, 4]}
    model = frame(joints, ["A-C", "C-B", "B-D"], {"C": [8, 0], "C-B": {"uniform": [0, -6]}, "D": last})
    sides = funicular_of(model)
    corners = [sides[0][0], *(end for _, end in sides)]
    assert len(sides) == 3 and min(abs(end - start) for start, end in sides) > 1
    assert LineString([(own.real, own.imag) for own in corners]).is_simple
    assert max(own.imag for own in corners) < 3
    task = printed(model, worksheet=True)
    assert "in this order" in task.words and "Compose" in task.words and task.figures["plan"].lettered("pole O")
    assert gs.compare(model).agrees


def test_the_numerals_at_an_overhang_stand_outside_the_funiculars_wedge():
    joints = {"A": [0, 0], "C": [2, 3], "B": [5.5, 3], "D": [7, 3]}
    model = frame(joints, ["A-C", "C-B", "B-D"], {"C": [6, 0], "C-B": {"uniform": [0, -8]}, "D": [0, -10]})
    figure = printed(model).figures["frame"]
    (leg,) = (own for own in figure.marked("bar") if own.get("bar") == "A-C")
    _, (first, tip), (_, last) = funicular_of(model)
    corners = (leg.start + own * leg.run.real / 2 for own in (first, tip, last))
    wedge = Polygon([(own.real, own.imag) for own in corners])
    for numeral in ("II", "III"):
        (label,) = figure.lettered(numeral)
        assert 0 < wedge.distance(label.box) < 3


@pytest.mark.parametrize("couple", [-18, 18])
def test_a_couple_shifts_a_force_on_the_solution_alone(couple):
    model = frame(KNEE, ["A-C", "C-B"], {"C": {"couple": couple}, "C-B": {"at": 3, "force": [0, -20]}})
    solution, task = (printed(model, worksheet=own).figures["frame"] for own in (False, True))
    assert "e = M/P = 0.9 m" in text_of(solution)
    (load,), (shifted,) = solution.marked_arrows("load"), solution.lettered("P*")
    assert (shifted.start.real > load.end.real) == (couple < 0)
    assert "M/" not in text_of(task) and "P*" not in text_of(task)
    assert "Replace P and M by one shifted force P*" in printed(model, worksheet=True).words
    assert gs.compare(model).agrees


def test_a_couple_without_a_force_is_two_forces_on_the_solution_alone():
    model = frame(KNEE, ["A-C", "C-B"], {"C": {"couple": 12}})
    solution, task = (text_of(printed(model, worksheet=own).figures["frame"]) for own in (False, True))
    assert solution.count("M/e") == 3 and "M/e = 4.8 kN" in solution and "M/e" not in task
    assert gs.compare(model).agrees


def test_a_stiff_bar_between_two_hinges_is_a_tie_unless_it_is_loaded():
    model = frame(GABLE, TIED, {"C-G": SNOW}, hinges=HINGES)
    svg = gs.draw(model).svg()
    assert 'data-text="Tension"' in svg and 'on C-D"' not in svg
    assert gs.solve(model)["main"].flat()["C-D"] == pytest.approx(12)  # 4 kN at B, 6 m from G and 2 m below it
    assert 'on C-D"' in gs.draw(frame(GABLE, TIED, {"C-G": SNOW, "C-D": SNOW}, hinges=HINGES)).svg()


@pytest.mark.parametrize(("right", "means"), [(SNOW, "m halves W2"), ({"at": 1, "force": [0, -9]}, "s parts P2 at m")])
def test_a_tied_frame_under_wind_needs_no_figure_of_a_part(right, means):
    model = frame(GABLE, TIED, {"C": [8, 0], "C-G": SNOW, "G-D": right}, hinges=HINGES)
    plate = printed(model)
    assert [name for name in plate.figures if name != "forces"] == ["frame", "plan", "diagrams"]
    assert means in text_of(plate.figures["plan"])
    assert gs.compare(model).agrees


def test_a_halved_load_is_drawn_as_its_halves_and_the_worksheet_asks_for_them():
    model = frame(GABLE, TIED, {"C": [8, 0], "G-D": SNOW}, hinges=HINGES)
    plan = printed(model).figures["plan"]
    assert len(plan.lettered("W/2")) == 2 and len(plan.lettered("m")) == 1
    assert "For the tie, halve W between B and G." in printed(model, worksheet=True).words


@pytest.mark.parametrize("wind", [{}, {"C": [8, 0]}])
def test_a_closing_lines_share_is_carried_over_to_the_halfs_own_polygon(wind):
    loads = {"C-G": {"at": 1, "force": [0, -14]}, "G-D": {"at": 1, "force": [0, -9]}}
    model = frame(GABLE, TIED, loads | wind, hinges=HINGES)
    assert len(printed(model).figures["plan"].lettered("m")) == 2
    assert "by a second closing line" in printed(model, worksheet=True).words
    assert gs.compare(model).agrees


def test_the_plate_says_where_a_hinges_force_has_its_direction_from():
    plan = printed(frame(GABLE, TIED, {"C-G": SNOW}, hinges=HINGES)).figures["plan"]
    assert "The force at G passes through the point where RB meets C-D." in text_of(plan)


@pytest.mark.parametrize("foot", [0, -2, 5])
def test_a_strutted_beams_pole_stands_opposite_its_reactions(foot):
    joints = {"A": [0, 2], "C": [3, 2], "D": [4.5, 2], "B": [0, foot]}
    loads = {"A-C": {"uniform": [0, -4]}, "D": [0, -9]}
    model = frame(joints, ["A-C", "C-D", "B-C"], loads, {"A": "pin", "B": "pin"}, hinges={"B-C": "C"})
    plan = printed(model).figures["plan"]
    (pole,), (chord,), (load,) = plan.rings, plan.lettered("c"), plan.lettered("P")
    assert printed(model, worksheet=True).figures["plan"].lettered("pole O")
    assert (pole.real - load.start.real) * (chord.start.real - load.start.real) < 0
    assert gs.compare(model).agrees


def test_every_diagram_has_the_joints_letters():
    diagrams = printed(frame(KNEE, ["A-C", "C-B"], {"C": [5, 0], "C-B": SNOW})).figures["diagrams"]
    assert [sum(label.text.partition(":")[0] == joint for label in diagrams.labels) for joint in KNEE] == [3, 3, 3]


@pytest.mark.parametrize(("length", "is_kept"), [(8, True), (1.5, False)])
def test_a_mitre_leaves_a_short_bars_peak_in_sight(length, is_kept):
    beam, post = [0j, -1j, length + 0j], [0j, 1 + 0j, 1 - 5j, -5j]
    assert keeps_shape(mitred(beam, post)[0], beam) == is_kept


@pytest.mark.parametrize("bracket", ["K-E", "E-K"])
def test_a_bracket_is_drawn_apart_from_its_post(bracket):
    joints = KNEE | {"K": [0, 2.5], "E": [1.2, 2.5]}
    model = frame(joints, ["A-K", "K-C", bracket, "C-B"], {"E": [0, -25], "C": [6, 0]})
    figure = printed(model).figures["diagrams"]
    # The pin takes all 6 kN, 2.5 m below K, and the bracket adds 25 kN at 1.2 m.
    (below,), (above,), (arm,) = map(figure.lettered, ("15", "45", "30"))
    assert below.start.imag < above.start.imag and below.start.real < above.start.real < arm.start.real
    assert f"drawn apart: {bracket}" in text_of(figure) and len(figure.lettered("K")) == 6


def test_a_canopys_post_is_drawn_apart_from_its_roof():
    joints = {"A": [0, 0], "C": [0, 4], "D": [3, 4], "E": [-2, 4]}
    model = frame(joints, ["A-C", "C-D", "E-C"], {"E": [0, -5], "D": [2, -8]}, {"A": "fixed"})
    figure = printed(model).figures["diagrams"]
    (left,), (right,), (post,) = map(figure.lettered, ("10", "24", "14"))
    assert left.start.real < right.start.real and post.start.imag < left.start.imag - 8
    assert "drawn apart: A-C" in text_of(figure)


def test_a_fixed_ends_reaction_stands_close_to_it():
    model = frame(KNEE, ["A-C", "C-B"], {"A-C": {"uniform": [2, 0]}, "B": [0, -20]}, {"A": "fixed"})
    figure = printed(model).figures["frame"]
    (post,) = (own for own in figure.marked("bar") if own.get("bar") == "A-C")
    (reaction,) = figure.marked_arrows("reaction")
    assert RULER < abs(reaction.end - post.start) < 3.5


@pytest.mark.parametrize(("at", "dimension"), [(2.5, "2"), (2.33, "2.33")])
def test_a_load_on_a_rafter_has_a_dimension_and_no_note(at, dimension):
    model = frame({"A": [0, 0], "C": [4, 3], "B": [9, 3]}, ["A-C", "C-B"], {"A-C": {"at": at, "force": [6, -8]}})
    figure = printed(model).figures["frame"]
    assert (
        figure.lettered(dimension)
        and "P = (6,\u00a0-8) kN" in [label.text for label in figure.labels]
        and "along" not in text_of(figure)
    )


def test_a_trussed_beams_joint_is_balanced_on_the_page_of_its_directions():
    joints = {"A": [0, 0], "G": [3, 0], "C": [4, 0], "B": [8, 0], "E": [4, -1.2]}
    bars = {"beam": ["A-G", "G-C", "C-B"], "rods": ["A-E", "E-B", "C-E"]}
    loads = {"A-G": {"at": 2, "force": [0, -20]}, "C-B": {"uniform": [0, -4]}}
    svg = gs.draw(frame(joints, bars, loads, stiff=["beam"], hinges={"A-G": "G"})).svg()
    assert svg.index('data-text="Joint E"') < svg.index('data-text="Sheet 2 of 2"')
