"""A load on a section that stays whole: its neutral axis and its stresses (Art. 103, 106, 114)."""

from __future__ import annotations

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Rank, Reading
from graphostatik.board.marks import Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.section_view import draw_section
from graphostatik.methods.kern import compasses, givens
from graphostatik.methods.kern.directions import FREE_SIDE, enter_neutral_angle, facing
from graphostatik.methods.kern.inertia_circle import InertiaCircle, Pair, is_skew
from graphostatik.methods.kern.outline import Kern
from graphostatik.methods.kern.resultant import Resultant
from graphostatik.methods.kern.setting import CARRIED, Setting
from graphostatik.methods.kern.stress_figure import Limits, StressFigure, stress_scale
from graphostatik.plane import RIGHT, UP, Line, Point
from graphostatik.wording import Symbol, decimals_for, say

_OVERSHOOT = 0.08  # of the section's size


def construct(board: Board, kern: Kern, resultant: Resultant | None) -> None:
    setting = kern.setting
    if resultant is None:
        _uniform(board, kern)
        return
    scrap = board.scrap(LENGTH)
    ends = (kern.edge(scrap, -resultant.way), kern.edge(scrap, resultant.way))
    by_kern = _by_kern_moments(scrap, setting, resultant, ends)
    scale = stress_scale(board, setting, by_kern)
    has_circle = board.judge("skew load", lambda: is_skew(setting, resultant.way))
    sketch = _begin(board, setting, resultant, scale, has_circle)
    beside = board.sketch("stresses", say("figure.kern_stresses"), CARRIED) if has_circle else scrap
    circle = InertiaCircle(beside, setting, is_shown=has_circle)
    board.step(say(f"step.force_line_{givens.kind_of_load(setting.load)}"))
    kern.ink(sketch)
    givens.draw_force_line(sketch, setting, resultant)
    board.step(say(circle.words("step.neutral_direction")))
    circle.draw()
    pair = circle.for_force_line(resultant.way)
    circle.ink_axes(pair)
    outward = facing(pair.neutral, FREE_SIDE)
    zero = _neutral_point(sketch, setting, circle, pair, resultant, outward)
    figure = StressFigure(sketch, setting, outward, by_kern, scale)
    is_drawn = _ink_neutral_axis(sketch, setting, Line(zero, outward), figure)
    is_hinged = is_drawn and resultant.at is not None and setting.is_near(resultant.eccentricity)
    toward_load = facing(outward * UP, resultant.way)
    corners = (setting.furthest(toward_load), setting.furthest(-toward_load))
    if board.judge("from the neutral axis", lambda: is_hinged):
        _from_neutral_axis(setting, figure, zero, corners)
        board.step(say("step.kern_moments_check"))
        _enter_kern_moments(sketch, setting, resultant, ends, by_kern)
    else:
        board.step(say("step.kern_moments" if resultant.at is not None else "step.kern_moments_bending"))
        _enter_kern_moments(sketch, setting, resultant, ends, by_kern)
        board.step(say("step.stresses_laid_off"))
        figure.enter(_names(setting), list(map(figure.edge_with, by_kern, corners)), by_kern)
    board.remarks.append(say("note.kern_signs"))


def _begin(
    board: Board, setting: Setting, resultant: Resultant | None, scale: float, has_circle: bool = False
) -> Sketch:
    """With a circle of its own, no parallel is carried over from the kern's figure, so it may take the next page."""
    title = say("figure.kern_stresses_with_circle" if has_circle else "figure.kern_stresses")
    sketch = board.sketch("stresses", title, CARRIED, reading=Reading("stress", scale), rank=Rank.SIDE)
    draw_section(sketch, setting.section)
    givens.draw_centroid(sketch, setting)
    givens.draw_load(sketch, setting, resultant)
    return sketch


def _uniform(board: Board, kern: Kern) -> None:
    setting = kern.setting
    mean = setting.load.force / setting.inertia.area
    scale = stress_scale(board, setting, (mean, mean))
    sketch = _begin(board, setting, None, scale)
    board.step(say("step.stress_uniform"))
    kern.ink(sketch)
    figure = StressFigure(sketch, setting, RIGHT, (mean, mean), scale)
    edges = [figure.edge_with(mean, setting.furthest(way)) for way in (UP, -UP)]
    figure.enter(_names(setting), edges, (mean, mean))
    board.remarks.append(say("note.load_central"))


def _neutral_point(
    sketch: Sketch, setting: Setting, circle: InertiaCircle, pair: Pair, resultant: Resultant, outward: Point
) -> Point:
    """A point of the neutral axis. A moment alone leaves that in the centroid."""
    board = sketch.board
    enter_neutral_angle(sketch, pair.neutral)
    if resultant.at is None:
        board.repeat("neutral_distance", sketch.distance(setting.centroid, setting.centroid), "length")
        return setting.centroid
    board.step(say(circle.words("step.neutral_semicircle")))
    circle.ink_inertia(pair)
    if circle.is_shown:
        sketch.write_under(say("figure.kern_carried"))
    semicircle = compasses.strike_semicircle(sketch, setting, -outward, pair.inertia, circle.base)
    sketch.line(setting.centroid + setting.reach(outward) * outward, semicircle.apex, Role.AXIS)
    compasses.ink_semicircle(sketch, semicircle)
    board.step(say("step.neutral_right_angle"))
    load_foot = sketch.intersect(sketch.parallel(resultant.at, outward), semicircle.base)
    zero = compasses.by_right_angle(sketch, semicircle, load_foot)
    if setting.is_near(resultant.eccentricity):
        sketch.line(resultant.at, load_foot, Role.CONSTRUCTION)
    compasses.ink_right_angle(sketch, setting, semicircle, (load_foot, zero))
    ruler = sketch if setting.is_near(semicircle.base.station(zero)) else board.scrap(LENGTH)
    board.record("neutral_distance", ruler.distance(semicircle.base.through, zero), "length")
    return zero


def _ink_neutral_axis(sketch: Sketch, setting: Setting, axis: Line, figure: StressFigure) -> bool:
    """Whether it lies on the sheet."""
    if not setting.is_near(axis.offset(setting.centroid)):
        sketch.board.remarks.append(say("note.neutral_far"))
        return False
    ends = plane.span(axis, (axis.through, *setting.hull, figure.base.through), _OVERSHOOT * setting.size)
    givens.draw_neutral_axis(sketch, ends)
    return True


def _by_kern_moments(sketch: Sketch, setting: Setting, resultant: Resultant, ends: tuple[Point, Point]) -> Limits:
    """An edge's stress is the moment about the kern point on the other side, over the area and that point's width."""
    load = setting.load
    stresses = []
    for point, way in zip(ends, (resultant.way, -resultant.way), strict=True):
        width = sketch.distance(setting.centroid, point)
        if resultant.at is None:
            moment = abs(load.moment) * plane.dot(way, resultant.way)
        else:
            moment = load.force * sketch.measure(point, resultant.at, way)
        stresses.append(sketch.by_slide_rule(moment / (setting.inertia.area * width)))
    near, far = stresses
    return near, far


def _enter_kern_moments(
    sketch: Sketch, setting: Setting, resultant: Resultant, ends: tuple[Point, Point], stresses: Limits
) -> None:
    board = sketch.board
    formula = "bending" if resultant.at is None else "moment"
    decimals = decimals_for(max(map(abs, stresses)))
    products = []
    for number, (point, name, stress) in enumerate(zip(ends, _names(setting), stresses, strict=True), 1):
        sketch.add(Spot(point, Symbol(f"U{number}"), toward=point - setting.centroid))
        board.record(f"kern_{number}", sketch.distance(setting.centroid, point), "length")
        board.repeat(f"{name}_by_kern", stress, "stress")
        value = board.result(f"{name}_by_kern", decimals, signed=True)
        products.append(say(f"figure.kern_{formula}_{number}", stress=value))
    sketch.write_under(say("figure.by_kern", first=products[0], second=products[1], unit=setting.units.of("stress")))


def _from_neutral_axis(setting: Setting, figure: StressFigure, zero: Point, corners: tuple[Point, Point]) -> None:
    """The stress is P/A at the centroid and nothing on the neutral axis, and it follows a straight line."""
    sketch = figure.sketch
    sketch.board.step(say("step.stresses_from_axis"))
    foot = figure.foot(setting.centroid)
    tip = figure.tip(foot, setting.load.force / setting.inertia.area)
    zero_foot = figure.foot(zero)
    line = sketch.join(zero_foot, tip)
    edges = [figure.edge_under(line, corner) for corner in corners]
    outward = plane.unit(foot - setting.centroid)
    figure.ink_mean(setting.centroid + setting.reach(outward) * outward, foot, tip, Symbol("A"))
    figure.enter(_names(setting), edges, list(map(figure.read, edges)))
    if abs(zero_foot - foot) > abs(edges[1].foot - foot):
        for end in edges[1][1:]:
            sketch.line(end, zero_foot, Role.CONSTRUCTION)


def _names(setting: Setting) -> tuple[str, str]:
    """Of the stresses at the near edge, which is on the load's side of the centroid, and at the far one."""
    return ("stress_min", "stress_max") if setting.load.force < 0 else ("stress_max", "stress_min")
