"""Trusses that have moved: Williot's, and a mechanism on the plate of its check."""

import re

import pytest
from kit import truss
from reader import RULER, Plate
from specimens import PLATES, each, model_of, read, way
from student import as_printed
from tracing import HAIR, HEAVY, apart, dot, line, solid_lines, text_of

import graphostatik as gs

CORNERS = {"A": [0, 0], "B": [6, 1], "C": [7, 4], "D": [1, 3], "E": [3.5, 5.5]}


def point_in(plate, letter):
    """Of Williot's plan, where it is lettered or else in its detail."""
    plan = plate.figures["displacements"]
    if plan.lettered(letter):
        return plan.point(letter)
    assert plate.figures["displacements-detail1"].lettered(letter)
    (ring,) = (at for at, letters in plan.lettered_rings if letter in letters)
    return ring


@each("williot")
def test_the_displaced_truss_has_moved_as_calculated_and_as_many_times_as_it_says(name):
    figure = Plate(gs.draw(model_of(name), method="williot", figure="displaced").svg()).figures["displaced"]
    given = model_of(name).structure
    times = float(re.search(r"drawn ([\d.]+) times", text_of(figure))[1])
    moves = gs.solve(PLATES[name][0])["main"].displacements
    origin = min(figure.rings, key=lambda ring: ring.real)
    for width, factor in ((HAIR, 0), (HEAVY, times)):
        places = {
            joint: origin + (complex(*at) + factor * complex(*moves[joint])) * 1000 / figure.ratios[0]
            for joint, at in given.joints.items()
        }
        expected = [line([places[bar.start], places[bar.end]]) for bar in given.bars]
        assert apart([own.shape for own in solid_lines(figure, width)], expected) < RULER


@each("williot")
def test_each_stretch_in_the_plan_has_its_size_and_sense_and_leads_to_its_joint(name):
    plate = read(name)
    plan = plate.figures["displacements"]
    given = model_of(name).structure
    forces = gs.solve(PLATES[name][0])["main"].bars
    for bar in (own for own in given.bars if abs(forces[own.name]) > 1e-6):
        run = complex(*given.joints[bar.end]) - complex(*given.joints[bar.start])
        stretch = forces[bar.name] * run / 8e4 * 1000 / plan.ratios[0]
        first, second = (point_in(plate, f"{joint}'") for joint in (bar.start, bar.end))
        assert dot(run, second - first - stretch) / abs(run) == pytest.approx(0, abs=RULER)
        pen = plate.legend["Tension" if forces[bar.name] > 0 else "Compression"]
        drawn = [own.shape for own in plan.strokes if own.pen == pen]
        ways = (line([first, first + stretch]), line([second, second - stretch]))
        assert min(apart([own], [expected]) for own in drawn for expected in ways) < RULER, bar.name


@each("williot")
def test_the_arrow_in_the_plan_is_the_displacement_that_it_is_said_to_be(name):
    plan = read(name).figures["displacements"]
    joint, tail, head = re.search(r"displacement u of (\w+) reaches from (\S+) to (\S+)\.", text_of(plan)).groups()
    move = complex(*gs.solve(PLATES[name][0])["main"].displacements[joint]) * 1000 / plan.ratios[0]
    (arrow,) = plan.arrows
    assert plan.to_ring(arrow).run == pytest.approx(move, abs=RULER)
    assert point_in(read(name), head) - point_in(read(name), tail) == pytest.approx(move, abs=RULER)


@pytest.mark.parametrize(
    ("bars", "supports", "still"),
    [
        ("A-B B-C C-D D-A C-E D-E", {"A": "pin", "B": "roller"}, {"A", "B"}),
        ("A-B B-C C-D D-A C-E D-E A-C", {"A": "roller", "B": "roller"}, set()),
        ("A-B B-C C-D D-A C-E D-E A-C", {"A": "pin"}, {"A"}),
    ],
    ids=["sways", "slides", "turns"],
)
def test_a_mechanism_moves_without_stretching_a_bar_or_leaving_a_support(bars, supports, still):
    plate = as_printed(gs.check(truss(CORNERS, bars, supports, {})).plate())
    figure = plate.figures["check"]
    places = {joint: figure.point(joint) for joint in CORNERS}
    moved = [own for own in figure.strokes if own.pen == plate.legend["After the motion, enlarged"]]
    moving = [bar.split("-") for bar in bars.split() if not set(bar.split("-")) <= still]
    moves = dict.fromkeys(still, 0j)
    for (first, second), drawn in zip(moving, moved, strict=True):
        for joint, end in ((first, drawn.start), (second, drawn.end)):
            assert moves.setdefault(joint, end - places[joint]) == pytest.approx(end - places[joint], abs=RULER)
        run = places[second] - places[first]
        assert dot(run, moves[second] - moves[first]) / abs(run) == pytest.approx(0, abs=RULER)
    assert [moves[joint].imag for joint in supports] == pytest.approx([0] * len(supports), abs=RULER)
    assert max(map(abs, moves.values())) > 5
    assert figure.arrows
    for arrow in figure.arrows:
        joint = min(moves, key=lambda own: abs(places[own] + moves[own] - arrow.start))
        assert way(arrow) == pytest.approx(moves[joint] / abs(moves[joint]), abs=5e-3)


def test_the_bar_that_is_shown_as_redundant_can_be_spared():
    bars = "A-B B-C C-D D-A C-E D-E A-C B-D"
    supports = {"A": "pin", "B": "roller"}
    figure = as_printed(gs.check(truss(CORNERS, bars, supports, {})).plate()).figures["check"]
    widths = {own.get("bar"): float(own.pen[1]) for own in figure.marked("bar")}
    spare = max(widths, key=widths.get)
    assert [own.get("bar") for own in figure.beside(spare, figure.marked("bar"))].count(spare) == 1
    assert gs.check(truss(CORNERS, bars.replace(spare, ""), supports, {})).degree == 0
    assert {bar for bar, width in widths.items() if width == min(widths.values())} == {"C-E", "D-E"}
