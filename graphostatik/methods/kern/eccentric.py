"""A load on a section that stays whole: its neutral axis and its stresses (Art. 103, 106, 114)."""

from __future__ import annotations

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH, Rank, Reading
from graphostatik.board.marks import Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.section_view import draw_section
from graphostatik.methods.kern import givens, kern_moments, right_angles
from graphostatik.methods.kern.directions import FREE_SIDE, enter_neutral_angle, facing, read_slope
from graphostatik.methods.kern.kern_moments import ByKern
from graphostatik.methods.kern.outline import Kern
from graphostatik.methods.kern.resultant import Resultant
from graphostatik.methods.kern.right_angles import Pair
from graphostatik.methods.kern.setting import CARRIED, Setting
from graphostatik.methods.kern.stress_figure import StressFigure, stress_scale
from graphostatik.plane import RIGHT, UP, Line, Point
from graphostatik.wording import Symbol, Working, decimals_for, join, say

_OWN_LENGTH = CARRIED._replace(
    group="stresses", is_carried=False, least_size=140.0, claim=1.6
)  # where the kern is not copied

# In shares of the section's size.
_OVERSHOOT = 0.08
_FURTHEST_CUT = 100.0  # beyond it, the neutral axis counts as parallel to a principal one


def construct(board: Board, kern: Kern, resultant: Resultant | None) -> None:
    setting = kern.setting
    if resultant is None:
        _uniform(board, setting)
        return
    scrap = board.scrap(LENGTH)
    by_kern = kern_moments.find(scrap, kern, resultant)
    if board.judge("from the neutral axis", lambda: _fits_the_sheet(scrap, setting, resultant)):
        _by_neutral_axis(board, setting, resultant, by_kern)
    else:
        _by_kern(board, kern, resultant, by_kern)


def _fits_the_sheet(scrap: Sketch, setting: Setting, resultant: Resultant) -> bool:
    """Whether the load does, and a point of its neutral axis."""
    if resultant.at is None or not setting.is_near(resultant.eccentricity):
        return False
    return bool(right_angles.neutral_axis_of(scrap, setting, resultant.at).right_angles)


def _begin(board: Board, setting: Setting, resultant: Resultant | None, scale: float, has_kern: bool = False) -> Sketch:
    """No parallel is carried over from the kern's figure, so this one may take the next page."""
    title = say("figure.kern_stresses" if resultant else "figure.stress_figure")
    lengths = CARRIED if has_kern else _OWN_LENGTH
    sketch = board.sketch("stresses", title, lengths, reading=Reading("stress", scale), rank=Rank.SIDE)
    draw_section(sketch, setting.section)
    givens.draw_centroid(sketch, setting)
    givens.draw_load(sketch, setting, resultant)
    return sketch


def _uniform(board: Board, setting: Setting) -> None:
    mean = setting.load.force / setting.inertia.area
    scale = stress_scale(board, setting, (mean, mean))
    sketch = _begin(board, setting, None, scale)
    board.set_task(say("task.kern_and_central_load"))
    board.step(say("step.stress_uniform"))
    figure = StressFigure(sketch, setting, RIGHT, (mean, mean), scale)
    edges = [figure.edge_with(mean, setting.furthest(way)) for way in (UP, -UP)]
    figure.enter(_names(setting), edges, (mean, mean))
    board.remarks.append(say("note.load_central"))


def _by_neutral_axis(board: Board, setting: Setting, resultant: Resultant, by_kern: ByKern) -> None:
    """The stress is P/A at the centroid and nothing on the neutral axis, and it follows a straight line."""
    assert resultant.at is not None
    scale = stress_scale(board, setting, by_kern.stresses)
    sketch = _begin(board, setting, resultant, scale)
    board.set_task(say("task.kern_and_load"))
    pair = right_angles.neutral_axis_of(sketch, setting, resultant.at)
    cuts = [own.cut for own in pair.right_angles]
    ends = givens.draw_axes(sketch, setting, [*cuts, resultant.at])
    board.focus_on(sketch.figure)  # the kern is done with
    if setting.load.moment:
        board.step(say("step.force_moved"))
        givens.draw_moved_load(sketch, resultant)
    board.step(say("step.neutral_right_angle"))
    right_angles.ink(sketch, setting, pair)
    sketch.write_under(say("figure.neutral_right_angles" if cuts[1:] else "figure.neutral_right_angle"))
    _enter_cuts(sketch, setting, pair)
    _enter_unlisted(sketch, setting, resultant, pair.neutral)
    with_axes = setting._replace(hull=(*setting.hull, *ends))
    figure = StressFigure(sketch, with_axes, _free_way(setting, pair), by_kern.stresses, scale)
    _draw_neutral_axis(sketch, setting, pair.neutral, (*cuts, figure.base.through))

    board.step(say("step.stresses_from_axis"))
    foot = figure.foot(setting.centroid)
    tip = figure.tip(foot, setting.load.force / setting.inertia.area)
    zero = figure.foot(pair.neutral.through)
    line = sketch.join(zero, tip)
    edges = [figure.edge_under(line, corner) for corner in _fibres(setting, resultant, pair.neutral)]
    figure.ink_mean(setting.centroid, foot, tip, Symbol("A"))
    figure.enter(_names(setting), edges, list(map(figure.read, edges)))
    if abs(zero - foot) > abs(edges[1].foot - foot):
        for end in edges[1][1:]:
            sketch.line(end, zero, Role.CONSTRUCTION)
    kern_moments.enter_aside(board, by_kern, _names(setting))


def _free_way(setting: Setting, pair: Pair) -> Point:
    """Along the neutral axis, to the side where no cut lies far outside the section."""
    way = facing(pair.neutral.direction, FREE_SIDE)
    beyond = (plane.dot(own.cut - setting.centroid, way) - setting.reach(way) for own in pair.right_angles)
    return -way if max(beyond, default=0.0) > 0 else way


def _enter_cuts(sketch: Sketch, setting: Setting, pair: Pair) -> None:
    """Where the neutral axis cuts the principal ones. A cut off the sheet is reckoned."""
    board = sketch.board
    drawn = {own.axis: own.cut for own in pair.right_angles}
    for axis in setting.axes:
        name = Symbol(f"{axis.letter}_n")
        cut = plane.meet(pair.neutral, axis.line)
        is_cut = cut is not None and abs(cut - setting.centroid) < _FURTHEST_CUT * setting.size
        if not board.judge(f"cuts {axis.letter}", lambda: is_cut):  # noqa: B023
            continue
        if axis in drawn:
            distance = sketch.measure(setting.centroid, drawn[axis], axis.line.direction)
            outward = plane.unit(drawn[axis] - setting.centroid)
            wider_angle = outward - facing(pair.neutral.direction, outward)
            givens.ring(sketch, setting, Spot(drawn[axis], name, toward=wider_angle))
        else:
            other = setting.axes.other(axis)
            lever = sketch.measure(setting.centroid, pair.load, axis.line.direction)
            distance = sketch.by_slide_rule(-other.radius * other.radius / (lever or sketch.blur))
            slots = {"cut": name, "radius": other.radius_symbol, "lever": Symbol(f"{axis.letter}_E")}
            sketch.write_under(say("figure.cut_reckoned", **slots), GIVEN)
            measured = join(Working(lever, decimals_for(abs(lever))), "\N{NO-BREAK SPACE}", setting.units.length)
            sketch.write_under(say("figure.lever_measured", lever=slots["lever"], size=measured))
        board.record(f"neutral_{axis.letter}", distance, "length")


def _enter_unlisted(sketch: Sketch, setting: Setting, resultant: Resultant, neutral: Line) -> None:
    """What the cuts say already."""
    board = sketch.board
    centroid = setting.centroid
    assert resultant.at is not None
    enter = board.record if setting.shows_provenance else board.repeat
    board.repeat("force_angle", read_slope(sketch, "force line", resultant.way), "angle")
    enter("eccentricity", sketch.distance(centroid, resultant.at), "length")
    enter("neutral_angle", read_slope(sketch, "neutral axis", neutral.direction), "angle")
    scrap = board.scrap(LENGTH)
    enter("neutral_distance", scrap.distance(centroid, scrap.drop(centroid, neutral)), "length")


def _by_kern(board: Board, kern: Kern, resultant: Resultant, by_kern: ByKern) -> None:
    """For a moment alone, and where the load or its neutral axis is off the sheet.

    All loads on one force line have parallel neutral axes. So the kern's point on that line gives the direction.
    """
    setting = kern.setting
    scale = stress_scale(board, setting, by_kern.stresses)
    sketch = _begin(board, setting, resultant, scale, has_kern=True)
    board.set_task(say("task.kern_and_moment" if resultant.at is None else "task.kern_and_far_load"))
    board.step(say(f"step.force_line_{givens.kind_of_load(setting.load)}"))
    kern.ink(sketch)
    givens.draw_force_line(sketch, setting, resultant)

    board.step(say("step.neutral_direction"))
    scrap = board.scrap(LENGTH)
    touching = right_angles.neutral_axis_of(scrap, setting, by_kern.ends[1])
    with_axes = setting._replace(hull=(*setting.hull, *givens.draw_axes(sketch, setting, ())))
    fibres = _fibres(setting, resultant, touching.neutral)
    outward = facing(touching.neutral.direction, FREE_SIDE)
    enter_neutral_angle(sketch, outward)
    figure = StressFigure(sketch, with_axes, outward, by_kern.stresses, scale)
    neutral = _parallel_axis(scrap, setting, resultant, touching)
    if setting.is_near(neutral.offset(setting.centroid)):
        if not any(plane.are_parallel(axis.line.direction, resultant.way) for axis in setting.axes):
            sketch.write_under(say("figure.neutral_parallel"), GIVEN)
        _draw_neutral_axis(sketch, setting, neutral, (figure.base.through,))
    else:
        sketch.write_under(say("figure.neutral_far"))

    board.step(say("step.kern_moments" if resultant.at is not None else "step.kern_moments_bending"))
    kern_moments.enter(sketch, setting, resultant, by_kern, _names(setting))
    board.step(say("step.stresses_laid_off"))
    figure.enter(_names(setting), list(map(figure.edge_with, by_kern.stresses, fibres)), by_kern.stresses)


def _parallel_axis(scrap: Sketch, setting: Setting, resultant: Resultant, touching: Pair) -> Line:
    """Its distance is to the tangent's as the kern's width is to the eccentricity. A moment alone leaves none."""
    centroid = setting.centroid
    if resultant.at is None:
        scrap.board.repeat("neutral_distance", scrap.distance(centroid, centroid), "length")
        return Line(centroid, touching.neutral.direction)
    foot = scrap.drop(centroid, touching.neutral)
    distance = scrap.reckon(scrap.distance(centroid, foot), abs(touching.load - centroid), resultant.eccentricity)
    scrap.board.record("neutral_distance", distance, "length")
    return Line(centroid + distance * plane.unit(foot - centroid), touching.neutral.direction)


def _draw_neutral_axis(sketch: Sketch, setting: Setting, axis: Line, reached: tuple[Point, ...]) -> None:
    givens.draw_neutral_axis(sketch, plane.span(axis, (*setting.hull, *reached), _OVERSHOOT * setting.size))


def _fibres(setting: Setting, resultant: Resultant, neutral: Line) -> tuple[Point, Point]:
    """The furthest ones: on the load's side of the centroid, and on the other."""
    toward_load = facing(neutral.direction * UP, resultant.way)
    return setting.furthest(toward_load), setting.furthest(-toward_load)


def _names(setting: Setting) -> tuple[str, str]:
    """Of the stresses at the near edge, which is on the load's side of the centroid, and at the far one."""
    return ("stress_min", "stress_max") if setting.load.force < 0 else ("stress_max", "stress_min")
