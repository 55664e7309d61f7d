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
