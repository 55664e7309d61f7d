"""Building with the editor, and choosing what it shows, without a browser."""

import random
import re

import pytest
from editing import KING_POST, Page, assert_solved, forces_in

import graphostatik as gs
from graphostatik import collection
from graphostatik.editor.building import Builder
from graphostatik.model.truss import Framework
from graphostatik.reading.manuscripts import Manuscript
from graphostatik.reading.starters import starter_names


def test_a_mechanism_shows_its_motion_and_a_redundant_bar_is_marked(opened):
    page = opened(KING_POST)
    page.ask("delete", handle="bar:D-B")
    assert page.picture["verdict"] == "mechanism"
    assert 'stroke-dasharray="2.2 1"' in page.picture["panes"][0]["svg"]
    assert not page.picture["rows"]
    page.ask("undo")
    page.click("support", 8, 0, "joint:B")
    assert page.picture["verdict"] == "indeterminate"
    assert "degree 1" in page.picture["message"]


@pytest.mark.parametrize(("form", "x", "on"), [("beam", 3, ""), ("frame", 0, "joint:C")])
def test_one_hinge_too_many_shows_the_motion(opened, form, x, on):
    page = opened(gs.new(form))
    page.click("hinge", x, 0, on)
    assert page.picture["verdict"] == "mechanism"
    assert 'stroke-dasharray="2.2 1"' in page.picture["panes"][0]["svg"]


def test_a_further_support_makes_a_beam_a_calculated_one(opened):
    page = opened(gs.new("beam"))
    page.click("support", 4, 0)
    assert page.picture["verdict"] == "calculated"
    assert {row["drawn"] for row in page.picture["rows"]} == {""}


def test_a_joint_on_a_bar_parts_it_and_a_bar_is_parted_by_the_joints_that_it_passes(opened):
    page = opened(KING_POST)
    page.click("joint", 2, 1.4, "bar:A-C")
    assert page.tables["joints"]["E"] == [2, 1.5]
    assert page.tables["bars"]["rafters"] == ["A-E", "E-C", "C-B"]
    page.ask("delete", handle="bar:A-D")
    page.ask("delete", handle="bar:D-B")
    page.click("bar", 0, 0, "joint:A")
    page.click("bar", 8, 0, "joint:B", joins=True)
    assert page.tables["bars"]["bars"] == ["A-D", "D-B"]


def test_a_deleted_joint_takes_all_that_speaks_of_it(opened):
    extras = '\n[loads.hook]\nD = [0, -1]\n"D-C" = { at = 1, force = [1, 0] }\n[labels]\n"C-D" = "V"\n'
    page = opened(KING_POST + extras + '[printed.snow]\n"A-D" = 6.7\n"A.y" = 5\n')
    page.ask("delete", handle="joint:D")
    page.click("bar", 0, 0, "joint:A")
    page.click("bar", 8, 0, "joint:B", joins=True)
    assert "D" not in page.picture["text"]
    assert page.tables["printed"] == {"snow": {"A.y": 5}}
    assert_solved(page)


def test_a_form_is_written_out_with_a_word_when_a_bar_goes(opened):
    page = opened(gs.new("english"))
    before = gs.load(page.tables).structure
    assert "written out" in page.ask("delete", handle="bar:T1-U1")["notices"][0]
    after = gs.load(page.tables).structure
    assert set(before.bar) - set(after.bar) == {"T1-U1"}
    assert after.loads["snow"] == before.loads["snow"]


def test_a_typed_load_is_the_joints_whole_load_and_leaves_its_couple(opened):
    page = opened(gs.new("frame").replace("C = [8, 0]", "C = [[8, 0], { couple = 3 }]"))
    page.type("load:C", "Size", "2,5")
    assert page.tables["loads"]["main"]["C"] == [[2.5, 0], {"couple": 3}]


def test_a_typed_load_replaces_a_list_of_forces(opened):
    page = opened(gs.new("frame").replace("C = [8, 0]", "C = [[5, 0], [3, 0]]"))
    page.type("load:C", "Size", "2,5")
    assert page.tables["loads"]["main"]["C"] == [2.5, 0]


@pytest.mark.parametrize(
    ("action", "values", "cause"),
    [
        ("type", {"handle": "joint:C", "number": 1, "value": "high"}, "y in m: found 'high'"),
        ("type", {"handle": "joint:C", "number": 1, "value": "1e400"}, "finite"),
        ("joint", {"name": "C", "at": ["1", "1"]}, "already"),
        ("joint", {"name": "E-F", "at": ["1", "1"]}, "hyphen"),
        ("joint", {"at": []}, "Give 2 coordinates"),
        ("joint", {"at": [1, 2, 3, 4]}, "Give 2 coordinates"),
        ("view", {"case": "wind", "language": "la"}, "not known"),
        ("save", {"text": "# gone", "anyway": []}, "anyway"),
        ("text", {"text": KING_POST.replace("[loads.snow]\nC = [0, -10]", "[loads]\nsnow = 5")}, "loads.snow: found 5"),
        ("text", {"text": KING_POST.replace("C = [0, -10]", '"A-C" = 5')}, "a list of loads"),
        ("text", {"text": "[joints"}, "not valid TOML"),
        ("delete", {"handle": "joint:Z"}, "no longer there"),
        ("fly", {}, "not known"),
        ("size", {"width": 0, "height": 5}, "a number from"),
    ],
)
def test_a_refusal_names_its_cause_and_changes_nothing(opened, action, values, cause):
    answer = opened(KING_POST).ask(action, **values)
    assert cause in answer["refusal"]
    assert (answer["text"], answer["canUndo"], answer["case"]) == (KING_POST, False, "snow")


REQUESTS = {
    "take": {"handle": "joint:C", "view": ""},
    "move": {"shift": [1, 1]},
    "nudge": {"handle": "joint:C", "way": [1, 0], "fine": False},
    "size": {"width": 200, "height": 150},
    "camera": {"pane": 0, "factor": 2, "shift": [0, 0]},
    "figure": {"pane": 1, "figure": "plan"},
    "view": {"case": "snow", "method": "cremona", "language": "de"},
    "step": {"step": 1},
    "grid": {"grid": 1},
    "type": {"handle": "joint:C", "number": 0, "value": 1},
    "click": {"tool": "joint", "at": [9, 9], "handle": "", "joins": False},
    "joint": {"name": "E", "at": [1, 1]},
    "setting": {"key": "stiff", "value": True},
    "case": {"name": "hook"},
    "text": {"text": ""},
    "start": {"form": "beam"},
    "download": {"kind": "plate.svg"},
}


@pytest.mark.parametrize("action", REQUESTS)
def test_a_value_of_the_wrong_shape_is_refused_wherever_it_stands(opened, action):
    page = opened(KING_POST)
    for key in REQUESTS[action]:
        for nonsense in ([], [[], None], {"x": 1}):
            page.ask("take", handle="joint:C")
            answer = page.ask(action, **REQUESTS[action] | {key: nonsense})
            assert "Give" in answer["refusal"], (key, nonsense)
            assert answer["text"] == KING_POST


def test_an_empty_model_has_no_shape_to_find(opened):
    assert "no structure" in opened("").ask("shape")["refusal"]


def test_no_starter_loses_a_comment_when_a_joint_comes_and_another_goes():
    tried = 0
    for form in starter_names():
        before = Manuscript.of(gs.new(form), None)
        model = before.model()
        if not isinstance(model.structure, Framework) or model.kind == "spire":
            continue
        builder = Builder(before, model, next(iter(model.cases), "main"))
        added = builder.with_joint("new", (-7.0, 9.0, 3.0)[: model.structure.dimension])
        for changes in (added, builder.without_joint(next(iter(builder.joints)))):
            text = before.changed(changes).text
            assert all(comment in text for comment in re.findall("#.*", before.text)), form
        tried += 1
    assert tried > 20


def test_steps_show_the_figure_in_which_they_work(opened):
    page = Page("polonceau")
    figures = [page.ask("step", step=step)["panes"][1]["figure"] for step in range(len(page.picture["stepsHtml"]))]
    assert set(figures) == {"plan", "section1"}
    assert not forces_in(page.ask("step", step=0)["panes"][1]["svg"])


@pytest.mark.parametrize("form", ["king-post", "beam", "frame", "tripod", "cable"])
def test_random_work_never_fails_and_can_all_be_undone(opened, form):
    page = opened(gs.new(form))
    chance = random.Random(form)
    for _ in range(8):
        handle = chance.choice([own for pane in page.picture["panes"] for own in pane["handles"]])
        if chance.random() < 0.6:
            page.drag(handle["name"], chance.gauss(0, 10), chance.gauss(0, 10), handle["view"], scale=1)
        elif (tool := chance.choice(page.picture["tools"])) == "delete":
            page.ask("delete", handle=handle["name"])
        else:
            page.click(tool, chance.uniform(0, 8), chance.uniform(0, 4), handle["name"], joins=True)
        if page.picture["verdict"] == "checked":
            assert_solved(page)
    while page.picture["canUndo"]:
        page.ask("undo")
    assert page.picture["text"] == gs.new(form)


def test_influence_lines_need_no_load_case_and_a_second_pane_only_for_their_second_page(opened):
    text = collection.model_file("influence-truss").read_text(encoding="utf-8")
    alone = opened(re.sub(r"(?m)^lines = .*$", 'lines = ["T1-U2"]', text)).picture
    assert "train" not in [pane["figure"] for pane in alone["panes"]]
    beam = opened(CONTINUOUS.replace("loads.dead.uniform = [[0, 16, 5]]", "")).picture
    assert len(beam["panes"]) == 1
    page = opened(text)
    assert page.picture["verdict"] == "checked"
    assert [pane["figure"] for pane in page.picture["panes"]] == ["influence", "influence2"]
    page.ask("view", method="cremona")
    page.click("load", 8, 0, on="joint:U2")
    assert [pane["figure"] for pane in page.picture["panes"]][:2] == ["truss", "plan"]


CONTINUOUS = """
beam.length = 16
supports = { A = { at = 0, type = "pin" }, B = { at = 8, type = "roller" }, C = { at = 16, type = "roller" } }
loads.dead.uniform = [[0, 16, 5]]
moving = { lines = ["B.y"], train = [100] }
"""


def test_calculated_lines_are_listed_as_such_with_their_totals(opened):
    rows = {row["name"]: (row["drawn"], row["calculated"]) for row in opened(CONTINUOUS).picture["rows"]}
    values = {"max": "+100.0", "min": "0.0", "permanent": "+50.0", "max.total": "+150.0", "min.total": "+50.0"}
    assert rows == {f"B.y.{ending}": ("", value) for ending, value in values.items()}


def test_beside_influence_lines_the_dead_load_is_drawn_and_can_be_dragged(opened):
    page = opened(CONTINUOUS)
    assert [pane["figure"] for pane in page.picture["panes"]] == ["structure", "influence"]
    assert any("is taken to have one" in note for note in page.picture["notesHtml"])
    during = page.drag("place:uniform1/to", -8, 0)
    assert (during["verdict"], during["values"][-1]) == ("calculated", "+25.0")
