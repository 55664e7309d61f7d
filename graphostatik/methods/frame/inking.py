"""Inking what a walk along a body has found: its polygon with the rays, its line of thrust, and the body cut free."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import count, groupby, pairwise
from string import ascii_lowercase
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.marks import Mark, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.couples import couple_mark
from graphostatik.draughting.views.frame_view import is_rigid, pulls_clear
from graphostatik.draughting.views.givens import load_words
from graphostatik.methods.frame.bodies import Restraint
from graphostatik.methods.frame.free_bodies import FreeBody
from graphostatik.methods.frame.loading import Loading
from graphostatik.methods.frame.walking import Side, UnloadedPiece, Walk
from graphostatik.plane import Box, Point
from graphostatik.wording import Number, Symbol, Words, decimals_for, join, listed, named, say, shortest_decimals

_SAME = 1e-6  # of the largest load, or of the frame's size
_SHORTEST = 0.03  # of the frame's size: a line of thrust that would be a mere dot
_MOST_NUMBERS = 12
_MOST_PARTS = 6  # of distributed loads, whose sizes stand under the plan
_SAMPLES = 16  # of a line, to see whether it passes through the window
_REACH = 0.55  # of the frame's size: how far from it lines are followed


class _Piece(NamedTuple):
    """Of the line of thrust: all that belongs to one ray."""

    ray: tuple[Point, Point]
    start: Point
    end: Point
    runs: list[Point]  # of the unloaded stretches of bar for which it holds
    is_strip: bool


def window_round(loading: Loading) -> Box:
    return plane.box_of(loading.truss.points.values()).grown(_REACH * loading.extent)


class Inking:
    def __init__(self, loading: Loading, structure: Sketch, unit: str) -> None:
        self._unit = unit
        self._loading = loading
        self._structure = structure
        self._window = window_round(loading)
        self._near = _SAME * loading.extent + structure.blur
        self._numbers = count(1)
        self.has_gaps = False  # in the line of thrust

    def ink(self, walk: Walk, plan: Sketch, skips_first: bool, has_rays: bool) -> None:
        """The first force is left out where the body before has drawn it, as its last."""
        sides, parts = _whole_forces(walk.sides)
        for side in sides[skips_first:]:
            plan.arrow(side.tail, side.head, side.acting.role, side.acting.label)
        if 0 < len(parts) <= _MOST_PARTS:
            sizes = (load_words(name, force, self._unit) for name, force in parts.items())
            plan.write_under(say("figure.load_parts", parts=listed(sizes, ";  ")))
        lines: list[list[Point]] = []
        self.has_gaps |= not all(own.resultant.has_line for own in walk.stretches)
        for piece in self._pieces(walk.stretches):
            is_shown = self._is_worth_showing(piece)
            self.has_gaps |= not is_shown and (piece.is_strip or bool(piece.runs))
            number = self._number() if is_shown and piece.runs and has_rays else None
            if has_rays and not piece.is_strip:
                plan.line(piece.ray[0], piece.ray[1], Role.RAY, number)
            if is_shown:
                self._structure.add(Stroke((piece.start, piece.end), Role.LABEL, number))
                if not lines or abs(lines[-1][-1] - piece.start) > self._near:
                    lines.append([piece.start])
                lines[-1].append(piece.end)
        for line in lines:
            self.draw_thrust(line)

    def draw_thrust(self, line: Sequence[Point]) -> None:
        if sum(abs(end - start) for start, end in pairwise(line)) > _SHORTEST * self._loading.extent:
            self._structure.add(Stroke(tuple(line), Role.FRAME_THRUST))

    def _number(self) -> Words | None:
        number = next(self._numbers)
        return Number(number) if number <= _MOST_NUMBERS else None

    def _is_worth_showing(self, piece: _Piece) -> bool:
        """One that is square to its bar would only repeat a load's line of action."""
        run = piece.end - piece.start
        is_across = bool(piece.runs) and all(plane.are_parallel(own * plane.UP, run) for own in piece.runs)
        if is_across or abs(run) <= self._near:
            return False
        return any(self._window.holds(piece.start + run * number / _SAMPLES) for number in range(_SAMPLES + 1))

    def _pieces(self, stretches: Sequence[UnloadedPiece]) -> Iterator[_Piece]:
        """Each from one turning point to the next; or, where it has none, to opposite the end of its stretch."""
        groups = [list(group) for _, group in groupby(stretches, key=lambda own: (own.ray, own.resultant.through))]
        for number, group in enumerate(groups, 1):
            ray = group[0].ray
            resultant = group[0].resultant
            if not resultant.has_line or resultant.couple:
                continue
            end = resultant.line.foot(group[-1].end)
            if number < len(groups):
                following = groups[number][0]
                turning = following.resultant.through
                if following.ray[0] == ray[0] and abs(resultant.line.offset(turning)) <= self._near:
                    end = turning
            runs = [stretch.end - stretch.start for stretch in group if stretch.end != stretch.start]
            yield _Piece(ray, resultant.through, end, runs, all(stretch.is_strip for stretch in group))


def _whole_forces(sides: Sequence[Side]) -> tuple[list[Side], dict[Words, Point]]:
    """Strips in a row are one side. A distributed load in several sides has a name for each part; those come second."""
    runs = [list(run) for _, run in groupby(sides, key=lambda side: side.spreads or side.acting)]
    counts = Counter(name for run in runs for name in run[0].spreads)
    passed: Counter[Words] = Counter()
    whole = []
    parts = {}
    for run in runs:
        names = []
        for name in dict.fromkeys(side.acting.label for side in run):
            names.append(_part_name(name, passed[name]) if counts[name] > 1 else name)
            passed[name] += 1
            if counts[name] > 1:
                parts[names[-1]] = sum(side.acting.vector for side in run if side.acting.label == name) + 0j
        label = listed(names, " + ") if len(names) > 1 else names[0]
        whole.append(Side(run[0].acting._replace(label=label), run[0].tail, run[-1].head))
    return whole, parts


def _part_name(load: Words, number: int) -> Words:
    """
    >>> _part_name(Symbol("W2"), 1).spelling
    'W_{2b}'
    """
    assert isinstance(load, Symbol)
    rounds, letter = divmod(number, len(ascii_lowercase))
    return Symbol(f"{load.spelling[0]}_{{{load.spelling[1:]}{ascii_lowercase[letter] * (rounds + 1)}}}")


def cut_free_marks(
    board: Board, loading: Loading, body: FreeBody, sizes: Mapping[Restraint, str | None]
) -> Iterator[Mark]:
    """`sizes` names the result that is the size of each restraint's force."""
    points = loading.truss.points
    bars = body.rigid_body.bars
    for bar in bars:
        yield Stroke((points[bar.start], points[bar.end]), Role.BAR)
    for joint in dict.fromkeys(joint for bar in bars for joint in (bar.start, bar.end)):
        if any(own.at == points[joint] and own.role != Role.LOAD for own in body.forces):
            yield Spot(points[joint], named(joint), bare=is_rigid(loading.truss, joint))
    for acting in body.forces:
        label = acting.label
        if acting.restraint and (name := sizes[acting.restraint]):
            size = abs(board.findings[name].value)
            label = join(label, " = ", board.size_of(name, shortest_decimals([size], decimals_for(size, 3))))
        if acting.vector:
            pulls = pulls_clear(points, bars, acting.at, acting.vector)
            yield Pointer(acting.at, acting.vector, acting.role, label, pulls, short=True)
        else:
            yield couple_mark(acting.at, acting.couple, label, acting.role)
