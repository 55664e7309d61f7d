"""Williot's plan: against closed forms and the solver, and as a reader with a ruler finds it on the plate."""

import math

import pytest
import reader
from kit import king_post, random_truss, truss
from reader import RULER, number
from specimens import starter

import graphostatik as gs
from graphostatik.board.marks import points_of
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import METHODS
from graphostatik.methods.williot import construction, stretches, turning
from graphostatik.model.forms.roofs import FORMS
from graphostatik.plane import box_of
from graphostatik.plates.design import design
from graphostatik.plates.request import Request, look_of
from graphostatik.plates.teaching.phases import phases_of
from graphostatik.sheet.styles import Medium
from graphostatik.wording import plain, say

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")

EA = 2e5
STEEL = {"sections": {"E": 2e8, "A": 1e-3}, "plate": {"method": "williot", "paper": "A4"}}
K_TRUSS = truss(
    {"A": [0, 0], "B": [12, 0]}
    | {f"{row}{i}": [3 * i, y] for row, y in (("U", 0), ("T", 4)) for i in (1, 2, 3)}
    | {"M1": [3, 2], "M3": [9, 2]},
    "A-U1 U1-U2 U2-U3 U3-B A-T1 T1-T2 T2-T3 T3-B U1-M1 M1-T1 U3-M3 M3-T3 U2-T2 M1-U2 M1-T2 M3-U2 M3-T2",
    {"A": "pin", "B": "roller"},
    {"U1": [0, -60], "U2": [0, -90]},
)
HEXAGON = truss(
    {"A": [0, 0], "B": [4, -1], "C": [9, 0], "D": [8, 4], "E": [5, 6], "F": [1, 3]},
    "A-B B-C C-D D-E E-F F-A A-D B-E C-F",
    {"A": "pin", "C": "roller"},
    {"E": [2, -10]},
)
GERBER = truss(
    {"A": [0, 0], "C": [2, 2], "B": [4, 0], "G": [6, 2], "E": [8, 0], "F": [10, 2], "D": [12, 0]},
    "A-B A-C C-B C-G B-G G-E G-F E-F E-D F-D",
    {"A": "pin", "B": "roller", "D": "roller"},
    {"E": [3, -20]},
)
THREE_ROLLERS = {"A": "roller", "B": "roller", "C": {"roller": 90}}
ON_ROLLERS = king_post(
    supports={"A": "roller", "B": {"roller": 30}, "C": {"roller": 90}}, loads={"main": {"D": [2, -9]}}
)


def moves(model, case=None):
    """The drawn displacements, once each has been held against the solver's."""
    rows = [row for row in gs.compare(model | STEEL, case=case).rows if row.name.endswith((".ux", ".uy"))]
    largest = max(abs(row.analytic) for row in rows)
    assert {row.found for row in rows} == {"drawn"}
    assert [row.graphic for row in rows] == pytest.approx([row.analytic for row in rows], abs=1e-8 * largest)
    return {row.name: row.graphic for row in rows}


def constructed(model):
    loaded = gs.load(model | STEEL)
    return working.construct(loaded, METHODS["williot"], loaded.cases[-1], inked=True)


def test_a_bracket_has_the_closed_form():
    """Both bars from a wall, the strut level: down by P·l·(1 + 2√2) / EA, and toward the wall by P·l / EA."""
    bracket = truss({"A": [0, 0], "B": [0, 3], "C": [3, 0]}, "A-C B-C", {"A": "pin", "B": "pin"}, {"C": [0, -10]})
    found = moves(bracket)
    assert found["C.ux"] == pytest.approx(-30 / EA)
    assert found["C.uy"] == pytest.approx(-30 * (1 + 2 * math.sqrt(2)) / EA)


def test_a_king_post_has_the_sum_of_virtual_work():
    found = moves(king_post())
    assert found["C.uy"] == pytest.approx(-10 * (2 * (5 / 6) ** 2 * 5 + (2 / 3) ** 2 * 8) / EA)
    assert found["D.uy"] == pytest.approx(found["C.uy"])  # the post is unstressed
    assert found["B.ux"] == pytest.approx(10 * 2 / 3 * 8 / EA)


@pytest.mark.parametrize("form", FORMS)
def test_every_named_form_has_the_solvers_displacements(form):
    model = gs.load(starter(form))
    assert len(moves(starter(form), model.cases[-1])) == 2 * len(model.structure.joints)


@pytest.mark.parametrize("seed", range(30))
def test_a_random_truss_has_the_solvers_displacements(seed):
    model = random_truss(seed)
    loads = {joint: [1, -2] for joint in model["joints"]} | model["loads"]["main"]  # its own may all be on the pin
    assert any(moves(model | {"loads": {"main": loads}}).values())


@pytest.mark.parametrize(
    ("model", "trials", "figures"),
    [
        (starter("cantilever"), 0, 0),
        (starter("three-hinged"), 0, 2),
        (starter("compound-polonceau"), 1, 1),
        (king_post(supports={"A": "pin", "B": {"roller": 35}}), 0, 1),
        (K_TRUSS, 0, 1),
        (HEXAGON, 1, 1),
        (GERBER, 1, 0),
        (ON_ROLLERS, 1, 0),
    ],
)
def test_a_trial_is_made_only_where_the_truss_needs_one(model, trials, figures):
    order, bodies = constructed(model).choices["beginning"]
    assert (len(order.trials), len(order.checks), len(bodies)) == (trials, trials, figures)
    assert any(moves(model).values())


def test_several_trials_are_settled_together():
    model = starter("compound-polonceau", supports=THREE_ROLLERS)
    assert len(constructed(model).choices["beginning"].order.trials) > 1
    assert any(moves(model, "snow").values())


def test_under_a_symmetric_load_the_middle_post_is_fixed_and_nothing_is_turned_back():
    drawing = constructed(starter("pratt"))
    assert drawing.choices["beginning"].order.fixed == ("T3-U3",)
    assert any("nothing has to be turned back" in plain(step.caption) for step in drawing.steps)


@pytest.mark.parametrize(("size", "origin"), [(1e-3, 0), (-1, 0), (1e3, 5e6)])
def test_displacements_follow_a_truss_that_is_scaled_turned_over_and_shifted(size, origin):
    joints = {name: [size * x + origin, size * y - origin] for name, (x, y) in K_TRUSS["joints"].items()}
    expected = {name: abs(size) * move for name, move in moves(K_TRUSS).items() if name.endswith("y")}
    found = moves(K_TRUSS | {"joints": joints})
    assert {name: found[name] for name in expected} == pytest.approx(expected, abs=1e-9 * abs(size))


@pytest.mark.parametrize(
    ("module", "name", "spoilt"),
    [
        (stretches, "_stiffness", lambda *_: 1.001 * EA),
        (turning, "_square_to", lambda truss, start, end: (0.01 + 1j) * (truss.points[end] - truss.points[start])),
        (construction, "offsets_by_trial", lambda _, truss, *__: dict.fromkeys(truss.joints, 0.0)),
    ],
)
def test_a_spoilt_construction_fails_the_check(module, name, spoilt, monkeypatch):
    monkeypatch.setattr(module, name, spoilt)
    assert not gs.compare(HEXAGON | STEEL).agrees


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (king_post(), r"Add \[sections\] with E and A"),
        (king_post(**STEEL, supports={"A": "pin", "B": "pin"}), "indeterminate to degree 1"),
        (king_post(**STEEL, loads={"main": {"A": [3, -5]}}), "stresses no bar"),
        (starter("tied-arch", sections=STEEL["sections"]), "stands by its shape"),
        (starter("tripod", sections=STEEL["sections"]), "cannot do a space truss"),
    ],
)
def test_a_refusal_names_its_cause(model, cause):
    with pytest.raises(gs.MethodError, match=cause):
        gs.draw(model, method="williot")


def test_displacements_that_are_not_small_are_pointed_out():
    soft = king_post(sections={"E": 21000, "A": 1e-3})
    assert any("Check the units" in note for note in gs.compare(soft, method="williot").notes)


def test_a_pencil_scatters_every_free_joint_by_a_little():
    rows = {row.name: row for row in gs.compare(starter("williot"), pencil=0.1, runs=20).rows}
    assert rows["A.ux"].spread == 0
    assert all(0 < rows[f"{joint}.uy"].spread < 0.05 * abs(rows["D.uy"].analytic) for joint in "CDE")
    assert rows["A-C"].spread > 0


@pytest.fixture(scope="module")
def plate():
    return reader.Plate(gs.draw(starter("williot")).svg())


def test_a_ruler_finds_each_displacement_between_a_joints_two_points(plate):
    plan = plate.figures["displacements"]
    ((statement, _, _),) = plan.scale_bars()
    times = number(statement.removesuffix(" : 1")).value
    assert times in (10, 12.5, 15, 20)
    for joint, move in gs.solve(starter("williot"))["main"].displacements.items():
        on_paper = plan.point(f"{joint}'") - plan.point(f"{joint}''")
        assert on_paper == pytest.approx(times * 1000 * complex(*move), abs=RULER)
        assert plate.value(f"{joint}.uy") == pytest.approx(1000 * move[1], abs=1e-3)


def test_mohrs_figure_is_the_truss_turned_by_a_right_angle(plate):
    plan = plate.figures["displacements"]
    joints = {name: complex(*at) for name, at in starter("williot")["joints"].items()}
    ratios = [(plan.point(f"{name}''") - plan.point("A''")) / joints[name] for name in "BCDE"]
    assert ratios == pytest.approx([1j * ratios[0].imag] * 4, abs=1e-3)
    assert abs(ratios[0]) > 3  # millimetres for a metre, so that it can be read


def test_the_table_of_stretches_can_be_reckoned_again(plate):
    rows = plate.rows("stretches")
    assert len(rows) == 7
    for row in rows:
        force, length, stiffness, stretch = (number(row[head]).value for head in ("S", "l", "EA", "Δl"))
        assert stretch == pytest.approx(1000 * force * length / stiffness, abs=0.006)


def test_the_worksheet_gives_the_forces_and_the_start_but_no_answer():
    sheet = reader.Plate(gs.draw(starter("williot"), worksheet=True).svg())
    assert all(row["S"] and row["l"] and row["EA"] and not row["Δl"] for row in sheet.rows("stretches"))
    assert "kept its direction" in sheet.words
    assert len([label for label in sheet.figures["displacements"].labels if label.text.endswith("'")]) == 1


FINK = truss(
    {"A": [0, 0], "D": [3, 1.5], "C": [6, 3], "E": [9, 1.5], "B": [12, 0], "F": [4, 0], "G": [8, 0]},
    "A-D D-C C-E E-B A-F F-G G-B D-F F-C C-G G-E",
    {"A": "pin", "B": "roller"},
    {},
) | {
    "loads": {"snow": {joint: [0, -12] for joint in "DCE"}, "wind": {"D": [4, -8], "C": [2, -4]}},
    "sections": {"length": "cm", "E": 1100, "A": 120},
}


def test_two_load_cases_take_a_page_each_on_which_their_stretches_can_be_measured():
    plate = gs.draw(FINK, method="williot")
    assert [(page.width, page.height) for page in plate._pages] == 2 * [(210, 297)]
    sheet = reader.Plate(plate.svg())
    plan = sheet.figures["displacements-snow"]
    stretch = 24 * 4000 / 132_000  # of F-G, in millimetres
    points = {letter: at for at, letters in plan.lettered_rings for letter in letters}
    assert abs(points["F'"] - points["G'"]) == pytest.approx(20 * stretch, abs=0.01)  # 20 : 1 on A4
    assert sheet.figures["truss-snow"].ratios[0] <= 200
    for table, case in (("stretches", "snow"), ("stretches-wind", "wind")):
        assert any(label.text.endswith(case) for label in sheet.tables[table].labels)


def test_a_lesson_shows_the_middle_of_the_plan_from_nearer():
    course = design(gs.load(FINK), Request(method="williot", case="wind"), look_of(gs.load(FINK), None, "en"))
    phases = phases_of(course, Medium.SCREEN)
    step = next(number for number, own in enumerate(course.steps) if own.joint == "D")

    def size(phase):
        return box_of(at for entry in phase.others[0].figure.parts[0].entries for at in points_of(entry.mark)).size

    assert [number for phase in phases for number in phase.steps] == list(range(len(course.steps)))
    assert 3 * size(next(phase for phase in phases if step in phase.steps)) < size(phases[-1])


@pytest.mark.parametrize(
    ("sections", "words"),
    [({"E": 21000, "A": 12}, "A = 12 m² is far too large"), ({"E": 21000, "A": 1e-3}, "are not small")],
)
def test_sections_in_the_wrong_unit_get_a_warning(sections, words):
    with pytest.warns(gs.GraphostatikWarning, match=words):
        drawn = working.construct(gs.load(king_post(sections=sections)), METHODS["williot"], "main", inked=True)
    assert words in plain(drawn.notices[0])


@pytest.mark.parametrize(("language", "words"), [("en", "Displacements in inches"), ("de", "Verschiebungen in Zoll")])
def test_inches_are_spelt_out_after_in(language, words):
    assert plain(say("table.displacements", unit="in"), language) == words


def test_a_table_of_virtual_work_is_not_dropped_for_a_method():
    with pytest.raises(gs.ModelError, match="takes no method"):
        gs.draw("williot-girder", method="williot", displacements=["D.down"])
