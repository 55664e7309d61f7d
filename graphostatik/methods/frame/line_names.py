"""The names of the partial reactions at their lines of action, so that each line is found again in its polygon."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from graphostatik import plane
from graphostatik.board.marks import Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.poles import SCORE_DECIMALS
from graphostatik.methods.frame.obstacles import Ends, Obstacles
from graphostatik.plane import UP, Line, Point, unit
from graphostatik.wording import Words

_SAME = 1e-6
_SHARES = (0.3, 0.4, 0.2, 0.5, 0.6, 0.7, 0.8)  # of a line, from its foot
# In sizes of the frame.
_BESIDE = 0.035  # from a line to the middle of its name
_LEAST_ROOM = 0.055  # from there to anything else. With less it could be another line's
_AMPLE_ROOM = 0.09
_ARROW = 0.08  # from a resultant's point to its name


def name_lines(space: Sketch, names: Sequence[tuple[Line, Words]], obstacles: Obstacles, size: float) -> None:
    """Each line goes through its foot. One that is not drawn, or has no room anywhere, stays without."""
    for line, name in names:
        drawn = list(_drawn(space, size))
        own = [
            ends for ends in drawn if ends[0] != ends[1] and all(abs(line.offset(end)) <= _SAME * size for end in ends)
        ]
        if not own:
            continue
        others = [*obstacles.lines, *((spot, spot) for spot in obstacles.spots), *(set(drawn) - set(own))]
        longest = max(own, key=lambda ends: abs(ends[1] - ends[0]))
        start, end = sorted(longest, key=lambda point: abs(point - line.through))
        places = [(start + share * (end - start), way * line.direction) for share, way in product(_SHARES, (UP, -UP))]
        rooms = [_room(at + _BESIDE * size * toward, others, size) for at, toward in places]
        if max(rooms) > _LEAST_ROOM:
            at, toward = places[rooms.index(max(rooms))]
            space.add(Spot(at, name, bare=True, toward=toward))


def _room(at: Point, others: Sequence[Ends], size: float) -> float:
    gaps = (plane.distance_to_segment(at, start, end) if start != end else abs(at - start) for start, end in others)
    return round(min([_AMPLE_ROOM, *(gap / size for gap in gaps)]), SCORE_DECIMALS)


def _drawn(space: Sketch, size: float) -> Iterator[Ends]:
    """The construction's lines, and its names as lines of no length."""
    for mark in (entry.mark for entry in space.entries if entry.until is None):
        if isinstance(mark, Stroke) and mark.role != Role.LABEL:
            yield from pairwise(mark.points)
        elif isinstance(mark, Pointer):
            at = mark.at + _ARROW * size * unit(mark.direction) * (1 if mark.pulls else -1)
            yield at, at
        elif isinstance(mark, Spot):
            at = mark.at + _BESIDE * size * mark.toward
            yield at, at
