"""Which part of a frame can be balanced next. That depends on its shape and where it is loaded, not on any size."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from enum import Enum, auto
from itertools import chain, combinations
from typing import NamedTuple

from graphostatik import plane
from graphostatik.draughting.forces.hinges import are_concurrent
from graphostatik.methods.frame.bodies import GROUND, Bodies, Kind, Part, Restraint
from graphostatik.plane import Line, Point, cross

_APART = 1e-6  # as a sine, or in sizes of the frame: lines that come nearer than this determine nothing
_MOST_CUT_BARS = 60  # that are tried beside a hinge; each trial is a walk through the frame


class Way(Enum):
    POLYGON = auto()  # one or two directions close the polygon of the known forces
    CLAMP = auto()
    HINGE_AND_LINE = auto()
    THREE_LINES = auto()
    THREE_HINGES = auto()
    EQUATIONS = auto()  # where no part yields anything


class Hinge(NamedTuple):
    """Restraints that act through one point. Unless there are just two, only their resultant is found."""

    at: Point
    joint: str  # none where two lines merely cross
    restraints: tuple[Restraint, ...]


class Move(NamedTuple):
    way: Way
    part: Part
    lines: tuple[Restraint, ...] = ()
    hinges: tuple[Hinge, ...] = ()
    half: Part = frozenset()  # of three hinges: the bodies between the first and the middle one

    @property
    def found(self) -> list[Restraint]:
        pairs = (hinge.restraints for hinge in self.hinges if len(hinge.restraints) == 2)
        return list(chain(self.lines, *pairs))


def moves(bodies: Bodies) -> Iterator[Move]:
    """As a draughtsman goes: the whole first, then single bodies and pins, then sections, then three hinges."""
    search = _Search(bodies)
    while search.unknown:
        move = search.next_move()
        search.unknown.difference_update(move.found)
        yield move


class _Search:
    def __init__(self, bodies: Bodies) -> None:
        self._bodies = bodies
        self._points = bodies.truss.points
        self._size = plane.box_of(self._points.values()).size
        singles = (frozenset([number]) for number in range(len(bodies.rigid)))
        self._singles = sorted(singles, key=self._count_forces)  # the fewer, the simpler its construction
        self.unknown = set(bodies.restraints)

    def _count_forces(self, part: Part) -> int:
        """A wall adds three to its loads: the reaction, and the two that stand for its moment."""
        walls = sum(restraint.kind == Kind.CLAMP for restraint in self._bodies.boundary(part))
        return self._bodies.count_loads(part) + 3 * walls

    def next_move(self) -> Move:
        rigid_bodies = range(len(self._bodies.rigid))
        wholes = [part for part in self._pieces(rigid_bodies, ()) if self._restraints_in(part)]
        for parts in (wholes, self._singles, (part for whole in wholes for part in self._sections(whole))):
            if move := next(filter(None, map(self._move_for, parts)), None):
                return move
        three_hinged = next(filter(None, map(self._three_hinged, wholes)), None)
        return three_hinged or Move(Way.EQUATIONS, wholes[0], tuple(self._restraints_in(wholes[0])))

    def _restraints_in(self, part: Part) -> list[Restraint]:
        restraints = (restraint for rigid_body in sorted(part) for restraint in self._bodies.restraints_at[rigid_body])
        return [restraint for restraint in dict.fromkeys(restraints) if restraint in self.unknown]

    def _pieces(self, rigid_bodies: Iterable[int], cut: Collection[Restraint]) -> Iterator[Part]:
        """What hangs together by unknown restraints."""
        seen = {GROUND}
        for first in rigid_bodies:
            if first in seen:
                continue
            seen.add(first)
            piece = [first]
            for rigid_body in piece:
                restraints = self.unknown.intersection(self._bodies.restraints_at[rigid_body]).difference(cut)
                others = {end for restraint in restraints for end in (restraint.on, restraint.against)} - seen
                seen |= others
                piece += sorted(others)
            yield frozenset(piece)

    def _cuts_at_joints(self, whole: Part) -> dict[str, list[Restraint]]:
        cuts: dict[str, list[Restraint]] = {}
        for restraint in self._restraints_in(whole):
            for joint in dict.fromkeys(restraint.joints) if restraint.against != GROUND else ():
                cuts.setdefault(joint, []).append(restraint)
        return cuts

    def _sections(self, whole: Part) -> Iterator[Part]:
        """The parts that fall off at a hinge, or at a hinge and a bar, or at two bars more."""
        bars = [restraint for restraint in self._restraints_in(whole) if restraint.kind == Kind.BAR][:_MOST_CUT_BARS]
        cuts = list(self._cuts_at_joints(whole).values())
        for cut in (*cuts, *([*cut, bar] for cut in cuts for bar in bars if bar not in cut)):
            for part in self._pieces(sorted(whole), cut):
                yield part
                yield whole - part

    def _open(self, part: Part) -> list[Restraint]:
        return [restraint for restraint in self._bodies.boundary(part) if restraint in self.unknown]

    def _move_for(self, part: Part) -> Move | None:
        restraints = self._open(part)
        if not restraints:
            return None
        lines = [self._bodies.line(restraint, part) for restraint in restraints]
        if any(restraint.kind == Kind.CLAMP for restraint in restraints):
            forces = [line for restraint, line in zip(restraints, lines, strict=True) if restraint.kind != Kind.CLAMP]
            is_alone = len({restraint.name for restraint in restraints}) == 1
            is_guide_and_roller = len(restraints) == 3 and len(forces) == 2 and _cross_well(*forces)
            is_grounded = all(restraint.against == GROUND for restraint in restraints)
            is_found = is_grounded and (is_alone or is_guide_and_roller)
            return Move(Way.CLAMP, part, tuple(restraints)) if is_found else None
        if len(restraints) == 1 or (len(restraints) == 2 and _cross_well(*lines)):
            return Move(Way.POLYGON, part, tuple(restraints))
        if self._bodies.is_pin(part):
            return None
        if len(restraints) == 2:  # parallel: the first may stand for a hinge, which then takes no force across it
            first = Hinge(lines[0].through, restraints[0].joint_on(part), (restraints[0], restraints[0]))
            return self._with_line(part, first, restraints[1])
        for joint in dict.fromkeys(joint for restraint in restraints for joint in restraint.joints):
            through = [restraint for restraint in restraints if joint in restraint.joints]
            others = [restraint for restraint in restraints if joint not in restraint.joints]
            if len(others) == 1 and (hinge := self._hinge(part, through, joint)):
                return self._with_line(part, hinge, others[0])
        if len(restraints) == 3 and not are_concurrent(lines, self._size, _APART):
            return Move(Way.THREE_LINES, part, tuple(restraints))
        return None

    def _with_line(self, part: Part, hinge: Hinge, restraint: Restraint) -> Move | None:
        if abs(self._bodies.line(restraint, part).offset(hinge.at)) <= _APART * self._size:
            return None
        return Move(Way.HINGE_AND_LINE, part, (restraint,), (hinge,))

    def _hinge(self, part: Part, restraints: Sequence[Restraint], joint: str = "") -> Hinge | None:
        lines = [self._bodies.line(restraint, part) for restraint in restraints]
        if not any(_cross_well(*pair) for pair in combinations(lines, 2)):
            return None
        if joint:
            return Hinge(self._points[joint], joint, tuple(restraints))
        crossing = plane.meet(lines[0], lines[1]) if len(lines) == 2 else None
        if crossing is None or abs(crossing - lines[0].through) > self._size / _APART**0.5:
            return None
        return Hinge(crossing, "", tuple(restraints))

    def _three_hinged(self, whole: Part) -> Move | None:
        """Two halves, each held at one point, that meet in a third."""
        for crown, cut in self._cuts_at_joints(whole).items():
            for half in self._pieces(sorted(whole), cut):
                first, last = (self._foot(own, whole) for own in (half, whole - half))
                if first is None or last is None:
                    continue
                middle = Hinge(self._points[crown], crown, ())
                if abs(cross(middle.at - first.at, last.at - first.at)) <= _APART * self._size**2:
                    continue
                if first.at.real <= last.at.real:
                    return Move(Way.THREE_HINGES, whole, hinges=(first, middle, last), half=half)
                return Move(Way.THREE_HINGES, whole, hinges=(last, middle, first), half=whole - half)
        return None

    def _foot(self, half: Part, whole: Part) -> Hinge | None:
        restraints = [restraint for restraint in self._open(whole) if restraint.on in half]
        if len(restraints) != 2 or any(restraint.kind == Kind.CLAMP for restraint in restraints):
            return None
        return self._hinge(half, restraints, restraints[0].name if restraints[0].name == restraints[1].name else "")


def _cross_well(first: Line, second: Line) -> bool:
    return abs(cross(first.direction, second.direction)) > _APART
