"""The German plate of every method, held against the English one."""

import re
from collections import Counter
from functools import cache

import numpy as np
import pytest
from reader import corners
from specimens import PLATES, each, read
from student import printed
from tracing import BAND, DARK, STONE, text_of

from graphostatik.wording import catalogue

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")
SCALE = re.compile(r"1 cm = .*|\S+ : \S+")
LEGEND = {
    "Tension": "Zug",
    "Compression": "Druck",
    "Unstressed": "Nullstab",
    "Both in turn": "Zug und Druck im Wechsel",
    "Counter-diagonal": "Gegendiagonale",
    "Section": "Schnitt",
    "Conjugate": "Konjugierte",
    "Culmann’s line": "Culmannsche Gerade",
}


@cache
def german(name):
    model, options = PLATES[name]
    return printed(model, lang="de", **options)


def off_the_scales(group):
    """Longer words may bring another scale. Its statement and its bar's numbers stand in one line."""
    statements = [label.start for label in group.labels if SCALE.fullmatch(label.text)]
    return [
        label
        for label in group.labels
        if not any(abs(label.start.imag - at.imag) < 0.01 and label.start.real >= at.real for at in statements)
    ]


def decimals_in(labels, mark):
    found = (own for label in labels for own in re.findall(rf"[+-]?\d+{re.escape(mark)}\d+", label.text))
    return Counter(own.replace(mark, ".") for own in found)


def outlines_in(figure):
    """What is drawn to scale, each from its first point."""
    for element in figure.elements("line", "polyline", "polygon"):
        is_marked = element.get("data-bar") or element.get("data-force")
        is_curve = element.tag.endswith("polyline") and element.get("stroke-width") != "0.13"
        if is_marked or is_curve or element.get("fill") in (STONE, BAND, DARK):
            points = np.array(corners(element))
            yield (
                element.attrib | dict.fromkeys(("x1", "x2", "y1", "y2", "points", "data-force-scale")),
                points - points[0],
            )


@each(*PLATES)
def test_the_german_plate_has_the_same_figures(name):
    assert list(german(name).figures) == list(read(name).figures)
    for key, english in read(name).figures.items():
        other = german(name).figures[key]
        if "kN/cm²" in text_of(english) and other.ratios != english.ratios:  # stresses have a scale of their own
            fixed = {"plate": {"figures": {key: {"scale": english.ratios[0]}}}}
            other = printed(PLATES[name][0] | fixed, lang="de").figures[key]
        for (pen, points), (other_pen, others) in zip(outlines_in(english), outlines_in(other), strict=True):
            assert pen == other_pen
            for part in (np.real, np.imag):  # heights may have a scale of their own
                size, other_size = np.ptp(part(points)), np.ptp(part(others))
                assert np.abs(part(points) * other_size - part(others) * size).max() <= 0.01 * (size + other_size)


@each(*PLATES)
def test_the_german_plate_has_the_same_numbers_with_a_decimal_comma(name):
    def labels(plate):
        groups = (*plate.figures.values(), *plate.tables.values(), *plate.borders)
        return [label for group in groups for label in off_the_scales(group)]

    assert decimals_in(labels(german(name)), ",") == decimals_in(labels(read(name)), ".")
    assert not decimals_in(labels(german(name)), ".")
    assert not decimals_in(labels(read(name)), ",")


@each(*PLATES)
def test_the_german_tables_have_each_number_in_the_same_cell(name):
    def cells(plate):
        rows = [row for table in plate.tables.values() for row in table.rows()]
        return sorted([own.replace(",", ".") for _, own in row if re.fullmatch(r"[+-]?[\d.,]+", own)] for row in rows)

    assert cells(german(name)) == cells(read(name))


@each(*PLATES)
def test_each_german_word_of_the_legend_stands_beside_the_line_of_the_english_one(name):
    in_german = {text: catalogue("de")[key] for key, text in catalogue("en").items() if key.startswith("legend.")}
    assert german(name).legend == {(in_german | LEGEND)[words]: pen for words, pen in read(name).legend.items()}


@cache
def vocabulary(language):
    return set(re.findall(r"\b[a-z]{3,}\b", re.sub(r"\{\w+\}", "", " ".join(catalogue(language).values())).lower()))


@each(*PLATES)
def test_no_word_of_one_language_stands_on_the_others_plate(name):
    given = set(re.findall(r"[a-z]+", str([PLATES[name][0].get("title"), PLATES[name][1].get("case")]).lower()))
    for plate, own, other in ((german(name), "de", "en"), (read(name), "en", "de")):
        text = text_of(*plate.figures.values(), *plate.tables.values(), *plate.borders)
        assert set(re.findall(r"\w+", text.lower())) & (vocabulary(other) - vocabulary(own) - given) == set()
