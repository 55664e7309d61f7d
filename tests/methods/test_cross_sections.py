"""Reading cross-sections, and their exact integrals."""

import math

import pytest
import reader
from editing import Page

import graphostatik as gs
from graphostatik.board.marks import Chain
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import METHODS
from graphostatik.plates.teaching.worksheets import variants
from graphostatik.wording import plain

SQUARE = [[0, 0], [4, 0], [4, 4], [0, 4]]
PROFILE = {"width": 6, "height": 12, "web": 1, "flange": 2}
BORE = {"centre": [1, 2.5], "diameter": 1.5}
GIRDER = {
    "outline": [[30, 0], [90, 0], [94, 24], [120, 26], [120, 28.5], [0, 28.5], [0, 26], [26, 24]],
    "holes": [[[34, 2.5], [86, 2.5], [89.5, 25.5], [30.5, 25.5]]],
}
all_methods = pytest.mark.parametrize("method", ["inertia", "inertia-circle", "kern"])


def solved(**section):
    return gs.solve({"cross_section": section})["main"].values


@pytest.mark.parametrize(
    ("section", "area", "centroid", "about_x"),
    [
        ({"shape": "rectangle", "width": 3, "height": 8}, 24, (1.5, 4), 3 * 8**3 / 12),
        ({"shape": "box", "width": 4, "height": 8, "thickness": 1}, 20, (2, 4), (4 * 8**3 - 2 * 6**3) / 12),
        ({"shape": "circle", "diameter": 6}, 9 * math.pi, (0, 0), math.pi * 6**4 / 64),
        ({"shape": "ring", "diameter": 6, "thickness": 1}, 5 * math.pi, (0, 0), math.pi * (6**4 - 4**4) / 64),
        ({"shape": "I", **PROFILE}, 32, (3, 6), (6 * 12**3 - 5 * 8**3) / 12),
        ({"shape": "Z", **PROFILE}, 32, (5.5, 6), (6 * 12**3 - 5 * 8**3) / 12),
        ({"shape": "channel", **PROFILE}, 32, (76 / 32, 6), (6 * 12**3 - 5 * 8**3) / 12),
        ({"shape": "L", **PROFILE}, 22, (41 / 22, 82 / 22), (12**3 + 5 * 2**3) / 3 - 82**2 / 22),
        ({"shape": "T", **PROFILE}, 22, (3, 12 - 82 / 22), (12**3 + 5 * 2**3) / 3 - 82**2 / 22),
    ],
)
def test_named_shapes_have_their_closed_forms(section, area, centroid, about_x):
    values = solved(**section)
    found = [values[name] for name in ("area", "centroid.x", "centroid.y", "I.x")]
    assert found == pytest.approx([area, *centroid, about_x], rel=1e-8)


@pytest.mark.parametrize("far", [0, 1e7])
@pytest.mark.parametrize("sense", [1, -1])
def test_a_turned_rectangle_has_its_own_axes_anywhere(far, sense):
    corners = [(0.8 + 0.6j) * corner + far for corner in (0, 2, 2 + 6j, 6j)][::sense]
    values = solved(outline=[[corner.real, corner.imag] for corner in corners])
    assert (values["I.max"], values["I.min"]) == pytest.approx((36, 4))
    assert values["angle"] == pytest.approx(math.degrees(math.atan2(0.6, 0.8)))


def test_a_flat_section_is_stiffest_about_the_upright_axis():
    assert solved(shape="rectangle", width=5, height=1)["angle"] == 90
    assert solved(outline=SQUARE)["angle"] == 0


@pytest.mark.parametrize(
    ("section", "cause"),
    [
        ({"outline": [[0, 0], [4, 4], [4, 0], [0, 4]]}, r"crosses or touches itself at \[2, 2\]"),
        ({"outline": [[0, 0], [1, 1], [3, 3]]}, "in one line"),
        ({"outline": [[0, 0], [1, 1], [0, 0]]}, "three or more corners"),
        ({"outline": [[0, 0], [1, 0], [0, 1e-7]]}, "too thin"),
        ({"outline": SQUARE, "holes": [[[3, 1], [5, 1], [3, 2]]]}, "wholly inside"),
        ({"outline": SQUARE, "holes": [[1, 1], [2, 1], [2, 2]]}, "brackets of its own"),
        ({"outline": SQUARE, "holes": [[[1, 1], [3, 1], [2, 3]], [[1, 2], [3, 2], [2, 3.5]]]}, "meets"),
        ({"outline": SQUARE, "holes": [{"centre": [1, 2], "diameter": 2}]}, "wholly inside"),
        ({"outline": SQUARE, "holes": [BORE, {**BORE, "centre": [2.5, 2.5]}]}, "meets"),
        ({"outline": SQUARE, "holes": [{"centre": [1, 2]}]}, "diameter: is missing"),
        ({"outline": SQUARE, "holes": [{"centre": [1, 2], "radius": 0.5}]}, 'unknown key "radius"'),
        ({"outline": SQUARE, "holes": [{**BORE, "diameter": 1e-9}]}, "too small"),
        ({"outline": SQUARE, "holes": BORE}, "a list of outlines or round holes"),
        ({"outline": SQUARE, "shape": "L"}, "both a shape and an outline"),
        ({"outline": SQUARE, "width": 3}, 'unknown key "width"'),
        ({"shape": "ring", "diameter": 4, "thickness": 2}, "less than the radius"),
        ({"shape": "ring", "diameter": 9, "thickness": 1, "holes": [[[0, 0], [1, 0], [0, 1]]]}, "wholly inside"),
        ({"shape": "I", "width": 4, "height": 4, "thickness": 2}, "half the height"),
        ({"shape": "T", "width": 4, "height": 4, "web": 1}, "flange: is missing"),
        ({"shape": "T", "thickness": 1, **PROFILE}, "no effect"),
        ({"tension": False}, "needs an outline"),
    ],
)
def test_a_bad_section_is_refused_with_its_cause(section, cause):
    with pytest.raises(gs.ModelError, match=cause):
        solved(**section)


@pytest.mark.parametrize(("load", "cause"), [({"at": [1, 1]}, "there is none"), ({"force": 0}, "has no load")])
def test_a_load_case_needs_a_load(load, cause):
    with pytest.raises(gs.ModelError, match=cause):
        gs.load({"cross_section": {"outline": SQUARE}, "loads": {"main": load}})


@pytest.mark.parametrize("section", [{"shape": "L", **PROFILE}, {"shape": "ring", "diameter": 10, "thickness": 2}])
def test_variants_of_an_unloaded_section_differ_in_size(section):
    models = variants(gs.load({"cross_section": section}), 4, seed=1)
    assert len({gs.solve(model)["main"].values["I.x"] for model in models}) == 4
    for ring in (model.structure for model in models if model.structure.round):
        assert ring.box.width == pytest.approx(ring.round.diameter, rel=1e-4)
        assert ring.box.height == pytest.approx(ring.round.diameter, rel=1e-4)


# Round holes


@all_methods
def test_a_round_hole_has_its_closed_form(method):
    section = {"outline": SQUARE, "holes": [{"centre": [2, 2], "diameter": 3}]}
    values = solved(**section)
    assert (values["area"], values["I.x"]) == pytest.approx((16 - 2.25 * math.pi, 4**4 / 12 - math.pi * 3**4 / 64))
    section["holes"] = [BORE, [[3, 1], [3.5, 1], [3, 2]]]
    assert gs.compare({"cross_section": section}, method=method).agrees


def test_round_holes_stay_round_and_inside_in_variants():
    for model in variants(gs.load({"cross_section": {"outline": SQUARE, "holes": [BORE]}}), 6, seed=1):
        (bore,) = model.structure.bores
        (hole,) = model.structure.holes
        assert [abs(corner - bore.centre) for corner in hole] == pytest.approx([bore.diameter / 2] * 72, rel=1e-3)
        assert bore.centre.real == pytest.approx(model.structure.box.width / 4)
        assert bore.diameter / 2 < min(bore.centre.real, model.structure.box.height - bore.centre.imag)


def test_a_round_holes_centre_is_dragged_in_a_flat_section(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = '[cross_section]\nshape = "rectangle"\nwidth = 12\nheight = 3\nholes = [{ centre = [2, 1], diameter = 1 }]\n'
    (tmp_path / "slab.toml").write_text(text, encoding="utf-8")
    page = Page("slab.toml")
    assert page.drag("centre:hole1", 3, 1)["verdict"] == "drawn"
    assert page.tables["cross_section"]["holes"] == [{"centre": [5, 2], "diameter": 1}]


# What fixes the shape


def givens(section, method):
    """The links of the chains, and the numbers in each table that a worksheet prints."""
    construction = working.construct(gs.load({"cross_section": section}), METHODS[method], "main", inked=True)
    marks = [entry.mark for entry in construction.figures[0].parts[0].entries]
    chains = [[float(plain(label)) for label in mark.labels] for mark in marks if isinstance(mark, Chain)]
    tables = {
        table.id: [[float(plain(cell.words)) for cell in row.cells[-2:]] for row in table.rows]
        for table in construction.tables
        if table.given and table.id not in ("strips", "parts")
    }
    return chains, tables


@all_methods
def test_chains_or_tables_fix_the_whole_shape(method):
    shaft = {"shape": "circle", "diameter": 40, "holes": [[[2, -5], [12, -5], [12, 5], [2, 5]]]}
    assert givens(shaft, method) == ([[22, 10, 8], [15, 10, 15]], {})

    chains, tables = givens(GIRDER, method)
    assert chains == [[120], [28.5]]
    assert sorted(tables["outline"]) == sorted(GIRDER["outline"] + GIRDER["holes"][0])

    assert givens({"outline": SQUARE, "holes": [BORE]}, method) == ([[4], [4]], {"bores": [[2.5, 1.5]]})


def test_a_worksheet_prints_the_corners():
    plate = reader.Plate(gs.draw({"cross_section": GIRDER}, method="inertia-circle", worksheet=True).svg())
    assert {"Corners, m", "89.5", "25.5"} <= {label.text for label in plate.tables["outline"].labels}
