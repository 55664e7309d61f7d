"""Temperatures, misfits and settlements: against closed forms, in each writing, and on the plates."""

import random

import pytest
import tomlkit
from editing import Page, assert_solved
from kit import sheets, texts

import graphostatik as gs

STEEL = {"E": 2e8, "A": 1e-3, "alpha": 1.2e-5}
STIFF = STEEL | {"I": 1e-4}
WARM = {"temperature": 30}
SINKS = {"settlement": 0.01}
THREE = {"A": "pin", "B": "roller", "C": "roller"}


def girder(loads, supports=None, **more):
    return {
        "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [2, 2], "E": [6, 2]},
        "bars": {"chord": ["A-B", "B-C"], "rest": ["A-D", "D-B", "B-E", "E-C", "D-E"]},
        "supports": supports or {"A": "pin", "C": "roller"},
        "sections": STEEL,
        "loads": {"main": loads},
    } | more


def pinned(joints, bars, loads, sections=STEEL):
    supports = {"A": "pin", "B": "pin"}
    return {"joints": joints, "bars": bars, "supports": supports, "sections": sections, "loads": {"main": loads}}


def triangle(loads, sections=STEEL):
    return pinned({"A": [0, 0], "B": [4, 0], "C": [2, 2]}, ["A-B", "A-C", "C-B"], loads, sections)


def beam(loads, sections=STIFF, end="pin"):
    supports = {"A": {"at": 0, "type": "pin"}, "B": {"at": 4, "type": end}}
    return {"beam": {"length": 4}, "supports": supports, "sections": sections, "loads": {"main": loads}}


def solved(model):
    return gs.solve(model)["main"].flat()


def lettering(model, **options):
    return " | ".join(text for sheet in sheets(gs.draw(model, **options)) for text in texts(sheet))


@pytest.mark.parametrize(
    ("strain", "force"), [(WARM, 72), ({"misfit": 0.002}, 100), (WARM | {"misfit": -0.002}, -28)], ids=str
)
def test_a_bar_between_two_pins_has_one_force_as_a_truss_a_frame_and_a_beam(strain, force):
    assert solved(triangle({"A-B": strain}))["A-B"] == pytest.approx(-force)
    in_a_list = [{key: size} for key, size in strain.items()]
    frame = pinned({"A": [0, 0], "B": [4, 0]}, ["A-B"], {"B-A": in_a_list}, STIFF)
    assert solved(frame)["A-B"] == pytest.approx(-force)
    on_beam = solved(beam(strain | {"couple": [1, 8]}))
    assert (on_beam["N(0+)"], on_beam["A.x"], on_beam["A.y"]) == pytest.approx((-force, force, 2))


def test_a_beams_misfit_is_of_its_whole_length_however_many_spans_it_has():
    model = beam({"misfit": 0.002})
    model["supports"]["C"] = {"at": 1.5, "type": "roller"}
    found = solved(model)
    assert (found["A.x"], found["B.x"]) == pytest.approx((100, -100))  # EA·0.002/4


def test_the_middle_support_of_a_truss_sinks():
    assert solved(girder({"B": SINKS}, THREE))["B.y"] == pytest.approx(-171.573, abs=1e-3)


def test_a_warm_portal_pushes_its_feet_apart():
    joints = {"A": [0, 0], "C": [0, 4], "D": [6, 4], "B": [6, 0]}
    portal = pinned(joints, ["A-C", "C-D", "D-B"], {"C-D": WARM}, {"E": 2e8, "I": 1e-4, "alpha": 1.2e-5})
    assert solved(portal)["A.x"] == pytest.approx(2e4 * 1.2e-5 * 30 * 6 / (2 * 4**3 / 3 + 4**2 * 6))


def test_an_evenly_warmed_truss_grows_without_a_force():
    found = {row.name: row.graphic for row in gs.compare(girder(WARM)).rows}
    assert (found["E.ux"], found["E.uy"], found["A-B"]) == pytest.approx((6 * 3.6e-4, 2 * 3.6e-4, 0))


def test_a_settlement_turns_a_determinate_truss():
    found = {row.name: row.graphic for row in gs.compare(girder({"C": SINKS})).rows}
    assert (found["E.ux"], found["E.uy"]) == pytest.approx((0.0025, -0.0075))


@pytest.mark.parametrize("seed", range(12))
def test_williots_plan_takes_them_together(seed):
    chance = random.Random(seed)
    every = {
        "A": {"settlement": [chance.uniform(-0.01, 0.01), 0.004]},
        "C": [SINKS, [3, 0]],
        "B": [0, -30],
        "A-D": {"misfit": -0.002},
        "temperature": {"chord": chance.uniform(-30, 30)},
    }
    loads = {key: every[key] for key in chance.sample(sorted(every), 1 + seed % 4)}
    model = girder(loads, {"A": "pin", "C": {"roller": 20 * (seed % 2)}})
    if seed % 3 == 0:  # three hinges
        model["supports"]["C"] = "pin"
        model["bars"]["rest"].remove("D-E")
        model["joints"]["B"] = [4, 1.5]
    assert gs.compare(model, method="williot").agrees


def test_the_plates_show_what_is_given():
    loads = {"B": [0, -30], "D-E": WARM, "A-B": {"misfit": 0.002}, "C": {"settlement": 0.004}}
    plan = lettering(girder(loads), method="williot")
    assert all(text in plan for text in ("ΔT = +30 K", "= +2 mm", "= 4 mm", "α = 12", "+1.44", "+0.84"))
    assert "+3.3085" in lettering(girder(loads, plate={"displacements": ["B.down"]}))
    assert "171,6" in lettering(girder({"B": SINKS}, THREE), lang="de")
    assert "ΔT = +30 K" in lettering(beam(WARM))


def test_variants_vary_a_temperature():
    plate = gs.draw(girder({"D-E": WARM}), variants=3, seed=1)
    assert len({text for sheet in sheets(plate) for text in texts(sheet) if "ΔT =" in text}) > 1


def test_a_permanent_settlement_counts_beside_a_moving_load():
    moving = {"deck": ["A", "B", "C"], "train": [10], "permanent": ["main"]}
    rows = gs.compare(girder({"B": SINKS}, THREE, moving=moving), bars=["D-E"]).rows
    assert next(row.analytic for row in rows if row.name == "D-E.permanent") == pytest.approx(-171.573, abs=1e-3)


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (triangle({"A-B": WARM}, {"E": 2e8, "A": 1e-3}), "alpha"),
        (triangle({"A-B": WARM}, STEEL | {"alpha": 12}), "1.2e-5"),
        (triangle({"A-B": {"misfit": 5}}), "too long"),
        (triangle({"C": WARM}), "belongs to a bar"),
        (triangle({"A-B": WARM}) | {"shaped": True}, "shaped"),
        (triangle({"A-B": {"misfit": 0.002}}, {"E": 2e8, "I": 1e-4}), "its area"),
        (beam(WARM, {"E": 2e8, "I": 1e-4, "alpha": 1.2e-5}), "depends on A"),
        (pinned({"A": [0, 0, 0], "B": [1, 2, 3.5]}, ["A-B"], {"A-B": WARM}), "in space"),
    ],
)
def test_what_cannot_be_solved_is_refused_with_its_cause(model, cause):
    with pytest.raises(gs.ModelError, match=cause):
        gs.solve(model)


def test_shape_keeps_them_or_refuses():
    wanted = {"forces": {"D-E": -20}, "free": {"D": "y", "E": "y"}}
    shaped = gs.shape(girder({"B": [0, -30], "D-E": WARM}, wanted=wanted))
    assert tomlkit.loads(shaped.text)["loads"]["main"]["D-E"] == WARM
    with pytest.raises(gs.MethodError, match="equilibrium"):
        gs.shape(girder({"B": SINKS}, THREE, wanted=wanted))


def test_they_outlast_an_edit(tmp_path):
    path = tmp_path / "girder.toml"
    path.write_text(tomlkit.dumps(girder({"D-E": WARM, "C": [SINKS, [0, -5]], "B": [0, -30], "misfit": 0.001})))
    page = Page(path)
    page.drag("joint:D", 0, 0.5)
    page.drag("load:C", 0.5, 0)
    assert_solved(page)
    page.ask("save")
    loads = tomlkit.loads(path.read_text())["loads"]["main"]
    assert (loads["D-E"], loads["misfit"], loads["C"][1]) == (WARM, 0.001, SINKS)
    assert loads["C"][0] != [0, -5]
