"""Several loads that were typed for one joint of a truss: each by itself, and the polygon that adds them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from string import ascii_lowercase

from graphostatik import plane
from graphostatik.board.construction import FORCE, GIVEN, Rank
from graphostatik.board.marks import Role
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.resolving import lay_off_forces
from graphostatik.draughting.views.givens import load_words
from graphostatik.model.truss import Framework
from graphostatik.wording import Symbol, Words, Working, indexed, join, listed, named, say

_SCALE = FORCE._replace(is_carried=True)  # the sum goes to the load line as it is drawn
_MOST_PARTS = 8
_ROUNDING = 1e-9


def parts_of(truss: Framework, case: str, joint: str, whole: Force) -> list[Force]:
    """None unless there are several, and they are all that acts there."""
    parts = [own for own in truss.load_parts.get(case, {}).get(joint, ()) if own.force]
    is_all = abs(sum(own.force for own in parts) - whole.vector) <= _ROUNDING * abs(whole.vector)
    if not (1 < len(parts) <= _MOST_PARTS and is_all):
        return []
    names: list[Words] = [join(whole.label or "", Symbol(f"_{letter}")) for letter in ascii_lowercase[: len(parts)]]
    if all(own.name for own in parts):
        names = [indexed(own.name) for own in parts]
    elif whole.label == Symbol("P"):
        names = [Symbol(f"P{number}") for number in range(1, len(parts) + 1)]
    return [Force(whole.at, own.force, name) for own, name in zip(parts, names, strict=True)]


def stand_apart(parts: Sequence[Force]) -> bool:
    """Whether each can have an arrow of its own."""
    pairs = combinations((own.vector for own in parts), 2)
    return bool(parts) and not any(plane.are_parallel(*pair) and plane.dot(*pair) > 0 for pair in pairs)


def state_parts(
    sketch: Sketch, joint: str, parts: Sequence[Force], whole: Force, unit: str, are_sized: bool, is_summed: bool
) -> None:
    """With their sizes, unless those stand at their arrows; and with their resultant, if the plate uses that."""
    loads = listed((load_words(own.label, own.vector, unit) for own in parts), ";  ")
    names = {"joint": named(joint), "whole": whole.label or ""}
    if is_summed:
        words = say("figure.resultant_at", **names) if are_sized else say("figure.loads_at", loads=loads, **names)
        sketch.write_under(words, GIVEN)
    elif not are_sized:
        sketch.write_under(loads, GIVEN)
    if sketch.inked and not all(plane.are_parallel(own.vector, whole.vector) for own in parts):
        _add_up(sketch, joint, parts, whole, unit, Rank.SIDE if is_summed else Rank.SPARE)


def _add_up(structure: Sketch, joint: str, parts: Sequence[Force], whole: Force, unit: str, rank: Rank) -> None:
    """It comes before all else, so it belongs to the first step."""
    title = say("figure.load_sum", joint=named(joint))
    plan = structure.board.sketch(f"loads-{joint}", title, _SCALE, rank=rank)
    start, *_, end = lay_off_forces(plan, parts).corners
    plan.arrow(start, end, Role.RESULTANT, whole.label)
    plan.entries[:] = [entry._replace(step=GIVEN + 1) for entry in plan.entries]
    plan.write_under(join(whole.label or "", " = ", Working(plan.distance(start, end)), " ", unit), GIVEN + 1)
