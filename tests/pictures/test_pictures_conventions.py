"""What a reader takes for granted on any plate: dimensions, arrowheads on bars, the legend, captions and units."""

import cmath
import math
import re
from itertools import pairwise

import numpy as np
import pytest
import shapely
from reader import RULER, corners, gap, number
from specimens import (
    CREMONA,
    PLANE_TRUSSES,
    PLATES,
    TRIPODS,
    cross,
    each,
    loads_of,
    measures,
    model_of,
    read,
    structure_of,
    way,
)
from tracing import FINE, HAIR, centre_of, dot, solid_lines, text_of

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")
PER_MILLIMETRE = {"m": 1e-3, "cm": 0.1, "mm": 1.0}
# The unit of a result, by its name. What is none of these is a force.
UNITS = {
    r"[\w']+\.u[xy]|w(\(.*|max)": "mm",
    r"φ\(.*": "mrad",
    r"αR?|φ.*|angle .*|τ1": "°",
    r"σ.*": "kN/{length}²",
    r"[TR]\d+": "kN/{length}",
    r"(m(ax|in) )?M.*": "kN·{length}",
    r"A|pressed area.*": "{length}²",
    r"I.*": "{length}⁴",
    r"n–n cuts .*": "{length}",
    r"[ecδΔki].*|r|[xy](S|[TU]\d)|place of .*|toe distance c|pressed depth|f\d+|(sag|rise) f": "{length}",
    r"n–n from S|smallest width kmin = SU0": "{length}",
}
TICK = 1.3 + 1.3j


def length_unit(name):
    return PLATES[name][0].get("units", {}).get("length", "m")


def links_of_chains(figure):
    """From each slanting tick of a chain of dimensions to the next."""
    for along in (1, 1j):
        ticks = [(own.start + own.end) / 2 for own in solid_lines(figure, FINE) if abs(own.run - along * TICK) < 0.01]
        for first, second in pairwise(ticks):
            if abs(cross(along, second - first)) < 0.01 and dot(along, second - first) > 0:
                yield first, second


@each(*PLATES)
def test_each_dimension_in_a_chain_measures_what_it_says(name):
    for figure in read(name).figures.values():
        sizes = [label for label in figure.labels if re.fullmatch(r"\d+(\.\d+)?", label.text)]
        unit = PER_MILLIMETRE[length_unit(name)]
        for first, second in links_of_chains(figure):
            link = shapely.LineString([(first.real, first.imag), (second.real, second.imag)])
            written = [number(label.text) for label in sizes if figure.names(label, link, within=5)]
            # Both ends are rounded, and what has few digits is exact.
            written = [own._replace(rounding=min(2 * own.rounding, 0.005 * own.value)) for own in written]
            scales = [ratio * unit for ratio in figure.ratios]
            assert any(measures(abs(second - first), scales, own) for own in written)


@each(*PLATES)
def test_a_poles_distance_measures_what_it_says(name):
    for figure in read(name).figures.values():
        halves = [own for own in figure.arrows if own.pen[1] == HAIR]  # a dimension is two arrows from its middle
        for label in figure.labels:
            stated = re.fullmatch(r"H\S* = ([\d.]+) (\S+)", label.text)
            beside = [own for own in halves if stated and figure.names(label, own.shape, within=3)]
            assert not beside or any(
                measures(2 * abs(own.run), figure.scales(stated[2]), number(stated[1])) for own in beside
            ), label.text


@each(*PLATES)
def test_a_dimension_with_a_results_letter_measures_that_result(name):
    plate = read(name)
    length = length_unit(name)
    for figure in plate.figures.values():
        halves = [own for own in figure.arrows if own.pen[1] == HAIR]
        scales = figure.scales("kN") + [ratio * PER_MILLIMETRE[length] for ratio in figure.ratios]
        for label in (
            own for own in figure.labels if own.text in ("H", "Hmin", "Hmax", "c") and own.text in plate.drawn
        ):
            beside = [own for own in halves if gap(label.box, own.start) < 2]
            assert not beside or measures(2 * abs(beside[0].run), scales, plate.drawn[label.text]), label.text


@each(*PLATES)
def test_each_result_has_the_unit_of_its_kind(name):
    for row in (row for row in read(name).rows() if "Unit" in row):
        unit = next((unit for names, unit in UNITS.items() if re.fullmatch(names, row["Name"])), "kN")
        unit = "mrad" if name == "elastic line" and row["Name"].startswith("φ") else unit  # elsewhere φA is a thrust's
        assert row["Unit"] == unit.format(length=length_unit(name)), row["Name"]


@each(*TRIPODS, "mueller-breslau", "four-sided spire", "eight-sided spire")
def test_plan_and_elevation_show_each_bar_as_it_runs_in_the_model(name):
    given = model_of(name).structure
    seen = set()
    for figure in (own for key, own in read(name).figures.items() if key in ("views", "plan", "elevation")):
        for stroke in figure.marked("bar"):
            bar = given.bar[stroke.get("bar")]
            x, y, z = (end - start for start, end in zip(given.joints[bar.start], given.joints[bar.end], strict=True))
            run = complex(x, y if stroke.get("view") == "plan" else z) * 1000 / figure.ratios[0]
            assert stroke.run == pytest.approx(run, abs=RULER), bar.name
            seen.add(stroke.get("view"))
    assert seen == {"plan", "elevation"}


@each("four-sided spire", "eight-sided spire")
def test_the_wind_blows_one_way_onto_a_spire_in_every_view(name):
    for key in ("elevation", "plan"):
        figure = read(name).figures[key]
        middle = np.mean([own.start.real for own in figure.marked("bar")])
        winds = [own for own in figure.arrows if own.pen[1] != HAIR and own.end.real < middle]
        assert min(way(own).real for own in winds) > 0.95  # it may press square to a face


@each("mayor")
def test_a_conjugate_lies_right_of_a_force_that_falls_at_a_times_its_slope(name):
    plate = read(name)
    figure = plate.figures["conjugates1"]
    joints = model_of(name).structure.joints
    a = float(re.search(r"a = ([\d.]+) m", text_of(figure))[1])
    conjugates = {own.get("conjugate"): own for own in figure.marked("conjugate")}
    for bar in ("S-A", "S-B", "S-C"):
        x, y, z = np.subtract(joints[bar[-1]], joints["S"])
        along = complex(x, y) / math.hypot(x, y)
        to_the_left = [cross(along, end - figure.point("S")) * figure.ratios[0] / 1000 for end in conjugates[bar][:2]]
        assert to_the_left == pytest.approx([a * z / math.hypot(x, y)] * 2, abs=0.005)


@each(*CREMONA, "williot", "zimmermann")
def test_the_arrowheads_on_a_tie_pull_at_its_joints_and_those_on_a_strut_push(name):
    plate = read(name)
    figure = structure_of(plate)
    bars = figure.marked("bar")
    heads = [corners(own) for own in figure.elements("polygon") if own.get("class") == "sense"]
    assert len(heads) > 8
    for tip, left, right in heads:
        back = (left + right) / 2
        (bar,) = [own for own in bars if max(gap(own.shape, tip), gap(own.shape, back)) < RULER]
        pulls = dot(tip - back, centre_of(bar.shape) - back) > 0
        assert bar.pen == plate.legend["Tension" if pulls else "Compression"]


@each(*PLANE_TRUSSES, "williot")
def test_a_slanting_load_has_the_angle_that_is_written_at_it(name):
    figure = structure_of(read(name))
    slanting = [own for own in figure.marked_arrows("load") if min(map(abs, loads_of(name)[own.get("load")])) > 1e-9]
    written = [float(angle) for angle in re.findall(r"([\d.]+)°", text_of(figure))]
    pairs = re.findall(r"\((-?[\d.]+),\s(-?[\d.]+)\) kN", text_of(figure))
    written += [math.degrees(math.atan2(float(y), float(x))) % 360 for x, y in pairs]
    for arrow in slanting:
        assert math.degrees(cmath.phase(arrow.run)) % 360 in [pytest.approx(own, abs=0.1) for own in written]


@each(*PLATES)
def test_the_legend_has_no_line_that_is_not_drawn(name):
    plate = read(name)
    drawn = {own.pen for figure in plate.figures.values() for own in figure.strokes}
    assert {words for words, pen in plate.legend.items() if pen not in drawn} == set()
    assert len(set(plate.legend.values())) == len(plate.legend)


@each(*PLATES)
def test_the_figures_are_numbered_through_and_the_notes_name_no_other(name):
    plate = read(name)
    captions = (re.match(r"Fig\. (\d+)\.", label.text) for own in plate.figures.values() for label in own.labels)
    numbers = sorted(int(caption[1]) for caption in captions if caption)
    assert numbers == list(range(1, len(numbers) + 1))
    named = re.findall(r"Fig\. (\d+)", text_of(*plate.figures.values(), *plate.borders))
    assert set(map(int, named)) == set(numbers)


@each(*PLATES)
def test_a_support_has_its_point_at_the_structure_and_its_ground_behind_it(name):
    for figure in read(name).figures.values():
        bars = figure.marked("bar") + solid_lines(figure, "0.95")
        for symbol in (own for own in figure.elements("polygon") if own.get("data-support")):
            tip, left, right = corners(symbol)
            assert not bars or min(gap(own.shape, tip) for own in bars) < RULER
            down = ((left + right) / 2 - tip) / abs((left + right) / 2 - tip)
            ground = [
                own
                for own in solid_lines(figure, HAIR)
                if abs(own.start - tip) < 7 and abs(own.run / down - (1.1 - 1.1j)) < 0.01
            ]
            assert len(ground) > 2
            assert min(dot(down, own.start - left) for own in ground) > -RULER
