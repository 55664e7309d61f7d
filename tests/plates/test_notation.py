"""The user's own letters, names of loads, labels and multiples of a and F hold wherever words are set."""

import ast
import html
import re
import warnings

import pytest
from editing import Page
from kit import figure, king_post, sheets, texts
from specimens import ANGLE, BEAM, IN_CM, PLATES, ROOF, TRIPOD, starter

import graphostatik as gs
from graphostatik.board.lettered import words_of_figure, words_of_table
from graphostatik.model.traits import lettered_quantities, point_names
from graphostatik.plates.design import design
from graphostatik.plates.request import Request, look_of
from graphostatik.wording import runs

USUAL = {"load": "P", "line_load": "q", "bar": "S", "normal": "N", "shear": "Q", "moment": "M"}
GREEK = {"load": "Γ", "line_load": "ψ", "bar": "Λ", "normal": "Ξ", "shear": "Θ", "moment": "Π"}
UNUSUAL = GREEK | {"reaction": "Φ_A", "components": ["A_H", "A_V", "A_W"]}
COURSE = {"load": "F", "shear": "V", "reaction": "A", "components": ["A_H", "A_V"]}
SPREAD = BEAM | {"loads": {"main": {"point": [[2, 6]], "uniform": [[0, 4, 3]]}}}
IN_A_AND_F = {"units": {"length": "a", "force": "F"}}


def lettering(model, **options):
    return [text for root in sheets(gs.draw(model, **options)) for text in texts(root)]


def all_words(model, options, *languages):
    """Of the plate, its lesson and its worksheet, as runs of type."""
    chosen = {key: options[key] for key in ("bars", "names") if key in options}
    loaded = gs.load(model | {"plate": model.get("plate", {}) | chosen})
    look = look_of(loaded, None, "en")
    composition = design(
        loaded, Request(method=options.get("method"), case=options.get("case"), view=options.get("view")), look
    )
    found = [step.caption for step in composition.steps]
    for item in (*composition.figures, *composition.spares):
        found += words_of_figure(item.figure)
    for table in composition.tables:
        found += words_of_table(table)
    for heading in (chapter.heading for chapter in composition.chapters):
        found += [*heading.notes, *heading.findings, heading.task or "", heading.conventions]
    dialects = [look_of(loaded, None, language).language for language in languages]
    return [runs(words, dialect) for words in found for dialect in dialects]


@pytest.mark.parametrize("name", PLATES)
def test_no_usual_letter_is_left(name):
    model, options = PLATES[name]
    structure = gs.load(model).structure
    points = {point.rstrip("0123456789'") for point in point_names(structure)}
    gone = {USUAL[key] for key in lettered_quantities(structure)} - points
    supports = "|".join(map(re.escape, getattr(structure, "supports", ()))) or "A|B"
    for line in all_words(model | {"notation": UNUSUAL}, options, "en", "de"):
        text = "".join(f"_{run.plain}" if run.low else run.plain for run in line)
        assert not gone.intersection(run.plain for run in line if run.italic and not run.low), text
        assert not re.search(rf"\b(R_({supports})|({supports})_[xyz])\b", text), text


@pytest.mark.parametrize("options", [{}, {"lang": "de"}, {"worksheet": True}, {"steps": True}])
def test_a_course_letters_plates_worksheets_and_slides(options):
    found = lettering(ROOF | {"notation": COURSE}, **options)
    assert "F2 = 12 kN" in found
    assert not [text for text in found if re.search(r"\b(P\d|R[AB]|[AB][xy])\b", text)]


def test_a_lesson_and_the_editor_have_the_notation(tmp_path):
    gs.draw(ROOF | {"notation": COURSE}).save(tmp_path / "lesson.html")
    lesson = html.unescape((tmp_path / "lesson.html").read_text(encoding="utf-8"))
    assert "<i>A</i><sub><i>V</i></sub>" in lesson
    assert "<i>P</i>" not in lesson
    model = tmp_path / "roof.toml"
    model.write_text('notation = { load = "Γ", components = ["A_H", "A_V"] }\n' + gs.new("king-post"), "utf-8")
    picture = Page(model).picture
    assert "<i>A</i><sub><i>V</i></sub>" in [row["label"] for row in picture["rows"]]
    assert "Γ" in str(picture["panes"])


def symbols(model, **options):
    """The letters that stand on the line, each with its index."""
    lines = all_words(model, options, "en")
    marked_up = ("".join(run.plain if run.italic or run.low else " " for run in line) for line in lines)
    return {symbol for line in marked_up for symbol in line.split()}


@pytest.mark.parametrize(
    "changes",
    [
        {"notation": {"load": "F"}},
        {"notation": {"load": "Q"}},
        {"notation": {"load": "H", "shear": "F"}},
        {"notation": {"load": "Q", "shear": "P"}},
        {"notation": {"load": "F", "shear": "F_Q", "moment": "M_b"}},
        {"loads": {"main": {"point": [[2, 6, "F1"]], "uniform": [[0, 4, 3]]}}},
        {"loads": {"main": {"point": [[2, 6, "H"]], "uniform": [[0, 4, 3]]}}},
    ],
)
def test_two_things_never_get_one_letter(changes):
    assert len(symbols(SPREAD | changes)) == len(symbols(SPREAD))


def test_a_shear_gives_way_to_a_load_as_in_the_books():
    frame = starter("frame", notation={"load": "Q"})
    assert {"V", "Q1"} <= symbols(frame)


def test_the_sum_of_upright_forces_is_no_shear():
    model, options = PLATES["ritter between parallel chords"]
    assert any("ΣV" in text for text in lettering(model | {"notation": COURSE}, **options))


def test_a_joint_keeps_a_name_that_looks_like_a_letter():
    found = symbols(TRIPOD | {"notation": {"bar": "N", "load": "F"}})
    assert {"S", "F"} <= found


def test_the_commands_keep_their_names_signs_and_digits():
    own = BEAM | {"notation": COURSE | {"digits": 2, "moment_sign": "hogging"}}
    assert gs.solve(own).as_json() == gs.solve(BEAM).as_json()
    assert gs.compare(own).as_json() == gs.compare(BEAM).as_json()


def test_colours_hold_unless_a_photocopy_is_asked_for():
    model = king_post(notation={"colours": {"tension": "#12ab34", "loads": "red"}})
    assert "#12ab34" in gs.draw(model).svg()
    assert "#12ab34" not in gs.draw(model, style="engraved").svg()


def test_the_border_may_be_left_off():
    def lines(model):
        (root,) = sheets(gs.draw(model))
        return [element for element in root.iter() if element.tag.endswith(("path", "polyline", "polygon"))]

    assert len(lines(king_post())) - len(lines(king_post(notation={"border": False}))) == 2


@pytest.mark.parametrize("steps", [[1], [3], [1, 2, 5]])
def test_only_allowed_scales_are_taken(steps):
    (root, *_) = sheets(gs.draw(ROOF | {"notation": {"scales": steps}}))
    scales = {float(line.get("data-force-scale")) for line in root.iter() if line.get("data-force-scale")}
    assert {float(f"{scale:.3e}".partition("e")[0]) for scale in scales} <= set(steps)


def moment_tips(model, **options):
    loaded = gs.load(model)
    composition = design(loaded, Request(**options), look_of(loaded, None, "en"))
    parts = (part for item in composition.figures for part in item.figure.parts)
    (part,) = (own for own in parts if own.height_scale and own.height_scale.kind == "moment")
    return [point.imag for entry in part.entries for point in getattr(entry.mark, "points", ())]


@pytest.mark.parametrize("options", [{}, {"view": "moments"}, {"method": "elastic-line"}])
def test_a_beams_moments_stand_on_the_chosen_side(options):
    model = SPREAD | {"sections": {"E": 2e8, "I": 1e-4}}
    usual = moment_tips(model, **options)
    turned = moment_tips(model | {"notation": {"moment_side": "compression"}}, **options)
    assert min(usual) < -10
    assert (min(turned), max(turned)) == pytest.approx((-max(usual), -min(usual)))


@pytest.mark.parametrize("options", [{}, {"view": "moments"}])
def test_hogging_moments_may_be_positive(options):
    """The overhang's 11 kN on 4 m hog with 44 kN·m over B, 5 m from the left."""
    found = lettering(BEAM | {"notation": {"moment_sign": "hogging"}}, **options)
    text = " | ".join(found)
    assert re.search(r"Mmax = \+44\b", text)
    assert "Hogging moments are positive" in " ".join(found)
    assert not re.search(r"-44|-10\.4|-5(\.0+)? |Sagging", text)


def test_an_influence_line_keeps_its_sign():
    model, _ = PLATES["influence lines of a beam"]
    assert lettering(model | {"notation": {"moment_sign": "hogging"}}) == lettering(model)


def test_results_have_the_digits_and_what_is_given_stays():
    model = king_post(loads={"main": {"C": [0, -10.25]}})  # each rafter takes 10.25 · 5/6 = 8.5417
    assert {"-8.5", "P = 10.25 kN"} <= set(lettering(model | {"notation": {"digits": 2}}))
    assert "-8.5" in lettering(model | {"notation": {"digits": 2}}, view="forces")
    assert "-8.5417" in lettering(model | {"notation": {"digits": 5}})


def on_frame(**loads):
    return starter("frame") | {"loads": {"main": loads}}


def with_loads(form, **loads):
    return starter(form) | {"loads": {"main": loads}}


NAMED = {
    "truss": (king_post(loads={"main": {"C": {"force": [0, -10], "name": "G_k"}, "D": [0, -4]}}), {}),
    "truss by an angle": (king_post(loads={"main": {"C": {"size": 9, "angle": 300, "name": "G_k"}}}), {}),
    "bar of a truss": (king_post(loads={"main": {"A-C": {"uniform": [0, -2], "name": "G_k"}}}), {}),
    "tripod": (TRIPOD | {"loads": {"main": {"S": {"force": [9, 2, -6], "name": "G_k"}}}}, {}),
    "beam": (BEAM | {"loads": {"main": {"forces": [{"at": 3, "size": 10, "angle": 250, "name": "G_k"}]}}}, {}),
    "row of a beam": (BEAM | {"loads": {"main": {"point": [[2, 6, "G_k"], [9, 11]]}}}, {}),
    "spread on a beam": (BEAM | {"loads": {"main": {"uniform": [0, 4, 3, "G_k"]}}}, {}),
    "couple on a beam": (BEAM | {"loads": {"main": {"couple": [[3, 5, "G_k"]]}}}, {"view": "moments"}),
    "spread on a frame": (on_frame(**{"C-G": {"uniform": [0, -2], "name": "G_k"}}), {}),
    "joint of a frame": (on_frame(C={"force": [5, 0], "name": "G_k"}), {}),
    "couple on a calculated frame": (on_frame(C={"couple": 5, "name": "G_k"}), {"view": "moments"}),
    "cable": (with_loads("cable", P1={"force": [0, -5], "name": "G_k"}, P2=[0, -8]), {}),
    "arch": (with_loads("arch", point=[[2, 6, "G_k"]]), {}),
    "earth": (with_loads("retaining-wall", earth={"side": "right", "weight": 18, "name": "G_k"}), {}),
    "cross-section": (
        IN_CM | {"cross_section": ANGLE, "loads": {"main": {"force": -900, "at": [20, 90], "name": "G_k"}}},
        {},
    ),
}


@pytest.mark.parametrize("name", NAMED)
def test_a_load_is_lettered_by_its_name(name):
    model, options = NAMED[name]
    assert any(symbol.startswith("Gk") for symbol in symbols(model, **options))


def test_a_frame_that_is_drawn_as_an_arch_keeps_names_and_notation():
    model = on_frame(C={"force": [5, 0], "name": "W_k"}, **{"G-D": {"at": 2, "force": [0, -9]}})
    found = lettering(model | {"notation": COURSE}, method="funicular")
    assert {"Wk", "F1", "AV, BV"} <= set(found)


def test_a_name_stands_in_both_figures_and_takes_its_number():
    loads = {"T1": [3, -8], "T2": {"force": [0, -12], "name": "P1"}, "T3": {"y": -5, "name": "G"}}
    found = lettering(ROOF | {"loads": {"main": loads}})
    assert {"P1 = 12 kN", "G = 5 kN", "P1", "P2", "G"} <= set(found)
    assert "P3" not in found


def test_a_sum_has_a_name_only_if_all_its_loads_have():
    dead = {"force": [0, -4], "name": "G"}
    assert "G + Q = 10 kN" in lettering(king_post(loads={"main": {"C": [dead, {"y": -6, "name": "Q"}]}}))
    with pytest.warns(gs.GraphostatikWarning, match="added to one without a name"):
        assert "P = 10 kN" in lettering(king_post(loads={"main": {"C": [dead, [0, -6]]}}))


def test_a_frames_load_takes_its_label_and_keeps_clear_of_a_joint_p():
    joints = {"A": [0, 0], "P": [0, 3], "B": [4, 3]}
    model = {"stiff": True, "joints": joints, "bars": {"all": ["A-P", "P-B"]}, "supports": {"A": "pin", "B": "roller"}}
    model["loads"] = {"main": {"P": [5, 0]}}
    assert "F = 5 kN" in lettering(model)
    assert "H = 5 kN" in lettering(model | {"labels": {"main.P": "H"}})


def test_labels_letter_a_beam_and_a_cross_section():
    with_parts = BEAM | {"notation": {"components": ["A_x", "A_y"]}}  # or the table has only the whole reactions
    found = symbols(with_parts | {"labels": {"A": "L", "O": "Pol", "B.y": "V_r"}})
    assert {"L", "RL", "Pol", "Vr"} <= found
    assert not {"A", "RA", "Ay", "By", "O"} & found
    found = symbols(starter("cross-section", labels={"S": "C"}))
    assert {"C", "xC"} <= found
    assert not {"S", "xS"} & found


def test_a_label_that_matches_nothing_is_warned_of():
    with pytest.warns(gs.GraphostatikWarning, match='nothing on this plate is lettered "X"'):
        gs.draw(BEAM | {"labels": {"X": "Y"}})
    with warnings.catch_warnings(action="error"):
        gs.draw(BEAM | {"labels": {"A": "L", "R_B": "B"}})


TRIANGLE = {
    "joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3]},
    "bars": ["A-C", "C-B", "A-B"],
    "supports": {"A": "pin", "B": "roller"},
    "loads": {"main": {"C": {"force": [6, -10], "name": "W"}}},
}


def said(model, **options):
    return ["".join(run.plain for run in line) for line in all_words(model, options, "en")]


@pytest.mark.parametrize("notation", [{}, COURSE])
@pytest.mark.parametrize(
    ("changes", "method"),
    [({}, "cremona"), ({}, "ritter"), ({"sections": {"E": 2e8, "A": 0.001}}, "williot"), ({"stiff": True}, "frame")],
)
def test_a_joint_with_a_label_reads_as_if_that_were_its_name(changes, method, notation):
    model = TRIANGLE | changes | {"notation": notation}
    if method == "frame":
        model["bars"] = model["bars"][:2]
    swapped = ast.literal_eval(re.sub(r"(?<=['-])[AB](?=['-])", lambda old: "AB"[old[0] == "A"], repr(model)))
    swapped |= changes | {"notation": notation}
    assert said(model | {"labels": {"A": "B", "B": "A"}}, method=method) == said(swapped, method=method)


def test_a_load_and_a_bar_keep_the_letter_that_a_joint_gives_up():
    model = TRIANGLE | {"loads": {"main": {"C": {"force": [0, -10], "name": "C"}}}}
    found = lettering(model | {"labels": {"C": "T", "A": "L", "A-B": "A"}})
    assert {"C = 10 kN", "A", "L-T", "RL"} <= set(found)
    assert not re.search(r"\b(RA|A[xy])\b", " ".join(found))


@pytest.mark.parametrize(
    ("model", "labels"),
    [(TRIANGLE, {"C-B": "3"}), (TRIANGLE, {"A": "B"}), (BEAM, {"A": "B"})],
    ids=["bar", "joint", "beam"],
)
def test_a_label_that_another_thing_has_already_is_warned_of(model, labels):
    with pytest.warns(gs.GraphostatikWarning, match="are both lettered"):
        gs.draw(model | {"labels": labels})


def test_labels_may_be_exchanged_or_alike():
    with warnings.catch_warnings(action="error"):
        gs.draw(TRIANGLE | {"labels": {"A": "B", "B": "A", "A-C": "3", "C-B": "3", "A-B": "1"}})


def test_a_letter_of_the_construction_gives_way_to_a_label():
    assert "H" in symbols(SPREAD)
    assert len(symbols(SPREAD | {"labels": {"O": "H"}})) == len(symbols(SPREAD))


def test_the_ratio_of_earth_pressure_stays_k_beside_loads_f():
    assert [text for text in said(starter("retaining-wall", notation={"load": "F"})) if "K = tan" in text]


def test_beside_a_distributed_load_w_the_deflection_is_v():
    found = lettering(starter("elastic-line", notation={"line_load": "w"}))
    assert {"v", "v(2)", "vmax"} <= set(found)


def test_a_load_on_a_support_is_told_from_its_reaction():
    model = {"points": {"A": [0, 0], "P1": [2, 0], "B": [8, 0]}, "supports": {"A": "pin", "B": "roller"}}
    model |= {"loads": {"main": {"P1": [0, -50], "A": [0, -10]}}, "notation": {"load": "F", "reaction": "F_A"}}
    assert {"F'A = 10 kN", "FA"} <= set(lettering(model))


def test_a_load_named_as_its_point_is_lettered_once():
    model = {"points": {"G": [0, 0], "K": [2, 1]}, "loads": {"main": {"G": [0, -50], "K": [5, -10]}}}
    with_name = model | {"loads": {"main": {"G": {"force": [0, -50], "name": "G"}, "K": [5, -10]}}}
    assert lettering(with_name) == lettering(model)


def test_scales_without_spaces_have_no_decimal_comma(tmp_path):
    (tmp_path / "roof.toml").write_text("notation.scales = [1,2,5]\n" + gs.new("king-post"), "utf-8")
    with warnings.catch_warnings(action="error"):
        assert gs.load(tmp_path / "roof.toml").notation.scales == (1, 2, 5)


def test_sizes_are_multiples_of_a_and_f():
    loads = {"point": [[2, 3]], "uniform": [[2, 5, 2]], "couple": [[4, 1.5]]}
    found = " | ".join(lettering(BEAM | IN_A_AND_F | {"loads": {"main": loads}}))
    for text in (r"\| 2a \|", r"\| a \|", r"= 3F\b", r"\b2F/a\b", r"\b1\.5 Fa\b", r"1 cm = [\d.]*F \|"):
        assert re.search(text, found), text
    assert re.search(r"1 cm = [\d.]*a \|", found)
    assert not re.search(r"\d [aF]\b|kN|1 : ", found)


def test_each_size_in_a_list_is_a_multiple():
    loads = {"uniform": [[0, 4, 3]], "point": [[2, 6]], "forces": [{"at": 5, "force": [3, -4]}]}
    found = " ".join(said(BEAM | IN_A_AND_F | {"loads": {"main": loads}}))
    assert "K1 = 6F; K2 = 6F" in found
    assert re.search(r"x = 3F; \w+y = 4F", found)


def test_a_figures_scale_is_so_many_a_to_a_centimetre():
    (root,) = sheets(gs.draw(king_post(**IN_A_AND_F, plate={"figures": {"truss": {"scale": 2}}})))
    assert float(figure(root, "truss").get("data-length-scale")) == pytest.approx(0.2)


def test_a_force_may_be_q_times_the_length():
    model = BEAM | {"units": {"length": "l", "force": "ql"}, "loads": {"main": {"uniform": [[0, 5, 2]]}}}
    found = " ".join(lettering(model))
    assert re.search(r"\b2q\b", found)
    assert "6.25 ql²" in found


def test_a_load_is_not_its_own_multiple():
    assert "F1 = 10F" in lettering(king_post(notation={"load": "F"}, **IN_A_AND_F))


@pytest.mark.parametrize(
    "model", [starter("arch"), starter("retaining-wall"), starter("king-post"), BEAM | {"sections": {"length": "cm"}}]
)
def test_what_needs_real_units_is_refused(model):
    with pytest.raises(gs.ModelError, match="needs a real length, and a is only a symbol"):
        gs.load(model | IN_A_AND_F)


def test_the_editor_keeps_names_through_a_drag(tmp_path):
    model = tmp_path / "beam.toml"
    model.write_text(
        'beam = { length = 6 }\nsupports = { A = { at = 0, type = "pin" }, B = { at = 6, type = "roller" } }\n'
        '[loads.main]\npoint = [[2, 6, "G"]]\nforces = [{ at = 4, size = 5, angle = 250, name = "W" }]\n'
    )
    page = Page(model)
    page.drag("place:point1", 1, 0)
    page.drag("place:forces1", 1, 0)
    assert page.tables["loads"]["main"] == {
        "point": [[3, 6, "G"]],
        "forces": [{"at": 5, "size": 5, "angle": 250, "name": "W"}],
    }
