"""One part of a frame, cut free and balanced by the classical means (Landsberg, Art. 8, 19, 208 and 210)."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphostatik import plane
from graphostatik.board.construction import FORCE, GIVEN
from graphostatik.board.marks import Pointer, Role, sense
from graphostatik.board.measures import Reckoned, by_inspection
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.draughting.forces.levers import measure_lever
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.forces.three_lines import along_three_lines
from graphostatik.draughting.views.frame_view import pulls_clear
from graphostatik.draughting.views.givens import load_words
from graphostatik.methods.frame.bodies import Kind, Part, Restraint, RigidBody
from graphostatik.methods.frame.line_names import name_lines
from graphostatik.methods.frame.loading import Acting, Loading, over_arm
from graphostatik.methods.frame.moves import Move, Way
from graphostatik.methods.frame.obstacles import Obstacles, obstacles_of
from graphostatik.methods.frame.places import PARTS, Places
from graphostatik.methods.frame.resultants import resultant_of
from graphostatik.methods.frame.shifts import Shift, foreseen, shift_among, shifted
from graphostatik.methods.frame.sights import Held, are_mirrored
from graphostatik.methods.frame.splitting import Splitter
from graphostatik.methods.frame.three_hinges import Foot, add_up, by_symmetry, half_alone
from graphostatik.methods.frame.tied import Reactions, Tied, find_reactions, find_tie, share_of_support
from graphostatik.model.units import Units
from graphostatik.plane import UP, Point
from graphostatik.wording import Number, Words, join, listed, named, plain, say

_SAME = 1e-9
_ARM = 0.4  # of the frame's size: that of the two forces which stand for a couple


def _uncrossed(forces: list[Force]) -> list[Force]:
    """Those on one side of their resultant come first, or the side that closes their polygon would cross it."""
    total = sum(force.vector for force in forces)
    is_left = [plane.cross(total, force.vector) > _SAME * abs(total * force.vector) for force in forces]
    return [force for _, force in sorted(zip(is_left, forces, strict=True), key=lambda own: own[0] != is_left[0])]


class Balancing:
    def __init__(self, loading: Loading, structure: Sketch, units: Units, tied: Tied | None) -> None:
        self._tied = tied
        self._tied_reactions: Reactions | None = None
        self._units = units
        self._loading = loading
        self._bodies = loading.bodies
        self._points = loading.truss.points
        self._board = structure.board
        self._arm = plane.round_number(_ARM * loading.extent)
        self._splitter = Splitter(obstacles_of(loading))
        if tied:
            self._splitter.keep_clear_of(Obstacles(chords=((tied.meeting, tied.half.hinges[0].at),)))
        self._shown: set[Words] = set()  # the forces that a polygon on the plate has
        self.places = Places(loading, structure)
        self.drawn_hinges: dict[Words, tuple[Restraint, Sketch]] = {}  # by the names of their forces
        self.on_walls: dict[str, Sequence[Acting]] = {}  # what gives a fixed end's moment, where the plate has it all
        # These were measured whole.
        self.reactions: dict[str, Point] = {}
        self.pushes: dict[tuple[str, str], Point] = {}  # on a bar, at its hinge

    def make(self, move: Move) -> None:
        """Its restraints' sizes go to the loading."""
        known = self._loading.known_on(move.part)
        sought = self._names(move.found)
        with self._board.about("balance " + plain(sought)):
            if self._tied and move.found == self._tied.half.found:
                self._tied_half(self._tied)
            elif not known:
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
        return say("figure.frame_part", joints=self.places.spelt(part))

    # By a polygon alone

    def _by_polygon(self, move: Move, known: Sequence[Acting]) -> None:
        board = self._board
        forces = _uncrossed([Force(own.at, own.vector, own.label) for own in known if own.vector])
        restraints = [restraint for restraint in move.lines if restraint.kind != Kind.CLAMP]
        key = "step.frame_clamp" if move.way == Way.CLAMP else "step.frame_polygon"
        board.step(say(key, part=self._part_name(move.part), forces=self._names(move.lines)))
        plan = self._place_for(move.part, forces, restraints)
        if move.way == Way.CLAMP and plan.figure:
            self.places.give_lines_of_action(move.part, (), forces)
        loads = resolving.lay_off_forces(plan, forces)
        self._resolve(plan, move.part, restraints, loads.corners[-1], loads.corners[0])
        for clamp in (restraint for restraint in move.lines if restraint.kind == Kind.CLAMP):
            # beside a guide, a roller's reaction has a moment too
            if any(restraint.name != clamp.name for restraint in restraints):
                known = self._loading.known_on(move.part)
            if self.places.shows(known):
                self.on_walls[clamp.name] = known
            resultant = resultant_of(board.scrap(PARTS), known, self._loading.largest)
            self._loading.sizes[clamp] = -resultant.moment(self._points[clamp.name])

    def _place_for(self, part: Part, forces: Sequence[Force], restraints: Sequence[Restraint]) -> Sketch:
        """A polygon of two sides shows nothing, nor does one whose result another has."""
        sides = len(forces) + len({restraint.seat for restraint in restraints})
        if sides <= 2 or self._shown.issuperset(map(self._loading.name_of, restraints)):
            return self._board.scrap(FORCE)
        if any(self._bodies.rigid[rigid_body].bars for rigid_body in part):
            return self.places.for_polygon(forces, self.places.caption_of(part, self._part_name(part)))
        if bent := [own for own in restraints if self._bent_strut(own)]:  # its direction is taken from the frame
            plan = self.places.for_pin_in_plan(forces, self._part_name(part))
            for restraint in bent if plan.figure else ():
                self._draw_chord(self.places.on_frame(plan).space, restraint)
            return plan
        return self.places.for_pin(self._part_name(part))

    def _bent_strut(self, restraint: Restraint) -> RigidBody | None:
        strut = self._bodies.struts.get(restraint.name) if restraint.kind == Kind.BAR else None
        return strut if strut and len(strut.bars) > 1 else None

    def _draw_chord(self, space: Sketch, restraint: Restraint) -> None:
        """Of a bent strut, whose force runs along it."""
        if strut := self._bent_strut(restraint):
            first, last = strut.joints[:2]
            space.line(self._points[first], self._points[last], Role.ACTION)
            bars = listed(named(bar.name) for bar in strut.bars)
            space.write_under(say("figure.along_chord", bars=bars, chord=named(f"{first}-{last}")))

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
        self._draw_whole(plan, part, restraints[0], tail, head)

    def _draw_whole(self, plan: Sketch, part: Part, restraint: Restraint, tail: Point, head: Point) -> None:
        name = self._loading.name_of(restraint)
        if restraint.kind == Kind.SUPPORT:
            self.reactions.setdefault(restraint.name, plan.vector(tail, head))
        elif restraint.kind == Kind.HINGE:
            ends = (tail, head) if restraint.on in part else (head, tail)
            self.pushes.setdefault((restraint.name, restraint.joints[0]), plan.vector(*ends))
        if self._loading.counts(Acting(0j, head - tail, name)):
            plan.arrow(tail, head, Role.REACTION if restraint.kind == Kind.SUPPORT else Role.RESULTANT, name)
            if restraint.kind == Kind.HINGE and plan.figure:
                self.drawn_hinges.setdefault(name, (restraint, plan))
        if plan.figure:
            self._shown.add(name)

    def _enter(self, plan: Sketch, part: Part, restraint: Restraint, tail: Point, head: Point) -> None:
        size = plan.measure(tail, head, self._bodies.line(restraint, part).direction)
        self._loading.sizes[restraint] = size
        name = self._loading.name_of(restraint)
        if restraint.kind == Kind.SUPPORT and len(self._loading.truss.supports[restraint.name]) == 1:
            self.reactions[restraint.name] = plan.vector(tail, head)
        support = self._loading.support_behind(restraint)
        if support and restraint.joint_on(part) != support:
            self.reactions.setdefault(support, plan.vector(tail, head))
            if plan.figure:
                self._shown |= {name, reaction_symbol(restraint.joint_on(part), "F")}
        if not self._loading.counts(Acting(0j, complex(size), name)):
            return
        if support or restraint.kind == Kind.SUPPORT:
            plan.arrow(tail, head, Role.REACTION, name)
        elif restraint.kind != Kind.BAR:
            plan.arrow(tail, head, Role.RESULTANT, name)
        elif restraint.name in self._loading.beams:
            plan.line(tail, head, sense(size), name)
        else:
            plan.force(tail, head, restraint.name, size, named(restraint.name))

    # By lines of action

    def _by_lines_of_action(self, move: Move, known: Sequence[Acting]) -> None:
        groups = self._halves(move) if move.way == Way.THREE_HINGES else [known]
        shifts = [shift for group in groups if (shift := shift_among(self._board, group, self._loading))]
        halves = [self._as_forces(group, shifts) for group in groups]
        if move.way == Way.THREE_HINGES:
            self._splitter.keep_clear_of(Obstacles(chords=tuple(pairwise(hinge.at for hinge in move.hinges))))
        tied = self._sharing_funicular()
        halves = [list(tied.forces)] if tied else self._in_order(move, halves, shifts)
        in_order = [force for half in halves for force in half]
        part, sought = self._part_name(move.part), self._names(move.found)
        hinges = [hinge.at for hinge in move.hinges]
        is_mirrored = move.way == Way.THREE_HINGES and are_mirrored(
            self.places.foreseen(move), foreseen(halves[0], shifts), foreseen(halves[1], shifts), hinges
        )
        apart = halves if move.way == Way.THREE_HINGES and not is_mirrored else ()
        with self.places.for_part(move, in_order, part, sought, apart) as diagrams:
            spent = [couple for shift in shifts for couple in shift.couples]
            self._state_couples(diagrams.space, [own for own in known if own.couple and own not in spent])
            forces = shifted(diagrams.space, in_order, shifts, self._units.length)
            self._splitter.keep_clear_of(Obstacles(spots=tuple(spot for shift in shifts for spot in shift.spots)))
            if move.way == Way.THREE_LINES:
                self._three_lines(diagrams, move, forces)
            elif move.way == Way.THREE_HINGES:
                self._three_hinges(diagrams, move, (forces[: len(halves[0])], forces[len(halves[0]) :]), is_mirrored)
            else:
                self._hinge_and_line(diagrams, move, forces)
            if diagrams.space.figure != "frame":
                self._point_at_found(diagrams.space, move)

    def _in_order(self, move: Move, halves: list[list[Force]], shifts: Sequence[Shift]) -> list[list[Force]]:
        """A funicular starts at its hinge, so the loads are first tried from that side."""

        def ordered(forces: list[Force], held: Held) -> list[Force]:
            if len(forces) < 2:
                return forces
            order = self._splitter.order(self.places.foreseen(move), foreseen(forces, shifts), held)
            return [forces[index] for index in order]

        if move.way == Way.HINGE_AND_LINE:
            held = self._held(move)
            return [ordered(halves[0][:: -1 if held.hinge.real > held.line.through.real else 1], held)]
        if move.way != Way.THREE_HINGES:
            return halves
        first, crown, last = (hinge.at for hinge in move.hinges)
        left = ordered(halves[0], Held(first, "", plane.line_through(last, crown), ""))
        right = ordered(halves[1][::-1], Held(last, "", plane.line_through(first, crown), ""))
        return [left, right[::-1]]

    def _held(self, move: Move) -> Held:
        (hinge,) = move.hinges
        (restraint,) = move.lines
        strut_at = restraint.joint_on(move.part) if restraint.kind == Kind.BAR else ""
        return Held(hinge.at, hinge.joint, self._bodies.line(restraint, move.part), self._names(move.lines), strut_at)

    def _state_couples(self, space: Sketch, couples: Sequence[Acting]) -> None:
        if not couples:
            return
        arm = join(Number(self._arm, kind="length"), " ", self._units.length)
        space.write_under(say("figure.couple_as_forces", arm=arm), GIVEN)
        loads = [own for own in couples if own.role == Role.LOAD]
        sizes = [load_words(over_arm(own.label), own.couple / self._arm * UP, self._units.force) for own in loads]
        if sizes:
            space.write_under(listed(sizes, ";  "))

    def _point_at_found(self, space: Sketch, move: Move) -> None:
        """So that the part has every force of its polygon."""
        held = [own for own in self._bodies.boundary(move.part) if own in move.found]
        bars = [bar for rigid_body in move.part for bar in self._bodies.rigid[rigid_body].bars]
        for force in filter(self._loading.counts, self._loading.of_restraints(held, move.part)):
            pulls = pulls_clear(self._points, bars, force.at, force.vector)
            if force.restraint and force.restraint.kind == Kind.BAR:  # it lies where the bar was
                pulls = self._loading.sizes[force.restraint] > 0
            space.add(Pointer(force.at, force.vector, force.role, force.label, pulls, short=True))

    def _three_lines(self, diagrams: Diagrams, move: Move, forces: Sequence[Force]) -> None:
        lines = [self._bodies.line(restraint, move.part) for restraint in move.lines]
        sides = along_three_lines(diagrams, forces, lines, list(map(self._loading.name_of, move.lines)))
        for restraint, (tail, head) in zip(move.lines, sides, strict=True):
            self._enter(diagrams.plan, move.part, restraint, tail, head)

    def _hinge_and_line(self, diagrams: Diagrams, move: Move, forces: Sequence[Force]) -> None:
        (hinge,) = move.hinges
        held = self._held(move)
        loads = resolving.lay_off_forces(diagrams.plan, forces)
        if tied := self._sharing_funicular():
            self._tied_reactions = find_reactions(self._splitter, diagrams, tied, loads, held)
            corner = self._tied_reactions.closed.split
        else:
            corner = self._splitter.split(diagrams, forces, loads, held)
        self._draw_chord(diagrams.space, move.lines[0])
        self._enter(diagrams.plan, move.part, move.lines[0], loads.corners[-1], corner)
        self._resolve(diagrams.plan, move.part, hinge.restraints, corner, loads.corners[0])

    def _sharing_funicular(self) -> Tied | None:
        """If the reactions are still to be found, by a funicular that will serve for the tie too."""
        return self._tied if self._tied and not self._tied.is_halved and not self._tied_reactions else None

    def _tied_half(self, tied: Tied) -> None:
        move = tied.half
        (tie,), (hinge,) = move.lines, move.hinges
        part = self._part_name(move.part)
        forces = self._as_forces(self._loading.known_on(move.part), [])
        from_support = list(tied.own_forces if tied.has_pin else tied.own_forces[::-1])
        forces = [force for force in forces if force not in from_support] + from_support
        diagrams = self.places.on_frame(self.places.for_polygon(forces, part))
        with self.places.going_on(move, forces, part, self._names(move.found), diagrams):
            share = share_of_support(self._tied_reactions) if self._tied_reactions else None
            polygon = find_tie(diagrams, tied, forces, share, self._loading.name_of(tie))
            self._enter(diagrams.plan, move.part, tie, polygon.corner, polygon.start)
            self._resolve(diagrams.plan, move.part, hinge.restraints, polygon.end, polygon.corner)

    def _halves(self, move: Move) -> list[list[Acting]]:
        """The known forces on each."""
        boundary = self._bodies.boundary(move.part)
        halves = []
        for half in (move.half, move.part - move.half):
            own = [restraint for restraint in boundary if restraint.on in half or restraint.against in half]
            inner = [restraint for restraint in self._bodies.boundary(half) if restraint not in own]
            halves.append(self._loading.known_on(half, [*own, *inner]))
        return halves

    def _three_hinges(
        self, diagrams: Diagrams, move: Move, halves: Sequence[Sequence[Force]], is_mirrored: bool
    ) -> None:
        plan = diagrams.plan
        first, crown, last = (own._replace(joint=own.joint or f"m{n}") for n, own in enumerate(move.hinges, 1))
        if is_mirrored:
            loads, pole = by_symmetry(self._splitter, diagrams, halves, first, crown)
        else:
            feet = [Foot(hinge, self._names(hinge.restraints)) for hinge in (first, last)]
            plan.write_under(say("figure.halves_alone", crown=named(crown.joint)))
            on_left, on_right = (diagrams._replace(plan=own) for own in self.places.half_plans)
            with self._board.about("left half"):
                left = half_alone(self._splitter, on_left, halves[0], feet, crown, "'")
            with self._board.about("right half"):
                right = half_alone(self._splitter, on_right, halves[1][::-1], feet[::-1], crown, "''")
            partials = zip((first, last, last, first), (*left, *right), strict=True)
            lines = [(plane.Line(foot.at, plane.unit(own.vector)), own.name) for foot, own in partials if own.vector]
            if all(halves) and diagrams.space.figure == "frame":
                name_lines(diagrams.space, lines, obstacles_of(self._loading), self._loading.extent)
            loads, pole = add_up(plan, halves, (left[0], right[1]), (left[1], right[0]))
        self._resolve(plan, move.part, last.restraints, loads.corners[-1], pole)
        self._resolve(plan, move.part, first.restraints, pole, loads.corners[0])
        between = [own for own in self._bodies.boundary(move.half) if move.part >= {own.on, own.against}]
        unknown = [own for own in between if own not in self._loading.sizes]
        if len({own.seat for own in unknown}) == 1 and unknown[0].kind == Kind.HINGE:
            self._draw_whole(plan, move.half, unknown[0], loads.corners[len(halves[0])], pole)

    def _as_forces(self, known: Sequence[Acting], shifts: Sequence[Shift]) -> list[Force]:
        """A couple that shifts no force is two opposite ones."""
        arm = self._arm
        forces = []
        for own in known:
            if own.vector:
                forces.append(Force(own.at, own.vector, own.label))
            elif not any(own in shift.couples for shift in shifts):
                label = over_arm(own.label)
                forces += [Force(own.at + side * arm / 2, side * own.couple / arm * UP, label) for side in (-1, 1)]
        return forces

    # By equations

    def _by_equations(self, move: Move) -> None:
        """Each body's components and moments, from measured levers, give an equation for each restraint."""
        board = self._board
        board.step(say("step.frame_equations", forces=self._names(move.lines)))
        board.remarks.append(say("note.frame_equations", forces=self._names(move.lines)))
        space = board.scrap(PARTS)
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
