"""The diagrams of beams, held against the forces on one side of a cut."""

import re
from functools import cache

import numpy as np
import pytest
from diagrams import UNITS, each_quantity, inner_forces
from reader import RULER, corners
from specimens import cross, each, way
from student import printed
from tracing import (
    CURVE,
    FINE,
    HAIR,
    HEAVY,
    Ordinate,
    apart,
    area,
    cuts_between,
    from_own_ordinate,
    is_hatched,
    line,
    polylines,
    solid_lines,
    support,
    values_in,
)

import graphostatik as gs

LOADS = {
    "uniform": [[0, 4, 5]],
    "linear": [[7.5, 12, 0, 6]],
    "point": [[3, 20]],
    "inclined": [[10, 10, 60]],
    "couple": [[5, 9]],
}
SUPPORTS = {"A": {"at": 1, "type": "pin"}, "B": {"at": 6, "type": "roller"}, "C": {"at": 12, "type": "roller"}}
CONTINUOUS = {"beam": {"length": 12}, "supports": SUPPORTS, "loads": {"main": LOADS}}
BENT = {
    "beam": {"length": 12},
    "supports": {"A": SUPPORTS["A"], "B": {"at": 9, "type": "roller"}},
    "loads": {"main": {"uniform": [[0, 4, 5]], "point": [[3, 20], [12, 11]]}},
    "sections": {"E": 2e8, "I": 1e-4},
}
MODELS = {
    "hinged beam": (CONTINUOUS | {"beam": {"length": 12, "hinges": [7.5]}}, {}),
    "continuous beam": (CONTINUOUS, {}),
    "bent beam": (BENT, {"method": "elastic-line"}),
}
OVERLEAF = {"hinged beam": "diagrams", "bent beam": "moment-area"}
BEAMS = ["hinged beam", "continuous beam"]


@cache
def plate_of(name):
    model, options = MODELS[name]
    return printed(model, **options)


@cache
def solved(name):
    return gs.solve(MODELS[name][0])["main"].flat()


def in_beam(name, x):
    model = MODELS[name][0]
    loads = model["loads"]["main"]
    held = model["supports"].items()
    forces = [(own["at"], complex(solved(name)[f"{key}.x"], solved(name)[f"{key}.y"])) for key, own in held]
    forces += [(at, -1j * size) for at, size in loads["point"]]
    forces += [(at, -size * np.exp(1j * np.radians(angle))) for at, size, angle in loads.get("inclined", [])]
    for start, end, first, last in [*([*own, own[2]] for own in loads["uniform"]), *loads.get("linear", [])]:
        reach = np.clip(x, start, end) - start
        rise = (last - first) * reach / (end - start)
        forces += [(start + reach / 2, -1j * first * reach), (start + 2 * reach / 3, -0.5j * rise * reach)]
    couple = sum(size for at, size in loads.get("couple", []) if at < x)
    return inner_forces([(at, force) for at, force in forces if at < x], couple, x, 1 + 0j)


BEAM_CUTS = cuts_between([0, 1, 3, 4, 5, 6, 7.5, 9, 10, 12], 0.1)


def beams_diagram(name, quantity):
    """Its base, with letter and unit at its left end, and the ordinates. Only a moment is positive downward."""
    figure = plate_of(name).figures[OVERLEAF.get(name, "beam")]
    (letter,) = (own for own in figure.labels if own.text == quantity)
    unit = min((own for own in figure.labels if own.text.startswith("[")), key=lambda own: own.box.distance(letter.box))
    assert unit.text == f"[{UNITS[quantity]}]"
    per_metre = 1000 / figure.ratios[0]
    bases = [own for own in solid_lines(figure, HEAVY) if abs(own.run - 12 * per_metre) < RULER]
    (base,) = (own for own in bases if abs(own.start.imag - letter.start.imag) < 3)
    assert base.start.real + per_metre == pytest.approx(support(figure, "A").real, abs=RULER)
    (scale,) = figure.scales(UNITS[quantity])
    up = (-1j if quantity == "M" else 1j) / scale
    values = [in_beam(name, x)[quantity] for x in BEAM_CUTS]
    ordinates = [Ordinate(base.start + x * per_metre + own * up, own) for x, own in zip(BEAM_CUTS, values, strict=True)]
    return figure, base, ordinates


def check_beams_diagram(name, quantity):
    figure, base, ordinates = beams_diagram(name, quantity)
    expected = [base.start, *(own.tip for own in ordinates), base.end]
    (outline,) = [own for own in polylines(figure, FINE) if (own[0], own[-1]) == (base.start, base.end)]
    assert apart([line(outline)], [line(expected)]) < CURVE
    return figure, base, ordinates, area(expected)


@each(*BEAMS)
@each_quantity
def test_a_beams_diagram_has_the_true_ordinates_on_their_side_at_its_own_letter(name, quantity):
    figure, _, _, expected = check_beams_diagram(name, quantity)
    assert is_hatched(figure, expected)


@each(*BEAMS)
@each_quantity
def test_each_value_on_a_beams_diagram_stands_at_its_ordinate(name, quantity):
    figure, base, ordinates = beams_diagram(name, quantity)
    heights = [own.tip.imag for own in ordinates]
    foot, top = min([*heights, base.start.imag]) - 5, max([*heights, base.start.imag]) + 3
    written = values_in(own for own in figure.labels if foot < own.start.imag < top and re.search("[+-]", own.text))
    for label, value in written:
        assert from_own_ordinate(figure, label, value, ordinates) < 3, label.text
    values = [own.value for own in ordinates]
    for symbol, extreme in (("Mmax", max(values)), ("Mmin", min(values))):
        texts = [label.text for label, value in written if value.value == pytest.approx(extreme, rel=1e-3)]
        assert texts or abs(extreme) < 1e-6
        assert quantity != "M" or texts[0].startswith(symbol)


@each(*BEAMS)
def test_a_beams_loads_stand_where_they_act_and_have_their_form(name):
    figure = plate_of(name).figures["beam"]
    per_metre = 1000 / figure.ratios[0]
    left = support(figure, "A") - per_metre
    for key, own in SUPPORTS.items():
        assert support(figure, key) == pytest.approx(left + own["at"] * per_metre, abs=RULER)
    for arrow, x, angle in zip(figure.marked_arrows("load"), (3, 10), (90, 60), strict=True):
        assert way(arrow) == pytest.approx(-np.exp(1j * np.radians(angle)), abs=2e-3)
        assert cross(way(arrow), left + x * per_metre - arrow.end) == pytest.approx(0, abs=RULER)

    outlines = [[point - left for point in own] for own in polylines(figure, FINE)]
    uniform, linear = (area(own) for own in outlines if all(-RULER < point.imag < 15 for point in own))
    for band, (start, end, first, last) in ((uniform, (0, 4, 5, 5)), (linear, (7.5, 12, 0, 6))):
        height = band.bounds[3] / last  # a band has its load's form, but no scale
        start *= per_metre
        end *= per_metre
        expected = [start, complex(start, first * height), complex(end, last * height), end, start]
        assert apart([band.boundary], [line(expected)]) < RULER

    (arc,) = polylines(figure, HEAVY)
    centre = left + 5 * per_metre
    assert np.ptp([abs(point - centre) for point in arc]) < 0.5
    assert cross(arc[0] - centre, arc[1] - centre) > 0  # as the couple, counter-clockwise
    assert arc[-1] in [corners(head)[2] for head in figure.elements("polygon")]  # its notch
    hinges = [ring - left for ring in figure.rings if abs(ring.imag - left.imag) < RULER]
    assert hinges == pytest.approx([x * per_metre for x in MODELS[name][0]["beam"].get("hinges", [])], abs=RULER)


@each(*BEAMS)
def test_a_beams_loads_have_their_sizes_written_at_them(name):
    figure = plate_of(name).figures["beam"]
    per_metre = 1000 / figure.ratios[0]
    left = support(figure, "A") - per_metre
    sizes = {
        "5 kN/m": (0, 4),
        "20 kN": (3, 3),
        "9 kN·m": (5, 5),
        "10 kN": (10, 10.5),  # along its slanting arrow
        "60°": (10, 10.5),
        "6 kN/m": (12, 12),
    }
    for words, stretch in sizes.items():
        reach = line(left + x * per_metre + height for x, height in zip(stretch, (0, 15j), strict=True))
        assert any(label.box.distance(reach) < 9 for label in figure.lettered(words)), words


@each("bent beam")
def test_the_elastic_line_is_the_moments_summed_twice(name):
    figure, base, *_ = check_beams_diagram(name, "M")
    xs = np.linspace(0, 12, 1201)
    sag = -np.array([in_beam(name, x)["M"] for x in xs]) / 2e4
    for _ in range(2):
        sag = np.concatenate([[0], np.cumsum((sag[1:] + sag[:-1]) / 2 * np.diff(xs))])
    at_a, at_b = np.interp([1, 9], xs, sag)
    sag = 1000 * (sag - at_a - (at_b - at_a) * (xs - 1) / 8)

    (curve,) = polylines(figure, HEAVY)
    level = min(figure.rings, key=lambda ring: ring.imag).imag
    tips = base.start.real + xs / 12 * base.run + 1j * (level - sag / figure.ratios[1])
    assert apart([line(curve)], [line(tips)]) < CURVE

    foot = tips.imag.min() - 5
    written = values_in(own for own in figure.labels if foot < own.start.imag < tips.imag.max() + 5)
    ordinates = list(map(Ordinate, tips, sag))
    assert max(value.value for _, value in written) == pytest.approx(sag.max(), rel=1e-3)
    for label, value in written:
        assert from_own_ordinate(figure, label, value._replace(rounding=0.01), ordinates) < 3, label.text


@each("bent beam")
def test_the_weights_of_the_elastic_line_point_down_where_it_sags_and_their_funicular_follows_their_rays(name):
    plate = plate_of(name)
    figure, base, _ = beams_diagram(name, "M")
    weights = plate.figures["weights"]
    rays = [own for own in solid_lines(weights, HAIR) if own.start == weights.point("O'")]
    assert len(rays) > 4
    sides = [own for own in figure.strokes if own.pen == plate.legend["Funicular polygon"]]
    for count, ray in enumerate(rays, 1):
        assert any(abs(cross(way(ray), side.run)) < RULER for side in figure.beside(str(count), sides))
    for count in range(1, len(rays)):
        (label,) = figure.lettered(f"W{count}")
        arrow = min(figure.arrows, key=lambda own: label.box.distance(own.shape))
        moment = in_beam(name, 12 * (arrow.end - base.start).real / base.run.real)["M"]
        assert way(arrow) == pytest.approx(-1j * np.sign(moment))
        assert np.sign((rays[count].end - rays[count - 1].end).imag) == -np.sign(moment)
