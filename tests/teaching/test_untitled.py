"""A model that comes from no file may have no title."""

from kit import king_post, sheets, texts

import graphostatik as gs


def headings(title, **options):
    return [text for text in texts(sheets(gs.draw(king_post() | title, **options))[0]) if "·" in text]


def test_slides_have_a_dot_only_after_a_title():
    assert headings({"title": "Roof"}, steps=True)[0].startswith("Roof · ")
    assert not [text for text in headings({"title": ""}, steps=True) if text.lstrip().startswith("·")]


def test_variants_have_a_dot_only_after_a_title():
    assert "Roof · No. 1" in headings({"title": "Roof"}, variants=1)
    assert not [text for text in headings({"title": ""}, variants=1) if "No. 1" in text]
