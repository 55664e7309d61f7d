"""What the steps of a lesson and its slides say and point at, held against the solver's forces."""

import re
import xml.etree.ElementTree as ET
from functools import cache
from itertools import groupby
from operator import itemgetter

import pytest
import reader
from kit import figure, marked
from reader import RULER, corners, steps_of
from specimens import PLATES, TRIPODS, drawn, each, model_of

import graphostatik as gs

TRUSSES = ["cremona by numbers", "cremona in colour"]
IN_HAND = re.compile(r"(?:\d+\. )?(?:Joint|Support|Cut round joint) ([^\s:.]+)[:.]")
TINT_IN_HAND = "#f8e690"


@cache
def lesson(name):
    return drawn(name).html()


@cache
def slides(name):
    model, options = PLATES[name]
    deck = gs.draw(model, steps=True, **options)
    return [deck.svg(number) for number in range(1, deck.sheets + 1)]


def slides_with_steps(name):
    """A step has several slides where it finishes more drawings than one has room for."""
    said = [(svg, " ".join(label.text for label in reader.Plate(svg).borders[0].labels)) for svg in slides(name)]
    for step, (sentence, own) in zip(steps_of(lesson(name)), groupby(said, key=itemgetter(1)), strict=False):
        yield from ((step, svg, sentence) for svg, _ in own)


def joint_named(sentence):
    found = IN_HAND.match(sentence)
    return found and found[1].replace("′", "'")


@cache
def forces_of(name):
    model = model_of(name)
    forces = gs.solve(model)[PLATES[name][1].get("case", model.cases[0])].bars
    return {bar: round(force, 9) for bar, force in forces.items()}


def numbered_bars(name):
    """Each bar's two joints and the sign of its force, by its number."""
    truss = model_of(name).structure
    signs = {bar: (force > 0) - (force < 0) for bar, force in forces_of(name).items()}
    return {str(truss.bar_number[bar.name]): ({bar.start, bar.end}, signs[bar.name]) for bar in truss.bars}


@each(*TRUSSES, "williot", *TRIPODS, "mueller-breslau", "schwedler")
def test_the_lesson_has_that_joint_in_hand_which_its_sentence_begins_with(name):
    steps = [step for step in steps_of(lesson(name)) if joint_named(step.sentence)]
    assert len(steps) >= 2
    assert [step.joint for step in steps] == [joint_named(step.sentence) for step in steps]


@each("cremona by numbers", "williot", "mayor")
def test_a_slide_rings_the_joint_that_it_speaks_of_and_no_other(name):
    ringed = set()
    for step, svg, sentence in slides_with_steps(name):
        slide = ET.fromstring(svg)
        assert joint_named(sentence) == joint_named(step.sentence)
        rings = [corners(own)[0] for own in slide.iter() if own.get("fill") == TINT_IN_HAND]
        points = marked(marked(slide, "data-figure")[0], "data-point")
        places = [corners(own)[0] for own in points if step.joint in own.get("data-point").split()]
        assert rings == pytest.approx(places, abs=RULER), sentence
        ringed |= {step.joint} if rings else set()
    assert len(ringed) >= 4


@each(*TRUSSES)
def test_cremonas_steps_read_each_bar_at_one_of_its_joints_and_in_its_true_sense(name):
    bars = numbered_bars(name)
    senses = {("away from", "tension"): 1, ("toward", "compression"): -1}
    read = set()
    for step in steps_of(lesson(name)):
        for bar, way, joint, sense in re.findall(r"force (\d+) points (\D+?) (\S+), so it is (\w+)", step.sentence):
            ends, sign = bars[bar]
            assert (joint, senses[way, sense]) == (step.joint, sign), step.sentence
            assert joint in ends
            read.add(bar)
        assert all(bars[bar][1] == 0 for bar in re.findall(r"force (\d+) has no length", step.sentence))
    assert read == {bar for bar, (_, sign) in bars.items() if sign}


def on_joint(name, joint):
    """The direction in which each stressed bar acts on it."""
    truss = model_of(name).structure
    for bar in truss.bars:
        if joint in (bar.start, bar.end):
            run = complex(*truss.joints[bar.end]) - complex(*truss.joints[bar.start])
            force = forces_of(name)[bar.name] * (run if joint == bar.start else -run)
            if force:
                yield bar.name, force / abs(force)


def pointing(head):
    tip, left, right = corners(head)
    run = tip - (left + right) / 2
    return run / abs(run)


@each(*TRUSSES)
def test_a_lessons_arrowheads_go_round_the_polygon_as_the_bars_act_on_the_joint(name):
    steps = steps_of(lesson(name))
    screens = re.findall(r'<template class="screen".*?(<svg.*?</svg>)', lesson(name), re.DOTALL)
    assert screens
    for svg in screens:
        heads = [own for own in marked(ET.fromstring(svg), "data-until") if own.get("class") == "sense"]
        for head in heads:
            step = int(head.get("data-step"))
            assert int(head.get("data-until")) == step + 1
            acting = dict(on_joint(name, steps[step].joint))
            assert pointing(head) == pytest.approx(acting[head.get("data-subject")], abs=5e-3)
        assert {head.get("data-subject") for head in heads} == {bar for bar, own in forces_of(name).items() if own}


@each("cremona by numbers")
def test_a_slides_arrowheads_are_those_of_its_own_joint(name):
    steps = zip(steps_of(lesson(name)), slides(name), strict=False)
    closing = [(step.joint, svg) for step, svg in steps if "Travel on" in step.sentence]
    assert len(closing) == 7
    for joint, svg in closing:
        heads = [own for own in figure(ET.fromstring(svg), "plan") if own.get("class") == "sense"]
        ways = [way for _, way in on_joint(name, joint)]
        assert len(heads) == len(ways)
        assert all(any(abs(pointing(head) - way) < 5e-3 for head in heads) for way in ways), joint


@each("williot")
def test_williots_steps_stretch_each_bar_as_its_force_does_and_lay_that_off_the_way_the_joint_moves(name):
    bars = numbered_bars(name)
    stretch = r"Bar (\d+) (\w+): from (\w+)′ lay off its stretch in the direction from (\w+) to (\w+),"
    read = []
    for step in steps_of(lesson(name)):
        for bar, change, start, tail, head in re.findall(stretch, step.sentence):
            ends, sign = bars[bar]
            assert {start, step.joint} == ends
            assert change == {1: "lengthens", -1: "shortens"}[sign]
            assert (tail, head) == (start, step.joint)[::sign]
            assert step.sentence.endswith(f"meet in {step.joint}′.")
            read.append(sign)
        for bar in re.findall(r"Bar (\d+) keeps its length", step.sentence):
            assert bars[bar][1] == 0
            read.append(0)
    assert set(read) == {-1, 0, 1}
    assert len(read) == len(bars) - 1  # the plan starts from one


@pytest.mark.parametrize(("bar", "sense"), [("T1-U2", "compression"), ("U1-U2", "tension")])
def test_ritters_step_ends_in_the_bars_force_and_its_sense(bar, sense):
    model, options = PLATES["ritter"]
    steps = steps_of(gs.draw(model, **options | {"bars": [bar]}).html())
    ((force, word),) = re.findall(r"S\d+ = (\S+) kN, (\w+)", " ".join(step.sentence for step in steps))
    assert float(force.replace("−", "-")) == pytest.approx(forces_of("ritter")[bar], abs=0.005)
    assert word == sense


@each("mayor", "culmann in space", "mueller-breslau")
def test_in_space_a_step_finds_only_bars_of_its_own_joint(name):
    found = [
        (step.joint, ends)
        for step in steps_of(lesson(name))
        for bars in re.findall(r"(?:[Tt]hat gives|Sought:) (.*?)\.", step.sentence)
        for ends in re.findall(r"(\w+)-(\w+)", bars)
    ]
    assert len(found) >= 3
    assert [(joint, ends) for joint, ends in found if joint not in ends] == []
