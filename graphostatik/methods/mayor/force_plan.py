"""The one force plan, in which each bar stands once. It grows point by point as the joints are worked."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property

from graphostatik import plane, space
from graphostatik.board.construction import GIVEN, Entry, Rank, Scale
from graphostatik.board.marks import Barb, Role, Spot, Stroke, points_of, sense
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.joints.joint_moves import Task
from graphostatik.draughting.joints.joint_walk import JointWalk
from graphostatik.draughting.joints.reciprocal import Side
from graphostatik.draughting.members import Member
from graphostatik.methods.mayor.polygon import Polygon, Sides
from graphostatik.methods.mayor.rounds import Round
from graphostatik.plane import Box, Point
from graphostatik.wording import named, say

_MOST_DETAILS = 2
_DWARFED = 0.3  # of the plan's size: the joints within so small a part of it are drawn again, enlarged
_FEWEST_IN_A_DETAIL = 5  # forces
_FRAME_MARGIN = 0.02  # of a detail's size
_NOISE = 1e-9  # of the largest force so far: a shorter side is a point


class ForcePlan:
    def __init__(self, walk: JointWalk, rounds: Mapping[Task, Round]) -> None:
        self.rounds = rounds
        self._walk = walk
        self._points: dict[int, Point] = {}
        self._worked: set[Task] = set()
        self._first = ""  # the joint at which the plan begins

    @cached_property
    def _sketch(self) -> Sketch:
        """It is begun when it is first needed, so that it comes after the first conjugates."""
        return self._walk.board.sketch("plan", say("figure.joined_plan"), Scale("plan", "force"))

    def between(self, task: Task) -> int | None:
        """Of three unknown directions, the one whose side touches no known force."""
        sought = self._directions(task)
        return sought[1] if len(sought) == 3 else None

    def _directions(self, task: Task) -> list[int]:
        return [task.sought.index(member) for _, members in self.rounds[task].sought for member in members]

    def polygon(self, task: Task, tools: Sketch) -> Polygon:
        """The joint's known forces, which are in the plan already but for its load."""
        turn = self.rounds[task]
        self._lay_off_load(turn, tools)
        sought = self._directions(task)
        others = [index for index in range(3) if index not in sought]
        order = (*sought, *others) if turn.from_end else (*others, *sought)
        return Polygon(self._sketch, tools, self._points[turn.start], self._points[turn.end], order)

    def enter(self, task: Task, sides: Sides) -> None:
        """The corners that the joint's construction gave are points of the plan from now on."""
        self._first = self._first or task.joint
        self._worked.add(task)
        for side, members in self.rounds[task].sought:
            self._place(side.tail, sides[task.sought.index(members[0])][0])
            self._place(side.head, sides[task.sought.index(members[-1])][1])

    def complete(self, task: Task) -> None:
        """A joint that needed no construction: its bars are unstressed, or its support takes what is left."""
        if task in self._worked or task not in self.rounds:
            return
        turn = self.rounds[task]
        self._lay_off_load(turn, self._sketch)
        for side, members in turn.sought:
            forces = (self._walk.forces[own] * space.plan(self._walk.fans[task.joint][own]) for own in members)
            vector = sum(forces, 0j)
            self._lay_off(side, vector, self._sketch)
            if not isinstance(side.force, str):
                self._draw_reaction(side, members, vector)

    def _draw_reaction(self, side: Side, members: Sequence[Member], vector: Point) -> None:
        """At the foot of a single bar it would only repeat that bar's force."""
        walk = self._walk
        stressed = [bar for bar in walk.truss.bars_at[side.joint] if walk.forces.get(bar.name)]
        if len(stressed) + (side.joint in walk.loads) < 2:
            return
        if abs(vector) <= _NOISE * max(abs(walk.forces[bar.name]) for bar in stressed):
            return
        label = walk.label(members[0]) if len(members) == 1 else reaction_symbol(side.joint)
        self._sketch.arrow(self._points[side.tail], self._points[side.head], Role.REACTION, label)

    def _lay_off_load(self, turn: Round, tools: Sketch) -> None:
        if not self._points:
            self._points[turn.start] = 0j
            self._sketch.add(Spot(0j, say("figure.start"), role=Role.LOAD), GIVEN)
        if turn.load is not None:
            side = turn.load
            self._lay_off(side, space.plan(self._walk.loads[side.joint]), tools)
            label = self._walk.load_label(side.joint)
            self._sketch.arrow(self._points[side.tail], self._points[side.head], Role.LOAD, label)

    def _lay_off(self, side: Side, vector: Point, tools: Sketch) -> None:
        """From whichever of its ends is drawn."""
        if side.head not in self._points:
            self._place(side.head, tools.lay_off(self._points[side.tail], vector))
        elif side.tail not in self._points:
            self._place(side.tail, tools.lay_off(self._points[side.head], -vector))

    def _place(self, point: int, at: Point) -> None:
        if point in self._points:
            self._walk.board.closes_within(abs(at - self._points[point]))
        else:
            self._points[point] = at
            self._sketch.spot(at)

    def show_sense_of_travel(self) -> None:
        """By arrowheads round the first joint's polygon, and in words."""
        tasks = [task for task in self.rounds if task.joint == self._first]
        for side, members in (sought for task in tasks for sought in self.rounds[task].sought):
            if isinstance(side.force, str) and self._walk.forces[members[0]]:
                role = sense(self._walk.forces[side.force])
                barb = Barb(self._points[side.tail], self._points[side.head], True, role, side.force, midway=True)
                self._sketch.add(barb, self._walk.board.findings[side.force].step)
        if tasks:
            self._sketch.write_under(say("figure.sense_of_travel", joint=named(self._first)), GIVEN + 1)

    # Enlargements

    def enlarge_middle(self, stages: Mapping[str, range]) -> None:
        """The forces grow from the top down, so the middle of the figure is shown again at larger scales.

        `stages` has the steps of each group of joints, by the scale group of its tools.
        """
        board = self._walk.board
        outer = self._sketch
        board.retitle("plan", say("figure.joined_plan"), "plan")
        board.twins.update(dict.fromkeys(stages, "plan"))
        entries = list(outer.entries)
        for number, frame in enumerate(_frames(entries, [steps.start for steps in stages.values()]), 1):
            figure = f"plan-detail{number}"
            title = say(f"figure.joined_plan{number}")
            detail = board.sketch(figure, title, Scale(figure, "force"), rank=Rank.SIDE)
            board.retitle(figure, title, "plan")
            _move_labels(outer, detail, frame)
            outer.add(Stroke(_outline(frame), Role.AXIS), GIVEN + 1)
            outside = {entry.step for entry in entries if not _lies_in(entry, frame)}
            board.twins.update({group: figure for group, steps in stages.items() if outside.isdisjoint(steps)})
            outer = detail


def _frames(entries: Sequence[Entry], first_steps: Sequence[int]) -> list[Box]:
    """Each round all that was drawn before some stage, and much smaller than the one before."""
    strokes = [entry for entry in entries if isinstance(entry.mark, Stroke) and entry.mark.label is not None]
    if not strokes:
        return []
    frames = [_box(strokes)]
    for step in reversed(first_steps):
        earlier = [entry for entry in strokes if entry.step < step]
        if len(earlier) < _FEWEST_IN_A_DETAIL or len(frames) > _MOST_DETAILS:
            break
        box = _box(earlier)
        if box.size < _DWARFED * frames[-1].size:
            frames.append(box.grown(_FRAME_MARGIN * box.size))
    return frames[1:]


def _box(entries: Sequence[Entry]) -> Box:
    return plane.box_of(point for entry in entries for point in points_of(entry.mark))


def _lies_in(entry: Entry, frame: Box) -> bool:
    return all(map(frame.holds, points_of(entry.mark)))


def _move_labels(outer: Sketch, detail: Sketch, frame: Box) -> None:
    """What lies in the frame is drawn in the detail too, and lettered only there."""
    for place, entry in enumerate(outer.entries):
        mark = entry.mark
        if not _lies_in(entry, frame):
            continue
        if isinstance(mark, Stroke | Spot):
            outer.entries[place] = entry._replace(mark=mark._replace(label=None))
        detail.entries.append(entry._replace(mark=mark._replace(tag=None)) if isinstance(mark, Stroke) else entry)


def _outline(frame: Box) -> tuple[Point, ...]:
    low, high = frame
    return low, complex(high.real, low.imag), high, complex(low.real, high.imag), low
