"""What plates say and show of strains, settlements, springs and the parts of a distributed load."""

import pytest
from constructing import constructed, entries
from kit import graphic, king_post
from test_guides_and_springs import DETERMINATE
from test_imposed import SINKS, STEEL, STIFF, WARM, lettering

import graphostatik as gs
from graphostatik.board.marks import Spot, Stroke
from graphostatik.wording import plain

pytestmark = pytest.mark.filterwarnings("ignore::graphostatik.GraphostatikWarning")

ROLLER = {"type": "roller"}
PIN = {"type": "pin"}
SPRING = {"spring": 500}


def said(model, **options):
    """Without spaces, at which lines may break."""
    return squeezed(lettering(model, **options))


def squeezed(text):
    return "".join(text.replace("|", "").split())


def roof(loads, support="roller"):
    return king_post(supports={"A": "pin", "B": support}, sections=STEEL, loads=loads)


def beam(supports, loads, hinges=()):
    named = {name: own | {"at": x} for name, (x, own) in zip("ABC", supports.items(), strict=False)}
    return {"beam": {"length": 12, "hinges": list(hinges)}, "supports": named, "sections": STIFF, "loads": loads}


def bars(joints, supports, loads, **more):
    names = [f"{start}-{end}" for start, end in zip(joints, list(joints)[1:], strict=False)]
    return {"stiff": True, "joints": joints, "bars": names, "supports": supports, "loads": loads} | more


def marks(model, figure, kind):
    (found,) = (own for own in constructed(model, {}).figures if own.id == figure)
    return [entry.mark for entry in entries(found) if isinstance(entry.mark, kind)]


@pytest.mark.parametrize(
    ("strain", "terms"), [({}, "."), (WARM, "+α·ΔT·l."), (WARM | {"misfit": 0.001}, "+α·ΔT·l+Δl")], ids=str
)
def test_williots_task_has_the_terms_of_its_load_case(strain, terms):
    model = roof({"main": {"C": [0, -10]} | ({"A-C": strain} if strain else {})})
    assert "stretchΔl=S·l/EA" + terms in squeezed(plain(constructed(model, {"method": "williot"}).steps[0].caption))


@pytest.mark.parametrize(
    ("settlement", "sum_", "travel"),
    [(0.004, "4.00+3.00=7.00mm", 0.007), (-0.004, "4.00−3.00=1.00mm", -0.001), (0, "k=3.00mm", 0.003)],
)
def test_williots_plan_adds_a_springs_travel_to_the_settlement(settlement, sum_, travel):
    loads = {"D": [0, -30]} | ({"B": {"settlement": settlement}} if settlement else {})
    model = roof({"main": loads}, {"spring": 5000})
    assert graphic(model, method="williot")["B.travel"] == pytest.approx(travel)
    assert sum_ in said(model, method="williot")
    assert sum_ not in said(model, method="williot", worksheet=True)


def test_a_load_case_that_only_moves_a_truss_gets_williots_plan():
    model = roof({"dead": {"C": [0, -10]}, "heat": {"A-C": WARM}})
    assert [gs.compare(model, case=case).method for case in ("dead", "heat")] == ["cremona", "williot"]
    assert "Williot" in said(model, case="heat", worksheet=True)
    assert gs.compare(model | {"plate": {"method": "cremona"}}, case="heat").method == "cremona"


def test_a_strain_names_its_bar_if_another_crosses_it():
    model = {
        "joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]},
        "bars": ["A-B", "B-C", "C-D", "D-A", "A-C", "B-D"],
        "supports": {"A": "pin", "B": "roller"},
        "sections": STEEL,
        "loads": {"main": {"A-C": WARM, "C-D": {"temperature": 10}}},
    }
    text = said(model)
    assert "A-C:ΔT=+30K" in text
    assert "C-D:ΔT" not in text


def simple_frame(*loads):
    on_bar = [{"uniform": [0, -5]}, {"at": 2, "force": [-5, -8]}, *loads]
    return bars({"A": [0, 0], "B": [6, 0]}, {"A": "pin", "B": "roller"}, {"main": {"A-B": on_bar}})


def test_the_parts_of_a_distributed_load_have_names_of_their_own():
    for model, count in ((simple_frame(), 5), (simple_frame({"uniform": [1, -2], "over": [1, 4]}), 7)):
        names = [plain(own.label) for own in marks(model, "thrust", Stroke) if own.arrow and own.label]
        assert len(set(names)) == len(names) == count
    text = said(simple_frame()) + said(simple_frame(), figure="thrust")
    assert all(size in text for size in ("=10kN", "=20kN", "=30kN"))


def test_a_frames_value_stands_at_its_own_ordinate():
    loads = {"B-C": {"uniform": [0, -2]}, "A-B": {"at": 2, "force": [3, 0]}, "C": [{"y": -5}, {"couple": 4}]}
    model = bars({"A": [0, 0], "B": [0, 4], "C": [3, 4]}, {"A": "fixed"}, {"main": loads})
    places = {plain(own.label): own.at for own in marks(model, "diagrams", Spot)}
    assert (places["26"].imag, places["4"].real, places["+11"].real, places["+5"].real) == pytest.approx((0, 3, 0, 3))


def test_an_arch_tells_of_its_resultants_strains_and_settlements():
    joints = {"A": [1, 1], "C": [1, 5], "G": [5, 5], "D": [9, 5], "B": [9, 1]}
    loads = {"wind": {"A-C": {"uniform": [2, 0]}, "B": SINKS}, "snow": {"G": [0, -9]}, "heat": WARM}
    model = bars(joints, {"A": "pin", "B": "pin"}, loads, hinges={"C-G": "G"}, sections=STIFF)
    wind, snow, heat = (said(model, method="funicular", case=case) for case in loads)
    assert "drawnastheirresultants,inP" in wind
    assert "=10mm" in wind
    assert "resultants" not in snow
    assert "ΔT=+30K" in heat
    assert gs.compare(model, method="funicular").agrees


GERBER = beam({0: PIN, 6: ROLLER, 12: ROLLER}, {"main": {"B": {"settlement": 0.02}}}, [8])


def test_a_beam_that_only_sinks_stays_straight():
    found = graphic(GERBER)
    assert (found["w(8)"], found["φ(8-)"], found["φ(8+)"]) == pytest.approx((0.08 / 3, 0.01 / 3, -0.02 / 3))
    assert "26.67" in said(GERBER)
    assert "26.67" not in said(GERBER, worksheet=True)
    over_spring = beam({0: PIN, 12: SPRING}, {"main": {"point": [[12, 10]]}})
    assert graphic(over_spring, method="elastic-line")["w(12)"] == pytest.approx(0.02)
    assert gs.draw(over_spring, method="elastic-line", steps=True).sheets > 3


@pytest.mark.parametrize(("x", "bends"), [(12, False), (11, True)])
def test_only_a_beam_that_bends_has_a_moment_diagram(x, bends):
    words = said(beam({0: PIN, 12: SPRING}, {"main": {"point": [[x, 10]]}}), method="elastic-line")
    assert ("[kN·m]" in words) == bends
    assert (squeezed("No moment bends the beam") in words) != bends


@pytest.mark.parametrize(("supports", "hinges"), DETERMINATE)
def test_straight_pieces_follow_any_supports(supports, hinges):
    loads = {
        name: {name: SINKS} for name, own in zip("ABC", supports.values(), strict=False) if own.get("type") != "guided"
    }
    assert gs.compare(beam(supports, loads, hinges), method="elastic-line").agrees


@pytest.mark.parametrize("method", ["funicular", "elastic-line", "frame"])
def test_a_load_case_without_forces_blocks_no_other(method):
    model = beam({0: PIN, 12: ROLLER}, {"dead": {"point": [[3, 10]]}, "sink": {"B": SINKS}, "heat": WARM})
    assert {row.case for row in gs.compare(model, method=method).rows} == {"dead", "sink", "heat"}
    assert "ΔT=+30K" in said(model, method=method)
    assert gs.compare(model, case="sink").method == "elastic-line"


def test_level_bars_on_two_pins_are_a_frame_until_something_acts_along_them():
    def on_pins(force):
        return bars({"A": [0, 0], "C": [2, 0], "B": [6, 0]}, {"A": "pin", "B": "pin"}, {"main": {"C": force}})

    with pytest.warns(gs.GraphostatikWarning, match="held that way at A alone"):
        found = graphic(on_pins([0, -9]), method="frame")
    assert (found["A.y"], found["B.x"], found["A-C.M2"]) == pytest.approx((6, 0, -12))
    with pytest.raises(gs.MethodError, match="indeterminate to degree 1"):
        gs.compare(on_pins([1, -9]) | {"sections": STIFF}, method="frame")


@pytest.mark.parametrize("support", ["guided", "spring", SPRING, PIN | SPRING], ids=str)
def test_guides_and_springs_are_refused_in_space(support):
    joints = {"A": [0, 0, 0], "B": [4, 0, 0], "C": [0, 4, 0], "D": [1, 1, 3]}
    model = {"joints": joints, "bars": ["A-D", "B-D", "C-D"], "supports": {"A": "pin", "B": "pin", "C": support}}
    with pytest.raises(gs.ModelError, match=r"supports\.C: guides and springs are for plane structures"):
        gs.load(model)


@pytest.mark.parametrize("support", ["guided", "spring", SPRING, {"type": "guided"}], ids=str)
def test_guides_and_springs_are_refused_under_points(support):
    points = {"A": [0, 0], "B": [6, 0], "P": [2, 1]}
    with pytest.raises(gs.ModelError, match=r"supports\.B.*pin.*roller"):
        gs.load({"points": points, "supports": {"A": "pin", "B": support}, "loads": {"main": {"P": [0, -5]}}})


def test_form_finding_refuses_an_indeterminate_truss_on_springs():
    model = roof({"main": {"C": [0, -10]}}, PIN | SPRING) | {"wanted": {"forces": {"A-C": -10}, "free": {"C": "y"}}}
    with pytest.raises(gs.MethodError, match="indeterminate truss on springs"):
        gs.shape(model)
