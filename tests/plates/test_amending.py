"""The author's last word: a task, an outline, and changes to single figures and labels, read back from the SVG."""

import re
import tomllib
import warnings
import xml.etree.ElementTree as ET

import pytest
import shapely
from reader import Plate

import graphostatik as gs
from graphostatik.cli import main
from graphostatik.reading.starters import starter

TRUSS = """
joints = { A = [1, 2], B = [9, 2], C = [5, 5], D = [5, 2] }
bars = ["A-C", "C-B", "A-D", "D-B", "C-D"]
supports = { A = "pin", B = "roller" }
loads.snow = { C = [0, -12] }
"""
TWO_CASES = TRUSS + "loads.wind = { C = [5, 0] }\n"
BEAM = starter("beam")
BACKDROP = "#f5f5f5"


def drawn(text, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return gs.draw(tomllib.loads(text), **options)


def complaints(text, **options):
    with pytest.warns(gs.GraphostatikWarning) as caught:
        gs.draw(tomllib.loads(text), **options)
    return [str(own.message) for own in caught]


def roots(plate):
    return [ET.fromstring(plate.svg(sheet)) for sheet in range(1, plate.sheets + 1)]


def having(element, mark):
    return [own for own in element.iter() if own.get(mark)]


def figures(plate):
    return {own.get("data-figure"): own for root in roots(plate) for own in having(root, "data-figure")}


def texts(*elements):
    return [own.get("data-text") for element in elements for own in having(element, "data-text")]


def captions(plate):
    return [text for text in texts(*roots(plate)) if text.startswith("Fig. ")]


def boxes(plate, figure):
    """The ink of each label, by its text."""
    return {label.text: label.box for label in Plate(plate.svg()).figures[figure].labels}


def ends(line):
    return [complex(float(line.get(f"x{n}")), float(line.get(f"y{n}"))) for n in "12"]


def line_of(figure, mark, name):
    return next(own for own in having(figure, mark) if own.get(mark) == name)


def length(line):
    start, end = ends(line)
    return abs(end - start)


def middle(box):
    """With y down, as the SVG has it."""
    return complex(*box.centroid.coords[0]).conjugate()


def backdrop(figure):
    (fill,) = (own for own in figure.iter() if own.get("fill") == BACKDROP)
    return [complex(*map(float, pair.split(","))) for pair in fill.get("points").split()]


TASK = '''
[plate.task]
en = """
A roof carries the snow $P_1$ <b>.
a) Find the reactions.
b) Draw the force plan.
"""
de = "Zeichne den Kräfteplan."
'''


def test_a_task_replaces_the_wording_of_a_worksheet_line_by_line_and_by_language():
    usual = texts(*roots(drawn(TRUSS, worksheet=True)))
    own = texts(*roots(drawn(TRUSS + TASK, worksheet=True)))
    lines = ["A roof carries the snow P1 <b>.", "a) Find the reactions.", "b) Draw the force plan."]
    assert [text for text in own if text not in usual and len(text) > 20] == lines
    assert any(len(text) > 40 and text not in own for text in usual)
    assert "Zeichne den Kräfteplan." in texts(*roots(drawn(TRUSS + TASK, worksheet=True, lang="de")))


def test_a_task_opens_the_lesson_and_a_long_one_gets_a_slide_of_its_own():
    assert "&lt;b&gt;.<br>a) Find the reactions.<br>b) Draw" in drawn(TRUSS + TASK).html()
    questions = [f"{letter}) Find something." for letter in "abcdefgh"]
    slides = drawn(TRUSS + '[plate]\ntask = "' + r"\n".join(questions) + '"', steps=True)
    first, second = (ET.fromstring(slides.svg(number)) for number in (1, 2))
    assert set(questions) <= set(texts(first))
    assert not having(first, "data-figure")
    assert having(second, "data-figure")


def test_variants_have_the_changes_and_their_own_numbers():
    keys = '[plate.figures.truss]\ntitle = "Roof"\nlabels."load C" = { text = "G = {value} kN" }\n'
    plate = drawn("outline = [[0, 1], [10, 1], [5, 6]]" + TRUSS + TASK + keys, variants=3)
    sizes = set()
    for task, key in zip(roots(plate), roots(plate.key), strict=True):
        assert {"a) Find the reactions.", "Fig. 1. Roof"} <= set(texts(task))
        assert backdrop(task)
        (size,) = (float(text.split()[2]) for text in texts(task) if text.startswith("G = "))
        rafter = line_of(key, "data-force", "A-C")
        assert length(rafter) * float(rafter.get("data-force-scale")) == pytest.approx(size / 1.2, rel=1e-3)
        sizes.add(size)
    assert len(sizes) == 3


def test_a_typed_load_is_warned_of_once_for_all_variants():
    keys = '[plate]\ntask = "It carries 12 kN."\n[plate.figures.truss.labels]\n"load C" = { text = "G = 12 kN" }'
    drawn(TRUSS + keys)
    of_task, of_label = complaints(TRUSS + keys, variants=3)
    assert "12 in every variant" in of_task
    assert "12 is not checked" in of_label


@pytest.mark.parametrize("options", [{}, {"method": "ritter"}, {"method": "williot"}, {"view": "forces"}], ids=str)
def test_an_outline_lies_where_the_file_has_it(options):
    sections = "sections.all = { E = 2e8, A = 1e-3 }\n"
    text = "outline = [[1, 2], [9, 2], [5, 5]]\n" + sections + re.sub(r"bars = (.*)", r"bars.all = \1", TRUSS)
    figure = next(iter(figures(drawn(text, **options)).values()))
    joints = [complex(float(ring.get("cx")), float(ring.get("cy"))) for ring in having(figure, "data-point")]
    assert all(min(abs(corner - joint) for joint in joints) < 0.01 for corner in backdrop(figure))


def test_an_outline_keeps_the_coordinates_of_a_wall_that_stands_elsewhere():
    corners = "[[10, 3], [12, 3], [12, 7], [11, 7]]"
    figure = figures(drawn(f"outline = {corners}\n[wall]\noutline = {corners}\nweight = 22\ncourses = 1"))["wall"]
    fills = (own for own in figure.iter() if own.get("fill") not in (None, "none", BACKDROP) and own.get("points"))
    masonry = [complex(*map(float, pair.split(","))) for own in fills for pair in own.get("points").split()]
    assert all(min(abs(corner - own) for own in masonry) < 0.01 for corner in backdrop(figure))


@pytest.mark.parametrize("form", ["beam", "frame", "cable", "arch", "cross-section", "moving-load-beam"])
def test_an_outline_may_stand_behind_any_plane_structure_and_have_a_hole(form):
    rings = "outline = [[[0, 0], [4, 0], [4, 2], [0, 2]], [[1, 0.5], [2, 0.5], [2, 1.5], [1, 1.5]]]\n"
    figure = next(iter(figures(drawn(rings + starter(form))).values()))
    area = shapely.Polygon([(corner.real, corner.imag) for corner in backdrop(figure)]).area
    assert area * float(figure.get("data-length-scale")) ** 2 == pytest.approx(7, rel=0.01)


@pytest.mark.parametrize("name", ["load C", "P", "P=12kN"])
def test_a_label_is_called_by_its_name_or_by_what_it_reads(name):
    plate = drawn(TRUSS + f'[plate.figures.truss.labels]\n"{name}" = {{ text = "snow" }}\nD = {{ hide = true }}')
    found = texts(figures(plate)["truss"])
    assert "snow" in found
    assert not {"D", "P = 12 kN"} & set(found)


def test_a_label_is_called_as_it_reads_in_the_authors_notation_and_keeps_the_letter_that_is_typed():
    plate = drawn(TRUSS + '[notation]\nload = "F"\n[plate.figures.truss.labels]\nF = { text = "P_7" }')
    assert "P7" in texts(figures(plate)["truss"])


def test_a_moved_label_stands_at_its_offset_and_gets_a_leader_when_it_is_far():
    for offset, leaders in ((-2 + 2j, 0), (-18 + 14j, 1)):
        keys = f'[plate.figures.truss.labels]\n"A-C" = {{ text = "M", offset = [{offset.real}, {offset.imag}] }}'
        plate = drawn(TRUSS + keys)
        figure = figures(plate)["truss"]
        anchor = sum(ends(line_of(figure, "data-bar", "A-C"))) / 2
        assert abs(middle(boxes(plate, "truss")["M"]) - anchor - offset.conjugate()) < 0.2
        assert len(having(figure, "data-leader")) == leaders


def test_other_labels_make_way_for_a_moved_one():
    usual = drawn(TRUSS)
    anchor = sum(ends(line_of(figures(usual)["truss"], "data-bar", "A-C"))) / 2
    offset = middle(boxes(usual, "truss")["C"]) - anchor
    keys = f'[plate.figures.truss.labels]\n"A-C" = {{ text = "M", offset = [{offset.real}, {-offset.imag}] }}'
    found = boxes(drawn(TRUSS + keys), "truss")
    assert not found["M"].intersects(found["C"])


def test_one_number_of_a_chain_is_changed_alone():
    (name,) = re.findall(r'labels\.("[^"]* #2") = .*# 4(?:\.0+)?$', drawn(TRUSS).names(), re.MULTILINE)
    plate = drawn(TRUSS + f'[plate.figures.truss.labels]\n{name} = {{ text = "b", offset = [0, -3] }}')
    (label,) = (own for own in having(figures(plate)["truss"], "data-name") if own.get("data-name") == name[1:-1])
    assert (label.get("data-text"), label.get("data-offset")) == ("b", "0.0 -3.0")


@pytest.mark.parametrize(
    ("name", "text", "complaint"),
    [
        ("load C", "F = 15 kN", "15 is not checked"),
        ("load C", "F = -12 kN", "-12 is not checked"),
        ("load C", "F = {value} N", "is not in N"),
        ("load C", "F = 12 t", "is not in t"),
        ("reaction A", "A = 7 kN", "7 is not checked"),
        ("spot A", "{value}", "has no number"),
        ("lod C", "F", 'The nearest are "load C" (P = 12 kN)'),
    ],
)
def test_a_wrong_number_or_name_is_warned_of(name, text, complaint):
    (found,) = complaints(TRUSS + f'[plate.figures.truss.labels]\n"{name}" = {{ text = "{text}" }}')
    assert found.startswith(f'plate.figures.truss.labels."{name}": ')
    assert complaint in found


@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        ("plna.hide = true", 'Did you mean "plan"?'),
        ("2.hide = true", 'Call that figure "plan"'),
        ('plan.before = "trus"', 'Did you mean "truss"?'),
        ('plan.title = "Force plan, H = 99 kN"', "99 is printed as you typed it"),
        ("results.scale = 5", "no such scale"),
        ("results.labels.A = { hide = true }", "a table has no labels"),
    ],
)
def test_a_change_that_cannot_be_made_is_warned_of(keys, complaint):
    for options in ({}, {"worksheet": True}):
        (found,) = complaints(f"{TRUSS}[plate.figures]\n{keys}", **options)
        assert complaint in found


@pytest.mark.parametrize(
    ("units", "text", "wanted"),
    [
        ("", "hoist, {value}", "hoist, 12 kN"),
        ("", "{value} kN of snow", "12 kN of snow"),
        ('units = { length = "a", force = "F" }', "G = {value}", "G = 12F"),
    ],
)
def test_a_value_at_the_end_keeps_its_unit(units, text, wanted):
    assert wanted in texts(*roots(drawn(f'{units}{TRUSS}plate.figures.truss.labels."load C".text = "{text}"')))


def test_a_label_without_a_value_to_put_in_stays():
    with pytest.warns(gs.GraphostatikWarning, match="stays as it is"):
        plate = gs.draw(tomllib.loads(TRUSS + 'plate.figures.truss.labels."spot A".text = "{value} t"'))
    assert texts(*roots(plate)) == texts(*roots(drawn(TRUSS)))


@pytest.mark.parametrize(
    ("model", "keys"),
    [
        (TRUSS, 'truss.title = "Roof; lengths in cm"'),
        (TRUSS, 'results.title = "Forces in N"'),
        (BEAM, 'beam.title = "Moments in Nm"'),
    ],
    ids=["figure", "table", "diagram"],
)
def test_a_caption_with_another_unit_is_warned_of(model, keys):
    (found,) = complaints(f"{model}\n[plate.figures]\n{keys}")
    assert "not converted" in found


def test_struts_and_ties_in_an_outline_are_no_truss_and_no_mechanism():
    model = """
    shaped = true
    joints = { A = [0, 0], B = [6, 0], C = [2, 3], D = [4, 3] }
    bars = ["A-C", "C-D", "D-B", "A-B"]
    supports = { A = "pin", B = "roller" }
    loads.main = { C = [0, -400], D = [0, -400] }
    """
    bare, within = (" ".join(texts(*roots(drawn(model + own)))) for own in ("", "outline = [[0, 0], [6, 0], [3, 5]]"))
    for word in ("Truss", "mechanism"):
        assert word in bare
        assert word not in within
    assert "Fig. 1. Struts and ties; lengths in m" in within
    assert "only under loads that suit" in within


def test_the_notes_on_signs_go_with_the_last_value_that_has_one():
    hidden = "\n[plate.figures.results]\nhide = true"
    assert "positive" in " ".join(texts(*roots(drawn(TRUSS))))
    assert "positive" not in " ".join(texts(*roots(drawn(TRUSS + hidden))))
    assert "Sagging moments are positive" in " ".join(texts(*roots(drawn(BEAM + hidden))))


def test_a_typed_number_is_held_against_the_sign_that_the_notation_prints():
    keys = '[notation]\nmoment_sign = "hogging"\n[plate.figures.diagrams.labels]\n"-36" = { text = "M = %s" }'
    drawn(BEAM + keys % "-36")
    (found,) = complaints(BEAM + keys % "36")
    assert "36 is not checked" in found


def test_a_text_that_several_labels_have_changes_none():
    (found,) = complaints(TRUSS + '[plate.figures.truss.labels]\n"4" = { hide = true }')
    assert "several labels read so" in found


def test_figures_move_and_go_and_their_numbers_close_up():
    titles = '[plate.figures]\ntruss.title = "Roof"\nplan.title = "Forces"\n'
    assert captions(drawn(TRUSS + titles + 'plan.before = "truss"')) == ["Fig. 1. Forces", "Fig. 2. Roof"]
    without = TRUSS + titles + "truss.hide = true\nresults.hide = true"
    plate = drawn(without)
    assert captions(plate) == ["Fig. 1. Forces"]
    assert not having(roots(plate)[0], "data-table")
    assert list(figures(drawn(without, figure="truss"))) == ["truss"]
    assert 'data-bar="A-C"' in plate.html()
    with pytest.raises(gs.ModelError, match="Keep one"):
        drawn(without + "\nplan.hide = true")


@pytest.mark.parametrize("place", ["beside", "below"])
@pytest.mark.parametrize("name", ["plan", "results"])
def test_a_figure_or_table_stands_beside_or_below_the_one_that_is_named(name, place):
    plate = Plate(drawn(f'{TRUSS}[plate.figures.{name}]\n{place} = "truss"').svg())
    moved = plate.tables["forces"] if name == "results" else plate.figures[name]
    own, other = (shapely.union_all([label.box for label in one.labels]) for one in (moved, plate.figures["truss"]))
    left, _, _, top = own.bounds
    _, bottom, right, _ = other.bounds
    assert (left > right, top < bottom) == (place == "beside", place == "below")


def test_all_tables_of_results_are_hidden_at_once_but_titled_one_by_one():
    cable = starter("cable") + "[plate.figures.results]\n"
    assert texts(*roots(drawn(cable + 'title = "Mine"'))).count("Mine") == 1
    assert not having(roots(drawn(cable + "hide = true"))[0], "data-table")


def test_what_was_measured_in_a_hidden_figure_is_found_aside():
    rows = gs.compare(tomllib.loads(TRUSS + "[plate.figures.plan]\nhide = true")).rows
    assert {row.found for row in rows if row.name == "A-C"} == {"aside"}


@pytest.mark.parametrize("options", [{}, {"paper": "A4"}, {"case": "snow"}], ids=str)
def test_an_id_means_all_load_cases_unless_it_names_one(options):
    keys = "[plate.figures]\ntruss.labels.D = { hide = true }\nplan-wind.hide = true\nplan-snow.force_scale = 4"
    plate = drawn(TWO_CASES + keys, **options)
    found = figures(plate)
    assert not any("D" in texts(own) for name, own in found.items() if name.startswith("truss"))
    (plan,) = (own for name, own in found.items() if name.startswith("plan"))
    assert length(line_of(plan, "data-force", "A-C")) == pytest.approx(25, abs=0.01)
    assert [int(text.split(".")[1]) for text in captions(plate)] == list(range(1, len(found) + 1))


@pytest.mark.parametrize("options", [{}, {"view": "forces"}, {"pencil": 0.1}, {"paper": "A3"}], ids=str)
def test_a_figure_takes_the_scale_that_it_is_given(options):
    plate = drawn(TRUSS + f"[plate.figures.{options.get('view', 'truss')}]\nscale = 80", **options)
    places = [float(ring.get("cx")) for ring in having(next(iter(figures(plate).values())), "data-point")]
    assert max(places) - min(places) == pytest.approx(8000 / 80, abs=0.01)


def test_the_labels_of_a_figure_of_ones_own_are_changed_too():
    keys = '[plate.figures.12]\nshows = ["truss"]\nlabels.D = { text = "post" }\n[plate.figures.13]\nshows = ["plan"]'
    found = figures(drawn(TRUSS + keys))
    assert list(found) == ["12", "13"]
    assert "post" in texts(found["12"])


@pytest.mark.parametrize("text", [TRUSS, BEAM, starter("cable")], ids=["truss", "beam", "cable"])
def test_the_listed_names_can_be_pasted_and_are_those_in_the_svg(text, tmp_path, capsys):
    (tmp_path / "model.toml").write_text(text, encoding="utf-8")
    assert main(["draw", str(tmp_path / "model.toml"), "--list-names"]) == 0
    listed = capsys.readouterr().out
    keys = tomllib.loads(listed)["plate"]["figures"]
    for name, figure in figures(drawn(text + listed)).items():
        for label in having(figure, "data-name"):
            offset = keys[name]["labels"][label.get("data-name").split("|")[0]]["offset"]
            assert [float(own) for own in label.get("data-offset").split()] == offset
    assert all(own["labels"] for name, own in keys.items() if not name.startswith("results"))
