"""The plan and Mohr's figures as they stand on the plate, step by step."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Role, Spot, sense
from graphostatik.draughting.views.truss_view import bar_label
from graphostatik.methods.williot.order import Hold, Move
from graphostatik.methods.williot.plan import POLE, Plan
from graphostatik.methods.williot.stretches import move_symbol
from graphostatik.methods.williot.turning import Body, Points, guide_lines, similar_figure, turned_ends, unmoved
from graphostatik.model.model import Model
from graphostatik.plane import Point
from graphostatik.wording import Symbol, Words, Working, join, lettering, listed, say

_ROUNDING = 1e-9  # of the plan's size


class Draughtsman:
    def __init__(self, model: Model, plan: Plan) -> None:
        self._model = model
        self._plan = plan
        self._truss = plan.truss
        self._sketch = plan.sketch
        self._board = plan.sketch.board
        self._moves = plan.stretches.supports
        pins = (joint for joint, ways in plan.truss.supports.items() if len(ways) == 2)
        self._still = next((pin for pin in pins if pin not in self._moves), None)
        self._letters = {joint: model.labels.get(joint) or joint for joint in plan.truss.joints}
        if any(letter.endswith(("'", "′", "″")) for letter in self._letters.values()):
            self._letters = {joint: f"({letter})" for joint, letter in self._letters.items()}

    def point_name(self, joint: str) -> Words:
        return lettering(self._letters[joint] + "'")

    def _turned_name(self, joint: str) -> Words:
        return lettering(self._letters[joint] + "''")

    def _joint_name(self, joint: str) -> Words:
        return lettering(self._model.labels.get(joint) or joint)

    def _bar_names(self, bars: Sequence[str]) -> Words:
        return listed(bar_label(self._model, bar) for bar in bars)

    def pole_name(self) -> Words:
        """The point of what stands still."""
        return Symbol("O") if self._still is None else self.point_name(self._still)

    def beginning(self) -> Words:
        order = self._plan.order
        if not order.start:
            return say("step.williot_from_supports", pole=self.pole_name())
        return say(
            "step.williot_fixed_bar" if len(order.fixed) == 1 else "step.williot_fixed_bars",
            joint=self._joint_name(order.start),
            bars=self._bar_names(order.fixed),
        )

    # Williot's plan

    def draw_plan(self) -> None:
        order = self._plan.order
        self._board.step(self.beginning(), order.start)
        name = self.point_name(order.start) if order.start else self.pole_name()
        self._sketch.add(Spot(POLE, name, order.start), GIVEN)
        for move in order.moves:
            with self._board.about(f"joint {move.joint}"):
                self._draw_move(move)
        for hold in order.checks:
            self._board.step(say("step.williot_check", line=self._line_words(hold), point=self.point_name(hold.joint)))
            self._ink_hold(hold)

    def _draw_move(self, move: Move) -> None:
        is_pin = len(move.holds) == 2 and not any(hold.bar for hold in move.holds)
        if move.joint in self._moves and not all(hold.bar for hold in move.holds):
            self._draw_support_move(move.joint, "step.williot_settled", POLE, self._plan.foot(Hold(move.joint)))
        if not is_pin:
            self._board.step(self._caption(move), move.joint)
        self._plan.locate(move)
        for hold in move.holds:
            self._ink_hold(hold)
        name = self.point_name(move.joint)
        if not is_pin or move.joint in self._moves:
            self._sketch.spot(self._plan.points[move.joint], name, move.joint)
        elif name != self.pole_name():
            self._sketch.add(Spot(POLE, name, move.joint), GIVEN)

    def _draw_support_move(self, joint: str, phrase: str, tail: Point, head: Point) -> None:
        start = self.point_name(joint) if self._plan.order.start else self.pole_name()
        self._board.step(say(phrase, joint=self._joint_name(joint), point=start), joint)
        self._sketch.arrow(tail, head, Role.RESULTANT, move_symbol(self._truss, joint), f"{joint}.settlement")

    def _caption(self, move: Move) -> Words:
        point = self.point_name(move.joint)
        first, *others = move.holds
        if first.bar in self._plan.order.fixed:
            start = self.point_name(first.anchor(self._truss))
            return say("step.williot_along", bar=self._bar_names([first.bar]), start=start, point=point)
        if others:
            lines = listed(map(self._line_words, move.holds), " ")
            return say("step.williot_joint", joint=self._joint_name(move.joint), lines=lines, point=point)
        fine = self._model.units.fine("displacement")
        offset = join(Working(fine.factor * abs(self._plan.offsets[move.joint])), " ", fine.name)
        self._sketch.write_under(say("figure.williot_trial", point=point, offset=offset), self._board.now + 1)
        return say("step.williot_trial", line=self._line_words(first), point=point, offset=offset)

    def _line_words(self, hold: Hold) -> Words:
        if not hold.bar:
            through = self._rest_name(hold.joint, self.pole_name(), "step.arrow_head")
            return say("step.williot_track", joint=self._joint_name(hold.joint), pole=through)
        role = sense(self._plan.stretches.bars[hold.bar])
        return say(
            f"step.williot_{role.value}",
            bar=self._bar_names([hold.bar]),
            start=self.point_name(hold.anchor(self._truss)),
            anchor=self._joint_name(hold.anchor(self._truss)),
            joint=self._joint_name(hold.joint),
        )

    def _rest_name(self, joint: str, usual: Words, end: str) -> Words:
        """Of the point from which a support's line starts: this end of its arrow, if it has moved."""
        return say(end, arrow=move_symbol(self._truss, joint)) if joint in self._moves else usual

    def _ink_hold(self, hold: Hold) -> None:
        plan = self._plan
        foot = plan.foot(hold)
        if stretch := plan.stretches.bars.get(hold.bar):
            start = plan.points[hold.anchor(self._truss)]
            self._sketch.line(start, foot, sense(stretch), self._bar_names([hold.bar]), hold.bar)
        self._sketch.line(foot, plan.points[hold.joint], Role.RAY)

    # Mohr's figures

    def draw_correction(self, bodies: Sequence[Body]) -> Points | None:
        """None if no fixed bar turns, so that the figures shrink to a point."""
        points = unmoved(self._sketch, self._plan.points, self._moves)
        for joint in self._moves:
            self._draw_support_move(joint, "step.williot_taken_back", points[joint], self._plan.points[joint])
        turned = turned_ends(self._sketch, self._truss, bodies, points)
        guide = bodies[0].guide
        noise = _ROUNDING * plane.box_of(points.values()).size + self._sketch.blur
        if self._still and all(abs(turned[guide] - turned[body.pin]) <= noise for body in bodies):
            self._board.step(say("step.williot_no_turn", pole=self.pole_name()))
            return None
        self._board.step(self._guide_caption(bodies), guide)
        for joint, _ in guide_lines(self._truss, bodies):
            self._sketch.line(points[joint], turned[guide], Role.CONSTRUCTION)
        for joint, point in turned.items():
            self._sketch.spot(point, self._turned_name(joint), joint)
        for body in bodies:
            with self._board.about(f"body {body.pin}"):
                turned |= self._draw_figure(body, turned)
        return turned

    def _guide_caption(self, bodies: Sequence[Body]) -> Words:
        guide = bodies[0].guide
        first, second = bodies[0].pin, guide if len(bodies) == 1 else bodies[-1].pin
        return say(
            "step.williot_roller" if len(bodies) == 1 else "step.williot_hinge",
            pin=self._joint_name(bodies[0].pin),
            other=self._joint_name(bodies[-1].pin),
            guide=self._joint_name(guide),
            first=self._rest_name(first, self.point_name(first), "step.arrow_tail"),
            second=self._rest_name(second, self.point_name(second), "step.arrow_tail"),
            turned=self._turned_name(guide),
        )

    def _draw_figure(self, body: Body, ends: Points) -> Points:
        self._board.step(
            say("step.williot_figure", first=self._turned_name(body.pin), second=self._turned_name(body.guide))
        )
        turned = similar_figure(self._sketch, self._truss, body, ends)
        for bar in self._truss.bars:
            if bar.start in turned and bar.end in turned:
                self._sketch.line(turned[bar.start], turned[bar.end], Role.TURNED)
        for joint in body.joints:
            if joint not in ends:
                self._sketch.spot(turned[joint], self._turned_name(joint), joint)
        return turned

    # The displacements

    def read_displacements(self, turned: Points | None) -> Points:
        """The greatest gets an arrow, to show how all are read. A support that moves has one already."""
        points = self._plan.points
        starts = turned or dict.fromkeys(points, points[self._still] if self._still else POLE)
        moves = {joint: self._sketch.vector(starts[joint], points[joint]) for joint in self._truss.joints}
        sizes = {joint: abs(complex(move)) for joint, move in moves.items()}
        most = max(sizes.values())
        free = [joint for joint in sizes if joint not in self._moves and sizes[joint] > most / 2] or list(sizes)
        furthest = next(joint for joint in free if sizes[joint] >= (1 - _ROUNDING) * max(map(sizes.__getitem__, free)))
        shown = self._board.choose("arrow", lambda: furthest, lambda kept: sizes.get(kept, 0.0) > most / 2)
        reading = say(
            "figure.williot_reading",
            joint=self._joint_name(shown),
            start=self._turned_name(shown) if turned else self.pole_name(),
            point=self.point_name(shown),
        )
        self._board.step(say("step.williot_read"), shown)
        self._sketch.write_under(reading)
        self._sketch.arrow(starts[shown], points[shown], Role.RESULTANT, Symbol("u"), f"{shown}.u")
        for joint, move in moves.items():
            self._board.record(f"{joint}.ux", move.real, "displacement")
            self._board.record(f"{joint}.uy", move.imag, "displacement")
        return moves
