"""The resultant of the forces on a part, for a handout: its funicular is spare, and two sums stand in its place."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.construction import Rank
from graphostatik.board.marks import Chain, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.draughting.sections.cut import (
    PART,
    PART_FORCES,
    Cut,
    force_pointer,
    whereabouts,
)
from graphostatik.draughting.sections.equation import Factor, Term, moments_about, sum_words, total_of
from graphostatik.draughting.sections.known_forces import is_level, size_words
from graphostatik.draughting.views.truss_view import joint_label
from graphostatik.errors import DisagreementError
from graphostatik.plane import RIGHT, UP, Line, Point, dot
from graphostatik.wording import Symbol, Words, Working, decimals_for, join, listed, named, say

NAME = Symbol("R")

# In sizes of the part.
_REACH = 2.5  # how far from it a point may lie and still be drawn
_CROP_MARGIN = 0.7

_NOTHING = 1e-9  # of the part's size, or of a force
_AGREEMENT = 1e-6


def find_resultant(space: Sketch, cut: Cut) -> Force:
    """By a funicular on a copy of the part. The figure of the part itself gets only its arrow."""
    board = space.board
    figure, title = f"{space.figure}-resultant", say("figure.part_resultant")
    copy = board.sketch(figure, title, PART, rank=Rank.SPARE, copy_of=space.figure)
    polygon = board.sketch(figure, title, PART_FORCES._replace(group="resultant"))
    at = cut.truss.points
    copy.give(*(Stroke((at[bar.start], at[bar.end]), Role.OUTLINE) for bar in cut.inner_bars))
    copy.give(*(force_pointer(cut, *acts, own.label) for acts, own in zip(cut.acting, cut.forces, strict=True)))
    joints = [at[joint] for joint in sorted(cut.part)]
    with board.about("resultant"):
        board.step(say("step.known_forces"))
        loads = resolving.lay_off_forces(polygon, cut.forces)
        board.step(say("step.culmann_resultant"))
        polygon.arrow(loads.corners[0], loads.corners[-1], Role.RESULTANT, NAME)
        line = resolving.resultant_line(Diagrams(copy, polygon, cut.window, joints), loads)
    total = complex(loads.total)
    line = Line(line.through, plane.unit(total))
    passing = _passing(cut, line)
    if _is_far(cut, passing):
        copy.window = cut.window.grown(_REACH * cut.window.size)
    outside, _ = plane.span(line, joints)
    return Force(outside if cut.window.holds(passing) else passing, total, NAME)


def show_resultant(space: Sketch, cut: Cut, resultant: Force) -> None:
    """With the sums that give its size and its place. The forces of the cut are level or upright."""
    if not space.inked:
        return
    size = join(NAME, " = ", Working(abs(resultant.vector)), " ", cut.model.units.force)
    space.write_under(listed([*_sums(space, cut), size], ";   "))
    space.write_under(_place_words(space, cut, resultant))
    passing = _passing(cut, resultant.line)
    is_shown = not _is_far(cut, passing)
    if is_shown:
        space.add(Pointer(resultant.at, resultant.vector, Role.LOAD, NAME, long=True))
    fixed = [cut.truss.points[_reference(cut)], *[passing] * is_shown]
    for way in (RIGHT, UP):
        _dimension(space, cut, [*fixed, *(force.at for force in cut.forces if _across(force.vector) == way)], way)


def _dimension(space: Sketch, cut: Cut, points: Sequence[Point], way: Point) -> None:
    """Its lengths are not given ones, since the resultant's place has been measured."""
    near = max(_AGREEMENT * cut.window.size, space.blur)
    stations: list[Point] = []
    for point in sorted(points, key=lambda point: dot(point, way)):
        if not stations or dot(point - stations[-1], way) > near:
            stations.append(point)
    if len(stations) > 1:
        space.add(Chain(tuple(stations), way, tuple(Working(dot(b - a, way)) for a, b in pairwise(stations))))


def _across(direction: Point) -> Point:
    """The way in which a force's place is measured: level if it is steep, and else upright."""
    return UP if is_level(direction) else RIGHT


def _passing(cut: Cut, line: Line) -> Point:
    """Where it crosses the level or the plumb line of the joint about which moments are taken."""
    point = plane.meet(Line(cut.truss.points[_reference(cut)], _across(line.direction)), line)
    assert point is not None
    return point


def _place_words(space: Sketch, cut: Cut, resultant: Force) -> Words:
    joint = _reference(cut)
    pivot = cut.truss.points[joint]
    point = joint_label(cut.model, joint) or named(joint)
    run = _passing(cut, resultant.line) - pivot
    terms = list(_moments(space, cut, pivot))
    moment = total_of(terms)
    _check(space, cut, resultant, moment - plane.cross(run, resultant.vector))
    if not moment:
        return say("figure.resultant_through", point=point)
    total = join(Working(moment, signed=True), " ", cut.model.units.of("moment"))
    turning = abs(plane.cross(_across(resultant.vector), resultant.vector))  # the component that has a lever
    return say(
        "figure.resultant_lever",
        equation=join(moments_about(joint), " = ", sum_words(terms), " = ", total),
        quotient=join(Working(abs(moment)), "\N{NO-BREAK SPACE}/\N{NO-BREAK SPACE}", Working(turning)),
        place=whereabouts(cut.model, point, run, _AGREEMENT * abs(run)),
    )


def crop_far_end(space: Sketch, cut: Cut) -> bool:
    """Whether Culmann's line runs off the figure. Words then say where it ends."""
    end = next((at for at in _points_named(space, "n") if _is_far(cut, at)), None)
    if end is None:
        return False
    space.window = cut.window.grown(_CROP_MARGIN * cut.window.size)
    joint = _reference(cut)
    point = joint_label(cut.model, joint) or named(joint)
    place = whereabouts(cut.model, point, end - cut.truss.points[joint], _AGREEMENT * cut.window.size)
    space.write_under(say("figure.far_n", place=place))
    for start in _points_named(space, "m"):
        _state_slope(space, end - start)
    return True


def _points_named(space: Sketch, letter: str) -> list[Point]:
    return [own.mark.at for own in space.entries if isinstance(own.mark, Spot) and own.mark.label == Symbol(letter)]


def _state_slope(space: Sketch, line: Point) -> None:
    """The worksheet asks for it. A level or an upright line needs none."""
    rise, run = abs(line.imag), abs(line.real)
    if min(rise, run) > _AGREEMENT * abs(line):
        space.write_under(say("figure.far_slope", rise=Working(rise), run=Working(run), slope=Working(rise / run)))


def _is_far(cut: Cut, point: Point) -> bool:
    return not cut.window.grown(_REACH * cut.window.size).holds(point)


def _reference(cut: Cut) -> str:
    """The joint about which moments are taken: a support, if the part has one."""
    joint, _ = min(cut.acting, key=lambda acts: cut.is_load(*acts))
    return joint


def _sums(space: Sketch, cut: Cut) -> Iterator[Words]:
    for letter, way in (("H", RIGHT), ("V", UP)):
        acting = [(at, vector) for at, vector in cut.acting if _across(vector) != way]
        net = abs(sum(dot(vector, way) for _, vector in acting))
        terms = []
        for at, vector in acting:
            decimals = _decimals_in_sum(abs(vector), net)
            size = Working(abs(vector), decimals) if decimals else size_words(cut, space.board, at, vector)
            terms.append(Term(abs(vector), size, Factor.of_sign(dot(vector, way)), False))
        total = join(Working(total_of(terms), signed=True), " ", cut.model.units.force)
        if terms:
            yield listed([join("Σ", Symbol(letter)), *[sum_words(terms)] * (len(terms) > 1), total], " = ")


def _decimals_in_sum(size: float, total: float) -> int | None:
    """One more than usual, if the total shows that place and the term has a digit there.

    >>> _decimals_in_sum(15.875, 5.875), _decimals_in_sum(15.5, 5.5), _decimals_in_sum(15.875, 12.875)
    (3, None, None)
    """
    usual = decimals_for(size)
    is_cut = round(size, usual) != round(size, usual + 1)
    return usual + 1 if is_cut and total > _AGREEMENT * size and decimals_for(total) > usual else None


def _moments(space: Sketch, cut: Cut, pivot: Point) -> Iterator[Term]:
    for (at, vector), force in zip(cut.acting, cut.forces, strict=True):
        lever = plane.cross(force.at - pivot, plane.unit(vector))
        if abs(lever) > _NOTHING * cut.window.size:
            yield Term(abs(vector), size_words(cut, space.board, at, vector), Factor.of_lever(lever), False)


def _check(space: Sketch, cut: Cut, resultant: Force, moment_left: float) -> None:
    """The sums that are printed must give the resultant that was constructed."""
    force_left = sum(force.vector for force in cut.forces) - resultant.vector
    left = abs(force_left) + abs(moment_left) / cut.window.size
    if space.board.pencil is None and left > _AGREEMENT * max(abs(force.vector) for force in cut.forces):
        raise DisagreementError("the sums of the forces on the part do not give the resultant that was constructed.")
