"""The reactions of a plane truss, by construction."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.marks import Bearing, Pointer, Role
from graphostatik.board.measures import Reckoned
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.draughting.forces.hinges import PAIRINGS, Pairing, are_concurrent, kept_hinge
from graphostatik.draughting.forces.poles import checked_pole, kept_pole
from graphostatik.model.plane.body import Body
from graphostatik.model.supports import PIN
from graphostatik.model.truss import Framework, reaction_names
from graphostatik.plane import Line, Point
from graphostatik.wording import Symbol, Words, listed, named, say

_CROWNS_TRIED = 60  # joints nearest to mid-span; each trial is a walk through half the truss
_FLAT_CROWN = 0.02  # the sine between the chords from a hinge to the pins, below which they fix no thrust
_SLANT = 1e-4  # a sine: with less, a reaction and its larger component agree to eight digits
_EQUAL = 1e-10  # of a size, within which two loads or two distances count as equal
_NOISE = 1e-9  # of the largest reaction


class PinAndRoller(NamedTuple):
    pin: str
    roller: str
    line: Line  # of the roller's reaction


def reaction_symbol(joint: str, letter: str = "R") -> Symbol:
    return Symbol(letter + "_{" + joint.replace("}", ")") + "}")


def loads_on(truss: Framework, case: str) -> dict[str, Force]:
    """The loads that are not zero, from left to right."""
    at = truss.points
    loads = {}
    for joint in sorted(truss.loads[case], key=lambda joint: (at[joint].real, at[joint].imag)):
        vector = complex(*truss.loads[case][joint])
        if vector:
            loads[joint] = Force(at[joint], vector)
    return loads


def window_of(truss: Framework) -> plane.Box:
    return plane.box_of(truss.points.values())


def diagrams_of(truss: Framework, space: Sketch, plan: Sketch) -> Diagrams:
    """For a funicular that stays near the truss, and clear of its joints."""
    return Diagrams(space, plan, window_of(truss), tuple(truss.points.values()))


def record_reactions(board: Board, reactions: Mapping[str, Point]) -> None:
    for joint, reaction in reactions.items():
        level, upright = reaction_names(joint, 2)
        board.record(level, reaction.real)
        board.record(upright, reaction.imag)


def show_reactions(
    diagrams: Diagrams, body: Body, found: Mapping[str, Point], pulled: Collection[str] | None = None
) -> None:
    """Records them, and sets each arrow on the side of its support where no rope or arch is.

    `pulled` names the supports at which a funicular pulls. Without it, the free side is that of the ground.
    """
    record_reactions(diagrams.board, found)
    noise = _NOISE * max(abs(force) for force in found.values())
    bearings = {entry.mark.joint: entry.mark for entry in diagrams.space.entries if isinstance(entry.mark, Bearing)}
    senses: dict[str, list[Words]] = {"note.links_pulled": [], "note.links_pressed": []}
    for name, force in found.items():
        if abs(force) > noise and name in bearings:
            at, _, ground, *_ = bearings[name]
            pulls = plane.dot(ground, force) > 0 if pulled is None else name in pulled
            label = reaction_symbol(name)
            diagrams.space.add(Pointer(at, force, Role.REACTION, label, pulls, clear_of_bearing=True, joint=name))
            if name in body.bearings and body.bearings[name].is_link:
                senses["note.links_pulled" if pulls else "note.links_pressed"].append(named(name))
    if said := [say(phrase, points=listed(links)) for phrase, links in senses.items() if links]:
        diagrams.board.remarks.append(listed(said, " "))


def enter_size(board: Board, joint: str) -> str:
    """Returns the result that is as large as a recorded reaction: its one component, or else one of its own."""
    parts = {name: board.findings[name].value for name in reaction_names(joint, 2)}
    smaller, larger = sorted(parts, key=lambda name: abs(parts[name]))
    is_slanting = abs(parts[smaller]) > _SLANT * abs(parts[larger])
    own = f"{joint}.size" if is_slanting else larger
    name = board.judge(f"size of {joint}", lambda: own)
    if name not in parts:
        board.repeat(name, Reckoned(math.hypot(*parts.values())))
    return name


# How a truss is held


def held_lines(structure: Framework | Body) -> list[tuple[str, Line]]:
    """Each line along which a support holds, with its joint. A pin has two."""
    lines = []
    for joint, ways in structure.supports.items():
        for way in ways:
            lines.append((joint, Line(structure.points[joint], complex(*way))))
    return lines


def pin_and_roller(truss: Framework) -> PinAndRoller | None:
    by_count = {len(ways): joint for joint, ways in truss.supports.items()}
    if len(truss.supports) != 2 or set(by_count) != {1, 2}:
        return None
    roller = by_count[1]
    line = Line(truss.points[roller], complex(*truss.supports[roller][0]))
    return PinAndRoller(by_count[2], roller, line)


def is_symmetric(truss: Framework, loads: Sequence[Force]) -> bool:
    """Whether it stands on a pin and a roller, all forces are upright, and the loads are their own mirror image."""
    supports = pin_and_roller(truss)
    if supports is None or not loads:
        return False
    if not all(plane.are_parallel(way, plane.UP) for way in (supports.line.direction, *(own.vector for own in loads))):
        return False
    first, last = (truss.points[joint].real for joint in truss.supports)
    ordered = sorted(loads, key=lambda load: (load.at.real, load.vector.imag))
    mirrored = sorted(loads, key=lambda load: (-load.at.real, load.vector.imag))
    return all(
        abs(left.at.real + right.at.real - first - last) <= _EQUAL * abs(last - first)
        and abs(left.vector - right.vector) <= _EQUAL * abs(left.vector)
        for left, right in zip(ordered, mirrored, strict=True)
    )


def part_from(truss: Framework, start: str, cut: Sequence[str] = (), hinge: str = "") -> set[str]:
    """The joints that can be reached without passing a cut bar or the hinge."""
    reached = {start}
    frontier = [start]
    while frontier:
        joint = frontier.pop()
        for bar in truss.bars_at[joint]:
            other = bar.other(joint)
            if bar.name not in cut and other != hinge and other not in reached:
                reached.add(other)
                frontier.append(other)
    return reached


def crown_hinge(truss: Framework) -> str | None:
    """The joint at which a truss on two pins falls into two halves. It lies on every way from one pin to the other."""
    if not _is_on_two_pins(truss):
        return None
    left, right = truss.supports
    middle = (truss.points[left] + truss.points[right]).real / 2
    joints = sorted(
        truss.joints.keys() - {left, right}, key=lambda joint: (abs(truss.points[joint].real - middle), joint)
    )
    for joint in joints[:_CROWNS_TRIED]:
        if right not in part_from(truss, left, hinge=joint):
            return joint
    return None


def is_cantilever(truss: Framework) -> bool:
    """Whether the joints can be solved one by one from a free end, with no reaction known."""
    unknowns = {joint: len(bars) for joint, bars in truss.bars_at.items() if joint not in truss.supports}
    ready = [joint for joint, count in unknowns.items() if count == 2]
    while ready:
        joint = ready.pop()
        del unknowns[joint]
        for bar in truss.bars_at[joint]:
            other = bar.other(joint)
            if other in unknowns:
                unknowns[other] -= 1
                if unknowns[other] == 2:
                    ready.append(other)
    return not unknowns and _is_on_two_pins(truss)


def can_construct(truss: Framework) -> bool:
    """A truss that stands by its shape may have too few supports, or ones that would not hold a rigid body."""
    lines = [line for _, line in held_lines(_well_held(truss))]
    if len(lines) == 3:
        return not truss.shaped or not are_concurrent(lines, window_of(truss).size)
    crown = crown_hinge(truss)
    if crown is None or not truss.shaped:
        return crown is not None
    left, right = (truss.points[joint] - truss.points[crown] for joint in truss.supports)
    return abs(plane.cross(plane.unit(left), plane.unit(right))) > _FLAT_CROWN


def _well_held(truss: Framework) -> Framework:
    """Loads that two rollers can carry leave the same reactions if one is a pin."""
    if [len(ways) for ways in truss.supports.values()] != [1, 1]:
        return truss
    first = next(iter(truss.supports))
    return replace(truss, bearings={**truss.bearings, first: PIN})


def _is_on_two_pins(truss: Framework) -> bool:
    return [len(ways) for ways in truss.supports.values()] == [2, 2]


# Constructions


def construct_reactions(
    diagrams: Diagrams, truss: Framework, forces: Mapping[str, Force], pole: Point | None = None
) -> dict[str, Point]:
    """The reactions of a truss that `can_construct`, on a load line of their own."""
    crown = crown_hinge(truss)
    if crown is not None:
        return _three_hinged(diagrams, truss, forces, crown)
    loads = list(forces.values())
    supports = pin_and_roller(truss)
    if supports and len(loads) == 1 and pole is None:
        with diagrams.board.about("reactions"):
            if resolving.takes_concurrence(diagrams, loads, truss.points[supports.pin], supports.line):
                return _by_three_forces(diagrams, loads, truss.points[supports.pin], supports)
    return on_three_lines(diagrams, held_lines(_well_held(truss)), loads, pole)


def _by_three_forces(
    diagrams: Diagrams, forces: Sequence[Force], hinge: Point, supports: PinAndRoller
) -> dict[str, Point]:
    pin, roller, held = supports
    diagrams.board.step(say("step.three_forces", pin=named(pin), roller=named(roller)), pin)
    loads = resolving.lay_off_forces(diagrams.plan, forces)
    split = resolving.by_concurrence(diagrams, loads, hinge, held)
    return read_pair(diagrams.plan, loads.corners, split, pin, roller)


def on_three_lines(
    diagrams: Diagrams,
    held: Sequence[tuple[str, Line]],
    forces: Sequence[Force],
    pole: Point | None,
    pairing: Pairing | None = None,
) -> dict[str, Point]:
    """Two of the three reactions act like one through the point where they meet: at a pin, the pin itself.

    `held` is as `held_lines` gives it. The forces are laid off here. A missing `pole` or `pairing` is chosen.
    """
    board = diagrams.board
    joints = [joint for joint, _ in held]
    lines = [line for _, line in held]
    with board.about("reactions"):
        board.step(say("step.loads_in_a_row"))
        pin = pairing_at_pin(joints)
        first, second, third = pairing or pin or kept_hinge(board, lines, diagrams.window)
        if pole is None:
            forces = _in_order_toward(board, forces, lines[third].through - lines[first].through)
        loads = resolving.lay_off_forces(diagrams.plan, forces)
        if pole is not None:
            checked_pole(pole, loads, lines[third])
        start = loads.corners[0]
        end = loads.corners[-1]
        if pin:
            board.step(say("step.closing_line", pin=named(joints[first]), roller=named(joints[third])), joints[first])
            if pole is None:
                pole = kept_pole(diagrams, loads, lines[first].through, lines[third])
            split = resolving.by_closing_line(diagrams, loads, lines[first].through, lines[third], pole, joints[first])
            return read_reactions(diagrams.plan, {joints[third]: (end, split), joints[first]: (split, start)})
        board.step(say("step.three_rollers", first=named(joints[first]), second=named(joints[second])))
        hinge = diagrams.space.intersect(lines[first], lines[second])
        diagrams.space.line(lines[first].through, hinge, Role.ACTION)
        diagrams.space.line(lines[second].through, hinge, Role.ACTION)
        if pole is None:
            pole = kept_pole(diagrams, loads, hinge, lines[third])
        split = resolving.by_closing_line(diagrams, loads, hinge, lines[third], pole)
        corner = diagrams.plan.apex(split, lines[first].direction, start, lines[second].direction)
        sides = {joints[third]: (end, split), joints[first]: (split, corner), joints[second]: (corner, start)}
        return read_reactions(diagrams.plan, sides)


def pairing_at_pin(joints: Sequence[str]) -> Pairing | None:
    for first, second, third in PAIRINGS:
        if joints[first] == joints[second]:
            return first, second, third
    return None


def _in_order_toward(board: Board, forces: Sequence[Force], way: Point) -> Sequence[Force]:
    """The funicular runs this way, and should not have to double back."""
    if board.choose("backward", lambda: plane.dot(forces[-1].at - forces[0].at, way) < 0):
        return forces[::-1]
    return forces


def read_reactions(plan: Sketch, sides: Mapping[str, tuple[Point, Point]]) -> dict[str, Point]:
    """Ink and read each support's side of a force polygon, which is given from its tail to its head."""
    for joint, (tail, head) in sides.items():
        plan.arrow(tail, head, Role.REACTION, reaction_symbol(joint))
    return {joint: plan.vector(tail, head) for joint, (tail, head) in sides.items()}


def read_pair(plan: Sketch, corners: Sequence[Point], split: Point, first: str, last: str) -> dict[str, Point]:
    """The reactions before and after the loads that have these corners. They meet in `split`."""
    return read_reactions(plan, {first: (split, corners[0]), last: (corners[-1], split)})


def _three_hinged(diagrams: Diagrams, truss: Framework, forces: Mapping[str, Force], crown: str) -> dict[str, Point]:
    from graphostatik.draughting.forces.three_points import by_halves

    left, right = sorted(truss.supports, key=lambda joint: truss.points[joint].real)
    left_half = part_from(truss, left, hinge=crown) | {crown}
    on_left = [force for joint, force in forces.items() if joint in left_half]
    on_right = [force for joint, force in forces.items() if joint not in left_half]
    hinges = [(joint, truss.points[joint]) for joint in (left, crown, right)]
    loads, pole = by_halves(diagrams, on_left, on_right, hinges)
    return read_pair(diagrams.plan, loads.corners, pole, left, right)
