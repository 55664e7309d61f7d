"""No knots: forces, arrows and labels keep out of each other's way on every method's plate. Read from the SVG alone."""

import re
import warnings

import knots
import moving_models
import pytest
import specimens
from kit import DATA, king_post, truss
from knots import NEVER, SELDOM, knots_of
from random_beams import random_beam
from random_frames import random_frame
from random_girders import random_girder
from random_shapes import random_shape
from reader import RULER, Plate, corners, gap
from specimens import BEAM, PLATES, each

import graphostatik as gs

RANDOM = {
    "beam": lambda seed: (random_beam(seed) | {"plate": {}}, {}),
    "elastic line": lambda seed: (random_beam(seed + 3), {}),
    "frame": lambda seed: (random_frame(seed), {}),
    "cremona": lambda seed: (random_girder(seed + 3), {"method": "cremona", "case": "live"}),
    "funicular": lambda seed: (random_girder(seed), {"method": "funicular", "case": "dead"}),
    "girder": lambda seed: (random_girder(seed), {"method": "girder"}),
    "chain": lambda seed: (random_shape("chain", seed)[0], {}),
    "influence": lambda seed: (moving_models.random_beam(seed), {}),
}
SEEDS = range(3)
STIFF = {"stiff": True, "supports": {"A": "fixed"}}


def read(model, **options):
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "(?!.*no room)", gs.GraphostatikWarning)
        plate = gs.draw(model, **options)
    return Plate(*(plate.svg(sheet) for sheet in range(1, plate.sheets + 1)))


def middle(label):
    return complex(*label.box.centroid.coords[0])


@each(*PLATES)
def test_no_method_ties_a_knot(name):
    assert knots_of(specimens.read(name), NEVER) == []


@pytest.mark.parametrize("family", RANDOM)
def test_random_models_have_no_knots_and_few_blemishes(family):
    plates = [read(model, **options) for model, options in map(RANDOM[family], SEEDS)]
    assert [knot for plate in plates for knot in knots_of(plate, NEVER)] == []
    blemishes = [knot for plate in plates for knot in knots_of(plate, SELDOM)]
    assert len(blemishes) <= len(plates), blemishes


@each("cremona by numbers", "beam", "cable", "frame", "ritter")
def test_few_labels_all_but_touch_a_line(name):
    gaps = [
        min(label.box.distance(own.shape) - knots.width(own) / 2 for own in figure.strokes)
        for figure in specimens.read(name).figures.values()
        for label in figure.labels
    ]
    assert sum(0 < own < 0.6 for own in gaps) <= 0.05 * len(gaps)


def test_loads_reactions_and_bars_on_one_line_stand_side_by_side():
    plan = read(DATA / "knots" / "k-truss.toml").figures["plan"]
    posts = [own for own in plan.marked("force") if own.get("force") in ("A-M0", "B-M4")]
    assert [abs(own.run) * float(own.get("force-scale")) for own in posts] == pytest.approx([30, 30], abs=0.01)
    (scale,) = plan.scales("kN")
    lanes = {}
    for arrow in plan.arrows:
        lanes.setdefault(round(abs(arrow.start.real - posts[0].start.real), 1), []).append(arrow.run.imag * scale)
    (inner, loads), (outer, reactions) = sorted(lanes.items())
    assert inner == 0
    line = posts[0].start.real
    seen = [own.start.real - line for own in plan.marked("aside") if own.get("aside") in ("A-M0", "B-M4")]
    outward = max((own.start.real - line for own in plan.arrows), key=abs)
    assert len(seen) == 2
    assert all(2 < abs(own) < abs(outward) - 5 and own * outward > 0 for own in seen)  # in the open, clear of the bars
    assert outer - inner > 3
    ring = 0.7 * scale  # a head on the load line stops at the rim of its point
    assert (loads, reactions) == (pytest.approx([ring - 20] * 3, abs=0.02), pytest.approx([30] * 2, abs=0.02))
    assert all(any(plan.names(label, arrow.shape) for label in plan.labels) for arrow in plan.arrows)


def test_a_strut_is_drawn_beside_the_tie_that_it_falls_on():
    """At D the two halves of the chord overlap in the plan: the level load pulls one and presses the other."""
    model = king_post(supports={"A": "pin", "B": "roller"}, loads={"main": {"D": [10, 0], "B": [-4, 0], "C": [0, -1]}})
    plan = read(model).figures["plan"]
    assert knots.merged_forces(plan) == []
    forces = gs.solve(model)["main"].bars
    for line in plan.marked("force"):
        assert abs(line.run) * float(line.get("force-scale")) == pytest.approx(abs(forces[line.get("force")]), abs=0.01)


def test_a_reaction_that_all_but_lies_on_the_load_stands_beside_it():
    plan = read(king_post(loads={"main": {"A": [0.2, -10], "C": [0, -0.5]}})).figures["plan"]
    load, reaction = sorted(plan.arrows, key=lambda own: -abs(own.run))[:2]
    assert load.shape.distance(reaction.shape) > 3


def test_two_uniform_loads_on_one_bar_are_named_once_each():
    plate = read(DATA / "knots" / "two-uniform-loads.toml")
    assert knots_of(plate, NEVER) == []
    text = " ".join(label.text for label in plate.figures["plan"].labels)
    names = re.findall(r"\b[A-Z]\d\b", text)
    assert names
    assert len(names) == len(set(names))


def test_a_load_along_a_beam_is_drawn_beside_it():
    loads = {"point": [[2, 6]], "forces": [{"at": 3.5, "size": 4, "angle": 0}]}
    figure = read(BEAM | {"loads": {"main": loads}}).figures["beam"]
    upright, level = sorted(figure.marked_arrows("load"), key=lambda own: abs(own.run.real))
    axis = next(own for own in figure.strokes if own.pen[1] == "0.95")
    assert 1.5 < gap(axis.shape, level.start) < 2.5
    assert gap(axis.shape, upright.end) < 1


def test_a_load_that_hangs_from_a_support_clears_its_symbol_and_its_reaction():
    joints = {"A": [0, 0], "B": [4, 0], "C": [0, 3]}
    model = truss(joints, "A-B B-C A-C", {"A": "pin", "B": "roller"}, {"A": [0, -5], "C": [2, 0]})
    figure = read(model).figures["truss"]
    (load,) = [own for own in figure.marked_arrows("load") if own.get("load") == "A"]
    symbol = next(corners(own) for own in figure.elements("polygon") if own.get("data-support") == "A")
    assert min(gap(load.shape, corner) for corner in symbol[1:]) > 2.2
    assert knots.merged_forces(figure) == []


def test_a_fixing_moment_keeps_clear_of_its_wall():
    model = STIFF | {"joints": {"A": [0, 0], "B": [0, 4]}, "bars": ["A-B"], "loads": {"main": {"B": [3, 0]}}}
    figure = specimens.structure_of(read(model))
    assert len(list(knots.couples(figure))) == 1
    assert knots.couples_on_supports(figure) == []


def test_the_rays_of_a_beam_are_numbered_in_one_row_and_in_order():
    loads = {"point": [[1, 6], [2, 9], [3, 7], [4, 8], [7, 6]]}
    plan = read(BEAM | {"loads": {"main": loads}}).figures["plan"]
    places = [middle(label) for numeral in ("I", "II", "III", "IV", "V", "VI") for label in plan.lettered(numeral)]
    assert len(places) == 6
    assert places == sorted(places, key=lambda at: -at.imag)
    assert max(at.real for at in places) - min(at.real for at in places) < 3


def test_the_value_of_a_peak_stands_straight_over_it():
    figure = read(BEAM).figures["diagrams"]
    (label,) = [own for own in figure.labels if re.fullmatch(r".*M.* = -44(\.0+)?", own.text)]
    support = next(corners(own)[0] for own in figure.elements("polygon") if own.get("data-support") == "B")
    assert middle(label).real == pytest.approx(support.real, abs=0.3 + RULER)
