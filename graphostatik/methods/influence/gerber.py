"""Beams, and trusses that stand like them: straights from support to support, and on over the hinges."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik import plane
from graphostatik.methods.influence.cuts import Cut
from graphostatik.methods.influence.diagram import Straight
from graphostatik.methods.influence.discs import Seat
from graphostatik.methods.influence.effects import Effect, Section
from graphostatik.methods.influence.straights import Straights, free_side
from graphostatik.plane import Point
from graphostatik.wording import say

_UNIT = Effect(1.0)


class GerberStraights(Straights):
    def draw(self, seats: Sequence[Seat], cut: Cut | None) -> None:
        for seat in seats:
            if cut is not None and seat.disc.joints == cut.part | cut.rest:
                self._of_cut_disc(seat, cut)
            elif self._line.bar is None and self._line.joint in seat.bearers and self._line.kind != "x":
                self._of_own_support(seat)
            else:
                self._carry_on(seat)

    def _of_own_support(self, seat: Seat) -> None:
        diagram = self._diagram
        own = self._line.joint
        at = self._points[own]
        others = [joint for joint in seat.bearers if joint != own]
        if self._line.kind == "y" and others:
            self._step("influence.reaction", support=self._name(own), other=self._name(others[0]))
            diagram.join(diagram.lay_off(at, _UNIT), self._bearing_point(others[0]), seat.disc.joints)
        elif self._line.kind == "y":
            self._step("influence.reaction_fixed", support=self._name(own))
            diagram.parallel(diagram.lay_off(at, _UNIT), None, seat.disc.joints)
        elif others:
            self._carry_on(seat)
        else:
            self._of_fixing_moment(seat, own)

    def _of_fixing_moment(self, seat: Seat, support: str) -> None:
        diagram = self._diagram
        at = self._points[support]
        end = self._furthest(seat.disc.joints, at)
        if self._across(at, self._points[end]) <= self._setting.near:
            diagram.stay_on_base(seat.disc.joints)
            return
        self._step("influence.fixing_moment", support=self._name(support), end=self._name(end))
        arm = self._setting.view.measure(at, self._points[end], plane.RIGHT)
        head = diagram.lay_off(self._points[end], Effect(arm))
        diagram.join(diagram.zero_under(at), head, seat.disc.joints)

    def _bearing_straight(self, joint: str) -> Straight:
        return None if joint in self._frame.supports else self._diagram.straights[joint]

    def _bearing_point(self, joint: str) -> Point:
        straight = self._bearing_straight(joint)
        at = self._points[joint]
        return self._diagram.zero_under(at) if straight is None else self._diagram.under(at, straight)

    def _carry_on(self, seat: Seat) -> None:
        """A disc passes its load to its two bearers by the law of the lever."""
        if all(self._bearing_straight(joint) is None for joint in seat.bearers):
            self._diagram.stay_on_base(seat.disc.joints)
            return
        hinge, other = sorted(seat.bearers, key=lambda joint: self._bearing_straight(joint) is None)
        key = "influence.carry_on" if self._bearing_straight(other) is None else "influence.between_hinges"
        self._step(key, hinge=self._name(hinge), other=self._name(other))
        self._diagram.join(self._bearing_point(hinge), self._bearing_point(other), seat.disc.joints)

    def _has_more_room(self, cut: Cut) -> bool:
        """Between parallel chords either bearer serves, and the two ordinates point opposite ways."""
        assert cut.sought is not None
        is_positive = plane.cross(cut.idle, plane.UP) * plane.cross(cut.idle, cut.sought.direction) < 0
        side = self._diagram.board.judge("side", lambda: self._setting.free_side(self._line))
        return side == (1 if is_positive else -1)

    def _place_of(self, cut: Cut) -> Point | None:
        """The bearer nearer to it has the shorter ordinate, or one on the side of the larger field, clear of axles."""
        bar = self._line.bar
        if cut.pivot is None and cut.bars and bar and self._setting.task.moving.train:
            return (self._points[bar.start] + self._points[bar.end]) / 2
        return cut.pivot

    def _of_cut_disc(self, seat: Seat, cut: Cut) -> None:
        if free := free_side(cut, seat.bearers):
            self.of_free_part(free)
            return
        section = Section(self._setting, self._line, cut)
        diagram = self._diagram
        near, far = seat.bearers
        if (place := self._place_of(cut)) is not None:
            levers = [self._across(self._points[own], place) for own in seat.bearers]
            if levers[1] < levers[0] - self._setting.near:
                near, far = far, near
        elif cut.bars and self._has_more_room(cut.from_side_of(far)):
            near, far = far, near
        cut = cut.from_side_of(near)
        first = None
        if self._has_no_effect(cut, self._points[near]):
            self._step("influence.no_effect", support=self._name(near))
            diagram.stay_on_base(cut.rest)
        else:
            head = self._lay_off_for_reaction(section, cut, near)
            diagram.board.add_to_step(diagram.board.now, say("influence.to_zero", other=self._name(far)))
            first = diagram.join(head, diagram.zero_under(self._points[far]), cut.rest)
        second = self._second(section, cut, first, near, far)
        self._hand_over(cut, second, first)
