"""Mohr's elastic line: against closed forms and the stiffness of the same frame, and as it stands on the plate."""

import math
import re
from itertools import pairwise

import pytest
import reader
from random_beams import beam, random_beam
from reader import number
from specimens import exhibit, exhibits, starter

import graphostatik as gs
from graphostatik.board.marks import Role, Stroke
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import METHODS
from graphostatik.methods.elastic_line import strips

EI = 2e4
SIMPLE = {0: "pin", 12: "roller"}
PEAK = 12 * math.sqrt(1 - math.sqrt(8 / 15))  # under a triangular load
CLOSED_FORMS = [
    (
        beam(SIMPLE, {"uniform": [[0, 12, 3]]}),
        {"w.max": 5 * 3 * 12**4 / 384 / EI, "w(6)": 5 * 3 * 12**4 / 384 / EI, "φ(0)": 3 * 12**3 / 24 / EI, "w.at": 6},
    ),
    (beam(SIMPLE, {"point": [[6, 7]]}), {"w(6)": 7 * 12**3 / 48 / EI, "φ(12)": -7 * 12**2 / 16 / EI}),
    (beam({0: "fixed"}, {"point": [[12, 2]]}), {"w.max": 2 * 12**3 / 3 / EI, "φ(12)": 12**2 / EI, "w.at": 12}),
    (beam({12: "fixed"}, {"uniform": [[0, 12, 1]]}), {"w(0)": 12**4 / 8 / EI, "φ(0)": -(12**3) / 6 / EI, "w.at": 0}),
    (beam(SIMPLE, {"couple": [[12, 9]]}), {"w.max": 12**2 / math.sqrt(3) / EI, "w.at": 12 / math.sqrt(3)}),
    (beam(SIMPLE, {"linear": [[0, 12, 0, 5]]}), {"φ(0)": 7 * 5 * 12**3 / 360 / EI, "w.at": PEAK}),
    (beam({0: "pin", 9: "roller"}, {"point": [[12, 4]]}), {"w(12)": 4 * 3**2 * 12 / 3 / EI}),
    # Two equal waves, of which the left one counts.
    (beam(SIMPLE, {"couple": [[6, 8]]}), {"w.at": 6 / math.sqrt(3), "w(6)": 0}),
    # The hinge hands half the load to a cantilever, whose tip then tilts the span.
    (
        beam({0: "fixed", 12: "roller"}, {"point": [[8, 6]]}, hinges=[4]),
        {"w(4)": 64 / EI, "φ(4-)": 24 / EI, "φ(4+)": (24 - 8) / EI, "w(8)": (32 + 64) / EI},
    ),
    # Twice as stiff in the half at the wall: 3/16 in place of 1/3.
    (beam({0: "fixed"}, {"point": [[12, 2]]}, stepped=[[0, 6, 2e-4]]), {"w(12)": 3 * 2 * 12**3 / 16 / EI}),
    (beam(SIMPLE, {"point": [[6, 7]], "B": {"settlement": 0.02}}), {"w(6)": 7 * 12**3 / 48 / EI + 0.01, "w(12)": 0.02}),
]


def drawn(model):
    comparison = gs.compare(model)
    assert comparison.agrees
    return {row.name: row.graphic for row in comparison.rows}


@pytest.mark.parametrize(("model", "expected"), CLOSED_FORMS)
def test_closed_forms_are_drawn_and_solved(model, expected):
    for values in (drawn(model), gs.solve(model)["main"].values):
        assert {name: values[name] for name in expected} == pytest.approx(expected, rel=1e-9, abs=1e-12)


@pytest.mark.parametrize("bars", [{"root": ["A-C"], "tip": ["C-B"]}, {"tip": ["B-C"], "root": ["C-A"]}])
def test_a_cantilever_of_two_materials_bends_by_the_modulus_of_each(bars):
    model = {
        "joints": {"A": [0, 0], "C": [6, 0], "B": [12, 0]},
        "bars": bars,
        "supports": {"A": "fixed"},
        "sections": {"I": 1e-4, "root": {"E": 4e8}, "tip": {"E": 2e8}},
        "loads": {"main": {"B": [0, -2]}},
        "plate": {"method": "elastic-line"},
    }
    assert drawn(model)["B.uy"] == pytest.approx(-3 * 2 * 12**3 / 16 / EI)


def as_frame(model):
    """With a joint at every quarter of a metre, for the stiffness solver."""
    places = [quarter / 4 for quarter in range(49)]
    joint = {x: f"J{round(4 * x)}" for x in places}
    bars = {(a, b): f"{joint[a]}-{joint[b]}" for a, b in pairwise(places)}
    own = model["loads"]["main"]
    loads = {name: [] for name in (*joint.values(), *bars.values())}
    for x, size, *angle in own.get("point", []) + own.get("inclined", []):
        upright = size * math.sin(math.radians(angle[0] if angle else 90))
        loads[joint[x]].append({"size": abs(upright), "angle": 270 if upright > 0 else 90})
    for x, size in own.get("couple", []):
        loads[joint[x]].append({"couple": size})
    for start, end, *sizes in own.get("uniform", []) + own.get("linear", []):
        for (a, b), bar in bars.items():
            if start <= a < end:
                first, last = (sizes[0] + (sizes[-1] - sizes[0]) * (x - start) / (end - start) for x in (a, b))
                loads[bar].append({"from": [0, -first], "to": [0, -last]})
    if "A" in own:
        loads[joint[model["supports"]["A"]["at"]]].append(own["A"])
    ((start, end, inertia),) = model["sections"].get("stepped", [[0, 12, 1e-4]])
    groups = {"stepped": [], "plain": []}
    for (a, _), bar in bars.items():
        groups["stepped" if start <= a < end else "plain"].append(bar)
    return {
        "joints": {name: [x, 0] for x, name in joint.items()},
        "bars": {group: own for group, own in groups.items() if own},
        "sections": {"E": 2e8, "A": 1e-2, "I": 1e-4, "stepped": {"I": inertia}},
        "hinges": {bars[x - 0.25, x]: joint[x] for x in model["beam"]["hinges"]},
        "supports": {joint[one["at"]]: one["type"] for one in model["supports"].values()},
        "loads": {"main": {name: items for name, items in loads.items() if items}},
    }


@pytest.mark.parametrize("seed", range(33))
def test_a_random_beam_deflects_as_the_same_frame_does(seed):
    model = random_beam(seed)
    values = drawn(model)
    frame = {int(name[1:]) / 4: -move[1] for name, move in gs.solve(as_frame(model))["main"].displacements.items()}
    largest = max(map(abs, frame.values()))
    at_stations = {float(name[2:-1]): value for name, value in values.items() if name.startswith("w(")}
    for x in at_stations.keys() - frame.keys():  # the middle of a span may fall between two of the frame's joints
        assert at_stations.pop(x) == pytest.approx((frame[x - 0.125] + frame[x + 0.125]) / 2, abs=0.01 * largest)
    assert at_stations == pytest.approx({x: frame[x] for x in at_stations}, abs=1e-6 * largest)
    assert largest * (1 - 1e-6) <= abs(values["w.max"]) <= 1.02 * largest
    peaks = [peak for name in values if (peak := re.fullmatch(r"w\.(max|min)\((.+)\.\.(.+)\)", name))]
    assert peaks
    for peak in peaks:
        within = [depth for x, depth in frame.items() if float(peak[2]) <= x <= float(peak[3])]
        assert values[peak[0]] == pytest.approx({"max": max, "min": min}[peak[1]](within), abs=0.02 * largest)


def test_the_inked_curves_are_the_true_line_between_the_strips_edges_too():
    model = gs.load(beam(SIMPLE, {"uniform": [[0, 12, 3]]}))
    drawing = working.construct(model, METHODS["elastic-line"], "main", inked=True)
    marks = [entry.mark for entry in drawing.figures[0].parts[-1].entries]
    (curve,) = (mark.points for mark in marks if isinstance(mark, Stroke) and mark.role == Role.DEFLECTED)
    true = [3 * x * (12**3 - 2 * 12 * x**2 + x**3) / 24 / EI for x in (point.real for point in curve)]
    assert len(curve) > 30
    assert [-point.imag for point in curve] == pytest.approx(true, abs=1e-12)


@pytest.mark.parametrize("size", [1e-3, 1e3])
def test_the_unit_of_length_changes_only_the_numbers(size):
    def scaled(by):
        loads = {"point": [[3 * by, 5]], "uniform": [[0, 12 * by, 2 / by]]}
        return beam({0: "pin", 10 * by: "roller"}, loads, length=12 * by, E=2e8 / by**2, I=1e-4 * by**4)

    assert drawn(scaled(size))["w.max"] == pytest.approx(size * drawn(scaled(1))["w.max"])


@pytest.mark.parametrize(
    ("name", "spoilt"), [("_FOR_MOMENT", (1 / 16, 3 / 16, 3 / 16, 1 / 16)), ("_FOR_AREA", (1 / 4,) * 4)]
)
def test_weights_in_the_middle_or_of_a_rough_size_fail_the_check(name, spoilt, monkeypatch):
    monkeypatch.setattr(strips, name, spoilt)
    assert not gs.compare(CLOSED_FORMS[0][0]).agrees


POINT = {"point": [[5, 7]]}


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (starter("beam", plate={"method": "elastic-line"}), r"Add \[sections\] with E and I"),
        (beam({0: "fixed", 12: "roller"}, POINT), "indeterminate to degree 1"),
        (beam(SIMPLE, {"point": [[12, 7]]}), "bends the beam nowhere"),
        (beam(SIMPLE, POINT, hinges=[4]), "mechanism"),
        (beam(SIMPLE, POINT, stepped=[[0, 5, 1e-4], [4, 8, 2e-4]]), "do not overlap"),
        (beam(SIMPLE, POINT, stepped=[[0, 5, 0]]), "an I above 0"),
        (beam(SIMPLE, POINT, stepped=[[0, 13, 1e-4]]), "between 0 and 12"),
    ],
)
def test_a_refusal_names_its_cause(model, cause):
    with pytest.raises(gs.GraphostatikError, match=cause):
        gs.draw(model)


def test_another_method_says_that_it_has_no_use_for_the_sections():
    with pytest.warns(gs.GraphostatikWarning, match="elastic-line draws its deflections"):
        gs.compare(beam(SIMPLE, POINT), method="funicular")


@pytest.mark.parametrize("seed", [3, 8, 10])
def test_a_pencil_scatters_the_greatest_deflection_by_a_little(seed):
    (row,) = (row for row in gs.compare(random_beam(seed), pencil=0.1, runs=12).rows if row.name == "w.max")
    assert 0 < row.spread < 0.15 * abs(row.analytic)


def test_the_plate_letters_the_greatest_deflection_and_weights_that_add_up_to_the_whole_bend():
    plate = reader.Plate(gs.draw(starter("elastic-line")).svg())
    values = gs.solve(starter("elastic-line"))["main"].values
    (greatest,) = (label.text for label in plate.figures["moment-area"].labels if label.text.startswith("wmax"))
    assert number(greatest.removeprefix("wmax = ")).value == pytest.approx(1000 * values["w.max"], abs=0.005)
    words = " ".join(label.text for label in plate.figures["weights"].labels)
    weights = [float(size) for size in re.findall(r"W\d\s=\s([-\d.]+)", words)]
    assert sum(weights) == pytest.approx(plate.value("φA") - plate.value("φB"), abs=0.02)


def test_the_worksheet_gives_the_stiffness_and_both_poles_but_no_answer():
    sheet = reader.Plate(gs.draw(starter("elastic-line"), worksheet=True).svg())
    lettering = [label.text for name in ("beam", "moment-area") for label in sheet.figures[name].labels]
    assert "EI = 17556 kN·m²" in lettering
    assert "H = 40 kN" in sheet.words
    assert "H' = " in sheet.words
    assert not [text for text in lettering if text.startswith(("wmax", "Mmax", "W1"))]


@pytest.mark.parametrize("form", ["beam", "elastic-line"])
def test_on_slides_each_funicular_stays_with_its_polygon(form):
    plate = gs.draw(starter(form), paper="16:9", lang="de")
    sheets = [reader.Plate(plate.svg(sheet)).figures.keys() for sheet in range(1, plate.sheets + 1)]
    assert any({"funicular", "plan"} <= sheet for sheet in sheets)
    assert all(("moment-area" in sheet) == ("weights" in sheet) for sheet in sheets)


@pytest.mark.parametrize(("inertia", "words"), [(8360, "I = 8360 m⁴ is far too large"), (1e-3, "are not small")])
def test_a_section_in_the_wrong_unit_gets_a_warning(inertia, words):
    model = gs.load(starter("elastic-line") | {"sections": {"E": 21000, "I": inertia}})
    with pytest.warns(gs.GraphostatikWarning, match=words):
        working.construct(model, METHODS["elastic-line"], "main", inked=True)
    assert any(words in note for note in gs.compare(model).notes)


@exhibits("elastic-line")
def test_the_greatest_moment_keeps_clear_of_the_funicular_and_the_weights_can_be_measured(name):
    plate = reader.Plate(exhibit(name).svg())
    labels = plate.figures["moment-area"].labels
    (moment,) = (own for own in labels if own.text.startswith("Mmax"))
    lines = [own for own in plate.figures["moment-area"].strokes if own.pen == plate.legend["Closing line"]]
    assert min(moment.box.distance(own.shape) for own in lines) > 1
    assert max(abs(line.run) for line in plate.figures["weights"].strokes) > 60
