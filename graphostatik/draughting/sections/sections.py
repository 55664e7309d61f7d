"""Sections through a plane truss: which bars they cut, which forces follow from them, and the part cut off."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from graphostatik import plane
from graphostatik.draughting.forces import hinges, reactions
from graphostatik.draughting.trusses.spaces import Edge, spaces_of
from graphostatik.model.truss import Bar, Framework
from graphostatik.plane import Line, Point, cross

Externals = Sequence[tuple[str, Point]]  # loads and reactions, each with its joint

_NEARLY_CONCURRENT = 1e3  # times the usual tolerance: three such bars would have forces that no drawing can hold
_PAIRS_TRIED = 12  # bars on the rim of one space, of which any two make a section
_OUTER = 1  # how many outer spaces a truss has without its external forces


class Section(NamedTuple):
    bars: tuple[str, ...]  # in the order in which they are cut
    part: frozenset[str]  # the joints on one side
    gives: tuple[str, ...]  # the bars whose forces follow from it

    @property
    def topic(self) -> str:
        """Under which the board keeps its choices."""
        return "section " + " ".join(sorted(self.bars))


def axis_from(truss: Framework, bar: Bar, joint: str) -> Line:
    """From one of its ends toward the other: the way that tension pulls at that joint."""
    return plane.line_through(truss.points[joint], truss.points[bar.other(joint)])


def joint_at(truss: Framework, point: Point, near: float) -> str | None:
    return next((joint for joint, at in truss.points.items() if abs(at - point) <= near), None)


def section_through(truss: Framework, names: Sequence[str]) -> Section | None:
    """The section through these two, three or four bars, if it parts the truss and some force follows from it."""
    gives = _determined(truss, names)
    if not gives:
        return None
    bars = [truss.bar[name] for name in names]
    part = reactions.part_from(truss, bars[0].start, names)
    if any((bar.start in part) == (bar.end in part) for bar in bars):
        return None
    return Section(tuple(names), frozenset(part), gives)


def _determined(truss: Framework, names: Sequence[str]) -> tuple[str, ...]:
    """Both of two bars, all of three; and of four the one that misses a point in which the other three meet."""
    bars = [truss.bar[name] for name in names]
    lines = [axis_from(truss, bar, bar.start) for bar in bars]
    size = max(truss.length(bar) for bar in bars)
    if len(lines) == 2:
        is_sound = not plane.are_parallel(lines[0].direction, lines[1].direction)
        return tuple(names) if is_sound else ()
    if len(lines) == 3:
        is_sound = not hinges.are_concurrent(lines, _NEARLY_CONCURRENT * size)
        return tuple(names) if is_sound else ()
    gives = []
    for index, name in enumerate(names):
        others = lines[:index] + lines[index + 1 :]
        if not hinges.are_concurrent(others, size):
            continue
        triples_with_it = ([lines[index], *pair] for pair in combinations(others, 2))
        if not all(hinges.are_concurrent(triple, _NEARLY_CONCURRENT * size) for triple in triples_with_it):
            gives.append(name)
    return tuple(gives)


def squarest_pair(lines: Sequence[Line]) -> tuple[Line, Line]:
    """Of lines through one point, the two that fix it best."""

    def sine(pair: tuple[Line, Line]) -> float:
        return abs(cross(pair[0].direction, pair[1].direction))

    return max(combinations(lines, 2), key=sine)


# Finding them


def all_sections(truss: Framework) -> list[Section]:
    """Those through three bars and through two; then those through four that give a bar which the others miss."""
    edges = spaces_of(truss.points, truss.bars, []).edges
    cuts = list(triples(edges, _OUTER))
    for names in _rim_bars(edges, _OUTER).values():
        cuts += combinations(names[:_PAIRS_TRIED], 2)
    found = list(_sections_through(truss, cuts))
    missed = set(truss.bar) - {name for section in found for name in section.gives}
    with_missed = (names for names in _quadruples(edges) if missed.intersection(names))
    return found + [section for section in _sections_through(truss, with_missed) if missed.intersection(section.gives)]


def at_the_supports(truss: Framework) -> list[Section]:
    """That through three bars which frees a cantilever from its wall, though no bar joins the supports."""
    held = [bar for bar in truss.bars if (bar.start in truss.supports) != (bar.end in truss.supports)]
    if len(held) != 3 or any(bar.start in truss.supports and bar.end in truss.supports for bar in truss.bars):
        return []
    middles = {bar.name: truss.points[bar.start] + truss.points[bar.end] for bar in held}
    first, last = max(combinations(middles.values(), 2), key=lambda pair: abs(pair[1] - pair[0]))
    names = tuple(sorted(middles, key=lambda name: plane.dot(middles[name], last - first)))
    free = frozenset(truss.joints.keys() - truss.supports.keys())
    is_one_piece = reactions.part_from(truss, min(free), names) == free
    return [Section(names, free, names)] if is_one_piece and _determined(truss, names) else []


def _sections_through(truss: Framework, cuts: Iterable[tuple[str, ...]]) -> Iterator[Section]:
    seen = set()
    for names in cuts:
        bars = frozenset(names)
        if len(bars) == len(names) and bars not in seen:
            seen.add(bars)
            if section := section_through(truss, names):
                yield section


def _rim_bars(edges: Sequence[Edge], outer: int) -> dict[int, list[str]]:
    """For each space, the bars across which it is entered from outside. The outer spaces are numbered first."""
    rims: dict[int, list[str]] = {}
    for edge in edges:
        if min(edge.left, edge.right) < outer:
            rims.setdefault(max(edge.left, edge.right), []).append(str(edge.member))
    return rims


def triples(edges: Sequence[Edge], outer: int) -> Iterator[tuple[str, ...]]:
    """Three bars in a row that lead from the outside to the outside."""
    rims = _rim_bars(edges, outer)
    for edge in edges:
        for before in rims.get(edge.left, ()):
            for after in rims.get(edge.right, ()):
                yield before, str(edge.member), after


def _quadruples(edges: Sequence[Edge]) -> Iterator[tuple[str, ...]]:
    """Four bars in a row likewise, through three spaces."""
    rims = _rim_bars(edges, _OUTER)
    ways_out: dict[int, list[tuple[str, str]]] = {}  # from each space, across an inner bar and then one of the rim
    for edge in edges:
        if min(edge.left, edge.right) >= _OUTER:
            for space, neighbour in ((edge.left, edge.right), (edge.right, edge.left)):
                for rim in rims.get(neighbour, ()):
                    ways_out.setdefault(space, []).append((str(edge.member), rim))
    for ways in ways_out.values():
        for way_in, way_out in combinations(ways[:_PAIRS_TRIED], 2):
            yield (*reversed(way_in), *way_out)


# The part cut off


def sides_of(truss: Framework, section: Section) -> tuple[frozenset[str], frozenset[str]]:
    return section.part, frozenset(truss.joints) - section.part


def lighter_side(truss: Framework, section: Section, externals: Externals) -> frozenset[str]:
    """The side with fewer external forces; of equal ones, the left."""

    def burden(side: frozenset[str]) -> tuple[int, float]:
        forces = sum(joint in side for joint, _ in externals)
        return forces, min(truss.points[joint].real for joint in side)

    return min(sides_of(truss, section), key=burden)
