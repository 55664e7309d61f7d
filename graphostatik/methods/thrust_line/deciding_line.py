"""The line that decides whether a dome's lune or a vault's groin stands, drawn from the crown down.

Trial has shown at which levels it is pushed, and at which points it then aims. The pushes' sizes are found here, and
the line is then measured against every bed.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import FORCE, Rank
from graphostatik.board.marks import Dimension, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.resolving import next_side
from graphostatik.draughting.masonry import verdicts
from graphostatik.methods.thrust_line.limit_lines import AT_THE_WORST, ON_THE_LIMIT
from graphostatik.methods.thrust_line.line_styles import DASHED_THRUST
from graphostatik.methods.thrust_line.pushes import Course, Push, Stone
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point, cross
from graphostatik.wording import Symbol, say

_SHORTEST_RAY = 0.2  # of the load line: a hand could not tell the direction of a shorter one


class Seen(NamedTuple):
    """What the drawn line does."""

    opens: bool  # it leaves the masonry, or needs a push to pull
    slides: bool


class _Line(NamedTuple):
    start: Point
    cuts: list[Point]  # of each bed
    poles: list[Point]  # for the force in each bed
    corners: list[Point]  # of the load line


def construct(space: Sketch, stones: Sequence[Stone], course: Course, friction: float, every: int) -> Seen:
    """Records the course's result. Only every so many beds have their ray inked."""
    board = space.board
    plan = board.sketch("deciding-plan", say("figure.deciding_plan"), FORCE, rank=Rank.SIDE)
    board.step(say("step.deciding_line"))
    line = _descend(space, plan, stones, course.pushes)
    _dash_first_line(space)
    role = Role.LEAST_THRUST if course.result == "H.min" else Role.NEAREST_THRUST
    space.add(Stroke((line.start, *line.cuts), role))
    _ink_plan(plan, line, role, every)

    board.step(say(f"step.deciding_{course.result.replace('.', '_')}"))
    beds = [stone.bed for stone in stones]
    rays = [corner - pole for corner, pole in zip(line.corners[1:], line.poles, strict=True)]
    slants = verdicts.slants(board, beds, rays)
    shares = verdicts.shares(space, beds, line.cuts)
    if course.result == "H.min":
        _measure_thrust(plan, line.poles[-1], line.corners[-1])
    elif course.result == "friction":
        _ring_worst(space, line.cuts, slants, board.record("friction", max(slants), "angle"))
    else:
        _ring_worst(space, line.cuts, shares, board.record("needed", max(shares), "ratio"))
    noise = ON_THE_LIMIT * abs(rays[-1])
    pulls = any(later.real > earlier.real + noise for earlier, later in pairwise((0j, *line.poles)))
    # What was sought is judged as it was measured; the other limit was laid on.
    widest, steepest = (1.0 if course.result == own else 1 + ON_THE_LIMIT for own in ("needed", "friction"))
    return Seen(opens=pulls or max(shares) > widest, slides=max(slants) > steepest * friction)


def _dash_first_line(space: Sketch) -> None:
    """The line that was drawn before decides nothing, so it gives way."""
    for number, entry in enumerate(space.entries):
        if isinstance(entry.mark, Stroke) and entry.mark.role == Role.THRUST:
            space.entries[number] = entry._replace(mark=entry.mark._replace(role=DASHED_THRUST))


def _descend(space: Sketch, plan: Sketch, stones: Sequence[Stone], pushes: Sequence[Push]) -> _Line:
    plans = _plans(plan, stones)
    corners = [0j]
    for own, stone in zip(plans, stones, strict=True):
        corners.append(own.lay_off(corners[-1], stone.force))
    by_stone = {push.stone: push for push in pushes}
    pole = 0j
    side: Line | None = None  # until the first push, the loads are alone
    cuts = []
    poles = []

    def combined(first: int, last: int) -> Line:
        """The force in the bed under the last of these stones, if none of them is pushed."""
        if side is None:
            return _resultant(stones[: last + 1])
        return next_side(space, side, _resultant(stones[first : last + 1]), corners[last + 1] - pole)

    for number, stone in enumerate(stones):
        force = combined(number, number)
        if push := by_stone.get(number):
            level = Line(push.level * UP, RIGHT)
            aimed = space.join(space.intersect(combined(number, push.last), level), push.aim)
            pole = plans[push.last].apex(corners[push.last + 1], aimed.direction, 0j, RIGHT)
            force = next_side(space, force, level, corners[number + 1] - pole)
        side = force if push or side else None
        cuts.append(space.intersect(force, stone.bed.line))
        poles.append(pole)
    return _Line(_start(stones[0], by_stone.get(0)), cuts, poles, corners)


def _plans(plan: Sketch, stones: Sequence[Stone]) -> list[Sketch]:
    """Where the force in each bed is found. Near the crown that is on scrap paper, with the loads so far enlarged."""
    loads = [abs(load) for load in accumulate(stone.force for stone in stones)]
    shares = [load / loads[-1] for load in loads]
    return [plan if own >= _SHORTEST_RAY else plan.board.scrap(FORCE._replace(reduction=own)) for own in shares]


def _start(stone: Stone, push: Push | None) -> Point:
    """Where the first push enters the joint at the crown or the eye; without one, at the first load."""
    if push is None or stone.pushed is None:
        return stone.at
    top = stone.pushed[0]
    return plane.meet(top.line, Line(max(push.level, top.soffit.imag) * UP, RIGHT)) or stone.at


def _resultant(stones: Sequence[Stone]) -> Line:
    """It is reckoned beforehand, like each stone's own load."""
    force = sum(stone.force for stone in stones)
    moment = sum(cross(stone.at, stone.force) for stone in stones)
    return Line(-1j * force * moment / abs(force) ** 2, plane.unit(force))


def _ink_plan(plan: Sketch, line: _Line, role: Role, every: int) -> None:
    shown = line.corners[::every]
    for tail, head in pairwise(shown):
        plan.arrow(tail, head, Role.LOAD)
    for pole, corner in zip(line.poles[every - 1 : -1 : every], shown[1:], strict=False):
        plan.line(pole, corner, Role.RAY)
    plan.line(line.poles[-1], line.corners[-1], role)
    if line.poles[-1]:
        plan.line(line.poles[-1], 0j, Role.BAR)
    plan.spot(line.poles[-1], Symbol("O"), toward=LEFT)


def _measure_thrust(plan: Sketch, pole: Point, end: Point) -> None:
    foot = plan.drop(pole, Line(end, RIGHT))
    if plan.board.record("H.min", plan.measure(foot, end, RIGHT)) > ON_THE_LIMIT * abs(end):
        plan.line(pole, foot, Role.PROJECTOR)
        plan.add(Dimension(foot, end, Symbol("H_{min}"), DOWN / 3))


def _ring_worst(space: Sketch, cuts: Sequence[Point], excesses: Sequence[float], worst: float) -> None:
    """Where it is worst in bed after bed, only the last of them is ringed."""
    beds = verdicts.failing_joints(space.board, excesses, AT_THE_WORST * worst)
    for bed in beds:
        if bed + 1 not in beds:
            space.add(Spot(cuts[bed], role=Role.FAILURE))
