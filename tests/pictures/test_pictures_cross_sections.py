"""Kerns, neutral axes, stress figures and ellipses, held against the integrals of the section that is drawn."""

import re
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pytest
import shapely
from reader import RULER, gap, number, xy
from specimens import ANGLE, IN_CM, KERNS, PLATES, cross, each, read, way
from student import printed
from tracing import (
    BAND,
    CURVE,
    DARK,
    FINE,
    HAIR,
    HEAVY,
    STONE,
    apart,
    area,
    centre_of,
    dot,
    is_hatched,
    is_ringed,
    line,
    points_of,
    polylines,
    solid_lines,
    text_of,
    tinted,
    values_in,
)

import graphostatik as gs

NUMERALS = ["I", "II", "III", "IV", "V"]
WITH_KERN = [("kern", "kern"), ("eccentric load", "kern"), (KERNS[2], "section")]


class Section(NamedTuple):
    """On the paper."""

    shape: shapely.Polygon
    per_centimetre: float = 1.0

    @property
    def centre(self):
        return centre_of(self.shape)

    @property
    def spread(self):
        """The means of x², xy and y² from the centroid."""
        total = np.zeros((2, 2))
        upright = shapely.geometry.polygon.orient(self.shape)
        for ring in (upright.exterior, *upright.interiors):
            for first, second in pairwise(at - self.centre for at in points_of(ring)):
                ends = (xy(first), xy(second), xy(first + second))
                total += cross(first, second) / 24 * sum(np.outer(end, end) for end in ends)
        return total / self.shape.area

    @property
    def inertia(self):
        """In cm⁴."""
        return self.spread * self.shape.area / self.per_centimetre**4

    def place(self, x, y):
        return complex(*self.shape.bounds[:2]) + complex(x, y) * self.per_centimetre

    def antipole(self, start, end):
        """Where a load has this line for its neutral axis."""
        normal = 1j * (end - start)
        return self.centre - complex(*self.spread @ xy(normal)) / dot(normal, start - self.centre)

    def stress(self, force, load_at, at):
        share = 1 + xy(load_at - self.centre) @ np.linalg.inv(self.spread) @ xy(at - self.centre)
        return force * share * self.per_centimetre**2 / self.shape.area


def section_in(figure, name):
    """It is the model's, at the printed scale."""
    (stone,) = tinted(figure, STONE)
    section = Section(stone, 10 / figure.ratios[0])
    outline = [section.place(*at) for at in PLATES[name][0]["cross_section"]["outline"]]
    assert apart([stone.boundary], [area(outline).boundary]) < RULER
    return section


def kern_of(section):
    hull = points_of(section.shape.convex_hull)
    return {(start, end): section.antipole(start, end) for start, end in pairwise(hull)}


def check_kern(figure, section):
    expected = area(kern_of(section).values()).boundary
    assert apart([own.boundary for own in tinted(figure, DARK)], [expected]) < RULER
    assert min(apart([line(own)], [expected]) for own in polylines(figure, FINE)) < RULER
    assert is_ringed(figure, "S", section.centre)


def neutral_axis(plate, figure):
    (axis,) = [own for own in figure.strokes if own.pen == plate.legend["Neutral axis"]]
    assert len(figure.beside("n", [axis])) == 2
    return axis


def check_stress_figure(figure, axis, fibres, stress_at):
    """Its width along the neutral axis is the stress in that fibre, and it reaches from edge to edge."""
    (scale,) = figure.scales("kN/cm²")
    (edge,) = [own for own in polylines(figure, FINE) if len(own) == 4 and not area(own).intersects(line(fibres))]
    outline = [*edge, edge[0]]
    assert any(max(abs(own.start - edge[-1]), abs(own.end - edge[0])) < RULER for own in figure.strokes)  # its base
    along = way(axis)
    edges = [limit(fibres, key=lambda at: cross(along, at)) for limit in (min, max)]
    start = outline[0]
    feet = [start + 1j * along * cross(along, edge - start) for edge in edges]
    ordinates = [stress_at(edge) / scale * along for edge in edges]
    sides = [
        [feet[0], feet[0] + side * ordinates[0], feet[1] + side * ordinates[1], feet[1], feet[0]] for side in (1, -1)
    ]
    assert min(apart([line(outline)], [line(own)]) for own in sides) < 2 * RULER
    assert is_hatched(figure, area(outline))
    written = values_in(label for label in figure.labels if label.text[0] in "+-")
    stressed = [edge for edge in edges if abs(stress_at(edge)) > 1e-3]
    assert len(written) == len(stressed)
    for edge in stressed:
        label, value = min(written, key=lambda own: abs(cross(along, centre_of(own[0].box) - edge)))
        assert value.value == pytest.approx(stress_at(edge), rel=3e-3)
        assert label.box.distance(line(outline)) < 3
    assert not figure.lettered("σ0") or gap(line(outline), figure.point("σ0")) < RULER


@pytest.mark.parametrize(
    ("name", "key"), [pytest.param(name, key, marks=pytest.mark.xdist_group(name)) for name, key in WITH_KERN]
)
def test_the_kern_is_where_a_load_leaves_no_tension(name, key):
    figure = read(name).figures[key]
    check_kern(figure, section_in(figure, name))


def test_a_hole_is_left_blank_and_moves_the_kern():
    hole = [[75, 15], [120, 15], [120, 45], [90, 45]]
    figure = printed(IN_CM | {"cross_section": ANGLE | {"holes": [hole]}}, method="kern").figures["kern"]
    stone = shapely.union_all(tinted(figure, STONE)).buffer(0.01).buffer(-0.01)
    section = Section(stone, 10 / figure.ratios[0])
    outline, hole = (area(section.place(*at) for at in own) for own in (ANGLE["outline"], hole))
    assert stone.symmetric_difference(outline - hole).area < 1
    check_kern(figure, section._replace(shape=outline - hole))


@each("kern", "eccentric load")
def test_each_corner_of_the_kern_has_the_number_of_its_tangent_and_its_row(name):
    plate = read(name)
    figure = plate.figures["kern"]
    section = section_in(figure, name)
    kern = kern_of(section)
    for count, (numeral, row) in enumerate(zip(NUMERALS, plate.rows("corners"), strict=True), 1):
        (label,) = figure.lettered(f"t{count}")
        tangent = min(kern, key=lambda own: label.box.distance(line(own)))
        assert figure.point(numeral) == pytest.approx(kern[tangent], abs=RULER)
        listed = complex(number(row["Right"]).value, number(row["Up"]).value) * section.per_centimetre
        assert (row["Corner"], section.centre + listed) == (numeral, pytest.approx(kern[tangent], abs=RULER))


@each("eccentric load")
def test_the_neutral_axis_is_free_of_stress_and_the_stress_figure_has_the_stress_of_each_fibre(name):
    plate = read(name)
    figure = plate.figures["stresses"]
    section = section_in(figure, name)
    load_at = section.place(20, 90)
    axis = neutral_axis(plate, figure)
    assert figure.point("E") == pytest.approx(load_at, abs=RULER)
    assert section.antipole(axis.start, axis.end) == pytest.approx(load_at, abs=RULER)
    check_stress_figure(figure, axis, points_of(section.shape), lambda at: section.stress(-900, load_at, at))
    assert cross(way(axis), figure.point("σ0") - section.centre) == pytest.approx(0, abs=RULER)
    for letter, direction in zip("uv", np.linalg.eigh(section.spread)[1].T, strict=True):
        reach = figure.point(f"{letter}n") - section.centre
        assert cross(complex(*direction), reach) == pytest.approx(0, abs=RULER)
        assert gap(axis.shape, section.centre + reach) < RULER
        listed = plate.value(f"n–n cuts {letter} at {letter}n")
        assert abs(reach) == pytest.approx(abs(listed) * section.per_centimetre, abs=2 * RULER)


@each("eccentric load")
def test_the_kerns_widths_toward_a_load_and_away_from_it_end_on_its_outline(name):
    figure = read(name).figures["kern"]
    section = section_in(figure, name)
    kern = shapely.MultiPoint([(at.real, at.imag) for at in map(figure.point, NUMERALS)]).convex_hull
    toward = section.place(20, 90) - section.centre
    found = {row.name: row.graphic for row in gs.compare(PLATES[name][0]).rows}
    for end, side in ((1, -1), (2, 1)):
        reach = side * toward / abs(toward) * found[f"kern_{end}"] * section.per_centimetre
        assert gap(kern.exterior, section.centre + reach) < RULER


@each("skew load without tension")
@pytest.mark.parametrize("key", ["section", "strips"])
def test_the_pressures_on_one_side_of_the_neutral_axis_have_their_resultant_in_the_load(name, key):
    plate = read(name)
    figure = plate.figures[key]
    section = section_in(figure, name)
    load_at = section.place(95, 25)
    axis = neutral_axis(plate, figure)
    inward = 1j * way(axis) * np.sign(cross(axis.run, load_at - axis.start))
    side = [
        axis.start + 1000 * (way(axis) * along + inward * deep) for along, deep in ((-1, 0), (1, 0), (1, 1), (-1, 1))
    ]
    pressed = section._replace(shape=section.shape & area(side))
    assert figure.point("E") == pytest.approx(load_at, abs=RULER)
    assert pressed.antipole(axis.start, axis.end) == pytest.approx(load_at, abs=RULER)
    if key == "strips":
        (shaded,) = tinted(figure, BAND)
        assert apart([shaded.boundary], [pressed.shape.boundary]) < RULER
        assert (section.shape - pressed.shape).contains(figure.lettered("cracked")[0].box.centroid)
        check_stress_figure(figure, axis, points_of(pressed.shape), lambda at: pressed.stress(-900, load_at, at))
        assert cross(way(axis), figure.point("σ0") - pressed.centre) == pytest.approx(0, abs=RULER)


def test_a_cracked_rectangle_is_pressed_over_three_times_the_loads_distance_from_its_edge():
    rectangle = {"outline": [[0, 0], [90, 0], [90, 50], [0, 50]], "tension": False}
    plate = printed(IN_CM | {"cross_section": rectangle, "loads": {"main": {"force": -900, "at": [72, 25]}}})
    figure = plate.figures["section"]
    section = Section(*tinted(figure, STONE), 10 / figure.ratios[0])
    pressed = section._replace(shape=area(section.place(*at) for at in ((36, 0), (90, 0), (90, 50), (36, 50))))
    axis = neutral_axis(plate, figure)
    check_kern(figure, section)
    assert apart([own.boundary for own in tinted(figure, BAND)], [pressed.shape.boundary]) < RULER
    assert pressed.antipole(axis.start, axis.end) == pytest.approx(figure.point("E"), abs=RULER)
    check_stress_figure(figure, axis, points_of(pressed.shape), lambda at: pressed.stress(-900, figure.point("E"), at))


def test_a_moment_stretches_the_side_that_the_note_says():
    plate = printed(IN_CM | {"cross_section": ANGLE, "loads": {"main": {"moment": [9000, -4000]}}})
    figure = plate.figures["stresses"]
    section = section_in(figure, "kern")
    check_kern(figure, section)
    for end, side in ((1, -1), (2, 1)):
        reach = side * plate.value(f"k{end} = SU{end}") * section.per_centimetre * (4 + 9j) / abs(4 + 9j)
        assert figure.point(f"U{end}") - section.centre == pytest.approx(reach, abs=RULER)
    assert "A positive Mx stretches the top, and a positive My the left." in plate.words
    slope = complex(*np.linalg.solve(section.inertia, [4000, 9000])) / section.per_centimetre
    axis = neutral_axis(plate, figure)
    assert [dot(slope, end - section.centre) / abs(slope) for end in axis[:2]] == pytest.approx([0, 0], abs=RULER)
    check_stress_figure(figure, axis, points_of(section.shape), lambda at: dot(slope, at - section.centre))


def test_the_kern_of_a_ring_is_a_circle():
    ring = {"shape": "ring", "diameter": 100, "thickness": 15}
    figure = printed(IN_CM | {"cross_section": ring}, method="kern").figures["kern"]
    (stone,) = tinted(figure, STONE)
    (kern,) = tinted(figure, DARK)
    for shape, radii in ((stone, {35, 50}), (kern, {round((50**2 + 35**2) / (4 * 50), 1)})):
        assert {round(abs(at - centre_of(stone)) * figure.ratios[0] / 10, 1) for at in points_of(shape)} == radii
    assert stone.disjoint(kern)


def check_principal_axes(plate, figure, section):
    """Axis 1 is that of the greatest moment of inertia, so the section spreads least along it."""
    axes = [own for own in figure.strokes if own.pen == plate.legend["Principal axis"]]
    for numeral, direction in zip("12", np.linalg.eigh(section.spread)[1].T, strict=True):
        (label,) = figure.lettered(numeral)
        axis = min(axes, key=lambda own: label.box.distance(own.shape))
        assert cross(way(axis), complex(*direction)) == pytest.approx(0, abs=2e-3)
        assert gap(axis.shape, figure.point("S")) < RULER


@each("inertia circle")
def test_the_central_ellipse_and_its_axes_are_the_sections(name):
    plate = read(name)
    figure = plate.figures["section"]
    section = section_in(figure, name)
    assert is_ringed(figure, "S", section.centre)
    check_principal_axes(plate, figure, section)
    squares, directions = np.linalg.eigh(section.spread)
    radii = [complex(*own) for own in (directions * np.sqrt(squares)).T]
    turn = np.linspace(0, 2 * np.pi, 100)
    (ellipse,) = polylines(figure, HEAVY)
    assert apart([line(ellipse)], [line(section.centre + radii[0] * np.cos(turn) + radii[1] * np.sin(turn))]) < CURVE
    for letter, radius in zip(("imin", "imax"), radii, strict=True):
        (drawn,) = figure.beside(letter, solid_lines(figure, HEAVY))
        assert min(abs(drawn.run - radius), abs(drawn.run + radius)) < RULER


def check_circle(figure, foot, inertia):
    """The moments of inertia are given as lengths of paper."""
    (about_y, product), (_, about_x) = inertia
    radius = (about_x + about_y) / 2
    circle = max(polylines(figure, FINE), key=len)
    assert [abs(at - foot - 1j * radius) for at in circle] == pytest.approx([radius] * len(circle), abs=RULER)
    assert figure.point("T") == pytest.approx(foot + complex(product, about_x), abs=RULER)


@each("inertia circle")
def test_the_inertia_circle_has_the_moments_of_inertia_at_its_scale(name):
    plate = read(name)
    figure = plate.figures["circle"]
    section = section_in(plate.figures["section"], name)
    inertia = section.inertia / figure.scales("cm⁴")[0]
    check_circle(figure, figure.point("S"), inertia)
    check_principal_axes(plate, figure, section)
    for letter, size in zip(("Imin", "Imax"), np.linalg.eigvalsh(inertia), strict=True):
        (drawn,) = figure.beside(letter, solid_lines(figure, HEAVY))
        assert abs(drawn.run) == pytest.approx(size, abs=RULER)
    for letter, size in (("Ix", inertia[1, 1]), ("Iy", inertia[0, 0])):
        (label,) = figure.lettered(letter)
        half = min(figure.arrows, key=lambda own: gap(label.box, own.start))  # a dimension is two arrows
        assert 2 * abs(half.run) == pytest.approx(size, abs=RULER)


@each("kern", "eccentric load")
def test_a_right_angle_at_the_end_of_a_radius_of_gyration_leads_from_a_tangent_to_its_kern_point(name):
    figure = read(name).figures["stresses" if name == "eccentric load" else "kern"]
    section = section_in(figure, name)
    squares = np.linalg.eigvalsh(section.spread)
    arms = [own for pen in (FINE, HAIR) for own in polylines(figure, pen) if len(own) == 3 and abs(own[0] - own[1]) > 8]
    assert arms
    for cut, apex, foot in arms:
        assert dot(cut - apex, foot - apex) / abs(cut - apex) == pytest.approx(0, abs=2 * RULER)
        assert min(abs(abs(apex - section.centre) - np.sqrt(squares))) < RULER
        assert gap(line([cut, foot]), section.centre) < RULER


@each("kern")
def test_the_spare_circle_of_a_kern_has_the_moments_of_inertia(name):
    section = section_in(read(name).figures["kern"], name)
    figure = printed(PLATES[name][0], method="kern", figure="circle").figures["circle"]
    check_circle(figure, figure.point("S"), section.inertia / figure.scales("cm⁴")[0])


@each("inertia")
def test_the_parts_funiculars_give_the_centroid_and_their_table_the_moments_of_inertia(name):
    plate = read(name)
    figure = plate.figures["centroid"]
    section = section_in(figure, name)
    assert is_ringed(figure, "S", section.centre)
    meetings = [own[0] for own in polylines(figure, FINE) if abs(own[0] - own[-1]) < RULER]
    assert complex(min(meetings, key=np.imag).real, max(meetings, key=np.real).imag) == pytest.approx(
        section.centre, abs=RULER
    )
    circle = plate.figures["circle"]
    check_circle(circle, circle.point("S"), section.inertia / circle.scales("cm⁴")[0])
    check_principal_axes(plate, circle, section)


def test_the_table_of_parts_sums_an_angles_moments_and_a_worksheet_gives_only_each_parts_own_values():
    angle = IN_CM | {"cross_section": {"shape": "L", "width": 8, "height": 12, "thickness": 2}}
    first, _, sums = (list(row.values()) for row in printed(angle).rows("parts"))
    assert first == ["1", "20", "1", "7", "-1.33", "2.67", "166.7", "142.2", "6.7", "35.6", "-71.1"]
    assert sums == ["Σ", "36", "", "", "", "", "172.0", "320.0", "92.0", "80.0", "-160.0"]
    blank = {label.text for label in printed(angle, worksheet=True).tables["parts"].labels}
    assert "166.7" in blank
    assert not {"2.67", "142.2", "36"} & blank


@each("inertia")
def test_culmanns_funiculars_give_the_centroid_and_the_moments_of_inertia(name):
    plate = printed(PLATES[name][0], provenance=True)
    figure = plate.figures["funiculars"]
    section = section_in(figure, name)
    assert is_ringed(figure, "S", section.centre)
    assert complex(figure.point("Ey").real, figure.point("Ex").imag) == pytest.approx(section.centre, abs=RULER)
    for row in plate.rows("strips"):
        centroid = section.place(number(row["xi, cm"]).value, number(row["yi, cm"]).value)
        assert min(abs(ring - centroid) for ring in figure.rings) < RULER
        (label,) = figure.lettered(f"A{row['No.']}")
        arrow = min(figure.beside(label.text, figure.arrows), key=lambda own: own.shape.distance(label.box.centroid))
        assert abs(arrow.run) * figure.scales("cm²")[0] == pytest.approx(number(row["A, cm²"]).value, rel=3e-3)
    (about_y, product), (_, about_x) = section.inertia
    for key, axes, moment in (("funiculars", "x", about_x), ("funiculars", "y", about_y), ("product", "xy", product)):
        own = plate.figures[key]
        first, second = map(float, re.search(rf"n{axes} = (\S+) × (\S+)", text_of(own)).groups())
        (intercept,) = own.beside(f"n{axes}", solid_lines(own, HEAVY))
        assert first * second * abs(intercept.run) * own.ratios[0] / 10 == pytest.approx(moment, rel=2e-3)


def test_mohrs_areas_are_shaded_on_a_plate_that_tells_how_its_values_were_found():
    figure = printed(IN_CM | {"cross_section": ANGLE, "plate": {"provenance": True}}).figures["funiculars"]
    section = section_in(figure, "kern")
    (about_y, _), (_, about_x) = section.inertia
    distances = [float(own) for own in re.findall(r"F[xy] = 2 × (\S+)", text_of(figure))]
    areas = [own.area / section.per_centimetre**2 for own in tinted(figure, BAND)]
    assert [2 * distance * own for distance, own in zip(distances, areas, strict=True)] == pytest.approx(
        [about_x, about_y], rel=0.01
    )
