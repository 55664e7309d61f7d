"""Beams under every kind of load: constructed where they are determinate, and calculated where they are not."""

import math
import random
import re
from itertools import combinations, pairwise

import pytest
from kit import graphic, marked, sheets, texts

import graphostatik as gs
from graphostatik.draughting.views.named_loads import named_loads
from graphostatik.plates.teaching.worksheets import variants

PIN = {"type": "pin"}
FIXED = {"type": "fixed"}
ROLLER = {}
STEEL = {"E": 2e8, "A": 0.005, "I": 8e-5}
STIFFNESS = STEEL["E"] * STEEL["I"]


def beam(length, supports, hinges=(), sections=None, **loads):
    held = {name: {"at": at} | kind for name, (at, kind) in zip("ABCDEF", supports.items(), strict=False)}
    model = {"beam": {"length": length, "hinges": list(hinges)}, "supports": held, "loads": {"main": loads}}
    return model | ({"sections": sections} if sections else {})


def solved(model):
    return gs.solve(model)["main"].flat()


def assert_has(values, expected):
    assert {name: values[name] for name in expected} == pytest.approx(expected, abs=1e-9)


ROOT3 = math.sqrt(3)
DETERMINATE = [
    (beam(9, {0: PIN, 9: ROLLER}, linear=[[0, 9, 0, 4]]), {"A.y": 6, "B.y": 12, "M.max": 12 * ROOT3, "Q(9-)": -12}),
    (
        beam(6, {0: PIN, 6: ROLLER}, inclined=[[2, 20, 60]], point=[[4.5, 10]]),
        {"A.x": 10, "A.y": 20 / ROOT3 + 2.5, "B.y": 10 / ROOT3 + 7.5, "N(0+)": -10, "N(2+)": 0},
    ),
    (
        beam(9, {0: PIN, 9: {"roller": 45}}, point=[[3, 12]]),
        {"A.x": 4, "A.y": 8, "B.x": -4, "B.y": 4, "N(3+)": -4, "M(3)": 24},
    ),
    (beam(3, {0: FIXED}, linear=[[0, 3, 4, 0]], own_weight=2), {"A.y": 12, "A.moment": 15, "M.min": -15}),
    (beam(6, {0: PIN, 6: ROLLER}, linear=[[0, 6, -3, 3]]), {"A.y": -3, "Q(6-)": -3, "M.max": ROOT3, "M.min": -ROOT3}),
    (beam(4, {0: FIXED}, inclined=[[4, 5, 180]]), {"A.x": -5, "A.y": 0, "N(0+)": 5, "M.max": 0}),
    (beam(4, {0: ROLLER, 3: ROLLER, 4: {"roller": 90}}, inclined=[[1, 6, 30]]), {"C.x": 3 * ROOT3, "A.y": 2, "C.y": 0}),
    (beam(4, {0: ROLLER, 4: ROLLER}, inclined=[[1, 8, 90]]), {"A.y": 6, "A.x": 0}),
    (beam(4, {0: PIN, 4: PIN}, point=[[1, 8]]), {"A.y": 6, "B.x": 0}),
]
CALCULATED = [
    (beam(8, {0: FIXED, 8: ROLLER}, uniform=[[0, 8, 3]]), 1, {"A.y": 15, "B.y": 9, "A.moment": 24, "M.max": 13.5}),
    (beam(6, {0: FIXED, 6: FIXED}, linear=[[0, 6, 0, 5]]), 2, {"M(0)": -6, "M(6)": -9, "A.y": 4.5, "B.moment": -9}),
    (beam(8, {0: PIN, 4: ROLLER, 8: ROLLER}, own_weight=2), 1, {"B.y": 10, "M(4)": -4, "Q(4+)": 5, "M.max": 2.25}),
    (beam(4, {0: PIN, 4: PIN}, inclined=[[1, 8, 0]]), 1, {"A.x": 6, "B.x": 2, "N(0+)": -6, "N(1+)": 2}),
    (
        beam(5, {0: FIXED, 5: ROLLER}, sections={"E": 2e8, "I": 8e-5}, B={"settlement": 0.01}),
        1,
        {"B.y": -3 * STIFFNESS * 0.01 / 5**3, "M(0)": -3 * STIFFNESS * 0.01 / 5**2},
    ),
    (beam(8, {0: {"roller": -45}, 4: ROLLER, 8: ROLLER}, inclined=[[4, 3, 0]]), 0, {"A.x": 3, "A.y": 3, "B.y": -6}),
]


@pytest.mark.parametrize(("model", "expected"), DETERMINATE)
def test_a_determinate_beam_is_constructed_to_its_closed_form(model, expected):
    assert_has(solved(model), expected)
    assert_has(graphic(model), expected)
    assert graphic(model).keys() == solved(model).keys()
    assert gs.check(model).degree == 0


@pytest.mark.parametrize(("model", "degree", "expected"), CALCULATED)
def test_any_other_beam_is_calculated_to_its_closed_form(model, degree, expected):
    assert_has(solved(model), expected)
    assert gs.check(model).degree == degree
    assert (f"degree {degree}" in str(gs.check(model))) == bool(degree)


def random_beam(seed):
    """On a grid, so that loads often fall on supports, hinges and each other."""
    chance = random.Random(seed)

    def size():
        return chance.choice((1, 1, -1)) * chance.uniform(1, 9)

    def roller():
        return {"roller": chance.choice((0, 0, 30, -50))}

    def stretch():
        return sorted(chance.sample(range(13), 2))

    supports, hinges = chance.choice(
        [
            ({1: PIN, 10: roller()}, []),
            ({0: roller(), 9: PIN}, []),
            ({12: FIXED}, []),
            ({0: FIXED, 11: roller()}, [5]),
            ({0: roller(), 5: PIN, 12: roller()}, [7]),
            ({0: FIXED, 6: roller(), 12: PIN}, chance.choice(([], [4], [6]))),
            ({2: PIN, 7: roller(), 11: roller()}, []),
        ]
    )
    return beam(
        12,
        supports,
        hinges,
        point=[[chance.randrange(13), size()] for _ in range(2)],
        inclined=[[chance.randrange(13), size(), chance.randrange(0, 360, 15)] for _ in range(3)],
        uniform=[[*stretch(), size()]],
        linear=[[*stretch(), size(), size()], [*stretch(), 0, size()]],
        couple=[[3, size()]],
    )


def as_frame(model):
    """With a joint at every metre, called J0 to J12."""
    own = model["loads"]["main"]
    bars = [f"J{x}-J{x + 1}" for x in range(12)]
    loads = {name: [] for name in [*bars, *(f"J{x}" for x in range(13))]}
    for x, size, angle in [*([*load, 90] for load in own["point"]), *own["inclined"]]:
        loads[f"J{x}"].append({"size": abs(size), "angle": angle + 180 * (size > 0)})
    for x, size in own["couple"]:
        loads[f"J{x}"].append({"couple": size})
    for start, end, first, last in [*([*load, load[-1]] for load in own["uniform"]), *own["linear"]]:
        sizes = [first + (last - first) * step / (end - start) for step in range(end - start + 1)]
        for bar, (left, right) in zip(bars[start:], pairwise(sizes), strict=False):
            loads[bar].append({"from": [0, -left], "to": [0, -right]})
    held = model["supports"].values()
    return {
        "joints": {f"J{x}": [x, 0] for x in range(13)},
        "bars": bars,
        "stiff": True,
        "sections": STEEL,
        "hinges": {bars[x]: f"J{x}" for x in model["beam"]["hinges"]},
        "supports": {f"J{one['at']}": one.get("type") or {"roller": one["roller"]} for one in held},
        "loads": {"main": {name: items for name, items in loads.items() if items}},
    }


@pytest.mark.filterwarnings("ignore:.*statically determinate")
@pytest.mark.parametrize("seed", range(40))
def test_a_random_beam_has_the_forces_of_the_same_frame(seed):
    model = random_beam(seed) | {"sections": STEEL}
    frame = solved(as_frame(model))
    values = {name: value for name, value in solved(model).items() if name[0] not in "wφ"}  # see test_elastic_line
    expected = {}
    for name, support in model["supports"].items():
        parts = ("x", "y", "moment")[: 2 + (support.get("type") == "fixed")]
        expected |= {f"{name}.{part}": frame[f"J{support['at']}.{part}"] for part in parts}
    for x in range(12):
        bar = f"J{x}-J{x + 1}"
        expected |= {f"N({x}+)": frame[bar], f"Q({x}+)": frame[f"{bar}.Q1"], f"Q({x + 1}-)": frame[f"{bar}.Q2"]}
        expected |= {f"M({x}{side})": -frame[f"{bar}.M1"] for side in ("", "+")}
        expected |= {f"M({x + 1}{side})": -frame[f"{bar}.M2"] for side in ("", "-")}
    frame = {name: value for name, value in frame.items() if not name.endswith(".at")}
    moments = [-value for name, value in frame.items() if ".M" in name]
    expected |= {"M.max": max(moments), "M.min": min(moments)}
    for start, end in combinations(range(13), 2):
        within = tuple(f"J{x}-J{x + 1}.M" for x in range(start, end))
        moments = [-value for name, value in frame.items() if name.startswith(within)]
        expected |= {f"M.max({start}..{end})": max(moments), f"M.min({start}..{end})": min(moments)}
    assert_has(expected, {name: value for name, value in values.items() if not name.endswith(".at")})
    if not gs.check(model).degree:
        assert_has(graphic(model), values)


def mirrored(model):
    own = model["loads"]["main"]
    supports = {name: one | {"at": 12 - one["at"]} for name, one in model["supports"].items()}
    for support in (one for one in supports.values() if "roller" in one):
        support["roller"] *= -1
    loads = {
        "point": [[12 - x, size] for x, size in own["point"]],
        "inclined": [[12 - x, size, 180 - angle] for x, size, angle in own["inclined"]],
        "uniform": [[12 - end, 12 - start, size] for start, end, size in own["uniform"]],
        "linear": [[12 - end, 12 - start, last, first] for start, end, first, last in own["linear"]],
        "couple": [[12 - x, -size] for x, size in own["couple"]],
    }
    hinges = [12 - x for x in model["beam"]["hinges"]]
    return {"beam": {"length": 12, "hinges": hinges}, "supports": supports, "loads": {"main": loads}}


@pytest.mark.parametrize("seed", range(40, 60))
def test_a_mirrored_beam_has_mirrored_forces(seed):
    model = random_beam(seed)
    find = solved if gs.check(model).degree else graphic
    signs = {"x": -1, "y": 1, "moment": -1, "max": 1, "min": 1}
    expected = {}
    for name, value in find(model).items():
        if peak := re.fullmatch(r"(.*)\((\d+)\.\.(\d+)\)(\.at)?", name):
            twin = f"{peak[1]}({12 - int(peak[3])}..{12 - int(peak[2])}){peak[4] or ''}"
            expected[twin] = 12 - value if peak[4] else value
        elif "." in name and not name.endswith(".at"):  # of equal extremes, each beam has its leftmost
            expected[name] = signs[name.partition(".")[2]] * value
    assert_has(find(mirrored(model)), expected)


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (beam(9, {0: PIN, 9: ROLLER}, uniform=[[0, 9, 0, 4]]), r"linear = \[\[from, to, q1, q2"),
        (beam(9, {0: PIN, 9: ROLLER}, triangular=[[0, 9, 0, 4]]), r"linear = \[\[from, to, q1, q2"),
        (beam(9, {0: PIN, 9: ROLLER}, point=[[2, 20, 60]]), r"forces = \[\{ at = 3, size = 10, angle = 270"),
        (beam(9, {0: PIN, 9: {"angle": 45}}, point=[[2, 1]]), "roller = 45"),
        (beam(9, {0: PIN | {"roller": 45}}, point=[[2, 1]]), "only a roller"),
        (beam(9, {0: FIXED, 9: ROLLER}, B={"settlement": 0.01}), "sections"),
        (beam(9, {0: FIXED, 9: ROLLER}, settlement={"B": 0.01}), "B = { settlement"),
        (beam(9, {0: ROLLER, 9: ROLLER}, inclined=[[2, 20, 60]]), "mechanism: it can roll"),
        (beam(9, {0: ROLLER, 4: ROLLER, 9: ROLLER}, inclined=[[2, 20, 60]]), "mechanism: it can roll"),
        (beam(9, {0: ROLLER, 9: {"roller": 45}}, point=[[2, 1]]), "mechanism: it can roll"),
        (beam(9, {x: {"roller": 45} for x in (0, 4, 9)}, point=[[2, 1]]), "mechanism: it can roll"),
        (beam(9, {0: PIN, 9: {"roller": 90}}, point=[[2, 1]]), "mechanism: a part"),
        (beam(9, {0: FIXED, 2: ROLLER, 3: ROLLER}, [6], point=[[2, 1]]), "mechanism: a part"),
    ],
)
def test_a_guess_or_a_mechanism_is_told_its_cure(model, cause):
    for call in (gs.solve, gs.draw):
        with pytest.raises(gs.GraphostatikError, match=cause):
            call(model)


@pytest.mark.parametrize(
    ("model", "places"),
    [
        (beam(6, {0: PIN, 6: ROLLER}, linear=[[0, 6, 0, 9]]), {"M.max.at": 12**0.5}),
        (beam(9, {0: PIN, 9: ROLLER}, point=[[3, 10], [6, 10]]), {"M.max.at": 3}),
        (beam(4, {4: FIXED}, uniform=[[0, 4, 2]]), {"M.min.at": 4}),
        (
            beam(8, {0: PIN, 6: ROLLER}, uniform=[[0, 8, 3]]),
            {"M.max.at": 8 / 3, "M.max(0..6).at": 8 / 3, "M.min.at": 6},
        ),
        (beam(8, {0: FIXED, 8: ROLLER}, uniform=[[0, 8, 3]]), {"M.max.at": 5, "M.min.at": 0}),
    ],
)
def test_an_extreme_moment_has_its_place(model, places):
    for values in (solved(model), *([] if gs.check(model).degree else [graphic(model)])):
        assert {name: value for name, value in values.items() if name.endswith(".at")} == pytest.approx(places)


def test_the_place_of_a_greatest_moment_is_lettered_and_a_frames_bar_has_one():
    assert "x = 3.464 m" in lettering(gs.draw(beam(6, {0: PIN, 6: ROLLER}, linear=[[0, 6, 0, 9]])))
    assert "x = 5 m" in lettering(gs.draw(beam(8, {0: FIXED, 8: ROLLER}, uniform=[[0, 8, 3]])))
    frame = {"stiff": True, "joints": {"A": [0, 0], "B": [6, 0]}, "bars": ["B-A"]}
    frame |= {"supports": {"A": "pin", "B": "roller"}, "loads": {"main": {"B-A": {"from": [0, -9], "to": [0, 0]}}}}
    assert solved(frame)["B-A.Mmin.at"] == pytest.approx(6 - 12**0.5)


def lettering(plate):
    (root,) = sheets(plate)
    return set(texts(root))


def test_the_worksheet_of_an_inclined_load_has_all_that_is_given_and_the_plate_its_normal_forces():
    given = lettering(gs.draw("inclined-loads", worksheet=True))
    assert {"P1 = 20 kN", "60°", "8 kN/m", "2.5", "5"} <= given
    assert any("30°" in text for text in given)
    assert not {"-22.12", "-12.12"} & given
    plate = gs.draw("inclined-loads")
    (root,) = sheets(plate)
    (figure,) = (group for group in marked(root, "data-figure") if group.get("data-figure") == "beam")
    assert root.get("width").startswith("420")  # two pages of A4
    assert 10 / float(figure.get("data-length-scale")) >= 120  # millimetres of beam
    assert {"-22.12", "-12.12"} <= lettering(plate)


def test_a_calculated_beam_says_so_and_has_variants_with_a_key():
    model, _, _ = CALCULATED[4]
    sheet = gs.draw(model, variants=1, lang="de")
    assert "Berechnet, nicht konstruiert" in lettering(sheet.key)
    assert "EI = 16000 kN·m²" in lettering(sheet)
    assert any(text.startswith("sB = ") and text.endswith(" mm") for text in lettering(sheet))
    assert not any(text.startswith(("+", "-")) for text in lettering(sheet))


def test_the_gallery_draws_a_calculated_beam_without_a_lesson(tmp_path):
    gs.gallery(tmp_path, ["continuous-beam"])
    assert "Calculated, not constructed" in (tmp_path / "continuous-beam.svg").read_text(encoding="utf-8")
    assert not list(tmp_path.rglob("continuous-beam*.html"))


def test_variants_keep_places_angles_and_triangles():
    cases = [variant.structure.loads["main"] for variant in variants(gs.load("inclined-loads"), 4, seed=0)]
    assert {(named_loads(loads)[0].x, named_loads(loads)[0].angle) for loads in cases} == {(2.5, 60)}
    assert {loads.spreads[-1][:3] for loads in cases} == {(5, 10, 0)}
    assert len({loads.forces for loads in cases}) > 1


def test_the_pencil_blurs_the_forces_along_the_beam():
    rows = {row.name: row for row in gs.compare("inclined-loads", pencil=0.1, runs=20).rows}
    for name in ("A.x", "B.x", "N(0+)", "M.max"):
        assert 0 < rows[name].spread < 0.05 * abs(rows[name].analytic)
    assert {rows[name].found for name in ("A.x", "B.x", "N(0+)")} == {"drawn"}


def test_no_label_says_that_a_normal_force_is_nil_where_it_is_not():
    words = lettering(gs.draw(beam(8, {0: PIN, 6: ROLLER}, inclined=[[8, 10, 60]]), paper="A4"))
    assert {"-5", "Fig. 3. Horizontal and vertical parts"} <= words
    assert "N = 0" not in words
