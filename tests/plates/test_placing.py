"""How labels choose among the places that they are offered."""

import pytest

from graphostatik.plane import Box
from graphostatik.sheet.lettering.placing import place_labels
from graphostatik.sheet.lettering.requests import LabelRequest, Turn, Version
from graphostatik.sheet.primitives import Cue
from graphostatik.sheet.text.typefaces import typeset
from graphostatik.wording import runs


def request(text, *places):
    return LabelRequest((Version(typeset(runs(text, "en"), 3), Cue()),), 0j, places, Turn.LINES, (text,))


@pytest.mark.parametrize(("cost", "chosen"), [(0.5, 9), (3, 3.5)])
def test_a_label_keeps_away_from_another_where_that_costs_little(cost, chosen):
    requests = [request("4", (0j, 0)), request("5", (3.5 + 0j, 0), (9 + 0j, cost))]
    _, five = place_labels(requests, [], Box(-20 - 20j, 20 + 20j)).primitives
    assert five.origin + five.setting.ink.centre == pytest.approx(chosen)
