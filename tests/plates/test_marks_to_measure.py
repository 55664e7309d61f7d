"""Arcs, couples and dimensions show what their letters say, and no page of a printed worksheet shows an answer."""

import cmath
import io
import math

import pytest
from constructing import constructed, entries
from kit import king_post
from pypdf import PdfReader
from reader import Plate, corners

import graphostatik as gs
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Arc, Chain, Dimension, Role, Stroke
from graphostatik.wording import plain


def lettered_marks(figures, kind):
    marks = (entry.mark for figure in figures for entry in entries(figure))
    return [(plain(mark.label), mark) for mark in marks if isinstance(mark, kind) and mark.label]


@pytest.mark.parametrize("angle", [240, 325])
def test_the_arc_of_a_slanting_load_runs_from_the_beam_to_its_shaft(angle):
    model = {
        "beam": {"length": 6},
        "supports": {"A": {"at": 0, "type": "pin"}, "B": {"at": 6, "type": "roller"}},
        "loads": {"main": {"forces": [{"at": 2, "size": 20, "angle": angle}]}},
    }
    figure = Plate(gs.draw(model).svg()).figures["beam"]
    (load,) = figure.marked_arrows("load")
    shaft = -cmath.rect(1, math.radians(angle))
    centre = load.end - 0.9 * shaft  # its head stops short of the axis
    curves = ([corner - centre for corner in corners(line)] for line in figure.elements("polyline"))
    (arc,) = (curve for curve in curves if len(curve) > 3 and max(map(abs, curve)) < 1.01 * min(map(abs, curve)))
    level = math.copysign(1, shaft.real)
    assert [end / abs(end) for end in (arc[0], arc[-1])] == pytest.approx([level, shaft], abs=0.01)


def assert_arc_from_x_axis(figure, angle):
    way = cmath.rect(1, math.radians(angle))
    load = min(figure.arrows, key=lambda arrow: abs(arrow.run / abs(arrow.run) - way))
    curves = ([corner - load.start for corner in corners(line)] for line in figure.elements("polyline"))
    (arc,) = (curve for curve in curves if len(curve) > 3 and max(map(abs, curve)) < 1.01 * min(map(abs, curve)))
    assert [end / abs(end) for end in (arc[0], arc[-1])] == pytest.approx([1, way], abs=0.01)


@pytest.mark.parametrize("push", [5, -5])
def test_the_moment_at_a_cut_holds_its_piece_against_turning(push):
    model = {
        "stiff": True,
        "joints": {"A": [0, 0], "C": [0, 3], "B": [4, 3]},
        "bars": ["A-C", "C-B"],
        "supports": {"A": "pin", "B": "roller"},
        "loads": {"main": {"C": [push, 0]}},
    }
    (cuts,) = (figure for figure in constructed(model, {}).figures if figure.id == "cuts")
    pieces = [cuts._replace(parts=(part,)) for part in cuts.parts[1:]]
    post = next(arcs for piece in pieces if (arcs := dict(lettered_marks([piece], Arc))))
    # The pin pushes back 3 m under the cut: clockwise about it, for a load to the right.
    assert post["M"].at == pytest.approx(3j)
    assert post["M"].sweep * push > 0


def test_a_cables_ordinates_are_dimensioned_from_its_sloping_chord():
    model = {
        "points": {"A": [0, 0], "P": [4, 0], "Q": [8, 0], "B": [12, 3]},
        "loads": {"main": {"P": [0, -6], "Q": [0, -12]}},
        "funicular": {"through": ["A", "B"], "thrust": -20},
    }
    dimensions = dict(lettered_marks(constructed(model, {}).figures, Dimension))
    for name, on_chord, sag in (("f1", 4 + 1j, 1.6), ("f2", 8 + 2j, 2)):
        ends = sorted((dimensions[name].start, dimensions[name].end), key=lambda end: end.imag)
        assert ends == pytest.approx([on_chord - sag * 1j, on_chord])


def test_the_second_page_of_a_printed_worksheet_gives_no_force_away():
    model = king_post(loads={"snow": {"C": [0, -10]}, "crane": {"D": [0, -11]}})
    forces = [f"{abs(gs.solve(model)[case].bars['A-C']):.2f}" for case in ("snow", "crane")]

    def pages(**options):
        return [page.extract_text() for page in PdfReader(io.BytesIO(gs.draw(model, **options).pdf())).pages]

    _, solved = pages()
    assert all(force in solved for force in forces)
    _, blank = pages(worksheet=True)
    assert not any(force in blank for force in forces)


def l_frame(loads):
    return {
        "stiff": True,
        "joints": {"A": [0, 0], "C": [0, 3], "B": [5, 3]},
        "bars": ["A-C", "C-B"],
        "supports": {"A": "pin", "B": "roller"},
        "loads": {"main": loads},
    }


TIED_GABLE = {
    "stiff": ["frame"],
    "joints": {"A": [0, 0], "C": [0, 3], "G": [4, 5], "D": [10, 3], "B": [10, 0]},
    "bars": {"frame": ["A-C", "C-G", "G-D", "D-B"], "tie": ["C-D"]},
    "supports": {"A": "pin", "B": "roller"},
    "hinges": {"C-G": "G"},
    "loads": {"main": {"C-G": {"uniform": [0, -5], "per": "plan"}, "G-D": {"at": 3.1623, "size": 18, "angle": 270}}},
}
ARCH = {
    "points": {"A": [0, 0], "C": [12, 6], "P": [16, 16 / 3], "B": [20, 10 / 3]},
    "loads": {"main": {"uniform": [[0, 8, 10]], "P": [0, -60]}},
    "funicular": {"through": ["A", "C", "B"], "outline": "parabola", "sections": {"K": 6}},
}


def printed(model, **options):
    pages = PdfReader(io.BytesIO(gs.draw(model, **options).pdf())).pages
    return "".join("".join(page.extract_text() for page in pages).split())


def given_lines_of_action(model):
    given = (entry.mark for entry in entries(constructed(model, {}).figures[0]) if entry.step == GIVEN)
    return [mark.points for mark in given if isinstance(mark, Stroke) and mark.role == Role.ACTION]


@pytest.mark.parametrize("angle", [240, 325])
def test_a_slanting_load_on_a_frame_has_its_angle_as_typed(angle):
    figure = Plate(gs.draw(l_frame({"C-B": {"at": 2, "size": 20, "angle": angle}})).svg()).figures["frame"]
    assert any(f"{angle}°" in label.text for label in figure.labels)
    assert_arc_from_x_axis(figure, angle)


def test_a_worksheet_gives_the_arm_and_the_lines_of_a_couple_and_the_solution_its_forces():
    """The load is too slight to be shifted by the couple."""
    model = l_frame({"C": {"couple": -15}, "C-B": {"at": 2, "size": 2, "angle": 270}})
    blank = printed(model, worksheet=True)
    assert "e=2m" in blank
    assert "M/eupward" in blank
    assert "M/e=7.5kN" not in blank
    assert "M/e=7.5kN" in printed(model)
    assert {-1, 1} <= {start.real for start, end in given_lines_of_action(model) if start.real == end.real}


def test_only_the_solution_says_how_far_a_couple_shifts_a_load():
    model = l_frame({"C": {"couple": -15}, "C-B": {"at": 2, "size": 20, "angle": 270}})
    assert "0.75m" in printed(model)
    assert "0.75" not in printed(model, worksheet=True)


def test_a_worksheet_has_the_line_of_a_roller_under_its_post():
    assert any(line == pytest.approx((10, 10 - 2j), abs=0.3) for line in given_lines_of_action(TIED_GABLE))


def test_a_cantilevers_worksheet_has_the_lines_of_its_point_loads():
    model = l_frame({"B": [0, -7], "C": [3, 0]}) | {"supports": {"A": "fixed"}}
    ((start, end),) = given_lines_of_action(model)
    assert (start, end.real) == pytest.approx((5 + 3j, 5))
    assert end.imag < 0


def test_a_load_on_a_rafter_is_dimensioned_by_its_round_level_distance():
    marks = (entry.mark for entry in entries(constructed(TIED_GABLE, {}).figures[0]))
    chains = [[plain(label) for label in mark.labels] for mark in marks if isinstance(mark, Chain)]
    assert chains == [["4", "3", "3"], ["3", "2"]]
    assert "3.1623" not in printed(TIED_GABLE)


def test_a_line_along_a_rafter_is_lettered_in_the_plan_and_named_after_the_rafter():
    figures = {figure.id: figure for figure in constructed(TIED_GABLE, {}).figures}
    assert "c" not in dict(lettered_marks([figures["frame"]], Stroke))
    start, end = dict(lettered_marks([figures["plan"]], Stroke))["c"].points
    assert (end - start).imag / (end - start).real == pytest.approx(2 / 4)
    assert "RA less the share of A balances C-D and a force c along C-G." in [
        plain(line.words) for line in figures["plan"].lines
    ]


def test_strips_are_cut_only_within_their_load():
    strokes = (entry.mark for entry in constructed(ARCH, {}).figures[0].parts[0].entries if entry.step == GIVEN)
    edges = [own.points for own in strokes if isinstance(own, Stroke) and own.role == "resultant"]
    assert {start.real for start, *rest in edges if len(rest) == 1} == {0, 6, 8}


def test_the_true_poles_rays_and_their_sides_share_numerals():
    space, plan = (dict(lettered_marks([own], Stroke)) for own in constructed(ARCH, {}).figures[:2])
    for numeral in ("I", "II", "III", "IV"):
        (start, end), (pole, corner) = (own[numeral + "\N{PRIME}"].points for own in (space, plan))
        assert ((end - start) / (corner - pole)).imag == pytest.approx(0, abs=1e-9)


def test_an_archs_section_shows_its_tangent_and_its_lever():
    """The line of thrust is higher than the axis by M/H."""
    arch = ARCH | {"loads": {"main": {"uniform": [[0, 8, 10]]}}}
    space, _, section = constructed(arch, {}).figures
    (tangent,) = (own.mark for own in section.parts[0].entries if getattr(own.mark, "role", "") == "axis")
    assert cmath.phase(tangent.points[1] - tangent.points[0]) == pytest.approx(math.atan(0.5))
    lever = dict(lettered_marks([space], Dimension))["eK"]
    solved = gs.solve(arch)["main"].flat()
    assert lever.start == pytest.approx(6 + 4.5j)
    assert lever.end - lever.start == pytest.approx(1j * solved["M(K)"] / solved["H"])


def test_a_frame_that_is_reckoned_by_equations_names_the_start_of_its_polygon():
    model = {
        "stiff": True,
        "joints": {"A": [0, 0], "C": [0, 3], "G": [2, 3], "E": [4, 3], "H": [7, 3], "D": [8, 3], "B": [8, 0]},
        "bars": ["A-C", "C-G", "G-E", "E-H", "H-D", "D-B"],
        "supports": {"A": "pin", "E": "roller", "B": "pin"},
        "hinges": {"C-G": "G", "H-D": "H"},
        "loads": {"main": {"C": [4, 0], "G-E": {"uniform": [0, -5]}, "D": [0, -6]}},
    }
    assert "reckonedtogether" in printed(model)
    assert "startof" in printed(model, worksheet=True)
