"""A notation that a whole course shares, and the refusal of bad values."""

import tomllib

import pytest
from editing import KING_POST, Page
from kit import king_post

import graphostatik as gs


@pytest.fixture
def model(tmp_path):
    (tmp_path / "course.toml").write_text('load = "F"\n')
    (tmp_path / "week").mkdir()
    path = tmp_path / "week" / "roof.toml"
    path.write_text('notation = "../course.toml"\n' + KING_POST)
    return path


@pytest.mark.parametrize("text", ['load = "F"', '[notation]\nload = "F"', '{"load": "F"}'])
def test_the_file_lies_beside_the_model_and_is_watched(model, text):
    course = model.parent.parent / "course.toml"
    course.write_text(text)
    loaded = gs.load(model)
    assert loaded.notation.letters == {"load": "F"}
    assert course.resolve() in [file.resolve() for file in loaded.files]


def test_it_is_not_overwritten(model):
    course = (model.parent.parent / "course.toml").rename(model.parent / "course.svg")
    model.write_text('notation = "course.svg"\n' + KING_POST)
    with pytest.raises(gs.GraphostatikError, match=r"course\.svg"):
        gs.draw(model).save(course)
    assert course.read_text() == 'load = "F"\n'


def test_a_model_that_extends_another_has_its_notation(model):
    child = model.parent.parent / "child.toml"
    child.write_text('extends = "week/roof.toml"\n')
    assert gs.load(child).notation.letters == {"load": "F"}


def test_the_editor_keeps_the_link_and_a_loads_name(model):
    model.write_text(model.read_text().replace("C = [0, -10]", 'C = { force = [0, -10], name = "G" }'))
    page = Page(model)
    page.drag("joint:C", 0, 1)
    page.type("load:C", "Size", 12)
    assert page.tables["notation"] == "../course.toml"
    assert page.tables["loads"]["snow"]["C"] == {"force": [0, -12], "name": "G"}


def test_a_shaped_model_keeps_it(model):
    model.write_text(model.read_text() + '[wanted]\ncase = "snow"\nforces = { "A-D" = 5 }\nfree = { C = "y" }\n')
    assert tomllib.loads(gs.shape(model).text)["notation"] == {"load": "F"}


def test_a_complaint_names_the_file(model):
    course = model.parent.parent / "course.toml"
    course.write_text('laod = "F"')
    with pytest.raises(gs.ModelError, match=r'course\.toml: unknown key "laod". Did you mean "load"'):
        gs.load(model)
    for text, complaint in (("", "holds no keys"), ('load = "F"\n[notation.colours]', "load: stands outside")):
        course.write_text(text)
        with pytest.raises(gs.ModelError, match=complaint):
            gs.load(model)
    course.unlink()
    with pytest.raises(gs.ModelError, match=r"notation: .*course\.toml"):
        gs.load(model)


@pytest.mark.parametrize(
    ("table", "complaint"),
    [
        (3, "a table such as"),
        ({"load": ""}, 'a letter such as "F"'),
        ({"load": "<b>"}, 'a letter such as "F"'),
        ({"load": "F", "bar": "F"}, "also the letter for `bar`"),
        ({"load": "M"}, "also the letter for `moment`"),
        ({"reaction": "R"}, "as it is at a support A"),
        ({"reaction": "A_x"}, "whole reaction and for one of its"),
        ({"components": ["A_H"]}, "different symbols for x and y"),
        ({"components": ["A_H", "A_H"]}, "different symbols for x and y"),
        ({"digits": 0}, "from 2 to 6"),
        ({"scales": []}, "before its power of ten"),
        ({"scales": [1, 0]}, "above zero"),
        ({"moment_side": "left"}, "tension, compression"),
        ({"colours": {"tension": "url(#x)"}}, "a colour such as"),
        ({"colours": {"tensoin": "red"}}, 'Did you mean "tension"'),
    ],
)
def test_a_bad_value_is_refused(table, complaint):
    with pytest.raises(gs.ModelError, match=f"notation.*{complaint}"):
        gs.load(king_post(notation=table))
