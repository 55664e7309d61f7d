"""Handouts on beams and systems of forces: what stands on which page, and what a worksheet must say."""

import re

import pytest
import reader
from kit import marked, sheets, texts

import graphostatik as gs
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Bearing, Stroke
from graphostatik.draughting.views.body_view import begin
from graphostatik.methods.funicular import forces

SUPPORTS = {"A": {"at": 0, "type": "pin"}, "B": {"at": 6.5, "type": "roller"}}
SLANTING = {"forces": [{"at": 5, "size": 20, "angle": 240}], "uniform": [[0, 4, 6]]}
MANY = {"point": [[1.5, 12], [3, 20], [5, 8], [8, 6]], "uniform": [[0, 6.5, 3]]}
SIMPLE = {"beam": {"length": 6.5}, "supports": SUPPORTS, "loads": {"main": {"point": [[3, 20]]}}}
BOARD = {
    "points": {"A": [1, 1], "B": [5, 2.5], "C": [2.5, 2.5]},
    "outline": [[1, 1], [6, 1], [6, 2.5], [1, 2.5]],
    "loads": {"main": {"A": {"size": 4, "angle": 300}, "B": [0, -5], "C": {"size": 10, "angle": 250}}},
}


def beam(loads, method=None):
    sections = {"sections": {"length": "cm", "E": 21000, "I": 5790}} if method else {}
    return {"beam": {"length": 8}, "supports": SUPPORTS, "loads": {"main": loads}} | sections


def lettering(plate):
    return {text.replace("\xa0", " ") for root in sheets(plate) for text in texts(root)}


def figures_by_page(plate):
    return [[own.marks["data-figure"] for own in page.blocks if own.frames] for page in plate._pages]


@pytest.mark.parametrize(
    ("loads", "method", "pages"),
    [
        ({"point": [[3, 20], [8, 5]]}, None, [["beam", "plan"], ["diagrams"]]),
        (SLANTING, None, [["beam", "plan", "along"], ["diagrams"]]),
        (MANY, None, [["beam", "plan"], ["diagrams"]]),
        (MANY, "elastic-line", [["beam", "plan"], ["moment-area", "weights"]]),
    ],
)
def test_a_crowded_beam_takes_a_second_page_and_stays_long(loads, method, pages):
    plate = gs.draw(beam(loads, method), method=method)
    assert figures_by_page(plate) == pages
    assert all({page.width, page.height} == {210, 297} for page in plate._pages)
    scales = [float(own.get("data-length-scale")) for own in marked(sheets(plate)[0], "data-length-scale")]
    assert 8 / max(scales) >= 100


def test_a_simple_beam_keeps_to_one_page():
    assert figures_by_page(gs.draw(SIMPLE)) == [["beam", "plan"]]


def test_a_beam_that_is_picked_keeps_its_diagrams():
    assert {"M", "[kN·m]", "Q", "N", "[kN]"} <= lettering(gs.draw(beam(SLANTING), figure="beam"))


def test_a_beams_worksheet_explains_its_rings_and_signs():
    given = lettering(gs.draw(beam(SLANTING), worksheet=True))
    assert {"start of the load line", "start of P1"} <= given
    assert any("Q is positive" in text or "left of the cut" in text for text in given)
    assert not any(text.startswith("start of") for text in lettering(gs.draw(beam(SLANTING))))


def test_an_upright_reaction_has_one_name_in_figure_and_table():
    names = lettering(gs.draw(beam(MANY), worksheet=True))
    assert "RA" in names
    assert "Ay" not in names


def test_two_scales_of_forces_say_which_is_which():
    slight = {"forces": [{"at": 3, "size": 20, "angle": 269}]}
    assert {text[:7] for text in lettering(gs.draw(beam(slight)))} >= {"Q: 1 cm", "N: 1 cm"}


def test_an_upward_force_has_its_line_of_action_on_the_worksheet():
    points = {"F1": [0, 0], "F2": [2, 0], "F3": [5, 0]}
    model = gs.load({"points": points, "loads": {"main": {"F1": [0, -12], "F2": [0, 8], "F3": [0, -15]}}})
    board = Board()
    forces.construct(model, "main", board)
    lines = [own.mark for own in board.finish().figures[0].parts[0].entries if own.until == GIVEN + 1]
    assert [own.points[0] for own in lines if isinstance(own, Stroke)] == [0, 2, 5]


def test_a_resultants_worksheet_tells_a_point_from_its_load():
    given = lettering(gs.draw(BOARD, worksheet=True))
    assert {"A", "PA = 4 kN, 300°", "start of PA"} <= given
    assert any("lever r" in text for text in given)


def test_a_support_stands_outside_the_outline():
    held = BOARD | {"supports": {"A": "pin", "B": "roller"}}
    diagrams, _ = begin(gs.load(held).structure, "main", Board())
    marks = (entry.mark for entry in diagrams.space.entries)
    assert {own.joint: own.toward for own in marks if isinstance(own, Bearing)} == {"A": -1j, "B": 1j}


GERBER = {
    "beam": {"length": 12.5, "hinges": [6.5]},
    "supports": SUPPORTS | {"B": {"at": 5, "type": "roller"}, "C": {"at": 11, "type": "roller"}},
    "loads": {"main": {"uniform": [[0, 5, 6]], "point": [[8.5, 28], [12.5, 8]]}},
}
OVERHANG = beam({"point": [[2.5, 30], [8, 14]]}, "elastic-line")
CANTILEVER = {
    "beam": {"length": 3.6},
    "supports": {"B": {"at": 3.6, "type": "fixed"}},
    "loads": {"main": {"point": [[0, 5]], "linear": [[1.2, 3.6, 0, 9]], "couple": [[0.8, -6]]}},
}
LAMPS = {
    "points": {"A": [0, 0], "P1": [4, 0], "C": [10, -1.5], "P3": [17, 0], "B": [22, 2]},
    "loads": {"main": {"P1": [0, -200], "C": [0, -350], "P3": [0, -150]}},
    "funicular": {"through": ["A", "C", "B"]},
}


def read(model, **options):
    return reader.Plate(gs.draw(model, **options).svg())


def pole_distance(figure, letter):
    (text,) = (own.text for own in figure.labels if own.text.startswith(f"{letter} = "))
    return float(text.split()[2])


def test_the_greatest_moment_of_a_gerber_beam_is_high_enough_to_measure():
    distance = pole_distance(read(GERBER).figures["plan"], "H")
    assert gs.solve(GERBER)["main"].values["M.max"] / distance > 0.13 * 12.5


def test_the_greatest_deflection_is_high_enough_to_measure_and_the_reactions_have_values():
    plate = gs.draw(OVERHANG, method="elastic-line")
    distance = pole_distance(reader.Plate(plate.svg()).figures["weights"], "H'") / 1000
    assert gs.solve(OVERHANG)["main"].values["w.max"] / distance > 0.15 * 8
    assert {"+15.23", "+28.77"} <= lettering(plate)


def test_a_worksheet_has_no_words_where_its_diagrams_are_to_be_drawn():
    plate = gs.draw(beam(SLANTING), worksheet=True)
    labels = reader.Plate(plate.svg()).figures["diagrams"].labels
    boxes = {own.text: own.box for own in labels}
    assert not any(text.startswith(("Moments", "Shears", "Normal")) for text in boxes)
    assert 0 < boxes["M"].distance(boxes["[kN·m]"]) < 4
    assert boxes["[kN·m]"].bounds[2] < boxes["M"].bounds[2] + 4
    assert any("Tension is positive" in text for text in lettering(plate))


def test_a_hinge_is_named_and_the_table_has_its_force():
    assert {"G", "QG", "+12.89"} <= lettering(gs.draw(GERBER))
    assert {"G", "QG"} <= lettering(gs.draw(GERBER, worksheet=True))


def test_the_jump_at_a_couple_and_both_pieces_of_its_side_are_named():
    figure = read(CANTILEVER).figures["beam"]
    names = [own.text for own in figure.labels]
    assert "At the couple the funicular jumps by 6 kN·m / H = 0.2 m." in names
    assert names.count("II") == 2


def test_a_fixing_moment_stands_behind_the_wall_where_a_load_is_before_it():
    boxes = {own.text: own.box for own in read(CANTILEVER).figures["beam"].labels}
    assert boxes["MB = 20.64"].bounds[0] > boxes["RB"].bounds[2]


@pytest.mark.parametrize(("wall", "sense"), [(0, "counter-clockwise"), (3, "clockwise")])
def test_a_fixing_moment_has_its_size_at_its_arrow_and_its_sense_in_the_table(wall, sense):
    supports = {"A": {"at": wall, "type": "fixed"}}
    model = {"beam": {"length": 3}, "supports": supports, "loads": {"main": {"point": [[3 - wall, 5]]}}}
    assert {"MA = 15.00", f"15.00 {sense}"} <= lettering(gs.draw(model))
    assert not any("15.00" in text for text in lettering(gs.draw(model, worksheet=True)))


def test_the_deflection_under_a_load_is_given_beside_the_greatest():
    """It is F a² b² / (3 EI l)."""
    model = beam({"point": [[3.6, 40]]}, "elastic-line") | {"beam": {"length": 6.5}}
    plate = read(model, method="elastic-line")
    under_load = 1000 * 40 * 3.6**2 * 2.9**2 / (3 * 12159 * 6.5)
    assert plate.value("w(3.6)") == pytest.approx(under_load, abs=0.005)
    assert f"+{under_load:.2f}" in {own.text for own in plate.figures["moment-area"].labels}


def test_both_pages_of_a_beam_have_one_scale_of_lengths():
    plate = gs.draw(beam(SLANTING) | {"beam": {"length": 6.5}})
    scales = [own.get("data-length-scale") for own in marked(sheets(plate)[0], "data-length-scale")]
    assert len(scales) > 1 == len(set(scales))


def test_a_folded_table_keeps_an_extreme_over_its_place():
    labels = read(beam(MANY)).tables["forces"].labels
    boxes = {own.text: own.box.bounds for own in labels}
    for extreme in ("Mmax", "Mmin"):
        assert boxes[f"place of {extreme}"][0] == pytest.approx(boxes[extreme][0], abs=1)


def test_a_links_pin_keeps_off_a_loads_line_of_action():
    model = {
        "points": {"A": [0, 0], "B": [2.4, 0], "C": [3.5, 0], "S": [1.75, 0]},
        "supports": {"A": "pin", "B": {"link": 145}},
        "loads": {"main": {"S": [0, -1.5], "C": [0, -8]}},
    }
    diagrams, _ = begin(gs.load(model).structure, "main", Board())
    (pin,) = (own.mark for own in diagrams.space.entries if isinstance(own.mark, Bearing) and own.mark.at.imag)
    assert pin.at.real < 1.25


def test_a_cable_names_its_closing_lines_and_lists_its_heights_in_order():
    plate = gs.draw(LAMPS)
    figures = reader.Plate(plate.svg()).figures
    for name in ("forces", "plan"):
        assert {"s", "AB", "I", "IV", "N2"} <= {own.text for own in figures[name].labels}
    assert max(abs(line.run.real) for line in figures["plan"].strokes) > 100
    heights = [text[:2] for text in texts(sheets(plate)[0]) if re.match(r"f\d", text)]
    assert heights[-3:] == ["f1", "f2", "f3"]


def test_a_cables_worksheet_has_verticals_through_its_ends():
    strokes = read(LAMPS, worksheet=True).figures["forces"].strokes
    assert sum(abs(line.run.real) < 0.01 and abs(line.run.imag) > 35 for line in strokes) == 5


def test_the_point_of_moments_does_not_go_by_the_name_of_a_force():
    loads = {"P1": [12, 0], "P2": [0, -25], "P3": [-9, -15]}
    names = lettering(gs.draw({"points": {"P1": [0, 1], "P2": [1.5, 2.5], "P3": [4, 2.5]}, "loads": {"main": loads}}))
    assert "A" in names
    assert any("moment of R about A," in text for text in names)


def weights_of(model):
    """The labels of their polygon, and their sizes in milliradians."""
    labels = [own.text for own in read(model, method="elastic-line").figures["weights"].labels]
    sizes = re.findall(r"W\d = (\S?[\d.]+)", " ".join(labels).replace("\N{MINUS SIGN}", "-"))
    return labels, [float(size) for size in sizes]


def test_a_slight_strip_goes_with_its_neighbour_but_not_over_a_support():
    model = beam({"uniform": [[0, 6.5, 9]], "point": [[8, 7]]}, "elastic-line")
    labels, sizes = weights_of(model)
    slopes = gs.solve(model)["main"].values
    assert {"W1", "W2", "W3"} <= set(labels)
    assert len(sizes) == 3
    assert sum(sizes[:2]) == pytest.approx(1000 * (slopes["φ(0)"] - slopes["φ(6.5)"]), abs=0.011)
    assert sizes[2] == pytest.approx(1000 * (slopes["φ(6.5)"] - slopes["φ(8)"]), abs=0.006)


def test_the_sides_beside_gathered_strips_stay_parallel_to_their_rays():
    figures = read(beam({"uniform": [[0, 6.5, 9]], "point": [[8, 7]]}, "elastic-line"), method="elastic-line").figures
    rays, sides = (
        [line.run.imag / line.run.real for line in figures[name].strokes if abs(line.run.real) > 5]
        for name in ("weights", "moment-area")
    )
    assert len(rays) >= 5
    assert all(min(abs(ray - side) for side in sides) < 0.002 for ray in rays)


def test_the_rays_of_a_slight_overhang_share_a_label():
    labels, sizes = weights_of(beam({"uniform": [[0, 8, 6]], "point": [[3, 25]]}, "elastic-line"))
    assert {f"W{len(sizes)}", f"{len(sizes)}, {len(sizes) + 1}"} <= set(labels)


def test_a_level_reaction_too_short_for_its_name_is_stated():
    model = beam({"forces": [{"at": 2, "size": 30, "angle": 285}, {"at": 4.5, "size": 24, "angle": 250}]})
    assert "Ax = +0.444 kN" in lettering(gs.draw(model))
    assert "Ax = +0.444 kN" not in lettering(gs.draw(model, worksheet=True))


def test_a_worksheet_does_not_tell_that_an_overhanging_beam_sags_nowhere():
    hogging, both = (lettering(gs.draw(beam({"point": [[2, size], [8, 20]]}), worksheet=True)) for size in (2, 40))
    assert {"Mmax", "Mmin", "place of Mmax", "place of Mmin"} <= hogging & both


def test_a_simple_beams_worksheet_asks_for_no_hogging_moment():
    names = lettering(gs.draw(SIMPLE, worksheet=True))
    assert "Mmax" in names
    assert "Mmin" not in names
