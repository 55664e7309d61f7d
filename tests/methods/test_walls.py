"""Piers, buttresses and retaining walls, and the resultant of free forces on a base."""

import cmath
import math
import random

import pytest
import reader
from kit import graphic, sheets, texts
from reader import number
from specimens import each, read, starter

import graphostatik as gs
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import method_for
from graphostatik.wording import plain

pytestmark = pytest.mark.filterwarnings("ignore:.*the wall (slides|overturns)")

BLOCK = [[0, 0], [2, 0], [2, 3], [0, 3]]
AS_FREE_FORCES = {
    "points": {"T": [0, 0], "H": [2.4, 0], "K": [2.4, 5], "L": [1.6, 5]}
    | {"G1": [2, 2.5], "G2": [1.067, 1.667], "E": [2.4, 1.667]},
    "loads": {"main": {"G1": [0, -92], "G2": [0, -92], "E": [-75, 0]}},
    "funicular": {"outline": ["T", "H", "K", "L", "T"]},
}


def wall(outline=BLOCK, courses=3, **loads):
    return {"wall": {"outline": outline, "weight": 20, "courses": courses}, "loads": {"main": loads}}


def rough(model):
    return model | {"wall": model["wall"] | {"friction": 30}}


def remarks(source):
    model = gs.load(source)
    return " ".join(map(plain, working.construct(model, method_for(model, None), model.cases[0], inked=False).remarks))


@pytest.mark.parametrize("model", [starter("retaining-wall"), AS_FREE_FORCES], ids=["wall", "free forces"])
def test_the_retaining_walls_resultant_cuts_the_base_0_854_from_the_toe(model):
    assert graphic(model)["toe"] == pytest.approx(0.854, abs=5e-4)
    assert "0.854 m from the toe, inside the middle third (0.8 m to 1.6 m)" in remarks(model)


def test_free_forces_have_no_base_without_a_closed_outline_that_they_press_down():
    assert "toe" not in graphic(AS_FREE_FORCES | {"funicular": {"outline": ["T", "H", "K"]}})
    assert "toe" not in graphic(AS_FREE_FORCES | {"loads": {"main": {"G1": [0, 92], "E": [-75, 0]}}})


def test_a_dam_as_wide_as_its_height_over_the_root_of_its_density_has_its_line_on_the_third_points():
    width = 6 / math.sqrt(2)
    dam = wall([[0, 0], [width, 0], [0, 6]], water={"side": "left", "weight": 10})
    found = graphic(dam)
    assert [found[f"e{bed}"] for bed in (1, 2, 3)] == pytest.approx([width * bed / 18 for bed in (1, 2, 3)])
    assert (found["toe"], found["H"], found["σ"]) == pytest.approx((width / 3, 180, 120))
    assert "inside the middle third" in remarks(dam)


def test_earth_in_water_is_buoyed_up_and_a_surcharge_presses_evenly():
    earth = {"side": "right", "weight": 20, "coefficient": 0.5, "surcharge": 4}
    found = graphic(wall(earth=earth, water={"side": "right", "weight": 10, "level": 2}))
    assert found["H"] == pytest.approx(0.5 * (4 * 3 + 20 * 3**2 / 2 - 10 * 2**2 / 2) + 10 * 2**2 / 2)


def test_earth_stands_on_a_heel_and_water_lifts_an_overhang():
    heel = [[0, 0], [3, 0], [3, 1], [1, 1], [1, 4], [0, 4]]
    assert graphic(wall(heel, earth={"side": "right", "weight": 18}))["V"] == pytest.approx(20 * 6 + 18 * 6)
    corbel = [[0, 0], [2, 0], [2, 1], [3, 1], [3, 4], [0, 4]]
    assert graphic(wall(corbel, water={"side": "right", "weight": 10}))["V"] == pytest.approx(20 * 11 - 10 * 3)


@pytest.mark.parametrize(
    ("push", "toe", "pressure", "verdict"),
    [(10, 0.75, 105, "inside the middle third"), (20, 0.5, 160, "the joint opens"), (80, -1, None, "overturns")],
)
def test_a_pushed_pier_holds_opens_or_overturns(push, toe, pressure, verdict):
    pier = wall(thrusts=[{"at": [0, 3], "force": [push, 0]}])
    found = graphic(pier)
    assert (found["toe"], found.get("σ")) == pytest.approx((toe, pressure))
    assert verdict in remarks(pier)


def test_solve_warns_of_a_wall_that_slides_or_overturns():
    with pytest.warns(gs.GraphostatikWarning, match="slides on bed 3"):
        gs.solve(wall(thrusts={"at": [0, 0.1], "force": [80, 0]}))
    with pytest.warns(gs.GraphostatikWarning, match="overturns, as the resultant misses bed 1"):
        gs.solve(wall(courses=1, thrusts={"at": [2, 3], "force": [-45, 0]}))


STEM = [[0, 0], [3.4, 0], [0.8, 1.9], [0.8, 5], [0, 5]]
NECK = [[0, 0], [2, 0], [0.4, 2], [0.4, 6], [0, 6]]
PIER = [[0, 0], [3, 0], [3, 8], [0, 8]]
TAPER = [[-3, 0], [3, 0], [0.1, 6], [-0.1, 6]]


@pytest.mark.parametrize(
    ("outline", "loads", "words", "wanted"),
    [
        (STEM, {"earth": {"side": "left", "weight": 18}}, "misses bed", {"y1a": 1.9, "e1a": 3.1**2 / 16}),
        (NECK, {"thrusts": {"at": [0, 3], "force": [8, 0]}}, "misses bed", {"y1a": 2, "e1a": 0.25}),
        (
            PIER,
            {"thrusts": {"at": [0, 7.5], "force": [60, -10]}},
            "slides on bed",
            {"y1a": 7.5, "φ": math.degrees(math.atan(60 / 40))},
        ),
        (BLOCK, {"thrusts": {"at": [1, 3], "force": [1, 0]}}, "slides on bed", {"y1a": 2.997}),
    ],
    ids=["stem", "neck", "under a thrust", "top"],
)
def test_a_wall_that_fails_between_its_courses_gets_a_bed_there(outline, loads, words, wanted):
    found = graphic(rough(wall(outline, 1, **loads)))
    assert {name: found[name] for name in wanted} == pytest.approx(wanted, rel=1e-5)
    assert f"{words} 1a" in remarks(rough(wall(outline, 1, **loads)))
    for courses in (1, 4, 6, 20, [1.9]):
        assert words in str(gs.check(rough(wall(outline, courses, **loads))))


def test_a_pier_that_is_pushed_at_its_top_does_not_slide_on_a_joint_and_a_friction_that_nobody_gave():
    assert gs.check(wall(thrusts={"at": [1, 3], "force": [10, 0]})).verdict == "sound"


def test_a_wall_may_be_weakest_where_it_has_neither_a_corner_nor_a_thrust():
    model = wall(TAPER, 1, thrusts={"at": [0, 5.8], "force": [40, 0]})
    model["wall"]["friction"] = 89
    depths = [step / 1e4 for step in range(2000, 60000)]

    def share(depth):
        half = 0.1 + 2.9 * depth / 6
        return 40 * (depth - 0.2) / (20 * depth * (0.1 + half)) / half

    assert graphic(model)["y1a"] == pytest.approx(6 - max(depths, key=share), abs=2e-4)
    assert "misses bed 1a" in remarks(model)


def test_drawing_and_check_find_the_same_sharp_peak_close_under_a_thrust():
    model = rough(wall([[0, 0], [3.7, 0], [0.25, 4], [0.2, 4]], 1, thrusts={"at": [0.19, 3.83], "force": [5.75, 0]}))
    assert gs.compare(model).agrees
    assert 3.7 < graphic(model)["y1b"] < 3.75


def test_the_plate_shows_and_names_the_added_bed():
    plate = reader.Plate(gs.draw(wall(NECK, 4, thrusts={"at": [0, 3], "force": [8, 0]})).svg())
    assert plate.figures["wall"].lettered("3a")
    assert [plate.value(name) for name in ("e3a", "e4")] == pytest.approx([0.25, -0.2067], abs=1e-3)


@pytest.mark.parametrize("seed", range(8))
def test_the_courses_do_not_decide_whether_a_random_wall_stands(seed):
    model = random_wall(seed, 1)
    model["wall"]["friction"] = 12
    said = {gs.check(model | {"wall": model["wall"] | {"courses": courses}}).verdict for courses in (1, 3, 40)}
    assert len(said) == 1


def test_a_hand_gives_no_verdict_on_free_forces():
    words = " ".join(texts(sheets(gs.draw(AS_FREE_FORCES, pencil=0.2))[0]))
    assert ("By this hand" in words, "inside the middle third" in words) == (True, False)


@pytest.mark.parametrize("level", [0, -1e-4])
def test_uplift_on_the_base_acts_on_the_lowest_course(level):
    dam = wall([[0, 0], [3, 0], [3, 4], [0, 4]], water={"side": "left", "weight": 10})
    dam["wall"]["weight"] = 22
    dry = graphic(dam)
    dam["loads"]["main"]["thrusts"] = {"at": [1, level], "force": [0, 60]}
    found = graphic(dam)
    assert (found["V"], found["H"], found["toe"]) == pytest.approx((204, 80, 0.8301), abs=1e-4)
    assert found["e2"] == pytest.approx(dry["e2"])


def test_upright_loads_alone_are_carried_by_funiculars():
    assert graphic(wall(thrusts={"at": [1.8, 3], "force": [0, -40]}))["e3"] == pytest.approx(0.8 * 40 / 160)
    assert graphic(wall())["toe"] == pytest.approx(1)


def test_a_wall_in_centimetres_has_the_same_forces():
    loads = {"earth": {"side": "left", "weight": 18, "surcharge": 5}}
    small = graphic(wall([[100 * x, 100 * y] for x, y in BLOCK], **loads) | {"units": {"length": "cm"}})
    found = graphic(wall(**loads))
    assert (small["H"], small["toe"], small["σ"]) == pytest.approx((found["H"], 100 * found["toe"], found["σ"] / 1e4))


def random_wall(seed, side):
    """With batters, ledges and overhangs. On side -1 it is the mirror image of that on side 1."""
    chance = random.Random(seed)
    faces = []
    for way in (-1, 1):
        levels = sorted(chance.choices([1, 2, 2.5, 4], k=chance.randint(0, 2)))
        corners = [(way * chance.uniform(0.8, 2), y) for y in (0, *levels, 6 - chance.randint(0, 1))]
        faces.append([[side * x + 7, y - 3] for x, y in corners])
    names = ["left", "right"][::side]
    earth = {"side": chance.choice(names), "weight": 18, "level": chance.choice([-1, 1, 1.7]), "surcharge": seed % 3}
    water = [{"side": name, "weight": 10, "level": chance.uniform(-2, 2)} for name in names[: chance.randint(0, 2)]]
    thrust = {"at": [7, chance.uniform(-2, 2)], "force": [side * chance.uniform(-40, 40), -chance.uniform(0, 80)]}
    return wall(faces[0][::-1] + faces[1], chance.randint(1, 6), earth=earth, water=water, thrusts=[thrust])


@pytest.mark.parametrize("seed", range(25))
def test_a_random_wall_agrees_with_the_check_and_with_its_mirror_image(seed):
    found = graphic(random_wall(seed, 1))
    mirrored = {name: -value if name[0] == "e" else value for name, value in graphic(random_wall(seed, -1)).items()}
    assert found == pytest.approx(mirrored)
    assert found.keys() == gs.solve(random_wall(seed, 1))["main"].flat().keys()


@each("retaining wall")
def test_the_line_of_thrust_ends_where_the_table_says(name):
    plate = read(name)
    figure = plate.figures["wall"]
    (ratio,) = figure.ratios
    line = [own for own in figure.strokes if own.pen == plate.legend["Line of thrust"]]
    end = min((own.end for own in line), key=lambda point: point.imag)
    toe = min(reader.corners(next(iter(figure.elements("polygon")))), key=lambda corner: corner.real)
    assert (end - toe) * ratio / 1000 == pytest.approx(plate.value("toe distance c"), abs=0.002)


def test_a_buttress_is_solved_from_its_worksheet():
    sheet = reader.Plate(gs.draw(starter("buttress"), worksheet=True).svg())
    assert "cuts the base" not in sheet.words
    total = 0j
    moment = 0.0
    rows = [row for row in sheet.rows("loads") if row["kN"]]
    *_, whole_weight = (row for row in rows if row["Load"].startswith("G"))
    for row in (whole_weight, *(row for row in rows if row["Load"].startswith("P"))):
        force = cmath.rect(number(row["kN"]).value, math.radians(float(row["Angle to x"].rstrip("°"))))
        total += force
        moment += number(row["x, m"]).value * force.imag - number(row["y, m"] or "0").value * force.real
    assert {"1.8", "0.7"} <= {label.text for label in sheet.figures["wall"].labels}
    assert 1.8 + 0.7 + 0.7 - moment / total.imag == pytest.approx(graphic(starter("buttress"))["toe"], abs=0.01)


def test_a_wall_has_the_pencil_variants_and_german():
    rows = gs.compare("buttress", pencil=0.1, runs=4).rows
    assert all(0 < row.spread < 0.1 for row in rows if row.name == "toe" or row.name[0] == "e")
    key = gs.draw("buttress", variants=2, lang="de").key
    first, second = ([text for text in texts(sheet) if "schneidet die Sohle" in text] for sheet in sheets(key))
    assert first != second


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (wall([[0, 0], [2, 0]]), "three or more corners"),
        (wall([[0, 0], [2, 0], [0, 3], [2, 3]]), "crosses or touches itself"),
        (wall([[0, 0], [2, 0.2], [2, 3], [0, 3]]), "no level base"),
        (wall([[0, 0], [3, 0], [3, 3], [1.5, 1], [0, 3]]), "a level bed would cut it in two"),
        (wall([[0, 0], [3, 0], [3, 2], [1.5, 1], [0, 3]]), "a level bed would cut it in two"),
        (wall(courses=[1, 4]), "a level from the base at 0 to the top at 3"),
        (wall(earth={"side": "left", "weight": 18, "level": 4}), "earth.level: .* to the top at 3"),
        (wall(earth={"side": "left", "weight": 18, "friction": 30, "coefficient": 0.4}), "Keep one"),
        (wall(water=[{"side": "left", "weight": 10}] * 2), "twice for one side"),
        (wall(earth={"side": "left", "weight": 9}, water={"side": "left", "weight": 10}), "would float"),
        (wall(thrusts={"at": [5, 1], "force": [1, 0]}), "is not on the masonry"),
        (wall(thrusts={"at": [1, 3], "force": [0, 50]}), "above bed 1 is lifted off"),
        (wall(thrusts={"at": [1, 2.5], "force": [0, 30]}), "above a bed 2.5 over the base is lifted off"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_impossible_wall_is_refused_with_its_cause(model, cause):
    with pytest.raises(gs.ModelError, match=cause):
        gs.compare(model)
