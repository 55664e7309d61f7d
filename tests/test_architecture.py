import ast
import re

import pytest
from kit import ROOT

from graphostatik.wording import LANGUAGES, catalogue

PACKAGE = ROOT / "graphostatik"


def imported_by(folder):
    for path in (PACKAGE / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                yield from (f"{node.module}.{alias.name}" for alias in node.names)
            elif isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)


@pytest.mark.parametrize(
    ("folder", "barred"),
    [
        ("methods", "analysis comparison sheet plates api"),
        ("board", "analysis comparison methods sheet plates api"),
        ("analysis", "board methods sheet plates api"),
        ("model", "analysis board methods sheet plates api"),
        ("sheet", "analysis methods plates api"),
    ],
)
def test_the_arrows_point_one_way(folder, barred):
    packages = {name.split(".")[1] for name in imported_by(folder) if name.startswith("graphostatik.")}
    assert packages
    assert not packages & set(barred.split())


def test_every_language_has_every_phrase_with_the_same_slots():
    slots = [
        {key: set(re.findall(r"(?<!_)\{(\w+)\}", text)) for key, text in catalogue(tongue).items()}
        for tongue in LANGUAGES
    ]
    assert all(other == slots[0] for other in slots)


def test_every_phrase_that_the_code_names_exists():
    source = "".join(path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py"))
    assert set(re.findall(r'"((?:step|figure|note|table|sheet|check|gallery)\.[a-z_]+)"', source)) <= set(
        catalogue("en")
    )
