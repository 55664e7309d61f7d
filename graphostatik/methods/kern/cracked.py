"""A push outside the kern of a section that takes no tension (Art. 129, 130, 132)."""

from __future__ import annotations

import math
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Reading, Scale
from graphostatik.board.marks import Area, Dimension, Role
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.cross_sections.strip_funiculars import AREA, round_distance
from graphostatik.methods.kern import cracked_view, equal_areas, givens, outline, strip_view, strips, symmetry, trials
from graphostatik.methods.kern.directions import FREE_SIDE, enter_neutral_angle, facing
from graphostatik.methods.kern.equal_areas import Cut, Funicular
from graphostatik.methods.kern.outline import Kern
from graphostatik.methods.kern.resultant import Resultant
from graphostatik.methods.kern.right_angles import conjugate_of
from graphostatik.methods.kern.setting import Setting
from graphostatik.methods.kern.stress_figure import StressFigure, stress_scale
from graphostatik.methods.kern.strips import Depths
from graphostatik.methods.kern.trials import Trial
from graphostatik.plane import DOWN, UP, Line, Point
from graphostatik.problems.cross_sections.hull import is_curved
from graphostatik.wording import Number, Symbol, Words, join, say

_CLEARANCE = 0.11  # from the section to its funicular, in sizes of the section
_CHAIN_ASIDE = 0.33  # of a rectangle's width: its three c stand clear of the kern
_SAG = 0.72  # of the funicular at the neutral axis, in pressed depths
_BEYOND = 1.1  # times the pressed depth: how far the strips are drawn at least
_FURTHEST_CUT = 1.25  # likewise: they go on to a corner that is no deeper
_COARSEST_CUT = 0.13  # of the last cut's depth: the step to which that is rounded up
_BROKEN_AT = 1.35  # times the depth of the strips
_SMALL = 0.5  # of the section's depth: if less than that is needed, the rest is broken off
_GIVEN_LENGTH = Scale("given", "length", demand=0.55)  # nothing is carried over from the first figure
_STRIPS = LENGTH._replace(least_share=0.6)  # so that the two slivers beside the funicular can be compared
_STRESSES = ("stress_min", "stress_max")  # at the pressed edge, and on the neutral axis


def construct(board: Board, setting: Setting, resultant: Resultant) -> None:
    load = resultant.at
    assert load is not None
    board.remarks.append(say("note.kern_cracked"))
    mirror = symmetry.axis_through(setting, load)
    is_symmetric = board.judge("is symmetric", lambda: mirror is not None)
    inward = facing(mirror or -resultant.way, -resultant.way)
    if board.judge("is a rectangle", lambda: is_symmetric and symmetry.is_rectangle_along(setting, inward)):
        _rectangle(board, setting, resultant, inward)
    else:
        space = board.sketch("section", say("figure.kern_and_load"), _GIVEN_LENGTH)
        _begin(space, setting, resultant)
        if is_symmetric:
            board.set_task(say("task.kern_symmetric"))
            trial = trials.attempt(board, setting, load, inward)
        else:
            trial = _by_trials(space, setting, resultant)
        _by_equal_areas(board, setting, load, trial)


def _begin(space: Sketch, setting: Setting, resultant: Resultant) -> Kern:
    board = space.board
    givens.draw_given(space, setting)
    givens.draw_load(space, setting, resultant)
    kern = outline.construct(board.scrap(LENGTH), setting)
    board.step(say("step.outside_kern_moved" if setting.load.moment else "step.outside_kern"))
    kern.ink(space)
    givens.draw_force_line(space, setting, resultant)
    return kern


def _rectangle(board: Board, setting: Setting, resultant: Resultant, inward: Point) -> None:
    """The stresses form a wedge, whose centroid lies at a third of its length."""
    load = resultant.at
    assert load is not None
    board.set_task(say("task.kern_rectangle"))
    edge, side = symmetry.pressed_edge(setting, inward)
    outward = facing(edge.direction, FREE_SIDE)
    peak = 2 * setting.load.force / (3 * side * max(abs(edge.offset(load)), board.scrap(LENGTH).blur))
    scale = stress_scale(board, setting, (peak, 0.0))
    space = board.sketch("section", say("figure.kern_rectangle"), LENGTH, reading=Reading("stress", scale))
    kern = _begin(space, setting, resultant)

    board.step(say("step.thrice_c"))
    foot = space.drop(load, edge)
    distance = board.record("edge_distance", space.distance(foot, load), "length")
    marks = space.chain(foot, [distance * plane.unit(inward)] * 3)
    aside = -_CHAIN_ASIDE * side * outward
    space.line(load, marks[1] + aside, Role.PROJECTOR)
    for start, end in pairwise(marks):
        space.add(Dimension(start + aside, end + aside, Symbol("c")))
    axis = space.parallel(marks[-1], outward)
    depth = _record_axis(space, setting, axis, foot)
    figure = StressFigure(space, setting, outward, (peak, 0.0), scale)
    cracked_view.draw_parts(space, setting, axis, inward, (figure.base.through,))
    space.add(Area(kern.corners, Role.KERN))  # again, over the shading

    board.step(say("step.wedge"))
    area = board.record("pressed_area", space.by_slide_rule(side * depth), "area")
    stress = space.by_slide_rule(2 * setting.load.force / area)
    corner = max((edge.through, edge.at(side)), key=lambda own: plane.dot(own, outward))
    on_axis = figure.edge_with(0.0, axis.foot(corner))
    figure.enter(_STRESSES, (figure.edge_with(stress, corner), on_axis), (stress, figure.read(on_axis)))
    space.write_under(say("figure.kern_of_rectangle"))
    space.write_under(_wedge_words(board, setting, side))


def _wedge_words(board: Board, setting: Setting, side: float) -> Words:
    units = setting.units
    area = join(board.result("pressed_area"), " ", units.of("area"))
    stress = join(board.result("stress_min", signed=True), " ", units.of("stress"))
    return say("figure.kern_wedge", side=Number(side), length=units.length, area=area, stress=stress)


def _by_trials(space: Sketch, setting: Setting, resultant: Resultant) -> Trial:
    """The first direction is the one that the neutral axis would have if the section took tension."""
    board = space.board
    load = resultant.at
    assert load is not None
    elastic = conjugate_of(board.scrap(LENGTH), setting, resultant.way)
    found = trials.search(board, setting, load, facing(elastic * UP, -resultant.way))
    if setting.section.round and len(setting.section.holes) <= bool(setting.section.round.bore):
        board.set_task(say("task.kern_symmetric"))  # the trials only follow the polygon that stands for the circle
    else:
        board.set_task(say("task.kern_skew"))
        cracked_view.show_trials(space, setting, load, found)
    return found[-1]


def _by_equal_areas(board: Board, setting: Setting, load: Point, trial: Trial) -> None:
    depths = trial.depths
    whole = depths.of(setting.furthest(depths.inward)).real
    edges = trials.fewest_cuts(board, setting, load, depths, _reach(setting, trial, whole))
    areas = strips.strips(setting.section, depths, edges)
    break_line = None
    if _BROKEN_AT * edges[-1] < _SMALL * whole:
        break_line = Line(depths.point(_BROKEN_AT * edges[-1]), depths.inward * DOWN)
        setting = setting.up_to(break_line)
        setting = setting._replace(size=plane.box_of(setting.hull).size)
    guess = (trial.stress, 0.0)
    scale = stress_scale(board, setting, guess)
    plan = board.sketch("areas", say("figure.kern_areas"), AREA)
    title = say("figure.equal_areas_broken" if break_line else "figure.equal_areas")
    lengths = _STRIPS if break_line else _STRIPS._replace(group=_GIVEN_LENGTH.group)  # never smaller than the first
    space = board.sketch("strips", title, lengths, reading=Reading("stress", scale))
    board.focus_on(space.figure)
    figure_side = facing(depths.inward * UP, FREE_SIDE)
    outward = -figure_side
    strip_view.draw_material(space, setting, break_line, depths.inward)
    strip_view.draw_strips(space, setting, load, depths, edges, areas)
    board.tables.append(strip_view.strips_table(setting, depths, edges, areas))
    board.directions.append(say("task.kern_strips"))

    distance = round_distance(board, "pole distance", setting.load.force / trial.stress / _SAG)
    in_strips = setting.up_to(Line(depths.point(_BEYOND * edges[-1]), depths.inward * DOWN))
    start = _beside(in_strips, depths, outward)
    curve = equal_areas.funicular(space, plan, depths, edges, areas, start, outward, distance)
    cracked_view.draw_funicular(space, plan, setting, curve, areas, distance)

    board.step(say("step.equal_areas"))
    cut = equal_areas.equalise(space, curve, load, outward)
    cracked_view.draw_equal_areas(space, load, curve, cut)

    board.step(say("step.axis_through_x"))
    axis = space.parallel(cut.point, outward)
    board.record("edge_distance", space.distance(curve.arcs[0].start, cut.load_foot), "length")
    _record_axis(space, setting, axis, curve.arcs[0].start)
    figure = StressFigure(space, in_strips, figure_side, guess, scale)
    cracked_view.draw_parts(space, in_strips, axis, depths.inward, (figure.base.through, cut.point), break_line)
    _stresses(plan, setting.load.force, depths, curve, cut, figure)
    board.remarks.append(say("note.kern_equal_areas"))
    if is_curved(setting.section):
        board.remarks.append(say("note.curved_strips", strips=Number(len(areas))))


def _reach(setting: Setting, trial: Trial, whole: float) -> float:
    """How deep the strips go: to a corner or a round depth, since a worksheet's last cut should not tell the answer."""
    least = _BEYOND * trial.depth
    if is_curved(setting.section):  # whose few strips are spent best on the pressed part
        return min(least, whole)
    power = 10.0 ** math.floor(math.log10(_COARSEST_CUT * least))
    step = max((own * power for own in (2, 5) if own * power < _COARSEST_CUT * least), default=power)
    beyond = (depth for corner in setting.section.outline if (depth := trial.depths.of(corner).real) >= least)
    corner = min(beyond, default=whole)
    return corner if corner < _FURTHEST_CUT * trial.depth else min(math.ceil(round(least / step, 6)) * step, corner)


def _beside(setting: Setting, depths: Depths, outward: Point) -> Point:
    """Where the funicular begins: in line with the pressed edge, and clear of the section."""
    clear = setting.centroid + (setting.reach(outward) + _CLEARANCE * setting.size) * outward
    return Line(depths.edge, outward).foot(clear)


def _record_axis(space: Sketch, setting: Setting, axis: Line, on_edge: Point) -> float:
    """Returns the pressed depth."""
    board = space.board
    depth = board.record("pressed_depth", space.distance(on_edge, space.drop(on_edge, axis)), "length")
    enter_neutral_angle(space, axis.direction)
    ruler = board.scrap(LENGTH)
    board.repeat("neutral_distance", ruler.distance(setting.centroid, ruler.drop(setting.centroid, axis)), "length")
    return depth


def _stresses(plan: Sketch, force: float, depths: Depths, curve: Funicular, cut: Cut, figure: StressFigure) -> None:
    """At the centroid of the pressed part, the stress is the force over that part's area."""
    space = figure.sketch
    board = space.board
    board.step(say("step.pressed_area"))
    load_line = plan.join(curve.ends[0], curve.ends[-1])
    end = plan.intersect(plan.parallel(curve.pole, cut.tangent), load_line)
    area = board.record("pressed_area", plan.distance(curve.ends[0], end), "area")
    plan.line(curve.pole, end, Role.RESULTANT)
    plan.add(Dimension(curve.ends[0], end, Symbol("A'"), depths.inward))
    centre = space.intersect(space.parallel(cut.point, cut.tangent), curve.sides[0])
    space.line(cut.point, centre, Role.RESULTANT)
    space.spot(centre, Symbol("S'"), toward=depths.inward)

    board.step(say("step.pressed_stresses"))
    foot = figure.foot(centre)
    tip = figure.tip(foot, space.by_slide_rule(force / area))
    zero = figure.foot(cut.point)
    edge = figure.edge_under(space.join(zero, tip), depths.edge)
    figure.ink_mean(centre, foot, tip, Symbol("A'"))
    on_axis = figure.edge_with(0.0, zero)
    figure.enter(_STRESSES, (edge, on_axis), (figure.read(edge), figure.read(on_axis)))
