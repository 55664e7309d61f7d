"""Middle thirds, lines of thrust and bands of load, held against the stones that are drawn and their weights."""

from functools import cache
from itertools import accumulate

import numpy as np
import pytest
import shapely
from reader import RULER, corners, gap, number
from specimens import PLATES, cross, each, read, starter, way
from student import printed
from tracing import (
    BAND,
    CURVE,
    FINE,
    HAIR,
    HEAVY,
    STONE,
    Ordinate,
    apart,
    area,
    centre_of,
    from_own_ordinate,
    line,
    points_of,
    polylines,
    solid_lines,
    stray,
    tinted,
    values_in,
)

DOTTED = "0.3 0.7"
STEPPED_DAM = {
    "wall": {
        "outline": [[0, 0], [3.2, 0], [3.2, 1.2], [2.5, 1.2], [1.1, 5], [0, 5]],
        "weight": 23,
        "courses": [0.8, 2, 3.5],
    },
    "loads": {"main": {"water": {"side": "left", "weight": 10, "level": 4.5}}},
}
FREE_ARCH = starter("arch")
del FREE_ARCH["arch"]["abutment"]
RAMPANT_ARCH = FREE_ARCH | {"arch": FREE_ARCH["arch"] | {"within": "middle-third", "thickness": 1.3, "step": 0.6}}
NARROW_PIERS = FREE_ARCH | {"arch": FREE_ARCH["arch"] | {"abutment": {"width": 1.6, "height": 4}, "step": 0.6}}
CABLE = {
    "points": {"A": [0, 0], "P": [9, 0], "B": [14, 1.5]},
    "loads": {"main": {"P": [0, -8], "uniform": [[0, 5, 2]], "linear": [[7, 14, 0, 3]]}},
    "funicular": {"through": ["A", "B"], "thrust": -18},
}
MODELS = {"stepped dam": STEPPED_DAM, "rampant arch": RAMPANT_ARCH, "loaded cable": CABLE}
MODELS |= {"free arch": FREE_ARCH, "narrow piers": NARROW_PIERS}
# The level that presses, the growth of the pressure with the depth, and its way.
PRESSURES = {"retaining wall": (5, 18 / 3, -1), "stepped dam": (4.5, 10, 1)}


@cache
def plate_of(name):
    return printed(MODELS[name]) if name in MODELS else read(name)


def drawn_with(plate, figure, words):
    return [own for own in figure.strokes if own.pen == plate.legend[words] and own.element not in figure.shafts]


def dots_in(figure):
    return [
        corners(own)[0] for own in figure.elements("circle") if (own.get("r"), own.get("fill")) == ("0.7", "#000000")
    ]


def dotted_curves(figure):
    return [line(corners(own)) for own in figure.elements("polyline") if own.get("stroke-dasharray") == DOTTED]


def joints_of(figure, stone):
    """The thin lines that cross it from face to face."""
    lines = solid_lines(figure, HAIR) + solid_lines(figure, FINE)
    across = [own for own in lines if max(gap(stone.boundary, end) for end in own[:2]) < CURVE]
    return [
        own for own in across if gap(stone.boundary, centre_of(own.shape)) > 1 and stone.contains(own.shape.centroid)
    ]


def check_thirds(joints, edges):
    assert len(joints) > 4
    for joint in joints:
        cuts = points_of(shapely.union_all(edges) & joint.shape)
        thirds = [abs(joint.run) / 3, 2 * abs(joint.run) / 3]
        assert sorted(abs(cut - joint.start) for cut in cuts) == pytest.approx(thirds, abs=CURVE)


def dimension(figure, letter):
    """It is two arrows from its middle."""
    halves = [own for own in figure.arrows if own.pen[1] == HAIR]
    half = min(halves, key=lambda own: min(gap(label.box, own.start) for label in figure.lettered(letter)))
    return 2 * abs(half.run)


# Walls


def wall_in(name):
    """Its figure, its outline on the paper, the left end of its base, and the millimetres to a metre."""
    figure = plate_of(name).figures["wall"]
    (stone,) = tinted(figure, STONE)
    origin = complex(*stone.bounds[:2])
    per_metre = 1000 / figure.ratios[0]
    given = (MODELS.get(name) or PLATES[name][0])["wall"]["outline"]
    assert apart([stone.boundary], [area(origin + per_metre * complex(*at) for at in given).boundary]) < RULER
    return figure, stone, origin, per_metre


def across(shape, level):
    left, _, right, _ = (shape & shapely.LineString([(0, level), (2000, level)])).bounds
    return left, right


@each(*PRESSURES)
def test_the_band_in_a_wall_is_its_middle_third_at_every_level(name):
    figure, stone, *_ = wall_in(name)
    band = shapely.union_all(tinted(figure, BAND))
    for level in np.linspace(stone.bounds[1] + 0.1, stone.bounds[3] - 0.1, 12):
        assert across(band, level) == pytest.approx(np.linspace(*across(stone, level), 4)[1:3], abs=RULER)


@each(*PRESSURES)
def test_a_walls_line_cuts_each_bed_where_all_above_it_balances_and_as_the_table_says(name):
    plate = plate_of(name)
    figure, stone, origin, per_metre = wall_in(name)
    surface, growth, push_way = PRESSURES[name]
    dots = sorted(dots_in(figure), key=lambda own: -own.imag)
    assert len(dots) == 4
    assert apart([own.shape for own in drawn_with(plate, figure, "Line of thrust")], [line(dots)]) < RULER
    for count, at in enumerate(dots, 1):
        above = stone & shapely.box(0, at.imag, 2000, 0)
        depth = surface - (at - origin).imag / per_metre
        weight = 23 * above.area / per_metre**2
        push = push_way * growth * depth**2 / 2
        assert at.real == pytest.approx(above.centroid.x + push / weight * depth / 3 * per_metre, abs=RULER)
        middle = np.mean(across(stone, at.imag + 0.001))
        assert at.real - middle == pytest.approx(plate.value(f"e{count}") * per_metre, abs=RULER)
    assert dimension(figure, "c") == pytest.approx(plate.value("toe distance c") * per_metre, abs=RULER)
    plan = plate.figures["plan"]
    resultant = max(plan.arrows, key=lambda own: abs(own.run))
    assert resultant.run * plan.scales("kN")[0] == pytest.approx(complex(push, -weight), rel=2e-3)
    assert plate.value("R") == pytest.approx(abs(complex(push, weight)), rel=1e-3)


@each(*PRESSURES)
def test_the_pressure_on_a_wall_grows_with_the_depth_and_each_load_is_as_listed(name):
    plate = plate_of(name)
    figure, stone, origin, per_metre = wall_in(name)
    surface, growth, push_way = PRESSURES[name]
    diagrams = [area(own) for own in polylines(figure, FINE) if area(own).disjoint(stone)]
    (wedge,) = [own for own in diagrams if own.centroid.y > origin.imag]
    left, bottom, right, top = wedge.bounds
    assert (bottom, top) == pytest.approx((origin.imag, origin.imag + surface * per_metre), abs=RULER)
    assert wedge.area == pytest.approx((right - left) * (top - bottom) / 2, rel=2e-3)
    assert wedge.centroid.y == pytest.approx(bottom + (top - bottom) / 3, abs=RULER)
    assert push_way * (stone.centroid.x - wedge.centroid.x) > 0
    (label,) = figure.lettered(f"{growth * surface:g} kN/m²")
    assert abs(label.box.centroid.y - bottom) < 6

    plan = plate.figures["plan"]
    for row in plate.rows("loads"):
        is_weight = row["Load"].startswith("G")
        force = number(row["kN"]).value * (-1j if is_weight else push_way)
        runs = [arrow.run * plan.scales("kN")[0] for arrow in plan.beside(row["Load"], plan.arrows)]
        assert pytest.approx(force, abs=0.051) in runs
        if is_weight:
            x = origin.real + number(row["x, m"]).value * per_metre
            (label,) = figure.lettered(row["Load"])
            downward = (own for own in figure.arrows if abs(way(own) + 1j) < 2e-3)
            (arrow,) = (own for own in downward if label.box.distance(own.shape) < 2.5)
            assert arrow.end.real == pytest.approx(x, abs=RULER)
        else:
            (pointer,) = figure.beside(row["Load"], figure.marked_arrows("load"))
            assert way(pointer) == pytest.approx(push_way, abs=2e-3)
            assert pointer.end.imag == pytest.approx(origin.imag + number(row["y, m"]).value * per_metre, abs=RULER)


# Arches


def arch_in(name, key="arch"):
    """Its figure, its ring, its joints from left to right, and the left end of its soffit."""
    figure = plate_of(name).figures[key]
    ring = max(tinted(figure, STONE), key=lambda own: own.length)
    joints = sorted(joints_of(figure, ring), key=lambda own: own.start.real)
    assert len(joints) == 15
    springing = min((at for at in points_of(ring) if at.real < ring.centroid.x), key=lambda at: at.imag)
    return figure, ring, joints, springing


@each("rampant arch")
def test_the_dotted_lines_in_an_arch_bound_its_middle_third(name):
    figure, _, joints, _ = arch_in(name)
    assert [abs(own.run) * figure.ratios[0] / 1000 for own in joints] == pytest.approx([1.3] * 15, abs=0.01)
    check_thirds(joints, dotted_curves(figure))


@each("free arch", "rampant arch")
@pytest.mark.parametrize(("words", "key", "home"), [("least", "Hmin", "arch"), ("greatest", "Hmax", "greatest-plan")])
def test_a_limit_line_is_a_funicular_of_the_listed_weights_that_touches_its_bounds(name, words, key, home):
    plate = plate_of(name)
    figure, _, joints, origin = arch_in(name, home)
    per_metre = 1000 / figure.ratios[0]
    stones = [(number(row["kN"]).value, number(row["From A, m"]).value) for row in plate.rows("weights")]
    course = shapely.union_all([own.shape for own in drawn_with(plate, figure, f"Line of {words} thrust")])
    cuts = [next(at for at in dots_in(figure) if gap(joint.shape, at) < RULER) for joint in joints]
    bends = [at.real for at in points_of(course) if at.imag > origin.imag + 5 and at.real < cuts[-1].real]
    assert len(bends) > 10
    for x in bends:
        assert min(abs(origin.real + own * per_metre - x) for _, own in stones) < 0.01 * per_metre
    shares = [2 * abs(cut - centre_of(joint.shape)) / abs(joint.run) for cut, joint in zip(cuts, joints, strict=True)]
    assert max(shares) == pytest.approx(1 if name == "free arch" else 1 / 3, abs=0.02)

    places = (np.array(cuts) - origin) / per_metre
    moments = [sum(size * (at.real - x) for size, x in stones[:count]) for count, at in enumerate(places, 1)]
    straight = places.imag + np.array(moments) / plate.value(key)
    slope, level = np.polyfit(places.real, straight, 1)
    assert np.abs(straight - slope * places.real - level).max() < 0.03
    assert slope * plate.value(key) == pytest.approx(plate.value(f"VA at {key}"), abs=0.5)


@pytest.mark.parametrize(("letter", "side"), [("A", -1), ("B", 1)])
def test_the_greatest_thrust_cuts_an_abutments_foot_where_it_balances_the_weight(letter, side):
    plate = printed(starter("arch"), provenance=True)
    figure = plate.figures["abutments"]
    per_metre = 1000 / figure.ratios[0]
    stone = tinted(figure, STONE)[side > 0]
    left, foot, right, _ = stone.bounds
    middle = complex((left + right) / 2, foot)
    force = complex(side * plate.value("Hmax"), -plate.value(f"V{letter} at Hmax"))
    weight = -24j * stone.area / per_metre**2
    # The flattest line leaves the arch at the upper end of the skewback.
    entry = max(points_of(stone), key=lambda at: (round(at.imag, 1), -side * at.real))
    offset = (cross(entry - middle, force) + cross(centre_of(stone) - middle, weight)) / (force + weight).imag
    assert side * offset / per_metre == pytest.approx(plate.value(f"e{letter} at Hmax"), abs=0.005)


@pytest.mark.filterwarnings("ignore:.*an abutment overturns")
@each("arch", "narrow piers")
def test_an_abutments_foot_is_cut_where_the_springing_force_and_its_weight_balance(name):
    plate = plate_of(name)
    figure = plate.figures["abutments"]
    per_metre = 1000 / figure.ratios[0]
    for letter, side, stone in zip("AB", (-1, 1), tinted(figure, STONE), strict=True):
        left, foot, right, _ = stone.bounds
        entry = max((at for at in dots_in(figure) if gap(stone, at) < RULER), key=lambda at: at.imag)
        force = complex(side * plate.value("Hmin"), -plate.value(f"V{letter} at Hmin"))
        weight = -24j * stone.area / per_metre**2
        middle = complex((left + right) / 2, foot)
        offset = (cross(entry - middle, force) + cross(centre_of(stone) - middle, weight)) / (force + weight).imag
        assert side * offset / per_metre == pytest.approx(plate.value(f"e{letter} at Hmin"), abs=0.002)
        assert min(abs(at - middle - offset) for at in figure.rings) < RULER
        ringed = [corners(ring)[0] for ring in figure.elements("circle") if float(ring.get("r")) > 2]
        assert any(abs(at - middle - offset) < RULER for at in ringed) == (abs(offset) > (right - left) / 2)


# Domes


@each("masonry dome")
def test_a_domes_line_has_the_listed_offsets_and_its_dotted_lines_bound_the_middle_third(name):
    plate = read(name)
    figure = plate.figures["sector"]
    (stone,) = tinted(figure, STONE)
    per_metre = 1000 / figure.ratios[0]
    centre = complex(stone.bounds[0], stone.bounds[3] - 8.5 * per_metre)
    assert {round(abs(at - centre) / per_metre, 2) for at in points_of(stone)} == {7.5, 8.5}
    check_thirds(joints_of(figure, stone), dotted_curves(figure))
    course = [own.shape for own in drawn_with(plate, figure, "Line of thrust")]
    outward = 1j * np.exp(-1j * np.radians(75) * np.arange(1, 8) / 7)
    expected = [centre + (8 + plate.value(f"e{count}")) * per_metre * own for count, own in enumerate(outward, 1)]
    assert sorted(dots_in(figure), key=lambda at: at.real) == pytest.approx(expected, abs=RULER)
    assert stray([line(expected)], course) < RULER
    for row in plate.rows("weights"):
        x = centre.real + number(row["x, m"]).value * per_metre
        (label,) = figure.lettered(f"g{row['Course']}")
        arrow = min(figure.arrows, key=lambda own: gap(label.box, own.start))
        assert (arrow.end.real, way(arrow)) == pytest.approx((x, -1j), abs=RULER)
    pushes = [own for own in figure.arrows if abs(own.run.imag) < RULER]
    assert [way(own) for own in pushes] == pytest.approx([1] * 5)


@each("masonry dome")
def test_the_diagrams_of_a_membrane_have_its_forces_level_with_their_joints_and_compression_to_the_left(name):
    figure = read(name).figures["membrane"]
    per_metre = 1000 / figure.ratios[0]
    (meridian,) = polylines(figure, HEAVY)
    cosines = np.cos(np.radians(75) * np.arange(8) / 7)
    levels = meridian[0].imag - 8 * per_metre * (1 - cosines)
    along = -18 * 8 / (1 + cosines)
    ordinates = []
    for caption, forces in (("Meridian force T", along), ("Hoop force R", -18 * 8 * cosines - along)):
        (label,) = figure.lettered(caption)
        outline = min(polylines(figure, FINE), key=lambda own: label.box.distance(line(own)))
        tips = outline[0].real + forces / figure.scales("kN/m")[0] + 1j * levels
        assert outline[1:-1] == pytest.approx(list(tips), abs=RULER)
        ordinates += map(Ordinate, tips, forces)
    written = values_in(label for label in figure.labels if label.text[0] in "+-")
    assert len(written) == 4
    for label, value in written:
        assert from_own_ordinate(figure, label, value, ordinates) < 3, label.text
    golden = meridian[0].imag - 8 * per_metre * (3 - 5**0.5) / 2
    assert [at.imag for at in dots_in(figure)] == pytest.approx([golden] * 2, abs=RULER)


# Cross vaults


@each("cross vault")
def test_a_ribs_band_is_its_middle_third_and_its_line_follows_the_strips_forces(name):
    plate = read(name)
    figure = plate.figures["groin"]
    (stone,) = tinted(figure, STONE)
    (band,) = tinted(figure, BAND)
    joints = joints_of(figure, stone)
    per_metre = 1000 / figure.ratios[0]
    assert [abs(own.run) / per_metre for own in joints] == pytest.approx([0.4] * len(joints), abs=0.005)
    check_thirds(joints, [band.boundary])

    sides = [own for own in drawn_with(plate, figure, "Line of thrust") if stone.contains(own.shape.centroid)]
    weights = accumulate(5 * 3 * 2.5 * (2 * count + 1) / 25 for count in range(5))
    resultants = [complex(count * plate.value("h"), -weight) for count, weight in enumerate(weights, 1)]
    assert [way(own) for own in sides] == pytest.approx([own / abs(own) for own in resultants], abs=2e-3)
    assert [own.start.real for own in sides] == pytest.approx(
        [own.end.real for own in figure.marked_arrows("load")], abs=RULER
    )
    (furthest,) = dots_in(figure)
    assert gap(shapely.union_all([own.shape for own in sides]), furthest) < RULER
    assert (0.2 - gap(stone.boundary, furthest) / per_metre) == pytest.approx(plate.value("δ"), abs=0.005)


@each("cross vault")
def test_the_force_on_the_pier_measures_as_in_the_table_in_both_views(name):
    plate = read(name)
    figure = plate.figures["pier"]
    (scale,) = figure.scales("kN")
    along, across_it, down = map(plate.value, ("H1", "H2", "V"))
    for letter, force in (("R''", complex(along, -down)), ("H", complex(along, across_it))):
        (arrow,) = figure.beside(letter, figure.arrows)
        assert arrow.run * scale == pytest.approx(force, abs=0.05)


# Cables


@each("loaded cable")
def test_a_cable_hangs_under_its_chord_by_a_beams_moments_and_its_bands_lie_over_their_loads(name):
    plate = plate_of(name)
    figure = plate.figures["forces"]
    per_metre = 1000 / figure.ratios[0]
    origin = figure.point("A")
    xs = np.linspace(0, 14, 141)
    moments = 8 * np.maximum(xs - 9, 0) + xs**2 - np.maximum(xs - 5, 0) ** 2 + np.maximum(xs - 7, 0) ** 3 / 14
    sags = (moments[-1] * xs / 14 - moments) / 18
    (curve,) = polylines(figure, HEAVY)
    assert apart([line(curve)], [line(origin + per_metre * (xs + 1j * (1.5 * xs / 14 - sags)))]) < CURVE
    assert dimension(figure, "f") == pytest.approx(sags.max() * per_metre, abs=RULER)

    loads = ((0, 5, 2, 2, "2 kN/m"), (7, 14, 0, 3, "3 kN/m"))
    for band, (start, end, first, last, words) in zip(tinted(figure, BAND), loads, strict=True):
        _, bottom, _, top = band.bounds
        feet = [complex(origin.real + x * per_metre, bottom) for x in (start, end)]
        expected = [feet[0], feet[0] + 1j * (top - bottom) * first / last, complex(feet[1].real, top), feet[1]]
        assert apart([band.boundary], [line([*expected, feet[0]])]) < RULER
        assert figure.lettered(words)[0].box.distance(band) < 3


@each(*PRESSURES)
def test_the_pressure_under_a_wall_has_its_centroid_under_the_resultant(name):
    figure, _, origin, _ = wall_in(name)
    (pressure,) = [area(own) for own in polylines(figure, FINE) if area(own).bounds[3] < origin.imag - RULER]
    cut = min(figure.rings, key=lambda ring: ring.imag)
    assert pressure.centroid.x == pytest.approx(cut.real, abs=RULER)
