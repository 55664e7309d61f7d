"""The funicular's worksheets, solved from what is printed on them."""

import cmath
import math
import re
from itertools import accumulate

import numpy as np
import pytest
import reader
from funicular_models import CONVERGING, EYE_BOLT, HELD, MODELS, all_text, constructed, marks, worksheet
from kit import graphic
from specimens import cross, way

import graphostatik as gs
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Pointer, Role, Stroke
from graphostatik.wording import plain


def printed_load(figure, arrow):
    """Size and angle from its lettering; from the arrow, only which way a level or an upright one points."""
    name = arrow.get("load")
    words = "; ".join(own.text for own in figure.labels)
    size, angle = re.search(rf"{name} =[^;]*? ([\d.]+) kN(?:, ([\d.]+)°)?", words.replace("\xa0", " ")).groups()
    run = way(arrow)
    if min(abs(run.real), abs(run.imag)) < 1e-3:
        return float(size) * complex(round(run.real), round(run.imag))
    return cmath.rect(float(size), math.radians(float(angle)))


def angles(figure):
    return [label for label in figure.labels if re.fullmatch(r"[\d.]+°", label.text)]


def angle_at(figure, point):
    return float(min(angles(figure), key=lambda label: abs(label.start - point)).text[:-1])


def dimensions(figure):
    """The stations of the level chain from the left, and those of the upright one from below."""
    numbers = [label for label in figure.labels if re.fullmatch(r"[\d.]+", label.text)]
    (statement,) = (label for label in figure.labels if re.fullmatch(r"\S+ : \S+", label.text))
    numbers = [label for label in numbers if label.start.imag > statement.start.imag + 1]
    lowest = min(label.start.imag for label in numbers)
    level = sorted((label for label in numbers if label.start.imag < lowest + 5), key=reader.x_of)
    upright = sorted((label for label in numbers if label not in level), key=lambda label: label.start.imag)
    return [list(accumulate((float(label.text) for label in chain), initial=0.0)) for chain in (level, upright)]


def places(figure, points):
    """Each of these points on the paper, at the stations of the chains that it lines up with."""
    (ratio,) = figure.ratios
    xs, ys = dimensions(figure)
    corner = complex(min(at.real for at in points.values()), min(at.imag for at in points.values()))
    found = {}
    for name, at in points.items():
        roughly = (at - corner) * ratio / 1000
        found[name] = complex(
            *(min(own, key=lambda s: abs(s - p)) for own, p in ((xs, roughly.real), (ys, roughly.imag)))
        )
    return found


def feet(figure):
    symbols = (own for own in figure.elements("polygon") if own.get("data-support"))
    return {own.get("data-support"): reader.corners(own)[0] for own in symbols}


def loads_and_places(figure):
    arrows = {arrow.get("load"): arrow for arrow in figure.marked_arrows("load")}
    tips = {name: arrow.end for name, arrow in arrows.items()}
    return {name: printed_load(figure, arrow) for name, arrow in arrows.items()}, places(figure, tips | feet(figure))


def test_the_worksheet_for_a_resultant_can_be_solved():
    model = {
        "points": {"F1": [0, 0], "F2": [2, 3], "F3": [5, 3], "F4": [6, 1]},
        "loads": {"main": {"F1": [0, -20], "F2": {"size": 20, "angle": 300}, "F3": [0, -30], "F4": [-25, 0]}},
    }
    sheet = worksheet(model)
    loads, at = loads_and_places(sheet.figures["forces"])
    assert sum(loads.values()) == pytest.approx(-15 - 67.32j, abs=0.01)
    assert sum(cross(at[name] - at["F1"], load) for name, load in loads.items()) == pytest.approx(-189.64, abs=0.05)
    assert "68.97" not in all_text(sheet)


def test_the_worksheet_for_forces_at_one_point_can_be_solved():
    figure = worksheet(EYE_BOLT).figures["forces"]
    assert {label.text for label in angles(figure)} == {"30°", "105°", "225°"}
    assert {"F1 = 4 kN", "F2 = 6 kN", "F3 = 4 kN"} <= {label.text for label in figure.labels}
    arrows = {arrow.get("load"): arrow for arrow in figure.marked_arrows("load")}
    for name, load in EYE_BOLT["loads"]["main"].items():
        run = arrows[name].end - arrows[name].start
        assert run / abs(run) == pytest.approx(1j ** (load["angle"] / 90), abs=1e-3)


def test_loads_that_were_typed_by_components_are_given_so():
    assert "Q = (-6,\xa0-8) kN" in all_text(worksheet(CONVERGING))
    rows = worksheet(CONVERGING | {"points": {"P": [0, 4], "Q": [6, 4], "S": [6.5, 3.9]}}).rows("given")
    given = {row["Force"]: [float(row[f"Along {axis} in kN"]) for axis in "xy"] for row in rows}
    assert given == CONVERGING["loads"]["main"]


def test_a_single_load_is_balanced_by_three_forces_through_a_point():
    model = {"points": {"A": [0, 0], "B": [0, 1.5], "F": [3, 1.5]}, "loads": {"main": {"F": [0, -8]}}}
    model["supports"] = {"A": "pin", "B": [[1, 0]]}
    assert Role.FUNICULAR not in {getattr(mark, "role", None) for mark in marks(constructed(model))}
    assert "Three forces through one point" in all_text(worksheet(model))
    assert graphic(model)["B.x"] == pytest.approx(-16)


RING = {
    "joints": {"C": [0, 0], "A": [0, -5], "B": [2.5, -5]},
    "bars": ["A-C", "B-C"],
    "supports": {"A": "pin", "B": "pin"},
    "loads": {"main": {"C": [{"size": 7.07, "angle": 45}, {"size": 4, "angle": 290}, [-7.5, 0]]}},
}


def test_several_loads_on_a_joint_are_given_each_by_itself():
    sheet = worksheet(RING)
    runs = sorted((way(arrow) for arrow in sheet.figures["truss"].marked_arrows("load")), key=cmath.phase)
    assert [math.degrees(cmath.phase(run)) % 360 for run in runs] == pytest.approx([290, 45, 180], abs=0.1)
    text = " ".join(all_text(sheet).split())
    assert all(own in text for own in ("P1 = 7.07 kN, 45°", "P2 = 4 kN, 290°", "P3 = 7.5 kN"))
    assert "1.68" not in text
    variant = reader.Plate(gs.draw(RING, variants=1).svg(1))
    assert len(variant.figures["truss"].marked_arrows("load")) == 3


def test_a_trusss_own_weight_is_given():
    model = {"form": {"type": "pratt", "span": 16, "rise": 3, "panels": 4}, "loads": {"main": {"own_weight": 0.5}}}
    assert "own weight of 0.5 kN/m" in all_text(worksheet(model))


@pytest.mark.parametrize("name", ["cable", "forces", "held"])
def test_a_worksheet_has_the_lines_of_action(name):
    construction = constructed(MODELS[name])
    (part,) = construction.figures[0].parts
    strokes = [entry for entry in part.entries if isinstance(entry.mark, Stroke) and entry.mark.role == Role.ACTION]
    given = [entry.mark.points for entry in strokes if entry.step == GIVEN]
    loads = [entry.mark for entry in part.entries if isinstance(entry.mark, Pointer) and entry.step == GIVEN]
    for load in loads:
        assert any(start == load.at and abs(cross(end - start, load.direction)) < 1e-9 for start, end in given)


def test_a_beams_worksheet_has_its_base_lines_and_the_verticals_of_its_stations():
    _, _, *diagrams = constructed(MODELS["beam"]).figures[0].parts
    given = [[entry.mark for entry in part.entries if entry.step == GIVEN] for part in diagrams]
    beam = gs.load(MODELS["beam"]).structure
    assert [plain(own[0].label) for own in given] == ["M", "Q"]
    assert [own[1].points for own in given] == [(0, beam.length)] * 2
    assert [mark.start for mark in given[1][2:]] == beam.stations("main")


def test_the_worksheet_for_a_body_on_a_slanting_roller_can_be_solved():
    figure = worksheet(HELD).figures["forces"]
    loads, at = loads_and_places(figure)
    slope = angle_at(figure, feet(figure)["B"])
    held = cmath.rect(1, math.radians(90 + slope))  # square to the track
    size = -sum(cross(at[name] - at["A"], load) for name, load in loads.items()) / cross(at["B"] - at["A"], held)
    found = graphic(HELD)
    assert size * held == pytest.approx(complex(found["B.x"], found["B.y"]))


def test_the_worksheet_for_a_cable_can_be_solved():
    sheet = worksheet(MODELS["cable"])
    loads, at = loads_and_places(sheet.figures["forces"])
    at |= places(sheet.figures["forces"], feet(sheet.figures["forces"]))  # the loads hang under the lowest dimension
    pull = float(re.search(r"horizontal pull at A is H = (\S+) kN", all_text(sheet))[1])
    moment = sum(cross(at[name] - at["B"], load) for name, load in loads.items()) + cross(at["A"] - at["B"], -pull)
    assert moment / (at["B"] - at["A"]).real == pytest.approx(graphic(MODELS["cable"])["A.y"])


def test_the_worksheet_for_a_three_hinged_arch_can_be_solved():
    sheet = worksheet(MODELS["three-hinged-arch"])
    rows = sheet.rows("given")
    at = {row["Point"]: complex(float(row["x in m"]), float(row["y in m"])) for row in rows}
    runs = re.findall(r"P(\d) … P(\d) = (\d+)\skN", all_text(sheet))
    loads = {f"P{n}": -1j * float(size) for first, last, size in runs for n in range(int(first), int(last) + 1)}
    levers = [[(at[hinge] - at["A"]).imag, (at["A"] - at[hinge]).real] for hinge in "CB"]
    moments = [
        -sum(cross(at[name] - at[hinge], load) for name, load in loads.items() if at[name].real < at[hinge].real)
        for hinge in "CB"
    ]
    found = graphic(MODELS["three-hinged-arch"])
    assert np.linalg.solve(levers, moments) == pytest.approx([found["A.x"], found["A.y"]])


def test_the_worksheet_for_a_beam_can_be_solved():
    figure = worksheet(MODELS["beam"]).figures["beam"]
    arrows = figure.marked_arrows("load")
    block = next(own for own in figure.elements("polyline") if len(reader.corners(own)) == 5)
    points = {f"P{i}": arrow.end for i, arrow in enumerate(arrows, 1)} | feet(figure)
    points |= {"from": reader.corners(block)[0], "to": reader.corners(block)[2]}
    x = {name: at.real for name, at in places(figure, points).items()}
    loads = [(x[name], reader.number(figure.lettered(name)[0].text[5:]).value) for name in ("P1", "P2")]
    (intensity,) = (reader.number(label.text).value for label in figure.labels if label.text.endswith("kN/m"))
    loads.append(((x["from"] + x["to"]) / 2, intensity * (x["to"] - x["from"])))
    reaction = sum(size * (at - x["A"]) for at, size in loads) / (x["B"] - x["A"])
    assert reaction == pytest.approx(graphic(MODELS["beam"])["B.y"])
    assert not figure.marked("reaction")


def test_the_worksheet_for_a_change_of_pole_gives_both_poles_and_asks_for_the_axis():
    text = all_text(worksheet(MODELS["second pole"]))
    assert text.count("first corner") == 2
    assert "second funicular" in text
    assert "polar axis" in text


def test_an_upright_roller_has_its_line_on_the_worksheet():
    model = HELD | {"supports": {"A": "pin", "B": "roller"}}
    roller = gs.load(model).structure.points["B"]
    entries = constructed(model).figures[0].parts[0].entries
    given = [own.mark for own in entries if own.step == GIVEN and getattr(own.mark, "role", None) == Role.ACTION]
    assert any(line.points[0] == roller and line.points[1].real == pytest.approx(roller.real) for line in given)


def test_only_the_solution_says_which_links_are_pulled():
    model = {
        "points": {"A": [0, 0], "B": [3, 0], "C": [6, 0], "F": [4, 0]},
        "supports": {"A": {"link": 180}, "B": {"link": 270}, "C": {"link": 90}},
        "loads": {"main": {"F": [0, -9]}},
    }
    remarks = [plain(own) for own in constructed(model).remarks]
    assert "Tension in the rope or rod at C. Compression in the rod at B." in remarks
    assert "Compression" not in all_text(worksheet(model))


def test_a_ladders_weight_hangs_clear_of_the_lines_that_meet_over_it():
    model = {
        "points": {"A": [0, 0], "B": [3, 4], "S": [1.5, 2]},
        "supports": {"A": "pin", "B": {"roller": 90}},
        "funicular": {"outline": ["A", "B"]},
        "loads": {"main": {"S": [0, -3]}},
    }
    (weight,) = (mark for mark in marks(constructed(model)) if isinstance(mark, Pointer) and mark.role == Role.LOAD)
    assert weight.pulls
