"""The closing lines, and the reactions that their rays cut from the load line.

The closing lines are the funicular of the reactions. So they kink only over supports, and they meet the funicular of
the loads wherever the moment is nil: at the free ends and at the hinges. Over a guide they jump without a kink.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik.board.marks import Link, Role, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.views.beam_view import part_name
from graphostatik.methods.funicular.beam.polygon import Funicular, vertical
from graphostatik.model.plane.beam import Beam
from graphostatik.plane import UP, Line, Point
from graphostatik.wording import Number, Symbol, Words, named, say


class Span(NamedTuple):
    """From one support to the next, or all that lies beyond an outer one."""

    start: float
    end: float
    closing_line: Line
    level: Point  # where the ray parallel to that line meets the load line


class _Fix(NamedTuple):
    """A point that a closing line must pass, and why."""

    at: Point
    reason: Words


def close(space: Sketch, plan: Sketch, beam: Beam, case: str, funicular: Funicular) -> list[Span]:
    bounds = [-math.inf, *(support.at for support in beam.restraints.values()), math.inf]
    lines = _closing_lines(space, beam, case, funicular, bounds)
    levels = _divide_load_line(plan, beam, case, funicular, lines)
    spans = [Span(start, end, lines[i], levels[i]) for i, (start, end) in enumerate(pairwise(bounds))]
    _fixing_moments(space, beam, funicular, spans)
    return spans


def _name(span: int, beam: Beam) -> Symbol:
    return Symbol(f"s{span}" if len(beam.restraints) > 2 else "s")


def _subject(name: Symbol | None) -> str:
    return f"closing line {name.spelling}" if name else "outer closing line"


def _closing_lines(
    space: Sketch, beam: Beam, case: str, funicular: Funicular, bounds: Sequence[float]
) -> dict[int, Line]:
    """Beyond the outer supports they are the outer sides. Each other one waits for two points, or one and a guide."""
    board = space.board
    supports = list(beam.restraints.items())
    last = len(supports)
    fixes: list[dict[float, _Fix]] = [{} for _ in pairwise(bounds)]
    lines: dict[int, Line] = {}
    guided: dict[int, tuple[str, Point]] = {}  # the guide that gives a span its direction

    def settle(span: int, line: Line) -> None:
        lines[span] = line
        for index, neighbour in ((span - 1, span - 1), (span, span + 1)):
            if not 0 <= index < last:
                continue
            name, support = supports[index]
            if name not in beam.bearers:
                guided[neighbour] = (name, line.direction)
            elif not support.holds_turn:
                x = support.at
                point = space.intersect(line, vertical(x))
                fixes[neighbour].setdefault(x, _Fix(point, say("step.under_support", support=named(name))))
        if 0 < span < last:
            _ink(space, beam, line, bounds[span : span + 2], _name(span, beam))
        elif not funicular.is_loaded_at(beam.length if span else 0.0):  # else that outer side is inked already
            _ink_outer(space, beam, case, funicular, line, bounds[span : span + 2])

    board.step(say("step.beam_closing"))
    for _, support in supports:
        space.add(Link(funicular.point_beside(support.at, 1 if support.at < beam.length else -1), 1, support.at))
    for x in beam.hinges:
        point = funicular.point_beside(x, beam.freed_side(x))
        space.add(Link(point, 1, complex(x)))
        space.spot(point)
        for span, (start, end) in enumerate(pairwise(bounds)):
            if start <= x <= end:
                fixes[span][x] = _Fix(point, say("step.under_hinge", x=Number(x)))
    settle(0, funicular.first_side)
    settle(last, funicular.last_side)
    while len(lines) <= last:
        span = next(span for span, own in enumerate(fixes) if span not in lines and len(own) + (span in guided) > 1)
        first, *others = sorted(list(fixes[span].values())[:2], key=lambda fix: fix.at.real)
        name = _name(span, beam)
        if others:
            (second,) = others
            caption = say("step.beam_closing_line", line=name, first=first.reason, second=second.reason)
            board.step(caption, name.spelling)
            settle(span, space.join(first.at, second.at))
        else:
            guide, direction = guided[span]
            board.step(say("step.beam_guided", support=named(guide), line=name, point=first.reason), name.spelling)
            settle(span, space.parallel(first.at, direction))
    return lines


def _ink_outer(space: Sketch, beam: Beam, case: str, funicular: Funicular, line: Line, bounds: Sequence[float]) -> None:
    """The outer side is produced from its load back to the support. Only a couple on the way parts the two lines."""
    start, end = bounds
    loads = [ray.x for ray in funicular.rays if ray.after]
    is_left = start < 0
    if not loads or any(own.at <= loads[0] if is_left else own.at >= loads[-1] for own in beam.loads[case].couples):
        _ink(space, beam, line, bounds, None)
    else:
        _ink(space, beam, line, (loads[0], end) if is_left else (start, loads[-1]), None, Role.FUNICULAR)


def _ink(
    space: Sketch, beam: Beam, line: Line, bounds: Sequence[float], name: Symbol | None, role: Role = Role.CLOSING
) -> None:
    start = max(bounds[0], 0.0)
    end = min(bounds[1], beam.length)
    if start < end:
        ends = (space.intersect(line, vertical(x)) for x in (start, end))
        space.add(Stroke(tuple(ends), role, name, _subject(name)))


def _divide_load_line(
    plan: Sketch, beam: Beam, case: str, funicular: Funicular, lines: Mapping[int, Line]
) -> list[Point]:
    """Two closing lines meet on each reaction's line of action, so their two rays enclose that reaction."""
    board = plan.board
    board.step(say("step.beam_reactions" if len(beam.bearers) > 1 else "step.beam_one_reaction"))
    levels = [funicular.rays[0].level]
    for span, support in enumerate(list(beam.restraints.values())[:-1], 1):
        pole = funicular.pole_after(support.at)
        ray = plan.parallel(pole, lines[span].direction)
        levels.append(plan.intersect(ray, vertical(0)).imag * UP)
        plan.line(pole, levels[-1], Role.CLOSING, _name(span, beam), _subject(_name(span, beam)))
    levels.append(funicular.rays[-1].level)
    for name, (head, tail) in zip(beam.restraints, pairwise(levels), strict=True):
        if name not in beam.bearers:
            continue
        support = beam.supports[name]
        is_a_part = beam.has_normal_force(case) and (support.holds_along or support.is_slanting)
        plan.arrow(tail, head, Role.REACTION, part_name(name, "y") if is_a_part else reaction_symbol(name))
        reaction = plan.vector(tail, head)
        board.repeat(f"{name}.x", reaction.real)  # nil, unless the forces along the beam give it
        board.record(f"{name}.y", reaction.imag)
    return levels


def _fixing_moments(space: Sketch, beam: Beam, funicular: Funicular, spans: Sequence[Span]) -> None:
    """Over a fixed support the closing lines jump, as the funicular does at a couple."""
    for (name, support), (before, after) in zip(beam.restraints.items(), pairwise(spans), strict=True):
        if support.holds_turn:
            space.board.step(say("step.beam_fixing", support=named(name), moment=reaction_symbol(name, "M")), name)
            left = space.intersect(before.closing_line, vertical(support.at))
            right = space.intersect(after.closing_line, vertical(support.at))
            space.line(left, right, Role.RESULTANT)
            space.board.record(f"{name}.moment", funicular.pole_distance * space.measure(right, left, UP), "moment")
