"""One part of a frame, cut free and balanced by the classical means (Landsberg, Art. 8, 19, 208 and 210)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import Rank, Scale
from graphostatik.board.marks import Pointer, Role, Spot, Stroke, sense
from graphostatik.board.measures import Reckoned, by_inspection
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.draughting.forces.levers import measure_lever
from graphostatik.draughting.forces.three_lines import along_three_lines
from graphostatik.draughting.forces.three_points import by_halves
from graphostatik.draughting.views.frame_view import is_rigid
from graphostatik.methods.frame.bodies import Kind, Part, Restraint
from graphostatik.methods.frame.loading import Acting, Loading
from graphostatik.methods.frame.moves import Hinge, Move, Way
from graphostatik.methods.frame.resultants import resultant_of
from graphostatik.plane import UP, Point
from graphostatik.wording import Number, Symbol, Words, join, listed, named, plain, say

_MOST_FIGURES = 3  # of parts that need lines of action; further ones are worked aside
_MOST_POLYGONS = 6
_ARM = 0.4  # of the frame's size: that of the two forces which stand for a couple
_FURTHEST = 1.6  # in sizes of a part: lines that reach further from it are cut off
_PARTS = Scale("parts", "length")


class Balancing:
    def __init__(self, loading: Loading, board: Board) -> None:
        self._loading = loading
        self._bodies = loading.bodies
        self._points = loading.truss.points
        self._board = board
        self._arm = plane.round_number(_ARM * loading.extent)
        self._figures = 0
        self._polygons = 0
        self.reactions: dict[str, Point] = {}  # that were measured whole

    def make(self, move: Move) -> None:
        """Its restraints' sizes go to the loading."""
        known = self._loading.known_on(move.part)
        sought = self._names(move.found)
        with self._board.about("balance " + plain(sought)):
            if not known:
                self._board.step(say("step.frame_idle", part=self._part_name(move.part), forces=sought))
                self._loading.sizes |= dict.fromkeys(move.found, by_inspection())
            elif move.way in (Way.POLYGON, Way.CLAMP):
                self._by_polygon(move, known)
            elif move.way == Way.EQUATIONS:
                self._by_equations(move)
            else:
                self._by_lines_of_action(move, known)

    def _names(self, restraints: Sequence[Restraint]) -> Words:
        return listed(dict.fromkeys(map(self._loading.name_of, restraints)))

    def _part_name(self, part: Part) -> Words:
        if len(part) == len(self._bodies.rigid):
            return say("figure.whole_frame")
        joints = self._bodies.joints_in(part)
        if self._bodies.is_pin(part):
            return say("figure.joint", joint=named(joints[0]))
        return say("figure.frame_part", joints=listed(map(named, joints), " "))

    # By a polygon alone

    def _by_polygon(self, move: Move, known: Sequence[Acting]) -> None:
        """A body's polygon stands in the force plan later, so only a pin's has a figure here."""
        board = self._board
        forces = [Force(own.at, own.vector, own.label) for own in known if own.vector]
        restraints = [restraint for restraint in move.lines if restraint.kind != Kind.CLAMP]
        has_only_pins = all(not self._bodies.rigid[rigid_body].bars for rigid_body in move.part)
        sides = len(forces) + len({restraint.seat for restraint in restraints})
        plan = board.scrap(Scale("polygons", "force"))
        if has_only_pins and sides > 2 and self._polygons < _MOST_POLYGONS:
            self._polygons += 1
            caption = self._part_name(move.part)
            plan = board.sketch("pins", say("figure.pin_polygons"), plan.scale, caption=caption, rank=Rank.SIDE)
        key = "step.frame_clamp" if move.way == Way.CLAMP else "step.frame_polygon"
        board.step(say(key, part=self._part_name(move.part), forces=self._names(move.lines)))
        loads = resolving.lay_off_forces(plan, forces)
        self._resolve(plan, move.part, restraints, loads.corners[-1], loads.corners[0])
        for clamp in (restraint for restraint in move.lines if restraint.kind == Kind.CLAMP):
            # beside a guide, a roller's reaction has a moment too
            if any(restraint.name != clamp.name for restraint in restraints):
                known = self._loading.known_on(move.part)
            resultant = resultant_of(board.scrap(_PARTS), known, self._loading.largest)
            self._loading.sizes[clamp] = -resultant.moment(self._points[clamp.name])

    def _resolve(self, plan: Sketch, part: Part, restraints: Sequence[Restraint], tail: Point, head: Point) -> None:
        """The force from the tail to the head, along one restraint or two."""
        restraints = list(dict.fromkeys(restraints))
        if not 0 < len(restraints) <= 2:
            plan.line(tail, head, Role.CONSTRUCTION)
            return
        if len(restraints) == 2 and restraints[0].seat == restraints[1].seat:
            self._enter_whole(plan, part, restraints, tail, head)
        elif len(restraints) == 1:
            self._enter(plan, part, restraints[0], tail, head)
        else:
            first, second = (self._bodies.line(restraint, part).direction for restraint in restraints)
            corner = plan.apex(tail, first, head, second)
            self._enter(plan, part, restraints[0], tail, corner)
            self._enter(plan, part, restraints[1], corner, head)

    def _enter_whole(self, plan: Sketch, part: Part, restraints: Sequence[Restraint], tail: Point, head: Point) -> None:
        """A pin's or a hinge's force, which is one side of the polygon."""
        first, second = (self._bodies.line(restraint, part).direction for restraint in restraints)
        force = plan.vector(tail, head)
        sine = plane.cross(first, second)
        self._loading.sizes[restraints[0]] = Reckoned(plane.cross(force, second) / sine)
        self._loading.sizes[restraints[1]] = Reckoned(plane.cross(first, force) / sine)
        is_support = restraints[0].kind == Kind.SUPPORT
        plan.arrow(tail, head, Role.REACTION if is_support else Role.RESULTANT, self._loading.name_of(restraints[0]))
        if is_support:
            self.reactions[restraints[0].name] = force

    def _enter(self, plan: Sketch, part: Part, restraint: Restraint, tail: Point, head: Point) -> None:
        size = plan.measure(tail, head, self._bodies.line(restraint, part).direction)
        self._loading.sizes[restraint] = size
        name = self._loading.name_of(restraint)
        if restraint.kind == Kind.SUPPORT and len(self._loading.truss.supports[restraint.name]) == 1:
            self.reactions[restraint.name] = plan.vector(tail, head)
        if not self._loading.counts(Acting(0j, complex(size), name)):
            return
        if restraint.kind != Kind.BAR:
            plan.arrow(tail, head, Role.REACTION if restraint.kind == Kind.SUPPORT else Role.RESULTANT, name)
        elif restraint.name in self._loading.truss.bending:
            plan.line(tail, head, sense(size), name)
        else:
            plan.force(tail, head, restraint.name, size, named(restraint.name))

    # By lines of action

    def _by_lines_of_action(self, move: Move, known: Sequence[Acting]) -> None:
        diagrams = self._diagrams(move, known)
        if move.way == Way.THREE_HINGES:
            self._three_hinges(diagrams, move)
            return
        forces = self._as_forces(known)
        lines = [self._bodies.line(restraint, move.part) for restraint in move.lines]
        if move.way == Way.THREE_LINES:
            sides = along_three_lines(diagrams, forces, lines, list(map(self._loading.name_of, move.lines)))
            for restraint, (tail, head) in zip(move.lines, sides, strict=True):
                self._enter(diagrams.plan, move.part, restraint, tail, head)
            return
        (hinge,) = move.hinges
        loads = resolving.lay_off_forces(diagrams.plan, forces)
        names = {"hinge": named(hinge.joint), "line": self._names(move.lines)}
        steps = resolving.Steps(say("step.frame_closing_line", **names), say("step.frame_three_forces", **names))
        split = resolving.by_handier_means(diagrams, forces, loads, hinge.at, lines[0], steps)
        self._enter(diagrams.plan, move.part, move.lines[0], loads.corners[-1], split)
        self._resolve(diagrams.plan, move.part, hinge.restraints, split, loads.corners[0])

    def _three_hinges(self, diagrams: Diagrams, move: Move) -> None:
        boundary = self._bodies.boundary(move.part)
        halves = []
        for half in (move.half, move.part - move.half):
            own = [restraint for restraint in boundary if restraint.on in half or restraint.against in half]
            inner = [restraint for restraint in self._bodies.boundary(half) if restraint not in own]
            halves.append(self._as_forces(self._loading.known_on(half, [*own, *inner])))
        hinges = [(hinge.joint or f"m{number}", hinge.at) for number, hinge in enumerate(move.hinges, 1)]
        loads, pole = by_halves(diagrams, halves[0], halves[1], hinges)
        first, _, last = move.hinges
        self._resolve(diagrams.plan, move.part, last.restraints, loads.corners[-1], pole)
        self._resolve(diagrams.plan, move.part, first.restraints, pole, loads.corners[0])

    def _as_forces(self, known: Sequence[Acting]) -> list[Force]:
        """A couple is two opposite forces."""
        arm = self._arm
        forces = []
        for own in known:
            if own.vector:
                forces.append(Force(own.at, own.vector, own.label))
            else:
                label = join(own.label, "/", Symbol("e"))
                forces += [Force(own.at + side * arm / 2, side * own.couple / arm * UP, label) for side in (-1, 1)]
        return forces

    def _diagrams(self, move: Move, known: Sequence[Acting]) -> Diagrams:
        board = self._board
        outline = [self._points[joint] for joint in self._bodies.joints_in(move.part)]
        window = plane.box_of([*outline, *(hinge.at for hinge in move.hinges if hinge.joint)])
        slots = {"part": self._part_name(move.part), "forces": self._names(move.found)}
        self._figures += 1
        scale = Scale(f"balance{self._figures}", "force")
        if self._figures > _MOST_FIGURES:
            board.step(say("step.frame_aside", **slots))
            aside = board.within("aside", inked=False)
            return Diagrams(aside.scrap(_PARTS), aside.scrap(scale), window, outline)
        board.step(say("step.frame_cut_free", **slots))
        title = say("figure.balance", **slots)
        space = board.sketch(scale.group, title, _PARTS, rank=Rank.SIDE)
        plan = board.sketch(scale.group, title, scale, rank=Rank.SIDE)
        space.window = window.grown(_FURTHEST * window.size)
        self._draw_part(space, move, known)
        return Diagrams(space, plan, window, outline)

    def _draw_part(self, space: Sketch, move: Move, known: Sequence[Acting]) -> None:
        bodies = self._bodies
        bars = [bar for rigid_body in sorted(move.part) for bar in bodies.rigid[rigid_body].bars]
        for restraint in bodies.restraints:
            if restraint.kind == Kind.BAR and move.part >= {restraint.on, restraint.against}:
                strut = bodies.struts.get(restraint.name)
                bars += strut.bars if strut else [bodies.truss.bar[restraint.name]]
        for bar in bars:
            space.add(Stroke((self._points[bar.start], self._points[bar.end]), Role.BAR))
        held = [restraint.joint_on(move.part) for restraint in move.lines]
        for joint in dict.fromkeys([*held, *(hinge.joint for hinge in move.hinges if hinge.joint)]):
            space.add(Spot(self._points[joint], named(joint), bare=is_rigid(bodies.truss, joint)))
        for number, hinge in enumerate(move.hinges, 1):
            if not hinge.joint:
                self._draw_crossing(space, move.part, hinge, f"m{number}")
        for force in self._as_forces(known):
            space.add(Pointer(force.at, force.vector, Role.LOAD, force.label, short=True))
        if any(own.couple for own in known):
            space.write_under(say("figure.couple_as_forces", arm=Number(self._arm)))

    def _draw_crossing(self, space: Sketch, part: Part, hinge: Hinge, name: str) -> None:
        for restraint in hinge.restraints:
            space.line(self._points[restraint.joint_on(part)], hinge.at, Role.ACTION)
        space.add(Spot(hinge.at, named(name)))

    # By equations

    def _by_equations(self, move: Move) -> None:
        """Each body's components and moments, from measured levers, give an equation for each restraint."""
        board = self._board
        board.step(say("step.frame_equations", forces=self._names(move.lines)))
        board.remarks.append(say("note.frame_equations", forces=self._names(move.lines)))
        space = board.scrap(_PARTS)
        extent = self._loading.extent

        def effect(acting: Acting, about: Point) -> list[float]:
            lever = measure_lever(space, about, plane.Line(acting.at, plane.unit(acting.vector))).length
            return [acting.vector.real, acting.vector.imag, (abs(acting.vector) * lever + acting.couple) / extent]

        rows = []
        for rigid_body in sorted(move.part):
            part = frozenset([rigid_body])
            about = self._points[self._bodies.joints_in(part)[0]]
            columns = np.zeros((len(move.lines) + 1, 3))
            for number, restraint in enumerate(move.lines):
                if rigid_body in (restraint.on, restraint.against):
                    line = self._bodies.line(restraint, part)
                    columns[number] = effect(Acting(*line, "", couple=extent * (restraint.kind == Kind.CLAMP)), about)
            for acting in self._loading.known_on(part):
                columns[-1] -= effect(acting, about)
            rows.append(columns.T)
        system = np.vstack(rows)
        sizes = np.linalg.lstsq(system[:, :-1], system[:, -1], rcond=None)[0].tolist()
        for restraint, size in zip(move.lines, sizes, strict=True):
            self._loading.sizes[restraint] = Reckoned(size * (extent if restraint.kind == Kind.CLAMP else 1))
