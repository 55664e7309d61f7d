"""Ritter's section (Landsberg, Art. 173).

About the point where the other bars of a section meet, only one unknown force has a moment. The levers are measured on
the drawing, and the force is reckoned from them. Between parallel chords that point is at infinity, and the equation
of moments becomes one of the forces square to the chords.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import Rank
from graphostatik.board.measures import Reckoned
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.levers import measure_lever
from graphostatik.draughting.sections.cut import PART, Cut
from graphostatik.draughting.sections.equation import (
    MOST_TERMS,
    MOST_TERMS_IN_WIDTH,
    Equation,
    Factor,
    Term,
    moments_about,
)
from graphostatik.draughting.sections.known_forces import force_name, in_components, size_words
from graphostatik.draughting.sections.sections import joint_at, squarest_pair
from graphostatik.draughting.sections.working import SectionMethod, Work, construct_with
from graphostatik.draughting.views.truss_view import bar_label, joint_label, reaction_label
from graphostatik.methods.ritter import figure
from graphostatik.methods.ritter.free_body import FreeBody
from graphostatik.methods.ritter.reactions import by_equations
from graphostatik.model.model import Model
from graphostatik.plane import DOWN, RIGHT, UP, Line, Point, dot
from graphostatik.wording import Number, Symbol, Words, join, listed, say

_PART = PART._replace(least_size=42.0)  # with room for the levers and the sizes of its forces
_WHOLE_PART = PART._replace(wanted_size=110.0, claim=1.3)
_SAME_POINT = 1e-9  # of the part's size
_MAIN_FIGURES = 3


def construct(model: Model, case: str, board: Board) -> None:
    construct_with(SectionMethod(_solve, "step.task_ritter", _MAIN_FIGURES, by_equations), model, case, board)


def _solve(cut: Cut, work: Work) -> Iterator[tuple[str, float]]:
    """A handout has one figure for the section. Those of the single bars are then spare."""
    board = work.board
    if work.figure is not None and not cut.model.printed:
        cut = in_components(cut, board)
    body = _common_figure(cut, work) if work.figure is not None and cut.is_for_handout else None
    for name in sorted(work.bars, key=lambda name: name == cut.far_bar):
        own = work
        if work.figure is not None:
            number = cut.section.bars.index(name) + 1
            own = work._replace(figure=f"{work.figure}-{number}", rank=Rank.SPARE if body else work.rank)
        with board.about(f"bar {name}"):
            equation = _equation(cut, name, own, body)
        yield name, equation.force
        if own.figure is not None:  # now that the force is recorded
            _write(cut, equation, name, own.figure, board)
        if body:
            _write(cut, equation, name, body.sketch.figure, board, in_one_line=True)
    if body:
        body.dimension()


def _common_figure(cut: Cut, work: Work) -> FreeBody:
    board = work.board
    if (note := say("note.moments_count")) not in board.remarks:
        board.remarks.append(note)
    sketch = work.part_sketch(_WHOLE_PART, cut)
    return FreeBody(sketch, cut, _named_sizes(cut, board))


def _named_sizes(cut: Cut, board: Board) -> list[Words]:
    """A reaction's component has its sign in the table, and its size at the arrow."""
    labels: list[Words] = []
    for joint, vector in cut.acting:
        name = force_name(cut, joint, vector)
        if name != reaction_label(cut.model, cut.case, joint) and not cut.is_load(joint, vector):
            name = name if vector.real + vector.imag > 0 else join("|", name, "|")
        labels.append(join(name, " = ", size_words(cut, board, joint, vector), " ", cut.model.units.force))
    return labels


def _free_body(cut: Cut, name: str, work: Work, title: Words) -> tuple[Sketch, list[Words]]:
    """A bar's figure, and the sizes of the known forces as they are written. Aside, nobody reads them."""
    sketch = work.sketch(_PART, title, blank_title=say("figure.for_bar", bar=bar_label(cut.model, name)))
    sizes = [
        Number(abs(vector)) if work.figure is None else size_words(cut, work.board, joint, vector)
        for joint, vector in cut.acting
    ]
    figure.draw_free_body(sketch, cut, name, sizes)
    return sketch, sizes


def _equation(cut: Cut, name: str, work: Work, body: FreeBody | None) -> Equation:
    others = cut.others(name)
    if len(others) == 1:
        return _by_moments(cut, name, work, _far_end_of_other_bar(cut, name, work.board), body)
    pivot = plane.meet(*squarest_pair(others))
    if pivot is None:
        return _between_parallel_chords(cut, name, work, others[0].direction, body)
    if body and name == cut.far_bar:
        return _from_known_chords(cut, name, work, body)
    return _by_moments(cut, name, work, pivot, body)


def _far_end_of_other_bar(cut: Cut, name: str, board: Board) -> Point:
    """Where only two bars are cut, any point of the other one will do. Best is the end with the longer lever."""
    (other,) = (cut.truss.bar[own] for own in cut.section.bars if own != name)
    levers = {joint: abs(cut.line(name).offset(cut.truss.points[joint])) for joint in (other.start, other.end)}
    longest = max(levers, key=levers.__getitem__)
    joint = board.choose("moment point", lambda: longest, lambda kept: levers.get(kept, 0.0) >= levers[longest] / 2)
    return cut.truss.points[joint]


def _by_moments(cut: Cut, name: str, work: Work, pivot: Point, body: FreeBody | None) -> Equation:
    """The pivot is only judged by eye here. It is then pricked at its joint, or found by producing two bars."""
    label = bar_label(cut.model, name)
    joint = joint_at(cut.truss, pivot, _SAME_POINT * cut.window.size)
    point = (joint and joint_label(cut.model, joint)) or Symbol("m")
    is_pair = len(cut.section.bars) == 2
    work.board.step(say("step.ritter_two_bars" if is_pair else "step.ritter_point", bar=label, point=point))
    sketch, sizes = _free_body(cut, name, work, say("figure.by_moments", bar=label, point=point))
    on_paper = sketch.point(pivot) if joint else sketch.intersect(*squarest_pair(cut.others(name)))
    figure.draw_pivot(sketch, cut, name, on_paper, point)
    if body:
        body.show_pivot(name, pivot, point)

    work.board.step(say("step.ritter_levers", point=point, force=cut.symbol(name)))
    own = measure_lever(sketch, on_paper, cut.line(name))
    terms = []
    levers = []
    for (at, vector), force, size in zip(cut.acting, cut.forces, sizes, strict=True):
        if abs(force.line.offset(pivot)) > _SAME_POINT * cut.window.size:
            lever = measure_lever(sketch, on_paper, force.line)
            levers.append(lever)
            terms.append(Term(abs(vector), size, Factor.of_lever(lever.length), cut.is_load(at, vector)))
    moments = moments_about(joint if joint and joint_label(cut.model, joint) else "m")
    equation = Equation(moments, cut.symbol(name), Factor.of_lever(own.length), terms, _most_terms(body))
    if equation.sums_loads:
        levers = [lever for lever, term in zip(levers, terms, strict=True) if not term.is_load]
    figure.draw_levers(sketch, cut, on_paper, own, levers)
    if body:
        body.show_lever(name, on_paper, own)
    work.board.step(say("step.ritter_equation", force=cut.symbol(name)))
    return equation


def _most_terms(body: FreeBody | None) -> int:
    return MOST_TERMS_IN_WIDTH if body else MOST_TERMS


def _between_parallel_chords(cut: Cut, name: str, work: Work, chord: Point, body: FreeBody | None) -> Equation:
    label = bar_label(cut.model, name)
    work.board.step(say("step.parallel_chords", bar=label))
    equation = _across(cut, name, work, chord, say("figure.parallel_chords", bar=label), body)
    work.board.step(say("step.ritter_across", force=cut.symbol(name)))
    return equation


def _from_known_chords(cut: Cut, name: str, work: Work, body: FreeBody) -> Equation:
    """As the books do where the moment point is off the sheet."""
    label = bar_label(cut.model, name)
    work.board.step(say("step.ritter_sum", bar=label))
    chord = cut.others(name)[0].direction
    along = RIGHT if abs(chord.real) >= abs(chord.imag) else UP
    others = (bar_label(cut.model, other) for other in cut.section.bars if other != name)
    body.sketch.write_under(say("figure.far_point", bars=listed(others), force=cut.symbol(name)))
    equation = _across(cut, name, work, along, say("figure.for_bar", bar=label), body)
    work.board.step(say("step.ritter_sum_solved", force=cut.symbol(name)))
    return equation


def _across(cut: Cut, name: str, work: Work, along: Point, title: Words, body: FreeBody | None) -> Equation:
    """The sum of the forces square to a direction. Any other bar with a share in it must be known."""
    sketch, sizes = _free_body(cut, name, work, title)
    if dot(along, RIGHT + plane.PARALLEL * DOWN) < 0:
        along = -along  # so that forces count upward, or to the right beside upright chords

    known = [own for own in cut.section.bars if own != name and not plane.are_parallel(cut.line(own).direction, along)]
    sines = {bar: _sine(sketch, along, cut.line(bar)) for bar in (name, *known)}
    letters: dict[str, Words | None] = dict.fromkeys(sines)
    if body and known:  # several angles at one joint leave no room for numbers
        letters |= _letter_angles(body.sketch, cut, along, [bar for bar in sines if sines[bar].written])
    terms = [Term(work.board.findings[bar].value, cut.symbol(bar), sines[bar], False) for bar in known]
    for (at, vector), force, size in zip(cut.acting, cut.forces, sizes, strict=True):
        if not plane.are_parallel(vector, along):
            terms.append(Term(abs(vector), size, _sine(sketch, along, force.line), cut.is_load(at, vector)))
    letter = Symbol("H" if plane.are_parallel(along, UP) else "V")
    equation = Equation(join("Σ", letter), cut.symbol(name), sines[name], terms, _most_terms(body))
    figure.draw_angles(sketch, cut, along, dict.fromkeys(sines), with_loads=not equation.sums_loads)
    if body:
        figure.draw_angles(body.sketch, cut, along, letters, with_loads=not equation.sums_loads)
    return equation


def _letter_angles(sketch: Sketch, cut: Cut, along: Point, bars: Sequence[str]) -> dict[str, Words]:
    """Their sizes stand under the figure."""
    letters: dict[str, Words] = {bar: Symbol(letter) for bar, letter in zip(bars, "αβγ", strict=False)}
    degrees = {bar: math.degrees(cmath.phase(cut.line(bar).direction / along)) for bar in bars}
    sketch.write_under(listed((join(letters[bar], " = ", figure.acute(degrees[bar])) for bar in bars), ";   "))
    return letters


def _sine(sketch: Sketch, chord: Point, line: Line) -> Factor:
    """The share of a force that acts square to the chords, from its measured angle."""
    drawn = sketch.parallel(line.through, line.direction)
    degrees = sketch.angle(chord, drawn.direction)
    sine = Reckoned(math.sin(math.radians(degrees)))
    if abs(dot(chord, line.direction)) <= plane.PARALLEL:
        return Factor(sine, None)
    return Factor(sine, join("sin\N{NO-BREAK SPACE}", figure.acute(degrees)))


def _write(cut: Cut, equation: Equation, bar: str, name: str, board: Board, in_one_line: bool = False) -> None:
    result = equation.result(board.result(bar, signed=True), cut.model.units.force)
    board.write_under(name, join(equation.words(), ";   ", result) if in_one_line else equation.words())
    if equation.sums_loads:
        board.write_under(name, say("figure.loads_summed"))
    if not in_one_line:
        board.write_under(name, result)
