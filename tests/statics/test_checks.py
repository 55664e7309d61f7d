"""A check is worth something only if it can fail. So a construction and its check may share no formula."""

import sys

import pytest
from constructing import calls_into_the_model, fails

import graphostatik as gs
from graphostatik.board.sketch import Sketch
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import METHODS
from graphostatik.methods.spire import plane_trusses
from graphostatik.methods.thrust_line import wall_loads, weights
from graphostatik.model.loads import Loads
from graphostatik.model.spire import Spire
from graphostatik.problems import domes
from graphostatik.problems.masonry.arch_ring import ArchRing
from graphostatik.reading.decoding import parse

OPPOSED = parse(gs.new("spire"))
OPPOSED["form"]["opposed"] = True
TRAIN_ON_A_SPAN = {
    "beam": {"length": 10},
    "supports": {"A": {"at": 0, "type": "pin"}, "B": {"at": 10, "type": "roller"}},
    "loads": {"snow": {"point": [[3, 5]]}},
    "moving": {"lines": "M.max", "train": [60, 100], "spacings": 4},
}
EXAMPLES = [
    *(("culmann-section", method) for method in ("cremona", "funicular", "culmann", "ritter", "envelope")),
    *(("abb-5", method) for method in ("mayor", "culmann", "landsberg")),
    *((parse(gs.new("three-lines")), method) for method in ("funicular", "culmann")),
    *((name, "funicular") for name in ("funicular", "gerber-beam", "three-hinged-arch")),
    ("three-hinged-frame", "frame"),
    ("travelling-load", "girder"),
    ("travelling-load", "zimmermann"),
    ("williot-girder", "williot"),
    ("elastic-line", "elastic-line"),
    *((name, "influence") for name in ("travelling-load", "gerber-beam", "three-hinged-arch", "three-hinged-frame")),
    (TRAIN_ON_A_SPAN, "influence"),
    ("arch-thrust-lines", "thrust-line"),
    ("parabolic-arch", "thrust-line"),
    ("retaining-wall", "thrust-line"),
    ("handbuch-409", "thrust-line"),
    *((name, "thrust-line") for name in ("handbuch-art-285", "handbuch-art-286")),
    ("handbuch-333-335", "schwedler"),
    ("handbuch-art-248", "mueller-breslau"),
    *((name, "shape") for name in ("constant-force-truss", "bowstring-girder", "handbuch-art-250")),
    *((parse(gs.new("cross-section")), method) for method in ("inertia", "inertia-circle")),
    *((name, "kern") for name in ("kern", "no-tension")),
    (OPPOSED, "spire"),
    ("handbuch-art-263", "spire"),
]
examples = pytest.mark.parametrize(("model", "method"), EXAMPLES, ids=lambda value: str(value)[:20])

# What both sides may call. These name and order things, and tell which bar is which; none reckons a force or a lever.
BOOKKEEPING = {
    "Framework": "upward bar bar_number dimension find_bar kind is_frame frame_loads_of upper_side length "
    "stands_by_shape supports clamped springs rigid_ends",
    "Loads": "inner_forces moment_peaks on over stations",
    "Support": "kind track is_slanting",
    "Model": "cases kind shows_provenance structure_as",
    "Beam": "extremes moment_peaks stations readings kind bearers holders has_normal_force has_slanting_roller steps "
    "inertia_at restraints settlements length supports hinges inertias",
    "Body": "forces supports",
    "Arch": "foot",
    "CrossSection": "box boundaries kind is_loaded",
    "Dome": "sides storeys has_apex joint between rafter rafters ring_bar ring_bars panel panels diagonals",
    "Panel": "diagonal",
    "Task": "x left_end jump nil permanent extremes is_calculated",
    "Peak": "among place_among place_name",
    "Jump": "place",
    "Quantity": "is_moment",
    "Moving": "has_loads behind",
    "Spire": "kind",
    "Verdict": "on fails in_words",
    "": "base_of truss_of reaction_names bar_between chord_names plane_bars real_bars regular_dome shape_problem "
    "deflection_places deflection_readings slope_readings task_of station_name as_dome hull_of is_curved slope_of "
    "abutment_beds wall_verdict smooth_stretches levels_to_try named_beds deflection_peaks hold_name axle_groups "
    "stretches_of assumed_halves",
}
# Schwedler's formulas read the meridian and the loads as the construction does; the solver then checks the formulas.
CHECKED_AGAIN = {"schwedler": {"zone_loads", "Dome.outward", "Framework.as_written"}}


def test_every_route_of_every_method_has_an_example_here():
    routes = {(name, kind) for name, method in METHODS.items() for kind in method.routes}
    routes -= {("influence", "frame"), ("influence", "calculated beam")}  # these construct nothing, and say so
    assert {(method, gs.load(model).kind) for model, method in EXAMPLES} == routes


@examples
def test_a_construction_and_its_check_share_only_bookkeeping(model, method):
    first, second = gs.load(model), gs.load(model)
    case = first.cases[-1]
    drawing = calls_into_the_model(lambda: working.construct(first, METHODS[method], case, inked=False))
    checking = calls_into_the_model(lambda: METHODS[method].check(second, [case]))
    allowed = {f"{owner}.{name}".lstrip(".") for owner, names in BOOKKEEPING.items() for name in names.split()}
    assert drawing
    assert drawing & checking <= allowed | CHECKED_AGAIN.get(method, set())


@examples
def test_every_single_result_is_checked(model, method):
    loaded = gs.load(model)
    worked = working.work_out(loaded, METHODS[method], loaded.cases[-1:], inked=False)[0]
    findings = worked.construction.findings
    slip = 1e-3 * max(abs(found.value) for found in findings.values())
    spoilt = {name: found._replace(value=found.value + slip) for name, found in findings.items()}
    assert worked.disagreements() == {}
    disagreements = worked._replace(construction=worked.construction._replace(findings=spoilt)).disagreements()
    assert list(disagreements) == list(spoilt)


@examples
def test_a_slip_on_the_board_fails_the_check(model, method, monkeypatch):
    """Not the same in both directions: a figure that is only enlarged has the same ratios of levers."""
    monkeypatch.setattr(Sketch, "point", lambda _, at: complex(at.real * 1.002, at.imag * 1.004))
    assert fails(model, method)


def doubled(value):
    return 2 * value


def heavier(stones):
    return [weight._replace(size=1.1 * weight.size) for weight in stones]


def shifted(stones):
    return [weight._replace(x=weight.x + 0.01) for weight in stones]


def deeper(corners):
    return tuple(corner + 0.2j * corner.imag for corner in corners)


def with_heavier_loads(truss):
    loads = {joint: (1.1 * x, 1.1 * y) for joint, (x, y) in truss.loads["wind"].items()}
    return type(truss)(truss.joints, truss.bars, truss.bearings, {"wind": loads})


@pytest.mark.parametrize(
    ("model", "owner", "formula", "spoil"),
    [
        ("handbuch-409", weights, "cap", doubled),
        ("handbuch-409", weights, "surface_weight", doubled),
        ("handbuch-409", weights, "sector_stones", heavier),
        ("handbuch-409", weights, "sector_stones", shifted),
        ("arch-thrust-lines", weights, "voussoirs", heavier),
        ("arch-thrust-lines", weights, "voussoirs", shifted),
        ("arch-thrust-lines", weights, "fill_over", deeper),
        ("arch-thrust-lines", weights, "courses", lambda courses: courses[:-1]),
        ("arch-thrust-lines", ArchRing, "across", lambda joint: joint._replace(back=joint.back + 0.01j)),
        ("pointed-arch", weights, "_tip", lambda areas: []),
        ("parabolic-arch", weights, "_on_parabola", lambda area: area._replace(x=area.x + 0.01)),
        ("retaining-wall", wall_loads, "own_weight", lambda load: load._replace(at=load.at + 0.01)),
        ("retaining-wall", wall_loads, "stresses", lambda ends: ends[::-1]),
        ("gerber-beam", Loads, "intensity", doubled),
        ("handbuch-333-335", domes, "panel_in_true_size", deeper),
        ("handbuch-333-335", domes, "zone_loads", lambda loads: [*loads[:-1], loads[-1] + 1]),
        ("handbuch-art-248", domes, "panel_in_true_size", deeper),
        (OPPOSED, domes, "panel_in_true_size", deeper),
        (OPPOSED, plane_trusses, "normal_forces", lambda forces: [1.1 * force for force in forces]),
        (OPPOSED, Spire, "width", lambda width: 1.01 * width),
        (OPPOSED, plane_trusses, "substitute_truss", with_heavier_loads),
        (OPPOSED, plane_trusses, "ideal_truss", with_heavier_loads),
        ("handbuch-art-263", Spire, "width", lambda width: 1.01 * width),
        ("handbuch-art-263", Spire, "slope", lambda slope: slope - 0.01),
        ("handbuch-art-263", plane_trusses, "oblique_face", with_heavier_loads),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_wrong_formula_fails_the_check(model, owner, formula, spoil, monkeypatch):
    right = getattr(owner, formula)
    if isinstance(right, property):
        monkeypatch.setattr(owner, formula, property(lambda self: spoil(right.fget(self))))
    else:
        importers = [module for module in list(sys.modules.values()) if vars(module).get(formula) is right]
        for holder in (owner, *importers):
            monkeypatch.setattr(holder, formula, lambda *arguments: spoil(right(*arguments)))
    assert fails(model)


def test_the_eight_rafters_are_checked_by_their_levers_not_by_the_books_formula(monkeypatch):
    monkeypatch.setattr("graphostatik.methods.spire.eight_sided.common_lever", lambda x, y: 2 * (x**2 + y**2) / x)
    assert fails("handbuch-art-263")
