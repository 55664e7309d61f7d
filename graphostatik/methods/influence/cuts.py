"""The section that lays a bar's force, a moment or a shear bare, and the one equation that gives it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import combinations, product
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.draughting.forces.poles import SCORE_DECIMALS
from graphostatik.draughting.forces.reactions import part_from
from graphostatik.draughting.sections.sections import Section, all_sections, axis_from, section_through, squarest_pair
from graphostatik.methods.influence.discs import Disc
from graphostatik.model.truss import Bar, Framework
from graphostatik.plane import UP, Line, Point
from graphostatik.problems.influence.quantities import Quantity


class Fork(NamedTuple):
    """The two diagonals of a K. Their resultant runs along the post from which they both start."""

    joint: str
    own: Point  # the ways in which they pull at it
    other: Point
    bars: tuple[str, str]


class Cut(NamedTuple):
    """A force on the part is held by what is sought, and by other forces that the equation leaves out.

    Those pass through the `pivot`, which is Ritter's point, or else all have the direction `idle`.
    """

    part: frozenset[str]
    rest: frozenset[str]  # of its disc
    sought: Line | None  # the way that a positive force acts on the part; none for a moment
    pivot: Point | None = None
    idle: Point = 0j
    bars: tuple[str, ...] = ()  # of a truss, in the order in which they are cut
    others: tuple[Line, ...] = ()  # two of these that meet in the pivot
    sign: int = 1  # of a moment
    fork: Fork | None = None  # then `sought` is that resultant, and a triangle of forces gives the bar from it

    def from_side_of(self, joint: str) -> Cut:
        """The same section, seen from the part that has this joint."""
        if joint in self.part:
            return self
        sought = self.sought and self.sought._replace(direction=-self.sought.direction)
        return self._replace(part=self.rest, rest=self.part, sought=sought, sign=-self.sign)


class Cutter:
    """Finds the sections through one disc."""

    def __init__(self, frame: Framework, disc: Disc, lines: Sequence[Quantity]) -> None:
        self._wanted = {line.bar.name for line in lines if line.bar}
        self._frame = frame
        joints = {name: at for name, at in frame.joints.items() if name in disc.joints}
        self._alone = replace(frame, joints=joints, bars=tuple(bar for bar in frame.bars if bar.name in disc.bars))

    def cut_for(self, board: Board, line: Quantity) -> Cut | None:
        """None if no section through the disc gives it."""
        bar = line.bar
        assert bar is not None
        frame = self._frame
        alone = self._alone
        if bar.name in frame.bending:
            return _through_stiff_bar(frame, alone, bar, line)
        return (
            _round_joint(frame, alone, bar)
            or _ritters(board, frame, alone, bar, self._sections_for)
            or _of_k(frame, alone, bar)
        )

    def _sections_for(self, bar: Bar) -> list[tuple[str, ...]]:
        """First those that give most of the bars wanted, so that few are drawn; and of these the most upright."""
        frame = self._frame

        def merit(section: Section) -> tuple[int, float]:
            middles = [frame.points[frame.bar[own].start] + frame.points[frame.bar[own].end] for own in section.bars]
            slant = round(plane.box_of(middles).width / frame.length(bar), SCORE_DECIMALS)
            return -len(self._wanted.intersection(section.gives)), slant

        return [own.bars for own in sorted((own for own in self._sections if bar.name in own.gives), key=merit)]

    @cached_property
    def _sections(self) -> list[Section]:
        return all_sections(self._alone) if len(self._alone.bars) > 1 else []


def under_foot(frame: Framework, disc: Disc, line: Quantity) -> Cut:
    """A reaction's component is what it does to a part that has no joints."""
    axis = UP if line.kind == "y" else plane.RIGHT
    return Cut(frozenset(), disc.joints, Line(frame.points[line.joint], -axis), idle=axis * UP)


def _through_stiff_bar(frame: Framework, disc: Framework, bar: Bar, line: Quantity) -> Cut | None:
    part = frozenset(part_from(disc, bar.start, [bar.name]))
    if bar.end in part:
        return None
    rest = frozenset(disc.joints) - part
    at = frame.points[line.joint]
    along = axis_from(frame, bar, bar.start).direction
    if line.kind == "M":
        return Cut(part, rest, None, pivot=at, sign=line.sign)
    sought = along if line.kind == "N" else -along * UP
    return Cut(part, rest, Line(at, sought), idle=sought * UP)


def _round_joint(frame: Framework, disc: Framework, bar: Bar) -> Cut | None:
    """Where all other bars at one of its ends lie in one line: a hanger, or an end post."""
    for joint in (bar.start, bar.end):
        fan = disc.bars_at[joint]
        ways = [axis_from(frame, own, joint).direction for own in fan if own != bar]
        sought = axis_from(frame, bar, joint)
        if not ways or any(own.name in frame.bending for own in fan) or plane.are_parallel(ways[0], sought.direction):
            continue
        if all(plane.are_parallel(*pair) for pair in combinations(ways, 2)):
            part = frozenset({joint})
            return Cut(part, frozenset(disc.joints) - part, sought, idle=ways[0], bars=tuple(own.name for own in fan))
    return None


def _ritters(
    board: Board, frame: Framework, disc: Framework, bar: Bar, sections: Callable[[Bar], list[tuple[str, ...]]]
) -> Cut | None:
    def serves(names: Sequence[str]) -> bool:
        if not names or not set(names) <= disc.bar.keys() - frame.bending:
            return False
        section = section_through(disc, names)
        return section is not None and bar.name in section.gives

    def best() -> tuple[str, ...]:
        return next(filter(serves, sections(bar)), ())

    names = board.choose("section", best, lambda kept: not kept or serves(kept))
    if len(names) < 3:
        return None
    part = frozenset(part_from(disc, bar.start, names))
    cut_bars = [frame.bar[name] for name in names]
    others = squarest_pair([axis_from(frame, own, own.start) for own in cut_bars if own != bar])
    rest = frozenset(disc.joints) - part
    sought = axis_from(frame, bar, bar.start)
    return Cut(part, rest, sought, plane.meet(*others), others[0].direction, names, others)


def _of_k(frame: Framework, disc: Framework, bar: Bar) -> Cut | None:
    """Through both diagonals of a K, and the chords that end with them."""
    fork = _fork(frame, bar, bar.start) or _fork(frame, bar, bar.end)
    if fork is None or not set(fork.bars) <= disc.bar.keys():
        return None
    tips = [frame.bar[name].other(fork.joint) for name in fork.bars]
    chords = ([own.name for own in disc.bars_at[tip] if own.name not in {*fork.bars, *frame.bending}] for tip in tips)
    for first, last in product(*chords):
        names = (first, *fork.bars, last)
        part = frozenset(part_from(disc, fork.joint, names))
        if part.isdisjoint(tips) and all(part & {frame.bar[own].start, frame.bar[own].end} for own in names):
            others = tuple(axis_from(frame, own, own.start) for own in (frame.bar[first], frame.bar[last]))
            post = Line(frame.points[fork.joint], UP)
            pivot = plane.meet(*others)
            rest = frozenset(disc.joints) - part
            is_held = plane.are_parallel(others[0].direction if pivot is None else pivot - post.through, UP)
            return None if is_held else Cut(part, rest, post, pivot, others[0].direction, names, others, fork=fork)
    return None


def _fork(frame: Framework, bar: Bar, joint: str) -> Fork | None:
    """Its post must be upright, so that a load on the joint itself changes nothing in the resultant's direction."""
    fan = frame.bars_at[joint]
    slanting = [own for own in fan if not plane.are_parallel(axis_from(frame, own, joint).direction, UP)]
    if len(slanting) != 2 or bar not in slanting or joint in frame.supports:
        return None
    (twin,) = (own for own in slanting if own != bar)
    own, other = (axis_from(frame, diagonal, joint).direction for diagonal in (bar, twin))
    if plane.are_parallel(own, other) or any(member.name in frame.bending for member in fan):
        return None
    return Fork(joint, own, other, (bar.name, twin.name))
