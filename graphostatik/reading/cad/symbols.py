"""Telling a drawing's structure from the symbols around it: by shape, by name, and by how they are joined to it."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from graphostatik.reading.cad.arrows import arrows_in
from graphostatik.reading.cad.doubts import arrows_like_bars, figures_apart, sparse_strokes, stubs
from graphostatik.reading.cad.drawings import Segment
from graphostatik.reading.cad.nets import Net
from graphostatik.reading.cad.symbol_shapes import (
    Suspect,
    combs,
    dimensions,
    hatching,
    is_boxed,
    leaders,
    overlaps,
    passing_lines,
    supports,
)
from graphostatik.reading.cad.wireframes import joined_sets

# Words in the names of layers and blocks, in English and German.
_OF_SYMBOLS = re.compile(
    r"(load|force|reaction|arrow|dim|dimension|hatch|title|titleblock|ttlb|border|text|note|label|legend|symbol)s?"
    r"|anno(tations?)?|hatching|loading|dimensioning|udl|\w*(lasten|lastung|pfeile?|schraffur(en)?|bemassung(en)?)"
    r"|(einzel|linien|strecken|schnee|wind|nutz)last|kraft|kräfte|masse|schriftfeld|plankopf|beschriftung|legende"
)
_OF_SUPPORTS = re.compile(r"supports?|bearings?|(auf)?lager")  # which also name bars that bear something

# What a line counts for as a sign of the structure, if one in a triangle counts 1.
_UNBRACED = 0.25
_UNLIKELY = 0.02  # a stroke, or a line under a symbol's name
# And what a part's lines are multiplied by.
_POINTED_AT = 10  # by arrows
_BOX = 0.1  # a table, or else a Vierendeel girder
_BORDER = 0.001  # a box around another part

_PEER = 0.25  # of the structure's weight and size: a second truss beside the first
_FEWEST_LINES = 3  # of a part that is more than a stray line
_EQUAL_PARTNER = 0.5  # of the structure's size: a block this large is no symbol, but the other half of an arch
_MOST_PARTS = 200  # that are looked at, from the largest down; exploded lettering has thousands
_MOSTLY = 0.6


class _Family(NamedTuple):
    """The lines of one layer that lie loose, or in all copies of one block. They are judged together."""

    blocks: tuple[str, ...]
    layer: str

    def words(self, kind: re.Pattern[str]) -> set[str]:
        names = re.sub("(?<=[a-z])(?=[A-Z])", " ", " ".join([*self.blocks, self.layer]))
        return set(filter(kind.fullmatch, re.findall(r"[^\W\d_]+", names.casefold())))


class Symbols(NamedTuple):
    """Lines, by their numbers."""

    sure: set[int]
    doubtful: list[Suspect]


def symbols_among(segments: Sequence[Segment], fills: Sequence[Segment], near: float) -> Symbols:
    net = Net([*segments, *fills], near)
    lines = {line for line in net.ends if line < len(segments)}
    arrows = arrows_in(net)
    others = lines - arrows.lines
    if not others:
        return Symbols(lines, [])
    judge = _Judge(net, lines, others, {arrow.tip for arrow in arrows.each})
    body = judge.structure_in(others)
    suspects = judge.suspects_in(body)
    while sure := {line for suspect in suspects if suspect.is_sure for line in suspect.lines}:
        if sure >= body:
            return Symbols(lines, [])
        body = judge.structure_in(body - sure)  # they may have held others to the structure
        suspects = judge.suspects_in(body)
    specks = set(range(len(segments))) - lines  # shorter than the tolerance, which may be finer without the symbols
    stray = {speck for speck in specks if body.isdisjoint(net.passing(net.tips[speck, 0], near))}
    return Symbols((lines - body) | stray, [*suspects, *arrows_like_bars(net, arrows.each, body)])


class _Judge:
    def __init__(self, net: Net, drawn: set[int], lines: set[int], tips: set[int]) -> None:
        """`lines` are those of the `drawn` ones that belong to no arrow, and `tips` are the points of the arrows."""
        self._net = net
        self._braced = {line for line in lines if net.is_braced(line, lines)}
        self._pointed_at = {line for tip in tips for line in net.through[tip]}
        self._families = self._by_family(drawn)
        named = (own for family, own in self._families.items() if family.words(_OF_SYMBOLS))
        self._named = {line for own in named for line in own}

    def structure_in(self, lines: set[int]) -> set[int]:
        """The part that looks most like a structure, and any others that are like it."""
        parts = self._net.parts(lines)
        largest = sorted(parts, key=self._net.size, reverse=True)[:_MOST_PARTS]
        figures = [part for part in largest if len(part) >= _FEWEST_LINES]
        main = max(largest, key=lambda part: self._likelihood(part, figures))
        return main.union(*(part for part in figures if part is not main and self._is_like(part, main)))

    def suspects_in(self, body: set[int]) -> list[Suspect]:
        """Up to the first rule that is sure of some, since the later ones see more clearly without those."""
        net = self._net.only(body)
        bars = [line for line in body - self._named if not self._net.is_stroke(line)]
        is_truss = self._is_braced(bars)
        families = self._by_family(body)
        suspects: list[Suspect] = []
        for found in (
            supports(net),
            self._strangers(net, families, is_truss),
            (suspect for lines in families.values() for suspect in hatching(net, lines, is_truss)),
            dimensions(net, self._net),
            overlaps(net),
            passing_lines(net),
            leaders(net, is_truss),
            combs(net, is_truss),
            stubs(net, is_truss),
            sparse_strokes(net),
            figures_apart(net),
        ):
            suspects += (suspect for suspect in found if suspect.lines)
            if any(suspect.is_sure for suspect in suspects):
                break
        return suspects

    def _strangers(self, net: Net, families: Mapping[_Family, list[int]], is_truss: bool) -> Iterator[Suspect]:
        """The lines of the layers and blocks that touch the structure, but are no part of it."""
        main = self._main_of(families)
        body = set(net.ends)
        size = net.size(body)
        for family, lines in families.items():
            if family == main:
                continue
            is_named = self._has_symbols_name(family, lines, main)
            strokes = sum(len(found.lines) for found in hatching(net, lines, is_truss))
            is_hatching = (is_truss or is_named) and 3 * strokes >= len(lines)
            is_other_block = family.blocks not in ((), main.blocks)
            if is_hatching or (is_other_block and not self._is_member(lines, body, size, bool(main.blocks))):
                yield Suspect(lines, "a symbol", is_sure=True)
            elif is_named or self._is_rest_of_symbols(family, lines):
                yield from _unless_needed(net, lines)

    def _by_family(self, lines: Iterable[int]) -> dict[_Family, list[int]]:
        families = defaultdict(list)
        for line in sorted(lines):
            families[_Family(self._net.segments[line].blocks, self._net.segments[line].layer)].append(line)
        return families

    def _main_of(self, families: Mapping[_Family, Sequence[int]]) -> _Family:
        """The weightiest layer of the weightiest block, where all loose lines count as one block."""
        weights = {family: self._weight(lines) for family, lines in families.items()}
        of_blocks: dict[tuple[str, ...], float] = defaultdict(float)
        for family, weight in weights.items():
            of_blocks[family.blocks] += weight
        return max(families, key=lambda family: (of_blocks[family.blocks], weights[family]))

    def _likelihood(self, part: set[int], figures: Sequence[set[int]]) -> float:
        """That it is the structure. Its size counts twice, or a logo's triangle would beat a portal frame."""
        likelihood = self._weight(part) * self._net.size(part) * (_POINTED_AT if part & self._pointed_at else 1)
        if len(part) < _FEWEST_LINES or not is_boxed(self._net, part):
            return likelihood
        is_border = any(other is not part and self._net.encloses(part, other) for other in figures)
        return likelihood * (_BORDER if is_border else _BOX)

    def _weight(self, lines: Iterable[int]) -> float:
        def worth(line: int) -> float:
            if line in self._named or self._net.is_stroke(line):
                return _UNLIKELY
            return 1.0 if line in self._braced else _UNBRACED

        return sum(worth(line) * self._net.lengths[line] for line in lines)

    def _is_braced(self, lines: Collection[int]) -> bool:
        return self._net.length(self._braced.intersection(lines)) > _MOSTLY * self._net.length(lines)

    def _is_like(self, part: set[int], main: set[int]) -> bool:
        """Two trusses are alike on any layers. Other parts, and blocks, must be drawn as the main one is."""
        if any(measure(part) < _PEER * measure(main) for measure in (self._net.size, self._weight)):
            return False
        families = self._by_family(part).keys()
        is_drawn_alike = families <= self._by_family(main).keys()
        if not self._is_braced(part):
            return is_drawn_alike and not self._is_braced(main) and not is_boxed(self._net, part)
        return is_drawn_alike or not any(family.blocks for family in families)

    def _is_rest_of_symbols(self, family: _Family, lines: Sequence[int]) -> bool:
        """Such as two extension lines, whose dimension line does not touch them."""
        return 3 * len(lines) <= 2 * len(self._families[family]) and not self._is_braced(lines)

    def _has_symbols_name(self, family: _Family, lines: Sequence[int], main: _Family) -> bool:
        if family.words(_OF_SUPPORTS):
            return not self._braced.issuperset(lines)
        return bool(family.words(_OF_SYMBOLS) - main.words(_OF_SYMBOLS))

    def _is_member(self, lines: Sequence[int], body: set[int], size: float, among_blocks: bool) -> bool:
        """Whether a block is a braced panel of the structure, or bars that each start from it."""
        copies: dict[int, set[int]] = defaultdict(set)
        for line in lines:
            copies[self._net.segments[line].placing].add(line)
        is_braced = self._is_braced(lines)
        for copy in copies.values():
            joints = self._joints_of(copy, body)
            spans = len(joints) >= 2
            if is_braced and (spans or self._net.size(copy) >= _EQUAL_PARTNER * size):
                return True
            is_post = among_blocks and len(copy) == 1  # among loose lines it is likelier a leader
            are_strokes = len(copy) > 1 and all(map(self._net.is_stroke, copy))
            all_start_there = all(joints.intersection(self._net.runs[line]) for line in copy)
            if (spans or is_post) and not are_strokes and all_start_there:
                return True
        return False

    def _joints_of(self, copy: set[int], body: set[int]) -> set[int]:
        """The points that it shares with the rest."""
        points = {point for line in copy for point in self._net.runs[line]}
        return {point for point in points if body.intersection(self._net.through[point]) - copy}


def _unless_needed(net: Net, lines: Collection[int]) -> Iterator[Suspect]:
    """Whatever their layer, lines stay that brace the rest: straight or by triangles, where no bar runs."""
    rest = net.only(net.ends.keys() - set(lines))
    braced = (line for line in rest.ends if rest.is_braced(line, rest.ends))
    is_truss = rest.length(braced) > _MOSTLY * rest.length(rest.ends)
    for figure in _figures(net, lines):
        points = sorted({point for line in figure for point in net.runs[line]})
        held = net.places[[point for point in points if not rest.ends.keys().isdisjoint(net.through[point])]]
        is_straight = all(net.are_parallel(line, figure[0]) and not net.ends_freely(line) for line in figure)
        is_stiff = all(net.is_braced(line, net.ends) for line in figure)
        if len(held) < 2 or not (is_straight or is_stiff):
            yield Suspect(figure, "a symbol", is_sure=True)
        elif all(rest.passing(middle, net.near) for middle in (held[0] + held[1:]) / 2):
            # Triangles along one bar are a load's outline, or they truss a beam.
            yield Suspect(figure, "a symbol", is_sure=is_straight or is_truss)
        elif all(map(net.is_stroke, figure)):
            yield Suspect(figure, "a symbol", is_sure=is_truss)


def _figures(net: Net, lines: Collection[int]) -> list[list[int]]:
    """The lines, sorted into those that meet each other where no other line does."""
    own = set(lines)
    meetings = [(line, net.through[point]) for line in lines for point in net.runs[line]]
    pairs = [(line, met[0] if own.issuperset(met) else line) for line, met in meetings]
    return [sorted(figure) for figure in joined_sets(pairs)]
