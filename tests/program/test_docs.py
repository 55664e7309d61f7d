"""The examples in the docs are run as a reader would run them, page by page in an empty folder."""

import ast
import json
import re
import shlex

import pytest
from draw_tutorial import TUTORIAL, draw_pictures
from manual import BLOCK, DOCS, PAGES, is_model, pictures_of

import graphostatik as gs
from graphostatik.cli import main
from graphostatik.cli.arguments import parser
from graphostatik.comparison.catalogue import METHODS
from graphostatik.reading.starters import starter_names

pages = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


def read(path):
    return path.read_text(encoding="utf-8")


def output_so_far(capsys):
    printed, said = capsys.readouterr()
    assert "warning" not in said
    return printed


def output_of(words, capsys):
    assert main(words) == 0, capsys.readouterr().err
    printed, said = capsys.readouterr()
    assert "wrote" in said if "-o" in words else printed
    assert "warning" not in said
    return printed


@pytest.mark.parametrize("page", [page for page in PAGES if BLOCK.search(read(page))], ids=lambda page: page.stem)
def test_the_examples_run(page, tmp_path, monkeypatch, capsys):
    """A block with a file's name is saved, and a block of text must be in what the commands before it printed."""
    monkeypatch.chdir(tmp_path)
    printed = ""
    for kind, name, text in BLOCK.findall(read(page)):
        if name:
            (tmp_path / name).write_text(text, encoding="utf-8")
            assert not is_model(name, page) or gs.solve(name).records()
        elif kind == "sh":
            for line in text.splitlines():
                if line.startswith("graphostatik"):
                    printed += output_so_far(capsys) + output_of(shlex.split(line)[1:], capsys)
        elif kind == "python":
            exec(text, {})
        else:
            assert text in printed + output_so_far(capsys)
            printed = ""
    output_so_far(capsys)


def test_the_tutorials_pictures_are_those_that_its_examples_draw(tmp_path):
    draw_pictures(tmp_path)
    shown = sorted(pictures_of(TUTORIAL))
    assert shown == sorted((DOCS / "tutorial").iterdir())
    assert [picture.name for picture in shown] == sorted(drawn.name for drawn in tmp_path.iterdir())
    assert all("](tutorial/" in step for step in read(TUTORIAL).split("\n## ")[1:])
    for folder in (tmp_path, DOCS / "tutorial"):
        assert "The hoist at D lifts" in read(folder / "worksheet.svg")
        assert "The roof over the workshop" in read(folder / "changed.svg")
        assert 'data-text="hoist, 12 kN"' in read(folder / "changed.svg")
        assert 'data-text="P1' in read(folder / "beam.svg")
        assert 'data-text="P1' not in read(folder / "week-3.svg")
        assert 'data-text="F1' in read(folder / "week-3.svg")


def test_the_notebook_runs_and_shows_its_plate():
    names, shown = {}, []
    for cell in json.loads(read(DOCS / "example.ipynb"))["cells"]:
        if cell["cell_type"] == "code":
            *statements, last = ast.parse("".join(cell["source"])).body
            exec(compile(ast.Module(statements, []), "cell", "exec"), names)
            shown.append(eval(ast.unparse(last), names))
    assert shown[0]._repr_svg_().startswith("<svg")
    assert shown[-1] == {1.5: 54.0, 2: 40.5, 3: 27.0, 4: pytest.approx(20.25, abs=0.06)}


@pages
def test_the_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", read(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        headings = re.findall(r"^#+ (.*)", read(target), re.MULTILINE) if anchor else []
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]


def test_every_method_flag_and_public_name_is_described():
    assert {page.stem for page in (DOCS / "methods").iterdir()} == {*METHODS, "cross-vault"}
    assert [name for name in gs.__all__ if f"`{name}" not in read(DOCS / "python.md")] == []
    commands = parser()._subparsers._group_actions[0].choices.values()
    flags = {action.option_strings[0] for command in commands for action in command._actions if action.option_strings}
    assert [flag for flag in flags - {"-h"} if flag not in read(DOCS / "commands.md")] == []


def test_every_starter_is_listed(capsys):
    assert main(["new", "x"]) == 2
    said = capsys.readouterr().err
    assert [name for name in starter_names() if name not in said or f"`{name}`" not in read(DOCS / "commands.md")] == []
