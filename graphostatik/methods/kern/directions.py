"""Which way a line is taken, and its angle as a protractor reads it."""

from __future__ import annotations

from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.measures import restated
from graphostatik.board.sketch import Sketch
from graphostatik.plane import LEFT, RIGHT, UP, Point
from graphostatik.problems.cross_sections.hull import slope_of
from graphostatik.wording import say

FREE_SIDE = RIGHT + 0.9 * UP  # of a section: its dimensions stand to the left and below

_NO_ANGLE = 1e-6  # degrees


def facing(direction: Point, wished: Point) -> Point:
    """This direction or its opposite, whichever is nearer to the wished one."""
    return direction if plane.dot(direction, wished) >= 0 else -direction


def enter_neutral_angle(sketch: Sketch, direction: Point) -> None:
    """Nobody asks for the angle of a level or an upright axis."""
    board = sketch.board
    is_plain = board.judge("square axis", lambda: any(plane.are_parallel(direction, way) for way in (RIGHT, UP)))
    enter = board.repeat if is_plain else board.record
    enter("neutral_angle", read_slope(sketch, "neutral axis", direction), "angle")
    if not is_plain:
        sketch.write_under(say("figure.neutral_angle"), GIVEN)


def read_slope(sketch: Sketch, name: str, direction: Point) -> float:
    """A line's angle with +x, from 0 to under 180. A hand's error near either end does not leap to the other."""
    falls = sketch.board.judge(f"{name} falls", lambda: slope_of(sketch.angle(RIGHT, direction)) > 90 + _NO_ANGLE)
    angle = sketch.angle(RIGHT, facing(direction, UP + (LEFT if falls else RIGHT)))
    if angle < -90:
        return angle + 360
    return angle if abs(angle) > _NO_ANGLE else restated(angle, 0.0)
