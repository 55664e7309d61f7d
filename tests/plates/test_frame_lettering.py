"""What a student needs to follow a frame's plate: every line has its name, and every result its source."""

import pytest
from shapely import LineString
from student import printed
from tracing import text_of

import graphostatik as gs
from graphostatik.board.board import Board
from graphostatik.board.marks import Pointer, Role, Spot, Stroke
from graphostatik.methods.frame.construction import construct
from graphostatik.plane import cross, unit
from graphostatik.wording import plain

PORTAL = {"A": [0, 0], "C": [0, 4], "G": [3, 4], "D": [8, 4], "B": [8, 0]}
BARS = ["A-C", "C-G", "G-D", "D-B"]
PINS = {"A": "pin", "B": "pin"}
UNIFORM = {"uniform": [0, -10]}


def frame(joints, bars, supports, loads, **keys):
    return {"stiff": True, "joints": joints, "bars": bars, "supports": supports, "loads": {"main": loads}} | keys


def marks_on_frame(model):
    board = Board()
    construct(gs.load(model), "main", board)
    return [entry.mark for entry in board.finish().figures[0].parts[0].entries if entry.until is None]


def test_a_fixed_ends_moment_is_summed_under_the_frame_but_not_on_the_worksheet():
    loads = {"A-B": {"uniform": [2, 0]}, "B": {"couple": 8}, "D": {"force": [6, -8]}}
    model = frame({"A": [0, 0], "B": [0, 3], "D": [4, 3]}, ["A-B", "B-D"], {"A": "fixed"}, loads)
    figure = printed(model).figures["frame"]
    # The force of 10 kN has the moment 6 · 3 + 8 · 4, and so a lever of 5 m.
    assert "MA = W · 1.5 m - M + P · 5 m = 51 kN·m" in text_of(figure).replace("−", "-")
    assert len(figure.lettered("5")) == 1
    assert "Moments about" not in text_of(printed(model, worksheet=True).figures["frame"])


def test_partial_reactions_are_named_on_their_lines():
    model = frame(PORTAL, BARS, PINS, {"C-G": UNIFORM, "G-D": UNIFORM}, hinges={"C-G": "G"})
    names = [mark for mark in marks_on_frame(model) if isinstance(mark, Spot) and mark.label]
    # The resultants at 1.5 and 5.5 m meet the chords through G at heights of 5.2 and 22/3 m.
    lines = [(0, 1.5 + 5.2j), (8, 1.5 + 5.2j), (8, 5.5 + 22j / 3), (0, 5.5 + 22j / 3)]
    partials = [mark for mark in names if plain(mark.label).startswith("R")]
    for mark, foot_name, (foot, meeting) in zip(partials, "ABBA", lines, strict=True):
        assert foot_name in plain(mark.label)
        assert cross(mark.at - foot, unit(meeting - foot)) == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("reach", [4, -4])
def test_a_pillar_cranes_funicular_is_clear_of_the_crane_and_of_its_reactions_line(reach):
    joints = {"A": [0, 0], "B": [0, 2.5], "C": [0, 3.5], "D": [reach, 3.5]}
    loads = {"D": [0, -10], "C-D": {"at": 1.5, "force": [0, -6]}}
    model = frame(joints, ["A-B", "B-C", "C-D"], {"A": "pin", "B": {"roller": 90}}, loads)
    strokes = [mark for mark in marks_on_frame(model) if isinstance(mark, Stroke) and mark.role == Role.FUNICULAR]
    taken = LineString([(reach, 3.5), (0, 3.5), (0, 0), (reach / 4 * 49 / 16, 2.5)])
    assert strokes and all(taken.distance(LineString([(p.real, p.imag) for p in own.points])) > 0.1 for own in strokes)
    assert gs.compare(model).agrees


def test_an_unloaded_half_has_its_chord_on_the_frame_and_its_polygon_in_the_force_plan():
    supports = {"A": "pin", "B": "roller"}
    model = frame(PORTAL, {"frame": BARS, "tie": ["A-B"]}, supports, {"C-G": UNIFORM, "C": [5, 0]})
    model |= {"stiff": ["frame"], "hinges": {"C-G": "G"}}
    plate = printed(model)
    assert "pins" not in plate.figures and "Joint B" in text_of(plate.figures["plan"])
    assert "Joint B" in gs.draw(model, figure="pins").svg()
    assert "their force acts along G-B" in text_of(plate.figures["frame"])
    assert any(isinstance(mark, Stroke) and set(mark.points) == {3 + 4j, 8} for mark in marks_on_frame(model))


def test_a_reactions_arrow_keeps_out_of_the_wedge_under_a_beam():
    joints = {"A": [0, 3], "C": [4, 3], "D": [6, 3], "B": [1, 0]}
    loads = {"A-C": {"uniform": [0, -5]}, "D": {"size": 10, "angle": 240}}
    model = frame(joints, {"beam": ["A-C", "C-D"], "strut": ["B-C"]}, PINS, loads, stiff=["beam"])
    (arrow,) = (mark for mark in marks_on_frame(model) if isinstance(mark, Pointer) and mark.joint == "A")
    assert arrow.pulls and arrow.direction.real < 0


def test_no_table_pushes_the_diagrams_from_the_middle_of_the_second_page():
    joints = {"A": [0, 0], "C": [0, 3], "D": [5, 3], "E": [7, 3], "B": [5, 0]}
    loads = {"C-D": {"uniform": [0, -6]}, "E": [0, -8], "C": [5, 0]}
    plate = printed(frame(joints, ["A-C", "C-D", "D-E", "D-B"], {"A": "pin", "B": "roller"}, loads))
    (left,), (right,) = map(plate.figures["diagrams"].lettered, ("-8.8", "-29.2"))
    # The pages lie side by side, and the second has its middle some 320 mm from the left.
    assert (left.start.real + right.start.real) / 2 == pytest.approx(315, abs=12)


def test_a_tall_wall_cranes_funicular_hangs_under_its_strut_and_its_moments_under_its_shears():
    joints = {"A": [0, 2.5], "C": [2, 2.5], "D": [3.5, 2.5], "B": [0, 0]}
    loads = {"D": [0, -8], "A-C": {"at": 1.2, "force": [0, -5]}}
    model = frame(joints, {"jib": ["A-C", "C-D"], "strut": ["B-C"]}, PINS, loads, stiff=["jib"])
    sides = [mark for mark in marks_on_frame(model) if isinstance(mark, Stroke) and mark.role == Role.FUNICULAR]
    assert max(point.imag for side in sides for point in side.points) < 0
    _, shears, moments = (own.start for own in printed(model).figures["diagrams"].lettered("D"))
    assert shears.real == pytest.approx(moments.real, abs=4) and shears.imag > moments.imag
