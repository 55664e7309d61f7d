"""A force that slants, with an arc for its angle."""

from __future__ import annotations

import cmath

from graphostatik.board.marks import Arc, Mark, Role, Stroke
from graphostatik.draughting.views.givens import has_arc, load_words, slope_words
from graphostatik.plane import RIGHT, Point
from graphostatik.wording import Words


def words_beside_arc(name: Words | None, force: Point, unit: str) -> Words:
    """Without the angle, which its arc shows."""
    return load_words(name, complex(abs(force)) if has_arc(force) else force, unit)


def arc_from_level(at: Point, shaft: Point, reach: float, label: Words | None = None) -> list[Mark]:
    """The acute angle of a line that leaves the point this way, with so much of the level leg."""
    level = RIGHT if shaft.real > 0 else -RIGHT
    arc = Arc(at, level, cmath.phase(shaft / level), label or slope_words(shaft), Role.OUTLINE)
    return [Stroke((at, at + reach * level), Role.OUTLINE), arc]
