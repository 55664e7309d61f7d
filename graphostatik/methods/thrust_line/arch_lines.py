"""One line of thrust in an arch: from the points that fix it, by a trial funicular to its pole, and back to the ring.

Three conditions fix a line. In a symmetric arch the force at the crown is level, so two in one half will do.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Arc, Dimension, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import LoadLine
from graphostatik.draughting.forces.resolving import Funicular, funicular
from graphostatik.draughting.forces.three_points import Through, Trial, funicular_through, line_of_poles
from graphostatik.errors import MethodError
from graphostatik.methods.thrust_line import arch_view
from graphostatik.methods.thrust_line.limit_lines import Fit, Slip, leaning
from graphostatik.methods.thrust_line.line_styles import GREATEST_LINE, LineStyle
from graphostatik.methods.thrust_line.weights import Weight
from graphostatik.model.masonry.arch import LEFT_SIDE, RIGHT_SIDE
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point
from graphostatik.problems.masonry.arch_ring import ArchRing
from graphostatik.wording import Number, Symbol, Words, Working, join, say

NO_THRUST = "the ring is so thick that its halves stand without any thrust. Use `solve`, or thin it."
BOTH_SIDES = (LEFT_SIDE, RIGHT_SIDE)

_TRIAL_DISTANCE = 0.55  # of the trial pole, in lengths of the load line. Its funicular sags a fifth of the span
_HALF_TRIAL_DISTANCE = 0.4  # in lengths of half the load line, where only that is drawn
_DROP = 0.05  # of the span: where it begins under the springing
_DROP_UNDER_SLIP = 0.13  # where the angle of friction is set off there
_DEEPEST_CORNER = 0.04  # of the span: how far under the springing a line is drawn
_UNDER_TRIAL = 0.035  # of the span: the room for its sides' numbers
_MOST_RAY_NUMBERS = 13  # rays close in on their pole, so fewer can be numbered than joints
_MOST_NAMED = 14  # weights on a short load line
_LEAST_NAMED = 0.04  # of that: a name may be a little higher than its weight is long
_OFF_LEVEL = 0.05  # of the load line
_BESIDE_POLE = 0.025  # likewise
_FRICTION_LEG = 0.08  # of the span: the lines between which the angle of friction is set off


class ThrustLine(NamedTuple):
    funicular: Funicular
    points: list[Point]  # where the force in each joint cuts it
    corners: Sequence[Point]  # of the load line


class Drawing(NamedTuple):
    """An arch and its force polygon, with the trial funicular, in which one line is to be drawn."""

    ring: ArchRing
    trial: Trial  # its pole has a load line of its own, so that no ray cuts a weight's name
    plan: Sketch
    sides: tuple[int, ...] = BOTH_SIDES  # the halves in which the line is constructed
    is_mirrored: bool = False  # only the left half has weights and rays, but its line is inked in both

    @property
    def uprights(self) -> str:
        """The springings whose upright forces are set off. Half the weight is worth that only for an abutment."""
        if self.sides == BOTH_SIDES:
            return "AB"
        return "A" if self.is_mirrored and self.ring.arch.abutment else ""

    def mark_points(self, fit: Fit, style: LineStyle, *, are_given: bool = False) -> None:
        """They are found by trial, for which a worksheet has no room."""
        space = self.trial.space
        for point in fit.points(self.ring.joints):
            space.add(Spot(point.at, role=style.role))
            if are_given:
                space.prompt(Spot(point.at, role=style.role))

    def draw_line(self, fit: Fit, style: LineStyle) -> ThrustLine:
        """The pole that the points and friction ask for, and the line from that pole."""
        space, _, loads, _ = self.trial
        plan = self.plan
        board = space.board
        joints = self.ring.joints
        through = fit.points(joints)
        pole = self._find_pole(fit, through, style)
        self._letter_pole(pole, style)

        board.step(say("step.line_from_pole", pole=style.pole, thrust=style.thrust))
        line = funicular_through(space, loads, pole, through[0])
        points = [space.intersect(side, joint.line) for side, joint in zip(line.sides, joints, strict=True)]
        for corner in self._shown(loads.corners):
            if corner in (loads.corners[0], loads.corners[-1]):  # the force at a springing
                plan.line(pole, corner, style.role)
            else:
                plan.add(Stroke((pole, corner), Role.RAY), until=board.now + 1 if style.is_third else None)
        self._ink_line(line, points, style)
        return ThrustLine(line, points, loads.corners)

    def _ink_line(self, line: Funicular, points: Sequence[Point], style: LineStyle) -> None:
        """The funicular, with a dot where each side cuts its joint. A side that ends short of that is produced."""
        space = self.trial.space
        arch = self.ring.arch
        floor = min(arch.step, 0) - _DEEPEST_CORNER * arch.span
        row = _over(floor, line.corners, points)
        space.add(Stroke(tuple(row) if self.is_mirrored else self._shown(row), style.role))
        for corner in self._shown(line.corners):
            back = arch_view.on_back(self.ring, corner.real)
            if corner in line.corners and corner.imag > back.imag:  # where the weight's line ends
                space.line(back, corner, Role.PROJECTOR)
        for number, point in enumerate(points):
            is_inked = self.is_mirrored or any(own * (2 * number - arch.voussoirs) >= 0 for own in self.sides)
            if is_inked and arch_view.is_numbered(number, arch):
                space.add(Spot(point, role=style.role))
                if (end := _corner_short_of(point, number, line.corners)) is not None:
                    space.line(point, _down_to(floor, point, end), Role.RAY)

    def _letter_pole(self, pole: Point, style: LineStyle) -> None:
        """The poles of two halves stand close on one level, so the nearer one has its name over it."""
        load = abs(self.trial.loads.corners[-1])
        if self.sides == BOTH_SIDES:  # clear of the dimensions that end in it
            place, toward = pole + _BESIDE_POLE * load * style.letter_side, LEFT
        elif self.sides == (LEFT_SIDE,) and not self.is_mirrored:
            place, toward = pole + _OFF_LEVEL * load * UP, LEFT
        else:
            self.plan.spot(pole, style.pole, toward=LEFT)
            return
        self.plan.add(Spot(pole, style.pole, unlettered=True))
        self.plan.add(Spot(place, style.pole, bare=True, toward=toward))

    def measure_thrust(self, pole: Point, style: LineStyle) -> float:
        """The pole's distance from the load line. It is set off above the plan for one line, below for the other."""
        plan = self.plan
        loads = self.trial.loads
        is_below = style is GREATEST_LINE and not self.is_mirrored
        end, beside = (loads.corners[-1], DOWN) if is_below else (loads.corners[0], UP)
        level_with_end = complex(pole.real, end.imag)
        thrust = plan.measure(end, level_with_end, LEFT)
        if thrust <= 0:
            raise MethodError(NO_THRUST)
        if not self.uprights:  # else the dimension of an upright force stands there
            plan.line(pole, level_with_end, Role.PROJECTOR)
        plan.add(Dimension(level_with_end, end, style.thrust, beside / 3))
        return thrust

    def measure_uprights(self, pole: Point) -> tuple[float, float]:
        """Of the forces at the two springings: the pole's level divides the load line into them."""
        start, *_, end = self.trial.loads.corners
        for letter, corner in zip(self.uprights, (start, end), strict=False):
            self.plan.add(Dimension(pole, complex(pole.real, corner.imag), Symbol(f"V_{letter}")))
        return self.plan.measure(start, pole, DOWN), self.plan.measure(pole, end, DOWN)

    @contextmanager
    def rubbed_out_after(self) -> Iterator[None]:
        """What is drawn inside stays only until the step that follows."""
        space = self.trial.space
        counts = [(sketch, len(sketch.entries)) for sketch in (space, self.trial.plan, self.plan)]
        yield
        for sketch, count in counts:
            drawn = sketch.entries[count:]
            sketch.entries[count:] = [entry._replace(until=entry.until or space.board.now + 1) for entry in drawn]

    def _shown(self, row: Sequence[Point]) -> tuple[Point, ...]:
        """Of a symmetric row of points, those of its half, as far as the middle."""
        if self.sides == BOTH_SIDES:
            return tuple(row)
        inward = row if self.sides == (LEFT_SIDE,) else row[::-1]
        half = len(row) // 2
        return (*inward[:half], plane.middle((inward[half], inward[-half - 1])))

    def _find_pole(self, fit: Fit, points: Sequence[Through], style: LineStyle) -> Point:
        """Two points give a line of poles. So does a joint that is about to slide, and so does symmetry."""
        trial = self.trial
        space, _, loads, _ = trial
        plan = self.plan
        board = space.board
        halves = [trial.half(*ends) for ends in pairwise(points)]
        if halves:
            board.step(say("step.closing_lines" if halves[1:] else "step.one_closing_line"))
            for point in points:
                space.line(point.at, trial.under(point), Role.PROJECTOR)
                self._produce_side(point)
        for half, ends in zip(halves, pairwise(points), strict=True):
            space.line(trial.under(ends[0]), trial.under(ends[1]), Role.CLOSING)
            trial.plan.line(trial.funicular.pole, half.division, Role.CLOSING)
            for own in (trial.plan, plan):
                own.add(Spot(half.division, role=style.role))

        lines = [line_of_poles(space, plan, half) for half in halves]
        for slip in fit.slips:
            lines.append(plan.parallel(loads.corners[slip.joint], leaning(self.ring.joints, slip, fit.friction)))
        if not fit.is_fixed:
            lines.append(plan.parallel(plan.halve(loads.corners[0], loads.corners[-1]), RIGHT))
        way = "pole" if fit.is_fixed else "level_pole"
        board.step(say(f"step.{way}_by_{('chords', 'one_slip', 'two_slips')[len(fit.slips)]}", pole=style.pole))
        pole = plan.intersect(*lines)
        for half in halves:
            space.line(*half.chord, Role.CONSTRUCTION)
            plan.line(half.division, pole, Role.CONSTRUCTION)
        for slip in fit.slips:
            self._set_off_friction(slip, fit.friction)
            plan.line(loads.corners[slip.joint], pole, Role.CONSTRUCTION)
        if not fit.is_fixed:
            plan.line(lines[-1].through, pole, Role.RAY)
        return pole

    def _produce_side(self, point: Through) -> None:
        """Where a point lies beyond the weights next to its joint, the trial side is drawn on to its vertical."""
        under = self.trial.under(point)
        if (corner := _corner_short_of(under, point.side, self.trial.funicular.corners)) is not None:
            self.trial.space.line(corner, under, Role.RAY)

    def _set_off_friction(self, slip: Slip, friction: float) -> None:
        """At the joint's back, on the side away from the crown, where the ring falls away."""
        ring = self.ring
        space = self.trial.space
        joint = ring.joints[slip.joint]
        leg = math.copysign(_FRICTION_LEG * ring.arch.span, joint.back.real - ring.crown.back.real)
        space.line(joint.back, joint.back + leg * joint.normal, Role.AXIS)
        ray = leg * leaning(ring.joints, slip, friction)
        space.line(joint.back, joint.back + ray, Role.CONSTRUCTION)
        space.add(Arc(joint.back, plane.unit(leg * joint.normal), slip.sense * math.radians(friction)))
        size = Number(friction) if friction == ring.arch.friction else Working(friction, 1)  # for the safest line
        between = (leg * joint.normal + ray) / 2
        space.add(Spot(joint.back + between, join(size, "°"), bare=True, toward=between))


def _over(floor: float, corners: Sequence[Point], points: Sequence[Point]) -> list[Point]:
    """A funicular from springing to springing, but not under the floor, and without a side that turns back."""
    row = list(corners)
    if points[0].real < corners[0].real:
        row.insert(0, points[0])
    if points[-1].real > corners[-1].real:
        row.append(points[-1])
    kept = [number for number, at in enumerate(row) if at.imag > floor or at in points] or range(len(row))
    first, last = kept[0], kept[-1]
    before = [_down_to(floor, row[first], at) for at in row[:first][-1:]]
    after = [_down_to(floor, row[last], at) for at in row[last + 1 :][:1]]
    return [*before, *row[first : last + 1], *after]


def _down_to(floor: float, start: Point, end: Point) -> Point:
    """The end of a line, or where it meets the floor on its way there."""
    if end.imag < floor < start.imag:
        return start + (end - start) * (start.imag - floor) / (start - end).imag
    return end


def _corner_short_of(point: Point, side: int, corners: Sequence[Point]) -> Point | None:
    """Where a side ends, if that is before it reaches this point."""
    if side > 0 and point.real < corners[side - 1].real:
        return corners[side - 1]
    if side < len(corners) and point.real > corners[side].real:
        return corners[side]
    return None


def begin(
    ring: ArchRing, stones: Sequence[Weight], sketches: Sequence[Sketch], fits: Sequence[Fit], is_mirrored: bool = False
) -> Drawing:
    """The load line, and a funicular from any pole. It hangs under the arch, and has a side for each joint.

    The sketches are the arch, its force polygon and that of the trial pole. The fits are the lines to be drawn.
    """
    space, plan, trial_plan = sketches
    arch = ring.arch
    board = space.board
    corners = plan.chain(0j, [stone.size * DOWN for stone in stones])
    loads = LoadLine([stone.line for stone in stones], corners)
    shown = left_half(stones) if is_mirrored else stones
    count = len(shown)
    corners = corners[: count + 1]
    sizes = [stone.size for stone in stones]
    is_crowded = count > _MOST_NAMED or min(sizes) < _LEAST_NAMED * sum(sizes)
    _draw_load_line(ring, corners, plan, is_crowded and len(fits) > 1)  # two poles leave a short load line
    board.step(say("step.arch_trial"))
    _give_base_line(trial_plan, corners[0], corners[-1], say("figure.start_for_trial"), RIGHT)
    trial_plan.line(corners[0], corners[-1], Role.RESULTANT)
    pole = plan.point(board.choose("trial pole", lambda: _trial_pole(ring, shown)) * abs(corners[-1]))
    slips_at_end = any(slip.joint in (0, arch.voussoirs) for fit in fits for slip in fit.slips)
    drop = _DROP_UNDER_SLIP if slips_at_end else _DROP
    start = complex(ring.joints[0].back.real, min(arch.step, 0) - drop * arch.span)
    trial = funicular(space, loads, pole, start)
    bends = trial.corners[:count]
    end = plane.meet(trial.sides[count], Line(ring.joints[count].back, DOWN)) or bends[-1]
    trial_plan.give(Spot(pole, Symbol("O'"), toward=RIGHT))
    lowest = min(corner.imag for corner in bends)
    space.give(*arch_view.lines_of_action(ring, shown, lowest - _UNDER_TRIAL * arch.span))
    for number, (corner, side) in enumerate(zip(corners, pairwise((start, *bends, end)), strict=True)):
        label = Number(number) if arch_view.is_numbered(number, arch, _MOST_RAY_NUMBERS) else None
        trial_plan.line(pole, corner, Role.RAY)
        if label is not None:  # at its end, since a closing line's parallel may run close beside it
            trial_plan.add(Spot(corner, label, bare=True, toward=LEFT))
        space.line(*side, Role.FUNICULAR, label)
    sides = (LEFT_SIDE,) if is_mirrored else BOTH_SIDES
    return Drawing(ring, Trial(space, trial_plan, loads, trial), plan, sides, is_mirrored)


def left_half(stones: Sequence[Weight]) -> Sequence[Weight]:
    """With the keystone, if there is one."""
    return stones[: (len(stones) + 1) // 2]


def _trial_pole(ring: ArchRing, stones: Sequence[Weight]) -> Point:
    """In lengths of the load line. It stands on the free side, as high as lets its funicular end level."""
    left, right = ring.joints[0].back.real, ring.joints[len(stones)].back.real
    middle = sum(stone.size * stone.x for stone in stones) / sum(stone.size for stone in stones)
    distance = _TRIAL_DISTANCE if len(stones) == ring.arch.voussoirs else _HALF_TRIAL_DISTANCE
    return distance + round((right - middle) / (right - left), 2) * DOWN


def _give_base_line(plan: Sketch, start: Point, end: Point, words: Words, toward: Point) -> None:
    """A worksheet shows where the load line is to go."""
    for mark in (Spot(start, words, toward=toward), Stroke((start, end), Role.PROJECTOR)):
        plan.add(mark, GIVEN, until=plan.board.now)


def _draw_load_line(ring: ArchRing, corners: Sequence[Point], plan: Sketch, names_every_second: bool) -> None:
    _give_base_line(plan, corners[0], corners[-1], say("figure.start_of", force=Symbol("G1")), LEFT)
    for number, (tail, head) in enumerate(pairwise(corners), 1):
        plan.arrow(tail, head, Role.LOAD)
        if arch_view.is_numbered(number, ring.arch) and not (names_every_second and number % 2):
            plan.add(Spot((tail + head) / 2, Symbol(f"G{number}"), bare=True, toward=RIGHT))
