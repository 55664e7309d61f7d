"""Forces that would cover each other are set side by side, each in a lane along their common line."""

from __future__ import annotations

from collections.abc import Mapping

from graphostatik.board.marks import Role, Stroke
from graphostatik.plane import UP, Line, Point, distance_to_segment, line_through
from graphostatik.sheet.figures import collinear
from graphostatik.sheet.figures.collinear import Stretch
from graphostatik.sheet.lettering.requests import Segment, depth, half_size
from graphostatik.sheet.styles import NUMERAL, SYMBOL, Look
from graphostatik.wording import Numeral

_LANE = 6.6  # millimetres between forces that are drawn side by side, with room for a name
_WIDEST_LANE = 10.0  # a name that needs more stands elsewhere
_ROUND_A_NAME = 2.2
_MERGED = 0.7  # from axis to axis
_SHORTEST_GRAZING = 5.0
_NARROW_LANE = 2.6  # between two bars' forces, whose numbers stand on their outer sides


def side_by_side(
    strokes: Mapping[int, Stroke], segments: Mapping[int, Segment], centre: Point, look: Look
) -> dict[int, Point]:
    """By how many millimetres those strokes move that must. Arrows move away from the centre."""
    forces = [i for i in segments if strokes[i].arrow or strokes[i].tag]
    forces.sort(key=lambda i: (strokes[i].arrow, strokes[i].role != Role.LOAD))
    offsets: dict[int, Point] = {}
    for line, stretches in collinear.on_common_lines({i: segments[i] for i in forces}):
        outward = _outward(line, centre)
        arrows = _lanes_of_arrows(strokes, stretches)
        bar_lane = -_NARROW_LANE if arrows else _NARROW_LANE
        offsets |= dict.fromkeys(_struts_on_ties(strokes, stretches), bar_lane * outward)
        distance = 0.0
        for lane in range(1, max(arrows.values(), default=0) + 1):
            distance += max((_width(strokes[i], outward, look) for i in arrows if arrows[i] == lane - 1), default=_LANE)
            offsets |= {i: distance * outward for i in arrows if arrows[i] == lane}
    for i in (i for i in forces if strokes[i].role == Role.REACTION and strokes[i].arrow and i not in offsets):
        staying = (segments[other] for other in forces if other != i and other not in offsets)
        if any(_grazes(segments[i], other) for other in staying):
            offsets[i] = _LANE * _outward(line_through(*segments[i]), centre)
    return offsets


def _outward(line: Line, centre: Point) -> Point:
    left = line.direction * UP
    return left if line.offset(centre) < -1e-6 else -left


def _grazes(arrow: Segment, other: Segment) -> bool:
    """Whether the shorter of the two, though not on the other's line, merges with it for most of its length."""
    (start, end), longer = sorted((arrow, other), key=lambda own: abs(own[1] - own[0]))
    points = (start + share * (end - start) for share in (0.2, 0.8))
    return abs(end - start) > _SHORTEST_GRAZING and all(distance_to_segment(at, *longer) < _MERGED for at in points)


def _is_force(stroke: Stroke) -> bool:
    return stroke.tag is not None and stroke.tag.kind == "force"


def _lanes_of_arrows(strokes: Mapping[int, Stroke], stretches: Mapping[int, Stretch]) -> dict[int, int]:
    """The bars keep their line, where the polygons close. If a load must leave it, all do, and stay in a row."""
    arrows = {i: stretches[i] for i in stretches if strokes[i].arrow}
    forces = [stretches[i] for i in stretches if _is_force(strokes[i])]
    loads = [i for i in arrows if strokes[i].role == Role.LOAD]
    if any(collinear.overlap(arrows[i], force) for i in loads for force in forces):
        return {i: lane + 1 for i, lane in collinear.lanes(arrows).items()}
    lanes = collinear.lanes({i: stretches[i] for i in (*loads, *stretches)}, fixed=stretches.keys() - arrows.keys())
    return {i: lanes[i] for i in arrows}


def _struts_on_ties(strokes: Mapping[int, Stroke], stretches: Mapping[int, Stretch]) -> list[int]:
    """A tie would fill a strut's double line, and the two would be one black band."""
    forces = [i for i in stretches if _is_force(strokes[i])]
    ties = [stretches[i] for i in forces if strokes[i].role == Role.TENSION]
    struts = [i for i in forces if strokes[i].role == Role.COMPRESSION]
    return [i for i in struts if any(collinear.overlap(stretches[i], tie) for tie in ties)]


def _width(arrow: Stroke, outward: Point, look: Look) -> float:
    """From it to the next lane."""
    if arrow.label is None:
        return _LANE
    name = look.set(arrow.label, NUMERAL if isinstance(arrow.label, Numeral) else SYMBOL)
    needed = 2 * depth(half_size(name), outward) + _ROUND_A_NAME
    return max(needed, _LANE) if needed <= _WIDEST_LANE else _LANE
