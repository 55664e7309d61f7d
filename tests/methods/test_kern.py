"""The kern, the neutral axis and the stresses of a cross-section, with and without tension."""

import cmath
import json
import math
import random
import re

import pytest
import shapely
from kit import graphic
from reader import Plate
from specimens import exhibit, exhibits, starter

import graphostatik as gs
from graphostatik.cli import main
from graphostatik.methods.kern import equal_areas, right_angles, strips, trials

RECTANGLE = {"shape": "rectangle", "width": 30, "height": 48}
ANGLE = {"shape": "L", "width": 140, "height": 120, "thickness": 60}
NO_TENSION = {"tension": False}
WIDTHS = ("kern_right", "kern_left", "kern_up", "kern_down")


def section(table, **load):
    loads = {"loads": {"main": load}} if load else {}
    return {"units": {"length": "cm", "force": "kN"}, "cross_section": table, "plate": {"paper": "A4"}} | loads


def drawn(table, **load):
    comparison = gs.compare(section(table, **load), method="kern")
    assert comparison.agrees
    return {row.name: row.graphic for row in comparison.rows}


def pairs(points):
    return [[point.real, point.imag] for point in points]


# The kern


def test_a_rectangles_kern_reaches_a_sixth_of_each_side():
    found = drawn(RECTANGLE)
    assert [found[name] for name in WIDTHS] == pytest.approx([5, 5, 8, 8])
    assert found["kern_least"] == pytest.approx(5 * 8 / math.hypot(5, 8))
    assert (found["K1.x"], found["K1.y"]) == pytest.approx((0, 8))


@pytest.mark.parametrize(
    ("table", "radius"),
    [
        ({"shape": "circle", "diameter": 40}, 40 / 8),
        ({"shape": "ring", "diameter": 40, "thickness": 5}, (40**2 + 30**2) / (8 * 40)),
        ({"shape": "ring", "diameter": 40, "thickness": 0.001}, 40 / 4),
    ],
)
def test_the_kerns_of_a_circle_and_a_ring(table, radius):
    """Art. 110, 111 and 128."""
    found = drawn(table)
    assert [found[name] for name in WIDTHS] == pytest.approx([radius] * 4, rel=1e-4)


def test_a_triangles_kern_is_the_triangle_at_a_quarter_of_its_size():
    corners = [0j, 9 + 1j, 2 + 8j]
    found = drawn({"outline": pairs(corners)})
    kern = [complex(found[f"K{number}.x"], found[f"K{number}.y"]) for number in (2, 3, 1)]
    assert kern == pytest.approx([(corner - sum(corners) / 3) / 4 for corner in corners])


def test_an_i_beams_kern_is_its_section_moduli_over_its_area():
    """Art. 112."""
    found = drawn({"shape": "I", "width": 10, "height": 20, "thickness": 1})
    assert found["kern_up"] == pytest.approx((10 * 20**3 - 9 * 18**3) / 12 / 10 / 38)
    assert found["kern_right"] == pytest.approx((2 * 10**3 + 18) / 12 / 5 / 38)


def test_a_load_in_a_corner_of_the_kern_just_leaves_no_tension():
    kern = drawn(ANGLE)
    for number in range(1, 6):
        at = [kern[f"centroid.{axis}"] + kern[f"K{number}.{axis}"] for axis in "xy"]
        found = drawn(ANGLE | NO_TENSION, force=-100, at=at)
        assert found["stress_max"] == 0
        assert "pressed_area" not in found


# With tension


@pytest.mark.parametrize("at", [(15, 40), (2, 24), (25, 5), (16, 25), (15.001, 24), (900, -700)])
@pytest.mark.parametrize("force", [-144, 72])
def test_a_rectangles_edge_stresses_and_neutral_axis(force, at):
    found = drawn(RECTANGLE, force=force, at=list(at))
    x, y = at[0] - 15, at[1] - 24
    bending = abs(force) / 1440 * (6 * abs(x) / 30 + 6 * abs(y) / 48)
    for way in ("", "_by_kern"):
        assert found[f"stress_max{way}"] == pytest.approx(force / 1440 + bending)
        assert found[f"stress_min{way}"] == pytest.approx(force / 1440 - bending)
    assert found["neutral_distance"] == pytest.approx(1 / math.hypot(12 * x / 30**2, 12 * y / 48**2))


@pytest.mark.parametrize("share", [1e-8, 1e-7, 2e-7, 1e-6])
def test_a_load_a_hair_from_the_centroid_agrees_with_the_check(share):
    found = drawn(RECTANGLE, force=-1440, at=[15, 24 + 48 * share])
    assert found["stress_min"] == pytest.approx(-1 - 6 * share, abs=1e-6)


def test_a_load_at_the_centroid_has_no_neutral_axis():
    for place in ({}, {"at": [15, 24]}):
        found = drawn(RECTANGLE, force=-144, **place)
        assert (found["stress_max"], found["stress_min"]) == pytest.approx((-0.1, -0.1))
        assert "neutral_angle" not in found


def test_skew_bending_turns_the_neutral_axis_by_the_ratio_of_the_moments_of_inertia():
    """Art. 103."""
    found = drawn(RECTANGLE, moment=[3000, 1000])
    assert math.tan(math.radians(found["neutral_angle"])) == pytest.approx((48 / 30) ** 2 / 3)
    assert found["neutral_distance"] == 0
    assert found["stress_max"] == pytest.approx(6 * 3000 / (30 * 48**2) + 6 * 1000 / (48 * 30**2))


def test_a_moment_about_x_stretches_the_top_and_moves_a_push_down():
    tee = {"shape": "T", "width": 50, "height": 60, "web": 20, "flange": 20}
    found = drawn(tee, moment=[540000, 0])
    assert (found["stress_max"], found["stress_min"]) == pytest.approx((70 / 3, -110 / 3))
    moved = drawn(tee, force=-100, at=[25, 30], moment=[1000, 500])
    assert moved == pytest.approx(drawn(tee, force=-100, at=[30, 20]))


# Without tension


@pytest.mark.parametrize(("at", "width", "c"), [([15, 38], 30, 10), ([15, 0.5], 30, 0.5), ([4, 24], 48, 4)])
def test_a_rectangle_bears_on_thrice_the_loads_distance_from_the_edge(at, width, c):
    """Art. 129."""
    found = drawn(RECTANGLE | NO_TENSION, force=-90, at=at)
    assert found["pressed_depth"] == pytest.approx(3 * c)
    assert found["stress_min"] == pytest.approx(-2 * 90 / (3 * width * c))


def test_equal_areas_give_the_same_wedge_in_the_web_of_a_tee():
    tee = {"shape": "T", "width": 120, "height": 140, "web": 60, "flange": 50}
    found = drawn(tee | NO_TENSION, force=-90, at=[60, 20])
    assert (found["pressed_depth"], found["stress_min"]) == pytest.approx((60, -2 * 90 / (3 * 60 * 20)))


def test_trials_find_the_pyramid_on_a_rectangles_corner():
    """Its centroid lies at a quarter of each leg."""
    found = drawn(RECTANGLE | NO_TENSION, force=-90, at=[2, 9])
    assert found["pressed_area"] == pytest.approx(8 * 36 / 2)
    assert found["stress_min"] == pytest.approx(-6 * 90 / (8 * 36))
    assert found["neutral_angle"] == pytest.approx(180 - math.degrees(math.atan2(36, 8)))


def test_half_a_circle_bears_a_load_at_three_sixteenths_of_pi():
    at = cmath.rect(3 * math.pi / 16 * 20, 0.7)
    found = drawn({"shape": "circle", "diameter": 40} | NO_TENSION, force=-90, at=[at.real, at.imag])
    assert found["pressed_depth"] == pytest.approx(20, rel=2e-4)
    assert found["stress_min"] == pytest.approx(-3 * 90 / (2 * 20**2), rel=2e-4)


def test_a_load_over_a_notch_presses_two_separate_pieces():
    channel = {"shape": "channel", "width": 20, "height": 30, "thickness": 4}
    found = drawn(channel | NO_TENSION, force=-90, at=[17, 15])
    assert (found["pressed_depth"], found["pressed_area"]) == pytest.approx((9, 2 * 4 * 9))
    assert drawn(channel | NO_TENSION, force=-90, at=[17, 20])["stress_min"] < found["stress_min"]


@pytest.mark.parametrize("command", ["draw", "solve", "compare"])
@pytest.mark.parametrize(
    ("load", "cause"),
    [
        ({"force": -9, "at": [120, 110]}, "outside its convex hull"),
        ({"force": -9, "at": [100, 90]}, "on the edge of its convex hull"),
        ({"force": -9, "moment": [900, 0]}, "its moment moves to [58, -52]"),
        ({"force": 9, "at": [50, 50]}, "a pull"),
        ({"moment": [9, 0]}, "a moment alone"),
    ],
)
def test_what_pressure_cannot_bear_is_refused_with_its_cause(load, cause, command, tmp_path, capsys):
    path = tmp_path / "pier.json"
    path.write_text(json.dumps(section(ANGLE | NO_TENSION, **load)))
    output = ["-o", str(tmp_path / "pier.svg")] if command == "draw" else []
    assert main([command, str(path), *output]) == 2
    assert cause in capsys.readouterr().err
    assert not (tmp_path / "pier.svg").exists()


# Any polygon


def random_section(seed):
    """A star, perhaps with a hole, at any size and place, and a point inside its hull."""
    chance = random.Random(seed)
    count = chance.choice([3, 4, 6, 9, 16, 24])
    star = [cmath.rect(chance.uniform(0.3, 1), math.tau * (i + chance.uniform(0, 0.45)) / count) for i in range(count)]
    first, second = chance.sample(star, 2)
    at = (first + (second - first) * chance.random()) * chance.choice([0.3, 0.7, 0.9])
    turn = cmath.rect(10 ** chance.uniform(-2, 3), chance.uniform(0, math.tau))
    shift = chance.choice([0, 40 - 25j])
    squeeze = chance.choice([1, 0.2])

    def placed(points):
        return pairs((complex(squeeze * point.real, point.imag) + shift) * turn for point in points)

    holes = [placed(0.4 * corner for corner in star)] if count > 4 and seed % 3 == 0 else []
    return {"outline": placed(star), "holes": holes}, placed([at])[0]


@pytest.mark.parametrize("tension", [True, False])
@pytest.mark.parametrize("seed", range(30))
def test_random_polygons_agree_with_the_calculation(seed, tension):
    table, at = random_section(seed)
    found = drawn(table | {"tension": tension}, force=-50, at=at)
    assert found["stress_min"] < -50 / found["area"]


def test_the_pressures_on_a_fine_grid_add_up_to_the_load():
    """A check of the check: it takes only the plate's results, and no integral."""
    found = drawn(ANGLE | NO_TENSION, force=-900, at=[95, 25])
    inward = cmath.rect(1, math.radians(found["neutral_angle"] + 90))
    cells = [complex(x + 0.5, y + 0.5) for x in range(140) for y in range(120) if min(x, y) < 60]
    shares = [max(0, 1 - ((cell - 140) / inward).real / found["pressed_depth"]) for cell in cells]
    assert found["stress_min"] * sum(shares) == pytest.approx(-900, rel=1e-4)
    assert sum(map(complex.__mul__, cells, shares)) / sum(shares) == pytest.approx(95 + 25j, abs=0.01)


def test_newtons_method_settles_where_whole_steps_go_round_in_a_circle():
    right = [[-0.074, -0.639], [0.952, -0.05], [0.22, 0.929]]
    spikes = [[-0.693, 0.583], [-0.287, 0.181], [-0.804, 0.314], [-0.341, 0.031], [-0.944, -0.079]]
    found = drawn({"outline": right + spikes} | NO_TENSION, force=-10, at=[-0.8029, 0.314])
    assert found["pressed_area"] < found["area"] / 100


def test_solve_gives_the_stresses_and_compare_the_sections_own_values():
    model = starter("eccentric-load")
    found = graphic(model)
    assert {"area", "centroid.x", "centroid.y", "I.x", "I.y", "I.xy", "I.max", "I.min"} <= found.keys()
    solved = gs.solve(model)["main"].values
    for name in ("stress_max", "stress_min", "neutral_angle", "neutral_distance", "kern_up"):
        assert solved[name] == pytest.approx(found[name])


@pytest.mark.parametrize(
    ("model", "owner", "act", "spoil"),
    [
        ("kern", right_angles, "_across", lambda point: point + 0.01 + 0.01j),
        (
            "kern",
            right_angles,
            "neutral_axis_of",
            lambda pair: pair._replace(neutral=pair.neutral._replace(through=0j)),
        ),
        ("no-tension", strips, "strips", lambda found: [found[0]._replace(size=1.1 * found[0].size), *found[1:]]),
        ("no-tension", equal_areas, "_share_at_nothing", lambda share: 0.99 * share),
        ("no-tension", trials, "search", lambda found: found[:3]),
    ],
)
def test_a_spoilt_construction_fails_the_check(model, owner, act, spoil, monkeypatch):
    right = getattr(owner, act)
    monkeypatch.setattr(owner, act, lambda *given: spoil(right(*given)))
    assert not gs.compare(model).agrees


@pytest.mark.parametrize(
    ("table", "at"), [(ANGLE, [58.01, 48]), (ANGLE | NO_TENSION, [139, 1]), (RECTANGLE | NO_TENSION, [15, 47.9])]
)
def test_a_blunt_pencil_gets_through_where_points_fall_together(table, at):
    rows = gs.compare(section(table, force=-90, at=at), pencil=0.5, runs=8).rows
    assert next(row.spread for row in rows if row.name == "stress_min") > 0


# The plates


def neutral_axis(figure):
    return max((line for line in figure.strokes if line.pen[1] == "0.45" and line.pen[2]), key=lambda own: abs(own.run))


@exhibits("kern")
def test_a_ruler_finds_the_neutral_axis_and_the_stresses_on_the_plate(name):
    figure = Plate(exhibit(name).svg()).figures["stresses"]
    solved = gs.solve(name)["main"].values
    centimetres = figure.ratios[0] / 10
    axis = neutral_axis(figure)
    load = figure.point("E")
    centroid = min((at for at, names in figure.lettered_rings if "S" in names), key=lambda at: abs(at - load))
    assert abs(load - centroid) * centimetres == pytest.approx(solved["eccentricity"], abs=0.01)
    assert math.degrees(cmath.phase(axis.run)) % 180 == pytest.approx(solved["neutral_angle"], abs=0.01)
    distance = axis.shape.distance(shapely.Point(centroid.real, centroid.imag))
    assert distance * centimetres == pytest.approx(solved["neutral_distance"], abs=0.01)
    (scale,) = figure.scales("kN/cm²")
    ordinates = [abs(line.run) * scale for line in figure.strokes if abs((line.run / axis.run).imag) < 1e-4]
    for stress in (solved["stress_max"], solved["stress_min"]):
        assert pytest.approx(abs(stress), abs=0.001) in ordinates


@exhibits("no-tension")
def test_the_neutral_axis_on_the_plate_passes_through_the_end_of_the_equal_areas(name):
    figure = Plate(exhibit(name).svg()).figures["strips"]
    solved = gs.solve(name)["main"].values
    axis = neutral_axis(figure).shape
    end, load = (shapely.Point(at.real, at.imag) for at in map(figure.point, "XE"))
    assert axis.distance(end) < 0.01
    lever = solved["pressed_depth"] - solved["edge_distance"]
    assert axis.distance(load) * figure.ratios[0] / 10 == pytest.approx(lever, abs=0.01)
    assert figure.lettered("cracked")


def test_a_round_section_shows_one_tangent_and_no_thicket():
    plate = gs.draw(section({"shape": "ring", "diameter": 40, "thickness": 6}), method="kern")
    figure = Plate(plate.svg()).figures["kern"]
    assert plate.sheets == 1
    assert len(figure.elements("line", "polyline")) < 60
    assert not figure.lettered("II")


def test_a_worksheet_states_the_givens_and_no_result():
    figures = Plate(gs.draw(starter("eccentric-load"), worksheet=True).svg()).figures
    text = " ".join(label.text for figure in figures.values() for label in figure.labels).replace("\xa0", " ")
    for given in ("P = -1200 kN acts in E, 33 cm from the left edge and 52", "and 36.67 cm", "ix = 17.32", "A = 1800"):
        assert given in text
    assert "2.483" not in text


@pytest.mark.parametrize(
    ("section", "at", "area"),
    [
        ({"shape": "rectangle", "width": 0.3, "height": 0.5}, [0.225, 0.375], 0.075),
        ({"shape": "T", "width": 120, "height": 120, "thickness": 30}, [60, 30], 2700),
        ({"shape": "L", "width": 120, "height": 120, "thickness": 40}, [10, 110], 800),
        ({"outline": [[60, 0], [120, 60], [60, 120], [0, 60]]}, [30, 60], 3600),
    ],
)
def test_a_neutral_axis_may_pass_through_a_corner(section, at, area):
    found = gs.compare({"cross_section": section | {"tension": False}, "loads": {"a": {"force": -100, "at": at}}})
    assert found.agrees
    assert next(row.graphic for row in found.rows if row.name == "pressed_area") == pytest.approx(area)


def test_a_stress_scale_is_round_in_feet_too():
    footing = {"shape": "rectangle", "width": 8, "height": 6}
    model = {"units": {"length": "ft", "force": "kip"}, "cross_section": footing}
    svg = gs.draw(model | {"loads": {"a": {"force": -100, "at": [6.5, 4.5]}}}).svg()
    (stated,) = re.findall(r'data-text="1 cm = ([\d.]+) kip/ft²', svg)
    assert float(stated) == float(f"{float(stated):.2g}")
