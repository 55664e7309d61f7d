"""Where each part of a frame is balanced: on the frame itself, in a figure of its own, or aside."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby

from graphostatik import plane
from graphostatik.board.construction import FORCE, GIVEN, Entry, Rank, Scale
from graphostatik.board.cropping import cropped
from graphostatik.board.marks import Mark, Pointer, Role, Spot, Stroke, points_of
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.draughting.forces.starts import ring_start
from graphostatik.draughting.views.frame_view import is_rigid, pulls_clear
from graphostatik.methods.frame.bodies import Kind, Part, Restraint
from graphostatik.methods.frame.loading import ON_BAR, Acting, Loading
from graphostatik.methods.frame.moves import Move, Way
from graphostatik.methods.frame.wedges import name_outside
from graphostatik.wording import Words, listed, named, say

PARTS = Scale("parts", "length", least_size=58.0)

_PLAN = FORCE._replace(least_share=0.35, least_size=58.0)  # its few lines are what is measured
_PLAN_OF_PART = Scale("balances", "force", least_share=_PLAN.least_share, least_size=45.0)
_PINS = Scale("polygons", "force", least_size=40.0)
_MOST_FIGURES = 3  # of parts that need lines of action; further ones are worked aside
_MOST_IN_PLAN = 3  # polygons
_MOST_PINS = 6
_FURTHEST = 1.6  # in sizes of a part: lines that reach further from it are cut off
_ROUND_PART = 0.2  # likewise: the room for its construction, which no loads or bearings take
_STUB = 0.25  # of the frame's size: what is left of a bar that is cut
_PAST_ROLLER = 0.2  # of the frame's size
_OVERSHOOT = 0.06  # of the frame's size, by which a worksheet's lines of action pass it


def _give_like_height(plans: Sequence[Sketch]) -> None:
    """So that their captions stand in a row, even on a worksheet."""
    inked = (plan for plan in plans if plan.entries)
    boxes = [(plan, plane.box_of(point for own in plan.entries for point in points_of(own.mark))) for plan in inked]
    for plan, box in boxes:
        reach = max(other.height for _, other in boxes) / 2 * plane.UP
        plan.give(Spot(box.centre + reach, bare=True), Spot(box.centre - reach, bare=True))


class Places:
    def __init__(self, loading: Loading, structure: Sketch) -> None:
        self._loading = loading
        self._bodies = loading.bodies
        self._points = loading.truss.points
        self._structure = structure
        self._board = structure.board
        self._parts = 0
        self._pins = 0
        self._covered: set[int] = set()  # the bodies that have a construction on the frame
        self._pointed: set[Words | None] = set()
        self._starts: list[tuple[Sketch, Words | None]] = []
        self._pins_in_plan: list[tuple[Sketch, Words]] = []
        self.half_plans: list[Sketch] = []  # of the three-hinged part in hand
        self.polygons = 0  # in the force plan

    def for_pin(self, caption: Words) -> Sketch:
        self._pins += 1
        if self._pins > _MOST_PINS:
            return self._board.scrap(_PINS)
        title = say("figure.pin_polygons")
        is_alone = sum(not body.bars for body in self._bodies.rigid) == 1  # so it fits beside the frame's directions
        plan = self._board.sketch("pins", title, _PINS, caption=caption, rank=Rank.MAIN if is_alone else Rank.SIDE)
        self._board.title_blank("pins", title)
        if self._pins == 1:
            self._board.directions.append(say("task.frame_pins"))
        return plan

    def for_pin_in_plan(self, forces: Sequence[Force], caption: Words) -> Sketch:
        """While that has room."""
        if self.polygons >= _MOST_IN_PLAN:
            return self.for_pin(caption)
        plan = self.for_polygon(forces, caption)
        self._pins_in_plan.append((plan, caption))
        return plan

    def for_polygon(self, forces: Sequence[Force], part: Words | None, is_explained: bool = False) -> Sketch:
        """In the force plan, while that has room. It is captioned with its `part`, unless that is the whole."""
        if self.polygons >= _MOST_IN_PLAN:
            return self._board.scrap(FORCE)
        if not is_explained:
            self._direct(self._loading.order_of(forces))
        self._point_at(forces)
        self.polygons += 1
        plan = self._board.sketch("plan", say("figure.force_plan"), _PLAN, caption=part)
        self._starts.append((plan, None if is_explained else forces[0].label))
        return plan

    def finish_polygons(self) -> None:
        """Once they are drawn, so that each ring's words stand within its room."""
        for plan, caption in () if self._pins else self._pins_in_plan:
            spare = self._board.sketch("pins", say("figure.pin_polygons"), _PINS, caption=caption, rank=Rank.SPARE)
            spare.entries += plan.entries
        in_plan = [plan for plan, _ in self._starts if plan.figure == "plan"]
        if len(in_plan) > 1:
            _give_like_height(in_plan)
        for plan, force in self._starts:
            ring_start(plan, 0j, force)
            name_outside(plan)

    def shows(self, known: Sequence[Acting]) -> bool:
        """Whether the frame has an arrow for each."""
        names = self._loading.names
        given = {*names.of_joints.values(), *names.of_forces.values(), *names.of_couples.values()}
        return all(own.label in given or own.label in self._pointed for own in known)

    def _direct(self, sentences: Sequence[Words]) -> None:
        self._board.directions += [own for own in sentences if own not in self._board.directions]

    def caption_of(self, part: Part, name: Words) -> Words | None:
        """None if it is the only body that bends."""
        bending = {number for number, body in enumerate(self._bodies.rigid) if body.bars}
        return None if len(bending) == 1 and bending <= part else name

    @contextmanager
    def for_part(
        self,
        move: Move,
        forces: Sequence[Force],
        part: Words,
        sought: Words,
        halves: Sequence[Sequence[Force]],
    ) -> Iterator[Diagrams]:
        """Begins its step. It is balanced on the frame if no other part is in the way, or if three lines do.

        The `halves`, if any, get `half_plans` before its own polygon.
        """
        board = self._board
        self._parts += 1
        outline = [self._points[joint] for joint in self._bodies.joints_in(move.part)]
        window = self._window(move)
        if self._parts > _MOST_FIGURES:
            board.step(say("step.frame_aside", part=part, forces=sought))
            aside = board.within("aside", inked=False)
            self.half_plans = [aside.scrap(_PLAN_OF_PART) for _ in halves]
            yield Diagrams(aside.scrap(PARTS), aside.scrap(_PLAN_OF_PART), window, outline)
            return
        board.step(say("step.frame_cut_free", part=part, forces=sought))
        is_clear = self._covered.isdisjoint(move.part)
        is_on_frame = self.polygons < _MOST_IN_PLAN and (is_clear or self._takes_three_lines(move, forces))
        is_on_frame &= not (halves and self.polygons)
        rank = Rank.SPARE if is_on_frame else Rank.SIDE
        space, *plans = self._own_figure(move, forces, part, rank, self._captions(move, halves))
        if not is_on_frame:
            *self.half_plans, plan = plans
            self._direct([say("task.frame_part", part=part), *self._loading.order_of(forces)])
            self._starts.append((plan, forces[0].label))
            self._draw_crossings(space, move)
            yield Diagrams(space, plan, window.grown(_ROUND_PART * window.size), outline)
            return
        if halves:
            *self.half_plans, plan = self._for_halves(halves, self._captions(move, halves))
        else:
            is_all = move.way == Way.THREE_HINGES  # no other polygon follows
            plan = self.for_polygon(forces, None if is_all else self.caption_of(move.part, part))
        on_frame = self.on_frame(plan)
        self._covered |= move.part
        self.give_lines_of_action(move.part, move.lines, forces)
        drawn = len(self._structure.entries)
        self._draw_crossings(self._structure, move)
        yield on_frame
        self._structure.entries[drawn:] = map(self._unringed, self._structure.entries[drawn:])
        space.entries += self._structure.entries[drawn:]
        for copy, drawn_plan in zip(plans, (*self.half_plans[: len(halves)], plan), strict=True):
            copy.entries += drawn_plan.entries

    @contextmanager
    def going_on(self, move: Move, forces: Sequence[Force], part: Words, sought: Words, on: Diagrams) -> Iterator[None]:
        """As `for_part`, where the construction of the whole frame serves for the part too."""
        self._parts += 1
        self._board.step(say("step.frame_go_on", part=part, forces=sought))
        space, plan = self._own_figure(move, forces, part, Rank.SPARE)
        space.window = self._structure.window
        yield
        space.entries += (own for own in self._structure.entries if own.step > GIVEN)
        plan.entries += on.plan.entries

    def _captions(self, move: Move, halves: Sequence[Sequence[Force]]) -> list[Words | None]:
        """Of a part's polygons."""
        if not all(halves) or not halves:
            return [None] * (len(halves) + 1)
        alone = (say("figure.half_alone", part=self.spelt(half)) for half in (move.half, move.part - move.half))
        return [*alone, say("figure.all_loads")]

    def _for_halves(self, halves: Sequence[Sequence[Force]], captions: Sequence[Words | None]) -> list[Sketch]:
        """A polygon for each, whose loads are taken from its foot, and one for both."""
        left, right = halves
        self._board.directions.append(say("task.frame_halves"))
        own = zip((left, right[::-1]), captions, strict=False)
        plans = [self.for_polygon(half, caption) if half else self._board.scrap(FORCE) for half, caption in own]
        return [*plans, self.for_polygon([*left, *right], captions[-1], is_explained=True)]

    def spelt(self, part: Part) -> Words:
        joints = self._bodies.joints_in(part)
        return listed(map(named, joints), "" if all(len(joint) == 1 for joint in joints) else " ")

    def foreseen(self, move: Move) -> Diagrams:
        """Where a part is likely to be balanced, to judge by eye. Nothing is to be drawn there."""
        if self._covered.isdisjoint(move.part):
            return self.on_frame(self._board.scrap(FORCE))
        window = self._window(move)
        outline = [self._points[joint] for joint in self._bodies.joints_in(move.part)]
        return Diagrams(
            self._board.scrap(PARTS), self._board.scrap(FORCE), window.grown(_ROUND_PART * window.size), outline
        )

    def _window(self, move: Move) -> plane.Box:
        joints = (*self._bodies.joints_in(move.part), *(hinge.joint for hinge in move.hinges if hinge.joint))
        return plane.box_of(self._points[joint] for joint in joints)

    def _own_figure(
        self, move: Move, forces: Sequence[Force], part: Words, rank: Rank, captions: Sequence[Words | None] = (None,)
    ) -> list[Sketch]:
        """The part with its known forces, and a sketch for each of its polygons."""
        figure, title = f"balance{self._parts}", say("figure.balance", part=part)
        space = self._board.sketch(figure, title, PARTS, rank=rank)
        window = self._window(move)
        space.window = window.grown(_FURTHEST * window.size)
        space.give(*self._part_marks(move))
        bars = [bar for rigid_body in move.part for bar in self._bodies.rigid[rigid_body].bars]
        for force in forces:
            pulls = pulls_clear(self._points, bars, force.at, force.vector)
            space.add(Pointer(force.at, force.vector, Role.LOAD, force.label, pulls, short=True))
        return [space, *(self._board.sketch(figure, title, _PLAN_OF_PART, caption=own, rank=rank) for own in captions)]

    def on_frame(self, plan: Sketch) -> Diagrams:
        outline = list(self._points.values())
        return Diagrams(self._structure, plan, plane.box_of(outline), outline)

    def _unringed(self, entry: Entry) -> Entry:
        """A ring on a bar would be taken for a hinge."""
        spot = entry.mark
        if not isinstance(spot, Spot):
            return entry
        ends = ((self._points[bar.start], self._points[bar.end]) for bar in self._loading.truss.bars)
        gap = min(plane.distance_to_segment(spot.at, *own) for own in ends)
        return entry if gap > ON_BAR * self._loading.extent else entry._replace(mark=spot._replace(bare=True))

    def _takes_three_lines(self, move: Move, forces: Sequence[Force]) -> bool:
        if move.way != Way.HINGE_AND_LINE or len(forces) > 1:
            return False
        line = self._bodies.line(move.lines[0], move.part)
        return resolving.takes_concurrence(self.on_frame(self._board.scrap(FORCE)), forces, move.hinges[0].at, line)

    def _point_at(self, forces: Sequence[Force]) -> None:
        """Those that the frame does not show by itself, such as a resultant. They pull, to keep off its loads."""
        names = self._loading.names
        self._pointed |= {*names.of_joints.values(), *names.of_forces.values()}
        self._pointed |= {self._loading.name_of(own) for own in self._bodies.restraints if own.kind != Kind.HINGE}
        unshown = [force for force in forces if force.label not in self._pointed]
        for (at, way), alike in groupby(unshown, key=lambda own: own.line):
            own = list(alike)
            label = listed((force.label or "" for force in own), " + ")
            self._structure.add(Pointer(at, way, Role.RESULTANT, label, pulls=True, short=True))
        self._pointed |= {force.label for force in forces}

    def give_lines_of_action(self, part: Part, restraints: Sequence[Restraint], forces: Sequence[Force]) -> None:
        """Of the point loads, couples' forces and rollers, for the worksheet. The construction draws its own."""
        names = self._loading.names
        extent = self._loading.extent
        loads = [own for own in forces if own.label in (*names.of_joints.values(), *names.of_forces.values())]
        of_couples = [own.line for own in forces if self._loading.stands_for_couple(own.label)]
        room = plane.box_of([*self._points.values(), *(own.through for own in of_couples)]).grown(_OVERSHOOT * extent)
        lines = [(own.at, own.line.at(2 * extent)) for own in loads]  # behind a load stands its size
        rollers = [self._bodies.line(own, part) for own in restraints if own.kind == Kind.SUPPORT]
        lines += [plane.span(line, room, extent) for line in (*rollers, *of_couples)]
        clear = [ends for ends in lines if not self._loading.bar_on(plane.line_through(*ends))]
        marks = [mark for ends in clear for mark in cropped(Stroke(ends, Role.ACTION), room)]
        marks += map(self._past_roller, filter(self._loading.bar_on, rollers))
        for mark in marks:
            self._structure.prompt(mark)

    def _past_roller(self, line: plane.Line) -> Stroke:
        """The piece of its line that no bar hides."""
        inward = sum(line.station(point) for point in self._points.values())
        reach = _PAST_ROLLER * self._loading.extent
        return Stroke((line.through, line.at(-reach if inward > 0 else reach)), Role.ACTION)

    def _part_marks(self, move: Move) -> Iterator[Mark]:
        bodies = self._bodies
        bars = [bar for rigid_body in sorted(move.part) for bar in bodies.rigid[rigid_body].bars]
        for restraint in bodies.restraints:
            if restraint.kind == Kind.BAR and move.part >= {restraint.on, restraint.against}:
                strut = bodies.struts.get(restraint.name)
                bars += strut.bars if strut else [bodies.truss.bar[restraint.name]]
        for bar in bars:
            yield Stroke((self._points[bar.start], self._points[bar.end]), Role.BAR)
        for cut in (own for own in bodies.boundary(move.part) if own.kind == Kind.BAR):
            line = bodies.line(cut, move.part)
            yield Stroke((line.through, line.at(_STUB * self._loading.extent)), Role.ACTION)
        held = [restraint.joint_on(move.part) for restraint in bodies.boundary(move.part)]
        hinges = [hinge.joint for hinge in move.hinges if hinge.joint]
        for joint in dict.fromkeys([*held, *hinges, *bodies.joints_in(move.part)]):
            is_free_end = len(bodies.truss.bars_at[joint]) == 1 and joint not in held
            yield Spot(self._points[joint], named(joint), bare=is_free_end or is_rigid(bodies.truss, joint))

    def _draw_crossings(self, space: Sketch, move: Move) -> None:
        """Two lines stand for a hinge where they meet."""
        for number, hinge in enumerate(move.hinges, 1):
            if not hinge.joint:
                for restraint in hinge.restraints:
                    space.line(self._points[restraint.joint_on(move.part)], hinge.at, Role.ACTION)
                space.add(Spot(hinge.at, named(f"m{number}")))
