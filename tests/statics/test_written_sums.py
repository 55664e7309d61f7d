"""A sum that a plate writes out for a result is held against that result, so no wrong term is printed."""

import pytest
from constructing import constructed

from graphostatik.errors import DisagreementError
from graphostatik.methods.frame import fixing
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
