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
from graphostatik.board.marks import Arc, Dimension
from graphostatik.wording import plain


def lettered_marks(figures, kind):
    marks = (entry.mark for figure in figures for entry in entries(figure))
    return [(plain(mark.label), mark) for mark in marks if isinstance(mark, kind) and mark.label]


@pytest.mark.parametrize("angle", [240, 325])
def test_the_arc_of_a_slanting_load_runs_from_the_x_axis_to_its_shaft(angle):
    model = {
        "beam": {"length": 6},
        "supports": {"A": {"at": 0, "type": "pin"}, "B": {"at": 6, "type": "roller"}},
        "loads": {"main": {"forces": [{"at": 2, "size": 20, "angle": angle}]}},
    }
    figure = Plate(gs.draw(model).svg()).figures["beam"]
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


def test_the_arc_of_a_slanting_load_on_a_frame_ends_on_its_line():
    model = {
        "stiff": True,
        "joints": {"A": [0, 0], "C": [0, 3], "B": [4, 3]},
        "bars": ["A-C", "C-B"],
        "supports": {"A": "pin", "B": "roller"},
        "loads": {"main": {"C": {"size": 10, "angle": 300}}},
    }
    arc = dict(lettered_marks(constructed(model, {}).figures[:1], Arc))["60°"]
    assert arc.start.imag == pytest.approx(0)
    assert math.degrees(cmath.phase(arc.start) + arc.sweep) % 180 == pytest.approx(120)
