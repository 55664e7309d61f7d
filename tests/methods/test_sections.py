"""Sections, envelopes and the funicular of reactions: what they reach, how they find it, and what they choose."""

import random
import re
from dataclasses import replace

import pytest
from kit import graphic, king_post, random_truss
from section_models import k_truss, parker
from specimens import GIRDER, ROOF, starter

import graphostatik as gs
from graphostatik.board.construction import Rank
from graphostatik.board.marks import Role, Stroke
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import METHODS
from graphostatik.wording import plain

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")

both = pytest.mark.parametrize("method", ["ritter", "culmann"])
TRAVELLING = GIRDER | {"loads": {"dead": {"U1": [0, -4], "U2": [0, -4]}, "live": {f"U{i}": [0, -9] for i in (1, 2, 3)}}}
ON_A_PIN = starter("three-lines", supports={"A": "pin", "C": [[-1, 3]]})
EXAMPLES = [
    *((model, method) for model in (ROOF, GIRDER, parker(), k_truss()) for method in ("ritter", "culmann")),
    *((starter(form), method) for form in ("three-hinged", "cantilever") for method in ("ritter", "culmann")),
    (starter("three-lines"), "culmann"),
    (ON_A_PIN, "culmann"),
    (TRAVELLING, "envelope"),
]
examples = pytest.mark.parametrize(("model", "method"), EXAMPLES)


def constructed(model, method, *, bars=(), inked=True, choices=None):
    loaded = gs.load(model)
    loaded = replace(loaded, settings=loaded.settings._replace(bars=tuple(bars)))
    return working.construct(loaded, METHODS[method], loaded.cases[-1], inked=inked, choices=choices)


def how_found(model, method, **options):
    return {row.name: row.found for row in gs.compare(model, method=method, **options).rows}


def moved(model, by, seed):
    """With every joint shifted a little, so that no two bars stay parallel or in line."""
    chance = random.Random(seed)
    structure = gs.load(model).structure
    if "points" in model:
        return model | {
            "points": {name: [x + chance.uniform(-by, by) for x in at] for name, at in model["points"].items()}
        }
    return {
        "joints": {name: [x + chance.uniform(-by, by) for x in at] for name, at in structure.joints.items()},
        "bars": {"all": list(structure.bar)},
        "supports": {name: [list(way) for way in ways] for name, ways in structure.supports.items()},
        "loads": {case: {j: list(load) for j, load in loads.items()} for case, loads in structure.loads.items()},
    }


def assert_right(construction, model, method):
    loaded = gs.load(model)
    (reference,) = METHODS[method].check(loaded, loaded.cases[-1:]).values()
    found = {name: finding.value for name, finding in construction.findings.items()}
    assert found == pytest.approx({name: reference.values[name] for name in found}, rel=1e-7, abs=1e-7)


# What a section reaches


@both
def test_a_k_trusss_chord_is_found_by_the_section_through_both_halves_of_a_post(method):
    construction = constructed(k_truss(), method, bars=["O2-O3"])
    cut = {
        entry.mark.subject
        for entry in construction.figures[2].parts[0].entries
        if getattr(entry.mark, "role", "") == Role.BAR and isinstance(entry.mark, Stroke)
    }
    assert construction.findings["O2-O3"].value == pytest.approx(-60)
    assert cut == {"O2-O3", "M2-O2", "U2-M2", "U2-U3"}


@both
def test_every_chord_of_a_k_truss_is_found_and_a_diagonal_is_refused(method):
    found = graphic(k_truss(), method=method)
    assert {bar for bar in gs.load(k_truss()).structure.bar if "M" not in bar} - set(found) == {"U3-O3"}
    with pytest.raises(gs.MethodError, match="no section reaches M2-O3"):
        gs.draw(k_truss(), method=method, bars=["M2-O3"])


@both
def test_compare_names_the_bars_that_no_section_reaches(method):
    assert any(
        re.match(r"No section reaches bar \d+ \(U4-O4\)\.", note) for note in gs.compare(parker(), method=method).notes
    )
    cantilever = gs.compare(starter("cantilever"), method=method)
    assert not any("No section" in note for note in cantilever.notes)


@both
@pytest.mark.parametrize("model", [ROOF, parker(), starter("cantilever"), king_post(loads={"main": {"A": [1, -2]}})])
def test_each_bar_that_is_asked_for_has_a_main_figure(model, method):
    truss = gs.load(model).structure
    for bar in truss.bar.keys() & constructed(model, method).findings.keys():
        construction = constructed(model, method, bars=[bar])
        own = [figure for figure in construction.figures if figure.id in ("section1", "section1-plan")]
        assert own
        assert {figure.rank for figure in own} == {Rank.MAIN}
        assert any(getattr(entry.mark, "subject", "") == bar for entry in own[0].parts[0].entries)
        assert_right(construction, model, method)


@both
def test_a_section_at_a_free_end_shows_no_reactions(method):
    construction = constructed(starter("cantilever"), method)
    assert {figure.id.partition("-")[0] for figure in construction.figures} == {"truss", "section1"}
    assert construction.findings["A.y"].found == "aside"


# How each value was found


def test_ritters_forces_are_reckoned_and_so_are_his_reactions():
    for model in (ROOF, GIRDER, k_truss()):
        found = how_found(model, "ritter")
        assert {how for name, how in found.items() if "-" in name} == {"reckoned"}
        assert {how for name, how in found.items() if name.endswith(".y")} == {"reckoned"}
        assert "drawn" not in found.values()


def test_culmanns_forces_are_drawn_in_the_section_shown_and_else_aside():
    found = how_found("culmann-section", "culmann")
    assert {name for name, how in found.items() if how == "drawn" and "-" in name} == {"T1-T2", "T1-U2", "U1-U2"}
    assert set(found.values()) == {"drawn", "aside"}


@pytest.mark.parametrize("model", [starter("three-lines"), ON_A_PIN])
def test_the_reactions_on_three_lines_are_drawn(model):
    assert graphic(model, method="culmann")
    assert set(how_found(model, "culmann").values()) == {"drawn"}


def test_the_limits_of_an_envelope_are_reckoned_from_the_parts_in_its_table():
    construction = constructed(TRAVELLING, "envelope")
    (table,) = [table for table in construction.tables if table.id == "parts"]
    found = how_found(TRAVELLING, "envelope")
    assert {found[name] for name in found if name.endswith((".max", ".min"))} == {"reckoned"}
    for row in table.rows:
        dead, pulls, thrusts = (cell.words.value for cell in row.cells[1:])
        assert construction.findings[f"{row.subject}.max"].value == pytest.approx(dead + pulls)
        assert construction.findings[f"{row.subject}.min"].value == pytest.approx(dead + thrusts)


@examples
def test_ink_changes_no_finding_step_or_choice(model, method):
    inked = constructed(model, method)
    dry = constructed(model, method, inked=False)
    assert (dry.findings, dry.steps, dry.choices) == (inked.findings, inked.steps, inked.choices)


# Kept choices


@examples
@pytest.mark.parametrize("by", [0.02, 0.3])
def test_kept_choices_give_right_forces_on_a_moved_structure(model, method, by):
    choices = constructed(model, method).choices
    for seed in range(3):
        other = moved(model, by, seed)
        assert_right(constructed(other, method, choices=choices), other, method)


@both
def test_a_slightly_moved_truss_keeps_its_section_and_its_poles(method):
    choices = constructed(ROOF, method).choices
    other = moved(ROOF, 0.005, seed=1)
    kept = constructed(other, method, choices=choices).choices
    shown = [name for name in choices if not name.startswith("aside")]
    assert "section" in shown
    assert ("reactions/pole" in shown) == (method == "culmann")
    assert {name: kept[name] for name in shown if "/side" not in name} == {
        name: choices[name] for name in shown if "/side" not in name
    }


def test_a_kept_pole_on_the_load_line_is_given_up():
    choices = {"reactions/pole": -7j}
    model = GIRDER | {"loads": {"main": {"U1": [0, -10]}}}
    construction = constructed(model, "culmann", choices=choices)
    assert construction.choices["reactions/pole"].real != 0
    assert_right(construction, model, "culmann")


@both
@pytest.mark.parametrize("seed", range(25))
def test_another_trusss_choices_do_no_harm(method, seed):
    try:
        choices = constructed(random_truss(seed), method, inked=False).choices
        other = moved(random_truss(seed), 3.0, seed)
        construction = constructed(other, method, choices=choices)
    except gs.MethodError as error:
        assert "no section" in str(error)
    else:
        assert_right(construction, other, method)


# The funicular in a lesson


def rays_by_step(model):
    construction = constructed(model, "culmann")
    plan = construction.figures[1].parts[1]
    rays = [entry for entry in plan.entries if getattr(entry.mark, "role", "") == Role.RAY]
    return [(entry.mark.label, plain(construction.steps[entry.step].caption)) for entry in rays]


def test_a_short_funicular_has_a_step_for_each_ray():
    rays = rays_by_step(ROOF)
    assert [numeral for numeral, _ in rays] == ["I", "II", "III", "IV"]
    assert all(f"side {numeral} " in caption for numeral, caption in rays)


def test_a_long_funicular_is_one_step_and_has_only_some_numerals():
    form = {"type": "pratt", "span": 42, "rise": 3, "panels": 14}
    rays = rays_by_step({"form": form, "loads": {"main": {f"U{i}": [0, -5] for i in range(1, 13)}}})
    assert [numeral for numeral, _ in rays if numeral] == ["I", "IV", "VII", "X", "XIII"]
    assert len({caption for _, caption in rays}) == 1


@pytest.mark.parametrize(("method", "is_whole"), [("ritter", False), ("culmann", False), ("cremona", True)])
def test_a_bar_that_no_section_reaches_is_not_called_zero(method, is_whole):
    roof = {"form": {"type": "english", "span": 16, "rise": 4, "panels": 6}, "roof": {"spacing": 4, "snow": 0.75}}
    words = " ".join(re.findall('data-text="([^"]*)"', gs.draw(roof, method=method).svg()))
    assert "What is not listed is zero" not in words
    assert ("No section reaches" not in words) == is_whole
