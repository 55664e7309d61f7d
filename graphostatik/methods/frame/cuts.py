"""A step for each bar: the piece that a cut at its end sets free, and the polygon that N and Q close."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Rank, Scale
from graphostatik.board.marks import Mark, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.couples import couple_mark
from graphostatik.draughting.views.frame_signs import moment_words
from graphostatik.draughting.views.frame_view import draw_bare_frame, pulls_clear
from graphostatik.methods.frame.loading import Acting, Loading
from graphostatik.methods.frame.walking import Cut
from graphostatik.model.model import Model
from graphostatik.plane import UP, Point, cross, dot, unit
from graphostatik.wording import Number, Symbol, Words, decimals_for, join, listed, named, say, shortest_decimals

_MOST_CUTS = 8  # further ones teach nothing new
_BEFORE_JOINT = 0.04  # of the frame's size: where a cut is marked
_HALF_MARK = 0.04
_TITLE = say("figure.frame_cuts")


def teach_cuts(board: Board, model: Model, loading: Loading, cuts: Sequence[Cut]) -> None:
    """The diagrams hold their results, so the figure is for lessons."""
    frame = board.sketch("cuts", _TITLE, LENGTH, rank=Rank.SPARE, copy_of="frame")
    if frame.inked:
        draw_bare_frame(frame, model)
    for number, cut in enumerate([own for own in cuts if own.forces][:_MOST_CUTS], 1):
        with board.about("cut " + cut.bar.name):
            board.step(say("step.frame_cut", number=Number(number), bar=named(cut.bar.name), joint=named(cut.joint)))
            if frame.inked:
                board.add_to_step(board.now, join(listed(_values(board, model, loading, cut)), "."))
                _draw(frame, loading, cut, number)


def _values(board: Board, model: Model, loading: Loading, cut: Cut) -> Iterator[Words]:
    """As their diagrams have them."""
    length = loading.truss.length(cut.bar)
    end = length if cut.joint == cut.bar.end else 0.0
    for own in (own for own in loading.own.on(cut.bar.name).inner_forces(length) if own.at == end):
        name = cut.bar.name + own.name
        size = abs(float(board.findings[name].value))
        decimals = shortest_decimals([size], decimals_for(size))
        if own.letter == "M":
            moment = moment_words(board, model, cut.bar, name, decimals)
            yield join(Symbol("M"), " = ", moment, " ", model.units.of("moment"))
        else:
            yield join(Symbol(own.letter), " = ", board.result(name, decimals, signed=True), " ", model.units.force)


def _draw(frame: Sketch, loading: Loading, cut: Cut, number: int) -> None:
    board = frame.board
    points = loading.truss.points
    at = points[cut.joint]
    run = at - points[cut.bar.other(cut.joint)]
    onward = unit(run)
    marked = at - min(_BEFORE_JOINT * loading.extent, abs(run) / 2) * onward
    across = _HALF_MARK * loading.extent * onward * UP
    frame.add(Stroke((marked - across, marked + across), Role.SECTION), until=board.now + 1)
    frame.add(Spot(marked - across, Number(number), bare=True, toward=-across))

    inner = list(filter(loading.counts, _inner_forces(cut, at, onward)))
    caption = say("figure.frame_cut", number=Number(number))
    piece = board.sketch("cuts", _TITLE, Scale("pieces", "outline"), caption=caption)
    for mark in _piece_marks(loading, cut, inner):
        piece.add(mark)
    forces = [own for own in (*cut.forces, *inner) if own.vector]
    polygon = board.sketch("cuts", _TITLE, Scale("cuts", "force"))
    for force, side in zip(forces, pairwise(accumulate((own.vector for own in forces), initial=0j)), strict=True):
        polygon.arrow(*side, force.role, force.label)


def _inner_forces(cut: Cut, at: Point, onward: Point) -> list[Acting]:
    """As they act on the piece."""
    closing = -sum(force.vector for force in cut.forces)
    normal = dot(closing, onward) * onward
    couple = -sum(cross(force.at - at, force.vector) + force.couple for force in cut.forces)
    return [
        Acting(at, normal, Symbol("N"), Role.RESULTANT),
        Acting(at, closing - normal, Symbol("Q"), Role.RESULTANT),
        Acting(at, 0j, Symbol("M"), Role.RESULTANT, couple),
    ]


def _piece_marks(loading: Loading, cut: Cut, inner: Sequence[Acting]) -> Iterator[Mark]:
    points = loading.truss.points
    for bar in cut.bars:
        yield Stroke((points[bar.start], points[bar.end]), Role.BAR)
    for force in (*cut.forces, *inner):
        if force.vector:
            pulls = pulls_clear(points, cut.bars, force.at, force.vector)
            yield Pointer(force.at, force.vector, force.role, force.label, pulls, short=True)
        else:
            yield couple_mark(force.at, force.couple, force.label, force.role)
