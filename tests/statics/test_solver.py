import math

import pytest
from kit import king_post, truss

import graphostatik as gs

FAN = truss(
    {"A": [-1, 1], "B": [0, 1], "C": [1, 1], "D": [0, 0]}, "A-D B-D C-D", dict.fromkeys("ABC", "pin"), {"D": [0, -1]}
)


def girder(panels, **changes):
    model = {"form": {"type": "pratt", "span": 2 * panels, "rise": 2, "panels": panels}}
    return model | {"roof": {"spacing": 1, "snow": 1}} | changes


def test_three_bars_share_a_load_by_stiffness_and_the_output_says_so():
    solution = gs.solve(FAN)
    assert solution["main"].bars["B-D"] == pytest.approx(1 / (1 + 2 * math.cos(math.pi / 4) ** 3))
    assert solution.indeterminacy == 1
    assert "equal EA" in solution.notes[0]
    assert not solution["main"].displacements


def test_sections_give_displacements():
    solved = gs.solve(FAN | {"sections": {"E": 200, "A": 0.5}})["main"]
    assert solved.displacements["D"] == pytest.approx((0, -solved.bars["B-D"] / 100))


def test_a_determinate_truss_sags_as_virtual_work_says():
    solved = gs.solve(king_post(sections={"length": "cm", "E": 2e4, "A": 10}))["main"]
    work = 2 * (25 / 3) ** 2 * 5 + 2 * (20 / 3) ** 2 * 4
    assert solved.displacements["C"][1] == pytest.approx(-work / 10 / 2e5)


@pytest.mark.parametrize("bar", ["A-B", "B-A"])
@pytest.mark.parametrize(("along", "stresses"), [(30, (9000, -6000)), (-30, (6000, -9000))])
def test_the_extreme_stresses_count_both_sides_of_an_inclined_load(bar, along, stresses):
    """Under the load M/W is 6000, and only between it and the pin is there an N/A, of 3000."""
    load = {"A-B": {"at": 1, "force": [along, -8]}}
    section = {"E": 2e8, "A": 0.01, "I": 1e-4, "W": 1e-3}
    frame = truss({"A": [0, 0], "B": [4, 0]}, bar, {"A": "pin", "B": "roller"}, load, sections=section)
    values = gs.solve(frame)["main"].values
    assert (values[f"{bar}.σmax"], values[f"{bar}.σmin"]) == pytest.approx(stresses)


def test_a_large_indeterminate_girder_is_in_equilibrium():
    solved = gs.solve(girder(400, supports={"A": "pin", "B": "pin", "U200": "roller"}))["snow"]
    assert sum(reaction[1] for reaction in solved.reactions.values()) == pytest.approx(800)
    assert solved.reactions["U200"][1] == pytest.approx(5 / 8 * 800, rel=0.05)


@pytest.mark.parametrize(
    ("model", "moving"),
    [
        (king_post(bars={"all": ["A-C", "C-B", "A-D", "D-B"]}), "D"),
        (king_post(supports={"A": "pin", "B": [[1, 0]]}), "B, C, D"),
        (king_post(supports=dict.fromkeys("ABD", "roller")), "A, B, C, D"),
        (king_post(bars={"all": ["A-C", "C-B", "A-D", "D-B"]}, supports=dict.fromkeys("ABC", "pin")), "D"),
        (
            truss(
                {"A": [0, 0], "B": [3, 1], "C": [1, 0.3333333333]}, "A-C C-B", dict.fromkeys("AB", "pin"), {"C": [0, 1]}
            ),
            "C",
        ),
    ],
)
def test_a_mechanism_gets_no_numbers_but_its_moving_joints(model, moving):
    with pytest.raises(gs.MechanismError, match=f"can move: {moving}\\."):
        gs.solve(model)


def test_a_large_mechanism_with_the_right_count_is_found():
    with pytest.raises(gs.MechanismError):
        gs.solve(girder(400, supports={"A": "pin", "B": [[1, 0]]}))


def test_a_near_mechanism_gets_a_warning():
    with pytest.warns(gs.GraphostatikWarning, match="nearly a mechanism"):
        solved = gs.solve(king_post(joints={"A": [0, 0], "B": [8, 0], "C": [4, 0.001], "D": [4, 0]}))
    assert solved["main"].bars["A-D"] == pytest.approx(20_000)


def test_band_and_sparse_factorisations_give_one_frame_the_same_forces(monkeypatch):
    banded = gs.solve("dome-stiff-throughout").array()
    monkeypatch.setattr("graphostatik.analysis.numerics.stiffness_matrices._BAND_ENTRIES", 0)
    assert gs.solve("dome-stiff-throughout").array() == pytest.approx(banded, abs=1e-8)
