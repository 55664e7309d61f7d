"""The loads and reactions on a part, as its equations use them."""

from __future__ import annotations

from dataclasses import replace

from graphostatik.board.board import Board
from graphostatik.draughting.forces.reactions import enter_size
from graphostatik.draughting.sections.cut import Cut, is_square
from graphostatik.draughting.sections.equation import Factor, Term, sum_words
from graphostatik.draughting.views.truss_view import drawn_loads, reaction_label
from graphostatik.model.truss import reaction_names
from graphostatik.plane import RIGHT, UP, Point, are_parallel, dot
from graphostatik.wording import Number, Symbol, Words, join


def in_components(cut: Cut, board: Board) -> Cut:
    """Level and upright forces have levers that the dimensions give, where a slanting one's must be measured."""
    externals = []
    for joint, vector in cut.acting:
        if cut.is_load(joint, vector):
            is_slanting = not is_square(vector)
        else:
            is_slanting = enter_size(board, joint) not in reaction_names(joint, 2)
        parts = (complex(0, vector.imag), complex(vector.real, 0)) if is_slanting else (vector,)
        externals += [(joint, part) for part in parts]
    return replace(cut, externals=externals)


def is_level(component: Point) -> bool:
    """Or else upright. A hand draws neither exactly."""
    return abs(component.real) > abs(component.imag)


def size_words(cut: Cut, board: Board, joint: str, vector: Point) -> Words:
    """Of a load or a reaction, or of the component that the vector is."""
    if cut.is_load(joint, vector):
        return Number(abs(vector))
    level, upright = reaction_names(joint, 2)
    if cut.model.printed and vector.real and vector.imag:  # a book takes it whole
        return board.size_of(enter_size(board, joint))
    return board.size_of(level if is_level(vector) else upright)


def force_name(cut: Cut, joint: str, vector: Point) -> Words:
    """For an arrow of a cut that is `in_components`. That of several loads on one joint is their sum."""
    axis, way = ("x", RIGHT) if is_level(vector) else ("y", UP)
    if not cut.is_load(joint, vector):
        is_whole = sum(at == joint and not cut.is_load(at, own) for at, own in cut.acting) == 1
        return reaction_label(cut.model, cut.case, joint, "R" if is_whole else axis)
    terms = []
    for _, load, name in drawn_loads(cut.model, cut.case)[joint]:
        if not are_parallel(load, way * UP):
            own = join(name or "", "" if is_square(load) else Symbol(f"_{axis}"))
            terms.append(Term(1, own, Factor.of_sign(dot(load, way) * dot(vector, way)), is_load=True))
    return sum_words(terms)
