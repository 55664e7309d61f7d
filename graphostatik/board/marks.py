"""What a method can put on the board. A mark says what it is; the sheet's style says how that looks."""

from __future__ import annotations

import math
from enum import StrEnum, auto
from typing import NamedTuple

from graphostatik.plane import UP, Point
from graphostatik.wording import Words


class Role(StrEnum):
    BAR = auto()  # a member whose force is not known, or not asked for
    BEAM = auto()
    RIB = auto()  # a stiff arch under its line of thrust, which must show on it
    TENSION = auto()
    COMPRESSION = auto()
    UNSTRESSED = auto()
    UNSOLVED = auto()  # a bar that the method cannot reach, among others that it has
    ALTERNATING = auto()  # a bar that a travelling load pulls and presses in turn
    COUNTER = auto()  # a counter-diagonal that a panel needs, but does not have
    LABEL = auto()  # no line, only the label of one that is drawn in several steps
    OUTLINE = auto()  # the structure, where it is only the setting
    BACKDROP = auto()  # an author's outline behind the structure
    LOAD = auto()
    REACTION = auto()
    RESULTANT = auto()
    ACTION = auto()  # a line of action
    TRACE = auto()  # of a plane, or a bar's slope
    RAY = auto()
    FUNICULAR = auto()
    CLOSING = auto()
    CULMANN = auto()  # Culmann's auxiliary line
    CONJUGATE = auto()
    COMBINED = auto()  # the line of the resultant of known conjugates
    CONSTRUCTION = auto()
    PROJECTOR = auto()
    SECTION = auto()
    AXIS = auto()
    MOMENT_AXIS = auto()
    THRUST = auto()
    FRAME_THRUST = auto()  # beside bars, from which it must differ
    CABLE = auto()
    LEAST_THRUST = auto()
    GREATEST_THRUST = auto()
    NEAREST_THRUST = auto()  # where none fits, the one that misses least
    FAILURE = auto()
    MOVED = auto()  # a bar of a mechanism, after it has moved
    DEFLECTED = auto()  # a structure under its loads, with its displacements enlarged
    TURNED = auto()  # Mohr's figure in a displacement plan
    CENTROID_LINE = auto()  # the line of action of a strip's area
    ANTIPOLE_LINE = auto()  # and that of its static moment
    PRINCIPAL_AXIS = auto()
    ELLIPSE = auto()
    MASONRY = auto()
    FILL = auto()
    DIAGRAM = auto()
    BAND = auto()
    KERN = auto()
    NEUTRAL_AXIS = auto()


def sense(force: float, noise: float = 0.0) -> Role:
    if -noise <= force <= noise:
        return Role.UNSTRESSED
    return Role.TENSION if force > 0 else Role.COMPRESSION


class Tag(NamedTuple):
    """What other programs find a line by: it is a bar's `bar`, `force` or `conjugate`, in this view."""

    kind: str
    view: str = ""


class Stroke(NamedTuple):
    points: tuple[Point, ...]
    role: Role
    label: Words | None = None
    subject: str = ""  # the bar or quantity that it stands for
    tag: Tag | None = None
    arrow: bool = False
    steps_aside: bool = False  # it is drawn beside a longer force that would cover it
    bold: bool = False  # an arrow that is the answer, and stands out from those that are given


class Spot(NamedTuple):
    """A point, ringed unless bare. Spots in one place share one label."""

    at: Point
    label: Words | None = None
    subject: str = ""
    role: Role = Role.BAR
    bare: bool = False
    toward: Point = 0j  # where the label should stand, if there is room
    apart: bool = False  # the label names the space in that direction, not the point
    unlettered: bool = False  # the label is not printed, but other programs still find the point by it


class Region(NamedTuple):
    """The label of an area, kept inside its outline where it fits."""

    outline: tuple[Point, ...]
    label: Words


class Pointer(NamedTuple):
    """An arrow that shows where and which way a force acts, but not its size."""

    at: Point
    direction: Point
    role: Role
    label: Words | None = None
    pulls: bool = False  # its tail is at the point, not its head
    clear_of_bearing: bool = False
    subject: str = ""
    short: bool = False
    joint: str = ""  # on the structure itself: what other programs find this load or reaction by
    view: str = ""
    aside: Point = 0j  # on paper, from its point
    has_arc: bool = False  # of its angle, counter-clockwise from +x
    long: bool = False  # where the forces are the picture, and not the structure
    bold: bool = False  # as a Stroke's


class Barb(NamedTuple):
    """An arrowhead on a line, near its start or midway, that shows which way a force acts."""

    start: Point
    end: Point
    onward: bool  # it points toward the end
    role: Role
    subject: str = ""
    midway: bool = False


class Bearing(NamedTuple):
    at: Point
    kind: str  # as a Support has it
    toward: Point  # the ground
    joint: str
    opening: float = math.inf  # the tangent of the angle that the bars leave free on either side of it


class Area(NamedTuple):
    """A band of only two points is a strip on the left of their line, as thick at every scale."""

    outline: tuple[Point, ...]
    role: Role
    subject: str = ""
    hatching: Point = UP  # the direction of a diagram's ordinates


class Dimension(NamedTuple):
    start: Point
    end: Point
    label: Words
    beside: Point = 0j  # the side to which it is set off; none puts it on the line itself


class Chain(NamedTuple):
    """Dimensions in a row. The sheet sets it outside all else: under the figure, or if upright at its left."""

    points: tuple[Point, ...]  # in order along it
    way: Point  # RIGHT or UP
    labels: tuple[Words, ...]  # from each point to the next
    over: bool = False  # a level one stands over the figure, since projection lines leave that downward


class Arc(NamedTuple):
    """An angle's mark or, with an arrow, a couple."""

    at: Point
    start: Point
    sweep: float  # radians, counter-clockwise
    label: Words | None = None
    role: Role = Role.RAY
    arrow: bool = False
    ground: Point = 0j  # of the roller at its point, if it marks the slope of that one's track


class Link(NamedTuple):
    """A projection line to a point of an earlier part of the same figure."""

    start: Point
    parts_back: int
    end: Point
    role: Role = Role.PROJECTOR


Mark = Stroke | Spot | Region | Pointer | Barb | Bearing | Area | Dimension | Chain | Arc | Link


def points_of(mark: Mark) -> tuple[Point, ...]:
    match mark:
        case Stroke() | Chain():
            return mark.points
        case Region() | Area():
            return mark.outline
        case Dimension() | Barb():
            return mark.start, mark.end
        case Link():
            return (mark.start,)
    return (mark.at,)
