"""A girder under a travelling load: the Handbuch's examples, closed forms, every loading, and what the plate shows."""

import itertools
import math

import pytest
import reader
from kit import assert_forces_measure, ends, figure, graphic, marked, sheets, texts
from random_girders import random_girder
from specimens import exhibit, starter, with_exhibit

import graphostatik as gs
from graphostatik import collection
from graphostatik.methods.girder import reaction_curves, travelling
from graphostatik.reading.decoding import parse

LIMITS = ("max", "min")


def on(letter, count, load):
    return {f"{letter}{number}": [0, -load] for number in range(1, count + 1)}


def form(kind, panels=6, letter="U", dead=4, live=10, **more):
    loads = {"dead": on(letter, panels - 1, dead), "live": on(letter, panels - 1, live)}
    shape = {"type": kind, "span": 2 * panels, "rise": 2, "panels": panels, **more}
    return {"form": shape, "loads": loads, "plate": {"method": "girder"}}


def notes(model):
    return " ".join(gs.compare(model, method="girder").notes)


def limits_by_trial(model):
    """The solver tries every set of loaded joints."""
    dead, live = model["loads"].get("dead", {}), model["loads"]["live"]
    cases = {}
    for number, acting in enumerate(itertools.product((0, 1), repeat=len(live))):
        sizes = {joint: load for joint, (_, load) in dead.items()}
        for (joint, (_, load)), acts in zip(live.items(), acting, strict=True):
            sizes[joint] = sizes.get(joint, 0) + acts * load
        cases[f"trial{number}"] = {joint: [0, size] for joint, size in sizes.items()}
    solved = list(gs.solve(model | {"loads": cases}).cases.values())
    return {
        f"{bar}.{pick.__name__}": pick(own.bars[bar] for own in solved) for bar in solved[0].bars for pick in (max, min)
    }


def assert_limits(model):
    found, tried = graphic(model, method="girder"), limits_by_trial(model)
    assert {name: found[name] for name in tried} == pytest.approx(tried, abs=1e-8 * max(map(abs, tried.values())))


# The Handbuch


def test_art_188_is_as_printed_but_for_its_slips():
    rows = [row for row in gs.compare("handbuch-art-188").rows if row.printed is not None]
    off = {row.name for row in rows if not math.isclose(row.graphic, row.printed, rel_tol=1e-3, abs_tol=1e-6)}
    assert len(rows) == 83
    assert off == {"T2-U2.live_max", "U6-U7.dead", "T2-U3.dead", "T7-U6.dead"}


def test_art_194_is_as_printed_with_the_books_own_depths():
    """Its one other value, 2304 for Y4 and Y9, comes from a ratio of levers that is rounded to 0.6."""
    depths = [0.36, 0.66, 0.89, 1.06, 1.16, 1.2, 1.16, 1.06, 0.89, 0.66, 0.36]
    joints = {f"U{number}": [number, -depth] for number, depth in enumerate(depths, 1)}
    model = parse(collection.model_file("handbuch-art-194").read_text(encoding="utf-8"))
    found = graphic(model | {"joints": model["joints"] | joints})
    printed = {row.name: row.printed for row in gs.compare("handbuch-art-194").rows if row.printed}
    web = {name: value for name, value in printed.items() if name.endswith(("_max", "_min"))}
    assert len(web) == 39
    assert [name for name in web if abs(found[name] / web[name] - 1) > 0.005] == ["T3-U4.live_max", "T9-U8.live_max"]


def test_the_parabolic_girder_has_its_closed_forms():
    """Its chords have the level force p l² / 8h, and each diagonal's limits are ± that times d / l."""
    found = graphic("handbuch-art-194")
    assert found["T3-T4.live"] == pytest.approx(-1280 * 12**2 / (8 * 1.2))
    for panel in range(2, 7):
        limit = 19200 * math.hypot(1, panel * (12 - panel) / 30) / 12
        bar = f"T{panel - 1}-U{panel}"
        assert [found[f"{bar}.{limit}"] for limit in LIMITS] == pytest.approx([limit, -limit])


def test_the_shears_of_art_180_lie_on_its_parabola():
    """Equation 231, with x from the right support to the middle of the panel."""
    found = graphic("handbuch-art-180")
    for panel in range(4):
        shear = 2000 / (2 * 15) * ((13.5 - 3 * panel) ** 2 - 1.5**2)
        assert found[f"T{panel}-U{panel + 1}.live_max"] == pytest.approx(shear * 2.5 / 2)
        assert found[f"U{panel + 1}-T{panel + 1}.live_min"] == pytest.approx(-shear * 2.5 / 2)


def test_another_method_passes_over_the_girders_printed_values():
    assert gs.compare("handbuch-art-188", method="envelope").agrees


# Any girder


@pytest.mark.parametrize("seed", [*range(30), 305])
def test_no_loading_of_a_random_girder_passes_its_limits_and_some_loading_reaches_each(seed):
    model = random_girder(seed)
    model["loads"]["live"] = dict(list(model["loads"]["live"].items())[:6])
    assert_limits(model)


@pytest.mark.parametrize("letter", "TU")
@pytest.mark.parametrize(("kind", "more"), [("howe", {}), ("warren", {}), ("english", {}), ("sickle", {"camber": 0})])
def test_named_forms_with_the_load_on_either_chord(kind, more, letter):
    """The roofs' middle posts meet a bent chord alone, and the load at their foot must count only once."""
    assert_limits(form(kind, 4, letter, **more))


def test_without_a_dead_load_and_with_loads_over_the_supports():
    model = form("pratt", 4)
    model["loads"] = {"live": {"A": [0, -3], "U1": [0, -7], "B": [0, -5]}}
    assert_limits(model)
    assert_limits(model | {"loads": {"live": {"B": [0, -5], "T2": [0, -1]}}})


def test_several_cases_of_each_kind_are_added():
    loads = {"own": on("U", 3, 2), "deck": on("T", 3, 1), "cart": on("U", 2, 9), "crowd": on("U", 3, 4)}
    model = form("pratt", 4) | {
        "loads": loads,
        "envelope": {"always": ["own", "deck"], "travelling": ["cart", "crowd"]},
    }
    found, by_plans = graphic(model), graphic(model, method="envelope")
    limits = {name: force for name, force in by_plans.items() if name.endswith((".max", ".min"))}
    assert len(limits) == 2 * len(gs.load(model).structure.bars)
    assert {name: found[name] for name in limits} == pytest.approx(limits)


@pytest.mark.parametrize(("length", "force", "mirror"), [(1e-3, 1e6, 1), (1e4, 1e-4, -1)])
def test_size_and_mirroring_change_only_the_forces_scale(length, force, mirror):
    model = random_girder(4)
    joints = {name: [mirror * length * x, length * y] for name, (x, y) in model["joints"].items()}
    loads = {case: {name: [0, force * y] for name, (_, y) in own.items()} for case, own in model["loads"].items()}
    found = graphic(model | {"joints": joints, "loads": loads}, method="girder")
    expected = {name: force * value for name, value in graphic(model, method="girder").items()}
    assert found == pytest.approx(expected, abs=1e-7 * force)


@pytest.mark.parametrize(
    ("model", "verdict"),
    [
        ("handbuch-art-188", "sign in Y4, Y5: a mere tie or strut"),
        ("handbuch-art-194", "sign in every one: a mere tie or strut"),
        ("handbuch-art-180", "sign in l, n: these must bear both"),
        (form("pratt", dead=50), "no counter-diagonal is needed"),
    ],
)
def test_it_says_where_counter_diagonals_are_needed(model, verdict):
    assert verdict in notes(model)


def test_how_each_value_is_found():
    found = {row.name: row.found for row in gs.compare("handbuch-art-194").rows}
    assert (found["T5-U6.live_max"], found["T2-U3.live_max"], found["A-T1.live"]) == ("drawn", "aside", "drawn")
    assert {found[f"T3-U4.{part}"] for part in ("dead", *LIMITS)} == {"reckoned"}
    asked = {row.name: row.found for row in gs.compare("handbuch-art-194", bars=["T2-U3"]).rows}
    assert (asked["T5-U6.live_max"], asked["T2-U3.live_max"]) == ("aside", "drawn")


def test_a_bar_that_needs_no_polygon_is_not_asked_for_in_silence():
    with pytest.warns(UserWarning, match="T1-T2 needs no polygon"):
        gs.compare("handbuch-art-194", bars=["T1-T2"])


@pytest.mark.parametrize(
    ("owner", "name", "spoil"),
    [
        (reaction_curves, "shares_of", lambda shares: {joint: 1.01 * share for joint, share in shares.items()}),
        (travelling, "culmann_line", lambda line: line._replace(meeting=line.meeting + 0.01j)),
    ],
)
def test_a_spoilt_construction_fails_the_check(owner, name, spoil, monkeypatch):
    right = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *arguments: spoil(right(*arguments)))
    assert not gs.compare("handbuch-art-194").agrees


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"loads": {"dead": on("U", 3, 1)}}, "needs a travelling load"),
        ({"loads": {"live": on("U", 3, 1), "snow": on("T", 3, 1)}}, '"snow" is neither'),
        ({"loads": {"live": {"U1": [1, -5]}}}, "that at U1 is not"),
        ({"loads": {"live": {"U2": [0, 5]}}}, "that at U2 acts upward"),
        ({"supports": {"A": "pin", "U3": "roller"}}, "goes on to B"),
        ({"supports": {"A": "pin", "B": {"roller": 20}}}, "roller on a level track"),
        ({"supports": {"A": "pin", "B": "pin"}}, "indeterminate"),
        ({"form": {"type": "queen-post", "span": 9, "rise": 3}, "loads": {"live": on("U", 2, 1)}}, "row of triangles"),
    ],
)
def test_what_it_cannot_do_is_refused_with_the_cause(changes, cause):
    with pytest.raises(gs.MethodError, match=cause):
        gs.compare(form("pratt", 4) | changes)


def test_one_load_case_cannot_be_chosen():
    with pytest.raises(gs.MethodError, match="girder combines all load cases"):
        gs.compare("handbuch-art-188", case="dead")


# The plates


@with_exhibit("handbuch-art-188")
def test_the_web_forces_of_art_188_can_be_measured_and_are_parallel_to_their_bars():
    (sheet,) = sheets(exhibit("handbuch-art-188"))
    girder = figure(sheet, "truss")
    on_the_right = {f"T{i}": [0, -3600] for i in range(3, 8)} | {"T8": [0, -1800]}
    forces = gs.solve({"extends": "handbuch-art-188", "loads": {"right": on_the_right}}, case="right")["right"].bars
    bars = {line.get("data-bar"): ends(line) for line in marked(girder, "data-bar")}
    lines = {line.get("data-force"): line for line in marked(girder, "data-force")}
    for name in ("T2-U3", "T3-U3"):
        assert assert_forces_measure(lines[name], forces) == [name]
    for name, line in lines.items():
        (start, end), (tail, head) = bars[name], ends(line)
        assert abs(((head - tail) * (end - start).conjugate()).imag) / abs(end - start) < 0.01
    assert len(lines) == 17 - 3  # no load on the right of Y8, V7 and V8 reaches A


@with_exhibit("handbuch-art-194")
def test_art_194_has_its_polygons_its_plan_and_the_books_values_on_one_sheet():
    plate = exhibit("handbuch-art-194")
    (sheet,) = sheets(plate)
    assert set("mnoprstu") <= set(texts(figure(sheet, "truss")))
    full = gs.solve("handbuch-art-194", case="live")["live"].bars
    assert len(assert_forces_measure(figure(sheet, "plan"), full)) == 19
    assert {"+1923", "+1777", "X1 … X6", "Y2, Y11"} <= set(texts(sheet))
    assert list(reader.Plate(plate.svg(1)).figures) == ["truss", "plan"]


def test_the_worksheet_states_both_loads_and_gives_nothing_away():
    (sheet,) = sheets(gs.draw(starter("girder"), worksheet=True))
    lettering = " ".join(texts(sheet))
    assert "Dead load g: 12 kN at U1, U2, U3, U4" in lettering
    assert "Travelling load p: P1 … P4 = 30 kN" in lettering
    assert not marked(sheet, "data-force")
    assert not any(sign in lettering for sign in ("measured", "changes sign", "+28.1"))


def test_on_a_slide_the_curves_stand_beside_the_girder():
    first, _ = sheets(gs.draw(starter("girder"), paper="16:9"))
    assert [own.get("data-figure") for own in marked(first, "data-figure")] == ["truss", "truss-forces"]


def test_a_train_is_not_passed_over_in_silence():
    with pytest.warns(UserWarning, match=r"\[moving\] changes nothing.*method influence"):
        gs.compare(form("pratt", 4) | {"moving": {"train": [50]}}, method="girder")


@pytest.mark.parametrize(
    ("method", "length", "live"), [("girder", "ft", 25), ("girder", "m", 60), ("zimmermann", "in", 12)]
)
def test_forces_in_line_with_the_girder_have_a_round_scale(method, length, live):
    model = form("warren", 3, live=live) | {"units": {"length": length, "force": "kip"}}
    (sheet,) = sheets(gs.draw(model, method=method, case="live" if method == "zimmermann" else None))
    scales = {float(line.get("data-force-scale")) for line in marked(sheet, "data-force")}
    assert scales
    assert {float(f"{scale:e}".partition("e")[0]) for scale in scales} <= {1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5}


@with_exhibit("handbuch-art-188")
def test_no_bar_is_given_the_printed_value_of_its_mirror_image():
    (sheet,) = sheets(exhibit("handbuch-art-188"))
    lettering = texts(sheet)
    for bar, printed in {"V2": "+4500", "V6": "+450", "Y3": "+5780", "Y6": "+5730", "Y7": "+9450"}.items():
        rows = [lettering[start : start + 7] for start, text in enumerate(lettering) if text == bar]
        assert any(printed in row[4:] for row in rows)
    assert "V3, V5" in lettering
    assert "V2, V6" not in lettering


@with_exhibit("handbuch-art-180")
def test_art_180_has_the_books_letters_its_bars_show_their_sense_and_m_stands_apart():
    plate = exhibit("handbuch-art-180")
    (sheet,) = sheets(plate)
    plan = figure(sheet, "plan")
    assert set("αβγδεξ") <= set(texts(plan))
    assert "G + P" in texts(sheet)
    forces = {line.get("data-force"): ends(line) for line in marked(plan, "data-force")}
    assert abs(forces["T2-T3"][0].imag - forces["U2-U3"][0].imag) > 2
    read = reader.Plate(plate.svg(1))
    pens = {line.element.get("data-bar"): line.pen for line in read.figures["truss"].strokes}
    senses = {"T2-T3": "Compression", "U2-U3": "Tension", "T2-U3": "Both in turn", "A-U1": "Unstressed"}
    assert {bar: pens[bar] for bar in senses} == {bar: read.legend[words] for bar, words in senses.items()}


@with_exhibit("handbuch-art-194")
def test_art_194_shows_a_pulled_diagonal_and_a_pressed_post_and_names_each_pair_of_bars():
    (sheet,) = sheets(exhibit("handbuch-art-194"))
    girder = figure(sheet, "truss")
    senses = {line.get("data-force"): line.get("class") for line in marked(girder, "data-force")}
    assert (senses["T5-U6"], senses["T3-U3"]) == ("tension", "compression")
    assert {"Z2", "Y11", "V10"} <= set(texts(girder))
    assert not {"Z11", "Y2", "V2"} & set(texts(girder))


def test_the_tables_leave_the_sheet_before_the_girder_is_cramped():
    model = parse(collection.model_file("handbuch-art-188").read_text(encoding="utf-8"))
    model["joints"] |= {"T1": [1.5, 1.9], "T2": [3, 2.2], "T3": [4.5, 2.3], "T4": [6, 2.3]}
    first, second = sheets(gs.draw(model))
    assert float(figure(first, "truss").get("data-length-scale")) <= 0.1
    assert "Web, in kg" in texts(second)


def test_a_travelling_load_over_a_support_alone_is_refused():
    model = {"form": {"type": "english", "span": 24, "rise": 1.5, "panels": 8}, "loads": {"live": {"A": [0, -10]}}}
    with pytest.raises(gs.MethodError, match="only over the supports"):
        gs.draw(model, method="girder")


def test_between_sloping_parallels_a_handout_keeps_hangers_and_knots_off_the_curves():
    model = form("howe", 5)
    truss = gs.load(model).structure
    joints = {joint: [x, y + x / 20] for joint, (x, y) in truss.joints.items()}
    del model["form"]
    model |= {"joints": joints, "bars": [bar.name for bar in truss.bars], "supports": {"A": "pin", "B": "roller"}}
    plate = reader.Plate(gs.draw(model).svg())
    assert "carries only its own joint’s load." in " ".join(label.text for label in plate.figures["truss"].labels)
    assert len(plate.figures["polygons"].marked("force")) == 2
    assert not plate.figures["truss"].marked("force")


def test_dead_loads_are_stated_by_their_joints():
    model = form("pratt")
    model["loads"]["dead"] |= {"T1": [0, -2], "T3": [0, -2], "T2": [0, 1]}
    words = " ".join(texts(sheets(gs.draw(model, worksheet=True))[0]))
    assert all(own in words for own in ("4 kN at U1 … U5", "2 kN at T1, T3", "1 kN upward at T2", "P1 … P5 = 10 kN"))


def test_a_handout_of_the_envelope_draws_the_bare_truss_and_the_chart_only_on_request():
    model = form("pratt", 4) | {"plate": {"method": "envelope"}}
    assert set(reader.Plate(gs.draw(model).svg()).figures) == {"dead-truss", "dead-plan", "live-truss", "live-plan"}
    assert list(reader.Plate(gs.draw(model, figure="envelope").svg()).figures) == ["envelope"]
