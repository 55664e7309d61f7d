"""The axes through the apex of a pyramid (El-Schasly, Abb. 5).

A section through two faces cuts only bars of those planes, so none of them has a moment about the planes' common line.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from string import ascii_lowercase

from graphostatik import plane, space
from graphostatik.board.construction import GIVEN, Rank, Scale
from graphostatik.board.marks import Arc, Dimension, Link, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.joints.joint_walk import JointWalk
from graphostatik.draughting.members import is_level, is_vertical
from graphostatik.draughting.views.space_view import View, dome_bars, draw_joints, draw_loads
from graphostatik.model.dome import Dome
from graphostatik.model.truss import Framework
from graphostatik.plane import LEFT, UP, Point
from graphostatik.problems.domes import dome_of
from graphostatik.wording import Number, Symbol, Words, join, listed, named, say

_SIDES_WITH_AXES = range(5, 9)  # with fewer the axes are the rafters or level, and with more they crowd
_BEYOND_THE_SIDES = "KNRLMPQS"  # from the first side on: the book's letters, and two more for eight sides
_SIDES_CUT = (0, 2)  # by the section that is shown, which cuts off the side between them
_LEVEL_AXIS = 1.55  # of the foot ring's radius: how far a level axis through the apex is drawn
_FURTHEST = 1.75  # of that radius: the sloping axes of six sides end within it, and those of five do not
_WINDOW = 1.25  # of that radius: where those are cropped
_SQUARE = 1e-6  # a cosine
_SCALE = Scale("hinge-axes", "length")


def pyramid_of(truss: Framework) -> Dome | None:
    """A regular dome whose rafters are straight, and meet above it."""
    dome = dome_of(truss)
    if dome is None or dome.meridian[0].real >= dome.meridian[-1].real:
        return None
    top = dome.meridian[0]
    is_straight = all(plane.are_parallel(dome.meridian[-1] - top, ring - top) for ring in dome.meridian[1:])
    return dome if is_straight else None


def apex_height(pyramid: Dome) -> float:
    """Above the feet."""
    rafter = pyramid.meridian[0] - pyramid.meridian[-1]
    return pyramid.meridian[-1].real * rafter.imag / -rafter.real


def reaction_letter(foot: str, index: str) -> Words:
    return join(named(foot), Symbol(f"_{index}"))


def draw_hinge_axes(walk: JointWalk) -> None:
    pyramid = pyramid_of(walk.truss)
    if pyramid is not None and pyramid.sides in _SIDES_WITH_AXES:
        _HingeAxes(walk, pyramid).draw()


class _HingeAxes:
    def __init__(self, walk: JointWalk, pyramid: Dome) -> None:
        self._walk = walk
        self._pyramid = pyramid
        self._centre = pyramid.centre
        self._radius = pyramid.meridian[-1].real
        self._ground = pyramid.meridian[-1].imag
        self._apex = complex(self._centre.real, self._ground + apex_height(pyramid))  # in the elevation
        self._feet = [walk.truss.points[joint] for joint in pyramid.rings[-1]]
        title = say("figure.hinge_axes")
        self._elevation = walk.board.sketch("hinge-axes", title, _SCALE, rank=Rank.SIDE)
        self._plan = walk.board.sketch("hinge-axes", title, _SCALE, place="below")

    def draw(self) -> None:
        self._draw_truss(self._elevation, space.elevation, "elevation")
        self._draw_truss(self._plan, space.plan, "plan")
        self._draw_reactions()
        beyond = self._beyond_the_sides()
        self._draw_sloping_axes(beyond)
        if self._pyramid.sides % 2 == 0:
            self._draw_level_axes()
        self._draw_apex()
        reach = abs(beyond[0] - self._centre)
        if reach <= _FURTHEST * self._radius:
            self._draw_slope(reach)
        else:
            self._plan.window = plane.box_of([self._centre]).grown(_WINDOW * self._radius)
        self._draw_sizes()

    def _draw_truss(self, sketch: Sketch, view: View, name: str) -> None:
        walk = self._walk
        sketch.give(*dome_bars(self._pyramid, walk.truss.bars, view, name, Role.BAR))
        draw_joints(sketch, walk.model, dict.fromkeys([*self._pyramid.rings[-1], *walk.loads]), view)
        draw_loads(sketch, walk.model, walk.case, view, name)

    def _draw_reactions(self) -> None:
        """In the senses in which they count as positive."""
        truss = self._walk.truss
        for foot in self._pyramid.rings[-1]:
            place = truss.places[foot]
            ways = [truss.upright(way) for way in truss.supports[foot]]
            level = [way for way in ways if is_level(way)]
            if any(map(is_vertical, ways)):
                self._elevation.give(Pointer(space.elevation(place), UP, Role.REACTION, reaction_letter(foot, "v")))
            if len(level) == 1:
                way = space.plan(level[0])
                outward = plane.unit(space.plan(place) - self._centre)
                pulls = plane.dot(way, outward) > -_SQUARE  # so that it stands outside the ring
                self._plan.give(Pointer(space.plan(place), way, Role.REACTION, reaction_letter(foot, "h"), pulls))

    def _beyond_the_sides(self) -> list[Point]:
        """For each side of the foot ring, the point in which its two neighbours meet."""
        half_angle = math.pi / self._pyramid.sides
        stretch = 1 / math.cos(2 * half_angle)
        middles = [(start + end) / 2 for start, end in plane.sides(self._feet)]
        return [self._centre + stretch * (middle - self._centre) for middle in middles]

    def _draw_sloping_axes(self, beyond: Sequence[Point]) -> None:
        """Two vertical sections from the apex cut off one side, whose axis runs to the point beyond it."""
        for side, ((start, end), point) in enumerate(zip(plane.sides(self._feet), beyond, strict=True)):
            role = Role.SECTION if side in _SIDES_CUT else Role.MOMENT_AXIS
            self._plan.give(Stroke((start, point, end), Role.CONSTRUCTION))
            self._plan.give(Stroke((self._centre, point), role))
            self._plan.give(Spot(point, Symbol(_BEYOND_THE_SIDES[side]), toward=point - self._centre))

    def _draw_level_axes(self) -> None:
        """Opposite faces meet in a level line through the apex."""
        first = self._feet[0] - self._centre
        before_first = first * cmath.rect(1, -math.pi / self._pyramid.sides / 2)
        ways = [plane.unit(end - start) for start, end in plane.sides(self._feet)]
        ways.sort(key=lambda way: plane.turn(before_first, way))
        ends = [self._centre + _LEVEL_AXIS * self._radius * way for way in ways]
        for start, end in zip(ends, ends[len(ends) // 2 :], strict=False):
            self._plan.give(Stroke((start, end), Role.MOMENT_AXIS))
        for end, letter in zip(ends, ascii_lowercase, strict=False):
            self._plan.give(Spot(end, Symbol(letter), bare=True, toward=end - self._centre))

    def _draw_apex(self) -> None:
        tops = {space.elevation(self._walk.truss.places[joint]) for joint in self._pyramid.rings[0]}
        for top in sorted(tops, key=lambda top: top.real):
            self._elevation.give(Stroke((top, self._apex), Role.CONSTRUCTION))
        self._elevation.give(Spot(self._apex, Symbol("O"), toward=UP))
        self._plan.give(Spot(self._centre, Symbol("O")))
        for foot in (min(self._feet, key=lambda at: at.real), max(self._feet, key=lambda at: at.real)):
            self._plan.give(Link(foot, 1, complex(foot.real, self._ground)))

    def _draw_slope(self, reach: float) -> None:
        """One sloping axis, turned about the vertical through the apex until the elevation shows its true angle."""
        below_apex = complex(self._apex.real, self._ground)
        foot = below_apex - reach
        slope = cmath.phase(self._apex - foot)
        letter = join("(", Symbol(_BEYOND_THE_SIDES[1]), ")")
        self._elevation.give(Stroke((foot, below_apex - self._radius), Role.CONSTRUCTION))
        self._elevation.give(Stroke((self._apex, foot), Role.MOMENT_AXIS))
        self._elevation.give(Spot(foot, letter, toward=LEFT))
        self._elevation.give(Arc(foot, plane.RIGHT, slope, Symbol("α")))
        alpha = Number(math.degrees(slope), 2)
        point = Symbol(_BEYOND_THE_SIDES[1])
        self._plan.write_under(say("figure.turned_axis", turned=letter, point=point, alpha=alpha), GIVEN)

    def _draw_sizes(self) -> None:
        pyramid = self._pyramid
        aside = self._apex.real + self._radius * _LEVEL_AXIS
        top = complex(aside, self._apex.imag)
        self._elevation.give(Stroke((self._apex, top), Role.CONSTRUCTION))
        bottom = complex(aside, self._ground)
        self._elevation.give(Stroke((complex(self._apex.real + self._radius, self._ground), bottom), Role.CONSTRUCTION))
        self._elevation.give(Dimension(bottom, top, Symbol("h")))
        sizes = []
        side = pyramid.sides * 2 // 3  # toward the reader
        for ring, letter in ((-1, "a"), (0, "b")):
            start = self._walk.truss.points[pyramid.joint(ring, side)]
            end = self._walk.truss.points[pyramid.joint(ring, side + 1)]
            clear_of_axis = ((start + end) / 2, end)
            if start != end:
                self._plan.give(Stroke(clear_of_axis, Role.LABEL, Symbol(letter)))
                sizes.append(self._stated(letter, abs(end - start)))
        sizes.append(self._stated("h", apex_height(pyramid)))
        sizes.append(join(Symbol("ω"), " = ", Number(360 / pyramid.sides), "°"))
        self._plan.write_under(listed(sizes), GIVEN)
        corner = self._feet[side]
        self._plan.give(Arc(corner, corner - self._feet[side - 1], math.tau / pyramid.sides, Symbol("ω")))

    def _stated(self, letter: str, length: float) -> Words:
        return join(Symbol(letter), " = ", Number(length), " ", self._walk.model.units.length)
