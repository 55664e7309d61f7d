"""The floors above the methods ask for the kind of a model only where they choose by it."""

import re
from pathlib import Path
from typing import get_args

import pytest
from kit import king_post

import graphostatik as gs
from graphostatik.model.model import Structure

CHOOSING = {
    "comparison/catalogue.py",  # the method that suits it
    "comparison/recasting.py",  # the other forms that it can take
    "comparison/soundness.py",  # how it is examined
    "editor/bare.py",  # its view without a method
    "editor/handles/gathering.py",  # its tools and handles
    "plates/calculated/choosing.py",  # its calculated plate
    "plates/request.py",  # its usual view
    "plates/teaching/worksheets.py",  # which of its loads vary
}
CLASSES = "|".join([*(kind.__name__ for kind in get_args(Structure)), "Spire"])
ASKING = re.compile(rf"(isinstance\(.*|case )\b({CLASSES})\b|(model|structure|truss)\.kind (==|!=|in|not in) [\"(A-Z_]")


@pytest.mark.parametrize(
    "line", ["isinstance(model.structure, Beam)", "case Wall():", 'model.kind != "beam"', "model.kind in _TRUSSES"]
)
def test_asking_for_a_kind_is_noticed(line):
    assert ASKING.search(line)


def test_only_the_files_that_choose_ask_for_a_kind():
    package = Path(gs.__file__).parent
    files = (file for floor in ("comparison", "editor", "plates") for file in (package / floor).rglob("*.py"))
    asking = {file.relative_to(package).as_posix() for file in files if ASKING.search(file.read_text(encoding="utf-8"))}
    assert asking == CHOOSING


def test_another_method_may_lack_a_bars_printed_result_but_not_the_bar():
    def printing(name):
        return king_post(printed={"main": {name: 1}}, plate={"method": "williot"}, sections={"E": 2e8, "A": 1e-3})

    stretch = next(row.name for row in gs.compare(printing("A-C")).rows if row.name.startswith("A-C."))
    assert gs.compare(printing(stretch), method="cremona").agrees
    with pytest.raises(gs.ModelError, match="there is no bar or result"):
        gs.compare(printing(stretch.replace("A-C", "A-X")), method="cremona")
