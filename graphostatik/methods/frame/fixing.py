"""No polygon shows a fixed end's moment, so the sum that gives it stands under the frame."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from graphostatik.board.marks import Role, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.sections.equation import Factor, Term, check_sum, sum_words
from graphostatik.draughting.views.givens import slants
from graphostatik.methods.frame.loading import Acting, Loading
from graphostatik.model.units import Units
from graphostatik.plane import Line, cross, unit
from graphostatik.wording import Words, Working, decimals_for, join, named, say, shortest_decimals

_MOST_TERMS = 6
_NIL = 1e-6  # of the frame's size


def state_fixing_moment(structure: Sketch, loading: Loading, joint: str, known: Sequence[Acting], units: Units) -> None:
    board = structure.board
    name = f"{joint}.moment"
    finding = board.findings[name]
    terms = list(_terms(loading, joint, known, units.length, -1 if finding.value >= 0 else 1))
    if not 0 < len(terms) <= _MOST_TERMS:
        return
    check_sum(board, terms, abs(finding.value), _NIL * loading.extent * sum(abs(own.vector) for own in known))
    for force in (own for own in known if own.vector and slants(own.vector)):
        _draw_lever(structure, loading, joint, force, finding.step)
    size = board.size_of(name, shortest_decimals([finding.value], decimals_for(abs(finding.value))))
    equation: Words = join(
        reaction_symbol(joint, "M"), " = ", sum_words(terms, " · "), " = ", size, " ", units.of("moment")
    )
    if finding.value:
        equation = say("table.clockwise" if finding.value < 0 else "table.counter_clockwise", size=equation)
    structure.write_under(say("figure.fixing_moment", joint=named(joint), equation=equation), finding.step)


def _draw_lever(structure: Sketch, loading: Loading, joint: str, force: Acting, step: int) -> None:
    """No dimension gives that of a slanting force."""
    pivot = loading.truss.points[joint]
    foot = Line(force.at, unit(force.vector)).foot(pivot)
    if abs(foot - pivot) > _NIL * loading.extent:
        structure.add(Stroke((force.at, foot), Role.ACTION), step)
        structure.add(Stroke((pivot, foot), Role.CONSTRUCTION, _length(abs(foot - pivot))), step)


def _length(lever: float) -> Words:
    return Working(lever, shortest_decimals([lever], decimals_for(lever)))


def _terms(loading: Loading, joint: str, known: Sequence[Acting], length: str, sense: int) -> Iterator[Term]:
    """The moments about the joint. Counter-clockwise ones are positive if `sense` is 1, and else negative."""
    for own in known:
        lever = cross(own.at - loading.truss.points[joint], unit(own.vector)) if own.vector else 0.0
        if abs(lever) > _NIL * loading.extent:
            factor = Factor(sense * lever, join(_length(abs(lever)), " ", length))
            yield Term(abs(own.vector), own.label, factor, is_load=True)
        if own.couple:
            yield Term(abs(own.couple), own.label, Factor.of_sign(sense * own.couple), is_load=True)
