"""Influence lines of indeterminate structures, against closed forms and against loads set down one by one."""

import itertools
import math
import random

import numpy as np
import pytest
import reader
from kit import king_post
from moving_models import TRAIN, beam, random_loads, warren_chain
from specimens import starter

import graphostatik as gs
from graphostatik.analysis.changing_loads import influence

TWO_SPANS = beam(16, [0, 8, 16], lines=["B.y", "M(4)", "M(8)", "Q(8+)"])
FIXED = {"type": "fixed"}


def solved(model, **moving):
    return gs.solve(model | {"moving": model.get("moving", {}) | moving}, case="moving")["moving"].values


def test_two_equal_spans_have_the_ordinates_of_the_tables():
    values = solved(TWO_SPANS)
    for x in (2, 4, 6):
        share = x / 8
        assert [values[f"B.y@{at}"] for at in (x, 16 - x)] == pytest.approx([share * (3 - share**2) / 2] * 2)
        assert values[f"M(8)@{x}"] == pytest.approx(-x * (1 - share**2) / 4)
    assert (values["B.y@4"], values["M(4)@4"]) == pytest.approx((0.6875, 1.625))
    assert (values["Q(8+)@8"], values["Q(8+)@8+"]) == pytest.approx((0, 1))


def test_the_worst_places_on_a_curved_line_are_exact():
    values = solved(TWO_SPANS, train=100, uniform=3)
    assert values["M(8).min.first"] == pytest.approx(8 / math.sqrt(3))
    assert values["M(8).min.train"] == pytest.approx(-100 * 8 / (6 * math.sqrt(3)))
    assert (values["M(8).min.uniform"], values["B.y.max.uniform"]) == pytest.approx((-3 * 64 / 8, 1.25 * 3 * 8))
    assert values["M(8).max"] == 0


def test_a_line_changes_its_sign_within_a_span_beyond_the_fixed_point():
    values = solved(TWO_SPANS, lines="M(7.2)", uniform=1)
    assert values["M(7.2).max.from1"] == pytest.approx(8 * math.sqrt(5 - 4 / 0.9))
    assert values["M(7.2).max.to1"] == pytest.approx(8)


def test_a_beam_with_fixed_ends_is_covered_from_end_to_end():
    values = solved(beam(9, [FIXED | {"at": 0}, FIXED | {"at": 9}], lines="A.moment", train=27, uniform=4))
    ends = ("first", "train", "from1", "to1", "uniform")
    assert [values[f"A.moment.max.{end}"] for end in ends] == pytest.approx([3, 36, 0, 9, 27])
    assert values["A.moment.min"] == 0


@pytest.mark.parametrize("bar", ["C-D", "D-C"])
def test_a_two_hinged_portal_has_kleinlogels_thrust(bar):
    joints = {"A": [0, 0], "C": [0, 4], "D": [8, 4], "B": [8, 0]}
    frame = {"joints": joints, "bars": {"all": ["A-C", bar, "D-B"]}, "supports": {"A": "pin", "B": "pin"}}
    values = solved(frame | {"stiff": True}, lines=["A.x", "A.y", f"{bar}.Q1"], uniform=2)
    divisor = 4 * (2 * 4 / 8 + 3)
    assert values[f"A.x@{bar}(1/4)"] == pytest.approx(3 * 2 * 6 / (2 * 8 * divisor))
    assert values[f"A.y@{bar}(1/4)"] == pytest.approx(0.75 if bar == "C-D" else 0.25)
    assert values["A.x.max"] == pytest.approx(2 * 8**2 / (4 * divisor))
    assert values[f"{bar}.Q1.max"] - values[f"{bar}.Q1.min"] == pytest.approx(8)


def test_a_continuous_truss_has_what_solve_gives_for_each_load():
    truss = warren_chain(6, {0: "pin", 3: "roller", 6: "roller"})
    values = solved(truss, lines=["U3.y", "T2-U3"], train=10)
    cases = gs.solve(truss | {"loads": {f"U{i}": {f"U{i}": [0, -1]} for i in range(7)}}).cases
    forces = [case.bars["T2-U3"] for case in cases.values()]
    assert [values[f"T2-U3@{joint}"] for joint in cases] == pytest.approx(forces)
    assert values["T2-U3.min"] == pytest.approx(10 * min(forces))


def random_continuous(seed):
    chance = random.Random(seed)
    places = np.cumsum([chance.choice((0, 1.5)), *(chance.randint(3, 7) for _ in range(3))]).tolist()
    supports = [FIXED | {"at": places[0]} if seed % 2 else places[0], *places[1:]]
    hinges = [places[2] + 1] * (seed % 3 == 0)
    section = chance.randint(2, int(places[-1]) - 1) + 0.25
    lines = ["B.y", f"M({section})", f"Q({section}+)"]
    return beam(places[-1] + chance.choice((0, 2)), supports, hinges, lines=lines, **random_loads(chance))


@pytest.mark.parametrize("seed", range(4))
def test_loads_set_down_in_their_worst_places_do_what_is_said_and_no_more_elsewhere(seed):
    model = random_continuous(seed)
    moving = model["moving"]
    length = model["beam"]["length"]
    values = solved(model)
    behind = np.cumsum([0, *moving["spacings"]])
    marker = [float(moving["lines"][1][2:-1]), 0]

    def effects(*loads):
        cases = {str(n): own | {"point": [marker, *own.get("point", [])]} for n, own in enumerate(loads)}
        fixed = {"beam": model["beam"], "supports": model["supports"], "loads": cases}
        return [case.flat() for case in gs.solve(fixed).cases.values()]

    def train(places):
        return {"point": [[x, load] for x, load in zip(places, moving["train"], strict=True) if 0 <= x <= length]}

    ways = {"both": (1, -1), "right": (1,), "left": (-1,)}[moving["heading"]]
    fronts = np.linspace(-behind[-1], length + behind[-1], 45)
    tried = effects(*(train(front - way * behind) for way in ways for front in fronts))
    for line in moving["lines"]:
        for result, sign in ((f"{line}.max", 1), (f"{line}.min", -1)):
            worst = values.get(f"{result}.train", 0)
            assert max(sign * own[line] for own in tried) <= sign * worst + 1e-7
            if worst:
                first, last = values[f"{result}.first"], values[f"{result}.last"]
                places = first + math.copysign(1, last - first) * behind
                there = effects(*(train(places + nudge) for nudge in (-1e-6, 0, 1e-6)))
                assert max(sign * own[line] for own in there) == pytest.approx(sign * worst, rel=1e-4)
            starts = [name for name in values if name.startswith(f"{result}.from")]
            covered = [[values[name], values[name.replace("from", "to")], moving["uniform"]] for name in starts]
            assert effects({"uniform": covered})[0][line] == pytest.approx(values.get(f"{result}.uniform", 0))


@pytest.mark.parametrize(
    "model",
    [TWO_SPANS, king_post(supports={"A": "pin", "B": "pin"}, moving=TRAIN), starter("frame", hinges={}, moving=TRAIN)],
    ids=["beam", "truss", "frame"],
)
def test_nothing_calculated_is_called_drawn(model):
    rows = gs.compare(model).rows
    assert {row.name: row.analytic for row in rows} == pytest.approx(solved(model))
    assert {(row.graphic, row.found) for row in rows} == {(None, None)}
    words = reader.Plate(gs.draw(model).svg()).words
    assert "Influence lines, calculated" in words
    assert not any(claim in words for claim in ("measured", "drawn", "gives the same", "formula"))
    with pytest.raises(gs.GraphostatikError, match="no pencil"):
        gs.compare(model, pencil=0.1)


@pytest.mark.parametrize("work", [gs.draw, gs.compare])
def test_calculated_lines_are_solved_once_for_the_ink_and_the_check(work, monkeypatch):
    solve = influence._line
    names = []
    monkeypatch.setattr(influence, "_line", lambda *given, **more: names.append(given[1].name) or solve(*given, **more))
    work(TWO_SPANS)
    assert names == TWO_SPANS["moving"]["lines"]


def chain(xs, supports, left=0, height=0, **more):
    """Stiff bars, of which every other one runs backward. The joints are written from the right."""
    names = "ABCDE"[: len(xs)]
    bars = ["-".join((a, b) if number % 2 else (b, a)) for number, (a, b) in enumerate(itertools.pairwise(names))]
    joints = {name: [left + x, height] for name, x in zip(names, xs, strict=True)}
    return {"stiff": True, "joints": dict(reversed(joints.items())), "bars": bars, "supports": supports, **more}


def greatest(model, **moving):
    model = model | {"moving": {"lines": "M.max", "train": [100, 100], "spacings": 4} | moving}
    gs.draw(model)  # it holds the construction against the calculation
    values = solved(model)
    return [values[f"M.max{ending}"] for ending in ("", ".at", ".first", ".eta1", ".eta2")]


def test_a_stiff_bar_has_the_greatest_moment_of_a_simple_span():
    assert greatest(chain([0, 10], {"A": "pin", "B": "roller"}))[:2] == pytest.approx([320, 4])


@pytest.mark.parametrize(
    ("bars", "twin", "moving"),
    [
        (chain([0, 3, 10], {"A": "pin", "C": "roller"}, 7, 2), beam(10, [0, 10]), {"uniform": 5}),
        (chain([0, 3, 10], {"A": "pin", "C": "roller"}, -3, -2), beam(10, [0, 10]), {"spacings": 11}),
        (chain([0, 7, 10], {"A": "pin", "B": "roller"}, -5, 3), beam(10, [0, 7]), {}),
        (chain([0, 8, 18], {"A": "pin", "B": "roller", "C": "roller"}, 2, 1), beam(18, [0, 8, 18]), {}),
        (
            chain([0, 4, 6, 18], {"A": "pin", "B": "roller", "D": "roller"}, hinges={"B-C": "C"}),
            beam(18, [0, 4, 18], [6]),
            {},
        ),
    ],
)
def test_the_greatest_moment_is_the_same_however_a_beam_is_written(bars, twin, moving):
    assert greatest(bars, **moving) == pytest.approx(greatest(twin, **moving))


@pytest.mark.filterwarnings("error")
def test_the_greatest_moment_may_be_asked_for_like_a_bar():
    model = chain([0, 10], {"A": "pin", "B": "roller"}, moving={"lines": "A.y", "train": [100, 100], "spacings": 4})
    found = {row.name: row.graphic for row in gs.compare(model, bars="M.max").rows}
    assert (found["M.max"], found["M.max.at"]) == pytest.approx((320, 4))
    assert "A.y.max" not in found


def test_a_truss_has_no_greatest_moment_among_its_bars():
    with pytest.raises(gs.ModelError, match=r'no bar "M\.max"'):
        gs.compare("king-post", method="ritter", bars="M.max")


def test_the_greatest_moment_heeds_each_bars_stiffness():
    """With EI 3 : 1 the load at x = 8s gives 800 s(1 - s) less s times the support's 100 s(1 - s²)."""
    sections = {"E": 2e8, "I": 8e-5, "left": {"I": 24e-5}}
    model = chain([0, 8, 16], {"A": "pin", "B": "roller", "C": "roller"}, sections=sections)
    model |= {"bars": {"left": ["A-B"], "right": ["B-C"]}}
    shares = np.linspace(0, 1, 100_001)
    moments = 800 * shares * (1 - shares) - 100 * shares**2 * (1 - shares**2)
    values = solved(model, lines="M.max", train=100)
    assert values["M.max"] == pytest.approx(moments.max())
    assert values["M.max.at"] == pytest.approx(8 * shares[moments.argmax()], abs=1e-3)


@pytest.mark.parametrize(
    ("changes", "moving", "cause"),
    [
        ({"joints": {"A": [0, 0], "B": [4, 1], "C": [10, 0]}}, {}, "level chain"),
        ({}, {"deck": ["A", "C"]}, "all its joints in the deck"),
        ({"supports": {"A": "pin", "B": "roller"}}, {"uniform": 2}, "only on a simple span"),
    ],
)
def test_the_greatest_moment_of_stiff_bars_is_refused_with_its_cause(changes, moving, cause):
    with pytest.raises(gs.ModelError, match=cause):
        greatest(chain([0, 4, 10], {"A": "pin", "C": "roller"}) | changes, **moving)
