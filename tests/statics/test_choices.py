"""What holds for every method: its choices and the names of its marks last, and it claims no more than it draws."""

import copy
import json
import random

import pytest
from constructing import constructed, entries, mark_names, task
from kit import king_post, random_truss, sheets, texts
from specimens import PLATES, starter

import graphostatik as gs
from graphostatik.board.board import Board
from graphostatik.board.marks import points_of
from graphostatik.cli import main
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import METHODS
from graphostatik.wording import plain

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")

SPECIMENS = PLATES | {"cremona with a section": (starter("compound-polonceau"), {"case": "wind_left"})}
# For each table of a model, the lengths that a slight move changes.
LENGTHS = {"form": ("rise", "height"), "arch": ("rise",), "masonry_dome": ("radius",), "cross_vault": ("rise",)}
SLIGHTLY = 1.001

every_specimen = pytest.mark.parametrize("name", SPECIMENS)


def stretched(source):
    """What is level, upright or in line stays so."""
    source = copy.deepcopy(source)
    for table, keys in LENGTHS.items():
        for key in source.get(table, {}).keys() & keys:
            source[table][key] *= SLIGHTLY
    for places in (source.get("joints", {}).values(), source.get("points", {}).values()):
        for place in places:
            place[0] *= SLIGHTLY
    for ring in source.get("form", {}).get("rings", ()):
        ring[0] *= SLIGHTLY
    for corner in source.get("wall", {}).get("outline", ()):
        corner[0] *= SLIGHTLY
    for corner in source.get("cross_section", {}).get("outline", ()):
        corner[0] *= SLIGHTLY
    if "points" in source and "supports" in source:  # points in one line keep their proportions, and so their forces
        for loads in source["loads"].values():
            for force in (force for force in loads.values() if isinstance(force, list)):
                force[0] *= SLIGHTLY
    if "beam" in source:
        source["supports"]["B"]["at"] *= SLIGHTLY
    return source


def shaken(source, by, seed):
    chance = random.Random(seed)
    joints = gs.load(source).structure.joints
    return source | {"joints": {name: [part + chance.uniform(-by, by) for part in at] for name, at in joints.items()}}


def values(construction):
    return {name: finding.value for name, finding in construction.findings.items()}


def assert_right(construction, source, options):
    model, method, case = task(source, options)
    (fresh,) = working.work_out(model, method, model.cases if case == "envelope" else [case], inked=False)
    assert construction.findings.keys() == fresh.construction.findings.keys()
    assert fresh._replace(construction=construction).disagreements() == {}


def test_every_route_of_every_method_has_a_specimen():
    tasks = [task(*specimen) for specimen in SPECIMENS.values()]
    routes = {(method.name, kind) for method in METHODS.values() for kind in method.routes}
    routes -= {("influence", "frame"), ("influence", "calculated beam")}  # these construct and choose nothing
    assert {(method.name, model.kind) for model, method, _ in tasks} == routes


@every_specimen
def test_a_slightly_moved_structure_keeps_its_choices_and_the_names_of_its_marks(name):
    source, options = SPECIMENS[name]
    first = constructed(source, options)
    other = stretched(source)
    second = constructed(other, options, first.choices)
    assert values(second) != pytest.approx(values(first), rel=1e-9)
    assert_right(second, other, options)
    assert second.choices == first.choices
    assert mark_names(second) == mark_names(first)
    for names in mark_names(first).values():
        assert len(set(names)) == len(names)


@pytest.mark.parametrize("by", [0.01, 0.5, 3.0])
@pytest.mark.parametrize("seed", range(12))
def test_cremonas_kept_choices_give_the_right_forces_however_far_a_truss_moves(seed, by):
    """These trusses have crossing bars, inner loads and exchanges, which come and go as they move."""
    source = random_truss(seed)
    other = shaken(source, by, seed)
    assert_right(constructed(other, {}, constructed(source, {}).choices), other, {})


def test_cremona_keeps_a_load_in_its_space_where_a_new_choice_would_move_it():
    """The load's arrow swings past that of the reaction."""
    first = constructed(king_post(loads={"main": {"A": [0.5, 5], "C": [0, -10]}}), {})
    turned = king_post(loads={"main": {"A": [-0.5, 5], "C": [0, -10]}})
    kept = constructed(turned, {}, first.choices)
    assert kept.choices["spaces"] == first.choices["spaces"] != constructed(turned, {}).choices["spaces"]
    assert_right(kept, turned, {})


def test_a_bar_that_turns_from_tension_to_compression_keeps_its_name():
    first = constructed(king_post(), {})
    second = constructed(king_post(loads={"main": {"C": [0, 10]}}), {}, first.choices)
    assert first.findings["A-C"].value == pytest.approx(-second.findings["A-C"].value)
    assert "force A-C" in set(mark_names(first)["plan"]) & set(mark_names(second)["plan"])


@pytest.mark.parametrize(
    "name", [name for name in SPECIMENS if name not in ("arch", "retaining wall", "masonry dome", "envelope")]
)
def test_a_drawn_value_was_measured_between_points_of_its_figure(name):
    """In masonry the offsets start from a joint's middle, which is no corner of a mark. An envelope is all reckoned."""
    model, method, case = task(*SPECIMENS[name])
    board = Board()
    method.construct(model, case, board)
    construction = board.finish()
    points = {own.id: [at for entry in entries(own) for at in points_of(entry.mark)] for own in construction.figures}
    drawn = [result for result, finding in construction.findings.items() if finding.found == "drawn" and finding.value]
    assert bool(drawn) == (method.name not in ("landsberg", "ritter"))
    for result in (own for own in drawn if construction.findings[own].kind != "angle"):  # a protractor has no ends
        start, end = board.findings[result].value.ends
        inked = points[construction.findings[result].figure]
        assert max(min(abs(point - at) for point in inked) for at in (start, end)) < 1e-7, result


@every_specimen
def test_each_row_of_compare_says_what_the_inked_construction_did(name, tmp_path, capsys):
    source, options = SPECIMENS[name]
    _, method, case = task(source, options)
    path = tmp_path / "model.json"
    path.write_text(json.dumps(source))
    flags = [] if case == "envelope" else ["--case", case]
    flags += [f"--bar={bar}" for bar in options.get("bars", ())]
    assert main(["compare", str(path), "--method", method.name, "--format", "json", *flags]) == 0
    said = {row["name"]: row["found"] for row in json.loads(capsys.readouterr().out)["rows"]}
    assert said == {result: finding.found for result, finding in constructed(source, options).findings.items()}


@pytest.mark.parametrize(("figure", "how"), [("truss", "aside"), ("plan", "drawn")])
def test_compare_and_the_foot_note_agree_on_a_figure_that_the_author_leaves_out(figure, how):
    source = king_post(plate={"figures": {"1": {"shows": [figure]}}, "table": True})
    assert {row.found for row in gs.compare(source).rows if "-" in row.name} == {how}
    lettering = " ".join(texts(sheets(gs.draw(source, provenance=True))[0]))
    assert ("measured in the figures" in lettering) == (how == "drawn")
    assert ("constructed aside" in lettering) == (how == "aside")


def test_an_authors_choice_of_figures_does_not_hold_for_one_of_several_load_cases():
    loads = {"dead": {"C": [0, -10]}, "wind": {"C": [4, 0]}}
    source = king_post(loads=loads, plate={"figures": {"1": {"shows": ["truss"]}}})
    assert {row.found for row in gs.compare(source).rows} == {"aside"}
    assert {row.found for row in gs.compare(source, case="wind").rows} == {"drawn"}


def test_an_exchange_in_the_plane_draws_its_similar_triangles():
    """A hexagon with its three long diagonals: each joint has three bars, and no section helps."""
    joints = {"A": [0, 0], "B": [4, -1], "C": [9, 0], "D": [8, 4], "E": [5, 6], "F": [1, 3]}
    bars = {"all": ["A-B", "B-C", "C-D", "D-E", "E-F", "F-A", "A-D", "B-E", "C-F"]}
    source = king_post(joints=joints, bars=bars, supports={"A": "pin", "C": "roller"}, loads={"main": {"E": [2, -10]}})
    construction = constructed(source, {})
    assert_right(construction, source, {})
    (figure,) = (own for own in construction.figures if own.id.startswith("exchange"))
    labels = [plain(entry.mark.label) for entry in entries(figure) if entry.mark.label]
    assert {"T", "E0", "E1"} <= {label.split(" = ")[0] for label in labels}
