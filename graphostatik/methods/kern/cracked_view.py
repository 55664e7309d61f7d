"""Inking a section without tension: its strips and their funicular, the trials, and the pressed and cracked parts."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.construction import GIVEN, Cell, Row, Table
from graphostatik.board.marks import Area, Region, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.methods.kern import givens, pieces
from graphostatik.methods.kern.equal_areas import Arc, Cut, Funicular
from graphostatik.methods.kern.setting import Setting
from graphostatik.methods.kern.strips import PressedStrip
from graphostatik.methods.kern.trials import Trial
from graphostatik.plane import UP, Line, Point
from graphostatik.problems.cross_sections.hull import crossings, slope_of
from graphostatik.wording import Number, Symbol, Words, Working, decimals_for, join, say

_POINTS_OF_AN_ARC = 8
_MOST_LISTED = 3  # of the trials before the last
# In sizes of the section.
_OVERSHOOT = 0.08
_LEAST_MISS = 0.015  # of a trial that can be told from the last
_LEAST_APART = 0.09  # of a trial's resultant that can be lettered beside the load


def draw_parts(
    space: Sketch, setting: Setting, axis: Line, inward: Point, reached: Sequence[Point], break_line: Line | None = None
) -> None:
    """The neutral axis, out to these points, with the pressed part shaded and the cracked part named."""
    if not space.inked:
        return
    givens.draw_neutral_axis(space, plane.span(axis, (*setting.hull, *reached), _OVERSHOOT * setting.size))
    for piece in pieces.beyond(setting, axis, -inward):
        space.add(Area(piece, Role.BAND))
    for piece in list(pieces.beyond(setting, axis, inward, break_line))[:1]:
        space.add(Region(piece, say("figure.cracked")))


def draw_funicular(
    space: Sketch, plan: Sketch, setting: Setting, curve: Funicular, strips: Sequence[PressedStrip], distance: float
) -> None:
    """The task gives the pole, and the points where the load line and the funicular begin."""
    board = space.board
    board.step(say("step.kern_area_polygon"))
    plan.add(Spot(curve.pole, Symbol("O"), toward=curve.pole - curve.ends[0]), GIVEN)
    outward = curve.ends[-1] - curve.ends[0]
    plan.add(Spot(curve.ends[0], Symbol("U"), toward=-outward), GIVEN)
    plan.add(Stroke(curve.ends[:2], Role.PROJECTOR), GIVEN, until=board.now)  # which way the areas run
    plan.write_under(say("figure.kern_pole", distance=Number(distance), unit=setting.units.of("area")), GIVEN)
    for number, ends in enumerate(pairwise(curve.ends), 1):
        plan.line(*ends, Role.LOAD)
        plan.add(Spot(plane.middle(ends), Number(number), bare=True, toward=curve.ends[0] - curve.pole))
    for end in curve.ends:
        plan.line(curve.pole, end, Role.RAY)

    board.step(say("step.kern_funicular"))
    space.add(Spot(curve.arcs[0].start, Symbol("W"), toward=-curve.sides[0].direction), GIVEN)
    for strip, corner in zip(strips, curve.corners, strict=True):
        space.line(strip.centre, corner, Role.PROJECTOR)
    space.add(Stroke((curve.arcs[0].start, *curve.corners, curve.arcs[-1].end), Role.RAY))
    board.step(say("step.kern_french_curve"))
    space.add(Stroke(_points(curve.arcs), Role.FUNICULAR))


def _points(arcs: Sequence[Arc]) -> tuple[Point, ...]:
    shares = [(number + 1) / _POINTS_OF_AN_ARC for number in range(_POINTS_OF_AN_ARC)]
    return (arcs[0].start, *(arc.up_to(share).end for arc in arcs for share in shares))


def draw_equal_areas(space: Sketch, load: Point, curve: Funicular, cut: Cut) -> None:
    if not space.inked:
        return
    first = curve.sides[0]
    start = curve.arcs[0].start
    outward = plane.unit(cut.point - first.foot(cut.point))
    space.line(start, first.foot(cut.point), Role.TRACE)
    space.line(load, cut.load_foot, Role.ACTION)
    space.line(cut.load_foot, cut.point, Role.TRACE)
    space.add(Area((*_points(cut.arcs), cut.load_foot), Role.KERN))
    space.spot(cut.load_foot, Symbol("E'"), toward=-outward)
    space.spot(cut.point, Symbol("X"), toward=outward - first.direction)


def show_trials(space: Sketch, setting: Setting, load: Point, trials: Sequence[Trial]) -> None:
    """Those that miss by a visible length are inked; the table has the first few and the last."""
    board = space.board
    rows = []
    for number, trial in enumerate(trials, 1):
        is_last = number == len(trials)
        is_telling = number == 1 or (number <= _MOST_LISTED and round(trial.miss, decimals_for(setting.size)))
        if not is_telling and not is_last:
            continue
        is_inked = is_last or (number <= 2 and abs(trial.miss) > _LEAST_MISS * setting.size)
        if number == 1:
            miss = Working(abs(trial.miss), decimals_for(setting.size))
            board.step(say("step.first_trial", miss=miss, unit=setting.units.length))
        elif is_last:
            board.step(say("step.last_trial"))
        elif number == 2 and is_inked:
            board.step(say("step.next_trials"))
        elif number == 2:
            board.add_to_step(board.now, say("step.next_trials"))
        rows.append(_trial_row(setting, say("table.trial_last") if is_last else Number(number), trial, board.now))
        if is_inked:
            _ink_trial(space, setting, load, trial, None if is_last else number)
    unit = setting.units.length
    heads = (
        say("table.trial"),
        say("table.trial_angle"),
        *(say(f"table.trial_{key}", unit=unit) for key in ("depth", "miss")),
    )
    board.remarks.append(say("note.kern_trials"))
    board.directions.append(say("task.last_trial", angle=_angle(trials[-1])))
    board.tables.append(
        Table("trials", say("table.trials"), heads, "lrrr", tuple(rows), given=True, spare_columns=(2,))
    )


def _ink_trial(space: Sketch, setting: Setting, load: Point, trial: Trial, number: int | None) -> None:
    axis = Line(trial.depths.point(trial.depth), trial.depths.inward * UP)
    ends = plane.span(axis, crossings(setting.hull, axis) or setting.hull, 2 * _OVERSHOOT * setting.size)
    if number is None:
        givens.draw_neutral_axis(space, ends)
        return
    space.line(*ends, Role.AXIS)
    end = min(ends, key=lambda own: abs(own - trial.resultant))
    space.add(Spot(end, Symbol(f"n{number}"), bare=True, toward=end - plane.middle(ends)))
    if abs(trial.miss) < _LEAST_APART * setting.size:
        return
    space.line(load, trial.resultant, Role.RAY)
    space.spot(trial.resultant, Symbol(f"V{number}"), toward=trial.resultant - load)


def _angle(trial: Trial) -> Words:
    return join(Working(slope_of(math.degrees(cmath.phase(trial.depths.inward * UP))), 1), "°")


def _trial_row(setting: Setting, name: Words, trial: Trial, step: int) -> Row:
    """The task gives the angle and the miss, but not the depth."""
    decimals = decimals_for(setting.size)
    depth = Cell(Working(trial.depth, decimals), step)
    return Row((Cell(name), Cell(_angle(trial)), depth, Cell(Working(abs(trial.miss), decimals))))
