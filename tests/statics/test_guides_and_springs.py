"""Guided supports and springs: against closed forms, and the same in each writing and by each method."""

import re

import pytest
import tomlkit
from editing import Page, assert_solved
from random_beams import random_beam
from test_writings import as_bars, graphic, quietly

import graphostatik as gs

EI = 2e4
SECTIONS = {"E": 2e8, "A": 1e-3, "I": 1e-4}
GUIDE = {"type": "guided"}
SPRING = {"spring": 500}
# By place, with the hinges.
DETERMINATE = [
    ({0: GUIDE, 12: {}}, []),
    ({2: SPRING, 12: GUIDE}, []),
    ({5: GUIDE, 9: {"type": "pin"}}, []),
    ({0: {"type": "pin"} | SPRING, 9: {"spring": 900}}, []),
    ({0: SPRING, 6: {}, 12: GUIDE}, [4.25]),
    ({0: GUIDE, 8: SPRING, 12: {}}, [4.25]),
    ({0: {"type": "fixed"}, 12: GUIDE | {"roller": 90}}, [7.25]),
    ({0: GUIDE | {"roller": 0}, 10: {"type": "pin"}}, [4.25]),
    ({0: GUIDE, 4: {}, 12: GUIDE}, [7.25]),
]


def beam(left, right, **more):
    supports = {"A": {"at": 0} | left, "B": {"at": 6} | right}
    return {"beam": {"length": 6}, "supports": supports, "loads": {"main": {"uniform": [[0, 6, 5]]}}} | more


def frame(left, right, **more):
    shape = {"joints": {"A": [0, 0], "B": [6, 0]}, "bars": ["A-B"], "stiff": True}
    return shape | {"supports": {"A": left, "B": right}, "loads": {"main": {"A-B": {"uniform": [0, -5]}}}} | more


def truss(**supports):
    return {
        "joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3], "D": [4, 0]},
        "bars": ["A-C", "C-B", "A-D", "D-B", "C-D"],
        "supports": {"A": "pin", "B": "roller"} | supports,
        "sections": {"E": 2e8, "A": 1e-3},
        "loads": {"main": {"C": [0, -10]}},
    }


def solved(model):
    return quietly(gs.solve, model)["main"].flat()


def by_williot(model):
    comparison = gs.compare(model, method="williot")
    assert comparison.agrees
    return {row.name: row.graphic for row in comparison.rows}


@pytest.mark.parametrize("method", ["funicular", "frame"])
def test_a_guided_beam_is_half_of_a_simple_span(method):
    found = graphic(beam(GUIDE, {}), method)
    assert [found[name] for name in ("A.y", "B.y", "M(0)")] == pytest.approx([0, 30, 90])
    assert graphic(frame("guided", "roller"), method)["A.moment"] == pytest.approx(-90)


def test_a_spring_adds_its_travel_to_the_elastic_line():
    found = graphic(beam(GUIDE, SPRING, sections=SECTIONS), "elastic-line")
    assert found["w(6)"] == pytest.approx(30 / 500)
    assert found["w(0)"] == pytest.approx(30 / 500 + 5 * 5 * 12**4 / 384 / EI)


@pytest.mark.parametrize("written", [beam, frame])
def test_a_spring_props_a_cantilever(written):
    prop = 5 * 6**4 / (8 * EI) / (6**3 / (3 * EI) + 1 / 500)
    assert solved(written({"type": "fixed"}, SPRING, sections=SECTIONS))["B.y"] == pytest.approx(prop)


@pytest.mark.parametrize("written", [beam, frame])
def test_a_guide_opposite_a_wall_makes_half_of_a_fixed_span(written):
    found = solved(written({"type": "fixed"}, GUIDE))
    assert [found["A.moment"], found["B.moment"]] == pytest.approx([5 * 12**2 / 12, 5 * 12**2 / 24])


@pytest.mark.parametrize("seed", range(2 * len(DETERMINATE)))
def test_each_writing_and_method_agree(seed):
    supports, hinges = DETERMINATE[seed % len(DETERMINATE)]
    model = random_beam(seed)
    model["beam"]["hinges"] = hinges
    model["supports"] = {
        name: {"at": x, "type": "roller"} | own for name, (x, own) in zip("ABC", supports.items(), strict=False)
    }
    loads = model["loads"]["main"]
    model["loads"]["main"] = {kind: loads[kind] for kind in loads if kind in ("point", "uniform", "linear", "couple")}
    bars, names = as_bars(model, seed)
    bars["supports"] = {name: own or "roller" for name, own in zip("ABC", supports.values(), strict=False)}
    by_solver = solved(bars)
    forces = graphic(model, "funicular")
    for name in model["supports"]:
        assert forces[f"{name}.y"] == pytest.approx(by_solver[f"{name}.y"], abs=1e-6)
    bent = graphic(model, "elastic-line")
    for x in (0, 12, *hinges):
        assert bent[f"w({x})"] == pytest.approx(-by_solver[f"{names[x]}.uy"], abs=1e-7)
    if sum(own.get("type") == "guided" and own.get("roller") != 0 for own in supports.values()) < 2:
        graphic(model, "frame")
    assert quietly(gs.compare, model, method="influence").agrees


@pytest.mark.parametrize("left", ["pin", {"type": "pin", "spring": 250}])
def test_a_truss_sinks_on_its_springs(left):
    model = truss(A=left, B=SPRING)
    sag = solved(truss())["D.uy"] - 5 / 500 / 2 - (0 if left == "pin" else 5 / 250 / 2)
    assert solved(model)["D.uy"] == pytest.approx(sag)
    assert by_williot(model)["D.uy"] == pytest.approx(sag)
    table = gs.draw(model, displacements=["D.down"]).svg()
    assert "Spring B" in table
    assert f"+{-1000 * sag:.2f}"[:-1] in table


def test_williot_takes_a_slanting_spring_and_a_load_that_stresses_no_bar():
    by_williot(truss(B={"roller": 30} | SPRING))
    over_the_spring = truss(B=SPRING) | {"loads": {"main": {"B": [0, -10]}}}
    assert by_williot(over_the_spring)["D.uy"] == pytest.approx(-10 / 500 / 2)


def test_a_spring_under_a_truss_takes_its_share():
    sag = -solved(truss())["D.uy"]
    per_unit = -solved(truss() | {"loads": {"main": {"D": [0, -1]}}})["D.uy"]
    assert solved(truss(D={"spring": 5e4}))["D.y"] == pytest.approx(sag / (per_unit + 1 / 5e4))


def test_influence_lines():
    moving = {"lines": ["B.y", "A.moment", "M(3)"]}
    rows = quietly(gs.compare, beam(GUIDE, {}, moving=moving)).rows
    found = {row.name: row.graphic for row in rows}
    assert [found["B.y@0"], found["A.moment@0"], found["M(3)@0"]] == pytest.approx([1, -6, 3])
    propped = beam({"type": "fixed"}, SPRING, sections=SECTIONS, moving=moving)
    tip = 6**3 / (3 * EI)
    assert quietly(gs.solve, propped)["moving"].flat()["B.y@6"] == pytest.approx(tip / (tip + 1 / 500))


@pytest.mark.parametrize("model", [beam(GUIDE, SPRING), frame("guided", SPRING)])
def test_the_plate_shows_them(model):
    plate = gs.draw(model).svg()
    assert set(re.findall(r'data-kind="(guided|spring|pin|roller|fixed)"', plate)) == {"guided", "spring"}
    assert re.search(r'data-text="k\s=\s500\skN/m"', plate)


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (beam({"type": "fixed"}, SPRING), "beside the spring at B"),
        (frame("fixed", SPRING), "beside the spring at B"),
        ({key: own for key, own in truss(D=SPRING).items() if key != "sections"}, "beside the spring at D"),
        (beam(GUIDE, GUIDE), "mechanism"),
        (beam(GUIDE, {"spring": 0}), "spring"),
        (beam({"type": "pin"}, SPRING | {"roller": 30}), "stand upright"),
        (frame(GUIDE | SPRING, "roller"), "cannot hold the turn"),
        (truss(A="guided"), "for bars that bend"),
        (truss(B="spring"), "needs its stiffness"),
    ],
)
def test_refusals_give_the_cause(model, cause):
    with pytest.raises(gs.GraphostatikError, match=cause):
        gs.solve(model)


@pytest.mark.parametrize("table", ["joint,type\nA,guided\nB,roller", "joint,fix x,fix y,rz\nA,1,0,1\nB,0,1,0"])
def test_a_spreadsheet_names_a_guide(table, tmp_path):
    (tmp_path / "supports.csv").write_text(table)
    (tmp_path / "model.toml").write_text(tomlkit.dumps(frame("", "") | {"supports": "supports.csv"}))
    assert solved(tmp_path / "model.toml")["A.moment"] == pytest.approx(-90)
    (tmp_path / "supports.csv").write_text("joint,type\nA,guided\nB,spring")
    with pytest.raises(gs.ModelError, match="names a spring"):
        gs.solve(tmp_path / "model.toml")


@pytest.mark.parametrize("model", [beam({"type": "pin"}, {}), frame("pin", "roller")])
def test_the_editor_makes_and_keeps_them(model, tmp_path):
    file = tmp_path / "model.toml"
    file.write_text(tomlkit.dumps(model))
    page = Page(file)
    page.type("support:A", "Support", "guided")
    page.type("support:B", "Support", "spring")
    page.type("support:B", "Stiffness", 750)
    page.drag("support:B", -1, 0)
    assert_solved(page)
    page.ask("save")
    structure = gs.load(file).structure
    supports = getattr(structure, "bearings", structure.supports)
    assert [(own.kind, own.spring) for own in supports.values()] == [("guided", 0), ("spring", 750)]
