"""Slides and lessons show every drawing of the plate, and a frame cut by cut."""

import reader
from specimens import PLATES, each, model_of, starter

import graphostatik as gs
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Link
from graphostatik.plates.design import design
from graphostatik.plates.request import Request, look_of
from graphostatik.plates.teaching.phases import phases_of
from graphostatik.plates.teaching.scenes import schedule_of
from graphostatik.sheet.styles import Medium


def composed(name):
    model = model_of(name)
    options = {key: own for key, own in PLATES[name][1].items() if key in ("method", "case")}
    if len(model.cases) > 1 and options.get("method") not in ("envelope", "girder"):
        options.setdefault("case", model.cases[0])
    return design(model, Request(**options), look_of(model, None, "en"))


def lasting(part, step):
    """The marks that it has gained by a step, and keeps. Projection lines go where parts are shown apart."""
    kept = (own for own in part.entries if own.until is None and not isinstance(own.mark, Link))
    return {(own.name, own.step) for own in kept if GIVEN < own.step <= step}


@each(*PLATES)
def test_every_drawing_is_seen_finished_even_where_only_one_has_room(name):
    course = composed(name)
    for medium in (Medium.PRINT, Medium.PHONE):
        seen = set()
        for phase in phases_of(course, medium):
            schedule = schedule_of(phase, has_room=lambda scene: False)
            for step in phase.steps:
                numbers = (schedule.scene_of_step[step], *schedule.further.get(step, ()))
                scenes = [item for number in numbers if schedule.scenes for item in schedule.scenes[number]]
                seen.update(*(lasting(part, step) for item in (phase.structure, *scenes) for part in item.figure.parts))
        for item in course.figures:
            for part in item.figure.parts[bool(item.figure.copy_of) :]:  # a copy's lines go onto the structure
                assert lasting(part, len(course.steps)) <= seen, item.figure.id


def test_a_frames_slides_go_cut_by_cut_and_then_through_its_diagrams():
    deck = gs.draw(starter("frame"), steps=True)
    slides = [reader.Plate(deck.svg(number)) for number in range(1, deck.sheets + 1)]
    slides = slides[next(number for number, slide in enumerate(slides) if "cuts" in slide.figures) :][:7]
    for number, (slide, bar) in enumerate(zip(slides, ("A-C", "C-G", "G-D", "D-B"), strict=False), 1):
        assert f"Cut {number}: through {bar}" in slide.words
        assert slide.figures["cuts"].lettered("N")
    assert "N = -25.09 kN, Q = -7.4" in slides[0].words.replace("−", "-")
    for slide, value in zip(slides[4:], ("-25.09", "+18.93", "61.69"), strict=True):
        assert slide.figures["diagrams"].lettered(value)
    assert not slides[5].figures["diagrams"].lettered("61.69")
