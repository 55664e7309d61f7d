"""What a conjugate is, shown on one force (El-Schasly, I.5, Abb. 7, equations 16-20)."""

from __future__ import annotations

import math

from graphostatik.board.construction import GIVEN, Rank, Scale
from graphostatik.board.marks import Arc, Dimension, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.joints.joint_walk import JointWalk
from graphostatik.methods.mayor.conjugates import DIMENSION_OFFSET
from graphostatik.methods.mayor.joint_lines import couple_arrow
from graphostatik.methods.mayor.true_sizes import slope_of
from graphostatik.plane import DOWN, LEFT, UP, Point
from graphostatik.wording import Symbol, say

# Between these sines, of 3° and 76°, the triangle has room for its letters.
_FLATTEST = 0.05
_STEEPEST = 0.97
_SCALE = Scale("principle", "length")


def draw_principle(walk: JointWalk, a: float, joint: str) -> None:
    """A falling force along the joint's steepest bar, turned into the plane of the paper, and its conjugate."""
    slopes = [slope for slope in map(slope_of, walk.fans[joint].values()) if _FLATTEST < slope.imag < _STEEPEST]
    if not slopes:
        return
    slope = max(slopes, key=lambda own: round(own.imag, 6))
    top = a * slope.imag / slope.real * UP
    board = walk.board
    title = say("figure.principle")
    _draw_elevation(board.sketch("principle", title, _SCALE, caption=say("figure.elevation"), rank=Rank.SIDE), a, top)
    _draw_plan(board.sketch("principle", title, _SCALE, place="below", caption=say("figure.plan")), a, top)
    board.write_under("principle", say("figure.principle_equations"), GIVEN)
    board.write_under("principle", say("figure.rule_of_the_side"), GIVEN)


def _draw_elevation(sketch: Sketch, a: float, top: Point) -> None:
    foot = complex(a)
    sketch.give(Stroke((top, foot), Role.LOAD, Symbol("F"), arrow=True))
    sketch.give(Stroke((top, 0j), Role.RESULTANT, Symbol("R"), arrow=True))
    sketch.give(Stroke((0j, foot), Role.CONSTRUCTION))
    sketch.give(Dimension(0j, foot, Symbol("a"), DOWN * DIMENSION_OFFSET))
    sketch.give(Dimension(0j, top, Symbol("b"), LEFT))
    sketch.give(Arc(foot, LEFT, -math.atan2(top.imag, a), Symbol("φ")))
    sketch.give(Spot(top))


def _draw_plan(sketch: Sketch, a: float, top: Point) -> None:
    """The force's level part and its conjugate make the couple S0."""
    foot = complex(a)
    sketch.give(Stroke((0j, foot), Role.LOAD, say("figure.level_part"), arrow=True))
    sketch.give(Stroke((foot - top, -top), Role.CONJUGATE, Symbol("F'"), arrow=True))
    sketch.give(Dimension(0j, -top, Symbol("b"), LEFT))
    sketch.give(couple_arrow((foot - top) / 2, -1, Symbol("S_0"), Role.RESULTANT))
    sketch.give(Spot(0j))
