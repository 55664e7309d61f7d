"""A handout says nothing of how its values were found. Whoever asks is told."""

import re

import pytest
import reader
from kit import king_post
from specimens import BEAM, PLATES, each, read

import graphostatik as gs

CLAIM = re.compile(r"[†‡§*]|measured (in|aside|lengths)|reckoned|aside|[Cc]alculation|by a formula")


def lettering(plate):
    groups = (*plate.borders, *plate.tables.values())
    return " ".join(label.text for group in groups for label in group.labels)


def sheet_of(model, **options):
    return reader.Plate(gs.draw(model, **options).svg())


@each(*PLATES)
def test_a_handout_makes_no_claim(name):
    assert not CLAIM.findall(lettering(read(name)))


@pytest.mark.parametrize(
    ("keys", "options"),
    [
        ({}, {"provenance": True}),
        ({}, {"pencil": 0.1}),
        ({"plate": {"provenance": True}}, {}),
        ({"printed": {"main": {"B.y": 22.2}}}, {}),
    ],
)
def test_the_marks_and_their_note_are_for_whoever_asks_or_compares(keys, options):
    plate = sheet_of(BEAM | keys, **options)
    assert "reckoned from measured lengths" in plate.words
    assert "†" in [label.text for label in plate.tables["forces"].labels]


def test_a_calculated_plate_says_so_beside_its_authors_subtitle():
    words = sheet_of(king_post(plate={"subtitle": "Sheet 3", "view": "forces"})).words
    assert "Sheet 3 · Bar forces, calculated" in words
    assert "not constructed" not in words


def test_whoever_asks_is_told_that_the_calculation_agrees():
    assert "Calculation gives the same to the last digit" in lettering(sheet_of(BEAM, provenance=True))
