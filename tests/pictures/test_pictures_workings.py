"""What a plate shows beside its checked results: what is given, what leads to a result, and how its signs count."""

import cmath
import math
import re

import pytest
from constructing import constructed, entries
from reader import RULER, corners, kind, number
from student import printed
from tracing import BAND, FINE, area, dot, is_hatched, polylines, support, tinted

from graphostatik.methods.funicular import two_trials

UNITS = {"length": "m", "force": "kN"}
STEEL = {"E": 2e8, "A": 1e-3, "alpha": 1.2e-5}
# A triangle of 3, 4 and 5 twice over. Under 60 kN at C each bar's length and force are:
TRIANGLE = {"A-B": (8, 40), "A-C": (5, -50), "C-B": (5, -50)}


def triangle(strains):
    return {
        "units": UNITS,
        "joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3]},
        "bars": list(TRIANGLE),
        "supports": {"A": "pin", "B": "roller"},
        "sections": STEEL,
        "loads": {"main": {"C": [0, -60]} | strains},
    }


def frame(joints, bars, supports, **more):
    return {"units": UNITS, "stiff": True, "joints": joints, "bars": bars, "supports": supports} | more


@pytest.mark.parametrize("degrees", [(30, -20, 10), (30, 30, -20), (30, 0, -20)])
def test_each_bar_bears_its_own_temperature(degrees):
    given = dict(zip(TRIANGLE, degrees, strict=True))
    strains = {bar: {"temperature": own} for bar, own in given.items() if own}
    figure = printed(triangle(strains), method="williot").figures["truss"]
    for bar in figure.marked("bar"):
        own = given[bar.get("bar")]
        labels = [label for label in figure.labels if "ΔT" in label.text and figure.names(label, bar.shape, within=6)]
        assert not own or f"{own:+}" in [re.search(r"[+-]\d+", label.text)[0] for label in labels]


@pytest.mark.parametrize(
    "strains",
    [
        {"A-B": {"temperature": -30}, "A-C": {"temperature": 20}, "C-B": {"misfit": -0.002}},
        {"A-B": {"temperature": 10, "misfit": -0.003}, "C-B": {"misfit": 0.001}},
    ],
)
def test_the_parts_of_a_stretch_are_those_of_force_temperature_and_misfit(strains):
    rows = list(printed(triangle(strains), method="williot").tables["stretches"].rows())
    for row, (bar, (length, force)) in zip(rows, TRIANGLE.items(), strict=True):
        own = strains.get(bar, {})
        parts = [force * length / 2e5, 1.2e-5 * own.get("temperature", 0) * length, own.get("misfit", 0)]
        millimetres = [1000 * part for part in (*parts, sum(parts))]
        assert [number(text).value for _, text in row[-4:]] == pytest.approx(millimetres, abs=0.006)


def test_the_note_on_signs_is_true_of_a_joint_that_sinks():
    plate = printed(triangle({}), method="williot")
    (positive,) = re.findall(r"positive[^.]*?(upward|downward)", plate.words)
    assert (plate.value("C.uy") > 0) == (positive == "downward")


@pytest.mark.parametrize("track", [0, 30, 90])
@pytest.mark.parametrize("knee", [[0, 3], [3, 0], [1, -3]])
def test_a_guide_is_drawn_along_the_track_on_which_it_slides(knee, track):
    supports = {"A": {"type": "guided", "roller": track}, "B": {"roller": 90 if track == 0 else 0}}
    joints = {"A": [0, 0], "C": knee, "B": [6, 2]}
    plate = printed(frame(joints, ["A-C", "C-B"], supports, loads={"main": {"C": [2, -10]}}))
    marks = (own for figure in plate.figures.values() for own in figure.element)
    slides = [corners(own) for own in marks if own.get("data-kind") == "guided"]
    assert slides
    for start, end in slides:
        assert abs(((end - start) / cmath.rect(1, math.radians(track))).imag) < RULER


@pytest.mark.parametrize("order", ["ABC", "BCA", "CBA"])
def test_the_loads_on_a_calculated_line_stand_in_their_span_whichever_joint_is_written_first(order):
    """Over two equal spans a load lifts the far end most from l/√3, and does so from anywhere in its span."""
    places = {"A": [5, 0], "B": [11, 0], "C": [17, 0]}
    supports = {"A": "pin", "B": "roller", "C": "roller"}
    moving = {"lines": ["C.y"], "train": [100], "uniform": 5}
    model = frame({joint: places[joint] for joint in order}, ["A-B", "B-C"], supports, moving=moving)
    figure = printed(model).figures["influence"]
    first, middle, last = (support(figure, joint).real for joint in "ABC")
    axles = sorted(arrow.end.real for arrow in figure.arrows if kind(arrow.element) == "line" and not arrow.get("load"))
    assert axles == pytest.approx([first + (middle - first) / math.sqrt(3), last], abs=RULER)
    edges = sorted(x for band in tinted(figure, BAND) for x in band.bounds[::2])
    assert edges == pytest.approx([first, middle, middle, last], abs=RULER)


@pytest.mark.parametrize("bars", [["A-C", "C-B"], ["C-A", "B-C"]])
@pytest.mark.parametrize("end", ["M", "Q"])
def test_a_books_true_value_agrees_on_the_plate_of_another_writing(bars, end):
    """9 kN at a third of 6 m. A frame's moment counts its upper side, and a beam's the lower."""
    name, value, on_beam = {"M": ("M2" if bars[0] == "A-C" else "M1", -12, 12), "Q": ("Q1", 6, 6)}[end]
    joints = {"A": [0, 0], "C": [2, 0], "B": [6, 0]}
    tables = {"loads": {"main": {"C": [0, -9]}}, "printed": {"main": {f"{bars[0]}.{name}": value}}}
    plate = printed(frame(joints, bars, {"A": "pin", "B": "roller"}, **tables), method="funicular")
    (row,) = (row for row in plate.rows() if row["printed"])
    assert (number(row["printed"]).value, number(row["drawn"]).value) == (on_beam, on_beam)


@pytest.mark.parametrize(
    ("left", "right", "step"),
    [
        (-12j, -6j, "pole_on_two_chords/closing"),
        (3 - 12j, -2 - 6j, "pole_on_two_chords/closing"),
        (3 - 12j, -2 - 6j, "add_halves/construction"),
    ],
)
def test_the_pole_is_inked_on_a_parallel_to_each_chord(left, right, step, monkeypatch):
    if step.startswith("add_halves"):
        monkeypatch.setattr(two_trials, "suit", lambda *_: False)  # as where a trial would be a sliver
    crown, foot = 4 + 3j, 10 + 1j
    model = {
        "points": {"A": [0, 0], "P": [2, 2], "G": [4, 3], "Q": [7, 2.5], "B": [10, 1]},
        "loads": {"main": {"P": [left.real, left.imag], "Q": [right.real, right.imag]}},
        "funicular": {"through": ["A", "G", "B"]},
    }
    # The reaction at A leaves no moment at the crown or at B.
    at_crown = dot(1j * (2 + 2j - crown), left)
    at_foot = dot(1j * (2 + 2j - foot), left) + dot(1j * (7 + 2.5j - foot), right)
    pole = -(at_crown * foot - at_foot * crown) / dot(1j * crown, foot)
    (plan,) = (figure for figure in constructed(model, {}).figures if figure.id == "plan")
    lines = [entry.mark.points for entry in entries(plan) if entry.name.startswith(step)]
    for ends, chord in zip(lines, (crown, foot - crown), strict=True):
        assert [dot(1j * chord, end - pole) for end in ends] == pytest.approx([0, 0], abs=1e-6)


@pytest.mark.parametrize("method", ["funicular", "frame"])
def test_a_cantilevers_diagrams_are_hatched_all_over(method):
    """10 kN at 4 m from the wall: the shears are a rectangle, and the moments a triangle."""
    model = frame({"A": [0, 0], "B": [4, 0]}, ["A-B"], {"A": "fixed"}, loads={"main": {"B": [0, -10]}})
    figures = printed(model, method=method).figures.values()
    diagrams = [(figure, area(edge)) for figure in figures for edge in polylines(figure, FINE) if len(edge) > 3]
    assert sorted(round(shape.area / shape.envelope.area, 2) for _, shape in diagrams) == [0.5, 1]
    assert all(is_hatched(figure, shape) for figure, shape in diagrams)
