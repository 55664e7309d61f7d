"""One part of a frame, cut free and balanced by the classical means (Landsberg, Art. 8, 19, 208 and 210)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphostatik import plane
from graphostatik.board.construction import FORCE, GIVEN
from graphostatik.board.marks import Pointer, Role, sense
from graphostatik.board.measures import Reckoned, by_inspection
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.levers import measure_lever
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.forces.three_lines import along_three_lines
from graphostatik.draughting.forces.three_points import Half, find_pole
from graphostatik.draughting.views.frame_view import pulls_clear
from graphostatik.draughting.views.givens import load_words
from graphostatik.methods.frame.bodies import Kind, Part, Restraint
from graphostatik.methods.frame.clear_pole import lines_in_the_way
from graphostatik.methods.frame.loading import Acting, Loading, over_arm
from graphostatik.methods.frame.moves import Hinge, Move, Way
from graphostatik.methods.frame.places import PARTS, Places
from graphostatik.methods.frame.resultants import resultant_of
from graphostatik.methods.frame.splitting import Held, Splitter, are_mirrored
from graphostatik.methods.frame.tied import Reactions, Tied, find_reactions, find_tie
from graphostatik.model.units import Units
from graphostatik.plane import UP, Point
from graphostatik.wording import Number, Symbol, Words, join, listed, named, plain, say

_ROOMY_HALF = 0.38  # of all loads: a smaller half's polygon has room only for the names of its partial reactions
_LIGHT_HALF = 0.27  # likewise
_DETAILED = 1.3
_FINE = 1.75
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
        self._splitter = Splitter(lines_in_the_way(loading))
        self._shown: set[Words] = set()  # the forces that a polygon on the plate has
        self.places = Places(loading, structure)
        self.drawn_hinges: dict[Words, tuple[Restraint, Sketch]] = {}  # by the names of their forces
        # These were measured whole.
        self.reactions: dict[str, Point] = {}
        self.pushes: dict[tuple[str, str], Point] = {}  # on a bar, at its hinge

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
            elif self._tied_reactions and move == self._tied_reactions.tied.half:
                self._tied_half(self._tied_reactions, self._as_forces(known))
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
        return say("figure.frame_part", joints=self._spelt(part))

    def _spelt(self, part: Part) -> Words:
        joints = self._bodies.joints_in(part)
        return listed(map(named, joints), "" if all(len(joint) == 1 for joint in joints) else " ")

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
            resultant = resultant_of(board.scrap(PARTS), known, self._loading.largest)
            self._loading.sizes[clamp] = -resultant.moment(self._points[clamp.name])

    def _place_for(self, part: Part, forces: Sequence[Force], restraints: Sequence[Restraint]) -> Sketch:
        """A polygon of two sides shows nothing, nor does one whose result another has."""
        sides = len(forces) + len({restraint.seat for restraint in restraints})
        if sides <= 2 or self._shown.issuperset(map(self._loading.name_of, restraints)):
            return self._board.scrap(FORCE)
        if any(self._bodies.rigid[rigid_body].bars for rigid_body in part):
            return self.places.for_polygon(forces, self.places.caption_of(part, self._part_name(part)))
        return self.places.for_pin(self._part_name(part))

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
        elif restraint.name in self._loading.truss.bending:
            plan.line(tail, head, sense(size), name)
        else:
            plan.force(tail, head, restraint.name, size, named(restraint.name))

    # By lines of action

    def _by_lines_of_action(self, move: Move, known: Sequence[Acting]) -> None:
        forces = self._as_forces(known)
        if self._tied:
            forces = list(self._tied.forces)
        elif move.way == Way.HINGE_AND_LINE and self._has_pin_on_the_right(move):
            forces.reverse()  # a funicular starts at the pin, and would cross itself
        halves = self._halves(move) if move.way == Way.THREE_HINGES else [forces]
        in_order = [force for half in halves for force in half]
        part, sought = self._part_name(move.part), self._names(move.found)
        with self.places.for_part(move, in_order, part, sought, self._detail(halves)) as diagrams:
            self._state_couples(diagrams.space, [own for own in known if own.couple])
            if move.way == Way.THREE_LINES:
                self._three_lines(diagrams, move, forces)
            elif move.way == Way.THREE_HINGES:
                self._three_hinges(diagrams, move, *halves)
            else:
                self._hinge_and_line(diagrams, move, forces)
            if diagrams.space.figure != "frame":
                self._point_at_found(diagrams.space, move)

    def _state_couples(self, space: Sketch, couples: Sequence[Acting]) -> None:
        if not couples:
            return
        arm = join(Number(self._arm, kind="length"), " ", self._units.length)
        space.write_under(say("figure.couple_as_forces", arm=arm), GIVEN)
        loads = [own for own in couples if own.role == Role.LOAD]
        sizes = [load_words(over_arm(own.label), own.couple / self._arm * UP, self._units.force) for own in loads]
        if sizes:
            space.write_under(listed(sizes, ";  "))

    def _has_pin_on_the_right(self, move: Move) -> bool:
        roller = move.lines[0]
        return roller.kind == Kind.SUPPORT and move.hinges[0].at.real > self._points[roller.name].real

    def _detail(self, halves: Sequence[Sequence[Force]]) -> float:
        """A plan is larger where it has partial reactions or a tie, and more so where one half is lightly loaded."""
        weights = [sum(abs(force.vector) for force in half) for half in halves if half]
        if self._tied or min(weights) < _LIGHT_HALF * sum(weights):
            return _FINE
        return _DETAILED if len(halves) > 1 else 1.0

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
        held = Held(hinge.at, hinge.joint, self._bodies.line(move.lines[0], move.part), self._names(move.lines))
        loads = resolving.lay_off_forces(diagrams.plan, forces)
        if self._tied:
            self._tied_reactions = find_reactions(self._splitter, diagrams, self._tied, loads, held)
            self._tied = None
            corner = self._tied_reactions.split
        else:
            corner = self._splitter.split(diagrams, forces, loads, held)
        strut = self._bodies.struts.get(move.lines[0].name) if move.lines[0].kind == Kind.BAR else None
        if strut and len(strut.bars) > 1:  # its force runs along its chord
            diagrams.space.line(self._points[strut.joints[0]], self._points[strut.joints[1]], Role.ACTION)
        self._enter(diagrams.plan, move.part, move.lines[0], loads.corners[-1], corner)
        self._resolve(diagrams.plan, move.part, hinge.restraints, corner, loads.corners[0])

    def _tied_half(self, found: Reactions, forces: Sequence[Force]) -> None:
        move = found.tied.half
        (tie,), (hinge,) = move.lines, move.hinges
        with self.places.going_on(move, forces, self._part_name(move.part), self._names(move.found), found.diagrams):
            corner = find_tie(found, self._loading.name_of(tie))
            way = 1 if found.tied.has_pin else -1
            self._enter(found.diagrams.plan, move.part, tie, *(corner, found.split)[::way])
            self._resolve(found.diagrams.plan, move.part, hinge.restraints, *(found.at_hinge, corner)[::way])

    def _halves(self, move: Move) -> list[list[Force]]:
        """The known forces on each."""
        boundary = self._bodies.boundary(move.part)
        halves = []
        for half in (move.half, move.part - move.half):
            own = [restraint for restraint in boundary if restraint.on in half or restraint.against in half]
            inner = [restraint for restraint in self._bodies.boundary(half) if restraint not in own]
            halves.append(self._as_forces(self._loading.known_on(half, [*own, *inner])))
        return halves

    def _three_hinges(self, diagrams: Diagrams, move: Move, left: Sequence[Force], right: Sequence[Force]) -> None:
        """Unless they are alike, each half is loaded alone, and the other reacts along its chord."""
        board = diagrams.board
        plan = diagrams.plan
        first, crown, last = (own._replace(joint=own.joint or f"m{n}") for n, own in enumerate(move.hinges, 1))
        loads = resolving.lay_off_forces(plan, [*left, *right])
        on_left, on_right = loads.parted(len(left))
        if are_mirrored(diagrams, left, right, (first.at, crown.at, last.at)):
            pole = self._by_symmetry(diagrams, left, on_left, (first, crown, last))
        else:
            with board.about("left half"):
                left_half = self._half_alone(diagrams, left, on_left, (first, crown, last), move.half, "'")
            with board.about("right half"):
                right_half = self._half_alone(
                    diagrams, right[::-1], on_right.backward, (last, crown, first), move.part - move.half, "''"
                )
            board.step(say("step.add_halves"))
            pole = find_pole(diagrams.space, plan, [left_half, right_half])
            for half in (left_half, right_half):
                plan.line(half.division, pole, Role.CONSTRUCTION)
        self._resolve(plan, move.part, last.restraints, loads.corners[-1], pole)
        self._resolve(plan, move.part, first.restraints, pole, loads.corners[0])
        between = [own for own in self._bodies.boundary(move.half) if move.part >= {own.on, own.against}]
        unknown = [own for own in between if own not in self._loading.sizes]
        if len({own.seat for own in unknown}) == 1 and unknown[0].kind == Kind.HINGE:
            self._draw_whole(plan, move.half, unknown[0], on_left.corners[-1], pole)

    def _by_symmetry(
        self, diagrams: Diagrams, forces: Sequence[Force], loads: LoadLine, hinges: Sequence[Hinge]
    ) -> Point:
        """The force at the crown is level, so the first half can be balanced by itself. Returns the pole."""
        foot, crown, _ = hinges
        reason = say("figure.level_at_crown", joint=named(crown.joint))
        diagrams.board.step(reason)
        diagrams.plan.write_under(reason)
        held = Held(foot.at, foot.joint, plane.Line(crown.at, plane.RIGHT), reaction_symbol(crown.joint, "F"))
        return self._splitter.split(diagrams, forces, loads, held)

    def _half_alone(
        self,
        diagrams: Diagrams,
        forces: Sequence[Force],
        loads: LoadLine,
        hinges: Sequence[Hinge],
        half: Part,
        primes: str,
    ) -> Half:
        """With only the half at the first hinge loaded."""
        near, crown, far = hinges
        if not forces:
            return Half((near.at, crown.at), loads.corners[-1])
        names = {"near": named(near.joint), "far": named(far.joint), "crown": named(crown.joint)}
        diagrams.board.step(say("step.half_alone", **names), near.joint)
        diagrams.space.line(far.at, crown.at, Role.ACTION)
        chord = diagrams.space.join(far.at, crown.at)
        has_room = abs(loads.total) > _ROOMY_HALF * self._loading.total
        resultant = join(Symbol("R"), Symbol(primes)) if has_room else None
        held = Held(near.at, near.joint, chord, reaction_symbol(far.joint), resultant)
        corner = self._splitter.split(diagrams, forces, loads, held)
        partial = [join(self._names(hinge.restraints), Symbol(primes)) for hinge in (near, far)]
        diagrams.plan.line(loads.corners[0], corner, Role.CONSTRUCTION, partial[0])
        diagrams.plan.line(loads.corners[-1], corner, Role.CONSTRUCTION, partial[1])
        diagrams.plan.write_under(say("figure.partial_reactions", forces=listed(partial), part=self._spelt(half)))
        return Half((near.at, crown.at), corner)

    def _as_forces(self, known: Sequence[Acting]) -> list[Force]:
        """A couple is two opposite forces."""
        arm = self._arm
        forces = []
        for own in known:
            if own.vector:
                forces.append(Force(own.at, own.vector, own.label))
            else:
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
