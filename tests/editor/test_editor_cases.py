"""The editor takes the method that suits the load case in view."""

from editing import KING_POST

HEATED = KING_POST + '\n[loads.heat]\n"A-C" = { temperature = 30 }\n\n[sections]\nE = 2e8\nA = 1e-3\nalpha = 1.2e-5\n'


def shown(page, **view):
    picture = page.ask("view", **view)
    assert picture["verdict"] == "checked"
    return picture["method"]


def test_a_load_case_with_heat_alone_gets_williots_plan(opened):
    page = opened(HEATED)
    assert [shown(page, case=case) for case in ("heat", "snow", "heat")] == ["williot", "cremona", "williot"]
    before = page.drawn["C.uy"]
    assert before > 0
    page.drag("joint:C", 0, -1)
    assert (page.picture["method"], page.picture["verdict"]) == ("williot", "checked")
    assert page.drawn["C.uy"] > before


def test_a_method_that_was_chosen_stays_for_heat(opened):
    page = opened(HEATED)
    shown(page, method="cremona")
    assert shown(page, case="heat") == "cremona"
    assert shown(opened(HEATED + '\n[plate]\nmethod = "cremona"\n'), case="heat") == "cremona"


def test_a_frame_that_is_loaded_only_along_a_bar_is_not_asked_for_a_load(opened):
    frame = """
stiff = true
joints = { A = [0, 0], C = [0, 3], B = [4, 3] }
bars = ["A-C", "C-B"]
supports = { A = "pin", B = "roller" }
loads.main."C-B" = { uniform = [0, -2] }
plate.method = "elastic-line"
"""
    picture = opened(frame).picture
    assert picture["verdict"] == "refused"
    assert "elastic-line" in picture["message"]
