"""The plates that are calculated and not constructed: the senses of bars, and the moments in a stiff dome."""

import pytest
import reader
from reader import RULER, number
from specimens import DOME, ROOF, way
from student import printed
from tracing import HAIR, Ordinate, apart, from_own_ordinate, line, polylines, support, text_of, values_in

import graphostatik as gs

STEEL = {"E": 2e8, "G": 8e7, "A": 0.005, "I": 8e-5, "I_weak": 8e-5, "J": 1.6e-4}
STIFF_DOME = {"form": DOME["form"], "loads": DOME["loads"], "sections": STEEL}
TWO_CASES = ROOF | {"loads": {"heavy": ROOF["loads"]["main"], "lifting": {"T1": [9, 14]}}}


def check_senses(plate, figure, forces):
    """An idle bar is a hairline."""
    senses = {True: plate.legend["Tension"], False: plate.legend["Compression"]}
    left, right = support(figure, "A"), support(figure, "B")
    places = {joint: left + (right - left) * complex(*at) / 12 for joint, at in gs.load(ROOF).structure.joints.items()}
    for bar, force in forces.items():
        start, end = (places[joint] for joint in bar.split("-"))
        (pen,) = [own.pen for own in figure.strokes if abs(own.start - start) + abs(own.end - end) < RULER]
        assert pen == senses[force > 0] if abs(force) > 1e-6 else pen[1] == HAIR, bar


def test_each_load_case_has_its_senses_over_its_own_caption():
    plate = printed(TWO_CASES, view="forces")
    for case in TWO_CASES["loads"]:
        (figure,) = [own for own in plate.figures.values() if f"Load case: {case}" in text_of(own)]
        check_senses(plate, figure, gs.solve(TWO_CASES)[case].bars)
        assert {own.get("load") for own in figure.marked("load")} == set(TWO_CASES["loads"][case])


def test_each_sheet_of_several_load_cases_is_headed_with_its_own():
    plate = gs.draw(TWO_CASES, paper="A4")
    headed = []
    for sheet in (reader.Plate(plate.svg(count)) for count in range(1, plate.sheets + 1)):
        headed += [(case, sheet) for case in TWO_CASES["loads"] if f"Load case: {case}" in sheet.words]
    assert [case for case, _ in headed] == list(TWO_CASES["loads"])
    for count, (case, sheet) in enumerate(headed, 1):
        forces = gs.solve(TWO_CASES)[case].bars
        rows = [row for table in sheet.tables for row in sheet.rows(table) if "Force" in row]
        listed = {row["Name"]: number(row["Force"]).value for row in rows}
        assert {bar: listed.get(bar, 0) for bar in forces} == pytest.approx(forces, abs=0.006)
        assert f"Sheet {count} of {plate.sheets}" in sheet.words


def test_the_figures_of_virtual_work_have_the_senses_of_the_loads_and_of_the_unit_load():
    model = ROOF | {"sections": {"E": 2e8, "A": 4e-4}}
    plate = printed(model, view="work", displacements=["T1.x"])
    for words, loads in (("under the loads", ROOF["loads"]["main"]), ("under the unit load", {"T1": [1, 0]})):
        (figure,) = [own for own in plate.figures.values() if words in text_of(own)]
        assert [way(own) for own in figure.arrows] == pytest.approx(
            [complex(*load) / abs(complex(*load)) for load in loads.values()], abs=2e-3
        )
        forces = gs.solve(model | {"loads": {"main": loads}})["main"].bars
        check_senses(plate, figure, forces)


def test_the_moments_on_a_domes_rafters_measure_true_and_are_positive_on_the_upper_side():
    plate = printed(STIFF_DOME)
    figure = plate.figures["rafters-side-2"]
    values = gs.solve(STIFF_DOME)["side"].flat()
    (scale,) = figure.scales("kN·m")
    expected = []
    ordinates = []
    for bar in ("1-1'", "1'-A", "2-2'", "2'-B", "3-3'", "3'-C"):
        start, end = map(figure.point, bar.split("-"))
        run = 2.5 - 1.4j if bar.endswith("'") else 1.5 - 2.6j
        assert end - start == pytest.approx(run * 1000 / figure.ratios[0], abs=RULER)
        moments = (values[f"{bar}.M1"], values[f"{bar}.M2"])
        tips = [foot + own / scale * 1j * run / abs(run) for foot, own in zip((start, end), moments, strict=True)]
        expected.append(line([start, *tips, end]))
        ordinates += map(Ordinate, tips, moments)
    assert apart(list(map(line, polylines(figure, HAIR))), expected) < RULER
    written = values_in(label for label in figure.labels if label.text[0] in "+-")
    assert len(written) > 8
    for label, value in written:
        assert from_own_ordinate(figure, label, value, ordinates) < 5, label.text
    for row in plate.rows("results"):
        assert number(row["As built"]).value == pytest.approx(values[row["Bar"]], abs=6e-4)
    assert "is positive on the upper side" in plate.words


def test_a_handout_of_calculated_forces_has_the_reactions_and_the_stiffness():
    joints = {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]}
    bars = ["A-B", "B-C", "C-D", "D-A", "A-C", "B-D"]
    model = {"joints": joints, "bars": bars, "supports": {"A": "pin", "B": "roller"}, "sections": {"E": 2e8, "A": 1e-3}}
    plate = printed(model | {"loads": {"main": {"D": [20, 0], "C": [0, -30]}}}, view="forces")
    forces = {row["Name"]: number(row["Force"]).value for row in plate.rows()}
    assert [forces[name] for name in ("Ax", "Ay", "By")] == [-20, -15, 45]
    assert "EA" in plate.words
