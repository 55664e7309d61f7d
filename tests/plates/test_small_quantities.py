"""What is small on a truss's plate gets a larger scale or a detail, and what is set aside stays near its place."""

import pytest
from kit import king_post
from reader import Plate

import graphostatik as gs

PIN_AND_ROLLER = {"A": "pin", "B": "roller"}
SAWTOOTH = {
    "joints": {"A": [0, 0], "C": [3, 0], "D": [6, 0], "B": [8, 0], "E": [3, 1.75], "F": [6, 3.5]},
    "bars": ["A-C", "C-D", "D-B", "A-E", "E-F", "F-B", "C-E", "E-D", "D-F"],
    "supports": PIN_AND_ROLLER,
    "loads": {"main": {"A": [0, -4], "E": [0, -8], "F": [{"force": [0, -6]}, {"size": 5, "angle": 180}], "C": [0, -3]}},
}
CANOPY = {
    "joints": {
        "A": [0, 0],
        "C": [4, 0],
        "B": [8, 0],
        "D": [11, 0],
        "E": [2, 1.5],
        "F": [4, 3],
        "G": [8, 2],
        "H": [6, 2.5],
    },
    "bars": ["A-C", "C-B", "B-D", "A-E", "E-F", "F-H", "H-G", "G-D", "E-C", "F-C", "C-H", "H-B", "G-B"],
    "supports": PIN_AND_ROLLER,
    "loads": {
        "main": {
            "E": {"size": 10, "angle": 306.87, "name": "W"},
            "F": {"force": [0, -12], "name": "G_1"},
            "G": {"force": [0, -12], "name": "G_2"},
            "D": {"force": [0, -7], "name": "G_3"},
        }
    },
}
GANTRY = {
    "joints": {"A": [0, 0], "C": [4, 0], "D": [8, 0], "B": [12, 0], "E": [2, 2], "F": [6, 3], "G": [10, 3]},
    "bars": ["A-C", "C-D", "D-B", "A-E", "E-F", "F-G", "G-B", "E-C", "C-F", "F-D", "D-G"],
    "supports": PIN_AND_ROLLER,
    "loads": {"main": {"E": [0, -12], "D": [0, -30]}},
    "plate": {"method": "culmann", "bars": ["E-F", "C-F", "C-D"]},
}
OVERHANG = {
    "joints": {"A": [0, 0], "B": [4, 0], "C": [6.5, 0], "D": [2, 2], "E": [4, 2]},
    "bars": ["A-B", "B-C", "A-D", "D-E", "E-C", "D-B", "E-B"],
    "supports": PIN_AND_ROLLER,
    "sections": {"length": "cm", "E": 21000, "A": 12},
    "loads": {"main": {"C": [0, -40], "D": [0, -25]}},
    "plate": {"method": "williot"},
}
BRIDGE = {
    "form": {"type": "pratt", "span": 24, "rise": 3.5, "panels": 6},
    "moving": {"lines": ["T1-T2", "T2-U3", "T2-U2"], "uniform": 12},
}
HOWE = {
    "form": {"type": "howe", "span": 15, "rise": 2.5, "panels": 6},
    "loads": {
        "dead": {"U1": [0, -8], "U2": [0, -8], "U3": [0, -8], "U4": [0, -8], "U5": [0, -8]},
        "live": {"U1": [0, -24], "U2": [0, -24], "U3": [0, -24], "U4": [0, -24], "U5": [0, -24]},
    },
    "plate": {"method": "girder"},
}


def plate_of(model, **options):
    return Plate(gs.draw(model, **options).svg())


def lettering(figure):
    return {label.text for label in figure.labels}


def test_a_force_too_short_to_be_seen_gets_a_detail_that_names_its_neighbours():
    figures = plate_of(CANOPY).figures
    assert {"1", "2", "5", "11", "12", "W"} <= lettering(figures["plan-detail1"])
    assert figures["plan-detail1"].scales("kN")[0] <= figures["plan"].scales("kN")[0] / 4
    assert not figures["plan"].marked("aside")
    assert "plan-detail1" not in plate_of(SAWTOOTH).figures


def test_a_reaction_does_not_go_far_to_spare_one_crossing():
    plan = plate_of(SAWTOOTH).figures["plan"]
    (reaction,) = (own for own in plan.arrows if abs(own.run.real) < 0.01 and own.run.imag > 0)
    (rafter,) = (own for own in plan.marked("force") if own.get("force") == "F-B")
    assert abs(reaction.start - max(rafter.start, rafter.end, key=lambda end: end.real)) < 10


def test_culmanns_forces_are_arrows_that_other_programs_still_find():
    plate = plate_of(GANTRY)
    plan = plate.figures["section1-plan"]
    forces = plan.marked("force")
    assert {own.get("force") for own in forces} == {"E-F", "C-F", "C-D"}
    for force in forces:
        assert min(abs(own.start - force.start) + abs(own.end - force.end) for own in plan.arrows) < 1.5
    assert not {"Tension", "Compression"} & plate.legend.keys()
    assert all(plate.figures["section1"].lettered(joint) for joint in "ACE")


def test_the_lines_of_the_web_are_not_flattened_by_that_of_a_chord():
    assert "Others: 1 cm = 0.5 kN" in lettering(plate_of(BRIDGE | {"title": "Bridge"}).figures["influence"])
    assert "Chords" not in plate_of(BRIDGE | {"moving": {"lines": ["A-T1", "T2-U2"]}}).words


def test_a_girders_smallest_shear_is_lettered_and_can_be_measured(tmp_path):
    gs.draw(HOWE).save(tmp_path / "girder.svg")
    figure = Plate(*(own.read_text() for own in sorted(tmp_path.iterdir()))).figures["truss"]
    assert figure.scales("kN") == [2]
    assert len(figure.lettered("+4.0")) == len(figure.lettered("-4.0")) == 1
    assert len(figure.lettered("16")) == 2


def test_williots_plan_is_enlarged_by_a_plain_ratio():
    assert plate_of(OVERHANG).figures["displacements"].ratios == [pytest.approx(1 / 40)]


def test_a_lone_zero_force_bar_is_not_read_as_a_count():
    plan = plate_of(king_post(loads={"main": {"C": [0, -20]}}), lang="de").figures["plan"]
    assert "Stab 5 ist ein Nullstab." in lettering(plan)
