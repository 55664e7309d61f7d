"""Forces that would cover each other are set side by side, each in a lane along their common line."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphostatik.board.marks import Role, Stroke
from graphostatik.plane import UP, Line, Point, distance_to_segment, dot, line_through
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
_WEDGE = 0.06  # the sine below which two arrows from one point look like one
_ROOM_FOR_LANES = 12.0
_NARROW_LANE = 2.6  # between two bars' forces, whose numbers stand on their outer sides


def side_by_side(
    strokes: Mapping[int, Stroke], segments: Mapping[int, Segment], centre: Point, look: Look
) -> dict[int, Point]:
    """How far those strokes move that must, in millimetres. Arrows move away from the centre."""
    forces = [i for i in segments if strokes[i].arrow or strokes[i].tag]
    forces.sort(key=lambda i: (strokes[i].arrow, strokes[i].role != Role.LOAD))
    shifts: dict[int, Point] = {}
    for line, stretches in collinear.on_common_lines({i: segments[i] for i in forces}):
        arrows = _lanes_of_arrows(strokes, stretches)
        bars = {i: lane for i, lane in _lanes_of_bars(strokes, stretches).items() if lane}
        others = [segments[i] for i in forces if strokes[i].steps_aside and i not in stretches]
        moved = [segments[i] for i in arrows if arrows[i]]
        outward, is_open = _freer_side(line, centre, moved, others, _LANE)
        side = -outward
        if bars and not moved:
            crossing = [segments[i] for i in forces if i not in stretches] if others else []
            width = (max(bars.values()) + 1) * _NARROW_LANE
            side, _ = _freer_side(line, centre, [segments[i] for i in bars], crossing, width)
        distance = 0.0
        if moved and _is_taken(bars, side, segments, others) and not _is_taken(bars, outward, segments, others):
            side = outward  # the arrows then stand beyond the bars, and leave room for their numbers
            distance = (max(bars.values()) + (not is_open)) * _NARROW_LANE
        shifts |= {i: lane * _NARROW_LANE * side for i, lane in bars.items()}
        for lane in range(1, max(arrows.values(), default=0) + 1):
            width = max((_width(strokes[i], outward, look) for i in arrows if arrows[i] == lane - 1), default=_LANE)
            distance += width if is_open or lane > 1 else _NARROW_LANE  # among bars it keeps close by
            shifts |= {i: distance * outward for i in arrows if arrows[i] == lane}
    for i in (i for i in forces if strokes[i].role == Role.REACTION and strokes[i].arrow and i not in shifts):
        staying = (segments[other] for other in forces if other != i and other not in shifts)
        if any(_grazes(segments[i], other) for other in staying):
            outward = _outward(line_through(*segments[i]), centre)
            beside = (other for other in shifts if strokes[other].arrow and _runs_beside(segments[i], segments[other]))
            taken = max([0.0, *(dot(shifts[other], outward) for other in beside)])
            shifts[i] = (taken + _LANE + _ROUND_A_NAME * bool(taken)) * outward
    return shifts


def _is_taken(lanes: Mapping[int, int], side: Point, segments: Mapping[int, Segment], bars: Sequence[Segment]) -> bool:
    """Whether a force that steps to this side would run along another bar's, too near to be told from it."""
    for i, lane in lanes.items():
        start, end = (at + lane * _NARROW_LANE * side for at in segments[i])
        if any(_runs_beside((start, end), bar, _NARROW_LANE) for bar in bars if _is_long(bar)):
            return True
    return False


def _is_long(segment: Segment) -> bool:
    return abs(segment[1] - segment[0]) > _ROOM_FOR_LANES


def _runs_beside(arrow: Segment, other: Segment, lane: float = _LANE) -> bool:
    """Whether the two are less than a lane apart for most of the shorter one's length."""
    (start, end), longer = sorted((arrow, other), key=lambda own: abs(own[1] - own[0]))
    return all(distance_to_segment(start + share * (end - start), *longer) < lane for share in (0.3, 0.7))


def _outward(line: Line, centre: Point) -> Point:
    left = line.direction * UP
    return left if line.offset(centre) < -1e-6 else -left


def _freer_side(
    line: Line, centre: Point, moved: Sequence[Segment], bars: Sequence[Segment], width: float
) -> tuple[Point, bool]:
    """The side on which lanes of this width cross fewer forces, and whether they cross none."""
    outward = _outward(line, centre)
    if not moved:
        return outward, True
    stations = [line.station(end) for own in moved for end in own]
    low, high = min(stations) + _MERGED, max(stations) - _MERGED
    pieces = [ends for bar in bars if (ends := _between(line, bar, low, high))]

    def clutter(side: Point) -> float:
        """A force that runs along the lane counts for more than one that only crosses it."""
        total = 0.0
        for start, end in pieces:
            near, far = sorted(dot(point - line.through, side) for point in (start, end))
            within = min(far, width) - max(near, 0.0)
            if near < _ROOM_FOR_LANES and far > _MERGED:
                share = max(within, 0.0) / (far - near) if far - near > _MERGED else float(far < width)
                total += 1 + share * abs(dot(end - start, line.direction)) / _LANE
        return round(total, 3)

    side = min((outward, -outward), key=clutter)
    return side, not clutter(side)


def _between(line: Line, segment: Segment, low: float, high: float) -> list[Point]:
    """The ends of its piece between two stations of the line."""
    start, end = segment
    first, last = line.station(start), line.station(end)
    if max(first, last) < low or min(first, last) > high:
        return []
    if abs(last - first) < _MERGED:
        return [start, end]
    return [start + (min(max(own, low), high) - first) / (last - first) * (end - start) for own in (first, last)]


def _grazes(arrow: Segment, other: Segment) -> bool:
    """Whether the shorter of the two, though not on the other's line, merges with it for most of its length."""
    (start, end), longer = sorted((arrow, other), key=lambda own: abs(own[1] - own[0]))
    points = (start + share * (end - start) for share in (0.2, 0.8))
    nearer, further = sorted(distance_to_segment(at, *longer) for at in points)
    length = abs(end - start)
    is_wedge = nearer < _WEDGE * length / 4 and further < _WEDGE * length
    return length > _SHORTEST_GRAZING and (further < _MERGED or is_wedge)


def _is_force(stroke: Stroke) -> bool:
    return stroke.tag is not None and stroke.tag.kind == "force"


def _lanes_of_arrows(strokes: Mapping[int, Stroke], stretches: Mapping[int, Stretch]) -> dict[int, int]:
    """Loads give way to bars that cannot step aside. If one must leave the line, all do, and stay in a row."""
    arrows = {i: stretches[i] for i in stretches if strokes[i].arrow}
    staying = [stretches[i] for i in stretches if _is_force(strokes[i]) and not strokes[i].steps_aside]
    loads = [i for i in arrows if strokes[i].role == Role.LOAD]
    if any(collinear.overlap(arrows[i], force) for i in loads for force in staying):
        return {i: lane + 1 for i, lane in collinear.lanes(arrows).items()}
    sums = [i for i in arrows if strokes[i].role == Role.RESULTANT]
    if sums and any(collinear.lanes({i: arrows[i] for i in loads}).values()):  # opposite ones leave it to their sum
        rest = collinear.lanes({i: arrows[i] for i in arrows if i not in sums})
        return collinear.lanes({i: arrows[i] for i in sums}) | {i: lane + len(sums) for i, lane in rest.items()}
    lanes = collinear.lanes({i: stretches[i] for i in (*loads, *stretches)}, fixed=stretches.keys() - arrows.keys())
    return {i: lanes[i] for i in arrows}


def _lanes_of_bars(strokes: Mapping[int, Stroke], stretches: Mapping[int, Stretch]) -> dict[int, int]:
    """Loads keep the line, or else the longest; shorter ones stand in steps. Equal ones of one sense share a lane."""
    willing = {i: stretches[i] for i in stretches if strokes[i].steps_aside}
    if not willing:
        return dict.fromkeys(_struts_on_ties(strokes, stretches), 1)
    in_detail = [i for i in willing if strokes[i].label == "" and willing[i][1] - willing[i][0] < _LANE]
    willing = {i: willing[i] for i in willing if i not in in_detail}
    sets = [
        own
        for same in reversed(collinear.twins(willing))
        for role in (Role.TENSION, Role.COMPRESSION)
        if (own := [i for i in same if strokes[i].role == role])
    ]
    loads = {i: stretches[i] for i in stretches if strokes[i].arrow and strokes[i].role == Role.LOAD}
    lanes = collinear.lanes(loads | {same[0]: willing[same[0]] for same in sets}, fixed=loads)
    return {i: lanes[same[0]] for same in sets for i in same}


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
