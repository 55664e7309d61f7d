"""How the numbers of a column stand under each other."""

import pytest
import reader

import graphostatik as gs

OUTLINE = [[0, 0], [14, 0], [14, 3], [6, 3], [6, 20], [10, 20], [10, 24], [-6, 24], [-6, 20], [3, 20], [3, 3], [0, 3]]
IN_CM = {"units": {"length": "cm", "force": "kN"}}


def right_ends(table, texts):
    labels = [label for label in table.labels if label.text in texts]
    assert {label.text for label in labels} == texts
    return [label.box.bounds[2] for label in labels]


def test_results_of_mixed_units_have_one_right_edge():
    plate = reader.Plate(gs.draw(IN_CM | {"cross_section": {"outline": OUTLINE}}).svg())
    ends = right_ends(plate.tables["forces"], {"157.0", "4.15", "13.11", "12200", "2733"})
    assert ends == pytest.approx([ends[0]] * 5, abs=0.3)


def test_a_zero_stands_under_the_units_digits():
    pier = IN_CM | {"cross_section": {"shape": "rectangle", "width": 30, "height": 50}}
    tables = reader.Plate(gs.draw(pier, method="kern").svg()).tables.values()
    (table,) = (own for own in tables if own.lettered("+5.00"))
    zero = min(table.lettered("0"), key=reader.x_of)
    assert zero.box.bounds[2] < right_ends(table, {"+5.00"})[0] - 2
