"""Cross vaults, against the formulas of the Handbuch's Art. 285-286 and on the written plate."""

import json
import math
import random
import re
import warnings

import pytest
import reader
import shapely
from kit import sheets, texts
from specimens import exhibit, exhibits, starter, way

import graphostatik as gs
from graphostatik.cli import main
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import METHODS
from graphostatik.methods.cross_vault import weights
from graphostatik.methods.cross_vault.half_arch import HalfArch
from graphostatik.plates.teaching.worksheets import variants
from graphostatik.wording import plain

PLATES = ("handbuch-art-285", "handbuch-art-286")
COURSES = ("parallel", "diagonal")


def vault(**keys):
    return {"cross_vault": {"spans": [4, 6], "rise": 2, "load": 5} | keys}


def drawn_values(model, **options):
    comparison = gs.compare(model, **options)
    assert comparison.agrees
    return {row.name: row.graphic for row in comparison.rows}


def random_sizes(seed):
    """a, b, c and q, from a doll's house to a hall."""
    chance = random.Random(seed)
    b = 10 ** chance.uniform(-2, 3)
    return b * chance.uniform(0.3, 3.5), b, b * chance.uniform(0.1, 3), 10 ** chance.uniform(-2, 4)


def written(name):
    return reader.Plate(exhibit(name).svg())


@pytest.mark.parametrize("seed", range(12))
def test_parallel_courses_give_equations_399_to_401(seed):
    a, b, c, q = random_sizes(seed)
    n = 2 + seed
    thrust = q * a * b * math.hypot(a, b) / (2 * c)
    expected = {"H1": q * a * b**2 / (2 * c), "H2": q * b * a**2 / (2 * c), "H": thrust, "V": q * a * b}
    expected |= {name.lower(): expected[name] / n for name in ("H1", "H2", "H")}
    expected |= {"R": math.hypot(thrust, q * a * b), "Δc": c / (4 * n**2)}
    assert drawn_values(vault(spans=[2 * b, 2 * a], rise=c, load=q, strips=n)) == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(12))
def test_diagonal_courses_give_equations_412_to_418(seed):
    a, b, c, q = random_sizes(seed)
    first, second, e = 0.8 * c, 1.1 * c, 0.3 * c
    keys = {"courses": "diagonal", "strips": 2 + seed, "edge_rises": [first, second], "strip_rise": e}
    found = drawn_values(vault(spans=[2 * b, 2 * a], rise=c, load=q, **keys))
    d = math.hypot(a, b)
    expected = {
        "W1": q * a**2 * b**3 / (e * d**2),
        "W2": q * a**3 * b**2 / (e * d**2),
        "Rh": q * d**5 / (6 * a * b * c),
        "Rv": q * d**4 / (2 * a * b),
        "ΔH1": -q * b**4 / (6 * a * first),
        "ΔH2": -q * a**4 / (6 * b * second),
        "H": q * d**5 / (6 * a * b * c) - q * (b**6 / first + a**6 / second) / (6 * a * b * d),
        "V": q * a * b,
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected)
    assert found["R"] == pytest.approx(math.hypot(found["H"], found["Q"], found["V"]))


@pytest.mark.parametrize("courses", COURSES)
def test_a_square_bay_gives_equations_402_and_403_with_either_courses(courses):
    found = drawn_values(vault(spans=6, courses=courses))
    assert (found["H"], found["V"]) == pytest.approx((5 * 3**3 / (2 * math.sqrt(2)), 5 * 3**2))
    assert found.get("Q", 0) == pytest.approx(0, abs=1e-9)


def test_an_oblong_bay_has_the_books_thrust_along_the_groin_but_also_one_across_it():
    parallel, diagonal = (drawn_values(name) for name in PLATES)
    assert (diagonal["H"], diagonal["V"]) == pytest.approx((parallel["H"], parallel["V"]))
    assert diagonal["Q"] / diagonal["H"] == pytest.approx((4**2 - 3**2) / (3 * 4 * 3))


@pytest.mark.parametrize("courses", COURSES)
def test_a_bay_turned_by_a_right_angle_only_swaps_its_sides(courses):
    rib = {"depth": 0.6}
    first, turned = (drawn_values(vault(spans=spans, courses=courses, rib=rib)) for spans in ([4, 6], [6, 4]))
    assert {name.translate(str.maketrans("12", "21")): value for name, value in turned.items()} == pytest.approx(first)


def test_other_units_and_load_cases():
    model = vault(spans=[400, 600], rise=200) | {
        "units": {"length": "cm"},
        "loads": {"dead": {}, "crowd": {"added": 3}},
    }
    assert drawn_values(model, case="dead")["H"] == pytest.approx(drawn_values(vault())["H"])
    assert drawn_values(model, case="crowd")["V"] == pytest.approx(8 * 2 * 3)


def test_variants_have_other_round_loads():
    loads = [own.structure.loads["dead"] for own in variants(gs.load(vault()), 4, seed=1)]
    assert len(set(loads)) == 4
    assert all(2 * load == round(2 * load) for load in loads)


# The rib


@pytest.mark.filterwarnings("ignore:.*The structure fails")
@pytest.mark.parametrize("seed", range(32))
def test_any_rib_agrees_with_its_check(seed):
    chance = random.Random(seed)
    a, b, _, q = random_sizes(seed)
    shape = ("circular", "elliptic", "parabolic", "pointed")[seed % 4]
    d = math.hypot(a, b)
    rise = d * (chance.uniform(1, 3) if shape == "pointed" else chance.uniform(0.25, 1))
    keys = {
        "courses": chance.choice(COURSES),
        "strips": chance.randint(2, 20),
        "rib": {"shape": shape, "depth": d / 10},
    }
    assert 0 < drawn_values(vault(spans=[2 * b, 2 * a], rise=rise, load=q, **keys))["δ"] < d


def test_with_many_strips_the_lines_are_a_parabola_and_a_cubic():
    """In so flat a rib the joints are nearly upright, and there x² − x³ is at most 4/27."""
    keys = {"rise": 0.1, "strips": 20, "rib": {"shape": "parabolic", "depth": 0.1}}
    assert drawn_values(vault(**keys))["δ"] < 0.1 / 1000
    assert drawn_values(vault(courses="diagonal", **keys))["δ"] == pytest.approx(0.1 * 4 / 27, rel=0.01)


@pytest.mark.parametrize(
    ("depth", "words", "verdict"),
    [
        (0.9, "keeps to the rib’s middle third", "sound"),
        (0.4, "stays in the rib", "sound"),
        (0.2, "dashed line leaves", "sound"),
        (0.1, "dashed line leaves", "failing"),
    ],
)
def test_the_note_and_the_check_judge_the_rib_alike(depth, words, verdict):
    model = gs.load(vault(rib={"depth": depth}))
    with warnings.catch_warnings(record=True, action="always") as said:
        assert gs.check(model).verdict == verdict
    assert any("leaves the rib" in str(warning.message) for warning in said) == (verdict == "failing")
    remarks = working.construct(model, METHODS["thrust-line"], "dead", inked=False).remarks
    assert any(words in plain(remark) for remark in remarks)


# The check can fail


def heavier(strips):
    return [strip._replace(weight=1.01 * strip.weight) for strip in strips]


def shifted(strips):
    return [strip._replace(at=strip.at + 0.01) for strip in strips]


def flatter(sample):
    return sample._replace(halves=tuple(half._replace(rise=0.99 * half.rise) for half in sample.halves))


@pytest.mark.parametrize(
    ("name", "formula", "spoil"),
    [
        *((name, "strips", spoil) for name in PLATES for spoil in (heavier, shifted)),
        *((name, "sample", flatter) for name in PLATES),
        ("handbuch-art-286", "added_triangles", lambda lifts: lifts[::-1]),
    ],
)
def test_a_wrong_weight_or_place_fails_the_check(name, formula, spoil, monkeypatch):
    right = getattr(weights, formula)
    monkeypatch.setattr(weights, formula, lambda *arguments: spoil(right(*arguments)))
    assert not gs.compare(name).agrees


@pytest.mark.parametrize("name", PLATES)
def test_a_resultant_in_the_wrong_place_fails_the_check(name, monkeypatch):
    monkeypatch.setattr(HalfArch, "load_point", property(lambda arch: arch._at(0.6, 0.0)))
    assert not gs.compare(name).agrees


# Bad input


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (vault(spans=[4, 5, 6]), "spans: .* the sides AB and AD"),
        (vault(spans=[4, 0]), r"spans\[2\]: .* above zero"),
        (vault(spans=[2, 9]), "more than 4 times"),
        ({"cross_vault": {"rise": 2, "load": 5}}, "spans: is missing"),
        ({"cross_vault": {"spans": 4, "rise": 2}}, "load: is missing"),
        (vault(rise=200), "a rise from 0.0721 to 14.4"),
        (vault(load=-5), "load: .* above zero"),
        (vault(strips=1), "from 2 to 20"),
        (vault(courses="herringbone"), "courses: .* not known"),
        (vault(courses="diagonal", edge_rises=[2, 0]), r"edge_rises\[2\]"),
        (vault(rib=0.3), "rib: .* a table"),
        (vault(rib={"shape": "circular"}), "depth: is missing"),
        (vault(rib={"depth": 30}), "a depth from"),
        (vault(rise=5, rib={"depth": 0.3}), 'Make it "pointed"'),
        (vault(rib={"shape": "pointed", "depth": 0.3}), 'Make it "circular"'),
        (vault() | {"loads": {"snow": {"uniform": 2}}}, 'unknown key "uniform"'),
        (vault() | {"loads": {"snow": {"added": -2}}}, "added: .* from 0 up"),
    ],
)
def test_bad_input_is_refused_with_its_cause(model, cause, tmp_path, capsys):
    path = tmp_path / "vault.json"
    path.write_text(json.dumps(model))
    assert main(["draw", str(path), "-o", str(tmp_path / "vault.svg")]) == 2
    assert re.search(cause, capsys.readouterr().err)


@pytest.mark.parametrize("key", ["strip_rise", "edge_rises"])
def test_a_key_for_diagonal_courses_is_not_ignored_silently(key):
    with pytest.warns(UserWarning, match=f"{key}: it has no effect"):
        gs.load(vault(**{key: 1}))


# The written plate


@exhibits(*PLATES)
def test_the_piers_force_measures_as_in_the_table(name):
    assert exhibit(name).sheets == 1
    plate = written(name)
    figure = plate.figures["pier"]
    (scale,) = figure.scales("kg")
    level, across, upright = (plate.value(part) for part in ("H1", "H2", "V"))
    forces = [arrow.run * scale for arrow in figure.arrows]
    assert pytest.approx(complex(level, across), rel=0.01) in forces
    assert pytest.approx(complex(level, -upright), rel=0.01) in forces


@exhibits(*PLATES)
def test_each_side_of_the_line_of_thrust_has_its_ray_and_the_last_ends_at_the_pier(name):
    plate = written(name)
    groin = plate.figures["groin"]
    sides = [line for line in groin.strokes if line.pen == plate.legend["Line of thrust"] and abs(line.run) > 6]
    sides = [line for line in sides if line.run.real > 0]
    rays = [way(line) for line in plate.figures["plan"].strokes]
    assert len(sides) >= 5
    for side in sides:
        assert pytest.approx(way(side), abs=1e-3) in rays
    (ratio,) = groin.ratios
    end = max((side.end for side in sides), key=lambda point: point.real)
    drop = plate.value("Δc") if "Δc" in plate.drawn else 0
    assert (end - groin.point("S")) * ratio / 1000 == pytest.approx(complex(4, -2 - drop), abs=1e-3)


@exhibits("handbuch-art-286")
def test_the_strips_stand_square_to_the_groin_and_on_their_parabola(name):
    plate = written(name)
    plan = plate.figures["vault"]
    crown, first, on_groin, last = (plan.point(letter) for letter in "SGEF")
    assert ((last - first) / (on_groin - crown)).real == pytest.approx(0, abs=1e-3)
    assert shapely.LineString([reader.xy(first), reader.xy(last)]).distance(shapely.Point(reader.xy(on_groin))) < 0.01
    strip = plate.figures["strip"]
    left, right = (strip.point(letter) - strip.point("E") for letter in "GF")
    assert right.imag / left.imag == pytest.approx((4 / 3) ** 4, rel=1e-2)  # equation 405: tan⁴ α


def test_a_worksheet_states_the_givens_and_no_result():
    labels = texts(sheets(gs.draw(starter("cross-vault"), worksheet=True))[0])
    words = " ".join(labels)
    assert "6" in labels
    assert all(given in words for given in ("q = 5 kN/m²", "f1 = f2 = 0.98 m", "1.50; 4.50; 7.50"))
    assert "36.61" not in words


def test_slides_share_out_the_figures_that_one_cannot_hold():
    slides = gs.draw(starter("cross-vault"), paper="16:9")
    plate = reader.Plate(*(slides.svg(number + 1) for number in range(slides.sheets)))
    assert plate.figures.keys() >= {"vault", "strip", "groin", "plan", "pier"}


def test_the_lesson_shows_the_groin_beside_its_force_polygon():
    lesson = gs.draw(starter("cross-vault")).html()
    shows, screen = re.search(r'(?s)<template class="screen" data-shows="([\d ]+)">(.*?)</template>', lesson).groups()
    scene = shows.split()[5]  # in which the second strip is added
    groups = re.findall(f'<g [^>]*data-scene="{scene}"[^>]*>', screen)
    assert {re.search('data-figure="(.*?)"', group)[1] for group in groups} == {"groin", "plan"}


def test_an_oblong_bays_worksheet_takes_a_second_page_and_can_be_worked():
    drawn = gs.draw(vault(spans=[4, 7], rise=3, courses="diagonal"), worksheet=True, paper="A4")
    figures = reader.Plate(drawn.svg()).figures
    pages = [{block.marks.get("data-figure") for block in page.blocks} for page in drawn._pages]
    assert len(pages) == 2
    assert any(own >= {"groin", "plan"} for own in pages)
    assert 4000 / figures["vault"].ratios[0] >= 32
    assert any("strips 0.8062 wide" in label.text for label in figures["vault"].labels)
    shorter = figures["strip"].point("G") - figures["strip"].point("E")
    assert abs(shorter.real) > 15
    assert abs(shorter.imag) > 4
    assert figures["pier"].point("A'").real == pytest.approx(figures["pier"].point("A''").real)


@exhibits("handbuch-art-285")
def test_the_books_weight_is_lettered_and_the_drop_can_be_measured_in_its_detail(name):
    plate = written(name)
    assert plate.figures["plan"].lettered("G")
    groin = plate.figures["groin"]
    assert groin.lettered("Δc")
    assert groin.lettered("10 times as large")
    drop = 10 * 1000 * plate.value("Δc") / groin.ratios[0]
    assert pytest.approx(drop, abs=0.01) in [abs(line.run.imag) for line in groin.strokes]


@exhibits("handbuch-art-286")
def test_the_books_thrust_is_lettered_and_the_foot_says_what_is_not_the_books(name):
    plate = written(name)
    assert plate.figures["pier"].lettered("H")
    assert all(words in plate.words for words in ("are ours", "only calculates", "ℌ for W"))
