"""What a student is told, and shown, agrees with what the plate then does."""

import re
import time
from functools import cache

import pytest
import reader
from kit import figure, sheets, texts
from specimens import BEAM, FRAME, TRIPOD, each, read, starter, structure_of

import graphostatik as gs
from graphostatik import api
from graphostatik.cli import main, reports

BRIDGE = {
    "form": {"type": "pratt", "span": 12, "rise": 2.5, "panels": 4},
    "supports": {"A": "pin", "B": {"roller": 30}},
    "loads": {"main": {"U1": [0, -20], "U2": [0, -30], "T3": {"size": 15, "angle": 210}}},
}


def words(sheet):
    return " ".join(texts(sheet))


@cache
def bridge(**options):
    return gs.draw(BRIDGE, **options)


def worksheet(model, **options):
    return words(sheets(gs.draw(model, worksheet=True, **options))[0])


@each("three-hinged frame")
def test_a_frame_has_no_ring_at_a_load(name):
    frame = structure_of(read(name))
    assert len(frame.marked_arrows("load")) == 2
    assert all(abs(ring - arrow.end) > 3 for arrow in frame.marked_arrows("load") for ring in frame.rings)


@each("cable")
def test_loads_hang_from_the_cable(name):
    cable = structure_of(read(name))
    corners = [side.end for number in range(1, 9) for side in cable.beside(f"N{number}")]
    assert cable.marked_arrows("load")
    for arrow in cable.marked_arrows("load"):
        assert min(abs(arrow.start - corner) for corner in corners) < 1


def test_a_bar_that_no_section_reaches_has_a_line_of_its_own():
    (sheet,) = sheets(bridge(method="ritter"))
    truss = reader.Plate(bridge(method="ritter").svg()).figures["truss"]
    pens = {line.get("bar"): line.pen for line in truss.marked("bar")}
    assert pens.pop("T2-U2") not in pens.values()
    assert "No section reaches bar 12 (T2-U2)." in words(sheet)
    assert "Force not found" in texts(sheet)
    assert "(cremona)" not in words(sheet)


def test_ritters_angles_are_marked_and_a_long_lever_stands_clear_of_the_part():
    """Beside a book's values, slanting forces stay whole."""
    figures = reader.Plate(gs.draw(BRIDGE | {"printed": {"main": {"A.y": 1}}}, method="ritter").svg()).figures.values()
    (across,) = (own for own in figures if own.lettered("39.81°"))
    assert across.lettered("52.83°")
    (moments,) = (own for own in figures if own.lettered("4.781 m"))
    assert moments.lettered("4.781 m")[0].start.imag > max(ring.imag for ring in moments.rings)


def test_ritters_worksheet_has_every_figure_and_no_moment_point():
    task = worksheet(BRIDGE, method="ritter")
    assert sorted(re.findall(r"Fig\. (\d)", task)) == list("12")  # the truss, and the part cut off
    assert "Σ" not in task
    assert "moments about" not in task


def test_cremonas_worksheet_names_the_force_that_begins_at_the_circle():
    (sheet,) = sheets(bridge(worksheet=True))
    first = re.search(r"Begin with (\w+) at the small circle, and go clockwise", words(sheet))[1]
    (circle,) = reader.Plate(bridge(worksheet=True).svg()).figures["plan"].rings
    plan = reader.Plate(bridge().svg()).figures["plan"]
    assert any(abs(arrow.start - circle) < 1 for arrow in plan.beside(first, plan.arrows))
    forms = reader.Plate(bridge(worksheet=True).svg()).rows()
    assert not [row for row in forms if row.get("No.") == ""]  # the reactions have none, and go by their names
    for own in (sheet, *sheets(bridge())):
        assert "Reactions are positive to the right and upward." in words(own)


def test_a_worksheet_defines_what_its_table_asks_for():
    assert "Reactions are positive along the axes." in worksheet(TRIPOD)
    assert "die Kräfte N in ihren Seiten" in worksheet(FRAME, lang="de")
    forces = gs.draw(starter("forces"), worksheet=True)
    task = "Measure its lever r from A, and find its moment M about A (counter-clockwise positive)."
    assert task in words(*sheets(forces))
    figure, _ = reader.Plate(forces.svg()).figures.values()
    points = [
        ring for ring in figure.rings if any(reader.gap(own.shape, ring) < 2 for own in figure.marked_arrows("load"))
    ]
    assert len(points) == 4
    assert figure.point("A") == min(points, key=lambda at: at.real)  # the first of them


def test_the_slides_start_the_funicular_at_the_pin_of_the_truss_itself():
    slides = bridge(steps=True)
    pages = sheets(slides)
    assert not re.search("circle|scale", words(pages[0]))
    assert "must start at the pin A" in words(pages[2])
    assert "from the pin A" in words(pages[3])
    truss = reader.Plate(slides.svg(4)).figures["truss"]
    assert any(abs(side.start - truss.point("A")) < 0.01 for side in truss.beside("I"))
    assert "I" not in texts(figure(pages[-2], "truss"))


def test_a_beams_slides_stop_at_a_couple_and_keep_the_diagrams_under_the_beam():
    model = BEAM | {"loads": {"main": {"point": [[2, 6], [9, 11]], "couple": [[1, 5]]}}}
    pages = sheets(gs.draw(model, steps=True))
    assert "as far as the vertical through the couple" in words(pages[3])
    assert "runs on to the vertical through P1" in words(pages[4])
    moments, shears, _ = pages[-3:]
    assert {"I", "s", "M", "[kN·m]"} <= set(words(figure(moments, "beam")).split())
    assert {"Q", "[kN]"} <= set(texts(figure(shears, "beam")))
    assert {"P1", "RA"} <= set(texts(figure(shears, "plan")))


@pytest.mark.parametrize(("command", "task"), [("solve", "solving"), ("check", "checking")])
def test_slow_work_shows_a_bar(command, task, monkeypatch, capsys):
    work = getattr(api, command)

    def until_the_bar_shows(*arguments, **options):
        for _ in range(2000):
            if f"{task}:" in capsys.readouterr().err:
                return work(*arguments, **options)
            time.sleep(0.01)
        raise AssertionError("no bar")

    monkeypatch.setattr(reports, "_PATIENCE", 0)
    monkeypatch.setattr(api, command, until_the_bar_shows)
    assert main([command, "king-post"]) == 0


def test_the_bar_fills_once_through_attempts_and_saving():
    gauge = reports.Gauge()
    shares = []
    for until, is_repeated, rounds in ((0.6, True, 3), (1, False, 1)):
        report = gauge.stage(until, is_repeated)
        for done in (1, 2, 3) * rounds:
            report(done, 3)
            shares.append(gauge.share)
    assert shares == sorted(set(shares))
    assert shares[-1] == pytest.approx(1)


def test_diagrams_beside_a_structure_are_not_taken_for_a_beams():
    assert 'data-figure="405"' in gs.draw("handbuch-409").html()
