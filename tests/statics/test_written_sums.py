"""A sum that a plate writes out for a result is held against that result, so no wrong term is printed."""

from itertools import pairwise

import pytest
from constructing import constructed

from graphostatik.errors import DisagreementError
from graphostatik.methods.frame import fixing
from graphostatik.methods.funicular import arch_sections
from graphostatik.wording import plain


def cantilever(couple):
    return {
        "stiff": True,
        "joints": {"A": [0, 0], "B": [0, 4], "C": [3, 4]},
        "bars": ["A-B", "B-C"],
        "supports": {"A": "fixed"},
        "loads": {"main": {"B": {"couple": couple}, "C": [0, -10]}},
    }


def lines(model):
    return " ".join(plain(line.words) for figure in constructed(model, {}).figures for line in figure.lines)


@pytest.mark.parametrize(
    ("couple", "written"),
    [(12, "−M + P · 3 m = 18 kN·m"), (-12, "M + P · 3 m = 42 kN·m"), (50, "M − P · 3 m = 20 kN·m")],
)
def test_a_fixing_moments_terms_count_as_positive_where_they_turn_against_the_wall(couple, written):
    assert f"MA = {written}" in lines(cantilever(couple))


def test_a_fixing_moment_with_a_wrong_lever_is_not_printed(monkeypatch):
    right = fixing.cross
    monkeypatch.setattr(fixing, "cross", lambda arm, way: 1.001 * right(arm, way))
    with pytest.raises(DisagreementError, match="does not give the result"):
        lines(cantilever(12))


def test_an_arches_moments_with_a_wrong_load_are_not_printed(monkeypatch):
    arch = {
        "points": {"A": [0, 0], "C": [12, 6], "P": [16, 5.3333], "B": [20, 3.3333]},
        "funicular": {"through": ["A", "C", "B"], "outline": "parabola", "sections": {"K": 6}},
        "loads": {"main": {"uniform": [[0, 12, 7]], "P": [0, -45]}},
    }
    assert "M = 80.7 · 6 − 77.4 · 4.5 − 42 · 3" in lines(arch)
    monkeypatch.setattr(arch_sections, "pairwise", lambda corners: pairwise(1.001 * own for own in corners))
    with pytest.raises(DisagreementError, match="does not give the result"):
        lines(arch)
