"""A frame's plate has the simplest construction, on the frame itself, and answers where the moment is greatest."""

import re

import pytest
from reader import RULER, gap
from specimens import BEAM, cross, way
from student import printed
from tracing import text_of

import graphostatik as gs

PORTAL = {
    "stiff": True,
    "joints": {"A": [0, 0], "C": [0, 4], "D": [6, 4], "B": [6, 0]},
    "bars": ["A-C", "C-D", "D-B"],
    "supports": {"A": "pin", "B": "roller"},
}
GABLE = {
    "stiff": True,
    "joints": {"A": [0, 0], "C": [0, 4], "G": [4, 6], "D": [8, 4], "B": [8, 0]},
    "bars": ["A-C", "C-G", "G-D", "D-B"],
    "supports": {"A": "pin", "B": "pin"},
    "hinges": {"C-G": "G"},
}
HINGED_PORTAL = GABLE | {"joints": {"A": [0, 0], "C": [0, 5], "G": [3, 5], "D": [8, 5], "B": [8, 1.5]}}
WIND_AND_WEIGHT = {"A-C": {"uniform": [2, 0]}, "G-D": {"at": 2, "force": [0, -24]}}
UNIFORM = {"uniform": [0, -10]}
WIND_AND_SNOW = {"C": [15, 0], "C-D": UNIFORM}


def loaded(frame, loads):
    return frame | {"loads": {"main": loads}}


def bars_of(figure):
    return {line.get("bar"): line for line in figure.marked("bar")}


@pytest.mark.parametrize(
    ("model", "has_funicular"),
    [
        (loaded(PORTAL, {"C-D": UNIFORM}), False),
        (loaded(PORTAL, {"C-D": [{"at": at, "force": [0, -9]} for at in (1, 5)]}), False),
        (loaded(PORTAL, {"C": [15, 0]}), False),
        (loaded(PORTAL, WIND_AND_SNOW), True),
        (loaded(GABLE, {"A-C": {"uniform": [4, 0]}}), False),
        (loaded(GABLE, {"C-G": [UNIFORM, {"uniform": [0, -4]}]}), False),
        (loaded(GABLE, {"C-G": UNIFORM, "G-D": {"at": 2, "force": [0, -20]}}), False),
    ],
)
def test_an_ordinary_frame_has_three_figures_on_a4_and_a_funicular_only_where_needed(model, has_funicular):
    plate = printed(model)
    assert [name for name in plate.figures if name != "forces"] == ["frame", "plan", "diagrams"]
    assert ("Closing line" in plate.words) == has_funicular
    bars = bars_of(plate.figures["frame"])
    assert abs(bars["D-B"].end - bars["A-C"].start) >= 70


def test_three_forces_meet_in_a_point_on_the_frame():
    plate = printed(loaded(GABLE, {"A-C": {"uniform": [4, 0]}}))
    frame = plate.figures["frame"]
    post = bars_of(frame)["A-C"]
    point = post.start + (20 / 3 + 2j) * abs(post.run) / 4  # where the wind's resultant meets the chord G-B
    assert min(abs(ring - point) for ring in frame.rings) < RULER
    for arrow in frame.marked_arrows("reaction"):
        assert cross(way(arrow), point - arrow.end) == pytest.approx(0, abs=0.1)
    assert all(len(plate.figures["plan"].lettered(name)) == 1 for name in ("W", "RA", "RB"))


def test_no_point_of_the_construction_looks_like_a_hinge():
    assert len(printed(loaded(PORTAL, {"C": [15, 0]})).figures["frame"].rings) == 2


def test_a_point_load_stands_on_a_distributed_one():
    frame = printed(loaded(PORTAL, {"C-D": [UNIFORM, {"at": 2, "force": [0, -9]}]})).figures["frame"]
    (load,) = frame.marked_arrows("load")
    assert load.end.imag > max(own.start.imag for own in frame.arrows if own.start != load.start)


def test_the_greatest_moment_is_stated_with_its_place():
    assert "Greatest moment: 80 kN·m in C-D, 2 m from C" in text_of(
        printed(loaded(PORTAL, WIND_AND_SNOW)).figures["diagrams"]
    )


def test_a_beam_that_is_constructed_as_a_frame_agrees_under_its_own_names():
    assert gs.compare(BEAM, method="frame").agrees


def test_only_the_solution_says_that_a_diagram_is_nil():
    model = loaded(PORTAL, {"C": [0, -5], "D": [0, -9]})
    solution, task = (text_of(printed(model, worksheet=own).figures["diagrams"]) for own in (False, True))
    assert "Q = 0 in all bars" in solution and "M = 0 in all bars" in solution and "N = 0" not in solution
    assert "Shears" in task and "Moments M" in task and "= 0" not in task


@pytest.mark.parametrize("model", [loaded(PORTAL, WIND_AND_SNOW), loaded(HINGED_PORTAL, WIND_AND_WEIGHT)])
def test_the_axes_and_the_force_plan_are_large_enough_to_draw_in(model):
    axes = printed(model, worksheet=True).figures["diagrams"]
    level = [own for own in axes.strokes if abs(own.run.imag) < RULER]
    assert sum(abs(own.run) for own in level) / 3 >= 55
    assert all(len(axes.lettered(joint)) == 3 for joint in model["joints"])
    assert len(axes.rings) == 3 * (2 + len(model.get("hinges", ())))
    assert max(abs(own.run) for own in printed(model).figures["plan"].arrows) >= 45


def test_a_three_hinged_frames_plan_names_and_explains_all_its_forces():
    model = loaded(HINGED_PORTAL, WIND_AND_WEIGHT)
    plan = printed(model).figures["plan"]
    assert sum(label.text[:2] in ("RA", "RB") and len(label.text) <= 4 for label in plan.labels) == 8
    assert all(caption in text_of(plan) for caption in ("Only ACG loaded", "Only GDB loaded", "Both together"))
    size = gs.solve(model)["main"].flat()["C-G.F2"]
    assert f"Force at the hinge G: FG = {size:.2f} kN" in text_of(plan)
    assert "W is the resultant of the load on A-C" in printed(model, worksheet=True).words


def test_a_value_that_runs_on_through_a_hinge_stands_once():
    model = loaded(HINGED_PORTAL, WIND_AND_WEIGHT)
    normal = gs.solve(model)["main"].flat()["C-G"]
    assert len(printed(model).figures["diagrams"].lettered(f"{normal:+.2f}")) == 2  # the other is the post's shear


def test_a_moment_that_holds_from_corner_to_corner_stands_at_both():
    joints = PORTAL["joints"] | {"K": [0, 2.5], "F": [1.2, 2.5]}
    model = loaded(PORTAL | {"joints": joints, "bars": ["A-K", "K-F", "K-C", "C-D", "D-B"]}, {"F": [0, -30]})
    diagrams = printed(model).figures["diagrams"]
    (one,), other = diagrams.lettered("C: 36"), min(diagrams.lettered("36"), key=lambda label: label.start.real)
    assert len(diagrams.lettered("36")) == 2  # the other is the bracket's
    per_metre = max(abs(own.run) for own in diagrams.strokes if abs(own.run.imag) < RULER) / 6
    assert abs(one.start.imag - other.start.imag) > 1.5 * per_metre


@pytest.mark.parametrize(("sign", "corner", "peak"), [("sagging", "+60", "+80"), ("hogging", "-60", "-80")])
@pytest.mark.parametrize("options", [{}, {"view": "moments"}])
def test_a_notation_gives_the_moments_their_sign(sign, corner, peak, options):
    """The wind's 15 kN on 4 m stretch the inside of the corner C. One bar is named against the way round."""
    model = loaded(PORTAL, WIND_AND_SNOW) | {"notation": {"moment_sign": sign}, "bars": ["C-A", "C-D", "D-B"]}
    diagrams = printed(model, **options).figures["diagrams"]
    assert len(diagrams.lettered(f"C: {corner}")) == len(diagrams.lettered(peak)) == 1
    assert f"they {'stretch' if sign == 'sagging' else 'compress'} the dashed side" in text_of(diagrams)
    dashes = [own for own in diagrams.strokes if own.element.get("stroke-dasharray")]
    assert len(dashes) == 3


@pytest.mark.parametrize("supports", [{"A": "fixed"}, {"A": "fixed", "B": "pin"}])
def test_the_sense_of_a_fixing_moment_is_stated_and_asked_for(supports):
    model = loaded(PORTAL, WIND_AND_SNOW) | {"supports": supports}
    assert any(re.fullmatch(r"[\d.]+ counter-clockwise", own.text) for own in printed(model).tables["forces"].labels)
    assert "with an arrow for its sense" in printed(model, worksheet=True).words


def test_a_cantilevers_resultant_is_shown_on_the_solution_alone():
    model = loaded(PORTAL, WIND_AND_SNOW) | {"supports": {"A": "fixed"}}
    assert [len(printed(model, worksheet=own).figures["frame"].lettered("W")) for own in (False, True)] == [1, 0]


def test_a_cranes_jib_is_balanced_and_not_its_mast_and_its_tension_lies_clear_of_the_strut():
    crane = {
        "stiff": ["frame"],
        "joints": {"A": [0, 0], "K": [0, 2.5], "C": [0, 4], "D": [2, 4], "E": [3.5, 4]},
        "bars": {"frame": ["A-K", "K-C", "C-D", "D-E"], "strut": ["K-D"]},
        "supports": {"A": "fixed"},
        "hinges": {"C-D": "C"},
    }
    plate = printed(loaded(crane, {"E": [0, -12]}))
    assert len(plate.figures["plan"].lettered("P")) == 1 and "Closing line" not in plate.words
    diagrams = plate.figures["diagrams"]
    (strut,) = (own for own in diagrams.strokes if abs(own.run) > 20 and abs(cross(way(own), 0.8 + 0.6j)) < 0.01)
    assert max(label.start.imag for label in diagrams.lettered("+28")) > strut.end.imag


def test_a_page_of_diagrams_has_no_legend_of_the_funicular():
    assert gs.draw(loaded(PORTAL, WIND_AND_SNOW)).svg().count('data-text="Closing line"') == 1


def test_the_line_of_thrust_says_why_it_has_gaps():
    models = (loaded(PORTAL, WIND_AND_SNOW), loaded(HINGED_PORTAL, WIND_AND_WEIGHT))
    assert ["A bar has no line" in gs.draw(model, figure="thrust").svg() for model in models] == [True, False]


def test_a_load_square_to_a_rafter_is_stated_by_its_size():
    rafters = GABLE | {"joints": GABLE["joints"] | {"G": [4, 7]}}
    assert printed(loaded(rafters, {"C-G": {"uniform": [0.9, -1.2]}})).figures["frame"].lettered("1.5 kN/m")


def test_the_wind_on_a_post_ends_under_the_bracket_that_it_carries():
    bracket = {"joints": {"A": [0, 0], "C": [0, 5], "D": [-2, 5]}, "bars": ["A-C", "D-C"], "supports": {"A": "fixed"}}
    frame = printed(loaded(PORTAL | bracket, {"A-C": {"uniform": [2, 0]}})).figures["frame"]
    assert max(arrow.end.imag for arrow in frame.arrows) < bars_of(frame)["D-C"].end.imag - 1


def test_a_part_that_is_cut_free_has_all_its_forces_and_its_place_in_the_task():
    tied = GABLE | {"stiff": ["frame"], "bars": {"frame": GABLE["bars"], "tie": ["C-D"]}}
    model = loaded(tied | {"supports": PORTAL["supports"]}, {"C": [6, 0], "G-D": {"uniform": [-2, -10]}})
    part = printed(model).figures["balance2"]
    texts = [label.text for label in part.labels]
    assert [texts.count(name) for name in ("P", "RA", "C-D", "FG")] == [2, 2, 2, 2]
    assert "R2: the resultant of P, RA" in text_of(part)
    task = printed(model, worksheet=True)
    assert "Part ACG is balanced in a figure of its own" in task.words
    assert "start of P" in text_of(task.figures["balance2"])


def test_a_load_is_stated_by_its_angle_or_its_components_as_it_was_typed():
    frame = printed(loaded(PORTAL, {"C": {"size": 12, "angle": 300}, "D": [3, -4]})).figures["frame"]
    assert "P1 = 12 kN, 300°" in text_of(frame) and not frame.lettered("60°")
    assert "P2 = (3, -4) kN" in text_of(frame)


def test_the_worksheet_has_axes_and_lines_of_action_and_no_result():
    sheet = printed(loaded(PORTAL, {"C-D": {"at": 2, "force": [0, -9]}}), worksheet=True)
    frame = sheet.figures["frame"]
    post = bars_of(frame)["A-C"]
    under_load = post.start + (2 + 1j) * abs(post.run) / 4
    assert min(gap(line.shape, under_load) for line in frame.strokes) < RULER
    assert len(sheet.figures["diagrams"].strokes) == 9
    words = text_of(sheet.figures["diagrams"])
    assert "Greatest moment" not in words and "stretched side" in words


def test_an_indeterminate_frame_has_a_worksheet_without_its_results():
    model = loaded(PORTAL, WIND_AND_SNOW) | {"supports": {"A": "fixed", "B": "pin"}}
    sheet = printed(model, worksheet=True)
    assert "bend alike" in sheet.words and "Find the forces" in sheet.words
    assert not sheet.figures["frame"].marked("reaction")
    assert len(sheet.figures["diagrams"].strokes) == 9
    result = f"{gs.solve(model)['main'].flat()['B.y']:.2f}"
    assert [f'data-text="+{result}"' in gs.draw(model, worksheet=own).svg() for own in (False, True)] == [True, False]


@pytest.mark.parametrize("figure", ["balance1", "bodies", "thrust", "cuts"])
def test_a_figure_that_is_left_off_can_be_asked_for(figure):
    assert f'data-figure="{figure}"' in gs.draw(loaded(GABLE, {"C-G": UNIFORM}), figure=figure).svg()


def tied(tie, supports):
    return GABLE | {"stiff": ["frame"], "bars": {"frame": GABLE["bars"], "tie": [tie]}, "supports": supports}


@pytest.mark.parametrize("supports", [{"A": "pin", "B": "roller"}, {"A": "roller", "B": "pin"}])
@pytest.mark.parametrize(("tie", "lever"), [("A-B", 6), ("C-D", 2)])
@pytest.mark.parametrize(("right", "has_funicular"), [(10, False), (4, True)])
def test_a_tie_is_found_in_the_plan_of_the_reactions(supports, tie, lever, right, has_funicular):
    snow = {"C-G": {"uniform": [0, -10], "per": "plan"}, "G-D": {"uniform": [0, -right], "per": "plan"}}
    model = loaded(tied(tie, supports), snow)
    plate = printed(model)
    assert [name for name in plate.figures if name != "forces"] == ["frame", "plan", "diagrams"]
    assert ("Closing line" in plate.words) == has_funicular
    plan = plate.figures["plan"]
    per_force = max(abs(own.run) for own in plan.arrows if abs(own.run.real) < RULER) / 40
    (pull,) = (own for own in plan.marked("force") if own.get("force") == tie)
    assert abs(pull.run) / per_force == pytest.approx((10 + right) * 4 / lever, rel=0.01)
    assert gs.compare(model).agrees


def test_a_tied_half_can_still_be_asked_for():
    model = loaded(tied("C-D", PORTAL["supports"]), {"C-G": UNIFORM, "D": [0, -7]})
    assert 'data-figure="balance2"' in gs.draw(model, figure="balance2").svg()


def test_the_loads_are_taken_from_the_pin_so_that_the_funicular_does_not_cross_itself():
    loads = {"C-D": [{"at": 1, "force": [0, -9]}, {"at": 4, "force": [0, -5]}]}
    frame = printed(loaded(PORTAL | {"supports": {"A": "roller", "B": "pin"}}, loads)).figures["frame"]
    places = [frame.lettered(numeral)[0].start.real for numeral in ("III", "II", "I")]
    assert places == sorted(places)


def test_a_posts_shear_stands_beside_it_and_not_under_the_beam():
    model = loaded(HINGED_PORTAL, WIND_AND_WEIGHT)
    diagrams = printed(model).figures["diagrams"]
    value = min(diagrams.lettered("-9.61"), key=lambda label: label.start.imag)
    posts = (own for own in diagrams.strokes if abs(own.run.real) < RULER and abs(own.run) > 30)
    assert value.start.real < min(posts, key=lambda own: gap(own.shape, value.start)).start.real


def test_a_bent_cantilever_has_one_page():
    bent = {"joints": {"A": [0, 0], "C": [0, 3.5], "D": [2.5, 3.5]}, "bars": ["A-C", "C-D"], "supports": {"A": "fixed"}}
    assert "Sheet 1 of" not in printed(loaded(PORTAL | bent, WIND_AND_SNOW)).words


@pytest.mark.parametrize(("right", "is_mirrored"), [(UNIFORM, True), ({"uniform": [0, -9.9]}, False)])
def test_mirrored_halves_need_no_partial_reactions(right, is_mirrored):
    model = loaded(GABLE, {"C-G": UNIFORM, "G-D": right})
    words = text_of(printed(model).figures["plan"])
    assert ("the force at G is level" in words) == is_mirrored == ("Only ACG loaded" not in words)
    assert gs.compare(model).agrees


@pytest.mark.parametrize("loads", [{"C": [5, -6], "D": [-5, -6]}, {"C": [5, 0], "D": [5, 0]}, {"G": [0, -8]}])
def test_loads_that_are_mirrored_or_only_seem_so_agree(loads):
    assert gs.compare(loaded(GABLE, loads)).agrees


def test_each_parts_polygon_is_named_and_has_its_start():
    model = loaded(HINGED_PORTAL | {"supports": {"A": "fixed", "B": "roller"}}, WIND_AND_WEIGHT)
    plan = printed(model, worksheet=True).figures["plan"]
    assert "Part GDB" in text_of(plan) and "Part ACG" in text_of(plan) and text_of(plan).count("start of") == 2


def test_the_two_tables_of_results_share_a_page():
    svg = gs.draw(loaded(HINGED_PORTAL, WIND_AND_WEIGHT)).svg()
    frame, reactions, forces = (svg.index(f'data-text="{own}') for own in ("Fig. 2", "Reactions in", "Forces in"))
    diagrams = svg.index('data-text="Fig. 3')
    assert frame < diagrams and (reactions < diagrams) == (forces < diagrams)


def test_values_at_a_joint_of_three_bars_name_their_bars_and_stand_beside_them():
    overhang = {"joints": GABLE["joints"] | {"G": [4, 4], "E": [10, 4]}, "bars": [*GABLE["bars"], "D-E"]}
    model = loaded(GABLE | overhang, {"E": [0, -8], "G": [0, -20]})
    figure = printed(model).figures["diagrams"]
    # A takes 10 - 2 kN, so the thrust is 8 kN on posts of 4 m.
    (left,), (right,), (post,) = map(figure.lettered, ("G-D: 48", "D-E: 16", "D-B: 32"))
    assert left.start.real < right.start.real and post.start.imag < min(left.start.imag, right.start.imag)
    assert len(figure.lettered("D")) == 3
    assert len(printed(model, worksheet=True).figures["diagrams"].strokes) == 3 * 5
