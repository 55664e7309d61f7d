"""Cables and three-hinged arches as handouts: the simplest way to the pole, and only what the task asks for."""

import math
import random
import re

import pytest
from constructing import constructed
from kit import graphic
from student import printed

import graphostatik as gs
from graphostatik.board.marks import Role, Stroke
from graphostatik.wording import plain

HINGES = {"A": [0, 0], "C": [8, 4], "B": [16, 0]}
LAMPS = {"A": [0, 0], "P1": [4, -30], "C": [9, -2], "P3": [15, 0], "B": [20, 1.5]}


def model(points, loads, **funicular):
    return {"points": points, "loads": {"main": loads}, "funicular": {"through": ["A", "C", "B"]} | funicular}


def arch(loads, points=None, **funicular):
    return model(HINGES | (points or {}), loads, outline="parabola", **funicular)


def words(plate, figure):
    return {label.text for label in plate.figures[figure].labels}


def names(plate):
    """Of the results that are listed besides the reactions."""
    return [row["Name"] for row in plate.rows("forces") if not row["Name"].startswith(("A", "B", "place"))]


def test_a_cables_pull_follows_from_one_closing_line_and_two_heights():
    """The pull is a beam's moment at C over the 2.675 that C hangs under the chord."""
    lamps = model(LAMPS, {"P1": [0, -250], "C": [0, -400], "P3": [0, -180]})
    moment = (250 * 16 + 400 * 11 + 180 * 5) / 20 * 9 - 250 * 5
    plate = printed(lamps)
    assert f"500 kN · {moment / 500:.3f} m / 2.675 m = {moment / 2.675:.0f} kN" in " ".join(
        " ".join(words(plate, "plan")).split()
    )
    assert {"y", "f2", "s", "AB"} <= words(plate, "forces")
    assert len(plate.borders) == 1  # however far down a load was typed
    assert names(plate) == ["N1", "N2", "N3", "N4", "f1", "f2", "f3"]


def test_a_cables_worksheet_gives_the_trial_pole_and_hangs_its_loads_in_a_row():
    sheet = printed(model(LAMPS, {"P1": [0, -250], "P3": [0, -180]}), worksheet=True)
    assert "trial pole O1" in words(sheet, "plan")
    assert "start of side I" in words(sheet, "forces")
    first, second = sheet.figures["forces"].marked_arrows("load")
    assert first.end.imag == pytest.approx(second.end.imag, abs=0.01)


def test_a_symmetric_cable_needs_no_trial_and_is_not_asked_for_its_given_sag():
    plate = printed(model(HINGES | {"C": [8, -2]}, {"uniform": [[0, 16, 5]]}))
    assert "O1" not in words(plate, "plan")
    assert {"F1 = 40 kN", "F2 = 40 kN"} <= words(plate, "forces")
    assert names(plate) == ["H", "Nmax", "length L"]


def test_a_given_pull_is_not_asked_for():
    cable = model(HINGES, {"uniform": [[0, 16, 5]]}, through=["A", "B"], thrust=-50)
    assert names(printed(cable)) == ["Nmax", "sag f", "length L"]
    assert graphic(cable)["sag"] == pytest.approx(5 * 16**2 / 8 / 50)


def test_a_load_on_each_half_takes_two_trials_within_the_arch():
    plate = printed(arch({"P1": {"size": 30, "angle": 300}, "P2": [0, -20]}, {"P1": [4, 3], "P2": [12, 3]}))
    assert list(plate.figures) == ["forces", "plan"]
    assert {"T1", "T2", "AC", "CB", "I", "IV"} <= words(plate, "forces")
    assert {"O", "O1", "O2", "AC", "CB", "I", "IV"} <= words(plate, "plan")
    plan = plate.figures["plan"]
    assert plan.point("O").real + 20 < min(plan.point(pole).real for pole in ("O1", "O2"))


def test_a_load_at_the_middle_point_is_left_out_of_both_trials():
    points = {"A": [0, 0], "P1": [3, -2], "C": [7, -3], "P2": [11, -2], "B": [15, 1]}
    plate = printed(model(points, {"P1": {"size": 10, "angle": 250}, "C": [0, -12], "P2": [0, -8]}))
    assert {"T1", "T2", "IV"} <= words(plate, "forces")
    assert not {"V", "s1", "R1"} & words(plate, "forces")


def test_a_task_tells_an_unlettered_point_by_its_load():
    points = {"A": [0, 0], "F1": [3, -2], "F2": [8, -1], "B": [12, 1]}
    cable = model(points, {"F1": [0, -4], "F2": [0, -6]}, through=["A", "F1", "B"])
    assert "through A, the ring at F1, B" in printed(cable, worksheet=True).words


def test_many_slanting_loads_take_a_closing_line_within_their_half():
    points = {"P1": [2, 1.75], "P2": [4, 3], "P3": [6, 3.75], "P4": [12, 3]}
    plate = printed(arch({"P1": [5, -10], "P2": [0, -10], "P3": [0, -10], "P4": [0, -10]}, points))
    assert {"s1", "R1", "T2", "AC", "IV", "VI"} <= words(plate, "forces")
    assert {"s1", "R1", "O1", "O2", "AC", "IV", "VI"} <= words(plate, "plan")


def test_a_stiff_arch_under_snow_lists_its_thrust_and_the_force_in_its_hinge():
    snowed = arch({"uniform": [[0, 8, 12]]})
    assert names(printed(snowed)) == ["H", "Hinge C"]
    assert "The force in the hinge C is ray II." in lines_under(snowed, "plan")
    assert graphic(snowed)["C.end"] == pytest.approx(-math.hypot(48, 24))
    assert "C.end" not in graphic(arch({"uniform": [[0, 8, 12]], "C": [0, -5]}))


@pytest.mark.parametrize("x", [2, 5, 10, 14])
def test_the_figure_of_a_section_does_not_cross_itself(x):
    plate = printed(arch({"uniform": [[0, 8, 12]]}, sections={"K": x}))
    sides = [arrow.shape for arrow in plate.figures["sections"].arrows]
    assert len(sides) == 4
    assert not any(one.crosses(other) for one in sides for other in sides)


@pytest.mark.parametrize("x", [2, 6, 12])
@pytest.mark.parametrize("load", [[12, 0], [-12, 0], [0, -12], [0, 12]])
def test_the_line_on_a_sections_moment_has_its_sign(load, x):
    loaded = arch({"W": load}, {"W": [4, 3]}, sections={"K": x})
    lines = (plain(line.words) for line in constructed(loaded, {}).figures[0].lines)
    (line,) = (own for own in lines if "M =" in own)
    last_part = re.split("[=≈] ", line)[-1]
    assert last_part.startswith(("−", "-")) == (graphic(loaded)["M(K)"] < 0)


def lines_under(data, figure):
    (own,) = (own for own in constructed(data, {}).figures if own.id == figure)
    return [" ".join(plain(line.words).replace("−", "-").split()) for line in own.lines]


@pytest.mark.parametrize("through", ["ACB", "BCA"])
@pytest.mark.parametrize("x", [1, 7, 9, 15])
def test_a_short_levers_moment_is_written_out_and_adds_up(x, through):
    loads = {"W": [2, -12], "P": [0, -9]}
    loaded = arch(loads, {"W": [4, 3], "P": [12, 3]}, sections={"K": x}, through=list(through))
    lines = lines_under(loaded, "forces")
    (line,) = (own for own in lines if own.startswith("By moments about K"))
    terms = re.findall(r"(-?) ?([\d.]+) · ([\d.]+)", line)
    total = sum(float(sign + size) * float(lever) for sign, size, lever in terms)
    assert total == pytest.approx(graphic(loaded)["M(K)"], abs=0.06)
    assert any(own.startswith(f"K lies {x * (16 - x) / 16:.4g} m higher") for own in lines)


@pytest.mark.parametrize("x", [4.5, 11.5])
def test_a_short_shear_has_a_formula_that_gives_it(x):
    snowed = arch({"uniform": [[0, 8, 12]]}, sections={"K": x})
    (line,) = (own for own in lines_under(snowed, "sections") if own.startswith("Q(K)"))
    first, slope, second = re.search(r"= (-?)V · cos ([\d.]+)° ([-+]) H", line).groups()
    upright, angle = abs(72 - 12 * min(x, 8)), math.radians(float(slope))
    shear = float(f"{first}{upright}") * math.cos(angle) + float(f"{second}48") * math.sin(angle)
    assert shear == pytest.approx(graphic(snowed)["Q(K)"], abs=0.01)


def test_an_arch_with_a_section_takes_one_page_and_names_the_ray_that_is_resolved():
    loaded = arch({"uniform": [[0, 8, 10]], "P": [0, -40]}, {"P": [12, 3]}, sections={"K": 3})
    assert len(printed(loaded).borders) == 1
    assert "H and V are the components of ray II′." in lines_under(loaded, "sections")


def test_the_upright_part_of_a_ray_never_takes_the_shears_usual_letter():
    loaded = arch({"uniform": [[0, 8, 12]]}, sections={"K": 2}) | {"notation": {"shear": "V"}}
    assert {own[0] for own in words(printed(loaded), "sections") if own[1:4] == " = "} == set("HNV")
    assert any(own.startswith("V0 = ") for own in words(printed(loaded), "sections"))


@pytest.mark.parametrize(("section", "strips"), [("K", "W"), ("D", "K")])
def test_strips_never_take_a_sections_letter(section, strips):
    loaded = arch({"uniform": [[0, 8, 12]]}, sections={section: 2}) | {"notation": {"load": "F"}}
    assert {f"{strips}1", f"{strips}2"} <= words(printed(loaded), "plan")


def test_an_arches_moment_has_no_more_decimals_than_its_forces():
    rows = printed(arch({"uniform": [[0, 8, 30]]}, sections={"K": 7.9})).rows("forces")
    assert {len(row["Value"].partition(".")[2]) for row in rows if row["Name"] in ("H", "M(K)")} == {1}


def test_an_upright_load_on_a_curved_arch_needs_no_note_on_its_half():
    assert "Taken to act" not in printed(arch({"P": [0, -30]}, {"P": [3, 3]})).words


@pytest.mark.parametrize("thrust", [-20, 20])
def test_a_trial_of_slanting_loads_closes_well_clear_of_the_chord(thrust):
    points = {"A": [0, 0], "P1": [4, 0], "P2": [9, 0], "B": [14, 1]}
    slanting = model(points, {"P1": [0, -10], "P2": [4, -11]}, through=["A", "B"], thrust=thrust)
    space = constructed(slanting, {}).figures[0].parts[0]
    strokes = (own.mark for own in space.entries if isinstance(own.mark, Stroke))
    trial, chord = (own.points[-1].imag for own in strokes if own.role == Role.CLOSING)
    assert math.copysign(1, thrust) * (chord - trial) > 2


def test_loads_whose_resultant_runs_along_their_halfs_chord_need_no_closing_line():
    assert gs.compare(arch({"A": [4, -2], "C": [0, 4], "P": [0, -5]}, {"P": [12, 3]})).agrees


@pytest.mark.filterwarnings("ignore::graphostatik.errors.GraphostatikWarning")
def test_every_way_to_the_pole_agrees_with_the_calculation():
    """Loads fall on hinges and on their verticals, and the arch may be written from the right."""
    for seed in range(80):
        chance = random.Random(seed)
        places = chance.sample(range(0, 17, 2), chance.randint(1, 4))
        points = {f"P{x}": [x, x * (16 - x) / 16] for x in places}
        slants = [0] if seed % 2 else [0, -4, 7]
        loads = {name: [chance.choice(slants), -chance.choice([10, 25])] for name in points}
        assert gs.compare(arch(loads, points, through=list(chance.choice(["ACB", "BCA"])))).agrees


def test_a_shear_that_is_asked_for_keeps_its_row_when_it_is_nil():
    assert names(printed(arch({"uniform": [[0, 8, 12]]}, sections={"K": 4})))[-3:] == ["M(K)", "N(K)", "Q(K)"]


def test_a_taut_cable_takes_the_width_of_its_page():
    plate = printed(model(LAMPS | {"C": [9, -0.5]}, {"C": [0, -400], "P3": [0, -250]}))
    space = plate.figures["forces"]
    assert space.point("B").real - space.point("A").real > 125
    assert len(plate.borders) == 1


def test_among_many_rays_the_one_that_is_resolved_bears_its_sections_name():
    loads = {"P1": [0, -40], "P2": [0, -60], "uniform": [[8, 16, 5]]}
    loaded = arch(loads, {"P1": [2, 1.75], "P2": [4, 3]}, sections={"K": 12})
    assert "K" in words(printed(loaded), "plan")
    assert "H and V are the components of ray K." in lines_under(loaded, "sections")
