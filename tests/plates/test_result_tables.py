"""A handout's table answers the question, with the textbook's symbols and digits, and its form gives nothing away."""

import cmath
import math
import re
from itertools import pairwise

import pytest
import reader
from kit import king_post, truss
from specimens import BEAM, CRANE, PLATES, ROOF, each, read, starter
from student import printed

import graphostatik as gs

TEE = {
    "units": {"length": "mm", "force": "N"},
    "cross_section": {
        "outline": [[90, 0], [110, 0], [110, 170], [200, 170], [200, 200], [0, 200], [0, 170], [90, 170]]
    },
}
TRIPOD = truss(
    {"A": [3, 0, 0], "B": [-2, 2, 0], "C": [-1, -3, 0], "D": [0, 0, 4]},
    "A-D B-D C-D",
    dict.fromkeys("ABC", "pin"),
    {"D": [2, 0, -10]},
)
PROGRAMS_WORDS = re.compile(r",|_|\b(greatest|least|start|end|moment|kern)\b|\.(?!\d)")


def sheet_of(model, **options):
    plate = gs.draw(model, **options)
    return reader.Plate(*map(plate.svg, range(1, plate.sheets + 1)))


def cells(plate, table="forces"):
    return [[text for _, text in row] for row in plate.tables[table].rows()]


def heads(plate, table="forces"):
    return [head for head, _ in next(plate.tables[table].rows())]


@each(*PLATES)
def test_no_result_goes_by_the_programs_own_name_or_has_more_than_four_digits(name):
    for row in read(name).rows():
        assert not PROGRAMS_WORDS.search(re.sub(r"\.(dead|live\w*|full|u[xy])$", "", row["Name"]))
        if "Points" not in row and "girder" not in name:
            assert len(re.sub(r"\D", "", row["drawn"].partition("·")[0]).strip("0")) <= 4


def test_each_slanting_reaction_has_its_size_and_its_angle():
    """Moments about A: the roller at D takes (3·8 + 2·4) / 4 = 8 upward, and so 8 / cos 20° along its normal."""
    plate = sheet_of(CRANE)
    assert heads(plate, "forces1") == ["Support", "horizontal", "vertical", "size", "angle to +x"]
    assert cells(plate, "forces1") == [
        ["A", "+1.912", "-3.000", "3.557", "302.5°"],
        ["D", "-2.912", "+8.000", "8.513", "110.0°"],
    ]


def test_an_upright_reaction_beside_a_slanting_one_fills_its_row():
    assert cells(sheet_of(king_post(loads={"main": {"C": [8, -18]}})), "forces1") == [
        ["A", "-8.00", "+6.00", "10.00", "143.1°"],
        ["B", "0", "+12.00", "12.00", "90.0°"],
    ]
    assert list(sheet_of(king_post()).tables) == ["forces"]


def test_a_resultant_has_its_size_its_angle_and_its_place():
    forces = {"points": {"A": [0, 0], "B": [4, 0]}, "loads": {"main": {"A": [3, -1], "B": [0, -3]}}}
    values = {row["Name"]: row["Value"] for row in sheet_of(forces).rows()}
    assert values == {"Rx": "+3.000", "Ry": "-4.000", "R": "5.000", "αR": "306.9", "r": "2.400", "M": "-12.00"}


def test_an_extreme_shares_its_row_with_the_value_that_it_is_and_its_place_follows():
    plate = sheet_of(BEAM | {"sections": {"E": 2e8, "I": 1e-4}}, method="elastic-line")
    assert (["w(9) = wmax", "mm", "+24.72"], ["place of wmax", "m", "9.000"]) in pairwise(cells(plate))


def test_a_large_result_has_a_power_of_ten_and_a_size_no_plus_sign():
    plate = sheet_of(TEE)
    assert {("A", "mm²", "9400"), ("Ix", "mm⁴", "30.34·10⁶")} <= set(map(tuple, cells(plate)))
    assert not [
        label.text for figure in plate.figures.values() for label in figure.labels if re.search(r"\d{6}", label.text)
    ]


def test_one_unit_stands_in_the_title():
    oval = [[20 * math.cos(math.tau * at / 16), 12 * math.sin(math.tau * at / 16)] for at in range(16)]
    plate = printed({"units": {"length": "cm"}, "cross_section": {"outline": oval}}, method="kern")
    assert heads(plate) == ["Name", "Value"]
    assert "Results in cm" in [label.text for label in plate.tables["forces"].labels]


@pytest.mark.parametrize("model", [BEAM | {"loads": {"main": {"point": [[1.3, 7.77], [9, 61]]}}}, starter("frame")])
def test_a_figure_has_the_digits_of_the_table(model):
    plate = sheet_of(model)
    listed = [abs(own.value) for own in plate.drawn.values() if own.value]
    texts = (label.text.rpartition("= ")[2] for figure in plate.figures.values() for label in figure.labels)
    lettered = [abs(reader.number(text).value) for text in texts if re.fullmatch(r"[+-]?\d+\.\d+", text)]
    near = [(own, other) for own in listed for other in lettered if other == pytest.approx(own, rel=1e-3)]
    assert near
    assert all(own == other for own, other in near)


def test_a_worksheet_has_a_place_for_a_result_that_is_nil():
    assert "Ax" not in sheet_of(king_post()).drawn
    assert ["Ax", ""] in cells(sheet_of(king_post(), worksheet=True))
    assert ["A", "", "", ""] in cells(sheet_of(TRIPOD, worksheet=True), "forces1")


def test_a_beam_that_only_hogs_is_asked_for_both_extremes_and_has_no_column_of_places():
    rows = cells(sheet_of(BEAM, worksheet=True))
    assert rows[:2] == [["RA", "kN", ""], ["RB", "kN", ""]]
    assert rows[2:] == [
        ["Mmax", "kN·m", ""],
        ["place of Mmax", "m", ""],
        ["Mmin", "kN·m", ""],
        ["place of Mmin", "m", ""],
    ]


@pytest.mark.parametrize("model", [CRANE, TEE, ROOF])
def test_a_worksheets_rows_are_high_enough_to_write_in(model):
    table = sheet_of(model, worksheet=True).tables["forces"]
    rules = sorted({line.start.imag for line in table.strokes if not line.run.imag})
    assert min(high - low for low, high in pairwise(rules[:-1])) > 5.4


@pytest.mark.parametrize("method", ["mayor", "culmann", "landsberg"])
def test_a_worksheets_figures_are_numbered_without_a_gap(method):
    figures = sheet_of(TRIPOD, method=method, worksheet=True).figures.values()
    captions = (re.match(r"Fig\. (\d+)\. ", label.text) for figure in figures for label in figure.labels)
    numbers = sorted(int(caption[1]) for caption in captions if caption)
    assert numbers == list(range(1, len(numbers) + 1))


def test_what_is_given_stands_as_it_was_typed():
    loads = {"C": {"size": 12.345, "angle": 290}, "D": [3, -8]}
    joints = {"A": [0, 0], "B": [90, 0], "C": [37.5, 30], "D": [37.5, 0]}
    model = king_post(joints=joints, supports={"A": "pin", "B": {"roller": 22.25}}, loads={"main": loads})
    figure = sheet_of(model).figures["truss"]
    text = " ".join(label.text for label in figure.labels).replace("\N{NO-BREAK SPACE}", " ")
    assert "12.345 kN, 290°" in text
    assert "(3, -8) kN" in text
    assert {"37.5", "52.5", "30", "22.25°"} <= {label.text for label in figure.labels}
    (tail,) = (arrow.start for arrow in figure.marked_arrows("load") if arrow.get("load") == "C")
    curves = [reader.corners(line) for line in figure.elements("polyline")]
    (arc,) = (own for own in curves if len(own) > 9 and all(abs(abs(at - tail) - 2.4) < 0.01 for at in own))
    assert [math.degrees(cmath.phase(at - tail)) for at in (arc[0], arc[-1])] == pytest.approx([0, -70], abs=0.1)
    assert max(at.imag for at in arc) > tail.imag + 2  # the long way round
