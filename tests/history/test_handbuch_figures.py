"""Fig. 326-335 of both editions, read from the written SVG beside the passages that cite them."""

import cmath
import math
from functools import cache

import pytest
import reader
from specimens import cross, exhibit, way

import graphostatik as gs

pytestmark = [pytest.mark.filterwarnings("ignore:.*nearly a mechanism"), pytest.mark.xdist_group("handbuch")]

CANTILEVER, DOME, DOME_PLANS = "326-327", "328-332", "333-335"
TENT, SPIRE, SPIRE_PLANS = "early-326-327", "early-328-331", "early-332-335"
# Of the spire that the plates assume.
BASE, HEIGHT, DEPTHS, CROSS_HEIGHT = 8, 16, (6, 10, 13, 16), 3
ALPHA = math.atan2(HEIGHT, BASE / 2)
SLANT = HEIGHT / math.sin(ALPHA)
DELTA = math.atan2(SLANT, BASE / 2)


@cache
def plate(name):
    drawn = exhibit(f"handbuch-{name}")
    assert drawn.sheets == 1
    return reader.Plate(drawn.svg())


@cache
def solved(name, case):
    """By calculation, and not by the drawing."""
    return {row.name: row.analytic for row in gs.compare(f"handbuch-{name}", case=case).rows}


def near(value):
    return pytest.approx(value, rel=2e-3, abs=0.02)


def texts(figure):
    return {label.text for label in figure.labels}


def points(figure, first=None):
    """By their letters. Each time that the first letter comes again, a new set begins."""
    sets = [{}]
    for at, letters in figure.lettered_rings:
        if first in letters and first in sets[-1]:
            sets.append({})
        sets[-1] |= dict.fromkeys(letters, at)
    return sets if first else sets[0]


def run(at, pair):
    return at[pair[1]] - at[pair[0]]


def is_parallel(first, second):
    return abs(cross(first / abs(first), second / abs(second))) < 2e-3


def is_named(figure, name, start, end):
    """Whether the name stands at the line between two points."""
    line = reader.Stroke(start, end, None).shape
    return any(figure.names(label, line) for label in figure.lettered(name))


def is_arrow(figure, name, start, end):
    arrows = map(figure.to_ring, figure.arrows)
    is_drawn = any(abs(arrow.start - start) + abs(arrow.end - end) < 0.02 for arrow in arrows)
    return is_drawn and is_named(figure, name, start, end)


def nearest(figure, text, lines):
    label = next(label for label in figure.labels if text in (label.text, label.text.split(" = ")[0]))
    return min(lines, key=lambda line: label.box.distance(line.shape))


def dimension(figure, text):
    """Its length on paper. It is drawn as two hairline arrows from its middle."""
    return 2 * abs(nearest(figure, text, [arrow for arrow in figure.arrows if arrow.pen[1] == "0.13"]).run)


def metres(figure, text):
    return dimension(figure, text) * float(figure.element.get("data-length-scale"))


def angles(figure, text):
    """In radians, of the arc that stands nearest to each such label."""
    arcs = [reader.corners(line) for line in figure.elements("polyline") if line.get("stroke-width") == "0.13"]
    arcs = [arc for arc in arcs if len(arc) > 2 and abs(abs(arc[1] - arc[0]) - abs(arc[2] - arc[1])) < 0.01]
    found = []
    for label in (label for label in figure.labels if label.text == text):
        arc = min(arcs, key=lambda arc: reader.gap(label.box, arc[len(arc) // 2]))
        turn = abs(cmath.phase((arc[-1] - arc[-2]) / (arc[1] - arc[0])))
        found.append(pytest.approx(turn * (len(arc) - 1) / (len(arc) - 2), abs=0.01))
    return found


def meridian(name, case, storeys, sides):
    """The sizes of S, R and H by the book's names."""
    forces = solved(name, case)
    first, second = ([joint + "'" * ring for ring in range(storeys)] + [foot] for joint, foot in ("1A", "2B"))
    sizes = {key: abs(force) for key, force in forces.items()}
    for ring, joint in enumerate(first):
        sizes[f"R{ring + 1}"] = sizes[f"{joint}-{second[ring]}"]
        if ring < storeys:
            sizes[f"S{ring + 1}"] = sizes[f"{joint}-{first[ring + 1]}"]
    level = {f"H{key[1:]}": 2 * math.sin(math.pi / sides) * size for key, size in sizes.items() if key[0] == "R"}
    return sizes | level | {"D0": sizes["A.z"]}


def stated(passage):
    return [statement.split("=") for statement in passage.split()]


def assert_segments(figure, at, passage, sizes, lettered=True):
    scale = min(figure.scales("kg"))
    for pair, name in stated(passage):
        assert abs(run(at, pair)) * scale == near(sizes[name]), pair
        assert not lettered or is_named(figure, name.split(".")[0], at[pair[0]], at[pair[1]]), name


def zone_loads(name, case, count):
    loads = gs.load(f"handbuch-{name}").structure.loads[case]
    return {str(ring + 1): -loads["1" + "'" * ring][2] for ring in range(count)}


@pytest.mark.parametrize("name", [CANTILEVER, DOME, DOME_PLANS, TENT, SPIRE, SPIRE_PLANS])
def test_all_twenty_figures_are_there_and_say_what_they_are(name):
    first, last = map(int, name.split("-")[-2:])
    assert sorted(plate(name).figures) == [str(number) for number in range(first, last + 1)]
    assert "A reconstruction" in plate(name).words


# The 3rd edition


@pytest.mark.parametrize("name", [CANTILEVER])
@pytest.mark.parametrize(
    ("number", "case", "meeting", "lever", "loads", "passage"),
    [
        ("326", "dead", "a", "x0", "P", "εζ=H ζη=D0 ηα=H ζα=R"),
        ("327", "wind_right", "b", "r", "N", "δε=H εζ=D1 ζα=H1 εα=W"),
    ],
)
def test_art_238_three_forces_meet_and_their_parts_close_the_polygon(
    name, number, case, meeting, lever, loads, passage
):
    figure = plate(name).figures[number]
    at = points(figure, "A")[0]
    forces = solved(name, case)
    (scale,) = figure.scales("kg")
    pin = complex(forces["A.x"], forces["A.y"])
    for (pair, letter), force in zip(stated(passage), (forces["B.x"], 1j * pin.imag, pin.real, pin), strict=True):
        assert run(at, pair) * scale == near(force)
        assert is_arrow(figure, letter, at[pair[0]], at[pair[1]])
    total = run(at, "α" + passage[0])
    assert is_parallel(at[meeting] - at["B"], 1)
    assert is_parallel(at[meeting] - at["A"], pin)
    assert is_parallel(nearest(figure, f"Σ({loads})", figure.arrows).run, total)
    assert abs(forces["B.x"]) * dimension(figure, "h") == near(abs(total) * scale * dimension(figure, lever))


@pytest.mark.parametrize("name", [CANTILEVER])
def test_art_239_has_each_stressed_bar_once_in_each_plan(name):
    for number, case in (("326", "dead"), ("327", "wind_right")):
        lines = plate(name).figures[number].marked("force")
        drawn = [(line.get("force"), abs(line.run) * float(line.get("force-scale"))) for line in lines]
        bars = {bar: abs(force) for bar, force in solved(name, case).items() if "-" in bar and abs(force) > 1e-6}
        assert sorted(drawn) == [(bar, near(size)) for bar, size in sorted(bars.items())]


@pytest.mark.parametrize("name", [DOME])
def test_art_240_to_243_find_their_letters_and_the_signs_of_their_equations(name):
    figures = plate(name).figures
    assert {line.get("view") for line in figures["328"].marked("bar")} == {"elevation", "plan"}
    assert all(figures["329"].lettered(text) for text in ("G1/n", "G2/n", "G3/n", "G4/n", "S4", "D0"))
    assert not any(line.pen[2] for line in figures["329"].strokes if not line.run.imag)  # no ring looks like a section
    assert {"E", "Sm−1", "Sm", "Pm/n"} <= texts(figures["330"])
    joint = figures["331"]
    upper, lower, level, load = (way(nearest(joint, text, joint.arrows)) for text in ("Sm−1", "Sm", "Hm", "Pm/n"))
    assert [level, load] == pytest.approx([-1, -1j])
    assert angles(joint, "αm−1") == [cmath.phase(-1 / upper)]
    assert angles(joint, "αm") == [-cmath.phase(lower)]


@pytest.mark.parametrize("name", [DOME])
def test_fig_332_shows_that_h_is_twice_r_times_the_sine_of_beta(name):
    figure = plate(name).figures["332"]
    level, *rings = (arrow.run for arrow in figure.arrows)
    assert level == near(sum(rings))
    assert figure.beside("Hm", figure.arrows[:1])
    assert len(figure.beside("Rm", figure.arrows[1:])) == 2
    assert angles(figure, "β") == 2 * [math.asin(abs(level) / 2 / abs(rings[0]))]


@pytest.mark.parametrize("name", [DOME_PLANS])
def test_art_244_on_the_dead_load(name):
    figure = plate(name).figures["333"]
    sizes = meridian(name, "dead", 5, 24) | zone_loads(name, "dead", 5)
    passage = "αβ=1 βγ=2 γδ=3 δε=4 εζ=5 βω=S1 ωα=H1 γη=S2 ηω=H2 δϑ=S3 ϑη=H3 εκ=S4 κϑ=H4 ζλ=S5 λκ=H5"
    assert_segments(figure, points(figure), passage, sizes)
    assert_segments(figure, points(figure), "ην=R2 νω=R2 ϑξ=R3 κο=R4 λπ=R5", sizes, lettered=False)
    (lantern_ring,) = (line for line in figure.marked("force") if line.get("force") == "1-2")
    assert "H1 at 1/5" in texts(figure)
    assert 5 * abs(lantern_ring.run) * min(figure.scales("kg")) == near(sizes["R1"])


@pytest.mark.parametrize("name", [DOME_PLANS])
def test_art_244_on_the_greatest_and_least_ring_forces(name):
    figure = plate(name).figures["334"]
    greatest, least = points(figure, "a")
    sizes = meridian(name, "live", 5, 24) | zone_loads(name, "live", 5)
    assert_segments(figure, greatest, "ab=1 bc=2 bf=S1 ch=S2 gf=H2.max kh=H3.max nm=H4.max", sizes)
    sides = "gi=R2.max if=R2.max kl=R3.max lh=R3.max on=R4.max mo=R4.max fa=H1 hf=H2"
    assert_segments(figure, greatest, sides, sizes, lettered=False)
    assert any("fa = H1" in text and "hf = H2" in text for text in texts(figure))
    assert is_parallel(run(greatest, "bg"), run(greatest, "ch"))
    for pair in ("bg", "ck", "dn"):
        (rafter,) = (line for line in figure.strokes if (line.start, line.end) == tuple(map(greatest.get, pair)))
        assert rafter.pen == plate(name).legend["Compression"]
    assert_segments(figure, least, "ab=1 bc=2 ia=H1.min hb=H2.min kc=H3.min md=H4.min ne=H5.min", sizes)


@pytest.mark.parametrize("name", [DOME_PLANS])
def test_fig_335_has_the_joints_and_rings_that_the_plans_speak_of(name):
    figures = plate(name).figures
    at = points(figures["335"])
    plan = points(figures["333"])
    assert is_parallel(run(at, "JF"), run(plan, "βω"))
    assert is_parallel(run(at, "FE"), run(plan, "γη"))
    for joint, numeral in (("J", "I"), ("F", "II"), ("E", "III")):
        (label,) = figures["335"].lettered(numeral)
        assert 0 < label.start.imag - at[joint].imag < 2


# The earlier edition


@pytest.mark.parametrize("name", [TENT])
def test_art_460(name):
    roof, figure = plate(name).figures.values()
    at = points(figure)
    sizes = meridian(name, "dead", 4, 6) | zone_loads(name, "dead", 4)
    assert {text.split(" (")[0] for text in texts(roof) if text.endswith("kg)")} == set("1234")
    passage = "αβ=1 βγ=2 γδ=3 δε=4 βζ=S1 ζα=H1 γη=S2 ηζ=H2 δϑ=S3 ϑη=H3 εκ=S4 κϑ=H4 ζλ=R1 ημ=R2 ϑν=R3 κο=R4 ασ=R5"
    assert_segments(figure, at, passage, sizes)
    assert_segments(figure, at, "εα=D0 ακ=H5 λα=R1 μζ=R2 νη=R3 οϑ=R4 σκ=R5", sizes, lettered=False)
    assert dimension(figure, "H5") == near(abs(run(at, "ακ")))
    assert nearest(figure, "D0", figure.arrows).run == near(run(at, "εα"))


@pytest.mark.parametrize("name", [SPIRE])
def test_art_461_finds_the_sizes_of_the_wind_on_a_face(name):
    front, plan = (plate(name).figures[number] for number in ("328", "329"))
    assert [metres(front, "h"), metres(front, "λ"), metres(plan, "a")] == near([HEIGHT, SLANT, BASE])
    assert angles(front, "α") == [ALPHA]
    pressure = 120 * math.sin(ALPHA + math.radians(10)) ** 2
    assert f"v = {pressure:.1f} kg/m²" in texts(front)
    assert any(f"N = vF = {pressure * BASE * SLANT / 2:.0f} kg" in text for text in texts(front))
    assert way(nearest(front, "N", front.arrows)) == near(cmath.rect(1, ALPHA - math.pi / 2))
    assert len(plan.lettered("I")) == 2


@pytest.mark.parametrize("name", [SPIRE])
def test_art_462_finds_its_bars_sections_and_levers_in_the_ideal_truss(name):
    figure = plate(name).figures["330"]
    at = points(figure)
    for pair, bar in stated("CE=S1 FG=S3 KL=𝔖3 GL=H3 GK=Y3"):
        assert is_named(figure, bar, at[pair[0]], at[pair[1]])
    for ring, joint in enumerate("CEFG"):
        assert nearest(figure, f"N{ring}", figure.arrows).get("load") == joint
    assert [metres(figure, f"e{ring}") for ring in range(4)] == near([CROSS_HEIGHT, 6, 4, 3])
    assert [dimension(figure, f"c{ring}") for ring in (1, 2, 3)] == near(
        [abs(run(at, own)) for own in ("EJ", "FK", "GL")]
    )
    assert dimension(figure, "y3") == near(abs(cross(run(at, "GC"), run(at, "GK"))) / abs(run(at, "GK")))
    assert dimension(figure, "n1") == near(abs(run(at, "EF")) - abs(run(at, "FK")) * math.cos(ALPHA))
    assert angles(figure, "α") == [ALPHA]
    sections = [line for line in figure.strokes if line.pen == plate(name).legend["Section"]]
    pairs = ("CE", "CJ", "GA", "GL", "GK", "KL", "AL")
    bars = {pair: reader.Stroke(at[pair[0]], at[pair[1]], None).shape for pair in pairs}
    for numeral, cut in (("II", {"CE", "CJ"}), ("III", {"GA", "GL", "KL"})):
        assert {pair for pair, bar in bars.items() if nearest(figure, numeral, sections).shape.crosses(bar)} == cut


@pytest.mark.parametrize("name", [SPIRE])
def test_the_levers_of_fig_331_give_the_first_rafter_by_the_books_equation(name):
    figure = plate(name).figures["331"]
    at = points(figure)
    assert set(at) == {"C", "E", "J"}
    assert way(nearest(figure, "S1", figure.arrows)) == near(run(at, "CE") / abs(run(at, "CE")))
    assert angles(figure, "180° − 2α") == [math.pi - 2 * ALPHA]
    assert dimension(figure, "n0") == near(-abs(run(at, "CJ")) * math.cos(2 * ALPHA))
    assert dimension(figure, "c1 sin α") == near(dimension(figure, "c1") * math.sin(ALPHA))
    wind = {row[0][1]: float(row[1][1]) for row in plate(name).tables["wind"].rows()}
    moment = wind["W"] * (metres(figure, "e0") + metres(figure, "e1")) + wind["N0"] * metres(figure, "n0")
    assert moment / metres(figure, "c1 sin α") == near(solved(name, "wind")["S1"])


def signed_forces(figure):
    signs = {"tension": 1, "compression": -1}
    lines = figure.marked("force")
    return {
        line.get("force"): signs[line.element.get("class")] * abs(line.run) * float(line.get("force-scale"))
        for line in lines
    }


@pytest.mark.parametrize("name", [SPIRE_PLANS])
def test_without_the_cross_all_bars_have_the_signs_of_art_462(name):
    figure = plate(name).figures["332"]
    forces = signed_forces(figure)
    assert len(forces) == 14
    assert {bar for bar, force in forces.items() if force > 0} == {"C-E", "E-F", "F-G", "G-A", "F-J", "G-K", "A-L"}
    assert "W" not in texts(figure)


@pytest.mark.parametrize("name", [SPIRE_PLANS])
def test_art_463_shows_the_substitute_apex_over_the_real_one(name):
    figure = plate(name).figures["333"]
    at = points(figure)
    assert (at["C'"] - at["C"]) * float(figure.element.get("data-length-scale")) == near(CROSS_HEIGHT * 1j)
    assert nearest(figure, "W", figure.marked_arrows("load")).get("load") == "C'"
    dashed = {(line.start, line.end) for line in figure.strokes if line.pen[2]}
    for below, between in ("EO", "JP"):
        assert (at[below], at["C"]) in dashed
        assert is_parallel(at[between] - at[below], at["C'"] - at[below])
    forces = signed_forces(figure)
    real = solved(name, "wind")
    assert forces["P-J"] == pytest.approx(real["T1"], rel=0.03)
    assert forces["O-E"] + forces["E-P"] == pytest.approx(real["S1"], rel=0.03)


def epsilon(storey):
    upper, lower = (BASE / 2 * DEPTHS[ring] / HEIGHT for ring in (storey - 2, storey - 1))
    return math.atan2(lower - upper, math.hypot(lower + upper, DEPTHS[storey - 1] - DEPTHS[storey - 2]))


@pytest.mark.parametrize("name", [SPIRE_PLANS])
def test_art_464_finds_its_angles_in_true_size(name):
    figure = plate(name).figures["334"]
    assert {"A", "C", "B", "S", "S'", "𝔖", "𝔖'", "H", "H'", "Y", "Y'"} <= texts(figure)
    assert angles(figure, "90° − α") == [math.pi / 2 - ALPHA]
    assert angles(figure, "δ") == [DELTA]
    assert angles(figure, "90° − δ") == [math.pi / 2 - DELTA]
    assert angles(figure, "ε") == [epsilon(3)]


@pytest.mark.parametrize("name", [SPIRE_PLANS])
def test_the_projections_of_fig_335_are_the_real_forces(name):
    figure = plate(name).figures["335"]
    ideal = {key.replace("T", "𝔖"): abs(force) for key, force in solved(name, "wind").items()}
    assert [len(figure.lettered(letter)) for letter in "mnr"] == [5] * 3
    assert angles(figure, "90° − δ") == 2 * [math.pi / 2 - DELTA]
    assert angles(figure, "ε") == [epsilon(storey) for storey in (2, 3, 4)]
    at = points(figure)
    for key in ("S1", "S2", "S3", "S4", "𝔖1", "𝔖2", "𝔖3", "𝔖4", "Y2", "Y3", "Y4"):
        top = at[f"{key}'"]
        (foot,) = (line.start for line in figure.strokes if line.end == top)
        assert figure.point(f"½{key}") == foot
        starts = (own for own, letters in figure.lettered_rings if letters == ["m"] and own.imag == foot.imag)
        m = max((own for own in starts if own.real < foot.real), key=lambda own: own.real)
        cosine = math.cos(epsilon(int(key[1]))) if key[0] == "Y" else math.sin(DELTA)
        assert ideal[key] / 2 / abs(foot - m) in map(near, figure.scales("kg"))
        assert abs(top - m) == near(abs(foot - m) / cosine)
        assert sorted(abs(ring - foot) for ring in figure.rings)[1] > 5


# The same lettering on other models


def test_letters_are_refused_for_a_figure_that_takes_none():
    model = {"form": {"type": "schwedler", "sides": 6, "rings": [[2, 2], [5, 0]]}, "zones": {"dead": 1}}
    with pytest.raises(gs.ModelError, match="greatest"):
        gs.load(model | {"plate": {"letters": {"greatst": "a b"}}})


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("roller", ["A", "B"])
def test_a_wall_may_stand_on_either_side_with_its_roller_above_or_below(side, roller):
    model = {
        "joints": {"A": [0, 0], "B": [0, 3], "C": [4 * side, 1], "D": [2 * side, 3]},
        "bars": ["A-B", "A-C", "B-D", "D-C", "A-D"],
        "supports": {"A": "pin", "B": "pin", roller: [[1, 0]]},
        "loads": {"main": {"C": [0, -3], "D": [0.5, -2]}},
    }
    comparison = gs.compare(model)
    assert comparison.agrees
    assert {row.found for row in comparison.rows} == {"drawn"}


def test_art_245_draws_its_smallest_ring_triangles_apart_and_enlarged():
    lettered = texts(plate("art-245").figures["3"])
    assert {f"H{ring}, 5 times as large" for ring in (3, 4, 5)} <= lettered
