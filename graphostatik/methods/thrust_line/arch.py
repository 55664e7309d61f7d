"""The lines of least and greatest thrust in a masonry arch and its abutments (Landsberg, Art. 267-283).

Each line is the funicular of the stones' weights through three points on the edges of the ring, or at the angle of
friction in place of one or two of them. These conditions are chosen by trial. One trial funicular, which hangs under
the arch, then gives the poles of both lines.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, GIVEN, LENGTH
from graphostatik.board.marks import Arc, Dimension, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import LoadLine
from graphostatik.draughting.forces.resolving import Funicular, funicular
from graphostatik.draughting.forces.three_points import Through, Trial, funicular_through, line_of_poles
from graphostatik.draughting.masonry import verdicts
from graphostatik.errors import MethodError
from graphostatik.methods.thrust_line import abutment_trials, arch_view, weights
from graphostatik.methods.thrust_line.abutments import Abutments
from graphostatik.methods.thrust_line.limit_lines import (
    AT_THE_WORST,
    GREATEST,
    LEAST,
    ON_THE_LIMIT,
    Fit,
    Slip,
    Trials,
    leaning,
)
from graphostatik.methods.thrust_line.line_styles import (
    DECIDING_LINE,
    GREATEST_LINE,
    LEAST_LINE,
    NEAREST_LINE,
    LineStyle,
)
from graphostatik.methods.thrust_line.weights import Weight
from graphostatik.model.masonry.arch import ROUGH, Arch
from graphostatik.model.model import Model
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point
from graphostatik.problems.masonry.arch_ring import ArchRing
from graphostatik.problems.masonry.verdict import Ground, Verdict
from graphostatik.wording import Number, Symbol, Words, Working, join, listed, say

# The trial pole, in lengths of the load line. It stands on the free side, and its funicular sags a fifth of the span.
_TRIAL_POLE = 0.55 - 0.5j
# Where the trial funicular begins under the springing, in spans. Between abutments it clears the lines of thrust.
_DROP = 0.05
_DROP_BETWEEN_ABUTMENTS = 0.13
_MOST_RAY_NUMBERS = 9  # rays close in on their pole, so fewer can be numbered than joints
_FRICTION_LEG = 0.11  # of the span: the lines between which the angle of friction is set off
_POLE_STEPS = ("step.find_pole", "step.pole_by_one_slip", "step.pole_by_two_slips")
_NO_THRUST = "the ring is so thick that its halves stand without any thrust. Use `solve`, or thin it."
_NO_LINE = "no line of thrust comes near this arch: its shape does not suit its loads. Change one."

_Chosen = TypeVar("_Chosen", bound=Fit | None)


class _ThrustLine(NamedTuple):
    funicular: Funicular
    points: list[Point]  # where the force in each joint cuts it


def construct(model: Model, case: str, board: Board) -> None:
    arch = model.structure_as(Arch)
    ring = ArchRing(arch)
    stones = weights.voussoirs(ring, case)
    space = board.sketch("arch", say("figure.arch"), LENGTH)
    plan = board.sketch("plan", say("figure.arch_plan"), FORCE)
    _set_task(arch, board)
    arch_view.draw_arch(space, ring, case, model.units, stones)
    board.tables.append(arch_view.weights_table(ring, stones, model.units))

    trials = Trials(ring.joints, stones)
    least = _choose(board, trials, "least thrust", trials.limit(LEAST, arch.core, arch.friction))
    board.step(say("step.voussoirs"))
    drawing = _Drawing(ring, stones, _trial_funicular(ring, stones, space, plan))
    if least is not None:
        greatest = _choose(board, trials, "greatest thrust", trials.limit(GREATEST, arch.core, arch.friction))
        lines = drawing.limit_lines(least, greatest)
        verdict = drawing.on_abutments(least, lines) if arch.abutment else Verdict.on(_fitting(arch))
    elif safest := trials.safest(arch):
        verdict = drawing.safest_line(_choose(board, trials, "safest line", safest))
    elif nearest := trials.narrowest(arch):
        verdict = drawing.nearest_line(_choose(board, trials, "nearest line", nearest))
    else:
        raise MethodError(_NO_LINE)
    verdicts.pronounce(board, verdict, arch.friction)


def _fitting(arch: Arch) -> Ground:
    return Ground.ARCH_FITS if arch.core == 1 else Ground.ARCH_FITS_THIRD


def _set_task(arch: Arch, board: Board) -> None:
    bounds = say("note.the_ring" if arch.core == 1 else "note.the_third")
    sentences = [say("task.arch_on_abutments" if arch.abutment else "task.arch", bounds=bounds)]
    if arch.abutment and arch.step:
        sentences.append(say("task.both_abutments"))
    board.set_task(listed([*sentences, say("task.friction_limits")], " "))


def _choose(board: Board, trials: Trials, name: str, fresh: _Chosen) -> _Chosen:
    return board.choose(name, lambda: fresh, lambda kept: trials.is_limit(kept, fresh))


def _load_line(arch: Arch, stones: Sequence[Weight], plan: Sketch) -> LoadLine:
    corners = plan.chain(0j, [stone.size * DOWN for stone in stones])
    for number, (tail, head) in enumerate(pairwise(corners), 1):
        plan.arrow(tail, head, Role.LOAD)
        if arch_view.is_numbered(number, arch):
            plan.add(Spot((tail + head) / 2, Symbol(f"G{number}"), bare=True, toward=RIGHT))
    return LoadLine([stone.line for stone in stones], corners)


def _trial_funicular(ring: ArchRing, stones: Sequence[Weight], space: Sketch, plan: Sketch) -> Trial:
    """From any pole. It hangs in the opening under the arch, and has a side for each joint."""
    arch = ring.arch
    loads = _load_line(arch, stones, plan)
    board = space.board
    board.step(say("step.arch_trial"))
    pole = plan.point(board.choose("trial pole", lambda: _TRIAL_POLE) * abs(loads.corners[-1]))
    left = ring.joints[0].back.real
    drop = _DROP_BETWEEN_ABUTMENTS if arch.abutment else _DROP
    start = complex(left, min(arch.step, 0) - drop * arch.span)
    trial = funicular(space, loads, pole, start)
    end = plane.meet(trial.sides[-1], Line(ring.joints[-1].back, DOWN)) or trial.corners[-1]
    plan.spot(pole, Symbol("O'"), toward=RIGHT)
    places = arch_view.shown_places(arch, stones)
    for number, top in zip(places, arch_view.under_ring(ring, places.values()), strict=True):
        space.line(top, trial.corners[number - 1], Role.PROJECTOR)
    for number, (corner, side) in enumerate(zip(loads.corners, pairwise((start, *trial.corners, end)), strict=True)):
        label = Number(number) if arch_view.is_numbered(number, arch, _MOST_RAY_NUMBERS) else None
        plan.line(pole, corner, Role.RAY, label)
        space.line(*side, Role.FUNICULAR, label)
    return Trial(space, plan, loads, trial)


class _Drawing:
    """The lines of one arch, which are all found from one trial funicular."""

    def __init__(self, ring: ArchRing, stones: Sequence[Weight], trial: Trial) -> None:
        self._ring = ring
        self._arch = ring.arch
        self._stones = stones
        self._trial = trial
        self._space, self._plan, self._loads, _ = trial
        self._board = trial.space.board

    def limit_lines(self, least: Fit, greatest: Fit | None) -> dict[LineStyle, _ThrustLine]:
        board = self._board
        board.remarks.append(say("note.limit_lines_on_abutments" if self._arch.abutment else "note.limit_lines"))
        fits = {LEAST_LINE: self._as_tried(least, LEAST)}
        if greatest is None or not greatest.is_fixed:
            board.remarks.append(say("note.no_greatest"))
        else:
            fits[GREATEST_LINE] = self._as_tried(greatest, GREATEST)
        lines = {}
        for style, fit in fits.items():
            with board.about(f"line {style.key}"):
                _say_what_limits(board, fit, style)
                lines[style] = self._draw_line(fit, style)
                self._measure_thrust(lines[style].funicular.pole, style)
                board.record(f"φ.{style.key}", max(self._slants(lines[style])), "angle")
        return lines

    def on_abutments(self, least: Fit, lines: Mapping[LineStyle, _ThrustLine]) -> Verdict:
        """Where the line of least thrust does not fit them, the line that is best for them decides."""
        arch = self._arch
        board = self._board
        decision = board.judge("deciding line", lambda: abutment_trials.decide(self._ring, self._stones, least))
        if decision and decision.fit:
            with board.about(f"line {DECIDING_LINE.key}"):
                board.step(say("step.best_for_abutments", joints=_joint_numbers(decision.fit.touches)))
                lines = {**lines, DECIDING_LINE: self._draw_line(decision.fit, DECIDING_LINE)}
        abutments = Abutments(self._ring, self._trial)
        strains = {}
        for style, line in lines.items():
            with board.about(f"line {style.key}"):
                strains[style] = abutments.carry_down(line.funicular, style)
        share, slant = strains.get(DECIDING_LINE, strains[LEAST_LINE])
        slides = slant > arch.bed_friction * (1 + ON_THE_LIMIT)
        if decision:
            board.add_to_step(GIVEN, say("task.best_for_abutments"))
            board.step(say(f"step.{decision.result}"))
            board.remarks.append(say("note.best_for_abutments" if decision.fit else "note.least_is_best"))
            if decision.result == "abutment_friction":
                slides = board.record(decision.result, slant, "angle") > arch.bed_friction
            else:
                board.record(decision.result, share, "ratio")
        if slides or share > 1:
            return Verdict.on(Ground.ABUTMENT_SLIDES if slides else Ground.ABUTMENT_OVERTURNS)
        return Verdict.on(_fitting(arch), Ground.ABUTMENTS_HOLD if arch.bed_friction < ROUGH else Ground.ABUTMENTS_FIT)

    def safest_line(self, fit: Fit) -> Verdict:
        """Every line that fits would slide. The one that needs the least friction shows where."""
        self._board.step(say("step.safest_line", joints=_joint_numbers(fit.touches + fit.slips)))
        line = self._draw_line(fit, NEAREST_LINE)
        slants = self._slants(line)
        needed = self._board.record("friction", max(slants), "angle")
        self._ring_failing(line, slants, AT_THE_WORST * needed, "note.only_slides")
        return Verdict.on(Ground.ARCH_SLIDES if needed > self._arch.friction else _fitting(self._arch))

    def nearest_line(self, fit: Fit) -> Verdict:
        """No line fits. The one that needs the least width shows where the arch would open."""
        arch = self._arch
        self._board.step(say("step.nearest_line", joints=_joint_numbers(fit.touches)))
        line = self._draw_line(fit, NEAREST_LINE)
        shares = verdicts.shares(self._space, self._ring.joints, line.points)
        needed = self._board.record("needed", max(shares), "ratio")
        self._ring_failing(line, shares, max(arch.core, AT_THE_WORST * needed), "note.nearest_line")
        opening = Ground.ARCH_OPENS if arch.core == 1 else Ground.ARCH_LEAVES_THIRD
        return Verdict.on(opening if needed > arch.core else _fitting(arch))

    def _as_tried(self, fit: Fit, aim: int) -> Fit:
        """A hand's trials may end at a neighbouring joint. Whether a line fits, and what limits it, is not theirs."""
        if not self._space.blur or not fit.is_fixed:
            return fit
        tried = Trials(self._ring.joints, self._stones, self._space).limit(aim, fit.width, fit.friction)
        if tried is None or not tried.is_fixed or len(tried.slips) != len(fit.slips):
            return fit
        return tried

    def _draw_line(self, fit: Fit, style: LineStyle) -> _ThrustLine:
        """The points, the pole that they and friction ask for, and the line from that pole."""
        if not fit.is_fixed:
            raise MethodError(_NO_THRUST)
        space, plan, loads, _ = self._trial
        joints = self._ring.joints
        through = fit.points(joints)
        for point in through:
            space.add(Spot(point.at, role=style.role))

        self._board.step(say(_POLE_STEPS[len(fit.slips)], pole=style.pole))
        pole = self._find_pole(fit, through)
        plan.spot(pole, style.pole, toward=style.letter_side)

        key = "step.line_by_friction" if fit.slips else "step.line_of_thrust"
        self._board.step(say(key, pole=style.pole, thrust=style.thrust))
        line = funicular_through(space, loads, pole, through[0])
        points = [space.intersect(side, joint.line) for side, joint in zip(line.sides, joints, strict=True)]
        for corner in loads.corners[1:-1]:
            plan.line(pole, corner, style.rays)
        for corner in (loads.corners[0], loads.corners[-1]):
            plan.line(pole, corner, style.role)
        # The funicular all but covers the line of thrust, so it shows in this step only.
        space.add(Stroke((points[0], *line.corners, points[-1]), Role.FUNICULAR), until=self._board.now + 1)
        space.add(Stroke(tuple(points), style.role))
        return _ThrustLine(line, points)

    def _find_pole(self, fit: Fit, points: Sequence[Through]) -> Point:
        """Two points give a line of poles. So does a joint that is about to slide: its ray has a known direction."""
        trial = self._trial
        space, plan, loads, _ = trial
        joints = self._ring.joints
        halves = [trial.half(*ends) for ends in pairwise(points)]
        lines = [line_of_poles(space, plan, half) for half in halves]
        lines += [plan.parallel(loads.corners[slip.joint], leaning(joints, slip, fit.friction)) for slip in fit.slips]
        pole = plan.intersect(*lines)
        for point in points if halves else ():
            space.line(point.at, trial.under(point), Role.ACTION)
        for half, ends in zip(halves, pairwise(points), strict=True):
            space.line(trial.under(ends[0]), trial.under(ends[1]), Role.CLOSING)
            space.line(*half.chord, Role.AXIS)
            plan.line(trial.funicular.pole, half.division, Role.CLOSING)
            plan.line(half.division, pole, Role.CLOSING)
        for slip in fit.slips:
            self._set_off_friction(slip, fit.friction)
            plan.line(loads.corners[slip.joint], pole, Role.CLOSING)
        return pole

    def _set_off_friction(self, slip: Slip, friction: float) -> None:
        """At the joint's back, on the side away from the crown, where the ring falls away."""
        arch = self._arch
        joint = self._ring.joints[slip.joint]
        leg = math.copysign(_FRICTION_LEG * arch.span, joint.back.real - self._ring.crown.back.real)
        self._space.line(joint.back, joint.back + leg * joint.normal, Role.AXIS)
        ray = leg * leaning(self._ring.joints, slip, friction)
        self._space.line(joint.back, joint.back + ray, Role.CLOSING)
        self._space.add(Arc(joint.back, plane.unit(leg * joint.normal), slip.sense * math.radians(friction)))
        size = Number(friction) if friction == arch.friction else Working(friction, 1)  # a trial's, for the safest line
        between = (leg * joint.normal + ray) / 2
        self._space.add(Spot(joint.back + between, join(size, "°"), bare=True, toward=between))

    def _measure_thrust(self, pole: Point, style: LineStyle) -> None:
        """The pole's distance from the load line. It is set off above the plan for one line, below for the other."""
        end, beside = (self._loads.corners[0], UP) if style is LEAST_LINE else (self._loads.corners[-1], DOWN)
        level_with_end = complex(pole.real, end.imag)
        thrust = self._plan.measure(end, level_with_end, LEFT)
        if thrust <= 0:
            raise MethodError(_NO_THRUST)
        self._plan.line(pole, level_with_end, Role.PROJECTOR)
        self._plan.add(Dimension(level_with_end, end, style.thrust, beside / 3))
        self._board.record(f"H.{style.key}", thrust)

    def _slants(self, line: _ThrustLine) -> list[float]:
        self._board.step(say("step.friction", angle=Number(self._arch.friction)))
        return verdicts.slants(self._board, self._ring.joints, (side.direction for side in line.funicular.sides))

    def _ring_failing(self, line: _ThrustLine, excesses: Sequence[float], limit: float, note: str) -> None:
        failing = verdicts.failing_joints(self._board, excesses, limit)
        for joint in failing:
            self._space.add(Spot(line.points[joint], role=Role.FAILURE))
        self._board.remarks.append(say(note, joints=listed(map(Number, failing))))


def _joint_numbers(conditions: Sequence[tuple[int, float]]) -> Words:
    return listed(map(Number, sorted({joint for joint, _ in conditions})))


def _say_what_limits(board: Board, fit: Fit, style: LineStyle) -> None:
    touches = _joint_numbers(fit.touches)
    if not fit.slips:
        board.step(say(f"step.thrust_{style.key}", joints=touches))
        return
    slips = _joint_numbers(fit.slips)
    board.step(say("step.thrust_by_friction", thrust=style.thrust, slips=slips, joints=touches))
    board.remarks.append(say("note.friction_limits", thrust=style.thrust, joints=slips))
