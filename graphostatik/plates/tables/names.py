"""How a plate letters the name of a result."""

from __future__ import annotations

import re

from graphostatik.board.construction import Layout
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.wording import Symbol, Words, catalogue, join, named, say

_OF_A_LIMIT_LINE = {"φ": "φ", "eA": "e_A", "eB": "e_B"}  # these belong to the least or greatest thrust
_AT_AN_END = re.compile(r"([^-]+)-([^-]+)\.([xyNQM])([12])")


def name_in(layout: Layout, name: str, label: Words | None, kind: str = "force") -> Words:
    """A cross-section's I.x is no reaction at a joint I, and a book's own letter for it is all its name."""
    if layout == Layout.PROPERTIES and f"section_result.{name}" in catalogue("en"):
        return label or say(f"section_result.{name}")
    if label and is_in_beam(name):
        return label
    if re.fullmatch(r"e\d+[ab]", name):  # in a bed that was added to a wall
        return Symbol(f"e_{{{name[1:]}}}")
    if kind == "length" and (place := re.fullmatch(r"(.*)\.([xyz])", name)):
        return reaction_symbol(place[1], place[2])
    return result_name(name)


def is_in_beam(name: str) -> bool:
    """Such a result is named by its place, or at a hinge or a support by its label alone."""
    return name.startswith(("Q(", "N(", "w(", "φ(")) or name.endswith(".end")


def result_name(name: str) -> Words:
    """
    >>> from graphostatik.wording import plain
    >>> [plain(result_name(name)) for name in ("C-G.x2", "A.moment", "A.y.max", "C-G.M1.min", "B.end")]
    ['Gx on C-G', 'MA', 'max Ay', 'min MC in C-G', 'NB']
    """
    if f"result.{name}" in catalogue("en"):
        return say(f"result.{name}")
    subject, dot, ending = name.rpartition(".")
    if ending in ("min", "max") and subject in ("M", "N", "H", "w"):
        return Symbol(f"{subject}_{{{ending}}}")
    if ending in ("min", "max") and subject in _OF_A_LIMIT_LINE:
        return say("result.of_line", name=Symbol(_OF_A_LIMIT_LINE[subject]), thrust=Symbol(f"H_{{{ending}}}"))
    if ending == "at":
        return say("result.place", name=result_name(subject if "." in subject else f"{subject}.max"))
    if _AT_AN_END.fullmatch(name):
        return with_axis(name)
    if dot and ending == "end":
        return reaction_symbol(subject, "N")
    if dot and f"result_of.{ending}" in catalogue("en"):
        return say(f"result_of.{ending}", name=with_axis(subject))
    return with_axis(name)


def with_axis(name: str) -> Words:
    """A reaction's component, such as A.y or its ordinate A.y@C, has its axis as an index; its moment, the joint."""
    if fixing := re.fullmatch(r"(.*)\.moment(@.*)?", name):
        return join(reaction_symbol(fixing[1], "M"), named(fixing[2] or ""))
    if end := _AT_AN_END.fullmatch(name):
        joint, letter, bar = end[int(end[4])], end[3], named(name.rpartition(".")[0])
        if letter in "xy":
            return say("result.on_bar", name=with_axis(f"{joint}.{letter}"), bar=bar)
        return say("result.in_bar", name=reaction_symbol(joint, letter), bar=bar)
    if inner := re.fullmatch(r"([NQM])(\(.*)", name):
        return join(Symbol(inner[1]), named(inner[2]))
    match = re.fullmatch(r"(.*)\.([xyz])(@.*)?", name)
    return join(named(match[1]), Symbol(f"_{match[2]}"), named(match[3] or "")) if match else named(name)
