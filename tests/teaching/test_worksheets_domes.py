"""The worksheets of domes, spires and masonry, each solved from what is printed on it and nothing else."""

import cmath
import math
import re
from itertools import accumulate, pairwise

import numpy as np
import pytest
import reader
from reader import number
from scipy.optimize import linprog
from specimens import DOME, PLATES, starter, way

import graphostatik as gs

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")

BY_HAND = 0.01  # of the largest value: the givens are printed to three or four digits


def worksheet(model, **options):
    plate = gs.draw(model, worksheet=True, **options)
    return reader.Plate(*(plate.svg(n) for n in range(1, plate.sheets + 1)))


def assert_solves(solved, model, **options):
    truths = {row.name: row.analytic for row in gs.compare(model, **options).rows}
    largest = max(abs(truths[name]) for name in solved)
    assert solved == pytest.approx({name: truths[name] for name in solved}, abs=BY_HAND * largest)


def words(figure):
    return " ".join(label.text for label in figure.labels)


def stated(figure, pattern):
    return [float(digits) for digits in re.search(pattern.replace("#", r"([\d.]+)"), words(figure)).groups()]


def metres(figure):
    """What a millimetre of the figure stands for."""
    (ratio,) = figure.ratios
    return ratio / 1000


def column(sheet, table, head):
    return [number(row[head]).value for row in sheet.rows(table) if row[head]]


def test_an_arch():
    model = {"arch": {"span": 8, "rise": 2, "thickness": 0.5, "weight": 22, "voussoirs": 10}}
    model["arch"]["abutment"] = {"width": 2.5, "height": 3}
    model["loads"] = {"main": {"point": [[2.5, 9]]}}
    sheet = worksheet(model)
    figure = sheet.figures["arch"]
    assert {"2.5", "5.5", "2", "0.5", "9 kN"} <= {label.text for label in figure.labels}
    assert stated(figure, r"Masonry # kN/m³, # m deep") == [22, 1]
    weights = {
        row["Weight"]: (number(row["kN"]).value, number(row["From A, m"]).value) for row in sheet.rows("weights")
    }
    stones = [weights[f"G{stone}"] for stone in range(1, 11)]

    # The ring's outline runs along the back and returns along the soffit. The joints divide both evenly.
    outline = max((reader.corners(line) for line in figure.elements("polyline")), key=len)[:-1]
    back, soffit = (np.array(edge) for edge in (outline[: len(outline) // 2], outline[: len(outline) // 2 - 1 : -1]))
    rows, bounds = [], []
    for joint in range(11):
        for sign, edge in ((1, back), (-1, soffit)):
            at = (np.interp(joint / 10, np.linspace(0, 1, len(edge)), edge) - soffit[0]) * metres(figure)
            # The unknowns are the force at the left springing and its moment. It must pass under the back.
            rows.append([-sign * at.imag, sign * at.real, sign])
            bounds.append(sign * sum(size * (at.real - x) for size, x in stones[:joint]))
    lines = {key: linprog([aim, 0, 0], rows, bounds, bounds=(None, None)).x for key, aim in (("min", 1), ("max", -1))}
    assert_solves({f"H.{key}": line[0] for key, line in lines.items()}, model)

    abutments = sheet.figures["abutments"]
    assert {"2.5", "3"} <= {label.text for label in abutments.labels}
    (weight,) = stated(abutments, "Q = # kN")
    left, _ = abutments.arrows
    springing, _ = (reader.corners(own)[0] for own in abutments.elements("circle") if own.get("fill") == "#000000")
    thrust, upward, moment = lines["min"]
    x = (weight * (left.end - springing).real * metres(abutments) - moment - 3 * thrust) / (upward + weight)
    assert_solves({"eA.min": -2.5 / 2 - x}, model)


def test_a_masonry_dome():
    model = starter("masonry-dome")
    sheet = worksheet(model)
    figure = sheet.figures["sector"]
    radius, thickness, eye, springing = stated(figure, "r = # m, # m thick, from #° to #°")
    surface_weight, friction = stated(figure, "p = # kN/m²; angle of friction #°")
    stones, places, caps = (column(sheet, "weights", head) for head in ("g, kN", "x, m", "G, kN"))
    angles = np.radians(np.linspace(eye, springing, len(stones) + 1))
    membrane, pushes = {}, {}
    thrust = moment = 0  # level and outward; clockwise about the centre
    for course, (top, bed) in enumerate(pairwise(angles), 1):
        membrane[f"T{course}"] = -caps[course - 1] / (math.tau * radius * math.sin(bed) ** 2)
        membrane[f"R{course}"] = -surface_weight * radius * math.cos(bed) - membrane[f"T{course}"]
        weight = sum(stones[:course])
        moment += stones[course - 1] * places[course - 1]
        inner = cmath.rect(radius - thickness / 6, math.pi / 2 - bed)
        low, high = ((radius + side * thickness / 6) * math.cos((top + bed) / 2) for side in (-1, 1))
        overturning = weight * inner.real + thrust * inner.imag - moment
        sliding = weight / math.tan(min(bed + math.radians(friction), math.pi / 2)) - thrust
        push = pushes[f"h{course}"] = max(0, overturning / (high - inner.imag), sliding)
        thrust += push
        moment += np.clip(push * inner.imag + overturning, push * low, push * high)
    assert_solves(membrane, model)
    assert_solves(pushes, model)


def test_schwedlers_dome():
    options = {"method": "schwedler", "case": "live"}
    figure = worksheet(DOME, **options).figures["meridian"]
    assert {"2", "2.5", "1.5", "1.4", "2.6"} <= {label.text for label in figure.labels}
    (angle,) = stated(figure, "ring bar makes #°")
    loads = [stated(figure, f"P{ring}/n = # kN")[0] for ring in (1, 2)]
    rafters = sorted(figure.marked("bar"), key=lambda line: -line.start.imag)
    solved, pushes = {}, [0]
    for rafter, load in zip(rafters, accumulate(loads), strict=True):
        solved[rafter.get("bar")] = load / way(rafter).imag
        pushes.append(-solved[rafter.get("bar")] * way(rafter).real)
    for ring, (above, below) in zip(("1-2", "1'-2'", "A-B"), pairwise([*pushes, 0]), strict=True):
        solved[ring] = (above - below) / (2 * math.cos(math.radians(angle)))
    assert_solves(solved, DOME, **options)


def balance(runs, loads, free):
    """The bars' forces that keep the free joints at rest. A bar is named after its ends, and runs from the first."""
    pulls = [
        np.concatenate([((bar.split("-")[0] == joint) - (bar.split("-")[1] == joint)) * run for joint in free])
        / np.linalg.norm(run)
        for bar, run in runs.items()
    ]
    wanted = np.concatenate([loads.get(joint, 0 * next(iter(runs.values()))) for joint in free])
    return dict(zip(runs, np.linalg.solve(np.array(pulls).T, -wanted), strict=True))


def test_mueller_breslaus_dome():
    options = {"method": "mueller-breslau", "case": "side"}
    figure = worksheet(DOME, **options).figures["views"]
    assert {"2", "2.5", "1.5", "1.4", "2.6"} <= {label.text for label in figure.labels}
    (slanting,) = re.findall(r"P1 = \((\S+), (\S+), (\S+)\) kN", words(figure))
    loads = {"1": np.array(slanting, float), "2'": np.array([0, 0, -stated(figure, "P2' = # kN")[0]])}
    rises = {line.get("bar"): line.run.imag for line in figure.marked("bar", "elevation")}
    runs = {line.get("bar"): np.append(pair(line.run), rises[line.get("bar")]) for line in figure.marked("bar", "plan")}
    above_the_feet = {bar: run for bar, run in runs.items() if re.search(r"\d", bar)}
    free = sorted({joint for bar in above_the_feet for joint in bar.split("-") if joint[0].isdigit()})
    assert_solves(balance(above_the_feet, loads, free), DOME, **options)


def pair(point):
    return np.array(reader.xy(point))


def test_a_four_sided_spire():
    model = starter("spire")
    sheet = worksheet(model)
    assert {"2", "5", "h = 15 m"} <= {label.text for label in sheet.figures["elevation"].labels}
    assert stated(sheet.figures["elevation"], "G = # kN") == [40]
    wind = {row["Load"]: number(row["kN"]).value for row in sheet.rows("wind")}
    assert wind["W"] == 3
    figure = sheet.figures["cremona-truss"]
    arrows = sorted(figure.marked_arrows("load"), key=lambda arrow: -arrow.end.imag)
    loads = {arrow.get("load"): pair(wind[f"N{ring}"] * way(arrow)) for ring, arrow in enumerate(arrows)}
    forces = balance({line.get("bar"): pair(line.run) for line in figure.marked("bar")}, loads, "CEFJK")
    names = {bar: label.text.replace("𝔖", "T") for label in figure.labels for bar in label.bars}
    assert_solves({f"{names[bar]}.face": force for bar, force in forces.items()}, model)


def test_an_eight_sided_spire():
    model = PLATES["eight-sided spire"][0]
    sheet = worksheet(model)
    (height,) = stated(sheet.figures["elevation"], "h = # m")
    (side,) = stated(sheet.figures["plan"], "a = # m")
    assert [label.text for label in sheet.figures["elevation"].labels].count("6") >= 4
    figure = sheet.figures["moments"]
    apex = max(line.start.imag for line in figure.strokes)
    arrows = sorted(figure.arrows, key=lambda arrow: -arrow.end.imag)
    wind = [
        (size, (apex - arrow.end.imag) * metres(figure))
        for size, arrow in zip(column(sheet, "wind", "kN"), arrows, strict=True)
    ]
    width = side / math.tan(math.pi / 8)
    solved = {}
    for panel, depth in enumerate((9, 15, 21), 1):
        moment = sum(size * (depth - at) for size, at in wind if at < depth)
        x, y = side * depth / height, width * depth / height
        solved[f"S{panel}"] = moment * y / (2 * (x**2 + y**2) * math.sin(math.atan2(height, width / 2)))
    assert_solves(solved, model)
