"""What a force on one side of a section does to the quantity sought: the ordinates that are laid off."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import Rank, Scale
from graphostatik.board.marks import Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.sections.cut import length_words, through_middles, whereabouts
from graphostatik.draughting.sections.sections import joint_at
from graphostatik.methods.influence.cuts import Cut
from graphostatik.methods.influence.discs import Arch
from graphostatik.methods.influence.setting import Setting, line_label
from graphostatik.methods.influence.train_view import is_pictured
from graphostatik.model.moving import NIL
from graphostatik.plane import DOWN, RIGHT, UP, Point
from graphostatik.problems.influence.quantities import Quantity
from graphostatik.wording import Number, Symbol, Words, Working, join, listed, named, say

_ONE = Number(1)
_DECIMALS = 3
_SMALL = 0.1  # an ordinate that needs more
_FROM_JOINT = 0.25  # of a bar: how near to its end it is cut
_TRIANGLES = Scale("triangles", "force", demand=0.85)  # three lines, each lettered with its size


class Effect(NamedTuple):
    value: float
    working: Words | None = None  # how its size was reckoned from the levers


def size_in_words(ordinate: float) -> Words:
    """With no more decimals than the line's own numbers have."""
    size = abs(ordinate)
    return (
        Working(size, _DECIMALS) if _SMALL <= size < 1 and round(size, _DECIMALS) != round(size, 9) else Working(size)
    )


def _by_slope(bar: Point, value: float) -> Words:
    """Between level chords, a bar that holds the upright force 1."""
    slope = math.degrees(math.atan2(abs(bar.imag), abs(bar.real)))
    return join("1/sin ", Number(round(slope, 2)), "° = ", Working(abs(value)))


def _nearest_plumb(start: Point, end: Point, x: float) -> Point:
    """The point at which to cut a bar. A steep one is cut in its middle."""
    run = end - start
    share = (x - start.real) / run.real if abs(run.real) > abs(run.imag) / 2 else 0.5
    return start + run * min(max(share, _FROM_JOINT), 1 - _FROM_JOINT)


class Section:
    """A cut on the drawing of the structure, with Ritter's point and the lever."""

    def __init__(self, setting: Setting, line: Quantity, cut: Cut) -> None:
        self._setting = setting
        self._view = setting.view
        self._line = line
        self.pivot = cut.pivot  # as it is drawn
        self.is_in_reach = cut.pivot is not None and setting.reaches(cut.pivot)
        self.pivot_name: Words = setting.name_of(line.joint)
        self._lever = 1.0
        if line.bar is not None:
            self._draw(cut)

    def effect(self, cut: Cut, at: Point, way: Point) -> Effect:
        """Of the force 1 on the cut's part."""
        if cut.pivot is not None:
            return self._in_bar(cut, self._by_lever(cut, at, way, 1.0))
        assert cut.sought is not None
        is_plain = any(plane.are_parallel(way, own) for own in (cut.sought.direction, cut.idle))
        is_stated = bool(cut.bars) and plane.are_parallel(way, UP) and plane.are_parallel(cut.idle, RIGHT)
        plan = self._view.board.scrap(self._setting.forces) if is_plain else self._triangle(is_stated)
        end = plan.lay_off(0j, way)
        plan.arrow(0j, end, Role.LOAD, _ONE)
        effect = self._resolved(plan, cut, 0j, end)
        if is_stated and not is_plain:
            effect = effect._replace(working=_by_slope(cut.sought.direction, effect.value))
        elif is_stated and cut.others and not cut.fork and plane.are_parallel(way, cut.sought.direction):
            self._setting.state(self._line, say("influence.takes_shear"))
        return self._in_bar(cut, effect)

    def of_share(self, cut: Cut, near: Point, far: Point, load: Point) -> Effect:
        """Of a unit load on the cut's part, by the share of it that the far bearer takes on the other side."""
        to_load, span = (self._view.measure(near, own, RIGHT) for own in (load, far))
        share = self._view.reckon(1.0, to_load, span)
        quotient = join("(", Working(abs(to_load)), "/", Working(abs(span)), ")")
        return self._in_bar(cut, self._by_lever(cut.from_side_of(min(cut.rest)), far, UP, share, quotient))

    def of_load_at_crown(self, cut: Cut, arch: Arch) -> Effect:
        """Both reactions pass through the crown. The one on the cut's part is all that acts there."""
        points = self._setting.task.frame.points
        near, far = (points[arch.crown] - points[foot] for foot in arch.feet)
        plan = self._triangle(is_stated=True)
        names = dict(
            zip(("crown", "support", "other"), map(self._setting.name_of, (arch.crown, *arch.feet)), strict=True)
        )
        self._setting.state(self._line, say("influence.resolved_at", **names))
        end = plan.lay_off(0j, DOWN)
        corner = plan.apex(end, far, 0j, near)
        plan.arrow(0j, end, Role.LOAD, _ONE)
        plan.arrow(end, corner, Role.REACTION, reaction_symbol(arch.feet[1]))
        plan.arrow(corner, 0j, Role.REACTION, reaction_symbol(arch.feet[0]))
        if cut.pivot is None:
            return self._in_bar(cut, self._resolved(plan, cut, corner, 0j))
        reaction = plan.measure(corner, 0j, near)
        return self._in_bar(cut, self._by_lever(cut, points[arch.feet[0]], near, reaction))

    def _in_bar(self, cut: Cut, effect: Effect) -> Effect:
        """What the two diagonals of a K do together is resolved along them."""
        if cut.fork is None or abs(effect.value) <= NIL:
            return effect
        plan = self._triangle()
        end = plan.lay_off(0j, effect.value * UP)
        corner = plan.apex(0j, cut.fork.own, end, cut.fork.other)
        value = plan.measure(0j, corner, cut.fork.own)
        plan.arrow(0j, end, Role.RESULTANT, join(Symbol("V"), " = ", Working(abs(effect.value))))
        plan.line(0j, corner, Role.BAR, Working(abs(value)))
        plan.line(corner, end, Role.CONSTRUCTION, named(cut.fork.bars[1]))
        resultant = effect.working and join(Symbol("V"), " = ", effect.working)
        return Effect(
            value, resultant and say("influence.from_resultant", resultant=resultant, value=Working(abs(value)))
        )

    def _triangle(self, is_stated: bool = False) -> Sketch:
        """A handout leaves it out if a line of words says as much, or beside a train: it takes room from the lines."""
        title = say("influence.triangles")
        is_spare = is_stated or is_pictured(self._setting.task.moving)
        rank = Rank.SPARE if is_spare and not self._setting.model.shows_provenance else Rank.SIDE
        caption = line_label(self._line, self._setting.model)
        return self._view.board.sketch("triangles", title, _TRIANGLES, caption=caption, rank=rank)

    def _resolved(self, plan: Sketch, cut: Cut, start: Point, end: Point) -> Effect:
        assert cut.sought is not None
        corner = plan.apex(end, cut.sought.direction, start, cut.idle)
        value = plan.measure(end, corner, cut.sought.direction)
        plan.line(end, corner, Role.BAR, Working(abs(value)))
        plan.line(corner, start, Role.CONSTRUCTION)
        return Effect(value)

    def _by_lever(self, cut: Cut, at: Point, way: Point, size: float, stated: Words | None = None) -> Effect:
        assert self.pivot is not None
        arm = self._view.measure(self.pivot, at, way * UP)
        if cut.sought is None:
            return Effect(cut.sign * size * arm)
        turning = math.copysign(1, cut.sought.offset(self.pivot))
        value = self._view.reckon(size * turning, arm, self._lever)
        times = "" if size == 1 else join(stated or Working(abs(size)), "·")
        quotient = join(times, Working(abs(arm)), "/", Working(self._lever))
        return Effect(value, quotient if cut.fork else join(quotient, " = ", size_in_words(value)))

    # The drawing

    def _draw(self, cut: Cut) -> None:
        board = self._view.board
        name = line_label(self._line, self._setting.model)
        bars = listed(map(named, cut.bars))
        if not cut.bars:
            board.step(say("influence.cut", line=name, place=self.pivot_name))
        elif not cut.others:
            (joint,) = cut.part
            board.step(say("influence.cut_joint", line=name, joint=named(joint)), joint)
            self._setting.state(self._line, say("influence.at_joint", joint=self._setting.name_of(joint)))
            return  # a ring round the joint would only crowd its name
        elif cut.fork:
            board.step(say("influence.cut_fork", line=name, bars=bars, joint=named(cut.fork.joint)))
        else:
            key = "influence.cut_parallel" if cut.pivot is None else "influence.cut_bars"
            board.step(say(key, line=name, bars=bars))
        self._setting.draw_section(self._line, self._course(cut), cut.bars)
        if cut.fork:
            self._setting.state(self._line, say("influence.fork", joint=named(cut.fork.joint)))
        if cut.others and cut.pivot is not None:
            self._find_pivot(cut)

    def _course(self, cut: Cut) -> tuple[Point, ...]:
        """Of its dashed line: across a stiff bar, or through the bars of a truss."""
        frame = self._setting.task.frame
        reach = self._setting.overshoot
        if not cut.bars:
            bar = self._line.bar
            assert bar is not None
            return self._setting.across(frame.points[self._line.joint], frame.points[bar.end] - frame.points[bar.start])
        corners = through_middles(frame, [frame.bar[name] for name in cut.bars], reach)
        if len(corners) == len(cut.bars) == 3:  # upright, it keeps clear of its neighbours and of the levers' feet
            for end in (0, -1):
                bar = frame.bar[cut.bars[end]]
                corners[end] = _nearest_plumb(frame.points[bar.start], frame.points[bar.end], corners[1].real)
        runs = [plane.unit(end - start) for start, end in pairwise(corners)]
        return (corners[0] - reach * runs[0], *corners, corners[-1] + reach * runs[-1])

    def _find_pivot(self, cut: Cut) -> None:
        assert cut.pivot is not None
        assert cut.sought is not None
        setting = self._setting
        view = self._view
        board = view.board
        frame = setting.task.frame
        joint = joint_at(frame, cut.pivot, setting.near)
        self.pivot_name = setting.name_of(joint) if joint else setting.pivot_name(cut.pivot)
        self.pivot = view.point(frame.points[joint]) if joint else view.intersect(*cut.others)
        foot = view.drop(self.pivot, cut.sought)
        self._lever = view.distance(self.pivot, foot)
        lever = length_words(setting.model, self._lever)
        board.add_to_step(board.now, say("influence.lever", point=self.pivot_name, lever=lever))
        if not self.is_in_reach:
            where = self._whereabouts(self.pivot)
            board.add_to_step(board.now, say("influence.lies_far", point=self.pivot_name, where=where))
            setting.state(self._line, say("influence.about_far", where=where, lever=lever))
            return
        if not joint:
            view.spot(self.pivot, self.pivot_name)
        for own in (cut.bars[0], cut.bars[-1]) if cut.fork else cut.bars:
            self._produce(own, foot if own == self._line.name else self.pivot)
        if not (joint and joint_at(frame, cut.sought.foot(cut.pivot), setting.near)):  # or the lever is a bar
            name = setting.lever_name()
            view.line(self.pivot, foot, Role.RAY, name)
            lever = join(name, " = ", lever)
        setting.state(self._line, say("influence.about", point=self.pivot_name, lever=lever))
        view.add(Spot(self.pivot, role=Role.SECTION))

    def _whereabouts(self, point: Point) -> Words:
        """From the nearest support."""
        setting = self._setting
        frame = setting.task.frame
        support = min(frame.supports, key=lambda joint: abs(frame.points[joint] - point))
        return whereabouts(setting.model, setting.name_of(support), point - frame.points[support], setting.near)

    def _produce(self, name: str, to: Point) -> None:
        """A bar's axis, if the point lies beyond its ends."""
        frame = self._setting.task.frame
        ends = [frame.points[joint] for joint in (frame.bar[name].start, frame.bar[name].end)]
        if plane.distance_to_segment(to, *ends) > self._view.blur + self._setting.near:
            self._view.line(min(ends, key=lambda end: abs(end - to)), to, Role.ACTION)
