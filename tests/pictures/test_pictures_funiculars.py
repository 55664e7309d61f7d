"""The plates of funiculars and beams, as their reader takes them."""

import cmath
import math
from itertools import pairwise

import pytest
import reader
import shapely
from reader import RULER
from specimens import (
    BODIES,
    THROUGH_POINTS,
    cross,
    each,
    loads_of,
    measures,
    model_of,
    reaction,
    read,
    structure_of,
    way,
)

import graphostatik as gs

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")


@each("resultant", *BODIES)
def test_the_loads_in_the_force_polygon_measure_as_given(name):
    plan = read(name).figures["plan"]
    (scale,) = plan.scales("kN")
    for point, load in loads_of(name).items():
        arrows = [arrow for text in (point, f"P{point}") for arrow in plan.beside(text, plan.arrows)]
        assert complex(*load) in [pytest.approx(plan.to_ring(arrow).run * scale, rel=3e-3) for arrow in arrows]


@each("resultant")
def test_the_resultant_has_the_tables_size_and_the_moment_of_its_forces(name):
    plate = read(name)
    figure, plan = plate.figures["forces"], plate.figures["plan"]
    resultant = reaction(plate, "R")
    arrows = [plan.to_ring(arrow).run * plan.scales("kN")[0] for arrow in plan.beside("R", plan.arrows)]
    assert resultant in [pytest.approx(arrow, rel=2e-3) for arrow in arrows]
    (label,) = figure.lettered("R")
    of_loads = float(figure.marked_arrows("load")[0].element.get("stroke-width"))
    (pointer,) = (arrow for arrow in figure.arrows if float(arrow.element.get("stroke-width")) > 1.5 * of_loads)
    assert min(figure.arrows, key=lambda arrow: label.box.distance(arrow.shape)) == pointer
    assert way(pointer) == pytest.approx(resultant / abs(resultant), abs=2e-3)
    moment = sum(
        cross(a.end - pointer.end, complex(*loads_of(name)[a.get("load")])) for a in figure.marked_arrows("load")
    )
    assert moment == pytest.approx(0, abs=0.1 * abs(resultant))


@each(*THROUGH_POINTS)
def test_each_ray_is_the_force_in_its_side_and_the_legend_knows_cable_from_arch(name):
    plate = read(name)
    figure, plan = plate.figures["forces"], plate.figures["plan"]
    words, other = ("Cable", "Line of thrust") if name == "cable" else ("Line of thrust", "Cable")
    assert other not in plate.legend
    ends = [end for arrow in plan.arrows for end in (arrow.start, arrow.end)]
    rays = [line for line in plan.strokes if line.start == plan.point("O") and line.element not in plan.shafts]
    rays = [
        ray
        for ray in rays
        if not ray.element.get("stroke-dasharray") and min(abs(ray.end - end) for end in ends) < RULER
    ]
    rays.sort(key=lambda ray: [abs(ray.end - end) < RULER for end in ends].index(True))
    sides = [line for line in figure.strokes if line.pen == plate.legend[words] and line.element not in figure.shafts]
    assert [side.end for side in sides[:-1]] == [side.start for side in sides[1:]]
    assert (sides[0].start, sides[-1].end) == pytest.approx((figure.point("A"), figure.point("B")), abs=RULER)
    for i, (ray, side) in enumerate(zip(rays, sides, strict=True), 1):
        assert ray in plan.beside(f"N{i}")
        assert side in figure.beside(f"N{i}")
        assert measures(abs(ray.run), plan.scales("kN"), plate.drawn[f"N{i}"])
        assert (plate.value(f"N{i}") > 0) == (name == "cable")
        assert cross(way(ray), side.run) == pytest.approx(0, abs=RULER)


def heights_at(lines, x):
    """Where an upright line on the paper cuts these, from the top down."""
    upright = shapely.LineString([(x, 0), (x, -2000)])
    cuts = shapely.get_coordinates(shapely.intersection([line.shape for line in lines], upright))
    return sorted({round(y, 3) for y in cuts[:, 1]}, reverse=True)


@each("beam")
def test_the_beams_moments_and_shears_measure_as_calculated_and_are_lettered_so(name):
    plate = read(name)
    figure = reader.Plate(gs.draw(model_of(name), figure="beam").svg()).figures["beam"]  # in one stack
    exact = gs.solve(model_of(name))["main"].values
    (ratio,) = figure.ratios
    start = next(reader.corners(own)[0] for own in figure.elements("polygon") if own.get("data-support") == "A")
    pole_distance = reader.number(plate.figures["plan"].lettered("H")[0].text[4:]).value
    pens = {plate.legend["Funicular polygon"], plate.legend["Closing line"]}
    curves = [line for line in figure.strokes if line.pen in pens and line.start.imag < start.imag - 10]
    curves = [line for line in curves if abs(line.run) > 5]  # without the ticks of the dimensions
    level = [line for line in figure.strokes if not line.run.imag and abs(line.run.real * ratio - 9000) < 5]
    bases = sorted({line.start.imag for line in level if line.pen[1] == "0.45"}, reverse=True)
    for x, aside, shear in ((2, -1e-3, "Q(0+)"), (2, 1e-3, "Q(2+)"), (5, 1e-3, "Q(5+)")):
        *funicular, on_moments, on_shears = heights_at(curves, start.real + 1000 * (x + aside) / ratio)
        moment = exact[f"M({x})"]
        assert pole_distance * (funicular[0] - funicular[-1]) * ratio / 1000 == pytest.approx(abs(moment), abs=0.05)
        assert (bases[0] - on_moments) * figure.scales("kN·m")[0] == pytest.approx(moment, abs=0.05)
        assert (on_shears - bases[1]) * figure.scales("kN")[0] == pytest.approx(exact[shear], abs=0.05)
        for value, height in ((moment, on_moments), (exact[shear], on_shears)):
            (label,) = figure.lettered(f"{value:+.4g}")
            assert abs(label.box.centroid.y - height) < 6


@each("beam", "resultant")
def test_a_ray_and_the_side_of_the_same_numeral_are_parallel(name):
    plate = read(name)
    figure, plan = structure_of(plate), plate.figures["plan"]
    rays = [line for line in plan.strokes if line.start == plan.point("O") and line.pen[1:] == ("0.13", None)]
    sides = [line for line in figure.strokes if line.pen == plate.legend["Funicular polygon"]]
    assert len(rays) == len(figure.marked("load")) + 1
    for ray, numeral in zip(rays, ["I", "II", "III", "IV", "V"], strict=False):
        assert ray in plan.beside(numeral, rays)
        assert any(abs(cross(way(ray), side.run)) < RULER for side in figure.beside(numeral, sides))


@each("funicular of a truss", "funicular on three lines", "resultant")
def test_each_side_of_a_funicular_is_parallel_to_its_ray(name):
    plate = read(name)
    figure, plan = structure_of(plate), plate.figures["plan"]
    polygon = next(own for own in figure.elements("polyline") if own.get("stroke-width") == "0.25")
    rays = [line for line in plan.strokes if line.start == plan.point("O") and line.pen[1:] == ("0.13", None)]
    for ray, (start, end) in zip(rays, pairwise(reader.corners(polygon)), strict=True):
        assert math.sin(cmath.phase((end - start) / ray.run)) * abs(end - start) == pytest.approx(0, abs=RULER)
