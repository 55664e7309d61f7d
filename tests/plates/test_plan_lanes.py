"""Forces that leave their line in Cremona's plan go where they disturb least."""

from functools import cache

import pytest
from kit import truss
from reader import Plate

import graphostatik as gs
from graphostatik.plane import distance_to_segment

SUPPORTS = {"A": "pin", "B": "roller"}
MODELS = {
    "overhang": truss(
        {"A": [0, 0], "C": [4, 0], "B": [8, 0], "D": [11, 0], "E": [2, 2.5], "G": [6, 2.5], "H": [9.5, 2.5]},
        "A-C C-B B-D E-G G-H A-E E-C C-G G-B B-H H-D",
        SUPPORTS,
        {"C": [0, -30], "D": [0, -14], "E": [10, 0]},
    ),
    "pylon": truss(
        {
            "A": [0, 0],
            "B": [3, 0],
            "C": [0.5, 3],
            "D": [2.5, 3],
            "E": [1, 6],
            "F": [2, 6],
            "G": [5, 6],
            "H": [1.5, 7.5],
        },
        "A-B A-C B-D C-D A-D C-E D-F C-F E-F E-H F-H F-G H-G",
        SUPPORTS,
        {"G": [0, -6], "H": [4, 0], "C": [3, 0]},
    ),
    "roof": truss(
        {"A": [0, 0], "C": [5, 0], "B": [10, 0], "D": [2.5, 1.5], "E": [5, 3], "F": [7.5, 1.5]},
        "A-C C-B A-D D-E E-F F-B D-C C-E C-F",
        SUPPORTS,
        {"D": [[0, -8], [2.6, -4.3]], "E": [[0, -8], [1.3, -2.15]], "F": [0, -8]},
    ),
    "fink": truss(
        {"A": [0, 0], "C": [4, 0], "D": [8, 0], "B": [12, 0], "E": [3, 2], "F": [6, 4], "G": [9, 2]},
        "A-C C-D D-B A-E E-F F-G G-B E-C C-F F-D D-G",
        SUPPORTS,
        {"E": [[0, -10], {"size": 6, "angle": -56.3}], "F": [[0, -10], {"size": 3, "angle": -56.3}], "G": [0, -10]},
    ),
    "pratt": {
        "form": {"type": "pratt", "span": 20, "rise": 3, "panels": 5},
        "loads": {"main": {"U1": [0, -40], "U2": [0, -60], "U3": [0, -60], "U4": [0, -30]}},
    },
}


@cache
def plate(name):
    return Plate(gs.draw(MODELS[name]).svg())


def as_drawn(plan):
    """The two ends of each bar's force."""
    true = {own.get("force"): own for own in plan.marked("force")}
    aside = {own.get("aside"): own for own in plan.marked("aside")}
    return {bar: (own.start, own.start + own.run) for bar, own in (true | aside).items()}


def test_no_arrow_starts_or_ends_within_a_short_force():
    plan = plate("overhang").figures["plan"]
    start, end = as_drawn(plan)["C-B"]
    assert abs(end - start) < 9
    for arrow in plan.arrows:
        for point in (arrow.start, arrow.start + arrow.run):
            assert distance_to_segment(point, start, end) > 2 or min(abs(point - start), abs(point - end)) < 1


def test_arrows_among_bars_keep_near_their_line():
    plan = plate("overhang").figures["plan"]
    line = as_drawn(plan)["B-D"]
    upright = [own.start.real for own in plan.arrows if abs(own.run.real) < 0.01]
    distances = sorted(min(abs(place - end.real) for end in line) for place in upright)
    assert len(distances) == 3
    assert distances[0] == pytest.approx(0, abs=0.05)
    assert distances[-1] < 7


def test_a_force_that_steps_aside_passes_clear_of_all_rings():
    plan = plate("pylon").figures["plan"]
    rings = [end for own in plan.marked("force") for end in (own.start, own.start + own.run)]
    (aside,) = plan.marked("aside")
    assert min(distance_to_segment(ring, aside.start, aside.start + aside.run) for ring in rings) > 1.8


def test_two_struts_on_one_line_are_no_band_of_four_lines():
    forces = as_drawn(plate("pylon").figures["plan"])
    assert distance_to_segment(sum(forces["D-F"]) / 2, *forces["B-D"]) > 3.9


def test_parallel_forces_that_all_but_coincide_are_parted():
    forces = as_drawn(plate("pratt").figures["plan"])
    middle = sum(forces["U2-U3"]) / 2
    assert all(distance_to_segment(middle, *forces[bar]) > 2.5 for bar in ("T1-T2", "T2-T3", "T3-T4"))


def test_a_reaction_stands_clear_of_a_zigzag_load_line():
    arrows = plate("roof").figures["plan"].arrows
    (reaction,) = (own for own in arrows if own.run.real < -1)
    loads = [own for own in arrows if own.run.imag * reaction.run.imag < 0]
    assert len(loads) == 5
    assert all(distance_to_segment(own.start, reaction.start, reaction.start + reaction.run) > 2.5 for own in loads)


def test_the_longest_force_on_a_line_has_its_number_outside_the_lanes():
    plan = plate("fink").figures["plan"]
    forces = as_drawn(plan)
    (number,) = (complex(*label.box.centroid.coords[0]) for label in plan.labels if label.text == "1")
    assert distance_to_segment(number, *forces["A-C"]) < 3
    assert all(distance_to_segment(number, *forces[bar]) > 3 for bar in ("C-D", "D-B"))


def test_short_equal_dimensions_are_given_at_once():
    assert "6 × 0.5" in [label.text for label in plate("pylon").figures["truss"].labels]
