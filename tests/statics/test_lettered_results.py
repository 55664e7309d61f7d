"""Every result that a plate letters is a row of `compare`, and nothing that was found passes for given."""

import re
from collections import defaultdict

import pytest
from constructing import task
from kit import king_post, marked, sheets, texts
from specimens import PLATES, starter

import graphostatik as gs
from graphostatik.board.board import Board
from graphostatik.board.lettered import lettered_numbers
from graphostatik.board.marks import Spot
from graphostatik.comparison import spread, working
from graphostatik.comparison.catalogue import METHODS
from graphostatik.wording import Number, Result

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")

TWO_LOADS = {
    "stiff": True,
    "joints": {"A": [0, 0], "B": [10, 0]},
    "bars": ["A-B"],
    "supports": {"A": "pin", "B": "roller"},
    "loads": {"main": {"A-B": [{"at": 2, "force": [0, -13]}, {"at": 7, "force": [0, -31]}]}},
}
STARTERS = "crane trussed-beam bent-beam gerber-beam network-dome tied-arch buttress pointed-arch flat-arch no-tension"
GALLERY = "abb-5 plan-1 catenary handbuch-art-250 ritter-section handbuch-409"
MODELS = (
    PLATES
    | {f"the starter {name}": (starter(name), {}) for name in STARTERS.split()}
    | {f"the plate {name}": (name, {}) for name in GALLERY.split()}
    | {"two loads on a bar": (TWO_LOADS, {})}
)
every_model = pytest.mark.parametrize("name", MODELS)


def worked(name):
    model, method, case = task(*MODELS[name])
    (one,) = working.work_out(model, method, model.cases if case == "envelope" else [case], inked=True)
    return model, method, one


def test_every_method_is_among_the_models():
    assert {task(*own)[1].name for own in MODELS.values()} == set(METHODS)


@every_model
def test_each_lettered_result_is_a_row_of_compare_with_that_value(name):
    model, method, one = worked(name)
    working.verify([one])
    case = one.case if one.case in model.cases and method.name != "girder" else None
    rows = {row.name: row for row in gs.compare(model, method=method.name, case=case).rows}
    assert rows.keys() >= one.construction.findings.keys()
    for number in lettered_numbers(one.construction):
        if isinstance(number, Result):
            row = rows[number.name]
            assert number.value == pytest.approx(number.factor * row.graphic, rel=1e-9, abs=1e-12)


class Everywhere(defaultdict):
    def get(self, key, default=None):
        return self[key]


@every_model
def test_a_number_that_is_lettered_as_given_does_not_depend_on_the_pencil(name):
    """Arithmetic can strip a length of its origin, but not of the hand's error. Whole numbers are counts."""
    model, method, one = worked(name)
    pencil = spread.pencil_for(0.1, Everywhere(lambda: 1e-7), 0, one.case)
    by_hand = spread.attempt(model, method, one, pencil, inked=True)
    notes = by_hand.remarks if getattr(model.structure, "shaped", False) else ()  # which state a hand's misfit
    by_hand = by_hand._replace(remarks=tuple(remark for remark in by_hand.remarks if remark not in notes))
    exact = {own.value for own in lettered_numbers(one.construction) if isinstance(own, Number)}
    given = [own.value for own in lettered_numbers(by_hand) if isinstance(own, Number)]
    assert [value for value in given if value not in exact and not isinstance(value, int)] == []


def drawn_with(monkeypatch, words):
    """The king-post's plate, with one more label."""
    finish = Board.finish

    def finish_with_label(board):
        if board.inked and "A-C" in board.findings:
            board._drafts["truss"].parts[0][1].add(Spot(0j, words(board)))
        return finish(board)

    monkeypatch.setattr(Board, "finish", finish_with_label)
    return gs.draw(king_post())


def test_a_result_is_lettered_from_its_finding(monkeypatch):
    (sheet,) = sheets(drawn_with(monkeypatch, lambda board: board.size_of("A-C", 5, factor=2)))
    assert any("16.66667" in text for text in texts(sheet))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (lambda board: Number(board.findings["A-C"].value), "no calculation has checked"),
        (lambda board: board.result("A-C")._replace(value=-8.4), "gives -8.4 for A-C"),
        (lambda board: board.result("A-C")._replace(name="A-X"), "for A-X"),
    ],
)
def test_a_plate_with_an_unchecked_value_is_refused(monkeypatch, words, cause):
    with pytest.raises(gs.DisagreementError, match=cause):
        drawn_with(monkeypatch, words)


def test_a_frames_values_between_its_joints_are_rows():
    rows = {row.name: row for row in gs.compare(TWO_LOADS).rows}
    right = {"A-B.Q(2+)": 6.7, "A-B.Q(7-)": 6.7, "A-B.Q(7+)": -24.3, "A-B.M(2)": -39.4, "A-B.M(7)": -72.9}
    assert {name: rows[name].graphic for name in right} == pytest.approx(right)
    assert {name: rows[name].analytic for name in right} == pytest.approx(right)
    assert gs.solve(TWO_LOADS)["main"].flat().keys() >= rows.keys()
    assert {"+6.7", "39.4", "72.9"} <= set(texts(*sheets(gs.draw(TWO_LOADS))))


def test_a_beams_lesser_peak_is_a_row():
    """The hung span has ql²/8 = 4, and the other has its peak where a shear of 7.9 is used up."""
    supports = {"A": {"at": 0, "type": "pin"}, "B": {"at": 10, "type": "roller"}, "C": {"at": 17, "type": "roller"}}
    beam = {"beam": {"length": 17, "hinges": [13]}, "supports": supports, "loads": {"main": {"uniform": [[0, 17, 2]]}}}
    rows = {row.name: row.graphic for row in gs.compare(beam).rows}
    assert (rows["M.max(13..17)"], rows["M.max(0..10)"]) == pytest.approx((4, 7.9**2 / 4))
    assert "+4" in texts(*sheets(gs.draw(beam)))


def test_a_reaction_is_not_lettered_as_a_component_that_it_is_not():
    """The slanting hold has a part along x too, so the force in the other one is not A.x."""
    tripod = PLATES["mayor"][0]
    supports = tripod["supports"] | {"A": [[1, 0, 0], [1, 1, 0], [0, 0, 1]]}
    rows = {row.name: row.graphic for row in gs.compare(tripod | {"supports": supports}, method="landsberg").rows}
    assert (rows["A.1"], rows["A.2"]) == pytest.approx((rows["A.x"] - rows["A.y"], rows["A.y"] * 2**0.5))


@pytest.mark.parametrize(("rise", "unstressed"), [(3.464, 1), (2 * 3**0.5, 4)])
def test_table_caption_and_drawing_agree_on_which_bars_are_unstressed(rise, unstressed):
    """At exactly 30° the wind passes the lee side by. A rounded rise leaves three of its bars a slight pull."""
    roof = {"form": {"type": "polonceau", "span": 12, "rise": rise}, "roof": {"spacing": 4, "wind": 0.433}}
    (sheet,) = sheets(gs.draw(roof, case="wind_right"))
    (caption,) = (text for text in texts(sheet) if re.match(r"Zero-force bars: |Bar \d+ is a zero-force bar", text))
    assert len(caption.split(",")) == unstressed
    assert len(marked(sheet, "data-force")) == 11 - unstressed
    zeros = {table.get("data-table"): texts(table).count("0") for table in marked(sheet, "data-table")}
    assert zeros == {"forces": unstressed, "forces1": 1}  # the roller takes no horizontal force
    assert ("+0.0003" in texts(sheet)) == (unstressed == 1)
    assert not [own for own in marked(sheet, "data-figure") if "detail" in own.get("data-figure")]


def test_a_mechanism_that_carries_two_load_cases_does_not_claim_to_carry_one_alone():
    mast = {
        "shaped": True,
        "joints": {"L": [-20, 0], "M": [-10, 0], "A": [0, 0], "R": [10, 0], "T": [0, 15]},
        "bars": ["L-M", "M-A", "A-R", "T-L", "T-M", "T-R", "A-T"],
        "supports": {"A": "pin"},
        "loads": {"one": {"M": [0, -100], "R": [0, -100]}, "two": {"L": [0, -50], "R": [0, -100]}},
    }
    words = " ".join(text for sheet in sheets(gs.draw(mast)) for text in texts(sheet))
    assert "its shape suits the loads shown" in words
    assert "any other" not in words


def test_a_hold_against_an_axis_is_not_lettered_as_that_component():
    """Its direction, worked out from the ring, is (-1, 1e-16, 0) or so."""
    rows = {row.name: row.graphic for row in gs.compare("abb-5").rows}
    against = [foot for foot in "BE" if f"{foot}.h" in rows]
    assert len(against) == 1
    assert rows[f"{against[0]}.h"] == pytest.approx(-rows[f"{against[0]}.x"])


def words_on(model, **options):
    return " ".join(text for sheet in sheets(gs.draw(model, **options)) for text in texts(sheet))


def test_a_note_does_not_call_all_values_measured_beside_reckoned_stretches():
    words = words_on("williot-girder", provenance=True)
    assert "All values are" not in words
    assert "” are measured in the figures" in words


def test_the_two_resultants_of_a_load_that_changes_its_sense_have_two_names():
    model = TWO_LOADS | {"loads": {"main": {"A-B": {"from": [0, 3], "to": [0, -6]}}}}
    assert "W' = 15 kN; W'' = 30 kN" in " ".join(words_on(model).split())


def test_a_determinate_beam_on_a_slanting_roller_needs_no_area():
    supports = {"A": {"at": 0, "type": "pin"}, "B": {"at": 6, "roller": 30}}
    beam = {"beam": {"length": 6}, "supports": supports, "sections": {"E": 2e8, "I": 1e-4}}
    rows = gs.compare(beam | {"loads": {"main": {"point": [[3, 10]]}}}, method="elastic-line").rows
    assert next(row.graphic for row in rows if row.name == "w.max") == pytest.approx(10 * 6**3 / 48 / 2e4)
