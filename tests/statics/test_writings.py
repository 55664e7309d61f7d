"""One structure, written as a [beam], as [points] and as a frame, has the same forces by each method that takes it."""

import random
import warnings
from itertools import pairwise

import pytest
import tomlkit
from editing import Page, assert_solved
from random_beams import LAYOUTS, LENGTH, random_beam
from random_beams import beam as beam_on

import graphostatik as gs
from graphostatik.reading.field import components

SEEDS = range(2 * len(LAYOUTS))
ON_TWO_SUPPORTS = {"A": {"at": 0, "type": "pin"}, "B": {"at": 6}}


def quietly(function, *arguments, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", gs.GraphostatikWarning)
        return function(*arguments, **options)


def graphic(model, method, **options):
    """All rows, each of which must have the name and the value that `solve` gives it."""
    comparison = quietly(gs.compare, model, method=method, **options)
    solved = quietly(gs.solve, model)["main"].flat()
    found = {row.name: row.graphic for row in comparison.rows}
    assert comparison.agrees
    assert found == pytest.approx({name: solved[name] for name in found}, rel=1e-6, abs=1e-7)
    return found


def as_bars(beam, seed):
    """Anywhere in the plane, with each bar drawn either way round. Returns the joints by their x too."""
    chance = random.Random(seed)
    loads = beam["loads"]["main"]
    steps = beam["sections"].get("stepped", [])
    hinges = beam["beam"]["hinges"]
    names = {own["at"]: name for name, own in beam["supports"].items()}
    others = [0, LENGTH, 3.5, *hinges, *(x for x, _ in loads.get("couple", [])), *(x for own in steps for x in own[:2])]
    names = dict(sorted(({x: f"J{x:g}".replace(".", "_") for x in others} | names).items()))
    left, level = chance.uniform(-99, 99), chance.uniform(-9, 9)
    forces = [(x, [0, -size]) for x, size in loads.get("point", [])]
    forces += [(x, components(size, angle + 180)) for x, size, angle in loads.get("inclined", [])]
    spreads = [[*row, row[-1]] for row in loads.get("uniform", [])] + loads.get("linear", [])
    case = {name: [list(force) for at, force in forces if at == x] for x, name in names.items()}
    for x, size in loads.get("couple", []):
        case[names[x]].append({"couple": size})
    case["A"] += [loads["A"]] if "A" in loads else []
    frame = {"bars": {"plain": [], "stepped": []}, "hinges": {}, "sections": {"E": 2e8, "A": 0.01, "I": 1e-4}}
    for low, high in pairwise(names):
        written = f"{names[low]}-{names[high]}"
        bar = chance.choice([written, f"{names[high]}-{names[low]}"])
        frame["bars"]["stepped" if any(own[0] <= low < own[1] for own in steps) else "plain"].append(bar)
        frame["hinges"] |= {bar: names[high]} if high in hinges else {}
        case[written] = [{"at": x - low, "force": list(force)} for x, force in forces if low < x < high]
        case[written] += [{"misfit": loads["misfit"] * (high - low) / LENGTH}] if "misfit" in loads else []
        for start, end, first, last in spreads:
            ends = [max(start, low), min(end, high)]
            sizes = [[0, -first - (last - first) * (x - start) / (end - start)] for x in ends]
            if ends[0] < ends[1]:
                case[written].append({"from": sizes[0], "to": sizes[1], "over": [x - low for x in ends]})
    frame["sections"] |= {"stepped": {"I": steps[0][2]}} if steps else {}
    frame["bars"] = {group: bars for group, bars in frame["bars"].items() if bars}
    frame["joints"] = {name: [left + x, level] for x, name in chance.sample(list(names.items()), len(names))}
    frame["supports"] = {name: own["type"] for name, own in beam["supports"].items()}
    return frame | {"loads": {"main": {name: own for name, own in case.items() if own}}}, names


@pytest.mark.parametrize("seed", SEEDS)
def test_a_beam_has_the_same_forces_however_it_is_written_and_drawn(seed):
    beam = random_beam(seed)
    frame, names = as_bars(beam, seed)
    by_funicular = graphic(beam, "funicular")
    by_frame = graphic(beam, "frame")
    forces = {name for name in by_funicular if not name.endswith(".at")}  # a frame's places count from its joints
    assert by_frame.keys() >= forces - {f"{name}.size" for name in beam["supports"]}
    of_bars = graphic(frame, "funicular")
    bars = [bar for group in frame["bars"].values() for bar in group]
    assert of_bars.keys() >= {f"{bar}.{key}" for bar in bars for key in ("M1", "M2", "Q1", "Q2")}
    for name in beam["supports"]:
        assert of_bars[f"{name}.y"] == pytest.approx(by_funicular[f"{name}.y"], abs=1e-7)
    bent = graphic(beam, "elastic-line")
    moved = graphic(frame, "elastic-line")
    for x in (0, LENGTH, *beam["beam"]["hinges"]):
        assert moved[f"{names[x]}.uy"] == pytest.approx(-bent[f"w({x:g})"], rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("seed", [1, 6, 8])
def test_influence_lines_take_a_beam_of_bars(seed):
    beam = random_beam(seed) | {"moving": {"lines": ["A.y"]}}
    frame, names = as_bars(beam, seed)
    lines = [
        {
            row.name: row.graphic
            for row in quietly(gs.compare, own | {"moving": beam["moving"]}, method="influence").rows
        }
        for own in (beam, frame)
    ]
    for x in (0, LENGTH, *beam["beam"]["hinges"]):
        assert lines[1][f"A.y@{names[x]}"] == pytest.approx(lines[0][f"A.y@{x:g}"], abs=1e-9)


def three_hinged(seed):
    """As [points] and as a frame."""
    chance = random.Random(seed)
    left = chance.uniform(-50, 50)
    shape = {
        "A": (0, 0),
        "C": (seed % 2, 4),
        "G": (chance.uniform(4, 8), 6),
        "D": (11, chance.uniform(3, 5)),
        "B": (12, 1),
    }
    joints = {name: [left + x, y] for name, (x, y) in shape.items()}
    forces = {name: [chance.uniform(-3, 3) * (name == "D"), -chance.uniform(2, 20)] for name in "CGD"}
    arch = {"points": joints, "loads": {"main": dict(forces)}}
    arch["funicular"] = {"through": list("AGB"), "outline": list(shape)[:: chance.choice([1, -1])]}
    frame = {"stiff": True, "joints": joints, "bars": ["A-C", "G-C", "G-D", "B-D"], "hinges": {"G-D": "G"}}
    frame |= {"supports": {"B": "pin", "A": "pin"}, "loads": {"main": dict(forces)}}
    if seed % 3:
        arch["loads"]["main"] |= {"linear": [[joints["C"][0], joints["G"][0], 2, 5]]}
        frame["loads"]["main"]["C-G"] = {"from": [0, -2], "to": [0, -5], "per": "plan"}
    return arch, frame


@pytest.mark.parametrize("seed", range(6))
def test_a_three_hinged_arch_has_the_same_reactions_however_it_is_written_and_drawn(seed):
    found = [graphic(model, method) for model in three_hinged(seed) for method in ("funicular", "frame")]
    reactions = [[own[name] for name in ("A.x", "A.y", "B.x", "B.y")] for own in found]
    assert reactions[1:] == [pytest.approx(reactions[0])] * 3


@pytest.mark.parametrize("last", [[2, 0], [5, 0], [0, 0], [-2, 0], [1, -3]])
def test_a_funicular_takes_other_distributed_loads_by_their_resultants(last):
    frame = three_hinged(1)[1]
    frame["loads"]["main"]["A-C"] = {"from": [2, 0], "to": last, "over": [1, 3]}
    assert graphic(frame, "funicular").keys() >= {"A.x", "A.y", "B.x", "B.y"}
    with pytest.warns(gs.GraphostatikWarning, match="drawn as their resultants"):
        gs.compare(frame, method="funicular")


def test_loads_that_lie_on_each_other_are_shared_out_to_an_arch_of_bars():
    assert graphic("arch-under-snow", "frame").keys() >= {"A.x", "A.y", "B.x", "B.y"}


BARS = {
    "stiff": True,
    "joints": {"A": [10.1, 2], "C": [12.1, 2], "B": [16.1, 2]},
    "bars": ["C-A", "C-B"],
    "supports": {"A": "pin", "B": "roller"},
    "loads": {"main": {"C": [0, -9]}},
}


def test_printed_values_and_spreads_keep_the_names_and_signs_of_the_model_as_written():
    model = BARS | {"printed": {"main": {"C-B.M1": -12.1}}}
    rows = {row.name: row for row in gs.compare(model, method="funicular", pencil=0.2, runs=3).rows}
    assert (rows["C-B.M1"].graphic, rows["C-B.M1"].printed) == pytest.approx((-12, -12.1))
    assert rows["C-A.M1"].printed is None
    assert rows["C-B.M1"].spread > 0
    assert "12.1" in gs.draw(model, method="funicular").svg()


def test_a_file_may_name_a_method_of_another_writing():
    assert gs.compare(BARS | {"plate": {"method": "funicular"}}).method == "funicular"
    assert gs.draw("gerber-beam", method="frame").svg().count("data-support=") >= 3


def test_two_pins_under_upright_loads_are_a_beam_either_way():
    assert graphic(BARS | {"supports": {"A": "pin", "B": "pin"}}, "funicular")["A.y"] == pytest.approx(6)
    supports = {"A": {"at": 0, "type": "pin"}, "B": {"at": 6, "type": "pin"}}
    beam = {"beam": {"length": 6}, "supports": supports, "loads": {"main": {"point": [[2, 9], [5, 0]]}}}
    with pytest.warns(gs.GraphostatikWarning, match="held that way at A alone"):
        rows = {row.name: row.graphic for row in gs.compare(beam, method="frame").rows}
    assert (rows["M(2)"], rows["M(5)"], rows["M.max"]) == pytest.approx((12, 3, 12))


@pytest.mark.parametrize(
    ("model", "method", "cause"),
    [
        (BARS | {"loads": {"main": {"C-B": {"uniform": [1, -2]}}}}, "funicular", "only upright distributed loads"),
        (BARS | {"supports": {"A": "fixed", "B": "roller"}}, "funicular", "indeterminate"),
        ("three-hinged-frame", "culmann", "cannot do a plane frame"),
        (three_hinged(0)[1] | {"loads": {"main": {"C": {"couple": 2}}}}, "funicular", "couple"),
        ("fixed-portal", "funicular", "from a pin over a hinge to a pin"),
        ("catenary", "frame", "it is no frame"),
    ],
)
def test_what_cannot_be_recast_is_refused_with_its_cause(model, method, cause):
    with pytest.raises(gs.MethodError, match=cause):
        gs.compare(model, method=method)


def test_only_the_load_case_in_hand_must_suit_the_method():
    frame = three_hinged(0)[1]
    frame["loads"]["crane"] = {"C": {"couple": 2}}
    assert "A.x" in graphic(frame, "funicular", case="main")


@pytest.mark.parametrize("angle", [0, 30, 90, 180, 240, 270, 315])
def test_a_force_has_the_same_angle_on_a_beam_a_bar_and_a_joint(angle):
    force = {"size": 10, "angle": angle}
    beam = {"beam": {"length": 6}, "supports": ON_TWO_SUPPORTS}
    models = [
        beam | {"loads": {"main": {"forces": [{"at": 2} | force]}}},
        beam | {"loads": {"main": {"inclined": [[2, 10, angle - 180]]}}},
        BARS | {"loads": {"main": {"C": force}}},
        BARS | {"loads": {"main": {"A-C": {"at": 2} | force}}},
    ]
    x, y = components(10, angle)
    for model in models:
        found = graphic(model, "funicular")
        assert (found["A.x"], found["A.y"]) == pytest.approx((-x, -2 * y / 3), abs=1e-9)


@pytest.mark.parametrize(
    ("forces", "cause"),
    [
        ([[3, 10, 270]], "a list of forces such as"),
        ([{"at": 3, "size": 10}], "counter-clockwise from"),
        ([{"at": 7, "size": 10, "angle": 270}], r"forces\[1\]\.at"),
        ([{"size": 10, "angle": 270}], r"forces\[1\]\.at"),
        ([{"at": 3, "size": 10, "angel": 270}], "angle"),
    ],
)
def test_a_wrong_force_on_a_beam_is_refused(forces, cause):
    with pytest.raises(gs.ModelError, match=cause):
        gs.load({"beam": {"length": 6}, "supports": ON_TWO_SUPPORTS, "loads": {"main": {"forces": forces}}})


def opened(model, folder):
    path = folder / "model.toml"
    path.write_text(tomlkit.dumps(model), encoding="utf-8")
    return Page(path)


@pytest.mark.parametrize(("method", "result", "factor"), [("funicular", "C-B.M1", 1), ("elastic-line", "C.uy", 1000)])
def test_the_editor_changes_a_beam_of_bars_beside_a_beams_construction(method, result, factor, tmp_path):
    page = opened(BARS | {"sections": {"E": 2e8, "I": 1e-4}, "plate": {"method": method}}, tmp_path)
    before = page.drawn[result]
    page.drag("joint:C", 1, 0)
    assert page.picture["verdict"] == "checked"
    assert page.drawn[result] == pytest.approx(factor * gs.solve(page.tables)["main"].flat()[result], rel=1e-3)
    assert page.drawn[result] != pytest.approx(before)


def test_a_method_that_is_chosen_in_the_editor_takes_a_beam_of_bars(tmp_path):
    page = opened(BARS, tmp_path)
    assert "funicular-beam" not in [pane["figure"] for pane in page.picture["panes"]]
    page.ask("view", method="funicular")
    assert page.picture["verdict"] == "checked"
    assert "funicular-beam" in [pane["figure"] for pane in page.picture["panes"]]


def test_the_editor_writes_a_beams_slanting_force_with_the_usual_angle(tmp_path):
    kept = {"at": 5, "force": [1, -2]}
    loads = {"main": {"point": [[2, 9]], "forces": [kept]}}
    page = opened({"beam": {"length": 6}, "supports": ON_TWO_SUPPORTS, "loads": loads}, tmp_path)
    page.drag("load:point1", 8.4, 0, scale=1)
    other, turned = page.tables["loads"]["main"]["forces"]
    assert (other, turned["at"], turned["angle"]) == (kept, 2, 225)
    page.type("load:forces2", "angle", "300")
    assert page.tables["loads"]["main"]["forces"][1]["angle"] == 300
    assert_solved(page)


def test_a_beam_is_read_into_a_frame_that_has_its_hinges_and_its_steps():
    beam = gs.load(beam_on({0: "fixed", 10: "roller"}, {"point": [2, 5]}, [4], stepped=[[3, 11, 2e-4]])).structure
    frame = beam.frame
    inertias = {frame.xs(bar): frame.sections[bar.group].inertia for bar in frame.bars}
    assert inertias == {(0, 3): 1e-4, (3, 4): 2e-4, (4, 10): 2e-4, (10, 11): 2e-4, (11, 12): 1e-4}
    assert (frame.kind, beam.hinges, beam.inertias) == ("plane frame", (4,), ((3, 11, 2e-4),))


@pytest.mark.parametrize("gap", [1e-3, 1e-5, 1e-7])
def test_a_very_short_bar_costs_a_beam_no_digits(gap):
    stepped = gs.solve(beam_on({0: "fixed"}, {"point": [7, 3.3]}, stepped=[[gap, 9, 2e-4]]))["main"].flat()
    assert stepped["A.y"] == pytest.approx(3.3, rel=1e-12)
    assert stepped["M(12)"] == 0
    overhanging = gs.solve(beam_on({0: "pin", 12 - gap: "roller"}, {"uniform": [0, 12, 2]}))["main"].flat()
    assert overhanging[f"Q({12 - gap:.10g}+)"] == pytest.approx(2 * gap, rel=1e-5)
    assert overhanging["Q(12-)"] == 0


def test_a_couple_within_a_bar_bends_a_propped_beam_as_the_tables_say():
    found = gs.solve(beam_on({0: "fixed", 12: "roller"}, {"couple": [6, 32]}))["main"].flat()
    assert [found["B.y"], found["A.moment"]] == pytest.approx([-9 * 32 / 8 / 12, 32 / 8])
