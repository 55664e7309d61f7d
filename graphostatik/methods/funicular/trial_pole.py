"""The true pole of upright loads, from one trial funicular and its closing line.

The closing line's parallel divides the load line in a point that is the same for every pole, and the true pole lies on
the chord's parallel through it. How far out, the thrust says. That is given, or else follows from the middle point:
a funicular's height over its closing line, times its pole distance, is the same for every pole too.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import ROUND_SCALES
from graphostatik.board.marks import Dimension, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving, three_points
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.poles import choose_pole, foreseen_polygon, keep_pole, pole_holds
from graphostatik.draughting.forces.rays import dimension_pole, draw_before
from graphostatik.draughting.forces.three_points import Half, Through, Trial
from graphostatik.model.plane.body import Body
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point
from graphostatik.wording import Number, Symbol, Words, Working, decimals_for, join, named, say

_POLE = Symbol("O_1")
# The least and the greatest distance of the trial pole, in sizes of the load line.
_DISTANCES = (0.5, 1.0)
_DISTANCES_BESIDE_SECTIONS = (0.5, 0.55)  # whose figure needs the rest of the row
_SLANTING_DISTANCES = (1.2, 1.5, 0.9)  # that are tried in turn for slanting loads
_CLOSE = 0.07  # of the load line
_NARROW = 0.4  # of a ray, from its pole
_TIP = 0.15  # of a closing line, where its funicular is too near for a label
_SAME = 1e-9  # of the span, or of a load
# In sizes of the structure.
_DEPTH = 0.17  # of the trial funicular
_DEPTH_IF_TAUT = 0.3
_CLEAR_OF_CHORD = 0.2  # the end of a trial that starts at the pin
_CLEAR_OF_LINE = 0.09
_CLEAR_OF_ARROWS = 0.15


class Setting(NamedTuple):
    """How a trial is set on its plate."""

    units: Units = Units()
    height: Words = Symbol("f")  # of the middle point, from the chord
    also: Words = ""  # what its dimension says besides
    is_above: bool = False  # the structure, since the loads hang under that
    has_arrows_below: bool = True


def are_mirrored(body: Body, forces: Sequence[Force]) -> bool:
    """Whether the loads are their own image in the vertical midway between the ends."""
    first, last = (body.points[name].real for name in (body.through[0], body.through[-1]))
    return all(
        abs(one.at.real + other.at.real - first - last) <= _SAME * abs(last - first)
        and abs(one.vector - other.vector) <= _SAME * abs(one.vector)
        for one, other in zip(forces, reversed(forces), strict=True)
    )


def at_thrust(diagrams: Diagrams, body: Body, forces: Sequence[Force], setting: Setting) -> tuple[LoadLine, Point]:
    """Through two points. Mirrored loads need no trial: each end takes half."""
    board = diagrams.board
    plan = diagrams.plan
    first, last = body.through
    board.step(say("step.loads_in_a_row"))
    loads = resolving.lay_off_forces(plan, forces)
    poles = []
    if not loads.all_along(UP):
        trial_pole, division = _divide_from_pin(diagrams, body, loads)
        poles.append(trial_pole)
    elif board.judge("mirrored", lambda: are_mirrored(body, forces)):
        board.step(say("step.halve_mirrored_loads"))
        division = plan.halve(loads.corners[0], loads.corners[-1])
        plan.write_under(say("figure.halved_load_line", chord=_chord_name(body)))
    else:
        trial, division = _divide(diagrams, body, loads, setting)
        poles.append(trial.funicular.pole)
    board.step(say("step.pole_on_chord", first=named(first), last=named(last)))
    reach = -body.thrust * math.copysign(1, (body.points[last] - body.points[first]).real)
    return loads, _on_chords_parallel(diagrams, body, loads, division, reach, poles)


def through_middle(
    diagrams: Diagrams, body: Body, forces: Sequence[Force], before: int, setting: Setting
) -> tuple[LoadLine, Point]:
    """Through three points. So many of the forces come `before` the middle one."""
    space = diagrams.space
    board = diagrams.board
    board.step(say("step.loads_in_a_row"))
    loads = resolving.lay_off_forces(diagrams.plan, forces)
    trial, division = _divide(diagrams, body, loads, setting)
    start, middle, end = (body.points[name] for name in body.through)

    board.step(say("step.thrust_from_heights", middle=named(body.through[1]), height=setting.height))
    on_side = trial.under(Through(before, middle))
    closing_line = space.join(trial.under(Through(0, start)), trial.under(Through(len(forces), end)))
    on_closing_line = space.intersect(closing_line, Line(middle, UP))
    on_chord = space.intersect(space.join(start, end), Line(middle, UP))
    trial_height = space.measure(on_closing_line, on_side, UP)
    height = space.measure(on_chord, middle, UP)
    distance = trial.funicular.pole.real
    reach = space.reckon(distance, trial_height, height)
    _, near, far, _ = sorted((on_side, on_closing_line, on_chord, middle), key=lambda point: point.imag)
    if all(line.through.real != middle.real for line in loads.lines):
        space.line(near, far, Role.ACTION)
    space.add(Dimension(on_closing_line, on_side, Symbol("y")))
    space.add(Dimension(on_chord, middle, join(setting.height, setting.also) if setting.also else setting.height))
    force, length = setting.units.force, setting.units.length
    sizes = {"y": working(trial_height, length), "f": working(height, length), "thrust": working(reach, force)}
    distance_words = join(Number(abs(distance)), " ", force)
    diagrams.plan.write_under(say("figure.thrust_from_heights", height=setting.height, trial=distance_words, **sizes))

    board.step(say("step.pole_on_chord", first=named(body.through[0]), last=named(body.through[-1])))
    return loads, _on_chords_parallel(diagrams, body, loads, division, reach, [trial.funicular.pole])


def working(value: float, unit: str) -> Words:
    """Its size, with four digits and its unit."""
    return join(Working(abs(value), decimals_for(abs(value)) if value else 0), " ", unit)


def letter_ray(plan: Sketch, pole: Point, end: Point, label: Words) -> None:
    """Toward the load line, where the rays are furthest apart."""
    plan.line(pole + _NARROW * (end - pole), end, Role.LABEL, label)


def _draw_dividing_ray(plan: Sketch, loads: LoadLine, pole: Point, division: Point, label: Words) -> None:
    """Close beside another ray, it is lettered on its free side. On one, it leaves the upper side to that."""
    plan.line(pole, division, Role.CLOSING)
    size = plane.box_of(loads.corners).size
    aside = min((division - corner for corner in loads.corners), key=abs)
    if abs(aside) > _CLOSE * size:
        letter_ray(plan, pole, division, label)
    else:
        plan.add(Spot((pole + division) / 2, label, bare=True, toward=UP if aside.imag > _SAME * size else DOWN))


def _draw_across(diagrams: Diagrams, body: Body, loads: LoadLine, ends: tuple[Point, Point], label: Words) -> None:
    """A closing line, lettered in the widest gap between the verticals."""
    start, end = ends
    sections = (axis.through for axis in body.sections.values())
    places = (*(line.through for line in loads.lines), *(body.points[name] for name in body.through), *sections)
    shares = sorted(min(max((at - start).real / (end - start).real, 0), 1) for at in places)
    first, last = max(pairwise(shares), key=lambda gap: round(min(gap[1], 1 - _TIP) - max(gap[0], _TIP), 6))
    diagrams.space.line(start, end, Role.CLOSING)
    diagrams.space.line(
        start + max(first, _TIP) * (end - start), start + min(last, 1 - _TIP) * (end - start), Role.LABEL, label
    )


def _chord_name(body: Body) -> Words:
    return join(named(body.through[0]), named(body.through[-1]))


def _divide(diagrams: Diagrams, body: Body, loads: LoadLine, setting: Setting) -> tuple[Trial, Point]:
    """Draws the trial, and returns it with the load line's point of division."""
    space = diagrams.space
    plan = diagrams.plan
    first, last = body.through[0], body.through[-1]
    ends = (Through(0, body.points[first]), Through(len(loads.lines), body.points[last]))
    finish = Line(ends[1].at, UP)
    diagrams.board.step(say("step.trial_funicular", first=named(first), last=named(last)))
    pole = keep_pole(diagrams, loads, finish, lambda: _round_pole(diagrams, body, loads))
    start = _clear_start(diagrams, body, loads, pole, setting)
    trial = Trial(space, plan, loads, resolving.funicular(space, loads, pole, start))
    polygon = [trial.under(ends[0]), *trial.funicular.corners, trial.under(ends[1])]
    for end, foot in zip(ends, (polygon[0], polygon[-1]), strict=True):
        space.line(end.at, foot, Role.ACTION)
    draw_before(diagrams._replace(pole_letter=_POLE), loads, pole, polygon, say("step.trial_closing_line"))
    division = trial.half(*ends).division
    _draw_across(diagrams, body, loads, (polygon[0], polygon[-1]), Symbol("s"))
    _draw_dividing_ray(plan, loads, pole, division, Symbol("s"))
    plan.write_under(say("figure.trial_pole"))
    edge = (max if setting.is_above else min)(point.imag for point in polygon)
    for at in (body.points[name] for name in body.through):
        if all(line.through.real != at.real for line in loads.lines):  # a load brings its own line
            space.prompt(Stroke((at, complex(at.real, edge)), Role.ACTION))
    outward = complex(ends[0].at.real - ends[1].at.real)
    space.prompt(Spot(start, say("figure.start_of_trial"), toward=outward))
    plan.prompt(Spot(pole, say("figure.pole_of_trial"), toward=UP))
    return trial, division


def _divide_from_pin(diagrams: Diagrams, body: Body, loads: LoadLine) -> tuple[Point, Point]:
    """A trial of slanting loads cannot slide, so it starts at the first end. Returns its pole and the division."""
    first, last = body.through
    start, finish = body.points[first], Line(body.points[last], UP)
    diagrams.board.step(say("step.trial_funicular", first=named(first), last=named(last)))
    pole = keep_pole(diagrams, loads, finish, lambda: _pole_clear_of_chord(diagrams, body, loads))
    lettered = diagrams._replace(pole_letter=_POLE, closing_letter=Symbol("s"))
    diagrams.plan.write_under(say("figure.trial_pole"))
    diagrams.plan.prompt(Spot(pole, say("figure.pole_of_trial"), toward=UP))
    closed = resolving.close_funicular(lettered, loads, start, finish, pole)
    diagrams.plan.line(loads.corners[-1], closed.split, Role.ACTION)
    upright = math.copysign(_DEPTH_IF_TAUT * diagrams.window.size, (closed.end - finish.through).imag) * UP
    diagrams.space.prompt(Stroke((finish.through, finish.through + upright), Role.ACTION))
    diagrams.board.directions.append(say("task.trial_from_pin", first=named(first), last=named(last)))
    return pole, closed.split


def _pole_clear_of_chord(diagrams: Diagrams, body: Body, loads: LoadLine) -> Point:
    """Its closing line leaves the chord on the side away from the structure, and its funicular lies beyond that."""
    start, end = (body.points[name] for name in body.through)
    finish = Line(end, UP)
    side = _across_from_true_pole(body)
    usual = choose_pole(loads, diagrams.window, start, finish, side)
    last = foreseen_polygon(loads, finish, usual, start)[-1:]
    division = plane.meet(Line(usual, plane.unit(last[0] - start)), Line(loads.corners[-1], UP)) if last else None
    if division is None:
        return usual
    closing_line = end + _CLEAR_OF_CHORD * diagrams.window.size * (UP if body.hangs else DOWN) - start
    outward = side.real * plane.box_of(loads.corners).size * closing_line / closing_line.real
    tried = (division + share * outward for share in _SLANTING_DISTANCES)
    return next((pole for pole in tried if pole_holds(pole, loads, finish)), usual)


def _across_from_true_pole(body: Body) -> Point:
    runs_right = body.points[body.through[-1]].real > body.points[body.through[0]].real
    return LEFT if body.hangs == runs_right else RIGHT


def _round_pole(diagrams: Diagrams, body: Body, loads: LoadLine) -> Point:
    """At a round distance that gives the funicular a handy depth."""
    start, end = (body.points[name] for name in (body.through[0], body.through[-1]))
    side = _across_from_true_pole(body)
    usual = choose_pole(loads, diagrams.window, start, Line(end, UP), side)
    *corners, last = foreseen_polygon(loads, Line(end, UP), usual, start)
    depth = max((abs(plane.cross(last - start, corner - start)) for corner in corners), default=0.0)
    moment = abs(usual.real) * depth / abs((end - start).real)
    size = plane.box_of(loads.corners).size
    height = abs(plane.cross(end - start, body.points[body.through[1]] - start) / (end - start).real)
    is_taut = abs(body.thrust) > size if body.thrust else moment > size * height
    has_room = is_taut and body.hangs and not body.spreads  # its true pole takes much width, and no band any height
    wanted = moment / ((_DEPTH_IF_TAUT if has_room else _DEPTH) * diagrams.window.size)
    least, greatest = (share * size for share in (_DISTANCES_BESIDE_SECTIONS if body.sections else _DISTANCES))
    wanted = min(max(wanted, least), greatest) or abs(usual.real)
    power = 10.0 ** math.floor(math.log10(wanted))
    distance = min((step * power for step in (*ROUND_SCALES, 10)), key=lambda own: round(abs(own / wanted - 1), 6))
    return complex(distance * side.real, usual.imag)


def _clear_start(diagrams: Diagrams, body: Body, loads: LoadLine, pole: Point, setting: Setting) -> Point:
    """Slides the funicular along the verticals until it has left the structure."""
    start, end = (body.points[name] for name in (body.through[0], body.through[-1]))
    away = 1 if setting.is_above else -1
    nearest = min(away * corner.imag for corner in (start, *foreseen_polygon(loads, Line(end, UP), pole, start)))
    edge = max(away * point.imag for point in (start, end, *diagrams.outline))
    gap = _CLEAR_OF_ARROWS if setting.has_arrows_below and not setting.is_above else _CLEAR_OF_LINE
    return start + (edge + gap * diagrams.window.size - nearest) * away * UP


def _on_chords_parallel(
    diagrams: Diagrams, body: Body, loads: LoadLine, division: Point, reach: float, trial_poles: Sequence[Point]
) -> Point:
    """The true pole, so far to the right of the load line."""
    plan = diagrams.plan
    chord = (body.points[body.through[0]], body.points[body.through[-1]])
    poles = three_points.line_of_poles(diagrams.space, plan, Half(chord, division))
    pole = plan.intersect(poles, Line(complex(reach), UP))
    _draw_across(diagrams, body, loads, chord, _chord_name(body))
    _draw_dividing_ray(plan, loads, pole, division, _chord_name(body))
    draw_pole_distances(diagrams, loads, pole, trial_poles)
    return pole


def draw_pole_distances(diagrams: Diagrams, loads: LoadLine, pole: Point, trial_poles: Sequence[Point] = ()) -> None:
    """From the load line's start."""
    plan = diagrams.plan
    points = [*loads.corners, pole, *trial_poles]
    foot = dimension_pole(plan, points, pole, Symbol("H"))
    is_upright = loads.all_along(UP)
    for trial in trial_poles if is_upright else ():
        dimension_pole(plan, points, trial, Symbol("H_1"))
    plan.line(loads.corners[-1 if is_upright else 0], foot, Role.PROJECTOR)
