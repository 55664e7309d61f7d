"""What the classical constructions share: the ordinate on a support's vertical, and the two straights of a section."""

from __future__ import annotations

from collections.abc import Collection

from graphostatik import plane
from graphostatik.methods.influence.cuts import Cut
from graphostatik.methods.influence.diagram import Diagram, Straight
from graphostatik.methods.influence.effects import Effect, Section
from graphostatik.plane import DOWN, UP, Point
from graphostatik.wording import Words, Working, join, say

WELL_APART = 0.25  # of the stretch that a straight must serve: two points that are closer fix it badly


class Straights:
    """Draws those of one influence line, disc after disc."""

    def __init__(self, diagram: Diagram) -> None:
        self._diagram = diagram
        self._setting = diagram.setting
        self._line = diagram.line
        self._frame = diagram.task.frame
        self._points = self._frame.points

    def _step(self, key: str, **slots: Words) -> None:
        self._diagram.board.step(say(key, line=self._diagram.label, **slots))

    def _name(self, joint: str) -> Words:
        return self._setting.name_of(joint)

    def _across(self, first: Point, second: Point) -> float:
        return abs((second - first).real)

    def _furthest(self, joints: Collection[str], point: Point) -> str:
        """Of those on the deck, if there are any off the point's vertical."""
        own = [joint for joint in self._frame.joints if joint in joints]
        aside = [joint for joint in own if self._across(self._points[joint], point) > self._setting.near]
        on_deck = [joint for joint in aside if joint in self._diagram.task.deck]
        return max(on_deck or own, key=lambda joint: self._across(self._points[joint], point))

    def _hand_over(self, cut: Cut, of_part: Straight, of_rest: Straight) -> None:
        """The cut bar itself belongs to the side that lacks the joint at which it is cut."""
        self._diagram.on_cut_bar = of_rest if self._line.joint in cut.part else of_part

    def _lay_off(self, joint: str, effect: Effect, start: Straight = None) -> Point:
        board = self._diagram.board
        value: Words = Working(effect.value, signed=True)
        if effect.working:
            value = join(value, " (", effect.working, ")")
            self._setting.state(self._line, say("influence.under", working=effect.working, place=self._name(joint)))
        board.add_to_step(board.now, say("influence.comes_to", value=value))
        return self._diagram.lay_off(self._points[joint], effect, start)

    def _has_no_effect(self, cut: Cut, at: Point) -> bool:
        """Of an upright force there."""
        if cut.pivot is None:
            return plane.are_parallel(cut.idle, UP)
        return self._across(at, cut.pivot) <= self._setting.near

    def _lay_off_for_reaction(self, section: Section, cut: Cut, bearer: str) -> Point:
        self._step("influence.first_straight", support=self._name(bearer))
        effect = section.effect(cut, self._points[bearer], UP)
        return self._lay_off(bearer, effect)

    def _second(self, section: Section, cut: Cut, first: Straight, bearer: str, opposite: str = "") -> Straight:
        """For a load on the bearer's own side. It differs from the first by what that load does by itself."""
        diagram = self._diagram
        at = self._points[bearer]
        served = cut.part if cut.bars else cut.part | {self._line.joint}
        end = self._furthest(served, at)
        stretch = self._across(self._points[end], at)
        if stretch <= self._setting.near or (first is None and cut.pivot is None):
            diagram.stay_on_base(cut.part)
            return None
        if cut.pivot is None or section.pivot is None:
            self._step("influence.second_parallel", support=self._name(bearer))
            return diagram.parallel(diagram.zero_under(at), first, cut.part)
        if section.is_in_reach and self._across(cut.pivot, at) >= WELL_APART * stretch:
            self._step("influence.second_meeting", support=self._name(bearer), point=section.pivot_name)
            self._produce_to(first, section.pivot, at, cut.rest)
            return diagram.join(diagram.zero_under(at), diagram.under(section.pivot, first), cut.part)
        if opposite and not section.is_in_reach:  # the ordinate under that bearer would dwarf the line
            self._step(
                "influence.second_by_share",
                support=self._name(bearer),
                place=self._name(end),
                other=self._name(opposite),
            )
            effect = section.of_share(cut, at, self._points[opposite], self._points[end])
            return diagram.join(diagram.zero_under(at), self._lay_off(end, effect), cut.part)
        self._step("influence.second_laid_off", support=self._name(bearer), place=self._name(end))
        effect = section.effect(cut, self._points[end], DOWN)
        return diagram.join(diagram.zero_under(at), self._lay_off(end, effect, first), cut.part)

    def _produce_to(self, straight: Straight, point: Point, start: Point, joints: Collection[str]) -> None:
        """A straight that has been drawn from the start over these joints, if the point lies beyond them."""
        xs = [start.real, *(self._points[joint].real for joint in joints)]
        self._diagram.produce(straight, min(max(point.real, min(xs)), max(xs)), point.real)

    def of_free_part(self, cut: Cut) -> None:
        """The cut's part has no bearer, so only a load on it has any effect, and no reaction is needed."""
        diagram = self._diagram
        section = Section(self._setting, self._line, cut)
        diagram.stay_on_base(cut.rest)
        start = self._points[self._line.joint] if cut.pivot is None else cut.pivot
        end = self._furthest(cut.part, start)
        self._step("influence.free_part", place=self._name(end))
        effect = section.effect(cut, self._points[end], DOWN)
        head = self._lay_off(end, effect)
        self._hand_over(cut, self._through(head, end, section, cut), None)

    def _through(self, head: Point, end: str, section: Section, cut: Cut) -> Straight:
        """The straight of a free part, of which one point is known."""
        diagram = self._diagram
        board = diagram.board
        other = self._furthest(cut.part, self._points[end])
        if section.pivot is not None and section.is_in_reach and not self._has_no_effect(cut, self._points[end]):
            board.add_to_step(board.now, say("influence.to_zero", other=section.pivot_name))
            return diagram.join(head, diagram.under(section.pivot, None), cut.part)
        if cut.pivot is None or self._across(self._points[other], self._points[end]) <= self._setting.near:
            board.add_to_step(board.now, say("influence.level"))
            return diagram.parallel(head, None, cut.part)
        board.add_to_step(board.now, say("influence.likewise", place=self._name(other)))
        effect = section.effect(cut, self._points[other], DOWN)
        return diagram.join(head, self._lay_off(other, effect), cut.part)


def free_side(cut: Cut, bearers: Collection[str]) -> Cut | None:
    """The cut as seen from a part that has none of the bearers, if there is one."""
    for side in (cut.part, cut.rest):
        if side.isdisjoint(bearers):
            return cut.from_side_of(min(side))
    return None
