"""Stated values, their words and the senses of arrows, read from the plate and set against hand calculations."""

import math
import re

import pytest
import reader
from specimens import starter, way

import graphostatik as gs

UNITS = {"length": "m", "force": "kN"}


def read(model):
    plate = gs.draw(gs.load({"units": UNITS} | model))
    return reader.Plate(*(plate.svg(count) for count in range(1, plate.sheets + 1)))


def found(pattern, plate):
    texts = (label.text for figure in plate.figures.values() for label in figure.labels)
    return [match for text in texts if (match := re.fullmatch(pattern, text))]


def test_an_abutment_is_given_with_its_whole_weight():
    radius = (5**2 + 3**2) / (2 * 3)
    run, rise = 0.8 * 5 / radius, 0.8 * (radius - 3) / radius  # of the springing joint, which cuts off a corner
    weight = 24 * (3.4 * (3 + rise) - run * rise / 2)
    stated = [float(match[1]) for match in found(r"Q = (\S+) kN", read(starter("arch")))]
    assert stated == pytest.approx([weight, weight], abs=0.5)


@pytest.mark.parametrize(("x", "side"), [(4, "over"), (15, "under")])
def test_the_line_of_thrust_is_said_to_pass_on_its_side_of_a_section(x, side):
    model = {
        "points": {"A": [0, 0], "C": [10, 6], "B": [20, 0], "P": [5, 4.5]},
        "loads": {"main": {"P": [0, -60]}},
        "funicular": {"through": ["A", "C", "B"], "outline": "parabola", "sections": {"K": x}},
    }
    thrust = 15 * 10 / 6
    lever = min(45 * x, 15 * (20 - x)) / thrust - 6 * x * (20 - x) / 100
    (said,) = found(r"The line of thrust passes eK = (\S+) m (\w+) K.*", read(model))
    assert said[2] == side
    assert float(said[1]) == pytest.approx(abs(lever), abs=0.005)


def test_the_partial_reactions_of_a_three_hinged_frame_point_as_they_act():
    model = {
        "stiff": True,
        "joints": {"A": [0, 0], "C": [0, 4], "G": [6, 6], "D": [12, 4], "B": [12, 0]},
        "bars": {"posts": ["A-C", "D-B"], "rafters": ["C-G", "G-D"]},
        "hinges": {"C-G": "G"},
        "supports": {"A": "pin", "B": "pin"},
        "loads": {
            "main": {"C": [8, 0], "C-G": {"uniform": [0, -5], "per": "plan"}, "G-D": {"at": 3, "force": [0, -20]}}
        },
    }
    # The unloaded half reacts along its chord, at 45°. Moments about the other foot give the size.
    at_b = (8 * 4 + 30 * 3) / 12 * (-1 + 1j)
    at_a = 20 * (6 - 3 * 6 / math.hypot(6, 2)) / 12 * (1 + 1j)
    plan = read(model).figures["plan"]
    (scale,) = plan.scales("kN")
    for force in (at_b, -8 + 30j - at_b, at_a, 20j - at_a):
        assert any(abs(arrow.run - force / scale) < 1 for arrow in plan.arrows), force
        assert not any(abs(arrow.run + force / scale) < 1 for arrow in plan.arrows), force


@pytest.mark.parametrize(("second", "written"), [(5, "20 + 5 = 25"), (-5, "20 − 5 = 15")])
def test_loads_at_one_place_of_a_beam_are_written_as_a_true_sum(second, written):
    model = {
        "beam": {"length": 8},
        "supports": {"A": {"at": 0, "type": "pin"}, "B": {"at": 8, "type": "roller"}},
        "loads": {"main": {"point": [[2, 20], [2, second], [6, 8]]}},
    }
    assert {match[1] for match in found(r"P1 = (.*) kN", read(model))} == {written}


def test_a_girder_has_the_left_share_of_each_load_below_the_right_one():
    labels = read(starter("girder")).figures["truss"].labels
    shares = sorted((label for label in labels if re.fullmatch(r"\d+\.0", label.text)), key=reader.x_of)
    for x, *pair in zip((3, 6, 9, 12), shares[::2], shares[1::2], strict=True):
        below, above = sorted(pair, key=lambda label: label.start.imag)
        assert (float(below.text), float(above.text)) == (30 * (15 - x) / 15, 30 * x / 15)


def test_the_resultant_of_two_loads_points_as_their_sum():
    model = {
        "points": {"A": [0, 0], "P": [2, 0], "Q": [4, 0], "B": [6, 0]},
        "loads": {"main": {"P": [-6, -8], "Q": [8, -8]}},
        "supports": {"A": "pin", "B": {"roller": 45}},
        "funicular": {"outline": ["A", "B"]},
    }
    total = (-6 - 8j) + (8 - 8j)
    figure = read(model).figures["forces"]
    (label,) = figure.lettered("R")
    arrow = min(figure.arrows, key=lambda own: label.box.distance(own.shape))
    assert way(arrow) == pytest.approx(total / abs(total), abs=0.01)
