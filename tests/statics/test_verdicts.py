"""One verdict on masonry: in `check`, `solve` and `compare`, on the plate and in the editor."""

import math
import random
import re
import warnings

import blocks
import pytest
import shapely
from kit import graphic, sheets, texts

import graphostatik as gs
from graphostatik.board.marks import Area, Role, Spot, Stroke
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import METHODS
from graphostatik.draughting.masonry import bases
from graphostatik.editor import outcomes
from graphostatik.editor.drafts import Draft
from graphostatik.methods.thrust_line import pushes
from graphostatik.problems.masonry.verdict import Ground, Verdict
from graphostatik.wording import Number, plain

pytestmark = pytest.mark.filterwarnings("ignore:.*The structure fails")


def dome(ratio, **keys):
    return {"masonry_dome": {"radius": 8, "thickness": 8 * ratio, "weight": 18} | keys}


def on_abutments(width, height=6, **keys):
    sizes = {"span": 6, "rise": 1, "thickness": 0.5, "weight": 22}
    return {"arch": sizes | {"abutment": {"width": width, "height": height}} | keys}


def vault(depth, **keys):
    return {"cross_vault": {"spans": [6, 5], "rise": 2, "load": 5, "rib": {"depth": depth}} | keys}


def pier(push, friction=30):
    block = {"outline": [[0, 0], [2, 0], [2, 3], [0, 3]], "weight": 20, "friction": friction}
    return {"wall": block, "loads": {"main": {"thrusts": {"at": [1, 3], "force": push}}}}


# Friction fixes its least thrust, and the highest line of that thrust misses the feet. A lower one does not.
FLAT = {"shape": "flat", "span": 3, "rise": 0, "thickness": 1, "skew": 0, "weight": 20, "voussoirs": 8}
LINTEL = on_abutments(2, **FLAT)


def drawing(model):
    loaded = gs.load(model)
    return working.construct(loaded, METHODS["thrust-line"], loaded.cases[0], inked=True)


def fails_everywhere(model):
    """Whether it fails. All five say so in one sentence, which is the one that heads the plate's notes."""
    loaded = gs.load(model)
    (case,) = loaded.cases
    diagnosis = gs.check(loaded)
    is_failing = diagnosis.verdict == "failing"
    with warnings.catch_warnings(record=True, action="always") as said:
        (note,) = gs.solve(loaded).notes
    comparison = gs.compare(loaded)
    edited = outcomes.checked(Draft(loaded), case, None)
    sentence = note.partition("”. ")[2]
    assert plain(edited.construction.remarks[0]).startswith(sentence)
    assert sentence.startswith("The structure fails" if is_failing else "The structure stands")
    assert [str(warning.message) for warning in said] == [note] * is_failing
    assert (comparison.agrees, comparison.notes[0]) == (True, note)
    assert all(sentence in words for words in (str(diagnosis), note, edited.message))
    assert edited.verdict == ("failing" if is_failing else "checked")
    return is_failing


def random_arch(chance):
    shape = chance.choice(["circular", "parabolic", "flat"])
    arch = {"shape": shape, "span": 8, "thickness": chance.uniform(0.7, 1.4), "weight": 22, "voussoirs": 7}
    if shape != "flat":
        arch |= {"rise": chance.uniform(1.5, 3.8), "step": chance.uniform(-1, 1)}
    if chance.random() < 0.5:
        arch["friction"] = chance.uniform(15, 45)
    arch["abutment"] = {"width": chance.uniform(1.4, 3), "height": chance.uniform(2, 8)}
    return {"arch": arch, "loads": {"main": {"point": [[chance.uniform(1, 7), chance.uniform(0, 80)]]}}}


def random_dome(chance):
    keys = {"springing": chance.choice([90, chance.uniform(40, 90)]), "friction": chance.uniform(8, 40)}
    keys |= {"courses": chance.randint(2, 12), "sector": chance.uniform(1, 45)}
    if chance.random() < 0.5:
        keys |= {"eye": chance.uniform(3, 30), "lantern": chance.choice([0, chance.uniform(0, 900)])}
    return dome(10 ** chance.uniform(-2, -0.9), **keys)


def random_vault(chance):
    shape = chance.choice(["circular", "elliptic", "parabolic", "pointed"])
    rise = chance.uniform(4, 7) if shape == "pointed" else chance.uniform(1.5, 3.5)
    keys = {"courses": chance.choice(["parallel", "diagonal"]), "strips": chance.randint(2, 9), "rise": rise}
    return vault(0, **keys, rib={"shape": shape, "depth": chance.uniform(0.1, 0.7)})


def random_wall(chance):
    return pier([chance.uniform(-50, 50), chance.uniform(-90, -10)], chance.uniform(15, 45))


KINDS = {
    "arch": (random_arch, blocks.arch_stands),
    "dome": (random_dome, blocks.dome_stands),
    "vault": (random_vault, blocks.vault_stands),
    "wall": (random_wall, blocks.wall_stands),
}


@pytest.mark.parametrize("kind", KINDS)
def test_random_masonry_has_one_verdict_and_it_is_that_of_rigid_blocks(kind):
    make, stands = KINDS[kind]
    verdicts = set()
    for seed in range(8):
        model = make(random.Random(f"{kind}/{seed}"))
        is_failing = fails_everywhere(model)
        assert stands(model, 0.99 if is_failing else 1.01) != is_failing, model  # the blocks are cut otherwise
        verdicts.add(is_failing)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (dome(0.02), "fails: no line of thrust fits within the dome"),
        (dome(0.05), "stands: a line of thrust holds with no hoop"),
        (on_abutments(0.7), "fails: an abutment overturns"),
        (vault(0.08), "every line of thrust leaves the rib"),
        (pier([90, 0]), "the wall overturns, as the resultant misses bed 1, 2, 3, 4. And the wall slides"),
    ],
    ids=["thin dome", "dome", "abutment", "vault", "wall"],
)
def test_the_written_plate_has_the_verdict(model, words):
    assert fails_everywhere(model) == ("stands" not in words)
    assert words in " ".join(text for sheet in sheets(gs.draw(model)) for text in texts(sheet))


# Domes


@pytest.mark.parametrize("division", [{}, {"courses": 2, "sector": 45}, {"courses": 60, "sector": 1}], ids=str)
def test_a_hemisphere_needs_0_043_of_its_radius_however_it_is_divided(division):
    assert gs.check(dome(0.043, **division)).verdict == "sound"
    assert 0.04 * graphic(dome(0.04, **division))["needed"] == pytest.approx(0.0428, abs=1e-4)


@pytest.mark.parametrize(
    ("model", "verdict"),
    [
        (dome(0.001, springing=50), "sound"),  # above 51°50′ even a membrane has no tension
        (dome(0.001, springing=65), "failing"),
        (dome(0.04, eye=40), "sound"),
        (dome(0.06, eye=10), "sound"),
        (dome(0.06, eye=10, lantern=1000), "failing"),
        (dome(0.5, eye=60, friction=50), "sound"),  # no ring needs to push
    ],
    ids=str,
)
def test_caps_eyes_and_lanterns(model, verdict):
    assert gs.check(model).verdict == verdict
    assert gs.compare(model).agrees
    assert blocks.dome_stands(model) == (verdict == "sound")


def test_a_dome_that_slides_says_what_friction_it_needs():
    needed = graphic(dome(0.1, friction=5))["friction"]
    assert "the dome slides" in str(gs.check(dome(0.1, friction=needed - 0.01)))
    assert gs.check(dome(0.1, friction=needed + 0.01)).verdict == "sound"


# Abutments


def test_an_abutment_overturns_where_the_least_thrust_passes_1_42_from_its_middle():
    found = graphic(on_abutments(0.7))
    assert (found["eA.min"], 0.35 * found["abutment_needed"]) == pytest.approx((1.418, 1.418), abs=1e-3)
    assert not fails_everywhere(on_abutments(1.6))


def test_another_line_than_that_of_least_thrust_may_fit_the_abutments():
    found = graphic(LINTEL)
    assert found["eA.min"] > 1 > found["abutment_needed"]
    assert not fails_everywhere(LINTEL)


def test_an_abutment_slides_only_where_friction_is_given():
    assert "their sliding is not judged" in str(gs.check(on_abutments(1.2, 0.4)))
    assert fails_everywhere(on_abutments(1.2, 0.4, friction=30))
    needed = graphic(on_abutments(1.2, 0.4, friction=30))["abutment_friction"]
    assert gs.check(on_abutments(1.2, 0.4, friction=needed + 0.01)).verdict == "sound"


def test_a_skewback_slides_though_the_courses_under_it_would_hold():
    model = on_abutments(2.2, **FLAT, friction=26)
    thrust = 30 / math.tan(math.radians(26))
    assert graphic(model)["abutment_friction"] == pytest.approx(math.degrees(math.atan(thrust / (30 + 44))))
    assert fails_everywhere(model)


@pytest.mark.parametrize("form", [{"rise": 2}, {"rise": 6, "shape": "pointed"}], ids=str)
def test_an_abutment_may_be_just_as_wide_as_its_ring(form):
    assert not fails_everywhere(on_abutments(0.9, 1, span=4, thickness=0.9, **form))
    with pytest.raises(gs.ModelError, match=r"narrower than the ring that stands on it, 0\.9\."):
        gs.load(on_abutments(0.8999, 1, span=4, thickness=0.9, **form))


def test_a_wide_abutment_is_not_blamed_for_a_line_beside_its_middle_third():
    assert not fails_everywhere(on_abutments(8, within="middle-third"))


# Vaults, and all together


def test_a_vault_whose_first_line_leaves_the_rib_may_stand_with_more_thrust():
    found = graphic(vault(0.16))
    assert found["δ"] > 0.08
    assert found["H.min"] > found["H"]
    assert not fails_everywhere(vault(0.16))


def test_a_vault_without_a_rib_is_not_judged():
    model = {"cross_vault": {"spans": 5, "rise": 2, "load": 5}}
    diagnosis = gs.check(model)
    assert (diagnosis.verdict, "stands" in str(diagnosis)) == ("sound", False)
    assert plain(drawing(model).remarks[0]).startswith(str(diagnosis))


@pytest.mark.parametrize(
    ("model", "role"),
    [
        (dome(0.05), Role.LEAST_THRUST),
        (dome(0.08, eye=10, lantern=200), Role.LEAST_THRUST),
        (vault(0.16), Role.LEAST_THRUST),
        (vault(0.3, courses="diagonal"), Role.LEAST_THRUST),
        (LINTEL, Role.FRAME_THRUST),
    ],
    ids=["dome", "lantern", "vault", "diagonal vault", "abutments"],
)
def test_where_the_first_line_leaves_masonry_that_stands_one_is_drawn_inside(model, role):
    drawn = drawing(model)
    assert plain(drawn.remarks[0]).startswith("The structure stands")
    figures = (own for own in drawn.figures if own.id in ("sector", "groin", "arch", "abutments"))
    parts = (part for figure in figures for part in figure.parts if part.scale.kind == "length")
    marks = [entry.mark for part in parts for entry in part.entries]
    areas = [mark.outline for mark in marks if isinstance(mark, Area) and mark.role == Role.MASONRY]
    masonry = shapely.union_all([shapely.Polygon([(at.real, at.imag) for at in area]) for area in areas])
    points = [at for mark in marks if isinstance(mark, Stroke) and mark.role == role for at in mark.points]
    points += [mark.at for mark in marks if isinstance(mark, Spot) and mark.role == role]
    assert len(points) > 12
    assert max(masonry.distance(shapely.Point(at.real, at.imag)) for at in points) < 0.003  # curves are chords


@pytest.mark.parametrize(
    ("model", "module", "name", "answer"),
    [
        (pier([50, -10], friction=80), bases, "overturns", False),
        (dome(0.04), pushes, "deciding_course", None),
    ],
    ids=["wall", "dome"],
)
def test_a_drawing_that_comes_to_another_verdict_is_refused(model, module, name, answer, monkeypatch):
    monkeypatch.setattr(module, name, lambda *_, **__: answer)
    assert not gs.compare(model).agrees
    with pytest.raises(gs.DisagreementError):
        gs.draw(model)


def test_check_names_only_the_cases_that_fail():
    model = pier([10, -30])
    model["loads"]["storm"] = {"thrusts": {"at": [1, 3], "force": [60, 0]}}
    said = str(gs.check(model))
    assert ("“storm”" in said, "“main”" in said) == (True, False)
    assert ["stands" in note for note in gs.solve(model).notes] == [True, False]


@pytest.mark.parametrize("model", [dome(0.05), vault(0.16), LINTEL], ids=["dome", "vault", "arch"])
def test_a_pencil_does_not_change_the_verdict(model):
    rows = gs.compare(model, pencil=0.1, runs=3).rows
    assert all(math.isfinite(row.spread) for row in rows)
    assert "The structure stands" in " ".join(texts(sheets(gs.draw(model, pencil=0.2))[0]))


# At the limit

THIN_ARCH = {"arch": {"span": 9.4, "rise": 4.7, "thickness": 0.5336, "weight": 20, "voussoirs": 36}}


@pytest.mark.parametrize("model", [THIN_ARCH, dome(0.042775)], ids=["arch", "dome"])
def test_a_thickness_that_is_only_just_lacking_has_the_digits_to_show_it(model):
    assert fails_everywhere(model)
    assert "needs 1.0002 times" in str(gs.check(model))


@pytest.mark.parametrize(
    ("make", "name", "too_little"),
    [
        (lambda angle: dome(0.1, friction=angle), "friction", 5),
        (lambda angle: {"arch": THIN_ARCH["arch"] | {"thickness": 1, "friction": angle}}, "friction", 5),
        (lambda angle: on_abutments(3, friction=angle), "abutment_friction", 25),
    ],
    ids=["dome", "arch", "abutment"],
)
def test_so_has_an_angle_of_friction(make, name, too_little):
    given = math.floor(1e4 * graphic(make(too_little))[name] - 1) / 1e4
    assert gs.compare(make(given)).agrees
    said = float(re.search(r"friction of ([\d.]+)°", str(gs.check(make(given))))[1])
    assert given < said < given + 0.001


def test_so_have_an_abutment_and_a_middle_third():
    assert "1.00002 half" in plain(Verdict.on(Ground.ABUTMENT_OVERTURNS).in_words({"abutment_needed": Number(1.00002)}))
    assert "0.33334 times" in plain(Verdict.on(Ground.ARCH_LEAVES_THIRD).in_words({"needed": Number(0.33334)}))


def by_hand(model, **options):
    return " ".join(text for sheet in sheets(gs.draw(model, **options)) for text in texts(sheet))


@pytest.mark.parametrize("model", [THIN_ARCH, dome(0.1, friction=8)], ids=["arch", "dome"])
def test_a_pencil_plate_has_the_exact_verdict_with_its_figure(model):
    assert str(gs.check(model)).partition("”. ")[2] in by_hand(model, pencil=0.2)


@pytest.mark.parametrize("push", [39.9, 40.1])
def test_a_hand_may_miss_the_edge_pressure_or_find_one_where_there_is_none(push):
    model = pier([push, 0], friction=89)
    model["loads"]["main"]["thrusts"] = {"at": [1, 2], "force": [1.5 * push, 0]}
    rows = gs.compare(model, pencil=0.3, runs=12).rows
    assert ("σ" in {row.name for row in rows}) == (push < 40)
    for seed in range(3):
        words = by_hand(model, pencil=0.3, seed=seed)
        assert ("overturns" in words, "stands" in words) == (push > 40, push < 40)


@pytest.mark.parametrize(
    ("model", "name", "most"), [(dome(0.1, friction=8), "friction", 3), (dome(0.042), "needed", 0.4)], ids=str
)
def test_the_short_rays_at_a_domes_crown_do_not_throw_a_hand_off(model, name, most):
    (row,) = (own for own in gs.compare(model, pencil=0.2, runs=30).rows if own.name == name)
    assert 0 < row.spread < most
