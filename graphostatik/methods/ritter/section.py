"""Ritter's section (Landsberg, Art. 173).

About the point where the other bars of a section meet, only one unknown force has a moment. The levers are measured on
the drawing, and the force is reckoned from them. Between parallel chords that point is at infinity, and the equation
of moments becomes one of the forces square to the chords.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.measures import Reckoned
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.levers import measure_lever
from graphostatik.draughting.forces.reactions import enter_size
from graphostatik.draughting.sections.cut import PART, Cut
from graphostatik.draughting.sections.equation import Equation, Factor, Term
from graphostatik.draughting.sections.sections import joint_at, squarest_pair
from graphostatik.draughting.sections.working import SectionMethod, Work, construct_with
from graphostatik.draughting.views.truss_view import bar_label, joint_label
from graphostatik.methods.ritter import figure
from graphostatik.methods.ritter.reactions import by_equations
from graphostatik.model.model import Model
from graphostatik.model.truss import reaction_names
from graphostatik.plane import DOWN, RIGHT, Line, Point, dot
from graphostatik.wording import Number, Symbol, Words, join, say

_PART = PART._replace(least_size=42.0)  # with room for the levers and the sizes of its forces
_SAME_POINT = 1e-9  # of the part's size
_MAIN_FIGURES = 3


def construct(model: Model, case: str, board: Board) -> None:
    construct_with(SectionMethod(_solve, "step.task_ritter", _MAIN_FIGURES, by_equations), model, case, board)


def _solve(cut: Cut, work: Work) -> Iterator[tuple[str, float]]:
    if work.figure is not None and not cut.model.printed:
        cut = _in_components(cut, work.board)
    for name in work.bars:
        own = work
        if work.figure is not None:
            own = work._replace(figure=f"{work.figure}-{cut.section.bars.index(name) + 1}")
        with work.board.about(f"bar {name}"):
            equation = _equation(cut, name, own)
        yield name, equation.force
        if own.figure is not None:  # now that the force is recorded
            _write(cut, equation, name, own.figure, work.board)


def _in_components(cut: Cut, board: Board) -> Cut:
    """Level and upright forces have levers that the dimensions give, where a slanting one's must be measured."""
    externals = []
    for joint, vector in cut.acting:
        if cut.is_load(joint, vector):
            is_slanting = not any(plane.are_parallel(vector, way) for way in (RIGHT, DOWN))
        else:
            is_slanting = enter_size(board, joint) not in reaction_names(joint, 2)
        parts = (complex(0, vector.imag), complex(vector.real, 0)) if is_slanting else (vector,)
        externals += [(joint, part) for part in parts]
    return replace(cut, externals=externals)


def _size_of_reaction(board: Board, joint: str, vector: Point) -> Words:
    """Or of the component that the vector is."""
    level, upright = reaction_names(joint, 2)
    if vector.real and vector.imag:
        return board.size_of(enter_size(board, joint))
    return board.size_of(level if vector.real else upright)


def _free_body(cut: Cut, name: str, work: Work, title: Words) -> tuple[Sketch, list[Words]]:
    """A bar's figure, and the sizes of the known forces as they are written. Aside, nobody reads them."""
    sketch = work.sketch(_PART, title, blank_title=say("figure.for_bar", bar=bar_label(cut.model, name)))
    sizes: list[Words] = []
    for joint, vector in cut.acting:
        if work.figure is None or cut.is_load(joint, vector):
            sizes.append(Number(abs(vector)))
        else:
            sizes.append(_size_of_reaction(work.board, joint, vector))
    figure.draw_free_body(sketch, cut, name, sizes)
    return sketch, sizes


def _equation(cut: Cut, name: str, work: Work) -> Equation:
    others = cut.others(name)
    if len(others) == 1:
        return _by_moments(cut, name, work, _far_end_of_other_bar(cut, name, work.board))
    pivot = plane.meet(*squarest_pair(others))
    if pivot is None:
        return _by_projection(cut, name, work, others[0])
    return _by_moments(cut, name, work, pivot)


def _far_end_of_other_bar(cut: Cut, name: str, board: Board) -> Point:
    """Where only two bars are cut, any point of the other one will do. Best is the end with the longer lever."""
    (other,) = (cut.truss.bar[own] for own in cut.section.bars if own != name)
    levers = {joint: abs(cut.line(name).offset(cut.truss.points[joint])) for joint in (other.start, other.end)}
    longest = max(levers, key=levers.__getitem__)
    joint = board.choose("moment point", lambda: longest, lambda kept: levers.get(kept, 0.0) >= levers[longest] / 2)
    return cut.truss.points[joint]


def _by_moments(cut: Cut, name: str, work: Work, pivot: Point) -> Equation:
    """The pivot is only judged by eye here. It is then pricked at its joint, or found by producing two bars."""
    label = bar_label(cut.model, name)
    joint = joint_at(cut.truss, pivot, _SAME_POINT * cut.window.size)
    point = (joint and joint_label(cut.model, joint)) or Symbol("m")
    is_pair = len(cut.section.bars) == 2
    work.board.step(say("step.ritter_two_bars" if is_pair else "step.ritter_point", bar=label, point=point))
    sketch, sizes = _free_body(cut, name, work, say("figure.by_moments", bar=label, point=point))
    on_paper = sketch.point(pivot) if joint else sketch.intersect(*squarest_pair(cut.others(name)))
    figure.draw_pivot(sketch, cut, name, on_paper, point)

    work.board.step(say("step.ritter_levers", point=point, force=cut.symbol(name)))
    own = measure_lever(sketch, on_paper, cut.line(name))
    terms = []
    levers = []
    for (at, vector), force, size in zip(cut.acting, cut.forces, sizes, strict=True):
        if abs(force.line.offset(pivot)) > _SAME_POINT * cut.window.size:
            lever = measure_lever(sketch, on_paper, force.line)
            levers.append(lever)
            terms.append(Term(abs(vector), size, Factor.of_lever(lever.length), cut.is_load(at, vector)))
    equation = Equation(join("Σ", Symbol("M")), cut.symbol(name), Factor.of_lever(own.length), terms)
    if equation.sums_loads:
        levers = [lever for lever, term in zip(levers, terms, strict=True) if not term.is_load]
    figure.draw_levers(sketch, cut, on_paper, own, levers)
    work.board.step(say("step.ritter_equation", force=cut.symbol(name)))
    return equation


def _by_projection(cut: Cut, name: str, work: Work, chord: Line) -> Equation:
    label = bar_label(cut.model, name)
    work.board.step(say("step.parallel_chords", bar=label))
    sketch, sizes = _free_body(cut, name, work, say("figure.parallel_chords", bar=label))
    along = chord.direction
    if dot(along, RIGHT + plane.PARALLEL * DOWN) < 0:
        along = -along  # so that forces count upward, or to the right beside upright chords

    own = _sine(sketch, along, cut.line(name))
    terms = []
    for (at, vector), force, size in zip(cut.acting, cut.forces, sizes, strict=True):
        if not plane.are_parallel(vector, along):
            terms.append(Term(abs(vector), size, _sine(sketch, along, force.line), cut.is_load(at, vector)))
    equation = Equation(join("Σ", Symbol("V")), cut.symbol(name), own, terms)
    figure.draw_angles(sketch, cut, along, name, with_loads=not equation.sums_loads)
    work.board.step(say("step.ritter_across", force=cut.symbol(name)))
    return equation


def _sine(sketch: Sketch, chord: Point, line: Line) -> Factor:
    """The share of a force that acts square to the chords, from its measured angle."""
    drawn = sketch.parallel(line.through, line.direction)
    degrees = sketch.angle(chord, drawn.direction)
    sine = Reckoned(math.sin(math.radians(degrees)))
    if abs(dot(chord, line.direction)) <= plane.PARALLEL:
        return Factor(sine, None)
    return Factor(sine, join("sin\N{NO-BREAK SPACE}", figure.acute(degrees)))


def _write(cut: Cut, equation: Equation, bar: str, name: str, board: Board) -> None:
    board.write_under(name, equation.words())
    if equation.sums_loads:
        board.write_under(name, say("figure.loads_summed"))
    board.write_under(name, equation.result(board.result(bar, signed=True), cut.model.units.force))
