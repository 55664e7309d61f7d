"""The plates of sections and envelopes, as their reader takes them."""

import math
import re

import numpy as np
import pytest
from reader import Plate, gap, number
from section_models import k_truss, parker
from specimens import GIRDER, ROOF, cross, each, model_of, read, starter, structure_of, way
from student import bar_forces, by_number, loads_in, printed, supports_in

import graphostatik as gs

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")

EVERY_STEP = {"plate": {"provenance": True}}  # a figure for each bar, with all its levers


def text_of(*groups):
    return " ".join(label.text for group in groups for label in group.labels).replace("\N{NO-BREAK SPACE}", " ")


def section_figure(plate):
    (figure,) = [figure for name, figure in plate.figures.items() if name.startswith("section")]
    return figure


def solved(equation):
    """The unknown of a printed equation such as −S3·4.4 − 30·9 + 12·sin 60° = 0."""
    known = own = 0.0
    for sign, first, sine, second in re.findall(r"(−?) ?(S\d+|[\d.]+)(?:·(sin )?([\d.]+))?", equation):
        factor = math.sin(math.radians(float(second))) if sine else float(second or 1)
        factor *= -1 if sign else 1
        if first.startswith("S"):
            own = factor
        else:
            known += float(first) * factor
    return -known / own


def equation_in(figure):
    return re.search(r"Σ[MV]\w* = (.*?) = 0", text_of(figure))[1]


def forces_in(figure):
    """The external forces, from their arrows and the sizes that stand at them."""
    forces = []
    for label in figure.labels:
        if size := re.fullmatch(r"(?:\S+ = )?([\d.]+) kN", label.text):
            long = [arrow for arrow in figure.arrows if arrow.pen[1] == "0.45" and abs(arrow.run) > 7]
            arrow = min(long, key=lambda own: label.box.distance(own.shape))
            forces.append((arrow.end, float(size[1]) * way(arrow)))
    return forces


def pull_in(figure):
    """The arrow of the force that is sought."""
    (arrow,) = [arrow for arrow in figure.arrows if arrow.pen[1] == "0.45" and abs(arrow.run) < 7]
    return arrow


# Ritter's figure


@pytest.mark.parametrize(
    ("model", "bar"),
    [
        (ROOF, "T1-U2"),
        (ROOF, "T1-T2"),
        (ROOF, "A-T1"),
        (GIRDER, "T1-U2"),
        (GIRDER, "U1-U2"),
        (parker() | EVERY_STEP, "O2-U3"),
        (k_truss(), "O2-O3"),
        (
            GIRDER
            | {
                "form": GIRDER["form"] | {"panels": 16, "span": 48},
                "loads": {"main": {f"U{i}": [0, -i] for i in range(1, 16)}},
            },
            "T7-T8",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_equation_under_the_figure_of_the_bar_asked_for_gives_its_force(model, bar):
    figure = section_figure(printed(model, method="ritter", bars=[bar]))
    force = gs.solve(model)["main"].bars[bar]
    stated, sense = re.search(r"S\d+ = (\S+) kN, (\w+)", text_of(figure)).groups()
    assert solved(equation_in(figure)) == pytest.approx(force, rel=3e-3)
    assert float(stated) == pytest.approx(force, rel=1e-3)
    assert sense == ("tension" if force > 0 else "compression")


@pytest.mark.parametrize(("model", "bar"), [(ROOF, "T1-U2"), (ROOF, "T1-T2"), (k_truss(), "O2-O3")])
def test_the_arrows_and_the_moment_point_give_the_force_and_the_levers_that_are_written(model, bar):
    figure = section_figure(printed(model | EVERY_STEP, method="ritter", bars=[bar]))
    pivot = figure.point(re.search(r"moments about (\w+)", text_of(figure))[1])
    metres = figure.ratios[0] / 1000
    pull = pull_in(figure)
    own = cross(pull.end - pivot, way(pull))
    moment = sum(cross(at - pivot, force) for at, force in forces_in(figure))
    assert -moment / own == pytest.approx(gs.solve(model)["main"].bars[bar], rel=5e-3)
    levers = [own, *(cross(at - pivot, force) / abs(force) for at, force in forces_in(figure))]
    written = [number(label.text).value for label in figure.labels if re.fullmatch(r"[\d.]+ m", label.text)]
    for lever in (lever for lever in levers if abs(lever) > 0.1):
        assert abs(lever) * metres in [pytest.approx(length, abs=0.1 * metres) for length in written]


def test_between_parallel_chords_the_arrows_square_to_them_give_the_force():
    figure = section_figure(printed(GIRDER | EVERY_STEP, method="ritter", bars=["T1-U2"]))
    pull = way(pull_in(figure))
    upward = sum(force.imag for _, force in forces_in(figure))
    (angle,) = [number(label.text).value for label in figure.labels if re.fullmatch(r"[\d.]+°", label.text)]
    assert -upward / pull.imag == pytest.approx(gs.solve(GIRDER)["main"].bars["T1-U2"], rel=3e-3)
    assert math.sin(math.radians(angle)) == pytest.approx(abs(pull.imag), abs=1e-3)


@pytest.mark.parametrize("bar", ["T1-U2", "T1-T2", "U1-U2"])
def test_the_arrows_of_a_handouts_one_figure_balance_about_the_point_that_its_equation_names(bar):
    figure = section_figure(printed(ROOF, method="ritter", bars=["T1-T2", "T1-U2", "U1-U2"]))
    symbol = f"S{gs.load(ROOF).structure.bar_number[bar]}"
    point, lever = re.search(rf"ΣM(\w+) = −?{symbol}·([\d.]+)", text_of(figure)).groups()
    (label,) = figure.lettered(symbol)
    pull = min((own for own in figure.arrows if own.pen[1] == "0.45"), key=lambda own: label.box.distance(own.shape))
    pivot = figure.point(point)
    own = cross(pull.end - pivot, way(pull))
    moment = sum(cross(at - pivot, force) for at, force in forces_in(figure))
    assert -moment / own == pytest.approx(gs.solve(ROOF)["main"].bars[bar], rel=5e-3)
    assert abs(own) * figure.ratios[0] / 1000 == pytest.approx(float(lever), rel=5e-3)


def test_a_handout_takes_a_sum_of_forces_where_the_moment_point_is_far_off():
    text = text_of(section_figure(printed(parker(), method="ritter", bars=["O2-U3"])))
    forces = {name: float(value) for name, value in re.findall(r"(S\d+) = (\S+) kN", text)}
    sign, first, own, chord, other, rest = re.search(
        r"ΣV = (−?)(S\d+)·sin ([\d.]+)° \+ (S\d+)·sin ([\d.]+)° (.*?) = 0", text
    ).groups()
    upward = forces[chord] * math.sin(math.radians(float(other))) + solved(f"−S0 {rest}")
    expected = gs.solve(parker())["main"].bars["O2-U3"]
    assert upward / math.sin(math.radians(float(own))) * (1 if sign else -1) == pytest.approx(expected, rel=3e-3)
    assert forces[first] == pytest.approx(expected, rel=1e-3)
    assert len(forces) == 3


def test_a_far_moment_point_is_placed_in_words_and_does_not_shrink_the_figure():
    figure = section_figure(printed(parker() | EVERY_STEP, method="ritter", bars=["O2-U3"]))
    xs = [point.real for line in figure.strokes for point in (line.start, line.end)]
    assert "m lies 36 m left of U0" in text_of(figure)
    assert {"36 m", "40 m", "44 m", "38.82 m"} <= {label.text for label in figure.labels}
    assert (max(xs) - min(xs)) * figure.ratios[0] / 1000 < 24


@pytest.mark.parametrize("method", ["ritter", "culmann"])
@pytest.mark.parametrize("language", ["en", "de"])
def test_no_caption_runs_its_number_into_a_bars(method, language):
    plate = printed(GIRDER, method=method, lang=language)
    captions = [
        label.text for own in plate.figures.values() for label in own.labels if re.match(r"\w+\. \d", label.text)
    ]
    assert len(captions) == len(plate.figures)
    assert [caption for caption in captions if re.match(r"\w+\. \d+\. \d", caption)] == []


# Rays and sides


@each("culmann's section")
def test_each_side_of_the_funicular_is_parallel_to_the_ray_with_its_numeral(name):
    figure = Plate(gs.draw(model_of(name), method="culmann", figure="reactions").svg()).figures["reactions"]
    for numeral in ("I", "II", "III", "IV"):
        first, second = (
            [way(line) for line in figure.strokes if figure.names(label, line.shape) and line.pen[2] is None]
            for label in figure.lettered(numeral)
        )
        assert min(abs(cross(side, ray)) for side in first for ray in second) < 2e-3


# The envelope


@each("envelope")
def test_the_envelopes_chart_reaches_the_tables_limits(name):
    plate = read(name)
    figure = printed(model_of(name), method="envelope", figure="envelope").figures["envelope"]
    (scale,) = figure.scales("kN")
    base = max(figure.strokes, key=lambda line: abs(line.run.real)).start.imag
    limits = {bar: [plate.value(f"{key} {bar}") for key in ("min", "max")] for bar in model_of(name).structure.bar}
    for label in (label for label in figure.labels if label.bars):
        x = min(figure.rings, key=lambda ring: gap(label.box, ring)).real
        heights = [(ring.imag - base) * scale for ring in figure.rings if ring.real == x]
        assert [min(heights), max(heights)] == pytest.approx(limits.pop(label.bars[0]), abs=0.02)
    assert not limits
    for line in (line for line in figure.strokes if not line.run.real and line.pen[2] is None):
        assert line.pen == plate.legend["Tension" if line.end.imag > base else "Compression"]


# Worksheets, solved from what is printed on them


@pytest.mark.parametrize("method", ["ritter", "culmann"])
def test_a_sections_worksheet_can_be_solved_and_gives_nothing_away(method):
    plate = printed(ROOF, method=method, worksheet=True)
    figure = structure_of(plate)
    expected = by_number(ROOF, gs.solve(ROOF)["main"].bars)
    assert bar_forces(figure, loads_in(figure)) == pytest.approx(expected, abs=0.1)
    assert "Σ" not in text_of(*plate.figures.values())


def test_the_worksheet_of_three_lines_can_be_solved():
    model = starter("three-lines")
    figure = structure_of(printed(model, worksheet=True))
    ((at, load),) = loads_in(figure)
    held = list(supports_in(figure))
    matrix = np.array([(line.real, line.imag, cross(tip - at, line)) for tip, line in held]).T
    sizes = np.linalg.solve(matrix, [-load.real, -load.imag, 0])
    expected = [complex(*reaction) for reaction in gs.solve(model)["main"].reactions.values()]
    assert [size * line for size, (_, line) in zip(sizes, held, strict=True)] == pytest.approx(expected, abs=0.1)


def test_the_worksheet_of_an_envelope_can_be_solved():
    plate = printed("travelling-load", worksheet=True)
    figure = plate.figures["dead-truss"]
    greatest = bar_forces(figure, loads_in(figure))
    size, joints = re.search(r"is (\S+) kN at each of (.*?)\.", text_of(plate.figures["live-truss"])).groups()
    for joint in joints.split(", "):
        for bar, force in bar_forces(figure, [(figure.point(joint), -1j * float(size))]).items():
            greatest[bar] += max(force, 0)
    limits = {row.name: row.analytic for row in gs.compare("travelling-load").rows}
    expected = {name.removesuffix(".max"): force for name, force in limits.items() if name.endswith(".max")}
    assert greatest == pytest.approx(by_number("travelling-load", expected), abs=0.5)
