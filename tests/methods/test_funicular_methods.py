"""How the funicular's values are found, what its kept choices do, and what its plates show."""

import copy
import random
import re

import pytest
from funicular_models import CONVERGING, EYE_BOLT, MODELS, all_text, constructed, lettering, marks, worksheet
from kit import graphic

import graphostatik as gs
from graphostatik.board.marks import Bearing, Role, Stroke
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import METHODS
from graphostatik.wording import plain

each_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)


# How each value is found


@each_model
def test_forces_are_drawn_and_moments_reckoned(model):
    for row in gs.compare(model).rows:
        expected = "reckoned" if row.name.startswith("M") or row.name.endswith("moment") else "drawn"
        if row.name.endswith(".at"):  # between two stations the place is a share of the field
            stations = gs.load(model).structure.stations(row.case)
            expected = "drawn" if min(abs(x - row.analytic) for x in stations) < 1e-9 else "reckoned"
        if model is EYE_BOLT and row.name == "moment":
            expected = "aside"  # it is seen to be nil
        assert row.found == expected, row.name


@each_model
def test_ink_changes_no_finding_step_or_choice(model):
    inked = constructed(model)
    dry = constructed(model, inked=False)
    assert (dry.findings, dry.steps, dry.choices) == (inked.findings, inked.steps, inked.choices)


def moved(model, chance, by):
    model = copy.deepcopy(model)
    for name, (x, y) in model.get("points", {}).items():
        model["points"][name] = [x + chance.uniform(-by, by), y + chance.uniform(-by, by)]
    if "beam" in model:
        length = model["beam"]["length"]
        for load in model["loads"]["main"]["point"]:
            load[0] = min(max(load[0] + chance.uniform(-by, by), 0), length)
            load[1] *= 1 + chance.uniform(-by, by)
    return model


@each_model
@pytest.mark.filterwarnings("ignore:.*no cable through")
def test_kept_choices_give_right_forces_on_a_moved_structure(model):
    choices = constructed(model, inked=False).choices
    assert choices
    chance = random.Random(1)
    for by in (0.01, 0.1, 0.5, 1.5):
        other = moved(model, chance, by)
        exact = gs.solve(other)["main"].flat()
        again = constructed(other, inked=False, choices=choices)
        assert {name: found.value for name, found in again.findings.items()} == pytest.approx(exact, abs=1e-7)
        if by == 0.01:
            assert all(again.choices[name] == choices[name] for name in choices if name.endswith("pole"))


@each_model
def test_steps_name_only_symbols_that_are_lettered(model):
    construction = constructed(model)
    lettered = {word for label in lettering(construction) for word in re.split(r"[ ,]", label)}
    for step in construction.steps[1:]:
        named = re.findall(r"\b(?:[IVX]+|[PFOs]\d+|[OHR])\b", plain(step.caption))
        assert set(named) <= lettered, plain(step.caption)


@pytest.mark.parametrize("name", ["forces", "beam", "gerber-beam", "cable", "held"])
def test_the_funicular_grows_by_one_side_a_step(name):
    figure = constructed(MODELS[name]).figures[0]
    entries = [entry for part in figure.parts for entry in part.entries if isinstance(entry.mark, Stroke)]
    steps = [entry.step for entry in entries if re.fullmatch("[IVX]+", plain(entry.mark.label or ""))]
    assert len(steps) > 2
    assert steps == list(range(steps[0], steps[0] + len(steps)))


# What the plates show


@pytest.mark.parametrize(("model", "label", "size"), [(EYE_BOLT, "R = 5.051 kN", 5.051), (CONVERGING, "R", 17.26)])
def test_forces_through_one_point_need_no_funicular(model, label, size):
    construction = constructed(model)
    assert not {Role.FUNICULAR, Role.RAY} & {getattr(mark, "role", None) for mark in marks(construction)}
    assert label in lettering(construction)
    assert "Force polygon" in all_text(worksheet(model))
    assert "unicular" not in all_text(worksheet(model))
    assert graphic(model)["R"] == pytest.approx(size, abs=0.005)


def test_forces_in_equilibrium_are_said_to_be():
    for points in ({"P": [0, 0], "Q": [0, 0], "S": [0, 0]}, {"P": [0, 0], "Q": [4, 0], "S": [2, 0]}):
        model = {"points": points, "loads": {"main": {"P": [0, 1], "Q": [0, 1], "S": [0, -2]}}}
        assert [plain(remark) for remark in constructed(model).remarks] == ["The forces are in equilibrium."]


def test_a_beams_values_stand_on_its_diagrams_and_not_again_in_its_table():
    construction = constructed(MODELS["gerber-beam"])
    listed = [name for name, found in construction.findings.items() if not found.repeated]
    in_hinges = [f"Q({x}+)" for x in MODELS["gerber-beam"]["beam"]["hinges"]]
    assert listed == ["A.y", "B.y", "C.y", "D.y", "M.max", "M.max.at", "M.min", "M.min.at", *in_hinges]
    values = [float(text.split()[-1]) for text in lettering(construction) if re.search(r"(^|= )[+-]", text)]
    for name, exact in gs.solve(MODELS["gerber-beam"])["main"].values.items():
        assert name.endswith(".at") or abs(exact) < 1e-9 or pytest.approx(exact, rel=1e-3) in values, name
    assert pytest.approx(12**2 / (2 * 5)) in values  # the last span's own peak, from its reaction


def test_with_many_loads_the_values_and_the_loads_go_into_tables():
    model = MODELS["beam"] | {"loads": {"main": {"point": [[0.3 * i + 0.1, i + 1] for i in range(30)]}}}
    construction = constructed(model)
    assert not any(construction.findings[name].repeated for name in ("M(0.4)", "Q(0.4+)"))
    (given,) = construction.tables
    assert given.given
    assert [plain(cell.words) for cell in given.rows[-1].cells] == ["P30", "8.8", "30"]


@pytest.mark.parametrize(("force", "angle"), [([3, 0], 0), ([-3, 0], 180), ([1, -1], 315), ([-1, 1], 135)])
def test_a_resultants_angle_counts_from_x_and_does_not_jump_under_a_pencil(force, angle):
    model = {"points": {"P": [0, 0], "Q": [0, 0]}, "loads": {"main": {"P": [0, 2], "Q": [force[0], force[1] - 2]}}}
    (row,) = (row for row in gs.compare(model, pencil=0.2, runs=10).rows if row.name == "R.angle")
    assert (row.graphic, row.analytic) == pytest.approx((angle, angle), abs=1e-6)
    assert row.spread < 5


def test_a_plate_on_three_bars_has_culmanns_line_and_its_rollers_outside():
    model = {"points": {"F": [3, 2], "A": [0, 0], "B": [0, 2], "C": [4, 0], "D": [4, 2]}}
    model |= {"supports": {"A": [[0, 1]], "B": [[1, 0]], "C": [[1, 1]]}, "funicular": {"outline": list("ACDBA")}}
    model["loads"] = {"main": {"F": {"size": 12, "angle": 240}}}
    construction = working.construct(gs.load(model), METHODS["culmann"], "main", inked=True)
    roles = {getattr(mark, "role", None) for mark in marks(construction)}
    assert Role.CULMANN in roles
    assert Role.FUNICULAR not in roles
    assert [mark.toward for mark in marks(construction) if isinstance(mark, Bearing) and mark.joint == "B"] == [-1]


def test_upright_loads_through_three_points_share_one_trial_funicular():
    letters = lettering(constructed(MODELS["three-hinged-arch"]))
    assert "O1" in letters
    assert "O2" not in letters


def test_two_loads_on_half_an_arch_are_composed_where_they_meet():
    points = {"A": [0, 0], "W": [0, 4], "P": [2, 4], "G": [4, 4], "D": [8, 4], "B": [8, 0]}
    model = {"points": points, "loads": {"main": {"W": [10, 0], "P": [0, -30]}}}
    model["funicular"] = {"through": list("AGB"), "outline": list(points)}
    assert "O1" not in lettering(constructed(model))
    assert [graphic(model)[name] for name in ("B.x", "B.y")] == pytest.approx([-12.5, 12.5])


def test_a_cable_has_its_ordinates_and_its_sag():
    points = {"A": [0, 0], "P": [4, 0], "Q": [8, 0], "B": [12, 3]}
    model = {"points": points, "loads": {"main": {"P": [0, -6], "Q": [0, -12]}}}
    model["funicular"] = {"through": ["A", "B"], "thrust": -20}
    for found in (graphic(model), gs.solve(model)["main"].values):
        assert [found[name] for name in ("f1", "f2", "sag", "sag_at")] == pytest.approx([1.6, 2, 2, 8])
