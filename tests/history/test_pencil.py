"""Where the pencil errs and where it does not; the distribution of a book's differences; far-off exact forces."""

import math
import statistics

import pytest
from kit import king_post
from specimens import DOME, PLATES, each, model_of, starter

import graphostatik as gs
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH
from graphostatik.comparison import distribution, spread, working
from graphostatik.comparison.catalogue import method_for
from graphostatik.comparison.rows import RULE, Row
from graphostatik.plane import RIGHT, UP, Line
from graphostatik.plates.design import plate_scales
from graphostatik.problems.domes import regular_dome, zone_loads

SCALES = {"any force": 0.1, "any length": 0.05, "any area": 20.0, "any inertia": 5000.0}


def by_hand(scale, seed=0):
    return Board(spread.pencil_for(0.2, SCALES, seed, "")).scrap(scale)


def worked_out(model, method=None, case=None):
    method = method_for(model, method)
    return method, working.work_out(model, method, working.cases_for(model, method, case, for_plate=True), inked=False)


def attempts(model, count, method=None, case=None, width=0.2):
    method, (one, *_) = worked_out(model, method, case)
    pencil = spread.pencil_for(width, SCALES, 0, one.case)
    return [spread.attempt(model, method, one, pencil, inked=False) for _ in range(count)]


def test_a_given_point_that_is_used_twice_errs_once():
    sketch = by_hand(LENGTH)
    pricked = sketch.point(3 + 4j)
    assert 0 < abs(pricked - (3 + 4j)) < sketch.blur
    assert sketch.point(3 + 4j) == sketch.point(pricked) == pricked
    assert sketch.parallel(3 + 4j, UP).through == sketch.join(3 + 4j, 9j).through == pricked


def test_a_found_point_stays_where_it_is():
    sketch = by_hand(FORCE)
    corner = sketch.apex(sketch.lay_off(0j, -10j), 4 - 3j, 0j, 4 + 3j)
    assert sketch.parallel(corner, RIGHT).through == sketch.lay_off(corner, 0j) == corner


def test_a_given_line_errs_once():
    """Two crossings with the one line lie off it alike, but for their own pricking."""
    line = Line(0j, UP)
    offsets = []
    for seed in range(400):
        sketch = by_hand(LENGTH, seed)
        offsets.append([sketch.intersect(line, sketch.parallel(at, RIGHT)).real for at in (1 + 0.01j, 2 + 0.02j)])
    assert statistics.correlation(*zip(*offsets, strict=True)) == pytest.approx(0.5, abs=0.12)


def test_a_named_line_is_the_same_from_its_other_end():
    sketch = by_hand(LENGTH)
    first = sketch.parallel(1j, RIGHT, "A-B")
    again = sketch.parallel(5 + 1j, -RIGHT, "A-B")
    assert again.direction == -first.direction != -RIGHT
    assert first.offset(again.through) == pytest.approx(0, abs=1e-12)


def test_each_reading_errs_by_the_pencils_width():
    sketch = by_hand(FORCE)
    end = sketch.lay_off(0j, 10 + 0j)
    assert statistics.stdev(sketch.measure(0j, end, RIGHT) for _ in range(2000)) == pytest.approx(0.02, rel=0.06)
    assert sketch.distance(end, end) == 0


def test_the_slide_rule_errs_by_a_share_and_leaves_a_formula_alone():
    sketch = by_hand(FORCE)
    shares = [float(sketch.reckon(300, 2, 6)) / 100 for _ in range(2000)]
    assert statistics.stdev(shares) == pytest.approx(0.2 * math.sqrt(3) * math.log(10) / 250, rel=0.06)
    assert sketch.by_slide_rule(7.0) == 7


@each(*PLATES)
def test_every_value_but_a_formulas_or_a_zero_has_a_spread(name):
    """And a fine pencil comes near the exact drawing."""
    model = model_of(name)
    options = PLATES[name][1]
    _, (one, *_) = worked_out(model, options.get("method"), options.get("case"))
    exact = one.construction.findings
    first, second = attempts(model, 2, options.get("method"), options.get("case"), width=1e-4)
    for result, finding in exact.items():
        largest = max(abs(own.value) for own in exact.values() if own.kind == finding.kind)
        assert first.findings[result].value == pytest.approx(finding.value, abs=0.01 * largest), result
        if finding.found != "formula" and abs(finding.value) > 1e-9 * largest:
            assert first.findings[result].value != second.findings[result].value, result


def test_a_supports_projections_add_an_error_of_their_own():
    """A tripod's foot has one bar, so its reaction would else be that bar's force times a constant."""
    drawings = attempts(model_of("mayor"), 2)
    first, second = (own.findings["A.z"].value / own.findings["S-A"].value for own in drawings)
    assert 1e-6 < abs(first / second - 1) < 0.03


def test_schwedlers_reaction_is_read_with_an_error_beside_those_of_the_load_line():
    """Each load is laid off, and one length is read."""
    dome = gs.load(DOME)
    reactions = [own.findings["A.z"].value for own in attempts(dome, 300, "schwedler", "live")]
    loads = sum(map(bool, zone_loads(regular_dome(dome.structure, "schwedler"), "live")))
    assert statistics.stdev(reactions) == pytest.approx(0.02 * math.sqrt(loads + 1), rel=0.1)


def test_a_hands_trials_for_an_arch_may_end_at_another_joint():
    arch = starter("arch")
    arch["arch"]["voussoirs"] = 24
    assert len({repr(own.steps) for own in attempts(gs.load(arch), 8)}) > 1


def test_tafel_1a_is_judged_at_the_scales_of_plan_1_and_the_other_cases_on_the_same_sheet():
    model = gs.load("tafel-1a")
    scales = plate_scales(model, method_for(model, None), ["P1", "H1"])
    assert [scales["P1"][group] for group in ("conjugates", "plan", "force1")] == pytest.approx([0.075, 0.3, 0.1])
    largest = {case: max(map(abs, solved.flat().values())) for case, solved in gs.solve(model).cases.items()}
    assert scales["H1"]["conjugates"] == scales["P1"]["conjugates"]
    assert scales["H1"]["plan"] / largest["H1"] == pytest.approx(0.3 / largest["P1"])


def test_compare_states_the_distribution_and_the_rule_of_within():
    notes = gs.compare("plan-1").notes
    assert "(177)" in notes[-3]
    assert notes[-3].endswith("median of 1.9 %: 52 within 1 %, 100 within 2 %, 159 within 5 %, 173 within 10 %.")
    assert notes[-1] == RULE


def test_a_value_calculated_as_zero_is_counted_apart():
    (note, *_) = gs.compare(king_post(printed={"main": {"A-C": -8.5, "C-D": 0.2}})).notes
    assert "values (1) differ from the calculated ones by a median of 2.0 %" in note
    assert "as zero (1), of which the book has 0 as zero" in note


def test_the_foretold_median_of_like_spreads_is_the_probable_error():
    rows = [Row("main", "A-B", None, size, spread=0.03 * abs(size)) for size in (2.0, -50.0)]
    assert distribution.foretold_median(rows) == pytest.approx(3 * 0.67449, rel=1e-5)


def flat_dome(sides):
    form = {"type": "schwedler", "shape": "cubic-parabola", "span": 48, "rise": 8, "lantern": 8, "storeys": 5}
    return {"form": form | {"sides": sides}, "zones": {"live": 140}}


@pytest.mark.parametrize(("sides", "times"), [(8, 1.5), (12, 19.5), (16, 166.4)])
def test_the_exact_diagonal_outgrows_its_estimate_as_the_ring_straightens_and_then_has_its_reason(sides, times):
    comparison = gs.compare(flat_dome(sides), method="schwedler")
    assert max(row.exact / row.analytic for row in comparison.rows if row.exact) == pytest.approx(times, abs=0.05)
    assert any("almost a mechanism" in note for note in comparison.notes) == (times > 2)


def test_with_stiff_joints_the_half_loaded_dome_keeps_under_schwedlers_estimate():
    model = gs.load(flat_dome(16))
    truss = model.structure
    dome = regular_dome(truss, "schwedler")
    half = {joint: list(truss.loads["live"][joint]) for ring in dome.rings[:-1] for joint in ring[:8]}
    sections = {"length": "cm", "E": 2e6, "A": 30, "I": 2000, "I_weak": 200, "J": 20, "G": 8e5}
    stiff = {"form": flat_dome(16)["form"], "loads": {"half": half}, "sections": sections}
    forces = gs.solve(stiff)["half"].bars
    estimates = [row.analytic for row in gs.compare(model, method="schwedler").rows if row.exact]
    assert 0 < max(abs(forces[bar]) for bar in dome.diagonals) < max(estimates)


def test_the_spires_exact_rafter_has_its_reason():
    (note,) = (note for note in gs.compare("handbuch-art-263").notes if "“exact”" in note)
    assert "S1 is 6.0 times the estimate" in note
    assert note.endswith("braced in its plane it is 1397 kg.")
