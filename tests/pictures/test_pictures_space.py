"""The plates of space trusses, as their reader takes them."""

import math
import re

import numpy as np
import pytest
import reader
from reader import gap, number
from specimens import (
    PLATES,
    TRIPOD,
    TRIPODS,
    cross,
    each,
    measures,
    model_of,
    read,
    size_written_at,
    structure_of,
    way,
)

import graphostatik as gs

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")


@each(*TRIPODS, "mueller-breslau")
def test_in_space_the_load_arrows_of_the_two_views_balance_the_tables_reactions(name):
    plate = read(name)
    figure = structure_of(plate)
    total = [sum(plate.value(joint + axis) for joint in model_of(name).structure.supports) for axis in "xyz"]
    in_plan = {arrow.get("load"): way(arrow) for arrow in figure.marked_arrows("load") if arrow.get("view") == "plan"}
    for front in (arrow for arrow in figure.marked_arrows("load") if arrow.get("view") == "elevation"):
        above = in_plan.get(front.get("load"))
        run = (way(front).real, way(front).real * above.imag / above.real if above else 0, way(front).imag)
        size = size_written_at(figure, front)
        total = [part + size * along / math.hypot(*run) for part, along in zip(total, run, strict=True)]
    assert total == pytest.approx([0, 0, 0], abs=0.02)


@pytest.mark.parametrize(
    ("method", "up", "level"), [("mayor", "z", "xy"), ("culmann", "y", "xz"), ("landsberg", "z", "xy")]
)
def test_along_the_lettered_axes_of_the_plan_each_bar_runs_as_in_the_model(method, up, level):
    joints = {joint: [x, y, z] if up == "z" else [x, z, y] for joint, (x, y, z) in TRIPOD["joints"].items()}
    sheet = gs.draw(TRIPOD | {"joints": joints, "up": up}, method=method, worksheet=True)
    figure = structure_of(reader.Plate(sheet.svg()))
    bars = figure.marked("bar", "plan")
    assert len(bars) == 3
    letters = {label.text: label for label in figure.labels if label.text in ("x", "y", "z")}
    assert set(letters) == set(level)
    for letter, label in letters.items():
        axis = way(min(figure.arrows, key=lambda arrow: gap(label.box, arrow.end)))
        for bar in bars:
            start, end = (joints[joint]["xyz".index(letter)] for joint in bar.get("bar").split("-"))
            assert (bar.run / axis).real * figure.ratios[0] / 1000 == pytest.approx(end - start, abs=0.01)


def words_of(figure):
    return " ".join(label.text for label in figure.labels).replace("−", "-")


@each("landsberg")
def test_landsbergs_levers_measure_as_written_and_his_equations_give_the_tables_forces(name):
    plate = read(name)
    bars = set()
    for figure in (own for key, own in plate.figures.items() if key.startswith("axis")):
        equation = r"(S-.) = ([+-][\d.]+) · ([\d.]+) / \(?(?:([\d.]+) · )?([\d.]+)\)? = (\S+) kN"
        bar, seen, arm, share, lever, force = re.search(equation, words_of(figure)).groups()
        lengths = [2 * abs(arrow.run) for arrow in figure.arrows]  # a dimension is two arrows from its middle
        for letter, written in (("r", lever), ("r1", arm)):
            assert f"{letter} = {written}" in words_of(figure)
            assert any(measures(own, [ratio / 1000 for ratio in figure.ratios], number(written)) for own in lengths)
        assert f"P: {seen[1:]} kN" in words_of(figure)
        assert float(seen) * float(arm) / float(share or 1) / float(lever) == pytest.approx(float(force), rel=2e-3)
        assert float(force) == pytest.approx(plate.value(bar), abs=6e-3)
        bars.add(bar)
    assert bars == {"S-A", "S-B", "S-C"}


def task_on(sheet):
    """Each leg from the apex to its foot, and the load, as a student takes them from the worksheet."""
    figure = structure_of(sheet)
    (ratio,) = figure.ratios
    plan, front = ({line.get("bar"): line.run for line in figure.marked("bar", view)} for view in ("plan", "elevation"))
    legs = {bar: np.array([run.real, run.imag, front[bar].imag]) * ratio / 1000 for bar, run in plan.items()}
    written = [float(label.text) for label in figure.labels if re.fullmatch(r"[\d.]+", label.text)]
    for axis in range(3):
        gaps = np.diff(sorted([0, *(leg[axis] for leg in legs.values())]))
        assert all(any(abs(gap - size) < 5e-3 for size in written) for gap in gaps if gap > 5e-3)
    load = re.search(r"P = \((\S+), (\S+), (\S+)\) kN along x, y, z", words_of(figure)).groups()
    assert figure.lettered("x")
    assert figure.lettered("y")
    return {bar: leg / np.linalg.norm(leg) for bar, leg in legs.items()}, np.array(load, dtype=float)


def by_conjugates(sheet, way, pair, load):
    a = float(re.search(r"a = ([\d.]+) m", words_of(sheet.figures["conjugates1"]))[1])

    def conjugate(force):
        level = complex(*force[:2])
        return a * force[2] / abs(level) ** 2 * level * 1j, -level

    (first, along), (second, across) = map(conjugate, pair)
    m = first + along * cross(second - first, across) / cross(along, across)
    moments = [cross(at - m, vector) for at, vector in map(conjugate, (load, way))]
    return -moments[0] / moments[1]


def by_traces(sheet, way, pair, load):
    common = np.cross(np.cross(load, way), np.cross(*pair))
    return np.linalg.lstsq(np.array([way, common]).T, -load, rcond=None)[0][0]


def by_moment_axis(sheet, way, pair, load):
    axis = pair[1] - pair[0]
    return -(np.cross(pair[0], load) @ axis) / (np.cross(pair[0], way) @ axis)


@each(*TRIPODS)
def test_a_tripods_worksheet_can_be_solved_from_what_it_prints(name):
    model, options = PLATES[name]
    plate = gs.draw(model, worksheet=True, **options)
    sheet = reader.Plate(*(plate.svg(n) for n in range(1, plate.sheets + 1)))
    assert not any(figure.marked("force") for figure in sheet.figures.values())
    legs, load = task_on(sheet)
    solve = dict(zip(TRIPODS, (by_conjugates, by_traces, by_moment_axis), strict=True))[name]
    found = {bar: solve(sheet, way, [legs[own] for own in legs if own != bar], load) for bar, way in legs.items()}
    assert found == pytest.approx(gs.solve(model)["main"].bars, abs=0.02)


@pytest.mark.parametrize("worksheet", [False, True])
def test_a_tripods_plate_and_worksheet_have_only_the_figures_that_give_its_forces(worksheet):
    plate = reader.Plate(gs.draw(TRIPOD, worksheet=worksheet).svg())
    assert plate.figures.keys() == {"views", "conjugates1", "plan", "true1"}
