"""Forces that would cover each other are set side by side, each in a lane along their common line."""

from __future__ import annotations

from collections.abc import Mapping

from graphostatik.board.marks import Role, Stroke
from graphostatik.plane import UP, Line, Point, distance_to_segment, dot, line_through
from graphostatik.sheet.figures import collinear
from graphostatik.sheet.figures.collinear import LANE, NARROW_LANE, Stretch
from graphostatik.sheet.figures.plan_lanes import shifts_in_plan
from graphostatik.sheet.lettering.requests import Segment, depth, half_size
from graphostatik.sheet.styles import NUMERAL, SYMBOL, Look
from graphostatik.wording import Numeral

_WIDEST_LANE = 10.0  # millimetres; a name that needs more stands elsewhere
_ROUND_A_NAME = 2.2
_MERGED = 0.7  # from axis to axis
_SHORTEST_GRAZING = 5.0
_WEDGE = 0.06  # the sine below which two arrows from one point look like one


def side_by_side(
    strokes: Mapping[int, Stroke], segments: Mapping[int, Segment], centre: Point, look: Look
) -> dict[int, Point]:
    """How far those strokes move that must, in millimetres. Unless bars step aside too, arrows move outward."""
    forces = [i for i in segments if strokes[i].arrow or strokes[i].tag]
    forces.sort(key=lambda i: (strokes[i].arrow, strokes[i].role != Role.LOAD))
    if any(strokes[i].steps_aside for i in forces):
        shifts = shifts_in_plan(strokes, {i: segments[i] for i in forces}, centre)
    else:
        shifts = _shifts_outward(strokes, {i: segments[i] for i in forces}, centre, look)
    for i in (i for i in forces if strokes[i].role == Role.REACTION and strokes[i].arrow and i not in shifts):
        staying = [other for other in forces if other != i and other not in shifts]
        woven = _zigzag(segments[i], strokes, {other: segments[other] for other in staying})
        if woven or any(_grazes(segments[i], segments[other]) for other in staying):
            outward = _outward(line_through(*segments[i]), centre)
            beside = (other for other in shifts if strokes[other].arrow and _runs_beside(segments[i], segments[other]))
            taken = max([0.0, *(dot(shifts[other], outward) for other in beside)])
            bulge = max((dot(corner - segments[i][0], outward) for corner in woven), default=0.0)
            shifts[i] = max(taken + LANE + _ROUND_A_NAME * bool(taken), bulge + LANE / 2) * outward
    return shifts


def _shifts_outward(
    strokes: Mapping[int, Stroke], forces: Mapping[int, Segment], centre: Point, look: Look
) -> dict[int, Point]:
    shifts: dict[int, Point] = {}
    for line, stretches in collinear.on_common_lines(forces):
        arrows = _lanes_of_arrows(strokes, stretches)
        outward = _outward(line, centre)
        side = -outward if any(arrows.values()) else outward
        shifts |= dict.fromkeys(_struts_on_ties(strokes, stretches), NARROW_LANE * side)
        distance = 0.0
        for lane in range(1, max(arrows.values(), default=0) + 1):
            widths = (_width(strokes[i], outward, look) for i in arrows if arrows[i] == lane - 1)
            distance += max(widths, default=LANE)
            shifts |= {i: distance * outward for i in arrows if arrows[i] == lane}
    return shifts


def _runs_beside(arrow: Segment, other: Segment) -> bool:
    """Whether the two are less than a lane apart for most of the shorter one's length."""
    (start, end), longer = sorted((arrow, other), key=lambda own: abs(own[1] - own[0]))
    return all(distance_to_segment(start + share * (end - start), *longer) < LANE for share in (0.3, 0.7))


def _outward(line: Line, centre: Point) -> Point:
    left = line.direction * UP
    return left if line.offset(centre) < -1e-6 else -left


def _grazes(arrow: Segment, other: Segment) -> bool:
    """Whether the shorter of the two, though not on the other's line, merges with it for most of its length."""
    (start, end), longer = sorted((arrow, other), key=lambda own: abs(own[1] - own[0]))
    points = (start + share * (end - start) for share in (0.2, 0.8))
    nearer, further = sorted(distance_to_segment(at, *longer) for at in points)
    length = abs(end - start)
    is_wedge = nearer < _WEDGE * length / 4 and further < _WEDGE * length
    return length > _SHORTEST_GRAZING and (further < _MERGED or is_wedge)


def _zigzag(reaction: Segment, strokes: Mapping[int, Stroke], others: Mapping[int, Segment]) -> list[Point]:
    """The corners of a numbered plan's load line, if the reaction runs in and out of it, as under wind and weight."""
    if not any(strokes[i].steps_aside for i in others):
        return []
    line = line_through(*reaction)
    loads = (others[i] for i in others if strokes[i].arrow and strokes[i].role == Role.LOAD)
    near = [ends for ends in loads if all(distance_to_segment(end, *reaction) < LANE for end in ends)]
    sides = (sorted(map(line.offset, ends)) for ends in near)
    is_crossed = any(right < -_MERGED and left > _MERGED for right, left in sides)
    return [end for ends in near for end in ends] if is_crossed else []


def _is_force(stroke: Stroke) -> bool:
    return stroke.tag is not None and stroke.tag.kind == "force"


def _lanes_of_arrows(strokes: Mapping[int, Stroke], stretches: Mapping[int, Stretch]) -> dict[int, int]:
    """Loads give way to bars. If one must leave the line, all do, and stay in a row."""
    arrows = {i: stretches[i] for i in stretches if strokes[i].arrow}
    staying = [stretches[i] for i in stretches if _is_force(strokes[i])]
    loads = [i for i in arrows if strokes[i].role == Role.LOAD]
    if any(collinear.overlap(arrows[i], force) for i in loads for force in staying):
        return {i: lane + 1 for i, lane in collinear.lanes(arrows).items()}
    sums = [i for i in arrows if strokes[i].role == Role.RESULTANT]
    if sums and any(collinear.lanes({i: arrows[i] for i in loads}).values()):  # opposite ones leave it to their sum
        rest = collinear.lanes({i: arrows[i] for i in arrows if i not in sums})
        return collinear.lanes({i: arrows[i] for i in sums}) | {i: lane + len(sums) for i, lane in rest.items()}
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
        return LANE
    name = look.set(arrow.label, NUMERAL if isinstance(arrow.label, Numeral) else SYMBOL)
    needed = 2 * depth(half_size(name), outward) + _ROUND_A_NAME
    return max(needed, LANE) if needed <= _WIDEST_LANE else LANE
