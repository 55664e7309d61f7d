"""Plane frames: constructed where they are determinate, and calculated where they are not."""

import math

import pytest
import reader
from kit import graphic, king_post
from random_frames import moved, random_frame
from reader import gap
from specimens import cross, starter, way
from student import printed
from tracing import HEAVY

import graphostatik as gs

STEEL = {"E": 2e8, "A": 0.005, "I": 8e-5}


def frame(joints, bars, supports, loads, **more):
    model = {"joints": joints, "bars": bars.split(), "supports": supports, "loads": {"main": loads}}
    return model | {"stiff": True} | more


def span(loads, length=6, supports=None, **more):
    return frame({"A": [0, 0], "B": [length, 0]}, "A-B", supports or {"A": "pin", "B": "roller"}, loads, **more)


def portal(loads, **more):
    joints = {"A": [0, 0], "C": [0, 3], "G": [4, 3], "D": [8, 3], "B": [8, 0]}
    return frame(joints, "A-C C-G G-D D-B", {"A": "pin", "B": "pin"}, loads, **{"hinges": {"C-G": "G"}} | more)


def solved(model):
    return gs.solve(model)["main"].flat()


def assert_has(values, **expected):
    named = {name.replace("__", "-").replace("_", "."): value for name, value in expected.items()}
    assert {name: values[name] for name in named} == pytest.approx(named, abs=1e-7)


@pytest.mark.parametrize("seed", range(60))
def test_a_random_frame_is_constructed_as_it_is_calculated(seed):
    model = random_frame(seed)
    assert graphic(model).keys() == solved(model).keys()


@pytest.mark.parametrize("seed", range(60, 72))
def test_turning_or_mirroring_changes_no_inner_force(seed):
    model = random_frame(seed)

    def sizes(own):
        inner = {name: value for name, value in graphic(own).items() if "-" in name and name[-2] not in "xyai"}
        return {name: abs(value) if ".M" in name or ".Q" in name else value for name, value in inner.items()}

    assert sizes(moved(model, turn=0.1 * seed, mirror=seed % 2)) == pytest.approx(sizes(model), abs=1e-7)


@pytest.mark.parametrize("more", [{}, {"stiff": None, "sections": STEEL}])
def test_the_three_hinged_portal(more):
    model = {key: value for key, value in portal({"G": [0, -12]}, **more).items() if value is not None}
    assert_has(graphic(model), A_x=8, A_y=6, B_x=-8, C__G_M1=24, G__D_M2=24, C__G_M2=0, C__G_x2=-8)


def test_loads_on_a_bar():
    assert_has(graphic(span({"A-B": {"uniform": [0, -2], "over": [0, 3]}})), A_y=4.5, B_y=1.5)
    assert_has(graphic(span({"B-A": {"at": 1, "force": {"size": 6, "angle": 270}}})), A_y=1, B_y=5, A__B_Mmin=-5)
    triangle = graphic(span({"A-B": {"from": [0, 0], "to": [0, -4]}}, length=9))
    assert_has(triangle, A_y=6, B_y=12, A__B_Mmin=-4 * 81 / 9 / math.sqrt(3))
    assert graphic(span({"B-A": {"from": [0, -4], "to": [0, 0]}}, length=9)) == pytest.approx(triangle)


def test_a_load_per_plan_gives_a_sloping_beam_the_moment_of_a_level_one():
    sloping = frame({"A": [0, 0], "B": [4, 3]}, "A-B", {"A": "pin", "B": "roller"}, {})
    for load, moment in (({"A-B": {"uniform": [0, -2], "per": "plan"}}, 4), ({"own_weight": 2}, 5)):
        assert_has(graphic(sloping | {"loads": {"main": load}}), A__B_Mmin=-moment)


def test_a_couple_on_a_joint():
    model = frame(
        {"A": [0, 0], "C": [3, 0], "B": [6, 0]}, "A-C C-B", {"A": "pin", "B": "roller"}, {"C": {"couple": 12}}
    )
    assert_has(graphic(model), A_y=2, B_y=-2, A__C_M2=-6, C__B_M1=6)


def test_a_truss_passes_a_load_on_a_bar_to_its_joints():
    between = king_post(loads={"main": {"A-C": {"at": 2.5, "force": [0, -10]}}})
    assert graphic(between) == pytest.approx(graphic(king_post(loads={"main": {"A": [0, -5], "C": [0, -5]}})))
    assert_has(solved(king_post(loads={"main": {"own_weight": 2}})), A_y=21)


def test_a_tie_takes_the_thrust_of_a_three_hinged_frame():
    model = portal({"G": [0, -12]}, stiff=["frame"]) | {"supports": {"A": "pin", "B": "roller"}}
    model["bars"] = {"frame": model["bars"], "tie": ["A-B"]}
    assert_has(graphic(model), A__B=8, A_x=0, C__G_M1=24)


def test_a_body_and_a_truss_make_a_three_hinged_arch_without_equations():
    joints = {"A": [0, 0], "C": [0, 4], "G": [5, 5], "D": [10, 4], "E": [8, 3], "B": [10, 0]}
    model = frame(joints, "", {"A": "pin", "B": "pin"}, {"C-G": {"uniform": [0, -3]}, "D": [2, -5]}, stiff=["body"])
    model["bars"] = {"body": ["A-C", "C-G"], "truss": ["G-D", "G-E", "D-E", "D-B", "E-B"]}
    assert graphic(model).keys() == solved(model).keys()
    assert {row.found for row in gs.compare(model).rows if row.name in ("A.x", "B.y")} == {"drawn"}


def test_indeterminate_beams_have_their_closed_forms():
    uniform = {"A-B": {"uniform": [0, -3]}}
    assert_has(solved(span(uniform, 8, {"A": "fixed", "B": "roller"})), A_y=15, B_y=9, A_moment=24, A__B_Mmin=-13.5)
    both = {"A": "fixed", "B": "fixed"}
    assert_has(solved(span({"A-B": {"from": [0, 0], "to": [0, -10]}}, 6, both)), A_moment=12, B_moment=-18)
    assert_has(solved(span({"A-B": {"at": 2, "force": [6, 0]}}, 6, both, sections=STEEL)), A_x=-4, B_x=-2)
    sinking = solved(span({"B": {"settlement": 0.01}}, 4, both, sections=STEEL))
    assert_has(sinking, A_moment=6 * 16000 * 0.01 / 16, B_uy=-0.01)


def test_a_settlement_moves_a_determinate_frame_without_a_force():
    values = solved(span({"B": {"settlement": 0.01}}, sections=STEEL))
    assert_has(values, B_uy=-0.01, A_y=0)
    assert gs.draw(span({"B": {"settlement": 0.01}}, sections=STEEL)).sheets == 1


def test_the_sag_of_a_loaded_bar():
    joints = {"A": [0, 0], "C": [3, 0], "B": [6, 0]}
    model = frame(joints, "A-C C-B", {"A": "pin", "B": "roller"}, {"own_weight": 2}, sections=STEEL)
    assert solved(model)["C.uy"] == pytest.approx(-5 * 2 * 6**4 / 384 / 16000)


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (portal({"C": [1, 0]}, hinges={"C-G": ["C", "G"]}), "mechanism.*lacks at least 1"),
        (portal({"C": [1, 0]}) | {"supports": {"C": "pin", "D": "pin"}}, "mechanism.*three hinges in a row"),
        (portal({"G": {"couple": 1}}, hinges={"C-G": "G", "G-D": "G"}), "G is a hinge, which cannot take a couple"),
        (portal({"A-C": {"uniform": [1, 0], "per": "plan"}}), "A-C is vertical"),
        (portal({"A-C": {"at": 4, "force": [1, 0]}}), "from 0 to its length of 3"),
        (portal({"A-C": [0, -2]}), "uniform"),
        (portal({"C": [1, 0], "stiff": True}), "Move stiff above the first"),
        (portal({"C": [1, 0]}, hinges=["G"]), '"C-G" = "G"'),
        (portal({"C": [1, 0]}, hinges={}, stiff=False), "stiff = true"),
        (starter("trussed-beam", sections={"E": 1, "I": 1}), '"ties" is missing its A'),
        (portal({"C": [0, 0, 12]}), "couple = 12"),
        (portal({"B": {"settlement": 0.01}}), "sections"),
        (portal({"C": [1, 0]}, stiff=["beams"]), 'no bar group "beams"'),
        (starter("trussed-beam", hinges={}), "indeterminate to degree 1.*sections"),
    ],
)
def test_what_cannot_be_done_is_refused_with_its_cause(model, cause):
    with pytest.raises(gs.ModelError, match=cause):
        gs.draw(model)


# The plates


def test_the_line_of_thrust_passes_the_hinges_and_gives_the_corner_moment():
    plate = printed(starter("frame"), figure="thrust")
    figure = plate.figures["thrust"]
    thrust = [line for line in figure.strokes if line.pen[1] == HEAVY and line.element.get("stroke-dasharray")]
    bars = {line.get("bar"): line for line in figure.marked("bar")}
    for hinge in (bars["A-C"].start, bars["C-G"].end, bars["D-B"].end):
        assert min(gap(line.shape, hinge) for line in thrust) < 0.01
    last = min(thrust, key=lambda line: gap(line.shape, bars["D-B"].end))
    offset = abs(cross(way(last), bars["D-B"].start - last.start)) * float(figure.element.get("data-length-scale"))
    reaction = solved(starter("frame"))["B.size"]
    assert offset * reaction == pytest.approx(abs(solved(starter("frame"))["D-B.M1"]), abs=0.05)


@pytest.mark.parametrize("hinges", [{"C-G": "G"}, {}])
def test_moments_stand_on_the_stretched_side_and_have_their_values(hinges):
    model = portal({"C-G": {"at": 2, "force": [0, -12]}}, hinges=hinges)
    values = solved(model)
    figure = printed(model).figures["diagrams"]
    (corner_label, *_) = figure.lettered(f"{values['C-G.M1']:.2f}".rstrip("0").rstrip("."))
    beam = min(
        (line for line in figure.strokes if line.pen[1] == "0.45" and not line.run.imag),
        key=lambda line: abs(line.start - corner_label.start),
    )
    (sagging,) = figure.lettered(f"{-values['C-G.Mmin']:.4g}")
    assert sagging.box.centroid.y < beam.start.imag
    assert corner_label.box.centroid.x < beam.start.real


def test_a_calculated_frame_shows_its_supports_and_loads_and_claims_no_construction():
    plate = printed("fixed-portal")
    figure = plate.figures["frame"]
    assert [own.get("data-kind") for own in figure.element if own.get("data-support")] == ["fixed", "fixed"]
    assert figure.lettered("10 kN/m") and figure.marked("load") and figure.ratios
    assert "Calculated as a frame" in plate.words


def test_a_frames_worksheet_states_its_loads_and_its_variants_differ():
    plate = printed(starter("frame"), worksheet=True)
    text = " ".join(label.text for label in plate.figures["frame"].labels)
    assert all(given in text for given in ("5 kN/m", "P1 = 8 kN", "P2 = 20 kN", "P2: 3 m from G", " 6 6 "))
    assert not any(label.text[-1].isdigit() for label in plate.figures["diagrams"].labels)
    key = gs.draw(starter("bent-beam"), variants=2).key
    reactions = [reader.Plate(key.svg(number)).value("Ay") for number in (1, 2)]
    assert reactions[0] != reactions[1]


def test_check_gives_a_frames_degree_and_does_not_pass_masonry_that_fails():
    assert str(gs.check("wall-crane")).endswith("It is statically determinate.")
    assert gs.check("fixed-portal").degree == 3
    assert gs.check("retaining-wall").verdict == "sound"
    wall = starter("retaining-wall")
    wall["wall"]["outline"] = [[0, 0], [0.8, 0], [0.8, 5], [0, 5]]
    with pytest.warns(gs.GraphostatikWarning):
        assert gs.check(wall).verdict == "failing"
    with pytest.warns(gs.GraphostatikWarning, match="no line of thrust fits"):
        assert gs.check({"arch": {"span": 6, "rise": 3, "thickness": 0.15, "weight": 20}}).verdict == "failing"


def test_the_table_of_virtual_work_does_not_take_a_frame_for_a_truss():
    with pytest.raises(gs.MethodError, match="pin-jointed"):
        gs.draw(portal({"G": [0, -12]}, sections=STEEL), view="work")


def test_a_couple_at_a_hinge_is_said_to_act_on_the_bar_that_is_not_freed():
    with pytest.warns(gs.GraphostatikWarning, match="acts on G-D"):
        figure = printed(portal({"G": {"couple": 8}})).figures["frame"]
    assert figure.lettered("M acts on G-D.")


def test_a_load_between_a_trusss_joints_is_stated_as_it_was_given():
    figure = printed(king_post(loads={"main": {"A-D": {"at": 1, "force": [0, -12]}}})).figures["truss"]
    assert "12 kN: 1 m from A along A-D" in " ".join(" ".join(label.text for label in figure.labels).split())


def test_a_stiff_bar_without_an_area_does_not_stretch_and_the_plate_gives_its_stiffness():
    both = {"A": "fixed", "B": "fixed"}
    model = span({"B": {"settlement": 0.01}}, 4, both, sections={"E": 2e8, "I": 8e-5})
    assert_has(solved(model), A_moment=60)
    assert "EI = 16" in printed(model).words


def test_the_normal_forces_include_those_of_ties_and_struts():
    assert printed("wall-crane").figures["diagrams"].lettered("-35.36")
