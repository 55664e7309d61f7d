"""A worksheet says where to begin and what to fill in, and a plate's names and legend agree with its figures."""

import pytest
from kit import king_post
from specimens import starter

import graphostatik as gs
from graphostatik.board.construction import GIVEN
from graphostatik.sheet.primitives import FINISHED, Label, Path

CANTILEVER = {
    "beam": {"length": 4},
    "supports": {"A": {"at": 4, "type": "fixed"}},
    "loads": {"main": {"point": [[0, 4], [2, 6]]}},
}
RING = {
    "points": {"O": [0, 0]},
    "notation": {"load": "F"},
    "loads": {"main": {"O": [[3, 0], {"size": 5, "angle": 90}, {"force": [0, -1], "name": "G"}]}},
}


def blocks(plate):
    return [block for page in plate._pages for block in page.blocks]


def block_of(plate, name):
    return next(block for block in blocks(plate) if name in block.marks.values())


def labels(block, step):
    return {own.setting.text: own for own in block.shown(step) if isinstance(own, Label)}


def texts(plate, step=FINISHED):
    return {text for block in blocks(plate) for text in labels(block, step)}


def test_an_upright_reaction_has_in_the_table_the_name_that_the_figures_give_it():
    plate = gs.draw(king_post())
    assert {"RA", "RB"} <= set(labels(block_of(plate, "plan"), FINISHED))
    assert {"RA = Ay", "RB = By"} <= set(labels(block_of(plate, "forces"), FINISHED))
    own = gs.draw(king_post() | {"notation": {"reaction": "F_A", "components": ["A_H", "A_V"]}})
    assert "FA = AV" in labels(block_of(own, "forces"), FINISHED)


def test_a_cantilevers_legend_has_no_closing_line():
    assert "Closing line" not in texts(gs.draw(CANTILEVER))
    assert "Closing line" in texts(gs.draw(starter("beam")))


def test_a_handout_asks_for_a_fixing_moments_sense_and_provenance_states_its_sign():
    border = blocks(gs.draw(CANTILEVER))[0]
    assert "with an arrow for its sense" in " ".join(labels(border, GIVEN))
    assert "counter-clockwise" not in " ".join(labels(border, FINISHED))
    plate = gs.draw(CANTILEVER, provenance=True)
    for step in (GIVEN, FINISHED):
        assert "moment is positive counter-clockwise" in " ".join(labels(blocks(plate)[0], step))


def test_a_form_strikes_out_the_cells_in_which_nothing_is_asked():
    hinged = CANTILEVER | {"beam": {"length": 4, "hinges": [3]}, "loads": {"main": {"inclined": [[1, 9, 60]]}}}
    hinged["supports"] = hinged["supports"] | {"B": {"at": 0, "type": "roller"}}
    table = block_of(gs.draw(hinged, worksheet=True), "forces")

    def slants(step):
        runs = (own.points[1] - own.points[0] for own in table.shown(step) if isinstance(own, Path))
        return sum(bool(run.real and run.imag) for run in runs)

    assert (slants(GIVEN), slants(FINISHED)) == (2, 0)  # the places of the two forces in the hinge


def test_a_blank_diagram_has_its_unit_beside_its_base_line():
    beam = block_of(gs.draw(CANTILEVER, worksheet=True), "diagrams")
    base = beam.frames[-1].origin
    unit = labels(beam, GIVEN)["[kN]"].origin - base
    assert -12 < unit.real < -5
    assert abs(unit.imag) < 6
    assert labels(beam, FINISHED)["[kN]"].origin - base == unit


@pytest.mark.parametrize("form", ["frame", "arch"])
def test_the_ring_of_a_blank_force_plan_is_explained_on_the_worksheet_alone(form):
    plan = block_of(gs.draw(starter(form)), "plan")
    assert any(text.startswith("start") for text in labels(plan, GIVEN))
    assert not any(text.startswith("start") for text in labels(plan, FINISHED))


def test_a_list_of_loads_at_a_point_is_as_many_forces():
    assert {"F1", "F2", "G"} <= set(labels(block_of(gs.draw(RING), "plan"), FINISHED))
    assert {"+3.000", "+4.000", "5.000"} <= texts(gs.draw(RING))


def test_a_notations_letter_holds_for_the_loads_at_any_points():
    loads = {"P1": [0, -4], "K": [1, -2]}
    model = {"points": {"P1": [0, 0], "K": [3, 1]}, "loads": {"main": loads}, "notation": {"load": "F"}}
    assert {"F1", "FK"} <= set(labels(block_of(gs.draw(model), "plan"), FINISHED))


def test_a_list_of_loads_on_a_cable_is_one_corner():
    cable = {"points": {"A": [0, 0], "C": [4, -2], "B": [8, 0]}, "funicular": {"through": ["A", "C", "B"]}}
    loads = [{"force": [0, -4], "name": "G"}, {"force": [0, -2], "name": "Q"}]
    assert "G + Q = 6 kN" in {
        text.replace("\xa0", " ") for text in texts(gs.draw(cable | {"loads": {"main": {"C": loads}}}))
    }
