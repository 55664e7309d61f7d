"""The centroid and the moments of inertia by funiculars, and the inertia circle."""

import cmath
import math
import random

import pytest
import reader
from specimens import exhibit, starter, with_exhibit

import graphostatik as gs
from graphostatik.board.marks import Role, Stroke
from graphostatik.comparison import spread, working
from graphostatik.comparison.catalogue import METHODS
from graphostatik.draughting.cross_sections import strip_funiculars
from graphostatik.plane import cross, dot
from graphostatik.problems.cross_sections import strips as section_strips
from graphostatik.problems.cross_sections.strips import LEVEL, UPRIGHT, strips_of

MAIN_ROWS = ("area", "centroid.x", "centroid.y", "I.x", "I.y", "I.xy", "I.max", "I.min")
PROVENANCE = {"plate": {"provenance": True}}
both_methods = pytest.mark.parametrize("method", ["inertia", "inertia-circle"])


def section(**keys):
    return {"units": {"length": "cm", "force": "kN"}, "cross_section": keys}


def polygon(corners, *holes):
    outline, *inner = ([[point.real, point.imag] for point in own] for own in (corners, *holes))
    return section(outline=outline, holes=inner)


def rows(model, method="inertia"):
    comparison = gs.compare(model, method=method)
    assert comparison.agrees
    return {row.name: row for row in comparison.rows}


def drawn(model, method="inertia"):
    return {name: row.graphic for name, row in rows(model, method).items()}


def random_section(seed):
    """A star with up to two holes, squashed, turned, of any size, and often far from the origin."""
    chance = random.Random(seed)
    count = chance.choice([5, 6, 9, 14, 30])
    star = [
        cmath.rect(chance.uniform(0.5, 1), (n + chance.uniform(-0.15, 0.15)) * math.tau / count) for n in range(count)
    ]
    holes = [
        [centre + cmath.rect(chance.uniform(0.05, 0.14), n * math.tau / 4 + 0.3) for n in range(4)]
        for centre in chance.sample([-0.16, 0.16], seed % 3)
    ]
    squash = chance.choice([1, 0.4, 0.05])
    turn = cmath.rect(10 ** chance.uniform(-3, 4), chance.uniform(0, math.tau))
    shift = chance.choice([0, 3, 1e3]) * turn
    return polygon(*([complex(at.real, squash * at.imag) * turn + shift for at in own] for own in (star, *holes)))


# The values


@both_methods
@pytest.mark.parametrize("seed", range(30))
def test_random_polygons_with_holes_give_the_exact_integrals(seed, method):
    model = random_section(seed)
    exact = gs.solve(model)["main"].values
    found = drawn(model, method)
    assert set(MAIN_ROWS) <= exact.keys() <= found.keys()
    for name, value in exact.items():
        beside = {"I": exact["I.max"], "centroid": exact["i.max"]}.get(name.partition(".")[0], 0)
        assert found[name] == pytest.approx(value, rel=1e-7, abs=1e-9 * beside), name


@both_methods
@pytest.mark.parametrize(
    ("model", "closed_forms"),
    [
        (section(shape="rectangle", width=3, height=8), {"I.x": 128, "I.y": 18, "I.xy": 0, "angle": 0}),
        (section(shape="rectangle", width=8, height=3), {"I.max": 128, "angle": 90, "i.min": 3 / 12**0.5}),
        (section(shape="circle", diameter=4), {"I.min": 4 * math.pi, "angle": 0, "i.max": 1, "centroid.x": 0}),
        (polygon([0j, 6, 6j]), {"I.x": 36, "I.xy": -18, "I.max": 54, "angle": 45}),
        (polygon([0j, -6, 6j]), {"centroid.x": -2, "I.xy": 18, "I.min": 18, "angle": -45}),
        (polygon([1e5 + cmath.rect(2**0.5, 0.4 + n * math.pi / 2) for n in range(4)]), {"I.min": 4 / 3, "angle": 0}),
    ],
)
def test_closed_forms(model, closed_forms, method):
    found = drawn(model, method)
    assert {name: found[name] for name in closed_forms} == pytest.approx(closed_forms, rel=1e-8, abs=1e-9)


def test_mohrs_area_is_exact_for_rectangles_and_else_says_how_close_it_is():
    angle = gs.compare(section(shape="L", width=8, height=12, thickness=1))
    values = {row.name: row.graphic for row in angle.rows}
    assert values["I.x.mohr"] == pytest.approx(values["I.x"])
    assert not angle.notes

    ring = section(shape="ring", diameter=40, thickness=6)
    mohr = rows(ring)["I.x.mohr"]
    assert mohr.exact == pytest.approx(math.pi * (40**4 - 28**4) / 64)
    assert mohr.graphic / mohr.exact == pytest.approx(1.0075, abs=5e-5)
    assert any("0.75 %" in note for note in gs.compare(ring | PROVENANCE).notes)
    assert not gs.compare(ring).notes  # a handout does not shade that area


@pytest.mark.parametrize("way", [LEVEL, UPRIGHT])
def test_strips_are_few_and_none_sits_on_the_axis(way):
    assert len(strips_of(gs.load(section(shape="ring", diameter=9, thickness=1)).structure, way)) == 4
    for seed in range(30):
        model = gs.load(random_section(seed))
        exact = gs.solve(model)["main"].values
        centroid = complex(exact["centroid.x"], exact["centroid.y"])
        strips = strips_of(model.structure, way)
        assert 2 <= len(strips) <= 8
        assert all(abs(dot(strip.centroid - centroid, way.across)) > 0.499 * strip.radius for strip in strips)


# The book


@pytest.mark.parametrize(
    ("name", "computed", "furthest_off"),
    [
        ("handbuch-art-69", {"I.x": 278.32, "I.y": 100.32, "I.xy": 97.263, "I.max": 321.158, "angle": -23.77}, 0.003),
        (
            "handbuch-art-70",
            {"I.x": 395.3, "I.xy": -158.841, "I.max": 465.901, "I.min": 37.933, "angle": 23.964},
            0.005,
        ),
    ],
)
def test_the_books_profiles(name, computed, furthest_off):
    found = rows(name, None)
    assert {own: found[own].graphic for own in computed} == pytest.approx(computed, abs=1e-3)
    assert all(row.printed == pytest.approx(row.graphic, rel=furthest_off) for row in found.values() if row.printed)


def test_the_books_angles_are_off_by_their_rounded_centroid():
    unequal = drawn("handbuch-art-69")
    assert unequal["I.x"] + 19 * (unequal["centroid.y"] ** 2 - 3.97**2) == pytest.approx(278.87, abs=0.01)
    assert unequal["I.y"] + 19 * (unequal["centroid.x"] ** 2 - 1.97**2) == pytest.approx(100.59, abs=0.01)
    equal = drawn(section(shape="L", width=10, height=10, thickness=1))
    slip = 19 * (equal["centroid.x"] ** 2 - 2.87**2)
    with_slip = [equal[name] + slip for name in ("I.x", "I.max", "I.min")]
    assert with_slip == pytest.approx([179.83, 286.41, 73.25], abs=0.01)


# The check


@both_methods
@pytest.mark.parametrize("spoilt", ["antipole", "median", "radius"])
def test_the_check_fails_when_the_construction_is_spoilt(monkeypatch, spoilt, method):
    antipole = strip_funiculars.antipole
    strip = section_strips._strip
    if spoilt == "antipole":  # as in the book, whose moments act in the strips' centroids
        monkeypatch.setattr(strip_funiculars, "antipole", lambda *args: antipole(*args)._replace(at=args[1].centroid))
    elif spoilt == "median":
        monkeypatch.setattr(section_strips, "_strip", lambda *args: strip(*args)._replace(median=args[0].way.across))
    else:
        monkeypatch.setattr(section_strips, "_strip", lambda *args: strip(*args)._replace(radius=1.0))
    assert not gs.compare(starter("cross-section"), method=method).agrees


@both_methods
@pytest.mark.parametrize("width", [2, 30, 400])
def test_a_pencil_keeps_the_axes_of_a_slender_a_square_and_a_flat_section(method, width):
    model = gs.load(section(shape="rectangle", width=width, height=30))
    (worked,) = working.work_out(model, METHODS[method], ["main"], inked=False)
    scales = {"any length": max(width, 30) / 60, "any area": width, "any inertia": worked.analytic["I.max"] / 80}
    pencil = spread.pencil_for(0.2, scales, 0, "main")
    spreads = spread.spreads(model, METHODS[method], worked, pencil, 12, lambda: None)
    assert spreads["angle"] < 1
    assert 0 < spreads["I.max"] < 0.15 * worked.analytic["I.max"]


# The model file


def test_loads_are_said_to_be_unused_and_give_one_plate():
    model = starter("cross-section", loads={"dead": {"force": -10}, "wind": {"moment": [5, 0]}})
    comparison = gs.compare(model, method="inertia")
    assert {row.case for row in comparison.rows} == {"dead"}
    assert any("loads have no part" in note for note in comparison.notes)
    assert gs.compare(starter("cross-section")).method == "inertia"


def test_a_books_letters_must_be_five():
    with pytest.raises(gs.ModelError, match="takes five"):
        gs.compare(starter("cross-section", plate={"method": "inertia-circle", "letters": "Y Z"}))


def test_the_ellipses_parallel_tangent_is_the_radius_of_gyration_away():
    model = gs.load("handbuch-art-70")
    construction = working.construct(model, METHODS["inertia-circle"], "main", inked=True)
    marks = [entry.mark for entry in construction.figures[0].parts[0].entries]
    (ellipse,) = (mark for mark in marks if isinstance(mark, Stroke) and mark.role == Role.ELLIPSE)
    area = 2 * 5.3 * 0.9 + 12 * 0.7
    assert max(point.imag for point in ellipse.points) - 6 == pytest.approx((395.3 / area) ** 0.5, rel=2e-4)
    assert max(point.real for point in ellipse.points) - 5.65 == pytest.approx((108.535 / area) ** 0.5, rel=2e-4)


# The written plates, with a ruler


def intercept(figure, name):
    """The heavy line on an axis, in millimetres."""
    heavy = [line for line in figure.strokes if line.start in figure.rings and line.end in figure.rings]
    (line,) = figure.beside(name, [line for line in heavy if float(line.pen[1]) > 0.4])
    return abs(line.run)


@with_exhibit("crossing-pier")
def test_the_piers_plate_is_large_and_calls_itself_a_reconstruction():
    plate = reader.Plate(exhibit("crossing-pier").svg())
    assert 2100 / plate.figures["funiculars"].ratios[0] >= 70
    assert intercept(plate.figures["product"], "nxy") > 10
    assert plate.tables.keys() == {"strips", "forces"}
    assert "A reconstruction" in plate.words


@pytest.mark.parametrize(("width", "height", "short"), [(120, 12, "x"), (5, 200, "y")])
def test_the_funiculars_across_a_thin_section_are_large_and_true_on_the_enlarged_scale(width, height, short):
    model = section(shape="rectangle", width=width, height=height)
    plate = reader.Plate(gs.draw(model | PROVENANCE, paper="A4").svg())
    figure = plate.figures["funiculars"]
    centimetres = min(figure.ratios) / 10
    (square_centimetres,) = figure.scales("cm²")
    points = {name: at for at, names in figure.lettered_rings for name in names}
    strip, pole, second_pole = ("A1", "O1", "O2") if short == "x" else ("A5", "O3", "O4")
    (arrow, *_) = figure.beside(strip, figure.arrows)
    first = abs(cross(arrow.run / abs(arrow.run), points[pole] - arrow.start)) * square_centimetres
    second = abs(points[second_pole] - points[f"E{short}"])
    found = first * second * intercept(figure, f"n{short}") * centimetres**2
    assert found == pytest.approx(width * height * min(width, height) ** 2 / 12, rel=2e-3)
    assert second > 12
    assert any("are enlarged" in label.text for label in figure.labels)


@with_exhibit("handbuch-art-69")
def test_printed_values_keep_the_books_digits_and_their_origin_is_lettered():
    plate = reader.Plate(exhibit("handbuch-art-69").svg())
    assert {"-1.97", "278.87", "278.32", "97.2", "321.43"} <= {label.text for label in plate.tables["forces"].labels}
    figure = plate.figures["section"]
    points = {name: at for at, names in figure.lettered_rings for name in names}
    assert (points["S"] - points["O"]) * figure.ratios[0] / 10 == pytest.approx(-1.974 + 3.974j, abs=2e-3)


def test_the_z_bars_printed_product_is_the_one_that_gives_its_printed_angle():
    printed = {name: row.printed for name, row in rows("handbuch-art-70", None).items()}
    doubled = math.atan2(-2 * printed["I.xy"], printed["I.x"] - printed["I.y"])
    assert math.degrees(doubled) == pytest.approx(47 + 56 / 60, abs=0.5 / 60)


@with_exhibit("crossing-pier")
def test_a_ruler_finds_the_centroid_and_the_moments_on_the_funiculars():
    plate = reader.Plate(exhibit("crossing-pier").svg())
    figure = plate.figures["funiculars"]
    exact = gs.solve("crossing-pier")["main"].values
    metres = figure.ratios[0] / 1000
    (square_metres,) = figure.scales("m²")
    points = {name: at for at, names in figure.lettered_rings for name in names}
    assert (points["Ex"].imag, points["Ey"].real) == (points["S"].imag, points["S"].real)

    def distances(first_strip, pole, second_pole, meeting):
        (arrow, *_) = figure.beside(first_strip, figure.arrows)
        first = abs(cross(arrow.run / abs(arrow.run), points[pole] - arrow.start)) * square_metres
        return first * abs(points[second_pole] - points[meeting]) * metres

    level = distances("A1", "O1", "O2", "Ex")
    upright = distances("A6", "O3", "O4", "Ey")
    product = plate.figures["product"]
    found = [level * intercept(figure, "nx") * metres, upright * intercept(figure, "ny") * metres]
    found.append((level if product.lettered("1") else upright) * intercept(product, "nxy") * product.ratios[0] / 1000)
    assert found == pytest.approx([exact["I.x"], exact["I.y"], exact["I.xy"]], rel=2e-3)


@with_exhibit("handbuch-art-69")
def test_a_ruler_finds_the_books_points_on_the_circle():
    plate = reader.Plate(exhibit("handbuch-art-69").svg())
    figure = plate.figures["circle"]
    (scale,) = figure.scales("cm⁴")
    on_paper = {name: at for at, names in figure.lettered_rings for name in names}
    points = {name: (at - on_paper["S"]) * scale for name, at in on_paper.items()}
    assert points["Tp"] == pytest.approx(97.263 + 278.32j, abs=0.05)
    assert points["M"] == pytest.approx(378.64j / 2, abs=0.05)
    assert [abs(points[end] - points["Tp"]) for end in "HG"] == pytest.approx([321.158, 57.483], abs=0.05)
    assert [math.degrees(cmath.phase(points[end])) for end in "HG"] == pytest.approx([156.23, 66.23], abs=0.01)
    assert {"JY", "JZ", "JYZ", "Jmax", "F"} <= plate.drawn.keys()


def test_the_circles_worksheet_states_what_its_construction_starts_from():
    plate = reader.Plate(gs.draw("handbuch-art-70", worksheet=True).svg())
    assert all(given in plate.words for given in ("17.94", "395.3", "108.5", "-158.8", "k = 60"))
    assert not plate.figures["circle"].lettered("Tp")


@with_exhibit("crossing-pier")
def test_the_lesson_gives_the_funiculars_more_room_than_its_lettering_would_leave():
    assert 'data-growth="1.25"' in exhibit("crossing-pier").html()


def test_an_upright_axis_of_symmetry_spares_the_upright_strips():
    tee = section(shape="T", width=20, height=20, web=2, flange=3)
    plate = reader.Plate(gs.draw(tee).svg())
    assert [row["No."] for row in plate.rows("strips")] == ["1", "2", "3"]
    shown = [name for name in ("Fx", "Fy", "nx", "O2") if plate.figures["funiculars"].lettered(name)]
    assert shown == ["Fx"]
    assert "Fx is the shaded area" in plate.words
    assert "Imax" not in plate.words
    assert reader.Plate(gs.draw(tee, figure="upright").svg()).figures["upright"].lettered("Fy")


def test_a_handout_has_culmanns_way_where_mohrs_is_not_exact():
    plate = reader.Plate(gs.draw(polygon([0j, 30, 15 + 24j])).svg())
    assert [name for name in ("Fx", "nx", "O2") if plate.figures["funiculars"].lettered(name)] == ["nx", "O2"]
    assert "antipole" in plate.words


def test_a_level_axis_of_symmetry_spares_one_funicular_and_areas_on_one_line_are_one_force():
    plate = reader.Plate(gs.draw(section(shape="channel", width=10, height=20, thickness=2)).svg())
    assert plate.figures.keys() == {"centroid"}
    figure = plate.figures["centroid"]
    assert [name for name in ("O1", "O2", "A1 + A3") if figure.lettered(name)] == ["O1", "A1 + A3"]


def test_a_symmetric_trapezoid_is_a_rectangle_and_two_triangles_with_one_funicular():
    plate = reader.Plate(gs.draw(polygon([0j, 60, 45 + 48j, 15 + 48j])).svg())
    assert plate.figures.keys() == {"centroid"}
    assert [row["Ai"] for row in plate.rows("parts")] == ["360", "1440", "360", "2160"]


def test_a_round_hole_is_one_negative_part():
    model = section(shape="rectangle", width=120, height=80, holes=[{"centre": [85, 50], "diameter": 36}])
    parts = section_strips.parts_of(gs.load(model).structure)
    assert [strip.area for strip in parts.strips] == pytest.approx([9600, -math.pi * 18**2])
    assert parts.moments[1] == pytest.approx((-math.pi * 18**4 / 4, -math.pi * 18**4 / 4, 0), rel=1e-5, abs=1e-6)
    assert drawn(model)["centroid.x"] == pytest.approx(60 - 25 * math.pi * 18**2 / (9600 - math.pi * 18**2))
    assert "A hole counts as a negative area." in reader.Plate(gs.draw(model).svg()).words


def test_a_hole_may_cancel_the_part_on_its_line_of_action():
    """The nib and the hole are both 10 by 10, and level with each other."""
    outline = [0j, 60, 60 + 40j, 70 + 40j, 70 + 50j, 60 + 50j, 60 + 60j, 60j]
    found = drawn(polygon(outline, [10 + 40j, 20 + 40j, 20 + 50j, 10 + 50j]))
    assert (found["centroid.x"], found["centroid.y"]) == pytest.approx((30 + 100 * 50 / 3600, 30))


def test_a_web_stays_one_part_beside_two_lips():
    outline = [0j, 30, 30 + 10j, 27 + 10j, 27 + 3j, 13 + 3j, 13 + 30j, 22 + 30j, 22 + 33j, 2 + 33j, 2 + 25j, 5 + 25j]
    parts = section_strips.parts_of(gs.load(polygon([*outline, 5 + 30j, 10 + 30j, 10 + 3j, 3j])).structure)
    assert [strip.area for strip in parts.strips] == pytest.approx([60, 15, 81, 21, 90])


def test_a_box_is_cut_into_its_four_walls():
    box = section(outline=[[0, 0], [60, 0], [60, 40], [0, 40]], holes=[[[8, 8], [54, 8], [54, 34], [8, 34]]])
    parts = section_strips.parts_of(gs.load(box).structure)
    assert [strip.area for strip in parts.strips] == pytest.approx([360, 208, 156, 480])


@pytest.mark.parametrize("seed", range(12))
def test_steiners_sums_over_the_parts_are_the_exact_moments(seed):
    model = gs.load(random_section(seed))
    exact = gs.solve(model)["main"].values
    parts = section_strips.parts_of(model.structure)
    sums = [0.0] * 3
    for strip, own in zip(parts.strips, parts.moments, strict=True):
        at = strip.centroid - complex(exact["centroid.x"], exact["centroid.y"])
        for index, factor in enumerate((at.imag**2, at.real**2, at.real * at.imag)):
            sums[index] += own[index] + strip.area * factor
    assert sums == pytest.approx([exact[name] for name in ("I.x", "I.y", "I.xy")], abs=1e-7 * exact["I.max"])


GIRDER = {
    "units": {"length": "cm", "force": "kN"},
    "cross_section": {
        "outline": [[0, 0], [24, 0], [24, 6], [12, 6], [12, 30], [36, 30], [36, 38], [4, 38], [4, 6], [0, 6]]
    },
}


def moments_listed(plate):
    return {label.text for label in plate.tables["forces"].labels if "·10" in label.text}


def test_an_unequal_section_can_be_measured_and_lists_its_moments_alike():
    plate = reader.Plate(gs.draw(GIRDER).svg())
    assert plate.figures.keys() == {"centroid", "circle", "axes"}
    assert 380 / plate.figures["centroid"].ratios[0] >= 75
    assert 592 / plate.figures["centroid"].scales("cm²")[0] >= 40
    assert len(plate.figures["centroid"].lettered("VII")) == 2  # the ray and its side
    assert intercept(reader.Plate(gs.draw(GIRDER, figure="product").svg()).figures["product"], "nxy") >= 20
    assert moments_listed(plate) == {"102.6·10³", "46.5·10³", "28.6·10³", "114.6·10³", "34.5·10³"}


def test_the_notations_digits_hold_for_large_moments():
    plate = reader.Plate(gs.draw(GIRDER | {"notation": {"digits": 3}}).svg())
    assert moments_listed(plate) == {"103·10³", "46.5·10³", "28.6·10³", "115·10³", "34.5·10³"}


def test_a_scale_of_millions_has_a_power_of_ten():
    zed = section(shape="Z", width=80, height=200, web=10, flange=14)
    labels = reader.Plate(gs.draw(zed, method="inertia-circle").svg()).figures["circle"].labels
    assert not any("000000" in label.text for label in labels)
    assert any(label.text.startswith("1 cm") and "·10⁶" in label.text for label in labels)


def test_a_symmetric_section_shows_the_sum_for_its_other_moment():
    box = section(outline=[[0, 0], [40, 0], [40, 55], [0, 55]], holes=[[[6, 8], [34, 8], [34, 42], [6, 42]]])
    labels = reader.Plate(gs.draw(box).svg()).figures["funiculars"].labels
    assert any("(55 × 40³ − 34 × 28³)/12 = 231.1·10³" in label.text.replace("-", "−") for label in labels)


LOPSIDED_I = polygon([0j, 14, 14 + 3j, 6 + 3j, 6 + 20j, 10 + 20j, 10 + 24j, -6 + 24j, -6 + 20j, 3 + 20j, 3 + 3j, 3j])


def test_a_handout_marks_the_origin_and_letters_each_axis_at_its_positive_end():
    figure = reader.Plate(gs.draw(LOPSIDED_I).svg()).figures["centroid"]
    origin, centroid = figure.point("O"), figure.point("S")
    assert (centroid - origin) * figure.ratios[0] / 10 == pytest.approx(4.15 + 13.11j, abs=0.02)
    at = {label.text.replace("′", "'"): label.start for label in figure.labels}
    for name, start, way in (("x'", origin, 1), ("y'", origin, 1j), ("x", centroid, 1), ("y", centroid, 1j)):
        assert abs(cmath.phase((at[name] - start) / way)) < 0.25
    assert reader.Plate(gs.draw(LOPSIDED_I, worksheet=True).svg()).figures["centroid"].lettered("O")


def test_an_origin_far_from_the_section_is_told_in_words():
    figure = reader.Plate(gs.draw(polygon([100 + 50j, 130 + 50j, 112 + 86j, 100 + 86j])).svg()).figures["centroid"]
    assert not figure.lettered("O")
    assert any("left edge is at x" in label.text and "100 cm" in label.text for label in figure.labels)


def test_the_solution_draws_the_principal_axes_on_the_section_and_the_worksheet_does_not():
    figure = reader.Plate(gs.draw(LOPSIDED_I).svg()).figures["axes"]
    through = [
        line for line in figure.strokes if abs(line.run) > 20 and reader.gap(line.shape, figure.point("S")) < 0.1
    ]
    slopes = sorted(math.degrees(cmath.phase(line.run)) % 180 for line in through)
    assert slopes == pytest.approx([0, 14.6, 90, 104.6], abs=0.1)
    assert not reader.Plate(gs.draw(LOPSIDED_I, worksheet=True).svg()).figures["axes"].lettered("S")
