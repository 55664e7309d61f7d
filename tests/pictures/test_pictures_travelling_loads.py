"""Influence lines and the curves of a girder, held against a load that is put down place after place."""

import re
from functools import cache

import numpy as np
import pytest
import shapely
from reader import RULER, Stroke, gap, number, steps_of
from specimens import PLATES, TRAVELLED, as_in_table, cross, each, read, way
from student import printed
from tracing import (
    BAND,
    FINE,
    HEAVY,
    Ordinate,
    apart,
    area,
    centre_of,
    cuts_between,
    from_own_ordinate,
    line,
    polylines,
    stray,
    support,
    tinted,
    values_in,
)

import graphostatik as gs

GIRDERS = ["girder with parallel chords", "girder with a curved chord"]


@cache
def under_unit_loads():
    roof = PLATES["influence lines of a truss"][0]
    cases = {joint: {joint: [0, -1]} for joint in ("A", "U1", "U2", "U3", "B")}
    solved = gs.solve({"form": roof["form"], "loads": cases})
    return [solved[joint].bars | {"Ay": solved[joint].reactions["A"][1]} for joint in cases]


def in_truss(x):
    """Between two joints the deck shares the load out."""
    effects = ("Ay", "T1-T2", "T1-U2", "U1-U2")
    return {key: np.interp(x, range(0, 13, 3), [forces[key] for forces in under_unit_loads()]) for key in effects}


def in_beam(x):
    left = 1 - x / 5
    return {"By": x / 5, "M(2)": 2 * left - max(0, 2 - x), "Q(2)": left - (x < 2)}


def on_three_hinges(x, span, cut, along):
    """The crown is 6 high, in the middle. The moment is that which stretches the inner side."""
    held = complex(min(x, span - x) / 12, 1 - x / span)
    is_behind = x < cut.real
    moment = cross(-cut, held) - is_behind * (x - cut.real)
    return held.real, held.imag, -moment, cross(along / abs(along), held - 1j * is_behind)


def in_arch(x):
    return dict(zip(("Ax", "Ay", "M(P3)", "Q(P3+)"), on_three_hinges(x, 20, 6 + 5.27j, 2.5 + 0.63j), strict=True))


def in_frame(x):
    """A frame's moment is positive where it stretches the upper side."""
    thrust, upward, moment, shear = on_three_hinges(x, 12, 4j, 6 + 2j)
    return {"Ax": thrust, "Ay": upward, "C-G.M1": -moment, "C-G.Q1": shear}


BESIDE_JUMP = {"+": 1.6, "−": -1.6}  # millimetres, by the sign that the table gives an axle there
# For each plate: the effects of a unit load, the places where they may break, the axle loads and the uniform load.
TRAVELS = {
    "influence lines of a truss": (in_truss, [0, 3, 6, 9, 12], [30, 50], 0),
    "influence lines of a beam": (in_beam, [0, 2, 5, 9], [], 4),
    "influence lines of an arch": (in_arch, [0, 6, 10, 20], [20], 0),
    "influence lines of a frame": (in_frame, [0, 6, 12], [30, 50], 4),
}


def scale_for(figure, effect):
    """A truss's chords have their own."""
    which = "Chords" if effect in ("T1-T2", "U1-U2") else "Others"
    stated = (re.fullmatch(rf"{which}: 1 cm = (\S+) kN", label.text) for label in figure.labels)
    (scale,) = [float(own[1]) / 10 for own in stated if own] or figure.scales("kN·m" if "M" in effect else "kN")
    return scale


def figures_of(name):
    """A truss under a train has its lines on two pages."""
    figures = [own for key, own in read(name).figures.items() if key.startswith("influence")]
    effects = TRAVELS[name][0](1)
    assert sum(len(own.lettered(effect)) for own in figures for effect in effects) == len(effects)
    return figures


def lines_of(name, figure):
    """Each line's name, the base at which that stands, and its true ordinates. Positive ones hang down."""
    effects, stations, *_ = TRAVELS[name]
    per_metre = 1000 / figure.ratios[0]
    ends = [Stroke(own[0], own[-1], None) for own in polylines(figure, FINE) if not area(own).area]
    bases = [own for own in ends if abs(own.run - stations[-1] * per_metre) < RULER]
    named = [effect for effect in effects(1) if figure.lettered(effect)]
    assert len(bases) == len(named)
    for effect in named:
        (label,) = figure.lettered(effect)
        base = min(bases, key=lambda own: gap(label.box, own.start))
        assert base.start.real == pytest.approx(support(figure, "A").real, abs=RULER)
        scale = scale_for(figure, effect)
        values = {x: effects(x)[effect] for x in cuts_between(stations, 1)}
        yield effect, base, [Ordinate(base.start + x * per_metre - 1j * own / scale, own) for x, own in values.items()]


def all_lines(name):
    return [(figure, own) for figure in figures_of(name) for own in lines_of(name, figure)]


@each(*TRAVELS)
def test_a_worksheet_says_on_which_side_positive_ordinates_go(name):
    model, options = PLATES[name]
    assert "Positive ordinates hang under the base." in printed(model, worksheet=True, **options).words


@each(*TRAVELS)
def test_each_influence_line_is_what_a_unit_load_gives(name):
    for figure, (effect, base, ordinates) in all_lines(name):
        expected = [base.start, *(own.tip for own in ordinates), base.end]
        (outline,) = [own for own in polylines(figure, HEAVY) if own[0] == base.start]
        assert apart([line(outline)], [line(expected)]) < RULER, effect


@each(*TRAVELS)
def test_each_value_and_sign_of_an_influence_line_stands_where_it_holds(name):
    for figure in figures_of(name):
        check_values_and_signs(name, figure)


def check_values_and_signs(name, figure):
    lines = list(lines_of(name, figure))
    ordinates = [own for _, _, ordinates in lines for own in ordinates]
    written = values_in(label for label in figure.labels if label.text[0] in "+-")
    for label, value in written:
        assert from_own_ordinate(figure, label, value, ordinates) < 3, label.text
    lobes = []
    for _, base, ordinates in lines:
        largest = max((own.value for own in ordinates), key=abs)
        assert largest in [pytest.approx(value.value, abs=1e-3) for _, value in written]
        lobes.append((base, area([base.start, *(own.tip for own in ordinates), base.end])))
    signs = [label for label in figure.labels if label.text in ("+", "-", "−")]
    assert signs or name != "influence lines of a beam"
    for label in signs:
        (base,) = [base for base, shape in lobes if shape.contains(label.box.centroid)]
        assert (label.text == "+") == (label.box.centroid.y < base.start.imag)


@each(*TRAVELS)
def test_the_train_and_the_band_stand_where_they_give_the_tables_limit(name):
    """Those for the greatest value stand on the base, and those for the least hang under it."""
    plate = read(name)
    effects, stations, axles, uniform = TRAVELS[name]
    for figure, (effect, base, _) in all_lines(name):
        metres = figure.ratios[0] / 1000
        for limit, word, side in (("greatest", "max", 1), ("least", "min", -1)):
            arrows = [
                own
                for own in figure.arrows
                if not own.run.real and abs((own.end if side > 0 else own.start).imag - base.start.imag) < 1
            ]
            row = next((row for row in plate.rows() if row["Name"] == f"{word} {as_in_table(effect)}"), {"drawn": "0"})
            places = {}
            total = 0
            for arrow in arrows:
                assert way(arrow) == pytest.approx(-1j)
                free_end = arrow.start if side > 0 else arrow.end
                names = [own for own in figure.labels if re.fullmatch(r"P\d", own.text)]
                text = min(names, key=lambda own: gap(own.box, free_end)).text
                beside = BESIDE_JUMP.get(row[f"P{text[-1]} at"][-1], 0)
                x = places[text[-1]] = ((arrow.end - base.start).real - beside) * metres
                sides = [effects(np.clip(x + aside, 0, stations[-1]))[effect] for aside in (-1e-3, 1e-3)]
                total += axles[int(text[-1]) - 1] * max(sides, key=lambda own: side * own)
            for band in tinted(figure, BAND):
                left, bottom, right, top = band.bounds
                if abs((bottom if side > 0 else top) - base.start.imag) < RULER:
                    edges = (np.linspace(left, right, 201) - base.start.real) * metres
                    middles = (edges[1:] + edges[:-1]) / 2
                    total += uniform * np.mean([effects(x)[effect] for x in middles]) * np.ptp(edges)
            assert total == pytest.approx(number(row["drawn"]).value, rel=3e-3), (effect, limit)
            assert places == pytest.approx({key: number(row[f"P{key} at"]).value for key in places}, abs=0.01)


@pytest.mark.parametrize("name", ["influence lines of a truss", "influence lines of a frame"])
@pytest.mark.parametrize(("axles", "heading"), [([30, 50], "right"), ([50, 30], "left")])
def test_a_train_that_is_set_down_as_the_lesson_says_gives_the_limit_that_it_says(name, axles, heading):
    """P1 leads, and P2 follows 2 m behind it."""
    effects, stations, *_ = TRAVELS[name]
    model = gs.load(PLATES[name][0] | {"moving": {"train": axles, "spacings": [2]}})
    words = " ".join(step.sentence for step in steps_of(gs.draw(model).html())).replace("−", "-")
    stand = r"(\S+) is (\w+) with the train running to the (\w+) and P(\d) (at|just \w+ of) (\w+): .*? = (\S+) kN"
    stands = re.findall(stand, words)
    assert {own[0] for own in stands} == set(effects(1))
    assert heading in {own[2] for own in stands}
    for effect, limit, toward, axle, side, joint, value in stands:
        at = model.structure.joints[joint][0] + {"at": 0, "just left of": -1e-6, "just right of": 1e-6}[side]
        places = [at + {"left": -2, "right": 2}[toward] * (int(axle) - own) for own in (1, 2)]
        on_deck = [(load, x) for load, x in zip(axles, places, strict=True) if 0 <= x <= stations[-1]]
        assert sum(load * effects(x)[effect] for load, x in on_deck) == pytest.approx(float(value), abs=0.01)
        assert limit == ("greatest" if float(value) > 0 else "least")


# Girders


@each(*GIRDERS)
def test_a_girders_steps_are_the_greatest_and_the_least_shear_in_each_panel(name):
    figure = read(name).figures["truss"]
    (scale,) = figure.scales("kN")
    start = min((at for at, letters in figure.lettered_rings if letters == ["A"]), key=lambda at: at.imag)
    steps = shapely.union_all(tinted(figure, BAND))
    bases = (own.start.imag for own in figure.strokes if abs(own.run - 12_000 / figure.ratios[0]) < RULER)
    start = complex(start.real, min(bases))  # the steps have their own, under that of the shares
    panel = 3000 / figure.ratios[0]
    loads = {3 * int(joint[1]): -load[1] for joint, load in TRAVELLED["live"].items()}
    expected = {1: [], -1: []}
    for count in range(4):
        greatest = sum(load * (1 - x / 12) for x, load in loads.items() if x > 3 * count)
        least = -sum(load * x / 12 for x, load in loads.items() if x <= 3 * count)
        for side, shear in ((1, greatest), (-1, least)):
            expected[side].append(start + complex((count + 0.5) * panel, shear / scale))
    boxes = [
        shapely.box(top.real - panel / 2, bottom.imag, top.real + panel / 2, top.imag)
        for top, bottom in zip(*expected.values(), strict=True)
    ]
    assert steps.symmetric_difference(shapely.union_all(boxes)).area < RULER * 8 * panel
    lettered = values_in(label for label in figure.labels if label.text[0] in "+-")
    shears = [(tip - start).imag * scale for tips in expected.values() for tip in tips if tip.imag != start.imag]
    assert sorted(value.value for _, value in lettered) == pytest.approx(sorted(shears), abs=0.051)


@each(*GIRDERS)
def test_a_girders_bars_and_forces_have_the_sense_and_the_size_of_their_limits(name):
    plate = read(name)
    figure = plate.figures["truss"]
    cases = {joint: {joint: load} for joint, load in TRAVELLED["live"].items()}
    solved = gs.solve(PLATES[name][0] | {"loads": cases | {"dead": TRAVELLED["dead"]}})
    bars = {own.get("bar"): own for own in figure.marked("bar")}
    live = {bar: np.array([solved[joint].bars[bar] for joint in cases]) for bar in bars}
    limits = {bar: {"Tension": own[own > 0].sum(), "Compression": own[own < 0].sum()} for bar, own in live.items()}
    for bar, stroke in bars.items():
        greatest, least = (round(solved["dead"].bars[bar] + own, 6) for own in limits[bar].values())
        words = {(True, False): "Tension", (False, True): "Compression", (True, True): "Both in turn"}
        assert stroke.pen == plate.legend[words.get((greatest > 0, least < 0), "Unstressed")], bar
    meanings = {pen: words for words, pen in plate.legend.items()}
    webs = figure if name == GIRDERS[0] else plate.figures["polygons"]
    assert webs.marked("force")
    for stroke in webs.marked("force"):
        bar = stroke.get("force")
        assert abs(stroke.run) * webs.scales("kN")[0] == pytest.approx(abs(limits[bar][meanings[stroke.pen]]), abs=0.05)
        assert cross(way(bars[bar]), stroke.run) == pytest.approx(0, abs=RULER)
    plan = plate.figures["plan"]
    assert plan.marked("force")
    for stroke in plan.marked("force"):
        full = live[stroke.get("force")].sum()
        assert abs(stroke.run) * plan.scales("kN")[0] == pytest.approx(abs(full), abs=0.05)
        assert meanings[stroke.pen] == ("Tension" if full > 0 else "Compression")
    if webs is not figure:  # Culmann's lines cross the girder instead
        assert "Counter-diagonal" not in plate.legend
        assert "needs a counter-diagonal" in plate.words
        return
    crossed = [centre_of(own.shape) for own in figure.strokes if own.pen == plate.legend["Counter-diagonal"]]
    changing = [own for own in bars.values() if meanings[own.pen] == "Both in turn"]
    assert [at.real for at in crossed] == pytest.approx([centre_of(own.shape).real for own in changing], abs=RULER)


@each("zimmermann")
def test_zimmermanns_ordinates_are_the_moments_over_the_panel_and_his_forces_have_their_sense(name):
    plate = read(name)
    figure = plate.figures["truss"]
    (closing,) = [own for own in figure.strokes if own.pen == plate.legend["Closing line"]]
    loads = {3 * int(joint[1]): -load[1] for joint, load in TRAVELLED["live"].items()}
    moments = {
        at: sum(load * min(x, at) * (12 - max(x, at)) / 12 for x, load in loads.items()) for at in range(0, 13, 3)
    }
    left, right = sorted(closing[:2], key=lambda end: end.real)
    tips = [left + (right - left) * at / 12 - 1j * own / 3 / figure.scales("kN")[0] for at, own in moments.items()]
    sides = [own.shape for own in figure.strokes if own.pen == plate.legend["Funicular polygon"]]
    assert stray([line(tips)], sides) < RULER
    for stroke in figure.marked("bar") + figure.marked("force"):
        force = plate.value(stroke.get("bar") or stroke.get("force"))
        assert stroke.pen == plate.legend["Tension" if force > 0 else "Compression" if force < 0 else "Unstressed"]


def test_a_tall_stack_of_lines_does_not_shrink_to_a_sliver_on_paper_that_lies_on_its_side():
    assert read("influence lines of an arch").figures["influence"].ratios[0] <= 200
