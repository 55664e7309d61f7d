"""What the methods for domes, spires and masonry say of their values, and their choices on a moved structure."""

import copy
import re

import pytest
from specimens import DOME, PLATES, starter

import graphostatik as gs
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import METHODS

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")


def changed(model, table, **changes):
    model = copy.deepcopy(model)
    model[table] |= changes
    return model


ARCH = starter("arch")
THIN_ARCH = {"arch": {"span": 10, "rise": 5, "thickness": 0.3, "weight": 24}}
MASONRY_DOME = starter("masonry-dome")
SPIRE = starter("spire")
OCTAGON = PLATES["eight-sided spire"][0]
PINNED_DOME = changed(DOME, "form", supports="pinned")
CROSSED_DOME = changed(PINNED_DOME, "form", diagonals="crossed")


def found(model, **options):
    return {row.name: row.found for row in gs.compare(model, **options).rows}


def assert_found(ways, **patterns):
    """Each value is found as the one pattern says that its name fits."""
    for name, way in ways.items():
        assert [key for key, pattern in patterns.items() if re.fullmatch(pattern, name)] == [way], name
    assert set(ways.values()) == set(patterns)


def test_an_archs_thrusts_and_offsets_are_drawn_and_its_angles_aside():
    assert_found(found(ARCH), drawn=r"(H|VA|VB)\..*|e[AB]\.min", aside=r"φ\..*|e[AB]\.max")
    with pytest.warns(gs.GraphostatikWarning, match="no line of thrust fits"):
        assert found(THIN_ARCH) == {"needed": "reckoned"}


def test_a_masonry_domes_hoop_forces_are_a_formula():
    assert_found(found(MASONRY_DOME), drawn=r"[he]\d|neutral", reckoned=r"T[1-9]", formula=r"T0|R\d")
    assert found(changed(MASONRY_DOME, "masonry_dome", springing=45))["neutral"] == "aside"


def test_the_eight_sided_spires_rafters_are_a_formula():
    assert_found(found(OCTAGON), drawn=r"[DR]\d", formula=r"S\d|uplift")


def test_the_four_sided_spires_moments_are_reckoned_and_its_plans_drawn():
    ways = found(SPIRE)
    assert_found(
        {key: way for key, way in ways.items() if "-" not in key}, drawn=r".*\..*|uplift", reckoned=r"[STHY]\d"
    )
    rafter, diagonal, horizontal, exchanged_rafter = (ways[bar] for bar in ("2-2'", "1-2'", "1-2", "3-3'"))
    assert (rafter, diagonal, horizontal, exchanged_rafter) == ("drawn", "drawn", "reckoned", "reckoned")


@pytest.mark.parametrize("model", [DOME, PINNED_DOME])
def test_schwedlers_plan_draws_all_but_zeros_and_level_reactions(model):
    for row in gs.compare(model, method="schwedler", case="live").rows:
        if model is PINNED_DOME and row.name.endswith((".x", ".y")):
            assert row.found == "reckoned"
        else:
            assert row.found == ("drawn" if row.graphic else "aside"), row.name


@pytest.mark.parametrize("model", [DOME, PINNED_DOME])
def test_mueller_breslau_draws_the_lantern_ring_and_reckons_the_diagonals(model):
    ways = found(model, method="mueller-breslau", case="side")
    assert (ways["6-1"], ways["1-1'"], ways["1-2'"], ways["A.x"], ways["A.z"]) == (
        "drawn",
        "reckoned",
        "reckoned",
        "reckoned",
        "aside",
    )
    assert "formula" not in ways.values()


# Each with a small change, under which its choices hold, and a large one.
MOVES = {
    "arch": (ARCH, "thrust-line", "live", "arch", {"rise": 3.01}, {"rise": 4.6, "voussoirs": 9}),
    "arch that grows thin": (ARCH, "thrust-line", "live", "arch", {"thickness": 0.801}, {"thickness": 0.05}),
    "thin arch": (THIN_ARCH, "thrust-line", "dead", "arch", {"weight": 25}, {"rise": 4.9}),
    "arch that grows thick": (THIN_ARCH, "thrust-line", "dead", "arch", {"weight": 25}, {"thickness": 1}),
    "masonry dome": (MASONRY_DOME, "thrust-line", "dead", "masonry_dome", {"radius": 8.01}, {"thickness": 0.4}),
    "schwedler": (DOME, "schwedler", "live", "form", {"rings": [[2, 4.02], [4.5, 2.6], [6, 0]]}, {"sides": 24}),
    "mueller-breslau": (
        CROSSED_DOME,
        "mueller-breslau",
        "side",
        "form",
        {"rings": [[2, 4.02], [4.5, 2.6], [6, 0]]},
        {"rings": [[2, 6], [3, 2], [7, 0]]},
    ),
    "four-sided spire": (SPIRE, "spire", "wind", "form", {"height": 15.1}, {"height": 30}),
    "eight-sided spire": (OCTAGON, "spire", "wind", "form", {"height": 24.1}, {"height": 120}),
}


@pytest.mark.parametrize("name", MOVES)
@pytest.mark.filterwarnings("ignore:.*The structure fails")
def test_kept_choices_give_the_right_forces_on_a_moved_structure(name):
    model, method_name, case, table, small, large = MOVES[name]
    method = METHODS[method_name]
    choices = working.construct(gs.load(model), method, case, inked=False).choices
    for changes in (small, large):
        moved = gs.load(changed(model, table, **changes))
        (fresh,) = working.work_out(moved, method, [case], inked=False)
        again = working.construct(moved, method, case, inked=False, choices=choices)
        assert again.findings.keys() == fresh.construction.findings.keys()
        assert fresh._replace(construction=again).disagreements() == {}
        if changes is small and name != "arch that grows thin":
            assert again.choices.keys() == choices.keys()
            assert all(again.choices[key] == choices[key] for key in choices if "/" not in key or "reduction" in key)


@pytest.mark.parametrize("name", MOVES)
def test_the_same_is_found_with_and_without_ink(name):
    model, method, case, *_ = MOVES[name]
    inked, dry = (working.construct(gs.load(model), METHODS[method], case, inked=ink) for ink in (True, False))
    assert (inked.findings, inked.choices, inked.steps) == (dry.findings, dry.choices, dry.steps)
