"""A force that slants, stated as it was given: by its size and an angle with its arc, or by its components."""

from __future__ import annotations

import cmath
import math

from graphostatik import plane
from graphostatik.board.marks import Arc, Mark, Role, Stroke
from graphostatik.draughting.views.givens import load_words, slope_words
from graphostatik.plane import RIGHT, UP, Point
from graphostatik.wording import Number, Words, join, say

_ROUNDING = 1e-9
_TYPED_DIGITS = 5  # a number with more was not typed, but reckoned


def slants(force: Point) -> bool:
    return not plane.are_parallel(force, RIGHT) and not plane.are_parallel(force, UP)


def is_by_components(force: Point) -> bool:
    """Whether those are round numbers, and its angle is none.

    >>> is_by_components(3 - 4j), is_by_components(5 - 5j), is_by_components(cmath.rect(8, math.radians(290)))
    (True, True, False)
    """
    has_round_parts = _is_round(force.real) and _is_round(force.imag)
    return slants(force) and has_round_parts and not (_is_round(abs(force)) and _is_round(_degrees(force)))


def _degrees(force: Point) -> float:
    return math.degrees(cmath.phase(force))


def _is_round(number: float) -> bool:
    return math.isclose(number, float(f"{number:.{_TYPED_DIGITS}g}"), rel_tol=_ROUNDING)


def heading_words(force: Point) -> Words:
    """Counter-clockwise from x, as in a model file."""
    return join(Number(round(_degrees(force) % 360, 2)), "°")


def has_arc(force: Point) -> bool:
    return slants(force) and not is_by_components(force)


def words_beside_arc(name: Words | None, force: Point, unit: str) -> Words:
    """Without the angle, which its arc shows."""
    if not is_by_components(force):
        return load_words(name, complex(abs(force)), unit)
    x, y = (load_words(None, complex(part), unit) for part in (force.real, force.imag))
    return say("figure.load_components", load=name or "", x=x, y=y)


def arc_from_level(at: Point, shaft: Point, reach: float, label: Words | None = None) -> list[Mark]:
    """The acute angle of a line that leaves the point this way, with so much of the level leg."""
    level = RIGHT if shaft.real > 0 else -RIGHT
    arc = Arc(at, level, cmath.phase(shaft / level), label or slope_words(shaft), Role.OUTLINE)
    return [Stroke((at, at + reach * level), Role.OUTLINE), arc] if reach else [arc]
