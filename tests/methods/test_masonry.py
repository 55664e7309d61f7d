"""Lines of thrust in arches and masonry domes."""

import math
import random
import re

import pytest
import reader
from hypothesis import given, settings
from hypothesis import strategies as st
from kit import graphic, sheets, texts
from specimens import starter

import graphostatik as gs
from graphostatik.board.marks import Role, Stroke
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import METHODS
from graphostatik.methods.thrust_line import weights
from graphostatik.problems.masonry.arch_ring import ArchRing
from graphostatik.wording import plain

pytestmark = pytest.mark.filterwarnings("ignore:.*The structure fails")

seeds = st.integers(0, 10**6)


def semicircle(ratio, voussoirs=90):
    return {"arch": {"span": 2 - ratio, "rise": 1 - ratio / 2, "thickness": ratio, "voussoirs": voussoirs, "weight": 1}}


@settings(max_examples=25)
@given(seeds)
def test_the_limit_lines_of_random_arches_are_those_of_the_linear_programme(seed):
    chance = random.Random(seed)
    arch = {"span": 10, "rise": chance.uniform(0.6, 5), "thickness": chance.uniform(0.3, 1.4), "weight": 24}
    arch |= {"voussoirs": chance.randint(5, 18), "within": chance.choice(["ring", "middle-third"])}
    arch |= {"fill": {"weight": 18, "height": chance.random()}, "abutment": {"width": 3, "height": 2}}
    model = {"arch": arch, "loads": {"main": {"point": [[chance.uniform(0, 10), chance.uniform(0, 90)]]}}}
    comparison = gs.compare(model)
    assert comparison.agrees
    assert {row.name for row in comparison.rows} == set(gs.solve(model)["main"].flat())


def test_a_semicircle_needs_a_thickness_of_0_1075_of_its_radius():
    assert set(graphic(semicircle(0.1076))) >= {"H.min", "H.max"}
    (row,) = gs.compare(semicircle(0.1074)).rows
    assert (row.name, row.graphic * 0.1074) == ("needed", pytest.approx(0.1075, abs=1e-4))


def test_an_arch_that_cannot_stand_is_drawn_with_its_hinges():
    words = " ".join(texts(sheets(gs.draw(semicircle(0.07, 20)))[0]))
    assert "no line of thrust fits" in words
    assert "joints 0, 4, 10, 16, 20" in words


def test_a_hemisphere_has_the_books_membrane_forces():
    found = graphic({"masonry_dome": {"radius": 10, "thickness": 0.5, "weight": 20, "courses": 6}})
    assert (found["T6"], found["R6"]) == pytest.approx((-100, 100))
    assert found["neutral"] == pytest.approx(51 + 50 / 60, abs=0.01)
    assert found["R3"] < 0 < found["R4"]


@given(seeds)
def test_the_line_in_a_domes_sector_never_needs_a_ring_to_pull(seed):
    chance = random.Random(seed)
    dome = {"radius": 9, "thickness": chance.uniform(0.3, 1.5), "weight": 18, "courses": chance.randint(2, 14)}
    dome |= {"eye": chance.uniform(3, 25), "lantern": chance.uniform(0, 300), "friction": chance.uniform(15, 40)}
    found = graphic({"masonry_dome": dome})
    assert min(force for name, force in found.items() if name[0] == "h") >= 0
    assert math.isclose(found["e1"], -dome["thickness"] / 6) or found["e1"] > -dome["thickness"] / 6


def test_a_very_thick_arch_has_both_its_limit_lines():
    """On the way, a trial would join both edges of the upright joint at the crown."""
    arch = {"span": 10, "rise": 5, "thickness": 5, "weight": 24, "voussoirs": 4, "fill": {"weight": 18, "height": 0.7}}
    assert set(graphic({"arch": arch})) == {
        f"{name}.{line}" for name in ("H", "VA", "VB", "φ") for line in ("min", "max")
    }


# Other shapes, unequal springings and friction

RISES = {"circular": (1, 4.7), "pointed": (6, 12), "parabolic": (1, 15), "basket": (2, 4.7), "flat": (0, 0)}


def random_arch(shape, seed):
    chance = random.Random(f"{shape}/{seed}")
    arch = {"shape": shape, "span": 10, "rise": chance.uniform(*RISES[shape]), "thickness": chance.uniform(0.7, 1.8)}
    arch |= {"weight": 24, "voussoirs": chance.randint(5, 12), "friction": chance.uniform(12, 35)}
    arch |= {"fill": {"weight": 18, "height": chance.random()}, "abutment": {"width": 4, "height": 2}}
    if shape == "flat":
        arch["skew"] = chance.uniform(10, 50)
    elif seed:
        arch["step"] = chance.uniform(-0.8, 0.8) * min(arch["rise"], 4)
    return {"arch": arch, "loads": {"main": {"point": [[chance.uniform(0, 10), chance.uniform(0, 60)]]}}}


def checked(model):
    comparison = gs.compare(model)
    assert comparison.agrees
    return {row.name: row.graphic for row in comparison.rows}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("shape", RISES)
def test_a_random_shape_agrees_with_the_check_and_with_its_mirror_image(shape, seed):
    model = random_arch(shape, seed)
    ((x, load),) = model["loads"]["main"]["point"]
    mirrored = {"arch": model["arch"] | {"step": -model["arch"].get("step", 0)}}
    mirrored["loads"] = {"main": {"point": [[10 - x, load]]}}
    found = checked(model)
    swapped = {name.translate(str.maketrans("AB", "BA")): value for name, value in checked(mirrored).items()}
    assert found == pytest.approx(swapped, rel=1e-6)
    assert all(angle <= model["arch"]["friction"] + 1e-7 for name, angle in found.items() if name[0] == "φ")


@pytest.mark.parametrize("step", [0, 1.2, -1.2])
@pytest.mark.parametrize(("shape", "rise"), [("circular", 3), ("pointed", 7), ("parabolic", 3), ("basket", 3)])
def test_a_soffit_runs_from_springing_to_springing_and_has_its_rise(shape, rise, step):
    sizes = {"span": 10, "rise": rise, "step": step, "thickness": 1, "weight": 1, "voussoirs": 200}
    soffit = [joint.soffit for joint in ArchRing(gs.load({"arch": sizes | {"shape": shape}}).structure).joints]
    assert (soffit[0], soffit[-1]) == pytest.approx((0, 10 + step * 1j), abs=1e-9)
    assert max(point.imag for point in soffit) - min(step, 0) == pytest.approx(rise, abs=0.03)


def test_an_equilateral_arch_has_its_centres_in_its_springings():
    sizes = {"shape": "pointed", "span": 6, "rise": 3 * math.sqrt(3), "thickness": 0.6, "weight": 1}
    ring = ArchRing(gs.load({"arch": sizes}).structure)
    assert [abs(joint.soffit - 6) for joint in ring.joints[:9]] == pytest.approx([6] * 9)
    assert [abs(joint.back) for joint in ring.joints[8:]] == pytest.approx([6.6] * 9)
    outer = 6.6**2 * math.acos(3 / 6.6) - 3 * math.sqrt(6.6**2 - 9)
    opening = 36 * math.pi / 3 - 9 * math.sqrt(3)
    assert sum(stone.size for stone in weights.voussoirs(ring, "dead")) == pytest.approx(outer - opening)


@pytest.mark.parametrize("shape", ["pointed", "basket"])
def test_at_half_the_span_a_pointed_or_basket_arch_is_a_semicircle(shape):
    round_arch = semicircle(0.2, 9)
    assert graphic({"arch": round_arch["arch"] | {"shape": shape}}) == pytest.approx(graphic(round_arch))


def test_a_thin_parabola_under_an_even_load_has_the_thrust_of_a_three_hinged_arch():
    arch = {"shape": "parabolic", "span": 10, "rise": 2, "thickness": 0.01, "weight": 1e-6, "voussoirs": 10}
    found = checked({"arch": arch, "loads": {"main": {"uniform": [[0, 10, 8]]}}})
    assert found["H.min"] < 8 * 10**2 / (8 * 2) < found["H.max"] < 1.02 * found["H.min"]


def flat(**changes):
    """It weighs 4, and with a skew its two corners too."""
    return {"arch": {"shape": "flat", "span": 4, "thickness": 1, "weight": 1, "voussoirs": 4} | changes}


def test_a_flat_arch_with_upright_joints_needs_thrust_against_turning_or_against_sliding():
    assert graphic(flat(skew=0, friction=60))["H.min"] == pytest.approx(4 * 4 / 8)
    assert graphic(flat(skew=0, friction=30)) == pytest.approx(
        {"H.min": 2 / math.tan(math.radians(30)), "VA.min": 2, "VB.min": 2, "φ.min": 30}
    )


def test_a_flat_arch_has_a_greatest_thrust_only_if_its_skew_exceeds_the_angle_of_friction():
    assert graphic(flat(skew=45, friction=30))["H.max"] == pytest.approx(2.5 / math.tan(math.radians(15)))
    assert "H.max" not in graphic(flat(skew=30, friction=30))


def test_an_arch_that_can_only_slide_says_so_and_what_friction_it_needs():
    arch = semicircle(0.15, 12)["arch"] | {"friction": 10}
    with pytest.warns(gs.GraphostatikWarning, match="the arch slides .* needs an angle of friction"):
        ((name, needed),) = checked({"arch": arch}).items()
    assert name == "friction"
    assert "H.min" in checked({"arch": arch | {"friction": needed + 0.01}})
    assert "H.min" not in checked({"arch": arch | {"friction": needed - 0.01}})
    assert "the arch slides on every one" in " ".join(texts(sheets(gs.draw({"arch": arch}))[0]))


def test_a_line_that_friction_limits_keeps_its_choice_and_can_be_drawn_by_hand():
    method = METHODS["thrust-line"]
    model = starter("flat-arch")
    choices = working.construct(gs.load(model), method, "live", inked=False).choices
    assert len(choices["greatest thrust"].slips) == 2
    model["arch"]["thickness"] *= 1.01
    assert working.construct(gs.load(model), method, "live", inked=False, choices=choices).choices == choices
    rows = gs.compare(model, pencil=0.1, runs=4).rows
    assert all(0 < row.spread < 0.1 * row.analytic for row in rows if row.name[0] == "H")


def test_the_worksheet_of_a_flat_arch_has_what_its_greatest_thrust_follows_from():
    sheet = reader.Plate(gs.draw(starter("flat-arch"), worksheet=True).svg())
    words = " ".join(label.text for label in sheet.figures["arch"].labels)
    skew, friction = map(float, re.search(r"outermost at (\d+)°.*friction in the joints (\d+)°", words).groups())
    weight = sum(reader.number(row["kN"]).value for row in sheet.rows("weights") if row["kN"])
    thrust = weight / 2 / math.tan(math.radians(skew - friction))
    assert thrust == pytest.approx(graphic(starter("flat-arch"))["H.max"], rel=0.002)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"rise": 5.196}, 'a circular arch of this span rises 3 at most.*shape = "pointed"'),
        ({"rise": 4, "shape": "basket"}, "a basket arch of this span rises 3 at most"),
        ({"rise": 2, "shape": "pointed"}, 'a pointed arch of this span rises 3 at least.*shape = "circular"'),
        ({"rise": 0}, 'shape = "flat"'),
        ({"rise": 1, "shape": "flat"}, "arch.rise: a flat arch has a straight and level soffit"),
        ({"rise": 2, "skew": 20}, 'arch.skew: goes with shape = "flat"'),
        ({"rise": 2, "step": 2}, "arch.step: .* from -1.8 to 1.8"),
        ({"rise": 2, "shape": "parabola"}, "parabolic"),
    ],
)
def test_an_impossible_arch_is_refused_with_its_cause(changes, cause):
    with pytest.raises(gs.ModelError, match=cause):
        gs.load({"arch": {"span": 6, "thickness": 0.6, "weight": 22} | changes})


def test_compare_says_too_that_a_dome_needs_a_tie_ring():
    dome = {"masonry_dome": {"radius": 10, "thickness": 0.5, "weight": 20, "courses": 6}}
    assert any("tie ring" in note for note in gs.compare(dome).notes)
    assert " ".join(texts(sheets(gs.draw(dome))[0])).count("ringed joints") == 1


# What the plate and the lesson show

ROUND = {"span": 6, "rise": 3, "thickness": 0.5, "voussoirs": 12, "weight": 20}


def constructed(model):
    model = gs.load(model)
    return working.construct(model, METHODS["thrust-line"], model.cases[0], inked=True)


def strokes(drawing, figure, role, step=None, part=0):
    """The points of each that is there in this step, or at the end."""
    (entries,) = (own.parts[part].entries for own in drawing.figures if own.id == figure)
    step = len(drawing.steps) if step is None else step
    shown = (own.mark for own in entries if own.step <= step < (own.until or math.inf))
    return [mark.points for mark in shown if isinstance(mark, Stroke) and mark.role == role]


@pytest.mark.parametrize("voussoirs", [12, 9])
def test_a_symmetric_arch_has_one_line_in_each_half(voussoirs):
    drawing = constructed({"arch": ROUND | {"voussoirs": voussoirs}, "plate": {"provenance": True}})
    (least,), (greatest,) = (strokes(drawing, "arch", role) for role in (Role.LEAST_THRUST, Role.GREATEST_THRUST))
    assert (least[0].imag, least[-1].real) == pytest.approx((0, 3), abs=1e-9)
    assert (greatest[0], greatest[-1].real) == pytest.approx((6.5, 3))
    assert least[0].real < 0
    assert len(strokes(drawing, "arch", Role.CLOSING)) == 2
    assert [figure.id for figure in drawing.figures] == ["arch", "plan"]


@pytest.mark.parametrize("voussoirs", [12, 9])
def test_each_line_of_a_steep_arch_is_found_in_one_half_and_inked_in_both(voussoirs):
    drawing = constructed({"arch": ROUND | {"voussoirs": voussoirs}})
    for figure, role in (("arch", Role.LEAST_THRUST), ("greatest-plan", Role.GREATEST_THRUST)):
        (line,) = strokes(drawing, figure, role)
        assert len(line) == voussoirs + 2  # the springings, and a corner on each weight's line
        assert line == pytest.approx([6 - at.conjugate() for at in reversed(line)])
        (closing,) = strokes(drawing, figure, Role.CLOSING)
        assert max(at.real for at in closing) < 3 + 1e-9


@pytest.mark.parametrize("shape", RISES)
def test_the_halves_of_symmetric_arches_agree_with_the_check(shape):
    for seed in range(4):
        checked({"arch": random_arch(shape, seed)["arch"] | {"step": 0}})


def test_each_line_of_a_lopsided_arch_has_an_arch_and_a_force_polygon_of_its_own():
    drawing = constructed({"arch": ROUND | {"rise": 1.5}, "loads": {"main": {"point": [[1.5, 10]]}}})
    lines = (("arch", "plan", 0, "min", Role.GREATEST_THRUST), (*["greatest-plan"] * 2, 1, "max", Role.LEAST_THRUST))
    for arch, figure, part, own, other in lines:
        poles = {round(-pole.real, 6) for pole, _ in strokes(drawing, figure, Role.RAY, part=part) if pole.real < 0}
        assert poles == {round(drawing.findings[f"H.{own}"].value, 6)}
        assert not strokes(drawing, figure, other, part=part) + strokes(drawing, arch, other)
        assert len(strokes(drawing, arch, Role.CLOSING)) == 2


def test_the_lesson_shows_a_first_line_leave_the_ring_and_then_corrects_it():
    drawing = constructed({"arch": ROUND})
    captions = [plain(step.caption) for step in drawing.steps]
    strays = next(number for number, caption in enumerate(captions) if "must be corrected" in caption)
    assert captions[strays].endswith("furthest out: 2.")
    assert captions[strays + 1].endswith("joints 2, 6.")
    (attempt,) = strokes(drawing, "arch", Role.LEAST_THRUST, strays)
    assert max(at.imag for at in attempt) == pytest.approx(3.5)
    entries = drawing.figures[0].parts[0].entries
    rings = [own.mark.at for own in entries if own.step == strays and own.mark.role == Role.FAILURE]
    assert [abs(at - 3) < 3 for at in rings] == [True]
    assert not strokes(drawing, "arch", Role.LEAST_THRUST, strays + 1)


def test_an_archs_weights_stand_as_they_were_typed():
    arch = ROUND | {"friction": 30, "depth": 2, "thickness": 0.9, "fill": {"weight": 18, "height": 0.2}}
    assert "Masonry 20 kN/m³, 2 m deep; angle of friction in the joints 30°; fill 18 kN/m³" in [
        plain(line.words) for line in constructed({"arch": arch}).figures[0].lines
    ]
