"""A wall's base, the levels at which it is tried besides its own beds, and the names of beds that are added there."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from graphostatik.model.masonry.wall import Wall
from graphostatik.plane import Point
from graphostatik.wording import decimals_for

_ALIKE = 1e-6  # of the worst: of beds that are as bad as that, the lowest is taken
_DIGITS = 5  # of the height, to which a level between two breaks is rounded

# In shares of the height.
_HAIR = 1e-7  # from a thrust to the bed just under it
_SHORTEST_STRETCH = 1e-4
_TOP_COURSES = (0.05, 0.001)  # one that can be seen is taken first


def base_of(outline: Sequence[Point]) -> tuple[Point, Point] | None:
    """The left and the right end of the one level edge on which a closed outline stands, if it has one.

    >>> base_of([0j, 2 + 0j, 1 + 3j, 0j]), base_of([0j, 2 + 1j, 1 + 3j, 0j])
    ((0j, (2+0j)), None)
    """
    if not outline or outline[0] != outline[-1]:
        return None
    corners = outline[:-1]
    lowest = min(corner.imag for corner in outline)
    is_low = [corner.imag == lowest for corner in corners]
    feet = sum(is_low[number] and not is_low[number - 1] for number in range(len(corners)))
    ends = sorted({corner for corner in corners if corner.imag == lowest}, key=lambda corner: corner.real)
    if feet != 1 or len(ends) < 2:
        return None
    return ends[0], ends[-1]


def smooth_stretches(wall: Wall, case: str) -> list[tuple[float, float]]:
    """From the top down, the head and the foot of each part without a corner, a thrust or a surface."""
    return [
        (head, foot) for head, foot in pairwise(_breaks(wall, case)) if head - foot > _SHORTEST_STRETCH * wall.height
    ]


def levels_to_try(wall: Wall, case: str, peaks: Iterable[float]) -> list[float]:
    """From the top down: the beds, the breaks, the levels just clear of each thrust, and these peaks between them."""
    hair = _HAIR * wall.height
    clear = [at.imag - hair if at.imag > 0 else hair for at, _ in wall.loads[case].thrusts]
    rounded = [round(level, decimals_for(wall.height, _DIGITS)) for level in peaks]
    tops = _under_top(wall)
    levels = {level for level in (*_breaks(wall, case), *clear, *rounded, *tops) if 0 < level <= tops[-1]}
    return sorted(levels.union(wall.beds), reverse=True)


def named_beds(wall: Wall, missed: Mapping[float, float], sliding: Mapping[float, float]) -> dict[str, float]:
    """From the levels that fail, each with how badly. Where no bed is among them, the worst is added, as 3a or 3b."""
    failures = (missed, sliding) if wall.is_friction_given else (missed,)
    added = {_worst(wall, failing) for failing in failures if failing and failing.keys().isdisjoint(wall.beds)}
    named: dict[str, float] = {}
    for number, (top, bottom) in enumerate(pairwise((wall.height, *wall.beds)), 1):
        between = sorted((level for level in added if bottom < level < top), reverse=True)
        named |= {f"{number}{letter}": level for letter, level in zip("ab", between, strict=False)}
        named[str(number)] = bottom
    return named


def _breaks(wall: Wall, case: str) -> list[float]:
    loads = wall.loads[case]
    levels = {point.imag for point in (*wall.outline, *(thrust.at for thrust in loads.thrusts))}
    levels |= {backing.level for backing in loads.earth + loads.water}
    return sorted((level for level in levels if 0 <= level <= wall.height), reverse=True)


def _worst(wall: Wall, excesses: Mapping[float, float]) -> float:
    seen = {level: own for level, own in excesses.items() if level <= _under_top(wall)[0]} or excesses
    worst = max(seen.values())
    return min(level for level, own in seen.items() if own >= (1 - _ALIKE) * worst)


def _under_top(wall: Wall) -> list[float]:
    return [(1 - share) * wall.height for share in _TOP_COURSES]
