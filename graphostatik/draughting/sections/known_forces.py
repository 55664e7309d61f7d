"""The loads and reactions on a part, as its equations use them."""

from __future__ import annotations

from dataclasses import replace

from graphostatik.board.board import Board
from graphostatik.draughting.forces.reactions import enter_size
from graphostatik.draughting.members import load_names
from graphostatik.draughting.sections.cut import Cut, is_square
from graphostatik.draughting.views.truss_view import reaction_label
from graphostatik.model.truss import reaction_names
from graphostatik.plane import Point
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


def named_sizes(cut: Cut, board: Board) -> list[Words]:
    """For the arrows of a cut that is `in_components`."""
    return [
        join(_name(cut, joint, vector), " = ", size_words(cut, board, joint, vector), " ", cut.model.units.force)
        for joint, vector in cut.acting
    ]


def _name(cut: Cut, joint: str, vector: Point) -> Words:
    axis = "x" if is_level(vector) else "y"
    if cut.is_load(joint, vector):
        name = load_names(cut.model, cut.case)[joint]
        return name if vector == complex(*cut.truss.loads[cut.case][joint]) else join(name, Symbol(f"_{axis}"))
    if sum(at == joint and not cut.is_load(at, own) for at, own in cut.acting) == 1:
        return reaction_label(cut.model, cut.case, joint)
    name = reaction_label(cut.model, cut.case, joint, axis)
    return name if vector.real + vector.imag > 0 else join("|", name, "|")  # the table has it with its sign
