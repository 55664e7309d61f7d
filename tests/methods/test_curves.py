"""Cables and arches under distributed load and own weight: closed forms, random loads, refusals and the print."""

import copy
import math
import random
import re

import pytest
from constructing import calls_into_the_model, constructed, fails, mark_names
from kit import graphic, sheets, texts

import graphostatik as gs
from graphostatik.board.sketch import Sketch
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import METHODS
from graphostatik.methods.funicular.curve import construction, settling
from graphostatik.plates.teaching.worksheets import variants

HANGING = {"A": [0, 0], "C": [20, -5], "B": [40, 0]}
STANDING = {"A": [0, 0], "K": [4, 3], "C": [8, 4], "L": [12, 3], "B": [16, 0]}
OUTLINE = list(STANDING)


def span(points, loads, **funicular):
    through = ["A", "B"] if "thrust" in funicular else ["A", "C", "B"]
    return {"points": points, "loads": {"main": loads}, "funicular": {"through": through} | funicular}


CABLE = span(HANGING, {"uniform": [[0, 40, 2]]})
CHAIN = span(HANGING, {"own_weight": 0.5}, thrust=-10)


def both(model):
    """The drawn values, which under own weight agree with the calculation to six digits."""
    comparison = gs.compare(model)
    assert comparison.agrees
    return {row.name: row.graphic for row in comparison.rows}


def assert_has(found, expected, within=1e-9):
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=within, abs=within)


def test_a_uniform_load_gives_the_parabola():
    length = 20 * math.hypot(1, 0.5) + 40 * math.asinh(0.5)
    end = math.hypot(80, 40)
    expected = {"H": 2 * 40**2 / (8 * 5), "A.y": 40, "A.end": end, "N.max": end, "sag": 5, "sag_at": 20}
    assert_has(graphic(CABLE), expected | {"length": length})


def test_the_two_pins_may_be_written_out():
    model = span(HANGING | {"C": [20, -4], "B": [40, 2]}, {"uniform": [[0, 40, 2]]})
    assert_has(graphic(model | {"supports": {"A": "pin", "B": "pin"}}), {"H": 80, "A.y": 36, "B.y": 44})


def test_an_arch_loaded_on_one_half():
    found = graphic(span(STANDING, {"uniform": [[0, 8, 3]]}, outline=OUTLINE))
    assert_has(found, {"A.y": 18, "B.y": 6, "H": 12, "rise": 4.5, "rise_at": 6, "N.max": -math.hypot(12, 18)})
    assert "length" not in found


def test_a_triangular_load_sags_most_at_the_span_over_root_three():
    found = graphic(span(HANGING, {"linear": [[0, 40, 0, 3]]}, thrust=-50))
    assert_has(found, {"A.y": 20, "B.y": 40, "sag_at": 40 / math.sqrt(3), "sag": 3 * 40**2 / (9 * math.sqrt(3)) / 50})


def test_the_greatest_force_can_lie_inside_the_span():
    """Lifted at the ends and loaded between: the shear is greatest where the load changes its sign."""
    found = graphic(span(HANGING, {"linear": [[0, 20, -3, 3], [20, 40, 3, -3]]}, thrust=-20))
    assert_has(found, {"A.end": 20, "N.max": 25})


def test_wind_on_a_stiff_arch_acts_at_its_point():
    found = graphic(span(STANDING, {"uniform": [[0, 16, 3]], "K": [8, 0]}, outline=OUTLINE))
    assert_has(found, {"A.x": 19, "A.y": 22.5, "B.x": -27, "B.y": 25.5})


@pytest.mark.parametrize("parameter", [6, 4000])
@pytest.mark.parametrize("by", ["thrust", "sag", "rise"])
def test_own_weight_gives_the_catenary(parameter, by):
    sag = parameter * (math.cosh(20 / parameter) - 1)
    sense = -1 if by == "rise" else 1
    options = {"thrust": -0.5 * parameter} if by == "thrust" else {}
    found = both(span(HANGING | {"C": [20, -sense * sag]}, {"own_weight": 0.5}, **options))
    expected = {"H": 0.5 * parameter, "length": 2 * parameter * math.sinh(20 / parameter)}
    expected |= {"N.max": sense * 0.5 * (parameter + sag), "rise" if by == "rise" else "sag": sag}
    assert_has(found, expected, 1e-6)


def random_span(seed, own_weight=False):
    chance = random.Random(seed)
    left = chance.randint(-30, 30)
    sense = chance.choice([-1, 1])
    is_stiff = sense > 0 and not own_weight
    end = chance.uniform(-6, 6)
    middle = chance.randint(5, 15)
    points = {"A": [left, 0], "C": [left + middle, end * middle / 20 + sense * chance.uniform(1, 7)]}
    points["B"] = [left + 20, end]
    loads = {"uniform": [[left, left + 20, 3]], "linear": []}
    for _ in range(chance.randint(0, 3)):
        places = sorted(chance.sample(range(left, left + 21), 2))
        loads["linear"].append([*places, *(chance.uniform(0 if own_weight else -0.9, 6) for _ in "12")])
    for number in range(chance.randint(0, 3)):
        x = chance.randint(0, 20)
        points[f"P{number}"] = [left + x, chance.uniform(0, 3)]
        is_inclined = is_stiff and x not in (0, middle, 20)
        loads[f"P{number}"] = [chance.uniform(-1, 1) * is_inclined, -chance.uniform(1, 30)]
    if own_weight:
        loads["own_weight"] = chance.uniform(0.1, 9)
    if not is_stiff and chance.random() < 0.5:
        return span(points, loads, thrust=sense * chance.uniform(40, 200))
    return span(points, loads)


def mirrored(model):
    model = copy.deepcopy(model)
    loads = model["loads"]["main"]
    for name, point in model["points"].items():
        point[0] *= -1
        if name in loads:
            loads[name][0] *= -1
    for kind in ("uniform", "linear"):
        loads[kind] = [[-end, -start, *sizes[::-1]] for start, end, *sizes in loads[kind]]
    return model


@pytest.mark.parametrize("seed", range(20))
def test_random_loads_agree_with_the_check_and_with_their_mirror_image(seed):
    model = random_span(seed)
    expected = {name: -value if name.endswith(".x") else value for name, value in graphic(model).items()}
    assert graphic(mirrored(model)) == pytest.approx(expected)


@pytest.mark.parametrize("seed", [0])
def test_own_weight_among_random_loads(seed):
    model = random_span(seed, own_weight=True)
    expected = {name: -value if name.endswith(".x") else value for name, value in both(model).items()}
    assert both(mirrored(model)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (span(HANGING, {"uniform": [[0, 41, 2]]}), "left to right between 0 and 40"),
        (span(HANGING, {"linear": [[0, 40, 2]]}), r"\[from, to, q1, q2\]"),
        (span(HANGING, {"uniform": [[0, 40, 0]]}), "holds no force"),
        (span(HANGING, {"uniform": [[0, 40, 2], [0, 40, -2]]}), "cancel"),
        (span(HANGING, {"uniform": [[0, 40, -2]]}), "these loads lift it"),
        (span(STANDING, {"linear": [[0, 16, 2, -2]]}), "no thrust"),
        (span(HANGING, {"own_weight": -1}), "from 0 up"),
        (span(HANGING, {"own_weight": 1}, thrust=-0.01), "Give a greater thrust"),
        (span(HANGING | {"C": [20, -900]}, {"own_weight": 1}), "nearer to the chord"),
        (span(HANGING, {"own_weight": 1, "C": [0, 5]}), "upward load"),
        (span(HANGING, {"own_weight": 1, "C": [3, -5]}), "must be vertical"),
        (span(HANGING | {"P": [50, 0]}, {"own_weight": 1, "P": [0, -5]}), "beyond the ends"),
        (span(STANDING, {"own_weight": 1}, outline=OUTLINE), "has an outline"),
        (span(STANDING, {"uniform": [0, 16, 1], "K": [90, 0]}, outline=OUTLINE), "reverses the thrust"),
        (span(STANDING | {"K": [9, 2]}, {"uniform": [0, 16, 1]}, outline=OUTLINE), "turns back"),
        (CABLE | {"supports": {"A": "pin", "B": "roller"}}, 'Make both a "pin"'),
        (CABLE | {"funicular": {}}, "needs a cable or an arch"),
    ],
)
def test_a_refusal_names_its_cause(model, cause):
    with pytest.raises(gs.ModelError, match=cause):
        gs.compare(model)


def test_a_point_may_still_be_called_uniform():
    found = graphic(span(HANGING | {"uniform": [20, 0]}, {"uniform": [0, -10]}))
    assert found["N1"] == pytest.approx(math.hypot(20, 5))


@pytest.mark.parametrize("model", [CABLE, CHAIN])
def test_the_check_shares_only_bookkeeping_and_sees_a_slip(model, monkeypatch):
    first = gs.load(model)
    second = gs.load(model)
    drawing = calls_into_the_model(lambda: working.construct(first, METHODS["funicular"], "main", inked=False))
    checking = calls_into_the_model(lambda: METHODS["funicular"].check(second, ["main"]))
    assert drawing & checking <= {"Body.hangs", "assumed_halves", "Model.kind", "reaction_names"}
    monkeypatch.setattr(Sketch, "point", lambda _, at: complex(at.real, at.imag * 1.0001))
    assert fails(model)


def test_the_check_sees_a_wrong_centroid_and_a_shape_that_does_not_hold_yet(monkeypatch):
    right = construction.level_strip
    monkeypatch.setattr(construction, "level_strip", lambda *own: right(*own)._replace(x=(own[1] + own[2]) / 2))
    monkeypatch.setattr(settling, "_HOLDS", 1e-2)
    assert fails(span(HANGING, {"linear": [[0, 40, 0, 3]]}))
    assert fails(CHAIN)


def test_the_inked_curve_is_the_parabola_and_touches_the_polygon_under_the_strips_edges():
    marks = [entry.mark for entry in constructed(CABLE, {}).figures[0].parts[0].entries]
    (curve,) = (mark.points for mark in marks if getattr(mark, "subject", "") == "curve")
    assert [point.imag for point in curve] == pytest.approx([point.real * (point.real - 40) / 80 for point in curve])
    polygon = [mark.points for mark in marks if getattr(mark, "role", "") == "funicular" and hasattr(mark, "points")]
    assert polygon[-1] == pytest.approx([0, 10 - 5j, 30 - 5j, 40])


def test_kept_choices_keep_the_marks_but_not_an_old_shape():
    first = constructed(CHAIN, {})
    moved = CHAIN | {"points": HANGING | {"B": [40.1, 0]}}
    second = constructed(moved, {}, first.choices)
    assert mark_names(second) == mark_names(first)
    assert second.findings["A.y"].value == pytest.approx(gs.solve(moved)["main"].reactions["A"][1], rel=1e-6)


AT_FIXED_SCALES = {"plate": {"figures": {"forces": {"scale": 300}, "plan": {"scale": 10}}}}  # the blur depends on them


@pytest.mark.parametrize("model", [CABLE | AT_FIXED_SCALES, CHAIN])
def test_the_pencil_blurs_each_value_a_little(model):
    for row in gs.compare(model, pencil=0.2, runs=20).rows:
        assert 0 < row.spread < 0.05 * abs(row.analytic), row.name


def test_variants_change_the_distributed_loads():
    model = gs.load(span(HANGING, {"uniform": [[0, 40, 2]], "own_weight": 0.5}))
    spreads = [variant.structure.spreads["main"] for variant in variants(model, 4, seed=1)]
    assert len({own.own_weight for own in spreads}) > 1
    assert len({own.level for own in spreads}) > 1
    assert all(load[:2] == (0, 40) and load.first == load.last for own in spreads for load in own.level)


@pytest.mark.parametrize(("start", "places"), [(0, ["13", "27"]), (5, ["q2 = 0 … 3 kN/m, between 5 and 13 m from A."])])
def test_the_worksheet_states_all_that_is_given_and_no_result(start, places):
    loads = {"uniform": [[0, 40, 2]], "linear": [[start, 13, 0, 3]], "own_weight": 0.5}
    (sheet,) = sheets(gs.draw(span(HANGING, loads, thrust=-95), worksheet=True))
    words = " ".join(texts(sheet))
    for given in ("2 kN/m", "3 kN/m", "0.5 kN/m", "95 kN", *places):
        assert given in words
    assert not re.search(r"[+−-]\d", words)
    assert "held after" not in words
